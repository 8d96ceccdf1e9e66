use super::Fixture;
use crate::Severity;

/// Invalid steps, each with its expected diagnostic. The step is placed on line 2, from column 3.
const STEPS: &[(&str, &str)] = &[
    ("setBdy: {constant: a}", "2:3: unknown step `setBdy`; did you mean `setBody`?"),
    (
        "resequence: {}",
        "2:3: Sarban does not support Camel's step `resequence`; collect the messages with `aggregate`, and then `sort` and `split` them",
    ),
    ("doCatch: {}", "2:3: `doCatch` must stand directly inside `doTry`"),
    ("setBody: {simpel: a}", "2:13: unknown `setBody` option `simpel`; did you mean `simple`?"),
    (
        "setBody: {ognl: a}",
        "2:13: Sarban does not support Camel's language `ognl`; write it in `simple`, `jq` or `js`, or in a bean",
    ),
    ("setBody: {}", "2:3: `setBody` needs an expression; add a language, such as `simple: ...`"),
    (
        "log: {message: a, marker: b}",
        "2:21: Sarban does not support Camel's `log` option `marker`; remove it, and tell the lines apart by their logger's name",
    ),
    (
        "log: {message: a, loggingLevel: LOUD}",
        "2:21: `loggingLevel`: expected TRACE or DEBUG or INFO or WARN or ERROR or OFF, found `LOUD`",
    ),
    ("to: 'sedda:a'", "2:3: unknown scheme `sedda`; did you mean `seda`?"),
    (
        "to: 'ftp:a'",
        "2:3: Sarban does not support Camel's component `ftp`; use a component that Sarban has, or add a connector in a runner of your own",
    ),
    (
        "toD: 'ftp:${body}'",
        "2:3: Sarban does not support Camel's component `ftp`; use a component that Sarban has, or add a connector in a runner of your own",
    ),
    (
        "recipientList: {constant: 'mock:a,ftp:b'}",
        "2:19: Sarban does not support Camel's component `ftp`; use a component that Sarban has, or add a connector in a runner of your own",
    ),
    ("to: 'timer:a'", "2:3: Sarban cannot send to `timer`"),
    ("to: 'log:a?showBdy=true'", "2:3: unknown `log` option `showBdy`; did you mean `showBody`?"),
    (
        "to: 'log:a?showRouteGroup=true'",
        "2:3: Sarban does not support Camel's `log` option `showRouteGroup`; remove it if `false` will do, which is what Sarban does",
    ),
    (
        "to: '{{nowhere}}'",
        "2:3: property `nowhere` has no value; set it, or give a default: {{nowhere:value}}",
    ),
    ("to: 'direct:inn'", "2:3: warning: no route consumes direct:inn; did you mean `direct:in`?"),
    ("bean: nobody", "2:3: unknown bean `nobody`"),
    ("delay: {constant: soon}", "2:11: expected a duration such as 500, 500ms, 2s or 1m30s, found `soon`"),
    (
        "setVariable: {name: 'global:a', constant: b}",
        "2:17: Sarban does not support Camel's variable repository `global`",
    ),
    (
        "throwException: {exceptionType: java.io.IOExeption}",
        "2:20: warning: unknown exception type `java.io.IOExeption`; did you mean `java.io.IOException`? If not, declare it under `exceptions`",
    ),
];

