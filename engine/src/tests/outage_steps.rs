//! `pauseOnOutage` in steps that hold something while a message waits: transactions, groups, claims and slots.

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::join_all;
use tokio::time::{Instant, timeout};

use super::outages::{DOWN, RETRIES, UP, consume, routes, running};
use super::{Fixture, Mocks, pause};
use crate::endpoint::Acknowledgement::{Abandoned, Done};
use crate::endpoint::{
    BoxFuture, Component, Components, Consumer, ConsumerContext, Endpoint, PendingAcknowledgement, Producer,
    Scheme, TransactionResource, TransactionScope,
};
use crate::model::Shape;
use crate::{Engine, Environment, Exception, Exchange, Message, Problem, Text};

const MINUTE: Duration = Duration::from_secs(60);

/// The scheme `db:`. A send joins the transaction, whose stages are noted as calls to `begin`, `commit` and `rollback`.
/// A consumer is disconnected.
struct Database(Arc<Mocks>);

struct Work(Arc<Mocks>, Text);

impl Work {
    fn note(&self, stage: &str) {
        self.0.calls.lock().push((stage.into(), self.1.clone(), Instant::now()));
    }
}

impl Component for Database {
    fn scheme(&self) -> &'static Scheme {
        static PLAIN: Shape = Shape::new("db:NAME", "", &[]);
        static SCHEME: Scheme = Scheme {
            names: &["db"],
            path_options: &[],
            producer: Some(&PLAIN),
            consumer: Some(&PLAIN),
            lenient: true,
            listens: false,
        };
        &SCHEME
    }

    fn producer(&self, _: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        Ok(Arc::new(Self(self.0.clone())))
    }

    fn consumer(&self, _: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(Self(self.0.clone())))
    }
}

impl Producer for Database {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        let begin = || {
            let work = Work(self.0.clone(), exchange.message.body.to_text().unwrap_or_default());
            work.note("begin");
            work
        };
        let transaction = exchange.transaction(&TransactionScope::Database(None)).unwrap();
        Box::pin(std::future::ready(transaction.enlist(|_: &Work| true, begin).map(drop)))
    }
}

impl Consumer for Database {
    fn run(self: Arc<Self>, consumer: ConsumerContext) -> BoxFuture<'static, ()> {
        consumer.disconnected("no route to host");
        self.0.consumers.lock().push(consumer.clone());
        Box::pin(async move { consumer.stopping().await })
    }
}

impl TransactionResource for Work {
    fn commit(&self) -> BoxFuture<'_, Result<(), Exception>> {
        Box::pin(async {
            self.note("commit");
            Ok(())
        })
    }

    fn rollback(&self) -> BoxFuture<'_, ()> {
        Box::pin(async { self.note("rollback") })
    }

    fn is_broken(&self) -> bool {
        false
    }

    fn commit_order(&self) -> u8 {
        0
    }
}

async fn with_database(routes: &str) -> Fixture {
    let (mocks, mut components) = (Arc::new(Mocks::default()), Components::standard());
    components.add(super::Test { mocks: mocks.clone(), name: Text::default() });
    components.add(Database(mocks.clone()));
    let fixture = Fixture { engine: Engine::new(components), mocks, environment: Environment::default() };
    fixture.deploy(routes).await;
    fixture.answer("backend", DOWN);
    fixture
}

fn counts<const N: usize>(fixture: &Fixture, names: [&str; N]) -> [usize; N] {
    names.map(|name| fixture.bodies(name).len())
}

fn source(fixture: &Fixture) -> ConsumerContext {
    fixture.mocks.consumers.lock()[0].clone()
}

