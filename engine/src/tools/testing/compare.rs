//! Compares the calls and replies that were seen with those that a test expects.

use std::collections::VecDeque;

use super::read::value;
use super::report::Difference;
use super::stubs::Seen;
use super::suite::{Expectation, Expected, Observe, Thrown};
use super::wildcard::{self, UriPattern};
use crate::model::syntax::{Form, Node};
use crate::{Exception, Place, Table, Text, Value};

/// How many runs of calls to one endpoint a difference lists.
const MAX_LISTED: usize = 20;

pub(super) fn differences(expect: &Expectation, calls: &[Seen], replies: &[Seen]) -> Vec<Difference> {
    let mut comparison = Comparison { observe: &expect.observe, differences: Vec::new() };
    match &expect.calls {
        Some((place, expected)) if expect.any_order => comparison.calls_in_any_order(place, expected, calls),
        Some((place, expected)) => comparison.calls_in_order(place, expected, calls),
        None => {}
    }
    if let Some((place, expected)) = &expect.replies {
        comparison.replies(place, expected, replies);
    }
    comparison.differences
}

struct Comparison<'a> {
    observe: &'a Observe,
    differences: Vec<Difference>,
}

impl Comparison<'_> {
    /// Compares call by call. From the first call to an unexpected endpoint on, contents are not compared.
    fn calls_in_order(&mut self, place: &Place, expected: &[Expected], calls: &[Seen]) {
        let alike = expected.iter().zip(calls).take_while(|(expected, call)| same_endpoint(expected, call));
        let mut count = 0;
        for (expected, call) in alike {
            count += 1;
            self.message(&format!("call {count} ({})", endpoint(call)), expected, call);
        }
        if count < expected.len().max(calls.len()) {
            self.note(
                expected.get(count).map_or(place, |call| &call.place),
                format!("the calls differ from call {} on", count + 1),
                list_endpoints(expected.iter().map(wanted_endpoint)),
                list_endpoints(calls.iter().map(endpoint)),
            );
        }
    }

    fn calls_in_any_order(&mut self, place: &Place, expected: &[Expected], calls: &[Seen]) {
        let partners = pair_up(expected.len(), calls.len(), |wanted, call| {
            let mut trial = Comparison { observe: self.observe, differences: Vec::new() };
            same_endpoint(&expected[wanted], &calls[call]) && {
                trial.message("", &expected[wanted], &calls[call]);
                trial.differences.is_empty()
            }
        });
        let mut spare = Vec::from_iter((0..calls.len()).filter(|call| partners[*call].is_none()));
        let mut missing = false;
        for (_, wanted) in expected.iter().enumerate().filter(|(index, _)| !partners.contains(&Some(*index)))
        {
            match spare.iter().position(|call| same_endpoint(wanted, &calls[*call])) {
                Some(position) => {
                    let call = spare.remove(position);
                    self.message(
                        &format!("call {} ({})", call + 1, endpoint(&calls[call])),
                        wanted,
                        &calls[call],
                    );
                }
                None => missing = true,
            }
        }
        if missing || !spare.is_empty() {
            let sorted = |mut endpoints: Vec<String>| {
                endpoints.sort();
                list_endpoints(endpoints.into_iter())
            };
            self.note(
                place,
                "the calls differ, in any order".into(),
                sorted(expected.iter().map(wanted_endpoint).collect()),
                sorted(calls.iter().map(endpoint).collect()),
            );
        }
    }

    fn replies(&mut self, place: &Place, expected: &[Expected], replies: &[Seen]) {
        if expected.len() != replies.len() {
            let subject = "the number of replies, one for each message sent".into();
            self.note(place, subject, expected.len().to_string(), replies.len().to_string());
        }
        for (index, (expected, reply)) in expected.iter().zip(replies).enumerate() {
            let label = format!("reply {}", index + 1);
            self.message(&label, expected, reply);
            let actual = Value::from(reply.exception.clone());
            self.value(format!("{label}: exception"), &expected.place, expected.exception.as_ref(), &actual);
        }
    }

    fn message(&mut self, label: &str, expected: &Expected, seen: &Seen) {
        let place = &expected.place;
        let after = seen.call.as_ref().map(|(_, after)| after);
        for (key, wanted, actual) in [("after", &expected.after, after), ("at", &expected.at, Some(&seen.at))]
        {
            if let (Some((place, wanted)), Some(actual)) = (wanted, actual)
                && wanted.as_millis() != actual.as_millis()
            {
                let [wanted, actual] = [wanted, actual].map(|time| format!("{} ms", time.as_millis()));
                self.note(place, format!("{label}: {key}"), wanted, actual);
            }
        }
        if let Some(body) = &expected.body {
            self.value(format!("{label}: body"), place, Some(body), &seen.message.body);
        }
        let Observe { headers, properties } = self.observe;
        self.table(&format!("{label}: header"), place, &expected.headers, headers, &seen.message.headers);
        let properties = if seen.call.is_some() { &properties[..] } else { &[] };
        self.table(&format!("{label}: property"), place, &expected.properties, properties, &seen.properties);
    }

    fn table<const ANY_CASE: bool>(
        &mut self,
        label: &str,
        place: &Place,
        expected: &[(Text, Node)],
        observed: &[Text],
        actual: &Table<ANY_CASE>,
    ) {
        for (name, node) in expected {
            self.value(
                format!("{label} {name}"),
                place,
                Some(node),
                actual.get(name).unwrap_or(&Value::Null),
            );
        }
        let fold = |name: &str| if ANY_CASE { name.to_ascii_lowercase() } else { name.to_owned() };
        for (name, value) in actual.iter() {
            let folded = fold(name);
            if observed.iter().any(|pattern| wildcard::matches(&fold(pattern), &folded))
                && !expected.iter().any(|(written, _)| fold(written) == folded)
            {
                self.value(format!("{label} {name}"), place, None, value);
            }
        }
    }

    /// With nothing `expected`, the value must be absent.
    fn value(&mut self, subject: String, place: &Place, expected: Option<&Node>, actual: &Value) {
        if expected.map_or(actual.is_null(), |expected| fits(expected, actual)) {
            return;
        }
        let wanted = match (expected, actual) {
            (Some(Node { form: Form::List(links), .. }), Value::Exception(_)) => {
                quote_chain(links.iter().filter_map(text))
            }
            _ => quote(expected.and_then(text)),
        };
        let actual = match actual {
            Value::Exception(exception) => quote_chain(exception.chain().map(|link| link.to_string().into())),
            other => quote(other.to_text()),
        };
        self.note(expected.map_or(place, |node| &node.place), subject, wanted, actual);
    }

    fn note(&mut self, place: &Place, subject: String, expected: String, actual: String) {
        self.differences.push(Difference { place: place.clone(), subject, expected, actual });
    }
}

