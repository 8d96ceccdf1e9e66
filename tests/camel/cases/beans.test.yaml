observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: a failing split strategy meets the dead letter channel
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {split: {tokenize: ',', aggregationStrategy: merge, steps: [{to: 'mock:one'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  beans:
  - name: merge
    javascript: |
      export function aggregate(older, newer) {
        if (older) throw new Exception("java.lang.IllegalStateException", "no merge");
        return newer;
      }
  expect:
    calls:
    - {to: 'mock:one', body: red}
    - {to: 'mock:one', body: green}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: no merge'}
    replies: [{body: 'red,green'}]

- name: a strategy that returns null leaves the message as it was
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{multicast: {aggregationStrategy: merge, steps: [{to: 'direct:b'}]}}, {to: 'mock:after'}]
  - route:
      id: b
      from:
        uri: direct:b
        steps: [{setHeader: {name: side, simple: '1'}}, {setBody: {simple: other}}]
  send: [{to: 'direct:a', body: 'red,green'}]
  beans:
  - name: merge
    javascript: |
      export function aggregate(older, newer) { return older; }
  expect: {calls: [{to: 'mock:after', body: 'red,green'}], replies: [{body: 'red,green'}]}

- name: a Java Error is caught inside a CamelExecutionException
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - doTry:
            steps: [{process: {ref: merge}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
  send: [{to: 'direct:a', body: 'red,green'}]
  beans:
  - name: merge
    javascript: |
      export function process() { throw new Exception("java.lang.LinkageError", "odd"); }
  expect:
    calls:
    - to: mock:caught
      body: red,green
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: odd']}
    replies: [{body: 'red,green'}]

- name: a part whose onPrepare fails is not delivered
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{split: {tokenize: ',', onPrepare: number, steps: [{to: 'mock:part'}]}}]
  send: [{to: 'direct:a', body: '1,two,3'}]
  beans: [{name: number, steps: [{setHeader: {name: n, simple: '${bodyAs(Integer)}'}}]}]
  expect:
    calls:
    - {to: 'mock:part', body: '1', headers: {n: '1'}}
    - to: mock:dead
      body: two
      properties: {CamelExceptionCaught: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]}
    - {to: 'mock:part', body: '3', headers: {n: '3'}}
    replies: [{body: '1,two,3'}]

- name: the strategy of a split fails once
  beans:
  - name: b
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.io.IOException", "bean failed"); return newer; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {split: {tokenize: ',', aggregationStrategy: b, steps: [{to: 'mock:one'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: red}
    - to: mock:one
      body: red
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    - to: mock:one
      body: green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    - to: mock:after
      body: green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies:
    - body: green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}

- name: the strategy of a split returns null
  beans: [{name: b, javascript: 'export function aggregate(older, newer) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {split: {tokenize: ',', aggregationStrategy: b, steps: [{to: 'mock:one'}]}}
        - {to: 'mock:after'}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: red}
    - {to: 'mock:one', body: green}
    - {to: 'mock:after', body: 'red,green'}
    replies: [{body: 'red,green'}]

- name: the strategy of a split throws an Error
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {split: {tokenize: ',', aggregationStrategy: b, steps: [{to: 'mock:one'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: red}]
    replies: [{body: 'red,green', exception: 'java.lang.LinkageError: bean failed'}]

- name: the named method of a split fails
  beans:
  - name: b
    javascript: export function join(older, newer) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - split:
            tokenize: ','
            aggregationStrategy: b
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:one'}]
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: red}, {to: 'mock:one', body: green}]
    replies:
    - body: red
      exception: [java.lang.reflect.InvocationTargetException, 'java.io.IOException: bean failed']

- name: the named method of a split returns null
  beans: [{name: b, javascript: 'export function join(older, newer) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - split:
            tokenize: ','
            aggregationStrategy: b
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:one'}]
        - {to: 'mock:after'}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: red}
    - {to: 'mock:one', body: green}
    - {to: 'mock:after', body: reply}
    replies: [{body: reply}]

- name: the onPrepare of a split fails, and the part is retried without it
  beans:
  - name: b
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "bean failed"); exchange.headers.ready = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{split: {tokenize: ',', onPrepare: b, steps: [{to: 'mock:one'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:one
      body: red
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    - {to: 'mock:one', body: green, headers: {ready: 'true'}}
    - to: mock:after
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies: [{body: 'red,green'}]

- name: a split prepares every part before it runs the first
  beans: [{name: b, steps: [{to: 'mock:prepare'}]}]
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{split: {tokenize: ',', onPrepare: b, steps: [{to: 'mock:one'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:prepare', body: red}
    - {to: 'mock:prepare', body: green}
    - {to: 'mock:one', body: red}
    - {to: 'mock:one', body: green}
    - {to: 'mock:after', body: 'red,green'}
    replies: [{body: 'red,green'}]

- name: the strategy of a multicast fails once
  beans:
  - name: b
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.io.IOException", "bean failed"); return newer; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {multicast: {aggregationStrategy: b, steps: [{to: 'mock:one'}, {to: 'mock:two'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies: [{body: 'red,green', exception: 'java.io.IOException: bean failed'}]

- name: the strategy of a multicast returns null
  beans: [{name: b, javascript: 'export function aggregate(older, newer) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {multicast: {aggregationStrategy: b, steps: [{to: 'mock:one'}, {to: 'mock:two'}]}}
        - {to: 'mock:after'}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - {to: 'mock:two', body: 'red,green'}
    - {to: 'mock:after', body: 'red,green'}
    replies: [{body: 'red,green'}]

- name: the strategy of a multicast throws an Error
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {multicast: {aggregationStrategy: b, steps: [{to: 'mock:one'}, {to: 'mock:two'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies: [{body: 'red,green', exception: 'java.lang.LinkageError: bean failed'}]

- name: the named method of a multicast fails
  beans:
  - name: b
    javascript: export function join(older, newer) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - multicast:
            aggregationStrategy: b
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:one'}, {to: 'mock:two'}]
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}, {to: 'mock:two', body: 'red,green'}]
    replies:
    - body: red,green
      exception: [java.lang.reflect.InvocationTargetException, 'java.io.IOException: bean failed']

- name: the named method of a multicast returns null
  beans: [{name: b, javascript: 'export function join(older, newer) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - multicast:
            aggregationStrategy: b
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:one'}, {to: 'mock:two'}]
        - {to: 'mock:after'}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - {to: 'mock:two', body: 'red,green'}
    - {to: 'mock:after', body: reply}
    replies: [{body: reply}]

- name: the onPrepare of a multicast fails, and the part is retried without it
  beans:
  - name: b
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "bean failed"); exchange.headers.ready = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{multicast: {onPrepare: b, steps: [{to: 'mock:one'}, {to: 'mock:two'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    - {to: 'mock:two', body: 'red,green', headers: {ready: 'true'}}
    - {to: 'mock:after', body: 'red,green', headers: {ready: 'true'}}
    replies: [{body: 'red,green', headers: {ready: 'true'}}]

- name: a multicast prepares every part before it runs the first
  beans: [{name: b, steps: [{to: 'mock:prepare'}]}]
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{multicast: {onPrepare: b, steps: [{to: 'mock:one'}, {to: 'mock:two'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:prepare', body: 'red,green'}
    - {to: 'mock:prepare', body: 'red,green'}
    - {to: 'mock:one', body: 'red,green'}
    - {to: 'mock:two', body: 'red,green'}
    - {to: 'mock:after', body: 'red,green'}
    replies: [{body: 'red,green'}]

- name: the strategy of a recipientList fails once
  beans:
  - name: b
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.io.IOException", "bean failed"); return newer; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{recipientList: {aggregationStrategy: b, constant: 'mock:one,mock:two'}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    - to: mock:two
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    - to: mock:after
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}

- name: the strategy of a recipientList returns null
  beans: [{name: b, javascript: 'export function aggregate(older, newer) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{recipientList: {aggregationStrategy: b, constant: 'mock:one,mock:two'}}, {to: 'mock:after'}]
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - {to: 'mock:two', body: 'red,green'}
    - {to: 'mock:after', body: 'red,green'}
    replies: [{body: 'red,green'}]

- name: the strategy of a recipientList throws an Error
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{recipientList: {aggregationStrategy: b, constant: 'mock:one,mock:two'}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies: [{body: 'red,green', exception: 'java.lang.LinkageError: bean failed'}]

- name: the named method of a recipientList fails
  beans:
  - name: b
    javascript: export function join(older, newer) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - recipientList: {aggregationStrategy: b, aggregationStrategyMethodName: join, constant: 'mock:one,mock:two'}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}, {to: 'mock:two', body: 'red,green'}]
    replies:
    - body: red,green
      exception: [java.lang.reflect.InvocationTargetException, 'java.io.IOException: bean failed']

- name: the named method of a recipientList returns null
  beans: [{name: b, javascript: 'export function join(older, newer) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - recipientList: {aggregationStrategy: b, aggregationStrategyMethodName: join, constant: 'mock:one,mock:two'}
        - {to: 'mock:after'}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - {to: 'mock:two', body: 'red,green'}
    - {to: 'mock:after', body: reply}
    replies: [{body: reply}]

- name: the onPrepare of a recipientList fails, and the part is retried without it
  beans:
  - name: b
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "bean failed"); exchange.headers.ready = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{recipientList: {onPrepare: b, constant: 'mock:one,mock:two'}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    - {to: 'mock:two', body: 'red,green', headers: {ready: 'true'}}
    - {to: 'mock:after', body: 'red,green', headers: {ready: 'true'}}
    replies: [{body: 'red,green', headers: {ready: 'true'}}]

- name: a recipientList prepares every part before it runs the first
  beans: [{name: b, steps: [{to: 'mock:prepare'}]}]
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{recipientList: {onPrepare: b, constant: 'mock:one,mock:two'}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:prepare', body: 'red,green'}
    - {to: 'mock:prepare', body: 'red,green'}
    - {to: 'mock:one', body: 'red,green'}
    - {to: 'mock:two', body: 'red,green'}
    - {to: 'mock:after', body: 'red,green'}
    replies: [{body: 'red,green'}]

- name: the strategy of an enrich fails once
  beans:
  - name: b
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.io.IOException", "bean failed"); return newer; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{enrich: {aggregationStrategy: b, constant: 'mock:one'}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.io.IOException: bean failed']}
    - to: mock:after
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.io.IOException: bean failed']}
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}

- name: the strategy of an enrich returns null
  beans: [{name: b, javascript: 'export function aggregate(older, newer) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{enrich: {aggregationStrategy: b, constant: 'mock:one'}}, {to: 'mock:after'}]
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}, {to: 'mock:after', body: 'red,green'}]
    replies: [{body: 'red,green'}]

- name: the strategy of an enrich throws an Error
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{enrich: {aggregationStrategy: b, constant: 'mock:one'}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies: [{body: 'red,green', exception: 'java.lang.LinkageError: bean failed'}]

- name: the named method of an enrich fails
  beans:
  - name: b
    javascript: export function join(older, newer) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {enrich: {aggregationStrategy: b, aggregationStrategyMethodName: join, constant: 'mock:one'}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.io.IOException: bean failed']}
    replies: [{body: 'red,green'}]

- name: the named method of an enrich returns null
  beans: [{name: b, javascript: 'export function join(older, newer) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {enrich: {aggregationStrategy: b, aggregationStrategyMethodName: join, constant: 'mock:one'}}
        - {to: 'mock:after'}
  stubs: {'mock:one': [{body: reply}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}, {to: 'mock:after', body: 'red,green'}]
    replies: [{body: 'red,green'}]

- name: a streaming split prepares each part in its turn
  beans: [{name: b, steps: [{to: 'mock:prepare'}]}]
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {split: {tokenize: ',', onPrepare: b, streaming: true, steps: [{to: 'mock:one'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:prepare', body: red}
    - {to: 'mock:one', body: red}
    - {to: 'mock:prepare', body: green}
    - {to: 'mock:one', body: green}
    - {to: 'mock:after', body: 'red,green'}
    replies: [{body: 'red,green'}]

- name: a parallel split gives the failure of its strategy to the handler
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { if (older) throw new Exception("java.io.IOException", "bean failed"); return newer; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - split: {tokenize: ',', aggregationStrategy: b, parallelProcessing: true, steps: [{to: 'mock:one'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  order: any
  expect:
    calls:
    - {to: 'mock:one', body: red}
    - {to: 'mock:one', body: green}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies: [{body: 'red,green'}]

- name: a parallel split does not deliver a part whose onPrepare fails
  beans:
  - name: b
    javascript: export function process(exchange) { if (String(exchange.body).includes("red")) throw new Exception("java.io.IOException", "bean failed"); exchange.headers.ready = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {split: {tokenize: ',', onPrepare: b, parallelProcessing: true, steps: [{to: 'mock:one'}]}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  order: any
  expect:
    calls:
    - to: mock:dead
      body: red
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    - {to: 'mock:one', body: green, headers: {ready: 'true'}}
    - to: mock:after
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies: [{body: 'red,green'}]

- name: a null result cannot take the failure of a part that shares the unit of work
  beans: [{name: b, javascript: 'export function aggregate(older, newer) { return null; }'}]
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - split: {tokenize: ',', aggregationStrategy: b, shareUnitOfWork: true, steps: [{to: 'mock:one'}]}
        - {to: 'mock:after'}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: red}]
    replies: [{body: 'red,green', exception: java.lang.NullPointerException}]

- name: what the strategy of an enrich changes stays when it fails
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { older.headers.seen = true; throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{enrich: {aggregationStrategy: b, constant: 'mock:one'}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:dead
      body: red,green
      headers: {seen: 'true'}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.io.IOException: bean failed']}
    replies: [{body: 'red,green', headers: {seen: 'true'}}]

- name: the onPrepare of a wireTap fails the sender
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{wireTap: {uri: 'mock:one', onPrepare: b}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: [org.apache.camel.RuntimeCamelException, 'java.io.IOException: bean failed']}
    replies: [{body: 'red,green'}]

- name: an Error in onPrepare passes doCatch and doFinally
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - doTry:
            steps: [{split: {tokenize: ',', onPrepare: b, steps: [{to: 'mock:one'}]}}]
            doCatch: [{exception: [java.lang.Throwable], steps: [{to: 'mock:two'}]}]
            doFinally: {steps: [{to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [], replies: [{body: 'red,green', exception: 'java.lang.LinkageError: bean failed'}]}

- name: the handler gets the failure of a recipient list inside doTry
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - doTry:
            steps: [{recipientList: {method: {ref: b}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:two'}]}]
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies: [{body: 'red,green'}]

- name: a later doCatch gets the failure of an onWhen
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - doTry:
            steps: [{to: 'mock:one'}]
            doCatch:
            - {exception: [java.sql.SQLException], onWhen: {method: {ref: b}}, steps: [{to: 'mock:after'}]}
            - {exception: [java.io.IOException], steps: [{to: 'mock:two'}]}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:two
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies: [{body: 'red,green'}]

- name: a breaker falls back when its processor throws an Error
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {circuitBreaker: {steps: [{process: {ref: b}}], onFallback: {steps: [{to: 'mock:two'}]}}}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:two
      body: red,green
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: bean failed']}
    - to: mock:after
      body: red,green
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: bean failed']}
    replies: [{body: 'red,green'}]

- name: a breaker falls back when a strategy inside it fails
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - circuitBreaker:
            steps: [{split: {tokenize: ',', aggregationStrategy: b, steps: [{to: 'mock:one'}]}}]
            onFallback: {steps: [{to: 'mock:two'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: red}
    - to: mock:two
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    - to: mock:after
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies: [{body: 'red,green'}]

- name: a breaker falls back when a strategy inside it throws an Error
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - circuitBreaker:
            steps: [{split: {tokenize: ',', aggregationStrategy: b, steps: [{to: 'mock:one'}]}}]
            onFallback: {steps: [{to: 'mock:two'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: red}]
    replies: [{body: 'red,green', exception: 'java.lang.LinkageError: bean failed'}]

- name: the onWhen of onCompletion fails the message
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{onCompletion: {onWhen: {method: {ref: b}}, steps: [{to: 'mock:two'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:after', body: 'red,green'}]
    replies: [{body: 'red,green', exception: 'java.io.IOException: bean failed'}]

- name: the onWhen of a clause fails, and the dead letter channel gets the message
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: b}}
      handled: {constant: 'true'}
      steps: [{to: 'mock:two'}]
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    replies: [{body: 'red,green'}]

- name: retryWhileRef fails, and the dead letter channel gets the message
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        retryWhileRef: b
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    replies: [{body: 'red,green'}]

- name: handled fails under the default handler
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - onException:
      exception: [java.lang.Exception]
      handled: {method: {ref: b}}
      steps: [{to: 'mock:two'}, {to: 'mock:after'}]
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:two
      body: red,green
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.io.IOException: bean failed'

- name: onPrepareFailure fails where the channel does not handle new exceptions
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        onPrepareFailureRef: b
        deadLetterHandleNewException: false
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    replies: [{body: 'red,green', exception: 'java.io.IOException: bean failed'}]

- name: an interceptFrom does not act after onRedelivery has failed
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        onRedeliveryRef: b
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - {interceptFrom: {uri: 'direct:c', steps: [{to: 'mock:two'}]}}
  - route:
      id: c
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:c', steps: [{to: 'mock:one'}]}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:c'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:two', body: 'red,green'}
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies: [{body: 'red,green'}]

- name: onRedelivery fails
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        onRedeliveryRef: b
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    replies: [{body: 'red,green'}]

- name: onRedelivery throws an Error
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        onRedeliveryRef: b
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.LinkageError: bean failed'

- name: onExceptionOccurred fails
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        onExceptionOccurredRef: b
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    replies: [{body: 'red,green'}]

- name: onExceptionOccurred throws an Error
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        onExceptionOccurredRef: b
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls: [{to: 'mock:one', body: 'red,green'}]
    replies:
    - body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.LinkageError: bean failed'

- name: onPrepareFailure fails
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        onPrepareFailureRef: b
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    replies: [{body: 'red,green'}]

- name: onPrepareFailure throws an Error
  beans:
  - name: b
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        onPrepareFailureRef: b
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'mock:one'}]}}}
  stubs: {'mock:one': [{throw: 'java.sql.SQLException: down'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - {to: 'mock:one', body: 'red,green'}
    - to: mock:one
      body: red,green
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: down'}
    replies: [{body: 'red,green', exception: 'java.lang.LinkageError: bean failed'}]

- name: the bean of a validate fails
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{validate: {method: {ref: b}}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    replies: [{body: 'red,green'}]

- name: the bean of a validate returns null
  beans: [{name: b, javascript: 'export function evaluate(exchange) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{validate: {method: {ref: b}}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    replies: [{body: 'red,green'}]

- name: the bean of a loop fails
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{loop: {method: {ref: b}, steps: [{to: 'mock:one'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: org.apache.camel.NoTypeConversionAvailableException}
    replies: [{body: 'red,green'}]

- name: the bean of a loop returns null
  beans: [{name: b, javascript: 'export function evaluate(exchange) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{loop: {method: {ref: b}, steps: [{to: 'mock:one'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: org.apache.camel.NoTypeConversionAvailableException}
    replies: [{body: 'red,green'}]

- name: the bean of a throttle fails
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{throttle: {method: {ref: b}}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    replies: [{body: 'red,green'}]

- name: the bean of a throttle returns null
  beans: [{name: b, javascript: 'export function evaluate(exchange) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{throttle: {method: {ref: b}}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    replies: [{body: 'red,green'}]

- name: the bean of a throttle key fails
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{throttle: {constant: '5', correlationExpression: {method: {ref: b}}}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    replies: [{body: 'red,green'}]

- name: the bean of a throttle key returns null
  beans: [{name: b, javascript: 'export function evaluate(exchange) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{throttle: {constant: '5', correlationExpression: {method: {ref: b}}}}, {to: 'mock:after'}]
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    replies: [{body: 'red,green'}]

- name: the bean of a routingSlip fails
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{routingSlip: {method: {ref: b}}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies: [{body: 'red,green'}]

- name: the bean of a routingSlip returns null
  beans: [{name: b, javascript: 'export function evaluate(exchange) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{routingSlip: {method: {ref: b}}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [{to: 'mock:after', body: 'red,green'}], replies: [{body: 'red,green'}]}

- name: the bean of a setBody fails
  beans:
  - name: b
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "bean failed"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{setBody: {method: {ref: b}}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect:
    calls:
    - to: mock:dead
      body: red,green
      properties: {CamelExceptionCaught: 'java.io.IOException: bean failed'}
    replies: [{body: 'red,green'}]

- name: the bean of a setBody returns null
  beans: [{name: b, javascript: 'export function evaluate(exchange) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{setBody: {method: {ref: b}}}, {to: 'mock:after'}]}
  send: [{to: 'direct:a', body: 'red,green'}]
  expect: {calls: [{to: 'mock:after', body: null}], replies: [{body: null}]}

- name: onPrepareFailure fails after an earlier failure was retried away
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onPrepareFailure1"); }
  - name: onPrepareFailure3
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - {name: strategy6, javascript: 'export function aggregate(older, newer) { return newer; }'}
  - name: transform7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at transform7"); return "2,3"; }
  - name: while8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return false; }
  - {name: join16, javascript: 'export function join(older, newer) { return newer.body; }'}
  - name: onPrepareFailure18
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onPrepareFailure18"); exchange.headers.onPrepareFailure =
      true; }
  - name: process20
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at process20"); exchange.headers.process = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - route:
      id: r5
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r5
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: strategy6
            steps: [{transform: {method: {ref: transform7}}}, {setBody: {simple: '${body}!'}}]
        - {loop: {method: {ref: while8}, doWhile: true, copy: true, steps: [{to: 'mock:m9'}]}}
        - {to: 'mock:m10'}
  - route:
      id: r13
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:r13', steps: [{to: 'mock:m14'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m15'}]}
  - route:
      id: r17
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m19
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure18
      from:
        uri: direct:r17
        steps: [{process: {ref: process20}}, {setBody: {simple: '${body}!'}}, {to: 'mock:m21'}]
  - route:
      id: r11
      from:
        uri: direct:r11
        steps:
        - recipientList: {constant: 'mock:m12,direct:r13', aggregationStrategy: join16, aggregationStrategyMethodName: join}
        - {to: 'direct:r17'}
        - {to: 'mock:m22'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m4
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure3
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m24'}]}}
        - {routingSlip: {constant: 'direct:r5,direct:r11'}}
        - {to: 'mock:m23'}
  stubs: {'mock:m9': [{throw: 'java.lang.IllegalStateException: at m9'}], 'mock:m21': [{body: from m21}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: '2,3!'}
    - to: mock:m9
      body: 2,3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m9'}
    - to: mock:m10
      body: 2,3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m9'}
    - to: mock:m12
      body: 2,3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m9'}
    - to: mock:m14
      body: 2,3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m9'}
    - to: mock:m15
      body: 2,3!!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m9'}
    - to: mock:m19
      body: 1,2
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at process20'}
    - to: mock:m24
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at onPrepareFailure18'}
    - {to: 'mock:m10', body: '2,3!'}
    - {to: 'mock:m12', body: '2,3!'}
    - {to: 'mock:m14', body: '2,3!'}
    - {to: 'mock:m15', body: '2,3!!'}
    - to: mock:m21
      body: 2,3!!!
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        process: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at process20'}
    - to: mock:m22
      body: from m21
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        process: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at process20'}
    - to: mock:m23
      body: from m21
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        process: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at process20'}
    - to: mock:m24
      body: from m21
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        process: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at process20'}
    replies:
    - {body: '1,2'}
    - body: from m21
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        process: 'true'
