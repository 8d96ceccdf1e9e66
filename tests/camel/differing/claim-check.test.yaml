observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: parts pop the stack
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {claimCheck: {operation: Push}}
        - {setBody: {constant: '1,2'}}
        - {split: {tokenize: {token: ','}, steps: [{claimCheck: {operation: Pop}}, {to: 'mock:out'}]}}
        - {claimCheck: {operation: Pop}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: first, headers: {a1: '1', a2: '2', b: '3'}}]
  expect:
    calls:
    - {to: 'mock:out', body: first, headers: {a1: '1', a2: '2', b: '3'}}
    - {to: 'mock:out', body: '2', headers: {a1: '1', a2: '2', b: '3'}}
    - {to: 'mock:out', body: '1,2', headers: {a1: '1', a2: '2', b: '3'}}
    replies: [{body: '1,2', headers: {a1: '1', a2: '2', b: '3'}}]
