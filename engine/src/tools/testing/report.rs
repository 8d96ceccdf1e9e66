//! How a test ended.

use std::fmt::{self, Display};

use crate::{Diagnostic, Place, Text};

/// The result of one test. It passed if it has no faults.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    pub name: Text,
    pub place: Place,
    pub faults: Vec<Fault>,
    pub warnings: Vec<Diagnostic>,
}

impl Report {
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
    Difference(Difference),
}

/// Something that happened otherwise than the test expects.
#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    /// Where the expectation is written.
    pub place: Place,
    /// Such as `call 2 (mock:billing): header receipt`.
    pub subject: String,
    pub expected: String,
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
