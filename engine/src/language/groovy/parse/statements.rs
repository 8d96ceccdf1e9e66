//! Reads statements, declarations, methods and closures.

use super::{Parsed, Parser, skip, word_at};
use crate::Text;
use crate::language::groovy::ast::{Catch, Expr, Function, Statement, Variable};
use crate::language::groovy::run::Object;
use crate::model::is_listed;

const UNSUPPORTED: &str = "class interface enum trait record do package synchronized abstract";

impl<'a> Parser<'a> {
    /// Reads up to the end of the script, of a block or of a case.
    pub(super) fn statements(&mut self) -> Parsed<Vec<Statement>> {
        let mut statements = Vec::new();
        loop {
            while self.eat(";") {}
            let ahead = self.ahead();
            if ahead.is_empty() || ahead.starts_with('}') || matches!(word_at(ahead), "case" | "default") {
                return Ok(statements);
            }
            statements.extend(self.statement()?);
            let has_block = self.whole[..self.whole.len() - self.rest.len()].ends_with(['}', ';']);
            if !has_block && !self.is_at_end() {
                return Err(self.expected("the end of the statement"));
            }
        }
    }

    fn is_at_end(&self) -> bool {
        let next = skip(self.rest, false);
        next.is_empty() || next.starts_with(['\n', ';', '}']) || word_at(next) == "else"
    }

    fn block(&mut self) -> Parsed<Vec<Statement>> {
        self.expect("{")?;
        self.rest_of_block()
    }

    fn rest_of_block(&mut self) -> Parsed<Vec<Statement>> {
        let statements = self.nested(false, Self::statements)?;
        self.expect("}").map(|()| statements)
    }

    /// A block, or a single statement.
    fn body(&mut self) -> Parsed<Vec<Statement>> {
        if self.ahead().starts_with('{') {
            return self.block();
        }
        let statement = self.nested(false, Self::statement)?;
        self.eat_in_line(";");
        Ok(Vec::from_iter(statement))
    }

    fn in_brackets(&mut self) -> Parsed<Expr> {
        self.expect("(")?;
        let value = self.nested(true, Self::expression)?;
        self.expect(")").map(|()| value)
    }

    /// `None` for an import or a method, which do nothing where they stand.
    fn statement(&mut self) -> Parsed<Option<Statement>> {
        let start = self.ahead();
        let word = word_at(start);
        if is_listed(word, UNSUPPORTED) && word.chars().all(char::is_lowercase)
            || start.starts_with(['{', '@'])
        {
            return Err(self.unsupported(
                start,
                "statement",
                if word.is_empty() { &start[..1] } else { word },
            ));
        }
        self.rest = &start[word.len()..];
        Ok(Some(match word {
            "import" => return self.import().map(|()| None),
            "if" => {
                let (condition, then) = (self.in_brackets()?, self.body()?);
                Statement::If(condition, then, if self.eat_word("else") { self.body()? } else { Vec::new() })
            }
            "while" => {
                let condition = self.in_brackets()?;
                Statement::Loop { start: Vec::new(), condition, next: Vec::new(), body: self.body()? }
            }
            "for" => self.for_loop()?,
            "switch" => self.switch()?,
            "try" => self.try_block()?,
            "throw" => Statement::Throw(self.expression()?),
            "assert" => {
                let condition = self.expression()?;
                let written = Expr::text(start[..start.len() - self.rest.len()].trim());
                let has_message = self.eat_in_line(":") || self.eat_in_line(",");
                Statement::Assert(condition, if has_message { self.expression()? } else { written })
            }
            "return" if self.is_at_end() => Statement::Return(Expr::NULL),
            "return" => Statement::Return(self.expression()?),
            "break" => Statement::Break,
            "continue" => Statement::Continue,
            _ => {
                self.rest = start;
                return self.simple_statement();
            }
        }))
    }

    fn simple_statement(&mut self) -> Parsed<Option<Statement>> {
        let Some(class) = self.declared_class()? else {
            return self.command().map(|it| Some(Statement::Expression(it)));
        };
        if self.eat("(") {
            let variables = self.list(")", Self::parameter)?;
            self.expect("=")?;
            return Ok(Some(Statement::Destructure(variables, self.expression()?)));
        }
        let mut variables = Vec::new();
        loop {
            let name = self.word()?;
            if variables.is_empty() && self.eat_in_line("(") {
                return self.method(name, class).map(|()| None);
            }
            variables.push(self.variable(name, class.clone())?);
            if !self.eat_in_line(",") {
                return Ok(Some(Statement::Declare(variables)));
            }
        }
    }

    fn method(&mut self, name: &'a str, returns: Option<Text>) -> Parsed<()> {
        if self.methods.iter().any(|(other, _)| other == name) {
            return Err(self.unsupported(name, "overloaded method", name));
        }
        let (parameters, body) = (self.list(")", Self::parameter)?, self.block()?);
        self.methods.push((name.into(), self.functions.len()));
        self.functions.push(Function { parameters, body, returns });
        Ok(())
    }

