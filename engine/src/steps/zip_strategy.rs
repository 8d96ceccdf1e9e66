//! Camel's `ZipAggregationStrategy`, which makes one archive of many messages. The data format `zipFile` writes it.

use std::sync::Arc;

use bytes::Bytes;

use super::PlanContext;
use super::marshal::{Conversion, Direction};
use crate::runtime::data_format::bytes_of;
use crate::{Exception, Exchange, Message, Text, Value};

const FILE_NAME: &str = "CamelFileName";

#[derive(Clone)]
pub(super) struct ZipStrategy {
    format: Conversion,
    keeps_folders: bool,
    uses_name_header: bool,
    keeps_empty_bodies: bool,
    prefix: Text,
    suffix: Text,
}

impl ZipStrategy {
    /// `bean` has the options, if the strategy is declared as one.
    pub fn plan(cx: PlanContext<'_>, bean: Option<PlanContext<'_>>) -> Option<Self> {
        let flag = |name| bean.and_then(|bean| bean.given::<bool>(name));
        let text = |name| bean.and_then(|bean| bean.given::<Text>(name));
        Some(Self {
            format: Conversion::new(cx.zip_writer()?, Direction::Marshal),
            keeps_folders: flag("preserveFolderStructure").unwrap_or(false),
            uses_name_header: flag("useFilenameHeader").unwrap_or(false),
            keeps_empty_bodies: flag("allowEmptyFiles").unwrap_or(true),
            prefix: text("filePrefix").unwrap_or("camel".into()),
            suffix: text("fileSuffix").unwrap_or(".zip".into()),
        })
    }

    /// The name and the content that a message adds. One that the archive cannot hold fails here, and alone.
    pub fn entry(&self, message: &Exchange) -> Result<Option<Value>, Exception> {
        if message.message.body.is_null() {
            return Ok(None);
        }
        let (name, content) = (self.name(message), bytes_of(message)?);
        let entry = |content: Value| Value::Entry(Arc::new((name.clone(), content)));
        self.format.convert_now(&Exchange::new(Message::new(vec![entry(Value::Bytes(Bytes::new()))])))?;
        Ok((self.keeps_empty_bodies || !content.is_empty()).then(|| entry(content.into())))
    }

    fn name(&self, message: &Exchange) -> Text {
        let header = |name| message.message.headers.get(name).and_then(Value::to_text);
        let is_file = header("CamelFileNameOnly").is_some();
        match header(FILE_NAME).filter(|_| is_file || self.uses_name_header) {
            Some(path) if is_file && !self.keeps_folders => {
                path.rsplit('/').next().unwrap_or_default().into()
            }
            Some(path) => path,
            None => message.id(),
        }
    }

    /// Turns the body, a list of entries, into the archive. As in Camel, that is a new file with a name of its own.
    pub async fn pack(&self, exchange: &mut Exchange) {
        match self.format.convert(exchange).await {
            Ok(packed) => exchange.message.body = packed.body,
            Err(failure) => return exchange.exception = Some(failure),
        }
        let name = format!("{}{}{}", self.prefix, exchange.id(), self.suffix);
        exchange.message.headers.retain(|name, _| !name.starts_with("CamelFile"));
        exchange.message.headers.set(FILE_NAME, name.clone());
        exchange.message.headers.set("CamelFileNameOnly", name);
    }
}
