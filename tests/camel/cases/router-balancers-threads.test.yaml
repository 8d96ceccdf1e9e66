observe: {headers: ['*'], properties: [CamelExceptionCaught, CamelSlipEndpoint]}
tests:

- name: a router asks until it gets null
  beans:
  - name: b
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return "mock:a,mock:b"; return null; }
  routes:
  - route: {from: {uri: 'direct:in', steps: [{dynamicRouter: {method: {ref: b}}}, {to: 'mock:out'}]}}
  stubs: {'mock:a': [{body: from a}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://a'}}
    - {to: 'mock:b', body: from a, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://b'}}
    - {to: 'mock:a', body: from a, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://a'}}
    - {to: 'mock:b', body: from a, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://b'}}
    - to: mock:out
      body: from a
      headers: {own: '1'}
      properties: {CamelSlipEndpoint: 'mock://b'}
    replies: [{body: from a, headers: {own: '1'}}]

- name: a router stops at empty text
  beans:
  - name: b
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return "mock:a~mock:b"; return ""; }
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{dynamicRouter: {method: {ref: b}, uriDelimiter: '~'}}, {to: 'mock:out'}]
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://a'}}
    - {to: 'mock:b', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://b'}}
    - {to: 'mock:out', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://b'}}
    replies: [{body: x, headers: {own: '1'}}]

- name: a router takes a list
  beans:
  - name: b
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return ["mock:a", "mock:b"]; return null; }
  routes:
  - route: {from: {uri: 'direct:in', steps: [{dynamicRouter: {method: {ref: b}}}, {to: 'mock:out'}]}}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://a'}}
    - {to: 'mock:b', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://b'}}
    - {to: 'mock:out', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://b'}}
    replies: [{body: x, headers: {own: '1'}}]

- name: a router that names nothing
  routes:
  - route: {from: {uri: 'direct:in', steps: [{dynamicRouter: {header: none}}, {to: 'mock:out'}]}}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls: [{to: 'mock:out', body: x, headers: {own: '1'}}]
    replies: [{body: x, headers: {own: '1'}}]

- name: a router follows a header
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: next, constant: 'direct:b'}}
        - {dynamicRouter: {header: next}}
        - {to: 'mock:out'}
  - route:
      from: {uri: 'direct:b', steps: [{to: 'mock:b'}, {setHeader: {name: next, constant: 'direct:c'}}]}
  - {route: {from: {uri: 'direct:c', steps: [{to: 'mock:c'}, {removeHeader: {name: next}}]}}}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - to: mock:b
      body: x
      headers: {next: 'direct:b', own: '1'}
      properties: {CamelSlipEndpoint: 'direct://b'}
    - to: mock:c
      body: x
      headers: {next: 'direct:c', own: '1'}
      properties: {CamelSlipEndpoint: 'direct://c'}
    - {to: 'mock:out', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'direct://c'}}
    replies: [{body: x, headers: {own: '1'}}]

- name: only the endpoint that fails is retried
  beans:
  - name: b
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return "mock:a,mock:b"; return null; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route: {from: {uri: 'direct:in', steps: [{dynamicRouter: {method: {ref: b}}}, {to: 'mock:out'}]}}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://a'}}
    - {to: 'mock:b', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://b'}}
    - to: mock:b
      body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelSlipEndpoint: 'mock://b'}
    - to: mock:a
      body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelSlipEndpoint: 'mock://a'}
    - to: mock:b
      body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelSlipEndpoint: 'mock://b'}
    - to: mock:out
      body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelSlipEndpoint: 'mock://b'}
    replies:
    - body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', own: '1'}

