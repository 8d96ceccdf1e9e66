//! Data formats, which the steps `marshal` and `unmarshal` name.
//!
//! Implement [`DataFormat`], and add it with [`Components::add_data_format`](crate::endpoint::Components::add_data_format).

use super::endpoint::OptionSource;
use crate::model::Shape;
use crate::{Exception, Exchange, Message, Problem};

/// Makes the marshallers of one format, such as `json`.
pub trait DataFormat: Send + Sync {
    /// The format's name, as routes write it, and its options. [`options!`](crate::options) declares the options.
    fn shape(&self) -> &'static Shape;

    /// Makes the marshaller of one step, and checks that step's options. It must do no I/O and must not need an async
    /// runtime, since `check` calls it too.
    fn marshaller(&self, options: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem>;
}

/// A data format with the options of one step. Its methods must not block, since messages share their thread.
pub trait Marshaller: Send + Sync {
    /// The message with its body written in the format.
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception>;

    /// The message with its body read from the format. The body is never null.
    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception>;
}
