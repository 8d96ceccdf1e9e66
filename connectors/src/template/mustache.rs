//! `mustache:`, as mustache.java runs it.
//!
//! The crate mustache2 does not serve: it escapes fewer characters, treats white space and the text of lists and maps
//! otherwise, and cannot end a partial that includes itself.

use std::sync::Arc;

use sarban_engine::endpoint::{Component, Endpoint, Producer, Scheme};
use sarban_engine::language::JavaMethod;
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Exception, Exchange, Problem, Text, Value, options};

use super::budget::Budget;
use super::variables::{Variables, items_of, plain};
use super::{CommonOptions, FileNames, Files, MAX_NESTING, Settings, Template, at_line, scheme};

options! {
    struct Delimiters {
        start: Option<Text> = Field::new("startDelimiter", Kind::Text, "What begins a tag, in place of two braces."),
        end: Option<Text> = Field::new("endDelimiter", Kind::Text, "What ends it."),
    }
}

static SCHEME: Scheme = scheme(
    &["mustache"],
    &Shape::new(
        "mustache:FILE",
        "Makes the body from a Mustache template.",
        &[CommonOptions::FIELDS, Delimiters::FIELDS],
    ),
);

const BRACES: [&str; 2] = ["{{", "}}"];

pub(crate) struct Mustache;

impl Component for Mustache {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn reaches_outside(&self) -> bool {
        false
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let (files, given) = (Files::of(endpoint)?, Delimiters::read(endpoint)?);
        let delimiters = match (given.start.as_deref(), given.end.as_deref()) {
            (None, None) => BRACES,
            (Some(start), Some(end)) if !start.is_empty() && !end.is_empty() => [start, end],
            _ => return Err(Problem::invalid("give both `startDelimiter` and `endDelimiter`")),
        };
        let mut names = FileNames(vec![Files::name(endpoint.required_path("the name of a template")?)]);
        let mut compiled = Vec::new();
        while let Some(name) = names.0.get(compiled.len()).cloned() {
            let text = files.read(&name)?;
            let mut parser = Parser { rest: &text, file: &name, names: &mut names, files: &files };
            let nodes = parser.block(None, if compiled.is_empty() { delimiters } else { BRACES }, true, 0);
            let offset = text.len() - parser.rest.len();
            compiled.push(nodes.map_err(|problem| at_line(problem, &name, &text, offset))?);
        }
        Ok(files.producer(Compiled(compiled)))
    }
}

enum Node {
    Text(String),
    Value {
        name: Text,
        escapes: bool,
    },
    Section {
        name: Text,
        is_inverted: bool,
        body: Vec<Node>,
    },
    /// A position among the files.
    Partial(usize),
}

struct Parser<'a> {
    rest: &'a str,
    file: &'a str,
    names: &'a mut FileNames,
    files: &'a Files<'a>,
}

