//! An engine with a server on a free loopback port.

use std::net::SocketAddr;
use std::time::Duration;

use sarban_connectors::{HttpServer, components};
use sarban_engine::{Definitions, Diagnostics, Engine, Environment, Exchange, Message, Plan, Value};
use tokio::net::TcpListener;
use tokio::task::JoinHandle;
use tokio_util::sync::CancellationToken;

/// Only a broken test waits this long.
pub const TEST_TIMEOUT: Duration = Duration::from_secs(60);

pub struct Routes {
    pub engine: Engine,
    pub address: SocketAddr,
    pub stop: CancellationToken,
    pub serving: JoinHandle<()>,
}

impl Routes {
    pub async fn start(yaml: &str) -> Self {
        Self::start_with(yaml, &HttpServer::new(), &Environment::default()).await
    }

    pub async fn start_with(yaml: &str, server: &HttpServer, environment: &Environment) -> Self {
        let engine = Engine::new(components(server));
        engine.deploy(plan(&engine, yaml, environment).unwrap()).await;
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (address, stop) = (listener.local_addr().unwrap(), CancellationToken::new());
        let serving = tokio::spawn({
            let (server, stop) = (server.clone(), stop.clone());
            async move { server.serve(listener, stop).await }
        });
        Self { engine, address, stop, serving }
    }

    /// For tests that only send to endpoints.
    pub async fn none() -> Self {
        Self::none_in(&Environment::default()).await
    }

    pub async fn none_in(environment: &Environment) -> Self {
        Self::start_with(
            "- from: {uri: direct:unused, steps: [to: mock:unused]}",
            &HttpServer::new(),
            environment,
        )
        .await
    }

    pub async fn reload(&self, yaml: &str) {
        self.engine.deploy(plan(&self.engine, yaml, &Environment::default()).unwrap()).await;
    }

    pub async fn send(&self, uri: &str, body: impl Into<Value>, headers: &[(&str, &str)]) -> Exchange {
        let mut exchange = Exchange::new(Message::new(body));
        headers.iter().for_each(|(name, value)| exchange.message.headers.set(*name, *value));
        tokio::time::timeout(TEST_TIMEOUT, self.engine.send(uri, &mut exchange)).await.unwrap();
        exchange
    }
}

pub fn plan(engine: &Engine, yaml: &str, environment: &Environment) -> Result<Plan, String> {
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source("routes.yaml", yaml, &mut diagnostics);
    engine.plan(&definitions, environment, &mut diagnostics).ok_or_else(|| diagnostics.to_string())
}

/// Asserts that `yaml` does not load, and that the diagnostics contain `why`. Returns the diagnostics.
#[track_caller]
pub fn assert_refused(yaml: &str, why: &str) -> String {
    let engine = Engine::new(components(&HttpServer::new()));
    let diagnostics = plan(&engine, yaml, &Environment::default()).err().unwrap_or_default();
    assert!(diagnostics.contains(why), "{yaml} gave `{diagnostics}`, not `{why}`");
    diagnostics
}

#[track_caller]
pub fn assert_target_refused(uri: &str, why: &str) -> String {
    assert_refused(&format!("- from: {{uri: direct:in, steps: [to: '{uri}']}}"), why)
}

/// The exchange's exception with its causes, or the empty string.
pub fn failure(exchange: &Exchange) -> String {
    exchange.exception.as_ref().map(|exception| exception.trace()).unwrap_or_default()
}

pub fn header(exchange: &Exchange, name: &str) -> Option<String> {
    exchange.message.headers.get(name).map(ToString::to_string)
}

pub async fn until(mut holds: impl FnMut() -> bool) {
    let waiting = async {
        while !holds() {
            tokio::time::sleep(Duration::from_millis(5)).await;
        }
    };
    tokio::time::timeout(TEST_TIMEOUT, waiting).await.unwrap();
}
