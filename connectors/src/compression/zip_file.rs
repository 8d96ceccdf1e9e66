//! `zipFile`: an archive with named entries.

use std::collections::{HashMap, HashSet};
use std::io::{Cursor, Read, Write};
use std::sync::Arc;

use bytes::Bytes;
use sarban_engine::data_format::{DataFormat, Marshaller, bytes_of, with_body};
use sarban_engine::endpoint::OptionSource;
use sarban_engine::model::{Field, Shape};
use sarban_engine::{Exception, Exchange, LazyList, Message, Problem, Text, Value, options};
use zip::result::{ZipError, ZipResult};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipArchive, ZipWriter};

use super::{DAMAGED, Limit, damaged};

const FILE_NAME: &str = "CamelFileName";
const ILLEGAL_STATE: &str = "java.lang.IllegalStateException";
const MAX_ENTRIES: usize = 100_000;
/// The longest name that is written, in bytes. Each folder in it is an entry too.
const MAX_NAME_BYTES: usize = 4096;

options! {
    struct Options {
        iterates: bool = Field::flag("usingIterator", "Reads every entry, for `split`. Otherwise there must be just one."),
        keeps_folders: bool = Field::flag("allowEmptyDirectory", "Gives `split` the folders too, with empty bodies."),
        keeps_path: bool = Field::flag("preservePathElements", "Keeps the folders of `CamelFileName` in the entry's name."),
    }
}

static SHAPE: Shape = Shape::new(
    "zipFile",
    "A `.zip` archive. The header `CamelFileName` has the entry's name.",
    &[Options::FIELDS, Limit::FIELDS],
)
.aliases(&["zipfile"]);

pub(super) struct ZipFile;

impl DataFormat for ZipFile {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn marshaller(&self, source: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        Ok(Box::new(Archiver { options: Options::read(source)?, limit: Limit::read(source)? }))
    }
}

struct Archiver {
    options: Options,
    limit: Limit,
}

impl Marshaller for Archiver {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        if let Value::List(items) = &exchange.message.body
            && let Some(entries) = items.iter().map(as_entry).collect::<Option<Vec<_>>>()
        {
            let entries =
                entries.into_iter().map(|(name, content)| Ok((self.entry_name(name, exchange)?, content)));
            let entries = entries.collect::<Result<Vec<_>, Exception>>()?;
            return Ok(with_body(exchange, archive(&entries).map_err(unreadable)?));
        }
        let given = exchange.message.headers.get(FILE_NAME).and_then(Value::to_text).unwrap_or_default();
        let name = self.entry_name(&given, exchange)?;
        let file = format!("{}.zip", name.rsplit('/').next().unwrap_or_default());
        let mut message = with_body(exchange, archive(&[(name, &bytes_of(exchange)?)]).map_err(unreadable)?);
        message.headers.set(FILE_NAME, file);
        Ok(message)
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let packed = bytes_of(exchange)?;
        let mut archive = ZipArchive::new(Cursor::new(&packed[..])).map_err(unreadable)?;
        // The reader would show only the last of them.
        if archive.has_duplicate_names() {
            return Err(Exception::new(DAMAGED, "two entries of the archive have the same name"));
        }
        match archive.len() {
            0 if !self.options.iterates => {
                return Err(Exception::new(ILLEGAL_STATE, "the archive has no entry"));
            }
            2.. if !self.options.iterates => {
                let message = "Zip file has more than 1 entry: set `usingIterator`, and `split` the body";
                return Err(Exception::new(ILLEGAL_STATE, message));
            }
            _ => {}
        }
        let mut entries = self.entries(&mut archive)?;
        if !self.options.iterates {
            let (name, content) = entries.pop().unwrap_or_default();
            let mut message = with_body(exchange, content);
            message.headers.set(FILE_NAME, name);
            return Ok(message);
        }
        entries.retain(|(name, _)| self.options.keeps_folders || !name.ends_with(['/', '\\']));
        let unpacked = entries.iter().map(|(name, content)| name.len() + content.len()).sum();
        let entries: Arc<[_]> = entries.into();
        let parts = move || {
            let entries = entries.clone();
            (0..entries.len()).map(move |index| {
                let (name, content) = entries[index].clone();
                let mut part = Message::new(content);
                part.headers.set("zipFileName", name.clone());
                part.headers.set(FILE_NAME, name);
                part
            })
        };
        Ok(with_body(exchange, Value::Lazy(LazyList::new(packed.clone().into(), unpacked, parts))))
    }

    fn unpacks(&self) -> bool {
        true
    }
}

