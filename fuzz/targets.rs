//! Feeds each input to the parser named by `SARBAN_FUZZ_TARGET`. A panic, a hang or running out of memory is
//! a finding.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use sarban_connectors::{HttpServer, components};
use sarban_engine::endpoint::EndpointUri;
use sarban_engine::language::{LANGUAGES, Source};
use sarban_engine::syntax::decode;
use sarban_engine::testing::Suite;
use sarban_engine::{
    Definitions, Diagnostics, Engine, Environment, ExceptionTypes, Exchange, FromText, Message, Properties,
};
use tokio::runtime::Runtime;

const BANK: &str = "- from: {uri: 'cxf:/bank?wsdlURL=bank.wsdl', steps: [{setBody: {simple: '${body[1]}'}}]}";

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("SARBAN_FUZZ_TARGET").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match TARGET.as_str() {
        "uri" => uri(&text),
        "placeholder" => placeholder(&text),
        "duration" => drop(Duration::from_text(&text)),
        "simple" | "jsonpath" => {
            expression(&text, r#"{"id": 7, "items": [{"a": "é", "n": 1.5}, null, [1]]}"#)
        }
        "groovy" => expression(&text, "order-17"),
        "xpath" => expression(
            &text,
            "<order xmlns:a='urn:a' id='7'><a:item>é</a:item><!-- b --><item n='1'/></order>",
        ),
        "yaml" | "xml" => load(&decode(bytes).unwrap_or_default(), &Environment::default()),
        "test" => drop(Suite::read("a.test.yaml", bytes)),
        "wsdl" => load(BANK, &with_contract(bytes)),
        "soap" => envelope(bytes),
        other => panic!("there is no target `{other}`"),
    }
});

fn uri(text: &str) {
    if let Ok(uri) = EndpointUri::parse(text) {
        drop((uri.address(), uri.to_string()));
    }
    load(&format!("- from: {{uri: {text:?}, steps: [{{to: {text:?}}}]}}"), &Environment::default());
}

/// The first line is resolved, and the others are the values of `p0`, `p1` and so on.
fn placeholder(text: &str) {
    let (mut properties, mut lines) = (Properties::default(), text.lines());
    let first = lines.next().unwrap_or_default();
    lines.enumerate().for_each(|(number, value)| properties.set(format!("p{number}"), value));
    properties.hide_environment();
    drop(properties.resolve(first));
}

/// The first line is the expression. Any further text replaces the default body.
fn expression(text: &str, default_body: &str) {
    let (text, body) = text.split_once('\n').unwrap_or((text, default_body));
    let mut exchange = Exchange::new(Message::new(body));
    exchange.message.headers.set("a", "1,é,3");
    let (properties, exceptions) = (&Properties::default(), &ExceptionTypes::default());
    let source = Source { options: &[("expression", text.into())], namespaces: &[], properties, exceptions };
    for language in LANGUAGES.iter().filter(|language| language.shape.name == *TARGET) {
        drop(language.expression(&source).map(|it| it.evaluate_text(&exchange)));
        drop(language.predicate(&source).map(|it| it.matches(&exchange)));
    }
}

/// Loads and checks routes. A check does no I/O, so no input can reach a file or a host.
fn load(text: &str, environment: &Environment) {
    static ENGINE: LazyLock<Engine> = LazyLock::new(|| Engine::new(components(&HttpServer::new())));
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source("routes", text, &mut diagnostics);
    ENGINE.check(&definitions, environment, &mut diagnostics);
    drop((diagnostics.to_string(), definitions.export()));
}

fn with_contract(wsdl: &[u8]) -> Environment {
    let mut environment = Environment::default();
    environment.files.insert("bank.wsdl".into(), wsdl.to_vec().into());
    environment
}

/// Posts the input to a SOAP service in this process, on loopback. Each request must get a fault or a result.
fn envelope(bytes: &[u8]) {
    static SERVICE: LazyLock<(Runtime, Engine, String)> = LazyLock::new(|| {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().expect("a runtime");
        let (server, mut definitions, mut diagnostics) = <(HttpServer, Definitions, Diagnostics)>::default();
        let engine = Engine::new(components(&server));
        definitions.add_source("bank", BANK, &mut diagnostics);
        let contract = with_contract(include_bytes!("../connectors/tests/contracts/bank.wsdl"));
        runtime.block_on(
            engine.deploy(engine.plan(&definitions, &contract, &mut diagnostics).expect("a sound route")),
        );
        let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).expect("a free port");
        let url =
            format!("http://{}/bank?throwExceptionOnFailure=false", listener.local_addr().expect("a port"));
        runtime.spawn(async move { server.serve(listener, Default::default()).await });
        (runtime, engine, url)
    });
    let (runtime, engine, url) = &*SERVICE;
    let mut exchange = Exchange::new(Message::new(bytes.to_vec()));
    exchange.message.headers.set("Content-Type", "text/xml");
    runtime.block_on(engine.send(url, &mut exchange));
    assert_eq!(exchange.exception, None);
}
