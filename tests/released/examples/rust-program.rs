//! A dead letter channel in Rust: three orders go in, and the one that billing refuses is parked.

use std::io;
use std::sync::mpsc;
use std::time::Duration;

use sarban_engine::dsl::*;
use sarban_engine::endpoint::Components;
use sarban_engine::{Engine, Environment, Exchange, Message};

fn charge(order: &str) -> io::Result<String> {
    match order {
        "order 2" => Err(io::ErrorKind::ConnectionRefused.into()),
        _ => Ok(format!("charged {order}")),
    }
}

async fn run() -> Result<Vec<String>, String> {
    let (park, parked) = mpsc::channel();
    let handler = dead_letter_channel(direct("dead"))
        .maximum_redeliveries(2)
        .redelivery_delay(Duration::from_millis(10))
        .exponential_back_off(2.0);
    let orders = from(direct("orders")).process(|exchange| Ok(charge(&exchange.message.body.to_string())?));
    let dead = from(direct("dead")).process(move |exchange| {
        let why = exchange.dead_letter().map(|it| format!("{} attempts: {}", it.attempts, it.exception));
        park.send(format!("parked {} after {}", exchange.message.body, why.unwrap_or_default())).ok();
        Ok(())
    });

    let engine = Engine::new(Components::standard());
    let routes = Routes::new().error_handler(handler).route(orders).route(dead);
    engine.start(routes, &Environment::default()).await.map_err(|found| found.to_string())?;
    for order in ["order 1", "order 2", "order 3"] {
        engine.send("direct:orders", &mut Exchange::new(Message::new(order))).await;
    }
    Ok(parked.try_iter().collect())
}

#[tokio::main]
async fn main() -> Result<(), String> {
    run().await.map(|parked| println!("{}", parked.join("\n")))
}

#[tokio::test]
async fn only_the_refused_order_is_parked() {
    let parked = "parked order 2 after 3 attempts: java.net.ConnectException: connection refused";
    assert_eq!(run().await, Ok(vec![parked.into()]));
}
