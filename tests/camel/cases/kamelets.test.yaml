observe: {headers: [why]}
tests:

- name: a template makes a route for each use, with defaults
  routes:
  - routeTemplate:
      id: greet
      parameters: [{name: who}, {name: word, defaultValue: hello}, {name: mark, required: false}]
      from:
        uri: direct:{{who}}
        steps: [{setBody: {simple: '{{word}} {{who}}{{?mark}}'}}, {to: 'mock:out'}]
  - templatedRoute: {routeTemplateRef: greet, parameters: [{name: who, value: a}, {name: mark, value: .}]}
  - templatedRoute:
      routeTemplateRef: greet
      parameters: [{name: who, value: b}, {name: word, value: hi}, {name: mark, value: '!'}]
  send: [{to: 'direct:a', body: m}, {to: 'direct:b', body: m}]
  expect:
    calls: [{to: 'mock:out', body: hello a.}, {to: 'mock:out', body: hi b!}]
    replies: [{body: hello a.}, {body: hi b!}]

- name: a default wins over a property, and a value may hold one
  routes:
  - routeTemplate:
      id: greet
      parameters: [{name: who}, {name: word, defaultValue: hello}, {name: mark, required: false}]
      from:
        uri: direct:{{who}}
        steps: [{setBody: {simple: '{{word}} {{who}}{{?mark}}'}}, {to: 'mock:out'}]
  - templatedRoute:
      routeTemplateRef: greet
      parameters: [{name: who, value: a}, {name: mark, value: '{{end}}'}]
  - templatedRoute:
      routeTemplateRef: greet
      parameters: [{name: who, value: b}, {name: word, value: '{{end}}'}, {name: mark, value: '?'}]
  properties: {word: outer, end: '!'}
  send: [{to: 'direct:a', body: m}, {to: 'direct:b', body: m}]
  expect:
    calls: [{to: 'mock:out', body: hello a!}, {to: 'mock:out', body: '! b?'}]
    replies: [{body: hello a!}, {body: '! b?'}]

- name: a templated route has its id
  routes:
  - routeTemplate:
      id: t
      parameters: [{name: x}]
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${routeId} {{x}}'}}]}
  - {templatedRoute: {routeTemplateRef: t, routeId: mine, parameters: [{name: x, value: '1'}]}}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [], replies: [{body: mine 1}]}

- name: a parameter may be given in kebab case
  routes:
  - routeTemplate:
      id: t
      parameters: [{name: myWord}]
      from: {uri: 'direct:in', steps: [{setBody: {constant: '{{myWord}}'}}]}
  - {templatedRoute: {routeTemplateRef: t, parameters: [{name: my-word, value: w}]}}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [], replies: [{body: w}]}

- name: a templated route and the handler of the context
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - routeTemplate: {id: t, parameters: [{name: x}], from: {uri: 'direct:{{x}}', steps: [{to: 'mock:k'}]}}
  - {templatedRoute: {routeTemplateRef: t, parameters: [{name: x, value: in}]}}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:k', body: m}
    - to: mock:k
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'mock:dead', body: m}
    replies: [{body: m}]

- name: a templated route and a clause of the context
  routes:
  - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - routeTemplate: {id: t, parameters: [{name: x}], from: {uri: 'direct:{{x}}', steps: [{to: 'mock:k'}]}}
  - {templatedRoute: {routeTemplateRef: t, parameters: [{name: x, value: in}]}}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:k', body: m}]
    replies: [{body: m, exception: 'java.io.IOException: down'}]

- name: a templated route gets the default configuration
  routes:
  - routeConfiguration:
      onException:
      - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - routeTemplate: {id: t, parameters: [{name: x}], from: {uri: 'direct:{{x}}', steps: [{to: 'mock:k'}]}}
  - {templatedRoute: {routeTemplateRef: t, parameters: [{name: x, value: in}]}}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [{to: 'mock:k', body: m}, {to: 'mock:clause', body: m}], replies: [{body: m}]}

