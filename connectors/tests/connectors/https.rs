//! `https:` against a server with a certificate from a private authority.

use std::sync::Arc;

use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair};
use rustls::ServerConfig;
use rustls::pki_types::PrivateKeyDer;
use sarban_connectors::{HttpServer, components};
use sarban_engine::{Definitions, Diagnostics, Engine, Environment};

use crate::support::{Routes, failure};
use crate::wire::Backend;

pub struct Authority(pub CertifiedIssuer<'static, KeyPair>);

impl Authority {
    pub fn new(name: &str) -> Self {
        let mut parameters = CertificateParams::default();
        parameters.distinguished_name.push(DnType::CommonName, name);
        parameters.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        Self(CertifiedIssuer::self_signed(parameters, KeyPair::generate().unwrap()).unwrap())
    }

    pub fn pem(&self) -> String {
        self.0.pem()
    }

    pub fn issue(&self, name: &str) -> (rcgen::Certificate, KeyPair) {
        let key = KeyPair::generate().unwrap();
        (CertificateParams::new([name.to_owned()]).unwrap().signed_by(&key, &self.0).unwrap(), key)
    }

    pub async fn backend(&self, name: &str) -> Backend {
        let (certificate, key) = self.issue(name);
        let config =
            ServerConfig::builder_with_provider(Arc::new(rustls::crypto::aws_lc_rs::default_provider()))
                .with_safe_default_protocol_versions()
                .unwrap()
                .with_no_client_auth()
                .with_single_cert(vec![certificate.into()], PrivateKeyDer::Pkcs8(key.serialize_der().into()))
                .unwrap();
        Backend::secure(Arc::new(config).into()).await
    }
}

#[tokio::test]
async fn a_server_is_trusted_by_its_authority_and_its_name() {
    let (ours, theirs) = (Authority::new("ours"), Authority::new("theirs"));
    let mut environment = Environment::default();
    environment.files.insert("ours.pem".into(), ours.0.pem().into());
    environment.files.insert("theirs.pem".into(), theirs.0.pem().into());
    let routes = Routes::none_in(&environment).await;
    let (right, misnamed) = (ours.backend("127.0.0.1").await, ours.backend("billing.test").await);
    let call = async |backend: &Backend, options| {
        routes.send(&format!("https://{}{options}", backend.address), "b", &[]).await
    };

    assert_eq!(call(&right, "?trustedCertificates=ours.pem").await.message.body.to_string(), "fine");
    for (backend, options, exception) in [
        (&right, "?trustedCertificates=theirs.pem", "javax.net.ssl.SSLHandshakeException"),
        (&right, "", "javax.net.ssl.SSLHandshakeException"),
        (&misnamed, "?trustedCertificates=ours.pem", "javax.net.ssl.SSLPeerUnverifiedException"),
    ] {
        let failure = failure(&call(backend, options).await);
        assert!(failure.starts_with(exception), "{options}: {failure}");
    }
    assert_eq!([right.requests().len(), misnamed.requests().len()], [1, 0]);
}

/// Runs itself again as a process, since a test cannot safely change its own environment.
#[tokio::test]
async fn the_systems_authorities_are_trusted_and_its_proxy_is_not_used() {
    const SERVER: &str = "SARBAN_TEST_SERVER";
    if let Ok(server) = std::env::var(SERVER) {
        return assert_eq!(
            failure(&Routes::none().await.send(&format!("https://{server}"), "b", &[]).await),
            ""
        );
    }
    let (authority, proxy) = (Authority::new("system"), Backend::ok().await);
    let (backend, file) = (authority.backend("127.0.0.1").await, tempfile::NamedTempFile::new().unwrap());
    std::fs::write(&file, authority.0.pem()).unwrap();
    let run = tokio::process::Command::new(std::env::current_exe().unwrap())
        .arg("the_systems_authorities_are_trusted")
        .env_clear()
        .env(SERVER, backend.address.to_string())
        .env("SSL_CERT_FILE", file.path())
        .envs(["https_proxy", "HTTPS_PROXY", "ALL_PROXY"].map(|name| (name, proxy.url(""))))
        .output();
    let output = run.await.unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    assert_eq!([backend.requests().len(), proxy.connections()], [1, 0]);
}

#[test]
fn a_check_refuses_a_file_without_certificates_but_not_one_that_it_cannot_see() {
    let diagnostics_of = |environment: &Environment| {
        let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
        let yaml = "- from: {uri: direct:in, steps: [to: 'https://billing?trustedCertificates=ca.pem']}";
        definitions.add_source("routes.yaml", yaml, &mut diagnostics);
        Engine::new(components(&HttpServer::new())).check(&definitions, environment, &mut diagnostics);
        diagnostics.to_string()
    };
    let mut environment = Environment::default();
    environment.properties.allow_hidden();
    assert_eq!(diagnostics_of(&environment), "");
    environment.files.insert("ca.pem".into(), "not a certificate".into());
    assert!(diagnostics_of(&environment).contains("`ca.pem` does not hold certificates"));
}
