//! Makes the fields and uploads of a `multipart/form-data` request the message's headers and body.

use sarban_engine::{Exchange, Value};

use super::HttpBinding;
use super::response::{RequestError, UnsafeParameters};
use crate::http_wire::headers::each;
use crate::http_wire::{CONTENT_TYPE, body};
use crate::multipart::{received, syntax};

/// The most bytes of fields that become headers. Headers are sent on and echoed, and peers limit them.
const MAX_HEADER_BYTES: usize = 8 << 10;

pub(super) fn split_form(
    exchange: &mut Exchange,
    binding: &HttpBinding,
    unsafe_parameters: &mut UnsafeParameters,
) -> Result<(), RequestError> {
    let content_type = body::content_type(exchange).filter(|_| binding.splits_multipart).unwrap_or_default();
    let (Some(boundary), Value::Bytes(whole)) = (syntax::boundary(&content_type), &exchange.message.body)
    else {
        return Ok(());
    };
    let (whole, message) = (whole.clone(), &mut exchange.message);
    let parts = syntax::read(&whole, boundary).map_err(RequestError::BadMultipart)?;
    let mut room = MAX_HEADER_BYTES;
    // A field must not decide how the body is read.
    let describes_body =
        |name: &str| [CONTENT_TYPE, "Content-Encoding"].iter().any(|it| it.eq_ignore_ascii_case(name));
    for (name, text) in received::fields(&parts).filter(|(name, _)| !name.is_empty() && !describes_body(name))
    {
        let Some(left) = room.checked_sub(name.len() + text.len()) else { continue };
        room = left;
        let value = match message.headers.get(name) {
            Some(earlier) => [each(earlier), &[text.into()]].concat().into(),
            None => Value::from(text),
        };
        unsafe_parameters.note(name, &value);
        message.headers.set(name.clone(), value);
    }
    received::put_into(message, &whole, boundary, &parts, binding.form_as_body);
    Ok(())
}
