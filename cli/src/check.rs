use std::process::ExitCode;

use sarban_connectors::HttpServer;
use sarban_crds::manifests::Manifests;
use sarban_engine::{Engine, Severity};
use serde_json::json;

use crate::findings;
use crate::inputs::{InputArgs, Output};

/// Reports every mistake in routes, with its file, its line and a suggestion
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sarban check routes/
  sarban check orders.xml --properties production.properties
  kustomize build overlays/production | sarban check - -o json")]
pub struct Args {
    #[command(flatten)]
    inputs: InputArgs,
    /// The form of the report
    #[arg(short, long, value_name = "FORMAT", default_value = "text")]
    output: Output,
}

pub fn run(args: Args) -> ExitCode {
    let manifests = Manifests::read(&args.inputs.into());
    let (found, routes) = manifests.check(&Engine::new(sarban_connectors::components(&HttpServer::new())));
    let findings = manifests.findings(found);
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
    };
    crate::finish(&report, errors == 0)
}
