//! The mistakes in endpoints of S3, SQS and MQTT that are found at load.

use crate::support::{assert_refused, assert_target_refused};

#[test]
fn a_wrong_producer_is_refused() {
    for (uri, why) in [
        ("aws2-s3:", "needs a bucket"),
        ("aws2-s3:a/b", "is not the name of a bucket"),
        ("aws2-s3:a?region=x.example/", "not the name of a region"),
        ("aws2-s3:a?accessKey=k", "both `accessKey` and `secretKey`"),
        ("aws2-s3:a?uriEndpointOverride=http://localhost:9", "`overrideEndpoint=true`"),
        ("aws2-s3:a?overrideEndpoint=true&uriEndpointOverride=localhost:9", "not the URL of a server"),
        ("aws2-s3:a?operation=restoreObject", "restoreObject"),
        ("aws2-s3:a?partSize=1000", "from 5 MiB"),
        ("aws2-s3:a?useProfileCredentialsProvider=true", "useProfileCredentialsProvider"),
        ("aws2-s3:a?streamingUploadMode=true", "streamingUploadMode"),
        ("minio:a", "needs the option `endpoint`"),
        ("minio:a?endpoint=http://localhost:9&secure=true", "begins with http://"),
        ("aws2-sqs:a.fifo", "needs the option `messageGroupIdStrategy`"),
        ("aws2-sqs:a?operation=purgeQueue", "operation"),
        ("paho:a/#", "wildcards"),
        ("paho:a?qos=3", "qos"),
        ("paho:a?brokerUrl=ws://localhost:9", "ws"),
        ("paho:a?mqttVersion=3", "mqttVersion"),
        ("paho:a?willTopic=b", "both `willTopic` and `willPayload`"),
        ("paho-mqtt5:a?keyStoreLocation=/tls/keys.p12", "TLS is off"),
    ] {
        assert_target_refused(uri, why);
    }
}

#[test]
fn a_wrong_consumer_is_refused() {
    let route = |uri: &str| format!("- from: {{uri: '{uri}', steps: [to: mock:out]}}\n");
    for (uri, why) in [
        ("aws2-s3:a?moveAfterRead=true", "needs the option `destinationBucket`"),
        (
            "aws2-s3:a?moveAfterRead=true&destinationBucket=a&destinationBucketPrefix=done/",
            "where this consumer reads",
        ),
        ("aws2-s3:a?moveAfterRead=true&destinationBucket=a&fileName=b", "where this consumer reads"),
        (
            "minio:a?endpoint=localhost&moveAfterRead=true&destinationBucketName=a",
            "where this consumer reads",
        ),
        ("aws2-sqs:a?extendMessageVisibility=true", "needs a `visibilityTimeout`"),
        ("paho:a/#/b", "is not a topic filter"),
        ("paho-mqtt5:a?automaticReconnect=false", "automaticReconnect"),
    ] {
        assert_refused(&route(uri), why);
    }
    assert_refused(&(route("paho:a?clientId=one") + &route("paho-mqtt5:b?clientId=one")), "the clientId one");
}
