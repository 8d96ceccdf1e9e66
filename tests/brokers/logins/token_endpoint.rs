//! An OAuth2 token endpoint. Its tokens are the unsigned JWTs that the test broker takes.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{SystemTime, UNIX_EPOCH};

use base64::Engine as _;
use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD};
use rustls::crypto::aws_lc_rs::default_provider;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::{ServerConfig, ServerConnection, StreamOwned};
use serde_json::{Value, json};

use crate::services::HOST;

pub const CLIENT_ID: &str = "orders";
pub const CLIENT_SECRET: &str = "client-hush";

pub struct TokenEndpoint {
    pub url: String,
    /// In seconds.
    lifetime: u64,
    /// Makes it answer 503.
    pub is_failing: AtomicBool,
    /// Each token, with its expiry in seconds since the epoch.
    pub issued: Mutex<Vec<(String, u64)>>,
}

pub fn now() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap().as_secs()
}

impl TokenEndpoint {
    /// Serves until the tests end. With `identity`, a PEM file of a key and its certificate, it speaks HTTPS.
    pub fn start(lifetime: u64, identity: Option<&Path>) -> Arc<Self> {
        let tls = identity.map(|file| {
            let (certificate, key) =
                (CertificateDer::from_pem_file(file), PrivateKeyDer::from_pem_file(file));
            let builder = ServerConfig::builder_with_provider(Arc::new(default_provider()));
            let builder = builder.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
            Arc::new(builder.with_single_cert(vec![certificate.unwrap()], key.unwrap()).unwrap())
        });
        let listener = TcpListener::bind((HOST, 0)).unwrap();
        let url = format!(
            "http{}://{}/token",
            if tls.is_some() { "s" } else { "" },
            listener.local_addr().unwrap()
        );
        let endpoint = Arc::new(Self { url, lifetime, is_failing: false.into(), issued: Mutex::default() });
        let serving = endpoint.clone();
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                // A client may be killed during its request.
                let _ = match &tls {
                    Some(tls) => {
                        serving.answer(StreamOwned::new(ServerConnection::new(tls.clone()).unwrap(), stream))
                    }
                    None => serving.answer(stream),
                };
            }
        });
        endpoint
    }

    pub fn tokens(&self) -> Vec<String> {
        self.issued.lock().unwrap().iter().map(|(token, _)| token.clone()).collect()
    }

    fn answer(&self, stream: impl Read + Write) -> io::Result<()> {
        let mut stream = BufReader::new(stream);
        let head =
            Vec::from_iter(stream.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()));
        let header = |name: &str| {
            let mut fields = head.iter().filter_map(|line| line.split_once(": "));
            fields.find(|(it, _)| it.eq_ignore_ascii_case(name)).map_or("", |(_, value)| value)
        };
        let mut form = String::new();
        stream.by_ref().take(header("content-length").parse().unwrap_or(0)).read_to_string(&mut form)?;
        let login = format!("Basic {}", BASE64_STANDARD.encode(format!("{CLIENT_ID}:{CLIENT_SECRET}")));
        let (status, body) = match form.strip_prefix("grant_type=client_credentials&scope=") {
            _ if self.is_failing.load(Ordering::Relaxed) => {
                (503, json!({"error": "temporarily_unavailable"}))
            }
            _ if header("authorization") != login => (401, json!({"error": "invalid_client"})),
            Some(scope) => (200, json!({"access_token": self.issue(scope), "expires_in": self.lifetime})),
            None => (400, json!({"error": "invalid_scope"})),
        };
        let (stream, body) = (stream.get_mut(), body.to_string());
        write!(
            stream,
            "HTTP/1.1 {status} -\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{body}",
            body.len()
        )?;
        stream.flush()
    }

    fn issue(&self, scope: &str) -> String {
        let (encode, expiry) =
            (|part: Value| BASE64_URL_SAFE_NO_PAD.encode(part.to_string()), now() + self.lifetime);
        let claims = json!({"sub": CLIENT_ID, "scope": scope, "exp": expiry});
        let token = format!("{}.{}.", encode(json!({"alg": "none"})), encode(claims));
        self.issued.lock().unwrap().push((token.clone(), expiry));
        token
    }
}
