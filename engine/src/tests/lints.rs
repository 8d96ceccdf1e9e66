//! The warnings of a check. Each is tested with routes that cause it, and with the fix that it suggests.

use super::*;
use crate::Code;

const CHANNEL: &str =
    "deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 2}}";

fn route(steps: &str) -> String {
    format!("- errorHandler: {{{CHANNEL}}}\n- from: {{uri: 'direct:in', steps: [{steps}]}}\n")
}

fn clause(options: &str) -> String {
    route("{to: 'mock:a'}") + &format!("- onException: {{exception: java.io.IOException, {options}}}\n")
}

fn policy(options: &str) -> String {
    format!("- errorHandler: {{defaultErrorHandler: {{redeliveryPolicy: {{{options}}}}}}}\n")
}

fn codes(routes: &str) -> Vec<Code> {
    Fixture::new().check(routes).iter().map(|it| it.problem.code).collect()
}

#[test]
fn each_trap_is_found_and_its_fix_silences_it() {
    let named = format!(
        "- routeConfiguration: {{errorHandler: {{{CHANNEL}}}}}\n- routeConfiguration: {{id: b}}
- route: {{routeConfigurationId: b, FIX from: {{uri: 'direct:in', steps: [stop]}}}}"
    );
    let called = route("{doTry: {steps: [{to: 'direct:b'}], doCatch: [{exception: java.lang.Exception}]}}")
        + "- route: {FIX from: {uri: 'direct:b', steps: [{to: 'mock:a'}]}}";
    let catches = "{doTry: {steps: [stop], doCatch: [{FIX exception: java.io.IOException}, {exception: java.io.EOFException}]}}";
    let again =
        "- from: {uri: 'test:orders', steps: [stop]}\n- errorHandler: {deadLetterChannel: 'direct:dead'}
- from: {uri: 'direct:dead', steps: [{to: 'test:ordersFIX'}]}";
    let queue = "- from: {uri: 'direct:in', steps: [stop]}\n- errorHandler: {deadLetterChannel: 'seda:dead'}
- route: {FIX from: {uri: 'seda:dead', steps: [{to: 'mock:a'}]}}";
    let own = "- route: {FIX errorHandler: {noErrorHandler: {}}, from: {uri: 'direct:in', steps: [stop]},
    onException: {exception: java.io.IOException}}";
    let none = "errorHandler: {noErrorHandler: {}},";
    for (code, routes, fix) in [
        (Code::DefaultConfigurationLost, named, "errorHandler: {defaultErrorHandler: {}},"),
        (
            Code::ClauseDoesNotRetry,
            clause("FIX handled: true, steps: [stop]"),
            "redeliveryPolicy: {maximumRedeliveries: 0},",
        ),
        (
            Code::ClauseBypassesDeadLetters,
            clause("FIX redeliveryPolicy: {}, steps: [stop]"),
            "handled: false,",
        ),
        (
            Code::DeadLetterActsFirst,
            route("{loadBalance: {FIX failover: {}, steps: [stop, stop]}}"),
            "inheritErrorHandler: false,",
        ),
        (Code::DeadLetterActsFirst, called, none),
        (
            Code::HandlerOutsideBreaker,
            route("{circuitBreaker: {FIX steps: [stop]}}"),
            "inheritErrorHandler: true,",
        ),
        (
            Code::HandlerOutsideBreaker,
            route("{circuitBreaker: {FIX steps: [stop]}}"),
            "onFallback: {steps: [stop]},",
        ),
        (Code::MultiplierWithoutBackOff, policy("FIX backOffMultiplier: 3"), "useExponentialBackOff: true,"),
        (
            Code::MultiplierWithoutBackOff,
            clause("redeliveryPolicy: {FIX backOffMultiplier: 3}"),
            "useExponentialBackOff: true,",
        ),
        (
            Code::UnreachableClause,
            clause("FIX handled: true") + "- onException: {exception: java.io.IOException}",
            "onWhen: {header: a},",
        ),
        (Code::UnreachableClause, route(catches), "onWhen: {header: a},"),
        (Code::UnreachableClause, own.into(), "precondition: 'false',"),
        (Code::MisspeltException, clause("handled: true").replace("IOException", "IOExceptioFIX"), "n"),
        (Code::DeadLetterLoop, again.into(), ".dead"),
        (Code::DeadLetterLoop, queue.into(), none),
        (Code::OptionsFromMessage, route("{toD: {uri: 'mock:aFIX${header.a}'}}"), "', description: '"),
        (Code::EndlessRetries, policy("maximumRedeliveries: -1, redeliveryDelay: FIX0"), "5"),
    ] {
        assert_eq!(codes(&routes.replace("FIX", "")), [code], "{routes}");
        assert_eq!(codes(&routes.replace("FIX", fix)), [], "{routes}");
    }
}

#[test]
fn a_dead_letter_route_may_share_the_handler_that_it_serves() {
    let routes =
        "- errorHandler: {deadLetterChannel: 'direct:dead'}\n- from: {uri: 'direct:dead', steps: [stop]}";
    assert_eq!(codes(routes), [Code::DeadLetterLoop]);
    assert_eq!(codes(&format!("{routes}\n- from: {{uri: 'direct:in', steps: [stop]}}")), []);
}

#[test]
fn each_code_has_its_entry_in_the_docs() {
    let page = include_str!("../../../docs/warnings.md");
    let entries = Vec::from_iter(page.lines().filter_map(|line| line.strip_prefix("### ")));
    assert_eq!(entries, Vec::from_iter(Code::ALL.iter().map(|code| format!("{code:?}"))));
}

#[tokio::test]
async fn a_parameter_from_a_message_stays_one_value() {
    let fixture = Fixture::running(&route("{toD: {uri: 'test:a', parameters: {key: '${body}'}}}")).await;
    let sent = fixture.send("x&other=RAW(y)").await.property("CamelToEndpoint");
    assert_eq!(sent, Some("test://a?key=x%26other=RAW(y)".into()));
}
