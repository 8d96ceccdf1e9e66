# Spring and Blueprint wiring. These expectations are written: the recorder has no Spring container.
tests:

- name: a named endpoint serves from, to, toD and a dead letter channel, in each spelling
  sources:
  - name: context.xml
    content: |
      <beans><camelContext errorHandlerRef="parking">
        <errorHandler id="parking" type="DeadLetterChannel" deadLetterUri="ref:parked"/>
        <endpoint id="in" uri="direct:in"/>
        <endpoint id="parked" uri="mock:${parked.name:parked}"/>
        <endpoint id="billing" uri="mock:billing"/>
        <endpoint id="again" uri="ref:billing"/>
        <route id="orders">
          <from ref="in"/>
          <to uri="ref:billing"/><to ref="billing"/><to uri="billing"/><toD uri="ref:${header.next}"/>
          <throwException exceptionType="java.io.IOException" message="down"/>
        </route>
      </camelContext></beans>
  send: [{to: "direct:in", body: order, headers: {next: again}}]
  expect:
    calls: [{to: "mock:billing"}, {to: "mock:billing"}, {to: "mock:billing"}, {to: "mock:billing"}, {to: "mock:parked"}]
    replies: [{body: order}]

- name: a name that a message gives and no endpoint has fails that message
  routes:
  - from: {uri: "direct:in", steps: [{toD: "ref:${body}"}]}
  send: [{to: "direct:in", body: nowhere}]
  expect:
    replies: [{exception: org.apache.camel.ResolveEndpointFailedException}]

- name: an endpoint takes options from its properties
  sources:
  - name: context.xml
    content: |
      <camelContext>
        <endpoint id="absent" uri="direct:absent">
          <property key="block" value="false"/><property key="failIfNoConsumers" value="false"/>
        </endpoint>
        <route id="orders"><from uri="direct:in"/><to uri="ref:absent"/><to uri="mock:after"/></route>
      </camelContext>
  send: &order [{to: "direct:in", body: order}]
  expect:
    calls: [{to: "mock:after"}]

- name: a data format by reference, as Camel 2 and today's Camel write it
  sources:
  - name: context.xml
    content: |
      <camelContext>
        <dataFormats><json id="plain" library="Jackson"/></dataFormats>
        <route id="orders">
          <from uri="direct:in"/>
          <unmarshal ref="plain"/><marshal><custom ref="plain"/></marshal>
        </route>
      </camelContext>
  send: [{to: "direct:in", body: '{ "a" : 1 }'}]
  expect:
    replies: [{body: '{"a":1}'}]

- name: an exception bean of the user's own class, with a property, declared after its route
  sources:
  - name: context.xml
    content: |
      <blueprint>
        <camelContext>
          <onException>
            <exception>com.acme.Refusal</exception><handled><constant>true</constant></handled>
            <setBody><simple>${exception.message}, code ${exception.code}</simple></setBody>
          </onException>
          <route id="orders"><from uri="direct:in"/><throwException ref="closed"/></route>
        </camelContext>
        <bean id="closed" class="com.acme.Refusal">
          <argument value="closed ${when:today}"/><property name="code" value="7"/>
        </bean>
      </blueprint>
  send: *order
  expect:
    replies: [{body: "closed today, code 7"}]

- name: Spring's placeholders in a handler take a property, or their default
  properties: {tries: 2}
  sources:
  - name: context.xml
    content: |
      <beans>
        <bean class="org.apache.camel.spring.spi.BridgePropertyPlaceholderConfigurer">
          <property name="properties"><props><prop key="tries">5</prop><prop key="billing">mock:billing</prop></props></property>
        </bean>
        <camelContext errorHandlerRef="retry">
          <errorHandler id="retry"><redeliveryPolicy maximumRedeliveries="${tries}" redeliveryDelay="${wait:250}"/></errorHandler>
          <route id="orders"><from uri="direct:in"/><to uri="{{billing}}"/></route>
        </camelContext>
      </beans>
  stubs: {"mock:billing": [{throw: "java.io.IOException: down"}]}
  send: *order
  expect:
    calls: [{to: "mock:billing"}, {to: "mock:billing", after: 250}, {to: "mock:billing", after: 250}]
    replies: [{exception: "java.io.IOException: down"}]

- name: Blueprint's default properties, of which a Route's own wins
  properties: {name: given}
  sources:
  - name: context.xml
    content: |
      <blueprint xmlns:cm="http://aries.apache.org/blueprint/xmlns/blueprint-cm/v1.1.0">
        <cm:property-placeholder persistent-id="shop" update-strategy="reload">
          <cm:default-properties>
            <cm:property name="greeting" value="hello ${name}"/><cm:property name="name" value="default"/>
          </cm:default-properties>
        </cm:property-placeholder>
        <camelContext depends-on="other" streamCache="true">
          <jmxAgent id="agent" disabled="true"/><template id="producer"/>
          <route id="orders"><from uri="direct:in"/><setBody><constant>{{greeting}}</constant></setBody></route>
        </camelContext>
      </blueprint>
  send: *order
  expect:
    replies: [{body: hello given}]

- name: each context of a file keeps its handler and clauses, also for the routes of a routeContext
  sources:
  - name: context.xml
    content: |
      <beans>
        <camelContext id="first" errorHandlerRef="parking">
          <routeContextRef ref="shared"/>
          <errorHandler id="parking" type="DeadLetterChannel" deadLetterUri="mock:parked"/>
          <route id="a"><from uri="direct:a"/><to uri="mock:billing"/></route>
        </camelContext>
        <camelContext id="second">
          <onException><exception>java.io.IOException</exception><to uri="mock:noted"/></onException>
          <route id="b"><from uri="direct:b"/><to uri="mock:billing"/></route>
        </camelContext>
        <camelContext><route id="c"><from uri="direct:c"/><to uri="mock:billing"/></route></camelContext>
      </beans>
  - name: shared.xml
    content: |
      <beans><routeContext id="shared" xmlns="http://camel.apache.org/schema/spring">
        <route id="d"><from uri="direct:d"/><to uri="mock:billing"/></route>
      </routeContext></beans>
  stubs: {"mock:billing": [{throw: "java.io.IOException: down"}]}
  send: [{to: "direct:a"}, {to: "direct:b"}, {to: "direct:c"}, {to: "direct:d"}]
  expect:
    calls:
    - {to: "mock:billing"}
    - {to: "mock:parked"}
    - {to: "mock:billing"}
    - {to: "mock:noted"}
    - {to: "mock:billing"}
    - {to: "mock:billing"}
    - {to: "mock:parked"}
    replies: [{}, {exception: "java.io.IOException: down"}, {exception: "java.io.IOException: down"}, {}]

- name: the routes of a context with autoStartup false wait to be started
  sources:
  - name: context.xml
    content: |
      <beans>
        <camelContext autoStartup="false">
          <route id="later" autoStartup="true"><from uri="direct:later"/><to uri="mock:later"/></route>
        </camelContext>
        <camelContext>
          <route id="ask"><from uri="direct:in"/><to uri="controlbus:route?routeId=later&amp;action=status"/></route>
        </camelContext>
      </beans>
  send: *order
  expect:
    replies: [{body: Stopped}]

- name: a routeContext that is given alone stands for the context
  sources:
  - name: shared.xml
    content: |
      <beans><routeContext id="shared" xmlns="http://camel.apache.org/schema/spring">
        <route id="orders"><from uri="direct:in"/><to uri="mock:out"/></route>
      </routeContext></beans>
  send: *order
  expect:
    calls: [{to: "mock:out"}]
