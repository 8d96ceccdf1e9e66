//! The failure record of a dead letter, as a file beside its body: `.order.xml.failure.json` for
//! `order.xml`. It is hidden, so that neither Sarban's nor Camel's consumer takes it for a message.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

const ENDING: &str = ".failure.json";

pub(super) fn beside(body: &Path) -> PathBuf {
    body.with_file_name(OsString::from_iter([
        ".".as_ref(),
        body.file_name().unwrap_or_default(),
        ENDING.as_ref(),
    ]))
}

pub(super) fn is_record(name: &str) -> bool {
    name.starts_with('.') && name.ends_with(ENDING)
}
