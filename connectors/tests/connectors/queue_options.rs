//! The mistakes in JMS and RabbitMQ endpoints that are found at load.

use crate::support::{assert_refused, assert_target_refused};

#[test]
fn a_wrong_producer_is_refused() {
    for (uri, why) in [
        ("jms:", "needs a queue or topic"),
        ("jms:topic:", "has no name"),
        ("jms:temp:queue:a", "temp:queue:a"),
        ("jms:a?connectionFactory=pool", "the connection factory `pool`"),
        ("jms:a?priority=10", "from 0 to 9"),
        ("jms:a?jmsMessageType=Object", "Text or Bytes or Map"),
        ("jms:a?replyToType=Exclusive", "needs `replyTo`"),
        ("jms:a?requestTimeout=0", "must not be 0"),
        ("activemq:a?brokerURL=vm://local", "a broker inside the JVM"),
        ("activemq:a?brokerURL=nio://mq", "must be like amqp://HOST:PORT"),
        ("activemq:a?brokerURL=tcp://mq&port=1", "either `brokerURL` or"),
        ("amqp:a?password=secret", "without `username`"),
        ("amqp:a?keyStoreLocation=/tls/keys.p12", "`keyStoreLocation` is given, but TLS is off"),
        ("amqp:a?useSsl=true&keyStoreLocation=keys.p12", "unknown file `keys.p12`"),
        ("amqp:a?useSsl=true&keyStoreType=JKS", "expected PEM or PKCS12"),
        ("rabbitmq:a?useSsl=true&keyStoreCertificate=/tls/tls.crt", "needs `keyStoreLocation`"),
        ("rabbitmq:a?routingKy=b", "routingKey"),
        ("rabbitmq:a?arg.queu.x=1", "arg.queu.x"),
        ("rabbitmq:a?confirm=disabled", "auto or enabled"),
        ("rabbitmq:a?exchangeType=topik", "topic"),
        ("spring-rabbitmq:a?addresses=mq:x", "must be like HOST:PORT"),
        (&format!("rabbitmq:{}", "x".repeat(256)), "255 bytes"),
        (&format!("rabbitmq:a?vhost={}", "x".repeat(256)), "`vhost` is over the limit"),
        (&format!("rabbitmq:a?exchangeType=x-{}", "x".repeat(254)), "type is over the limit"),
    ] {
        assert_target_refused(uri, why);
    }
}

#[test]
fn a_wrong_consumer_is_refused() {
    for (uri, why) in [
        ("jms:a?concurrentConsumers=0", "from 1 to 1000"),
        ("jms:a?acknowledgementModeName=NEVER", "CLIENT_ACKNOWLEDGE"),
        ("jms:a?durableSubscriptionName=s&clientId=c", "only a topic"),
        ("jms:topic:a?durableSubscriptionName=s", "needs `clientId`"),
        (
            "jms:topic:a?durableSubscriptionName=s&clientId=c&concurrentConsumers=2",
            "need `subscriptionShared`",
        ),
        ("jms:topic:a?subscriptionShared=true", "needs `subscriptionName`"),
        ("rabbitmq:default", "needs the option `queues`"),
        ("rabbitmq:a?queues=q&prefetchCount=0", "from 1 to 65535"),
        ("rabbitmq:a?queues=q&acknowledgeMode=MANUAL", "AUTO or NONE"),
        ("rabbitmq:a?queues=q&deadLetterQueue=d", "needs `deadLetterExchange`"),
        ("rabbitmq:a?queues=q&arg.queue.durable=perhaps", "true or false"),
    ] {
        assert_refused(&format!("- from: {{uri: '{uri}', steps: [to: mock:out]}}"), why);
    }
}
