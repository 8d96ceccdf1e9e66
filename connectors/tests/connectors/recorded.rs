//! Camel's recorded cases that need a connector or a data format of this crate.

use std::path::Path;
use std::{env, fs};

use sarban_connectors::{HttpServer, components};
use sarban_engine::testing::{Load, Suite, TestBench};
use sarban_engine::{Definitions, Diagnostics, Environment};

/// The name and the content of each file in `folder`, sorted by name.
fn files_in(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    let name = |path: &Path| path.file_name().unwrap().to_string_lossy().into_owned();
    let mut files = Vec::from_iter(paths.map(|path| (name(&path), fs::read(&path).unwrap())));
    files.sort();
    files
}

/// `SARBAN_FILTER` picks tests by file or name, and `SARBAN_CASES` names another folder of recordings.
#[test]
fn routes_do_what_camel_was_recorded_to_do() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/camel/connectors");
    let mut environment = Environment::default();
    let route_files = files_in(&own.join("files")).into_iter();
    environment.files.extend(route_files.map(|(name, content)| (name.into(), content.into())));
    let loader = |load: &Load<'_>, diagnostics: &mut Diagnostics| {
        let mut definitions = Definitions::default();
        load.define(&mut definitions, diagnostics);
        (definitions, environment.clone())
    };
    let components = components(&HttpServer::new());
    let bench = TestBench { components, loader: Some(&loader), ..TestBench::default() };

    let filter = env::var("SARBAN_FILTER").unwrap_or_default();
    let (mut passed, mut failed) = (0, 0);
    let suites = files_in(&env::var_os("SARBAN_CASES").map_or(own, Into::into));
    for (name, text) in suites.into_iter().filter(|(name, _)| name.ends_with(".test.yaml")) {
        // Camel always leaves out the cells that have no key.
        let text = String::from_utf8(text).unwrap();
        let mut text = text.replace("{csv: {use", "{csv: {ignoreExtraCells: true, use").into_bytes();
        // The bench calls its loader only for a test that has `load`.
        text.extend(b"\nload: [files]\n");
        for test in Suite::read(&name, &text).tests {
            let title = format!("{name}: {}", test.name);
            match title.contains(&filter).then(|| bench.run(&test)) {
                Some(report) if report.passed() => passed += 1,
                Some(report) => {
                    failed += 1;
                    println!("FAILED {title}");
                    report.faults.iter().for_each(|fault| println!("{fault}"));
                }
                None => {}
            }
        }
    }
    assert!(failed == 0 && passed > 0, "{passed} passed, {failed} failed");
    println!("{passed} passed");
}
