//! What a server and a client share: where a message ends on a connection, and how it is written.

use std::io;
use std::time::Duration;

use bytes::BytesMut;
use sarban_engine::convert::{Charset, body_text};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exchange, FromText, Problem, Value, one_of, options};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

/// The most bytes that one read takes. Without `textline`, it is the largest message.
const READ_SIZE: usize = 64 << 10;
const WRITE_TIMEOUT: Duration = Duration::from_secs(60);
const CLOSE: &str = "CamelNettyCloseChannelWhenComplete";

/// The byte that ends a line.
pub(super) struct Delimiter(u8);

impl FromText for Delimiter {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("LINE", b'\n'), ("NULL", 0)]).map(Self)
    }
}

options! {
    pub(super) struct Settings {
        pub has_replies: bool = Field::new("sync", Kind::Flag, "Each message has a reply.").default("true"),
        pub has_lines: bool = Field::flag("textline", "A message is a line. Otherwise it is whatever one read gives."),
        delimiter: Delimiter = Field::new("delimiter", Kind::Text, "What ends a line: `LINE` or `NULL`.").default("LINE"),
        ends_lines: bool =
            Field::new("autoAppendDelimiter", Kind::Flag, "Adds the delimiter to a line that lacks it.").default("true"),
        max_line: usize =
            Field::new("decoderMaxLineLength", Kind::Integer, "A line of more bytes ends its connection.").default("1024"),
        charset: Option<Charset> = Field::new("encoding", Kind::Text, "The charset of the text. If absent, UTF-8."),
        disconnects: bool = Field::flag("disconnect", "Closes the connection after each message."),
        keeps_alive: bool =
            Field::new("keepAlive", Kind::Flag, "Lets TCP find a peer that has gone.").default("true"),
        has_no_delay: bool = Field::new("tcpNoDelay", Kind::Flag, "Sends small messages at once.").default("true"),
    }
}

impl Settings {
    /// Bytes that are not UTF-8 stay bytes, so that none is lost.
    fn decode(&self, bytes: BytesMut) -> Value {
        match self.charset {
            Some(charset) => charset.decode(&bytes).as_ref().into(),
            None if let Ok(text) = str::from_utf8(&bytes) => text.into(),
            None => bytes.freeze().into(),
        }
    }

    /// The body as it is written. `None` if there is none.
    pub fn encode_body(&self, exchange: &Exchange) -> Option<Vec<u8>> {
        match &exchange.message.body {
            Value::Bytes(bytes) if self.charset.is_none() || !self.has_lines => {
                Some(self.ended(bytes.to_vec()))
            }
            _ => body_text(exchange).map(|text| self.encode(&text)),
        }
    }

    pub fn encode(&self, text: &str) -> Vec<u8> {
        self.ended(self.charset.unwrap_or_default().encode(text).to_vec())
    }

    fn ended(&self, mut bytes: Vec<u8>) -> Vec<u8> {
        if self.has_lines && self.ends_lines && bytes.last() != Some(&self.delimiter.0) {
            bytes.push(self.delimiter.0);
        }
        bytes
    }

    /// Whether the peer takes `request` for more than one message, and may reply to each.
    pub fn has_several_lines(&self, request: &[u8]) -> bool {
        self.has_lines && request.split_last().is_some_and(|(_, start)| start.contains(&self.delimiter.0))
    }

    /// Whether the connection is closed once this message is done.
    pub fn closes_after(&self, exchange: &Exchange) -> bool {
        let asked = exchange.message.headers.get(CLOSE).cloned().or_else(|| exchange.property(CLOSE));
        asked.and_then(|it| bool::from_text(&it.to_string()).ok()).unwrap_or(self.disconnects)
    }
}

pub(super) struct Connection {
    stream: TcpStream,
    /// What has been read and not yet taken.
    received: BytesMut,
    /// How much of that is known to hold no delimiter.
    searched: usize,
}

impl Connection {
    pub fn new(stream: TcpStream, settings: &Settings) -> io::Result<Self> {
        stream.set_nodelay(settings.has_no_delay)?;
        socket2::SockRef::from(&stream).set_keepalive(settings.keeps_alive)?;
        Ok(Self { stream, received: BytesMut::new(), searched: 0 })
    }

    /// The next message among those that have been read. A line that is too long is `InvalidData`.
    fn take(&mut self, settings: &Settings) -> io::Result<Option<Value>> {
        if !settings.has_lines {
            return Ok((!self.received.is_empty()).then(|| settings.decode(self.received.split())));
        }
        let end = self.received[self.searched..].iter().position(|byte| *byte == settings.delimiter.0);
        self.searched = end.map_or(self.received.len(), |end| self.searched + end);
        let has_return = settings.delimiter.0 == b'\n' && self.received[..self.searched].ends_with(b"\r");
        let length = self.searched - usize::from(has_return);
        if length > settings.max_line {
            let message = format!("a line is over `decoderMaxLineLength`, {} bytes", settings.max_line);
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        Ok(end.map(|_| {
            let mut line = self.received.split_to(std::mem::take(&mut self.searched) + 1);
            settings.decode(line.split_to(length))
        }))
    }

    /// The next message. `None` if the peer has closed the connection, or if `stop` resolves while none has been read.
    pub async fn read(
        &mut self,
        settings: &Settings,
        stop: impl Future<Output = ()>,
    ) -> io::Result<Option<Value>> {
        let mut stop = std::pin::pin!(stop);
        loop {
            if let Some(message) = self.take(settings)? {
                return Ok(Some(message));
            }
            self.received.reserve(READ_SIZE);
            let mut limited = (&mut self.stream).take(READ_SIZE as u64);
            let count = tokio::select! {
                biased;
                () = &mut stop => 0,
                count = limited.read_buf(&mut self.received) => count?,
            };
            match count {
                0 if self.received.is_empty() => return Ok(None),
                0 => {
                    return Err(io::Error::new(
                        io::ErrorKind::UnexpectedEof,
                        "it ended in the middle of a line",
                    ));
                }
                _ => {}
            }
        }
    }

    pub async fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        tokio::time::timeout(WRITE_TIMEOUT, self.stream.write_all(bytes)).await?
    }

    /// Whether an idle connection can take another message. What the peer has sent meanwhile is dropped if no reply is
    /// wanted. Otherwise it would be taken for the next reply, so the connection cannot be used.
    pub fn is_usable(&self, settings: &Settings) -> bool {
        let mut unasked = [0; 4096];
        for _ in 0..256 {
            match io::Read::read(&mut &*socket2::SockRef::from(&self.stream), &mut unasked) {
                Ok(1..) if !settings.has_replies => {}
                Ok(_) => return false,
                Err(error) => return error.kind() == io::ErrorKind::WouldBlock && self.received.is_empty(),
            }
        }
        true
    }
}
