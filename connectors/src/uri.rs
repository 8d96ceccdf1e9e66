//! Typed builders of the connectors' URIs, for routes written in [Rust](sarban_engine::dsl).
//!
//! ```
//! use sarban_connectors::uri::kafka;
//!
//! assert_eq!(kafka("orders").group_id("billing").to_string(), "kafka:orders?groupId=billing");
//! ```

use std::time::Duration;

sarban_engine::uri_builders! {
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
    /// `sql:STATEMENT`
    sql -> SqlUri = "sql:" {
        url(&str) = "url";
        username(&str) = "username";
        password(&str) = "password";
        output_type(&str) = "outputType";
        on_consume(&str) = "onConsume";
        delay(Duration) = "delay";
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
            (cron("a").to_string(), CronUri::OPTIONS),
            (cxf("/a").to_string(), CxfUri::OPTIONS),
            (file("a").to_string(), FileUri::OPTIONS),
            (http("http://a").to_string(), HttpUri::OPTIONS),
            (jms("a").to_string(), JmsUri::OPTIONS),
            (kafka("a").to_string(), KafkaUri::OPTIONS),
            (platform_http("/a").to_string(), PlatformHttpUri::OPTIONS),
            (rabbitmq("a").to_string(), RabbitMqUri::OPTIONS),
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
