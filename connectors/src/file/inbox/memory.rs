//! What a consumer knows of its files from earlier polls. None of it is needed after a restart:
//! without it, a file is at worst taken again.

use std::collections::{HashMap, HashSet, VecDeque};
use std::path::PathBuf;

use sarban_engine::Text;
use tokio::time::Instant;

use super::fate::Fate;
use super::listing::{Found, Version};

/// The most files that a poll lists, and the most keys that `idempotent` remembers.
pub(super) const MAX_FILES: usize = 100_000;

#[derive(Default)]
pub(super) struct Memory {
    files: HashMap<PathBuf, Known>,
    keys: HashSet<Text>,
    keys_by_age: VecDeque<Text>,
}

#[derive(Clone)]
pub(super) struct Known {
    version: Version,
    /// When this version was first seen. Its modification time would be by another machine's clock.
    pub(super) since: Instant,
    pub(super) tries: u64,
    /// The route has finished with it, but this could not be done.
    pub(super) owed: Option<Fate>,
}

impl Memory {
    /// Forgets the files that are gone or have changed.
    pub(super) fn update<'a>(&mut self, listed: impl Iterator<Item = &'a Found>) {
        let (mut before, since) = (std::mem::take(&mut self.files), Instant::now());
        for file in listed {
            let known = before.remove(&file.path).filter(|known| known.version == file.version);
            let new = Known { version: file.version, since, tries: 0, owed: None };
            self.files.insert(file.path.clone(), known.unwrap_or(new));
        }
    }

    pub(super) fn of(&mut self, file: &Found) -> &mut Known {
        let new = || Known { version: file.version, since: Instant::now(), tries: 0, owed: None };
        self.files.entry(file.path.clone()).or_insert_with(new)
    }

    pub(super) fn has_key(&self, key: &str) -> bool {
        self.keys.contains(key)
    }

    pub(super) fn add_key(&mut self, key: Text) {
        if self.keys.insert(key.clone()) {
            self.keys_by_age.push_back(key);
        }
        if self.keys.len() > MAX_FILES
            && let Some(oldest) = self.keys_by_age.pop_front()
        {
            self.keys.remove(&oldest);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_oldest_key_is_forgotten_past_the_limit() {
        let mut memory = Memory::default();
        (0..100_000).for_each(|key| memory.add_key(key.to_string().into()));
        assert!(memory.has_key("0"));
        memory.add_key("next".into());
        assert_eq!(["0", "1", "next"].map(|key| memory.has_key(key)), [false, true, true]);
    }
}
