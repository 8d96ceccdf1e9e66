observe: {headers: ['*']}
tests:

- name: a route commits at its end
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {setHeader: {name: transacted, simple: '${exchange.transacted}'}}
        - {to: 'mock:a'}
        - {to: 'mock:b'}
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect:
    calls:
    - {to: 'mock:a', body: '1,2', headers: {transacted: 'true'}}
    - {to: 'mock:b', body: '1,2', headers: {transacted: 'true'}}
    - {to: 'transaction:commit'}
    replies: [{body: '1,2', headers: {transacted: 'true'}}]

- name: the steps before transacted are inside it
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: transacted, simple: '${exchange.transacted}'}}
        - {to: 'mock:a'}
        - {transacted: {}}
        - {to: 'mock:b'}
  stubs: {'mock:a': [{throw: 'java.lang.IllegalStateException: bad'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls: [{to: 'mock:a', body: '1,2', headers: {transacted: 'true'}}, {to: 'transaction:rollback'}]
    replies:
    - body: 1,2
      headers: {transacted: 'true'}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'

- name: transacted as the last step
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {transacted: {}}]}}}]
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect: {calls: [{to: 'mock:a', body: '1,2'}, {to: 'transaction:commit'}], replies: [{body: '1,2'}]}

- name: transacted with steps of its own
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {transacted: {steps: [{to: 'mock:b'}]}}]}
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect:
    calls: [{to: 'mock:a', body: '1,2'}, {to: 'mock:b', body: '1,2'}, {to: 'transaction:commit'}]
    replies: [{body: '1,2'}]

- name: an unchecked exception rolls back
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
  stubs: {'mock:b': [{throw: 'java.lang.IllegalStateException: bad'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls: [{to: 'mock:a', body: '1,2'}, {to: 'mock:b', body: '1,2'}, {to: 'transaction:rollback'}]
    replies:
    - body: 1,2
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'

- name: a checked exception rolls back, and is wrapped
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls: [{to: 'mock:a', body: '1,2'}, {to: 'mock:b', body: '1,2'}, {to: 'transaction:rollback'}]
    replies:
    - body: 1,2
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: a step is retried inside the transaction
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}, {}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - to: mock:b
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - to: mock:c
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - {to: 'transaction:commit'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}

- name: exhausted retries roll back once
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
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
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - to: mock:b
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
    - {to: 'transaction:rollback'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: the transaction error handler retries a step
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
  - errorHandler: {springTransactionErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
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
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - to: mock:b
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
    - {to: 'transaction:rollback'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: a clause retries a step
  routes:
  - onException: {exception: [java.lang.Exception], redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route: {id: in, from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}]}}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - to: mock:b
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'transaction:rollback'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: a dead letter of one part
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{transacted: {}}, {split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}, {to: 'mock:c'}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:dead', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:c', body: '1,2'}
    - {to: 'transaction:commit'}
    replies: [{body: '1,2'}]

- name: a handled failure commits
  routes:
  - onException: {exception: [java.lang.Exception], handled: {constant: 'true'}, steps: [{to: 'mock:h'}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'mock:h', body: '1,2'}
    - {to: 'transaction:commit'}
    replies: [{body: '1,2'}]

- name: a continued failure commits
  routes:
  - onException: {exception: [java.lang.Exception], continued: {constant: 'true'}, steps: [{to: 'mock:h'}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'mock:h', body: '1,2'}
    - {to: 'mock:c', body: '1,2'}
    - {to: 'transaction:commit'}
    replies: [{body: '1,2'}]

- name: a clause that does not handle
  routes:
  - {onException: {exception: [java.lang.Exception], steps: [{to: 'mock:h'}]}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'mock:h', body: '1,2', headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}}
    - {to: 'transaction:rollback'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: a handled failure with markRollbackOnly
  routes:
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      steps: [{to: 'mock:h'}, {rollback: {markRollbackOnly: true}}]
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'mock:h', body: '1,2'}
    - {to: 'transaction:rollback'}
    replies: [{body: '1,2'}]

- name: a handled failure with markRollbackOnlyLast
  routes:
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      steps: [{to: 'mock:h'}, {rollback: {markRollbackOnlyLast: true}}]
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'mock:h', body: '1,2'}
    - {to: 'transaction:rollback'}
    replies: [{body: '1,2'}]

- name: a caught failure commits
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
        - {to: 'mock:b'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:caught', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'transaction:commit'}
    replies: [{body: '1,2'}]

- name: rollback
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{transacted: {}}, {to: 'mock:a'}, {rollback: {message: 'no'}}, {to: 'mock:b'}]
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect:
    calls: [{to: 'mock:a', body: '1,2'}, {to: 'transaction:rollback'}]
    replies:
    - body: 1,2
      exception: [org.apache.camel.RuntimeCamelException, org.apache.camel.RollbackExchangeException]

- name: markRollbackOnly
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{transacted: {}}, {to: 'mock:a'}, {rollback: {markRollbackOnly: true}}, {to: 'mock:b'}]
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect: {calls: [{to: 'mock:a', body: '1,2'}, {to: 'transaction:rollback'}], replies: [{body: '1,2'}]}

- name: markRollbackOnlyLast
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{transacted: {}}, {to: 'mock:a'}, {rollback: {markRollbackOnlyLast: true}}, {to: 'mock:b'}]
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect: {calls: [{to: 'mock:a', body: '1,2'}, {to: 'transaction:rollback'}], replies: [{body: '1,2'}]}

