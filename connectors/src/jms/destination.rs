//! Queues and topics, and how AMQP tells them apart.

use std::fmt::{self, Display};

use fe2o3_amqp::types::primitives::Symbol;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Problem, Text, one_of, options};

options! {
    pub(super) struct DestinationOptions {
        destination_type: Text =
            Field::new("destinationType", Kind::Text, "`queue` or `topic`, for a name with no prefix.")
                .default("queue"),
    }
}

/// The variants are in the order of their codes in the annotations `x-opt-jms-dest` and `x-opt-jms-reply-to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum DestinationKind {
    Queue,
    Topic,
    TemporaryQueue,
    TemporaryTopic,
}

impl DestinationKind {
    const ALL: [Self; 4] = [Self::Queue, Self::Topic, Self::TemporaryQueue, Self::TemporaryTopic];

    pub(super) fn of_code(code: i64) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| *kind as i64 == code)
    }

    fn prefix(self) -> &'static str {
        ["queue", "topic", "temp-queue", "temp-topic"][self as usize]
    }

    /// The AMQP capability for this kind. Without it, Artemis treats a new address as a topic, and discards
    /// what is sent there.
    pub(super) fn capability(self) -> Symbol {
        ["queue", "topic", "temporary-queue", "temporary-topic"][self as usize].into()
    }
}

/// A queue or a topic. It prints as `queue://NAME` or `topic://NAME`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Destination {
    pub kind: DestinationKind,
    pub name: Text,
}

impl Destination {
    /// `NAME`, `topic:NAME` or `topic://NAME`.
    pub(super) fn parse(text: &str, default: DestinationKind) -> Self {
        let prefixed = DestinationKind::ALL.into_iter().find_map(|kind| {
            let name = text.strip_prefix(kind.prefix())?.strip_prefix(':')?;
            Some((kind, name.strip_prefix("//").unwrap_or(name)))
        });
        let (kind, name) = prefixed.unwrap_or((default, text));
        Self { kind, name: name.into() }
    }

    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let default = DestinationOptions::read(endpoint)?.destination_type;
        let default =
            one_of(&default, &[("queue", DestinationKind::Queue), ("topic", DestinationKind::Topic)])?;
        let destination = Self::parse(endpoint.required_path("a queue or topic")?, default);
        if !matches!(destination.kind, DestinationKind::Queue | DestinationKind::Topic)
            || destination.name.starts_with("temp:")
        {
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
        write!(out, "{}://{}", self.kind.prefix(), self.name)
    }
}
