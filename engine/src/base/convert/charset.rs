//! Character sets under their Java names.
//!
//! `encoding_rs` follows web standards: it reads several names as those of larger Windows charsets, cannot encode
//! UTF-16, and lacks UTF-32. This module makes up for that.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use bytes::Bytes;
use encoding_rs::{
    EUC_KR, EncoderResult, Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_874, WINDOWS_1252, WINDOWS_1254,
};

use crate::{Exception, Exchange, FromText, Problem};

const MARK: char = '\u{FEFF}';
/// The bytes that are control characters in ISO 8859, and mostly letters and signs in Windows charsets.
const CONTROLS: RangeInclusive<u8> = 0x80..=0x9F;

/// A character set. The default is UTF-8.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Charset(Codec);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Codec {
    #[default]
    Utf8,
    /// One byte per character, for code points up to this value: ASCII or Latin-1.
    SingleByte(u8),
    Utf16(Order, Mark),
    Utf32(Order, Mark),
    /// An ISO 8859 charset, which is this Windows charset but for [`CONTROLS`].
    Iso(&'static Encoding),
    /// An EUC charset, which is this Windows charset but for the codes with a byte below 0xA1.
    Euc(&'static Encoding),
    Other(&'static Encoding),
}

/// The byte order that is written, and that is read unless a mark says otherwise.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Order {
    Big,
    Little,
}

/// What a charset does about a byte order mark.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Mark {
    /// It is a character like any other.
    Ignored,
    Read,
    ReadAndWritten,
}

impl Charset {
    /// The charset that the header or property `CamelCharsetName` names. `None` if it is unset or unknown.
    pub fn of(exchange: &Exchange) -> Option<Self> {
        const KEY: &str = "CamelCharsetName";
        let name = exchange.message.headers.get(KEY).cloned().or_else(|| exchange.property(KEY))?;
        Self::from_text(&name.to_text()?).ok()
    }

    /// The Unicode encoding that a document's first bytes show, and the length of its byte order mark. Without a
    /// mark, the zero bytes tell, since JSON and XML begin with an ASCII character.
    pub(super) fn of_first_bytes(bytes: &[u8]) -> Option<(Self, usize)> {
        let (codec, mark) = match bytes {
            [0xEF, 0xBB, 0xBF, ..] => (Codec::Utf8, 3),
            [0, 0, 0xFE, 0xFF, ..] => (Codec::Utf32(Order::Big, Mark::Ignored), 4),
            [0xFF, 0xFE, 0, 0, ..] => (Codec::Utf32(Order::Little, Mark::Ignored), 4),
            [0xFE, 0xFF, ..] => (Codec::Utf16(Order::Big, Mark::Ignored), 2),
            [0xFF, 0xFE, ..] => (Codec::Utf16(Order::Little, Mark::Ignored), 2),
            [0, 0, 0, _, ..] => (Codec::Utf32(Order::Big, Mark::Ignored), 0),
            [_, 0, 0, 0, ..] => (Codec::Utf32(Order::Little, Mark::Ignored), 0),
            [0, _, ..] => (Codec::Utf16(Order::Big, Mark::Ignored), 0),
            [_, 0, ..] => (Codec::Utf16(Order::Little, Mark::Ignored), 0),
            _ => return None,
        };
        Some((Self(codec), mark))
    }

    /// Whether this is a form of UTF-16 or UTF-32.
    pub(super) fn is_wide(self) -> bool {
        matches!(self.0, Codec::Utf16(..) | Codec::Utf32(..))
    }

