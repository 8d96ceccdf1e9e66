//! Velocity's operators, and the properties and methods of values.

use std::cmp::Ordering;
use std::sync::Arc;

use sarban_engine::language::JavaMethod;
use sarban_engine::{Exception, Value};

use super::run::Run;
use super::syntax::{Change, Operator};
use crate::template::MAX_NESTING;
use crate::template::budget::{Budget, over_limit};
use crate::template::variables::plain;

/// The Java methods whose names begin with `get` or `is`.
pub(super) const GETTERS: [&str; 12] = [
    "empty",
    "blank",
    "key",
    "value",
    "message",
    "localizedMessage",
    "cause",
    "time",
    "class",
    "name",
    "simpleName",
    "bytes",
];
/// The methods of an exchange and a message that read an entry of one of their maps.
pub(super) const LOOKUPS: [(&str, &str); 3] =
    [("getProperty", "properties"), ("getHeader", "headers"), ("getVariable", "variables")];
/// The methods whose time does not grow with their list or map.
const QUICK_METHODS: [&str; 6] = ["size", "empty", "get", "getOrDefault", "containsKey", "class"];
/// What a list or a map keeps counts as one step for so many bytes, which bounds the memory.
const KEPT_BYTES_PER_STEP: usize = 16;

#[derive(Clone, Copy)]
enum Number {
    Whole(i64),
    Decimal(f64),
}

impl Number {
    fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Int(_) | Value::Long(_) => value.to_integer().map(Self::Whole),
            Value::Double(number) => Some(Self::Decimal(*number)),
            Value::Text(text) | Value::BigNumber(text) => {
                text.parse().ok().map(Self::Whole).or_else(|| {
                    text.parse().ok().filter(|number: &f64| number.is_finite()).map(Self::Decimal)
                })
            }
            _ => None,
        }
    }

    fn decimal(self) -> f64 {
        match self {
            Self::Whole(number) => number as f64,
            Self::Decimal(number) => number,
        }
    }
}

pub(super) fn is_true(value: &Value) -> bool {
    match value {
        Value::Null => false,
        Value::Bool(flag) => *flag,
        Value::Text(text) => !text.is_empty(),
        Value::List(items) => !items.is_empty(),
        Value::Map(entries) => !entries.is_empty(),
        other => Number::of(other).is_none_or(|number| number.decimal() != 0.0),
    }
}

/// Pays for going through all of `value`, or for keeping it. It fails if the value nests too deep.
pub(super) fn weigh(value: &Value, budget: &mut Budget, depth: usize) -> Result<(), Exception> {
    if depth > 2 * MAX_NESTING {
        return Err(over_limit(format_args!("{} levels in a value", 2 * MAX_NESTING)));
    }
    budget.spend(1)?;
    match value {
        Value::Text(text) => budget.spend(text.len() / KEPT_BYTES_PER_STEP),
        Value::List(items) => items.iter().try_for_each(|item| weigh(item, budget, depth + 1)),
        Value::Map(entries) => entries.values().try_for_each(|item| weigh(item, budget, depth + 1)),
        Value::Entry(entry) => weigh(&entry.1, budget, depth + 1),
        _ => Ok(()),
    }
}

fn invocation_failure(cause: Exception) -> Exception {
    Exception::new("org.apache.velocity.exception.MethodInvocationException", cause.to_string())
        .caused_by(cause)
}

/// The position that `index` names in a list of `length` items. A negative one counts from the end.
fn position(index: &Value, length: usize) -> Result<Option<usize>, Exception> {
    let Some(index) = index.to_integer() else { return Ok(None) };
    let found =
        usize::try_from(if index < 0 { index + length as i64 } else { index }).ok().filter(|it| *it < length);
    found.map(Some).ok_or_else(|| {
        let message = format!("Index {index} out of bounds for length {length}");
        let cause = Exception::new("java.lang.IndexOutOfBoundsException", message.as_str());
        Exception::new("org.apache.velocity.exception.VelocityException", message).caused_by(cause)
    })
}

