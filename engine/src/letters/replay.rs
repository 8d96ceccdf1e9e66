//! Sends a dead letter into its route again, and judges whether the letter is still needed.
//!
//! That a route ends with no exception says too little: a handler may have ended the message without
//! storing it, and a copy may still wait in memory. So the message and all its copies carry a
//! [`Replay`], through which the engine tells what becomes of each.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};

use super::Letter;
use crate::endpoint::{ConsumerContext, Origin, direct, seda};
use crate::exchange::Intake;
use crate::logging::clipped;
use crate::{Exception, FailureRecord, Text};

/// How long the copies of a message may stay under way after its route has ended.
const PATIENCE: Duration = Duration::from_secs(60);

/// A route that dead letters can be sent into. It stays with the plan that it was taken from.
#[derive(Clone)]
pub struct ReplayTarget {
    inlet: ConsumerContext,
    /// The URIs whose letters can be read back.
    keepers: Arc<[String]>,
}

/// How a replay ended. Each cause has its secrets masked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "a letter that is still needed must not be removed"]
pub enum Replayed {
    Delivered,
    /// It failed again, and a store has its successor.
    Returned(String),
    /// It failed again, and the letter is all that is left of it.
    Failed(String),
    /// The engine is stopping, and has not taken it.
    Refused,
}

#[derive(Debug)]
pub(crate) struct Replay {
    /// The record of the letter, which says that its body is not the original if the store changed it.
    pub earlier: Option<FailureRecord>,
    /// Whether another route has since taken the message in from a queue.
    pub is_passed_on: bool,
    notes: UnboundedSender<Note>,
}

pub(crate) enum Note {
    /// An endpoint has taken the message of this hand-over, with or without its first body.
    Sent { hand_over: u64, uri: Text, whole: bool },
    /// A handler has ended the message or a part of it, and left no exception.
    Ended { hand_over: Option<u64>, cause: Exception },
    /// The message or a copy has nowhere further to go. A rollback has no cause.
    Failed(Option<Exception>),
}

impl Replay {
    pub fn passed_on(&self) -> Self {
        Self { earlier: self.earlier.clone(), is_passed_on: true, notes: self.notes.clone() }
    }

    pub fn note(&self, note: Note) {
        // Nobody listens after the replay was given up.
        let _ = self.notes.send(note);
    }
}

impl ReplayTarget {
    pub(super) fn new(inlet: ConsumerContext, keepers: &Arc<[String]>) -> Self {
        Self { inlet, keepers: keepers.clone() }
    }

    /// The name of the Route resource. Plain Camel files have none.
    pub fn route(&self) -> Option<Text> {
        self.inlet.behind().0.endpoints.environment.name.clone()
    }

    pub fn route_id(&self) -> Text {
        self.inlet.behind().1.id.clone()
    }

    /// Whether its messages come from other routes, through `direct:` or `seda:`.
    pub fn is_inner(&self) -> bool {
        let (_, route) = self.inlet.behind();
        route.from.split(':').next().is_some_and(|scheme| [direct::NAME, seda::NAME].contains(&scheme))
    }

    /// Returns when the message and its copies have ended. Dropping the future abandons them midway.
    pub async fn replay(&self, letter: &Letter) -> Replayed {
        let (context, _) = self.inlet.behind();
        let admission = self.inlet.admit().await;
        if context.stopping.is_cancelled() {
            return Replayed::Refused;
        }
        let (notes, mut noted) = unbounded_channel();
        let mut earlier = letter.record.clone();
        earlier.iter_mut().for_each(|record| record.original_body = !letter.has_changed_body());
        let mut exchange = letter.restored();
        exchange.intake = Some(Arc::new(Intake {
            source: earlier.as_ref().and_then(|record| record.source.as_deref()).map(Text::from),
            message: exchange.message.clone(),
            pattern: exchange.pattern,
            replay: Some(Box::new(Replay { earlier, is_passed_on: false, notes })),
        }));
        // A failure is among the notes.
        let _ = admission.process(&mut exchange, Origin::Durable).await;
        drop(exchange);

        let mut all = Vec::new();
        let last_copy_ends = async { while noted.recv_many(&mut all, 64).await > 0 {} };
        if tokio::time::timeout(PATIENCE, last_copy_ends).await.is_err() {
            return Replayed::Failed(format!("a copy was still under way after {} s", PATIENCE.as_secs()));
        }
        self.judge(&all, |text| clipped(&context.redactor.redact(text), 1000))
    }

    fn judge(&self, notes: &[Note], shown: impl Fn(&str) -> String) -> Replayed {
        let (mut stored, mut stored_whole) = (HashSet::new(), false);
        for note in notes {
            if let Note::Sent { hand_over, uri, whole } = note
                && self.keepers.iter().any(|keeper| keeper == uri)
            {
                stored.insert(*hand_over);
                stored_whole |= whole;
            }
        }
        let mut replayed = Replayed::Delivered;
        for note in notes {
            let (cause, is_stored) = match note {
                Note::Sent { .. } => continue,
                Note::Ended { hand_over, cause } => match hand_over.is_some_and(|it| stored.contains(&it)) {
                    true => (cause.to_string(), true),
                    false => (format!("{cause}; its handler made no new dead letter"), false),
                },
                // The failure may have cut other parts short, so only the whole message will do.
                Note::Failed(Some(cause)) => (cause.to_string(), stored_whole),
                Note::Failed(None) => ("it was marked for rollback".into(), stored_whole),
            };
            if !is_stored {
                return Replayed::Failed(shown(&cause));
            }
            replayed = Replayed::Returned(shown(&cause));
        }
        replayed
    }
}
