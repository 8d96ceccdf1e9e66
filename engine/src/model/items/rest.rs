//! `rest` and its settings.

use super::{COMMON, OWN_HANDLER, POLICIES, SEND_OPTIONS, URI};
use crate::model::{Field, Kind, Shape};

const fn text(name: &'static str, doc: &'static str) -> Field {
    Field::new(name, Kind::Text, doc)
}

const DOCUMENTATION: &str = "Documentation only.";
const DESCRIPTION: Field = text("description", "For the OpenAPI document.");

/// What an operation, a `rest` and `restConfiguration` can each set. The innermost wins.
static BINDING: &[Field] = &[
    text(
        "bindingMode",
        "`off`, `json` or `auto`: whether requests are read from JSON, and replies written as JSON.",
    )
    .default("off"),
    Field::new("skipBindingOnErrorCode", Kind::Flag, "Leaves a reply as it is if its status is 300 or more.")
        .default("true"),
    Field::flag("enableNoContentResponse", "Answers 204 in place of an empty JSON list or object."),
    Field::flag("clientRequestValidation", "Answers 400 to a request that breaks its `param` declarations."),
    Field::flag("clientResponseValidation", "Only false."),
    Field::new("enableCORS", Kind::Flag, "Adds CORS headers to replies, and answers preflights.")
        .aliases(&["enableCors"]),
];

static MEDIA: &[Field] = &[
    text("path", "Appended to the enclosing path. `{name}` in it becomes a header.").aliases(&["uri"]),
    text("consumes", "The accepted content types, separated by commas."),
    text("produces", "The content type of the reply."),
    Field::new("apiDocs", Kind::Flag, "If false, the OpenAPI document leaves it out.").default("true"),
    DESCRIPTION,
    text("note", DOCUMENTATION),
    Field::flag("disabled", "Skips it, as if it were not written."),
];

static ALLOWABLE_VALUES: Shape = Shape::new(
    "allowableValues",
    "Values that a parameter may have.",
    &[&[Field::new("value", Kind::Texts, "The values.")]],
)
.shorthand("value");

/// What a parameter and a header of a response share.
static VALUE: &[Field] = &[
    text("name", "Its name. Only a body needs none."),
    DESCRIPTION,
    text("dataType", "Its type in the OpenAPI document.").default("string"),
    text("dataFormat", "Its format in the OpenAPI document."),
    text("arrayType", "The type of its items in the OpenAPI document.").default("string"),
    text("collectionFormat", DOCUMENTATION),
    Field::new("allowableValues", Kind::Many(&ALLOWABLE_VALUES), "The values that it may have."),
];

static PARAM: Shape = Shape::new(
    "param",
    "A parameter of an operation.",
    &[
        VALUE,
        &[
            text("type", "`path`, `query`, `header`, `body` or `formData`.").default("path"),
            Field::new("required", Kind::Flag, "Whether a valid request has it.").default("true"),
            text("defaultValue", "The value of a query parameter or header that the request lacks."),
            Field::new("examples", Kind::Pairs, "Examples for the OpenAPI document, by media type."),
            text("allowMultiple", DOCUMENTATION),
            text("access", DOCUMENTATION),
        ],
    ],
);

static RESPONSE_HEADER: Shape = Shape::new(
    "responseHeader",
    "A header of a response, for the OpenAPI document.",
    &[VALUE, &[text("example", "An example of its value.")]],
);

static RESPONSE_MESSAGE: Shape = Shape::new(
    "responseMessage",
    "A response of an operation, for the OpenAPI document.",
    &[&[
        text("code", "Its status, or `default`.").default("200"),
        text("message", "What it means."),
        text("contentType", "Its media type, in place of `produces`."),
        text("responseModel", "The class of its body."),
        Field::new("header", Kind::Many(&RESPONSE_HEADER), "Its headers."),
        Field::new("examples", Kind::Pairs, "Examples of its body, by media type."),
    ]],
);

static SECURITY: Shape = Shape::new(
    "security",
    "Says in the OpenAPI document which login a caller needs. As in Camel, nothing checks the login.",
    &[&[
        text("key", "The key of one of the `securityDefinitions`.").required(),
        text("scopes", "The scopes, separated by commas."),
    ]],
);

static LOGIN: &[Field] = &[text("key", "The name by which `security` refers to it.").required(), DESCRIPTION];

