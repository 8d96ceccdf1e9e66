//! `sftp:`. This file has the options and the login, and [`session`] the requests.

mod host_keys;
mod session;

#[cfg(feature = "fuzz")]
pub use self::host_keys::fuzz_known_hosts;

use std::io;
use std::net::Shutdown;
use std::sync::Arc;
use std::time::Duration;

use russh::client::{Config, Handle, KeyboardInteractiveAuthResponse as Interactive};
use russh::keys::{PrivateKey, PrivateKeyWithHashAlg, decode_secret_key};
use sarban_engine::endpoint::{BoxFuture, Endpoint, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Code, Exception, Headers, Problem, Text, one_of, options};
use tokio::net::TcpStream;
use tokio::task::spawn_blocking;

use self::host_keys::{HostKeyOptions, HostKeys, Verifier};
use self::session::Session;
use super::connection::{Connection, Protocol, Refusal, set_reply_headers};
use super::options::{LeaseOptions, ServerOptions, Settings};
use crate::file::ProducerOptions;
use crate::file::consumer::options::{PostActionOptions, ReadOptions, SelectionOptions};
use crate::file::system::{OPERATION_FAILED, Outage};
use crate::kit::polling::Schedule;
use crate::option_types::Named;
use crate::store_file::StoreFile;

options! {
    struct LoginOptions {
        private_key: Option<Text> = Field::new(
            "privateKey",
            Kind::Text,
            "The user's private key itself, in the format of OpenSSH, PEM or PuTTY.",
        ),
        private_key_file: Named<Option<Text>> = Field::new(
            "privateKeyFile",
            Kind::Text,
            "The file that holds it: at an absolute path, or among the Route's `files`.",
        ),
        private_key_uri: Named<Option<Text>> =
            Field::new("privateKeyUri", Kind::Text, "The same, after `file:` or `classpath:`."),
        private_key_passphrase: Option<Text> =
            Field::new("privateKeyPassphrase", Kind::Text, "The passphrase of an encrypted key.")
                .aliases(&["privateKeyFilePassphrase"]),
        preferred_authentications: Text =
            Field::new("preferredAuthentications", Kind::Text, "The ways to log in, in the order of trying.")
                .default("publickey,password,keyboard-interactive"),
        server_alive_interval: Duration =
            Field::new("serverAliveInterval", Kind::Duration, "How often to probe a silent server; 0 is never.")
                .default("0"),
        server_alive_count_max: usize =
            Field::new("serverAliveCountMax", Kind::Integer, "How many probes may go unanswered.").default("1"),
    }
}

pub(super) static SCHEME: Scheme = Scheme {
    names: &["sftp"],
    path_options: &[],
    producer: Some(&Shape::new(
        "sftp://USER@HOST:PORT/FOLDER",
        "Uploads the body as a file, and sets the header `CamelFileNameProduced`.",
        &[ServerOptions::FIELDS, LoginOptions::FIELDS, HostKeyOptions::FIELDS, ProducerOptions::FIELDS],
    )),
    consumer: Some(&Shape::new(
        "sftp://USER@HOST:PORT/FOLDER",
        "Takes each file of a folder on a server as a message.",
        &[
            ServerOptions::FIELDS,
            LoginOptions::FIELDS,
            HostKeyOptions::FIELDS,
            Schedule::FIELDS,
            SelectionOptions::FIELDS,
            ReadOptions::FIELDS,
            LeaseOptions::FIELDS,
            PostActionOptions::FIELDS,
        ],
    )),
    lenient: false,
    listens: false,
};

#[derive(Clone, PartialEq)]
pub(super) struct Sftp {
    host_keys: HostKeys,
    key: Option<Key>,
    passphrase: Option<Text>,
    methods: Vec<Method>,
    probe_interval: Duration,
    max_probes: usize,
}

