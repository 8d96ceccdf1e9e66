//! Tests the limits in `docs/limits.md`. Input just within a limit works, and input past it gets an error
//! that names the limit. Each case runs with capped memory and CPU time.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::{Value as Json, json};

use crate::harness::{Folder, resource};

/// Thread stacks count towards the memory cap, and jq compiles on a stack of 512 MiB.
const CAPS: &str = "ulimit -c 0 && ulimit -d 1572864 && ulimit -t 60";
const MIB: usize = 1 << 20;

/// A command of `sarban`, and the one file that it is given.
struct Case {
    command: &'static str,
    file: &'static str,
    text: String,
}

impl Case {
    fn run(&self) -> (Option<i32>, String) {
        capped(&Folder::with(&[(self.file, &self.text)]), &format!("{} {}", self.command, self.file))
    }
}

/// Returns the exit code and the output. A process killed by a cap has no exit code.
fn capped(folder: &Folder, arguments: &str) -> (Option<i32>, String) {
    let script = format!("{CAPS} && exec \"$0\" {arguments} 2>&1");
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_sarban")]).current_dir(folder.path("."));
    let output = shell.env_clear().stdin(Stdio::null()).output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stdout).into())
}

/// A size that works, a size that is rejected, the expected error text, and a function that builds the case
/// for a size.
type Row = (usize, usize, &'static str, fn(usize) -> Case);

fn assert_limits(rows: &[Row]) {
    let mut faults = Vec::new();
    for (within, past, error_text, case) in rows {
        for (size, code, words) in [(within, 0, ""), (past, 1, *error_text)] {
            let (exit, printed) = case(*size).run();
            if exit != Some(code) || !printed.contains(words) {
                let lines = String::from_iter(printed.lines().take(12).map(|line| format!("{line:.300}\n")));
                faults.push(format!("`{error_text}` at {size}: exit {exit:?}\n{lines}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn nested(open: &str, inside: &str, close: &str, levels: usize) -> String {
    open.repeat(levels) + inside + &close.repeat(levels)
}

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn checking(text: String) -> Case {
    Case { command: "check", file: "a.yaml", text }
}

fn checking_step(step: &str) -> Case {
    checking(format!("- from: {{uri: 'direct:in', steps: [{step}]}}"))
}

/// A Route next to a document of another kind, which is parsed and then ignored.
fn checking_beside(data: &str) -> Case {
    let route = resource("Route", "a", "from: {uri: 'direct:in', steps: [{log: a}]}");
    checking(format!("{route}---\napiVersion: v1\nkind: ConfigMap\n{data}"))
}

fn checking_properties(properties: &str) -> Case {
    let from = "from: {uri: 'direct:in', steps: [{log: '{{p0}}'}]}";
    checking(resource("Route", "a", &format!("{from}\n  properties: {{{properties}}}")))
}

/// Passes if the message gets through the steps. `more` holds further keys of the test.
fn sending_with(more: Json, steps: Json, body: &str) -> Case {
    let mut test = json!({
        "name": "a",
        "routes": [{"from": {"uri": "direct:in", "steps": steps}}],
        "send": [{"to": "direct:in", "body": body}],
        "expect": {"replies": [{}]},
    });
    test.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    Case { command: "test", file: "a.test.yaml", text: json!({"tests": [test]}).to_string() }
}

fn sending(steps: Json, body: &str) -> Case {
    sending_with(json!({}), steps, body)
}

fn evaluating(language: &str, expression: &str, body: &str) -> Case {
    sending(json!([{"setProperty": {"name": "a", language: expression}}]), body)
}

/// Sets a long script timeout, so that a busy machine does not hit that limit first.
fn scripting(mut properties: Json, script: &str) -> Case {
    properties["sarban.script.timeout"] = "50s".into();
    sending_with(json!({"properties": properties}), json!([{"setBody": {"js": script}}]), "")
}

#[test]
fn files() {
    assert_limits(&[
        (16 * MIB, 16 * MIB + 1, "limit of 16 MiB", |bytes| {
            let route = "<route><from uri='direct:in'/><log message='a'/></route>";
            let text = format!("{route}{}", " ".repeat(bytes - route.len()));
            Case { command: "check", file: "a.xml", text }
        }),
        (500, 501, "limit of 500 attributes or namespaces", |count| {
            let declared = numbered(count, |at| format!(" xmlns:a{at}='u'"));
            let text = format!("<route{declared}><from uri='direct:in'/><log message='a'/></route>");
            Case { command: "check", file: "a.xml", text }
        }),
        (120, 121, "limit of 120 levels", |levels| {
            checking_beside(&format!("data: {}", nested("[", "a", "]", levels - 1)))
        }),
        (199_000, 201_000, "limit of 200000 values", |values| {
            checking_beside(&format!(
                "a: &a [{}]\nb: [{}]",
                "x,".repeat(999),
                "*a ,".repeat(values / 1000 - 1)
            ))
        }),
        (MIB - 1000, MIB, "split it into several Routes", |bytes| {
            checking_properties(&format!("p0: a, p1: {}", "x".repeat(bytes)))
        }),
    ]);
}

#[test]
fn folders() {
    let folder = Folder::with(&[("a.yaml", &checking_step("{log: a}").text), ("0", ""), ("1", "")]);
    // Links are quicker to make than files, and one file can have 65,000 of them.
    let add =
        |at: usize| fs::hard_link(folder.path(["0", "1"][at % 2]), folder.path(&at.to_string())).unwrap();
    // The folder itself counts too.
    (2..99_998).for_each(add);
    assert_eq!(capped(&folder, "check .").0, Some(0));
    add(99_998);
    let (exit, printed) = capped(&folder, "check .");
    assert!(exit == Some(1) && printed.contains("limit of 100000 files"), "{printed}");
}

#[test]
fn what_routes_declare() {
    assert_limits(&[
        (32, 33, "limit of 32 levels", |levels| {
            checking_step(&nested("{step: {steps: [", "{log: a}", "]}}", levels - 1))
        }),
        (16, 17, "limit of 16 deep", |levels| {
            let chain = numbered(levels - 1, |at| format!("p{at}: '{{{{p{}}}}}', ", at + 1));
            checking_properties(&format!("{chain}p{}: a", levels - 1))
        }),
        (MIB - 2048, MIB, "expand to over the limit of 1 MiB", |bytes| {
            let steps = json!([{"setBody": {"constant": "{{a}}".repeat(bytes / 1024)}}]);
            sending_with(json!({"properties": {"a": "x".repeat(1024)}}), steps, "")
        }),
        (64 << 10, (64 << 10) + 1, "64 KiB", |bytes| {
            checking_step(&format!("{{to: 'log:{}'}}", "x".repeat(bytes - 4)))
        }),
        (32, 33, "limit of 32 media types", |count| {
            let types = numbered(count, |at| format!("a/b{at},"));
            let uri = format!("platform-http:/a?consumes={}", types.trim_end_matches(','));
            checking(format!("- from: {{uri: '{uri}', steps: [{{log: a}}]}}"))
        }),
        (1000, 1001, "from 1 to 1000", |count| {
            checking(format!(
                "- from: {{uri: 'jms:a?concurrentConsumers={count}&brokerURL=amqp://127.0.0.1', steps: [{{log: a}}]}}"
            ))
        }),
        (500, 501, "limit of 500", |count| {
            checking(format!("- from: {{uri: 'seda:in?concurrentConsumers={count}', steps: [{{log: a}}]}}"))
        }),
        (100_000, 100_001, "limit of 100000", |calls| {
            let settings = format!("resilience4jConfiguration: {{slidingWindowSize: {calls}}}");
            checking_step(&format!("{{circuitBreaker: {{{settings}, steps: [{{log: a}}]}}}}"))
        }),
    ]);
}

#[test]
fn messages() {
    assert_limits(&[
        (1000, 1001, "limit of 1000 deep", |calls| {
            let again = json!([{"setBody": {"simple": "${body}x"}}, {"to": "direct:in"}]);
            sending(
                json!([{"filter": {"simple": format!("${{body.length()}} < {calls}"), "steps": again}}]),
                "",
            )
        }),
        (1000, 1001, "Queue full", |messages| {
            let waiting = json!({"from": {"uri": "seda:a", "steps": [{"delay": {"constant": "1000"}}]}});
            // The consumer takes the first message off the queue.
            let fill = json!({"loop": {"constant": messages, "steps": [{"to": "seda:a"}]}});
            let steps = json!([{"to": "seda:a"}, {"delay": {"constant": "1"}}, fill]);
            let routes = json!([{"from": {"uri": "direct:in", "steps": steps}}, waiting]);
            sending_with(json!({"routes": routes}), json!([]), "")
        }),
        (10_000, 10_001, "10000 calls", |calls| {
            sending(json!([{"loop": {"constant": calls, "steps": [{"to": "mock:a"}]}}]), "")
        }),
        (29, 31, "limit of 720 h", |days| sending(json!([{"delay": {"constant": days * 86_400_000}}]), "")),
    ]);
}

#[test]
fn expressions() {
    assert_limits(&[
        (32, 33, "limit of 32", |levels| evaluating("simple", &nested("${val(", "a", ")}", levels), "")),
        (32, 33, "limit of 32", |levels| evaluating("xpath", &nested("(", "/a", ")", levels - 1), "<a/>")),
        (32, 33, "limit of 32", |steps| {
            evaluating("jsonpath", &format!("${}", ".a".repeat(steps)), &nested("{\"a\":", "1", "}", steps))
        }),
        (1_000_000, 1_000_001, "limit of 1000000 items", |items| {
            evaluating("simple", &format!("${{range(0,{items})}}"), "")
        }),
        (256 * MIB, 256 * MIB + 1, "limit of 256 MiB", |bytes| {
            evaluating("simple", &format!("${{body.repeat({})}}", bytes.div_ceil(1024)), &"x".repeat(1024))
        }),
        (10, 1000, "limit of 4 MiB", |count| {
            let pattern = json!({"token": format!("(a{{1000}}){{{count}}}"), "regex": true});
            sending(json!([{"setBody": {"tokenize": pattern}}]), "b")
        }),
        (10, 30, "limit of 1000000 steps back", |length| {
            evaluating("simple", "${body.matches('(a|a(?=a))*b(?=c)')}", &"a".repeat(length))
        }),
    ]);
}

#[test]
fn documents() {
    assert_limits(&[
        (200, 201, "limit of 200", |levels| evaluating("jsonpath", "$", &nested("[", "1", "]", levels))),
        (200, 201, "limit of 200", |levels| evaluating("xpath", "/a", &nested("<a>", "1", "</a>", levels))),
        (500, 501, "limit of 500 attributes", |count| {
            let attributes = numbered(count, |at| format!(" a{at} = 'x=\">'"));
            evaluating(
                "xpath",
                "/a",
                &format!("<?xml version='1.0'?><!-- <b> --><a{attributes}><![CDATA[<c]]></a>"),
            )
        }),
        (500, 501, "limit of 500 attributes or namespaces", |count| {
            let declared = |prefix: &str, count| numbered(count, |at| format!(" xmlns:{prefix}{at}='u'"));
            let inner = format!("<b{}/>", declared("b", count - 250));
            evaluating("xpath", "/a", &format!("<a{}>{inner}{inner}</a>", declared("a", 250)))
        }),
    ]);
}

#[test]
fn searches() {
    assert_limits(&[(4000, 4600, "limit of 20000000 visits", |nodes| {
        evaluating("xpath", "/a/b[/a/c]", &format!("<a>{}</a>", "<b/>".repeat(nodes)))
    })]);
}

#[test]
fn throttles() {
    assert_limits(&[(100_000, 100_001, "limit of 100000 correlation keys", |keys| {
        let key = json!({"exchangeProperty": "CamelLoopIndex"});
        let throttle =
            json!({"throttle": {"constant": 1, "timePeriodMillis": "1h", "correlationExpression": key}});
        sending(json!([{"loop": {"constant": keys, "steps": [throttle]}}]), "")
    })]);
}

#[test]
fn jq_programs() {
    assert_limits(&[
        (32 << 10, (32 << 10) + 1, "limit of 32 KiB", |bytes| {
            evaluating("jq", &nested("\"", &"x".repeat(bytes - 2), "\"", 1), "1")
        }),
        (200, 201, "limit of 200", |levels| evaluating("jq", &nested("[", "1", "]", levels), "1")),
        (1_000_000, 1_000_001, "limit of 1000000 results", |results| {
            evaluating("jq", &format!("\"x\" * {results} | explode[]"), "1")
        }),
        (10, 100_000, "limit of 512 KiB of stack", |calls| {
            evaluating("jq", &format!("def f: if . < {calls} then 1 + (. + 1 | f) end; f"), "0")
        }),
    ]);
}

#[test]
fn jq_rounds() {
    assert_limits(&[(1_000_000, 1_000_001, "limit of 1000000 rounds", |rounds| {
        evaluating("jq", &format!("last(range({rounds}))"), "1")
    })]);
}

#[test]
fn jq_values() {
    assert_limits(&[
        (255 * MIB, 257 * MIB, "limit of 256 MiB", |bytes| {
            evaluating("jq", "\"x\" * . | utf8bytelength", &bytes.to_string())
        }),
        (27, 29, "limit of 256 MiB", |doublings| {
            evaluating("jq", "reduce range(.) as $_ (\"x\"; . + .) | utf8bytelength", &doublings.to_string())
        }),
        (500, 502, "limit of 500 levels", |levels| {
            evaluating("jq", "reduce range(.) as $_ (1; [.]) | length", &levels.to_string())
        }),
        (500, 501, "limit of 500 levels", |levels| {
            evaluating("jq", "\"[\" * . + \"]\" * . | fromjson | length", &levels.to_string())
        }),
    ]);
}

#[test]
fn scripts() {
    assert_limits(&[
        (30, 33, "limit of 32 MiB", |mebibytes| {
            scripting(json!({}), &format!("new Uint8Array({}).length", mebibytes * MIB))
        }),
        (62, 65, "limit of 64 MiB", |mebibytes| {
            scripting(
                json!({"sarban.script.memoryMiB": "64"}),
                &format!("new Uint8Array({}).length", mebibytes * MIB),
            )
        }),
        (200, 202, "200 levels", |levels| {
            scripting(json!({}), &format!("let a = 1; for (let i = 0; i < {levels}; i++) a = [a]; a"))
        }),
    ]);
}
