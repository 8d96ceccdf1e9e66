//! Who the server is, and who the user.

use std::fs;
use std::net::TcpListener;
use std::sync::{Arc, Mutex};

use serde_json::{Value, json};

use super::server::FileServer;
use super::{assert_has, outcomes};
use crate::proxy::Proxy;
use crate::queues::{await_unready, from, once, set_body};
use crate::routes::to;
use crate::runner::{Runner, eventually};
use crate::services::{HOST, PASSWORD, free_port};
use crate::store::Store;

fn send(server: &FileServer, parameters: Value) -> Vec<Value> {
    vec![set_body("a"), json!({"to": {"uri": server.uri("out"), "parameters": parameters}})]
}

#[test]
fn an_ssh_server_must_have_a_known_key() {
    let server = FileServer::start("sftp");
    let (key, fingerprint) = (server.text_of("host_ed25519.pub"), server.text_of("fingerprint"));
    let line = |marker: &str, key: &str| format!("{marker} [{HOST}]:{} {key}", server.port());
    let other_fingerprint = format!("SHA256:{}", "A".repeat(43));
    let cases = [
        json!({"knownHostsFile": server.service.file("known_hosts")}),
        json!({"knownHosts": format!("damaged line\n{}", line("", &key))}),
        json!({"strictHostKeyChecking": "no"}),
        json!({}),
        json!({"knownHosts": format!("other.invalid {key}")}),
        json!({"knownHosts": line("", &server.text_of("client_ed25519.pub"))}),
        json!({"hostKeyFingerprint": other_fingerprint, "strictHostKeyChecking": "no"}),
        json!({"knownHosts": line("", &key) + &line("@revoked", &key)}),
    ];
    let properties = server.properties_with(&[("hostKeyFingerprint", "")]);
    let outcomes = outcomes(&cases.map(|it| send(&server, it)), &properties);
    assert_eq!(outcomes[..3], ["0"; 3]);
    let reasons = ["UnknownHostKey", "UnknownHostKey", "has been changed", "has been changed", "revoked"];
    for (outcome, reason) in outcomes[3..].iter().zip(reasons) {
        assert_has(outcome, &format!("Cannot connect to sftp://sarban@{HOST}:{}", server.port()));
        ["JSchException", reason, fingerprint.trim()].into_iter().for_each(|part| assert_has(outcome, part));
    }
    assert_eq!(
        server.text_of("log").matches("Accepted password").count(),
        3,
        "a password went to an unknown server"
    );
    let runner = Runner::start(&json!([from(&server.source("in"), &[to("mock:a")])]), &properties);
    await_unready(&runner, fingerprint.trim());
}

#[test]
fn a_user_logs_in_to_ssh_with_a_key_or_a_password() {
    let server = FileServer::start("sftp");
    let encrypted = server.service.file("client_ed25519");
    let cases = [
        json!({"privateKeyFile": encrypted, "privateKeyPassphrase": PASSWORD}),
        json!({"privateKey": server.text_of("client_rsa")}),
        json!({"privateKeyUri": format!("file:{}", encrypted.display()), "privateKeyPassphrase": "wrong"}),
        json!({"password": "wrong"}),
        json!({"password": PASSWORD, "preferredAuthentications": "publickey"}),
        json!({"password": PASSWORD, "port": free_port()}),
    ];
    let outcomes = outcomes(&cases.map(|it| send(&server, it)), &server.properties_with(&[("password", "")]));
    assert_eq!(outcomes[..2], ["0"; 2]);
    let reasons = ["its passphrase is wrong", "Auth fail", "Auth fail", "Connection refused"];
    outcomes[2..].iter().zip(reasons).for_each(|(outcome, reason)| assert_has(outcome, reason));
}

#[test]
fn ftps_needs_a_trusted_certificate_and_a_server_that_has_tls() {
    let server = FileServer::start("ftps");
    let (authority, implicit) = (server.service.file("ca.crt"), server.service.port_of("vsftpd_implicit"));
    let by_name =
        json!({"to": {"uri": "ftps://localhost/out", "parameters": {"trustStoreLocation": authority}}});
    let cases = [
        send(&server, json!({"trustStoreLocation": authority})),
        send(&server, json!({"trustStoreLocation": authority, "implicit": true, "port": implicit})),
        send(&server, json!({})),
        send(&server, json!({"implicit": true, "port": implicit})),
        vec![set_body("a"), by_name],
        send(&server, json!({"trustStoreLocation": authority, "port": server.service.port()})),
        send(&server, json!({"trustStoreLocation": authority, "password": "wrong"})),
    ];
    let outcomes = outcomes(&cases, &server.properties_with(&[("trustStoreLocation", "")]));
    assert_eq!(outcomes[..2], ["226"; 2]);
    let reasons =
        ["UnknownIssuer", "UnknownIssuer", "not valid for name", "Code: 530", "530 Login incorrect"];
    outcomes[2..].iter().zip(reasons).for_each(|(outcome, reason)| assert_has(outcome, reason));
}

#[test]
fn no_password_is_logged_or_kept_in_a_letter() {
    for scheme in ["ftp", "sftp"] {
        let server = FileServer::start(scheme);
        let uri =
            |rest: &str| format!("{scheme}:{}:{PASSWORD}@{HOST}:{}/{rest}", server.user(), server.port());
        let handler = json!({"errorHandler": {"deadLetterChannel": {"deadLetterUri": uri("dead")}}});
        let routes = json!([handler, once(&[set_body("a"), to(&uri("missing?autoCreate=false"))])]);
        let properties = server.properties_with(&[("username", ""), ("password", ""), ("port", "")]);
        let runner = Runner::start_with(
            &[("SARBAN_LOG_LEVEL", "trace,suppaftp::async_ftp=trace")],
            &routes,
            &properties,
        );
        eventually("the letter is stored", || server.names("dead").iter().any(|name| !name.starts_with('.')));
        let record = fs::read_to_string(server.path("dead").join(&server.names("dead")[0])).unwrap();
        assert_has(&record, "missing");
        for text in [runner.log(), runner.status().to_string(), record] {
            assert!(!text.contains(PASSWORD), "{text}");
        }
    }
}

#[test]
fn passive_mode_ignores_the_host_that_the_server_names() {
    let server = FileServer::start("ftp");
    server.create("out");
    let (proxy, decoys) = (Proxy::to(server.port(), &[]), Arc::new(Mutex::new(Vec::new())));
    let listening = decoys.clone();
    proxy.edit_answers(Some(Box::new(move |bytes| {
        let reply = String::from_utf8_lossy(bytes).into_owned();
        let Some((_, rest)) = reply.split_once("(127,0,0,1,") else { return };
        let port =
            rest.split([',', ')']).take(2).fold(0, |port, byte| port * 256 + byte.parse::<u16>().unwrap());
        listening.lock().unwrap().push(TcpListener::bind(("127.0.0.2", port)).unwrap());
        *bytes = reply.replace("127,0,0,1", "127,0,0,2").into();
    })));
    assert_eq!(outcomes(&[send(&server, json!({"port": proxy.port}))], &server.properties()), ["226"]);
    let [decoy] = &decoys.lock().unwrap()[..] else { panic!("there should be one transfer") };
    decoy.set_nonblocking(true).unwrap();
    assert!(decoy.accept().is_err());
}
