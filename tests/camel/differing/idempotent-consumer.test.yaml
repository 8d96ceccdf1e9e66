observe: {headers: ['*'], properties: [CamelDuplicateMessage]}
tests:

- name: markRollbackOnly frees the key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys
            steps: [{to: 'mock:a'}, {rollback: {markRollbackOnly: true}}]
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect: {calls: [{to: 'mock:a', body: '1'}], replies: [{body: '1'}, {body: '1'}, {body: '1'}]}

- name: a duplicate that fails under skipDuplicate false
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, skipDuplicate: false, steps: [{to: 'mock:a'}]}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    - {to: 'mock:a', body: '1'}
    replies: [{body: '1'}, {body: '1', exception: 'java.io.IOException: down'}, {body: '1'}]

- name: a failure that is caught outside frees the key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:caught', body: '1'}]
    replies: [{body: '1'}, {body: '1'}, {body: '1'}]

- name: a retry by the caller is no duplicate
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:sub'}]}}}
  - route:
      id: sub
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:sub
        steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}]
    replies:
    - body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {body: '1'}

- name: a rollback frees the keys of all parts
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - split:
            tokenize: {token: ','}
            steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
        - {to: 'mock:b'}
  stubs: {'mock:b': [{throw: 'java.lang.IllegalStateException: bad'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    replies:
    - body: 1,2
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'
    - {body: '1,2'}
