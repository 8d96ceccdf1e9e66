//! How a message is read from HTTP and written to it, for the server and the client alike.

pub(crate) mod body;
pub(crate) mod cache_control;
pub(crate) mod compression;
pub(crate) mod form;
pub(crate) mod headers;

use http::Method;
use sarban_engine::{Problem, one_of};

/// The most bytes in the first line and the headers of a request or a response.
pub(crate) const MAX_HEAD_BYTES: usize = 64 << 10;

pub(crate) const CONTENT_TYPE: &str = "Content-Type";
pub(crate) const METHOD: &str = "CamelHttpMethod";
pub(crate) const PATH: &str = "CamelHttpPath";
pub(crate) const QUERY: &str = "CamelHttpQuery";
pub(crate) const RAW_QUERY: &str = "CamelHttpRawQuery";
pub(crate) const RESPONSE_CODE: &str = "CamelHttpResponseCode";
pub(crate) const URI: &str = "CamelHttpUri";
pub(crate) const URL: &str = "CamelHttpUrl";

/// One of the methods that Camel knows, in any letter case.
pub(crate) fn method(name: &str) -> Result<Method, Problem> {
    static METHODS: [(&str, Method); 8] = [
        ("GET", Method::GET),
        ("POST", Method::POST),
        ("PUT", Method::PUT),
        ("PATCH", Method::PATCH),
        ("DELETE", Method::DELETE),
        ("HEAD", Method::HEAD),
        ("OPTIONS", Method::OPTIONS),
        ("TRACE", Method::TRACE),
    ];
    one_of(name, &METHODS)
}

/// Splits a comma-separated option into its items.
pub(crate) fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}

/// Whether a path segment is `..`, also if it is percent-encoded.
pub(crate) fn is_parent(segment: &str) -> bool {
    percent_encoding::percent_decode_str(segment).eq(*b"..")
}
