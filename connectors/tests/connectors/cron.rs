//! `cron:` on the real clock.

use std::time::Instant;

use crate::support::{Routes, TEST_TIMEOUT, assert_refused, until};

#[tokio::test]
async fn a_schedule_fires_once_for_each_of_its_times() {
    let start = Instant::now();
    let routes = Routes::start(
        "[from: {uri: 'cron:often?schedule=0/1+*+*+*+*+?&timeZone=Asia/Tehran', steps: [to: mock:often]},
          from: {uri: 'cron:past', parameters: {schedule: '0 0 0 1 1 ? 2020'}, steps: [to: mock:past]}]",
    )
    .await;
    until(|| routes.engine.status().messages.total >= 2).await;
    assert_eq!(routes.engine.stop(TEST_TIMEOUT).await, 0);
    let status = routes.engine.status();
    assert!(status.routes[0].messages.total <= start.elapsed().as_secs() + 1);
    assert_eq!(status.routes[1].messages.total, 0);
}

#[test]
fn a_schedule_that_cannot_be_read_is_refused() {
    let cases = [
        ("", "needs the option `schedule`"),
        ("schedule=every+day", "`every day` is not a cron schedule"),
        ("schedule=0+0+6+*+*+?&timeZone=Mars/Olympus", "unknown time zone `Mars/Olympus`"),
    ];
    for (options, why) in cases {
        assert_refused(&format!("- from: {{uri: 'cron:a?{options}', steps: [to: mock:end]}}"), why);
    }
}
