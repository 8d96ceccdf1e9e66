//! What XPath needs of a tree. The language `xpath` and XSLT each have a tree of their own.

use std::borrow::Cow;

use roxmltree::NodeType;

pub(in crate::language) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

#[derive(Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub(in crate::language) enum Axis {
    Ancestor, AncestorOrSelf, Attribute, Child, Descendant, DescendantOrSelf, Following, FollowingSibling,
    Namespace, Parent, Preceding, PrecedingSibling, Itself,
}

impl Axis {
    /// Whether the axis runs against document order.
    pub fn is_reverse(self) -> bool {
        matches!(self, Self::Ancestor | Self::AncestorOrSelf | Self::Preceding | Self::PrecedingSibling)
    }
}

pub(in crate::language) trait XPathNode<'a>: Copy {
    /// XSLT's result tree fragment.
    type Fragment: Clone;

    /// A sort key for document order.
    fn order(self) -> impl Ord;
    fn root(self) -> Self;
    /// The node's type. `None` for an attribute or a namespace.
    fn kind(self) -> Option<NodeType>;
    /// The qualified name, with the prefix that the document uses.
    fn name(self) -> &'a str;
    fn local_name(self) -> &'a str;
    /// The namespace URI, which is empty if the node has none.
    fn namespace(self) -> &'a str;
    /// The nearest `xml:lang`.
    fn language(self) -> Option<&'a str>;
    /// XPath's string-value.
    fn text(self) -> Cow<'a, str>;
    /// Calls `visit` with the nodes on `axis`, the nearest first, until it returns false.
    fn visit(self, axis: Axis, visit: impl FnMut(Self) -> bool);

    fn fragment_text(fragment: &Self::Fragment) -> Cow<'_, str>;
    /// Reads a number. Java's XPath and its XSLT accept different forms.
    fn number(text: &str) -> f64;
}