impl<'a> Parser<'a> {
    /// Reads up to the end of `section`, or else of the file. A line that has only the tag of a section is left out.
    fn block(
        &mut self,
        section: Option<&str>,
        [mut start, mut end]: [&'a str; 2],
        mut is_line_start: bool,
        depth: usize,
    ) -> Result<Vec<Node>, Problem> {
        if depth > MAX_NESTING {
            return Err(Problem::invalid(format!("sections nest over the limit of {MAX_NESTING}")));
        }
        let (mut nodes, mut text) = (Vec::new(), String::new());
        let (mut is_blank, mut follows_section_tag) = (true, section.is_some());
        loop {
            let Some(after) = self.rest.strip_prefix(start) else {
                let Some(next) = self.rest.chars().next() else { break };
                self.rest = &self.rest[next.len_utf8()..];
                if next == '\n' || (next == '\r' && self.rest.starts_with('\n')) {
                    self.rest = &self.rest[usize::from(next == '\r')..];
                    if !follows_section_tag || !is_blank {
                        text.push_str(if next == '\r' { "\r\n" } else { "\n" });
                    }
                    flush(&mut text, &mut nodes);
                    (follows_section_tag, is_blank, is_line_start) = (false, true, true);
                } else if next != '\r' {
                    is_blank &= matches!(next, ' ' | '\t');
                    text.push(next);
                }
                continue;
            };
            let (tag, after) =
                after.split_once(end).ok_or_else(|| Problem::invalid(format!("`{end}` is missing")))?;
            let sigil = tag.chars().next().ok_or_else(|| Problem::invalid("the tag is empty"))?;
            let name = tag[sigil.len_utf8()..].trim();
            self.rest = after;
            if !matches!(sigil, '#' | '^' | '/') {
                flush(&mut text, &mut nodes);
            }
            match sigil {
                '#' | '^' => {
                    let body = self.block(Some(name), [start, end], is_line_start && is_blank, depth + 1)?;
                    follows_section_tag = after[..after.len() - self.rest.len()].contains('\n');
                    if is_blank && follows_section_tag {
                        text.clear();
                    }
                    flush(&mut text, &mut nodes);
                    nodes.push(Node::Section { name: name.into(), is_inverted: sigil == '^', body });
                }
                '/' if section == Some(name) => {
                    if !is_line_start || !is_blank {
                        flush(&mut text, &mut nodes);
                    }
                    return Ok(nodes);
                }
                '/' => {
                    return Err(Problem::invalid(format!(
                        "this tag ends `{name}`, which is not the open section"
                    )));
                }
                '>' if !name.starts_with('*') => nodes.push(Node::Partial(self.partial(name)?)),
                '{' => {
                    let name = match name.strip_suffix('}') {
                        Some(name) => name.trim(),
                        None => {
                            self.rest =
                                after.strip_prefix('}').ok_or_else(|| Problem::invalid("`}` is missing"))?;
                            name
                        }
                    };
                    nodes.push(Node::Value { name: name.into(), escapes: false });
                }
                '&' => nodes.push(Node::Value { name: name.into(), escapes: false }),
                '!' => {}
                '=' => match Vec::from_iter(name.trim_end_matches('=').split_whitespace())[..] {
                    [first, second] => (start, end) = (first, second),
                    _ => return Err(Problem::invalid("expected two delimiters, with a space between them")),
                },
                '<' | '$' | '%' | '?' | '>' => {
                    return Err(Problem::unsupported("Mustache tag", &format!("{tag:.40}")));
                }
                _ => nodes.push(Node::Value { name: tag.trim().into(), escapes: true }),
            }
            is_line_start = false;
        }
        flush(&mut text, &mut nodes);
        section.map_or(Ok(nodes), |name| Err(Problem::invalid(format!("the section `{name}` has no end"))))
    }

    /// A name with no extension gets that of the including file.
    fn partial(&mut self, name: &str) -> Result<usize, Problem> {
        let name = match (Files::name(name), self.file.rsplit_once('.')) {
            (name, Some((_, extension))) if !name.contains('.') => format!("{name}.{extension}"),
            (name, _) => name.into(),
        };
        self.files.read(&name)?;
        self.names.position(&name)
    }
}

fn flush(text: &mut String, nodes: &mut Vec<Node>) {
    match nodes.last_mut() {
        _ if text.is_empty() => {}
        Some(Node::Text(earlier)) => earlier.extend(text.drain(..)),
        _ => nodes.push(Node::Text(std::mem::take(text))),
    }
}

/// The template's own file, and then its partials.
struct Compiled(Vec<Vec<Node>>);

impl Template for Compiled {
    fn render(
        &self,
        exchange: &mut Exchange,
        settings: Settings,
        budget: &mut Budget,
    ) -> Result<(), Exception> {
        let variables = Variables::of(exchange, settings);
        let scopes = vec![variables.all.clone().into()];
        let mut run = Run { files: &self.0, exchange, variables, scopes, budget, out: String::new() };
        run.block(&self.0[0])?;
        let body = run.out;
        exchange.message.body = body.into();
        Ok(())
    }
}

struct Run<'a> {
    files: &'a [Vec<Node>],
    exchange: &'a Exchange,
    variables: Variables,
    /// The values of the sections that are open, outermost first.
    scopes: Vec<Value>,
    budget: &'a mut Budget,
    out: String,
}

