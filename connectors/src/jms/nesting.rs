//! Keeps a deeply nested message from overflowing the stack, which would end the runner at each delivery.
//!
//! The client library decodes a message's annotations, properties and footer by recursion, with no limit and no hook.
//! So the stream under it spoils the first type code that is too deep. The library then reports that one message as
//! unreadable, and the consumer rejects it. A body is left alone, because [`body`](super::body) decodes it.

use std::collections::HashMap;
use std::io;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, ready};

use bytes::{Buf, BytesMut};
use fe2o3_amqp::types::performatives::Transfer;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

use crate::broker_stream::Stream;

const MAX_DEPTH: usize = 32;
const NO_TYPE_CODE: u8 = 0xff;
/// The length of the protocol's header, and of the fixed start of a frame.
const HEAD: usize = 8;
/// The descriptor of `open`, and the product that Artemis names in it.
const OPEN: &[u8] = &[0, 0x53, 0x10];
const ARTEMIS: &[u8] = b"apache-activemq-artemis";

#[derive(Debug)]
pub(crate) struct NestingGuard {
    stream: Stream,
    /// The start of a frame that is not complete yet.
    partial: BytesMut,
    checked: BytesMut,
    /// By link handle, the id and the start of a message that spans several frames. A connection has one session.
    messages: HashMap<u32, (Option<u32>, Vec<u8>)>,
    is_artemis: Arc<AtomicBool>,
}

impl NestingGuard {
    pub(crate) fn new(stream: Stream) -> Self {
        let (partial, checked) = (BytesMut::new(), BytesMut::new());
        Self { stream, partial, checked, messages: HashMap::new(), is_artemis: Arc::default() }
    }

    /// Sets `is_artemis` if the broker's `open` frame names that product. The library keeps that frame to itself.
    pub(super) fn noting_artemis(self, is_artemis: Arc<AtomicBool>) -> Self {
        Self { is_artemis, ..self }
    }

    fn next_frame(&mut self) -> Option<BytesMut> {
        let head = self.partial.get(..HEAD)?;
        let length = match head {
            [b'A', b'M', b'Q', b'P', ..] => HEAD,
            // No frame is this large. The library will say that the server does not speak AMQP.
            [1..=255, ..] => self.partial.len(),
            _ => (&head[..4]).get_u32() as usize,
        };
        (length <= self.partial.len()).then(|| self.partial.split_to(length.max(HEAD)))
    }

    /// Spoils `frame` if it is a transfer in which its message gets too deep.
    fn check(&mut self, frame: &mut [u8]) -> Option<()> {
        let content = frame.get(usize::from(*frame.get(4)?) * 4..)?;
        if content.starts_with(OPEN) && content.windows(ARTEMIS.len()).any(|it| it == ARTEMIS) {
            self.is_artemis.store(true, Ordering::Relaxed);
        }
        let mut scanner = Scanner { bytes: content, at: 0 };
        // The descriptor of a transfer, in its short form or as a full number.
        (content.starts_with(&[0, 0x53, 0x14]) || content.starts_with(&[0, 0x80, 0, 0, 0, 0, 0, 0, 0, 0x14]))
            .then_some(())?;
        scanner.value(0, false).ok()?;
        let (performative, payload) = content.split_at(scanner.at);
        let transfer: Transfer = serde_amqp::from_slice(performative).ok()?;
        let begun = self.messages.remove(&transfer.handle.0);
        let begun = begun.filter(|(id, _)| transfer.delivery_id.is_none() || *id == transfer.delivery_id);
        let (id, mut message) = begun.unwrap_or((transfer.delivery_id, Vec::new()));
        message.extend_from_slice(payload);
        let from_end = too_deep_at(&message).map(|at| message.len() - at).filter(|it| *it <= payload.len());
        if transfer.more && !transfer.aborted {
            self.messages.insert(transfer.handle.0, (id, message));
        }
        let at = frame.len() - from_end?;
        frame[at] = NO_TYPE_CODE;
        Some(())
    }
}

