//! Reads references and expressions.

use sarban_engine::language::JavaMethod;
use sarban_engine::{Problem, Text, Value};

use super::parse::{Parser, identifier};
use super::syntax::{Access, Change, Expr, Operator, Reference};
use super::values::{GETTERS, LOOKUPS};

/// Each operator with its symbol, its word and its precedence. A symbol comes before one that it begins with.
const OPERATORS: [(Operator, &str, &str, u8); 13] = [
    (Operator::Or, "||", "or", 1),
    (Operator::And, "&&", "and", 2),
    (Operator::Equal, "==", "eq", 3),
    (Operator::NotEqual, "!=", "ne", 3),
    (Operator::LessOrEqual, "<=", "le", 4),
    (Operator::Less, "<", "lt", 4),
    (Operator::GreaterOrEqual, ">=", "ge", 4),
    (Operator::Greater, ">", "gt", 4),
    (Operator::Add, "+", "+", 5),
    (Operator::Subtract, "-", "-", 5),
    (Operator::Multiply, "*", "*", 6),
    (Operator::Divide, "/", "/", 6),
    (Operator::Remainder, "%", "%", 6),
];

impl Parser<'_, '_> {
    /// Reads a reference, if one is next. Any other `$` is text.
    pub fn reference(&mut self) -> Result<Option<Reference>, Problem> {
        let Some(rest) = self.rest().strip_prefix('$') else { return Ok(None) };
        let (is_quiet, rest) = rest.strip_prefix('!').map_or((false, rest), |rest| (true, rest));
        let (is_formal, rest) = rest.strip_prefix('{').map_or((false, rest), |rest| (true, rest));
        let (variable, start) = (identifier(rest), self.offset);
        if variable.is_empty() {
            return Ok(None);
        }
        if ["camelContext", "out", "response"].contains(&variable)
            && self.shared.files.options.allows_all
            && rest[variable.len()..].starts_with('.')
        {
            return Err(Problem::unsupported("variable", variable));
        }
        self.offset = self.text.len() - rest.len() + variable.len();
        let mut path = Vec::new();
        while let Some(access) = self.access()? {
            if matches!(access, Access::Change(..)) {
                if !path.is_empty() {
                    return Err(Problem::unsupported(
                        "change of a nested list or map in",
                        &self.text[start..self.offset],
                    ));
                }
                self.shared.changed.push((variable.into(), self.file, self.offset));
            }
            path.push(access);
        }
        let alternative =
            (is_formal && self.eat("|")).then(|| self.expression().map(Box::new)).transpose()?;
        if is_formal {
            self.expect("}")?;
        }
        let written = self.text[start..self.offset].into();
        Ok(Some(Reference { variable: variable.into(), path, alternative, is_quiet, written }))
    }

    fn access(&mut self) -> Result<Option<Access>, Problem> {
        if self.rest().starts_with('[') && !self.rest().starts_with("[]") {
            self.offset += 1;
            let index = self.expression()?;
            return self.expect("]").map(|()| Some(Access::Index(index)));
        }
        let Some(name) = self.rest().strip_prefix('.').map(identifier).filter(|name| !name.is_empty()) else {
            return Ok(None);
        };
        self.offset += 1 + name.len();
        if !self.rest().starts_with('(') {
            return Ok(Some(Access::Property(name.into())));
        }
        self.offset += 1;
        method(name, self.list(")")?).map(Some)
    }

    /// Expressions with commas between them, up to `end`.
    fn list(&mut self, end: &str) -> Result<Vec<Expr>, Problem> {
        let mut items = Vec::new();
        while !self.eat(end) {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(self.expression()?);
        }
        Ok(items)
    }

    /// The arguments of a directive or a macro, which need no commas.
    pub fn arguments(&mut self, end: &str) -> Result<Vec<Expr>, Problem> {
        let mut arguments = Vec::new();
        while !self.eat(end) {
            self.eat(",");
            arguments.push(self.operand()?);
        }
        Ok(arguments)
    }

    pub fn expression(&mut self) -> Result<Expr, Problem> {
        self.binary(0)
    }

    /// An expression whose operators all have a higher precedence than `above`.
    fn binary(&mut self, above: u8) -> Result<Expr, Problem> {
        let (depth, mut left) = (self.depth, self.operand()?);
        while let Some((operator, .., precedence)) =
            OPERATORS.into_iter().find(|(_, symbol, word, precedence)| {
                *precedence > above && (self.eat(symbol) || self.eat_word(word))
            })
        {
            self.descend()?;
            left = Expr::Binary(operator, Box::new([left, self.binary(precedence)?]));
        }
        self.depth = depth;
        Ok(left)
    }

    fn eat_word(&mut self, word: &str) -> bool {
        identifier(self.rest().trim_start()) == word && self.eat(word)
    }

