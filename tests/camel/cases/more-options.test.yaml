observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: a throttle keeps its last limit when the limit is null
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{throttle: {header: limit}}, {to: 'mock:out'}]}}
  send: [{to: 'direct:a', body: one, headers: {limit: 9}}, {to: 'direct:a', body: two}]
  expect:
    calls: [{to: 'mock:out', body: one, headers: {limit: '9'}}, {to: 'mock:out', body: two}]
    replies: [{body: one, headers: {limit: '9'}}, {body: two}]

- name: an interceptFrom that does not act leaves no property
  routes:
  - {interceptFrom: {onWhen: {simple: '${body} == ''never'''}, steps: [{to: 'mock:spy'}]}}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:out'}]}}}
  send: [{to: 'direct:a', body: 'x,y'}]
  observe: {properties: [CamelInterceptedEndpoint]}
  expect: {calls: [{to: 'mock:out', body: 'x,y'}], replies: [{body: 'x,y'}]}

- name: an ignored exception says that the breaker did not short-circuit
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - circuitBreaker:
            resilience4jConfiguration: {ignoreException: [java.io.IOException]}
            steps: [{to: 'mock:call'}]
            onFallback: {steps: [{setBody: {simple: spare}}]}
        - {to: 'mock:out'}
  send: [{to: 'direct:a', body: 'x,y'}]
  observe: {properties: [CamelCircuitBreakerResponseShortCircuited]}
  stubs: {'mock:call': [{throw: 'java.io.IOException: bad'}]}
  expect:
    calls:
    - {to: 'mock:call', body: 'x,y'}
    - {to: 'mock:out', body: 'x,y', properties: {CamelCircuitBreakerResponseShortCircuited: 'false'}}
    replies: [{body: 'x,y'}]

- name: toD takes the name of an endpoint from its parameters
  routes:
  - route: {id: a, from: {uri: 'direct:a', steps: [{toD: {uri: direct, parameters: {name: b}}}]}}
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:out'}]}}}
  send: [{to: 'direct:a', body: 'x,y'}]
  expect: {calls: [{to: 'mock:out', body: 'x,y'}], replies: [{body: 'x,y'}]}

- name: a direct consumer accepts the timeout option
  routes: [{route: {id: a, from: {uri: 'direct:a?timeout=500', steps: [{to: 'mock:out'}]}}}]
  send: [{to: 'direct:a', body: 'x,y'}]
  expect: {calls: [{to: 'mock:out', body: 'x,y'}], replies: [{body: 'x,y'}]}

- name: a filter may have no steps
  routes:
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{filter: {simple: '${body} == ''no'''}}, {to: 'mock:out'}]}
  send: [{to: 'direct:a', body: 'x,y'}]
  expect: {calls: [], replies: [{body: 'x,y'}]}

- name: a throttle that never had a limit fails on null
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{throttle: {header: limit}}, {to: 'mock:after'}]}}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    replies: [{body: 'red,green'}]

- name: a throttle fails on a negative limit
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{throttle: {header: limit}}, {to: 'mock:after'}]}}
  send: [{to: 'direct:a', body: one, headers: {limit: -1}}]
  expect:
    calls:
    - to: mock:dead
      body: one
      headers: {limit: '-1'}
      properties: {CamelExceptionCaught: java.lang.IllegalStateException}
    replies: [{body: one, headers: {limit: '-1'}}]

- name: a throttle keeps the last limit of each key
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - throttle: {header: limit, mode: ConcurrentRequests, correlationExpression: {simple: '${body}'}}
        - {to: 'mock:after'}
  send:
  - {to: 'direct:a', body: one, headers: {limit: 5}}
  - {to: 'direct:a', body: one}
  - {to: 'direct:a', body: two}
  expect:
    calls: [{to: 'mock:after', body: one, headers: {limit: '5'}}, {to: 'mock:after', body: one}]
    replies:
    - {body: one, headers: {limit: '5'}}
    - {body: one}
    - {body: two, exception: org.apache.camel.RuntimeExchangeException}

