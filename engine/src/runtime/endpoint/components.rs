//! The components that an engine knows, by scheme.

use std::sync::Arc;

use super::assumed::AssumedComponent;
use super::{Component, Endpoint, EndpointUri, Scheme};
use crate::model::dsl::Routes;
use crate::model::{Shape, is_listed};
use crate::runtime::data_format::DataFormat;
use crate::{Code, Environment, Problem, Text};

/// Camel's most used components. A route that names one which was not added is told "unsupported", not "unknown".
const CAMEL_COMPONENTS: &str = "activemq activemq6 amqp atom aws2-ddb aws2-kinesis aws2-lambda aws2-s3 aws2-ses aws2-sns \
    aws2-sqs azure-eventhubs azure-servicebus azure-storage-blob azure-storage-queue bean-validator \
    browse caffeine-cache cassandraql class cql cron cxf cxfrs dataformat dataset debezium-postgres \
    direct-vm disruptor elasticsearch exec file file-watch freemarker ftp ftps google-pubsub google-storage \
    graphql grpc http https imap imaps infinispan jdbc jetty jms jolt jpa jslt json-validator kafka kamelet \
    knative kubernetes-pods language ldap micrometer minio mllp mongodb mustache mybatis nats netty netty-http \
    opensearch paho paho-mqtt5 platform-http pop3 pulsar quartz rabbitmq ref rest rest-openapi rnc saga \
    salesforce scheduler servlet sftp sjms sjms2 slack smb smtp smtps spring-rabbitmq spring-redis spring-ws sql \
    sql-stored ssh stream stub telegram undertow validation validator velocity vertx-http vertx-websocket vm \
    websocket xj xquery xslt xslt-saxon";

/// Camel's data formats. A route that names one which was not added is told "unsupported", not "unknown".
const CAMEL_DATA_FORMATS: &str = "asn1 avro barcode base64 beanio bindy cbor crypto csv custom dfdl fhirJson fhirXml \
    flatpack fory grok gzipDeflater hl7 ical jacksonXml jaxb json jsonApi lzf mimeMultipart parquetAvro pgp protobuf rss \
    smooks soap swiftMt swiftMx syslog tarFile thrift univocityCsv univocityFixed univocityTsv xmlSecurity yaml \
    zipDeflater zipFile";

/// What an engine has built in: its schemes, its data formats, and any beans and policy that were written in Rust.
#[derive(Clone)]
pub struct Components {
    all: Vec<Arc<dyn Component>>,
    data_formats: Vec<Arc<dyn DataFormat>>,
    pub(crate) included: Vec<Routes>,
    /// Schemes that a check accepts without having their component.
    pub(crate) assumed: Vec<Text>,
    /// The names that component beans give to schemes, each with its scheme.
    pub(crate) aliases: Vec<(Text, Text)>,
}

type Resolved<'a> = Result<(&'a dyn Component, Endpoint<'a>), Problem>;

impl Components {
    pub(crate) fn empty() -> Self {
        Self {
            all: Vec::new(),
            data_formats: Vec::new(),
            included: Vec::new(),
            assumed: Vec::new(),
            aliases: Vec::new(),
        }
    }

    /// Lets routes use the schemes of `component`. If two components have the same scheme, the first one added serves
    /// it.
    pub fn add(&mut self, component: impl Component + 'static) {
        self.all.push(Arc::new(component));
    }

    /// Lets `marshal` and `unmarshal` name `format`.
    pub fn add_data_format(&mut self, format: impl DataFormat + 'static) {
        self.data_formats.push(Arc::new(format));
    }

    /// The descriptions of the data formats.
    pub fn data_formats(&self) -> impl Iterator<Item = &'static Shape> {
        self.data_formats.iter().map(|format| format.shape())
    }

    pub(crate) fn data_format(&self, name: &str) -> Result<&dyn DataFormat, Problem> {
        match self.data_formats.iter().find(|format| format.shape().is_called(name)) {
            Some(format) => Ok(&**format),
            None if is_listed(name, CAMEL_DATA_FORMATS) => Err(Problem::unsupported("data format", name)),
            None => Err(Problem::unknown("data format", name, self.data_formats().map(|shape| shape.name))),
        }
    }

    /// Adds these beans, handlers, configurations and routes to every plan.
    pub fn include(&mut self, routes: Routes) {
        self.included.push(routes);
    }

    /// The descriptions of the components, in the order in which they were added.
    pub fn schemes(&self) -> impl Iterator<Item = &'static Scheme> {
        self.all.iter().map(|component| component.scheme())
    }

    pub(crate) fn scheme(&self, name: &str) -> Option<&'static Scheme> {
        self.find(name).ok().map(Component::scheme)
    }

    pub(crate) fn find(&self, name: &str) -> Result<&dyn Component, Problem> {
        let name =
            self.aliases.iter().find(|(alias, _)| alias == name).map_or(name, |(_, scheme)| scheme.as_str());
        match self.all.iter().find(|component| component.scheme().names.contains(&name)) {
            Some(component) => Ok(&**component),
            None if self.assumed.iter().any(|it| it == name) => Ok(&AssumedComponent),
            None if is_listed(name, CAMEL_COMPONENTS) => Err(Problem::unsupported("component", name)),
            None => Err(Problem::unknown("scheme", name, self.schemes().flat_map(|it| it.names).copied())),
        }
    }

    pub(crate) fn for_producer<'a>(
        &'a self,
        uri: &'a EndpointUri,
        environment: &'a Environment,
    ) -> Resolved<'a> {
        self.for_role(uri, environment, "send to", |scheme| scheme.producer)
    }

    pub(crate) fn for_consumer<'a>(
        &'a self,
        uri: &'a EndpointUri,
        environment: &'a Environment,
    ) -> Resolved<'a> {
        self.for_role(uri, environment, "consume from", |scheme| scheme.consumer)
    }

    fn for_role<'a>(
        &'a self,
        uri: &'a EndpointUri,
        environment: &'a Environment,
        act: &str,
        options: fn(&Scheme) -> Option<&'static Shape>,
    ) -> Resolved<'a> {
        let component = self.find(uri.scheme())?;
        let shape = options(component.scheme()).ok_or_else(|| {
            Problem::new(Code::Unsupported, format!("Sarban cannot {act} `{}`", uri.scheme()))
        })?;
        Ok((component, Endpoint::new(uri, shape, component.scheme().lenient, environment)?))
    }
}
