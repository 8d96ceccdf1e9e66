//! `ftp:` and `ftps:`. This file has the options and the login, and [`session`] the commands.

mod session;

#[cfg(feature = "fuzz")]
pub use self::session::fuzz_listing;

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;

use rustls::client::Resumption;
use sarban_engine::endpoint::{BoxFuture, Endpoint, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Exception, Headers, Problem, options};
use suppaftp::tokio::{AsyncRustlsConnector, AsyncRustlsFtpStream};
use suppaftp::types::FileType;
use suppaftp::{FtpError, FtpResult, Mode, Status};
use tokio::net::TcpStream;
use tokio_rustls::TlsConnector;

use self::session::{RawBytes, Session, as_sent, convert};
use super::connection::{Connection, Protocol, Refusal, answered, set_reply_headers};
use super::options::{LeaseOptions, ServerOptions, Settings};
use crate::file::ProducerOptions;
use crate::file::consumer::options::{PostActionOptions, ReadOptions, SelectionOptions};
use crate::file::system::{OPERATION_FAILED, Outage};
use crate::kit::polling::Schedule;
use crate::kit::tls::{TlsClient, Trust};
use crate::store_options::{self, StoreOptions};
use crate::tls_stores::Stores;

options! {
    struct TransferOptions {
        passive_mode: bool = Field::new(
            "passiveMode",
            Kind::Flag,
            "Opens the data connections to the server. With `false`, the server opens them to the runner.",
        )
        .default("true"),
        binary: bool = Field::new(
            "binary",
            Kind::Flag,
            "Transfers bytes as they are. With `false`, line endings are converted, which damages all but text.",
        )
        .default("true"),
    }
}

options! {
    struct TlsOptions {
        implicit: bool =
            Field::flag("implicit", "Begins with TLS, in place of asking for it with `AUTH TLS`.").aliases(&["isImplicit"]),
    }
}

macro_rules! scheme {
    ($name:literal $(, $fields:expr)*) => {
        Scheme {
            names: &[$name],
            path_options: &[],
            producer: Some(&Shape::new(
                concat!($name, "://USER@HOST:PORT/FOLDER"),
                "Uploads the body as a file, and sets the header `CamelFileNameProduced`.",
                &[ServerOptions::FIELDS, TransferOptions::FIELDS, $($fields,)* ProducerOptions::FIELDS],
            )),
            consumer: Some(&Shape::new(
                concat!($name, "://USER@HOST:PORT/FOLDER"),
                "Takes each file of a folder on a server as a message.",
                &[
                    ServerOptions::FIELDS,
                    TransferOptions::FIELDS,
                    $($fields,)*
                    Schedule::FIELDS,
                    SelectionOptions::FIELDS,
                    ReadOptions::FIELDS,
                    LeaseOptions::FIELDS,
                    PostActionOptions::FIELDS,
                ],
            )),
            lenient: false,
            listens: false,
        }
    };
}

pub(super) static FTP: Scheme = scheme!("ftp");
pub(super) static FTPS: Scheme = scheme!("ftps", TlsOptions::FIELDS, Trust::FIELDS, StoreOptions::FIELDS);

#[derive(Clone, PartialEq)]
pub(super) struct Ftp {
    is_passive: bool,
    is_binary: bool,
    tls: Option<Tls>,
}

#[derive(Clone, PartialEq)]
struct Tls {
    is_implicit: bool,
    trust: Trust,
    stores: Stores,
}

impl Protocol for Ftp {
    fn default_port() -> u16 {
        21
    }

    fn read(endpoint: &Endpoint<'_>, settings: &Settings) -> Result<Self, Problem> {
        let options = TransferOptions::read(endpoint)?;
        let tls = || {
            let (trust, stores) = (Trust::read(endpoint)?, store_options::read(endpoint)?);
            stores.check(&trust, "keyStoreLocation")?;
            Ok::<_, Problem>(Tls { is_implicit: TlsOptions::read(endpoint)?.implicit, trust, stores })
        };
        let tls = (settings.scheme == "ftps").then(tls).transpose()?;
        Ok(Self { is_passive: options.passive_mode, is_binary: options.binary, tls })
    }

