observe: {headers: ['*']}
tests:

- name: a schema among the Route's files
  routes:
  - from:
      uri: direct:in
      steps:
      - doTry:
          steps: [{to: 'validator:count.xsd'}, {to: 'mock:valid'}]
          doCatch: [{exception: [org.apache.camel.ValidationException], steps: [{to: 'mock:invalid'}]}]
  send: [{to: 'direct:in', body: <count>3</count>}, {to: 'direct:in', body: <count>three</count>}]
  expect:
    calls: [{to: 'mock:valid', body: <count>3</count>}, {to: 'mock:invalid', body: <count>three</count>}]
    replies: [{body: <count>3</count>}, {body: <count>three</count>}]
