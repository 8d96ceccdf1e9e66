//! The open groups in memory, by key, by age and by deadline.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use tokio::time::Instant;

use super::group::Group;
use super::members::Members;
use crate::Text;
use crate::runtime::ActivityGuard;

#[derive(Default)]
pub(super) struct OpenGroup {
    /// `None` until the first message has joined.
    pub group: Option<Group>,
    pub members: Members,
    pub bytes: usize,
    pub deadline: Option<Instant>,
    /// Makes a route test wait for the deadline.
    pub busy: Option<ActivityGuard>,
    /// Lower for an older group. 0 until it is first put among the open ones.
    serial: u64,
}

#[derive(Default)]
pub(super) struct OpenGroups {
    by_key: HashMap<Text, OpenGroup>,
    by_age: BTreeMap<u64, Text>,
    by_deadline: BTreeSet<(Instant, u64)>,
    serials: u64,
    bytes: usize,
}

impl OpenGroups {
    pub fn len(&self) -> usize {
        self.by_key.len()
    }

    pub fn is_empty(&self) -> bool {
        self.by_key.is_empty()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn has(&self, key: &Text) -> bool {
        self.by_key.contains_key(key)
    }

    /// All keys, oldest group first.
    pub fn keys(&self) -> Vec<Text> {
        self.by_age.values().cloned().collect()
    }

    pub fn next_deadline(&self) -> Option<Instant> {
        self.by_deadline.first().map(|(deadline, _)| *deadline)
    }

    pub fn put(&mut self, key: &Text, mut open: OpenGroup) {
        if open.serial == 0 {
            self.serials += 1;
            open.serial = self.serials;
        }
        self.by_age.insert(open.serial, key.clone());
        self.by_deadline.extend(open.deadline.map(|deadline| (deadline, open.serial)));
        self.bytes += open.bytes;
        self.by_key.insert(key.clone(), open);
    }

    pub fn take(&mut self, key: &Text) -> Option<OpenGroup> {
        let open = self.by_key.remove(key)?;
        self.by_age.remove(&open.serial);
        if let Some(deadline) = open.deadline {
            self.by_deadline.remove(&(deadline, open.serial));
        }
        self.bytes -= open.bytes;
        Some(open)
    }

    pub fn take_oldest(&mut self) -> Option<OpenGroup> {
        let key = self.by_age.values().next()?.clone();
        self.take(&key)
    }

    pub fn take_due(&mut self) -> Option<OpenGroup> {
        let (_, serial) = self.by_deadline.first().filter(|(deadline, _)| *deadline <= Instant::now())?;
        let key = self.by_age.get(serial)?.clone();
        self.take(&key)
    }
}
