//! The producer of a bucket: its operations, and its failures.

use std::net::TcpListener;

use serde_json::{Value, json};

use super::stores::Buckets;
use crate::dead_letters::whole::noise;
use crate::queues::{once, set_body, set_header};
use crate::routes::to;
use crate::runner::{Runner, eventually};
use crate::services::{HOST, free_port};
use crate::store::Store;

/// Runs each list of steps in turn, on an empty message. Returns the text of its expression, or its exception.
pub fn results(
    variables: &[(&str, &str)],
    properties: &[(String, String)],
    cases: &[(Vec<Value>, &str)],
) -> Vec<String> {
    const FAILURE: &str = "${exception.class.simpleName}: ${exception.message}";
    let note = |text: &str| json!({"log": {"message": format!("result <<{text}>>")}});
    let steps = cases.iter().map(|(steps, shown)| {
        let steps = [&[json!({"removeHeaders": {"pattern": "*"}}), set_body("${null}")], &steps[..], &[note(shown)]].concat();
        let failure = if shown.contains("exception") { shown } else { FAILURE };
        json!({"doTry": {"steps": steps, "doCatch": [{"exception": "java.lang.Exception", "steps": [note(failure)]}]}})
    });
    let runner = Runner::start_with(variables, &json!([once(&Vec::from_iter(steps))]), properties);
    eventually("each case has run", || runner.log().matches(">>\n").count() >= cases.len());
    runner.log().split("result <<").skip(1).map(|rest| rest.split_once(">>\n").unwrap().0.into()).collect()
}

#[track_caller]
pub fn assert_results(properties: &[(String, String)], cases: Vec<(Vec<Value>, &str, &str)>) {
    let (runs, expected): (Vec<_>, Vec<_>) =
        cases.into_iter().map(|(steps, shown, it)| ((steps, shown), it)).unzip();
    assert_eq!(results(&[], properties, &runs), expected);
}

#[test]
fn each_operation_does_what_camels_does() {
    let buckets = Buckets::new();
    let (bucket, other) = (buckets.filled("operated", &[("dir/x", "x")]), buckets.bucket("operated_other"));
    let call = |scheme: &str, prefix: &str, operation: &str, headers: &[(&str, &str)]| {
        let headers = headers.iter().map(|(ending, value)| set_header(&format!("{prefix}{ending}"), value));
        Vec::from_iter(headers.chain([to(&format!("{scheme}:{bucket}?keyName=a&operation={operation}"))]))
    };
    let aws = |operation: &str, headers: &[(&str, &str)]| call("aws2-s3", "CamelAwsS3", operation, headers);
    let minio = |operation: &str, headers: &[(&str, &str)]| call("minio", "CamelMinio", operation, headers);
    let put = vec![
        set_body("0123456789"),
        json!({"setHeader": {"name": "CamelAwsS3Metadata", "js": "({owner: 'Zoë'})"}}),
        set_header("CamelAwsS3ContentType", "text/plain"),
        to(&format!("aws2-s3:{bucket}?keyName=a")),
    ];
    let (elsewhere, copy) =
        ([("OverrideBucketName", &*other)], [("BucketDestinationName", &*other), ("DestinationKey", "b")]);
    let keys = json!({"setHeader": {"name": "CamelAwsS3KeysToDelete", "js": "['b']"}});
    let sink = format!("kamelet:aws-s3-sink?bucketNameOrArn={bucket}&region=us-east-1");
    let cases = vec![
        (
            put,
            "${header.CamelAwsS3ProducedKey} ${header.CamelAwsS3ETag}",
            "a \"781e5e245d69b566979b86e28d23f2c7\"",
        ),
        (aws("getObject", &[]), "${body} ${header.CamelAwsS3Metadata}", "0123456789 {owner=Zoë}"),
        (aws("headObject", &[]), "${body[contentLength]} ${body[contentType]}", "10 text/plain"),
        (aws("getObjectRange", &[("RangeStart", "2"), ("RangeEnd", "4")]), "${body}", "234"),
        (minio("getPartialObject", &[("Offset", "2"), ("Length", "4")]), "${body}", "2345"),
        (aws("listObjects", &[("Prefix", "dir")]), "${body.size()} ${body[0][key]}", "1 dir/x"),
        (minio("listObjects", &[]), "${body[0][objectName]} ${body[1][objectName]}", "a dir/"),
        (aws("headBucket", &elsewhere), "${header.CamelAwsS3BucketExists}", "false"),
        (aws("createBucket", &elsewhere), "${body}", "true"),
        (
            [
                aws("listBuckets", &[]),
                vec![json!({"validate": {"simple": format!("${{bodyAs(String)}} contains '{other}'")}})],
            ]
            .concat(),
            "listed",
            "listed",
        ),
        (aws("copyObject", &copy), "${header.CamelAwsS3ProducedKey}", "a"),
        (minio("getObject", &[("OverrideBucketName", &other), ("ObjectName", "b")]), "${body}", "0123456789"),
        ([vec![keys], aws("deleteObjects", &elsewhere)].concat(), "${body}", "true"),
        (minio("deleteBucket", &elsewhere), "${body}", "ok"),
        (aws("deleteBucket", &[("Operation", "deleteObject")]), "${body}", "true"),
        (
            vec![set_body("sunk"), set_header("file", "named"), to(&sink)],
            "${header.CamelAwsS3ProducedKey}",
            "named",
        ),
    ];
    assert_results(&[buckets.properties(), buckets.moto.properties("minio")].concat(), cases);
    assert_eq!(buckets.moto.keys(&bucket), ["dir/x", "named"]);
}