- name: a loop fails on a null count
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{loop: {header: count, steps: [{to: 'mock:one'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: []
    replies: [{body: 'red,green', exception: org.apache.camel.NoTypeConversionAvailableException}]

- name: a null delay, list, slip or URI does nothing
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {delay: {header: x}}
        - {recipientList: {header: x}}
        - {routingSlip: {header: x}}
        - {enrich: {header: x}}
        - {split: {header: x, steps: [{to: 'mock:one'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [{to: 'mock:after', body: 'red,green'}], replies: [{body: 'red,green'}]}

- name: an interceptFrom that does not act names no route
  routes:
  - {interceptFrom: {onWhen: {simple: '${body} == ''never'''}, steps: [{to: 'mock:two'}]}}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:after'}]}}}
  send: [{to: 'direct:a', body: 'red,green'}]
  observe: {properties: [CamelInterceptedEndpoint, CamelInterceptedRouteId, CamelInterceptedParentEndpointUri]}
  expect: {calls: [{to: 'mock:after', body: 'red,green'}], replies: [{body: 'red,green'}]}

- name: an intercept that does not act still names the route
  routes:
  - {intercept: {onWhen: {simple: '${body} == ''never'''}, steps: [{to: 'mock:two'}]}}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:after'}]}}}
  send: [{to: 'direct:a', body: 'red,green'}]
  observe: {properties: [CamelInterceptedEndpoint, CamelInterceptedRouteId, CamelInterceptedParentEndpointUri]}
  expect:
    calls:
    - to: mock:after
      body: red,green
      properties: {CamelInterceptedRouteId: a, CamelInterceptedParentEndpointUri: 'direct://a'}
    replies: [{body: 'red,green'}]

- name: an interceptSendToEndpoint that does not act names only the endpoint
  routes:
  - interceptSendToEndpoint: {uri: 'mock:after', onWhen: {simple: '${body} == ''never'''}, steps: [{to: 'mock:two'}]}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:after'}]}}}
  send: [{to: 'direct:a', body: 'red,green'}]
  observe: {properties: [CamelInterceptedEndpoint, CamelInterceptedRouteId, CamelInterceptedParentEndpointUri]}
  expect:
    calls: [{to: 'mock:after', body: 'red,green', properties: {CamelInterceptedEndpoint: 'mock://after'}}]
    replies: [{body: 'red,green'}]

- name: a direct consumer accepts every option of a caller
  routes:
  - route:
      id: a
      from: {uri: 'direct:a?block=false&failIfNoConsumers=false&timeout=5', steps: [{to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [{to: 'mock:after', body: 'red,green'}], replies: [{body: 'red,green'}]}

- name: a filter with no steps takes those that follow it
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {filter: {simple: '${body} contains ''red'''}}
        - {to: 'mock:one'}
        - {filter: {simple: '${body} contains ''blue'''}}
        - {to: 'mock:two'}
  send:
  - {to: 'direct:a', body: red}
  - {to: 'direct:a', body: 'red,blue'}
  - {to: 'direct:a', body: blue}
  expect:
    calls:
    - {to: 'mock:one', body: red}
    - {to: 'mock:one', body: 'red,blue'}
    - {to: 'mock:two', body: 'red,blue'}
    replies: [{body: red}, {body: 'red,blue'}, {body: blue}]

- name: a block with no steps ends with the list that it is in
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - doTry:
            steps: [{filter: {constant: 'false'}}, {to: 'mock:one'}]
            doFinally: {steps: [{to: 'mock:two'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:two', body: 'red,green'}, {to: 'mock:after', body: 'red,green'}]
    replies: [{body: 'red,green'}]

- name: a split with no steps takes those that follow it
  routes:
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{split: {tokenize: ','}}, {to: 'mock:one'}, {to: 'mock:two'}]}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: red}
    - {to: 'mock:two', body: reply}
    - {to: 'mock:one', body: green}
    - {to: 'mock:two', body: reply}
    replies: [{body: 'red,green'}]

- name: a loop with no steps takes those that follow it
  routes:
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{loop: {constant: '2'}}, {to: 'mock:one'}, {to: 'mock:two'}]}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - {to: 'mock:two', body: reply}
    - {to: 'mock:one', body: reply}
    - {to: 'mock:two', body: reply}
    replies: [{body: reply}]

- name: a multicast with no steps takes those that follow it
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{multicast: {stopOnException: true}}, {to: 'mock:one'}, {to: 'mock:two'}]
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}, {to: 'mock:two', body: 'red,green'}]
    replies: [{body: 'red,green'}]

- name: a step with no steps takes those that follow it
  routes:
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{step: {id: group}}, {to: 'mock:one'}, {to: 'mock:two'}]}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}, {to: 'mock:two', body: reply}]
    replies: [{body: reply}]

