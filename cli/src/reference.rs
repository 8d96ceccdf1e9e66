use std::process::ExitCode;

use sarban_connectors::{HttpServer, components};
use sarban_engine::reference;

/// Prints what routes may hold, as Markdown or as a JSON Schema
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sarban reference schema > camel.schema.json")]
pub struct Args {
    part: Part,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Part {
    /// The steps, items and languages with their options
    Steps,
    /// The schemes with their options
    Endpoints,
    /// The JSON Schema of a Camel YAML file, for editors
    Schema,
}

pub fn run(args: Args) -> ExitCode {
    let text = match args.part {
        Part::Steps => reference::steps_page(),
        Part::Endpoints => reference::endpoints_page(&components(&HttpServer::new())),
        Part::Schema => format!("{:#}", reference::json_schema()),
    };
    crate::finish(&text, true)
}
