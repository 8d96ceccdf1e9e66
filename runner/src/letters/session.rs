//! Answers one request: it goes through each store once, and holds one letter at a time.

use std::collections::HashSet;
use std::time::Duration;

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use k8s_openapi::jiff::Timestamp;
use sarban_engine::letters::{Access, Cursor, Letter, ReplayTarget, Replayed};
use sarban_engine::{Engine, Exception, ExceptionType, Exchange, Message, Redactor, Value};
use tokio::sync::mpsc::Sender;
use tokio::time::{Instant, timeout_at};
use tokio_util::sync::CancellationToken;

use super::protocol::{Action, Body, Ending, Event, Filter, Request, Summary};
use super::shelves::{self, Shelf};

/// How much of a body is shown.
const MAX_SHOWN: usize = 1 << 20;
const MAX_SHOWN_HEADERS: usize = 1000;
const MAX_SHOWN_OF_HEADER: usize = 1000;

/// It is never left midway: at `stop`, or if nobody takes the events, it ends after the letter that it is at.
pub(super) async fn answer(
    engines: &[Engine],
    request: &Request,
    events: Sender<Event>,
    stop: &CancellationToken,
) {
    let mut session = Session {
        request,
        events,
        stop,
        start: Exchange::new(Message::default()),
        left: request.limit.unwrap_or(u64::MAX),
        unmet_ids: request.filter.ids.iter().cloned().collect(),
        next_replay: Instant::now(),
    };
    let (shelves, unreadable) = shelves::of(engines);
    for warning in unreadable {
        session.tell(Event::Warning(warning)).await;
    }
    match chosen(shelves, request) {
        Ok(shelves) => {
            for shelf in &shelves {
                if let Err(exception) = session.visit(shelf).await {
                    session.tell(Event::Error(shelf.trouble(&exception))).await;
                }
            }
        }
        Err(refusal) => session.tell(Event::Error(refusal)).await,
    }
    session.tell(Event::End).await;
}

/// A clause may well send to a queue of alerts, or of orders. So no change is made to several stores unasked.
fn chosen(mut shelves: Vec<Shelf>, Request { action, filter, .. }: &Request) -> Result<Vec<Shelf>, String> {
    let names = Vec::from_iter(shelves.iter().map(|shelf| shelf.name.as_str())).join(", ");
    if shelves.is_empty() {
        return Err(
            "no dead letter channel or onException clause here sends to a store that can be read".into()
        );
    }
    if let Some(name) = filter.stores.iter().find(|name| shelves.iter().all(|shelf| shelf.name != **name)) {
        return Err(format!("there is no store `{name}`, only {names}"));
    }
    let only_reads = matches!(action, Action::List | Action::Show);
    if shelves.len() > 1 && !only_reads && filter.stores.is_empty() && filter.ids.is_empty() {
        return Err(format!("there are several stores; choose with --store among {names}"));
    }
    shelves.retain(|shelf| filter.stores.is_empty() || filter.stores.contains(&shelf.name));
    Ok(shelves)
}

struct Session<'a> {
    request: &'a Request,
    events: Sender<Event>,
    stop: &'a CancellationToken,
    /// Marks the moment after which a letter is one that has returned.
    start: Exchange,
    left: u64,
    /// An id names one letter, also where a clause has sent it to two stores.
    unmet_ids: HashSet<String>,
    next_replay: Instant,
}

impl Session<'_> {
    async fn tell(&self, event: Event) {
        // `goes_on` notices that nobody listens.
        let _ = self.events.send(event).await;
    }

    fn goes_on(&self) -> bool {
        let has_every_id = !self.request.filter.ids.is_empty() && self.unmet_ids.is_empty();
        self.left > 0 && !has_every_id && !self.events.is_closed() && !self.stop.is_cancelled()
    }

    async fn visit(&mut self, shelf: &Shelf) -> Result<(), Exception> {
        if !self.goes_on() {
            return Ok(());
        }
        self.tell(Event::Store(shelf.name.clone())).await;
        let removes = matches!(self.request.action, Action::Replay | Action::Purge);
        let mut cursor = shelf.store.open(if removes { Access::Remove } else { Access::Read }).await?;
        let passed = self.pass(shelf, &mut *cursor).await;
        passed.and(cursor.close().await)
    }

    async fn pass(&mut self, shelf: &Shelf, cursor: &mut dyn Cursor) -> Result<(), Exception> {
        let Request { action, filter, into, .. } = self.request;
        let mut of_others = 0;
        while self.goes_on()
            && let Some(letter) = cursor.next().await?
        {
            if !shelf.owns(&letter) {
                of_others += 1;
                continue;
            }
            let entrance =
                letter.unreadable.clone().map_or_else(|| shelf.entrance(&letter, into.as_deref()), Err);
            let summary = summary(shelf, &letter, &entrance);
            let has_returned = *action == Action::Replay
                && letter.record.as_ref().is_some_and(|record| record.is_later_than(&self.start));
            if has_returned
                || !filter.passes(&summary, entrance.as_ref().ok().copied())
                || !filter.ids.is_empty() && !self.unmet_ids.remove(&letter.id)
            {
                continue;
            }
            // The rate is waited for before the claim, so that the letter is not held meanwhile.
            if self.next_replay > Instant::now()
                && timeout_at(self.next_replay, self.stop.cancelled()).await.is_ok()
            {
                break;
            }
            self.left -= 1;
            let ending = match (action, entrance) {
                (Action::Replay, Err(obstacle)) => Some(Ending::Kept(obstacle)),
                (Action::Replay | Action::Purge, _) if !self.claim(cursor).await? => Some(Ending::Taken),
                (Action::Replay, Ok(entrance)) => Some(replay(entrance, &letter).await?),
                (Action::Purge, _) => Some(Ending::Removed),
                _ => None,
            };
            let removed = match ending {
                Some(Ending::Removed | Ending::Returned(_)) => cursor.remove().await,
                _ => Ok(()),
            };
            // A replay has happened whether or not its letter could be removed.
            if removed.is_ok() || *action == Action::Replay {
                self.tell(Event::Letter { letter: summary.into(), ending }).await;
            }
            removed?;
            if *action == Action::Show {
                self.tell(content(&letter.restored().message, &shelf.redactor)).await;
            }
        }
        if of_others > 0 && *action == Action::List {
            self.tell(Event::Warning(format!("{} also holds {of_others} of other Routes", shelf.name))).await;
        }
        Ok(())
    }

    async fn claim(&mut self, cursor: &mut dyn Cursor) -> Result<bool, Exception> {
        let is_claimed = cursor.claim().await?;
        if let Some(rate) = self.request.rate.filter(|_| is_claimed) {
            let longest = sarban_engine::LONGEST_WAIT;
            self.next_replay =
                Instant::now() + Duration::try_from_secs_f64(1.0 / rate).unwrap_or(longest).min(longest);
        }
        Ok(is_claimed)
    }
}

