# `pauseOnOutage` and `respectRetryAfter` on the virtual clock. Camel has neither.
tests:
- name: an outage holds a partition, and only the bad message is dead-lettered
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 1s}
        pauseOnOutage: {}
  - from: {uri: "direct:in", steps: [{to: "mock:billing"}]}
  stubs:
    mock:billing:
    - {throw: java.net.ConnectException, until: 1m}
    - {throw: java.lang.IllegalArgumentException, ifBody: bad}
  send:
  - {to: "direct:in", durable: true, body: first}
  - {to: "direct:in", durable: true, body: bad}
  - {to: "direct:in", durable: true, body: last}
  expect:
    calls:
    - {to: "mock:billing", body: first, times: 7}
    - {to: "mock:billing", body: first, after: 5s, times: 10}
    - {to: "mock:billing", body: first, at: 63750}
    - {to: "mock:billing", body: bad, after: 100}
    - {to: "mock:billing", body: bad, after: 1s}
    - {to: "mock:dead", body: bad}
    - {to: "mock:billing", body: last}
    pauses: [{to: "mock:billing", from: 1s, until: 63750}]
    replies: [{body: first}, {body: bad}, {body: last}]

- name: a message that is not durable does not wait
  routes:
  - errorHandler: {deadLetterChannel: {deadLetterUri: "mock:dead", pauseOnOutage: {}}}
  - from: {uri: "direct:in", steps: [{to: "mock:billing"}]}
  stubs: {mock:billing: [{throw: java.net.ConnectException}]}
  send: [{to: "direct:in"}]
  expect: {calls: [{to: "mock:billing"}, {to: "mock:dead", at: 0}], pauses: []}

- name: a message that is given up fails at its source
  routes:
  - errorHandler: {defaultErrorHandler: {pauseOnOutage: {probeInterval: 250, giveUpAfter: 1s}}}
  - from: {uri: "direct:in", steps: [{to: "mock:billing"}]}
  stubs: {mock:billing: [{throw: java.net.ConnectException, times: 5}]}
  send: [{to: "direct:in", durable: true, body: a}, {to: "direct:in", durable: true, body: b}]
  expect:
    calls: [{body: a}, {body: a, after: 250, times: 4}, {body: b}]
    replies: [{exception: java.net.ConnectException}, {body: b}]

- name: another partition passes a message that waits
  routes:
  - errorHandler: {deadLetterChannel: {deadLetterUri: "mock:dead", pauseOnOutage: {}}}
  - from: {uri: "direct:in", steps: [{toD: "mock:${body}"}]}
  stubs: {mock:slow: [{delay: 1h}]}
  send:
  - {to: "direct:in", durable: true, body: slow}
  - {to: "direct:in", durable: true, body: behind}
  - {to: "direct:in", durable: true, body: beside, partition: 1, after: 1s}
  expect: {calls: [{to: "mock:slow"}, {to: "mock:beside", at: 1s}, {to: "mock:behind", at: 1h}]}

- name: the reply to a durable message tells of its copies
  routes:
  - from: {uri: "direct:in", steps: [{to: "seda:later"}]}
  - from: {uri: "seda:later", steps: [{delay: {constant: 1000}}, {to: "mock:audit"}]}
  stubs: {mock:audit: [{throw: java.io.IOException}]}
  send: [{to: "direct:in", durable: true}, {to: "direct:absent", durable: true}]
  expect:
    replies: [{exception: java.io.IOException}, {exception: "java.lang.IllegalArgumentException: no route consumes direct:absent"}]

- name: a stub can ask for a later retry
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 3, redeliveryDelay: 1s, respectRetryAfter: true}
  - from: {uri: "direct:in", steps: [{to: "mock:billing"}]}
  stubs:
    mock:billing:
    - throw: org.apache.camel.http.base.HttpOperationFailedException
      details: {statusCode: 429, responseHeaders: {Retry-After: 30}}
      times: 2
  send: [{to: "direct:in"}]
  expect: {calls: [{at: 0}, {after: 30s, times: 2}], replies: [{}]}
