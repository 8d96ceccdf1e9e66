//! Reconciles policies: RouteConfigurations and ErrorHandlers. Only their status is written. They own no
//! objects, because each Route copies the policies that it uses into its bundle.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use k8s_openapi::jiff::Timestamp;
use kube::ResourceExt;
use kube::runtime::controller::Action;
use sarban_crds::{PolicyStatus, conditions};

use crate::controller::{Context, ReconcileError};
use crate::report::{self, State};
use crate::stored::Stored;
use crate::validate::{Policies, Policy};

/// The maximum number of Routes listed in a policy's status.
const MAX_LISTED_ROUTES: usize = 100;

pub async fn reconcile<K: Policy>(
    policy: Arc<Stored<K>>,
    context: Arc<Context>,
) -> Result<Action, ReconcileError> {
    let policies = Policies::of(&policy.namespace().unwrap_or_default(), &context.cache);
    let users = users(&policy, &context);
    let state = match context.validator.policy(&policy, &policies) {
        Ok(warnings) => State::Ready("Valid", "Routes can use it".into()).with_warnings(warnings.as_deref()),
        Err(rejection) => rejection,
    };

    let mut before: PolicyStatus = policy.status();
    let generation = policy.metadata.generation;
    let mut status = PolicyStatus {
        observed_generation: generation,
        route_count: users.len().try_into().ok(),
        routes: users.into_iter().take(MAX_LISTED_ROUTES).collect(),
        conditions: conditions::stamp(
            state.condition_states(),
            &before.conditions,
            generation,
            Timestamp::now(),
        ),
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
    let (cache, name, own_namespace) =
        (&context.cache, policy.name_any(), policy.namespace().unwrap_or_default());
    let served = cache.served_by(&own_namespace);
    let (mut users, mut by_namespace) = (BTreeSet::new(), HashMap::new());
    for route in
        cache.routes.state_filter(|it| served.is_none() || it.metadata.namespace.as_deref() == served)
    {
        let namespace = route.namespace().unwrap_or_default();
        let policies =
            by_namespace.entry(namespace.clone()).or_insert_with(|| Policies::of(&namespace, cache));
        let is_this_policy = |(kind, used): &(_, String)| *kind == K::KIND && *used == name;
        if policies.includes(policy)
            && context.validator.route(&route, policies).uses.iter().any(is_this_policy)
        {
            users.insert(if namespace == own_namespace {
                route.name_any()
            } else {
                format!("{namespace}/{}", route.name_any())
            });
        }
    }
    users
}
