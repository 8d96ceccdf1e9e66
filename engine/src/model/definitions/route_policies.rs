//! Reads the constructor arguments of a `ThrottlingExceptionRoutePolicy` bean as its options.

use crate::model::syntax::Node;
use crate::{Diagnostics, Problem, Text};

/// The constructor's parameters in order, each with the option that it sets. The last may be left out.
const PARAMETERS: [(&str, &str); 5] = [
    ("threshold", "failureThreshold"),
    ("failureWindow", "failureWindow"),
    ("halfOpenAfter", "halfOpenAfter"),
    ("handledExceptions", "exceptions"),
    ("keepOpen", "keepOpen"),
];

/// The bean's properties, and those of its arguments that no property overrides.
pub(super) fn options(bean: &Node, diagnostics: &mut Diagnostics) -> Vec<(Text, Node)> {
    let entries = |key| bean.get(key).and_then(Node::as_map).unwrap_or_default();
    let (mut options, arguments) = (entries("properties").to_vec(), entries("constructors"));
    if let Some(written) = bean.get("constructors").filter(|_| ![4, 5].contains(&arguments.len())) {
        let help = "give threshold, failureWindow, halfOpenAfter, handledExceptions and optionally keepOpen";
        diagnostics
            .error(&written.place, Problem::invalid("no constructor takes these arguments").help(help));
    }
    // `null` and an empty list stand for all exceptions.
    let is_unset = |value: &Node| {
        value.is_null()
            || value.as_text().is_some_and(|text| ["", "null"].contains(&text.trim()))
            || value.as_list().is_some_and(<[Node]>::is_empty)
    };
    options.retain(|(key, value)| {
        !(["exceptions", "halfOpenHandler"].contains(&key.as_str()) && is_unset(value))
    });
    for (key, value) in arguments {
        let by_position = key.parse().ok().and_then(|position: usize| PARAMETERS.get(position));
        let parameter = by_position.or_else(|| PARAMETERS.iter().find(|(name, _)| *name == key.as_str()));
        let option = parameter.map_or(key.as_str(), |(_, option)| option);
        if option == "exceptions" {
            // In Camel, a list in the constructor wins over the property.
            if !is_unset(value) {
                options.retain(|(key, _)| key != option);
                options.push((option.into(), value.clone()));
            }
        } else if options.iter().all(|(key, _)| key != option) {
            options.push((option.into(), value.clone()));
        }
    }
    options
}
