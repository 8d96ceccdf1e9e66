//! The connection between `sarban dead-letters` and a runner in a pod.
//!
//! The runner listens only on the pod's loopback address. Other pods cannot connect, while a port-forward can
//! and is subject to RBAC. A route in the same pod could connect too, so the protocol is one that no
//! connector speaks: a greeting that no HTTP request can begin with, then a request and its events as lines
//! of JSON.

use std::future::pending;
use std::io;
use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::Duration;

use sarban_connectors::kit::accept_connections;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tokio::io::{
    AsyncBufRead, AsyncBufReadExt, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader,
};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::mpsc::{Receiver, Sender, channel};
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;

use super::protocol::{Action, Event, Request};
use super::session;
use crate::host::Host;

/// Where a runner that the operator started listens. It is the port after the admin port.
pub const PORT: u16 = 9091;

const GREETING: &[u8] = b"\0sarban dead-letters 1\n";
const MAX_CONNECTIONS: usize = 8;
const MAX_REQUEST_BYTES: u64 = 1 << 20;
const MAX_EVENT_BYTES: u64 = 32 << 20;
/// How often an idle runner sends a heartbeat.
const HEARTBEAT_INTERVAL: Duration = Duration::from_secs(5);
/// How long either side waits for the other.
const IO_TIMEOUT: Duration = Duration::from_secs(30);

/// Serves until the process ends. The routes run without it, so a port that is taken is only a warning.
pub(crate) async fn listen(admin_port: u16, host: Arc<Host>) {
    let port = if admin_port == 0 { 0 } else { admin_port.wrapping_add(1) };
    let listener = match TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await {
        Ok(listener) => listener,
        Err(error) => {
            return tracing::warn!("cannot listen on port {port} for `sarban dead-letters`: {error}");
        }
    };
    listener
        .local_addr()
        .into_iter()
        .for_each(|address| tracing::info!("dead letters are served on {address}"));
    accept_connections(
        listener,
        "a connection on the dead letter port",
        MAX_CONNECTIONS,
        pending(),
        |stream| {
            let host = host.clone();
            async move {
                // A client that hangs up, falls silent or speaks another protocol is nothing to report.
                let _ = serve(stream, &host).await;
            }
        },
    )
    .await;
}

async fn serve(mut stream: TcpStream, host: &Host) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let (reader, mut writer) = stream.split();
    let mut reader = BufReader::new(reader);
    for expected in GREETING {
        if timeout(IO_TIMEOUT, reader.read_u8()).await?? != *expected {
            return Ok(());
        }
    }
    let request = match read::<Request>(&mut reader, MAX_REQUEST_BYTES).await {
        Ok(request) => request,
        Err(error) => {
            write(&mut writer, &Event::Error(format!("the runner cannot read the request: {error}"))).await?;
            return write(&mut writer, &Event::End).await;
        }
    };
    if matches!(request.action, Action::Replay | Action::Purge) {
        tracing::info!("dead letters are asked for: {}", serde_json::to_string(&request)?);
    }
    let (engines, (sender, events)) = (host.engines(), channel(1));
    let stop = CancellationToken::new();
    let work = async {
        tokio::join!(session::answer(&engines, &request, sender, &stop), write_all(&mut writer, events)).1
    };
    // The client cancels the request by sending one more byte or by closing the connection.
    let listen = async {
        let _ = reader.read_u8().await;
        stop.cancel();
        std::future::pending().await
    };
    tokio::select! {
        written = work => written,
        never = listen => never,
    }
}

async fn write_all(writer: &mut (impl AsyncWrite + Unpin), mut events: Receiver<Event>) -> io::Result<()> {
    while let Some(event) = timeout(HEARTBEAT_INTERVAL, events.recv()).await.unwrap_or(Some(Event::Alive)) {
        write(writer, &event).await?;
    }
    Ok(())
}

/// Sends `request` to the runner on `stream`, and forwards its events. When `stop` is cancelled, the runner
/// finishes the current letter and ends.
pub async fn ask_runner(
    stream: impl AsyncRead + AsyncWrite,
    request: &Request,
    events: Sender<Event>,
    stop: &CancellationToken,
) -> io::Result<()> {
    let (reader, mut writer) = tokio::io::split(stream);
    let send = async {
        writer.write_all(GREETING).await?;
        write(&mut writer, request).await?;
        stop.cancelled().await;
        writer.write_all(b"\n").await?;
        std::future::pending().await
    };
    let listen = async {
        let mut reader = BufReader::new(reader);
        loop {
            let event = read(&mut reader, MAX_EVENT_BYTES).await?;
            let is_last = matches!(event, Event::End);
            if events.send(event).await.is_err() || is_last {
                return Ok(());
            }
        }
    };
    tokio::select! {
        failed = send => failed,
        ended = listen => ended,
    }
}

async fn write(writer: &mut (impl AsyncWrite + Unpin), value: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    timeout(IO_TIMEOUT, writer.write_all(&line)).await?
}

async fn read<T: DeserializeOwned>(
    reader: &mut (impl AsyncBufRead + Unpin),
    max_bytes: u64,
) -> io::Result<T> {
    let mut line = Vec::new();
    timeout(IO_TIMEOUT, reader.take(max_bytes).read_until(b'\n', &mut line)).await??;
    match line.last() {
        Some(b'\n') => Ok(serde_json::from_slice(&line)?),
        _ if line.len() as u64 == max_bytes => {
            Err(io::Error::other(format!("a line is over the limit of {max_bytes} bytes")))
        }
        _ => Err(io::Error::other("the connection has ended")),
    }
}
