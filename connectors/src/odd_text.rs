//! Text for a name that is not UTF-8, such as that of a file or of an AMQP header.

use std::fmt::Write as _;
use std::hash::{DefaultHasher, Hasher};

/// Whether `bytes` are not UTF-8, or hold a NUL.
pub(crate) fn is_odd(bytes: &[u8]) -> bool {
    bytes.contains(&0) || str::from_utf8(bytes).is_err()
}

/// Writes each NUL, and each byte that is not UTF-8, as U+FFFD and two hexadecimal digits. Unlike
/// `String::from_utf8_lossy`, this keeps different names apart.
pub(crate) fn escaped(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += &chunk.valid().replace('\0', "\u{fffd}00");
        for byte in chunk.invalid() {
            let _ = write!(text, "\u{fffd}{byte:02X}");
        }
    }
    text
}

/// Shortens `text` to about its first `start` and its last `end` bytes. Between them go 16 hexadecimal digits, a hash
/// of the `original` bytes, which keep different names apart.
pub(crate) fn shortened(text: &str, original: &[u8], start: usize, end: usize) -> String {
    let mut hasher = DefaultHasher::new();
    hasher.write(original);
    let (start, end) = (text.floor_char_boundary(start), text.floor_char_boundary(text.len() - end));
    format!("{}{:016X}{}", &text[..start], hasher.finish(), &text[end..])
}
