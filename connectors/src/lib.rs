//! Connects Sarban's engine to external systems.
//!
//! Each system is one module behind one Cargo feature. A module describes its options, checks them without
//! I/O, and turns its failures into the exceptions that Camel raises. Redelivery is left to the engine.
//!
//! The [`kit`] has the parts that the connectors share, for use in connectors outside this crate too.

#![warn(missing_docs)]
// A build with only some of the connectors leaves parts of the shared helpers unused.
#![cfg_attr(not(feature = "default"), allow(dead_code))]

#[cfg(any(feature = "jms", feature = "rabbitmq"))]
mod amqp;
#[cfg(feature = "aws")]
mod aws;
#[cfg(any(feature = "jms", feature = "mqtt", feature = "rabbitmq"))]
mod broker_stream;
#[cfg(any(feature = "kafka", feature = "tls"))]
mod certificate_files;
#[cfg(feature = "compression")]
mod compression;
#[cfg(any(feature = "http-wire", feature = "queues"))]
mod content_type;
#[cfg(feature = "cron")]
mod cron;
#[cfg(feature = "csv")]
mod csv;
#[cfg(feature = "cxf")]
mod cxf;
#[cfg(feature = "file")]
mod file;
#[cfg(feature = "multipart")]
mod form_fields;
#[cfg(feature = "fuzz")]
#[doc(hidden)]
pub mod fuzz;
#[cfg(feature = "oauth")]
mod http_client;
#[cfg(feature = "http-wire")]
mod http_wire;
#[cfg(feature = "jms")]
mod jms;
#[cfg(feature = "kafka")]
mod kafka;
pub mod kit;
#[cfg(feature = "mqtt")]
mod mqtt;
#[cfg(feature = "multipart")]
mod multipart;
#[cfg(feature = "netty")]
mod netty;
#[cfg(feature = "oauth")]
mod oauth;
#[cfg(any(feature = "file", feature = "rabbitmq"))]
mod odd_text;
mod option_types;
#[cfg(feature = "platform-http")]
mod platform_http;
#[cfg(feature = "cron")]
mod quartz;
#[cfg(feature = "rabbitmq")]
mod rabbitmq;
#[cfg(all(feature = "http", feature = "platform-http"))]
mod rest;
#[cfg(any(feature = "sql", feature = "validator"))]
mod route_files;
#[cfg(feature = "s3")]
mod s3;
#[cfg(feature = "sql")]
mod sql;
#[cfg(feature = "sqs")]
mod sqs;
#[cfg(any(feature = "sftp", feature = "tls"))]
mod store_file;
#[cfg(any(feature = "ftp", feature = "jms", feature = "mqtt", feature = "oauth", feature = "rabbitmq"))]
mod store_options;
#[cfg(any(feature = "mustache", feature = "velocity"))]
mod template;
#[cfg(feature = "tls")]
mod tls_stores;
pub mod uri;
#[cfg(feature = "validator")]
mod validator;

use std::sync::{PoisonError, RwLock};

#[cfg(feature = "platform-http")]
pub use platform_http::HttpLimits;
use sarban_engine::endpoint::Components;

/// The server on which the `platform-http` and `cxf` consumers of one or more engines listen. Clones share
/// one server.
#[derive(Clone, Default)]
pub struct HttpServer {
    #[cfg(feature = "platform-http")]
    shared: std::sync::Arc<platform_http::ServerState>,
}

impl HttpServer {
    /// Creates a server with the default limits. It needs no runtime, and opens no port.
    pub fn new() -> Self {
        Self::default()
    }
}

type Extension = Box<dyn Fn(&mut Components) + Send + Sync>;

/// The extensions that the program has registered. They are global, so that every command sees them.
static EXTENSIONS: RwLock<Vec<Extension>> = RwLock::new(Vec::new());

/// Registers `extend`, which every later call of [`components`] applies to its result.
pub fn extend_components(extend: impl Fn(&mut Components) + Send + Sync + 'static) {
    EXTENSIONS.write().unwrap_or_else(PoisonError::into_inner).push(Box::new(extend));
}

/// Returns the engine's own components, every connector that is compiled in, and the program's extensions.
///
/// Call it once for each engine. That lets `server` tell a reload of one engine from two engines that claim
/// the same path.
#[cfg_attr(not(feature = "platform-http"), allow(unused_variables))]
pub fn components(server: &HttpServer) -> Components {
    let mut components = Components::standard();
    #[cfg(feature = "platform-http")]
    let platform_http = platform_http::PlatformHttp::new(server);
    #[cfg(feature = "compression")]
    compression::add_to(&mut components);
    #[cfg(feature = "csv")]
    components.add_data_format(csv::Csv);
    #[cfg(feature = "cron")]
    components.add(cron::Cron);
    #[cfg(feature = "cron")]
    components.add(quartz::Quartz);
    #[cfg(feature = "cxf")]
    components.add(cxf::Cxf::new(platform_http.clone()));
    #[cfg(feature = "file")]
    components.add(file::File);
    #[cfg(any(feature = "ftp", feature = "sftp"))]
    file::remote::add_to(&mut components);
    #[cfg(feature = "http")]
    components.add(http_client::Http::default());
    #[cfg(feature = "jms")]
    components.add(jms::Jms::default());
    #[cfg(feature = "kafka")]
    components.add(kafka::Kafka::default());
    #[cfg(feature = "mqtt")]
    for version in mqtt::Mqtt::both() {
        components.add(version);
    }
    #[cfg(feature = "mustache")]
    components.add(template::Mustache);
    #[cfg(feature = "netty")]
    components.add(netty::Netty::default());
    #[cfg(feature = "platform-http")]
    components.add(platform_http.clone());
    #[cfg(all(feature = "http", feature = "platform-http"))]
    rest::add_to(&mut components, &platform_http);
    #[cfg(feature = "platform-http")]
    components.add(platform_http::servers::Servlet(platform_http));
    #[cfg(feature = "rabbitmq")]
    components.add(rabbitmq::RabbitMq::default());
    #[cfg(feature = "s3")]
    for dialect in s3::S3::both() {
        components.add(dialect);
    }
    #[cfg(feature = "sqs")]
    components.add(sqs::Sqs::default());
    #[cfg(feature = "sql")]
    {
        let sql = sql::Sql::default();
        let jdbc = sql.jdbc();
        components.add(sql);
        components.add(jdbc);
    }
    #[cfg(feature = "validator")]
    for language in [validator::XSD, validator::RNC, validator::JSON] {
        components.add(language);
    }
    #[cfg(feature = "velocity")]
    components.add(template::Velocity);
    EXTENSIONS
        .read()
        .unwrap_or_else(PoisonError::into_inner)
        .iter()
        .for_each(|extend| extend(&mut components));
    components
}
