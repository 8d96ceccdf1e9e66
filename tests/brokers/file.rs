//! The shared tests, on folders.

use crate::folders::Folders;
use crate::{contract, crash};

#[test]
fn the_contract_holds() {
    contract::holds_for(&Folders::new());
}

#[test]
fn kills_lose_nothing() {
    crash::kills_lose_nothing(&Folders::new());
}

#[test]
fn outages_lose_nothing() {
    crash::outages_lose_nothing(&Folders::new());
}

#[test]
fn a_stop_during_retries_loses_nothing() {
    crash::a_stop_during_retries_loses_nothing(&Folders::new());
}
