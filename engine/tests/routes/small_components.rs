//! What a recording cannot show of `scheduler:`, `stream:`, `language:`, `log:`, `trace` and `startupOrder`: times,
//! files and log lines.

use std::fmt::Debug;
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::endpoint::Components;
use sarban_engine::{Engine, Environment, Exchange, Message, Value};
use tokio::time::{Instant, sleep};
use tracing::field::Field;
use tracing::subscriber::DefaultGuard;
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};

use crate::older_spellings::{assert_says, checked_in, load, route};

/// The lines that routes log on this thread, as `LEVEL [logger] text`, each with its time.
#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<(Instant, String)>>>);

impl<S: tracing::Subscriber> Layer<S> for Log {
    fn on_event(&self, event: &tracing::Event<'_>, _: Context<'_, S>) {
        let (mut logger, mut text) = (String::new(), String::new());
        event.record(&mut |field: &Field, value: &dyn Debug| match field.name() {
            "logger" => logger = format!("{value:?}").replace('"', ""),
            "message" => text = format!("{value:?}"),
            _ => {}
        });
        if event.metadata().target() == "sarban::route" {
            self.0.lock().push((Instant::now(), format!("{} [{logger}] {text}", event.metadata().level())));
        }
    }
}

struct Running {
    engine: Engine,
    log: Log,
    start: Instant,
    _listening: (tracing::Dispatch, DefaultGuard),
}

impl Running {
    async fn start(routes: &str) -> Self {
        Self::start_in(&Environment::default(), routes).await
    }

    async fn start_in(environment: &Environment, routes: &str) -> Self {
        // With a second subscriber, `tracing` does not cache "disabled" from another test's thread.
        let (log, other) = (Log::default(), tracing::Dispatch::new(tracing_subscriber::registry()));
        let guard = tracing::subscriber::set_default(tracing_subscriber::registry().with(log.clone()));
        let (engine, (definitions, mut diagnostics)) = (Engine::new(Components::standard()), load(routes));
        let plan = engine.plan(&definitions, environment, &mut diagnostics);
        engine.deploy(plan.unwrap_or_else(|| panic!("{diagnostics}"))).await;
        Self { engine, log, start: Instant::now(), _listening: (other, guard) }
    }

    async fn send(&self, body: impl Into<Value>) -> Exchange {
        let mut exchange = Exchange::new(Message::new(body));
        self.engine.send("direct:in", &mut exchange).await;
        exchange
    }

    fn lines(&self) -> Vec<String> {
        self.log.0.lock().iter().map(|(_, line)| line.clone()).collect()
    }

    /// The milliseconds from the start to each line.
    fn times(&self) -> Vec<u128> {
        self.log.0.lock().iter().map(|(time, _)| (*time - self.start).as_millis()).collect()
    }
}

async fn firings(options: &str, steps: &str) -> Vec<u128> {
    let routes = format!("- from: {{uri: 'scheduler:a?{options}', steps: [{{log: fired}}, {steps}]}}");
    let running = Running::start(&routes).await;
    sleep(Duration::from_secs(3600)).await;
    running.times()
}

#[tokio::test(start_paused = true)]
async fn a_scheduler_keeps_its_delays() {
    let slow = "{delay: {constant: 100}}";
    assert_eq!(firings("repeatCount=3", slow).await, [1000, 1600, 2200]);
    assert_eq!(firings("repeatCount=3&useFixedDelay=false&initialDelay=0", slow).await, [0, 500, 1000]);
    assert_eq!(
        firings("repeatCount=2&initialDelay=1&delay=2&timeUnit=MINUTES", "stop").await,
        [60_000, 180_000]
    );
    assert_says("- from: {uri: 'scheduler:a?delay=0', steps: [stop]}", "error", "more than 0");
    assert_says(
        "- from: {uri: 'scheduler:a?scheduler=spring', steps: [stop]}",
        "error Unsupported",
        "`scheduler`",
    );
}

