//! Properties as applications keep them, seen in what running routes answer.

use std::fs;

use crate::harness::{Folder, resource};

/// A Camel file that answers `/show` with `text`.
fn showing(text: &str) -> String {
    format!("- from: {{uri: 'platform-http:/show', steps: [{{setBody: {{simple: '{text}'}}}}]}}\n")
}

fn shown(folder: &Folder, variables: &[(&str, &str)], arguments: &str) -> String {
    folder.start_with(variables, &format!("run {arguments}")).post("/show", "sent").1
}

#[test]
fn the_files_of_an_application_apply_to_a_folder_to_one_file_and_to_an_import() {
    let folder = Folder::with(&[
        ("app/application.yml", "level: high"),
        ("app/application.properties", "region=${REGION:eu}\nsize=1\n%prod.size=50\n%dev.size=2"),
        ("app/route.yaml", &showing("{{region}} {{size}} {{level:low}}")),
    ]);
    assert_eq!(shown(&folder, &[], "app"), "eu 50 high");
    assert_eq!(shown(&folder, &[("REGION", "us")], "app/route.yaml -p quarkus.profile=dev"), "us 2 high");
    let imported = folder.sarban("import app/route.yaml --to out");
    assert!(
        imported.code == 0 && imported.stderr.contains("the profile `dev` is not active"),
        "{}",
        imported.stderr
    );
    assert_eq!(shown(&folder, &[("REGION", "ap")], "out"), "ap 50 high");
}

#[test]
fn profiles_choose_files_and_documents_as_in_spring() {
    let yaml = "spring.profiles.active: ${STAGE:cloud,eu}\nshop: {a: base, b: base, c: base, hosts: [x, y]}\n\
                ---\nspring: {config: {activate: {on-profile: 'cloud & !us'}}}\nshop: {b: document}\n\
                ---\nspring: {profiles: test}\nshop: {a: test}";
    let folder = Folder::with(&[
        ("src/main/resources/application.yaml", yaml),
        (
            "src/main/resources/application-cloud.properties",
            "shop.c=cloud\n#---\nspring.profiles=us\nshop.a=us",
        ),
        ("src/main/resources/application-eu.yml", "shop.c: eu"),
        ("src/main/resources/application-prod.properties", "shop.a=prod"),
        (
            "src/main/resources/camel/a.yaml",
            &showing("{{shop.a}} {{shop.b}} {{shop.c}} {{shop.hosts}} {{shop.hosts[1]}}"),
        ),
        ("src/test/resources/application.yaml", "shop.a: tests"),
    ]);
    assert_eq!(shown(&folder, &[], "."), "base document eu x,y y");
    assert_eq!(
        shown(&folder, &[], "src/main/resources/camel -p spring.profiles.active=us,cloud"),
        "us base cloud x,y y"
    );
    assert_eq!(
        shown(&folder, &[], "src/main/resources/camel/a.yaml -p spring.profiles.active="),
        "base base base x,y y"
    );
}

#[test]
fn references_are_resolved_and_simple_is_left_alone() {
    let folder = Folder::with(&[("a.yaml", &showing("{{url}} {{echo}} {{PORT}} {{place}}"))]);
    let properties = b"host=db\nPORT=${PORT:1}\nurl=${host}:${db.port:${DB_PORT:5432}}/${max.size:9}\n\
                       echo=${body}${header.none}${date:now:'y'}\nplace=caf\xe9";
    fs::write(folder.path("application.properties"), properties).unwrap();
    assert_eq!(shown(&folder, &[("PORT", "2")], "a.yaml"), "db:5432/9 senty 2 café");
}

#[test]
fn a_file_that_only_has_the_name_is_not_read_as_properties_and_a_broken_one_is_reported() {
    let folder =
        Folder::with(&[("application.yaml", &showing("{{0.from.uri:none}}")), ("application-x.yml", "a: [")]);
    let checked = folder.sarban("check .");
    assert!(checked.stdout.contains("1 route, 0 errors, 1 warning"), "{}", checked.stdout);
    assert_eq!(folder.sarban("import . --to out").code, 1);
    assert_eq!(folder.sarban("check out").code, 1);
}

