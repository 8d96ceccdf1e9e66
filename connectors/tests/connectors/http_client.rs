//! What `http:` sends, and what it makes of the answer.

use std::sync::Arc;

use sarban_engine::{Environment, Value};
use tokio::net::{TcpListener, TcpSocket};

use crate::support::{Routes, assert_target_refused, failure, header, until};
use crate::wire::{Backend, HttpMessage, response};

#[tokio::test]
async fn the_method_and_the_url_follow_camels_rules() {
    let (routes, backend) = (Routes::none().await, Backend::ok().await);
    let elsewhere = backend.url("/other?j=2");
    let (method, path, query) = ("CamelHttpMethod", "CamelHttpPath", "CamelHttpQuery");
    for (rest, body, control, line, sent) in [
        ("", Some("b"), None, "POST /", "b"),
        ("/a", Some(""), None, "POST /a", ""),
        ("/a", None, None, "GET /a", ""),
        ("/a?k=a b&e=%26&connectTimeout=5s", Some("b"), None, "GET /a?k=a+b&e=%26", ""),
        ("/a?k=1", Some("b"), Some((query, "a=b c&d=%20#")), "GET /a?a=b%20c&d=%20%23", ""),
        ("/a?k=1", Some("b"), Some((method, "post")), "POST /a?k=1", "b"),
        ("/a?httpMethod=PUT", Some("b"), Some((method, "POST")), "PUT /a", "b"),
        ("/a?httpMethod=DELETE", Some("b"), None, "DELETE /a", ""),
        ("/a?httpMethod=DELETE&deleteWithBody=true", Some("b"), None, "DELETE /a", "b"),
        ("/a?k=1&getWithBody=true", Some("b"), None, "GET /a?k=1", "b"),
        ("/a/", None, Some((path, "/b c?d\r\n")), "GET /a/b%20c?d%0D%0A", ""),
        ("/a?k=1", None, Some(("CamelHttpUri", &elsewhere)), "GET /other?k=1", ""),
        ("/a?skipControlHeaders=true", None, Some(("CamelHttpUri", &elsewhere)), "GET /a", ""),
    ] {
        let exchange = routes.send(&backend.url(rest), body, control.as_slice()).await;
        assert_eq!(failure(&exchange), "", "{rest}");
        let request = backend.last();
        assert_eq!((request.line.as_str(), request.text()), (format!("{line} HTTP/1.1").as_str(), sent));
    }
    routes.send(&format!("http:{}/bare?httpMethod=POST", backend.address), Value::Null, &[]).await;
    assert_eq!(backend.last().line, "POST /bare HTTP/1.1");
    assert_eq!(backend.last().header("content-length").unwrap(), "0");
}

#[tokio::test]
async fn a_control_header_that_makes_no_request_sends_nothing() {
    let (routes, backend) = (Routes::none().await, Backend::ok().await);
    for control in [
        ("CamelHttpMethod", "GET / HTTP/1.1"),
        ("CamelHttpPath", "/%2e./admin"),
        ("CamelHttpPath", "/..%2Fadmin"),
        ("CamelHttpPath", "/..;a/admin"),
        ("CamelHttpPath", "/..\\admin"),
        ("CamelHttpUri", "file:///a"),
    ] {
        let exchange = routes.send(&backend.url("/a"), "b", &[control]).await;
        assert!(failure(&exchange).starts_with("java.lang.IllegalArgumentException"), "{control:?}");
    }
    assert_eq!(backend.connections(), 0);
}

