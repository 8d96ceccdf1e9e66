//! Formats dead letters as text or JSON. The sender of a message controls parts of the text, so it all goes
//! through `safe`.

use k8s_openapi::jiff::Timestamp;
use sarban_runner::letters::{Action, Body, Summary};
use serde::Serialize;
use serde_json::json;

use super::totals::{CauseKey, Listing, Outcomes};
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

fn exception(kind: &CauseKey) -> String {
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
fn failure_location(kind: &CauseKey) -> String {
    let route = kind.route.as_ref().filter(|_| kind.route != kind.route_id);
    let parts = route.into_iter().chain(&kind.route_id).chain(&kind.step).cloned();
    parts.reduce(|outer, inner| format!("{outer}/{inner}")).unwrap_or("-".into())
}

pub fn causes(listing: &Listing) -> String {
    let rows = listing.causes.iter().map(|cause| {
        let (kind, message) = (&cause.kind, short(cause.message.as_deref().unwrap_or("-")));
        [
            cause.count.to_string(),
            kind.store.clone(),
            failure_location(kind),
            exception(kind),
            time(cause.last),
            message,
        ]
    });
    let ungrouped = listing.total - listing.causes.iter().map(|cause| cause.count).sum::<u64>();
    let more =
        if ungrouped > 0 { format!("and {} of other causes\n", letters(ungrouped)) } else { String::new() };
    table::of(["COUNT", "STORE", "FAILED AT", "EXCEPTION", "LAST", "LAST MESSAGE"], rows) + &more
}

fn letter_table(listing: &Listing) -> String {
    let rows = listing.letters.iter().map(|letter| {
        let replays = letter.record.as_ref().map_or("-".into(), |record| record.replays.to_string());
        let kept = match (&letter.difference, &letter.record) {
            (None, _) => "original",
            (Some(_), None) => "unknown",
            (Some(_), Some(_)) => "changed",
        };
        let into = letter.into.clone().unwrap_or("-".into());
        [letter.id.clone(), time(letter.time), exception(&CauseKey::of(letter)), replays, into, kept.into()]
    });
    let more = match listing.total - listing.letters.len() as u64 {
        0 => String::new(),
        more => format!("and {more} more\n"),
    };
    match listing.letters.is_empty() {
        true => String::new(),
        false if listing.letters.iter().any(|it| it.next_redrive.is_some() || it.not_redriven.is_some()) => {
            let rows =
                rows.zip(&listing.letters).map(|([id, at, exception, replays, into, kept], letter)| {
                    [id, at, exception, replays, time(letter.next_redrive), into, kept]
                });
            table::of(["ID", "TIME", "EXCEPTION", "REPLAYS", "NEXT REDRIVE", "INTO", "MESSAGE"], rows) + &more
        }
        false => table::of(["ID", "TIME", "EXCEPTION", "REPLAYS", "INTO", "MESSAGE"], rows) + &more,
    }
}

pub fn list(listing: &Listing, output: Output) -> String {
    let stores = safe(&listing.stores.join(", ")).to_string();
    match output {
        Output::Json => pretty(listing),
        Output::Text if listing.total == 0 => format!("No letters in {stores}"),
        Output::Text => {
            format!(
                "{} in {stores}\n\n{}\n{}",
                letters(listing.total),
                causes(listing),
                letter_table(listing)
            )
        }
    }
}

/// Warns, before a replay, about the letters that no longer hold the original message.
pub fn differences(listing: &Listing) {
    for (difference, count) in &listing.differences {
        note("warning", &format!("{}: {difference}", letters(*count)));
    }
    if !listing.differences.is_empty() {
        note("help", "a replay sends these as they were kept; --unchanged leaves them out");
    }
}

pub fn dry_run(listing: &Listing, action: Action, output: Output) -> String {
    if output == Output::Json || listing.total == 0 {
        return list(listing, output);
    }
    let obstacle = listing.letters.iter().find_map(|letter| letter.obstacle.as_ref());
    let obstacle = obstacle.map(|obstacle| format!(": {}", safe(obstacle))).unwrap_or_default();
    let outcome = match (action, listing.obstructed) {
        (Action::Purge, _) => format!("{} would be purged", letters(listing.total)),
        (_, 0) => format!("{} would be replayed", letters(listing.total)),
        (_, left) => {
            format!("{} would be replayed, and {left} cannot be{obstacle}", letters(listing.total - left))
        }
    };
    format!("{}\nDry run: {outcome}", list(listing, output))
}

pub fn outcomes(outcomes: &Outcomes, action: Action, output: Output) -> String {
    if output == Output::Json {
        return pretty(outcomes);
    }
    let done = if action == Action::Purge { "purged" } else { "delivered" };
    let others = [
        (outcomes.returned, "failed again and returned"),
        (outcomes.kept, "kept"),
        (outcomes.taken, "taken by somebody else"),
        (outcomes.chosen.saturating_sub(outcomes.count()), "not reached or gone"),
    ];
    let others =
        others.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!(", {count} {what}"));
    let sum =
        format!("{}: {} {done}{}", letters(outcomes.chosen), outcomes.removed, String::from_iter(others));
    let rows = outcomes.failures.iter().map(|it| [it.id.clone(), it.ending.into(), it.cause.clone()]);
    if outcomes.failures.is_empty() {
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
        add("Failed at:", Some(&failure_location(&CauseKey::of(letter))));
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
    let due = letter.next_redrive.map(|due| format!("due at {}", time(Some(due))));
    add(
        "Redrive:",
        due.or(letter.not_redriven.as_ref().map(|reason| format!("none, since {reason}"))).as_deref(),
    );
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
