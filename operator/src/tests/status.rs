//! How statuses are written and Events are published.

use std::time::Duration;

use super::api_server::{Call, Verb};
use super::*;

#[tokio::test(start_paused = true)]
async fn the_status_is_applied_to_the_version_that_was_read_and_then_an_event_is_published() {
    let api = empty_cluster().await;
    api.merge(ROUTE, timer_route());
    api.merge(ROUTE, invalid_steps());
    let metadata = api.get(ROUTE)["metadata"].clone();
    let calls = api.deliver().await;
    assert_calls!(calls, ForceApply STATUS, Create EVENTS);

    let (status, event) = (&calls[0].body, &calls[1].body);
    assert_eq!(calls[0].query["fieldManager"], "sarban");
    assert_eq!([&status["apiVersion"], &status["kind"]], ["sarban.dev/v1alpha1", "Route"]);
    assert_eq!(status["metadata"], json!({"name": "orders", "resourceVersion": metadata["resourceVersion"]}));
    assert_eq!(status["status"]["observedGeneration"], 2);
    assert_eq!(status["status"]["selector"], "sarban.dev/route=orders");
    assert_eq!([&event["type"], &event["action"], &event["reason"]], ["Warning", "Ready", "InvalidSpec"]);
    assert_eq!(event["regarding"]["uid"], metadata["uid"]);
    assert_eq!(event["note"], message(&api));
}

#[tokio::test(start_paused = true)]
async fn a_status_write_to_a_changed_or_deleted_route_is_dropped_without_an_event_or_a_retry() {
    for code in [409, 404] {
        let api = cluster_with(timer_route()).await;
        api.fail(Verb::ForceApply, STATUS, code, "no");
        api.merge(ROUTE, invalid_steps());
        assert_calls!(api.deliver().await, ForceApply STATUS);
        assert_calls!(api.wait(Duration::from_secs(60)).await);
    }
}

#[tokio::test(start_paused = true)]
async fn a_failed_status_write_is_retried_and_its_event_waits_for_it() {
    for code in [403, 422, 500] {
        let api = cluster_with(timer_route()).await;
        api.fail(Verb::ForceApply, STATUS, code, "no");
        api.merge(ROUTE, new_steps());
        assert_calls!(api.deliver().await, ForceApply BUNDLE, ForceApply STATUS);
        assert_calls!(api.deliver().await, ForceApply STATUS);

        api.fail(Verb::ForceApply, STATUS, code, "no");
        api.merge(ROUTE, invalid_steps());
        assert_calls!(api.deliver().await, ForceApply STATUS);
        assert_calls!(api.wait(Duration::from_secs(1)).await, ForceApply STATUS, Create EVENTS);
    }
}

#[tokio::test(start_paused = true)]
async fn a_failed_event_does_not_fail_the_reconcile() {
    let api = cluster_with(timer_route()).await;
    api.fail(Verb::Create, EVENTS, 403, "no");
    api.merge(ROUTE, invalid_steps());
    assert_calls!(api.deliver().await, ForceApply STATUS, Create EVENTS);
    // The cache still has the old status, so a retry would write it again.
    assert_calls!(api.wait(Duration::from_secs(60)).await);
    assert_eq!(readiness(&api, ROUTE), "False InvalidSpec Stalled");
}

#[tokio::test(start_paused = true)]
async fn an_event_that_repeats_soon_is_counted_instead_of_created() {
    /// Breaks and repairs the Route, and returns the request for the Event about the breakage.
    async fn flap(api: &ApiServer) -> Call {
        api.merge(ROUTE, invalid_steps());
        let event = api.converge().await.pop().unwrap();
        api.merge(ROUTE, timer_route());
        api.converge().await;
        event
    }
    let api = cluster_with(timer_route()).await;
    let first = flap(&api).await;
    let event = format!("{EVENTS}/{}", first.body["metadata"]["name"].as_str().unwrap());
    for count in [2, 3] {
        let repeat = [flap(&api).await];
        assert_calls!(repeat, Merge & event);
        assert_eq!(repeat[0].body["series"]["count"], count);
    }
    api.wait(Duration::from_secs(361)).await;
    assert_eq!(flap(&api).await.verb, Verb::Create);
}

/// Each status write triggers a reconcile. If each reconcile then wrote a new message, they would never stop.
#[tokio::test(start_paused = true)]
async fn an_apply_error_whose_text_varies_does_not_bypass_the_back_off() {
    let api = cluster_with(timer_route()).await;
    for port in 40_000..40_100 {
        api.fail(Verb::ForceApply, BUNDLE, 500, &format!("failed calling webhook: read tcp :{port}: reset"));
    }
    api.merge(ROUTE, new_steps());
    assert_calls!(api.converge().await, ForceApply BUNDLE, ForceApply STATUS, Create EVENTS, ForceApply BUNDLE);
    assert!(message(&api).contains(":40000:"));

    api.wait(Duration::from_secs(20)).await;
    assert!(!message(&api).contains(":40000:"), "the message is still updated, only later");
}
