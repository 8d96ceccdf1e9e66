//! Turns a request into an exchange.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use bytes::Bytes;
use http::HeaderMap;
use http::header::{CONTENT_ENCODING, CONTENT_LENGTH, HOST};
use http::request::Parts;
use hyper::body::Incoming;
use indexmap::IndexMap;
use sarban_engine::convert::Charset;
use sarban_engine::{Exchange, Headers, Message, Pattern, Text, Value};
use tokio::time::Instant;

use super::response::{RequestError, UnsafeParameters};
use super::{HttpBinding, ServerState, Service};
use crate::form_fields::FormFields;
use crate::http_wire::body::{self, ReadError, Reader, Size};
use crate::http_wire::cache_control::{self, Sender};
use crate::http_wire::compression::{self, UnpackError};
use crate::http_wire::form::{self, MAX_PARAMETERS};
use crate::http_wire::headers::{self, each, is_control};
use crate::http_wire::{CONTENT_TYPE, METHOD, PATH, QUERY, RAW_QUERY, URI, URL};

/// The lowest average rate at which a body must arrive. A slow client could otherwise hold an in-flight
/// permit for ever.
const MIN_BYTES_PER_SECOND: usize = 16 << 10;

/// Counts the bytes of all request bodies in flight.
#[derive(Default)]
pub(super) struct BodyMemory(AtomicUsize);

/// One body's share of the [`BodyMemory`]. It is given back on drop.
pub(super) struct Reservation<'a> {
    memory: &'a BodyMemory,
    bytes: usize,
}

impl Reservation<'_> {
    /// Grows the reservation to `bytes`, and returns how many bytes the other bodies hold.
    fn grow_to(&mut self, bytes: usize) -> usize {
        let before = std::mem::replace(&mut self.bytes, bytes);
        self.memory.0.fetch_add(bytes - before, Ordering::Relaxed) - before
    }
}

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        if self.bytes > 0 {
            self.memory.0.fetch_sub(self.bytes, Ordering::Relaxed);
        }
    }
}

/// A request's body.
pub(super) struct Body {
    pub(super) content: Bytes,
    /// The `Content-Encoding` and the bytes that came, if the content was unpacked from them.
    packed: Option<(Text, Bytes)>,
}

/// Reads and unpacks a body. `headers` then describe the unpacked one.
pub(super) async fn read_body<'a>(
    body: Incoming,
    headers: &mut HeaderMap,
    max: Size,
    server: &'a ServerState,
) -> Result<(Body, Reservation<'a>), RequestError> {
    let (limits, started) = (&server.limits, Instant::now());
    let (mut reader, mut reservation) =
        (Reader::new(body, max), Reservation { memory: &server.memory, bytes: 0 });
    let mut time_limit = limits.stall_timeout;
    let to_error = |error| match error {
        ReadError::TooLarge => RequestError::BodyTooLarge(max),
        ReadError::TooSlow => RequestError::BodyTooSlow,
        ReadError::Broken(error) => RequestError::BodyBroken(error),
    };
    while reader.advance(time_limit).await.map_err(to_error)? {
        let others = reservation.grow_to(reader.received());
        if others > 0 && others + reservation.bytes > limits.body_memory {
            return Err(RequestError::NoMemory(Size(limits.body_memory)));
        }
        let earned = Duration::from_secs((reservation.bytes / MIN_BYTES_PER_SECOND) as u64);
        if reader.is_at_end() {
            break;
        }
        time_limit = limits.stall_timeout.saturating_sub(started.elapsed().saturating_sub(earned));
    }
    let body = Body { content: reader.finish(), packed: None };
    if !headers.contains_key(CONTENT_ENCODING) {
        return Ok((body, reservation));
    }
    // Boxed, so that the decoder does not enlarge the future of every request.
    let body = Box::pin(unpack(body.content, headers, max, &mut reservation, limits.body_memory)).await?;
    Ok((body, reservation))
}

