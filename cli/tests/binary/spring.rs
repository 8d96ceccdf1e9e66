//! Spring and Blueprint files in `check` and `import`.

use serde_json::{Value as Json, json};

use crate::harness::{Folder, resource};

const TICK: &str = r#"<route id="tick"><from uri="timer:tick"/><to uri="log:tick"/></route>"#;
const STORE: &str = r#"<bean id="store" class="org.postgresql.ds.PGSimpleDataSource">
  <property name="url" value="jdbc:postgresql://db.invalid/shop"/><property name="user" value="clerk"/></bean>"#;

fn spring(beans: &str, attributes: &str, routes: &str) -> String {
    format!("<beans>{beans}\n<camelContext {attributes}>{routes}</camelContext></beans>")
}

fn sending_to(uri: &str) -> String {
    TICK.replace("log:tick", uri)
}

struct Import {
    code: i32,
    /// The spec of the Route.
    spec: Json,
    todo: String,
    /// What `check` says of the result, if it refuses it.
    refusal: Option<String>,
}

fn import_all(files: &[(&str, &str)], arguments: &str) -> Import {
    let folder = Folder::with(files);
    let finished = folder.sarban(&format!("import {arguments} -o json"));
    let answer: Json = serde_json::from_str(&finished.stdout).unwrap();
    let list = json!({"apiVersion": "v1", "kind": "List", "items": answer["resources"]});
    let checked = Folder::with(&[("all.json", &list.to_string())]).sarban("check all.json");
    Import {
        code: finished.code,
        spec: answer["resources"].as_array().unwrap().last().unwrap()["spec"].clone(),
        todo: answer["todo"].to_string(),
        refusal: (checked.code != 0).then(|| checked.stdout + &checked.stderr),
    }
}

fn import(xml: &str) -> Import {
    import_all(&[("context.xml", xml)], "context.xml")
}

#[track_caller]
fn import_whole(xml: &str) -> Import {
    let imported = import(xml);
    assert_eq!((imported.code, &imported.refusal), (0, &None), "{}", imported.todo);
    imported
}

fn refusal(files: &[(&str, &str)], arguments: &str) -> String {
    let finished = Folder::with(files).sarban(&format!("check {arguments}"));
    assert_eq!(finished.code, 1, "{}", finished.stdout);
    finished.stdout + &finished.stderr
}

