//! A kept connection that the server closes just as it is used again.

use super::*;
use crate::support::Routes;
use crate::wire::response;

async fn answering_once_on_each_connection() -> Server {
    Server::hanging_up(|_, earlier| (earlier == 0).then(|| response("200 OK", &[], "ok"))).await
}

#[tokio::test]
async fn a_bridged_get_is_repeated_on_a_new_connection() {
    let server = answering_once_on_each_connection().await;
    let to = server.url("?bridgeEndpoint=true");
    let routes = Routes::start(&format!("- from: {{uri: 'platform-http:/in', steps: [to: '{to}']}}")).await;
    for _ in 0..2 {
        assert_eq!(routes.get("/in").await.outcome(), (200, "ok"));
    }
    assert_eq!(server.requests().len(), 3);
}

#[tokio::test]
async fn only_an_idempotent_request_is_repeated() {
    let routes = Routes::none().await;
    for (options, is_repeated) in [
        ("PUT", true),
        ("DELETE&deleteWithBody=true", true),
        ("POST", false),
        ("PATCH", false),
        ("PUT&automaticRetriesDisabled=true", false),
    ] {
        let server = answering_once_on_each_connection().await;
        let url = server.url(&format!("?httpMethod={options}"));
        assert_eq!(result(&routes.send(&url, "first", &[]).await), "ok");
        let second = routes.send(&url, "second", &[]).await;
        match is_repeated {
            true => assert_eq!((result(&second).as_str(), server.last().text()), ("ok", "second")),
            false => assert_fails(&second, "NoHttpResponseException", "failed to respond"),
        }
        assert_eq!(server.requests().len(), 2 + usize::from(is_repeated), "{options}");
    }
}

#[tokio::test]
async fn a_request_is_repeated_only_once() {
    let answer =
        |request: &HttpMessage, _| (path_of(request) == "/up").then(|| response("200 OK", &[], "ok"));
    let (routes, server) = (Routes::none().await, Server::hanging_up(answer).await);
    let up = server.url("/up");
    tokio::join!(routes.send(&up, "b", &[]), routes.send(&up, "b", &[]), routes.send(&up, "b", &[]));
    let sent = routes.send(&server.url("/down?httpMethod=GET"), "b", &[]).await;
    assert_fails(&sent, "NoHttpResponseException", "failed to respond");
    assert_eq!(server.requests().len(), 3 + 2);
}
