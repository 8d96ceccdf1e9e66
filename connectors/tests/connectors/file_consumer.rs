//! A folder as a source, and the failure record beside a dead letter.

use std::fs;
use std::io::Write;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::time::Duration;

use sarban_engine::FailureRecord;
use tempfile::TempDir;

use crate::support::{Routes, TEST_TIMEOUT, assert_refused, failure, until};

const THROW: &str = "throwException: {exceptionType: java.io.IOException, message: refused}";

/// A folder `in`, and a file `seen` to which the route adds a line for each message.
struct Fixture(TempDir);

impl Fixture {
    /// Creates the files. Each has its own name as its content.
    fn with(files: &[&str]) -> Self {
        let fixture = Self(TempDir::new().unwrap());
        files.iter().for_each(|name| fixture.put(name, name));
        fixture
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path("in").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(self.path("next"), content).unwrap();
        fs::rename(self.path("next"), path).unwrap();
    }

    /// Starts a route that records `line` for each message, and then runs `steps`.
    async fn consume(&self, options: &str, line: &str, steps: &str) -> Routes {
        let root = self.0.path().display();
        Routes::start(&format!(
            "- from:
                uri: 'file:{root}/in?initialDelay=0&delay=10&readLockCheckInterval=0&{options}'
                steps:
                  - setBody: {{simple: '{line}'}}
                  - to: 'file:{root}?fileName=seen&fileExist=Append&appendChars=\\n&forceWrites=false'
                  - {}",
            if steps.is_empty() { "to: mock:end" } else { steps }
        ))
        .await
    }

    /// Runs until `count` messages were seen and some more polls have passed, and gives their bodies.
    async fn run(&self, options: &str, steps: &str, count: usize) -> Vec<String> {
        self.finish(self.consume(options, "${body}", steps).await, count).await
    }

    async fn finish(&self, routes: Routes, count: usize) -> Vec<String> {
        until(|| self.seen().len() >= count).await;
        tokio::time::sleep(Duration::from_millis(100)).await;
        assert_eq!(routes.engine.stop(TEST_TIMEOUT).await, 0);
        self.seen()
    }

    fn seen(&self) -> Vec<String> {
        fs::read_to_string(self.path("seen")).unwrap_or_default().lines().map(String::from).collect()
    }

    fn files(&self) -> Vec<String> {
        fn below(folder: &Path) -> Vec<PathBuf> {
            let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
            paths.flat_map(|path| if path.is_dir() { below(&path) } else { vec![path] }).collect()
        }
        let shown = |path: PathBuf| path.strip_prefix(self.0.path()).unwrap().to_string_lossy().into_owned();
        let mut files =
            Vec::from_iter(below(self.0.path()).into_iter().map(shown).filter(|name| name != "seen"));
        files.sort();
        files
    }
}

fn blocked(routes: &Routes) -> String {
    routes.engine.status().routes[0].blocked.join("\n")
}

#[tokio::test]
async fn a_file_has_camels_headers_and_its_charset() {
    let fixture = Fixture::with(&[]);
    fixture.put("sub/a.txt", b"caf\xe9");
    let line = "${header.CamelFileName} ${header.CamelFileNameOnly} ${header.CamelFileLength} ${header.CamelFileParent} ${body}";
    let routes = fixture.consume("recursive=true&charset=ISO-8859-1", line, "").await;
    until(|| fixture.files() == ["in/sub/.camel/a.txt"]).await;
    routes.engine.stop(TEST_TIMEOUT).await;
    let start = format!("sub/a.txt a.txt 4 {} ", fixture.path("in/sub").display());
    assert_eq!(fs::read(fixture.path("seen")).unwrap(), [start.as_bytes(), b"caf\xe9\n"].concat());
}

#[tokio::test]
async fn a_file_goes_where_the_options_say() {
    let rename = "setHeader: {name: CamelFileName, constant: other}";
    let climb = "setHeader: {name: to, constant: ../../escaped}";
    let cases = [
        ("", "", "in/sub/.camel/a.txt"),
        ("noop=true", "", "in/sub/a.txt"),
        ("delete=true", "", ""),
        ("move=done", "", "in/sub/done/a.txt"),
        ("move=../old/${file:name.noext}.bak", rename, "old/sub/a.bak"),
        (
            "move=${file:parent}/../done/${file:onlyname}&include=a.txt&minDepth=2&antExclude=done/*",
            "",
            "in/done/a.txt",
        ),
        ("move=done/${header.to}", climb, "in/done/a.txt"),
        ("move=${header.to}", climb, "in/sub/.camel/a.txt"),
        ("moveFailed=failed", "", "in/sub/.camel/a.txt"),
        ("moveFailed=failed&delete=true", THROW, "in/sub/failed/a.txt"),
    ];
    for (options, steps, place) in cases {
        let fixture = Fixture::with(&["sub/a.txt"]);
        assert_eq!(
            fixture.run(&format!("recursive=true&{options}"), steps, 1).await,
            ["sub/a.txt"],
            "{options}"
        );
        assert_eq!(fixture.files().concat(), place, "{options}");
    }
}

