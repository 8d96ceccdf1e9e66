//! Evaluates a JSONPath. A path that can match at most once is called definite: it gives that value, and
//! fails if there is none. Any other path gives a list.

use std::cmp::Ordering;

use indexmap::IndexMap;

use super::Options;
use super::parse::{Condition, Function, Operand, Operator, Path, Segment};
use crate::convert::{exact_order, parse_double};
use crate::language::{Expression, VisitBudget, illegal_argument};
use crate::{Exception, Exchange, Text, Value};

const NOT_FOUND: &str = "com.jayway.jsonpath.PathNotFoundException";

pub(super) fn read(
    path: &Path,
    root: &Value,
    options: Options,
    exchange: &Exchange,
) -> Result<Value, Exception> {
    let search = Search { root, options, exchange, budget: &VisitBudget::default() };
    match search.read(path, root)? {
        Some(list) if !is_definite(path) => Ok(list),
        found if options.always_list && (found.is_some() || options.suppress) => {
            Ok(Vec::from_iter(found).into())
        }
        None if !options.suppress => Err(Exception::new(NOT_FOUND, "the JSONPath matches nothing")),
        found => Ok(found.into()),
    }
}

/// Whether the path's function gets all matches as one list, as it does after `$..`. Otherwise it is applied
/// to each match.
fn takes_all_matches(path: &Path) -> bool {
    path.function.is_some() && matches!(path.segments.first(), Some(Segment::Scan))
}

fn is_definite(path: &Path) -> bool {
    let matches_once = |(index, segment): (usize, &Segment)| match segment {
        Segment::Names(names) => names.len() == 1 || index + 1 == path.segments.len(),
        Segment::Indexes(indexes) => indexes.len() == 1,
        _ => false,
    };
    takes_all_matches(path) || path.segments.iter().enumerate().all(matches_once)
}

fn children(value: &Value) -> impl Iterator<Item = &Value> {
    let items = if let Value::List(items) = value { items.as_slice() } else { &[] };
    let entries = if let Value::Map(entries) = value { Some(entries.values()) } else { None };
    items.iter().chain(entries.into_iter().flatten())
}

#[derive(Clone, Copy)]
struct Search<'a> {
    root: &'a Value,
    options: Options,
    exchange: &'a Exchange,
    budget: &'a VisitBudget,
}

