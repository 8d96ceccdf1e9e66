//! The servers that a URL names, and the order in which they are tried.

use std::fmt::{self, Display};
use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::{FromText, Problem, Text, one_of};
use tokio::time::Instant;

pub(super) const MAX_HOSTS: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Host {
    pub(super) name: Text,
    pub(super) port: u16,
}

impl Host {
    /// `HOST` or `HOST:PORT`, with an IPv6 address in brackets.
    pub(super) fn parse(address: &str, usual_port: u16) -> Option<Self> {
        let (name, port) = match address.rsplit_once(':').filter(|_| !address.ends_with(']')) {
            Some((name, port)) => (name, port.parse().ok()?),
            None => (address, usual_port),
        };
        (!name.is_empty()).then(|| Self { name: name.trim_matches(['[', ']']).into(), port })
    }
}

impl Display for Host {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.name, self.port)
    }
}

/// As in the JDBC driver, a server counts as a secondary if its sessions are read-only.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Primary,
    Secondary,
}

impl Display for Role {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Self::Primary { "primary" } else { "secondary" })
    }
}

/// The values of `targetServerType`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    Any,
    Only(Role),
    Prefer(Role),
}

impl FromText for Target {
    fn from_text(text: &str) -> Result<Self, Problem> {
        use Role::*;
        use Target::*;
        let targets = [
            ("any", Any),
            ("primary", Only(Primary)),
            ("secondary", Only(Secondary)),
            ("preferPrimary", Prefer(Primary)),
            ("preferSecondary", Prefer(Secondary)),
            // The driver's older names.
            ("master", Only(Primary)),
            ("slave", Only(Secondary)),
            ("preferSlave", Prefer(Secondary)),
        ];
        one_of(text, &targets)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Hosts {
    pub(super) all: Vec<Host>,
    pub(super) target: Target,
    /// Whether they are tried in random order.
    pub(super) is_balanced: bool,
    /// How long a host that has failed is tried last.
    pub(super) recheck_after: Duration,
}

impl Default for Hosts {
    fn default() -> Self {
        Self {
            all: Vec::new(),
            target: Target::Any,
            is_balanced: false,
            recheck_after: Duration::from_secs(10),
        }
    }
}

/// When each host last failed, so that not every new connection waits for one that is silent.
pub(super) struct HostOrder(Mutex<Vec<Option<Instant>>>);

impl HostOrder {
    pub(super) fn new(hosts: &Hosts) -> Self {
        Self(Mutex::new(vec![None; hosts.all.len()]))
    }

    /// The indices of all hosts, in the order in which to try them.
    pub(super) fn next(&self, hosts: &Hosts) -> Vec<usize> {
        let mut order = Vec::from_iter(0..hosts.all.len());
        if hosts.is_balanced {
            fastrand::shuffle(&mut order);
        }
        let (failed_at, now) = (self.0.lock(), Instant::now());
        order.sort_by_key(|index| failed_at[*index].is_some_and(|at| now - at < hosts.recheck_after));
        order
    }

    pub(super) fn note(&self, index: usize, has_failed: bool) {
        self.0.lock()[index] = has_failed.then(Instant::now);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test(start_paused = true)]
    async fn a_host_that_failed_is_tried_last_for_a_while() {
        let hosts = Hosts {
            all: ["a", "b", "c"].map(|it| Host::parse(it, 5432).unwrap()).into(),
            ..Hosts::default()
        };
        let order = HostOrder::new(&hosts);
        order.note(0, true);
        assert_eq!(order.next(&hosts), [1, 2, 0]);
        tokio::time::advance(hosts.recheck_after).await;
        assert_eq!(order.next(&hosts), [0, 1, 2]);
    }
}
