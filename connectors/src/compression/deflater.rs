//! `gzipDeflater` and `zipDeflater`: one deflated stream, in the wrapper of gzip or of zlib.

use std::io::{self, Read};

use flate2::Compression;
use flate2::bufread::{GzEncoder, MultiGzDecoder, ZlibDecoder, ZlibEncoder};
use sarban_engine::data_format::{DataFormat, Marshaller, bytes_of, with_body};
use sarban_engine::endpoint::OptionSource;
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Exception, Exchange, FromText, Message, Problem, options};

use super::{DAMAGED, Limit, damaged};

/// A larger result is measured before it is kept, so that a bomb takes no more memory than this.
const MAX_UNMEASURED_BYTES: u64 = 4 << 20;

options! {
    struct Options {
        level: Level = Field::new("compressionLevel", Kind::Integer, "From 0 (none) to 9 (most). -1 is 6.").default("-1"),
    }
}

struct Level(Compression);

impl FromText for Level {
    fn from_text(text: &str) -> Result<Self, Problem> {
        match i64::from_text(text)? {
            -1 => Ok(Self(Compression::default())),
            level @ 0..=9 => Ok(Self(Compression::new(level as u32))),
            _ => Err(Problem::invalid(format!("expected a level from -1 to 9, found `{text}`"))),
        }
    }
}

static GZIP: Shape = Shape::new("gzipDeflater", "Gzip, as in a `.gz` file.", &[Limit::FIELDS])
    .aliases(&["gzip", "gzipdeflater"]);

static ZLIB: Shape = Shape::new(
    "zipDeflater",
    "A zlib stream. For a `.zip` file, use `zipFile`.",
    &[Options::FIELDS, Limit::FIELDS],
)
.aliases(&["zip", "zipdeflater"]);

pub(super) struct Gzip;

impl DataFormat for Gzip {
    fn shape(&self) -> &'static Shape {
        &GZIP
    }

    fn marshaller(&self, source: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        Ok(Box::new(Deflater { is_gzip: true, level: Compression::default(), limit: Limit::read(source)? }))
    }
}

pub(super) struct Zlib;

impl DataFormat for Zlib {
    fn shape(&self) -> &'static Shape {
        &ZLIB
    }

    fn marshaller(&self, source: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        Ok(Box::new(Deflater {
            is_gzip: false,
            level: Options::read(source)?.level.0,
            limit: Limit::read(source)?,
        }))
    }
}

struct Deflater {
    is_gzip: bool,
    level: Compression,
    limit: Limit,
}

impl Deflater {
    fn decoder<'a>(&self, packed: &'a [u8]) -> Box<dyn Read + 'a> {
        if self.is_gzip { Box::new(MultiGzDecoder::new(packed)) } else { Box::new(ZlibDecoder::new(packed)) }
    }
}

impl Marshaller for Deflater {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let (plain, mut packed) = (bytes_of(exchange)?, Vec::new());
        let written = match self.is_gzip {
            true => GzEncoder::new(&plain[..], self.level).read_to_end(&mut packed),
            false => ZlibEncoder::new(&plain[..], self.level).read_to_end(&mut packed),
        };
        written.map_err(damaged)?;
        Ok(with_body(exchange, packed))
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let (packed, mut plain) = (bytes_of(exchange)?, Vec::new());
        if self.is_gzip && packed.len() >= 2 && !packed.starts_with(&[0x1f, 0x8b]) {
            return Err(Exception::new(DAMAGED, "Not in GZIP format"));
        }
        let mut decoder = self.decoder(&packed).take(self.limit.bytes.saturating_add(1));
        let kept = decoder.by_ref().take(MAX_UNMEASURED_BYTES).read_to_end(&mut plain).map_err(damaged)?;
        let more = io::copy(&mut decoder, &mut io::sink()).map_err(damaged)?;
        self.limit.check(kept as u64 + more)?;
        if more > 0 {
            plain = Vec::with_capacity(kept + more as usize);
            self.decoder(&packed).read_to_end(&mut plain).map_err(damaged)?;
        }
        Ok(with_body(exchange, plain))
    }

    fn unpacks(&self) -> bool {
        true
    }
}
