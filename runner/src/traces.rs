//! Makes OpenTelemetry spans of what the engines do, and sends them by OTLP over HTTP.
//!
//! The standard `OTEL_*` variables configure it. A background thread exports spans from a bounded queue.
//! Spans are dropped when the queue is full, so a collector that is down does not delay messages.

use std::collections::HashMap;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use opentelemetry::propagation::TextMapPropagator;
use opentelemetry::trace::{Span as _, SpanBuilder, SpanKind, Status, TracerProvider as _};
use opentelemetry::{Context, Key, KeyValue};
use opentelemetry_sdk::Resource;
use opentelemetry_sdk::error::OTelSdkResult;
use opentelemetry_sdk::propagation::TraceContextPropagator;
use opentelemetry_sdk::trace::{SdkTracer, SdkTracerProvider, SpanData, SpanExporter};
use sarban_crds::bundle;
use sarban_engine::trace::{self, Activity, TraceContext, Work};

/// How long the last spans may delay the exit.
const FLUSH_TIMEOUT: Duration = Duration::from_secs(2);
/// The length of `tracestate` that W3C requires to be propagated. A longer one is dropped, since each queued
/// span holds a copy.
const MAX_TRACESTATE_BYTES: usize = 512;

static PROVIDER: OnceLock<SdkTracerProvider> = OnceLock::new();

/// Starts tracing if the environment enables it. An invalid configuration is logged, and the routes still
/// run.
pub(crate) fn start(contexts: &[bundle::Context]) {
    let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    let exporter = is_enabled(variable).and_then(|enabled| {
        let build = || opentelemetry_otlp::SpanExporter::builder().with_http().build();
        enabled.then(build).transpose().map_err(|error| error.to_string())
    });
    match exporter {
        Ok(None) => {}
        Ok(Some(otlp)) => {
            let provider = PROVIDER.get_or_init(|| {
                let exporter = Exporter { otlp, is_failing: AtomicBool::new(false) };
                SdkTracerProvider::builder()
                    .with_resource(resource(contexts))
                    .with_batch_exporter(exporter)
                    .build()
            });
            trace::install(Tracer(provider.tracer("sarban")));
            tracing::info!("traces are on");
        }
        Err(error) => tracing::error!("traces are off: {error}"),
    }
}

/// Exports the spans that are still queued.
pub(crate) fn flush() {
    if let Some(Err(error)) = PROVIDER.get().map(|provider| provider.shutdown_with_timeout(FLUSH_TIMEOUT)) {
        tracing::warn!("the last spans were not sent: {error}");
    }
}

fn is_enabled(variable: impl Fn(&str) -> Option<String>) -> Result<bool, String> {
    let otlp = |setting| {
        let names = ["TRACES_", ""].map(|signal| format!("OTEL_EXPORTER_OTLP_{signal}{setting}"));
        names.into_iter().find_map(|name| variable(&name).map(|value| (name, value)))
    };
    let is_disabled = variable("OTEL_SDK_DISABLED").is_some_and(|it| it.eq_ignore_ascii_case("true"));
    match variable("OTEL_TRACES_EXPORTER").map(|it| it.to_lowercase()).as_deref() {
        _ if is_disabled => return Ok(false),
        Some("none") => return Ok(false),
        None if otlp("ENDPOINT").is_none() => return Ok(false),
        None | Some("otlp") => {}
        Some(other) => return Err(format!("OTEL_TRACES_EXPORTER is `{other}`; use otlp or none")),
    }
    match otlp("PROTOCOL") {
        Some((name, protocol)) if protocol != "http/protobuf" => {
            Err(format!("{name} is `{protocol}`; use http/protobuf, which collectors serve on port 4318"))
        }
        _ => Ok(true),
    }
}

/// The service name comes from the environment or, failing that, from the Route if there is only one.
fn resource(contexts: &[bundle::Context]) -> Resource {
    let name = Resource::builder().build().get(&Key::new("service.name"));
    match contexts {
        _ if name.is_some_and(|name| !name.as_str().starts_with("unknown_service")) => Resource::builder(),
        [only] => Resource::builder().with_service_name(only.name.clone()),
        _ => Resource::builder().with_service_name("sarban"),
    }
    .build()
}

/// Logs once when the collector stops taking spans, and once when it takes them again.
#[derive(Debug)]
struct Exporter {
    otlp: opentelemetry_otlp::SpanExporter,
    is_failing: AtomicBool,
}

impl SpanExporter for Exporter {
    async fn export(&self, batch: Vec<SpanData>) -> OTelSdkResult {
        let sent = self.otlp.export(batch).await;
        match (&sent, self.is_failing.swap(sent.is_err(), Ordering::Relaxed)) {
            (Err(error), false) => {
                tracing::warn!("spans are dropped until the collector takes them: {error}")
            }
            (Ok(()), true) => tracing::info!("the collector takes spans again"),
            _ => {}
        }
        sent
    }

    fn set_resource(&mut self, resource: &Resource) {
        self.otlp.set_resource(resource);
    }
}

struct Tracer(SdkTracer);

impl trace::Tracer for Tracer {
    fn begin(&self, work: &Work<'_>, parent: Option<&TraceContext>) -> Box<dyn trace::Span> {
        let span = describe(work).start_with_context(&self.0, &parent.map(decode).unwrap_or_default());
        Box::new(Span { span, has_ended: false })
    }
}

