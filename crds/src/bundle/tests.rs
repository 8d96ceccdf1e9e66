use sarban_engine::Engine;
use sarban_engine::endpoint::Components;
use serde_json::{Value as Json, json};

use super::*;

fn engine() -> Engine {
    Engine::new(Components::standard())
}

fn route(mut spec: Json) -> Resource {
    if spec.get("from").is_none() {
        spec["from"] = json!({"uri": "direct:in", "steps": [{"to": "mock:out"}]});
    }
    Resource::new(Kind::Route, "orders", &spec)
}

fn configuration(name: &str, spec: Json) -> Resource {
    Resource::new(Kind::RouteConfiguration, name, &spec)
}

fn handler(name: &str, uri: &str) -> Resource {
    Resource::new(Kind::ErrorHandler, name, &json!({"deadLetterChannel": {"deadLetterUri": uri}}))
}

fn namespace() -> Vec<Resource> {
    vec![
        handler("dead", "mock:dead"),
        handler("audit", "mock:audit"),
        handler("broken", "nosuch:x"),
        configuration("reject-b", json!({})),
        configuration("reject-a", json!({"errorHandlerRef": "audit"})),
        configuration("renamed", json!({"id": "javaStyle"})),
        configuration("everyone", json!({"default": true})),
        configuration("garbled", json!({"onException": 7})),
    ]
}

/// The names of what a valid Route uses.
fn used(spec: Json) -> String {
    let bundle = Bundle::assemble(&route(spec), &namespace());
    assert_eq!(bundle.check(&engine()).diagnostics.to_string(), "");
    Vec::from_iter(bundle.uses().iter().map(Resource::name)).join(" ")
}

fn lines<'a>(diagnostics: impl Iterator<Item = &'a sarban_engine::Diagnostic>) -> String {
    Vec::from_iter(diagnostics.map(ToString::to_string)).join("\n")
}

#[test]
fn a_bundle_holds_what_its_route_asks_for_and_nothing_broken_beside_it() {
    assert_eq!(used(json!({})), "everyone");
    assert_eq!(used(json!({"errorHandlerRef": "dead"})), "everyone dead");
    assert_eq!(used(json!({"routeConfigurationId": "reject-*"})), "reject-a reject-b audit");
    assert_eq!(used(json!({"routeConfigurationId": "javaStyle, re.+-b"})), "reject-b renamed");
    assert_eq!(used(json!({"routeConfigurationId": "{{c}}", "properties": {"c": "reject-b"}})), "reject-b");
}

#[test]
fn references_count_wherever_they_are_written() {
    let from = json!({"uri": "direct:b", "steps": [{"to": "mock:b"}]});
    let inner = json!({"routeConfigurationId": "reject-b", "errorHandler": {"refErrorHandler": "dead"}, "from": from});
    assert_eq!(used(json!({"routes": [{"route": inner}]})), "everyone reject-b dead");

    let guarded = json!({"precondition": "{{audit:false}}", "errorHandlerRef": "audit", "from": from});
    assert_eq!(used(json!({"routes": [{"route": guarded}]})), "everyone audit");

    let xml = r#"<route errorHandlerRef="dead" routeConfigurationId="javaStyle">
                   <from uri="direct:x"/><to uri="mock:x"/></route>"#;
    assert_eq!(used(json!({"sources": [{"name": "x.xml", "content": xml}]})), "everyone renamed dead");
}

#[test]
fn a_routes_own_handler_hides_a_shared_one_of_that_name() {
    let own = json!([{"errorHandler": {"id": "broken", "noErrorHandler": {}}}]);
    assert_eq!(used(json!({"errorHandlerRef": "broken", "routes": own})), "everyone");
}

#[test]
fn the_revision_follows_only_what_the_runner_reads() {
    let revision = |spec, shared: &[Resource]| Bundle::assemble(&route(spec), shared).revision();
    let plain = json!({"errorHandlerRef": "dead"});
    let first = revision(plain.clone(), &[handler("dead", "mock:dead")]);

    let scaled = json!({
        "from": {"steps": [{"to": "mock:out"}], "uri": "direct:in"}, "errorHandlerRef": "dead",
        "replicas": 3, "suspend": true, "paused": true, "statusWindow": "1m", "pod": {"labels": {"a": "b"}},
        "routes": [], "properties": {},
    });
    assert_eq!(revision(scaled, &[handler("other", "mock:x"), handler("dead", "mock:dead")]), first);
    assert_ne!(revision(plain, &[handler("dead", "mock:elsewhere")]), first);
}

