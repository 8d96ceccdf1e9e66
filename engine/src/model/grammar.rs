//! What the loaders need to know of steps and languages, which are defined in the layers above.

use std::fmt::Debug;

use super::catalogue::{self, Category};
use super::{Shape, is_listed};
use crate::Problem;

/// The steps and languages that a route may use.
pub(crate) trait Grammar: Debug + Sync {
    /// The step that is called `name`.
    fn step(&self, name: &str) -> Option<&'static Shape>;

    /// The problem to report when `name` is used as a step but is not one.
    fn unknown_step(&self, name: &str) -> Problem;

    fn languages(&self) -> Box<dyn Iterator<Item = &'static Shape>>;

    /// The names of Camel's languages that Sarban lacks, separated by spaces.
    fn lacking_languages(&self) -> &'static str;

    /// The language that is called `name`.
    fn language(&self, name: &str) -> Option<&'static Shape> {
        self.languages().find(|language| language.is_called(name))
    }

    /// Whether `name` is a language of Camel's, and not of Sarban's.
    fn lacks_language(&self, name: &str) -> bool {
        (is_listed(name, self.lacking_languages()) || catalogue::has(Category::Language, name))
            && self.language(name).is_none()
    }

    /// The problem to report when `name` is used as a language but is not one.
    fn unknown_language(&self, name: &str) -> Problem {
        match self.lacks_language(name) {
            true => catalogue::refusal(Category::Language, name),
            false => Problem::unknown("language", name, self.languages().map(|language| language.name)),
        }
    }
}
