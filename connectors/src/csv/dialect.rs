//! The characters and rules of one kind of CSV.

use sarban_engine::endpoint::OptionSource;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{FromText, Problem, Text, one_of, options};

options! {
    pub(super) struct Options {
        base: Dialect = Field::new(
            "format",
            Kind::Text,
            "What the other options start from: `DEFAULT`, `EXCEL`, `RFC4180`, `TDF`, `MYSQL`, `ORACLE`, `POSTGRESQL_CSV`, \
             `POSTGRESQL_TEXT`, `INFORMIX_UNLOAD` or `INFORMIX_UNLOAD_CSV`.",
        )
        .aliases(&["formatName"])
        .default("DEFAULT"),
        delimiter: Option<Character> = Field::new("delimiter", Kind::Text, "The character between cells, in place of a comma."),
        quote: Option<Character> = Field::new("quote", Kind::Text, "The character around a cell, in place of `\"`."),
        has_no_quote: bool = Field::flag("quoteDisabled", "No cell is quoted."),
        quote_mode: Option<QuoteMode> = Field::new(
            "quoteMode",
            Kind::Text,
            "Which cells are written in quotes: `MINIMAL`, `ALL`, `ALL_NON_NULL`, `NON_NUMERIC` or `NONE`.",
        ),
        escape: Option<Character> = Field::new("escape", Kind::Text, "The character that makes the next one plain."),
        has_no_escape: bool = Field::flag("escapeDisabled", "There is no such character."),
        comment: Option<Character> = Field::new("commentMarker", Kind::Text, "The character that starts a line to skip."),
        has_no_comment: bool = Field::flag("commentMarkerDisabled", "Cancels `commentMarker`."),
        null: Option<Text> = Field::new("nullString", Kind::Text, "The cell that stands for null."),
        has_no_null: bool = Field::flag("nullStringDisabled", "No cell stands for null."),
        line_end: Option<Text> =
            Field::new("recordSeparator", Kind::Text, "What is written after a row, in place of CR LF. Any line break is read."),
        has_no_line_end: bool = Field::flag("recordSeparatorDisabled", "Writes nothing after a row."),
        skips_empty_lines: Option<bool> =
            Field::new("ignoreEmptyLines", Kind::Flag, "Skips empty lines, as `DEFAULT` and `TDF` do."),
        skips_spaces: Option<bool> =
            Field::new("ignoreSurroundingSpaces", Kind::Flag, "Drops white space around a cell, outside its quotes."),
        trims: Option<bool> = Field::new("trim", Kind::Flag, "Drops white space around a cell's text, also in writing."),
        ends_with_delimiter: bool = Field::flag("trailingDelimiter", "Each row ends with a delimiter."),
        allows_missing_names: Option<bool> =
            Field::new("allowMissingColumnNames", Kind::Flag, "Accepts a header with empty cells, as `EXCEL` does."),
    }
}

#[derive(Clone)]
pub(super) struct Dialect {
    pub delimiter: char,
    /// Whether the route says what the delimiter is.
    pub has_given_delimiter: bool,
    pub quote: Option<char>,
    pub quote_mode: QuoteMode,
    pub escape: Option<char>,
    pub comment: Option<char>,
    pub null: Option<Text>,
    pub line_end: Text,
    pub skips_empty_lines: bool,
    pub skips_spaces: bool,
    pub trims: bool,
    pub ends_with_delimiter: bool,
    pub allows_missing_names: bool,
    /// Whether text may follow a closing quote, and the last quote may be missing.
    pub is_lenient: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum QuoteMode {
    Minimal,
    All,
    AllNonNull,
    NonNumeric,
    None,
}

impl FromText for QuoteMode {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let modes = [("MINIMAL", Self::Minimal), ("ALL", Self::All), ("ALL_NON_NULL", Self::AllNonNull)];
        one_of(text, &[&modes[..], &[("NON_NUMERIC", Self::NonNumeric), ("NONE", Self::None)]].concat())
    }
}

#[derive(Clone, Copy)]
struct Character(char);

impl FromText for Character {
    fn from_text(text: &str) -> Result<Self, Problem> {
        text.parse().map(Self).map_err(|_| {
            Problem::invalid(format!("expected one character, found `{text}`"))
                .help("write a tab as \"\\t\" in YAML, and as `&#9;` in XML")
        })
    }
}

