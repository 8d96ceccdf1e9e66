//! Stores that `keytool` has made, keys that are replaced, and the client's rack.

use std::time::Duration;

use rdkafka::consumer::{BaseConsumer, Consumer};
use serde_json::{Value, json};

use super::SHARED as BROKER;
use super::broker::{component, config, text_of};
use crate::logins::assert_hides;
use crate::logins::keys::{Keys, STORE_PASSWORD};
use crate::queues::{await_unready, failure_of, once};
use crate::routes::{consuming, to};
use crate::runner::{Runner, eventually};
use crate::services::HOST;
use crate::store::Store;

fn with_tls(options: &[(&str, &str)]) -> Vec<(String, String)> {
    let brokers = format!("{HOST}:{}", BROKER.service.port_of("kafka_tls"));
    component(&[&[("brokers", brokers.as_str()), ("securityProtocol", "SSL")], options].concat())
}

#[test]
fn the_pkcs12_stores_of_keytool_are_read_and_read_again() {
    let keys = Keys::of(&BROKER.service);
    let keytool =
        |line| keys.run(&format!("keytool -J-XX:TieredStopAtLevel=1 -noprompt -storepass PASSWORD {line}"));
    keytool("-importcert -file ca.crt -storetype PKCS12 -keystore trust.p12");
    keytool("-importcert -file ca.crt -storetype JKS -keystore trust.jks");
    keytool("-importkeystore -srckeystore client.p12 -srcstorepass PASSWORD -destkeystore keys.p12");
    keytool("-genkeypair -keyalg EC -dname CN=stranger -keystore stranger.p12");
    let key_store = keys.put("current.p12", "stranger.p12");
    let properties = |trust_store: &str, password: &str| {
        with_tls(&[
            ("sslTruststoreLocation", &keys.path(trust_store)),
            ("sslTruststorePassword", password),
            ("sslKeystoreLocation", &key_store),
            ("sslKeystoreType", "PKCS12"),
            ("sslKeystorePassword", STORE_PASSWORD),
        ])
    };
    ["stored", "stored_out"].into_iter().for_each(|topic| BROKER.create(topic));
    BROKER.write_to("stored", 0, &["a"]);
    let route = consuming(&*BROKER, "stored", &Value::Null, &[to("kafka:stored_out")]);

    let runner = Runner::start(&json!([route]), &properties("trust.p12", "not-the-password"));
    await_unready(&runner, "trust.p12` cannot be decrypted");
    assert_hides(&runner, &["not-the-password", STORE_PASSWORD]);
    let failure = failure_of(&[to("kafka:stored_out")], &properties("trust.jks", STORE_PASSWORD));
    assert!(failure.contains("convert a JKS store"), "{failure}");

    let routes = json!([route, once(&[to("kafka:stored_out?maxBlockMs=1s")])]);
    let runner = Runner::start(&routes, &properties("trust.p12", STORE_PASSWORD));
    await_unready(&runner, "SSL alert");
    runner.await_count("failed", 1);
    keys.put("current.p12", "keys.p12");
    assert_eq!(text_of(&BROKER.await_records("stored_out", 1)[0]), "a");
    assert_hides(&runner, &[STORE_PASSWORD, &keys.sample("client.key")]);
}

#[test]
fn a_consumer_tells_the_broker_its_rack() {
    BROKER.create("racked");
    let properties =
        [BROKER.properties(), component(&[("additionalProperties.client.rack", "zone-b")])].concat();
    let _runner = Runner::start(
        &json!([consuming(&*BROKER, "racked", &Value::Null, &[to("log:racked")])]),
        &properties,
    );
    let asker: BaseConsumer = config(&BROKER.service).create().unwrap();
    eventually("the member's subscription names the rack", || {
        asker.fetch_group_list(Some("racked"), Duration::from_secs(5)).is_ok_and(|list| {
            let mut members =
                list.groups().iter().filter(|it| it.state() == "Stable").flat_map(|it| it.members());
            members.any(|member| member.metadata().is_some_and(|it| it.ends_with(b"zone-b")))
        })
    });
}
