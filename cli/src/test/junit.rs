//! The results of tests as JUnit XML, which pipelines display.

use std::time::Duration;

use super::print::explanation;
use super::{Timed, failures};

pub fn report(results: &[Timed]) -> String {
    let mut xml = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n", totals(results));
    for suite in results.chunk_by(|(one, _), (next, _)| one.place.source == next.place.source) {
        let file = escape(&suite[0].0.place.source);
        xml += &format!("  <testsuite name=\"{file}\" {}>\n", totals(suite));
        for (report, time) in suite {
            let (name, time) = (escape(&report.name), time.as_secs_f64());
            xml += &format!(
                "    <testcase name=\"{name}\" classname=\"{file}\" file=\"{file}\" time=\"{time:.3}\">"
            );
            if !report.passed() {
                let text = explanation(report);
                let message = escape(text.lines().next().unwrap_or_default());
                xml += &format!("<failure message=\"{message}\">{}</failure>", escape(&text));
            }
            xml += "</testcase>\n";
        }
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn totals(results: &[Timed]) -> String {
    let time = results.iter().map(|(_, time)| time).sum::<Duration>().as_secs_f64();
    format!("tests=\"{}\" failures=\"{}\" errors=\"0\" time=\"{time:.3}\"", results.len(), failures(results))
}

/// Escapes text for an attribute or an element. Most control characters are replaced, because XML 1.0 cannot
/// represent them.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(character)),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push('\u{fffd}'),
            _ => escaped.push(character),
        }
    }
    escaped
}
