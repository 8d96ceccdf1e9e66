//! `mustache:` and `velocity:`, which make the body from a template.
//!
//! A template and all that it includes come from the Route's files, and are compiled at load. So no text of a message
//! is ever run as a template.

mod budget;
#[cfg(feature = "mustache")]
mod mustache;
mod variables;
#[cfg(feature = "velocity")]
mod velocity;

use std::sync::Arc;

#[cfg(feature = "mustache")]
pub(crate) use mustache::Mustache;
use sarban_engine::convert::Charset;
use sarban_engine::endpoint::{BoxFuture, Endpoint, Producer, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::syntax::decode;
use sarban_engine::{Environment, Exception, Exchange, Problem, Text, options};
#[cfg(feature = "velocity")]
pub(crate) use velocity::Velocity;

use self::budget::{Budget, MAX_INLINE_STEPS, MAX_STEPS};

/// How deep the blocks and expressions of a template may nest.
const MAX_NESTING: usize = 64;
/// How many files one template may be made of.
const MAX_FILES: usize = 100;

options! {
    struct CommonOptions {
        allows_all: bool = Field::flag(
            "allowContextMapAll",
            "The template also gets `exchange`, `exchangeProperties`, `in` and `request`.",
        ),
        encoding: Option<Charset> = Field::new("encoding", Kind::Text, "The charset of the files. If absent, UTF-8."),
    }
}

const fn scheme(names: &'static [&'static str], shape: &'static Shape) -> Scheme {
    Scheme {
        names,
        path_options: &["resourceUri"],
        producer: Some(shape),
        consumer: None,
        lenient: false,
        listens: false,
    }
}

/// How a template sees the exchange.
#[derive(Clone, Copy)]
struct Settings {
    allows_all: bool,
    /// Whether a map may stand for an object of the user's class.
    maps_are_objects: bool,
}

trait Template: Send + Sync + 'static {
    /// Sets the body of `exchange`. If it fails, it leaves the exchange as it was.
    fn render(
        &self,
        exchange: &mut Exchange,
        settings: Settings,
        budget: &mut Budget,
    ) -> Result<(), Exception>;
}

/// The Route's files, as templates. Line endings stay as they are.
struct Files<'a> {
    environment: &'a Environment,
    options: CommonOptions,
}

impl<'a> Files<'a> {
    fn of(endpoint: &Endpoint<'a>) -> Result<Self, Problem> {
        Ok(Self { environment: endpoint.environment(), options: CommonOptions::read(endpoint)? })
    }

    /// The name by which the Route knows the file at `location`.
    fn name(location: &str) -> Text {
        location.trim().rsplit(['/', '\\', ':']).next().unwrap_or_default().into()
    }

    /// In a check that cannot see the file, the text is empty.
    fn read(&self, name: &str) -> Result<String, Problem> {
        match (self.environment.files.get(name), self.options.encoding) {
            (Some(bytes), Some(charset)) => Ok(charset.decode(bytes).into()),
            (Some(bytes), None) => decode(bytes).map_err(|problem| problem.in_file(name)),
            (None, _) if self.environment.may_hide_file(name) => Ok(String::new()),
            (None, _) => Environment::text_file(&self.environment.files, name).map(|(_, text)| text),
        }
    }

    fn producer(&self, template: impl Template) -> Arc<dyn Producer> {
        let maps_are_objects = self.environment.properties.maps_are_objects();
        let settings = Settings { allows_all: self.options.allows_all, maps_are_objects };
        Arc::new(Renderer { template: Arc::new(template), settings })
    }
}

/// The files of one template, in the order in which they were first named.
struct FileNames(Vec<Text>);

impl FileNames {
    fn position(&mut self, location: &str) -> Result<usize, Problem> {
        let name = Files::name(location);
        if !self.0.contains(&name) {
            if self.0.len() == MAX_FILES {
                return Err(Problem::invalid(format!("the template is over the limit of {MAX_FILES} files")));
            }
            self.0.push(name.clone());
        }
        Ok(self.0.iter().position(|known| *known == name).unwrap_or_default())
    }
}

/// Adds the file, and the line of the byte at `offset`, to a problem.
fn at_line(mut problem: Problem, file: &str, text: &str, offset: usize) -> Problem {
    let line = 1 + text.bytes().take(offset).filter(|byte| *byte == b'\n').count();
    problem.message = format!("{file}, line {line}: {}", problem.message);
    problem
}

struct Renderer<T> {
    template: Arc<T>,
    settings: Settings,
}

impl<T: Template> Producer for Renderer<T> {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let mut budget = Budget::new(MAX_INLINE_STEPS);
            let rendered = self.template.render(exchange, self.settings, &mut budget);
            if !budget.is_spent() {
                return rendered;
            }
            // Long work begins anew on a blocking thread, so that it does not hold up other messages.
            let (template, settings, mut copy) = (self.template.clone(), self.settings, exchange.clone());
            let rendering = tokio::task::spawn_blocking(move || {
                template.render(&mut copy, settings, &mut Budget::new(MAX_STEPS)).map(|()| copy.message)
            });
            exchange.message = rendering
                .await
                .map_err(|error| Exception::new("java.lang.IllegalStateException", error.to_string()))??;
            Ok(())
        })
    }
}
