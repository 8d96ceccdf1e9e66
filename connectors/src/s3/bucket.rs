//! The calls of S3 on one bucket.

use std::net::Ipv4Addr;
use std::sync::Arc;

use bytes::Bytes;
use http::{HeaderMap, Method, Response};
use jiff::Timestamp;
use percent_encoding::percent_decode_str;
use sarban_engine::Text;

use super::dialect::Dialect;
use crate::aws::{Failure, Refusal, Request, Service, client_exception, encode_path, illegal, xml};
use crate::http_wire::body::Size;

/// The most keys that S3 lists in one answer.
pub(super) const MAX_PAGE: usize = 1000;
pub(super) const MAX_KEY_BYTES: usize = 1024;

#[derive(Clone)]
pub(super) struct Bucket {
    pub service: Arc<Service>,
    pub dialect: Dialect,
    pub name: Text,
    pub is_path_style: bool,
    pub auto_creates: bool,
    pub max_object_size: Size,
}

/// Which keys to list.
#[derive(Clone, Default)]
pub(super) struct Selection {
    pub prefix: Text,
    pub delimiter: Text,
    pub start_after: Text,
}

#[derive(Default)]
pub(super) struct Entry {
    pub key: String,
    pub size: i64,
    pub e_tag: Option<Text>,
    pub modified_millis: Option<i64>,
    pub storage_class: Option<Text>,
}

pub(super) struct Page {
    pub entries: Vec<Entry>,
    /// The beginnings of the keys that the delimiter has left out.
    pub folders: Vec<String>,
    /// What asks for the next page, if there is one.
    pub next: Option<String>,
}

/// What tells an object from a later one with the same key. Equal content has an equal tag, so the tag is not enough.
#[derive(Clone, PartialEq)]
pub(super) struct Version {
    e_tag: Option<Text>,
    others: [Option<Text>; 3],
}

impl Version {
    pub fn of(answer: &HeaderMap) -> Self {
        let text = |name| header(answer, name).map(Text::from);
        Self {
            e_tag: text("etag"),
            others: ["last-modified", "x-amz-version-id", super::letters::ID].map(text),
        }
    }

    fn require(&self, condition: &'static str, request: Request) -> Request {
        self.e_tag.iter().fold(request, |request, e_tag| request.header(condition, e_tag))
    }
}

pub(super) fn header<'a>(answer: &'a HeaderMap, name: &str) -> Option<&'a str> {
    str::from_utf8(answer.get(name)?.as_bytes()).ok()
}

/// A name becomes part of a host or a path, so it is checked.
pub(super) fn check_name(name: &str) -> Result<(), String> {
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte));
    match is_plain && name.len() <= 255 && name.starts_with(|it: char| it.is_ascii_alphanumeric()) {
        true => Ok(()),
        false => Err(format!("`{}` is not the name of a bucket", name.escape_debug())),
    }
}

/// `None` in place of the failure that says that an object is not there.
pub(super) fn if_present<T>(result: Result<T, Failure>) -> Result<Option<T>, Failure> {
    match result {
        Err(failure) if failure.status() == Some(404) && !failure.has_code("NoSuchBucket") => Ok(None),
        other => other.map(Some),
    }
}

/// A copy and the end of an upload answer with 200 before they are done, and may then send an error as the body.
pub(super) fn check_late_error(response: Response<Bytes>) -> Result<Response<Bytes>, Failure> {
    if xml::parse(response.body())?.root_element().has_tag_name("Error") {
        let mut refusal = Refusal::of(&response, None);
        refusal.status = if refusal.code == "PreconditionFailed" { 412 } else { 500 };
        return Err(Failure::Refused(refusal));
    }
    Ok(response)
}

impl Bucket {
    /// Another bucket on the same server.
    pub fn named(&self, name: &str) -> Result<Self, String> {
        check_name(name).map(|()| Self { name: name.into(), ..self.clone() })
    }

