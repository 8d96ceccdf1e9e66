//! Decides whether a resource may run, by the engine's own check.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use kube::ResourceExt;
use kube::api::ObjectMeta;
use parking_lot::Mutex;
use sarban_connectors::HttpServer;
use sarban_crds::bundle::{self, Bundle, Mount, Resource, Verdict};
use sarban_crds::{ErrorHandler, Route, RouteConfiguration, RouteSpec, unknown_fields};
use sarban_engine::Engine;
use serde::Deserialize;
use serde_json::Value;

use crate::cache::{Cache, within};
use crate::names;
use crate::report::State;
use crate::stored::{Kind, Stored};

/// How many mistakes a condition's message spells out.
const MAX_SHOWN: usize = 5;

/// A kind that Routes share.
pub trait Policy: Kind {
    const KIND: bundle::Kind;
}

impl Policy for RouteConfiguration {
    const KIND: bundle::Kind = bundle::Kind::RouteConfiguration;
}

impl Policy for ErrorHandler {
    const KIND: bundle::Kind = bundle::Kind::ErrorHandler;
}

/// A Route, resolved against the policies that it can use. One is kept for each Route, so it holds no tree.
pub struct Judgement {
    pub mounts: Vec<Mount>,
    /// The kind and name of each policy in its bundle.
    pub uses: Vec<(bundle::Kind, String)>,
    /// Or else why the bundle must not reach a pod.
    pub outcome: Result<Runnable, State>,
}

pub struct Runnable {
    /// As the pods get it.
    pub bundle: Box<str>,
    pub revision: String,
    /// Absent if it sets nothing.
    pub pod: Option<Box<sarban_crds::PodOptions>>,
    pub listens: bool,
    pub warnings: Option<String>,
}

/// A hash of the uid and generation of each resource that a judgement rests on.
type Basis = String;
type Known = (Basis, Arc<Judgement>);

pub struct Judge {
    /// Only checks: it never runs a route.
    engine: Engine,
    /// By the Route's uid. A busy Route is reconciled every second, and seldom edited.
    known: Mutex<HashMap<Option<String>, Known>>,
}

impl Judge {
    pub fn new() -> Self {
        Self {
            engine: Engine::new(sarban_connectors::components(&HttpServer::new())),
            known: Mutex::default(),
        }
    }

    pub fn route(&self, route: &Stored<Route>, policies: &Policies) -> Arc<Judgement> {
        let all = policies
            .configurations
            .iter()
            .map(|it| &it.metadata)
            .chain(policies.handlers.iter().map(|it| &it.metadata));
        let versions = all.chain([&route.metadata]).map(|it| format!("{:?} {:?}", it.uid, it.generation));
        let basis = names::hash(String::from_iter(versions).as_bytes());
        if let Some((_, known)) = self.known.lock().get(&route.metadata.uid).filter(|(old, _)| *old == basis)
        {
            return known.clone();
        }
        let resource = Resource::new(bundle::Kind::Route, &route.name_any(), &route.spec());
        let bundle = Bundle::assemble(&resource, &policies.resources());
        let outcome =
            self.admit(route, &bundle, policies).map_err(|it| it.and(policies.origins(route, &bundle)));
        let uses = bundle.uses().iter().map(|used| (used.kind(), used.name().into())).collect();
        let judgement = Arc::new(Judgement { outcome, uses, mounts: bundle.mounts() });
        self.known.lock().insert(route.metadata.uid.clone(), (basis, judgement.clone()));
        judgement
    }

    /// Whether the Route, as last judged, mounts a Secret or ConfigMap of this name.
    pub fn mounts(&self, route: &Stored<Route>, name: &str) -> bool {
        let known = self.known.lock().get(&route.metadata.uid).map(|(_, judgement)| judgement.clone());
        known.is_some_and(|known| known.mounts.iter().any(|mount| mount.name == name))
    }

    fn admit(&self, route: &Stored<Route>, bundle: &Bundle, policies: &Policies) -> Result<Runnable, State> {
        let name = route.name_any();
        let (pod, mut mistakes) = route_mistakes(&name, &route.spec());
        for used in bundle.uses() {
            mistakes.extend(
                policies
                    .spec_of(used)
                    .into_iter()
                    .flat_map(|spec| strangers(used.kind(), used.name(), &spec)),
            );
        }
        refuse(mistakes)?;

        let verdict = bundle.check(&self.engine);
        let listens = verdict.outline.listens;
        if let Some(message) = name_mistake(&name, listens) {
            return Err(State::Stalled("InvalidName", message));
        }
        let (warnings, pod) = (pass(&verdict)?, (pod != Default::default()).then(|| Box::new(pod)));
        Ok(Runnable { warnings, bundle: bundle.to_json().into(), revision: bundle.revision(), pod, listens })
    }

    /// The warnings about a policy on its own, or why it cannot be used.
    pub fn policy<K: Policy>(
        &self,
        policy: &Stored<K>,
        policies: &Policies,
    ) -> Result<Option<String>, State> {
        refuse(strangers(K::KIND, &policy.name_any(), &policy.spec()))?;
        pass(&resource(policy).check(&policies.resources(), &self.engine))
    }

