//! One connection to a broker, and the task that reads it, writes it and sends its pings.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use bytes::{Bytes, BytesMut};
use parking_lot::Mutex;
use rumqttc_v5::{
    ConnAckProperties, Connect, Disconnect, DisconnectReasonCode, Packet, PubAck, PubComp, PubRec, PubRel,
    Publish, QoS, Subscribe, SubscribeFilter,
};
use sarban_engine::{Exception, LONGEST_WAIT};
use tokio::io::{AsyncRead, AsyncWrite, AsyncWriteExt, BufWriter};
use tokio::sync::{OwnedMutexGuard, OwnedSemaphorePermit, Semaphore, mpsc, oneshot};
use tokio::time::{sleep, timeout};
use tokio_util::sync::CancellationToken;

use super::login::{Login, log_in, next_packet};
use super::packet::{self, Incoming, Reason};
use super::settings::{Server, Settings};
use super::{CONNECTION_LOST, Version, illegal};
use crate::kit::queue::{self, BROKER_TIMEOUT};

/// While this many messages or bytes wait for the route, the socket is not read.
const MAX_WAITING_MESSAGES: usize = 1000;
const MAX_WAITING_BYTES: usize = 64 << 20;

/// The messages that have arrived, each with its share of [`MAX_WAITING_BYTES`].
pub(super) type Inbox = mpsc::Receiver<(Box<Publish>, Option<OwnedSemaphorePermit>)>;

pub(super) struct Connection(Arc<Shared>);

struct Shared {
    version: Version,
    server: Server,
    has_session: bool,
    /// The limits that an MQTT 5 broker has named.
    limits: Option<Box<ConnAckProperties>>,
    outgoing: mpsc::UnboundedSender<Outgoing>,
    /// One permit for each send that may await its confirmation.
    window: Arc<Semaphore>,
    state: Mutex<State>,
    /// Cancelled when the broker has granted the subscription, or has filled the inbox before that.
    subscribed: CancellationToken,
    ended: CancellationToken,
    cause: OnceLock<Exception>,
}

#[derive(Default)]
struct State {
    last_id: u16,
    unconfirmed: HashMap<u16, Unconfirmed>,
    /// The packet ids of the received messages that have not been acknowledged.
    unacknowledged: HashSet<u16>,
}

struct Unconfirmed {
    sender: oneshot::Sender<Reason>,
    /// At QoS 2 the reason comes with the first of two answers.
    reason: Reason,
    _permit: Option<OwnedSemaphorePermit>,
}

enum Outgoing {
    Packet(Bytes),
    /// A message at QoS 0, which counts as confirmed when it has been written.
    Unanswered(Bytes, Unconfirmed),
    Close,
}

impl Connection {
    /// Logs in at the first server that takes the client. `lock` is held until the connection has ended.
    pub async fn open(
        settings: &Settings,
        connect: Connect,
        max_unconfirmed: u16,
        lock: Option<OwnedMutexGuard<()>>,
    ) -> Result<(Self, Inbox), Exception> {
        let mut first_failure = None;
        for server in &settings.servers {
            let attempt =
                timeout(settings.connection_timeout, log_in(settings, server, connect.clone())).await;
            let silent =
                |_| Err(settings.version.timeout(format!("{server} did not answer the login in time")));
            match attempt.unwrap_or_else(silent) {
                Ok(login) => return Ok(Self::start(settings, server, login, max_unconfirmed, lock)),
                Err(exception) => _ = first_failure.get_or_insert(exception),
            }
        }
        Err(first_failure.unwrap_or_else(|| illegal("no broker is given")))
    }

    fn start(
        settings: &Settings,
        server: &Server,
        Login { stream, buffer, has_session, limits }: Login,
        max_unconfirmed: u16,
        lock: Option<OwnedMutexGuard<()>>,
    ) -> (Self, Inbox) {
        let keep_alive = limits.as_ref().and_then(|it| it.server_keep_alive);
        let ping_interval = match keep_alive.unwrap_or(settings.keep_alive_seconds) {
            0 => LONGEST_WAIT,
            seconds => Duration::from_secs(seconds.into()),
        };
        let window = limits.as_ref().and_then(|it| it.receive_max).unwrap_or(u16::MAX).min(max_unconfirmed);
        let ((outgoing, to_write), (arrivals, inbox)) =
            (mpsc::unbounded_channel(), mpsc::channel(MAX_WAITING_MESSAGES));
        let shared = Arc::new(Shared {
            version: settings.version,
            server: server.clone(),
            has_session,
            limits,
            outgoing,
            window: Arc::new(Semaphore::new(window.into())),
            state: Mutex::default(),
            subscribed: CancellationToken::new(),
            ended: CancellationToken::new(),
            cause: OnceLock::new(),
        });
        let connection = Self(shared.clone());
        tokio::spawn(async move {
            let (reader, writer) = tokio::io::split(stream);
            tokio::select! {
                cause = shared.read(reader, buffer, arrivals, ping_interval + BROKER_TIMEOUT) => shared.end(cause),
                written = shared.write(writer, to_write) => {
                    shared.end(shared.lost_by(written.map_or_else(|it| it.to_string(), |()| "it was closed".into())));
                }
                () = shared.ping(ping_interval) => {}
                () = shared.ended.cancelled() => {}
            }
            drop(lock);
        });
        (connection, inbox)
    }

