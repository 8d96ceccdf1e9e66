observe: {headers: ['*'], properties: [CamelExceptionCaught, p]}
tests:

- name: a polled message replaces the message, and none empties the body
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{pollEnrich: {constant: 'seda:q', timeout: 0}}, {to: 'mock:out'}]}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - {to: 'mock:out', body: one, headers: {own: '1', theirs: '2'}, properties: {p: queued}}
    - {to: 'mock:out', body: null, headers: {own: '1'}}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: one, headers: {own: '1', theirs: '2'}}
    - {body: null, headers: {own: '1'}}

- name: a timeout passes
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{pollEnrich: {constant: 'seda:q', timeout: 50}}, {to: 'mock:out'}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls: [{to: 'mock:out', body: null, headers: {own: '1'}}]
    replies: [{body: null, headers: {own: '1'}}]

- name: a wait without end takes what is queued
  routes:
  - route: {from: {uri: 'direct:in', steps: [{pollEnrich: {constant: 'seda:q'}}, {to: 'mock:out'}]}}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  expect:
    calls: [{to: 'mock:out', body: one, headers: {own: '1', theirs: '2'}, properties: {p: queued}}]
    replies: [{body: one, headers: {theirs: '2'}}, {body: one, headers: {own: '1', theirs: '2'}}]

- name: pollEnrich into a variable
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {pollEnrich: {constant: 'seda:q', timeout: 0, variableReceive: v}}
        - {setHeader: {name: v, simple: '${variable.v}/${variable.header:v.theirs}'}}
        - {to: 'mock:out'}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  expect:
    calls: [{to: 'mock:out', body: x, headers: {own: '1', v: one/2}, properties: {p: queued}}]
    replies: [{body: one, headers: {theirs: '2'}}, {body: x, headers: {own: '1', v: one/2}}]

- name: poll
  routes:
  - route: {from: {uri: 'direct:in', steps: [{poll: {uri: 'seda:q', timeout: 50}}, {to: 'mock:out'}]}}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - {to: 'mock:out', body: one, headers: {own: '1', theirs: '2'}, properties: {p: queued}}
    - {to: 'mock:out', body: null, headers: {own: '1'}}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: one, headers: {own: '1', theirs: '2'}}
    - {body: null, headers: {own: '1'}}

- name: poll into a variable, from a computed URI
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: n, constant: q}}
        - {poll: {uri: 'seda:${header.n}', timeout: 0, variableReceive: v}}
        - {setHeader: {name: v, simple: '${variable.v}/${variable.header:v.theirs}'}}
        - {to: 'mock:out'}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  expect:
    calls:
    - to: mock:out
      body: x
      headers: {n: q, own: '1', v: one/2}
      properties: {p: queued}
    replies: [{body: one, headers: {theirs: '2'}}, {body: x, headers: {n: q, own: '1', v: one/2}}]

- name: a computed URI
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: n, constant: q}}
        - {pollEnrich: {simple: 'seda:${header.n}', timeout: 0, cacheSize: -1}}
        - {to: 'mock:out'}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - to: mock:out
      body: one
      headers: {n: q, own: '1', theirs: '2'}
      properties: {p: queued}
    - {to: 'mock:out', body: null, headers: {n: q, own: '1'}}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: one, headers: {n: q, own: '1', theirs: '2'}}
    - {body: null, headers: {n: q, own: '1'}}

- name: a null URI polls nothing
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{pollEnrich: {header: none, timeout: 0}}, {to: 'mock:out'}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls: [{to: 'mock:out', body: x, headers: {own: '1'}}]
    replies: [{body: x, headers: {own: '1'}}]

