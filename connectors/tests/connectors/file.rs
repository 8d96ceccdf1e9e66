//! `file:` as a target.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sarban_engine::{Exchange, Value};
use tempfile::TempDir;

use crate::support::{Routes, assert_target_refused, failure, header};

const FAILED: &str = "org.apache.camel.component.file.GenericFileOperationFailedException";

/// A temporary folder, in which the endpoint writes to `out`. `direct:fail` sends its dead letters there.
struct Scratch {
    root: TempDir,
    routes: Routes,
}

impl Scratch {
    async fn new() -> Self {
        Self::with_dead_letters("").await
    }

    async fn with_dead_letters(options: &str) -> Self {
        let root = TempDir::new().unwrap();
        let yaml = format!(
            "
- route:
    errorHandler: {{deadLetterChannel: {{deadLetterUri: 'file:{}/out?{options}'}}}}
    from: {{uri: direct:fail, steps: [throwException: {{exceptionType: java.io.IOException, message: down}}]}}",
            root.path().display()
        );
        Self { routes: Routes::start(&yaml).await, root }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    async fn write(&self, options: &str, name: &str, body: impl Into<Value>) -> Exchange {
        let uri = format!("file:{}?{options}", self.path("out").display());
        self.routes.send(&uri, body, &[("CamelFileName", name), ("id", "7")]).await
    }

    async fn fail(&self, name: &str, body: impl Into<Value>) -> Exchange {
        self.routes.send("direct:fail", body, &[("CamelFileName", name)]).await
    }

    /// Every file in the scratch folder, hidden ones too, as `name=content`.
    fn files(&self) -> Vec<String> {
        fn walk(folder: &Path, files: &mut BTreeMap<PathBuf, String>) {
            for path in
                fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|it| !it.is_symlink())
            {
                match fs::read_to_string(&path) {
                    Ok(content) => drop(files.insert(path, content)),
                    Err(_) => walk(&path, files),
                }
            }
        }
        let mut files = BTreeMap::new();
        walk(self.root.path(), &mut files);
        files
            .iter()
            .map(|(path, content)| format!("{}={content}", path.strip_prefix(&self.root).unwrap().display()))
            .collect()
    }
}

fn produced(exchange: &Exchange) -> String {
    header(exchange, "CamelFileNameProduced").unwrap()
}

#[tokio::test]
async fn the_name_is_the_option_or_the_header_or_the_id() {
    let scratch = Scratch::new().await;
    let nameless = scratch.write("", "", "0").await;
    scratch.write("fileName=by/${header.id}-${file:name}", "a.txt", "1").await;
    scratch.write("flatten=true", "deep/flat.txt", "2").await;
    scratch.write("", "/sub/./x/../${header.id}", "3").await;
    let uri = format!("file:{}", scratch.path("out").display());
    let overruled =
        scratch.routes.send(&uri, "4", &[("CamelFileName", "no"), ("CamelOverruleFileName", "yes")]).await;
    let by_id = format!("out/{}=0", nameless.id());
    assert_eq!(
        scratch.files(),
        [&by_id, "out/by/7-a.txt=1", "out/flat.txt=2", "out/sub/${header.id}=3", "out/yes=4"]
    );
    assert_eq!(produced(&overruled), scratch.path("out/yes").display().to_string());
    assert_eq!(header(&overruled, "CamelOverruleFileName"), None);
}

#[tokio::test]
async fn a_name_cannot_leave_the_folder() {
    let scratch = Scratch::new().await;
    for folder in ["out", "beside"] {
        fs::create_dir(scratch.path(folder)).unwrap();
    }
    fs::write(scratch.path("beside/kept"), "kept").unwrap();
    symlink(scratch.path("beside"), scratch.path("out/door")).unwrap();
    symlink(scratch.path("beside/kept"), scratch.path("out/link")).unwrap();
    for (options, name) in [
        ("", "../a"),
        ("", "a/../../a"),
        ("", "..\\a"),
        ("", "door/new/a"),
        ("fileExist=Append", "link"),
        ("fileName=sub/${file:name}", "../../a"),
        ("tempFileName=../${file:onlyname}", "a"),
    ] {
        let failure = failure(&scratch.write(options, name, "x").await);
        assert!(
            failure.starts_with("java.lang.IllegalArgumentException") && failure.contains("jailed"),
            "{name}: {failure}"
        );
    }
    for name in ["..", "a/", "a\0b", &"a/".repeat(65), &"a".repeat(256)] {
        assert_ne!(failure(&scratch.write("", name, "x").await), "", "{name}");
    }
    assert_eq!(scratch.files(), ["beside/kept=kept"]);
    assert!(!scratch.path("beside/new").exists());
}

