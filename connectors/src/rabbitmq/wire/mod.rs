//! The stream between lapin and the broker, which rewrites the frames that lapin cannot handle.
//!
//! lapin ends the connection at a name or property that is not UTF-8, at a table that is nested too deeply, and at
//! headers that outgrow a frame. The broker delivers all of these. Each lost connection counts as a failed delivery
//! of every prefetched message, so one such message would make the broker drop its neighbours.
//!
//! [`frames`] rewrites single frames, and [`odd`] describes the text that stands in for odd bytes.

mod frames;
pub(super) mod odd;

use std::io;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::{Buf, BytesMut};
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

use self::frames::{Frame, Incoming, Outgoing};
pub(super) use self::frames::{HEADROOM, MAX_FRAME};
use crate::broker_stream::Stream;

#[derive(Debug)]
pub(crate) struct Wire {
    stream: Stream,
    incoming: Incoming,
    outgoing: Outgoing,
    reading: Buffers,
    writing: Buffers,
}

/// The bytes under way in one direction.
#[derive(Debug, Default)]
struct Buffers {
    /// The start of a frame that is not complete yet.
    partial: BytesMut,
    rewritten: BytesMut,
}

impl Buffers {
    fn push(&mut self, bytes: &[u8], mut rewrite: impl FnMut(Frame<'_>, &mut BytesMut)) {
        self.partial.extend_from_slice(bytes);
        while let Some(kind) = self.partial.first() {
            // The protocol's header is no frame, and neither is the answer of a server that is no broker.
            if !Frame::KINDS.contains(kind) {
                return self.rewritten.extend_from_slice(&self.partial.split());
            }
            let Some((frame, length)) = Frame::parse(&self.partial) else { return };
            rewrite(frame, &mut self.rewritten);
            self.partial.advance(length);
        }
    }
}

impl Wire {
    pub(crate) fn new(stream: Stream) -> Self {
        Self {
            stream,
            incoming: Incoming::default(),
            outgoing: Outgoing::default(),
            reading: Buffers::default(),
            writing: Buffers::default(),
        }
    }

    fn poll_drain(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        while !self.writing.rewritten.is_empty() {
            match ready!(Pin::new(&mut self.stream).poll_write(task, &self.writing.rewritten))? {
                0 => return Poll::Ready(Err(io::ErrorKind::WriteZero.into())),
                written => self.writing.rewritten.advance(written),
            }
        }
        Poll::Ready(Ok(()))
    }
}

impl AsyncRead for Wire {
    fn poll_read(
        self: Pin<&mut Self>,
        task: &mut Context<'_>,
        out: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let Self { stream, incoming, reading, .. } = self.get_mut();
        while reading.rewritten.is_empty() {
            let mut received = ReadBuf::new(out.initialize_unfilled());
            ready!(Pin::new(&mut *stream).poll_read(task, &mut received))?;
            if received.filled().is_empty() {
                return Poll::Ready(Ok(()));
            }
            reading.push(received.filled(), |frame, out| incoming.rewrite(frame, out));
        }
        let length = reading.rewritten.len().min(out.remaining());
        out.put_slice(&reading.rewritten[..length]);
        reading.rewritten.advance(length);
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for Wire {
    /// Only buffers `bytes`. lapin flushes after each write.
    fn poll_write(self: Pin<&mut Self>, task: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        let this = self.get_mut();
        ready!(this.poll_drain(task))?;
        this.writing.push(bytes, |frame, out| this.outgoing.rewrite(frame, out));
        Poll::Ready(Ok(bytes.len()))
    }

    fn poll_flush(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        ready!(self.poll_drain(task))?;
        Pin::new(&mut self.stream).poll_flush(task)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        ready!(self.poll_drain(task))?;
        Pin::new(&mut self.stream).poll_shutdown(task)
    }
}
