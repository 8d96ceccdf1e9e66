//! TLS for clients, with the system's certificate authorities or those in one of the Route's files.

use std::fmt::Debug;
use std::io;
use std::sync::Arc;

use bytes::Bytes;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, ServerName};
use rustls::{ClientConfig, RootCertStore};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text, options};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpStream;
use tokio::sync::OnceCell;
use tokio_rustls::TlsConnector;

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

    fn config(&self) -> io::Result<Arc<ClientConfig>> {
        let roots = self.pem.as_deref().map_or_else(system_roots, private_roots);
        let roots = roots.ok_or_else(|| io::Error::other("no certificate authority is installed"))?;
        let builder =
            ClientConfig::builder_with_provider(Arc::new(rustls::crypto::aws_lc_rs::default_provider()));
        let builder = builder.with_safe_default_protocol_versions().map_err(io::Error::other)?;
        Ok(Arc::new(builder.with_root_certificates(roots).with_no_client_auth()))
    }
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
/// I/O.
pub struct TlsClient {
    trust: Trust,
    config: OnceCell<Arc<ClientConfig>>,
}

impl TlsClient {
    /// Creates a client that accepts the servers which `trust` vouches for.
    pub fn new(trust: Trust) -> Self {
        Self { trust, config: OnceCell::new() }
    }

    /// Makes the handshake on `stream`, and verifies that the certificate is valid for `host`.
    pub async fn connect(
        &self,
        host: &str,
        stream: TcpStream,
    ) -> io::Result<impl AsyncRead + AsyncWrite + Debug + Send + Sync + Unpin + use<>> {
        let load = || async {
            let trust = self.trust.clone();
            tokio::task::spawn_blocking(move || trust.config()).await?
        };
        let config = self.config.get_or_try_init(load).await?;
        let name = ServerName::try_from(host.to_owned()).map_err(io::Error::other)?;
        TlsConnector::from(config.clone()).connect(name, stream).await
    }
}
