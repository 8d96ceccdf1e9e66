//! Rewrites single frames of AMQP 0-9-1. A frame that cannot be understood is passed on as it is.

use std::collections::HashMap;

use bytes::{BufMut, BytesMut};
use lapin::protocol::constants::{FRAME_BODY, FRAME_END, FRAME_HEADER, FRAME_HEARTBEAT, FRAME_METHOD};
use lapin::types::MAX_FIELD_NESTING;

use super::odd::{ORIGINALS, stand_in};
use crate::odd_text::is_odd;

/// lapin is told that frames may be this much larger than the broker allows. The broker never splits a message's
/// headers, so they outgrow its own limit when it adds some, such as `x-death`.
pub(in crate::rabbitmq) const HEADROOM: usize = 1 << 20;
/// The largest frame to agree on with the broker, which is also RabbitMQ's default.
pub(in crate::rabbitmq) const MAX_FRAME: usize = 128 << 10;
/// The bytes of a frame around its payload.
const FRAMING: usize = 8;

/// Methods, by their class and their number.
const TUNE: [u8; 4] = [0, 10, 0, 30];
const TUNE_OK: [u8; 4] = [0, 10, 0, 31];
const CONNECTION_CLOSE: [u8; 4] = [0, 10, 0, 50];
const CHANNEL_CLOSE: [u8; 4] = [0, 20, 0, 40];
const RETURN: [u8; 4] = [0, 60, 0, 50];
const DELIVER: [u8; 4] = [0, 60, 0, 60];
const GET_OK: [u8; 4] = [0, 60, 0, 71];

#[derive(Clone, Copy)]
enum Field {
    Fixed(usize),
    ShortString,
    Headers,
}

/// A message's properties, in the order of their flags from the highest bit down.
const PROPERTIES: [Field; 14] = {
    use Field::{Fixed, Headers, ShortString as S};
    [S, S, Headers, Fixed(1), Fixed(1), S, S, S, S, Fixed(8), S, S, S, S]
};
const HEADERS_FLAG: u16 = 1 << 13;
/// The class, the weight and the body's size, which come before the flags.
const HEADER_START: usize = 12;

/// The odd short strings of one message.
type Originals = Vec<Vec<u8>>;

#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    kind: u8,
    channel: u16,
    payload: &'a [u8],
}

impl<'a> Frame<'a> {
    pub(super) const KINDS: [u8; 4] = [FRAME_METHOD, FRAME_HEADER, FRAME_BODY, FRAME_HEARTBEAT];

    /// The first frame of `bytes` and its length, if it is complete.
    pub(super) fn parse(bytes: &'a [u8]) -> Option<(Self, usize)> {
        let mut reader = Reader(bytes);
        let ([kind], channel, payload) = (reader.array::<1>()?, reader.array()?, reader.long()?);
        reader.take(1)?;
        Some((Self { kind, channel: u16::from_be_bytes(channel), payload }, payload.len() + FRAMING))
    }

    /// Writes a frame of this kind and channel.
    fn write(self, payload: &[u8], out: &mut BytesMut) {
        out.put_u8(self.kind);
        out.put_u16(self.channel);
        put_long(out, payload);
        out.put_u8(FRAME_END);
    }
}

/// Rewrites the frames from the broker.
#[derive(Debug, Default)]
pub(super) struct Incoming {
    /// For each channel, the odd exchange and routing key of the message whose properties come next.
    announced: HashMap<u16, Originals>,
    frame_max: usize,
}

impl Incoming {
    pub(super) fn rewrite(&mut self, frame: Frame<'_>, out: &mut BytesMut) {
        let rewritten = match frame.kind {
            FRAME_METHOD => self.method(frame),
            FRAME_HEADER => self.header(frame),
            _ => None,
        };
        frame.write(rewritten.as_deref().unwrap_or(frame.payload), out);
    }

