//! What is watched, which objects a change reconciles, and the back-off after a failure.

use std::time::Duration;

use super::api_server::{Call, Verb};
use super::*;

const HANDLER: &str = "shop/errorhandlers/house";
const SHARED_HANDLER: &str = "policies/errorhandlers/house";
const CONFIGURATION: &str = "shop/routeconfigurations/rules";

fn handler(uri: &str) -> Value {
    json!({"spec": {"deadLetterChannel": {"deadLetterUri": uri}}})
}

fn route_with_handler() -> Value {
    let mut route = timer_route();
    route["spec"]["errorHandlerRef"] = "house".into();
    route
}

fn bundle_has(api: &ApiServer, text: &str) -> bool {
    api.get(BUNDLE)["data"]["bundle.json"].as_str().unwrap().contains(text)
}

fn is_child_write(call: &Call) -> bool {
    call.verb != Verb::Get && [BUNDLE, DEPLOYMENT, SERVICE].contains(&call.target.as_str())
}

/// The open watches as `target selector`, sorted.
fn watches(api: &ApiServer) -> Vec<String> {
    let describe = |call: &Call| {
        let selector = call.query.get("labelSelector").map_or("", String::as_str);
        format!("{} {selector}", call.target).trim_end().to_owned()
    };
    let mut watches = Vec::from_iter(api.watches().iter().map(describe));
    watches.sort();
    watches
}

#[tokio::test(start_paused = true)]
async fn only_the_served_namespaces_and_the_operators_own_objects_are_watched() {
    let api = ApiServer::default();
    let (namespaces, policy_namespace) = (vec!["shop".into()], Some("policies".into()));
    start(&api, Settings { namespaces, policy_namespace, ..settings() }).await;
    assert_eq!(
        watches(&api),
        [
            "policies/errorhandlers",
            "policies/routeconfigurations",
            "shop/configmaps app.kubernetes.io/managed-by=sarban",
            "shop/deployments app.kubernetes.io/managed-by=sarban",
            "shop/errorhandlers",
            "shop/pods app.kubernetes.io/managed-by=sarban",
            "shop/routeconfigurations",
            "shop/routes",
            "shop/services app.kubernetes.io/managed-by=sarban",
        ]
    );
}

#[tokio::test(start_paused = true)]
async fn a_route_waits_for_the_initial_lists_of_its_own_and_the_policy_namespace() {
    for (unlisted, is_blocked) in [("shop", true), ("policies", true), ("other", false)] {
        let api = ApiServer::default();
        api.merge(SHARED_HANDLER, handler("log:dead"));
        api.merge(ROUTE, route_with_handler());
        api.fail(Verb::List, &format!("{unlisted}/errorhandlers"), 403, "no");
        let (namespaces, policy_namespace) = (vec!["shop".into(), "other".into()], Some("policies".into()));
        start(&api, Settings { namespaces, policy_namespace, ..settings() }).await;
        assert_eq!(api.get(ROUTE)["status"].is_null(), is_blocked, "{unlisted}");

        api.wait(Duration::from_secs(5)).await;
        assert!(bundle_has(&api, "log:dead"));
    }
}

#[tokio::test(start_paused = true)]
async fn changes_that_a_watch_missed_are_reconciled_after_the_next_list() {
    let api = cluster_with(timer_route()).await;
    api.merge(ROUTE, new_steps());
    api.delete(DEPLOYMENT);
    api.expire_watches();
    api.wait(Duration::from_secs(5)).await;
    assert!(bundle_has(&api, "log:edited"));
    assert_eq!(api.get(DEPLOYMENT)["spec"]["replicas"], 1);
}

#[tokio::test(start_paused = true)]
async fn a_route_follows_its_error_handler_from_missing_to_deleted() {
    let api = empty_cluster().await;
    api.merge(ROUTE, route_with_handler());
    assert_calls!(api.converge().await, ForceApply STATUS, Create EVENTS);
    assert_eq!(readiness(&api, ROUTE), "False ReferenceNotFound Reconciling");

    api.merge(HANDLER, handler("log:first"));
    api.converge().await;
    assert!(bundle_has(&api, "log:first"));
    assert_eq!(readiness(&api, HANDLER), "True Valid");

    api.merge(HANDLER, handler("log:second"));
    let mut calls = api.converge().await;
    calls.retain(is_child_write);
    assert_calls!(calls, ForceApply BUNDLE);

    api.merge(HANDLER, handler("nosuch:scheme"));
    assert!(!api.converge().await.iter().any(is_child_write));
    assert_eq!([HANDLER, ROUTE].map(|it| readiness(&api, it)), ["False InvalidSpec Stalled"; 2]);

    api.delete(HANDLER);
    assert!(!api.converge().await.iter().any(is_child_write));
    assert_eq!(readiness(&api, ROUTE), "False ReferenceNotFound Reconciling");
    assert!(bundle_has(&api, "log:second"));
}

