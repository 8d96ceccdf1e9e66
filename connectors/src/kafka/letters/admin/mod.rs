//! The two administrative requests that dead letters need.

mod direct;

use std::time::Duration;

use rdkafka::admin::{AdminClient, AdminOptions, NewTopic, ResourceSpecifier, TopicReplication};
use rdkafka::error::RDKafkaErrorCode as Code;
use tokio::task::spawn_blocking;

use self::direct::Session;
use crate::kafka::settings::Settings;
use crate::kafka::shared_producer::ErrorListener;

const CLEANUP_POLICY: &str = "cleanup.policy";
const COMPACT: &str = "compact";
/// The number of replicas that stands for the broker's default.
const DEFAULT_REPLICAS: i16 = -1;

/// Dropping it blocks until the client's thread has ended.
pub(super) struct Admin {
    route: Route,
    time_limit: Duration,
}

enum Route {
    Client(AdminClient<ErrorListener>),
    /// For a login with a token: see [`direct`].
    Direct(Settings),
}

impl Admin {
    /// `time_limit` is for one request.
    pub fn new(settings: &Settings, time_limit: Duration) -> Result<Self, String> {
        let route = if settings.token_login.is_some() {
            Route::Direct(settings.clone())
        } else {
            let client = settings.config().and_then(|it| it.create_with_context(ErrorListener::of(settings)));
            Route::Client(client.map_err(|error| error.to_string())?)
        };
        Ok(Self { route, time_limit })
    }

    /// The topic's `cleanup.policy`. `None` if the broker answers without one.
    pub async fn cleanup_policy(&self, topic: &str) -> Result<Option<String>, String> {
        match &self.route {
            Route::Client(client) => {
                let (specifier, options) = (ResourceSpecifier::Topic(topic), self.options());
                let resources =
                    client.describe_configs([&specifier], &options).await.map_err(|it| it.to_string())?;
                Ok(resources.iter().flatten().find_map(|it| it.get(CLEANUP_POLICY)?.value.clone()))
            }
            Route::Direct(settings) => self.ask(settings, topic, Session::cleanup_policy).await,
        }
    }

    /// Creates a compacted topic with one partition, unless the topic exists.
    pub async fn create_compacted(&self, topic: &str) -> Result<(), String> {
        let code = match &self.route {
            Route::Client(client) => {
                let replicas = TopicReplication::Fixed(DEFAULT_REPLICAS.into());
                let (topic, options) =
                    (NewTopic::new(topic, 1, replicas).set(CLEANUP_POLICY, COMPACT), self.options());
                let mut created =
                    client.create_topics([&topic], &options).await.map_err(|it| it.to_string())?;
                created.pop().and_then(Result::err).map_or(Code::NoError, |(_, code)| code)
            }
            Route::Direct(settings) => self.ask(settings, topic, Session::create_compacted).await?,
        };
        if matches!(code, Code::NoError | Code::TopicAlreadyExists) { Ok(()) } else { Err(code.to_string()) }
    }

    fn options(&self) -> AdminOptions {
        AdminOptions::new().request_timeout(Some(self.time_limit))
    }

    async fn ask<T: Send + 'static>(
        &self,
        settings: &Settings,
        topic: &str,
        request: fn(&mut Session, &str) -> std::io::Result<T>,
    ) -> Result<T, String> {
        let (settings, topic, time_limit) = (settings.clone(), topic.to_owned(), self.time_limit);
        let answer =
            spawn_blocking(move || request(&mut Session::open(&settings, time_limit)?, &topic)).await;
        answer.map_err(|error| error.to_string())?.map_err(|error| error.to_string())
    }
}
