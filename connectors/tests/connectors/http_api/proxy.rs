//! Calls through a real Tinyproxy, which demands a login.

use std::process::Command;

use sarban_engine::Environment;
use tempfile::TempDir;

use super::*;
use crate::https::Authority;
use crate::support::{Routes, assert_target_refused};
use crate::wire::{Backend, response};

/// It is below the ports that the system hands out.
const PORT: &str = "24888";

struct Tinyproxy(TempDir);

impl Tinyproxy {
    fn start() -> Self {
        let proxy = Self(TempDir::new().unwrap());
        let output = proxy.services().args(["up", "proxy"]).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        proxy
    }

    fn services(&self) -> Command {
        let mut command = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/services/services"));
        command.env("SARBAN_SERVICES_STATE", self.0.path()).env("SARBAN_SERVICES_HOST", "127.0.0.1");
        command.env("SARBAN_PROXY_PORT", PORT);
        command
    }
}

impl Drop for Tinyproxy {
    fn drop(&mut self) {
        _ = self.services().arg("down").output();
    }
}

#[tokio::test]
async fn plain_calls_tunnels_soap_and_token_fetches_go_through_the_proxy() {
    let (_proxy, authority, mut environment) =
        (Tinyproxy::start(), Authority::new("ours"), Environment::default());
    environment.files.insert("ca.pem".into(), authority.pem().into());
    let (routes, plain) = (Routes::none_in(&environment).await, Backend::ok().await);
    let secure = authority.backend("127.0.0.1").await;
    let proxy = format!("proxyHost=127.0.0.1&proxyPort={PORT}&trustedCertificates=ca.pem");
    let login = format!("{proxy}&proxyAuthUsername=sarban&proxyAuthPassword=sarban-test");

    for (scheme, backend) in [("http", &plain), ("https", &secure)] {
        let call = async |options: &str| {
            routes
                .send(&format!("{scheme}://{}/a?q=1&httpMethod=PUT&{options}", backend.address), "b", &[])
                .await
        };
        assert_eq!(result(&call(&login).await), "fine");
        let request = backend.last();
        assert_eq!((&*request.line, request.text()), ("PUT /a?q=1 HTTP/1.1", "b"));
        assert_eq!(request.header("via").is_some(), scheme == "http");
        assert!(!request.names().contains("authorization"));

        // Tinyproxy refuses without reading a body, and the reset could overtake its answer. So these have none.
        let call = async |options: &str| call(&format!("{options}&httpMethod=GET")).await;
        assert_fails(&call(&proxy).await, "HttpOperationFailedException", "statusCode: 407");
        // Tinyproxy 1.11.1 answers a wrong password with 401, and later versions with 407.
        let refused = call(&login.replace("sarban-test", "hunter2")).await;
        assert_fails(&refused, "HttpOperationFailedException", "statusCode: 40");
        assert!(backend.requests().len() == 1 && !failure(&refused).contains("hunter2"));

        for exempt in ["127.0.0.1", "a.test, 127.*", "*.0.*.1"] {
            assert_eq!(result(&call(&format!("{proxy}&nonProxyHosts={exempt}")).await), "fine");
        }
        assert_fails(
            &call(&format!("{proxy}&nonProxyHosts=127.0.0,*.2")).await,
            "HttpOperationFailedException",
            "407",
        );
    }

    let envelope = "<Envelope xmlns='http://schemas.xmlsoap.org/soap/envelope/'><Body><a/></Body></Envelope>";
    let soap = Backend::answering(response("200 OK", &["Content-Type: text/xml"], envelope)).await;
    let sent = routes.send(&format!("cxf:{}?dataFormat=RAW&{login}", soap.url("/")), envelope, &[]).await;
    assert_eq!(result(&sent), envelope);

    let tokens = Backend::answering(response("200 OK", &[], r#"{"access_token": "issued"}"#)).await;
    let oauth =
        format!("?{login}&oauth2ClientId=a&oauth2ClientSecret=b&oauth2TokenEndpoint={}", tokens.url("/"));
    assert_eq!(result(&routes.send(&plain.url(&oauth), "b", &[]).await), "fine");
    assert!(soap.last().header("via").is_some() && tokens.last().header("via").is_some());
}

#[tokio::test]
async fn a_proxy_that_fails_is_named_in_the_exception() {
    let (routes, backend, (_kept, closed)) = (Routes::none().await, Backend::ok().await, closed_port());
    let (silent, rude) = (Backend::gated().await, Backend::hanging_up_after("").await);
    for (proxy, limit, exception) in [
        (closed, "1m", "HttpHostConnectException"),
        (silent.address, "100ms", "ConnectTimeoutException"),
        (rude.address, "1m", "NoHttpResponseException"),
    ] {
        let options =
            format!("proxyAuthHost=127.0.0.1&proxyAuthPort={}&connectTimeout={limit}", proxy.port());
        let sent = routes.send(&format!("https://{}?{options}", backend.address), "b", &[]).await;
        assert_fails(&sent, exception, &proxy.to_string());
        assert_fails(&sent, exception, &format!("(the proxy for {})", backend.address));
    }
    let cut_off = Backend::hanging_up_after("HTTP/1.1 407 Log In\r\nContent-Length: 9\r\n\r\n").await;
    let uri = backend.url(&format!("?proxyHost=127.0.0.1&proxyPort={}", cut_off.address.port()));
    assert_fails(&routes.send(&uri, "b", &[]).await, "HttpOperationFailedException", "statusCode: 407");
    assert_eq!(backend.connections(), 0);
}

#[test]
fn an_incomplete_proxy_is_refused_at_load() {
    for (options, why) in [
        ("proxyHost=p", "needs the option `proxyPort`"),
        ("proxyAuthUsername=u", "needs the option `proxyHost`"),
        ("proxyHost=p&proxyPort=1&proxyAuthPassword=hunter2", "needs the option `proxyAuthUsername`"),
        ("proxyHost=http://p&proxyPort=1", "give a bare host"),
        ("proxyHost=p&proxyPort=70000", "up to 65535"),
        ("proxyHost=p&proxyPort=1&proxyAuthMethod=NTLM", "NTLM"),
        ("proxyHost=p&proxyPort=1&proxyAuthScheme=https", "use `http`"),
    ] {
        assert!(!assert_target_refused(&format!("http://host?{options}"), why).contains("hunter2"));
    }
}
