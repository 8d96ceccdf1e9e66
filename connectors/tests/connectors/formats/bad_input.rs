//! Bombs, deep nesting, names that leave their folder, and large work.

use std::fs;
use std::io::Read;
use std::sync::{Arc, Mutex, mpsc};

use flate2::Compression;
use flate2::read::{GzEncoder, ZlibEncoder};
use sarban_engine::data_format::{DataFormat, Marshaller, with_body};
use sarban_engine::endpoint::{Components, OptionSource};
use sarban_engine::model::Shape;
use sarban_engine::{Engine, Environment, Exception, Exchange, Message, Problem, Value};
use serde_json::json;
use tempfile::TempDir;

use super::{archive, assert_holds, result, route, send};
use crate::support::{TEST_TIMEOUT, plan};

fn all_of(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).unwrap();
    bytes
}

fn replaced(bytes: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    let places = Vec::from_iter((0..bytes.len()).filter(|at| bytes[*at..].starts_with(old)));
    assert!(!places.is_empty());
    places.into_iter().for_each(|at| bytes[at..at + new.len()].copy_from_slice(new));
    bytes
}

#[tokio::test]
async fn packed_data_fails_at_its_limit_and_not_before() {
    let zeros = vec![0; 100_000];
    for (format, packed) in [
        ("gzipDeflater", all_of(GzEncoder::new(&zeros[..], Compression::fast()))),
        ("zipDeflater", all_of(ZlibEncoder::new(&zeros[..], Compression::fast()))),
        ("zipFile", archive(&[("a", &zeros)])),
    ] {
        let steps = |limit| {
            format!(
                "unmarshal: {{{format}: {{maxDecompressedSize: {limit}}}}}, setBody: {{simple: '${{body.length}}'}}"
            )
        };
        assert_eq!(result(&steps(100_000), packed.clone()).await, "100000");
        assert_holds(
            &result(&steps(99_999), packed).await,
            "IOException: the data unpacks to over the limit of 99999",
        );
    }
}

#[tokio::test]
async fn a_stream_that_is_measured_first_is_whole() {
    let member = all_of(GzEncoder::new(&[7; 100_000][..], Compression::fast()));
    let exchange = send(&route("unmarshal: {gzipDeflater: {}}"), Message::new(member.repeat(43))).await;
    assert!(exchange.message.body == vec![7_u8; 4_300_000].into());
}

#[tokio::test]
async fn an_archive_is_limited_as_a_whole_whatever_it_states() {
    let steps = "unmarshal: {zipFile: {usingIterator: true, maxDecompressedSize: 100000}}";
    let two = archive(&[("a", &[0; 70_001]), ("b", &[0; 70_001])]);
    assert_holds(&result(steps, two.clone()).await, "over the limit of 100000");
    let understated = replaced(&two, &70_001_u32.to_le_bytes(), &5_u32.to_le_bytes());
    assert_holds(&result(steps, understated).await, "ZipException");
    let twins = replaced(&archive(&[("one.txt", b"1"), ("two.txt", b"2")]), b"two.txt", b"one.txt");
    assert_holds(&result(steps, twins).await, "have the same name");
    let damaged = replaced(&archive(&[("a", b"")]), &[0x03, 0x00, b'P', b'K'], &[0xff, 0xff]);
    assert_holds(&result(steps, damaged).await, "ZipException");
}

#[tokio::test]
async fn no_entry_is_written_if_one_would_leave_its_folder() {
    let root = TempDir::new().unwrap();
    let to = format!("to: 'file:{}/inner/out'", root.path().display());
    let all = format!(
        "unmarshal: {{zipFile: {{usingIterator: true}}}}, split: {{simple: '${{body}}', steps: [{to}]}}"
    );
    let absolute = format!("{}/x", root.path().display());
    for name in ["../x", "a/../../x", "..\\x", absolute.as_str(), "C:\\x", ".."] {
        assert_holds(
            &result(&all, archive(&[("good", b"1"), (name, b"2")])).await,
            "leads out of its folder",
        );
        let one = format!("unmarshal: {{zipFile: {{}}}}, {to}");
        assert_holds(&result(&one, archive(&[(name, b"2")])).await, "leads out of its folder");
    }
    assert_eq!(root.path().read_dir().unwrap().count(), 0);

    let exchange = send(&route(&all), Message::new(archive(&[("sub/a..b", b"1"), ("${id}", b"2")]))).await;
    assert_eq!(exchange.exception, None);
    assert_eq!(fs::read(root.path().join("inner/out/sub/a..b")).unwrap(), b"1");
    assert_eq!(fs::read(root.path().join("inner/out/${id}")).unwrap(), b"2");

    let packs =
        "setHeader: {name: CamelFileName, constant: ../x}, marshal: {zipFile: {preservePathElements: true}}";
    assert_holds(&result(packs, "a").await, "leads out of its folder");
}

