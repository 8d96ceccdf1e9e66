observe: {headers: [r*]}
tests:

- name: simple ${bodyAs(Float)} on "0.123456789"
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${bodyAs(Float)}'}}]}}}]
  send: [{to: 'direct:in', body: '0.123456789'}]
  expect: {calls: [], replies: [{body: '0.12345679'}]}

- name: simple ${bodyAs(Float)} on "16777217"
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${bodyAs(Float)}'}}]}}}]
  send: [{to: 'direct:in', body: '16777217'}]
  expect: {calls: [], replies: [{body: '1.6777216E7'}]}

- name: condition ${header.d} is 'java.lang.Float'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.d} is ''java.lang.Float''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: 'false', headers: {d: '2.5'}}]}
