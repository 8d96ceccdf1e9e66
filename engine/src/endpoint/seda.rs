//! `seda:`, a bounded queue in memory between the routes of one engine. It outlives reloads.

use std::collections::{HashMap, VecDeque};
use std::num::NonZeroU32;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::{Notify, oneshot};
use tokio::task::JoinSet;

use super::{BoxFuture, Component, Consumer, ConsumerContext, Endpoint, Scheme};
use crate::model::{Field, Kind, Shape};
use crate::run::{Busy, Frame, Processed, Processor, Route, take_turn};
use crate::{Exception, Exchange, FromText, Pattern, Problem, Text, one_of};

pub(crate) const NAME: &str = "seda";
const DEFAULT_SIZE: usize = 1000;
const MAX_CONSUMERS: u32 = 500;

/// Camel lets either side of a queue carry the options of both.
static OPTIONS: &[Field] = &[
    Field::new("size", Kind::Integer, "The most messages that wait: 1000 unless a side gives it."),
    Field::new(
        "concurrentConsumers",
        Kind::Integer,
        "How many messages the route works on at once, up to 500.",
    )
    .default("1"),
    Field::flag("blockWhenFull", "A sender waits for room. Otherwise it fails with `IllegalStateException`."),
    Field::new("offerTimeout", Kind::Duration, "How long `blockWhenFull` waits; 0 is without end.")
        .default("0"),
    Field::flag("discardWhenFull", "Drops a message that finds the queue full."),
    Field::flag("failIfNoConsumers", "Fails if no route consumes the queue."),
    Field::flag("discardIfNoConsumers", "Drops the message if no route consumes the queue."),
    Field::new(
        "waitForTaskToComplete",
        Kind::Text,
        "Whether the sender waits: `Never`, `Always` or `IfReplyExpected`.",
    )
    .default("IfReplyExpected"),
    Field::new("timeout", Kind::Duration, "How long it waits; 0 is without end.").default("30s"),
];
const LACKING: &str = "multipleConsumers purgeWhenStopping pollTimeout queue limitConcurrentConsumers";

static SCHEME: Scheme = Scheme {
    names: &[NAME],
    path_options: &["name"],
    producer: Some(
        &Shape::new("seda:NAME", "Queues a copy of the message in memory.", &[OPTIONS]).lacking(LACKING),
    ),
    consumer: Some(
        &Shape::new("seda:NAME", "Takes messages from the queue, each in a new unit of work.", &[OPTIONS])
            .lacking(LACKING),
    ),
    lenient: false,
    listens: false,
};

/// Describes the scheme. The engine makes both sides itself, since it owns the queues.
pub(super) struct Seda;

impl Component for Seda {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }
}

/// An engine's queues, by name. One lives as long as a plan uses it.
#[derive(Default)]
pub(crate) struct Queues(Mutex<HashMap<Text, Weak<Queue>>>);

impl Queues {
    fn of(&self, endpoint: &Endpoint<'_>) -> Result<Arc<Queue>, Problem> {
        let name = endpoint.required_path("a name")?;
        let mut queues = self.0.lock();
        Ok(queues.get(name).and_then(Weak::upgrade).unwrap_or_else(|| {
            queues.retain(|_, queue| queue.strong_count() > 0);
            let queue = Arc::new(Queue { size: AtomicUsize::new(DEFAULT_SIZE), ..Queue::default() });
            queues.insert(name.clone(), Arc::downgrade(&queue));
            queue
        }))
    }
}

#[derive(Default)]
struct Queue {
    waiting: Mutex<VecDeque<Queued>>,
    size: AtomicUsize,
    arrived: Notify,
    left: Notify,
}

struct Queued {
    exchange: Exchange,
    reply: Option<oneshot::Sender<Exchange>>,
    /// Absent if no route consumes the queue, since nothing would ever finish the message.
    _busy: Option<Busy>,
}

impl Queue {
    /// Leaves the message where it is if the queue is full.
    fn offer(&self, message: &mut Option<Queued>, size: Option<usize>) -> bool {
        let mut waiting = self.waiting.lock();
        if waiting.len() >= size.unwrap_or_else(|| self.size.load(Ordering::Relaxed)) {
            return false;
        }
        waiting.extend(message.take());
        self.arrived.notify_one();
        true
    }

    fn pop(&self) -> Option<Queued> {
        self.waiting.lock().pop_front().inspect(|_| self.left.notify_one())
    }

