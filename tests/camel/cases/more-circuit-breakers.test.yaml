observe: {headers: ['*'], properties: [CamelExceptionCaught, CamelCircuitBreakerResponseFromFallback]}
tests:

- name: slow calls open it
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration:
              slidingWindowSize: 2
              minimumNumberOfCalls: 2
              slowCallDurationThreshold: 1
              slowCallRateThreshold: 100
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs: {'mock:a': [{delay: 1300}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:fallback', body: '3', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]

- name: too few slow calls leave it closed
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration:
              slidingWindowSize: 2
              minimumNumberOfCalls: 2
              slowCallDurationThreshold: 1
              slowCallRateThreshold: 100
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs: {'mock:a': [{delay: 1300}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}, {to: 'mock:a', body: '3'}]
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]

- name: failures within a time window open it
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration: {slidingWindowType: TIME_BASED, slidingWindowSize: 20, minimumNumberOfCalls: 2}
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:fallback
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '2'}
    - to: mock:fallback
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:fallback', body: '3', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]

- name: a time window forgets old failures
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration: {slidingWindowType: TIME_BASED, slidingWindowSize: 2, minimumNumberOfCalls: 2}
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2', after: 3500}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '4'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:fallback
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '2'}
    - to: mock:fallback
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '3'}
    - to: mock:fallback
      body: '3'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:fallback', body: '4', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}]

- name: a count window forgets old failures
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration: {slidingWindowSize: 3, minimumNumberOfCalls: 3, failureRateThreshold: 60}
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs:
    mock:a:
    - {throw: 'java.io.IOException: down'}
    - {}
    - {}
    - {throw: 'java.io.IOException: down'}
    - {throw: 'java.io.IOException: down'}
    - {}
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '4'}
  - {to: 'direct:in', body: '5'}
  - {to: 'direct:in', body: '6'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:fallback
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:a', body: '4'}
    - to: mock:fallback
      body: '4'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '5'}
    - to: mock:fallback
      body: '5'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:fallback', body: '6', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}, {body: '5'}, {body: '6'}]

- name: the window caps the minimum number of calls
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration: {slidingWindowSize: 2}
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:fallback
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '2'}
    - to: mock:fallback
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:fallback', body: '3', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]

- name: an ignored exception beats a recorded one
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration:
              slidingWindowSize: 2
              minimumNumberOfCalls: 2
              recordException: [java.io.IOException]
              ignoreException: [java.net.ConnectException]
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.net.ConnectException: refused'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:after', body: '1', properties: {CamelCircuitBreakerResponseFromFallback: 'false'}}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:after', body: '2', properties: {CamelCircuitBreakerResponseFromFallback: 'false'}}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:after', body: '3', properties: {CamelCircuitBreakerResponseFromFallback: 'false'}}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]

