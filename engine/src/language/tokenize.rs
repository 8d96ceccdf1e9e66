//! The `tokenize` language, which splits text at a delimiter, between two tokens, or into XML elements. Parts
//! are produced lazily, as `split` asks for them.

use std::ops::Range;

use super::parts::scan;
use super::simple::Pattern;
use super::{Expression, ID, Language, Parts, RESULT_TYPE, SOURCE, Source, TRIM, illegal_argument};
use crate::model::syntax::tag_length;
use crate::model::{Field, Kind, Shape};
use crate::{Code, Exception, Exchange, Problem, Text, Value};

const OPTIONS: &[Field] = &[
    Field::new(
        "token",
        Kind::Text,
        "The delimiter, as a regular expression. With `endToken` it is the start token, and with `xml` the element's name.",
    )
    .required(),
    Field::new("endToken", Kind::Text, "Makes each part the text between `token` and this."),
    Field::flag("includeTokens", "Keeps `token` and `endToken` around each part."),
    Field::flag("regex", "Uses `token` as written, without evaluating it as Simple first."),
    Field::flag("xml", "Makes each part an element that has the name `token`."),
    Field::new(
        "inheritNamespaceTagName",
        Kind::Text,
        "With `xml`: the element whose namespaces each part gets, or `*` to wrap each part in its ancestors.",
    ),
    Field::new("group", Kind::Text, "Joins this many parts into one."),
    Field::new("groupDelimiter", Kind::Text, "The text between the parts of a group. By default it is the token."),
    Field::flag("skipFirst", "Drops the first part, such as a header line."),
    ID,
    TRIM,
];

pub(super) static TOKENIZE: Language = Language {
    shape: Shape::new("tokenize", "Splits text into parts.", &[OPTIONS, SOURCE, RESULT_TYPE])
        .shorthand("token"),
    expression: compile,
    predicate: None,
};

type Texts = Box<dyn Iterator<Item = Text> + Send + Sync>;

enum Tokenizer {
    Delimiter(Pattern),
    Pair { start: Expression, end: Expression, include: bool },
    Elements { name: Expression, inherit: Option<Expression> },
}

fn compile(source: &Source) -> Result<Expression, Problem> {
    let written = source.given("token").filter(|token| !token.is_empty());
    let written = written.ok_or_else(|| Problem::new(Code::MissingOption, "`tokenize` needs a `token`"))?;
    let token =
        if source.flag("regex")? { Expression::constant(written.into()) } else { source.simple(written)? };
    let (include, inherit) = (source.flag("includeTokens")?, source.given("inheritNamespaceTagName"));
    let tokenizer = match (source.flag("xml")?, source.given("endToken")) {
        (true, None) if !include => {
            let inherit = inherit.map(|name| source.simple(name)).transpose()?;
            Tokenizer::Elements { name: token.clone(), inherit }
        }
        (true, _) => return Err(Problem::invalid("`xml` goes with neither `endToken` nor `includeTokens`")),
        _ if inherit.is_some() => return Err(Problem::invalid("`inheritNamespaceTagName` needs `xml`")),
        (_, Some(end)) => Tokenizer::Pair { start: token.clone(), end: source.simple(end)?, include },
        _ if include => return Err(Problem::invalid("`includeTokens` needs an `endToken`")),
        _ => Tokenizer::Delimiter(Pattern::new(token.clone())?),
    };
    let group_delimiter = match (source.given("groupDelimiter"), &tokenizer) {
        (Some(delimiter), _) => source.simple(delimiter)?,
        (None, Tokenizer::Elements { .. }) => Expression::constant("".into()),
        (None, _) => token,
    };
    let group = source.given("group").map(|size| source.simple(size)).transpose()?;
    if group.as_ref().and_then(Expression::as_constant).is_some_and(|size| group_size(size).is_none()) {
        return Err(Problem::invalid(BAD_GROUP));
    }
    let (input, skipped) = (source.input(), usize::from(source.flag("skipFirst")?));
    let parts = Expression::lazy(move |exchange| {
        let text = input.evaluate_text(exchange)?;
        let text = text.ok_or_else(|| {
            Exception::new("java.lang.NullPointerException", "there is no body to tokenize")
        })?;
        let mut parts = tokenizer.tokenize(text, exchange)?.skip(skipped);
        let Some(group) = &group else { return Ok(Box::new(parts.map(Value::Text)) as Parts) };
        let size = group_size(&group.evaluate(exchange)?).ok_or_else(|| illegal_argument(BAD_GROUP))?;
        let group_delimiter = group_delimiter.evaluate_text(exchange)?.unwrap_or_default();
        Ok(Box::new(std::iter::from_fn(move || {
            let members = Vec::from_iter(parts.by_ref().take(size));
            (!members.is_empty()).then(|| members.join(&group_delimiter).into())
        })))
    });
    Ok(parts.converted(source.result_type()?))
}

const BAD_GROUP: &str = "`group` must be a whole number of 1 or more";

