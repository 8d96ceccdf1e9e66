//! Who may remove the letters of a topic, as the records in the topic of its marks say. It is a stored format.
//!
//! The value of each record is the token of a cursor, followed by ` end` if that cursor is done.
//!
//! | key | is written |
//! | --- | --- |
//! | `turn` | once by a command, which so takes over from any earlier one |
//! | `command` | by a command while it works, to renew its lease |
//! | `redrive` | by a redrive, to get or renew its lease. That is granted only while nobody else has one |
//!
//! Every reader sees the records in one order and with the same timestamps, so all agree on who has a lease.

use std::time::Duration;

pub(super) const TURN: &str = "turn";
pub(super) const COMMAND: &str = "command";
pub(super) const REDRIVE: &str = "redrive";
pub(super) const END: &str = " end";

pub(super) const RENEWAL_INTERVAL: Duration = Duration::from_secs(2);
/// How long a lease lasts without a renewal.
const LEASE_MILLIS: i64 = 10_000;

#[derive(Default)]
pub(super) struct Leases {
    /// The offset of the latest `turn`.
    pub last_turn: i64,
    command: Option<Lease>,
    redrive: Option<Lease>,
}

struct Lease {
    token: Vec<u8>,
    renewed: i64,
}

impl Leases {
    pub fn apply(&mut self, key: &[u8], value: &[u8], offset: i64, time: i64) {
        let Ok(key @ (TURN | COMMAND | REDRIVE)) = str::from_utf8(key) else { return };
        let token = value.strip_suffix(END.as_bytes()).unwrap_or(value);
        let is_holder = |lease: &Option<Lease>| lease.as_ref().is_some_and(|it| it.token == token);
        let renewed = (token.len() == value.len()).then(|| Lease { token: token.into(), renewed: time });
        for lease in [&mut self.command, &mut self.redrive] {
            lease.take_if(|it| it.token != token && time.saturating_sub(it.renewed) > LEASE_MILLIS);
        }
        match key {
            TURN => (self.last_turn, self.command) = (offset, renewed),
            COMMAND if is_holder(&self.command) || self.command.is_none() => self.command = renewed,
            REDRIVE if is_holder(&self.redrive) || self.redrive.is_none() && self.command.is_none() => {
                self.redrive = renewed;
            }
            _ => {}
        }
    }

    pub fn has_redrive(&self) -> bool {
        self.redrive.is_some()
    }

    /// Whether the redrive with that token has the lease, and no command waits for it.
    pub fn allow_redrive(&self, token: &str) -> bool {
        self.command.is_none() && self.redrive.as_ref().is_some_and(|it| it.token == token.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_redrive_has_the_lease_until_it_ends_or_falls_silent_and_it_yields_to_a_command() {
        let mut leases = Leases::default();
        let mut after = |key: &str, value: &str, second: i64| {
            leases.apply(key.as_bytes(), value.as_bytes(), second, second * 1000);
            (["a", "b"].into_iter().find(|it| leases.allow_redrive(it)), leases.has_redrive())
        };
        assert_eq!(after(REDRIVE, "a", 0), (Some("a"), true));
        assert_eq!(after(REDRIVE, "b", 9), (Some("a"), true));
        assert_eq!(after(REDRIVE, "b end", 9), (Some("a"), true));
        assert_eq!(after(REDRIVE, "b", 11), (Some("b"), true));
        assert_eq!(after(TURN, "c", 12), (None, true), "the command waits for the letter under way");
        assert_eq!(after(REDRIVE, "b end", 13), (None, false));
        assert_eq!(after(COMMAND, "c", 20), (None, false));
        assert_eq!(after(REDRIVE, "a", 29), (None, false));
        assert_eq!(after(COMMAND, "c end", 29), (None, false));
        assert_eq!(after(REDRIVE, "a", 29), (Some("a"), true));
    }
}