#[derive(Clone, PartialEq)]
enum Key {
    Text(Text),
    /// It is read for each connection, so a key that is replaced on its volume needs no restart.
    File(StoreFile),
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    PublicKey,
    Password,
    KeyboardInteractive,
    /// Kerberos, which is passed over as by a client that has no ticket.
    Gssapi,
}

/// Closes the socket when it is dropped. The SSH client's own task would wait for ever on a server that has stalled.
struct Socket(std::net::TcpStream);

impl Drop for Socket {
    fn drop(&mut self) {
        let _ = self.0.shutdown(Shutdown::Both);
    }
}

impl Protocol for Sftp {
    fn default_port() -> u16 {
        22
    }

    fn read(endpoint: &Endpoint<'_>, settings: &Settings) -> Result<Self, Problem> {
        let options = LoginOptions::read(endpoint)?;
        let mut keys = Vec::from_iter(options.private_key.filter(|it| !it.is_empty()).map(Key::Text));
        for location in [&options.private_key_file, &options.private_key_uri] {
            keys.extend(file_of(location, endpoint)?.map(Key::File));
        }
        if keys.len() > 1 {
            return Err(Problem::invalid(
                "only one of `privateKey`, `privateKeyFile` and `privateKeyUri` can be given",
            ));
        }
        if settings.user.is_none() && !endpoint.may_hide() {
            return Err(Problem::new(Code::MissingOption, "`sftp` needs the option `username`"));
        }
        let choices = [
            ("publickey", Method::PublicKey),
            ("password", Method::Password),
            ("keyboard-interactive", Method::KeyboardInteractive),
            ("gssapi-with-mic", Method::Gssapi),
        ];
        let methods = options.preferred_authentications.split(',').map(|name| one_of(name.trim(), &choices));
        Ok(Self {
            host_keys: HostKeys::read(endpoint)?,
            key: keys.pop(),
            passphrase: options.private_key_passphrase.filter(|it| !it.is_empty()),
            methods: methods.collect::<Result<_, _>>()?,
            probe_interval: options.server_alive_interval,
            max_probes: options.server_alive_count_max,
        })
    }

    fn open<'a>(
        &'a self,
        settings: &'a Settings,
        stream: TcpStream,
    ) -> BoxFuture<'a, io::Result<Box<dyn Connection>>> {
        Box::pin(async move {
            let (sftp, host, port) = (self.clone(), settings.host.clone(), settings.port);
            let read = move || io::Result::Ok((sftp.host_keys.verifier(&host, port)?, sftp.private_key()?));
            let (verifier, key) = spawn_blocking(read).await??;
            let mut config = Config {
                keepalive_interval: Some(self.probe_interval).filter(|it| !it.is_zero()),
                keepalive_max: self.max_probes,
                ..Config::default()
            };
            // A server with several keys must show one that is known.
            config.preferred.key.to_mut().sort_by_key(|algorithm| !verifier.knows(algorithm));

            let stream = stream.into_std()?;
            let (socket, stream) = (Socket(stream.try_clone()?), TcpStream::from_std(stream)?);
            let mut ssh =
                russh::client::connect_stream(Arc::new(config), stream, verifier).await.map_err(io_error)?;
            if !self.log_in(&mut ssh, settings, key).await.map_err(io_error)? {
                return Err(io::Error::other("Auth fail: the server has refused the user's password or key"));
            }
            Ok(Box::new(Session::start(ssh, socket, settings.timeout).await?) as _)
        })
    }

    fn renames_exclusively(&self) -> bool {
        true
    }

    fn write_failure(&self, settings: &Settings, path: &str, error: &io::Error) -> Exception {
        let outage = Outage::of(error);
        if let Some(Outage { at_login: true, cause }) = outage {
            let server =
                format!("sftp://{}@{}", settings.user.as_deref().unwrap_or_default(), settings.address());
            let cause = Exception::new("com.jcraft.jsch.JSchException", cause.to_string())
                .caused_by(Exception::from_error(cause));
            return Exception::new(OPERATION_FAILED, format!("Cannot connect to {server}")).caused_by(cause);
        }
        const FAILURE: u32 = 4;
        let code = Refusal::of(error).and_then(|it| it.code).unwrap_or(FAILURE);
        let mut cause =
            Exception::new("com.jcraft.jsch.SftpException", error.to_string()).with_detail("id", code as i32);
        if let Some(outage) = outage {
            cause = cause.caused_by(Exception::from_error(&outage.cause));
        }
        Exception::new(OPERATION_FAILED, format!("Cannot store file: {path}")).caused_by(cause)
    }

    fn set_reply(&self, headers: &mut Headers, failure: Option<&Exception>) {
        let Some(failure) = failure else { return set_reply_headers(headers, 0, "OK") };
        if let Some(cause) = failure.cause()
            && let Some(code) = cause.detail("id").and_then(|it| it.to_integer())
        {
            set_reply_headers(headers, code as i32, cause.message().map_or("", Text::as_str));
        }
    }
}