    /// Says which bucket `failure` is about, for the Route's status.
    pub fn explain(&self, failure: &Failure) -> String {
        format!("bucket {} at {}: {failure}", self.name, self.service.server())
    }

    /// A request for the bucket itself.
    pub fn request(&self, method: Method) -> Result<Request, Failure> {
        let mut address = self.service.location()?.address.clone();
        let host = address.authority.split(':').next().unwrap_or_default();
        let is_label = self.name.len() <= 63
            && self
                .name
                .bytes()
                .all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'-');
        // As in the SDK. A name with a dot would not fit the server's certificate.
        if self.is_path_style || !is_label || host.starts_with('[') || host.parse::<Ipv4Addr>().is_ok() {
            return Ok(Request::new(method, address, format!("/{}", self.name)));
        }
        address.authority = format!("{}.{}", self.name, address.authority);
        Ok(Request::new(method, address, "/".into()))
    }

    pub fn object_request(&self, method: Method, key: &str) -> Result<Request, Failure> {
        // Without a key, the request would be one for the bucket.
        if key.is_empty() || key.len() > MAX_KEY_BYTES {
            return Err(illegal(format!("A key must have from 1 to {MAX_KEY_BYTES} bytes")).into());
        }
        let mut request = self.request(method)?;
        request.path = format!("{}/{}", request.path.trim_end_matches('/'), encode_path(key));
        request.max_response_size = Size(self.max_object_size.0.max(1 << 20));
        Ok(request)
    }

    pub fn too_large(&self) -> Failure {
        illegal(format!("The object is over the limit of {} (maxObjectSize)", self.max_object_size)).into()
    }

    /// Sends a GET for an object.
    pub async fn read(&self, request: Request) -> Result<Response<Bytes>, Failure> {
        match self.service.call(request).await {
            Ok(response) if response.body().len() > self.max_object_size.0 => Err(self.too_large()),
            Err(Failure::Network(cause))
                if cause.is_a("org.apache.hc.core5.http.ContentTooLongException") =>
            {
                Err(self.too_large())
            }
            other => other,
        }
    }

    pub async fn get(&self, key: &str) -> Result<Response<Bytes>, Failure> {
        self.read(self.object_request(Method::GET, key)?).await
    }

    pub async fn head(&self, key: &str) -> Result<Response<Bytes>, Failure> {
        match self.service.call(self.object_request(Method::HEAD, key)?).await {
            // The answer to HEAD has no body that could say so.
            Err(Failure::Refused(mut refusal)) if refusal.status == 404 => {
                refusal.code = "NoSuchKey".into();
                Err(Failure::Refused(refusal))
            }
            other => other,
        }
    }

    pub async fn delete(&self, key: &str) -> Result<(), Failure> {
        self.service.call(self.object_request(Method::DELETE, key)?).await.map(drop)
    }

    /// Whether the key still names that version.
    pub async fn holds(&self, key: &str, version: &Version) -> Result<bool, Failure> {
        Ok(if_present(self.head(key).await)?.is_some_and(|answer| Version::of(answer.headers()) == *version))
    }

    /// Deletes an object unless it has been replaced. It looks first, since some servers ignore the condition, and
    /// those that obey it leave no moment in which other content could be deleted.
    pub async fn delete_version(&self, key: &str, version: &Version) -> Result<(), Failure> {
        if !self.holds(key, version).await? {
            return Ok(());
        }
        match self.service.call(version.require("if-match", self.object_request(Method::DELETE, key)?)).await
        {
            Err(failure) if failure.status() == Some(501) => self.delete(key).await,
            Err(failure) if matches!(failure.status(), Some(404 | 409 | 412)) => Ok(()),
            other => other.map(drop),
        }
    }

    /// A request that copies the object `source_key` of `source` to `key`, if it is of that version.
    pub fn copy_request(
        &self,
        key: &str,
        (source, source_key): (&Self, &str),
        version: Option<&Version>,
    ) -> Result<Request, Failure> {
        let path = format!("/{}/{}", source.name, encode_path(source_key));
        let request = self.object_request(Method::PUT, key)?.header("x-amz-copy-source", &path);
        Ok(version.iter().fold(request, |request, it| it.require("x-amz-copy-source-if-match", request)))
    }

    pub async fn list(&self, selection: &Selection, page: Option<&str>, max: usize) -> Result<Page, Failure> {
        // XML cannot hold every key, so the server is asked to encode them.
        let mut request = self.request(Method::GET)?.query("list-type", 2).query("encoding-type", "url");
        request = request.query("max-keys", max.min(MAX_PAGE));
        for (name, value) in [
            ("prefix", &*selection.prefix),
            ("delimiter", &*selection.delimiter),
            ("start-after", if page.is_none() { &*selection.start_after } else { "" }),
            ("continuation-token", page.unwrap_or_default()),
        ] {
            request = if value.is_empty() { request } else { request.query(name, value) };
        }
        let listed = parse_page(self.service.call(request).await?.body())?;
        if page.is_some() && listed.next.as_deref() == page {
            return Err(client_exception("The server gives the same page of the listing again").into());
        }
        Ok(listed)
    }

    pub async fn exists(&self) -> Result<bool, Failure> {
        Ok(if_present(self.service.call(self.request(Method::HEAD)?).await)?.is_some())
    }

    pub async fn create(&self) -> Result<(), Failure> {
        let body = match self.service.location()?.region.as_str() {
            "us-east-1" => String::new(),
            region => format!(
                "<CreateBucketConfiguration xmlns=\"http://s3.amazonaws.com/doc/2006-03-01/\">\
                 <LocationConstraint>{region}</LocationConstraint></CreateBucketConfiguration>"
            ),
        };
        self.service.call(self.request(Method::PUT)?.body(body)).await.map(drop)
    }

    /// Creates the bucket if `autoCreateBucket` asks for that, and the server says that it is missing.
    pub async fn prepare(&self) -> Result<(), Failure> {
        if !self.auto_creates {
            return Ok(());
        }
        let prepared = async { if self.exists().await? { Ok(()) } else { self.create().await } };
        match prepared.await {
            // Keys may allow the use of a bucket's objects, and no look at the bucket.
            Err(failure) if failure.status() == Some(403) || failure.has_code("BucketAlreadyOwnedByYou") => {
                Ok(())
            }
            other => other,
        }
    }
}

