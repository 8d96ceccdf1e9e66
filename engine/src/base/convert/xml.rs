//! The conversion to a DOM document, which is kept as its text.

use std::sync::Arc;

use super::{Charset, document_text};
use crate::base::tags::{MAX_ATTRIBUTES, check_tags};
use crate::{Exception, Value};

const MAX_DEPTH: usize = 200;

/// Checks that `value` is XML, and gives it without its declaration. Null if it is neither text nor bytes.
pub(super) fn to_document(value: &Value, charset: Option<Charset>) -> Result<Value, Exception> {
    let refuse = |reason: String| {
        Exception::new("org.apache.camel.TypeConversionException", format!("the input is not XML: {reason}"))
            .caused_by(Exception::new("org.xml.sax.SAXParseException", reason))
    };
    let text = match value {
        Value::Bytes(bytes) => {
            document_text(bytes, charset).map_err(|failure| refuse(failure.to_string()))?
        }
        Value::Text(_) | Value::Nodes(_) => value.to_string().into(),
        _ => return Ok(Value::Null),
    };
    check_tags(&text, MAX_DEPTH, MAX_ATTRIBUTES).map_err(|excess| refuse(excess.message))?;
    let document = roxmltree::Document::parse(&text).map_err(|error| refuse(error.to_string()))?;
    let start = document.root().first_child().map_or(0, |first| first.range().start);
    Ok(Value::Nodes(Arc::new(vec![text[start..].trim_end().into()])))
}
