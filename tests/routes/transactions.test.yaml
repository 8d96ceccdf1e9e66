tests:
- name: a Spring file with a manager, policies, a transaction error handler and a repository
  sources:
  - name: context.xml
    content: |
      <beans xmlns="http://www.springframework.org/schema/beans">
        <bean id="db" class="org.springframework.jdbc.datasource.DriverManagerDataSource">
          <property name="url" value="jdbc:mysql://db.invalid/shop"/>
        </bean>
        <bean id="manager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager">
          <constructor-arg ref="db"/>
        </bean>
        <bean id="required" class="org.apache.camel.spring.spi.SpringTransactionPolicy">
          <property name="transactionManager" ref="manager"/>
        </bean>
        <bean id="separate" class="org.apache.camel.spring.spi.SpringTransactionPolicy">
          <constructor-arg>
            <bean class="org.springframework.transaction.support.TransactionTemplate">
              <property name="transactionManager" ref="manager"/>
              <property name="propagationBehaviorName" value="PROPAGATION_REQUIRES_NEW"/>
              <property name="isolationLevelName" value="ISOLATION_SERIALIZABLE"/>
            </bean>
          </constructor-arg>
        </bean>
        <bean id="keys" class="org.apache.camel.processor.idempotent.MemoryIdempotentRepository"
              factory-method="memoryIdempotentRepository"><constructor-arg value="200"/></bean>
        <camelContext xmlns="http://camel.apache.org/schema/spring" errorHandlerRef="retries">
          <errorHandler id="retries" type="TransactionErrorHandler" transactionManagerRef="manager">
            <redeliveryPolicy maximumRedeliveries="1"/>
          </errorHandler>
          <route>
            <from uri="direct:in"/>
            <transacted ref="required"/>
            <onException><exception>java.lang.Error</exception></onException>
            <idempotentConsumer messageIdRepositoryRef="keys">
              <simple>${body}</simple>
              <policy ref="separate"><to uri="mock:audit"/></policy>
              <to uri="mock:work"/>
            </idempotentConsumer>
          </route>
        </camelContext>
      </beans>
  stubs:
    "transaction:*": []
    mock:work: [{throw: "java.io.IOException: down"}, {}]
  send: [{to: direct:in, body: a}, {to: direct:in, body: a}]
  expect:
    calls:
    - {to: mock:audit}
    - {to: transaction:commit}
    - {to: mock:work}
    - {to: mock:work}
    - {to: transaction:commit}
    - {to: transaction:commit}

- name: a failed commit is retried whole, and the key with it
  routes:
  - errorHandler: {deadLetterChannel: {deadLetterUri: mock:dead, redeliveryPolicy: {maximumRedeliveries: 1}}}
  - from:
      uri: direct:in
      steps: [transacted: {}, idempotentConsumer: {simple: "${body}", steps: [to: mock:work]}]
  stubs:
    transaction:commit: [{throw: "java.sql.SQLException: lost"}]
  send: [{to: direct:in, body: a}]
  expect:
    calls: [{to: mock:work}, {to: transaction:commit}, {to: mock:work}, {to: transaction:commit}, {to: mock:dead}]
