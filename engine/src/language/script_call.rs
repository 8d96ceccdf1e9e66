//! The inputs and results of a call to a script, and its time and memory limits.

use std::time::Duration;

use crate::{Exception, Exchange, Value};

/// The input of a call. It is returned with the script's changes.
#[derive(Clone, Default)]
#[cfg_attr(not(feature = "javascript"), allow(dead_code))]
pub(crate) struct Call {
    pub exchanges: [Option<Exchange>; 2],
    /// Whether the function gets both exchanges, as an aggregation strategy does. Otherwise it gets only the
    /// second.
    pub is_aggregation: bool,
    pub arguments: Vec<Value>,
    pub read_only: bool,
}

#[cfg_attr(not(feature = "javascript"), allow(dead_code))]
pub(crate) enum Returned {
    Nothing,
    Value(Value),
    /// One of [`Call::exchanges`], by its index.
    Exchange(usize),
}

impl Returned {
    pub fn into_value(self) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value),
            Self::Nothing | Self::Exchange(_) => None,
        }
    }
}

/// Why a script cannot be loaded.
pub(crate) struct ScriptError {
    pub message: String,
    pub line: Option<usize>,
}

pub(crate) const TIME: &str = "sarban.script.timeout";
pub(crate) const MEMORY: &str = "sarban.script.memoryMiB";

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// The longest that one call may run.
    pub time: Duration,
    /// The most bytes that one interpreter may allocate.
    pub memory: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { time: Duration::from_secs(2), memory: 32 << 20 }
    }
}

#[cfg_attr(not(feature = "javascript"), allow(dead_code))]
impl Limits {
    pub fn out_of_time(self, script: &str) -> Exception {
        let message = format!(
            "`{script}` ran past its limit of {} ms; the property {TIME} sets it",
            self.time.as_millis()
        );
        Exception::new("dev.sarban.ScriptTimeoutException", message)
    }

    pub fn out_of_memory(self, script: &str) -> Exception {
        let message = format!(
            "`{script}` passed its limit of {} MiB; the property {MEMORY} sets it",
            self.memory >> 20
        );
        Exception::new("dev.sarban.ScriptMemoryException", message)
    }
}
