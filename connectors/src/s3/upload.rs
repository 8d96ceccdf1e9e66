//! Writes an object, in one request or in parts.

use std::sync::Arc;

use bytes::Bytes;
use http::{HeaderMap, Method};
use sarban_engine::Text;

use super::bucket::{Bucket, check_late_error, header};
use crate::aws::{Failure, Request, Service, client_exception, xml};
use crate::kit::xml::escape_text;

pub(super) const MIN_PART_BYTES: usize = 5 << 20;
/// The most that S3 takes in one request.
pub(super) const MAX_PART_BYTES: usize = (5_u64 << 30) as usize;
const MAX_PARTS: usize = 10_000;

#[derive(Clone)]
pub(super) struct Upload {
    pub body: Bytes,
    pub headers: HeaderMap,
    /// A larger body goes in parts.
    pub part_bytes: usize,
    /// Whether the upload fails, with status 412, if the key is taken.
    pub is_conditional: bool,
}

pub(super) struct Stored {
    pub e_tag: Option<Text>,
    pub version_id: Option<Text>,
}

impl Upload {
    pub async fn to(&self, bucket: &Bucket, key: &str) -> Result<Stored, Failure> {
        let plain = bucket.object_request(Method::PUT, key)?;
        if self.body.len() > self.part_bytes {
            return self.in_parts(&bucket.service, plain).await;
        }
        let request = Request { headers: self.headers.clone(), body: self.body.clone(), ..plain };
        let answer = bucket.service.call(self.with_condition(request)).await?;
        let text = |name| header(answer.headers(), name).map(Text::from);
        Ok(Stored { e_tag: text("etag"), version_id: text("x-amz-version-id") })
    }

    fn with_condition(&self, request: Request) -> Request {
        if self.is_conditional { request.header("if-none-match", "*") } else { request }
    }

    async fn in_parts(&self, service: &Arc<Service>, put: Request) -> Result<Stored, Failure> {
        let mut begin = Request { method: Method::POST, headers: self.headers.clone(), ..put.clone() };
        // It is the digest of the whole body. The signature covers that of each part.
        begin.headers.remove("content-md5");
        let begun = service.call(begin.query("uploads", "")).await?;
        let id = xml::text(xml::parse(begun.body())?.root_element(), "UploadId").map(String::from);
        let put = put
            .query("uploadId", id.ok_or_else(|| client_exception("The server gave no id for the upload"))?);
        let mut abort =
            AbortOnDrop(Some((service.clone(), Request { method: Method::DELETE, ..put.clone() })));

        let mut parts = String::from("<CompleteMultipartUpload>");
        let part_bytes = self.part_bytes.max(self.body.len().div_ceil(MAX_PARTS));
        for (index, part) in self.body.chunks(part_bytes).enumerate() {
            let request = put.clone().query("partNumber", index + 1).body(self.body.slice_ref(part));
            let answer = service.call(request).await?;
            parts += &format!("<Part><PartNumber>{}</PartNumber><ETag>", index + 1);
            escape_text(&mut parts, header(answer.headers(), "etag").unwrap_or_default());
            parts += "</ETag></Part>";
        }
        let complete = Request { method: Method::POST, ..put }.body(parts + "</CompleteMultipartUpload>");
        let answer = check_late_error(service.call(self.with_condition(complete)).await?)?;
        abort.0 = None;
        let e_tag = xml::text(xml::parse(answer.body())?.root_element(), "ETag").map(Text::from);
        Ok(Stored { e_tag, version_id: header(answer.headers(), "x-amz-version-id").map(Text::from) })
    }
}

/// Ends an upload that has failed or has been cancelled. The server would otherwise keep its parts, and charge for them.
struct AbortOnDrop(Option<(Arc<Service>, Request)>);

impl Drop for AbortOnDrop {
    fn drop(&mut self) {
        if let (Some((service, request)), Ok(runtime)) =
            (self.0.take(), tokio::runtime::Handle::try_current())
        {
            runtime.spawn(async move {
                if let Err(failure) = service.call(request).await {
                    tracing::warn!(
                        "the parts of a failed upload stay in the bucket: {}",
                        failure.to_string().escape_debug()
                    );
                }
            });
        }
    }
}
