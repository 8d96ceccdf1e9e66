//! `rest` definitions. Each operation becomes a route from `platform-http`.

use super::{Planner, ROUTE};
use crate::model::{Element, Field, Kind, Shape, Written, read};
use crate::syntax::Node;
use crate::{Diagnostics, Problem};

static MEDIA: &[Field] = &[
    Field::new("path", Kind::Text, "Added to the path so far. `{name}` in it becomes a header.")
        .aliases(&["uri"]),
    Field::new("consumes", Kind::Text, "The content types that are taken, apart by commas."),
    Field::new("produces", Kind::Text, "The content type of the reply."),
    Field::new("bindingMode", Kind::Text, "Only `off`: use `unmarshal` and `marshal`."),
    Field::new("description", Kind::Text, "For readers.").aliases(&["note"]),
    Field::flag("disabled", "Leaves it out."),
];

const LACKING: &str = "type outType param responseMessage security securityDefinitions securityRequirements \
    clientRequestValidation clientResponseValidation enableCORS enableNoContentResponse skipBindingOnErrorCode \
    apiDocs deprecated openApi tag streamCache";

static OPERATION: Shape = Shape::new(
    "operation",
    "One method on one path, under `get`, `post`, `put`, `patch`, `delete` or `head`.",
    &[
        &[
            Field::new("to", Kind::One(&crate::steps::TO.shape), "The endpoint that serves it.").required(),
            Field::new("id", Kind::Text, "The id of its route.").aliases(&["routeId"]),
        ],
        MEDIA,
    ],
)
.lacking(LACKING);

const fn method(name: &'static str) -> Field {
    Field::new(name, Kind::Many(&OPERATION), "Operations with this method.")
}

static METHODS: &[Field] =
    &[method("get"), method("post"), method("put"), method("patch"), method("delete"), method("head")];

pub(crate) static REST: Shape = Shape::new(
    "rest",
    "HTTP operations below one path. Each is a route from `platform-http`.",
    &[&[Field::new("id", Kind::Text, "For readers.")], MEDIA, METHODS],
)
.lacking(LACKING);

pub(crate) static REST_CONFIGURATION: Shape = Shape::new(
    "restConfiguration",
    "Settings for every `rest`.",
    &[&[
        Field::new("component", Kind::Text, "Only `platform-http`."),
        Field::new("contextPath", Kind::Text, "Stands before each path."),
        Field::new("bindingMode", Kind::Text, "Only `off`."),
    ]],
)
.lacking(
    "host port scheme apiContextPath apiProperty enableCORS corsHeaders componentProperty endpointProperty \
     consumerProperty dataFormatProperty inlineRoutes clientRequestValidation jsonDataFormat xmlDataFormat",
);

pub(super) fn routes(planner: &Planner<'_>) -> Vec<Element> {
    let configuration = planner.definitions.all(&REST_CONFIGURATION).last();
    let only = |element: &Element, option, value: &str| {
        let Some(written) = element.text(option) else { return };
        if let Some(other) = planner.resolve(written).filter(|text| !text.eq_ignore_ascii_case(value)) {
            planner.error(
                &written.place,
                Problem::unsupported(&format!("`{option}`"), &other).help(format!("use `{value}`")),
            );
        }
    };
    for configuration in planner.definitions.all(&REST_CONFIGURATION) {
        only(configuration, "component", "platform-http");
        only(configuration, "bindingMode", "off");
    }
    let no_route = crate::Text::default();
    let is_enabled = |element: &&Element| super::Site::new(planner, element, &no_route).is_enabled();
    let mut routes = Vec::new();
    for rest in planner.definitions.all(&REST).filter(is_enabled) {
        only(rest, "bindingMode", "off");
        for method in METHODS {
            for operation in rest.children(method.name).filter(is_enabled) {
                only(operation, "bindingMode", "off");
                let prefix = configuration.and_then(|it| it.text("contextPath"));
                routes.push(route(prefix, rest, method.name, operation));
            }
        }
    }
    routes
}

fn route(prefix: Option<&Written>, rest: &Element, method: &str, operation: &Element) -> Element {
    let place = &operation.place;
    let node = |written: &Written| Node::text(&written.place, written.text.clone());
    let parts = [prefix, rest.text("path"), operation.text("path")].into_iter().flatten();
    let path = Vec::from_iter(parts.map(|part| part.text.trim_matches('/')).filter(|part| !part.is_empty()))
        .join("/");
    let media =
        ["consumes", "produces"].map(|name| Some((name, node(operation.text(name).or(rest.text(name))?))));
    let parameters =
        media.into_iter().flatten().chain([("httpMethodRestrict", Node::text(place, method.to_uppercase()))]);
    let uri = Node::text(place, format!("platform-http:/{path}"));
    let from = Node::map(place, [("uri", uri), ("parameters", Node::map(place, parameters))]);
    let id = operation.text("id").map(|id| ("id", node(id)));
    let mut route =
        read(&ROUTE, &Node::map(place, id.into_iter().chain([("from", from)])), &mut Diagnostics::default());
    operation.children("to").for_each(|to| route.push("steps", to.clone()));
    route
}
