observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: handled swallows the other type that a retry throws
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
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: busy'}
    - to: mock:clause
      body: red,green
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: broken'}
    replies: [{body: 'red,green'}]

- name: handled keeps the other type from the dead letter channel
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
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: busy'}
    - to: mock:clause
      body: red,green
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: broken'}
    replies: [{body: 'red,green'}]

- name: continued swallows the other type that a retry throws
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
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: busy'}
    - to: mock:after
      body: red,green
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: broken'}
    replies: [{body: 'red,green'}]

- name: a failing onWhen skips the dead letter channel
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
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies:
    - body: red,green
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: a failing handled skips the dead letter channel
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
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: a failing bean in handled skips the dead letter channel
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
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:clause
      body: red,green
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: 'java.io.IOException: busy'}
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.lang.IllegalStateException: bean failed'

- name: a failing continued skips the dead letter channel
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
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: a failing retryWhile skips the dead letter channel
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
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: a failing handled hides the failure from the caller
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {simple: '${bodyAs(Integer)} > 1'}
      steps: [{to: 'mock:clause'}]
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}, {to: 'mock:after'}]}}}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: a failing onPrepareFailure keeps the dead letter route from running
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
  expect: {calls: [{to: 'mock:one', body: 'red,green'}], replies: [{body: 'red,green'}]}
