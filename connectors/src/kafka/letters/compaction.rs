//! Finds out whether a dead letter topic is compacted. Such a topic keeps only the last record of each key.

use std::collections::HashMap;
use std::time::Duration;

use sarban_engine::Text;
use tokio::sync::Mutex;
use tokio::time::{Instant, sleep};

use super::admin::Admin;
use crate::kafka::settings::Settings;
use crate::kafka::shared_producer::Client;

/// How long an answer is used before the broker is asked again.
const ANSWER_LIFE: Duration = Duration::from_secs(60);
const MAX_TOPICS: usize = 1000;
const REQUEST_TIMEOUT: Duration = Duration::from_secs(10);
/// A topic that the broker is just creating has no settings yet, so an empty answer is asked for again.
const ATTEMPTS: usize = 10;
const RETRY_INTERVAL: Duration = Duration::from_millis(200);

pub(super) struct Compaction {
    settings: Settings,
    /// For each topic, when the broker was asked, and whether it is compacted. `None` if the broker has never said.
    answers: Mutex<HashMap<Text, (Instant, Option<bool>)>>,
}

impl Compaction {
    pub fn new(settings: Settings) -> Self {
        Self { settings, answers: Mutex::default() }
    }

    /// Whether `topic` is compacted, or the broker does not say.
    pub async fn may_apply_to(&self, topic: &Text, client: &Client) -> bool {
        let mut answers = self.answers.lock().await;
        let earlier = answers.get(topic).copied();
        if let Some((_, answer)) = earlier.filter(|(asked, _)| asked.elapsed() < ANSWER_LIFE) {
            return answer != Some(false);
        }
        let answer = self.ask(topic, client).await.or(earlier.and_then(|(_, answer)| answer));
        if earlier.is_none_or(|(_, earlier)| earlier != answer) {
            match answer {
                Some(false) => {}
                Some(true) => {
                    tracing::warn!("`{topic}` is compacted, so each dead letter gets a key of its own")
                }
                None => tracing::warn!(
                    "the broker does not say whether `{topic}` is compacted, so each dead letter gets a key of its \
                     own; allow DescribeConfigs on the topic"
                ),
            }
        }
        if answers.len() >= MAX_TOPICS {
            answers.clear();
        }
        answers.insert(topic.clone(), (Instant::now(), answer));
        answer != Some(false)
    }

    async fn ask(&self, topic: &Text, client: &Client) -> Option<bool> {
        let admin = Admin::new(&self.settings, REQUEST_TIMEOUT).ok()?;
        let mut policy = None;
        for _ in 0..ATTEMPTS {
            let Ok(answer) = admin.cleanup_policy(topic).await else { break };
            policy = answer;
            if policy.is_some() {
                break;
            }
            client.look_up(topic).await;
            sleep(RETRY_INTERVAL).await;
        }
        // Dropping the client blocks until its thread has ended.
        tokio::task::spawn_blocking(move || drop(admin));
        policy.map(|policy| policy.contains("compact"))
    }
}
