use std::fs;
use std::path::Path;

use sarban_engine::endpoint::Components;
use sarban_engine::syntax::parse_yaml;
use sarban_engine::testing::{Load, Suite, TestBench};
use sarban_engine::{Diagnostics, Engine};
use serde_json::{Value as Json, json};

use super::{Imported, import};
use crate::manifests::{Inputs, Manifests, load};

fn engine() -> Engine {
    Engine::new(Components::standard())
}

fn inputs(path: &Path) -> Inputs {
    Inputs { paths: vec![path.into()], ..Inputs::default() }
}

fn folder<N: AsRef<Path>, T: AsRef<[u8]>>(files: impl IntoIterator<Item = (N, T)>) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.into_iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn imported(files: &[(&str, &str)]) -> Imported {
    import(&inputs(folder(files.iter().copied()).path()), None, &engine())
}

fn todo(imported: &Imported) -> Vec<&str> {
    imported.todo.iter().map(|it| it.diagnostic.problem.message.as_str()).collect()
}

/// The errors that `sarban check` reports for the imported resources.
fn errors(imported: &Imported) -> Vec<String> {
    let (diagnostics, _) = Manifests::read(&inputs(folder(imported.files()).path())).check(&engine());
    diagnostics.errors().map(|it| it.problem.message.clone()).collect()
}

/// Imports a test's routes, and runs the test on the YAML that comes out. Returns what went wrong.
fn faults_after_import(file: &Json, test: &Json) -> Vec<String> {
    let mut test = test.clone();
    let mut take = |key| test.as_object_mut().unwrap().remove(key).and_then(|it| it.as_array().cloned());
    let (mut items, sources) = (take("routes").unwrap_or_default(), take("sources").unwrap_or_default());
    items.extend(take("beans").map(|beans| json!({"beans": beans})));
    let mut files = vec![("0.yaml".to_owned(), json!(items).to_string())];
    for (source, number) in sources.iter().zip(1..) {
        files.push((
            format!("{number}-{}", source["name"].as_str().unwrap()),
            source["content"].as_str().unwrap().into(),
        ));
    }
    let text = |value: &Json| value.as_str().map_or_else(|| value.to_string(), String::from);
    let properties =
        test["properties"].as_object().into_iter().flatten().map(|(key, it)| (key.clone(), text(it)));
    let written = folder(files.into_iter().filter(|(_, text)| text != "[]"));
    let imported =
        import(&Inputs { properties: properties.collect(), ..inputs(written.path()) }, None, &engine());
    let resources = folder(imported.files());

    let loader = |asked: &Load<'_>, diagnostics: &mut Diagnostics| {
        load(
            &inputs(resources.path()),
            &|definitions, diagnostics| asked.define(definitions, diagnostics),
            diagnostics,
        )
    };
    test["load"] = ".".into();
    let suite = json!({"observe": file["observe"].as_object().cloned().unwrap_or_default(), "tests": [test]});
    let test = &Suite::read("imported", suite.to_string().as_bytes()).tests[0];
    let report = TestBench { loader: Some(&loader), ..TestBench::default() }.run(test);
    let (refused, _) = Manifests::read(&inputs(resources.path())).check(&engine());
    report.faults.iter().map(ToString::to_string).chain(refused.errors().map(ToString::to_string)).collect()
}

#[test]
fn every_recorded_case_and_every_spelling_still_passes_after_an_import() {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests");
    let recorded = tests.join("camel/cases").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let (mut passed, mut failed) = (0, Vec::new());
    for path in
        recorded.chain(["spellings", "spring"].map(|name| tests.join(format!("routes/{name}.test.yaml"))))
    {
        let text = fs::read_to_string(path).unwrap();
        let file = parse_yaml("cases", &text, &mut Diagnostics::default())[0].to_json();
        for test in file["tests"].as_array().unwrap() {
            match faults_after_import(&file, test) {
                faults if faults.is_empty() => passed += 1,
                faults => failed.push(format!("{}: {}", test["name"], faults.join("\n"))),
            }
        }
    }
    assert!(
        failed.is_empty() && passed > 800,
        "{passed} passed, {} failed\n{}",
        failed.len(),
        failed.join("\n")
    );
    println!("{passed} passed");
}

