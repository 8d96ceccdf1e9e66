observe: {headers: [r*]}
tests:

- name: simple ${date-with-timezone:header.ms:Europe/Paris:zzzz}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${date-with-timezone:header.ms:Europe/Paris:zzzz}'}}]}
  send: [{to: 'direct:in', body: order-17, headers: {ms: 1700000000000}}]
  expect: {calls: [], replies: [{body: Central European Standard Time, headers: {ms: '1700000000000'}}]}
