//! `controlbus:route`, by which one route starts, stops or pauses another.

use std::sync::Arc;
use std::time::Duration;

use crate::base::logging::Level;
use crate::base::receipt::ReceiptLink;
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{BoxFuture, Component, Endpoint, EndpointUri, Scheme};
use crate::runtime::{Controller, Frame, Processed, Processor};
use crate::{Exchange, FromText, Problem, Text, one_of, options};

pub(crate) const NAME: &str = "controlbus";
/// Stands for the id of the route that the message is in.
const CURRENT: &str = "current";

options! {
    #[derive(Clone)]
    pub(crate) struct Command {
        route_id: Text = Field::new("routeId", Kind::Text, "The route's id, or `current`.").required(),
        action: Action = Field::new(
            "action",
            Kind::Text,
            "`start`, `stop`, `suspend`, `resume`, `restart`, `fail` (the same as `stop`) or `status` (sets the body).",
        )
        .required(),
        is_async: bool = Field::flag("async", "Acts in the background, so that the message does not wait."),
        restart_delay: Duration =
            Field::new("restartDelay", Kind::Duration, "How long `restart` leaves the route stopped.").default("1s"),
        level: Level = Field::new("loggingLevel", Kind::Text, "The level of the line that reports the action.").default("INFO"),
    }
}

static SCHEME: Scheme = Scheme {
    names: &[NAME],
    path_options: &["command"],
    producer: Some(
        &Shape::new(
            "controlbus:route",
            "Acts on a route of this replica. As in Camel, an action that cannot be done is logged and fails no message.",
            &[Command::FIELDS],
        )
        .lacking("language lazyStartProducer"),
    ),
    consumer: None,
    lenient: false,
    listens: false,
};

/// Describes the scheme. The engine acts on its routes itself.
pub(super) struct ControlBus;

impl Component for ControlBus {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn reaches_outside(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Start,
    Stop,
    Suspend,
    Restart,
    Status,
}

impl FromText for Action {
    fn from_text(text: &str) -> Result<Self, Problem> {
        use Action::*;
        if text.trim() == "stats" {
            return Err(Problem::unsupported("action", "stats").help("the runner's `/status` has the counts"));
        }
        let actions = [
            ("start", Start),
            ("stop", Stop),
            ("suspend", Suspend),
            ("resume", Start),
            ("restart", Restart),
            ("fail", Stop),
            ("status", Status),
        ];
        one_of(text, &actions)
    }
}

/// The id of the route that a `controlbus:` URI acts on, unless that depends on the message.
pub(crate) fn named_route(uri: &EndpointUri) -> Option<&Text> {
    let given = uri.options().iter().rfind(|(name, _)| name == "routeId").filter(|_| uri.scheme() == NAME);
    given.map(|(_, id)| id).filter(|id| *id != CURRENT)
}

impl Command {
    pub fn new(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        match endpoint.required_path("the command `route`")?.as_str() {
            "route" => Self::read(endpoint),
            command if command.starts_with("language") => {
                Err(Problem::unsupported("`controlbus` command", "language"))
            }
            command => Err(Problem::unknown("`controlbus` command", command, ["route"])),
        }
    }

    /// Changes the route's state at once. The future waits for the route's messages, and then completes a restart.
    fn begin(
        &self,
        controller: Arc<Controller>,
        id: &Text,
    ) -> Result<BoxFuture<'static, Result<(), Problem>>, Problem> {
        let rest: BoxFuture<'static, ()> = match self.action {
            Action::Start => Box::pin(std::future::ready(controller.start(id)?)),
            Action::Suspend => Box::pin(controller.pause(id)?),
            Action::Stop | Action::Restart => Box::pin(controller.stop(id)?),
            Action::Status => Box::pin(std::future::ready(())),
        };
        let (restart_delay, id) =
            ((self.action == Action::Restart).then_some(self.restart_delay), id.clone());
        Ok(Box::pin(async move {
            rest.await;
            let Some(delay) = restart_delay else { return Ok(()) };
            controller.shared.stopping.run_until_cancelled(tokio::time::sleep(delay)).await;
            controller.start(&id)
        }))
    }
}

impl Processor for Command {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let Some(controller) = at.context.controller.upgrade() else { return Ok(()) };
            let id = if self.route_id == CURRENT { at.route.id.clone() } else { self.route_id.clone() };
            if let Some(route) =
                controller.route(&id).filter(|_| self.action == Action::Status && !self.is_async)
            {
                exchange.message.body = route.state.get().name().into();
            }
            // A message must not wait for its own route, which cannot become idle until the message has left.
            // Nor for the route whose source waits for this copy.
            let own = [
                Some(&at.route.id),
                exchange.from_route_id(),
                exchange.receipt.as_ref().map(ReceiptLink::route_id),
            ];
            let waits = !self.is_async && !own.contains(&Some(&id));
            let (begun, level, at) = (self.begin(controller.clone(), &id), self.level, at.owned());
            // In a task, so that a restart is completed even if a timeout cancels this message.
            let task = tokio::spawn(async move {
                let done = async { begun?.await }.await;
                let (level, text) = match done.and_then(|()| controller.state_of(&id)) {
                    Ok(state) => (level, format!("the route `{id}` is {}", state.name())),
                    Err(problem) => (Level::Warn, format!("the control bus cannot act on `{id}`: {problem}")),
                };
                level.log(Some(&at.frame().route.id), Some(NAME), &text);
            });
            if waits {
                let _ = task.await;
            }
            Ok(())
        })
    }
}
