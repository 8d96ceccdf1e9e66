//! Camel's variables and functions in an XPath, which read the exchange.

use super::evaluate::{Context, Evaluated, Host};
use super::parse::{self, core_call};
use super::term::Term;
use super::tree::Node;
use super::value::{Chars, NodeSet, XPathValue};
use crate::convert::text_in;
use crate::language::lookup::{Store, body};
use crate::language::{Expression, Source, VisitBudget, within_limit};
use crate::{Exception, Exchange, Problem, Text, Value};

pub(super) struct Names<'a>(pub &'a Source<'a>);

fn header(name: &str) -> Result<Expression, Problem> {
    Store::Header.named(Expression::constant(name.into()))
}

impl parse::Names for Names<'_> {
    type Extension = Expression;

    fn namespace(&self, prefix: &str) -> Result<Text, Problem> {
        let declared = self.0.namespaces.iter().find(|(known, _)| known == prefix);
        declared.map(|(_, uri)| uri.clone()).ok_or_else(|| {
            let problem = Problem::unknown(
                "namespace prefix",
                prefix,
                self.0.namespaces.iter().map(|it| it.0.as_str()),
            );
            if problem.help.is_some() { problem } else { problem.help("declare it under `namespace`") }
        })
    }

    /// `$name` and `$in:name` are headers.
    fn variable(&mut self, name: &str) -> Result<Term<Expression>, Problem> {
        match name.strip_prefix("in:").unwrap_or(name) {
            "body" if name != "body" => Ok(body()),
            other if other.contains(':') => Err(Problem::unsupported("XPath variable", name)),
            other => header(other),
        }
        .map(Term::Variable)
    }

    fn call(&mut self, name: &str, arguments: Vec<Term<Expression>>) -> Result<Term<Expression>, Problem> {
        match (name, &arguments[..]) {
            _ if !name.contains(':') => return core_call(name, arguments, false),
            ("in:body", []) => Ok(body()),
            ("in:header", [Term::Text(name)]) => header(name),
            ("function:simple", [Term::Text(text)]) => self.0.simple(text),
            ("function:properties", [Term::Text(key)]) => self.0.simple(&format!("${{properties:{key}}}")),
            _ => Err(Problem::unsupported("XPath function", name)
                .help("there are in:body(), in:header('name'), function:simple('text') and function:properties('key')")),
        }
        .map(Term::Variable)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Camel<'e> {
    pub exchange: &'e Exchange,
    pub budget: &'e VisitBudget,
}

impl<'a> Host<'a> for Camel<'_> {
    type Node = Node<'a>;
    type Extension = Expression;

    fn extension(
        context: &Context<'a, Self>,
        expression: &'a Expression,
        _: &'a [Term<Expression>],
    ) -> Evaluated<'a, Self> {
        let exchange = context.host.exchange;
        Ok(match expression.evaluate(exchange)? {
            Value::Null => XPathValue::Nodes(NodeSet::of(None)),
            Value::Bool(flag) => XPathValue::Boolean(flag),
            Value::Int(number) => XPathValue::Number(number.into()),
            Value::Long(number) => XPathValue::Number(number as f64),
            Value::Double(number) => XPathValue::Number(number),
            other => {
                XPathValue::Text(Chars::Owned(text_in(&other, exchange).unwrap_or_default().to_string()))
            }
        })
    }

    fn as_nodes(&self, _: XPathValue<'a, Node<'a>>) -> Result<NodeSet<Node<'a>>, Exception> {
        let reason = "the XPath gives a value where nodes are needed; for a value, set `resultType`";
        let inner = Exception::new("com.sun.org.apache.xpath.internal.XPathException", reason);
        let cause = Exception::new("javax.xml.xpath.XPathExpressionException", reason).caused_by(inner);
        Err(Exception::new("org.apache.camel.language.xpath.InvalidXPathException", reason).caused_by(cause))
    }

    fn spend(&self, visits: usize) -> Result<(), Exception> {
        self.budget.spend(visits)
    }

    fn make_room(&self, bytes: usize) -> Result<(), Exception> {
        within_limit(bytes)
    }
}
