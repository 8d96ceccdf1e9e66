//! The Kamelets that need no definition. They have the names and parameters of Apache Camel's catalogue.
//!
//! Each is kept as text, and is parsed only when a route uses it.

use crate::model::definitions::LocalProperties;
use crate::model::items::FROM;
use crate::model::syntax::{Node, parse_yaml};
use crate::model::{Content, Element, Grammar, matches_name, read};
use crate::{Diagnostics, Place, Problem, Text};

/// The property that names the bean which [`super::fields`] makes for a Kamelet.
pub(super) const BEAN: &str = "_bean";

pub(super) struct BuiltIn {
    /// Separated by spaces, as are the other lists.
    names: &'static str,
    /// `name` is required, `name?` is optional, and `name=value` has a default.
    parameters: &'static str,
    /// Optional parameters that are options of the endpoint. They take the place of `OPTIONS` in `from`. One that is
    /// written `name=value` is left out if it has that value.
    options: &'static [&'static str],
    /// The route. A property that starts with `_` is computed.
    from: &'static str,
}

const fn kamelet(names: &'static str, parameters: &'static str, from: &'static str) -> BuiltIn {
    BuiltIn { names, parameters, options: &[], from }
}

/// The `from` of a sink or an action with these steps.
macro_rules! called {
    ($($step:literal),+) => { concat!("{uri: 'kamelet:source', steps: [", $($step, ", ",)+ "]}") };
}

const BY_BEAN: &str = called!("process: {ref: '{{_bean}}'}");
const HTTP_LOGIN: &str = "authMethod authUsername authPassword authenticationPreemptive oauth2ClientId \
    oauth2ClientSecret oauth2TokenEndpoint oauth2Scope";
const AWS_LOGIN: &str = "accessKey secretKey sessionToken useSessionCredentials useDefaultCredentialsProvider \
    useProfileCredentialsProvider profileCredentialsName overrideEndpoint uriEndpointOverride";
const KAFKA_LOGIN: &str = "securityProtocol saslMechanism saslAuthType=NONE saslUsername saslPassword oauthClientId \
    oauthClientSecret oauthTokenEndpointUri oauthScope sslTruststoreLocation sslTruststorePassword \
    sslKeystoreLocation sslKeystorePassword sslKeyPassword";
const FTP: &str = "passiveMode binary autoCreate";
const SFTP_LOGIN: &str = "username password privateKeyFile privateKeyPassphrase privateKeyUri strictHostKeyChecking \
    useUserKnownHostsFile knownHostsFile hostKeyFingerprint";
const FTP_SOURCE: &str = "{uri: '{{_scheme}}://{{connectionHost}}:{{connectionPort}}/{{directoryName}}',
    parameters: {idempotent: '{{idempotent}}', OPTIONS}, steps: [
    setHeader: {name: file, header: CamelFileName}, setHeader: {name: ce-file, header: CamelFileName}]}";
const FTP_SINK: &str = called!(
    "choice: {when: [{simple: '${header[file]}', steps: [setHeader: {name: CamelFileName, header: file}]},
        {simple: '${header[ce-file]}', steps: [setHeader: {name: CamelFileName, header: ce-file}]}]}",
    "to: {uri: '{{_scheme}}://{{connectionHost}}:{{connectionPort}}/{{directoryName}}', parameters: {OPTIONS}}"
);
const RABBITMQ: &str = "username password routingKey queues vhost";

