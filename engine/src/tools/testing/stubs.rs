//! The endpoints that stand in for the outside world, and the journal of their calls.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::Instant;

use super::suite::{Answer, Thrown};
use super::wildcard::UriPattern;
use crate::runtime::endpoint::{BoxFuture, EndpointUri, Producer, Stubs};
use crate::{Attributes, Exception, ExceptionTypes, Exchange, Message};

/// An exchange as a stub or the sender saw it.
#[derive(Clone)]
pub(super) struct Seen {
    /// For a call: the endpoint, and the time since the call before or since the start.
    pub call: Option<(EndpointUri, Duration)>,
    /// For a call: the time since the start.
    pub at: Duration,
    pub message: Message,
    pub properties: Attributes,
    pub exception: Option<Exception>,
}

impl Seen {
    pub(super) fn reply(exchange: &Exchange) -> Self {
        let (message, exception) = (exchange.message.clone(), exchange.exception.clone());
        Self { call: None, at: Duration::ZERO, message, properties: exchange.properties(), exception }
    }
}

/// What the stubs of one test do, and the calls that they have had.
pub(super) struct Journal {
    scripts: Vec<(UriPattern, Vec<Answer>)>,
    began: Instant,
    max_calls: usize,
    overflow: Notify,
    entries: Mutex<Entries>,
}

struct Entries {
    calls: Vec<Seen>,
    last: Instant,
    /// How often each answer was given, by script and address. So each endpoint that a wildcard matches starts at the
    /// first answer.
    counts: HashMap<(Option<usize>, String), Vec<u32>>,
}

impl Journal {
    pub(super) fn new(scripts: Vec<(UriPattern, Vec<Answer>)>, max_calls: usize) -> Arc<Self> {
        let entries = Entries { calls: Vec::new(), last: Instant::now(), counts: HashMap::new() };
        let began = entries.last;
        Arc::new(Self { scripts, began, max_calls, overflow: Notify::new(), entries: Mutex::new(entries) })
    }

    /// Resolves when a call goes over the limit.
    pub(super) async fn overflowed(&self) {
        self.overflow.notified().await;
    }

    pub(super) fn take_calls(&self) -> Vec<Seen> {
        std::mem::take(&mut self.entries.lock().calls)
    }

    pub(super) fn was_called(&self, script: usize) -> bool {
        self.entries.lock().counts.keys().any(|(used, _)| *used == Some(script))
    }

    /// Records a call. Returns the answer that is due, if any, or `None` if the limit is reached.
    fn record(&self, stub: &Stub, exchange: &Exchange) -> Option<Option<&Answer>> {
        let mut entries = self.entries.lock();
        if entries.calls.len() >= self.max_calls {
            self.overflow.notify_one();
            return None;
        }
        let after = std::mem::replace(&mut entries.last, Instant::now()).elapsed();
        let at = self.began.elapsed();
        entries.calls.push(Seen { call: Some((stub.uri.clone(), after)), at, ..Seen::reply(exchange) });
        let answers = stub.script.map_or(&[][..], |script| &self.scripts[script].1);
        let counts = entries.counts.entry((stub.script, stub.uri.address())).or_default();
        counts.resize(answers.len(), 0);
        let is_due = |(position, answer): &(usize, &Answer)| {
            let repeats = answer.until.is_some() || answer.if_body.is_some() || position + 1 == answers.len();
            counts[*position] < answer.times.map_or(if repeats { u32::MAX } else { 1 }, |times| times.get())
                && answer.until.is_none_or(|until| at < until)
                && (answer.if_body.is_none() || answer.if_body == exchange.message.body.to_text())
        };
        let due = answers.iter().enumerate().find(is_due);
        due.into_iter().for_each(|(position, _)| counts[position] += 1);
        Some(due.map(|(_, answer)| answer))
    }
}

/// Makes the stubs of one engine.
#[derive(Clone)]
pub(super) struct StubMaker {
    journal: Arc<Journal>,
    /// Set after planning: stubs are made during planning, before the declared exception types are known.
    types: Arc<OnceLock<ExceptionTypes>>,
}

impl StubMaker {
    pub(super) fn new(journal: Arc<Journal>) -> Self {
        Self { journal, types: Arc::default() }
    }

    pub(super) fn learn(&self, types: &ExceptionTypes) {
        self.types.get_or_init(|| types.clone());
    }

    fn exception(&self, thrown: &Thrown) -> Exception {
        Exception::of(self.types.get_or_init(Default::default).resolve(&thrown.kind), thrown.message.clone())
    }
}

impl Stubs for StubMaker {
    fn producer(&self, uri: &EndpointUri, outside: bool) -> Option<Arc<dyn Producer>> {
        let scripts = self.journal.scripts.iter().enumerate().rev();
        let script = scripts
            .filter(|(_, (pattern, _))| pattern.matches(uri))
            .max_by_key(|(_, (pattern, _))| pattern.precision())
            .map(|(index, _)| index);
        (outside || script.is_some())
            .then(|| Arc::new(Stub { maker: self.clone(), uri: uri.clone(), script }) as _)
    }
}

struct Stub {
    maker: StubMaker,
    uri: EndpointUri,
    script: Option<usize>,
}

impl Stub {
    async fn call(&self, exchange: &mut Exchange) -> Result<(), Exception> {
        let journal = &self.maker.journal;
        let Some(due) = journal.record(self, exchange) else { return std::future::pending().await };
        let Some(answer) = due else { return Ok(()) };
        if !answer.delay.is_zero() {
            tokio::time::sleep(answer.delay).await;
        }
        if let Some(body) = &answer.body {
            exchange.message.body = body.clone();
        }
        exchange.message.headers.merge(&answer.headers);
        let chain = answer.throw.iter().rev().map(|thrown| self.maker.exception(thrown));
        let Some(thrown) = chain.reduce(|cause, outer| outer.caused_by(cause)) else { return Ok(()) };
        Err(answer
            .details
            .iter()
            .fold(thrown, |thrown, (name, value)| thrown.with_detail(name, value.clone())))
    }
}

impl Producer for Stub {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(self.call(exchange))
    }
}
