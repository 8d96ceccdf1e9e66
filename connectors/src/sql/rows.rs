//! Converts a row to a map. Each value prints as the corresponding JDBC object does in Camel.

use std::error::Error;
use std::sync::Arc;

use jiff::SignedDuration;
use jiff::civil::{DateTime, date};
use sarban_engine::Value;
use tokio_postgres::types::{FromSql, Kind, Type};
use tokio_postgres::{Column, Row};

use super::parameters::base;
use super::statement::has_word;

type Decoded = Result<Value, Box<dyn Error + Send + Sync>>;
type Decoder = fn(&Type, &[u8]) -> Decoded;

pub(super) fn check(column: &Column) -> Result<(), String> {
    let (name, kind) = (column.name(), column.type_());
    let refusal =
        || format!("the column {name} has the type {kind}, which cannot be read; select {name}::text");
    decoder(kind).map(drop).ok_or_else(refusal)
}

/// Whether `column` is a time that `sql` may compute from the clock, so that it differs in each run.
pub(super) fn shows_clock(column: &Column, sql: &str) -> bool {
    const CLOCKS: [&str; 5] =
        ["now", "current_timestamp", "localtimestamp", "clock_timestamp", "statement_timestamp"];
    column.table_oid().is_none()
        && [Type::TIMESTAMP, Type::TIMESTAMPTZ].contains(column.type_())
        && CLOCKS.iter().any(|clock| has_word(sql, clock))
}

pub(super) fn to_map(row: &Row) -> Result<Value, tokio_postgres::Error> {
    let entry =
        |(index, column): (usize, &Column)| Ok((column.name().into(), row.try_get::<_, Cell>(index)?.0));
    Ok(Value::Map(Arc::new(row.columns().iter().enumerate().map(entry).collect::<Result<_, _>>()?)))
}

struct Cell(Value);

impl FromSql<'_> for Cell {
    fn from_sql(kind: &Type, raw: &[u8]) -> Result<Self, Box<dyn Error + Send + Sync>> {
        decoder(kind).ok_or("the type cannot be read")?(base(kind), raw).map(Self)
    }

    fn from_sql_null(_: &Type) -> Result<Self, Box<dyn Error + Send + Sync>> {
        Ok(Self(Value::Null))
    }

    fn accepts(kind: &Type) -> bool {
        decoder(kind).is_some()
    }
}

/// The decoder for the binary format of `kind`, or `None` if the type is not supported.
fn decoder(kind: &Type) -> Option<Decoder> {
    let text: Decoder = |_, raw| Ok(std::str::from_utf8(raw)?.into());
    Some(match *kind {
        Type::VOID => |_, _| Ok(Value::Null),
        Type::BOOL => |kind, raw| Ok(bool::from_sql(kind, raw)?.into()),
        Type::INT2 => |kind, raw| Ok(i32::from(i16::from_sql(kind, raw)?).into()),
        Type::INT4 => |kind, raw| Ok(i32::from_sql(kind, raw)?.into()),
        Type::INT8 => |kind, raw| Ok(i64::from_sql(kind, raw)?.into()),
        Type::OID => |kind, raw| Ok(i64::from(u32::from_sql(kind, raw)?).into()),
        // Convert through text, so that 0.1 stays 0.1.
        Type::FLOAT4 => |kind, raw| Ok(f32::from_sql(kind, raw)?.to_string().parse::<f64>()?.into()),
        Type::FLOAT8 => |kind, raw| Ok(f64::from_sql(kind, raw)?.into()),
        Type::NUMERIC => |_, raw| numeric(raw),
        Type::BYTEA => |_, raw| Ok(raw.to_vec().into()),
        Type::JSON | Type::XML | Type::CHAR => text,
        // The first byte is the format's version.
        Type::JSONB => |_, raw| Ok(std::str::from_utf8(raw.get(1..).unwrap_or_default())?.into()),
        Type::UUID => |_, raw| {
            let hex = format!("{:032x}", u128::from_be_bytes(raw.try_into()?));
            Ok([&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-").into())
        },
        Type::DATE => |kind, raw| match i32::from_sql(kind, raw)? {
            i32::MAX => Ok("infinity".into()),
            i32::MIN => Ok("-infinity".into()),
            days => {
                Ok(since_2000(SignedDuration::from_hours(i64::from(days) * 24))?.date().to_string().into())
            }
        },
        Type::TIME => |kind, raw| {
            Ok(since_2000(SignedDuration::from_micros(i64::from_sql(kind, raw)?))?.time().to_string().into())
        },
        Type::TIMESTAMP | Type::TIMESTAMPTZ => |kind, raw| match i64::from_sql(kind, raw)? {
            i64::MAX => Ok("infinity".into()),
            i64::MIN => Ok("-infinity".into()),
            micros => {
                let time = since_2000(SignedDuration::from_micros(micros))?;
                let fraction = if time.subsec_nanosecond() == 0 { ".0" } else { "" };
                Ok(format!("{} {}{fraction}", time.date(), time.time()).into())
            }
        },
        _ => match kind.kind() {
            Kind::Array(item) if decoder(item).is_some() => |kind, raw| {
                Ok(Vec::from_iter(Vec::<Cell>::from_sql(kind, raw)?.into_iter().map(|cell| cell.0)).into())
            },
            Kind::Domain(inner) => return decoder(inner),
            Kind::Enum(_) => text,
            _ if <&str>::accepts(kind) => |kind, raw| Ok(<&str>::from_sql(kind, raw)?.into()),
            _ => return None,
        },
    })
}

fn since_2000(time: SignedDuration) -> Result<DateTime, jiff::Error> {
    date(2000, 1, 1).at(0, 0, 0, 0).checked_add(time)
}

/// Decodes a `numeric`. Its format is a series of 16-bit words: the number of digits, the first digit's power
/// of 10,000, the sign, the number of decimal places, and then the digits in base 10,000.
fn numeric(raw: &[u8]) -> Decoded {
    let words = Vec::from_iter(raw.as_chunks().0.iter().map(|word| u16::from_be_bytes(*word)));
    let [_, power, sign, places, digits @ ..] = &words[..] else {
        return Err("the number is cut short".into());
    };
    let sign = match sign {
        0x0000 => "",
        0x4000 => "-",
        0xD000 => return Ok(f64::INFINITY.into()),
        0xF000 => return Ok(f64::NEG_INFINITY.into()),
        _ => return Ok(f64::NAN.into()),
    };
    let (first, places) = (i32::from(power.cast_signed()), usize::from(*places));
    let digit = |power: i32| {
        format!(
            "{:04}",
            usize::try_from(first - power).ok().and_then(|index| digits.get(index)).unwrap_or(&0)
        )
    };
    let whole = String::from_iter((0..=first).rev().map(digit));
    let whole = format!("{sign}{:0>1}", whole.trim_start_matches('0'));
    let fraction = String::from_iter((1..=places.div_ceil(4) as i32).map(|place| digit(-place)));
    let point = if places == 0 { "" } else { "." };
    Ok(Value::BigNumber(format!("{whole}{point}{}", &fraction[..places]).into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_domain_is_read_as_the_type_behind_it() {
        let domain = Type::new("numbers".into(), 20_000, Kind::Domain(Type::INT4_ARRAY), "public".into());
        // One dimension, no nulls, the type of `int`; one item, counted from 1; four bytes of it.
        let raw = [1, 0, 23, 1, 1, 4, 7].map(i32::to_be_bytes).concat();
        assert_eq!(Cell::from_sql(&domain, &raw).unwrap().0.to_string(), "[7]");
    }
}
