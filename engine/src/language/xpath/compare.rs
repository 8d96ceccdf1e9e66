//! XPath 1.0's comparisons.

use std::borrow::Cow;
use std::collections::HashSet;

use super::evaluate::{BYTES_PER_VISIT, Context, Host};
use super::node::XPathNode;
use super::term::Operator;
use super::value::XPathValue::{self, Boolean, Nodes, Number, Text};
use crate::Exception;

impl<'a, H: Host<'a>> Context<'a, H> {
    /// A comparison with nodes holds if it holds for the text of any one of them.
    pub(super) fn compare(
        &self,
        left: &XPathValue<'a, H::Node>,
        operator: Operator,
        right: &XPathValue<'a, H::Node>,
    ) -> Result<bool, Exception> {
        match (left, right) {
            (Nodes(_), Boolean(_)) => Ok(compare_values(&Boolean(left.boolean()), operator, right)),
            (Boolean(_), Nodes(_)) => Ok(compare_values(left, operator, &Boolean(right.boolean()))),
            (Nodes(_), Nodes(nodes)) if let [only] = nodes[..] => {
                self.compare(left, operator, &Text(self.text_of(only)?.into()))
            }
            (Nodes(left), Nodes(right)) if is_equality(operator) => {
                let (mut texts, mut bytes) = (HashSet::new(), 0);
                for node in right.iter() {
                    let text = self.text_of(*node)?;
                    bytes += text.len();
                    self.host.make_room(bytes)?;
                    texts.insert(text);
                }
                self.any_text(left, |text| {
                    let equal = usize::from(texts.contains(&text));
                    if operator == Operator::Equal { equal > 0 } else { texts.len() > equal }
                })
            }
            (Nodes(_), Nodes(right)) => {
                let pick =
                    if matches!(operator, Operator::Less | Operator::AtMost) { f64::max } else { f64::min };
                let mut extreme = f64::NAN;
                for node in right.iter() {
                    extreme = pick(extreme, H::Node::number(&self.text_of(*node)?));
                }
                self.compare(left, operator, &Number(extreme))
            }
            (Nodes(nodes), _) => {
                self.any_text(nodes, |text| compare_values(&Text(text.into()), operator, right))
            }
            (_, Nodes(nodes)) => {
                self.any_text(nodes, |text| compare_values(left, operator, &Text(text.into())))
            }
            _ => Ok(compare_values(left, operator, right)),
        }
    }

    fn any_text(&self, nodes: &[H::Node], holds: impl Fn(Cow<'a, str>) -> bool) -> Result<bool, Exception> {
        for node in nodes {
            if holds(self.text_of(*node)?) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The node's string-value, which counts against the limit on work.
    pub fn text_of(&self, node: H::Node) -> Result<Cow<'a, str>, Exception> {
        let text = node.text();
        self.host.spend(1 + text.len() / BYTES_PER_VISIT).map(|()| text)
    }
}

fn is_equality(operator: Operator) -> bool {
    matches!(operator, Operator::Equal | Operator::Unequal)
}

fn compare_values<'a, N: XPathNode<'a>>(
    left: &XPathValue<'a, N>,
    operator: Operator,
    right: &XPathValue<'a, N>,
) -> bool {
    let is_equal = match (left, right, operator) {
        (_, _, Operator::Less) => return left.number() < right.number(),
        (_, _, Operator::AtMost) => return left.number() <= right.number(),
        (_, _, Operator::Greater) => return left.number() > right.number(),
        (_, _, Operator::AtLeast) => return left.number() >= right.number(),
        (Boolean(_), ..) | (_, Boolean(_), _) => left.boolean() == right.boolean(),
        (Number(_), ..) | (_, Number(_), _) => left.number() == right.number(),
        _ => left.text() == right.text(),
    };
    is_equal == (operator == Operator::Equal)
}
