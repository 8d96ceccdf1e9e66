//! `quartz:` on the real clock.

use crate::support::{Routes, TEST_TIMEOUT, assert_refused, until};

#[tokio::test]
async fn a_trigger_fires_with_its_headers() {
    let is_named =
        "validate: {simple: \"${header.triggerGroup} == 'reports' && ${header.triggerName} == 'daily'\"}";
    let is_timed = "validate: {simple: '${header.fireTime.time} >= ${header.scheduledFireTime.time}'}";
    let steps = format!("steps: [{is_named}, {is_timed}]");
    let routes = Routes::start(&format!(
        "[from: {{uri: 'quartz2://reports/daily?cron=0/1+*+*+*+*+?&trigger.timeZone=Asia/Tehran&stateful=true', {steps}}},
          from: {{uri: quartz, parameters: {{groupName: reports, triggerName: daily, trigger.repeatCount: 2, trigger.repeatInterval: 1}}, {steps}}}]",
    ))
    .await;
    let totals = || Vec::from_iter(routes.engine.status().routes.iter().map(|route| route.messages.total));
    until(|| totals()[0] >= 2 && totals()[1] >= 3).await;
    assert_eq!(routes.engine.stop(TEST_TIMEOUT).await, 0);
    assert_eq!(totals()[1], 3);
    assert!(routes.engine.status().last_failure.is_none());
}

#[test]
fn a_trigger_that_cannot_work_is_refused() {
    let cases = [
        ("cron=every+day", "`every day` is not a cron schedule"),
        ("trigger.repeatInterval=0", "must be more than 0"),
        ("recoverableJob=true", "does not support Camel's `quartz` option `recoverableJob`"),
    ];
    for (options, why) in cases {
        assert_refused(&format!("- from: {{uri: 'quartz:a?{options}', steps: [to: mock:end]}}"), why);
    }
}