/// An expected value as Camel would print it. A scalar is taken exactly as written.
fn text(node: &Node) -> Option<Text> {
    node.as_text().cloned().or_else(|| value(node).to_text())
}

fn fits(expected: &Node, actual: &Value) -> bool {
    match (actual, expected.as_list()) {
        (Value::Exception(exception), Some(links)) => {
            links.len() == exception.chain().count()
                && links.iter().zip(exception.chain()).all(|(link, exception)| describes(link, exception))
        }
        (Value::Exception(exception), None) => describes(expected, exception),
        _ => text(expected) == actual.to_text(),
    }
}

fn describes(link: &Node, exception: &Exception) -> bool {
    link.as_text().map(|text| Thrown::parse(text)).is_some_and(|Thrown { kind, message }| {
        kind == *exception.kind().name() && (message.is_none() || message.as_ref() == exception.message())
    })
}

/// Quotes and escapes, so that white space is visible and no text can be mistaken for a line of the report.
fn quote(text: Option<Text>) -> String {
    text.map_or_else(|| "none".to_owned(), |text| format!("{text:?}"))
}

fn quote_chain(links: impl Iterator<Item = Text>) -> String {
    Vec::from_iter(links.map(|link| quote(Some(link)))).join(" caused by ")
}

fn same_endpoint(expected: &Expected, seen: &Seen) -> bool {
    let (Some(to), Some((uri, _))) = (&expected.to, &seen.call) else { return true };
    UriPattern::parse(&to.text).is_ok_and(|pattern| pattern.matches(uri))
}

fn wanted_endpoint(expected: &Expected) -> String {
    expected.to.as_ref().map_or_else(|| "*".to_owned(), |to| to.text.to_string())
}

/// The call's URI as users write it: without `//`, unless it is a URL.
pub(super) fn endpoint(seen: &Seen) -> String {
    match &seen.call {
        Some((uri, _)) if uri.scheme().starts_with("http") => uri.to_string(),
        Some((uri, _)) => uri.to_string().replacen("://", ":", 1),
        None => String::new(),
    }
}

pub(super) fn list_endpoints(endpoints: impl Iterator<Item = String>) -> String {
    let endpoints = Vec::from_iter(endpoints);
    let mut runs = Vec::from_iter(endpoints.chunk_by(PartialEq::eq).map(|run| match run.len() {
        1 => run[0].escape_debug().to_string(),
        count => format!("{} ({count} times)", run[0].escape_debug()),
    }));
    if runs.len() > MAX_LISTED {
        runs.truncate(MAX_LISTED);
        runs.push(format!("... ({} calls in all)", endpoints.len()));
    }
    if runs.is_empty() { "no calls".to_owned() } else { runs.join(", ") }
}

/// Pairs calls with expectations, as many as possible. It returns each call's expectation.
///
/// This is a maximum bipartite matching, found by augmenting paths. A greedy choice would be wrong: a loose
/// expectation could take the only call that meets a strict one.
fn pair_up(expectations: usize, calls: usize, fits: impl Fn(usize, usize) -> bool) -> Vec<Option<usize>> {
    let mut partners = vec![None; calls];
    for start in 0..expectations {
        // For each call reached: the expectation that wants it, and the call which that one would give up.
        let mut reached: Vec<Option<(usize, Option<usize>)>> = vec![None; calls];
        let mut queue = VecDeque::from([(start, None)]);
        while let Some((wanted, held)) = queue.pop_front() {
            if let Some(free) = (0..calls).find(|call| partners[*call].is_none() && fits(wanted, *call)) {
                partners[free] = Some(wanted);
                let mut vacated = held;
                while let Some((call, (claimant, before))) = vacated.and_then(|it| Some((it, reached[it]?))) {
                    (partners[call], vacated) = (Some(claimant), before);
                }
                break;
            }
            for (call, partner) in partners.iter().enumerate() {
                if let Some(partner) = partner.filter(|_| reached[call].is_none() && fits(wanted, call)) {
                    reached[call] = Some((wanted, held));
                    queue.push_back((partner, Some(call)));
                }
            }
        }
    }
    partners
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loose_expectations_give_way_to_strict_ones() {
        let fitting: [&[usize]; 3] = [&[0, 1], &[1, 2], &[0]];
        assert_eq!(pair_up(3, 3, |wanted, call| fitting[wanted].contains(&call)), [2, 0, 1].map(Some));
        assert_eq!(pair_up(2, 2, |_, call| call == 1), [None, Some(0)]);
    }
}
