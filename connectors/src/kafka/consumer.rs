//! `from: kafka:`.

use std::sync::Arc;
use std::time::Duration;

use rdkafka::consumer::{BaseConsumer, Consumer as _, ConsumerContext};
use rdkafka::error::KafkaResult;
use rdkafka::metadata::Metadata;
use sarban_engine::endpoint::{BoxFuture, Consumer, ConsumerContext, Endpoint};
use sarban_engine::{Problem, Redactor};
use tokio::runtime::Handle;
use tokio::sync::oneshot;
use tokio_util::sync::CancellationToken;

use super::lane::Course;
use super::record::Decoder;
use super::settings::{Settings, require};
use super::{check_topic, member};

/// How long a rebalance waits for the records under way. Those that take longer start anew.
const HANDOVER: Duration = Duration::from_secs(10);
/// How long the last commit and the farewell to the group may hold up a stop.
const LEAVING: Duration = Duration::from_secs(10);

/// What a member reads, and how.
#[derive(Clone)]
pub(super) struct Subscription {
    pub settings: Settings,
    /// Names, or one pattern, which the client knows by its `^`.
    pub topics: Vec<String>,
    pub starts_at_end: bool,
    pub handover: Duration,
    pub redactor: Redactor,
}

impl Subscription {
    pub fn metadata(
        &self,
        client: &BaseConsumer<impl ConsumerContext>,
        patience: Duration,
    ) -> KafkaResult<Vec<Metadata>> {
        let names =
            self.topics.iter().map(|topic| Some(topic.as_str()).filter(|topic| !topic.starts_with('^')));
        names.map(|name| client.fetch_metadata(name, patience)).collect()
    }
}

pub(super) struct KafkaConsumer {
    subscription: Subscription,
    decoder: Decoder,
    skips_failures: bool,
}

impl KafkaConsumer {
    pub fn new(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let path = endpoint.required_path("a topic")?;
        let topics = if endpoint.get("topicIsPattern")? {
            check_pattern(path)?;
            vec![format!("^({path})$")]
        } else {
            let names = path.split(',').map(str::trim);
            names.map(|name| check_topic(name).map(|()| name.into())).collect::<Result<_, _>>()?
        };
        let mut settings = Settings::of_consumer(endpoint)?;
        if settings.get("group.id").is_none() {
            settings.set("group.id", format!("sarban-{:032x}", fastrand::u128(..)));
        }
        let starts_at_end = settings.get("auto.offset.reset") == Some("latest");
        let handover = HANDOVER.min(endpoint.get::<Duration>("maxPollIntervalMs")? / 2);
        let redactor = endpoint.environment().properties.redactor();
        Ok(Self {
            subscription: Subscription { settings, topics, starts_at_end, handover, redactor },
            decoder: Decoder::of(endpoint)?,
            skips_failures: !endpoint.get::<bool>("breakOnFirstError")?,
        })
    }

    /// The life of one client.
    async fn session(&self, inlet: &ConsumerContext) -> Result<(), String> {
        let stop = CancellationToken::new();
        let course = Course {
            inlet: inlet.clone(),
            runtime: Handle::current(),
            decoder: self.decoder,
            skips_failures: self.skips_failures,
            stop: stop.clone(),
        };
        let subscription = self.subscription.clone();
        let ((ended, mut result), (alive, gone)) = (oneshot::channel(), oneshot::channel::<()>());
        // Not one of the runtime's blocking threads: closing a client whose broker is down can take as long
        // as its session, and the process must not wait for that.
        let thread = std::thread::Builder::new().name("kafka-member".into()).spawn(move || {
            member::run(subscription, course, ended);
            drop(alive);
        });
        thread.map_err(|error| format!("cannot start a thread: {error}"))?;
        let result = tokio::select! {
            result = &mut result => result,
            () = inlet.stopping() => {
                stop.cancel();
                result.await
            }
        };
        result.map_err(|_| "an internal error ended the consumer; see the log")??;
        let _ = tokio::time::timeout(LEAVING, gone).await;
        Ok(())
    }
}

impl Consumer for KafkaConsumer {
    fn run(self: Arc<Self>, inlet: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move { inlet.reconnecting(|| self.session(&inlet)).await })
    }
}

/// The client compiles a pattern as POSIX does. It would take Java's `\d` for a `d`, and read no topic.
fn check_pattern(pattern: &str) -> Result<(), Problem> {
    require(!pattern.contains('\0'), "the pattern holds a NUL character")?;
    let mut is_in_class = false;
    for (at, pair) in pattern.as_bytes().windows(2).enumerate() {
        let is_javas = match pair {
            [b'[' | b']', _] => {
                is_in_class = pair[0] == b'[';
                false
            }
            [b'\\', b'w' | b'W' | b's' | b'S' | b'b' | b'B'] => is_in_class,
            [b'\\', letter] => letter.is_ascii_alphabetic(),
            _ => pair == b"(?",
        };
        if is_javas {
            return Err(Problem::unsupported("syntax in a topic pattern", &pattern[at..at + 2])
                .help("write a POSIX extended regular expression, such as `orders-[0-9]+`"));
        }
    }
    Ok(())
}
