//! Resolves the exception names given on the command line. The engine treats an unknown name as a new type,
//! which no clause would match, so a short or misspelt name would give a misleading answer.

use sarban_crds::bundle::Context;
use sarban_engine::explain::{RoutePolicy, StepOutline};
use sarban_engine::{Diagnostics, Engine, ExceptionType, ExceptionTypes, Problem};

/// Expands the type in each `TYPE` or `TYPE: message` to its full name.
pub fn resolve<'a>(
    written: impl Iterator<Item = &'a String>,
    engine: &Engine,
    contexts: &[(Vec<RoutePolicy>, Context)],
) -> Result<Vec<String>, Problem> {
    let caught = Vec::from_iter(contexts.iter().flat_map(|(routes, _)| routes).flat_map(caught_by));
    let mut known = vec![ExceptionTypes::default()];
    for (_, context) in contexts {
        let plan = engine.plan(&context.definitions, &context.environment, &mut Diagnostics::default());
        known.extend(plan.map(|plan| plan.exception_types().clone()));
    }
    let links = written.map(|link| -> Result<String, Problem> {
        let (name, message) = link.split_at(link.find(": ").unwrap_or(link.len()));
        Ok(full_name(name.trim(), &caught, &known)? + message)
    });
    links.collect()
}

/// The types named in the route's `onException` clauses and `doCatch` blocks. These need not be declared.
fn caught_by(route: &RoutePolicy) -> Vec<&str> {
    let catches = StepOutline::all(&route.steps).filter(|step| step.kind == "doCatch");
    let catches = catches.filter_map(|step| step.detail.as_deref()).flat_map(|names| names.split(", "));
    let clauses = route.clauses.iter().flat_map(|clause| &clause.exceptions);
    clauses.map(String::as_str).chain(catches).collect()
}

fn full_name(name: &str, caught: &[&str], known: &[ExceptionTypes]) -> Result<String, Problem> {
    if caught.contains(&name) || known.iter().any(|types| types.find(name).is_some()) {
        return Ok(name.to_string());
    }
    let near = Vec::from_iter(known.iter().filter_map(|types| types.near_miss(name)));
    let mut candidates = caught.iter().copied().chain(near.iter().map(|it| it.as_str()));
    if let Some(full) = candidates.find(|full| ExceptionType::named(full).simple_name() == name) {
        return Ok(full.to_string());
    }
    let help = match near.first() {
        Some(near) => format!("did you mean `{near}`? If not, declare it under `exceptions`"),
        None if name.contains('.') => return Ok(name.to_string()),
        None => "give its full name, such as java.io.IOException".to_string(),
    };
    Err(Problem::invalid(format!("unknown exception type `{name}`")).help(help))
}
