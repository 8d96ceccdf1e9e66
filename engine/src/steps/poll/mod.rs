//! `pollEnrich` and `poll`, which take one message from an endpoint in the middle of a route.

mod address;
mod sources;

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;

use self::address::Address;
use self::sources::Sources;
use super::aggregation::{self, Strategy};
use super::beans::OnNull;
use super::to::{SendOptions, SendWithOptions};
use super::{COMMON, PlanContext, StepKind, expression, recipients, to_dynamic};
use crate::base::exchange::{Polled, Received};
use crate::base::failure_record::Arrival;
use crate::base::receipt::{Acknowledgement, Origin};
use crate::model::items::URI;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Processed, Processor, Taken};
use crate::{Code, Exception, Exchange, FromText, Problem, Text, Value};

/// How many endpoints one step keeps open. Each may hold a connection.
const MAX_OPEN: usize = 20;
/// How many messages may be polled for one received message.
const MAX_POLLED: usize = 10_000;
const CHARSET: &str = "CamelCharsetName";

const fn timeout(default: &'static str) -> Field {
    Field::new(
        "timeout",
        Kind::Text,
        "How long to wait for a message: 0 is not at all, and -1 is without end.",
    )
    .default(default)
}

const VARIABLE: Field = Field::new(
    "variableReceive",
    Kind::Text,
    "Keeps the polled message in this variable, and leaves the message as it was.",
);

pub(super) static POLL_ENRICH: StepKind = StepKind::new(
    Shape::new(
        "pollEnrich",
        "Takes one message from an endpoint, and continues with it. If there is none, the body becomes null.",
        &[
            &[
                expression("The endpoint's URI."),
                timeout("-1"),
                VARIABLE,
                Field::new(
                    "aggregateOnException",
                    Kind::Flag,
                    "Has no effect: a polled message has no exception.",
                ),
            ],
            aggregation::OPTION,
            recipients::OPTIONS,
            COMMON,
        ],
    )
    .lacking(to_dynamic::LACKING),
    |cx, id| {
        let strategy = Strategy::plan(cx);
        if matches!(strategy, Some(Strategy::Bodies | Strategy::Joined(_))) {
            let message = "as in Camel, this strategy throws the message that `pollEnrich` takes away";
            let problem = Problem::new(Code::Suspicious, message).help("use `variableReceive`");
            cx.warn_at(&cx.element.place_of("aggregationStrategy"), problem);
        }
        let (uri, ignores_invalid) = (cx.expression("expression")?, cx.get::<bool>("ignoreInvalidEndpoint"));
        recipients::warn_of_options_in(cx, "expression");
        let capacity = match cx.get::<i64>("cacheSize") {
            0 => MAX_OPEN,
            size => size.clamp(0, MAX_OPEN as i64) as usize,
        };
        let address = Address::plan(cx, "expression", uri, !ignores_invalid)?;
        // A fixed endpoint always stays open, so that it remembers which files it has read.
        let capacity = if matches!(address, Address::Fixed { .. }) { 1 } else { capacity };
        Some(Poll { strategy, ignores_invalid, capacity, ..Poll::plan(cx, id, address) }.into_action(cx))
    },
);

pub(super) static POLL: StepKind = StepKind::new(
    Shape::new(
        "poll",
        "As `pollEnrich` with no strategy, from a URI that may hold Simple.",
        &[URI, &[timeout("20000"), VARIABLE], COMMON],
    )
    .shorthand("uri"),
    |cx, id| {
        let (uri, _) = to_dynamic::written_uri(cx, true)?;
        Some(Poll::plan(cx, id, Address::plan(cx, "uri", uri, true)?).into_action(cx))
    },
);

/// `None` means without end.
#[derive(Default)]
struct Timeout(Option<Duration>);

impl FromText for Timeout {
    fn from_text(text: &str) -> Result<Self, Problem> {
        match text.trim().parse::<i64>() {
            Ok(..0) => Ok(Self(None)),
            _ => Duration::from_text(text).map(|timeout| Self(Some(timeout))),
        }
    }
}

struct Poll {
    address: Address,
    timeout: Option<Duration>,
    strategy: Option<Strategy>,
    ignores_invalid: bool,
    sources: Arc<Sources>,
    capacity: usize,
}

impl Poll {
    fn plan(cx: PlanContext<'_>, id: &Text, address: Address) -> Self {
        let (Timeout(timeout), sources) =
            (cx.get("timeout"), cx.state(id, cx.resolved_options(), |_| Sources::default()));
        Self { address, timeout, strategy: None, ignores_invalid: false, sources, capacity: MAX_OPEN }
    }

    fn into_action(self, cx: PlanContext<'_>) -> Action {
        Action::waiting(SendWithOptions(self, SendOptions::plan(cx)))
    }

