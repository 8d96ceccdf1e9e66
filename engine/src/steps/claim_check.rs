//! `claimCheck`, which puts a message aside and brings it back later in the same exchange.
//!
//! The messages are kept as a plain value in an exchange property. So a dead letter from behind a `seda:` queue records
//! them with the other properties, and its replay finds them.

use std::mem::discriminant;
use std::sync::Arc;

use indexmap::IndexMap;

use super::aggregation::{self, Strategy};
use super::beans::OnNull;
use super::{COMMON, PlanContext, StepKind};
use crate::language::{Expression, NamePattern};
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Processed};
use crate::{Code, Exception, Exchange, FromText, Message, Problem, Text, Value, one_of};

/// A list of maps with `key`, `body` and `headers`. The key of a pushed message is null.
const PROPERTY: &str = "ClaimCheckRepository";
const MAX_MESSAGES: usize = 1000;

pub(super) static CLAIM_CHECK: StepKind = StepKind::new(
    Shape::new(
        "claimCheck",
        "Puts the message aside, or merges one that was put aside into it. The store belongs to this exchange.",
        &[
            &[
                Field::new(
                    "operation",
                    Kind::Text,
                    "`Set`, `Get` or `GetAndRemove` by key; or `Push` or `Pop`.",
                )
                .required(),
                Field::new("key", Kind::Text, "The key, in Simple."),
                Field::new(
                    "filter",
                    Kind::Text,
                    "What comes back: a list of `body`, `headers` and `header:PATTERN`. `-` before one leaves it out, and `--` removes it from the message.",
                ),
            ],
            aggregation::OPTION,
            COMMON,
        ],
    ),
    plan,
);

fn plan(cx: PlanContext<'_>, _: &Text) -> Option<Action> {
    let (operation, strategy) = (cx.given::<Operation>("operation")?, Strategy::plan(cx));
    if cx.has("filter") && strategy.is_some() {
        return cx
            .refuse("filter", Problem::invalid("give a `filter` or an `aggregationStrategy`, not both"));
    }
    let key = match operation {
        Operation::Push | Operation::Pop => None,
        _ if cx.has("key") => Some(cx.template("key")?),
        _ => {
            return cx.refuse("operation", Problem::new(Code::MissingOption, "this operation needs a `key`"));
        }
    };
    let step = ClaimCheck { operation, key, filter: cx.given("filter").unwrap_or_default(), strategy };
    Some(Action::non_atomic(move |exchange| step.run(exchange)))
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Set,
    Get,
    GetAndRemove,
    Push,
    Pop,
}

impl FromText for Operation {
    fn from_text(text: &str) -> Result<Self, Problem> {
        use Operation::{Get, GetAndRemove, Pop, Push, Set};
        one_of(
            text,
            &[("Set", Set), ("Get", Get), ("GetAndRemove", GetAndRemove), ("Push", Push), ("Pop", Pop)],
        )
    }
}

struct ClaimCheck {
    operation: Operation,
    key: Option<Expression>,
    filter: Filter,
    strategy: Option<Strategy>,
}

impl ClaimCheck {
    fn run(&self, exchange: &mut Exchange) -> Processed {
        let key = match &self.key {
            Some(key) => key.evaluate_text(exchange)?.unwrap_or_default().into(),
            None => Value::Null,
        };
        let mut stored = match exchange.property(PROPERTY) {
            Some(Value::List(stored)) => Arc::unwrap_or_clone(stored),
            _ => Vec::new(),
        };
        let position = stored.iter().rposition(|it| part(it, "key") == Some(&key));
        let found =
            position.filter(|_| self.operation != Operation::Push).map(|position| match self.operation {
                Operation::Get => stored[position].clone(),
                _ => stored.remove(position),
            });
        let is_storing = matches!(self.operation, Operation::Set | Operation::Push);
        if is_storing && stored.len() >= MAX_MESSAGES {
            let message = format!("the claim check is at its limit of {MAX_MESSAGES} messages");
            return Err(Exception::new("java.lang.IllegalStateException", message));
        }
        stored.extend(is_storing.then(|| to_value(key, &exchange.message)));
        // An empty list stays, so that it replaces the original's when a copy is merged back.
        exchange.set_property(PROPERTY, stored);
        found.filter(|_| !is_storing).map_or(Ok(()), |found| self.merge(exchange, to_message(&found)))
    }

