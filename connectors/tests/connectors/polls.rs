//! `poll`, `pollEnrich` and `threads` on folders and over HTTP.

use std::fs;
use std::time::Duration;

use sarban_engine::letters::{Letter, Replayed};
use sarban_engine::{FailureRecord, Message, Value};
use tempfile::TempDir;

use crate::support::{Routes, TEST_TIMEOUT, assert_refused, failure, header, until};

const THROW: &str = "throwException: {exceptionType: java.io.IOException, message: refused}";

struct Folder(TempDir);

impl Folder {
    /// Each file is in `in`, and has its name as its content.
    fn with(names: &[&str]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::create_dir(folder.0.path().join("in")).unwrap();
        names.iter().for_each(|name| fs::write(folder.0.path().join("in").join(name), name).unwrap());
        folder
    }

    /// `yaml` with `ROOT` replaced by the folder's path.
    fn routes(&self, yaml: &str) -> String {
        yaml.replace("ROOT", &self.0.path().to_string_lossy()).replace("THROW", THROW)
    }

    fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.0.path().join(name)).into_iter().flatten().flatten();
        let mut names = Vec::from_iter(
            entries.filter(|it| it.path().is_file()).map(|it| it.file_name().into_string().unwrap()),
        );
        names.sort();
        names
    }
}

async fn polled(routes: &Routes, uri: &str, headers: &[(&str, &str)]) -> Option<String> {
    let exchange = routes.send(uri, "own", headers).await;
    assert_eq!(failure(&exchange), "");
    exchange.message.body.to_text().map(Into::into)
}

