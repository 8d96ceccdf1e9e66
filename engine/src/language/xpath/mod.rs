//! XPath 1.0. `parse` builds a term, `evaluate` and `functions` compute its value, and `tree` gives the
//! nodes of a document the axes, order and text that they have in Java.

mod evaluate;
mod functions;
mod parse;
mod tree;

use evaluate::XPathValue;
pub(super) use tree::indented;

use super::lookup::unchecked;
use super::{COMMON, Expression, Language, Predicate, RESULT_TYPE, SOURCE, Source};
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
    let term = parse::term(source.text()?, source)?;
    Ok(source.input().then(move |input, exchange| {
        let text = match &input {
            Value::Null => None,
            Value::Bytes(bytes) => Some(tree::decode(bytes, exchange)?),
            Value::Text(_) | Value::Nodes(_) => input.to_text(),
            other => return Err(unchecked(no_conversion(other, "org.w3c.dom.Document"))),
        };
        let document = text.as_deref().map(tree::parse).transpose()?;
        let root = document.as_ref().map(|document| tree::Node::from(document.root()));
        Ok(match (result_kind, evaluate::from_root(&term, root, exchange)?) {
            (ResultKind::Text, value) => value.text().as_ref().into(),
            (ResultKind::Number, value) => value.number().into(),
            (ResultKind::Boolean, value) => value.boolean().into(),
            (ResultKind::Node, value) => value.nodes()?.first().map(|node| node.markup()).into(),
            (ResultKind::Nodes, value) => Value::Nodes(texts(value)?.into()),
        })
    }))
}

fn texts(value: XPathValue) -> Result<Vec<crate::Text>, Exception> {
    let mut bytes = 0;
    let markup = value.nodes()?.into_iter().map(|node| {
        let text = node.markup();
        bytes += text.len();
        super::within_limit(bytes).map(|()| text.into())
    });
    markup.collect()
}
