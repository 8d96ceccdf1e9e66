//! Settings that an import carries over in another form.

use crate::harness::Folder;

#[test]
fn the_address_of_an_embedded_broker_becomes_a_property() {
    let context = r#"<beans>
        <bean id="factory" class="org.apache.activemq.ActiveMQConnectionFactory">
          <property name="brokerURL" value="vm://shop?broker.persistent=false"/></bean>
        <camelContext><route><from uri="jms:orders"/><log message="a"/></route></camelContext></beans>"#;
    let route = "- from: {uri: 'activemq:orders', steps: [to: '{{next.url}}']}\n- from: {uri: 'vm:next', steps: [stop]}";
    let properties = "spring.activemq.broker-url=vm://shop\nnext.url=vm:next";
    for files in
        [&[("context.xml", context)][..], &[("a.yaml", route), ("application.properties", properties)]]
    {
        let folder = Folder::with(files);
        let imported = folder.sarban("import . --to out");
        assert!(imported.stderr.contains("is now the property `broker.shop.url`"), "{}", imported.stderr);
        assert_eq!(folder.sarban("check out").code, 1);
        let checked = folder.sarban("check out -p broker.shop.url=amqp://127.0.0.1:1");
        assert_eq!(checked.code, 0, "{}{}", checked.stdout, checked.stderr);
    }
}

#[test]
fn a_schedule_in_a_map_is_carried_over() {
    let routes = "- beans: [{name: daily, type: java.util.HashMap, properties: {cron: '0 0 6 * * ?'}}]\n\
        - from: {uri: 'file:in?scheduler=quartz&schedulerProperties=#daily', steps: [stop]}";
    let folder = Folder::with(&[("a.yaml", routes)]);
    assert!(folder.sarban("import a.yaml").stdout.contains("camel.beans.daily.cron"));
    assert_eq!(folder.sarban("import a.yaml --to out").code, 0);
    assert_eq!(folder.sarban("check out").code, 0);
}

#[test]
fn the_prometheus_trait_points_to_the_chart() {
    let integration = "apiVersion: camel.apache.org/v1\nkind: Integration\nmetadata: {name: a}\n\
        spec: {flows: [from: {uri: 'timer:a', steps: [stop]}], traits: {prometheus: {enabled: true}}}";
    let folder = Folder::with(&[("a.yaml", integration)]);
    assert!(folder.sarban("import a.yaml --to out").stderr.contains("`monitoring.podMonitor`"));
    assert_eq!(folder.sarban("check out").code, 0);
}

#[test]
fn an_older_kafka_kamelet_leaves_its_login_unused_without_sasl() {
    let check = |login: &str| {
        let uri = format!(
            "kamelet:kafka-source?topic=a&bootstrapServers=127.0.0.1:1&securityProtocol=PLAINTEXT&{login}"
        );
        Folder::with(&[("a.yaml", &format!("- from: {{uri: '{uri}', steps: [stop]}}"))])
            .sarban("check a.yaml")
            .code
    };
    assert_eq!([check("user=u&password=p"), check("saslUsername=u&saslPassword=p")], [0, 1]);
}
