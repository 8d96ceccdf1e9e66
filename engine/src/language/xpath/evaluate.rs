//! The value of a term, with XPath 1.0's conversions and comparisons.

use std::borrow::Cow;
use std::collections::HashSet;

use roxmltree::NodeType;

use super::parse::{Operator, Step, Term, Test};
use super::tree::{Axis, Node};
use crate::convert::text_in;
use crate::language::VisitBudget;
use crate::{Exception, Exchange, Value};

pub(super) const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];

pub(super) enum XPathValue<'a> {
    /// A node set, in document order and without duplicates.
    Nodes(Vec<Node<'a>>),
    Text(Cow<'a, str>),
    Number(f64),
    Boolean(bool),
}

impl<'a> XPathValue<'a> {
    pub(super) fn nodes(self) -> Result<Vec<Node<'a>>, Exception> {
        let Self::Nodes(nodes) = self else {
            let reason = "the XPath gives a value where nodes are needed; for a value, set `resultType`";
            let inner = Exception::new("com.sun.org.apache.xpath.internal.XPathException", reason);
            let cause = Exception::new("javax.xml.xpath.XPathExpressionException", reason).caused_by(inner);
            return Err(Exception::new("org.apache.camel.language.xpath.InvalidXPathException", reason)
                .caused_by(cause));
        };
        Ok(nodes)
    }

    pub(super) fn text(&self) -> Cow<'a, str> {
        match self {
            Self::Nodes(nodes) => nodes.first().map(|node| node.text()).unwrap_or_default(),
            Self::Text(text) => text.clone(),
            Self::Number(number) if number.is_infinite() => Value::Double(*number).to_string().into(),
            // Adding zero turns -0 into 0.
            Self::Number(number) => (number + 0.0).to_string().into(),
            Self::Boolean(flag) => flag.to_string().into(),
        }
    }

    pub(super) fn number(&self) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Boolean(flag) => f64::from(*flag),
            _ => number(&self.text()),
        }
    }

    pub(super) fn boolean(&self) -> bool {
        match self {
            Self::Nodes(nodes) => !nodes.is_empty(),
            Self::Text(text) => !text.is_empty(),
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::Boolean(flag) => *flag,
        }
    }
}

pub(super) fn number(text: &str) -> f64 {
    let text = text.trim_matches(SPACE);
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || b"-.".contains(&byte));
    text.parse().ok().filter(|_| is_plain).unwrap_or(f64::NAN)
}

/// Evaluates `term` at the root of a document. If there is no document, every path selects nothing.
pub(super) fn from_root<'a>(
    term: &'a Term,
    root: Option<Node<'a>>,
    exchange: &Exchange,
) -> Result<XPathValue<'a>, Exception> {
    Context { node: root, position: 1, size: 1, exchange, budget: &VisitBudget::default() }.value(term)
}

#[derive(Clone, Copy)]
pub(super) struct Context<'a, 'e> {
    pub(super) node: Option<Node<'a>>,
    pub(super) position: usize,
    pub(super) size: usize,
    exchange: &'e Exchange,
    budget: &'e VisitBudget,
}