static API_KEY: Shape = Shape::new(
    "apiKey",
    "A login by a key.",
    &[
        LOGIN,
        &[
            text("name", "The name of the header, query parameter or cookie.").required(),
            Field::flag("inHeader", "The key is in a header, as it is by default."),
            Field::flag("inQuery", "The key is in the query."),
            Field::flag("inCookie", "The key is in a cookie."),
        ],
    ],
);
static BASIC_AUTH: Shape = Shape::new("basicAuth", "A login by user and password.", &[LOGIN]);
static BEARER_TOKEN: Shape = Shape::new(
    "bearerToken",
    "A login by a token.",
    &[LOGIN, &[text("format", "Its format, such as `JWT`.")]],
);
static MUTUAL_TLS: Shape = Shape::new("mutualTLS", "A login by a client certificate.", &[LOGIN]);
static OPEN_ID_CONNECT: Shape = Shape::new(
    "openIdConnect",
    "A login by OpenID Connect.",
    &[LOGIN, &[text("url", "The address of the provider's configuration.")]],
);
static OAUTH2: Shape = Shape::new(
    "oauth2",
    "A login by OAuth2.",
    &[
        LOGIN,
        &[
            text("flow", "`implicit`, `password`, `clientCredentials` or `authorizationCode`."),
            text("authorizationUrl", "Where a user logs in."),
            text("tokenUrl", "Where tokens come from."),
            text("refreshUrl", "Where tokens are renewed."),
            Field::new("scopes", Kind::Pairs, "The scopes, each with its description."),
        ],
    ],
);

static SECURITY_DEFINITIONS: Shape = Shape::new(
    "securityDefinitions",
    "The kinds of login, for the OpenAPI document.",
    &[&[
        Field::new("apiKey", Kind::Many(&API_KEY), "Logins by a key."),
        Field::new("basicAuth", Kind::Many(&BASIC_AUTH), "Logins by user and password."),
        Field::new("bearerToken", Kind::Many(&BEARER_TOKEN), "Logins by a token.").aliases(&["bearer"]),
        Field::new("mutualTLS", Kind::Many(&MUTUAL_TLS), "Logins by a certificate.").aliases(&["mutualTls"]),
        Field::new("openIdConnect", Kind::Many(&OPEN_ID_CONNECT), "Logins by OpenID Connect."),
        Field::new("oauth2", Kind::Many(&OAUTH2), "Logins by OAuth2."),
    ]],
);

/// Each of its options is also one of the step `toD`, which it becomes.
static OPERATION_TO_D: Shape = Shape::new(
    "operationToD",
    "The `toD` of an operation, as in Camel 2 and 3.",
    &[
        URI,
        SEND_OPTIONS,
        &[
            Field::new("cacheSize", Kind::Integer, "As in the step `toD`."),
            Field::new("ignoreInvalidEndpoint", Kind::Flag, "As in the step `toD`."),
            Field::new("allowOptimisedComponents", Kind::Flag, "As in the step `toD`."),
        ],
        COMMON,
    ],
)
.aliases(&["toD"])
.shorthand("uri");

/// Each of its options is also one of `route`, which it becomes.
static OPERATION_ROUTE: Shape = Shape::new(
    "operationRoute",
    "The route inside an operation, as in Camel 2 and 3. It has no `from`.",
    &[
        &[
            text("id", "Its name in status and logs."),
            Field::new("steps", Kind::Steps, "What happens to each request."),
            Field::new("autoStartup", Kind::Flag, "As in `route`."),
            Field::new("messageHistory", Kind::Flag, "As in `route`."),
            Field::new("streamCache", Kind::Flag, "As in `route`."),
            Field::new("trace", Kind::Flag, "As in `route`."),
            text("description", DOCUMENTATION),
            text("group", DOCUMENTATION),
        ],
        OWN_HANDLER,
        POLICIES,
    ],
)
.aliases(&["route"]);

static OPERATION_FIELDS: &[Field] = &[
    Field::new("to", Kind::One(&super::TO), "The endpoint that serves it."),
    Field::new("toD", Kind::One(&OPERATION_TO_D), "In place of `to`: an endpoint whose URI holds Simple."),
    Field::new("route", Kind::One(&OPERATION_ROUTE), "In place of `to`: the steps that serve it."),
    text("id", "Its `operationId`, and the id of its route unless another route has that."),
    text("routeId", "The id of its route."),
    text("type", "The class of the request. Binding gives a map in its place, or a list for `CLASS[]`."),
    text("outType", "The class of the reply, for the OpenAPI document."),
    Field::new("param", Kind::Many(&PARAM), "Its parameters."),
    Field::new("responseMessage", Kind::Many(&RESPONSE_MESSAGE), "Its responses."),
    Field::new("security", Kind::Many(&SECURITY), "The logins that it documents."),
    Field::flag("deprecated", "Marks it so in the OpenAPI document."),
    Field::new("streamCache", Kind::Flag, "Has no effect: a body can always be read again."),
];

static OPERATION: Shape = Shape::new(
    "operation",
    "One method on one path, under `get`, `post`, `put`, `patch`, `delete`, `head` or `options`.",
    &[OPERATION_FIELDS, MEDIA, BINDING],
);

