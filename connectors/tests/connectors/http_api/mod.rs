//! What real APIs need: logins, proxies, redirects, CORS and multipart forms.

mod certificates;
mod cors;
mod echoes;
mod form_fields;
mod multipart;
mod oauth;
mod proxy;
mod redirects;
mod repeats;

use std::net::SocketAddr;
use std::sync::Arc;

use parking_lot::Mutex;
use sarban_engine::Exchange;
use tokio::io::{AsyncWriteExt, BufReader};
use tokio::net::{TcpListener, TcpSocket};

use crate::support::failure;
use crate::wire::HttpMessage;

/// A server whose answer depends on the request.
struct Server {
    address: SocketAddr,
    requests: Arc<Mutex<Vec<HttpMessage>>>,
}

impl Server {
    async fn start(answer: impl Fn(&HttpMessage) -> Vec<u8> + Send + Sync + 'static) -> Self {
        Self::hanging_up(move |request, _| Some(answer(request))).await
    }

    /// `answer` is also told how many requests came before on the connection, and gives `None` to close it.
    async fn hanging_up(
        answer: impl Fn(&HttpMessage, usize) -> Option<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        let (listener, answer) = (TcpListener::bind("127.0.0.1:0").await.unwrap(), Arc::new(answer));
        let server = Self { address: listener.local_addr().unwrap(), requests: Arc::default() };
        let requests = server.requests.clone();
        tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                let (mut stream, answer, requests) =
                    (BufReader::new(stream), answer.clone(), requests.clone());
                tokio::spawn(async move {
                    for earlier in 0..usize::MAX {
                        let request = HttpMessage::read(&mut stream).await?;
                        requests.lock().push(request.clone());
                        stream.write_all(&answer(&request, earlier)?).await.ok()?;
                    }
                    Some(())
                });
            }
        });
        server
    }

    fn url(&self, rest: &str) -> String {
        format!("http://{}{rest}", self.address)
    }

    fn requests(&self) -> Vec<HttpMessage> {
        self.requests.lock().clone()
    }

    fn last(&self) -> HttpMessage {
        self.requests().pop().unwrap()
    }
}

/// An address that refuses connections for as long as the socket is kept.
fn closed_port() -> (TcpSocket, SocketAddr) {
    let socket = TcpSocket::new_v4().unwrap();
    socket.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let address = socket.local_addr().unwrap();
    (socket, address)
}

fn path_of(request: &HttpMessage) -> &str {
    request.line.split(' ').nth(1).unwrap()
}

/// The body, or else the failure.
fn result(exchange: &Exchange) -> String {
    if exchange.exception.is_some() { failure(exchange) } else { exchange.message.body.to_string() }
}

#[track_caller]
fn assert_fails(exchange: &Exchange, exception: &str, cause: &str) {
    let failure = failure(exchange);
    let kind = failure.split(':').next().unwrap();
    assert!(kind.ends_with(&format!(".{exception}")) && failure.contains(cause), "`{failure}`");
}
