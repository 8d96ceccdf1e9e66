observe:
  headers: ['*']
  properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId, CamelToEndpoint]
tests:

- name: a loop feeds each round the last one
  observe: {properties: [CamelLoopIndex, CamelLoopSize]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {loop: {constant: '3', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:a'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order!, properties: {CamelLoopIndex: '0', CamelLoopSize: '3'}}
    - {to: 'mock:a', body: order!!, properties: {CamelLoopIndex: '1', CamelLoopSize: '3'}}
    - {to: 'mock:a', body: order!!!, properties: {CamelLoopIndex: '2', CamelLoopSize: '3'}}
    - {to: 'mock:after', body: order!!!, properties: {CamelLoopIndex: '2', CamelLoopSize: '3'}}
    replies: [{body: order!!!}]

- name: a loop with copy starts each round afresh
  observe: {properties: [CamelLoopIndex, CamelLoopSize]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {loop: {constant: '2', copy: true, steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:a'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order!, properties: {CamelLoopIndex: '0', CamelLoopSize: '2'}}
    - {to: 'mock:a', body: order!, properties: {CamelLoopIndex: '1', CamelLoopSize: '2'}}
    - {to: 'mock:after', body: order!, properties: {CamelLoopIndex: '1', CamelLoopSize: '2'}}
    replies: [{body: order!}]

- name: a loop with doWhile
  observe: {properties: [CamelLoopIndex, CamelLoopSize]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop:
            simple: ${body.length()} < 7
            doWhile: true
            steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:a'}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order!, properties: {CamelLoopIndex: '0'}}
    - {to: 'mock:a', body: order!!, properties: {CamelLoopIndex: '1'}}
    - {to: 'mock:after', body: order!!, properties: {CamelLoopIndex: '1'}}
    replies: [{body: order!!}]

- name: a loop counts by a header, which may be zero or no number
  observe: {properties: [CamelLoopIndex, CamelLoopSize]}
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{loop: {header: n, steps: [{to: 'mock:a'}]}}, {to: 'mock:after'}]}
  send:
  - {to: 'direct:in', body: x, headers: {n: '2'}}
  - {to: 'direct:in', body: x, headers: {n: 0}}
  - {to: 'direct:in', body: x, headers: {n: many}}
  expect:
    calls:
    - to: mock:a
      body: x
      headers: {n: '2'}
      properties: {CamelLoopIndex: '0', CamelLoopSize: '2'}
    - to: mock:a
      body: x
      headers: {n: '2'}
      properties: {CamelLoopIndex: '1', CamelLoopSize: '2'}
    - to: mock:after
      body: x
      headers: {n: '2'}
      properties: {CamelLoopIndex: '1', CamelLoopSize: '2'}
    - {to: 'mock:after', body: x, headers: {n: '0'}, properties: {CamelLoopSize: '0'}}
    replies:
    - {body: x, headers: {n: '2'}}
    - {body: x, headers: {n: '0'}}
    - body: x
      headers: {n: many}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: a failure ends a loop with copy
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {loop: {constant: '3', copy: true, steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:a'}]}}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order!, properties: {CamelToEndpoint: 'mock://a'}}
    - {to: 'mock:a', body: order!, properties: {CamelToEndpoint: 'mock://a'}}
    - to: mock:a
      body: order!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureRouteId: in
        CamelToEndpoint: mock://a
    - to: mock:dead
      body: order!
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
        CamelToEndpoint: mock://dead
    replies: [{body: order!}]

- name: stop ends a loop and its route
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{loop: {constant: '3', steps: [{to: 'mock:a'}, {stop: {}}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}]
    replies: [{body: order}]

- name: round robin takes turns
  observe: {properties: []}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance: {roundRobinLoadBalancer: {}, steps: [{to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '4'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:after', body: '1'}
    - {to: 'mock:b', body: '2'}
    - {to: 'mock:after', body: '2'}
    - {to: 'mock:c', body: '3'}
    - {to: 'mock:after', body: '3'}
    - {to: 'mock:a', body: '4'}
    - {to: 'mock:after', body: '4'}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}]

- name: round robin retries the same target
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {loadBalance: {roundRobinLoadBalancer: {}, steps: [{to: 'mock:a'}, {to: 'mock:b'}]}}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1', properties: {CamelToEndpoint: 'mock://a'}}
    - to: mock:a
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureRouteId: in
        CamelToEndpoint: mock://a
    - to: mock:dead
      body: '1'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
        CamelToEndpoint: mock://dead
    - {to: 'mock:b', body: '2', properties: {CamelToEndpoint: 'mock://b'}}
    - {to: 'mock:after', body: '2', properties: {CamelToEndpoint: 'mock://after'}}
    replies: [{body: '1'}, {body: '2'}]

- name: weighted round robin follows its ratio
  observe: {properties: []}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            weightedLoadBalancer: {distributionRatio: '3,1', roundRobin: true}
            steps: [{to: 'mock:a'}, {to: 'mock:b'}]
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '4'}
  - {to: 'direct:in', body: '5'}
  - {to: 'direct:in', body: '6'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '2'}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:a', body: '4'}
    - {to: 'mock:a', body: '5'}
    - {to: 'mock:b', body: '6'}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}, {body: '5'}, {body: '6'}]

- name: weighted takes another delimiter
  observe: {properties: []}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            weightedLoadBalancer: {distributionRatio: '1:2:3', distributionRatioDelimiter: ':', roundRobin: true}
            steps: [{to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '4'}
  - {to: 'direct:in', body: '5'}
  - {to: 'direct:in', body: '6'}
  - {to: 'direct:in', body: '7'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:b', body: '2'}
    - {to: 'mock:c', body: '3'}
    - {to: 'mock:b', body: '4'}
    - {to: 'mock:c', body: '5'}
    - {to: 'mock:c', body: '6'}
    - {to: 'mock:a', body: '7'}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}, {body: '5'}, {body: '6'}, {body: '7'}]

- name: random with one target
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{loadBalance: {randomLoadBalancer: {}, steps: [{to: 'mock:a'}]}}, {to: 'mock:after'}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1', properties: {CamelToEndpoint: 'mock://a'}}
    - {to: 'mock:a', body: '2', properties: {CamelToEndpoint: 'mock://a'}}
    - {to: 'mock:after', body: '2', properties: {CamelToEndpoint: 'mock://after'}}
    replies: [{body: '1', exception: 'java.io.IOException: down'}, {body: '2'}]

- name: a delay holds the message
  observe: {time: 500, properties: []}
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'mock:a'}, {delay: {constant: '1000'}}, {to: 'mock:b'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order}, {to: 'mock:b', after: 1000, body: order}]
    replies: [{body: order}]

- name: a delay by a header, which may be absent
  observe: {time: 500, properties: []}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: 'mock:a'}, {delay: {header: wait, asyncDelayed: false}}, {to: 'mock:b'}]
  send: [{to: 'direct:in', body: x, headers: {wait: 500}}, {to: 'direct:in', body: y}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {wait: '500'}}
    - {to: 'mock:b', after: 500, body: x, headers: {wait: '500'}}
    - {to: 'mock:a', after: 0, body: y}
    - {to: 'mock:b', after: 0, body: y}
    replies: [{body: x, headers: {wait: '500'}}, {body: y}]

- name: a throttle holds what is over its rate
  observe: {time: 500, properties: []}
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{throttle: {constant: '2', timePeriodMillis: 2000}}, {to: 'mock:a'}]}
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '4'}
  - {to: 'direct:in', body: '5'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', after: 0, body: '2'}
    - {to: 'mock:a', after: 2000, body: '3'}
    - {to: 'mock:a', after: 0, body: '4'}
    - {to: 'mock:a', after: 2000, body: '5'}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}, {body: '5'}]

