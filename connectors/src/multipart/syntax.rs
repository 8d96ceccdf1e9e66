//! Reads and writes the parts of a form. Reading copies nothing and tells where each part lies, so that a form can be
//! put together again byte for byte.

use std::ops::Range;

use bytes::Bytes;
use memchr::memmem;
use sarban_engine::Text;

use crate::content_type::{essence, parameter};

const MAX_PARTS: usize = 1000;
const MAX_PART_HEADERS: usize = 16;
const MAX_PART_HEAD_BYTES: usize = 8 << 10;
/// The limit of RFC 2046 is 70. Some senders exceed it a little.
const MAX_BOUNDARY_BYTES: usize = 256;

#[derive(Default)]
pub(crate) struct Part {
    pub(crate) name: Text,
    /// Present if the part is an upload.
    pub(crate) file_name: Option<Text>,
    pub(crate) content_type: Option<Text>,
    pub(crate) content: Bytes,
}

pub(crate) fn is_form(content_type: &str) -> bool {
    const FORM: &str = "multipart/form-data";
    content_type.len() >= FORM.len() && essence(content_type).eq_ignore_ascii_case(FORM)
}

/// The boundary, if `content_type` is that of a form and names one.
pub(crate) fn boundary(content_type: &str) -> Option<&str> {
    parameter(content_type, "boundary").filter(|boundary| is_form(content_type) && !boundary.is_empty())
}

/// Gives each part with the place of its content in `body`. The error completes "the multipart body ...".
pub(crate) fn read(body: &Bytes, boundary: &str) -> Result<Vec<(Part, Range<usize>)>, String> {
    if boundary.len() > MAX_BOUNDARY_BYTES {
        return Err(format!("has a boundary over the limit of {MAX_BOUNDARY_BYTES} bytes"));
    }
    let delimiter = format!("\r\n--{boundary}");
    let finder = memmem::Finder::new(&delimiter);
    // The start and the end of the next delimiter. A longer word that begins like it is content.
    let next = |from: usize| {
        let found = finder.find_iter(&body[from..]).map(|at| (from + at, from + at + delimiter.len()));
        found.into_iter().find(|(_, end)| ends_delimiter(&body[*end..]))
    };
    let mut at = match body.strip_prefix(&delimiter.as_bytes()[2..]).filter(|rest| ends_delimiter(rest)) {
        Some(rest) => body.len() - rest.len(),
        None => next(0).ok_or("does not hold its boundary")?.1,
    };
    let mut parts = Vec::new();
    while !body[at..].starts_with(b"--") {
        if parts.len() == MAX_PARTS {
            return Err(format!("is over the limit of {MAX_PARTS} parts"));
        }
        let start = body.len() - without_padding(&body[at..]).len() + 2;
        let (end, after) = next(start - 2).ok_or("ends before its closing boundary")?;
        // A part without content may leave out the line that ends its headers, so the delimiter's counts too.
        let (mut part, head_length) = read_head(&body[start..end + 2])?;
        let place = (start + head_length).min(end)..end;
        part.content = body.slice(place.clone());
        parts.push((part, place));
        at = after;
    }
    Ok(parts)
}

fn without_padding(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()..]
}

fn ends_delimiter(rest: &[u8]) -> bool {
    rest.starts_with(b"--") || without_padding(rest).starts_with(b"\r\n")
}

fn read_head(part: &[u8]) -> Result<(Part, usize), String> {
    let mut headers = [httparse::EMPTY_HEADER; MAX_PART_HEADERS];
    let head = &part[..part.len().min(MAX_PART_HEAD_BYTES)];
    let Ok(httparse::Status::Complete((length, headers))) = httparse::parse_headers(head, &mut headers)
    else {
        return Err(format!(
            "has a part whose headers are malformed, or over the limit of {MAX_PART_HEADERS} headers and \
             {MAX_PART_HEAD_BYTES} bytes"
        ));
    };
    let header = |name: &str| {
        let found = headers.iter().find(|header| header.name.eq_ignore_ascii_case(name))?;
        Some(Text::from(String::from_utf8_lossy(found.value)))
    };
    let disposition = header("Content-Disposition").unwrap_or_default();
    let parameters = disposition_parameters(&disposition);
    let value =
        |name: &str| parameters.iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1.as_str());
    // `filename*=UTF-8''a%20b` is the form of RFC 8187.
    let extended = value("filename*").and_then(|name| name.splitn(3, '\'').nth(2));
    let extended = extended.map(|name| percent_encoding::percent_decode_str(name).decode_utf8_lossy().into());
    let part = Part {
        name: value("name").ok_or("has a part without a name")?.into(),
        file_name: extended.or(value("filename").map(Text::from)),
        content_type: header("Content-Type"),
        content: Bytes::new(),
    };
    Ok((part, length))
}

/// A quoted value may hold `;`. A backslash escapes only a quote, because some senders give a Windows path as it is.
fn disposition_parameters(header: &str) -> Vec<(&str, String)> {
    let (mut is_quoted, mut previous) = (false, ' ');
    let items = header.split(|it| {
        is_quoted ^= it == '"' && previous != '\\';
        previous = it;
        it == ';' && !is_quoted
    });
    let unquoted = |value: &str| {
        value.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(value).replace("\\\"", "\"")
    };
    items
        .filter_map(|item| item.split_once('='))
        .map(|(name, value)| (name.trim(), unquoted(value.trim())))
        .collect()
}

/// Gives the `Content-Type` and the body of a form with these parts.
pub(crate) fn write(parts: &[Part]) -> (Text, Bytes) {
    let boundary = loop {
        let boundary = format!("sarban-{:032x}", fastrand::u128(..));
        if parts.iter().all(|part| memmem::find(&part.content, boundary.as_bytes()).is_none()) {
            break boundary;
        }
    };
    // As browsers do it. A name can then neither end its quotes nor add a header.
    let escaped = |name: &str| name.replace('"', "%22").replace('\r', "%0D").replace('\n', "%0A");
    let mut body = Vec::with_capacity(parts.iter().map(|part| part.content.len() + 256).sum());
    for part in parts {
        let mut head =
            format!("--{boundary}\r\nContent-Disposition: form-data; name=\"{}\"", escaped(&part.name));
        head.extend(part.file_name.iter().map(|name| format!("; filename=\"{}\"", escaped(name))));
        head.extend(
            part.content_type
                .iter()
                .map(|it| format!("\r\nContent-Type: {}", it.replace(char::is_control, " "))),
        );
        for piece in [head.as_bytes(), b"\r\n\r\n", &part.content, b"\r\n"] {
            body.extend_from_slice(piece);
        }
    }
    body.extend_from_slice(format!("--{boundary}--\r\n").as_bytes());
    (format!("multipart/form-data; boundary={boundary}").into(), body.into())
}