impl Run<'_> {
    fn block(&mut self, nodes: &[Node]) -> Result<(), Exception> {
        self.budget.enter()?;
        for node in nodes {
            match node {
                Node::Text(text) => self.budget.write(&mut self.out, text)?,
                Node::Value { name, escapes } => match self.find(name)? {
                    Value::Null => {}
                    value if *escapes => self.write_escaped(&value)?,
                    value => self.budget.write(&mut self.out, value)?,
                },
                Node::Section { name, is_inverted, body } => {
                    let items = match self.find(name)? {
                        Value::List(items) => items,
                        Value::Lazy(list) => items_of(&list, self.budget)?,
                        Value::Null | Value::Bool(false) => Arc::default(),
                        Value::Text(text) if text.is_empty() => Arc::default(),
                        value => Arc::new(vec![value]),
                    };
                    if *is_inverted && items.is_empty() {
                        self.block(body)?;
                    }
                    for item in items.iter().take_while(|_| !is_inverted) {
                        self.scopes.push(plain(item));
                        self.block(body)?;
                        self.scopes.pop();
                    }
                }
                Node::Partial(position) => {
                    let files = self.files;
                    self.block(&files[*position])?;
                }
            }
        }
        self.budget.leave();
        Ok(())
    }

    fn write_escaped(&mut self, value: &Value) -> Result<(), Exception> {
        let mut text = String::new();
        self.budget.write(&mut text, value)?;
        let (mut rest, out) = (text.as_str(), &mut self.out);
        while let Some(position) = rest.bytes().position(|byte| byte <= b'\r' || b"&<>\"'=`".contains(&byte))
        {
            self.budget.write(out, &rest[..position])?;
            match rest.as_bytes()[position] {
                b'&' => self.budget.write(out, "&amp;"),
                b'<' => self.budget.write(out, "&lt;"),
                b'>' => self.budget.write(out, "&gt;"),
                b'"' => self.budget.write(out, "&quot;"),
                byte => self.budget.write(out, format_args!("&#{byte};")),
            }?;
            rest = &rest[position + 1..];
        }
        self.budget.write(out, rest)
    }

    /// The value of `name` in the innermost scope that has it.
    fn find(&mut self, name: &str) -> Result<Value, Exception> {
        if name == "." {
            return Ok(self.scopes.last().cloned().into());
        }
        for position in (0..self.scopes.len()).rev() {
            let scope = self.scopes[position].clone();
            // A key of the scope itself may have dots in it.
            let mut found = self.member(&scope, name)?;
            if found.is_none() && name.contains('.') {
                found = Some(scope);
                for part in name.split('.') {
                    let Some(outer) = found.take() else { break };
                    found = self.member(&outer, part)?;
                }
            }
            if let Some(found) = found {
                return Ok(found);
            }
        }
        Ok(Value::Null)
    }

    /// An entry of a map. On other values it is a method with no arguments, such as `size`.
    fn member(&mut self, value: &Value, name: &str) -> Result<Option<Value>, Exception> {
        self.budget.spend(1)?;
        if let Value::Map(map) = value {
            return Ok(self.variables.field(map, name, self.budget)?.map(plain));
        }
        // The search for a method is slower than that for a key.
        self.budget.spend(10)?;
        let name = if name == "isEmpty" { "empty" } else { name };
        let Some(method) = JavaMethod::find(name, 0).filter(|_| name != "class" && !value.is_null()) else {
            return Ok(None);
        };
        match value {
            Value::Text(text) => self.budget.spend_on_text(text.len())?,
            Value::List(items) if name == "toString" => self.budget.spend(items.len())?,
            _ => {}
        }
        method.call(value, &[], self.exchange)
    }
}
