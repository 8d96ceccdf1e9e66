//! Client certificates for JMS and RabbitMQ.

use serde_json::{Value, json};

use super::assert_hides;
use super::keys::{Keys, STORE_PASSWORD};
use crate::jms::SHARED as ARTEMIS;
use crate::queues::{Broker, await_unready, failure_of, once, set_body, texts};
use crate::rabbitmq::SHARED as RABBITMQ;
use crate::routes::{consuming, to};
use crate::runner::Runner;
use crate::services::{PASSWORD, USER};

type Options<'a> = &'a [(&'a str, &'a str)];

/// The properties for TLS on `port`, with no login but that in `options`.
fn properties(broker: &dyn Broker, port: u16, keys: &Keys, options: Options<'_>) -> Vec<(String, String)> {
    let (port, authority) = (port.to_string(), keys.path("ca.crt"));
    let tls = [("port", port.as_str()), ("useSsl", "true"), ("trustStoreLocation", &authority)];
    let mut properties = broker.properties_with(&tls);
    properties.retain(|(key, _)| !key.ends_with(".username") && !key.ends_with(".password"));
    let key = |option| format!("camel.component.{}.{option}", broker.name());
    properties.extend(options.iter().map(|(option, value)| (key(option), value.to_string())));
    properties
}

/// `without` is what a client with neither a certificate nor a user is told, and `unknown` one whose valid
/// certificate names no user.
fn a_certificate_is_a_login(broker: &dyn Broker, port: u16, without: &str, unknown: &str) {
    let keys = Keys::of(broker.service());
    let properties = |options: Options<'_>| properties(broker, port, &keys, options);
    ["certified", "admitted"].into_iter().for_each(|queue| broker.create(queue));
    let send = [set_body("sent"), to(&broker.target("admitted"))];

    keys.run("openssl pkcs8 -topk8 -in client.key -passout pass:PASSWORD -out locked.key");
    keys.run("openssl req -x509 -key client.key -subj /CN=nobody -CA ca.crt -CAkey ca.key -addext basicConstraints=CA:FALSE -out nobody.crt");
    let nobody = keys.path("nobody.crt");
    let [store, key, locked, certificate, other, missing] =
        ["client.p12", "client.key", "locked.key", "client.crt", "stranger.crt", "missing"]
            .map(|it| keys.path(it));
    let accepted: [Options<'_>; 3] = [
        &[("keyStoreLocation", &store), ("keyStorePassword", STORE_PASSWORD), ("keyStoreType", "PKCS12")],
        &[
            ("keyStore", &locked),
            ("keyStorePassphrase", STORE_PASSWORD),
            ("keyStoreCertificate", &certificate),
        ],
        &[
            ("keyStoreLocation", &key),
            ("keyStoreCertificate", &certificate),
            ("username", USER),
            ("password", PASSWORD),
        ],
    ];
    for options in accepted {
        let runner = Runner::start(&json!([once(&send)]), &properties(options));
        assert_eq!(texts(broker, "admitted", 1), ["sent"]);
        runner.terminate();
    }
    let refused: [(Options<'_>, &str); 6] = [
        (&[], without),
        (&[("keyStoreLocation", &key), ("keyStoreCertificate", &nobody)], unknown),
        (&[("keyStoreLocation", &store), ("keyStorePassword", "not-the-password")], "the password is wrong"),
        (
            &[("keyStoreLocation", &key), ("keyStoreCertificate", &other)],
            "does not belong to the certificate",
        ),
        (&[("keyStoreLocation", &key)], "holds no certificate"),
        (&[("keyStoreLocation", &missing)], "cannot be read"),
    ];
    for (options, cause) in refused {
        let failure = failure_of(&send, &properties(options));
        assert!(failure.contains(cause) && !failure.contains("not-the-password"), "{failure}");
    }

    broker.publish("certified", &[b"received".into()]);
    let routes = json!([consuming(broker, "certified", &Value::Null, &send[1..]), once(&send)]);
    let runner =
        Runner::start(&routes, &properties(&[("keyStoreLocation", &keys.put("current", "stranger.pem"))]));
    await_unready(&runner, "refused the client certificate");
    runner.await_count("failed", 1);
    assert_hides(&runner, &[&keys.sample("stranger.key")]);
    keys.put("current", "client.pem");
    assert_eq!(texts(broker, "admitted", 1), ["received"]);
}

#[test]
fn a_certificate_is_a_login_to_artemis() {
    let port = ARTEMIS.service().port_of("artemis_client_tls");
    a_certificate_is_a_login(&*ARTEMIS, port, "may require a client certificate", "Unable to validate user");
}

#[test]
fn a_certificate_is_a_login_to_rabbitmq() {
    a_certificate_is_a_login(
        &*RABBITMQ,
        RABBITMQ.tls_port(),
        "refused the login",
        "refused the login by client certificate",
    );
}
