observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: beans 69
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return false; }
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred = true;
      }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: r6
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r6', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m7'}, {to: 'mock:m8'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r6'}, {to: 'mock:m9'}]}}}
  stubs: {'mock:m7': [{throw: 'java.lang.NumberFormatException: at m7'}, {throw: 'java.sql.SQLException: at m7'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2!'}
    - to: mock:m7
      body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m7'}
    - to: mock:m7
      body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m7'}
    - to: mock:m5
      body: 1,2!
      headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m7'}
    - to: mock:m9
      body: 1,2!
      headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m7'}
    - {to: 'mock:m7', body: 3!}
    - to: mock:m7
      body: 3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m7'}
    - to: mock:m7
      body: 3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m7'}
    replies:
    - {body: '1,2!', headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}}
    - body: 3!
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onExceptionOccurred: 'true'
      exception: 'java.sql.SQLException: at m7'

- name: beans 136
  beans:
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - {name: setBody10, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - name: recipients13
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "direct:r7,mock:m12"; }
  - name: setBody15
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at setBody15"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile4}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{setBody: {method: {ref: setBody15}}}]}
  - route:
      id: r7
      from:
        uri: direct:r7
        steps:
        - doTry:
            steps: [{setBody: {method: {ref: setBody10}}}]
            doCatch:
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m8'}]
            - exception: [java.lang.RuntimeException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m9'}]
        - {to: 'mock:m11'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m6', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m16'}]}}
        - {setBody: {simple: '${body}!'}}
        - {recipientList: {method: {ref: recipients13}, shareUnitOfWork: true}}
        - {to: 'mock:m14'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m5
      body: 1,2
      headers: {why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at setBody15'}
    - {to: 'mock:m14', body: 3!}
    - {to: 'mock:m16', body: 3!}
    replies: [{body: '1,2', headers: {why: java.io.IOException}}, {body: 3!}]

- name: beans 250
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.io.IOException", "at retryWhile1"); }
  - name: setProperty7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at setProperty7"); return "set"; }
  - name: validate8
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at validate8"); }
  - name: join10
    javascript: export function join(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at join10"); return newer.body; }
  - name: onPrepare14
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at onPrepare14"); exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - doTry:
            steps:
            - split:
                tokenize: {token: ','}
                shareUnitOfWork: true
                aggregationStrategy: join10
                aggregationStrategyMethodName: join
                steps:
                - choice:
                    when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m11'}]}]
                    otherwise: {steps: [{to: 'mock:m12'}]}
                - {wireTap: {uri: 'mock:m13', onPrepare: onPrepare14}}
            doCatch:
            - exception: [java.lang.NumberFormatException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {setProperty: {name: value, method: {ref: setProperty7}}}
            - exception: [java.lang.RuntimeException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {validate: {method: {ref: validate8}}}
            doFinally: {steps: [{to: 'mock:m9'}]}
        - {to: 'mock:m15'}
  stubs:
    mock:m3: [{throw: 'java.lang.IllegalStateException: at m3'}, {}]
    mock:m4: [{body: from m4}]
    mock:m6: [{throw: 'java.lang.NumberFormatException: at m6'}, {throw: 'java.io.IOException: at m6'}, {}]
    mock:m11: [{throw: 'java.sql.SQLException: at m11'}, {throw: 'java.io.IOException: at m11'}]
    mock:m12: [{throw: 'java.lang.NumberFormatException: at m12'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m11', body: '1'}
    - {to: 'mock:m12', body: '2'}
    - to: mock:m9
      body: '2'
      headers: {why: java.lang.NumberFormatException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setProperty7']
    - {to: 'mock:m6', body: '3'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m6'}
    - to: mock:m3
      body: '3'
      headers: {why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m12', body: '3'}
    - to: mock:m9
      body: '3'
      headers: {why: java.lang.NumberFormatException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setProperty7']
    replies:
    - body: '2'
      headers: {why: java.lang.NumberFormatException}
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setProperty7']
    - body: '3'
      headers: {why: java.lang.NumberFormatException}
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setProperty7']
