//! The shared tests, on folders.

use crate::folders::Folders;
use crate::{contract, crash, dead_letters};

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

#[test]
fn letters_replay_to_the_message_that_came_in() {
    dead_letters::whole::letters_replay_to_the_message_that_came_in(&Folders::new());
}

#[test]
fn dead_letters_are_replayed() {
    dead_letters::a_hundred_failures_are_replayed_though_the_replay_is_killed(&Folders::new());
}

#[test]
fn dead_letters_of_others_are_replayed_also_by_two_at_once() {
    dead_letters::letters_with_no_record_or_a_damaged_one_are_replayed_and_purged(&Folders::new());
    dead_letters::two_replays_at_once_lose_nothing(&Folders::new());
}
