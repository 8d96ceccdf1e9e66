//! The data format `csv`.
//!
//! It is handwritten because the `csv` crate cannot read as Commons CSV does: it takes any misplaced quote in silence,
//! always skips empty lines, and does not say whether a cell was quoted.

mod dialect;
mod read;
mod write;

use std::sync::Arc;

use sarban_engine::convert::Charset;
use sarban_engine::data_format::{DataFormat, MAX_VALUES, Marshaller, text_of, with_body};
use sarban_engine::endpoint::OptionSource;
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Exception, Exchange, LazyList, Message, Problem, Text, Value, options};

use self::dialect::Dialect;
use self::read::Reader;

const HEADER_RECORD: &str = "CamelCsvHeaderRecord";
/// The longest name of a column, in bytes. Every row repeats it as a key.
const MAX_NAME_BYTES: usize = 1000;
/// A key counts as one more value for each this many bytes.
const KEY_BYTES_PER_VALUE: usize = 64;

options! {
    struct Options {
        header: Option<Text> = Field::new("header", Kind::Texts, "The names of the columns, as a list or with commas."),
        has_no_header: bool = Field::flag("headerDisabled", "Cancels `header`."),
        skips_header: bool = Field::flag("skipHeaderRecord", "Does not read the first row as data, and writes no header."),
        captures_header: bool =
            Field::flag("captureHeaderRecord", "Puts the names of the columns in the header `CamelCsvHeaderRecord`."),
        uses_maps: bool = Field::flag("useMaps", "Reads each row as a map. Without `header`, the first row has the keys."),
        uses_ordered_maps: bool = Field::flag("useOrderedMaps", "The same: a map always keeps the order of the columns."),
        is_lazy: bool = Field::flag("lazyLoad", "Makes each row only when `split` asks for it."),
        skips_empty_rows: bool = Field::flag(
            "ignoreEmptyRows",
            "Also skips a row of empty cells, such as `,,`, which a spreadsheet writes. Camel lacks it.",
        ),
        drops_extra_cells: bool = Field::flag(
            "ignoreExtraCells",
            "A map leaves out the cells that have no key, as in Camel, which lacks this option. Otherwise they fail the message.",
        ),
        guards_formulas: bool = Field::flag(
            "escapeFormulas",
            "Writes `'` before a cell that a spreadsheet would run as a formula. Camel lacks it.",
        ),
    }
}

static SHAPE: Shape = Shape::new(
    "csv",
    "Rows of cells, as Commons CSV reads and writes them. The body is a list of lists, or of maps.",
    &[Options::FIELDS, dialect::Options::FIELDS],
);

pub(crate) struct Csv;

impl DataFormat for Csv {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn marshaller(&self, source: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        let options = Options::read(source)?;
        let header = options.header.as_ref().filter(|_| !options.has_no_header);
        let header = header.map(|names| names.split(',').map(Text::from).collect());
        Ok(Box::new(Table { dialect: Dialect::read(source)?, header, options }))
    }
}

struct Table {
    options: Options,
    dialect: Dialect,
    header: Option<Vec<Text>>,
}

impl Marshaller for Table {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let mut out = String::new();
        let mut write =
            |cells: &[Value]| self.dialect.write_row(&mut out, cells, self.options.guards_formulas);
        if let Some(names) = self.header.as_ref().filter(|_| !self.options.skips_header) {
            write(&Vec::from_iter(names.iter().cloned().map(Value::Text)));
        }
        let rows = match plain(&exchange.message.body) {
            Value::Null => &[][..],
            Value::List(rows) => rows,
            row => std::slice::from_ref(row),
        };
        for (index, row) in rows.iter().enumerate() {
            match (plain(row), &self.header) {
                (Value::List(cells), _) => write(cells),
                (Value::Map(cells), None) => write(&Vec::from_iter(cells.values().cloned())),
                (Value::Map(cells), Some(names)) => {
                    write(&Vec::from_iter(
                        names.iter().map(|name| cells.get(name).cloned().unwrap_or_default()),
                    ));
                }
                _ => {
                    let message = format!("row {} is neither a list nor a map", index + 1);
                    return Err(Exception::new(
                        "org.apache.camel.NoTypeConversionAvailableException",
                        message,
                    ));
                }
            }
        }
        Ok(with_body(exchange, Charset::of(exchange).unwrap_or_default().try_encode(&out)?))
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let text = text_of(exchange).map_err(|failure| match failure.message() {
            Some(reason) if failure.is_a("java.io.CharConversionException") => {
                let message = format!("{reason}: name the CSV's charset in the header `CamelCharsetName`");
                Exception::of(failure.kind().clone(), Some(message.into()))
            }
            _ => failure,
        })?;
        // The rows of a lazy list come from a copy of the document, unless that is text.
        let copied = if matches!(exchange.message.body, Value::Text(_)) { 0 } else { text.len() };
        let mut reader = Reader::new(text, self.dialect.clone(), self.options.skips_empty_rows);
        self.check_delimiter(&reader).map_err(while_iterating)?;
        let names = self.column_names(&mut reader)?;
        let keys = (self.options.uses_maps || self.options.uses_ordered_maps).then(|| names.clone());
        let first_row = reader.clone();

