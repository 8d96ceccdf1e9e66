//! The producer, which puts the body or runs another operation. A header is always taken as text, where Camel would
//! evaluate a `${...}` in it.

mod operations;

use std::borrow::Cow;

use bytes::Bytes;
use http::{HeaderMap, HeaderName};
use sarban_engine::convert::body_bytes;
use sarban_engine::endpoint::{BoxFuture, Endpoint, Producer};
use sarban_engine::language::Expression;
use sarban_engine::{Exception, Exchange, FailureRecord, Problem, Text, Value};
use tokio::sync::OnceCell;

use self::operations::Operation;
use super::bucket::{Bucket, Selection};
use super::dialect::{CONTENT_HEADERS, Dialect, METADATA_PREFIX, metadata_value};
use super::letters::{self, KeyPattern};
use super::options::{AwsProducerOptions, ListOptions, ProducerOptions};
use super::upload::{MAX_PART_BYTES, MIN_PART_BYTES, Upload};
use crate::aws::{Failure, illegal};
use crate::http_wire::headers::field_value;

pub(super) struct S3Producer {
    bucket: Bucket,
    dialect: Dialect,
    prepared: OnceCell<()>,
    operation: Option<Operation>,
    key_name: Option<Expression>,
    key_pattern: KeyPattern,
    storage_class: Option<Text>,
    selection: Selection,
    part_bytes: usize,
    is_conditional: bool,
    ignores_body: bool,
    /// The headers that ask for encryption.
    encryption: HeaderMap,
}

impl S3Producer {
    pub fn of(endpoint: &Endpoint<'_>, bucket: Bucket) -> Result<Self, Problem> {
        let (options, dialect) = (ProducerOptions::read(endpoint)?, bucket.dialect);
        if !(MIN_PART_BYTES..=MAX_PART_BYTES).contains(&options.part_size.0) {
            return Err(Problem::invalid("option `partSize` must be from 5 MiB to 5 GiB"));
        }
        let mut this = Self {
            bucket,
            dialect,
            prepared: OnceCell::new(),
            operation: options.operation.map(|name| Operation::named(&name, dialect)).transpose()?,
            key_pattern: KeyPattern::of(options.key_name.given.as_deref()),
            key_name: options.key_name.value.0,
            storage_class: options.storage_class,
            selection: Selection { delimiter: "/".into(), ..Selection::default() },
            part_bytes: options.part_size.0,
            is_conditional: false,
            ignores_body: false,
            encryption: HeaderMap::new(),
        };
        if dialect == Dialect::Aws {
            let (own, list) = (AwsProducerOptions::read(endpoint)?, ListOptions::read(endpoint)?);
            (this.selection.prefix, this.selection.delimiter) =
                (list.prefix.unwrap_or_default(), list.delimiter.unwrap_or_default());
            (this.is_conditional, this.ignores_body) = (own.conditional_writes_enabled, own.ignore_body);
            if !own.multi_part_upload {
                this.part_bytes = MAX_PART_BYTES;
            }
            let (method, key) = match (own.use_sse_s3, own.use_aws_kms) {
                (true, true) => {
                    return Err(Problem::invalid("`useSSES3` and `useAwsKMS` do not go together"));
                }
                (true, false) => (Some("AES256"), None),
                (false, true) => (Some("aws:kms"), own.aws_kms_key_id.as_deref()),
                (false, false) => (None, None),
            };
            set(&mut this.encryption, "x-amz-server-side-encryption", method);
            set(&mut this.encryption, "x-amz-server-side-encryption-aws-kms-key-id", key);
        }
        Ok(this)
    }

    /// The header that ends in `ending`, unless it is empty.
    fn text(&self, exchange: &Exchange, ending: &str) -> Option<Text> {
        non_empty(exchange.message.headers.get(&self.dialect.header(ending)))
    }

    /// The same for a header that says where or how the message is stored.
    fn routing_text(&self, exchange: &Exchange, ending: &str) -> Option<Text> {
        non_empty(exchange.routing_header(&self.dialect.header(ending)))
    }

    fn number(&self, exchange: &Exchange, ending: &str) -> Result<Option<i64>, Exception> {
        let parse = |text: Text| text.trim().parse().ok().filter(|number| *number >= 0);
        let invalid =
            || illegal(format!("The header {} must be a number of 0 or more", self.dialect.header(ending)));
        self.text(exchange, ending).map(|text| parse(text).ok_or_else(invalid)).transpose()
    }

    fn required<T>(&self, value: Option<T>, ending: &str) -> Result<T, Exception> {
        value.ok_or_else(|| {
            illegal(format!("This operation needs the header {}", self.dialect.header(ending)))
        })
    }