- name: stop commits
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:a'}, {stop: {}}, {to: 'mock:b'}]}
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect: {calls: [{to: 'mock:a', body: '1,2'}, {to: 'transaction:commit'}], replies: [{body: '1,2'}]}

- name: a called route is inside
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route:
      id: sub
      from:
        uri: direct:sub
        steps: [{setHeader: {name: transacted, simple: '${exchange.transacted}'}}, {to: 'mock:a'}]
  stubs: {'mock:a': [{throw: 'java.lang.IllegalStateException: bad'}, {}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1', headers: {transacted: 'true'}}
    - {to: 'transaction:rollback'}
    - {to: 'mock:a', body: '2', headers: {transacted: 'true'}}
    - {to: 'mock:b', body: '2', headers: {transacted: 'true'}}
    - {to: 'transaction:commit'}
    replies:
    - body: '1'
      headers: {transacted: 'true'}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'
    - {body: '2', headers: {transacted: 'true'}}

- name: the caller is outside
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:sub'}
        - {setHeader: {name: transacted, simple: '${exchange.transacted}'}}
        - {to: 'mock:b'}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{transacted: {}}, {to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'transaction:rollback'}
    - {to: 'mock:a', body: '2'}
    - {to: 'transaction:commit'}
    - {to: 'mock:b', body: '2', headers: {transacted: 'false'}}
    replies:
    - body: '1'
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']
    - {body: '2', headers: {transacted: 'false'}}

- name: a failed part rolls all back
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - split:
            tokenize: {token: ','}
            steps: [{setHeader: {name: transacted, simple: '${exchange.transacted}'}}, {to: 'mock:a'}]
        - {to: 'mock:b'}
  stubs: {'mock:a': [{throw: 'java.lang.IllegalStateException: bad'}, {}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1', headers: {transacted: 'true'}}
    - {to: 'mock:a', body: '2', headers: {transacted: 'true'}}
    - {to: 'transaction:rollback'}
    replies:
    - body: 1,2
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'

- name: a part that is marked rolls all back
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - split:
            tokenize: {token: ','}
            steps:
            - {to: 'mock:a'}
            - {filter: {simple: '${body} == 1', steps: [{rollback: {markRollbackOnly: true}}]}}
        - {to: 'mock:b'}
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'transaction:rollback'}
    replies: [{body: '1,2', exception: org.springframework.transaction.UnexpectedRollbackException}]

- name: a transaction for each part
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: ','}, steps: [{to: 'direct:sub'}]}}, {to: 'mock:b'}]
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{transacted: {}}, {to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.lang.IllegalStateException: bad'}, {}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'transaction:rollback'}
    - {to: 'mock:a', body: '2'}
    - {to: 'transaction:commit'}
    replies:
    - body: 1,2
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'

- name: two routes share a transaction
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{transacted: {}}, {to: 'mock:a'}]}}}
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect:
    calls: [{to: 'mock:a', body: '1,2'}, {to: 'mock:b', body: '1,2'}, {to: 'transaction:commit'}]
    replies: [{body: '1,2'}]

- name: a failure of a route that has joined cannot be caught
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - doTry:
            steps: [{to: 'direct:sub'}]
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
        - {to: 'mock:b'}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{transacted: {}}, {to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.lang.IllegalStateException: bad'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:caught', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'transaction:rollback'}
    replies: [{body: '1,2', exception: org.springframework.transaction.UnexpectedRollbackException}]

