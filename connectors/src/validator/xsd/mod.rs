//! XML Schema, checked by uppsala.
//!
//! uppsala passes over several things that everyday schemas use, and then accepts too much. So it
//! never sees the user's files: their [`set`] is written again in a [`layout`] that it reads
//! correctly, with each [`simple`] type spelled out.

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

/// uppsala counts the lines up to each fault. Beyond this many faults times bytes, none has a line.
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

/// `name` is the file to blame for a problem that has no place. There is at least one unit.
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
        // A document that owns its text has no lines to count.
        let (faults, reported) = self.judge(&parse()?.into_static());
        if faults.is_empty() || reported.saturating_mul(text.len()) > MAX_COUNTING {
            return Ok(faults.into_iter().map(|fault| fault.message).collect());
        }
        let placed = |fault: ValidationError| match fault.line.zip(fault.column) {
            Some((line, column)) => format!("line {line}, column {column}: {}", fault.message),
            None => fault.message,
        };
        Ok(self.judge(&parse()?).0.into_iter().map(placed).collect())
    }

    /// The first faults, and how many uppsala reported.
    fn judge(&self, document: &Document<'_>) -> (Vec<ValidationError>, usize) {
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
