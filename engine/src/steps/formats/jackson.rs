//! The options that `json` and `jacksonXml` share.

use std::sync::Arc;

use indexmap::IndexMap;

use super::class::{self, Class};
use crate::model::{Field, Kind};
use crate::runtime::data_format::with_body;
use crate::runtime::endpoint::OptionSource;
use crate::{Exception, Exchange, FromText, Message, Problem, Text, Value, one_of, options};

pub(super) const LACKING: &str = "jsonView objectMapper xmlMapper useDefaultObjectMapper allowJmsType moduleRefs \
    allowUnmarshallType timezone namingStrategy dateFormatPattern";

options! {
    pub(super) struct Options {
        is_pretty: bool = Field::flag("prettyPrint", "Writes with line breaks and indentation."),
        sets_content_type: bool =
            Field::new("contentTypeHeader", Kind::Flag, "Sets `Content-Type` after writing.").default("true"),
        class: Option<Class> = class::FIELD,
        uses_list: bool = Field::flag("useList", "Reads a list, whose items are of `unmarshalType`."),
        collection: Option<Class> =
            Field::new("collectionType", Kind::Text, "A `java.util` list, which means `useList`.").aliases(&["collectionTypeName"]),
        include: Option<Include> =
            Field::new("include", Kind::Text, "`NON_NULL` or `NON_EMPTY` writes no entry of a map that is null, or empty."),
        enabled: Option<Text> = Field::new(
            "enableFeatures",
            Kind::Text,
            "`INDENT_OUTPUT`, `ORDER_MAP_ENTRIES_BY_KEYS` or `ACCEPT_SINGLE_VALUE_AS_ARRAY`, separated by commas.",
        ),
        disabled: Option<Text> = Field::new(
            "disableFeatures",
            Kind::Text,
            "`WRITE_DATES_AS_TIMESTAMPS`. Those that check a class, such as `FAIL_ON_UNKNOWN_PROPERTIES`, are always off.",
        ),
        _modules: Option<DateModules> =
            Field::new("moduleClassNames", Kind::Text, "Only Jackson's own modules, which have no effect on maps."),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Include {
    Always,
    NonNull,
    NonEmpty,
}

impl FromText for Include {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let (all, non_null) = (Self::Always, Self::NonNull);
        let choices =
            [("ALWAYS", all), ("USE_DEFAULTS", all), ("NON_NULL", non_null), ("NON_ABSENT", non_null)];
        one_of(text, &[&choices[..], &[("NON_EMPTY", Self::NonEmpty)]].concat())
    }
}

/// Jackson's modules for the types of Java and Joda, none of which a map holds.
struct DateModules;

impl FromText for DateModules {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let is_known = |name: &&str| name.starts_with("com.fasterxml.jackson.datatype.");
        match names(text).find(|name| !is_known(name)) {
            Some(name) => {
                Err(Problem::unsupported("Jackson module", name)
                    .help("remove it, and shape the body with `jq`"))
            }
            None => Ok(Self),
        }
    }
}

fn names(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|name| !name.is_empty())
}

/// The options, with their features looked up.
pub(super) struct Jackson {
    pub is_pretty: bool,
    /// The class of the whole document.
    pub class: Option<Class>,
    sets_content_type: bool,
    include: Include,
    sorts_keys: bool,
    writes_dates_as_text: bool,
    wraps_single_value: bool,
}

impl Jackson {
    pub fn read(source: &dyn OptionSource) -> Result<Self, Problem> {
        let options = Options::read(source)?;
        let class = match options.uses_list || options.collection.is_some() {
            true => Some(Class::Array(Box::new(options.class.unwrap_or(Class::Object)))),
            false => options.class,
        };
        let mut jackson = Self {
            is_pretty: options.is_pretty,
            class,
            sets_content_type: options.sets_content_type,
            include: options.include.unwrap_or(Include::Always),
            sorts_keys: false,
            writes_dates_as_text: false,
            wraps_single_value: false,
        };
        for (list, is_on) in [(options.enabled, true), (options.disabled, false)] {
            names(&list.unwrap_or_default()).try_for_each(|name| jackson.set_feature(name, is_on))?;
        }
        Ok(jackson)
    }

