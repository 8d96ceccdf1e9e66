//! What the formats make of a message survives a dead letter and its replay.

use std::fs;

use sarban_engine::letters::{Access, Replayed};
use sarban_engine::{Value, convert};
use tempfile::TempDir;

use super::archive;
use crate::support::Routes;

/// Fails a message after `steps`, and replays its letter. Returns the letter's body, and the body with which the replay
/// came to the step that had failed.
async fn letter_and_replay(steps: &str, is_queued: bool, body: Value) -> (Vec<u8>, String) {
    let root = TempDir::new().unwrap();
    let (folder, queue) = (root.path().display(), if is_queued { "seda:work" } else { "direct:work" });
    let routes = |last: &str| {
        format!(
            "- errorHandler: {{deadLetterChannel: {{deadLetterUri: 'file:{folder}/dead'}}}}
- route: {{id: read, from: {{uri: 'direct:in', steps: [{steps}, to: '{queue}']}}}}
- route: {{id: work, from: {{uri: '{queue}', steps: [{last}]}}}}"
        )
    };
    let running =
        Routes::start(&routes("throwException: {exceptionType: java.io.IOException, message: down}")).await;
    running.send("direct:in", body, &[]).await;
    running.engine.idle().await;
    running.reload(&routes(&format!("marshal: {{json: {{}}}}, to: 'file:{folder}?fileName=out'"))).await;

    let dead = running.engine.dead_letter_endpoints().remove(0);
    let letter = dead.store.unwrap().open(Access::Read).await.unwrap().next().await.unwrap().unwrap();
    assert_eq!(letter.difference(), None);
    let first = if is_queued { "work" } else { "read" };
    let target = dead.entrances.iter().find(|target| target.route_id() == first).unwrap();
    assert!(matches!(target.replay(&letter).await, Replayed::Delivered));
    running.engine.idle().await;
    let stored = convert::body_bytes(&sarban_engine::Exchange::new(letter.message)).unwrap();
    (stored.to_vec(), fs::read_to_string(root.path().join("out")).unwrap())
}

#[tokio::test]
async fn lists_maps_and_bytes_are_replayed_as_they_were() {
    for (format, body, json) in [
        ("csv: {useMaps: true, nullString: '-'}", "id,note\n007,-", r#"[{"id":"007","note":null}]"#),
        (
            "yaml: {}",
            "{at: 2024-05-06, raw: !!binary /wA=, n: 1.0}",
            r#"{"at":1714953600000,"raw":"/wA=","n":1.0}"#,
        ),
        ("jacksonXml: {}", "<a><b c='1'>d</b><b/></a>", r#"{"b":[{"c":"1","":"d"},""]}"#),
        ("base64: {}", "/wA=", r#""/wA=""#),
    ] {
        for is_queued in [false, true] {
            let (_, replayed) =
                letter_and_replay(&format!("unmarshal: {{{format}}}"), is_queued, body.into()).await;
            assert_eq!(replayed, json);
        }
    }
}

#[tokio::test]
async fn the_letter_of_a_lazy_list_is_its_document_and_replays_as_the_list() {
    for (format, document, json) in [
        ("csv: {lazyLoad: true}", b"a,b\n".to_vec(), r#"[["a","b"]]"#),
        ("zipFile: {usingIterator: true}", archive(&[("a", b"\xff\0")]), r#"["/wA="]"#),
    ] {
        for is_queued in [false, true] {
            let steps = format!("unmarshal: {{{format}}}");
            let seen = letter_and_replay(&steps, is_queued, document.clone().into()).await;
            assert_eq!(seen, (document.clone(), json.into()));
        }
    }
}
