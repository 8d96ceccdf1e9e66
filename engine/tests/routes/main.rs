//! Route tests, run as `sarban test` runs them: Camel's recordings, the spellings that must load, and tests of the
//! test bench itself.

mod aggregate;
mod durable_source;
mod expectations;
mod explain;
mod groovy;
mod languages;
mod older_spellings;
mod outages;
mod pattern_builders;
mod small_components;
mod test_bench;
mod transactions;
mod xml;
#[cfg(feature = "xslt")]
mod xslt;

use std::env;
use std::path::{Path, PathBuf};

use sarban_engine::Diagnostics;
use sarban_engine::syntax::parse_yaml;
use sarban_engine::testing::{Report, Suite, Test, TestBench};
use serde_json::Value as Json;

fn tests_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests")
}

/// The file itself, or the test files of a folder.
fn test_files(path: &Path) -> Vec<PathBuf> {
    if path.is_file() {
        return vec![path.to_owned()];
    }
    let entries = path.read_dir().unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let mut files = Vec::from_iter(entries.flatten().map(|entry| entry.path()));
    files.retain(|file| file.to_string_lossy().ends_with(".test.yaml"));
    files.sort();
    files
}

fn read(file: &Path) -> (String, String) {
    let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
    (name, std::fs::read_to_string(file).expect("a test file is readable"))
}

fn tests_of(name: &str, text: &str) -> Vec<Test> {
    Suite::read(name, text.as_bytes()).tests
}

fn as_json(text: &str) -> Json {
    let mut diagnostics = Diagnostics::default();
    let documents = parse_yaml("suite", text, &mut diagnostics);
    assert!(!diagnostics.has_errors(), "{diagnostics}");
    documents[0].to_json()
}

fn faults(report: &Report) -> String {
    Vec::from_iter(report.faults.iter().map(ToString::to_string)).join("\n")
}

/// Runs the tests whose file and name hold `SARBAN_FILTER`.
fn assert_all_pass(tests: impl IntoIterator<Item = Test>) {
    let filter = env::var("SARBAN_FILTER").unwrap_or_default();
    let (mut passed, mut failed) = (0, 0);
    for test in tests {
        let title = format!("{}: {}", test.place.source, test.name);
        match title.contains(&filter).then(|| TestBench::default().run(&test)) {
            Some(report) if report.passed() => passed += 1,
            Some(report) => {
                failed += 1;
                println!("FAILED {title}\n{}\n", faults(&report));
            }
            None => {}
        }
    }
    assert!(failed == 0 && passed > 0, "{passed} passed, {failed} failed");
    println!("{passed} passed");
}

fn assert_files_pass(path: &Path) {
    let files = test_files(path).into_iter().map(|file| read(&file));
    assert_all_pass(files.flat_map(|(name, text)| tests_of(&name, &text)));
}

/// `SARBAN_CASES` names another folder or file of recordings.
fn recordings() -> PathBuf {
    env::var_os("SARBAN_CASES").map_or_else(|| tests_folder().join("camel/cases"), PathBuf::from)
}

#[test]
fn routes_do_what_camel_was_recorded_to_do() {
    assert_files_pass(&recordings());
}

#[test]
fn each_recording_that_differs_is_on_the_compatibility_page() {
    let page = std::fs::read_to_string(tests_folder().join("../docs/compatibility.md")).unwrap();
    let files = test_files(&tests_folder().join("camel/differing")).into_iter().map(|file| read(&file));
    let tests = Vec::from_iter(files.flat_map(|(name, text)| tests_of(&name, &text)));
    assert!(!tests.is_empty());
    for test in tests {
        assert!(!TestBench::default().run(&test).passed(), "`{}` agrees now: move it to cases/", test.name);
        assert!(page.contains(&format!("| {} |", test.name)), "`{}` is not listed", test.name);
    }
}

#[test]
fn every_spelling_and_every_use_of_a_bean_runs() {
    assert_files_pass(&tests_folder().join("routes"));
}

#[test]
fn a_spring_bean_of_the_users_own_class_asks_for_a_sarban_bean() {
    let mut suite = as_json(&read(&tests_folder().join("routes/spellings.test.yaml")).1);
    let tests = suite["tests"].as_array_mut().unwrap();
    tests.retain_mut(|test| test.as_object_mut().unwrap().remove("beans").is_some());
    let reported = faults(&TestBench::default().run(&tests_of("t", &suite.to_string())[0]));
    assert!(
        ["com.acme.Pricing", "beans", "javascript"].iter().all(|word| reported.contains(word)),
        "{reported}"
    );
}
