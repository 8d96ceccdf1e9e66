//! The first two packets of a connection, and how any packet is read from a stream.

use std::io::{Error, ErrorKind};
use std::time::Duration;

use bytes::{Bytes, BytesMut};
use rumqttc_v5::{ConnAckProperties, Connect, ConnectAuth, Packet};
use sarban_engine::{Exception, LONGEST_WAIT};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::time::timeout;

use super::packet::{self, Incoming, Reason};
use super::settings::{Server, Settings};
use super::{CONNECTION_LOST, Version, illegal};
use crate::broker_stream::Stream;

const READ_BYTES: usize = 16 << 10;

pub(super) struct Login {
    pub stream: Stream,
    /// What has been read beyond the broker's answer.
    pub buffer: BytesMut,
    pub has_session: bool,
    /// The limits that an MQTT 5 broker has named.
    pub limits: Option<Box<ConnAckProperties>>,
}

pub(super) async fn log_in(
    settings: &Settings,
    server: &Server,
    connect: Connect,
) -> Result<Login, Exception> {
    let version = settings.version;
    let password = settings.password.as_ref().map(|password| Bytes::from(password.to_string()));
    let auth = match (settings.user_name.as_ref().map(ToString::to_string), password) {
        (Some(username), Some(password)) => ConnectAuth::UsernamePassword { username, password },
        (Some(username), None) => ConnectAuth::Username { username },
        (None, Some(password)) => ConnectAuth::Password { password },
        (None, None) => ConnectAuth::None,
    };
    let login = packet::write(version, Packet::Connect(connect, settings.will.clone(), auth), None);
    let login = login.map_err(|why| illegal(format!("the login cannot be sent: {why}")))?;
    let (mut stream, mut buffer) = (settings.open(server).await?, BytesMut::new());
    let answer = async {
        stream.write_all(&login).await?;
        stream.flush().await?;
        next_packet(version, &mut stream, &mut buffer, LONGEST_WAIT).await
    };
    let why = match answer.await {
        Ok(Incoming::ConnAck { reason: Reason { code: 0, .. }, has_session, limits }) => {
            return Ok(Login { stream, buffer, has_session, limits });
        }
        Ok(Incoming::ConnAck { reason: Reason { code, name }, .. }) => {
            let refusal = version.failure(code.into(), format!("{server} refused the login: {name}"));
            return Err(refusal.with_outage(super::is_unavailable(code)));
        }
        Ok(_) => "it did not answer the login".into(),
        Err(error) => error.to_string(),
    };
    Err(version.network_failure(
        CONNECTION_LOST,
        "java.net.SocketException",
        settings.explain_break(server, why),
    ))
}

pub(super) async fn next_packet(
    version: Version,
    stream: &mut (impl AsyncRead + Unpin),
    buffer: &mut BytesMut,
    max_silence: Duration,
) -> std::io::Result<Incoming> {
    loop {
        let invalid = |why| Error::other(format!("the broker sent what is not valid MQTT: {why}"));
        if let Some(packet) = packet::read(version, buffer).map_err(invalid)? {
            return Ok(packet);
        }
        buffer.reserve(READ_BYTES);
        let read = timeout(max_silence, stream.read_buf(buffer)).await;
        if read.map_err(|_| Error::other("the broker did not answer a ping"))?? == 0 {
            return Err(Error::new(ErrorKind::UnexpectedEof, "the broker closed the connection"));
        }
    }
}