async fn unpack(
    received: Bytes,
    headers: &mut HeaderMap,
    max: Size,
    reservation: &mut Reservation<'_>,
    memory: usize,
) -> Result<Body, RequestError> {
    let coding = compression::content_encoding(headers);
    let reserve = |more: usize| {
        let others = reservation.grow_to(reservation.bytes + more);
        others == 0 || others + reservation.bytes <= memory
    };
    match compression::unpack(headers, received.clone(), max, reserve).await {
        Ok(content) if !headers.contains_key(CONTENT_ENCODING) => {
            headers.insert(CONTENT_LENGTH, content.len().into());
            Ok(Body { content, packed: Some((coding, received)) })
        }
        // The route gets such a body as it is, with its header, and a bridge can pass it on.
        Ok(_) | Err(UnpackError::Unsupported(_)) => Ok(Body { content: received, packed: None }),
        Err(UnpackError::TooLarge) => Err(RequestError::BodyTooLarge(max)),
        Err(UnpackError::NoMemory) => Err(RequestError::NoMemory(Size(memory))),
        Err(UnpackError::Corrupt(error)) => Err(RequestError::BodyCorrupt(error)),
    }
}

/// Builds the exchange for a request. `path` is its normalized path.
pub(super) fn exchange(
    service: &Service,
    binding: &HttpBinding,
    head: &Parts,
    path: &str,
    Body { content: body, packed }: Body,
) -> Result<(Exchange, UnsafeParameters), RequestError> {
    let mut exchange = Exchange::new(Message::default());
    exchange.pattern = Pattern::InOut;
    exchange.message.headers = Headers::with_capacity(head.headers.keys_len() + 4);
    headers::receive(&head.headers, &mut exchange);
    if let Some((coding, packed)) = packed {
        compression::note_received(&mut exchange, body.clone(), coding, packed);
    }
    let content_type = body::content_type(&exchange).unwrap_or_default();
    body::set_charset_from(&mut exchange, &content_type);

    let (message, mut unsafe_parameters) = (&mut exchange.message, UnsafeParameters::default());
    let mut add = |name: &Text, value: &Value| {
        if may_become_header(name) {
            let value =
                message.headers.get(name).map_or_else(|| value.clone(), |earlier| joined(earlier, value));
            unsafe_parameters.note(name, &value);
            message.headers.set(name.clone(), value);
        }
    };
    if let Some(query) = head.uri.query() {
        parameters(query.as_bytes(), b"&;", None)?.iter().for_each(|(name, value)| add(name, value));
    }
    service.path.parameters(path).for_each(|(name, value)| add(name, &value.into()));
    // `curl -d` labels any body as a form. A body without `=` is not one, and is kept as it is.
    let form = match body::is_form(&content_type)
        && body.contains(&b'=')
        && !compression::stays_packed(&head.headers)
    {
        true => parameters(&body, b"&", body::charset(&content_type))?,
        false => IndexMap::new(),
    };
    form.iter().for_each(|(name, value)| add(name, value));

    let form = (!form.is_empty()).then(|| Value::from(form));
    if let Some(form) = form.as_ref().filter(|_| binding.form_as_body) {
        message.body = form.clone();
    } else if !body.is_empty() {
        message.body = body.clone().into();
    }
    describe(head, path, &mut message.headers);
    if let Some(form) = form {
        FormFields::note(&mut exchange, form.clone());
        form::note_received(&mut exchange, form, body, content_type);
    }
    cache_control::note(&mut exchange, Sender::Caller);
    Ok((exchange, unsafe_parameters))
}

/// A parameter or a field must not set a control header or one that describes the body, or a crafted link could change
/// how the body is read and what the reply is.
pub(super) fn may_become_header(name: &str) -> bool {
    !is_control(name) && !headers::is_one_of(name, &[CONTENT_TYPE, "Content-Encoding"])
}

/// Decodes a query or a form, whose pairs end at any of `separators`, and drops the names of control headers. A
/// repeated name gets a list.
fn parameters(
    encoded: &[u8],
    separators: &[u8],
    charset: Option<Charset>,
) -> Result<IndexMap<Text, Value>, RequestError> {
    let mut parameters = IndexMap::<Text, Value>::new();
    for (index, (name, value)) in form::pairs(encoded, separators, charset).enumerate() {
        if index == MAX_PARAMETERS {
            return Err(RequestError::TooManyParameters(MAX_PARAMETERS));
        }
        let value = Value::from(value);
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
    set(URL, ["http://", host, target].concat().into());
    if let Some(query) = head.uri.query().map(Text::from) {
        set(QUERY, query.clone());
        set(RAW_QUERY, query);
    }
}