impl AsyncRead for NestingGuard {
    fn poll_read(
        self: Pin<&mut Self>,
        task: &mut Context<'_>,
        out: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let this = self.get_mut();
        while this.checked.is_empty() {
            let mut received = ReadBuf::new(out.initialize_unfilled_to(out.remaining().min(16 << 10)));
            ready!(Pin::new(&mut this.stream).poll_read(task, &mut received))?;
            if received.filled().is_empty() {
                return Poll::Ready(Ok(()));
            }
            this.partial.extend_from_slice(received.filled());
            while let Some(mut frame) = this.next_frame() {
                this.check(&mut frame);
                this.checked.unsplit(frame);
            }
        }
        let length = this.checked.len().min(out.remaining());
        out.put_slice(&this.checked.split_to(length));
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for NestingGuard {
    fn poll_write(mut self: Pin<&mut Self>, task: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        Pin::new(&mut self.stream).poll_write(task, bytes)
    }

    fn poll_flush(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(task)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(task)
    }
}

/// The position of the first type code that is too deep, in a message or in the start of one.
fn too_deep_at(message: &[u8]) -> Option<usize> {
    let mut scanner = Scanner { bytes: message, at: 0 };
    loop {
        let is_body = matches!(message[scanner.at..], [0, 0x53, 0x75..=0x77, ..]);
        match scanner.value(0, !is_body) {
            Ok(()) => {}
            Err(Stop::TooDeep) => return Some(scanner.at),
            Err(Stop::End) => return None,
        }
    }
}

enum Stop {
    TooDeep,
    /// The bytes end, or are no AMQP.
    End,
}

/// Walks over encoded values. Like the library, it goes by the count of a list's items, and not by its size.
struct Scanner<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Scanner<'_> {
    fn take(&mut self, length: usize) -> Result<&[u8], Stop> {
        let taken = self.bytes[self.at..].get(..length).ok_or(Stop::End)?;
        self.at += length;
        Ok(taken)
    }

    fn number(&mut self, width: usize) -> Result<usize, Stop> {
        Ok(self.take(width)?.get_uint(width) as usize)
    }

    /// Skips a value. It looks inside a list, a map or an array only if `enters` is set.
    fn value(&mut self, depth: usize, enters: bool) -> Result<(), Stop> {
        let (layout, depth) = self.constructor(depth)?;
        self.content(layout, depth, enters)
    }

    /// Reads a type code and the descriptors before it, each of which is one level. Returns the code's high four bits.
    fn constructor(&mut self, depth: usize) -> Result<(usize, usize), Stop> {
        if depth > MAX_DEPTH && self.at < self.bytes.len() {
            return Err(Stop::TooDeep);
        }
        match self.number(1)? {
            0 => self.value(depth + 1, true).and_then(|()| self.constructor(depth + 1)),
            code => Ok((code >> 4, depth)),
        }
    }

    fn content(&mut self, layout: usize, depth: usize, enters: bool) -> Result<(), Stop> {
        let width = if layout.is_multiple_of(2) { 1 } else { 4 };
        let length = match layout {
            0..4 => return Err(Stop::End),
            4..0xa => [0, 1, 2, 4, 8, 16][layout - 4],
            _ => self.number(width)?,
        };
        if layout < 0xc || !enters {
            return self.take(length).map(drop);
        }
        let count = self.number(width)?;
        if layout < 0xe {
            return (0..count).try_for_each(|_| self.value(depth + 1, true));
        }
        // An empty array may lack its type code.
        if length <= width && count == 0 {
            return Ok(());
        }
        match self.constructor(depth + 1)? {
            // Items such as null take no bytes.
            (4, _) => Ok(()),
            (layout, depth) => (0..count).try_for_each(|_| self.content(layout, depth, true)),
        }
    }
}