impl<'a> Context<'a, '_> {
    fn value(&self, term: &'a Term) -> Result<XPathValue<'a>, Exception> {
        Ok(match term {
            Term::Value(expression) => match expression.as_constant() {
                Some(Value::Text(text)) => XPathValue::Text(text.as_str().into()),
                _ => match expression.evaluate(self.exchange)? {
                    Value::Null => XPathValue::Nodes(Vec::new()),
                    Value::Bool(flag) => XPathValue::Boolean(flag),
                    Value::Int(number) => XPathValue::Number(number.into()),
                    Value::Long(number) => XPathValue::Number(number as f64),
                    Value::Double(number) => XPathValue::Number(number),
                    other => XPathValue::Text(
                        text_in(&other, self.exchange).unwrap_or_default().to_string().into(),
                    ),
                },
            },
            Term::Chain(first, others) => others
                .iter()
                .try_fold(self.value(first)?, |left, (operator, right)| self.apply(left, *operator, right))?,
            Term::Negated(term) => XPathValue::Number(-self.value(term)?.number()),
            Term::Call(function, arguments) => {
                function(&arguments.iter().map(|term| self.value(term)).collect::<Result<Vec<_>, _>>()?, self)
            }
            Term::Root => XPathValue::Nodes(Vec::from_iter(self.node.map(Node::root))),
            Term::Context => XPathValue::Nodes(Vec::from_iter(self.node)),
            Term::Path(start, predicates, steps) => {
                let start = self.filtered(self.value(start)?.nodes()?, predicates)?;
                XPathValue::Nodes(steps.iter().try_fold(start, |nodes, step| self.step(&nodes, step))?)
            }
        })
    }

    fn apply(
        &self,
        left: XPathValue<'a>,
        operator: Operator,
        right: &'a Term,
    ) -> Result<XPathValue<'a>, Exception> {
        let right = || self.value(right);
        Ok(match operator {
            Operator::Or => XPathValue::Boolean(left.boolean() || right()?.boolean()),
            Operator::And => XPathValue::Boolean(left.boolean() && right()?.boolean()),
            Operator::Plus => XPathValue::Number(left.number() + right()?.number()),
            Operator::Minus => XPathValue::Number(left.number() - right()?.number()),
            Operator::Times => XPathValue::Number(left.number() * right()?.number()),
            Operator::Divide => XPathValue::Number(left.number() / right()?.number()),
            Operator::Modulo => XPathValue::Number(left.number() % right()?.number()),
            Operator::Union => XPathValue::Nodes(in_order([left.nodes()?, right()?.nodes()?].concat())),
            _ => XPathValue::Boolean(compare(&left, operator, &right()?)),
        })
    }

    fn step(&self, nodes: &[Node<'a>], step: &'a Step) -> Result<Vec<Node<'a>>, Exception> {
        // `following-sibling::a[1]` need not look past the first match.
        let max_matches = match step.predicates.first() {
            Some(Term::Value(position)) if let Some(Value::Double(position)) = position.as_constant() => {
                *position as usize
            }
            _ => usize::MAX,
        };
        let mut reached = Vec::new();
        for node in nodes {
            let mut visited = 1;
            let candidates = node
                .on_axis(step.axis)
                .inspect(|_| visited += 1)
                .filter(|it| matches_test(*it, step))
                .take(max_matches);
            let candidates = Vec::from_iter(candidates);
            self.budget.spend(visited)?;
            reached.extend(self.filtered(candidates, &step.predicates)?);
        }
        Ok(in_order(reached))
    }

    fn filtered(&self, mut nodes: Vec<Node<'a>>, predicates: &'a [Term]) -> Result<Vec<Node<'a>>, Exception> {
        for predicate in predicates {
            let (size, mut kept) = (nodes.len(), Vec::new());
            for (position, node) in (1..).zip(nodes) {
                let holds = match (Self { node: Some(node), position, size, ..*self }).value(predicate)? {
                    XPathValue::Number(number) => number == position as f64,
                    other => other.boolean(),
                };
                kept.extend(holds.then_some(node));
            }
            nodes = kept;
        }
        Ok(nodes)
    }
}

fn in_order(mut nodes: Vec<Node>) -> Vec<Node> {
    nodes.sort_by_key(Node::order);
    nodes.dedup_by_key(|node| node.order());
    nodes
}

fn matches_test(node: Node, step: &Step) -> bool {
    match &step.test {
        Test::AnyNode => true,
        Test::Kind(kind) => node.kind() == Some(*kind),
        Test::Instruction(target) => node.kind() == Some(NodeType::PI) && node.name() == target,
        Test::Name { namespace, local } => {
            (matches!(step.axis, Axis::Attribute | Axis::Namespace) || node.kind() == Some(NodeType::Element))
                && local.as_ref().is_none_or(|local| node.local_name() == local)
                && namespace.as_ref().is_none_or(|namespace| node.namespace() == namespace)
        }
    }
}

/// A comparison with nodes holds if it holds for the text of any one of them.
fn compare(left: &XPathValue, operator: Operator, right: &XPathValue) -> bool {
    use XPathValue::{Boolean, Nodes, Text};
    let is_equality = matches!(operator, Operator::Equal | Operator::Unequal);
    match (left, right) {
        (Nodes(_), Boolean(_)) => compare(&Boolean(left.boolean()), operator, right),
        (Boolean(_), Nodes(_)) => compare(left, operator, &Boolean(right.boolean())),
        (Nodes(left), Nodes(right)) if is_equality => {
            let texts: HashSet<_> = right.iter().map(|node| node.text()).collect();
            left.iter().any(|node| {
                let equal = usize::from(texts.contains(&node.text()));
                if operator == Operator::Equal { equal > 0 } else { texts.len() > equal }
            })
        }
        (Nodes(_), Nodes(right)) => {
            let extreme =
                if matches!(operator, Operator::Less | Operator::AtMost) { f64::max } else { f64::min };
            compare(
                left,
                operator,
                &XPathValue::Number(right.iter().map(|it| number(&it.text())).fold(f64::NAN, extreme)),
            )
        }
        (Nodes(nodes), _) => nodes.iter().any(|node| compare(&Text(node.text()), operator, right)),
        (_, Nodes(nodes)) => nodes.iter().any(|node| compare(left, operator, &Text(node.text()))),
        (Boolean(_), _) | (_, Boolean(_)) if is_equality => {
            (left.boolean() == right.boolean()) == (operator == Operator::Equal)
        }
        (Text(a), Text(b)) if is_equality => (a == b) == (operator == Operator::Equal),
        _ => match (left.number(), right.number(), operator) {
            (a, b, Operator::Less) => a < b,
            (a, b, Operator::AtMost) => a <= b,
            (a, b, Operator::Greater) => a > b,
            (a, b, Operator::AtLeast) => a >= b,
            (a, b, _) => (a == b) == (operator == Operator::Equal),
        },
    }
}
