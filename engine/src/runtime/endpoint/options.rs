//! An endpoint's options, read against their description.

use super::{EndpointUri, OptionSource, Scheme};
use crate::language::{Expression, simple_template};
use crate::model::catalogue::{Role, Verdict};
use crate::model::{Field, Shape, is_listed};
use crate::{Code, Environment, FromText, Pattern, Problem, Text, Unresolved};

/// A URI in the role of producer or consumer, as its component sees it.
pub struct Endpoint<'a> {
    uri: &'a EndpointUri,
    shape: &'static Shape,
    environment: &'a Environment,
    /// The options in the URI that are Camel's, and that the component must neither read nor pass on.
    ignored: Vec<&'a Text>,
}

impl<'a> Endpoint<'a> {
    /// Pairs `uri` with the description of its options. An option that `shape` does not describe is an error, unless
    /// `lenient` is set.
    pub fn new(
        uri: &'a EndpointUri,
        shape: &'static Shape,
        lenient: bool,
        environment: &'a Environment,
    ) -> Result<Self, Problem> {
        Self { uri, shape, environment, ignored: Vec::new() }.checked(lenient)
    }

    /// Like [`Self::new`], but it also knows what becomes of each of Camel's options that `shape` does not describe.
    pub(crate) fn in_role(
        uri: &'a EndpointUri,
        scheme: &Scheme,
        role: Role,
        shape: &'static Shape,
        environment: &'a Environment,
    ) -> Result<Self, Problem> {
        let (owner, mut ignored) = (scheme.owner(uri.scheme(), role), Vec::new());
        for (name, value) in uri.options().iter().filter(|(name, _)| shape.field(name).is_none()) {
            match owner.verdict(name, Some(value)) {
                Some(Verdict::Refused(problem)) => return Err(problem),
                Some(Verdict::ReadByComponent) => {}
                Some(_) => ignored.push(name),
                None if !scheme.lenient
                    && scheme.shape(role.other()).is_some_and(|it| it.field(name).is_some()) =>
                {
                    let message = format!(
                        "the `{}` option `{name}` applies only under `{}`",
                        uri.scheme(),
                        role.other().word()
                    );
                    return Err(Problem::new(Code::Unsupported, message).help("remove it here"));
                }
                None => {}
            }
        }
        Self { uri, shape, environment, ignored }.checked(scheme.lenient)
    }

    fn checked(self, lenient: bool) -> Result<Self, Problem> {
        let what = format!("`{}` option", self.uri.scheme());
        for (name, _) in self.undescribed() {
            if is_listed(name, self.shape.lacking) {
                return Err(Problem::unsupported(&what, name));
            } else if !lenient {
                return Err(Problem::unknown(&what, name, self.shape.fields().map(|field| field.name)));
            }
        }
        Ok(self)
    }

    fn is_undescribed(&self, name: &Text) -> bool {
        self.shape.field(name).is_none() && !self.ignored.contains(&name)
    }

    /// The `exchangePattern` in the URI, if the component leaves that option to the engine.
    pub(crate) fn pattern(&self) -> Result<Option<Pattern>, Problem> {
        let is_pattern = |name: &Text| self.ignored.contains(&name) && is_listed(name, "exchangePattern");
        let written = self.uri.options().iter().rfind(|(name, _)| is_pattern(name));
        written
            .map(|(name, value)| Pattern::from_text(value).map_err(|it| invalid_option(name, it)))
            .transpose()
    }

