//! Reads the text and the directives of a template.
//!
//! White space follows Velocity's `lines` mode: a line that has only a directive prints nothing.

use std::collections::{HashMap, HashSet};

use sarban_engine::{Problem, Text, Value};

use super::syntax::{Access, Change, Compiled, Expr, Macro, Node};
use crate::template::{FileNames, Files, MAX_NESTING, at_line};

const DIRECTIVES: [&str; 13] = [
    "set", "if", "elseif", "else", "end", "foreach", "macro", "parse", "include", "break", "stop", "define",
    "evaluate",
];
/// The most bytes that all `#include`s of one template may add.
const MAX_INCLUDED_BYTES: usize = 16 << 20;

/// What the files of one template share while they are read.
pub(super) struct Shared<'a> {
    pub files: &'a Files<'a>,
    names: FileNames,
    macros: HashMap<Text, Macro>,
    included_bytes: usize,
    /// The variables whose list or map may also be known by another name.
    aliases: HashSet<Text>,
    /// The variables whose list or map is changed, each with the position of its file and a nearby offset.
    pub changed: Vec<(Text, usize, usize)>,
}

pub(super) fn compile(location: &str, files: &Files<'_>) -> Result<Compiled, Problem> {
    let aliases =
        ["body", "variables", "exchange", "exchangeProperties", "in", "request"].map(Text::from).into();
    let names = FileNames(vec![Files::name(location)]);
    let mut shared =
        Shared { files, names, macros: HashMap::new(), included_bytes: 0, aliases, changed: Vec::new() };
    let mut compiled = Vec::new();
    while let Some(name) = shared.names.0.get(compiled.len()).cloned() {
        let text = files.read(&name)?;
        let mut parser = Parser::new(&text, &mut shared, compiled.len());
        compiled.push(parser.all().map_err(|problem| at_line(problem, &name, &text, parser.offset))?);
    }
    if let Some((variable, file, offset)) = shared.changed.iter().find(|(it, ..)| shared.aliases.contains(it))
    {
        let problem = Problem::unsupported("change of the list or map in", &format!("${variable}"))
            .help("a template may change `$headers`, and a variable that it sets only to `[...]` or `{...}`");
        let name = &shared.names.0[*file];
        return Err(at_line(problem, name, &files.read(name)?, *offset));
    }
    Ok(Compiled { files: compiled, macros: shared.macros })
}

pub(super) struct Parser<'a, 's> {
    pub text: &'a str,
    pub offset: usize,
    pub shared: &'a mut Shared<'s>,
    pub file: usize,
    pub depth: usize,
    is_line_start: bool,
}

/// The directive at which a block has ended.
#[derive(PartialEq)]
enum End {
    File,
    /// `#end`
    Block,
    Else,
    ElseIf,
}

/// The name at the start of `text`. It is empty if there is none.
pub(super) fn identifier(text: &str) -> &str {
    let length = text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count();
    if text.starts_with(|first: char| first.is_ascii_digit()) { "" } else { &text[..length] }
}

/// The name in `#name` or `#{name}` at the start of `text`, and the length of the whole.
fn directive_name(text: &str) -> Option<(&str, usize)> {
    let rest = text.strip_prefix('#')?;
    let found = match rest.strip_prefix('{').map(|inner| (identifier(inner), inner)) {
        Some((name, inner)) => inner[name.len()..].starts_with('}').then_some((name, name.len() + 3))?,
        None => (identifier(rest), identifier(rest).len() + 1),
    };
    Some(found).filter(|(name, _)| !name.is_empty())
}

fn push_text(nodes: &mut Vec<Node>, text: &str) {
    match nodes.last_mut() {
        Some(Node::Text(earlier)) => earlier.push_str(text),
        _ => nodes.push(Node::Text(text.into())),
    }
}

