observe: {headers: ['*'], properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId]}
tests:

- name: onCompletion beside the routes
  routes:
  - {onCompletion: {steps: [{setBody: {simple: changed}}, {to: 'mock:done'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:done', body: changed}
    - {to: 'mock:a', body: '2'}
    - to: mock:done
      body: changed
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: '1'}, {body: '2', exception: 'java.io.IOException: down'}]

- name: onCompletion in a route replaces the shared one
  routes:
  - {onCompletion: {steps: [{to: 'mock:shared'}]}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{onCompletion: {steps: [{to: 'mock:own'}]}}, {to: 'mock:a'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order}, {to: 'mock:own', body: order}]
    replies: [{body: order}]

- name: a shared onCompletion over direct
  routes:
  - {routeConfiguration: {onCompletion: [{onCompletion: {steps: [{to: 'mock:done'}]}}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:sub'}, {to: 'mock:after'}]}}}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{to: 'mock:a'}]}}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - {to: 'mock:after', body: order}
    - {to: 'mock:done', body: order}
    - {to: 'mock:done', body: order}
    replies: [{body: order}]

- name: onCompletion of a called route
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {steps: [{to: 'mock:outer'}]}}
        - {to: 'direct:sub'}
        - {setBody: {simple: later}}
        - {to: 'mock:after'}
  - route:
      id: sub
      from: {uri: 'direct:sub', steps: [{onCompletion: {steps: [{to: 'mock:inner'}]}}, {to: 'mock:a'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - {to: 'mock:after', body: later}
    - {to: 'mock:inner', body: later}
    - {to: 'mock:outer', body: later}
    replies: [{body: later}]

- name: onCompletion before the consumer, over direct
  routes:
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:sub'}, {to: 'mock:after'}]}}}
  - route:
      id: sub
      from:
        uri: direct:sub
        steps:
        - onCompletion: {mode: BeforeConsumer, steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:inner'}]}
        - {to: 'mock:a'}
  send: [{to: 'direct:in', body: order, pattern: InOut}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - {to: 'mock:inner', body: order!}
    - {to: 'mock:after', body: order!}
    replies: [{body: order!}]

- name: two onCompletions of one configuration
  routes:
  - routeConfiguration:
      onCompletion: [{onCompletion: {steps: [{to: 'mock:first'}]}}, {onCompletion: {steps: [{to: 'mock:second'}]}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - {to: 'mock:second', body: order}
    - {to: 'mock:first', body: order}
    replies: [{body: order}]

- name: onCompletion runs once for a split
  routes:
  - {routeConfiguration: {onCompletion: [{onCompletion: {steps: [{to: 'mock:done'}]}}]}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}, {to: 'mock:done', body: '1,2'}]
    replies: [{body: '1,2'}]

- name: onCompletion of a route that each part calls
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: ','}, steps: [{to: 'direct:sub'}]}}, {to: 'mock:after'}]
  - route:
      id: sub
      from: {uri: 'direct:sub', steps: [{onCompletion: {steps: [{to: 'mock:done'}]}}, {to: 'mock:a'}]}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:done', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:done', body: '2'}
    - {to: 'mock:after', body: '1,2'}
    replies: [{body: '1,2'}]

- name: a failing onCompletion
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - routeConfiguration: {onCompletion: [{onCompletion: {steps: [{to: 'mock:done'}, {to: 'mock:never'}]}}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:done': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - {to: 'mock:done', body: order}
    - to: mock:done
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://done
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: a failing onCompletion before the consumer
  routes:
  - routeConfiguration: {onCompletion: [{onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:done'}]}}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:done': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order, pattern: InOut}]
  expect:
    calls: [{to: 'mock:a', body: order}, {to: 'mock:done', body: order}]
    replies: [{body: order, exception: 'java.io.IOException: down'}]

- name: onCompletion with the original message
  routes:
  - routeConfiguration: {onCompletion: [{onCompletion: {useOriginalMessage: true, steps: [{to: 'mock:done'}]}}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {simple: changed}}, {setHeader: {name: h, simple: '1'}}, {to: 'mock:a'}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: changed, headers: {h: '1'}}, {to: 'mock:done', body: order}]
    replies: [{body: changed, headers: {h: '1'}}]

- name: onCompletion after stop and after a rollback mark
  routes:
  - routeConfiguration:
      onCompletion:
      - {onCompletion: {onCompleteOnly: true, steps: [{to: 'mock:good'}]}}
      - {onCompletion: {onFailureOnly: true, steps: [{to: 'mock:bad'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{filter: {simple: '${body} == ''1''', steps: [{stop: {}}]}}, {rollback: {markRollbackOnly: true}}]
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'mock:good', body: '1'}, {to: 'mock:good', body: '2'}]
    replies: [{body: '1'}, {body: '2'}]

- name: onCompletion after a continued failure
  routes:
  - routeConfiguration:
      onException: [{onException: {exception: [java.io.IOException], continued: {constant: 'true'}}}]
      onCompletion:
      - {onCompletion: {onCompleteOnly: true, steps: [{to: 'mock:good'}]}}
      - {onCompletion: {onFailureOnly: true, steps: [{to: 'mock:bad'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:after
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - to: mock:good
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: onCompletion after a caught failure
  routes:
  - routeConfiguration:
      onCompletion:
      - {onCompletion: {onCompleteOnly: true, steps: [{to: 'mock:good'}]}}
      - {onCompletion: {onFailureOnly: true, steps: [{to: 'mock:bad'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:caught
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:good', body: order, properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    replies: [{body: order}]

- name: a parallel onCompletion does not hold the caller
  routes:
  - routeConfiguration:
      onCompletion:
      - onCompletion: {parallelProcessing: true, steps: [{delay: {constant: '500'}}, {to: 'mock:done'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2', after: 200}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:done', body: '1'}
    - {to: 'mock:done', body: '2'}
    replies: [{body: '1'}, {body: '2'}]

- name: intercept beside the routes
  routes:
  - {intercept: {steps: [{to: 'mock:seen'}]}}
  - route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:a'}]}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:seen', body: order}
    - {to: 'mock:seen', body: order!}
    - {to: 'mock:a', body: order!}
    replies: [{body: order!}]

- name: intercept with onWhen
  routes:
  - routeConfiguration: {intercept: [{intercept: {onWhen: {simple: '${body} == ''1'''}, steps: [{to: 'mock:seen'}]}}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {setBody: {simple: '2'}}, {to: 'mock:b'}]}
  send: [{to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:seen', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:seen', body: '1'}
    - {to: 'mock:b', body: '2'}
    replies: [{body: '2'}]

- name: intercept can stop the message
  routes:
  - routeConfiguration:
      intercept: [{intercept: {onWhen: {simple: '${body} == ''1'''}, steps: [{to: 'mock:seen'}, {stop: {}}]}}]
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {setBody: {simple: '1'}}, {to: 'mock:b'}]}
  send: [{to: 'direct:in', body: '0'}]
  expect: {calls: [{to: 'mock:a', body: '0'}, {to: 'mock:seen', body: '1'}], replies: [{body: '1'}]}

- name: intercept inside patterns
  routes:
  - {routeConfiguration: {intercept: [{intercept: {steps: [{to: 'mock:seen'}]}}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {filter: {simple: '${body} == ''1''', steps: [{to: 'mock:a'}]}}
        - doTry:
            steps: [{to: 'mock:b'}]
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:c'}]}}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}]
  expect:
    calls:
    - {to: 'mock:seen', body: '1'}
    - {to: 'mock:seen', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:seen', body: '1'}
    - {to: 'mock:b', body: '1'}
    - to: mock:seen
      body: '1'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://b
        CamelFailureRouteId: in
    - to: mock:caught
      body: '1'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://b
        CamelFailureRouteId: in
    - {to: 'mock:seen', body: '1', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    - {to: 'mock:seen', body: '1', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    - {to: 'mock:c', body: '1', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    replies: [{body: '1'}]

- name: intercept over direct
  routes:
  - {routeConfiguration: {intercept: [{intercept: {steps: [{to: 'mock:seen'}]}}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:sub'}]}}}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{to: 'mock:a'}]}}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:seen', body: order}
    - {to: 'mock:seen', body: order}
    - {to: 'mock:a', body: order}
    replies: [{body: order}]

- name: intercept with retries and a dead letter
  routes:
  - routeConfiguration:
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      intercept: [{intercept: {steps: [{to: 'mock:seen'}]}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:seen', body: order}
    - {to: 'mock:a', body: order}
    - to: mock:seen
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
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

- name: intercept and the steps of a clause
  routes:
  - routeConfiguration:
      onException:
      - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
      intercept: [{intercept: {steps: [{to: 'mock:seen'}]}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:seen', body: order}
    - {to: 'mock:a', body: order}
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: interceptFrom beside the routes, over direct
  observe: {properties: [CamelInterceptedEndpoint]}
  routes:
  - {interceptFrom: {steps: [{to: 'mock:seen'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:sub'}]}}}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{to: 'mock:a'}]}}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:seen', body: order, properties: {CamelInterceptedEndpoint: 'direct://in'}}
    - {to: 'mock:seen', body: order, properties: {CamelInterceptedEndpoint: 'direct://in'}}
    - {to: 'mock:a', body: order, properties: {CamelInterceptedEndpoint: 'direct://in'}}
    replies: [{body: order}]

- name: interceptFrom picks routes by URI
  routes:
  - routeConfiguration: {interceptFrom: [{interceptFrom: {uri: 'direct:su*', steps: [{to: 'mock:seen'}]}}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:sub'}]}}}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{to: 'mock:a'}]}}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:seen', body: order}, {to: 'mock:a', body: order}]
    replies: [{body: order}]

- name: interceptFrom with onWhen can stop
  routes:
  - routeConfiguration:
      interceptFrom: [{interceptFrom: {onWhen: {simple: '${body} == ''1'''}, steps: [{to: 'mock:seen'}, {stop: {}}]}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'mock:seen', body: '1'}, {to: 'mock:a', body: '2'}]
    replies: [{body: '1'}, {body: '2'}]

- name: a failure in interceptFrom
  routes:
  - routeConfiguration:
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      interceptFrom: [{interceptFrom: {steps: [{to: 'mock:seen'}]}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:seen': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:seen', body: order}
    - to: mock:seen
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://seen
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: interceptSendToEndpoint beside the routes, with a wildcard
  observe: {properties: [CamelInterceptedEndpoint, CamelToEndpoint]}
  routes:
  - interceptSendToEndpoint: {uri: 'mock:a*', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:seen'}]}
  - route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a1'}, {to: 'mock:b'}, {to: 'mock:a2'}]}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - to: mock:seen
      body: order!
      properties: {CamelInterceptedEndpoint: 'mock://a1', CamelToEndpoint: 'mock://seen'}
    - to: mock:a1
      body: order!
      properties: {CamelInterceptedEndpoint: 'mock://a1', CamelToEndpoint: 'mock://seen'}
    - to: mock:b
      body: order!
      properties: {CamelInterceptedEndpoint: 'mock://a1', CamelToEndpoint: 'mock://b'}
    - to: mock:seen
      body: order!!
      properties: {CamelInterceptedEndpoint: 'mock://a2', CamelToEndpoint: 'mock://seen'}
    - to: mock:a2
      body: order!!
      properties: {CamelInterceptedEndpoint: 'mock://a2', CamelToEndpoint: 'mock://seen'}
    replies: [{body: order!!}]

- name: interceptSendToEndpoint skips only when onWhen holds
  routes:
  - routeConfiguration:
      interceptSendToEndpoint:
      - interceptSendToEndpoint:
          uri: mock:a
          skipSendToOriginalEndpoint: true
          onWhen: {simple: '${body} == ''1'''}
          steps: [{to: 'mock:seen'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:seen', body: '1'}
    - {to: 'mock:after', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:after', body: '2'}
    replies: [{body: '1'}, {body: '2'}]

- name: interceptSendToEndpoint with afterUri
  routes:
  - routeConfiguration:
      interceptSendToEndpoint: [{interceptSendToEndpoint: {uri: 'mock:a', afterUri: 'mock:later', steps: [{to: 'mock:seen'}]}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {to: 'mock:after'}]}}}
  stubs: {'mock:a': [{body: reply}, {throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:seen', body: '1'}
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:later', body: reply}
    - {to: 'mock:after', body: reply}
    - {to: 'mock:seen', body: '2'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:later', body: '2'}
    replies: [{body: reply}, {body: '2', exception: 'java.io.IOException: down'}]

- name: interceptSendToEndpoint runs again at each retry
  routes:
  - routeConfiguration:
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      interceptSendToEndpoint: [{interceptSendToEndpoint: {uri: 'mock:a', steps: [{to: 'mock:seen'}]}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:seen', body: order}
    - {to: 'mock:a', body: order}
    - to: mock:seen
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://seen
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: interceptSendToEndpoint behind toD and recipientList
  routes:
  - routeConfiguration: {interceptSendToEndpoint: [{interceptSendToEndpoint: {uri: 'mock:a', steps: [{to: 'mock:seen'}]}}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{toD: 'mock:${body}'}, {recipientList: {constant: 'mock:a,mock:b'}}]}
  send: [{to: 'direct:in', body: a}]
  expect:
    calls:
    - {to: 'mock:seen', body: a}
    - {to: 'mock:a', body: a}
    - {to: 'mock:seen', body: a}
    - {to: 'mock:a', body: a}
    - {to: 'mock:b', body: a}
    replies: [{body: a}]

- name: interceptSendToEndpoint on a direct endpoint
  routes:
  - routeConfiguration:
      interceptSendToEndpoint: [{interceptSendToEndpoint: {uri: 'direct:sub', steps: [{to: 'mock:seen'}]}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:sub'}]}}}
  - {route: {id: sub, from: {uri: 'direct:sub', steps: [{to: 'mock:a'}]}}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:seen', body: order}, {to: 'mock:a', body: order}]
    replies: [{body: order}]

- name: interceptSendToEndpoint on the dead letter endpoint
  routes:
  - routeConfiguration:
      errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead'}}
      interceptSendToEndpoint: [{interceptSendToEndpoint: {uri: 'mock:dead', steps: [{to: 'mock:seen'}]}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:seen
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

- name: the closest clause of two configurations wins
  routes:
  - routeConfiguration:
      id: wide
      onException:
      - onException: {exception: [java.lang.Exception], handled: {constant: 'true'}, steps: [{to: 'mock:wide'}]}
  - routeConfiguration:
      id: narrow
      onException:
      - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:narrow'}]}
  - route:
      id: in
      routeConfigurationId: wide,narrow
      from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {throw: 'java.sql.SQLException: locked'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:narrow
      body: '1'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:a', body: '2'}
    - to: mock:wide
      body: '2'
      properties:
        CamelExceptionCaught: 'java.sql.SQLException: locked'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: '1'}, {body: '2'}]

- name: two configurations each bring a handler
  routes:
  - {routeConfiguration: {id: x, errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:x'}}}}
  - {routeConfiguration: {id: y, errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:y'}}}}
  - route: {id: in, routeConfigurationId: 'y,x', from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:x
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: two configurations each intercept and complete
  routes:
  - routeConfiguration:
      id: x
      interceptFrom: [{interceptFrom: {steps: [{to: 'mock:x-from'}]}}]
      onCompletion: [{onCompletion: {steps: [{to: 'mock:x-done'}]}}]
  - routeConfiguration:
      id: y
      interceptFrom: [{interceptFrom: {steps: [{to: 'mock:y-from'}]}}]
      onCompletion: [{onCompletion: {steps: [{to: 'mock:y-done'}]}}]
  - route: {id: in, routeConfigurationId: 'y,x', from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:x-from', body: order}
    - {to: 'mock:y-from', body: order}
    - {to: 'mock:a', body: order}
    - {to: 'mock:x-done', body: order}
    - {to: 'mock:y-done', body: order}
    replies: [{body: order}]

- name: a called route keeps its own configuration
  routes:
  - routeConfiguration:
      id: x
      onException:
      - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:x'}]}
  - routeConfiguration:
      id: y
      onException:
      - onException: {exception: [java.io.IOException], continued: {constant: 'true'}, steps: [{to: 'mock:y'}]}
  - route:
      id: in
      routeConfigurationId: x
      from: {uri: 'direct:in', steps: [{to: 'direct:sub'}, {to: 'mock:b'}]}
  - route: {id: sub, routeConfigurationId: y, from: {uri: 'direct:sub', steps: [{to: 'mock:a'}]}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}], 'mock:b': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - to: mock:y
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: sub
    - to: mock:b
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: sub
    - to: mock:x
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://b
        CamelFailureRouteId: in
    replies: [{body: order}]

- name: a configuration's clause beside the context's handler and clause
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException: {exception: [java.sql.SQLException], handled: {constant: 'true'}, steps: [{to: 'mock:context'}]}
  - routeConfiguration:
      id: x
      onException:
      - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:x'}]}
  - route: {id: in, routeConfigurationId: x, from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}}
  stubs:
    mock:a:
    - {throw: 'java.io.IOException: down'}
    - {throw: 'java.sql.SQLException: locked'}
    - {throw: 'java.lang.IllegalStateException: odd'}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - to: mock:x
      body: '1'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:a', body: '2'}
    - to: mock:context
      body: '2'
      properties:
        CamelExceptionCaught: 'java.sql.SQLException: locked'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:a', body: '3'}
    - to: mock:a
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: odd', CamelFailureRouteId: in}
    - to: mock:dead
      body: '3'
      properties:
        CamelExceptionCaught: 'java.lang.IllegalStateException: odd'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]