    pub fn forget_deleted(&self, cache: &Cache) {
        let living: HashSet<_> = cache.routes.state().iter().map(|route| route.uid()).collect();
        self.known.lock().retain(|uid, _| living.contains(uid));
    }
}

/// The RouteConfigurations and ErrorHandlers that the Routes of a namespace can use.
#[derive(Default)]
pub struct Policies {
    pub configurations: Vec<Arc<Stored<RouteConfiguration>>>,
    pub handlers: Vec<Arc<Stored<ErrorHandler>>>,
}

impl Policies {
    pub fn of(namespace: &str, cache: &Cache) -> Self {
        let cached = |namespace: &str| Self {
            configurations: within(&cache.configurations, namespace),
            handlers: within(&cache.handlers, namespace),
        };
        cached(namespace).over(cache.policy_namespace.as_deref().map(cached).unwrap_or_default())
    }

    /// These, and those of `shared` that none of them stands in for.
    pub fn over(self, shared: Self) -> Self {
        Self {
            configurations: with_shared(self.configurations, shared.configurations),
            handlers: with_shared(self.handlers, shared.handlers),
        }
    }

    /// Whether this very object is among them.
    pub fn includes<K>(&self, policy: &Stored<K>) -> bool {
        let mut all = self
            .configurations
            .iter()
            .map(|it| &it.metadata)
            .chain(self.handlers.iter().map(|it| &it.metadata));
        all.any(|it| it.uid == policy.metadata.uid)
    }

    /// Names the shared policies in a bundle, which the Route's author would not find beside it.
    fn origins(&self, route: &Stored<Route>, bundle: &Bundle) -> Option<String> {
        list(bundle.uses().iter().filter_map(|used| {
            let namespace = &self.find(used)?.0.namespace;
            let (kind, name, from) = (used.kind().as_str(), used.name(), namespace.as_ref()?);
            (*namespace != route.metadata.namespace)
                .then(|| format!("{kind}/{name} is shared from namespace {from}"))
        }))
    }

    pub fn resources(&self) -> Vec<Resource> {
        self.configurations
            .iter()
            .map(|it| resource(it))
            .chain(self.handlers.iter().map(|it| resource(it)))
            .collect()
    }

    /// Its metadata and spec.
    fn find(&self, used: &Resource) -> Option<(&ObjectMeta, Value)> {
        fn among<'a, K: Policy>(
            all: &'a [Arc<Stored<K>>],
            used: &Resource,
        ) -> Option<(&'a ObjectMeta, Value)> {
            let found = all.iter().find(|it| K::KIND == used.kind() && it.name_any() == used.name())?;
            Some((&found.metadata, found.spec()))
        }
        among(&self.configurations, used).or_else(|| among(&self.handlers, used))
    }

    fn spec_of(&self, used: &Resource) -> Option<Value> {
        self.find(used).map(|(_, spec)| spec)
    }
}

/// A local policy wins by its name, and by its id too, since two configurations cannot have the same.
fn with_shared<K: Policy>(
    mut local: Vec<Arc<Stored<K>>>,
    mut shared: Vec<Arc<Stored<K>>>,
) -> Vec<Arc<Stored<K>>> {
    let id = |it: &Stored<K>| {
        (it.scalars["default"] != true)
            .then(|| it.scalars["id"].as_str().map_or_else(|| it.name_any(), String::from))
    };
    shared.retain(|theirs| {
        !local.iter().any(|own| {
            own.metadata.name == theirs.metadata.name || id(own).is_some_and(|own| Some(own) == id(theirs))
        })
    });
    local.append(&mut shared);
    local
}

fn resource<K: Policy>(policy: &Stored<K>) -> Resource {
    Resource::new(K::KIND, &policy.name_any(), &policy.spec())
}

/// A Route's `pod`, and the mistakes in its spec that are not the engine's to find.
pub fn route_mistakes(name: &str, spec: &Value) -> (sarban_crds::PodOptions, Vec<String>) {
    let mut mistakes = strangers(bundle::Kind::Route, name, spec);
    let pod = match RouteSpec::deserialize(spec) {
        Ok(spec) => spec.pod.unwrap_or_default(),
        Err(error) => {
            mistakes.push(format!("Route/{name}: spec: {error}"));
            Default::default()
        }
    };
    mistakes
        .extend(pod.refusals().into_iter().map(|(field, reason)| format!("Route/{name}: {field}: {reason}")));
    (pod, mistakes)
}

pub fn name_mistake(name: &str, listens: bool) -> Option<String> {
    let message = "metadata.name: a Route that listens gets a Service of its name, which may have at most \
                   63 characters and no dot; rename the Route";
    (listens && (name.len() > names::LONGEST_LABEL || name.contains('.'))).then(|| message.into())
}

pub fn strangers(kind: bundle::Kind, name: &str, spec: &Value) -> Vec<String> {
    let kind = kind.as_str();
    let found = unknown_fields(kind, spec).into_iter();
    found.map(|field| format!("{kind}/{name}: {}: unknown field; {}", field.path, field.help)).collect()
}

