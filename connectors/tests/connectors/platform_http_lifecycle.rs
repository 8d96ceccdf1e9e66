//! `platform-http` while callers misbehave, and while routes and the server come and go.

use std::sync::Arc;
use std::time::Duration;

use sarban_connectors::{HttpLimits, HttpServer};
use sarban_engine::Environment;
use tokio::io::AsyncReadExt;
use tokio::net::TcpStream;
use tokio::time::{sleep, timeout};

use crate::platform_http::showing;
use crate::support::{Routes, TEST_TIMEOUT, until};
use crate::wire::Backend;

/// How long a test waits to confirm that something does not happen.
const SHORT_WAIT: Duration = Duration::from_millis(200);

fn passing_to(backends: &[&Backend]) -> String {
    let steps = Vec::from_iter(backends.iter().map(|it| format!("to: '{}'", it.url("?bridgeEndpoint=true"))));
    format!("- from: {{uri: 'platform-http:/in', steps: [{}]}}\n", steps.join(", "))
}

async fn limited(yaml: &str, change: impl FnOnce(&mut HttpLimits)) -> Routes {
    let mut limits = HttpLimits::default();
    change(&mut limits);
    Routes::start_with(yaml, &HttpServer::with_limits(limits), &Environment::default()).await
}

fn disconnection(routes: &Routes) -> Option<String> {
    routes.engine.status().routes[0].disconnected.clone()
}

#[tokio::test]
async fn a_caller_who_hangs_up_does_not_abandon_the_message() {
    let (first, second) = (Backend::gated().await, Backend::ok().await);
    let routes = Routes::start(&passing_to(&[&first, &second])).await;
    routes.connect().await.ask("POST /in", &[], "gone at once").await;
    let mut caller = routes.connect().await;
    caller.ask("POST /in", &[], "reset midway").await;
    until(|| first.requests().len() == 2).await;
    caller.0.get_ref().set_zero_linger().unwrap();
    drop(caller);
    sleep(SHORT_WAIT).await;
    first.open();
    until(|| second.requests().len() == 2).await;
}

#[tokio::test]
async fn a_server_that_is_cut_off_does_not_abandon_the_message() {
    let (first, second) = (Backend::gated().await, Backend::ok().await);
    let routes = Routes::start(&passing_to(&[&first, &second])).await;
    let mut caller = routes.connect().await;
    caller.ask("POST /in", &[], "order").await;
    until(|| first.requests().len() == 1).await;
    routes.serving.abort();
    assert!(caller.hear().await.is_none());
    first.open();
    assert_eq!(routes.engine.stop(TEST_TIMEOUT).await, 0);
    assert_eq!(second.requests().len(), 1);
}

