//! Finds the encoding of a JSON or XML document from its bytes, as Java's parsers do.

use std::borrow::Cow;

use super::Charset;
use crate::{Exception, FromText};

/// How far into a document its XML declaration is looked for.
const MAX_DECLARATION: usize = 200;

/// The text of a JSON or XML document, without a byte order mark.
///
/// The first of these decides its encoding: a byte order mark or the zero bytes of UTF-16 and UTF-32; an XML
/// declaration; being valid UTF-8; and `named`, which is the charset that came with the message.
///
/// It fails with `UnsupportedEncodingException` if the declared encoding is unknown, and with
/// `CharConversionException` if the bytes are not UTF-8 and nothing names another charset.
pub fn document_text(bytes: &[u8], named: Option<Charset>) -> Result<Cow<'_, str>, Exception> {
    let (charset, bytes) = match Charset::of_first_bytes(bytes) {
        Some((charset, mark)) => (charset, &bytes[mark..]),
        None => (declared(bytes)?.unwrap_or_default(), bytes),
    };
    if charset != Charset::default() {
        return Ok(charset.decode(bytes));
    }
    match (str::from_utf8(bytes), named.filter(|named| *named != Charset::default())) {
        (Ok(text), _) => Ok(text.into()),
        (Err(_), Some(named)) => Ok(named.decode(bytes)),
        (Err(error), None) => {
            let message = format!("byte {} is not valid UTF-8", error.valid_up_to() + 1);
            Err(Exception::new("java.io.CharConversionException", message))
        }
    }
}

fn declared(bytes: &[u8]) -> Result<Option<Charset>, Exception> {
    let Some(rest) = bytes.strip_prefix(b"<?xml") else { return Ok(None) };
    let head = String::from_utf8_lossy(&rest[..rest.len().min(MAX_DECLARATION)]);
    let name =
        head.split_once("?>").and_then(|(it, _)| it.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let Some(name) = name else { return Ok(None) };
    let charset =
        Charset::from_text(name).map_err(|_| Exception::new("java.io.UnsupportedEncodingException", name))?;
    // A declaration that is readable as ASCII is not in UTF-16 or UTF-32, whatever it says.
    Ok(Some(charset).filter(|charset| !charset.is_wide()))
}
