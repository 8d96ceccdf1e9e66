//! Escapes the characters in a request's target that Camel's server takes and hyper refuses, as in `?q="a"`.
//!
//! This happens before hyper reads the bytes, so the escaper has to know where each request begins. It follows the
//! lengths of bodies for that. At anything irregular it stops for the rest of the connection, and so never changes a
//! body; whether a request is valid remains hyper's decision.

/// The most bytes of a line that are looked at. Those that frame a body are far shorter.
const MAX_LINE: usize = 64;

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    RequestLine,
    Headers(Framing),
    /// So many bytes of a body or a chunk remain.
    Body(u64),
    ChunkSize,
    Chunk(u64),
    ChunkEnd,
    Trailers,
    Stopped,
}

/// What the headers so far say of the body.
#[derive(Clone, Copy, PartialEq)]
enum Framing {
    Unsaid,
    Length(u64),
    Chunked,
}

#[derive(Default)]
pub(super) struct TargetEscaper {
    state: State,
    /// The start of the current line, if it began in an earlier read.
    line: Vec<u8>,
    is_in_query: bool,
}

impl TargetEscaper {
    /// Takes the next bytes of a connection. Returns what replaces them, or `None` if they stay as they are.
    pub(super) fn escape(&mut self, input: &[u8]) -> Option<Vec<u8>> {
        let (mut output, mut copied, mut position) = (Vec::new(), 0, 0);
        while position < input.len() && self.state != State::Stopped {
            let rest = &input[position..];
            if let State::Body(left) | State::Chunk(left) = self.state {
                let count = usize::try_from(left).map_or(rest.len(), |left| left.min(rest.len()));
                self.state = match (self.state, left - count as u64) {
                    (State::Body(_), 0) => State::RequestLine,
                    (State::Body(_), left) => State::Body(left),
                    (_, 0) => State::ChunkEnd,
                    (_, left) => State::Chunk(left),
                };
                position += count;
                continue;
            }
            let end = rest.iter().position(|byte| *byte == b'\n');
            let part = &rest[..end.unwrap_or(rest.len())];
            if self.state == State::RequestLine {
                for (index, byte) in (position..).zip(part) {
                    if let Some(escape) = self.escape_of(*byte) {
                        output.extend_from_slice(&input[copied..index]);
                        output.extend_from_slice(escape);
                        copied = index + 1;
                    }
                }
            }
            self.take(part, end.is_some());
            position += part.len() + 1;
        }
        (copied > 0).then(|| [&output[..], &input[copied..]].concat())
    }

    fn escape_of(&mut self, byte: u8) -> Option<&'static [u8; 3]> {
        self.is_in_query |= byte == b'?';
        match byte {
            b'<' => Some(b"%3C"),
            b'>' => Some(b"%3E"),
            b'"' if self.is_in_query => Some(b"%22"),
            b'`' if !self.is_in_query => Some(b"%60"),
            _ => None,
        }
    }

    /// Takes a part of a line, without its line feed.
    fn take(&mut self, part: &[u8], ends_line: bool) {
        let mut line = &part[..part.len().min(MAX_LINE - self.line.len())];
        if !ends_line || !self.line.is_empty() {
            self.line.extend_from_slice(line);
            line = &self.line;
        }
        if ends_line {
            self.state = after_line(self.state, line).unwrap_or(State::Stopped);
            self.line.clear();
            self.is_in_query = false;
        }
    }
}

/// The state after a line that begins with `line`. `None` if the line is irregular.
fn after_line(state: State, line: &[u8]) -> Option<State> {
    let is_cut = line.len() == MAX_LINE;
    let line = if is_cut { line } else { line.strip_suffix(b"\r")? };
    let value_of = |name: &[u8]| {
        let (start, value) = line.split_at_checked(name.len())?;
        start.eq_ignore_ascii_case(name).then(|| value.trim_ascii())
    };
    let number = |digits: &[u8], radix| {
        u64::from_str_radix(str::from_utf8(digits).ok().filter(|it| !is_cut && !it.starts_with('+'))?, radix)
            .ok()
    };
    Some(match state {
        State::RequestLine if line.is_empty() => State::RequestLine,
        State::RequestLine => State::Headers(Framing::Unsaid),
        State::Headers(Framing::Unsaid | Framing::Length(0)) if line.is_empty() => State::RequestLine,
        State::Headers(Framing::Length(length)) if line.is_empty() => State::Body(length),
        State::Headers(Framing::Chunked) | State::ChunkEnd if line.is_empty() => State::ChunkSize,
        State::Headers(framing) => {
            match (framing, value_of(b"content-length:"), value_of(b"transfer-encoding:")) {
                (_, None, None) => state,
                (Framing::Unsaid, Some(digits), _) => State::Headers(Framing::Length(number(digits, 10)?)),
                (Framing::Unsaid, _, Some(coding)) if !is_cut && coding.eq_ignore_ascii_case(b"chunked") => {
                    State::Headers(Framing::Chunked)
                }
                _ => return None,
            }
        }
        State::ChunkSize => match number(line.split(|byte| *byte == b';').next()?, 16)? {
            0 => State::Trailers,
            size => State::Chunk(size),
        },
        State::Trailers if line.is_empty() => State::RequestLine,
        State::Trailers if !is_cut => State::Trailers,
        _ => return None,
    })
}
