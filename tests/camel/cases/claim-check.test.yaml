observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: the filter *
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: '*'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]
    replies: [{body: first, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]

- name: the filter body
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: body}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {a1: x, a2: y, c: '4'}}]
    replies: [{body: first, headers: {a1: x, a2: y, c: '4'}}]

- name: the filter headers
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: headers}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: second, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]
    replies: [{body: second, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]

- name: the filter +body,+headers
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: '+body,+headers'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]
    replies: [{body: first, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]

- name: the filter header:a*
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: 'header:a*'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: second, headers: {a1: '1', a2: '2', c: '4'}}]
    replies: [{body: second, headers: {a1: '1', a2: '2', c: '4'}}]

- name: the filter header:(a1|b)
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: 'header:(a1|b)'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: second, headers: {a1: '1', a2: y, b: '3', c: '4'}}]
    replies: [{body: second, headers: {a1: '1', a2: y, b: '3', c: '4'}}]

- name: the filter body,header:b
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: 'body,header:b'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {a1: x, a2: y, b: '3', c: '4'}}]
    replies: [{body: first, headers: {a1: x, a2: y, b: '3', c: '4'}}]

- name: the filter -body
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: -body}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: second, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]
    replies: [{body: second, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]

- name: the filter -headers
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: -headers}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {a1: x, a2: y, c: '4'}}]
    replies: [{body: first, headers: {a1: x, a2: y, c: '4'}}]

- name: the filter -header:a1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: '-header:a1'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {a1: x, a2: '2', b: '3', c: '4'}}]
    replies: [{body: first, headers: {a1: x, a2: '2', b: '3', c: '4'}}]

- name: the filter -body,-header:a*
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: '-body,-header:a*'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: second, headers: {a1: x, a2: y, b: '3', c: '4'}}]
    replies: [{body: second, headers: {a1: x, a2: y, b: '3', c: '4'}}]

- name: the filter body,-header:a1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: 'body,-header:a1'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {a1: x, a2: '2', b: '3', c: '4'}}]
    replies: [{body: first, headers: {a1: x, a2: '2', b: '3', c: '4'}}]

- name: the filter headers,-header:a1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: 'headers,-header:a1'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: second, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]
    replies: [{body: second, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]

- name: the filter --body
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: --body}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: null, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]
    replies: [{body: null, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]

- name: the filter --headers
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: --headers}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect: {calls: [{to: 'mock:out', body: first}], replies: [{body: first}]}

- name: the filter --header:a*
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: '--header:a*'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {b: '3', c: '4'}}]
    replies: [{body: first, headers: {b: '3', c: '4'}}]

- name: the filter body,--header:c
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, filter: 'body,--header:c'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {a1: x, a2: y}}]
    replies: [{body: first, headers: {a1: x, a2: y}}]

- name: Set, Get and GetAndRemove
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Set, key: k}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Get, key: k}}
        - {to: 'mock:out'}
        - {setBody: {constant: third}}
        - {claimCheck: {operation: GetAndRemove, key: k}}
        - {to: 'mock:out'}
        - {setBody: {constant: fourth}}
        - {claimCheck: {operation: Get, key: k}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls:
    - {to: 'mock:out', body: first, headers: {a1: '1', a2: '2', b: '3', c: '4'}}
    - {to: 'mock:out', body: first, headers: {a1: '1', a2: '2', b: '3', c: '4'}}
    - {to: 'mock:out', body: fourth, headers: {a1: '1', a2: '2', b: '3', c: '4'}}
    replies: [{body: fourth, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]

- name: a key is computed and overwritten
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Set, key: '${header.b}'}}
        - {setBody: {constant: second}}
        - {claimCheck: {operation: Set, key: '3'}}
        - {setBody: {constant: third}}
        - {claimCheck: {operation: Get, key: other}}
        - {to: 'mock:out'}
        - {claimCheck: {operation: GetAndRemove, key: '${header.b}'}}
        - {to: 'mock:out'}
        - {setBody: {constant: fourth}}
        - {claimCheck: {operation: Get, key: '3'}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls:
    - {to: 'mock:out', body: third, headers: {a1: '1', a2: '2', b: '3'}}
    - {to: 'mock:out', body: second, headers: {a1: '1', a2: '2', b: '3'}}
    - {to: 'mock:out', body: fourth, headers: {a1: '1', a2: '2', b: '3'}}
    replies: [{body: fourth, headers: {a1: '1', a2: '2', b: '3'}}]

- name: a stack, popped once too often
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: third}}
        - {claimCheck: {operation: Set, key: k}}
        - {claimCheck: {operation: Pop}}
        - {to: 'mock:out'}
        - {claimCheck: {operation: Pop}}
        - {to: 'mock:out'}
        - {setBody: {constant: last}}
        - {claimCheck: {operation: Pop}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls:
    - {to: 'mock:out', body: second, headers: {a1: '1', a2: '2', b: '3'}}
    - {to: 'mock:out', body: first, headers: {a1: '1', a2: '2', b: '3'}}
    - {to: 'mock:out', body: last, headers: {a1: '1', a2: '2', b: '3'}}
    replies: [{body: last, headers: {a1: '1', a2: '2', b: '3'}}]

- name: each message has its own store
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{claimCheck: {operation: Pop}}, {to: 'mock:out'}, {claimCheck: {operation: Push}}]
  send: [{to: 'direct:in', body: a}, {to: 'direct:in', body: b}]
  expect:
    calls: [{to: 'mock:out', body: a}, {to: 'mock:out', body: b}]
    replies: [{body: a}, {body: b}]