#[tokio::test(start_paused = true)]
async fn a_transaction_is_rolled_back_before_the_wait_and_repeated_as_a_probe() {
    let called =
        "- from: {uri: 'direct:new', steps: [{transacted: PROPAGATION_REQUIRES_NEW}, {to: 'test:backend'}]}";
    for step in [
        "{to: 'test:backend'}",
        "{to: 'direct:new'}",
        "{split: {tokenize: ',', steps: [{to: 'test:backend'}]}}",
        "{idempotentConsumer: {simple: '${body}', steps: [{to: 'test:backend'}]}}",
    ] {
        let steps =
            format!("{{transacted: {{}}}}, {{setBody: {{simple: '${{body}}+'}}}}, {{to: 'db:rows'}}, {step}");
        let fixture = with_database(&(routes(RETRIES, &steps) + called)).await;
        let consumed = consume(&fixture, 4, 10, |_, _| "");
        pause(60_000).await;
        let [begun, rolled_back, calls] = counts(&fixture, ["begin", "rollback", "backend"]);
        assert_eq!(begun, rolled_back, "a transaction is open in {step}");
        assert!((15..=28).contains(&calls), "{calls} calls in {step}");
        assert_eq!(fixture.engine.status().outages[0].subject(), "test://backend");
        assert!(source(&fixture).is_in_outage());

        fixture.answer("backend", UP);
        timeout(MINUTE, consumed).await.expect(step).unwrap();
        assert_eq!(counts(&fixture, ["commit", "accepted", "dead"]), [40, 40, 0], "{step}");
        assert!(fixture.bodies("commit").iter().all(|body| !body.ends_with("++")), "{step}");
        assert!(!source(&fixture).is_in_outage());
    }
}

#[tokio::test(start_paused = true)]
async fn a_transaction_is_given_up_once_and_a_stop_returns_its_message() {
    let steps = "{transacted: {}}, {to: 'db:rows'}, {split: {tokenize: ',', steps: [{to: 'test:backend'}]}}";
    let routes = routes("", steps).replacen("{}", "{giveUpAfter: 1m}", 1);
    let (fixture, start) = (with_database(&routes).await, Instant::now());
    assert_eq!(timeout(5 * MINUTE, fixture.submit("a,b")).await.unwrap().await, Done);
    assert_eq!(fixture.bodies("dead"), ["a", "b"]);
    assert!((60..=65).contains(&start.elapsed().as_secs()));

    let (result, _) = tokio::join!(async { fixture.submit("c").await.await }, async {
        pause(9000).await;
        fixture.engine.stop(MINUTE).await
    });
    assert_eq!((result, fixture.bodies("dead").len()), (Abandoned, 2));
}

#[tokio::test(start_paused = true)]
async fn a_message_that_alone_fails_in_a_transaction_is_a_dead_letter() {
    let fixture = with_database(&routes("", "{transacted: {}}, {to: 'db:rows'}, {to: 'test:backend'}")).await;
    fixture.answer("backend", UP);
    let consumed =
        consume(&fixture, 2, 200, |lane, number| if (lane, number) == (0, 5) { "!503" } else { "" });
    timeout(MINUTE, consumed).await.unwrap().unwrap();
    assert_eq!(counts(&fixture, ["commit", "dead"]), [399, 1]);
}

/// The groups are in a route of their own, so that their source is not that route's consumer.
async fn waiting_group() -> (Fixture, Vec<PendingAcknowledgement>) {
    let groups = "- from: {uri: 'direct:groups', steps: [{aggregate: {correlationExpression: {constant: all}, \
                  aggregationStrategy: String, completionSize: 2, steps: [{to: 'test:backend'}]}}]}";
    let fixture = running(&(routes(RETRIES, "{to: 'direct:groups'}") + groups), DOWN).await;
    let mut pending = Vec::new();
    for body in ["a", "b", "c", "d"] {
        pending.push(fixture.submit(body).await);
    }
    pause(60_000).await;
    (fixture, pending)
}

#[tokio::test(start_paused = true)]
async fn a_group_waits_and_holds_the_consumer_of_its_members() {
    let (fixture, pending) = waiting_group().await;
    assert!(source(&fixture).is_in_outage());
    fixture.answer("backend", UP);
    assert_eq!(timeout(MINUTE, join_all(pending)).await.unwrap(), [Done, Done, Done, Done]);
    assert_eq!(
        (fixture.bodies("accepted"), fixture.bodies("dead")),
        (vec!["ab".into(), "cd".into()], vec![])
    );
}

