//! The commands that print and exit.

use serde_json::{Value as Json, json};

use crate::harness::{Folder, resource, serving};

fn with_errors() -> Folder {
    let route = "errorHandlerRef: dead-leters
  from:
    uri: timer:tick
    steps:
      - setBdy: {constant: x}
      - to: log:out";
    Folder::with(&[
        ("orders.yaml", &resource("Route", "orders", route)),
        (
            "handler.yaml",
            &resource("ErrorHandler", "dead-letters", "deadLetterChannel: {deadLetterUri: 'log:dead'}"),
        ),
    ])
}

#[test]
fn every_mistake_is_shown_with_its_line_and_a_suggestion() {
    let finished = with_errors().sarban("check orders.yaml handler.yaml");
    let expected = "\
error[MissingReference]: no error handler matches `dead-leters`
 --> orders.yaml:6:3
  |
6 |   errorHandlerRef: dead-leters
  |   ^^^^^^^^^^^^^^^
  |
  = help: did you mean `dead-letters`?

error[UnknownName]: unknown step `setBdy`
  --> orders.yaml:10:9
   |
10 |       - setBdy: {constant: x}
   |         ^^^^^^
   |
   = help: did you mean `setBody`?

1 route, 2 errors, 0 warnings
";
    assert_eq!((finished.code, &*finished.stdout), (1, expected));
}

#[test]
fn the_report_is_also_json() {
    let report: Json =
        serde_json::from_str(&with_errors().sarban("check orders.yaml -o json").stdout).unwrap();
    assert_eq!((&report["routes"], &report["errors"]), (&json!(1), &json!(2)));
    assert_eq!(
        report["findings"][1],
        json!({
            "severity": "error", "code": "UnknownName", "message": "unknown step `setBdy`",
            "help": "did you mean `setBody`?", "file": "orders.yaml", "line": 10, "column": 9,
            "field": "spec.from.steps[0].setBdy",
        })
    );
}

#[test]
fn the_exit_code_tells_success_a_finding_and_a_usage_error_apart() {
    let folder = Folder::with(&[
        ("a.yaml", &serving("a", "{to: '{{target}}'}")),
        ("a.properties", "target = log:a"),
        ("warns.yaml", &serving("b", "{to: 'direct:nobody'}")),
    ]);
    for (arguments, code) in [
        ("check a.yaml -p target=log:a", 0),
        ("check a.yaml --properties a.properties", 0),
        ("check warns.yaml", 0),
        ("check a.yaml", 1),
        ("check -", 1),
        ("check", 2),
        ("check absent.yaml", 2),
        ("check a.yaml -p target", 2),
        ("run a.yaml --log-level inof", 2),
        ("run a.yaml --shutdown-timeout 20", 2),
    ] {
        let finished = folder.sarban(arguments);
        assert_eq!(finished.code, code, "{arguments}: {}{}", finished.stdout, finished.stderr);
    }
}

#[test]
fn pod_settings_that_the_operator_refuses_are_found() {
    let route = serving("a", "{log: x}") + "  pod:\n    env:\n      - {name: LD_PRELOAD, value: x}\n";
    let report = Folder::with(&[("a.yaml", &route)]).sarban("check a.yaml").stdout;
    assert!(report.contains("in `spec.pod.env[0].name`: LD_") && report.contains("a.yaml:9:10"), "{report}");
}

#[test]
fn crds_prints_the_three_definitions() {
    let folder = Folder::with(&[]);
    let list: Json = serde_json::from_str(&folder.sarban("crds -o json").stdout).unwrap();
    let names = list["items"].as_array().unwrap().iter().map(|it| it["metadata"]["name"].as_str().unwrap());
    assert_eq!(
        Vec::from_iter(names),
        ["routes", "routeconfigurations", "errorhandlers"].map(|it| format!("{it}.sarban.dev"))
    );
    assert_eq!(folder.sarban("crds").stdout.matches("kind: CustomResourceDefinition").count(), 3);
}

fn with_a_warning() -> Folder {
    let policy = "{maximumRedeliveries: 3, backOffMultiplier: 3}";
    let handler = format!("- errorHandler:\n    defaultErrorHandler: {{redeliveryPolicy: {policy}}}\n");
    Folder::with(&[("my routes/a.yaml", &(handler + "- from: {uri: 'direct:a', steps: [{log: x}]}"))])
}

#[test]
fn strict_fails_on_a_warning_unless_its_code_is_allowed() {
    for (options, code) in [
        ("", 0),
        (" --strict", 1),
        (" --strict --allow EndlessRetries", 1),
        (" --strict --allow EndlessRetries,MultiplierWithoutBackOff", 0),
        (" --strict --allow EndlessRetrys", 2),
    ] {
        assert_eq!(with_a_warning().sarban(&format!("check .{options}")).code, code, "{options}");
    }
    assert_eq!(with_errors().sarban("check . --allow UnknownName,MissingReference").code, 1);
}

#[test]
fn sarif_places_each_finding_and_explains_every_code() {
    let log: Json = serde_json::from_str(&with_a_warning().sarban("check . -o sarif").stdout).unwrap();
    let (run, result) = (&log["runs"][0], &log["runs"][0]["results"][0]);
    assert_eq!(
        [&log["version"], &result["ruleId"], &result["level"]],
        ["2.1.0", "MultiplierWithoutBackOff", "warning"]
    );
    let place = &result["locations"][0]["physicalLocation"];
    assert_eq!(
        [&place["artifactLocation"]["uri"], &place["region"]["startLine"]],
        [&json!("my%20routes/a.yaml"), &json!(2)]
    );
    let rules = run["tool"]["driver"]["rules"].as_array().unwrap();
    assert!(
        rules.len() > 20 && rules.iter().all(|rule| rule["shortDescription"]["text"].is_string()),
        "{rules:?}"
    );
}
