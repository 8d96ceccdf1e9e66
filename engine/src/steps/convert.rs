//! Steps that turn the body into another type or format.

use super::{COMMON, StepKind};
use crate::convert::{self, Charset, JavaType};
use crate::model::{Field, Kind, Shape};
use crate::plan::Site;
use crate::run::Action;
use crate::{Exception, Problem, Text, Value};

pub(super) static CONVERT_BODY_TO: StepKind = StepKind::new(
    Shape::new(
        "convertBodyTo",
        "Converts the body, or fails with `InvalidPayloadException`.",
        &[
            &[
                Field::new(
                    "type",
                    Kind::Text,
                    "A Java type such as `String`, `byte[]` or `java.lang.Integer`.",
                )
                .required(),
                Field::new("charset", Kind::Text, "For a conversion between text and bytes."),
                Field::new(
                    "mandatory",
                    Kind::Flag,
                    "If false, a body of a type that has no such conversion becomes null.",
                )
                .default("true"),
            ],
            COMMON,
        ],
    )
    .shorthand("type"),
    |site, _| {
        let (charset, mandatory): (Option<Charset>, bool) = (site.given("charset"), site.get("mandatory"));
        let wanted: JavaType = site.given("type")?;
        Some(Action::instant(move |exchange| {
            if exchange.message.body.is_null() {
                return Ok(());
            }
            let converted =
                convert::convert(&exchange.message.body, wanted, charset.or_else(|| Charset::of(exchange)));
            exchange.message.body = match converted {
                Ok(body) => body,
                Err(cause) if mandatory => {
                    let invalid =
                        Exception::new("org.apache.camel.InvalidPayloadException", cause.to_string());
                    return Err(invalid.caused_by(cause));
                }
                Err(none) if none.is_a("org.apache.camel.NoTypeConversionAvailableException") => Value::Null,
                Err(failure) => return Err(failure),
            };
            Ok(())
        }))
    },
);

static JSON: Shape = Shape::new(
    "json",
    "JSON, read and written as Jackson does. Objects are maps.",
    &[&[
        Field::flag("prettyPrint", "Writes with line breaks and indentation."),
        Field::new("contentTypeHeader", Kind::Flag, "Sets `Content-Type` after writing.").default("true"),
        Field::new("library", Kind::Text, "Only `Jackson`."),
        Field::new("unmarshalType", Kind::Text, "Only a `java.util` map or list, or `java.lang.Object`."),
        Field::new("id", Kind::Text, "For readers."),
    ]],
)
.lacking(
    "useList include jsonView objectMapper useDefaultObjectMapper allowJmsType collectionType moduleClassNames \
     moduleRefs enableFeatures disableFeatures allowUnmarshallType timezone namingStrategy dateFormatPattern",
);

static FORMAT: &[Field] = &[Field::new("json", Kind::One(&JSON), "The data format.").required()];

const LACKING: &str = "variableSend variableReceive avro base64 beanio bindy cbor crypto csv custom flatpack grok \
    gzipDeflater hl7 jacksonXml jaxb mimeMultipart pgp protobuf soap tarFile univocityCsv xmlSecurity yaml \
    zipDeflater zipFile";

fn json(site: Site<'_>) -> Option<Site<'_>> {
    let json = site.child("json")?;
    if let Some(library) = json.given::<Text>("library").filter(|it| !it.eq_ignore_ascii_case("Jackson")) {
        json.error("library", Problem::unsupported("JSON library", &library));
    }
    let is_plain = |class: &Text| class.starts_with("java.util.") || class == "java.lang.Object";
    if let Some(class) = json.given::<Text>("unmarshalType").filter(|class| !is_plain(class)) {
        let problem = Problem::invalid(format!("the Java class `{class}` cannot be made here"));
        json.error("unmarshalType", problem.help("leave it out, and read the map with `${body[name]}`"));
    }
    Some(json)
}

pub(super) static MARSHAL: StepKind = StepKind::new(
    Shape::new("marshal", "Writes the body in a data format, as bytes.", &[FORMAT, COMMON]).lacking(LACKING),
    |site, _| {
        let json = json(site)?;
        let (pretty, sets_type): (bool, bool) = (json.get("prettyPrint"), json.get("contentTypeHeader"));
        Some(Action::instant(move |exchange| {
            exchange.message.body = convert::to_json(&exchange.message.body, pretty)?.into();
            if sets_type {
                exchange.message.headers.set("Content-Type", "application/json");
            }
            Ok(())
        }))
    },
);

pub(super) static UNMARSHAL: StepKind = StepKind::new(
    Shape::new(
        "unmarshal",
        "Reads the body from a data format.",
        &[
            FORMAT,
            &[Field::flag("allowNullBody", "Lets a null body pass. Otherwise the message fails.")],
            COMMON,
        ],
    )
    .lacking(LACKING),
    |site, _| {
        let allows_null: bool = site.get("allowNullBody");
        json(site)?;
        Some(Action::instant(move |exchange| {
            match convert::body_text(exchange) {
                Some(text) => exchange.message.body = convert::from_json(text.as_bytes())?,
                None if allows_null => {}
                None => {
                    return Err(Exception::new(
                        "org.apache.camel.NoTypeConversionAvailableException",
                        "the body is null",
                    ));
                }
            }
            Ok(())
        }))
    },
);