async fn replay(entrance: &ReplayTarget, letter: &Letter) -> Result<Ending, Exception> {
    match entrance.replay(letter).await {
        Replayed::Delivered => Ok(Ending::Removed),
        Replayed::Returned(cause) => Ok(Ending::Returned(cause)),
        Replayed::Failed(cause) => Ok(Ending::Kept(cause)),
        _ => Err(Exception::new("java.lang.IllegalStateException", "the runner is stopping")),
    }
}

fn summary(shelf: &Shelf, letter: &Letter, entrance: &Result<&ReplayTarget, String>) -> Summary {
    let failed_at = letter.record.as_ref().and_then(|record| record.time.parse().ok());
    Summary {
        id: letter.id.clone(),
        store: shelf.name.clone(),
        time: failed_at.or_else(|| Timestamp::from_millisecond(letter.stored_at?).ok()),
        record: letter.record.clone(),
        damage: letter.damage.clone(),
        difference: letter.difference(),
        into: entrance.as_ref().ok().map(|entrance| entrance.route_id().into()),
        obstacle: entrance.as_ref().err().map(|obstacle| shelf.redactor.redact(obstacle).into()),
    }
}

impl Filter {
    /// What a letter does not say, it does not pass.
    fn passes(&self, letter: &Summary, entrance: Option<&ReplayTarget>) -> bool {
        let mut kinds = letter.record.iter().flat_map(|record| &record.exceptions).map(|it| it.kind.as_str());
        let is_wanted = |kind: &str| {
            let is_named = |it: &ExceptionType| {
                self.exceptions.iter().any(|name| name == it.name() || name == it.simple_name())
            };
            ExceptionType::named(kind).ancestry().any(is_named)
        };
        let is_in = |name: &String| match &letter.record {
            Some(it) => [it.route.as_ref(), it.from_route_id.as_ref(), Some(&it.route_id)].contains(&Some(name)),
            None => false,
        } || entrance.is_some_and(|it| it.route().is_some_and(|route| route == *name) || it.route_id() == *name);
        (self.exceptions.is_empty() || kinds.any(is_wanted))
            && self.routes.iter().all(is_in)
            && self.since.is_none_or(|since| letter.time.is_some_and(|time| time >= since))
            && self.until.is_none_or(|until| letter.time.is_some_and(|time| time <= until))
            && self.newest.is_none_or(|newest| letter.time <= Some(newest))
            && !(self.unchanged && letter.difference.is_some())
    }
}

fn content(message: &Message, redactor: &Redactor) -> Event {
    let start = |text: &str, most| text[..text.floor_char_boundary(most)].to_owned();
    let headers = message.headers.iter().take(MAX_SHOWN_HEADERS).map(|(name, value)| {
        (start(name, MAX_SHOWN_OF_HEADER), start(&redactor.redact_header(name, value), MAX_SHOWN_OF_HEADER))
    });
    let bytes = match &message.body {
        Value::Bytes(bytes) => bytes.clone(),
        other => other.to_text().unwrap_or_default().to_string().into(),
    };
    let text = str::from_utf8(&bytes).ok().map(|text| start(&redactor.redact(text), MAX_SHOWN));
    let base64 = text.is_none().then(|| BASE64_STANDARD.encode(&bytes[..bytes.len().min(MAX_SHOWN)]));
    let body = Body { bytes: bytes.len(), text, base64, clipped: bytes.len() > MAX_SHOWN };
    Event::Content { headers: headers.collect(), body }
}
