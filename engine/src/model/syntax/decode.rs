//! The one place where a user's file turns from bytes into text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::MAX_BYTES;
use crate::{Code, Problem};

/// Reads UTF-8, UTF-16, or the encoding that an XML declaration names. It never guesses a code page.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    if bytes.len() > MAX_BYTES {
        return Err(Problem::new(
            Code::Limit,
            format!("the file is over the limit of {} MiB", MAX_BYTES >> 20),
        ));
    }
    let (encoding, mark) = match (Encoding::for_bom(bytes), bytes) {
        (Some(marked), _) => marked,
        (None, [0, 1..=255, ..]) => (UTF_16BE, 0),
        (None, [1..=255, 0, ..]) => (UTF_16LE, 0),
        (None, _) => (declared(bytes)?.unwrap_or(UTF_8), 0),
    };
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if malformed {
        let line = text.split('\u{fffd}').next().unwrap_or_default().matches('\n').count() + 1;
        let message = format!("line {line} is not valid {}", encoding.name());
        return Err(Problem::new(Code::Syntax, message).help("save the file as UTF-8"));
    }
    Ok(text.into_owned())
}

fn declared(bytes: &[u8]) -> Result<Option<&'static Encoding>, Problem> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let label = head
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(None) };
    // A declaration that is readable as ASCII cannot be in UTF-16, whatever encoding it names.
    let encoding = Encoding::for_label(label.as_bytes()).map(Encoding::output_encoding);
    encoding.map(Some).ok_or_else(|| Problem::invalid(format!("unknown encoding `{label}`")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marked_and_declared_encodings_are_read() {
        assert_eq!(decode(b"\xef\xbb\xbfa: \xc3\xa9").unwrap(), "a: é");
        assert_eq!(decode(b"\xff\xfea\0\xe9\0").unwrap(), "aé");
        assert!(
            decode(b"<?xml version='1.0' encoding='ISO-8859-1'?><a>\xe9</a>").unwrap().ends_with("é</a>")
        );
    }

    #[test]
    fn an_undeclared_code_page_is_refused_with_its_line() {
        assert_eq!(decode(b"a: 1\nb: \xe9").unwrap_err().message, "line 2 is not valid UTF-8");
    }
}