#[tokio::test]
async fn headers_go_out_filtered_and_cannot_be_forged() {
    let (routes, backend) = (Routes::none().await, Backend::ok().await);
    let headers = [
        ("X-Note", "a\r\nForged: 1"),
        ("Bad\r\nName", "1"),
        ("CamelOwn", "1"),
        ("SarbanOwn", "1"),
        ("Host", "shop"),
        ("Content-Length", "99"),
        ("Transfer-Encoding", "chunked"),
        ("Accept-Encoding", "gzip"),
        ("Content-Type", "text/plain; charset=ISO-8859-1"),
    ];
    routes.send(&backend.url(""), "café", &headers).await;
    let request = backend.last();
    assert_eq!(request.names(), "content-length content-type host user-agent x-note");
    assert_eq!(request.header("x-note").unwrap(), "a  Forged: 1");
    assert_eq!(request.header("host").unwrap(), backend.address.to_string());
    assert_eq!(request.body, b"caf\xe9");

    for (options, name, value) in [
        ("preserveHostHeader=true", "host", Some("shop")),
        ("customHostHeader=billing", "host", Some("billing")),
        ("userAgent=orders", "user-agent", Some("orders")),
        ("connectionClose=true", "connection", Some("close")),
        ("skipRequestHeaders=true", "x-note", None),
    ] {
        routes.send(&backend.url(&format!("?{options}")), "b", &headers).await;
        assert_eq!(backend.last().header(name).as_deref(), value, "{options}");
    }
}

#[tokio::test]
async fn a_response_becomes_the_message() {
    let answer = response(
        "201 Made",
        &["X-A: 1", "X-A: 2", "Both: theirs", "CamelFileName: x", "SarbanId: x"],
        b"\xff\0",
    );
    let (routes, backend) = (Routes::none().await, Backend::answering(answer).await);
    let sent = [("Both", "mine"), ("Own", "mine"), ("Content-Type", "a/b")];
    let names = async |options: &str| {
        let exchange = routes.send(&backend.url(options), "b", &sent).await;
        let mut names =
            Vec::from_iter(exchange.message.headers.iter().map(|(name, value)| format!("{name}={value}")));
        names.sort_unstable();
        (names.join(" "), exchange.message.body)
    };
    let (status, bytes) =
        ("CamelHttpResponseCode=201 CamelHttpResponseText=Made", Value::from(b"\xff\0".to_vec()));
    assert_eq!(
        names("").await,
        (format!("Both=theirs {status} Own=mine content-length=2 x-a=[1, 2]"), bytes)
    );
    assert_eq!(
        names("?copyHeaders=false&skipResponseHeaders=true&ignoreResponseBody=true").await,
        (status.into(), Value::Null)
    );

    let empty = Backend::answering("HTTP/1.1 204 No Content\r\n\r\n").await;
    assert_eq!(routes.send(&empty.url(""), "b", &[]).await.message.body, Value::Null);
}

#[tokio::test]
async fn a_response_is_read_in_its_charset() {
    let backend =
        Backend::answering(response("200 OK", &["Content-Type: text/plain; charset=ISO-8859-1"], b"caf\xe9"))
            .await;
    let yaml = format!(
        "- from: {{uri: direct:in, steps: [to: '{}', setBody: {{simple: '<${{body}}>'}}]}}",
        backend.url("")
    );
    assert_eq!(Routes::start(&yaml).await.send("direct:in", "b", &[]).await.message.body, "<café>".into());
}

#[tokio::test]
async fn a_failing_status_is_an_exception_after_one_call() {
    let routes = Routes::none().await;
    for code in [304, 404, 429, 500, 503] {
        let backend = Backend::answering(response(&format!("{code} No"), &["Retry-After: 0"], "why")).await;
        let exchange = routes.send(&backend.url("/a"), "order", &[]).await;
        let url = backend.url("/a");
        assert_eq!(
            failure(&exchange),
            format!(
                "org.apache.camel.http.base.HttpOperationFailedException: HTTP operation failed invoking {url} with statusCode: {code}"
            )
        );
        let details = ["statusCode", "statusText", "uri", "responseHeaders", "responseBody"];
        let details =
            details.map(|name| exchange.exception.as_ref().unwrap().detail(name).unwrap().to_string());
        let body = if code == 304 { "null" } else { "why" };
        assert_eq!(details, [&code.to_string(), "No", &url, "{Retry-After=0, Content-Length=3}", body]);
        assert_eq!(exchange.message.body, "order".into());
        assert_eq!(
            Vec::from_iter(exchange.message.headers.iter().map(|(_, it)| it.clone())),
            [code.into(), "No".into()]
        );
        assert_eq!(backend.requests().len(), 1);
    }
}

