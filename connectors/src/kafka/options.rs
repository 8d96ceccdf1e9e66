//! The options of `kafka:`, under Camel's names.

use sarban_engine::endpoint::Scheme;
use sarban_engine::model::{Field, Kind, Shape};

pub(super) static SCHEME: Scheme = Scheme {
    names: &["kafka"],
    path_options: &["topic"],
    producer: Some(
        &Shape::new(
            "kafka:TOPIC",
            "Writes the message as a record, and waits until the broker has confirmed it.",
            &[PRODUCER, CONNECTION, SECURITY],
        )
        .lacking(LACKING),
    ),
    consumer: Some(
        &Shape::new(
            "kafka:TOPIC,TOPIC",
            "Reads as a member of a consumer group: each partition in order, and the partitions side by side.",
            &[CONSUMER, CONNECTION, SECURITY],
        )
        .lacking(LACKING),
    ),
    lenient: false,
    listens: false,
};

const CONNECTION: &[Field] = &[
    Field::new("brokers", Kind::Text, "Required: `HOST:PORT` of one or more brokers, apart by commas."),
    Field::new("clientId", Kind::Text, "The name in the broker's logs and quotas.").default("sarban"),
    Field::new("metadataMaxAgeMs", Kind::Duration, "How soon new topics and partitions are noticed.")
        .default("30s"),
    Field::new("reconnectBackoffMs", Kind::Duration, "The first wait before connecting again.")
        .default("50ms"),
    Field::new("reconnectBackoffMaxMs", Kind::Duration, "The longest such wait.").default("1s"),
    Field::new("retryBackoffMs", Kind::Duration, "The first wait before a request is repeated.")
        .default("100ms"),
    Field::new("retryBackoffMaxMs", Kind::Duration, "The longest such wait.").default("1s"),
    Field::new("connectionMaxIdleMs", Kind::Duration, "When an idle connection is closed.").default("9m"),
];

pub(super) const TRUSTED_PEM: &str = "additionalProperties.ssl.truststore.certificates";
pub(super) const CERTIFICATE_PEM: &str = "additionalProperties.ssl.keystore.certificate.chain";
pub(super) const KEY_PEM: &str = "additionalProperties.ssl.keystore.key";

const SECURITY: &[Field] = &[
    Field::new("securityProtocol", Kind::Text, "`PLAINTEXT`, `SSL`, `SASL_PLAINTEXT` or `SASL_SSL`.")
        .default("PLAINTEXT"),
    Field::new("saslMechanism", Kind::Text, "`PLAIN`, `SCRAM-SHA-256` or `SCRAM-SHA-512`."),
    Field::new(
        "saslAuthType",
        Kind::Text,
        "`PLAIN`, `SCRAM_SHA_256` or `SCRAM_SHA_512`: sets the mechanism, and `SASL_SSL` unless a protocol is given.",
    ),
    Field::new(
        "saslJaasConfig",
        Kind::Text,
        "A PLAIN or SCRAM login module with its `username` and `password`.",
    ),
    Field::new("saslUsername", Kind::Text, "With `saslPassword`, in place of `saslJaasConfig`."),
    Field::new("saslPassword", Kind::Text, "The password of `saslUsername`."),
    Field::new(
        "sslTruststoreLocation",
        Kind::Text,
        "The authorities to trust in place of the system's: a PEM file among the Route's `files`, or at an \
         absolute path.",
    ),
    Field::new("sslTruststoreType", Kind::Text, "Only `PEM`.").default("PEM"),
    Field::new(
        "sslKeystoreLocation",
        Kind::Text,
        "The client's key and certificate: one PEM file among the Route's `files`, or a file at an absolute path.",
    ),
    Field::new("sslKeystoreType", Kind::Text, "`PEM` or `PKCS12`.").default("PEM"),
    Field::new("sslKeystorePassword", Kind::Text, "The password of a PKCS12 key store."),
    Field::new("sslKeyPassword", Kind::Text, "The password of an encrypted PEM key."),
    Field::new("sslEndpointAlgorithm", Kind::Text, "`https` checks the broker's host name; `none` does not.")
        .default("https"),
    Field::new(TRUSTED_PEM, Kind::Text, "The authorities to trust, as PEM text."),
    Field::new(CERTIFICATE_PEM, Kind::Text, "The client's certificate, as PEM text."),
    Field::new(KEY_PEM, Kind::Text, "The client's key, as PEM text."),
];

const FORMATS: &str = "The class name of Kafka's own for `String`, `ByteArray`, `Integer` or `Long`.";
const STRING_SERIALIZER: &str = "org.apache.kafka.common.serialization.StringSerializer";
const STRING_DESERIALIZER: &str = "org.apache.kafka.common.serialization.StringDeserializer";