impl<'a, 's> Parser<'a, 's> {
    pub fn new(text: &'a str, shared: &'a mut Shared<'s>, file: usize) -> Self {
        Self { text, offset: 0, shared, file, depth: 0, is_line_start: true }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn skip_space(&mut self) {
        self.offset = self.text.len() - self.rest().trim_start_matches([' ', '\t', '\r', '\n']).len();
    }

    /// Passes white space and then `token`, if that is next.
    pub fn eat(&mut self, token: &str) -> bool {
        let before = self.offset;
        self.skip_space();
        let is_next = self.rest().starts_with(token);
        self.offset = if is_next { self.offset + token.len() } else { before };
        is_next
    }

    pub fn expect(&mut self, token: &str) -> Result<(), Problem> {
        if self.eat(token) { Ok(()) } else { Err(Problem::invalid(format!("expected `{token}`"))) }
    }

    /// Goes one level deeper. The caller restores [`Self::depth`].
    pub fn descend(&mut self) -> Result<(), Problem> {
        self.depth += 1;
        match self.depth > MAX_NESTING {
            true => Err(Problem::invalid(format!("the template nests over the limit of {MAX_NESTING}"))),
            false => Ok(()),
        }
    }

    pub fn all(&mut self) -> Result<Vec<Node>, Problem> {
        match self.block()? {
            (nodes, End::File) => Ok(nodes),
            _ => Err(Problem::invalid("this directive belongs to no `#if`, `#foreach` or `#macro`")),
        }
    }

    /// After a directive: passes the end of the line, if `may` and only white space is left on it.
    fn end_line(&mut self, may: bool) {
        let rest = self.rest().trim_start_matches([' ', '\t']);
        let next_line = rest.strip_prefix("\r\n").or(rest.strip_prefix(['\n', '\r'])).filter(|_| may);
        self.is_line_start = next_line.is_some();
        self.offset = next_line.map_or(self.offset, |next| self.text.len() - next.len());
    }

    fn block(&mut self) -> Result<(Vec<Node>, End), Problem> {
        self.descend()?;
        let mut nodes = Vec::new();
        let end = loop {
            let (start, began_line) = (self.offset, std::mem::take(&mut self.is_line_start));
            let rest = if began_line { self.rest().trim_start_matches([' ', '\t']) } else { self.rest() };
            let Some((name, length)) = directive_name(rest) else {
                if self.rest().is_empty() {
                    break End::File;
                }
                self.text_or_reference(&mut nodes)?;
                continue;
            };
            self.offset = self.text.len() - rest.len() + length;
            // After these, as in Velocity, the line still counts as beginning if it did before them.
            self.is_line_start = began_line && ["if", "elseif", "else"].contains(&name);
            match name {
                "end" => break End::Block,
                "else" => break End::Else,
                "elseif" => break End::ElseIf,
                _ => self.directive(name, start, began_line, &mut nodes)?,
            }
        };
        self.depth -= 1;
        Ok((nodes, end))
    }

    fn text_or_reference(&mut self, nodes: &mut Vec<Node>) -> Result<(), Problem> {
        let (rest, start) = (self.rest(), self.offset);
        let backslashes = rest.bytes().take_while(|byte| *byte == b'\\').count();
        self.offset += backslashes;
        if let Some(reference) = self.reference()? {
            nodes.push(Node::Reference(reference, backslashes));
        } else if backslashes > 0 {
            let is_known = |name: &str| DIRECTIVES.contains(&name) || self.shared.macros.contains_key(name);
            let known = directive_name(self.rest()).filter(|(name, _)| is_known(name));
            push_text(nodes, &rest[..if known.is_some() { backslashes / 2 } else { backslashes }]);
            if let Some((_, length)) = directive_name(self.rest()).filter(|_| backslashes % 2 == 1) {
                push_text(nodes, &self.rest()[..length]);
                self.offset += length;
            }
        } else if rest.starts_with("$!") {
            // Velocity drops the `!` even where no reference follows.
            push_text(nodes, "$");
            self.offset += 2;
        } else if rest.starts_with("##") {
            self.offset += rest.find('\n').map_or(rest.len(), |end| end + 1);
            self.is_line_start = true;
        } else if let Some(comment) = rest.strip_prefix("#*") {
            self.offset +=
                4 + comment.find("*#").ok_or_else(|| Problem::invalid("the comment has no `*#`"))?;
        } else if let Some(raw) = rest.strip_prefix("#[[") {
            let (raw, _) = raw.split_once("]]#").ok_or_else(|| Problem::invalid("`]]#` is missing"))?;
            push_text(nodes, raw);
            self.offset += raw.len() + 6;
        } else if rest.strip_prefix("#@").is_some_and(|name| !identifier(name).is_empty()) {
            return Err(Problem::unsupported("directive", "#@"));
        } else {
            let first = rest.chars().next().map_or(0, char::len_utf8);
            let length = match rest.starts_with('\n') {
                true => 1,
                false => rest[first..].find(['$', '#', '\\', '\n']).map_or(rest.len(), |end| first + end),
            };
            push_text(nodes, &rest[..length]);
            (self.offset, self.is_line_start) = (start + length, rest.starts_with('\n'));
        }
        Ok(())
    }

    /// Reads what follows `#name`. The directive, with any indentation, began at `start`.
    fn directive(
        &mut self,
        name: &str,
        start: usize,
        began_line: bool,
        nodes: &mut Vec<Node>,
    ) -> Result<(), Problem> {
        match name {
            "if" => nodes.push(self.conditional(start)?),
            "foreach" => nodes.push(self.foreach(start)?),
            "macro" => self.definition(start)?,
            "set" if self.eat("(") => nodes.push(self.assignment()?),
            "parse" | "include" => {
                self.expect("(")?;
                for file in self.arguments(")")? {
                    let Expr::Constant(Value::Text(location)) = file else {
                        return Err(Problem::unsupported("computed file name in", &format!("#{name}")));
                    };
                    let text = self.shared.files.read(&Files::name(&location))?;
                    self.shared.included_bytes += if name == "include" { text.len() } else { 0 };
                    if self.shared.included_bytes > MAX_INCLUDED_BYTES {
                        return Err(Problem::invalid("the included text is over the limit of 16 MiB"));
                    }
                    nodes.push(match name {
                        "parse" => Node::Parse(self.shared.names.position(&location)?),
                        _ => Node::Text(text),
                    });
                }
                self.end_line(true);
                return Ok(());
            }
            "break" | "stop" => {
                if self.eat("(") && !self.eat(")") {
                    return Err(Problem::unsupported("argument of", &format!("#{name}")));
                }
                nodes.push(if name == "break" { Node::Break } else { Node::Stop });
            }
            "define" | "evaluate" => return Err(Problem::unsupported("directive", &format!("#{name}"))),
            _ => {
                let (after_name, depth) = (self.offset, self.depth);
                let arguments = match self.eat("(").then(|| self.arguments(")")) {
                    Some(Ok(arguments)) => arguments,
                    Some(Err(problem))
                        if self.shared.macros.contains_key(name) || self.is_code(after_name) =>
                    {
                        return Err(problem);
                    }
                    // Text such as `#fff (white)`.
                    _ => {
                        (self.offset, self.depth) = (after_name, depth);
                        Vec::new()
                    }
                };
                self.end_line(began_line);
                nodes.push(Node::Call {
                    name: name.into(),
                    arguments,
                    written: self.text[start..self.offset].into(),
                });
                return Ok(());
            }
        }
        self.end_line(began_line);
        Ok(())
    }

    /// Whether what has been read since `start` has a reference or a quote. Reading it once more as text could then take
    /// time that grows with each level of nesting.
    fn is_code(&self, start: usize) -> bool {
        self.text[start..self.offset].contains(['$', '"', '\''])
    }

    /// The block that follows the head of the directive at `start`.
    fn body(&mut self, start: usize) -> Result<(Vec<Node>, End), Problem> {
        let was_line_start = self.is_line_start;
        self.end_line(true);
        self.is_line_start |= was_line_start;
        let (nodes, end) = self.block()?;
        if end == End::File {
            self.offset = start;
            return Err(Problem::invalid("this directive has no `#end`"));
        }
        Ok((nodes, end))
    }

    /// Reads the `#else` part, if the block before has ended with one, up to `#end`.
    fn else_part(&mut self, start: usize, end: End) -> Result<Vec<Node>, Problem> {
        match if end == End::Else { self.body(start)? } else { (Vec::new(), end) } {
            (nodes, End::Block) => Ok(nodes),
            _ => Err(Problem::invalid("expected `#end`")),
        }
    }

    fn conditional(&mut self, start: usize) -> Result<Node, Problem> {
        let mut branches = Vec::new();
        loop {
            self.expect("(")?;
            let condition = self.expression()?;
            self.expect(")")?;
            let (body, end) = self.body(start)?;
            branches.push((condition, body));
            if end != End::ElseIf {
                return Ok(Node::If(branches, self.else_part(start, end)?));
            }
        }
    }

    /// A variable that gets its value from elsewhere.
    fn parameter(&mut self) -> Result<Text, Problem> {
        self.skip_space();
        let reference = self.reference()?.filter(|it| it.path.is_empty());
        let name = reference.ok_or_else(|| Problem::invalid("expected a variable"))?.variable;
        self.shared.aliases.insert(name.clone());
        Ok(name)
    }

    fn foreach(&mut self, start: usize) -> Result<Node, Problem> {
        self.expect("(")?;
        let variable = self.parameter()?;
        self.expect("in")?;
        let items = self.expression()?;
        self.expect(")")?;
        let (body, end) = self.body(start)?;
        Ok(Node::Foreach { variable, items, body, if_empty: self.else_part(start, end)? })
    }

    fn definition(&mut self, start: usize) -> Result<(), Problem> {
        self.expect("(")?;
        self.skip_space();
        let (name, mut parameters) = (identifier(self.rest()), Vec::new());
        if name.is_empty() {
            return Err(Problem::invalid("expected the macro's name"));
        }
        self.offset += name.len();
        while !self.eat(")") {
            self.eat(",");
            parameters.push((self.parameter()?, self.eat("=").then(|| self.operand()).transpose()?));
        }
        let (body, End::Block) = self.body(start)? else { return Err(Problem::invalid("expected `#end`")) };
        self.shared.macros.entry(name.into()).or_insert(Macro { parameters, body });
        Ok(())
    }

    fn assignment(&mut self) -> Result<Node, Problem> {
        self.skip_space();
        let mut target = self.reference()?.ok_or_else(|| Problem::invalid("expected a variable"))?;
        self.expect("=")?;
        let value = self.expression()?;
        self.expect(")")?;
        let key = match (target.path.pop(), target.path.is_empty()) {
            (None, _) => {
                if !matches!(value, Expr::List(_) | Expr::Map(_)) || target.variable == "headers" {
                    self.shared.aliases.insert(target.variable.clone());
                }
                return Ok(Node::Set(target.variable, value));
            }
            (Some(Access::Property(name)), true) => Expr::Constant(name.into()),
            (Some(Access::Index(index)), true) => index,
            _ => return Err(Problem::unsupported("target of `#set`", &target.written)),
        };
        self.shared.changed.push((target.variable.clone(), self.file, self.offset));
        target.path.push(Access::Change(Change::Put, vec![key, value]));
        Ok(Node::Evaluate(Expr::Reference(target)))
    }
}