#[tokio::test]
async fn a_clause_retries_by_status_and_every_call_is_counted() {
    for (status, calls) in [("503 Busy", 4), ("400 Bad", 1)] {
        let backend = Backend::answering(response(status, &[], "")).await;
        let routes = Routes::start(&format!(
            "
- onException:
    exception: [org.apache.camel.http.base.HttpOperationFailedException]
    onWhen: {{simple: '${{exception.statusCode}} >= 500'}}
    redeliveryPolicy: {{maximumRedeliveries: 3, redeliveryDelay: 0}}
- from: {{uri: direct:in, steps: [to: {{uri: http, parameters: {{httpUri: '{}'}}}}]}}",
            backend.url("/charges")
        ))
        .await;
        routes.send("direct:in", "order", &[]).await;
        assert_eq!(Vec::from_iter(backend.requests().iter().map(HttpMessage::text)), vec!["order"; calls]);
        assert_eq!(routes.engine.status().messages.failures, calls as u64);
    }
}

#[tokio::test]
async fn a_redirect_is_reported_and_not_followed() {
    let (routes, target) = (Routes::none().await, Backend::ok().await);
    let backend =
        Backend::answering(response("307 Moved", &[&format!("Location: {}", target.url("/b"))], "")).await;
    let exchange = routes.send(&backend.url(""), "b", &[]).await;
    assert!(
        failure(&exchange).ends_with(&format!("statusCode: 307, redirectLocation: {}", target.url("/b")))
    );
    assert_eq!(exchange.exception.unwrap().detail("redirectLocation"), Some(&target.url("/b").into()));
    assert_eq!(target.connections(), 0);
}

#[tokio::test]
async fn options_say_which_statuses_fail() {
    let (routes, backend) = (Routes::none().await, Backend::answering(response("404 No", &[], "gone")).await);
    for (options, body) in [
        ("throwExceptionOnFailure=false", "gone"),
        ("okStatusCodeRange=200-204,404", "gone"),
        ("okStatusCodeRange=200-403", "order"),
    ] {
        let exchange = routes.send(&backend.url(&format!("?{options}")), "order", &[]).await;
        assert_eq!(
            (exchange.message.body.to_string().as_str(), exchange.exception.is_some()),
            (body, body == "order")
        );
        assert_eq!(header(&exchange, "CamelHttpResponseCode").unwrap(), "404");
    }
}

#[tokio::test]
async fn a_refused_connection_is_camels_exception() {
    // Bound, so that no other test gets the port, but not listening.
    let socket = TcpSocket::new_v4().unwrap();
    socket.bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let url = format!("http://{}", socket.local_addr().unwrap());
    let exchange = Routes::none().await.send(&format!("{url}/a?token=t"), "b", &[]).await;
    let expected = format!(
        "org.apache.hc.client5.http.HttpHostConnectException: Connect to {url} failed: Connection refused"
    );
    assert_eq!(failure(&exchange), expected);
}

#[tokio::test]
async fn a_broken_answer_is_an_exception_after_one_call() {
    let routes = Routes::none().await;
    let long_head = format!("HTTP/1.1 200 OK\r\nA: {}\r\n\r\n", "x".repeat(64 << 10));
    for (answer, expected) in [
        ("", "org.apache.hc.core5.http.NoHttpResponseException: SERVER failed to respond"),
        (
            "220 mail ready\r\n",
            "org.apache.hc.client5.http.ClientProtocolException: SERVER did not answer in HTTP",
        ),
        (&long_head, "org.apache.hc.client5.http.ClientProtocolException: SERVER did not answer in HTTP"),
        (
            "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf",
            "org.apache.hc.core5.http.ConnectionClosedException",
        ),
    ] {
        let backend = Backend::hanging_up_after(answer).await;
        let failure = failure(&routes.send(&backend.url(""), Value::Null, &[]).await);
        assert!(failure.starts_with(&expected.replace("SERVER", &backend.address.to_string())), "{failure}");
        assert_eq!(backend.requests().len(), 1);
    }
}

