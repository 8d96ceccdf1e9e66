# Sarban's own results for the recordings in camel/differing/lost-failures.test.yaml and quirks.test.yaml.
tests:

- name: the other type that a retry throws reaches the caller
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{to: 'mock:clause'}]
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}, {throw: 'java.lang.IllegalStateException: broken'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one'}, {to: 'mock:one'}]
    replies: [{exception: 'java.lang.IllegalStateException: broken'}]

- name: the other type that a retry throws is dead-lettered in spite of handled
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{to: 'mock:clause'}]
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}, {throw: 'java.lang.IllegalStateException: broken'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one'}
    - {to: 'mock:one'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: broken'}
    replies: [{body: 'red,green'}]

- name: the other type that a retry throws is dead-lettered in spite of continued
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}, {throw: 'java.lang.IllegalStateException: broken'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one'}
    - {to: 'mock:one'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: broken'}
    replies: [{body: 'red,green'}]

- name: a failing onWhen counts as false
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${bodyAs(Integer)} > 1'}
      handled: {constant: 'true'}
      steps: [{to: 'mock:clause'}]
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one'}
    - {to: 'mock:dead', body: 'red,green', properties: {CamelExceptionCaught: 'java.io.IOException: busy'}}
    replies: [{body: 'red,green'}]

- name: a failing handled leaves the message to the dead letter channel
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      handled: {simple: '${bodyAs(Integer)} > 1'}
      steps: [{to: 'mock:clause'}]
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one'}
    - {to: 'mock:dead', body: 'red,green', properties: {CamelExceptionCaught: 'java.io.IOException: busy'}}
    replies: [{body: 'red,green'}]

- name: a failing bean in handled leaves the message to the dead letter channel
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException: {exception: [java.io.IOException], handled: {method: {ref: b}}, steps: [{to: 'mock:clause'}]}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one'}
    - {to: 'mock:dead', body: 'red,green', properties: {CamelExceptionCaught: 'java.io.IOException: busy'}}
    replies: [{body: 'red,green'}]

- name: a failing continued leaves the message to the dead letter channel
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      continued: {simple: '${bodyAs(Integer)} > 1'}
      steps: [{to: 'mock:clause'}]
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one'}
    - {to: 'mock:dead', body: 'red,green', properties: {CamelExceptionCaught: 'java.io.IOException: busy'}}
    replies: [{body: 'red,green'}]

- name: a failing retryWhile ends the retries
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {simple: '${bodyAs(Integer)} > 1'}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one'}
    - {to: 'mock:dead', body: 'red,green', properties: {CamelExceptionCaught: 'java.io.IOException: busy'}}
    replies: [{body: 'red,green'}]

- name: a failing handled counts as false under the default handler
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {simple: '${bodyAs(Integer)} > 1'}
      steps: [{to: 'mock:clause'}]
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one'}, {to: 'mock:clause'}]
    replies: [{exception: 'java.io.IOException: busy'}]

- name: the dead letter route runs after a failing onPrepareFailure
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: direct:dead
        onPrepareFailureRef: b
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  - route: {id: dead, from: {uri: 'direct:dead', steps: [{to: 'mock:audit'}, {to: 'mock:dead'}]}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one'}
    - {to: 'mock:audit'}
    - {to: 'mock:dead', body: 'red,green', properties: {CamelExceptionCaught: 'java.io.IOException: busy'}}
    replies: [{body: 'red,green'}]

- name: intercept runs once for each step of a route with onCompletion
  routes:
  - {intercept: {steps: [{to: 'mock:spy'}]}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{onCompletion: {steps: [{to: 'mock:two'}]}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:spy'}, {to: 'mock:after'}, {to: 'mock:spy'}, {to: 'mock:two'}]
    replies: [{body: 'red,green'}]

- name: messages with a null key share one limit of a throttle
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{throttle: {constant: '5', correlationExpression: {header: key}}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [{to: 'mock:after'}], replies: [{body: 'red,green'}]}

- name: intercept runs once before a nested loadBalance
  routes:
  - {intercept: {steps: [{to: 'mock:spy'}]}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - filter:
            constant: 'true'
            steps: [{loadBalance: {roundRobinLoadBalancer: {}, steps: [{to: 'mock:one'}]}}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [{to: 'mock:spy'}, {to: 'mock:spy'}, {to: 'mock:spy'}, {to: 'mock:one'}]}

- name: onCompletion runs after interceptFrom has failed
  routes:
  - {interceptFrom: {steps: [{to: 'mock:one'}]}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{onCompletion: {steps: [{to: 'mock:two'}]}}, {to: 'mock:after'}]}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [{to: 'mock:one'}, {to: 'mock:two'}], replies: [{exception: 'java.io.IOException: busy'}]}
