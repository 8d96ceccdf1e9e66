//! A file of certificates or keys, among the Route's `files` or on a volume. Its content tells its format, and it is
//! always read as PEM. No message here quotes a password or a key.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};

use bytes::Bytes;
use sarban_engine::{Environment, Problem, Text};

use crate::option_types::Named;

const MAX_BYTES: u64 = 4 << 20;
const CONVERT_JKS: &str = "convert a JKS store with `keytool -importkeystore -deststoretype PKCS12`";
/// The first bytes of Java's JKS and JCEKS stores.
const JAVA_MAGIC: [[u8; 4]; 2] = [[0xFE, 0xED, 0xFE, 0xED], [0xCE; 4]];

#[derive(Clone, PartialEq)]
pub(crate) struct StoreFile {
    option: &'static str,
    location: Text,
    /// `None` for a file on a volume, which is read each time that it is needed.
    content: Option<Bytes>,
    password: Text,
}

impl StoreFile {
    /// Finds the file that `option` names. One of the Route's `files` is checked at once. A path is not opened,
    /// because a check runs where the volume is absent.
    pub(crate) fn find(
        option: &'static str,
        location: &str,
        password: Option<&Text>,
        environment: &Environment,
    ) -> Result<Self, Problem> {
        let file = Self::locate(option, location, password, environment)?;
        // The password may be in a Secret, which a check cannot read.
        if environment.files.contains_key(&file.location) && !environment.properties.may_hide() {
            file.pem().map_err(|error| Problem::invalid(error.to_string()))?;
        }
        Ok(file)
    }

    /// Like [`Self::find`], for a file of any format. Its content is not checked.
    pub(crate) fn locate(
        option: &'static str,
        location: &str,
        password: Option<&Text>,
        environment: &Environment,
    ) -> Result<Self, Problem> {
        let name =
            ["classpath:", "file:"].iter().find_map(|it| location.strip_prefix(it)).unwrap_or(location);
        let content = match environment.files.get(name) {
            Some(content) => Some(content.clone()),
            None if name.starts_with('/') => None,
            // A check never connects, so an empty placeholder will do.
            None if environment.may_hide_file(name) => Some(Bytes::new()),
            None => {
                let problem = Problem::unknown("file", name, environment.files.keys().map(Text::as_str));
                return Err(match problem.help {
                    Some(_) => problem,
                    None => {
                        problem.help("name one of the Route's `files`, or give an absolute path on a volume")
                    }
                });
            }
        };
        Ok(Self { option, location: name.into(), content, password: password.cloned().unwrap_or_default() })
    }

    /// Like [`Self::find`], for an option that may be absent or empty.
    pub(crate) fn of(
        location: &Named<Option<Text>>,
        password: Option<&Text>,
        environment: &Environment,
    ) -> Result<Option<Self>, Problem> {
        let given = location.value.as_ref().filter(|it| !it.is_empty());
        given.map(|it| Self::find(location.name, it, password, environment)).transpose()
    }

    /// The file's path, if it is on a volume.
    pub(crate) fn path(&self) -> Option<&str> {
        self.content.is_none().then_some(self.location.as_str())
    }

    /// It does blocking I/O.
    pub(crate) fn content(&self) -> io::Result<Bytes> {
        match &self.content {
            Some(content) => Ok(content.clone()),
            None => Ok(read(&self.location)
                .map_err(|error| self.fault(format!("cannot be read: {error}")))?
                .into()),
        }
    }

    /// The certificates and the decrypted key. It does blocking I/O.
    pub(crate) fn pem(&self) -> io::Result<String> {
        let content = self.content()?;
        if JAVA_MAGIC.iter().any(|magic| content.starts_with(magic)) {
            return Err(self.fault(format!("is not PEM or PKCS12; {CONVERT_JKS}")));
        }
        match str::from_utf8(&content) {
            Ok(text) if text.contains("-----BEGIN ") && !text.contains("ENCRYPTED") => {
                Ok(text.trim_start_matches('\u{feff}').into())
            }
            _ => decode(&content, &self.password).map_err(|reason| self.fault(reason)),
        }
    }

    /// An error that names the option and the file. `what` goes on from the file's name.
    pub(crate) fn fault(&self, what: impl Display) -> io::Error {
        io::Error::new(
            io::ErrorKind::InvalidData,
            format!("option `{}`: `{}` {what}", self.option, self.location),
        )
    }
}

/// The value of an option that names a store's type: `PEM` or `PKCS12`.
pub(crate) fn store_type(option: &Named<Text>) -> Result<&'static str, Problem> {
    option.one_of(&["PEM", "PKCS12"]).map_err(|problem| problem.help(CONVERT_JKS))
}

fn read(path: &str) -> io::Result<Vec<u8>> {
    let mut content = Vec::new();
    if File::open(path)?.take(MAX_BYTES + 1).read_to_end(&mut content)? as u64 > MAX_BYTES {
        return Err(io::Error::other(format!("it has over {} MiB", MAX_BYTES >> 20)));
    }
    Ok(content)
}

#[cfg(not(feature = "key-stores"))]
fn decode(_: &[u8], _: &str) -> Result<String, String> {
    Err("is not plain PEM, and this build lacks the Cargo feature `key-stores`".into())
}

/// Converts a PKCS12 store, PEM with an encrypted key, or one certificate or key in DER.
#[cfg(feature = "key-stores")]
fn decode(content: &[u8], password: &str) -> Result<String, String> {
    use openssl::error::ErrorStack;
    use openssl::pkcs12::Pkcs12;
    use openssl::pkey::PKey;
    use openssl::x509::X509;

    const WRONG_PASSWORD: &str = "cannot be decrypted: the password is wrong or missing";
    let explain = |errors: ErrorStack| {
        let has = |reason| errors.errors().iter().any(|error| error.reason() == Some(reason));
        match has("unsupported") && !has("mac verify failure") {
            true => "is encrypted with an outdated cipher, such as RC2; export it again with AES",
            false => WRONG_PASSWORD,
        }
    };
    if password.contains('\0') {
        return Err(WRONG_PASSWORD.into());
    }
    let (key, certificates) = if let Ok(store) = Pkcs12::from_der(content) {
        let store = store.parse2(password).map_err(explain)?;
        (store.pkey, store.cert.into_iter().chain(store.ca.into_iter().flatten()).collect())
    } else if str::from_utf8(content).is_ok_and(|text| text.contains("-----BEGIN ")) {
        let key = PKey::private_key_from_pem_passphrase(content, password.as_bytes());
        (Some(key.map_err(|_| WRONG_PASSWORD)?), X509::stack_from_pem(content).unwrap_or_default())
    } else if let Ok(certificate) = X509::from_der(content) {
        (None, vec![certificate])
    } else {
        let key = PKey::private_key_from_der(content)
            .or_else(|_| PKey::private_key_from_pkcs8_passphrase(content, password.as_bytes()));
        (Some(key.map_err(|_| "is not PEM, PKCS12 or DER, or its password is wrong, or its cipher is an old one such as DES")?), Vec::new())
    };
    let parts =
        key.iter().map(|key| key.private_key_to_pem_pkcs8()).chain(certificates.iter().map(|it| it.to_pem()));
    let parts =
        parts.collect::<Result<Vec<_>, _>>().map_err(|_| "holds a key or certificate of an unknown kind")?;
    Ok(String::from_utf8_lossy(&parts.concat()).into())
}