#[tokio::test(start_paused = true)]
async fn a_scheduler_backs_off_without_work_and_is_greedy_with_it() {
    let idle = "{setProperty: {name: CamelSchedulerPolledMessages, constant: 'false'}}";
    let backing_off = "repeatCount=5&initialDelay=0&delay=10&backoffIdleThreshold=2&backoffMultiplier=5";
    assert_eq!(firings(backing_off, idle).await, [0, 10, 60, 70, 120]);
    assert_eq!(firings(backing_off, "stop").await, [0, 10, 20, 30, 40]);
    // The throttle lets two messages pass, which stand for work.
    let two = "{throttle: {constant: 2, rejectExecution: true, timePeriodMillis: 1h}}";
    let work = format!(
        "{{doTry: {{steps: [{two}], doCatch: [{{exception: java.lang.Exception, steps: [{idle}]}}]}}}}"
    );
    assert_eq!(firings("repeatCount=2&initialDelay=0&greedy=true", &work).await, [0, 0, 0, 500]);
}

#[tokio::test(start_paused = true)]
async fn consumers_start_in_their_startup_order() {
    let route = |id, order| {
        format!("- route: {{id: {id}, {order} from: {{uri: 'scheduler:{id}', steps: [{{log: {id}}}]}}}}\n")
    };
    let routes = [
        ("last", "startupOrder: 2000,"),
        ("third", ""),
        ("second", "startupOrder: 7,"),
        ("first", "startupOrder: -1,"),
    ];
    let running = Running::start(&routes.map(|(id, order)| route(id, order)).concat()).await;
    let ids = running.engine.status().routes.into_iter().map(|route| route.outline.id);
    assert_eq!(Vec::from_iter(ids), ["first", "second", "third", "last"]);
}

async fn logged(options: &str, body: &str) -> String {
    let running = Running::start(&route(&format!("{{to: 'log:a?{options}'}}"))).await;
    running.send(body).await;
    running.lines().concat().trim_start_matches("INFO [a] ").into()
}

#[tokio::test]
async fn a_log_line_has_its_style() {
    assert_eq!(
        logged("style=Tab&showStreams=true&marker=m", "x").await,
        "Exchange[\tBodyType: String\tBody: x]"
    );
    assert_eq!(
        logged("style=Fixed&multiline=true&showBodyType=false", "x").await,
        "Exchange[\n\tBody                x]"
    );
    assert_eq!(logged("plain=true&maxChars=0", "whole").await, "whole");
}

