//! `multipart/form-data`, read, bridged, replayed and sent.

use sarban_engine::letters::{Access, Replayed};
use sarban_engine::{Text, Value};

use super::*;
use crate::support::Routes;
use crate::wire::{Backend, response};

pub(super) const FORM: &str = "Content-Type: multipart/form-data; boundary=\"b\"";
const FIELD: &[u8] = b"--b\r\ncontent-disposition: form-data; name=a\r\n\r\n1\r\n";
pub(super) const UPLOAD: &[u8] =
    b"--b \r\nContent-Disposition: form-data; name=\"f\"; filename=\"../d/a;b.csv\"\r\n\
    Content-Type: text/csv\r\nX-Own: kept\r\n\r\nx,y\r\n--bb\r\n";
const BINARY: &[u8] =
    b"--b\r\nContent-Disposition: form-data; name=\"g\"; filename*=UTF-8''%C3%A9\r\n\r\n\xff\0\r\n";

pub(super) fn form(parts: &[&[u8]]) -> Vec<u8> {
    [b"preamble\r\n", &parts.concat()[..], b"--b--\r\nepilogue"].concat()
}

pub(super) fn field(name: &str, value: &str) -> Vec<u8> {
    format!("--b\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\n{value}\r\n").into()
}

fn each_kind_of_form() -> [Vec<u8>; 6] {
    let long = field("long", &"x".repeat(70_000));
    [
        form(&[]),
        form(&[FIELD, &field("CamelX", ""), &field("password", "hunter2"), FIELD]),
        form(&[BINARY]),
        form(&[FIELD, UPLOAD, &long]),
        form(&[UPLOAD, FIELD, BINARY, &field("f", "text"), UPLOAD]),
        form(&[BINARY, &long, UPLOAD]),
    ]
}

pub(super) async fn serving(options: &str, steps: &str) -> Routes {
    Routes::start(&format!("- from: {{uri: 'platform-http:/in{options}', steps: [{steps}]}}")).await
}

/// The request's body, with `B` for its boundary.
fn parts_sent(request: &HttpMessage) -> String {
    let content_type = request.header("content-type").unwrap();
    request.text().replace(content_type.strip_prefix("multipart/form-data; boundary=").unwrap(), "B")
}

#[tokio::test]
async fn fields_become_headers_and_the_only_upload_the_body() {
    let names = ["a", "CamelAttachmentsSize", "CamelFileName", "CamelFileLength", "CamelFileContentType"];
    let shown = String::from_iter(names.map(|name| format!("${{header.{name}}}|")));
    let steps = format!("setBody: {{simple: '{shown}${{body}}'}}");
    let (planted, whole) = (field("CamelFileName", "planted"), form(&[FIELD]));
    let as_it_came = String::from_utf8(whole.clone()).unwrap();
    for (options, body, expected) in [
        ("", form(&[FIELD, &planted, &field("a", "é")]), "[1, é]|0||||{a=[1, é]}".to_owned()),
        ("", form(&[FIELD, UPLOAD]), "1|1|a;b.csv|9|text/csv|x,y\r\n--bb".into()),
        ("?populateBodyWithForm=false", whole.clone(), format!("1|0||||{as_it_came}")),
        ("?useBodyHandler=false", whole, format!("|||||{as_it_came}")),
    ] {
        assert_eq!(
            serving(options, &steps).await.call("POST /in", &[FORM], body).await.outcome(),
            (200, &*expected)
        );
    }
    let steps =
        "setBody: {simple: '${body[a]} ${header.CamelMultipartForm[uploads][1][fileName]} ${body[f]}'}";
    let reply = serving("", steps).await.call("POST /in", &[FORM], form(&[UPLOAD, FIELD, BINARY])).await;
    assert_eq!(reply.outcome(), (200, "1 é x,y\r\n--bb"));
}

#[tokio::test]
async fn a_field_cannot_forge_or_swell_the_replys_headers() {
    let parts =
        [field("Set-Cookie", "a=b"), field("Content-Type", "text/html"), field("long", &"x".repeat(9000))];
    let routes = serving("", "setBody: {constant: ok}").await;
    let reply = routes.call("POST /in", &[FORM], form(&[FIELD, &parts.concat()])).await;
    assert_eq!(reply.names(), "a content-length content-type date");
    assert!(!reply.header("content-type").unwrap().contains("html"));
}

