# What a recording of Camel cannot show: older spellings, stubs for polled endpoints, and limits.
tests:
- name: a stub stands in for a polled endpoint, and an empty answer is no message
  routes:
  - from: {uri: 'direct:in', steps: [{poll: {uri: 'timer:prices', timeout: 1s}}]}
  stubs:
    timer:prices: [{body: 7}, {}, {delay: 2s, body: late}, {throw: 'java.io.IOException: down'}]
  send: [{to: 'direct:in', body: a}, {to: 'direct:in', body: b}, {to: 'direct:in', body: c}, {to: 'direct:in', body: d}]
  expect:
    replies:
    - {body: 7}
    - {body: null}
    - {body: null}
    - {body: d, exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: down']}

- name: Camel 2's pollEnrich, threads with steps inside, sticky and topic
  sources:
  - name: routes.xml
    content: |
      <camelContext xmlns="http://camel.apache.org/schema/spring">
        <threadPoolProfile id="pool" poolSize="1"/>
        <route>
          <from uri="direct:in"/>
          <to uri="seda:q"/>
          <setBody><constant>other</constant></setBody>
          <pollEnrich uri="seda:q" timeout="100"/>
          <threads executorServiceRef="pool"><to uri="mock:a"/></threads>
          <threads poolSize="2" keepAliveTime="5" timeUnit="SECONDS"><to uri="mock:b"/></threads>
          <loadBalance>
            <sticky><correlationExpression><header>key</header></correlationExpression></sticky>
            <to uri="mock:c"/>
            <to uri="mock:unused"/>
          </loadBalance>
          <loadBalance><topic/><to uri="mock:d"/><to uri="mock:e"/></loadBalance>
        </route>
      </camelContext>
  send: [{to: 'direct:in', body: x}]
  expect:
    calls: [{to: 'mock:a', body: x}, {to: 'mock:b'}, {to: 'mock:c'}, {to: 'mock:d'}, {to: 'mock:e'}]

- name: a router that never ends fails its message
  routes:
  - from: {uri: 'direct:in', steps: [{dynamicRouter: {constant: 'direct:again'}}]}
  - from: {uri: 'direct:again', steps: [{setBody: {constant: y}}]}
  send: [{to: 'direct:in', body: x}]
  expect:
    replies: [{exception: 'java.lang.IllegalStateException: the router still names endpoints at its limit of 10000 rounds'}]

- name: a stop of its route ends a router
  routes:
  - route: {id: r, from: {uri: 'seda:in', steps: [{doTry: {
      steps: [{dynamicRouter: {constant: 'direct:again'}}],
      doCatch: [{exception: java.util.concurrent.RejectedExecutionException, steps: [{to: 'mock:stopped'}]}]}}]}}
  - from: {uri: 'direct:again', steps: [{delay: {constant: 1s}}]}
  - from: {uri: 'direct:in', steps: [{to: 'seda:in'}, {delay: {constant: 500}}, {to: 'controlbus:route?routeId=r&action=stop'}]}
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [{to: 'mock:stopped', after: 6s}]}

- name: a claim check is bounded
  routes:
  - from: {uri: 'direct:in', steps: [{loop: {constant: 1001, steps: [{claimCheck: {operation: Push}}]}}]}
  send: [{to: 'direct:in', body: x}]
  expect:
    replies: [{exception: 'java.lang.IllegalStateException: the claim check is at its limit of 1000 messages'}]

- name: the queue of threads keeps its order, and Block holds the source back
  routes:
  - from: {uri: 'direct:in', steps: [{split: {tokenize: ',', steps: [{to: 'seda:work'}]}}]}
  - from:
      uri: seda:work
      steps: [{threads: {poolSize: 1, maxPoolSize: 1, maxQueueSize: 2, rejectedPolicy: Block}}, {to: 'mock:slow'}]
  stubs: {'mock:slow': [{delay: 1s}]}
  send: [{to: 'direct:in', body: 'a,b,c,d,e'}]
  expect:
    calls:
    - {to: 'mock:slow', body: a}
    - {to: 'mock:slow', body: b, after: 1s}
    - {to: 'mock:slow', body: c, after: 1s}
    - {to: 'mock:slow', body: d, after: 1s}
    - {to: 'mock:slow', body: e, after: 1s}
