//! Kamelets, Spring XML, an application's properties and `import`, used together.

use serde_json::{Value as Json, json};

use crate::harness::{Folder, eventually};

/// A Pipe that answers with what its sink makes of these properties.
fn pipe(properties: &str) -> String {
    format!(
        "apiVersion: camel.apache.org/v1\nkind: Pipe\nmetadata: {{name: feed}}\nspec:\n  \
         source: {{uri: 'platform-http:/in'}}\n  \
         sink: {{ref: {{kind: Kamelet, name: own-sink}}, properties: {properties}}}\n"
    )
}

/// A Kamelet with the parameter `word` and the secret parameter `pin`.
fn kamelet(steps: &str) -> String {
    format!(
        "apiVersion: camel.apache.org/v1\nkind: Kamelet\nmetadata: {{name: own-sink}}\nspec:\n  \
         definition: {{properties: {{word: {{type: string}}, pin: {{format: password}}}}}}\n  \
         template: {{from: {{uri: 'kamelet:source', steps: [{steps}]}}}}\n"
    )
}

#[test]
fn a_check_accepts_options_that_properties_take_from_the_environment() {
    for (uri, properties) in [
        ("sql:select 1", "spring.datasource.url=${DB_URL}"),
        (
            "sql:select 1",
            "camel.component.sql.url=jdbc:postgresql://db/a\ncamel.component.sql.username={{secret:a/b}}",
        ),
        (
            "sql:select 1?dataSource=#a",
            "camel.beans.a=#class:com.zaxxer.hikari.HikariDataSource\ncamel.beans.a.url=${URL}",
        ),
        ("rest:get:a", "camel.rest.host=${HOST}"),
        ("kafka:a", "spring.kafka.bootstrap-servers=${BROKERS}"),
        (
            "kafka:a?brokers=b:1&securityProtocol=SASL_SSL&saslMechanism=PLAIN",
            "spring.kafka.properties.sasl.jaas.config=${JAAS}",
        ),
        ("jms:a", "spring.artemis.broker-url=${URL}"),
        (
            "jms:a",
            "spring.artemis.broker-url=amqp://b:1\nspring.artemis.user=${USER}\nspring.artemis.password=${PW}",
        ),
        (
            "spring-rabbitmq:a",
            "spring.rabbitmq.host=${HOST}\nspring.rabbitmq.username=me\nspring.rabbitmq.password=${PW}",
        ),
    ] {
        let route = format!("- from: {{uri: 'direct:in', steps: [to: '{uri}']}}");
        let folder = Folder::with(&[("in/a.yaml", &route), ("in/application.properties", properties)]);
        for command in ["check in", "import in --to out", "check out"] {
            let finished = folder.sarban(command);
            assert_eq!(finished.code, 0, "{command}: {properties}\n{}{}", finished.stdout, finished.stderr);
        }
    }
    let folder = Folder::with(&[("a.yaml", "- from: {uri: 'direct:in', steps: [to: 'sql:select 1']}")]);
    assert!(folder.sarban("check a.yaml -p other={{env:URL}}").stdout.contains("needs the option `url`"));
}

