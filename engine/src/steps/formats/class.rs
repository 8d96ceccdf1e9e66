//! The class that `unmarshalType` names.

use crate::model::java_class::is_users_class;
use crate::model::{Field, Kind};
use crate::{FromText, Problem, Text, Value};

pub(super) const FIELD: Field = Field::new(
    "unmarshalType",
    Kind::Text,
    "A `java.util` map or list, `java.lang.Object` or `JsonNode`. For a class of your own, a map stands in.",
)
.aliases(&["unmarshalTypeName"]);

#[derive(Clone, PartialEq)]
pub(super) enum Class {
    Object,
    /// Jackson's tree, whose text is JSON.
    Node,
    Map,
    List,
    /// A class of the user's, by its name without the package.
    Own(Text),
    Array(Box<Class>),
}

impl FromText for Class {
    fn from_text(class: &str) -> Result<Self, Problem> {
        let class = class.trim();
        let simple_name = class.rsplit(['.', '$']).next().unwrap_or_default();
        Ok(match class {
            _ if let Some(item) = class.strip_suffix("[]").filter(|it| !it.ends_with("[]")) => {
                Self::Array(Box::new(Self::from_text(item)?))
            }
            "java.lang.Object" | "Object" => Self::Object,
            _ if class.starts_with("com.fasterxml.jackson.databind.") && class.ends_with("Node") => {
                Self::Node
            }
            _ if is_users_class(class) => Self::Own(simple_name.into()),
            _ if class.starts_with("java.util.") && class.ends_with("Map") => Self::Map,
            _ if class.starts_with("java.util.") && class.ends_with("List") => Self::List,
            _ if class.starts_with("java.util.") => Self::Object,
            _ => {
                let problem = Problem::invalid(format!("the Java class `{class}` cannot be made here"));
                return Err(problem.help("leave it out, and read the map with `${body[name]}`"));
            }
        })
    }
}

impl Class {
    /// What `value` would have to be to fit the class, if it does not.
    pub fn mismatch(&self, value: &Value) -> Option<&'static str> {
        match (self, value) {
            (Self::Array(class), Value::List(items)) => items.iter().find_map(|item| class.mismatch(item)),
            (_, Value::Null)
            | (Self::Object | Self::Node, _)
            | (Self::Map | Self::Own(_), Value::Map(_))
            | (Self::List, Value::List(_)) => None,
            (Self::Map | Self::Own(_), _) => Some("an object"),
            (Self::List | Self::Array(_), _) => Some("an array"),
        }
    }

    pub fn is_own(&self) -> bool {
        match self {
            Self::Array(class) => class.is_own(),
            class => matches!(class, Self::Own(_)),
        }
    }
}
