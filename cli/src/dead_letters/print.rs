//! Letters for people and for programs. Whoever sent a message wrote parts of these texts, so all pass `safe`.

use k8s_openapi::jiff::Timestamp;
use sarban_runner::letters::{Action, Body, Summary};
use serde::Serialize;
use serde_json::json;

use super::tally::{Endings, Found, Kind};
use crate::inputs::Output;
use crate::table::{self, safe};

/// How much of an exception's message a table shows.
const MAX_CHARACTERS: usize = 80;

pub fn note(level: &str, text: &str) {
    eprintln!("{level}: {}", safe(text));
}

pub fn letters(count: u64) -> String {
    format!("{count} letter{}", if count == 1 { "" } else { "s" })
}

fn pretty(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).unwrap_or_default()
}

fn time(time: Option<Timestamp>) -> String {
    time.map_or("-".into(), |time| format!("{time:.0}"))
}

fn short(text: &str) -> String {
    text.char_indices().nth(MAX_CHARACTERS).map_or(text.into(), |(end, _)| format!("{}...", &text[..end]))
}

fn exception(kind: &Kind) -> String {
    let simple = |name: &String| name.rsplit('.').next().unwrap_or_default().to_owned();
    match kind
        .exception
        .iter()
        .chain(&kind.root_cause)
        .map(simple)
        .reduce(|outer, root| format!("{outer} < {root}"))
    {
        Some(names) => names,
        None if kind.damaged => "(damaged record)".into(),
        None => "(no record)".into(),
    }
}

/// `ROUTE/ROUTE_ID/STEP`, without the Route if its name is the route's id.
fn place(kind: &Kind) -> String {
    let route = kind.route.as_ref().filter(|_| kind.route != kind.route_id);
    let parts = route.into_iter().chain(&kind.route_id).chain(&kind.step).cloned();
    parts.reduce(|outer, inner| format!("{outer}/{inner}")).unwrap_or("-".into())
}

pub fn causes(found: &Found) -> String {
    let rows = found.causes.iter().map(|cause| {
        let (kind, message) = (&cause.kind, short(cause.message.as_deref().unwrap_or("-")));
        [cause.count.to_string(), kind.store.clone(), place(kind), exception(kind), time(cause.last), message]
    });
    let ungrouped = found.total - found.causes.iter().map(|cause| cause.count).sum::<u64>();
    let more =
        if ungrouped > 0 { format!("and {} of other causes\n", letters(ungrouped)) } else { String::new() };
    table::of(["COUNT", "STORE", "FAILED AT", "EXCEPTION", "LAST", "LAST MESSAGE"], rows) + &more
}

fn named(found: &Found) -> String {
    let rows = found.letters.iter().map(|letter| {
        let replays = letter.record.as_ref().map_or("-".into(), |record| record.replays.to_string());
        let kept = match (&letter.difference, &letter.record) {
            (None, _) => "original",
            (Some(_), None) => "unknown",
            (Some(_), Some(_)) => "changed",
        };
        let into = letter.into.clone().unwrap_or("-".into());
        [letter.id.clone(), time(letter.time), exception(&Kind::of(letter)), replays, into, kept.into()]
    });
    let more = match found.total - found.letters.len() as u64 {
        0 => String::new(),
        more => format!("and {more} more\n"),
    };
    match found.letters.is_empty() {
        true => String::new(),
        false => table::of(["ID", "TIME", "EXCEPTION", "REPLAYS", "INTO", "MESSAGE"], rows) + &more,
    }
}

pub fn list(found: &Found, output: Output) -> String {
    let stores = safe(&found.stores.join(", ")).to_string();
    match output {
        Output::Json => pretty(found),
        Output::Text if found.total == 0 => format!("No letters in {stores}"),
        Output::Text => {
            format!("{} in {stores}\n\n{}\n{}", letters(found.total), causes(found), named(found))
        }
    }
}

