//! XML as the values of `POJO`, and back.

use sarban_engine::convert::from_json;

use super::*;
use crate::support::failure;
use crate::wire::{Backend, response};

const ORDERS: &str = "wsdlURL=shop.wsdl&portName=OrderPort";

/// An order in exactly the form that Sarban writes, so that an echo is identical.
const ORDER: &str = "<order xmlns=\"urn:acme:order\" id=\"7\">\
    <buyer xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:type=\"Company\" name=\"a&quot;b\">\
    <name>Acme</name><parent><name>Holding</name></parent></buyer>\
    <line><sku>a</sku><count>2</count><price currency=\"EUR\">1.50</price></line><line><sku>b</sku><count>1</count></line>\
    <note xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:nil=\"true\"></note><sizes>1 2</sizes><locker>4</locker>\
    <key>k</key><entry>1</entry><key>l</key><entry>2</entry><voucher>v</voucher><x xmlns=\"urn:x\"><y/></x></order>";

#[tokio::test]
async fn a_bare_document_is_one_typed_argument_and_is_written_back_in_order() {
    let shows = "marshal: {json: {}}, convertBodyTo: {type: String}, setFaultBody: {simple: '${body}'}";
    let routes = serving(
        &(from(&format!("cxf:/echo?{ORDERS}"), "to: mock:seen")
            + &from(&format!("cxf:/show?{ORDERS}"), shows)),
    )
    .await;
    assert_eq!(routes.soap("/echo", ORDER).await.text(), envelope(ORDER));
    let json = r#"[{"id":7,"buyer":{"@type":"Company","@name":"a\"b","name":"Acme","parent":{"name":"Holding"}},"line":[{"sku":"a","count":2,"price":{"currency":"EUR","value":1.50}},{"sku":"b","count":1}],"note":null,"sizes":[1,2],"locker":4,"key":["k","l"],"entry":["1","2"],"voucher":"v","any":["<x xmlns=\"urn:x\"><y/></x>"]}]"#;
    assert_fault(&routes.soap("/show", ORDER).await, "Server", json);
}

#[tokio::test]
async fn what_the_schema_has_no_place_for_is_a_client_fault() {
    let routes = serving(
        &(from(&format!("cxf:/echo?{ORDERS}"), "to: mock:seen")
            + &from(&format!("cxf:/strict?{ORDERS}&schemaValidationEnabled=true"), "to: mock:seen")),
    )
    .await;
    for (from, to, reason) in [
        ("<count>2<", "<count>two<", "element `count`: the value is not a valid xs:int"),
        ("id=\"7\"", "id=\"\"", "attribute `id`"),
        ("<sku>b</sku>", "<sku xmlns=''>b</sku>", "unexpected element sku; expected {urn:acme:order}sku"),
        ("<sku>b</sku>", "<sku>b</sku><sku>c</sku>", "may occur only once"),
        ("xsi:type=\"Company\"", "xsi:type=\"Line\"", "the type {urn:acme:order}Line cannot stand here"),
    ] {
        assert_fault(&routes.soap("/echo", &ORDER.replace(from, to)).await, "Client", reason);
    }
    assert_eq!(routes.soap("/strict", ORDER).await.text(), envelope(ORDER));
    for (from, to) in [("<count>2<", "<count>0<"), ("<sku>b</sku>", "")] {
        assert_eq!(routes.soap("/echo", &ORDER.replace(from, to)).await.status(), 200);
        assert_fault(
            &routes.soap("/strict", &ORDER.replace(from, to)).await,
            "Client",
            "Unmarshalling Error",
        );
    }
}

