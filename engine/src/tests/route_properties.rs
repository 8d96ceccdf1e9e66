//! Properties that hold for one route alone.

use super::Fixture;

#[tokio::test]
async fn a_routes_own_property_wins_everywhere_in_it_and_nowhere_else() {
    let mut fixture = Fixture::new();
    fixture.environment.properties.set("name", "outer");
    fixture.deploy(
        "- onException: {exception: java.lang.Exception, continued: true, steps: [{to: 'test:clause-{{name}}'}]}
- route:
    properties: {name: 'own-{{name}}', next: other, camel.component.direct.failIfNoConsumers: false}
    from:
      uri: direct:in
      steps:
        - setBody: {simple: '{{name}} ${properties:name}'}
        - to: 'test:{{name}}'
        - toD: 'direct:nobody-${exchangeId}'
        - throwException: {exceptionType: java.io.IOException}
        - to: 'direct:{{next}}'
- from: {uri: 'direct:other', steps: [{to: 'test:{{name}}'}]}",
    )
    .await;
    assert_eq!(fixture.send("").await.message.body, "own-outer own-outer".into());
    assert_eq!(["own-outer", "clause-own-outer", "outer"].map(|name| fixture.bodies(name).len()), [1, 1, 1]);
}

#[test]
fn another_route_does_not_see_it_and_a_setting_of_the_context_is_refused() {
    let routes = "- route: {properties: {name: a, sarban.limits.messages: 1}, from: {uri: 'direct:{{name}}', steps: [stop]}}
- from: {uri: 'direct:b{{name}}', steps: [stop]}";
    let messages = Vec::from_iter(Fixture::new().check(routes).into_iter().map(|it| it.problem.message));
    assert_eq!(
        messages,
        ["`sarban.limits.messages` cannot be set for one route", "property `name` has no value"]
    );
}

#[test]
fn one_that_is_made_from_a_hidden_value_is_hidden_too() {
    let mut fixture = Fixture::new();
    fixture.environment.properties.allow_hidden();
    let routes = "- route: {properties: {wait: '{{secret}}'}, from: {uri: 'timer:t?period={{wait:x}}', steps: [stop]}}";
    assert_eq!(fixture.check(routes).iter().len(), 0);
}
