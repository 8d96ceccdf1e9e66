//! Dead letters, from where a plan leaves them back into their route.
//!
//! A connector gives a [`LetterStore`] for an endpoint that it can read back. While a plan is made,
//! `sends` finds which endpoints get failed messages, and from which routes. A [`Letter`] is
//! restored with the `arrival` in its failure record, and a [`ReplayTarget`] replays it.

mod arrival;
mod letter;
mod replay;
mod sends;
mod store;

use std::sync::Arc;

pub(crate) use arrival::Arrival;
pub use letter::Letter;
pub(crate) use replay::{Note, Replay};
pub use replay::{ReplayTarget, Replayed};
pub(crate) use sends::{Callee, Sends, Sink};
pub use store::{Access, Cursor, LetterStore};

#[allow(deprecated)]
pub use crate::deprecated::Entrance;

use crate::endpoint::ConsumerContext;
use crate::run::Context;
use crate::{Problem, Redactor};

/// An endpoint to which a dead letter channel or an `onException` clause sends, be it by way of
/// other routes and beans.
#[non_exhaustive]
pub struct DeadLetterEndpoint {
    /// Its URI without options, and with secrets masked.
    pub address: String,
    /// Or why its letters cannot be read back.
    pub store: Result<Arc<dyn LetterStore>, Problem>,
    /// The routes whose messages can end here.
    pub entrances: Vec<ReplayTarget>,
    /// For whatever is shown of its letters and its failures.
    pub redactor: Redactor,
}

pub(crate) fn endpoints(
    context: &Arc<Context>,
    sinks: &[Sink],
    room: &Arc<tokio::sync::Semaphore>,
) -> Vec<DeadLetterEndpoint> {
    let stores = Vec::from_iter(sinks.iter().filter_map(|sink| {
        let endpoints = &context.endpoints;
        let (component, endpoint) =
            endpoints.components.for_producer(&sink.uri, &endpoints.environment).ok()?;
        Some((sink, component.letter_store(&endpoint).transpose()?))
    }));
    let keepers: Arc<[String]> = (stores.iter())
        .filter(|(_, store)| store.as_ref().is_ok_and(|store| store.keeps_every_letter()))
        .map(|(sink, _)| sink.uri.to_string())
        .collect();
    let entrance = |index: &usize| {
        ReplayTarget::new(ConsumerContext::new(context, &context.routes[*index], room), &keepers)
    };
    let endpoint = |(sink, store): (&Sink, _)| DeadLetterEndpoint {
        address: context.redactor.redact(&sink.uri.address()).into(),
        store,
        entrances: sink.routes.iter().map(entrance).collect(),
        redactor: context.redactor.clone(),
    };
    stores.into_iter().map(endpoint).collect()
}
