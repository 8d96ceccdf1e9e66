//! The span within which a message has one "original", and at whose end `onCompletion` runs.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use parking_lot::Mutex;

use crate::Message;
use crate::steps::Completion;

pub(crate) struct UnitOfWork {
    pub original: Message,
    /// In the order in which their routes were entered.
    pub completions: Mutex<Vec<Arc<Completion>>>,
    /// What is held until the unit ends, such as a throttle's permit.
    pub held: Mutex<Vec<Box<dyn Any + Send>>>,
}

impl UnitOfWork {
    pub fn begin(original: &Message) -> Arc<Self> {
        Arc::new(Self { original: original.clone(), completions: Mutex::default(), held: Mutex::default() })
    }
}

impl fmt::Debug for UnitOfWork {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("UnitOfWork").field("original", &self.original).finish_non_exhaustive()
    }
}
