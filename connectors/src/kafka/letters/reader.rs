//! Reads given offsets of one topic.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use futures_util::FutureExt as _;
use rdkafka::consumer::{Consumer as _, ConsumerContext, StreamConsumer};
use rdkafka::error::{KafkaError, KafkaResult, RDKafkaErrorCode as Code};
use rdkafka::{Message as _, Offset, TopicPartitionList};
use sarban_engine::Exception;
use tokio::time::{Instant, timeout_at};

use super::failure;
use crate::kafka::health::needs_new_client;
use crate::kafka::record::Record;
use crate::kafka::settings::Settings;
use crate::kafka::shared_producer::ErrorListener;
use crate::kafka::tokens::TokenLogin;

/// How long a broker may take to answer.
pub(super) const BROKER_TIMEOUT: Duration = Duration::from_secs(20);

/// A partition and a range of its offsets.
pub(super) type Span = (i32, Range<i64>);

impl ConsumerContext for ErrorListener {}

pub(super) struct Reader {
    client: Arc<StreamConsumer<ErrorListener>>,
    topic: String,
    /// The end offset of each partition that is still being read.
    ends: HashMap<i32, i64>,
    token_login: Option<TokenLogin>,
}

impl Reader {
    pub fn new(settings: &Settings, topic: &str) -> Result<Self, Exception> {
        let mut config = settings.config().map_err(|it| failure(it.to_string()))?;
        for (property, value) in [
            // librdkafka requires a group id even though this client never joins a group.
            ("group.id", "sarban-dead-letters"),
            ("enable.auto.commit", "false"),
            ("auto.offset.reset", "earliest"),
            ("check.crcs", "true"),
            // The last offsets of a partition may hold no record, so the end needs its own event.
            ("enable.partition.eof", "true"),
            ("fetch.wait.max.ms", "50"),
            ("fetch.max.bytes", "1048576"),
            ("queued.max.messages.kbytes", "1024"),
            ("fetch.queue.backoff.ms", "10"),
        ] {
            config.set(property, value);
        }
        let client =
            config.create_with_context(ErrorListener::of(settings)).map_err(|it| failure(it.to_string()))?;
        Ok(Self {
            client: Arc::new(client),
            topic: topic.into(),
            ends: HashMap::new(),
            token_login: settings.token_login.clone(),
        })
    }

    /// Gives the client a token, which it asks for only while it is polled. That would drop a record, so it is not
    /// done while partitions are being read.
    async fn log_in(&self) -> Result<(), Exception> {
        /// Each poll serves one event, and a few may wait before the request for a token.
        const POLLS: usize = 16;
        let Some(login) = self.token_login.clone().filter(|_| self.ends.is_empty()) else { return Ok(()) };
        let client = self.client.clone();
        let poll =
            move || login.valid_token().map(|_| (0..POLLS).for_each(|_| drop(client.recv().now_or_never())));
        let polled = tokio::task::spawn_blocking(poll).await.map_err(|error| self.failed(error))?;
        polled.map_err(|cause| self.failed(cause))
    }

    /// The range of offsets in each partition that is not empty. A missing topic has none.
    pub async fn spans(&self) -> Result<Vec<Span>, Exception> {
        self.log_in().await?;
        let (client, topic) = (self.client.clone(), self.topic.clone());
        let fetch = move || -> KafkaResult<Vec<Span>> {
            let metadata = client.fetch_metadata(Some(&topic), BROKER_TIMEOUT)?;
            let Some(described) = metadata.topics().first() else { return Ok(Vec::new()) };
            if let Some(code) =
                described.error().map(Code::from).filter(|it| *it != Code::UnknownTopicOrPartition)
            {
                return Err(KafkaError::MetadataFetch(code));
            }
            let span =
                |id| client.fetch_watermarks(&topic, id, BROKER_TIMEOUT).map(|(low, high)| (id, low..high));
            described.partitions().iter().map(|partition| span(partition.id())).collect()
        };
        // Retry for a while, because a new topic has no leaders yet.
        let fetch_with_retries = move || {
            let start = std::time::Instant::now();
            loop {
                match fetch() {
                    Err(_) if start.elapsed() < BROKER_TIMEOUT / 4 => {
                        std::thread::sleep(Duration::from_millis(200))
                    }
                    answer => return answer,
                }
            }
        };
        match tokio::task::spawn_blocking(fetch_with_retries).await.map_err(|error| self.failed(error))? {
            Ok(spans) => Ok(spans.into_iter().filter(|(_, offsets)| !offsets.is_empty()).collect()),
            Err(error) => {
                // Poll briefly, because the client delivers its detailed errors only while it is polled.
                let polls = async { while self.client.recv().await.is_err() {} };
                let _ = tokio::time::timeout(Duration::from_millis(100), polls).await;
                Err(self.failed(error))
            }
        }
    }

    /// Makes [`Self::next`] return the records in `spans`.
    pub fn read(&mut self, spans: &[Span]) -> Result<(), Exception> {
        let mut starts = TopicPartitionList::new();
        for (partition, offsets) in spans {
            let added = starts.add_partition_offset(&self.topic, *partition, Offset::Offset(offsets.start));
            added.map_err(|error| self.failed(error))?;
        }
        self.ends = spans.iter().map(|(partition, offsets)| (*partition, offsets.end)).collect();
        self.client.assign(&starts).map_err(|error| self.failed(error))
    }

    pub async fn next(&mut self) -> Result<Option<(i32, Record)>, Exception> {
        let deadline = Instant::now() + BROKER_TIMEOUT;
        while !self.ends.is_empty() {
            let polled = timeout_at(deadline, self.client.recv()).await;
            let (partition, record) = match polled.map_err(|_| self.failed("no broker answers"))? {
                Ok(record) => (record.partition(), Some(Record::copy_of(&record))),
                Err(KafkaError::PartitionEOF(partition)) => (partition, None),
                Err(error) if needs_new_client(&error) => return Err(self.failed(error)),
                // The client tries again by itself.
                Err(error) => {
                    self.client.context().last_error.record(&error, &error.to_string());
                    continue;
                }
            };
            let Some(end) = self.ends.get(&partition).copied() else { continue };
            if record.as_ref().is_none_or(|record| record.offset + 1 >= end) {
                self.finish(partition)?;
            }
            if let Some(record) = record.filter(|record| record.offset < end) {
                return Ok(Some((partition, record)));
            }
        }
        Ok(None)
    }

    fn finish(&mut self, partition: i32) -> Result<(), Exception> {
        self.ends.remove(&partition);
        let mut finished = TopicPartitionList::new();
        finished.add_partition(&self.topic, partition);
        self.client.incremental_unassign(&finished).map_err(|error| self.failed(error))
    }

    fn failed(&self, error: impl std::fmt::Display) -> Exception {
        let cause = self.client.context().last_error.latest().map(|(_, reason)| format!(": {reason}"));
        failure(format!("cannot read `{}`: {error}{}", self.topic, cause.unwrap_or_default()))
    }
}
