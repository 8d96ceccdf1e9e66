//! What the consumer of a bucket takes, and what becomes of each object.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::stores::Buckets;
use crate::dead_letters::fixture::Fixture;
use crate::queues::{await_unready, from, set_body, set_header};
use crate::routes::{control_bus, dead_letter_channel, throw, to};
use crate::runner::{Runner, eventually};
use crate::store::Store;

const OFTEN: &str = "initialDelay=0&delay=100";

fn run(buckets: &Buckets, routes: &[Value]) -> Runner {
    Runner::start(&json!(routes), &[buckets.properties(), buckets.moto.properties("minio")].concat())
}

fn log(message: &str) -> Value {
    json!({"log": {"message": message}})
}

#[test]
fn every_key_is_read_written_and_moved() {
    let buckets = Buckets::new();
    let mut keys =
        ["a//b", "a/../b", "../up", "./here", "größe/日本", "a b+c%20&?#", "${body}", "bell\u{7}", "folder/"];
    keys.sort_unstable();
    let source = buckets.filled("odd", &keys.map(|key| (key, key)));
    let [copies, moved] = ["odd_copies", "odd_moved"].map(|queue| buckets.filled(queue, &[]));
    let uri = format!(
        "aws2-s3:{source}?{OFTEN}&moveAfterRead=true&destinationBucket={moved}&destinationBucketSuffix=.done"
    );
    let runner = run(&buckets, &[from(&uri, &[to(&format!("aws2-s3:{copies}"))])]);
    eventually("the bucket is empty", || buckets.moto.keys(&source).is_empty());
    runner.terminate();
    assert_eq!(buckets.moto.keys(&copies), keys);
    for key in keys {
        assert_eq!(buckets.moto.get(&copies, key).text(), key);
        assert_eq!(buckets.moto.get(&moved, &format!("{key}.done")).text(), key);
    }
}

#[test]
fn a_key_that_leaves_its_folder_writes_no_file_outside() {
    let (buckets, root) = (Buckets::new(), TempDir::new().unwrap());
    let source =
        buckets.filled("escaping", &[("../escaped", "bad"), ("a/../../escaped", "bad"), ("a/b", "good")]);
    let [out, dead] = ["out", "dead"].map(|name| format!("file:{}/inner/{name}", root.path().display()));
    let steps = [set_header("CamelFileName", "${header.CamelAwsS3Key}"), to(&out)];
    let handler = json!({"errorHandler": dead_letter_channel(&dead, 0, "0")});
    let runner = run(&buckets, &[handler, from(&format!("aws2-s3:{source}?{OFTEN}"), &steps)]);
    eventually("the bucket is empty", || buckets.moto.keys(&source).is_empty());
    assert_eq!(runner.count("deadLettered"), 2);
    assert_eq!(fs::read_to_string(root.path().join("inner/out/a/b")).unwrap(), "good");
    assert_eq!(fs::read_dir(root.path().join("inner")).unwrap().count(), 2);
}

#[test]
fn an_object_that_was_replaced_meanwhile_is_not_deleted() {
    let buckets = Buckets::new();
    let source = buckets.filled("replaced", &[("order", "first")]);
    let seen = buckets.filled("replaced_seen", &[]);
    let record = [set_header("CamelAwsS3Key", "${body}"), to(&format!("aws2-s3:{seen}"))];
    let worker = json!({"route": {"id": "worker", "autoStartup": false, "from": {"uri": "seda:work", "steps": record}}});
    let runner = run(
        &buckets,
        &[from(&format!("aws2-s3:{source}?{OFTEN}"), &[to("seda:work")]), worker, control_bus()],
    );
    runner.await_count("total", 1);
    buckets.moto.put(&source, "order", b"second");
    runner.control("start", "worker");
    eventually("the bucket is empty", || buckets.moto.keys(&source).is_empty());
    assert_eq!(buckets.moto.keys(&seen), ["first", "second"]);
}

#[test]
fn objects_that_stay_do_not_hide_those_after_them() {
    let buckets = Buckets::new();
    let objects = [
        ("in/1", "bad"),
        ("in/2", "bad"),
        ("in/3", "far too large"),
        ("in/4", "bad"),
        ("in/5", "good"),
        ("out", "good"),
    ];
    let source = buckets.filled("paged", &objects);
    let refuse = json!({"filter": {"simple": "${body} == 'bad'", "steps": [throw("no")]}});
    let uri = format!("aws2-s3:{source}?{OFTEN}&prefix=in/&maxMessagesPerPoll=2&maxObjectSize=8");
    let runner = run(&buckets, &[from(&uri, &[refuse])]);
    eventually("the good one is taken", || {
        buckets.moto.keys(&source) == ["in/1", "in/2", "in/3", "in/4", "out"]
    });
    let status = runner.status().to_string();
    assert!(
        status.contains("in/3") && status.contains("over the limit of 8 bytes (maxObjectSize)"),
        "{status}"
    );
}

