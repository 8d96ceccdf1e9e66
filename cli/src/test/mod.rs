mod junit;
mod print;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use sarban_connectors::HttpServer;
use sarban_crds::manifests::{self, Inputs};
use sarban_engine::syntax::MAX_BYTES;
use sarban_engine::testing::{Load, Report, Suite, TestBench};
use sarban_engine::{Definitions, Diagnostics, Environment, Problem};

use crate::inputs::{InputArgs, Output};

/// Runs route tests, with stubs for endpoints and a virtual clock
#[derive(clap::Args)]
#[command(
    mut_arg("paths", |paths| paths.help("Test files, and folders to search for *.test.yaml")),
    after_help = "\
Examples:
  sarban test routes/
  sarban test orders.test.yaml --filter 'dead letter'
  sarban test routes/ --junit report.xml"
)]
pub struct Args {
    #[command(flatten)]
    inputs: InputArgs,
    /// Runs only the tests whose name holds this text, in any letter case
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// Also writes a JUnit XML report to this file
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// The form of the report
    #[arg(short, long, value_name = "FORMAT", default_value = "text")]
    output: Output,
}

/// A test's report, and the real time that it took.
type Timed = (Report, Duration);

pub fn run(args: Args) -> ExitCode {
    try_run(args).unwrap_or_else(|usage_error| {
        eprintln!("error: {usage_error}");
        ExitCode::from(2)
    })
}

fn try_run(args: Args) -> Result<ExitCode, String> {
    let (inputs, mut diagnostics) = (Inputs::from(args.inputs), Diagnostics::default());
    let (files, properties) =
        (inputs.test_files(&mut diagnostics), inputs.given_properties(&mut diagnostics));
    if diagnostics.has_errors() {
        return Err(diagnostics.to_string());
    }
    let components = sarban_connectors::components(&HttpServer::new());
    let bench = TestBench { components, loader: Some(&load), properties, ..TestBench::default() };
    let mut results = Vec::new();
    for file in &files {
        let mut suite = read(file).map_err(|error| format!("cannot read {}: {error}", file.display()))?;
        args.filter.iter().for_each(|text| suite.keep_named(text));
        for test in &suite.tests {
            let start = Instant::now();
            results.push((bench.run(test), start.elapsed()));
        }
    }
    if results.is_empty() {
        return Err(match args.filter.filter(|_| !files.is_empty()) {
            Some(text) => format!("no test has `{text}` in its name"),
            None => "there is no *.test.yaml file here".to_owned(),
        });
    }
    let report = match args.output {
        Output::Text => print::text(&results),
        Output::Json => format!("{:#}", print::json(&results)),
    };
    let status = crate::finish(&report, failures(&results) == 0);
    if let Some(path) = &args.junit {
        let written = std::fs::write(path, junit::report(&results));
        written.map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    Ok(status)
}

fn failures(results: &[Timed]) -> usize {
    results.iter().filter(|(report, _)| !report.passed()).count()
}

/// Reads at most one byte past the size limit, which is enough for the parser to reject the file.
fn read(file: &Path) -> std::io::Result<Suite> {
    let mut bytes = Vec::new();
    File::open(file)?.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(Suite::read(&file.to_string_lossy(), &bytes))
}

fn load(load: &Load<'_>, diagnostics: &mut Diagnostics) -> (Definitions, Environment) {
    let mut inputs = Inputs::default();
    for (written, place) in &load.paths {
        let path = Path::new(place.source.as_str()).with_file_name("").join(written.as_str());
        match path.metadata() {
            Ok(_) => inputs.paths.push(path),
            Err(error) => {
                let problem = Problem::invalid(format!("cannot read {}: {error}", path.display()));
                diagnostics.error(place, problem.help("a path under `load` is relative to the test file"));
            }
        }
    }
    if inputs.paths.len() < load.paths.len() {
        return Default::default();
    }
    inputs.properties =
        load.properties.iter().map(|(key, value)| (key.to_string(), value.to_string())).collect();
    manifests::load(&inputs, &|definitions, diagnostics| load.define(definitions, diagnostics), diagnostics)
}
