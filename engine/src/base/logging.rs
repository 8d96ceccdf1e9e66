//! Log levels as Camel names them, and logging at a level that a route chooses.

use crate::{FromText, Problem, one_of};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    #[default]
    Off,
    Trace,
    Debug,
    Info,
    Warn,
    Error,
}

impl FromText for Level {
    fn from_text(text: &str) -> Result<Self, Problem> {
        use Level::*;
        one_of(
            text,
            &[
                ("TRACE", Trace),
                ("DEBUG", Debug),
                ("INFO", Info),
                ("WARN", Warn),
                ("ERROR", Error),
                ("OFF", Off),
            ],
        )
    }
}

impl Level {
    pub fn is_enabled(self) -> bool {
        match self {
            Self::Off => false,
            Self::Trace => tracing::enabled!(target: "sarban::route", tracing::Level::TRACE),
            Self::Debug => tracing::enabled!(target: "sarban::route", tracing::Level::DEBUG),
            Self::Info => tracing::enabled!(target: "sarban::route", tracing::Level::INFO),
            Self::Warn => tracing::enabled!(target: "sarban::route", tracing::Level::WARN),
            Self::Error => tracing::enabled!(target: "sarban::route", tracing::Level::ERROR),
        }
    }

    /// Logs a line about a message. Check [`Self::is_enabled`] first, to avoid building unused text.
    pub fn log(self, route: Option<&str>, logger: Option<&str>, text: &str) {
        match self {
            Self::Off => {}
            Self::Trace => tracing::trace!(target: "sarban::route", route, logger, "{text}"),
            Self::Debug => tracing::debug!(target: "sarban::route", route, logger, "{text}"),
            Self::Info => tracing::info!(target: "sarban::route", route, logger, "{text}"),
            Self::Warn => tracing::warn!(target: "sarban::route", route, logger, "{text}"),
            Self::Error => tracing::error!(target: "sarban::route", route, logger, "{text}"),
        }
    }
}

/// The first `max_chars` characters of `text`, with a note if there were more.
pub(crate) fn clipped(text: &str, max_chars: usize) -> String {
    match text.char_indices().nth(max_chars) {
        Some((end, _)) => format!("{}... [clipped at {max_chars} characters]", &text[..end]),
        None => text.into(),
    }
}

/// Headers or properties as `{name=value, ...}`, in the order of their names, with credentials masked.
pub(crate) fn listed<const ANY_CASE: bool>(table: &crate::Table<ANY_CASE>) -> String {
    let mut entries = Vec::from_iter(table.iter());
    entries.sort_by_key(|(name, _)| name.to_lowercase());
    let shown = entries.into_iter().map(|(name, value)| match crate::base::redact::names_credential(name) {
        true => format!("{name}={}", crate::base::redact::MASK),
        false => format!("{name}={}", crate::base::redact::header_text(name, value)),
    });
    format!("{{{}}}", Vec::from_iter(shown).join(", "))
}
