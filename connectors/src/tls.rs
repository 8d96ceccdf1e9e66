//! Which servers a client trusts.

use std::io;
use std::sync::Arc;

use bytes::Bytes;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, ServerName};
use rustls::{ClientConfig, RootCertStore};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text};
use tokio::net::TcpStream;
use tokio::sync::OnceCell;
use tokio_rustls::TlsConnector;
use tokio_rustls::client::TlsStream;

pub(crate) const OPTIONS: &[Field] = &[Field::new(
    "trustedCertificates",
    Kind::Text,
    "The name of a PEM file among the Route's `files`. Its certificate authorities are trusted in place of \
     the system's.",
)];

/// The certificate authorities that an endpoint trusts.
#[derive(Clone, PartialEq)]
pub(crate) enum Trust {
    System,
    Pem(Bytes),
}

impl Trust {
    pub(crate) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let Some(name) = endpoint.optional::<Text>("trustedCertificates")? else { return Ok(Self::System) };
        let environment = endpoint.environment();
        match environment.files.get(&name) {
            Some(pem) if private_roots(pem).is_some() => Ok(Self::Pem(pem.clone())),
            Some(_) => {
                Err(Problem::invalid(format!("the file `{name}` does not hold certificates in PEM form")))
            }
            // Only a check goes without its files, and a check calls no server.
            None if environment.properties.may_hide() => Ok(Self::Pem(Bytes::new())),
            None => Err(Problem::unknown("file", &name, environment.files.keys().map(Text::as_str))),
        }
    }

    fn config(&self) -> io::Result<Arc<ClientConfig>> {
        let roots = match self {
            Self::System => system_roots(),
            Self::Pem(pem) => private_roots(pem),
        };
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
    let found = rustls_native_certs::load_native_certs();
    for error in &found.errors {
        tracing::warn!("some of the system's certificate authorities could not be read: {error}");
    }
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(found.certs);
    (!roots.is_empty()).then_some(roots)
}

/// Starts TLS sessions. The authorities are read at the first one, so that a check does no I/O.
pub(crate) struct Tls {
    trust: Trust,
    config: OnceCell<Arc<ClientConfig>>,
}

impl Tls {
    pub(crate) fn new(trust: Trust) -> Self {
        Self { trust, config: OnceCell::new() }
    }

    pub(crate) async fn connect(&self, host: &str, stream: TcpStream) -> io::Result<TlsStream<TcpStream>> {
        let load = || async {
            let trust = self.trust.clone();
            tokio::task::spawn_blocking(move || trust.config()).await?
        };
        let config = self.config.get_or_try_init(load).await?;
        let name = ServerName::try_from(host.to_owned()).map_err(io::Error::other)?;
        TlsConnector::from(config.clone()).connect(name, stream).await
    }
}
