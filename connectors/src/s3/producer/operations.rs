//! The operations that a producer runs in place of a put.

use http::Method;
use jiff::Timestamp;
use sarban_engine::{Exchange, Problem, Value};

use super::{S3Producer, non_empty, plain, set};
use crate::aws::{Failure, Request, illegal, xml};
use crate::s3::bucket::{Bucket, MAX_PAGE, check_late_error, header};
use crate::s3::dialect::{self, Dialect, map, modified_millis};

const MAX_LISTED: usize = 100_000;
const MAX_LINK_SECONDS: i64 = 7 * 24 * 3600;

/// The headers with a condition: the end of Camel's name, and the name in HTTP for a read and for a copy.
const CONDITIONS: [(&str, &str, &str); 4] = [
    ("IfMatchCondition", "if-match", "x-amz-copy-source-if-match"),
    ("IfNoneMatchCondition", "if-none-match", "x-amz-copy-source-if-none-match"),
    ("IfModifiedSinceCondition", "if-modified-since", "x-amz-copy-source-if-modified-since"),
    ("IfUnmodifiedSinceCondition", "if-unmodified-since", "x-amz-copy-source-if-unmodified-since"),
];

#[derive(Clone, Copy)]
pub(super) enum Operation {
    OnObject(ObjectOperation),
    OnBucket(BucketOperation),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ObjectOperation {
    Get,
    GetRange,
    Head,
    Copy,
    Delete,
    CreateDownloadLink,
    CreateUploadLink,
}

#[derive(Clone, Copy)]
pub(super) enum BucketOperation {
    ListObjects,
    DeleteObjects,
    ListBuckets,
    Head,
    Create,
    Delete,
}

impl Operation {
    pub fn named(name: &str, dialect: Dialect) -> Result<Self, Problem> {
        let in_both = [
            ("getObject", Self::OnObject(ObjectOperation::Get)),
            (dialect.pick("getObjectRange", "getPartialObject"), Self::OnObject(ObjectOperation::GetRange)),
            ("copyObject", Self::OnObject(ObjectOperation::Copy)),
            ("deleteObject", Self::OnObject(ObjectOperation::Delete)),
            ("createDownloadLink", Self::OnObject(ObjectOperation::CreateDownloadLink)),
            ("createUploadLink", Self::OnObject(ObjectOperation::CreateUploadLink)),
            ("listObjects", Self::OnBucket(BucketOperation::ListObjects)),
            ("listBuckets", Self::OnBucket(BucketOperation::ListBuckets)),
            ("deleteBucket", Self::OnBucket(BucketOperation::Delete)),
        ];
        let in_aws = [
            ("headObject", Self::OnObject(ObjectOperation::Head)),
            ("deleteObjects", Self::OnBucket(BucketOperation::DeleteObjects)),
            ("headBucket", Self::OnBucket(BucketOperation::Head)),
            ("createBucket", Self::OnBucket(BucketOperation::Create)),
        ];
        let all = in_both.into_iter().chain(in_aws.into_iter().filter(|_| dialect == Dialect::Aws));
        let found = all.clone().find(|(known, _)| known.eq_ignore_ascii_case(name.trim()));
        found.map(|(_, operation)| operation).ok_or_else(|| {
            let known = Vec::from_iter(all.map(|(known, _)| known)).join(", ");
            Problem::unsupported(&format!("`{}` operation", dialect.scheme()), name)
                .help(format!("use one of {known}"))
        })
    }
}

impl S3Producer {
    fn with_conditions(&self, exchange: &Exchange, mut request: Request, is_copy: bool) -> Request {
        for (ending, for_read, for_copy) in CONDITIONS {
            let Some(value) = exchange.message.headers.get(&self.dialect.header(ending)) else { continue };
            let time = match value {
                Value::Date(millis) => Timestamp::from_millisecond(*millis).ok(),
                other => other.to_string().parse::<Timestamp>().ok(),
            };
            let time = time.map(|time| time.strftime("%a, %d %b %Y %H:%M:%S GMT").to_string().into());
            let text = time.or_else(|| non_empty(Some(value)));
            set(&mut request.headers, if is_copy { for_copy } else { for_read }, text.as_deref());
        }
        request
    }

