//! Traces over HTTP, as a collector receives them.

use std::net::TcpListener;

use crate::collector::{CALLER, Collector, TRACE, summaries};
use crate::harness::{Backend, Folder, Running, eventually, request_with, resource, serving};

/// Starts a runner that exports its spans after `delay` milliseconds, or when it stops.
fn traced(routes: &str, collector: &str, delay: &str) -> (Running, Folder) {
    let folder = Folder::with(&[("routes.yaml", routes)]);
    let variables = [("OTEL_EXPORTER_OTLP_ENDPOINT", collector), ("OTEL_BSP_SCHEDULE_DELAY", delay)];
    (folder.start_with(&variables, "run routes.yaml"), folder)
}

fn post(to: &Running, path: &str, traceparent: &str) -> (u16, String) {
    let headers = format!("traceparent: {traceparent}\r\ntracestate: shop=7\r\n");
    request_with(to.port(), "POST", path, &headers, "card-4111").unwrap()
}

#[test]
fn each_attempt_is_a_span_and_the_parent_of_what_it_calls() {
    let collector = Collector::on("127.0.0.1");
    let refuse = "{throwException: {id: refuse, exceptionType: java.io.IOException, message: '${body}'}}";
    let (mut billing, _files) = traced(&serving("billing", refuse), &collector.url, "600000");
    let url = format!("http://127.0.0.1:{}/billing", billing.port());
    let handler = "deadLetterChannel: {deadLetterUri: 'log:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}";
    let from = format!(
        "from: {{uri: 'platform-http:/orders', steps: [{{removeHeaders: '*'}}, {{to: '{url}?key=hunter2'}}]}}"
    );
    let routes = resource("ErrorHandler", "retry", handler)
        + &resource("Route", "orders", &format!("errorHandlerRef: retry\n  {from}"));
    let (mut orders, _files) = traced(&routes, &collector.url, "600000");
    post(&orders, "/orders", &format!("00-{TRACE}-{CALLER}-01"));
    for runner in [&mut orders, &mut billing] {
        runner.terminate();
        assert_eq!(runner.exit_code(), Some(0));
    }

    let spans = collector.take(8);
    let failed = "!org.apache.camel.http.base.HttpOperationFailedException";
    let (step, call) = (
        "billing Internal step refuse #1 !java.io.IOException",
        "billing Server from platform-http:///billing !java.io.IOException",
    );
    assert_eq!(
        summaries(&spans),
        [
            &format!("orders Client to {url} #1 {failed}"),
            &format!("orders Client to {url} #2 {failed}"),
            "orders Internal to log://dead #1",
            "orders Server from platform-http:///orders",
            step,
            call,
            step,
            call,
        ]
    );
    let parents = Vec::from_iter(spans.iter().map(|span| spans.iter().position(|it| it.id == span.parent)));
    assert_eq!(parents, [Some(3), Some(3), Some(3), None, Some(5), Some(0), Some(7), Some(1)]);
    assert_eq!(spans[3].parent, CALLER);
    for span in &spans {
        assert!(span.trace == TRACE && span.whole.contains("shop=7"), "{span:?}");
        assert!(!span.whole.contains("card-4111") && !span.whole.contains("hunter2"), "{span:?}");
    }
}

#[test]
fn a_caller_decides_the_sampling_and_a_malformed_context_starts_a_trace() {
    let collector = Collector::on("127.0.0.1");
    let steps = "{toD: 'mock:${body}'}, {setBody: {simple: '${header.traceparent}'}}";
    let (echo, _files) = traced(&serving("echo", steps), &collector.url, "20");
    for traceparent in [&format!("00-{TRACE}-{CALLER}-00"), "00-zz"] {
        assert_eq!(
            post(&echo, "/echo", traceparent),
            (200, traceparent.into()),
            "routes see the caller's header"
        );
    }
    let spans = collector.take(2);
    assert_eq!(summaries(&spans), ["echo Internal to mock #1", "echo Server from platform-http:///echo"]);
    assert!(spans[1].trace != TRACE && spans[1].parent.is_empty(), "{spans:#?}");
}

#[test]
fn a_send_that_a_timeout_cuts_short_is_a_failed_span() {
    let (collector, silent) = (Collector::on("127.0.0.1"), Backend::new());
    let breaker = format!(
        "{{removeHeaders: '*'}}, {{circuitBreaker: {{resilience4jConfiguration: {{timeoutEnabled: true, timeoutDuration: 200}}, steps: [{{to: '{}'}}]}}}}",
        silent.url
    );
    let (slow, _files) = traced(&serving("slow", &breaker), &collector.url, "20");
    assert_eq!(slow.post("/slow", "").0, 500);
    let (spans, wanted) = (collector.take(2), format!("slow Client to {} #1 !abandoned", silent.url));
    assert!(summaries(&spans).contains(&&*wanted), "{spans:#?}");
}

#[test]
fn a_collector_that_hangs_holds_up_neither_messages_nor_the_exit() {
    let never_answers = TcpListener::bind("127.0.0.1:0").unwrap();
    let folder = Folder::with(&[("routes.yaml", &serving("ping", "{setBody: {constant: pong}}"))]);
    let variables = [
        ("OTEL_EXPORTER_OTLP_ENDPOINT", &*format!("http://{}", never_answers.local_addr().unwrap())),
        ("OTEL_EXPORTER_OTLP_TIMEOUT", "600000"),
        ("OTEL_BSP_MAX_QUEUE_SIZE", "4"),
    ];
    let mut runner = folder.start_with(&variables, "run routes.yaml");
    (0..100).for_each(|_| assert_eq!(runner.post("/ping", ""), (200, "pong".into())));
    runner.terminate();
    assert_eq!(runner.exit_code(), Some(0));
    assert!(runner.log().contains("the last spans were not sent"));
}

#[test]
fn a_collector_that_refuses_spans_shows_in_the_log() {
    let (runner, _files) = traced(&serving("ping", "{to: 'mock:a'}"), &Backend::new().always(400), "20");
    runner.post("/ping", "");
    eventually("the warning", || {
        runner.log().contains("spans are dropped until the collector").then_some(())
    });
}
