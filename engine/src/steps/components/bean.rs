//! `bean:`, a call of a bean's method.

use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{Component, Endpoint, Scheme};
use crate::steps::beans::{Beans, Method};
use crate::{Problem, Text, options};

pub(crate) const NAME: &str = "bean";

options! {
    struct Options {
        method: Option<Text> = Field::new("method", Kind::Text, "The method, if the bean has several."),
    }
}

static SCHEME: Scheme = Scheme {
    names: &[NAME],
    path_options: &["beanName"],
    producer: Some(
        &Shape::new("bean:NAME", "Calls a bean, as the step `bean` does.", &[Options::FIELDS])
            .lacking("scope cache parameters"),
    ),
    consumer: None,
    lenient: false,
    listens: false,
};

/// Describes the scheme. The engine makes the calls itself.
pub(super) struct Bean;

impl Component for Bean {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn reaches_outside(&self) -> bool {
        false
    }
}

pub(crate) fn method(endpoint: &Endpoint<'_>, beans: &Beans) -> Result<Method, Problem> {
    let (name, method) = (endpoint.required_path("a bean's name")?, Options::read(endpoint)?.method);
    // Message data must never be evaluated as Simple.
    let is_evaluated = |text: &Text| ["${", "$simple{", "{{"].iter().any(|start| text.contains(start));
    if endpoint.uri().is_from_message() && method.iter().chain([name]).any(is_evaluated) {
        return Err(Problem::invalid("a method that a message names cannot have expressions as arguments"));
    }
    beans.method(name, method.as_deref(), "process", &endpoint.environment().properties)?.for_step()
}
