//! Which part of a split an exchange is. Few routes ask, so it becomes properties only when one does.

use crate::Value;

const INDEX: &str = "CamelSplitIndex";
const COMPLETE: &str = "CamelSplitComplete";
const SIZE: &str = "CamelSplitSize";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SplitPart {
    pub index: u64,
    pub is_last: bool,
    /// Absent while the parts stream.
    pub size: Option<std::num::NonZeroU64>,
}

impl SplitPart {
    pub(super) const NAMES: [&str; 3] = [INDEX, COMPLETE, SIZE];

    pub(super) fn get(&self, name: &str) -> Option<Value> {
        match name {
            INDEX => Some(Value::integer(self.index as i64)),
            COMPLETE => Some(self.is_last.into()),
            SIZE => self.size.map(|size| Value::integer(size.get() as i64)),
            _ => None,
        }
    }
}
