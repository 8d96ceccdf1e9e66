//! Tracks whether a consumer is connected, and if not, why.
//!
//! librdkafka reconnects by itself. It reports errors but not recovery, so a probe keeps asking for metadata.

use std::time::Duration;

use parking_lot::{Condvar, Mutex};
use rdkafka::error::{KafkaError, RDKafkaErrorCode as Code};
use rdkafka::metadata::Metadata;
use sarban_engine::Redactor;
use sarban_engine::endpoint::ConsumerContext;

use super::settings::Settings;

const HEALTHY_PROBE_INTERVAL: Duration = Duration::from_secs(10);
const UNHEALTHY_PROBE_INTERVAL: Duration = Duration::from_millis(250);
const MAX_LOGGED: usize = 10;

/// Whether the client must be replaced after `error`, because it would stall or skip records that it could
/// not read.
pub(super) fn needs_new_client(error: &KafkaError) -> bool {
    matches!(error, KafkaError::MessageConsumptionFatal(_))
        || matches!(
            error.rdkafka_error_code(),
            Some(
                Code::Fatal
                    | Code::AutoOffsetReset
                    | Code::TopicAuthorizationFailed
                    | Code::BadMessage
                    | Code::BadCompression
                    | Code::CriticalSystemResource
                    | Code::NotImplemented
            )
        )
}

/// The most recent error that the client reported, such as a refused connection to some address.
#[derive(Default)]
pub(super) struct LastError(Mutex<Option<(Code, String)>>);

impl LastError {
    pub fn record(&self, error: &KafkaError, reason: &str) {
        // Ignore `AllBrokersDown`: the error before it is more specific.
        if let Some(code) = error.rdkafka_error_code().filter(|code| *code != Code::AllBrokersDown) {
            // Strip the suffix that differs each time, such as "(after 2ms in state CONNECT)".
            let reason = reason.rsplit_once(" (after ").map_or(reason, |(reason, _)| reason);
            *self.0.lock() = Some((code, reason.into()));
        }
    }

    pub fn latest(&self) -> Option<(Code, String)> {
        self.0.lock().clone()
    }

    pub fn clear(&self) {
        *self.0.lock() = None;
    }
}

pub(super) struct Health {
    context: ConsumerContext,
    redactor: Redactor,
    brokers: String,
    group: String,
    last_error: LastError,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    connectivity: Connectivity,
    joined: bool,
    closed: bool,
    /// The causes that have been logged during this outage. With several brokers the cause alternates, and
    /// each is logged once.
    logged: Vec<String>,
}

#[derive(Default, PartialEq)]
enum Connectivity {
    #[default]
    Untried,
    NoBroker,
    NoTopic(String),
    Connected,
}

impl Health {
    pub fn new(context: ConsumerContext, redactor: Redactor, settings: &Settings) -> Self {
        let [brokers, group] =
            ["bootstrap.servers", "group.id"].map(|it| settings.get(it).unwrap_or_default().into());
        Self {
            context,
            redactor,
            brokers,
            group,
            last_error: LastError::default(),
            state: Mutex::default(),
            changed: Condvar::new(),
        }
    }

    pub fn on_error(&self, error: &KafkaError, reason: &str) {
        self.last_error.record(error, reason);
        self.update(|state| {
            if error.rdkafka_error_code() == Some(Code::AllBrokersDown) {
                state.connectivity = Connectivity::NoBroker;
                self.changed.notify_all();
            }
        });
    }

    /// The client's detailed reason for `error`, or else the error's generic text.
    pub fn explain(&self, error: &KafkaError) -> String {
        let detail = self.last_error.latest().filter(|(code, _)| Some(*code) == error.rdkafka_error_code());
        detail.map_or_else(|| error.to_string(), |(_, reason)| reason)
    }

    pub fn set_joined(&self, joined: bool) {
        self.update(|state| state.joined = joined);
    }

    /// Ends [`Self::probe`], and stops all further status updates.
    pub fn close(&self) {
        self.state.lock().closed = true;
        self.changed.notify_all();
    }

    /// Repeatedly fetches the metadata of the consumer's topics and updates the status, until
    /// [`Self::close`].
    pub fn probe(&self, fetch: impl Fn() -> Result<Vec<Metadata>, KafkaError>) {
        loop {
            let connectivity = fetch().map_or(Connectivity::NoBroker, |answers| {
                let mut topics = answers.iter().flat_map(Metadata::topics);
                let fault = topics.find_map(|topic| Some((topic.name(), Code::from(topic.error()?))));
                fault.map_or(Connectivity::Connected, |(name, code)| {
                    Connectivity::NoTopic(format!("cannot read the topic `{name}`: {code}"))
                })
            });
            self.update(|state| {
                if connectivity == Connectivity::Connected && state.connectivity != Connectivity::Connected {
                    self.last_error.clear();
                }
                state.connectivity = connectivity;
            });
            let mut state = self.state.lock();
            if state.connectivity == Connectivity::Connected {
                self.changed.wait_while_for(
                    &mut state,
                    |it| !it.closed && it.connectivity == Connectivity::Connected,
                    HEALTHY_PROBE_INTERVAL,
                );
            } else {
                self.changed.wait_while_for(&mut state, |it| !it.closed, UNHEALTHY_PROBE_INTERVAL);
            }
            if state.closed {
                return;
            }
        }
    }

    fn update(&self, change: impl FnOnce(&mut State)) {
        let mut state = self.state.lock();
        change(&mut state);
        if state.closed {
            return;
        }
        let detail = self.last_error.latest().map(|(_, reason)| format!(": {reason}")).unwrap_or_default();
        let (cause, is_fault) = match &state.connectivity {
            Connectivity::Untried => (format!("connecting to Kafka at {}{detail}", self.brokers), false),
            Connectivity::NoBroker => (format!("cannot reach Kafka at {}{detail}", self.brokers), true),
            Connectivity::NoTopic(fault) => (fault.clone(), true),
            Connectivity::Connected if state.joined => {
                state.logged.clear();
                return self.context.connected();
            }
            Connectivity::Connected => {
                (format!("waiting to join the group `{}`{detail}", self.group), !detail.is_empty())
            }
        };
        self.context.disconnected(&cause);
        if is_fault && !state.logged.contains(&cause) && state.logged.len() < MAX_LOGGED {
            tracing::warn!(
                "the consumer is disconnected, and keeps trying: {}",
                self.redactor.redact(&cause)
            );
            state.logged.push(cause);
        }
    }
}
