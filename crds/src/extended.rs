//! How a released type gains fields.
//!
//! A program may build [`RouteSpec`](crate::RouteSpec), [`RouteStatus`](crate::RouteStatus) and the like with struct
//! literals, and a new field would break those. So new fields go into a second, `#[non_exhaustive]` struct. In JSON and
//! in the CRD's schema they stand beside the released ones.

use std::ops::{Deref, DerefMut};

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// One JSON object with the fields of both `Base` and `Extension`. It dereferences to `Base`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extended<Base, Extension> {
    /// The fields of the first release.
    #[serde(flatten)]
    pub base: Base,
    /// The fields that were added later.
    #[serde(flatten)]
    pub extension: Extension,
}

impl<Base, Extension> Extended<Base, Extension> {
    pub fn new(base: Base, extension: Extension) -> Self {
        Self { base, extension }
    }
}

impl<Base, Extension> Deref for Extended<Base, Extension> {
    type Target = Base;

    fn deref(&self) -> &Base {
        &self.base
    }
}

impl<Base, Extension> DerefMut for Extended<Base, Extension> {
    fn deref_mut(&mut self) -> &mut Base {
        &mut self.base
    }
}

/// Adds the fields of `Extension`, which must all be optional, to the schema of its base type.
pub(crate) fn add_fields<Extension: JsonSchema>(base: &mut Schema) {
    let mut generator = SchemaSettings::openapi3().with(|it| it.inline_subschemas = true).into_generator();
    if let Some(Value::Object(added)) = Extension::json_schema(&mut generator).remove("properties")
        && let Some(Value::Object(fields)) = base.get_mut("properties")
    {
        fields.extend(added);
    }
}
