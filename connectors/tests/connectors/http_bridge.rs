//! A bridge changes nothing that the route did not.

use crate::gateway::{Gateway, Wire};

const BRIDGE: &str = "to: 'http://BACKEND?bridgeEndpoint=true'";
const FORM: &str = "application/x-www-form-urlencoded";
const LATIN_FORM: &str = "application/x-www-form-urlencoded; charset=ISO-8859-1";

#[tokio::test]
async fn a_form_keeps_its_bytes() {
    let gateway = Gateway::with_steps(BRIDGE).await;
    for (content_type, body) in [
        (LATIN_FORM, "name=Ren%E9"),
        (FORM, "name=Ren%E9"),
        (FORM, "text=a%20b&flag"),
        (FORM, r#"{"link":"a=b"}"#),
    ] {
        let (calls, _) =
            gateway.pass(&Wire::new("POST /", &[("Content-Type", content_type)], body), &Wire::ok()).await;
        assert_eq!((calls[0].header("content-type"), calls[0].body.as_str()), (Some(content_type), body));
    }
}

#[tokio::test]
async fn a_changed_form_is_written_in_the_charset_of_its_type() {
    let request = Wire::new("POST /", &[("Content-Type", LATIN_FORM)], "name=Ren%E9&a=b%20c");
    for (step, sent) in [
        ("setBody: {js: '({name: body.name, b: 1})'}".into(), "name=Ren%E9&b=1"),
        (format!("setHeader: {{name: Content-Type, constant: {FORM}}}"), "name=Ren%C3%A9&a=b+c"),
    ] {
        let gateway = Gateway::with_steps(&format!("{step}, {BRIDGE}")).await;
        assert_eq!(gateway.pass(&request, &Wire::ok()).await.0[0].body, sent);
    }
}

#[tokio::test]
async fn form_fields_do_not_travel_on_and_only_short_ones_come_back() {
    let change = "setHeader: {name: step, constant: two}";
    let own_call = "removeHeaders: {pattern: 'Camel*'}, setBody: {constant: x}, to: 'http://BACKEND'";
    for call in [BRIDGE, own_call] {
        let gateway = Gateway::with_steps(&format!("{change}, {call}")).await;
        let many = String::from_iter((0..500).map(|number| format!("&f{number}=1")));
        let body = format!("assertion={}&password=p&step=one&both=field{many}", "0".repeat(70_000));
        let request = Wire::new("POST /", &[("Content-Type", FORM), ("Both", "header")], &body);
        let (calls, reply) = gateway.pass(&request, &Wire::ok()).await;
        let sent = ["assertion", "password", "step", "both"].map(|name| calls[0].header(name));
        assert_eq!((sent, calls[0].headers.len()), ([None, None, Some("two"), Some("header")], 6));
        assert_eq!(reply.outcome(), ("200", "fine"));
        assert_eq!([reply.header("assertion"), reply.header("f0")], [None, Some("1")]);
        assert!(reply.headers.len() < 70, "{}", reply.headers.len());
    }
}

#[tokio::test]
async fn header_bytes_pass_in_both_directions_and_read_as_text() {
    let enrich = "enrich: {expression: {constant: 'http://BACKEND?bridgeEndpoint=true'}}";
    for call in [BRIDGE, enrich] {
        let gateway =
            Gateway::with_steps(&format!("{call}, setBody: {{simple: '${{header.A}} ${{header.C}}'}}")).await;
        let (latin, utf8) = ("menü.pdf", "men\u{c3}\u{bc}.pdf");
        let request = Wire::new("GET /", &[("A", latin), ("B", utf8), ("D", latin)], "");
        let (calls, reply) =
            gateway.pass(&request, &Wire::new("200 OK", &[("C", latin), ("D", utf8)], "")).await;
        assert_eq!(["a", "b", "d"].map(|name| calls[0].header(name).unwrap()), [latin, utf8, latin]);
        assert_eq!(["c", "d"].map(|name| reply.header(name).unwrap()), [latin, utf8]);
        assert_eq!(reply.body, format!("{utf8} {utf8}"));
    }
}

#[tokio::test]
async fn the_answer_to_head_keeps_its_length() {
    let (calls, reply) =
        Gateway::with_steps(BRIDGE).await.pass(&Wire::new("HEAD /", &[], ""), &Wire::ok()).await;
    assert_eq!((calls[0].line.as_str(), reply.header("content-length")), ("HEAD /", Some("4")));
}

#[tokio::test]
async fn a_backends_304_reaches_the_caller_but_no_other_failure_looks_like_a_redirect() {
    let (request, answer) =
        (Wire::new("GET /", &[("If-None-Match", "1")], ""), Wire::new("304 Same", &[], ""));
    assert_eq!(Gateway::with_steps(BRIDGE).await.pass(&request, &answer).await.1.outcome(), ("304", ""));
    let steps = "setHeader: {name: CamelHttpResponseCode, constant: '303'}, \
                 throwException: {exceptionType: java.io.IOException, message: x}";
    assert_eq!(Gateway::with_steps(steps).await.pass(&request, &answer).await.1.outcome(), ("500", ""));
}

#[tokio::test]
async fn cache_control_is_sent_if_the_route_set_it_or_it_crosses_a_bridge() {
    let set = "setHeader: {name: Cache-Control, constant: no-cache}";
    let own_call = "removeHeaders: {pattern: 'Camel*'}, to: 'http://BACKEND'";
    let (asked, answered) = (Some("no-cache"), Some("max-age=60"));
    for (steps, answer, to_backend, to_caller) in [
        ("setBody: {constant: a}".into(), None, vec![], None),
        (set.into(), None, vec![], asked),
        (BRIDGE.into(), None, vec![asked], None),
        (BRIDGE.into(), asked, vec![asked], asked),
        (format!("{BRIDGE}, {BRIDGE}"), answered, vec![asked, None], answered),
        (own_call.into(), answered, vec![None], None),
        (format!("{set}, {own_call}"), None, vec![asked], asked),
        (format!("{own_call}, {set}"), asked, vec![None], asked),
    ] {
        let headers = Vec::from_iter(answer.map(|value| ("Cache-Control", value)));
        let request = Wire::new("GET /", &[("Cache-Control", "no-cache")], "");
        let (calls, reply) =
            Gateway::with_steps(&steps).await.pass(&request, &Wire::new("200 OK", &headers, "")).await;
        let seen = Vec::from_iter(calls.iter().map(|call| call.header("cache-control")));
        assert_eq!((seen, reply.header("cache-control")), (to_backend, to_caller), "{steps}");
    }
    let link = Wire::new("GET /?cache-control=public", &[], "");
    let (_, reply) = Gateway::with_steps("to: mock:a").await.pass(&link, &Wire::ok()).await;
    assert_eq!(reply.header("cache-control"), None);
}
