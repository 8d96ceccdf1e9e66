//! Counts the faults of a route's source that fail no message, and that would otherwise go unnoticed.

use std::time::{Duration, Instant, SystemTime};

use parking_lot::Mutex;

use crate::status::{Incident, IncidentKind};

/// An incident that repeats with the same message is logged this often.
const LOG_INTERVAL: Duration = Duration::from_secs(60);

/// The latest incident of each kind, with the time when it was last logged.
#[derive(Default)]
pub(crate) struct Incidents(Mutex<Vec<(Incident, Instant)>>);

impl Incidents {
    /// Counts an incident. Returns whether it should be logged.
    pub fn add(&self, kind: IncidentKind, message: &str) -> bool {
        let mut all = self.0.lock();
        let latest = Incident { kind, count: 1, time: SystemTime::now(), message: message.into() };
        let Some((known, logged)) = all.iter_mut().find(|(known, _)| known.kind == kind) else {
            all.push((latest, Instant::now()));
            return true;
        };
        let is_due = known.message != message || logged.elapsed() >= LOG_INTERVAL;
        *known = Incident { count: known.count + 1, ..latest };
        if is_due {
            *logged = Instant::now();
        }
        is_due
    }

    pub fn latest(&self) -> Vec<Incident> {
        self.0.lock().iter().map(|(incident, _)| incident.clone()).collect()
    }
}
