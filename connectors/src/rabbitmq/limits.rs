//! The size limits of AMQP 0-9-1.
//!
//! lapin panics on a name that is too long. A message's headers and properties must fit in one frame. If they
//! do not, the broker closes the connection, which fails every other message on it.

use lapin::BasicProperties;
use lapin::protocol::basic::gen_properties;
use lapin::types::{AMQPValue, FieldTable, ShortString};
use sarban_engine::{Exception, FailureRecord};

use crate::amqp::is_internal;

/// The bytes of a header frame apart from the properties: 8 of framing, and 12 for the class, the weight and
/// the body's size.
const FRAME_OVERHEAD: usize = 20;
/// Space for the headers that the broker adds. A dead letter that outgrew its frame could not be read back.
const RESERVED_BYTES: usize = 1024;

/// Converts a name or a property to a short string. `what` describes it in the error.
pub(super) fn short(what: &str, text: &str) -> Result<ShortString, String> {
    if text.contains('\0') {
        return Err(format!("{what} holds a NUL character"));
    }
    ShortString::try_new(text).map_err(|_| format!("{what} is over the limit of 255 bytes"))
}

/// The size of the header frame, or `None` if the properties cannot be encoded.
fn frame_size(properties: &BasicProperties) -> Option<usize> {
    let written = gen_properties::<Vec<u8>>(properties)(Vec::new().into()).ok()?;
    Some(written.write.len() + FRAME_OVERHEAD)
}

pub(super) fn check(properties: &BasicProperties, frame_max: usize) -> Result<(), String> {
    match frame_size(properties) {
        Some(size) if size <= frame_max => Ok(()),
        Some(_) => {
            Err(format!("the headers are over the limit of {frame_max} bytes (the broker's frame_max)"))
        }
        None => Err("a header is nested too deeply, or a name or property holds a NUL character".into()),
    }
}

/// Whether the broker refused a body as over its `max_message_size`. Only the text of the refusal says so.
pub(super) fn is_about_size(refusal: &Exception) -> bool {
    refusal.message().is_some_and(|text| text.contains("message size") && text.contains("max size"))
}

pub(super) fn has_record(properties: &BasicProperties) -> bool {
    properties.headers().as_ref().is_some_and(|all| all.inner().contains_key(FailureRecord::HEADER))
}

/// Drops headers until a dead letter fits in a frame. The largest are dropped first, and the failure record
/// last.
pub(super) fn trimmed(properties: BasicProperties, frame_max: usize) -> BasicProperties {
    let max = frame_max.saturating_sub(RESERVED_BYTES);
    if check(&properties, max).is_ok() {
        return properties;
    }
    let all = properties.headers().clone().unwrap_or_default();
    let bare = properties.with_headers(FieldTable::default());
    let bare_size = frame_size(&bare).unwrap_or_default();
    let size_of = |name: &ShortString, value: &AMQPValue| {
        let mut alone = FieldTable::default();
        alone.insert(name.clone(), value.clone());
        frame_size(&bare.clone().with_headers(alone)).map(|size| size - bare_size)
    };
    let mut sized = Vec::from_iter(
        all.inner().iter().filter_map(|(name, value)| Some((size_of(name, value)?, name, value))),
    );
    sized.sort_by_key(|(size, name, _)| (!is_internal(name.as_str()), *size));
    let (mut kept, mut available) = (FieldTable::default(), max.saturating_sub(bare_size));
    for (size, name, value) in sized {
        if let Some(left) = available.checked_sub(size) {
            available = left;
            kept.insert(name.clone(), value.clone());
        }
    }
    let dropped = all.inner().len() - kept.inner().len();
    let trimmed = bare.with_headers(kept);
    // Without its record the letter is not sent in this form.
    if has_record(&trimmed) {
        tracing::warn!("a dead letter leaves behind {dropped} of its headers, which RabbitMQ cannot carry");
    }
    trimmed
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    fn with(headers: Vec<(&str, AMQPValue)>) -> BasicProperties {
        let headers =
            BTreeMap::from_iter(headers.into_iter().map(|(name, it)| (ShortString::from(name), it)));
        BasicProperties::default().with_headers(headers.into())
    }

    fn text(length: usize) -> AMQPValue {
        AMQPValue::LongString("x".repeat(length).into())
    }

    #[test]
    fn headers_may_fill_their_frame_and_no_more() {
        // The flags take 2 bytes, the table's size 4, the name 2, and the value's type and size 5.
        let fitting = 4096 - FRAME_OVERHEAD - 13;
        assert_eq!(check(&with(vec![("a", text(fitting))]), 4096), Ok(()));
        assert!(check(&with(vec![("a", text(fitting + 1))]), 4096).unwrap_err().contains("4096 bytes"));
    }

    #[test]
    fn a_dead_letter_keeps_its_record_and_its_smallest_headers() {
        let deep = (0..70).fold(text(1), |inner, _| AMQPValue::FieldArray(vec![inner].into()));
        let kept = vec![("SarbanFailure", text(2000)), ("small", text(10))];
        let all = [kept.clone(), vec![("big", text(1500)), ("deep", deep)]].concat();
        assert_eq!(trimmed(with(all), 4096), with(kept));
    }
}
