//! `velocity:`, as Velocity 2 runs it on text, numbers, lists and maps.
//!
//! No crate reads this dialect. [`parse`] reads text and directives, and [`expression`] what is inside them. [`run`]
//! renders the result, with the operators and methods of [`values`].

mod expression;
mod parse;
mod run;
mod syntax;
mod values;

use std::sync::Arc;

use sarban_engine::Problem;
use sarban_engine::endpoint::{Component, Endpoint, Producer, Scheme};
use sarban_engine::model::Shape;

use super::{CommonOptions, Files, scheme};

static SCHEME: Scheme = scheme(
    &["velocity"],
    &Shape::new("velocity:FILE", "Makes the body from a Velocity template.", &[CommonOptions::FIELDS]),
);

pub(crate) struct Velocity;

impl Component for Velocity {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn reaches_outside(&self) -> bool {
        false
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let files = Files::of(endpoint)?;
        Ok(files.producer(parse::compile(endpoint.required_path("the name of a template")?, &files)?))
    }
}
