observe: {headers: ['*']}
tests:

- name: steps after a transacted that has steps of its own
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: 'mock:a'}, {transacted: {steps: [{to: 'mock:b'}]}}, {to: 'mock:c'}]
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:c', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'transaction:commit'}
    replies: [{body: '1,2'}]

- name: the transaction error handler without transacted
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
  - errorHandler: {springTransactionErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'transaction:commit'}
    - {to: 'mock:b', body: '1,2'}
    - to: mock:b
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'transaction:rollback'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: a dead letter channel inside a transaction
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - to: mock:b
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'mock:dead', body: '1,2'}
    - {to: 'transaction:commit'}
    replies: [{body: '1,2'}]

- name: policy covers only its steps
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: 'mock:a'}, {policy: {ref: REQUIRED, steps: [{to: 'mock:b'}]}}, {to: 'mock:c'}]
  stubs:
    mock:c: [{}, {throw: 'java.lang.IllegalStateException: bad'}]
    mock:b: [{}, {}, {throw: 'java.io.IOException: down'}]
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:c', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '2'}
    - {to: 'mock:c', body: '2'}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:b', body: '3'}
    replies:
    - {body: '1'}
    - body: '2'
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'
    - body: '3'
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']
