//! The data formats, where no recording from Camel can speak for them.

mod bad_input;
mod classes;
mod csv;
mod joined;
mod letters;
mod rest;
mod spellings;
mod zip_strategy;

use std::io::{Cursor, Write};

use sarban_connectors::{HttpServer, components};
use sarban_engine::{Engine, Environment, Exchange, Message, Value};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::{failure, plan};

fn route(steps: &str) -> String {
    format!("- from: {{uri: 'direct:in', steps: [{steps}]}}")
}

/// Sends a message to `direct:in` of the routes in `source`.
async fn send(source: &str, message: Message) -> Exchange {
    let (engine, mut exchange) = (Engine::new(components(&HttpServer::new())), Exchange::new(message));
    engine.deploy(plan(&engine, source, &Environment::default()).unwrap()).await;
    engine.send("direct:in", &mut exchange).await;
    exchange
}

/// The body that `steps` leave, or else the exception with its causes.
async fn result(steps: &str, body: impl Into<Value>) -> String {
    text(&send(&route(steps), Message::new(body)).await)
}

fn text(exchange: &Exchange) -> String {
    if exchange.exception.is_some() { failure(exchange) } else { exchange.message.body.to_string() }
}

#[track_caller]
fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "`{text:.300}` lacks `{part}`");
}

fn archive(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        writer.start_file(name, SimpleFileOptions::default()).unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}
