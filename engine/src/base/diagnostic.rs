//! Mistakes in what users wrote: what is wrong, where it stands, and how to mend it.

use std::fmt::{self, Display};
use std::sync::Arc;

use serde::Serialize;

use crate::Text;

/// The kind of a mistake. Its name is stable, for tools to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Code {
    /// The text is not well-formed YAML, XML or an expression.
    Syntax,
    /// A name that neither Sarban nor, as far as it knows, Camel has.
    UnknownName,
    /// A feature of Camel that Sarban lacks.
    Unsupported,
    /// A value of the wrong type or range, or options that do not go together.
    InvalidValue,
    /// A required option is absent.
    MissingOption,
    /// A `{{placeholder}}` has no value.
    MissingProperty,
    /// An error handler or route configuration is named but is not there.
    MissingReference,
    /// Something is defined twice.
    Duplicate,
    /// A stated limit is passed.
    Limit,
    /// It loads, but probably does not do what was meant.
    Suspicious,
    /// A route that names a configuration loses the dead letter channel of the default one.
    DefaultConfigurationLost,
    /// A clause with steps and no policy does not retry.
    ClauseDoesNotRetry,
    /// A clause with steps that does not handle keeps a message from the dead letter channel.
    ClauseBypassesDeadLetters,
    /// A dead letter channel takes a failure before failover, `doCatch` or a fallback can.
    DeadLetterActsFirst,
    /// The error handler does not stand around a circuit breaker.
    HandlerOutsideBreaker,
    /// `backOffMultiplier` is given without `useExponentialBackOff`.
    MultiplierWithoutBackOff,
    /// A clause can never take a failure.
    UnreachableClause,
    /// An exception's name is nearly that of a known type.
    MisspeltException,
    /// A route's dead letters lead back into it.
    DeadLetterLoop,
    /// Retries have neither a limit nor a delay.
    EndlessRetries,
    /// A message can add options to the URI that it is sent to.
    OptionsFromMessage,
}

impl Code {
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
    ];
}

/// A mistake whose place the finder does not know.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    pub code: Code,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// The sort and the name of what is unknown, unsupported or missing.
    #[serde(skip)]
    subject: Option<Box<(String, String)>>,
}

impl Problem {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), help: None, subject: None }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(Code::InvalidValue, message)
    }

    /// For a name that Camel has. `what` is its sort, such as "step".
    pub fn unsupported(what: &str, name: &str) -> Self {
        Self::new(Code::Unsupported, format!("Sarban does not support Camel's {what} `{name}`"))
            .about(what, name)
    }

    /// For a name that is not among `known`, with the nearest of those as the fix.
    pub fn unknown<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let mut known = Vec::from_iter(known);
        known.sort_unstable();
        known.dedup();
        let problem = Self::new(Code::UnknownName, format!("unknown {what} `{name}`")).about(what, name);
        match problem.suggesting(name, known.iter().copied()) {
            problem if problem.help.is_some() || known.is_empty() => problem,
            problem => problem.help(format!("use one of: {}", known.join(", "))),
        }
    }

    /// For a reference to something that may yet be defined, with the nearest of `known` as the fix.
    pub(crate) fn missing<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let problem = Self::new(Code::MissingReference, format!("no {what} matches `{name}`"));
        problem.about(what, name).suggesting(name, known)
    }

    /// Offers as the fix the one of `known` that `name` is likely a misspelling of, if there is one.
    #[must_use]
    pub fn suggesting<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match nearest(name, known) {
            Some(near) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
    }

    /// Names the file that it was found in.
    #[must_use]
    pub fn in_file(self, name: &str) -> Self {
        Self { message: format!("{name}: {}", self.message), ..self }
    }

    /// Names the option whose value is wrong.
    pub(crate) fn of_option(self, option: &str) -> Self {
        Self { message: format!("`{option}`: {}", self.message), ..self }
    }

    pub(crate) fn redacted(self, redactor: &crate::Redactor) -> Self {
        let redact = |text: &String| redactor.redact(text).into_owned();
        Self { message: redact(&self.message), help: self.help.as_ref().map(redact), ..self }
    }

    fn about(self, what: &str, name: &str) -> Self {
        Self { subject: Some(Box::new((what.into(), name.into()))), ..self }
    }

    /// The name that is unknown, unsupported or missing, if it is of that sort, such as "bean".
    pub fn subject(&self, what: &str) -> Option<&str> {
        self.subject.as_deref().filter(|(sort, _)| sort == what).map(|(_, name)| name.as_str())
    }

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
    pub source: Text,
    /// Absent for a resource that came from the API server.
    pub position: Option<Position>,
    path: Option<Arc<PathEnd>>,
}

/// Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Debug, PartialEq)]
struct PathEnd {
    before: Option<Arc<PathEnd>>,
    segment: Segment,
}

#[derive(Debug, PartialEq)]
enum Segment {
    Key(Text),
    Index(usize),
}

impl Place {
    pub fn new(source: impl Into<Text>) -> Self {
        Self { source: source.into(), position: None, path: None }
    }

    #[must_use]
    pub fn at(mut self, position: Position) -> Self {
        self.position = Some(position);
        self
    }

    #[must_use]
    pub fn key(&self, key: impl Into<Text>) -> Self {
        self.below(Segment::Key(key.into()))
    }

    #[must_use]
    pub fn index(&self, index: usize) -> Self {
        self.below(Segment::Index(index))
    }

    fn below(&self, segment: Segment) -> Self {
        let path = Some(Arc::new(PathEnd { before: self.path.clone(), segment }));
        Self { source: self.source.clone(), position: self.position, path }
    }

    /// The path from the document's root, such as `spec.from.steps[0].to`.
    pub fn field(&self) -> String {
        let ends = Vec::from_iter(std::iter::successors(self.path.as_deref(), |end| end.before.as_deref()));
        let mut field = String::new();
        for end in ends.into_iter().rev() {
            match &end.segment {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

/// A problem at a place.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub place: Place,
    pub problem: Problem,
}

impl Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.place, self.problem)
    }
}

/// Everything found so far. Loading goes on after a mistake, so that one run reports them all.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// Findings beyond this many of one severity are left out.
    pub const MAX_PER_SEVERITY: usize = 500;

    pub fn error(&mut self, place: &Place, problem: Problem) {
        self.push(Diagnostic { severity: Severity::Error, place: place.clone(), problem });
    }

    pub fn warn(&mut self, place: &Place, problem: Problem) {
        self.push(Diagnostic { severity: Severity::Warning, place: place.clone(), problem });
    }

    /// A shared clause is checked once for each route, but its mistake is kept once.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let alike = self.iter().filter(|kept| kept.severity == diagnostic.severity).count();
        if alike < Self::MAX_PER_SEVERITY && !self.0.contains(&diagnostic) {
            self.0.push(diagnostic);
        }
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.0.iter()
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.iter().filter(|diagnostic| diagnostic.severity == Severity::Error)
    }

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

/// One finding a line.
impl Display for Diagnostics {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Vec::from_iter(self.iter().map(ToString::to_string)).join("\n"))
    }
}