- name: a dead letter ends the routing
  beans:
  - name: b
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return "mock:a,mock:b"; return null; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route: {from: {uri: 'direct:in', steps: [{dynamicRouter: {method: {ref: b}}}, {to: 'mock:out'}]}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://a'}}
    - to: mock:a
      body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelSlipEndpoint: 'mock://a'}
    - to: mock:dead
      body: x
      headers: {own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down', CamelSlipEndpoint: 'mock://a'}
    replies: [{body: x, headers: {own: '1'}}]

- name: an unhandled failure ends the routing
  beans:
  - name: b
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return "mock:a,mock:b"; return null; }
  routes:
  - route: {from: {uri: 'direct:in', steps: [{dynamicRouter: {method: {ref: b}}}, {to: 'mock:out'}]}}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls: [{to: 'mock:a', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://a'}}]
    replies: [{body: x, headers: {own: '1'}, exception: 'java.io.IOException: down'}]

- name: the router's bean fails
  beans:
  - name: b
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return "mock:a"; throw new Exception("java.io.IOException", "at b"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route: {from: {uri: 'direct:in', steps: [{dynamicRouter: {method: {ref: b}}}, {to: 'mock:out'}]}}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://a'}}
    - to: mock:dead
      body: x
      headers: {own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at b'}
    replies: [{body: x, headers: {own: '1'}}]

- name: a router names an unknown scheme
  beans:
  - name: b
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return "nothing:a,mock:b"; return null; }
  routes:
  - route: {from: {uri: 'direct:in', steps: [{dynamicRouter: {method: {ref: b}}}, {to: 'mock:out'}]}}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {own: '1'}, exception: org.apache.camel.NoSuchEndpointException}]

- name: a router skips an unknown scheme
  beans:
  - name: b
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return "nothing:a,mock:b"; return null; }
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{dynamicRouter: {method: {ref: b}, ignoreInvalidEndpoints: true}}, {to: 'mock:out'}]
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:b', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://b'}}
    - {to: 'mock:out', body: x, headers: {own: '1'}, properties: {CamelSlipEndpoint: 'mock://b'}}
    replies: [{body: x, headers: {own: '1'}}]

- name: sticky keeps each key with its target
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - loadBalance:
            stickyLoadBalancer: {correlationExpression: {header: k}}
            steps: [{to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]
  send:
  - {to: 'direct:in', body: '0', headers: {k: x}}
  - {to: 'direct:in', body: '1', headers: {k: y}}
  - {to: 'direct:in', body: '2', headers: {k: x}}
  - {to: 'direct:in', body: '3', headers: {k: z}}
  - {to: 'direct:in', body: '4', headers: {k: w}}
  - {to: 'direct:in', body: '5', headers: {}}
  - {to: 'direct:in', body: '6', headers: {k: y}}
  - {to: 'direct:in', body: '7', headers: {}}
  - {to: 'direct:in', body: '8', headers: {k: w}}
  - {to: 'direct:in', body: '9', headers: {k: Aa}}
  - {to: 'direct:in', body: '10', headers: {k: BB}}
  expect:
    calls:
    - {to: 'mock:a', body: '0', headers: {k: x}}
    - {to: 'mock:b', body: '1', headers: {k: y}}
    - {to: 'mock:a', body: '2', headers: {k: x}}
    - {to: 'mock:c', body: '3', headers: {k: z}}
    - {to: 'mock:a', body: '4', headers: {k: w}}
    - {to: 'mock:b', body: '5'}
    - {to: 'mock:b', body: '6', headers: {k: y}}
    - {to: 'mock:b', body: '7'}
    - {to: 'mock:a', body: '8', headers: {k: w}}
    - {to: 'mock:c', body: '9', headers: {k: Aa}}
    - {to: 'mock:c', body: '10', headers: {k: BB}}
    replies:
    - {body: '0', headers: {k: x}}
    - {body: '1', headers: {k: y}}
    - {body: '2', headers: {k: x}}
    - {body: '3', headers: {k: z}}
    - {body: '4', headers: {k: w}}
    - {body: '5'}
    - {body: '6', headers: {k: y}}
    - {body: '7'}
    - {body: '8', headers: {k: w}}
    - {body: '9', headers: {k: Aa}}
    - {body: '10', headers: {k: BB}}

- name: a sticky target fails
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      from:
        uri: direct:in
        steps:
        - loadBalance:
            stickyLoadBalancer: {correlationExpression: {header: k}}
            steps: [{to: 'mock:a'}, {to: 'mock:b'}]
        - {to: 'mock:out'}
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send:
  - {to: 'direct:in', body: x, headers: {k: x}}
  - {to: 'direct:in', body: y, headers: {k: y}}
  - {to: 'direct:in', body: x, headers: {k: x}}
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {k: x}}
    - to: mock:a
      body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', k: x}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    - to: mock:dead
      body: x
      headers: {k: x}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    - {to: 'mock:b', body: y, headers: {k: y}}
    - {to: 'mock:out', body: y, headers: {k: y}}
    - {to: 'mock:a', body: x, headers: {k: x}}
    - to: mock:a
      body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', k: x}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    - to: mock:dead
      body: x
      headers: {k: x}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    replies:
    - {body: x, headers: {k: x}}
    - {body: y, headers: {k: y}}
    - {body: x, headers: {k: x}}