#[tokio::test(start_paused = true)]
async fn a_policy_lists_the_routes_that_use_it_and_is_written_only_when_that_changes() {
    let api = empty_cluster().await;
    api.merge(CONFIGURATION, json!({"spec": {"default": true}}));
    api.merge(ROUTE, timer_route());
    api.merge("other/routes/elsewhere", timer_route());
    api.converge().await;
    assert_eq!(api.get(CONFIGURATION)["status"]["routes"], json!(["orders"]));

    api.merge(ROUTE, new_steps());
    assert_calls!(api.converge().await, ForceApply BUNDLE, ForceApply STATUS);

    api.merge(CONFIGURATION, json!({"status": {"routeCount": 7}}));
    assert_calls!(api.converge().await, ForceApply "shop/routeconfigurations/rules/status");

    api.delete(ROUTE);
    assert_calls!(api.converge().await, ForceApply "shop/routeconfigurations/rules/status");
    assert_eq!(api.get(CONFIGURATION)["status"]["routeCount"], 0);
}

#[tokio::test(start_paused = true)]
async fn a_shared_policy_serves_other_namespaces_until_a_local_one_overrides_it() {
    let api = ApiServer::default();
    start(&api, Settings { policy_namespace: Some("policies".into()), ..settings() }).await;
    api.merge(ROUTE, route_with_handler());
    api.converge().await;

    api.merge(SHARED_HANDLER, handler("log:shared"));
    api.converge().await;
    assert!(bundle_has(&api, "log:shared"));
    assert_eq!(api.get(SHARED_HANDLER)["status"]["routes"], json!(["shop/orders"]));

    api.merge(HANDLER, handler("log:local"));
    api.converge().await;
    assert!(bundle_has(&api, "log:local"));
    assert_eq!(api.get(SHARED_HANDLER)["status"]["routeCount"], 0);
}

/// Fails `failures` status writes after `edit`. Returns the delays between the attempts, in milliseconds.
async fn retry_delays(api: &ApiServer, edit: Value, failures: usize) -> Vec<u128> {
    (0..failures).for_each(|_| api.fail(Verb::ForceApply, STATUS, 500, "no"));
    api.merge(ROUTE, edit);
    let mut calls = api.deliver().await;
    calls.extend(api.wait(Duration::from_secs(120)).await);
    calls.retain(|call| call.target == STATUS);
    // Tokio's timers round up to a millisecond.
    calls.windows(2).map(|pair| (pair[1].time - pair[0].time).as_millis() / 10 * 10).collect()
}

#[tokio::test(start_paused = true)]
async fn the_back_off_doubles_up_to_a_limit_and_resets_after_a_success() {
    let api = cluster_with(timer_route()).await;
    api.merge(ROUTE, invalid_steps());
    api.converge().await;
    let edit = |window| json!({"spec": {"statusWindow": window}});
    let delays = retry_delays(&api, edit("1m"), 9).await;
    assert_eq!(delays, [250, 500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]);
    assert_eq!(retry_delays(&api, edit("2m"), 2).await, [250, 500]);
}

#[tokio::test(start_paused = true)]
async fn the_back_off_is_per_route_and_is_forgotten_when_the_route_is_deleted() {
    let api = empty_cluster().await;
    let invalid = || json!({"spec": {"from": {}}});
    let other = "shop/routes/other";
    api.merge(other, invalid());
    (0..20).for_each(|_| api.fail(Verb::ForceApply, "shop/routes/other/status", 500, "no"));
    (0..4).for_each(|_| api.fail(Verb::ForceApply, STATUS, 500, "no"));
    api.merge(ROUTE, invalid());
    api.deliver().await;
    api.wait(Duration::from_secs(2)).await;

    api.delete(ROUTE);
    api.deliver().await;
    assert!(api.wait(Duration::from_secs(30)).await.iter().all(|call| call.target != STATUS));
    assert_eq!(retry_delays(&api, invalid(), 2).await, [250, 500]);
}
