//! Queues and topics, and how AMQP tells them apart.

use std::fmt::{self, Display};

use fe2o3_amqp::types::primitives::Symbol;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Code, Problem, Text, one_of};

/// In the order of their codes in the annotations `x-opt-jms-dest` and `x-opt-jms-reply-to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Sort {
    Queue,
    Topic,
    TemporaryQueue,
    TemporaryTopic,
}

impl Sort {
    const ALL: [Self; 4] = [Self::Queue, Self::Topic, Self::TemporaryQueue, Self::TemporaryTopic];

    pub(super) fn of_code(code: i64) -> Option<Self> {
        Self::ALL.into_iter().find(|sort| *sort as i64 == code)
    }

    fn prefix(self) -> &'static str {
        ["queue", "topic", "temp-queue", "temp-topic"][self as usize]
    }

    /// Without one, Artemis takes a new address for a topic, and discards what is sent to it.
    pub(super) fn capability(self) -> Symbol {
        ["queue", "topic", "temporary-queue", "temporary-topic"][self as usize].into()
    }
}

/// It prints as `queue://NAME`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Destination {
    pub sort: Sort,
    pub name: Text,
}

impl Destination {
    /// `NAME`, `topic:NAME` or `topic://NAME`.
    pub(super) fn parse(text: &str, usual: Sort) -> Self {
        let prefixed = Sort::ALL.into_iter().find_map(|sort| {
            let name = text.strip_prefix(sort.prefix())?.strip_prefix(':')?;
            Some((sort, name.strip_prefix("//").unwrap_or(name)))
        });
        let (sort, name) = prefixed.unwrap_or((usual, text));
        Self { sort, name: name.into() }
    }

    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let usual: Text = endpoint.get("destinationType")?;
        let usual = one_of(&usual, &[("queue", Sort::Queue), ("topic", Sort::Topic)])?;
        let destination = Self::parse(endpoint.required_path("a queue or topic")?, usual);
        if !matches!(destination.sort, Sort::Queue | Sort::Topic) || destination.name.starts_with("temp:") {
            return Err(Problem::unsupported("temporary destination", endpoint.uri().path()));
        }
        if destination.name.is_empty() {
            return Err(Problem::new(Code::MissingOption, "the queue or topic has no name"));
        }
        Ok(destination)
    }
}

impl Display for Destination {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}://{}", self.sort.prefix(), self.name)
    }
}
