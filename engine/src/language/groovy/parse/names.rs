//! Resolves the classes of a script, and checks its variables and methods, so that what is absent is found at load.

use super::{Parsed, Parser, is_word_part, skip, word_at};
use crate::language::JavaRegex;
use crate::language::groovy::ast::Expr;
use crate::language::groovy::library::{self, known, property_of};
use crate::language::groovy::run::{BINDINGS, Object};
use crate::{Code, Problem, Text, Value};

/// What Groovy imports by itself.
const IMPORTED: [&str; 7] = [
    "java.lang.",
    "java.util.",
    "java.io.",
    "java.net.",
    "groovy.lang.",
    "java.math.BigDecimal",
    "java.math.BigInteger",
];
const PRIMITIVES: [&str; 9] = ["int", "long", "double", "boolean", "byte", "void", "float", "char", "short"];
/// The variables that Camel gives a script and Sarban does not.
const LACKING_BINDINGS: [&str; 4] = ["camelContext", "response", "out", "attachments"];

/// What an expression is known to give.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Receiver {
    Exchange,
    Message,
    /// The headers, properties or variables.
    Store,
    /// An object with only these methods.
    Limited(&'static str),
}

/// The start of `text`, up to the first name with a capital, as in `java.util.Date`.
fn class_at(text: &str) -> Option<&str> {
    if PRIMITIVES.contains(&word_at(text)) {
        return Some(word_at(text));
    }
    let mut rest = text;
    loop {
        let word = Some(word_at(rest)).filter(|word| !word.is_empty())?;
        rest = &rest[word.len()..];
        if word.starts_with(char::is_uppercase) {
            return Some(&text[..text.len() - rest.len()]);
        }
        rest = rest.strip_prefix('.')?;
    }
}

/// Skips type arguments such as `<String, List<Long>>`.
fn after_type_arguments(text: &str) -> Option<&str> {
    let mut depth = 0;
    for (at, letter) in text.char_indices() {
        match letter {
            '<' => depth += 1,
            '>' if depth == 1 => return Some(&text[at + 1..]),
            '>' if depth > 1 => depth -= 1,
            _ if depth > 0 && (is_word_part(letter) || ", .?[]".contains(letter)) => {}
            _ => break,
        }
    }
    None
}