    /// Whether the broker had kept a session for this client.
    pub fn has_session(&self) -> bool {
        self.0.has_session
    }

    pub async fn subscribe(&self, filter: &str, qos: QoS) -> Result<(), Exception> {
        let subscribe =
            Subscribe { pkid: 1, filters: vec![SubscribeFilter::new(filter, qos)], properties: None };
        self.0.send(Packet::Subscribe(subscribe));
        self.0.within(BROKER_TIMEOUT, "the subscription", self.0.subscribed.cancelled()).await
    }

    /// Tells the broker that it may forget a message. At QoS 2 that is the first of the two answers.
    pub fn acknowledge(&self, id: u16, qos: QoS) {
        self.0.state.lock().unacknowledged.remove(&id);
        self.0.send(match qos {
            QoS::ExactlyOnce => Packet::PubRec(PubRec::new(id, None)),
            _ => Packet::PubAck(PubAck::new(id, None)),
        });
    }

    /// Sends a message, and returns the broker's answer.
    pub async fn publish(&self, mut publish: Publish, time_limit: Duration) -> Result<Reason, Exception> {
        let shared = &self.0;
        let limits = shared.limits.as_deref();
        // The broker would end the connection for either, and with it the other sends.
        if limits.and_then(|it| it.max_qos).is_some_and(|max| publish.qos as u8 > max) {
            return Ok(Reason { code: 155, name: "QoSNotSupported".into() });
        }
        if publish.retain && limits.and_then(|it| it.retain_available) == Some(0) {
            return Ok(Reason { code: 154, name: "RetainNotSupported".into() });
        }
        let confirmed = async {
            let _permit = shared.window.clone().acquire_owned().await.ok();
            let (sender, confirmation) = oneshot::channel();
            let unconfirmed = Unconfirmed { sender, reason: Reason::default(), _permit };
            if publish.qos != QoS::AtMostOnce {
                publish.pkid = shared.state.lock().next_id();
            }
            let (id, max_bytes) = (publish.pkid, limits.and_then(|it| it.max_packet_size));
            let bytes = match packet::write(shared.version, Packet::Publish(publish), max_bytes) {
                Ok(bytes) => bytes,
                Err(name) => return Reason { code: 149, name },
            };
            let _ = shared.outgoing.send(match id {
                0 => Outgoing::Unanswered(bytes, unconfirmed),
                _ => {
                    shared.state.lock().unconfirmed.insert(id, unconfirmed);
                    Outgoing::Packet(bytes)
                }
            });
            match confirmation.await {
                Ok(reason) => reason,
                // The connection is ending, and `within` gives the cause.
                Err(_) => std::future::pending().await,
            }
        };
        shared.within(time_limit, "the message", confirmed).await
    }
}

impl queue::Connection for Connection {
    fn is_open(&self) -> bool {
        !self.0.ended.is_cancelled()
    }

    async fn lost(&self) -> Exception {
        self.0.lost().await
    }

    async fn close(&self) {
        let _ = self.0.outgoing.send(Outgoing::Close);
        self.0.ended.cancelled().await;
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        let _ = self.0.outgoing.send(Outgoing::Close);
    }
}

impl State {
    /// There is always a free id, since no window is larger than the number of ids.
    fn next_id(&mut self) -> u16 {
        loop {
            self.last_id = self.last_id.checked_add(1).unwrap_or(1);
            if !self.unconfirmed.contains_key(&self.last_id) {
                return self.last_id;
            }
        }
    }
}

impl Shared {
    /// Queues a packet that cannot be too large.
    fn send(&self, packet: Packet) {
        match packet::write(self.version, packet, None) {
            Ok(bytes) => _ = self.outgoing.send(Outgoing::Packet(bytes)),
            Err(why) => self.end(illegal(why)),
        }
    }

    fn end(&self, cause: Exception) {
        let _ = self.cause.set(cause);
        self.ended.cancel();
    }

    fn lost_by(&self, why: impl std::fmt::Display) -> Exception {
        let message = format!("the connection to {} was lost: {why}", self.server);
        self.version.network_failure(CONNECTION_LOST, "java.net.SocketException", message)
    }

    async fn lost(&self) -> Exception {
        self.ended.cancelled().await;
        // Each message gets an exception of its own, since the engine keeps marks on it.
        let Some(cause) = self.cause.get() else { return self.lost_by("it was closed") };
        let mut copy = Exception::of(cause.kind().clone(), cause.message().cloned());
        copy = copy.with_detail("reasonCode", cause.detail("reasonCode").cloned());
        cause.cause().into_iter().fold(copy, |copy, inner| copy.caused_by(inner.clone()))
    }