impl Run<'_> {
    pub fn text(&mut self, value: &Value) -> Result<String, Exception> {
        let mut text = String::new();
        self.budget.write(&mut text, value).map(|()| text)
    }

    /// Any operator but `&&` and `||`. What cannot be computed is null.
    pub fn apply(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value, Exception> {
        let is_text = [left, right].map(|it| matches!(it, Value::Text(_)));
        for side in [left, right] {
            if let Value::Text(text) = side {
                self.budget.spend_on_text(text.len())?;
            }
        }
        if operator == Operator::Add && is_text.contains(&true) {
            let mut joined = self.text(left)?;
            return self.budget.write(&mut joined, right).map(|()| joined.into());
        }
        let numbers = Number::of(left).zip(Number::of(right));
        let order = match numbers.filter(|_| is_text.contains(&false)) {
            Some((Number::Whole(left), Number::Whole(right))) => Some(left.cmp(&right)),
            Some((left, right)) => left.decimal().partial_cmp(&right.decimal()),
            None => None,
        };
        Ok(match operator {
            Operator::Equal | Operator::NotEqual => {
                let is_equal = match order {
                    Some(order) => order.is_eq(),
                    None if left.is_null() || right.is_null() => left == right,
                    None => self.text(left)? == self.text(right)? || left == right,
                };
                (is_equal == (operator == Operator::Equal)).into()
            }
            Operator::Less => order.is_some_and(Ordering::is_lt).into(),
            Operator::LessOrEqual => order.is_some_and(Ordering::is_le).into(),
            Operator::Greater => order.is_some_and(Ordering::is_gt).into(),
            Operator::GreaterOrEqual => order.is_some_and(Ordering::is_ge).into(),
            // In arithmetic, text counts as a decimal number.
            _ if is_text.contains(&true) => {
                let decimals =
                    numbers.map(|(left, right)| [left, right].map(|it| Number::Decimal(it.decimal())));
                decimals.map(|[left, right]| calculate(operator, left, right)).transpose()?.into()
            }
            _ => numbers.map(|(left, right)| calculate(operator, left, right)).transpose()?.into(),
        })
    }

    pub fn property(&mut self, value: &Value, name: &str) -> Result<Value, Exception> {
        match value {
            Value::Map(map) => Ok(self.variables.field(map, name, self.budget)?.map(plain).into()),
            Value::Exception(exception) if exception.detail(name).is_some() => {
                Ok(exception.detail(name).cloned().into())
            }
            _ => JavaMethod::find(name, 0)
                .map_or(Ok(Value::Null), |java| self.method(value, name, Some(java), &[])),
        }
    }

    pub fn index(&mut self, value: &Value, index: &Value) -> Result<Value, Exception> {
        match value {
            Value::List(items) => Ok(position(index, items.len())?.map(|it| plain(&items[it])).into()),
            Value::Map(map) => self.text(index).map(|key| self.variables.entry(map, &key).map(plain).into()),
            _ => Ok(Value::Null),
        }
    }

    pub fn method(
        &mut self,
        value: &Value,
        name: &str,
        java: Option<JavaMethod>,
        arguments: &[Value],
    ) -> Result<Value, Exception> {
        if let (Value::Map(map), [key]) = (value, arguments) {
            if let Some((_, inner)) = LOOKUPS.iter().find(|(method, _)| *method == name) {
                return self.property(value, inner).and_then(|inner| self.index(&inner, key));
            } else if ["get", "containsKey"].contains(&name) {
                let key = self.text(key)?;
                let entry = self.variables.entry(map, &key);
                return Ok(if name == "get" { entry.map(plain).into() } else { entry.is_some().into() });
            }
        }
        match value {
            Value::Text(text) => self.budget.spend_on_text(result_bound(text, name, arguments))?,
            _ if QUICK_METHODS.contains(&name) => {}
            _ => weigh(value, self.budget, 0)?,
        }
        arguments.iter().try_for_each(|argument| weigh(argument, self.budget, 0))?;
        let called = java.map(|method| method.call(value, arguments, self.exchange)).transpose();
        match (called.map_err(invocation_failure)?.flatten(), value) {
            (Some(Value::Text(text)), _) => self.budget.spend_on_text(text.len()).map(|()| text.into()),
            (Some(Value::List(items)), Value::Text(_)) => {
                self.budget.spend(items.len()).map(|()| Value::List(items))
            }
            (Some(result), _) => Ok(result),
            (None, Value::Map(_) | Value::Exception(_)) if arguments.is_empty() && java.is_none() => {
                self.property(value, name)
            }
            (None, Value::Map(_)) if GETTERS.contains(&name) => self.property(value, name),
            (None, _) => Ok(Value::Null),
        }
    }

    /// Changes the list or the map in `variable`, and returns what Java's method does.
    pub fn change(
        &mut self,
        variable: &str,
        change: Change,
        arguments: &[Value],
    ) -> Result<Value, Exception> {
        arguments.iter().try_for_each(|argument| weigh(argument, self.budget, 1))?;
        let (Some(first), Some(last)) = (arguments.first(), arguments.last().cloned()) else {
            return Ok(Value::Null);
        };
        let key =
            if matches!(change, Change::Put | Change::Remove) { self.text(first)? } else { String::new() };
        if variable == "headers" {
            let earlier = self.headers.get(&key).map(plain);
            match (change, &last) {
                (Change::Put, _) => self.headers.set(key, last),
                (Change::Remove, _) => _ = self.headers.remove(&key),
                (Change::AddAll, Value::Map(all)) => {
                    all.iter().for_each(|(name, it)| self.headers.set(name.clone(), it.clone()))
                }
                _ => {}
            }
            self.budget.spend(self.headers.iter().len())?;
            self.variables.set_headers(&self.headers);
            return Ok(earlier.into());
        }
        // A value that is shared is copied first, and a removal moves the items behind it.
        let moves =
            |is_shared: bool, length| if is_shared || matches!(change, Change::Remove) { length } else { 0 };
        Ok(match self.variables.all.get_mut(variable) {
            Some(Value::List(items)) => {
                self.budget.spend(moves(Arc::strong_count(items) > 1, items.len()))?;
                change_list(Arc::make_mut(items), change, first, last)?
            }
            Some(Value::Map(entries)) => {
                self.budget.spend(moves(Arc::strong_count(entries) > 1, entries.len()))?;
                match (change, last) {
                    (Change::Put, value) => Arc::make_mut(entries).insert(key.into(), value).into(),
                    (Change::Remove, _) => Arc::make_mut(entries).shift_remove(key.as_str()).into(),
                    (Change::AddAll, Value::Map(all)) => {
                        Arc::make_mut(entries).extend(Arc::unwrap_or_clone(all));
                        "".into()
                    }
                    _ => Value::Null,
                }
            }
            _ => Value::Null,
        })
    }
}

