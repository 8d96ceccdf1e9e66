use serde_json::{Value as Json, json};

use crate::harness::{Folder, resource};

fn orders() -> Folder {
    let example = |name: &str| {
        std::fs::read_to_string(format!("{}/../examples/orders/{name}", env!("CARGO_MANIFEST_DIR")))
    };
    let folder = Folder::with(&[]);
    for name in ["orders.yaml", "dead-letters.yaml", "reject-invalid.yaml"] {
        folder.write(&format!("examples/orders/{name}"), &example(name).unwrap());
    }
    folder
}

#[test]
fn the_manual_shows_what_it_prints() {
    let (folder, page) = (orders(), include_str!("../../../docs/explain.md"));
    for more in ["", " --exception java.net.ConnectException --body order-17"] {
        let printed = folder.sarban(&format!("explain examples/orders --route orders{more}")).stdout;
        assert!(printed.lines().count() > 10 && page.contains(&printed), "{printed}");
    }
}

#[test]
fn json_names_the_clause_and_the_resource_that_it_came_from() {
    let arguments = "explain examples/orders -e org.apache.camel.ValidationException --at filter1 -o json";
    let answer: Json = serde_json::from_str(&orders().sarban(arguments).stdout).unwrap();
    let explanation = &answer["explanations"][0];
    assert_eq!([&explanation["attempts"], &explanation["responseCode"]], [1, 400]);
    let clause = &explanation["timeline"][1]["clauses"][0];
    assert_eq!(
        [&clause["wins"], &clause["origin"]],
        [&json!(true), &json!("RouteConfiguration reject-invalid")]
    );
}

#[test]
fn a_wrong_route_or_step_is_a_usage_error() {
    for (option, name, hint) in
        [("--route", "order", "did you mean `orders`?"), ("--at", "biling", "did you mean `billing`?")]
    {
        let finished = orders().sarban(&format!("explain examples/orders -e a.B {option} {name}"));
        assert!(finished.code == 2 && finished.stderr.contains(hint), "{}", finished.stderr);
    }
}

#[test]
fn a_chart_keeps_text_as_text_and_no_form_shows_a_credential() {
    let steps = r#"[{filter: {simple: "${body} == '\"]--><b>'", steps: [{to: 'http://host/a?authUsername=me&authPassword=hunter2'}]}}]"#;
    let folder = Folder::with(&[(
        "a.yaml",
        &resource("Route", "a", &format!("from: {{uri: 'direct:a', steps: {steps}}}")),
    )]);
    let chart = folder.sarban("explain a.yaml -o mermaid").stdout;
    assert!(chart.contains("#34;#93;--#62;#60;b#62;") && chart.contains("n4 -.-> n2"), "{chart}");
    for form in ["text", "json", "mermaid"] {
        for more in ["", " -e a.B"] {
            let printed = folder.sarban(&format!("explain a.yaml -o {form}{more}")).stdout;
            assert!(printed.contains("host/a") && !printed.contains("hunter2"), "{printed}");
        }
    }
}

#[test]
fn a_simple_name_means_its_type_and_a_misspelt_one_is_refused() {
    let folder = orders();
    let explain =
        |name: &str| folder.sarban(&format!("explain examples/orders --route orders --exception={name}"));
    for full in ["org.apache.camel.ValidationException", "java.net.ConnectException"] {
        let printed = explain(full.rsplit('.').next().unwrap()).stdout;
        assert!(printed.contains(full) && printed == explain(full).stdout, "{printed}");
    }
    for (name, hint) in [
        ("java.net.ConectException", "did you mean `java.net.ConnectException`?"),
        ("Nonsense", "give its full name"),
        ("", "give its full name"),
    ] {
        let finished = explain(name);
        assert!(finished.code == 2 && finished.stderr.contains(hint), "{}", finished.stderr);
    }
}

/// The chart of a route with these steps. `n1` is its consumer, `n2` its handler and `n3` its first step.
fn chart(steps: &str) -> String {
    let route = resource("Route", "a", &format!("from: {{uri: 'direct:a', steps: [{steps}]}}"));
    Folder::with(&[("a.yaml", &route)]).sarban("explain a.yaml -o mermaid").stdout
}

#[test]
fn a_chart_has_no_edge_from_a_step_that_ends_the_route() {
    let throw = "{throwException: {exceptionType: a.B}}";
    for (step, fails) in [(throw, true), ("{rollback: {}}", true), ("{stop: {}}", false)] {
        let drawn = chart(&format!("{{filter: {{header: a, steps: [{step}]}}}}, {{log: after}}"));
        assert!(drawn.contains("n3 --> n5") && !drawn.contains("n4 -->"), "{drawn}");
        assert_eq!(drawn.contains("n4 -.-> n2"), fails, "{drawn}");
    }
    let drawn = chart("{split: {tokenize: ',', steps: [{stop: {}}]}}, {log: after}");
    assert!(drawn.contains("n3 --> n5") && !drawn.contains("n4 -->"), "{drawn}");
    let drawn = chart(&format!(
        "{{doTry: {{steps: [{throw}], doFinally: {{steps: [{{log: a}}]}}}}}}, {{log: after}}"
    ));
    assert!(drawn.contains("n4 -.-> n5") && !drawn.contains("--> n7"), "{drawn}");
}

#[test]
fn a_load_balancer_that_fails_over_says_so() {
    for (kind, label) in [("failover", "\"loadBalance failover\""), ("roundRobin", "\"loadBalance\"")] {
        let drawn =
            chart(&format!("{{loadBalance: {{{kind}LoadBalancer: {{}}, steps: [{{to: 'mock:a'}}]}}}}"));
        assert!(drawn.contains(label), "{drawn}");
    }
}
