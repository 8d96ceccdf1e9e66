//! Sends a dead letter into its route again, and decides whether the letter is still needed.
//!
//! It is not enough that the route ends with no exception: a handler may have ended the message without storing it,
//! and a copy may still wait in memory. So the message and all its copies carry an observer, which records the
//! outcome of each.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};

use crate::base::exchange::{Received, Replay};
use crate::base::failure_record::Arrival;
use crate::base::logging::clipped;
use crate::base::observer::{Event, Observer, Scope, Stage, StageKind};
use crate::runtime::endpoint::{Acknowledgement, ConsumerContext, DIRECT, DIRECT_VM, KAMELET, SEDA, VM};
use crate::runtime::letters::Letter;
use crate::{Exception, Exchange, FailureRecord, Text};

/// How long the copies of a message may stay under way after its route has ended.
const MAX_COPY_TIME: Duration = Duration::from_secs(60);

/// A route that dead letters can be sent into. It keeps using the plan that it came from, even after a reload.
#[derive(Clone)]
pub struct ReplayTarget {
    consumer: ConsumerContext,
    /// The URIs of the dead letter endpoints that store every letter and can be read back.
    reliable_stores: Arc<[String]>,
}

/// How a replay ended. Each cause has its secrets masked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "a letter that is still needed must not be removed"]
pub enum Replayed {
    /// The message and all its copies succeeded, so the letter may be removed.
    Delivered,
    /// The message failed again and was stored as a new dead letter, so the old letter may be removed.
    Returned(String),
    /// The message failed again and was not stored, so the letter must be kept.
    Failed(String),
    /// The engine is stopping, and did not take the message. The letter must be kept.
    Refused,
}

enum Note {
    /// An endpoint accepted the dead letter of the failure with this serial number. `whole` says that the letter has
    /// the complete original body.
    Sent { failure: u64, uri: Text, whole: bool },
    /// A handler has ended the message or a part of it, and left no exception.
    Ended { failure: Option<u64>, cause: Exception },
    /// The message or a copy ended with an unhandled failure. A rollback has no exception.
    Failed(Option<Exception>),
}

/// Notes what becomes of a replayed message and of each copy. The channel closes when the last of them is gone.
struct ReplayObserver(UnboundedSender<Note>);

impl ReplayObserver {
    fn note(&self, note: Note) {
        // The receiver is gone if the replay has timed out or was dropped.
        let _ = self.0.send(note);
    }
}

impl Observer for ReplayObserver {
    fn notify(&self, event: &Event<'_>, exchange: &Exchange) {
        match *event {
            Event::Handled { failure_serial, cause } => {
                self.note(Note::Ended { failure: failure_serial, cause: cause.clone() })
            }
            Event::Failed => self.note(Note::Failed(exchange.exception.clone())),
            _ => {}
        }
    }

    fn enter(self: Arc<Self>, stage: &Stage<'_>, exchange: &mut Exchange) -> Option<Box<dyn Scope>> {
        let StageKind::Send { uri, is_producer: true, .. } = stage.kind else { return None };
        let failure = exchange.dead_letter()?;
        let records_body =
            || FailureRecord::of(exchange).and_then(|it| it.arrival).is_some_and(|it| it.has_received_body());
        let whole = exchange.replay().is_some_and(|it| !it.is_passed_on)
            && (failure.is_original_body(&exchange.message.body) || records_body());
        Some(Box::new(Sending(self, Note::Sent { failure: failure.serial, uri: uri.clone(), whole })))
    }
}

/// The send of a new dead letter, which is noted if it succeeds.
struct Sending(Arc<ReplayObserver>, Note);

impl Scope for Sending {
    fn exit(self: Box<Self>, _: &Stage<'_>, _: &mut Exchange, failure: Option<&Exception>) {
        if failure.is_none() {
            self.0.note(self.1);
        }
    }
}

impl ReplayTarget {
    pub(super) fn new(consumer: ConsumerContext, reliable_stores: &Arc<[String]>) -> Self {
        Self { consumer, reliable_stores: reliable_stores.clone() }
    }

    /// The name of the Route resource. Plain Camel files have none.
    pub fn route(&self) -> Option<Text> {
        self.consumer.route().environment.name.clone()
    }

    /// The id of the Camel route.
    pub fn route_id(&self) -> Text {
        self.consumer.route().id.clone()
    }

    /// Whether the route gets its messages from other routes, through `direct:`, `seda:` or `kamelet:`.
    pub fn is_inner(&self) -> bool {
        let (_, route) = self.consumer.target();
        route
            .from
            .split(':')
            .next()
            .is_some_and(|scheme| [DIRECT, DIRECT_VM, KAMELET, SEDA, VM].contains(&scheme))
    }

    /// Whether this route consumes the same endpoint as the one that took the letter's message in. It is `None` unless
    /// that route had a generated id, which an edit may since have given to another.
    pub fn has_source_of(&self, letter: &Letter) -> Option<bool> {
        let recorded = letter.record.as_ref()?.arrival.as_ref()?.from_digest.as_ref()?;
        let (context, route) = self.consumer.target();
        Some(*recorded == Arrival::digest(&route.from, &context.redactor))
    }

