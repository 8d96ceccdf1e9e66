//! The exception types that the definitions declare.

use super::{PlanContext, Planning};
use crate::model::items::EXCEPTION;
use crate::{Code, ExceptionType, ExceptionTypes, Place, Problem, Text};

/// How deep a chain of declared types may be.
const MAX_LEVELS: usize = 32;

/// Declarations may come in any order, and the same one may come from several resources.
pub(crate) fn declared(planning: &Planning<'_>) -> ExceptionTypes {
    let no_route = Text::default();
    let mut waiting: Vec<(Text, Text, Place)> = Vec::new();
    for element in planning.definitions.all(&EXCEPTION) {
        let cx = PlanContext::new(planning, element, &no_route);
        let trimmed = |name| cx.optional::<Text>(name).map(|text| Text::from(text.trim()));
        if let Some((name, parent)) = trimmed("name").zip(trimmed("extends")) {
            waiting.push((name, parent, element.place.clone()));
        }
    }
    let mut types = ExceptionTypes::default();
    for _ in 0..MAX_LEVELS {
        let undeclared =
            std::collections::HashSet::<Text>::from_iter(waiting.iter().map(|(name, ..)| name.clone()));
        for (name, parent, place) in waiting.extract_if(.., |(_, parent, _)| !undeclared.contains(parent)) {
            let parent = resolve(planning, &types, &parent, &place);
            match types.find(&name) {
                Some(known) if known.ancestry().nth(1) != Some(&parent) => {
                    planning.error(
                        &place,
                        Problem::new(Code::Duplicate, format!("`{name}` already has another parent")),
                    );
                }
                _ => types.declare(parent.subtype(&name)),
            }
        }
    }
    for (name, _, place) in waiting {
        planning.error(
            &place,
            Problem::invalid(format!("`{name}` extends itself, or stands over {MAX_LEVELS} levels deep")),
        );
    }
    types
}

/// An undeclared name extends `java.lang.Exception`. One that is nearly a known name gets a warning.
pub(crate) fn resolve(
    planning: &Planning<'_>,
    types: &ExceptionTypes,
    name: &str,
    place: &Place,
) -> ExceptionType {
    if name.is_empty() || !name.chars().all(|letter| letter.is_alphanumeric() || "._$".contains(letter)) {
        planning.error(place, Problem::invalid(format!("`{name}` is not the name of a Java class")));
    } else if types.find(name).is_none()
        && let Some(near) = types.near_miss(name)
    {
        let help = format!("did you mean `{near}`? If not, declare it under `exceptions`");
        planning.warn(
            place,
            Problem::new(Code::MisspeltException, format!("unknown exception type `{name}`")).help(help),
        );
    }
    types.resolve(name)
}
