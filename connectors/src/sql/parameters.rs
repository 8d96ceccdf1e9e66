//! Finds the value of each parameter, and encodes it for the server.

use std::cell::OnceCell;
use std::error::Error;

use bytes::{BufMut, BytesMut};
use sarban_engine::convert::{self, Charset};
use sarban_engine::language::Expression;
use sarban_engine::{Exception, Exchange, FailureRecord, Text, Value};
use tokio_postgres::types::{Format, IsNull, Kind, ToSql, Type, to_sql_checked};

use super::dialect::Dialect;

pub(super) enum Parameter {
    /// `:?name`, for `jdbc:`.
    Header(Text),
    /// `:#name`
    Named(Text),
    /// `:#${...}`
    Simple(Expression),
    /// `#`, counted from 0.
    Position(usize),
}

type Column = fn(&FailureRecord) -> Value;

/// The named parameters that expose the failure record. They are null unless the message is a dead letter.
const RECORD: &[(&str, Column)] = &[
    ("SarbanFailure", |record| record.to_json().into()),
    ("SarbanFailureId", |record| record.id.as_str().into()),
    ("SarbanFailureTime", |record| record.time.as_str().into()),
    ("SarbanRouteId", |record| record.route_id.as_str().into()),
    ("SarbanException", |record| record.exceptions.first().map(|it| it.kind.as_str()).into()),
    ("SarbanExceptionMessage", |record| {
        record.exceptions.first().and_then(|it| it.message.as_deref()).into()
    }),
    ("SarbanAttempts", |record| i64::from(record.attempts).into()),
    ("SarbanSource", |record| record.source.as_deref().into()),
];

pub(super) struct ParameterValues<'a> {
    data: &'a Value,
    exchange: &'a Exchange,
    by_position: Vec<Value>,
    record: OnceCell<Option<FailureRecord>>,
    dialect: Dialect,
}

impl<'a> ParameterValues<'a> {
    /// `positions` is how many `#` the statement has.
    pub(super) fn new(
        data: &'a Value,
        exchange: &'a Exchange,
        positions: usize,
        dialect: Dialect,
    ) -> Result<Self, Exception> {
        let charset = charset_of(exchange);
        let by_position = match exchange.routing_header("CamelSqlParameters").unwrap_or(data) {
            _ if positions == 0 => Vec::new(),
            // The only `#` of a dead letter gets the whole list.
            whole @ Value::List(items)
                if positions == 1 && items.len() != 1 && exchange.dead_letter().is_some() =>
            {
                vec![whole.clone()]
            }
            Value::List(items) => items.to_vec(),
            one if positions == 1 => vec![one.clone()],
            several => items(several, charset),
        };
        if by_position.len() != positions {
            let message =
                format!("Number of parameters mismatch. Expected: {positions}, was: {}", by_position.len());
            return Err(Exception::new("org.springframework.jdbc.UncategorizedSQLException", &*message)
                .caused_by(Exception::new("java.sql.SQLException", message)));
        }
        Ok(Self { data, exchange, by_position, record: OnceCell::new(), dialect })
    }

    /// A dead letter's body is marked as JSON if it is a map or a list, since Java's text for them cannot be parsed.
    pub(super) fn value(&self, parameter: &Parameter) -> Result<Value, Exception> {
        let value = self.find(parameter)?;
        let is_parsed_letter = matches!(value, Value::Map(_) | Value::List(_))
            && self.exchange.dead_letter().is_some()
            && value == self.exchange.message.body;
        Ok(if is_parsed_letter { Value::Json(value.into()) } else { value })
    }

    fn find(&self, parameter: &Parameter) -> Result<Value, Exception> {
        match parameter {
            Parameter::Position(index) => Ok(self.by_position.get(*index).cloned().unwrap_or_default()),
            Parameter::Header(name) => {
                let in_map = match self.exchange.message.headers.get("CamelJdbcParameters") {
                    Some(Value::Map(map)) => map.get(name),
                    _ => None,
                };
                Ok(in_map.or_else(|| self.exchange.message.headers.get(name)).cloned().unwrap_or_default())
            }
            // MySQL takes no zone in a time. The session's is UTC, as is the record's.
            Parameter::Named(name)
                if !self.dialect.is_postgres() && name.eq_ignore_ascii_case("SarbanFailureTime") =>
            {
                let time = self.named(name).and_then(|time| time.to_text());
                Ok(time.map(|time| time.replace('T', " ").replace('Z', "")).into())
            }
            Parameter::Simple(expression) => expression.evaluate(self.exchange),
            Parameter::Named(name) => self.named(name).ok_or_else(|| {
                let message = format!(
                    "Cannot find key [{name}] in message body or headers to use when setting named parameter"
                );
                Exception::new("org.apache.camel.RuntimeExchangeException", message)
            }),
        }
    }

    pub(super) fn items(&self, parameter: &Parameter) -> Result<Vec<Value>, Exception> {
        self.find(parameter).map(|value| items(&value, charset_of(self.exchange)))
    }

