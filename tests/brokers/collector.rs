//! A receiver of OTLP over HTTP, which decodes what a runner sends to a collector.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use opentelemetry_proto::tonic::collector::trace::v1::ExportTraceServiceRequest;
use opentelemetry_proto::tonic::common::v1::KeyValue;
use opentelemetry_proto::tonic::common::v1::any_value::Value;
use prost::Message;

/// Only a failing test waits this long.
const TEST_TIMEOUT: Duration = Duration::from_secs(120);

pub const TRACE: &str = "0af7651916cd43dd8448eb211c80319c";
pub const CALLER: &str = "b7ad6b7169203331";

pub struct Collector {
    pub url: String,
    spans: Receiver<Span>,
}

#[derive(Debug)]
pub struct Span {
    /// The span in one line, with its attempt and its error, such as `orders Client to http://billing #2
    /// !java.net.ConnectException`.
    pub summary: String,
    pub trace: String,
    pub id: String,
    pub parent: String,
    /// Every field of the span, as text.
    pub whole: String,
}

impl Collector {
    pub fn on(host: &str) -> Self {
        let listener = TcpListener::bind((host, 0)).unwrap();
        let (url, (sender, spans)) = (format!("http://{}", listener.local_addr().unwrap()), channel());
        std::thread::spawn(move || {
            listener.incoming().flatten().for_each(|stream| receive(&stream, &sender))
        });
        Self { url, spans }
    }

    /// The next spans, in the order in which they ended.
    pub fn take(&self, count: usize) -> Vec<Span> {
        let mut spans = Vec::new();
        while spans.len() < count {
            let span = self.spans.recv_timeout(TEST_TIMEOUT);
            spans.push(span.unwrap_or_else(|_| panic!("of {count} spans, only these came: {spans:#?}")));
        }
        spans
    }
}

pub fn summaries(spans: &[Span]) -> Vec<&str> {
    spans.iter().map(|span| span.summary.as_str()).collect()
}

fn receive(mut stream: &TcpStream, spans: &Sender<Span>) {
    let mut reader = BufReader::new(stream);
    let head = Vec::from_iter((&mut reader).lines().map(Result::unwrap).take_while(|line| !line.is_empty()));
    assert_eq!(head[0], "POST /v1/traces HTTP/1.1");
    let length = head.iter().find_map(|line| line.strip_prefix("content-length: ")).unwrap();
    let mut body = vec![0; length.parse().unwrap()];
    reader.read_exact(&mut body).unwrap();
    // The sender may have been killed by now.
    let _ = stream.write_all(b"HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 0\r\n\r\n");

    for batch in ExportTraceServiceRequest::decode(&*body).unwrap().resource_spans {
        let service = texts(&batch.resource.unwrap().attributes)["service.name"].clone();
        for span in batch.scope_spans.into_iter().flat_map(|scope| scope.spans) {
            let attributes = texts(&span.attributes);
            let marked = |mark, key| attributes.get(key).map(|it| format!(" {mark}{it}")).unwrap_or_default();
            let (attempt, error) = (marked('#', "sarban.attempt"), marked('!', "error.type"));
            let _ = spans.send(Span {
                summary: format!("{service} {:?} {}{attempt}{error}", span.kind(), span.name),
                trace: hex(&span.trace_id),
                id: hex(&span.span_id),
                parent: hex(&span.parent_span_id),
                whole: format!("{span:?}"),
            });
        }
    }
}

fn texts(attributes: &[KeyValue]) -> HashMap<String, String> {
    let text = |attribute: &KeyValue| match attribute.value.clone().and_then(|it| it.value) {
        Some(Value::StringValue(text)) => text,
        Some(Value::IntValue(number)) => number.to_string(),
        other => format!("{other:?}"),
    };
    attributes.iter().map(|attribute| (attribute.key.clone(), text(attribute))).collect()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
