//! `sort`.

use std::cmp::Ordering;

use super::{COMMON, StepKind};
use crate::convert::class_name;
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;
use crate::{Exception, Value};

pub(super) static SORT: StepKind = StepKind::new(
    Shape::new(
        "sort",
        "Makes the body a sorted list. Its items must be all texts, all dates, all whole numbers or all doubles; nulls come first.",
        &[&[Field::new("expression", Kind::Expression, "The list. If absent, the body.")], COMMON],
    )
    .lacking("comparator comparatorRef"),
    |cx, _| {
        let list = if cx.has("expression") { Some(cx.expression("expression")?) } else { None };
        Some(Action::instant(move |exchange| {
            let list = list.as_ref().map_or_else(|| Ok(exchange.message.body.clone()), |it| it.evaluate(exchange))?;
            exchange.message.body = sorted(list)?.into();
            Ok(())
        }))
    },
);

fn sorted(list: Value) -> Result<Vec<Value>, Exception> {
    let mut items = match list {
        Value::Json(tree) => return sorted(Value::clone(&tree)),
        Value::List(items) => items.to_vec(),
        other => {
            let message = format!("`sort` needs a list, and got {}", class_name(&other));
            return Err(Exception::new("java.lang.NullPointerException", message));
        }
    };
    let mut present = items.iter().filter(|item| !item.is_null());
    if let Some(first) = present.next()
        && let Some(other) = present.find(|item| order(first, item).is_none())
    {
        let message = format!("cannot order {} and {}", class_name(first), class_name(other));
        return Err(Exception::new("java.lang.ClassCastException", message));
    }
    items.sort_by(|a, b| order(a, b).unwrap_or_else(|| b.is_null().cmp(&a.is_null())));
    Ok(items)
}

fn order(a: &Value, b: &Value) -> Option<Ordering> {
    match (a, b) {
        (Value::Text(a), Value::Text(b)) => Some(a.encode_utf16().cmp(b.encode_utf16())),
        (Value::Double(a), Value::Double(b)) => Some(a.total_cmp(b)),
        (Value::Bool(a), Value::Bool(b)) => Some(a.cmp(b)),
        (Value::Int(_) | Value::Long(_), Value::Int(_) | Value::Long(_))
        | (Value::Date(_), Value::Date(_)) => Some(a.to_integer().cmp(&b.to_integer())),
        _ => None,
    }
}