- name: a loadBalance with no steps takes those that follow it
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{loadBalance: {roundRobinLoadBalancer: {}}}, {to: 'mock:one'}, {to: 'mock:two'}]
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [{to: 'mock:one', body: 'red,green'}], replies: [{body: reply}]}

- name: a circuitBreaker with no steps takes those that follow it
  routes:
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{circuitBreaker: {id: breaker}}, {to: 'mock:one'}, {to: 'mock:two'}]}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}, {to: 'mock:two', body: reply}]
    replies: [{body: reply}]

- name: the properties of a breaker whose failure is ignored
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - circuitBreaker: {resilience4jConfiguration: {ignoreException: [java.sql.SQLException]}, steps: [{to: 'mock:one'}]}
        - {to: 'mock:after'}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  observe:
    properties:
    - CamelCircuitBreakerResponseShortCircuited
    - CamelCircuitBreakerResponseFromFallback
    - CamelCircuitBreakerResponseIgnored
    - CamelCircuitBreakerResponseRejected
    - CamelCircuitBreakerResponseTimedOut
    - CamelCircuitBreakerSuccessfulExecution
    - CamelCircuitBreakerState
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:after
      body: red,green
      properties:
        CamelCircuitBreakerResponseShortCircuited: 'false'
        CamelCircuitBreakerResponseFromFallback: 'false'
        CamelCircuitBreakerResponseIgnored: 'true'
        CamelCircuitBreakerSuccessfulExecution: 'false'
        CamelCircuitBreakerState: CLOSED
    replies: [{body: 'red,green'}]

- name: the properties of a breaker whose failure is not recorded
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - circuitBreaker: {resilience4jConfiguration: {recordException: [java.io.IOException]}, steps: [{to: 'mock:one'}]}
        - {to: 'mock:after'}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  observe:
    properties:
    - CamelCircuitBreakerResponseShortCircuited
    - CamelCircuitBreakerResponseFromFallback
    - CamelCircuitBreakerResponseIgnored
    - CamelCircuitBreakerResponseRejected
    - CamelCircuitBreakerResponseTimedOut
    - CamelCircuitBreakerSuccessfulExecution
    - CamelCircuitBreakerState
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:after
      body: red,green
      properties:
        CamelCircuitBreakerResponseShortCircuited: 'false'
        CamelCircuitBreakerResponseFromFallback: 'false'
        CamelCircuitBreakerSuccessfulExecution: 'true'
        CamelCircuitBreakerState: CLOSED
    replies: [{body: 'red,green'}]

- name: wireTap takes the name of an endpoint from its parameters
  routes:
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{wireTap: {uri: direct, parameters: {name: '${body}'}}}]}
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:one'}]}}}
  send: [{to: 'direct:a', body: b}]
  expect: {calls: [{to: 'mock:one', body: b}], replies: [{body: b}]}
