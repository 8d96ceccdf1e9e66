//! A folder that is polled at the times of a schedule.

use crate::support::{Routes, assert_refused, until};

#[tokio::test]
async fn a_folder_is_polled_only_at_the_times_of_its_schedule() {
    let folder = tempfile::tempdir().unwrap();
    let options = [
        ("past", "scheduler=quartz&scheduler.cron=0+0+0+1+1+?+2020&initialDelay=0"),
        ("quartz", "scheduler=quartz&scheduler.cron=*+*+*+*+*+?&scheduler.triggerId=a&initialDelay=1h"),
        ("spring", "scheduler=spring&scheduler.cron=*+*+*+*+*+0-6&initialDelay=1h"),
        ("bean", "scheduler=quartz&schedulerProperties=#often&initialDelay=1h"),
    ];
    let mut yaml = String::from(
        "- beans: [{name: often, type: java.util.HashMap, properties: {cron: '* * * * * ?'}}]\n",
    );
    for (name, options) in options {
        let path = folder.path().join(name);
        std::fs::create_dir(&path).unwrap();
        std::fs::write(path.join("a"), "a").unwrap();
        yaml += &format!(
            "- from: {{uri: 'file:{}?delete=true&readLock=none&{options}', steps: [stop]}}\n",
            path.display()
        );
    }
    let _routes = Routes::start(&yaml).await;
    let is_left = |name: &str| folder.path().join(name).join("a").exists();
    until(|| !["quartz", "spring", "bean"].into_iter().any(is_left)).await;
    std::fs::write(folder.path().join("quartz/a"), "b").unwrap();
    until(|| !is_left("quartz")).await;
    assert!(is_left("past"));
}

#[test]
fn a_schedule_that_would_not_apply_is_refused() {
    for (options, why) in [
        ("scheduler=quartz", "needs the option `scheduler.cron`"),
        ("scheduler.cron=0+0+6+*+*+?", "needs `scheduler=quartz`"),
        ("scheduler=#own&scheduler.cron=0+0+6+*+*+?", "option `scheduler`"),
        ("scheduler=quartz&scheduler.cron=0+0+6+?+*+0", "is not a cron schedule"),
        ("scheduler=quartz&schedulerProperties=#absent", "`#absent` is no"),
    ] {
        assert_refused(&format!("- from: {{uri: 'file:in?{options}', steps: [stop]}}"), why);
    }
}

#[tokio::test]
async fn delete_wins_over_noop_as_in_camel() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a"), "a").unwrap();
    let uri = format!("file:{}?noop=true&delete=true&readLock=none&initialDelay=0", folder.path().display());
    let _routes = Routes::start(&format!("- from: {{uri: '{uri}', steps: [stop]}}")).await;
    until(|| !folder.path().join("a").exists()).await;
}
