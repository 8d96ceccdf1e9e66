//! Findings in SARIF 2.1.0, which code scanning shows in a pull request.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use sarban_crds::manifests::Finding;
use sarban_engine::{Code, Diagnostic};
use serde_json::{Value, json};

/// The manual's section on each code becomes the help text of that code's rule.
const MANUAL: &str = include_str!("../../docs/warnings.md");

const PATH_ENCODE_SET: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

pub fn log(findings: &[Finding]) -> Value {
    let rules = Vec::from_iter(Code::ALL.iter().map(rule));
    let driver = json!({"name": "sarban", "version": env!("CARGO_PKG_VERSION"), "rules": rules});
    let results = Vec::from_iter(findings.iter().map(|finding| result(&finding.diagnostic)));
    json!({
        "version": "2.1.0",
        "runs": [{"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": results}],
    })
}

fn rule(code: &Code) -> Value {
    let entry = MANUAL.split_once(&format!("### {code:?}\n")).and_then(|(_, rest)| rest.split("\n#").next());
    let entry = entry.unwrap_or_default().trim();
    let sentence = entry.replace('\n', " ").split_inclusive(". ").next().map(|it| it.trim().to_owned());
    json!({
        "id": code,
        "shortDescription": {"text": sentence},
        "fullDescription": {"text": entry},
        "help": {"text": entry, "markdown": entry},
    })
}

fn result(Diagnostic { severity, place, problem }: &Diagnostic) -> Value {
    let uri = utf8_percent_encode(place.source.trim_start_matches("./"), PATH_ENCODE_SET).to_string();
    let (line, column) = place.position.map_or((1, 1), |position| (position.line, position.column));
    let region = json!({"startLine": line, "startColumn": column});
    json!({
        "ruleId": problem.code,
        "level": severity,
        "message": {"text": problem.to_string()},
        "locations": [{"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}],
    })
}