    async fn poll(&self, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        let Some(uri) = self.address.evaluate(exchange)? else { return Ok(()) };
        let opened = uri.and_then(|uri| Ok((self.sources.open(&uri, self.capacity, at)?, uri)));
        let (source, uri) = match opened {
            Ok(opened) => opened,
            Err(_) if self.ignores_invalid => return Ok(()),
            Err(problem) => return Err(Exception::bad_endpoint(problem)),
        };
        exchange.ensure_receipt(&at.route.id, !at.route.acknowledges_early);
        let received = exchange.as_received().ok_or_else(Exception::defect)?;
        let (shown, polls) = (uri.to_string(), &received.polls);
        let digest = Text::from(Arrival::digest(&shown, &at.context.redactor));
        exchange.trail.to_endpoint = Some(shown.into());
        polls.give_back_last(&digest, at.polled_before_retry());
        if let Some(Polled { message, charset, .. }) = polls.replay(&digest) {
            let mut recorded = Exchange::new(message);
            recorded.set_property(CHARSET, charset);
            return self.combine(exchange, Some(recorded));
        }
        if polls.count() >= MAX_POLLED {
            let message = format!("one message has polled others up to the limit of {MAX_POLLED}");
            return Err(Exception::new("java.lang.IllegalStateException", message));
        }
        let taken = tokio::select! {
            biased;
            taken = source.take(&uri, self.timeout, exchange, at) => taken?,
            interruption = self.sources.interruption(exchange, at) => return Err(interruption),
        };
        let Some(mut taken) = taken else { return self.combine(exchange, None) };
        let position = hold(exchange, &received, digest, &mut taken);
        if !at.context.continuations.is_empty()
            && let Some(polling) = exchange.receipt.clone()
            && let Some(source) = taken.link.and_then(|link| link.hold())
        {
            self.sources.follow_into_groups(source, polling, at);
        }
        let combined = self.combine(exchange, Some(taken.exchange));
        if let Some((position, failure)) = position.zip(combined.as_ref().err()) {
            // The route has not seen the message, so it must not be acknowledged even if the failure is handled.
            polls.settle(position, Acknowledgement::Failed(Some(failure.clone())));
        }
        combined
    }

    fn combine(&self, exchange: &mut Exchange, polled: Option<Exchange>) -> Processed {
        let newer = polled.map(|polled| {
            let mut newer = exchange.duplicate();
            for (name, value) in polled.properties().iter().filter(|(name, _)| *name != "CamelToEndpoint") {
                newer.set_property(name.clone(), value.clone());
            }
            newer.variables.merge(&polled.variables);
            // With no strategy, the message keeps the headers that the polled one lacks.
            if self.strategy.is_some() {
                newer.message.headers = Default::default();
            }
            newer.message.headers.merge(&polled.message.headers);
            newer.message.body = polled.message.body;
            newer
        });
        let (method, is_named) = match (&self.strategy, &newer) {
            (None, None) => {
                exchange.message.body = Value::Null;
                return Ok(());
            }
            (Some(Strategy::Bean(method)), _) => (method, false),
            (Some(Strategy::NamedMethod { method, sees_first }), _) if *sees_first || newer.is_some() => {
                (method, true)
            }
            (None | Some(Strategy::Latest), _) => {
                newer.into_iter().for_each(|newer| exchange.adopt(newer));
                return Ok(());
            }
            _ => return Ok(()),
        };
        let mut result = Some(exchange.duplicate());
        let joined = match newer {
            Some(newer) => method.join(&mut result, newer, OnNull::Keep),
            None => method.join_nothing(&mut result),
        };
        result.into_iter().for_each(|result| exchange.adopt(result));
        joined.map_err(|thrown| match is_named {
            true => aggregation::invocation_failure(thrown),
            false if thrown.is_a("java.lang.Exception") => {
                Exception::new("org.apache.camel.CamelExchangeException", "the aggregation strategy failed")
                    .caused_by(thrown)
            }
            false => thrown,
        })
    }
}

/// Makes the source of `taken` wait until `exchange` and its copies have ended. Returns its position among the polled
/// messages, or `None` if no source waits.
fn hold(exchange: &mut Exchange, received: &Arc<Received>, source: Text, taken: &mut Taken) -> Option<usize> {
    let charset = taken.exchange.property(CHARSET).and_then(|name| name.to_text());
    let polled = Polled { source, message: taken.exchange.message.clone(), charset };
    let (position, received) = (received.polls.add(polled, taken.settle.take()?), received.clone());
    if taken.is_durable {
        exchange.origin = Origin::Durable;
    }
    exchange.receipt.as_ref()?.at_end(Box::new(move |result| received.polls.settle(position, result)));
    Some(position)
}

impl Processor for Poll {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(self.poll(exchange, at))
    }
}