const SPRING: &str = r#"<beans xmlns="http://www.springframework.org/schema/beans">
  <bean id="pricing" class="com.acme.Pricing"/>
  <bean id="myDeadLetters" class="org.apache.camel.builder.DeadLetterChannelBuilder">
    <property name="deadLetterUri" value="log:dead"/>
  </bean>
  <camelContext xmlns="http://camel.apache.org/schema/spring" errorHandlerRef="myDeadLetters">
    <routeConfiguration id="rejectInvalid">
      <onException><exception>java.io.IOException</exception><handled><constant>true</constant></handled></onException>
    </routeConfiguration>
    <route id="orders">
      <from uri="direct:orders"/>
      <bean ref="pricing" method="total"/>
      <bean beanType="com.acme.Stock" method="delete"/>
      <process ref="audit"/>
      <to uri="{{target}}"/>
    </route>
  </camelContext>
</beans>"#;

#[test]
fn a_spring_file_becomes_three_resources_with_skeletons_and_without_its_password() {
    let imported = imported(&[
        ("context.xml", SPRING),
        ("application.properties", "target=log:out\ndb.password=hunter2"),
    ]);
    let names = Vec::from_iter(imported.files().map(|(name, _)| name));
    assert_eq!(
        names,
        ["my-dead-letters.errorhandler.yaml", "reject-invalid.routeconfiguration.yaml", "orders.route.yaml"]
    );
    let clause = json!({"exception": ["java.io.IOException"], "handled": {"constant": "true"}});
    assert_eq!(imported.resources[1]["spec"], json!({"id": "rejectInvalid", "onException": [clause]}));

    let mut route = imported.resources[2]["spec"].clone();
    let beans = route.as_object_mut().unwrap().shift_remove("beans").unwrap();
    let steps = json!([
        {"bean": {"ref": "pricing", "method": "total"}}, {"bean": {"ref": "stock", "method": "delete"}},
        {"process": "audit"}, {"to": "{{target}}"},
    ]);
    let expected = json!({
        "errorHandlerRef": "my-dead-letters", "from": {"uri": "direct:orders", "steps": steps},
        "properties": {"target": "log:out"}, "propertiesFrom": [{"secretRef": {"name": "orders-secrets"}}],
    });
    assert_eq!(route, expected);
    let script = beans[1]["javascript"].as_str().unwrap();
    assert!(
        script.starts_with("// TODO: write what com.acme.Pricing did.") && script.contains("function total(")
    );
    assert_eq!(
        todo(&imported),
        [
            "these properties look like credentials, and are left out: db.password",
            "the bean `pricing` of the Java class `com.acme.Pricing` is now a skeleton that always fails",
            "the bean `stock` of the Java class `com.acme.Stock` is now a skeleton that always fails",
            "the bean `audit` is now a skeleton that always fails",
        ]
    );
    assert_eq!(errors(&imported), [""; 0]);
}

#[test]
fn a_java_strategy_becomes_a_skeleton_that_joins_messages() {
    let xml = r#"<beans><bean id="sum" class="com.acme.Sum"/><camelContext><route><from uri="direct:a"/>
        <aggregate strategyRef="sum"><correlationExpression><header>k</header></correlationExpression>
        <completionSize><method ref="sum" method="size"/></completionSize><to uri="log:sum"/></aggregate>
        </route></camelContext></beans>"#;
    let imported = imported(&[("a.xml", xml)]);
    let spec = &imported.resources[0]["spec"];
    let script = spec["beans"][0]["javascript"].as_str().unwrap();
    assert!(
        script.contains("function aggregate(older, newer)") && script.contains("function size("),
        "{script}"
    );
    assert!(spec.to_string().contains("completionSizeExpression"), "{spec}");
    assert_eq!(
        todo(&imported),
        ["the bean `sum` of the Java class `com.acme.Sum` is now a skeleton that always fails"]
    );
}

