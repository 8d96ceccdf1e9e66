//! Phrases shared by the output formats of `explain`.

use sarban_engine::explain::{
    ClausePolicy, HandlerPolicy, Retries, RoutePolicy, StepOutline, Throttling, ThrottlingPolicy,
};

/// Replaces control characters, so that text from a manifest cannot control the terminal.
pub fn plain(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Joins lines, passing each through [`plain`].
pub fn page(lines: &[String]) -> String {
    lines.iter().map(|line| plain(line.trim_end()) + "\n").collect()
}

pub fn duration(millis: u64) -> String {
    let (hours, minutes, seconds) =
        (millis / 3_600_000, millis / 60_000 % 60, (millis % 60_000) as f64 / 1000.0);
    match (hours, minutes) {
        _ if millis < 1000 => format!("{millis}ms"),
        (0, 0) => format!("{seconds}s"),
        (0, _) => format!("{minutes}m{seconds}s"),
        _ => format!("{hours}h{minutes}m{seconds}s"),
    }
}

pub fn expects_reply(from: &str) -> bool {
    ["platform-http:", "cxf:"].iter().any(|scheme| from.starts_with(scheme))
}

pub fn step(step: &StepOutline) -> String {
    let named = [Some(step.kind), step.fails_over().then_some("failover"), step.detail.as_deref()];
    Vec::from_iter(named.into_iter().flatten()).join(" ")
}

pub fn retries(retries: &Retries) -> String {
    let count = match (retries.limit, &retries.retry_while) {
        (Some(0), _) => return "no retry".into(),
        (Some(1), _) => "1 retry".into(),
        (Some(limit), _) => format!("{limit} retries"),
        (None, Some(condition)) => format!("retries while {condition}"),
        (None, None) => "retries without end".into(),
    };
    let mut waits = Vec::from_iter(retries.waits_ms.iter().map(|wait| duration(*wait)));
    waits.extend(retries.limit.is_none_or(|limit| limit > waits.len() as u64).then(|| "...".into()));
    let jitter = retries.jitter.map(|share| format!(", each ±{:.0}%", share * 100.0)).unwrap_or_default();
    let total = retries.total_ms.map(|total| format!(" ({} in all)", duration(total))).unwrap_or_default();
    let asked =
        retries.retry_after_limit_ms.map(|it| format!(", or as Retry-After asks, up to {}", duration(it)));
    format!("{count}, after {}{jitter}{total}{}", waits.join(", "), asked.unwrap_or_default())
}

/// What the route's `pauseOnOutage` does, as lines. Empty if it has none.
pub fn pause(route: &RoutePolicy) -> Vec<String> {
    let Some(pause) = &route.handler.pause_on_outage else { return Vec::new() };
    if route.has_only_transient_messages() {
        return vec!["pauseOnOutage has no effect here, since no source keeps the messages".into()];
    }
    let outage = match pause.exceptions.is_empty() {
        true => "no connection, a timeout, an open breaker, or status 429, 502, 503 or 504".into(),
        false => pause.exceptions.join(", "),
    };
    let (interval, limit) = (duration(pause.probe_interval_ms), duration(pause.give_up_after_ms));
    vec![
        format!("pauseOnOutage for {outage}"),
        format!(
            "when its retries run out, the message waits and probes at least every {interval}, for up to {limit}"
        ),
    ]
}

pub fn throttling(policy: &ThrottlingPolicy) -> String {
    let effect = match policy.throttling {
        Throttling::Exceptions { keep_open: true, .. } => "keeps the route suspended".into(),
        Throttling::Exceptions { failure_threshold, half_open_after_ms, .. } => format!(
            "suspends the route for {} once the failures that nothing handled reach {failure_threshold}",
            duration(half_open_after_ms)
        ),
        Throttling::InFlight { max: Some(max), resume_at, counts_context, .. } => {
            let scope = if counts_context { " in all routes" } else { "" };
            format!("suspends the route above {max} messages in flight{scope}, and resumes it at {resume_at}")
        }
        _ => "never suspends the route".into(),
    };
    format!("route policy {}: {effect}", policy.name)
}

fn message_phrase(restores: Option<&str>) -> String {
    restores.map_or_else(|| "the message".into(), |part| format!("the original {part}"))
}

pub fn handler_outcome(handler: &HandlerPolicy) -> String {
    match &handler.dead_letter {
        Some(endpoint) => format!("{} goes to {endpoint}", message_phrase(handler.restores)),
        None if handler.kind == "noErrorHandler" => "the calling route's handler gets the failure".into(),
        None => "the caller gets the exception".into(),
    }
}

/// What happens to the failure after the clause has run.
pub fn clause_outcome(clause: &ClausePolicy, handler: &HandlerPolicy) -> String {
    let otherwise = match (&clause.steps, &handler.dead_letter) {
        (None, Some(_)) => "the caller sees no failure",
        _ => "the caller gets the exception",
    };
    let (outcome, condition) = match (&clause.handled, &clause.continued) {
        (_, Some(condition)) => ("the route goes on", condition),
        (Some(condition), _) => ("it is handled", condition),
        (None, None) => return otherwise.into(),
    };
    match condition.to_lowercase().as_str() {
        "true" => outcome.into(),
        "false" => otherwise.into(),
        _ => format!("{outcome} if {condition}; otherwise {otherwise}"),
    }
}

/// Where the clause sends the message, if anywhere.
pub fn clause_destination(clause: &ClausePolicy, handler: &HandlerPolicy) -> Option<String> {
    let continues = clause.continued.as_ref().is_some_and(|it| it.eq_ignore_ascii_case("true"));
    match (&clause.steps, &handler.dead_letter) {
        (Some(_), _) => Some(format!("its steps get {}", message_phrase(clause.restores))),
        (None, Some(endpoint)) if !continues => {
            Some(format!("{} goes to {endpoint}", message_phrase(clause.restores)))
        }
        (None, _) => None,
    }
}