#[tokio::test]
async fn a_failed_file_does_not_replace_an_earlier_one() {
    let fixture = Fixture::with(&["a.txt", "failed/a.txt"]);
    fixture.run("moveFailed=failed", THROW, 1).await;
    let contents =
        Vec::from_iter(fixture.files().iter().map(|name| fs::read_to_string(fixture.path(name)).unwrap()));
    assert_eq!(contents, ["a.txt", "failed/a.txt"]);
}

#[tokio::test]
async fn a_failing_file_stays_and_holds_up_no_other() {
    let fixture = Fixture::with(&["a", "b"]);
    let refuse_a = format!("filter: {{simple: \"${{body}} == 'a'\", steps: [{THROW}]}}");
    assert_eq!(fixture.run("maxMessagesPerPoll=1", &refuse_a, 4).await[..4], ["a", "b", "a", "a"]);
    assert_eq!(fixture.files(), ["in/.camel/b", "in/a"]);
}

#[tokio::test]
async fn filters_choose_and_order_the_files() {
    let files = [
        "B.XML",
        "a.xml",
        "c.tar.gz",
        ".d",
        "a.xml.camelLock",
        ".sarban-1.tmp",
        ".a.xml.failure.json",
        "s/e.xml",
        ".h/f",
    ];
    let cases = [
        ("", "B.XML a.xml c.tar.gz"),
        (r"include=.*\.xml", "B.XML a.xml"),
        ("exclude=a.*|xml", "B.XML c.tar.gz"),
        ("includeExt=gz,txt", "c.tar.gz"),
        ("excludeExt=xml", "c.tar.gz"),
        ("recursive=true&antInclude=**/*.xml&antExclude=a*", "s/e.xml"),
        ("recursive=true&minDepth=2&includeHiddenDirs=true", ".h/f s/e.xml"),
        ("recursive=true&maxDepth=1&includeHiddenFiles=true", ".d B.XML a.xml c.tar.gz"),
        ("fileName=a.xml", "a.xml"),
        ("filterFile=${file:size} > 5", "c.tar.gz"),
        ("readLockMinLength=6", "c.tar.gz"),
        ("readLockMinAge=1h", ""),
        ("sortBy=reverse:file:size;ignoreCase:file:name", "c.tar.gz a.xml B.XML"),
        ("idempotentKey=${file:size}", "B.XML c.tar.gz"),
        ("maxMessagesPerPoll=2&repeatCount=1", "B.XML a.xml"),
    ];
    for (options, taken) in cases {
        let seen = Fixture::with(&files).run(options, "", taken.split_whitespace().count()).await;
        assert_eq!(seen.join(" "), taken, "{options}");
    }
}

