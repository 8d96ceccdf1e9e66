//! Options that are declared once, and read into the fields of a struct.

use crate::language::Expression;
use crate::model::Field;
use crate::{FromText, Problem, Text};

/// Declares a struct whose fields are options.
///
/// The struct gets `FIELDS`, for the [`Shape`](crate::model::Shape) that describes the options, and `read`, which takes
/// them from an [`Endpoint`](crate::endpoint::Endpoint). Each name is written once, so a misspelt one does not compile,
/// and the compiler warns of an option that nothing uses. [`FromOption`] lists the types that a field may have.
///
/// ```
/// use std::time::Duration;
///
/// use sarban_engine::endpoint::{Endpoint, EndpointUri};
/// use sarban_engine::model::{Field, Kind, Shape};
/// use sarban_engine::{Environment, Text, options};
///
/// options! {
///     struct LedgerOptions {
///         timeout: Duration = Field::new("timeout", Kind::Duration, "How long a call may take.").default("5s"),
///         account: Option<Text> = Field::new("account", Kind::Text, "The account to book to."),
///     }
/// }
/// static LEDGER: Shape = Shape::new("ledger:NAME", "Books the message.", &[LedgerOptions::FIELDS]);
///
/// let (uri, environment) = (EndpointUri::parse("ledger:main?account=7")?, Environment::default());
/// let options = LedgerOptions::read(&Endpoint::new(&uri, &LEDGER, false, &environment)?)?;
/// assert_eq!((options.timeout, options.account), (Duration::from_secs(5), Some("7".into())));
/// # Ok::<(), sarban_engine::Problem>(())
/// ```
#[macro_export]
macro_rules! options {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $name:ident {
            $($(#[$field_attribute:meta])* $field_visibility:vis $field:ident: $type:ty = $description:expr),* $(,)?
        }
    ) => {
        $(#[$attribute])*
        $visibility struct $name {
            $($(#[$field_attribute])* $field_visibility $field: $type,)*
        }

        impl $name {
            /// The descriptions of these options.
            $visibility const FIELDS: &'static [$crate::model::Field] = &[$($description),*];

            /// Reads the options in the order in which they are declared, and stops at the first invalid one.
            $visibility fn read(
                source: &dyn $crate::endpoint::OptionSource,
            ) -> ::std::result::Result<Self, $crate::Problem> {
                ::std::result::Result::Ok(Self {
                    $($field: $crate::endpoint::FromOption::from_option(source, const { &$description })?,)*
                })
            }
        }
    };
}

/// Where the values of options come from: an endpoint, or the settings of a data format.
pub trait OptionSource {
    /// The text that the user gave for `field`, without its default.
    fn text_of(&self, field: &'static Field) -> Result<Option<Text>, Problem>;

    /// The text of `field`, or else its default, compiled as a Simple template.
    fn template_of(&self, field: &'static Field) -> Result<Option<Expression>, Problem>;

    /// The names and values of the settings that the bean `reference` holds. `None` if there is no such bean.
    fn settings_of_bean(&self, _reference: &str) -> Option<Vec<(Text, Text)>> {
        None
    }

    /// The problem to report when `field` is needed and has no value.
    fn missing(&self, field: &'static Field) -> Problem;

    /// The problem to report when the value of `field` was refused with `problem`.
    fn invalid(&self, field: &'static Field, problem: Problem) -> Problem;
}

/// A type that a field of [`options!`](crate::options) may have.
///
/// | type | holds |
/// | --- | --- |
/// | any [`FromText`] | the value or its default; with neither, the option is reported as missing |
/// | `Option<T>` | the value or its default, if there is one |
/// | [`Given<T>`] | the value, only if the user gave it |
/// | [`Template`] | a Simple template |
/// | [`NoEffect`] | nothing |
pub trait FromOption: Sized {
    /// Reads `field` from `source`.
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem>;
}

impl<T: FromText> FromOption for T {
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem> {
        <Option<T>>::from_option(source, field)?.ok_or_else(|| source.missing(field))
    }
}

impl<T: FromText> FromOption for Option<T> {
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem> {
        parse(source.text_of(field)?.as_deref().or(field.default), source, field)
    }
}

/// The value of an option if the user gave it, whatever its default.
#[derive(Clone, Debug)]
pub struct Given<T>(pub Option<T>);

impl<T: FromText> FromOption for Given<T> {
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem> {
        parse(source.text_of(field)?.as_deref(), source, field).map(Self)
    }
}

/// An option that may hold Simple's `${...}`. In a URI that is built from message data, it is taken literally.
#[derive(Clone)]
pub struct Template(pub Option<Expression>);

impl FromOption for Template {
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem> {
        source.template_of(field).map(Self)
    }
}

/// An option of Camel's that is accepted and ignored, because it can have no effect here. Its description must say
/// so.
#[derive(Clone, Copy, Debug)]
pub struct NoEffect;

impl FromOption for NoEffect {
    fn from_option(_: &dyn OptionSource, _: &'static Field) -> Result<Self, Problem> {
        Ok(Self)
    }
}

fn parse<T: FromText>(
    text: Option<&str>,
    source: &dyn OptionSource,
    field: &'static Field,
) -> Result<Option<T>, Problem> {
    text.map(T::from_text).transpose().map_err(|problem| source.invalid(field, problem))
}