#[tokio::test]
async fn aliases_and_nesting_are_limited() {
    let laughs = String::from_iter((1..40).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)));
    let chain = String::from_iter((1..99).map(|n| format!("a{n}: &a{n} [*a{}]\n", n - 1)));
    let yaml = "yaml: {maxAliasesForCollections: 1000}";
    let uri = "u".repeat(100_000);
    for (format, body, why) in [
        (yaml, format!("a0: &a0 x\n{laughs}"), "bytes that aliases repeat"),
        (
            yaml,
            format!("a: &a {}\nb: [{}]", "x".repeat(20_000), "*a,".repeat(1000)),
            "bytes that aliases repeat",
        ),
        (yaml, format!("a0: &a0 x\n{chain}"), "limit of 50 levels"),
        (yaml, "- ".repeat(50_000), "limit of 50 levels"),
        (yaml, "a: &a [*a]".into(), "inside its own anchor"),
        ("jacksonXml: {}", "<a>".repeat(50_000), "limit of 200 levels"),
        ("jacksonXml: {}", "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>".into(), "DTD"),
        ("xmljson: {}", "[".repeat(50_000), "limit of 200"),
        ("csv: {}", ",".repeat(100_001), "limit of 100000 cells"),
        ("csv: {useMaps: true}", "a".repeat(1001), "limit of 1000 bytes"),
    ] {
        assert_holds(&result(&format!("unmarshal: {{{format}}}"), body).await, why);
    }
    let to_json = "marshal: {xmljson: {}}";
    assert_holds(&result(to_json, "<a>".repeat(50_000)).await, "limit of 200 levels");
    assert_holds(
        &result(to_json, format!("<a xmlns='{uri}'>{}</a>", "<b>1</b>".repeat(3000))).await,
        "limit of 256 MiB",
    );
}

#[tokio::test]
async fn a_key_or_a_text_never_becomes_markup() {
    for steps in ["marshal: {jacksonXml: {}}", "marshal: {json: {}}, unmarshal: {xmljson: {}}"] {
        for key in ["a><b", "a b='c'", "1st"] {
            assert_holds(&result(steps, &json!({key: 1})).await, "is not a name that XML allows");
        }
        assert_holds(&result(steps, &json!({"a": "\u{1}"})).await, "cannot hold the character U+0001");
        assert_holds(&result(steps, &json!({"a": "<![CDATA[<b/>]]>"})).await, "<a>&lt;![CDATA[&lt;b/");
    }
}

#[tokio::test]
async fn what_yaml_writes_reads_back_the_same() {
    let texts = [
        "",
        " ",
        "no",
        "1e3",
        "~",
        "a: b",
        "- a",
        "#",
        "\n",
        " a\n b",
        "a\r\n",
        "\u{1}\u{85}\u{2028}",
        "<<",
        "{\n}\n]",
        "'\"",
    ];
    let mut all = serde_json::Map::new();
    for text in texts.into_iter().map(String::from).chain(["long  words ".repeat(30)]) {
        all.insert(text.clone(), json!([text, {&text: text}, [text], [[text]]]));
    }
    let body = Value::from(&serde_json::Value::Object(all));
    for is_pretty in [false, true] {
        let steps = format!("marshal: {{yaml: {{prettyFlow: {is_pretty}}}}}, unmarshal: {{yaml: {{}}}}");
        let exchange = send(&route(&steps), Message::new(body.clone())).await;
        assert_eq!((exchange.exception, exchange.message.body), (None, body.clone()));
    }
}

/// A format that does not end a large body until it has had a small one.
#[derive(Clone)]
struct Patient(mpsc::Sender<()>, Arc<Mutex<mpsc::Receiver<()>>>);

impl DataFormat for Patient {
    fn shape(&self) -> &'static Shape {
        static SHAPE: Shape = Shape::new("patient", "", &[]);
        &SHAPE
    }

    fn marshaller(&self, _: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        Ok(Box::new(self.clone()))
    }
}

impl Marshaller for Patient {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let is_done = match exchange.message.body {
            Value::List(_) => self.1.lock().unwrap().recv_timeout(TEST_TIMEOUT).is_ok(),
            _ => self.0.send(()).is_ok(),
        };
        Ok(with_body(exchange, is_done))
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        self.marshal(exchange)
    }
}

#[tokio::test]
async fn a_small_message_passes_a_large_one_on_the_same_thread() {
    let (mut components, (sender, receiver)) = (Components::standard(), mpsc::channel());
    components.add_data_format(Patient(sender, Arc::new(Mutex::new(receiver))));
    let engine = Engine::new(components);
    engine.deploy(plan(&engine, &route("marshal: {patient: {}}"), &Environment::default()).unwrap()).await;
    let bodies = [Value::from(vec![Value::Int(1); 10_000]), "small".into()];
    let [mut large, mut small] = bodies.map(|body| Exchange::new(Message::new(body)));
    tokio::join!(engine.send("direct:in", &mut large), engine.send("direct:in", &mut small));
    assert_eq!([large.message.body, small.message.body], [true.into(), true.into()]);
}
