observe: {headers: ['*'], properties: [CamelDuplicateMessage]}
tests:

- name: a duplicate skips the steps, and goes on after them
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}
        - {to: 'mock:b'}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '2'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '1'}]

- name: with no steps of its own it takes those that follow
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys}}, {to: 'mock:a'}]
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '1'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}]
    replies: [{body: '1'}, {body: '2'}, {body: '1'}]

- name: skipDuplicate false marks the duplicate
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, skipDuplicate: false, steps: [{to: 'mock:a'}]}
        - {to: 'mock:b'}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '2'}
    - {to: 'mock:a', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1'}, {body: '2'}, {body: '1'}]

- name: a null key fails
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${header.none}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}
  send: [{to: 'direct:in', body: '1'}]
  expect:
    calls: []
    replies: [{body: '1', exception: org.apache.camel.processor.idempotent.NoMessageIdException}]

- name: a null key goes to the dead letter channel
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${header.none}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}
  send: [{to: 'direct:in', body: '1'}]
  expect: {calls: [{to: 'mock:dead', body: '1'}], replies: [{body: '1'}]}

- name: an empty key is a key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  send: [{to: 'direct:in', body: ''}, {to: 'direct:in', body: ''}]
  expect: {calls: [{to: 'mock:a', body: ''}], replies: [{body: ''}, {body: ''}]}

- name: a failure inside, with the defaults
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}
        - {to: 'mock:b'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a failure after the steps, with the defaults
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}
        - {to: 'mock:b'}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a failure inside, with eager false
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, eager: false, steps: [{to: 'mock:a'}]}
        - {to: 'mock:b'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a failure after the steps, with eager false
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, eager: false, steps: [{to: 'mock:a'}]}
        - {to: 'mock:b'}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a failure inside, with removeOnFailure false
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, removeOnFailure: false, steps: [{to: 'mock:a'}]}
        - {to: 'mock:b'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a failure after the steps, with removeOnFailure false
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, removeOnFailure: false, steps: [{to: 'mock:a'}]}
        - {to: 'mock:b'}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a failure inside, with completionEager true
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, completionEager: true, steps: [{to: 'mock:a'}]}
        - {to: 'mock:b'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a failure after the steps, with completionEager true
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, completionEager: true, steps: [{to: 'mock:a'}]}
        - {to: 'mock:b'}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a failure inside, with eager false and removeOnFailure false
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
            eager: false
            removeOnFailure: false
            steps: [{to: 'mock:a'}]
        - {to: 'mock:b'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a failure after the steps, with eager false and removeOnFailure false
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
            eager: false
            removeOnFailure: false
            steps: [{to: 'mock:a'}]
        - {to: 'mock:b'}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '1'}, {body: '1'}]

- name: a step inside is retried
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:a
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    replies:
    - body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {body: '1'}
    - {body: '1'}

- name: a failure that is caught inside keeps the key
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
            steps:
            - doTry:
                steps: [{to: 'mock:a'}]
                doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:caught', body: '1'}]
    replies: [{body: '1'}, {body: '1'}, {body: '1'}]

- name: a continued failure keeps the key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - onException: {exception: [java.lang.Exception], continued: {constant: 'true'}, steps: [{to: 'mock:h'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:h', body: '1'}]
    replies: [{body: '1'}, {body: '1'}, {body: '1'}]

- name: a failure that is handled with no steps frees the key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - {onException: {exception: [java.lang.Exception], handled: {constant: 'true'}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '1'}]
    replies: [{body: '1'}, {body: '1'}, {body: '1'}]

- name: a dead letter after the steps frees the key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}
        - {to: 'mock:b'}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:dead', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1'}, {body: '1'}, {body: '1'}]

- name: stop keeps the key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}, {stop: {}}]}
        - {to: 'mock:b'}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1'}, {body: '1'}, {body: '1'}]

- name: each part has a key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1,2,1,3'}, {to: 'direct:in', body: '1,2,3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:a', body: '2'}
    replies: [{body: '1,2,1,3', exception: 'java.io.IOException: down'}, {body: '1,2,3'}]

- name: a failed part does not hide its twin
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1,1,1'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '1'}]
    replies: [{body: '1,1,1', exception: 'java.io.IOException: down'}]

- name: parts that share the unit of work
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  send: [{to: 'direct:in', body: '1,2,1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}]
    replies: [{body: '1,2,1'}, {body: '2'}]

- name: one message meets its own key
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
            steps:
            - {to: 'mock:a'}
            - {idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:b'}]}}
        - {idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:c'}]}}
        - {to: 'mock:d'}
  send: [{to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:d', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies: [{body: '1'}]

- name: two routes share a repository
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys, completionEager: true, steps: [{to: 'mock:a'}]}
        - {to: 'direct:sub'}
  - route:
      id: sub
      from:
        uri: direct:sub
        steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:b'}]}}]
  send: [{to: 'direct:in', body: '1'}]
  expect: {calls: [{to: 'mock:a', body: '1'}], replies: [{body: '1'}]}

- name: the oldest key leaves a full repository
  routes:
  - beans:
    - name: keys
      type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository
      properties: {cacheSize: 2}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '1'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:a', body: '1'}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '3'}, {body: '1'}]

- name: a rollback frees the key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}
        - {to: 'mock:b'}
  stubs: {'mock:b': [{throw: 'java.lang.IllegalStateException: bad'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '1', properties: {CamelDuplicateMessage: 'true'}}
    replies:
    - body: '1'
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'
    - {body: '1'}
    - {body: '1'}

- name: a dead letter frees the key
  routes:
  - beans: [{name: keys, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{idempotentConsumer: {simple: '${body}', idempotentRepository: keys, steps: [{to: 'mock:a'}]}}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}, {to: 'direct:in', body: '1'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:dead', body: '1'}, {to: 'mock:a', body: '1'}]
    replies: [{body: '1'}, {body: '1'}, {body: '1'}]
