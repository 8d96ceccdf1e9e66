observe: {headers: ['*'], properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId]}
tests:

- name: continued in a multicast inside a split
  routes:
  - onException: {exception: [java.io.IOException], continued: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split: {tokenize: {token: ','}, steps: [{multicast: {steps: [{to: 'mock:a'}, {to: 'mock:b'}]}}]}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:clause
      body: '1'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '2'}
    - {to: 'mock:after', body: '1,2'}
    replies: [{body: '1,2'}]

- name: continued in a loop
  routes:
  - onException:
      exception: [java.io.IOException]
      continued: {constant: 'true'}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{to: 'mock:clause'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{loop: {constant: '2', steps: [{to: 'mock:a'}, {to: 'mock:b'}]}}, {to: 'mock:after'}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:b
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:a
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:b
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:after
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: continued in a routing slip
  routes:
  - onException: {exception: [java.io.IOException], continued: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{routingSlip: {constant: 'mock:a,mock:b'}}, {to: 'mock:after'}]}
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
    - to: mock:b
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:after
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: continued after a failed enrich
  routes:
  - onException: {exception: [java.io.IOException], continued: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{enrich: {constant: 'mock:a'}}, {to: 'mock:after'}]}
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
    - to: mock:after
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: continued with the original message
  routes:
  - onException:
      exception: [java.io.IOException]
      continued: {constant: 'true'}
      useOriginalMessage: true
      steps: [{to: 'mock:clause'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: changed}}
        - {setHeader: {name: h, simple: '1'}}
        - {to: 'mock:a'}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: changed, headers: {h: '1'}}
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:after
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: useOriginalBody on a clause in a split
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      useOriginalBody: true
      steps: [{to: 'mock:clause'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: '${body},3'}}
        - split:
            tokenize: {token: ','}
            steps: [{setBody: {simple: changed}}, {setHeader: {name: h, simple: '1'}}, {to: 'mock:a'}]
        - {to: 'mock:after'}
  - route:
      id: keeps-originals
      errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead', useOriginalMessage: true}}
      from: {uri: 'direct:keeps-originals', steps: [{to: 'mock:b'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: changed, headers: {h: '1'}}
    - to: mock:clause
      body: '1'
      headers: {h: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:a', body: changed, headers: {h: '1'}}
    - {to: 'mock:after', body: '1,3', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    replies: [{body: '1,3'}]

- name: useOriginalBody on a clause in a shared split
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      useOriginalBody: true
      steps: [{to: 'mock:clause'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: '${body},3'}}
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            steps: [{setBody: {simple: changed}}, {setHeader: {name: h, simple: '1'}}, {to: 'mock:a'}]
        - {to: 'mock:after'}
  - route:
      id: keeps-originals
      errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead', useOriginalMessage: true}}
      from: {uri: 'direct:keeps-originals', steps: [{to: 'mock:b'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:a', body: changed, headers: {h: '1'}}
    - to: mock:clause
      body: '1'
      headers: {h: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:a', body: changed, headers: {h: '1'}}
    replies: [{body: '1,3'}]

- name: the original behind enrich
  routes:
  - {errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead', useOriginalMessage: true}}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {simple: changed}}, {enrich: {constant: 'direct:sub'}}]}
  - route: {id: sub, from: {uri: 'direct:sub', steps: [{setBody: {simple: again}}, {to: 'mock:a'}]}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: again}
    - to: mock:dead
      body: changed
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: sub
    replies: [{body: changed}]

- name: the original behind a wire tap
  routes:
  - {errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead', useOriginalMessage: true}}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {simple: changed}}, {wireTap: {uri: 'direct:sub'}}]}
  - route: {id: sub, from: {uri: 'direct:sub', steps: [{setBody: {simple: again}}, {to: 'mock:a'}]}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: again}
    - to: mock:dead
      body: changed
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: sub
    replies: [{body: changed}]

- name: retryWhile counts each part alone
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      retryWhile: {simple: '${header.CamelRedeliveryCounter} < 3'}
      redeliveryPolicy: {redeliveryDelay: 0}
      steps: [{to: 'mock:clause'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}, {to: 'mock:after'}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:a
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:clause
      body: '1'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:a', body: '2'}
    - to: mock:a
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:clause
      body: '2'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:after', body: '1,2', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    replies: [{body: '1,2'}]

- name: retryWhile, then continued, twice in a route
  routes:
  - onException:
      exception: [java.io.IOException]
      continued: {constant: 'true'}
      retryWhile: {simple: '${header.CamelRedeliveryCounter} < 3'}
      redeliveryPolicy: {redeliveryDelay: 0}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:after'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}], 'mock:b': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:b
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:b
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:b
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:after
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://b
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: retryWhile reads the exception
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      retryWhile: {simple: '${exception.message} == ''down'''}
      redeliveryPolicy: {redeliveryDelay: 0}
      steps: [{to: 'mock:clause'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs:
    mock:a:
    - {throw: 'java.io.IOException: down'}
    - {throw: 'java.io.IOException: down'}
    - {throw: 'java.io.IOException: gone'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: gone'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: a clause with a doTry of its own
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps:
      - doTry:
          steps: [{to: 'mock:b'}]
          doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
      - {to: 'mock:clause'}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}], 'mock:b': [{throw: 'java.sql.SQLException: locked'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:b
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:caught
      body: order
      properties:
        CamelExceptionCaught: 'java.sql.SQLException: locked'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:clause
      body: order
      properties: {CamelExceptionCaught: 'java.sql.SQLException: locked'}
    replies: [{body: order}]

- name: a clause that splits
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:b'}]}}, {to: 'mock:clause'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1,2'}
    - to: mock:b
      body: '1'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:b
      body: '2'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:clause
      body: 1,2
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: '1,2'}]

- name: stop inside a clause
  routes:
  - onException:
      exception: [java.io.IOException]
      continued: {constant: 'true'}
      steps: [{to: 'mock:clause'}, {stop: {}}, {to: 'mock:never'}]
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

- name: a failing onRedelivery
  beans: [{name: hook, steps: [{to: 'mock:hook'}]}]
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onRedeliveryRef: hook
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs:
    mock:a: [{throw: 'java.io.IOException: down'}]
    mock:hook: [{throw: 'java.sql.SQLException: locked'}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:hook
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:hook
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: an onRedelivery that fails once
  beans: [{name: hook, steps: [{to: 'mock:hook'}]}]
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: hook}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs:
    mock:a: [{throw: 'java.io.IOException: down'}, {}]
    mock:hook: [{throw: 'java.sql.SQLException: locked'}, {}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:hook
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:hook
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: locked', CamelFailureRouteId: in}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: locked', CamelFailureRouteId: in}
    - to: mock:after
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: locked', CamelFailureRouteId: in}
    replies:
    - body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}

- name: a failing onExceptionOccurred
  beans: [{name: hook, steps: [{to: 'mock:hook'}]}]
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: hook
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs:
    mock:a: [{throw: 'java.io.IOException: down'}]
    mock:hook: [{throw: 'java.sql.SQLException: locked'}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:hook
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:hook
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: a failing onPrepareFailure
  beans: [{name: hook, steps: [{to: 'mock:hook'}]}]
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: hook
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs:
    mock:a: [{throw: 'java.io.IOException: down'}]
    mock:hook: [{throw: 'java.sql.SQLException: locked'}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:hook
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: a failing onPrepareFailure under the default handler
  beans: [{name: hook, steps: [{to: 'mock:hook'}]}]
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onPrepareFailureRef: hook}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs:
    mock:a: [{throw: 'java.io.IOException: down'}]
    mock:hook: [{throw: 'java.sql.SQLException: locked'}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:hook
      body: order
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies:
    - body: order
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.io.IOException: down'

- name: a clause's own onExceptionOccurred
  beans: [{name: hook, steps: [{to: 'mock:hook'}]}]
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      onExceptionOccurredRef: hook
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{to: 'mock:clause'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:hook
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:hook
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: onPrepareFailure runs before a clause too
  beans: [{name: hook, steps: [{to: 'mock:hook'}]}]
  routes:
  - {errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead', onPrepareFailureRef: hook}}}
  - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:hook
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]
