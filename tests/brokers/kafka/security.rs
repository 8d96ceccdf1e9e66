//! SASL and TLS, on the broker's other listeners.

use std::fs;

use serde_json::{Value, json};

use super::SHARED as BROKER;
use super::broker::{component, text_of};
use crate::routes::{consuming, to};
use crate::runner::{Runner, eventually};
use crate::services::{HOST, PASSWORD, USER};
use crate::store::Store;

fn start(routes: &Value, listener: &str, options: &[(&str, &str)]) -> Runner {
    let brokers = format!("{HOST}:{}", BROKER.service.port_of(listener));
    Runner::start(routes, &component(&[&[("brokers", brokers.as_str())], options].concat()))
}

fn path(file: &str) -> String {
    BROKER.service.file(file).display().to_string()
}

#[test]
fn records_pass_through_each_kind_of_listener() {
    let jaas = format!(
        r#"org.apache.kafka.common.security.scram.ScramLoginModule required username="{USER}" password="{PASSWORD}";"#
    );
    let [authority, certificate, key] =
        ["ca.crt", "client.crt", "client.key"].map(|it| fs::read_to_string(path(it)).unwrap());
    let (authority_file, key_store) = (path("ca.crt"), path("server.pem"));
    let trusting = ("sslTruststoreLocation", authority_file.as_str());
    type Options<'a> = &'a [(&'a str, &'a str)];
    let cases: [(&str, &str, Options<'_>); 4] = [
        (
            "scram",
            "kafka_sasl",
            &[
                ("securityProtocol", "SASL_PLAINTEXT"),
                ("saslMechanism", "SCRAM-SHA-256"),
                ("saslJaasConfig", &jaas),
            ],
        ),
        (
            "plain_tls",
            "kafka_sasl_tls",
            &[("saslAuthType", "PLAIN"), ("saslUsername", USER), ("saslPassword", PASSWORD), trusting],
        ),
        (
            "pem_files",
            "kafka_tls",
            &[("securityProtocol", "SSL"), ("sslKeystoreLocation", &key_store), trusting],
        ),
        (
            "pem_texts",
            "kafka_tls",
            &[
                ("securityProtocol", "SSL"),
                ("additionalProperties.ssl.truststore.certificates", &authority),
                ("additionalProperties.ssl.keystore.certificate.chain", &certificate),
                ("additionalProperties.ssl.keystore.key", &key),
            ],
        ),
    ];
    BROKER.create("secured");
    for (topic, listener, options) in cases {
        BROKER.create(topic);
        BROKER.write_to(topic, 0, &[topic]);
        let runner = start(
            &json!([consuming(&*BROKER, topic, &Value::Null, &[to("kafka:secured")])]),
            listener,
            options,
        );
        assert_eq!(text_of(&BROKER.await_records("secured", 1)[0]), topic);
        runner.terminate();
    }
}

#[test]
fn a_wrong_password_or_an_unknown_authority_shows_in_readiness_and_fails_a_send() {
    let routes = json!([
        consuming(&*BROKER, "guarded", &Value::Null, &[to("log:never")]),
        {"from": {"uri": "timer:once?repeatCount=1&delay=0", "steps": [to("kafka:guarded")]}},
    ]);
    let login =
        |password| [("saslAuthType", "SCRAM_SHA_512"), ("saslUsername", USER), ("saslPassword", password)];
    let authority = path("ca.crt");
    let wrong = [&login("not-the-password")[..], &[("sslTruststoreLocation", &authority)]].concat();
    for (options, cause, exception) in [
        (&wrong[..], "Authentication failed", "SaslAuthenticationException"),
        (&login(PASSWORD), "certificate verify failed", "SslAuthenticationException"),
    ] {
        let runner = start(&routes, "kafka_sasl_tls", options);
        eventually(&format!("/readyz says `{cause}`"), || runner.get("/readyz").1.contains(cause));
        runner.await_count("failed", 1);
        assert_eq!(
            runner.status()["lastFailure"]["exception"],
            format!("org.apache.kafka.common.errors.{exception}")
        );
        let shown = runner.log() + &runner.status().to_string();
        assert!(!shown.contains("not-the-password") && !shown.contains(PASSWORD), "{shown}");
        runner.terminate();
    }
}

#[test]
fn a_trust_store_that_changes_on_its_volume_is_taken_up() {
    ["rotating", "rotated"].into_iter().for_each(|topic| BROKER.create(topic));
    BROKER.write_to("rotating", 0, &["a"]);
    let routes = json!([
        consuming(&*BROKER, "rotating", &Value::Null, &[to("kafka:rotated")]),
        {"from": {"uri": "timer:once?repeatCount=1&delay=0", "steps": [to("kafka:rotated")]}},
    ]);
    let store = crate::rotation::TrustStore::new();
    let (authority, key_store) = (store.path(), path("server.pem"));
    let options: [(&str, &str); 3] = [
        ("securityProtocol", "SSL"),
        ("sslKeystoreLocation", &key_store),
        ("sslTruststoreLocation", &authority),
    ];
    let runner = start(&routes, "kafka_tls", &options);
    eventually("the consumer is refused", || runner.get("/readyz").1.contains("certificate verify failed"));
    runner.await_count("failed", 1);
    store.replace(&BROKER.service.file("ca.crt"));
    assert_eq!(text_of(&BROKER.await_records("rotated", 1)[0]), "a");
}