- name: a Kamelet is called as an endpoint and as a step
  routes:
  - routeTemplate:
      id: set
      parameters: [{name: word, defaultValue: plain}]
      from: {uri: 'kamelet:source', steps: [{setBody: {simple: '${body} {{word}}'}}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'kamelet:set?word=a'}
        - {kamelet: {name: 'set?word=b'}}
        - {kamelet: set}
        - {to: {uri: 'kamelet:set', parameters: {word: c}}}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [], replies: [{body: m a b plain c}]}

- name: the values in the URI of a Kamelet
  routes:
  - routeTemplate:
      id: set
      parameters: [{name: word, defaultValue: plain}]
      from: {uri: 'kamelet:source', steps: [{setBody: {simple: '${body} {{word}}'}}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'kamelet:set?word=a+b%21'}
        - {to: 'kamelet:set?word=RAW(c+d&e%21)'}
        - {to: 'kamelet:set?word={{p}}'}
  properties: {p: x+y}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [], replies: [{body: m a+b%21 c+d&e%21 x+y}]}

- name: properties give parameters by template and by id
  routes:
  - routeTemplate:
      id: set
      parameters: [{name: word, defaultValue: plain}]
      from: {uri: 'kamelet:source', steps: [{setBody: {simple: '${body} {{word}}'}}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: 'kamelet:set'}, {to: 'kamelet:set/mine'}, {to: 'kamelet:set/other?word=uri'}]
  properties:
    camel.kamelet.set.word: all
    camel.kamelet.set.mine.word: own
    camel.kamelet.set.other.word: lost
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [], replies: [{body: m all own uri}]}

- name: a Kamelet with an id runs as that route
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{setBody: {simple: '${routeId}'}}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:k/mine'}]}}}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [], replies: [{body: mine}]}

- name: a Kamelet calls another with its own parameter
  routes:
  - routeTemplate:
      id: set
      parameters: [{name: word, defaultValue: plain}]
      from: {uri: 'kamelet:source', steps: [{setBody: {simple: '${body} {{word}}'}}]}
  - routeTemplate:
      id: outer
      parameters: [{name: word}]
      from:
        uri: kamelet:source
        steps: [{to: 'kamelet:set?word={{word}}-in'}, {setBody: {simple: '${body} {{word}}'}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:outer?word=w'}]}}}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [], replies: [{body: m w-in w}]}

- name: stop in a Kamelet ends the calling route
  routes:
  - routeTemplate:
      id: k
      from: {uri: 'kamelet:source', steps: [{filter: {simple: '${body} == ''no''', steps: [{stop: {}}]}}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}}}
  send: [{to: 'direct:in', body: 'no'}, {to: 'direct:in', body: 'yes'}]
  expect: {calls: [{to: 'mock:after', body: 'yes'}], replies: [{body: 'no'}, {body: 'yes'}]}

- name: the sink of a called Kamelet does nothing
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'kamelet:sink'}, {to: 'mock:k'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}}}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [{to: 'mock:k', body: m}, {to: 'mock:after', body: m}], replies: [{body: m}]}

- name: the steps after a kamelet step run at its sink
  routes:
  - routeTemplate:
      id: k
      from: {uri: 'kamelet:source', steps: [{split: {tokenize: ',', steps: [{to: 'kamelet:sink'}]}}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{kamelet: k}, {to: 'mock:after'}]}}}
  send: [{to: 'direct:in', body: 'a,b'}]
  expect:
    calls: [{to: 'mock:after', body: a}, {to: 'mock:after', body: b}]
    replies: [{body: 'a,b'}]

