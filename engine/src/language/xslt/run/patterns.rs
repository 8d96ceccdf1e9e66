//! Matches nodes against patterns, from the last step upwards.

use std::ops::Range;
use std::rc::Rc;

use super::functions::Scope;
use super::{Done, Run, Variable};
use crate::language::xpath::evaluate::{Context, Need};
use crate::language::xpath::node::{Axis, XPathNode};
use crate::language::xslt::compile::varies;
use crate::language::xslt::document::{Kind, Node};
use crate::language::xslt::stylesheet::{PathPattern, Step, Term};

/// About what an entry of a table in the run's memory takes.
pub(super) const ENTRY_BYTES: usize = 64;

impl<'a> Run<'a> {
    /// The template of the strongest rule that matches, among those with one of these precedences.
    #[inline(never)]
    pub(super) fn rule_for(
        &self,
        node: Node<'a>,
        mode: usize,
        precedences: Range<usize>,
    ) -> Done<Option<usize>> {
        let (mode, name) = (&self.sheet.modes[mode], node.local_name());
        let named = if name.is_empty() { None } else { mode.by_local_name.get(name) };
        self.limits.spend(1)?;
        for rule in named.unwrap_or(&mode.for_any_name).iter().map(|index| &mode.rules[*index]) {
            if precedences.contains(&rule.precedence)
                && self.matches(std::slice::from_ref(&rule.pattern), node, &[])?
            {
                return Ok(Some(rule.template));
            }
        }
        Ok(None)
    }

    pub(super) fn matches(
        &self,
        pattern: &'a [PathPattern],
        node: Node<'a>,
        locals: &[Variable<'a>],
    ) -> Done<bool> {
        let scope = Scope { run: self, current: node, locals };
        for PathPattern { start, steps } in pattern {
            if scope.reaches(start, steps, node)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl<'a> Scope<'a, '_> {
    pub(super) fn at(self, node: Node<'a>) -> Context<'a, Self> {
        Context { node: Some(node), position: 1, size: 1, host: self }
    }

    /// Whether `steps` lead from a node of `start` to `node`.
    fn reaches(self, start: &'a Term, steps: &'a [Step], node: Node<'a>) -> Done<bool> {
        let Some((step, earlier)) = steps.split_last() else {
            return Ok(match start {
                Term::Context => true,
                Term::Root => node.is(Kind::Root),
                call => contains(&self.at(node).nodes(call, Need::All)?, node),
            });
        };
        let is_on_axis = match step.axis {
            Axis::Attribute => node.is(Kind::Attribute),
            Axis::DescendantOrSelf => true,
            _ => node.is_content(),
        };
        if !is_on_axis || !step.tests(node) || !self.passes_predicates(step, node)? {
            return Ok(false);
        }
        self.run.limits.check_stack()?;
        let (skipped, tried) = match step.axis {
            Axis::DescendantOrSelf => (0, usize::MAX),
            Axis::Descendant => (1, usize::MAX),
            _ => (1, 1),
        };
        for ancestor in node.ancestors_or_self().skip(skipped).take(tried) {
            self.run.limits.spend(1)?;
            if self.reaches(start, earlier, ancestor)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A step that reads positions is evaluated once for all children of a parent.
    fn passes_predicates(self, step: &'a Step, node: Node<'a>) -> Done<bool> {
        let Some(parent) = node.parent().filter(|_| !step.ignores_positions()) else {
            return self.at(node).all_hold(&step.predicates, node);
        };
        let key = (std::ptr::from_ref(step).addr(), parent.id());
        if let Some(selected) = self.run.memory.borrow().selected.get(&key) {
            return Ok(contains(selected, node));
        }
        let selected = self.at(parent).step(&[parent], step, Need::All)?;
        if !step.predicates.iter().any(|predicate| predicate.term.uses(&varies)) {
            self.run.limits.keep(ENTRY_BYTES + size_of_val(&selected[..]))?;
            self.run.memory.borrow_mut().selected.insert(key, Rc::from(&selected[..]));
        }
        Ok(contains(&selected, node))
    }
}

fn contains(nodes: &[Node], node: Node) -> bool {
    nodes.binary_search_by_key(&node.id(), |it| it.id()).is_ok()
}
