//! The components that an engine knows, by scheme.

use std::sync::Arc;

use super::{Component, Endpoint, EndpointUri, Scheme, direct, log, mock, seda, timer};
use crate::model::{Shape, is_listed};
use crate::{Code, Environment, Problem};

/// The components of Camel that routes use most. Any of them that is not added is one that we lack.
const CAMELS: &str = "activemq activemq6 amqp atom aws2-ddb aws2-kinesis aws2-lambda aws2-s3 aws2-ses aws2-sns \
    aws2-sqs azure-eventhubs azure-servicebus azure-storage-blob azure-storage-queue bean bean-validator \
    browse caffeine-cache cassandraql class controlbus cql cron cxf cxfrs dataformat dataset debezium-postgres \
    direct-vm disruptor elasticsearch exec file file-watch freemarker ftp ftps google-pubsub google-storage \
    graphql grpc http https imap imaps infinispan jdbc jetty jms jolt jpa jslt json-validator kafka kamelet \
    knative kubernetes-pods language ldap micrometer minio mllp mongodb mustache mybatis nats netty netty-http \
    opensearch paho paho-mqtt5 platform-http pop3 pulsar quartz rabbitmq ref rest rest-openapi rnc saga \
    salesforce scheduler servlet sftp sjms sjms2 slack smb smtp smtps spring-rabbitmq spring-redis spring-ws sql \
    sql-stored ssh stream stub telegram undertow validation validator velocity vertx-http vertx-websocket vm \
    websocket xj xquery xslt xslt-saxon";

#[derive(Clone)]
pub struct Components(Vec<Arc<dyn Component>>);

type Found<'a> = Result<(&'a dyn Component, Endpoint<'a>), Problem>;

impl Components {
    /// `direct`, `seda`, `timer`, `log` and `mock`.
    pub fn standard() -> Self {
        Self(vec![
            Arc::new(direct::Direct),
            Arc::new(seda::Seda),
            Arc::new(timer::Timer),
            Arc::new(log::Log),
            Arc::new(mock::Mock),
        ])
    }

    pub fn add(&mut self, component: impl Component + 'static) {
        self.0.push(Arc::new(component));
    }

    pub fn schemes(&self) -> impl Iterator<Item = &'static Scheme> {
        self.0.iter().map(|component| component.scheme())
    }

    pub(crate) fn scheme(&self, name: &str) -> Option<&'static Scheme> {
        self.find(name).ok().map(Component::scheme)
    }

    pub(crate) fn find(&self, name: &str) -> Result<&dyn Component, Problem> {
        match self.0.iter().find(|component| component.scheme().names.contains(&name)) {
            Some(component) => Ok(&**component),
            None if is_listed(name, CAMELS) => Err(Problem::unsupported("component", name)),
            None => Err(Problem::unknown("scheme", name, self.schemes().flat_map(|it| it.names).copied())),
        }
    }

    pub(crate) fn for_producer<'a>(
        &'a self,
        uri: &'a EndpointUri,
        environment: &'a Environment,
    ) -> Found<'a> {
        self.for_role(uri, environment, "send to", |scheme| scheme.producer)
    }

    pub(crate) fn for_consumer<'a>(
        &'a self,
        uri: &'a EndpointUri,
        environment: &'a Environment,
    ) -> Found<'a> {
        self.for_role(uri, environment, "consume from", |scheme| scheme.consumer)
    }

    fn for_role<'a>(
        &'a self,
        uri: &'a EndpointUri,
        environment: &'a Environment,
        act: &str,
        options: fn(&Scheme) -> Option<&'static Shape>,
    ) -> Found<'a> {
        let component = self.find(uri.scheme())?;
        let shape = options(component.scheme()).ok_or_else(|| {
            Problem::new(Code::Unsupported, format!("Sarban cannot {act} `{}`", uri.scheme()))
        })?;
        Ok((component, Endpoint::new(uri, shape, component.scheme().lenient, environment)?))
    }
}
