observe: {headers: ['*'], properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId]}
tests:

- name: a streaming split knows its size only at the last part
  observe: {properties: [CamelSplitIndex, CamelSplitSize, CamelSplitComplete]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: ','}, streaming: true, steps: [{to: 'mock:a'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1', properties: {CamelSplitIndex: '0', CamelSplitComplete: 'false'}}
    - {to: 'mock:a', body: '2', properties: {CamelSplitIndex: '1', CamelSplitComplete: 'false'}}
    - to: mock:a
      body: '3'
      properties: {CamelSplitIndex: '2', CamelSplitSize: '3', CamelSplitComplete: 'true'}
    - {to: 'mock:after', body: '1,2,3'}
    replies: [{body: '1,2,3'}]

- name: a streaming split stops on an exception
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split: {tokenize: {token: ','}, streaming: true, stopOnException: true, steps: [{to: 'mock:a'}]}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}]
    replies: [{body: '1,2,3', exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: down']}]

- name: a split of a list and of nothing
  observe: {properties: [CamelSplitIndex, CamelSplitSize, CamelSplitComplete]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {simple: '${body}', steps: [{to: 'mock:a'}]}}, {to: 'mock:after'}]
  send:
  - {to: 'direct:in', body: [x, 2]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in'}
  - {to: 'direct:in', body: 'p,q'}
  expect:
    calls:
    - to: mock:a
      body: x
      properties: {CamelSplitIndex: '0', CamelSplitSize: '2', CamelSplitComplete: 'false'}
    - to: mock:a
      body: '2'
      properties: {CamelSplitIndex: '1', CamelSplitSize: '2', CamelSplitComplete: 'true'}
    - {to: 'mock:after', body: '[x, 2]'}
    - {to: 'mock:after', body: '[]'}
    - {to: 'mock:after', body: null}
    - to: mock:a
      body: p
      properties: {CamelSplitIndex: '0', CamelSplitSize: '2', CamelSplitComplete: 'false'}
    - to: mock:a
      body: q
      properties: {CamelSplitIndex: '1', CamelSplitSize: '2', CamelSplitComplete: 'true'}
    - {to: 'mock:after', body: 'p,q'}
    replies: [{body: '[x, 2]'}, {body: '[]'}, {body: null}, {body: 'p,q'}]

- name: a split takes a delimiter
  observe: {properties: [CamelSplitIndex, CamelSplitSize, CamelSplitComplete]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {simple: '${body}', delimiter: ;, steps: [{to: 'mock:a'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: '1,2;3'}]
  expect:
    calls:
    - to: mock:a
      body: 1,2
      properties: {CamelSplitIndex: '0', CamelSplitSize: '2', CamelSplitComplete: 'false'}
    - to: mock:a
      body: '3'
      properties: {CamelSplitIndex: '1', CamelSplitSize: '2', CamelSplitComplete: 'true'}
    - {to: 'mock:after', body: '1,2;3'}
    replies: [{body: '1,2;3'}]

- name: nested splits restore the outer index
  observe: {properties: [CamelSplitIndex, CamelSplitSize, CamelSplitComplete]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ;}
            steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:inner'}]}}, {to: 'mock:outer'}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2;3'}]
  expect:
    calls:
    - to: mock:inner
      body: '1'
      properties: {CamelSplitIndex: '0', CamelSplitSize: '2', CamelSplitComplete: 'false'}
    - to: mock:inner
      body: '2'
      properties: {CamelSplitIndex: '1', CamelSplitSize: '2', CamelSplitComplete: 'true'}
    - to: mock:outer
      body: 1,2
      properties: {CamelSplitIndex: '0', CamelSplitSize: '2', CamelSplitComplete: 'false'}
    - to: mock:inner
      body: '3'
      properties: {CamelSplitIndex: '0', CamelSplitSize: '1', CamelSplitComplete: 'true'}
    - to: mock:outer
      body: '3'
      properties: {CamelSplitIndex: '1', CamelSplitSize: '2', CamelSplitComplete: 'true'}
    - {to: 'mock:after', body: '1,2;3'}
    replies: [{body: '1,2;3'}]

- name: a part keeps its headers and properties to itself
  observe: {properties: [p]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            steps:
            - {setHeader: {name: part, simple: '${body}'}}
            - {setProperty: {name: p, simple: '${body}'}}
            - {to: 'mock:a'}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1', headers: {part: '1'}, properties: {p: '1'}}
    - {to: 'mock:a', body: '2', headers: {part: '2'}, properties: {p: '2'}}
    - {to: 'mock:after', body: '1,2'}
    replies: [{body: '1,2'}]

- name: stop ends one part only
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            steps: [{filter: {simple: '${body} == ''2''', steps: [{stop: {}}]}}, {to: 'mock:a'}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '3'}, {to: 'mock:after', body: '1,2,3'}]
    replies: [{body: '1,2,3'}]

- name: a parallel split waits for its slowest part
  observe: {properties: []}
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: ','}, parallelProcessing: true, steps: [{toD: 'mock:${body}'}]}}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{delay: 500}]}
  send: [{to: 'direct:in', body: 'a,b'}]
  expect:
    calls: [{to: 'mock:b', body: b}, {to: 'mock:a', body: a}, {to: 'mock:after', body: 'a,b'}]
    replies: [{body: 'a,b'}]

