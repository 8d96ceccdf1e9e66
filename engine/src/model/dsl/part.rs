//! The tree that the builders fill in. Each option records the Rust line that set it, for diagnostics.

use std::panic::Location;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use crate::model::SpannedText;
use crate::model::syntax::Node;
use crate::{Bean, Place, Position, Text};

/// The prefix of the generated names of beans that wrap a closure.
pub(crate) const CLOSURE: &str = "closure-";

/// A Rust value that can be given as the value of an option.
pub trait Setting {
    /// The value as it would be written in YAML.
    fn to_text(&self) -> Text;
}

macro_rules! displayed {
    ($($kind:ty),*) => {$(
        impl Setting for $kind {
            fn to_text(&self) -> Text {
                self.to_string().into()
            }
        }
    )*};
}

displayed!(&str, String, Text, bool, i32, i64, u32, u64, usize, f64);

impl Setting for Duration {
    fn to_text(&self) -> Text {
        format!("{}ms", self.as_millis()).into()
    }
}

#[derive(Clone, Debug)]
pub struct Part {
    place: Place,
    values: Vec<(Text, Node)>,
    children: Vec<(Text, Part)>,
    steps: Vec<(Text, Part)>,
    beans: Vec<(SpannedText, Bean)>,
}

#[track_caller]
fn caller() -> Place {
    let at = Location::caller();
    Place::new(at.file()).at(Position { line: at.line() as usize, column: at.column() as usize })
}

impl Part {
    #[track_caller]
    pub(super) fn new() -> Self {
        let (values, children, steps, beans) = Default::default();
        Self { place: caller(), values, children, steps, beans }
    }

    /// A part whose `ref` points to `bean`, which is registered under a generated name.
    #[track_caller]
    pub(super) fn for_closure(bean: Bean) -> Self {
        static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
        let name = format!("{CLOSURE}{}", NEXT_ID.fetch_add(1, Ordering::Relaxed));
        let mut part = Self::new();
        part.add_bean(&name, bean);
        part.with("ref", name)
    }

    #[track_caller]
    pub(super) fn with(mut self, name: &str, value: impl Setting) -> Self {
        self.add(name, value);
        self
    }

    #[track_caller]
    pub(super) fn with_all(options: &[(&str, &str)]) -> Self {
        let mut part = Self::new();
        for (name, value) in options {
            part.add(name, *value);
        }
        part
    }

    pub(super) fn with_child(mut self, name: &str, child: Self) -> Self {
        self.add_child(name, child);
        self
    }

    /// Sets an option, replacing an earlier value.
    #[track_caller]
    pub(super) fn set(&mut self, name: &str, value: impl Setting) {
        self.values.retain(|(known, _)| known != name);
        self.add(name, value);
    }

    #[track_caller]
    pub(super) fn add(&mut self, name: &str, value: impl Setting) {
        self.values.push((name.into(), Node::text(&caller().key(name), value.to_text())));
    }

    pub(super) fn add_child(&mut self, name: &str, child: Self) {
        self.children.push((name.into(), child));
    }

    pub(super) fn add_step(&mut self, name: &str, step: Self) {
        self.steps.push((name.into(), step));
    }

    #[track_caller]
    pub(super) fn add_bean(&mut self, name: &str, bean: Bean) {
        self.beans.push((SpannedText { text: name.into(), place: caller() }, bean));
    }

    /// The nested part at `path`, which is created if it is missing.
    #[track_caller]
    pub(super) fn descendant(&mut self, path: &[&str]) -> &mut Self {
        let Some((name, rest)) = path.split_first() else { return self };
        let position =
            self.children.iter().position(|(known, _)| known == name).unwrap_or(self.children.len());
        if position == self.children.len() {
            self.add_child(name, Self::new());
        }
        self.children[position].1.descendant(rest)
    }

    /// The last step, or else this part.
    pub(super) fn last_step_or_self(&mut self) -> &mut Self {
        match self.steps.len().checked_sub(1) {
            Some(last) => &mut self.steps[last].1,
            None => self,
        }
    }

    pub(super) fn append(&mut self, other: Self) {
        self.children.extend(other.children);
        self.beans.extend(other.beans);
    }

    /// Converts the part to a node, and moves the beans of the whole tree into `beans`. A closure's bean is
    /// added only once, even if its builder was cloned.
    pub(super) fn into_node(self, beans: &mut Vec<(SpannedText, Bean)>) -> Node {
        for (name, bean) in self.beans {
            if !name.text.starts_with(CLOSURE) || beans.iter().all(|(known, _)| known.text != name.text) {
                beans.push((name, bean));
            }
        }
        let mut entries = self.values;
        entries.extend(self.children.into_iter().map(|(name, child)| (name, child.into_node(beans))));
        if !self.steps.is_empty() {
            let step =
                |(name, step): (Text, Self)| Node::map(&step.place.clone(), [(name, step.into_node(beans))]);
            entries.push(("steps".into(), Node::list(&self.place, self.steps.into_iter().map(step))));
        }
        Node::map(&self.place, entries)
    }
}

/// Gives access to a builder's part. The trait is sealed: it cannot be named outside the crate.
pub trait Builder: Sized {
    fn part(&mut self) -> &mut Part;
}

/// The methods that every builder has.
pub trait Options: Builder {
    /// Sets any option by the name that YAML gives it. It is checked at load.
    #[track_caller]
    #[must_use]
    fn option(mut self, name: &str, value: impl Setting) -> Self {
        let path = Vec::from_iter(name.split('.'));
        if let Some((last, above)) = path.split_last() {
            self.part().descendant(above).set(last, value);
        }
        self
    }

    /// Sets the id, which is shown in status and logs. To set the id of a step, use
    /// [`Steps::with`](super::Steps::with).
    #[track_caller]
    #[must_use]
    fn id(self, id: &str) -> Self {
        self.option("id", id)
    }
}

impl<B: Builder> Options for B {}

/// Declares builders that each wrap a part.
macro_rules! builders {
    ($($(#[$doc:meta])* $name:ident),* $(,)?) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use]
        pub struct $name(pub(super) $crate::model::dsl::part::Part);

        impl $crate::model::dsl::part::Builder for $name {
            fn part(&mut self) -> &mut $crate::model::dsl::part::Part {
                &mut self.0
            }
        }
    )*};
}

/// Declares methods that each set one option.
macro_rules! setters {
    ($($access:vis fn $method:ident($kind:ty) = $option:literal;)*) => {$(
        #[doc = concat!("Sets `", $option, "`.")]
        #[track_caller]
        $access fn $method(self, value: $kind) -> Self {
            $crate::dsl::Options::option(self, $option, value)
        }
    )*};
}

pub(super) use {builders, setters};
