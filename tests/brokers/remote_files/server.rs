//! Folders on OpenSSH or vsftpd as a store. The tests reach the files on the server's disk, and not through it.

use std::cell::Cell;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;

use crate::folders::take_from;
use crate::services::{HOST, PASSWORD, Service, USER};
use crate::store::{Letter, Outage, Store};

pub struct FileServer {
    pub scheme: &'static str,
    pub service: Service,
    /// Further options of each source.
    source_options: &'static str,
    published: Cell<usize>,
}

impl FileServer {
    /// `scheme` is `sftp`, `ftp` or `ftps`.
    pub fn start(scheme: &'static str) -> Self {
        let service = Service::start(if scheme == "sftp" { "sshd" } else { "vsftpd" });
        Self { scheme, service, source_options: "", published: Cell::new(0) }
    }

    /// An SFTP server that denies these requests, which commas part.
    pub fn denying(requests: &str) -> Self {
        let service = Service::start_with_files("sshd", &[("sftp-options", &format!("-P {requests}"))]);
        Self { scheme: "sftp", service, source_options: "", published: Cell::new(0) }
    }

    /// Makes the consumers lock their files.
    pub fn locking(self) -> Self {
        Self { source_options: "&readLock=rename&readLockTimeout=1s", ..self }
    }

    pub fn port(&self) -> u16 {
        if self.scheme == "ftps" { self.service.port_of("vsftpd_tls") } else { self.service.port() }
    }

    pub fn user(&self) -> &'static str {
        if self.scheme == "sftp" { USER } else { "ftp" }
    }

    /// A file of the server's own, such as a key.
    pub fn text_of(&self, name: &str) -> String {
        fs::read_to_string(self.service.file(name)).unwrap()
    }

    pub fn uri(&self, rest: &str) -> String {
        format!("{}://{HOST}/{rest}", self.scheme)
    }

    /// Where a path on the server is on the disk.
    pub fn path(&self, path: &str) -> PathBuf {
        self.service.file("home").join(path)
    }

    /// All names in a folder, sorted.
    pub fn names(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).into_iter().flatten();
        let mut names =
            Vec::from_iter(entries.map(|it| it.unwrap().file_name().to_string_lossy().into_owned()));
        names.sort();
        names
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// Adds a file in one step. The server may run as another user.
    pub fn put(&self, path: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(".next"), content).unwrap();
        self.permit(".next", 0o666);
        fs::rename(self.path(".next"), self.path(path)).unwrap();
    }

    pub fn permit(&self, path: &str, mode: u32) {
        fs::set_permissions(self.path(path), Permissions::from_mode(mode)).unwrap();
    }

    /// [`Store::properties`], with these options changed. An empty value removes one.
    pub fn properties_with(&self, options: &[(&str, &str)]) -> Vec<(String, String)> {
        let mut properties = self.properties();
        for (name, value) in options {
            let key = format!("camel.component.{}.{name}", self.scheme);
            properties.retain(|(other, _)| *other != key);
            properties.extend((!value.is_empty()).then(|| (key, value.to_string())));
        }
        properties
    }
}

impl Store for FileServer {
    fn name(&self) -> &'static str {
        self.scheme
    }

    fn properties(&self) -> Vec<(String, String)> {
        let mut options = vec![
            ("port", self.port().to_string()),
            ("username", self.user().into()),
            ("password", PASSWORD.into()),
        ];
        match self.scheme {
            "sftp" => options.extend([
                ("hostKeyFingerprint", self.text_of("fingerprint").trim().into()),
                ("useUserKnownHostsFile", "false".into()),
            ]),
            "ftps" => options.push(("trustStoreLocation", self.service.file("ca.crt").display().to_string())),
            _ => {}
        }
        options
            .into_iter()
            .map(|(name, value)| (format!("camel.component.{}.{name}", self.scheme), value))
            .collect()
    }

    fn create(&self, queue: &str) {
        fs::create_dir(self.path(queue)).unwrap();
        self.permit(queue, 0o777);
    }

    fn source(&self, queue: &str) -> String {
        let options = "delete=true&initialDelay=0&delay=100&readLockCheckInterval=100";
        self.uri(&format!("{queue}?{options}{}", self.source_options))
    }

    fn target(&self, queue: &str) -> String {
        self.uri(&format!("{queue}?forceWrites=false"))
    }

    fn publish(&self, queue: &str, bodies: &[Vec<u8>]) {
        for body in bodies {
            self.put(&format!("{queue}/{:06}", self.published.replace(self.published.get() + 1)), body);
        }
    }

    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str) {
        self.put(&format!("{queue}/.recorded.failure.json"), record);
        self.put(&format!("{queue}/recorded"), body);
    }

    fn take(&self, queue: &str) -> Vec<Letter> {
        take_from(&self.path(queue))
    }

    fn huge_bytes(&self) -> usize {
        2 << 20
    }

    fn crash_messages(&self) -> usize {
        1500
    }
}

impl Outage for FileServer {
    fn stop(&self) {
        self.service.stop();
    }

    fn start(&self) {
        self.service.up();
    }

    fn outage_cause(&self) -> String {
        format!("{HOST}:{}", self.port())
    }
}
