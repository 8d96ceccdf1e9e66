//! Rewrites the spellings of Camel 2 and 3 as today's, so that the planner and `import` see only those.

use std::borrow::Cow;

use super::syntax::Node;
use super::{Shape, items, matches_name};
use crate::Text;

/// The steps that are now written as another, each with the exchange pattern that its name stood for.
const RENAMED_STEPS: &[(&str, &str, Option<&str>)] = &[
    ("inOnly", "to", Some("InOnly")),
    ("inOut", "to", Some("InOut")),
    ("tod", "toD", None),
    ("when", "filter", None),
];

/// The steps of which each child is a branch of its own.
const BRANCHING_STEPS: [&str; 2] = ["multicast", "loadBalance"];

/// Today's name for a step.
pub(super) fn step_name(written: &str) -> &str {
    renamed_step(written).map_or(written, |(name, _)| name)
}

fn renamed_step(written: &str) -> Option<(&'static str, Option<&'static str>)> {
    let found = RENAMED_STEPS.iter().find(|(older, ..)| matches_name(written, older, &[]));
    found.map(|(_, name, pattern)| (*name, *pattern))
}

/// Whether Camel 2 let this step hold the steps that now follow it.
pub(super) fn held_steps(step: &str) -> bool {
    ["throttle", "delay", "threads", "sample"].contains(&step)
}

/// The list of steps inside `parent`, as it is written today.
pub(super) fn respell_steps<'a>(parent: &Shape, items: &'a [Node]) -> Cow<'a, [Node]> {
    let respelt = |item| respell_step(Some(parent), item);
    if items.iter().all(|item| respelt(item).is_none()) {
        return items.into();
    }
    items.iter().flat_map(|item| respelt(item).unwrap_or_else(|| vec![item.clone()])).collect()
}

/// The steps that take the place of `item`, if it has an older spelling. `parent` is absent inside a step that is being
/// dissolved.
fn respell_step(parent: Option<&Shape>, item: &Node) -> Option<Vec<Node>> {
    let [(key, value)] = item.as_map()? else { return None };
    let step = |name: &str, options| Node::map(&item.place, [(name, options)]);
    if parent.is_some_and(|parent| parent.field(key).is_some()) {
        return None;
    }
    if let Some((name, pattern)) = renamed_step(key) {
        let options = pattern.map_or_else(|| value.clone(), |pattern| with_pattern(value, pattern));
        return Some(vec![step(name, options)]);
    }
    let inner = value.get("steps").filter(|_| held_steps(key))?.as_list()?;
    let options = value.as_map()?.iter().filter(|(name, _)| name != "steps").cloned();
    let mut steps = vec![step(key, Node::map(&value.place, options))];
    steps.extend(inner.iter().flat_map(|it| respell_step(None, it).unwrap_or_else(|| vec![it.clone()])));
    if steps.len() > 1 && parent.is_some_and(|parent| BRANCHING_STEPS.contains(&parent.name)) {
        let pipeline = Node::map(&value.place, [("steps", Node::list(&value.place, steps))]);
        return Some(vec![step("pipeline", pipeline)]);
    }
    Some(steps)
}

fn with_pattern(send: &Node, pattern: &str) -> Node {
    let mut options = send.as_map().map_or_else(|| vec![("uri".into(), send.clone())], <[_]>::to_vec);
    options.push(("pattern".into(), Node::text(&send.place, pattern)));
    Node::map(&send.place, options)
}

/// Today's name and value for an option of `shape`, if `key` is an older one that needs more than an alias.
pub(super) fn respell_option(shape: &Shape, key: &str, value: &Node) -> Option<(&'static str, Node)> {
    let is = |name| matches_name(key, name, &[]);
    match shape.name {
        "enrich" | "pollEnrich" if is("uri") => Some(("constant", value.clone())),
        "split" if is("ref") => Some(("method", Node::map(&value.place, [("ref", value.clone())]))),
        "aggregate" if is("completionSize") && value.as_map().is_some() => {
            Some(("completionSizeExpression", value.clone()))
        }
        "aggregate" if is("completionTimeout") && value.as_map().is_some() => {
            Some(("completionTimeoutExpression", value.clone()))
        }
        "routingSlip" if is("headerName") => Some(("header", value.clone())),
        "errorHandler" if is("loggingErrorHandler") => {
            Some((items::DEFAULT_HANDLER.name, logging_handler(value)?))
        }
        "errorHandler" if is("transactionErrorHandler") || is("springTransactionErrorHandler") => {
            Some((items::DEFAULT_HANDLER.name, transaction_handler(value)?))
        }
        "tokenize" | "xpath" | "jsonpath" | "jq" => {
            let stores =
                [("headerName", "header"), ("propertyName", "property"), ("variableName", "variable")];
            let (_, store) = stores.into_iter().find(|(option, _)| is(option))?;
            let source = value.as_text().map(|name| Node::text(&value.place, format!("{store}:{name}")));
            Some(("source", source.unwrap_or_else(|| value.clone())))
        }
        _ => None,
    }
}

/// The options of the default handler that does what a logging handler did: it logs a failure once, at `level`.
fn logging_handler(handler: &Node) -> Option<Node> {
    let place = &handler.place;
    let written = if handler.is_null() { &[][..] } else { handler.as_map()? };
    let (levels, mut options): (Vec<_>, Vec<_>) =
        written.iter().cloned().partition(|(key, _)| key == "level");
    let levels = levels.into_iter().map(|(_, level)| (Text::from("retriesExhaustedLogLevel"), level));
    let policy = levels.chain([("logRetryAttempted".into(), Node::text(place, "false"))]);
    options.push(("redeliveryPolicy".into(), Node::map(place, policy)));
    Some(Node::map(place, options))
}

/// The options of the default handler that retries as a transaction error handler does. The route's `transacted`
/// decides about the transaction, so the handler's own references to one are dropped.
fn transaction_handler(handler: &Node) -> Option<Node> {
    let dropped = "transactedPolicyRef transactionManagerRef transactionTemplateRef rollbackLoggingLevel \
        springTransactionPolicy transactionManager transactionTemplate";
    let written = if handler.is_null() { &[][..] } else { handler.as_map()? };
    Some(Node::map(
        &handler.place,
        written.iter().filter(|(key, _)| !super::is_listed(key, dropped)).cloned(),
    ))
}
