//! Properties that hold for one route alone.

use super::Rig;

#[tokio::test]
async fn a_routes_own_property_wins_everywhere_in_it_and_nowhere_else() {
    let mut rig = Rig::new();
    rig.environment.properties.set("name", "outer");
    rig.deploy(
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
    assert_eq!(rig.send("").await.message.body, "own-outer own-outer".into());
    assert_eq!(["own-outer", "clause-own-outer", "outer"].map(|name| rig.bodies(name).len()), [1, 1, 1]);
}

#[test]
fn another_route_does_not_see_it_and_a_setting_of_the_context_is_refused() {
    let routes = "- route: {properties: {name: a, sarban.limits.messages: 1}, from: {uri: 'direct:{{name}}', steps: [stop]}}
- from: {uri: 'direct:b{{name}}', steps: [stop]}";
    let messages = Vec::from_iter(Rig::new().check(routes).into_iter().map(|it| it.problem.message));
    assert_eq!(
        messages,
        ["`sarban.limits.messages` cannot be set for one route", "property `name` has no value"]
    );
}

#[test]
fn one_that_is_made_from_a_hidden_value_is_hidden_too() {
    let mut rig = Rig::new();
    rig.environment.properties.allow_hidden();
    let routes = "- route: {properties: {wait: '{{secret}}'}, from: {uri: 'timer:t?period={{wait:x}}', steps: [stop]}}";
    assert_eq!(rig.check(routes).iter().len(), 0);
}
