//! What routes are given besides their own text.

use std::collections::BTreeMap;

use bytes::Bytes;

use crate::{Properties, Text};

/// The properties and files that routes may refer to.
#[derive(Clone, Default)]
pub struct Environment {
    pub properties: Properties,
    /// Schemas, contracts and certificates, by file name.
    pub files: BTreeMap<Text, Bytes>,
}
