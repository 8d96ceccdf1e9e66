//! The core functions of XPath 1.0. The parser has already checked the number of arguments, and has passed
//! the context node where an argument defaults to it.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::evaluate::{Context, Evaluated, Host, Need};
use super::node::XPathNode;
use super::term::Term;
use super::value::XPathValue::{Boolean, Nodes, Number, Text};
use super::value::{Chars, NodeSet, SPACE};

#[derive(Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub(in crate::language) enum Function {
    Last, Position, Count, Id, LocalName, NamespaceUri, Name, ToText, Concat, StartsWith, Contains, SubstringBefore,
    SubstringAfter, Substring, StringLength, NormalizeSpace, Translate, ToBoolean, Not, True, False, Lang, ToNumber,
    Sum, Floor, Ceiling, Round,
}

pub(in crate::language) static FUNCTIONS: &[(&str, RangeInclusive<usize>, Function)] = &[
    ("last", 0..=0, Function::Last),
    ("position", 0..=0, Function::Position),
    ("count", 1..=1, Function::Count),
    ("id", 1..=1, Function::Id),
    ("local-name", 0..=1, Function::LocalName),
    ("namespace-uri", 0..=1, Function::NamespaceUri),
    ("name", 0..=1, Function::Name),
    ("string", 0..=1, Function::ToText),
    ("concat", 2..=usize::MAX, Function::Concat),
    ("starts-with", 2..=2, Function::StartsWith),
    ("contains", 2..=2, Function::Contains),
    ("substring-before", 2..=2, Function::SubstringBefore),
    ("substring-after", 2..=2, Function::SubstringAfter),
    ("substring", 2..=3, Function::Substring),
    ("string-length", 0..=1, Function::StringLength),
    ("normalize-space", 0..=1, Function::NormalizeSpace),
    ("translate", 3..=3, Function::Translate),
    ("boolean", 1..=1, Function::ToBoolean),
    ("not", 1..=1, Function::Not),
    ("true", 0..=0, Function::True),
    ("false", 0..=0, Function::False),
    ("lang", 1..=1, Function::Lang),
    ("number", 0..=1, Function::ToNumber),
    ("sum", 1..=1, Function::Sum),
    ("floor", 1..=1, Function::Floor),
    ("ceiling", 1..=1, Function::Ceiling),
    ("round", 1..=1, Function::Round),
];

impl Function {
    /// Whether the function needs a node set. The parser rejects an argument that cannot be one.
    pub fn takes_nodes(self) -> bool {
        matches!(self, Self::Count | Self::Sum | Self::Name | Self::LocalName | Self::NamespaceUri)
    }

    pub fn gives_number(self) -> bool {
        use Function::{Ceiling, Count, Floor, Last, Position, Round, StringLength, Sum, ToNumber};
        matches!(self, Last | Position | Count | StringLength | ToNumber | Sum | Floor | Ceiling | Round)
    }
}

