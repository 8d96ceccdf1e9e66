//! `validator:`, `rnc:` and `json-validator:`.

use std::fs;
use std::net::TcpListener;

use sarban_connectors::{HttpServer, components};
use sarban_engine::convert::Charset;
use sarban_engine::{Definitions, Diagnostics, Engine, Environment, FromText, Value};

use crate::support::{Routes, failure};

const INVALID_XML: &str = "org.apache.camel.support.processor.validation.SchemaValidationException";
const ORDER: &str = r#"<order xmlns="urn:order" id="Ä1" version="2">
<buyer xmlns="urn:party" id="B2"/>
<item><count>3</count></item></order>"#;
const NOTE: &str = r#"<note xmlns="urn:note" rank="5"><to>Zo<!-- -->ë</to></note>"#;

fn schemas() -> Environment {
    let mut environment = Environment::default();
    for entry in
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/schemas")).unwrap().map(Result::unwrap)
    {
        environment
            .files
            .insert(entry.file_name().to_str().unwrap().into(), fs::read(entry.path()).unwrap().into());
    }
    environment
}

fn with(name: &str, content: &str) -> Environment {
    let mut environment = schemas();
    environment.files.insert(name.into(), content.to_owned().into());
    environment
}

fn diagnostics_of(uri: &str, environment: &Environment) -> String {
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source(
        "routes.yaml",
        &format!("- from: {{uri: direct:in, steps: [to: '{uri}']}}"),
        &mut diagnostics,
    );
    Engine::new(components(&HttpServer::new())).check(&definitions, environment, &mut diagnostics);
    diagnostics.to_string()
}

/// Asserts that `valid` passes unchanged, and that each edit of it fails and says why.
async fn assert_judges(uri: &str, exception: &str, valid: &str, edits: &[(&str, &str, &str)]) {
    let routes = Routes::none_in(&schemas()).await;
    let passed = routes.send(uri, valid, &[]).await;
    assert_eq!((failure(&passed), passed.message.body), (String::new(), valid.into()));
    for (old, new, why) in edits {
        let failed = routes.send(uri, valid.replace(old, new), &[]).await;
        assert!(
            failure(&failed).starts_with(exception) && failure(&failed).contains(why),
            "{new}: {}",
            failure(&failed)
        );
        assert!(failed.exception.unwrap().is_a("org.apache.camel.ValidationException"));
    }
}

#[tokio::test]
async fn an_xml_schema_holds_with_all_that_it_imports_and_includes() {
    let edits = [
        (">3<", ">100<", "line 3, column 7"),
        (">3<", ">three<", "three"),
        (" id=\"B2\"", "", "'id'"),
        ("B2", "b2", "b2"),
        (" id=\"Ä1\"", "", "'id'"),
        ("version=\"2\"", "version=\"3\"", "'3'"),
        ("<item><count>3</count></item>", "", "item"),
        ("<count>", "<count xmlns=\"\">", "count"),
        ("urn:order", "urn:other", "order"),
        ("</order>", "", "not well-formed"),
        (ORDER, "", "not well-formed"),
        (">3<", &format!(">{}<", "<a>".repeat(100_000)), "limit of 128 levels"),
        ("</order>", &format!("{}</order>", "<item/>".repeat(50_000)), "\nand more"),
    ];
    assert_judges("validator:classpath:xsd/order.xsd", INVALID_XML, ORDER, &edits).await;
    assert_judges("validation:order.xsd", INVALID_XML, ORDER, &edits[..1]).await;
}

/// Each case is a schema of two files, with the documents that JDK 17's validator accepts and refuses.
/// Those under `judgedOtherwiseHere` are the differences that docs/validation.md lists.
#[tokio::test]
async fn xml_schemas_are_judged_as_the_jdk_judges_them() {
    let recorded = fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/xsd-verdicts.json")).unwrap();
    for case in serde_json::from_slice::<Vec<serde_json::Value>>(&recorded).unwrap() {
        let mut environment = with("a.xsd", case["a.xsd"].as_str().unwrap());
        environment.files.insert("b.xsd".into(), case["b.xsd"].as_str().unwrap().to_owned().into());
        let routes = Routes::none_in(&environment).await;
        for verdict in ["valid", "invalid"] {
            for document in case[verdict].as_array().unwrap() {
                let differs =
                    case["judgedOtherwiseHere"].as_array().is_some_and(|all| all.contains(document));
                let exception = if (verdict == "valid") != differs { "" } else { INVALID_XML };
                let failure = failure(&routes.send("validator:a.xsd", document, &[]).await);
                assert_eq!(
                    failure.split(':').next(),
                    Some(exception),
                    "{}: {document} {failure}",
                    case["about"]
                );
            }
        }
    }
}