/// About how many bytes a method of `text` reads or makes, so that a huge result is refused before it is made.
fn result_bound(text: &str, name: &str, arguments: &[Value]) -> usize {
    match (name, arguments) {
        ("repeat", [times]) => text.len().saturating_mul(times.to_integer().unwrap_or(0).max(1) as usize),
        ("replace", [Value::Text(from), Value::Text(to)]) => {
            text.len().saturating_add(text.matches(from.as_str()).count().saturating_mul(to.len()))
        }
        // A search with a regular expression is slow, and a split makes a value of each part.
        ("replaceAll" | "replaceFirst" | "matches" | "split", _) => {
            text.len().saturating_mul(16).saturating_add(16 << 10)
        }
        _ => text.len(),
    }
}

fn change_list(
    items: &mut Vec<Value>,
    change: Change,
    first: &Value,
    last: Value,
) -> Result<Value, Exception> {
    Ok(match (change, last) {
        (Change::Add, item) => {
            items.push(item);
            true.into()
        }
        (Change::AddAll, Value::List(all)) => {
            items.extend(all.iter().cloned());
            (!all.is_empty()).into()
        }
        (Change::Put, item) => {
            position(first, items.len())?.map(|it| std::mem::replace(&mut items[it], item)).into()
        }
        (Change::Remove, Value::Int(_)) => position(first, items.len())?.map(|it| items.remove(it)).into(),
        (Change::Remove, item) => {
            items.iter().position(|it| *it == item).map(|it| items.remove(it)).is_some().into()
        }
        (Change::AddAll, _) => Value::Null,
    })
}

fn calculate(operator: Operator, left: Number, right: Number) -> Result<Value, Exception> {
    if matches!(operator, Operator::Divide | Operator::Remainder) && right.decimal() == 0.0 {
        return Ok(Value::Null);
    }
    if let (Number::Whole(left), Number::Whole(right)) = (left, right) {
        let result = match operator {
            Operator::Add => left.checked_add(right),
            Operator::Subtract => left.checked_sub(right),
            Operator::Multiply => left.checked_mul(right),
            Operator::Divide => left.checked_div(right),
            _ => left.checked_rem(right),
        };
        return result
            .map(Value::integer)
            .ok_or_else(|| Exception::new("java.lang.ArithmeticException", "long overflow"));
    }
    let (left, right) = (left.decimal(), right.decimal());
    Ok(Value::Double(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => left / right,
        _ => left % right,
    }))
}
