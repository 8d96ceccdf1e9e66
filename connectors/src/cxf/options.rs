//! The options of `cxf:`.

use sarban_engine::endpoint::{Endpoint, NoEffect, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Code, Problem, Text, options};

use super::codec::{Codec, Format};
use crate::http_client::options::ConnectionOptions;
use crate::http_client::proxy::ProxyOptions;
use crate::http_wire::body::Size;
use crate::kit::tls::Trust;
use crate::option_types::Conditional;
use crate::store_options::StoreOptions;

pub(super) static SCHEME: Scheme = Scheme {
    names: &["cxf"],
    path_options: &["address"],
    producer: Some(
        &Shape::new(
            "cxf:http://HOST[:PORT]/PATH",
            "Calls an operation of a SOAP service. A fault becomes an exception. `cxf:bean:NAME` is a declared one.",
            &[CommonOptions::FIELDS, ProducerOptions::FIELDS, Trust::FIELDS,
                StoreOptions::FIELDS, ProxyOptions::FIELDS, ConnectionOptions::FIELDS],
        )
        .lacking(LACKING),
    ),
    consumer: Some(
        &Shape::new(
            "cxf:/PATH",
            "Serves a WSDL's operations on the runner's port. `cxf:bean:NAME` is a declared one.",
            &[CommonOptions::FIELDS, ConsumerOptions::FIELDS],
        )
        .lacking(LACKING),
    ),
    lenient: false,
    listens: true,
};

const LACKING: &str = "allowStreaming beanId binding bindingId bridgeErrorHandler bus continuationTimeout \
    cookieHandler cxfBinding cxfConfigurer dataBinding defaultBus exceptionHandler exceptionMessageCauseEnabled \
    exchangePattern faultStackTraceEnabled features handlers headerFilterStrategy hostnameVerifier \
    inFaultInterceptors inInterceptors lazyStartProducer mergeProtocolHeaders outFaultInterceptors outInterceptors \
    properties schemaLocations serviceFactory skipFaultLogging skipPayloadMessagePartCheck \
    transportId wrapped wrappedStyle ws-security.username ws-security.password ws-security.callback-handler \
    security.username security.password security.callback-handler";

options! {
    /// The options of both producers and consumers.
    pub(super) struct CommonOptions {
        pub address: Option<Text> =
            Field::new("address", Kind::Text, "Takes the place of the URI's. With neither, the WSDL's is used."),
        pub wsdl_url: Option<Text> =
            Field::new("wsdlURL", Kind::Text, "The WSDL, among the Route's `files`. `POJO` needs one.")
                .aliases(&["wsdlUrl", "wsdlLocation"]),
        pub service_name: Option<Text> = Field::new(
            "serviceName",
            Kind::Text,
            "Picks one of the WSDL's services, as `{namespace}name` or `name`.",
        ),
        pub port_name: Option<Text> =
            Field::new("portName", Kind::Text, "Picks one of its ports likewise, and so the SOAP version.")
                .aliases(&["endpointName"]),
        pub service_class: Conditional<Option<Text>> = Field::new(
            "serviceClass",
            Kind::Text,
            "No class is loaded. Its name picks the port type, and its package is that of a called service's \
             faults.",
        ),
        pub data_format: Format = Field::new(
            "dataFormat",
            Kind::Text,
            "What the body is: `POJO`, the list of arguments; `PAYLOAD`, the XML in the SOAP body; `RAW`, the \
             envelope.",
        )
        .aliases(&["properties.dataFormat"])
        .default("POJO"),
        pub schema_validation_enabled: Conditional<bool> =
            Field::flag("schemaValidationEnabled", "Holds requests and responses to the WSDL's schemas in full.")
                .aliases(&["properties.schemaValidationEnabled"]),
        pub logging_feature_enabled: bool = Field::flag("loggingFeatureEnabled", "Logs each envelope."),
        pub logging_size_limit: u32 =
            Field::new("loggingSizeLimit", Kind::Integer, "The most bytes of an envelope to log.").default("49152"),
        pub mtom_enabled: bool =
            Field::flag("mtomEnabled", "It can only be false.").aliases(&["properties.mtomEnabled"]),
        _synchronous: NoEffect = Field::flag("synchronous", "Has no effect: no call holds a thread."),
    }
}

options! {
    pub(super) struct ConsumerOptions {
        pub published_endpoint_url: Option<Text> = Field::new(
            "publishedEndpointUrl",
            Kind::Text,
            "The address that `?wsdl` gives, in place of the one at which it was asked for.",
        ),
        pub mute_exception: bool = Field::new(
            "muteException",
            Kind::Flag,
            "Keeps the message of an undeclared exception out of its fault.",
        )
        .default("true"),
        pub max_request_size: Size = Field::new(
            "maxRequestSize",
            Kind::Text,
            "The largest envelope, in bytes, KiB, MiB or GiB. More gets a client fault.",
        )
        .default("16MiB"),
    }
}

options! {
    pub(super) struct ProducerOptions {
        pub default_operation_name: Option<Text> = Field::new(
            "defaultOperationName",
            Kind::Text,
            "The operation, unless `CamelCxfOperationName` names one.",
        ),
        pub default_operation_namespace: Conditional<Option<Text>> = Field::new(
            "defaultOperationNamespace",
            Kind::Text,
            "Its namespace, which must be that of the port type.",
        ),
        pub username: Option<Text> = Field::new("username", Kind::Text, "The user for basic authentication."),
        pub password: Option<Text> = Field::new("password", Kind::Text, "The user's password."),
        pub max_response_size: Size =
            Field::new("maxResponseSize", Kind::Text, "The largest envelope, in bytes, KiB, MiB or GiB.")
                .default("16MiB"),
    }
}

/// The address of an endpoint in either role.
pub(super) fn address(
    endpoint: &Endpoint<'_>,
    options: &CommonOptions,
    codec: &Codec,
) -> Result<Text, Problem> {
    let in_uri = Some(endpoint.uri().path()).filter(|path| !path.is_empty()).cloned();
    let in_wsdl = codec.contract.as_ref().and_then(|contract| contract.address.clone());
    let given = options.address.clone().or(in_uri).or(in_wsdl);
    // A check that cannot see the WSDL never calls or serves the address. The placeholder only has to differ
    // for different WSDLs.
    let placeholder = codec.hidden_wsdl.as_ref().map(|name| format!("http://localhost/{name}").into());
    given.or(placeholder).ok_or_else(|| Problem::new(Code::MissingOption, "`cxf` needs an address"))
}
