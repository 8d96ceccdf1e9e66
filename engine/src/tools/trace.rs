//! Tracing. The engine reports its work to a [`Tracer`], which makes spans of it.
//!
//! Each message that a consumer receives is a span, and so is each send. Any other step becomes a span only if it
//! fails or is retried. So every attempt shows, and a `setHeader` that succeeds does not.
//!
//! Inside the engine, a message's trace context is kept on the exchange, where no step can change it. It is written
//! to the W3C headers only while a producer has the message, so connectors need no tracing code.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::SystemTime;

use crate::base::observer::{Observer, Scope, Stage, StageKind, observe_globally};
use crate::{Exception, Exchange, Headers, Text, Value};

const TRACEPARENT: &str = "traceparent";
const TRACESTATE: &str = "tracestate";

/// Traces every engine of the process from now on. Only the first tracer is kept.
pub fn install(tracer: impl Tracer + 'static) {
    observe_globally(Arc::new(Tracing { tracer: Arc::new(tracer), position: None }));
}

/// Makes spans. It is called on the threads that route messages, so it must never block.
pub trait Tracer: Send + Sync {
    /// Starts a span for `work`. `parent` may come from the headers of an incoming message, and so may be malformed.
    fn begin(&self, work: &Work<'_>, parent: Option<&TraceContext>) -> Box<dyn Span>;
}

/// A span that has begun. If it is dropped without a call of `end`, its work was abandoned, as at a timeout.
pub trait Span: Send {
    /// The trace context that child spans and outgoing messages get.
    fn context(&self) -> TraceContext;
    /// Ends the span. `failure` is the exception's type. The exception's message is withheld, since it may quote a
    /// body.
    fn end(self: Box<Self>, failure: Option<&str>);
}

/// The values of the two headers of W3C Trace Context.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceContext {
    /// The `traceparent` header, which holds the ids of the trace and the span.
    pub traceparent: Text,
    /// The `tracestate` header. Empty if there is none.
    pub tracestate: Text,
}

/// The work that a span covers. It contains no message data and no secrets.
#[derive(Debug)]
#[non_exhaustive]
pub struct Work<'a> {
    /// The kind of work.
    pub activity: Activity,
    /// A step's id, or an endpoint without its options. For a URI that is built from message data, only the scheme.
    pub subject: &'a str,
    /// The route that does the work.
    pub route_id: &'a str,
    /// The id of the exchange that is worked on.
    pub exchange_id: Text,
    /// The number of the redelivery, or 0 for a first attempt.
    pub redelivery: u32,
    /// Whether a dead letter channel or an `onException` clause has the message.
    pub handles_failure: bool,
    /// When the work began. For a step this is in the past, since its span is made when the attempt ends.
    pub began: SystemTime,
}

/// The kinds of work that get a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Activity {
    /// A route processes a message from its consumer.
    Receive,
    /// A message is sent to an endpoint.
    Send,
    /// An attempt of another step, which failed or was a retry.
    Step,
}

/// The observer that makes spans. Inside each stage it is replaced by a new one, which holds that stage's trace
/// context.
struct Tracing {
    tracer: Arc<dyn Tracer>,
    /// Absent until a consumer has taken the message in.
    position: Option<Position>,
}

/// Where in its trace an exchange is.
struct Position {
    context: TraceContext,
    redelivery: u32,
    /// Whether a span has begun inside this attempt. If so, the attempt needs no span of its own.
    has_span: AtomicBool,
}

impl Tracing {
    fn at(&self, context: TraceContext, redelivery: u32) -> Arc<Self> {
        let position = Position { context, redelivery, has_span: AtomicBool::new(false) };
        Arc::new(Self { tracer: self.tracer.clone(), position: Some(position) })
    }

    fn note_span(&self) {
        self.position.iter().for_each(|position| position.has_span.store(true, Ordering::Relaxed));
    }

    fn begin(
        &self,
        activity: Activity,
        subject: &str,
        began: SystemTime,
        stage: &Stage<'_>,
        exchange: &Exchange,
    ) -> Box<dyn Span> {
        self.note_span();
        let (subject, position) = (stage.redactor.redact(subject), self.position.as_ref());
        let work = Work {
            activity,
            subject: subject.split('?').next().unwrap_or_default(),
            route_id: stage.route_id,
            exchange_id: exchange.id(),
            redelivery: position.filter(|_| activity != Activity::Receive).map_or(0, |it| it.redelivery),
            handles_failure: exchange.dead_letter().is_some(),
            began,
        };
        match position {
            Some(position) => self.tracer.begin(&work, Some(&position.context)),
            None => self.tracer.begin(&work, extract(&exchange.message.headers).as_ref()),
        }
    }

