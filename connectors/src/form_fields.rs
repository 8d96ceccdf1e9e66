//! Tells which of a message's header values are fields of the form that came in, URL-encoded or multipart. They are
//! there for the route, and no call sends them on.

use std::borrow::Cow;

use sarban_engine::{Exchange, Value};

use crate::http_wire::headers::each;
use crate::http_wire::{CONTENT_TYPE, URL, body, form};
use crate::multipart::{received, syntax};

/// The internal property that maps the fields that have become headers to their values.
const FIELDS: &str = "http.form.headers";

pub(crate) struct FormFields<'a>(Option<Cow<'a, Value>>);

impl<'a> FormFields<'a> {
    /// Remembers that the entries of the map `fields` have become headers.
    #[cfg(feature = "platform-http")]
    pub(crate) fn note(exchange: &mut Exchange, fields: Value) {
        exchange.set_internal_property(FIELDS, fields);
    }

    pub(crate) fn of(exchange: &'a Exchange) -> Self {
        Self(exchange.internal_property(FIELDS).map(Cow::Borrowed).or_else(|| of_replay(exchange)))
    }

    /// The values of the header `name`, without those that the form has put at its end.
    pub(crate) fn without<'v>(&self, name: &str, value: &'v Value) -> &'v [Value] {
        let mut values = each(value);
        let Some(Value::Map(fields)) = self.0.as_deref() else { return values };
        // Fields whose names differ only in letter case share one header.
        let named = fields.iter().filter(|(field, _)| field.eq_ignore_ascii_case(name));
        let mut unmatched = Vec::from_iter(named.flat_map(|(_, field)| each(field)));
        while let [earlier @ .., last] = values
            && let Some(place) = unmatched.iter().rposition(|field| *field == last)
        {
            unmatched.remove(place);
            values = earlier;
        }
        values
    }
}

/// The fields of a replayed request. A dead letter holds no internal property, so they are read from its message.
fn of_replay(exchange: &Exchange) -> Option<Cow<'_, Value>> {
    let Value::Map(headers) = exchange.internal_property(Exchange::REPLAYED_HEADERS)? else { return None };
    let header = |name: &str| headers.iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1);
    if let Some(Value::Map(form)) = header(received::FORM) {
        return form.get("fields").map(Cow::Borrowed);
    }
    // Only a request's fields have become headers, and not those of a form that came from a queue.
    header(URL)?;
    let content_type = each(header(CONTENT_TYPE)?).first()?.to_text()?;
    let pairs = match exchange.internal_property(Exchange::REPLAYED_BODY)? {
        map @ Value::Map(_) if body::is_form(&content_type) || syntax::is_form(&content_type) => {
            return Some(Cow::Borrowed(map));
        }
        Value::Bytes(bytes) if body::is_form(&content_type) && bytes.contains(&b'=') => {
            let pairs = form::pairs(bytes, b"&", body::charset(&content_type));
            Vec::from_iter(pairs.take(form::MAX_PARAMETERS))
        }
        Value::Bytes(bytes) => {
            let boundary = header(received::UPLOAD_COUNT).and(syntax::boundary(&content_type))?;
            let parts = syntax::read(bytes, boundary).ok()?;
            Vec::from_iter(received::fields(&parts).map(|(name, text)| (name.clone(), text)))
        }
        _ => return None,
    };
    let fields = received::grouped(pairs.iter().map(|(name, text)| (name, text.clone().into())));
    Some(Cow::Owned(fields.into()))
}
