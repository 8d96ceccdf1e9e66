//! Reports on RouteConfigurations and ErrorHandlers. They own nothing: Routes take them into their bundles.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use k8s_openapi::jiff::Timestamp;
use kube::ResourceExt;
use kube::runtime::controller::Action;
use sarban_crds::{PolicyStatus, conditions};

use crate::controller::{Context, Retry};
use crate::judge::{Policies, Policy};
use crate::report::{self, State};
use crate::stored::Stored;

/// How many of its users a status names.
const MAX_NAMED: usize = 100;

pub async fn reconcile<K: Policy>(policy: Arc<Stored<K>>, context: Arc<Context>) -> Result<Action, Retry> {
    let policies = Policies::of(&policy.namespace().unwrap_or_default(), &context.cache);
    let users = users(&policy, &context);
    let state = match context.judge.policy(&policy, &policies) {
        Ok(warnings) => State::Ready("Valid", "Routes can use it".into()).with_warnings(warnings.as_deref()),
        Err(refusal) => refusal,
    };

    let mut before: PolicyStatus = policy.status();
    let generation = policy.metadata.generation;
    let mut status = PolicyStatus {
        observed_generation: generation,
        route_count: users.len().try_into().ok(),
        routes: users.into_iter().take(MAX_NAMED).collect(),
        conditions: conditions::stamp(state.verdicts(), &before.conditions, generation, Timestamp::now()),
    };
    report::sort(&mut before.conditions);
    report::sort(&mut status.conditions);
    if status != before {
        context.reporter.write(&policy, &status, &before.conditions, &status.conditions).await?;
    }
    Ok(Action::await_change())
}

/// The Routes that use `policy`. One in another namespace is `NAMESPACE/NAME`.
fn users<K: Policy>(policy: &Stored<K>, context: &Context) -> BTreeSet<String> {
    let (cache, name, home) = (&context.cache, policy.name_any(), policy.namespace().unwrap_or_default());
    let served = cache.served_by(&home);
    let (mut users, mut by_namespace) = (BTreeSet::new(), HashMap::new());
    for route in
        cache.routes.state_filter(|it| served.is_none() || it.metadata.namespace.as_deref() == served)
    {
        let namespace = route.namespace().unwrap_or_default();
        let policies =
            by_namespace.entry(namespace.clone()).or_insert_with(|| Policies::of(&namespace, cache));
        let is_it = |(kind, used): &(_, String)| *kind == K::KIND && *used == name;
        if policies.includes(policy) && context.judge.route(&route, policies).uses.iter().any(is_it) {
            users.insert(if namespace == home {
                route.name_any()
            } else {
                format!("{namespace}/{}", route.name_any())
            });
        }
    }
    users
}
