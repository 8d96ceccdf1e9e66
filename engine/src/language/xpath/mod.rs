//! XPath 1.0. `parse` builds a `term`, and `evaluate`, `compare` and `functions` compute its `value` on any tree
//! of `node`s. XSLT uses those too.
//!
//! The language `xpath` adds Camel's variables and functions in `camel`, and a `tree` whose nodes have the axes,
//! order and text that they have in Java.

mod camel;
mod compare;
pub(super) mod evaluate;
pub(super) mod functions;
pub(super) mod node;
pub(super) mod parse;
pub(super) mod term;
mod tree;
pub(super) mod value;

use camel::Camel;
use evaluate::{Context, Need};
use functions::Function;
pub(super) use tree::indented;

use super::lookup::unchecked;
use super::{COMMON, Expression, Language, Predicate, RESULT_TYPE, SOURCE, Source, VisitBudget};
use crate::convert::{JavaType, no_conversion};
use crate::model::{Field, Kind, Shape};
use crate::{Exception, Problem, Value, one_of};

const OPTIONS: &[Field] = &[
    Field::new("namespace", Kind::Pairs, "The namespace of each prefix in the expression."),
    Field::new(
        "resultQName",
        Kind::Text,
        "The XPath type of the result: NODESET, NODE, STRING, NUMBER or BOOLEAN.",
    )
    .default("NODESET"),
    Field::flag("threadSafety", "Has no effect: evaluation is always safe."),
    Field::new("preCompile", Kind::Flag, "Has no effect: the expression is always compiled at load.")
        .default("true"),
];

pub(super) static XPATH: Language = Language {
    shape: Shape::new("xpath", "Selects from XML with XPath 1.0.", &[COMMON, RESULT_TYPE, SOURCE, OPTIONS])
        .shorthand("expression")
        .lacking("documentType factoryRef logNamespaces objectModel saxon"),
    expression,
    predicate: Some(|source| compile(source, ResultKind::Boolean).map(Predicate::from)),
};

#[derive(Clone, Copy)]
enum ResultKind {
    Nodes,
    Node,
    Text,
    Number,
    Boolean,
}

fn expression(source: &Source) -> Result<Expression, Problem> {
    let (implied, result_type) =
        match source.given("resultType").map(|name| name.trim_start_matches("org.w3c.dom.")) {
            Some("NodeList") => (ResultKind::Nodes, None),
            Some("Node" | "Element" | "Document") => (ResultKind::Node, None),
            _ => match source.result_type()? {
                to @ Some(JavaType::String) => (ResultKind::Text, to),
                to @ Some(JavaType::Boolean) => (ResultKind::Boolean, to),
                to @ Some(JavaType::Integer | JavaType::Long | JavaType::Double) => (ResultKind::Number, to),
                to => (ResultKind::Nodes, to),
            },
        };
    let choices = [
        ("NODESET", implied),
        ("NODE", ResultKind::Node),
        ("STRING", ResultKind::Text),
        ("NUMBER", ResultKind::Number),
        ("BOOLEAN", ResultKind::Boolean),
    ];
    let result_kind = one_of(source.given("resultQName").unwrap_or("NODESET"), &choices)?;
    Ok(compile(source, result_kind)?.converted(result_type))
}

fn compile(source: &Source, result_kind: ResultKind) -> Result<Expression, Problem> {
    let term = parse::term(source.text()?, &mut camel::Names(source))?;
    Ok(source.input().then(move |input, exchange| {
        let text = match &input {
            Value::Null => None,
            Value::Bytes(bytes) => Some(tree::decode(bytes, exchange)?),
            Value::Text(_) | Value::Nodes(_) => input.to_text(),
            other => return Err(unchecked(no_conversion(other, "org.w3c.dom.Document"))),
        };
        let document = text.as_deref().map(tree::parse).transpose()?;
        let root = document.as_ref().map(|document| tree::Node::from(document.root()));
        let host = Camel { exchange, budget: &VisitBudget::default() };
        let context = Context { node: root, position: 1, size: 1, host };
        Ok(match result_kind {
            ResultKind::Text => (&*context.text(&term)?).into(),
            ResultKind::Number => context.number(&term)?.into(),
            ResultKind::Boolean => context.boolean(&term)?.into(),
            ResultKind::Node => context.nodes(&term, Need::First)?.first().map(|node| node.markup()).into(),
            ResultKind::Nodes => Value::Nodes(texts(&context.nodes(&term, Need::All)?)?.into()),
        })
    }))
}

fn texts(nodes: &[tree::Node]) -> Result<Vec<crate::Text>, Exception> {
    let mut bytes = 0;
    let markup = nodes.iter().map(|node| {
        let text = node.markup();
        bytes += text.len();
        super::within_limit(bytes).map(|()| text.into())
    });
    markup.collect()
}
