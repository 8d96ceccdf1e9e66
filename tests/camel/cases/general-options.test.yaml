tests:

- name: InOnly in a URI does not wait, and lasts for that send alone
  routes:
  - route:
      from:
        steps:
        - {setExchangePattern: {pattern: InOut}}
        - {to: 'seda:work?exchangePattern=InOnly'}
        - {to: 'mock:after'}
        - {to: 'seda:work'}
        - {to: 'mock:after'}
        uri: direct:in
  - route:
      from: {steps: [{delay: {constant: '100'}}, {setBody: {constant: answered}}], uri: 'seda:work'}
  send: [{body: asked, to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:after', body: asked}, {to: 'mock:after', body: answered}]
    replies: [{body: answered}]

- name: InOut in a URI waits for the reply
  routes:
  - route:
      from:
        steps:
        - {setExchangePattern: {pattern: InOnly}}
        - {to: 'seda:work?exchangePattern=InOut'}
        - {to: 'mock:after'}
        uri: direct:in
  - route:
      from: {steps: [{delay: {constant: '100'}}, {setBody: {constant: answered}}], uri: 'seda:work'}
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:after', body: answered}], replies: [{body: answered}]}

- name: the pattern in a URI wins over that of the step
  routes:
  - route:
      from:
        steps: [{to: {pattern: InOnly, uri: 'seda:work?exchangePattern=InOut'}}, {to: 'mock:after'}]
        uri: direct:in
  - route:
      from: {steps: [{delay: {constant: '100'}}, {setBody: {constant: answered}}], uri: 'seda:work'}
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:after', body: answered}], replies: [{body: answered}]}

- name: toD takes the pattern from its URI
  routes:
  - route:
      from:
        steps:
        - {setExchangePattern: {pattern: InOnly}}
        - {toD: 'seda:work?exchangePattern=InOut'}
        - {to: 'mock:after'}
        uri: direct:in
  - route:
      from: {steps: [{delay: {constant: '100'}}, {setBody: {constant: answered}}], uri: 'seda:work'}
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:after', body: answered}], replies: [{body: answered}]}

- name: a recipient list takes the pattern from its URI
  routes:
  - route:
      from:
        steps:
        - {setExchangePattern: {pattern: InOnly}}
        - {recipientList: {constant: 'seda:work?exchangePattern=InOut'}}
        - {to: 'mock:after'}
        uri: direct:in
  - route:
      from: {steps: [{delay: {constant: '100'}}, {setBody: {constant: answered}}], uri: 'seda:work'}
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:after', body: answered}], replies: [{body: answered}]}

- name: a routing slip ignores the pattern in its URI
  routes:
  - route:
      from:
        steps:
        - {setExchangePattern: {pattern: InOnly}}
        - {routingSlip: {constant: 'seda:work?exchangePattern=InOut'}}
        - {to: 'mock:after'}
        uri: direct:in
  - route:
      from: {steps: [{delay: {constant: '100'}}, {setBody: {constant: answered}}], uri: 'seda:work'}
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:after', body: asked}], replies: [{body: asked}]}

- name: enrich takes the pattern from its URI
  routes:
  - route:
      from:
        steps: [{enrich: {constant: 'seda:work?exchangePattern=InOnly'}}, {to: 'mock:after'}]
        uri: direct:in
  - route:
      from: {steps: [{delay: {constant: '100'}}, {setBody: {constant: answered}}], uri: 'seda:work'}
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:after', body: asked}], replies: [{body: asked}]}

- name: a failed send with a pattern in its URI is caught
  routes:
  - route:
      from:
        steps:
        - {setExchangePattern: {pattern: InOnly}}
        - doTry:
            doCatch: [{exception: [java.io.IOException], steps: [{to: 'mock:caught'}]}]
            steps: [{to: 'seda:work?exchangePattern=InOut'}]
        uri: direct:in
  - route:
      from:
        steps: [{throwException: {exceptionType: java.io.IOException, message: down}}]
        uri: seda:work
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:caught', body: asked}], replies: [{body: asked}]}

- name: the pattern of a direct consumer changes nothing
  routes:
  - route:
      from:
        steps: [{setExchangePattern: {pattern: InOut}}, {to: 'direct:b'}, {to: 'mock:after'}]
        uri: direct:in
  - {route: {from: {steps: [{to: 'seda:work'}], uri: 'direct:b?exchangePattern=InOnly'}}}
  - route:
      from: {steps: [{delay: {constant: '100'}}, {setBody: {constant: answered}}], uri: 'seda:work'}
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:after', body: answered}], replies: [{body: answered}]}

- name: the pattern of a seda consumer changes nothing
  routes:
  - route:
      from:
        steps: [{setExchangePattern: {pattern: InOut}}, {to: 'seda:b'}, {to: 'mock:after'}]
        uri: direct:in
  - {route: {from: {steps: [{to: 'seda:work'}], uri: 'seda:b?exchangePattern=InOnly'}}}
  - route:
      from: {steps: [{delay: {constant: '100'}}, {setBody: {constant: answered}}], uri: 'seda:work'}
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:after', body: answered}], replies: [{body: answered}]}

- name: options of the other role are ignored
  routes:
  - route:
      from:
        steps: [{to: 'direct:b?bridgeErrorHandler=true&lazyStartProducer=true&synchronous=true'}, {to: 'mock:after'}]
        uri: direct:in
  - route:
      from:
        steps: [{setBody: {constant: answered}}]
        uri: direct:b?block=false&timeout=1&failIfNoConsumers=false
  send: [{body: asked, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:after', body: answered}], replies: [{body: answered}]}

- name: useList reads only an array
  routes:
  - route:
      from:
        steps:
        - {unmarshal: {json: {useList: true}}}
        - {setBody: {simple: '${body}'}}
        - {marshal: {json: {}}}
        - {convertBodyTo: {type: java.lang.String}}
        uri: direct:in
  send:
  - {body: '[{"a":1},2]', to: 'direct:in'}
  - {body: '[]', to: 'direct:in'}
  - {body: '{"a":1}', to: 'direct:in'}
  - {body: '7', to: 'direct:in'}
  expect:
    calls: []
    replies:
    - {body: '[{"a":1},2]', headers: {Content-Type: application/json}}
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '{"a":1}', exception: com.fasterxml.jackson.databind.exc.MismatchedInputException}
    - {body: '7', exception: com.fasterxml.jackson.databind.exc.MismatchedInputException}
