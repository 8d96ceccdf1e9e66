observe: {time: 500}
tests:

- name: keepOpen suspends a route from its start
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties: {keepOpen: true, halfOpenAfter: 500}
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:a', steps: [{to: 'mock:a'}]}}}
  - {route: {from: {uri: 'direct:in', steps: [{to: 'direct:a?timeout=1500'}]}}}
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: null, exception: org.apache.camel.component.direct.DirectConsumerNotAvailableException}]

- name: a half open exception policy opens again at one failure
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties: {failureThreshold: 2, failureWindow: 500, halfOpenAfter: 1000}
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs:
    mock:a:
    - {throw: 'java.io.IOException: down'}
    - {throw: 'java.io.IOException: down'}
    - {throw: 'java.io.IOException: down'}
    - {}
  send: [{to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: null}
    - {to: 'mock:a', after: 0, body: null}
    - {to: 'mock:a', after: 1000, body: null}
    - {to: 'mock:a', after: 1000, body: null}
    - {to: 'mock:a', after: 0, body: null}
    replies:
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null}
    - {body: null}

- name: an exception policy opens at its threshold, and a direct caller waits until it is half open
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties: {failureThreshold: 2, failureWindow: 500, halfOpenAfter: 1000}
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs:
    mock:a:
    - {throw: 'java.io.IOException: down'}
    - {throw: 'java.io.IOException: down'}
    - {}
    - {throw: 'java.io.IOException: down'}
    - {}
  send: [{to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: null}
    - {to: 'mock:a', after: 0, body: null}
    - {to: 'mock:a', after: 1000, body: null}
    - {to: 'mock:a', after: 0, body: null}
    - {to: 'mock:a', after: 0, body: null}
    replies:
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null}
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null}

- name: a half open exception policy meets a success within the failure window
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties: {failureThreshold: 1, failureWindow: 2500, halfOpenAfter: 1000}
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: null}
    - {to: 'mock:a', after: 1000, body: null}
    - {to: 'mock:a', after: 1000, body: null}
    - {to: 'mock:a', after: 1000, body: null}
    - {to: 'mock:a', after: 0, body: null}
    replies:
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null}
    - {body: null}
    - {body: null}
    - {body: null}

- name: failures that lie far apart, with successes between them
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties: {failureThreshold: 2, failureWindow: 500, halfOpenAfter: 1000}
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}, {throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in', after: 1000}, {to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: null}
    - {to: 'mock:a', after: 0, body: null}
    - {to: 'mock:a', after: 1000, body: null}
    - {to: 'mock:a', after: 1000, body: null}
    replies:
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null}
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null}

