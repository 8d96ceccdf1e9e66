//! The faults, and the order in which a round meets them.

use super::random;
use super::stores::Kind;

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// SIGKILL, and a new runner.
    Kill,
    /// SIGTERM, and a new runner. The calls that hang are answered while the old one drains.
    Stop,
    /// SIGTERM twice, so that the runner abandons what is under way.
    HurriedStop,
    /// A reload that changes the steps and keeps the consumers.
    Reload,
    /// A reload that removes all routes, and another that brings them back.
    RemoveRoutes,
    /// The backend answers 503 for a while, to the scenarios that have `pauseOnOutage`.
    BackendOutage,
    /// The store's connections are closed, and new ones fail for a moment.
    Cut(Kind),
    /// The store's server stops and starts.
    Restart(Kind),
}

/// Every kind of fault, in an order that depends on the seed. A restart is slow, so the servers take turns.
pub fn schedule(seed: u64, round: usize) -> Vec<Fault> {
    let servers = Vec::from_iter(Kind::ALL.into_iter().filter(|kind| *kind != Kind::File));
    let restarted = servers[(round + (seed % servers.len() as u64) as usize) % servers.len()];
    let mut faults = vec![Fault::Kill, Fault::Stop, Fault::HurriedStop, Fault::Reload, Fault::RemoveRoutes];
    faults.push(Fault::BackendOutage);
    faults.extend(Kind::ALL.map(Fault::Cut));
    faults.push(Fault::Restart(restarted));
    random(&[seed, 2, round as u64]).shuffle(&mut faults);
    faults
}
