//! Decides whether a server is the one that the endpoint means.

use std::io;
use std::path::Path;

use hmac::{Hmac, KeyInit, Mac};
use russh::keys::ssh_key::Fingerprint;
use russh::keys::ssh_key::known_hosts::{Entry, HostPatterns, Marker};
use russh::keys::{Algorithm, HashAlg, PublicKey, PublicKeyOrCertificate};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text, options};
use sha1::Sha1;

use super::file_of;
use crate::option_types::Named;
use crate::store_file::StoreFile;

options! {
    pub(super) struct HostKeyOptions {
        known_hosts_file: Named<Option<Text>> = Field::new(
            "knownHostsFile",
            Kind::Text,
            "A `known_hosts` file with the server's key: at an absolute path, or among the Route's `files`.",
        ),
        known_hosts_uri: Named<Option<Text>> =
            Field::new("knownHostsUri", Kind::Text, "The same, after `file:` or `classpath:`."),
        known_hosts: Option<Text> = Field::new("knownHosts", Kind::Text, "The lines of such a file."),
        host_key_fingerprint: Option<Text> = Field::new(
            "hostKeyFingerprint",
            Kind::Text,
            "The fingerprints of the keys to accept, apart by commas. Each is `SHA256:...`, as `ssh-keygen -l` prints.",
        ),
        use_user_known_hosts_file: bool =
            Field::new("useUserKnownHostsFile", Kind::Flag, "With none of these, reads `~/.ssh/known_hosts`.")
                .default("true"),
        strict_host_key_checking: Named<Text> = Field::new(
            "strictHostKeyChecking",
            Kind::Text,
            "`no` accepts a server whose key is unknown or has changed, unless a fingerprint is given.",
        )
        .default("yes"),
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct HostKeys {
    files: Vec<StoreFile>,
    lines: Text,
    fingerprints: Vec<Fingerprint>,
    reads_home: bool,
    is_strict: bool,
}

impl HostKeys {
    pub(super) fn read(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let options = HostKeyOptions::read(endpoint)?;
        let mut files = Vec::from_iter(file_of(&options.known_hosts_file, endpoint)?);
        files.extend(file_of(&options.known_hosts_uri, endpoint)?);
        // A URI turns the `+` of Base64 into a space.
        let fingerprint = |text: &str| {
            let parse = |text: &str| text.replace(' ', "+").trim_end_matches('=').parse().ok();
            parse(text.trim()).ok_or_else(|| {
                Problem::invalid(format!(
                    "option `hostKeyFingerprint`: expected `SHA256:` and Base64, found `{text}`"
                ))
            })
        };
        let fingerprints =
            options.host_key_fingerprint.iter().flat_map(|list| list.split(',')).map(fingerprint);
        let fingerprints: Vec<_> = fingerprints.collect::<Result<_, _>>()?;
        let lines = options.known_hosts.unwrap_or_default();
        // YAML 1.1 reads `yes` and `no` as booleans, and so does Kubernetes.
        let checking = options.strict_host_key_checking.one_of(&["yes", "no", "true", "false"])?;
        Ok(Self {
            reads_home: options.use_user_known_hosts_file
                && files.is_empty()
                && lines.is_empty()
                && fingerprints.is_empty(),
            is_strict: matches!(checking, "yes" | "true") || !fingerprints.is_empty(),
            files,
            lines,
            fingerprints,
        })
    }

    /// Reads what is known of one server. It does blocking I/O.
    pub(super) fn verifier(&self, host: &str, port: u16) -> io::Result<Verifier> {
        let mut texts = vec![self.lines.to_string()];
        for file in &self.files {
            texts.push(String::from_utf8_lossy(&file.content()?).into());
        }
        if let Some(home) = std::env::var_os("HOME").filter(|_| self.reads_home) {
            texts.extend(std::fs::read_to_string(Path::new(&home).join(".ssh/known_hosts")));
        }
        let host = host.to_lowercase();
        let name = if port == 22 { host.clone() } else { format!("[{host}]:{port}") };
        // As in OpenSSH, a line that cannot be read is passed over, and so does a host without a port stand for all.
        let lines =
            texts.iter().flat_map(|text| text.lines()).filter(|line| !line.trim_start().starts_with('#'));
        let entries = Vec::from_iter(lines.filter_map(|line| line.parse::<Entry>().ok()));
        let keys_of = |name: &str, marker: Option<Marker>| {
            let fits = |it: &&Entry| it.marker() == marker.as_ref() && names(it.host_patterns(), name);
            Vec::from_iter(entries.iter().filter(fits).map(|it| it.public_key().clone()))
        };
        let known =
            Some(keys_of(&name, None)).filter(|it| !it.is_empty()).unwrap_or_else(|| keys_of(&host, None));
        let revoked = [&name, &host].map(|name| keys_of(name, Some(Marker::Revoked))).concat();
        Ok(Verifier {
            name,
            known,
            revoked,
            fingerprints: self.fingerprints.clone(),
            is_strict: self.is_strict,
        })
    }
}

/// The first line of `text` is a host, which is looked up in the others.
#[cfg(feature = "fuzz")]
pub fn fuzz_known_hosts(text: &str) {
    let (host, lines) = text.split_once('\n').unwrap_or(("host", text));
    let keys = HostKeys {
        files: Vec::new(),
        lines: lines.into(),
        fingerprints: Vec::new(),
        reads_home: false,
        is_strict: true,
    };
    for verifier in [22, 2222].into_iter().flat_map(|port| keys.verifier(host, port)) {
        assert!(verifier.revoked.iter().all(|key| verifier.check(key).is_err()));
    }
}

fn names(patterns: &HostPatterns, name: &str) -> bool {
    match patterns {
        HostPatterns::HashedName { salt, hash } => Hmac::<Sha1>::new_from_slice(salt)
            .is_ok_and(|mac| mac.chain_update(name).verify_slice(hash).is_ok()),
        HostPatterns::Patterns(patterns) => {
            let fits = |pattern: &str| matches_wildcards(pattern.to_lowercase().as_bytes(), name.as_bytes());
            patterns.iter().any(|it| fits(it))
                && !patterns.iter().filter_map(|it| it.strip_prefix('!')).any(fits)
        }
    }
}

/// `*` stands for any bytes, and `?` for one.
fn matches_wildcards(pattern: &[u8], name: &[u8]) -> bool {
    // The lengths of the beginnings of `name` that the pattern so far matches.
    let ends = pattern.iter().fold(vec![0], |ends: Vec<usize>, wanted| match (wanted, ends.first()) {
        (b'*', Some(first)) => Vec::from_iter(*first..=name.len()),
        _ => {
            let fits = |end: &usize| name.get(*end).is_some_and(|byte| *wanted == b'?' || byte == wanted);
            ends.into_iter().filter(fits).map(|end| end + 1).collect()
        }
    });
    ends.last() == Some(&name.len())
}

pub(super) struct Verifier {
    /// The server as a `known_hosts` file names it.
    name: String,
    known: Vec<PublicKey>,
    revoked: Vec<PublicKey>,
    fingerprints: Vec<Fingerprint>,
    is_strict: bool,
}

impl Verifier {
    pub(super) fn knows(&self, algorithm: &Algorithm) -> bool {
        let mut known = self.known.iter().map(PublicKey::algorithm);
        known.any(|it| it == *algorithm || it.is_rsa() && algorithm.clone().is_rsa())
    }

    fn check(&self, key: &PublicKey) -> Result<(), String> {
        let is_among = |keys: &[PublicKey]| keys.iter().any(|it| it.key_data() == key.key_data());
        let shown =
            format!("{} has the {} key {}", self.name, key.algorithm(), key.fingerprint(HashAlg::Sha256));
        if is_among(&self.revoked) {
            return Err(format!("reject HostKey: {shown}, which is revoked"));
        }
        if is_among(&self.known) || self.fingerprints.iter().any(|it| *it == key.fingerprint(it.algorithm()))
        {
            return Ok(());
        }
        if !self.is_strict {
            static WARNING: std::sync::Once = std::sync::Once::new();
            WARNING
                .call_once(|| tracing::warn!("{shown}, which `strictHostKeyChecking=no` accepts unchecked"));
            return Ok(());
        }
        Err(match self.known.is_empty() && self.fingerprints.is_empty() {
            true => format!(
                "UnknownHostKey: {shown}; if its owner confirms that, give it as `hostKeyFingerprint`, or use \
                 `knownHostsFile`"
            ),
            false => {
                format!("HostKey has been changed: {shown}, which is not among those that the endpoint knows")
            }
        })
    }
}

impl russh::client::Handler for Verifier {
    type Error = russh::Error;

    async fn check_server_key(&mut self, key: &PublicKeyOrCertificate) -> Result<bool, Self::Error> {
        // No certificate is asked for.
        let PublicKeyOrCertificate::PublicKey { key, .. } = key else { return Ok(false) };
        self.check(key).map(|()| true).map_err(|why| io::Error::other(why).into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_name_whole_hosts_unless_one_excludes_them() {
        let patterns = "*.Example,h?st,[a]:2222,!bad.example".parse().unwrap();
        let all = ["a.example", "a.example.b", "bad.example", "host", "hoost", "[a]:2222", "a", ""];
        assert_eq!(
            Vec::from_iter(all.into_iter().filter(|it| names(&patterns, it))),
            ["a.example", "host", "[a]:2222"]
        );
    }
}
