//! Expressions and predicates.

use super::part::{Part, Setting};
use crate::{Bean, Exception, Exchange, Value};

/// An expression in one of the languages. `true` and `false` convert to one.
#[derive(Clone, Debug)]
#[must_use]
pub struct Expr {
    language: &'static str,
    part: Part,
}

impl Expr {
    /// Sets an option of the language, such as `resultType` or `namespace.soap`.
    #[track_caller]
    pub fn option(mut self, name: &str, value: impl Setting) -> Self {
        match name.split_once('.') {
            Some((group, name)) => self.part.descendant(&[group]).set(name, value),
            None => self.part.set(name, value),
        }
        self
    }

    /// Adds this expression to `parent`, under the name of its language.
    pub(super) fn add_to(self, parent: Part) -> Part {
        parent.with_child(self.language, self.part)
    }
}

impl From<bool> for Expr {
    #[track_caller]
    fn from(answer: bool) -> Self {
        constant(answer)
    }
}

macro_rules! languages {
    ($($function:ident = $language:literal, $option:literal;)*) => {$(
        #[doc = concat!("An expression in the language `", $language, "`.")]
        #[track_caller]
        pub fn $function(text: &str) -> Expr {
            Expr { language: $language, part: Part::new().with($option, text) }
        }
    )*};
}

languages! {
    simple = "simple", "expression";
    header = "header", "expression";
    exchange_property = "exchangeProperty", "expression";
    variable = "variable", "expression";
    jsonpath = "jsonpath", "expression";
    xpath = "xpath", "expression";
    jq = "jq", "expression";
    groovy = "groovy", "expression";
    js = "js", "expression";
    tokenize = "tokenize", "token";
}

/// A fixed text.
#[track_caller]
pub fn constant(value: impl Setting) -> Expr {
    Expr { language: "constant", part: Part::new().with("expression", value) }
}

/// The message body, as `${body}` gives it.
#[track_caller]
pub fn body() -> Expr {
    simple("${body}")
}

/// What a bean's method returns.
#[track_caller]
pub fn method(bean: &str, method: &str) -> Expr {
    Expr { language: "method", part: Part::new().with("ref", bean).with("method", method) }
}

/// What a closure returns. One that returns `bool` is a predicate.
#[track_caller]
pub fn computed<V: Into<Value>>(
    compute: impl Fn(&Exchange) -> Result<V, Exception> + Send + Sync + 'static,
) -> Expr {
    Expr { language: "method", part: Part::for_closure(Bean::new().expression("evaluate", compute)) }
}
