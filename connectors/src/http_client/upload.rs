//! Sends `multipart/form-data`: the body as one part, a map as many, or a received form as it came.

use bytes::Bytes;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exchange, Message, Problem, Text, Value, options};

use crate::http_wire::{CONTENT_TYPE, body};
use crate::multipart::received::{self, FILE_CONTENT_TYPE, FILE_NAME};
use crate::multipart::syntax::{self, Part};

options! {
    pub(super) struct UploadOptions {
        multipart_upload: bool =
            Field::flag("multipartUpload", "Sends the body as the one part of a `multipart/form-data` form."),
        multipart_upload_name: Text =
            Field::new("multipartUploadName", Kind::Text, "The name of that part.").default("data"),
    }
}

pub(super) struct UploadRules {
    /// The name of the part, if the body is to be sent as one.
    part_name: Option<Text>,
}

impl UploadRules {
    pub(super) fn read(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let options = UploadOptions::read(endpoint)?;
        Ok(Self { part_name: options.multipart_upload.then_some(options.multipart_upload_name) })
    }

    /// Lets `build` see the exchange with the form as its body, if one is to be sent. The message is unchanged
    /// afterwards.
    pub(super) fn with_form<T>(&self, exchange: &mut Exchange, build: impl FnOnce(&Exchange) -> T) -> T {
        let Some((content_type, form)) = self.form(exchange) else { return build(exchange) };
        let mut headers = exchange.message.headers.clone();
        headers.set(CONTENT_TYPE, content_type);
        let message = std::mem::replace(&mut exchange.message, Message { body: form.into(), headers });
        let built = build(exchange);
        exchange.message = message;
        built
    }

    fn form(&self, exchange: &Exchange) -> Option<(Text, Bytes)> {
        let (message, content_type) = (&exchange.message, body::content_type(exchange));
        if let Some(form) = content_type.as_ref().and_then(|it| received::map_as_form(message, it)) {
            return Some(form);
        }
        if let Some(name) = self.part_name.as_ref().filter(|_| !message.body.is_null()) {
            return Some(syntax::write(&[only_part(name, exchange, content_type)]));
        }
        let content_type = content_type?;
        received::whole(message, &content_type).map(|whole| (content_type, whole))
    }
}

fn only_part(name: &Text, exchange: &Exchange, content_type: Option<Text>) -> Part {
    let header = |name| exchange.message.headers.get(name)?.to_text();
    let is_bytes = matches!(exchange.message.body, Value::Bytes(_));
    // After `platform-http`, `Content-Type` is that of the form in which the upload came.
    let content_type = match content_type {
        Some(it) if syntax::is_form(&it) => header(FILE_CONTENT_TYPE),
        other => other,
    };
    let usual_type = if is_bytes { "application/octet-stream" } else { "text/plain; charset=UTF-8" };
    let content_type = content_type.unwrap_or(usual_type.into());
    Part {
        name: name.clone(),
        file_name: header(FILE_NAME).filter(|_| is_bytes).map(|path| received::last_segment(&path).into()),
        content: body::encode(exchange, Some(&content_type)),
        content_type: Some(content_type),
    }
}