#[test]
fn springs_and_quarkus_keys_set_up_databases_and_brokers() {
    let check = |uri: &str, properties: &str| {
        let route = format!("- from: {{uri: 'direct:in', steps: [{{to: '{uri}'}}]}}");
        Folder::with(&[("a.yaml", &route), ("application.properties", properties)]).sarban("check .").stdout
    };
    // A bad value shows that the key reaches the option.
    for (uri, properties, expected) in [
        (
            "sql:select 1",
            "spring.datasource.url=jdbc:postgresql://db/a\nspring.datasource.username=u",
            "0 errors, 0 w",
        ),
        (
            "sql:select 1",
            "%prod.quarkus.datasource.jdbc.url=jdbc:postgresql://db/a",
            "needs the option `username`",
        ),
        ("kafka:a", "kafka.bootstrap.servers=k:9092\nkafka.topic=a", "0 errors, 0 w"),
        (
            "kafka:a",
            "spring.kafka.bootstrapServers=k:9092\nspring.kafka.security.protocol=x",
            "`securityProtocol`",
        ),
        (
            "kafka:a?brokers=k:9092",
            "camel.component.kafka.additional-properties.security.protocol=x",
            "`securityProtocol`",
        ),
        (
            "kafka:a?brokers=k:9092",
            "camel.component.kafka.additional-properties[security.protocol]=x",
            "`securityProtocol`",
        ),
        (
            "kafka:a?brokers=k:9092",
            "camel.component.kafka.additional-properties[client.rack]=a",
            "0 errors, 0 w",
        ),
        (
            "kafka:a?brokers=k:9092&saslAuthType=OAUTH&oauthClientId=a&oauthClientSecret=b",
            "kafka.sasl.oauthbearer.token.endpoint.url=https://login/token",
            "0 errors, 0 w",
        ),
        // A trust store is refused without TLS.
        (
            "spring-rabbitmq:a?trustStoreLocation=/ca.crt",
            "spring.rabbitmq.host=r\nspring.rabbitmq.ssl.bundle=b",
            "0 errors, 0 w",
        ),
        ("spring-rabbitmq:a?trustStoreLocation=/ca.crt", "spring.rabbitmq.host=r", "1 error"),
        ("jms:a", "spring.artemis.broker-url=vm://a", "option `brokerURL`"),
        ("amqp:a", "quarkus.qpid-jms.url=vm://a", "option `brokerURL`"),
        ("jms:a", "quarkus.artemis.url=vm://a\ncamel.component.jms.broker-url=amqp://b", "0 errors, 0 w"),
        ("jms:a", "spring.activemq.broker-url=vm://a\ncamel.component.jms.host=b", "0 errors, 0 w"),
        ("spring-rabbitmq:a", "spring.rabbitmq.port=x", "option `port`"),
        (
            "log:a",
            "spring.rabbitmq.cache.channel.size=1",
            "`spring.rabbitmq.cache.channel.size` has no effect",
        ),
        ("log:a", "camel.springboot.tracing=true", "`camel.springboot.tracing` has no effect"),
        ("log:a", "quarkus.profile=${STAGE:dev}", "only the default in `quarkus.profile` counts"),
        ("log:a", "spring.config.import=more.yaml", "`spring.config.import` has no effect"),
    ] {
        let report = check(uri, properties);
        assert!(report.contains(expected), "{properties}\n{report}");
    }
}

const OBJECTS: &str = "---\napiVersion: v1\nkind: Secret\nmetadata: {name: login}\nstringData: {key: hunter2-x}\n\
    ---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: shop}\n\
    data: {city: Oslo, application.yaml: 'size: ${SIZE:3}'}\n";

