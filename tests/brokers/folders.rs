//! Folders as a store.

use std::cell::Cell;
use std::fs;
use std::path::{Path, PathBuf};

use sarban_engine::FailureRecord;
use tempfile::TempDir;

use crate::store::{Letter, Outage, Store};

/// The files of a folder that are not hidden, by name.
fn visible_in(folder: &Path) -> Vec<String> {
    let files = fs::read_dir(folder).into_iter().flatten().map(Result::unwrap);
    let files = files.filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_dir()));
    let names = files.map(|entry| entry.file_name().to_string_lossy().into_owned());
    let mut names = Vec::from_iter(names.filter(|name| !name.starts_with('.')));
    names.sort();
    names
}

/// Removes and returns the messages of a folder, each with the failure record beside it.
pub fn take_from(folder: &Path) -> Vec<Letter> {
    let take = |name: String| {
        let record_file = folder.join(format!(".{name}.failure.json"));
        let record =
            fs::read_to_string(&record_file).ok().map(|json| FailureRecord::from_json(&json).unwrap());
        let body = fs::read(folder.join(&name)).unwrap();
        if record.is_some() {
            fs::remove_file(record_file).unwrap();
        }
        fs::remove_file(folder.join(name)).unwrap();
        Letter { body, record }
    };
    visible_in(folder).into_iter().map(take).collect()
}

/// Each queue is a folder on a volume, which an outage replaces with a plain file.
pub struct Folders {
    root: TempDir,
    published: Cell<usize>,
}

impl Folders {
    pub fn new() -> Self {
        let folders = Self { root: TempDir::new().unwrap(), published: Cell::new(0) };
        fs::create_dir(folders.root.path().join("disk")).unwrap();
        fs::write(folders.root.path().join("obstacle"), "").unwrap();
        folders.start();
        folders
    }

    fn path(&self, queue: &str) -> PathBuf {
        self.root.path().join("volume").join(queue)
    }

    fn mount(&self, name: &str) {
        std::os::unix::fs::symlink(name, self.root.path().join("next")).unwrap();
        fs::rename(self.root.path().join("next"), self.root.path().join("volume")).unwrap();
    }
}

impl Store for Folders {
    fn name(&self) -> &'static str {
        "file"
    }

    fn properties(&self) -> Vec<(String, String)> {
        Vec::new()
    }

    fn create(&self, queue: &str) {
        fs::create_dir(self.path(queue)).unwrap();
    }

    fn source(&self, queue: &str) -> String {
        format!("file:{}?initialDelay=0&delay=100&readLockCheckInterval=100", self.path(queue).display())
    }

    fn target(&self, queue: &str) -> String {
        // Skip syncing: data survives a killed process without it, and ten thousand syncs are slow.
        format!("file:{}?forceWrites=false", self.path(queue).display())
    }

    fn publish(&self, queue: &str, bodies: &[Vec<u8>]) {
        for body in bodies {
            let number = self.published.replace(self.published.get() + 1);
            fs::write(self.path(queue).join(".next"), body).unwrap();
            fs::rename(self.path(queue).join(".next"), self.path(queue).join(format!("{number:06}")))
                .unwrap();
        }
    }

    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str) {
        fs::write(self.path(queue).join(".recorded.failure.json"), record).unwrap();
        fs::write(self.path(queue).join("recorded"), body).unwrap();
    }

    fn take(&self, queue: &str) -> Vec<Letter> {
        take_from(&self.path(queue))
    }
}

impl Outage for Folders {
    fn stop(&self) {
        self.mount("obstacle");
    }

    fn start(&self) {
        self.mount("disk");
    }

    fn outage_cause(&self) -> String {
        "Not a directory".into()
    }
}
