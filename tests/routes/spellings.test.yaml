# The spellings that must load. These expectations are written, not recorded: today's Camel no longer
# reads some of the older spellings. Most tests say one policy in different ways, so they share its result.
observe: {headers: ["*"]}
tests:

- name: YAML in camelCase, with comments
  sources:
  - name: routes.yaml
    content: |
      # The policy
      - routeConfiguration:
          id: parking
          errorHandler:
            deadLetterChannel:
              deadLetterUri: mock:parked  # stands for a queue
              redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 250}
      - route:
          routeConfigurationId: parking
          from: {uri: "direct:in", steps: [{to: "mock:billing"}]}
  stubs: &billing-is-down
    mock:billing: [{throw: "java.io.IOException: down"}]
  send: &one-order [{to: "direct:in", body: order}]
  expect: &retried-then-parked
    calls:
    - {to: "mock:billing", body: order}
    - to: mock:billing
      after: 250
      headers: {CamelRedelivered: true, CamelRedeliveryCounter: 1, CamelRedeliveryMaxCounter: 1}
    - {to: "mock:parked", body: order}
    replies: [{body: order}]

- name: YAML in kebab-case
  sources:
  - name: routes.yaml
    content: |
      - route-configuration:
          id: parking
          on-exception:
          - on-exception:
              exception: [java.io.IOException]
              redelivery-policy: {maximum-redeliveries: 1, redelivery-delay: 250}
              handled: {constant: "true"}
              steps: [{set-body: {constant: order}}, {to: "mock:parked"}]
      - route:
          route-configuration-id: parking
          from:
            uri: direct:in
            steps:
            - to: {uri: "log:orders", parameters: {show-body-type: false}}
            - to: mock:billing
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: YAML in compact and long forms
  sources:
  - name: routes.yaml
    content: |
      - from:
          uri: direct
          parameters: {name: in}
          steps:
          - log: compact
          - log: {message: long}
          - setBody: {simple: "${body} 1"}
          - setBody: {simple: {expression: "${body} 2"}}
          - setBody: {expression: {simple: "${body} 3"}}
          - setBody: {expression: {simple: {expression: "${body} 4"}}}
          - to: mock:compact
          - to: {uri: "mock:long"}
          - to: {uri: mock, parameters: {name: parameters}}
  send: *one-order
  expect:
    calls:
    - {to: "mock:compact", body: order 1 2 3 4}
    - {to: "mock:long"}
    - {to: "mock:parameters"}
    replies: [{}]

