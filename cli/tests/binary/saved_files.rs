//! Files saved with other encodings, line endings or tool-specific extras behave like plain UTF-8 ones.

use std::fs;

use serde_json::{Value as Json, json};

use crate::harness::{Folder, resource};

const YAML: &str = "\
- from:
    uri: direct:in
    steps:
      - setBody:
          simple: |-
            {{greeting}},
            café ${body}
";
const XML: &str = "\
<routes>
  <route>
    <from uri='direct:in'/>
    <setBody><simple>{{greeting}},
café ${body}</simple></setBody>
  </route>
</routes>
";
const PROPERTIES: &str = "# wording\ngreeting = Grü\\\n  ße\n";
const TEST: &str = "\
load: [.]
tests:
  - name: greets
    send: [{to: 'direct:in', body: Zoë}]
    expect: {replies: [{body: \"Grüße,\\ncafé Zoë\"}]}
";

/// The text in each encoding and line ending, with a name for each.
fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let mut all: Vec<(_, Vec<u8>)> = vec![
        ("clean", text.into()),
        ("a mark and CRLF", windows.as_str().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("UTF-16LE", windows.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE with no mark", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
    ];
    if text.starts_with('<') {
        all.push(("declared", latin1(&format!("<?xml version='1.0' encoding='ISO-8859-1'?>\n{text}"))));
    }
    all
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[track_caller]
fn assert_passes(folder: &Folder, case: &str) {
    let tested = folder.sarban("test .");
    assert!(tested.stdout.contains("1 passed, 0 failed"), "{case}: {}{}", tested.stdout, tested.stderr);
}

/// Asserts that the test among `files` passes with each file in each encoding.
fn assert_passes_however_saved(files: &[(&str, &str)]) {
    for (name, text) in files {
        for (way, bytes) in encodings(text) {
            let folder = Folder::with(files);
            fs::write(folder.path(name), bytes).unwrap();
            assert_passes(&folder, &format!("{name}, {way}"));
        }
    }
}

fn greeter(name: &str, text: &str) -> Folder {
    Folder::with(&[(name, text), ("application.properties", PROPERTIES), ("a.test.yaml", TEST)])
}

#[test]
fn routes_properties_and_tests_are_read_in_any_marked_encoding_and_with_any_line_ends() {
    for routes in [("a.yaml", YAML), ("a.xml", XML)] {
        assert_passes_however_saved(&[routes, ("application.properties", PROPERTIES), ("a.test.yaml", TEST)]);
    }
}

#[test]
fn so_are_schemas_and_scripts() {
    let xsd =
        "<schema xmlns='http://www.w3.org/2001/XMLSchema'>\n<element name='Zoë' type='int'/>\n</schema>";
    let routes = "
- beans: [{name: greeter, javascriptFile: a.js}]
- from:
    uri: direct:in
    steps:
      - to: validator:a.xsd
      - to: rnc:a.rnc
      - setBody: {constant: '\"Zoë\"'}
      - to: json-validator:a.json
      - to: bean:greeter
";
    assert_passes_however_saved(&[
        ("a.xsd", xsd),
        ("a.rnc", "# one name\nstart = element Zoë { text }\n"),
        ("a.json", "{\n  \"const\": \"Zoë\"\n}\n"),
        ("a.js", "// greets\nexport const greet = ({body}) => `Grüße,\ncafé ${JSON.parse(body)}`;\n"),
        ("a.yaml", routes),
        ("a.test.yaml", &TEST.replace("body: Zoë", "body: <Zoë>1</Zoë>")),
    ]);
}

#[test]
fn a_length_in_a_schema_counts_characters() {
    let element = |name: &str| {
        format!(
            "<element name='{name}'><simpleType><restriction base='token'><{name} value='3'/></restriction></simpleType></element>"
        )
    };
    let elements = ["length", "minLength", "maxLength"].map(element).concat();
    let xsd = format!("<schema xmlns='http://www.w3.org/2001/XMLSchema'>{elements}</schema>");
    let routes = "
- onException: {exception: java.lang.Exception, handled: true, steps: [{setBody: {simple: '${exception.errors[0]}'}}]}
- from: {uri: 'direct:in', steps: [{to: 'validator:a.xsd'}, {setBody: {constant: valid}}]}";
    let cases = [
        ("length", " Zoë ", "valid"),
        ("length", "Zë", "line 1, column 1: Value length 2 does not match length 3"),
        ("minLength", "Zoë", "valid"),
        ("minLength", "ëë", "line 1, column 1: Value length 2 is less than minLength 3"),
        ("maxLength", "東京都", "valid"),
        ("maxLength", "Zoëy", "line 1, column 1: Value length 4 exceeds maxLength 3"),
    ];
    let send =
        cases.map(|(name, text, _)| json!({"to": "direct:in", "body": format!("<{name}>{text}</{name}>")}));
    let replies = cases.map(|(.., expected)| json!({"body": expected}));
    let test = json!({"load": ["."], "tests": [{"name": "a", "send": send, "expect": {"replies": replies}}]});
    let files = [("a.xsd", &*xsd), ("a.yaml", routes), ("a.test.yaml", &test.to_string())];
    assert_passes(&Folder::with(&files), "lengths");
}

#[test]
fn what_kubectl_prints_loads_among_empty_documents_other_kinds_and_unrelated_files() {
    let folder = Folder::with(&[
        (
            "all.yaml",
            r#"---
# nothing
---
apiVersion: v1
kind: List
metadata: {resourceVersion: ""}
items:
- {apiVersion: route.openshift.io/v1, kind: Route, metadata: {name: a}, spec: {host: shop}}
- apiVersion: sarban.dev/v1alpha1
  kind: Route
  metadata:
    name: a
    creationTimestamp: null
    managedFields: [{fieldsV1: {"f:spec": {.: {}}}}]
  spec:
    properties: {greeting: Grüße}
    from:
      uri: direct:in
      steps:
      - setHeader: &header {name: first, simple: "{{greeting}},"}
      - setHeader: {<<: *header, name: second}
      - setBody: {simple: "${header.second}\ncafé ${body}"}
  status: {observedGeneration: 4}
...
---
"#,
        ),
        ("a.test.yaml", TEST),
        ("pom.xml", "<project/>"),
        ("values.yaml", "replicas: {{ .Values.replicas }}"),
        ("empty.yaml", ""),
    ]);
    assert_passes(&folder, "a list");
}

#[test]
fn numbers_and_booleans_work_quoted_or_not() {
    let explained = |quote: &str| {
        let policy = "{maximumRedeliveries: |2|, redeliveryDelay: |100|, useExponentialBackOff: |True|, backOffMultiplier: |1.5|}";
        let handler = format!("- errorHandler: {{defaultErrorHandler: {{redeliveryPolicy: {policy}}}}}\n");
        let folder = greeter("a.yaml", &(handler.replace('|', quote) + YAML));
        let explained: Json = serde_json::from_str(&folder.sarban("explain -o json .").stdout).unwrap();
        explained["routes"][0]["handler"]["retries"]["waitsMs"].clone()
    };
    assert_eq!([explained(""), explained("'")], [json!([100, 150]), json!([100, 150])]);
}

#[test]
fn a_value_that_kubectl_would_change_gets_a_warning() {
    let warnings = |quote: &str| {
        let spec = "properties: {country: |NO|, zip: |01234|, version: |1.10|, none: 0, half: 0.5}
  from: {uri: 'direct:in', steps: [{setBody: {constant: |2.0|}}]}";
        let folder = Folder::with(&[("a.yaml", &resource("Route", "a", &spec.replace('|', quote)))]);
        let checked: Json = serde_json::from_str(&folder.sarban("check -o json .").stdout).unwrap();
        Vec::from_iter(checked["findings"].as_array().unwrap().iter().map(|it| it["message"].clone()))
    };
    let expected = ["`NO` as a boolean", "`01234` as a number", "`1.10` as a number", "`2.0` as a number"];
    assert_eq!(
        warnings(""),
        expected.map(|it| format!("kubectl reads {it}, so a cluster gets another value"))
    );
    assert_eq!(warnings("'"), [""; 0]);
}

#[test]
fn joined_files_may_each_have_a_byte_order_mark() {
    let route = |name| resource("Route", name, "from: {uri: 'direct:in', steps: [{log: x}]}");
    let joined = (route("a") + &route("b")).replace("---\n", "---\n\u{feff}");
    let checked = Folder::with(&[("a.yaml", &joined)]).sarban("check .");
    assert!(checked.stdout.contains("2 routes, 0 errors"), "{}", checked.stdout);
}

#[test]
fn what_cannot_be_seen_in_an_editor_is_named() {
    for (bytes, cause) in [
        (latin1(YAML), "line 7 is not valid UTF-8"),
        (YAML.replace("    steps", "    \u{a0}steps").into(), "line 3 has a no-break space"),
        (YAML.replace("uri: ", "uri:\u{a0}").into(), "line 2 has a no-break space"),
    ] {
        let folder = greeter("a.yaml", "");
        fs::write(folder.path("a.yaml"), bytes).unwrap();
        let checked = folder.sarban("check .");
        assert!(checked.code == 1 && checked.stdout.contains(cause), "{}", checked.stdout);
    }
}

#[test]
fn an_import_does_not_overlook_an_integration_that_it_cannot_read() {
    let folder = greeter("a.yaml", YAML);
    let integration = "apiVersion: camel.apache.org/v1\nkind: Integration # café\n";
    fs::write(folder.path("b.yaml"), latin1(integration)).unwrap();
    let imported = folder.sarban("import .");
    assert!(
        imported.code == 1 && imported.stderr.contains("line 2 is not valid UTF-8"),
        "{}",
        imported.stderr
    );
}

#[test]
fn xml_may_spell_out_defaults_as_camels_tools_do() {
    let context = |trace: &str| {
        let routes =
            XML.replace("routes>", "camelContext>").replace("<route>", "<route id='a' customId='true'>");
        let options = format!("<camelContext trace='{trace}' autoStartup='true'>");
        format!("<beans default-lazy-init='false'>{}</beans>", routes.replace("<camelContext>", &options))
    };
    assert_passes(&greeter("a.xml", &context("false")), "defaults");
    assert_passes(&greeter("a.xml", &context("true")), "traced");
}

#[test]
fn an_integration_may_set_traits_by_annotation_and_escape_its_properties() {
    let integration = r#"
apiVersion: camel.apache.org/v1
kind: Integration
metadata:
  name: a
  annotations:
    camel.apache.org/operator.id: camel-k
    trait.camel.apache.org/camel.properties: '["size=5"]'
    trait.camel.apache.org/container.limit-memory: 1Gi
    trait.camel.apache.org/knative.enabled: "true"
spec:
  flows: [{from: {uri: 'direct:in', steps: [{log: x}]}}]
  traits: {camel: {properties: ['place = caf\u00e9\: 1']}}
"#;
    let imported = Folder::with(&[("a.yaml", integration)]).sarban("import -o json .");
    let imported: Json = serde_json::from_str(&imported.stdout).unwrap();
    let spec = &imported["resources"][0]["spec"];
    assert_eq!(spec["properties"], json!({"place": "café: 1", "size": "5"}));
    assert_eq!(spec["pod"], json!({"resources": {"limits": {"memory": "1Gi"}}}));
    assert_eq!(imported["todo"][0]["message"], "the trait option `knative.enabled` is not carried over");
}

#[test]
fn a_contract_is_found_and_read_in_each_encoding() {
    let routes = "- rest: {openApi: pets.yaml}\n- from: {uri: 'direct:list', steps: [to: 'log:a']}";
    for (name, bytes) in encodings("# Zoë\nopenapi: 3.0.0\npaths: {/pets: {get: {operationId: list}}}\n") {
        let folder = Folder::with(&[("routes.yaml", routes)]);
        fs::write(folder.path("pets.yaml"), bytes).unwrap();
        assert_eq!(folder.sarban("check routes.yaml --strict").code, 0, "{name}");
    }
}