#[tokio::test]
async fn each_wait_has_its_timeout() {
    let (routes, silent) = (Routes::none().await, Backend::gated().await);
    let halting = Backend::answering("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf").await;
    for url in [
        silent.url("?responseTimeout=50"),
        silent.url("?httpClient.responseTimeout=50"),
        halting.url("?soTimeout=50ms"),
    ] {
        assert_eq!(
            failure(&routes.send(&url, "b", &[]).await),
            "java.net.SocketTimeoutException: Read timed out"
        );
    }
    // The kernel takes the connection, and nobody shakes hands.
    let deaf = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("https://{}", deaf.local_addr().unwrap());
    assert_eq!(
        failure(&routes.send(&format!("{url}?connectTimeout=50"), "b", &[]).await),
        format!(
            "org.apache.hc.client5.http.ConnectTimeoutException: Connect to {url} failed: Connect timed out"
        )
    );
}

#[tokio::test]
async fn a_response_has_a_size_limit() {
    let routes = Routes::none().await;
    for answer in [response("200 OK", &[], "12345"), b"HTTP/1.1 200 OK\r\n\r\n12345".to_vec()] {
        let backend = Backend::hanging_up_after(answer).await;
        let url = |max| backend.url(&format!("?connectionClose=true&maxResponseSize={max}"));
        assert_eq!(routes.send(&url(5), "b", &[]).await.message.body.to_string(), "12345");
        let failure = failure(&routes.send(&url(4), "b", &[]).await);
        assert!(
            failure.contains("ContentTooLongException") && failure.contains("limit of 4 bytes"),
            "{failure}"
        );
    }
}

#[tokio::test]
async fn producers_that_are_made_for_one_call_share_a_connection() {
    let backend = Backend::ok().await;
    let uri = backend.url("/${body}");
    let routes =
        Routes::start(&format!("- from: {{uri: direct:in, steps: [toD: {{uri: '{uri}', cacheSize: -1}}]}}"))
            .await;
    for number in 0..10 {
        assert_eq!(failure(&routes.send("direct:in", number, &[]).await), "");
        assert_eq!(failure(&routes.send(&backend.url("/sent"), number, &[]).await), "");
    }
    assert_eq!((backend.requests().len(), backend.connections()), (20, 1));
}

#[tokio::test]
async fn distinct_uris_share_a_connection_and_a_closed_one_is_replaced() {
    let backend = Backend::ok().await;
    let routes =
        Routes::start(&format!("- from: {{uri: direct:in, steps: [toD: '{}']}}", backend.url("/${body}")))
            .await;
    for number in 0..20 {
        assert_eq!(failure(&routes.send("direct:in", number, &[]).await), "");
    }
    assert_eq!((backend.last().line.as_str(), backend.connections()), ("POST /19 HTTP/1.1", 1));

    let closing = Backend::hanging_up_after(response("200 OK", &["Connection: close"], "fine")).await;
    routes.reload(&format!("- from: {{uri: direct:in, steps: [to: '{}']}}", closing.url(""))).await;
    for _ in 0..20 {
        assert_eq!(failure(&routes.send("direct:in", "b", &[]).await), "");
    }
    assert_eq!((closing.requests().len(), closing.connections()), (20, 20));
}

#[tokio::test]
async fn calls_past_the_pools_size_wait_their_turn() {
    for size in ["connectionsPerRoute=2", "maxTotalConnections=2"] {
        let (routes, backend) = (Arc::new(Routes::none().await), Backend::gated().await);
        let calls = [(); 5].map(|()| {
            let (routes, url) = (routes.clone(), backend.url(&format!("?{size}")));
            tokio::spawn(async move { failure(&routes.send(&url, "b", &[]).await) })
        });
        until(|| backend.requests().len() == 2).await;
        let impatient =
            routes.send(&backend.url(&format!("?{size}&connectionRequestTimeout=50")), "b", &[]).await;
        assert!(
            failure(&impatient).starts_with("org.apache.hc.core5.http.ConnectionRequestTimeoutException")
        );
        backend.open();
        for call in calls {
            assert_eq!(call.await.unwrap(), "");
        }
        assert_eq!((backend.requests().len(), backend.connections()), (5, 2));
    }
}

