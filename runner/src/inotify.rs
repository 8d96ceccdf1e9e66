//! Wakes the runner through inotify when a mounted file changes. On systems other than Linux it never does.

use std::io;
use std::path::PathBuf;

use tokio::net::unix::pipe::Receiver;

/// The inotify descriptor. It is not a pipe, but Tokio can poll it as one.
#[derive(Default)]
pub(crate) struct Inotify(Option<Receiver>);

impl Inotify {
    /// Watches `paths`, which may already be watched. Fails if a path does not exist or the node is out of
    /// watches.
    #[cfg(target_os = "linux")]
    pub fn watch(&mut self, paths: impl IntoIterator<Item = PathBuf>) -> io::Result<()> {
        use rustix::fs::inotify::{self, CreateFlags, WatchFlags};

        let queue = match &mut self.0 {
            Some(queue) => queue,
            none => {
                let queue = inotify::init(CreateFlags::NONBLOCK | CreateFlags::CLOEXEC)?;
                none.insert(Receiver::from_owned_fd_unchecked(queue)?)
            }
        };
        let changes = WatchFlags::CREATE | WatchFlags::DELETE | WatchFlags::MOVE | WatchFlags::MODIFY;
        for path in paths {
            inotify::add_watch(&*queue, path, changes | WatchFlags::ATTRIB | WatchFlags::MOVE_SELF)?;
        }
        Ok(())
    }

    #[cfg(not(target_os = "linux"))]
    pub fn watch(&mut self, _: impl IntoIterator<Item = PathBuf>) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Waits for events and discards them. The caller compares the files to find what changed.
    pub async fn next(&self) {
        let Some(queue) = &self.0 else { return std::future::pending().await };
        if queue.readable().await.is_err() {
            std::future::pending().await
        }
        while let Ok(1..) = queue.try_read(&mut [0; 4096]) {}
    }
}
