//! Spring Boot's and Quarkus's keys for databases and brokers, as `camel.component.*` settings.

use std::sync::Arc;

use crate::model::Shape;
use crate::steps::Planning;
use crate::{Code, Place, Problem, Properties, Text};

/// The keys that share a prefix and describe one connection.
struct Family {
    prefix: &'static str,
    schemes: &'static [&'static str],
    /// Each key after the prefix, with the option that it sets.
    keys: &'static [(&'static str, &'static str)],
}

const JMS: &[&str] = &["jms", "activemq", "amqp"];
const JMS_KEYS: &[(&str, &str)] = &[
    ("broker-url", "brokerURL"),
    ("remote-url", "brokerURL"),
    ("url", "brokerURL"),
    ("host", "host"),
    ("port", "port"),
    ("user", "username"),
    ("username", "username"),
    ("password", "password"),
];
const SQL_KEYS: &[(&str, &str)] = &[
    ("url", "url"),
    ("jdbc.url", "url"),
    ("username", "username"),
    ("password", "password"),
    ("jdbc.max-size", "maxPoolSize"),
    ("hikari.maximum-pool-size", "maxPoolSize"),
];
const RABBITMQ_KEYS: &[(&str, &str)] = &[
    ("addresses", "addresses"),
    ("host", "host"),
    ("port", "port"),
    ("username", "username"),
    ("password", "password"),
    ("virtual-host", "vhost"),
    ("ssl.enabled", "useSsl"),
    ("ssl.bundle", "useSsl"),
    ("ssl.key-store", "keyStoreLocation"),
    ("ssl.key-store-password", "keyStorePassword"),
    ("ssl.trust-store", "trustStoreLocation"),
    ("ssl.trust-store-password", "trustStorePassword"),
];
/// The names of Kafka's own client.
const KAFKA_KEYS: &[(&str, &str)] = &[
    ("bootstrap.servers", "brokers"),
    ("security.protocol", "securityProtocol"),
    ("sasl.mechanism", "saslMechanism"),
    ("sasl.jaas.config", "saslJaasConfig"),
    ("ssl.truststore.location", "sslTruststoreLocation"),
    ("ssl.truststore.password", "sslTruststorePassword"),
    ("ssl.truststore.type", "sslTruststoreType"),
    ("ssl.keystore.location", "sslKeystoreLocation"),
    ("ssl.keystore.password", "sslKeystorePassword"),
    ("ssl.keystore.type", "sslKeystoreType"),
    ("ssl.key.password", "sslKeyPassword"),
    ("sasl.oauthbearer.token.endpoint.url", "oauthTokenEndpointUri"),
    ("sasl.oauthbearer.client.credentials.client.id", "oauthClientId"),
    ("sasl.oauthbearer.client.credentials.client.secret", "oauthClientSecret"),
    ("sasl.oauthbearer.scope", "oauthScope"),
];

/// Where two families name a server for one scheme, the earlier is used.
const FAMILIES: &[Family] = &[
    Family { prefix: "spring.datasource.", schemes: &["sql"], keys: SQL_KEYS },
    Family { prefix: "quarkus.datasource.", schemes: &["sql"], keys: SQL_KEYS },
    Family { prefix: "spring.activemq.", schemes: &["activemq"], keys: JMS_KEYS },
    Family { prefix: "amqphub.amqp10jms.", schemes: &["amqp"], keys: JMS_KEYS },
    Family { prefix: "quarkus.qpid-jms.", schemes: &["amqp"], keys: JMS_KEYS },
    Family { prefix: "spring.artemis.", schemes: JMS, keys: JMS_KEYS },
    Family { prefix: "quarkus.artemis.", schemes: JMS, keys: JMS_KEYS },
    Family { prefix: "spring.activemq.", schemes: JMS, keys: JMS_KEYS },
    Family { prefix: "amqphub.amqp10jms.", schemes: JMS, keys: JMS_KEYS },
    Family { prefix: "quarkus.qpid-jms.", schemes: JMS, keys: JMS_KEYS },
    Family { prefix: "spring.rabbitmq.", schemes: &["spring-rabbitmq", "rabbitmq"], keys: RABBITMQ_KEYS },
    Family { prefix: "spring.kafka.", schemes: &["kafka"], keys: KAFKA_KEYS },
    Family { prefix: KAFKA, schemes: &["kafka"], keys: KAFKA_KEYS },
];