- name: a failure under the same policy can be caught
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - doTry:
            steps: [{to: 'direct:sub'}]
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
        - {to: 'mock:b'}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{transacted: {}}, {to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.lang.IllegalStateException: bad'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:caught', body: '1,2'}
    - {to: 'mock:b', body: '1,2'}
    - {to: 'transaction:commit'}
    replies: [{body: '1,2'}]

- name: markRollbackOnlyLast in a route that has joined
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
    - name: REQUIRED2
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRED}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route:
      id: sub
      from:
        uri: direct:sub
        steps: [{transacted: {ref: REQUIRED2}}, {to: 'mock:a'}, {rollback: {markRollbackOnlyLast: true}}]
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect:
    calls: [{to: 'mock:a', body: '1,2'}, {to: 'mock:b', body: '1,2'}, {to: 'transaction:rollback'}]
    replies: [{body: '1,2', exception: org.springframework.transaction.UnexpectedRollbackException}]

- name: REQUIRES_NEW inside a transaction
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
    - name: REQUIRES_NEW
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRES_NEW}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRED}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route:
      id: sub
      from: {uri: 'direct:sub', steps: [{transacted: {ref: REQUIRES_NEW}}, {to: 'mock:a'}]}
  stubs: {'mock:b': [{}, {throw: 'java.lang.IllegalStateException: bad'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '2'}
    replies:
    - {body: '1'}
    - body: '2'
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'

- name: REQUIRES_NEW alone
  routes:
  - beans:
    - name: REQUIRES_NEW
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRES_NEW}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRES_NEW}}, {to: 'mock:a'}]}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}]
    replies:
    - {body: '1'}
    - body: '2'
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: MANDATORY inside a transaction
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
    - name: MANDATORY
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_MANDATORY}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRED}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route:
      id: sub
      from: {uri: 'direct:sub', steps: [{transacted: {ref: MANDATORY}}, {to: 'mock:a'}]}
  stubs: {'mock:b': [{}, {throw: 'java.lang.IllegalStateException: bad'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'transaction:commit'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '2'}
    - {to: 'transaction:rollback'}
    replies:
    - {body: '1'}
    - body: '2'
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'

- name: MANDATORY alone
  routes:
  - beans:
    - name: MANDATORY
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_MANDATORY}
  - route: {id: in, from: {uri: 'direct:in', steps: [{transacted: {ref: MANDATORY}}, {to: 'mock:a'}]}}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: []
    replies:
    - {body: '1', exception: org.springframework.transaction.IllegalTransactionStateException}
    - {body: '2', exception: org.springframework.transaction.IllegalTransactionStateException}

- name: SUPPORTS inside a transaction
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
    - name: SUPPORTS
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_SUPPORTS}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRED}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route:
      id: sub
      from: {uri: 'direct:sub', steps: [{transacted: {ref: SUPPORTS}}, {to: 'mock:a'}]}
  stubs: {'mock:b': [{}, {throw: 'java.lang.IllegalStateException: bad'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'transaction:commit'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '2'}
    - {to: 'transaction:rollback'}
    replies:
    - {body: '1'}
    - body: '2'
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'

- name: SUPPORTS alone
  routes:
  - beans:
    - name: SUPPORTS
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_SUPPORTS}
  - route: {id: in, from: {uri: 'direct:in', steps: [{transacted: {ref: SUPPORTS}}, {to: 'mock:a'}]}}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}]
    replies:
    - {body: '1'}
    - body: '2'
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: NOT_SUPPORTED inside a transaction
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
    - name: NOT_SUPPORTED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_NOT_SUPPORTED}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRED}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route:
      id: sub
      from: {uri: 'direct:sub', steps: [{transacted: {ref: NOT_SUPPORTED}}, {to: 'mock:a'}]}
  stubs: {'mock:b': [{}, {throw: 'java.lang.IllegalStateException: bad'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '1'}
    - {to: 'transaction:commit'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '2'}
    - {to: 'transaction:rollback'}
    replies:
    - {body: '1'}
    - body: '2'
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'

- name: NOT_SUPPORTED alone
  routes:
  - beans:
    - name: NOT_SUPPORTED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_NOT_SUPPORTED}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: NOT_SUPPORTED}}, {to: 'mock:a'}]}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}]
    replies:
    - {body: '1'}
    - body: '2'
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: NEVER inside a transaction
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
    - name: NEVER
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_NEVER}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRED}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route: {id: sub, from: {uri: 'direct:sub', steps: [{transacted: {ref: NEVER}}, {to: 'mock:a'}]}}
  stubs: {'mock:b': [{}, {throw: 'java.lang.IllegalStateException: bad'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'transaction:rollback'}, {to: 'transaction:rollback'}]
    replies:
    - body: '1'
      exception:
      - org.apache.camel.RuntimeCamelException
      - org.springframework.transaction.IllegalTransactionStateException
    - body: '2'
      exception:
      - org.apache.camel.RuntimeCamelException
      - org.springframework.transaction.IllegalTransactionStateException

- name: NEVER alone
  routes:
  - beans:
    - name: NEVER
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_NEVER}
  - route: {id: in, from: {uri: 'direct:in', steps: [{transacted: {ref: NEVER}}, {to: 'mock:a'}]}}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}]
    replies:
    - {body: '1'}
    - body: '2'
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: down', 'java.io.IOException: down']

