//! The core functions of XPath 1.0. The parser has already checked the number of arguments, and has passed
//! the context node where an argument defaults to it.

use std::ops::RangeInclusive;

use super::evaluate::XPathValue::{self, Boolean, Nodes, Number};
use super::evaluate::{Context, SPACE, number};
use super::tree::Node;

pub(super) type Function = for<'a> fn(&[XPathValue<'a>], &Context<'a, '_>) -> XPathValue<'a>;

pub(super) static FUNCTIONS: &[(&str, RangeInclusive<usize>, Function)] = &[
    ("last", 0..=0, |_, context| Number(context.size as f64)),
    ("position", 0..=0, |_, context| Number(context.position as f64)),
    ("count", 1..=1, |arguments, _| Number(nodes(arguments).len() as f64)),
    // Only a DTD can declare IDs, and a document with one is refused.
    ("id", 1..=1, |_, _| Nodes(Vec::new())),
    ("local-name", 0..=1, |arguments, _| of_first(arguments, Node::local_name)),
    ("namespace-uri", 0..=1, |arguments, _| of_first(arguments, Node::namespace)),
    ("name", 0..=1, |arguments, _| of_first(arguments, Node::name)),
    ("string", 0..=1, |arguments, _| XPathValue::Text(arguments[0].text())),
    ("concat", 2..=usize::MAX, |arguments, _| {
        text(arguments.iter().map(XPathValue::text).collect::<String>())
    }),
    ("starts-with", 2..=2, |arguments, _| Boolean(arguments[0].text().starts_with(&*arguments[1].text()))),
    ("contains", 2..=2, |arguments, _| Boolean(arguments[0].text().contains(&*arguments[1].text()))),
    ("substring-before", 2..=2, |arguments, _| {
        text(arguments[0].text().split_once(&*arguments[1].text()).unwrap_or_default().0)
    }),
    ("substring-after", 2..=2, |arguments, _| {
        text(arguments[0].text().split_once(&*arguments[1].text()).unwrap_or_default().1)
    }),
    ("substring", 2..=3, |arguments, _| {
        let start = round(arguments[1].number());
        let wanted = start..arguments.get(2).map_or(f64::INFINITY, |length| start + round(length.number()));
        let whole = arguments[0].text();
        text(String::from_iter(
            whole.chars().zip(1_u32..).filter(|(_, at)| wanted.contains(&f64::from(*at))).map(|(it, _)| it),
        ))
    }),
    ("string-length", 0..=1, |arguments, _| Number(arguments[0].text().chars().count() as f64)),
    ("normalize-space", 0..=1, |arguments, _| {
        text(Vec::from_iter(arguments[0].text().split(SPACE).filter(|word| !word.is_empty())).join(" "))
    }),
    ("translate", 3..=3, |arguments, _| {
        let (from, to) = (arguments[1].text(), arguments[2].text());
        let translated =
            |it| from.chars().position(|known| known == it).map_or(Some(it), |at| to.chars().nth(at));
        text(String::from_iter(arguments[0].text().chars().filter_map(translated)))
    }),
    ("boolean", 1..=1, |arguments, _| Boolean(arguments[0].boolean())),
    ("not", 1..=1, |arguments, _| Boolean(!arguments[0].boolean())),
    ("true", 0..=0, |_, _| Boolean(true)),
    ("false", 0..=0, |_, _| Boolean(false)),
    ("lang", 1..=1, |arguments, context| {
        let with_dash = |language: &str| language.to_ascii_lowercase() + "-";
        Boolean(
            context
                .node
                .and_then(Node::language)
                .is_some_and(|it| with_dash(it).starts_with(&with_dash(&arguments[0].text()))),
        )
    }),
    ("number", 0..=1, |arguments, _| Number(arguments[0].number())),
    ("sum", 1..=1, |arguments, _| {
        Number(nodes(arguments).iter().fold(0.0, |sum, node| sum + number(&node.text())))
    }),
    ("floor", 1..=1, |arguments, _| Number(arguments[0].number().floor())),
    ("ceiling", 1..=1, |arguments, _| Number(arguments[0].number().ceil())),
    ("round", 1..=1, |arguments, _| Number(round(arguments[0].number()))),
];

/// The functions that need a node set. The parser rejects an argument that cannot be one.
pub(super) const NODE_SET_FUNCTIONS: &[&str] = &["count", "sum", "name", "local-name", "namespace-uri"];

fn nodes<'a, 'g>(arguments: &'g [XPathValue<'a>]) -> &'g [Node<'a>] {
    if let [Nodes(nodes)] = arguments { nodes } else { &[] }
}

fn of_first<'a>(arguments: &[XPathValue<'a>], read: fn(Node<'a>) -> &'a str) -> XPathValue<'a> {
    XPathValue::Text(nodes(arguments).first().copied().map(read).unwrap_or_default().into())
}

fn text<'a>(text: impl Into<String>) -> XPathValue<'a> {
    XPathValue::Text(text.into().into())
}

/// XPath's `round`, which rounds halves toward positive infinity.
fn round(number: f64) -> f64 {
    (number + 0.5).floor().copysign(number)
}
