observe: {headers: [r*]}
tests:

- name: simple ${properties:${header.key}:fallback}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${properties:${header.key}:fallback}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {key: k}}]
  expect: {calls: [], replies: [{body: fallback, headers: {key: k}}]}

- name: simple ${env.${header.key}}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${env.${header.key}}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {key: k}}]
  expect: {calls: [], replies: [{body: null, headers: {key: k}}]}
