//! `aws2-s3:` and `minio:`, which are two dialects for one protocol.
//!
//! The [`consumer`], the [`producer`] and the store of dead [`letters`] call a [`bucket`], and [`upload`] writes an
//! object. [`dialect`] has the headers and exceptions of each component, and [`options`] their options.

mod bucket;
mod consumer;
mod dialect;
mod letters;
mod options;
mod producer;
mod upload;

use std::sync::Arc;

use sarban_engine::Problem;
use sarban_engine::endpoint::{Component, Consumer, Endpoint, Producer, Scheme};
use sarban_engine::letters::LetterStore;

use self::bucket::Bucket;
use self::dialect::Dialect;
use crate::aws::Shared;

pub(crate) struct S3 {
    dialect: Dialect,
    shared: Shared,
}

impl S3 {
    pub(crate) fn both() -> [Self; 2] {
        [Dialect::Aws, Dialect::Minio].map(|dialect| Self { dialect, shared: Shared::default() })
    }

    fn bucket(&self, endpoint: &Endpoint<'_>) -> Result<Bucket, Problem> {
        options::bucket(&self.shared, endpoint, self.dialect)
    }
}

impl Component for S3 {
    fn scheme(&self) -> &'static Scheme {
        match self.dialect {
            Dialect::Aws => &options::AWS,
            Dialect::Minio => &options::MINIO,
        }
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        Ok(Arc::new(producer::S3Producer::of(endpoint, self.bucket(endpoint)?)?))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(consumer::S3Consumer::of(endpoint, self.bucket(endpoint)?)?))
    }

    fn letter_store(&self, endpoint: &Endpoint<'_>) -> Result<Option<Arc<dyn LetterStore>>, Problem> {
        letters::store(endpoint, self.bucket(endpoint)?)
    }
}
