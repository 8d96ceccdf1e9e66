//! A client's keys and certificates, in a folder that stands for the volume of a Secret.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::services::Service;

/// The password of every store and encrypted key.
pub const STORE_PASSWORD: &str = "store-secret";

/// It has the server's `ca.crt`, `client.crt` and `client.key`, and the last two together as `client.pem` and
/// `client.p12`. The server does not know the authority of `stranger.crt`, `stranger.key` and `stranger.pem`.
pub struct Keys(TempDir);

impl Keys {
    pub fn of(service: &Service) -> Self {
        let keys = Self(TempDir::new().unwrap());
        for name in ["ca.crt", "ca.key", "client.crt", "client.key"] {
            fs::copy(service.file(name), keys.path(name)).unwrap();
        }
        keys.run("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -subj /CN=stranger -keyout stranger.key -out stranger.crt");
        keys.run(
            "openssl pkcs12 -export -in client.crt -inkey client.key -passout pass:PASSWORD -out client.p12",
        );
        for name in ["client", "stranger"] {
            let both = ["key", "crt"].map(|part| keys.text(&format!("{name}.{part}")));
            fs::write(keys.path(&format!("{name}.pem")), both.concat()).unwrap();
        }
        keys
    }

    /// Runs `line` in the folder. It is split at spaces, and `PASSWORD` stands for [`STORE_PASSWORD`].
    pub fn run(&self, line: &str) {
        let line = line.replace("PASSWORD", STORE_PASSWORD);
        let (program, arguments) = line.split_once(' ').unwrap();
        let output = Command::new(program).args(arguments.split(' ')).current_dir(&self.0).output().unwrap();
        assert!(output.status.success(), "{line}: {output:?}");
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    pub fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Gives `name` the content of `source` in one step, and returns its path.
    pub fn put(&self, name: &str, source: &str) -> String {
        fs::copy(self.path(source), self.path("next")).unwrap();
        fs::rename(self.path("next"), self.path(name)).unwrap();
        self.path(name)
    }

    /// A line from the middle of a PEM key, to look for where it must not be.
    pub fn sample(&self, name: &str) -> String {
        self.text(name).lines().nth(2).unwrap().into()
    }
}
