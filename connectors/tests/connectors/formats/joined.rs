//! What a format gives, as the input of a language, a template or a stylesheet.

use sarban_connectors::HttpServer;
use sarban_engine::{Environment, LazyList, Message, Value};

use super::{archive, assert_holds, result, route, text};
use crate::support::Routes;

const ROWS: &str = "unmarshal: {csv: {useMaps: true, lazyLoad: true}}";
const ENTRIES: &str = "unmarshal: {zipFile: {usingIterator: true}}";

/// The result of `steps`, and then of `template` on the endpoint `scheme`.
async fn rendered(steps: &str, scheme: &str, template: &'static str, body: impl Into<Value>) -> String {
    let mut environment = Environment::default();
    environment.files.insert("t".into(), template.into());
    let source = route(&format!("{steps}, to: '{scheme}:t'"));
    text(
        &Routes::start_with(&source, &HttpServer::new(), &environment)
            .await
            .send("direct:in", body, &[])
            .await,
    )
}

#[tokio::test]
async fn a_template_goes_through_a_lazy_list() {
    for (scheme, of_rows, of_entries) in [
        ("velocity", "#foreach($it in $body)$it.id;#end", "#foreach($it in $body)$it;#end"),
        ("mustache", "{{#body}}{{id}};{{/body}}", "{{#body}}{{.}};{{/body}}"),
    ] {
        assert_eq!(rendered(ROWS, scheme, of_rows, "id\n1\n2").await, "1;2;");
        assert_eq!(rendered(ROWS, scheme, of_rows, "id\n").await, "");
        assert_eq!(rendered(ENTRIES, scheme, of_entries, archive(&[("a", b"1"), ("b", b"2")])).await, "1;2;");
    }
}

#[tokio::test]
async fn groovy_goes_through_a_lazy_list_and_leaves_it_whole() {
    for (script, expected) in [
        ("body.collect { it.id }.join('+')", "1+2"),
        ("groovy.json.JsonOutput.toJson(body)", r#"[{"id":"1"},{"id":"2"}]"#),
        ("request.getBody(String)", "id\n1\n2"),
    ] {
        assert_eq!(result(&format!("{ROWS}, setBody: {{groovy: {script:?}}}"), "id\n1\n2").await, expected);
    }
    let steps = format!(
        "{ENTRIES}, script: {{groovy: 'def all = []; body.each {{ all << it }}'}}, \
         split: {{simple: '${{body}}', aggregationStrategy: String, steps: [setBody: {{header: zipFileName}}]}}"
    );
    assert_eq!(result(&steps, archive(&[("a", b"1"), ("b", b"2")])).await, "ab");
}

#[tokio::test]
async fn a_lazy_list_over_the_limit_is_never_made_whole() {
    let row = Value::from(vec![Value::Null; 10_000]);
    let endless =
        Value::Lazy(LazyList::new("".into(), 0, move || std::iter::repeat(Message::new(row.clone()))));
    for step in [
        "marshal: {json: {}}",
        "convertBodyTo: {type: java.util.List}",
        "setBody: {jsonpath: '$[0]'}",
        "setBody: {jq: '.[0]'}",
        "setBody: {js: 'body.length'}",
        "setBody: {groovy: 'body.size()'}",
    ] {
        assert_holds(&result(step, endless.clone()).await, "limit of");
    }
    assert_holds(&rendered("log: a", "velocity", "#foreach($it in $body)#end", endless).await, "limit of");
}

#[tokio::test]
async fn xj_reads_each_kind_of_list() {
    let to_xml = "to: 'xj:identity?transformDirection=JSON2XML'";
    let expected = result(to_xml, r#"[{"id": "1"}]"#).await;
    assert_holds(&expected, ">1</object>");
    assert_eq!(result(&format!("{ROWS}, {to_xml}"), "id\n1").await, expected);
    assert_eq!(result(&format!("setBody: {{jq: '[.]'}}, {to_xml}"), r#"{"id": "1"}"#).await, expected);
}

#[tokio::test]
async fn each_language_finds_the_same_fields_of_a_class() {
    let (body, read) = (r#"{"first_name": "A"}"#, "unmarshal: {json: {unmarshalType: com.acme.Order}}");
    assert_eq!(
        rendered(read, "velocity", "$body.firstName $body.getFirstName() $!body['firstName']", body).await,
        "A A "
    );
    assert_eq!(rendered(read, "mustache", "{{body.firstName}}", body).await, "A");
    let script = "setBody: {groovy: 'body.firstName += 1; body.setFirstName(body.getFirstName() + 2); body'}";
    assert_eq!(result(&format!("{read}, {script}"), body).await, "{first_name=A12}");

    let read = "unmarshal: {json: {}}";
    assert_eq!(rendered(read, "mustache", "{{body.firstName}}", body).await, "");
    assert_eq!(result(&format!("{read}, setBody: {{groovy: 'body.firstName ?: 0'}}"), body).await, "0");
}