- name: the steps inside a kamelet step run at its sink
  routes:
  - routeTemplate:
      id: k
      from: {uri: 'kamelet:source', steps: [{split: {tokenize: ',', steps: [{to: 'kamelet:sink'}]}}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{kamelet: {name: k, steps: [{to: 'mock:part'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: 'a,b'}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}, {to: 'mock:after', body: 'a,b'}]
    replies: [{body: 'a,b'}]

- name: a source feeds its route at each sink
  routes:
  - routeTemplate:
      id: k
      from:
        uri: direct:in
        steps: [{split: {tokenize: ',', steps: [{to: 'kamelet:sink'}]}}, {to: 'mock:end'}]
  - {route: {id: in, from: {uri: 'kamelet:k', steps: [{to: 'mock:part'}]}}}
  send: [{to: 'direct:in', body: 'a,b'}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}, {to: 'mock:end', body: 'a,b'}]
    replies: [{body: 'a,b'}]

- name: a source with no sink feeds its route at its end
  routes:
  - {routeTemplate: {id: k, from: {uri: 'direct:in', steps: [{setBody: {constant: s}}]}}}
  - {route: {id: in, from: {uri: 'kamelet:k', steps: [{to: 'mock:after'}]}}}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [{to: 'mock:after', body: s}], replies: [{body: s}]}

- name: a failure in a Kamelet goes to the caller
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}}}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:first', body: m}, {to: 'mock:k', body: m}]
    replies: [{body: m, exception: 'java.io.IOException: down'}]

- name: a Kamelet inherits the dead letter channel of the route
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:first', body: m}
    - {to: 'mock:k', body: m}
    - to: mock:k
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'mock:dead', body: m}
    replies: [{body: m}]

- name: a Kamelet inherits the handler of the context
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}}}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:first', body: m}
    - {to: 'mock:k', body: m}
    - to: mock:k
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    replies:
    - body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.io.IOException: down'

- name: with noErrorHandler the caller retries the whole Kamelet
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{to: 'kamelet:k?noErrorHandler=true'}]}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:first', body: m}
    - {to: 'mock:k', body: m}
    - to: mock:first
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - to: mock:k
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'mock:dead', body: m}
    replies: [{body: m}]

- name: a failure in a Kamelet and a clause of the context
  routes:
  - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}}}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:first', body: m}, {to: 'mock:k', body: m}]
    replies: [{body: m, exception: 'java.io.IOException: down'}]

- name: a clause of the context with noErrorHandler
  routes:
  - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:k?noErrorHandler=true'}]}}}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:first', body: m}, {to: 'mock:k', body: m}, {to: 'mock:clause', body: m}]
    replies: [{body: m}]

- name: a failure in a Kamelet and a clause of the route
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
        - {to: 'kamelet:k'}
        - {to: 'mock:after'}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:first', body: m}, {to: 'mock:k', body: m}]
    replies: [{body: m, exception: 'java.io.IOException: down'}]

- name: a Kamelet inherits the configuration of the route
  routes:
  - routeConfiguration:
      id: c
      onException:
      - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - route:
      id: in
      routeConfigurationId: c
      from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:first', body: m}, {to: 'mock:k', body: m}, {to: 'mock:clause', body: m}]
    replies: [{body: m}]

- name: a Kamelet gets the default configuration
  routes:
  - routeConfiguration:
      onException:
      - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}}}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:first', body: m}, {to: 'mock:k', body: m}, {to: 'mock:clause', body: m}]
    replies: [{body: m}]

- name: a Kamelet in doTry has no handler
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'kamelet:k'}]
            doCatch: [{exception: [java.io.IOException], steps: [{to: 'mock:caught'}]}]
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:first', body: m}, {to: 'mock:k', body: m}, {to: 'mock:caught', body: m}]
    replies: [{body: m}]

- name: a Kamelet inside a Kamelet is retried whole
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - routeTemplate: {id: outer, from: {uri: 'kamelet:source', steps: [{to: 'mock:outer'}, {to: 'kamelet:k'}]}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{to: 'kamelet:outer'}]}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:outer', body: m}
    - {to: 'mock:first', body: m}
    - {to: 'mock:k', body: m}
    - to: mock:first
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - to: mock:k
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'mock:dead', body: m}
    replies: [{body: m}]

- name: the handler of a template gives way to that of the caller
  routes:
  - routeTemplate:
      id: k
      route:
        errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:own'}}
        from: {uri: 'kamelet:source', steps: [{to: 'mock:k'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:k', body: m}
    - to: mock:k
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'mock:dead', body: m}
    replies: [{body: m}]

- name: a clause inside a Kamelet takes its failure
  routes:
  - routeTemplate:
      id: k
      from:
        uri: kamelet:source
        steps:
        - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
        - {to: 'mock:k'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}, {to: 'mock:after'}]}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [{to: 'mock:k', body: m}, {to: 'mock:clause', body: m}], replies: [{body: m}]}