#[test]
fn a_large_body_is_uploaded_in_parts() {
    let (buckets, body) = (Buckets::new(), noise(6 << 20));
    let bucket = buckets.filled("parts", &[("whole", &body)]);
    let steps = |options: &str| {
        let put = format!("aws2-s3:{bucket}?keyName=copy&multiPartUpload=true&partSize=5242880{options}");
        vec![to(&format!("aws2-s3:{bucket}?keyName=whole&operation=getObject")), to(&put)]
    };
    let again = (steps("&conditionalWritesEnabled=true"), "${exception.statusCode}", "412");
    assert_results(&buckets.properties(), vec![(steps(""), "done", "done"), again]);
    let copy = buckets.moto.get(&bucket, "copy");
    assert!(copy.text() == body && copy.header("etag").unwrap().ends_with("-2\""));
}

#[test]
fn an_outage_and_a_bad_message_fail_in_different_ways() {
    let buckets = Buckets::new();
    let bucket = buckets.filled("failing", &[]);
    let silent = TcpListener::bind((HOST, free_port())).unwrap();
    let [closed, silent] =
        [free_port(), silent.local_addr().unwrap().port()].map(|port| format!("http://{HOST}:{port}"));
    let get = |uri: &str| vec![to(&format!("{uri}&keyName=a&operation=getObject"))];
    let (cause, status) = (
        "${exception.class.simpleName} ${exception.cause.class.simpleName}",
        "${exception.class.simpleName} ${exception.statusCode}",
    );
    let (aws, minio) = (format!("aws2-s3:{bucket}"), format!("minio:{bucket}"));
    let cases = vec![
        (
            get(&format!("{aws}?uriEndpointOverride={closed}")),
            cause,
            "SdkClientException HttpHostConnectException",
        ),
        (
            get(&format!("{aws}?uriEndpointOverride={silent}&responseTimeout=100")),
            cause,
            "SdkClientException SocketTimeoutException",
        ),
        (get(&format!("{aws}?region=us-east-1")), status, "NoSuchKeyException 404"),
        (get(&format!("{aws}-gone?region=us-east-1")), status, "NoSuchBucketException 404"),
        (
            get(&format!("{minio}?endpoint={closed}")),
            "${exception.class.simpleName}",
            "HttpHostConnectException",
        ),
        (get(&format!("{minio}?secure=false")), status, "ErrorResponseException 404"),
        (vec![set_body("a"), to(&aws)], "", "IllegalArgumentException: AWS S3 Key header missing."),
        (vec![to(&format!("{aws}?keyName=a"))], "", "InvalidPayloadException: Message body is null"),
        (
            vec![
                set_header("CamelAwsS3OverrideBucketName", "a/../b"),
                set_body("a"),
                to(&format!("{aws}?keyName=a")),
            ],
            "",
            "IllegalArgumentException: `a/../b` is not the name of a bucket",
        ),
    ];
    assert_results(&[buckets.properties(), buckets.moto.properties("minio")].concat(), cases);
}

#[test]
fn a_link_works_and_a_failure_does_not_show_its_signature() {
    let buckets = Buckets::new();
    let bucket = buckets.filled("linked", &[("a b", "content")]);
    let fetch = |key: &str| {
        let link = to(&format!("aws2-s3:{bucket}?operation=createDownloadLink&keyName={key}"));
        let address = set_header("CamelHttpUri", "${body}");
        vec![link, address, set_body("${null}"), to(&buckets.moto.url())]
    };
    assert_results(&buckets.properties(), vec![(fetch("a+b"), "${body}", "content")]);
    let runner = Runner::start(&json!([once(&fetch("missing"))]), &buckets.properties());
    runner.await_count("failed", 1);
    for shown in [runner.log(), runner.status()["lastFailure"].to_string()] {
        assert!(shown.contains("X-Amz-Credential=xxxxxx"), "{shown}");
        assert_eq!(
            shown.matches("X-Amz-Signature=").count(),
            shown.matches("X-Amz-Signature=xxxxxx").count()
        );
    }
}
