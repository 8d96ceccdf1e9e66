//! Assembles the contents of the files into contexts, for running, checking or testing.

use sarban_engine::{Code, Definitions, Diagnostics, Engine, Environment, Problem, Text};

use super::object::{Object, Spec};
use super::{Inputs, Manifests};
use crate::bundle::{Bundle, Context, Kind, MountKind, Resource, default_channels, used_by};
use crate::conditions::DEFAULT_WINDOW;

/// The name of the context that holds the plain Camel files. No resource can have this name.
const PLAIN_CONTEXT_NAME: &str = "(files)";

/// What to do about a Secret or ConfigMap that a Route names and the files do not hold.
#[derive(Clone, Copy, PartialEq)]
enum IfAbsent {
    /// Warn that its properties must be given some other way.
    Warn,
    /// Assume that it exists in the cluster and may hold any property.
    Assume,
}

/// A callback that adds routes which are not in the files, such as a test's inline routes.
type ExtraRoutes<'a> = &'a dyn Fn(&mut Definitions, &mut Diagnostics);

/// Loads one context for a test: the test's `own` routes, the plain Camel files, and at most one Route.
pub fn load(
    inputs: &Inputs,
    own: ExtraRoutes<'_>,
    diagnostics: &mut Diagnostics,
) -> (Definitions, Environment) {
    let manifests = Manifests::read(inputs);
    diagnostics.extend(manifests.diagnostics.clone());
    let mut routes = manifests.routes();
    let Some(route) = routes.next() else {
        let context = manifests.plain_context(own, diagnostics);
        return (context.definitions, context.environment);
    };
    for other in routes {
        let message = format!("`{}` and `{}` are two Routes, and so two contexts", route.name, other.name);
        diagnostics
            .error(&other.place, Problem::new(Code::Duplicate, message).help("load the file of only one"));
    }
    let (bundle, Context { mut definitions, environment, .. }) =
        manifests.route_context(route, IfAbsent::Warn, diagnostics);
    manifests.define_camel_files(&mut definitions, diagnostics);
    own(&mut definitions, diagnostics);
    manifests.define_shared(
        &mut definitions,
        &environment,
        route.namespace.as_ref(),
        bundle.uses(),
        diagnostics,
    );
    (definitions, environment)
}

impl Manifests {
    /// One context for each Route, and one for all the plain Camel files. Errors in unused resources are not
    /// reported.
    pub fn contexts(&self, diagnostics: &mut Diagnostics) -> Vec<Context> {
        diagnostics.extend(self.diagnostics.clone());
        let mut all =
            Vec::from_iter(self.routes().map(|it| self.route_context(it, IfAbsent::Warn, diagnostics).1));
        all.extend((!self.camel_files.is_empty()).then(|| self.plain_context(&|_, _| {}, diagnostics)));
        if let Some(object) = self.objects.resources.first().filter(|_| all.is_empty()) {
            let problem = Problem::new(Code::MissingOption, "no Route or Camel file is here to use this");
            diagnostics.error(&object.place, problem.help("name the Route's manifest too"));
        }
        all
    }

    /// Checks everything, including resources that no Route uses. Returns the diagnostics and the number of
    /// routes.
    pub fn check(&self, engine: &Engine) -> (Diagnostics, usize) {
        let mut diagnostics = self.diagnostics.clone();
        let mut contexts = Vec::new();
        for route in self.routes() {
            let (bundle, context) = self.route_context(route, IfAbsent::Assume, &mut diagnostics);
            if !route.diagnostics.has_errors() {
                bundle.check_limits(&mut diagnostics);
            }
            contexts.push(context);
        }
        contexts
            .extend((!self.camel_files.is_empty()).then(|| self.plain_context(&|_, _| {}, &mut diagnostics)));
        let mut routes = 0;
        for Context { definitions, mut environment, .. } in contexts {
            environment.properties.hide_environment();
            routes += engine.check(&definitions, &environment, &mut diagnostics).routes.len();
        }
        for object in self.objects.resources.iter().filter(|object| !is_route(object)) {
            let namespace = object.namespace.as_ref();
            diagnostics.extend(object.diagnostics.clone());
            diagnostics.extend(object.content.resource.check(self.shared(namespace), engine).diagnostics);
        }
        (diagnostics, routes)
    }

