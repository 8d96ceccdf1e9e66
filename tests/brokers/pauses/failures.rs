//! Which failures of each producer count as an outage by default.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::time::Duration;

use sarban_connectors::{HttpServer, components};
use sarban_engine::{Definitions, Diagnostics, Engine, Environment, Exception, Exchange, Message};
use serde_json::json;
use tokio::runtime::Runtime;

use crate::aws::stores::{Buckets, Queues};
use crate::mqtt::mosquitto::Mosquitto;
use crate::proxy::Proxy;
use crate::queues::from;
use crate::remote_files::server::FileServer;
use crate::routes::to;
use crate::runner::eventually;
use crate::services::{HOST, PASSWORD, free_port};
use crate::store::Store;
use crate::{jms, kafka, mysql, rabbitmq, sql};

const QUEUE: &str = "judged";

/// An engine that sends to one endpoint.
struct Sender {
    engine: Engine,
    runtime: Runtime,
}

impl Sender {
    fn new(uri: &str, properties: impl IntoIterator<Item = (String, String)>) -> Self {
        let runtime =
            tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
        let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
        definitions.add_source(
            "routes.yaml",
            &json!([from("direct:in", &[to(uri)])]).to_string(),
            &mut diagnostics,
        );
        let mut environment = Environment::default();
        properties.into_iter().for_each(|(key, value)| environment.properties.set(key, value));
        let engine = runtime.block_on(async {
            let engine = Engine::new(components(&HttpServer::new()));
            let plan = engine.plan(&definitions, &environment, &mut diagnostics);
            engine.deploy(plan.unwrap_or_else(|| panic!("{diagnostics}"))).await;
            engine
        });
        Self { engine, runtime }
    }

    fn send(&self) -> Option<Exception> {
        let mut exchange = Exchange::new(Message::new(b"<a/>".to_vec()));
        self.runtime.block_on(self.engine.send("direct:in", &mut exchange));
        exchange.exception
    }

    /// Describes the send unless it fails as expected.
    fn mismatch(&self, case: &str, is_outage: bool) -> Option<String> {
        match self.send() {
            Some(failure) if failure.is_outage() == is_outage => None,
            failure => Some(format!("{case}: {}", failure.map_or("it succeeded".into(), |it| it.trace()))),
        }
    }
}

fn mismatches_of(store: &dyn Store, port: u16) -> Vec<String> {
    mismatches_at(store, &store.target(QUEUE), port)
}

fn mismatches_at(store: &dyn Store, uri: &str, port: u16) -> Vec<String> {
    store.create(QUEUE);
    let sender = |old: &str, new: &str| {
        let mut properties = store.properties();
        properties.extend(kafka::broker::component(&[
            ("maxBlockMs", "1000"),
            ("requestTimeoutMs", "1000"),
            ("deliveryTimeoutMs", "2000"),
        ]));
        let properties = properties.into_iter().map(|(key, value)| (key, value.replace(old, new)));
        Sender::new(&uri.replace(old, new), properties)
    };
    let (proxy, port) = (Proxy::to(port, &[]), port.to_string());
    let through_proxy = sender(&port, &proxy.port.to_string());
    eventually("a send succeeds", || through_proxy.send().is_none());
    proxy.edit_answers(Some(Box::new(|answer| answer.clear())));
    let mut found = std::thread::scope(|scope| {
        let call = scope.spawn(|| through_proxy.mismatch("cut in a call", true));
        std::thread::sleep(Duration::from_millis(200));
        proxy.cut();
        vec![call.join().unwrap()]
    });
    found.push(through_proxy.mismatch("cut at the login", true));
    found.push(sender(&port, &free_port().to_string()).mismatch("a closed port", true));
    if store.properties().iter().any(|(key, _)| key.ends_with("password")) {
        found.push(sender(PASSWORD, "wrong").mismatch("a wrong password", false));
    }
    found.into_iter().flatten().map(|it| format!("{}, {it}", store.name())).collect()
}

