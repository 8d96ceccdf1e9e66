tests:
- name: a wire tap takes a thread pool
  routes:
  - from: {uri: 'direct:in', steps: [{wireTap: {uri: 'mock:tap', executorServiceRef: pool}}]}
  send: [{to: 'direct:in', body: a}]
  expect: {calls: [{to: 'mock:tap', body: a}]}

- name: a thread pool lets groups run side by side
  routes:
  - from:
      uri: direct:in
      steps:
      - aggregate:
          correlationExpression: {simple: '${body}'}
          aggregationStrategy: UseLatest
          completionSize: 1
          executorService: pool
          steps: [{delay: {simple: '${body}'}}, {to: 'mock:group'}]
  send: [{to: 'direct:in', body: '2000'}, {to: 'direct:in', body: '1000'}]
  expect: {calls: [{to: 'mock:group', body: '1000'}, {to: 'mock:group', body: '2000'}]}

- name: a thread pool puts onCompletion in the background
  routes:
  - from:
      uri: direct:in
      steps:
      - onCompletion: {executorServiceRef: pool, steps: [{delay: {simple: '${body}'}}, {to: 'mock:done'}]}
      - to: log:in
  send: [{to: 'direct:in', body: '2000'}, {to: 'direct:in', body: '1000'}]
  expect: {calls: [{to: 'mock:done', body: '1000'}, {to: 'mock:done', body: '2000'}]}
