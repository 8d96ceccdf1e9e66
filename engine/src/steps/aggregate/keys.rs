//! What one replica remembers of correlation keys: those that are closed, and those of the current batch.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::runtime::Processed;
use crate::{Exception, Exchange, Text};

const MAX_CLOSED: usize = 100_000;

#[derive(Default)]
pub(super) struct Keys {
    /// How many closed keys are remembered. 0 unless keys are closed.
    capacity: usize,
    closed: HashMap<Text, u64>,
    closed_by_age: BTreeMap<u64, Text>,
    closings: u64,
    batch: BTreeSet<Text>,
    batch_messages: i64,
}

impl Keys {
    /// `capacity` is `closeCorrelationKeyOnCompletion`.
    pub fn new(capacity: Option<i64>) -> Self {
        let capacity = capacity.map_or(0, |it| if it > 0 { it as usize } else { MAX_CLOSED });
        Self { capacity, ..Self::default() }
    }

    pub fn ensure_open(&self, key: &Text) -> Processed {
        if !self.closed.contains_key(key) {
            return Ok(());
        }
        let kind = "org.apache.camel.processor.aggregate.ClosedCorrelationKeyException";
        Err(Exception::new(kind, format!("the correlation key {key} is closed"))
            .with_detail("correlationKey", key.clone()))
    }

    pub fn close(&mut self, key: &Text) {
        if self.capacity == 0 {
            return;
        }
        self.reopen(key);
        self.closings += 1;
        self.closed.insert(key.clone(), self.closings);
        self.closed_by_age.insert(self.closings, key.clone());
        if self.closed.len() > self.capacity
            && let Some((_, oldest)) = self.closed_by_age.pop_first()
        {
            self.closed.remove(&oldest);
        }
    }

    pub fn reopen(&mut self, key: &Text) {
        if let Some(age) = self.closed.remove(key) {
            self.closed_by_age.remove(&age);
        }
    }

    /// Whether `exchange` would be the last message of the batch.
    pub fn ends_batch(&self, exchange: &Exchange) -> bool {
        let size = exchange.property("CamelBatchSize").and_then(|size| size.to_integer());
        size.is_some_and(|size| size > 0 && self.batch_messages + 1 >= size)
    }

    /// Counts a message that has a `CamelBatchSize`.
    pub fn add_to_batch(&mut self, key: &Text, exchange: &Exchange) {
        if exchange.property("CamelBatchSize").is_some() {
            self.batch_messages += 1;
            self.batch.insert(key.clone());
        }
    }

    /// Ends the batch, and returns its keys.
    pub fn take_batch(&mut self) -> BTreeSet<Text> {
        self.batch_messages = 0;
        std::mem::take(&mut self.batch)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_key_that_was_closed_first_is_forgotten() {
        let (mut keys, names) = (Keys::new(Some(2)), ["a", "b", "c"].map(Text::from));
        names.iter().for_each(|key| keys.close(key));
        assert_eq!(names.map(|key| keys.ensure_open(&key).is_ok()), [true, false, false]);
    }
}
