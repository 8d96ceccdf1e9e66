//! A memory limit for jq programs, which `jaq` does not have. A program is rewritten so that every value it
//! puts into an array, an object or a string passes through `__spend`. That function measures the value, and
//! halts the run when the budget is used up.
//!
//! A value is charged each time it is used, even if `jaq` shares it. `[., .]` in a loop takes almost no
//! memory until the result is serialized, and then takes exponentially much.

use std::cell::Cell;
use std::mem::take;

use jaq_core::box_iter::box_once;
use jaq_core::load::lex::StrPart;
use jaq_core::load::parse::{BinaryOp, Pattern, Term};
use jaq_core::native::{self, Fun};
use jaq_core::ops::Math;
use jaq_core::{Exn, ValX};
use jaq_json::{Num, Val};

use super::Data;
use super::limit::{INPUT_SIZE_FACTOR, Limit, MAX_VALUE_DEPTH};
use crate::language::MAX_TEXT;

/// The bytes charged for each value, in addition to its text and its members.
const VALUE_BYTES: usize = 32;

thread_local! {
    /// The bytes that this thread's run may still build.
    static BUDGET: Cell<usize> = const { Cell::new(0) };
}

pub(super) fn begin(input: &Val) -> Result<(), Limit> {
    BUDGET.set(usize::MAX);
    spend_on(input, 0)?;
    let input_bytes = usize::MAX - BUDGET.get();
    BUDGET.set(input_bytes.saturating_mul(INPUT_SIZE_FACTOR).saturating_add(MAX_TEXT));
    Ok(())
}

fn spend(bytes: usize) -> Result<(), Limit> {
    BUDGET.set(BUDGET.get().checked_sub(bytes).ok_or(Limit::Memory)?);
    Ok(())
}

pub(super) fn spend_on(value: &Val, depth: usize) -> Result<(), Limit> {
    if depth > MAX_VALUE_DEPTH {
        return Err(Limit::Nesting);
    }
    spend(VALUE_BYTES + own_bytes(value))?;
    match value {
        Val::Arr(items) => items.iter().try_for_each(|item| spend_on(item, depth + 1)),
        Val::Obj(entries) => entries
            .iter()
            .try_for_each(|(key, item)| spend_on(key, depth + 1).and_then(|()| spend_on(item, depth + 1))),
        _ => Ok(()),
    }
}

fn own_bytes(value: &Val) -> usize {
    match value {
        Val::TStr(bytes) | Val::BStr(bytes) => bytes.len(),
        Val::Num(Num::BigInt(number)) => (number.bits() / 8) as usize,
        _ => 0,
    }
}

/// Charges for a multiplication before it runs, since a single product can exceed all memory.
fn spend_on_product(left: &Val, right: &Val) -> Result<(), Limit> {
    match (left, right) {
        (text @ (Val::TStr(_) | Val::BStr(_)), Val::Num(count))
        | (Val::Num(count), text @ (Val::TStr(_) | Val::BStr(_))) => {
            let times = count.as_isize().map_or(usize::MAX, |times| times.max(0).unsigned_abs());
            // `jaq` itself rejects a fractional count.
            let is_whole = matches!(count, Num::Int(_) | Num::BigInt(_));
            spend(if is_whole { own_bytes(text).saturating_mul(times) } else { 0 })
        }
        // Charge for the work rather than the result's size. Otherwise repeated squaring would run for hours.
        (Val::Num(_), Val::Num(_)) => spend((own_bytes(left) + 1).saturating_mul(own_bytes(right) + 1)),
        _ => spend_on(right, 0),
    }
}

/// Checks the nesting depth of JSON text before the recursive parser of `fromjson` reads it.
fn check_brackets(text: &Val) -> Result<(), Limit> {
    let (Val::TStr(bytes) | Val::BStr(bytes)) = text else { return Ok(()) };
    let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
    for byte in bytes.iter().copied() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => is_escaped = byte == b'\\',
            b'[' | b'{' if depth == MAX_VALUE_DEPTH => return Err(Limit::Nesting),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn product<'a>(left: Val, right: Val) -> ValX<'a, Val> {
    spend_on_product(&left, &right).map_err(Limit::halt)?;
    (left * right).map_err(Exn::from)
}

pub(super) fn natives() -> [Fun<Data>; 3] {
    [
        native::run::<Data>(("__spend", native::v(0), |(_, value)| {
            box_once(spend_on(&value, 0).map(|()| value).map_err(Limit::halt))
        })),
        native::run::<Data>(("__shallow", native::v(0), |(_, text)| {
            box_once(check_brackets(&text).map(|()| text).map_err(Limit::halt))
        })),
        native::run::<Data>(("__times", native::v(2), |(mut context, input)| {
            // Release the input first, so that an object with no other reference is merged in place.
            drop(input);
            let right = context.pop_var();
            box_once(product(context.pop_var(), right))
        })),
    ]
}

/// Rewrites `term` to charge the budget for what it builds. Its inner terms are left unchanged.
pub(super) fn meter(term: &mut Term<&str>) {
    match term {
        Term::Arr(Some(items)) => charge_for(items),
        Term::Obj(entries) if !entries.is_empty() => charge_for(term),
        Term::Str(_, parts) => {
            for part in parts {
                if let StrPart::Term(inner) = part {
                    charge_for(inner);
                }
            }
        }
        // The left side was charged when it was built, and `jaq` extends it in place.
        Term::BinOp(_, BinaryOp::Math(Math::Add) | BinaryOp::Assign | BinaryOp::UpdateAlt, right) => {
            charge_for(right)
        }
        Term::BinOp(left, BinaryOp::Math(Math::Mul), right) => {
            *term = Term::Call("__times", vec![take(&mut **left), take(&mut **right)]);
        }
        // Rewrite `path += right` as `right as $x | path |= . + $x`, which is charged once for each place
        // that it changes.
        Term::BinOp(path, BinaryOp::UpdateMath(operator @ (Math::Add | Math::Mul)), right) => {
            let mut change = binary(Term::Id, BinaryOp::Math(*operator), Term::Var("$__operand"));
            meter(&mut change);
            let update = binary(take(&mut **path), BinaryOp::Update, change);
            *term = binary(take(&mut **right), BinaryOp::Pipe(Some(Pattern::Var("$__operand"))), update);
        }
        Term::Call("tojson", _) => *term = binary(call("__spend"), BinaryOp::Pipe(None), take(term)),
        Term::Call("fromjson", _) => *term = binary(call("__shallow"), BinaryOp::Pipe(None), take(term)),
        _ => {}
    }
}

fn charge_for(term: &mut Term<&str>) {
    *term = binary(take(term), BinaryOp::Pipe(None), call("__spend"));
}

fn call(name: &str) -> Term<&str> {
    Term::Call(name, Vec::new())
}

fn binary<'s>(left: Term<&'s str>, operator: BinaryOp<&'s str>, right: Term<&'s str>) -> Term<&'s str> {
    Term::BinOp(Box::new(left), operator, Box::new(right))
}
