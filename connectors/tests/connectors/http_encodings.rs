//! Compressed requests and responses.

use std::io::Read;

use flate2::Compression;
use flate2::read::{DeflateEncoder, GzDecoder, GzEncoder, ZlibEncoder};
use sarban_connectors::{HttpLimits, HttpServer};
use sarban_engine::Environment;

use crate::gateway::{Gateway, Wire, bytes, latin1};
use crate::support::Routes;

const CALL: &str = "removeHeaders: {pattern: '*'}, to: 'http://BACKEND?maxResponseSize=100KiB'";
const PRICE: &str = r#"{"price": 12}"#;

fn all_of(mut reader: impl Read) -> String {
    let mut all = Vec::new();
    reader.read_to_end(&mut all).unwrap();
    latin1(&all)
}

fn gzip(content: &str) -> String {
    all_of(GzEncoder::new(&bytes(content)[..], Compression::fast()))
}

fn packed(line: &str, coding: &str, body: &str) -> Wire {
    Wire::new(line, &[("Content-Encoding", coding)], body)
}

fn get() -> Wire {
    Wire::new("GET /", &[], "")
}

/// Each way to pack [`PRICE`], with its `Content-Encoding`.
fn packings() -> [(&'static str, String); 6] {
    let zlib = all_of(ZlibEncoder::new(PRICE.as_bytes(), Compression::fast()));
    [
        ("gzip", gzip(PRICE)),
        ("X-GZIP", gzip(&PRICE[..4]) + &gzip(&PRICE[4..])),
        ("gzip", gzip(PRICE) + "\0\0"),
        ("deflate, gzip", gzip(&zlib)),
        ("deflate", zlib),
        ("deflate", all_of(DeflateEncoder::new(PRICE.as_bytes(), Compression::fast()))),
    ]
}

#[tokio::test]
async fn a_response_is_unpacked_and_its_header_goes_no_further() {
    let steps = "unmarshal: {json: {}}, setBody: {simple: '${body[price]}'}, to: 'http://BACKEND'";
    let gateway = Gateway::with_steps(&format!("{CALL}, {steps}")).await;
    for (coding, body) in packings() {
        let (calls, reply) = gateway.pass(&get(), &packed("200 OK", coding, &body)).await;
        assert_eq!((calls[1].body.as_str(), calls[1].header("content-encoding")), ("12", None), "{coding}");
        assert_eq!((reply.outcome(), reply.header("content-encoding")), (("200", PRICE), None));
    }
}

#[tokio::test]
async fn the_body_of_a_failing_status_is_unpacked() {
    let catch = "{exception: [java.lang.Exception], steps: [setBody: {simple: '${exception.responseBody}'}]}";
    let gateway = Gateway::with_steps(&format!("doTry: {{steps: [{CALL}], doCatch: [{catch}]}}")).await;
    assert_eq!(
        gateway.pass(&get(), &packed("409 No", "gzip", &gzip(PRICE))).await.1.outcome(),
        ("409", PRICE)
    );
}

#[tokio::test]
async fn a_response_that_cannot_be_unpacked_is_a_catchable_failure() {
    let catch = "{exception: [java.io.IOException], steps: [setBody: {simple: '${exception}'}]}";
    let gateway = Gateway::with_steps(&format!("doTry: {{steps: [{CALL}], doCatch: [{catch}]}}")).await;
    let (most, zlib) = ("a".repeat(100 << 10), packings()[4].1.clone());
    assert!(gateway.pass(&get(), &packed("200 OK", "gzip", &gzip(&most))).await.1.body == most);
    let cut = |packed: &str| latin1(&bytes(packed)[..12]);
    for (coding, body, kind, why) in [
        (
            "gzip",
            gzip(&format!("{most}a")),
            "ContentTooLongException",
            "unpacks to over the limit of 100 KiB",
        ),
        ("gzip, gzip", gzip(&gzip(&most).repeat(100)), "ContentTooLongException", "maxResponseSize"),
        ("gzip", "this is not packed at all".into(), "ZipException", "cannot be unpacked"),
        ("gzip", cut(&gzip(PRICE)), "EOFException", "cannot be unpacked"),
        ("deflate", cut(&zlib), "EOFException", "cannot be unpacked"),
        ("br", "a".into(), "ClientProtocolException", "`br` is neither gzip nor deflate"),
        (&"gzip,".repeat(6), "a".into(), "ClientProtocolException", "limit of 5 codings"),
    ] {
        let caught = gateway.pass(&get(), &packed("200 OK", coding, &body)).await.1.body;
        assert!(caught.contains(kind) && caught.contains(why), "{coding}: {caught}");
    }
}

#[tokio::test]
async fn a_request_is_unpacked_and_crosses_a_bridge_as_it_came() {
    let note = "setHeader: {name: Seen, simple: '${body}${header.Content-Encoding}'}";
    let bridge = "to: 'http://BACKEND?bridgeEndpoint=true'";
    let gateway = Gateway::with_steps(&format!("{note}, {bridge}, {bridge}")).await;
    for (coding, body) in packings() {
        let (calls, _) = gateway.pass(&packed("POST /", coding, &body), &Wire::ok()).await;
        assert_eq!(calls[0].header("seen"), Some(PRICE));
        assert_eq!((calls[0].header("content-encoding"), &calls[0].body), (Some(coding), &body));
        assert_eq!((calls[1].header("content-encoding"), calls[1].body.as_str()), (None, "fine"));
    }
    let (calls, _) = gateway.pass(&packed("POST /", "br", "a"), &Wire::ok()).await;
    assert_eq!((calls[0].header("content-encoding"), calls[0].body.as_str()), (Some("br"), "a"));
}

#[tokio::test]
async fn a_request_that_cannot_be_unpacked_is_no_message() {
    let gateway =
        Gateway::start("- from: {uri: 'platform-http:/?maxRequestSize=4KiB', steps: [to: mock:a]}").await;
    for (body, status, why) in [
        (gzip(&"a".repeat(4097)), "413", "over the limit of 4 KiB (maxRequestSize)"),
        ("this is not packed at all".into(), "400", "the body cannot be unpacked"),
    ] {
        let (_, reply) = gateway.pass(&packed("POST /", "gzip", &body), &Wire::ok()).await;
        assert!(reply.line.starts_with(status) && reply.body.contains(why), "{reply:?}");
    }
    assert_eq!(gateway.routes.engine.status().messages.total, 0);
}

#[tokio::test]
async fn unpacked_bytes_count_towards_the_memory_of_all_bodies() {
    let backend = crate::wire::Backend::gated().await;
    let mut limits = HttpLimits::default();
    limits.body_memory = 100_000;
    let yaml =
        format!("- from: {{uri: 'platform-http:/', steps: [to: '{}']}}", backend.url("?bridgeEndpoint=true"));
    let routes = Routes::start_with(&yaml, &HttpServer::with_limits(limits), &Environment::default()).await;
    let (mut first, body) = (routes.connect().await, bytes(&gzip(&"a".repeat(60_000))));
    first.ask("POST /", &["Content-Encoding: gzip"], &body).await;
    crate::support::until(|| !backend.requests().is_empty()).await;
    assert_eq!(routes.call("POST /", &["Content-Encoding: gzip"], &body).await.status(), 503);
}

#[tokio::test]
async fn a_call_that_asks_for_gzip_is_packed_once() {
    let steps = "removeHeaders: {pattern: '*'}, setHeader: {name: Content-Encoding, constant: gzip}";
    let gateway = Gateway::with_steps(&format!("{steps}, to: 'http://BACKEND'")).await;
    for body in [PRICE.into(), gzip(PRICE)] {
        let (calls, _) = gateway.pass(&Wire::new("POST /", &[], &body), &Wire::ok()).await;
        assert_eq!(calls[0].header("content-encoding"), Some("gzip"));
        assert_eq!(all_of(GzDecoder::new(&bytes(&calls[0].body)[..])), PRICE);
    }
}

#[tokio::test]
async fn soap_envelopes_are_unpacked_within_their_limits() {
    let gateway = Gateway::start(
        "- from: {uri: 'cxf:/soap?dataFormat=RAW&maxRequestSize=4KiB&muteException=false', \
         steps: [to: 'cxf:http://BACKEND/soap?dataFormat=RAW&maxResponseSize=4KiB']}",
    )
    .await;
    let envelope = |text: &str| {
        let namespace = "http://schemas.xmlsoap.org/soap/envelope/";
        format!("<s:Envelope xmlns:s=\"{namespace}\"><s:Body><a>{text}</a></s:Body></s:Envelope>")
    };
    let message = |line, text: &str| {
        Wire::new(line, &[("Content-Type", "text/xml"), ("Content-Encoding", "gzip")], &gzip(&envelope(text)))
    };
    let (calls, reply) = gateway.pass(&message("POST /soap", "ask"), &message("200 OK", "answer")).await;
    assert_eq!((&calls[0].body, &reply.body), (&envelope("ask"), &envelope("answer")));
    assert_eq!([calls[0].header("content-encoding"), reply.header("content-encoding")], [None, None]);

    let long = "a".repeat(5000);
    for (ask, answer, option) in [(long.as_str(), "a", "maxRequestSize"), ("a", &long, "maxResponseSize")] {
        let (_, reply) = gateway.pass(&message("POST /soap", ask), &message("200 OK", answer)).await;
        assert!(reply.body.contains("Fault") && reply.body.contains(option), "{reply:?}");
    }
}
