//! The limit on the properties of a dead letter. Artemis takes a body of any size, but a message's properties must
//! fit in one record of its journal, which is 490 KiB by default.

use fe2o3_amqp::types::primitives::{SimpleValue, Value as Amqp};
use sarban_engine::Exception;

use super::failure;
use super::message::AmqpMessage;
use crate::amqp::is_internal;

/// Artemis may store each character in two bytes.
const MAX_PROPERTY_BYTES: usize = 200 << 10;

fn size_of_property(name: &str, value: &SimpleValue) -> usize {
    const OVERHEAD: usize = 16;
    name.len() + OVERHEAD + if let SimpleValue::String(text) = value { text.len() } else { 0 }
}

/// Drops the largest of a dead letter's own properties until the rest fit. It fails if the failure record alone is
/// too large.
pub(super) fn trim(letter: &mut AmqpMessage<Amqp>) -> Result<(), Exception> {
    let Some(properties) = &mut letter.application_properties else { return Ok(()) };
    let mut sized = Vec::from_iter(
        properties
            .0
            .iter()
            .map(|(name, value)| (!is_internal(name), size_of_property(name, value), name.clone())),
    );
    sized.sort();
    let (mut available, mut dropped) = (MAX_PROPERTY_BYTES, 0);
    for (is_own, size, name) in sized {
        match available.checked_sub(size) {
            Some(left) => available = left,
            None if is_own => dropped += usize::from(properties.0.shift_remove(&name).is_some()),
            None => {
                let why = format!("the failure record is over the limit of {} KiB", MAX_PROPERTY_BYTES >> 10);
                return Err(failure::other(why).for_oversized_letter());
            }
        }
    }
    if dropped > 0 {
        tracing::warn!(
            "a dead letter leaves behind {dropped} of its properties, which are too large for the broker"
        );
    }
    Ok(())
}

/// Whether the broker refused a message as too large for its journal or for the link.
pub(super) fn is_about_size(refusal: &Exception) -> bool {
    let signs = ["AMQ149005", "too large", "message size exceeds"];
    refusal.message().is_some_and(|text| signs.iter().any(|sign| text.contains(sign)))
}