#[test]
fn a_skeleton_fails_until_it_is_written() {
    let test = json!({
        "name": "skeleton",
        "routes": [{"from": {"uri": "direct:in", "steps": [{"to": "bean:stock?method=delete"}]}}],
        "send": [{"to": "direct:in"}],
        "expect": {"replies": [{"exception": "java.lang.UnsupportedOperationException: stock.delete is not written yet"}]},
    });
    assert_eq!(faults_after_import(&json!({}), &test), [""; 0]);
}

#[test]
fn what_sarban_lacks_is_carried_over_and_listed() {
    let xml = r#"<routes><route id="a" delayer="p"><from uri="direct:a"/>
        <saga propagation="NEVER"><to uri="log:once"/></saga><to uri="log:after"/></route>
        <transformers id="t"/></routes>"#;
    let imported = imported(&[("a.xml", xml), ("Mine.java", "class Mine extends RouteBuilder {}")]);
    let steps = json!([{"saga": {"propagation": "NEVER", "steps": [{"to": {"uri": "log:once"}}]}}, {"to": "log:after"}]);
    let mut routes = imported.resources[0]["spec"]["routes"].clone();
    let mark = routes.as_array_mut().unwrap().pop().unwrap();
    assert_eq!(mark["notImported"]["message"], "routes in a programming language cannot be imported");
    assert_eq!(
        routes,
        json!([{"route": {"id": "a", "from": {"uri": "direct:a", "steps": steps}, "delayer": "p"}}, {"transformers": {"id": "t"}}])
    );
    let lacking = ["`route` option `delayer`", "step `saga`", "item `transformers`"]
        .map(|what| format!("Sarban does not support Camel's {what}"));
    assert_eq!(todo(&imported)[0], "routes in a programming language cannot be imported");
    assert_eq!(todo(&imported)[1..], lacking);
    assert_eq!(errors(&imported).len(), 4);
}

#[test]
fn an_integration_keeps_its_settings_or_says_which_it_does_not() {
    let integration = "
apiVersion: camel.apache.org/v1
kind: Integration
metadata: {name: ticker, namespace: shop}
spec:
  replicas: 2
  dependencies: ['camel:log', 'mvn:com.acme:lib:1']
  flows: [{from: {uri: 'timer:tick', steps: [{to: 'direct:b'}]}}]
  sources:
    - {name: b.xml, content: '<route><from uri=\"direct:b\"/><log message=\"{{greeting}}\"/></route>'}
    - {name: C.java, content: 'class C {}'}
  traits:
    camel: {properties: ['greeting = hello']}
    container: {limitMemory: 256Mi}
    environment: {vars: [REGION=eu]}
    jvm: {debug: true}
    knative: {enabled: true}
    mount: {configs: ['secret:login'], resources: ['configmap:schemas', 'configmap:one/key@/etc/one']}";
    let imported = imported(&[("ticker.yaml", integration)]);
    let expected = json!({
        "apiVersion": "sarban.dev/v1alpha1", "kind": "Route", "metadata": {"name": "ticker", "namespace": "shop"},
        "spec": {
            "routes": [
                {"from": {"uri": "timer:tick", "steps": [{"to": "direct:b"}]}},
                {"route": {"from": {"uri": "direct:b", "steps": [{"log": "{{greeting}}"}]}}},
            ],
            "replicas": 2,
            "pod": {"resources": {"limits": {"memory": "256Mi"}}, "env": [{"name": "REGION", "value": "eu"}]},
            "propertiesFrom": [{"secretRef": {"name": "login"}}],
            "files": [{"configMapRef": {"name": "schemas"}}],
            "properties": {"greeting": "hello"},
        },
    });
    let mut resources = imported.resources.clone();
    resources[0]["spec"]["routes"].as_array_mut().unwrap().retain(|item| item.get("notImported").is_none());
    assert_eq!(resources, [expected]);
    assert_eq!(
        todo(&imported),
        [
            "this dependency is not carried over",
            "routes in a programming language cannot be imported",
            "the trait option `knative.enabled` is not carried over",
            "this `resource` setting is not carried over",
        ]
    );
    let (mut refused, mut listed) = (errors(&imported), todo(&imported));
    refused.sort();
    listed.sort_unstable();
    assert_eq!(refused, listed);
}