- name: a throttle can reject
  observe: {properties: []}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{throttle: {constant: '1', timePeriodMillis: 2000, rejectExecution: true}}, {to: 'mock:a'}]
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3', after: 2500}
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '3'}]
    replies:
    - {body: '1'}
    - {body: '2', exception: org.apache.camel.processor.ThrottlerRejectedExecutionException}
    - {body: '3'}

- name: a throttle counts each key alone
  observe: {properties: []}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - throttle:
            constant: '1'
            timePeriodMillis: 5000
            rejectExecution: true
            correlationExpression: {simple: '${body}'}
        - {to: 'mock:a'}
  send: [{to: 'direct:in', body: x}, {to: 'direct:in', body: y}, {to: 'direct:in', body: x}]
  expect:
    calls: [{to: 'mock:a', body: x}, {to: 'mock:a', body: y}]
    replies:
    - {body: x}
    - {body: y}
    - {body: x, exception: org.apache.camel.processor.ThrottlerRejectedExecutionException}

- name: enrich takes the reply by default
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{enrich: {simple: 'mock:${body}'}}, {to: 'mock:after'}]}
  stubs: {'mock:a': [{body: rich, headers: {more: 2}}]}
  send: [{to: 'direct:in', body: a, headers: {own: 1}}]
  expect:
    calls:
    - {to: 'mock:a', body: a, headers: {own: '1'}, properties: {CamelToEndpoint: 'mock://a'}}
    - to: mock:after
      body: rich
      headers: {more: '2', own: '1'}
      properties: {CamelToEndpoint: 'mock://after'}
    replies: [{body: rich, headers: {more: '2', own: '1'}}]