- name: an exception policy counts only its types, also as causes
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties:
        failureThreshold: 1
        failureWindow: 500
        halfOpenAfter: 1000
        exceptions: java.io.IOException,java.sql.SQLException
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs:
    mock:a:
    - {throw: 'java.lang.IllegalStateException: down'}
    - {throw: ['java.lang.RuntimeException: down', 'java.net.ConnectException: down']}
    - {}
  send: [{to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: null}
    - {to: 'mock:a', after: 0, body: null}
    - {to: 'mock:a', after: 1000, body: null}
    replies:
    - {body: null, exception: 'java.lang.IllegalStateException: down'}
    - {body: null, exception: ['java.lang.RuntimeException: down', 'java.net.ConnectException: down']}
    - {body: null}

- name: an exception policy does not count a dead letter
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties: {failureThreshold: 1, failureWindow: 500, halfOpenAfter: 1000}
  - {errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead'}}}
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in'}, {to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: null}
    - {to: 'mock:dead', after: 0, body: null}
    - {to: 'mock:a', after: 0, body: null}
    - {to: 'mock:dead', after: 0, body: null}
    replies: [{body: null}, {body: null}]

- name: routes that share an exception policy count together, and only the last to fail is suspended
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties: {failureThreshold: 2, failureWindow: 500, halfOpenAfter: 1000}
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:a', steps: [{to: 'mock:a'}]}}}
  - {route: {id: b, routePolicyRef: policy, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}], 'mock:b': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:a'}, {to: 'direct:b'}, {to: 'direct:a'}, {to: 'direct:b'}]
  expect:
    calls:
    - {to: 'mock:a', body: null}
    - {to: 'mock:b', after: 0, body: null}
    - {to: 'mock:a', after: 0, body: null}
    - {to: 'mock:b', after: 1000, body: null}
    replies:
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null}

- name: a route has several policies
  routes:
  - beans:
    - name: io
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties: {failureThreshold: 1, failureWindow: 100, halfOpenAfter: 1000, exceptions: java.io.IOException}
    - name: state
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties:
        failureThreshold: 1
        failureWindow: 100
        halfOpenAfter: 500
        exceptions: java.lang.IllegalStateException
  - route: {id: a, routePolicyRef: 'io,state', from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {throw: 'java.lang.IllegalStateException: down'}, {}]}
  send: [{to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: null}
    - {to: 'mock:a', after: 1000, body: null}
    - {to: 'mock:a', after: 500, body: null}
    replies:
    - {body: null, exception: 'java.io.IOException: down'}
    - {body: null, exception: 'java.lang.IllegalStateException: down'}
    - {body: null}

- name: a half open handler decides when the circuit closes
  beans:
  - name: ready
    javascript: let calls = 0; export function isReadyToBeClosed() { if (++calls <= 2) return false; return true; }
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
      properties: {failureThreshold: 1, halfOpenAfter: 500, halfOpenHandler: '#bean:ready'}
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in'}, {to: 'direct:in'}, {to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: null}
    - {to: 'mock:a', after: 1500, body: null}
    - {to: 'mock:a', after: 0, body: null}
    replies: [{body: null, exception: 'java.io.IOException: down'}, {body: null}, {body: null}]

- name: an inflight policy suspends when a message ends with too many others left
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingInflightRoutePolicy
      properties: {maxInflightExchanges: 2, resumePercentOfMax: 50}
  - {route: {from: {uri: 'seda:in?concurrentConsumers=5', steps: [{to: 'direct:a'}]}}}
  - route:
      id: a
      routePolicyRef: policy
      from: {uri: 'direct:a', steps: [{delay: {simple: '${body}', asyncDelayed: false}}]}
  - route: {from: {uri: 'direct:probe', steps: [{to: 'mock:before'}, {to: 'direct:a'}, {to: 'mock:after'}]}}
  send:
  - {to: 'seda:in', body: 1000, after: 1500}
  - {to: 'seda:in', body: 2000}
  - {to: 'seda:in', body: 3000}
  - {to: 'direct:probe', body: 0, after: 500}
  - {to: 'direct:probe', body: 0}
  expect:
    calls:
    - {to: 'mock:before', body: '0'}
    - {to: 'mock:after', after: 0, body: '0'}
    - {to: 'mock:before', after: 0, body: '0'}
    - {to: 'mock:after', after: 1500, body: '0'}
    replies: [{body: '1000'}, {body: '2000'}, {body: '3000'}, {body: '0'}, {body: '0'}]

- name: an inflight policy of the context counts the messages of other routes
  routes:
  - beans:
    - name: policy
      type: org.apache.camel.throttling.ThrottlingInflightRoutePolicy
      properties: {maxInflightExchanges: 3, resumePercentOfMax: 70, scope: Context}
  - route:
      from:
        uri: direct:slow
        steps: [{delay: {simple: '${body}', asyncDelayed: false}}, {to: 'mock:ended'}]
  - {route: {id: a, routePolicyRef: policy, from: {uri: 'direct:a', steps: [{to: 'mock:a'}]}}}
  - {route: {from: {uri: 'direct:probe', steps: [{to: 'direct:a'}]}}}
  - route:
      from:
        uri: direct:in
        steps: [{wireTap: {uri: 'direct:slow'}}, {delay: {constant: '200', asyncDelayed: false}}]
  send:
  - {to: 'direct:in', body: 3000}
  - {to: 'direct:in', body: 4000}
  - {to: 'direct:in', body: 5000}
  - {to: 'direct:in', body: 6000}
  - {to: 'direct:probe'}
  - {to: 'direct:probe'}
  observe: {time: 0}
  expect:
    calls:
    - {to: 'mock:ended', body: '3000'}
    - {to: 'mock:ended', body: '4000'}
    - {to: 'mock:ended', body: '5000'}
    - {to: 'mock:a', body: null}
    - {to: 'mock:a', body: null}
    - {to: 'mock:ended', body: '6000'}
    replies: [{body: '3000'}, {body: '4000'}, {body: '5000'}, {body: '6000'}, {body: null}, {body: null}]
