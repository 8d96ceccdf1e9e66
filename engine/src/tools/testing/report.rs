//! How a test ended.

use std::fmt::{self, Display};

use crate::{Diagnostic, Place, Text};

/// The result of one test. It passed if it has no faults.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The test's name.
    pub name: Text,
    /// Where the test is written.
    pub place: Place,
    /// The reasons why the test failed.
    pub faults: Vec<Fault>,
    /// Warnings about the test or its routes. They do not fail the test.
    pub warnings: Vec<Diagnostic>,
}

impl Report {
    /// Whether the test has no faults.
    pub fn passed(&self) -> bool {
        self.faults.is_empty()
    }
}

/// A reason why a test failed.
#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    /// The test or its routes do not load.
    Mistake(Diagnostic),
    /// The test was cut off, for this reason.
    Unfinished(String),
    /// A call or a reply was not as expected.
    Difference(Difference),
}

/// A difference between what the test expects and what happened.
#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    /// Where the expectation is written.
    pub place: Place,
    /// What differs, such as `call 2 (mock:billing): header receipt`.
    pub subject: String,
    /// What the test expects, formatted for the report.
    pub expected: String,
    /// What happened, formatted for the report.
    pub actual: String,
}

impl Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mistake(diagnostic) => diagnostic.fmt(out),
            Self::Unfinished(reason) => out.write_str(reason),
            Self::Difference(Difference { place, subject, expected, actual }) => {
                write!(out, "{place}: {subject}\n  expected: {expected}\n  actual:   {actual}")
            }
        }
    }
}