#[tokio::test]
async fn a_broken_or_endless_form_gets_400() {
    let routes = serving("", "setBody: {constant: ran}").await;
    let with_head = |head: String| form(&[format!("--b\r\n{head}\r\nv\r\n").as_bytes()]);
    for (body, why) in [
        (form(&[FIELD; 1001]), "is over the limit of 1000 parts"),
        (with_head("A: b\r\n".repeat(17)), "over the limit of 16 headers and 8192 bytes"),
        (with_head(format!("A: {}\r\n", "b".repeat(8192))), "over the limit of 16 headers and 8192 bytes"),
        (with_head(String::new()), "has a part without a name"),
        (FIELD.to_vec(), "ends before its closing boundary"),
        (b"junk".to_vec(), "does not hold its boundary"),
    ] {
        let reply = routes.call("POST /in", &[FORM], body).await;
        assert!(reply.status() == 400 && reply.text().contains(why), "{}", reply.text());
    }
    assert_eq!(routes.call("POST /in", &[FORM], form(&[FIELD; 1000])).await.outcome(), (200, "ran"));
    // Wherever a form is cut, or a byte of it is missing, the caller gets an answer.
    let whole = form(&[FIELD, b"--b\r\nContent-Disposition: form-data; name=e\r\n\r\n", UPLOAD]);
    for at in 1..whole.len() {
        for body in [whole[..at].to_vec(), [&whole[..at], &whole[at + 1..]].concat()] {
            assert!(matches!(routes.call("POST /in", &[FORM], body).await.status(), 200 | 400));
        }
    }
}

#[tokio::test]
async fn a_bridge_passes_a_form_on_byte_for_byte() {
    let backend = Backend::ok().await;
    for options in ["", "?populateBodyWithForm=false", "?useBodyHandler=false"] {
        let routes = serving(options, &format!("to: '{}'", backend.url("?bridgeEndpoint=true"))).await;
        for body in each_kind_of_form() {
            assert_eq!(routes.call("POST /in", &[FORM, "F: own"], &body).await.outcome(), (200, "fine"));
            let request = backend.last();
            assert!(request.body == body, "{options}: {}", String::from_utf8_lossy(&request.body));
            assert_eq!(request.names(), "content-length content-type f host user-agent");
            assert_eq!(["content-type", "f"].map(|name| request.header(name).unwrap()), [&FORM[14..], "own"]);
        }
    }
}

#[tokio::test]
async fn a_dead_letter_of_a_form_is_replayed_whole() {
    for (index, body) in each_kind_of_form().into_iter().enumerate() {
        let (folder, calls) = (tempfile::tempdir().unwrap(), Mutex::new(["200 OK", "500 Down"].to_vec()));
        let backend = Server::start(move |_| response(calls.lock().pop().unwrap(), &[], "")).await;
        let routes = Routes::start(&format!(
            "
- errorHandler: {{deadLetterChannel: {{deadLetterUri: 'file:{}?forceWrites=false'}}}}
- from: {{uri: 'platform-http:/in', steps: [to: '{}']}}",
            folder.path().display(),
            backend.url("?bridgeEndpoint=true")
        ))
        .await;
        routes.call("POST /in", &[FORM], &body).await;
        let endpoint = routes.engine.dead_letter_endpoints().remove(0);
        let mut letters = endpoint.store.unwrap().open(Access::Read).await.unwrap();
        let letter = letters.next().await.unwrap().unwrap();
        assert_eq!(endpoint.entrances[0].replay(&letter).await, Replayed::Delivered);
        // A record holds no password, so that form is made anew from the letter's body.
        if index == 1 {
            assert!(parts_sent(&backend.last()).ends_with("name=\"password\"\r\n\r\nhunter2\r\n--B--\r\n"));
            assert!(letter.difference().unwrap().contains("CamelMultipartForm"));
        } else {
            assert!(backend.last().body == body, "{index}: {:?}", letter.difference());
        }
    }
}

