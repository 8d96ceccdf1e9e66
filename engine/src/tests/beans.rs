//! JavaScript beans, where a route test cannot show it: limits, threads and refusals at load.

use super::*;
use crate::Value;

fn calling(script: &str) -> String {
    let script = serde_json::Value::from(script);
    format!(
        "- beans: [{{name: b, javascript: {script}}}]\n- from: {{uri: 'direct:in', steps: [{{bean: b}}]}}"
    )
}

/// With a small limit on memory.
async fn limited(routes: &str, time: &str) -> Fixture {
    let mut fixture = Fixture::new();
    fixture.environment.properties.set("sarban.script.timeout", time);
    fixture.environment.properties.set("sarban.script.memoryMiB", "4");
    fixture.deploy(routes).await;
    fixture
}

async fn outcome(fixture: &Fixture, body: &str) -> String {
    let exchange = fixture.send(body).await;
    exchange.exception.map_or_else(|| exchange.message.body.to_string(), |it| it.trace())
}

#[tokio::test]
async fn a_script_that_passes_a_limit_fails_its_message_and_the_next_one_runs() {
    let routes = calling("export const run = (exchange) => eval(exchange.body)");
    let (hurried, patient) = (limited(&routes, "500ms").await, limited(&routes, "60s").await);
    for (fixture, script, expected) in [
        (&hurried, "for (;;) {}", "ScriptTimeoutException"),
        (&hurried, "for (;;) try { for (;;) {} } catch {}", "ScriptTimeoutException"),
        (&hurried, "const go = () => { Promise.resolve().then(go) }; go()", "ScriptTimeoutException"),
        (&hurried, "/(a+)+$/.test('a'.repeat(60) + '!')", "ScriptTimeoutException"),
        (&patient, "'x'.repeat(1 << 20).length", "ok"),
        (&patient, "globalThis.kept = []; for (;;) kept.push(new Uint8Array(9999))", "ScriptMemoryException"),
        (&patient, "let a = [1]; for (let i = 0; i < 99; i++) a = [a, a]; a", "ScriptMemoryException"),
        (&patient, "new Array(2e9)", "ScriptMemoryException"),
        (&patient, "const a = []; a.push(a); a", "ScriptException"),
        (&patient, "const f = () => f() + 1; f()", "ScriptException"),
        (&patient, "new Promise(() => {})", "ScriptException"),
    ] {
        let ending = fixture.result_of(script).await;
        assert!(ending == expected, "{script}: {ending}");
        assert_eq!(outcome(fixture, "6 * 7").await, "42", "after {script}");
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 1)]
async fn other_messages_flow_while_a_script_runs_without_end() {
    let endless = "if (body == 'stuck') for (;;) {}; 'done'";
    let as_expression = format!(
        "- from: {{uri: 'direct:in', steps: [{{to: 'test:a'}}, {{setBody: {{js: \"{endless}\"}}}}]}}"
    );
    let as_bean = calling(&format!("export const run = () => eval(\"{endless}\")"))
        .replace("[{bean", "[{to: 'test:a'}, {bean");
    for routes in [as_expression, as_bean] {
        let fixture = limited(&routes, "4s").await;
        let stuck = tokio::spawn(fixture.result_of("stuck"));
        while fixture.bodies("a").is_empty() {
            pause(1).await;
        }
        for _ in 0..20 {
            assert_eq!(outcome(&fixture, "fine").await, "done");
        }
        assert!(!stuck.is_finished());
        assert_eq!(stuck.await.unwrap(), "ScriptTimeoutException");
    }
}

#[tokio::test]
async fn a_caller_does_not_wait_for_built_ins_that_the_interpreter_cannot_stop() {
    let script = "export function run() { const a = new Array(99999).fill(1); for (let i = 0; i < 999; i++) a.includes(2, 0), a.join() }";
    assert_eq!(limited(&calling(script), "50ms").await.result_of("").await, "ScriptTimeoutException");
}

#[tokio::test]
async fn scripts_reach_nothing_outside_and_no_other_message() {
    let fixture =
        Fixture::running(&calling("let kept; export const run = (exchange) => eval(exchange.body)")).await;
    let names = "['std', 'os', 'fetch', 'require', 'process', 'setTimeout', 'print'].filter((it) => it in globalThis)";
    assert_eq!(outcome(&fixture, names).await, "[]");
    assert!(outcome(&fixture, "import('os')").await.contains("could not load module 'os'"));
    assert_eq!(outcome(&fixture, "kept = exchange; 1").await, "1");
    assert!(outcome(&fixture, "kept.body").await.contains("belongs to a call that has ended"));
}

