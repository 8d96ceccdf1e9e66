//! A packed dead letter that is spread over several records of one partition. It is a stored format.
//!
//! The pieces come first, each with the header `SarbanPiece: ID NUMBER`. The letter's own record follows, with
//! `SarbanPieces: ID OFFSET`, where `OFFSET` is that of the first piece. Pieces that no letter names are what a failed
//! send left behind, and are ignored.

use sarban_engine::{Exception, Text};

use super::reader::Reader;
use crate::kafka::record::Record;
use crate::kafka::settings::Settings;

pub(super) const PIECE: &str = "SarbanPiece";
pub(super) const PIECES: &str = "SarbanPieces";

/// The most bytes that are read for one letter.
const MAX_BYTES: usize = 256 << 20;

/// The value of either header.
pub(super) fn header_value(id: &str, number: i64) -> String {
    format!("{id} {number}")
}

fn parse<'a>(record: &'a Record, header: &str) -> Option<(&'a str, i64)> {
    let (id, number) = str::from_utf8(record.header(header)?).ok()?.split_once(' ')?;
    Some((id, number.parse().ok()?))
}

pub(super) struct PieceReader {
    settings: Settings,
    topic: Text,
    /// Created for the first letter that has pieces.
    reader: Option<Reader>,
}

impl PieceReader {
    pub fn new(settings: &Settings, topic: &Text) -> Self {
        Self { settings: settings.clone(), topic: topic.clone(), reader: None }
    }

    /// Joins the pieces of `letter`, as far as the topic still has them. `None` if it has no pieces.
    pub async fn of(&mut self, partition: i32, letter: &Record) -> Result<Option<Vec<u8>>, Exception> {
        let Some((id, first)) = parse(letter, PIECES) else { return Ok(None) };
        let reader = match self.reader.take() {
            Some(reader) => reader,
            None => Reader::new(&self.settings, &self.topic)?,
        };
        let reader = self.reader.insert(reader);
        reader.read(&[(partition, first.clamp(0, letter.offset.max(0))..letter.offset)])?;
        let (mut joined, mut wanted) = (Vec::new(), 0);
        while let Some((_, record)) = reader.next().await? {
            if parse(&record, PIECE) == Some((id, wanted)) && joined.len() < MAX_BYTES {
                joined.extend_from_slice(record.value.as_deref().unwrap_or_default());
                wanted += 1;
            }
        }
        Ok(Some(joined))
    }
}