static ALL: &[BuiltIn] = &[
    BuiltIn {
        options: &["repeatCount"],
        ..kamelet(
            "timer-source",
            "message period=1000 contentType=text/plain",
            "{uri: 'timer:tick', parameters: {period: '{{period}}', OPTIONS}, steps: [
                setHeader: {name: Content-Type, constant: '{{contentType}}'}, setBody: {constant: '{{message}}'}]}",
        )
    },
    kamelet(
        "cron-source",
        "schedule message",
        "{uri: 'cron:tick', parameters: {schedule: '{{schedule}}'}, steps: [setBody: {constant: '{{message}}'}]}",
    ),
    kamelet("webhook-source", "subpath=webhook", "{uri: 'platform-http:/{{subpath}}'}"),
    BuiltIn {
        options: &["level logMask=false marker multiline showAllProperties showBody showBodyType showHeaders showProperties"],
        // The last two have no effect, since a body is never a stream.
        ..kamelet(
            "log-sink log-action",
            "loggerName? showExchangePattern=true showStreams? showCachedStreams?",
            called!("to: {uri: 'log:{{loggerName}}', parameters: {showExchangePattern: '{{showExchangePattern}}', OPTIONS}}"),
        )
    },
    BuiltIn {
        options: &[HTTP_LOGIN],
        ..kamelet(
            "http-source http-secured-source",
            "url period=10000 contentType=application/json",
            "{uri: 'timer:poll', parameters: {period: '{{period}}'}, steps: [
                setHeader: {name: Accept, constant: '{{contentType}}'}, to: {uri: '{{url}}', parameters: {OPTIONS}}]}",
        )
    },
    BuiltIn {
        options: &[HTTP_LOGIN],
        ..kamelet(
            "http-sink http-secured-sink",
            "url method=POST",
            called!(
                "setHeader: {name: CamelHttpMethod, constant: '{{method}}'}",
                "removeHeader: CamelHttpUri",
                "to: {uri: '{{url}}', parameters: {OPTIONS}}"
            ),
        )
    },
    BuiltIn {
        options: &[KAFKA_LOGIN, "autoOffsetReset topicIsPattern autoCommitEnable allowManualCommit=false pollOnError=ERROR_HANDLER"],
        ..kamelet(
            "kafka-source kafka-not-secured-source kafka-scram-source",
            "topic bootstrapServers consumerGroup? deserializeHeaders=true user? password?",
            "{uri: 'kafka:{{topic}}', parameters: {brokers: '{{bootstrapServers}}', groupId: '{{?consumerGroup}}',
                headerDeserializer: '{{?_headerDeserializer}}', OPTIONS}}",
        )
    },
    BuiltIn {
        options: &[KAFKA_LOGIN],
        ..kamelet(
            "kafka-sink kafka-not-secured-sink kafka-scram-sink",
            "topic bootstrapServers user? password?",
            called!(
                "process: {ref: '{{_bean}}'}",
                "to: {uri: 'kafka:{{topic}}', parameters: {brokers: '{{bootstrapServers}}', OPTIONS}}"
            ),
        )
    },
    BuiltIn {
        options: &[FTP, "username password recursive delete"],
        ..kamelet(
            "ftp-source ftps-source",
            "connectionHost directoryName username password connectionPort=21 idempotent=true",
            FTP_SOURCE,
        )
    },
    BuiltIn {
        options: &[FTP, "username password fileExist"],
        ..kamelet("ftp-sink ftps-sink", "connectionHost directoryName username password connectionPort=21", FTP_SINK)
    },
    BuiltIn {
        options: &[FTP, SFTP_LOGIN, "recursive delete ignoreFileNotFoundOrPermissionError"],
        ..kamelet("sftp-source", "connectionHost directoryName connectionPort=22 idempotent=true", FTP_SOURCE)
    },
    BuiltIn {
        options: &[FTP, SFTP_LOGIN, "fileExist"],
        ..kamelet("sftp-sink", "connectionHost directoryName connectionPort=22", FTP_SINK)
    },
    BuiltIn {
        options: &[
            AWS_LOGIN,
            "forcePathStyle autoCreateBucket prefix ignoreBody deleteAfterRead moveAfterRead destinationBucket \
             destinationBucketPrefix destinationBucketSuffix delay maxMessagesPerPoll",
        ],
        ..kamelet(
            "aws-s3-source",
            "bucketNameOrArn region",
            "{uri: 'aws2-s3:{{bucketNameOrArn}}', parameters: {region: '{{region}}', OPTIONS}}",
        )
    },
    BuiltIn {
        options: &[AWS_LOGIN, "forcePathStyle autoCreateBucket keyName"],
        ..kamelet(
            "aws-s3-sink",
            "bucketNameOrArn region",
            called!(
                "process: {ref: '{{_bean}}'}",
                "to: {uri: 'aws2-s3:{{bucketNameOrArn}}', parameters: {region: '{{region}}', OPTIONS}}"
            ),
        )
    },
    BuiltIn {
        options: &[
            AWS_LOGIN,
            "amazonAWSHost protocol autoCreateQueue deleteAfterRead delay greedy maxMessagesPerPoll waitTimeSeconds \
             visibilityTimeout",
        ],
        ..kamelet(
            "aws-sqs-source",
            "queueNameOrArn region queueURL?",
            "{uri: 'aws2-sqs:{{queueNameOrArn}}', parameters: {region: '{{region}}', queueUrl: '{{?queueURL}}', OPTIONS}}",
        )
    },
    BuiltIn {
        options: &[AWS_LOGIN, "amazonAWSHost protocol autoCreateQueue"],
        ..kamelet(
            "aws-sqs-sink",
            "queueNameOrArn region",
            called!("to: {uri: 'aws2-sqs:{{queueNameOrArn}}', parameters: {region: '{{region}}', OPTIONS}}"),
        )
    },
    kamelet(
        "minio-source",
        "bucketName accessKey secretKey endpoint deleteAfterRead=true autoCreateBucket=false",
        "{uri: 'minio:{{bucketName}}', parameters: {accessKey: '{{accessKey}}', secretKey: '{{secretKey}}',
            endpoint: '{{endpoint}}', autoCreateBucket: '{{autoCreateBucket}}', deleteAfterRead: '{{deleteAfterRead}}'}}",
    ),
    kamelet(
        "minio-sink",
        "bucketName accessKey secretKey endpoint keyName? autoCreateBucket=false",
        called!(
            "process: {ref: '{{_bean}}'}",
            "to: {uri: 'minio:{{bucketName}}', parameters: {accessKey: '{{accessKey}}', secretKey: '{{secretKey}}',
                endpoint: '{{endpoint}}', autoCreateBucket: '{{autoCreateBucket}}', keyName: '{{?keyName}}'}}"
        ),
    ),
    BuiltIn {
        options: &["clientId username password"],
        ..kamelet(
            "mqtt-source",
            "topic brokerUrl",
            "{uri: 'paho:{{topic}}', parameters: {brokerUrl: '{{brokerUrl}}', OPTIONS}}",
        )
    },
    BuiltIn {
        options: &["username password"],
        ..kamelet(
            "mqtt-sink",
            "topic brokerUrl",
            called!("to: {uri: 'paho:{{topic}}', parameters: {brokerUrl: '{{brokerUrl}}', OPTIONS}}"),
        )
    },
    BuiltIn {
        options: &["clientId username password"],
        ..kamelet(
            "mqtt5-source",
            "topic brokerUrl",
            "{uri: 'paho-mqtt5:{{topic}}', parameters: {brokerUrl: '{{brokerUrl}}', OPTIONS}}",
        )
    },
    BuiltIn {
        options: &["username password"],
        ..kamelet(
            "mqtt5-sink",
            "topic brokerUrl",
            called!("to: {uri: 'paho-mqtt5:{{topic}}', parameters: {brokerUrl: '{{brokerUrl}}', OPTIONS}}"),
        )
    },
    kamelet(
        "jms-amqp-10-source",
        "destinationName remoteURI destinationType=queue",
        "{uri: 'jms:{{destinationType}}:{{destinationName}}', parameters: {brokerURL: '{{remoteURI}}'}}",
    ),
    kamelet(
        "jms-amqp-10-sink",
        "destinationName remoteURI destinationType=queue",
        called!("to: {uri: 'jms:{{destinationType}}:{{destinationName}}', parameters: {brokerURL: '{{remoteURI}}'}}"),
    ),
    BuiltIn {
        options: &["username password"],
        ..kamelet(
            "jms-apache-artemis-source",
            "destinationName brokerURL destinationType=queue",
            "{uri: 'jms:{{destinationType}}:{{destinationName}}', parameters: {brokerURL: '{{brokerURL}}', OPTIONS}}",
        )
    },
    BuiltIn {
        options: &["username password"],
        ..kamelet(
            "jms-apache-artemis-sink",
            "destinationName brokerURL destinationType=queue",
            called!("to: {uri: 'jms:{{destinationType}}:{{destinationName}}', parameters: {brokerURL: '{{brokerURL}}', OPTIONS}}"),
        )
    },
    BuiltIn {
        options: &[RABBITMQ],
        ..kamelet(
            "spring-rabbitmq-source",
            "host port exchangeName protocol=amqp autoDeclare=false",
            "{uri: 'spring-rabbitmq:{{exchangeName}}', parameters: {addresses: '{{host}}:{{port}}',
                useSsl: '{{?_useSsl}}', autoDeclare: '{{autoDeclare}}', OPTIONS}}",
        )
    },
    BuiltIn {
        options: &[RABBITMQ, "autoDeclareProducer"],
        ..kamelet(
            "spring-rabbitmq-sink",
            "host port exchangeName protocol=amqp",
            called!(
                "to: {uri: 'spring-rabbitmq:{{exchangeName}}',
                    parameters: {addresses: '{{host}}:{{port}}', useSsl: '{{?_useSsl}}', OPTIONS}}"
            ),
        )
    },
    kamelet(
        "postgresql-source",
        "serverName databaseName username password query serverPort=5432 consumedQuery? delay=500",
        "{uri: 'sql:{{query}}', parameters: {url: 'jdbc:postgresql://{{serverName}}:{{serverPort}}/{{databaseName}}',
            username: '{{username}}', password: '{{password}}', onConsume: '{{?consumedQuery}}', delay: '{{delay}}'},
            steps: [marshal: {json: {}}]}",
    ),
    kamelet(
        "postgresql-sink",
        "serverName databaseName username password query serverPort=5432",
        called!(
            "unmarshal: {json: {}}",
            "to: {uri: 'sql:{{query}}', parameters: {username: '{{username}}', password: '{{password}}',
                url: 'jdbc:postgresql://{{serverName}}:{{serverPort}}/{{databaseName}}'}}"
        ),
    ),
    kamelet(
        "mysql-source mariadb-source",
        "serverName databaseName username password query serverPort=3306 consumedQuery? delay=500",
        "{uri: 'sql:{{query}}', parameters: {url: 'jdbc:mysql://{{serverName}}:{{serverPort}}/{{databaseName}}',
            username: '{{username}}', password: '{{password}}', onConsume: '{{?consumedQuery}}', delay: '{{delay}}'},
            steps: [marshal: {json: {}}]}",
    ),
    kamelet(
        "mysql-sink mariadb-sink",
        "serverName databaseName username password query serverPort=3306",
        called!(
            "unmarshal: {json: {}}",
            "to: {uri: 'sql:{{query}}', parameters: {username: '{{username}}', password: '{{password}}',
                url: 'jdbc:mysql://{{serverName}}:{{serverPort}}/{{databaseName}}'}}"
        ),
    ),
    kamelet("insert-header-action", "name value", called!("setHeader: {name: '{{name}}', simple: '{{value}}'}")),
    kamelet("drop-header-action", "name", called!("removeHeader: '{{name}}'")),
    kamelet(
        "drop-headers-action",
        "pattern excludePattern?",
        called!("removeHeaders: {pattern: '{{pattern}}', excludePattern: '{{?excludePattern}}'}"),
    ),
    kamelet("set-body-action", "value", called!("setBody: {simple: '{{value}}'}")),
    kamelet("mustache-template-action", "template", called!("to: 'mustache:{{template}}'")),
    kamelet("velocity-template-action", "template", called!("to: 'velocity:{{template}}'")),
    kamelet("set-kafka-key-action", "headerName forceHeaderDeletion=false", BY_BEAN),
    kamelet("json-serialize-action", "", called!("marshal: {json: {}}")),
    kamelet("json-deserialize-action", "", BY_BEAN),
    kamelet(
        "xj-identity-action",
        "direction",
        called!("to: {uri: 'xj:identity', parameters: {transformDirection: '{{direction}}'}}"),
    ),
    kamelet(
        "xj-template-action",
        "direction template",
        called!("to: {uri: 'xj:{{template}}', parameters: {transformDirection: '{{direction}}'}}"),
    ),
    kamelet(
        "insert-field-action",
        "field value",
        called!("setProperty: {name: SarbanFieldValue, simple: '{{value}}'}", "process: {ref: '{{_bean}}'}"),
    ),
    kamelet("drop-field-action hoist-field-action", "field", BY_BEAN),
    kamelet(
        "extract-field-action",
        "field headerOutput=false headerOutputName=none strictHeaderCheck=false trimField=false",
        BY_BEAN,
    ),
    kamelet("mask-field-action", "fields replacement", BY_BEAN),
    kamelet("replace-field-action", "renames enabled=all disabled=none", BY_BEAN),
    kamelet("has-header-filter-action", "name value?", called!("filter: {method: {ref: '{{_bean}}'}, steps: [stop]}")),
    kamelet("is-tombstone-filter-action", "", called!("filter: {method: {ref: '{{_bean}}'}, steps: [stop]}")),
    kamelet(
        "header-matches-filter-action",
        "headerName regex",
        called!(r#"filter: {simple: "${header[{{headerName}}]} !regex '{{regex}}'", steps: [stop]}"#),
    ),
    kamelet(
        "topic-name-matches-filter-action",
        "regex",
        called!(r#"filter: {simple: "${header.CamelKafkaTopic} !regex '{{regex}}'", steps: [stop]}"#),
    ),
    kamelet(
        "predicate-filter-action",
        "expression",
        called!("choice: {when: [{jsonpath: '$[?({{expression}})]', steps: [to: 'kamelet:sink']}], otherwise: {steps: [stop]}}"),
    ),
    kamelet("simple-filter-action", "expression", called!("filter: {simple: '{{expression}}', steps: [stop]}")),
    kamelet("delay-action", "milliseconds", called!("delay: {constant: '{{milliseconds}}'}")),
    kamelet(
        "throttle-action",
        "messages timePeriod=1000",
        called!("throttle: {constant: '{{messages}}', timePeriodMillis: '{{timePeriod}}'}"),
    ),
];

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    ALL.iter().flat_map(|kamelet| kamelet.names.split(' '))
}

