observe: {headers: ['*'], properties: [CamelExceptionCaught, CamelCircuitBreakerResponseFromFallback]}
tests:

- name: only recorded exceptions count
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - circuitBreaker:
            resilience4jConfiguration: {slidingWindowSize: 2, minimumNumberOfCalls: 2, recordException: [java.io.IOException]}
            steps: [{to: 'mock:a'}]
            onFallback: {steps: [{to: 'mock:fallback'}]}
  stubs:
    mock:a:
    - {throw: 'java.sql.SQLException: locked'}
    - {throw: 'java.sql.SQLException: locked'}
    - {throw: 'java.io.IOException: down'}
    - {throw: 'java.io.IOException: down'}
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '4'}
  - {to: 'direct:in', body: '5'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:a', body: '3'}
    - to: mock:fallback
      body: '3'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelCircuitBreakerResponseFromFallback: 'true'}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}, {body: '5'}]
