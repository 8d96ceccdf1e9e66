//! A polling connector and a queue connector, built from the public API alone and run in an engine.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use sarban_connectors::kit::polling::{PollSource, Schedule};
use sarban_connectors::kit::queue::{
    Broker, Connection, ConsumerOptions, Delivery, FailurePolicy, QueueConsumer, QueueSource, Settlement,
    SharedConnection, Subscription,
};
use sarban_connectors::kit::{ClientCache, unless_stopping};
use sarban_engine::endpoint::{
    BoxFuture, Component, Components, Consumer, ConsumerContext, Endpoint, Origin, Outcome, Producer, Scheme,
};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Engine, Environment, Exception, Exchange, Message, Problem, Text, options};
use tokio::sync::{Notify, Semaphore};

use crate::support::{TEST_TIMEOUT, plan, until};

options! {
    struct CounterOptions {
        last: i64 = Field::new("last", Kind::Integer, "The last number.").required(),
    }
}

static COUNTER: Scheme = Scheme {
    names: &["counter"],
    path_options: &[],
    producer: None,
    consumer: Some(&Shape::new(
        "counter:NAME",
        "Counts from 1.",
        &[CounterOptions::FIELDS, Schedule::FIELDS],
    )),
    lenient: false,
    listens: false,
};

/// `counter:`, which polls for the numbers from 1 to `last`. Its first attempt to connect fails.
struct Counter;

impl Component for Counter {
    fn scheme(&self) -> &'static Scheme {
        &COUNTER
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        let (options, schedule) = (CounterOptions::read(endpoint)?, Schedule::read(endpoint)?);
        Ok(Arc::new(CounterConsumer { last: options.last, schedule, opened: AtomicUsize::new(0) }))
    }
}

struct CounterConsumer {
    last: i64,
    schedule: Schedule,
    opened: AtomicUsize,
}

impl Consumer for CounterConsumer {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move { self.schedule.run(&*self, &context).await })
    }
}

impl PollSource for CounterConsumer {
    /// The next number.
    type Session = i64;

    fn open(&self) -> BoxFuture<'_, Result<i64, String>> {
        let is_first = self.opened.fetch_add(1, SeqCst) == 0;
        Box::pin(async move { if is_first { Err("not yet".into()) } else { Ok(1) } })
    }

    fn poll<'a>(
        &'a self,
        next: &'a mut i64,
        context: &'a ConsumerContext,
        max_messages: usize,
    ) -> BoxFuture<'a, Result<bool, String>> {
        Box::pin(async move {
            context.connected();
            let first = *next;
            for number in (first..=self.last).take(max_messages) {
                let Some(admission) = unless_stopping(context, context.admit()).await else { break };
                let mut exchange = Exchange::new(Message::new(number));
                if admission.process(&mut exchange, Origin::Durable).await != Outcome::Done {
                    break;
                }
                *next += 1;
            }
            Ok(*next > first)
        })
    }
}

/// A broker in memory, with one queue.
struct Server {
    queue: Mutex<VecDeque<Text>>,
    /// One permit for each message in the queue.
    available: Semaphore,
    settled: Mutex<Vec<(Text, Settlement)>>,
    connections: AtomicUsize,
    disconnect: Notify,
}

impl Server {
    fn new() -> Arc<Self> {
        Arc::new(Self {
            queue: Mutex::default(),
            available: Semaphore::new(0),
            settled: Mutex::default(),
            connections: AtomicUsize::new(0),
            disconnect: Notify::new(),
        })
    }

    fn push(&self, body: Text) {
        self.queue.lock().unwrap().push_back(body);
        self.available.add_permits(1);
    }
}

/// The settings, the connection and the subscription of `memory:` all need only the server.
#[derive(Clone)]
struct Client(Arc<Server>);

impl Broker for Client {
    type Connection = Self;

