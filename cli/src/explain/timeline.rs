//! Prints the handling of one failure as a timeline.

use sarban_engine::explain::{Event, Explanation, Intent, TimelineEntry};

use super::phrases::{self, duration};

/// Of a longer timeline, only the start and the end are shown.
const MAX_MOMENTS: usize = 40;

pub fn text(explanation: &Explanation) -> String {
    let mut lines =
        vec![format!("route {}, from {}: {} fails", explanation.route, explanation.from, explanation.at)];
    if explanation.steered {
        lines.push(
            "  The message was led there, past the steps before it. --body and --header give a real one."
                .into(),
        );
    }
    lines.push(String::new());
    for moment in shown(explanation) {
        let (time, texts) = moment.map_or_else(
            || (String::new(), vec!["...".into()]),
            |it| (duration(it.at_ms), describe(&it.event)),
        );
        let times = std::iter::once(time.as_str()).chain(std::iter::repeat(""));
        lines.extend(times.zip(texts).map(|(time, line)| format!("{time:>10}  {line}")));
    }
    lines.push(String::new());
    lines.extend(ending(explanation).into_iter().map(|(label, text)| format!("  {label:<10}{text}")));
    phrases::page(&lines)
}

/// The moments to show, from the first attempt on. `None` marks where some are left out.
pub fn shown(explanation: &Explanation) -> Vec<Option<&TimelineEntry>> {
    let moments = explanation.timeline.iter().skip_while(|it| !matches!(it.event, Event::Attempt { .. }));
    let mut moments = Vec::from_iter(moments.map(Some));
    if moments.len() > MAX_MOMENTS {
        moments.splice(MAX_MOMENTS / 2..moments.len() - MAX_MOMENTS / 4, [None]);
    }
    moments
}

pub fn describe(event: &Event) -> Vec<String> {
    match event {
        Event::Attempt { number, exception } if exception.is_empty() => {
            vec![format!("attempt {number} succeeds")]
        }
        Event::Attempt { number, exception } => {
            vec![format!("attempt {number} fails: {}", exception.join(" <- "))]
        }
        Event::Judged { route, step, handler, origin, place, clauses } => {
            let mut lines = vec![
                format!("{handler} takes it, at step {step} of route {route}"),
                format!("  from {origin}  ({place})"),
            ];
            for clause in clauses.iter().filter(|it| it.wins).chain(clauses.iter().filter(|it| !it.wins)) {
                let outcome = if clause.wins { "wins" } else { "loses" };
                lines.push(format!(
                    "  onException {} {outcome}: {}",
                    clause.exceptions.join(", "),
                    clause.reason
                ));
                lines.push(format!("    from {}  ({})", clause.origin, clause.place));
            }
            lines
        }
        Event::Waited { wait_ms } => vec![format!("waits {}", duration(*wait_ms))],
        Event::Paused { route, step } => vec![
            format!("pauses for an outage, at step {step} of route {route}"),
            "  the message stays with its source, and the consumer takes no more".into(),
        ],
        Event::Probed { count: 1 } => vec!["1 probe has failed".into()],
        Event::Probed { count } => vec![format!("{count} probes have failed")],
        Event::Resumed { paused_ms } => vec![format!("resumes after {}, and ramps up", duration(*paused_ms))],
        Event::GaveUp { paused_ms } => {
            vec![format!("gives this message up after {}; the next one probes", duration(*paused_ms))]
        }
        Event::Exhausted { intent, clause_steps, dead_letter, .. } => {
            let destination = match dead_letter {
                Some(endpoint) => format!("the message goes to {endpoint}, and "),
                None if *clause_steps => "the clause's steps run, and ".into(),
                None => String::new(),
            };
            let outcome = match intent {
                Intent::Continue => "the route goes on",
                Intent::Fail => "the failure stands",
                _ => "the failure is handled",
            };
            vec![format!("no more retries: {destination}{outcome}")]
        }
        Event::TakenOver { by, place } => vec![format!("{by} takes over  ({place})")],
        Event::Redriven { number, of } => {
            let condition = if *number > 1 { ", if it has failed again" } else { "" };
            let end = if number == of { "; if that fails, the letter stays" } else { "" };
            vec![format!("redrive {number} of {of} replays the letter{condition}{end}")]
        }
        Event::NotRedriven { reason } => vec![format!("no redrive: {reason}")],
        Event::Sent { to } => vec![format!("sends to {to}")],
        _ => Vec::new(),
    }
}

pub fn ending(explanation: &Explanation) -> Vec<(&'static str, String)> {
    let mut attempts =
        format!("{}, with {} of waiting", explanation.attempts, duration(explanation.waited_ms));
    if explanation.paused_ms > 0 {
        attempts += &format!(" and {} of pause", duration(explanation.paused_ms));
    }
    if explanation.endless {
        return vec![("attempts", format!("{attempts}, and no end in sight"))];
    }
    let dead_letter_endpoint = explanation.timeline.iter().rev().find_map(|moment| match &moment.event {
        Event::Exhausted { dead_letter, .. } => dead_letter.clone(),
        _ => None,
    });
    let destinations =
        Some(explanation.destinations.join(", ")).filter(|it| !it.is_empty()).or(dead_letter_endpoint);
    vec![
        ("attempts", attempts),
        ("ends at", destinations.unwrap_or_else(|| "no endpoint".into())),
        ("caller", caller(explanation)),
    ]
}

fn caller(explanation: &Explanation) -> String {
    let failure = Some(explanation.failure.join(" <- "))
        .filter(|it| !it.is_empty())
        .unwrap_or_else(|| "a rollback".into());
    let reply =
        explanation.reply.as_ref().map_or_else(|| "no body".into(), |reply| format!("the body {reply:?}"));
    let code = explanation.response_code.map(|code| format!("status {code} and ")).unwrap_or_default();
    let source = match explanation.from.split(':').next().unwrap_or_default() {
        "rest" | "servlet" | "jetty" | "undertow" | "netty-http" | "netty4-http" => "platform-http",
        "direct-vm" => "direct",
        "vm" => "seda",
        "scheduler" | "quartz" | "quartz2" => "timer",
        other => other,
    };
    match (source, explanation.acknowledged) {
        ("platform-http", false) => format!("gets an error status for {failure}"),
        ("cxf", false) => format!("gets a SOAP fault for {failure}"),
        ("platform-http" | "cxf" | "direct" | "kamelet", true) => {
            format!("sees no failure, and gets {code}{reply}")
        }
        ("direct" | "kamelet", false) => format!("gets {failure}"),
        ("seda" | "timer" | "cron", true) => "sees no failure".into(),
        ("seda", false) => format!(
            "gets {failure}; the message comes again from its broker, folder or table, and otherwise nothing keeps it"
        ),
        ("timer" | "cron", false) => format!("gets {failure}; nothing keeps the message"),
        (_, true) => "sees no failure, and acknowledges the message".into(),
        (_, false) => format!("gets {failure}, and by default leaves the message with its source"),
    }
}