    /// Waits for the broker to confirm `what`. If it does not in time, the connection is given up.
    async fn within<T>(
        &self,
        limit: Duration,
        what: &str,
        answer: impl Future<Output = T>,
    ) -> Result<T, Exception> {
        tokio::select! {
            biased;
            answer = answer => return Ok(answer),
            () = self.ended.cancelled() => {}
            () = sleep(limit) => {
                self.end(self.version.timeout(format!("{} did not confirm {what} in time", self.server)));
            }
        }
        Err(self.lost().await)
    }

    async fn ping(&self, interval: Duration) {
        loop {
            sleep(interval).await;
            self.send(Packet::PingReq);
        }
    }

    async fn write(
        &self,
        stream: impl AsyncWrite + Unpin,
        mut packets: mpsc::UnboundedReceiver<Outgoing>,
    ) -> std::io::Result<()> {
        let mut stream = BufWriter::new(stream);
        while let Some(outgoing) = packets.recv().await {
            match outgoing {
                Outgoing::Packet(bytes) => stream.write_all(&bytes).await?,
                Outgoing::Unanswered(bytes, unconfirmed) => {
                    stream.write_all(&bytes).await?;
                    stream.flush().await?;
                    let _ = unconfirmed.sender.send(unconfirmed.reason);
                }
                Outgoing::Close => break,
            }
            if packets.is_empty() {
                stream.flush().await?;
            }
        }
        let goodbye = Packet::Disconnect(Disconnect::new(DisconnectReasonCode::NormalDisconnection));
        stream.write_all(&packet::write(self.version, goodbye, None).unwrap_or_default()).await?;
        stream.shutdown().await?;
        // The broker closes its end when it has read every acknowledgement, and that ends the reader and this wait.
        sleep(BROKER_TIMEOUT).await;
        Ok(())
    }

    /// Reads until the connection ends, and returns the cause.
    async fn read(
        &self,
        mut stream: impl AsyncRead + Unpin,
        mut buffer: BytesMut,
        arrivals: mpsc::Sender<(Box<Publish>, Option<OwnedSemaphorePermit>)>,
        max_silence: Duration,
    ) -> Exception {
        let room = Arc::new(Semaphore::new(MAX_WAITING_BYTES));
        loop {
            let packet = match next_packet(self.version, &mut stream, &mut buffer, max_silence).await {
                Ok(packet) => packet,
                Err(error) if error.kind() == std::io::ErrorKind::UnexpectedEof => {
                    return self.lost_by(
                        "the broker closed it; it may have stopped, or another client may have this id",
                    );
                }
                Err(error) => return self.lost_by(error),
            };
            match packet {
                Incoming::Publish(publish) => {
                    // Some brokers send a message again while its route is still running.
                    if publish.qos != QoS::AtMostOnce
                        && !self.state.lock().unacknowledged.insert(publish.pkid)
                    {
                        continue;
                    }
                    let size = publish.size().min(MAX_WAITING_BYTES);
                    if arrivals.capacity() == 0 || room.available_permits() < size {
                        self.subscribed.cancel();
                    }
                    let share = room.clone().acquire_many_owned(size as u32).await.ok();
                    // Once the consumer has stopped, the message is left unacknowledged.
                    let _ = arrivals.send((publish, share)).await;
                }
                Incoming::PubRec(id, reason) if !reason.is_refusal() => {
                    self.state.lock().unconfirmed.entry(id).and_modify(|it| it.reason = reason);
                    self.send(Packet::PubRel(PubRel::new(id, None)));
                }
                Incoming::PubAck(id, reason) | Incoming::PubRec(id, reason) => self.confirm(id, Some(reason)),
                Incoming::PubComp(id) => self.confirm(id, None),
                // Its message has been through the route, perhaps in an earlier process.
                Incoming::PubRel(id) => self.send(Packet::PubComp(PubComp::new(id, None))),
                Incoming::SubAck(None) => self.subscribed.cancel(),
                Incoming::SubAck(Some(why)) => {
                    return self
                        .version
                        .failure(128, format!("{} refused the subscription: {why}", self.server));
                }
                Incoming::PingResp => {}
                Incoming::Disconnect(reason) => {
                    return self.lost_by(format!("the broker ended it: {}", reason.name));
                }
                Incoming::ConnAck { .. } => return self.lost_by("the broker answered the login twice"),
            }
        }
    }

    fn confirm(&self, id: u16, reason: Option<Reason>) {
        if let Some(unconfirmed) = self.state.lock().unconfirmed.remove(&id) {
            let _ = unconfirmed.sender.send(reason.unwrap_or(unconfirmed.reason));
        }
    }
}