#[test]
fn placeholders_read_secrets_and_config_maps_and_a_secret_is_masked() {
    let from = "from: {uri: 'platform-http:/show', steps: [{log: 'is {{secret:login/key}}'}, {setBody: {constant: \
                '{{secret:login/key}} {{configmap:shop/city}} {{secret:login/other:none}} {{key:own}} {{size:0}}'}}]}";
    let route =
        resource("Route", "a", &format!("{from}\n  propertiesFrom: [{{configMapRef: {{name: shop}}}}]"));
    let folder = Folder::with(&[
        ("route.yaml", &route),
        ("plain.yaml", &format!("- {from}")),
        ("objects.yaml", OBJECTS),
    ]);
    for (file, size) in [("route.yaml", 3), ("plain.yaml", 0)] {
        assert_eq!(folder.sarban(&format!("check {file} --strict")).code, 0);
        let running = folder.start(&format!("run {file} objects.yaml"));
        running.await_reply("/show", &format!("hunter2-x Oslo none own {size}"));
        crate::harness::eventually("the line", || running.log().contains("is xxxxxx").then_some(()));
        assert!(!(running.log() + &running.status().to_string()).contains("hunter2"));
    }
    folder.write("plain.yaml", &showing("{{secret:login/absent}}"));
    assert!(
        folder.sarban("check plain.yaml objects.yaml").stdout.contains("`secret:login/absent` has no value")
    );
    assert_eq!(shown(&folder, &[], "plain.yaml -p login/absent=given"), "given");
}

#[test]
fn a_pod_mounts_only_what_the_route_itself_names() {
    use sarban_crds::bundle::{Bundle, Kind, Resource};
    use serde_json::json;
    let xml =
        "<route><!-- {{secret:gone/a}} --><from uri='direct:a'/><log message='{{secret:login/a}}'/></route>";
    let spec = json!({
        "sources": [{"name": "a.xml", "content": xml}],
        "properties": {"a": "{{configmap:shop/a}} {{secret:../b/a}} \\{{secret:text/a}}"},
        "errorHandlerRef": "shared",
    });
    let handler = json!({"deadLetterChannel": {"deadLetterUri": "log:{{secret:theirs/a}}"}});
    let shared = Resource::new(Kind::ErrorHandler, "shared", &handler);
    let bundle = Bundle::assemble(&Resource::new(Kind::Route, "a", &spec), [&shared]);
    assert_eq!(bundle.uses().len(), 1);
    let paths = Vec::from_iter(bundle.mounts().iter().map(|mount| mount.path()));
    assert_eq!(paths, ["properties/secret/login", "properties/configmap/shop"]);
}

#[test]
fn modelines_give_properties_to_files_and_to_sources() {
    let modeline =
        "# camel-k: language=yaml property='a=one two' trait=camel.properties=b=3 dependency=camel:log\n";
    let file = format!("{modeline}{}", showing("{{a}} {{b}} {{c:none}}"));
    let sources = serde_json::json!([{"name": "a.yaml", "content": file}]);
    let folder = Folder::with(&[
        ("app/a.yaml", &format!("{file}# camel-k: property=file:more.properties")),
        ("app/more.properties", "c=file"),
        ("app/b.yaml", &format!("{file}# camel-k: property=file:../outside.properties env=A=b")),
        ("outside.properties", "c=outside"),
        ("route.yaml", &resource("Route", "a", &format!("sources: {sources}\n  properties: {{b: 4}}"))),
    ]);
    assert_eq!(folder.sarban("check app/a.yaml route.yaml --strict").code, 0);
    assert_eq!(shown(&folder, &[], "app/a.yaml"), "one two 3 file");
    assert_eq!(shown(&folder, &[], "route.yaml"), "one two 4 none");
    let report = folder.sarban("check app/b.yaml").stdout;
    assert!(report.contains("is not in the folder") && report.contains("`env` has no effect"), "{report}");
}
