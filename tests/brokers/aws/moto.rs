//! A client of moto that shares no code with the connectors.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;

use crate::proxy::Proxy;
use crate::services::{HOST, PASSWORD, Service, USER};

/// moto keeps its data in memory, so an outage is a cut of the proxy through which runners reach it. That also lets
/// all tests share one server.
pub struct Moto {
    service: Arc<Service>,
    pub proxy: Proxy,
    /// What the names of this test's buckets and queues begin with.
    prefix: String,
}

pub struct Answer {
    pub status: u16,
    head: String,
    pub body: Vec<u8>,
}

impl Answer {
    pub fn header(&self, name: &str) -> Option<&str> {
        let mut fields = self.head.lines().filter_map(|line| line.split_once(": "));
        fields.find(|(it, _)| it.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into()
    }

    /// The texts of all elements with that name.
    pub fn elements(&self, name: &str) -> Vec<String> {
        let text = self.text();
        let document = roxmltree::Document::parse(&text).unwrap();
        let named = document.descendants().filter(|node| node.has_tag_name(name));
        named.map(|node| node.text().unwrap_or_default().into()).collect()
    }
}

pub fn encode(text: &str) -> String {
    utf8_percent_encode(text, NON_ALPHANUMERIC).to_string().replace("%2F", "/")
}

impl Moto {
    pub fn shared() -> Self {
        static SHARED: LazyLock<Arc<Service>> = LazyLock::new(|| Arc::new(Service::start("moto")));
        Self::on(SHARED.clone())
    }

    pub fn on(service: Arc<Service>) -> Self {
        static USERS: AtomicUsize = AtomicUsize::new(0);
        let prefix = format!("test{}", USERS.fetch_add(1, Ordering::Relaxed));
        Self { proxy: Proxy::to(service.port(), &[]), service, prefix }
    }

    /// The name of a bucket or a queue.
    pub fn name_of(&self, queue: &str) -> String {
        format!("{}-{}", self.prefix, queue.replace('_', "-"))
    }

    pub fn url(&self) -> String {
        format!("http://{}", self.proxy.address())
    }

    /// The server, the region and the keys of a component.
    pub fn properties(&self, scheme: &str) -> Vec<(String, String)> {
        let url = self.url();
        let server = match scheme {
            "minio" => vec![("endpoint", &*url)],
            _ => vec![("overrideEndpoint", "true"), ("uriEndpointOverride", &*url), ("region", "us-east-1")],
        };
        let options = server.into_iter().chain([("accessKey", USER), ("secretKey", PASSWORD)]);
        options.map(|(option, value)| (format!("camel.component.{scheme}.{option}"), value.into())).collect()
    }

    /// `line` is the method and the target. The signature only tells moto which service is meant.
    pub fn call(&self, service: &str, line: &str, headers: &[(&str, &str)], body: &[u8]) -> Answer {
        let (port, length) = (self.service.port(), body.len());
        let mut request = format!(
            "{line} HTTP/1.0\r\nHost: {HOST}:{port}\r\nContent-Length: {length}\r\nAuthorization: AWS4-HMAC-SHA256 \
             Credential=test/20260101/us-east-1/{service}/aws4_request, SignedHeaders=host, Signature=0\r\n"
        );
        headers.iter().for_each(|(name, value)| request += &format!("{name}: {value}\r\n"));
        let (mut stream, mut bytes) = (TcpStream::connect((HOST, port)).unwrap(), Vec::new());
        stream.write_all(&[request.as_bytes(), b"\r\n", body].concat()).unwrap();
        stream.read_to_end(&mut bytes).unwrap();
        let end = bytes.windows(4).position(|it| it == b"\r\n\r\n").unwrap();
        let head = String::from_utf8_lossy(&bytes[..end]).into_owned();
        Answer { status: head[9..12].parse().unwrap(), head, body: bytes.split_off(end + 4) }
    }

    #[track_caller]
    pub fn s3(&self, line: &str, headers: &[(&str, &str)], body: &[u8]) -> Answer {
        let answer = self.call("s3", line, headers, body);
        assert!(answer.status < 300, "{line}: {}", answer.text());
        answer
    }

    #[track_caller]
    pub fn sqs(&self, action: &str, parameters: &Value) -> Value {
        let target = format!("AmazonSQS.{action}");
        let headers = [("Content-Type", "application/x-amz-json-1.0"), ("X-Amz-Target", &target)];
        let answer = self.call("sqs", "POST /", &headers, parameters.to_string().as_bytes());
        assert_eq!(answer.status, 200, "{action}: {}", answer.text());
        serde_json::from_slice(&answer.body).unwrap_or_default()
    }

    /// The first thousand keys of a bucket.
    pub fn keys(&self, bucket: &str) -> Vec<String> {
        let keys = self.s3(&format!("GET /{bucket}?list-type=2&encoding-type=url"), &[], b"").elements("Key");
        keys.iter().map(|key| percent_decode_str(key).decode_utf8().unwrap().into()).collect()
    }

    pub fn put(&self, bucket: &str, key: &str, body: &[u8]) {
        self.s3(&format!("PUT /{bucket}/{}", encode(key)), &[], body);
    }

    #[track_caller]
    pub fn get(&self, bucket: &str, key: &str) -> Answer {
        self.s3(&format!("GET /{bucket}/{}", encode(key)), &[], b"")
    }
}
