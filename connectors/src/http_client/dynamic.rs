//! A call from `toD`, `enrich` or `wireTap`. As in Camel, the endpoint is then only the server. The URI's path and
//! query replace the headers `CamelHttpPath` and `CamelHttpQuery`, and the call removes both.

use std::sync::Arc;

use sarban_engine::endpoint::{BoxFuture, Endpoint, Producer};
use sarban_engine::{Exception, Exchange, Problem, Text};

use super::request::{query_of, url_of};
use super::url::decoded_path;
use crate::http_wire::{PATH, QUERY};

/// Whether the path and query of `endpoint` go by the headers. With `skipControlHeaders` they would be lost there.
pub(super) fn applies(endpoint: &Endpoint<'_>) -> Result<bool, Problem> {
    Ok(endpoint.dynamic_options().is_some() && !endpoint.get::<bool>("skipControlHeaders")?)
}

/// Makes `producer` the producer of `endpoint`, whether or not the send is dynamic.
pub(super) fn wrap(
    endpoint: &Endpoint<'_>,
    producer: impl Producer + 'static,
) -> Result<Arc<dyn Producer>, Problem> {
    let Some(options) = endpoint.dynamic_options() else { return Ok(Arc::new(producer)) };
    let mut headers = Vec::new();
    if applies(endpoint)? {
        let url = url_of(endpoint)?;
        let path = decoded_path(url.path());
        if !path.is_empty() {
            headers.push((PATH, format!("/{}", path.trim_start_matches('/')).into()));
        }
        let query = query_of(endpoint, &url, options)?;
        if !query.is_empty() {
            headers.push((QUERY, query.into()));
        }
    }
    Ok(Arc::new(DynamicProducer { producer, headers }))
}

struct DynamicProducer<P> {
    producer: P,
    headers: Vec<(&'static str, Text)>,
}

impl<P: Producer> Producer for DynamicProducer<P> {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            for (name, value) in &self.headers {
                exchange.message.headers.set(*name, value.clone());
            }
            let sent = self.producer.send(exchange).await;
            for name in [PATH, QUERY] {
                exchange.message.headers.remove(name);
            }
            sent
        })
    }
}
