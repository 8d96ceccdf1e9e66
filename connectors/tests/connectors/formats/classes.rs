//! A map in place of an object of the user's class.

use sarban_connectors::{HttpServer, components};
use sarban_engine::{Definitions, Diagnostics, Engine, Environment, Message};

use super::{assert_holds, result, route, send, text};
use crate::support::assert_refused;

const ORDER: &str = r#"{"name": "Ann", "size": "L", "paid": true, "first_name": "A", "lines": [{"sku": 7}]}"#;

fn show(expression: &str) -> String {
    format!("setBody: {{simple: '{expression}'}}")
}

#[tokio::test]
async fn getters_read_the_entries() {
    for (expression, expected) in [
        ("${body.name} ${body.getName()} ${body.getName} ${body.name()}", "Ann Ann Ann Ann"),
        ("${body.paid} ${body.isPaid()} ${body.firstName} ${body.getFirstName()}", "true true A A"),
        ("${body.lines[0].sku} ${body.getLines().size()} ${body.name.toUpperCase()}", "7 1 ANN"),
        ("${body.size} ${body.getSize()} ${body.size()} ${body[name]}", "L L 5 Ann"),
        ("[${body.note}] [${body?.note?.length()}]", "[] []"),
    ] {
        let steps = format!("unmarshal: {{json: {{unmarshalType: com.acme.Order}}}}, {}", show(expression));
        assert_eq!(result(&steps, ORDER).await, expected);
    }
}

#[tokio::test]
async fn every_way_to_name_a_class_does() {
    for (step, body) in [
        ("unmarshal: {json: {library: Gson, unmarshalTypeName: Order}}", r#"{"zip": 1234}"#),
        ("unmarshal: {jacksonXml: {unmarshalType: com.acme.Order}}", "<order zip='1234'/>"),
        ("unmarshal: {yaml: {unmarshalType: com.acme.Order}}", "!!com.acme.Order {zip: 1234}"),
        ("to: 'dataformat:json-jackson:unmarshal?unmarshalType=com.acme.Order'", r#"{"zip": 1234}"#),
    ] {
        assert_eq!(result(&format!("{step}, {}", show("${body.zip}")), body).await, "1234");
    }
    let named = "- dataFormats: [json: {id: orders, useList: true, unmarshalType: com.acme.Order}]\n"
        .to_owned()
        + &route(&format!("unmarshal: {{custom: {{ref: orders}}}}, {}", show("${body[0].zip}")));
    assert_eq!(text(&send(&named, Message::new(r#"[{"zip": 1234}]"#)).await), "1234");
}

#[tokio::test]
async fn the_document_must_have_the_shape_of_the_class() {
    for (class, body, wanted) in
        [("Order", "[]", "an object"), ("Order[]", "{}", "an array"), ("Order[]", "[1]", "an object")]
    {
        let failure =
            result(&format!("unmarshal: {{json: {{unmarshalType: 'com.acme.{class}'}}}}"), body).await;
        assert_holds(
            &failure,
            &format!("MismatchedInputException: `unmarshalType` or `useList` needs {wanted}"),
        );
    }
}

#[tokio::test]
async fn a_class_names_the_root_element_and_keeps_yaml_from_guessing_types() {
    let steps =
        "unmarshal: {yaml: {unmarshalType: a.Order}}, marshal: {jacksonXml: {unmarshalType: a.Order}}";
    assert_eq!(result(steps, "zip: 01234\nland: no").await, "<Order><zip>01234</zip><land>no</land></Order>");
    let steps = "unmarshal: {jacksonXml: {}}, marshal: {jacksonXml: {rootName: b, prettyPrint: true}}";
    assert_eq!(result(steps, "<a><c d='1'>e</c></a>").await, "<b>\n  <c><d>1</d>e</c>\n</b>\n");
}

#[test]
fn check_warns_of_the_class_and_still_refuses_what_a_map_cannot_do() {
    let reads = "unmarshal: {json: {unmarshalType: com.acme.Order}}";
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source("routes.yaml", &route(reads), &mut diagnostics);
    Engine::new(components(&HttpServer::new())).check(
        &definitions,
        &Environment::default(),
        &mut diagnostics,
    );
    assert!(!diagnostics.has_errors());
    assert_holds(&diagnostics.to_string(), "`com.acme.Order` is not made: each object becomes a map");

    assert_refused(&route(&format!("{reads}, {}", show("${body.setName(1)}"))), "unknown method `setName`");
    assert_refused(
        &route(&format!("unmarshal: {{json: {{}}}}, {}", show("${body.total}"))),
        "unknown method `total`",
    );
}
