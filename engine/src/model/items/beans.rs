//! What is declared once and called by name: beans, endpoints and exception types.

use crate::model::{Field, Kind, Shape};

pub(crate) static BEAN: Shape = Shape::new(
    "bean",
    "Replaces a Java bean that routes call. It has exactly one of `steps`, `javascript` and `javascriptFile`.",
    &[&[
        Field::new("name", Kind::Text, "The name that routes refer to it by.").required(),
        Field::new("steps", Kind::Steps, "The steps that a call runs. A failure is passed to the caller."),
        Field::new("javascript", Kind::Text, "A module, whose exported functions are its methods."),
        Field::new("javascriptFile", Kind::Text, "The name of such a module among the Route's `files`."),
    ]],
);

/// A bean of one of Camel's strategy classes.
pub(crate) static STRATEGY_BEAN: Shape = Shape::new(
    "aggregation strategy",
    "One of Camel's aggregation strategies, as a bean.",
    &[&[
        Field::new("id", Kind::Text, "The bean's name."),
        Field::new("class", Kind::Text, "The class."),
        Field::new("delimiter", Kind::Text, "What the string strategy puts between bodies.").default(""),
        Field::flag(
            "preserveFolderStructure",
            "The zip strategy keeps the folders in the name of a polled file.",
        ),
        Field::flag("useFilenameHeader", "The zip strategy names each entry after `CamelFileName`."),
        Field::new("allowEmptyFiles", Kind::Flag, "If false, the zip strategy leaves out empty bodies.")
            .default("true"),
        Field::new("filePrefix", Kind::Text, "What the name of the zip strategy's archive begins with.")
            .default("camel"),
        Field::new("fileSuffix", Kind::Text, "What it ends with.").default(".zip"),
        Field::new("parentDir", Kind::Text, "Has no effect: the archive is made in memory."),
        Field::flag("useTempFile", "Has no effect, for the same reason."),
    ]],
)
.lacking("pickExpression propagateException");

/// A named endpoint. The loaders create it from an entry `{name, SCHEMEEndpoint: {...}}` of `beans`, or from
/// the Spring equivalents.
pub(crate) static DECLARED_ENDPOINT: Shape = Shape::new(
    "endpoint",
    "Declares the endpoint `SCHEME:bean:NAME`.",
    &[&[
        Field::new("name", Kind::Text, "The name that routes refer to it by.").required(),
        Field::new("scheme", Kind::Text, "Its component."),
        Field::new("options", Kind::Pairs, "Options of that component."),
    ]],
);

pub(crate) static NAMED_ENDPOINT: Shape = Shape::new(
    "endpoint",
    "Gives a URI a name, so that routes can write `ref:NAME`.",
    &[&[
        Field::new("id", Kind::Text, "The name.").required(),
        Field::new("uri", Kind::Text, "The endpoint.").required(),
        Field::new("parameters", Kind::Pairs, "Options of the endpoint, besides those in `uri`.")
            .aliases(&["property"]),
        Field::new("description", Kind::Text, "Documentation only."),
    ]],
)
.lacking("pattern camelContextId");

pub(crate) static EXCEPTION: Shape = Shape::new(
    "exception",
    "Declares an exception type and its place in the class hierarchy.",
    &[&[
        Field::new("name", Kind::Text, "The full name, such as `com.acme.Flaky`.").required(),
        Field::new("extends", Kind::Text, "The full name of its superclass.").default("java.lang.Exception"),
    ]],
)
.shorthand("name");

/// The scheme whose endpoints `key` declares. Camel names such a declaration after its component, with `Endpoint` added.
pub(crate) fn declared_scheme(key: &str) -> Option<&str> {
    let is_scheme = |scheme: &&str| scheme.bytes().all(|it| it.is_ascii_lowercase() || it.is_ascii_digit());
    key.strip_suffix("Endpoint").filter(|scheme| !scheme.is_empty()).filter(is_scheme)
}

/// The name in a reference to a bean, which may be written `#name` or `#bean:name`.
pub(crate) fn without_sigil(reference: &str) -> &str {
    reference.trim().trim_start_matches("#bean:").trim_start_matches('#')
}
