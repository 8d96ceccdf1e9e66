//! Steps that send to one endpoint at a time, chosen by the message.

use std::sync::Arc;

use futures_util::future::BoxFuture;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use tokio::sync::Semaphore;

use super::aggregation::{self, Strategy};
use super::recipients::{self, Recipients, functions, warn_of_options};
use super::send::{MANNER, Manner, Mannered, URI};
use super::{COMMON, StepKind, end_unit, expression};
use crate::beans::Method;
use crate::exchange::UnitOfWork;
use crate::language::Expression;
use crate::model::{Field, Kind, Shape};
use crate::plan::Site;
use crate::run::{Action, Frame, Processed, Processor, Route, Step};
use crate::{Code, Exception, Exchange, Message, Pattern, Problem, Text};

/// How many copies one `wireTap` may have under way. Beyond that the sender sends the copy itself.
const MAX_TAPPED: usize = 1000;

/// Sends to the endpoint that an expression names.
struct Dynamic {
    uri: Expression,
    recipients: Recipients,
}

impl Dynamic {
    fn plan(site: Site<'_>, id: &Text, option: &str, uri: Option<Expression>) -> Option<Self> {
        let recipients = Recipients::plan(site, id);
        recipients.check(site, option, uri.as_ref()?, None);
        Some(Self { uri: uri?, recipients })
    }

    /// From `uri` and `parameters`, which may hold Simple.
    fn of_uri(site: Site<'_>, id: &Text) -> Option<Self> {
        let mut uri = site.given::<Text>("uri")?.to_string();
        let scheme = uri.split(':').next().filter(|scheme| !scheme.contains('$'));
        let components = &site.planner.endpoints.components;
        if let Some(Err(problem)) =
            scheme.filter(|_| !site.get::<bool>("ignoreInvalidEndpoint")).map(|it| components.find(it.trim()))
        {
            return site.refuse("uri", problem);
        }
        warn_of_options(site, "uri", &uri);
        let mut computed = Vec::new();
        for (name, value) in site.parameters()? {
            let literal = value.strip_prefix("RAW(").and_then(|raw| raw.strip_suffix(')')).unwrap_or(&value);
            match functions(literal).next().is_some() {
                true => computed.push((name, site.template_of("parameters", literal)?)),
                false => add_option(&mut uri, &name, literal),
            }
        }
        let uri = site.template_of("uri", &uri);
        if computed.is_empty() {
            return Self::plan(site, id, "uri", uri);
        }
        let uri = uri?;
        let whole = Expression::from_fn(move |exchange| {
            let mut whole = uri.evaluate_text(exchange)?.unwrap_or_default().to_string();
            for (name, value) in &computed {
                add_option(&mut whole, name, &value.evaluate_text(exchange)?.unwrap_or_default());
            }
            Ok(whole.into())
        });
        Self::plan(site, id, "uri", Some(whole))
    }
}

/// The value stays one value, whatever it holds.
fn add_option(uri: &mut String, name: &str, value: &str) {
    const RESERVED: &AsciiSet = &CONTROLS.add(b'&').add(b'+').add(b'%').add(b'(').add(b'{').add(b' ');
    let joint = if uri.contains('?') { '&' } else { '?' };
    *uri += &format!("{joint}{name}={}", utf8_percent_encode(value, RESERVED));
}

impl Processor for Dynamic {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            if let Some(recipient) = self.recipients.named(&self.uri, exchange, at)? {
                recipient.send.attempt(exchange, at).await;
            }
            Ok(())
        })
    }
}

const LACKING: &str = "allowOptimisedComponents autoStartComponents";

pub(super) static TO_D: StepKind = StepKind::new(
    Shape::new(
        "toD",
        "Sends to an endpoint whose URI holds Simple.",
        &[URI, MANNER, recipients::OPTIONS, COMMON],
    )
    .shorthand("uri")
    .lacking(LACKING),
    |site, id| Some(Action::waiting(Mannered(Dynamic::of_uri(site, id)?, Manner::plan(site)))),
);

pub(super) static ENRICH: StepKind = StepKind::new(
    Shape::new(
        "enrich",
        "Asks an endpoint with a copy of the message, and takes its reply.",
        &[
            &[
                expression("The endpoint's URI."),
                Field::flag("aggregateOnException", "The strategy also gets a copy that failed."),
                Field::flag("shareUnitOfWork", "The copy stays in the message's unit of work."),
                Field::new("variableSend", Kind::Text, "Sends this variable as the body."),
                Field::new(
                    "variableReceive",
                    Kind::Text,
                    "Keeps the reply in this variable, and leaves the message as it was.",
                ),
            ],
            aggregation::OPTION,
            recipients::OPTIONS,
            COMMON,
        ],
    )
    .lacking(LACKING),
    |site, id| {
        let strategy = Strategy::plan(site).unwrap_or(Strategy::Latest);
        if matches!(strategy, Strategy::Bodies | Strategy::Joined(_)) {
            let problem = Problem::new(
                Code::Suspicious,
                "as in Camel, this strategy throws the reply of `enrich` away",
            );
            site.warn_at(
                &site.element.place_of("aggregationStrategy"),
                problem.help("use `variableReceive`"),
            );
        }
        let resource = Dynamic::plan(site, id, "expression", site.expression("expression"))?;
        let enrich = Enrich {
            resource,
            strategy,
            gathers_failure: site.get("aggregateOnException"),
            shares_unit: site.get("shareUnitOfWork"),
        };
        Some(Action::waiting(Mannered(enrich, Manner::plan(site))))
    },
);

