//! Notices that a source's files have changed.
//!
//! It compares their metadata. That follows the links which the kubelet swaps, sees an editor's rename,
//! and works on file systems that send no notifications. A pod's volumes do send them, so there it
//! looks when [`Notices`] says to, and seldom otherwise.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use tokio::time::{sleep, timeout};

use crate::notices::Notices;
use crate::source::{Reading, Source};

const INTERVAL: Duration = Duration::from_millis(250);
/// For a change of which the kernel should have told, and did not.
const LONG_INTERVAL: Duration = Duration::from_secs(20);
/// How long files must rest before they are read, since a writer may be half-way.
const SETTLING: Duration = Duration::from_millis(50);
/// A folder that routes write to never rests, so after this many tries it is taken as it is.
const MAX_TRIES: usize = 10;

/// Each file with its inode, size and time of change.
type Stamp = Vec<(PathBuf, Option<(u64, u64, i64, i64)>)>;

pub(crate) struct Watch<'a> {
    source: &'a Source,
    mounted: Vec<PathBuf>,
    /// From just before the last reading.
    stamp: Stamp,
    notices: Notices,
}

impl<'a> Watch<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, mounted: Vec::new(), stamp: Stamp::new(), notices: Notices::default() }
    }

    /// A reading during which no file changed, so that it does not mix two versions of a Secret.
    pub async fn read(&mut self) -> Reading {
        let mut tries = 0;
        loop {
            self.stamp = self.stamp_now();
            let reading = self.source.read();
            tries += 1;
            if reading.mounted != self.mounted {
                self.mounted.clone_from(&reading.mounted);
            } else if tries >= MAX_TRIES || self.stamp == self.stamp_now() {
                return reading;
            } else {
                sleep(SETTLING).await;
            }
        }
    }

    /// The reading after the next change.
    pub async fn next(&mut self) -> Reading {
        let mut latest = loop {
            // Notices are asked for before the look, so that no change falls between the two.
            let (is_told, started) = (self.ask_for_notices(), Instant::now());
            let stamp = self.stamp_now();
            if stamp != self.stamp {
                break stamp;
            }
            // A large tree is searched less often, so that watching takes a twentieth of a core at most.
            let pause = INTERVAL.max(started.elapsed() * 20);
            let _ = timeout(if is_told { LONG_INTERVAL } else { pause }, self.notices.next()).await;
        };
        for _ in 0..MAX_TRIES {
            sleep(SETTLING).await;
            if std::mem::replace(&mut latest, self.stamp_now()) == latest {
                break;
            }
        }
        self.read().await
    }

    /// Returns whether the kernel will tell of every change.
    fn ask_for_notices(&mut self) -> bool {
        let Source::Bundle { file, .. } = self.source else { return false };
        let folder = Path::new(".").join(file).parent().map(Path::to_owned);
        self.notices.ask_for(self.source.files(&self.mounted).into_iter().chain(folder)).is_ok()
    }

    fn stamp_now(&self) -> Stamp {
        let stamp = |path: PathBuf| {
            let marks = path.metadata().ok().map(|it| (it.ino(), it.len(), it.ctime(), it.ctime_nsec()));
            (path, marks)
        };
        self.source.files(&self.mounted).into_iter().map(stamp).collect()
    }
}
