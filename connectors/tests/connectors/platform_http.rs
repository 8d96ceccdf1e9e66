//! What `platform-http` makes of a request, and what it answers.

use sarban_connectors::HttpServer;
use sarban_engine::Environment;

use crate::support::{Routes, assert_refused};
use crate::wire::Backend;

const FORM: &str = "Content-Type: application/x-www-form-urlencoded";
const ECHO: &str = "- from: {uri: 'platform-http:/echo', steps: [to: mock:seen]}\n";

/// A route that answers with a Simple template.
pub fn showing(endpoint: &str, template: &str) -> String {
    format!("- from: {{uri: 'platform-http:{endpoint}', steps: [setBody: {{simple: '{template}'}}]}}\n")
}

#[tokio::test]
async fn a_request_becomes_headers_and_a_body() {
    let names = ["Method", "Path", "Query", "RawQuery", "Uri", "Url"]
        .map(|name| format!("${{header.CamelHttp{name}}}"));
    let template = format!("{} ${{header.id}} ${{header.X}} ${{header.y}} ${{body}}", names.join(" "));
    let routes = Routes::start(&showing("/orders/{id}", &template)).await;
    let reply = routes.call("PUT /orders/a%20b+c?x=1&x=2&y=a+%C3%A9", &["X: h"], "order").await;
    let (path, query) = ("/orders/a%20b+c", "x=1&x=2&y=a+%C3%A9");
    let expected = format!(
        "PUT {path} {query} {query} {path}?{query} http://shop{path}?{query} a b+c [h, 1, 2] a é order"
    );
    assert_eq!(reply.outcome(), (200, expected.as_str()));
}

#[tokio::test]
async fn control_headers_cannot_come_from_outside() {
    let routes = Routes::start(&showing("/in", "${headers}")).await;
    let headers = ["CamelHttpResponseCode: 418", "cAmElFileName: planted", "SarbanReplays: planted", FORM];
    let reply =
        routes.call("POST /in?camelA=planted&%53arbanB=planted", &headers, "CAMELC=planted&kept=1").await;
    assert_eq!(reply.status(), 200);
    assert!(reply.text().contains("kept=1"), "{}", reply.text());
    for name in ["responsecode", "camelfilename", "sarbanreplays", "camela=planted,", "sarbanb", "camelc"] {
        assert!(!reply.text().to_lowercase().contains(name), "{name} in {}", reply.text());
    }
}

#[tokio::test]
async fn custom_headers_and_parameters_are_echoed_and_the_rest_is_not() {
    let routes = Routes::start(&showing("/orders/{id}", "ok")).await;
    let headers = [
        "Authorization: a",
        "Cookie: b",
        "Accept: */*",
        "User-Agent: c",
        "Cache-Control: d",
        "Via: e",
        "X-Own: f",
    ];
    let reply = routes.call("GET /orders/7?q=1&q=2", &headers, "").await;
    assert_eq!(reply.names(), "content-length date q x-own");
    assert_eq!(reply.header("q").unwrap(), "1|2");

    routes.reload(&showing("/orders/{id}?returnHttpRequestHeaders=true", "ok")).await;
    let reply = routes.call("GET /orders/7", &headers, "").await;
    assert_eq!(reply.names(), "accept authorization content-length cookie date user-agent x-own");
}

#[tokio::test]
async fn text_cannot_forge_a_header() {
    let routes = Routes::start(
        "
- from:
    uri: platform-http:/in
    steps:
      - setHeader: {name: X-Note, simple: '${body}'}
      - setHeader: {name: Refresh, constant: '5'}
      - setBody: {simple: '${header.location}'}",
    )
    .await;
    let query = "Set-Cookie=a&location=Bam&Refresh=0&Content-Type=text/html&Content-Length=0&Transfer-Encoding=chunked\
                 &a%0D%0AForged=1&b=%0D%0AForged:+1";
    let reply = routes.call(&format!("POST /in?{query}"), &[], "one\r\nForged: 1\0").await;
    assert_eq!(reply.names(), "b content-length date refresh x-note");
    assert_eq!(reply.header("x-note").unwrap(), "one  Forged: 1");
    assert_eq!(reply.header("refresh").unwrap(), "5");
    assert_eq!(reply.text(), "Bam");
}