    /// The route among `all` to replay into: the one called `into`, else the one in the failure record, else the only one
    /// that consumes from outside. A route that had no id of its own is found by what it consumes.
    pub fn choose<'a>(all: &[&'a Self], letter: &Letter, into: Option<&str>) -> Result<&'a Self, String> {
        let named = into.or(letter.record.as_ref().and_then(|record| record.from_route_id.as_deref()));
        let fits = |it: &&Self| named.map_or(!it.is_inner() || all.len() == 1, |id| it.route_id() == id);
        let fitting = Vec::from_iter(all.iter().copied().filter(fits));
        let has_source = |wanted| move |it: &&Self| it.has_source_of(letter) == Some(wanted);
        let has_moved = into.is_none() && !fitting.iter().any(has_source(true));
        let reason = match (
            &Vec::from_iter(all.iter().copied().filter(has_source(true)))[..],
            &fitting[..],
            named,
        ) {
            ([only], ..) if has_moved => return Ok(only),
            (_, [only], Some(id)) if has_moved && all.len() > 1 && has_source(false)(only) => {
                format!(
                    "the route `{id}` now consumes another endpoint than the one that the message came from"
                )
            }
            (_, [only], _) => return Ok(only),
            (_, [], Some(id)) => format!("no route `{id}` sends its failures here"),
            (.., Some(id)) => {
                return Err(format!("several Routes have a route `{id}`; choose one with --route"));
            }
            (.., None) => "nothing says which route took it in".into(),
        };
        let ids = Vec::from_iter(all.iter().map(|target| target.route_id()));
        Err(format!("{reason}; choose with --into among {}", ids.join(", ")))
    }

    /// The letter [as it is replayed](Letter::for_route) into this route.
    pub fn adapt(&self, letter: Letter) -> Letter {
        if self.has_source_of(&letter) == Some(true) { letter } else { letter.for_route(&self.route_id()) }
    }

    /// Sends `letter` into the route, and returns when the message and its copies have ended. Dropping the future
    /// abandons them midway.
    pub async fn replay(&self, letter: &Letter) -> Replayed {
        let (context, _) = self.consumer.target();
        let admission = self.consumer.admit().await;
        if context.shared.stopping.is_cancelled() {
            return Replayed::Refused;
        }
        let letter = self.adapt(letter.clone());
        let (notes, mut noted) = unbounded_channel();
        let mut earlier = letter.record.clone();
        earlier.iter_mut().for_each(|record| record.original_body = !letter.has_changed_body());
        let mut exchange = letter.restored();
        let headers = exchange.message.headers.iter().map(|(name, value)| (name.clone(), value.clone()));
        let headers = crate::Value::Map(Arc::new(headers.collect()));
        exchange.set_internal_property(crate::Exchange::REPLAYED_HEADERS, headers);
        exchange.set_internal_property(crate::Exchange::REPLAYED_BODY, exchange.message.body.clone());
        let source = earlier.as_ref().and_then(|record| record.source.as_deref()).map(Text::from);
        let aggregate =
            earlier.as_ref().and_then(|it| it.arrival.as_ref()?.aggregate.as_deref()).map(Text::from);
        let replay = Some(Box::new(Replay { earlier, is_passed_on: false }));
        let mut received = Received::new(source, exchange.message.clone(), exchange.pattern, replay);
        received.aggregate = aggregate;
        let received = Arc::new(received);
        let arrival = letter.record.as_ref().and_then(|record| record.arrival.as_ref());
        received.polls.restore(arrival.into_iter().flat_map(Arrival::polled));
        exchange.received = Some(received.clone());
        exchange.observers.add(Arc::new(ReplayObserver(notes)));
        let pending = admission.submit(&mut exchange).await;
        drop(exchange);
        // The next letter is replayed only after this one.
        pending.flush_groups();

        let mut all = Vec::new();
        let last_copy_ends = async { while noted.recv_many(&mut all, 64).await > 0 {} };
        let ended = tokio::time::timeout(MAX_COPY_TIME, async { tokio::join!(last_copy_ends, pending).1 });
        let Ok(result) = ended.await else {
            return Replayed::Failed(format!(
                "a copy was still under way after {} s",
                MAX_COPY_TIME.as_secs()
            ));
        };
        match result {
            Acknowledgement::Abandoned => {
                return Replayed::Failed("a copy was abandoned before it ended".into());
            }
            // A failure is among the notes, unless it is that of a group which another message began.
            Acknowledgement::Failed(cause) if !all.iter().any(|note| matches!(note, Note::Failed(_))) => {
                all.push(Note::Failed(cause));
            }
            _ => {}
        }
        match self.outcome(&all, |text| clipped(&context.redactor.redact(text), 1000)) {
            Replayed::Delivered if !received.polls.are_all_replayed() => {
                Replayed::Failed("the letter holds a polled message that no step has asked for".into())
            }
            outcome => outcome,
        }
    }

    fn outcome(&self, notes: &[Note], shown: impl Fn(&str) -> String) -> Replayed {
        let (mut stored, mut stored_whole) = (HashSet::new(), false);
        for note in notes {
            if let Note::Sent { failure, uri, whole } = note
                && self.reliable_stores.iter().any(|store| store == uri)
            {
                stored.insert(*failure);
                stored_whole |= whole;
            }
        }
        let mut replayed = Replayed::Delivered;
        for note in notes {
            let (cause, is_stored) = match note {
                Note::Sent { .. } => continue,
                Note::Ended { failure, cause } => match failure.is_some_and(|it| stored.contains(&it)) {
                    true => (cause.to_string(), true),
                    false => (format!("{cause}; its handler made no new dead letter"), false),
                },
                // The failure may have kept other parts from running, so the letter may go only if the whole message
                // was stored.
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
