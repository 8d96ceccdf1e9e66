tests:

- name: the original message of a failure in a Kamelet
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - route:
      id: in
      errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead', useOriginalMessage: true}}
      from:
        uri: direct:in
        steps: [{setBody: {constant: changed}}, {to: 'kamelet:k'}, {to: 'mock:after'}]
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:first', body: changed}
    - {to: 'mock:k', body: changed}
    - {to: 'mock:dead', body: changed}
    replies: [{body: changed}]