#[tokio::test]
async fn a_done_file_releases_its_files_and_goes_with_the_last() {
    let fixture = Fixture::with(&["a.xml", "a.pdf", "a.done", "b.xml"]);
    assert_eq!(
        fixture.run("delete=true&doneFileName=${file:name.noext}.done", "", 2).await,
        ["a.pdf", "a.xml"]
    );
    assert_eq!(fixture.files(), ["in/b.xml"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_file_that_is_being_written_is_taken_once_and_whole() {
    let fixture = Fixture::with(&["slow"]);
    let mut file = fs::File::options().append(true).open(fixture.path("in/slow")).unwrap();
    let routes = fixture.consume("readLockCheckInterval=3s", "${body}", "").await;
    for _ in 0..20 {
        file.write_all(b".").unwrap();
        std::thread::sleep(Duration::from_millis(20));
    }
    assert_eq!(fixture.finish(routes, 1).await, [format!("slow{}", ".".repeat(20))]);
}

#[tokio::test]
async fn a_file_that_is_replaced_under_way_is_taken_again() {
    let fixture = Fixture::with(&["a"]);
    let replace = format!("to: 'file:{}?fileName=a'", fixture.path("in").display());
    let steps =
        format!("filter: {{simple: \"${{body}} == 'a'\", steps: [setBody: {{constant: newer}}, {replace}]}}");
    assert_eq!(fixture.run("delete=true", &steps, 2).await, ["a", "newer"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn two_consumers_take_each_file_once() {
    let names = Vec::from_iter((0..300).map(|number| format!("{number:03}")));
    let fixture = Fixture::with(&[]);
    let pause = "delay: {constant: '5'}";
    let (one, other) =
        (fixture.consume("", "${body}", pause).await, fixture.consume("", "${body}", pause).await);
    names.iter().for_each(|name| fixture.put(name, name));
    until(|| fixture.seen().len() >= names.len()).await;
    assert!([&one, &other].iter().all(|routes| routes.engine.status().messages.total > 0));
    other.engine.stop(TEST_TIMEOUT).await;
    let mut seen = fixture.finish(one, names.len()).await;
    seen.sort();
    assert_eq!(seen, names);
}

#[tokio::test]
async fn a_link_is_followed_only_inside_the_folder() {
    let fixture = Fixture::with(&["..data/a", "../secret"]);
    for (link, target) in [("inside", "..data/a"), ("outside", "../secret"), ("broken", "none"), ("up", "..")]
    {
        symlink(target, fixture.path("in").join(link)).unwrap();
    }
    assert_eq!(fixture.run("recursive=true&noop=true", "", 1).await, ["..data/a"]);
}

#[tokio::test]
async fn a_file_that_cannot_be_moved_shows_in_status_and_is_not_taken_again() {
    let fixture = Fixture::with(&["a", "../obstacle"]);
    let routes = fixture.consume("move=../obstacle", "${body}", "").await;
    until(|| blocked(&routes).contains("\"a\": the route has finished with it, but it cannot be moved"))
        .await;
    fs::remove_file(fixture.path("obstacle")).unwrap();
    until(|| blocked(&routes).is_empty()).await;
    assert_eq!(
        (fixture.finish(routes, 1).await, fixture.files()),
        (vec!["a".into()], vec!["obstacle/a".into()])
    );
}

#[tokio::test]
async fn a_file_over_the_limit_stays_and_shows_in_status() {
    let fixture = Fixture::with(&["large", "fits"]);
    let routes = fixture.consume("maxFileSize=4", "${body}", "").await;
    until(|| blocked(&routes).ends_with("\"large\": it is over `maxFileSize`, 4 bytes")).await;
    assert_eq!(fixture.finish(routes, 1).await, ["fits"]);
    assert_eq!(fixture.files(), ["in/.camel/fits", "in/large"]);
}

#[tokio::test]
async fn a_consumer_looks_as_deep_as_a_producer_may_write() {
    let [within, past] = [64, 65].map(|folders| "d/".repeat(folders) + "a");
    let fixture = Fixture::with(&[&past]);
    let (routes, uri) = (Routes::none().await, format!("file:{}", fixture.path("in").display()));
    assert_eq!(failure(&routes.send(&uri, "deep", &[("CamelFileName", &within)]).await), "");
    let refusal = failure(&routes.send(&uri, "deeper", &[("CamelFileName", &past)]).await);
    assert!(refusal.contains("limit of 64 folders"), "{refusal}");
    assert_eq!(fixture.run("recursive=true", "", 1).await, ["deep"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_poll_that_is_full_of_files_already_read_shows_in_status() {
    let fixture = Fixture::with(&["0", "1"]);
    let file = |at: usize| fixture.path(&format!("in/{at}"));
    (2..99_999).for_each(|at| fs::hard_link(file(at % 2), file(at)).unwrap());
    let routes = fixture.consume("noop=true&idempotentKey=one", "${body}", "").await;
    until(|| fixture.seen().len() == 1).await;
    assert_eq!(blocked(&routes), "");
    fixture.put("last", "");
    until(|| blocked(&routes).contains("a poll lists 100000 files at most")).await;
}

#[tokio::test]
async fn each_dead_letter_has_its_own_record_which_is_no_message_and_moves_with_it() {
    let fixture = Fixture::with(&[]);
    let routes = Routes::start(&format!(
        "[errorHandler: {{deadLetterChannel: {{deadLetterUri: 'file:{}'}}}},
          from: {{uri: direct:in, steps: [throwException: {{exceptionType: java.io.IOException, message: 'no ${{body}}'}}]}}]",
        fixture.path("in").display()
    ))
    .await;
    let longest = "x".repeat(255);
    for (body, name) in [("1", "a.txt"), ("2", "a.txt"), ("3", &longest)] {
        assert_eq!(failure(&routes.send("direct:in", body, &[("CamelFileName", name)]).await), "");
    }
    assert_eq!(fixture.run("includeHiddenFiles=true&move=../old", "", 3).await.len(), 3);

    let files = fixture.files();
    let bodies = Vec::from_iter(
        files.iter().filter_map(|name| name.strip_prefix("old/")).filter(|it| !it.starts_with('.')),
    );
    assert_eq!((files.len(), bodies.len()), (6, 3), "{files:?}");
    for name in bodies {
        let read = |name: &str| fs::read_to_string(fixture.path("old").join(name)).unwrap();
        let record = FailureRecord::from_json(&read(&format!(".{name}.failure.json"))).unwrap();
        assert_eq!(record.exceptions[0].message, Some(format!("no {}", read(name))));
    }
}

#[test]
fn options_that_cannot_work_are_refused() {
    let cases = [
        ("noop=true&move=done", "`move` cannot be given with `delete` or `noop`"),
        ("move=.", "a folder other than the polled one"),
        ("include=*.xml", "use `antInclude`"),
        ("minDepth=2", "no file can be as deep"),
        ("doneFileName=${file:name}", "expected a name such as"),
        ("sortBy=file:colour", "expected file:name or"),
        ("readLock=always", "expected none or changed"),
        ("preMove=busy", "`preMove`"),
    ];
    for (options, why) in cases {
        assert_refused(&format!("- from: {{uri: 'file:in?{options}', steps: [to: mock:end]}}"), why);
    }
}

#[tokio::test]
async fn a_file_whose_copy_is_unfinished_holds_up_no_later_file() {
    for (options, left) in
        [("delete=true", &["in/stuck"][..]), ("noop=true&idempotent=true", &["in/later", "in/stuck"])]
    {
        let fixture = Fixture::with(&["stuck"]);
        let steps = "filter: {simple: \"${body} == 'stuck'\", steps: [{to: 'seda:nobody'}]}";
        let routes = fixture.consume(options, "${body}", steps).await;
        until(|| fixture.seen() == ["stuck"]).await;
        fixture.put("later", "later");
        until(|| fixture.seen().len() > 1 && fixture.files() == left).await;
        assert_eq!(fixture.finish(routes, 2).await, ["stuck", "later"], "{options}");
        assert_eq!(fixture.files(), left);
    }
}

#[tokio::test]
async fn names_that_are_not_utf8_stay_distinct() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    for options in ["delete=true", "noop=true", "move=done/${file:name}", "doneFileName=${file:name}.done"] {
        let fixture = Fixture::with(&["b\u{fffd}r.txt", "b\u{fffd}r.txt.done"]);
        for name in [&b"b\xe4r.txt"[..], b"b\xf6r.txt", b"b\xe4r.txt.done", b"b\xf6r.txt.done"] {
            fs::write(fixture.path("in").join(OsStr::from_bytes(name)), name).unwrap();
        }
        let copy = format!("to: 'file:{}'", fixture.path("out").display());
        let routes = fixture.consume(&format!("includeExt=txt&{options}"), "${file:name}", &copy).await;
        let names = ["b\u{fffd}E4r.txt", "b\u{fffd}F6r.txt", "b\u{fffd}r.txt"];
        assert_eq!(fixture.finish(routes, 3).await, names, "{options}");
        assert_eq!(fs::read_dir(fixture.path("out")).unwrap().count(), 3, "{options}");
    }
}

#[tokio::test]
async fn long_names_that_are_not_utf8_can_be_written_again() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let fixture = Fixture::with(&["plain"]);
    for middle in [0xe4, 0xf6] {
        let name = [&[0xe0; 100][..], &[middle], &[0xe0; 100], b".txt"].concat();
        fs::write(fixture.path("in").join(OsStr::from_bytes(&name)), "long").unwrap();
    }
    let copy = format!("to: 'file:{}'", fixture.path("out").display());
    assert_eq!(fixture.run("includeExt=txt&delete=true", &copy, 2).await, ["long", "long"]);
    let written =
        fixture.files().into_iter().filter(|name| name.starts_with("out/") && name.ends_with(".txt"));
    assert_eq!(written.count(), 2);
}
