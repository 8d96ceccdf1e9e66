//! A client's connection, with a timeout on writes in case the client stops reading. What is read has its request
//! targets escaped.

use std::io::{self, IoSlice};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use bytes::{Buf, Bytes};
use tokio::io::{AsyncRead, AsyncWrite, AsyncWriteExt, ReadBuf};
use tokio::net::TcpStream;
use tokio::time::{Sleep, sleep, timeout};

use super::target::TargetEscaper;

/// How long the rest of a rejected request is read and discarded before the connection is closed.
const LINGER: Duration = Duration::from_secs(2);

pub(super) struct Socket {
    stream: TcpStream,
    stall_timeout: Duration,
    /// The timer that runs while a write is blocked.
    stall: Option<Pin<Box<Sleep>>>,
    escaper: TargetEscaper,
    /// Input that has been escaped, and not yet read.
    escaped: Bytes,
}

impl Socket {
    pub(super) fn new(stream: TcpStream, stall_timeout: Duration) -> Self {
        // A failure here only delays responses, so it is ignored.
        let _ = stream.set_nodelay(true);
        Self { stream, stall_timeout, stall: None, escaper: TargetEscaper::default(), escaped: Bytes::new() }
    }

    /// Discards unread input, and closes. Closing with unread bytes would reset the connection, and the
    /// client could lose the error response.
    pub(super) async fn close(mut self) {
        let discard = async {
            self.stream.shutdown().await?;
            tokio::io::copy(&mut self.stream, &mut tokio::io::sink()).await
        };
        let _ = timeout(LINGER, discard).await;
    }

    fn watch(
        &mut self,
        context: &mut Context<'_>,
        write: Poll<io::Result<usize>>,
    ) -> Poll<io::Result<usize>> {
        if write.is_ready() {
            self.stall = None;
            return write;
        }
        ready!(self.stall.get_or_insert_with(|| Box::pin(sleep(self.stall_timeout))).as_mut().poll(context));
        Poll::Ready(Err(io::ErrorKind::TimedOut.into()))
    }
}

impl AsyncRead for Socket {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        into: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        if self.escaped.is_empty() {
            let start = into.filled().len();
            ready!(Pin::new(&mut self.stream).poll_read(context, into))?;
            let Some(escaped) = self.escaper.escape(&into.filled()[start..]) else {
                return Poll::Ready(Ok(()));
            };
            into.set_filled(start);
            self.escaped = escaped.into();
        }
        let count = self.escaped.len().min(into.remaining());
        into.put_slice(&self.escaped[..count]);
        self.escaped.advance(count);
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for Socket {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let write = Pin::new(&mut self.stream).poll_write(context, bytes);
        self.watch(context, write)
    }

    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        parts: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        let write = Pin::new(&mut self.stream).poll_write_vectored(context, parts);
        self.watch(context, write)
    }

    fn is_write_vectored(&self) -> bool {
        self.stream.is_write_vectored()
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}
