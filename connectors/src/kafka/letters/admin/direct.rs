//! Administrative requests over a connection of Sarban's own, which logs in with OAUTHBEARER.
//!
//! rdkafka's `AdminClient` never asks its context for a token, and has no safe way to be given one. Every call here
//! blocks. The versions of the requests are ones that Kafka 2.4 to 4 all serve.

use std::io::{self, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::path::Path;
use std::time::Duration;

use bytes::{Buf, BufMut, Bytes};
use openssl::pkey::PKey;
use openssl::ssl::{SslConnector, SslMethod};
use openssl::x509::X509;
use openssl::x509::store::X509StoreBuilder;
use rdkafka::ClientConfig;
use rdkafka::error::RDKafkaErrorCode as Code;
use rdkafka::types::RDKafkaRespErr;

use super::{CLEANUP_POLICY, COMPACT, DEFAULT_REPLICAS};
use crate::certificate_files::system_paths;
use crate::kafka::settings::Settings;

/// The key and the version of each request.
const SASL_HANDSHAKE: [i16; 2] = [17, 1];
const CREATE_TOPICS: [i16; 2] = [19, 4];
const DESCRIBE_CONFIGS: [i16; 2] = [32, 1];
const SASL_AUTHENTICATE: [i16; 2] = [36, 1];
const TOPIC_RESOURCE: u8 = 2;
const MAX_ANSWER: usize = 1 << 20;

trait Duplex: Read + Write {}
impl<T: Read + Write> Duplex for T {}

pub(super) struct Session {
    stream: Box<dyn Duplex>,
    client_id: String,
    time_limit: Duration,
}

impl Session {
    /// Logs in at the first of the bootstrap servers that admits it. `time_limit` is for each step.
    pub fn open(settings: &Settings, time_limit: Duration) -> io::Result<Self> {
        let login =
            settings.token_login.as_ref().ok_or_else(|| io::Error::other("no token endpoint is given"))?;
        let token = login.valid_token().map_err(io::Error::other)?.value;
        let config = settings.config().map_err(io::Error::other)?;
        let mut failure = io::Error::other("no broker is given");
        for broker in config.get("bootstrap.servers").unwrap_or_default().split(',') {
            let client_id = config.get("client.id").unwrap_or_default().into();
            let session =
                connect(broker, &config, time_limit).map(|stream| Self { stream, client_id, time_limit });
            match session.and_then(|mut session| session.log_in(&token).map(|()| session)) {
                Ok(session) => return Ok(session),
                Err(error) => failure = io::Error::other(format!("{broker}: {error}")),
            }
        }
        Err(failure)
    }

    fn log_in(&mut self, token: &str) -> io::Result<()> {
        if self.call(SASL_HANDSHAKE, &text("OAUTHBEARER"))?.try_get_i16()? != 0 {
            return Err(io::Error::other("the broker does not offer OAUTHBEARER"));
        }
        let message = format!("n,,\x01auth=Bearer {token}\x01\x01");
        let mut answer = self.call(SASL_AUTHENTICATE, &sized(message.as_bytes()))?;
        let (code, _) = (answer.try_get_i16()?, read_text(&mut answer)?);
        // A broker refuses a token by answering with a challenge.
        if code != 0 || answer.try_get_i32()? > 0 {
            return Err(io::Error::other("the broker refused the token"));
        }
        Ok(())
    }

    pub fn cleanup_policy(&mut self, topic: &str) -> io::Result<Option<String>> {
        let (one, without_synonyms) = (1_i32.to_be_bytes(), [0]);
        let request =
            [&one[..], &[TOPIC_RESOURCE], &text(topic), &one, &text(CLEANUP_POLICY), &without_synonyms];
        let mut answer = self.call(DESCRIBE_CONFIGS, &request.concat())?;
        let (_throttle, _resources) = (answer.try_get_i32()?, answer.try_get_i32()?);
        let (code, _message) = (answer.try_get_i16()?, read_text(&mut answer)?);
        let (_kind, _topic) = (answer.try_get_u8()?, read_text(&mut answer)?);
        if code != 0 || answer.try_get_i32()? < 1 {
            return Ok(None);
        }
        let _name = read_text(&mut answer)?;
        read_text(&mut answer)
    }

    pub fn create_compacted(&mut self, topic: &str) -> io::Result<Code> {
        let mut request = Vec::new();
        request.put_i32(1); // Topics.
        request.extend(text(topic));
        request.put_i32(1); // Partitions.
        request.put_i16(DEFAULT_REPLICAS);
        request.put_i32(0); // Assignments of replicas.
        request.put_i32(1); // Settings.
        request.extend([CLEANUP_POLICY, COMPACT].map(text).concat());
        request.put_i32(self.time_limit.as_millis() as i32);
        request.put_u8(0); // Not a dry run.
        let mut answer = self.call(CREATE_TOPICS, &request)?;
        let (_throttle, _topics, _topic) =
            (answer.try_get_i32()?, answer.try_get_i32()?, read_text(&mut answer)?);
        Ok(RDKafkaRespErr::try_from(i32::from(answer.try_get_i16()?)).map_or(Code::Unknown, Code::from))
    }

    /// Sends a request, and returns the body of its answer. Only one is under way, so its correlation id is 0.
    fn call(&mut self, [key, version]: [i16; 2], body: &[u8]) -> io::Result<Bytes> {
        let request = [&key.to_be_bytes()[..], &version.to_be_bytes(), &[0; 4], &text(&self.client_id), body];
        self.stream.write_all(&sized(&request.concat()))?;
        let mut size = [0; 4];
        self.stream.read_exact(&mut size)?;
        let size = u32::from_be_bytes(size) as usize;
        if !(4..=MAX_ANSWER).contains(&size) {
            return Err(io::Error::other("the answer is not Kafka's"));
        }
        let mut answer = vec![0; size];
        self.stream.read_exact(&mut answer)?;
        Ok(Bytes::from(answer).slice(4..))
    }
}

fn text(text: &str) -> Vec<u8> {
    [&(text.len() as u16).to_be_bytes()[..], text.as_bytes()].concat()
}

fn sized(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_be_bytes()[..], bytes].concat()
}