- name: an ignored exception with no fallback
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker: {resilience4jConfiguration: {ignoreException: [java.io.IOException]}, steps: [{to: 'mock:a'}]}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {throw: 'java.sql.SQLException: locked'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:after', body: '1', properties: {CamelCircuitBreakerResponseFromFallback: 'false'}}
    - {to: 'mock:a', body: '2'}
    replies:
    - {body: '1'}
    - body: '2'
      exception: ['org.apache.camel.RuntimeCamelException: java.sql.SQLException: locked', 'java.sql.SQLException: locked']

- name: half open judges all its trial calls
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration:
              slidingWindowSize: 2
              minimumNumberOfCalls: 2
              waitDurationInOpenState: 1
              permittedNumberOfCallsInHalfOpenState: 2
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs:
    mock:a:
    - {throw: 'java.io.IOException: down'}
    - {throw: 'java.io.IOException: down'}
    - {}
    - {throw: 'java.io.IOException: down'}
    - {}
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3', after: 1500}
  - {to: 'direct:in', body: '4'}
  - {to: 'direct:in', body: '5'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:fallback
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '2'}
    - to: mock:fallback
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:a', body: '4'}
    - to: mock:fallback
      body: '4'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:fallback', body: '5', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}, {body: '5'}]

- name: two breakers open apart
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration: {slidingWindowSize: 2, minimumNumberOfCalls: 2}
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
        - circuitBreaker:
            resilience4jConfiguration: {slidingWindowSize: 2, minimumNumberOfCalls: 2}
            steps: [{to: 'mock:b'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:fallback
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - to: mock:b
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '2'}
    - to: mock:fallback
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - to: mock:b
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:fallback', body: '3', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    - {to: 'mock:b', body: '3', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]

- name: a failed block leaves the message as it was
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            steps: [{setBody: {simple: changed}}, {setHeader: {name: h, simple: '1'}}, {to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: changed, headers: {h: '1'}}
    - to: mock:fallback
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - to: mock:after
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: changed, headers: {h: '1'}}
    - to: mock:after
      body: changed
      headers: {h: '1'}
      properties: {CamelCircuitBreakerResponseFromFallback: 'false'}
    replies: [{body: '1'}, {body: changed, headers: {h: '1'}}]

- name: a breaker inside doTry
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{circuitBreaker: {steps: [{to: 'mock:a'}]}}, {to: 'mock:never'}]
            doCatch: [{exception: [java.io.IOException], steps: [{to: 'mock:caught'}]}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:caught
      body: order
      properties:
        CamelExceptionCaught: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']
        CamelCircuitBreakerResponseFromFallback: 'false'
    - to: mock:after
      body: order
      properties:
        CamelExceptionCaught: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']
        CamelCircuitBreakerResponseFromFallback: 'false'
    replies: [{body: order}]

- name: doTry inside a breaker
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration: {slidingWindowSize: 2, minimumNumberOfCalls: 2}
            steps:
            - doTry:
                steps: [{to: 'mock:a'}]
                doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:caught', body: '1', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    - to: mock:after
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'false'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:caught', body: '2', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    - to: mock:after
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'false'}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:caught', body: '3', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    - to: mock:after
      body: '3'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'false'}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]