/// The value of a parameter, unless it is absent or hidden.
pub(super) fn value<'a>(local: &'a LocalProperties, name: &str) -> Option<&'a Text> {
    local.iter().rfind(|(key, _)| key == name)?.1.as_ref()
}

fn has(local: &LocalProperties, name: &str) -> bool {
    local.iter().any(|(key, _)| key == name)
}

fn set_default(local: &mut LocalProperties, name: &str, value: &str) {
    if !has(local, name) {
        local.push((name.into(), Some(value.into())));
    }
}

/// The name in an entry of `parameters` or `options`.
fn name_in(entry: &str) -> &str {
    entry.split(['=', '?']).next().unwrap_or_default()
}

impl BuiltIn {
    pub fn called(name: &str) -> Option<&'static Self> {
        ALL.iter().find(|kamelet| kamelet.names.split(' ').any(|known| known == name))
    }

    fn options(&self) -> impl Iterator<Item = &'static str> + Clone {
        self.options.iter().flat_map(|list| list.split_whitespace())
    }

    /// Adds the defaults and the computed values to `local`. Returns the required parameters that it lacks.
    pub fn settle(&self, name: &str, local: &mut LocalProperties) -> Result<Vec<Text>, Problem> {
        let known = self.parameters.split_whitespace().chain(self.options()).map(name_in);
        for (key, _) in local.iter_mut() {
            match known.clone().find(|known| matches_name(key, known, &[])) {
                Some(known) => *key = known.into(),
                None => return Err(Problem::unknown(&format!("`{name}` parameter"), key, known)),
            }
        }
        for (option, usual) in self.options().filter_map(|entry| entry.split_once('=')) {
            local.retain(|(key, value)| {
                key != option || !value.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(usual))
            });
        }
        for (parameter, default) in
            self.parameters.split_whitespace().filter_map(|entry| entry.split_once('='))
        {
            set_default(local, parameter, default);
        }
        compute(name, local)?;
        let required = self.parameters.split_whitespace().filter(|entry| name_in(entry) == *entry);
        Ok(required.filter(|parameter| !has(local, parameter)).map(Text::from).collect())
    }

    /// The route's `from`. All its parts have the place of the use, where a mistake can be mended.
    pub fn read(
        &self,
        grammar: &dyn Grammar,
        place: &Place,
        local: &LocalProperties,
        diagnostics: &mut Diagnostics,
    ) -> Option<Element> {
        let options = self.options().map(name_in).map(|name| format!("{name}: '{{{{?{name}}}}}'"));
        let text = self.from.replace("OPTIONS", &Vec::from_iter(options).join(", ")).replace('\n', " ");
        let json = parse_yaml(self.names, &text, diagnostics).first()?.to_json();
        let mut from = read(grammar, &FROM, &Node::from_json(place, &json), diagnostics);
        remove_absent(&mut from, local);
        Some(from)
    }
}

