//! The limit on the size of text that an expression builds.

use crate::Exception;

/// The most bytes in a function's result. Message data can set a repeat count or a padding width, so it needs
/// a bound.
pub(crate) const MAX_TEXT: usize = 256 << 20;

pub(crate) fn within_limit(bytes: usize) -> Result<(), Exception> {
    if bytes > MAX_TEXT {
        return Err(Exception::new(
            "java.lang.IllegalArgumentException",
            format!("the result would pass the limit of {} MiB", MAX_TEXT >> 20),
        ));
    }
    Ok(())
}