    fn open<'a>(
        &'a self,
        settings: &'a Settings,
        stream: TcpStream,
    ) -> BoxFuture<'a, io::Result<Box<dyn Connection>>> {
        Box::pin(async move {
            let server = stream.peer_addr()?;
            let ftp = match &self.tls {
                Some(tls) => tls.secure(stream, &settings.host).await?,
                None => AsyncRustlsFtpStream::connect_with_stream(stream).await.map_err(convert)?,
            };
            let mut ftp = match self.is_passive {
                true => passive(ftp, server),
                false => ftp.active_mode(settings.timeout),
            };
            ftp.set_encoding(RawBytes).await;
            let user = as_sent(settings.user.as_deref().unwrap_or("anonymous").as_bytes())?;
            let password = as_sent(settings.password.as_deref().unwrap_or_default().as_bytes())?;
            ftp.login(user, password).await.map_err(convert)?;
            // Most servers need not be told, and some refuse.
            let _ = answered(ftp.opts("UTF8", Some("ON")).await.map_err(convert))?;
            ftp.transfer_type(FileType::Binary).await.map_err(convert)?;
            let home = ftp.pwd().await.map_err(convert)?.replace("\"\"", "\"");
            Ok(Box::new(Session { ftp, home, timeout: settings.timeout, is_binary: self.is_binary }) as _)
        })
    }

    fn renames_exclusively(&self) -> bool {
        false
    }

    fn write_failure(&self, _: &Settings, path: &str, error: &io::Error) -> Exception {
        let outage = Outage::of(error);
        let error = outage.map_or(error, |outage| &outage.cause);
        let Some(refusal @ Refusal { code: Some(code), .. }) = Refusal::of(error) else {
            return Exception::new(OPERATION_FAILED, format!("File operation failed:  {error}. Code: 0"))
                .caused_by(Exception::from_error(error));
        };
        let action = if outage.is_some() { String::new() } else { format!(" Error writing file [{path}]") };
        Exception::new(OPERATION_FAILED, format!("File operation failed: {refusal}{action}. Code: {code}"))
            .with_detail("code", *code as i32)
            .with_detail("reason", format!("{refusal}\r\n"))
    }

    fn set_reply(&self, headers: &mut Headers, failure: Option<&Exception>) {
        // The library keeps the words of a successful reply to itself.
        let Some(failure) = failure else {
            return set_reply_headers(headers, 226, "226 Transfer complete.\r\n");
        };
        if let Some(code) = failure.detail("code").and_then(|it| it.to_integer())
            && let Some(reason) = failure.detail("reason")
        {
            set_reply_headers(headers, code as i32, &reason.to_string());
        }
    }
}

impl Tls {
    /// Protects the commands on `stream`, and all data connections that follow.
    async fn secure(&self, stream: TcpStream, host: &str) -> io::Result<AsyncRustlsFtpStream> {
        let mut config =
            Arc::unwrap_or_clone(self.stores.verifying(&TlsClient::new(self.trust.clone())).await?);
        // Servers demand that a data connection resumes the session of its own login, and not that of another.
        config.resumption = Resumption::default();
        let connector = AsyncRustlsConnector::from(TlsConnector::from(Arc::new(config)));
        let secured: FtpResult<_> = async {
            if !self.is_implicit {
                return AsyncRustlsFtpStream::connect_with_stream(stream)
                    .await?
                    .into_secure(connector, host)
                    .await;
            }
            let mut ftp =
                AsyncRustlsFtpStream::connect_secure_implicit_with_stream(stream, connector, host).await?;
            for command in ["PBSZ 0", "PROT P"] {
                ftp.custom_command(command, &[Status::CommandOk]).await?;
            }
            Ok(ftp)
        }
        .await;
        secured.map_err(convert)
    }
}

/// Data connections go to the address of the `server`, whatever host its reply names.
fn passive(mut ftp: AsyncRustlsFtpStream, server: SocketAddr) -> AsyncRustlsFtpStream {
    ftp.set_mode(if server.is_ipv4() { Mode::Passive } else { Mode::ExtendedPassive });
    ftp.passive_stream_builder(move |named| {
        let mut address = server;
        address.set_port(named.port());
        Box::pin(async move {
            let stream = TcpStream::connect(address).await.map_err(FtpError::ConnectionError)?;
            stream.set_nodelay(true).map(|()| stream).map_err(FtpError::ConnectionError)
        })
    })
}
