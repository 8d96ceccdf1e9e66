//! `cxf:`, SOAP 1.1 and 1.2 over HTTP.
//!
//! At load, a WSDL is compiled into a [`contract`], whose [`schema`] converts between XML and values. The
//! [`consumer`] uses the server of `platform-http`, and the [`producer`] uses the client of `http`. For both,
//! the [`codec`] converts between an [`envelope`] and a message body in the endpoint's data format, and
//! [`fault`] converts between SOAP faults and exceptions.

mod codec;
mod consumer;
mod contract;
mod envelope;
mod fault;
mod options;
mod producer;
mod schema;
mod xml;

use std::fmt::Display;
use std::sync::Arc;

use sarban_engine::endpoint::{Component, Consumer, Endpoint, Producer, Scheme};
use sarban_engine::{Code, Problem};

use self::codec::Codec;
use self::options::{CommonOptions, ConsumerOptions};
use crate::http_client::Http;
use crate::platform_http::PlatformHttp;

const OPERATION_NAME: &str = "CamelCxfOperationName";
const OPERATION_NAMESPACE: &str = "CamelCxfOperationNamespace";
const SOAP_ACTION: &str = "soapaction";

pub(crate) struct Cxf {
    server: PlatformHttp,
    client: Http,
}

impl Cxf {
    pub(crate) fn new(server: PlatformHttp) -> Self {
        Self { server, client: Http::default() }
    }
}

impl Component for Cxf {
    fn scheme(&self) -> &'static Scheme {
        &options::SCHEME
    }

    fn has_declared_endpoints(&self) -> bool {
        true
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let common = CommonOptions::read(endpoint)?;
        let codec = Codec::of(endpoint, &common)?;
        let address = options::address(endpoint, &common, &codec)?;
        Ok(Arc::new(producer::SoapProducer::new(endpoint, &address, codec, &self.client)?))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        let (common, options) = (CommonOptions::read(endpoint)?, ConsumerOptions::read(endpoint)?);
        let codec = Codec::of(endpoint, &common)?;
        let path = consumer::path_of(&options::address(endpoint, &common, &codec)?)?;
        self.server.serve(&path, options.max_request_size, consumer::SoapService::new(options, codec))
    }
}

/// The problem for a SOAP or WSDL feature that is not supported. `Problem::unsupported` is for Camel's
/// features.
fn lacking(what: impl Display) -> Problem {
    Problem::new(Code::Unsupported, format!("Sarban does not support {what}"))
}