#[tokio::test]
async fn a_relax_ng_schema_holds_with_what_it_includes() {
    let edits = [
        ("5", "6", "line 1, column 1: invalid value `6` for attribute `rank`"),
        ("Zo", "Jo", "unexpected text"),
        ("</note>", "<cc/></note>", "unexpected element `{urn:note}cc`"),
        ("</note>", "", "not well-formed"),
        (
            "</note>",
            &format!("{}{}</note>", "<a>".repeat(100_000), "</a>".repeat(100_000)),
            "Validation failed",
        ),
    ];
    assert_judges("rnc:note.rnc", INVALID_XML, NOTE, &edits).await;
}

#[tokio::test]
async fn a_json_schema_holds_with_what_it_refers_to() {
    let edits = [
        ("\"name\"", "\"nom\"", "#: \"name\" is a required property"),
        ("12345", "1234", "#/address/zip: value does not match"),
        ("}}", "}", "not JSON"),
        ("\"12345\"", &"[".repeat(100_000), "not JSON"),
    ];
    let exception = "org.apache.camel.component.jsonvalidator.JsonValidationException";
    assert_judges(
        "json-validator:person.json",
        exception,
        r#"{"name": "Zoë", "address": {"zip": "12345"}}"#,
        &edits,
    )
    .await;
}

#[tokio::test]
async fn a_document_may_be_in_any_unicode_encoding() {
    let routes = Routes::none_in(&schemas()).await;
    let person = r#"{"name": "Zoë"}"#;
    for (uri, text) in
        [("validator:order.xsd", ORDER), ("rnc:note.rnc", NOTE), ("json-validator:person.json", person)]
    {
        for name in ["UTF-8", "UTF-16BE", "UTF-16LE", "UTF-32BE", "UTF-32LE"] {
            for (mark, headers) in
                [("", &[][..]), ("\u{feff}", &[]), ("\u{feff}", &[("CamelCharsetName", "UTF-8")])]
            {
                let bytes = Charset::from_text(name).unwrap().encode(&format!("{mark}{text}"));
                assert_eq!(failure(&routes.send(uri, bytes, headers).await), "", "{uri} {name} {mark:?}");
            }
        }
    }
}

#[tokio::test]
async fn a_document_may_be_bytes_a_map_a_header_or_missing() {
    let routes = Routes::none_in(&schemas()).await;
    let latin = |text: &str| Value::from(Vec::from_iter(text.chars().map(|letter| letter as u8)));
    let utf16 = Vec::from_iter(format!("\u{feff}{ORDER}").encode_utf16().flat_map(u16::to_le_bytes));
    let cases: [(_, Value, &[_], _); 10] = [
        ("validator:order.xsd", utf16.into(), &[], ""),
        (
            "validator:order.xsd",
            latin(&format!("<?xml version='1.0' encoding='ISO-8859-1'?>{ORDER}")),
            &[],
            "",
        ),
        ("validator:order.xsd", latin(ORDER), &[("CamelCharsetName", "ISO-8859-1")], ""),
        ("validator:order.xsd", latin(ORDER), &[], "SchemaValidationException"),
        ("validator:order.xsd", Value::Null, &[], "NoXmlBodyValidationException"),
        ("validator:order.xsd?failOnNullBody=false", Value::Null, &[], ""),
        ("rnc:note.rnc?headerName=note", "other".into(), &[("note", NOTE)], ""),
        ("rnc:note.rnc?headerName=note", NOTE.into(), &[], "NoXmlHeaderValidationException"),
        ("rnc:note.rnc?headerName=note&failOnNullHeader=false", "other".into(), &[], ""),
        (
            "json-validator:person.json",
            sarban_engine::convert::from_json(br#"{"name": "Ann"}"#).unwrap(),
            &[],
            "",
        ),
    ];
    for (index, (uri, body, headers, exception)) in cases.into_iter().enumerate() {
        let failure = failure(&routes.send(uri, body, headers).await);
        assert_eq!(
            failure.split(':').next().unwrap().rsplit('.').next().unwrap(),
            exception,
            "{index}: {failure}"
        );
    }
}

#[tokio::test]
async fn nothing_outside_the_routes_files_is_read() {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("outside"), "3").unwrap();
    let routes = Routes::none_in(&schemas()).await;
    for url in [
        format!("http://{}/outside", server.local_addr().unwrap()),
        format!("file://{}/outside", folder.path().display()),
    ] {
        let entity =
            format!("<!DOCTYPE order [<!ENTITY x SYSTEM '{url}'>]>{}", ORDER.replace(">3<", ">&x;<"));
        for uri in ["validator:order.xsd", "rnc:note.rnc"] {
            assert!(failure(&routes.send(uri, &*entity, &[]).await).contains("not well-formed"));
        }
        let hint = format!(
            "<order xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:schemaLocation='urn:order {url}'"
        );
        assert_eq!(
            failure(&routes.send("validator:order.xsd", ORDER.replace("<order", &hint), &[]).await),
            ""
        );

        let referring = [
            (
                "validator:a",
                format!(
                    "<schema xmlns='http://www.w3.org/2001/XMLSchema'><import schemaLocation='{url}'/></schema>"
                ),
            ),
            ("rnc:a", format!("include \"{url}\"")),
            ("json-validator:a", format!("{{\"$ref\": \"{url}\"}}")),
            (&format!("validator:{url}"), String::new()),
        ];
        for (uri, schema) in referring {
            let diagnostics = diagnostics_of(uri, &with("a", &schema));
            assert!(diagnostics.contains("unknown file `outside`"), "{uri}: {diagnostics}");
        }
    }
    server.set_nonblocking(true).unwrap();
    assert!(server.accept().is_err(), "a validator has called the server");
}