const PRODUCER: &[Field] = &[
    Field::new("key", Kind::Text, "The key of every record, in place of the header `CamelKafkaKey`."),
    Field::new(
        "partitionKey",
        Kind::Integer,
        "The partition, in place of the header `CamelKafkaPartitionKey`.",
    ),
    Field::new("keySerializer", Kind::Text, FORMATS).default(STRING_SERIALIZER),
    Field::new("valueSerializer", Kind::Text, FORMATS).default(STRING_SERIALIZER),
    Field::new("useIterator", Kind::Flag, "Sends each item of a list as a record of its own.")
        .default("true"),
    Field::new("requestRequiredAcks", Kind::Text, "Who must confirm: `all` (or `-1`), `1` or `0`.")
        .default("all"),
    Field::new(
        "enableIdempotence",
        Kind::Flag,
        "Keeps repeated requests from making duplicates. On with `all`.",
    ),
    Field::new("retries", Kind::Integer, "How often the client repeats a request. Without end if absent."),
    Field::new(
        "maxBlockMs",
        Kind::Duration,
        "The longest wait for a first broker, or for room in the buffer.",
    )
    .default("1m"),
    Field::new("deliveryTimeoutMs", Kind::Duration, "The longest wait for the confirmation.").default("2m"),
    Field::new("requestTimeoutMs", Kind::Duration, "How long the broker waits for its replicas.")
        .default("30s"),
    Field::new("compressionCodec", Kind::Text, "`none`, `gzip`, `snappy`, `lz4` or `zstd`.").default("none"),
    Field::new("lingerMs", Kind::Duration, "How long a record waits for others to share its batch.")
        .default("0"),
    Field::new("producerBatchSize", Kind::Integer, "The bytes that fill a batch.").default("16384"),
    Field::new("maxRequestSize", Kind::Integer, "The most bytes of a record. The broker has its own limit.")
        .default("33554432"),
    Field::new(
        "bufferMemorySize",
        Kind::Integer,
        "The most bytes of unconfirmed records; at least one record's.",
    )
    .default("33554432"),
    Field::new("maxInFlightRequest", Kind::Integer, "The most unanswered requests to one broker.")
        .default("5"),
    Field::new("synchronous", Kind::Flag, "Has no effect: a send always waits, and holds no thread."),
    Field::new("lazyStartProducer", Kind::Flag, "Has no effect: the first message makes the connection."),
];

const CONSUMER: &[Field] = &[
    Field::new("groupId", Kind::Text, "The consumer group. Without it each replica reads everything, in a new group."),
    Field::new("groupInstanceId", Kind::Text, "Makes a static member. Each replica needs its own."),
    Field::flag("topicIsPattern", "Reads every topic whose whole name matches, as a regular expression."),
    Field::new("autoOffsetReset", Kind::Text, "Where a group with no offset starts: `latest`, `earliest` or `none`.")
        .default("latest"),
    Field::new("breakOnFirstError", Kind::Flag, "Tries a failed record again until it passes. If false, skips it.")
        .default("true"),
    Field::new("autoCommitEnable", Kind::Flag, "Only `true`: offsets are committed up to the first unfinished record.")
        .default("true"),
    Field::new("autoCommitIntervalMs", Kind::Duration, "How often. A crash repeats this much work.").default("1s"),
    Field::new("keyDeserializer", Kind::Text, FORMATS).default(STRING_DESERIALIZER),
    Field::new("valueDeserializer", Kind::Text, FORMATS).default(STRING_DESERIALIZER),
    Field::new("headerDeserializer", Kind::Text, "Camel's `ToStringKafkaHeaderDeserializer` gives text for bytes."),
    Field::new("isolationLevel", Kind::Text, "`read_uncommitted` or `read_committed`.").default("read_uncommitted"),
    Field::new(
        "partitionAssignor",
        Kind::Text,
        "The class names of Kafka's `RangeAssignor` and `RoundRobinAssignor`, or of `CooperativeStickyAssignor`.",
    )
    .default("org.apache.kafka.clients.consumer.RangeAssignor"),
    Field::new("sessionTimeoutMs", Kind::Duration, "When the group gives up on a silent member.").default("45s"),
    Field::new("heartbeatIntervalMs", Kind::Duration, "How often a member shows that it lives.").default("3s"),
    Field::new("maxPollIntervalMs", Kind::Duration, "How long a rebalance waits for a member. A record may take longer.")
        .default("5m"),
    Field::new("consumerRequestTimeoutMs", Kind::Duration, "The longest wait for an answer.").default("30s"),
    Field::new("fetchMinBytes", Kind::Integer, "The bytes that a broker gathers before it answers.").default("1"),
    Field::new("fetchWaitMaxMs", Kind::Duration, "How long it may gather them.").default("500ms"),
    Field::new("fetchMaxBytes", Kind::Integer, "The bytes of one fetch. A larger batch still comes.").default("1048576"),
    Field::new("maxPartitionFetchBytes", Kind::Integer, "The same for one partition.").default("262144"),
    Field::new("checkCrcs", Kind::Flag, "Checks each batch against its checksum.").default("true"),
    Field::new("consumersCount", Kind::Integer, "Has no effect: all partitions already run side by side."),
    Field::new("maxPollRecords", Kind::Integer, "Has no effect: what is read ahead is limited in bytes."),
    Field::new("pollTimeoutMs", Kind::Duration, "Has no effect: polling never waits for the route."),
];

const LACKING: &str = "additionalProperties allowManualCommit batching batchingIntervalMs batchWithIndividualHeaders \
    bridgeErrorHandler commitTimeoutMs exceptionHandler exchangePattern groupProtocol groupRemoteAssignor \
    headerFilterStrategy headerSerializer interceptorClasses kafkaClientFactory kafkaManualCommitFactory \
    kerberosBeforeReloginMinTime kerberosConfigLocation kerberosInitCmd kerberosPrincipalToLocalRules \
    kerberosRenewJitter kerberosRenewWindowFactor metricReporters metricsSampleWindowMs noOfMetricsSample \
    oauthClientId oauthClientSecret oauthScope oauthTokenEndpointUri offsetRepository partitioner \
    partitionerIgnoreKeys pollOnError preValidateHostAndPort queueBufferingMaxMessages receiveBufferBytes \
    recordMetadata saslKerberosServiceName schemaRegistryURL seekTo sendBufferBytes shutdownTimeout \
    specificAvroReader sslCipherSuites sslContextParameters sslEnabledProtocols sslKeymanagerAlgorithm sslProtocol \
    sslProvider sslTrustmanagerAlgorithm sslTruststorePassword transacted transactionalId workerPool \
    workerPoolCoreSize workerPoolMaxSize";
