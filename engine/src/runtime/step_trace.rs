//! The log lines of a route that has `trace: true`.

use super::Frame;
use crate::base::logging::{Level, clipped, listed};
use crate::{Exchange, convert};

/// The most characters that a line shows of the headers, and of the body.
const MAX_CHARS: usize = 1000;

/// Logs the message as it comes to a step.
pub(super) fn log(step_id: &str, exchange: &Exchange, at: Frame<'_>) {
    if Level::Info.is_enabled() {
        // Mask before clipping, since a secret that is cut in two would not be found.
        let shown = |text: &str| clipped(&at.context.redactor.redact(text), MAX_CHARS);
        let headers = shown(&listed(&exchange.message.headers));
        let body = shown(convert::body_text(exchange).as_deref().unwrap_or("null"));
        let line = format!("message {} at step {step_id}: Headers: {headers}, Body: {body}", exchange.id());
        Level::Info.log(Some(&at.route.id), Some("trace"), &line);
    }
}
