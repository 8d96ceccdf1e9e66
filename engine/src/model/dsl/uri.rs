//! Typed builders of endpoint URIs. Those of the connectors are in `sarban_connectors::uri`.

use std::fmt::{self, Display};
use std::time::Duration;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::Setting;
use crate::Text;

/// An endpoint, as text or from a builder.
pub trait Uri: Setting {}

impl Uri for &str {}
impl Uri for String {}

/// The URI that a typed builder assembles. Values are escaped when it is displayed, so that none can inject
/// another option.
#[derive(Clone, Debug)]
pub struct UriText {
    address: String,
    options: Vec<(Text, Text)>,
}

impl UriText {
    /// A URI with that scheme and path, such as `seda:orders`, and no options yet.
    pub fn new(address: impl Into<String>) -> Self {
        Self { address: address.into(), options: Vec::new() }
    }

    /// Sets an option, replacing an earlier value.
    pub fn set(&mut self, name: &str, value: &impl Setting) {
        self.options.retain(|(known, _)| known != name);
        self.options.push((name.into(), value.to_text()));
    }
}

impl Display for UriText {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RESERVED: &AsciiSet =
            &CONTROLS.add(b'&').add(b'+').add(b'%').add(b'=').add(b' ').add(b'(').add(b'{');
        out.write_str(&self.address)?;
        for (index, (name, value)) in self.options.iter().enumerate() {
            let separator = if index == 0 && !self.address.contains('?') { '?' } else { '&' };
            write!(out, "{separator}{}=", utf8_percent_encode(name, RESERVED))?;
            // Placeholders are resolved later, too late for escaping, so wrap the value in `RAW(...)`.
            match value.contains("{{") {
                true => write!(out, "RAW({value})")?,
                false => write!(out, "{}", utf8_percent_encode(value, RESERVED))?,
            }
        }
        Ok(())
    }
}

/// Declares typed builders for the URIs of a connector.
///
/// ```
/// sarban_engine::uri_builders! {
///     /// A ledger of ours.
///     ledger -> LedgerUri = "ledger:" { currency(&str) = "currency"; }
/// }
///
/// assert_eq!(ledger("main").currency("EUR").to_string(), "ledger:main?currency=EUR");
/// ```
#[macro_export]
macro_rules! uri_builders {
    ($($(#[$attribute:meta])* $function:ident -> $name:ident = $prefix:literal {
        $($method:ident($kind:ty) = $option:literal;)*
    })*) => {$(
        $(#[$attribute])*
        pub fn $function(path: &str) -> $name {
            $name($crate::dsl::UriText::new(format!("{}{path}", $prefix)))
        }

        #[doc = concat!("The URI builder that [`", stringify!($function), "`] returns.")]
        #[derive(Clone, Debug)]
        #[must_use]
        pub struct $name($crate::dsl::UriText);

        impl $name {
            /// The names of the options that have a typed method.
            pub const OPTIONS: &[&str] = &[$($option),*];

            /// Sets any option by its name. It is checked at load.
            pub fn option(mut self, name: &str, value: impl $crate::dsl::Setting) -> Self {
                self.0.set(name, &value);
                self
            }

            $(
                #[doc = concat!("Sets `", $option, "`.")]
                pub fn $method(self, value: $kind) -> Self {
                    self.option($option, value)
                }
            )*
        }

        impl ::std::fmt::Display for $name {
            fn fmt(&self, out: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                self.0.fmt(out)
            }
        }

        impl $crate::dsl::Setting for $name {
            fn to_text(&self) -> $crate::Text {
                self.to_string().into()
            }
        }

        impl $crate::dsl::Uri for $name {}
    )*};
}

uri_builders! {
    /// `direct:NAME`: a synchronous call to another route.
    direct -> DirectUri = "direct:" {
        fail_if_no_consumers(bool) = "failIfNoConsumers";
    }
    /// `seda:NAME`: an in-memory queue between routes.
    seda -> SedaUri = "seda:" {
        size(u32) = "size";
        concurrent_consumers(u32) = "concurrentConsumers";
        block_when_full(bool) = "blockWhenFull";
        timeout(Duration) = "timeout";
    }
    /// `timer:NAME`: a source of messages at a fixed period.
    timer -> TimerUri = "timer:" {
        period(Duration) = "period";
        delay(Duration) = "delay";
        repeat_count(u64) = "repeatCount";
        fixed_rate(bool) = "fixedRate";
    }
    /// `log:NAME`: logs each message.
    log -> LogUri = "log:" {
        level(&str) = "level";
        show_headers(bool) = "showHeaders";
        show_caught_exception(bool) = "showCaughtException";
    }
    /// `mock:NAME`: a stub endpoint for tests.
    mock -> MockUri = "mock:" {}
}