#[tokio::test]
async fn values_keep_their_types_both_ways() {
    let json = br#"{"__proto__": 1, "whole": 20.0, "long": 9007199254740993, "list": [null, true, 1.5]}"#;
    let body = crate::convert::from_json(json).unwrap();
    let through = async |script: &str| {
        let mut exchange = Exchange::new(Message::new(body.clone()));
        Fixture::running(&calling(script)).await.engine.send("direct:in", &mut exchange).await;
        assert_eq!(exchange.exception, None);
        exchange.message.body
    };
    assert_eq!(through("export function run(it) { it.body.whole }").await, body);
    assert_eq!(
        through("export function run(it) { it.body.list.push(it.body.long + 1n) }").await.to_string(),
        "{__proto__=1, whole=20, long=9007199254740993, list=[null, true, 1.5, 9007199254740994]}"
    );
    let made = "export const run = async () => [new Uint8Array([0, 255]), new Date(5), 2n ** 70n, '😀'.slice(1), new Set([1])]";
    let expected: Vec<Value> = vec![
        vec![0_u8, 255].into(),
        Value::Date(5),
        Value::BigNumber("1180591620717411303424".into()),
        "\u{fffd}".into(),
        vec![Value::Int(1)].into(),
    ];
    assert_eq!(through(made).await, expected.into());
}

#[tokio::test]
async fn an_error_of_javascript_names_its_line() {
    let fixture = Fixture::running(&calling("export function run(it) {\n  return it.headers.a.b\n}")).await;
    assert_eq!(
        outcome(&fixture, "").await,
        "javax.script.ScriptException: TypeError: cannot read property 'b' of undefined (b, line 2)"
    );
}

#[test]
fn mistakes_in_scripts_are_found_at_load() {
    let block = "- beans:\n  - name: b\n    javascript: |\n      export function run() {\n        return 1 +;\n      }";
    let two = "- beans: [{name: b, javascript: 'export const one = () => 1, two = () => 2'}]\n- from: {uri: 'direct:in', steps: [STEP]}";
    for (routes, expected) in [
        (block.into(), "f:5:7: invalid JavaScript in line 2: unexpected token in expression: ';'"),
        (calling("import fs from 'fs'; export default 1"), "a script cannot import"),
        (calling("function run() {}"), "the script of `b` exports nothing"),
        ("- beans: [{name: b, javascriptFile: b.js}]".into(), "unknown file `b.js`"),
        ("- beans: [{name: b}]".into(), "a bean needs exactly one of"),
        (two.replace("STEP", "{bean: b}"), "the bean `b` has several methods; name one of: one, two"),
        (two.replace("STEP", "{to: 'bean:b?method=tow'}"), "unknown `b` method `tow`; did you mean `two`?"),
        (
            two.replace("STEP", "{bean: {ref: b, method: 'one(String.class)'}}"),
            "method argument `String.class`",
        ),
        (two.replace("STEP", "{setBody: {js: '1 +'}}"), "invalid JavaScript"),
    ] {
        let diagnostics = Fixture::new().check(&routes).to_string();
        assert!(diagnostics.contains(expected), "{routes}\n{diagnostics}");
    }
}

#[test]
fn a_check_runs_no_script_but_a_plan_starts_each() {
    let (fixture, routes) = (Fixture::new(), calling("throw new Error('early'); export function run() {}"));
    assert_eq!(fixture.check(&routes).to_string(), "");
    let (definitions, mut diagnostics) = Fixture::load(&routes);
    assert!(fixture.engine.plan(&definitions, &fixture.environment, &mut diagnostics).is_none());
    assert!(
        diagnostics.to_string().contains("fails as it starts: javax.script.ScriptException: Error: early"),
        "{diagnostics}"
    );
}

#[tokio::test]
async fn a_message_that_names_a_method_cannot_have_simple_evaluated() {
    let routes =
        calling("export const run = (_, it) => it").replace("{bean: b}", "{toD: 'bean:b?method=${body}'}");
    let fixture = Fixture::running(&routes).await;
    assert_eq!(outcome(&fixture, "run(7)").await, "7");
    assert_eq!(fixture.result_of("run(${exchangeId})").await, "ResolveEndpointFailedException");
}