#[tokio::test]
async fn a_body_is_sent_as_one_part() {
    let (routes, backend) = (Routes::none().await, Backend::ok().await);
    let file = [("CamelFileName", "d/a\"\r\n.csv"), ("Content-Type", "text/csv")];
    for (options, body, headers, head) in [
        ("", Value::from("é"), &file[..1], "\"data\"\r\nContent-Type: text/plain; charset=UTF-8"),
        ("", Vec::from("é").into(), &[], "\"data\"\r\nContent-Type: application/octet-stream"),
        (
            "&multipartUploadName=n",
            Vec::from("é").into(),
            &file,
            "\"n\"; filename=\"a%22%0D%0A.csv\"\r\nContent-Type: text/csv",
        ),
    ] {
        assert_eq!(
            result(
                &routes.send(&backend.url(&format!("?multipartUpload=true{options}")), body, headers).await
            ),
            "fine"
        );
        let expected = format!("--B\r\nContent-Disposition: form-data; name={head}\r\n\r\né\r\n--B--\r\n");
        assert_eq!(parts_sent(&backend.last()), expected);
    }
}

#[tokio::test]
async fn a_changed_upload_is_sent_bare_or_as_a_new_form() {
    let backend = Backend::ok().await;
    let change = "setBody: {constant: new}, convertBodyTo: {type: 'byte[]'}";
    for options in ["", "&multipartUpload=true"] {
        let to = backend.url(&format!("?bridgeEndpoint=true{options}"));
        serving("", &format!("{change}, to: '{to}'")).await.call("POST /in", &[FORM], form(&[UPLOAD])).await;
    }
    assert_eq!(backend.requests()[0].text(), "new");
    assert!(
        parts_sent(&backend.last())
            .ends_with("\"a;b.csv\"\r\nContent-Type: text/csv\r\n\r\nnew\r\n--B--\r\n")
    );
}

#[tokio::test]
async fn a_map_is_sent_as_a_form() {
    let (routes, backend) = (Routes::none().await, Backend::ok().await);
    let entries = [("a", Value::from(vec![Value::from(1), "é".into()])), ("f", Vec::from("x").into())];
    let body =
        Value::Map(Arc::new(entries.into_iter().map(|(name, value)| (Text::from(name), value)).collect()));
    routes.send(&backend.url(""), body, &[("Content-Type", "multipart/form-data")]).await;
    let start = "--B\r\nContent-Disposition: form-data; name=";
    let upload = "\"f\"; filename=\"f\"\r\nContent-Type: application/octet-stream\r\n\r\nx";
    let expected = format!("{start}\"a\"\r\n\r\n1\r\n{start}\"a\"\r\n\r\né\r\n{start}{upload}\r\n--B--\r\n");
    assert_eq!(parts_sent(&backend.last()), expected);
}

#[tokio::test]
async fn a_map_stays_a_form_in_a_reply_and_under_multipart_upload() {
    let (backend, body) = (Backend::ok().await, form(&[UPLOAD, FIELD, BINARY]));
    let reply = serving("", "to: mock:a").await.call("POST /in", &[FORM], &body).await;
    assert_eq!(reply.body, body);
    let to = backend.url("?bridgeEndpoint=true&multipartUpload=true");
    serving("", &format!("to: '{to}'")).await.call("POST /in", &[FORM], &body).await;
    assert_eq!(backend.last().body, body);
}

#[tokio::test]
async fn fields_and_the_only_upload_read_in_the_charset_that_the_form_names() {
    let latin = |head: &str| {
        [b"--b\r\nContent-Disposition: form-data; ", head.as_bytes(), b"\r\n\r\ncaf\xE9\r\n"].concat()
    };
    let (charset, text) = (field("_charset_", "ISO-8859-1"), latin("name=a"));
    let upload = latin("name=f; filename=f\r\nContent-Type: text/csv; charset=ISO-8859-1");
    let routes = serving("", "setBody: {simple: '${header.a} ${body}'}").await;
    assert_eq!(routes.call("POST /in", &[FORM], form(&[&text, &charset, &upload])).await.text(), "café café");

    let routes = serving("", "removeHeader: {name: CamelMultipartForm}").await;
    let rewritten = parts_sent(&routes.call("POST /in", &[FORM], form(&[&text, &charset])).await);
    assert!(rewritten.contains("\r\ncafé\r\n") && rewritten.contains("\r\nUTF-8\r\n"), "{rewritten}");
}
