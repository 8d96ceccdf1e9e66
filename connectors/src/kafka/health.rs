//! Whether a consumer can do its work, and if not, why.
//!
//! The client reconnects by itself. It tells of its failures but not of their end, so a probe asks.

use std::time::Duration;

use parking_lot::{Condvar, Mutex};
use rdkafka::error::{KafkaError, RDKafkaErrorCode as Code};
use rdkafka::metadata::Metadata;
use sarban_engine::Redactor;
use sarban_engine::endpoint::ConsumerContext;

use super::settings::Settings;

const PROBE_WHILE_WELL: Duration = Duration::from_secs(10);
const PROBE_WHILE_ILL: Duration = Duration::from_millis(250);
const MAX_LOGGED: usize = 10;

/// After these the client would stand still, or go on beyond records that it could not read.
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

/// The client's latest word on what went wrong, such as the address that refuses.
#[derive(Default)]
pub(super) struct Complaints(Mutex<Option<(Code, String)>>);

impl Complaints {
    pub fn note(&self, error: &KafkaError, reason: &str) {
        // That all brokers are down follows from the complaints before it, and says less.
        if let Some(code) = error.rdkafka_error_code().filter(|code| *code != Code::AllBrokersDown) {
            // What follows is different each time: "(after 2ms in state CONNECT)".
            let reason = reason.rsplit_once(" (after ").map_or(reason, |(reason, _)| reason);
            *self.0.lock() = Some((code, reason.into()));
        }
    }

    pub fn latest(&self) -> Option<(Code, String)> {
        self.0.lock().clone()
    }

    pub fn forget(&self) {
        *self.0.lock() = None;
    }
}

pub(super) struct Health {
    inlet: ConsumerContext,
    redactor: Redactor,
    brokers: String,
    group: String,
    complaints: Complaints,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    reach: Reach,
    joined: bool,
    closed: bool,
    /// The causes that the log has been told of in this outage. With several brokers they take turns.
    logged: Vec<String>,
}

#[derive(Default, PartialEq)]
enum Reach {
    #[default]
    Untried,
    NoBroker,
    NoTopic(String),
    Whole,
}

impl Health {
    pub fn new(inlet: ConsumerContext, redactor: Redactor, settings: &Settings) -> Self {
        let [brokers, group] =
            ["bootstrap.servers", "group.id"].map(|it| settings.get(it).unwrap_or_default().into());
        Self {
            inlet,
            redactor,
            brokers,
            group,
            complaints: Complaints::default(),
            state: Mutex::default(),
            changed: Condvar::new(),
        }
    }

    pub fn complain(&self, error: &KafkaError, reason: &str) {
        self.complaints.note(error, reason);
        self.update(|state| {
            if error.rdkafka_error_code() == Some(Code::AllBrokersDown) {
                state.reach = Reach::NoBroker;
                self.changed.notify_all();
            }
        });
    }

    /// The client's own words for `error`, if it has any.
    pub fn explain(&self, error: &KafkaError) -> String {
        let complaint =
            self.complaints.latest().filter(|(code, _)| Some(*code) == error.rdkafka_error_code());
        complaint.map_or_else(|| error.to_string(), |(_, reason)| reason)
    }

    pub fn set_joined(&self, joined: bool) {
        self.update(|state| state.joined = joined);
    }

    /// Ends [`Self::probe`], and every further report.
    pub fn close(&self) {
        self.state.lock().closed = true;
        self.changed.notify_all();
    }

    /// Asks for the metadata of the consumer's topics again and again, until closed.
    pub fn probe(&self, ask: impl Fn() -> Result<Vec<Metadata>, KafkaError>) {
        loop {
            let reach = ask().map_or(Reach::NoBroker, |answers| {
                let mut topics = answers.iter().flat_map(Metadata::topics);
                let fault = topics.find_map(|topic| Some((topic.name(), Code::from(topic.error()?))));
                fault.map_or(Reach::Whole, |(name, code)| {
                    Reach::NoTopic(format!("cannot read the topic `{name}`: {code}"))
                })
            });
            self.update(|state| {
                if reach == Reach::Whole && state.reach != Reach::Whole {
                    self.complaints.forget();
                }
                state.reach = reach;
            });
            let mut state = self.state.lock();
            if state.reach == Reach::Whole {
                self.changed.wait_while_for(
                    &mut state,
                    |it| !it.closed && it.reach == Reach::Whole,
                    PROBE_WHILE_WELL,
                );
            } else {
                self.changed.wait_while_for(&mut state, |it| !it.closed, PROBE_WHILE_ILL);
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
        let complaint = self.complaints.latest().map(|(_, reason)| format!(": {reason}")).unwrap_or_default();
        let (cause, is_fault) = match &state.reach {
            Reach::Untried => (format!("connecting to Kafka at {}{complaint}", self.brokers), false),
            Reach::NoBroker => (format!("cannot reach Kafka at {}{complaint}", self.brokers), true),
            Reach::NoTopic(fault) => (fault.clone(), true),
            Reach::Whole if state.joined => {
                state.logged.clear();
                return self.inlet.connected();
            }
            Reach::Whole => {
                (format!("waiting to join the group `{}`{complaint}", self.group), !complaint.is_empty())
            }
        };
        self.inlet.disconnected(&cause);
        if is_fault && !state.logged.contains(&cause) && state.logged.len() < MAX_LOGGED {
            tracing::warn!(
                "the consumer is disconnected, and keeps trying: {}",
                self.redactor.redact(&cause)
            );
            state.logged.push(cause);
        }
    }
}
