use std::process::ExitCode;

use serde_json::json;

/// Prints the CustomResourceDefinitions of Route, RouteConfiguration and ErrorHandler
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sarban crds | kubectl apply --server-side -f -")]
pub struct Args {
    /// The form of the definitions
    #[arg(short, long, value_name = "FORMAT", default_value = "yaml")]
    output: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Yaml,
    Json,
}

pub fn run(args: Args) -> ExitCode {
    let definitions = match args.output {
        Format::Yaml => sarban_crds::definitions_yaml(),
        Format::Json => {
            format!("{:#}", json!({"apiVersion": "v1", "kind": "List", "items": sarban_crds::definitions()}))
        }
    };
    crate::finish(&definitions, true)
}