impl Sftp {
    /// It does blocking I/O, and decrypting a key is slow by design.
    fn private_key(&self) -> io::Result<Option<Arc<PrivateKey>>> {
        let text = match &self.key {
            None => return Ok(None),
            Some(Key::Text(text)) => text.to_string(),
            Some(Key::File(file)) => String::from_utf8_lossy(&file.content()?).into(),
        };
        let key = decode_secret_key(&text, self.passphrase.as_deref()).map_err(|_| {
            io::Error::other(
                "the private key cannot be read: its format is unknown, or its passphrase is wrong",
            )
        })?;
        Ok(Some(Arc::new(key)))
    }

    /// A server may ask for both a key and a password, so each method is tried after the one before has fallen short.
    async fn log_in(
        &self,
        ssh: &mut Handle<Verifier>,
        settings: &Settings,
        key: Option<Arc<PrivateKey>>,
    ) -> Result<bool, russh::Error> {
        let user = settings.user.as_deref().unwrap_or_default();
        for method in &self.methods {
            let is_in = match (method, &key, settings.password.as_deref()) {
                (Method::PublicKey, Some(key), _) => {
                    let hash = match key.algorithm().is_rsa() {
                        true => ssh.best_supported_rsa_hash().await?.flatten(),
                        false => None,
                    };
                    ssh.authenticate_publickey(user, PrivateKeyWithHashAlg::new(key.clone(), hash))
                        .await?
                        .success()
                }
                (Method::Password, _, Some(password)) => {
                    ssh.authenticate_password(user, password).await?.success()
                }
                (Method::KeyboardInteractive, _, Some(password)) => {
                    answer_prompts(ssh, user, password).await?
                }
                _ => false,
            };
            if is_in {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

async fn answer_prompts(
    ssh: &mut Handle<Verifier>,
    user: &str,
    password: &str,
) -> Result<bool, russh::Error> {
    const MAX_ROUNDS: usize = 3;
    let mut response = ssh.authenticate_keyboard_interactive_start(user, None::<String>).await?;
    for _ in 0..MAX_ROUNDS {
        let Interactive::InfoRequest { prompts, .. } = &response else { break };
        let answers = prompts.iter().map(|prompt| if prompt.echo { "" } else { password }.into()).collect();
        response = ssh.authenticate_keyboard_interactive_respond(answers).await?;
    }
    Ok(matches!(response, Interactive::Success))
}

fn file_of(location: &Named<Option<Text>>, endpoint: &Endpoint<'_>) -> Result<Option<StoreFile>, Problem> {
    let given = location.value.as_ref().filter(|it| !it.is_empty());
    given.map(|it| StoreFile::locate(location.name, it, None, endpoint.environment())).transpose()
}

fn io_error(error: russh::Error) -> io::Error {
    match error {
        russh::Error::IO(error) => error,
        error @ (russh::Error::NoCommonAlgo { .. } | russh::Error::UnknownKey) => {
            io::Error::other(error.to_string())
        }
        error => io::Error::new(io::ErrorKind::ConnectionAborted, error.to_string()),
    }
}
