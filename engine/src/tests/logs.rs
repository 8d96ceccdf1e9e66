use std::fmt::{Debug, Write as _};
use std::sync::Arc;

use parking_lot::Mutex;
use tracing::field::Field;
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};

use super::{Answer, Fixture};

#[derive(Clone, Default)]
struct Lines(Arc<Mutex<Vec<String>>>);

impl<S: tracing::Subscriber> Layer<S> for Lines {
    fn on_event(&self, event: &tracing::Event<'_>, _: Context<'_, S>) {
        let mut line = event.metadata().level().to_string();
        event.record(&mut |field: &Field, value: &dyn Debug| {
            if field.name() == "message" {
                let text = format!("{value:?}");
                let _ = write!(line, " {}", text.split_once(" at step ").map_or(&*text, |(_, rest)| rest));
            }
        });
        self.0.lock().push(line);
    }
}

/// What is logged for one message, while `test:a` and `test:broken` fail.
async fn logged(routes: &str, properties: &[(&str, &str)]) -> Vec<String> {
    let lines = Lines::default();
    // With a second subscriber, `tracing` checks each event anew. Otherwise it could cache "disabled" from another
    // test's thread.
    let _other = tracing::Dispatch::new(tracing_subscriber::registry());
    let _listening = tracing::subscriber::set_default(tracing_subscriber::registry().with(lines.clone()));
    let mut fixture = Fixture::new();
    properties.iter().for_each(|(key, value)| fixture.environment.properties.set(*key, *value));
    fixture.deploy(routes).await;
    fixture.answer("a", Answer::Fail);
    fixture.answer("broken", Answer::Fail);
    fixture.send("order").await;
    lines.0.lock().clone()
}

async fn under(handler: &str, policy: &str) -> Vec<String> {
    let steps = "[{setHeader: {name: Authorization, constant: key}}, {delay: {constant: 7}}, {to: 'test:a'}]";
    let policy = format!("redeliveryPolicy: {{{policy}}}");
    logged(
        &format!(
            "- {}\n- route: {{id: r, from: {{uri: 'direct:in', steps: {steps}}}}}",
            handler.replace("POLICY", &policy)
        ),
        &[],
    )
    .await
}

fn rows_of(history: &str) -> Vec<String> {
    history.lines().skip(3).map(|row| Vec::from_iter(row.split_whitespace()).join(" ")).collect()
}

const DEFAULT: &str = "errorHandler: {defaultErrorHandler: {POLICY}}";
const DEAD: &str = "errorHandler: {deadLetterChannel: {deadLetterUri: 'test:dead', POLICY}}";
const BROKEN: &str = "errorHandler: {deadLetterChannel: {deadLetterUri: 'test:broken', POLICY}}";
const CONTINUED: &str = "onException: {exception: java.lang.Exception, continued: true, POLICY}";
const FAILURE: &str = "java.io.IOException: a refused order";

