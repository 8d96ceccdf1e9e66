//! XML Schema, validated by uppsala.
//!
//! uppsala ignores several constructs that common schemas use, and then accepts invalid documents. So it
//! never sees the user's files: their [`set`] is rewritten in a [`layout`] that it reads correctly, with each
//! [`simple`] type expanded.

mod layout;
pub(crate) mod set;
mod simple;
mod writer;

use std::sync::Arc;

use sarban_engine::Problem;
use sarban_engine::syntax::check_tags;
use uppsala::{Document, Parser, ValidationError, XsdValidator};

use self::set::{SchemaSet, Unit};
use self::simple::Deferred;
use super::{MAX_DEPTH, MAX_FAULTS, Schema};
use crate::route_files::{RouteFile, RouteFiles};

/// uppsala scans the document to find each error's line. If errors times bytes exceeds this, lines are left
/// out.
const MAX_COUNTING: usize = 100 << 20;

pub(super) fn compile(main: RouteFile, files: &RouteFiles) -> Result<Schema, Problem> {
    let name = main.name.clone();
    let gathered = set::gather(main, files)?;
    let documents = gathered.iter().map(|(file, _)| set::parse(file)).collect::<Result<Vec<_>, _>>()?;
    let units = gathered.iter().zip(&documents).map(|((file, namespace), document)| Unit {
        name: &file.name,
        root: document.root_element(),
        namespace,
    });
    compile_units(&name, units.collect())
}

/// Compiles `units`, which must not be empty. A problem without a location is reported for the file `name`.
pub(crate) fn compile_units(name: &str, units: Vec<Unit<'_>>) -> Result<Schema, Problem> {
    let laid_out = layout::lay_out(&SchemaSet::new(units)?)?;

    let refuse = |why: String| Problem::invalid(why).in_file(name);
    let unwritable =
        |error| refuse(format!("a schema is compiled in the temporary folder, which failed: {error}"));
    let folder = tempfile::tempdir().map_err(unwritable)?;
    for (name, text) in &laid_out.others {
        std::fs::write(folder.path().join(name), text).map_err(unwritable)?;
    }
    let validator = uppsala::parse(&laid_out.main)
        .and_then(|main| XsdValidator::from_schema_with_base_path(&main, Some(folder.path())))
        .map_err(|error| refuse(error.to_string()))?;
    let compiled = Compiled { validator, deferred: laid_out.deferred };
    Ok(Arc::new(move |text| {
        compiled.faults(text).unwrap_or_else(|error| match check_tags(text, MAX_DEPTH, usize::MAX) {
            Err(excess) => vec![excess.message],
            Ok(_) => vec![format!("not well-formed XML: {error}")],
        })
    }))
}

struct Compiled {
    validator: XsdValidator,
    deferred: Deferred,
}

impl Compiled {
    fn faults(&self, text: &str) -> Result<Vec<String>, uppsala::XmlError> {
        let parse = || Parser::new().with_forbid_dtd(true).parse(text);
        // Validate an owned document first, for which uppsala computes no line numbers.
        let (faults, reported) = self.validate(&parse()?.into_static());
        if faults.is_empty() || reported.saturating_mul(text.len()) > MAX_COUNTING {
            return Ok(faults.into_iter().map(|fault| fault.message).collect());
        }
        let placed = |fault: ValidationError| match fault.line.zip(fault.column) {
            Some((line, column)) => format!("line {line}, column {column}: {}", fault.message),
            None => fault.message,
        };
        Ok(self.validate(&parse()?).0.into_iter().map(placed).collect())
    }

    /// Returns the first errors, and the total number that uppsala reported.
    fn validate(&self, document: &Document<'_>) -> (Vec<ValidationError>, usize) {
        let reported = self.validator.validate(document);
        let count = reported.len();
        (
            reported
                .into_iter()
                .filter_map(|fault| self.deferred.settle(fault))
                .take(MAX_FAULTS + 1)
                .collect(),
            count,
        )
    }
}
