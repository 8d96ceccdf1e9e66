//! OAUTHBEARER. The broker demands a token with the scope `kafka`, and ends a session when its token expires.

use std::sync::atomic::Ordering;

use rdkafka::Message;
use rdkafka::admin::{AdminClient, AdminOptions, ResourceSpecifier};
use serde_json::{Value, json};

use super::SHARED as BROKER;
use super::broker::{Record, component, config, text_of, wait_for};
use crate::dead_letters::fixture::Fixture;
use crate::logins::assert_hides;
use crate::logins::token_endpoint::{CLIENT_ID, CLIENT_SECRET, TokenEndpoint, now};
use crate::queues::{await_unready, once};
use crate::routes::{consuming, to};
use crate::runner::{Runner, eventually};
use crate::services::{HOST, free_port};
use crate::store::Store;

const MODULE: &str = "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required";

fn at(listener: &str, options: &[(&str, &str)]) -> Vec<(String, String)> {
    let brokers = format!("{HOST}:{}", BROKER.service.port_of(listener));
    component(&[&[("brokers", brokers.as_str())], options].concat())
}

/// A login over TLS, in Camel's own options.
fn login(url: &str, secret: &str, scope: &str) -> Vec<(String, String)> {
    let authority = BROKER.service.file("ca.crt").display().to_string();
    let options = [
        ("saslAuthType", "OAUTH"),
        ("oauthTokenEndpointUri", url),
        ("oauthClientId", CLIENT_ID),
        ("oauthClientSecret", secret),
        ("oauthScope", scope),
        ("sslTruststoreLocation", &authority),
    ];
    at("kafka_sasl_tls", &options)
}

/// Creates `topic` and `TOPIC_out`, and returns a route from one to the other.
fn forwarding(topic: &str) -> Value {
    let out = format!("{topic}_out");
    [topic, &out].iter().for_each(|topic| BROKER.create(topic));
    consuming(&*BROKER, topic, &Value::Null, &[to(&format!("kafka:{out}"))])
}

fn pass(topic: &str, body: &str) {
    BROKER.write_to(topic, 0, &[body]);
    let out = format!("{topic}_out");
    eventually(&format!("`{body}` has passed"), || BROKER.read(&out).iter().any(|it| text_of(it) == body));
}

#[test]
fn the_jaas_spellings_of_kafka_and_strimzi_log_in() {
    let endpoint = TokenEndpoint::start(3600, Some(&BROKER.service.file("server.pem")));
    let (url, authority) = (&endpoint.url, BROKER.service.file("ca.crt").display().to_string());
    let kafkas = format!(
        r#"{MODULE} clientId="{CLIENT_ID}" clientSecret="{CLIENT_SECRET}" scope="kafka" ssl.truststore.location="{authority}" ssl.truststore.type="PEM";"#
    );
    let strimzis = format!(
        r#"{MODULE} oauth.client.id="{CLIENT_ID}" oauth.client.secret="{CLIENT_SECRET}" oauth.scope="kafka" oauth.token.endpoint.uri="{url}" oauth.ssl.truststore.location="{authority}";"#
    );
    let handler = "io.strimzi.kafka.oauth.client.JaasClientOauthLoginCallbackHandler";
    for (topic, jaas, more) in [
        ("jaas", &kafkas, ("additionalProperties.sasl.oauthbearer.token.endpoint.url", url.as_str())),
        ("strimzi", &strimzis, ("additionalProperties.sasl.login.callback.handler.class", handler)),
    ] {
        let options = [
            ("securityProtocol", "SASL_PLAINTEXT"),
            ("saslMechanism", "OAUTHBEARER"),
            ("saslJaasConfig", jaas),
            more,
        ];
        let runner = Runner::start(&json!([forwarding(topic)]), &at("kafka_sasl", &options));
        pass(topic, "a");
        runner.terminate();
    }
    assert_eq!(endpoint.tokens().len(), 4, "one token for each consumer and producer");
}

