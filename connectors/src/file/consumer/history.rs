//! What a consumer remembers about its files between polls. It need not survive a restart: at worst a file is
//! consumed again.

use std::collections::{HashMap, HashSet, VecDeque};
use std::path::PathBuf;

use sarban_engine::Text;
use tokio::time::Instant;

use super::listing::ListedFile;
use super::post_action::PostAction;
use crate::file::system::Version;

/// The most files that a poll lists, and the most keys that `idempotent` remembers.
pub(super) const MAX_FILES: usize = 100_000;

#[derive(Default)]
pub(super) struct History {
    files: HashMap<PathBuf, FileState>,
    keys: HashSet<Text>,
    keys_by_age: VecDeque<Text>,
}

#[derive(Clone)]
pub(super) struct FileState {
    version: Version,
    /// When this version was first listed. The modification time is not used, because it may come from
    /// another machine's clock.
    pub(super) since: Instant,
    pub(super) failures: u64,
    /// A move or delete that failed after the route had finished. Later polls retry it.
    pub(super) pending_action: Option<PostAction>,
}

impl History {
    /// Forgets the files that are gone or have changed.
    pub(super) fn update<'a>(&mut self, listed: impl Iterator<Item = &'a ListedFile>) {
        let (mut before, since) = (std::mem::take(&mut self.files), Instant::now());
        for file in listed {
            let state = before.remove(&file.path).filter(|state| state.version == file.version);
            let new = FileState { version: file.version, since, failures: 0, pending_action: None };
            self.files.insert(file.path.clone(), state.unwrap_or(new));
        }
    }

    pub(super) fn of(&mut self, file: &ListedFile) -> &mut FileState {
        let new =
            || FileState { version: file.version, since: Instant::now(), failures: 0, pending_action: None };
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
        let mut history = History::default();
        (0..100_000).for_each(|key| history.add_key(key.to_string().into()));
        assert!(history.has_key("0"));
        history.add_key("next".into());
        assert_eq!(["0", "1", "next"].map(|key| history.has_key(key)), [false, true, true]);
    }
}
