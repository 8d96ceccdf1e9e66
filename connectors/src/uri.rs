//! Typed builders of the connectors' URIs, for routes written in [Rust](sarban_engine::dsl).
//!
//! ```
//! use sarban_connectors::uri::kafka;
//!
//! assert_eq!(kafka("orders").group_id("billing").to_string(), "kafka:orders?groupId=billing");
//! ```

use std::time::Duration;

sarban_engine::uri_builders! {
    /// `aws2-s3:BUCKET`
    aws2_s3 -> Aws2S3Uri = "aws2-s3:" {
        region(&str) = "region";
        access_key(&str) = "accessKey";
        secret_key(&str) = "secretKey";
        override_endpoint(bool) = "overrideEndpoint";
        uri_endpoint_override(&str) = "uriEndpointOverride";
        force_path_style(bool) = "forcePathStyle";
        prefix(&str) = "prefix";
        delete_after_read(bool) = "deleteAfterRead";
        move_after_read(bool) = "moveAfterRead";
        destination_bucket(&str) = "destinationBucket";
        delay(Duration) = "delay";
        key_name(&str) = "keyName";
        operation(&str) = "operation";
    }
    /// `aws2-sqs:QUEUE`
    aws2_sqs -> Aws2SqsUri = "aws2-sqs:" {
        region(&str) = "region";
        access_key(&str) = "accessKey";
        secret_key(&str) = "secretKey";
        max_messages_per_poll(u32) = "maxMessagesPerPoll";
        wait_time_seconds(u32) = "waitTimeSeconds";
        visibility_timeout(u32) = "visibilityTimeout";
        extend_message_visibility(bool) = "extendMessageVisibility";
        message_group_id_strategy(&str) = "messageGroupIdStrategy";
    }
    /// `cron:NAME`
    cron -> CronUri = "cron:" {
        schedule(&str) = "schedule";
        time_zone(&str) = "timeZone";
    }
    /// `cxf:/PATH`, `cxf:URL` or `cxf:bean:NAME`
    cxf -> CxfUri = "cxf:" {
        wsdl_url(&str) = "wsdlURL";
        service_name(&str) = "serviceName";
        port_name(&str) = "portName";
        data_format(&str) = "dataFormat";
        schema_validation_enabled(bool) = "schemaValidationEnabled";
        default_operation_name(&str) = "defaultOperationName";
        response_timeout(Duration) = "responseTimeout";
        username(&str) = "username";
        password(&str) = "password";
    }
    /// `file:FOLDER`
    file -> FileUri = "file:" {
        file_name(&str) = "fileName";
        file_exist(&str) = "fileExist";
        charset(&str) = "charset";
        include(&str) = "include";
        recursive(bool) = "recursive";
        delay(Duration) = "delay";
        move_to(&str) = "move";
        move_failed(&str) = "moveFailed";
        delete(bool) = "delete";
    }
    /// `ftp://HOST:PORT/FOLDER`
    ftp -> FtpUri = "ftp://" {
        username(&str) = "username";
        password(&str) = "password";
        passive_mode(bool) = "passiveMode";
        binary(bool) = "binary";
        file_name(&str) = "fileName";
        file_exist(&str) = "fileExist";
        include(&str) = "include";
        recursive(bool) = "recursive";
        delay(Duration) = "delay";
        read_lock(&str) = "readLock";
        move_to(&str) = "move";
        move_failed(&str) = "moveFailed";
        delete(bool) = "delete";
    }
    /// `ftps://HOST:PORT/FOLDER`
    ftps -> FtpsUri = "ftps://" {
        username(&str) = "username";
        password(&str) = "password";
        passive_mode(bool) = "passiveMode";
        binary(bool) = "binary";
        implicit(bool) = "implicit";
        trusted_certificates(&str) = "trustedCertificates";
        file_name(&str) = "fileName";
        file_exist(&str) = "fileExist";
        include(&str) = "include";
        recursive(bool) = "recursive";
        delay(Duration) = "delay";
        read_lock(&str) = "readLock";
        move_to(&str) = "move";
        move_failed(&str) = "moveFailed";
        delete(bool) = "delete";
    }
    /// A whole URL, with `http://` or `https://`.
    http -> HttpUri = "" {
        http_method(&str) = "httpMethod";
        bridge_endpoint(bool) = "bridgeEndpoint";
        throw_exception_on_failure(bool) = "throwExceptionOnFailure";
        connect_timeout(Duration) = "connectTimeout";
        response_timeout(Duration) = "responseTimeout";
        auth_username(&str) = "authUsername";
        auth_password(&str) = "authPassword";
        auth_bearer_token(&str) = "authBearerToken";
    }
    /// `jms:NAME`, `jms:queue:NAME` or `jms:topic:NAME`
    jms -> JmsUri = "jms:" {
        broker_url(&str) = "brokerURL";
        username(&str) = "username";
        password(&str) = "password";
        concurrent_consumers(u32) = "concurrentConsumers";
        selector(&str) = "selector";
        request_timeout(Duration) = "requestTimeout";
    }
    /// `kafka:TOPIC`
    kafka -> KafkaUri = "kafka:" {
        brokers(&str) = "brokers";
        group_id(&str) = "groupId";
        auto_offset_reset(&str) = "autoOffsetReset";
        break_on_first_error(bool) = "breakOnFirstError";
        key(&str) = "key";
        security_protocol(&str) = "securityProtocol";
        sasl_mechanism(&str) = "saslMechanism";
        sasl_username(&str) = "saslUsername";
        sasl_password(&str) = "saslPassword";
    }
    /// `minio:BUCKET`
    minio -> MinioUri = "minio:" {
        endpoint(&str) = "endpoint";
        access_key(&str) = "accessKey";
        secret_key(&str) = "secretKey";
        prefix(&str) = "prefix";
        recursive(bool) = "recursive";
        delete_after_read(bool) = "deleteAfterRead";
        key_name(&str) = "keyName";
        operation(&str) = "operation";
    }
    /// `paho:TOPIC`
    paho -> PahoUri = "paho:" {
        broker_url(&str) = "brokerUrl";
        client_id(&str) = "clientId";
        user_name(&str) = "userName";
        password(&str) = "password";
        qos(u32) = "qos";
        retained(bool) = "retained";
        clean_session(bool) = "cleanSession";
    }
    /// `paho-mqtt5:TOPIC`
    paho_mqtt5 -> PahoMqtt5Uri = "paho-mqtt5:" {
        broker_url(&str) = "brokerUrl";
        client_id(&str) = "clientId";
        user_name(&str) = "userName";
        password(&str) = "password";
        qos(u32) = "qos";
        retained(bool) = "retained";
        clean_start(bool) = "cleanStart";
    }
    /// `platform-http:/PATH`
    platform_http -> PlatformHttpUri = "platform-http:" {
        http_method_restrict(&str) = "httpMethodRestrict";
        match_on_uri_prefix(bool) = "matchOnUriPrefix";
        consumes(&str) = "consumes";
        produces(&str) = "produces";
        mute_exception(bool) = "muteException";
    }
    /// `rabbitmq:EXCHANGE`
    rabbitmq -> RabbitMqUri = "rabbitmq:" {
        addresses(&str) = "addresses";
        username(&str) = "username";
        password(&str) = "password";
        routing_key(&str) = "routingKey";
        queues(&str) = "queues";
        concurrent_consumers(u32) = "concurrentConsumers";
    }
    /// `sftp://HOST:PORT/FOLDER`
    sftp -> SftpUri = "sftp://" {
        username(&str) = "username";
        password(&str) = "password";
        private_key_file(&str) = "privateKeyFile";
        private_key_passphrase(&str) = "privateKeyPassphrase";
        known_hosts_file(&str) = "knownHostsFile";
        host_key_fingerprint(&str) = "hostKeyFingerprint";
        file_name(&str) = "fileName";
        file_exist(&str) = "fileExist";
        include(&str) = "include";
        recursive(bool) = "recursive";
        delay(Duration) = "delay";
        read_lock(&str) = "readLock";
        move_to(&str) = "move";
        move_failed(&str) = "moveFailed";
        delete(bool) = "delete";
    }
    /// `sql:STATEMENT`
    sql -> SqlUri = "sql:" {
        url(&str) = "url";
        username(&str) = "username";
        password(&str) = "password";
        output_type(&str) = "outputType";
        on_consume(&str) = "onConsume";
        delay(Duration) = "delay";
    }
    /// `mustache:FILE`
    mustache -> MustacheUri = "mustache:" {
        allow_context_map_all(bool) = "allowContextMapAll";
    }
    /// `velocity:FILE`
    velocity -> VelocityUri = "velocity:" {
        allow_context_map_all(bool) = "allowContextMapAll";
    }
    /// `jdbc:DATA_SOURCE`
    jdbc -> JdbcUri = "jdbc:" {
        use_headers_as_parameters(bool) = "useHeadersAsParameters";
        output_type(&str) = "outputType";
    }
    /// `validator:FILE`
    validator -> ValidatorUri = "validator:" {
        header_name(&str) = "headerName";
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_method_sets_an_option_of_its_scheme() {
        let components = crate::components(&crate::HttpServer::new());
        for (uri, options) in [
            (aws2_s3("a").to_string(), Aws2S3Uri::OPTIONS),
            (aws2_sqs("a").to_string(), Aws2SqsUri::OPTIONS),
            (cron("a").to_string(), CronUri::OPTIONS),
            (cxf("/a").to_string(), CxfUri::OPTIONS),
            (file("a").to_string(), FileUri::OPTIONS),
            (ftp("a").to_string(), FtpUri::OPTIONS),
            (ftps("a").to_string(), FtpsUri::OPTIONS),
            (http("http://a").to_string(), HttpUri::OPTIONS),
            (jms("a").to_string(), JmsUri::OPTIONS),
            (kafka("a").to_string(), KafkaUri::OPTIONS),
            (minio("a").to_string(), MinioUri::OPTIONS),
            (paho("a").to_string(), PahoUri::OPTIONS),
            (paho_mqtt5("a").to_string(), PahoMqtt5Uri::OPTIONS),
            (mustache("a").to_string(), MustacheUri::OPTIONS),
            (velocity("a").to_string(), VelocityUri::OPTIONS),
            (platform_http("/a").to_string(), PlatformHttpUri::OPTIONS),
            (rabbitmq("a").to_string(), RabbitMqUri::OPTIONS),
            (sftp("a").to_string(), SftpUri::OPTIONS),
            (jdbc("a").to_string(), JdbcUri::OPTIONS),
            (sql("a").to_string(), SqlUri::OPTIONS),
            (validator("a").to_string(), ValidatorUri::OPTIONS),
        ] {
            let name = uri.split(':').next().unwrap();
            let scheme = components.schemes().find(|scheme| scheme.names.contains(&name)).unwrap();
            for option in options {
                let mut roles = [scheme.producer, scheme.consumer].into_iter().flatten();
                assert!(roles.any(|shape| shape.field(option).is_some()), "{uri} has no `{option}`");
            }
        }
    }
}
