observe:
  headers: ['*']
  properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId, CamelToEndpoint]
tests:

- name: a routing slip fails on an unknown scheme
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{routingSlip: {constant: 'mock:a,nowhere:x,mock:b'}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order, properties: {CamelToEndpoint: 'mock://a'}}]
    replies: [{body: order, exception: org.apache.camel.NoSuchEndpointException}]

- name: a recipient list fails on an unknown scheme
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{recipientList: {constant: 'mock:a,nowhere:x,mock:b'}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order}]
  expect: {calls: [], replies: [{body: order, exception: org.apache.camel.NoSuchEndpointException}]}

- name: seda with multipleConsumers gives each route a copy
  observe: {properties: []}
  order: any
  routes:
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'seda:q'}]}}}
  - {route: {id: x, from: {uri: 'seda:q?multipleConsumers=true', steps: [{to: 'mock:a'}]}}}
  - {route: {id: y, from: {uri: 'seda:q?multipleConsumers=true', steps: [{to: 'mock:b'}]}}}
  send: [{to: 'direct:in', body: order}]
  expect:
    calls: [{to: 'mock:a', body: order}, {to: 'mock:b', body: order}]
    replies: [{body: order}]
