//! The server side of `sarban dead-letters`: lists, replays and purges dead letters.
//!
//! A [`Request`] is answered with a stream of [`Event`]s. A `session` does the work on the dead letter
//! `stores` of some engines. The engines are either loaded from manifests, as [`IdleRoutes`], or run in a
//! pod, which [`ask_runner`] reaches with the protocol in `wire`.

mod counts;
mod protocol;
mod session;
mod stores;
mod wire;

pub(crate) use counts::with_counts;
pub use protocol::{Action, Body, Ending, Event, Filter, Request, Summary};
use sarban_connectors::HttpServer;
use sarban_crds::manifests::{Finding, Inputs};
use sarban_engine::{Engine, Severity};
use tokio::sync::mpsc::Sender;
use tokio_util::sync::CancellationToken;
pub(crate) use wire::listen;
pub use wire::{PORT, ask_runner};

use crate::{Source, logs};

/// Routes loaded from manifests with their consumers off, so that they process only replayed messages.
pub struct IdleRoutes(Vec<Engine>);

impl IdleRoutes {
    /// Loads only the Route called `only` if it exists, and otherwise every Route.
    pub async fn load(inputs: Inputs, only: Option<&str>) -> Result<Self, Vec<Finding>> {
        let mut contents = Source::Manifests(inputs).read();
        if contents.contexts.iter().any(|context| Some(context.name.as_str()) == only) {
            contents.contexts.retain(|context| Some(context.name.as_str()) == only);
        }
        logs::mask(
            contents.contexts.iter().map(|context| context.definitions.redactor(&context.environment)),
        );
        let (mut engines, http) = (Vec::new(), HttpServer::new());
        for context in &contents.contexts {
            let engine = Engine::new(sarban_connectors::components(&http));
            if let Some(plan) =
                engine.plan(&context.definitions, &context.environment, &mut contents.diagnostics)
            {
                engine.deploy(plan.without_consumers()).await;
            }
            engines.push(engine);
        }
        let findings = contents.findings();
        let is_valid = findings.iter().all(|finding| finding.diagnostic.severity != Severity::Error);
        if is_valid { Ok(Self(engines)) } else { Err(findings) }
    }

    /// Handles one request. When `stop` is cancelled, it finishes the current letter and returns.
    pub async fn ask(&self, request: &Request, events: Sender<Event>, stop: &CancellationToken) {
        session::answer(&self.0, request, events, stop).await;
    }
}
