//! What stands between each imported route and running it.

use std::collections::{BTreeMap, BTreeSet};

use sarban_engine::{Diagnostic, Engine};
use serde::Serialize;
use serde_json::Value as Json;

use super::{marks, skeletons};

/// The top-level items that count as a route.
const ROUTE_ITEMS: [&str; 4] = ["route", "from", "rest", "templatedRoute"];

/// The state of the routes after an import.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    pub routes: Vec<RouteSummary>,
    /// The errors that belong to no imported route, such as routes in Java.
    pub elsewhere: Vec<String>,
}

/// What one route waits for.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct RouteSummary {
    /// The name of the Route that holds it.
    pub resource: String,
    /// Its id, or else its endpoint.
    pub name: String,
    /// The skeletons that it calls.
    pub beans: BTreeSet<String>,
    /// The messages of the errors in it, and in what all routes of its Route share.
    pub blockers: BTreeSet<String>,
}

impl Summary {
    /// How many routes wait for nothing.
    pub fn ready(&self) -> usize {
        self.routes.len() - self.need_bean() - self.blocked()
    }

    /// How many routes wait for nothing but beans.
    pub fn need_bean(&self) -> usize {
        self.routes.iter().filter(|route| route.blockers.is_empty() && !route.beans.is_empty()).count()
    }

    /// How many routes wait for something else than a bean.
    pub fn blocked(&self) -> usize {
        self.routes.iter().filter(|route| !route.blockers.is_empty()).count()
    }

    /// Each skeleton with the number of routes that call it, the most called first.
    pub fn beans(&self) -> Vec<(&str, usize)> {
        ranked(self.routes.iter().flat_map(|route| &route.beans), &[])
    }

    /// Each error with the number of routes that it blocks, the worst first.
    pub fn blockers(&self) -> Vec<(&str, usize)> {
        ranked(self.routes.iter().flat_map(|route| &route.blockers), &self.elsewhere)
    }

    /// Adds the routes of one context. `errors` are those of a check of `resources`, and those that it missed.
    pub(super) fn add(
        &mut self,
        resources: &[Json],
        errors: &[Diagnostic],
        skeletons: &[String],
        engine: &Engine,
    ) {
        let route = resources.iter().find(|resource| resource["kind"] == marks::ROUTE).unwrap_or(&Json::Null);
        let resource = route["metadata"]["name"].as_str().unwrap_or_default();
        let mut routes =
            Vec::from_iter(route["spec"].get("from").map(|_| ("spec.from".to_owned(), resource)));
        for (index, item) in route["spec"]["routes"].as_array().into_iter().flatten().enumerate() {
            let Some(options) = ROUTE_ITEMS.iter().find_map(|key| item.get(key)) else { continue };
            let names = [
                &options["id"],
                &options["routeId"],
                &options["from"]["uri"],
                &options["uri"],
                &options["path"],
            ];
            let name = names.into_iter().find_map(Json::as_str).unwrap_or(resource);
            routes.push((format!("spec.routes[{index}]"), name));
        }
        if routes.is_empty() {
            return self.elsewhere.extend(errors.iter().map(|error| error.problem.message.clone()));
        }
        // The position of the route that an error lies in. One that lies in none concerns them all.
        let owner = |error: &Diagnostic| {
            let field = error.place.field();
            routes.iter().position(|(path, _)| error.place.source == marks::ROUTE && field.starts_with(path))
        };
        let blockers =
            Vec::from_iter(errors.iter().map(|error| (owner(error), error.problem.message.clone())));
        let unwritten = check_without(skeletons, resources, engine);
        let calls = unwritten
            .iter()
            .filter_map(|it| Some((owner(it), skeletons::missing_bean(&it.problem)?.to_owned())));
        let calls = Vec::from_iter(calls.filter(|(_, bean)| skeletons.contains(bean)));
        for (position, (_, name)) in routes.iter().enumerate() {
            let own = |all: &[(Option<usize>, String)]| -> BTreeSet<String> {
                all.iter()
                    .filter(|it| it.0.is_none_or(|owner| owner == position))
                    .map(|it| it.1.clone())
                    .collect()
            };
            // The options of an endpoint may hold a password.
            let name =
                sarban_engine::Redactor::default().redact(name.split('?').next().unwrap_or_default()).into();
            self.routes.push(RouteSummary {
                resource: resource.into(),
                name,
                beans: own(&calls),
                blockers: own(&blockers),
            });
        }
    }
}

/// Checks the resources without their skeletons, so that each call of one is an error with a place.
fn check_without(skeletons: &[String], resources: &[Json], engine: &Engine) -> Vec<Diagnostic> {
    if skeletons.is_empty() {
        return Vec::new();
    }
    let mut resources = resources.to_vec();
    for beans in resources.iter_mut().filter_map(|it| it.pointer_mut("/spec/beans")?.as_array_mut()) {
        beans.retain(|bean| skeletons.iter().all(|name| bean["name"] != name.as_str()));
    }
    marks::check(&resources, engine)
}

fn ranked<'a>(counted: impl Iterator<Item = &'a String>, uncounted: &'a [String]) -> Vec<(&'a str, usize)> {
    let mut counts = BTreeMap::from_iter(uncounted.iter().map(|text| (text.as_str(), 0)));
    counted.for_each(|text| *counts.entry(text.as_str()).or_default() += 1);
    let mut ranked = Vec::from_iter(counts);
    ranked.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    ranked
}
