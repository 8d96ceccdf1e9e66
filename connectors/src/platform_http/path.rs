//! A consumer's path template, and how request paths are matched against it.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::fmt::{self, Display};

use percent_encoding::percent_decode_str;
use sarban_engine::{Problem, Text};

use crate::http_wire::is_parent;

/// A path such as `/orders/{id}`. A slash at the end makes no difference.
pub(super) struct Template {
    segments: Vec<Segment>,
    matches_prefix: bool,
}

enum Segment {
    Literal(Text),
    /// `{name}`, perhaps with text around it, as in `{id}.json`.
    Parameter {
        before: Text,
        name: Text,
        after: Text,
    },
}

impl Template {
    pub(super) fn parse(path: &str, matches_prefix: bool) -> Result<Self, Problem> {
        let stem = path.strip_suffix('*');
        let segments = segments(stem.unwrap_or(path)).map(|segment| {
            Segment::parse(segment).ok_or_else(|| {
                Problem::invalid(format!("`{segment}` cannot be a segment of the path `{path}`"))
                    .help("a segment may hold one `{name}`, and `*` may only end the path")
            })
        });
        Ok(Self {
            segments: segments.collect::<Result<_, _>>()?,
            matches_prefix: matches_prefix || stem.is_some(),
        })
    }

    /// Whether the template matches `path`, which must be [`normalized`].
    pub(super) fn matches(&self, path: &str) -> bool {
        let mut given = segments(path);
        self.segments
            .iter()
            .all(|segment| given.next().is_some_and(|it| segment.value(&decoded(it)).is_some()))
            && (self.matches_prefix || given.next().is_none())
    }

    /// The names and values of the parameters in a path that matches.
    pub(super) fn parameters(&self, path: &str) -> impl Iterator<Item = (&Text, Text)> {
        self.segments.iter().zip(segments(path)).filter_map(|(segment, given)| match segment {
            Segment::Literal(_) => None,
            Segment::Parameter { name, .. } => Some((name, segment.value(&decoded(given))?.into())),
        })
    }

    pub(super) fn has_parameter(&self, header: &str) -> bool {
        self.segments
            .iter()
            .any(|it| matches!(it, Segment::Parameter { name, .. } if name.eq_ignore_ascii_case(header)))
    }

    /// A sort key: of two templates that match a path, the one with the lower rank is more specific. From
    /// left to right, literal text ranks before a parameter, and a parameter before a wildcard.
    pub(super) fn rank(&self) -> Vec<(u8, Reverse<usize>)> {
        let ranks = self.segments.iter().map(|segment| match segment {
            Segment::Literal(_) => (0, Reverse(0)),
            Segment::Parameter { before, after, .. } => (1, Reverse(before.len() + after.len())),
        });
        ranks.chain(self.matches_prefix.then_some((2, Reverse(0)))).collect()
    }
}

/// Omits the names of parameters, so that templates which match the same paths print the same.
impl Display for Template {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for segment in &self.segments {
            match segment {
                Segment::Literal(text) => write!(out, "/{text}")?,
                Segment::Parameter { before, after, .. } => write!(out, "/{before}{{}}{after}")?,
            }
        }
        match self.matches_prefix {
            true => out.write_str("/*"),
            false if self.segments.is_empty() => out.write_str("/"),
            false => Ok(()),
        }
    }
}

impl Segment {
    fn parse(text: &str) -> Option<Self> {
        let plain = |text: &str| (!text.contains(['{', '}', '*'])).then(|| Text::from(decoded(text)));
        let Some((before, rest)) = text.split_once('{') else {
            return plain(text).filter(|it| it != "." && it != "..").map(Self::Literal);
        };
        let (name, after) = rest.split_once('}').filter(|(name, _)| !name.is_empty())?;
        Some(Self::Parameter { before: plain(before)?, name: plain(name)?, after: plain(after)? })
    }

    /// Returns the parameter's value or the literal text, if `given` matches this segment.
    fn value<'a>(&self, given: &'a str) -> Option<&'a str> {
        match self {
            Self::Literal(text) => (text == given).then_some(given),
            Self::Parameter { before, after, .. } => {
                given.strip_prefix(before.as_str())?.strip_suffix(after.as_str()).filter(|it| !it.is_empty())
            }
        }
    }
}

fn segments(path: &str) -> impl Iterator<Item = &str> {
    path.split('/').filter(|segment| !segment.is_empty())
}

fn decoded(segment: &str) -> Cow<'_, str> {
    if segment.bytes().any(|byte| byte == b'%') {
        percent_decode_str(segment).decode_utf8_lossy()
    } else {
        segment.into()
    }
}

/// Resolves `.`, `..`, doubled slashes and needless escapes, so that a bridge passes on the path that was matched.
pub(super) fn normalized(path: &str) -> Cow<'_, str> {
    if !path.as_bytes().windows(2).any(|pair| matches!(pair, [b'/', b'/' | b'.'] | [b'%', _])) {
        return path.into();
    }
    let (path, mut kept) = (without_needless_escapes(path), Vec::new());
    for segment in segments(&path).filter(|segment| *segment != ".") {
        if is_parent(segment) {
            kept.pop();
        } else {
            kept.push(segment);
        }
    }
    let is_folder = ["/", "/.", "/.."].iter().any(|end| path.ends_with(end));
    format!("/{}{}", kept.join("/"), if is_folder && !kept.is_empty() { "/" } else { "" }).into()
}

/// Decodes the escapes of letters, digits and `-._~`. A stray `%` is escaped, or it could form a new escape with
/// what is decoded after it.
fn without_needless_escapes(path: &str) -> String {
    let mut parts = path.split('%');
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let digits = part.get(..2).filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) => {
                plain.push(char::from(byte));
                plain.push_str(&part[2..]);
            }
            Some(_) => plain.extend(["%", part]),
            None => plain.extend(["%25", part]),
        }
    }
    plain
}
