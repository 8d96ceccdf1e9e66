//! The position of an exchange in a split. Few routes read it, so it is turned into properties only on
//! demand.

use crate::Value;

const INDEX: &str = "CamelSplitIndex";
const COMPLETE: &str = "CamelSplitComplete";
const SIZE: &str = "CamelSplitSize";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SplitPart {
    pub index: u64,
    pub is_last: bool,
    /// The number of parts. `None` while a streaming split does not know it yet.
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