#[tokio::test(start_paused = true)]
async fn a_waiting_group_goes_back_at_once_when_its_members_leave() {
    let (fixture, pending) = waiting_group().await;
    pending.iter().for_each(PendingAcknowledgement::leave_groups);
    let results = timeout(Duration::from_millis(100), join_all(pending)).await.unwrap();
    assert_eq!((results, fixture.bodies("dead")), (vec![Abandoned; 4], vec![]));
}

#[tokio::test(start_paused = true)]
async fn leaving_ends_a_wait_for_an_outage_and_no_other_work() {
    for (backend, expected, seconds) in [(DOWN, Abandoned, 9), (super::Answer::Slow(20_000), Done, 20)] {
        let (fixture, start) = (running(&routes("", "{to: 'test:backend'}"), backend).await, Instant::now());
        let admission = source(&fixture).admit().await;
        let result = admission.submit_until(&mut Exchange::new(Message::new("a")), pause(9000)).await.await;
        assert_eq!((result, start.elapsed().as_secs()), (expected, seconds));
    }
}

#[tokio::test(start_paused = true)]
async fn a_claim_lasts_through_an_outage_and_a_reload_frees_it() {
    let step = "{idempotentConsumer: {constant: key, removeOnFailure: false, steps: [{to: 'test:backend'}]}}";
    for reloads in [false, true] {
        let fixture = running(&routes("", step), DOWN).await;
        let consumed = consume(&fixture, 2, 1, |_, _| "");
        pause(300_000).await;
        assert!(fixture.bodies("backend").iter().all(|body| body == "0-0000") && !consumed.is_finished());
        if reloads {
            fixture.deploy(&routes(RETRIES, step)).await;
        }
        fixture.answer("backend", UP);
        timeout(MINUTE, consumed).await.unwrap().unwrap();
        assert_eq!(counts(&fixture, ["accepted", "dead"]), [1, 0]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_pool_that_an_outage_has_filled_rejects_no_message() {
    let steps = "{threads: {poolSize: 1, maxPoolSize: 1, maxQueueSize: 0, rejectedPolicy: Abort}}, {to: 'test:backend'}";
    let fixture = running(&routes("", steps), DOWN).await;
    let first = consume(&fixture, 1, 1, |_, _| "");
    pause(1000).await;
    let others = consume(&fixture, 3, 1, |_, _| "");
    pause(60_000).await;
    fixture.answer("backend", UP);
    timeout(MINUTE, join_all([first, others])).await.unwrap();
    assert_eq!(counts(&fixture, ["accepted", "dead"]), [4, 0]);
}

#[tokio::test(start_paused = true)]
async fn a_poll_of_a_source_that_is_down_waits() {
    let steps = "{to: 'test:before'}, {pollEnrich: {constant: 'db:rows', timeout: 100}}, {to: 'test:after'}";
    let fixture = with_database(&routes("", steps)).await;
    let consumed = consume(&fixture, 1, 1, |_, _| "");
    pause(60_000).await;
    assert_eq!(fixture.engine.status().outages.len(), 1);
    fixture.mocks.consumers.lock().last().unwrap().connected();
    timeout(MINUTE, consumed).await.unwrap().unwrap();
    assert_eq!(counts(&fixture, ["before", "after", "dead"]), [1, 1, 0]);
}

#[tokio::test(start_paused = true)]
async fn a_polled_message_is_kept_through_the_outage_of_a_later_step() {
    let steps = "{pollEnrich: {constant: 'seda:spare', timeout: 100}}, {to: 'test:backend'}";
    let filling = "- from: {uri: 'direct:in', steps: [{to: 'seda:spare'}]}";
    let fixture = running(&(routes("", steps) + filling), DOWN).await;
    for body in ["first", "second"] {
        fixture.send(body).await;
    }
    let consumed = consume(&fixture, 1, 2, |_, _| "");
    pause(60_000).await;
    fixture.answer("backend", UP);
    timeout(MINUTE, consumed).await.unwrap().unwrap();
    assert_eq!(fixture.bodies("accepted"), ["first", "second"]);
}