/// A malformed trace context is ignored, so the message starts a new trace.
fn decode(context: &TraceContext) -> Context {
    let state = Some(&*context.tracestate).filter(|state| state.len() <= MAX_TRACESTATE_BYTES);
    let headers = [("traceparent", &*context.traceparent), ("tracestate", state.unwrap_or_default())];
    let headers = HashMap::from(headers.map(|(name, value)| (name.to_owned(), value.to_owned())));
    TraceContextPropagator::new().extract_with_context(&Context::new(), &headers)
}

fn describe(work: &Work<'_>) -> SpanBuilder {
    let mut attributes = vec![
        KeyValue::new("sarban.route.id", work.route_id.to_owned()),
        KeyValue::new("sarban.exchange.id", work.exchange_id.to_string()),
    ];
    let (verb, key, [rpc_kind, messaging_kind]) = match work.activity {
        Activity::Receive => ("from", "sarban.endpoint", [SpanKind::Server, SpanKind::Consumer]),
        Activity::Send => ("to", "sarban.endpoint", [SpanKind::Client, SpanKind::Producer]),
        _ => ("step", "sarban.step.id", [SpanKind::Internal, SpanKind::Internal]),
    };
    attributes.push(KeyValue::new(key, work.subject.to_owned()));
    if work.activity != Activity::Receive {
        attributes.push(KeyValue::new("sarban.attempt", i64::from(work.redelivery) + 1));
    }
    if work.handles_failure {
        attributes.push(KeyValue::new("sarban.handles_failure", true));
    }
    let kind = match work.subject.split(':').next().unwrap_or_default() {
        _ if work.activity == Activity::Step => SpanKind::Internal,
        "platform-http" | "http" | "https" | "cxf" => rpc_kind,
        "rest" | "rest-openapi" | "servlet" | "jetty" | "undertow" | "netty-http" | "netty4-http"
        | "http4" | "https4" => rpc_kind,
        "sql" if work.activity == Activity::Send => rpc_kind,
        scheme @ ("kafka" | "jms" | "amqp" | "activemq" | "rabbitmq" | "spring-rabbitmq") => {
            attributes
                .push(KeyValue::new("messaging.system", scheme.trim_start_matches("spring-").to_owned()));
            messaging_kind
        }
        _ => SpanKind::Internal,
    };
    let named = SpanBuilder::from_name(format!("{verb} {}", work.subject));
    named.with_kind(kind).with_start_time(work.began).with_attributes(attributes)
}

struct Span {
    span: opentelemetry_sdk::trace::Span,
    has_ended: bool,
}

impl Span {
    fn fail(&mut self, kind: &str) {
        self.span.set_attribute(KeyValue::new("error.type", kind.to_owned()));
        self.span.set_status(Status::error(kind.to_owned()));
    }
}

impl trace::Span for Span {
    fn context(&self) -> TraceContext {
        let own = self.span.span_context();
        TraceContext {
            traceparent: format!("00-{}-{}-{:02x}", own.trace_id(), own.span_id(), own.trace_flags()).into(),
            tracestate: own.trace_state().header().into(),
        }
    }

    fn end(mut self: Box<Self>, failure: Option<&str>) {
        failure.into_iter().for_each(|kind| self.fail(kind));
        self.has_ended = true;
    }
}

/// Marks a span that was never ended as abandoned. The SDK queues the inner span when that is dropped, just
/// after this.
impl Drop for Span {
    fn drop(&mut self) {
        if !self.has_ended {
            self.fail("abandoned");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn enabled(variables: &str) -> Result<bool, String> {
        let pairs = || variables.split(' ').filter_map(|pair| pair.split_once('='));
        is_enabled(|name| pairs().find(|(key, _)| format!("OTEL_{key}") == name).map(|(_, it)| it.into()))
    }

    #[test]
    fn traces_are_off_until_an_endpoint_or_the_exporter_is_named() {
        for on in ["EXPORTER_OTLP_ENDPOINT=x", "EXPORTER_OTLP_TRACES_ENDPOINT=x", "TRACES_EXPORTER=otlp"] {
            assert_eq!(enabled(on), Ok(true));
            assert_eq!(enabled(&format!("SDK_DISABLED=TRUE {on}")), Ok(false));
            assert_eq!(enabled(&format!("TRACES_EXPORTER=none {on}")), Ok(false));
        }
        assert_eq!(enabled("SERVICE_NAME=orders EXPORTER_OTLP_PROTOCOL=grpc"), Ok(false));
    }

    #[test]
    fn what_cannot_be_done_is_named() {
        assert!(enabled("TRACES_EXPORTER=zipkin").unwrap_err().contains("`zipkin`; use otlp"));
        let grpc = "TRACES_EXPORTER=otlp EXPORTER_OTLP_PROTOCOL=grpc";
        assert!(enabled(grpc).unwrap_err().starts_with("OTEL_EXPORTER_OTLP_PROTOCOL is `grpc`"));
        assert_eq!(enabled(&format!("{grpc} EXPORTER_OTLP_TRACES_PROTOCOL=http/protobuf")), Ok(true));
    }
}
