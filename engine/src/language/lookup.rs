//! The languages that only look a value up: a constant, a header, a property or a variable.

use super::{COMMON, Expression, Language, RESULT_TYPE, Source};
use crate::base::renamed_headers::current_name;
use crate::model::Shape;
use crate::{Code, Exception, Exchange, Problem, Text, Value};

pub(super) static CONSTANT: Language = Language {
    shape: Shape::new("constant", "A fixed value.", &[COMMON, RESULT_TYPE]).shorthand("expression"),
    expression: |source| Ok(Expression::constant(source.text()?.into()).converted(source.result_type()?)),
    predicate: None,
};

pub(super) static HEADER: Language = Language {
    shape: Shape::new("header", "The header of this name.", &[COMMON]).shorthand("expression"),
    expression: |source| Store::Header.compile(source),
    predicate: None,
};

pub(super) static EXCHANGE_PROPERTY: Language = Language {
    shape: Shape::new("exchangeProperty", "The exchange property of this name.", &[COMMON])
        .aliases(&["property"])
        .shorthand("expression"),
    expression: |source| Store::Property.compile(source),
    predicate: None,
};

pub(super) static VARIABLE: Language = Language {
    shape: Shape::new("variable", "The variable of this name.", &[COMMON]).shorthand("expression"),
    expression: |source| Store::Variable.compile(source),
    predicate: None,
};

/// Where an exchange keeps named values.
#[derive(Clone, Copy)]
pub(super) enum Store {
    Header,
    Property,
    Variable,
}

impl Store {
    /// As in Camel, a header that is absent is looked for among the properties.
    pub(super) fn get(self, name: &str, exchange: &Exchange) -> Value {
        let present = |value: Option<&Value>| value.filter(|value| !value.is_null()).cloned();
        match self {
            Self::Header => present(exchange.header_for_route(name)).or_else(|| exchange.property(name)),
            Self::Property => exchange.property(name),
            Self::Variable => present(exchange.variables.get(name)),
        }
        .unwrap_or_default()
    }

    pub(super) fn all(self, exchange: &Exchange) -> Value {
        fn map<'a>(entries: impl Iterator<Item = (&'a Text, &'a Value)>) -> Value {
            indexmap::IndexMap::from_iter(entries.map(|(name, value)| (name.clone(), value.clone()))).into()
        }
        match self {
            Self::Header => map(exchange.message.headers.iter()),
            Self::Property => map(exchange.properties().iter()),
            Self::Variable => map(exchange.variables.iter()),
        }
    }

    /// An expression that reads a value from this store, under the name that `name` evaluates to.
    pub(super) fn named(self, name: Expression) -> Result<Expression, Problem> {
        let Some(fixed) = name.as_constant().and_then(Value::to_text) else {
            return Ok(name.then(move |name, exchange| Ok(self.get(&name.to_string(), exchange))));
        };
        match (self, fixed.split_once(':')) {
            (Self::Variable, Some((shared @ ("global" | "route" | "group"), _))) => {
                Err(Problem::unsupported("variable repository", shared))
            }
            (Self::Header, _) if current_name(&fixed).is_none() => {
                Ok(Expression::header(fixed.clone(), move |it| Self::Property.get(&fixed, it)))
            }
            _ => Ok(Expression::infallible(move |exchange| self.get(&fixed, exchange))),
        }
    }

    fn compile(self, source: &Source) -> Result<Expression, Problem> {
        match source.text()? {
            "" => Err(Problem::new(Code::MissingOption, "the expression needs a name")),
            name => self.named(source.simple(name)?),
        }
    }
}

pub(super) fn body() -> Expression {
    Expression::body()
}

/// An expression that reads what the option `source` names, and fails if that is unset. A name with no prefix
/// means a variable.
pub(crate) fn input(source: Option<&str>) -> Expression {
    let Some(source) = source.filter(|source| *source != "body") else { return body() };
    let (store, name, missing) = match source.split_once(':') {
        Some(("header", name)) => (Store::Header, name, "org.apache.camel.NoSuchHeaderException"),
        Some(("property" | "exchangeProperty", name)) => {
            (Store::Property, name, "org.apache.camel.NoSuchPropertyException")
        }
        _ => (
            Store::Variable,
            source.trim_start_matches("variable:"),
            "org.apache.camel.NoSuchVariableException",
        ),
    };
    let getter = match store {
        Store::Header => "headerName",
        Store::Property => "propertyName",
        Store::Variable => "variableName",
    };
    let name = Text::from(name);
    Expression::from_fn(move |exchange| match store.get(&name, exchange) {
        Value::Null => {
            let missing = Exception::new(missing, format!("the source `{name}` is not set"));
            Err(unchecked(missing.with_detail(getter, name.clone())))
        }
        value => Ok(value),
    })
}

/// Wraps a checked exception in a `RuntimeCamelException`, as Camel does when an expression throws one.
pub(super) fn unchecked(cause: Exception) -> Exception {
    Exception::new("org.apache.camel.RuntimeCamelException", cause.to_string()).caused_by(cause)
}