- name: markRollbackOnlyLast spares the outer transaction
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
    - name: REQUIRES_NEW
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRES_NEW}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRED}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route:
      id: sub
      from:
        uri: direct:sub
        steps:
        - {transacted: {ref: REQUIRES_NEW}}
        - {to: 'mock:a'}
        - {rollback: {markRollbackOnlyLast: true}}
        - {to: 'mock:c'}
  send: [{to: 'direct:in', body: '1,2'}]
  expect: {calls: [{to: 'mock:a', body: '1,2'}, {to: 'mock:b', body: '1,2'}], replies: [{body: '1,2'}]}

- name: markRollbackOnlyLast in a clause spares the outer transaction
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
    - name: REQUIRES_NEW
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRES_NEW}
  - onException:
      exception: [java.lang.Exception]
      steps: [{to: 'mock:h'}, {rollback: {markRollbackOnlyLast: true}}]
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRED}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route:
      id: sub
      from: {uri: 'direct:sub', steps: [{transacted: {ref: REQUIRES_NEW}}, {to: 'mock:a'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - {to: 'mock:h', body: '1,2', headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}}
    - {to: 'mock:b', body: '1,2', headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}}
    replies: [{body: '1,2', headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}}]

- name: markRollbackOnly ends both transactions
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
    - name: REQUIRES_NEW
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRES_NEW}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {ref: REQUIRED}}, {to: 'direct:sub'}, {to: 'mock:b'}]}
  - route:
      id: sub
      from:
        uri: direct:sub
        steps: [{transacted: {ref: REQUIRES_NEW}}, {to: 'mock:a'}, {rollback: {markRollbackOnly: true}}]
  send: [{to: 'direct:in', body: '1,2'}]
  expect: {calls: [{to: 'mock:a', body: '1,2'}], replies: [{body: '1,2'}]}

- name: policy takes the steps after it
  routes:
  - beans:
    - name: REQUIRED
      type: org.apache.camel.spring.spi.SpringTransactionPolicy
      properties: {transactionManager: '#bean:transactionManager', propagationBehaviorName: PROPAGATION_REQUIRED}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {policy: {ref: REQUIRED}}, {to: 'mock:b'}]}
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect:
    calls: [{to: 'mock:a', body: '1,2'}, {to: 'mock:b', body: '1,2'}, {to: 'transaction:commit'}]
    replies: [{body: '1,2'}]

- name: a caller retries a route with no handler
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:sub'}, {to: 'mock:b'}]}}}
  - route:
      id: sub
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:sub', steps: [{transacted: {}}, {to: 'mock:a'}]}
  stubs: {'mock:a': [{throw: 'java.lang.IllegalStateException: bad'}, {}], 'transaction:*': []}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls: [{to: 'mock:a', body: '1,2'}, {to: 'transaction:rollback'}]
    replies:
    - body: 1,2
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: bad'
      - 'java.lang.IllegalStateException: bad'

- name: onCompletion runs after the commit
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{onCompletion: {steps: [{to: 'mock:done'}]}}, {transacted: {}}, {to: 'mock:a'}]
  send: [{to: 'direct:in', body: '1,2'}]
  stubs: {'transaction:*': []}
  expect:
    calls: [{to: 'mock:a', body: '1,2'}, {to: 'transaction:commit'}, {to: 'mock:done', body: '1,2'}]
    replies: [{body: '1,2'}]
