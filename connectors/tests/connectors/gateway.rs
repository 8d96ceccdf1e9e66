//! Routes between a caller and a backend, with every byte kept. Text stands for bytes in ISO 8859-1.

use std::sync::Arc;

use parking_lot::Mutex;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::net::{TcpListener, TcpStream};
use tokio::time::timeout;

use crate::support::{Routes, TEST_TIMEOUT};

pub fn latin1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

pub fn bytes(latin1: &str) -> Vec<u8> {
    latin1.chars().map(|it| u8::try_from(it).unwrap()).collect()
}

/// A request or a response. Its `line` lacks the protocol: `GET /a` or `200 OK`.
#[derive(Clone, Debug, Default)]
pub struct Wire {
    pub line: String,
    pub headers: Vec<(String, String)>,
    pub body: String,
}

impl Wire {
    pub fn new(line: &str, headers: &[(&str, &str)], body: &str) -> Self {
        let headers = headers.iter().map(|(name, value)| ((*name).into(), (*value).into())).collect();
        Self { line: line.into(), headers, body: body.into() }
    }

    pub fn ok() -> Self {
        Self::new("200 OK", &[], "fine")
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    pub fn outcome(&self) -> (&str, &str) {
        (&self.line[..3], &self.body)
    }

    fn head(&self, first_line: &str, has_length: bool) -> String {
        let headers = self.headers.iter().flat_map(|(name, value)| [name, ": ", value, "\r\n"]);
        let length = if has_length {
            format!("Content-Length: {}\r\n", self.body.chars().count())
        } else {
            String::new()
        };
        format!("{first_line}\r\n{}{length}\r\n", String::from_iter(headers))
    }

    async fn read(from: &mut BufReader<TcpStream>, has_body: bool) -> Option<Self> {
        let mut seen = Self::default();
        loop {
            let mut line = Vec::new();
            from.read_until(b'\n', &mut line).await.ok().filter(|count| *count > 0)?;
            let line = latin1(line.trim_ascii_end());
            match line.split_once(':') {
                _ if seen.line.is_empty() => {
                    seen.line = line.replace(" HTTP/1.1", "").replace("HTTP/1.1 ", "")
                }
                Some((name, value)) => seen.headers.push((name.to_lowercase(), value.trim_ascii().into())),
                None => break,
            }
        }
        let length = seen.header("content-length").filter(|_| has_body);
        let mut body = vec![0; length.map_or(0, |length| length.parse().unwrap())];
        from.read_exact(&mut body).await.ok()?;
        Some(Self { body: latin1(&body), ..seen })
    }
}

pub struct Gateway {
    pub routes: Routes,
    /// The backend's host and port, which replace `BACKEND` in the routes.
    pub backend: String,
    /// The backend's answer, and the requests that it has had.
    state: Arc<Mutex<(Wire, Vec<Wire>)>>,
}

impl Gateway {
    pub async fn start(yaml: &str) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (backend, state) = (listener.local_addr().unwrap().to_string(), Arc::default());
        let gateway =
            Self { routes: Routes::start(&yaml.replace("BACKEND", &backend)).await, backend, state };
        let state = gateway.state.clone();
        tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                tokio::spawn(converse(BufReader::new(stream), state.clone()));
            }
        });
        gateway
    }

    /// One route on every path, with these steps.
    pub async fn with_steps(steps: &str) -> Self {
        Self::start(&format!("- from: {{uri: 'platform-http:/*', steps: [{steps}]}}")).await
    }

    /// Sends `request`, while the backend gives `answer`. Returns the calls to the backend, and the reply.
    pub async fn pass(&self, request: &Wire, answer: &Wire) -> (Vec<Wire>, Wire) {
        *self.state.lock() = (answer.clone(), Vec::new());
        let mut caller = self.routes.connect().await;
        let head =
            request.head(&format!("{} HTTP/1.1\r\nHost: shop", request.line), !request.body.is_empty());
        caller.say(bytes(&(head + &request.body))).await;
        let reply = timeout(TEST_TIMEOUT, Wire::read(&mut caller.0, !request.line.starts_with("HEAD"))).await;
        (self.state.lock().1.clone(), reply.unwrap().unwrap())
    }
}

async fn converse(mut stream: BufReader<TcpStream>, state: Arc<Mutex<(Wire, Vec<Wire>)>>) -> Option<()> {
    loop {
        let request = Wire::read(&mut stream, true).await?;
        let answer = state.lock().0.clone();
        let head =
            answer.head(&format!("HTTP/1.1 {}", answer.line), !matches!(&answer.line[..3], "204" | "304"));
        let body = if request.line.starts_with("HEAD") { "" } else { &answer.body };
        state.lock().1.push(request);
        stream.write_all(&bytes(&(head + body))).await.ok()?;
    }
}