impl<'a, H: Host<'a>> Context<'a, H> {
    pub(super) fn call(&self, function: Function, arguments: &'a [Term<H::Extension>]) -> Evaluated<'a, H> {
        let text = |index: usize| self.text(&arguments[index]);
        let number = |index: usize| self.number(&arguments[index]);
        let of_first = |read: fn(H::Node) -> &'a str| {
            let nodes = self.nodes(&arguments[0], Need::First)?;
            Ok(Text(Chars::Borrowed(nodes.first().copied().map(read).unwrap_or_default())))
        };
        Ok(match function {
            Function::Last => Number(self.size as f64),
            Function::Position => Number(self.position as f64),
            Function::Count => Number(self.nodes(&arguments[0], Need::All)?.len() as f64),
            // Only a DTD can declare IDs. XSLT, which reads one, has an `id` of its own.
            Function::Id => Nodes(NodeSet::of(None)),
            Function::LocalName => return of_first(XPathNode::local_name),
            Function::NamespaceUri => return of_first(XPathNode::namespace),
            Function::Name => return of_first(XPathNode::name),
            Function::ToText => Text(text(0)?),
            Function::Concat => Text(self.concatenated(arguments)?),
            Function::StartsWith => Boolean(text(0)?.starts_with(&*text(1)?)),
            Function::Contains => Boolean(text(0)?.contains(&*text(1)?)),
            Function::SubstringBefore | Function::SubstringAfter => {
                let (whole, mark) = (text(0)?, text(1)?);
                let part = whole.find(&*mark).map_or(0..0, |at| match function {
                    Function::SubstringBefore => 0..at,
                    _ => at + mark.len()..whole.len(),
                });
                Text(whole.slice(part))
            }
            Function::Substring => {
                let start = round(number(1)?);
                let end = if arguments.len() > 2 { start + round(number(2)?) } else { f64::INFINITY };
                Text(substring(text(0)?, start, end))
            }
            Function::StringLength => Number(text(0)?.chars().count() as f64),
            Function::NormalizeSpace => Text(normalized(text(0)?)),
            Function::Translate => Text(Chars::Owned(translated(&text(0)?, &text(1)?, &text(2)?))),
            Function::ToBoolean => Boolean(self.boolean(&arguments[0])?),
            Function::Not => Boolean(!self.boolean(&arguments[0])?),
            Function::True => Boolean(true),
            Function::False => Boolean(false),
            Function::Lang => {
                let with_dash = |language: &str| language.to_ascii_lowercase() + "-";
                let wanted = with_dash(&text(0)?);
                Boolean(
                    self.node
                        .and_then(XPathNode::language)
                        .is_some_and(|it| with_dash(it).starts_with(&wanted)),
                )
            }
            Function::ToNumber => Number(number(0)?),
            Function::Sum => {
                let nodes = self.nodes(&arguments[0], Need::All)?;
                let add = |sum, node: &H::Node| self.text_of(*node).map(|text| sum + H::Node::number(&text));
                Number(nodes.iter().try_fold(0.0, add)?)
            }
            Function::Floor => Number(number(0)?.floor()),
            Function::Ceiling => Number(number(0)?.ceil()),
            Function::Round => Number(round(number(0)?)),
        })
    }

    fn concatenated(&self, terms: &'a [Term<H::Extension>]) -> Result<Chars<'a>, crate::Exception> {
        let mut all = String::new();
        for term in terms {
            let text = self.text(term)?;
            self.host.make_room(all.len() + text.len())?;
            all.push_str(&text);
        }
        Ok(Chars::Owned(all))
    }
}

/// The characters from position `start`, which counts from 1, up to but not including `end`.
fn substring(whole: Chars, start: f64, end: f64) -> Chars {
    let offset = |text: &str, characters: f64| match characters as usize {
        count if count >= text.len() => text.len(),
        count => text.char_indices().nth(count).map_or(text.len(), |(at, _)| at),
    };
    if start.is_nan() {
        return Chars::Borrowed("");
    }
    let from = offset(&whole, start - 1.0);
    let to = from + offset(&whole[from..], end - start.max(1.0));
    whole.slice(from..to)
}

fn normalized(text: Chars) -> Chars {
    if !text.contains(SPACE) {
        return text;
    }
    let mut words = text.split(SPACE).filter(|word| !word.is_empty());
    let first = words.next().unwrap_or_default().to_owned();
    Chars::Owned(words.fold(first, |all, word| all + " " + word))
}

fn translated(text: &str, from: &str, to: &str) -> String {
    // For each character of `from`, its replacement if it has one.
    let (mut ascii, mut others, mut replacements) = ([None; 128], HashMap::new(), to.chars());
    for character in from.chars() {
        let replacement = replacements.next();
        match ascii.get_mut(character as usize) {
            Some(known) => Option::get_or_insert(known, replacement),
            None => others.entry(character).or_insert(replacement),
        };
    }
    let known = |it: char| ascii.get(it as usize).copied().unwrap_or_else(|| others.get(&it).copied());
    text.chars().filter_map(|it| known(it).unwrap_or(Some(it))).collect()
}

/// XPath's `round`, which rounds halves toward positive infinity.
fn round(number: f64) -> f64 {
    (number + 0.5).floor().copysign(number)
}