    async fn connect(&self) -> Result<Self, Exception> {
        self.0.connections.fetch_add(1, SeqCst);
        Ok(self.clone())
    }
}

impl Connection for Client {
    fn is_open(&self) -> bool {
        true
    }

    async fn lost(&self) -> Exception {
        self.0.disconnect.notified().await;
        Exception::new("java.io.IOException", "disconnected")
    }

    async fn close(&self) {}
}

impl QueueSource for Client {
    type Connection = Self;
    type Subscription = Self;

    async fn subscribe(&self) -> Result<(Arc<Self>, Vec<Self>), Exception> {
        Ok((Arc::new(self.connect().await?), vec![self.clone()]))
    }
}

impl Subscription for Client {
    type Tag = Text;

    async fn next(&mut self) -> Result<(Delivery, Text), Exception> {
        self.0.available.acquire().await.unwrap().forget();
        let body = self.0.queue.lock().unwrap().pop_front().unwrap();
        Ok((Delivery::new(Message::new(body.clone()), "memory:queue"), body))
    }

    async fn reply(&mut self, _: &Text, _: &Exchange) -> Result<(), Exception> {
        panic!("no delivery asks for a reply");
    }

    async fn settle(&mut self, body: Text, settlement: Settlement) -> Result<(), Exception> {
        self.0.settled.lock().unwrap().push((body, settlement));
        Ok(())
    }

    async fn close(self) {}
}

static MEMORY: Scheme = Scheme {
    names: &["memory"],
    path_options: &[],
    producer: Some(&Shape::new("memory:NAME", "Adds the body to the queue.", &[])),
    consumer: Some(&Shape::new("memory:NAME", "Consumes the queue.", &[ConsumerOptions::FIELDS])),
    lenient: false,
    listens: false,
};

/// `memory:`, which sends to the server's queue and consumes it.
struct Memory {
    client: Client,
    connections: ClientCache<(), SharedConnection<Client>>,
}

impl Component for Memory {
    fn scheme(&self) -> &'static Scheme {
        &MEMORY
    }

    fn producer(&self, _: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let connection = self.connections.get_or_create((), |()| SharedConnection::new(self.client.clone()));
        Ok(Arc::new(MemoryProducer(connection)))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        let consumers = ConsumerOptions::read(endpoint)?.consumers();
        let on_failure = FailurePolicy::new(Settlement::Fail);
        Ok(Arc::new(QueueConsumer::new("queue", self.client.clone(), consumers, on_failure)))
    }
}

struct MemoryProducer(Arc<SharedConnection<Client>>);

impl Producer for MemoryProducer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            self.0.get().await?.0.push(exchange.message.body.to_text().unwrap());
            Ok(())
        })
    }
}

async fn start(server: &Arc<Server>, yaml: &str) -> Engine {
    let mut components = Components::standard();
    components.add(Counter);
    components.add(Memory { client: Client(server.clone()), connections: ClientCache::default() });
    let engine = Engine::new(components);
    engine.deploy(plan(&engine, yaml, &Environment::default()).unwrap()).await;
    engine
}

#[tokio::test(start_paused = true)]
async fn a_polling_connector_reconnects_and_keeps_to_its_schedule() {
    let server = Server::new();
    let yaml = "- from:
        uri: counter:a?last=9&maxMessagesPerPoll=2&repeatCount=2
        steps: [to: memory:first, to: memory:second]";
    let engine = start(&server, yaml).await;
    tokio::time::sleep(TEST_TIMEOUT).await;
    assert_eq!(*server.queue.lock().unwrap(), ["1", "1", "2", "2", "3", "3", "4", "4"]);
    assert_eq!(server.connections.load(SeqCst), 1, "the two producers share a connection");
    assert_eq!(engine.stop(TEST_TIMEOUT).await, 0);
}

