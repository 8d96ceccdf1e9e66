//! `seda:`, a bounded queue in memory between the routes of one engine. It outlives reloads.
//!
//! A queued copy of a durable source's message holds a receipt, so the source keeps the message until the copy ends.

mod consumer;
mod polled;
mod producer;
mod queue;

use std::num::NonZeroU32;
use std::time::Duration;

pub(crate) use consumer::SedaConsumer;
pub(crate) use polled::PolledSeda;
pub(crate) use producer::SedaProducer;
pub(crate) use queue::Queues;

use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{Component, SEDA, Scheme, VM};
use crate::{FromText, Problem, one_of, options};

options! {
    /// Camel lets either side of a queue carry the options of both.
    struct Options {
        size: Option<NonZeroU32> =
            Field::new("size", Kind::Integer, "The queue's capacity: 1000, unless the producer or the consumer sets it."),
        consumers: NonZeroU32 =
            Field::new("concurrentConsumers", Kind::Integer, "How many messages the route works on at once, up to 500.")
                .default("1"),
        blocks_when_full: bool =
            Field::flag("blockWhenFull", "A sender waits while the queue is full. Otherwise it fails with `IllegalStateException`."),
        offer_timeout: Duration =
            Field::new("offerTimeout", Kind::Duration, "How long `blockWhenFull` waits; 0 means no limit.").default("0"),
        discards_when_full: bool = Field::flag("discardWhenFull", "Drops a message that finds the queue full."),
        needs_consumer: bool = Field::flag("failIfNoConsumers", "Fails if no route consumes the queue."),
        discards_unconsumed: bool = Field::flag("discardIfNoConsumers", "Drops the message if no route consumes the queue."),
        waits: Waits = Field::new(
            "waitForTaskToComplete",
            Kind::Text,
            "Whether the sender waits: `Never`, `Always` or `IfReplyExpected`.",
        )
        .default("IfReplyExpected"),
        timeout: Duration = Field::new("timeout", Kind::Duration, "How long the sender waits for the reply; 0 means no limit.").default("30s"),
    }
}

const LACKING: &str = "multipleConsumers purgeWhenStopping pollTimeout queue limitConcurrentConsumers";

static SCHEME: Scheme = Scheme {
    names: &[SEDA, VM],
    path_options: &["name"],
    producer: Some(
        &Shape::new("seda:NAME", "Queues a copy of the message in memory.", &[Options::FIELDS])
            .lacking(LACKING),
    ),
    consumer: Some(
        &Shape::new(
            "seda:NAME",
            "Takes messages from the queue, each in a new unit of work.",
            &[Options::FIELDS],
        )
        .lacking(LACKING),
    ),
    lenient: false,
    listens: false,
};

/// Describes the scheme. The engine makes both sides itself, since it owns the queues.
pub(super) struct Seda;

impl Component for Seda {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }
}

#[derive(Clone, Copy)]
enum Waits {
    Never,
    IfReplyExpected,
    Always,
}

impl FromText for Waits {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(
            text,
            &[("Never", Self::Never), ("IfReplyExpected", Self::IfReplyExpected), ("Always", Self::Always)],
        )
    }
}
