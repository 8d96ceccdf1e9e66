//! Decodes received text. Text that is not UTF-8 stays bytes, so that it can be passed on unchanged.

use sarban_engine::convert::Charset;
use sarban_engine::{FromText, Value};

/// Returns text if `bytes` are valid UTF-8, and otherwise the bytes.
pub(crate) fn text_or_bytes(bytes: Vec<u8>) -> Value {
    String::from_utf8(bytes).map_or_else(|error| error.into_bytes().into(), Value::from)
}

/// Decodes a text body in the charset `name`. It stays bytes unless UTF-8 gives the same text.
pub(crate) fn decode_text(bytes: Vec<u8>, name: Option<&str>) -> Value {
    let agrees = |it: Charset| it == Charset::default() || it.decode(&bytes).as_bytes() == bytes.as_slice();
    if name.is_none_or(|name| Charset::from_text(name).is_ok_and(agrees)) {
        text_or_bytes(bytes)
    } else {
        bytes.into()
    }
}

#[cfg(test)]
mod tests {
    use sarban_engine::convert::body_text;
    use sarban_engine::{Exchange, Message};

    use super::*;
    use crate::content_type::{parameter, set_charset_if_bytes};

    #[test]
    fn a_body_reads_in_the_charset_of_its_content_type() {
        for (content_type, bytes, text, stays_bytes) in [
            ("text/plain", &b"\xc3\xa9"[..], "é", false),
            ("text/plain; charset=us-ascii", &b"a"[..], "a", false),
            ("text/plain; Charset=\"ISO-8859-1\"", &b"\xe9"[..], "é", true),
            ("text/plain;charset=ISO-8859-1", &b"\xc3\xa9"[..], "Ã©", true),
            ("text/plain; a=b; charset=UTF-16LE", &b"a\0"[..], "a", true),
        ] {
            let name = parameter(content_type, "charset");
            let mut exchange = Exchange::new(Message::default());
            exchange.message.body = decode_text(bytes.to_vec(), name);
            set_charset_if_bytes(&mut exchange, name);
            assert_eq!(body_text(&exchange).unwrap(), text, "{content_type}");
            assert_eq!(matches!(exchange.message.body, Value::Bytes(_)), stays_bytes, "{content_type}");
        }
    }
}
