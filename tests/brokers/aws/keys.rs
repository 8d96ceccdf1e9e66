//! Signatures, and each source of keys, on a moto that checks them.

use std::fs;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::json;
use tempfile::TempDir;

use super::moto::{Moto, encode};
use super::operations::results;
use crate::queues::{set_body, set_header};
use crate::routes::to;
use crate::services::Service;

const ALLOW_ALL: &str =
    r#"{"Version":"2012-10-17","Statement":[{"Effect":"Allow","Action":"*","Resource":"*"}]}"#;
const TRUST: &str = r#"{"Version":"2012-10-17","Statement":[{"Effect":"Allow","Principal":{"AWS":"*"},"Action":"sts:AssumeRole"}]}"#;

#[test]
fn requests_are_signed_with_keys_from_options_the_environment_or_a_web_identity() {
    let moto = Moto::on(Arc::new(Service::start("moto")));
    let iam = |action: &str| {
        let form = [("Content-Type", "application/x-www-form-urlencoded")];
        let answer =
            moto.call("iam", "POST /", &form, format!("Version=2010-05-08&Action={action}").as_bytes());
        assert_eq!(answer.status, 200, "{}", answer.text());
        answer
    };
    let policy = format!("PolicyName=all&PolicyDocument={}", encode(ALLOW_ALL));
    iam("CreateUser&UserName=runner");
    iam(&format!("PutUserPolicy&UserName=runner&{policy}"));
    let role = iam(&format!("CreateRole&RoleName=pod&AssumeRolePolicyDocument={}", encode(TRUST)))
        .elements("Arn")
        .remove(0);
    iam(&format!("PutRolePolicy&RoleName=pod&{policy}"));
    let key = iam("CreateAccessKey&UserName=runner");
    let [id, secret] = ["AccessKeyId", "SecretAccessKey"].map(|name| key.elements(name).remove(0));
    moto.s3("PUT /signed", &[], b"");
    let check_after = |calls: &str| {
        moto.call("s3", "POST /moto-api/reset-auth", &[("Content-Type", "text/plain")], calls.as_bytes())
    };

    let mut properties = [moto.properties("aws2-s3"), moto.properties("aws2-sqs")].concat();
    properties.retain(|(key, _)| !key.ends_with("Key"));
    let (folder, url) = (TempDir::new().unwrap(), moto.url());
    let token_file = folder.path().join("token").display().to_string();
    fs::write(&token_file, "the-token-of-the-pod\n").unwrap();
    // Whatever the environment of the tests holds, the runner sees only these.
    let none = ["AWS_ACCESS_KEY_ID", "AWS_SESSION_TOKEN", "AWS_ROLE_ARN"].map(|name| (name, ""));
    let run = |variables: &[(&str, &str)], options: &str| {
        let key = set_header("CamelAwsS3Key", "a//../größe +%");
        let put = vec![
            set_body("signed"),
            key,
            set_header("CamelAwsS3ContentControl", "no-cache,  private"),
            to(&format!("aws2-s3:signed?{options}")),
        ];
        let list = vec![to(&format!("aws2-s3:signed?operation=listObjects&prefix=a&{options}"))];
        let send = vec![set_body("a"), to(&format!("aws2-sqs:signed?autoCreateQueue=true&{options}"))];
        let cases = [(put, "put"), (list, "${body[0][key]}"), (send, "sent")];
        results(&[&none[..], &[("AWS_ENDPOINT_URL_STS", &url)], variables].concat(), &properties, &cases)
    };
    let (passed, plain) = (["put", "a//../größe +%", "sent"], "responseTimeout=60s");

    check_after("0");
    assert_eq!(run(&[], &format!("accessKey={id}&secretKey=RAW({secret})")), passed);
    assert_eq!(run(&[("AWS_ACCESS_KEY_ID", &id), ("AWS_SECRET_ACCESS_KEY", &secret)], plain), passed);
    for refusal in run(&[], &format!("accessKey={id}&secretKey=wrong")) {
        assert!(
            refusal.contains("Status Code: 403") && !refusal.contains(&id) && !refusal.contains("Signature="),
            "{refusal}"
        );
    }
    assert!(
        run(&[], plain).iter().all(|it| it.starts_with("SdkClientException: Unable to load credentials"))
    );

    // moto would look for a signature on the call to STS too, so that one is let through.
    let identity = [
        ("AWS_ROLE_ARN", &*role),
        ("AWS_WEB_IDENTITY_TOKEN_FILE", &token_file),
        ("AWS_ENDPOINT_URL_STS", &url),
    ];
    let get = |operation: &str| {
        vec![
            set_header("CamelAwsS3Key", "a//../größe +%"),
            to(&format!("aws2-s3:signed?operation={operation}")),
        ]
    };
    check_after("1");
    let got = results(
        &[&none[..], &identity].concat(),
        &properties,
        &[(get("getObject"), "${body}"), (get("createDownloadLink"), "${body}")],
    );
    assert_eq!(got[0], "signed");
    assert!(
        got[1].starts_with(&format!("{url}/signed/a//../gr%C3%B6%C3%9Fe%20%2B%25?X-Amz-Algorithm=")),
        "{}",
        got[1]
    );
    assert!(got[1].contains("X-Amz-Expires=3600&X-Amz-Security-Token="), "{}", got[1]);

    // Keys that have expired by the runner's clock last two seconds, so the second call needs new ones.
    check_after("inf");
    let (issued, expiration) = (Arc::new(AtomicUsize::new(0)), b"<Expiration>");
    let count = issued.clone();
    moto.proxy.edit_answers(Some(Box::new(move |bytes| {
        if let Some(at) = bytes.windows(expiration.len()).position(|it| it == expiration) {
            bytes[at + expiration.len()..][..4].copy_from_slice(b"2000");
            count.fetch_add(1, Ordering::SeqCst);
        }
    })));
    let later = [vec![json!({"delay": {"constant": "1100"}})], get("getObject")].concat();
    let cases = [(get("getObject"), "${body}"), (later, "${body}")];
    assert_eq!(results(&[&none[..], &identity].concat(), &properties, &cases), ["signed"; 2]);
    assert_eq!(issued.load(Ordering::SeqCst), 2);
}