- name: an unknown scheme fails
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: u, constant: 'nothing:a'}}
        - {pollEnrich: {header: u, timeout: 0}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {own: '1', u: 'nothing:a'}
      exception: org.apache.camel.NoSuchEndpointException

- name: an unknown scheme is ignored
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: u, constant: 'nothing:a'}}
        - {pollEnrich: {header: u, timeout: 0, ignoreInvalidEndpoint: true}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls: [{to: 'mock:out', body: x, headers: {own: '1', u: 'nothing:a'}}]
    replies: [{body: x, headers: {own: '1', u: 'nothing:a'}}]

- name: a message takes its own copy
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {to: 'seda:q'}
        - {setBody: {constant: changed}}
        - {pollEnrich: {constant: 'seda:q', timeout: 0}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls: [{to: 'mock:out', body: x, headers: {own: '1'}}]
    replies: [{body: x, headers: {own: '1'}}]

- name: a failure after the poll
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      from: {uri: 'direct:in', steps: [{pollEnrich: {constant: 'seda:q', timeout: 0}}, {to: 'mock:bad'}]}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  stubs: {'mock:bad': [{throw: 'java.io.IOException: down'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - {to: 'mock:bad', body: one, headers: {own: '1', theirs: '2'}, properties: {p: queued}}
    - to: mock:bad
      body: one
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        own: '1'
        theirs: '2'
      properties: {CamelExceptionCaught: 'java.io.IOException: down', p: queued}
    - to: mock:dead
      body: one
      headers: {own: '1', theirs: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', p: queued}
    - {to: 'mock:bad', body: null, headers: {own: '1'}}
    - to: mock:bad
      body: null
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    - to: mock:dead
      body: null
      headers: {own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: one, headers: {own: '1', theirs: '2'}}
    - {body: null, headers: {own: '1'}}

- name: a strategy gets null when there is no message
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { if (newer) older.headers.got = newer.body; return older; }
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{pollEnrich: {constant: 'seda:q', timeout: 0, aggregationStrategy: b}}, {to: 'mock:out'}]
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - {to: 'mock:out', body: x, headers: {got: one, own: '1'}}
    - {to: 'mock:out', body: y, headers: {own: '1'}}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: x, headers: {got: one, own: '1'}}
    - {body: y, headers: {own: '1'}}

- name: a strategy returns the polled message or null
  beans: [{name: b, javascript: 'export function aggregate(older, newer) { return newer; }'}]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{pollEnrich: {constant: 'seda:q', timeout: 0, aggregationStrategy: b}}, {to: 'mock:out'}]
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - {to: 'mock:out', body: one, headers: {theirs: '2'}, properties: {p: queued}}
    - {to: 'mock:out', body: y, headers: {own: '1'}}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: one, headers: {theirs: '2'}}
    - {body: y, headers: {own: '1'}}

- name: a strategy fails
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { throw new Exception("java.io.IOException", "at b"); }
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{pollEnrich: {constant: 'seda:q', timeout: 0, aggregationStrategy: b}}, {to: 'mock:out'}]
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls: []
    replies:
    - {body: one, headers: {theirs: '2'}}
    - body: x
      headers: {own: '1'}
      exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: at b']
    - body: y
      headers: {own: '1'}
      exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: at b']

- name: a named method
  beans: [{name: b, javascript: 'export function join(older, newer) { return "joined"; }'}]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - pollEnrich: {constant: 'seda:q', timeout: 0, aggregationStrategy: b, aggregationStrategyMethodName: join}
        - {to: 'mock:out'}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - {to: 'mock:out', body: joined, headers: {own: '1'}}
    - {to: 'mock:out', body: y, headers: {own: '1'}}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: joined, headers: {own: '1'}}
    - {body: y, headers: {own: '1'}}

- name: a named method that allows null
  beans: [{name: b, javascript: 'export function join(older, newer) { return "joined"; }'}]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - pollEnrich:
            constant: seda:q
            timeout: 0
            aggregationStrategy: b
            aggregationStrategyMethodName: join
            aggregationStrategyMethodAllowNull: true
        - {to: 'mock:out'}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - {to: 'mock:out', body: joined, headers: {own: '1'}}
    - {to: 'mock:out', body: joined, headers: {own: '1'}}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: joined, headers: {own: '1'}}
    - {body: joined, headers: {own: '1'}}

- name: the strategy UseLatest
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - pollEnrich:
            constant: seda:q
            timeout: 0
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
        - {to: 'mock:out'}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - {to: 'mock:out', body: one, headers: {theirs: '2'}, properties: {p: queued}}
    - {to: 'mock:out', body: y, headers: {own: '1'}}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: one, headers: {theirs: '2'}}
    - {body: y, headers: {own: '1'}}

- name: the strategy UseOriginal
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - pollEnrich:
            constant: seda:q
            timeout: 0
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseOriginalAggregationStrategy'
        - {to: 'mock:out'}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  expect:
    calls: [{to: 'mock:out', body: x, headers: {own: '1'}}]
    replies: [{body: one, headers: {theirs: '2'}}, {body: x, headers: {own: '1'}}]

- name: the strategy GroupedBody
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - pollEnrich:
            constant: seda:q
            timeout: 0
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy'
        - {to: 'mock:out'}
  - route:
      from: {uri: 'direct:fill', steps: [{setProperty: {name: p, constant: queued}}, {to: 'seda:q'}]}
  send:
  - {to: 'direct:fill', body: one, headers: {theirs: '2'}}
  - {to: 'direct:in', body: x, headers: {own: '1'}}
  - {to: 'direct:in', body: y, headers: {own: '1'}}
  expect:
    calls:
    - {to: 'mock:out', body: x, headers: {own: '1'}}
    - {to: 'mock:out', body: y, headers: {own: '1'}}
    replies:
    - {body: one, headers: {theirs: '2'}}
    - {body: x, headers: {own: '1'}}
    - {body: y, headers: {own: '1'}}

- name: no message for a variable
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setVariable: {name: v, constant: old}}
        - {pollEnrich: {constant: 'seda:q', timeout: 0, variableReceive: v}}
        - {setHeader: {name: v, simple: '<${variable.v}>'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: x}]
  expect:
    calls: [{to: 'mock:out', body: x, headers: {v: <>}}]
    replies: [{body: x, headers: {v: <>}}]