    fn method(&mut self, frame: Frame<'_>) -> Option<Vec<u8>> {
        use Field::{Fixed, ShortString as S};
        let mut reader = Reader(frame.payload);
        let method = reader.array::<4>()?;
        let fields: &[Field] = match method {
            TUNE => {
                return with_frame_max(frame.payload, |offered| {
                    self.frame_max = if offered == 0 { MAX_FRAME } else { offered.min(MAX_FRAME) } + HEADROOM;
                    self.frame_max
                });
            }
            DELIVER => &[S, Fixed(9), S, S],
            GET_OK => &[Fixed(9), S, S],
            RETURN => &[Fixed(2), S, S, S],
            // The reason may quote an odd name, or be cut in the middle of a character.
            CONNECTION_CLOSE | CHANNEL_CLOSE => &[Fixed(2), S],
            _ => return None,
        };
        let (mut out, mut originals) = (method.to_vec(), Originals::new());
        for field in fields {
            match (field, reader.field(*field)?) {
                (S, bytes) => put_readable(&mut out, bytes, &mut originals),
                (_, bytes) => out.put_slice(bytes),
            }
        }
        out.put_slice(reader.0);
        if !originals.is_empty() && matches!(method, DELIVER | GET_OK) {
            self.announced.insert(frame.channel, originals);
        }
        Some(out)
    }

    fn header(&mut self, frame: Frame<'_>) -> Option<Vec<u8>> {
        let mut originals = self.announced.remove(&frame.channel).unwrap_or_default();
        let header = Header::parse(frame.payload)?;
        originals.extend(header.short_strings().filter(|bytes| is_odd(bytes)).map(Vec::from));
        let mut own = Vec::new();
        if !originals.is_empty() {
            let mut table = Vec::new();
            for bytes in &originals {
                put_short(&mut table, stand_in(bytes).as_str().as_bytes());
                table.put_u8(b'x');
                put_long(&mut table, bytes);
            }
            put_short(&mut own, ORIGINALS.as_bytes());
            own.put_u8(b'F');
            put_long(&mut own, &table);
        }
        let write =
            |table: &[u8]| header.write(table, |out, bytes| put_readable(out, bytes, &mut Vec::new()));
        let mut table = own.clone();
        put_readable_table(&mut table, header.table, 0)?;
        let whole = write(&table);
        if whole.len() + FRAMING <= self.frame_max {
            return Some(whole);
        }
        tracing::warn!("a message arrives without its headers, which are over {} bytes", self.frame_max);
        Some(write(&own))
    }
}

/// Rewrites the frames to the broker.
#[derive(Debug, Default)]
pub(super) struct Outgoing {
    /// The most bytes of a body that the broker takes in one frame.
    chunk: usize,
}

impl Outgoing {
    pub(super) fn rewrite(&mut self, frame: Frame<'_>, out: &mut BytesMut) {
        let rewritten = match frame.kind {
            FRAME_METHOD if frame.payload.starts_with(&TUNE_OK) => with_frame_max(frame.payload, |agreed| {
                let frame_max = agreed.saturating_sub(HEADROOM);
                self.chunk = frame_max.saturating_sub(FRAMING);
                frame_max
            }),
            FRAME_HEADER => with_originals(frame.payload),
            FRAME_BODY if self.chunk > 0 => {
                return frame.payload.chunks(self.chunk).for_each(|chunk| frame.write(chunk, out));
            }
            _ => None,
        };
        frame.write(rewritten.as_deref().unwrap_or(frame.payload), out);
    }
}

/// Changes the field `frame-max` of the method `tune` or `tune-ok`.
fn with_frame_max(payload: &[u8], change: impl FnOnce(usize) -> usize) -> Option<Vec<u8>> {
    let mut reader = Reader(payload);
    let (before, frame_max) = (reader.take(6)?, u32::from_be_bytes(reader.array()?));
    let frame_max = u32::try_from(change(frame_max as usize)).unwrap_or(u32::MAX);
    Some([before, &frame_max.to_be_bytes(), reader.0].concat())
}

