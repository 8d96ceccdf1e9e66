//! TLS with a client certificate, or with authorities from a trust store.
//!
//! The files are read for each new connection, so one that is replaced on its volume needs no restart.

use std::io;
use std::sync::Arc;

use rustls::client::Resumption;
use rustls::crypto::aws_lc_rs::default_provider;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer, ServerName};
use rustls::sign::{CertifiedKey, SingleCertAndKey};
use rustls::{ClientConfig, InconsistentKeys};
use sarban_engine::Problem;
use tokio::net::TcpStream;
use tokio::task::spawn_blocking;
use tokio_rustls::TlsConnector;
use tokio_rustls::client::TlsStream;

use crate::kit::tls::{TlsClient, Trust};
use crate::store_file::StoreFile;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Stores {
    /// The authorities to trust, in place of the endpoint's [`Trust`].
    pub authorities: Option<StoreFile>,
    /// The client's key, and also its certificate unless that has a file of its own.
    pub key: Option<StoreFile>,
    pub certificate: Option<StoreFile>,
}

impl Stores {
    /// Checks that the files fit together, and with `trust`. `key_option` is the option that names the key.
    pub(crate) fn check(&self, trust: &Trust, key_option: &str) -> Result<(), Problem> {
        let fault = match self {
            Self { authorities: Some(file), .. } if !trust.is_system() => {
                file.fault("is given together with `trustedCertificates`")
            }
            Self { certificate: Some(file), key: None, .. } => file.fault(format!("needs `{key_option}`")),
            _ => return Ok(()),
        };
        Err(Problem::invalid(fault.to_string()))
    }

    /// The settings for a connection that verifies the server: by the trust store, or else as `client` does.
    pub(crate) async fn verifying(&self, client: &TlsClient) -> io::Result<Arc<ClientConfig>> {
        let config = match self.authorities.clone() {
            Some(file) => spawn_blocking(move || trust_of(&file)?.config()).await??,
            None => client.config().await?,
        };
        self.with_certificate(config).await
    }

    /// `config` with the client's certificate, if there is one.
    pub(crate) async fn with_certificate(&self, config: Arc<ClientConfig>) -> io::Result<Arc<ClientConfig>> {
        let (Some(key), certificate) = (self.key.clone(), self.certificate.clone()) else {
            return Ok(config);
        };
        let certified = spawn_blocking(move || certified_key(&key, certificate.as_ref())).await??;
        let mut config = Arc::unwrap_or_clone(config);
        config.client_auth_cert_resolver = Arc::new(SingleCertAndKey::from(certified));
        // A resumed session would keep the identity of a certificate that has been replaced.
        config.resumption = Resumption::disabled();
        Ok(Arc::new(config))
    }

    /// Describes a connection that broke during the login. In TLS 1.3 the server judges the client's certificate
    /// after the client has finished the handshake, and its alert can be lost when it closes the socket.
    pub(crate) fn explain_break(&self, error: impl std::fmt::Display) -> String {
        match self.key {
            Some(_) => format!("{error}; the server may have refused the client certificate"),
            None => format!("{error}; the server may require a client certificate"),
        }
    }
}

/// Makes the handshake on `stream`, with `host` as the server's name.
pub(crate) async fn handshake(
    config: Arc<ClientConfig>,
    host: &str,
    stream: TcpStream,
) -> io::Result<TlsStream<TcpStream>> {
    let name = ServerName::try_from(host.to_owned()).map_err(io::Error::other)?;
    TlsConnector::from(config).connect(name, stream).await
}

/// The authorities in `file`. It does blocking I/O.
pub(crate) fn trust_of(file: &StoreFile) -> io::Result<Trust> {
    Trust::of_pem(file.pem()?.into()).ok_or_else(|| file.fault("holds no certificate authority"))
}

fn certified_key(key_file: &StoreFile, certificate_file: Option<&StoreFile>) -> io::Result<CertifiedKey> {
    let key_pem = key_file.pem()?;
    let key = PrivateKeyDer::from_pem_slice(key_pem.as_bytes());
    let key = key.map_err(|_| key_file.fault("holds no private key"))?;
    let key = default_provider().key_provider.load_private_key(key);
    let key = key.map_err(|error| key_file.fault(format!("holds a key that cannot be used: {error}")))?;

    let chain_pem = certificate_file.map_or(Ok(key_pem), StoreFile::pem)?;
    let chain = CertificateDer::pem_slice_iter(chain_pem.as_bytes()).collect::<Result<Vec<_>, _>>();
    let chain = chain.ok().filter(|chain| !chain.is_empty());
    let chain = chain.ok_or_else(|| certificate_file.unwrap_or(key_file).fault("holds no certificate"))?;

    let certified = CertifiedKey::new(chain, key);
    match certified.keys_match() {
        Err(rustls::Error::InconsistentKeys(InconsistentKeys::KeyMismatch)) => {
            Err(key_file.fault("holds a key that does not belong to the certificate"))
        }
        // Other faults are for the server to judge. It may accept X.509 version 1, which rustls cannot parse.
        _ => Ok(certified),
    }
}
