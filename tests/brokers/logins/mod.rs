//! Logins by client certificate, and a database with several hosts. Kafka's logins are in [`crate::kafka`].

mod hosts;
pub mod keys;
mod queues;
mod sql;
pub mod token_endpoint;

use crate::runner::Runner;

/// Asserts that none of `secrets` is in the runner's log, status or readiness.
#[track_caller]
pub fn assert_hides(runner: &Runner, secrets: &[&str]) {
    let shown = format!("{}{}{}", runner.log(), runner.status(), runner.get("/readyz").1);
    assert!(secrets.iter().all(|secret| !shown.contains(secret)), "{shown}");
}