#[test]
fn each_component_sets_its_headers_and_takes_what_its_options_select() {
    let buckets = Buckets::new();
    let aws = buckets.filled("headers_aws", &[("other", "")]);
    let minio = buckets.filled("headers_minio", &[("deep/two", "")]);
    let metadata = [("Content-Type", "text/csv"), ("Content-Encoding", "gzip"), ("x-amz-meta-owner", "Ann")];
    for bucket in [&aws, &minio] {
        buckets.moto.s3(&format!("PUT /{bucket}/one"), &metadata, b"a,b");
    }
    let shown = |prefix: &str, endings: &str| {
        let headers =
            String::from_iter(endings.split(' ').map(|ending| format!("${{header.{prefix}{ending}}} ")));
        log(&format!("got {headers}${{body}} ${{exchangeProperty.CamelBatchComplete}}"))
    };
    let common = "BucketName ContentType ContentLength ContentEncoding ETag";
    let runner = run(
        &buckets,
        &[
            from(
                &format!("aws2-s3:{aws}?{OFTEN}&fileName=one"),
                &[shown("CamelAwsS3", &format!("Key {common} Metadata"))],
            ),
            from(&format!("minio:{minio}?{OFTEN}"), &[shown("CamelMinio", &format!("ObjectName {common}"))]),
        ],
    );
    eventually("each has taken one", || {
        [&aws, &minio].map(|it| buckets.moto.keys(it)) == [["other"], ["deep/two"]]
    });
    let (log, digest) = (runner.log(), "b345e1dc09f20fdefdea469f09167892");
    assert!(
        log.contains(&format!("got one {aws} text/csv 3 gzip \"{digest}\" {{owner=Ann}} a,b true")),
        "{log}"
    );
    assert!(log.contains(&format!("got one {minio} text/csv 3 gzip {digest} a,b true")), "{log}");
}

#[test]
fn a_missing_bucket_is_named_or_created() {
    let buckets = Buckets::new();
    let [missing, created] = ["missing", "created"].map(|queue| buckets.bucket(queue));
    let routes =
        [format!("aws2-s3:{missing}"), format!("minio:{created}")].map(|uri| from(&uri, &[set_body("a")]));
    let runner = run(&buckets, &routes);
    await_unready(&runner, "(404 NoSuchBucket)");
    buckets.create("missing");
    runner.await_ready();
    assert_eq!(buckets.moto.keys(&created), [""; 0]);
}

#[test]
fn a_dead_letter_replaces_no_object_and_a_purge_leaves_other_objects() {
    let (buckets, others) = (Buckets::new(), [("data/order.json", "data"), ("dead/order.json", "earlier")]);
    let (bucket, fixture) = (buckets.filled("mixed", &others), Fixture::new(buckets.properties()));
    let handler = dead_letter_channel(&format!("aws2-s3:{bucket}?keyName=dead/order.json"), 0, "0");
    let steps = [
        set_header("CamelAwsS3Key", "data/order.json"),
        set_header("CamelAwsS3Operation", "deleteObject"),
        throw("no"),
    ];
    fixture.write(
        &json!([{"errorHandler": handler}, from("timer:twice?delay=0&period=1&repeatCount=2", &steps)]),
    );
    fixture.fail(2);
    assert_eq!(fixture.letters().len(), 3);
    others.iter().for_each(|(key, body)| assert_eq!(buckets.moto.get(&bucket, key).text(), *body));
    fixture.run("purge --all --yes").assert(0, &["3 purged"]);
    assert_eq!(buckets.moto.keys(&bucket), ["data/order.json"]);
}

#[test]
fn the_record_of_a_consumed_dead_letter_goes_with_it() {
    let buckets = Buckets::new();
    let [deleted, moved] = ["letter_deleted", "letter_moved"].map(|queue| {
        let bucket = buckets.filled(queue, &[("dead/.sarban-failure-1.json", "{}")]);
        buckets.moto.s3(&format!("PUT /{bucket}/dead/a"), &[("x-amz-meta-sarban-failure-id", "1")], b"a");
        bucket
    });
    let kept = buckets.filled("letter_kept", &[]);
    let moving = format!("{moved}?moveAfterRead=true&destinationBucket={kept}&destinationBucketPrefix=old/&");
    let routes = [format!("{deleted}?"), moving].map(|it| from(&format!("aws2-s3:{it}{OFTEN}"), &[log("a")]));
    let _runner = run(&buckets, &routes);
    eventually("both are empty", || [&deleted, &moved].iter().all(|it| buckets.moto.keys(it).is_empty()));
    assert_eq!(buckets.moto.keys(&kept), ["old/dead/.sarban-failure-1.json", "old/dead/a"]);
}