#[tokio::test]
async fn file_exist_says_what_becomes_of_a_taken_name() {
    let scratch = Scratch::new().await;
    let taken =
        format!("{FAILED}: File already exist: {}. Cannot write new file.", scratch.path("out/a").display());
    for (options, body, outcome, content) in [
        ("fileExist=Fail", "1", "", "1"),
        ("", "2", "", "2"),
        ("fileExist=Append&appendChars=\\n", "3", "", "23\n"),
        ("fileExist=Ignore", "4", "", "23\n"),
        ("fileExist=Fail", "5", &taken, "23\n"),
        ("fileExist=Override&forceWrites=false", "6", "", "6"),
    ] {
        assert_eq!(failure(&scratch.write(options, "a", body).await), outcome);
        assert_eq!(scratch.files(), [format!("out/a={content}")]);
    }
}

#[tokio::test]
async fn nothing_is_appended_to_a_file_that_a_consumer_has_taken_away() {
    let scratch = Scratch::new().await;
    scratch.write("", "a", "1").await;
    let claim = fs::File::open(scratch.path("out/a")).unwrap();
    claim.lock().unwrap();
    let consume = async {
        // Time for the writer to open the file and wait for the lock.
        tokio::time::sleep(std::time::Duration::from_millis(300)).await;
        fs::rename(scratch.path("out/a"), scratch.path("done")).unwrap();
        claim.unlock().unwrap();
    };
    tokio::join!(scratch.write("fileExist=Append", "a", "2"), consume);
    assert_eq!(scratch.files(), ["done=1", "out/a=2"]);
}

#[tokio::test]
async fn the_ending_is_in_the_charset_of_the_body() {
    let (scratch, written) = (Scratch::new().await, b"\xfe\xff\0a\0;");
    scratch.write("charset=UTF-16&appendChars=;", "a", "a").await;
    assert_eq!(fs::read(scratch.path("out/a")).unwrap(), written);
    let uri = format!("file:{}?fileName=b&appendChars=;", scratch.path("out").display());
    for body in [Value::from("a"), Value::from(written[..4].to_vec())] {
        scratch.routes.send(&uri, body, &[("CamelCharsetName", "UTF-16")]).await;
        assert_eq!(fs::read(scratch.path("out/b")).unwrap(), written);
    }
}

#[tokio::test]
async fn a_character_that_the_charset_lacks_fails_the_write_but_not_a_dead_letter() {
    let scratch = Scratch::with_dead_letters("charset=ISO-8859-1").await;
    for body in [Value::from("é€"), Value::from("é€".as_bytes().to_vec())] {
        let exception = scratch.write("charset=ISO-8859-1", "a", body).await.exception.unwrap();
        let chain = Vec::from_iter(exception.chain().map(|it| it.kind().name().as_str()));
        assert_eq!(chain, [FAILED, "java.nio.charset.UnmappableCharacterException"]);
        assert!(!scratch.path("out/a").exists());
    }
    let uri = format!("file:{}?fileName=b", scratch.path("out").display());
    scratch.routes.send(&uri, "é€", &[("CamelCharsetName", "ISO-8859-1")]).await;
    assert_eq!(fs::read_to_string(scratch.path("out/b")).unwrap(), "é€");
    assert_eq!(failure(&scratch.fail("c", "é€").await), "");
    assert_eq!(fs::read(scratch.path("out/c")).unwrap(), b"\xe9?");
}

#[tokio::test]
async fn a_temporary_name_leaves_nothing_and_harms_no_other_file() {
    let scratch = Scratch::new().await;
    scratch.write("", "part-a", "another writer's").await;
    scratch.write("tempPrefix=part-", "a", "1").await;
    scratch
        .write(
            "tempFileName=parts/${file:onlyname}.tmp&doneFileName=${file:name.noext}.done",
            "sub/b.txt",
            "2",
        )
        .await;
    assert_eq!(
        scratch.files(),
        ["out/a=1", "out/part-a=another writer's", "out/sub/b.done=", "out/sub/b.txt=2"]
    );
    assert!(scratch.path("out/sub/parts").is_dir());
}

#[tokio::test]
async fn a_missing_folder_or_body_fails_unless_allowed() {
    let scratch = Scratch::new().await;
    let path = scratch.path("out/a").display().to_string();
    assert_eq!(
        failure(&scratch.write("autoCreate=false", "a", "x").await),
        format!("{FAILED}: Cannot store file: {path}\nCaused by: java.nio.file.NoSuchFileException: {path}")
    );
    assert_eq!(
        failure(&scratch.write("", "a", Value::Null).await),
        format!("{FAILED}: Cannot write null body to file: {path}")
    );
    assert!(!scratch.path("out").exists());
    scratch.write("allowNullBody=true", "a", Value::Null).await;
    assert_eq!(scratch.files(), ["out/a="]);
}

