//! The URL that each kind of send calls.

use crate::gateway::{Gateway, Wire};
use crate::support::until;
use crate::wire::Backend;

async fn called(gateway: &Gateway, target: &str) -> Vec<String> {
    let (calls, _) = gateway.pass(&Wire::new(&format!("GET {target}"), &[], ""), &Wire::ok()).await;
    calls.into_iter().map(|call| call.line.replace("GET ", "")).collect()
}

#[tokio::test]
async fn a_dynamic_send_replaces_the_callers_path_and_the_others_append_it() {
    let uri = "'http://BACKEND/backend/${header.id}?bridgeEndpoint=true'";
    let cases = [
        (format!("toD: {uri}"), "/backend/7"),
        (format!("enrich: {{expression: {{simple: {uri}}}}}"), "/backend/7"),
        ("toD: '{{base:http://BACKEND}}/b/${header.id}?bridgeEndpoint=true'".into(), "/b/7"),
        ("toD: 'http://BACKEND?bridgeEndpoint=true'".into(), "/3/7"),
        (format!("toD: {{uri: {uri}, allowOptimisedComponents: false}}"), "/backend/7/4/7"),
        (format!("recipientList: {{simple: {uri}}}"), "/backend/7/5/7"),
        (format!("routingSlip: {{simple: {uri}}}"), "/backend/7/6/7"),
        (format!("setBody: {{simple: {uri}}}, toD: '${{body}}'"), "/backend/7/7/7"),
        ("toD: 'http://BACKEND/b/${header.id}?skipControlHeaders=true&httpMethod=GET'".into(), "/b/7"),
    ];
    let route = |(number, (steps, _)): (usize, &(String, _))| {
        format!("- from: {{uri: 'platform-http:/{number}/{{id}}', steps: [{steps}]}}\n")
    };
    let gateway = Gateway::start(&String::from_iter(cases.iter().enumerate().map(route))).await;
    for (number, (steps, path)) in cases.iter().enumerate() {
        assert_eq!(called(&gateway, &format!("/{number}/7")).await, [*path], "{steps}");
    }
    assert_eq!(called(&gateway, "/0/a%20b?own=1").await, ["/backend/a%20b?own=1"]);
    for number in [0, 1, 4, 5, 6, 7, 8] {
        for id in ["..%2Fadmin", "%252E%252E%252Fadmin"] {
            assert_eq!(called(&gateway, &format!("/{number}/{id}")).await, [""; 0], "{number} {id}");
        }
    }
}

#[tokio::test]
async fn a_dynamic_send_replaces_stale_headers_and_leaves_none() {
    let gateway = Gateway::with_steps(
        "removeHeaders: {pattern: '*'}, setHeader: {name: CamelHttpPath, constant: /old}, \
         setHeader: {name: CamelHttpQuery, constant: old=1}, toD: 'http://BACKEND/backend?new=1', \
         to: 'http://BACKEND/next?httpMethod=GET'",
    )
    .await;
    assert_eq!(called(&gateway, "/").await, ["/backend?new=1", "/next"]);
}

#[tokio::test]
async fn the_call_after_an_empty_response_is_a_get() {
    let gateway =
        Gateway::with_steps("removeHeaders: {pattern: '*'}, to: 'http://BACKEND', to: 'http://BACKEND'")
            .await;
    for (answered, second) in [("", "GET /"), ("a", "POST /")] {
        let (calls, _) =
            gateway.pass(&Wire::new("PUT /", &[], "b"), &Wire::new("200 OK", &[], answered)).await;
        assert_eq!([&calls[0].line, &calls[1].line], ["POST /", second]);
    }
}

#[tokio::test]
async fn a_retry_of_a_dynamic_send_calls_the_same_url() {
    let gateway = Gateway::start(
        "
- errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
- from: {uri: 'platform-http:/a', steps: [toD: 'http://BACKEND?bridgeEndpoint=true']}",
    )
    .await;
    let (calls, _) = gateway.pass(&Wire::new("GET /a", &[], ""), &Wire::new("503 Busy", &[], "")).await;
    assert_eq!(Vec::from_iter(calls.iter().map(|call| &call.line)), ["GET /a", "GET /a"]);
}

#[tokio::test]
async fn a_wire_tap_is_dynamic_only_with_a_function() {
    for (path, line) in [("/tap/${header.id}", "GET /tap/7 HTTP/1.1"), ("/tap", "GET /tap/a HTTP/1.1")] {
        let backend = Backend::ok().await;
        let gateway =
            Gateway::with_steps(&format!("wireTap: '{}?bridgeEndpoint=true'", backend.url(path))).await;
        gateway.pass(&Wire::new("GET /a", &[("id", "7")], ""), &Wire::ok()).await;
        until(|| !backend.requests().is_empty()).await;
        assert_eq!(backend.last().line, line);
    }
}

#[tokio::test]
async fn the_parameters_of_a_dynamic_send_are_escaped_once() {
    let gateway = Gateway::with_steps(
        "removeHeaders: {pattern: 'Camel*'}, \
         toD: {uri: 'http://BACKEND/a?k=b%20c', parameters: {fixed: '5% & more', q: '${header.q}'}}",
    )
    .await;
    assert_eq!(called(&gateway, "/?q=%2520%2B%26").await, ["/a?k=b%2520c&fixed=5%25+%26+more&q=%2520%2B%26"]);
}

#[tokio::test]
async fn a_target_with_unescaped_marks_is_served_and_no_body_is_changed() {
    let gateway =
        Gateway::with_steps("setBody: {simple: '${header.CamelHttpPath} ${header.filter} ${body}'}").await;
    let body = "GET /<a>?\"b\" HTTP/1.1\r\n\r\n";
    let size = body.len();
    let requests = format!(
        "GET /search?filter={{\"size\":1}} HTTP/1.1\r\n\r\n\
         POST /<`>?filter=<`> HTTP/1.1\r\ncontent-LENGTH: {size}\r\nX: <\r\n\r\n{body}\r\n\
         POST /b?filter=\" HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n{size:x};a=b\r\n{body}\r\n1\r\n<\r\n0\r\nT: <\r\n\r\n\
         GET /c?filter=> HTTP/1.1\r\n\r\n"
    );
    let replies = [
        "/search {\"size\":1} ".into(),
        format!("/%3C%60%3E <`> {body}"),
        format!("/b \" {body}<"),
        "/c > ".to_owned(),
    ];
    // All at once, and then in pieces that end anywhere in a request.
    for piece in [requests.len(), 7, 1] {
        let mut caller = gateway.routes.connect().await;
        caller.0.get_ref().set_nodelay(true).unwrap();
        for part in requests.as_bytes().chunks(piece) {
            caller.say(part).await;
            tokio::task::yield_now().await;
        }
        for reply in &replies {
            assert_eq!(caller.hear().await.unwrap().outcome(), (200, reply.as_str()));
        }
    }
}

#[tokio::test]
async fn a_body_after_irregular_framing_is_not_taken_for_a_request() {
    let gateway = Gateway::with_steps("to: mock:seen").await;
    for head in ["Content-Length: 3\n\n".into(), format!("Content-Length:{}3\r\n\r\n", " ".repeat(80))] {
        let mut caller = gateway.routes.connect().await;
        caller.say(format!("POST /a HTTP/1.1\r\n{head}<a>")).await;
        assert_eq!(caller.hear().await.unwrap().outcome(), (200, "<a>"));
    }
}
