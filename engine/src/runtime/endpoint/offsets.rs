//! How far an ordered source, such as a Kafka partition, may commit.

use std::collections::BTreeSet;

/// Tracks the messages of one ordered source, which may finish in any order.
///
/// ```
/// use sarban_engine::endpoint::OffsetTracker;
///
/// let mut offsets = OffsetTracker::new(7);
/// [7, 8, 10].into_iter().for_each(|offset| offsets.begin(offset));
/// offsets.finish(8);
/// assert_eq!(offsets.position(), 7);
/// offsets.finish(7);
/// assert_eq!(offsets.position(), 10);
/// ```
#[derive(Clone, Debug)]
pub struct OffsetTracker {
    unfinished: BTreeSet<i64>,
    /// One past the last message that was begun.
    end: i64,
}

impl OffsetTracker {
    /// Starts tracking at `position`, the offset of the first message that is not committed.
    pub fn new(position: i64) -> Self {
        Self { unfinished: BTreeSet::new(), end: position }
    }

    /// Call it for each message in the source's order, before the message enters the route. Offsets may have gaps.
    pub fn begin(&mut self, offset: i64) {
        self.unfinished.insert(offset);
        self.end = offset.saturating_add(1);
    }

    /// Marks the message at `offset` as finished, so that a commit may pass it.
    pub fn finish(&mut self, offset: i64) {
        self.unfinished.remove(&offset);
    }

    /// The offset to commit: every message before it has finished.
    pub fn position(&self) -> i64 {
        self.unfinished.first().map_or(self.end, |first| self.end.min(*first))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn a_commit_never_passes_an_unfinished_message_and_never_lags(
            start in 0..1000_i64,
            acts in prop::collection::vec((any::<bool>(), 0..50_usize), 0..200),
        ) {
            let (mut offsets, mut next, mut unfinished) = (OffsetTracker::new(start), start, Vec::new());
            for (begins, number) in acts {
                let before = offsets.position();
                if begins || unfinished.is_empty() {
                    let offset = next + number as i64 % 3;
                    offsets.begin(offset);
                    unfinished.push(offset);
                    next = offset + 1;
                } else {
                    offsets.finish(unfinished.remove(number % unfinished.len()));
                }
                prop_assert!(offsets.position() >= before);
                prop_assert_eq!(offsets.position(), unfinished.first().copied().unwrap_or(next));
            }
        }
    }
}
