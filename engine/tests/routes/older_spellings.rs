//! The spellings of Camel 2 and 3 and of the graphical editors: what they do, what `import` makes of them, and what is
//! refused.

use sarban_engine::endpoint::Components;
use sarban_engine::{Definitions, Diagnostics, Engine, Environment, Severity};
use serde_json::json;

use crate::{as_json, assert_all_pass, assert_files_pass, read, tests_folder, tests_of};

pub fn load(text: &str) -> (Definitions, Diagnostics) {
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source("f", text, &mut diagnostics);
    (definitions, diagnostics)
}

/// What a check says, a line for each diagnostic.
pub fn checked_in(environment: &Environment, text: &str) -> String {
    let (definitions, mut diagnostics) = load(text);
    Engine::new(Components::standard()).check(&definitions, environment, &mut diagnostics);
    let lines = diagnostics.iter().map(|it| {
        let kind = if it.severity == Severity::Warning { "warning" } else { "error" };
        format!("{kind} {:?} {}: {}", it.problem.code, it.place, it.problem)
    });
    Vec::from_iter(lines).join("\n")
}

pub fn checked(text: &str) -> String {
    checked_in(&Environment::default(), text)
}

pub fn route(steps: &str) -> String {
    format!("- from: {{uri: 'direct:in', steps: [{steps}]}}")
}

/// Asserts that there is one diagnostic, which begins with `kind` and holds `words`.
#[track_caller]
pub fn assert_says(text: &str, kind: &str, words: &str) {
    let said = checked(text);
    assert!(said.starts_with(kind) && said.contains(words) && said.lines().count() == 1, "{text}\n{said}");
}

#[test]
fn routes_do_what_camel_2_was_recorded_to_do() {
    assert_files_pass(&tests_folder().join("camel/camel2"));
}

#[test]
fn the_exported_routes_of_camel_2_do_the_same() {
    let (name, text) = read(&tests_folder().join("camel/camel2/spellings.test.yaml"));
    let mut suite = as_json(&text);
    for test in suite["tests"].as_array_mut().unwrap() {
        let sources = test.as_object_mut().unwrap().remove("sources").unwrap();
        test["routes"] = load(sources[0]["content"].as_str().unwrap()).0.export().items.into();
    }
    assert_all_pass(tests_of(&name, &suite.to_string()));
}

#[test]
fn an_export_has_todays_spelling() {
    let xml = r#"<route><from uri="direct:in"/>
        <inOut uri="seda:a"/>
        <when><header>big</header><throttle><constant>3</constant><to uri="log:a"/></throttle></when>
        <unmarshal><json/></unmarshal>
        <enrich uri="direct:b"/>
    </route>"#;
    let steps = json!([
        {"to": {"uri": "seda:a", "pattern": "InOut"}},
        {"filter": {"header": "big", "steps": [{"throttle": {"constant": "3"}}, {"to": "log:a"}]}},
        {"unmarshal": {"json": {}}},
        {"enrich": {"constant": "direct:b"}},
    ]);
    assert_eq!(load(xml).0.export().items[0]["route"]["from"]["steps"], steps);
}

#[test]
fn stray_text_is_called_text_and_placed_where_it_stands() {
    let beside_steps = r#"<route><from uri="direct:in"/>
  <doTry><log message="try"/><doCatch><exception>java.lang.Exception</exception>
    <log message="caught"/>>
  </doCatch></doTry></route>"#;
    assert_says(beside_steps, "warning Suspicious f:3:28", "the text `>` means nothing inside `doCatch`");
    let alone = "<onException><exception>java.lang.Exception</exception><redeliveryPolicy>\n 3</redeliveryPolicy></onException>";
    assert_says(alone, "error InvalidValue f:2:2", "the text `3` means nothing inside `redeliveryPolicy`");
}

#[test]
fn an_empty_expression_alone_is_a_missing_one() {
    assert_says(
        &route("{setBody: {expression: {}}}"),
        "error MissingOption",
        "`setBody` needs an expression",
    );
    assert_says(
        "- onException: {exception: java.lang.Exception, handled: {}}",
        "error",
        "expected one language",
    );
}

#[test]
fn a_mistake_inside_an_older_step_is_found() {
    let xml =
        "<route><from uri='direct:in'/><delay><constant>1</constant>\n<tp uri='log:a'/></delay></route>";
    assert_says(xml, "error UnknownName f:2:1", "unknown step `tp`");
    assert_says(&route("{otherwise: {steps: [stop]}}"), "error", "must stand directly inside `choice`");
}

#[test]
fn a_spelling_that_may_surprise_gets_a_warning() {
    assert_says(&route("{setOutHeader: {name: a, constant: b}}"), "warning", "drops the body");
    assert_says(
        &route("{setHeader: {name: kafka.TOPIC, constant: b}}"),
        "warning",
        "CamelKafkaOverrideTopic",
    );
}

#[test]
fn a_send_to_another_context_is_refused() {
    for uri in ["vm:elsewhere", "direct-vm:elsewhere", "direct-vm:in"] {
        let words = format!("no route of this context consumes {uri}");
        assert_says(&route(&format!("{{to: '{uri}'}}")), "error Unsupported", &words);
    }
}

#[test]
fn a_consumers_options_may_have_their_old_prefix() {
    let from = |options| format!("- from: {{uri: 'scheduler:a?{options}', steps: [stop]}}");
    assert_eq!(checked(&from("consumer.delay=5s")), "");
    assert_says(&from("consumer.delay=soon"), "error", "option `delay`");
}

#[test]
fn a_precondition_runs_no_code() {
    let choice =
        |when| route(&format!("{{choice: {{precondition: true, when: [{{{when}, steps: [stop]}}]}}}}"));
    assert_says(&choice("js: 'while (true);'"), "error Unsupported", "cannot run a script or a bean");
    assert_says(&choice("simple: '${bean:a}'"), "error Unsupported", "a bean cannot be called here");
    assert_says(&choice("simple: '${mandatoryBodyAs(String)}'"), "error", "no body");
}

#[test]
fn a_call_of_a_bean_in_simple_is_checked_at_load() {
    let with_bean = |call| {
        let bean = "- beans: [{name: price, javascript: 'export const net = () => 1'}]";
        format!("{bean}\n{}", route(&format!("{{log: '${{bean:{call}}}'}}")))
    };
    assert_says(&with_bean("prise.net"), "error", "unknown bean `prise`");
    assert_says(&with_bean("price?method=nett"), "error", "did you mean `net`?");
    assert_says(&with_bean("price?method=net&scope=Request"), "error Unsupported", "`scope`");
}

#[test]
fn two_routes_cannot_have_one_startup_order() {
    let route =
        |id| format!("- route: {{id: {id}, startupOrder: 1, from: {{uri: 'direct:{id}', steps: [stop]}}}}\n");
    assert_says(
        &(route("a") + &route("b")),
        "error Duplicate f:2",
        "the route `a` already has the `startupOrder` 1",
    );
}
