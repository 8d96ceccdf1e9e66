//! Notices that certificates or keys on a volume were replaced.

use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::time::SystemTime;

/// Where Linux distributions keep their certificate authorities.
const SYSTEM_PATHS: [&str; 4] = [
    "/etc/ssl/certs",
    "/etc/ssl/certs/ca-certificates.crt",
    "/etc/ssl/cert.pem",
    "/etc/pki/tls/certs/ca-bundle.crt",
];

/// The files and folders from which the system's certificate authorities may be read.
pub(crate) fn system_paths() -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(std::env::var_os("SSL_CERT_FILE").map(PathBuf::from));
    paths.extend(std::env::var_os("SSL_CERT_DIR").iter().flat_map(std::env::split_paths));
    paths.extend(SYSTEM_PATHS.map(PathBuf::from));
    paths
}

/// The inode, length and modification time of some files. Take it before reading them, so that no change is missed.
#[derive(PartialEq)]
pub(crate) struct Versions(Vec<Option<(u64, u64, SystemTime)>>);

impl Versions {
    /// Follows symbolic links, which is how Kubernetes updates the volume of a Secret. It does blocking I/O.
    pub(crate) fn of(paths: &[PathBuf]) -> Self {
        let version = |path: &PathBuf| {
            let metadata = path.metadata().ok()?;
            Some((metadata.ino(), metadata.len(), metadata.modified().ok()?))
        };
        Self(paths.iter().map(version).collect())
    }
}