impl Search<'_> {
    fn read(&self, path: &Path, current: &Value) -> Result<Option<Value>, Exception> {
        let mut found = Vec::new();
        self.follow(
            &path.segments,
            if path.relative { current } else { self.root },
            !self.options.suppress,
            &mut found,
        )?;
        if let Some((function, arguments)) = &path.function {
            if takes_all_matches(path) {
                let counted = *function == Function::Length;
                found = vec![
                    if counted { found.iter().flat_map(children).cloned().collect() } else { found }.into(),
                ];
            }
            let arguments = self.operands(arguments, current)?;
            found =
                found.iter().map(|value| apply(*function, value, &arguments)).collect::<Result<_, _>>()?;
        }
        Ok(if is_definite(path) { found.pop() } else { Some(found.into()) })
    }

    /// Collects the matches of `segments` in `value`. `strict` means that the path has been definite so far,
    /// so a segment that does not match is an error.
    fn follow(
        &self,
        segments: &[Segment],
        value: &Value,
        strict: bool,
        found: &mut Vec<Value>,
    ) -> Result<(), Exception> {
        self.budget.spend(1)?;
        let Some((segment, rest)) = segments.split_first() else {
            found.push(value.clone());
            return Ok(());
        };
        let no_match = |kind, message: &dyn Fn() -> String| {
            if strict { Err(Exception::new(kind, message())) } else { Ok(()) }
        };
        match (segment, value) {
            (Segment::Names(names), Value::Map(entries)) => {
                let absent = (self.options.leaf_to_null && rest.is_empty()).then_some(&Value::Null);
                let mut merged = IndexMap::new();
                for name in names {
                    let name = self.name(name)?;
                    match (entries.get(&name).or(absent), names.len()) {
                        (Some(entry), 2..) if rest.is_empty() => _ = merged.insert(name, entry.clone()),
                        (Some(entry), count) => self.follow(rest, entry, strict && count == 1, found)?,
                        (None, 1) => no_match(NOT_FOUND, &|| {
                            format!("the JSON has no `{name}` where the path expects it")
                        })?,
                        (None, _) => {}
                    }
                }
                found.extend((names.len() > 1 && rest.is_empty()).then(|| merged.into()));
            }
            (Segment::Indexes(indexes), Value::List(items)) => {
                for index in indexes {
                    if let Some(item) = item(items, self.index(index)?) {
                        self.follow(rest, item, strict && indexes.len() == 1, found)?;
                    }
                }
            }
            (Segment::Slice(start, end), Value::List(items)) => {
                let length = items.len() as i64;
                let bound = |bound: &Option<Expression>| bound.as_ref().map(|it| self.index(it)).transpose();
                let from_end = |index: i64| if index < 0 { index + length } else { index }.max(0);
                // Jayway counts from the end only where the other bound is left out.
                let (start, end) = match (bound(start)?, bound(end)?) {
                    (Some(start), Some(end)) => (start.max(-length), end),
                    (start, end) => (start.map_or(0, from_end), end.map_or(length, from_end)),
                };
                for item in (start..end.min(length)).filter_map(|index| item(items, index)) {
                    self.follow(rest, item, false, found)?;
                }
            }
            (Segment::Wildcard, _) => {
                children(value).try_for_each(|child| self.follow(rest, child, false, found))?
            }
            (Segment::Filter(condition), Value::Map(_) | Value::List(_)) => {
                let candidates = if let Value::List(items) = value {
                    items.as_slice()
                } else {
                    std::slice::from_ref(value)
                };
                for candidate in candidates {
                    if self.is_satisfied(condition, candidate)? {
                        self.follow(rest, candidate, false, found)?;
                    }
                }
            }
            (Segment::Scan, Value::Map(_) | Value::List(_)) => {
                if self.scan_stops_at(rest, value)? {
                    self.follow(rest, value, false, found)?;
                }
                children(value).try_for_each(|child| self.follow(segments, child, false, found))?;
            }
            (Segment::Scan, _) => {}
            (Segment::Filter(_), _) => {
                no_match("com.jayway.jsonpath.InvalidPathException", &|| {
                    "a filter needs an array or an object".into()
                })?;
            }
            (Segment::Names(_), _) => {
                no_match(NOT_FOUND, &|| "the JSON has no object where the path expects one".into())?
            }
            _ => no_match(NOT_FOUND, &|| "the JSON has no array where the path expects one".into())?,
        }
        Ok(())
    }

    fn scan_stops_at(&self, rest: &[Segment], value: &Value) -> Result<bool, Exception> {
        match (rest, value) {
            ([Segment::Filter(condition), ..], _) => self.is_satisfied(condition, value),
            ([Segment::Names(names)], Value::Map(entries)) if !self.options.leaf_to_null => {
                names.iter().try_fold(true, |all, name| Ok(all && entries.contains_key(&self.name(name)?)))
            }
            _ => Ok(true),
        }
    }

    fn name(&self, name: &Expression) -> Result<Text, Exception> {
        Ok(name.evaluate_text(self.exchange)?.unwrap_or_default())
    }

    fn index(&self, index: &Expression) -> Result<i64, Exception> {
        index
            .evaluate(self.exchange)?
            .to_integer()
            .ok_or_else(|| illegal_argument("an index in the JSONPath is not a number"))
    }

    /// `None` for a path that matches nothing.
    fn operand(&self, operand: &Operand, current: &Value) -> Result<Option<Value>, Exception> {
        match operand {
            Operand::Value(value) => value.evaluate(self.exchange).map(Some),
            Operand::List(items) => Ok(Some(self.operands(items, current)?.into())),
            Operand::Path(path) => {
                Self { options: Options { suppress: true, ..self.options }, ..*self }.read(path, current)
            }
        }
    }

    fn operands(&self, operands: &[Operand], current: &Value) -> Result<Vec<Value>, Exception> {
        operands.iter().filter_map(|operand| self.operand(operand, current).transpose()).collect()
    }

    fn is_satisfied(&self, condition: &Condition, current: &Value) -> Result<bool, Exception> {
        Ok(match condition {
            Condition::Any(parts) => parts
                .iter()
                .try_fold(false, |any, it| Ok::<_, Exception>(any || self.is_satisfied(it, current)?))?,
            Condition::All(parts) => parts
                .iter()
                .try_fold(true, |all, it| Ok::<_, Exception>(all && self.is_satisfied(it, current)?))?,
            Condition::Not(inner) => !self.is_satisfied(inner, current)?,
            Condition::Exists(path) => {
                let options = Options { suppress: true, ..Options::default() };
                Self { options, ..*self }.read(path, current)?.is_some()
            }
            Condition::Matches(operand, regex) => match self.operand(operand, current)?.unwrap_or_default() {
                Value::List(items) => items
                    .iter()
                    .try_fold(false, |any, it| Ok::<_, Exception>(any || regex.matches(&it.to_string())?))?,
                Value::Map(_) => false,
                single => regex.matches(&single.to_text().unwrap_or_default())?,
            },
            Condition::Compare(left, operator, right) => {
                match (self.operand(left, current)?, self.operand(right, current)?) {
                    (Some(left), Some(right)) => {
                        let items = |it: &Value| if let Value::List(items) = it { items.len() } else { 1 };
                        self.budget.spend(items(&left).saturating_mul(items(&right)))?;
                        compare(&left, *operator, &right)
                    }
                    _ => matches!(operator, Operator::Unequal | Operator::NotSame | Operator::NotIn),
                }
            }
        })
    }
}

fn item(items: &[Value], index: i64) -> Option<&Value> {
    items.get(usize::try_from(if index < 0 { index + items.len() as i64 } else { index }).ok()?)
}

