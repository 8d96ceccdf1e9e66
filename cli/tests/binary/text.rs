//! Message content is never evaluated as code, and Secret values appear in no output.

use std::fs;

use serde_json::Value as Json;

use crate::collector::Collector;
use crate::harness::{Backend, Folder, request_with, resource, serving};

#[test]
fn a_message_is_evaluated_neither_as_simple_nor_as_a_placeholder() {
    let steps = "{setHeader: {name: a, simple: '${body}'}}, {setVariable: {name: b, header: a}}, \
        {log: 'got ${body}'}, {toD: {uri: 'direct:pass', parameters: {timeout: '${header.wait}'}}}, \
        {doTry: {steps: [{throwException: {exceptionType: java.io.IOException, message: '${variable.b}'}}], \
        doCatch: [{exception: java.io.IOException, steps: [{setBody: {simple: '${exception.message}'}}]}]}}";
    let pass = "  routes: [{from: {uri: 'direct:pass', steps: [{setBody: {simple: '${body}'}}]}}]\n";
    let routes = serving("echo", steps) + pass + &serving("send", "{toD: 'direct:${body}'}");
    let folder = Folder::with(&[("a.yaml", &routes)]);
    let sarban = folder.start("run . -p word=resolved");
    for text in ["${routeId}", "$simple{routeId}", "{{word}}", "{{env:PATH}}", "${", "{{"] {
        assert_eq!(sarban.post("/echo?wait=100", text), (200, text.into()));
        assert!(sarban.log().contains(&format!("got {text}\n")));
    }
    assert_eq!(sarban.post("/send", "{{word}}?block=false").0, 500);
    assert!(sarban.log().contains("no route consumes direct:{{word}}") && !sarban.log().contains("resolved"));
}

#[test]
fn a_method_that_a_message_names_gets_no_expression_as_an_argument() {
    let bean = "  beans: [{name: b, javascript: 'export const echo = (_, it) => it'}]\n";
    let folder = Folder::with(&[("a.yaml", &(serving("a", "{toD: 'bean:b?method=${body}'}") + bean))]);
    let sarban = folder.start("run . -p word=resolved");
    assert_eq!(sarban.post("/a", "echo('plain')"), (200, "plain".into()));
    for argument in ["${properties:word}", "$simple{properties:word}", "{{word}}"] {
        let (status, body) = sarban.post("/a", &format!("echo('{argument}')"));
        assert!(status == 500 && !body.contains("resolved"), "{argument}: {body}");
    }
}

#[test]
fn a_statement_that_a_message_makes_holds_no_expression() {
    let folder = Folder::with(&[("a.yaml", &serving("a", "{toD: 'sql:select ${body}'}"))]);
    let sarban = folder.start(
        "run . -p camel.component.sql.username=a -p camel.component.sql.url=jdbc:postgresql://127.0.0.1:1/a",
    );
    assert_eq!(sarban.post("/a", ":#${properties:camel.component.sql.url}").0, 500);
    assert!(sarban.log().contains("cannot hold Simple"));
}

#[test]
fn a_caller_sets_no_control_header_and_forges_no_header_of_the_reply() {
    let steps = "{setHeader: {name: note, simple: '${body}'}}, \
        {setBody: {simple: '${header.own}|${header.CamelFileName}|${header.SarbanFailure}'}}";
    let folder = Folder::with(&[("a.yaml", &serving("a", steps))]);
    let sarban = folder.start("run .");
    let control = "own: 1\r\ncAmElFileName: x\r\nSarbanFailure: x\r\nCamelHttpResponseCode: 418\r\n";
    let form = "Content-Type: application/x-www-form-urlencoded\r\n";
    for (path, headers, body) in [
        ("/a", control, ""),
        ("/a?own=1&%43amelFileName=x&sarbanfailure=x", "", ""),
        ("/a", form, "own=1&CamelFileName=x&SarbanFailure=x"),
        ("/a?own=1", "", "x\r\n\r\nforged"),
    ] {
        assert_eq!(request_with(sarban.port(), "POST", path, headers, body), Some((200, "1||".into())));
    }
}

