//! TLS for clients, with the system's certificate authorities or those in one of the Route's files.

use std::fmt::Debug;
use std::io;
use std::sync::Arc;
use std::time::{Duration, Instant};

use bytes::Bytes;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::aws_lc_rs::default_provider;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::{
    ClientConfig, ConfigBuilder, DigitallySignedStruct, RootCertStore, SignatureScheme, WantsVerifier,
};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text, options};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpStream;
use tokio::sync::Mutex;
use tokio_rustls::TlsConnector;

use crate::certificate_files::{Versions, system_paths};

/// The system's authorities are read again after this long, in case they changed in a place that is not watched.
const MAX_SYSTEM_AGE: Duration = Duration::from_secs(60);

options! {
    struct TlsOptions {
        trusted_certificates: Option<Text> = Field::new(
            "trustedCertificates",
            Kind::Text,
            "The name of a PEM file among the Route's `files`. Its certificate authorities are trusted in place of \
             the system's.",
        ),
    }
}

/// The certificate authorities that an endpoint trusts. It can be part of a [`ClientCache`](super::ClientCache)'s key.
#[derive(Clone, PartialEq)]
pub struct Trust {
    /// `None` stands for the system's authorities.
    pem: Option<Bytes>,
}

impl Trust {
    /// The option `trustedCertificates`. Add it to the endpoint's shape.
    pub const FIELDS: &'static [Field] = TlsOptions::FIELDS;

    /// The system's authorities.
    pub(crate) const SYSTEM: Self = Self { pem: None };

    /// Reads `trustedCertificates`, and checks the file that it names.
    pub fn read(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let Some(name) = TlsOptions::read(endpoint)?.trusted_certificates else {
            return Ok(Self { pem: None });
        };
        let environment = endpoint.environment();
        match environment.files.get(&name) {
            Some(pem) if private_roots(pem).is_some() => Ok(Self { pem: Some(pem.clone()) }),
            Some(_) => {
                Err(Problem::invalid(format!("the file `{name}` does not hold certificates in PEM form")))
            }
            // The file may be hidden from a check. A check never connects, so an empty placeholder will do.
            None if environment.properties.may_hide() => Ok(Self { pem: Some(Bytes::new()) }),
            None => Err(Problem::unknown("file", &name, environment.files.keys().map(Text::as_str))),
        }
    }

    /// Whether the system's authorities are trusted, because the endpoint names none of its own.
    pub fn is_system(&self) -> bool {
        self.pem.is_none()
    }

    /// The authorities in `pem`, if it has any.
    pub(crate) fn of_pem(pem: Bytes) -> Option<Self> {
        private_roots(&pem).map(|_| Self { pem: Some(pem) })
    }

    /// The authorities, for a client that makes its own TLS settings. It does blocking I/O.
    #[cfg(feature = "mysql")]
    pub(crate) fn certificates(&self) -> Vec<CertificateDer<'static>> {
        let mut all = match &self.pem {
            Some(pem) => CertificateDer::pem_slice_iter(pem.strip_prefix(b"\xef\xbb\xbf").unwrap_or(pem))
                .flatten()
                .collect(),
            None => rustls_native_certs::load_native_certs().certs,
        };
        all.retain(|certificate| RootCertStore::empty().add(certificate.clone()).is_ok());
        all
    }

    pub(crate) fn config(&self) -> io::Result<Arc<ClientConfig>> {
        let roots = self.pem.as_deref().map_or_else(system_roots, private_roots);
        let roots = roots.ok_or_else(|| io::Error::other("no certificate authority is installed"))?;
        Ok(Arc::new(builder()?.with_root_certificates(roots).with_no_client_auth()))
    }
}

fn builder() -> io::Result<ConfigBuilder<ClientConfig, WantsVerifier>> {
    let builder = ClientConfig::builder_with_provider(Arc::new(default_provider()));
    builder.with_safe_default_protocol_versions().map_err(io::Error::other)
}

fn private_roots(pem: &[u8]) -> Option<RootCertStore> {
    let mut roots = RootCertStore::empty();
    for certificate in CertificateDer::pem_slice_iter(pem.strip_prefix(b"\xef\xbb\xbf").unwrap_or(pem)) {
        roots.add(certificate.ok()?).ok()?;
    }
    (!roots.is_empty()).then_some(roots)
}

fn system_roots() -> Option<RootCertStore> {
    let loaded = rustls_native_certs::load_native_certs();
    for error in &loaded.errors {
        tracing::warn!("some of the system's certificate authorities could not be read: {error}");
    }
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(loaded.certs);
    (!roots.is_empty()).then_some(roots)
}

/// Starts TLS sessions. It loads the certificate authorities for the first session, so that a check does no
/// I/O. It loads the system's again when they have changed.
pub struct TlsClient {
    trust: Trust,
    loaded: Mutex<Option<Loaded>>,
}

struct Loaded {
    config: Arc<ClientConfig>,
    /// The state of the system's files, if the authorities came from them.
    versions: Option<Versions>,
    at: Instant,
}

impl TlsClient {
    /// Creates a client that accepts the servers which `trust` vouches for.
    pub fn new(trust: Trust) -> Self {
        Self { trust, loaded: Mutex::default() }
    }

    /// Makes the handshake on `stream`, and verifies that the certificate is valid for `host`.
    pub async fn connect(
        &self,
        host: &str,
        stream: TcpStream,
    ) -> io::Result<impl AsyncRead + AsyncWrite + Debug + Send + Sync + Unpin + use<>> {
        let name = ServerName::try_from(host.to_owned()).map_err(io::Error::other)?;
        TlsConnector::from(self.config().await?).connect(name, stream).await
    }

    pub(crate) async fn config(&self) -> io::Result<Arc<ClientConfig>> {
        let versions = match self.trust.is_system() {
            true => Some(tokio::task::spawn_blocking(|| Versions::of(&system_paths())).await?),
            false => None,
        };
        let mut loaded = self.loaded.lock().await;
        let is_current = |it: &&Loaded| {
            versions.is_none() || (it.versions == versions && it.at.elapsed() < MAX_SYSTEM_AGE)
        };
        if let Some(current) = loaded.as_ref().filter(is_current) {
            return Ok(current.config.clone());
        }
        let trust = self.trust.clone();
        let config = tokio::task::spawn_blocking(move || trust.config()).await??;
        Ok(loaded.insert(Loaded { config, versions, at: Instant::now() }).config.clone())
    }
}

/// The settings for a handshake with whoever answers. Use them only where the alternative is no encryption at all.
pub(crate) fn unverified_config() -> io::Result<Arc<ClientConfig>> {
    let config = builder()?.dangerous().with_custom_certificate_verifier(Arc::new(AnyServer));
    Ok(Arc::new(config.with_no_client_auth()))
}

/// Accepts any certificate. It checks no signature either: that proves nothing about an unknown key, and would
/// refuse the X.509 version 1 certificates that older tools make.
#[derive(Debug)]
struct AnyServer;

impl ServerCertVerifier for AnyServer {
    fn verify_server_cert(
        &self,
        _: &CertificateDer<'_>,
        _: &[CertificateDer<'_>],
        _: &ServerName<'_>,
        _: &[u8],
        _: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        _: &[u8],
        _: &CertificateDer<'_>,
        _: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        Ok(HandshakeSignatureValid::assertion())
    }

    fn verify_tls13_signature(
        &self,
        _: &[u8],
        _: &CertificateDer<'_>,
        _: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        Ok(HandshakeSignatureValid::assertion())
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        default_provider().signature_verification_algorithms.supported_schemes()
    }
}