const FILES: &[(&str, &str)] = &[
    ("- rout: {}", "1:3: unknown item `rout`; did you mean `route`?"),
    (
        "- transformers: {}",
        "1:3: Sarban does not support Camel's item `transformers`; remove it, together with what refers to it",
    ),
    ("- from: {uri: 'direct:a'}", "1:3: a route needs `steps`"),
    (
        "- errorHandler: {}",
        "1:3: give exactly one of `deadLetterChannel`, `defaultErrorHandler` and `noErrorHandler`",
    ),
    (
        "- errorHandler:\n    defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: many}}",
        "2:46: `maximumRedeliveries`: expected a whole number, found `many`",
    ),
    (
        "- onException: {exception: a.B, handled: maybe}",
        "1:33: expected one language with its expression, such as `simple: ...`, found a single value",
    ),
    ("- onException: {exception: a.B, onRedeliveryRef: nobody}", "1:33: unknown bean `nobody`"),
    (
        "- route: {errorHandlerRef: x, from: {uri: 'direct:a', steps: [stop]}}",
        "1:11: no error handler matches `x`",
    ),
    (
        "- route: {routeConfigurationId: x*, from: {uri: 'direct:a', steps: [stop]}}",
        "1:11: warning: no route configuration matches `x*`",
    ),
    (
        "- from: {uri: 'direct:a', steps: [stop]}\n- from: {uri: 'direct:a', steps: [stop]}",
        "2:10: the route `route1` already consumes direct:a",
    ),
    (
        "- onException: {exception: a.B, handled: true}\n- onException: {exception: a.B, handled: false}\n- from: {uri: 'direct:a', steps: [stop]}",
        "2:3: warning: the clause at f:1:3 takes `a.B` first, so this one never does; remove one of them, or give the first an `onWhen`; Camel would use the later one",
    ),
    (
        "<route>\n  <from uri='direct:a'/>\n  <setBdy/>\n</route>",
        "3:3: unknown step `setBdy`; did you mean `setBody`?",
    ),
    (
        "<route>\n  <from uri='direct:a'/><to url='mock:a'/></route>",
        "2:29: unknown `to` option `url`; did you mean `uri`?",
    ),
    ("<route>\n<from></route>", "2:7: invalid XML: expected 'from' tag, not 'route'"),
    (
        "<beans><bean id='audit' class='com.acme.Audit'/></beans>",
        "1:25: the bean `audit` is of the Java class `com.acme.Audit`, which cannot run here; add a Sarban bean of the same name under `beans`: {name: audit, javascript: ...}",
    ),
];

fn said(fixture: &Fixture, text: &str) -> String {
    let lines = fixture.check(text).into_iter().map(|diagnostic| {
        let warning = if diagnostic.severity == Severity::Warning { "warning: " } else { "" };
        format!("{}: {warning}{}", diagnostic.place.to_string().trim_start_matches("f:"), diagnostic.problem)
    });
    Vec::from_iter(lines).join("\n")
}

#[test]
fn each_mistake_is_named_once_with_its_place_and_its_fix() {
    let steps = STEPS.iter().map(|(step, expected)| {
        (format!("[{{from: {{uri: 'direct:in', steps: [\n {{{step}}}]}}}}]"), *expected)
    });
    let all = steps.chain(FILES.iter().map(|(text, expected)| (text.to_string(), *expected)));
    let wrong = Vec::from_iter(
        all.map(|(text, expected)| (said(&Fixture::new(), &text), expected))
            .filter(|(said, expected)| said != expected),
    );
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn one_run_finds_every_mistake_and_passes_over_hidden_values() {
    let routes = "- from: {uri: 'test:{{a}}', steps: [{filter: {simple: '{{b}}', steps: [{to: 'ftp:a'}]}}, {to: 'sql:b'}]}";
    let mut fixture = Fixture::new();
    assert_eq!(fixture.check(routes).errors().count(), 4);
    fixture.environment.properties.allow_hidden();
    assert_eq!(fixture.check(routes).errors().count(), 2);

    let (definitions, mut diagnostics) = Fixture::load("- from: {uri: 'test:{{a}}', steps: [stop]}");
    assert!(fixture.engine.check(&definitions, &fixture.environment, &mut diagnostics).listens);
    assert!(fixture.engine.plan(&definitions, &fixture.environment, &mut diagnostics).is_none());
    assert!(!diagnostics.has_errors());
}

#[test]
fn a_secret_is_masked_in_a_refusal() {
    let mut fixture = Fixture::new();
    fixture.environment.properties.set_secret("key", "hunter2");
    let said = said(&fixture, "- from: {uri: 'timer:a?period={{key}}', steps: [stop]}");
    assert!(said.ends_with("found `xxxxxx`"), "{said}");
}

#[test]
fn a_camel_property_with_no_effect_is_a_warning() {
    let mut fixture = Fixture::new();
    fixture.environment.properties.set("camel.component.seda.size", "5");
    fixture.environment.properties.set("camel.main.tracing", "true");
    assert_eq!(
        said(&fixture, "[]"),
        "properties: camel.main.tracing: warning: `camel.main.tracing` has no effect in Sarban"
    );
}
