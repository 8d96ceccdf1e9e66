//! Dead letters as they are read back, and the trait of the stores that hold them.

mod letter;
mod store;

pub use letter::Letter;
pub use store::{Access, Cursor, LetterStore};
