//! CORS on `rest` operations and plain consumers.

use sarban_connectors::HttpServer;
use sarban_engine::Environment;

use super::*;
use crate::support::{Routes, assert_refused};

const ORIGIN: &str = "Origin: https://shop.test";
const RAN: &str = "- from: {uri: 'direct:ran', steps: [setBody: {constant: ran}]}";

async fn preflight(routes: &Routes, method: &str, path: &str) -> HttpMessage {
    routes
        .call(&format!("OPTIONS {path}"), &[ORIGIN, &format!("Access-Control-Request-Method: {method}")], "")
        .await
}

fn allowed(reply: &HttpMessage) -> (u16, String) {
    (reply.status(), reply.header("access-control-allow-origin").unwrap_or_default())
}

#[tokio::test]
async fn a_rest_has_camels_headers_on_every_reply_and_a_preflight_runs_no_route() {
    let routes = Routes::start(&format!(
        "
- restConfiguration: {{enableCORS: true}}
- rest:
    path: /orders
    post: [{{consumes: application/json, to: 'direct:ran'}}]
    put: [{{enableCORS: false, to: 'direct:ran'}}]
    get: [{{to: 'direct:fail'}}]
- rest: {{path: /private, enableCORS: false, get: [{{to: 'direct:ran'}}]}}
- from: {{uri: 'platform-http:/plain?enableCORS=true', steps: [to: 'direct:fail']}}
- from: {{uri: 'direct:fail', steps: [throwException: {{exceptionType: java.io.IOException, message: no}}]}}
{RAN}"
    ))
    .await;
    let reply = preflight(&routes, "POST", "/orders").await;
    assert_eq!(allowed(&reply), (204, "*".into()));
    assert_eq!(
        ["allow-methods", "allow-headers", "max-age"]
            .map(|it| reply.header(&format!("access-control-{it}")).unwrap()),
        [
            "GET, HEAD, POST, PUT, DELETE, TRACE, OPTIONS, CONNECT, PATCH",
            "Origin, Accept, X-Requested-With, Content-Type, Access-Control-Request-Method, Access-Control-Request-Headers",
            "3600"
        ]
    );
    assert_eq!(allowed(&preflight(&routes, "PUT", "/plain").await), (204, "*".into()));
    assert_eq!(allowed(&preflight(&routes, "PUT", "/orders").await), (405, String::new()));
    assert_eq!(allowed(&preflight(&routes, "GET", "/private").await), (405, String::new()));
    assert_eq!(routes.engine.status().messages.failed, 0);

    for (target, content_type, status, origin) in [
        ("POST /orders", "application/json", 200, "*"),
        ("POST /orders", "text/plain", 415, "*"),
        ("GET /orders", "text/plain", 500, "*"),
        ("DELETE /orders", "text/plain", 405, "*"),
        ("OPTIONS /orders", "text/plain", 204, "*"),
        ("OPTIONS /plain", "text/plain", 500, "*"),
        ("PUT /orders", "text/plain", 200, ""),
        ("GET /private", "text/plain", 200, ""),
        ("GET /absent", "text/plain", 404, ""),
    ] {
        let reply = routes.call(target, &[ORIGIN, &format!("Content-Type: {content_type}")], "").await;
        assert_eq!(allowed(&reply), (status, origin.into()), "{target}");
    }
}

#[tokio::test]
async fn the_origin_is_named_where_a_star_would_not_do() {
    let routes = Routes::start(RAN).await;
    for (header, value, origin) in [
        ("Origin", "https://a.test", "https://a.test"),
        ("Origin", "https://a.test, https://shop.test", "https://shop.test"),
        ("Origin", "https://a.test, https://shop.test.b", ""),
        ("Credentials", "true", "https://shop.test"),
    ] {
        let headers = format!("[{{key: Access-Control-Allow-{header}, value: '{value}'}}]");
        let rest = "- rest: {enableCORS: true, get: [{path: /a, to: 'direct:ran'}]}";
        routes.reload(&format!("- restConfiguration: {{corsHeaders: {headers}}}\n{rest}\n{RAN}")).await;
        // The route echoes this header, which must not win.
        let called = routes.call("GET /a", &[ORIGIN, "Access-Control-Allow-Origin: *"], "").await;
        for (reply, status) in [(preflight(&routes, "GET", "/a").await, 204), (called, 200)] {
            assert_eq!(allowed(&reply), (status, origin.into()), "{value}");
            assert_eq!(reply.header("vary").is_some(), origin != value);
            assert_eq!(reply.header("access-control-allow-credentials").is_some(), value == "true");
        }
    }
}

#[tokio::test]
async fn properties_switch_it_on() {
    let rest = format!("- rest: {{get: [{{path: /a, to: 'direct:ran'}}]}}\n{RAN}");
    for (switch, origin) in [
        ("camel.rest.enableCORS", "camel.rest.corsHeaders[Access-Control-Allow-Origin]"),
        ("camel.rest.enable-cors", "camel.rest.cors-headers.Access-Control-Allow-Origin"),
        (
            "camel.component.platform-http.enableCORS",
            "camel.component.platform-http.corsHeaders.Access-Control-Allow-Origin",
        ),
    ] {
        let mut environment = Environment::default();
        environment.properties.set(switch, "true");
        environment.properties.set(origin, "https://a.test");
        let routes = Routes::start_with(&rest, &HttpServer::new(), &environment).await;
        assert_eq!(
            allowed(&preflight(&routes, "GET", "/a").await),
            (204, "https://a.test".into()),
            "{switch}"
        );
    }
    assert_refused(
        &format!("- restConfiguration: {{corsHeaders: {{X-Other: a}}}}\n{rest}"),
        "corsHeaders.X-Other",
    );
}
