//! Character sets under their Java names.
//!
//! `encoding_rs` follows web standards: it treats Latin-1 and ASCII as windows-1252, and cannot encode
//! UTF-16. This module implements those itself.

use std::borrow::Cow;

use bytes::Bytes;
use encoding_rs::{EncoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Exchange, FromText, Problem};

/// A character set. The default is UTF-8.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Charset(Codec);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Codec {
    #[default]
    Utf8,
    /// One byte per character, for code points up to this value: ASCII or Latin-1.
    SingleByte(u8),
    /// UTF-16 that is written big-endian, after a byte order mark.
    Utf16WithBom,
    Other(&'static Encoding),
}

impl Charset {
    /// The charset that the header or property `CamelCharsetName` names. `None` if it is unset or unknown.
    pub fn of(exchange: &Exchange) -> Option<Self> {
        const KEY: &str = "CamelCharsetName";
        let name = exchange.message.headers.get(KEY).cloned().or_else(|| exchange.property(KEY))?;
        Self::from_text(&name.to_text()?).ok()
    }

    /// Decodes `bytes`. Invalid sequences become U+FFFD.
    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self.0 {
            Codec::Utf8 => String::from_utf8_lossy(bytes),
            Codec::SingleByte(last) => {
                bytes.iter().map(|byte| if *byte <= last { char::from(*byte) } else { '\u{FFFD}' }).collect()
            }
            Codec::Utf16WithBom => UTF_16BE.decode(bytes).0,
            Codec::Other(encoding) => encoding.decode_without_bom_handling(bytes).0,
        }
    }

    /// Encodes `text`. As in Java, a character that the charset lacks becomes `?`.
    pub fn encode(self, text: &str) -> Bytes {
        match self.0 {
            Codec::Utf8 => Bytes::copy_from_slice(text.as_bytes()),
            Codec::SingleByte(last) => text
                .chars()
                .map(|it| u8::try_from(it).ok().filter(|it| *it <= last).unwrap_or(b'?'))
                .collect(),
            Codec::Utf16WithBom => {
                [0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect()
            }
            Codec::Other(encoding) if encoding == UTF_16BE => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            Codec::Other(encoding) if encoding == UTF_16LE => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            Codec::Other(encoding) => {
                let (mut encoder, mut bytes, mut rest) = (encoding.new_encoder(), Vec::new(), text);
                loop {
                    bytes.reserve(rest.len() + 16);
                    let (result, read) =
                        encoder.encode_from_utf8_to_vec_without_replacement(rest, &mut bytes, true);
                    rest = &rest[read..];
                    match result {
                        EncoderResult::InputEmpty => return bytes.into(),
                        EncoderResult::Unmappable(_) => bytes.push(b'?'),
                        EncoderResult::OutputFull => {}
                    }
                }
            }
        }
    }
}

impl FromText for Charset {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let name = text.trim().trim_matches(['"', '\'']).to_ascii_lowercase();
        Ok(Self(match Encoding::for_label_no_replacement(name.as_bytes()) {
            Some(encoding) if encoding == UTF_8 => Codec::Utf8,
            _ if name == "utf-16" => Codec::Utf16WithBom,
            _ if name == "iso8859_1" => Codec::SingleByte(0xFF),
            Some(_) if name.ends_with("ascii") => Codec::SingleByte(0x7F),
            Some(encoding) if encoding == WINDOWS_1252 && !name.contains("1252") => Codec::SingleByte(0xFF),
            Some(encoding) => Codec::Other(encoding),
            None => {
                let common = ["UTF-8", "UTF-16", "US-ASCII", "ISO-8859-1", "ISO-8859-15", "windows-1252"];
                return Err(Problem::unknown("charset", text, common));
            }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_written_as_java_writes_it() {
        let encode = |name| Charset::from_text(name).unwrap().encode("é€").to_vec();
        assert_eq!(encode("US-ASCII"), b"??");
        assert_eq!(encode("latin1"), b"\xE9?");
        assert_eq!(encode("windows-1252"), b"\xE9\x80");
        assert_eq!(encode("ISO-8859-2"), b"\xE9?");
        assert_eq!(encode("UTF-16"), b"\xFE\xFF\x00\xE9\x20\xAC");
        assert!(Charset::from_text("UTF-9").is_err());
    }
}