fn number(value: &Value) -> Option<f64> {
    match value {
        Value::Int(_) | Value::Long(_) => value.to_integer().map(|whole| whole as f64),
        Value::Double(number) => Some(*number),
        Value::BigNumber(digits) => parse_double(digits),
        _ => None,
    }
}

fn size(value: &Value) -> Option<usize> {
    match value {
        Value::Text(text) => Some(text.encode_utf16().count()),
        Value::List(items) => Some(items.len()),
        Value::Map(entries) => Some(entries.len()),
        _ => None,
    }
}

/// Compares two numbers or two texts. Values of other or mixed types have no order.
fn order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Text(a), Value::Text(b)) => Some(a.cmp(b)),
        (Value::Text(_), _) | (_, Value::Text(_)) => None,
        _ => exact_order(left, right).or_else(|| number(left)?.partial_cmp(&number(right)?)),
    }
}

fn same(left: &Value, right: &Value) -> bool {
    order(left, right).map_or_else(|| left == right, Ordering::is_eq)
}

/// Loose equality, in which a number also equals text that parses as that number.
fn equal(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Text(text), other) | (other, Value::Text(text)) if number(other).is_some() => {
            crate::language::simple::literal(text).is_some_and(|parsed| same(&parsed, other))
        }
        _ => same(left, right),
    }
}

fn compare(left: &Value, operator: Operator, right: &Value) -> bool {
    let has = |list: &Value, wanted: &Value| matches!(list, Value::List(items) if items.iter().any(|it| equal(it, wanted)));
    let both_lists = matches!((left, right), (Value::List(_), Value::List(_)));
    match operator {
        Operator::Equal | Operator::Unequal => equal(left, right) == (operator == Operator::Equal),
        Operator::Same | Operator::NotSame => same(left, right) == (operator == Operator::Same),
        Operator::Less => order(left, right).is_some_and(Ordering::is_lt),
        Operator::AtMost => order(left, right).is_some_and(Ordering::is_le),
        Operator::Greater => order(left, right).is_some_and(Ordering::is_gt),
        Operator::AtLeast => order(left, right).is_some_and(Ordering::is_ge),
        Operator::In | Operator::NotIn => has(right, left) == (operator == Operator::In),
        Operator::Contains => match (left, right) {
            (Value::Text(whole), Value::Text(part)) => whole.contains(part.as_str()),
            _ => has(left, right),
        },
        Operator::Size => {
            !matches!(left, Value::Map(_))
                && size(left).is_some_and(|size| number(right) == Some(size as f64))
        }
        Operator::Empty => size(left).is_some_and(|size| *right == Value::Bool(size == 0)),
        Operator::SubsetOf => both_lists && children(left).all(|item| has(right, item)),
        Operator::AnyOf => both_lists && children(left).any(|item| has(right, item)),
        Operator::NoneOf => both_lists && !children(left).any(|item| has(right, item)),
    }
}

fn apply(function: Function, value: &Value, arguments: &[Value]) -> Result<Value, Exception> {
    let failure = |message| Exception::new("com.jayway.jsonpath.JsonPathException", message);
    let own = if let Value::List(items) = value { items.as_slice() } else { &[] };
    let given = arguments
        .iter()
        .flat_map(|it| if let Value::List(items) = it { items.as_slice() } else { std::slice::from_ref(it) });
    let pick = |index: Option<i64>| {
        index.and_then(|index| item(own, index)).cloned().ok_or_else(|| failure("there is no such item"))
    };
    let all = own.iter().chain(given);
    Ok(match (function, value) {
        (Function::Length, Value::List(_) | Value::Map(_)) => {
            size(value).map(|it| Value::integer(it as i64)).into()
        }
        (Function::Keys, Value::Map(entries)) => {
            Vec::from_iter(entries.keys().cloned().map(Value::Text)).into()
        }
        (Function::Length | Function::Keys, _) => Value::Null,
        (Function::First, _) => pick(Some(0))?,
        (Function::Last, _) => pick(Some(-1))?,
        (Function::Index, _) => pick(arguments.first().and_then(Value::to_integer))?,
        (Function::Append, Value::List(_)) => [own, arguments].concat().into(),
        (Function::Append, _) => value.clone(),
        (Function::Concat, _) => Vec::from_iter(all.filter_map(Value::to_text)).concat().into(),
        _ => {
            let numbers = Vec::from_iter(all.filter_map(number));
            let (count, numbers) = (numbers.len() as f64, numbers.iter().copied());
            let sum: f64 = numbers.clone().sum();
            Value::Double(match function {
                _ if count == 0.0 => return Err(failure("there are no numbers to compute with")),
                Function::Min => numbers.fold(f64::INFINITY, f64::min),
                Function::Max => numbers.fold(f64::NEG_INFINITY, f64::max),
                Function::Average => sum / count,
                Function::Deviation => {
                    (numbers.map(|it| it * it).sum::<f64>() / count - sum * sum / count / count).sqrt()
                }
                _ => sum,
            })
        }
    })
}