#[test]
fn a_broken_schema_is_refused_at_load() {
    let xsd =
        |content| format!("<x:schema xmlns:x='http://www.w3.org/2001/XMLSchema'>\n{content}</x:schema>");
    let cases = [
        ("validator:oder.xsd", String::new(), "order.xsd"),
        ("validator:a", "<order/>".into(), "a: the root element is not `schema`"),
        ("validator:a", xsd("<x:element name='a' type='b'/>"), "a, line 2: unknown type `b`"),
        ("validator:a", xsd("<x:element name='a' type='x:strng'/>"), "strng"),
        ("validator:a", xsd("<x:element name='a'/><x:element name='a'/>"), "defined twice"),
        ("validator:a", xsd("<x:redefine schemaLocation='items.xsd'/>"), "`redefine`"),
        ("validator:a", xsd("<x:complexType name='a'><x:assert test='b'/></x:complexType>"), "`assert`"),
        (
            "validator:a",
            xsd("<x:attributeGroup name='g'><x:attributeGroup ref='g'/></x:attributeGroup>\
                 <x:complexType name='a'><x:attributeGroup ref='g'/></x:complexType>"),
            "refers to itself",
        ),
        (
            "validator:a",
            xsd("<x:simpleType name='s'><x:restriction base='s'/></x:simpleType>"),
            "made of itself",
        ),
        ("rnc:a", "element a {".into(), "a: "),
        ("rnc:a", "element a { xsd:strng }".into(), "strng"),
        ("json-validator:a", "{\n\"type\": }".into(), "a: expected value at line 2"),
        ("json-validator:a", r#"{"type": "strng"}"#.into(), "a: not a JSON Schema, at #/type"),
    ];
    for (uri, schema, why) in cases {
        let diagnostics = diagnostics_of(uri, &with("a", &schema));
        assert!(diagnostics.contains(why), "{schema}: {diagnostics}");
    }
}

#[test]
fn a_check_that_cannot_see_the_files_passes_over_them() {
    let mut environment = Environment::default();
    environment.properties.allow_hidden();
    for uri in
        ["validator:order.xsd", "rnc:note.rnc", "json-validator:person.json", "sql:classpath:orders.sql"]
    {
        assert_eq!(diagnostics_of(uri, &environment), "");
    }
    assert!(
        diagnostics_of("validator:order.xsd?failOnNullBody=perhaps", &environment).contains("failOnNullBody")
    );
}

#[tokio::test]
async fn a_document_may_be_as_deep_and_as_large_as_the_limits() {
    let xml = |levels: usize| "<a>".repeat(levels) + &"</a>".repeat(levels);
    let json = |levels: usize| "[".repeat(levels) + &"]".repeat(levels);
    let any = "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='a'/></schema>";
    for (scheme, name, schema, deep, document) in [
        ("validator", "any.xsd", any, "limit of 128", &xml as &dyn Fn(usize) -> String),
        ("rnc", "any.rnc", "start = a\na = element a { a* }", "limit of 128", &xml),
        ("json-validator", "any.json", "{}", "recursion limit", &json),
    ] {
        let (routes, uri) = (Routes::none_in(&with(name, schema)).await, format!("{scheme}:{name}"));
        let sized = |bytes: usize| document(1) + &" ".repeat(bytes - document(1).len());
        for (within, past, limit) in [
            (document(127), document(129), deep),
            (sized(16 << 20), sized((16 << 20) + 1), "limit of 16 MiB"),
        ] {
            assert_eq!(failure(&routes.send(&uri, within, &[]).await), "", "{uri}");
            let refusal = failure(&routes.send(&uri, past, &[]).await);
            assert!(refusal.contains(limit), "{uri}: {refusal}");
        }
    }
}
