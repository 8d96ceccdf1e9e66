//! The results of tests, for people and as JSON.

use std::collections::HashSet;

use sarban_engine::testing::{Difference, Fault, Report};
use sarban_engine::{Diagnostic, Place};
use serde_json::{Value, json};

use super::{Timed, failures};

pub fn text(results: &[Timed]) -> String {
    let (mut text, mut warned) = (String::new(), HashSet::new());
    for (report, _) in results {
        if report.passed() {
            // Tests that load the same file share its warnings.
            let fresh = warnings(report).filter(|warning| warned.insert(warning.clone()));
            text.extend(fresh.map(|warning| warning + "\n"));
        } else {
            text += &format!("FAILED {}: {}\n", report.place.source, report.name.replace('\n', " "));
            text.extend(explanation(report).lines().map(|line| format!("  {line}\n")));
            text.push('\n');
        }
    }
    let failed = failures(results);
    text += &format!("{} passed, {failed} failed", results.len() - failed);
    // A name or a URI must not be able to control the terminal.
    text.replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
}

/// The faults, then the warnings, which may be their cause.
pub fn explanation(report: &Report) -> String {
    Vec::from_iter(report.faults.iter().map(ToString::to_string).chain(warnings(report))).join("\n")
}

fn warnings(report: &Report) -> impl Iterator<Item = String> {
    report.warnings.iter().map(|warning| format!("warning: {warning}"))
}

pub fn json(results: &[Timed]) -> Value {
    let tests = results.iter().map(|(report, _)| {
        let faults = Vec::from_iter(report.faults.iter().map(fault));
        let warnings = Vec::from_iter(report.warnings.iter().map(diagnostic));
        let test = json!({"name": report.name.as_str(), "passed": report.passed(), "faults": faults, "warnings": warnings});
        with_location(test, &report.place)
    });
    let failed = failures(results);
    json!({"passed": results.len() - failed, "failed": failed, "tests": Vec::from_iter(tests)})
}

fn fault(fault: &Fault) -> Value {
    match fault {
        Fault::Mistake(error) => diagnostic(error),
        Fault::Unfinished(reason) => json!({"code": "Unfinished", "message": reason}),
        Fault::Difference(Difference { place, subject, expected, actual }) => with_location(
            json!({"code": "Difference", "message": subject, "expected": expected, "actual": actual}),
            place,
        ),
    }
}

fn diagnostic(diagnostic: &Diagnostic) -> Value {
    with_location(json!(diagnostic.problem), &diagnostic.place)
}

fn with_location(mut object: Value, place: &Place) -> Value {
    object["file"] = place.source.as_str().into();
    object["line"] = place.position.map(|position| position.line).into();
    object["column"] = place.position.map(|position| position.column).into();
    object
}