    /// Decodes `bytes`. Invalid sequences become U+FFFD.
    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self.0 {
            Codec::Utf8 => String::from_utf8_lossy(bytes),
            Codec::SingleByte(last) => {
                bytes.iter().map(|byte| if *byte <= last { char::from(*byte) } else { '\u{FFFD}' }).collect()
            }
            Codec::Utf16(order, mark) => {
                let (order, bytes) = match (mark != Mark::Ignored, bytes) {
                    (true, [0xFE, 0xFF, rest @ ..]) => (Order::Big, rest),
                    (true, [0xFF, 0xFE, rest @ ..]) => (Order::Little, rest),
                    _ => (order, bytes),
                };
                let encoding = if order == Order::Big { UTF_16BE } else { UTF_16LE };
                encoding.decode_without_bom_handling(bytes).0
            }
            Codec::Utf32(order, mark) => {
                let (order, bytes) = match (mark != Mark::Ignored, bytes) {
                    (true, [0, 0, 0xFE, 0xFF, rest @ ..]) => (Order::Big, rest),
                    (true, [0xFF, 0xFE, 0, 0, rest @ ..]) => (Order::Little, rest),
                    _ => (order, bytes),
                };
                let read = if order == Order::Big { u32::from_be_bytes } else { u32::from_le_bytes };
                let character = |unit: &[u8]| char::from_u32(read(unit.try_into().ok()?));
                bytes.chunks(4).map(|unit| character(unit).unwrap_or('\u{FFFD}')).collect()
            }
            Codec::Iso(encoding) => {
                let (text, _) = encoding.decode_without_bom_handling(bytes);
                let character =
                    |(it, byte): (char, &u8)| if CONTROLS.contains(byte) { char::from(*byte) } else { it };
                text.chars().zip(bytes).map(character).collect()
            }
            Codec::Euc(encoding) | Codec::Other(encoding) => encoding.decode_without_bom_handling(bytes).0,
        }
    }

    /// Encodes `text`. As in Java's `getBytes`, a character that the charset lacks becomes `?`.
    pub fn encode(self, text: &str) -> Bytes {
        self.write(text).0
    }

    /// Encodes `text`, or fails with `UnmappableCharacterException` if the charset lacks one of its characters.
    pub fn try_encode(self, text: &str) -> Result<Bytes, Exception> {
        let (bytes, lacking) = self.write(text);
        let Some(lacking) = lacking else { return Ok(bytes) };
        let message = format!("the charset lacks the character U+{:04X}", u32::from(lacking));
        let failure = Exception::new("java.nio.charset.UnmappableCharacterException", message);
        Err(failure.with_detail("inputLength", lacking.len_utf16() as i32))
    }

    /// The bytes, and the first character that became `?`.
    fn write(self, text: &str) -> (Bytes, Option<char>) {
        let marked = |mark: Mark| {
            (mark == Mark::ReadAndWritten && !text.is_empty()).then_some(MARK).into_iter().chain(text.chars())
        };
        let (mut bytes, mut lacking) = (Vec::new(), None);
        match self.0 {
            Codec::Utf8 => return (Bytes::copy_from_slice(text.as_bytes()), None),
            Codec::Utf16(order, mark) => {
                let write = if order == Order::Big { u16::to_be_bytes } else { u16::to_le_bytes };
                for character in marked(mark) {
                    bytes.extend(character.encode_utf16(&mut [0; 2]).iter().flat_map(|unit| write(*unit)));
                }
            }
            Codec::Utf32(order, mark) => {
                let write = if order == Order::Big { u32::to_be_bytes } else { u32::to_le_bytes };
                bytes.extend(marked(mark).flat_map(|character| write(character.into())));
            }
            Codec::Other(encoding) if !encoding.name().starts_with("windows-") => {
                let (mut encoder, mut rest) = (encoding.new_encoder(), text);
                loop {
                    bytes.reserve(rest.len() + 16);
                    let (result, read) =
                        encoder.encode_from_utf8_to_vec_without_replacement(rest, &mut bytes, true);
                    rest = &rest[read..];
                    match result {
                        EncoderResult::InputEmpty => break,
                        EncoderResult::Unmappable(character) => {
                            lacking = lacking.or(Some(character));
                            bytes.push(b'?');
                        }
                        EncoderResult::OutputFull => {}
                    }
                }
            }
            codec => {
                for character in text.chars() {
                    if !codec.push(character, &mut bytes) {
                        lacking = lacking.or(Some(character));
                        bytes.push(b'?');
                    }
                }
            }
        }
        (bytes.into(), lacking)
    }
}