- name: XML rooted at route, with no namespace
  sources:
  - name: routes.xml
    content: |
      <route>
        <from uri="direct:in"/>
        <onException>
          <exception>java.io.IOException</exception>
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
          <handled><constant>true</constant></handled>
          <to uri="mock:parked"/>
        </onException>
        <to uri="mock:billing"/>
      </route>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: XML rooted at routes, in Camel's xml-io namespace
  sources:
  - name: routes.xml
    content: |
      <?xml version="1.0" encoding="UTF-8"?>
      <!-- a comment -->
      <routes xmlns="http://camel.apache.org/schema/xml-io">
        <route>
          <from uri="direct:in"/>
          <onException>
            <exception>java.io.IOException</exception>
            <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
            <handled><constant>true</constant></handled>
            <to uri="mock:parked"/>
          </onException>
          <to uri="mock:billing"/>
        </route>
      </routes>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: XML rooted at camel
  sources:
  - name: routes.xml
    content: |
      <camel>
        <routeConfiguration id="parking">
          <onException>
            <exception>java.io.IOException</exception>
            <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
            <handled><constant>true</constant></handled>
            <to uri="mock:parked"/>
          </onException>
        </routeConfiguration>
        <route routeConfigurationId="parking">
          <from uri="direct:in"/>
          <to uri="mock:billing"/>
        </route>
      </camel>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: XML rooted at routeConfiguration
  sources:
  - name: policy.xml
    content: |
      <routeConfiguration id="parking">
        <onException>
          <exception>java.io.IOException</exception>
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
          <handled><constant>true</constant></handled>
          <to uri="mock:parked"/>
        </onException>
      </routeConfiguration>
  - name: routes.xml
    content: |
      <route routeConfigurationId="parking">
        <from uri="direct:in"/>
        <to uri="mock:billing"/>
      </route>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: XML rooted at routeConfigurations
  sources:
  - name: policy.xml
    content: |
      <routeConfigurations>
        <routeConfiguration id="parking">
          <onException>
            <exception>java.io.IOException</exception>
            <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
            <handled><constant>true</constant></handled>
            <to uri="mock:parked"/>
          </onException>
        </routeConfiguration>
      </routeConfigurations>
  - name: routes.xml
    content: |
      <route routeConfigurationId="parking">
        <from uri="direct:in"/>
        <to uri="mock:billing"/>
      </route>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: XML rooted at camelContext, in Camel's Spring namespace
  sources:
  - name: routes.xml
    content: |
      <camelContext xmlns="http://camel.apache.org/schema/spring">
        <onException>
          <exception>java.io.IOException</exception>
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
          <handled><constant>true</constant></handled>
          <to uri="mock:parked"/>
        </onException>
        <route>
          <from uri="direct:in"/>
          <to uri="mock:billing"/>
        </route>
      </camelContext>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: XML in Blueprint's namespace
  sources:
  - name: routes.xml
    content: |
      <camelContext xmlns="http://camel.apache.org/schema/blueprint">
        <onException>
          <exception>java.io.IOException</exception>
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
          <handled><constant>true</constant></handled>
          <to uri="mock:parked"/>
        </onException>
        <route>
          <from uri="direct:in"/>
          <to uri="mock:billing"/>
        </route>
      </camelContext>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: XML in the old ActiveMQ namespace
  sources:
  - name: routes.xml
    content: |
      <camelContext xmlns="http://activemq.apache.org/camel/schema/spring">
        <onException>
          <exception>java.io.IOException</exception>
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
          <handled><constant>true</constant></handled>
          <to uri="mock:parked"/>
        </onException>
        <route>
          <from uri="direct:in"/>
          <to uri="mock:billing"/>
        </route>
      </camelContext>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: XML rooted at Spring's beans
  sources:
  - name: routes.xml
    content: |
      <beans xmlns="http://www.springframework.org/schema/beans"
             xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:schemaLocation="http://www.springframework.org/schema/beans spring-beans.xsd">
        <camelContext id="shop" xmlns="http://camel.apache.org/schema/spring">
          <onException>
            <exception>java.io.IOException</exception>
            <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
            <handled><constant>true</constant></handled>
            <to uri="mock:parked"/>
          </onException>
          <route>
            <from uri="direct:in"/>
            <to uri="mock:billing"/>
          </route>
        </camelContext>
      </beans>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: white space and line breaks around an exception's name
  sources:
  - name: routes.xml
    content: |
      <route>
        <from uri="direct:in"/>
        <onException>
          <exception>
            java.io.IOException
          </exception>
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
          <handled><constant>true</constant></handled>
          <to uri="mock:parked"/>
        </onException>
        <to uri="mock:billing"/>
      </route>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: handled as bare text, and policy options as child elements
  sources:
  - name: routes.xml
    content: |
      <route>
        <from uri="direct:in"/>
        <onException>
          <exception>java.io.IOException</exception>
          <redeliveryPolicy>
            <maximumRedeliveries>1</maximumRedeliveries>
            <redeliveryDelay>250</redeliveryDelay>
          </redeliveryPolicy>
          <handled>true</handled>
          <to uri="mock:parked"/>
        </onException>
        <to uri="mock:billing"/>
      </route>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: a DeadLetterChannel chosen by the context
  sources:
  - name: routes.xml
    content: |
      <camelContext errorHandlerRef="parking">
        <errorHandler id="parking" type="DeadLetterChannel" deadLetterUri="mock:parked">
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
        </errorHandler>
        <route>
          <from uri="direct:in"/>
          <to uri="mock:billing"/>
        </route>
      </camelContext>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: a DeadLetterChannel chosen by a route
  sources:
  - name: routes.xml
    content: |
      <camelContext>
        <errorHandler id="parking" type="DeadLetterChannel" deadLetterUri="mock:parked">
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
        </errorHandler>
        <route errorHandlerRef="parking">
          <from uri="direct:in"/>
          <to uri="mock:billing"/>
        </route>
      </camelContext>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: a route's DefaultErrorHandler beats the context's choice
  sources:
  - name: routes.xml
    content: |
      <camelContext errorHandlerRef="parking">
        <errorHandler id="parking" type="DeadLetterChannel" deadLetterUri="mock:parked">
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
        </errorHandler>
        <errorHandler id="retrying" type="DefaultErrorHandler">
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
        </errorHandler>
        <route errorHandlerRef="retrying">
          <from uri="direct:in"/>
          <to uri="mock:billing"/>
        </route>
      </camelContext>
  observe: {headers: []}
  stubs: *billing-is-down
  send: *one-order
  expect:
    calls:
    - {to: "mock:billing"}
    - {to: "mock:billing", after: 250}
    replies: [{exception: "java.io.IOException: down"}]

