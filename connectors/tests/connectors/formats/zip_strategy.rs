//! `ZipAggregationStrategy`.

use std::io::{Cursor, read_to_string};

use sarban_engine::Exchange;
use zip::ZipArchive;

use super::{archive, assert_holds, route};
use crate::support::{Routes, assert_refused, failure, header, until};

const CLASS: &str = "org.apache.camel.processor.aggregate.zipfile.ZipAggregationStrategy";

fn with_bean(properties: &str, steps: &str) -> String {
    format!("- beans: [{{name: zip, type: {CLASS}, properties: {{{properties}}}}}]\n{}", route(steps))
}

/// Each entry as `NAME=CONTENT`.
fn entries(packed: &[u8]) -> Vec<String> {
    let mut archive = ZipArchive::new(Cursor::new(packed)).unwrap();
    let entry = |index| {
        let entry = archive.by_index(index).unwrap();
        let name = entry.name().unwrap().to_string();
        format!("{name}={}", read_to_string(entry).unwrap())
    };
    (0..ZipArchive::new(Cursor::new(packed)).unwrap().len()).map(entry).collect()
}

fn entries_of(exchange: &Exchange) -> Vec<String> {
    assert_eq!(failure(exchange), "");
    entries(&sarban_engine::convert::body_bytes(exchange).unwrap())
}

#[tokio::test]
async fn a_group_of_files_becomes_one_archive() {
    let folder = tempfile::tempdir().unwrap();
    let steps = format!(
        "aggregate: {{correlationExpression: {{constant: a}}, \
         aggregationStrategy: '#class:{CLASS}', completionSize: 3, steps: [to: 'file:{}']}}",
        folder.path().display()
    );
    let routes = Routes::start(&route(&steps)).await;
    for (path, body) in [("in/a.txt", "1"), ("..", "2"), ("a.txt", "3"), ("empty", "")] {
        let sent =
            routes.send("direct:in", body, &[("CamelFileName", path), ("CamelFileNameOnly", "a")]).await;
        assert_eq!(failure(&sent).contains("leads out of its folder"), path == "..");
    }
    let written = || {
        let paths = folder.path().read_dir().unwrap().map(|it| it.unwrap().path());
        let archives = paths.filter(|it| it.extension().is_some_and(|it| it == "zip"));
        archives.flat_map(std::fs::read).find(|it| ZipArchive::new(Cursor::new(it)).is_ok())
    };
    until(|| written().is_some()).await;
    assert_eq!(entries(&written().unwrap()), ["a.txt=1", "a-2.txt=3", "empty="]);
}

#[tokio::test]
async fn the_parts_of_a_split_become_one_archive() {
    let steps = "unmarshal: {zipFile: {usingIterator: true}}, \
                 split: {simple: '${body}', aggregationStrategy: zip, steps: [setBody: {simple: '${body}${body}'}]}";
    let body = || archive(&[("in/a", b"1"), ("in/b", b"2"), ("c", b"")]);
    let options = "useFilenameHeader: true, allowEmptyFiles: false, filePrefix: all-";
    let named = Routes::start(&with_bean(options, steps)).await.send("direct:in", body(), &[]).await;
    assert_eq!(entries_of(&named), ["in/=", "in/a=11", "in/b=22"]);
    let name = header(&named, "CamelFileName").unwrap();
    assert!(name.starts_with("all-") && name.ends_with(".zip"), "{name}");

    let unnamed = Routes::start(&with_bean("", steps)).await.send("direct:in", body(), &[]).await;
    assert!(matches!(&entries_of(&unnamed)[..], [a, _, _] if a.ends_with("=11") && !a.contains('/')));
}

#[tokio::test]
async fn what_cannot_be_an_entry_fails() {
    let steps =
        "unmarshal: {json: {}}, split: {simple: '${body}', aggregationStrategy: Zip, steps: [log: a]}";
    let sent = Routes::start(&route(steps)).await.send("direct:in", "[{}]", &[]).await;
    assert_holds(&failure(&sent), "NoTypeConversionAvailableException");
    assert_refused(&route("enrich: {constant: 'log:a', aggregationStrategy: Zip}"), "a step that collects");
}