fn refuse(mistakes: impl IntoIterator<Item = impl ToString>) -> Result<(), State> {
    list(mistakes).map_or(Ok(()), |message| Err(State::Stalled("InvalidSpec", message)))
}

/// The verdict's warnings, if it has nothing worse.
fn pass(verdict: &Verdict) -> Result<Option<String>, State> {
    refuse(verdict.invalid())?;
    match list(verdict.missing()) {
        Some(message) => Err(State::Waiting("ReferenceNotFound", message)),
        None => Ok(list(verdict.warnings())),
    }
}

fn list(findings: impl IntoIterator<Item = impl ToString>) -> Option<String> {
    let mut findings = findings.into_iter();
    let mut lines: Vec<_> = findings.by_ref().take(MAX_SHOWN).map(|finding| finding.to_string()).collect();
    match findings.count() {
        0 => {}
        rest => lines.push(format!("and {rest} more")),
    }
    (!lines.is_empty()).then(|| lines.join("\n"))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn stored<K>(name: &str, spec: Value) -> Stored<K> {
        serde_json::from_value(json!({"metadata": {"name": name}, "spec": spec})).unwrap()
    }

    fn refusal(name: &str, mut spec: Value, policies: &Policies) -> Option<State> {
        spec["from"] = json!({"uri": "platform-http:/in", "steps": [{"to": "log:out"}]});
        Judge::new().route(&stored(name, spec), policies).outcome.as_ref().err().cloned()
    }

    #[test]
    fn a_pod_cannot_ask_for_privilege() {
        let apparmor = "container.apparmor.security.beta.kubernetes.io/runner";
        for (pod, field) in [
            (json!({"hostNetwork": true}), "hostNetwork"),
            (json!({"securityContext": {"runAsUser": 0}}), "securityContext"),
            (
                json!({"volumes": [{"name": "a", "emptyDir": {}, "hostPath": {"path": "/"}}]}),
                "volumes[0].hostPath",
            ),
            (json!({"volumes": [{"name": "sarban-bundle", "emptyDir": {}}]}), "volumes[0].name"),
            (
                json!({"volumeMounts": [{"name": "a", "mountPath": "/etc//sarban/bundle"}]}),
                "volumeMounts[0].mountPath",
            ),
            (json!({"annotations": {apparmor: "unconfined"}}), "annotations[container."),
            (json!({"labels": {"sarban.dev/route": "other"}}), "labels[sarban.dev/route]"),
            (json!({"env": [{"name": "LD_PRELOAD", "value": "/a.so"}]}), "env[0].name"),
            (json!({"priorityClassName": "system-node-critical"}), "priorityClassName"),
        ] {
            let state = refusal("orders", json!({"pod": pod}), &Policies::default());
            let place = format!("Route/orders: spec.pod.{field}");
            assert!(
                matches!(&state, Some(State::Stalled("InvalidSpec", why)) if why.starts_with(&place)),
                "{state:?}"
            );
        }
        let harmless = json!({"pod": {"env": [{"name": "TZ", "value": "UTC"}], "priorityClassName": "high"}});
        assert_eq!(refusal("orders", harmless, &Policies::default()), None);
    }

    #[test]
    fn a_mistyped_key_in_a_handler_stalls_only_the_routes_that_use_it() {
        let handlers = vec![Arc::new(stored("plain", json!({"noErrorHandler": {}, "bean": []})))];
        let policies = Policies { handlers, ..Default::default() };
        let message = "ErrorHandler/plain: spec.bean: unknown field; did you mean `beans`?";
        assert_eq!(
            refusal("orders", json!({"errorHandlerRef": "plain"}), &policies),
            Some(State::Stalled("InvalidSpec", message.into()))
        );
        assert_eq!(refusal("orders", json!({}), &policies), None);
    }

    #[test]
    fn a_local_policy_stands_in_for_a_shared_one_of_its_name_or_id() {
        let all = |specs: &[(&str, Value)]| {
            specs
                .iter()
                .map(|(name, spec)| Arc::new(stored::<RouteConfiguration>(name, spec.clone())))
                .collect()
        };
        let default = || json!({"default": true});
        let local = all(&[("a", json!({"id": "mine"})), ("own-b", json!({"id": "b"})), ("c", default())]);
        let shared = all(&[("a", json!({})), ("b", json!({})), ("d", default()), ("e", json!({}))]);
        let visible = with_shared(local, shared);
        assert_eq!(Vec::from_iter(visible.iter().map(|it| it.name_any())), ["a", "own-b", "c", "d", "e"]);
        assert_eq!(visible[0].scalars["id"], "mine");
    }

    #[test]
    fn a_listening_route_needs_a_name_that_suits_a_service() {
        for name in ["a".repeat(64), "orders.v2".into()] {
            assert!(matches!(
                refusal(&name, json!({}), &Policies::default()),
                Some(State::Stalled("InvalidName", _))
            ));
        }
    }
}
