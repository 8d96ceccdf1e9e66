//! Data formats, which the steps `marshal` and `unmarshal` name.
//!
//! Implement [`DataFormat`], and add it with [`Components::add_data_format`](crate::endpoint::Components::add_data_format).

use bytes::Bytes;

use super::endpoint::OptionSource;
pub use crate::base::lazy_list::MAX_VALUES;
use crate::convert::{Charset, JavaType, convert, document_text, no_conversion};
use crate::model::Shape;
use crate::{Exception, Exchange, Message, Problem, Text, Value};

/// Makes the marshallers of one format, such as `json`.
pub trait DataFormat: Send + Sync {
    /// The format's name, as routes write it, and its options. [`options!`](crate::options) declares the options.
    fn shape(&self) -> &'static Shape;

    /// Makes the marshaller of one step, and checks that step's options. It must do no I/O and must not need an async
    /// runtime, since `check` calls it too.
    fn marshaller(&self, options: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem>;
}

/// A data format with the options of one step. Its methods must not wait for anything, since messages share their
/// thread. Only a large body is converted on another.
pub trait Marshaller: Send + Sync {
    /// The message with its body written in the format.
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception>;

    /// The message with its body read from the format. The body is never null.
    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception>;

    /// Whether `unmarshal` may give far more than it reads, so that even a short body is long work.
    fn unpacks(&self) -> bool {
        false
    }
}

/// The exchange's message with another body.
pub fn with_body(exchange: &Exchange, body: impl Into<Value>) -> Message {
    Message { body: body.into(), headers: exchange.message.headers.clone() }
}

/// The body as bytes. As in Camel, null, a list or a map fails with `NoTypeConversionAvailableException`.
pub fn bytes_of(exchange: &Exchange) -> Result<Bytes, Exception> {
    match convert(&exchange.message.body, JavaType::Bytes, Charset::of(exchange))? {
        Value::Bytes(bytes) => Ok(bytes),
        other => Err(no_conversion(&other, "java.io.InputStream")),
    }
}

/// The body as the text of a document, with no byte order mark. Bytes are read by [`document_text`].
pub fn text_of(exchange: &Exchange) -> Result<Text, Exception> {
    match &exchange.message.body {
        Value::Text(text) => Ok(text.strip_prefix('\u{feff}').map_or_else(|| text.clone(), Text::from)),
        _ => Ok(document_text(&bytes_of(exchange)?, Charset::of(exchange))?.into()),
    }
}
