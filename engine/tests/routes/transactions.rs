//! `idempotentConsumer` and `transacted` with messages that overlap, across a reload, and in the Rust DSL.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use sarban_engine::dsl::*;
use sarban_engine::endpoint::Components;
use sarban_engine::{Engine, Environment, Exception, Exchange, Message};

/// A route whose steps take `time`, and fail on their first call if `fails_first`. It returns the number of calls too.
fn routes(time: Duration, fails_first: bool) -> (Routes, Arc<AtomicU32>) {
    let calls = Arc::new(AtomicU32::new(0));
    let counted = calls.clone();
    let work = move |_: &mut Exchange| match counted.fetch_add(1, Ordering::Relaxed) {
        0 if fails_first => Err(Exception::new("java.io.IOException", "down")),
        _ => Ok("new".to_owned()),
    };
    let route = from("direct:in").transacted().idempotent_consumer(simple("${body}"), |steps| {
        steps.delay(time).policy("PROPAGATION_MANDATORY", |steps| steps.process(work))
    });
    (Routes::new().route(route), calls)
}

async fn start(engine: &Engine, routes: Routes) {
    engine.start(routes, &Environment::default()).await.unwrap_or_else(|diagnostics| panic!("{diagnostics}"));
}

async fn reply(engine: &Engine) -> String {
    let mut exchange = Exchange::new(Message::new("key"));
    engine.send("direct:in", &mut exchange).await;
    let cause =
        exchange.exception.and_then(|it| it.chain().last().map(|it| it.kind().simple_name().to_owned()));
    cause.unwrap_or_else(|| exchange.message.body.to_string())
}

#[tokio::test(start_paused = true)]
async fn a_duplicate_waits_for_the_first_and_takes_its_place_if_that_fails() {
    for (seconds, fails_first, replies, calls) in [
        (10, false, ("new", "key"), 1),
        (10, true, ("IOException", "new"), 2),
        (100, false, ("new", "ExchangeTimedOutException"), 1),
    ] {
        let (engine, (routes, counted)) =
            (Engine::new(Components::standard()), routes(Duration::from_secs(seconds), fails_first));
        start(&engine, routes).await;
        let (first, second) = tokio::join!(reply(&engine), reply(&engine));
        assert_eq!(((&*first, &*second), counted.load(Ordering::Relaxed)), (replies, calls));
    }
}

#[tokio::test(start_paused = true)]
async fn keys_outlast_a_reload_and_an_abandoned_message_leaves_none() {
    let engine = Engine::new(Components::standard());
    start(&engine, routes(Duration::from_secs(10), false).0).await;
    assert!(tokio::time::timeout(Duration::from_secs(1), reply(&engine)).await.is_err());
    assert_eq!(reply(&engine).await, "new");
    start(&engine, routes(Duration::ZERO, false).0).await;
    assert_eq!(reply(&engine).await, "key");
}
