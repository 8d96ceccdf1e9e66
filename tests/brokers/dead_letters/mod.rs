//! `sarban dead-letters`. The tests here run on every store, and those in `command` need only one.

mod command;
pub mod fixture;
pub mod redrive;
pub mod whole;

use serde_json::json;

use self::fixture::{CommandOutput, Fixture, id_of};
use crate::queues::numbers;
use crate::runner::eventually;
use crate::store::Store;

/// The bodies that the backend receives for [`numbers`], if each replay starts from the original message.
fn expected(count: usize) -> Vec<String> {
    let mut bodies = Vec::from_iter((0..count).map(|number| format!("<{number}>")));
    bodies.sort();
    bodies
}

#[track_caller]
fn assert_all_arrived(fixture: &Fixture, count: usize, max_duplicates: usize) {
    let mut arrived = fixture.arrived();
    let duplicates = arrived.len().saturating_sub(count);
    arrived.dedup();
    assert_eq!(arrived, expected(count));
    assert!(duplicates <= max_duplicates, "{duplicates} arrived twice");
    assert_eq!(fixture.letters().len(), 0);
}

pub fn a_hundred_failures_are_replayed_though_the_replay_is_killed(store: &dyn Store) {
    ["hundred", "hundred_dead"].into_iter().for_each(|queue| store.create(queue));
    let fixture = Fixture::consuming(store, "hundred", &store.target("hundred_dead"));
    store.publish("hundred", &numbers(100));
    fixture.fail(100);
    store.publish("hundred", &[b"for the route's own consumer".into()]);

    let list = fixture.json("list --exception NoSuchFileException --route hundred --since 1h", 0);
    let cause = &list["causes"][0];
    assert_eq!(
        (&list["total"], &cause["count"], &cause["routeId"]),
        (&json!(100), &json!(100), &json!("hundred"))
    );
    assert_eq!(list["letters"][0]["difference"], json!(null));

    let early = fixture.json("replay --all", 1);
    assert_eq!((&early["returned"], &early["removed"]), (&json!(100), &json!(0)), "{early}");
    let letters = fixture.letters();
    assert_eq!(Vec::from_iter(letters.iter().map(|it| it["record"]["replays"].clone())), [1; 100]);

    fixture.start_backend();
    assert_eq!(fixture.json(&format!("replay --id {}", id_of(&letters[70])), 0)["removed"], 1);
    assert_eq!(fixture.arrived().len(), 1);
    let mut replay = fixture.start("replay --all --rate 25");
    eventually("half have arrived", || fixture.arrived().len() >= 50);
    replay.kill().unwrap();
    replay.wait().unwrap();
    assert!(fixture.arrived().len() < 100, "the replay was not killed half-way");

    // A broker takes a moment to notice that the replay was killed, and to release the letters that it held.
    eventually("the store has the rest", || fixture.letters().len() + fixture.arrived().len() >= 100);
    fixture.run("replay --all").assert(0, &["delivered"]);
    assert_all_arrived(&fixture, 100, 1);
    assert_eq!(store.unacknowledged("hundred"), 1, "a replay must start no consumer");
}

pub fn letters_with_no_record_or_a_damaged_one_are_replayed_and_purged(store: &dyn Store) {
    store.create("foreign_dead");
    let fixture = Fixture::sending_to(store, &store.target("foreign_dead"));
    store.publish("foreign_dead", &numbers(4));
    store.publish_with_record("foreign_dead", b"damaged", "[\"cut short\"]");
    fixture.start_backend();

    let (damaged, bare): (Vec<_>, Vec<_>) =
        fixture.letters().into_iter().partition(|it| it["damage"].is_string());
    assert_eq!((damaged.len(), bare.len()), (1, 4));
    let body = fixture.json(&format!("show {}", id_of(&bare[2])), 0)["body"]["text"].clone();
    let replay = fixture.run(&format!("replay --id {} --id {}", id_of(&bare[2]), id_of(&damaged[0])));
    replay.assert(0, &["2 letters: no record says whether the message was changed", "2 delivered"]);
    assert_eq!(fixture.arrived(), [format!("<{}>", body.as_str().unwrap()), "<damaged>".into()]);

    fixture.answer("purge --all", "y\n").assert(0, &["Purge 3 letters for good?", "3 purged"]);
    assert_eq!((fixture.letters().len(), fixture.arrived().len()), (0, 2));
}

pub fn two_replays_at_once_lose_nothing(store: &dyn Store) {
    store.create("rivals_dead");
    let fixture = Fixture::sending_to(store, &store.target("rivals_dead"));
    store.publish("rivals_dead", &numbers(100));
    fixture.start_backend();
    let replays = [(); 2].map(|()| fixture.start("replay --all --rate 50"));
    for output in replays.map(CommandOutput::of) {
        assert!(!output.err.contains("error") || output.err.contains("has taken over"), "{}", output.err);
    }
    fixture.run("replay --all").assert(0, &[]);
    assert_all_arrived(&fixture, 100, 1);
}
