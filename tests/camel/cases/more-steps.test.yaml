observe: {headers: ['*'], properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId]}
tests:

- name: a step retries only what failed in it
  observe: {properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId, CamelStepId]}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{step: {id: billing, steps: [{to: 'mock:first'}, {to: 'mock:a'}]}}, {to: 'mock:after'}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:first', body: order, properties: {CamelStepId: billing}}
    - {to: 'mock:a', body: order, properties: {CamelStepId: billing}}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in, CamelStepId: billing}
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
        CamelStepId: billing
    replies: [{body: order}]

- name: nested steps restore the id
  observe: {properties: [CamelStepId]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - step: {id: outer, steps: [{step: {id: inner, steps: [{to: 'mock:a'}]}}, {to: 'mock:b'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelStepId: inner}}
    - {to: 'mock:b', body: order, properties: {CamelStepId: outer}}
    - {to: 'mock:after', body: order}
    replies: [{body: order}]

- name: a pipeline retries only what failed in it
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{pipeline: {steps: [{to: 'mock:first'}, {to: 'mock:a'}]}}, {to: 'mock:after'}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:first', body: order}
    - {to: 'mock:a', body: order}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: markRollbackOnly ends the route with no exception
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: 'mock:a'}, {rollback: {markRollbackOnly: true}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order}]
  expect: {calls: [{to: 'mock:a', body: order}], replies: [{body: order}]}

- name: markRollbackOnlyLast in a called route
  routes:
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:sub'}, {to: 'mock:after'}]}}}
  - route:
      id: sub
      from: {uri: 'direct:sub', steps: [{rollback: {markRollbackOnlyLast: true}}, {to: 'mock:a'}]}
  send: [{to: 'direct:in', body: order}]
  expect: {calls: [], replies: [{body: order}]}

- name: a clause may mark for rollback
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{to: 'mock:clause'}, {rollback: {markRollbackOnly: true}}, {to: 'mock:never'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: a rollback meets a catch
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{rollback: {message: undo}}, {to: 'mock:never'}]
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
            doFinally: {steps: [{to: 'mock:finally'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - to: mock:caught
      body: order
      properties:
        CamelExceptionCaught: org.apache.camel.RollbackExchangeException
        CamelFailureEndpoint: direct://in
        CamelFailureRouteId: in
    - to: mock:finally
      body: order
      properties:
        CamelExceptionCaught: org.apache.camel.RollbackExchangeException
        CamelFailureEndpoint: direct://in
        CamelFailureRouteId: in
    replies: [{body: order, exception: org.apache.camel.RollbackExchangeException}]

- name: a rollback meets a clause
  routes:
  - onException: {exception: [java.lang.Exception], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{rollback: {message: undo}}, {to: 'mock:after'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: org.apache.camel.RollbackExchangeException
        CamelFailureEndpoint: direct://in
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: convertBodyTo numbers and booleans
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: '007'}}
        - {convertBodyTo: {type: java.lang.Integer}}
        - {to: 'mock:a'}
        - {setBody: {simple: '12'}}
        - {convertBodyTo: {type: long}}
        - {to: 'mock:a'}
        - {setBody: {simple: '1.50'}}
        - {convertBodyTo: {type: java.lang.Double}}
        - {to: 'mock:a'}
        - {setBody: {simple: 'TRUE'}}
        - {convertBodyTo: {type: boolean}}
        - {to: 'mock:a'}
        - {setBody: {simple: é}}
        - {convertBodyTo: {type: 'byte[]'}}
        - {to: 'mock:a'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: '7'}
    - {to: 'mock:a', body: '12'}
    - {to: 'mock:a', body: '1.5'}
    - {to: 'mock:a', body: 'true'}
    - {to: 'mock:a', body: é}
    replies: [{body: é}]

- name: convertBodyTo with no body
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: String}}
        - {to: 'mock:a'}
        - {convertBodyTo: {type: int, mandatory: false}}
        - {to: 'mock:b'}
  send: [{to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: null}, {to: 'mock:b', body: null}], replies: [{body: null}]}

- name: convertBodyTo with a charset
  observe: {properties: [CamelCharsetName]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
        - {to: 'mock:a'}
  send: [{to: 'direct:in', body: café}]
  expect: {calls: [{to: 'mock:a', body: café}], replies: [{body: café}]}

- name: setHeaders sets in order
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeaders: {headers: [{name: a, constant: '1'}, {name: b, simple: '${header.a}+${body}'}]}}
        - {to: 'mock:a'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order, headers: {a: '1', b: 1+order}}]
    replies: [{body: order, headers: {a: '1', b: 1+order}}]

- name: a header set to nothing
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setHeader: {name: a, header: absent}}, {to: 'mock:a'}]}
  send: [{to: 'direct:in', body: x, headers: {a: 1}}]
  expect: {calls: [{to: 'mock:a', body: x}], replies: [{body: x}]}

- name: a variable crosses direct and can be removed
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setVariable: {name: v, simple: '${body}'}}
        - {to: 'direct:sub'}
        - {removeVariable: {name: v}}
        - {setBody: {simple: '[${variable.v}] [${variable.w}]'}}
        - {to: 'mock:after'}
  - route:
      id: sub
      from: {uri: 'direct:sub', steps: [{setVariable: {name: w, simple: '${variable.v}!'}}]}
  send: [{to: 'direct:in', body: order}]
  expect: {calls: [{to: 'mock:after', body: '[] [order!]'}], replies: [{body: '[] [order!]'}]}

- name: a part reads variables but does not give them back
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setVariable: {name: v, simple: outer}}
        - split:
            tokenize: {token: ','}
            steps:
            - {setBody: {simple: '${variable.v}'}}
            - {to: 'mock:a'}
            - {setVariable: {name: v, simple: inner}}
        - {setBody: {simple: '${variable.v}'}}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls: [{to: 'mock:a', body: outer}, {to: 'mock:a', body: outer}, {to: 'mock:after', body: outer}]
    replies: [{body: outer}]

- name: removeHeaders by prefix and by regular expression
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {removeHeaders: {pattern: x-*, excludePattern: X-Keep}}
        - {to: 'mock:a'}
        - {removeHeaders: {pattern: (one|two)}}
        - {to: 'mock:b'}
        - {removeHeader: {name: THREE}}
        - {to: 'mock:c'}
  send: [{to: 'direct:in', body: x, headers: {X-Drop: 1, X-Keep: 1, one: 1, Two: 1, three: 1}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {Two: '1', X-Keep: '1', one: '1', three: '1'}}
    - {to: 'mock:b', body: x, headers: {X-Keep: '1', three: '1'}}
    - {to: 'mock:c', body: x, headers: {X-Keep: '1'}}
    replies: [{body: x, headers: {X-Keep: '1'}}]

- name: removeProperty and removeProperties
  observe: {properties: [p1, p2, q]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p1, constant: '1'}}
        - {setProperty: {name: p2, constant: '1'}}
        - {setProperty: {name: q, constant: '1'}}
        - {removeProperties: {pattern: p*, excludePattern: p2}}
        - {to: 'mock:a'}
        - {removeProperty: {name: q}}
        - {to: 'mock:b'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {p2: '1', q: '1'}}
    - {to: 'mock:b', body: order, properties: {p2: '1'}}
    replies: [{body: order}]

- name: the caught exception can be removed
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps:
      - {removeProperty: {name: CamelExceptionCaught}}
      - {setBody: {simple: '[${exception.message}]'}}
      - {to: 'mock:clause'}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:clause
      body: '[]'
      properties: {CamelFailureEndpoint: 'mock://a', CamelFailureRouteId: in}
    replies: [{body: '[]'}]
