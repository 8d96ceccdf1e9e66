//! A parsed XPath. `X` stands for the variables and functions that its host adds.

use roxmltree::NodeType;

use super::functions::Function;
use super::node::{Axis, XPathNode};
use crate::Text;

pub(in crate::language) enum Term<X> {
    Text(Text),
    Number(f64),
    /// A value of the host that does not depend on the context.
    Variable(X),
    /// A function of the host. It may read the context node, but not the position or size.
    #[cfg_attr(not(feature = "xslt"), allow(dead_code))]
    Extension(X, Vec<Self>),
    /// The first operand, then each operator with its right operand. They apply from left to right.
    Chain(Box<Self>, Vec<(Operator, Self)>),
    Negated(Box<Self>),
    Call(Function, Vec<Self>),
    Root,
    Context,
    /// A path: its starting term, the predicates on that term, and its steps.
    Path(Box<Self>, Vec<Predicate<X>>, Vec<Step<X>>),
}

pub(in crate::language) struct Step<X> {
    pub axis: Axis,
    pub test: Test,
    pub predicates: Vec<Predicate<X>>,
}

pub(in crate::language) struct Predicate<X> {
    pub term: Term<X>,
    pub reads: Reads,
}

/// What a predicate needs to know of a node. It decides how soon a search can stop.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::language) enum Reads {
    /// Its value is the same for every node, as in `[1]` and `[$n]`.
    Nothing,
    /// It reads the node alone, as in `[@id]`.
    Node,
    /// It compares the position with an upper bound that is the same for every node, as in `[position() < 3]`.
    Bound,
    /// It may read the position or the size in any way.
    Position,
}

pub(in crate::language) enum Test {
    AnyNode,
    /// `node()` on a descendant axis, in the JDK's XSLT. The node that the axis starts from may be text.
    NotText,
    Kind(NodeType),
    Instruction(Text),
    /// A name test. `None` stands for the wildcard `*`.
    Name {
        namespace: Option<Text>,
        local: Option<Text>,
    },
}

#[derive(Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub(in crate::language) enum Operator {
    Or, And, Equal, Unequal, Less, AtMost, Greater, AtLeast, Plus, Minus, Times, Divide, Modulo, Union,
}

impl<X> Step<X> {
    /// Whether `node`, which is on the step's axis, passes its node test.
    pub fn tests<'a>(&self, node: impl XPathNode<'a>) -> bool {
        match &self.test {
            Test::AnyNode => true,
            Test::NotText => node.kind() != Some(NodeType::Text),
            Test::Kind(kind) => node.kind() == Some(*kind),
            Test::Instruction(target) => node.kind() == Some(NodeType::PI) && node.name() == target,
            Test::Name { namespace, local } => {
                (matches!(self.axis, Axis::Attribute | Axis::Namespace)
                    || node.kind() == Some(NodeType::Element))
                    && local.as_ref().is_none_or(|local| node.local_name() == local)
                    && namespace.as_ref().is_none_or(|namespace| node.namespace() == namespace)
            }
        }
    }

    pub fn ignores_positions(&self) -> bool {
        self.predicates.iter().all(|predicate| predicate.reads == Reads::Node)
    }
}

impl<X> Predicate<X> {
    pub fn new(term: Term<X>) -> Self {
        let reads = if !term.may_be_number() && !term.has_in_context(&Term::reads_position) {
            Reads::Node
        } else if term.is_constant() {
            Reads::Nothing
        } else if term.bound().is_some_and(Term::is_constant) {
            Reads::Bound
        } else {
            Reads::Position
        };
        Self { term, reads }
    }
}

impl<X> Term<X> {
    /// The `n` of `position() < n`, `position() <= n` or `position() = n`.
    pub fn bound(&self) -> Option<&Self> {
        let Self::Chain(first, others) = self else { return None };
        match (&**first, &others[..]) {
            (
                Self::Call(Function::Position, _),
                [(Operator::Less | Operator::AtMost | Operator::Equal, bound)],
            ) => Some(bound),
            _ => None,
        }
    }

    fn may_be_number(&self) -> bool {
        use Operator::{Divide, Minus, Modulo, Plus, Times};
        match self {
            Self::Text(_) | Self::Root | Self::Context | Self::Path(..) => false,
            Self::Number(_) | Self::Variable(_) | Self::Extension(..) | Self::Negated(_) => true,
            Self::Chain(_, others) => {
                matches!(others.last(), Some((Plus | Minus | Times | Divide | Modulo, _)))
            }
            Self::Call(function, _) => function.gives_number(),
        }
    }

    fn reads_position(&self) -> bool {
        matches!(self, Self::Call(Function::Position | Function::Last, _))
    }

    fn is_constant(&self) -> bool {
        !self.has_in_context(&|term| {
            term.reads_position()
                || matches!(
                    term,
                    Self::Root | Self::Context | Self::Extension(..) | Self::Call(Function::Lang, _)
                )
        })
    }

    /// Whether `test` holds for the term or a part of it. Predicates are left out, since they have another context.
    fn has_in_context(&self, test: &impl Fn(&Self) -> bool) -> bool {
        let has = |term: &Self| term.has_in_context(test);
        test(self)
            || match self {
                Self::Extension(_, arguments) | Self::Call(_, arguments) => arguments.iter().any(has),
                Self::Chain(first, others) => has(first) || others.iter().any(|(_, term)| has(term)),
                Self::Negated(term) | Self::Path(term, ..) => has(term),
                _ => false,
            }
    }

    /// Whether `test` holds for a variable or function of the host anywhere in the term.
    #[cfg(feature = "xslt")]
    pub fn uses(&self, test: &dyn Fn(&X) -> bool) -> bool {
        self.has_in_context(&|term| match term {
            Self::Variable(own) | Self::Extension(own, _) => test(own),
            Self::Path(_, predicates, steps) => predicates
                .iter()
                .chain(steps.iter().flat_map(|step| &step.predicates))
                .any(|it| it.term.uses(test)),
            _ => false,
        })
    }
}
