//! What passes between a bean and its script, and how much time and memory the script gets.

use std::time::Duration;

use crate::{Exception, Exchange, Value};

/// What a script is handed, and hands back with its changes.
#[derive(Clone, Default)]
#[cfg_attr(not(feature = "javascript"), allow(dead_code))]
pub(crate) struct Call {
    pub exchanges: [Option<Exchange>; 2],
    /// Whether both exchanges are passed, as to an aggregation strategy. Otherwise it is the second.
    pub joins: bool,
    pub arguments: Vec<Value>,
    pub read_only: bool,
}

#[cfg_attr(not(feature = "javascript"), allow(dead_code))]
pub(crate) enum Returned {
    Nothing,
    Value(Value),
    /// One of those that it was handed.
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
    /// Of one call.
    pub time: Duration,
    /// Of one interpreter, in bytes.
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