#[tokio::test]
async fn log_mask_hides_credentials_in_each_syntax() {
    for (body, masked) in [
        ("user=ann&password=p w&n=1", "user=ann&password=xxxxxx&n=1"),
        (r#"{"apiKey" : "a\"é", "pin": 1, "token":7}"#, r#"{"apiKey" : "xxxxxx", "pin": 1, "token":xxxxxx}"#),
        (
            "<a secret='s'><w:Password t='1'>p</w:Password></a>",
            "<a secret='xxxxxx'><w:Password t='1'>xxxxxx</w:Password></a>",
        ),
        ("<token/><b>1</b><token><![CDATA[a<b]]></token>", "<token/><b>1</b><token>xxxxxx</token>"),
        ("the password is kept, password='cut", "the password is kept, password='xxxxxx"),
    ] {
        assert_eq!(logged("plain=true&logMask=true", body).await, masked);
        assert_eq!(logged("plain=true", body).await, body);
    }
}

#[tokio::test(start_paused = true)]
async fn group_size_logs_counts_and_rates() {
    let running = Running::start(&route("{to: 'log:a?groupSize=2&level=WARN'}")).await;
    for wait in [0, 1000, 100, 400, 1] {
        sleep(Duration::from_millis(wait)).await;
        running.send("secret").await;
    }
    let expected = [
        "WARN [a] received 2 messages in 1000 ms, or 2.0 a second; 2 so far, or 2.0 a second",
        "WARN [a] received 2 messages in 500 ms, or 4.0 a second; 4 so far, or 2.7 a second",
    ];
    assert_eq!(running.lines(), expected);
}

#[tokio::test(start_paused = true)]
async fn group_interval_logs_on_time_until_its_route_is_replaced() {
    for (options, times) in [("", &[1000][..]), ("&groupActiveOnly=false&groupDelay=1500", &[1500, 2500])] {
        let running = Running::start(&route(&format!("{{to: 'log:a?groupInterval=1000{options}'}}"))).await;
        running.send("a").await;
        sleep(Duration::from_millis(3000)).await;
        let (definitions, mut diagnostics) = load(&route("stop"));
        let plan = running.engine.plan(&definitions, &Environment::default(), &mut diagnostics);
        running.engine.deploy(plan.unwrap()).await;
        sleep(Duration::from_secs(10)).await;
        assert_eq!(running.times(), times);
    }
    assert_says(&route("{to: 'log:a?groupInterval=0'}"), "error", "more than 0");
}

#[tokio::test]
async fn trace_logs_each_step_and_no_secret() {
    let mut environment = Environment::default();
    environment.properties.set_secret("key", "hunter2");
    let routes = r#"<camelContext trace="true">
        <route nodePrefixId="in-"><from uri="direct:in"/>
            <setHeader name="Authorization"><constant>Bearer</constant></setHeader>
            <setBody><constant>{{key}}</constant></setBody><to uri="direct:quiet"/></route>
        <route trace="false"><from uri="direct:quiet"/><stop/></route>
    </camelContext>"#;
    let running = Running::start_in(&environment, routes).await;
    let id = running.send("order").await.id();
    let expected = [
        "in-setHeader1: Headers: {}, Body: order",
        "in-setBody1: Headers: {Authorization=xxxxxx}, Body: order",
        "in-to1: Headers: {Authorization=xxxxxx}, Body: xxxxxx",
    ];
    assert_eq!(running.lines(), expected.map(|end| format!("INFO [trace] message {id} at step {end}")));
}

#[tokio::test]
async fn a_logging_error_handler_logs_once_and_passes_the_failure_on() {
    let element = r#"<errorHandler id="h" type="LoggingErrorHandler" level="WARN" logName="orders"/>"#;
    let bean = r#"<bean id="h" class="org.apache.camel.builder.LoggingErrorHandlerBuilder">
        <property name="level" value="WARN"/><property name="logName" value="orders"/></bean>"#;
    for handler in [element, bean] {
        let failing =
            r#"<from uri="direct:in"/><throwException exceptionType="java.io.IOException" message="down"/>"#;
        let routes = format!(
            r#"<beans>{handler}<camelContext errorHandlerRef="h"><route>{failing}</route></camelContext></beans>"#
        );
        let running = Running::start(&routes).await;
        assert_eq!(running.send("order").await.exception.unwrap().to_string(), "java.io.IOException: down");
        let lines = running.lines();
        assert!(
            lines.len() == 1 && lines[0].starts_with("WARN [orders] ") && lines[0].contains("down"),
            "{lines:?}"
        );
    }
}

#[tokio::test]
async fn an_expression_may_be_in_one_of_the_routes_files() {
    let mut environment = Environment::default();
    environment.files.insert("greeting.txt".into(), "Dear ${body}\n".into());
    environment.files.insert("shout.js".into(), "exchange.body = body.toUpperCase()".into());
    for (step, body) in [
        ("to: 'language:simple:resource:classpath:mail/greeting.txt'", "Dear ann"),
        ("to: 'language:constant:classpath:greeting.txt'", "Dear ${body}\n"),
        ("setBody: {simple: 'resource:file:greeting.txt'}", "Dear ann\n"),
        ("setBody: {constant: 'resource:classpath:greeting.txt'}", "Dear ${body}\n"),
        ("setBody: {constant: 'resource:7'}", "resource:7"),
        ("script: {js: 'resource:classpath:shout.js'}", "ANN"),
    ] {
        let routes = route(&format!("{{{step}}}"));
        assert_eq!(
            Running::start_in(&environment, &routes).await.send("ann").await.message.body,
            body.into()
        );
        if step.contains("greeting") {
            assert_says(&routes, "error", "unknown file `greeting.txt`");
            let mut operators = Environment::default();
            operators.properties.allow_hidden_files();
            assert_eq!(checked_in(&operators, &routes), "");
        }
    }
}

#[tokio::test]
async fn a_message_cannot_supply_the_expression_of_language() {
    for step in ["{toD: 'language:simple:${body}'}", "{recipientList: {simple: 'language:constant:${body}'}}"]
    {
        let failure = Running::start(&route(step)).await.send("x").await.exception.unwrap().trace();
        assert!(failure.contains("an expression cannot come from a message"), "{failure}");
    }
    assert_says(
        &route("{to: 'language:simple:a?allowTemplateFromHeader=true'}"),
        "error Unsupported",
        "from a message",
    );
    assert_says(&route("{to: 'language:ognl:1'}"), "error Unsupported", "language `ognl`");
}

/// It runs itself again as a child process, whose streams it can read.
#[tokio::test]
async fn stream_prints_the_body() {
    const IS_CHILD: &str = "SARBAN_TEST_PRINTS";
    if std::env::var_os(IS_CHILD).is_some() {
        let steps = "{to: 'stream:out'}, {to: 'stream:err?appendNewLine=false&encoding=ISO-8859-1'}";
        let running = Running::start(&route(steps)).await;
        for body in [Value::from("<é"), Value::Null, Value::from(b"bytes>".to_vec())] {
            assert!(running.send(body).await.exception.is_none());
        }
        return;
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    let output = child
        .args(["--exact", "small_components::stream_prints_the_body"])
        .env(IS_CHILD, "1")
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("<é\nbytes>\n"), "{output:?}");
    assert_eq!(output.stderr, b"<\xe9bytes>");
    assert_says(&route("{to: 'stream:file?fileName=a'}"), "error Unsupported", "`fileName`");
    assert_says("- from: {uri: 'stream:file', steps: [stop]}", "error Unsupported", "stream `file`");
}

/// The test starts itself as a child process, and gives that its input.
#[tokio::test]
async fn stream_takes_each_line_of_the_input() {
    const IS_CHILD: &str = "SARBAN_TEST_STREAM";
    if std::env::var_os(IS_CHILD).is_some() {
        let step = "{setBody: {simple: '${header.CamelStreamIndex}=${body}'}}, {to: 'stream:out'}";
        let uri = "stream:in?promptMessage=>&initialPromptDelay=0";
        let running = Running::start(&format!("- from: {{uri: '{uri}', steps: [{step}]}}")).await;
        let all_done = async {
            while running.engine.status().messages.total < 3 {
                sleep(Duration::from_millis(5)).await;
            }
        };
        tokio::time::timeout(Duration::from_secs(60), all_done).await.unwrap();
        running.engine.stop(Duration::from_secs(60)).await;
        return;
    }
    let (input, mut writer) = std::io::pipe().unwrap();
    std::io::Write::write_all(&mut writer, "é\r\n\nlast".as_bytes()).unwrap();
    drop(writer);
    let mut child = Command::new(std::env::current_exe().unwrap());
    child.args(["--exact", "small_components::stream_takes_each_line_of_the_input"]).env(IS_CHILD, "1");
    let output = child.stdin(input).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains(">0=é\n>1=\n>2=last\n"), "{output:?}");
}

#[tokio::test]
async fn a_cache_forgets_what_was_used_longest_ago() {
    let engine = Running::start(&route("{to: 'caffeine-cache:a?maximumSize=2'}")).await.engine;
    let send = async |action: &str, key: &str, body: Value| {
        let mut exchange = Exchange::new(Message::new(body));
        exchange.message.headers.set("CamelCaffeineAction", action);
        exchange.message.headers.set("CamelCaffeineKey", key);
        engine.send("direct:in", &mut exchange).await;
        exchange.exception.is_none().then_some(exchange.message.body)
    };
    for (action, key) in [("PUT", "a"), ("PUT", "b"), ("GET", "a"), ("PUT", "c")] {
        send(action, key, 1.into()).await;
    }
    assert_eq!(send("AS_MAP", "", Value::Null).await.unwrap().to_string(), "{a=1, c=1}");
    let large = Value::from(vec![0_u8; 40 << 20]);
    send("PUT", "d", large.clone()).await;
    send("PUT", "e", large).await;
    assert_eq!(send("GET", "d", "gone".into()).await, Some("gone".into()));
    assert_eq!(send("FETCH", "e", Value::Null).await, None);
}
