//! The examples that users copy from.

use std::path::Path;
use std::process::Command;

use crate::harness::{Folder, resource};

#[test]
fn every_example_passes_its_tests() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let output = Command::new(env!("CARGO_BIN_EXE_sarban")).arg("test").arg(examples).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{report}");
}

#[test]
fn a_runner_of_ones_own_runs_what_the_plain_one_only_checks() {
    let route = "routeConfigurationId: house-rules
  from: {uri: 'direct:in', steps: [{bean: prices}, {setBody: {simple: '${body} cents'}}, {to: 'shout:body'}]}";
    let pod = "
  pod: {image: 'acme:1', provides: {beans: [prices], schemes: [shout], configurations: [house-rules]}}";
    let test = "load: [route.yaml]
tests:
- name: prices
  stubs: {'shout:*': [{}]}
  send: [{to: 'direct:in', body: '100'}, {to: 'direct:in', body: free}]
  expect: {calls: [{to: 'shout:body', body: 120 cents}], replies: [{}, {body: not a price}]}";
    let folder = Folder::with(&[
        ("route.yaml", &resource("Route", "prices", &format!("{route}{pod}"))),
        ("undeclared.yaml", &resource("Route", "prices", route)),
        ("route.test.yaml", test),
    ]);
    let plain = Path::new(env!("CARGO_BIN_EXE_sarban"));
    // `cargo test` builds this example, unless only some targets are selected.
    let own = plain.with_file_name("examples/own-runner");
    for (program, command, file, expected) in [
        (plain, "check", "route.yaml", "0 errors, 0 warnings"),
        (plain, "check", "undeclared.yaml", "unknown bean `prices`"),
        (plain, "test", "route.test.yaml", "unknown scheme `shout`"),
        (&own, "check", "undeclared.yaml", "0 errors, 0 warnings"),
        (&own, "test", "route.test.yaml", "1 passed, 0 failed"),
    ] {
        let output = Command::new(program).arg(command).arg(folder.path(file)).output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(report.contains(expected), "{} {command} {file}:\n{report}", program.display());
    }
}