- name: a called route shares the store
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {to: 'direct:b'}
        - {to: 'mock:out'}
        - {claimCheck: {operation: Pop}}
        - {to: 'mock:out'}
  - route:
      from:
        uri: direct:b
        steps:
        - {claimCheck: {operation: Pop}}
        - {to: 'mock:b'}
        - {setBody: {constant: inner}}
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: after}}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls:
    - {to: 'mock:b', body: first, headers: {a1: '1', a2: '2', b: '3'}}
    - {to: 'mock:out', body: after, headers: {a1: '1', a2: '2', b: '3'}}
    - {to: 'mock:out', body: inner, headers: {a1: '1', a2: '2', b: '3'}}
    replies: [{body: inner, headers: {a1: '1', a2: '2', b: '3'}}]

- name: parts read the store
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Set, key: k}}
        - {setBody: {constant: '1,2'}}
        - split: {tokenize: {token: ','}, steps: [{claimCheck: {operation: Get, key: k}}, {to: 'mock:out'}]}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls:
    - {to: 'mock:out', body: first, headers: {a1: '1', a2: '2', b: '3'}}
    - {to: 'mock:out', body: first, headers: {a1: '1', a2: '2', b: '3'}}
    replies: [{body: '1,2', headers: {a1: '1', a2: '2', b: '3'}}]

- name: a queued copy has the store
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{claimCheck: {operation: Push}}, {setBody: {constant: second}}, {to: 'seda:b'}]
  - {route: {from: {uri: 'seda:b', steps: [{claimCheck: {operation: Pop}}, {to: 'mock:out'}]}}}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
    replies: [{body: second, headers: {a1: '1', a2: '2', b: '3'}}]

- name: a clause gets the message back
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{claimCheck: {operation: Pop}}, {to: 'mock:out'}]
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {to: 'mock:bad'}
  stubs: {'mock:bad': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls:
    - {to: 'mock:bad', body: second, headers: {a1: x, a2: y, c: '4'}}
    - to: mock:out
      body: first
      headers: {a1: '1', a2: '2', b: '3', c: '4'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    replies: [{body: first, headers: {a1: '1', a2: '2', b: '3', c: '4'}}]

- name: a claim check strategy
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { older.headers.got = newer.body; return older; }
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Pop, aggregationStrategy: b}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls: [{to: 'mock:out', body: second, headers: {a1: x, a2: y, c: '4', got: first}}]
    replies: [{body: second, headers: {a1: x, a2: y, c: '4', got: first}}]

- name: a claim check strategy fails
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { throw new Exception("java.io.IOException", "at b"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Set, key: k}}
        - {setBody: {constant: second}}
        - {setHeader: {name: a1, constant: x}}
        - {setHeader: {name: a2, constant: y}}
        - {removeHeader: {name: b}}
        - {setHeader: {name: c, constant: '4'}}
        - {claimCheck: {operation: Get, key: k, aggregationStrategy: b}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls:
    - to: mock:dead
      body: second
      headers: {a1: x, a2: y, c: '4'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at b'}
    replies: [{body: second, headers: {a1: x, a2: y, c: '4'}}]
