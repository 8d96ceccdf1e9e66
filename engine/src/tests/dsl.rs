use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use crate::dsl::*;
use crate::runtime::endpoint::{Components, EndpointUri};
use crate::{Bean, Definitions, Diagnostics, Engine, Environment, Exception, Exchange, Message};

const SECOND: Duration = Duration::from_secs(1);

async fn running(routes: Routes, yaml: &str) -> Engine {
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_routes(routes, &mut diagnostics);
    definitions.add_source("f", yaml, &mut diagnostics);
    let engine = Engine::new(Components::standard());
    let plan = engine.plan(&definitions, &Environment::default(), &mut diagnostics);
    engine.deploy(plan.unwrap_or_else(|| panic!("{diagnostics}"))).await;
    engine
}

async fn reply(engine: &Engine, uri: &str, body: &str) -> String {
    let mut exchange = Exchange::new(Message::new(body));
    engine.send(uri, &mut exchange).await;
    exchange.exception.map_or_else(|| exchange.message.body.to_string(), |it| it.to_string())
}

#[tokio::test(start_paused = true)]
async fn a_rust_configuration_serves_a_yaml_route_and_the_reverse() {
    let attempts = Arc::new(AtomicU32::new(0));
    let counted = attempts.clone();
    let flaky = Bean::new().method("charge", move |_| -> Result<(), _> {
        counted.fetch_add(1, Ordering::Relaxed);
        Err(Exception::new("com.acme.Flaky", "down"))
    });
    let clause = on_exception("java.io.IOException").maximum_redeliveries(2).handled(true);
    let routes = Routes::new()
        .exception("com.acme.Flaky", "java.io.IOException")
        .bean("billing", flaky)
        .configuration(configuration("rust").on_exception(clause.set_body(constant("by Rust"))))
        .route(from("direct:rust").route_configuration_id("yaml").process(|_| Ok("x".parse::<i32>()?)));
    let yaml = "
- routeConfiguration:
    id: yaml
    onException: {exception: java.lang.IllegalArgumentException, handled: true, steps: [{setBody: {constant: by YAML}}]}
- route: {routeConfigurationId: rust, from: {uri: 'direct:yaml', steps: [{bean: billing}]}}";
    let engine = running(routes, yaml).await;
    assert_eq!(reply(&engine, "direct:yaml", "").await, "by Rust");
    assert_eq!(attempts.load(Ordering::Relaxed), 3);
    assert_eq!(reply(&engine, "direct:rust", "").await, "by YAML");
}

#[tokio::test(start_paused = true)]
async fn closures_are_steps_predicates_and_strategies() {
    let sum = Bean::new().aggregation(|older, mut newer| {
        let total = older.iter().chain([&newer]).filter_map(|it| it.message.body.to_integer()).sum::<i64>();
        newer.message.body = total.into();
        Ok(newer)
    });
    let is_odd = computed(|exchange| Ok(exchange.message.body.to_integer().is_some_and(|it| it % 2 == 1)));
    let route = from(direct("in")).split(tokenize(","), |part| {
        part.aggregation_strategy("sum").filter(is_odd, |odd| {
            odd.process_async(|exchange| {
                Box::pin(async move {
                    tokio::time::sleep(SECOND).await;
                    Ok(exchange.message.body.to_integer().map(|it| it * 100))
                })
            })
        })
    });
    let engine = running(Routes::new().bean("sum", sum).route(route), "").await;
    assert_eq!(reply(&engine, "direct:in", "1,2,3").await, "402");
}

#[test]
fn a_mistake_is_reported_at_its_rust_line() {
    let route = from(direct("in")).to(mock("a")).with("patern", "InOnly");
    let (line, mut diagnostics) = (line!() - 1, Diagnostics::default());
    Definitions::default().add_routes(Routes::new().route(route), &mut diagnostics);
    let place = format!("{}:{line}:", file!());
    let diagnostics = diagnostics.to_string();
    assert!(
        diagnostics.starts_with(&place) && diagnostics.ends_with("did you mean `pattern`?"),
        "{diagnostics}"
    );
}

