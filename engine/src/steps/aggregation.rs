//! How the parts of a split, multicast or recipient list become one message again.

use std::ops::ControlFlow;

use crate::base::exchange::Trail;
use crate::base::receipt::Origin;
use crate::model::items::{STRATEGY_BEAN, without_sigil};
use crate::model::java_class::ClassReference;
use crate::model::{Field, Kind};
use crate::steps::PlanContext;
use crate::steps::beans::{Method, OnNull};
use crate::steps::zip_strategy::ZipStrategy;
use crate::{Exception, Exchange, Problem, Text, Value, convert};

pub(super) static OPTION: &[Field] = &[
    Field::new(
        "aggregationStrategy",
        Kind::Text,
        "A bean; or `UseLatest`, `UseOriginal`, `GroupedBody`, `String` or `Zip`, also as Camel's class of that name.",
    )
    .aliases(&["strategyRef"]),
    Field::new(METHOD_NAME, Kind::Text, "The bean's method. If it is given, the first part becomes the result without a call.")
        .aliases(&["strategyMethodName"]),
    Field::flag(ALLOWS_NULL, "Calls that method for the first part too.").aliases(&["strategyMethodAllowNull"]),
];

const METHOD_NAME: &str = "aggregationStrategyMethodName";
const ALLOWS_NULL: &str = "aggregationStrategyMethodAllowNull";

#[derive(Clone)]
pub(super) enum Strategy {
    /// Keeps the message that was split. It gets the last failure of its parts.
    Input,
    /// Keeps the original message. If parts failed, the result is the first of them, with the last failure.
    Original,
    /// Keeps the last part. If parts failed, the result is the last of them, with the last failure.
    Latest,
    /// The first part, with all bodies as a list.
    Bodies,
    /// The first part, with all bodies as one text.
    Joined(Text),
    /// The first part, with all bodies as the entries of an archive.
    Zip(ZipStrategy),
    /// A bean combines the result so far with the next part. It may return null, for no result.
    Bean(Method),
    /// The same, with a method that `aggregationStrategyMethodName` names. As in Camel, its null changes nothing, and
    /// its failure goes on the result while the other parts still run.
    NamedMethod { method: Method, sees_first: bool },
}

impl Strategy {
    pub fn plan(cx: PlanContext<'_>) -> Option<Self> {
        let written = cx.given::<Text>("aggregationStrategy");
        if written.as_ref().is_some_and(|written| cx.planning.endpoints.beans.has(written)) {
            let method =
                cx.method("aggregationStrategy", Some(METHOD_NAME), "aggregate", Method::for_aggregation)?;
            return Some(match cx.has(METHOD_NAME) {
                true => Self::NamedMethod { method, sees_first: cx.get(ALLOWS_NULL) },
                false => Self::Bean(method),
            });
        }
        for option in [METHOD_NAME, ALLOWS_NULL].into_iter().filter(|option| cx.has(option)) {
            cx.error(
                option,
                Problem::invalid(format!("`{option}` needs a bean as the `aggregationStrategy`")),
            );
        }
        let written = written?;
        let bean = cx.shared(&written, &STRATEGY_BEAN);
        let class = bean.and_then(|bean| bean.given("class")).unwrap_or(written);
        let own = class
            .trim()
            .trim_start_matches("#class:")
            .trim_start_matches("org.apache.camel.processor.aggregate.");
        if own
            .trim_start_matches("zipfile.")
            .trim_end_matches("AggregationStrategy")
            .eq_ignore_ascii_case("Zip")
        {
            if !["aggregate", "multicast", "recipientList", "split"].contains(&cx.element.shape.name) {
                let problem = Problem::invalid("the zip strategy needs a step that collects messages");
                return cx
                    .refuse("aggregationStrategy", problem.help("use `aggregate`, `split` or `multicast`"));
            }
            return ZipStrategy::plan(cx, bean).map(Self::Zip);
        }
        let delimiter = bean.map(|bean| bean.get("delimiter")).unwrap_or_default();
        let all = [
            ("UseLatest", Self::Latest),
            ("UseOriginal", Self::Original),
            ("GroupedBody", Self::Bodies),
            ("String", Self::Joined(delimiter)),
        ];
        let named = all
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(own.trim_end_matches("AggregationStrategy")));
        named.map(|(_, strategy)| strategy.clone()).or_else(|| {
            let problem = match ClassReference::parse(&class) {
                Some(class) => class.without_bean(),
                None if bean.is_some() => Problem::unsupported("aggregation strategy", own),
                None => {
                    Problem::unknown("aggregation strategy", without_sigil(own), all.map(|(name, _)| name))
                }
            };
            cx.refuse("aggregationStrategy", problem)
        })
    }
}

/// Combines the parts as they end, and holds the result so far.
pub(super) struct Aggregator<'a> {
    strategy: &'a Strategy,
    /// With a shared unit of work, a failed part fails the whole, even if it was handled.
    shares_failures: bool,
    result: Option<Exchange>,
    bodies: Vec<Value>,
    /// The last failure that a bean may not discard. See [`must_stay_with_source`].
    kept_failure: Option<Exception>,
    /// Whether a part was marked for rollback, and its source can deliver the message again.
    rolls_back: bool,
}

impl<'a> Aggregator<'a> {
    pub fn new(strategy: &'a Strategy, shares_failures: bool) -> Self {
        Self {
            strategy,
            shares_failures,
            result: None,
            bodies: Vec::new(),
            kept_failure: None,
            rolls_back: false,
        }
    }