- name: a breaker calls a route that dead-letters
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker: {steps: [{to: 'direct:sub'}, {to: 'mock:next'}], onFallback: {steps: [{to: 'mock:fallback'}]}}
        - {to: 'mock:after'}
  - route:
      id: sub
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'direct:sub', steps: [{to: 'mock:a'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    - {to: 'mock:dead', body: order, properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    replies: [{body: order}]

- name: a breaker calls a route that retries and fails
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {circuitBreaker: {steps: [{to: 'direct:sub'}], onFallback: {steps: [{to: 'mock:fallback'}]}}}
        - {to: 'mock:after'}
  - route:
      id: sub
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from: {uri: 'direct:sub', steps: [{to: 'mock:a'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    - to: mock:fallback
      body: order
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - to: mock:after
      body: order
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    replies: [{body: order}]

- name: a breaker calls a route whose clause handles
  routes:
  - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {circuitBreaker: {steps: [{to: 'direct:sub'}], onFallback: {steps: [{to: 'mock:fallback'}]}}}
        - {to: 'mock:after'}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - {to: 'mock:clause', body: order, properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    replies: [{body: order}]

- name: a clause meets a breaker only with inheritErrorHandler
  routes:
  - onException: {exception: [java.io.IOException], continued: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {circuitBreaker: {inheritErrorHandler: true, steps: [{to: 'mock:a'}]}}
        - {circuitBreaker: {steps: [{to: 'mock:b'}]}}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}], 'mock:b': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']
        CamelCircuitBreakerResponseFromFallback: 'false'
    - to: mock:b
      body: order
      properties:
        CamelExceptionCaught: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']
        CamelCircuitBreakerResponseFromFallback: 'false'
    replies:
    - body: order
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: a fallback that fails under a dead letter channel
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {circuitBreaker: {steps: [{to: 'mock:a'}], onFallback: {steps: [{to: 'mock:fallback'}]}}}
        - {to: 'mock:after'}
  stubs:
    mock:a: [{throw: 'java.io.IOException: down'}]
    mock:fallback: [{throw: 'java.sql.SQLException: locked'}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:fallback
      body: order
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    replies: [{body: order, exception: 'java.sql.SQLException: locked'}]

- name: nested breakers
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            steps: [{circuitBreaker: {steps: [{to: 'mock:a'}]}}]
            onFallback: {steps: [{to: 'mock:outer'}]}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:outer
      body: order
      properties:
        CamelExceptionCaught: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']
        CamelCircuitBreakerResponseFromFallback: 'true'
    - to: mock:after
      body: order
      properties:
        CamelExceptionCaught: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']
        CamelCircuitBreakerResponseFromFallback: 'true'
    replies: [{body: order}]

- name: a breaker in a split opens between parts
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            steps:
            - circuitBreaker:
                resilience4jConfiguration: {slidingWindowSize: 2, minimumNumberOfCalls: 2}
                steps: [{to: 'mock:a'}]
                onFallback: {steps: [{to: 'mock:fallback'}]}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:fallback
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '2'}
    - to: mock:fallback
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:fallback', body: '3', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    - {to: 'mock:after', body: '1,2,3', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    replies: [{body: '1,2,3'}]

- name: stop inside a breaker
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            steps: [{to: 'mock:a'}, {stop: {}}, {to: 'mock:never'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order}]
  expect: {calls: [{to: 'mock:a', body: order}], replies: [{body: order}]}

- name: the properties that a breaker sets
  observe:
    properties:
    - CamelCircuitBreakerSuccessfulExecution
    - CamelCircuitBreakerResponseShortCircuited
    - CamelCircuitBreakerResponseTimedOut
    - CamelCircuitBreakerResponseRejected
    - CamelCircuitBreakerResponseIgnored
    - CamelCircuitBreakerState
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration: {slidingWindowSize: 3, minimumNumberOfCalls: 3, timeoutEnabled: true, timeoutDuration: 700}
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}, {delay: 2000}]}
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '4'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:after
      body: '1'
      properties: {CamelCircuitBreakerSuccessfulExecution: 'true', CamelCircuitBreakerState: CLOSED}
    - {to: 'mock:a', body: '2'}
    - to: mock:fallback
      body: '2'
      properties:
        CamelCircuitBreakerSuccessfulExecution: 'false'
        CamelCircuitBreakerResponseShortCircuited: 'true'
        CamelCircuitBreakerState: CLOSED
    - to: mock:after
      body: '2'
      properties:
        CamelCircuitBreakerSuccessfulExecution: 'false'
        CamelCircuitBreakerResponseShortCircuited: 'true'
        CamelCircuitBreakerState: CLOSED
    - {to: 'mock:a', body: '3'}
    - to: mock:fallback
      body: '3'
      properties:
        CamelCircuitBreakerSuccessfulExecution: 'false'
        CamelCircuitBreakerResponseShortCircuited: 'true'
        CamelCircuitBreakerState: OPEN
    - to: mock:after
      body: '3'
      properties:
        CamelCircuitBreakerSuccessfulExecution: 'false'
        CamelCircuitBreakerResponseShortCircuited: 'true'
        CamelCircuitBreakerState: OPEN
    - to: mock:fallback
      body: '4'
      properties:
        CamelCircuitBreakerSuccessfulExecution: 'false'
        CamelCircuitBreakerResponseShortCircuited: 'true'
        CamelCircuitBreakerState: OPEN
    - to: mock:after
      body: '4'
      properties:
        CamelCircuitBreakerSuccessfulExecution: 'false'
        CamelCircuitBreakerResponseShortCircuited: 'true'
        CamelCircuitBreakerState: OPEN
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}]

- name: a full bulkhead takes the fallback
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            parallelProcessing: true
            steps:
            - {delay: {simple: '${body}'}}
            - circuitBreaker:
                resilience4jConfiguration: {bulkheadEnabled: true, bulkheadMaxConcurrentCalls: 1}
                steps: [{to: 'mock:a'}]
                onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs: {'mock:a': [{delay: 1500}]}
  send: [{to: 'direct:in', body: '0,600'}]
  expect:
    calls:
    - {to: 'mock:a', body: '0'}
    - {to: 'mock:fallback', body: '600', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    replies: [{body: '0,600'}]

- name: breakers share settings by reference, but not state
  routes:
  - beans:
    - name: touchy
      type: org.apache.camel.model.Resilience4jConfigurationDefinition
      properties: {slidingWindowSize: 2, minimumNumberOfCalls: 2}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker: {configuration: touchy, steps: [{to: 'mock:a'}], onFallback: {steps: [{to: 'mock:fallback'}]}}
        - circuitBreaker: {configuration: touchy, steps: [{to: 'mock:b'}], onFallback: {steps: [{to: 'mock:fallback'}]}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:fallback
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - to: mock:b
      body: '1'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:a', body: '2'}
    - to: mock:fallback
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - to: mock:b
      body: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    - {to: 'mock:fallback', body: '3', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    - {to: 'mock:b', body: '3', properties: {CamelCircuitBreakerResponseFromFallback: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]