/// Quarkus's prefix for Kafka. Applications also keep keys of their own under it, so those get no warning.
const KAFKA: &str = "kafka.";
/// The options that name a whole server.
const URLS: [&str; 4] = ["url", "brokerURL", "addresses", "brokers"];
/// Keys that only choose Java code, which the URL decides here.
const NEEDLESS: [&str; 3] = ["driver-class-name", "db-kind", "jdbc.driver"];

/// Adds the settings that these keys stand for, and warns of the keys that have no effect. A `camel.component.*`
/// setting that is already there wins.
pub(super) fn apply(planning: &mut Planning<'_>) {
    let given = planning.environment.properties.clone();
    let mut properties = given.clone();
    for family in FAMILIES {
        let settings = Vec::from_iter(given.keys().filter_map(|key| Some((key, family.option(key)?))));
        for scheme in family.schemes.iter().filter(|_| !settings.is_empty()) {
            let Some(known) = planning.endpoints.components.scheme(scheme) else { continue };
            let shapes = Vec::from_iter([known.producer, known.consumer].into_iter().flatten());
            add_settings(scheme, &shapes, &settings, &mut properties);
        }
    }
    for key in given.keys() {
        let is_unused = |family: &Family| {
            let name = key.strip_prefix(family.prefix).filter(|_| family.prefix != KAFKA);
            name.is_some_and(|name| !NEEDLESS.iter().any(|it| is_same(it, name)))
                && family.option(key).is_none()
        };
        if let Some(family) = FAMILIES.iter().find(|family| is_unused(family)) {
            let problem = Problem::new(Code::Unsupported, format!("`{key}` has no effect in Sarban"))
                .help(format!("see the options of `{}` in the endpoint reference", family.schemes[0]));
            planning.warn(&Place::new("properties").key(key.clone()), problem);
        }
    }
    Arc::make_mut(&mut planning.environment).properties = properties;
}

fn add_settings(scheme: &str, shapes: &[&Shape], settings: &[(&Text, &str)], properties: &mut Properties) {
    let prefix = format!("camel.component.{scheme}.");
    let option_of = |written: &str| shapes.iter().find_map(|shape| Some(shape.field(written)?.name));
    let taken = Vec::from_iter(properties.keys().filter_map(|key| option_of(key.strip_prefix(&prefix)?)));
    // A login must not go to another server than the one that it was written for.
    let is_server = |option: &str| option == "host" || URLS.contains(&option);
    let is_set_server = |key: &&Text| key.strip_prefix(&prefix).and_then(option_of).is_some_and(is_server);
    let set = properties.keys().find(is_set_server);
    let own = settings.iter().find(|(_, option)| is_server(option));
    if set.zip(own).is_some_and(|(set, (own, _))| properties.lookup(set) != properties.lookup(own)) {
        return;
    }
    let has_url = taken.iter().chain(settings.iter().map(|(_, option)| option)).any(|it| URLS.contains(it));
    for (key, option) in settings {
        let is_replaced = has_url && ["host", "port"].contains(option);
        if !is_replaced && option_of(option).is_some_and(|option| !taken.contains(&option)) {
            // A placeholder, so that a Secret's value is not copied.
            let placeholder = format!("{{{{{key}}}}}");
            // A bundle of Spring's turns TLS on. Its stores are not read.
            let value = if key.ends_with(".bundle") { "true".into() } else { placeholder };
            properties.set(format!("{prefix}{option}"), value);
        }
    }
}

impl Family {
    fn option(&self, key: &str) -> Option<&'static str> {
        let name = key.strip_prefix(self.prefix)?;
        let name = name.strip_prefix("properties.").unwrap_or(name);
        self.keys.iter().find(|(known, _)| is_same(known, name)).map(|(_, option)| *option)
    }
}

/// Compares as Spring does, which takes `broker-url`, `brokerUrl` and `broker_url` for one key.
fn is_same(known: &str, written: &str) -> bool {
    let letters = |text: &str| text.replace(['-', '_', '.'], "").to_ascii_lowercase();
    letters(known) == letters(written)
}