- name: topic gives each target a copy
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {loadBalance: {topicLoadBalancer: {}, steps: [{to: 'mock:a'}, {to: 'mock:b'}]}}
        - {to: 'mock:out'}
  stubs: {'mock:a': [{body: from a}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {own: '1'}}
    - {to: 'mock:b', body: x, headers: {own: '1'}}
    - {to: 'mock:out', body: x, headers: {own: '1'}}
    replies: [{body: x, headers: {own: '1'}}]

- name: a topic target fails
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {loadBalance: {topicLoadBalancer: {}, steps: [{to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}}
        - {to: 'mock:out'}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {own: '1'}}
    - {to: 'mock:b', body: x, headers: {own: '1'}}
    replies: [{body: x, headers: {own: '1'}, exception: 'java.io.IOException: down'}]

- name: a topic target becomes a dead letter
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      from:
        uri: direct:in
        steps:
        - {loadBalance: {topicLoadBalancer: {}, steps: [{to: 'mock:a'}, {to: 'mock:b'}, {to: 'mock:c'}]}}
        - {to: 'mock:out'}
  stubs: {'mock:b': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:a', body: x, headers: {own: '1'}}
    - {to: 'mock:b', body: x, headers: {own: '1'}}
    - to: mock:b
      body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    - to: mock:dead
      body: x
      headers: {own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    - {to: 'mock:c', body: x, headers: {own: '1'}}
    - {to: 'mock:out', body: x, headers: {own: '1'}}
    replies: [{body: x, headers: {own: '1'}}]

- name: a caller waits for threads
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - threads: {poolSize: 1, maxPoolSize: 2, maxQueueSize: 5, threadName: t, rejectedPolicy: Abort}
        - {setBody: {constant: after}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: a}, {to: 'direct:in', body: b}]
  expect:
    calls: [{to: 'mock:out', body: after}, {to: 'mock:out', body: after}]
    replies: [{body: after}, {body: after}]

- name: a failure after threads
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - {route: {from: {uri: 'direct:in', steps: [{threads: {}}, {to: 'mock:bad'}, {to: 'mock:out'}]}}}
  stubs: {'mock:bad': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:bad', body: x, headers: {own: '1'}}
    - to: mock:bad
      body: x
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    - to: mock:dead
      body: x
      headers: {own: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: down'}
    replies: [{body: x, headers: {own: '1'}}]

- name: threads in a loop
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{loop: {constant: '3', steps: [{threads: {poolSize: 1, maxPoolSize: 1}}, {to: 'mock:out'}]}}]
  send: [{to: 'direct:in', body: x, headers: {own: '1'}}]
  expect:
    calls:
    - {to: 'mock:out', body: x, headers: {own: '1'}}
    - {to: 'mock:out', body: x, headers: {own: '1'}}
    - {to: 'mock:out', body: x, headers: {own: '1'}}
    replies: [{body: x, headers: {own: '1'}}]

- name: threads in a split
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: ','}, steps: [{threads: {poolSize: 1}}, {to: 'mock:out'}]}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: '1,2,3'}]
  expect:
    calls:
    - {to: 'mock:out', body: '1'}
    - {to: 'mock:out', body: '2'}
    - {to: 'mock:out', body: '3'}
    - {to: 'mock:out', body: '1,2,3'}
    replies: [{body: '1,2,3'}]

