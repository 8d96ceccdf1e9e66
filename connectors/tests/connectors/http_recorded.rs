//! Replays what `tests/camel/wire` has recorded from Camel.

use std::collections::BTreeMap;
use std::io::Read;

use flate2::read::GzDecoder;
use serde_json::{Value, json};

use crate::gateway::{Gateway, Wire, bytes, latin1};

const RECORDED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/camel/wire/recorded.jsonl");
const NOT_COMPARED: [&str; 5] =
    ["connection", "content-length", "date", "transfer-encoding", "accept-encoding"];

fn wire(message: &Value) -> Wire {
    let text = |name: &str| message[name].as_str().unwrap().into();
    Wire {
        line: text("line"),
        headers: serde_json::from_value(message["headers"].clone()).unwrap(),
        body: text("body"),
    }
}

/// The form in which the recorder writes a message: `comparable` in its `peers.py`.
fn comparable(message: &Wire, line: &str, backend: &str, keeps_length: bool) -> Value {
    let mut headers = BTreeMap::<&str, Vec<String>>::new();
    for (name, value) in &message.headers {
        let value = match name.as_str() {
            "content-length" if keeps_length => value.clone(),
            "content-type" => value.to_lowercase().replace([' ', '"'], ""),
            "user-agent" if value == "Sarban" => continue,
            name if NOT_COMPARED.contains(&name) => continue,
            _ => value.replace(backend, "BACKEND"),
        };
        headers.entry(name).or_default().push(value);
    }
    let mut body = message.body.clone();
    if body.starts_with("\x1f\u{8b}\x08") {
        let mut content = Vec::new();
        GzDecoder::new(&bytes(&body)[..]).read_to_end(&mut content).unwrap();
        body = format!("gzip of {}", latin1(&content));
    }
    json!({"line": line, "headers": headers, "body": body.replace(backend, "BACKEND")})
}

#[tokio::test]
async fn the_backend_and_the_caller_see_what_they_saw_with_camel() {
    let recorded = std::fs::read_to_string(RECORDED).unwrap();
    let cases = Vec::from_iter(recorded.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()));
    assert!(cases.len() >= 300);
    let gateway =
        Gateway::start(&String::from_iter(cases.iter().map(|case| format!("- {}\n", case["route"])))).await;
    for case in &cases {
        let request = wire(&case["request"]);
        let (calls, reply) = gateway.pass(&request, &wire(&case["answer"])).await;
        let calls =
            Vec::from_iter(calls.iter().map(|call| comparable(call, &call.line, &gateway.backend, false)));
        let reply = comparable(&reply, &reply.line[..3], &gateway.backend, request.line.starts_with("HEAD"));
        assert_eq!(json!({"calls": calls, "reply": reply}), case["expect"], "{case}");
    }
}