- name: a parallel split groups bodies in the order of the parts
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            parallelProcessing: true
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            steps: [{toD: 'mock:${body}'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: slow, delay: 500}], 'mock:b': [{body: quick}]}
  send: [{to: 'direct:in', body: 'a,b'}]
  expect:
    calls: [{to: 'mock:a', body: a}, {to: 'mock:b', body: b}, {to: 'mock:after', body: slowquick}]
    replies: [{body: slowquick}]

- name: a parallel streaming split groups bodies as they finish
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            parallelProcessing: true
            streaming: true
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            steps: [{toD: 'mock:${body}'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: slow, delay: 1000}], 'mock:b': [{body: quick}]}
  send: [{to: 'direct:in', body: 'a,b'}]
  expect:
    calls: [{to: 'mock:a', body: a}, {to: 'mock:b', body: b}, {to: 'mock:after', body: quickslow}]
    replies: [{body: quickslow}]

- name: a failed part of a parallel split is dead-lettered alone
  order: any
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: ','}, parallelProcessing: true, steps: [{toD: 'mock:${body}'}]}}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: 'a,b'}]
  expect:
    calls:
    - {to: 'mock:a', body: a}
    - {to: 'mock:b', body: b}
    - to: mock:a
      body: a
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelFailureRouteId: in}
    - to: mock:dead
      body: a
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:after', body: 'a,b', properties: {CamelExceptionCaught: 'java.io.IOException: down'}}
    replies: [{body: 'a,b'}]

- name: a split aggregates to grouped bodies
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy'
            steps: [{setBody: {simple: '${body}!'}}, {setHeader: {name: last, simple: '${body}'}}]
        - {setHeader: {name: size, simple: '${body.size()}'}}
        - {setBody: {simple: '${body[0]} ${body[1]}'}}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls: [{to: 'mock:after', body: 1! 2!, headers: {last: 1!, size: '2'}}]
    replies: [{body: 1! 2!, headers: {last: 1!, size: '2'}}]

- name: a failed part, aggregating to grouped bodies
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy'
            steps: [{to: 'mock:a'}]
        - {setBody: {simple: '${body[0]} ${body[1]}'}}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: x}, {throw: 'java.io.IOException: down'}, {body: z}]}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:after', body: x 2}
    replies: [{body: x 2}]

- name: a multicast aggregates to grouped bodies
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy'
            steps: [{to: 'mock:a'}, {to: 'mock:b'}]
        - {setBody: {simple: '${body[0]} ${body[1]}'}}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: x, headers: {a: 1}}], 'mock:b': [{body: y, headers: {b: 2}}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - {to: 'mock:b', body: order}
    - {to: 'mock:after', body: x y, headers: {a: '1'}}
    replies: [{body: x y, headers: {a: '1'}}]

- name: a split aggregates to the latest
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            steps: [{setBody: {simple: '${body}!'}}, {setHeader: {name: last, simple: '${body}'}}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls: [{to: 'mock:after', body: 2!, headers: {last: 2!}}]
    replies: [{body: 2!, headers: {last: 2!}}]

- name: a failed part, aggregating to the latest
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            steps: [{to: 'mock:a'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: x}, {throw: 'java.io.IOException: down'}, {body: z}]}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}, {to: 'mock:a', body: '3'}]
    replies: [{body: z, exception: 'java.io.IOException: down'}]

