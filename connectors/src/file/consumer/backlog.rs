//! Counts the files that wait while a poll lasts long, as in a pause. Otherwise each poll's own listing tells.

use std::sync::Arc;

use sarban_engine::endpoint::{BoxFuture, ConsumerContext};

use super::{Batch, BatchCollector, FileConsumer, blocking, listing};

impl FileConsumer {
    pub(super) fn counting<'a, T: Send + 'a>(
        self: &'a Arc<Self>,
        context: &'a ConsumerContext,
        poll: impl Future<Output = T> + Send + 'a,
    ) -> BoxFuture<'a, T> {
        // The poll's own listing is about to give a count.
        self.backlog.put_off();
        Box::pin(self.backlog.during(context, || self.clone().count(), poll))
    }

    async fn count(self: Arc<Self>) -> Option<u64> {
        let counted = blocking(move || {
            let mut collector = BatchCollector { consumer: &self, batch: Batch::default() };
            listing::walk(&self.location, &mut collector)?;
            let history = self.history.lock();
            let keys = collector.batch.files.iter().map(|(_, key)| key);
            Ok(keys.filter(|key| key.as_ref().is_none_or(|key| !history.has_key(key))).count() as u64)
        });
        counted.await.ok()
    }
}
