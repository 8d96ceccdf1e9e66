//! Client certificates, against a server that demands one.

use std::fs;

use rustls::server::WebPkiClientVerifier;
use rustls::{RootCertStore, ServerConfig, SupportedProtocolVersion};
use sarban_connectors::HttpServer;
use sarban_engine::Environment;

use super::redirects::redirect;
use super::*;
use crate::https::Authority;
use crate::support::{Routes, assert_target_refused};
use crate::wire::Backend;

const TRUST: &str = "trustedCertificates=ca.pem";

async fn demanding(authority: &Authority, version: &'static SupportedProtocolVersion) -> Backend {
    let (provider, mut roots) =
        (Arc::new(rustls::crypto::aws_lc_rs::default_provider()), RootCertStore::empty());
    roots.add(authority.0.der().clone()).unwrap();
    let verifier =
        WebPkiClientVerifier::builder_with_provider(roots.into(), provider.clone()).build().unwrap();
    let (certificate, key) = authority.issue("127.0.0.1");
    let config = ServerConfig::builder_with_provider(provider)
        .with_protocol_versions(&[version])
        .unwrap()
        .with_client_cert_verifier(verifier)
        .with_single_cert(vec![certificate.into()], key.serialize_der().try_into().unwrap())
        .unwrap();
    Backend::secure(Arc::new(config).into()).await
}

/// The PEM of a client's certificate and of its key.
fn client_of(authority: &Authority) -> [String; 2] {
    let (certificate, key) = authority.issue("shop.test");
    [certificate.pem(), key.serialize_pem()]
}

fn files(ours: &Authority) -> Environment {
    let (mut environment, [certificate, key]) = (Environment::default(), client_of(ours));

    environment.files.extend([
        ("ca.pem".into(), ours.pem().into()),
        ("both.pem".into(), format!("{key}{certificate}").into()),
        ("ours.key".into(), key.into()),
        ("ours.crt".into(), certificate.into()),
        ("theirs.pem".into(), client_of(&Authority::new("theirs")).concat().into()),
    ]);
    environment
}

fn route(backend: &Backend, parameters: &str) -> String {
    let to = format!("{{uri: 'https://{}?{TRUST}', parameters: {{{parameters}}}}}", backend.address);
    format!("- from: {{uri: 'direct:in', steps: [to: {to}]}}")
}

#[tokio::test]
async fn the_right_certificate_is_admitted_and_a_refusal_names_its_cause() {
    let ours = Authority::new("ours");
    for version in [&rustls::version::TLS13, &rustls::version::TLS12] {
        let backend = demanding(&ours, version).await;
        let yaml = route(&backend, "keyStoreCertificate: ours.crt, keyStoreLocation: ours.key");
        let routes = Routes::start_with(&yaml, &HttpServer::new(), &files(&ours)).await;
        assert_eq!(result(&routes.send("direct:in", "b", &[]).await), "fine");

        let uri = format!("https://{}?{TRUST}", backend.address);
        assert_eq!(result(&routes.send(&format!("{uri}&keyStoreLocation=both.pem"), "b", &[]).await), "fine");
        for (options, cause) in [("", "CertificateRequired"), ("&keyStoreLocation=theirs.pem", "UnknownCA")] {
            assert_fails(
                &routes.send(&format!("{uri}{options}"), "b", &[]).await,
                "SSLHandshakeException",
                cause,
            );
        }
        routes.send(&format!("cxf:{uri}&dataFormat=RAW&keyStoreLocation=both.pem"), "<soap/>", &[]).await;
        assert_eq!((backend.requests().len(), backend.last().text()), (3, "<soap/>"));
    }
}

#[tokio::test]
async fn rotated_files_serve_the_next_connection() {
    let (ours, folder) = (Authority::new("ours"), tempfile::tempdir().unwrap());
    let backend = demanding(&ours, &rustls::version::TLS13).await;
    let [certificate, key, new] = ["tls.crt", "tls.key", "new"].map(|name| folder.path().join(name));
    let parameters =
        format!("connectionClose: true, keyStoreCertificate: {certificate:?}, keyStoreLocation: {key:?}");
    let routes = Routes::start_with(&route(&backend, &parameters), &HttpServer::new(), &files(&ours)).await;
    let call = async || routes.send("direct:in", "b", &[]).await;
    let replace = |path, pem: &str| fs::write(&new, pem).and_then(|()| fs::rename(&new, path)).unwrap();
    assert_fails(&call().await, "SSLHandshakeException", "tls.key` cannot be read");

    let (good, bad) = (client_of(&ours), client_of(&Authority::new("theirs")));
    replace(&certificate, &good[0]);
    replace(&key, &good[1]);
    assert_eq!(result(&call().await), "fine");
    replace(&certificate, &bad[0]);
    assert_fails(&call().await, "SSLHandshakeException", "does not belong to the certificate");
    replace(&key, &bad[1]);
    assert_fails(&call().await, "SSLHandshakeException", "UnknownCA");
}

#[tokio::test]
async fn a_redirect_does_not_take_the_certificate_to_another_server() {
    let ours = Authority::new("ours");
    let other = demanding(&ours, &rustls::version::TLS13).await;
    let own = Backend::answering(redirect("302", &format!("https://{}/", other.address))).await;
    let uri = own.url(&format!("?{TRUST}&followRedirects=true&keyStoreLocation=both.pem"));
    let sent = Routes::none_in(&files(&ours)).await.send(&uri, "b", &[]).await;
    assert_fails(&sent, "SSLHandshakeException", "CertificateRequired");
}

#[tokio::test]
async fn a_trust_store_on_a_volume_vouches_for_the_server() {
    let (ours, file, routes) =
        (Authority::new("ours"), tempfile::NamedTempFile::new().unwrap(), Routes::none().await);
    let backend = ours.backend("127.0.0.1").await;
    let uri = format!("https://{}?trustStoreLocation={}", backend.address, file.path().display());
    fs::write(&file, Authority::new("theirs").pem()).unwrap();
    assert_fails(&routes.send(&uri, "b", &[]).await, "SSLHandshakeException", "UnknownIssuer");
    fs::write(&file, ours.pem()).unwrap();
    assert_eq!(result(&routes.send(&uri, "b", &[]).await), "fine");
}

#[test]
fn incomplete_stores_are_refused_at_load() {
    assert_target_refused("https://host?keyStoreCertificate=/tls.crt", "needs `keyStoreLocation`");
    assert_target_refused("https://host?keyStoreLocation=absent.pem", "unknown file `absent.pem`");
}