#[test]
fn a_store_that_is_cut_off_is_an_outage_and_a_wrong_password_is_not() {
    let file_server = |scheme| {
        let server = FileServer::start(scheme);
        mismatches_of(&server, server.port())
    };
    let checks: [&(dyn Fn() -> Vec<String> + Sync); 10] = [
        &|| mismatches_of(&*kafka::SHARED, kafka::SHARED.service.port()),
        &|| mismatches_of(&*jms::SHARED, crate::queues::Broker::service(&*jms::SHARED).port()),
        &|| mismatches_of(&*rabbitmq::SHARED, rabbitmq::SHARED.0.port()),
        &|| mismatches_of(&*sql::SHARED, sql::SHARED.server.port()),
        &|| mismatches_of(&*mysql::SHARED, mysql::SHARED.server.port()),
        &|| file_server("sftp"),
        &|| file_server("ftp"),
        &|| {
            let buckets = Buckets::new();
            mismatches_of(&buckets, buckets.moto.proxy.port)
        },
        &|| {
            let queues = Queues::new();
            mismatches_at(&queues, &format!("aws2-sqs:{}", queues.0.bucket(QUEUE)), queues.0.moto.proxy.port)
        },
        &|| {
            let broker = Mosquitto::start("paho-mqtt5", rumqttc_v5::QoS::AtLeastOnce);
            mismatches_of(&broker, broker.service.port())
        },
    ];
    let found = std::thread::scope(|scope| {
        Vec::from_iter(checks.map(|check| scope.spawn(check)).into_iter().flat_map(|it| it.join().unwrap()))
    });
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn a_bad_statement_or_destination_is_no_outage() {
    let cases: [(&dyn Store, &str); 5] = [
        (&*sql::SHARED, "sql:select 1 / 0"),
        // Spring gives it the exception of a lost connection.
        (&*sql::SHARED, "sql:select array_fill(0, array[1, 1, 1, 1, 1, 1, 1])"),
        (&*mysql::SHARED, "sql:select * from no_such_table?dataSource=#maria"),
        (&*rabbitmq::SHARED, "rabbitmq:no_such_exchange?routingKey=a"),
        (&*kafka::SHARED, "kafka:judged_large?maxRequestSize=1000&key=LARGE"),
    ];
    for (store, uri) in cases {
        let uri = uri.replace("LARGE", &"a".repeat(2000));
        assert_eq!(Sender::new(&uri, store.properties()).mismatch(store.name(), false), None);
    }
}

/// A server that reads once from each connection, writes `answer`, and closes it.
fn answering(answer: String) -> u16 {
    let listener = TcpListener::bind((HOST, 0)).unwrap();
    let port = listener.local_addr().unwrap().port();
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let _ = stream.read(&mut [0; 4096]).and_then(|_| stream.write_all(answer.as_bytes()));
            // Closing it with unread data would reset it.
            let _ = stream.shutdown(std::net::Shutdown::Write);
            std::thread::spawn(move || stream.read_to_end(&mut Vec::new()));
        }
    });
    port
}

#[test]
fn http_soap_and_tcp_tell_an_outage_from_a_refusal() {
    let status =
        |code| answering(format!("HTTP/1.1 {code} -\r\nConnection: close\r\nContent-Length: 0\r\n\r\n"));
    let down = [("a closed port", free_port(), true), ("no answer", answering(String::new()), true)];
    let half = answering("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n<a".into());
    let answers = [
        ("half", half, true),
        ("503", status(503), true),
        ("401", status(401), false),
        ("500", status(500), false),
    ];
    let token = format!(
        "http://{HOST}:{}/?oauth2ClientId=a&oauth2ClientSecret=b&oauth2TokenEndpoint=http://ADDRESS/",
        status(200)
    );
    let mut found = Vec::new();
    for (uri, speaks_http) in [
        ("http://ADDRESS/", true),
        (token.as_str(), true),
        ("cxf:http://ADDRESS/?dataFormat=RAW", true),
        ("https://ADDRESS/", false),
        ("netty:tcp://ADDRESS?textline=true", false),
    ] {
        for (case, port, is_outage) in down.iter().chain(answers.iter().filter(|_| speaks_http)) {
            let sender = Sender::new(&uri.replace("ADDRESS", &format!("{HOST}:{port}")), []);
            found.extend(sender.mismatch(&format!("{uri}, {case}"), *is_outage));
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}
