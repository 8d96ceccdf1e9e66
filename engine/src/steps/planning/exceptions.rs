//! The exception types that the definitions declare, and the getters that they call on exceptions.

use super::{PlanContext, Planning};
use crate::language::{JS, exception_getters};
use crate::model::items::EXCEPTION;
use crate::model::{Content, Element, SpannedText};
use crate::{Code, ExceptionType, ExceptionTypes, Place, Problem, Text, nearest};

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

/// Warns of each getter in a Simple path that no exception can have.
pub(crate) fn check_getters(planning: &Planning<'_>) {
    let (definitions, mut usage) = (planning.definitions, GetterUsage::default());
    definitions.elements().for_each(|element| usage.add(element));
    let assumed = &definitions.assumed;
    let has_code = usage.has_script
        || !(definitions.rust_beans.is_empty() && assumed.beans.is_empty() && assumed.schemes.is_empty());
    for (name, place) in &usage.called {
        let known =
            || usage.details.iter().copied().chain(ExceptionType::getter_names().map(|it| it as &str));
        if known().any(|known| name == known) {
            continue;
        }
        // A user's code may add a detail of any name, so only a likely misspelling is reported then.
        let near = nearest(name, known());
        if has_code && near.is_none_or(|near| strsim::osa_distance(name, near) > 1) {
            continue;
        }
        let help = match near {
            Some(near) => format!("did you mean `{near}`?"),
            None => "a value of your own goes under `details` of `throwException`".into(),
        };
        let message = format!("no exception has the getter `{name}`");
        planning.warn(place, Problem::new(Code::MisspeltException, message).help(help));
    }
}

#[derive(Default)]
struct GetterUsage<'a> {
    called: Vec<(Text, &'a Place)>,
    /// The names under `details` of every `throwException`.
    details: Vec<&'a str>,
    has_script: bool,
}

impl<'a> GetterUsage<'a> {
    fn add(&mut self, element: &'a Element) {
        for (field, content) in &element.entries {
            match content {
                Content::Element(child) => self.add(child),
                _ if element.is(&JS.shape) || field.name.starts_with("javascript") => self.has_script = true,
                _ if element.shape.name == "constant" || field.name == "description" => {}
                Content::Text(written) => self.add_text(written),
                Content::Pair(name, written) => {
                    self.details.extend((field.name == "details").then_some(name.as_str()));
                    self.add_text(written);
                }
                Content::DataFormat(..) | Content::Unread(_) => {}
            }
        }
    }

    fn add_text(&mut self, written: &'a SpannedText) {
        self.called.extend(exception_getters(&written.text).into_iter().map(|name| (name, &written.place)));
    }
}