struct Enrich {
    resource: Dynamic,
    strategy: Strategy,
    gathers_failure: bool,
    shares_unit: bool,
}

impl Processor for Enrich {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let mut copy = exchange.offshoot();
            copy.pattern = Pattern::InOut;
            copy.unit = exchange.unit.clone().filter(|_| self.shares_unit);
            self.resource.process(&mut copy, at).await?;
            match &self.strategy {
                _ if copy.exception.is_some() && !self.gathers_failure => exchange.adopt(copy),
                Strategy::Latest => exchange.adopt(copy),
                Strategy::Input | Strategy::Original => aggregation::take_failure(exchange, &mut copy),
                Strategy::Bodies | Strategy::Joined(_) => {}
                Strategy::Bean { method, .. } => {
                    let joined = method.join(Some(exchange.duplicate()), copy).map_err(|cause| {
                        Exception::new(
                            "org.apache.camel.CamelExchangeException",
                            "the aggregation strategy failed",
                        )
                        .caused_by(cause)
                    })?;
                    exchange.adopt(joined);
                }
            }
            Ok(())
        })
    }
}

pub(super) static WIRE_TAP: StepKind = StepKind::new(
    Shape::new(
        "wireTap",
        "Sends a copy in the background, to a URI that may hold Simple. Its failure meets the route's handler, and does not reach the sender.",
        &[
            URI,
            &[
                Field::new("copy", Kind::Flag, "If false, an empty message is sent.").default("true"),
                Field::new("onPrepare", Kind::Text, "A bean that runs on the copy first.").aliases(&["onPrepareRef"]),
                Field::new("variableSend", Kind::Text, "Sends this variable as the body."),
            ],
            recipients::OPTIONS,
            COMMON,
        ],
    )
    .shorthand("uri")
    .lacking("executorService dynamicUri pattern variableReceive allowOptimisedComponents autoStartComponents"),
    |site, id| {
        let (copies, prepare) = (site.get("copy"), site.hook("onPrepare"));
        let send = Action::waiting(Mannered(Dynamic::of_uri(site, id)?, Manner::plan(site)));
        let send = Arc::new(Step { guarded: true, ..Step::inner(id.clone(), send) });
        Some(Action::waiting(WireTap { send, copies, prepare, room: Arc::new(Semaphore::new(MAX_TAPPED)) }))
    },
);

struct WireTap {
    send: Arc<Step>,
    copies: bool,
    prepare: Option<Method>,
    room: Arc<Semaphore>,
}

impl Processor for WireTap {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let mut copy = if self.copies { exchange.one_way() } else { Exchange::new(Message::default()) };
            if let Some(bean) = &self.prepare {
                bean.process(&mut copy, at).await?;
                copy.exception.take().map_or(Ok(()), Err)?;
            }
            // With no room the sender does the work itself: waiting could block a tap on its own copies.
            match self.room.clone().try_acquire_owned() {
                Ok(room) => {
                    let (send, at) = (self.send.clone(), at.owned());
                    tokio::spawn(async move {
                        tap(&send, copy, at.frame()).await;
                        drop(room);
                    });
                }
                Err(_) => tap(&self.send, copy, at).await,
            }
            Ok(())
        })
    }
}

async fn tap(send: &Step, mut copy: Exchange, at: Frame<'_>) {
    copy.unit = Some(UnitOfWork::begin(&copy.message, copy.pattern));
    send.run(&mut copy, at).await;
    end_unit(&mut copy, at).await;
    let _ = Route::settle(at, &copy);
}

pub(super) static ROUTING_SLIP: StepKind = StepKind::new(
    Shape::new(
        "routingSlip",
        "Sends the message through a list of endpoints, one after another. Only the one that fails is retried.",
        &[
            &[
                expression("The URIs, as a list or as text."),
                Field::new("uriDelimiter", Kind::Text, "What stands between the URIs of a text.")
                    .default(","),
            ],
            recipients::OPTIONS,
            COMMON,
        ],
    ),
    |site, id| {
        let (delimiter, recipients): (Text, _) = (site.get("uriDelimiter"), Recipients::plan(site, id));
        let slip = site.expression("expression")?;
        recipients.check(site, "expression", &slip, Some(&delimiter));
        Some(Action::waiting(RoutingSlip { slip, delimiter, recipients }))
    },
);

struct RoutingSlip {
    slip: Expression,
    delimiter: Text,
    recipients: Recipients,
}

impl Processor for RoutingSlip {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            for stop in self.recipients.listed(&self.slip, Some(&self.delimiter), exchange, at)? {
                let stop = stop?;
                exchange.set_property("CamelSlipEndpoint", stop.uri);
                stop.send.run_as_part(exchange, at).await;
                // Camel goes on with a copy, so a failure that is left meets the handler once more.
                exchange.handling.concluded = false;
                if !exchange.goes_on() {
                    break;
                }
            }
            Ok(())
        })
    }
}
