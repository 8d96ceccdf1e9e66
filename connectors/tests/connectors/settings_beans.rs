//! Beans that only hold settings decide where an endpoint connects to, and as whom.

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpListener;

use sarban_connectors::HttpServer;
use sarban_engine::Environment;

use crate::https::Authority;
use crate::support::{Routes, assert_refused, failure};

fn spring(beans: &str, uri: &str) -> String {
    format!(
        r#"<beans>{beans}<camelContext><route><from uri="direct:in"/><to uri="{uri}"/></route></camelContext></beans>"#
    )
}

fn bean(id: &str, class: &str, properties: &[(&str, &str)]) -> String {
    let property = |(name, value): &(&str, &str)| match value.strip_prefix('@') {
        Some(other) => format!(r#"<property name="{name}" ref="{other}"/>"#),
        None => format!(r#"<property name="{name}" value="{value}"/>"#),
    };
    format!(
        r#"<bean id="{id}" class="{class}">{}</bean>"#,
        String::from_iter(properties.iter().map(property))
    )
}

async fn listen() -> (TcpListener, u16) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let port = listener.local_addr().unwrap().port();
    (listener, port)
}

/// What the client says first when it sends to `uri`. A PostgreSQL client is asked for its password too.
async fn greeting(routes: &Routes, uri: &str, server: &TcpListener) -> String {
    let hear = async {
        let (mut stream, _) = server.accept().await.unwrap();
        let mut bytes = vec![0; 8];
        stream.read_exact(&mut bytes).await.unwrap();
        if !bytes.starts_with(b"AMQP") {
            stream.write_all(b"R\0\0\0\x08\0\0\0\x03").await.unwrap();
            stream.shutdown().await.unwrap();
            stream.read_to_end(&mut bytes).await.unwrap();
        }
        String::from_utf8_lossy(&bytes).replace('\0', " ")
    };
    let (heard, _) =
        tokio::join!(tokio::time::timeout(crate::support::TEST_TIMEOUT, hear), routes.send(uri, "", &[]));
    heard.unwrap()
}

#[tokio::test]
async fn each_data_source_has_its_own_server_and_login() {
    let ((orders, first), (reports, second)) = (listen().await, listen().await);
    let url = |port: u16, name: &str| format!("jdbc:postgresql://127.0.0.1:{port}/{name}?sslmode=disable");
    let hikari = [
        ("jdbcUrl", &*url(first, "orders")),
        ("username", "clerk"),
        ("password", "${hush}"),
        ("minimumIdle", "1"),
    ];
    let beans = bean("orders", "com.zaxxer.hikari.HikariDataSource", &hikari)
        + &bean("sql", "org.apache.camel.component.sql.SqlComponent", &[("dataSource", "@orders")]);
    let mut environment = Environment::default();
    environment.properties.set_secret("hush", "open-sesame");
    environment.properties.set("camel.beans.reports", "#class:org.postgresql.ds.PGSimpleDataSource");
    environment.properties.set("camel.beans.reports.url", url(second, "reports"));
    environment.properties.set("camel.beans.reports.user", "reader");
    let routes = Routes::start_with(&spring(&beans, "sql:select 1"), &HttpServer::new(), &environment).await;

    let heard = greeting(&routes, "direct:in", &orders).await;
    assert!(["user clerk", "database orders", "open-sesame"].iter().all(|it| heard.contains(it)), "{heard}");
    let heard = greeting(&routes, "sql:select 1?dataSource=#reports", &reports).await;
    assert!(heard.contains("user reader") && heard.contains("database reports"), "{heard}");
    assert!(!heard.contains("open-sesame"), "one database's password went to another");
}

#[tokio::test]
async fn components_under_other_names_reach_their_own_brokers() {
    let ((office, first), (depot, second)) = (listen().await, listen().await);
    let beans = format!(
        r#"<bean id="office" class="org.apache.camel.component.jms.JmsComponent">
          <property name="connectionFactory">
            <bean class="org.springframework.jms.connection.CachingConnectionFactory"><constructor-arg ref="qpid"/></bean>
          </property>
        </bean>
        <bean id="qpid" class="org.apache.qpid.jms.JmsConnectionFactory"><constructor-arg value="amqp://127.0.0.1:{first}"/></bean>
        <bean id="depot" class="org.apache.camel.component.springrabbit.SpringRabbitMQComponent"/>
        <bean class="org.springframework.amqp.rabbit.connection.CachingConnectionFactory"
          xmlns:p="http://www.springframework.org/schema/p" p:host="127.0.0.1" p:port="{second}"/>"#
    );
    let routes = Routes::start(&spring(&beans, "office:queue:in")).await;
    assert_eq!(greeting(&routes, "direct:in", &office).await, "AMQP\u{3}\u{1}  ");
    assert_eq!(greeting(&routes, "depot:orders", &depot).await, "AMQP  \t\u{1}");
}

#[tokio::test]
async fn tls_parameters_give_the_authorities_to_trust() {
    let authority = Authority::new("ours");
    let backend = authority.backend("127.0.0.1").await;
    let mut environment = Environment::default();
    environment.files.insert("ours.pem".into(), authority.pem().into());
    let beans = r#"<sslContextParameters id="tls">
      <trustManagers><keyStore resource="classpath:certificates/ours.pem"/></trustManagers>
    </sslContextParameters>"#;
    let plain = format!("https://{}", backend.address);
    let xml = spring(beans, &format!("{plain}?sslContextParameters=#tls"));
    let routes = Routes::start_with(&xml, &HttpServer::new(), &environment).await;
    assert_eq!(failure(&routes.send("direct:in", "", &[]).await), "");
    assert!(failure(&routes.send(&plain, "", &[]).await).starts_with("javax.net.ssl.SSLHandshakeException"));
}

#[test]
fn a_setting_that_cannot_be_honoured_is_refused_where_it_is_used() {
    const SOURCE: &str = "org.apache.commons.dbcp2.BasicDataSource";
    const POOL: &str = "org.apache.activemq.pool.PooledConnectionFactory";
    const JMS: &str = "org.apache.camel.component.jms.JmsComponent";
    let keys = r#"<sslContextParameters id="tls"><keyManagers keyPassword="a"><keyStore resource="client.p12"/></keyManagers></sslContextParameters>"#;
    for (beans, uri, why) in [
        (bean("db", SOURCE, &[("url", "jdbc:db2://db/shop")]), "sql:select 1", "the database is `db2`"),
        (
            bean("db", SOURCE, &[("driverClassName", "org.h2.Driver")]),
            "sql:select 1",
            "`db` uses `org.h2.Driver`",
        ),
        (bean("db", "oracle.jdbc.pool.OracleDataSource", &[]), "sql:select 1", "only to PostgreSQL"),
        (bean("db", SOURCE, &[("defaultAutoCommit", "false")]), "sql:select 1", "option `defaultAutoCommit`"),
        (bean("db", SOURCE, &[("password", "#{vault.key}")]), "sql:select 1", "language `spel`"),
        (String::new(), "sql:select 1?dataSource=#db", "no settings are given for the data source `db`"),
        (bean("mq", "com.ibm.mq.jms.MQConnectionFactory", &[]), "jms:a", "speaks only AMQP 1.0"),
        (
            bean("pool", POOL, &[("connectionFactory", "@pool")]),
            "jms:a?connectionFactory=#pool",
            "factory `pool`",
        ),
        (bean("office", JMS, &[("connectionFactory", "@absent")]), "office:a", "factory `absent`"),
        (
            bean("office", JMS, &[("messageConverter", "@converter")]),
            "office:a",
            "has this setting at routes.yaml:1:",
        ),
        (
            bean("jms", "org.apache.camel.component.seda.SedaComponent", &[]),
            "jms:a",
            "cannot be called `jms`",
        ),
        (keys.into(), "https://shop?sslContextParameters=#tls", "unknown file `client.p12`"),
        (
            keys.into(),
            "kafka:a?brokers=k:1&amp;securityProtocol=SSL&amp;sslContextParameters=#tls",
            "`client.p12`",
        ),
    ] {
        assert_refused(&spring(&beans, uri), why);
    }
}
