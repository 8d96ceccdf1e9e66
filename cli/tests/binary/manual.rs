//! Checks the manual's examples and links, the schema for editors, and shell completion.

use std::path::{Path, PathBuf};
use std::process::Command;

use sarban::engine::Diagnostics;
use sarban::engine::syntax::parse_yaml;
use serde_json::{Value as Json, json};

use crate::harness::Folder;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The path and text of each file below `folder` whose name ends with `ending`.
fn files(folder: &Path, ending: &str) -> Vec<(PathBuf, String)> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| match path.to_string_lossy().ends_with(ending) {
        _ if path.is_dir() && !path.ends_with("target") && !path.ends_with(".git") => files(&path, ending),
        true => vec![(path.clone(), std::fs::read_to_string(path).unwrap())],
        false => Vec::new(),
    });
    found.collect()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let opening = format!("```{language}\n");
    page.split(&opening).skip(1).map(|rest| rest.split("```").next().unwrap()).collect()
}

/// An example may depend on something from another page, so missing references and files are allowed.
#[test]
fn every_manifest_and_camel_file_in_the_manual_passes_the_check() {
    let (mut checked, mut errors) = (0, Vec::new());
    for (path, page) in files(&root(), ".md") {
        let is_complete = |block: &&str| {
            block.lines().any(|line| line.starts_with("apiVersion: sarban.dev/"))
                || ["- from:", "- route:", "- errorHandler:", "- rest:"]
                    .iter()
                    .any(|item| block.starts_with(item))
        };
        for block in blocks(&page, "yaml").into_iter().filter(is_complete) {
            let report = Folder::with(&[("a.yaml", block)]).sarban("check a.yaml -o json").stdout;
            let report: Json = serde_json::from_str(&report).unwrap();
            let is_error = |it: &&Json| {
                it["severity"] == "error"
                    && it["code"] != "MissingReference"
                    && !it["message"].as_str().unwrap().contains("unknown file")
            };
            let found = report["findings"].as_array().unwrap().iter().filter(is_error);
            errors.extend(found.map(|it| format!("{}: {}", path.display(), it["message"])));
            checked += 1;
        }
    }
    assert!(errors.is_empty() && checked >= 10, "{checked} checked\n{}", errors.join("\n"));
}

#[test]
fn every_link_in_the_manual_leads_somewhere() {
    let anchor = |heading: &str| {
        let kept = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        kept.replace(|it: char| !it.is_alphanumeric() && !"-_".contains(it), "")
    };
    let mut broken = Vec::new();
    for (path, page) in files(&root(), ".md") {
        let prose = String::from_iter(page.split("```").step_by(2));
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for target in targets.filter(|target| !target.contains("://")) {
            let (file, wanted) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { path.clone() } else { path.with_file_name("").join(file) };
            let has_heading =
                |text: String| text.lines().any(|it| it.starts_with('#') && anchor(it) == wanted);
            if !file.exists() || !wanted.is_empty() && !std::fs::read_to_string(file).is_ok_and(has_heading) {
                broken.push(format!("{}: {target}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn the_reference_of_the_commands_is_current() {
    let is_current = Folder::with(&[]).sarban("reference commands").stdout
        == include_str!("../../../docs/reference/commands.md");
    assert!(is_current, "a command has changed: run `make generated`");
}

#[test]
fn the_schema_of_resources_takes_the_examples_and_marks_typos() {
    let schema = serde_json::from_str(&Folder::with(&[]).sarban("reference resource-schema").stdout).unwrap();
    let schema = jsonschema::validator_for(&schema).unwrap();
    let examples = files(&root().join("examples"), ".yaml")
        .into_iter()
        .filter(|(path, _)| !path.to_string_lossy().contains("templates"));
    let documents = examples.flat_map(|(_, text)| parse_yaml("example", &text, &mut Diagnostics::default()));
    let documents = Vec::from_iter(documents.map(|document| document.to_json()));
    assert!(documents.iter().filter(|it| it["kind"] == "Route").count() > 5);
    for document in &documents {
        assert_eq!(schema.validate(document).map_err(|error| error.to_string()), Ok(()));
    }
    for (kind, spec) in [
        ("Route", json!({"errorHandlerReff": "a"})),
        (
            "Route",
            json!({"from": {"uri": "direct:a", "steps": [{"split": {"simple": "a", "steps": [{"setBdy": {}}]}}]}}),
        ),
        ("RouteConfiguration", json!({"onException": [{"exception": "a.B", "handeld": true}]})),
        (
            "ErrorHandler",
            json!({"deadLetterChannel": {"deadLetterUri": "log:a", "redeliveryPolicy": {"delay": 1}}}),
        ),
    ] {
        let resource =
            json!({"apiVersion": "sarban.dev/v1alpha1", "kind": kind, "metadata": {}, "spec": spec});
        assert!(!schema.is_valid(&resource), "{resource}");
    }
}

#[test]
fn bash_completes_commands_and_options() {
    let script = Folder::with(&[]).sarban("completion bash").stdout;
    for (line, expected) in
        [("imp", "import"), ("explain --exc", "--exception"), ("dead-letters replay --dry", "--dry-run")]
    {
        let ask = "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _sarban sarban ${COMP_WORDS[-1]} ${COMP_WORDS[-2]}; echo ${COMPREPLY[@]}";
        let folder = Folder::with(&[("ask", &format!("{script}\nCOMP_WORDS=(sarban {line}); {ask}"))]);
        let output = Command::new("bash").arg(folder.path("ask")).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), expected);
    }
}