/// Reads a string that may be null.
fn read_text(answer: &mut Bytes) -> io::Result<Option<String>> {
    let Ok(length) = usize::try_from(answer.try_get_i16()?) else { return Ok(None) };
    let mut text = vec![0; length];
    answer.try_copy_to_slice(&mut text)?;
    Ok(Some(String::from_utf8_lossy(&text).into()))
}

fn connect(broker: &str, config: &ClientConfig, time_limit: Duration) -> io::Result<Box<dyn Duplex>> {
    let mut stream = Err(io::Error::other("the name has no address"));
    for address in broker.to_socket_addrs()? {
        stream = stream.or_else(|_| TcpStream::connect_timeout(&address, time_limit));
    }
    let stream = stream?;
    stream.set_read_timeout(Some(time_limit))?;
    stream.set_write_timeout(Some(time_limit))?;
    if config.get("security.protocol") != Some("SASL_SSL") {
        return Ok(Box::new(stream));
    }
    let host = broker.rsplit_once(':').map_or(broker, |(host, _)| host).trim_matches(['[', ']']);
    let checks_name = config.get("ssl.endpoint.identification.algorithm") != Some("none");
    let secured = tls(config)?.configure()?.verify_hostname(checks_name).connect(host, stream);
    Ok(Box::new(secured.map_err(|error| io::Error::other(error.to_string()))?))
}

/// Sets up OpenSSL as librdkafka does for the same properties.
fn tls(config: &ClientConfig) -> io::Result<SslConnector> {
    let mut tls = SslConnector::builder(SslMethod::tls_client())?;
    let location = config.get("ssl.ca.location");
    if location != Some("probe") {
        tls.set_cert_store(X509StoreBuilder::new()?.build());
    }
    match location {
        // A system file that cannot be read only leaves its authorities out.
        Some("probe") => {
            system_paths().iter().filter(|it| it.is_file()).for_each(|it| _ = tls.set_ca_file(it))
        }
        Some(folder) if Path::new(folder).is_dir() => {
            tls.load_verify_locations(None, Some(Path::new(folder)))?
        }
        Some(file) => tls.set_ca_file(file)?,
        None => {}
    }
    if let Some(pem) = config.get("ssl.ca.pem") {
        for authority in X509::stack_from_pem(pem.as_bytes())? {
            tls.cert_store_mut().add_cert(authority)?;
        }
    }
    let read = |pem, location| {
        let given = config.get(pem).map(|text| Ok(text.as_bytes().to_vec()));
        given.or_else(|| config.get(location).map(std::fs::read)).transpose()
    };
    let key = read("ssl.key.pem", "ssl.key.location")?;
    if let Some((key, chain)) = key.zip(read("ssl.certificate.pem", "ssl.certificate.location")?) {
        let mut chain = X509::stack_from_pem(&chain)?.into_iter();
        chain.next().map(|own| tls.set_certificate(&own)).transpose()?;
        chain.try_for_each(|issuer| tls.add_extra_chain_cert(issuer))?;
        let password = config.get("ssl.key.password").unwrap_or_default();
        let key = PKey::private_key_from_pem_passphrase(&key, password.as_bytes())?;
        tls.set_private_key(&key)?;
    }
    Ok(tls.build())
}
