//! The log of the process, on standard output.
//!
//! Secrets are masked before a line is escaped, because an escaped secret would no longer match.

use std::fmt::{Debug, Write as _};
use std::io::Write as _;
use std::sync::atomic::{AtomicBool, Ordering};

use k8s_openapi::jiff::Timestamp;
use parking_lot::RwLock;
use sarban_engine::Redactor;
use serde_json::{Map, Value};
use tracing::field::{Field, Visit};
use tracing::level_filters::LevelFilter;
use tracing::{Event, Level, Subscriber};
pub use tracing_subscriber::filter::Targets as Filter;
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};
use tracing_subscriber::util::SubscriberInitExt;

/// The redactors for the current secrets and for the previous ones, which in-flight messages may still use.
static REDACTORS: RwLock<[Vec<Redactor>; 2]> = RwLock::new([Vec::new(), Vec::new()]);

static ON_STDERR: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    /// One object a line.
    Json,
}

/// Starts the log, unless the process already has one.
pub fn start(format: Format, filter: Filter) {
    let _ =
        tracing_subscriber::registry().with(without_logins(without_repeats(filter))).with(format).try_init();
}

/// Silences the FTP and SSH clients, whatever `filter` says. They log what they send, a password included.
fn without_logins(filter: Filter) -> Filter {
    const CLIENTS: [&str; 2] = ["russh", "suppaftp"];
    let others = filter.iter().filter(|(target, _)| !CLIENTS.iter().any(|client| target.starts_with(client)));
    let silent = Filter::from_iter(others.chain(CLIENTS.map(|client| (client, LevelFilter::OFF))));
    silent.with_default(filter.default_level().unwrap_or(LevelFilter::OFF))
}

/// Silences the RabbitMQ client, unless `filter` names it. It logs many errors for one lost connection, which the
/// connector reports itself.
fn without_repeats(filter: Filter) -> Filter {
    const CLIENT: &str = "lapin";
    let is_named = filter.iter().any(|(target, _)| target == CLIENT);
    if is_named { filter } else { filter.with_target(CLIENT, LevelFilter::OFF) }
}

/// Starts a text log at level `info` on standard error, for a command that prints its result on standard
/// output.
pub fn start_on_stderr() {
    ON_STDERR.store(true, Ordering::Relaxed);
    start(Format::Text, Filter::new().with_default(Level::INFO));
}

pub(crate) fn mask(redactors: impl Iterator<Item = Redactor>) {
    let [current, previous] = &mut *REDACTORS.write();
    *previous = std::mem::replace(current, redactors.collect());
}

fn masked(text: &str) -> String {
    let credentials_only = Redactor::default();
    let redactors = REDACTORS.read();
    let all = redactors.iter().flatten().chain([&credentials_only]);
    all.fold(text.to_owned(), |text, redactor| redactor.redact(&text).into_owned())
}

impl<S: Subscriber> Layer<S> for Format {
    fn on_event(&self, event: &Event<'_>, _: Context<'_, S>) {
        let mut fields = Fields::default();
        event.record(&mut fields);
        let line = self.line(Timestamp::now(), *event.metadata().level(), event.metadata().target(), fields);
        // Routes keep running even if the log can no longer be written.
        let _ = match ON_STDERR.load(Ordering::Relaxed) {
            true => std::io::stderr().write_all(line.as_bytes()),
            false => std::io::stdout().write_all(line.as_bytes()),
        };
    }
}

impl Format {
    fn line(self, time: Timestamp, level: Level, target: &str, Fields(mut fields): Fields) -> String {
        let time = format!("{time:.3}");
        if self == Self::Json {
            let own = [("time", &*time), ("level", level.as_str()), ("target", target)];
            let mut object = Map::from_iter(own.map(|(name, value)| (name.into(), value.into())));
            object.extend(fields);
            return format!("{}\n", Value::Object(object));
        }
        let mut line = format!("{time} {level:<5} ");
        let message = fields.shift_remove("message").unwrap_or_default();
        if !fields.is_empty() {
            let shown = fields.iter().map(|(name, value)| match value.as_str() {
                Some(text) if text.chars().all(|it| it.is_alphanumeric() || "-_./:@".contains(it)) => {
                    format!("{name}={text}")
                }
                _ => format!("{name}={value}"),
            });
            push_safely(&mut line, &format!("[{}] ", Vec::from_iter(shown).join(" ")));
        }
        push_safely(&mut line, message.as_str().unwrap_or_default().trim_end());
        line + "\n"
    }
}

/// Appends `text` so that it cannot forge a log entry. Continuation lines are indented behind a bar, and
/// characters that could move the cursor or reorder text are escaped.
fn push_safely(line: &mut String, text: &str) {
    for character in text.replace("\r\n", "\n").chars() {
        let reorders = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character == '\n' {
            line.push_str("\n  | ");
        } else if reorders || character.is_control() && character != '\t' {
            let _ = write!(line, "{}", character.escape_default());
        } else {
            line.push(character);
        }
    }
}

#[derive(Default)]
struct Fields(Map<String, Value>);

impl Fields {
    fn add(&mut self, field: &Field, value: impl Into<Value>) {
        // The bridge from the `log` crate adds its file and line under this prefix.
        if !field.name().starts_with("log.") {
            self.0.insert(field.name().into(), value.into());
        }
    }
}

impl Visit for Fields {
    fn record_str(&mut self, field: &Field, value: &str) {
        self.add(field, masked(value));
    }

    fn record_debug(&mut self, field: &Field, value: &dyn Debug) {
        self.record_str(field, &format!("{value:?}"));
    }

    fn record_i64(&mut self, field: &Field, value: i64) {
        self.add(field, value);
    }

    fn record_u64(&mut self, field: &Field, value: u64) {
        self.add(field, value);
    }

    fn record_bool(&mut self, field: &Field, value: bool) {
        self.add(field, value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(format: Format, message: &str) -> String {
        let fields = [("message", message.into()), ("route", "a b".into()), ("attempt", 2.into())];
        let fields = Fields(fields.into_iter().map(|(name, value)| (name.to_owned(), value)).collect());
        format.line(Timestamp::UNIX_EPOCH, Level::WARN, "sarban::route", fields)
    }

    #[test]
    fn the_rabbitmq_client_logs_only_when_it_is_named() {
        for (levels, is_logged) in [("info", false), ("info,lapin=error", true)] {
            let filter = without_repeats(levels.parse().unwrap());
            assert_eq!(filter.would_enable("lapin::io_loop", &Level::ERROR), is_logged);
            assert!(filter.would_enable("sarban::route", &Level::INFO));
        }
    }

    #[test]
    fn a_message_cannot_forge_an_entry() {
        let forged = "x\r\n1970-01-01T00:00:00.000Z ERROR y\r\x1b[2K\u{85}\u{202e}";
        assert_eq!(
            line(Format::Text, forged),
            "1970-01-01T00:00:00.000Z WARN  [route=\"a b\" attempt=2] x\n  \
             | 1970-01-01T00:00:00.000Z ERROR y\\r\\u{1b}[2K\\u{85}\\u{202e}\n"
        );
        let json = line(Format::Json, forged);
        assert_eq!(json.lines().count(), 1);
        assert_eq!(
            serde_json::from_str::<Value>(&json).unwrap(),
            serde_json::json!({
                "time": "1970-01-01T00:00:00.000Z", "level": "WARN", "target": "sarban::route",
                "message": forged, "route": "a b", "attempt": 2,
            })
        );
    }
}