impl Codec {
    /// Appends one character, for the charsets that hold less than `encoding_rs` says. False if it is lacking.
    fn push(self, character: char, bytes: &mut Vec<u8>) -> bool {
        let encoding = match (self, u8::try_from(character)) {
            (Self::SingleByte(last), Ok(byte)) if byte > last => return false,
            (Self::SingleByte(_), Ok(byte))
            | (Self::Iso(_), Ok(byte @ 0x80..=0x9F))
            | (_, Ok(byte @ ..0x80)) => {
                bytes.push(byte);
                return true;
            }
            (_, Ok(byte)) if CONTROLS.contains(&byte) => return false,
            (Self::Iso(encoding) | Self::Euc(encoding) | Self::Other(encoding), _) => encoding,
            _ => return false,
        };
        let (mut utf8, mut code) = ([0; 4], [0; 16]);
        let (result, _, length) = encoding.new_encoder().encode_from_utf8_without_replacement(
            character.encode_utf8(&mut utf8),
            &mut code,
            true,
        );
        let lowest = match self {
            Self::Iso(_) => 0xA0,
            Self::Euc(_) => 0xA1,
            _ => 0,
        };
        let is_held =
            result == EncoderResult::InputEmpty && code[..length].iter().all(|byte| *byte >= lowest);
        if is_held {
            bytes.extend_from_slice(&code[..length]);
        }
        is_held
    }
}

impl FromText for Charset {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let name = text.trim().trim_matches(['"', '\'']).to_ascii_lowercase();
        let label = Encoding::for_label_no_replacement(name.as_bytes());
        if label == Some(UTF_8) {
            return Ok(Self(Codec::Utf8));
        }
        let bare = name.trim_start_matches("x-").replace(['-', '_'], "");
        Ok(Self(match (bare.as_str(), label) {
            ("utf16" | "unicode" | "unicodebig", _) => Codec::Utf16(Order::Big, Mark::ReadAndWritten),
            ("utf16lebom" | "unicodelittle", _) => Codec::Utf16(Order::Little, Mark::ReadAndWritten),
            ("utf16be" | "unicodebigunmarked" | "iso10646ucs2", _) => Codec::Utf16(Order::Big, Mark::Ignored),
            ("utf16le" | "unicodelittleunmarked", _) => Codec::Utf16(Order::Little, Mark::Ignored),
            ("utf32" | "utf32be", _) => Codec::Utf32(Order::Big, Mark::Read),
            ("utf32le", _) => Codec::Utf32(Order::Little, Mark::Read),
            ("utf32bebom", _) => Codec::Utf32(Order::Big, Mark::ReadAndWritten),
            ("utf32lebom", _) => Codec::Utf32(Order::Little, Mark::ReadAndWritten),
            ("ascii" | "usascii" | "ansix3.41968" | "iso646us" | "ibm367" | "cp367", _) => {
                Codec::SingleByte(0x7F)
            }
            ("iso88591" | "88591", _) => Codec::SingleByte(0xFF),
            ("gb2312", _) => Codec::Euc(GBK),
            ("euckr", _) => Codec::Euc(EUC_KR),
            (_, Some(encoding)) if encoding == UTF_16BE => Codec::Utf16(Order::Big, Mark::Ignored),
            (_, Some(encoding)) if encoding == UTF_16LE => Codec::Utf16(Order::Little, Mark::Ignored),
            (_, Some(encoding)) if encoding == WINDOWS_1252 && !name.contains("1252") => {
                Codec::SingleByte(0xFF)
            }
            (_, Some(encoding)) if encoding == WINDOWS_1254 && !name.contains("1254") => Codec::Iso(encoding),
            (_, Some(encoding)) if encoding == WINDOWS_874 && !name.contains("874") => Codec::Iso(encoding),
            (_, Some(encoding)) => Codec::Other(encoding),
            (_, None) => {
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
