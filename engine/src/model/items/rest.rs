//! `rest` and its settings.

use crate::model::{Field, Kind, Shape};

static MEDIA: &[Field] = &[
    Field::new("path", Kind::Text, "Appended to the enclosing path. `{name}` in it becomes a header.")
        .aliases(&["uri"]),
    Field::new("consumes", Kind::Text, "The accepted content types, separated by commas."),
    Field::new("produces", Kind::Text, "The content type of the reply."),
    Field::new("bindingMode", Kind::Text, "Only `off`: use `unmarshal` and `marshal`."),
    Field::new("enableCORS", Kind::Flag, "Switches CORS on or off, whatever is set further out.")
        .aliases(&["enableCors"]),
    Field::new("description", Kind::Text, "Documentation only.").aliases(&["note"]),
    Field::flag("disabled", "Skips it, as if it were not written."),
];

const LACKING: &str = "type outType param responseMessage security securityDefinitions securityRequirements \
    clientRequestValidation clientResponseValidation enableNoContentResponse skipBindingOnErrorCode \
    apiDocs deprecated openApi tag streamCache";

static OPERATION: Shape = Shape::new(
    "operation",
    "One method on one path, under `get`, `post`, `put`, `patch`, `delete` or `head`.",
    &[
        &[
            Field::new("to", Kind::One(&super::TO), "The endpoint that serves it.").required(),
            Field::new("id", Kind::Text, "The id of its route.").aliases(&["routeId"]),
        ],
        MEDIA,
    ],
)
.lacking(LACKING);

const fn method(name: &'static str) -> Field {
    Field::new(name, Kind::Many(&OPERATION), "Operations with this method.")
}

pub(crate) static METHODS: &[Field] =
    &[method("get"), method("post"), method("put"), method("patch"), method("delete"), method("head")];

pub(crate) static REST: Shape = Shape::new(
    "rest",
    "HTTP operations below one path. Each is a route from `platform-http`.",
    &[&[Field::new("id", Kind::Text, "Documentation only.")], MEDIA, METHODS],
)
.lacking(LACKING);

pub(crate) static REST_CONFIGURATION: Shape = Shape::new(
    "restConfiguration",
    "Settings for every `rest`.",
    &[&[
        Field::new("component", Kind::Text, "Only `platform-http`."),
        Field::new("contextPath", Kind::Text, "A prefix for every path."),
        Field::new("bindingMode", Kind::Text, "Only `off`."),
        Field::new("enableCORS", Kind::Flag, "Adds CORS headers to replies, and answers preflights.")
            .aliases(&["enableCors"]),
        Field::new(
            "corsHeaders",
            Kind::Pairs,
            "Values for the `Access-Control-*` headers, in place of the defaults.",
        ),
    ]],
)
.lacking(
    "host port scheme apiContextPath apiProperty componentProperty endpointProperty \
     consumerProperty dataFormatProperty inlineRoutes clientRequestValidation jsonDataFormat xmlDataFormat",
);
