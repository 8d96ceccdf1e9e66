//! Formats findings as compiler-style text or as JSON.

use std::io::IsTerminal;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use sarban_crds::manifests::Finding;
use sarban_engine::{Diagnostic, Severity};
use serde_json::{Value, json};

/// Each finding with its source line, followed by a blank line. In colour if `stream` is a terminal.
pub fn text(findings: &[Finding], stream: &impl IsTerminal) -> String {
    let in_colour = stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
    findings.iter().map(|finding| renderer.render(&[group(finding)]) + "\n\n").collect()
}

fn group(Finding { diagnostic, line }: &Finding) -> Group<'_> {
    let Diagnostic { severity, place, problem } = diagnostic;
    let level = if *severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let group = Group::with_title(level.primary_title(&problem.message).id(format!("{:?}", problem.code)));
    let group = match line.as_ref().zip(place.position) {
        Some((line, position)) => {
            let mark = AnnotationKind::Primary.span(word_at(line, position.column));
            group.element(
                Snippet::source(line).path(&*place.source).line_start(position.line).annotation(mark),
            )
        }
        None => group.element(Origin::path(place.to_string())),
    };
    // The renderer escapes control characters in a title, but not in a help note.
    let help = problem.help.iter().map(|help| help.replace(char::is_control, "\u{fffd}"));
    group.elements(help.map(|help| Level::HELP.message(help)))
}

/// The byte range of the key or word that starts at `column`.
fn word_at(line: &str, column: usize) -> std::ops::Range<usize> {
    let start = line.char_indices().nth(column.saturating_sub(1)).map_or(line.len(), |(at, _)| at);
    let ends_word =
        |(_, character): &(usize, char)| character.is_whitespace() || ":,=>]}".contains(*character);
    start..line[start..].char_indices().skip(1).find(ends_word).map_or(line.len(), |(at, _)| start + at)
}

pub fn json(findings: &[Finding]) -> Value {
    let object = |Finding { diagnostic: Diagnostic { severity, place, problem }, .. }: &Finding| {
        json!({
            "severity": severity,
            "code": problem.code,
            "message": problem.message,
            "help": problem.help,
            "file": place.source.as_str(),
            "line": place.position.map(|position| position.line),
            "column": place.position.map(|position| position.column),
            "field": Some(place.field()).filter(|field| !field.is_empty()),
        })
    };
    findings.iter().map(object).collect()
}