#[test]
fn check_warns_of_each_way_in_which_a_message_can_add_options() {
    let warns = |step: &str| {
        let checked = Folder::with(&[("a.yaml", &serving("a", step))]).sarban("check .");
        assert_eq!(checked.code, 0, "{}", checked.stdout);
        checked.stdout.contains("OptionsFromMessage")
    };
    for part in [
        "${header.a}",
        "$simple{body}",
        "${mandatoryBodyAs(String)}",
        "${uppercase()}",
        "${exchangeProperty.a}",
        "${variable.a}",
        "${exception.message}",
    ] {
        assert!(warns(&format!("{{toD: 'mock:{part}'}}")), "{part}");
    }
    assert!(warns("{wireTap: 'mock:${routeId}-${body}'}"));
    for step in ["enrich", "recipientList", "routingSlip"] {
        assert!(warns(&format!("{{{step}: {{simple: 'mock:${{header.a}}'}}}}")), "{step}");
        assert!(!warns(&format!("{{{step}: {{simple: 'mock:${{routeId}}'}}}}")), "{step}");
    }
    assert!(!warns("{toD: 'mock:${routeId}-${date:now:yyyy}-${random(5)}'}"));
    assert!(!warns("{toD: {uri: 'http://localhost/a', parameters: {key: '${body}'}}}"));
}

/// The value of `odd` changes when it is URI-encoded or quoted.
const SECRET: &str = r#"
apiVersion: v1
kind: Secret
metadata: {name: login}
stringData: {plain: planted-one, odd: 'planted two&"three'}
"#;

const FAILING: &str = "propertiesFrom: [{secretRef: {name: login}}]
  routes:
    - errorHandler: {deadLetterChannel: {deadLetterUri: 'file:dead'}}
    - from:
        uri: platform-http:/call
        steps:
          - removeHeaders: '*'
          - setHeader: {name: note, constant: '{{odd}}'}
          - to: log:all?showAll=true
          - to: {uri: 'BACKEND{{plain}}', parameters: {key: '{{odd}}'}}
    - from:
        uri: platform-http:/throw
        steps:
          - setHeader: {name: note, constant: '{{plain}} {{odd}}'}
          - throwException: {exceptionType: java.io.IOException, message: 'refused ${header.note}'}";

/// These tests fail on purpose, so that they print what the routes did.
const WRONG_TESTS: &str = "
load: [a.yaml]
tests:
  - name: wrong
    send: [{to: 'platform-http:/call'}, {to: 'platform-http:/throw'}]
    expect: {calls: [], replies: [{headers: {note: other}}, {headers: {note: other}}]}
  - name: endless
    stubs: {'http:*': [{delay: 1000h}]}
    send: [{to: 'platform-http:/call'}]
    expect: {calls: []}";

#[track_caller]
fn assert_masked(what: &str, text: &str) {
    assert!(text.contains("xxxxxx") && !text.contains("planted"), "{what}: {text}");
}

#[test]
fn a_planted_secret_shows_in_no_report() {
    let route = resource("Route", "a", &FAILING.replace("BACKEND", &Backend::new().always(503)));
    let folder = Folder::with(&[("a.yaml", &format!("{SECRET}{route}")), ("a.test.yaml", WRONG_TESTS)]);
    let collector = Collector::on("127.0.0.1");
    let variables = [("OTEL_EXPORTER_OTLP_ENDPOINT", &*collector.url), ("OTEL_BSP_SCHEDULE_DELAY", "20")];
    let sarban = folder.start_with(&variables, "run a.yaml --log-level trace");
    for (path, count) in [("/call", 1), ("/throw", 2)] {
        sarban.post(path, "");
        let status = sarban.status_when("the letter", |status| status["messages"]["deadLettered"] == count);
        assert_masked("status", &status.to_string());
    }
    assert_masked("spans", &format!("{:?}", collector.take(7)));
    assert_masked("the log", &sarban.log());
    let metrics = sarban.admin("/metrics").1;
    assert!(metrics.contains("sarban_") && !metrics.contains("planted"), "{metrics}");
    drop(sarban);

    let stored = fs::read_dir(folder.path("dead")).unwrap().map(|entry| entry.unwrap().path());
    let records = Vec::from_iter(stored.filter(|path| path.to_string_lossy().ends_with(".failure.json")));
    assert_eq!(records.len(), 2);
    let mut commands =
        ["dead-letters list", "explain", "explain --route route1 --exception java.io.IOException --at to2"]
            .map(|command| format!("{command} a.yaml"))
            .to_vec();
    for path in records {
        let record = fs::read_to_string(path).unwrap();
        assert_masked("a failure record", &record);
        let record: Json = serde_json::from_str(&record).unwrap();
        commands.push(format!("dead-letters show {} a.yaml", record["id"].as_str().unwrap()));
    }
    let mistaken = serving("b", "{delay: {constant: '{{odd}}'}}, {to: 'log:a?level={{plain}}'}");
    folder.write("b.yaml", &format!("{SECRET}{mistaken}  propertiesFrom: [{{secretRef: {{name: login}}}}]"));
    for command in commands.iter().map(String::as_str).chain(["test a.test.yaml", "check b.yaml"]) {
        for output in ["text", "json"] {
            let printed = folder.sarban(&format!("{command} -o {output}"));
            assert_masked(command, &(printed.stdout + &printed.stderr));
        }
    }
}
