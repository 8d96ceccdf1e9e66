//! The tree of exception types: the known ones, and those that users declare.

use std::collections::HashMap;
use std::sync::Arc;

use super::known;
use crate::Text;

const DEFAULT_PARENT: &str = "java.lang.Exception";
/// How many letters of a name may be wrong for it to count as a misspelling.
const MAX_EDITS: usize = 2;
/// Where a name without a package is looked for first, since many libraries have a `TimeoutException`.
const USUAL_PACKAGES: &[&str] = &[
    "com.jayway.",
    "java.",
    "org.springframework.dao.",
    "org.apache.camel.",
    "org.apache.kafka.",
    "org.apache.hc.",
    "org.apache.cxf.",
    "org.springframework.amqp.",
];

/// A Java exception class. Types are equal when their names are.
#[derive(Clone, Debug)]
pub struct ExceptionType(Handle);

/// Known types are static and not reference-counted, so threads that throw the same type do not contend on a
/// counter.
#[derive(Clone, Debug)]
enum Handle {
    Known(&'static Class),
    Declared(Arc<Class>),
}

#[derive(Debug)]
pub(super) struct Class {
    name: Text,
    parent: Option<ExceptionType>,
}

impl ExceptionType {
    /// The known type of that name, or else a new one that extends `java.lang.Exception`.
    pub fn named(name: &str) -> Self {
        Self::known(name).unwrap_or_else(|| Self::child(name.into(), Self::known(DEFAULT_PARENT)))
    }

    /// The built-in type with that full name, if there is one.
    pub fn known(name: &str) -> Option<Self> {
        let entry = known::find(name)?;
        let class = entry.class.get_or_init(|| {
            Box::new(Class {
                name: Text::new_static(entry.name),
                parent: entry.parent().and_then(Self::known),
            })
        });
        Some(Self(Handle::Known(class)))
    }

    /// A new type that extends this one.
    pub fn subtype(&self, name: &str) -> Self {
        Self::child(name.into(), Some(self.clone()))
    }

    fn child(name: Text, parent: Option<Self>) -> Self {
        Self(Handle::Declared(Arc::new(Class { name, parent })))
    }

    fn class(&self) -> &Class {
        match &self.0 {
            Handle::Known(class) => class,
            Handle::Declared(class) => class,
        }
    }

    /// The full name, such as `java.io.IOException`.
    pub fn name(&self) -> &Text {
        &self.class().name
    }

    /// The name without its package or outer class, such as `IOException`.
    pub fn simple_name(&self) -> &str {
        without_package(self.name())
    }

    /// This type, then its parent, and so on to `java.lang.Throwable`.
    pub fn ancestry(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |kind| kind.class().parent.as_ref())
    }

    /// The number of inheritance levels up to `ancestor`: 0 for the type itself, `None` if it is not an
    /// ancestor.
    pub fn distance_to(&self, ancestor: &Self) -> Option<usize> {
        self.ancestry().position(|kind| kind == ancestor)
    }

    /// Whether this type is `ancestor` or extends it.
    pub fn is_a(&self, ancestor: &Self) -> bool {
        self.distance_to(ancestor).is_some()
    }
}

impl PartialEq for ExceptionType {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.class(), other.class()) || self.name() == other.name()
    }
}

/// The known types together with those that one set of routes declares.
#[derive(Clone, Debug, Default)]
pub struct ExceptionTypes {
    declared: HashMap<Text, ExceptionType>,
}

impl ExceptionTypes {
    /// The declared or built-in type with that full name. A declared type wins.
    pub fn find(&self, name: &str) -> Option<ExceptionType> {
        self.declared.get(name).cloned().or_else(|| ExceptionType::known(name))
    }

    /// Like [`Self::find`], but an unknown name gives a new type that extends `java.lang.Exception`.
    pub fn resolve(&self, name: &str) -> ExceptionType {
        self.find(name).unwrap_or_else(|| ExceptionType::named(name))
    }

    /// Adds a type, replacing a declared one of the same name.
    pub fn declare(&mut self, kind: ExceptionType) {
        self.declared.insert(kind.name().clone(), kind);
    }

    /// The known or declared name that `name` was probably meant to be.
    pub fn near_miss(&self, name: &str) -> Option<Text> {
        let simple_name = without_package(name);
        // A user's own package may well hold a class whose simple name is a common one.
        let own_package = name.contains('.') && !name.starts_with("java") && !name.starts_with("org.apache.");
        let all = self.declared.keys().map(Text::as_str).chain(known::all().iter().map(|entry| entry.name));
        all.filter_map(|other| {
            let misplaced = !own_package && without_package(other) == simple_name;
            let edits =
                (misplaced || has_similar_letters(name, other)).then(|| strsim::osa_distance(name, other))?;
            let package = USUAL_PACKAGES.iter().position(|package| other.starts_with(package));
            let rank = (name == simple_name && !self.declared.contains_key(other))
                .then(|| package.unwrap_or(USUAL_PACKAGES.len()));
            (edits <= MAX_EDITS || misplaced).then_some((!misplaced, rank, edits, other))
        })
        .min()
        .map(|(.., other)| other.into())
    }
}

fn without_package(name: &str) -> &str {
    name.rsplit(['.', '$']).next().unwrap_or_default()
}

/// A quick test that rules out most names which are more than [`MAX_EDITS`] apart.
fn has_similar_letters(name: &str, other: &str) -> bool {
    if name.len().abs_diff(other.len()) > MAX_EDITS {
        return false;
    }
    let mut surplus = [0_isize; 32];
    name.bytes().for_each(|letter| surplus[usize::from(letter % 32)] += 1);
    other.bytes().for_each(|letter| surplus[usize::from(letter % 32)] -= 1);
    surplus.iter().map(|count| count.unsigned_abs()).sum::<usize>() <= 2 * MAX_EDITS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distance_counts_levels_up_the_tree() {
        let [refused, io, sql] =
            ["java.net.ConnectException", "java.io.IOException", "java.sql.SQLException"]
                .map(ExceptionType::named);
        assert_eq!(refused.distance_to(&io), Some(2));
        assert_eq!(refused.distance_to(&sql), None);
        let own = ExceptionType::named("com.acme.Flaky");
        assert_eq!(own.distance_to(&ExceptionType::named(DEFAULT_PARENT)), Some(1));
    }

    #[test]
    fn a_near_miss_is_a_typo_or_a_wrong_package() {
        let near = |name| ExceptionTypes::default().near_miss(name);
        assert_eq!(near("java.io.IOExeption").unwrap(), "java.io.IOException");
        assert_eq!(near("java.lang.IOException").unwrap(), "java.io.IOException");
        assert_eq!(near("com.acme.ValidationException"), None);
    }
}