    pub(super) async fn run_on_object(
        &self,
        operation: ObjectOperation,
        bucket: &Bucket,
        key: &str,
        exchange: &mut Exchange,
    ) -> Result<(), Failure> {
        let dialect = self.dialect;
        exchange.message.body = match operation {
            ObjectOperation::Get => {
                let method = if self.ignores_body { Method::HEAD } else { Method::GET };
                let request = self.with_conditions(exchange, bucket.object_request(method, key)?, false);
                let (head, body) = bucket.read(request).await?.into_parts();
                if dialect == Dialect::Aws {
                    dialect.describe(&head.headers, &mut exchange.message.headers);
                }
                if self.ignores_body { return Ok(()) } else { body.into() }
            }
            ObjectOperation::GetRange => {
                let [first, second] = dialect.pick(["RangeStart", "RangeEnd"], ["Offset", "Length"]);
                let start = self.required(self.number(exchange, first)?, first)?;
                let other = self.required(self.number(exchange, second)?, second)?;
                let end = dialect.pick(other, start.saturating_add(other) - 1);
                // A server would ignore such a range, and send the whole object.
                if end < start {
                    return Err(illegal("The range ends before it starts").into());
                }
                let request =
                    bucket.object_request(Method::GET, key)?.header("range", &format!("bytes={start}-{end}"));
                bucket.read(request).await?.into_body().into()
            }
            ObjectOperation::Head => {
                let answer = bucket.head(key).await?.into_parts().0.headers;
                map([
                    ("eTag", header(&answer, "etag").into()),
                    (
                        "contentLength",
                        header(&answer, "content-length").and_then(|it| it.parse::<i64>().ok()).into(),
                    ),
                    ("contentType", header(&answer, "content-type").into()),
                    ("lastModified", modified_millis(&answer).map_or(Value::Null, Value::Date)),
                    ("versionId", header(&answer, "x-amz-version-id").into()),
                    ("metadata", dialect::metadata(&answer)),
                ])
            }
            ObjectOperation::Copy => {
                let [name, other_key] = dialect.pick(
                    ["BucketDestinationName", "DestinationKey"],
                    ["DestinationBucketName", "DestinationObjectName"],
                );
                let destination = self.bucket(Some(self.required(self.text(exchange, name), name)?))?;
                let other_key = self.required(self.text(exchange, other_key), other_key)?;
                let mut request = self.with_conditions(
                    exchange,
                    destination.copy_request(&other_key, (bucket, key), None)?,
                    true,
                );
                request.headers.extend(self.encryption.clone());
                let answer = check_late_error(bucket.service.call(request).await?)?;
                self.note_produced(exchange, bucket, key, header(answer.headers(), "x-amz-version-id"));
                return Ok(());
            }
            ObjectOperation::CreateDownloadLink | ObjectOperation::CreateUploadLink => {
                let is_download = operation == ObjectOperation::CreateDownloadLink;
                // The first name is misspelt in Camel.
                let ending =
                    if is_download { "DowloadLinkExpirationTime" } else { "UploadLinkExpirationTime" };
                let time = self.number(exchange, dialect.pick(ending, "PresignedURLExpirationTime"))?;
                let seconds = time.map_or(3600, |time| dialect.pick(time / 1000, time));
                if !(1..=MAX_LINK_SECONDS).contains(&seconds) {
                    return Err(illegal("A link must last from 1 second to 7 days").into());
                }
                if dialect == Dialect::Aws {
                    let ending = if is_download {
                        "DownloadLinkBrowserCompatible"
                    } else {
                        "UploadLinkBrowserCompatible"
                    };
                    exchange.message.headers.set(dialect.header(ending), is_download);
                }
                let request =
                    bucket.object_request(if is_download { Method::GET } else { Method::PUT }, key)?;
                bucket.service.link(request, seconds as u64).await?.into()
            }
            ObjectOperation::Delete => bucket.delete(key).await.map(|()| true)?.into(),
        };
        Ok(())
    }

    pub(super) async fn run_on_bucket(
        &self,
        operation: BucketOperation,
        bucket: &Bucket,
        exchange: &mut Exchange,
    ) -> Result<(), Failure> {
        exchange.message.body = match operation {
            BucketOperation::ListObjects => self.list(bucket, exchange).await?,
            BucketOperation::ListBuckets => {
                let request =
                    Request::new(Method::GET, bucket.service.location()?.address.clone(), "/".into());
                let answer = bucket.service.call(request).await?;
                let document = xml::parse(answer.body())?;
                let buckets = document.descendants().filter(|node| node.has_tag_name("Bucket"));
                Vec::from_iter(buckets.map(|node| {
                    let created =
                        xml::text(node, "CreationDate").and_then(|time| time.parse::<Timestamp>().ok());
                    let created = created.map_or(Value::Null, |time| Value::Date(time.as_millisecond()));
                    map([("name", xml::text(node, "Name").into()), ("creationDate", created)])
                }))
                .into()
            }
            BucketOperation::Head => {
                let exists = bucket.exists().await?;
                exchange.message.headers.set("CamelAwsS3BucketExists", exists);
                return Ok(());
            }
            BucketOperation::DeleteObjects => {
                let keys = match exchange.message.headers.get("CamelAwsS3KeysToDelete").map(plain) {
                    Some(Value::List(keys)) => Some(keys.clone()),
                    _ => None,
                };
                for key in self.required(keys, "KeysToDelete")?.iter() {
                    bucket.delete(&key.to_text().unwrap_or_default()).await?;
                }
                true.into()
            }
            BucketOperation::Create => bucket.create().await.map(|()| true)?.into(),
            BucketOperation::Delete => {
                bucket.service.call(bucket.request(Method::DELETE)?).await?;
                self.dialect.pick(true.into(), "ok".into())
            }
        };
        Ok(())
    }

    /// Lists every page, where Camel's `aws2-s3` stops after the first.
    async fn list(&self, bucket: &Bucket, exchange: &Exchange) -> Result<Value, Failure> {
        let mut selection = self.selection.clone();
        selection.prefix = self.text(exchange, "Prefix").unwrap_or(selection.prefix);
        selection.delimiter = self.text(exchange, "Delimiter").unwrap_or(selection.delimiter);
        let (mut listed, mut next) = (Vec::new(), None::<String>);
        // The bound is on the pages, since a page may be empty.
        for _ in 0..MAX_LISTED / MAX_PAGE {
            let page = bucket.list(&selection, next.as_deref(), MAX_PAGE).await?;
            listed.extend(page.entries.into_iter().map(|entry| self.dialect.listed(entry)));
            let folders = page.folders.into_iter().filter(|_| self.dialect == Dialect::Minio);
            listed.extend(folders.map(|name| map([("objectName", name.into()), ("dir", true.into())])));
            next = page.next;
            if next.is_none() {
                return Ok(listed.into());
            }
        }
        Err(illegal(format!(
            "The listing is over the limit of {MAX_LISTED} objects; narrow it with a prefix"
        ))
        .into())
    }
}
