# Older names, and what the graphical editors write. These expectations are written, not recorded: no one release of
# Camel has both names of a header, and an editor's files say the same as plain ones.
observe: {headers: ["*"]}
tests:

- name: an older name reads a Kafka header
  beans: [{name: where, javascript: 'export const get = ({headers}) => headers["kafka.OFFSET"]'}]
  routes:
  - from:
      uri: direct:in
      steps:
      - setBody: {header: kafka.TOPIC}
      - setBody: {simple: "${body} ${header.kafka.KEY} ${headers[kafka.PARTITION]} ${headerAs(KAFKA.key,String)} ${bean:where}"}
      - removeHeaders: "*"
  send:
  - to: direct:in
    headers: {CamelKafkaTopic: orders, CamelKafkaKey: k, CamelKafkaPartition: 3, CamelKafkaOffset: 17}
  expect: {replies: [{body: orders k 3 k 17}]}

- name: an older name sets a Kafka header, and the last name that is set counts
  routes:
  - from:
      uri: direct:in
      steps:
      - setHeader: {name: kafka.KEY, constant: older}
      - script: {js: 'headers["kafka.PARTITION_KEY"] = 2'}
      - to: mock:first
      - setHeader: {name: CamelKafkaKey, constant: newer}
      - setBody: {header: kafka.KEY}
      - removeHeader: kafka.PARTITION_KEY
      - removeHeader: CamelKafkaKey
  send: [{to: "direct:in", headers: {CamelKafkaKey: received}}]
  expect:
    calls:
    - to: mock:first
      headers: {CamelKafkaKey: older, kafka.KEY: older, CamelKafkaPartitionKey: 2, kafka.PARTITION_KEY: 2}
    replies: [{body: newer}]

- name: a header that arrives under an older name steers nothing
  routes: [{from: {uri: "direct:in", steps: [{setBody: {header: kafka.OVERRIDE_TOPIC}}]}}]
  send: [{to: "direct:in", headers: {kafka.OVERRIDE_TOPIC: elsewhere}}]
  expect: {replies: [{body: elsewhere, headers: {kafka.OVERRIDE_TOPIC: elsewhere}}]}

- name: a pattern applies to both names of a Kafka header
  routes:
  - from: {uri: "direct:older", steps: [{removeHeaders: "kafka.*"}]}
  - from: {uri: "direct:newer", steps: [{removeHeaders: "CamelKafka*"}]}
  - from: {uri: "direct:kept", steps: [{removeHeaders: {pattern: "*", excludePattern: kafka.KEY}}]}
  send:
  - {to: "direct:older", headers: &received {CamelKafkaKey: k, CamelKafkaOffset: 17, CamelOther: 1}}
  - {to: "direct:newer", headers: *received}
  - {to: "direct:kept", headers: *received}
  expect:
    replies: [{headers: {CamelOther: 1}}, {headers: {CamelOther: 1}}, {headers: {CamelKafkaKey: k}}]

- name: Camel* spares the Kafka headers of routes that use the older names
  routes: [{from: {uri: "direct:in", steps: [{removeHeaders: "Camel*"}, {setBody: {header: kafka.KEY}}]}}]
  send: [{to: "direct:in", headers: *received}]
  expect: {replies: [{body: k, headers: {CamelKafkaKey: k, CamelKafkaOffset: 17}}]}

- name: Camel* removes the Kafka headers of other routes
  routes: [{from: {uri: "direct:in", steps: [{removeHeaders: "Camel*"}]}}]
  send: [{to: "direct:in", headers: *received}]
  expect: {replies: [{}]}

- name: the YAML of Camel 3
  routes:
  - error-handler: {log: {redelivery-policy: {maximum-redeliveries: 1, redelivery-delay: 5}}}
  - route: {error-handler: {none: {}}, from: {uri: "direct:pattern", steps: [{set-body: {simple: "${exchange.pattern}"}}]}}
  - from:
      uri: direct:in
      steps:
      - unmarshal: {json: {library: Jackson, unmarshal-type-name: java.util.Map}}
      - tod: "mock:${body[to]}"
      - in-out: direct:pattern
      - routing-slip: {header-name: next}
      - remove-headers: "*"
  stubs: {"mock:billing": [{throw: java.io.IOException}, {}]}
  observe: {headers: []}
  send: [{to: "direct:in", body: '{"to": "billing"}', headers: {next: "mock:next"}}]
  expect:
    calls: [{to: "mock:billing"}, {to: "mock:billing", after: 5}, {to: "mock:next", body: InOut}]

- name: unmarshalTypeName in XML
  sources:
  - name: routes.xml
    content: |
      <route><from uri="direct:in"/>
        <unmarshal><json library="Jackson" unmarshalTypeName="java.util.Map"/></unmarshal>
        <setBody><simple>${body[id]}</simple></setBody>
      </route>
  send: [{to: "direct:in", body: '{"id": 7}'}]
  expect: {replies: [{body: 7}]}

- name: the steps inside a throttle wait for it
  sources:
  - name: routes.xml
    content: |
      <route><from uri="direct:in"/>
        <throttle timePeriodMillis="1000"><constant>1</constant><to uri="mock:out"/></throttle>
      </route>
  send: [{to: "direct:in"}, {to: "direct:in"}]
  expect: {calls: [{to: "mock:out", after: 0}, {to: "mock:out", after: 1000}]}

- name: a route with stray text runs
  sources:
  - name: routes.xml
    content: <route><from uri="direct:in"/><to uri="mock:out"/>></route>
  send: [{to: "direct:in"}]
  expect: {calls: [{to: "mock:out"}]}

- name: what Karavan and Kaoto write
  routes:
  - routeConfiguration:
      onException:
      - onException:
          id: onException-1
          exception: [java.io.IOException]
          onWhen:
            id: onWhen-1
            description: Only while it is down
            expression: {simple: {id: simple-1, expression: "${exception.message} == 'down'"}}
            steps: []
          handled: {constant: {id: constant-1, expression: "true"}}
  - route:
      id: route-1
      nodePrefixId: route-a1
      from:
        id: from-1
        uri: direct
        parameters: {name: in}
        steps:
        - setBody: {id: setBody-1, expression: {}, simple: hello}
        - delay: {id: delay-1, expression: {constant: {id: constant-2, expression: "5"}}, steps: []}
        - choice:
            id: choice-1
            when: [{id: when-1, expression: {simple: {expression: "${body} == 'other'"}}, steps: []}]
            otherwise: {id: otherwise-1}
        - to: {id: to-1, uri: log, parameters: {loggerName: audit, showCachedStreams: true}}
        - to: {id: to-2, uri: stream, parameters: {kind: out}}
        - toD: {id: toD-1, uri: mock, parameters: {name: billing}}
  stubs: {"mock:billing": [{throw: "java.io.IOException: down"}]}
  send: [{to: "direct:in"}]
  expect:
    calls: [{to: "stream:out", body: hello, after: 5}, {to: "mock:billing"}]
    replies: [{body: hello}]

- name: simple gives a bean arguments, and script drops what JavaScript gives
  beans: [{name: shop.prices, javascript: 'export const gross = (_, net, rate) => net * rate'}]
  routes:
  - from:
      uri: direct:in
      steps:
      - setBody: {simple: "${bean:shop.prices?method=gross(${body}, 1.5)} ${bean:shop.prices::gross(4, 2)}"}
      - script: {js: 'headers.seen = body; "dropped"'}
      - to: "language:js:body.length"
  send: [{to: "direct:in", body: 10}]
  expect: {replies: [{body: 4, headers: {seen: 15 8}}]}
