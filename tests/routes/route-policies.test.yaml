# The spellings of the throttling route policies, and what they do to a durable source.
tests:
- name: Spring, with Camel 2's package, constructor arguments and a placeholder
  properties: {wait: 30000}
  sources:
  - name: context.xml
    content: |
      <beans xmlns="http://www.springframework.org/schema/beans">
        <bean id="failures" class="org.apache.camel.impl.ThrottlingExceptionRoutePolicy">
          <constructor-arg index="0" value="2"/>
          <constructor-arg index="1" value="1000"/>
          <constructor-arg index="2" value="${wait}"/>
          <constructor-arg index="3">
            <list><value>java.sql.SQLException</value><value>java.io.IOException</value></list>
          </constructor-arg>
        </bean>
        <bean id="load" class="org.apache.camel.impl.ThrottlingInflightRoutePolicy">
          <property name="scope" value="Context"/>
          <property name="loggingLevel" value="WARN"/>
        </bean>
        <camelContext xmlns="http://camel.apache.org/schema/spring">
          <route id="a" routePolicyRef="failures, load"><from uri="direct:in"/><to uri="mock:a"/></route>
        </camelContext>
      </beans>
  stubs: {mock:a: [{throw: java.lang.IllegalStateException}, {throw: java.io.IOException, times: 2}]}
  send:
  - {to: "direct:in", durable: true}
  - {to: "direct:in", durable: true}
  - {to: "direct:in", durable: true}
  - {to: "direct:in", durable: true, body: kept}
  expect:
    calls: [{at: 0, times: 3}, {at: 30s, body: kept}]
    pauses: [{policy: failures, from: 0, until: 30s}]

- name: Blueprint, with a null argument and an inner bean as the handler
  beans: [{name: probe, javascript: "let calls = 0; export const isReadyToBeClosed = () => ++calls > 1"}]
  sources:
  - name: blueprint.xml
    content: |
      <blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
        <bean id="failures" class="org.apache.camel.throttling.ThrottlingExceptionRoutePolicy">
          <argument value="1"/><argument value="60000"/><argument value="1001"/><argument><null/></argument>
          <argument value="false"/>
          <property name="halfOpenHandler"><bean class="com.acme.Probe"/></property>
        </bean>
        <camelContext xmlns="http://camel.apache.org/schema/blueprint">
          <route id="a" routePolicyRef="failures"><from uri="direct:in"/><to uri="mock:a"/></route>
        </camelContext>
      </blueprint>
  stubs: {mock:a: [{throw: java.io.IOException, times: 1}]}
  send: [{to: "direct:in", durable: true}, {to: "direct:in", durable: true, after: 1h}]
  expect: {calls: [{at: 0}, {at: 1h}], pauses: [{policy: failures, from: 0, until: 2002}]}

- name: Camel's XML, with constructors, and a queue that waits
  sources:
  - name: routes.xml
    content: |
      <camel>
        <bean name="failures" type="org.apache.camel.throttling.ThrottlingExceptionRoutePolicy">
          <constructors>
            <constructor index="0" value="1"/><constructor index="1" value="10"/>
            <constructor index="2" value="500"/><constructor index="3" value="null"/>
          </constructors>
          <properties><property key="halfOpenAfter" value="2000"/></properties>
        </bean>
        <route id="a" routePolicyRef="failures"><from uri="seda:in"/><to uri="mock:a"/></route>
      </camel>
  stubs: {mock:a: [{throw: java.io.IOException, times: 1}]}
  send: [{to: "seda:in"}, {to: "seda:in"}]
  expect: {calls: [{at: 0}, {at: 2s}]}

- name: routes that share an inflight policy are counted and suspended apart
  routes:
  - beans:
    - name: load
      type: "#class:org.apache.camel.throttling.ThrottlingInflightRoutePolicy"
      properties: {maxInflightExchanges: 1}
  - route: {id: a, routePolicy: load, from: {uri: "direct:a", steps: [{to: "mock:a"}]}}
  - route: {id: b, routePolicy: "#load", from: {uri: "direct:b", steps: [{to: "mock:b"}]}}
  stubs: {mock:a: [{delay: 1s}, {delay: 5s}, {delay: 9s}, {}]}
  send:
  - {to: "direct:a", durable: true, partition: 1}
  - {to: "direct:a", durable: true, partition: 2}
  - {to: "direct:a", durable: true, partition: 3}
  - {to: "direct:a", durable: true, after: 2s}
  - {to: "direct:b", durable: true}
  expect:
    calls: [{to: "mock:a", at: 0, times: 3}, {to: "mock:b", at: 2s}, {to: "mock:a", at: 5s}]
    pauses: []