#[tokio::test(start_paused = true)]
async fn attempts_and_exhaustion_are_logged_at_their_levels() {
    let attempt = |level, n| format!("{level} to1: attempt {n} failed: {FAILURE}");
    let end = |level, n| {
        format!("{level} to1: exhausted after attempt {n}, and the failure goes to the caller: {FAILURE}")
    };
    assert_eq!(
        under(DEFAULT, "maximumRedeliveries: 1").await,
        [attempt("DEBUG", 1), attempt("DEBUG", 2), end("ERROR", 2)]
    );
    let chosen = "maximumRedeliveries: 3, retryAttemptedLogLevel: WARN, retryAttemptedLogInterval: 2, retriesExhaustedLogLevel: INFO";
    assert_eq!(under(DEFAULT, chosen).await, [attempt("WARN", 1), attempt("WARN", 3), end("INFO", 4)]);
    assert_eq!(under(DEFAULT, "logRetryAttempted: false, logExhausted: false").await, [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn a_handled_or_continued_message_is_quiet_unless_asked() {
    for (handler, switch, end) in [
        (DEAD, "logHandled", "it was handed to the dead letter endpoint"),
        (CONTINUED, "logContinued", "the route goes on"),
    ] {
        assert_eq!(under(handler, "logRetryAttempted: false").await, [""; 0]);
        let lines = under(handler, &format!("logRetryAttempted: false, {switch}: true")).await;
        assert_eq!(lines, [format!("ERROR to1: exhausted after attempt 1, and {end}: {FAILURE}")]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_failing_dead_letter_endpoint_is_a_warning() {
    let warning = "WARN to1: handing it over failed too, and the message is dropped: java.io.IOException: broken refused order";
    assert_eq!(under(BROKEN, "logRetryAttempted: false").await, [warning]);
    assert_eq!(under(BROKEN, "logRetryAttempted: false, logNewException: false").await, [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn history_and_body_are_logged_only_when_asked() {
    let line =
        async |policy: &str| under(DEFAULT, &format!("logRetryAttempted: false, {policy}")).await.concat();
    let history = line("logExhaustedMessageHistory: true").await;
    assert_eq!(rows_of(&history), ["r setHeader1 0", "r delay1 7", "r to1 0"]);
    assert_eq!(line("logExhaustedMessageBody: true").await.lines().count(), 1);
    let both = line("logExhaustedMessageHistory: true, logExhaustedMessageBody: true").await;
    assert!(both.ends_with("\nHeaders: {Authorization=xxxxxx}\nBody: order"), "{both}");
}

#[tokio::test(start_paused = true)]
async fn history_keeps_the_last_hundred_steps() {
    for (steps, first) in [(100, "r setBody1 0"), (101, "r setBody2 0")] {
        let handler = DEFAULT.replace("POLICY", "redeliveryPolicy: {logExhaustedMessageHistory: true}");
        let steps = "{setBody: {constant: a}}, ".repeat(steps - 1);
        let route = format!("route: {{id: r, from: {{uri: 'direct:in', steps: [{steps}{{to: 'test:a'}}]}}}}");
        let history = logged(&format!("- {handler}\n- {route}"), &[]).await.concat();
        let rows = rows_of(&history);
        assert_eq!((rows.len(), rows[0].as_str()), (100, first));
    }
}

#[tokio::test(start_paused = true)]
async fn causes_follow_the_two_stack_trace_options() {
    for (policy, expected) in
        [("", [false, true]), ("logRetryStackTrace: true, logStackTrace: false", [true, false])]
    {
        let routes = format!(
            "- errorHandler: {{defaultErrorHandler: {{redeliveryPolicy: {{{policy}}}}}}}
- from: {{uri: 'direct:in', steps: [{{convertBodyTo: Integer}}]}}"
        );
        assert_eq!(
            Vec::from_iter(logged(&routes, &[]).await.iter().map(|line| line.contains("\nCaused by: "))),
            expected
        );
    }
}

#[tokio::test(start_paused = true)]
async fn the_log_step_and_endpoint_write_what_they_are_told() {
    let routes = "- from: {uri: 'direct:in', steps: [{log: {message: 'got ${body}', loggingLevel: WARN}}, {to: 'log:a'},
        {to: {uri: 'log:b', parameters: {show-body-type: false, showHeaders: true, maxChars: 3, level: DEBUG}}}]}";
    let expected = [
        "WARN got order",
        "INFO Exchange[BodyType: String, Body: order]",
        "DEBUG Exchange[Headers: {}, Body: ord... [clipped at 3 characters]]",
    ];
    assert_eq!(logged(routes, &[]).await, expected);
}

#[tokio::test(start_paused = true)]
async fn a_verbose_start_names_each_routes_configurations() {
    let routes = "- routeConfiguration: {id: a}\n- route: {routeConfigurationId: a, from: {uri: 'direct:in', steps: [{stop: }]}}";
    let lines = logged(routes, &[("camel.main.startup-summary-level", "verbose")]).await;
    assert_eq!(lines, ["INFO started from direct://in, with the configurations [a]"]);
    assert_eq!(logged(routes, &[]).await, [""; 0]);
}