        // A lazy list is checked too, so that a malformed file fails before any of its rows is sent on.
        let (mut rows, mut values) = (Vec::new(), 0);
        while let Some(cells) = reader.next_row().map_err(while_iterating)? {
            if let Some(keys) = keys.as_ref().filter(|_| !self.options.drops_extra_cells)
                && !cells.iter().skip(keys.len()).all(read::is_empty)
            {
                let reason = format!(
                    "the row has {} cells, and the header {}; is `delimiter` right? `ignoreExtraCells` leaves the others out",
                    cells.len(),
                    keys.len()
                );
                return Err(while_iterating(reader.failure_in_row(&reason)));
            }
            if !self.options.is_lazy {
                let used_keys = keys.iter().flatten().take(cells.len()).flatten();
                values +=
                    1 + cells.len() + used_keys.map(|key| key.len() / KEY_BYTES_PER_VALUE).sum::<usize>();
                rows.push(row(cells, keys.as_deref()));
            }
            if values > MAX_VALUES {
                let message = format!(
                    "the CSV is over the limit of {MAX_VALUES} rows and cells: set `lazyLoad`, and `split` it with `streaming`"
                );
                return Err(while_iterating(read::malformed(message)));
            }
        }
        let mut message = with_body(exchange, rows);
        if self.options.is_lazy {
            let keys = Arc::new(keys);
            message.body = Value::Lazy(LazyList::new(exchange.message.body.clone(), copied, move || {
                let (mut reader, keys) = (first_row.clone(), keys.clone());
                std::iter::from_fn(move || Some(Message::new(row(reader.next_row().ok()??, keys.as_deref()))))
            }));
        }
        if self.options.captures_header {
            message.headers.set(HEADER_RECORD, Vec::from_iter(names.into_iter().flatten().map(Value::Text)));
        }
        Ok(message)
    }
}

impl Table {
    /// Fails if maps are wanted, the route names no delimiter, and the first row has another in place of commas.
    fn check_delimiter(&self, reader: &Reader) -> Result<(), Exception> {
        let wants_maps = self.options.uses_maps || self.options.uses_ordered_maps;
        if !wants_maps
            || self.dialect.has_given_delimiter
            || self.header.as_ref().is_some_and(|it| it.len() == 1)
        {
            return Ok(());
        }
        reader.clone().check_first_delimiter()
    }

    /// Reads the first row if it is a header. A name is `None` if its cell is null.
    fn column_names(&self, reader: &mut Reader) -> Result<Vec<Option<Text>>, Exception> {
        let Options { skips_header, captures_header, uses_maps, uses_ordered_maps, .. } = self.options;
        let needs_names = captures_header || uses_maps || uses_ordered_maps;
        let first =
            if skips_header || (needs_names && self.header.is_none()) { reader.next_row()? } else { None };
        let names: Vec<_> = match &self.header {
            Some(names) => names.iter().cloned().map(Some).collect(),
            None => first.iter().flatten().map(Value::to_text).collect(),
        };
        let is_blank = |name: &Option<Text>| name.as_ref().is_none_or(|it| it.chars().all(|it| it <= ' '));
        for (index, name) in names.iter().enumerate() {
            let fault = match name {
                _ if is_blank(name) && !self.dialect.allows_missing_names => {
                    "has no name; `allowMissingColumnNames` accepts that".into()
                }
                Some(name) if name.len() > MAX_NAME_BYTES => {
                    format!("has a name over the limit of {MAX_NAME_BYTES} bytes")
                }
                _ => continue,
            };
            let message = format!("column {} of the CSV {fault}", index + 1);
            return Err(Exception::new("java.lang.IllegalArgumentException", message));
        }
        Ok(names)
    }
}

/// The list or map inside a JSON tree.
fn plain(value: &Value) -> &Value {
    if let Value::Json(tree) = value { tree } else { value }
}

/// A map has only the cells that have a key.
fn row(mut cells: Vec<Value>, keys: Option<&[Option<Text>]>) -> Value {
    let Some(keys) = keys else {
        cells.shrink_to_fit();
        return cells.into();
    };
    Value::Map(Arc::new(
        keys.iter().zip(cells).filter_map(|(key, cell)| Some((key.clone()?, cell))).collect(),
    ))
}

/// Java's iterator over the rows wraps the parser's failure.
fn while_iterating(cause: Exception) -> Exception {
    Exception::new("java.io.UncheckedIOException", cause.to_string()).caused_by(cause)
}
