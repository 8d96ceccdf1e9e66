//! HTTP peers that work on bytes, so that tests see and say exactly what is on the wire.

use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use parking_lot::Mutex;
use tokio::io::{AsyncBufRead, AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;
use tokio::time::timeout;
use tokio_rustls::TlsAcceptor;
use tokio_util::either::Either;

use crate::support::{Routes, TEST_TIMEOUT};

/// A request or a response.
#[derive(Clone, Debug)]
pub struct HttpMessage {
    pub line: String,
    pub headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

impl HttpMessage {
    /// Reads one request or response. Returns `None` if the peer closes first.
    pub async fn read(from: &mut (impl AsyncBufRead + Unpin)) -> Option<Self> {
        let mut lines = (&mut *from).lines();
        let mut seen = Self { line: lines.next_line().await.ok()??, headers: Vec::new(), body: Vec::new() };
        while let Some((name, value)) = lines.next_line().await.ok()??.split_once(':') {
            seen.headers.push((name.to_lowercase(), value.trim().into()));
        }
        seen.body.resize(seen.header("content-length").map_or(0, |length| length.parse().unwrap()), 0);
        from.read_exact(&mut seen.body).await.ok()?;
        Some(seen)
    }

    pub fn status(&self) -> u16 {
        self.line.split(' ').nth(1).unwrap().parse().unwrap()
    }

    pub fn text(&self) -> &str {
        str::from_utf8(&self.body).unwrap()
    }

    pub fn outcome(&self) -> (u16, &str) {
        (self.status(), self.text())
    }

    /// The values of a repeated header are joined by `|`.
    pub fn header(&self, name: &str) -> Option<String> {
        let values = self.headers.iter().filter(|(known, _)| known == name).map(|(_, value)| value.clone());
        values.reduce(|all, value| format!("{all}|{value}"))
    }

    /// The header names, sorted and without duplicates.
    pub fn names(&self) -> String {
        let mut names = Vec::from_iter(self.headers.iter().map(|(name, _)| name.as_str()));
        names.sort_unstable();
        names.dedup();
        names.join(" ")
    }
}

pub struct Client(pub BufReader<TcpStream>);

impl Client {
    pub async fn say(&mut self, bytes: impl AsRef<[u8]>) {
        self.0.write_all(bytes.as_ref()).await.unwrap();
    }

    /// `target` is the method and the path.
    pub async fn ask(&mut self, target: &str, headers: &[&str], body: impl AsRef<[u8]>) {
        let (headers, body) =
            (String::from_iter(headers.iter().flat_map(|header| [header, "\r\n"])), body.as_ref());
        let length =
            if body.is_empty() { String::new() } else { format!("Content-Length: {}\r\n", body.len()) };
        self.say(
            [format!("{target} HTTP/1.1\r\nHost: shop\r\n{headers}{length}\r\n").as_bytes(), body].concat(),
        )
        .await;
    }

    pub async fn hear(&mut self) -> Option<HttpMessage> {
        timeout(TEST_TIMEOUT, HttpMessage::read(&mut self.0)).await.unwrap()
    }
}

impl Routes {
    pub async fn connect(&self) -> Client {
        Client(BufReader::new(TcpStream::connect(self.address).await.unwrap()))
    }

    pub async fn call(&self, target: &str, headers: &[&str], body: impl AsRef<[u8]>) -> HttpMessage {
        let mut caller = self.connect().await;
        caller.ask(target, headers, body).await;
        caller.hear().await.unwrap()
    }

    pub async fn get(&self, path: &str) -> HttpMessage {
        self.call(&format!("GET {path}"), &[], "").await
    }
}

/// A server that gives every request the same answer.
pub struct Backend {
    pub address: SocketAddr,
    state: Arc<State>,
}

struct State {
    answer: Vec<u8>,
    hangs_up: bool,
    /// Each response takes one permit, so a test can hold responses back.
    gate: Semaphore,
    requests: Mutex<Vec<HttpMessage>>,
    connections: AtomicUsize,
}

pub fn response(status: &str, headers: &[&str], body: impl AsRef<[u8]>) -> Vec<u8> {
    let (headers, body) =
        (String::from_iter(headers.iter().flat_map(|header| [header, "\r\n"])), body.as_ref());
    [format!("HTTP/1.1 {status}\r\n{headers}Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body]
        .concat()
}

impl Backend {
    pub async fn ok() -> Self {
        Self::answering(response("200 OK", &[], "fine")).await
    }

    pub async fn answering(answer: impl Into<Vec<u8>>) -> Self {
        Self::start(answer.into(), false, None).await.opened()
    }

    pub async fn hanging_up_after(answer: impl Into<Vec<u8>>) -> Self {
        Self::start(answer.into(), true, None).await.opened()
    }

    pub async fn secure(tls: TlsAcceptor) -> Self {
        Self::start(response("200 OK", &[], "fine"), false, Some(tls)).await.opened()
    }

    /// Answers nothing until [`Self::open`].
    pub async fn gated() -> Self {
        Self::start(response("200 OK", &[], "fine"), false, None).await
    }

    pub fn open(&self) {
        self.state.gate.add_permits(1_000_000);
    }

    fn opened(self) -> Self {
        self.open();
        self
    }

    async fn start(answer: Vec<u8>, hangs_up: bool, tls: Option<TlsAcceptor>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (gate, requests, connections) = (Semaphore::new(0), Mutex::default(), AtomicUsize::new(0));
        let state = Arc::new(State { answer, hangs_up, gate, requests, connections });
        let backend = Self { address: listener.local_addr().unwrap(), state: state.clone() };
        tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                state.connections.fetch_add(1, Ordering::Relaxed);
                tokio::spawn(state.clone().converse(stream, tls.clone()));
            }
        });
        backend
    }

    pub fn url(&self, rest: &str) -> String {
        format!("http://{}{rest}", self.address)
    }

    pub fn requests(&self) -> Vec<HttpMessage> {
        self.state.requests.lock().clone()
    }

    pub fn last(&self) -> HttpMessage {
        self.requests().pop().unwrap()
    }

    pub fn connections(&self) -> usize {
        self.state.connections.load(Ordering::Relaxed)
    }
}

impl State {
    async fn converse(self: Arc<Self>, stream: TcpStream, tls: Option<TlsAcceptor>) -> Option<()> {
        let mut stream = BufReader::new(match tls {
            Some(tls) => Either::Left(tls.accept(stream).await.ok()?),
            None => Either::Right(stream),
        });
        loop {
            let request = HttpMessage::read(&mut stream).await?;
            self.requests.lock().push(request);
            self.gate.acquire().await.ok()?.forget();
            stream.write_all(&self.answer).await.ok()?;
            stream.flush().await.ok()?;
            if self.hangs_up {
                return None;
            }
        }
    }
}