#[tokio::test]
async fn bytes_charset_and_permissions_are_as_asked() {
    let scratch = Scratch::new().await;
    scratch.write("", "bytes", b"\xff\0".to_vec()).await;
    scratch.write("charset=ISO-8859-1&chmod=604", "latin", "café".as_bytes().to_vec()).await;
    assert_eq!(fs::read(scratch.path("out/bytes")).unwrap(), b"\xff\0");
    assert_eq!(fs::read(scratch.path("out/latin")).unwrap(), b"caf\xe9");
    fs::write(scratch.path("usual"), "").unwrap();
    let mode = |name| fs::metadata(scratch.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!([mode("out/latin"), mode("out/bytes")], [0o604, mode("usual")]);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_reader_never_sees_a_part_of_a_file() {
    const SIZE: usize = 1 << 20;
    let scratch = Arc::new(Scratch::new().await);
    scratch.write("", "a", vec![0; SIZE]).await;
    let writers = [1, 2, 3].map(|byte| {
        let scratch = scratch.clone();
        tokio::spawn(async move {
            for _ in 0..10 {
                assert_eq!(
                    failure(
                        &scratch.write("tempPrefix=part-&forceWrites=false", "a", vec![byte; SIZE]).await
                    ),
                    ""
                );
            }
        })
    });
    while !writers.iter().all(|writer| writer.is_finished()) {
        let content = fs::read(scratch.path("out/a")).unwrap();
        assert!(content == vec![content[0]; SIZE]);
    }
    for writer in writers {
        writer.await.unwrap();
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn dead_letters_of_one_name_are_all_kept() {
    let scratch = Arc::new(Scratch::new().await);
    let first = scratch.fail("order.xml", "first").await;
    let second = scratch.fail("order.xml", "second").await;
    assert_eq!(produced(&first), scratch.path("out/order.xml").display().to_string());
    assert_eq!(
        produced(&second),
        scratch.path(&format!("out/order-{}.xml", second.id())).display().to_string()
    );
    let racing = Vec::from_iter((0..20).map(|number| {
        let scratch = scratch.clone();
        tokio::spawn(async move { (number, scratch.fail("race", number).await) })
    }));
    let mut letters = vec![("first".to_owned(), first), ("second".to_owned(), second)];
    for letter in racing {
        letters
            .push(letter.await.map(|(number, exchange): (i32, _)| (number.to_string(), exchange)).unwrap());
    }
    for (body, exchange) in letters {
        assert_eq!(fs::read_to_string(produced(&exchange)).unwrap(), body);
    }
}

#[tokio::test]
async fn a_dead_letter_survives_a_bad_name_and_a_missing_body() {
    let scratch = Scratch::new().await;
    for (name, body) in [("../a", Some("1")), ("a\0", Some("2")), (&"a".repeat(300), Some("3")), ("a", None)]
    {
        let path = PathBuf::from(produced(&scratch.fail(name, body).await));
        assert_eq!(path.parent().unwrap(), scratch.path("out"));
        assert_eq!(fs::read_to_string(path).unwrap(), body.unwrap_or_default());
    }
    assert_eq!(scratch.routes.engine.status().messages.dead_lettered, 4);
}

#[tokio::test]
async fn explicit_options_restore_camels_dead_letters() {
    let scratch = Scratch::with_dead_letters("fileExist=Override&allowNullBody=false").await;
    for body in [Some("first"), Some("second"), None] {
        scratch.fail("a", body).await;
    }
    assert_eq!(fs::read_to_string(scratch.path("out/a")).unwrap(), "second");
    assert_eq!(scratch.routes.engine.status().messages.dropped, 1);
}

#[test]
fn mistakes_are_refused_at_load() {
    for (uri, why) in [
        ("file:", "needs a folder"),
        ("file:out/${header.id}", "cannot be an expression"),
        ("file:out?filename=a", "did you mean `fileName`?"),
        ("file:out?fileName=${heder.id}", "heder"),
        ("file:out?fileExist=Move", "does not support Camel's strategy `Move`"),
        ("file:out?fileExist=Append&tempPrefix=a", "writes in place"),
        ("file:out?tempFileName=a&tempPrefix=a", "do not go together"),
        ("file:out?charset=unheard-of", "option `charset`"),
        ("file:out?chmod=999", "option `chmod`"),
    ] {
        assert_target_refused(uri, why);
    }
}

#[tokio::test]
async fn a_name_that_a_message_puts_into_the_uri_is_not_read_as_simple() {
    let root = TempDir::new().unwrap();
    let uri = format!("file:{}?fileName=${{header.name}}", root.path().display());
    let routes = Routes::start(&format!("- from: {{uri: direct:in, steps: [toD: '{uri}']}}")).await;
    assert_eq!(failure(&routes.send("direct:in", "order", &[("name", "${body}")]).await), "");
    assert_eq!(fs::read_to_string(root.path().join("${body}")).unwrap(), "order");
}
