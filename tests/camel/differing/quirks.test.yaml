observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: intercept runs once more on a route with onCompletion
  routes:
  - {intercept: {steps: [{to: 'mock:spy'}]}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{onCompletion: {steps: [{to: 'mock:two'}]}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:spy', body: 'red,green'}
    - {to: 'mock:spy', body: 'red,green'}
    - {to: 'mock:after', body: 'red,green'}
    - {to: 'mock:spy', body: 'red,green'}
    - {to: 'mock:two', body: 'red,green'}
    replies: [{body: 'red,green'}]

- name: a throttle fails on a null key
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{throttle: {constant: '5', correlationExpression: {header: key}}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [], replies: [{body: 'red,green', exception: java.lang.NullPointerException}]}

- name: intercept runs twice before a nested loadBalance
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
  expect:
    calls:
    - {to: 'mock:spy', body: 'red,green'}
    - {to: 'mock:spy', body: 'red,green'}
    - {to: 'mock:spy', body: 'red,green'}
    - {to: 'mock:spy', body: 'red,green'}
    - {to: 'mock:one', body: 'red,green'}
    replies: [{body: 'red,green'}]

- name: onCompletion is skipped when interceptFrom fails
  routes:
  - {interceptFrom: {steps: [{to: 'mock:one'}]}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{onCompletion: {steps: [{to: 'mock:two'}]}}, {to: 'mock:after'}]}
  stubs: {'mock:one': [{throw: 'java.io.IOException: busy'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies: [{body: 'red,green', exception: 'java.io.IOException: busy'}]
