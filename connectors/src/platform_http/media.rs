//! The media types of `consumes` and `produces`, matched against `Content-Type` and `Accept`.

use std::ops::Deref;

use sarban_engine::{Code, FromText, Problem, Text};

use crate::content_type::{essence, parameter};
use crate::http_wire::items;

/// The most media types in one option. A service makes a claim for each pair from `consumes` and `produces`.
const MAX_TYPES: usize = 32;

/// A list of media types. Empty means any type.
#[derive(Default)]
pub(super) struct MediaTypes(Vec<Text>);

impl FromText for MediaTypes {
    fn from_text(text: &str) -> Result<Self, Problem> {
        if items(text).count() > MAX_TYPES {
            return Err(Problem::new(
                Code::Limit,
                format!("the list is over the limit of {MAX_TYPES} media types"),
            ));
        }
        let checked = |item: &str| {
            // In a URI's options the `+` of `application/soap+xml` has been read as a space.
            let (kind, parameters) = item.split_at(item.find(';').unwrap_or(item.len()));
            match kind.trim().split_once('/') {
                Some((main, sub)) if !main.is_empty() && !sub.is_empty() && !sub.contains('/') => {
                    Ok(format!("{main}/{}{parameters}", sub.replace(' ', "+")).into())
                }
                _ => Err(Problem::invalid(format!(
                    "expected a media type such as application/json, found `{item}`"
                ))),
            }
        };
        items(text).map(checked).collect::<Result<_, _>>().map(Self)
    }
}

impl Deref for MediaTypes {
    type Target = [Text];

    fn deref(&self) -> &[Text] {
        &self.0
    }
}

impl MediaTypes {
    pub(super) fn includes(&self, content_type: &str) -> bool {
        self.iter().any(|known| overlap(known, content_type))
    }

    /// The type to which the `Accept` header gives the highest quality. A tie goes to the first in the list.
    pub(super) fn preferred(&self, accept: &str) -> Option<&Text> {
        let weight = |known: &str| {
            // The most specific range decides a type's quality: `text/*, text/html;q=0` refuses HTML.
            let ranges = items(accept).filter(|range| overlap(known, range));
            let range = ranges.min_by_key(|range| essence(range).matches('*').count())?;
            let weight = parameter(range, "q").and_then(|weight| weight.parse().ok()).unwrap_or(1.0_f32);
            (weight > 0.0).then_some(weight)
        };
        let weighed = self.iter().rev().filter_map(|known| Some((known, weight(known)?)));
        weighed.max_by(|(_, one), (_, other)| one.total_cmp(other)).map(|(known, _)| known)
    }
}

fn overlap(one: &str, other: &str) -> bool {
    let same = |one: &str, other: &str| one == "*" || other == "*" || one.eq_ignore_ascii_case(other);
    match (essence(one).split_once('/'), essence(other).split_once('/')) {
        (Some(one), Some(other)) => same(one.0, other.0) && same(one.1, other.1),
        _ => false,
    }
}