- name: a failure in a source goes to the channel of its route
  routes:
  - routeTemplate:
      id: k
      from: {uri: 'direct:in', steps: [{to: 'mock:k'}, {to: 'kamelet:sink'}, {to: 'mock:end'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'kamelet:k', steps: [{to: 'mock:after'}]}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:k', body: m}
    - to: mock:k
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'mock:dead', body: m}
    replies: [{body: m}]

- name: a failure after a source makes one letter
  routes:
  - routeTemplate:
      id: k
      from: {uri: 'direct:in', steps: [{to: 'mock:k'}, {to: 'kamelet:sink'}, {to: 'mock:end'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'kamelet:k', steps: [{to: 'mock:after'}]}
  stubs: {'mock:after': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:k', body: m}
    - {to: 'mock:after', body: m}
    - to: mock:after
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {to: 'mock:dead', body: m}
    replies: [{body: m}]

- name: a failure after a source is retried by one handler
  routes:
  - routeTemplate:
      id: k
      from: {uri: 'direct:in', steps: [{to: 'mock:k'}, {to: 'kamelet:sink'}, {to: 'mock:end'}]}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from: {uri: 'kamelet:k', steps: [{to: 'mock:after'}]}
  stubs: {'mock:after': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls:
    - {to: 'mock:k', body: m}
    - {to: 'mock:after', body: m}
    - to: mock:after
      body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    replies:
    - body: m
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.io.IOException: down'

- name: a Kamelet is a dead letter endpoint
  routes:
  - routeTemplate:
      id: d
      from:
        uri: kamelet:source
        steps: [{setHeader: {name: why, simple: '${exception.message}'}}, {to: 'mock:dead'}]
  - route:
      id: in
      errorHandler: {deadLetterChannel: {deadLetterUri: 'kamelet:d'}}
      from: {uri: 'direct:in', steps: [{to: 'mock:k'}]}
  stubs: {'mock:k': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:k', body: m}, {to: 'mock:dead', body: m, headers: {why: down}}]
    replies: [{body: m, headers: {why: down}}]

- name: an interceptor of the context and a Kamelet
  routes:
  - {intercept: {steps: [{to: 'mock:seen'}]}}
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'kamelet:k'}]}}}
  send: [{to: 'direct:in', body: m}]
  expect:
    calls: [{to: 'mock:seen', body: m}, {to: 'mock:first', body: m}, {to: 'mock:k', body: m}]
    replies: [{body: m}]

- name: a failure at the sink of a kamelet step skips the clause of the route
  routes:
  - routeTemplate:
      id: k
      from: {uri: 'kamelet:source', steps: [{split: {tokenize: ',', steps: [{to: 'kamelet:sink'}]}}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onException: {exception: [java.io.IOException], handled: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
        - {kamelet: k}
        - {to: 'mock:after'}
  stubs: {'mock:after': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: 'a,b'}]
  expect:
    calls: [{to: 'mock:after', body: a}, {to: 'mock:after', body: b}]
    replies: [{body: 'a,b', exception: 'java.io.IOException: down'}]

- name: toD calls a Kamelet whose URI is fixed
  routes:
  - routeTemplate: {id: k, from: {uri: 'kamelet:source', steps: [{to: 'mock:first'}, {to: 'mock:k'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{toD: 'kamelet:k'}]}}}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [{to: 'mock:first', body: m}, {to: 'mock:k', body: m}], replies: [{body: m}]}

- name: a JsonNode is read and written
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {unmarshal: {json: {unmarshalType: com.fasterxml.jackson.databind.JsonNode}}}
        - {marshal: {json: {unmarshalType: com.fasterxml.jackson.databind.JsonNode}}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: '{"a": [1, "x"]}'}]
  expect:
    calls: [{to: 'mock:out', body: '{"a":[1,"x"]}', headers: {Content-Type: application/json}}]
    replies: [{body: '{"a":[1,"x"]}', headers: {Content-Type: application/json}}]
