//! Rust's errors as the exceptions that Java would throw, so that `?` works in a bean.

use std::error::Error;
use std::io::{self, ErrorKind};
use std::num::{ParseFloatError, ParseIntError, TryFromIntError};
use std::str::{ParseBoolError, Utf8Error};
use std::string::FromUtf8Error;

use tokio::time::error::Elapsed;

use super::{Exception, MAX_CAUSES};

impl Exception {
    /// Converts any Rust error, with its sources as causes. An error with no Java equivalent becomes a
    /// `RuntimeException`.
    pub fn from_error(error: &(dyn Error + 'static)) -> Self {
        let chain = std::iter::successors(Some(error), |&error| error.source()).take(MAX_CAUSES);
        let mut links = Vec::new();
        for error in chain {
            if let Some(exception) = error.downcast_ref::<Self>() {
                links.push(exception.clone());
                break;
            }
            links.push(Self::new(type_of(error), error.to_string()));
        }
        links.into_iter().rev().reduce(|cause, outer| outer.caused_by(cause)).unwrap_or_else(Self::defect)
    }
}

fn io_type(kind: ErrorKind) -> &'static str {
    match kind {
        ErrorKind::ConnectionRefused => "java.net.ConnectException",
        ErrorKind::HostUnreachable | ErrorKind::NetworkUnreachable => "java.net.NoRouteToHostException",
        ErrorKind::ConnectionReset
        | ErrorKind::ConnectionAborted
        | ErrorKind::NotConnected
        | ErrorKind::BrokenPipe => "java.net.SocketException",
        ErrorKind::AddrInUse | ErrorKind::AddrNotAvailable => "java.net.BindException",
        ErrorKind::TimedOut => "java.net.SocketTimeoutException",
        ErrorKind::NotFound => "java.io.FileNotFoundException",
        ErrorKind::PermissionDenied => "java.nio.file.AccessDeniedException",
        ErrorKind::AlreadyExists => "java.nio.file.FileAlreadyExistsException",
        ErrorKind::UnexpectedEof => "java.io.EOFException",
        ErrorKind::Interrupted => "java.io.InterruptedIOException",
        _ => "java.io.IOException",
    }
}

macro_rules! mapped {
    ($($error:ty => $name:expr),* $(,)?) => {
        fn type_of(error: &(dyn Error + 'static)) -> &'static str {
            $(if let Some(error) = error.downcast_ref::<$error>() {
                let name: fn(&$error) -> &'static str = $name;
                return name(error);
            })*
            "java.lang.RuntimeException"
        }

        $(impl From<$error> for Exception {
            fn from(error: $error) -> Self {
                Self::from_error(&error)
            }
        })*
    };
}

mapped! {
    io::Error => |error| io_type(error.kind()),
    ParseIntError => |_| "java.lang.NumberFormatException",
    ParseFloatError => |_| "java.lang.NumberFormatException",
    ParseBoolError => |_| "java.lang.IllegalArgumentException",
    TryFromIntError => |_| "java.lang.ArithmeticException",
    Utf8Error => |_| "java.nio.charset.CharacterCodingException",
    FromUtf8Error => |_| "java.nio.charset.CharacterCodingException",
    Elapsed => |_| "java.util.concurrent.TimeoutException",
    serde_json::Error => |error| match error.is_data() {
        true => "com.fasterxml.jackson.databind.JsonMappingException",
        false => "com.fasterxml.jackson.core.JsonParseException",
    },
}

impl From<Box<dyn Error + Send + Sync>> for Exception {
    fn from(error: Box<dyn Error + Send + Sync>) -> Self {
        Self::from_error(&*error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug)]
    struct Unpaid(io::Error);

    impl std::fmt::Display for Unpaid {
        fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            out.write_str("unpaid")
        }
    }

    impl Error for Unpaid {
        fn source(&self) -> Option<&(dyn Error + 'static)> {
            Some(&self.0)
        }
    }

    #[test]
    fn an_error_keeps_its_sources_and_finds_its_place_in_the_tree() {
        let boxed: Box<dyn Error + Send + Sync> = Box::new(Unpaid(ErrorKind::ConnectionRefused.into()));
        let exception = Exception::from(boxed);
        assert_eq!(
            exception.trace(),
            "java.lang.RuntimeException: unpaid\nCaused by: java.net.ConnectException: connection refused"
        );
        assert!(exception.cause().unwrap().is_a("java.io.IOException"));
        assert!(Exception::from("x".parse::<u8>().unwrap_err()).is_a("java.lang.IllegalArgumentException"));
        assert!(Exception::from(u8::try_from(300).unwrap_err()).is_a("java.lang.RuntimeException"));
    }
}