/// Replaces the stand-ins among the properties by their bytes. `None` if there are none.
fn with_originals(payload: &[u8]) -> Option<Vec<u8>> {
    let header = Header::parse(payload)?;
    let mut reader = Reader(header.table);
    let (start, entries) = loop {
        let start = header.table.len() - reader.0.len();
        let (name, (_, content)) = (reader.short()?, reader.value()?);
        if name == ORIGINALS.as_bytes() {
            break (start, content);
        }
    };
    let (mut entries, mut originals) = (Reader(entries), HashMap::new());
    while !entries.0.is_empty() {
        originals.insert(entries.short()?, entries.value()?.1);
    }
    let table = [&header.table[..start], reader.0].concat();
    Some(header.write(&table, |out, text| put_short(out, originals.get(text).copied().unwrap_or(text))))
}

/// The payload of a header frame.
struct Header<'a> {
    start: &'a [u8],
    flags: u16,
    properties: [Option<&'a [u8]>; PROPERTIES.len()],
    /// The entries of the message's headers.
    table: &'a [u8],
}

impl<'a> Header<'a> {
    fn parse(payload: &'a [u8]) -> Option<Self> {
        let mut reader = Reader(payload);
        let (start, flags) = (reader.take(HEADER_START)?, u16::from_be_bytes(reader.array()?));
        let mut header = Self { start, flags, properties: Default::default(), table: &[] };
        for (index, field) in PROPERTIES.into_iter().enumerate() {
            match field {
                _ if flags & (0x8000 >> index) == 0 => {}
                Field::Headers => header.table = reader.field(field)?,
                _ => header.properties[index] = Some(reader.field(field)?),
            }
        }
        Some(header)
    }

    fn short_strings(&self) -> impl Iterator<Item = &'a [u8]> {
        let fields = PROPERTIES.into_iter().zip(self.properties);
        fields.filter_map(|(field, bytes)| bytes.filter(|_| matches!(field, Field::ShortString)))
    }

    /// Writes the payload with `table` as its headers, and has `put_text` write each short string.
    fn write(&self, table: &[u8], put_text: impl Fn(&mut Vec<u8>, &[u8])) -> Vec<u8> {
        let flags = if table.is_empty() { self.flags } else { self.flags | HEADERS_FLAG };
        let mut out = self.start.to_vec();
        out.put_u16(flags);
        for property in PROPERTIES.into_iter().zip(self.properties) {
            match property {
                (Field::Headers, _) if flags & HEADERS_FLAG != 0 => put_long(&mut out, table),
                (Field::ShortString, Some(bytes)) => put_text(&mut out, bytes),
                (_, bytes) => out.put_slice(bytes.unwrap_or_default()),
            }
        }
        out
    }
}

/// Writes a short string, or else its stand-in. In that case it adds the string to `originals`.
fn put_readable(out: &mut Vec<u8>, bytes: &[u8], originals: &mut Originals) {
    if is_odd(bytes) {
        originals.push(bytes.into());
        put_short(out, stand_in(bytes).as_str().as_bytes());
    } else {
        put_short(out, bytes);
    }
}

/// Writes the entries of a table that lies `depth` levels below the headers, with stand-ins for odd names.
fn put_readable_table(out: &mut Vec<u8>, entries: &[u8], depth: usize) -> Option<()> {
    let mut reader = Reader(entries);
    while !reader.0.is_empty() {
        let (name, value) = (reader.short()?, reader.value()?);
        // A sender could otherwise forge a property that the broker vouches for, such as the user id.
        if depth > 0 || name != ORIGINALS.as_bytes() {
            put_readable(out, name, &mut Vec::new());
            put_readable_value(out, value, depth + 1)?;
        }
    }
    Some(())
}

