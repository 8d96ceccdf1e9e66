//! `file:`, which writes files to a folder or consumes them from one.
//!
//! The [`producer`] chooses a file's content and [`name`]. [`folder`] stores it, so that it is complete and
//! on disk when the step ends. A dead letter's failure [`record`] is a second file beside it. The
//! [`consumer`] polls a folder. All of them reach files through a [`system::FileSystem`], which is the [`local`]
//! disk or, for `sftp:`, `ftp:` and `ftps:`, a server.

mod consumer;
mod folder;
mod local;
mod name;
mod producer;
mod record;
#[cfg(any(feature = "ftp", feature = "sftp"))]
pub(crate) mod remote;
mod system;

use std::sync::Arc;

use sarban_engine::convert::Charset;
use sarban_engine::endpoint::{Component, Consumer, Endpoint, Producer, Scheme, Template};
use sarban_engine::letters::LetterStore;
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Problem, Text, options};

use self::folder::FileExist;
use self::system::Location;
use crate::option_types::Named;

options! {
    struct ProducerOptions {
        file_name: Named<Template> = Field::new(
            "fileName",
            Kind::Text,
            "The name below the folder, in Simple. Else it is the header `CamelFileName`, or the exchange's id.",
        ),
        file_exist: Option<FileExist> = Field::new(
            "fileExist",
            Kind::Text,
            "What to do if the name is taken: `Override`, `Append`, `Fail` or `Ignore`. If absent, a dead letter \
             gets a new name and any other message overrides.",
        ),
        flatten: bool = Field::flag("flatten", "Drops the folders from the name."),
        auto_create: bool =
            Field::new("autoCreate", Kind::Flag, "Makes the folders that are missing.").default("true"),
        charset: Option<Charset> = Field::new(
            "charset",
            Kind::Text,
            "The charset to write in. Without it, bytes are written as they are.",
        ),
        allow_null_body: Option<bool> = Field::new(
            "allowNullBody",
            Kind::Flag,
            "Writes an empty file for no body. If absent, only a dead letter may have none.",
        ),
        append_chars: Option<Text> = Field::new(
            "appendChars",
            Kind::Text,
            "Text to write after the body. `\\n`, `\\r` and `\\t` are escapes.",
        ),
        temp_prefix: Option<Text> =
            Field::new("tempPrefix", Kind::Text, "Goes before the name while the file is being written."),
        temp_file_name: Template = Field::new(
            "tempFileName",
            Kind::Text,
            "The name while the file is being written, in Simple, such as `${file:onlyname}.part`. It is relative \
             to the file's own folder.",
        ),
        done_file_name: Template = Field::new(
            "doneFileName",
            Kind::Text,
            "An empty file to write beside the file afterwards, in Simple, such as `${file:name}.done`.",
        ),
        chmod: Option<Text> = Field::new("chmod", Kind::Text, "The file's permissions in octal, such as `640`."),
        force_writes: bool =
            Field::new("forceWrites", Kind::Flag, "Waits until the file and its name are on disk.").default("true"),
    }
}

static SCHEME: Scheme = Scheme {
    names: &["file"],
    path_options: &["directoryName"],
    producer: Some(
        &Shape::new(
            "file:FOLDER",
            "Writes the body to a file, and sets the header `CamelFileNameProduced`.",
            &[ProducerOptions::FIELDS],
        )
        .lacking(
            "autoCreateStepwise browseLimit bufferSize checksumFileAlgorithm checksumWriteFile chmodDirectory \
             copyAndDeleteOnRenameFail eagerDeleteTargetFile jailStartingDirectory keepLastModified \
             lazyStartProducer moveExisting moveExistingFileStrategy renameUsingCopy synchronous",
        ),
    ),
    consumer: Some(&consumer::SHAPE),
    lenient: false,
    listens: false,
};

pub(crate) struct File;

impl Component for File {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        Ok(Arc::new(producer::FileProducer::of(endpoint, location_of(endpoint)?)?))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(consumer::FileConsumer::of(endpoint, location_of(endpoint)?)?))
    }

    fn letter_store(&self, endpoint: &Endpoint<'_>) -> Result<Option<Arc<dyn LetterStore>>, Problem> {
        consumer::letters::store(endpoint, location_of(endpoint)?).map(Some)
    }
}

fn location_of(endpoint: &Endpoint<'_>) -> Result<Location, Problem> {
    let root = fixed_folder(endpoint.required_path("a folder")?)?.into();
    Ok(Location { system: Arc::new(local::Disk), root })
}

fn fixed_folder(path: &str) -> Result<&str, Problem> {
    if path.contains("${") {
        return Err(Problem::invalid("the folder cannot be an expression")
            .help("put the part that varies into `fileName`, which may hold folders"));
    }
    Ok(path)
}