fn parse_page(body: &[u8]) -> Result<Page, Failure> {
    let document = xml::parse(body)?;
    let root = document.root_element();
    if !root.has_tag_name("ListBucketResult") {
        return Err(client_exception("Unable to unmarshall response: it is not a listing").into());
    }
    let is_encoded = xml::text(root, "EncodingType") == Some("url");
    let decode = |key: &str| match is_encoded {
        true => percent_decode_str(&key.replace('+', " ")).decode_utf8_lossy().into_owned(),
        false => key.to_owned(),
    };
    let entries = xml::children(root, "Contents").filter_map(|node| {
        let modified = xml::text(node, "LastModified").and_then(|time| time.parse::<Timestamp>().ok());
        Some(Entry {
            key: decode(xml::text(node, "Key")?),
            size: xml::text(node, "Size").and_then(|size| size.parse().ok()).unwrap_or_default(),
            e_tag: xml::text(node, "ETag").map(Text::from),
            modified_millis: modified.map(Timestamp::as_millisecond),
            storage_class: xml::text(node, "StorageClass").map(Text::from),
        })
    });
    let folders =
        xml::children(root, "CommonPrefixes").filter_map(|node| xml::text(node, "Prefix")).map(decode);
    let next =
        xml::text(root, "NextContinuationToken").filter(|_| xml::text(root, "IsTruncated") == Some("true"));
    Ok(Page { entries: entries.collect(), folders: folders.collect(), next: next.map(String::from) })
}