fn compute(name: &str, local: &mut LocalProperties) -> Result<(), Problem> {
    if name.starts_with("log-") {
        set_default(local, "loggerName", name);
    }
    if let Some((scheme @ ("ftp" | "ftps" | "sftp"), _)) = name.split_once('-') {
        set_default(local, "_scheme", scheme);
    }
    if value(local, "deserializeHeaders").is_some_and(|it| it.eq_ignore_ascii_case("true")) {
        let class = "org.apache.camel.component.kafka.serde.ToStringKafkaHeaderDeserializer";
        set_default(local, "_headerDeserializer", class);
    }
    // Older catalogues required a login even where the protocol has none, and Kafka's client then left it unused.
    if value(local, "securityProtocol").is_some_and(|it| matches!(it.as_str(), "PLAINTEXT" | "SSL")) {
        local.retain(|(key, _)| key != "user" && key != "password");
    }
    // In older catalogues, Kafka's login is `user` and `password`, and means SASL over TLS.
    if name.starts_with("kafka-") && (has(local, "user") || has(local, "password") || name.contains("scram"))
    {
        for (older, newer) in [("user", "saslUsername"), ("password", "saslPassword")] {
            local.iter_mut().filter(|(key, _)| key == older).for_each(|(key, _)| *key = newer.into());
        }
        set_default(local, "securityProtocol", "SASL_SSL");
        set_default(local, "saslMechanism", if name.contains("scram") { "SCRAM-SHA-512" } else { "PLAIN" });
    }
    match value(local, "protocol").map(Text::as_str) {
        _ if name.starts_with("aws-") => {}
        None | Some("amqp") => {}
        Some("amqps") => set_default(local, "_useSsl", "true"),
        Some(other) => return Err(Problem::unknown("protocol", other, ["amqp", "amqps"])),
    }
    Ok(())
}

/// Removes each option that is an optional parameter with no value. Otherwise a property of the same name, such as
/// `password`, would fill it.
fn remove_absent(element: &mut Element, local: &LocalProperties) {
    element.entries.retain_mut(|(_, content)| match content {
        Content::Element(child) => {
            remove_absent(child, local);
            true
        }
        Content::Text(written) | Content::Pair(_, written) => {
            written.text.strip_prefix("{{?").is_none_or(|rest| has(local, rest.trim_end_matches('}')))
        }
        _ => true,
    });
}
