//! The options of both components.

use std::sync::Arc;

use sarban_engine::endpoint::{Endpoint, Scheme, Template};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Code, Problem, Text, options};

use super::bucket::{Bucket, check_name};
use super::dialect::Dialect;
use crate::aws::{Address, AddressOptions, CredentialOptions, Location, Service, Shared};
use crate::http_client::proxy::ProxyOptions;
use crate::http_client::raw::TimeoutOptions;
use crate::http_wire::body::Size;
use crate::kit::polling::Schedule;
use crate::kit::tls::Trust;
use crate::option_types::{Bounded, Named};

const CREATES: &str = "Creates the bucket if it is missing.";

options! {
    struct AwsOptions {
        force_path_style: bool = Field::flag("forcePathStyle", "Puts the bucket into the path, and not into the host's name."),
        auto_create_bucket: bool = Field::flag("autoCreateBucket", CREATES),
    }
}

options! {
    struct MinioOptions {
        endpoint: Option<Text> = Field::new("endpoint", Kind::Text, "The server's URL, or its host."),
        proxy_port: Bounded<u16, 1, 65535> = Field::new("proxyPort", Kind::Integer, "The server's port, despite the name."),
        secure: bool = Field::flag("secure", "Connects with TLS. Without `proxyPort`, a bare host always has TLS."),
        region: Text = Field::new("region", Kind::Text, "The region that the server is set to.").default("us-east-1"),
        auto_create_bucket: bool = Field::new("autoCreateBucket", Kind::Flag, CREATES).default("true"),
    }
}

options! {
    struct SizeOptions {
        max_object_size: Size =
            Field::new("maxObjectSize", Kind::Text, "The largest object that is read, such as `1GiB`.").default("100MiB"),
    }
}

options! {
    pub(super) struct ListOptions {
        pub prefix: Option<Text> = Field::new("prefix", Kind::Text, "Lists only the keys that begin with it."),
        pub delimiter: Option<Text> =
            Field::new("delimiter", Kind::Text, "Leaves out the keys that have it after the prefix, such as `/`."),
    }
}

options! {
    pub(super) struct ConsumerOptions {
        pub max_messages_per_poll: i64 =
            Field::new("maxMessagesPerPoll", Kind::Integer, "The most objects in a poll; 0 is no limit.").default("10"),
        pub delete_after_read: bool =
            Field::new("deleteAfterRead", Kind::Flag, "Deletes an object when its route has finished.").default("true"),
        pub move_after_read: bool = Field::flag("moveAfterRead", "Copies it to the destination bucket before that."),
    }
}

options! {
    pub(super) struct AwsConsumerOptions {
        pub file_name: Option<Text> = Field::new("fileName", Kind::Text, "The key of the one object to take."),
        pub done_file_name: Option<Text> =
            Field::new("doneFileName", Kind::Text, "Nothing is taken until there is an object with this key."),
        pub ignore_body: bool = Field::flag("ignoreBody", "Reads only the headers of an object."),
        pub include_folders: bool =
            Field::new("includeFolders", Kind::Flag, "If false, objects of the type `application/x-directory` stay.")
                .default("true"),
        pub destination_bucket: Option<Text> = Field::new("destinationBucket", Kind::Text, "Where `moveAfterRead` copies to."),
        pub destination_bucket_prefix: Option<Text> =
            Field::new("destinationBucketPrefix", Kind::Text, "What the copy's key begins with."),
        pub destination_bucket_suffix: Option<Text> =
            Field::new("destinationBucketSuffix", Kind::Text, "What the copy's key ends with."),
        pub remove_prefix_on_move: bool = Field::flag("removePrefixOnMove", "Leaves `prefix` out of the copy's key."),
    }
}

options! {
    pub(super) struct MinioConsumerOptions {
        pub object_name: Option<Text> = Field::new("objectName", Kind::Text, "The key of the one object to take."),
        pub recursive: bool = Field::flag("recursive", "Also takes the keys that have a `/` after the prefix."),
        pub start_after: Option<Text> = Field::new("startAfter", Kind::Text, "Takes only the keys that sort after it."),
        pub include_body: bool =
            Field::new("includeBody", Kind::Flag, "If false, only the headers of an object are read.").default("true"),
        pub destination_bucket_name: Option<Text> =
            Field::new("destinationBucketName", Kind::Text, "Where `moveAfterRead` copies to."),
        pub destination_object_name: Option<Text> =
            Field::new("destinationObjectName", Kind::Text, "The key of every copy. By default it is the object's own."),
    }
}

options! {
    pub(super) struct ProducerOptions {
        pub operation: Option<Text> =
            Field::new("operation", Kind::Text, "What to do in place of putting the body, such as `getObject`."),
        pub key_name: Named<Template> =
            Field::new("keyName", Kind::Text, "The key, if no header gives one. It may hold `${...}`."),
        pub storage_class: Option<Text> = Field::new("storageClass", Kind::Text, "The storage class of a new object."),
        pub part_size: Size =
            Field::new("partSize", Kind::Text, "A larger body is uploaded in parts of this size, from 5 MiB.")
                .default("25MiB"),
    }
}