- name: a multicast aggregates to the latest
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            steps: [{to: 'mock:a'}, {to: 'mock:b'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: x, headers: {a: 1}}], 'mock:b': [{body: y, headers: {b: 2}}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - {to: 'mock:b', body: order}
    - {to: 'mock:after', body: y, headers: {b: '2'}}
    replies: [{body: y, headers: {b: '2'}}]

- name: a split aggregates to the original
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseOriginalAggregationStrategy'
            steps: [{setBody: {simple: '${body}!'}}, {setHeader: {name: last, simple: '${body}'}}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2'}]
  expect: {calls: [{to: 'mock:after', body: '1,2'}], replies: [{body: '1,2'}]}

- name: a failed part, aggregating to the original
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseOriginalAggregationStrategy'
            steps: [{to: 'mock:a'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: x}, {throw: 'java.io.IOException: down'}, {body: z}]}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '2'}, {to: 'mock:a', body: '3'}]
    replies: [{body: '1,2,3', exception: 'java.io.IOException: down'}]

- name: a multicast aggregates to the original
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseOriginalAggregationStrategy'
            steps: [{to: 'mock:a'}, {to: 'mock:b'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: x, headers: {a: 1}}], 'mock:b': [{body: y, headers: {b: 2}}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order}, {to: 'mock:b', body: order}, {to: 'mock:after', body: order}]
    replies: [{body: order}]

- name: a split aggregates to a string
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            steps: [{setBody: {simple: '${body}!'}}, {setHeader: {name: last, simple: '${body}'}}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2'}]
  expect:
    calls: [{to: 'mock:after', body: 1!2!, headers: {last: 1!}}]
    replies: [{body: 1!2!, headers: {last: 1!}}]

- name: a failed part, aggregating to a string
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            steps: [{to: 'mock:a'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: x}, {throw: 'java.io.IOException: down'}, {body: z}]}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:after', body: x2z}
    replies: [{body: x2z}]

- name: a multicast aggregates to a string
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            steps: [{to: 'mock:a'}, {to: 'mock:b'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: x, headers: {a: 1}}], 'mock:b': [{body: y, headers: {b: 2}}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - {to: 'mock:a', body: order}
    - {to: 'mock:b', body: order}
    - {to: 'mock:after', body: xy, headers: {a: '1'}}
    replies: [{body: xy, headers: {a: '1'}}]

- name: a dead-lettered part still joins the string
  routes:
  - {errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead'}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            steps: [{to: 'mock:a'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{}, {throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - to: mock:dead
      body: '2'
      properties:
        CamelExceptionCaught: 'java.io.IOException: down'
        CamelFailureEndpoint: mock://a
        CamelFailureRouteId: in
    - {to: 'mock:a', body: '3'}
    - {to: 'mock:after', body: '123'}
    replies: [{body: '123'}]

- name: a parallel multicast keeps the reply of the last branch
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {multicast: {parallelProcessing: true, steps: [{to: 'mock:a'}, {to: 'mock:b'}]}}
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: slow, delay: 500}], 'mock:b': [{body: quick}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order}, {to: 'mock:b', body: order}, {to: 'mock:after', body: quick}]
    replies: [{body: quick}]

- name: a parallel multicast gives up on a slow branch
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            parallelProcessing: true
            timeout: 700
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            steps: [{to: 'mock:a'}, {to: 'mock:b'}]
        - {to: 'mock:after'}
  stubs: {'mock:a': [{body: quick}], 'mock:b': [{body: slow, delay: 2000}]}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order}, {to: 'mock:b', body: order}, {to: 'mock:after', body: quick}]
    replies: [{body: quick}]

- name: a pipeline makes one branch of several steps
  observe: {properties: [CamelMulticastIndex, CamelMulticastComplete]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            steps: [{pipeline: {steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:a'}]}}, {to: 'mock:b'}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - to: mock:a
      body: order!
      properties: {CamelMulticastIndex: '0', CamelMulticastComplete: 'false'}
    - to: mock:b
      body: order
      properties: {CamelMulticastIndex: '1', CamelMulticastComplete: 'true'}
    - to: mock:after
      body: order
      properties: {CamelMulticastIndex: '1', CamelMulticastComplete: 'true'}
    replies: [{body: order}]