#[tokio::test]
async fn a_form_is_a_map_and_headers() {
    let yaml = showing("/form", "${body} ${header.a}")
        + &showing("/raw?populateBodyWithForm=false", "${body} ${header.a}");
    let routes = Routes::start(&(yaml + ECHO)).await;
    assert_eq!(
        routes.call("POST /form?a=0", &[FORM], "a=1&a=2&b=%C3%A9").await.text(),
        "{a=[1, 2], b=é} [0, 1, 2]"
    );
    assert_eq!(routes.call("POST /raw", &[FORM], "a=1").await.text(), "a=1 1");
    assert_eq!(routes.call("POST /echo", &[FORM], "a=1&a=2&b=c+d").await.text(), "a=1&a=2&b=c+d");
    assert_eq!(routes.call("POST /echo", &[FORM], r#"{"no": "form"}"#).await.text(), r#"{"no": "form"}"#);
}

#[tokio::test]
async fn bodies_keep_their_bytes_and_honour_their_charset() {
    let utf8 = "- from: {uri: 'platform-http:/utf8', steps: [setBody: {simple: '<${body}>'}, \
                setHeader: {name: Content-Type, constant: text/plain;charset=UTF-8}]}\n";
    let routes = Routes::start(&(showing("/same", "<${body}>") + utf8 + ECHO)).await;
    let latin = ["Content-Type: text/plain; charset=\"ISO-8859-1\""];
    assert_eq!(routes.call("POST /same", &latin, b"caf\xe9").await.body, b"<caf\xe9>");
    assert_eq!(routes.call("POST /utf8", &latin, b"caf\xe9").await.text(), "<café>");
    let bytes = Vec::from_iter((0..=255).cycle().take(1 << 20));
    assert!(
        routes.call("POST /echo", &["Content-Type: a/b; charset=unheard-of"], &bytes).await.body == bytes
    );
}

#[tokio::test]
async fn the_status_is_the_headers_or_follows_from_the_body() {
    let chosen = "- from: {uri: 'platform-http:/as', steps: [setHeader: {name: CamelHttpResponseCode, simple: '${header.c}'}]}";
    let routes = Routes::start(&format!("{ECHO}{chosen}")).await;
    assert_eq!(routes.get("/echo").await.outcome(), (204, ""));
    for (code, status) in [("200", 200), ("418", 418), ("100", 500), ("70000", 500), ("teapot", 500)] {
        assert_eq!(routes.get(&format!("/as?c={code}")).await.status(), status, "{code}");
    }
}

#[tokio::test]
async fn failures_are_answered_as_in_camel() {
    let backend = Backend::answering(crate::wire::response("404 Not Found", &[], "gone")).await;
    let throw = "throwException: {exceptionType: java.io.IOException, message: 'down {{key}}'}";
    let yaml = format!(
        "
- onException: {{exception: [java.lang.IllegalStateException], handled: {{constant: 'true'}}, steps: [to: mock:a]}}
- from: {{uri: 'platform-http:/muted', steps: [{throw}]}}
- from: {{uri: 'platform-http:/loud?muteException=false', steps: [{throw}]}}
- from: {{uri: 'platform-http:/coded', steps: [setHeader: {{name: CamelHttpResponseCode, constant: '409'}}, {throw}]}}
- from: {{uri: 'platform-http:/handled', steps: [throwException: {{exceptionType: java.lang.IllegalStateException, message: x}}]}}
- from: {{uri: 'platform-http:/onward', steps: [to: '{}']}}
- route:
    errorHandler: {{deadLetterChannel: {{deadLetterUri: mock:dead}}}}
    from: {{uri: 'platform-http:/parked', steps: [{throw}]}}",
        backend.url("?bridgeEndpoint=true")
    );
    let mut environment = Environment::default();
    environment.properties.set_secret("key", "hunter2");
    let routes = Routes::start_with(&yaml, &HttpServer::new(), &environment).await;
    let plain = "text/plain; charset=utf-8";
    for (path, status, content_type, body) in [
        ("muted", 500, plain, ""),
        ("loud", 500, plain, "java.io.IOException: down xxxxxx"),
        ("coded", 409, plain, ""),
        ("onward", 404, plain, ""),
        ("handled", 200, "a/b", "order"),
        ("parked", 200, "a/b", "order"),
    ] {
        let reply = routes.call(&format!("POST /{path}"), &["Content-Type: a/b", "X-Own: 1"], "order").await;
        assert_eq!(reply.outcome(), (status, body), "{path}");
        assert_eq!(
            [reply.header("content-type").unwrap(), reply.header("x-own").unwrap()],
            [content_type, "1"]
        );
    }
}

#[tokio::test]
async fn the_most_exact_path_takes_a_request() {
    let yaml = [
        showing("/a?matchOnUriPrefix=true", "prefix ${header.CamelHttpPath}"),
        showing("/a/{id}", "id ${header.id}"),
        showing("/a/{id}.json", "json ${header.id}"),
        showing("/a/new", "new"),
        showing("/a/new?httpMethodRestrict=post", "posted"),
        showing("/a/deep/er/*", "deeper"),
        showing("/", "root"),
    ];
    let routes = Routes::start(&yaml.concat()).await;
    for (path, body) in [
        ("/", "root"),
        ("/a", "prefix /a"),
        ("/a/1/2/", "prefix /a/1/2/"),
        ("/a/7/", "id 7"),
        ("/a/x%2Fy", "id x/y"),
        ("/a/7.json", "json 7"),
        ("/a/n%65w", "new"),
        ("/a/deep/er/still", "deeper"),
        ("//b/%2e%2E/../a/./1//2", "prefix /a/1/2"),
    ] {
        assert_eq!(routes.get(path).await.outcome(), (200, body), "{path}");
    }
    assert_eq!(routes.call("POST /a/new", &[], "").await.text(), "posted");
    for path in ["/ab", "/a/../b"] {
        let reply = routes.get(path).await;
        assert_eq!(reply.outcome(), (404, "<html><body><h1>Resource not found</h1></body></html>"));
        assert_eq!(reply.header("content-type").unwrap(), "text/html; charset=utf-8");
    }
}

#[tokio::test]
async fn methods_and_media_types_choose_among_the_routes_of_a_path() {
    let yaml = [
        showing(
            "/o?httpMethodRestrict=GET&consumes=application/json&produces=text/csv,application/json",
            "list",
        ),
        showing("/o?httpMethodRestrict=POST,PUT&consumes=application/json", "json"),
        showing("/o?httpMethodRestrict=POST&consumes=text/*,application/soap+xml", "text"),
    ];
    let routes = Routes::start(&yaml.concat()).await;
    for (content_type, outcome) in [
        ("Application/JSON; charset=utf-8", (200, "json")),
        ("text/xml", (200, "text")),
        ("application/soap+xml", (200, "text")),
        ("image/png", (415, "")),
    ] {
        assert_eq!(
            routes.call("POST /o", &[&format!("Content-Type: {content_type}")], "x").await.outcome(),
            outcome
        );
    }
    assert_eq!(routes.call("POST /o", &[], "").await.status(), 415);
    let refused = routes.call("DELETE /o", &[], "").await;
    assert_eq!((refused.outcome(), refused.header("allow").unwrap().as_str()), ((405, ""), "GET, POST, PUT"));
    for (accept, chosen) in [("*/*", "text/csv"), ("text/*;q=0.5, application/json", "application/json")] {
        assert_eq!(
            routes.call("GET /o", &[&format!("Accept: {accept}")], "").await.header("content-type").unwrap(),
            chosen
        );
    }
    assert_eq!(routes.call("GET /o", &["Accept: text/*, text/csv;q=0"], "").await.outcome(), (406, ""));
}

#[tokio::test]
async fn rest_operations_share_a_path() {
    let routes = Routes::start(
        "
- rest:
    path: /orders
    get: [{path: '/{id}', to: direct:show}]
    delete: [{path: '/{id}', to: direct:show}]
- from: {uri: direct:show, steps: [setBody: {simple: '${header.CamelHttpMethod} ${header.id}'}]}",
    )
    .await;
    for method in ["GET", "DELETE"] {
        assert_eq!(routes.call(&format!("{method} /orders/7"), &[], "").await.text(), format!("{method} 7"));
    }
}

#[tokio::test]
async fn each_size_limit_holds_exactly() {
    let routes =
        Routes::start(&(showing("/small?maxRequestSize=1KiB", "ok") + &showing("/usual", "ok"))).await;
    assert_eq!(routes.call("POST /small", &[], [0; 1024]).await.status(), 200);
    let refusal = (413, "the body is over the limit of 1 KiB (maxRequestSize)\n");
    assert_eq!(routes.call("POST /small", &[], [0; 1025]).await.outcome(), refusal);
    // A caller who reads only when it has sent everything still gets the refusal, not a reset.
    assert_eq!(routes.call("POST /small", &[], vec![0; 8 << 20]).await.outcome(), refusal);
    let mut caller = routes.connect().await;
    let chunk = format!("201\r\n{}\r\n", "x".repeat(0x201));
    caller.say(format!("POST /small HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n{chunk}{chunk}")).await;
    assert_eq!(caller.hear().await.unwrap().outcome(), refusal);

    assert_eq!(routes.call("POST /usual", &[], vec![0; 16 << 20]).await.status(), 200);
    let mut caller = routes.connect().await;
    caller.ask("POST /usual", &[&format!("Content-Length: {}", (16 << 20) + 1)], "").await;
    assert_eq!(caller.hear().await.unwrap().status(), 413);

    for (bytes, status) in [(63 << 10, 200), (64 << 10, 431)] {
        assert_eq!(
            routes.call("GET /usual", &[&format!("Cookie: {}", "x".repeat(bytes))], "").await.status(),
            status
        );
    }
    for (more, status) in [(99, 200), (100, 431)] {
        assert_eq!(routes.call("GET /usual", &vec!["A: 1"; more], "").await.status(), status);
    }
    for (count, status) in [(1000, 200), (1001, 400)] {
        assert_eq!(routes.get(&format!("/usual?{}", "a=1&".repeat(count))).await.status(), status);
        assert_eq!(routes.call("POST /usual", &[FORM], "a=1&".repeat(count)).await.status(), status);
    }
}

#[tokio::test]
async fn a_broken_request_is_no_message() {
    let routes = Routes::start(ECHO).await;
    for request in ["not http\r\n\r\n", "POST /echo HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n"] {
        let mut caller = routes.connect().await;
        caller.say(request).await;
        assert_eq!(caller.hear().await.unwrap().status(), 400);
    }
    assert_eq!(routes.engine.status().messages.total, 0);
}

#[test]
fn mistakes_are_refused_at_load() {
    for (endpoint, why) in [
        ("", "needs a path"),
        ("/a/{id", "`{id` cannot be a segment"),
        ("/*/a", "`*` cannot be a segment"),
        ("/a?httpMethodRestrict=GOT", "found `GOT`"),
        ("/a?consumes=json", "option `consumes`: expected a media type"),
        ("/a?maxRequestSize=big", "expected a size"),
        ("/a?useStreaming=true", "does not support Camel's `platform-http` option `useStreaming`"),
    ] {
        assert_refused(&showing(endpoint, "x"), why);
    }
    let twice =
        showing("/a/{x}?httpMethodRestrict=GET,PUT", "x") + &showing("/a/{y}/?httpMethodRestrict=PUT", "x");
    assert_refused(&twice, "already consumes PUT /a/{}");
}