- name: enrich can keep the original
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - enrich:
            constant: mock:a
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseOriginalAggregationStrategy'
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: rich, headers: {more: 2}}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - {to: 'mock:after', body: order, properties: {CamelToEndpoint: 'mock://after'}}
    replies: [{body: order}]

- name: enrich with the string strategy keeps the body
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - enrich:
            constant: mock:a
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: rich}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - {to: 'mock:after', body: order, properties: {CamelToEndpoint: 'mock://after'}}
    replies: [{body: order}]

- name: a failed enrich is retried from the message as it was
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{enrich: {constant: 'mock:a'}}, {to: 'mock:after'}]}
  stubs: {'mock:a': [{body: half, throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureRouteId: in
        CamelToEndpoint: mock://a
    - to: mock:dead
      body: half
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
        CamelToEndpoint: mock://dead
    replies: [{body: half}]

- name: enrich calls a route that dead-letters
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{enrich: {constant: 'direct:sub'}}, {to: 'mock:after'}]}
  - route:
      id: sub
      errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead'}}
      from: {uri: 'direct:sub', steps: [{setBody: {simple: changed}}, {to: 'mock:a'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: changed, properties: {CamelToEndpoint: 'mock://a'}}
    - to: mock:dead
      body: changed
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: sub
        CamelToEndpoint: mock://dead
    replies: [{body: changed}]

- name: aggregateOnException with the original still fails
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - enrich:
            constant: mock:a
            aggregateOnException: true
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseOriginalAggregationStrategy'
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}]
    replies: [{body: order, exception: 'java.io.IOException: down'}]

- name: a wire tap works on a copy
  observe: {properties: []}
  order: any
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{wireTap: {uri: 'direct:tap'}}, {to: 'mock:after'}]}
  - route: {id: tap, from: {uri: 'direct:tap', steps: [{setBody: {simple: tapped}}, {to: 'mock:a'}]}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:after', body: order}, {to: 'mock:a', body: tapped}]
    replies: [{body: order}]

- name: a wire tap takes a dynamic URI and does not wait
  observe: {properties: []}
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{wireTap: {uri: 'direct:${body}'}}, {to: 'mock:after'}]}
  - route: {id: tap, from: {uri: 'direct:tap', steps: [{delay: {constant: '500'}}, {to: 'mock:a'}]}}
  send: [{to: 'direct:in', body: tap}]
  expect:
    calls: [{to: 'mock:after', body: tap}, {to: 'mock:a', body: tap}]
    replies: [{body: tap}]