#[tokio::test(start_paused = true)]
async fn a_queue_connector_settles_each_message_by_its_outcome_and_reconnects() {
    let server = Server::new();
    let yaml = r#"- from:
        uri: memory:queue
        steps:
          - filter:
              simple: "${body} == 'bad'"
              steps: [throwException: {exceptionType: java.io.IOException, message: bad}]"#;
    let engine = start(&server, yaml).await;
    ["good", "bad"].into_iter().for_each(|body| server.push(body.into()));
    until(|| server.settled.lock().unwrap().len() == 2).await;

    server.disconnect.notify_one();
    until(|| server.connections.load(SeqCst) == 2).await;
    server.push("later".into());
    until(|| server.settled.lock().unwrap().len() == 3).await;
    let expected = [("good", Settlement::Accept), ("bad", Settlement::Fail), ("later", Settlement::Accept)];
    assert_eq!(*server.settled.lock().unwrap(), expected.map(|(body, it)| (Text::from(body), it)));
    assert_eq!(engine.stop(TEST_TIMEOUT).await, 0);
}

#[tokio::test(start_paused = true)]
async fn messages_whose_copies_fail_together_share_one_wait() {
    let server = Server::new();
    let yaml = "
- from: {uri: memory:queue, steps: [to: seda:work]}
- from:
    uri: seda:work?concurrentConsumers=20
    steps: [delay: {constant: 1000}, throwException: {exceptionType: java.io.IOException}]";
    let (engine, start) = (start(&server, yaml).await, tokio::time::Instant::now());
    (0..20).for_each(|number| server.push(number.to_string().into()));
    until(|| server.settled.lock().unwrap().len() == 20).await;
    assert!(start.elapsed() < Duration::from_secs(2), "{:?}", start.elapsed());
    assert_eq!(engine.stop(TEST_TIMEOUT).await, 0);
}

#[tokio::test(start_paused = true)]
async fn a_session_that_fails_right_after_connecting_backs_off() {
    let server = Server::new();
    let engine = start(&server, "- from: {uri: memory:queue, steps: [to: mock:end]}").await;
    let mut waits = Vec::new();
    for (count, lasts) in [0, 0, 0, 0, 0, 0, 0, 11].into_iter().enumerate() {
        tokio::time::sleep(Duration::from_secs(lasts)).await;
        let cut = tokio::time::Instant::now();
        server.disconnect.notify_one();
        until(|| server.connections.load(SeqCst) == count + 2).await;
        waits.push(cut.elapsed().as_millis());
    }
    assert!(waits[0] < 200 && waits[6] >= 4000 && waits[7] < 200, "{waits:?}");
    assert_eq!(engine.stop(TEST_TIMEOUT).await, 0);
}

/// A broker that takes 10 s to connect, and refuses the second attempt.
struct Slow(Client);

impl Broker for Slow {
    type Connection = Client;

    async fn connect(&self) -> Result<Client, Exception> {
        tokio::time::sleep(Duration::from_secs(10)).await;
        let connection = self.0.connect().await?;
        let is_refused = connection.0.connections.load(SeqCst) == 2;
        if is_refused { Err(Exception::new("java.io.IOException", "refused")) } else { Ok(connection) }
    }
}

#[tokio::test(start_paused = true)]
async fn a_shared_connection_is_renewed_without_failing_or_delaying_a_send() {
    let server = Server::new();
    let shared = SharedConnection::new(Slow(Client(server.clone())));
    let first = shared.get().await.unwrap();
    for (seconds, attempts, is_first) in
        [(299, 1, true), (2, 1, true), (11, 2, true), (300, 2, true), (11, 3, false)]
    {
        tokio::time::sleep(Duration::from_secs(seconds)).await;
        let asked = tokio::time::Instant::now();
        let connection = shared.get().await.unwrap();
        assert_eq!(asked.elapsed(), Duration::ZERO);
        assert_eq!((server.connections.load(SeqCst), Arc::ptr_eq(&first, &connection)), (attempts, is_first));
    }
}