    fn route_context(
        &self,
        route: &Object<Spec>,
        absent: IfAbsent,
        diagnostics: &mut Diagnostics,
    ) -> (Bundle, Context) {
        let namespace = route.namespace.as_ref();
        let bundle = Bundle::assemble(&route.content.resource, self.shared(namespace));
        diagnostics.extend(route.diagnostics.clone());
        self.add_diagnostics_of(bundle.uses(), namespace, diagnostics);
        let (mut lacks_any, mut lacks_files) = (false, false);
        let listed = bundle.read_mounts(&mut Diagnostics::default());
        let mut context = bundle.context(
            |mount, diagnostics| {
                let is_secret = mount.kind == MountKind::SecretProperties;
                let all = if is_secret { &self.objects.secrets } else { &self.objects.config_maps };
                let object = all.iter().find(|object| object.name == mount.name && object.is_in(namespace));
                lacks_any |= object.is_none() && listed.iter().any(|it| it.path() == mount.path());
                lacks_files |= object.is_none() && mount.kind == MountKind::Files;
                if object.is_none() && absent == IfAbsent::Warn && mount.kind != MountKind::Files {
                    let problem =
                        Problem::new(Code::Suspicious, format!("the files hold no {}", mount.describe()));
                    diagnostics.warn(
                        &mount.place,
                        problem.help("name its manifest too, or give properties with `-p`"),
                    );
                }
                diagnostics.extend(object?.diagnostics.clone());
                Some(&object?.content)
            },
            diagnostics,
        );
        if lacks_files {
            let mounted = std::mem::replace(&mut context.environment.files, self.resource_files(diagnostics));
            context.environment.files.extend(mounted);
        }
        if lacks_any && absent == IfAbsent::Assume {
            context.environment.properties.allow_hidden();
        }
        set_all(&mut context.environment, &self.given_properties);
        context.status_window = route.content.status_window;
        context.name = self.context_name(route);
        (bundle, context)
    }

    /// The Route's name, with its namespace if another Route has the same name.
    fn context_name(&self, route: &Object<Spec>) -> String {
        let is_shared = self.routes().filter(|it| it.name == route.name).count() > 1;
        match route.namespace.as_ref().filter(|_| is_shared) {
            Some(namespace) => format!("{namespace}/{}", route.name),
            None => route.name.to_string(),
        }
    }

    /// Whether the context of this name is a Route with `spec.paused`.
    pub fn is_paused(&self, context: &str) -> bool {
        self.routes().any(|route| route.content.is_paused && self.context_name(route) == context)
    }

    fn plain_context(&self, own: ExtraRoutes<'_>, diagnostics: &mut Diagnostics) -> Context {
        let (mut definitions, mut environment) = (Definitions::default(), Environment::default());
        self.define_camel_files(&mut definitions, diagnostics);
        own(&mut definitions, diagnostics);
        environment.files = self.resource_files(diagnostics);
        diagnostics.extend(self.modeline_warnings.clone());
        self.set_named_objects(&mut environment.properties);
        set_all(&mut environment, &self.application_properties);
        set_all(&mut environment, &self.given_properties);
        self.define_kamelets(&mut definitions, &environment.properties, diagnostics);
        let used = self.define_shared(&mut definitions, &environment, None, &[], diagnostics);

        let files = self.camel_files.iter().map(|file| &file.name).chain(used.iter().map(Resource::source));
        let files = files.chain(self.kamelets().map(|kamelet| &kamelet.place.source));
        let content = String::from_iter(files.filter_map(|name| self.texts.get(name)).map(String::as_str));
        let revision = Bundle::revision_of(content.as_bytes());
        Context {
            name: PLAIN_CONTEXT_NAME.into(),
            revision,
            status_window: DEFAULT_WINDOW,
            definitions,
            environment,
        }
    }

    /// Defines and returns the shared resources that `definitions` refer to, except those already `present`.
    fn define_shared(
        &self,
        definitions: &mut Definitions,
        environment: &Environment,
        namespace: Option<&Text>,
        present: &[Resource],
        diagnostics: &mut Diagnostics,
    ) -> Vec<Resource> {
        let absent = self.shared(namespace).filter(|resource| !resource.is_among(present));
        let used = used_by(definitions.clone(), &environment.properties, absent);
        self.add_diagnostics_of(&used, namespace, diagnostics);
        used.iter().for_each(|resource| resource.define(definitions, diagnostics));
        let defaults = default_channels(&Vec::from_iter(self.shared(namespace)));
        defaults.iter().for_each(|name| definitions.note_default_dead_letters(name));
        used
    }

    pub(super) fn routes(&self) -> impl Iterator<Item = &Object<Spec>> {
        self.objects.resources.iter().filter(|object| is_route(object))
    }

    fn shared(&self, namespace: Option<&Text>) -> impl Iterator<Item = &Resource> {
        let objects = self.objects.resources.iter().filter(move |it| !is_route(it) && it.is_in(namespace));
        objects.map(|object| &object.content.resource)
    }

    /// Adds the diagnostics from reading the `used` resources.
    fn add_diagnostics_of(&self, used: &[Resource], namespace: Option<&Text>, diagnostics: &mut Diagnostics) {
        for object in self.objects.resources.iter().filter(|object| object.is_in(namespace)) {
            if object.content.resource.is_among(used) {
                diagnostics.extend(object.diagnostics.clone());
            }
        }
    }
}

fn is_route(object: &Object<Spec>) -> bool {
    object.content.resource.kind() == Kind::Route
}

fn set_all(environment: &mut Environment, properties: &[(Text, Text)]) {
    properties.iter().for_each(|(key, value)| environment.properties.set(key.clone(), value.clone()));
}