    fn merge(&self, exchange: &mut Exchange, claimed: Message) -> Processed {
        match &self.strategy {
            None => self.filter.merge(&mut exchange.message, claimed),
            Some(Strategy::Latest) => exchange.message = claimed,
            Some(strategy @ (Strategy::Bean(method) | Strategy::NamedMethod { method, .. })) => {
                let (mut result, mut newer) = (Some(exchange.duplicate()), exchange.duplicate());
                newer.message = claimed;
                let joined = method.join(&mut result, newer, OnNull::Keep);
                result.into_iter().for_each(|result| exchange.adopt(result));
                let is_named = matches!(strategy, Strategy::NamedMethod { .. });
                return joined.map_err(|it| if is_named { aggregation::invocation_failure(it) } else { it });
            }
            Some(_) => {}
        }
        Ok(())
    }
}

fn part<'a>(stored: &'a Value, name: &str) -> Option<&'a Value> {
    let Value::Map(parts) = stored else { return None };
    parts.get(name)
}

fn to_value(key: Value, message: &Message) -> Value {
    let headers: IndexMap<_, _> =
        message.headers.iter().map(|(name, it)| (name.clone(), it.clone())).collect();
    let parts = [("key", key), ("body", message.body.clone()), ("headers", headers.into())];
    parts.into_iter().map(|(name, value)| (Text::from(name), value)).collect::<IndexMap<_, _>>().into()
}

fn to_message(stored: &Value) -> Message {
    let mut message = Message::new(part(stored, "body").cloned());
    if let Some(Value::Map(headers)) = part(stored, "headers") {
        headers.iter().for_each(|(name, value)| message.headers.set(name.clone(), value.clone()));
    }
    message
}

/// Which parts of a stored message come back. With no rule, all do.
#[derive(Default)]
struct Filter(Vec<(Sign, Part)>);

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Include,
    Exclude,
    Remove,
}

enum Part {
    Body,
    Headers,
    Header(NamePattern),
    /// Camel 2's `attachments`, which a message here never has.
    Attachments,
}

impl FromText for Filter {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let rule = |rule: &str| {
            let signs = [("--", Sign::Remove), ("-", Sign::Exclude), ("+", Sign::Include)];
            let signed =
                signs.into_iter().find_map(|(prefix, sign)| Some((sign, rule.strip_prefix(prefix)?)));
            let (sign, name) = signed.unwrap_or((Sign::Include, rule));
            let part = match (name, name.strip_prefix("header:")) {
                (_, Some(pattern)) => Part::Header(NamePattern::new(pattern)),
                ("body", _) => Part::Body,
                ("headers", _) => Part::Headers,
                ("attachments", _) => Part::Attachments,
                _ => {
                    return Err(Problem::unknown("filter rule", name, ["body", "headers", "header:PATTERN"]));
                }
            };
            Ok((sign, part))
        };
        let rules = text.split(',').map(str::trim).filter(|rule| !["", "*"].contains(rule));
        let filter = Self(rules.map(rule).collect::<Result<_, _>>()?);
        let is_excluded =
            |part: &Part| filter.has(Sign::Exclude, |it| discriminant(it) == discriminant(part));
        match filter.has(Sign::Include, is_excluded) {
            true => Err(Problem::invalid(
                "a filter cannot have both rules that include and that exclude one kind of part",
            )),
            false => Ok(filter),
        }
    }
}

impl Filter {
    fn has(&self, sign: Sign, fits: impl Fn(&Part) -> bool) -> bool {
        self.0.iter().any(|(it, part)| *it == sign && fits(part))
    }

    fn merge(&self, message: &mut Message, claimed: Message) {
        let (is_body, is_headers) =
            (|it: &Part| matches!(it, Part::Body), |it: &Part| matches!(it, Part::Headers));
        let is_pattern = |it: &Part| matches!(it, Part::Header(_));
        let only_excludes = !self.has(Sign::Include, |_| true);
        if self.has(Sign::Include, is_body) || (only_excludes && !self.has(Sign::Exclude, is_body)) {
            message.body = claimed.body;
        }
        let takes_others =
            self.has(Sign::Exclude, is_pattern) || (only_excludes && !self.has(Sign::Exclude, is_headers));
        let names =
            |sign, name: &str| self.has(sign, |it| matches!(it, Part::Header(it) if it.matches(name)));
        for (name, value) in claimed.headers.iter() {
            let is_included = self.has(Sign::Include, is_headers) || names(Sign::Include, name);
            if is_included || (takes_others && !names(Sign::Exclude, name)) {
                message.headers.set(name.clone(), value.clone());
            }
        }
        if self.has(Sign::Remove, is_body) {
            message.body = Value::Null;
        }
        message.headers.retain(|name, _| !self.has(Sign::Remove, is_headers) && !names(Sign::Remove, name));
    }
}