#[test]
fn the_stored_form_is_fixed_and_reads_back() {
    let content = concat!(
        r#""route":{"name":"orders","spec":{"errorHandlerRef":"dead","#,
        r#""from":{"steps":[{"to":"mock:out"}],"uri":"direct:in"}}},"routeConfigurations":[],"#,
        r#""errorHandlers":[{"name":"dead","spec":{"deadLetterChannel":{"deadLetterUri":"mock:dead"}}}]}"#
    );
    // The revision is the start of the SHA-256 of this text without the `revision` field.
    let stored = format!(r#"{{"format":1,"revision":"6daedd8b",{content}"#);
    let bundle =
        Bundle::assemble(&route(json!({"errorHandlerRef": "dead"})), &[handler("dead", "mock:dead")]);
    assert_eq!(bundle.to_json(), stored);
    assert_eq!(Bundle::from_json(stored.as_bytes()).unwrap().to_json(), stored);

    let later = Bundle::from_json(br#"{"format":2,"contexts":[]}"#).unwrap_err();
    assert_eq!(later.message, "the bundle is of format 2, and this runner reads format 1");
    assert_eq!(Bundle::from_json(&stored.as_bytes()[..40]).unwrap_err().code, sarban_engine::Code::Syntax);
}

#[test]
fn a_missing_reference_is_distinguished_from_an_error() {
    let check = |spec| Bundle::assemble(&route(spec), &namespace()).check(&engine());
    let waiting = check(json!({"errorHandlerRef": "later", "routeConfigurationId": "later-*"}));
    let places = Vec::from_iter(waiting.missing().map(|it| it.place.to_string()));
    assert_eq!(places, ["Route/orders: spec.routeConfigurationId", "Route/orders: spec.errorHandlerRef"]);
    assert_eq!(lines(waiting.invalid().chain(waiting.warnings())), "");

    let stalled = check(json!({"errorHandlerRef": "broken"}));
    let errors = lines(stalled.invalid());
    assert!(errors.starts_with("ErrorHandler/broken: spec.deadLetterChannel.deadLetterUri: "), "{errors}");
    assert_eq!(stalled.missing().count(), 0);
}

#[test]
fn a_property_may_be_unknown_only_if_a_mount_could_hold_it() {
    let invalid = |spec| lines(Bundle::assemble(&route(spec), []).check(&engine()).invalid());
    let from = json!({"uri": "direct:in", "steps": [{"to": "{{target}}"}, {"to": "{{env:TARGET}}"}]});
    assert_eq!(invalid(json!({"from": from, "propertiesFrom": [{"secretRef": {"name": "s"}}]})), "");
    assert!(invalid(json!({"from": from})).contains("property `target` has no value"));
    let (files, beans) =
        (json!([{"configMapRef": {"name": "f"}}]), json!([{"name": "b", "javascriptFile": "b.js"}]));
    assert!(invalid(json!({"from": from, "files": files})).contains("property `target` has no value"));
    assert_eq!(invalid(json!({"files": files, "beans": beans})), "");
    assert!(invalid(json!({"files": [{"configMapRef": {"name": "../x"}}]})).contains("is not the name of"));
}

#[test]
fn a_bundle_must_fit_a_config_map() {
    let invalid = |size| {
        let route = route(json!({"properties": {"text": "x".repeat(size)}}));
        lines(Bundle::assemble(&route, []).check(&engine()).invalid())
    };
    assert_eq!(invalid((1 << 20) - 300), "");
    assert!(invalid(1 << 20).contains("a ConfigMap holds 1 MiB"));
}

#[test]
fn later_mounts_win_and_the_routes_own_properties_override_them() {
    let from = json!([{"configMapRef": {"name": "first"}}, {"secretRef": {"name": "second"}}]);
    let bundle = Bundle::assemble(&route(json!({"propertiesFrom": from, "properties": {"c": 3}})), []);
    let first = Entries::from([("app.properties".into(), "a=1\nb=1\nc=1".into())]);
    let second = Entries::from([("b".into(), "hunter2".into()), ("c".into(), "2".into())]);
    let entries_of = |mount: &Mount, _: &mut _| Some(if mount.name == "first" { &first } else { &second });
    let properties = bundle.environment(entries_of, &mut Diagnostics::default()).properties;
    assert_eq!(properties.resolve("{{a}} {{b}} {{c}}").unwrap(), "1 hunter2 3");
    assert_eq!(properties.redactor().redact("hunter2"), "xxxxxx");
}

#[test]
fn a_shared_resource_is_checked_without_what_its_routes_supply() {
    let check = |resource: Resource| resource.check(&namespace(), &engine());
    let open = json!({"deadLetterChannel": {"deadLetterUri": "{{dead}}", "onRedeliveryRef": "stamp"}});
    assert_eq!(check(Resource::new(Kind::ErrorHandler, "open", &open)).diagnostics.to_string(), "");
    assert_eq!(check(configuration("c", json!({"errorHandlerRef": "dead"}))).diagnostics.to_string(), "");
    assert_eq!(check(configuration("c", json!({"errorHandlerRef": "later"}))).missing().count(), 1);
    assert_eq!(check(handler("h", "nosuch:x")).invalid().count(), 1);
    assert_eq!(check(Resource::new(Kind::ErrorHandler, "h", &json!({}))).invalid().count(), 1);
}

#[test]
fn a_missing_reference_gets_the_likely_fix() {
    let help = |spec| {
        let report = Bundle::assemble(&route(spec), &namespace()).check(&engine());
        report.missing().next().unwrap().problem.help.clone().unwrap_or_default()
    };
    assert_eq!(help(json!({"errorHandlerRef": "audt"})), "did you mean `audit`?");
    assert_eq!(help(json!({"errorHandlerRef": "elsewhere"})), "");
    assert_eq!(help(json!({"routeConfigurationId": "javaStile"})), "did you mean `javaStyle`?");
    assert_eq!(
        help(json!({"routeConfigurationId": "renamed"})),
        "the resource of that name has the id `javaStyle`"
    );
    assert!(help(json!({"routeConfigurationId": "everyone"})).ends_with("routes that name none"));
}
