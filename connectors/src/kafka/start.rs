//! Where a new consumer group starts under `autoOffsetReset=latest`.
//!
//! The client itself always starts at the earliest record of a partition that has no valid offset. So `latest`
//! is applied here, once, by committing the end offsets of a group that has none at all.

use std::collections::BTreeSet;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fancy_regex::Regex;
use rdkafka::consumer::{CommitMode, Consumer as _};
use rdkafka::error::KafkaResult;
use rdkafka::metadata::{Metadata, MetadataTopic};
use rdkafka::types::RDKafkaRespErr::RD_KAFKA_RESP_ERR_UNKNOWN_TOPIC_OR_PART as UNKNOWN_TOPIC;
use rdkafka::{Offset, TopicPartitionList};

use super::consumer::Subscription;
use super::member::{Client, REQUEST_TIMEOUT};

/// What a consumer knows about the start of its group. It outlives the consumer's clients.
pub(super) struct GroupStart {
    /// False once the consumer has been given a partition, and unless `autoOffsetReset` is `latest`.
    is_pending: AtomicBool,
    /// The topics that existed when a broker first answered. One that is created later is read whole.
    first_topics: OnceLock<BTreeSet<String>>,
}

impl GroupStart {
    pub fn new(starts_at_end: bool) -> Self {
        Self { is_pending: starts_at_end.into(), first_topics: OnceLock::new() }
    }

    /// Notes which topics exist, if this is the first answer of a broker. Returns the topics of the first answer.
    pub fn note_topics(&self, answers: &[Metadata]) -> &BTreeSet<String> {
        self.first_topics.get_or_init(|| {
            let existing = topics(answers).filter(|topic| topic.error() != Some(UNKNOWN_TOPIC));
            existing.map(|topic| topic.name().into()).collect()
        })
    }

    /// Commits the first offsets if the group has none for any subscribed topic.
    pub fn apply(
        &self,
        client: &Client,
        subscription: &Subscription,
        assigned: &TopicPartitionList,
    ) -> KafkaResult<()> {
        if self.is_pending.load(Relaxed) {
            if !has_offset(client, assigned)? {
                commit_if_new(client, &self.starts(client, subscription, assigned)?)?;
            }
            self.is_pending.store(false, Relaxed);
        }
        Ok(())
    }

    /// Every subscribed partition, with `End` or `Beginning`. Those of other members are included, because these
    /// members will no longer find the group new.
    fn starts(
        &self,
        client: &Client,
        subscription: &Subscription,
        assigned: &TopicPartitionList,
    ) -> KafkaResult<TopicPartitionList> {
        let answers = subscription.metadata(client, REQUEST_TIMEOUT)?;
        let first_topics = self.note_topics(&answers);
        let pattern = subscription.pattern().map(|pattern| Regex::new(pattern).ok());
        let is_subscribed = |name: &str| {
            let Some(pattern) = &pattern else { return true };
            // The assignment counts too, in case the client reads the pattern differently.
            pattern.as_ref().is_some_and(|pattern| pattern.is_match(name).unwrap_or(false))
                || !assigned.elements_for_topic(name).is_empty()
        };
        let subscribed = topics(&answers).filter(|topic| is_subscribed(topic.name()));
        let partitions =
            subscribed.flat_map(|topic| topic.partitions().iter().map(move |it| (topic.name(), it.id())));
        let mut starts = TopicPartitionList::new();
        for (topic, partition) in BTreeSet::from_iter(partitions) {
            let start = if first_topics.contains(topic) { Offset::End } else { Offset::Beginning };
            starts.add_partition(topic, partition).set_offset(start)?;
        }
        Ok(starts)
    }
}

fn commit_if_new(client: &Client, starts: &TopicPartitionList) -> KafkaResult<()> {
    if starts.count() == 0 || has_offset(client, starts)? {
        return Ok(());
    }
    let offsets = client.offsets_for_times(starts.clone(), REQUEST_TIMEOUT)?;
    offsets.elements().iter().try_for_each(|offset| offset.error())?;
    // Members that join together all get here. Asking again ensures that these offsets were read before any of
    // those members began, so that this commit cannot pass a record that one of them is working on.
    if !has_offset(client, starts)? {
        client.commit(&offsets, CommitMode::Sync)?;
        tracing::info!(
            "the consumer group is new, so it starts at the end of its topics (autoOffsetReset=latest)"
        );
    }
    Ok(())
}

fn has_offset(client: &Client, partitions: &TopicPartitionList) -> KafkaResult<bool> {
    let committed = client.committed_offsets(partitions.clone(), REQUEST_TIMEOUT)?;
    let committed = committed.elements();
    committed.iter().try_for_each(|partition| partition.error())?;
    Ok(committed.iter().any(|partition| matches!(partition.offset(), Offset::Offset(_))))
}

fn topics(answers: &[Metadata]) -> impl Iterator<Item = &MetadataTopic> {
    answers.iter().flat_map(Metadata::topics)
}
