use std::process::ExitCode;

use sarban_runner::Source;

use crate::inputs::InputArgs;
use crate::serving::ServeArgs;

/// Runs routes here, with no cluster, and loads them again when their files change
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sarban run routes/
  sarban run orders.yaml dead-letters.yaml -p billing.url=http://localhost:8000
  sarban run camel-context.xml --properties local.properties --port 8081")]
pub struct Args {
    #[command(flatten)]
    inputs: InputArgs,
    #[command(flatten)]
    serving: ServeArgs,
}

pub fn run(args: Args) -> ExitCode {
    args.serving.serve(Source::Manifests(args.inputs.into()))
}
