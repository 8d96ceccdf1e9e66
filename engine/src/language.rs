use crate::model::*;
use crate::*;
#[derive(Clone)]
pub struct Expression;
#[derive(Clone)]
pub struct Predicate;
impl Expression {
    pub fn evaluate(&self, _: &Exchange) -> Result<Value, Exception> {
        panic!()
    }
    pub fn evaluate_text(&self, _: &Exchange) -> Result<Option<Text>, Exception> {
        panic!()
    }
    pub fn as_constant(&self) -> Option<&Value> {
        None
    }
    pub fn parts(&self, _: &Exchange) -> Result<Box<dyn Iterator<Item = Value> + Send + Sync>, Exception> {
        panic!()
    }
}
impl Predicate {
    pub fn matches(&self, _: &Exchange) -> Result<bool, Exception> {
        panic!()
    }
    pub fn constant(_: bool) -> Self {
        Self
    }
}
pub struct Language {
    pub shape: Shape,
}
pub static LANGUAGES: &[&Language] = &[];
pub const LACKING: &str = "";
pub struct Source<'a> {
    pub options: &'a [(&'static str, Text)],
    pub namespaces: &'a [(Text, Text)],
    pub properties: &'a Properties,
    pub exceptions: &'a ExceptionTypes,
}
impl Language {
    pub fn expression(&self, _: &Source) -> Result<Expression, Problem> {
        panic!()
    }
    pub fn predicate(&self, _: &Source) -> Result<Predicate, Problem> {
        panic!()
    }
}
pub fn simple_template(_: &str, _: &Properties) -> Result<Expression, Problem> {
    panic!()
}
pub fn simple_predicate(_: &str, _: &Properties) -> Result<Predicate, Problem> {
    panic!()
}
#[derive(Clone)]
pub struct NamePattern;
impl NamePattern {
    pub fn new(_: &str) -> Self {
        Self
    }
    pub fn matches(&self, _: &str) -> bool {
        true
    }
}
