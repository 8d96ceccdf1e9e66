//! Notes when the engine's status shows a pause, for `expect.pauses`.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::Instant;

use super::report::Difference;
use super::suite::ExpectedPause;
use super::wildcard::UriPattern;
use crate::base::observer::{Event, Observer, Scope, Stage};
use crate::runtime::endpoint::EndpointUri;
use crate::status::Outage;
use crate::{Engine, Exception, Exchange, Place};

/// How often a pause is looked at while no message moves. It ends by itself when no message is left to probe.
const POLL_INTERVAL: Duration = Duration::from_millis(250);
/// How many pauses a difference lists.
const MAX_LISTED: usize = 20;

struct Pause {
    outage: Outage,
    from: Duration,
    until: Option<Duration>,
}

/// Reads the status whenever a message has moved. The virtual clock stands still until it has.
pub(super) struct PauseLog {
    began: Instant,
    moved: Arc<Notify>,
    pauses: Mutex<Vec<Pause>>,
}

impl PauseLog {
    pub fn new() -> Arc<Self> {
        Arc::new(Self { began: Instant::now(), moved: Arc::default(), pauses: Mutex::default() })
    }

    pub async fn watch(&self, engine: &Engine) -> Infallible {
        loop {
            let is_paused = self.read_status(engine);
            tokio::select! {
                biased;
                () = self.moved.notified() => {}
                () = tokio::time::sleep(POLL_INTERVAL), if is_paused => {}
            }
        }
    }

    /// Returns whether anything is paused.
    pub fn read_status(&self, engine: &Engine) -> bool {
        let (mut shown, now) = (engine.status().outages, self.began.elapsed());
        let (is_paused, mut pauses) = (!shown.is_empty(), self.pauses.lock());
        for pause in pauses.iter_mut().filter(|pause| pause.until.is_none()) {
            match shown.iter().position(|outage| outage.subject() == pause.outage.subject()) {
                Some(position) => _ = shown.remove(position),
                None => pause.until = Some(now),
            }
        }
        pauses.extend(shown.into_iter().map(|outage| Pause { outage, from: now, until: None }));
        is_paused
    }

    pub fn difference(&self, place: &Place, expected: &[ExpectedPause]) -> Option<Difference> {
        let pauses = self.pauses.lock();
        let alike = expected.iter().zip(&*pauses).take_while(|(wanted, pause)| pause.fits(wanted)).count();
        let wanted = expected.iter().map(|it| {
            let subject = it.to.as_ref().map_or("*", |to| to.text.as_str());
            describe(subject, it.from, it.until)
        });
        let actual = pauses.iter().map(|it| describe(&it.outage.subject(), Some(it.from), it.until));
        (alike < expected.len().max(pauses.len())).then(|| Difference {
            place: expected.get(alike).map_or(place, |pause| &pause.place).clone(),
            subject: format!("the pauses differ from pause {} on", alike + 1),
            expected: list(wanted),
            actual: list(actual),
        })
    }
}

impl Pause {
    fn fits(&self, wanted: &ExpectedPause) -> bool {
        let endpoint = self.outage.endpoint.as_ref().and_then(|uri| EndpointUri::parse(uri).ok());
        let is_for =
            |to: &str| UriPattern::parse(to).is_ok_and(|it| endpoint.is_some_and(|uri| it.matches(&uri)));
        let is_at = |wanted: Option<Duration>, actual: Option<Duration>| {
            wanted.is_none_or(|wanted| actual.is_some_and(|actual| actual.as_millis() == wanted.as_millis()))
        };
        wanted.to.as_ref().map(|to| to.text.as_str()).is_none_or(is_for)
            && is_at(wanted.from, Some(self.from))
            && is_at(wanted.until, self.until)
    }
}

fn describe(subject: &str, from: Option<Duration>, until: Option<Duration>) -> String {
    let time = |word, time: Option<Duration>| time.map(|it| format!(" {word} {} ms", it.as_millis()));
    let times = String::from_iter(time("from", from).into_iter().chain(time("until", until)));
    format!("{}{times}", subject.escape_debug())
}

fn list(pauses: impl ExactSizeIterator<Item = String>) -> String {
    let count = pauses.len();
    let rest = (count > MAX_LISTED).then(|| format!("... ({count} pauses in all)"));
    if count == 0 {
        "no pause".into()
    } else {
        Vec::from_iter(pauses.take(MAX_LISTED).chain(rest)).join(", ")
    }
}

impl Observer for PauseLog {
    fn notify(&self, _: &Event<'_>, _: &Exchange) {
        self.moved.notify_one();
    }

    fn enter(self: Arc<Self>, _: &Stage<'_>, _: &mut Exchange) -> Option<Box<dyn Scope>> {
        Some(Box::new(NotifyOnExit(self.moved.clone())))
    }
}

struct NotifyOnExit(Arc<Notify>);

impl Scope for NotifyOnExit {
    fn exit(self: Box<Self>, _: &Stage<'_>, _: &mut Exchange, _: Option<&Exception>) {
        self.0.notify_one();
    }
}