    async fn next(&self) -> Queued {
        loop {
            let mut arrived = std::pin::pin!(self.arrived.notified());
            arrived.as_mut().enable();
            match self.pop() {
                Some(message) => return message,
                None => arrived.await,
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Waits {
    Never,
    IfReplyExpected,
    Always,
}

impl FromText for Waits {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(
            text,
            &[("Never", Self::Never), ("IfReplyExpected", Self::IfReplyExpected), ("Always", Self::Always)],
        )
    }
}

pub(crate) struct Sender {
    address: Text,
    queue: Arc<Queue>,
    size: Option<usize>,
    /// How long to wait for room, if at all.
    blocks: Option<Duration>,
    discards_when_full: bool,
    needs_consumer: bool,
    discards_unconsumed: bool,
    waits: Waits,
    timeout: Duration,
}

/// Zero is without end.
async fn within<T>(patience: Duration, work: impl Future<Output = T>) -> Option<T> {
    if patience.is_zero() { Some(work.await) } else { tokio::time::timeout(patience, work).await.ok() }
}

impl Sender {
    pub fn new(endpoint: &Endpoint<'_>, queues: &Queues) -> Result<Self, Problem> {
        Ok(Self {
            address: endpoint.uri().address().into(),
            queue: queues.of(endpoint)?,
            size: endpoint.optional::<NonZeroU32>("size")?.map(|size| size.get() as usize),
            blocks: endpoint.get::<bool>("blockWhenFull")?.then_some(endpoint.get("offerTimeout")?),
            discards_when_full: endpoint.get("discardWhenFull")?,
            needs_consumer: endpoint.get("failIfNoConsumers")?,
            discards_unconsumed: endpoint.get("discardIfNoConsumers")?,
            waits: endpoint.get("waitForTaskToComplete")?,
            timeout: endpoint.get("timeout")?,
        })
    }

    async fn enqueue(&self, message: Queued) -> bool {
        let mut message = Some(message);
        let Some(patience) = self.blocks.filter(|_| !self.discards_when_full) else {
            return self.queue.offer(&mut message, self.size);
        };
        let until_room = async {
            loop {
                let mut left = std::pin::pin!(self.queue.left.notified());
                left.as_mut().enable();
                if self.queue.offer(&mut message, self.size) {
                    break;
                }
                left.await;
            }
        };
        within(patience, until_room).await.is_some()
    }

    async fn send(&self, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        let consumed = at.context.consumers.contains_key(&self.address);
        if !consumed && self.needs_consumer {
            let message = format!("no route consumes {}", self.address);
            return Err(Exception::new(
                "org.apache.camel.component.seda.SedaConsumerNotAvailableException",
                message,
            ));
        } else if !consumed && self.discards_unconsumed {
            return Ok(());
        }
        let waits = match self.waits {
            Waits::Never => false,
            Waits::IfReplyExpected => exchange.pattern == Pattern::InOut,
            Waits::Always => true,
        };
        let (reply, replied) = waits.then(oneshot::channel).unzip();
        let mut copy = if waits { exchange.offshoot() } else { exchange.one_way() };
        copy.pattern = exchange.pattern;
        let busy = consumed.then(|| at.context.activity.begin());
        if !self.enqueue(Queued { exchange: copy, reply, _busy: busy }).await {
            let full = || Exception::new("java.lang.IllegalStateException", "Queue full");
            return if self.discards_when_full { Ok(()) } else { Err(full()) };
        }
        let Some(replied) = replied else { return Ok(()) };
        let Some(Ok(finished)) = within(self.timeout, replied).await else {
            // As in Camel, a message whose sender has given up is not started late.
            self.queue
                .waiting
                .lock()
                .retain(|message| !message.reply.as_ref().is_some_and(|it| it.is_closed()));
            let message = format!("{} gave no reply within {} ms", self.address, self.timeout.as_millis());
            return Err(Exception::new("org.apache.camel.ExchangeTimedOutException", message));
        };
        exchange.adopt(finished);
        Ok(())
    }
}

impl Processor for Sender {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(self.send(exchange, at))
    }
}

pub(crate) struct Workers {
    queue: Arc<Queue>,
    size: usize,
    count: u32,
}

impl Workers {
    pub fn new(endpoint: &Endpoint<'_>, queues: &Queues) -> Result<Self, Problem> {
        let count = endpoint.get::<NonZeroU32>("concurrentConsumers")?.get();
        if count > MAX_CONSUMERS {
            return Err(Problem::invalid(format!(
                "`concurrentConsumers` is over the limit of {MAX_CONSUMERS}"
            )));
        }
        let size = endpoint.optional::<NonZeroU32>("size")?.map_or(DEFAULT_SIZE, |size| size.get() as usize);
        Ok(Self { queue: queues.of(endpoint)?, size, count })
    }

    async fn work(self: Arc<Self>, inlet: ConsumerContext) {
        loop {
            tokio::select! {
                biased;
                () = inlet.stopping() => break,
                message = self.queue.next() => finish(message, &inlet).await,
            }
        }
        // A reload may have removed this route, and then nobody else would finish what is queued.
        let queued = self.queue.waiting.lock().len();
        for message in std::iter::from_fn(|| self.queue.pop()).take(queued) {
            finish(message, &inlet).await;
        }
    }
}

/// Asks for no admission: the queue is bounded, and its senders may be holding all the room.
async fn finish(mut message: Queued, inlet: &ConsumerContext) {
    let (context, route) = inlet.behind();
    let outer = context.clone();
    let work = async move {
        let at = Frame::new(&context, &route);
        message.exchange.arrive_anew();
        Route::take_in(at, &mut message.exchange).await;
        let Queued { exchange, reply, _busy } = message;
        let unclaimed = match reply {
            Some(reply) => reply.send(exchange).err(),
            None => Some(exchange),
        };
        if let Some(exchange) = unclaimed {
            let _ = Route::settle(at, &exchange);
        }
    };
    take_turn(Box::pin(work), &outer).await;
    tokio::task::consume_budget().await;
}

impl Consumer for Workers {
    fn run(self: Arc<Self>, inlet: ConsumerContext) -> BoxFuture<'static, ()> {
        self.queue.size.store(self.size, Ordering::Relaxed);
        inlet.connected();
        let workers = JoinSet::from_iter((0..self.count).map(|_| self.clone().work(inlet.clone())));
        Box::pin(async move {
            workers.join_all().await;
        })
    }
}
