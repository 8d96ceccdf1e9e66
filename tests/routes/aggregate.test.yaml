# What `aggregate` does that the recorder cannot show.
tests:
- name: a test waits for an hour's timeout on the virtual clock
  routes:
  - from:
      uri: direct:in
      steps:
      - aggregate:
          correlationExpression: {constant: all}
          aggregationStrategy: GroupedBody
          completionTimeout: 1h
      - to: mock:group
  send: [{to: 'direct:in', body: a}, {to: 'direct:in', body: b, after: 10m}]
  expect:
    calls: [{to: 'mock:group', body: '[a, b]', after: 70m}]

- name: a strategy bean completes groups, and has its hooks called
  beans:
  - name: sum
    javascript: |
      export function aggregate(older, newer) {
        if (newer.body === 0) older.properties.CamelAggregationCompleteCurrentGroup = true;
        if (older) older.body += newer.body;
        return older ?? newer;
      }
      export const matches = (group) => group.body >= 10;
      export function timeout(group) { group.headers.late = true; }
      export function onCompletion(group) { group.body = `sum ${group.body}`; }
  routes:
  - from:
      uri: direct:in
      steps:
      - aggregate: {correlationExpression: {constant: all}, aggregationStrategy: sum, completionTimeout: 1s}
      - to: mock:group
  observe: {headers: [late]}
  send:
  - {to: 'direct:in', body: 4}
  - {to: 'direct:in', body: 7}
  - {to: 'direct:in', body: 1}
  - {to: 'direct:in', body: 0}
  - {to: 'direct:in', body: 2}
  expect:
    calls:
    - {to: 'mock:group', body: sum 11, properties: {CamelAggregatedCompletedBy: predicate}}
    - {to: 'mock:group', body: sum 1, properties: {CamelAggregatedCompletedBy: strategy}}
    - {to: 'mock:group', body: sum 2, headers: {late: true}, properties: {CamelAggregatedCompletedBy: timeout}}

- name: a message whose timeout is no number stays out of its group
  routes:
  - from:
      uri: direct:in
      steps:
      - aggregate:
          correlationExpression: {constant: all}
          aggregationStrategy: GroupedBody
          completionSize: 2
          completionTimeoutExpression: {header: wait}
      - to: mock:group
  send: [{to: 'direct:in', body: a}, {to: 'direct:in', body: b}, {to: 'direct:in', body: c, headers: {wait: long}}, {to: 'direct:in', body: d}]
  expect:
    calls: [{to: 'mock:group', body: '[a, b]'}]
    replies: [{}, {}, {exception: org.apache.camel.TypeConversionException}, {}]

- name: Camel 2 has expressions in the size and the timeout, and groups exchanges
  sources:
  - name: routes.xml
    content: |
      <camelContext xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <aggregate groupExchanges="true" eagerCheckCompletion="true">
            <correlationExpression><constant>all</constant></correlationExpression>
            <completionTimeout><header>wait</header></completionTimeout>
            <completionSize><constant>2</constant></completionSize>
            <setBody><simple>${body[0][body]} ${body[0][headers][wait]} of ${body.size}</simple></setBody>
            <to uri="mock:group"/>
          </aggregate>
        </route>
      </camelContext>
  send:
  - {to: 'direct:in', body: a, headers: {wait: 100}}
  - {to: 'direct:in', body: b}
  - {to: 'direct:in', body: c, headers: {wait: 200}}
  expect:
    calls: [{to: 'mock:group', body: a 100 of 2}, {to: 'mock:group', body: c 200 of 1, after: 200}]
