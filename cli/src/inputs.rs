//! The arguments of every command that reads routes.

use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};
use sarban_crds::manifests::Inputs;

#[derive(Clone, clap::Args)]
pub struct InputArgs {
    /// Files and folders with resources or plain Camel YAML or XML; `-` is standard input
    #[arg(required = true, value_name = "PATH", value_parser = existing())]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    properties: PropertyArgs,
}

#[derive(Clone, clap::Args)]
pub struct PropertyArgs {
    /// Sets a property, overriding any other value
    #[arg(short = 'p', long = "property", value_name = "KEY=VALUE", value_parser = property)]
    pub values: Vec<(String, String)>,
    /// Reads properties from a file in Java's format
    #[arg(long = "properties", value_name = "FILE", value_parser = existing())]
    pub files: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Output {
    Text,
    Json,
}

impl From<InputArgs> for Inputs {
    fn from(InputArgs { paths, properties }: InputArgs) -> Self {
        Self { paths, property_files: properties.files, properties: properties.values }
    }
}

pub fn existing() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| {
        let path = if path.as_os_str() == "-" { "/dev/stdin".into() } else { path };
        path.metadata().map(|_| path)
    })
}

pub fn property(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) =
        text.split_once('=').filter(|(key, _)| !key.trim().is_empty()).ok_or("expected KEY=VALUE")?;
    Ok((key.trim().into(), value.into()))
}
