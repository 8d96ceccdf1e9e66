//! Errors and warnings about what users wrote: what is wrong, where it is, and how to fix it.

use std::fmt::{self, Display};
use std::sync::Arc;

use serde::Serialize;

use crate::Text;

/// The kind of a problem. The names are stable, so tools can match on them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Code {
    /// The text is not well-formed YAML, XML or an expression.
    Syntax,
    /// A name that Sarban does not know, not even as an unsupported feature of Camel.
    UnknownName,
    /// A feature of Camel that Sarban lacks.
    Unsupported,
    /// A value of the wrong type or range, or options that do not go together.
    InvalidValue,
    /// A required option is absent.
    MissingOption,
    /// A `{{placeholder}}` has no value.
    MissingProperty,
    /// A reference names something that is not defined, such as an error handler or a route configuration.
    MissingReference,
    /// Something is defined twice.
    Duplicate,
    /// A documented limit is exceeded.
    Limit,
    /// The route loads, but probably does not do what its author meant.
    Suspicious,
    /// A route that names a configuration loses the dead letter channel of the default one.
    DefaultConfigurationLost,
    /// An `onException` clause has steps but no redelivery policy, so it does not retry.
    ClauseDoesNotRetry,
    /// An `onException` clause has steps but is not `handled`, so the message never reaches the dead letter
    /// channel.
    ClauseBypassesDeadLetters,
    /// A dead letter channel handles a failure before failover, `doCatch` or a fallback can see it.
    DeadLetterActsFirst,
    /// The error handler does not apply to a `circuitBreaker`.
    HandlerOutsideBreaker,
    /// `backOffMultiplier` is given without `useExponentialBackOff`.
    MultiplierWithoutBackOff,
    /// An `onException` or `doCatch` clause can never match.
    UnreachableClause,
    /// An exception's name looks like a misspelling of a known type, or no exception has a getter that is called.
    MisspeltException,
    /// A route's dead letters lead back into it.
    DeadLetterLoop,
    /// Retries have neither a limit nor a delay.
    EndlessRetries,
    /// A message can add options to the URI that it is sent to.
    OptionsFromMessage,
    /// `pauseOnOutage` cannot hold the messages of a route or a step.
    PauseWithoutEffect,
    /// An option that Camel lacks would help an imported route.
    Suggestion,
}

impl Code {
    /// Every code, in the order of declaration.
    pub const ALL: &[Self] = &[
        Self::Syntax,
        Self::UnknownName,
        Self::Unsupported,
        Self::InvalidValue,
        Self::MissingOption,
        Self::MissingProperty,
        Self::MissingReference,
        Self::Duplicate,
        Self::Limit,
        Self::Suspicious,
        Self::DefaultConfigurationLost,
        Self::ClauseDoesNotRetry,
        Self::ClauseBypassesDeadLetters,
        Self::DeadLetterActsFirst,
        Self::HandlerOutsideBreaker,
        Self::MultiplierWithoutBackOff,
        Self::UnreachableClause,
        Self::MisspeltException,
        Self::DeadLetterLoop,
        Self::EndlessRetries,
        Self::OptionsFromMessage,
        Self::PauseWithoutEffect,
        Self::Suggestion,
    ];
}

/// What is wrong, without a location. A [`Diagnostic`] adds the [`Place`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// The kind of problem.
    pub code: Code,
    /// What is wrong, as one line for the user.
    pub message: String,
    /// How to fix it, if there is a suggestion.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// The category (such as "step") and the name of what is unknown, unsupported or missing.
    #[serde(skip)]
    subject: Option<Box<(String, String)>>,
}

impl Problem {
    /// A problem with no suggested fix. [`Self::help()`] adds one.
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), help: None, subject: None }
    }

    /// A problem with the code [`Code::InvalidValue`].
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(Code::InvalidValue, message)
    }

    /// Reports a feature that Camel has and Sarban lacks. `what` is its category, such as "step".
    pub fn unsupported(what: &str, name: &str) -> Self {
        Self::new(Code::Unsupported, format!("Sarban does not support Camel's {what} `{name}`"))
            .with_subject(what, name)
    }

    /// Reports a name that is not among `known`. The help suggests the nearest known name, or else lists them
    /// all.
    pub fn unknown<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let mut known = Vec::from_iter(known);
        known.sort_unstable();
        known.dedup();
        let problem =
            Self::new(Code::UnknownName, format!("unknown {what} `{name}`")).with_subject(what, name);
        match problem.suggesting(name, known.iter().copied()) {
            problem if problem.help.is_some() || known.is_empty() => problem,
            problem => problem.help(format!("use one of: {}", known.join(", "))),
        }
    }

    /// Reports a reference to something undefined. The help suggests the nearest of `known`.
    pub(crate) fn missing<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let problem = Self::new(Code::MissingReference, format!("no {what} matches `{name}`"));
        problem.with_subject(what, name).suggesting(name, known)
    }

    /// If `name` looks like a misspelling of one of `known`, sets the help to suggest that one.
    #[must_use]
    pub fn suggesting<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match nearest(name, known) {
            Some(near) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
    }

    /// Prefixes the message with the name of the file that has the problem.
    #[must_use]
    pub fn in_file(self, name: &str) -> Self {
        Self { message: format!("{name}: {}", self.message), ..self }
    }

    /// Prefixes the message with the name of the option whose value is wrong.
    pub(crate) fn of_option(self, option: &str) -> Self {
        Self { message: format!("`{option}`: {}", self.message), ..self }
    }

    pub(crate) fn redacted(self, redactor: &crate::Redactor) -> Self {
        let redact = |text: &String| redactor.redact(text).into_owned();
        Self { message: redact(&self.message), help: self.help.as_ref().map(redact), ..self }
    }

    fn with_subject(self, what: &str, name: &str) -> Self {
        Self { subject: Some(Box::new((what.into(), name.into()))), ..self }
    }

    /// The name that is unknown, unsupported or missing, if its category is `what`, such as "bean".
    pub fn subject(&self, what: &str) -> Option<&str> {
        self.subject.as_deref().filter(|(category, _)| category == what).map(|(_, name)| name.as_str())
    }

    /// Sets the suggested fix, replacing an earlier one.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