    fn named(&self, name: &str) -> Option<Value> {
        // Look in the failure record first, so that a key in the body cannot forge it.
        if let Some((_, column)) = RECORD.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            return Some(
                self.record.get_or_init(|| storable_record(self.exchange)).as_ref().map(column).into(),
            );
        }
        let in_data = match self.data {
            // Fall back to ignoring case, because PostgreSQL folds column names to lower case.
            Value::Map(map) => {
                map.get(name).or_else(|| Some(map.iter().find(|(key, _)| key.eq_ignore_ascii_case(name))?.1))
            }
            _ => None,
        };
        in_data
            .or_else(|| self.exchange.message.headers.get(name))
            .or_else(|| self.exchange.variables.get(name))
            .cloned()
    }
}

/// The failure record with U+0000 replaced. Neither `text` nor `jsonb` can hold it, and an exception may
/// quote a binary body.
fn storable_record(exchange: &Exchange) -> Option<FailureRecord> {
    let mut record = FailureRecord::of(exchange)?;
    let messages = record.exceptions.iter_mut().map(|exception| &mut exception.message);
    for text in messages.chain([&mut record.endpoint, &mut record.source]).flatten() {
        *text = text.replace('\0', "\u{fffd}");
    }
    Some(record)
}

/// The charset from which the message's bytes must be recoded to UTF-8, if any. A dead letter is never
/// recoded.
pub(super) fn charset_of(exchange: &Exchange) -> Option<Charset> {
    Charset::of(exchange).filter(|charset| *charset != Charset::default() && exchange.dead_letter().is_none())
}

fn items(value: &Value, charset: Option<Charset>) -> Vec<Value> {
    let parted = |text: &str| Vec::from_iter(text.split(',').map(|item| Value::from(item.trim())));
    match value {
        Value::Null => Vec::new(),
        Value::List(items) => items.to_vec(),
        Value::Text(text) => parted(text.as_str()),
        Value::Bytes(bytes) => parted(&charset.unwrap_or_default().decode(bytes)),
        one => vec![one.clone()],
    }
}

/// A parameter's value, with the charset of its bytes. It is sent as text, which the server parses as
/// whatever type it expects. Bytes that are neither UTF-8 nor in a known charset fit only `bytea`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound<'a>(pub(super) &'a Value, pub(super) Option<Charset>);

impl ToSql for Bound<'_> {
    fn to_sql(&self, kind: &Type, out: &mut BytesMut) -> Result<IsNull, Box<dyn Error + Send + Sync>> {
        match (self.0, base(kind)) {
            (Value::Null, _) => return Ok(IsNull::Yes),
            (Value::Bytes(bytes), kind) => match self.1.filter(|_| *kind != Type::BYTEA) {
                Some(charset) => out.put_slice(charset.decode(bytes).as_bytes()),
                None => out.put_slice(bytes),
            },
            (Value::Map(_) | Value::List(_), &Type::JSON | &Type::JSONB) => {
                out.put_slice(&convert::to_json(self.0, false)?)
            }
            (Value::List(_), kind) if matches!(kind.kind(), Kind::Array(_)) => {
                out.put_slice(array(self.0, *kind == Type::BYTEA_ARRAY).as_bytes())
            }
            (Value::Json(tree), kind) if matches!(kind.kind(), Kind::Array(_)) => {
                return Bound(tree, self.1).to_sql(kind, out);
            }
            (Value::Date(millis), _) => {
                out.put_slice(jiff::Timestamp::from_millisecond(*millis)?.to_string().as_bytes())
            }
            // Omit the `.0` that Java prints, which an integer column refuses.
            (Value::Double(number), kind) if [Type::INT2, Type::INT4, Type::INT8].contains(kind) => {
                out.put_slice(number.to_string().as_bytes());
            }
            (other, _) => out.put_slice(other.to_string().as_bytes()),
        }
        Ok(IsNull::No)
    }

    fn accepts(_: &Type) -> bool {
        true
    }

    fn encode_format(&self, kind: &Type) -> Format {
        if *base(kind) == Type::BYTEA { Format::Binary } else { Format::Text }
    }

    to_sql_checked!();
}

/// The base type of a domain. Any other type is returned as it is.
pub(super) fn base(kind: &Type) -> &Type {
    if let Kind::Domain(inner) = kind.kind() { base(inner) } else { kind }
}

fn array(value: &Value, is_binary: bool) -> String {
    match value {
        Value::Null => "NULL".into(),
        Value::List(items) => {
            format!("{{{}}}", Vec::from_iter(items.iter().map(|item| array(item, is_binary))).join(","))
        }
        Value::Bytes(bytes) if is_binary => {
            format!(r#""\\x{}""#, String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))))
        }
        item => format!("\"{}\"", item.to_string().replace('\\', r"\\").replace('"', "\\\"")),
    }
}