- name: a tapped route has its own dead letter
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{wireTap: {uri: 'direct:tap'}}]}}}
  - {route: {id: tap, from: {uri: 'direct:tap', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureRouteId: tap
        CamelToEndpoint: mock://a
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: tap
        CamelToEndpoint: mock://dead
    replies: [{body: order}]

- name: a wire tap straight to a failing endpoint
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{wireTap: {uri: 'mock:a'}}]}}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureRouteId: in
        CamelToEndpoint: mock://a
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
        CamelToEndpoint: mock://dead
    replies: [{body: order}]

- name: a routing slip passes each reply on
  observe: {properties: [CamelSlipEndpoint, CamelToEndpoint]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{routingSlip: {header: slip, uriDelimiter: ;}}, {to: 'mock:after'}]
  stubs: {'mock:a': [{body: from a}]}
  send: [{to: 'direct:in', body: x, headers: {slip: 'mock:a; mock:b'}}]
  expect:
    calls:
    - to: mock:a
      body: x
      headers: {slip: 'mock:a; mock:b'}
      properties: {CamelSlipEndpoint: 'mock://a', CamelToEndpoint: 'mock://a'}
    - to: mock:b
      body: from a
      headers: {slip: 'mock:a; mock:b'}
      properties: {CamelSlipEndpoint: 'mock://b', CamelToEndpoint: 'mock://b'}
    - to: mock:after
      body: from a
      headers: {slip: 'mock:a; mock:b'}
      properties: {CamelSlipEndpoint: 'mock://b', CamelToEndpoint: 'mock://after'}
    replies: [{body: from a, headers: {slip: 'mock:a; mock:b'}}]

- name: a routing slip ends at a dead letter
  routes:
  - {errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead'}}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{routingSlip: {constant: 'mock:a,mock:b'}}, {to: 'mock:after'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - to: mock:dead
      body: order
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
        CamelToEndpoint: mock://dead
    replies: [{body: order}]

- name: a routing slip with no header
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{routingSlip: {header: slip}}, {to: 'mock:after'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:after', body: order, properties: {CamelToEndpoint: 'mock://after'}}]
    replies: [{body: order}]

- name: a routing slip can ignore an unknown scheme
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'mock:a,nowhere:x,mock:b', ignoreInvalidEndpoints: true}}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - {to: 'mock:b', body: order, properties: {CamelToEndpoint: 'mock://b'}}
    - {to: 'mock:after', body: order, properties: {CamelToEndpoint: 'mock://after'}}
    replies: [{body: order}]

- name: a recipient list can ignore an unknown scheme
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {recipientList: {constant: 'mock:a,nowhere:x,mock:b', ignoreInvalidEndpoints: true}}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - {to: 'mock:b', body: order, properties: {CamelToEndpoint: 'mock://b'}}
    - {to: 'mock:after', body: order, properties: {CamelToEndpoint: 'mock://after'}}
    replies: [{body: order}]