    fn set_feature(&mut self, name: &str, is_on: bool) -> Result<(), Problem> {
        match name.rsplit('.').next().unwrap_or_default() {
            "INDENT_OUTPUT" => self.is_pretty |= is_on,
            "ORDER_MAP_ENTRIES_BY_KEYS" => self.sorts_keys = is_on,
            "WRITE_DATES_AS_TIMESTAMPS" => self.writes_dates_as_text = !is_on,
            "ACCEPT_SINGLE_VALUE_AS_ARRAY" => self.wraps_single_value = is_on,
            // A getter finds its entry in any letter case.
            "ACCEPT_CASE_INSENSITIVE_PROPERTIES" => {}
            check if check.starts_with("FAIL_ON_") && !is_on => {}
            _ => {
                let problem = Problem::unsupported("Jackson feature", name);
                return Err(
                    problem.help("remove it, and shape the body with `jq` or check it with a validator")
                );
            }
        }
        Ok(())
    }

    /// Makes the writer leave out the entries that are null.
    pub fn omit_nulls(&mut self) {
        self.include = Include::NonNull;
    }

    /// The body as it is to be written.
    pub fn prepared(&self, value: &Value) -> Value {
        if self.include == Include::Always && !self.sorts_keys && !self.writes_dates_as_text {
            return value.clone();
        }
        match value {
            Value::List(items) => Vec::from_iter(items.iter().map(|item| self.prepared(item))).into(),
            Value::Map(entries) => {
                let kept = entries.iter().filter(|(_, value)| self.includes(value));
                let mut kept =
                    IndexMap::from_iter(kept.map(|(key, value)| (key.clone(), self.prepared(value))));
                if self.sorts_keys {
                    kept.sort_keys();
                }
                Value::Map(Arc::new(kept))
            }
            Value::Date(millis) if self.writes_dates_as_text => {
                match jiff::Timestamp::from_millisecond(*millis) {
                    Ok(time) => time.strftime("%FT%T.%3f+00:00").to_string().into(),
                    Err(_) => value.clone(),
                }
            }
            _ => value.clone(),
        }
    }

    fn includes(&self, value: &Value) -> bool {
        match (self.include, value) {
            (Include::Always, _) => true,
            (_, Value::Null) => false,
            (Include::NonEmpty, Value::Text(text)) => !text.is_empty(),
            (Include::NonEmpty, Value::Bytes(bytes)) => !bytes.is_empty(),
            (Include::NonEmpty, Value::List(items)) => !items.is_empty(),
            (Include::NonEmpty, Value::Map(entries)) => entries.values().any(|it| self.includes(it)),
            _ => true,
        }
    }

    pub fn written(&self, exchange: &Exchange, document: String, content_type: &str) -> Message {
        let mut message = with_body(exchange, document.into_bytes());
        if self.sets_content_type {
            message.headers.set("Content-Type", content_type);
        }
        message
    }

    /// The document as its class asks for it. `mismatch` is the type of the exception if it cannot be that.
    pub fn fitted(&self, mut document: Value, mismatch: &str) -> Result<Value, Exception> {
        let Some(class) = &self.class else { return Ok(document) };
        let is_single = !matches!(document, Value::List(_) | Value::Null);
        if self.wraps_single_value && is_single && matches!(class, Class::Array(_) | Class::List) {
            document = vec![document].into();
        }
        if let Some(wanted) = class.mismatch(&document) {
            return Err(Exception::new(
                mismatch,
                format!("`unmarshalType` or `useList` needs {wanted} here"),
            ));
        }
        let is_tree = match class {
            Class::Array(item) => **item == Class::Node,
            class => *class == Class::Node,
        };
        Ok(if is_tree { document.into_json() } else { document })
    }
}

pub(super) const MISMATCH: &str = "com.fasterxml.jackson.databind.exc.MismatchedInputException";
