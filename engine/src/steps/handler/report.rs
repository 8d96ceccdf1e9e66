//! The log lines of the error handler.

use std::fmt::Write as _;

use super::recover::Recovery;
use crate::base::logging::{Level, clipped, listed};
use crate::base::observer::Intent;
use crate::{Exception, Exchange, convert};

/// The most characters of a body that `logExhaustedMessageBody` shows.
const MAX_BODY: usize = 1000;

fn write(recovery: &Recovery<'_>, level: Level, exchange: &Exchange, text: impl FnOnce() -> String) {
    if level.is_enabled() {
        let line = format!("message {} at step {}: {}", exchange.id(), recovery.step.id, text());
        level.log(Some(&recovery.at.route.id), recovery.handler.log_name.as_deref(), &line);
    }
}

fn described(exception: &Exception, with_causes: bool) -> String {
    if with_causes { exception.trace() } else { exception.to_string() }
}

pub(super) fn failed_attempt(recovery: &Recovery<'_>, exception: &Exception, exchange: &Exchange) {
    let (log, attempt) = (&recovery.policy.log, recovery.failures);
    if (attempt - 1).is_multiple_of(log.attempt_interval.max(1)) {
        let causes = log.attempt_causes == Some(true);
        write(recovery, log.attempts, exchange, || {
            format!("attempt {attempt} failed: {}", described(exception, causes))
        });
    }
}

pub(super) fn given_up(recovery: &Recovery<'_>, exchange: &Exchange) {
    write(recovery, Level::Warn, exchange, || "it has waited for `giveUpAfter`, and waits no longer".into());
}

pub(super) fn exhausted(recovery: &Recovery<'_>, intent: Intent, exception: &Exception, exchange: &Exchange) {
    let log = &recovery.policy.log;
    let (wanted, end) = match intent {
        _ if exchange.exception.is_some() => (Some(true), "the failure goes to the caller"),
        Intent::Continue => (log.continued, "the route goes on"),
        Intent::DeadLetter => (log.handled, "it was handed to the dead letter endpoint"),
        Intent::Handle | Intent::Fail => (log.handled, "a clause handled it"),
    };
    let level = match log.exhausted {
        _ if wanted != Some(true) => Level::Off,
        level if exchange.handling.is_rollback_only() => level.min(Level::Warn),
        level => level,
    };
    write(recovery, level, exchange, || {
        let mut text = format!(
            "exhausted after attempt {}, and {end}: {}",
            recovery.failures,
            described(exception, log.causes)
        );
        if log.history == Some(true) {
            let _ = write!(text, "\n{}", exchange.history());
            if log.body == Some(true) {
                let body = clipped(convert::body_text(exchange).as_deref().unwrap_or("null"), MAX_BODY);
                let _ = write!(text, "\nHeaders: {}\nBody: {body}", listed(&exchange.message.headers));
            }
        }
        text
    });
}

/// The dead letter endpoint or the steps of a clause have failed.
pub(super) fn failure_processor_failed(
    recovery: &Recovery<'_>,
    new: &Exception,
    lost: bool,
    exchange: &Exchange,
) {
    let log = &recovery.policy.log;
    let end = if lost { ", and the message is dropped" } else { "" };
    let level = if log.new_exception { Level::Warn } else { Level::Off };
    write(recovery, level, exchange, || {
        format!("handing it over failed too{end}: {}", described(new, log.causes))
    });
}

pub(super) fn failed_hook(recovery: &Recovery<'_>, hook: &str, ignored: &Exception, exchange: &Exchange) {
    write(recovery, Level::Warn, exchange, || format!("the {hook} bean failed, which is ignored: {ignored}"));
}

pub(super) fn failed_predicate(
    recovery: &Recovery<'_>,
    option: &str,
    failure: &Exception,
    exchange: &Exchange,
) {
    write(recovery, Level::Warn, exchange, || format!("`{option}` failed, and counts as false: {failure}"));
}

pub(super) fn outdated_clause(recovery: &Recovery<'_>, exchange: &Exchange) {
    write(recovery, Level::Warn, exchange, || {
        "no clause matches the last failure, so the clause of an earlier attempt does not handle it".into()
    });
}

pub(super) fn handler_loop(recovery: &Recovery<'_>, exchange: &Exchange) {
    write(recovery, Level::Warn, exchange, || {
        "the error handler has led back to itself, and gives up".into()
    });
}
