//! A route, step or other construct as it was written, checked against its shape. Placeholders are still
//! unresolved.

use super::{Field, Shape};
use crate::model::syntax::Node;
use crate::{Place, Text};

#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub shape: &'static Shape,
    pub place: Place,
    pub entries: Vec<(&'static Field, Content)>,
    /// The options that were rejected, or have no effect. They are kept so that exporting the element loses nothing.
    pub unread: Vec<(Text, Node)>,
}

/// One value of an option. An option that holds a list has an entry for each item.
#[derive(Clone, Debug)]
pub(crate) enum Content {
    Text(SpannedText),
    Pair(Text, SpannedText),
    Element(Element),
    /// The name and the options of a data format. A program may add formats, so the planner reads the options.
    DataFormat(Text, Box<Node>),
    /// A step that was rejected. It is kept for export, and so that its list is not also reported as missing.
    Unread(Box<Node>),
}

#[derive(Clone, Debug)]
pub(crate) struct SpannedText {
    pub text: Text,
    pub place: Place,
}

impl SpannedText {
    /// Whether this is a `{{?placeholder}}` that has no value, given the text that it resolved to.
    pub fn is_left_out(&self, resolved: &str) -> bool {
        resolved.is_empty() && self.text.starts_with("{{?")
    }

    pub fn of(node: &Node) -> Option<Self> {
        Some(Self { text: node.as_text()?.clone(), place: node.place.clone() })
    }
}

impl Element {
    /// An element with no options set, so that each has its default.
    pub fn empty(shape: &'static Shape) -> Self {
        Self { shape, place: Place::new(shape.name), entries: Vec::new(), unread: Vec::new() }
    }

    fn contents(&self, name: &str) -> impl Iterator<Item = &Content> {
        debug_assert!(self.shape.field(name).is_some(), "`{}` has no `{name}`", self.shape.name);
        self.entries.iter().filter(move |(field, _)| field.name == name).map(|(_, content)| content)
    }

    pub fn has(&self, name: &str) -> bool {
        self.contents(name).next().is_some()
    }

    pub fn texts<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a SpannedText> {
        self.contents(name).filter_map(|content| match content {
            Content::Text(written) => Some(written),
            _ => None,
        })
    }

    pub fn text<'a>(&'a self, name: &'a str) -> Option<&'a SpannedText> {
        self.texts(name).next()
    }

    pub fn pairs<'a>(&'a self, name: &'a str) -> impl Iterator<Item = (&'a Text, &'a SpannedText)> {
        self.contents(name).filter_map(|content| match content {
            Content::Pair(key, value) => Some((key, value)),
            _ => None,
        })
    }

    pub fn children<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Element> {
        self.contents(name).filter_map(|content| match content {
            Content::Element(element) => Some(element),
            _ => None,
        })
    }

    pub fn child<'a>(&'a self, name: &'a str) -> Option<&'a Element> {
        self.children(name).next()
    }

    /// The name and the options of its data format.
    pub fn data_format(&self) -> Option<(&Text, &Node)> {
        self.entries.iter().find_map(|(_, content)| match content {
            Content::DataFormat(name, options) => Some((name, &**options)),
            _ => None,
        })
    }

    pub fn push(&mut self, name: &str, child: Element) {
        self.entries.extend(self.shape.field(name).map(|field| (field, Content::Element(child))));
    }

    pub fn is(&self, shape: &Shape) -> bool {
        std::ptr::eq(self.shape, shape)
    }

    /// The place of the option `name`, or of the element if the option is absent.
    pub fn place_of(&self, name: &str) -> Place {
        match self.contents(name).next() {
            Some(Content::Text(written) | Content::Pair(_, written)) => written.place.clone(),
            Some(Content::Element(element)) => element.place.clone(),
            Some(Content::DataFormat(_, options)) => options.place.clone(),
            Some(Content::Unread(_)) | None => self.place.clone(),
        }
    }
}
