//! The SASL exchange of a client whose certificate is its login.
//!
//! fe2o3-amqp allows EXTERNAL only over TLS that it has set up itself, which would leave no place for the
//! [`NestingGuard`](super::nesting::NestingGuard). So the exchange happens here, before the library gets the stream.

use std::io;

use fe2o3_amqp::connection::OpenError;
use fe2o3_amqp::types::primitives::{Binary, Symbol};
use fe2o3_amqp::types::sasl::{SaslCode, SaslInit, SaslMechanisms, SaslOutcome};
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::broker_stream::Stream;

const PROTOCOL_HEADER: &[u8; 8] = b"AMQP\x03\x01\x00\x00";
/// What follows a frame's size: the body's offset in words, the frame type for SASL, and two unused bytes.
const FRAME_HEADER: [u8; 4] = [2, 1, 0, 0];
/// AMQP's limit for a SASL frame.
const MAX_FRAME: usize = 512;

/// Logs in with EXTERNAL. Like Qpid JMS, it tries ANONYMOUS if the broker does not offer that.
pub(super) async fn log_in(stream: &mut Stream, host: &str) -> Result<(), OpenError> {
    let undecodable = |error: serde_amqp::Error| OpenError::DecodeError(error.to_string());
    write(stream, PROTOCOL_HEADER).await?;
    let mut header = [0; 8];
    stream.read_exact(&mut header).await?;
    if header != *PROTOCOL_HEADER {
        return Err(OpenError::ProtocolHeaderMismatch(header.to_vec().into()));
    }
    let offer: SaslMechanisms = serde_amqp::from_slice(&read_body(stream).await?).map_err(undecodable)?;
    let mut choices = ["EXTERNAL", "ANONYMOUS"].map(Symbol::from).into_iter();
    let mechanism = choices.find(|it| offer.sasl_server_mechanisms.0.contains(it));
    let mechanism = mechanism.ok_or(OpenError::NotImplemented(None))?;

    let init = SaslInit { mechanism, initial_response: Some(Binary::new()), hostname: Some(host.into()) };
    let body = serde_amqp::to_vec(&init).map_err(undecodable)?;
    let size = (8 + body.len() as u32).to_be_bytes();
    write(stream, &[&size[..], &FRAME_HEADER, &body].concat()).await?;
    match serde_amqp::from_slice(&read_body(stream).await?).map_err(undecodable)? {
        SaslOutcome { code: SaslCode::Ok, .. } => Ok(()),
        SaslOutcome { code, additional_data } => Err(OpenError::SaslError { code, additional_data }),
    }
}

async fn write(stream: &mut Stream, bytes: &[u8]) -> io::Result<()> {
    stream.write_all(bytes).await?;
    stream.flush().await
}

async fn read_body(stream: &mut Stream) -> Result<Vec<u8>, OpenError> {
    let malformed = || OpenError::DecodeError("a SASL frame has a wrong size".into());
    let size = stream.read_u32().await? as usize;
    if !(8..=MAX_FRAME).contains(&size) {
        return Err(malformed());
    }
    let mut frame = vec![0; size];
    stream.read_exact(&mut frame[4..]).await?;
    frame.get(usize::from(frame[4]) * 4..).map(<[u8]>::to_vec).ok_or_else(malformed)
}
