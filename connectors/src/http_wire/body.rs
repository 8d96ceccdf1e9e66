//! Reads an HTTP body within limits, and encodes a message's body according to its `Content-Type`.

use std::fmt::{self, Display};
use std::future::poll_fn;
use std::pin::Pin;
use std::task::Poll;
use std::time::Duration;

use bytes::Bytes;
use http_body_util::BodyExt;
use hyper::body::{Body, Incoming};
use sarban_engine::convert::Charset;
use sarban_engine::{Exchange, FromText, Problem, Text, Value};

use super::headers::each;
use super::{CONTENT_TYPE, form};
use crate::content_type::{essence, parameter, set_charset};

/// A body up to this size is copied, because a chunk would keep its connection's whole read buffer alive.
const MAX_COPIED: usize = 64 << 10;

/// A number of bytes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Size(pub(crate) usize);

const UNITS: [(&str, usize); 3] = [("GiB", 1 << 30), ("MiB", 1 << 20), ("KiB", 1 << 10)];

impl FromText for Size {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let with_unit = UNITS.iter().find_map(|(name, unit)| Some((text.trim().strip_suffix(name)?, *unit)));
        let (number, unit) = with_unit.unwrap_or((text, 1));
        let size = number.trim().parse::<usize>().ok().and_then(|number| number.checked_mul(unit));
        size.map(Self).ok_or_else(|| {
            Problem::invalid(format!("expected a size such as 4096, 64KiB or 16MiB, found `{text}`"))
        })
    }
}

impl Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = UNITS.into_iter().find(|(_, unit)| self.0 >= *unit && self.0.is_multiple_of(*unit));
        let (name, unit) = whole.unwrap_or(("bytes", 1));
        write!(out, "{} {name}", self.0 / unit)
    }
}

/// Why a body was not read to its end.
pub(crate) enum ReadError {
    TooLarge,
    TooSlow,
    Broken(hyper::Error),
}

/// Reads a body chunk by chunk. It allocates as bytes arrive, and does not trust the announced length.
pub(crate) struct Reader {
    body: Incoming,
    max: usize,
    /// The first chunk. Most bodies have only one, which then needs no joining.
    first: Bytes,
    joined: Vec<u8>,
}

impl Reader {
    pub(crate) fn new(body: Incoming, max: Size) -> Self {
        Self { body, max: max.0, first: Bytes::new(), joined: Vec::new() }
    }

    pub(crate) fn received(&self) -> usize {
        self.first.len() + self.joined.len()
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.body.is_end_stream()
    }

    /// Reads the next chunk, waiting at most `time_limit`. Returns false at the end of the body.
    pub(crate) async fn advance(&mut self, time_limit: Duration) -> Result<bool, ReadError> {
        if self.is_at_end() {
            return Ok(false);
        }
        if self.body.size_hint().lower() > (self.max - self.received()) as u64 {
            return Err(ReadError::TooLarge);
        }
        // Poll once first: a small body arrives with its headers, and then no timer is needed.
        let frame = match poll_fn(|task| Poll::Ready(Pin::new(&mut self.body).poll_frame(task))).await {
            Poll::Ready(frame) => frame,
            Poll::Pending => Box::pin(tokio::time::timeout(time_limit, self.body.frame()))
                .await
                .map_err(|_| ReadError::TooSlow)?,
        };
        let Some(frame) = frame.transpose().map_err(ReadError::Broken)? else { return Ok(false) };
        let part = frame.into_data().unwrap_or_default();
        if part.len() > self.max - self.received() {
            return Err(ReadError::TooLarge);
        } else if self.received() == 0 {
            self.first = part;
        } else {
            self.joined.extend_from_slice(&std::mem::take(&mut self.first));
            self.joined.extend_from_slice(&part);
        }
        Ok(true)
    }

    pub(crate) fn finish(self) -> Bytes {
        match self.joined.is_empty() {
            true if self.first.len() <= MAX_COPIED => Bytes::copy_from_slice(&self.first),
            true => self.first,
            false => self.joined.into_boxed_slice().into(),
        }
    }
}

pub(crate) fn is_form(content_type: &str) -> bool {
    const FORM: &str = "application/x-www-form-urlencoded";
    content_type.len() >= FORM.len() && essence(content_type).eq_ignore_ascii_case(FORM)
}

/// The charset that a `Content-Type` names, if it is one that the engine knows.
pub(crate) fn charset(content_type: &str) -> Option<Charset> {
    Charset::from_text(parameter(content_type, "charset")?).ok()
}

/// Makes later steps decode the body with the charset that `content_type` names.
pub(crate) fn set_charset_from(exchange: &mut Exchange, content_type: &str) {
    set_charset(exchange, parameter(content_type, "charset"));
}

/// The message's `Content-Type`; the first, if it came more than once.
pub(crate) fn content_type(exchange: &Exchange) -> Option<Text> {
    each(exchange.message.headers.get(CONTENT_TYPE)?).first()?.to_text()
}

/// Encodes the body for `content_type`: text in its charset or else in UTF-8, and a map as a form if the type
/// is that of a form.
pub(crate) fn encode(exchange: &Exchange, content_type: Option<&str>) -> Bytes {
    let charset = || content_type.and_then(charset).unwrap_or_default();
    match &exchange.message.body {
        Value::Map(_) if content_type.is_some_and(is_form) => form::encode(exchange, charset()),
        Value::Bytes(bytes) => bytes.clone(),
        body => body.to_text().map(|text| charset().encode(&text)).unwrap_or_default(),
    }
}
