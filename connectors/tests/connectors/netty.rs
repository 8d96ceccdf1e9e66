//! `netty:` against plain sockets, and against itself.

use std::net::SocketAddr;

use sarban_engine::Value;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpSocket, TcpStream};
use tokio::time::timeout;

use crate::support::{Routes, TEST_TIMEOUT, assert_refused, assert_target_refused, failure, until};

/// Holds a port without listening on it. A server can still open it, and no other test is given it.
fn reserve() -> (TcpSocket, SocketAddr) {
    let socket = TcpSocket::new_v4().unwrap();
    socket.set_reuseaddr(true).unwrap();
    socket.bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let address = socket.local_addr().unwrap();
    (socket, address)
}

fn route(address: SocketAddr, options: &str, steps: &str) -> String {
    format!("- from: {{uri: 'netty:tcp://{address}?{options}', steps: [{steps}]}}")
}

async fn serve(options: &str, steps: &str) -> (Routes, SocketAddr) {
    let (_reserved, address) = reserve();
    let routes = Routes::start(&route(address, options, steps)).await;
    until(|| std::net::TcpStream::connect(address).is_ok()).await;
    (routes, address)
}

async fn read_all(stream: &mut TcpStream) -> Vec<u8> {
    let mut reply = Vec::new();
    // A server that closes with input unread resets the connection.
    _ = timeout(TEST_TIMEOUT, stream.read_to_end(&mut reply)).await.unwrap();
    reply
}

/// Sends `request`, closes that half of the connection, and gives all that comes back.
async fn ask(address: SocketAddr, request: &[u8]) -> Vec<u8> {
    let mut stream = TcpStream::connect(address).await.unwrap();
    // If the server has closed already, there is just no reply.
    _ = stream.write_all(request).await;
    _ = stream.shutdown().await;
    read_all(&mut stream).await
}

const BRACKETS: &str = "setBody: {simple: '<${body}>'}";

#[tokio::test]
async fn each_line_is_answered_in_order() {
    let (_routes, address) = serve("textline=true&decoderMaxLineLength=4", BRACKETS).await;
    assert_eq!(ask(address, "a\r\n\né12\r\nhalf".as_bytes()).await, "<a>\n<>\n<é12>\n".as_bytes());
    assert_eq!(ask(address, b"a\n12345\nb\n").await, b"<a>\n");
    let (_routes, address) =
        serve("textline=true&delimiter=NULL&encoding=ISO-8859-1&disconnect=true", BRACKETS).await;
    assert_eq!(ask(address, b"\xe9\n\0b\0").await, b"<\xe9\n>\0");
}

#[tokio::test]
async fn without_lines_no_byte_is_changed() {
    let (_routes, address) = serve("keepAlive=true", "to: 'mock:seen'").await;
    let bytes = Vec::from_iter((0..=255).cycle().take(5000));
    assert_eq!(ask(address, &bytes).await, bytes);
}

#[tokio::test]
async fn a_failure_is_never_answered_as_a_success() {
    let fail = "throwException: {exceptionType: java.io.IOException, message: hidden}";
    let (_routes, address) = serve("textline=true", fail).await;
    assert_eq!(ask(address, b"a\nb\n").await, b"java.io.IOException\njava.io.IOException\n");
    for (options, step) in [("sync=true", fail), ("textline=true", "rollback: {markRollbackOnly: true}")] {
        let (routes, address) = serve(options, step).await;
        assert_eq!(ask(address, b"a\n").await, b"");
        assert_eq!(routes.engine.status().messages.total, 1);
    }
}

#[tokio::test]
async fn the_port_stays_open_through_a_reload_and_an_idle_client_delays_no_stop() {
    let (routes, address) = serve("textline=true", BRACKETS).await;
    routes.reload(&route(address, "textline=true&disconnect=true", "setBody: {constant: new}")).await;
    // The old consumer may still accept a connection, which it then closes unanswered.
    let is_new = async { while ask(address, b"a\n").await != b"new\n" {} };
    timeout(TEST_TIMEOUT, is_new).await.unwrap();
    let mut idle = TcpStream::connect(address).await.unwrap();
    assert_eq!(routes.engine.stop(TEST_TIMEOUT).await, 0);
    assert_eq!(read_all(&mut idle).await, b"");
}

