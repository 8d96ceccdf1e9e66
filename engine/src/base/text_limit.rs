//! How long a text an expression may build.

use crate::Exception;

/// The most bytes that a function may grow a text to, since a message can choose its count or width.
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