#[tokio::test]
async fn each_poll_takes_one_file_and_a_failure_gives_it_back() {
    let folder = Folder::with(&["a", "b", "c"]);
    let routes = Routes::start(&folder.routes(
        "- from: {uri: direct:in, steps: [pollEnrich: {constant: 'file:ROOT/in?moveFailed=../failed', timeout: 0},
            filter: {simple: \"${body} == 'b'\", steps: [THROW]}]}",
    ))
    .await;
    let first = routes.send("direct:in", "own", &[("kept", "1")]).await;
    assert_eq!(
        [header(&first, "CamelFileName"), header(&first, "kept")],
        [Some("a".into()), Some("1".into())]
    );
    until(|| folder.list("in") == ["b", "c"]).await;
    assert!(failure(&routes.send("direct:in", "own", &[]).await).contains("refused"));
    assert_eq!(polled(&routes, "direct:in", &[]).await.as_deref(), Some("c"));
    assert_eq!(polled(&routes, "direct:in", &[]).await, None);
    assert_eq!(routes.engine.stop(TEST_TIMEOUT).await, 0);
    assert_eq!(
        (folder.list("in/.camel"), folder.list("failed")),
        (vec!["a".into(), "c".into()], vec!["b".into()])
    );
}

#[tokio::test]
async fn a_file_is_found_by_a_name_that_stays_text() {
    let folder = Folder::with(&["a", "b"]);
    let routes = Routes::start(&folder.routes(
        "- from: {uri: direct:simple, steps: [pollEnrich: {simple: 'file:ROOT/in?noop=true&idempotent=false&fileName=${header.n}', timeout: 0}]}
- from: {uri: direct:constant, steps: [pollEnrich: {uri: 'file:ROOT/in?noop=true&idempotent=false&fileName=${header.n}', timeout: 0}]}
- from: {uri: direct:poll, steps: [poll: {uri: 'file:ROOT/in', parameters: {noop: true, idempotent: false, fileName: '${header.n}'}, timeout: 0}]}",
    ))
    .await;
    for uri in ["direct:simple", "direct:constant", "direct:poll"] {
        for (name, expected) in
            [("b", Some("b")), ("b", Some("b")), ("a", Some("a")), ("z", None), ("../in/a", None)]
        {
            assert_eq!(polled(&routes, uri, &[("n", name)]).await.as_deref(), expected, "{uri} {name}");
        }
        for name in ["${file:name}", ""] {
            let refused = failure(&routes.send(uri, "own", &[("n", name)]).await);
            assert!(refused.contains("fileName"), "{uri} {name}: {refused}");
        }
    }
}

#[tokio::test]
async fn a_polled_file_stays_until_the_copies_have_ended_and_a_retry_takes_it_again() {
    let folder = Folder::with(&["a"]);
    let routes = Routes::start(&folder.routes(
        "- from: {uri: direct:in, steps: [poll: 'file:ROOT/in', to: 'seda:copy']}
- from: {uri: direct:gate, steps: [to: 'seda:gate']}
- from: {uri: 'seda:copy', steps: [pollEnrich: {constant: 'seda:gate'}, filter: {simple: \"${body} == 'fail'\", steps: [THROW]}]}",
    ))
    .await;
    for (outcome, left) in [("fail", 1), ("pass", 0)] {
        assert_eq!(polled(&routes, "direct:in", &[]).await.as_deref(), Some("a"));
        assert_eq!(folder.list("in"), ["a"]);
        routes.send("direct:gate", outcome, &[]).await;
        until(|| folder.list("in").len() == left).await;
    }

    // The first attempt's file was never processed, so it must not be moved with the second's.
    let folder = Folder::with(&["a", "b"]);
    let routes = Routes::start(&folder.routes(
        "- errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
- from: {uri: direct:in, steps: [to: direct:inner]}
- route: {errorHandler: {noErrorHandler: {}}, from: {uri: direct:inner, steps: [poll: 'file:ROOT/in',
    filter: {simple: '${header.CamelRedelivered} == null', steps: [THROW]}]}}",
    ))
    .await;
    let seen = polled(&routes, "direct:in", &[]).await.unwrap();
    assert_eq!(routes.engine.stop(TEST_TIMEOUT).await, 0);
    assert_eq!(folder.list("in/.camel"), [seen]);
}

#[tokio::test]
async fn a_dead_letter_replays_with_its_polled_file_or_else_the_file_stays() {
    let yaml = |last: &str| {
        format!(
            "- errorHandler: {{deadLetterChannel: {{deadLetterUri: 'file:ROOT/dead?fileName=letter', useOriginalMessage: true}}}}
- route: {{id: r, from: {{uri: direct:in, steps: [poll: {{uri: 'file:ROOT/in', timeout: 0}}, {last}]}}}}"
        )
    };
    let folder = Folder::with(&["a"]);
    let routes = Routes::start(&folder.routes(&yaml("THROW"))).await;
    routes.send("direct:in", "own", &[]).await;
    until(|| folder.list("in").is_empty()).await;
    let record = folder.list("dead").into_iter().find(|name| name != "letter").unwrap();
    let record =
        FailureRecord::from_json(&fs::read_to_string(folder.0.path().join("dead").join(record)).unwrap());
    let letter = Letter::new(b"letter", Message::new("own"), Some(record));

    for (last, is_delivered) in [("to: 'file:ROOT/out'", true), ("stop", false)] {
        let yaml = if is_delivered { yaml(last) } else { yaml(last).replace("ROOT/in", "ROOT/other") };
        routes.reload(&folder.routes(&yaml)).await;
        let target = routes.engine.dead_letter_endpoints().remove(0).entrances.remove(0);
        assert_eq!(target.replay(&letter).await == Replayed::Delivered, is_delivered);
    }
    assert_eq!(fs::read_to_string(folder.0.path().join("out/a")).unwrap(), "a");

    let folder = Folder::with(&[r#"{"password": "a"}"#]);
    let routes = Routes::start(&folder.routes(&yaml("THROW"))).await;
    routes.send("direct:in", "own", &[]).await;
    assert_eq!(routes.engine.stop(TEST_TIMEOUT).await, 0);
    assert_eq!((folder.list("in").len(), folder.list("dead").len()), (1, 2));
}

#[tokio::test]
async fn a_wait_without_end_holds_up_neither_a_reload_nor_a_stop() {
    let folder = Folder::with(&["a"]);
    let yaml = |steps: &str| {
        folder.routes(&format!(
            "- route: {{id: r, from: {{uri: 'file:ROOT/in?initialDelay=0&delay=10&readLock=none', steps: [{steps}]}}}}
- from: {{uri: direct:in, steps: [to: 'file:ROOT/began', pollEnrich: {{constant: 'file:ROOT/never'}}]}}"
        ))
    };
    let routes =
        Routes::start(&yaml("to: 'file:ROOT/began', pollEnrich: {constant: 'file:ROOT/never'}")).await;
    until(|| folder.list("began") == ["a"]).await;
    routes.reload(&yaml("to: 'file:ROOT/out'")).await;
    until(|| folder.list("out") == ["a"]).await;
    let stop = async {
        until(|| folder.list("began").len() == 2).await;
        routes.engine.stop(TEST_TIMEOUT).await
    };
    let (waited, unfinished) = tokio::join!(routes.send("direct:in", "own", &[]), stop);
    assert!(
        failure(&waited).contains("RejectedExecutionException") && unfinished == 0,
        "{}",
        failure(&waited)
    );
}

#[tokio::test]
async fn http_is_polled_with_a_get_and_a_source_that_is_down_fails() {
    let server = Routes::start(
        "- from: {uri: 'platform-http:/a', steps: [setBody: {simple: '${header.CamelHttpMethod} ${header.own}'},
            setHeader: {name: CamelHttpResponseCode, constant: 404}]}",
    )
    .await;
    let folder = Folder::with(&[]);
    let routes = Routes::start(&folder.routes(&format!(
        "- from: {{uri: direct:http, steps: [poll: 'http://{}/a']}}
- from: {{uri: direct:down, steps: [poll: {{uri: 'file:ROOT/absent?autoCreate=false', timeout: 0}}]}}",
        server.address
    )))
    .await;
    let reply = routes.send("direct:http", "own", &[("own", "1")]).await;
    assert_eq!(
        (reply.message.body.to_string().trim(), header(&reply, "CamelHttpResponseCode")),
        ("GET", Some("404".into()))
    );
    let down = routes.send("direct:down", "own", &[]).await;
    assert!(
        failure(&down).contains("cannot read the folder") && down.message.body == Value::from("own"),
        "{}",
        failure(&down)
    );
    for uri in ["direct:in", "platform-http:/a"] {
        assert_refused(&format!("- from: {{uri: direct:in, steps: [poll: '{uri}']}}"), "cannot be polled");
    }
    assert_refused("- from: {uri: direct:in, steps: [poll: 'file:a?nonsense=1']}", "nonsense");
}

#[tokio::test]
async fn threads_lets_a_folder_go_on_up_to_its_bounds_and_moves_each_file_when_it_has_ended() {
    let folder = Folder::with(&["a", "b", "c", "d"]);
    let routes = Routes::start(&folder.routes(
        "- from: {uri: 'file:ROOT/in?initialDelay=0&delay=10&readLock=none&moveFailed=../failed', steps: [
            threads: {poolSize: 2, maxPoolSize: 2, maxQueueSize: 1, rejectedPolicy: Abort},
            to: 'file:ROOT/began', pollEnrich: {constant: 'seda:gate', variableReceive: v},
            filter: {simple: \"${body} == 'c'\", steps: [THROW]}]}",
    ))
    .await;
    until(|| folder.list("began") == ["a", "b"] && folder.list("failed") == ["d"]).await;
    tokio::time::sleep(Duration::from_millis(50)).await;
    assert_eq!((folder.list("in").len(), folder.list("began").len()), (3, 2));
    for _ in 0..3 {
        routes.send("seda:gate", "go", &[]).await;
    }
    until(|| folder.list("in/.camel") == ["a", "b"] && folder.list("failed") == ["c", "d"]).await;
}

#[tokio::test]
async fn a_file_that_stays_is_looked_up_by_any_number_of_parts() {
    let folder = Folder::with(&["a"]);
    let routes = Routes::start(&folder.routes(
        "- from: {uri: direct:in, steps: [split: {tokenize: ',', aggregationStrategy: String, steps: [
            poll: {uri: 'file:ROOT/in?noop=true&idempotent=false&fileName=a', timeout: 0}]}]}",
    ))
    .await;
    let joined = routes.send("direct:in", ["part"; 110].join(","), &[]).await;
    assert_eq!(joined.message.body.to_string(), "a".repeat(110));
}

#[tokio::test]
async fn a_group_may_hold_more_polled_files_than_may_be_unfinished() {
    let names = Vec::from_iter((0..110).map(|number| number.to_string()));
    let folder = Folder::with(&Vec::from_iter(names.iter().map(String::as_str)));
    let routes = Routes::start(&folder.routes(
        "- from: {uri: direct:in, steps: [poll: 'file:ROOT/in?delete=true', aggregate: {correlationExpression: {constant: all},
            aggregationStrategy: UseLatest, completionSize: 110, steps: [to: 'mock:out']}]}",
    ))
    .await;
    for _ in &names {
        assert_eq!(folder.list("in").len(), 110);
        assert!(polled(&routes, "direct:in", &[]).await.is_some());
    }
    until(|| folder.list("in").is_empty()).await;
}