impl FromText for Dialect {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let usual = || Self {
            delimiter: ',',
            has_given_delimiter: false,
            quote: Some('"'),
            quote_mode: QuoteMode::Minimal,
            escape: None,
            comment: None,
            null: None,
            line_end: "\r\n".into(),
            skips_empty_lines: true,
            skips_spaces: false,
            trims: false,
            ends_with_delimiter: false,
            allows_missing_names: false,
            is_lenient: false,
        };
        let standard = || Self { skips_empty_lines: false, ..usual() };
        let unix = || Self { line_end: "\n".into(), ..usual() };
        let dump =
            || Self { escape: Some('\\'), null: Some("\\N".into()), skips_empty_lines: false, ..unix() };
        let tabbed = || Self { delimiter: '\t', quote: None, quote_mode: QuoteMode::AllNonNull, ..dump() };
        let postgres =
            Self { escape: None, null: Some("".into()), quote_mode: QuoteMode::AllNonNull, ..dump() };
        let formats = [
            ("DEFAULT", usual()),
            ("EXCEL", Self { allows_missing_names: true, is_lenient: true, ..standard() }),
            ("RFC4180", standard()),
            ("TDF", Self { delimiter: '\t', skips_spaces: true, ..usual() }),
            ("MYSQL", tabbed()),
            ("ORACLE", Self { trims: true, ..dump() }),
            ("POSTGRESQL_CSV", postgres),
            ("POSTGRESQL_TEXT", tabbed()),
            ("INFORMIX_UNLOAD", Self { delimiter: '|', escape: Some('\\'), ..unix() }),
            ("INFORMIX_UNLOAD_CSV", unix()),
        ];
        one_of(text, &formats)
    }
}

impl Dialect {
    pub fn read(source: &dyn OptionSource) -> Result<Self, Problem> {
        let options = Options::read(source)?;
        let base = options.base;
        let character = |given: Option<Character>, usual, is_off: bool| {
            given.map(|it| it.0).or(usual).filter(|_| !is_off)
        };
        let dialect = Self {
            has_given_delimiter: options.delimiter.is_some() || base.delimiter != ',',
            delimiter: options.delimiter.map_or(base.delimiter, |it| it.0),
            quote: character(options.quote, base.quote, options.has_no_quote),
            quote_mode: options.quote_mode.unwrap_or(base.quote_mode),
            escape: character(options.escape, base.escape, options.has_no_escape),
            comment: character(options.comment, base.comment, options.has_no_comment),
            null: options.null.or(base.null).filter(|_| !options.has_no_null),
            line_end: if options.has_no_line_end {
                "".into()
            } else {
                options.line_end.unwrap_or(base.line_end)
            },
            skips_empty_lines: options.skips_empty_lines.unwrap_or(base.skips_empty_lines),
            skips_spaces: options.skips_spaces.unwrap_or(base.skips_spaces),
            trims: options.trims.unwrap_or(base.trims),
            ends_with_delimiter: options.ends_with_delimiter,
            allows_missing_names: options.allows_missing_names.unwrap_or(base.allows_missing_names),
            is_lenient: base.is_lenient,
        };
        dialect.fault().map_or(Ok(dialect), |fault| Err(Problem::invalid(fault)))
    }

    fn fault(&self) -> Option<&'static str> {
        let marks = [self.quote, self.escape, self.comment];
        if marks.into_iter().flatten().chain([self.delimiter]).any(|it| matches!(it, '\r' | '\n')) {
            Some("`delimiter`, `quote`, `escape` and `commentMarker` cannot be a line break")
        } else if marks.contains(&Some(self.delimiter)) {
            Some("`delimiter` must differ from `quote`, `escape` and `commentMarker`")
        } else if self.comment.is_some() && [self.quote, self.escape].contains(&self.comment) {
            Some("`commentMarker` must differ from `quote` and `escape`")
        } else if self.quote_mode == QuoteMode::None && self.escape.is_none() {
            Some("the `quoteMode` `NONE` needs `escape`")
        } else {
            None
        }
    }

    pub fn trimmed<'a>(&self, text: &'a str) -> &'a str {
        if self.trims { text.trim_matches(|it| it <= ' ') } else { text }
    }
}
