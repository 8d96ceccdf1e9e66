//! Types for the fields of [`options!`](sarban_engine::options), in addition to the engine's.

use std::time::Duration;

use sarban_engine::endpoint::{FromOption, OptionSource};
use sarban_engine::model::Field;
use sarban_engine::{Problem, Text, one_of};

/// An option's value together with its name, for use in error messages.
pub(crate) struct Named<T> {
    pub name: &'static str,
    pub value: T,
    /// The text that the user gave. `None` if the value is the default.
    pub given: Option<Text>,
}

impl<T: FromOption> FromOption for Named<T> {
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem> {
        Ok(Self { name: field.name, value: T::from_option(source, field)?, given: source.text_of(field)? })
    }
}

impl Named<Text> {
    /// The item of `choices` that the value spells, in any letter case.
    pub(crate) fn one_of(&self, choices: &[&'static str]) -> Result<&'static str, Problem> {
        choose(self.name, &self.value, choices)
    }
}

impl Named<Option<Text>> {
    /// The item of `choices` that the value spells, if there is a value.
    pub(crate) fn one_of(&self, choices: &[&'static str]) -> Result<Option<&'static str>, Problem> {
        self.value.as_ref().map(|text| choose(self.name, text, choices)).transpose()
    }
}

fn choose(option: &str, text: &str, choices: &[&'static str]) -> Result<&'static str, Problem> {
    let choices = Vec::from_iter(choices.iter().map(|choice| (*choice, *choice)));
    one_of(text, &choices).map_err(|mut problem| {
        problem.message = format!("option `{option}`: {}", problem.message);
        problem
    })
}

/// An option that applies only under some condition. An invalid value is reported only if it is used.
pub(crate) struct Conditional<T>(Result<T, Problem>);

impl<T> Conditional<T> {
    pub(crate) fn get(&self) -> Result<&T, Problem> {
        self.0.as_ref().map_err(Problem::clone)
    }
}

impl<T: FromOption> FromOption for Conditional<T> {
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem> {
        Ok(Self(T::from_option(source, field)))
    }
}

/// An optional whole number from `MIN` to `MAX`.
pub(crate) struct Bounded<T, const MIN: u64, const MAX: u64>(pub Option<T>);

impl<T: TryFrom<u64>, const MIN: u64, const MAX: u64> FromOption for Bounded<T, MIN, MAX> {
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem> {
        let check = |number: u64| {
            let in_range = T::try_from(number).ok().filter(|_| (MIN..=MAX).contains(&number));
            in_range.ok_or_else(|| {
                Problem::invalid(format!("option `{}` must be from {MIN} to {MAX}", field.name))
            })
        };
        <Option<u64>>::from_option(source, field)?.map(check).transpose().map(Self)
    }
}

/// A timeout that cannot be switched off: 0 is refused.
pub(crate) struct NonZeroDuration(pub Duration);

impl FromOption for NonZeroDuration {
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem> {
        match Duration::from_option(source, field)? {
            Duration::ZERO => Err(Problem::invalid(format!("option `{}` must not be 0", field.name))),
            duration => Ok(Self(duration)),
        }
    }
}