    /// Reads the `def` or the class that begins a declaration, if one comes next.
    fn declared_class(&mut self) -> Parsed<Option<Option<Text>>> {
        let mut has_keyword = false;
        while ["def", "var", "final", "static", "private"].iter().any(|word| self.eat_word(word)) {
            has_keyword = true;
        }
        let is_followed_by_name =
            |rest| !matches!(word_at(skip(rest, false)), "" | "in" | "as" | "instanceof" | "else");
        if self.after_class().is_some_and(is_followed_by_name) {
            return self.class().map(|class| Some(Some(class)));
        }
        Ok(has_keyword.then_some(None))
    }

    fn variable(&mut self, name: &'a str, class: Option<Text>) -> Parsed<Variable> {
        self.variables.insert(name, None);
        let has_value = !self.in_line().starts_with("==") && self.eat_in_line("=");
        let value = has_value.then(|| self.expression()).transpose()?;
        let unconverted = value.as_ref().filter(|_| class.as_deref() != Some("java.lang.String"));
        self.variables.insert(name, unconverted.and_then(|value| self.receiver(value)));
        Ok(Variable { name: name.into(), class, value })
    }

    pub(super) fn parameter(&mut self) -> Parsed<Variable> {
        let (class, name) = (self.declared_class()?.flatten(), self.word()?);
        self.variable(name, class)
    }

    fn for_loop(&mut self) -> Parsed<Statement> {
        self.expect("(")?;
        let before = self.rest;
        self.declared_class()?;
        let is_each = self.word().is_ok() && (self.eat_word("in") || self.eat(":"));
        self.rest = before;
        if is_each {
            let variable = self.parameter()?;
            _ = self.eat_word("in") || self.eat(":");
            let items = self.nested(true, Self::expression)?;
            self.expect(")")?;
            return Ok(Statement::ForEach(variable, items, self.body()?));
        }
        let start =
            if self.ahead().starts_with(';') { None } else { self.nested(true, Self::simple_statement)? };
        self.expect(";")?;
        let condition = match self.ahead().starts_with(';') {
            true => Expr::Constant(Object::Bool(true)),
            false => self.nested(true, Self::expression)?,
        };
        self.expect(";")?;
        let next = self.list(")", Self::expression)?;
        Ok(Statement::Loop { start: Vec::from_iter(start), condition, next, body: self.body()? })
    }

    fn switch(&mut self) -> Parsed<Statement> {
        let (value, mut cases) = (self.in_brackets()?, Vec::new());
        self.expect("{")?;
        while !self.eat("}") {
            let case = match self.word()? {
                "case" => Some(self.nested(true, Self::expression)?),
                "default" => None,
                _ => return Err(self.expected("`case`")),
            };
            if self.ahead().starts_with("->") {
                return Err(self.unsupported(self.ahead(), "statement", "case ->"));
            }
            self.expect(":")?;
            cases.push((case, self.nested(false, Self::statements)?));
        }
        Ok(Statement::Switch(value, cases))
    }

    fn try_block(&mut self) -> Parsed<Statement> {
        let (body, mut catches) = (self.block()?, Vec::new());
        while self.eat_word("catch") {
            self.expect("(")?;
            let mut classes = Vec::new();
            self.eat_word("final");
            while self.after_class().is_some() {
                classes.push(self.class()?);
                self.eat("|");
            }
            if classes.is_empty() {
                classes.push("java.lang.Exception".into());
            }
            let name = self.parameter()?.name;
            self.expect(")")?;
            catches.push(Catch { classes, name, body: self.block()? });
        }
        let finally = if self.eat_word("finally") { self.block()? } else { Vec::new() };
        Ok(Statement::Try { body, catches, finally })
    }

    /// Reads what follows the `{` of a closure.
    pub(super) fn closure(&mut self) -> Parsed<Expr> {
        // Parameters hold no brackets, so an arrow that follows one belongs to an inner closure.
        let head = self.ahead().split(['{', '}', '(', ';', '"', '\'', '/', '\n']).next().unwrap_or_default();
        let parameters = match head.contains("->") {
            true => self.list("->", Self::parameter)?,
            false => {
                self.variables.insert("it", None);
                vec![Variable { name: "it".into(), class: None, value: Some(Expr::NULL) }]
            }
        };
        let body = self.rest_of_block()?;
        Ok(self.add_closure(parameters, body))
    }

    /// Reads what follows the `->` of Java's form of a closure.
    pub(super) fn lambda(&mut self, parameters: Vec<Variable>) -> Parsed<Expr> {
        let body = match self.ahead().starts_with('{') {
            true => self.block()?,
            false => vec![Statement::Expression(self.expression()?)],
        };
        Ok(self.add_closure(parameters, body))
    }

    fn add_closure(&mut self, parameters: Vec<Variable>, body: Vec<Statement>) -> Expr {
        self.functions.push(Function { parameters, body, returns: None });
        Expr::Closure(self.functions.len() - 1)
    }
}