impl Archiver {
    /// The name that is written for the path `given`.
    fn entry_name(&self, given: &str, exchange: &Exchange) -> Result<String, Exception> {
        let mut path = Vec::from_iter(given.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")));
        let file = path.pop().map_or_else(|| exchange.id(), Text::from);
        let folders = if self.options.keeps_path { &path[..] } else { &[] };
        let name = [folders, &[file.as_str()]].concat().join("/");
        if name.len() > MAX_NAME_BYTES {
            return Err(Exception::new(
                DAMAGED,
                format!("the entry's name is over the limit of {MAX_NAME_BYTES} bytes"),
            ));
        }
        check_name(&name).map(|()| name)
    }

    /// The name and the content of every entry. A bad one fails the whole, before any is sent on.
    fn entries(&self, archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<Vec<(Text, Bytes)>, Exception> {
        let count = archive.len();
        if count > MAX_ENTRIES {
            return Err(Exception::new(
                DAMAGED,
                format!("the archive is over the limit of {MAX_ENTRIES} entries"),
            ));
        }
        let mut total = 0_u64;
        for index in 0..count {
            let entry = archive.by_index_data(index).map_err(unreadable)?;
            check_name(&entry.name().map_err(unreadable)?)?;
            total = total.saturating_add(entry.size());
        }
        self.limit.check(total)?;
        let read = |index| {
            let entry = archive.by_index(index).map_err(unreadable)?;
            let (name, size, mut content) =
                (Text::from(entry.name().map_err(unreadable)?), entry.size(), Vec::new());
            // The limit was checked against the size that the archive states, so the entry must keep to that.
            if entry.take(size.saturating_add(1)).read_to_end(&mut content).map_err(damaged)? as u64 != size {
                return Err(Exception::new(DAMAGED, "an entry is not of the size that the archive states"));
            }
            content.shrink_to_fit();
            Ok((name, content.into()))
        };
        (0..count).map(read).collect()
    }
}

/// Refuses a name that would lead out of the folder into which it is unpacked, on any system.
fn check_name(name: &str) -> Result<(), Exception> {
    let has_drive =
        matches!(name.as_bytes(), [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic());
    let is_absolute = has_drive || name.starts_with(['/', '\\']);
    if is_absolute || name.contains('\0') || name.split(['/', '\\']).any(|part| part == "..") {
        let shown = String::from_iter(name.chars().take(100));
        return Err(Exception::new(
            DAMAGED,
            format!("the name of the entry {shown:?} leads out of its folder"),
        ));
    }
    Ok(())
}

/// A name and its content, as the zip strategy collects them.
fn as_entry(item: &Value) -> Option<(&str, &[u8])> {
    let Value::Entry(entry) = item else { return None };
    let Value::Bytes(content) = &entry.1 else { return None };
    Some((&entry.0, content))
}

/// `a.txt` becomes `a-2.txt`.
fn numbered(name: &str, number: usize) -> String {
    let dot = name.rfind('.').filter(|dot| !name[*dot..].contains('/'));
    let (stem, extension) = name.split_at(dot.unwrap_or(name.len()));
    format!("{stem}-{number}{extension}")
}

/// A name that is taken gets a number, where Camel would replace the earlier entry.
fn archive(entries: &[(String, &[u8])]) -> ZipResult<Vec<u8>> {
    let now = jiff::tz::Offset::UTC.to_datetime(jiff::Timestamp::now());
    let [month, day, hour, minute, second] =
        [now.month(), now.day(), now.hour(), now.minute(), now.second()].map(i8::unsigned_abs);
    let time = DateTime::from_date_and_time(now.year().unsigned_abs(), month, day, hour, minute, second);
    let options = SimpleFileOptions::default().last_modified_time(time.unwrap_or_default());
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let (mut taken, mut last_numbers) = (HashSet::new(), HashMap::new());
    for (given, content) in entries {
        for folder in given.match_indices('/').map(|(end, _)| &given[..=end]) {
            if taken.insert(folder.to_owned()) {
                writer.add_directory(folder, options)?;
            }
        }
        let mut name = given.clone();
        while !taken.insert(name.clone()) {
            name = numbered(given, *last_numbers.entry(given).and_modify(|it| *it += 1).or_insert(2));
        }
        writer.start_file(name, options.compression_method(CompressionMethod::Deflated))?;
        writer.write_all(content)?;
    }
    Ok(writer.finish()?.into_inner())
}

fn unreadable(error: ZipError) -> Exception {
    Exception::new(DAMAGED, error.to_string())
}
