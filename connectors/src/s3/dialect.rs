//! The headers and exceptions of Camel's two components.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD as BASE64;
use http::HeaderMap;
use indexmap::IndexMap;
use sarban_engine::{Exception, Headers, Text, Value};

use super::bucket::{Entry, header};
use crate::aws::Failure;

/// The headers that describe an object's content: the end of Camel's name, and the name in HTTP.
pub(super) const CONTENT_HEADERS: [(&str, &str); 5] = [
    ("ContentType", "content-type"),
    ("ContentEncoding", "content-encoding"),
    ("ContentDisposition", "content-disposition"),
    ("ContentControl", "cache-control"),
    ("StorageClass", "x-amz-storage-class"),
];

/// The same for those that only the server sets.
const STATE_HEADERS: [(&str, &str); 4] = [
    ("VersionId", "x-amz-version-id"),
    ("ServerSideEncryption", "x-amz-server-side-encryption"),
    ("ExpirationTime", "x-amz-expiration"),
    ("ReplicationStatus", "x-amz-replication-status"),
];

pub(super) const METADATA_PREFIX: &str = "x-amz-meta-";
/// Metadata is ASCII. Other text is written as an encoded word of RFC 2047.
const ENCODED_WORD: (&str, &str) = ("=?UTF-8?B?", "?=");

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Aws,
    Minio,
}

impl Dialect {
    /// The first for `aws2-s3`, and the second for `minio`.
    pub fn pick<T>(self, aws: T, minio: T) -> T {
        if self == Self::Aws { aws } else { minio }
    }

    pub fn scheme(self) -> &'static str {
        self.pick("aws2-s3", "minio")
    }

    /// The name of the header that ends in `ending`.
    pub fn header(self, ending: &str) -> String {
        [self.pick("CamelAwsS3", "CamelMinio"), ending].concat()
    }

    pub fn key_header(self) -> &'static str {
        self.pick("CamelAwsS3Key", "CamelMinioObjectName")
    }

    /// MinIO's client takes the quotes off.
    pub fn e_tag(self, quoted: &str) -> &str {
        self.pick(quoted, quoted.trim_matches('"'))
    }

    /// Sets the headers that describe an object, from the server's `answer`. It removes those that the object lacks.
    pub fn describe(self, answer: &HeaderMap, headers: &mut Headers) {
        let mut set = |ending: &str, value: Value| match value {
            Value::Null => drop(headers.remove(&self.header(ending))),
            value => headers.set(self.header(ending), value),
        };
        for (ending, name) in CONTENT_HEADERS.into_iter().chain(STATE_HEADERS) {
            set(ending, header(answer, name).into());
        }
        set("ETag", header(answer, "etag").map(|it| self.e_tag(it)).into());
        set("ContentLength", header(answer, "content-length").and_then(|it| it.parse::<i64>().ok()).into());
        if self == Self::Aws {
            set("Metadata", metadata(answer));
        }
    }

    /// The headers of an object that a consumer has taken.
    pub fn consumed(self, bucket: &str, key: &str, answer: &HeaderMap) -> Headers {
        let mut headers = Headers::default();
        headers.set(self.key_header(), key);
        headers.set(self.header("BucketName"), bucket);
        self.describe(answer, &mut headers);
        match (self, modified_millis(answer)) {
            (Self::Aws, Some(millis)) => {
                headers.set("CamelAwsS3LastModified", Value::Date(millis));
                headers.set("CamelMessageTimestamp", millis);
            }
            _ => headers.set(self.header("LastModified"), header(answer, "last-modified")),
        }
        headers
    }

    /// An entry of a listing, with the names of the getters in the component's client.
    pub fn listed(self, entry: Entry) -> Value {
        map([
            (self.pick("key", "objectName"), entry.key.into()),
            ("size", entry.size.into()),
            (self.pick("eTag", "etag"), entry.e_tag.into()),
            ("lastModified", entry.modified_millis.map_or(Value::Null, Value::Date)),
            ("storageClass", entry.storage_class.into()),
        ])
    }

    pub fn exception(self, failure: Failure) -> Exception {
        match (self, failure) {
            (Self::Aws, failure) => failure.into_sdk_exception("S3"),
            (Self::Minio, Failure::Refused(refusal)) => {
                let is_bare = refusal.code.is_empty() && refusal.status >= 500;
                let kind = if is_bare {
                    "io.minio.errors.ServerException"
                } else {
                    "io.minio.errors.ErrorResponseException"
                };
                refusal.exception(kind, refusal.message.clone(), ["errorResponse", "code", "message"])
            }
            (Self::Minio, Failure::Network(exception) | Failure::Other(exception)) => exception,
        }
    }
}

pub(super) fn map<'a>(entries: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    IndexMap::<Text, Value>::from_iter(entries.into_iter().map(|(name, value)| (name.into(), value))).into()
}

pub(super) fn modified_millis(answer: &HeaderMap) -> Option<i64> {
    Some(jiff::fmt::rfc2822::parse(header(answer, "last-modified")?).ok()?.timestamp().as_millisecond())
}

/// The user's metadata. Sarban's own is left out, so that a copy of a dead letter is not taken for one.
pub(super) fn metadata(answer: &HeaderMap) -> Value {
    map(answer.iter().filter_map(|(name, value)| {
        let name = name.as_str().strip_prefix(METADATA_PREFIX).filter(|name| !name.starts_with("sarban-"))?;
        let text = String::from_utf8_lossy(value.as_bytes());
        let word = text.strip_prefix(ENCODED_WORD.0).and_then(|rest| rest.strip_suffix(ENCODED_WORD.1));
        let decoded = word.and_then(|word| String::from_utf8(BASE64.decode(word).ok()?).ok());
        Some((name, decoded.unwrap_or_else(|| text.to_string()).into()))
    }))
}

pub(super) fn metadata_value(text: &str) -> String {
    match text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        true => text.into(),
        false => [ENCODED_WORD.0, &BASE64.encode(text), ENCODED_WORD.1].concat(),
    }
}
