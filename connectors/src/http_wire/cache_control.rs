//! Decides where a message's `Cache-Control` goes.
//!
//! One that the route has set is always sent. One that a peer sent only crosses a bridge: a caller's must not come
//! back as the reply's, and a server's says nothing of a reply that the route builds from its answer.

use http::HeaderMap;
use http::header::CACHE_CONTROL;
use sarban_engine::{Exchange, Text, Value};

use super::headers;

const NAME: &str = "Cache-Control";

/// Values that callers often send and routes often set. A received one is replaced by the text here, whose address
/// tells it from an equal one that the route sets. None of them lets a cache keep a response.
static COMMON: [&str; 5] = ["no-cache", "no-store", "max-age=0", "no-cache, no-store", "no-store, no-cache"];

/// The peer that sent a `Cache-Control`.
#[derive(Clone, Copy)]
pub(crate) enum Sender {
    Caller,
    Server,
    BridgedServer,
}

impl Sender {
    const ALL: [Self; 3] = [Self::Caller, Self::Server, Self::BridgedServer];

    /// The internal property that holds this peer's value.
    fn key(self) -> &'static str {
        match self {
            Self::Caller => "http.cacheControl.caller",
            Self::Server => "http.cacheControl.server",
            Self::BridgedServer => "http.cacheControl.bridgedServer",
        }
    }

    /// Whether the message's `Cache-Control` is still the one that this peer sent.
    fn has_sent(self, exchange: &Exchange) -> bool {
        match (exchange.internal_property(self.key()), exchange.message.headers.get(NAME)) {
            (Some(Value::Text(sent)), Some(Value::Text(now))) if COMMON.contains(&sent.as_str()) => {
                std::ptr::eq(sent.as_str(), now.as_str())
            }
            (sent, now) => sent.is_some() && sent == now,
        }
    }
}

/// Remembers that the message's `Cache-Control`, if it has one, is from `sender`.
pub(crate) fn note(exchange: &mut Exchange, sender: Sender) {
    let Some(value) = exchange.message.headers.get(NAME) else { return };
    let common = COMMON.into_iter().find(|common| matches!(value, Value::Text(text) if text == common));
    let value = common.map_or_else(|| value.clone(), |common| Text::new_static(common).into());
    exchange.message.headers.set(NAME, value.clone());
    exchange.set_internal_property(sender.key(), value);
}

/// Whether the header `name` is a `Cache-Control` that is not to be sent, because a peer other than `passing` sent
/// it.
pub(crate) fn stays(exchange: &Exchange, name: &str, passing: Option<Sender>) -> bool {
    name.eq_ignore_ascii_case(NAME)
        && !passing.is_some_and(|sender| sender.has_sent(exchange))
        && Sender::ALL.iter().any(|sender| sender.has_sent(exchange))
}

/// Takes the headers of a response into the message. What an earlier peer said of caching no longer holds.
pub(crate) fn receive_response(from: &HeaderMap, exchange: &mut Exchange, sender: Sender) {
    if stays(exchange, NAME, None) {
        exchange.message.headers.remove(NAME);
    }
    headers::receive(from, exchange);
    if from.contains_key(CACHE_CONTROL) {
        for earlier in [Sender::Server, Sender::BridgedServer] {
            exchange.set_internal_property(earlier.key(), Value::Null);
        }
        note(exchange, sender);
    }
}
