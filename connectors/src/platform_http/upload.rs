//! Makes the fields and uploads of a `multipart/form-data` request the message's headers and body.

use http::HeaderMap;
use sarban_engine::{Exchange, Value};

use super::HttpBinding;
use super::request::may_become_header;
use super::response::{RequestError, UnsafeParameters};
use crate::form_fields::FormFields;
use crate::http_wire::cache_control::{self, Sender};
use crate::http_wire::headers::each;
use crate::http_wire::{body, compression};
use crate::multipart::{received, syntax};

/// The most bytes of fields that become headers. Brokers send headers on, and limit them.
const MAX_HEADER_BYTES: usize = 8 << 10;

pub(super) fn split_form(
    exchange: &mut Exchange,
    request_headers: &HeaderMap,
    binding: &HttpBinding,
    unsafe_parameters: &mut UnsafeParameters,
) -> Result<(), RequestError> {
    let content_type = body::content_type(exchange).filter(|_| binding.splits_multipart).unwrap_or_default();
    let (Some(boundary), Value::Bytes(whole)) = (syntax::boundary(&content_type), &exchange.message.body)
    else {
        return Ok(());
    };
    if compression::stays_packed(request_headers) {
        return Ok(());
    }
    let (whole, message) = (whole.clone(), &mut exchange.message);
    let parts = syntax::read(&whole, boundary).map_err(RequestError::BadMultipart)?;
    let (mut room, mut taken) = (MAX_HEADER_BYTES, Vec::new());
    for (name, text) in
        received::fields(&parts).filter(|(name, _)| !name.is_empty() && may_become_header(name))
    {
        let Some(left) = room.checked_sub(name.len() + text.len()) else { continue };
        room = left;
        taken.push((name, Value::from(text.clone())));
        let value = match message.headers.get(name) {
            Some(earlier) => [each(earlier), &[text.into()]].concat().into(),
            None => Value::from(text),
        };
        unsafe_parameters.note(name, &value);
        message.headers.set(name.clone(), value);
    }
    received::put_into(message, &whole, boundary, &parts, binding.form_as_body);
    FormFields::note(exchange, received::grouped(taken.into_iter()).into());
    cache_control::note(exchange, Sender::Caller);
    if let Some(upload_type) =
        exchange.message.headers.get(received::FILE_CONTENT_TYPE).and_then(Value::to_text)
    {
        body::set_charset_from(exchange, &upload_type);
    }
    Ok(())
}
