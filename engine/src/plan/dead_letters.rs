//! The dead letter endpoints of a plan, each with its store and the routes that its letters come from.

use std::sync::Arc;

use super::redrive::key_of;
use super::{Plan, Redrive, ReplayTarget};
use crate::runtime::endpoint::ConsumerContext;
use crate::runtime::letters::LetterStore;
use crate::steps::planning::DeadLetterSink;
use crate::{Problem, Redactor, Text};

/// An endpoint that a dead letter channel or an `onException` clause sends to, directly or through other routes and
/// beans.
#[non_exhaustive]
pub struct DeadLetterEndpoint {
    /// Its URI without options, and with secrets masked.
    pub address: String,
    /// The store that reads its letters back, or the reason why they cannot be read.
    pub store: Result<Arc<dyn LetterStore>, Problem>,
    /// The routes whose messages can end here.
    pub entrances: Vec<ReplayTarget>,
    /// Masks secrets. Apply it to any text that is shown about these letters or their failures.
    pub redactor: Redactor,
    /// Present if the letters of its store are replayed on a schedule.
    pub redrive: Option<Arc<Redrive>>,
}

pub(super) fn endpoints(plan: &Plan) -> Vec<DeadLetterEndpoint> {
    let context = &plan.context;
    let stores = Vec::from_iter(plan.sinks.iter().filter_map(|sink| {
        let (component, endpoint) =
            plan.endpoints.components.for_producer(&sink.uri, &sink.environment).ok()?;
        Some((sink, component.letter_store(&endpoint).transpose()?))
    }));
    let reliable_stores: Arc<[String]> = (stores.iter())
        .filter(|(_, store)| store.as_ref().is_ok_and(|store| store.keeps_every_letter()))
        .map(|(sink, _)| sink.uri.to_string())
        .collect();
    let target = |index: &usize| {
        ReplayTarget::new(ConsumerContext::new(context, &context.routes[*index]), &reliable_stores)
    };
    let endpoint = |(sink, store): (&DeadLetterSink, _)| DeadLetterEndpoint {
        address: context.redactor.redact(&sink.uri.address()).into(),
        store,
        entrances: sink.routes.iter().map(target).collect(),
        redactor: context.redactor.clone(),
        redrive: None,
    };
    let uris = Vec::from_iter(stores.iter().map(|(sink, _)| Text::from(sink.uri.to_string())));
    let mut endpoints = Vec::from_iter(stores.into_iter().map(endpoint));
    let keys =
        Vec::from_iter(endpoints.iter().map(|it| it.store.as_ref().ok().map(|store| key_of(&**store))));
    for (index, key) in keys.iter().enumerate() {
        let sharing = (0..keys.len()).filter(|other| keys[*other] == *key);
        let sharing = sharing.map(|other| (uris[other].clone(), &endpoints[other].entrances[..]));
        let redrive = key.as_ref().and_then(|key| Redrive::of(plan, key, sharing));
        endpoints[index].redrive = redrive.map(Arc::new);
    }
    endpoints
}
