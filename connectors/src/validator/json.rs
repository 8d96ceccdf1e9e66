//! JSON Schema.

use std::error::Error;
use std::sync::Arc;

use jsonschema::{Draft, Retrieve, Uri};
use sarban_engine::{Code, Problem};
use serde_json::Value as Json;

use super::{MAX_FAULTS, Schema};
use crate::route_files::{RouteFile, RouteFiles};

pub(super) fn compile(file: RouteFile, files: &RouteFiles) -> Result<Schema, Problem> {
    let json = parse(&file)?;
    let mut options =
        jsonschema::options().with_retriever(files.clone()).with_base_uri(format!("file:///{}", file.name));
    if json.get("$schema").is_none() {
        // Camel's default draft.
        options = options.with_draft(Draft::Draft201909);
    }
    let validator = options.build(&json).map_err(|error| {
        Problem::invalid(format!("not a JSON Schema, at #{}: {error}", error.instance_path()))
            .in_file(&file.name)
    })?;
    Ok(Arc::new(move |document| match serde_json::from_str::<Json>(document) {
        Ok(json) if validator.is_valid(&json) => Vec::new(),
        Ok(json) => {
            // Mask the value, which the error would otherwise quote, and which may be the whole document.
            let faults = validator.iter_errors(&json).take(MAX_FAULTS + 1);
            faults.map(|fault| format!("#{}: {}", fault.instance_path(), fault.masked())).collect()
        }
        Err(error) => vec![format!("not JSON: {error}")],
    }))
}

fn parse(file: &RouteFile) -> Result<Json, Problem> {
    serde_json::from_str(&file.text)
        .map_err(|error| Problem::new(Code::Syntax, error.to_string()).in_file(&file.name))
}

impl Retrieve for RouteFiles {
    fn retrieve(&self, uri: &Uri<String>) -> Result<Json, Box<dyn Error + Send + Sync>> {
        Ok(self
            .read(uri.path().as_str())
            .and_then(|file| parse(&file))
            .map_err(|problem| problem.to_string())?)
    }
}
