//! Turns a request into an exchange.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use bytes::Bytes;
use http::header::HOST;
use http::request::Parts;
use hyper::body::Incoming;
use indexmap::IndexMap;
use percent_encoding::percent_decode;
use sarban_engine::convert::Charset;
use sarban_engine::{Exchange, Headers, Message, Pattern, Text, Value};
use tokio::time::Instant;

use super::response::{Refusal, Unechoed};
use super::{Plain, Service, Shared};
use crate::http_wire::body::{self, Reader, Size, Unread};
use crate::http_wire::headers::{self, each, is_control};
use crate::http_wire::{CONTENT_TYPE, METHOD, PATH, QUERY, RAW_QUERY, URI};

/// The most parameters in a query, and the most fields in a form.
const MAX_PARAMETERS: usize = 1000;

/// The pace that a body must keep, or a trickle would hold its place among the messages under way.
const LEAST_BYTES_A_SECOND: usize = 16 << 10;

/// The bytes of the request bodies under way.
#[derive(Default)]
pub(super) struct Memory(AtomicUsize);

/// One body's part of the [`Memory`].
pub(super) struct Held<'a> {
    memory: &'a Memory,
    bytes: usize,
}

impl Held<'_> {
    /// Returns the bytes that other bodies hold.
    fn grow_to(&mut self, bytes: usize) -> usize {
        let before = std::mem::replace(&mut self.bytes, bytes);
        self.memory.0.fetch_add(bytes - before, Ordering::Relaxed) - before
    }
}

impl Drop for Held<'_> {
    fn drop(&mut self) {
        if self.bytes > 0 {
            self.memory.0.fetch_sub(self.bytes, Ordering::Relaxed);
        }
    }
}

pub(super) async fn read_body(
    body: Incoming,
    most: Size,
    server: &Shared,
) -> Result<(Bytes, Held<'_>), Refusal> {
    let (limits, started) = (&server.limits, Instant::now());
    let (mut reader, mut held) = (Reader::new(body, most), Held { memory: &server.memory, bytes: 0 });
    let mut patience = limits.stall_timeout;
    let refusal = |unread| match unread {
        Unread::TooLarge => Refusal::BodyTooLarge(most),
        Unread::TooSlow => Refusal::BodyTooSlow,
        Unread::Broken(error) => Refusal::BodyBroken(error),
    };
    while reader.advance(patience).await.map_err(refusal)? {
        let others = held.grow_to(reader.received());
        if others > 0 && others + held.bytes > limits.body_memory {
            return Err(Refusal::NoMemory(Size(limits.body_memory)));
        }
        let earned = Duration::from_secs((held.bytes / LEAST_BYTES_A_SECOND) as u64);
        if reader.is_at_end() {
            break;
        }
        patience = limits.stall_timeout.saturating_sub(started.elapsed().saturating_sub(earned));
    }
    Ok((reader.finish(), held))
}

/// `path` is the one that was matched.
pub(super) fn exchange(
    service: &Service,
    plain: &Plain,
    head: &Parts,
    path: &str,
    body: Bytes,
) -> Result<(Exchange, Unechoed), Refusal> {
    let mut exchange = Exchange::new(Message::default());
    exchange.pattern = Pattern::InOut;
    exchange.message.headers = Headers::with_capacity(head.headers.keys_len() + 4);
    headers::read(&head.headers, &mut exchange.message.headers);
    let content_type = body::content_type(&exchange).unwrap_or_default();
    body::note_charset(&mut exchange, &content_type);

    let (message, mut unechoed) = (&mut exchange.message, Unechoed::default());
    let mut add = |name: &Text, value: &Value| {
        // A link must not be able to say how the body is read, or what the reply is.
        if !is_control(name) && !name.eq_ignore_ascii_case(CONTENT_TYPE) {
            let value =
                message.headers.get(name).map_or_else(|| value.clone(), |earlier| joined(earlier, value));
            unechoed.note(name, &value);
            message.headers.set(name.clone(), value);
        }
    };
    if let Some(query) = head.uri.query() {
        parameters(query.as_bytes(), None)?.iter().for_each(|(name, value)| add(name, value));
    }
    service.path.parameters(path).for_each(|(name, value)| add(name, &value.into()));
    // `curl -d` calls any body a form. One without a single `=` is none, and stays whole.
    let form = match body::is_form(&content_type) && body.contains(&b'=') {
        true => parameters(&body, body::charset(&content_type))?,
        false => IndexMap::new(),
    };
    form.iter().for_each(|(name, value)| add(name, value));

    if plain.form_as_body && !form.is_empty() {
        message.body = form.into();
    } else if !body.is_empty() {
        message.body = body.into();
    }
    describe(head, path, &mut message.headers);
    Ok((exchange, unechoed))
}

/// The decoded pairs of a query or a form, without control names. A repeated name has a list.
fn parameters(encoded: &[u8], charset: Option<Charset>) -> Result<IndexMap<Text, Value>, Refusal> {
    let decode = |part: &[u8]| {
        let spaced = Vec::from_iter(part.iter().map(|byte| if *byte == b'+' { b' ' } else { *byte }));
        Text::from(charset.unwrap_or_default().decode(&Vec::from_iter(percent_decode(&spaced))))
    };
    let mut parameters = IndexMap::<Text, Value>::new();
    for (index, pair) in encoded.split(|byte| *byte == b'&').filter(|pair| !pair.is_empty()).enumerate() {
        if index == MAX_PARAMETERS {
            return Err(Refusal::TooManyParameters(MAX_PARAMETERS));
        }
        let mut parts = pair.splitn(2, |byte| *byte == b'=').map(decode);
        let (name, value) = (parts.next().unwrap_or_default(), Value::from(parts.next().unwrap_or_default()));
        if !name.is_empty() && !is_control(&name) {
            parameters.entry(name).and_modify(|earlier| *earlier = joined(earlier, &value)).or_insert(value);
        }
    }
    Ok(parameters)
}

fn joined(earlier: &Value, later: &Value) -> Value {
    [each(earlier), each(later)].concat().into()
}

/// Sets the `CamelHttp` headers.
fn describe(head: &Parts, path: &str, headers: &mut Headers) {
    let target = head.uri.path_and_query().map_or(path, |target| target.as_str());
    let host = head.headers.get(HOST).and_then(|host| host.to_str().ok()).unwrap_or("localhost");
    let mut set = |name, value: Text| headers.set(Text::new_static(name), value);
    let own_path = Text::from(path);
    set(METHOD, head.method.as_str().into());
    set(PATH, own_path.clone());
    set(URI, if target == path { own_path } else { target.into() });
    set("CamelHttpUrl", ["http://", host, target].concat().into());
    if let Some(query) = head.uri.query().map(Text::from) {
        set(QUERY, query.clone());
        set(RAW_QUERY, query);
    }
}
