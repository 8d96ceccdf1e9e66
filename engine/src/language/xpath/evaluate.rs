//! The value of a term.

use super::node::{Axis, XPathNode};
use super::term::{Operator, Predicate, Reads, Step, Term, Test};
use super::value::{Chars, NodeSet, Nodes, XPathValue, put_in_order};
use crate::Exception;

/// Reading this many bytes of text counts as one visit to a node.
pub(in crate::language) const BYTES_PER_VISIT: usize = 64;

/// What an XPath runs in: it supplies variables and further functions, and sets the limits.
pub(in crate::language) trait Host<'a>: Copy {
    type Node: XPathNode<'a>;
    type Extension: 'a;

    /// The value of a [`Term::Variable`] or a [`Term::Extension`].
    fn extension(
        context: &Context<'a, Self>,
        extension: &'a Self::Extension,
        arguments: &'a [Term<Self::Extension>],
    ) -> Evaluated<'a, Self>;
    /// Is called with a value that is no node set, where one is needed.
    fn as_nodes(&self, value: XPathValue<'a, Self::Node>) -> Result<NodeSet<Self::Node>, Exception>;
    /// What `/` selects from `node`.
    fn root(&self, node: Self::Node) -> Self::Node {
        node.root()
    }
    /// Counts visits to nodes, and fails if the work is over the limit.
    fn spend(&self, visits: usize) -> Result<(), Exception>;
    /// Fails if there is no room for a value of this size.
    fn make_room(&self, bytes: usize) -> Result<(), Exception>;
}

pub(in crate::language) type Evaluated<'a, H> = Result<XPathValue<'a, <H as Host<'a>>::Node>, Exception>;

#[derive(Clone, Copy)]
pub(in crate::language) struct Context<'a, H: Host<'a>> {
    /// If there is no document, every path selects nothing.
    pub node: Option<H::Node>,
    pub position: usize,
    pub size: usize,
    pub host: H,
}

/// How much of a node set its user reads. A path may leave out the rest.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::language) enum Need {
    All,
    First,
    Any,
}