static VERB: Shape = Shape::new(
    "verb",
    "An operation that names its method, as in Camel 2 and 3.",
    &[&[text("method", "The HTTP method.").required()], OPERATION_FIELDS, MEDIA, BINDING],
);

const fn method(name: &'static str) -> Field {
    Field::new(name, Kind::Many(&OPERATION), "Operations with this method.")
}

pub(crate) static METHODS: &[Field] = &[
    method("get"),
    method("post"),
    method("put"),
    method("patch"),
    method("delete"),
    method("head"),
    method("options"),
    Field::new("verb", Kind::Many(&VERB), "Operations that name their method."),
];

static OPEN_API: Shape = Shape::new(
    "openApi",
    "Serves the operations of an OpenAPI 3 contract. Each goes to `direct:OPERATION_ID`.",
    &[
        &[
            text("specification", "The contract, in JSON or YAML, among the Route's files.").required(),
            text("missingOperation", "For an operation with no route: `fail`, `ignore` or `mock`.")
                .default("fail"),
            text("apiContextPath", "Where the contract is served, below the operations' base path."),
            text("routeId", "What the ids of the operations' routes begin with.").default("openapi"),
        ],
        COMMON,
    ],
)
.shorthand("specification")
.lacking("mockIncludePattern");

pub(crate) static REST: Shape = Shape::new(
    "rest",
    "HTTP operations below one path. Each is a route.",
    &[
        &[
            text("id", DOCUMENTATION),
            text("tag", "The operations' tags in the OpenAPI document, in place of the path."),
            Field::new("openApi", Kind::One(&OPEN_API), "A contract, in place of operations."),
            Field::new("securityDefinitions", Kind::Many(&SECURITY_DEFINITIONS), "The kinds of login."),
            Field::new(
                "securityRequirements",
                Kind::Many(&SECURITY),
                "The logins that all operations document.",
            ),
        ],
        MEDIA,
        BINDING,
        METHODS,
    ],
);

const fn pairs(name: &'static str, aliases: &'static [&'static str], doc: &'static str) -> Field {
    Field::new(name, Kind::Pairs, doc).aliases(aliases)
}

const ENDPOINT_OPTIONS: &str = "Options of every operation's endpoint.";
const NO_CLASSES: &str = "Has no effect: there are no Java classes.";

pub(crate) static REST_CONFIGURATION: Shape = Shape::new(
    "restConfiguration",
    "Settings for every `rest`. Each can also be a property, `camel.rest.NAME`.",
    &[
        &[
            text("component", "`platform-http`, `servlet`, `jetty`, `undertow`, `netty-http`, `restlet` or `spark-rest`. All use the runner's server.")
                .default("platform-http"),
            text("contextPath", "A prefix for every path."),
            text("scheme", "`http` or `https`, for `rest:` producers and the OpenAPI document.").default("http"),
            text("host", "The server that `rest:` producers call."),
            Field::new("port", Kind::Integer, "Its port. Operations are served on the runner's port, whatever this is."),
            text("producerComponent", "`http`, `undertow`, `netty-http`, `vertx-http` or `jetty`. All use the `http` client."),
            text("jsonDataFormat", "Only `jackson`."),
            pairs("dataFormatProperty", &["dataFormatProperties"], "Options of the binding, such as `prettyPrint`."),
            pairs("corsHeaders", &[], "Values for the `Access-Control-*` headers, in place of the defaults."),
            pairs("componentProperty", &["componentProperties"], ENDPOINT_OPTIONS),
            pairs("endpointProperty", &["endpointProperties"], ENDPOINT_OPTIONS),
            pairs("consumerProperty", &["consumerProperties"], ENDPOINT_OPTIONS),
            text("apiContextPath", "Where the OpenAPI document is served, below `contextPath`."),
            text("apiContextRouteId", "The id of the route that serves it."),
            text("apiHost", "The host that it names."),
            pairs("apiProperty", &["apiProperties"], "What it says of the API, such as `api.title` and `api.version`."),
            text("apiComponent", "Has no effect: the document is always OpenAPI 3."),
            Field::new("apiVendorExtension", Kind::Flag, "Has no effect: the document has no `x-` fields."),
            Field::new("apiContextListing", Kind::Flag, "Has no effect: there is one context to list."),
            text("apiContextIdPattern", "Has no effect: there is one context to list."),
            Field::new("useXForwardHeaders", Kind::Flag, "Has no effect: the document's address is relative unless a host is set."),
            text("hostNameResolver", "Has no effect: the runner listens on its own address."),
            Field::new("inlineRoutes", Kind::Flag, "Has no effect: an operation and its `direct:` route stay two routes."),
            text("bindingPackageScan", NO_CLASSES),
            text("xmlDataFormat", "With `jacksonXml`, XML is bound to maps. `jaxb` needs Java classes, so it binds nothing."),
        ],
        BINDING,
    ],
)
.lacking("producerApiDoc validationLevels");
