//! What the shared tests need from a broker, a folder or a database.

use sarban_engine::FailureRecord;

/// A message as a client other than Sarban reads it.
#[derive(Clone, Debug)]
pub struct Letter {
    /// Empty if the message has no body.
    pub body: Vec<u8>,
    pub record: Option<FailureRecord>,
}

/// A place that keeps messages in named queues: topics, folders or tables. A name is made of
/// lower-case letters and `_`, and no two of the shared tests use the same, so they can share a server.
pub trait Store: Outage {
    /// The store's name in the tests' output.
    fn name(&self) -> &'static str;

    /// What `sarban run` needs to connect, such as `camel.component.kafka.brokers`.
    fn properties(&self) -> Vec<(String, String)>;

    /// Makes an empty, durable queue that two consumers can share.
    fn create(&self, queue: &str);

    /// The URI that consumes the queue from its start. All runners given it share one position.
    fn source(&self, queue: &str) -> String;

    /// The steps that move the published payload into the body, if the consumer does not do that itself.
    fn first_steps(&self) -> Vec<serde_json::Value> {
        Vec::new()
    }

    /// The URI that adds to the queue, as a target or as a dead letter endpoint.
    fn target(&self, queue: &str) -> String;

    /// Publishes the bodies, and waits until the store has them all.
    fn publish(&self, queue: &str, bodies: &[Vec<u8>]);

    /// Adds a dead letter with this text in the place of its failure record.
    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str);

    /// Removes and returns what has arrived since the last call. Tests poll it, so it need not wait.
    fn take(&self, queue: &str) -> Vec<Letter>;

    /// How many messages of a source were never acknowledged. It is called once, after the source's runners
    /// have ended.
    fn unacknowledged(&self, queue: &str) -> usize {
        self.take(queue).len()
    }

    /// The size of the largest body in the contract tests.
    fn huge_bytes(&self) -> usize {
        8 << 20
    }

    /// How many messages flow in a crash test. It must be at least 200.
    fn crash_messages(&self) -> usize {
        10_000
    }
}

/// Stops and restarts a store, to simulate an outage.
pub trait Outage {
    /// Begins an outage. The data stays.
    fn stop(&self);

    /// Ends the outage, and waits until the store answers.
    fn start(&self);

    /// A text that `/readyz` must hold during an outage, such as the address that refuses.
    fn outage_cause(&self) -> String;
}
