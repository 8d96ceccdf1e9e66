//! Camel's unit of work. It keeps the original message, for `useOriginalMessage`, and `onCompletion` runs
//! when it ends.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;

use crate::{Message, Pattern};

pub(crate) struct UnitOfWork {
    pub original: Message,
    pub pattern: Pattern,
    /// What to do when the unit ends. It is allocated on first use, so most units never take a lock.
    duties: OnceLock<Box<Mutex<Duties>>>,
}

#[derive(Default)]
struct Duties {
    /// The positions of the routes with `onCompletion` clauses, in the order in which they were entered.
    completing: Vec<usize>,
    held: Vec<Box<dyn Any + Send>>,
}

impl UnitOfWork {
    pub fn begin(original: &Message, pattern: Pattern) -> Arc<Self> {
        Arc::new(Self { original: original.clone(), pattern, duties: OnceLock::new() })
    }

    pub fn has_duties(&self) -> bool {
        self.duties.get().is_some()
    }

    pub fn complete_later(&self, route: usize) {
        self.duties.get_or_init(Box::default).lock().completing.push(route);
    }

    pub fn take_completing(&self) -> Vec<usize> {
        self.duties.get().map(|duties| std::mem::take(&mut duties.lock().completing)).unwrap_or_default()
    }

    /// Keeps a guard alive until the unit ends, such as a throttle's permit.
    pub fn hold(&self, thing: Box<dyn Any + Send>) {
        self.duties.get_or_init(Box::default).lock().held.push(thing);
    }

    pub fn release(&self) {
        self.duties.get().into_iter().for_each(|duties| duties.lock().held.clear());
    }
}

impl fmt::Debug for UnitOfWork {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("UnitOfWork").field("original", &self.original).finish_non_exhaustive()
    }
}
