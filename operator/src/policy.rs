//! Reports on RouteConfigurations and ErrorHandlers. They own nothing: Routes take them into their bundles.

use std::sync::Arc;

use k8s_openapi::jiff::Timestamp;
use kube::ResourceExt;
use kube::runtime::controller::Action;
use sarban_crds::{PolicyStatus, conditions};

use crate::cache::within;
use crate::controller::{Context, Retry};
use crate::judge::{Policies, Policy};
use crate::report::{self, State};
use crate::stored::Stored;

/// How many of its users a status names.
const MOST_NAMED: usize = 100;

pub async fn reconcile<K: Policy>(policy: Arc<Stored<K>>, context: Arc<Context>) -> Result<Action, Retry> {
    let (name, namespace) = (policy.name_any(), policy.namespace().unwrap_or_default());
    let policies = Policies::of(&namespace, &context.cache);
    let mut users = within(&context.cache.routes, &namespace);
    users.retain(|route| {
        let judgement = context.judge.route(route, &policies);
        judgement.bundle.uses().iter().any(|used| used.kind() == K::KIND && used.name() == name)
    });
    let state = match context.judge.policy(&policy, &policies) {
        Ok(warnings) => State::Ready("Valid", "Routes can use it".into()).with_warnings(warnings.as_deref()),
        Err(refusal) => refusal,
    };

    let mut before: PolicyStatus = policy.status();
    let generation = policy.metadata.generation;
    let mut status = PolicyStatus {
        observed_generation: generation,
        route_count: users.len().try_into().ok(),
        routes: users.iter().take(MOST_NAMED).map(|route| route.name_any()).collect(),
        conditions: conditions::stamp(state.verdicts(), &before.conditions, generation, Timestamp::now()),
    };
    report::sort(&mut before.conditions);
    report::sort(&mut status.conditions);
    if status != before {
        context.reporter.write(&policy, &status, &before.conditions, &status.conditions).await?;
    }
    Ok(Action::await_change())
}
