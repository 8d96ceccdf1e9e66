//! Signature Version 4.
//!
//! No small crate serves. rusty-s3 signs only for S3 and only in a URL, which it normalizes, so that a key with `..`
//! names another object. The SDK's signer brings several of the SDK's crates with it.

use std::collections::BTreeMap;

use aws_lc_rs::{digest, hmac};
use http::HeaderName;
use jiff::Timestamp;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::Request;
use super::credentials::Credentials;
use crate::http_wire::headers::field_value;

const ALGORITHM: &str = "AWS4-HMAC-SHA256";
const IN_QUERY: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');
const IN_PATH: &AsciiSet = &IN_QUERY.remove(b'/');

/// Where and when a signature holds.
pub(super) struct Scope<'a> {
    pub service: &'a str,
    pub region: &'a str,
    pub time: Timestamp,
}

impl Scope<'_> {
    fn time(&self) -> String {
        self.time.strftime("%Y%m%dT%H%M%SZ").to_string()
    }

    fn text(&self) -> String {
        format!("{}/{}/{}/aws4_request", self.time.strftime("%Y%m%d"), self.region, self.service)
    }
}

pub(crate) fn encode_path(path: &str) -> String {
    utf8_percent_encode(path, IN_PATH).to_string()
}

/// The query in its canonical form, which is also the one that is sent.
pub(super) fn encode_query(query: &[(&'static str, String)]) -> String {
    let mut pairs = Vec::from_iter(query);
    pairs.sort();
    Vec::from_iter(
        pairs.iter().map(|(name, value)| format!("{name}={}", utf8_percent_encode(value, IN_QUERY))),
    )
    .join("&")
}

/// Signs the body and every header that `request` has, and adds `Authorization`.
pub(super) fn sign(request: &mut Request, credentials: &Credentials, scope: &Scope<'_>) {
    let set = |request: &mut Request, name, value: &str| {
        request.headers.extend(field_value(value).map(|value| (HeaderName::from_static(name), value)));
    };
    let body_hash = sha256(&request.body);
    set(request, "x-amz-content-sha256", &body_hash);
    set(request, "x-amz-date", &scope.time());
    if let Some(token) = &credentials.session_token {
        set(request, "x-amz-security-token", token);
    }
    let headers = BTreeMap::from_iter(request.headers.iter().map(|(name, value)| {
        let value = String::from_utf8_lossy(value.as_bytes());
        (name.as_str(), Vec::from_iter(value.split_ascii_whitespace()).join(" "))
    }));
    let authorization = format!(
        "{ALGORITHM} Credential={}/{}, SignedHeaders={}, Signature={}",
        credentials.access_key,
        scope.text(),
        names(&headers),
        signature(request, &headers, &body_hash, credentials, scope),
    );
    set(request, "authorization", &authorization);
}

/// Puts a signature into the query. It holds for any body, and for that many seconds.
pub(super) fn presign(request: &mut Request, credentials: &Credentials, scope: &Scope<'_>, seconds: u64) {
    request.query.extend([
        ("X-Amz-Algorithm", ALGORITHM.into()),
        ("X-Amz-Credential", format!("{}/{}", credentials.access_key, scope.text())),
        ("X-Amz-Date", scope.time()),
        ("X-Amz-Expires", seconds.to_string()),
        ("X-Amz-SignedHeaders", "host".into()),
    ]);
    request
        .query
        .extend(credentials.session_token.iter().map(|token| ("X-Amz-Security-Token", token.to_string())));
    let headers = BTreeMap::from([("host", request.address.authority.clone())]);
    let signature = signature(request, &headers, "UNSIGNED-PAYLOAD", credentials, scope);
    request.query.push(("X-Amz-Signature", signature));
}

fn names(headers: &BTreeMap<&str, String>) -> String {
    Vec::from_iter(headers.keys().copied()).join(";")
}

fn signature(
    request: &Request,
    headers: &BTreeMap<&str, String>,
    body_hash: &str,
    credentials: &Credentials,
    scope: &Scope<'_>,
) -> String {
    let lines = String::from_iter(headers.iter().map(|(name, value)| format!("{name}:{value}\n")));
    let (path, query) = (request.whole_path(), encode_query(&request.query));
    let canonical = [request.method.as_str(), &path, &query, &lines, &names(headers), body_hash].join("\n");
    let scope_text = scope.text();
    let to_sign = [ALGORITHM, &scope.time(), &scope_text, &sha256(canonical.as_bytes())].join("\n");
    let first_key = format!("AWS4{}", credentials.secret_key).into_bytes();
    hex(&scope_text.split('/').chain([&*to_sign]).fold(first_key, |key, text| {
        hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, &key), text.as_bytes()).as_ref().to_vec()
    }))
}

fn sha256(bytes: &[u8]) -> String {
    hex(digest::digest(&digest::SHA256, bytes).as_ref())
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use http::Method;

    use super::*;
    use crate::aws::Address;

    /// The examples in the manual of S3.
    #[test]
    fn the_signatures_are_those_of_the_manual() {
        let credentials = Credentials {
            access_key: "AKIAIOSFODNN7EXAMPLE".into(),
            secret_key: "wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY".into(),
            session_token: None,
        };
        let scope =
            Scope { service: "s3", region: "us-east-1", time: "2013-05-24T00:00:00Z".parse().unwrap() };
        let address = Address::parse("https://examplebucket.s3.amazonaws.com:443/").unwrap();
        let request = Request::new(Method::GET, address.clone(), "/test.txt".into());

        let mut ranged = request.clone().header("host", &address.authority).header("range", "bytes=0-9");
        sign(&mut ranged, &credentials, &scope);
        let authorization = ranged.headers["authorization"].to_str().unwrap();
        assert!(authorization.ends_with("=f0e8bdb87c964420e857bd35b5d6ed310bd44f0170aba48dd91039c6036bdb41"));

        let mut link = request;
        presign(&mut link, &credentials, &scope, 86_400);
        assert!(link.target().contains("=aeeed9bbccd4d02ee5c0109b86d86835f995330da4c265957d157751f604d404"));
    }
}
