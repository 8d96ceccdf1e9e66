observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: transactions 74
  beans:
  - name: join2
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at join2"); return newer.body; }
  - name: setProperty3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  - {name: endpoint5, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: transform9, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r8
      from:
        uri: direct:r8
        steps: [{setBody: {simple: '${body}!'}}, {transform: {method: {ref: transform9}}}, {to: 'mock:m10'}]
  - route:
      id: r7
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r7
        steps:
        - {transacted: {}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
            steps: [{to: 'direct:r8'}, {to: 'mock:m11'}]
        - {to: 'mock:m12'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - split:
            tokenize: {token: ','}
            aggregationStrategy: join2
            aggregationStrategyMethodName: join
            steps:
            - {setProperty: {name: value, method: {ref: setProperty3}}}
            - idempotentConsumer:
                simple: ${body}
                idempotentRepository: keys4
                steps: [{to: 'bean:endpoint5'}, {to: 'mock:m6'}]
        - {to: 'direct:r7'}
        - {to: 'mock:m13'}
  stubs: {'mock:m12': [{body: from m12}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: null}
    - {to: 'mock:m6', body: null}
    - {to: 'mock:m6', body: null}
    - {to: 'mock:m10', body: null}
    - {to: 'mock:m12', body: null}
    - {to: 'mock:m13', body: from m12}
    replies:
    - body: null
      exception:
      - org.apache.camel.CamelExecutionException
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.NoTypeConversionAvailableException
    - {body: from m12}

- name: transactions 96
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); }
  - name: strategy5
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.lang.LinkageError", "at strategy5"); return older; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {split: {tokenize: {token: ','}, stopOnException: true, steps: [{to: 'mock:m4'}]}}
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            aggregationStrategy: strategy5
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - {to: 'mock:m8'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m6: [{body: from m6}]
    mock:m7: [{throw: 'java.sql.SQLException: at m7'}, {throw: 'java.lang.NumberFormatException: at m7'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1'}
    - {to: 'mock:m4', body: '2'}
    - {to: 'mock:m6', body: '1'}
    - {to: 'mock:m7', body: from m6}
    - {to: 'mock:m6', body: '2'}
    - {to: 'mock:m7', body: from m6}
    - to: mock:m3
      body: from m6
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m7'}
    - to: mock:m3
      body: 1,2
      headers: {why: java.lang.NullPointerException}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: from m6}
    - {to: 'mock:m8', body: '3'}
    replies: [{body: from m3, headers: {why: java.lang.NullPointerException}}, {body: '3'}]

- name: transactions 126
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onRedelivery2"); }
  - name: onPrepareFailure4
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure4"); }
  - {name: strategy9, javascript: 'export function aggregate(older, newer) { return null; }'}
  - name: slip12
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "mock:m10,mock:m11"; }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r5
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r5', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m6'}, {to: 'mock:m7'}]}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure4
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m14'}]}}
        - {transacted: {}}
        - recipientList: {constant: 'direct:r5,mock:m8', shareUnitOfWork: true, aggregationStrategy: strategy9}
        - {routingSlip: {method: {ref: slip12}}}
        - {to: 'mock:m13'}
  stubs:
    mock:m6: [{throw: 'java.lang.IllegalStateException: at m6'}, {throw: 'java.io.IOException: at m6'}]
    mock:m8: [{throw: 'java.io.IOException: at m8'}, {throw: 'java.io.IOException: at m8'}]
    mock:m11: [{throw: 'java.io.IOException: at m11'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2!'}
    - {to: 'mock:m8', body: '1,2'}
    - to: mock:m6
      body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - to: mock:m6
      body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - to: mock:m14
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - {to: 'mock:m6', body: 3!}
    - {to: 'mock:m8', body: '3'}
    - to: mock:m6
      body: 3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - to: mock:m6
      body: 3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    - to: mock:m14
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: java.lang.NullPointerException}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: [org.apache.camel.RuntimeCamelException, java.lang.NullPointerException]
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: [org.apache.camel.RuntimeCamelException, java.lang.NullPointerException]

- name: transactions 167
  beans:
  - name: onPrepare1
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: validate3, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: r2
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r2
        steps: [{transacted: {}}, {validate: {method: {ref: validate3}}}, {to: 'mock:m4'}, {to: 'mock:m5'}]
  - route:
      id: r7
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:r7', steps: [{to: 'mock:m8'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m9'}]}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - multicast: {shareUnitOfWork: true, onPrepare: onPrepare1, steps: [{to: 'direct:r2'}, {to: 'mock:m6'}]}
        - {to: 'direct:r7'}
        - {to: 'mock:m10'}
  stubs:
    mock:m4:
    - {throw: 'java.lang.NumberFormatException: at m4'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']}
    - {}
    mock:m6: [{throw: 'java.lang.IllegalStateException: at m6'}]
    mock:m8: [{throw: 'java.net.ConnectException: at m8'}, {throw: 'java.sql.SQLException: at m8'}]
    mock:m9: [{body: from m9}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m6', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2
      headers: {onPrepare: 'true'}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: at m6'
      - 'java.lang.IllegalStateException: at m6'
    - body: '3'
      headers: {onPrepare: 'true'}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.IllegalStateException: at m6'
      - 'java.lang.IllegalStateException: at m6'

- name: transactions 171
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - {name: join7, javascript: 'export function join(older, newer) { return newer.body; }'}
  - name: onPrepare8
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: strategy10
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at strategy10"); return older; }
  - name: onPrepare11
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onPrepare11"); }
  routes:
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - {setBody: {simple: '${body}!'}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  - route:
      id: r9
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r9
        steps:
        - split:
            tokenize: {token: ','}
            stopOnException: true
            shareUnitOfWork: true
            aggregationStrategy: strategy10
            onPrepare: onPrepare11
            steps: [{to: 'mock:m12'}]
        - {to: 'mock:m13'}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred1
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - recipientList:
            constant: mock:m2,direct:r3
            shareUnitOfWork: true
            aggregationStrategy: join7
            aggregationStrategyMethodName: join
            onPrepare: onPrepare8
        - {filter: {simple: '${body} contains ''1''', steps: [{to: 'direct:r9'}]}}
        - {to: 'mock:m14'}
  stubs:
    mock:m2: [{throw: 'java.sql.SQLException: at m2'}]
    mock:m5: [{throw: 'java.sql.SQLException: at m5'}, {throw: 'java.io.IOException: at m5'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m4', body: '1,2!', headers: {onPrepare: 'true'}}
    - {to: 'mock:m6', body: '1,2!', headers: {onPrepare: 'true'}}
    - {to: 'mock:m2', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m4', body: 3!, headers: {onPrepare: 'true'}}
    - {to: 'mock:m6', body: 3!, headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2!
      headers: {onPrepare: 'true'}
      exception: ['org.apache.camel.RuntimeCamelException: java.sql.SQLException: at m2', 'java.sql.SQLException: at m2']
    - body: 3!
      headers: {onPrepare: 'true'}
      exception: ['org.apache.camel.RuntimeCamelException: java.sql.SQLException: at m2', 'java.sql.SQLException: at m2']

- name: transactions 222
  beans:
  - name: setVariable1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "set"; }
  - name: strategy6
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) return null; return newer; }
  - {name: uri8, javascript: 'export function evaluate(exchange) { return "mock:m7"; }'}
  - name: strategy11
    javascript: export function aggregate(older, newer) { throw new Exception("java.net.ConnectException", "at strategy11"); }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable1}}}
  - {onException: {exception: [java.lang.Exception], handled: {constant: 'true'}}}
  - route:
      id: r2
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m3', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from:
        uri: direct:r2
        steps:
        - {transacted: {}}
        - {recipientList: {constant: 'mock:m4,mock:m5', aggregationStrategy: strategy6}}
        - {enrich: {method: {ref: uri8}}}
        - {to: 'mock:m9'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m13'}]}}
        - {recipientList: {constant: 'direct:r2,mock:m10', aggregationStrategy: strategy11}}
        - {to: 'mock:m12'}
  stubs:
    mock:m3: [{throw: 'java.lang.IllegalStateException: at m3'}, {}]
    mock:m4: [{throw: 'java.net.ConnectException: at m4'}, {throw: 'java.lang.IllegalStateException: at m4'}]
    mock:m7: [{body: from m7}]
    mock:m13: [{body: from m13}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m9', body: from m7}
    - to: mock:m13
      body: 1,2
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at strategy11'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m9', body: from m7}
    - to: mock:m13
      body: '3'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at strategy11'}
    replies: [{body: from m13}, {body: from m13}]

- name: transactions 243
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - name: strategy5
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.IllegalStateException", "at strategy5"); }
  - name: onPrepare6
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: delay12
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return 0; }
  - name: endpoint13
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return "1,3"; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r7
      from: {uri: 'direct:r7', steps: [{transacted: {}}, {to: 'mock:m8'}, {to: 'mock:m9'}, {to: 'mock:m10'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            stopOnException: true
            aggregationStrategy: strategy5
            onPrepare: onPrepare6
            steps: [{to: 'direct:r7'}, {to: 'mock:m11'}]
        - choice:
            when:
            - simple: ${body} contains '1'
              steps: [{delay: {method: {ref: delay12}}}, {setBody: {simple: '${body}!'}}]
            otherwise: {steps: [{to: 'bean:endpoint13'}]}
        - {to: 'mock:m14'}
  stubs:
    mock:m9:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m9']}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m9']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m9', body: '1,2', headers: {onPrepare: 'true'}}
    - to: mock:m9
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m9']}
    - to: mock:m9
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m9']}
    - to: mock:m4
      body: 1,2
      headers: {onExceptionOccurred: 'true', onPrepare: 'true', why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m9']}
    - {to: 'mock:m8', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m9', body: '3', headers: {onPrepare: 'true'}}
    - to: mock:m9
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m9']}
    replies:
    - body: 1,2
      headers: {onExceptionOccurred: 'true', onPrepare: 'true', why: java.lang.RuntimeException}
    - body: '3'
      exception:
      - org.apache.camel.CamelExchangeException
      - 'org.apache.camel.RuntimeCamelException: java.lang.RuntimeException: wrapped'
      - 'java.lang.RuntimeException: wrapped'
      - 'java.lang.NumberFormatException: at m9'

- name: transactions 466
  beans:
  - name: handled2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - name: strategy4
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("3")) return null; return older; }
  - name: onPrepare5
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at onPrepare5"); exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {method: {ref: handled2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - multicast:
            shareUnitOfWork: true
            aggregationStrategy: strategy4
            onPrepare: onPrepare5
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m8'}
  stubs: {'mock:m1': [{body: from m1}], 'mock:m7': [{throw: 'java.io.IOException: at m7'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      headers: {why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare5'}
    - to: mock:m1
      body: 1,2
      headers: {why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare5'}
    - {to: 'mock:m6', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m7', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: [org.apache.camel.RuntimeCamelException, java.lang.NullPointerException]
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: [org.apache.camel.RuntimeCamelException, java.lang.NullPointerException]

- name: transactions 490
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onPrepareFailure1"); }
  - {name: clauseWhen3, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onRedelivery4
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - {name: transform6, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - {name: join8, javascript: 'export function join(older, newer) { return null; }'}
  - name: key10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at key10"); return "same"; }
  - {name: catchWhen13, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: process17
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at process17"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {method: {ref: clauseWhen3}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m20'}]}}
  - beans: [{name: keys9, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m21'}]}}
        - {transacted: {}}
        - doTry:
            steps:
            - {enrich: {constant: 'mock:m7', aggregationStrategy: join8, aggregationStrategyMethodName: join}}
            - idempotentConsumer:
                method: {ref: key10}
                idempotentRepository: keys9
                steps: [{to: 'mock:m11'}, {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m12'}]}}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {transform: {method: {ref: transform6}}}
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            steps:
            - doTry:
                steps: [{setBody: {simple: '${body}!'}}]
                doCatch:
                - exception: [java.sql.SQLException]
                  onWhen: {method: {ref: catchWhen13}}
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m14'}]
                - exception: [java.lang.Exception]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m15'}]
            - doTry:
                steps:
                - loop:
                    constant: '2'
                    doWhile: false
                    copy: true
                    steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m18'}]
                doCatch:
                - exception: [java.lang.IllegalStateException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m16'}]
                - exception: [java.lang.Exception]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process17}}]
        - {to: 'mock:m19'}
  stubs:
    mock:m2:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m2']}
    - {throw: 'java.net.ConnectException: at m2'}
    - {}
    mock:m7: [{throw: 'java.net.ConnectException: at m7'}, {throw: 'java.io.IOException: at m7'}]
    mock:m11: [{throw: 'java.sql.SQLException: at m11'}]
    mock:m15: [{throw: 'java.lang.NumberFormatException: at m15'}, {}]
    mock:m18: [{body: from m18}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m20', body: '1,2'}
    - {to: 'mock:m20', body: '1,2'}
    - {to: 'mock:m20', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - to: mock:m20
      body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m7'}
    - to: mock:m21
      body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m7'}
    - {to: 'mock:m7', body: '3'}
    - to: mock:m21
      body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m7'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.net.ConnectException: at m7'
      - 'java.net.ConnectException: at m7'
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: at m7', 'java.io.IOException: at m7']
