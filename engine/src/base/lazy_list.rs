//! A list whose items are made only as they are asked for, where Camel has an `Iterator`.

use std::fmt;
use std::sync::Arc;

use crate::{Message, Value};

type Items = Box<dyn Iterator<Item = Message> + Send + Sync>;

/// The items of a document, such as the rows of a CSV file or the entries of an archive.
///
/// `split` gives each part the body and the headers of one item. As text or bytes, and in a dead letter, the list is
/// the document itself. Unlike Camel's iterators it can be read again, so a retry sees every item.
#[derive(Clone)]
pub struct LazyList(Arc<Inner>);

struct Inner {
    document: Value,
    items: Box<dyn Fn() -> Items + Send + Sync>,
}

impl LazyList {
    /// The list that `items` makes of `document`. Making an item cannot fail, so check the document first.
    pub fn new<I>(document: Value, items: impl Fn() -> I + Send + Sync + 'static) -> Self
    where
        I: Iterator<Item = Message> + Send + Sync + 'static,
    {
        Self(Arc::new(Inner { document, items: Box::new(move || Box::new(items())) }))
    }

    /// The text or the bytes that the items come from.
    pub fn document(&self) -> &Value {
        &self.0.document
    }

    /// The items, from the first.
    pub fn items(&self) -> impl Iterator<Item = Message> + Send + Sync + use<> {
        (self.0.items)()
    }

    /// The bodies of all items, as a plain list.
    pub fn to_list(&self) -> Value {
        Vec::from_iter(self.items().map(|item| item.body)).into()
    }
}

impl PartialEq for LazyList {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for LazyList {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("LazyList").field(self.document()).finish()
    }
}
