//! Entry points for the fuzzer, to the parsers that otherwise only read from a socket. They are no part of the API.

use std::io::Cursor;

use bytes::Bytes;
use futures_util::FutureExt as _;
use tokio::io::{AsyncRead, AsyncReadExt as _};

pub use crate::file::remote::{fuzz_known_hosts as known_hosts, fuzz_listing as ftp_listing};
use crate::jms::nesting::NestingGuard;
use crate::multipart::syntax;
use crate::rabbitmq::wire::Wire;
pub use crate::sql::fuzz_body as jdbc;

/// Reads `bytes` as what RabbitMQ sends.
pub fn amqp_0_9_1(bytes: &[u8]) {
    read_all(Wire::new(Box::new(Cursor::new(bytes.to_vec()))));
}

/// Reads `bytes` as what an AMQP 1.0 broker sends.
pub fn amqp_1_0(bytes: &[u8]) {
    read_all(NestingGuard::new(Box::new(Cursor::new(bytes.to_vec()))));
}

fn read_all(mut stream: impl AsyncRead + Unpin) {
    assert!(stream.read_to_end(&mut Vec::new()).now_or_never().is_some());
}

/// Reads `body` as a form with the boundary `b`. What can be read must be written so that it reads the same.
pub fn multipart(body: &[u8]) {
    let Ok(parts) = syntax::read(&Bytes::copy_from_slice(body), "b") else { return };
    let parts = Vec::from_iter(parts.into_iter().map(|(part, _)| part));
    let (content_type, written) = syntax::write(&parts);
    // Escaping can take a name over the limit of a part's headers.
    if let Some(Ok(again)) = syntax::boundary(&content_type).map(|it| syntax::read(&written, it)) {
        assert!(again.iter().map(|(part, _)| &part.content).eq(parts.iter().map(|part| &part.content)));
    }
}