fn group_size(value: &Value) -> Option<usize> {
    usize::try_from(value.to_integer()?).ok().filter(|size| *size > 0)
}

fn tag_name(token: &Expression, exchange: &Exchange) -> Result<Text, Exception> {
    let token = token.evaluate_text(exchange)?.ok_or_else(|| illegal_argument("a token is empty"))?;
    Ok(token.trim_matches(['<', '>']).into())
}

impl Tokenizer {
    fn tokenize(&self, text: Text, exchange: &Exchange) -> Result<Texts, Exception> {
        match self {
            Self::Delimiter(pattern) => {
                let regex = pattern.regex(exchange)?;
                // The lazy iterator cannot report an error, so check first that the search will not fail.
                regex.check_search(&text)?;
                Ok(Box::new(scan(text, move |text, from| regex.find(text, from).ok().flatten())))
            }
            Self::Pair { start, end, include } => {
                let token = |token: &Expression| {
                    token
                        .evaluate_text(exchange)?
                        .filter(|it| !it.is_empty())
                        .ok_or_else(|| illegal_argument("a token is empty"))
                };
                let (start, end, include) = (token(start)?, token(end)?, *include);
                let closing = end.clone();
                let pieces = scan(text, move |text, from| {
                    text[from..]
                        .find(closing.as_str())
                        .map(|found| from + found..from + found + closing.len())
                });
                Ok(Box::new(pieces.filter_map(move |piece| {
                    let (_, inside) = piece.split_once(start.as_str())?;
                    Some(if include { [&start, inside, &end].concat().into() } else { inside.into() })
                })))
            }
            Self::Elements { name, inherit } => Ok(Box::new(Elements {
                text,
                name: tag_name(name, exchange)?,
                inherit: inherit.as_ref().map(|name| tag_name(name, exchange)).transpose()?,
                at: 0,
                open: Vec::new(),
            })),
        }
    }
}

/// Iterates over the elements with one name, by scanning tags. Like Camel, it does not check that the XML is
/// well-formed.
struct Elements {
    text: Text,
    name: Text,
    inherit: Option<Text>,
    at: usize,
    /// The start tags of the elements that are open at offset `at`.
    open: Vec<Range<usize>>,
}

impl Elements {
    /// The next start or end tag, past comments, CDATA and processing instructions.
    fn next_tag(&mut self) -> Option<Range<usize>> {
        loop {
            let start = self.at + self.text[self.at..].find('<')?;
            let rest = &self.text[start..];
            let others = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", ">")];
            if let Some((_, end)) = others.iter().find(|(begin, _)| rest.starts_with(begin)) {
                self.at = start + rest.find(end)? + end.len();
                continue;
            }
            self.at = start + tag_length(rest)?;
            return Some(start..self.at);
        }
    }

    fn name_in(&self, tag: &Range<usize>) -> &str {
        self.text[tag.start + 1..tag.end].split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or_default()
    }

    fn is_called(&self, tag: &Range<usize>, wanted: &str) -> bool {
        let name = self.name_in(tag);
        name == wanted || name.split_once(':').is_some_and(|(_, local)| local == wanted)
    }

    /// The text of the element from `tag` to `self.at`, with the namespaces or ancestors that it inherits.
    fn part(&self, tag: Range<usize>) -> Text {
        let element = &self.text[tag.start..self.at];
        match self.inherit.as_deref() {
            None => element.into(),
            Some("*") => {
                let mut part = String::from(&self.text[..self.open.first().map_or(0, |root| root.start)]);
                part.extend(self.open.iter().map(|tag| &self.text[tag.clone()]).chain([element]));
                part.extend(self.open.iter().rev().flat_map(|tag| ["</", self.name_in(tag), ">"]));
                part.into()
            }
            Some(parent) => {
                let own = self.text[tag].trim_end_matches(['/', '>']);
                let mut part = String::from(own);
                let parent = self.open.iter().find(|tag| self.is_called(tag, parent));
                for attribute in parent.iter().flat_map(|tag| self.text[(*tag).clone()].split_whitespace()) {
                    let name = attribute.split_inclusive('=').next().unwrap_or_default();
                    if name.starts_with("xmlns") && !own.contains(name) {
                        part.extend([" ", attribute.trim_end_matches('>')]);
                    }
                }
                (part + &element[own.len()..]).into()
            }
        }
    }
}

impl Iterator for Elements {
    type Item = Text;

    fn next(&mut self) -> Option<Text> {
        let mut wanted_depth = None;
        loop {
            let mut tag = self.next_tag()?;
            if self.text[tag.clone()].starts_with("</") {
                let Some(start) = self.open.pop() else { continue };
                tag = start;
            } else {
                if wanted_depth.is_none() && self.is_called(&tag, &self.name) {
                    wanted_depth = Some(self.open.len());
                }
                if !self.text[tag.clone()].ends_with("/>") {
                    self.open.push(tag.clone());
                }
            }
            if wanted_depth == Some(self.open.len()) {
                return Some(self.part(tag));
            }
        }
    }
}
