//! Makes the result of an import fail its check while anything on the list is not dealt with.
//!
//! The resources are checked as `sarban check` would. Each error of the import that this check does not repeat
//! becomes a `notImported` item of the Route, which the engine refuses. So whatever leaves something out only has
//! to report an error.

use sarban_engine::syntax::Node;
use sarban_engine::{Diagnostic, Diagnostics, Engine, Place, Redactor};
use serde_json::{Value as Json, json};

use super::append;
use crate::manifests::Manifests;
use crate::manifests::object::API_VERSION;

/// The errors of a check of these resources. Those of the Route have the source [`ROUTE`].
pub(super) fn check(resources: &[Json], engine: &Engine) -> Vec<Diagnostic> {
    let mut manifests = Manifests::default();
    for resource in resources {
        let place = Place::new(resource["kind"].as_str().unwrap_or_default());
        manifests.objects.add(&Node::from_json(&place, resource), &mut manifests.diagnostics);
    }
    manifests.check(engine).0.errors().cloned().collect()
}

pub(super) const ROUTE: &str = "Route";

/// The errors among `listed` that are not among `repeated`.
pub(super) fn unrepeated(listed: &Diagnostics, repeated: &[Diagnostic]) -> Vec<Diagnostic> {
    let mut messages = Vec::from_iter(repeated.iter().map(|it| &it.problem.message));
    let is_left = |error: &&Diagnostic| {
        let position = messages.iter().position(|message| **message == error.problem.message);
        position.map(|position| messages.swap_remove(position)).is_none()
    };
    listed.errors().filter(is_left).cloned().collect()
}

/// Adds an item for each error to a Route.
pub(super) fn add(route: &mut Json, errors: &[Diagnostic], redactor: &Redactor) {
    let Some(spec) = route["spec"].as_object_mut() else { return };
    for Diagnostic { place, problem, .. } in errors {
        let mut mark = json!({"code": problem.code, "message": redactor.redact(&problem.message)});
        if let Some(help) = &problem.help {
            mark["help"] = json!(redactor.redact(help));
        }
        mark["source"] = place.to_string().into();
        append(spec, "routes", json!({"notImported": mark}));
    }
}

/// A Route for the marks that belong to no other.
pub(super) fn empty_route(name: &str) -> Json {
    json!({"apiVersion": API_VERSION, "kind": ROUTE, "metadata": {"name": name}, "spec": {}})
}