#[test]
fn tokens_are_renewed_also_after_their_endpoint_has_failed() {
    let endpoint = TokenEndpoint::start(5, None);
    let runner =
        Runner::start(&json!([forwarding("renewed")]), &login(&endpoint.url, CLIENT_SECRET, "kafka"));
    pass("renewed", "first");
    let expiry = endpoint.issued.lock().unwrap().last().unwrap().1;
    eventually("the first tokens have expired", || now() > expiry);
    pass("renewed", "second");

    endpoint.is_failing.store(true, Ordering::Relaxed);
    await_unready(&runner, "status 503: temporarily_unavailable");
    let tokens = endpoint.tokens();
    assert_hides(&runner, &Vec::from_iter(tokens.iter().map(String::as_str).chain([CLIENT_SECRET])));
    endpoint.is_failing.store(false, Ordering::Relaxed);
    pass("renewed", "third");
}

#[test]
fn a_missing_or_refused_token_shows_in_readiness_and_fails_a_send() {
    let (endpoint, closed) =
        (TokenEndpoint::start(3600, None), format!("http://{HOST}:{}/token", free_port()));
    let untrusted = TokenEndpoint::start(3600, Some(&BROKER.service.file("server.pem")));
    let routes = json!([forwarding("tokenless"), once(&[to("kafka:tokenless")])]);
    for (properties, cause) in [
        (login(&endpoint.url, "not-the-secret", "kafka"), "status 401: invalid_client"),
        (login(&closed, CLIENT_SECRET, "kafka"), "Connection refused"),
        (login(&untrusted.url, CLIENT_SECRET, "kafka"), "invalid peer certificate"),
        (login(&endpoint.url, CLIENT_SECRET, "mail"), "insufficient_scope"),
    ] {
        let runner = Runner::start(&routes, &properties);
        await_unready(&runner, cause);
        runner.await_count("failed", 1);
        let failure = &runner.status()["lastFailure"];
        assert_eq!(failure["exception"], "org.apache.kafka.common.errors.SaslAuthenticationException");
        assert!(failure["message"].as_str().unwrap().contains(cause), "{failure}");
        let tokens = endpoint.tokens();
        let secrets = tokens.iter().map(String::as_str).chain([CLIENT_SECRET, "not-the-secret"]);
        assert_hides(&runner, &Vec::from_iter(secrets));
    }
}

#[test]
fn dead_letters_are_written_and_replayed_with_a_token() {
    ["bearer", "bearer_dead"].into_iter().for_each(|topic| BROKER.create(topic));
    BROKER.write([Record::to("bearer").key(&b"own"[..]).payload(&b"a"[..])]);
    let endpoint = TokenEndpoint::start(3600, None);
    let fixture_with = |secret| {
        let fixture = Fixture::new(login(&endpoint.url, secret, "kafka"));
        let channel = json!({"deadLetterChannel": {"deadLetterUri": "kafka:bearer_dead"}});
        fixture.write(&json!([consuming(&*BROKER, "bearer", &channel, &[fixture.to_backend()])]));
        fixture
    };
    let fixture = fixture_with(CLIENT_SECRET);
    fixture.fail(1);
    // A letter keeps its key only if the broker has said that the topic is not compacted.
    assert_eq!(BROKER.await_records("bearer_dead", 1)[0].key(), Some(&b"own"[..]));
    fixture_with("not-the-secret").run("list").assert(1, &["status 401: invalid_client"]);

    fixture.start_backend();
    fixture.run("replay --all").assert(0, &[]);
    assert_eq!((fixture.arrived(), fixture.letters().len()), (vec!["a".to_owned()], 0));
    let (admin, options): (AdminClient<_>, _) =
        (config(&BROKER.service).create().unwrap(), AdminOptions::new());
    let marks = ResourceSpecifier::Topic("bearer_dead.sarban-marks");
    let described = wait_for(admin.describe_configs([&marks], &options)).unwrap().remove(0).unwrap();
    assert_eq!(described.get("cleanup.policy").unwrap().value.as_deref(), Some("compact"));
}
