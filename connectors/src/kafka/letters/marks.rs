//! The topic `TOPIC.sarban-marks`, whose keys name the removed letters of `TOPIC`. It is a stored format.
//!
//! A consumer group's offsets could not serve: they cannot skip a single record, and they expire.
//!
//! The topic also acts as a lock for removing letters. Each cursor first writes the key `turn`, and stops
//! when it finds that another has written that key later. So a killed process blocks nobody, and two
//! processes never work through the same letters.

use std::collections::HashSet;
use std::fmt::{self, Display};

use rdkafka::producer::{FutureProducer, FutureRecord};
use sarban_engine::Exception;

use super::admin::Admin;
use super::failure;
use super::reader::{BROKER_TIMEOUT, Reader, Span};
use crate::kafka::settings::Settings;
use crate::kafka::shared_producer::ErrorListener;

const LOCK_KEY: &str = "turn";
/// The only partition that is used, so that marks and lock records are in one order.
const PARTITION: i32 = 0;

pub(super) fn topic_of(letters: &str) -> String {
    format!("{letters}.sarban-marks")
}

/// Identifies a removed letter. The timestamp keeps it from matching a letter in a topic that was deleted and
/// created again.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Mark {
    pub partition: i32,
    pub offset: i64,
    pub timestamp: i64,
}

impl Display for Mark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}/{}", self.partition, self.offset, self.timestamp)
    }
}

impl Mark {
    fn parse(key: &[u8]) -> Option<Self> {
        let mut parts = str::from_utf8(key).ok()?.splitn(3, '/');
        let (partition, offset) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        Some(Self { partition, offset, timestamp: parts.next()?.parse().ok()? })
    }
}

pub(super) struct Marks {
    topic: String,
    reader: Reader,
    /// The marks for the offsets of the current round.
    known: HashSet<Mark>,
    /// The producer of marks, and the offset that it last wrote. `None` until the lock is acquired.
    writer: Option<(FutureProducer<ErrorListener>, i64)>,
}

impl Marks {
    pub fn new(settings: &Settings, letters: &str) -> Result<Self, Exception> {
        let topic = topic_of(letters);
        Ok(Self { reader: Reader::new(settings, &topic)?, topic, known: HashSet::new(), writer: None })
    }

    /// Takes the lock. This also proves that marks can be written, before any letter is replayed.
    pub async fn acquire_lock(&mut self, settings: &Settings) -> Result<(), Exception> {
        let mut config = settings.config().map_err(|it| failure(it.to_string()))?;
        config.set("acks", "all").set("linger.ms", "0").set("allow.auto.create.topics", "false");
        config.set("message.timeout.ms", BROKER_TIMEOUT.as_millis().to_string());
        let uncreated = match self.reader.spans().await?.is_empty() {
            true => self.create(settings).await.err(),
            false => None,
        };
        let writer =
            config.create_with_context(ErrorListener::of(settings)).map_err(|it| failure(it.to_string()))?;
        // A failure to create the topic matters only if the write fails too: an administrator may have
        // created it.
        let offset =
            write(&writer, &self.topic, LOCK_KEY).await.map_err(|error| uncreated.unwrap_or(error))?;
        self.writer = Some((writer, offset));
        Ok(())
    }

    /// Creates the topic. It is compacted, so that no mark expires before its letter.
    async fn create(&self, settings: &Settings) -> Result<(), Exception> {
        let failed = |cause: String| {
            failure(format!("cannot create the topic `{}`, with cleanup.policy=compact: {cause}", self.topic))
        };
        Admin::new(settings, BROKER_TIMEOUT)
            .map_err(failed)?
            .create_compacted(&self.topic)
            .await
            .map_err(failed)
    }

    pub async fn load(&mut self, round: &[Span]) -> Result<(), Exception> {
        self.known.clear();
        let spans = self.reader.spans().await?;
        self.reader.read(&spans)?;
        while let Some((_, record)) = self.reader.next().await? {
            let is_in_round = |mark: &Mark| {
                round.iter().any(|(partition, offsets)| {
                    *partition == mark.partition && offsets.contains(&mark.offset)
                })
            };
            self.known.extend(record.key.as_deref().and_then(Mark::parse).filter(is_in_round));
        }
        Ok(())
    }

    pub fn has(&self, mark: &Mark) -> bool {
        self.known.contains(mark)
    }

    /// Writes `mark`, and waits for the broker's confirmation. It then fails if another cursor has taken the
    /// lock.
    pub async fn add(&mut self, mark: Mark) -> Result<(), Exception> {
        let (writer, last) =
            self.writer.as_mut().ok_or_else(|| failure("the topic was opened for reading"))?;
        let offset = write(writer, &self.topic, &mark.to_string()).await?;
        let of_others = std::mem::replace(last, offset) + 1..offset;
        if !of_others.is_empty() {
            self.reader.read(&[(PARTITION, of_others)])?;
        }
        while let Some((_, record)) = self.reader.next().await? {
            if record.key.as_deref() == Some(LOCK_KEY.as_bytes()) {
                return Err(failure("another replay or purge has taken over"));
            }
            self.known.extend(record.key.as_deref().and_then(Mark::parse));
        }
        Ok(())
    }
}

/// Writes a record with `key`, and returns its offset. The record has a value, because compaction removes
/// those without one.
async fn write(writer: &FutureProducer<ErrorListener>, topic: &str, key: &str) -> Result<i64, Exception> {
    let record = FutureRecord::to(topic).partition(PARTITION).key(key).payload("1");
    let delivery = writer.send(record, BROKER_TIMEOUT).await;
    delivery.map(|it| it.offset).map_err(|(error, _)| failure(format!("cannot write to `{topic}`: {error}")))
}
