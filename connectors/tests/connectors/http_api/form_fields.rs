//! The fields of a form are headers for the route alone, whether the form is multipart or URL-encoded.

use sarban_engine::letters::{Access, Replayed};

use super::multipart::{FORM, UPLOAD, field, form, serving};
use super::*;
use crate::support::Routes;
use crate::wire::{Backend, response};

const ENCODED: &str = "Content-Type: application/x-www-form-urlencoded";

/// Each kind of form with these fields, and its `Content-Type`.
fn forms(fields: &[(&str, &str)]) -> [(&'static str, Vec<u8>); 4] {
    let parts = Vec::from_iter(fields.iter().flat_map(|(name, value)| field(name, value)));
    let encoded = Vec::from_iter(fields.iter().map(|(name, value)| format!("{name}={value}"))).join("&");
    [
        (FORM, form(&[&parts])),
        (FORM, form(&[&parts, UPLOAD])),
        (FORM, form(&[UPLOAD, &parts, UPLOAD])),
        (ENCODED, encoded.into()),
    ]
}

/// A bridge, a second one, and a call of the route's own.
fn three_calls(url: &str) -> String {
    let bridge = format!("to: '{url}?bridgeEndpoint=true'");
    format!("{bridge}, {bridge}, removeHeaders: {{pattern: 'Camel*'}}, setBody: {{constant: x}}, to: '{url}'")
}

#[track_caller]
fn assert_no_field_was_sent(requests: &[HttpMessage]) {
    for request in requests {
        assert_eq!(request.names().replace("content-type ", ""), "both content-length host user-agent");
        assert_eq!(request.header("both").unwrap(), "own");
    }
}

#[tokio::test]
async fn no_call_sends_a_field_as_a_header() {
    let backend = Backend::ok().await;
    let routes = serving("", &three_calls(&backend.url(""))).await;
    let long = "x".repeat(9000);
    for (content_type, body) in forms(&[
        ("Authorization", "forged"),
        ("Cache-Control", "public"),
        ("Content-Encoding", "gzip"),
        ("both", "1"),
        ("Both", "own"),
        ("both", &long),
        ("both", "2"),
    ]) {
        let reply = routes.call("POST /in", &[content_type, "Both: own"], body).await;
        assert_eq!((reply.outcome(), reply.header("cache-control")), ((200, "fine"), None));
    }
    assert_eq!(backend.requests().len(), 12);
    assert_no_field_was_sent(&backend.requests());
}

#[tokio::test]
async fn a_replay_sends_no_field_as_a_header() {
    for options in ["", "?populateBodyWithForm=false"] {
        for (content_type, body) in forms(&[("a", "1"), ("both", "2")]) {
            let (folder, first) = (tempfile::tempdir().unwrap(), Mutex::new(Some("500 Down")));
            let backend =
                Server::start(move |_| response(first.lock().take().unwrap_or("200 OK"), &[], "b")).await;
            let routes = Routes::start(&format!(
                "
- errorHandler: {{deadLetterChannel: {{deadLetterUri: 'file:{}?forceWrites=false'}}}}
- from: {{uri: 'platform-http:/in{options}', steps: [{}]}}",
                folder.path().display(),
                three_calls(&backend.url(""))
            ))
            .await;
            routes.call("POST /in", &[content_type, "Both: own"], &body).await;
            let endpoint = routes.engine.dead_letter_endpoints().remove(0);
            let mut letters = endpoint.store.unwrap().open(Access::Read).await.unwrap();
            let letter = letters.next().await.unwrap().unwrap();
            assert_eq!(endpoint.entrances[0].replay(&letter).await, Replayed::Delivered);
            let requests = backend.requests();
            assert_eq!((requests.len(), &requests[1].body), (4, &body));
            assert_no_field_was_sent(&requests);
        }
    }
}

#[tokio::test]
async fn only_a_few_fields_come_back_in_the_reply() {
    let routes = serving("", "setBody: {constant: ok}").await;
    let names = Vec::from_iter((0..500).map(|number| format!("f{number}")));
    for (content_type, body) in forms(&Vec::from_iter(names.iter().map(|name| (name.as_str(), "1")))) {
        let reply = routes.call("POST /in", &[content_type], body).await;
        assert!(reply.header("f0").is_some() && reply.headers.len() < 70, "{}", reply.headers.len());
    }
}

#[tokio::test]
async fn a_form_in_an_unknown_coding_is_not_read() {
    let routes = serving("", "setBody: {simple: '${header.a}|${body}'}").await;
    for content_type in [FORM, ENCODED] {
        let reply = routes.call("POST /in", &[content_type, "Content-Encoding: br"], "a=1").await;
        assert_eq!(reply.outcome(), (200, "|a=1"));
    }
}
