//! `removeHeader`, `removeHeaders`, `removeProperty`, `removeProperties` and `removeVariable`.

use super::set::{NAME, own_variable};
use super::{COMMON, StepKind};
use crate::base::renamed_headers::RENAMED_HEADERS;
use crate::language::NamePattern;
use crate::model::{Content, Element, Field, Kind, Shape};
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
    |cx, _| removal(cx, |exchange, name| exchange.remove_header_for_route(name)),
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
        let selection = Selection::plan(cx)?;
        let reversed = selection.reversed_by_renaming(cx);
        let is_removed =
            move |name: &str| selection.has(name) != reversed.iter().any(|it| it.eq_ignore_ascii_case(name));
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
        let selection = Selection::plan(cx)?;
        Some(Action::instant(move |exchange| {
            for (name, _) in exchange.properties().iter().filter(|(name, _)| selection.has(name)) {
                exchange.set_property(name.clone(), Value::Null);
            }
            Ok(())
        }))
    },
);

struct Selection {
    chosen: NamePattern,
    kept: Option<NamePattern>,
}

impl Selection {
    fn plan(cx: PlanContext<'_>) -> Option<Self> {
        let pattern = |option| cx.given::<Text>(option).map(|text| NamePattern::new(&text));
        Some(Self { kept: pattern("excludePattern"), chosen: pattern("pattern")? })
    }

    fn keeps(&self, name: &str) -> bool {
        self.kept.as_ref().is_some_and(|kept| kept.matches(name))
    }

    fn has(&self, name: &str) -> bool {
        self.chosen.matches(name) && !self.keeps(name)
    }

    /// The header names for which [`Self::has`] is wrong, because a pattern applies to both names of a renamed header.
    ///
    /// Routes that use the older names were written when `Camel*` did not match those headers, so there it spares them.
    fn reversed_by_renaming(&self, cx: PlanContext<'_>) -> Vec<&'static str> {
        let means_kafka =
            cx.given::<Text>("pattern").is_some_and(|it| it.to_ascii_lowercase().contains("kafka"));
        let planning = cx.planning;
        let is_older = || planning.definitions.elements().any(names_older_header);
        let mut reversed = Vec::new();
        for (older, current) in RENAMED_HEADERS {
            let is_chosen = self.chosen.matches(older)
                || self.chosen.matches(current)
                    && (means_kafka || !planning.names_older_headers.get_or_init(is_older));
            let is_removed = is_chosen && !self.keeps(older) && !self.keeps(current);
            reversed.extend((is_removed != self.has(current)).then_some(current));
            reversed.extend((is_removed && !self.has(older)).then_some(older));
        }
        reversed
    }
}

fn names_older_header(element: &Element) -> bool {
    element.entries.iter().any(|(field, content)| match content {
        _ if ["description", "note"].contains(&field.name) => false,
        Content::Text(written) | Content::Pair(_, written) => {
            RENAMED_HEADERS.iter().any(|(older, _)| written.text.contains(older))
        }
        Content::Element(inner) => names_older_header(inner),
        Content::DataFormat(..) | Content::Unread(_) => false,
    })
}
