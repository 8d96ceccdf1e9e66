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
    pub message: Message,
    pub properties: Attributes,
    pub exception: Option<Exception>,
}

impl Seen {
    pub(super) fn reply(exchange: &Exchange) -> Self {
        let (message, exception) = (exchange.message.clone(), exchange.exception.clone());
        Self { call: None, message, properties: exchange.properties(), exception }
    }
}

/// What the stubs of one test do, and the calls that they have had.
pub(super) struct Journal {
    scripts: Vec<(UriPattern, Vec<Answer>)>,
    max_calls: usize,
    overflow: Notify,
    entries: Mutex<Entries>,
}

struct Entries {
    calls: Vec<Seen>,
    last: Instant,
    /// The number of calls, by script and address. So each endpoint that a wildcard matches starts at the first
    /// answer.
    counts: HashMap<(Option<usize>, String), usize>,
}

impl Journal {
    pub(super) fn new(scripts: Vec<(UriPattern, Vec<Answer>)>, max_calls: usize) -> Arc<Self> {
        let entries = Entries { calls: Vec::new(), last: Instant::now(), counts: HashMap::new() };
        Arc::new(Self { scripts, max_calls, overflow: Notify::new(), entries: Mutex::new(entries) })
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

    /// Records a call. Returns how many calls the endpoint had before it, or `None` if the limit is reached.
    fn record(&self, stub: &Stub, exchange: &Exchange) -> Option<usize> {
        let mut entries = self.entries.lock();
        if entries.calls.len() >= self.max_calls {
            self.overflow.notify_one();
            return None;
        }
        let after = std::mem::replace(&mut entries.last, Instant::now()).elapsed();
        entries.calls.push(Seen { call: Some((stub.uri.clone(), after)), ..Seen::reply(exchange) });
        let count = entries.counts.entry((stub.script, stub.uri.address())).or_default();
        *count += 1;
        Some(*count - 1)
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
        let Some(earlier) = journal.record(self, exchange) else { return std::future::pending().await };
        let answers = self.script.map_or(&[][..], |script| &journal.scripts[script].1);
        let Some(answer) = answers.get(earlier).or(answers.last()) else { return Ok(()) };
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