#[tokio::test]
async fn a_stop_closes_the_port_and_answers_what_is_under_way() {
    let backend = Backend::gated().await;
    let routes = Routes::start(&passing_to(&[&backend])).await;
    let (mut idle, mut busy) = (routes.connect().await, routes.connect().await);
    busy.ask("POST /in", &[], "order").await;
    until(|| backend.requests().len() == 1).await;
    routes.stop.cancel();
    assert!(idle.hear().await.is_none());
    assert!(TcpStream::connect(routes.address).await.is_err());
    assert!(!routes.serving.is_finished());
    backend.open();
    let reply = busy.hear().await.unwrap();
    assert_eq!((reply.outcome(), reply.header("connection").unwrap().as_str()), ((200, "fine"), "close"));
    timeout(TEST_TIMEOUT, routes.serving).await.unwrap().unwrap();
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn no_request_fails_while_consumers_replace_each_other() {
    let version =
        |number: usize| showing(&format!("/in?maxRequestSize={}", 100 + number), &number.to_string());
    let routes = Arc::new(Routes::start(&version(0)).await);
    let callers = [(); 4].map(|()| {
        let routes = routes.clone();
        tokio::spawn(async move {
            let mut caller = routes.connect().await;
            loop {
                caller.ask("GET /in", &[], "").await;
                match caller.hear().await.unwrap().outcome() {
                    (200, "100") => return,
                    (status, _) => assert_eq!(status, 200),
                }
            }
        })
    });
    for number in 1..=100 {
        routes.reload(&version(number)).await;
        assert_eq!(disconnection(&routes), None);
        assert_eq!(routes.get("/in").await.text(), number.to_string());
    }
    for caller in callers {
        caller.await.unwrap();
    }
}

#[tokio::test]
async fn a_removed_route_finishes_its_request_and_takes_no_other() {
    let backend = Backend::gated().await;
    let routes = Routes::start(&passing_to(&[&backend])).await;
    let mut caller = routes.connect().await;
    caller.ask("GET /in", &[], "").await;
    until(|| backend.requests().len() == 1).await;
    routes.reload(&showing("/other", "other")).await;
    assert_eq!(routes.get("/in").await.status(), 404);
    backend.open();
    assert_eq!(caller.hear().await.unwrap().outcome(), (200, "fine"));
}

#[tokio::test]
async fn a_second_engine_waits_for_a_path_that_the_first_holds() {
    let (server, environment) = (HttpServer::new(), Environment::default());
    let first = Routes::start_with(&showing("/in/{a}", "first"), &server, &environment).await;
    let yaml = showing("/in/{b}", "second") + &showing("/own", "own");
    let second = Routes::start_with(&yaml, &server, &environment).await;
    assert_eq!(disconnection(&second).unwrap(), "another Route on this port already serves /in/{}");
    assert_eq!(first.get("/own").await.text(), "own");

    first.reload(&showing("/in/{c}", "reloaded")).await;
    assert_eq!(second.get("/in/1").await.text(), "reloaded");
    assert_eq!([&first, &second].map(|routes| disconnection(routes).is_some()), [false, true]);

    first.engine.stop(TEST_TIMEOUT).await;
    assert_eq!(first.get("/in/1").await.text(), "second");
    assert_eq!(disconnection(&second), None);
}

#[tokio::test]
async fn a_caller_past_the_connection_limit_waits_for_a_place() {
    let routes = limited(&showing("/in", "ok"), |limits| limits.connections = 2).await;
    let mut callers = [routes.connect().await, routes.connect().await, routes.connect().await];
    for caller in &mut callers {
        caller.ask("GET /in", &[], "").await;
    }
    let [mut first, mut second, mut third] = callers;
    assert_eq!([first.hear().await.unwrap().status(), second.hear().await.unwrap().status()], [200; 2]);
    assert!(timeout(SHORT_WAIT, third.hear()).await.is_err());
    drop(first);
    assert_eq!(third.hear().await.unwrap().status(), 200);
}

#[tokio::test]
async fn a_caller_who_sends_slowly_is_cut_off() {
    let routes = limited(&showing("/in", "ok"), |limits| limits.head_timeout = SHORT_WAIT).await;
    let mut caller = routes.connect().await;
    caller.say("GET /in HTTP/1.1\r\nHos").await;
    assert!(caller.hear().await.is_none());

    let routes = limited(&showing("/in", "ok"), |limits| limits.stall_timeout = SHORT_WAIT).await;
    let mut caller = routes.connect().await;
    caller.ask("POST /in", &["Content-Length: 8"], "").await;
    // No single pause reaches the timeout, but the overall rate is far too low.
    for _ in 0..8 {
        caller.say("x").await;
        sleep(SHORT_WAIT / 2).await;
    }
    assert_eq!(caller.hear().await.unwrap().outcome(), (408, "the body came too slowly\n"));
    assert_eq!(routes.engine.status().messages.total, 0);
}

#[tokio::test]
async fn a_caller_who_does_not_read_is_cut_off() {
    const SIZE: usize = 16 << 20;
    let yaml = "- from: {uri: 'platform-http:/in', steps: [to: mock:seen]}";
    let routes =
        limited(yaml, |limits| (limits.stall_timeout, limits.connections) = (SHORT_WAIT * 5, 1)).await;
    let mut caller = routes.connect().await;
    caller.ask("POST /in", &[], vec![0; SIZE]).await;
    assert_eq!(routes.get("/in").await.status(), 204);
    let mut received = Vec::new();
    caller.0.read_to_end(&mut received).await.unwrap();
    assert!(received.starts_with(b"HTTP/1.1 200") && received.len() < SIZE);
}

#[tokio::test]
async fn bodies_under_way_are_bounded_together() {
    let backend = Backend::gated().await;
    let routes =
        limited(&(passing_to(&[&backend]) + &showing("/quick", "ok")), |limits| limits.body_memory = 1000)
            .await;
    let mut holder = routes.connect().await;
    holder.ask("POST /in", &[], [0; 600]).await;
    until(|| backend.requests().len() == 1).await;
    assert_eq!(routes.call("POST /quick", &[], [0; 400]).await.status(), 200);
    let refused = routes.call("POST /quick", &[], [0; 401]).await;
    assert_eq!(refused.outcome(), (503, "the bodies under way are at the limit of 1000 bytes\n"));
    backend.open();
    holder.hear().await.unwrap();
    assert_eq!(routes.call("POST /quick", &[], [0; 2000]).await.status(), 200);
}
