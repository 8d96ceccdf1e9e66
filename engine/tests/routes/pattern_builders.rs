//! The Rust DSL's methods for polls, claim checks, routers, balancers and threads.

use std::time::Duration;

use sarban_engine::dsl::*;
use sarban_engine::endpoint::Components;
use sarban_engine::{Engine, Environment, Exchange, Message};

#[tokio::test]
async fn each_method_adds_its_step() {
    let append = |text: &str| simple(&format!("${{body}} {text}"));
    let route = from(direct("in"))
        .threads(2)
        .sample(Duration::from_secs(1))
        .claim_check("Push")
        .set_body(constant("gone"))
        .claim_check("Pop")
        .to("seda:a")
        .set_body(constant("gone"))
        .poll("seda:a")
        .to("seda:b")
        .set_body(constant("gone"))
        .poll_enrich(constant("seda:b"))
        .with("timeout", Duration::from_secs(1))
        .set_header("next", constant("direct:next"))
        .dynamic_router(header("next"))
        .sticky(header("key"), |it| it.set_body(append("first")).set_body(append("second")))
        .topic(|it| it.set_body(append("copy")));
    let routes = Routes::new()
        .route(route)
        .route(from(direct("next")).set_body(append("routed")).remove_header("next"));
    let engine = Engine::new(Components::standard());
    engine.start(routes, &Environment::default()).await.unwrap_or_else(|diagnostics| panic!("{diagnostics}"));
    let mut exchange = Exchange::new(Message::new("x"));
    engine.send("direct:in", &mut exchange).await;
    assert_eq!((exchange.message.body, exchange.exception), ("x routed first".into(), None));
}
