//! The `kafka` connector against a real broker.

mod broker;
mod camel;
mod consumer;
mod producer;
mod security;

use std::sync::LazyLock;

use self::broker::Broker;
use crate::{contract, crash};

/// For the tests that cause no outage. Each uses topics of its own.
static SHARED: LazyLock<Broker> = LazyLock::new(Broker::new);

#[test]
fn the_consumer_keeps_the_contract() {
    contract::holds_for(&Broker::new());
}

#[test]
fn kills_lose_nothing() {
    crash::kills_lose_nothing(&*SHARED);
}

#[test]
fn outages_lose_nothing() {
    crash::outages_lose_nothing(&Broker::new());
}

#[test]
fn a_stop_during_retries_loses_nothing() {
    crash::a_stop_during_retries_loses_nothing(&*SHARED);
}