    /// The endpoint's URI, with placeholders resolved.
    pub fn uri(&self) -> &'a EndpointUri {
        self.uri
    }

    /// The properties and files of the route that uses this endpoint.
    pub fn environment(&self) -> &'a Environment {
        self.environment
    }

    /// The URI's path, or an error if it is empty. `what` describes the path in that error, as in "a queue name".
    pub fn required_path(&self, what: &str) -> Result<&'a Text, Problem> {
        let (scheme, path) = (self.uri.scheme(), self.uri.path());
        if path.is_empty() {
            return Err(Problem::new(
                Code::MissingOption,
                format!("`{scheme}:` needs {what} after the colon"),
            ));
        }
        Ok(path)
    }

    /// The options that a lenient component passes on.
    pub fn undescribed(&self) -> impl Iterator<Item = &'a (Text, Text)> {
        self.uri.options().iter().filter(|(name, _)| self.is_undescribed(name))
    }

    /// `Some` for a dynamic send: a `toD`, `enrich` or `wireTap` in which this scheme is written out. Some of Camel's
    /// components read such a URI in another way than that of a `to`.
    ///
    /// The items are those of [`Self::undescribed`], with each `%` in a value taken literally.
    pub fn dynamic_options(&self) -> Option<impl Iterator<Item = &'a (Text, Text)>> {
        Some(self.uri.dynamic_options()?.iter().filter(|(name, _)| self.is_undescribed(name)))
    }

    /// The value of an option that is required or has a default. It is an error if there is none.
    pub fn get<T: FromText>(&self, name: &str) -> Result<T, Problem> {
        self.optional(name)?.ok_or_else(|| self.missing_option(name))
    }

    fn missing_option(&self, name: &str) -> Problem {
        Problem::new(Code::MissingOption, format!("`{}` needs the option `{name}`", self.uri.scheme()))
    }

    /// The option compiled as a Simple template. If the URI is built from message data, its value is taken literally.
    pub fn template(&self, name: &str) -> Result<Option<Expression>, Problem> {
        let compile = |text: Text| match self.uri.is_from_message() && self.in_uri(name).is_some() {
            true => Ok(Expression::constant(text.into())),
            false => simple_template(&text, &self.environment.properties),
        };
        self.optional(name)?.map(compile).transpose()
    }

    fn in_uri(&self, name: &str) -> Option<&Text> {
        self.uri.options().iter().rfind(|(written, _)| self.is_option(written, name)).map(|(_, value)| value)
    }

    fn is_option(&self, written: &str, name: &str) -> bool {
        self.shape.field(written).is_some_and(|field| field.name == name)
    }

    /// The option's value from the URI, else from the property `camel.component.SCHEME.NAME`, else its default.
    pub fn optional<T: FromText>(&self, name: &str) -> Result<Option<T>, Problem> {
        let text = self.given(name)?.or_else(|| self.shape.field(name)?.default.map(Text::new_static));
        text.map(|text| T::from_text(&text)).transpose().map_err(|problem| invalid_option(name, problem))
    }

    /// The option's text if the user gave it, in the URI or as a property.
    pub fn given(&self, name: &str) -> Result<Option<Text>, Problem> {
        debug_assert!(self.shape.field(name).is_some(), "`{name}` is not described");
        if let Some(value) = self.in_uri(name) {
            return Ok(Some(value.clone()));
        }
        match self.in_properties(name) {
            Ok(value) => Ok(value),
            Err(Unresolved::Invalid(problem)) => Err(problem),
            Err(Unresolved::Hidden) => Ok(None),
        }
    }

    fn in_properties(&self, name: &str) -> Result<Option<Text>, Unresolved> {
        let properties = &self.environment.properties;
        let key =
            super::linked_beans::prefixes(self.uri, self.shape, properties, name).iter().find_map(|prefix| {
                properties
                    .keys()
                    .find(|key| key.strip_prefix(prefix).is_some_and(|written| self.is_option(written, name)))
            });
        key.map_or(Ok(None), |key| properties.lookup(key))
    }

    /// Whether an option that seems absent may be there when the route runs. A check cannot read Secrets, nor the
    /// value of a property that holds `{{env:...}}`.
    pub fn may_hide(&self) -> bool {
        let properties = &self.environment.properties;
        let is_hidden = |field: &Field| matches!(self.in_properties(field.name), Err(Unresolved::Hidden));
        properties.may_hide() || properties.hides_environment() && self.shape.fields().any(is_hidden)
    }
}

impl OptionSource for Endpoint<'_> {
    fn text_of(&self, field: &'static Field) -> Result<Option<Text>, Problem> {
        self.given(field.name)
    }

    fn template_of(&self, field: &'static Field) -> Result<Option<Expression>, Problem> {
        self.template(field.name)
    }

    fn settings_of_bean(&self, reference: &str) -> Option<Vec<(Text, Text)>> {
        super::linked_beans::settings_of(reference, &self.environment.properties)
    }

    fn missing(&self, field: &'static Field) -> Problem {
        self.missing_option(field.name)
    }

    fn invalid(&self, field: &'static Field, problem: Problem) -> Problem {
        invalid_option(field.name, problem)
    }
}

fn invalid_option(name: &str, mut problem: Problem) -> Problem {
    problem.message = format!("option `{name}`: {}", problem.message);
    problem
}