impl<'a, H: Host<'a>> Context<'a, H> {
    pub fn value(&self, term: &'a Term<H::Extension>) -> Evaluated<'a, H> {
        self.part(term, Need::All)
    }

    pub fn nodes(&self, term: &'a Term<H::Extension>, need: Need) -> Result<NodeSet<H::Node>, Exception> {
        self.as_nodes(self.part(term, need)?)
    }

    pub fn as_nodes(&self, value: XPathValue<'a, H::Node>) -> Result<NodeSet<H::Node>, Exception> {
        match value {
            XPathValue::Nodes(nodes) => Ok(nodes),
            other => self.host.as_nodes(other),
        }
    }

    pub fn text(&self, term: &'a Term<H::Extension>) -> Result<Chars<'a>, Exception> {
        let text = self.part(term, Need::First)?.into_text();
        self.host.spend(text.len() / BYTES_PER_VISIT).map(|()| text)
    }

    pub fn number(&self, term: &'a Term<H::Extension>) -> Result<f64, Exception> {
        self.as_number(self.part(term, Need::First)?)
    }

    fn as_number(&self, value: XPathValue<'a, H::Node>) -> Result<f64, Exception> {
        if matches!(value, XPathValue::Number(_) | XPathValue::Boolean(_)) {
            return Ok(value.number());
        }
        let text = value.text();
        self.host.spend(text.len() / BYTES_PER_VISIT).map(|()| H::Node::number(&text))
    }

    pub fn boolean(&self, term: &'a Term<H::Extension>) -> Result<bool, Exception> {
        Ok(self.part(term, Need::Any)?.boolean())
    }

    fn part(&self, term: &'a Term<H::Extension>, need: Need) -> Evaluated<'a, H> {
        Ok(match term {
            Term::Text(text) => XPathValue::Text(Chars::Borrowed(text)),
            Term::Number(number) => XPathValue::Number(*number),
            Term::Variable(variable) => return H::extension(self, variable, &[]),
            Term::Extension(function, arguments) => return H::extension(self, function, arguments),
            Term::Chain(first, others) => return self.chain(first, others),
            Term::Negated(term) => XPathValue::Number(-self.number(term)?),
            Term::Call(function, arguments) => return self.call(*function, arguments),
            Term::Root => XPathValue::Nodes(NodeSet::of(self.node.map(|node| self.host.root(node)))),
            Term::Context => XPathValue::Nodes(NodeSet::of(self.node)),
            Term::Path(start, predicates, steps) => {
                XPathValue::Nodes(self.path(start, predicates, steps, need)?)
            }
        })
    }

    fn chain(
        &self,
        first: &'a Term<H::Extension>,
        others: &'a [(Operator, Term<H::Extension>)],
    ) -> Evaluated<'a, H> {
        let is_logical = matches!(others.first(), Some((Operator::Or | Operator::And, _)));
        let mut left = self.part(first, if is_logical { Need::Any } else { Need::All })?;
        for (operator, right) in others {
            left = match operator {
                Operator::Or => XPathValue::Boolean(left.boolean() || self.boolean(right)?),
                Operator::And => XPathValue::Boolean(left.boolean() && self.boolean(right)?),
                Operator::Plus => XPathValue::Number(self.as_number(left)? + self.number(right)?),
                Operator::Minus => XPathValue::Number(self.as_number(left)? - self.number(right)?),
                Operator::Times => XPathValue::Number(self.as_number(left)? * self.number(right)?),
                Operator::Divide => XPathValue::Number(self.as_number(left)? / self.number(right)?),
                Operator::Modulo => XPathValue::Number(self.as_number(left)? % self.number(right)?),
                Operator::Union => {
                    XPathValue::Nodes(self.union(self.as_nodes(left)?, self.nodes(right, Need::All)?)?)
                }
                _ => XPathValue::Boolean(self.compare(&left, *operator, &self.value(right)?)?),
            };
        }
        Ok(left)
    }

    fn union(&self, left: NodeSet<H::Node>, right: NodeSet<H::Node>) -> Result<NodeSet<H::Node>, Exception> {
        if left.is_empty() || right.is_empty() {
            return Ok(if left.is_empty() { right } else { left });
        }
        self.host.spend(left.len() + right.len())?;
        let mut both = Nodes::with_capacity(left.len() + right.len());
        both.extend_from_slice(&left);
        both.extend_from_slice(&right);
        put_in_order(&mut both);
        Ok(NodeSet::Owned(both))
    }

    fn path(
        &self,
        start: &'a Term<H::Extension>,
        predicates: &'a [Predicate<H::Extension>],
        steps: &'a [Step<H::Extension>],
        need: Need,
    ) -> Result<NodeSet<H::Node>, Exception> {
        let mut nodes = match start {
            Term::Context => NodeSet::of(self.node),
            _ => self.nodes(start, Need::All)?,
        };
        for predicate in predicates {
            nodes = NodeSet::Owned(self.filtered(&nodes, predicate)?);
        }
        for (number, step) in (1..).zip(steps) {
            nodes = NodeSet::Owned(self.step(
                &nodes,
                step,
                if number == steps.len() { need } else { Need::All },
            )?);
        }
        Ok(nodes)
    }

    pub fn step(
        &self,
        nodes: &[H::Node],
        step: &'a Step<H::Extension>,
        need: Need,
    ) -> Result<Nodes<H::Node>, Exception> {
        let (mut reached, mut tidy_at) = (Nodes::new(), 1 << 16);
        let needs_one = need == Need::Any || (need == Need::First && !step.axis.is_reverse());
        for node in nodes {
            self.select(*node, step, needs_one, &mut reached)?;
            if need == Need::Any && !reached.is_empty() {
                break;
            }
            // The axes of many nodes may overlap, and their duplicates must not fill the memory.
            if reached.len() > tidy_at {
                put_in_order(&mut reached);
                tidy_at = tidy_at.max(2 * reached.len());
            }
        }
        if nodes.len() > 1 {
            put_in_order(&mut reached);
        }
        Ok(reached)
    }

    /// Appends what `step` selects from `node`, in document order.
    fn select(
        &self,
        node: H::Node,
        step: &'a Step<H::Extension>,
        needs_one: bool,
        reached: &mut Nodes<H::Node>,
    ) -> Result<(), Exception> {
        let plain = step.predicates.iter().take_while(|it| it.reads == Reads::Node).count();
        let (plain, positional) = step.predicates.split_at(plain);
        // `following-sibling::a[@b][1]` need not look past the first match.
        let wanted = match positional.first() {
            Some(predicate) => self.last_position(predicate)?,
            None if needs_one => 1,
            None => usize::MAX,
        };
        let (start, mut visits, mut failure) = (reached.len(), 1, None);
        let mut takes_start = step.axis == Axis::DescendantOrSelf && matches!(step.test, Test::NotText);
        node.visit(step.axis, |candidate| {
            visits += 1;
            if std::mem::take(&mut takes_start) || step.tests(candidate) {
                match self.all_hold(plain, candidate) {
                    Ok(true) => reached.push(candidate),
                    Ok(false) => {}
                    Err(exception) => failure = Some(exception),
                }
            }
            failure.is_none() && reached.len() - start < wanted
        });
        failure.map_or_else(|| self.host.spend(visits), Err)?;
        for predicate in positional {
            let kept = self.filtered(&reached[start..], predicate)?;
            reached.truncate(start);
            reached.extend_from_slice(&kept);
        }
        if step.axis.is_reverse() {
            reached[start..].reverse();
        }
        Ok(())
    }

    /// Whether `predicates`, which read no position, hold for `node`.
    pub fn all_hold(
        &self,
        predicates: &'a [Predicate<H::Extension>],
        node: H::Node,
    ) -> Result<bool, Exception> {
        for predicate in predicates {
            if !(Self { node: Some(node), ..*self }).boolean(&predicate.term)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A position after which `predicate` holds for no node.
    fn last_position(&self, predicate: &'a Predicate<H::Extension>) -> Result<usize, Exception> {
        let bound = match (predicate.reads, predicate.term.bound()) {
            (Reads::Nothing, _) => self.value(&predicate.term)?,
            (Reads::Bound, Some(bound)) => match self.value(bound)? {
                text @ (XPathValue::Text(_) | XPathValue::Fragment(_)) => XPathValue::Number(text.number()),
                other => other,
            },
            _ => return Ok(usize::MAX),
        };
        Ok(if let XPathValue::Number(bound) = bound { bound as usize } else { usize::MAX })
    }

    fn filtered(
        &self,
        nodes: &[H::Node],
        predicate: &'a Predicate<H::Extension>,
    ) -> Result<Nodes<H::Node>, Exception> {
        let (mut kept, end) = (Nodes::new(), self.last_position(predicate)?.min(nodes.len()));
        // A number can select only the node at `end`.
        let is_last = matches!(predicate.term, Term::Call(super::Function::Last, _));
        let is_one = is_last || (predicate.reads == Reads::Nothing && end < nodes.len());
        let start = if is_one { end.saturating_sub(1) } else { 0 };
        self.host.spend(end - start)?;
        for (position, node) in (start + 1..).zip(&nodes[start..end]) {
            let context = Self { node: Some(*node), position, size: nodes.len(), ..*self };
            let holds = match context.part(&predicate.term, Need::Any)? {
                XPathValue::Number(number) => number == position as f64,
                other => other.boolean(),
            };
            if holds {
                kept.push(*node);
            }
        }
        Ok(kept)
    }
}
