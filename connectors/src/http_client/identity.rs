//! The certificate that the client shows to a server that asks for one.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use bytes::Bytes;
use rustls::crypto::aws_lc_rs::default_provider;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::{CertifiedKey, SingleCertAndKey};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Problem, Text, options};
use tokio::sync::Mutex;
use tokio::task::spawn_blocking;

use crate::certificate_files::Versions;

options! {
    pub(crate) struct IdentityOptions {
        client_certificate: Option<Text> = Field::new(
            "clientCertificate",
            Kind::Text,
            "The client's certificate and its chain, in PEM: as text, as the name of one of the Route's `files`, or \
             as an absolute path.",
        ),
        client_key: Option<Text> = Field::new(
            "clientKey",
            Kind::Text,
            "Its unencrypted key, given likewise. Without it the key must be in the certificate's PEM.",
        ),
    }
}

#[derive(Clone, PartialEq)]
enum Pem {
    Given(Bytes),
    OnVolume(PathBuf),
}

impl Pem {
    /// The problem does not quote `value`, which may be a key that has lost its first line.
    fn find(option: &str, value: &Text, endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        match endpoint.environment().files.get(value) {
            Some(file) => Ok(Self::Given(file.clone())),
            None if value.contains("-----BEGIN") => Ok(Self::Given(Bytes::copy_from_slice(value.as_bytes()))),
            None if value.starts_with('/') && !value.contains('\n') => {
                Ok(Self::OnVolume(value.as_str().into()))
            }
            None => Err(Problem::invalid(format!(
                "option `{option}`: expected PEM text, the name of one of the Route's `files`, or an absolute path"
            ))),
        }
    }

    fn path(&self) -> Option<PathBuf> {
        if let Self::OnVolume(path) = self { Some(path.clone()) } else { None }
    }

    fn read(&self) -> Result<Vec<u8>, String> {
        let pem = match self {
            Self::Given(pem) => pem.to_vec(),
            Self::OnVolume(path) => {
                std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?
            }
        };
        Ok(pem.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&pem).to_vec())
    }
}

/// Where a certificate and its key come from.
#[derive(Clone, PartialEq)]
pub(super) struct Identity {
    certificate: Pem,
    key: Pem,
}

impl Identity {
    /// Checks the certificate and the key, unless one is on a volume.
    pub(super) fn read(endpoint: &Endpoint<'_>) -> Result<Option<Self>, Problem> {
        let (options, may_hide) =
            (IdentityOptions::read(endpoint)?, endpoint.environment().properties.may_hide());
        let Some(certificate) = options.client_certificate else {
            return match options.client_key {
                Some(_) if !may_hide => {
                    Err(Problem::new(Code::MissingOption, "`clientKey` needs the option `clientCertificate`"))
                }
                _ => Ok(None),
            };
        };
        let identity = Pem::find("clientCertificate", &certificate, endpoint).and_then(|certificate| {
            let key = options.client_key.map(|key| Pem::find("clientKey", &key, endpoint)).transpose()?;
            let identity = Self { key: key.unwrap_or_else(|| certificate.clone()), certificate };
            if identity.paths().is_empty() {
                identity.load().map_err(Problem::invalid)?;
            }
            Ok(identity)
        });
        // A file or the key may be hidden from a check, which never connects.
        if may_hide { Ok(identity.ok()) } else { identity.map(Some) }
    }

    fn paths(&self) -> Vec<PathBuf> {
        [&self.certificate, &self.key].into_iter().filter_map(Pem::path).collect()
    }

    /// The parser's own errors are not passed on, because they quote lines of the PEM.
    fn load(&self) -> Result<Arc<SingleCertAndKey>, String> {
        let chain =
            CertificateDer::pem_slice_iter(&self.certificate.read()?).collect::<Result<Vec<_>, _>>().ok();
        let chain = chain
            .filter(|it| !it.is_empty())
            .ok_or("`clientCertificate` holds no certificate in PEM form")?;
        let key = PrivateKeyDer::from_pem_slice(&self.key.read()?)
            .map_err(|_| "`clientKey` holds no unencrypted private key in PEM form")?;
        match CertifiedKey::from_der(chain, key, &default_provider()) {
            Ok(pair) => Ok(Arc::new(pair.into())),
            Err(rustls::Error::InconsistentKeys(_)) => {
                Err("`clientKey` is not the key of `clientCertificate`".into())
            }
            Err(error) => Err(format!("the client's certificate or key cannot be used: {error}")),
        }
    }
}

/// Loads an identity for the first connection, and again when its files have changed.
pub(super) struct ClientCertificate {
    identity: Identity,
    loaded: Mutex<Option<(Versions, Arc<SingleCertAndKey>)>>,
}

impl ClientCertificate {
    pub(super) fn new(identity: Identity) -> Self {
        Self { identity, loaded: Mutex::default() }
    }

    pub(super) async fn current(&self) -> io::Result<Arc<SingleCertAndKey>> {
        let paths = self.identity.paths();
        let versions = spawn_blocking(move || Versions::of(&paths)).await?;
        let mut loaded = self.loaded.lock().await;
        if let Some((_, certificate)) = loaded.as_ref().filter(|(known, _)| *known == versions) {
            return Ok(certificate.clone());
        }
        let identity = self.identity.clone();
        let certificate = match (spawn_blocking(move || identity.load()).await?, &*loaded) {
            (Ok(certificate), _) => certificate,
            // The two files may be replaced one after the other.
            (Err(why), Some((_, earlier))) => {
                tracing::warn!("the client certificate has changed, but the earlier one stays in use: {why}");
                earlier.clone()
            }
            (Err(why), None) => return Err(io::Error::other(why)),
        };
        Ok(loaded.insert((versions, certificate)).1.clone())
    }
}
