//! `removeHeader`, `removeHeaders`, `removeProperty`, `removeProperties` and `removeVariable`.

use super::set::{NAME, own_variable};
use super::{COMMON, StepKind};
use crate::language::NamePattern;
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;
use crate::steps::PlanContext;
use crate::{Exchange, Text, Value};

static PATTERNS: &[Field] = &[
    Field::new("pattern", Kind::Text, "A name, `prefix*` or regular expression, in any letter case.")
        .required(),
    Field::new("excludePattern", Kind::Text, "The names to keep, in the same form."),
];

pub(super) static REMOVE_HEADER: StepKind = StepKind::new(
    Shape::new("removeHeader", "Removes a header.", &[NAME, COMMON]).shorthand("name"),
    |cx, _| removal(cx, |exchange, name| drop(exchange.message.headers.remove(name))),
);

pub(super) static REMOVE_PROPERTY: StepKind = StepKind::new(
    Shape::new("removeProperty", "Removes an exchange property.", &[NAME, COMMON]).shorthand("name"),
    |cx, _| removal(cx, |exchange, name| exchange.set_property(name.clone(), Value::Null)),
);

pub(super) static REMOVE_VARIABLE: StepKind = StepKind::new(
    Shape::new("removeVariable", "Removes a variable.", &[NAME, COMMON]).shorthand("name"),
    |cx, _| removal(own_variable(cx, "name"), |exchange, name| drop(exchange.variables.remove(name))),
);

fn removal(cx: PlanContext<'_>, remove: fn(&mut Exchange, &Text)) -> Option<Action> {
    let name: Text = cx.given("name")?;
    Some(Action::instant(move |exchange| {
        remove(exchange, &name);
        Ok(())
    }))
}

pub(super) static REMOVE_HEADERS: StepKind = StepKind::new(
    Shape::new("removeHeaders", "Removes the headers that match.", &[PATTERNS, COMMON]).shorthand("pattern"),
    |cx, _| {
        let is_removed = selection(cx)?;
        Some(Action::instant(move |exchange| {
            exchange.message.headers.retain(|name, _| !is_removed(name));
            Ok(())
        }))
    },
);

pub(super) static REMOVE_PROPERTIES: StepKind = StepKind::new(
    Shape::new("removeProperties", "Removes the exchange properties that match.", &[PATTERNS, COMMON])
        .shorthand("pattern"),
    |cx, _| {
        let is_removed = selection(cx)?;
        Some(Action::instant(move |exchange| {
            for (name, _) in exchange.properties().iter().filter(|(name, _)| is_removed(name)) {
                exchange.set_property(name.clone(), Value::Null);
            }
            Ok(())
        }))
    },
);

fn selection(cx: PlanContext<'_>) -> Option<impl Fn(&str) -> bool + Send + Sync + use<>> {
    let pattern = |option| cx.given::<Text>(option).map(|text| NamePattern::new(&text));
    let (kept, chosen) = (pattern("excludePattern"), pattern("pattern")?);
    Some(move |name: &str| chosen.matches(name) && !kept.as_ref().is_some_and(|kept| kept.matches(name)))
}