    pub fn operand(&mut self) -> Result<Expr, Problem> {
        self.descend()?;
        self.skip_space();
        let operand = if let Some(reference) = self.reference()? {
            Expr::Reference(reference)
        } else if let Some(number) = self.number()? {
            Expr::Constant(number)
        } else if let Some(quote) = self.rest().chars().next().filter(|first| matches!(first, '"' | '\'')) {
            self.quoted(quote)?
        } else if let Some(flag) = [true, false].into_iter().find(|flag| self.eat_word(&flag.to_string())) {
            Expr::Constant(flag.into())
        } else if self.eat("!") || self.eat_word("not") {
            Expr::Not(Box::new(self.operand()?))
        } else if self.eat("-") {
            Expr::Binary(Operator::Subtract, Box::new([Expr::Constant(0.into()), self.operand()?]))
        } else if self.eat("(") {
            let inner = self.expression()?;
            self.expect(")").map(|()| inner)?
        } else if self.eat("[") {
            self.list_or_range()?
        } else if self.eat("{") {
            self.map()?
        } else {
            return Err(Problem::invalid("expected a reference, a number, text in quotes, a list or a map"));
        };
        self.depth -= 1;
        Ok(operand)
    }

    fn number(&mut self) -> Result<Option<Value>, Problem> {
        let rest = self.rest();
        let digits = |from: usize| rest.bytes().skip(from).take_while(u8::is_ascii_digit).count();
        let sign = usize::from(rest.starts_with('-'));
        let whole = sign + digits(sign);
        if whole == sign {
            return Ok(None);
        }
        let fraction = if rest[whole..].starts_with('.') { digits(whole + 1) } else { 0 };
        let written = &rest[..if fraction > 0 { whole + 1 + fraction } else { whole }];
        self.offset += written.len();
        let number = match fraction {
            0 => written.parse().ok().map(Value::integer),
            _ => written.parse().ok().map(Value::Double),
        };
        number.map(Some).ok_or_else(|| Problem::invalid("the number is too large"))
    }

    /// A quote inside the text is written twice.
    fn quoted(&mut self, quote: char) -> Result<Expr, Problem> {
        let (mut rest, mut text) = (&self.rest()[1..], String::new());
        loop {
            let (part, after) =
                rest.split_once(quote).ok_or_else(|| Problem::invalid("the quote is not closed"))?;
            text.push_str(part);
            rest = after.strip_prefix(quote).unwrap_or(after);
            if rest.len() == after.len() {
                break;
            }
            text.push(quote);
        }
        self.offset = self.text.len() - rest.len();
        if quote == '\'' || !text.contains(['$', '#']) {
            return Ok(Expr::Constant(text.into()));
        }
        let changed = self.shared.changed.len();
        let mut inner = Parser::new(&text, &mut *self.shared, self.file);
        inner.depth = self.depth;
        let nodes = inner.all();
        self.shared.changed[changed..].iter_mut().for_each(|(.., offset)| *offset = self.offset);
        nodes.map(Expr::Text)
    }

    fn list_or_range(&mut self) -> Result<Expr, Problem> {
        if self.eat("]") {
            return Ok(Expr::List(Vec::new()));
        }
        let mut items = vec![self.expression()?];
        if self.eat("..") {
            let range = Expr::Range(Box::new([items.remove(0), self.expression()?]));
            return self.expect("]").map(|()| range);
        }
        while self.eat(",") {
            items.push(self.expression()?);
        }
        self.expect("]").map(|()| Expr::List(items))
    }

    fn map(&mut self) -> Result<Expr, Problem> {
        let mut entries = Vec::new();
        while !self.eat("}") {
            if !entries.is_empty() {
                self.expect(",")?;
            }
            let key = self.expression()?;
            self.expect(":")?;
            entries.push([key, self.expression()?]);
        }
        Ok(Expr::Map(entries))
    }
}

fn method(written: &str, arguments: Vec<Expr>) -> Result<Access, Problem> {
    let change = match (written, arguments.len()) {
        ("add", 1) => Some(Change::Add),
        ("addAll" | "putAll", 1) => Some(Change::AddAll),
        ("put" | "set", 2) => Some(Change::Put),
        ("remove", 1) => Some(Change::Remove),
        _ => None,
    };
    if let Some(change) = change {
        return Ok(Access::Change(change, arguments));
    }
    let getter = written.strip_prefix("get").or(written.strip_prefix("is")).filter(|_| arguments.is_empty());
    let getter = getter.filter(|name| name.starts_with(|first: char| first.is_ascii_uppercase()));
    let name: Text = getter.map_or(written.into(), |name| (name[..1].to_lowercase() + &name[1..]).into());
    let java = JavaMethod::find(&name, arguments.len())
        .filter(|_| getter.is_some() == GETTERS.contains(&name.as_str()));
    let is_lookup = arguments.len() == 1 && LOOKUPS.iter().any(|(method, _)| *method == written);
    match java.is_some() || getter.is_some() || is_lookup || (written == "hasNext" && arguments.is_empty()) {
        true => Ok(Access::Method { name, java, arguments }),
        false => Err(Problem::unsupported(&format!("method with {} arguments", arguments.len()), written)),
    }
}