- name: threads lets a queue go on
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{to: 'seda:b'}]}}}
  - route: {from: {uri: 'seda:b', steps: [{threads: {poolSize: 2}}, {to: 'mock:work'}, {to: 'mock:out'}]}}
  send: [{to: 'direct:in', body: slow}, {to: 'direct:in', body: fast, after: 100}]
  expect:
    calls:
    - {to: 'mock:work', body: slow}
    - {to: 'mock:work', body: fast}
    - {to: 'mock:out', body: fast}
    - {to: 'mock:out', body: slow}
    replies: [{body: slow}, {body: fast}]
  stubs: {'mock:work': [{delay: 700}, {}]}

- name: a full pool aborts
  routes:
  - {errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead'}}}
  - {route: {from: {uri: 'direct:in', steps: [{to: 'seda:b'}]}}}
  - route:
      from:
        uri: seda:b
        steps:
        - {threads: {poolSize: 1, maxPoolSize: 1, maxQueueSize: 0, rejectedPolicy: Abort}}
        - {to: 'mock:work'}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: slow}, {to: 'direct:in', body: rejected, after: 100}]
  expect:
    calls:
    - {to: 'mock:work', body: slow}
    - to: mock:dead
      body: rejected
      properties: {CamelExceptionCaught: java.util.concurrent.RejectedExecutionException}
    - {to: 'mock:out', body: slow}
    replies: [{body: slow}, {body: rejected}]
  stubs: {'mock:work': [{delay: 700}, {}]}

- name: the caller runs what a full pool rejects
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{to: 'seda:b'}]}}}
  - route:
      from:
        uri: seda:b
        steps: [{threads: {poolSize: 1, maxPoolSize: 1, maxQueueSize: 0}}, {to: 'mock:work'}, {to: 'mock:out'}]
  send: [{to: 'direct:in', body: slow}, {to: 'direct:in', body: fast, after: 100}]
  expect:
    calls:
    - {to: 'mock:work', body: slow}
    - {to: 'mock:work', body: fast}
    - {to: 'mock:out', body: fast}
    - {to: 'mock:out', body: slow}
    replies: [{body: slow}, {body: fast}]
  stubs: {'mock:work': [{delay: 700}, {}]}

- name: sample by count
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{sample: {messageFrequency: 3}}, {to: 'mock:out'}]}}}
  send:
  - {to: 'direct:in', body: '0'}
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2'}
  - {to: 'direct:in', body: '3'}
  - {to: 'direct:in', body: '4'}
  - {to: 'direct:in', body: '5'}
  - {to: 'direct:in', body: '6'}
  expect:
    calls: [{to: 'mock:out', body: '2'}, {to: 'mock:out', body: '5'}]
    replies: [{body: '0'}, {body: '1'}, {body: '2'}, {body: '3'}, {body: '4'}, {body: '5'}, {body: '6'}]

- name: sample by time
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{sample: {samplePeriod: 1s}}, {to: 'mock:out'}]}}}
  send:
  - {to: 'direct:in', body: a}
  - {to: 'direct:in', body: b}
  - {to: 'direct:in', body: c, after: 1200}
  expect:
    calls: [{to: 'mock:out', body: a}, {to: 'mock:out', body: c}]
    replies: [{body: a}, {body: b}, {body: c}]
