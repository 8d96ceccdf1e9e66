//! The data formats `gzipDeflater`, `zipDeflater` and `zipFile`.

mod deflater;
mod zip_file;

use std::io::{self, ErrorKind};

use sarban_engine::endpoint::Components;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, options};

const DAMAGED: &str = "java.util.zip.ZipException";

options! {
    #[derive(Clone, Copy)]
    struct Limit {
        bytes: u64 = Field::new("maxDecompressedSize", Kind::Integer, "The most bytes that one message may unpack to.")
            .default("268435456"),
    }
}

impl Limit {
    fn check(self, size: u64) -> Result<(), Exception> {
        if size > self.bytes {
            let message =
                format!("the data unpacks to over the limit of {} bytes, `maxDecompressedSize`", self.bytes);
            return Err(Exception::new("java.io.IOException", message));
        }
        Ok(())
    }
}

pub(crate) fn add_to(components: &mut Components) {
    components.add_data_format(deflater::Gzip);
    components.add_data_format(deflater::Zlib);
    components.add_data_format(zip_file::ZipFile);
}

fn damaged(error: io::Error) -> Exception {
    let kind = if error.kind() == ErrorKind::UnexpectedEof { "java.io.EOFException" } else { DAMAGED };
    Exception::new(kind, format!("the packed data cannot be read: {error}"))
}
