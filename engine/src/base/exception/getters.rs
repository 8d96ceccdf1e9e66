//! What the getters of an exception return.

use super::{Exception, ExceptionType, known};
use crate::Value;

/// The members of every exception, and the detail that a declared SOAP fault has.
const COMMON: &[&str] = &[
    "message",
    "localizedMessage",
    "cause",
    "suppressed",
    "stackTrace",
    "stacktrace",
    "class",
    "toString",
    "equals",
    "faultInfo",
];

impl ExceptionType {
    /// The getters of all known types, without `get` or `is`. A name may come several times.
    pub(crate) fn getter_names() -> impl Iterator<Item = &'static str> {
        let added = known::all().iter().flat_map(known::Entry::getters).map(|(name, _)| name);
        COMMON.iter().copied().chain(added)
    }

    /// Whether Java's class has that getter, leaving aside those of `Throwable`.
    pub(crate) fn has_getter(&self, name: &str) -> bool {
        self.declaration(name).is_some()
    }

    /// The type that declares the getter, and the kind of its result.
    fn declaration(&self, getter: &str) -> Option<(&'static str, &'static str)> {
        self.ancestry().filter_map(|kind| known::find(kind.name())).find_map(|entry| {
            entry.getters().find(|(name, _)| *name == getter).map(|(_, result)| (entry.name, result))
        })
    }
}

impl Exception {
    /// What the getter `name` returns if there is no detail of that name. `None` if the type has no such getter, or
    /// if Java would have a value that is not known here.
    pub(crate) fn derived(&self, name: &str) -> Option<Value> {
        if name == "suppressed" {
            return Some(Vec::<Value>::new().into());
        }
        let (owner, result) = self.kind().declaration(name)?;
        let owner_name = owner.rsplit('.').next().unwrap_or_default();
        let is_set = |name| self.detail(name).is_some_and(|value| !value.is_null());
        Some(match (owner_name, name) {
            ("NestedRuntimeException" | "NestedCheckedException", "rootCause") => {
                self.chain().skip(1).last().cloned().into()
            }
            (_, "mostSpecificCause") => self.chain().last().cloned().into(),
            ("SQLException", "nextException") | ("JmsException", "errorCode") => Value::Null,
            _ if result == "exception" => self.cause().cloned().into(),
            (_, "originalMessage" | "explanation") | ("FileSystemException", "file") => {
                self.message().cloned().into()
            }
            (_, "httpResponseCode") => self.detail("statusCode")?.clone(),
            (_, "httpResponseStatus") => self.detail("statusText")?.clone(),
            (_, "redirectError") => (300..400).contains(&self.detail("statusCode")?.to_integer()?).into(),
            (_, "hasRedirectLocation") => is_set("redirectLocation").into(),
            (_, "hasDetails") => is_set("detail").into(),
            (_, "numberOfErrors") => match self.detail("errors")? {
                Value::List(errors) => Value::integer(errors.len() as i64),
                _ => return None,
            },
            // These types leave a field unset if they are made from a message alone.
            _ if owner.starts_with("java")
                || owner.starts_with("jakarta.")
                || owner_name == "GenericFileOperationFailedException" =>
            {
                match result {
                    "text" => Value::Null,
                    "number" => Value::Int(0),
                    "flag" => Value::Bool(false),
                    _ => return None,
                }
            }
            _ => return None,
        })
    }
}