- name: a route's NoErrorHandler beats the context's choice
  sources:
  - name: routes.xml
    content: |
      <camelContext errorHandlerRef="parking">
        <errorHandler id="parking" type="DeadLetterChannel" deadLetterUri="mock:parked">
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
        </errorHandler>
        <errorHandler id="none" type="NoErrorHandler"/>
        <route errorHandlerRef="none">
          <from uri="direct:in"/>
          <to uri="mock:billing"/>
        </route>
      </camelContext>
  stubs: *billing-is-down
  send: *one-order
  expect:
    calls:
    - {to: "mock:billing"}
    replies: [{exception: "java.io.IOException: down"}]

- name: a DeadLetterChannelBuilder bean with a RedeliveryPolicy bean
  sources:
  - name: routes.xml
    content: |
      <beans xmlns="http://www.springframework.org/schema/beans">
        <bean id="parking" class="org.apache.camel.builder.DeadLetterChannelBuilder">
          <property name="deadLetterUri" value="mock:parked"/>
          <property name="redeliveryPolicy" ref="policy"/>
        </bean>
        <bean id="policy" class="org.apache.camel.processor.errorhandler.RedeliveryPolicy">
          <property name="maximumRedeliveries" value="1"/>
          <property name="redeliveryDelay" value="250"/>
        </bean>
        <camelContext errorHandlerRef="parking" xmlns="http://camel.apache.org/schema/spring">
          <route>
            <from uri="direct:in"/>
            <to uri="mock:billing"/>
          </route>
        </camelContext>
      </beans>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: a routeConfigurationContext from another file
  sources:
  - name: policies.xml
    content: |
      <beans xmlns="http://www.springframework.org/schema/beans">
        <routeConfigurationContext id="policies" xmlns="http://camel.apache.org/schema/spring">
          <routeConfiguration id="parking">
            <onException>
              <exception>java.io.IOException</exception>
              <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
              <handled><constant>true</constant></handled>
              <to uri="mock:parked"/>
            </onException>
          </routeConfiguration>
        </routeConfigurationContext>
      </beans>
  - name: routes.xml
    content: |
      <beans xmlns="http://www.springframework.org/schema/beans">
        <camelContext xmlns="http://camel.apache.org/schema/spring">
          <routeConfigurationContextRef ref="policies"/>
          <route routeConfigurationId="parking">
            <from uri="direct:in"/>
            <to uri="mock:billing"/>
          </route>
        </camelContext>
      </beans>
  stubs: *billing-is-down
  send: *one-order
  expect: *retried-then-parked

- name: failover, and stickyMode
  observe: {headers: []}
  sources:
  - name: routes.xml
    content: |
      <route>
        <from uri="direct:in"/>
        <loadBalance>
          <failover stickyMode="true"/>
          <to uri="mock:billing"/>
          <to uri="mock:spare"/>
        </loadBalance>
      </route>
  stubs: *billing-is-down
  send: [{to: "direct:in", body: 1}, {to: "direct:in", body: 2}]
  expect:
    calls: [{to: "mock:billing", body: 1}, {to: "mock:spare", body: 1}, {to: "mock:spare", body: 2}]
    replies: [{}, {}]

- name: inheritErrorHandler on loadBalance
  sources:
  - name: routes.xml
    content: |
      <camelContext errorHandlerRef="parking">
        <errorHandler id="parking" type="DeadLetterChannel" deadLetterUri="mock:parked">
          <redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="250"/>
        </errorHandler>
        <route>
          <from uri="direct:in"/>
          <loadBalance inheritErrorHandler="false">
            <failover/>
            <to uri="mock:billing"/>
            <to uri="mock:spare"/>
          </loadBalance>
        </route>
      </camelContext>
  stubs: *billing-is-down
  send: *one-order
  expect:
    calls:
    - {to: "mock:billing"}
    - {to: "mock:spare", after: 0}
    replies: [{}]

- name: in.body and property.x in Simple
  sources:
  - name: routes.yaml
    content: |
      - from:
          uri: direct:in
          steps:
          - setProperty: {name: x, constant: "7"}
          - setBody: {simple: "${in.body} ${property.x}"}
          - to: mock:billing
  send: *one-order
  expect:
    calls:
    - {to: "mock:billing", body: order 7}
    replies: [{}]

- name: a Spring bean of the user's own class, with a Sarban bean of that name
  beans: [{name: pricing, steps: [{setBody: {simple: "priced ${body}"}}]}]
  sources:
  - name: routes.xml
    content: |
      <beans xmlns="http://www.springframework.org/schema/beans">
        <bean id="pricing" class="com.acme.Pricing"/>
        <camelContext xmlns="http://camel.apache.org/schema/spring">
          <route>
            <from uri="direct:in"/>
            <bean ref="pricing"/>
            <to uri="mock:billing"/>
          </route>
        </camelContext>
      </beans>
  send: *one-order
  expect:
    calls:
    - {to: "mock:billing", body: priced order}
    replies: [{}]
