//! librdkafka reads certificates and keys only when a client is created, so a rotation needs a new client.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::settings::Settings;
use crate::certificate_files::{Versions, system_paths};
use crate::store_file::StoreFile;

const PATH_PROPERTIES: [&str; 3] = ["ssl.ca.location", "ssl.certificate.location", "ssl.key.location"];
const CHECK_INTERVAL: Duration = Duration::from_secs(1);

/// The certificate files of one client. Create it just before the client.
pub(super) struct Certificates {
    paths: Vec<PathBuf>,
    versions: Versions,
    checked_at: Instant,
}

impl Certificates {
    pub fn of(settings: &Settings) -> Self {
        let locations = PATH_PROPERTIES.into_iter().filter_map(|property| settings.get(property));
        let locations = locations.chain(settings.stores.values().filter_map(StoreFile::path));
        let paths = Vec::from_iter(
            locations.flat_map(|path| if path == "probe" { system_paths() } else { vec![path.into()] }),
        );
        Self { versions: Versions::of(&paths), paths, checked_at: Instant::now() }
    }

    /// Whether a file has changed. It looks once in each [`CHECK_INTERVAL`], and is false in between.
    pub fn have_changed(&mut self) -> bool {
        if self.paths.is_empty() || self.checked_at.elapsed() < CHECK_INTERVAL {
            return false;
        }
        self.checked_at = Instant::now();
        Versions::of(&self.paths) != self.versions
    }
}
