//! The dead letters in the runner's status.

use k8s_openapi::jiff::Timestamp;
use sarban_crds::{DeadLetters, FullRunnerStatus, StoreCount};

use crate::host::View;

pub(crate) fn with_counts(mut status: FullRunnerStatus, view: &View) -> FullRunnerStatus {
    let signed = |count: u64| i64::try_from(count).unwrap_or(i64::MAX);
    let stores = || view.engines.iter().flat_map(|(_, snapshot)| &snapshot.dead_letters);
    status.extension.dead_letter_stores = Vec::from_iter(stores().filter_map(|it| {
        let since = Timestamp::try_from(it.since).unwrap_or_default();
        Some(StoreCount::new(it.store.clone(), it.id.clone(), signed(it.waiting?), since))
    }));
    let recovered = signed(stores().map(|it| it.recovered).sum());
    status.extension.counters.extend((recovered > 0).then(|| (DeadLetters::RECOVERED.into(), recovered)));
    status.extension.dead_letters = DeadLetters::next(None, &status.extension.counters, [&status]);
    status
}