options! {
    pub(super) struct AwsProducerOptions {
        pub multi_part_upload: bool =
            Field::flag("multiPartUpload", "Uploads a body over `partSize` in parts. One over 5 GiB always is."),
        pub ignore_body: bool = Field::flag("ignoreBody", "Has `getObject` set only the headers."),
        pub conditional_writes_enabled: bool =
            Field::flag("conditionalWritesEnabled", "Fails with status 412 if the key is taken."),
        pub use_sse_s3: bool = Field::flag("useSSES3", "Has S3 encrypt the object with its own key."),
        pub use_aws_kms: bool = Field::flag("useAwsKMS", "Has S3 encrypt the object with a key of KMS."),
        pub aws_kms_key_id: Option<Text> = Field::new("awsKMSKeyId", Kind::Text, "That key."),
    }
}

pub(super) static AWS: Scheme = Scheme {
    names: &["aws2-s3"],
    path_options: &["bucketNameOrArn"],
    producer: Some(&Shape::new(
        "aws2-s3:BUCKET",
        "Puts the body into a bucket of S3, or runs another operation.",
        &[
            AddressOptions::FIELDS,
            CredentialOptions::FIELDS,
            AwsOptions::FIELDS,
            ProducerOptions::FIELDS,
            AwsProducerOptions::FIELDS,
            ListOptions::FIELDS,
            SizeOptions::FIELDS,
            TimeoutOptions::FIELDS,
            Trust::FIELDS,
            ProxyOptions::FIELDS,
        ],
    )),
    consumer: Some(&Shape::new(
        "aws2-s3:BUCKET",
        "Polls a bucket of S3, and deletes each object after its route has finished.",
        &[
            AddressOptions::FIELDS,
            CredentialOptions::FIELDS,
            AwsOptions::FIELDS,
            ListOptions::FIELDS,
            Schedule::TIMING_FIELDS,
            ConsumerOptions::FIELDS,
            AwsConsumerOptions::FIELDS,
            SizeOptions::FIELDS,
            TimeoutOptions::FIELDS,
            Trust::FIELDS,
            ProxyOptions::FIELDS,
        ],
    )),
    lenient: false,
    listens: false,
};

pub(super) static MINIO: Scheme = Scheme {
    names: &["minio"],
    path_options: &["bucketName"],
    producer: Some(&Shape::new(
        "minio:BUCKET",
        "Puts the body into a bucket of MinIO, or runs another operation.",
        &[
            MinioOptions::FIELDS,
            CredentialOptions::FIELDS,
            ProducerOptions::FIELDS,
            SizeOptions::FIELDS,
            TimeoutOptions::FIELDS,
            Trust::FIELDS,
        ],
    )),
    consumer: Some(&Shape::new(
        "minio:BUCKET",
        "Polls a bucket of MinIO, and deletes each object after its route has finished.",
        &[
            MinioOptions::FIELDS,
            CredentialOptions::FIELDS,
            ListOptions::FIELDS,
            Schedule::TIMING_FIELDS,
            ConsumerOptions::FIELDS,
            MinioConsumerOptions::FIELDS,
            SizeOptions::FIELDS,
            TimeoutOptions::FIELDS,
            Trust::FIELDS,
        ],
    )),
    lenient: false,
    listens: false,
};

/// The bucket that `endpoint` names, on its server.
pub(super) fn bucket(shared: &Shared, endpoint: &Endpoint<'_>, dialect: Dialect) -> Result<Bucket, Problem> {
    let path = endpoint.required_path("a bucket")?;
    let name =
        path.strip_prefix("arn:").and_then(|arn| arn.split_once(":s3:::")).map_or(&**path, |(_, name)| name);
    check_name(name).map_err(Problem::invalid)?;
    let (service, is_path_style, auto_creates) = match dialect {
        Dialect::Aws => {
            let options = AwsOptions::read(endpoint)?;
            (
                Service::of(shared, endpoint, "s3", None, None)?,
                options.force_path_style,
                options.auto_create_bucket,
            )
        }
        Dialect::Minio => {
            let options = MinioOptions::read(endpoint)?;
            let location = minio_location(endpoint, &options)?.ok_or("Endpoint must be specified");
            (Service::minio(shared, endpoint, location)?, true, options.auto_create_bucket)
        }
    };
    let max_object_size = SizeOptions::read(endpoint)?.max_object_size;
    Ok(Bucket {
        service: Arc::new(service),
        dialect,
        name: name.into(),
        is_path_style,
        auto_creates,
        max_object_size,
    })
}

/// `None` in a check that cannot see the option `endpoint`.
fn minio_location(endpoint: &Endpoint<'_>, options: &MinioOptions) -> Result<Option<Location>, Problem> {
    let Some(url) = &options.endpoint else {
        let missing = Problem::new(Code::MissingOption, "`minio` needs the option `endpoint`");
        return if endpoint.may_hide() { Ok(None) } else { Err(missing) };
    };
    let is_secure = options.secure || options.proxy_port.0.is_none();
    let url = if url.contains("://") {
        url.to_string()
    } else {
        format!("http{}://{url}", if is_secure { "s" } else { "" })
    };
    let mut address = Address::of_option("endpoint", &url)?;
    if options.secure && !address.is_secure {
        return Err(Problem::invalid("`secure=true` is given, but `endpoint` begins with http://"));
    }
    if let Some(port) = options.proxy_port.0 {
        let host = address.authority.rsplit_once(':').filter(|(_, port)| !port.contains(']'));
        address.authority = format!("{}:{port}", host.map_or(&*address.authority, |(host, _)| host));
    }
    Ok(Some(Location { address, region: Location::region(&options.region)? }))
}
