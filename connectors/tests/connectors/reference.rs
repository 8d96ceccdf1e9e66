//! The generated reference pages. They are tested here because generating them needs every connector.

use std::fs;
use std::path::PathBuf;

use sarban_connectors::{HttpServer, components};
use sarban_engine::syntax::parse_yaml;
use sarban_engine::{Diagnostics, reference};
use serde_json::json;

fn in_repository(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

#[test]
fn the_reference_pages_are_current() {
    let components = components(&HttpServer::new());
    let (steps, endpoints) = (reference::steps_page_for(&components), reference::endpoints_page(&components));
    for (page, current) in [("steps", steps), ("endpoints", endpoints)] {
        let stored = fs::read_to_string(in_repository(&format!("docs/reference/{page}.md"))).unwrap();
        assert!(stored == current, "docs/reference/{page}.md is out of date: run `make generated`");
    }
}

#[test]
fn the_schema_takes_the_recorded_routes_and_refuses_mistakes() {
    let schema = jsonschema::validator_for(&reference::json_schema()).unwrap();
    let mut checked = 0;
    for file in fs::read_dir(in_repository("tests/camel/cases")).unwrap() {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        let suite = parse_yaml("cases", &text, &mut Diagnostics::default())[0].to_json();
        for test in suite["tests"].as_array().unwrap().iter().filter(|test| test["routes"].is_array()) {
            assert!(schema.is_valid(&test["routes"]), "{}", test["name"]);
            checked += 1;
        }
    }
    assert!(checked > 400);
    for step in [json!({"setBdy": {}}), json!({"to": {"url": "a:b"}}), json!({"filter": {"steps": 1}})] {
        assert!(!schema.is_valid(&json!([{"from": {"uri": "direct:a", "steps": [step]}}])), "{step}");
    }
}
