//! `Content-Encoding`: unpacks gzip and deflate within a size limit, and packs gzip.

use std::io::{self, Read, Write};

use bytes::Bytes;
use flate2::Compression;
use flate2::bufread::{DeflateDecoder, GzDecoder, ZlibDecoder};
use flate2::write::GzEncoder;
use http::HeaderMap;
use http::header::{CONTENT_ENCODING, CONTENT_LENGTH};
use sarban_engine::{Exchange, Text, Value};

use super::body::Size;
use super::{headers, items};

/// The most codings that are applied to one body.
const MAX_CODINGS: usize = 5;

/// How much is unpacked before other tasks get a turn.
const STEP_BYTES: u64 = 64 << 10;

const GZIP_MAGIC: &[u8] = &[0x1F, 0x8B];

/// The internal property that holds a request's unpacked body, its `Content-Encoding` and its packed body.
const RECEIVED: &str = "http.packed";

#[derive(Clone, Copy, PartialEq)]
enum Coding {
    Gzip,
    Deflate,
}

/// Why a body was not unpacked.
pub(crate) enum UnpackError {
    Unsupported(String),
    TooLarge,
    NoMemory,
    Corrupt(io::Error),
}

/// The `Content-Encoding`, with repeated headers joined.
pub(crate) fn content_encoding(headers: &HeaderMap) -> Text {
    Vec::from_iter(headers.get_all(CONTENT_ENCODING).into_iter().map(headers::text)).join(", ").into()
}

/// The codings that a `Content-Encoding` lists, in the order in which they were applied.
fn codings(list: &str) -> Result<Vec<Coding>, UnpackError> {
    let mut codings = Vec::new();
    for name in items(list) {
        match name.to_ascii_lowercase().as_str() {
            "identity" => {}
            "gzip" | "x-gzip" => codings.push(Coding::Gzip),
            "deflate" => codings.push(Coding::Deflate),
            _ => {
                let why = format!("its Content-Encoding `{name:.40}` is neither gzip nor deflate");
                return Err(UnpackError::Unsupported(why));
            }
        }
    }
    match codings.len() {
        ..=MAX_CODINGS => Ok(codings),
        _ => Err(UnpackError::Unsupported(format!("it is over the limit of {MAX_CODINGS} codings"))),
    }
}

/// Undoes the `Content-Encoding` of `body`, and removes the headers that described the packed bytes. An empty body
/// stays as it is, with its headers.
///
/// `reserve` is told of each further number of bytes, and returns false if there is no memory for them.
pub(crate) async fn unpack(
    headers: &mut HeaderMap,
    mut body: Bytes,
    max: Size,
    mut reserve: impl FnMut(usize) -> bool,
) -> Result<Bytes, UnpackError> {
    if body.is_empty() || !headers.contains_key(CONTENT_ENCODING) {
        return Ok(body);
    }
    let codings = codings(&content_encoding(headers))?;
    for coding in codings.iter().rev() {
        body = inflate(*coding, &body, max, &mut reserve).await?;
    }
    if !codings.is_empty() {
        for name in [CONTENT_ENCODING.as_str(), CONTENT_LENGTH.as_str(), "content-md5"] {
            headers.remove(name);
        }
    }
    Ok(body)
}

async fn inflate(
    coding: Coding,
    mut rest: &[u8],
    max: Size,
    reserve: &mut impl FnMut(usize) -> bool,
) -> Result<Bytes, UnpackError> {
    let mut unpacked = Vec::new();
    loop {
        // Some servers leave out the zlib header that `deflate` calls for.
        let has_zlib_header = matches!(rest, [first, second, ..] if first & 0x0F == 8 && u16::from_be_bytes([*first, *second]).is_multiple_of(31));
        let mut decoder: Box<dyn Read + Send + '_> = match coding {
            Coding::Gzip => Box::new(GzDecoder::new(&mut rest)),
            Coding::Deflate if has_zlib_header => Box::new(ZlibDecoder::new(&mut rest)),
            Coding::Deflate => Box::new(DeflateDecoder::new(&mut rest)),
        };
        loop {
            let count =
                (&mut decoder).take(STEP_BYTES).read_to_end(&mut unpacked).map_err(UnpackError::Corrupt)?;
            if unpacked.len() > max.0 {
                return Err(UnpackError::TooLarge);
            } else if !reserve(count) {
                return Err(UnpackError::NoMemory);
            }
            tokio::task::yield_now().await;
            if (count as u64) < STEP_BYTES {
                break;
            }
        }
        drop(decoder);
        // A gzip file may have several members. As in Java, anything else at its end is ignored.
        if coding != Coding::Gzip || !rest.starts_with(GZIP_MAGIC) {
            return Ok(unpacked.into_boxed_slice().into());
        }
    }
}

/// Whether [`unpack`] has left the body with these headers packed, for a coding that it does not know.
pub(crate) fn stays_packed(headers: &HeaderMap) -> bool {
    headers.contains_key(CONTENT_ENCODING) && codings(&content_encoding(headers)).is_err()
}

pub(crate) fn is_gzip(content_encoding: &str) -> bool {
    codings(content_encoding).is_ok_and(|codings| codings == [Coding::Gzip])
}

/// Compresses `body` if `content_encoding` is gzip, unless it is compressed already.
pub(crate) fn pack(content_encoding: &str, body: Bytes) -> Bytes {
    if body.starts_with(GZIP_MAGIC) || !is_gzip(content_encoding) {
        return body;
    }
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    // Writing to memory cannot fail.
    encoder.write_all(&body).and_then(|()| encoder.finish()).map_or(body, Bytes::from)
}

/// Remembers that a request's `content` came as `packed`.
pub(crate) fn note_received(exchange: &mut Exchange, content: Bytes, content_encoding: Text, packed: Bytes) {
    exchange
        .set_internal_property(RECEIVED, vec![Value::from(content), content_encoding.into(), packed.into()]);
}

/// The `Content-Encoding` and the bytes that `content` came in, if it is the body of a compressed request.
pub(crate) fn as_received(exchange: &Exchange, content: &Bytes) -> Option<(Text, Bytes)> {
    match headers::each(exchange.internal_property(RECEIVED)?) {
        [Value::Bytes(unpacked), Value::Text(coding), Value::Bytes(packed)] if unpacked == content => {
            Some((coding.clone(), packed.clone()))
        }
        _ => None,
    }
}