impl<'a> Parser<'a> {
    /// What follows the name of a class, if something that looks like one comes next.
    pub(super) fn after_class(&self) -> Option<&'a str> {
        let ahead = self.ahead();
        let rest = &ahead[class_at(ahead)?.len()..];
        let rest = after_type_arguments(rest).unwrap_or(rest);
        Some(rest.strip_prefix("[]").unwrap_or(rest))
    }

    /// Whether an expression begins with a class here, and not with a variable or a method.
    pub(super) fn is_at_class(&self) -> bool {
        let word = word_at(self.ahead());
        let is_class =
            |rest| !skip(rest, false).starts_with(['=', '(']) || skip(rest, false).starts_with("==");
        !self.variables.contains_key(word)
            && !BINDINGS.contains(&word)
            && self.after_class().is_some_and(is_class)
    }

    /// Reads a class, and gives its full name. An array other than `byte[]` counts as a list.
    pub(super) fn class(&mut self) -> Parsed<Text> {
        let start = self.ahead();
        let (name, rest) = class_at(start).zip(self.after_class()).ok_or_else(|| self.expected("a class"))?;
        self.rest = rest;
        match start[..start.len() - rest.len()].ends_with("[]") {
            true => Ok(if name == "byte" { "byte[]" } else { "java.util.List" }.into()),
            false => self.resolve(name).ok_or_else(|| self.unknown_class(name)),
        }
    }

    pub(super) fn class_to_convert_to(&mut self) -> Parsed<Text> {
        let (start, class) = (self.ahead(), self.class()?);
        match known::has(known::CONVERSIONS, &class) || self.is_exception(&class) {
            true => Ok(class),
            false => Err(self.unsupported(start, "conversion to", &class)),
        }
    }

    fn is_exception(&self, class: &str) -> bool {
        self.exceptions.find(class).is_some() || class.contains('.') && class.ends_with("Exception")
    }

    fn resolve(&self, name: &str) -> Option<Text> {
        let is_known =
            |class: &str| known::has(known::CONVERSIONS, class) || known::has(known::CLASSES, class);
        if is_known(name) || self.is_exception(name) {
            return Some(name.into());
        }
        self.imports.iter().chain(&IMPORTED).find_map(|import| match import.ends_with('.') {
            true => Some(Text::from([import, name].concat()))
                .filter(|class| is_known(class) || self.exceptions.find(class).is_some()),
            false => import.rsplit('.').next().filter(|last| *last == name).map(|_| (*import).into()),
        })
    }

    fn unknown_class(&self, name: &str) -> Problem {
        let problem = self.unsupported(name, "class", name);
        match known::CLASSES.split_whitespace().find(|class| class.rsplit('.').next() == Some(name)) {
            Some(class) => problem.help(format!("add `import {class}`")),
            None => problem,
        }
    }

    pub(super) fn import(&mut self) -> Parsed<()> {
        let start = self.ahead();
        let path = &start[..start.find(|it| !is_word_part(it) && it != '.').unwrap_or(start.len())];
        self.rest = &start[path.len()..];
        if path == "static" || word_at(self.in_line()) == "as" {
            return Err(self.unsupported(
                start,
                "statement",
                if path == "static" { "import static" } else { "import as" },
            ));
        } else if path.ends_with('.') {
            self.expect("*")?;
        } else if self.resolve(path).is_none() {
            return Err(self.unknown_class(path));
        }
        self.imports.push(path);
        Ok(())
    }

    /// Reads `new CLASS(arguments)`.
    pub(super) fn construction(&mut self) -> Parsed<Expr> {
        self.expect("new")?;
        let (start, class) = (self.ahead(), self.class()?);
        let arguments = self.arguments()?.ok_or_else(|| self.expected("`(`"))?;
        if self.is_exception(&class) && arguments.len() <= 2 {
            return Ok(Expr::NewException(self.exceptions.resolve(&class), arguments));
        }
        self.static_call(format!("{}.new", simple_name(&class)).into(), arguments, start)
    }

    /// Reads a class, together with the constant or the static method that follows it.
    pub(super) fn static_member(&mut self) -> Parsed<Expr> {
        let (start, class) = (self.ahead(), self.class()?);
        if !self.eat(".") || self.eat_word("class") {
            return Ok(Expr::Constant(Object::Plain(Value::Class(class))));
        }
        let (owner, member, arguments) = (simple_name(&class), self.word()?, self.arguments()?);
        let field = match &arguments {
            None => Some(member.into()),
            Some(arguments) => property_of(member, "get").filter(|_| arguments.is_empty()),
        };
        let name = format!("{owner}.{member}");
        match (field.and_then(|field| library::constant(owner, &field)), arguments) {
            (Some(constant), _) => Ok(Expr::Constant(constant)),
            (None, Some(arguments)) => self.static_call(name.into(), arguments, start),
            (None, None) => Err(self.unsupported(start, "constant", &name)),
        }
    }

    fn static_call(&self, name: Text, arguments: Vec<Expr>, start: &str) -> Parsed<Expr> {
        self.check_call(known::STATICS, &name, &arguments, start)?;
        match (name.as_str(), arguments.first()) {
            ("Pattern.compile", Some(pattern)) => self.check_pattern(pattern, start)?,
            ("String.format" | "sprintf", Some(first)) if let Some(format) = first.as_text() => {
                library::check_format(format).map_err(|part| self.unsupported(start, "format", part))?;
            }
            _ => {}
        }
        Ok(Expr::Static(name, arguments))
    }

    /// A call with no receiver.
    pub(super) fn call(&mut self, name: &'a str, arguments: Vec<Expr>) -> Parsed<Expr> {
        if known::arities(known::STATICS, name).is_some() {
            return self.static_call(name.into(), arguments, name);
        }
        self.used.push(name);
        Ok(Expr::Call(name.into(), arguments))
    }

    fn check_call(&self, table: &str, name: &str, arguments: &[Expr], start: &str) -> Parsed<()> {
        let arities = known::arities(table, name).ok_or_else(|| self.unsupported(start, "method", name))?;
        let count = arguments.len().to_string();
        if arities == "*" || arities.contains(&count) && count.len() == 1 {
            return Ok(());
        }
        Err(self.unsupported(start, "method", &format!("{name}({})", vec!["_"; arguments.len()].join(", "))))
    }

    pub(super) fn check_pattern(&self, pattern: &Expr, start: &str) -> Parsed<()> {
        let compiled = pattern.as_text().map(|text| JavaRegex::new(text)).transpose();
        compiled.map(drop).map_err(|problem| self.at(start, problem))
    }

    pub(super) fn receiver(&self, value: &Expr) -> Option<Receiver> {
        let (owner, name) = match value {
            Expr::Name(name) if let Some(declared) = self.variables.get(name.as_str()) => return *declared,
            Expr::Name(name) if name == "log" => return Some(Receiver::Limited(known::OF_LOG)),
            Expr::Static(name, _) => return known::of_new(name).map(Receiver::Limited),
            Expr::Name(name) => (Receiver::Exchange, name.clone()),
            Expr::Member { target, name, .. } => {
                (self.receiver(target)?, property_of(name, "get").unwrap_or_else(|| name.clone()))
            }
            _ => return None,
        };
        match name.as_str() {
            _ if matches!(owner, Receiver::Store | Receiver::Limited(_)) => None,
            "exchange" => Some(Receiver::Exchange),
            "request" | "in" | "message" => Some(Receiver::Message),
            "headers" | "properties" | "variables" | "exchangeProperties" => Some(Receiver::Store),
            "header" | "variable" | "exchangeProperty" if matches!(value, Expr::Name(_)) => {
                Some(Receiver::Store)
            }
            _ => None,
        }
    }

    pub(super) fn check_member(
        &self,
        target: &Expr,
        name: &str,
        arguments: Option<&[Expr]>,
        start: &str,
    ) -> Parsed<()> {
        let receiver = self.receiver(target);
        let table = match receiver {
            Some(Receiver::Exchange) => known::OF_EXCHANGE,
            Some(Receiver::Message) => known::OF_MESSAGE,
            Some(Receiver::Limited(_))
                if name == "class" || known::arities(known::OF_OBJECT, name).is_some() =>
            {
                return Ok(());
            }
            Some(Receiver::Limited(methods)) => methods,
            _ => known::METHODS,
        };
        let has_own_table = !matches!(receiver, None | Some(Receiver::Store));
        let Some(arguments) = arguments else {
            let is_property = |entry: &str| {
                let method = entry.split('/').next().unwrap_or_default();
                ["get", "is", "set"]
                    .iter()
                    .any(|prefix| property_of(method, prefix).is_some_and(|it| it == name))
            };
            let is_known = !has_own_table || table.split_whitespace().any(is_property);
            return if is_known { Ok(()) } else { Err(self.unsupported(start, "property", name)) };
        };
        let is_change = match receiver {
            Some(Receiver::Store) => ["put", "putAll", "putIfAbsent", "remove", "clear"].contains(&name),
            Some(Receiver::Limited(_)) => false,
            _ => has_own_table && (name.starts_with("set") || name.starts_with("remove")),
        };
        if is_change {
            self.check_change(start)?;
        }
        // A map stands for an object of the user's class, so it has any getter and setter.
        let is_accessor =
            |prefix: &str, count| arguments.len() == count && property_of(name, prefix).is_some();
        if !has_own_table && (is_accessor("get", 0) || is_accessor("is", 0) || is_accessor("set", 1)) {
            return Ok(());
        }
        // The script may have passed the exchange or the message on, as to a method of its own.
        let tables = [table, known::OF_EXCHANGE, known::OF_MESSAGE];
        let found = tables.into_iter().find(|table| known::arities(table, name).is_some());
        self.check_call(found.filter(|_| !has_own_table).unwrap_or(table), name, arguments, start)?;
        match arguments.first() {
            Some(pattern) if known::has(known::TAKING_PATTERNS, name) => self.check_pattern(pattern, start),
            _ => Ok(()),
        }
    }

    pub(super) fn check_assignment(&self, target: &Expr, start: &str) -> Parsed<()> {
        let mut root = target;
        while let Expr::Member { target, .. } | Expr::Index { target, .. } = root {
            root = target;
        }
        let is_body =
            matches!(root, Expr::Name(name) if name == "body" && !self.variables.contains_key("body"));
        let is_of_exchange = !matches!(self.receiver(root), None | Some(Receiver::Limited(_)));
        if is_body || is_of_exchange { self.check_change(start) } else { Ok(()) }
    }

    fn check_change(&self, start: &str) -> Parsed<()> {
        if self.may_change {
            return Ok(());
        }
        let problem = Problem::new(Code::Unsupported, "Groovy cannot change the message here");
        Err(self.at(start, problem.help("do that in a `script` step")))
    }

    pub(super) fn check_used_names(&self) -> Parsed<()> {
        let methods = self.methods.iter().map(|(name, _)| name.as_str());
        let known = || self.variables.keys().copied().chain(BINDINGS).chain(methods.clone());
        match self
            .used
            .iter()
            .find(|name| !self.variables.contains_key(**name) && !known().any(|it| it == **name))
        {
            Some(name) if LACKING_BINDINGS.contains(name) => Err(self.unsupported(name, "variable", name)),
            Some(name) => Err(self.at(name, Problem::unknown("Groovy variable or method", name, known()))),
            None => Ok(()),
        }
    }
}

fn simple_name(class: &str) -> &str {
    class.rsplit('.').next().unwrap_or_default()
}