#[tokio::test]
async fn a_client_keeps_its_connection_and_replaces_one_that_has_closed() {
    let (routes, address) = serve("textline=true", "setBody: {header: CamelNettyRemoteAddress}").await;
    let client = Routes::start(&format!(
        "- from: {{uri: 'direct:in', steps: [to: 'netty:tcp://{address}?textline=true']}}"
    ))
    .await;
    let first = client.send("direct:in", "a", &[]).await.message.body;
    assert!(first.to_string().starts_with("/127.0.0.1:"), "{first}");
    assert_eq!(
        client.send("direct:in", "b", &[("CamelNettyCloseChannelWhenComplete", "true")]).await.message.body,
        first
    );
    assert_ne!(client.send("direct:in", "c", &[]).await.message.body, first);
    routes.engine.stop(TEST_TIMEOUT).await;
    until(|| std::net::TcpStream::connect(address).is_err()).await;
    assert!(failure(&client.send("direct:in", "d", &[]).await).contains("java.net."));
}

#[tokio::test]
async fn one_way_messages_arrive_and_have_no_reply() {
    let (routes, address) = serve("textline=true&sync=false", BRACKETS).await;
    assert_eq!(ask(address, b"a\nb\n").await, b"");
    let client = Routes::none().await;
    let sent = client.send(&format!("netty:tcp://{address}?textline=true&sync=false"), "c", &[]).await;
    assert_eq!((failure(&sent), sent.message.body), (String::new(), Value::from("c")));
    until(|| routes.engine.status().messages.total == 3).await;
}

#[tokio::test]
async fn a_client_fails_with_camels_exceptions() {
    let (routes, (_reserved, closed)) = (Routes::none().await, reserve());
    let refused = routes.send(&format!("netty:tcp://{closed}"), "a", &[]).await;
    assert!(failure(&refused).starts_with("java.net.ConnectException"), "{}", failure(&refused));
    for (reply, options, expected) in [
        (None, "requestTimeout=50", "io.netty.handler.timeout.ReadTimeoutException"),
        (Some(""), "sync=true", "org.apache.camel.CamelExchangeException"),
        (Some("12345\n"), "decoderMaxLineLength=4", "io.netty.handler.codec.TooLongFrameException"),
    ] {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let uri = format!("netty:tcp://{}?textline=true&{options}", listener.local_addr().unwrap());
        let server = async {
            let (mut stream, _) = listener.accept().await.unwrap();
            assert_eq!(stream.read_u16().await.unwrap().to_be_bytes(), *b"a\n");
            if let Some(reply) = reply {
                stream.write_all(reply.as_bytes()).await.unwrap();
                stream.shutdown().await.unwrap();
            }
            stream
        };
        let (sent, _stream) = tokio::join!(routes.send(&uri, "a", &[]), server);
        assert!(failure(&sent).starts_with(expected), "{}", failure(&sent));
    }
}

#[test]
fn what_is_absent_is_refused() {
    for (uri, why) in [
        ("netty:udp://127.0.0.1:1", "protocol `udp`"),
        ("netty:tcp://127.0.0.1", "needs an address"),
        ("netty:tcp://127.0.0.1:1?ssl=true", "option `ssl`"),
        ("netty:tcp://127.0.0.1:1?encoders=#a", "option `encoders`"),
    ] {
        assert_target_refused(uri, why);
    }
    let twice = "{from: {uri: netty, parameters: {protocol: tcp, host: 127.0.0.1, port: 1}, steps: [stop]}}";
    assert_refused(
        &format!("[{twice}, {{from: {{uri: 'netty:tcp://127.0.0.1:1', steps: [stop]}}}}]"),
        "TCP address",
    );
}

#[tokio::test]
async fn the_reply_to_a_second_line_never_reaches_the_next_message() {
    let late = "filter: {simple: \"${body} == 'b'\", steps: [delay: {constant: 500}]}";
    let ((_server, address), client) = (serve("textline=true", late).await, Routes::none().await);
    let uri = format!("netty:tcp://{address}?textline=true");
    assert_eq!(client.send(&uri, "a\nb", &[]).await.message.body, Value::from("a"));
    assert_eq!(client.send(&uri, "c", &[]).await.message.body, Value::from("c"));
}
