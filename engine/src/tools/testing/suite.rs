//! The parsed contents of a test file.

use std::num::NonZeroU32;
use std::time::Duration;

use crate::model::syntax::Node;
use crate::{Attributes, Diagnostics, Headers, Pattern, Place, Text, Value};

/// The tests of one file.
#[derive(Clone, Debug)]
pub struct Suite {
    /// The tests, in the order written. If the file has mistakes outside any test, an extra test that is named after
    /// the file comes first and reports them.
    pub tests: Vec<Test>,
}

impl Suite {
    /// Keeps the tests whose name holds `text`, in any letter case. The file's own mistakes stay too,
    /// since they may hide such a test.
    pub fn keep_named(&mut self, text: &str) {
        let text = text.to_lowercase();
        self.tests.retain(|test| test.place.position.is_none() || test.name.to_lowercase().contains(&text));
    }
}

/// Routes, the messages to send them, and what must then happen.
#[derive(Clone, Debug)]
pub struct Test {
    /// The test's `name`.
    pub name: Text,
    /// Where the test is written.
    pub place: Place,
    pub(super) load_diagnostics: Diagnostics,
    pub(super) load: Vec<SpannedText>,
    pub(super) routes: Routes,
    pub(super) stubs: Vec<(SpannedText, Vec<Answer>)>,
    pub(super) send: Vec<Delivery>,
    pub(super) expect: Expectation,
}

/// Text with its place, for values that can be checked only after the routes and their properties are loaded.
#[derive(Clone, Debug)]
pub(super) struct SpannedText {
    pub text: Text,
    pub place: Place,
}

/// The fields that a test shares with a Route resource.
#[derive(Clone, Debug, Default)]
pub(super) struct Routes {
    pub items: Option<Node>,
    pub sources: Vec<(Text, Text)>,
    pub properties: Vec<(Text, Text)>,
    pub beans: Option<Node>,
    pub exceptions: Option<Node>,
}

/// What a stub does at a call.
#[derive(Clone, Debug)]
pub(super) struct Answer {
    /// How many calls get it.
    pub times: Option<NonZeroU32>,
    /// The time since the start at which it ends.
    pub until: Option<Duration>,
    /// The only body that gets it.
    pub if_body: Option<Text>,
    pub delay: Duration,
    pub body: Option<Value>,
    pub headers: Headers,
    /// The outermost exception, then its causes. Empty if the call succeeds.
    pub throw: Vec<Thrown>,
    /// What the outermost exception's getters return.
    pub details: Attributes,
}

/// `type` or `type: message`.
#[derive(Clone, Debug)]
pub(crate) struct Thrown {
    pub kind: Text,
    pub message: Option<Text>,
}

impl Thrown {
    pub fn parse(text: &str) -> Self {
        match text.split_once(": ") {
            Some((kind, message)) => Self { kind: kind.trim().into(), message: Some(message.into()) },
            None => Self { kind: text.trim().into(), message: None },
        }
    }
}

/// A message to send.
#[derive(Clone, Debug)]
pub(super) struct Delivery {
    pub to: SpannedText,
    pub after: Duration,
    /// Present if a durable source sends it.
    pub partition: Option<u32>,
    pub pattern: Pattern,
    pub body: Value,
    pub headers: Headers,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Expectation {
    pub observe: Observe,
    pub any_order: bool,
    pub calls: Option<(Place, Vec<Expected>)>,
    pub replies: Option<(Place, Vec<Expected>)>,
    pub pauses: Option<(Place, Vec<ExpectedPause>)>,
}

/// An expected pause. Its times count from the start.
#[derive(Clone, Debug)]
pub(super) struct ExpectedPause {
    pub place: Place,
    pub to: Option<SpannedText>,
    pub from: Option<Duration>,
    pub until: Option<Duration>,
}

/// The headers and properties that must be absent where they are not expected.
#[derive(Clone, Debug, Default)]
pub(super) struct Observe {
    pub headers: Vec<Text>,
    pub properties: Vec<Text>,
}

/// An expected call or reply. Values stay nodes, so that they are compared as they were written.
#[derive(Clone, Debug)]
pub(super) struct Expected {
    pub place: Place,
    pub to: Option<SpannedText>,
    pub after: Option<(Place, Duration)>,
    pub at: Option<(Place, Duration)>,
    pub body: Option<Node>,
    pub headers: Vec<(Text, Node)>,
    pub properties: Vec<(Text, Node)>,
    pub exception: Option<Node>,
}
