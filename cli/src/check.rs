use std::process::ExitCode;

use sarban_connectors::HttpServer;
use sarban_crds::manifests::Manifests;
use sarban_engine::{Code, Engine, Problem, Severity};
use serde_json::json;

use crate::inputs::InputArgs;
use crate::{findings, sarif};

/// Reports every mistake in routes, with its file, its line and a suggestion
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sarban check routes/
  sarban check orders.xml --properties production.properties
  kustomize build overlays/production | sarban check - -o json
  sarban check routes/ --strict --allow HandlerOutsideBreaker -o sarif > sarban.sarif")]
pub struct Args {
    #[command(flatten)]
    inputs: InputArgs,
    /// Fails on a warning too
    #[arg(long)]
    strict: bool,
    /// Leaves out the warnings with this code; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = code)]
    allow: Vec<Code>,
    /// The form of the report
    #[arg(short, long, value_name = "FORMAT", default_value = "text")]
    output: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Output {
    Text,
    Json,
    /// For code scanning, which marks the lines in a pull request
    Sarif,
}

fn code(text: &str) -> Result<Code, Problem> {
    let names = Vec::from_iter(Code::ALL.iter().map(|code| format!("{code:?}")));
    let known = names.iter().position(|name| name == text).map(|position| Code::ALL[position]);
    known.ok_or_else(|| Problem::unknown("code", text, names.iter().map(String::as_str)))
}

pub fn run(args: Args) -> ExitCode {
    let manifests = Manifests::read(&args.inputs.into());
    let (diagnostics, routes) =
        manifests.check(&Engine::new(sarban_connectors::components(&HttpServer::new())));
    let mut findings = manifests.findings(diagnostics);
    findings.retain(|it| {
        it.diagnostic.severity == Severity::Error || !args.allow.contains(&it.diagnostic.problem.code)
    });
    let errors = findings.iter().filter(|it| it.diagnostic.severity == Severity::Error).count();
    let warnings = findings.len() - errors;
    let report = match args.output {
        Output::Text => {
            let counts = [(routes, "route"), (errors, "error"), (warnings, "warning")];
            let counts =
                counts.map(|(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" }));
            findings::text(&findings, &std::io::stdout()) + &counts.join(", ")
        }
        Output::Json => {
            let findings = findings::json(&findings);
            format!(
                "{:#}",
                json!({"routes": routes, "errors": errors, "warnings": warnings, "findings": findings})
            )
        }
        Output::Sarif => format!("{:#}", sarif::log(&findings)),
    };
    crate::finish(&report, errors == 0 && (warnings == 0 || !args.strict))
}
