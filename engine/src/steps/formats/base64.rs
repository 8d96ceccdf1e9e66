//! The data format `base64`.

use base64::Engine as _;
use base64::alphabet::STANDARD;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD};

use crate::model::{Field, Kind, Shape};
use crate::runtime::data_format::{DataFormat, Marshaller, bytes_of, with_body};
use crate::runtime::endpoint::OptionSource;
use crate::{Exception, Exchange, Message, Problem, Text, options};

options! {
    struct Options {
        line_length: i64 =
            Field::new("lineLength", Kind::Integer, "The length of a line, rounded down to a multiple of 4. With 0 there are no lines.")
                .default("76"),
        line_separator: Option<Text> = Field::new("lineSeparator", Kind::Text, "What ends each line, in place of CR LF."),
        is_url_safe: bool = Field::flag("urlSafe", "Writes `-` and `_` for `+` and `/`, and no padding."),
    }
}

static SHAPE: Shape = Shape::new("base64", "Base64. Reading takes either alphabet.", &[Options::FIELDS]);

pub(super) struct Base64;

impl DataFormat for Base64 {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn marshaller(&self, source: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        let options = Options::read(source)?;
        if options.line_separator.iter().flat_map(|it| it.bytes()).any(|it| it == b'=' || digit(it).is_some())
        {
            let problem = Problem::invalid("`lineSeparator` holds a character of Base64");
            return Err(problem.help("write a line break as \"\\n\" in YAML, and as `&#10;` in XML"));
        }
        Ok(Box::new(options))
    }
}

impl Marshaller for Options {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let engine = if self.is_url_safe { BASE64_URL_SAFE_NO_PAD } else { BASE64_STANDARD };
        let digits = engine.encode(bytes_of(exchange)?).into_bytes();
        let separator = self.line_separator.as_deref().unwrap_or("\r\n").as_bytes();
        let length = usize::try_from(self.line_length).unwrap_or(0) / 4 * 4;
        if length == 0 {
            return Ok(with_body(exchange, digits));
        }
        let lines = Vec::from_iter(digits.chunks(length).flat_map(|line| [line, separator]));
        Ok(with_body(exchange, lines.concat()))
    }

    /// Like Commons Codec, it skips what is no digit, and stops at the padding.
    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        const LENIENT: GeneralPurpose =
            GeneralPurpose::new(&STANDARD, NO_PAD.with_decode_allow_trailing_bits(true));
        let bytes = bytes_of(exchange)?;
        let mut digits = Vec::from_iter(bytes.iter().copied().take_while(|it| *it != b'=').filter_map(digit));
        digits.truncate(digits.len() - usize::from(digits.len() % 4 == 1));
        let decoded = LENIENT.decode(digits);
        let decoded =
            decoded.map_err(|it| Exception::new("java.lang.IllegalArgumentException", it.to_string()))?;
        Ok(with_body(exchange, decoded))
    }
}

/// The standard alphabet's digit for a digit of either alphabet.
fn digit(byte: u8) -> Option<u8> {
    match byte {
        b'+' | b'-' => Some(b'+'),
        b'/' | b'_' => Some(b'/'),
        _ => byte.is_ascii_alphanumeric().then_some(byte),
    }
}