    fn span_scope(
        &self,
        activity: Activity,
        subject: &str,
        stage: &Stage<'_>,
        exchange: &Exchange,
    ) -> SpanScope {
        let span = self.begin(activity, subject, SystemTime::now(), stage, exchange);
        SpanScope { inner: self.at(span.context(), 0), span, own_headers: None }
    }
}

impl Observer for Tracing {
    fn enter(self: Arc<Self>, stage: &Stage<'_>, exchange: &mut Exchange) -> Option<Box<dyn Scope>> {
        let (position, redelivery) = match (stage.kind, &self.position) {
            (StageKind::Receive { from }, _) => {
                return Some(Box::new(self.span_scope(Activity::Receive, from, stage, exchange)));
            }
            (_, None) => return None,
            (StageKind::Send { uri, is_from_message, is_producer }, _) => {
                let scheme = uri.split(':').next().filter(|_| is_from_message);
                let mut scope = self.span_scope(Activity::Send, scheme.unwrap_or(uri), stage, exchange);
                scope.own_headers = is_producer
                    .then(|| OwnHeaders::replace(&mut exchange.message.headers, scope.span.context()));
                return Some(Box::new(scope));
            }
            (StageKind::Attempt { .. }, Some(position)) => (position, position.redelivery),
            (StageKind::Redelivery { number, .. }, Some(position)) => (position, number),
        };
        let (inner, had_failed) =
            (self.at(position.context.clone(), redelivery), exchange.exception.is_some());
        Some(Box::new(AttemptScope { outer: self, inner, began: SystemTime::now(), had_failed }))
    }
}

/// A receive or a send, which is always a span.
struct SpanScope {
    span: Box<dyn Span>,
    inner: Arc<Tracing>,
    own_headers: Option<OwnHeaders>,
}

impl Scope for SpanScope {
    fn inner(&self) -> Option<Arc<dyn Observer>> {
        Some(self.inner.clone())
    }

    fn exit(self: Box<Self>, _: &Stage<'_>, exchange: &mut Exchange, failure: Option<&Exception>) {
        self.own_headers.into_iter().for_each(|own| own.restore(&mut exchange.message.headers));
        end(self.span, failure.or(exchange.exception.as_ref()));
    }
}

/// One attempt of a step. When it ends, it becomes a span if it failed or was a retry, unless a span began inside it.
struct AttemptScope {
    outer: Arc<Tracing>,
    inner: Arc<Tracing>,
    began: SystemTime,
    had_failed: bool,
}

impl Scope for AttemptScope {
    fn inner(&self) -> Option<Arc<dyn Observer>> {
        Some(self.inner.clone())
    }

    fn exit(self: Box<Self>, stage: &Stage<'_>, exchange: &mut Exchange, _: Option<&Exception>) {
        let (StageKind::Attempt { step_id } | StageKind::Redelivery { step_id, .. }, Some(own)) =
            (stage.kind, &self.inner.position)
        else {
            return;
        };
        let is_notable = own.redelivery > 0 || exchange.exception.is_some() && !self.had_failed;
        if is_notable && !own.has_span.load(Ordering::Relaxed) {
            end(
                self.inner.begin(Activity::Step, step_id, self.began, stage, exchange),
                exchange.exception.as_ref(),
            );
        }
        if own.has_span.load(Ordering::Relaxed) {
            self.outer.note_span();
        }
    }
}

fn end(span: Box<dyn Span>, failure: Option<&Exception>) {
    span.end(failure.map(|it| it.kind().name().as_str()));
}

/// The trace headers that a message had before a producer got it.
struct OwnHeaders([(&'static str, Option<Value>); 2]);

impl OwnHeaders {
    /// Makes the headers name the span of the send.
    fn replace(headers: &mut Headers, context: TraceContext) -> Self {
        let own = Self([TRACEPARENT, TRACESTATE].map(|name| (name, headers.remove(name))));
        for (name, value) in [(TRACEPARENT, context.traceparent), (TRACESTATE, context.tracestate)] {
            if !value.is_empty() {
                headers.set(name, value);
            }
        }
        own
    }

    fn restore(self, headers: &mut Headers) {
        for (name, value) in self.0 {
            headers.remove(name);
            value.into_iter().for_each(|value| headers.set(name, value));
        }
    }
}

fn extract(headers: &Headers) -> Option<TraceContext> {
    let text = |name| headers.get(name).and_then(Value::to_text);
    Some(TraceContext { traceparent: text(TRACEPARENT)?, tracestate: text(TRACESTATE).unwrap_or_default() })
}
