//! What is refused among the beans of transactions and of idempotent repositories.

use crate::support::assert_refused;

#[test]
fn what_cannot_be_honoured_is_refused_where_it_is_used() {
    let bean =
        |id: &str, class: &str, inside: &str| format!(r#"<bean id="{id}" class="{class}">{inside}</bean>"#);
    let property = |name: &str, value: &str| format!(r#"<property name="{name}" value="{value}"/>"#);
    let jta = bean("xa", "org.springframework.transaction.jta.JtaTransactionManager", "");
    let local = |id| bean(id, "org.springframework.jms.connection.JmsTransactionManager", "");
    let policy = |inside: &str| bean("p", "org.apache.camel.spring.spi.SpringTransactionPolicy", inside);
    let keys = |class: &str, inside: &str| {
        bean("keys", &format!("org.apache.camel.processor.idempotent.{class}"), inside)
    };
    let source = bean(
        "db",
        "com.mysql.cj.jdbc.MysqlDataSource",
        &(property("serverName", "db.invalid") + &property("user", "clerk")),
    );
    let in_table = |inside: &str| source.clone() + &keys("jdbc.JdbcMessageIdRepository", inside);
    let once = r#"<idempotentConsumer messageIdRepositoryRef="keys"><simple>a</simple></idempotentConsumer>"#;
    let no_xa = "Sarban has no XA";
    for (beans, step, why) in [
        (jta.clone(), "<transacted/>", no_xa),
        (jta.clone() + &policy(r#"<constructor-arg ref="xa"/>"#), r#"<policy ref="p"/>"#, no_xa),
        (jta, r#"<to uri="jms:a?host=broker.invalid&amp;transactionManager=#xa"/>"#, no_xa),
        (local("a") + &local("b"), "<transacted/>", "several transaction managers: a, b"),
        (policy(&property("transactionManager", "absent")), "<transacted/>", "manager matches `absent`"),
        (policy(&property("transactionManager", "p")), "<transacted/>", "manager matches `p`"),
        (policy(&property("propagationBehaviorName", "PROPAGATION_NESTED")), "<transacted/>", "NESTED"),
        (policy(&property("timeout", "5")), "<transacted/>", "option `timeout`"),
        (String::new(), r#"<policy ref="adminOnly"/>"#, "transaction policy `adminOnly`"),
        (String::new(), once, "repository matches `keys`"),
        (keys("kafka.KafkaIdempotentRepository", ""), once, "`KafkaIdempotentRepository`"),
        (keys("MemoryIdempotentRepository", &property("cache", "map")), once, "option `cache`"),
        (in_table(&property("tableName", "t; drop table t")), once, "option `tableName`"),
        (in_table(&property("insertString", "insert")), once, "option `insertString`"),
        (
            in_table(r#"<constructor-arg ref="other"/><constructor-arg value="a"/>"#),
            once,
            "data source `other`",
        ),
        (source.clone(), r#"<to uri="jdbc:other"/>"#, "data source `other`"),
        (source.clone(), r#"<to uri="sql:commit"/>"#, "cannot begin or end a transaction"),
    ] {
        let route = format!(r#"<route><from uri="direct:in"/>{step}<to uri="log:a"/></route>"#);
        assert_refused(&format!("<beans>{beans}<camelContext>{route}</camelContext></beans>"), why);
    }
}
