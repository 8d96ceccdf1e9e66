//! Converts parameters for MySQL, and its rows to maps.

use std::sync::Arc;

use mysql_async::consts::{ColumnFlags, ColumnType};
use mysql_async::{Column, Row, Value as Cell};
use sarban_engine::{Value, convert};

use crate::sql::failure::Failure;
use crate::sql::statement::has_word;

/// The number of the character set `binary`.
const BINARY: u16 = 63;

pub(super) fn to_parameter(value: &Value) -> Result<Cell, Failure> {
    let unusable = |error: &dyn std::fmt::Display| Failure::Data(error.to_string());
    Ok(match value {
        Value::Null => Cell::NULL,
        Value::Bool(flag) => Cell::Int((*flag).into()),
        Value::Int(number) => Cell::Int((*number).into()),
        Value::Long(number) => Cell::Int(*number),
        Value::Double(number) => Cell::Double(*number),
        Value::Bytes(bytes) => Cell::Bytes(bytes.to_vec()),
        Value::Map(_) | Value::List(_) => {
            Cell::Bytes(convert::to_json(value, false).map_err(|error| unusable(&error))?.to_vec())
        }
        Value::Date(millis) => {
            let time = jiff::Timestamp::from_millisecond(*millis).map_err(|error| unusable(&error))?;
            time.strftime("%F %T%.3f").to_string().into()
        }
        other => other.to_string().into(),
    })
}

/// Whether `column` is a time that `sql` may compute from the clock, so that it differs in each run.
pub(super) fn shows_clock(column: &Column, sql: &str) -> bool {
    const CLOCKS: [&str; 5] = ["now", "current_timestamp", "localtimestamp", "sysdate", "utc_timestamp"];
    column.org_table_ref().is_empty()
        && matches!(column.column_type(), ColumnType::MYSQL_TYPE_DATETIME | ColumnType::MYSQL_TYPE_TIMESTAMP)
        && CLOCKS.iter().any(|clock| has_word(sql, clock))
}

pub(super) fn size_of(row: &Row) -> usize {
    (0..row.len())
        .map(|index| if let Some(Cell::Bytes(bytes)) = row.as_ref(index) { bytes.len() } else { 8 })
        .sum()
}

pub(super) fn to_map(row: &Row) -> Value {
    let entry = |(index, column): (usize, &Column)| {
        (column.name_str().into(), row.as_ref(index).map_or(Value::Null, |cell| to_value(cell, column)))
    };
    Value::Map(Arc::new(row.columns_ref().iter().enumerate().map(entry).collect()))
}

/// Each value prints as the corresponding JDBC object does.
fn to_value(cell: &Cell, column: &Column) -> Value {
    use ColumnType::*;
    let (kind, is_single) = (column.column_type(), column.column_length() == 1);
    let is_long = kind == MYSQL_TYPE_LONGLONG
        || (kind == MYSQL_TYPE_LONG && column.flags().contains(ColumnFlags::UNSIGNED_FLAG));
    let integer = |number: i64| match kind {
        MYSQL_TYPE_TINY if is_single => Value::Bool(number != 0),
        _ if is_long => Value::Long(number),
        _ => Value::integer(number),
    };
    let fraction = |micros: u32| format!("{micros:06}").trim_end_matches('0').to_owned();
    match *cell {
        Cell::NULL => Value::Null,
        Cell::Int(number) => integer(number),
        Cell::UInt(number) => {
            i64::try_from(number).map_or_else(|_| Value::BigNumber(number.to_string().into()), integer)
        }
        // Convert through text, so that 0.1 stays 0.1.
        Cell::Float(number) => number.to_string().parse().unwrap_or(f64::from(number)).into(),
        Cell::Double(number) => number.into(),
        Cell::Date(year, month, day, ..) if kind == MYSQL_TYPE_DATE => {
            format!("{year:04}-{month:02}-{day:02}").into()
        }
        Cell::Date(year, month, day, hour, minute, second, micros) => format!(
            "{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{:0>1}",
            fraction(micros)
        )
        .into(),
        Cell::Time(is_negative, days, hours, minute, second, micros) => {
            let (sign, hours) = (if is_negative { "-" } else { "" }, days * 24 + u32::from(hours));
            let point = if micros == 0 { "" } else { "." };
            format!("{sign}{hours:02}:{minute:02}:{second:02}{point}{}", fraction(micros)).into()
        }
        Cell::Bytes(ref bytes) => match kind {
            MYSQL_TYPE_NEWDECIMAL | MYSQL_TYPE_DECIMAL => {
                Value::BigNumber(String::from_utf8_lossy(bytes).into())
            }
            MYSQL_TYPE_BIT if is_single => Value::Bool(bytes.iter().any(|byte| *byte != 0)),
            _ if column.character_set() == BINARY && kind != MYSQL_TYPE_JSON => bytes.clone().into(),
            _ => Value::Text(String::from_utf8_lossy(bytes).into()),
        },
    }
}