/// Says which messages will not be as they first came in, before any is sent.
pub fn differences(found: &Found) {
    for (difference, count) in &found.differences {
        note("warning", &format!("{}: {difference}", letters(*count)));
    }
    if !found.differences.is_empty() {
        note("help", "a replay sends these as they were kept; --unchanged leaves them out");
    }
}

pub fn rehearsal(found: &Found, action: Action, output: Output) -> String {
    if output == Output::Json || found.total == 0 {
        return list(found, output);
    }
    let obstacle = found.letters.iter().find_map(|letter| letter.obstacle.as_ref());
    let obstacle = obstacle.map(|obstacle| format!(": {}", safe(obstacle))).unwrap_or_default();
    let verdict = match (action, found.obstructed) {
        (Action::Purge, _) => format!("{} would be purged", letters(found.total)),
        (_, 0) => format!("{} would be replayed", letters(found.total)),
        (_, left) => {
            format!("{} would be replayed, and {left} cannot be{obstacle}", letters(found.total - left))
        }
    };
    format!("{}\nDry run: {verdict}", list(found, output))
}

pub fn endings(endings: &Endings, action: Action, output: Output) -> String {
    if output == Output::Json {
        return pretty(endings);
    }
    let done = if action == Action::Purge { "purged" } else { "delivered" };
    let others = [
        (endings.returned, "failed again and returned"),
        (endings.kept, "kept"),
        (endings.taken, "taken by somebody else"),
        (endings.chosen.saturating_sub(endings.count()), "not reached or gone"),
    ];
    let others =
        others.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!(", {count} {what}"));
    let sum = format!("{}: {} {done}{}", letters(endings.chosen), endings.removed, String::from_iter(others));
    let rows = endings.failures.iter().map(|it| [it.id.clone(), it.ending.into(), it.cause.clone()]);
    if endings.failures.is_empty() {
        sum
    } else {
        format!("{}\n{sum}", table::of(["ID", "ENDING", "CAUSE"], rows))
    }
}

pub fn letter(letter: &Summary, headers: &[(String, String)], body: &Body, output: Output) -> String {
    if output == Output::Json {
        let mut all = json!(letter);
        all["headers"] = headers.iter().map(|(name, value)| (name, value.as_str())).collect();
        all["body"] = json!(body);
        return pretty(&all);
    }
    let mut text = String::new();
    let mut add = |name: &str, value: Option<&str>| {
        text.extend(value.map(|value| format!("{name:<12}{}\n", safe(value))));
    };
    add("Id:", Some(&letter.id));
    add("Store:", Some(&letter.store));
    add("Time:", Some(&time(letter.time)));
    if let Some(record) = &letter.record {
        add("Source:", record.source.as_deref());
        add("Failed at:", Some(&place(&Kind::of(letter))));
        add("Endpoint:", record.endpoint.as_deref());
        for (depth, exception) in record.exceptions.iter().enumerate() {
            let message =
                exception.message.as_ref().map(|message| format!(": {message}")).unwrap_or_default();
            add(
                if depth == 0 { "Exception:" } else { "Caused by:" },
                Some(&format!("{}{message}", exception.kind)),
            );
        }
        add("Attempts:", Some(&record.attempts.to_string()));
        add("Replays:", Some(&record.replays.to_string()));
    } else {
        add("Record:", Some(letter.damage.as_deref().unwrap_or("none")));
    }
    add("Enters:", letter.into.as_deref().or(letter.obstacle.as_deref()));
    add("Message:", Some(letter.difference.as_deref().unwrap_or("as it first came in")));
    text += "\nHeaders:\n";
    text.extend(headers.iter().map(|(name, value)| format!("  {}: {}\n", safe(name), safe(value))));
    let form = if body.text.is_some() { "" } else { ", in Base64" };
    let part = if body.clipped { ", of which this is the start" } else { "" };
    text += &format!("\nBody ({} bytes{form}{part}):\n", body.bytes);
    let lines = body.text.iter().chain(&body.base64).flat_map(|content| content.lines());
    text + &String::from_iter(lines.map(|line| format!("  {}\n", safe(&line.replace('\t', "    ")))))
}
