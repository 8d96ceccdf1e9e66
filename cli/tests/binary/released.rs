//! What users have from the last release still works. `tests/released/README.md` says where the files come from.

use serde_json::Value as Json;

use crate::harness::Folder;

// That these two compile is the test. They may use deprecated names, and must not be edited.
#[rustfmt::skip]
#[allow(warnings, clippy::all)]
#[path = "../../../tests/released/examples/own-runner.rs"]
mod own_runner;
#[rustfmt::skip]
#[allow(warnings, clippy::all)]
#[path = "../../../tests/released/examples/rust-program.rs"]
mod rust_program;

const BUNDLE: &str = include_str!("../../../tests/released/written/bundle.json");

#[test]
fn the_runner_serves_a_bundle_of_the_released_operator() {
    let folder = Folder::with(&[("bundle/bundle.json", BUNDLE), ("properties/secret/keys/token", "a key")]);
    let runner = folder.start("runner --bundle bundle/bundle.json --mounts .");
    let failures = || runner.status()["messages"]["failures"].as_u64().unwrap();
    for (path, body, status, reply, failed_attempts) in [
        ("/orders", "tea", 200, "Café took tea with a key", 0),
        ("/orders", "invalid", 400, "rejected: invalid", 1),
        ("/orders", "down", 503, "parked down: down", 3),
        ("/refunds", "tea", 503, "parked tea: no refunds", 6),
    ] {
        let before = failures();
        assert_eq!(runner.post(path, body), (status, reply.into()));
        assert_eq!(failures() - before, failed_attempts, "{reply}");
    }
    // The operator knows by the revision that a pod runs its bundle.
    assert_eq!(runner.status()["revision"], serde_json::from_str::<Json>(BUNDLE).unwrap()["revision"]);
}
