//! Judges resources as the operator must: without the values of Secrets, ConfigMaps or a pod's environment.

use sarban_engine::status::Outline;
use sarban_engine::syntax::{Form, MAX_DEPTH, Node};
use sarban_engine::{Code, Definitions, Diagnostic, Diagnostics, Engine, Environment, Problem, Severity};

use super::{Bundle, MountKind, NearNames, Resource, used_by};

/// What the API server lets a ConfigMap hold.
const MAX_BYTES: usize = 1 << 20;

/// What a check found.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    pub(crate) found: Diagnostics,
    pub outline: Outline,
}

impl Verdict {
    fn new(all: impl IntoIterator<Item = Diagnostic>, outline: Outline, near_names: &NearNames) -> Self {
        let mut found = Diagnostics::default();
        for mut diagnostic in all {
            near_names.advise(&mut diagnostic.problem);
            found.push(diagnostic);
        }
        Self { found, outline }
    }

    /// Mistakes that only an edit can mend.
    pub fn invalid(&self) -> impl Iterator<Item = &Diagnostic> {
        self.found.errors().filter(|it| !is_missing(it))
    }

    /// Configurations and handlers that are named but not there. They may be applied next.
    pub fn missing(&self) -> impl Iterator<Item = &Diagnostic> {
        self.found.iter().filter(|it| is_missing(it))
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.found.iter().filter(|it| it.severity == Severity::Warning && !is_missing(it))
    }
}

fn is_missing(diagnostic: &Diagnostic) -> bool {
    diagnostic.problem.code == Code::MissingReference
}

impl Bundle {
    /// A bundle may go to a pod if nothing in its verdict is invalid or missing.
    pub fn check(&self, engine: &Engine) -> Verdict {
        let mut found = Diagnostics::default();
        self.check_limits(&mut found);
        if found.has_errors() {
            return Verdict { found, outline: Outline::default() };
        }
        let definitions = self.definitions(&mut found);
        let mut environment = self.environment(|_, _| None, &mut found);
        environment.properties.hide_environment();
        for mount in self.mounts() {
            match mount.kind {
                MountKind::Files => environment.properties.allow_hidden_files(),
                _ => environment.properties.allow_hidden(),
            }
        }
        let outline = engine.check(&definitions, &environment, &mut found);
        Verdict::new(found, outline, &self.near_names)
    }

    /// Refuses a bundle that could not reach its pods, or that has nothing to run there.
    pub(crate) fn check_limits(&self, found: &mut Diagnostics) {
        let place = &self.route.spec.place;
        if ["from", "routes", "sources"].iter().all(|field| self.route.spec.get(field).is_none()) {
            found.error(
                place,
                Problem::new(Code::MissingOption, "a Route needs `from`, `routes` or `sources`"),
            );
        }
        for resource in self.resources().filter(|resource| depth(&resource.spec) > MAX_DEPTH) {
            let message = format!("nesting is over the limit of {MAX_DEPTH} levels");
            found.error(&resource.spec.place, Problem::new(Code::Limit, message));
        }
        let size = self.to_json().len();
        if size > MAX_BYTES {
            let message =
                format!("with what it uses the Route has {size} bytes, and a ConfigMap holds 1 MiB");
            found.error(place, Problem::new(Code::Limit, message).help("split it into several Routes"));
        }
    }
}

fn depth(node: &Node) -> usize {
    let deepest_part = match &node.form {
        Form::List(items) => items.iter().map(depth).max(),
        Form::Map(entries) => entries.iter().map(|(_, value)| depth(value)).max(),
        Form::Null | Form::Scalar { .. } => None,
    };
    deepest_part.map_or(0, |deepest| deepest + 1)
}

impl Resource {
    /// Judges an ErrorHandler or RouteConfiguration apart from the Routes that use it. Those may
    /// supply its properties and beans, so it is no mistake that it lacks them.
    pub fn check<'a>(&self, shared: impl IntoIterator<Item = &'a Resource>, engine: &Engine) -> Verdict {
        let (mut definitions, mut environment) = (Definitions::default(), Environment::default());
        environment.properties.hide_environment();
        environment.properties.allow_hidden();
        let mut found = Diagnostics::default();
        self.define(&mut definitions, &mut found);
        let shared = Vec::from_iter(shared);
        for handler in used_by(definitions.clone(), &environment.properties, shared.iter().copied()) {
            handler.define(&mut definitions, &mut found);
        }
        let outline = engine.check(&definitions, &environment, &mut found);
        Verdict::new(found.into_iter().filter(|it| !names_absent_bean(it)), outline, &NearNames::of(shared))
    }
}

fn names_absent_bean(Diagnostic { problem, .. }: &Diagnostic) -> bool {
    problem.subject("bean").is_some()
}
