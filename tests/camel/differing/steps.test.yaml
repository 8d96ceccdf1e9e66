observe: {headers: ['*'], properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId]}
tests:

- name: a global variable outlives the message
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setVariable: {name: 'global:seen', simple: '${variable.global:seen}${body}'}}
        - {setBody: {simple: '${variable.global:seen}'}}
        - {to: 'mock:a'}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2'}]
  expect:
    calls: [{to: 'mock:a', body: '1'}, {to: 'mock:a', body: '12'}]
    replies: [{body: '1'}, {body: '12'}]
