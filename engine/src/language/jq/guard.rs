//! Limits on the iterations and the stack use of a jq program, which `jaq` does not have.
//!
//! A program can loop only through recursion or `range`. Both are rewritten to call `__tick`, which counts
//! iterations, checks the stack depth, and halts the run when either exceeds its limit.

use std::cell::Cell;

use jaq_core::box_iter::box_once;
use jaq_core::load::lex::StrPart;
use jaq_core::load::parse::{BinaryOp, Def, Pattern, Term};
use jaq_core::native::{self, Fun};
use jaq_core::path::Part;
use jaq_json::Val;

use super::limit::{Limit, MAX_STACK, MAX_TICKS};
use super::{Data, memory};
use crate::{Code, Problem};

/// How deep terms may nest. Each `|`, `,` or other operator in a chain counts as one level.
const MAX_DEPTH: usize = 200;

thread_local! {
    /// The tick count of this thread's current run, and the stack address at which the run began.
    static RUN: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

#[inline(never)]
fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

pub(super) fn begin() {
    RUN.set((0, stack_position()));
}

/// Runs `compile` on a thread with a large stack, because the parser recurses before the nesting depth can be
/// checked.
pub(super) fn with_deep_stack<T: Send>(
    compile: impl FnOnce() -> Result<T, Problem> + Send,
) -> Result<T, Problem> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(512 << 20).spawn_scoped(scope, compile);
        let result = thread.ok().and_then(|thread| thread.join().ok());
        result.unwrap_or_else(|| Err(Problem::new(Code::Limit, "the jq program could not be compiled")))
    })
}

/// Adds `__tick`, and renames the native `range` to `__range`, so that [`definitions`] can wrap it.
pub(super) fn natives(standard: impl Iterator<Item = Fun<Data>>) -> impl Iterator<Item = Fun<Data>> {
    let tick = native::run::<Data>(("__tick", native::v(0), |_| {
        let (ticks, start) = RUN.get();
        RUN.set((ticks + 1, start));
        box_once(if ticks >= MAX_TICKS {
            Err(Limit::Iterations.halt())
        } else if start.abs_diff(stack_position()) > MAX_STACK {
            Err(Limit::Stack.halt())
        } else {
            Ok(Val::Null)
        })
    }));
    standard
        .map(|(name, arity, run)| (if name == "range" { "__range" } else { name }, arity, run))
        .chain([tick])
}

pub(super) fn definitions() -> Vec<Def<&'static str>> {
    let text = "def range(from; to; by): __range(from; to; by) | __tick as $__tick | .;";
    jaq_core::load::parse(text, |parser| parser.defs()).unwrap_or_default()
}

/// Rewrites `definition` so that each function defined in it calls `__tick`, and each term charges the memory
/// budget for what it builds. Rejects a definition that nests too deep.
pub(super) fn instrument(definition: &mut Def<&str>) -> Result<(), Problem> {
    // The one standard function that calls itself directly.
    if definition.name == "flatten" {
        tick_first(&mut definition.body);
    }
    let mut pending = vec![(&mut definition.body, 0)];
    while let Some((term, depth)) = pending.pop() {
        if depth > MAX_DEPTH {
            return Err(Problem::new(
                Code::Limit,
                format!("the jq program nests deeper than the limit of {MAX_DEPTH}"),
            ));
        }
        if let Term::Def(definitions, _) = term {
            definitions.iter_mut().for_each(|inner| tick_first(&mut inner.body));
        }
        pending.extend(terms_in(term).into_iter().map(|inner| (inner, depth + 1)));
    }
    meter_all(&mut definition.body);
    Ok(())
}

/// Meters inner terms first, so that the terms which metering adds are not metered again.
fn meter_all(term: &mut Term<&str>) {
    for inner in terms_in(term) {
        meter_all(inner);
    }
    memory::meter(term);
}

/// Turns `body` into `__tick as $__tick | body`, which unlike a plain pipe also works as a path.
fn tick_first(body: &mut Term<&str>) {
    let bind = BinaryOp::Pipe(Some(Pattern::Var("$__tick")));
    *body = Term::BinOp(Box::new(Term::Call("__tick", Vec::new())), bind, Box::new(std::mem::take(body)));
}

fn terms_in<'t, 's>(term: &'t mut Term<&'s str>) -> Vec<&'t mut Term<&'s str>> {
    match term {
        Term::Id | Term::Recurse | Term::Num(_) | Term::Break(_) | Term::Var(_) | Term::Arr(None) => {
            Vec::new()
        }
        Term::Arr(Some(inner)) | Term::Neg(inner) | Term::Label(_, inner) => vec![inner],
        Term::Str(_, parts) => parts
            .iter_mut()
            .filter_map(|it| if let StrPart::Term(inner) = it { Some(inner) } else { None })
            .collect(),
        Term::Obj(entries) => {
            entries.iter_mut().flat_map(|(key, value)| [key].into_iter().chain(value)).collect()
        }
        Term::BinOp(left, BinaryOp::Pipe(Some(pattern)), right) => {
            [&mut **left, right].into_iter().chain(keys_in(pattern)).collect()
        }
        Term::BinOp(left, _, right) => vec![left, right],
        Term::Fold(_, source, pattern, steps) => {
            steps.iter_mut().chain([&mut **source]).chain(keys_in(pattern)).collect()
        }
        Term::TryCatch(body, handler) => [&mut **body].into_iter().chain(handler.as_deref_mut()).collect(),
        Term::IfThenElse(arms, otherwise) => arms
            .iter_mut()
            .flat_map(|(condition, then)| [condition, then])
            .chain(otherwise.as_deref_mut())
            .collect(),
        Term::Def(definitions, rest) => {
            definitions.iter_mut().map(|it| &mut it.body).chain([&mut **rest]).collect()
        }
        Term::Call(_, arguments) => arguments.iter_mut().collect(),
        Term::Path(start, path) => {
            let bounds = path.0.iter_mut().flat_map(|(part, _)| match part {
                Part::Index(index) => [Some(index), None],
                Part::Range(from, to) => [from.as_mut(), to.as_mut()],
            });
            bounds.flatten().chain([&mut **start]).collect()
        }
    }
}

fn keys_in<'t, 's>(pattern: &'t mut Pattern<&'s str>) -> Vec<&'t mut Term<&'s str>> {
    match pattern {
        Pattern::Var(_) => Vec::new(),
        Pattern::Arr(items) => items.iter_mut().flat_map(keys_in).collect(),
        Pattern::Obj(entries) => {
            entries.iter_mut().flat_map(|(key, inner)| [key].into_iter().chain(keys_in(inner))).collect()
        }
    }
}