#[tokio::test]
async fn credentials_go_to_their_own_server_only() {
    let (routes, backend, other) = (Routes::none().await, Backend::ok().await, Backend::ok().await);
    for (options, sent) in [
        ("authUsername=u&authPassword=RAW(p&+)", "Basic dTpwJis="),
        ("authBearerToken=t0ken", "Bearer t0ken"),
        ("authUsername=u&authBearerToken=t0ken&authMethod=Bearer", "Bearer t0ken"),
    ] {
        let url = backend.url(&format!("?{options}"));
        routes.send(&url, "b", &[("Authorization", "the caller's")]).await;
        assert_eq!(
            (backend.last().line.as_str(), backend.last().header("authorization").unwrap().as_str()),
            ("POST / HTTP/1.1", sent)
        );
        routes.send(&url, "b", &[("CamelHttpUri", &other.url(""))]).await;
        assert_eq!(other.last().header("authorization"), None);
    }
}

#[tokio::test]
async fn secrets_stay_out_of_exceptions() {
    let mut environment = Environment::default();
    environment.properties.set_secret("key", "hunter2/é +");
    environment.properties.set_secret("camel.component.http.authPassword", "hunter3");
    let backend = Backend::answering(response("302 Found", &["Location: /login?token=hunter4"], "")).await;
    let url = backend.url("/a?authUsername=u&apiKey=hunter5&k=RAW(hunter2/é +)");
    let exception = Routes::none_in(&environment).await.send(&url, "b", &[]).await.exception.unwrap();
    assert_eq!(backend.last().header("authorization").unwrap(), "Basic dTpodW50ZXIz");
    let shown = backend.url("/a?apiKey=xxxxxx&k=xxxxxx");
    let expected = format!(
        "HTTP operation failed invoking {shown} with statusCode: 302, redirectLocation: /login?token=xxxxxx"
    );
    assert_eq!(
        (exception.message().unwrap().as_str(), exception.detail("uri").unwrap()),
        (expected.as_str(), &shown.into())
    );
}

#[tokio::test]
async fn a_bridge_passes_the_request_on_and_its_absence_is_explained() {
    let backend = Backend::ok().await;
    let routes = Routes::start(&format!(
        "
- from: {{uri: 'platform-http:/api?matchOnUriPrefix=true', steps: [to: '{}']}}
- from: {{uri: 'platform-http:/p?muteException=false', steps: [to: '{}']}}",
        backend.url("/base?bridgeEndpoint=true&own=1"),
        backend.url("")
    ))
    .await;
    let unbridged = routes.get("/p?q=1").await;
    assert!(
        unbridged.text().starts_with("java.lang.IllegalArgumentException: Invalid url: /p/p?q=1."),
        "{unbridged:?}"
    );
    assert_eq!(backend.connections(), 0);

    let headers = ["Authorization: Bearer t", "Content-Type: application/x-www-form-urlencoded"];
    assert_eq!(routes.call("PUT /api/x%20y?q=%2B", &headers, "a=1&a=2").await.outcome(), (200, "fine"));
    let request = backend.last();
    assert_eq!((request.line.as_str(), request.text()), ("PUT /base/api/x%20y?q=%2B HTTP/1.1", "a=1&a=2"));
    assert_eq!(request.names(), "authorization content-length content-type host user-agent");
    routes.get("/api").await;
    assert_eq!(backend.last().line, "GET /base/api?own=1 HTTP/1.1");
}

#[test]
fn mistakes_are_refused_at_load() {
    for (uri, why) in [
        ("http:", "needs a host"),
        ("http://a b/", "its host is missing or malformed"),
        ("http://host:port/", "its port is not a number"),
        ("http://u:hunter2@host/", "credentials belong in the options"),
        ("http://host?httpMethod=FETCH", "found `FETCH`"),
        ("http://host?okStatusCodeRange=299-200", "expected statuses"),
        ("http://host?connectionsPerRoute=0", "option `connectionsPerRoute`"),
        ("http://host?authPassword=hunter2", "needs the option `authUsername`"),
        ("http://host?authUsername=u&authBearerToken=hunter2", "choose with authMethod"),
        ("http://host?authenticationPreemptive=false", "authenticationPreemptive=false"),
        ("http://host?cookieStore=p", "does not support Camel's `http` option `cookieStore`"),
        ("http://host?httpClient.redirectsEnabled=true", "option `httpClient.redirectsEnabled`"),
        ("https://host?trustedCertificates=ca.pem", "unknown file `ca.pem`"),
    ] {
        assert!(!assert_target_refused(uri, why).contains("hunter2"));
    }
}