#[test]
fn a_pipe_has_the_properties_and_files_beside_it() {
    let folder = Folder::with(&[
        ("in/pipe.yaml", &pipe("{word: '{{greeting}}'}")),
        ("in/own.yaml", &kamelet("to: 'json-validator:list.json', setBody: {constant: '{{word}}'}")),
        ("in/list.json", r#"{"type": "array"}"#),
        ("in/application.properties", "greeting=plain\n%prod.greeting=hello"),
    ]);
    let imported = folder.sarban("import in --to out");
    assert_eq!(imported.code, 0, "{}", imported.stderr);
    for path in ["in", "out"] {
        let running = folder.start(&format!("run {path}"));
        assert_eq!((running.post("/in", "[]").1.as_str(), running.post("/in", "{}").0), ("hello", 500));
    }
}

#[test]
fn import_lists_the_properties_that_an_integration_does_not_get() {
    let integration = "apiVersion: camel.apache.org/v1\nkind: Integration\nmetadata: {name: a}\n\
                       spec: {flows: [from: {uri: 'direct:in', steps: [stop]}]}";
    let folder = Folder::with(&[("in/a.yaml", integration), ("in/application.properties", "a=b")]);
    let listed = folder.sarban("import in").stderr;
    assert!(listed.contains("not carried over") && listed.contains("application.properties"), "{listed}");
    let named = folder.sarban("import in --properties in/application.properties");
    assert!(named.stdout.contains("a: b") && !named.stderr.contains("not carried over"), "{}", named.stderr);
}

#[test]
fn a_kamelet_reads_a_secret_among_the_files() {
    let folder = Folder::with(&[
        ("in/pipe.yaml", &pipe("{}")),
        ("in/own.yaml", &kamelet("setBody: {constant: '{{secret:shop/word}}'}")),
        (
            "in/secret.yaml",
            "apiVersion: v1\nkind: Secret\nmetadata: {name: shop}\nstringData: {word: tulip42}",
        ),
    ]);
    assert_eq!(folder.start("run in").post("/in", "").1, "tulip42");
}

#[test]
fn import_leaves_out_the_values_of_secret_parameters() {
    for (written, properties, key) in [
        ("{pin: tulip42}", "", "sink.pin"),
        ("{pin: '{{door}}'}", "door=tulip42", "door"),
        ("{}", "camel.kamelet.own-sink.pin=tulip42", "camel.kamelet.own-sink.pin"),
    ] {
        let folder = Folder::with(&[
            ("in/pipe.yaml", &pipe(written)),
            ("all/own.yaml", &kamelet("setBody: {constant: '{{pin}}'}")),
            ("in/application.properties", &format!("pin=public\n{properties}")),
        ]);
        let imported = folder.sarban("import in --kamelets all");
        assert!(!imported.stdout.contains("tulip42"), "{}", imported.stdout);
        assert!(imported.stderr.contains(&format!("left out: {key}\n")), "{}", imported.stderr);
    }
}

#[test]
fn import_gives_each_class_in_simple_a_bean_of_its_own() {
    let steps = "setBody: {simple: '${bean:com.a.Tax?method=net} ${bean:type:com.b.Tax.gross(1)}'}, \
                 log: '${bean:com.b.Tax::due}', bean: {beanType: com.c.Tax}, setBody: {constant: '${bean:com.d.Tax}'}";
    let folder = Folder::with(&[("a.yaml", &format!("- from: {{uri: 'direct:in', steps: [{steps}]}}"))]);
    let answer: Json = folder.sarban("import a.yaml -o json").stdout.parse().unwrap();
    let text = answer["resources"].to_string();
    for expected in [
        "${bean:tax?method=net} ${bean:tax2.gross(1)}",
        "${bean:tax2.due}",
        "what com.b.Tax did",
        "${bean:com.d.Tax}",
    ] {
        assert!(text.contains(expected), "{expected}: {text}");
    }
    assert_eq!(
        json!([answer["summary"]["needBean"], answer["summary"]["blocked"]]),
        json!([1, 0]),
        "{answer}"
    );
}

#[test]
fn the_trace_of_a_context_may_be_a_placeholder_and_reaches_the_routes_in_rest() {
    let xml = r#"<beans xmlns="http://www.springframework.org/schema/beans">
  <camelContext xmlns="http://camel.apache.org/schema/spring" trace="${shop.trace:true}">
    <rest><post uri="/in"><route><to id="outer" uri="direct:a"/></route></post></rest>
    <route><from uri="direct:a"/><log id="inner" message="done"/></route>
  </camelContext>
</beans>"#;
    let folder = Folder::with(&[("a.xml", xml)]);
    assert_eq!(folder.sarban("import a.xml --to out").code, 0);
    for path in ["a.xml", "out"] {
        let running = folder.start(&format!("run {path}"));
        running.post("/in", "ping");
        let log = eventually("the log", || Some(running.log()).filter(|it| it.contains("done")));
        assert!(log.contains("at step outer") && log.contains("at step inner"), "{log}");
    }
}

#[test]
fn a_trace_masks_a_credential_at_the_start_of_a_query() {
    let route = "- route: {trace: true, from: {uri: 'platform-http:/in', steps: [log: done]}}";
    let folder = Folder::with(&[("a.yaml", route)]);
    let running = folder.start("run a.yaml");
    running.post("/in?token=tulip42&page=2", "");
    let log = eventually("the log", || Some(running.log()).filter(|it| it.contains("done")));
    assert!(log.contains("CamelHttpQuery=token=xxxxxx&page=2") && !log.contains("tulip42"), "{log}");
}