    /// Adds a finished part. Returns `Break` if the strategy itself fails.
    #[inline]
    pub fn add(&mut self, whole: &mut Exchange, mut part: Box<Exchange>) -> ControlFlow<()> {
        self.rolls_back |= part.origin == Origin::Durable && part.handling.is_rollback_only();
        // A plain split discards its parts, so this fast path avoids moving them.
        if matches!(self.strategy, Strategy::Input) && !self.shares_failures {
            take_failure(whole, &mut part);
            return ControlFlow::Continue(());
        }
        self.aggregate(whole, *part)
    }

    fn aggregate(&mut self, whole: &mut Exchange, mut part: Exchange) -> ControlFlow<()> {
        let shared = (self.shares_failures && part.has_failed()).then(|| part.clone());
        match (self.strategy, &mut self.result) {
            (Strategy::Input, _) => take_failure(whole, &mut part),
            (Strategy::Original, Some(first)) => take_failure(first, &mut part),
            (Strategy::Original, None) => self.result = part.last_exception().is_some().then_some(part),
            (Strategy::Latest, Some(earlier)) if part.exception.is_none() => {
                part.exception = earlier.exception.clone();
                part.trail.failure_endpoint.clone_from(&earlier.trail.failure_endpoint);
                if part.exception.is_some() || !earlier.has_failed() {
                    *earlier = part;
                }
            }
            (Strategy::Latest, result) => *result = Some(part),
            (Strategy::Bodies, result) => {
                self.bodies.extend(Some(part.message.body.clone()).filter(|body| !body.is_null()));
                keep_first(result, part);
            }
            (Strategy::Joined(_), result) => {
                self.bodies.extend(convert::body_text(&part).map(Value::from));
                keep_first(result, part);
            }
            (Strategy::Zip(zip), result) => {
                match zip.entry(&part) {
                    Ok(entry) => self.bodies.extend(entry),
                    Err(thrown) => return fail(whole, thrown),
                }
                keep_first(result, part);
            }
            (Strategy::NamedMethod { sees_first: false, .. }, result @ None) => {
                keep_failure(&mut self.kept_failure, &part);
                *result = Some(part);
            }
            (Strategy::NamedMethod { method, .. }, result) => {
                keep_failure(&mut self.kept_failure, &part);
                if let Err(thrown) = method.join(result, part, OnNull::Keep) {
                    let Some(result) = result else { return fail(whole, thrown) };
                    result.exception = Some(invocation_failure(thrown));
                }
            }
            (Strategy::Bean(method), result) => {
                keep_failure(&mut self.kept_failure, &part);
                if let Err(thrown) = method.join(result, part, OnNull::Discard) {
                    return fail(whole, thrown);
                }
                if result.is_none() && shared.is_some() {
                    let message = "the aggregation strategy returned null for a failed part that shares the unit of work";
                    return fail(whole, Exception::new("java.lang.NullPointerException", message));
                }
            }
        }
        if let Some(part) = shared {
            let result = self.result.as_mut().unwrap_or(whole);
            result.exception = part.exception.or(result.exception.take());
            result.trail.merge(Trail { to_endpoint: None, ..part.trail });
            result.handling.share_failure_of(&part.handling);
        }
        ControlFlow::Continue(())
    }

    /// Makes the archive of the zip strategy, which may take long.
    pub async fn pack(&mut self) {
        if let (Strategy::Zip(zip), Some(result)) = (self.strategy, &mut self.result) {
            result.message.body = std::mem::take(&mut self.bodies).into();
            zip.pack(result).await;
        }
    }

    /// Gives the result to `whole`. With `stops_on_failure`, a result that has failed gives only its failure.
    pub fn finish(mut self, whole: &mut Exchange, stops_on_failure: bool) {
        match self.result.take() {
            Some(result) if stops_on_failure && result.exception.is_some() => {
                whole.exception = result.exception
            }
            Some(result) => whole.adopt(self.with_bodies(result)),
            None => {}
        }
        whole.exception = self.kept_failure.or(whole.exception.take());
        if self.rolls_back {
            whole.handling.mark_rollback_only();
        }
    }

    fn with_bodies(&mut self, mut result: Exchange) -> Exchange {
        match self.strategy {
            Strategy::Bodies => result.message.body = std::mem::take(&mut self.bodies).into(),
            Strategy::Joined(delimiter) => {
                result.message.body =
                    Vec::from_iter(self.bodies.iter().filter_map(Value::to_text)).join(delimiter).into();
            }
            _ => {}
        }
        result
    }
}

/// Camel calls a named method by reflection, and leaves its failure in Java's wrapper.
pub(super) fn invocation_failure(thrown: Exception) -> Exception {
    Exception::new("java.lang.reflect.InvocationTargetException", thrown.to_string()).caused_by(thrown)
}

fn fail(whole: &mut Exchange, thrown: Exception) -> ControlFlow<()> {
    whole.fail_in_callback(thrown);
    ControlFlow::Break(())
}

fn keep_failure(kept: &mut Option<Exception>, part: &Exchange) {
    if must_stay_with_source(part) {
        kept.clone_from(&part.exception);
    }
}

/// Keeps the first part as the result. As in Camel, a later part's failure is ignored, unless a source or a caller
/// would then take the message for delivered.
fn keep_first(result: &mut Option<Exchange>, mut part: Exchange) {
    match result {
        Some(first) if part.exception.is_some() && part.source_can_resend() => take_failure(first, &mut part),
        Some(_) => {}
        None => *result = Some(part),
    }
}

/// Whether the part's dead letter endpoint failed and its source can deliver it again. No strategy may ignore such a
/// failure, or the message would be lost.
pub(super) fn must_stay_with_source(part: &Exchange) -> bool {
    part.source_can_resend() && part.dead_letter_failed()
}

pub(super) fn take_failure(result: &mut Exchange, part: &mut Exchange) {
    result.exception = part.exception.take().or(result.exception.take());
    result.trail.caught = part.trail.caught.take().or(result.trail.caught.take());
}