impl Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(out, "; {help}"))
    }
}

impl std::error::Error for Problem {}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= candidate.len())
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate))
        .filter(|(edits, candidate)| *edits <= (candidate.len() / 3).max(1))
        .min_by_key(|(edits, _)| *edits)
        .map(|(_, candidate)| candidate)
}

/// Where something was written: in which file or resource, at which line, under which field.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// The name of the file or resource.
    pub source: Text,
    /// The line and column. `None` for a resource that came from the API server.
    pub position: Option<Position>,
    path: Option<Arc<PathNode>>,
}

/// A line and a column in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line, counted from 1.
    pub line: usize,
    /// The column, counted from 1.
    pub column: usize,
}

#[derive(Debug, PartialEq)]
struct PathNode {
    parent: Option<Arc<PathNode>>,
    segment: Segment,
}

#[derive(Debug, PartialEq)]
enum Segment {
    Key(Text),
    Index(usize),
}

impl Place {
    /// The root of the file or resource with that name.
    pub fn new(source: impl Into<Text>) -> Self {
        Self { source: source.into(), position: None, path: None }
    }

    /// Sets the line and column.
    #[must_use]
    pub fn at(mut self, position: Position) -> Self {
        self.position = Some(position);
        self
    }

    /// The place of the entry `key` in the map at this place. The position stays the same.
    #[must_use]
    pub fn key(&self, key: impl Into<Text>) -> Self {
        self.child(Segment::Key(key.into()))
    }

    /// The place of the item `index` in the list at this place. The position stays the same.
    #[must_use]
    pub fn index(&self, index: usize) -> Self {
        self.child(Segment::Index(index))
    }

    fn child(&self, segment: Segment) -> Self {
        let path = Some(Arc::new(PathNode { parent: self.path.clone(), segment }));
        Self { source: self.source.clone(), position: self.position, path }
    }

    /// The path from the document's root, such as `spec.from.steps[0].to`.
    pub fn field(&self) -> String {
        let nodes =
            Vec::from_iter(std::iter::successors(self.path.as_deref(), |node| node.parent.as_deref()));
        let mut field = String::new();
        for node in nodes.into_iter().rev() {
            match &node.segment {
                Segment::Key(key) if field.is_empty() => field.push_str(key),
                Segment::Key(key) => field.extend([".", key]),
                Segment::Index(index) => field.push_str(&format!("[{index}]")),
            }
        }
        field
    }
}

impl Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position {
            Some(Position { line, column }) => write!(out, "{}:{line}:{column}", self.source),
            None if self.path.is_some() => write!(out, "{}: {}", self.source, self.field()),
            None => out.write_str(&self.source),
        }
    }
}

/// Whether a diagnostic prevents the routes from running.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// The routes cannot run.
    Error,
    /// The routes can run, but may not do what was meant.
    Warning,
}

/// A problem at a place.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    /// Whether this is an error or a warning.
    pub severity: Severity,
    /// Where the problem is.
    pub place: Place,
    /// What is wrong, and how to fix it.
    pub problem: Problem,
}

impl Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.place, self.problem)
    }
}

/// The errors and warnings collected so far. Loading continues after an error, so that one run reports them
/// all.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// Diagnostics beyond this many of one severity are dropped.
    pub const MAX_PER_SEVERITY: usize = 500;

    /// Adds an error.
    pub fn error(&mut self, place: &Place, problem: Problem) {
        self.push(Diagnostic { severity: Severity::Error, place: place.clone(), problem });
    }

    /// Adds a warning.
    pub fn warn(&mut self, place: &Place, problem: Problem) {
        self.push(Diagnostic { severity: Severity::Warning, place: place.clone(), problem });
    }

    /// Adds a diagnostic, unless an equal one is present or [`Self::MAX_PER_SEVERITY`] is reached. Duplicates
    /// arise because a shared clause is checked once for each route.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let same_severity = self.iter().filter(|kept| kept.severity == diagnostic.severity).count();
        if same_severity < Self::MAX_PER_SEVERITY && !self.0.contains(&diagnostic) {
            self.0.push(diagnostic);
        }
    }

    /// The errors and warnings, in the order in which they were added.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.0.iter()
    }

    /// The errors, without the warnings.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.iter().filter(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Whether there is at least one error. Warnings do not count.
    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<T: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: T) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}

/// Writes one diagnostic per line.
impl Display for Diagnostics {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Vec::from_iter(self.iter().map(ToString::to_string)).join("\n"))
    }
}