    fn bucket(&self, name: Option<Text>) -> Result<Cow<'_, Bucket>, Exception> {
        name.map_or(Ok(Cow::Borrowed(&self.bucket)), |name| {
            self.bucket.named(&name).map(Cow::Owned).map_err(illegal)
        })
    }

    /// The key from `header`, or else from `keyName`.
    fn key(&self, exchange: &Exchange, header: Option<&Value>) -> Result<Text, Exception> {
        let key = match (non_empty(header), &self.key_name) {
            (None, Some(key_name)) => key_name.evaluate_text(exchange)?,
            (key, _) => key,
        };
        let missing = self.dialect.pick("AWS S3 Key header missing.", "Minio Key header is missing.");
        key.filter(|key| !key.is_empty()).ok_or_else(|| illegal(missing))
    }

    fn note_produced(&self, exchange: &mut Exchange, bucket: &Bucket, key: &str, version_id: Option<&str>) {
        let headers = &mut exchange.message.headers;
        version_id.into_iter().for_each(|id| headers.set(self.dialect.header("VersionId"), id));
        if self.dialect == Dialect::Aws {
            headers.set("CamelAwsS3ProducedKey", key);
            headers.set("CamelAwsS3ProducedBucketName", bucket.name.clone());
        }
    }

    async fn run(&self, exchange: &mut Exchange) -> Result<(), Failure> {
        let operation = match self.routing_text(exchange, "Operation") {
            Some(name) => Some(Operation::named(&name, self.dialect).map_err(|it| illegal(it.message))?),
            None => self.operation,
        };
        self.prepared.get_or_try_init(|| self.bucket.prepare()).await?;
        let Some(operation) = operation else { return self.put(exchange).await };
        let bucket = self.bucket(self.text(exchange, "OverrideBucketName"))?;
        let operation = match operation {
            Operation::OnObject(operation) => operation,
            Operation::OnBucket(operation) => return self.run_on_bucket(operation, &bucket, exchange).await,
        };
        let key = self.key(exchange, exchange.message.headers.get(self.dialect.key_header()))?;
        self.run_on_object(operation, &bucket, &key, exchange).await?;
        self.note_produced(exchange, &bucket, &key, None);
        Ok(())
    }

    async fn put(&self, exchange: &mut Exchange) -> Result<(), Failure> {
        let bucket = self.bucket(self.routing_text(exchange, "OverrideBucketName"))?;
        let key = self.key(exchange, exchange.routing_header(self.dialect.key_header()));
        let json = FailureRecord::json_body(exchange).map(|json| Bytes::from(json.to_string()));
        let (body, headers) = (json.or_else(|| body_bytes(exchange)), self.object_headers(exchange)?);
        let upload =
            |body| Upload { body, headers, part_bytes: self.part_bytes, is_conditional: self.is_conditional };
        let (key, stored) = match (FailureRecord::of(exchange), body) {
            (Some(record), body) => {
                let left_over = || non_empty(exchange.message.headers.get(self.dialect.key_header()));
                let wanted = key.ok().or_else(|| left_over().filter(|_| self.key_name.is_none()));
                letters::write(&bucket, wanted, &self.key_pattern, upload(body.unwrap_or_default()), &record)
                    .await?
            }
            (None, Some(body)) => {
                let key = key?;
                let stored = upload(body).to(&bucket, &key).await?;
                (key, stored)
            }
            (None, None) => {
                let kind = self
                    .dialect
                    .pick("org.apache.camel.InvalidPayloadException", "java.lang.IllegalArgumentException");
                return Err(Exception::new(kind, "Message body is null").into());
            }
        };
        let e_tag = stored.e_tag.as_deref().map(|it| self.dialect.e_tag(it));
        exchange.message.headers.set(self.dialect.header("ETag"), e_tag);
        self.note_produced(exchange, &bucket, &key, stored.version_id.as_deref());
        Ok(())
    }

    /// The HTTP headers of a new object.
    fn object_headers(&self, exchange: &Exchange) -> Result<HeaderMap, Exception> {
        let mut headers = self.encryption.clone();
        set(&mut headers, "content-type", Some("application/octet-stream"));
        set(&mut headers, "x-amz-storage-class", self.storage_class.as_deref());
        for (ending, name) in CONTENT_HEADERS.into_iter().chain([("ContentMD5", "content-md5")]) {
            set(&mut headers, name, self.routing_text(exchange, ending).as_deref());
        }
        // Camel takes the name of a Java constant, such as `PUBLIC_READ`.
        let acl = self.routing_text(exchange, "Acl").or_else(|| self.routing_text(exchange, "CannedAcl"));
        set(&mut headers, "x-amz-acl", acl.map(|acl| acl.to_ascii_lowercase().replace('_', "-")).as_deref());
        let metadata = exchange.routing_header("CamelAwsS3Metadata").filter(|_| self.dialect == Dialect::Aws);
        match metadata.map(plain) {
            None | Some(Value::Null) => {}
            Some(Value::Map(entries)) => {
                for (name, value) in entries.iter() {
                    let invalid = || illegal(format!("Invalid name of metadata: {name:?}"));
                    let name =
                        HeaderName::try_from([METADATA_PREFIX, name].concat()).map_err(|_| invalid())?;
                    if name.as_str().starts_with(letters::RECORD) {
                        return Err(invalid());
                    }
                    let value = value.to_text().and_then(|text| field_value(&metadata_value(&text)));
                    if let Some(value) = value {
                        headers.try_insert(name, value).map_err(|_| illegal("There is too much metadata"))?;
                    }
                }
            }
            Some(_) => return Err(illegal("The header CamelAwsS3Metadata must be a map")),
        }
        Ok(headers)
    }
}

impl Producer for S3Producer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async { self.run(exchange).await.map_err(|failure| self.dialect.exception(failure)) })
    }
}

fn non_empty(value: Option<&Value>) -> Option<Text> {
    value?.to_text().filter(|text| !text.is_empty())
}

fn plain(value: &Value) -> &Value {
    if let Value::Json(inner) = value { inner } else { value }
}

fn set(headers: &mut HeaderMap, name: &'static str, value: Option<&str>) {
    if let Some(value) = value.and_then(field_value) {
        headers.insert(name, value);
    }
}
