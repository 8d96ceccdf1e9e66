//! `followRedirects`.

use sarban_engine::Environment;

use super::*;
use crate::support::Routes;
use crate::wire::response;

pub(super) fn redirect(status: &str, to: &str) -> Vec<u8> {
    response(&format!("{status} Moved"), &[&format!("Location: {to}")], "")
}

#[tokio::test]
async fn the_status_decides_whether_the_method_and_the_body_stay() {
    let server = Server::start(|request| match path_of(request).strip_prefix("/old/") {
        Some(status) => redirect(status, "../new/a b?q=1#part"),
        None => response("200 OK", &[], "arrived"),
    })
    .await;
    let routes = Routes::none().await;
    for (method, status, next) in [
        ("POST", 301, "GET"),
        ("POST", 302, "GET"),
        ("PUT", 302, "PUT"),
        ("PUT", 303, "GET"),
        ("POST", 307, "POST"),
        ("POST", 308, "POST"),
    ] {
        let url =
            server.url(&format!("/old/{status}?followRedirects=true&httpMethod={method}&authBearerToken=t"));
        assert_eq!(result(&routes.send(&url, "b", &[("Content-Type", "text/plain")]).await), "arrived");
        let (last, has_body) = (server.last(), next != "GET");
        assert_eq!(last.line, format!("{next} /new/a%20b?q=1 HTTP/1.1"), "{method} {status}");
        assert_eq!((last.text() == "b", last.header("content-type").is_some()), (has_body, has_body));
        assert_eq!(last.header("authorization").unwrap(), "Bearer t");
    }
}

#[tokio::test]
async fn no_credential_goes_to_another_server_or_comes_back_from_it() {
    let other =
        Server::start(|request| redirect("307", &format!("http://{}/back", &path_of(request)[1..]))).await;
    let elsewhere = other.url("/");
    let own = Server::start(move |request| match path_of(request) {
        "/back" => response("200 OK", &[], "arrived"),
        _ => redirect("307", &format!("{elsewhere}{}", request.header("host").unwrap())),
    })
    .await;
    let mut environment = Environment::default();
    environment.properties.set_secret("tenant", "hunter2");
    let headers = [
        ("Cookie", "a"),
        ("X-Api-Key", "b"),
        ("Subscription-Key", "c"),
        ("Tenant", "hunter2"),
        ("Trace", "d"),
    ];
    let url = own.url("/?followRedirects=true&authUsername=u&authPassword=p");
    assert_eq!(result(&Routes::none_in(&environment).await.send(&url, "b", &headers).await), "arrived");

    assert!(
        own.requests()[0]
            .names()
            .starts_with("authorization content-length cookie host subscription-key tenant")
    );
    for (request, server) in [(other.last(), &other), (own.last(), &own)] {
        assert_eq!(request.names(), "content-length host trace user-agent");
        assert_eq!((request.header("host").unwrap(), request.text()), (server.address.to_string(), "b"));
    }
}

#[tokio::test]
async fn a_redirect_that_leads_nowhere_is_an_exception() {
    let server = Server::start(|request| match path_of(request).split('?').next().unwrap() {
        "/loop" => redirect("302", "/loop?token=hunter2"),
        "/file" => redirect("302", "file:///nothing"),
        "/bare" => response("302 Found", &[], ""),
        path => redirect("302", &format!("{path}x")),
    })
    .await;
    let routes = Routes::none().await;
    for (path, exception, cause, calls) in [
        ("loop", "ClientProtocolException", "CircularRedirectException: Circular redirect to 'http://", 2),
        ("endless", "ClientProtocolException", "Maximum redirects (50) exceeded", 51),
        ("file", "ClientProtocolException", "Invalid redirect to 'file:///nothing'", 1),
        ("bare", "HttpOperationFailedException", "statusCode: 302", 1),
    ] {
        let before = server.requests().len();
        let sent = routes.send(&server.url(&format!("/{path}?followRedirects=true")), "b", &[]).await;
        assert_fails(&sent, exception, cause);
        assert_eq!((server.requests().len() - before, failure(&sent).contains("hunter2")), (calls, false));
    }
}

#[tokio::test]
async fn a_location_keeps_its_bytes() {
    let server = Server::start(|request| match path_of(request) {
        "/" => b"HTTP/1.1 302 Moved\r\nLocation: /caf\xE9?q=\xC3\xA9\r\nContent-Length: 0\r\n\r\n".to_vec(),
        path => response("200 OK", &[], path),
    })
    .await;
    let sent = Routes::none().await.send(&server.url("/?followRedirects=true"), "b", &[]).await;
    assert_eq!(result(&sent), "/caf%E9?q=%C3%A9");
}