#[test]
fn a_component_keeps_its_other_name_also_in_a_shared_handler() {
    let class = "org.apache.camel.component.jms.JmsComponent";
    let routes = r#"<errorHandler id="dead" type="DeadLetterChannel" deadLetterUri="office:queue:dead"/>
      <route id="in"><from uri="office:queue:in"/><to uri="log:in"/></route>"#;
    let xml = spring(&format!(r#"<bean id="office" class="{class}"/>"#), r#"errorHandlerRef="dead""#, routes);
    assert_eq!(import_whole(&xml).spec["beans"], json!([{"name": "office", "type": class}]));
}

#[test]
fn the_settings_of_a_component_become_properties() {
    let bean = r#"<bean id="activemq" class="org.apache.activemq.camel.component.ActiveMQComponent">
      <property name="brokerURL" value="tcp://broker.invalid:61616"/><property name="transacted" value="true"/></bean>"#;
    let imported = import_whole(&spring(bean, "", &sending_to("activemq:queue:in")));
    let expected = json!({
        "camel.component.activemq.brokerURL": "tcp://broker.invalid:61616",
        "camel.component.activemq.transacted": "true",
    });
    assert_eq!((&imported.spec["properties"], &imported.spec["beans"]), (&expected, &Json::Null));
    assert!(imported.todo.contains("Java speaks OpenWire to this URL"), "{}", imported.todo);
}

#[test]
fn the_password_in_a_yaml_bean_is_left_to_a_secret() {
    let yaml = "- beans:\n  - {name: mq, type: org.apache.qpid.jms.JmsConnectionFactory,\n     \
        properties: {remoteURI: 'amqp://mq.invalid', username: clerk, password: open-sesame}}\n\
        - from: {uri: 'amqp:in', steps: [{to: 'log:in'}]}";
    let imported = import_all(&[("routes.yaml", yaml)], "routes.yaml");
    assert!(imported.todo.contains("are left out: camel.component.amqp.password"), "{}", imported.todo);
    assert!(!imported.spec.to_string().contains("open-sesame") && imported.refusal.is_none());
}

#[test]
fn a_data_source_is_never_a_skeleton() {
    let url = "jdbc:postgresql://db.invalid/shop";
    for (uri, key) in [
        ("log:tick", "camel.beans.store.url"),
        ("sql:select 1", "camel.component.sql.url"),
        ("sql:select 1?dataSource=#store", "camel.beans.store.url"),
    ] {
        let Import { spec, .. } = import_whole(&spring(STORE, "", &sending_to(uri)));
        assert_eq!((&spec["properties"][key], &spec["beans"]), (&json!(url), &Json::Null), "{spec}");
    }
}

#[test]
fn a_context_that_does_not_start_is_imported_so() {
    let Import { spec, .. } = import_whole(&spring("", r#"autoStartup="false""#, TICK));
    assert_eq!((&spec["suspend"], &spec["routes"][0]["route"]["autoStartup"]), (&json!(true), &json!(false)));
}

#[test]
fn a_lone_route_context_is_imported_and_checked() {
    let xml = format!(
        r#"<beans><routeContext id="shared" xmlns="http://camel.apache.org/schema/spring">{}</routeContext></beans>"#,
        sending_to("nosuch:x")
    );
    let imported = import(&xml);
    assert!(imported.code == 1 && imported.refusal.unwrap().contains("`nosuch`"));
    assert!(refusal(&[("shared.xml", &xml)], "shared.xml").contains("`nosuch`"));
}

#[test]
fn a_bean_with_no_id_is_passed_over_and_listed() {
    let imported = import_whole(&spring(r#"<bean class="com.acme.Warmup"/>"#, "", TICK));
    assert!(imported.todo.contains("`com.acme.Warmup` has no id"), "{}", imported.todo);
}

#[test]
fn a_spring_placeholder_is_rewritten() {
    let handler =
        r#"<errorHandler id="retry"><redeliveryPolicy maximumRedeliveries="${tries}"/></errorHandler>"#;
    let folder =
        Folder::with(&[("c.xml", &spring("", r#"errorHandlerRef="retry""#, &format!("{handler}{TICK}")))]);
    assert_eq!(folder.sarban("check c.xml -p tries=3").code, 0);
    assert!(folder.sarban("import c.xml -p tries=3").stdout.contains("{{tries}}"));
}

#[test]
fn the_files_that_xml_names_are_read() {
    let beans = r#"<import resource="../data/sources.xml"/><property-placeholder location="classpath:shop.properties"/>"#;
    let camels = r#"<propertyPlaceholder id="properties" location="classpath:absent.properties"/>"#;
    let files = [
        ("spring/context.xml", &*spring(beans, "", &format!("{camels}{}", sending_to("sql:{{query}}")))),
        ("data/sources.xml", &format!("<beans>{STORE}</beans>")),
        ("data/unrelated.xml", r#"<beans><bean id="web" class="com.acme.Web"/></beans>"#),
        ("shop.properties", "table=orders\nquery=select * from ${table}"),
    ];
    let imported = import_all(&files, ".");
    assert_eq!((imported.code, imported.refusal), (0, None), "{}", imported.todo);
    assert_eq!(imported.spec["properties"]["query"], "select * from {{table}}");
    assert_eq!(imported.spec["properties"]["camel.component.sql.username"], "clerk");
    assert!(imported.todo.contains("`classpath:absent.properties` is not among"), "{}", imported.todo);
}

#[test]
fn of_two_property_files_spring_takes_the_last_and_camel_the_first() {
    for (element, expected) in [("property-placeholder", "b"), ("propertyPlaceholder", "a")] {
        let xml = spring(&format!(r#"<{element} location="a.properties, b.properties"/>"#), "", TICK);
        let files = [("c.xml", &*xml), ("a.properties", "file=a"), ("b.properties", "file=b")];
        assert_eq!(import_all(&files, "c.xml").spec["properties"]["file"], expected);
    }
}

#[test]
fn a_route_s_sources_import_each_other() {
    let importing =
        spring(r#"<import resource="classpath:data/sources.xml"/>"#, "", &sending_to("sql:select 1"));
    let sources = json!([
        {"name": "context.xml", "content": importing},
        {"name": "sources.xml", "content": format!("<beans>{STORE}</beans>")},
    ]);
    let route = resource("Route", "shop", &format!("sources: {sources}"));
    let finished = Folder::with(&[("route.yaml", &route)]).sarban("check route.yaml --strict");
    assert_eq!(finished.code, 0, "{}{}", finished.stdout, finished.stderr);
}

#[test]
fn an_import_that_cycles_or_leaves_the_given_files_is_refused_with_its_place() {
    let importing = |resource: &str| spring(&format!("\n<import resource=\"{resource}\"/>"), "", TICK);
    let back = "<beans>\n\n<import resource=\"a.xml\"/></beans>";
    let said = refusal(&[("a.xml", &importing("b.xml")), ("b.xml", back)], ".");
    assert!(
        said.contains("the import of `a.xml` leads back to this file") && said.contains("b.xml:3:1"),
        "{said}"
    );
    for resource in ["../outside.xml", "file:/outside.xml", "http://127.0.0.1/a.xml", "parts/*.xml"] {
        let said = refusal(&[("app/a.xml", &importing(resource)), ("outside.xml", "<beans/>")], "app");
        assert!(said.contains("is not among the given files") && said.contains("a.xml:2:1"), "{said}");
    }
    let many = spring(&r#"<import resource="b.xml"/>"#.repeat(501), "", TICK);
    assert!(refusal(&[("a.xml", &many)], ".").contains("the limit of 500 imports"));
}

#[test]
fn what_cannot_be_carried_over_fails_the_check_of_the_result() {
    let with = |item: &str| format!("{item}{TICK}");
    let pool = r#"<bean id="jms" class="org.apache.camel.component.jms.JmsComponent"><property name="taskExecutor" ref="pool"/></bean>"#;
    let cause = r#"<bean id="e" class="java.io.IOException"><constructor-arg value="a"/><constructor-arg ref="b"/></bean>"#;
    let circle = r#"<endpoint id="a" uri="ref:b"/><endpoint id="b" uri="ref:a"/>"#;
    let intercepting = r#"<camelContext><interceptSendToEndpoint uri="log:*"><stop/></interceptSendToEndpoint></camelContext>"#;
    for (xml, named) in [
        (spring("", r#"handleFault="true""#, TICK), "handleFault"),
        (spring(r#"<import resource="absent.xml"/>"#, "", TICK), "import"),
        (spring("", "", &with(r#"<routeContextRef ref="absent"/>"#)), "routeContextRef"),
        (
            spring("", "", &with(r#"<propertyPlaceholder propertiesParserRef="jasypt"/>"#)),
            "propertyPlaceholder",
        ),
        (spring(r#"<endpoint xmlns="http://cxf.apache.org/jaxws" id="a"/>"#, "", TICK), "item `endpoint`"),
        (spring(pool, "", &sending_to("jms:a")), "taskExecutor"),
        (spring(cause, "", TICK), "constructors"),
        (spring(intercepting, "", TICK), "interceptSendToEndpoint beside another context"),
        (spring("", "", &sending_to("ref:absent")), "no named endpoint matches `absent`"),
        (spring("", "", &format!("{circle}{}", sending_to("ref:a"))), "in a circle"),
        (spring("", "", &TICK.replace(r#"to uri="log:tick""#, r#"marshal ref="x""#)), "no named data format"),
        (
            spring("", "", &TICK.replace(r#"to uri="log:tick""#, r#"throwException ref="x""#)),
            "no exception bean",
        ),
    ] {
        let imported = import(&xml);
        let refusal = imported.refusal.unwrap_or_default();
        assert!(imported.code == 1 && refusal.contains(named), "{xml}\n{refusal}");
    }
}