/// Writes a value. A table or an array that is nested too deeply becomes its encoded bytes.
fn put_readable_value(out: &mut Vec<u8>, (kind, content): (u8, &[u8]), depth: usize) -> Option<()> {
    let kind = if matches!(kind, b'F' | b'A') && depth >= MAX_FIELD_NESTING { b'x' } else { kind };
    out.put_u8(kind);
    let mut inner = Vec::new();
    match kind {
        b'F' => {
            put_readable_table(&mut inner, content, depth)?;
            put_long(out, &inner);
        }
        b'A' => {
            let mut items = Reader(content);
            while !items.0.is_empty() {
                put_readable_value(&mut inner, items.value()?, depth + 1)?;
            }
            put_long(out, &inner);
        }
        b'S' | b'x' => put_long(out, content),
        _ => out.put_slice(content),
    }
    Some(())
}

fn put_short(out: &mut Vec<u8>, bytes: &[u8]) {
    out.put_u8(bytes.len() as u8);
    out.put_slice(bytes);
}

fn put_long(out: &mut impl BufMut, bytes: &[u8]) {
    out.put_u32(bytes.len() as u32);
    out.put_slice(bytes);
}

/// The bytes that have not been read yet. Each method gives `None` if they end too early.
struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }

    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.take(N)?.try_into().ok()
    }

    fn short(&mut self) -> Option<&'a [u8]> {
        let [length] = self.array()?;
        self.take(length.into())
    }

    fn long(&mut self) -> Option<&'a [u8]> {
        let length = u32::from_be_bytes(self.array()?);
        self.take(length as usize)
    }

    fn field(&mut self, field: Field) -> Option<&'a [u8]> {
        match field {
            Field::Fixed(length) => self.take(length),
            Field::ShortString => self.short(),
            Field::Headers => self.long(),
        }
    }

    /// The type of a value in a table or an array, and its content without any length.
    fn value(&mut self) -> Option<(u8, &'a [u8])> {
        let [kind] = self.array()?;
        let content = match kind {
            b'V' => self.take(0),
            b't' | b'b' | b'B' => self.take(1),
            b's' | b'U' | b'u' => self.take(2),
            b'I' | b'i' | b'f' => self.take(4),
            b'D' => self.take(5),
            b'L' | b'l' | b'd' | b'T' => self.take(8),
            b'S' | b'x' | b'A' | b'F' => self.long(),
            _ => None,
        };
        Some((kind, content?))
    }
}

#[cfg(test)]
mod tests {
    use lapin::protocol::basic::parse_properties;

    use super::*;

    fn payload(table: &[u8]) -> Vec<u8> {
        let mut payload = vec![0; HEADER_START];
        payload.put_u16(HEADERS_FLAG | (1 << 10));
        put_long(&mut payload, table);
        put_short(&mut payload, b"\xff");
        payload
    }

    fn repaired(payload: &[u8]) -> Option<Vec<u8>> {
        let mut incoming = Incoming { frame_max: 4096, ..Incoming::default() };
        incoming.header(Frame { kind: FRAME_HEADER, channel: 1, payload })
    }

    #[test]
    fn headers_past_their_limit_are_left_out_and_the_properties_stay() {
        for (length, is_kept) in [(4000, true), (4096, false)] {
            let mut table = b"\x01aS".to_vec();
            put_long(&mut table, &vec![b'a'; length]);
            let repaired = repaired(&payload(&table)).unwrap();
            assert!(parse_properties(&repaired[HEADER_START..]).is_ok());
            assert_eq!(with_originals(&repaired).unwrap(), payload(if is_kept { &table } else { &[] }));
        }
    }

    #[test]
    fn a_frame_that_ends_early_is_not_rewritten() {
        let whole = payload(b"\x01aA\0\0\0\x02t\x01");
        assert!(repaired(&whole).is_some());
        (0..whole.len()).for_each(|length| assert_eq!(repaired(&whole[..length]), None));
    }
}
