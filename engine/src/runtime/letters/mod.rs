//! Sends dead letters, and has the traits and types with which their stores read them back.

mod letter;
mod resend;
mod store;

pub use letter::Letter;
pub(crate) use resend::send_letter;
pub use store::{Access, Cursor, LetterStore};