#[tokio::test]
async fn every_builder_method_writes_what_the_reader_knows() {
    let hook = Bean::new().method("process", |_| Ok(()));
    let noted = |block: Block| block.log("noted");
    let handler = dead_letter_channel(seda("dead").size(5).block_when_full(true).timeout(SECOND))
        .dead_letter_handle_new_exception(false)
        .on_prepare_failure("hook")
        .retry_while("hook")
        .on_redelivery("hook")
        .on_exception_occurred("hook.process")
        .use_original_body(true)
        .redelivery_delay(SECOND)
        .maximum_redelivery_delay(SECOND)
        .exponential_back_off(1.5)
        .collision_avoidance(0.1);
    let clause = on_exception("java.io.IOException, java.sql.SQLException")
        .on_when(header("a"))
        .continued(exchange_property("b"))
        .retry_while(variable("c"))
        .delay_pattern("1:5")
        .use_original_message(true);
    let shared = default_configuration()
        .precondition("true")
        .error_handler_ref("dead")
        .on_exception(clause)
        .on_completion(|it| it.on_when(jq(".a")).log("done"))
        .intercept(noted)
        .intercept_from("direct:*", noted)
        .intercept_send_to_endpoint("mock:*", noted);
    let plain = from(timer("t").period(SECOND).delay(SECOND).repeat_count(1).fixed_rate(true))
        .id("plain")
        .error_handler(default_error_handler())
        .set_body(jsonpath("$.a"))
        .transform(xpath("/s:a").option("namespace.s", "urn:s").option("resultType", "String"))
        .set_header("a", body())
        .set_property("b", method("reader", "read"))
        .set_variable("c", constant(1))
        .validate(body())
        .routing_slip(body())
        .recipient_list(body())
        .enrich(body())
        .throttle(constant(5))
        .to(log("a").level("WARN").show_headers(true).show_caught_exception(true))
        .to_d("mock:${body}")
        .wire_tap(direct("none").fail_if_no_consumers(false))
        .convert_body_to("String")
        .remove_header("a")
        .remove_headers("a*")
        .remove_property("b")
        .bean("hook", "process")
        .delay(SECOND)
        .marshal_json()
        .unmarshal_json()
        .step("setExchangePattern", |it| it.option("pattern", "InOut"))
        .step("setBody", |it| it.expression(body()))
        .throw_exception("java.io.IOException", "no")
        .rollback("no")
        .stop();
    let nested = from(seda("dead").concurrent_consumers(2))
        .error_handler(no_error_handler())
        .choice(|it| it.when(body(), noted).otherwise(noted))
        .do_try(|it| it.log("a").do_catch("java.io.IOException", noted).do_finally(noted))
        .circuit_breaker(|it| {
            let it = it.inherit_error_handler(true).failure_rate_threshold(40.0).sliding_window_size(4);
            let it = it.minimum_number_of_calls(2).wait_duration_in_open_state(SECOND).timeout(SECOND);
            it.log("a").on_fallback(noted)
        })
        .multicast(|it| {
            let it = it.stop_on_exception(true).share_unit_of_work(true).parallel_processing(true);
            it.streaming(true).pipeline(noted)
        })
        .failover(|it| {
            let it = it.exception("java.io.IOException").round_robin(true).maximum_failover_attempts(2);
            it.inherit_error_handler(false).log("a")
        })
        .repeat(constant(2), noted);
    let more = Routes::new().route(nested).route(from("direct:a").error_handler_ref("dead").stop());
    let routes = Routes::new()
        .bean("hook", hook)
        .bean("reader", Bean::new().expression("read", |_| Ok(1)))
        .javascript_bean("script", "export const a = () => 1")
        .named_error_handler("dead", handler)
        .configuration(shared)
        .route(plain)
        .route(from("direct:b").set_body(js("1")))
        .include(more);
    let outlines = running(routes, "").await.status().routes.into_iter().map(|it| it.outline);
    let handlers = Vec::from_iter(outlines.map(|it| it.error_handler.unwrap_or_default()));
    assert_eq!(handlers, ["", "dead", "", "dead"]);
}

#[test]
fn a_value_cannot_become_another_option() {
    for value in ["a&level=OFF", "1 + 1 = 2%", "RAW(x)", "RAW{x}", "é"] {
        let uri = EndpointUri::parse(&log("a").option("x", value).level("INFO").to_string()).unwrap();
        assert_eq!(uri.options(), [("x".into(), value.into()), ("level".into(), "INFO".into())]);
    }
    assert_eq!(mock("a").option("x", "{{secret}}").to_string(), "mock:a?x=RAW({{secret}})");
}