- name: a recipient list takes a delimiter or a list
  observe: {properties: [CamelRecipientListEndpoint]}
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{recipientList: {header: to, delimiter: ;}}, {to: 'mock:after'}]}
  send:
  - {to: 'direct:in', body: x, headers: {to: 'mock:a; mock:b'}}
  - {to: 'direct:in', body: x, headers: {to: ['mock:b', 'mock:a']}}
  - {to: 'direct:in', body: none}
  expect:
    calls:
    - to: mock:a
      body: x
      headers: {to: 'mock:a; mock:b'}
      properties: {CamelRecipientListEndpoint: 'mock://a'}
    - to: mock:b
      body: x
      headers: {to: 'mock:a; mock:b'}
      properties: {CamelRecipientListEndpoint: 'mock://b'}
    - to: mock:after
      body: x
      headers: {to: 'mock:a; mock:b'}
      properties: {CamelRecipientListEndpoint: 'mock://b'}
    - to: mock:b
      body: x
      headers: {to: '[mock:b, mock:a]'}
      properties: {CamelRecipientListEndpoint: 'mock://b'}
    - to: mock:a
      body: x
      headers: {to: '[mock:b, mock:a]'}
      properties: {CamelRecipientListEndpoint: 'mock://a'}
    - to: mock:after
      body: x
      headers: {to: '[mock:b, mock:a]'}
      properties: {CamelRecipientListEndpoint: 'mock://a'}
    - {to: 'mock:after', body: none}
    replies:
    - {body: x, headers: {to: 'mock:a; mock:b'}}
    - {body: x, headers: {to: '[mock:b, mock:a]'}}
    - {body: none}

- name: a recipient list aggregates
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - recipientList:
            constant: mock:a,mock:b
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: x}], 'mock:b': [{body: y}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - {to: 'mock:b', body: order, properties: {CamelToEndpoint: 'mock://b'}}
    - {to: 'mock:after', body: xy, properties: {CamelToEndpoint: 'mock://after'}}
    replies: [{body: xy}]

- name: a parallel recipient list with a failure
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{recipientList: {constant: 'mock:a,mock:b', parallelProcessing: true}}, {to: 'mock:after'}]
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}
    - {to: 'mock:b', body: order, properties: {CamelToEndpoint: 'mock://b'}}
    replies: [{body: order, exception: 'java.io.IOException: down'}]

- name: toD fails on an unknown scheme
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{toD: '${body}'}, {to: 'mock:after'}]}}}
  send: [{to: 'direct:in', body: 'nowhere:x'}]
  expect:
    calls:
    - to: mock:dead
      body: nowhere:x
      properties:
        CamelExceptionCaught: org.apache.camel.NoSuchEndpointException
        CamelFailureEndpoint: direct://in
        CamelFailureRouteId: in
        CamelToEndpoint: mock://dead
    replies: [{body: 'nowhere:x'}]

- name: toD can ignore an unknown scheme
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{toD: {uri: '${body}', ignoreInvalidEndpoint: true}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: 'nowhere:x'}]
  expect:
    calls: [{to: 'mock:after', body: 'nowhere:x', properties: {CamelToEndpoint: 'mock://after'}}]
    replies: [{body: 'nowhere:x'}]

- name: toD calls a route that has no handler
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route: {id: in, from: {uri: 'direct:in', steps: [{toD: 'direct:${body}'}, {to: 'mock:after'}]}}
  - route:
      id: sub
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:sub', steps: [{to: 'mock:first'}, {to: 'mock:a'}]}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: sub}]
  expect:
    calls:
    - {to: 'mock:first', body: sub, properties: {CamelToEndpoint: 'mock://first'}}
    - {to: 'mock:a', body: sub, properties: {CamelToEndpoint: 'mock://a'}}
    - to: mock:first
      body: sub
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureRouteId: in
        CamelToEndpoint: mock://first
    - to: mock:a
      body: sub
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureRouteId: in
        CamelToEndpoint: mock://a
    - to: mock:dead
      body: sub
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
        CamelToEndpoint: mock://dead
    replies: [{body: sub}]