#[tokio::test]
async fn arguments_go_by_position_by_name_or_alone() {
    let (routes, backend) =
        (Routes::none_in(&contracts()).await, Backend::answering(response("500 Stop", &[], "")).await);
    let order = "<order xmlns=\"urn:acme:order\" id=\"1\"><note>n</note></order>";
    let place = |rest| format!("<place xmlns=\"http://www.acme.com/shop\">{order}{rest}</place>");
    let urgent = "<urgent xmlns=\"\">true</urgent>";
    for (port, operation, json, expected) in [
        ("OrderPort", "place", r#"[{"id": 1, "note": "n"}, true]"#, Ok(place(urgent))),
        ("OrderPort", "place", r#"{"urgent": "true", "order": {"note": "n", "id": "1"}}"#, Ok(place(urgent))),
        ("OrderPort", "place", r#"[{"id": 1, "note": "n"}, null]"#, Ok(place(""))),
        ("OrderPort", "quote", r#"{"id": 1, "note": "n"}"#, Ok(order.into())),
        ("OrderPort", "quote", r#"{"order": {"id": 1, "note": "n"}}"#, Ok(order.into())),
        ("OrderPort", "search", r#""anything""#, Ok("<search xmlns=\"http://www.acme.com/shop\"></search>".into())),
        (
            "StockPort",
            "count",
            r#"["<a>", 3]"#,
            Ok("<count xmlns=\"urn:stock\"><sku xmlns=\"\">&lt;a&gt;</sku><depot xmlns=\"\">3</depot></count>".into()),
        ),
        ("OrderPort", "place", "[true]", Err("expected the values [order, urgent], and the body has 1")),
        ("OrderPort", "quote", r#"{"nite": "n"}"#, Err("element `order`: it has no `nite`")),
        ("OrderPort", "quote", r#"{"buyer": "Acme"}"#, Err("element `buyer`: expected a map")),
        ("OrderPort", "quote", r#"{"note": ["a", "b"]}"#, Err("element `note`: the value is not a valid xs:string")),
        ("OrderPort", "quote", r#"{"address": "a", "locker": 1}"#, Err("another choice excludes it")),
        ("OrderPort", "quote", r#"{"buyer": {"@type": "Line"}}"#, Err("names no type that can stand here")),
        ("OrderPort", "quote", r#"{"any": ["</order>"]}"#, Err("`any`")),
    ] {
        let uri = format!("cxf:{}?wsdlURL=shop.wsdl&portName={port}&defaultOperationName={operation}", backend.url("/"));
        let (calls, sent) = (backend.requests().len(), routes.send(&uri, from_json(json.as_bytes()).unwrap(), &[]).await);
        match expected {
            Ok(body) => assert_eq!(backend.last().text(), envelope(&body), "{json}: {}", failure(&sent)),
            Err(why) => assert!(failure(&sent).contains(why) && backend.requests().len() == calls, "{}", failure(&sent)),
        }
    }
}

#[tokio::test]
async fn a_list_is_the_items_of_a_result_that_repeats() {
    let search = "<search xmlns='http://www.acme.com/shop'/>";
    let found = "<searchResponse xmlns=\"http://www.acme.com/shop\"><sku xmlns=\"\">a</sku><sku xmlns=\"\">b</sku></searchResponse>";
    for json in [r#"["a", "b"]"#, r#"[["a", "b"]]"#, r#"{"sku": ["a", "b"]}"#] {
        let routes =
            serving(&from(&format!("cxf:/orders?{ORDERS}"), &format!("setBody: {{jq: '{json}'}}"))).await;
        assert_eq!(routes.soap("/orders", search).await.text(), envelope(found), "{json}");
    }
}

#[tokio::test]
async fn a_long_envelope_is_read_and_a_namespace_is_not_copied_without_end() {
    let routes = serving(&from(&format!("cxf:/echo?{ORDERS}"), "to: mock:seen")).await;
    let long = ORDER.replace(
        "<line><sku>b",
        &("<line><sku>c</sku><count>1</count></line>".repeat(3000) + "<line><sku>b"),
    );
    assert!(routes.soap("/echo", &long).await.text() == envelope(&long));
    let swelling = format!(
        "<order xmlns='urn:acme:order' xmlns:n='{}'>{}</order>",
        "n".repeat(10_000),
        "<n:a/>".repeat(1000)
    );
    assert_fault(&routes.soap("/echo", &swelling).await, "Client", "too long to copy");
}