- name: seda waits when told to always
  observe: {properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId]}
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'seda:q?waitForTaskToComplete=Always'}, {to: 'mock:after'}]}
  - {route: {id: q, from: {uri: 'seda:q', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{body: done}, {throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:after', body: done}, {to: 'mock:a', body: '2'}]
    replies: [{body: done}, {body: '2', exception: 'java.io.IOException: down'}]

- name: seda does not wait when told never to
  observe: {properties: []}
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'seda:q?waitForTaskToComplete=Never'}, {to: 'mock:after'}]}
  - route: {id: q, from: {uri: 'seda:q', steps: [{delay: {constant: '500'}}, {to: 'mock:a'}]}}
  stubs: {'mock:a': [{body: done}]}
  send: [{to: 'direct:in', body: order, pattern: InOut}]
  expect:
    calls: [{to: 'mock:after', body: order}, {to: 'mock:a', body: order}]
    replies: [{body: order}]

- name: a seda sender times out
  observe: {properties: []}
  routes:
  - route: {id: in, from: {uri: 'direct:in', steps: [{to: 'seda:q?timeout=500'}, {to: 'mock:after'}]}}
  - {route: {id: q, from: {uri: 'seda:q', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{delay: 1500}]}
  send: [{to: 'direct:in', body: order, after: 1500, pattern: InOut}]
  expect:
    calls: [{to: 'mock:a', body: order}]
    replies: [{body: order, exception: org.apache.camel.ExchangeTimedOutException}]

- name: a full seda queue refuses
  observe: {properties: []}
  routes:
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'seda:q?size=1'}]}}}
  - {route: {id: q, from: {uri: 'seda:q?size=1', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{delay: 1500}]}
  send:
  - {to: 'direct:in', body: '1', after: 1500}
  - {to: 'direct:in', body: '2', after: 500}
  - {to: 'direct:in', body: '3'}
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}]
    replies: [{body: '1'}, {body: '2'}, {body: '3', exception: java.lang.IllegalStateException}]

- name: a full seda queue can block
  observe: {time: 500, properties: []}
  routes:
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'seda:q?size=1&blockWhenFull=true'}]}}}
  - {route: {id: q, from: {uri: 'seda:q?size=1', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{delay: 1000}]}
  send:
  - {to: 'direct:in', body: '1', after: 1500}
  - {to: 'direct:in', body: '2', after: 500}
  - {to: 'direct:in', body: '3'}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', after: 1000, body: '2'}
    - {to: 'mock:a', after: 1000, body: '3'}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]

- name: seda consumers work side by side
  observe: {time: 500, properties: []}
  routes:
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'seda:q'}]}}}
  - {route: {id: q, from: {uri: 'seda:q?concurrentConsumers=2', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{delay: 2000}]}
  send:
  - {to: 'direct:in', body: '1', after: 1500}
  - {to: 'direct:in', body: '2', after: 500}
  - {to: 'direct:in', body: '3', after: 500}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', after: 500, body: '2'}
    - {to: 'mock:a', after: 1500, body: '3'}
    replies: [{body: '1'}, {body: '2'}, {body: '3'}]

- name: seda can fail when nobody consumes
  observe: {properties: []}
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'seda:q?failIfNoConsumers=true'}, {to: 'mock:after'}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: []
    replies: [{body: order, exception: org.apache.camel.component.seda.SedaConsumerNotAvailableException}]

- name: setExchangePattern makes seda wait
  observe: {properties: []}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setExchangePattern: {pattern: InOut}}, {to: 'seda:q'}, {to: 'mock:after'}]
  - {route: {id: q, from: {uri: 'seda:q', steps: [{to: 'mock:a'}]}}}
  stubs: {'mock:a': [{body: done}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order}, {to: 'mock:after', body: done}]
    replies: [{body: done}]

- name: the pattern of one to lasts for that step
  observe: {properties: []}
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: {uri: 'seda:q', pattern: InOut}}, {to: 'seda:r'}]}
  - {route: {id: q, from: {uri: 'seda:q', steps: [{to: 'mock:a'}]}}}
  - {route: {id: r, from: {uri: 'seda:r', steps: [{to: 'mock:b'}]}}}
  stubs: {'mock:a': [{body: waited}], 'mock:b': [{body: unseen}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order}, {to: 'mock:b', body: waited}]
    replies: [{body: waited}]
