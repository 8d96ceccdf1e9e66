observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: transactions 1
  beans: []
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - route:
      id: r2
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r2', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m3'}, {to: 'mock:m4'}]}
  - route:
      id: r1
      from: {uri: 'direct:r1', steps: [{transacted: {}}, {to: 'direct:r2'}, {to: 'mock:m5'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r1'}, {to: 'mock:m6'}]}}}
  stubs: {'mock:m3': [{body: from m3}], 'mock:m4': [{body: from m4}], 'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2!'}
    - {to: 'mock:m4', body: from m3}
    - {to: 'mock:m5', body: from m4}
    - {to: 'mock:m6', body: from m5}
    - {to: 'mock:m3', body: 3!}
    - {to: 'mock:m4', body: from m3}
    - {to: 'mock:m5', body: from m4}
    - {to: 'mock:m6', body: from m5}
    replies: [{body: from m5}, {body: from m5}]

- name: transactions 2
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onPrepareFailure3
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at onPrepareFailure3"); exchange.headers.onPrepareFailure = true;
      }
  - {name: delay7, javascript: 'export function evaluate(exchange) { return 0; }'}
  - name: validate10
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at validate10"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
  - route:
      id: r6
      from: {uri: 'direct:r6', steps: [{delay: {method: {ref: delay7}}}, {to: 'mock:m8'}]}
  - route:
      id: r5
      from: {uri: 'direct:r5', steps: [{transacted: {}}, {to: 'direct:r6'}, {to: 'mock:m9'}]}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure3
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
            steps: [{to: 'mock:m4'}, {to: 'direct:r5'}]
        - {filter: {simple: '${body} contains ''1''', steps: [{validate: {method: {ref: validate10}}}]}}
        - {to: 'mock:m11'}
  stubs:
    mock:m4: [{throw: 'java.sql.SQLException: at m4'}, {throw: 'java.io.IOException: at m4'}]
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m11', body: '3'}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepareFailure: 'true'
      exception: org.apache.camel.support.processor.PredicateValidationException
    - {body: from m11}

- name: transactions 5
  beans:
  - name: clauseWhen1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at clauseWhen1"); return true; }
  routes:
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen1}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r3
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r3
        steps:
        - {transacted: {}}
        - {loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m4'}]}}
        - {to: 'mock:m5'}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r3'}, {to: 'mock:m6'}]}}}
  stubs:
    mock:m2:
    - {throw: 'java.lang.NumberFormatException: at m2'}
    - {throw: 'java.lang.IllegalStateException: at m2'}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 9
  beans:
  - {name: handled1, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: key6, javascript: 'export function evaluate(exchange) { return "same"; }'}
  routes:
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.net.ConnectException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m4'}
        - split:
            tokenize: {token: ','}
            steps:
            - idempotentConsumer:
                method: {ref: key6}
                idempotentRepository: keys5
                removeOnFailure: false
                steps: [{to: 'mock:m7'}]
        - {to: 'mock:m8'}
  stubs: {'mock:m4': [{throw: 'java.sql.SQLException: at m4'}], 'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    - to: mock:m2
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.sql.SQLException
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m4
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    - to: mock:m2
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.sql.SQLException
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.sql.SQLException
      exception: 'java.sql.SQLException: at m4'
    - body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.sql.SQLException
      exception: 'java.sql.SQLException: at m4'

- name: transactions 14
  beans:
  - name: uri2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at uri2"); return "mock:m1"; }
  - name: onPrepareFailure4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onPrepareFailure4"); exchange.headers.onPrepareFailure = true; }
  - name: key6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "same"; }
  - name: setHeader10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "set"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r3
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure4
      from:
        uri: direct:r3
        steps:
        - idempotentConsumer:
            method: {ref: key6}
            idempotentRepository: keys5
            removeOnFailure: false
            steps:
            - split:
                tokenize: {token: ','}
                stopOnException: true
                shareUnitOfWork: true
                streaming: true
                steps: [{to: 'mock:m7'}, {setBody: {simple: '${body}!'}}]
            - doTry:
                steps: [{setHeader: {name: value, method: {ref: setHeader10}}}]
                doCatch:
                - exception: [java.net.ConnectException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m8'}]
                doFinally: {steps: [{to: 'mock:m9'}]}
        - {to: 'mock:m11'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {enrich: {method: {ref: uri2}, aggregateOnException: true}}
        - {to: 'direct:r3'}
        - {to: 'mock:m12'}
  stubs:
    mock:m1: [{throw: 'java.io.IOException: at m1'}]
    mock:m7: [{throw: 'java.sql.SQLException: at m7'}, {throw: 'java.lang.NumberFormatException: at m7'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at uri2'}
    - {to: 'mock:m1', body: '3'}
    - to: mock:m1
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m1'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.io.IOException: at m1'
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.io.IOException: at m1'

- name: transactions 26
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - {name: when4, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: strategy7
    javascript: export function aggregate(older, newer) { throw new Exception("java.sql.SQLException", "at strategy7"); }
  - name: onPrepare12
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onPrepare12"); }
  - name: key21
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at key21"); return "same"; }
  - name: interceptSendToEndpoint26
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return false; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - interceptSendToEndpoint:
      uri: mock:m16
      onWhen: {method: {ref: interceptSendToEndpoint26}}
      steps: [{to: 'mock:m27'}]
  - beans: [{name: keys20, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r14
      from:
        uri: direct:r14
        steps:
        - {to: 'mock:m15'}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m16'}, {to: 'mock:m17'}]
        - {to: 'mock:m18'}
  - route:
      id: r11
      from:
        uri: direct:r11
        steps:
        - {multicast: {onPrepare: onPrepare12, steps: [{to: 'mock:m13'}, {to: 'direct:r14'}]}}
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - {enrich: {constant: 'mock:m19'}}
              - idempotentConsumer:
                  method: {ref: key21}
                  idempotentRepository: keys20
                  completionEager: true
                  steps: [{to: 'mock:m22'}, {setBody: {simple: '${body}!'}}]
            otherwise: {steps: [{to: 'mock:m23'}]}
        - {to: 'mock:m24'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - method: {ref: when4}
              steps:
              - {recipientList: {constant: 'mock:m5,mock:m6', aggregationStrategy: strategy7}}
              - choice:
                  when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m8'}]}]
                  otherwise: {steps: [{to: 'mock:m9'}]}
            otherwise: {steps: [{to: 'mock:m10'}]}
        - {to: 'direct:r11'}
        - {to: 'mock:m25'}
  stubs:
    mock:m3: [{throw: 'java.lang.IllegalStateException: at m3'}]
    mock:m5: [{body: from m5}]
    mock:m8: [{body: from m8}]
    mock:m9: [{throw: 'java.io.IOException: at m9'}, {throw: 'java.lang.IllegalStateException: at m9'}, {}]
    mock:m10: [{throw: 'java.net.ConnectException: at m10'}]
    mock:m16: [{throw: 'java.io.IOException: at m16'}, {}]
    mock:m19: [{throw: 'java.lang.NumberFormatException: at m19'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy7'}
    - to: mock:m2
      body: 1,2
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy7'}
    - {to: 'mock:m5', body: '3'}
    - to: mock:m5
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy7'}
    - to: mock:m2
      body: '3'
      headers: {onExceptionOccurred: 'true'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy7'}
    replies: [{body: '1,2'}, {body: '3', headers: {onExceptionOccurred: 'true'}}]

- name: transactions 28
  beans:
  - name: handled1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at handled1"); return true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - {name: filter7, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: setHeader8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "set"; }
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {method: {ref: handled1}}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m4
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {constant: same, idempotentRepository: keys5, eager: false, steps: [{to: 'mock:m6'}]}
        - filter: {method: {ref: filter7}, steps: [{setHeader: {name: value, method: {ref: setHeader8}}}]}
        - {to: 'mock:m9'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m9', body: '3', headers: {value: set}}
    replies: [{body: '1,2'}, {body: '3', headers: {value: set}}]

- name: transactions 36
  beans:
  - {name: handled1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.LinkageError", "at retryWhile3"); }
  - name: join9
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at join9"); return newer.body; }
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r7
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:r7
        steps:
        - {transacted: {}}
        - {to: 'mock:m8'}
        - multicast:
            aggregationStrategy: join9
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]
        - {to: 'mock:m12'}
  - route:
      id: r6
      from: {uri: 'direct:r6', steps: [{setBody: {simple: '${body}!'}}, {to: 'direct:r7'}, {to: 'mock:m13'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m5', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - {multicast: {steps: [{to: 'direct:r6'}, {to: 'mock:m14'}]}}
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m15'}
  stubs:
    mock:m8: [{throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m8']}, {}]
    mock:m10: [{throw: 'java.net.ConnectException: at m10'}]
    mock:m11: [{throw: 'java.io.IOException: at m11'}]
    mock:m14: [{throw: 'java.lang.NumberFormatException: at m14'}, {throw: 'java.lang.IllegalStateException: at m14'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2!'}
    - {to: 'mock:m14', body: '1,2'}
    - to: mock:m5
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m14'}
    - {to: 'mock:m8', body: 3!}
    - {to: 'mock:m10', body: 3!}
    - to: mock:m10
      body: 3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m10'}
    - to: mock:m2
      body: 3!
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m10'}
    - {to: 'mock:m11', body: 3!}
    - to: mock:m11
      body: 3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m11'}
    - to: mock:m2
      body: 3!
      headers: {why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m11'}
    - {to: 'mock:m14', body: '3'}
    - to: mock:m5
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m14'}
    replies:
    - body: 1,2
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.RuntimeException: wrapped'
      - 'java.lang.RuntimeException: wrapped'
      - 'java.sql.SQLException: at m8'
    - body: '3'
      exception:
      - org.apache.camel.RuntimeCamelException
      - java.lang.reflect.InvocationTargetException
      - 'java.lang.NumberFormatException: at join9'

- name: transactions 41
  beans:
  - name: uri5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return "mock:m4"; }
  - name: uri7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return "mock:m6"; }
  - name: join8
    javascript: export function join(older, newer) { if (String(newer.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at join8"); return newer.body; }
  - name: strategy9
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) return null; return older; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - beans: [{name: keys3, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys3
            skipDuplicate: false
            completionEager: true
            steps:
            - {enrich: {method: {ref: uri5}, aggregateOnException: true}}
            - enrich:
                method: {ref: uri7}
                aggregationStrategy: join8
                aggregationStrategyMethodName: join
                aggregateOnException: true
        - multicast:
            stopOnException: true
            aggregationStrategy: strategy9
            steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]
        - {to: 'mock:m12'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m11: [{throw: 'java.lang.IllegalStateException: at m11'}, {}]
    mock:m12: [{body: from m12}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m11', body: '1,2'}
    - to: mock:m1
      body: 1,2
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m11'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - to: mock:m2
      body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: java.lang.reflect.InvocationTargetException
      properties:
        CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.lang.NumberFormatException: at join8']
    replies:
    - {body: from m1, headers: {why: java.lang.IllegalStateException}}
    - body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: java.lang.reflect.InvocationTargetException
      exception: [java.lang.reflect.InvocationTargetException, 'java.lang.NumberFormatException: at join8']

- name: transactions 42
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile1"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - interceptSendToEndpoint: {uri: 'mock:none', onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m6'}]}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {to: 'mock:m5'}
  stubs: {'mock:m3': [{throw: 'java.lang.NumberFormatException: at m3'}, {}], 'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 43
  beans:
  - name: clauseWhen2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at clauseWhen2"); return true; }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, retryWhileRef: retryWhile4}
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:m5'}, {to: 'mock:m6'}, {to: 'mock:m7'}]}
  stubs: {'mock:m5': [{body: from m5}], 'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: from m5}
    - {to: 'mock:m7', body: from m6}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: from m5}
    - {to: 'mock:m7', body: from m6}
    replies: [{body: from m6}, {body: from m6}]

- name: transactions 44
  beans:
  - {name: when1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: when2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - name: key6
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at key6"); }
  routes:
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m10'}]}}
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: '${body}!'}}
        - choice:
            when:
            - method: {ref: when1}
              steps:
              - choice:
                  when: [{method: {ref: when2}, steps: [{to: 'mock:m3'}]}]
                  otherwise: {steps: [{to: 'mock:m4'}]}
              - idempotentConsumer:
                  method: {ref: key6}
                  idempotentRepository: keys5
                  steps: [{filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m7'}]}}]
            otherwise: {steps: [{to: 'mock:m8'}]}
        - {to: 'mock:m9'}
  stubs:
    mock:m3: [{throw: 'java.sql.SQLException: at m3'}, {}]
    mock:m7: [{throw: 'java.net.ConnectException: at m7'}, {throw: 'java.net.ConnectException: at m7'}]
    mock:m10: [{body: from m10}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m10', body: from m10!}
    - {to: 'mock:m10', body: from m10}
    - {to: 'mock:m10', body: from m10}
    - {to: 'mock:m3', body: from m10}
    - {to: 'mock:m3', body: 3!}
    replies:
    - {body: from m10, exception: 'java.sql.SQLException: at m3'}
    - {body: 3!, exception: org.apache.camel.processor.idempotent.NoMessageIdException}

- name: transactions 47
  beans: [{name: slip4, javascript: 'export function evaluate(exchange) { return "mock:m2,mock:m3"; }'}]
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {routingSlip: {method: {ref: slip4}}}
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m5'}, {setBody: {simple: '${body}!'}}]}]
            otherwise: {steps: [{to: 'mock:m6'}]}
        - {to: 'mock:m7'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m5: [{throw: 'java.lang.IllegalStateException: at m5'}, {throw: 'java.io.IOException: at m5'}, {}]
    mock:m7: [{body: from m7}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: from m2}
    - {to: 'mock:m6', body: from m2}
    - {to: 'mock:m7', body: from m2}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: from m2}
    - {to: 'mock:m6', body: from m2}
    - {to: 'mock:m7', body: from m2}
    replies: [{body: from m7}, {body: from m7}]

- name: transactions 48
  beans:
  - {name: key5, javascript: 'export function evaluate(exchange) { return "same"; }'}
  - {name: setHeader6, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - {transacted: {}}
        - idempotentConsumer:
            method: {ref: key5}
            idempotentRepository: keys4
            skipDuplicate: false
            removeOnFailure: false
            completionEager: true
            steps: [{setHeader: {name: value, method: {ref: setHeader6}}}]
        - {to: 'mock:m7'}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{routingSlip: {constant: 'direct:r3,mock:m8'}}, {to: 'mock:m9'}]}
  stubs:
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}, {throw: 'java.io.IOException: at m8'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2', headers: {value: set}}
    - {to: 'mock:m8', body: '1,2', headers: {value: set}}
    - to: mock:m1
      body: 1,2
      headers: {value: set, why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - {to: 'mock:m7', body: '3', headers: {value: set}}
    - {to: 'mock:m8', body: '3', headers: {value: set}}
    replies:
    - {body: '1,2', headers: {value: set, why: java.lang.NumberFormatException}}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', value: set}
      exception: 'java.io.IOException: at m8'

- name: transactions 82
  beans:
  - {name: transform3, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - {name: setBody5, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: key12, javascript: 'export function evaluate(exchange) { return "same"; }'}
  routes:
  - onException:
      exception: [java.io.IOException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - beans: [{name: keys11, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r7
      from: {uri: 'direct:r7', steps: [{to: 'mock:m8'}, {to: 'mock:m9'}, {to: 'mock:m10'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m15'}]}}
        - {transacted: {}}
        - filter:
            simple: ${body} contains '1'
            steps:
            - doTry:
                steps: [{to: 'mock:m4'}, {setBody: {method: {ref: setBody5}}}]
                doCatch:
                - exception: [java.lang.Exception]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
                - exception: [java.lang.RuntimeException]
                  steps:
                  - {setHeader: {name: why, simple: '${exception.class.name}'}}
                  - {transform: {method: {ref: transform3}}}
        - loop:
            constant: '2'
            doWhile: false
            steps:
            - {routingSlip: {constant: 'mock:m6,direct:r7'}}
            - idempotentConsumer: {method: {ref: key12}, idempotentRepository: keys11, steps: [{to: 'mock:m13'}]}
        - {to: 'mock:m14'}
  stubs:
    mock:m4:
    - {throw: 'java.lang.NumberFormatException: at m4'}
    - {throw: 'java.lang.NumberFormatException: at m4'}
    - {}
    mock:m13: [{body: from m13}]
    mock:m15: [{body: from m15}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m6
      body: 1,2
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m8
      body: 1,2
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m9
      body: 1,2
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m10
      body: 1,2
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m13
      body: 1,2
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m6
      body: from m13
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m8
      body: from m13
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m9
      body: from m13
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m10
      body: from m13
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m14
      body: from m13
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m15
      body: from m13
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m14', body: '3'}
    - {to: 'mock:m15', body: '3'}
    replies: [{body: from m15, headers: {why: java.lang.NumberFormatException}}, {body: from m15}]

- name: transactions 84
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onRedelivery2"); }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: key6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "same"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onRedeliveryRef: onRedelivery2
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            method: {ref: key6}
            idempotentRepository: keys5
            eager: false
            completionEager: true
            steps: [{to: 'mock:m7'}]
        - {to: 'mock:m8'}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException

- name: transactions 88
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onPrepareFailure2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at onPrepareFailure2"); exchange.headers.onPrepareFailure = true; }
  - {name: uri6, javascript: 'export function evaluate(exchange) { return "mock:m5"; }'}
  - name: strategy7
    javascript: export function aggregate(older, newer) { throw new Exception("java.io.IOException", "at strategy7"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
        onPrepareFailureRef: onPrepareFailure2
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {to: 'mock:m4'}
        - {enrich: {method: {ref: uri6}, aggregationStrategy: strategy7}}
        - {to: 'mock:m8'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m4: [{body: from m4}]
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}]
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: from m4}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: from m4}
    replies:
    - body: from m4
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.NumberFormatException: at m5'
      - 'java.lang.NumberFormatException: at m5'
    - body: from m4
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.NumberFormatException: at m5'
      - 'java.lang.NumberFormatException: at m5'

- name: transactions 90
  beans:
  - name: handled1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return true; }
  - name: bean4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at bean4"); return "1,3"; }
  - name: setBody7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at setBody7"); return "2,3"; }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {bean: {ref: bean4}}
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys5
            removeOnFailure: false
            steps: [{to: 'mock:m6'}, {setBody: {method: {ref: setBody7}}}]
        - {to: 'mock:m8'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m6', body: '1,3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.net.ConnectException: at bean4'
    - body: 1,3
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.net.ConnectException: at setBody7'

- name: transactions 91
  beans:
  - name: onRedelivery3
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery3"); }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: r2
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery3}
      from: {uri: 'direct:r2', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m4'}]}
  - route:
      id: r5
      from: {uri: 'direct:r5', steps: [{transacted: {}}, {to: 'mock:m6'}, {to: 'mock:m7'}, {to: 'mock:m8'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{routingSlip: {constant: 'direct:r2,direct:r5'}}, {to: 'mock:m9'}, {to: 'mock:m10'}]
  stubs:
    mock:m1:
    - {throw: 'java.net.ConnectException: at m1'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m1']}
    mock:m7: [{throw: 'java.lang.NumberFormatException: at m7'}, {throw: 'java.net.ConnectException: at m7'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2!'}
    - {to: 'mock:m6', body: '1,2!'}
    - {to: 'mock:m7', body: '1,2!'}
    - {to: 'mock:m4', body: 3!}
    - {to: 'mock:m6', body: 3!}
    - {to: 'mock:m7', body: 3!}
    replies:
    - body: 1,2!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.NumberFormatException: at m7'
      - 'java.lang.NumberFormatException: at m7'
    - body: 3!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.net.ConnectException: at m7'
      - 'java.net.ConnectException: at m7'

- name: transactions 94
  beans:
  - {name: strategy2, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - {name: join5, javascript: 'export function join(older, newer) { return newer.body; }'}
  - name: transform7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at transform7"); return "2,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - route:
      id: r3
      from: {uri: 'direct:r3', steps: [{transacted: {}}, {setBody: {simple: '${body}!'}}, {to: 'mock:m4'}]}
  - route:
      id: r6
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r6
        steps: [{setBody: {simple: '${body}!'}}, {transform: {method: {ref: transform7}}}, {to: 'mock:m8'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: strategy2
            steps:
            - enrich:
                constant: direct:r3
                aggregationStrategy: join5
                aggregationStrategyMethodName: join
                aggregateOnException: true
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
                steps: [{to: 'direct:r6'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m4: [{body: from m4}]
    mock:m8: [{body: from m8}]
    mock:m9: [{throw: 'java.net.ConnectException: at m9'}, {throw: 'java.net.ConnectException: at m9'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: 1!}
    - {to: 'mock:m8', body: '2,3'}
    - {to: 'mock:m4', body: 2!}
    - {to: 'mock:m8', body: '2,3'}
    - {to: 'mock:m10', body: from m8}
    - {to: 'mock:m4', body: 3!}
    - {to: 'mock:m8', body: '2,3'}
    - {to: 'mock:m10', body: from m8}
    replies: [{body: from m8}, {body: from m8}]

- name: transactions 95
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: clauseWhen3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return false; }
  - name: onRedelivery4
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: process6
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at process6"); exchange.headers.process = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {method: {ref: clauseWhen3}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys5
            eager: false
            steps: [{process: {ref: process6}}]
        - {to: 'mock:m7'}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m2
      body: 1,2
      headers: {onPrepareFailure: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at process6'}
    - {to: 'mock:m7', body: '3', headers: {process: 'true'}}
    replies: [{body: from m2, headers: {onPrepareFailure: 'true'}}, {body: '3', headers: {process: 'true'}}]

- name: transactions 99
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - name: catchWhen6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at catchWhen6"); return true; }
  - name: onRedelivery9
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery9"); }
  - name: onExceptionOccurred10
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred10"); }
  - {name: strategy11, javascript: 'export function aggregate(older, newer) { return newer; }'}
  - name: onPrepare12
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: uri17, javascript: 'export function evaluate(exchange) { return "mock:m16"; }'}
  - name: strategy18
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return newer; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r8
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery9
          onExceptionOccurredRef: onExceptionOccurred10
      from:
        uri: direct:r8
        steps:
        - {transacted: {}}
        - split:
            tokenize: {token: ','}
            stopOnException: true
            aggregationStrategy: strategy11
            onPrepare: onPrepare12
            steps: [{to: 'mock:m13'}]
        - {to: 'mock:m14'}
  - route:
      id: r20
      from: {uri: 'direct:r20', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m21'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m23'}]}}
        - doTry:
            steps:
            - {routingSlip: {constant: 'direct:r8,mock:m15'}}
            - {enrich: {method: {ref: uri17}, aggregationStrategy: strategy18, aggregateOnException: true}}
            doCatch:
            - exception: [java.net.ConnectException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
            - exception: [java.lang.NumberFormatException]
              onWhen: {method: {ref: catchWhen6}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
        - loop: {constant: '2', doWhile: false, steps: [{routingSlip: {constant: 'mock:m19,direct:r20'}}]}
        - {to: 'mock:m22'}
  stubs:
    mock:m3: [{throw: 'java.io.IOException: at m3'}, {throw: 'java.io.IOException: at m3'}, {}]
    mock:m4: [{throw: 'java.lang.IllegalStateException: at m4'}, {}]
    mock:m13: [{body: from m13}]
    mock:m19: [{throw: 'java.sql.SQLException: at m19'}]
    mock:m23: [{body: from m23}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m13', body: '1', headers: {onPrepare: 'true'}}
    - {to: 'mock:m13', body: '2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m14', body: from m13, headers: {onPrepare: 'true'}}
    - {to: 'mock:m15', body: from m13, headers: {onPrepare: 'true'}}
    - {to: 'mock:m16', body: from m13, headers: {onPrepare: 'true'}}
    - {to: 'mock:m19', body: from m13, headers: {onPrepare: 'true'}}
    - to: mock:m19
      body: from m13
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m19'}
    - to: mock:m4
      body: from m13
      headers: {onPrepare: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m19'}
    - to: mock:m19
      body: from m13
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - to: mock:m4
      body: from m13
      headers: {onPrepare: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m19'}
    - to: mock:m4
      body: from m13
      headers: {onPrepare: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m19'}
    - to: mock:m23
      body: from m13
      headers: {onPrepare: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m19'}
    - {to: 'mock:m13', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m14', body: from m13, headers: {onPrepare: 'true'}}
    - {to: 'mock:m15', body: from m13, headers: {onPrepare: 'true'}}
    - {to: 'mock:m16', body: from m13, headers: {onPrepare: 'true'}}
    - {to: 'mock:m19', body: from m13, headers: {onPrepare: 'true'}}
    - to: mock:m19
      body: from m13
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m19'}
    - to: mock:m4
      body: from m13
      headers: {onPrepare: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m19'}
    - to: mock:m23
      body: from m13
      headers: {onPrepare: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m19'}
    replies:
    - body: from m13
      headers: {onPrepare: 'true', why: java.sql.SQLException}
      exception: 'java.sql.SQLException: at m19'
    - {body: from m13, headers: {onPrepare: 'true', why: java.sql.SQLException}}

- name: transactions 103
  beans:
  - name: filter2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at filter2"); return true; }
  - name: catchWhen6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return true; }
  - name: setVariable9
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at setVariable9"); }
  - {name: bean10, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - name: catchWhen15
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - name: process17
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at process17"); exchange.headers.process = true; }
  - name: onPrepare20
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onPrepare20"); exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - beans: [{name: keys3, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r11
      from:
        uri: direct:r11
        steps: [{transacted: {}}, {to: 'mock:m12'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m13'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m22'}]}}
        - filter:
            method: {ref: filter2}
            steps:
            - idempotentConsumer: {constant: same, idempotentRepository: keys3, removeOnFailure: false, steps: [{to: 'mock:m4'}]}
            - {setBody: {simple: '${body}!'}}
        - doTry:
            steps:
            - doTry:
                steps: [{to: 'direct:r11'}]
                doCatch:
                - exception: [java.net.ConnectException]
                  onWhen: {simple: '${body} contains ''1'''}
                  steps:
                  - {setHeader: {name: why, simple: '${exception.class.name}'}}
                  - {setVariable: {name: value, method: {ref: setVariable9}}}
                doFinally: {steps: [{bean: {ref: bean10}}]}
            - doTry:
                steps:
                - {recipientList: {constant: 'mock:m18,mock:m19', onPrepare: onPrepare20}}
                - {filter: {simple: '${body} contains ''1''', steps: [{setBody: {simple: '${body}!'}}]}}
                doCatch:
                - exception: [java.lang.RuntimeException]
                  onWhen: {simple: '${body} contains ''1'''}
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m14'}]
                - exception: [java.sql.SQLException]
                  onWhen: {method: {ref: catchWhen15}}
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m16'}]
                doFinally: {steps: [{process: {ref: process17}}]}
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
            - exception: [java.lang.RuntimeException]
              onWhen: {method: {ref: catchWhen6}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
            doFinally: {steps: [{to: 'mock:m8'}]}
        - {to: 'mock:m21'}
  stubs: {'mock:m4': [{body: from m4}], 'mock:m18': [{body: from m18}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m22
      body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at filter2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m12', body: from m4!}
    - {to: 'mock:m13', body: from m4!!}
    - {to: 'mock:m18', body: '1,3'}
    - {to: 'mock:m19', body: '1,3'}
    - to: mock:m14
      body: 1,3
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at onPrepare20'}
    - to: mock:m8
      body: 1,3
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at process17'}
    - to: mock:m22
      body: 1,3
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at process17'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.net.ConnectException: at filter2'
    - body: 1,3
      headers: {why: java.lang.IllegalStateException}
      exception: 'java.io.IOException: at process17'

- name: transactions 105
  beans:
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - name: onRedelivery4
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: filter9
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at filter9"); return false; }
  - name: onPrepare12
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at onPrepare12"); exchange.headers.onPrepare = true; }
  - {name: setBody14, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: recipients17
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at recipients17"); return "direct:r13,mock:m16"; }
  - name: onPrepare18
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onPrepare18"); }
  routes:
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - beans: [{name: keys6, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r13
      from: {uri: 'direct:r13', steps: [{setBody: {method: {ref: setBody14}}}, {to: 'mock:m15'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m5
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery4
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m20'}]}}
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys6
            completionEager: true
            steps:
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
                steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
            - {filter: {method: {ref: filter9}, steps: [{setBody: {simple: '${body}!'}}]}}
        - doTry:
            steps:
            - split:
                tokenize: {token: ','}
                stopOnException: true
                onPrepare: onPrepare12
                steps: [{recipientList: {method: {ref: recipients17}, onPrepare: onPrepare18}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m10'}]
            - exception: [java.lang.IllegalStateException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m11'}]
        - {to: 'mock:m19'}
  stubs: {'mock:m15': [{body: from m15}], 'mock:m16': [{body: from m16}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - to: mock:m1
      body: '3'
      headers: {onPrepare: 'true', onRedelivery: 'true', why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at onPrepare18'}
    - to: mock:m15
      body: '3'
      headers: {onPrepare: 'true', onRedelivery: 'true', why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at onPrepare18'}
    - to: mock:m16
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at recipients17'}
    - to: mock:m10
      body: '3'
      headers: {why: org.apache.camel.CamelExchangeException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.IllegalStateException: at onPrepare18']
    - to: mock:m19
      body: '3'
      headers: {why: org.apache.camel.CamelExchangeException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.IllegalStateException: at onPrepare18']
    - to: mock:m20
      body: '3'
      headers: {why: org.apache.camel.CamelExchangeException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.IllegalStateException: at onPrepare18']
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
      exception: 'java.lang.LinkageError: at onPrepare12'
    - {body: '3', headers: {why: org.apache.camel.CamelExchangeException}}

- name: transactions 108
  beans:
  - name: throttle1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at throttle1"); return 100; }
  - name: strategy5
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.lang.LinkageError", "at strategy5"); return older; }
  - name: parts6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return ["1", "2"]; }
  - name: onPrepare7
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: process8
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at process8"); }
  - {name: when12, javascript: 'export function evaluate(exchange) { return false; }'}
  - name: strategy18
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) return null; return newer; }
  - name: while22
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.NumberFormatException", "at while22"); }
  - {name: times23, javascript: 'export function evaluate(exchange) { return 2; }'}
  - name: delay24
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at delay24"); }
  - name: onRedelivery27
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at onRedelivery27"); exchange.headers.onRedelivery = true;
      }
  - {name: strategy28, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: while35
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: onPrepare36
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at onPrepare36"); exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {throttle: {method: {ref: throttle1}}}
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - {enrich: {constant: 'mock:m4', aggregationStrategy: strategy5}}
        - split:
            method: {ref: parts6}
            onPrepare: onPrepare7
            streaming: true
            steps: [{process: {ref: process8}}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  - route:
      id: r11
      from:
        uri: direct:r11
        steps:
        - choice:
            when: [{method: {ref: when12}, steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m13'}]}]
            otherwise: {steps: [{to: 'mock:m14'}]}
        - {routingSlip: {constant: 'mock:m15,mock:m16'}}
        - {to: 'mock:m17'}
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - {enrich: {constant: 'direct:r3', aggregateOnException: true}}
        - {enrich: {constant: 'direct:r11', aggregationStrategy: strategy18, aggregateOnException: true}}
        - {to: 'mock:m19'}
  - route:
      id: r21
      from:
        uri: direct:r21
        steps:
        - {loop: {method: {ref: while22}, doWhile: true, steps: [{setBody: {simple: '${body}!'}}]}}
        - loop: {method: {ref: times23}, doWhile: false, steps: [{delay: {method: {ref: delay24}}}]}
        - {to: 'mock:m25'}
  - route:
      id: r26
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery27}
      from:
        uri: direct:r26
        steps:
        - {multicast: {aggregationStrategy: strategy28, steps: [{to: 'mock:m29'}, {to: 'mock:m30'}]}}
        - {to: 'mock:m31'}
  - route:
      id: r20
      from:
        uri: direct:r20
        steps:
        - {to: 'direct:r21'}
        - {multicast: {stopOnException: true, steps: [{to: 'direct:r26'}, {to: 'mock:m32'}]}}
        - {to: 'mock:m33'}
  - route:
      id: r34
      from:
        uri: direct:r34
        steps:
        - {transacted: {}}
        - loop:
            method: {ref: while35}
            doWhile: true
            steps: [{multicast: {onPrepare: onPrepare36, steps: [{to: 'mock:m37'}, {to: 'mock:m38'}]}}]
        - {to: 'mock:m39'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m41'}]}}
        - {recipientList: {constant: 'direct:r2,direct:r20', shareUnitOfWork: true}}
        - {to: 'direct:r34'}
        - {to: 'mock:m40'}
  stubs:
    mock:m4: [{throw: 'java.net.ConnectException: at m4'}]
    mock:m9:
    - {throw: 'java.io.IOException: at m9'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m9']}
    - {}
    mock:m10: [{body: from m10}]
    mock:m13:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m13']}
    - {throw: 'java.sql.SQLException: at m13'}
    mock:m14: [{body: from m14}]
    mock:m15: [{throw: 'java.io.IOException: at m15'}, {throw: 'java.io.IOException: at m15'}]
    mock:m16: [{body: from m16}]
    mock:m30: [{throw: 'java.lang.IllegalStateException: at m30'}, {throw: 'java.lang.IllegalStateException: at m30'}]
    mock:m33: [{body: from m33}]
    mock:m37:
    - {throw: 'java.sql.SQLException: at m37'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m37']}
    - {}
    mock:m40: [{body: from m40}]
    mock:m41: [{body: from m41}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m41
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.lang.NumberFormatException
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m41
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.lang.NumberFormatException
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.lang.NumberFormatException
      exception: org.apache.camel.RuntimeExchangeException
    - body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.lang.NumberFormatException
      exception: org.apache.camel.RuntimeExchangeException

- name: transactions 112
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: setProperty2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at setProperty2"); return "set"; }
  - name: onPrepare5
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onPrepare5"); }
  - name: onRedelivery10
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at onRedelivery10"); exchange.headers.onRedelivery = true; }
  - name: onPrepareFailure11
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at onPrepareFailure11"); exchange.headers.onPrepareFailure = true;
      }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {method: {ref: clauseWhen1}}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty2}}}
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m16'}]}}
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r9
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m12
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery10
          onPrepareFailureRef: onPrepareFailure11
      from: {uri: 'direct:r9', steps: [{to: 'mock:m13'}, {to: 'mock:m14'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys4
            completionEager: true
            steps:
            - split:
                tokenize: {token: ','}
                stopOnException: true
                onPrepare: onPrepare5
                steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - {recipientList: {constant: 'mock:m8,direct:r9', stopOnException: true}}
        - {to: 'mock:m15'}
  stubs:
    mock:m3: [{throw: 'java.io.IOException: at m3'}, {}]
    mock:m6: [{throw: 'java.io.IOException: at m6'}]
    mock:m16: [{throw: 'java.lang.NumberFormatException: at m16'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m16', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m16'}
    - to: mock:m3
      body: '3'
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at onPrepare5'}
    replies:
    - body: 1,2
      headers: {why: java.lang.NumberFormatException}
      exception: 'java.io.IOException: at m3'
    - {body: '3', headers: {why: java.lang.IllegalStateException}}

- name: transactions 118
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.net.ConnectException", "at retryWhile1"); }
  - name: validate4
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at validate4"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {setBody: {simple: '${body}!'}}
        - {validate: {method: {ref: validate4}}}
        - {to: 'mock:m5'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '1'}
      exception: [org.apache.camel.RuntimeCamelException, org.apache.camel.support.processor.PredicateValidationException]
    - body: 3!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', CamelRedeliveryMaxCounter: '1'}
      exception: [org.apache.camel.RuntimeCamelException, org.apache.camel.support.processor.PredicateValidationException]

- name: transactions 128
  beans:
  - {name: key2, javascript: 'export function evaluate(exchange) { return "k"; }'}
  - {name: throttle3, javascript: 'export function evaluate(exchange) { return 100; }'}
  - name: key6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at key6"); return "same"; }
  - name: transform10
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at transform10"); return "2,3"; }
  - name: strategy14
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.NumberFormatException", "at strategy14"); }
  - name: while17
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - beans: [{name: keys16, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - idempotentConsumer:
            method: {ref: key6}
            idempotentRepository: keys5
            completionEager: true
            steps:
            - doTry:
                steps: [{to: 'mock:m9'}, {transform: {method: {ref: transform10}}}]
                doCatch:
                - exception: [java.lang.Exception]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
                - exception: [java.lang.IllegalStateException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m8'}]
        - {to: 'mock:m11'}
  - route:
      id: r12
      from:
        uri: direct:r12
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps: [{enrich: {constant: 'mock:m13', aggregationStrategy: strategy14, aggregateOnException: true}}]
            otherwise: {steps: [{to: 'mock:m15'}]}
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys16
            removeOnFailure: false
            steps:
            - {loop: {method: {ref: while17}, doWhile: true, steps: [{setBody: {simple: '${body}!'}}]}}
            - {to: 'mock:m18'}
        - {to: 'mock:m19'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - {throttle: {method: {ref: throttle3}, correlationExpression: {method: {ref: key2}}}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'direct:r4'}, {to: 'direct:r12'}]
        - {to: 'mock:m20'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m13: [{throw: 'java.lang.IllegalStateException: at m13'}, {throw: 'java.net.ConnectException: at m13'}, {}]
    mock:m15: [{throw: 'java.net.ConnectException: at m15'}, {}]
    mock:m18: [{throw: 'java.lang.NumberFormatException: at m18'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m13', body: '1,2'}
    - to: mock:m13
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at strategy14']
    - to: mock:m13
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at strategy14']
    - {to: 'mock:m9', body: '3'}
    - to: mock:m7
      body: '3'
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at transform10'}
    - to: mock:m11
      body: '3'
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at transform10'}
    - to: mock:m20
      body: '3'
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at transform10'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at strategy14']
    - {body: '3', headers: {why: java.net.ConnectException}}

- name: transactions 131
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onPrepareFailure3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure3"); exchange.headers.onPrepareFailure = true;
      }
  - name: interceptFrom11
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at interceptFrom11"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - {onException: {exception: [java.lang.IllegalStateException], handled: {constant: 'true'}}}
  - {interceptFrom: {onWhen: {method: {ref: interceptFrom11}}, steps: [{to: 'mock:m12'}]}}
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r1
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery2
          onPrepareFailureRef: onPrepareFailure3
      from:
        uri: direct:r1
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys4
            removeOnFailure: false
            steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m5'}]
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}]
            otherwise: {steps: [{to: 'mock:m8'}]}
        - {to: 'mock:m9'}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{enrich: {constant: 'direct:r1'}}, {to: 'mock:m10'}]}
  stubs:
    mock:m5: [{throw: 'java.io.IOException: at m5'}, {throw: 'java.lang.IllegalStateException: at m5'}]
    mock:m7: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m7']}]
    mock:m8: [{throw: 'java.io.IOException: at m8'}]
    mock:m10: [{body: from m10}]
    mock:m12: [{body: from m12}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: 'java.io.IOException: at interceptFrom11'
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: 'java.io.IOException: at interceptFrom11'

- name: transactions 135
  beans:
  - {name: delay2, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: process4
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at process4"); exchange.headers.process = true; }
  - name: process6
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at process6"); }
  - name: setHeader8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at setHeader8"); return "set"; }
  - name: completionWhen10
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at completionWhen10"); return true; }
  - {name: delay11, javascript: 'export function evaluate(exchange) { return 0; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay2}}}
  - beans: [{name: keys3, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: BeforeConsumer
            onWhen: {method: {ref: completionWhen10}}
            steps: [{delay: {method: {ref: delay11}}}]
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys3
            eager: false
            steps: [{setBody: {simple: '${body}!'}}, {process: {ref: process4}}]
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - choice:
                  when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m5'}, {process: {ref: process6}}]}]
                  otherwise: {steps: [{to: 'mock:m7'}]}
            otherwise: {steps: [{setHeader: {name: value, method: {ref: setHeader8}}}]}
        - {to: 'mock:m9'}
  stubs: {'mock:m5': [{throw: 'java.io.IOException: at m5'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at process4'}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at setHeader8'}
    replies: [{body: '1,2', exception: 'java.sql.SQLException: at completionWhen10'}, {body: '3'}]

- name: transactions 142
  beans:
  - name: setProperty2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "set"; }
  - {name: uri4, javascript: 'export function evaluate(exchange) { return "mock:m3"; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty2}}}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps: [{transacted: {}}, {enrich: {method: {ref: uri4}}}, {to: 'mock:m5'}]
  stubs:
    mock:m1: [{body: from m1}]
    mock:m3: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m3']}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m3']}
    - to: mock:m5
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m3']}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - {body: '3'}

- name: transactions 147
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: bean5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at bean5"); return "1,3"; }
  - name: bean6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "1,3"; }
  - {name: key8, javascript: 'export function evaluate(exchange) { return "same"; }'}
  - {name: validate9, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - beans: [{name: keys7, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - doTry:
                  steps: [{bean: {ref: bean5}}, {bean: {ref: bean6}}]
                  doCatch:
                  - exception: [java.lang.IllegalStateException]
                    steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
                  - exception: [java.lang.Exception]
                    steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
              - idempotentConsumer:
                  method: {ref: key8}
                  idempotentRepository: keys7
                  skipDuplicate: false
                  completionEager: true
                  steps: [{validate: {method: {ref: validate9}}}]
            otherwise: {steps: [{to: 'mock:m10'}]}
        - {to: 'mock:m11'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m11', body: null}, {to: 'mock:m10', body: '3'}, {to: 'mock:m11', body: '3'}]
    replies: [{body: null}, {body: '3'}]

- name: transactions 150
  beans:
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred = true; }
  - name: setHeader3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at setHeader3"); return "set"; }
  - name: onPrepareFailure5
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: parts8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at parts8"); return ["1", "2"]; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader3}}}
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - beans: [{name: keys6, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure5
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys6
            steps:
            - {loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m7'}]}}
            - {split: {method: {ref: parts8}, steps: [{to: 'mock:m9'}]}}
        - {to: 'mock:m10'}
  stubs: {'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m7', body: from m7}
    - {to: 'mock:m9', body: '1'}
    - {to: 'mock:m9', body: '2'}
    - {to: 'mock:m10', body: from m7}
    - {to: 'mock:m10', body: '3'}
    replies: [{body: from m7}, {body: '3'}]

- name: transactions 155
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile1"); }
  - name: onRedelivery2
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: setHeader3
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at setHeader3"); }
  - name: onRedelivery4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onRedelivery4"); exchange.headers.onRedelivery = true; }
  - name: validate5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at validate5"); return true; }
  - {name: bean9, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - {name: slip11, javascript: 'export function evaluate(exchange) { return "mock:m6,direct:r7"; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader3}}}
  - onException:
      exception: [java.lang.IllegalStateException]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate5}}}
  - route:
      id: r7
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from: {uri: 'direct:r7', steps: [{to: 'mock:m8'}, {bean: {ref: bean9}}, {to: 'mock:m10'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {routingSlip: {method: {ref: slip11}}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, sticky: true}
            steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]
        - {to: 'mock:m14'}
  stubs: {'mock:m6': [{body: from m6}], 'mock:m8': [{body: from m8}], 'mock:m14': [{body: from m14}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m8', body: from m6}
    - {to: 'mock:m10', body: '1,3'}
    - {to: 'mock:m12', body: '1,3'}
    - {to: 'mock:m14', body: '1,3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m8', body: from m6}
    - {to: 'mock:m10', body: '1,3'}
    - {to: 'mock:m12', body: '1,3'}
    - {to: 'mock:m14', body: '1,3'}
    replies: [{body: from m14}, {body: from m14}]

- name: transactions 162
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at onRedelivery1"); exchange.headers.onRedelivery = true;
      }
  - name: validate3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return true; }
  - {name: endpoint5, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - split: {tokenize: {token: ','}, shareUnitOfWork: true, steps: [{setBody: {simple: '${body}!'}}]}
        - doTry:
            steps: [{to: 'mock:m4'}, {to: 'bean:endpoint5'}]
            doCatch:
            - exception: [java.sql.SQLException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {validate: {method: {ref: validate3}}}
        - {to: 'mock:m6'}
  stubs: {'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m6', body: '1,3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '1,3'}
    replies: [{body: from m6}, {body: from m6}]

- name: transactions 163
  beans:
  - name: setVariable2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at setVariable2"); return "set"; }
  - name: key4
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at key4"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable2}}}
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m8'}]}}
  - beans: [{name: keys3, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m9'}]}}
        - idempotentConsumer:
            method: {ref: key4}
            idempotentRepository: keys3
            eager: false
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m5: [{throw: 'java.io.IOException: at m5'}]
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - to: mock:m9
      body: from m8
      headers: {why: org.apache.camel.processor.idempotent.NoMessageIdException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at setVariable2'}
    - to: mock:m9
      body: '3'
      headers: {why: org.apache.camel.processor.idempotent.NoMessageIdException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at setVariable2'}
    replies:
    - body: from m8
      headers: {why: org.apache.camel.processor.idempotent.NoMessageIdException}
      exception: 'java.lang.IllegalStateException: at setVariable2'
    - body: '3'
      headers: {why: org.apache.camel.processor.idempotent.NoMessageIdException}
      exception: 'java.lang.IllegalStateException: at setVariable2'

- name: transactions 165
  beans:
  - name: uri2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "mock:m1"; }
  - {name: intercept4, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - {intercept: {onWhen: {method: {ref: intercept4}}, steps: [{to: 'mock:m5'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{transacted: {}}, {enrich: {method: {ref: uri2}}}, {to: 'mock:m3'}]
  stubs:
    mock:m1: [{throw: 'java.lang.NumberFormatException: at m1'}]
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}, {throw: 'java.lang.NumberFormatException: at m5'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2'}, {to: 'mock:m5', body: '3'}]
    replies:
    - body: 1,2
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.NumberFormatException: at m5'
      - 'java.lang.NumberFormatException: at m5'
    - body: '3'
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.NumberFormatException: at m5'
      - 'java.lang.NumberFormatException: at m5'

- name: transactions 173
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onRedelivery3
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery3}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys4
            skipDuplicate: false
            steps: [{enrich: {constant: 'mock:m5'}}]
        - {to: 'mock:m6'}
        - {to: 'mock:m7'}
  stubs: {'mock:m5': [{throw: 'java.lang.NumberFormatException: at m5'}, {}], 'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m6
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m7
      body: from m6
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: from m6}
    replies:
    - body: from m6
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
    - {body: from m6}

- name: transactions 176
  beans:
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: while5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {loop: {method: {ref: while5}, doWhile: true, steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}}
        - {to: 'mock:m8'}
  stubs: {'mock:m1': [{body: from m1}], 'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m8', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 182
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: process2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at process2"); exchange.headers.process = true; }
  - name: filter14
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at filter14"); }
  - name: setHeader16
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at setHeader16"); }
  - {name: setProperty21, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: setBody22
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at setBody22"); return "2,3"; }
  - name: times24
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at times24"); return 2; }
  - {name: validate25, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      onRedeliveryRef: onRedelivery1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process2}}]
  - onException:
      exception: [java.sql.SQLException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r4
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r4
        steps:
        - {transacted: {}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  - route:
      id: r11
      from:
        uri: direct:r11
        steps:
        - {transacted: {}}
        - {multicast: {stopOnException: true, steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]}}
        - filter:
            method: {ref: filter14}
            steps: [{to: 'mock:m15'}, {setHeader: {name: value, method: {ref: setHeader16}}}]
        - {to: 'mock:m17'}
  - route:
      id: r8
      from:
        uri: direct:r8
        steps:
        - split:
            tokenize: {token: ','}
            steps: [{recipientList: {constant: 'mock:m9,mock:m10', shareUnitOfWork: true}}]
        - {to: 'direct:r11'}
        - {to: 'mock:m18'}
  - route:
      id: r20
      from:
        uri: direct:r20
        steps:
        - {setProperty: {name: value, method: {ref: setProperty21}}}
        - {setBody: {method: {ref: setBody22}}}
        - {to: 'mock:m23'}
  - route:
      id: r26
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m27', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:r26
        steps:
        - {enrich: {constant: 'mock:m28', aggregateOnException: true}}
        - filter:
            simple: ${body} contains '1'
            steps: [{setBody: {simple: '${body}!'}}, {setBody: {simple: '${body}!'}}]
        - {to: 'mock:m29'}
  - route:
      id: r19
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r19
        steps:
        - split:
            tokenize: {token: ','}
            stopOnException: true
            steps:
            - {to: 'direct:r20'}
            - loop:
                method: {ref: times24}
                doWhile: false
                copy: true
                steps: [{validate: {method: {ref: validate25}}}, {setBody: {simple: '${body}!'}}]
        - {to: 'direct:r26'}
        - {to: 'mock:m30'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
            steps: [{to: 'direct:r4'}, {to: 'direct:r8'}]
        - {to: 'direct:r19'}
        - {to: 'mock:m31'}
  stubs:
    mock:m5: [{throw: 'java.lang.IllegalStateException: at m5'}, {}]
    mock:m6: [{throw: 'java.lang.NumberFormatException: at m6'}, {}]
    mock:m13:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m13']}
    - {throw: 'java.sql.SQLException: at m13'}
    mock:m23: [{body: from m23}]
    mock:m27: [{throw: 'java.sql.SQLException: at m27'}]
    mock:m31: [{body: from m31}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m9', body: '1'}
    - {to: 'mock:m10', body: '1'}
    - {to: 'mock:m9', body: '2'}
    - {to: 'mock:m10', body: '2'}
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m13', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m13']}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m12', body: '3'}
    - {to: 'mock:m13', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m13'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m7', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at setBody22']
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at setBody22']

- name: transactions 188
  beans:
  - name: handled2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at handled2"); return true; }
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred
      = true; }
  - {name: transform4, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - name: setVariable6
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at setVariable6"); }
  - {name: when7, javascript: 'export function evaluate(exchange) { return false; }'}
  - name: when8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - name: endpoint9
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at endpoint9"); return "1,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {method: {ref: handled2}}
      onExceptionOccurredRef: onExceptionOccurred3
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform4}}}
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys5
            steps: [{setVariable: {name: value, method: {ref: setVariable6}}}]
        - choice:
            when:
            - method: {ref: when7}
              steps:
              - choice:
                  when: [{method: {ref: when8}, steps: [{to: 'bean:endpoint9'}]}]
                  otherwise: {steps: [{to: 'mock:m10'}]}
            otherwise: {steps: [{to: 'mock:m11'}]}
        - {to: 'mock:m12'}
  stubs: {'mock:m11': [{throw: 'java.io.IOException: at m11'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: 'java.io.IOException: at setVariable6'}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: 'java.io.IOException: at setVariable6'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 200
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery2"); }
  - {name: setBody4, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{transacted: {}}, {setBody: {method: {ref: setBody4}}}, {to: 'mock:m5'}]
  stubs: {'mock:m3': [{throw: 'java.lang.IllegalStateException: at m3'}], 'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '2,3'}, {to: 'mock:m5', body: '2,3'}]
    replies: [{body: from m5}, {body: from m5}]

- name: transactions 204
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: clauseWhen3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at clauseWhen3"); return true; }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: uri7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at uri7"); return "mock:m6"; }
  - name: strategy8
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.io.IOException", "at strategy8"); return older; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen3}}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - beans: [{name: keys9, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            stopOnException: true
            shareUnitOfWork: true
            steps:
            - {enrich: {method: {ref: uri7}, aggregationStrategy: strategy8}}
            - idempotentConsumer: {simple: '${body}', idempotentRepository: keys9, skipDuplicate: false, steps: [{to: 'mock:m10'}]}
        - {to: 'mock:m11'}
  stubs:
    mock:m2: [{throw: 'java.io.IOException: at m2'}, {}]
    mock:m10: [{throw: 'java.sql.SQLException: at m10'}, {throw: 'java.lang.IllegalStateException: at m10'}, {}]
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1'}
    - to: mock:m5
      body: '1'
      headers: {onExceptionOccurred: 'true', why: org.apache.camel.CamelExchangeException}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.io.IOException: at strategy8']}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - to: mock:m5
      body: '3'
      headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m10'}
    replies:
    - {body: '1', headers: {onExceptionOccurred: 'true', why: org.apache.camel.CamelExchangeException}}
    - {body: '3', headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}}

- name: transactions 215
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred2"); }
  - name: process3
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at process3"); exchange.headers.process = true; }
  - name: uri6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "mock:m5"; }
  - {name: strategy7, javascript: 'export function aggregate(older, newer) { return null; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {method: {ref: clauseWhen1}}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process3}}]
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {enrich: {method: {ref: uri6}, aggregationStrategy: strategy7}}
        - {to: 'mock:m8'}
        - {to: 'mock:m9'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}, {throw: 'java.sql.SQLException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2'}, {to: 'mock:m8', body: '1,2'}, {to: 'mock:m8', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.NumberFormatException}
      exception: [org.apache.camel.RuntimeCamelException, 'java.lang.NumberFormatException: at process3']
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: ['org.apache.camel.RuntimeCamelException: java.sql.SQLException: at m8', 'java.sql.SQLException: at m8']

- name: transactions 216
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onPrepareFailure1"); }
  - name: setHeader6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at setHeader6"); return "set"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.Exception]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys5
            skipDuplicate: false
            steps: [{setHeader: {name: value, method: {ref: setHeader6}}}]
        - {to: 'mock:m7'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m3:
    - {throw: 'java.sql.SQLException: at m3'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m3']}
    mock:m4: [{throw: 'java.sql.SQLException: at m4'}]
    mock:m7: [{body: from m7}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', value: set}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at setHeader6'}
    - {to: 'mock:m7', body: '3', headers: {value: set}}
    replies:
    - body: from m7
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', value: set}
    - {body: from m7, headers: {value: set}}

- name: transactions 217
  beans:
  - name: process1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at process1"); exchange.headers.process = true; }
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onRedelivery2"); }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onExceptionOccurred3"); }
  - {name: when4, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: setHeader6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "set"; }
  - name: process10
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at process10"); exchange.headers.process = true; }
  - {name: delay13, javascript: 'export function evaluate(exchange) { return 0; }'}
  - name: setHeader15
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at setHeader15"); return "set"; }
  routes:
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process1}}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      onExceptionOccurredRef: onExceptionOccurred3
  - route:
      id: r5
      from:
        uri: direct:r5
        steps: [{setHeader: {name: value, method: {ref: setHeader6}}}, {to: 'mock:m7'}]
  - route:
      id: r9
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from: {uri: 'direct:r9', steps: [{transacted: {}}, {process: {ref: process10}}, {to: 'mock:m11'}]}
  - route:
      id: r12
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r12
        steps: [{setBody: {simple: '${body}!'}}, {delay: {method: {ref: delay13}}}, {to: 'mock:m14'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - method: {ref: when4}
              steps:
              - filter:
                  simple: ${body} contains '1'
                  steps:
                  - {routingSlip: {constant: 'direct:r5,mock:m8'}}
                  - loadBalance:
                      failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
                      steps: [{to: 'direct:r9'}, {to: 'direct:r12'}]
            otherwise: {steps: [{setHeader: {name: value, method: {ref: setHeader15}}}]}
        - {to: 'mock:m16'}
  stubs: {'mock:m11': [{body: from m11}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m14', body: '1,2!'}
    - {to: 'mock:m16', body: '1,2!'}
    - {to: 'mock:m16', body: '3'}
    replies: [{body: '1,2!'}, {body: '3'}]

- name: transactions 220
  beans:
  - name: onPrepare1
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: times7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at times7"); return 2; }
  - name: transform8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "2,3"; }
  - {name: setHeader9, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - route:
      id: r5
      from:
        uri: direct:r5
        steps:
        - {transacted: {}}
        - {to: 'mock:m6'}
        - loop:
            method: {ref: times7}
            doWhile: false
            steps:
            - {transform: {method: {ref: transform8}}}
            - {setHeader: {name: value, method: {ref: setHeader9}}}
        - {to: 'mock:m10'}
  - {route: {id: r4, from: {uri: 'direct:r4', steps: [{to: 'direct:r5'}, {to: 'mock:m11'}]}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {multicast: {onPrepare: onPrepare1, steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}}
        - {to: 'direct:r4'}
        - {to: 'mock:m12'}
  stubs: {'mock:m2': [{throw: 'java.net.ConnectException: at m2'}], 'mock:m12': [{body: from m12}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m3', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m2', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m3', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2
      headers: {onPrepare: 'true'}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.net.ConnectException: at m2'
      - 'java.net.ConnectException: at m2'
    - body: '3'
      headers: {onPrepare: 'true'}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.net.ConnectException: at m2'
      - 'java.net.ConnectException: at m2'

- name: transactions 225
  beans:
  - name: clauseWhen3
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at clauseWhen3"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen3}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - filter:
            simple: ${body} contains '1'
            steps:
            - {to: 'mock:m4'}
            - idempotentConsumer:
                simple: ${body}
                idempotentRepository: keys5
                steps:
                - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m6'}]}}
                - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m7'}
  stubs: {'mock:m4': [{throw: 'java.io.IOException: at m4'}, {throw: 'java.lang.IllegalStateException: at m4'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m4'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - {to: 'mock:m7', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 227
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile1"); }
  - {name: continued2, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      continued: {method: {ref: continued2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - beans: [{name: keys7, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys4
            completionEager: true
            steps: [{multicast: {shareUnitOfWork: true, steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}]
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys7
            steps:
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, sticky: true}
                steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
            - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m10'}
  stubs:
    mock:m5: [{body: from m5}]
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}, {throw: 'java.io.IOException: at m8'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2!'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: 3!}
    replies: [{body: '1,2!'}, {body: 3!}]

- name: transactions 229
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - name: onPrepareFailure4
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onPrepareFailure4"); }
  - name: catchWhen7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at catchWhen7"); return true; }
  - name: endpoint8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "1,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
        retryWhileRef: retryWhile2
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m5
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure4
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - doTry:
            steps: [{to: 'mock:m9'}]
            doCatch:
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
            - exception: [java.net.ConnectException]
              onWhen: {method: {ref: catchWhen7}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint8'}]
        - {to: 'mock:m10'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 231
  beans:
  - name: clauseWhen2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at clauseWhen2"); return false; }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.LinkageError", "at retryWhile3"); }
  - name: clauseWhen5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return true; }
  - name: key7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "same"; }
  - name: strategy9
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.io.IOException", "at strategy9"); return older; }
  - name: onPrepare10
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onPrepare10"); exchange.headers.onPrepare = true; }
  - name: interceptSendToEndpoint14
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at interceptSendToEndpoint14"); return false; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {method: {ref: clauseWhen5}}
      handled: {constant: 'true'}
  - interceptSendToEndpoint:
      uri: mock:m12
      onWhen: {method: {ref: interceptSendToEndpoint14}}
      steps: [{to: 'mock:m15'}]
  - beans: [{name: keys6, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            method: {ref: key7}
            idempotentRepository: keys6
            steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m8'}]
        - multicast:
            aggregationStrategy: strategy9
            onPrepare: onPrepare10
            steps: [{to: 'mock:m11'}, {to: 'mock:m12'}]
        - {to: 'mock:m13'}
  stubs:
    mock:m1: [{throw: 'java.io.IOException: at m1'}, {throw: 'java.sql.SQLException: at m1'}, {}]
    mock:m11:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m11']}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m11']}
    mock:m12: [{body: from m12}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: org.apache.camel.processor.idempotent.NoMessageIdException}
    - {to: 'mock:m8', body: 3!}
    - to: mock:m1
      body: 3!
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at onPrepare10'}
    replies: [{body: '1,2'}, {body: 3!, exception: 'java.io.IOException: at strategy9'}]

- name: transactions 241
  beans:
  - name: parts2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at parts2"); return ["1", "2"]; }
  - {name: strategy3, javascript: 'export function aggregate(older, newer) { return older; }'}
  - name: setProperty8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at setProperty8"); return "set"; }
  - name: slip11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at slip11"); return "direct:r7,mock:m10"; }
  - name: key14
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at key14"); return "same"; }
  - name: setVariable15
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at setVariable15"); return "set"; }
  - {name: join18, javascript: 'export function join(older, newer) { return newer.body; }'}
  routes:
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - beans: [{name: keys13, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r7
      from:
        uri: direct:r7
        steps: [{setProperty: {name: value, method: {ref: setProperty8}}}, {to: 'mock:m9'}]
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - {transacted: {}}
        - {routingSlip: {constant: 'mock:m5,mock:m6'}}
        - {routingSlip: {method: {ref: slip11}}}
        - {to: 'mock:m12'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts2}
            stopOnException: true
            aggregationStrategy: strategy3
            streaming: true
            steps: [{enrich: {constant: 'direct:r4'}}]
        - idempotentConsumer:
            method: {ref: key14}
            idempotentRepository: keys13
            removeOnFailure: false
            steps:
            - {setVariable: {name: value, method: {ref: setVariable15}}}
            - recipientList: {constant: 'mock:m16,mock:m17', aggregationStrategy: join18, aggregationStrategyMethodName: join}
        - {to: 'mock:m19'}
  stubs:
    mock:m6: [{throw: 'java.net.ConnectException: at m6'}, {}]
    mock:m10: [{throw: 'java.sql.SQLException: at m10'}, {throw: 'java.net.ConnectException: at m10'}]
    mock:m16: [{throw: 'java.lang.NumberFormatException: at m16'}, {throw: 'java.io.IOException: at m16'}]
    mock:m17: [{body: from m17}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.lang.NumberFormatException: at parts2'}
    - {body: '3', exception: 'java.lang.NumberFormatException: at parts2'}

- name: transactions 244
  beans:
  - name: setBody2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at setBody2"); return "2,3"; }
  - name: setBody5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "2,3"; }
  - name: setBody6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "2,3"; }
  - name: validate7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return true; }
  - name: process8
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at process8"); exchange.headers.process = true; }
  - {name: delay10, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setBody: {method: {ref: setBody2}}}
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - doTry:
            steps:
            - {validate: {method: {ref: validate7}}}
            - doTry:
                steps: [{to: 'mock:m11'}, {to: 'mock:m12'}]
                doCatch:
                - exception: [java.lang.Exception]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process8}}]
                - exception: [java.lang.NumberFormatException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m9'}]
                doFinally: {steps: [{delay: {method: {ref: delay10}}}]}
            doCatch:
            - exception: [java.lang.NumberFormatException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
            - exception: [java.lang.Exception]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {setBody: {method: {ref: setBody5}}}
            doFinally: {steps: [{setBody: {method: {ref: setBody6}}}]}
        - {to: 'mock:m13'}
  - {route: {id: r17, from: {uri: 'direct:r17', steps: [{to: 'mock:m18'}, {to: 'mock:m19'}]}}}
  - route:
      id: r16
      from:
        uri: direct:r16
        steps: [{to: 'direct:r17'}, {enrich: {constant: 'mock:m20'}}, {to: 'mock:m21'}]
  - route:
      id: r14
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m15', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from:
        uri: direct:r14
        steps: [{transacted: {}}, {to: 'direct:r16'}, {to: 'mock:m22'}, {to: 'mock:m23'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r3'}, {to: 'direct:r14'}, {to: 'mock:m24'}]}
  stubs: {'mock:m12': [{body: from m12}], 'mock:m15': [{body: from m15}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m13
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m18
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m19
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m20
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m21
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m22
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m23
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m24
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m13
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m18
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m19
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m20
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m21
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m22
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m23
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m24
      body: null
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    replies:
    - {body: null, headers: {why: org.apache.camel.support.processor.PredicateValidationException}}
    - {body: null, headers: {why: org.apache.camel.support.processor.PredicateValidationException}}

- name: transactions 254
  beans:
  - name: clauseWhen1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at clauseWhen1"); return true; }
  - name: onPrepareFailure3
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onPrepareFailure3"); }
  - {name: endpoint9, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - {name: slip14, javascript: 'export function evaluate(exchange) { return "direct:r6,mock:m13"; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {method: {ref: clauseWhen1}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r8
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r8', steps: [{to: 'bean:endpoint9'}, {to: 'mock:m10'}, {to: 'mock:m11'}]}
  - route:
      id: r6
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m7', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from: {uri: 'direct:r6', steps: [{to: 'direct:r8'}, {to: 'mock:m12'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m4
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure3
      from:
        uri: direct:in
        steps: [{transacted: {}}, {to: 'mock:m5'}, {routingSlip: {method: {ref: slip14}}}, {to: 'mock:m15'}]
  stubs:
    mock:m7: [{throw: 'java.net.ConnectException: at m7'}]
    mock:m10: [{throw: 'java.sql.SQLException: at m10'}, {throw: 'java.io.IOException: at m10'}, {}]
    mock:m13: [{body: from m13}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m10', body: '1,3'}
    - {to: 'mock:m7', body: '1,3', properties: {CamelExceptionCaught: 'java.sql.SQLException: at m10'}}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m10', body: '1,3'}
    - {to: 'mock:m7', body: '1,3', properties: {CamelExceptionCaught: 'java.io.IOException: at m10'}}
    replies: [{body: '1,3'}, {body: '1,3'}]

- name: transactions 255
  beans: []
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m2'}]}]
            otherwise: {steps: [{to: 'mock:m3'}]}
        - {to: 'mock:m4'}
  stubs: {'mock:m2': [{body: from m2}], 'mock:m3': [{throw: 'java.lang.IllegalStateException: at m3'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m4', body: from m2}
    - {to: 'mock:m3', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m3'}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m3'}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m3'}
    replies: [{body: from m2}, {body: '3'}]

- name: transactions 258
  beans:
  - name: key2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "k"; }
  - name: throttle3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at throttle3"); return 100; }
  - name: onPrepare4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onPrepare4"); exchange.headers.onPrepare = true; }
  - name: slip11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at slip11"); return "direct:r6,mock:m10"; }
  - name: key16
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at key16"); return "same"; }
  - name: strategy20
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("3")) return null; return older ?? newer; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.Exception]
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {throttle: {method: {ref: throttle3}, correlationExpression: {method: {ref: key2}}}}
  - beans: [{name: keys15, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r6
      from: {uri: 'direct:r6', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}, {to: 'mock:m9'}]}
  - route:
      id: r5
      from:
        uri: direct:r5
        steps: [{routingSlip: {method: {ref: slip11}}}, {to: 'mock:m12'}, {to: 'mock:m13'}]
  - route:
      id: r14
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r14
        steps:
        - idempotentConsumer:
            method: {ref: key16}
            idempotentRepository: keys15
            skipDuplicate: false
            steps: [{to: 'mock:m17'}]
        - {to: 'mock:m18'}
  - route:
      id: r19
      from:
        uri: direct:r19
        steps:
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            aggregationStrategy: strategy20
            steps: [{to: 'mock:m21'}]
        - {to: 'mock:m22'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast: {shareUnitOfWork: true, onPrepare: onPrepare4, steps: [{to: 'direct:r5'}, {to: 'direct:r14'}]}
        - {to: 'direct:r19'}
        - {to: 'mock:m23'}
  stubs:
    mock:m7: [{throw: 'java.sql.SQLException: at m7'}]
    mock:m8: [{body: from m8}]
    mock:m9: [{body: from m9}]
    mock:m10: [{throw: 'java.sql.SQLException: at m10'}, {}]
    mock:m12: [{throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m12']}]
    mock:m17: [{throw: 'java.io.IOException: at m17'}, {throw: 'java.io.IOException: at m17'}, {}]
    mock:m18: [{body: from m18}]
    mock:m21: [{body: from m21}]
    mock:m22: [{body: from m22}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m17', body: '3', headers: {onPrepare: 'true'}}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.IllegalStateException}
      exception: org.apache.camel.RuntimeExchangeException
    - body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        onPrepare: 'true'
        why: java.io.IOException
      exception: java.lang.NullPointerException

- name: transactions 259
  beans:
  - {name: clauseWhen2, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: setVariable8, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {method: {ref: clauseWhen2}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - beans: [{name: keys9, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - beans: [{name: keys6, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'mock:m4,mock:m5'}}
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys6
            removeOnFailure: false
            steps:
            - doTry:
                steps:
                - idempotentConsumer:
                    simple: ${body}
                    idempotentRepository: keys9
                    completionEager: true
                    steps: [{setBody: {simple: '${body}!'}}]
                doCatch:
                - exception: [java.lang.RuntimeException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
                - exception: [java.io.IOException]
                  steps:
                  - {setHeader: {name: why, simple: '${exception.class.name}'}}
                  - {setVariable: {name: value, method: {ref: setVariable8}}}
        - {to: 'mock:m10'}
  stubs:
    mock:m1: [{throw: 'java.net.ConnectException: at m1'}, {throw: 'java.lang.IllegalStateException: at m1'}]
    mock:m4: [{throw: 'java.io.IOException: at m4'}, {throw: 'java.lang.NumberFormatException: at m4'}, {}]
    mock:m5: [{throw: 'java.io.IOException: at m5'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m1', body: '1,2', properties: {CamelExceptionCaught: 'java.io.IOException: at m4'}}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    replies: [{body: '1,2'}, {body: '3', headers: {why: java.lang.NumberFormatException}}]

- name: transactions 265
  beans:
  - {name: when4, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: delay6, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - beans: [{name: keys7, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - doTry:
            steps: [{filter: {simple: '${body} contains ''1''', steps: [{setBody: {simple: '${body}!'}}]}}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
        - choice:
            when:
            - method: {ref: when4}
              steps:
              - split:
                  tokenize: {token: ','}
                  streaming: true
                  steps: [{to: 'mock:m5'}, {delay: {method: {ref: delay6}}}]
              - idempotentConsumer:
                  constant: same
                  idempotentRepository: keys7
                  removeOnFailure: false
                  completionEager: true
                  steps: [{to: 'mock:m8'}]
            otherwise: {steps: [{to: 'mock:m9'}]}
        - {to: 'mock:m10'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'direct:r2'}, {to: 'mock:m11'}]}
  stubs:
    mock:m3: [{throw: 'java.io.IOException: at m3'}, {throw: 'java.net.ConnectException: at m3'}]
    mock:m5: [{throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m5']}]
    mock:m10: [{body: from m10}]
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2!'}
    - {to: 'mock:m10', body: '1,2!'}
    - {to: 'mock:m11', body: from m10}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m11', body: from m10}
    replies: [{body: from m11}, {body: from m11}]

- name: transactions 268
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onExceptionOccurred2"); }
  - name: key5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at key5"); return "same"; }
  - {name: bean7, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m3
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred2
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m9'}]}}
        - idempotentConsumer:
            method: {ref: key5}
            idempotentRepository: keys4
            steps: [{to: 'mock:m6'}, {bean: {ref: bean7}}]
        - {to: 'mock:m8'}
  stubs:
    mock:m6:
    - {throw: 'java.net.ConnectException: at m6'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m6']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m3
      body: 1,2
      properties: {CamelExceptionCaught: org.apache.camel.processor.idempotent.NoMessageIdException}
    - to: mock:m9
      body: 1,2
      properties: {CamelExceptionCaught: org.apache.camel.processor.idempotent.NoMessageIdException}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m3', body: '3', properties: {CamelExceptionCaught: 'java.net.ConnectException: at m6'}}
    - {to: 'mock:m9', body: '3', properties: {CamelExceptionCaught: 'java.net.ConnectException: at m6'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 273
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onRedelivery2"); }
  - name: endpoint4
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at endpoint4"); }
  - name: strategy7
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at strategy7"); return older; }
  - name: onExceptionOccurred9
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onExceptionOccurred9"); }
  - name: recipients16
    javascript: export function evaluate(exchange) { return "mock:m5,direct:r6"; }
  - {name: strategy17, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: onPrepare18
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException: {exception: [java.lang.Exception], handled: {constant: 'true'}, onRedeliveryRef: onRedelivery2}
  - beans: [{name: keys3, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r11
      from: {uri: 'direct:r11', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m12'}]}
  - route:
      id: r8
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred9
      from:
        uri: direct:r8
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m10'}, {to: 'direct:r11'}]
        - {to: 'mock:m13'}
  - route:
      id: r6
      from:
        uri: direct:r6
        steps:
        - {multicast: {aggregationStrategy: strategy7, steps: [{to: 'direct:r8'}, {to: 'mock:m14'}]}}
        - {to: 'mock:m15'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - filter:
            simple: ${body} contains '1'
            steps:
            - {setBody: {simple: '${body}!'}}
            - idempotentConsumer:
                simple: ${body}
                idempotentRepository: keys3
                completionEager: true
                steps: [{loop: {constant: '2', doWhile: false, copy: true, steps: [{to: 'bean:endpoint4'}]}}]
        - recipientList:
            method: {ref: recipients16}
            shareUnitOfWork: true
            aggregationStrategy: strategy17
            onPrepare: onPrepare18
        - {to: 'mock:m19'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m5: [{throw: 'java.lang.IllegalStateException: at m5'}, {throw: 'java.lang.NumberFormatException: at m5'}]
    mock:m13: [{body: from m13}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m10', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m13', body: '3', headers: {onPrepare: 'true'}}
    replies: [{body: '1,2!'}, {body: '3', exception: 'java.lang.LinkageError: at strategy7'}]

- name: transactions 275
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - name: key6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at key6"); return "same"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - onException:
      exception: [java.lang.Exception]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys4
            steps:
            - idempotentConsumer:
                method: {ref: key6}
                idempotentRepository: keys5
                skipDuplicate: false
                removeOnFailure: false
                steps: [{to: 'mock:m7'}]
        - {to: 'mock:m8'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m3
      body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.processor.idempotent.NoMessageIdException
      properties: {CamelExceptionCaught: org.apache.camel.processor.idempotent.NoMessageIdException}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.processor.idempotent.NoMessageIdException
      exception: org.apache.camel.processor.idempotent.NoMessageIdException
    - {body: '3'}

- name: transactions 282
  beans:
  - name: onPrepareFailure1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true; }
  - {name: clauseWhen3, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: key10
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at key10"); }
  - name: setHeader11
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at setHeader11"); return "set"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen3}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - beans: [{name: keys9, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r8
      from:
        uri: direct:r8
        steps:
        - idempotentConsumer:
            method: {ref: key10}
            idempotentRepository: keys9
            steps: [{setHeader: {name: value, method: {ref: setHeader11}}}]
        - {to: 'mock:m12'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
                steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
        - {to: 'direct:r8'}
        - {to: 'mock:m13'}
  stubs:
    mock:m7:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}
    - {throw: 'java.net.ConnectException: at m7'}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m6', body: '1,2'}, {to: 'mock:m6', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.lang.LinkageError: at onPrepareFailure1'}
    - {body: '3', exception: 'java.lang.LinkageError: at onPrepareFailure1'}

- name: transactions 288
  beans:
  - name: onPrepare2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onPrepare2"); exchange.headers.onPrepare = true; }
  - {name: completionWhen7, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: throttle8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at throttle8"); return 100; }
  routes:
  - route:
      id: r1
      from:
        uri: direct:r1
        steps:
        - {transacted: {}}
        - {multicast: {onPrepare: onPrepare2, steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}}
        - {to: 'mock:m5'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: BeforeConsumer
            onWhen: {method: {ref: completionWhen7}}
            steps: [{throttle: {method: {ref: throttle8}}}]
        - {to: 'direct:r1'}
        - {to: 'mock:m6'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m3', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m4', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m5', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m6', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2
      headers: {onPrepare: 'true'}
      exception: [org.apache.camel.RuntimeCamelException, 'java.lang.NumberFormatException: at onPrepare2']
    - {body: '3', headers: {onPrepare: 'true'}, exception: org.apache.camel.RuntimeExchangeException}

- name: transactions 291
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: setHeader4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "set"; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - {onException: {exception: [java.lang.Exception], handled: {constant: 'true'}}}
  - route:
      id: r3
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r3
        steps:
        - {transacted: {}}
        - {setHeader: {name: value, method: {ref: setHeader4}}}
        - {to: 'mock:m5'}
        - {to: 'mock:m6'}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'direct:r3'}, {to: 'mock:m7'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m5', body: '3', headers: {value: set}}
    - {to: 'mock:m6', body: '3', headers: {value: set}}
    - {to: 'mock:m7', body: '3', headers: {value: set}}
    replies: [{body: '1,2'}, {body: '3', headers: {value: set}}]

- name: transactions 293
  beans:
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - route:
      id: r5
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m6', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from: {uri: 'direct:r5', steps: [{transacted: {}}, {to: 'mock:m7'}, {to: 'mock:m8'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m3
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery2
      from:
        uri: direct:in
        steps: [{to: 'mock:m4'}, {recipientList: {constant: 'direct:r5,mock:m9'}}, {to: 'mock:m10'}]
  stubs: {'mock:m9': [{throw: 'java.lang.IllegalStateException: at m9'}], 'mock:m10': [{body: from m10}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - to: mock:m3
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m9'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - to: mock:m3
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m9'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 296
  beans:
  - name: handled1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at handled1"); return true; }
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery2"); }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at onExceptionOccurred4"); exchange.headers.onExceptionOccurred =
      true; }
  - name: validate5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - {name: validate7, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - onException:
      exception: [java.sql.SQLException]
      handled: {method: {ref: handled1}}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred4
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate5}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - doTry:
            steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m8'}]
            doCatch:
            - exception: [java.lang.NumberFormatException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
            - exception: [java.io.IOException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {validate: {method: {ref: validate7}}}
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{throw: 'java.lang.NumberFormatException: at m8'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2!'}
    - to: mock:m6
      body: 1,2!
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - to: mock:m9
      body: 1,2!
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - {to: 'mock:m8', body: 3!}
    - {to: 'mock:m9', body: 3!}
    replies: [{body: '1,2!', headers: {why: java.lang.NumberFormatException}}, {body: 3!}]

- name: transactions 314
  beans:
  - name: onPrepareFailure1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - {route: {id: r4, from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m2
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure1
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'mock:m3'}, {to: 'direct:r4'}]
        - {to: 'mock:m7'}
        - {to: 'mock:m8'}
  stubs: {'mock:m2': [{throw: 'java.sql.SQLException: at m2'}, {}], 'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: from m7}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: from m7}
    replies: [{body: from m7}, {body: from m7}]

- name: transactions 321
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onRedelivery5
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onRedelivery5"); }
  - name: setVariable6
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at setVariable6"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        onExceptionOccurredRef: onExceptionOccurred2
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery5
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable6}}}
  - beans: [{name: keys7, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys7
            eager: false
            completionEager: true
            steps: [{setBody: {simple: '${body}!'}}]
        - {to: 'mock:m8'}
        - {to: 'mock:m9'}
  stubs: {'mock:m9': [{body: from m9}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2!'}
    - {to: 'mock:m9', body: '1,2!'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    replies: [{body: from m9}, {body: from m9}]

- name: transactions 323
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onRedelivery3
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at onRedelivery3"); exchange.headers.onRedelivery = true; }
  - name: onRedelivery5
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: key7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "same"; }
  - name: setBody9
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at setBody9"); return "2,3"; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.RuntimeException]
      onRedeliveryRef: onRedelivery3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - beans: [{name: keys6, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r8
      from:
        uri: direct:r8
        steps: [{setBody: {method: {ref: setBody9}}}, {to: 'mock:m10'}, {to: 'mock:m11'}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery5}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {method: {ref: key7}, idempotentRepository: keys6, steps: [{setBody: {simple: '${body}!'}}]}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'direct:r8'}, {to: 'mock:m12'}]
        - {to: 'mock:m13'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m4
      body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.processor.idempotent.NoMessageIdException
      properties: {CamelExceptionCaught: org.apache.camel.processor.idempotent.NoMessageIdException}
    - to: mock:m4
      body: 3!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at setBody9'}
    - {to: 'mock:m12', body: 3!}
    - {to: 'mock:m13', body: 3!}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.processor.idempotent.NoMessageIdException
      exception: org.apache.camel.processor.idempotent.NoMessageIdException
    - {body: 3!}

- name: transactions 328
  beans:
  - name: clauseWhen2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at clauseWhen2"); return true; }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - name: onRedelivery4
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onRedelivery4"); }
  - name: when6
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at when6"); }
  - name: onPrepareFailure11
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at onPrepareFailure11"); exchange.headers.onPrepareFailure
      = true; }
  - name: setBody13
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at setBody13"); return "2,3"; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: r10
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m12
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure11
      from:
        uri: direct:r10
        steps: [{transacted: {}}, {setBody: {method: {ref: setBody13}}}, {to: 'mock:m14'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - choice:
            when: [{method: {ref: when6}, steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}]
            otherwise: {steps: [{to: 'mock:m9'}]}
        - {to: 'direct:r10'}
        - {to: 'mock:m15'}
  stubs:
    mock:m1: [{throw: 'java.lang.NumberFormatException: at m1'}]
    mock:m7: [{throw: 'java.lang.NumberFormatException: at m7'}]
    mock:m9: [{throw: 'java.io.IOException: at m9'}, {throw: 'java.io.IOException: at m9'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at when6'}
    - {body: '3', exception: 'java.sql.SQLException: at when6'}

- name: transactions 329
  beans:
  - name: validate3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at validate3"); return true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: r2
      from:
        uri: direct:r2
        steps: [{transacted: {}}, {validate: {method: {ref: validate3}}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r2'}
        - split:
            tokenize: {token: ','}
            stopOnException: true
            steps: [{to: 'mock:m5'}, {setBody: {simple: '${body}!'}}]
        - {to: 'mock:m6'}
  stubs: {'mock:m1': [{body: from m1}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1'}
    - {to: 'mock:m5', body: '2'}
    - {to: 'mock:m6', body: '1,2'}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    replies: [{body: '1,2'}, {body: from m1}]

- name: transactions 339
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred = true; }
  - name: onPrepareFailure2
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: onRedelivery4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onRedelivery4"); exchange.headers.onRedelivery = true; }
  - name: onRedelivery6
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.sql.SQLException", "at onRedelivery6"); exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
        onPrepareFailureRef: onPrepareFailure2
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      onRedeliveryRef: onRedelivery6
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
  - beans: [{name: keys8, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - idempotentConsumer:
                  simple: ${body}
                  idempotentRepository: keys8
                  removeOnFailure: false
                  steps: [{to: 'mock:m9'}]
              - {to: 'mock:m10'}
            otherwise: {steps: [{to: 'mock:m11'}]}
        - {to: 'mock:m12'}
  stubs:
    mock:m5: [{body: from m5}]
    mock:m7: [{body: from m7}]
    mock:m9: [{body: from m9}]
    mock:m11: [{throw: 'java.net.ConnectException: at m11'}, {throw: 'java.lang.NumberFormatException: at m11'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: from m9}
    - {to: 'mock:m12', body: from m9}
    - {to: 'mock:m11', body: '3'}
    replies: [{body: from m9}, {body: '3', exception: 'java.net.ConnectException: at m11'}]

- name: transactions 343
  beans:
  - name: times3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at times3"); return 2; }
  - name: key4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "k"; }
  - name: throttle5
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at throttle5"); }
  - name: strategy8
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.lang.LinkageError", "at strategy8"); return newer; }
  - name: onPrepare9
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at onPrepare9"); exchange.headers.onPrepare = true; }
  routes:
  - beans: [{name: keys1, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - loop:
            method: {ref: times3}
            doWhile: false
            copy: true
            steps: [{throttle: {method: {ref: throttle5}, correlationExpression: {method: {ref: key4}}}}]
        - {to: 'mock:m6'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys1
            skipDuplicate: false
            completionEager: true
            steps:
            - recipientList: {constant: 'direct:r2,mock:m7', aggregationStrategy: strategy8, onPrepare: onPrepare9}
        - {to: 'mock:m10'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m10', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - {body: '1,2', exception: 'java.lang.LinkageError: at strategy8'}
    - {body: '3', headers: {onPrepare: 'true'}}

- name: transactions 353
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at onRedelivery1"); exchange.headers.onRedelivery = true;
      }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - name: setVariable5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at setVariable5"); return "set"; }
  - name: times6
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at times6"); }
  - {name: setBody7, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - name: intercept9
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at intercept9"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        retryWhileRef: retryWhile2
  - {intercept: {onWhen: {method: {ref: intercept9}}, steps: [{to: 'mock:m10'}]}}
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys4
            eager: false
            steps: [{setVariable: {name: value, method: {ref: setVariable5}}}]
        - loop: {method: {ref: times6}, doWhile: false, steps: [{setBody: {method: {ref: setBody7}}}]}
        - {to: 'mock:m8'}
  stubs: {'mock:m8': [{body: from m8}], 'mock:m10': [{body: from m10}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.io.IOException: at intercept9'
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.io.IOException: at intercept9'

- name: transactions 359
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at onRedelivery1"); exchange.headers.onRedelivery = true;
      }
  - {name: key3, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: onPrepare6
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at onPrepare6"); exchange.headers.onPrepare = true; }
  - name: join7
    javascript: export function join(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.net.ConnectException", "at join7"); return newer.body; }
  - name: onPrepare8
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at onPrepare8"); exchange.headers.onPrepare = true; }
  - {name: delay9, javascript: 'export function evaluate(exchange) { return 0; }'}
  - {name: filter10, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: times13, javascript: 'export function evaluate(exchange) { return 2; }'}
  - name: endpoint14
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at endpoint14"); return "1,3"; }
  routes:
  - beans: [{name: keys2, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            method: {ref: key3}
            idempotentRepository: keys2
            skipDuplicate: false
            eager: false
            steps: [{recipientList: {constant: 'mock:m4,mock:m5', stopOnException: true, onPrepare: onPrepare6}}]
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            aggregationStrategy: join7
            aggregationStrategyMethodName: join
            onPrepare: onPrepare8
            steps:
            - doTry:
                steps:
                - {filter: {method: {ref: filter10}, steps: [{to: 'mock:m11'}, {to: 'mock:m12'}]}}
                - loop: {method: {ref: times13}, doWhile: false, copy: true, steps: [{to: 'bean:endpoint14'}]}
                doCatch:
                - exception: [java.sql.SQLException]
                  steps:
                  - {setHeader: {name: why, simple: '${exception.class.name}'}}
                  - {delay: {method: {ref: delay9}}}
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
                steps: [{to: 'mock:m15'}, {to: 'mock:m16'}]
        - {to: 'mock:m17'}
  stubs:
    mock:m4: [{throw: 'java.sql.SQLException: at m4'}]
    mock:m5: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m5']}]
    mock:m11: [{throw: 'java.io.IOException: at m11'}, {throw: 'java.sql.SQLException: at m11'}]
    mock:m15: [{throw: 'java.sql.SQLException: at m15'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException
    - body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
      exception: org.apache.camel.processor.idempotent.NoMessageIdException

- name: transactions 361
  beans:
  - name: clauseWhen1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at clauseWhen1"); return true; }
  - name: onPrepareFailure3
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure3"); exchange.headers.onPrepareFailure
      = true; }
  - {name: setHeader7, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: setVariable8
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at setVariable8"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure3
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys4, steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}
        - filter:
            simple: ${body} contains '1'
            steps:
            - {setHeader: {name: value, method: {ref: setHeader7}}}
            - {setVariable: {name: value, method: {ref: setVariable8}}}
        - {to: 'mock:m9'}
  stubs: {'mock:m5': [{body: from m5}], 'mock:m6': [{throw: 'java.io.IOException: at m6'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: from m5}
    - to: mock:m6
      body: from m5
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: from m5}
    - to: mock:m6
      body: from m5
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    replies:
    - body: from m5
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepareFailure: 'true'
      exception: 'java.io.IOException: at m6'
    - body: from m5
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepareFailure: 'true'
      exception: 'java.io.IOException: at m6'

- name: transactions 362
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onRedelivery1"); }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: clauseWhen3
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at clauseWhen3"); }
  - {name: when6, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: join7
    javascript: export function join(older, newer) { throw new Exception("java.lang.NumberFormatException", "at join7"); }
  - name: onPrepare8
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onPrepare8"); }
  - name: setHeader13
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at setHeader13"); return "set"; }
  - {name: uri15, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: join16
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at join16"); return newer.body; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      onExceptionOccurredRef: onExceptionOccurred2
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen3}}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r9
      from: {uri: 'direct:r9', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m10'}]}
  - route:
      id: r5
      from:
        uri: direct:r5
        steps:
        - choice:
            when:
            - method: {ref: when6}
              steps:
              - multicast:
                  aggregationStrategy: join7
                  aggregationStrategyMethodName: join
                  onPrepare: onPrepare8
                  steps: [{to: 'direct:r9'}, {to: 'mock:m11'}]
            otherwise: {steps: [{to: 'mock:m12'}]}
        - {setHeader: {name: value, method: {ref: setHeader13}}}
        - {to: 'mock:m14'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - enrich: {method: {ref: uri15}, aggregationStrategy: join16, aggregationStrategyMethodName: join}
        - {to: 'mock:m17'}
  stubs: {'mock:m17': [{body: from m17}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m17
      body: 1,2
      headers: {onExceptionOccurred: 'true'}
      properties:
        CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.lang.IllegalStateException: at join16']
    - {to: 'mock:m17', body: '3'}
    replies: [{body: from m17, headers: {onExceptionOccurred: 'true'}}, {body: from m17}]

- name: transactions 378
  beans:
  - name: delay5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at delay5"); return 0; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - beans: [{name: keys2, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r4
      from:
        uri: direct:r4
        steps: [{delay: {method: {ref: delay5}}}, {to: 'mock:m6'}, {to: 'mock:m7'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys2
            eager: false
            steps: [{to: 'mock:m3'}, {setBody: {simple: '${body}!'}}]
        - {multicast: {steps: [{to: 'direct:r4'}, {to: 'mock:m8'}]}}
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{throw: 'java.lang.NumberFormatException: at m8'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m1
      body: 1,2!
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at delay5'}
    - to: mock:m6
      body: 1,2!
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at delay5'}
    - to: mock:m7
      body: 1,2!
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at delay5'}
    - {to: 'mock:m8', body: '1,2!'}
    - to: mock:m1
      body: 1,2!
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - to: mock:m9
      body: 1,2!
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m6', body: 3!}
    - {to: 'mock:m7', body: 3!}
    - {to: 'mock:m8', body: 3!}
    - {to: 'mock:m9', body: 3!}
    replies: [{body: '1,2!', headers: {why: java.lang.NumberFormatException}}, {body: 3!}]

- name: transactions 379
  beans:
  - {name: delay2, javascript: 'export function evaluate(exchange) { return 0; }'}
  - name: times4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return 2; }
  - name: setProperty5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return "set"; }
  - name: setBody6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at setBody6"); return "2,3"; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay2}}}
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - {transacted: {}}
        - loop:
            method: {ref: times4}
            doWhile: false
            steps: [{setProperty: {name: value, method: {ref: setProperty5}}}]
        - {setBody: {method: {ref: setBody6}}}
        - {to: 'mock:m7'}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r3'}, {to: 'mock:m8'}]}}}
  stubs: {'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at setBody6'}
    replies: [{body: '1,2', headers: {why: org.apache.camel.NoTypeConversionAvailableException}}, {body: '3'}]

- name: transactions 385
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred1"); }
  - name: endpoint3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "1,3"; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint3'}]
  - route:
      id: r4
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r4', steps: [{transacted: {}}, {to: 'mock:m5'}, {to: 'mock:m6'}, {to: 'mock:m7'}]}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r4'}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  stubs:
    mock:m2: [{throw: 'java.lang.NumberFormatException: at m2'}]
    mock:m5:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m5']}
    - {throw: 'java.sql.SQLException: at m5'}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m5']}
    - {to: 'mock:m5', body: '3'}
    replies:
    - body: 1,2
      headers: {why: java.lang.RuntimeException}
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.NumberFormatException: at m2'
      - 'java.lang.NumberFormatException: at m2'
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: ['org.apache.camel.RuntimeCamelException: java.sql.SQLException: at m5', 'java.sql.SQLException: at m5']

- name: transactions 386
  beans: []
  routes:
  - beans: [{name: keys1, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys1
            eager: false
            completionEager: true
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {to: 'mock:m4'}
        - {to: 'mock:m5'}
  stubs:
    mock:m2: [{throw: 'java.lang.IllegalStateException: at m2'}, {}]
    mock:m3: [{body: from m3}]
    mock:m4: [{throw: 'java.lang.NumberFormatException: at m4'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: from m3}
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at m2'}
    - {body: from m3, exception: 'java.lang.NumberFormatException: at m4'}

- name: transactions 398
  beans:
  - {name: process1, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - {name: key3, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: strategy8
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at strategy8"); return older; }
  - name: onPrepare9
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onPrepare9"); }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process1}}]
  - beans: [{name: keys2, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r4
      from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}, {to: 'mock:m7'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            method: {ref: key3}
            idempotentRepository: keys2
            steps:
            - {to: 'direct:r4'}
            - multicast:
                aggregationStrategy: strategy8
                onPrepare: onPrepare9
                steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]
        - {to: 'mock:m12'}
  stubs: {'mock:m10': [{body: from m10}], 'mock:m12': [{body: from m12}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException

- name: transactions 400
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: clauseWhen3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return true; }
  - name: retryWhile6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile6"); }
  - {name: uri10, javascript: 'export function evaluate(exchange) { return "mock:m9"; }'}
  - name: key12
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "same"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {method: {ref: clauseWhen3}}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - beans: [{name: keys11, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r8
      from:
        uri: direct:r8
        steps:
        - {enrich: {method: {ref: uri10}, aggregateOnException: true}}
        - idempotentConsumer:
            method: {ref: key12}
            idempotentRepository: keys11
            removeOnFailure: false
            steps: [{to: 'mock:m13'}, {to: 'mock:m14'}]
        - {to: 'mock:m15'}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, retryWhileRef: retryWhile6}
      from: {uri: 'direct:in', steps: [{recipientList: {constant: 'mock:m7,direct:r8'}}, {to: 'mock:m16'}]}
  stubs:
    mock:m7: [{throw: 'java.net.ConnectException: at m7'}]
    mock:m14:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m14']}
    - {throw: 'java.lang.IllegalStateException: at m14'}
    mock:m15: [{body: from m15}]
    mock:m16: [{body: from m16}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m7'}
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m7'}
    - {to: 'mock:m9', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {onExceptionOccurred: 'true'}
      properties: {CamelExceptionCaught: org.apache.camel.processor.idempotent.NoMessageIdException}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m13', body: '3'}
    - {to: 'mock:m14', body: '3'}
    - to: mock:m14
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m14']}
    - to: mock:m5
      body: '3'
      headers: {onExceptionOccurred: 'true', why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m14'}
    replies:
    - {body: '1,2', headers: {onExceptionOccurred: 'true'}, exception: 'java.net.ConnectException: at m7'}
    - body: '3'
      headers: {onExceptionOccurred: 'true', why: java.lang.IllegalStateException}
      exception: 'java.net.ConnectException: at m7'

- name: transactions 401
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.io.IOException", "at retryWhile4"); }
  - name: validate5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at validate5"); return true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile4}}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate5}}}
  - {route: {id: r6, from: {uri: 'direct:r6', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}}}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'direct:r6'}, {to: 'mock:m9'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 402
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.sql.SQLException", "at retryWhile2"); }
  - name: onRedelivery3
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: validate4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at validate4"); return true; }
  - name: process6
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at process6"); exchange.headers.process = true; }
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate4}}}
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys5
            eager: false
            completionEager: true
            steps: [{process: {ref: process6}}]
        - {to: 'mock:m7'}
  stubs: {'mock:m1': [{body: from m1}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m7', body: '3', headers: {process: 'true'}}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.lang.IllegalStateException: at process6'
    - {body: '3', headers: {process: 'true'}}

- name: transactions 407
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true;
      }
  - name: strategy5
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at strategy5"); return newer; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - beans: [{name: keys2, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys2
            steps: [{recipientList: {constant: 'mock:m3,mock:m4', aggregationStrategy: strategy5}}]
        - {to: 'mock:m6'}
  stubs:
    mock:m3: [{throw: 'java.sql.SQLException: at m3'}, {throw: 'java.lang.NumberFormatException: at m3'}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m3'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at strategy5'}
    - {to: 'mock:m3', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.IllegalStateException: at strategy5'
    - {body: from m6}

- name: transactions 408
  beans:
  - name: key3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at key3"); return "same"; }
  - name: process4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at process4"); exchange.headers.process = true; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - beans: [{name: keys2, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            method: {ref: key3}
            idempotentRepository: keys2
            eager: false
            steps: [{setBody: {simple: '${body}!'}}, {process: {ref: process4}}]
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m5'}, {setBody: {simple: '${body}!'}}]}]
            otherwise: {steps: [{to: 'mock:m6'}]}
        - {to: 'mock:m7'}
  stubs: {'mock:m5': [{body: from m5}], 'mock:m6': [{throw: 'java.lang.IllegalStateException: at m6'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException
    - body: 3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.NumberFormatException: at process4'

- name: transactions 415
  beans:
  - name: handled1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at handled1"); return true; }
  - name: handled3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at handled3"); return true; }
  - name: times5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return 2; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.io.IOException]
      handled: {method: {ref: handled3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - {loop: {method: {ref: times5}, doWhile: false, steps: [{setBody: {simple: '${body}!'}}]}}
        - {to: 'mock:m6'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m6', body: 3!!}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: [org.apache.camel.RuntimeCamelException, org.apache.camel.NoTypeConversionAvailableException]
    - {body: 3!!}

- name: transactions 422
  beans: []
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - {onException: {exception: [java.io.IOException], handled: {constant: 'true'}}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {to: 'mock:m2'}, {to: 'mock:m3'}]}
  stubs:
    mock:m1:
    - {throw: 'java.lang.NumberFormatException: at m1'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m1']}
    - {}
    mock:m3: [{body: from m3}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies: [{body: from m3}, {body: from m3}]

- name: transactions 425
  beans:
  - {name: when1, javascript: 'export function evaluate(exchange) { return false; }'}
  - name: key3
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at key3"); }
  - name: parts4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return ["1", "2"]; }
  - {name: join5, javascript: 'export function join(older, newer) { return newer.body; }'}
  - name: endpoint8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "1,3"; }
  routes:
  - beans: [{name: keys2, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - choice:
            when:
            - method: {ref: when1}
              steps:
              - idempotentConsumer:
                  method: {ref: key3}
                  idempotentRepository: keys2
                  steps:
                  - split:
                      method: {ref: parts4}
                      stopOnException: true
                      shareUnitOfWork: true
                      steps: [{setBody: {simple: '${body}!'}}, {setBody: {simple: '${body}!'}}]
                  - multicast:
                      aggregationStrategy: join5
                      aggregationStrategyMethodName: join
                      steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
            otherwise: {steps: [{to: 'bean:endpoint8'}]}
        - {routingSlip: {constant: 'mock:m9,mock:m10'}}
        - {to: 'mock:m11'}
  stubs:
    mock:m6: [{body: from m6}]
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}]
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m9', body: '1,3'}, {to: 'mock:m9', body: null}]
    replies:
    - body: 1,3
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.NumberFormatException: at m9'
      - 'java.lang.NumberFormatException: at m9'
    - body: null
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.NumberFormatException: at m9'
      - 'java.lang.NumberFormatException: at m9'

- name: transactions 430
  beans:
  - {name: setProperty2, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: onRedelivery8
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred9
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: process11
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at process11"); exchange.headers.process = true; }
  - name: completionWhen15
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at completionWhen15"); return false; }
  - name: process16
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at process16"); exchange.headers.process = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty2}}}
  - {route: {id: r4, from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}}
  - route:
      id: r7
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m10
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery8
          onExceptionOccurredRef: onExceptionOccurred9
      from: {uri: 'direct:r7', steps: [{process: {ref: process11}}, {to: 'mock:m12'}, {to: 'mock:m13'}]}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: BeforeConsumer
            onWhen: {method: {ref: completionWhen15}}
            steps: [{process: {ref: process16}}]
        - {transacted: {}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:m3'}]}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
            steps: [{to: 'direct:r4'}, {to: 'direct:r7'}]
        - {to: 'mock:m14'}
  stubs:
    mock:m12: [{throw: 'java.lang.IllegalStateException: at m12'}, {throw: 'java.lang.IllegalStateException: at m12'}]
    mock:m13: [{body: from m13}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1'}
    - {to: 'mock:m3', body: '2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m14', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m14', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at completionWhen15'}
    - {body: '3', exception: 'java.sql.SQLException: at completionWhen15'}

- name: transactions 434
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure =
      true; }
  - name: filter3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - {route: {id: r7, from: {uri: 'direct:r7', steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - filter:
            method: {ref: filter3}
            steps:
            - {idempotentConsumer: {constant: same, idempotentRepository: keys4, steps: [{to: 'mock:m5'}]}}
            - {to: 'mock:m6'}
        - {to: 'direct:r7'}
        - {to: 'mock:m10'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 448
  beans: [{name: key2, javascript: 'export function evaluate(exchange) { return "same"; }'}]
  routes:
  - beans: [{name: keys1, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m6'}]}}
        - idempotentConsumer:
            method: {ref: key2}
            idempotentRepository: keys1
            removeOnFailure: false
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {to: 'mock:m5'}
  stubs: {'mock:m3': [{throw: 'java.lang.IllegalStateException: at m3'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m6
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2', exception: 'java.lang.IllegalStateException: at m3'}, {body: '3'}]

- name: transactions 450
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - {name: strategy4, javascript: 'export function aggregate(older, newer) { return older; }'}
  - name: endpoint7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "1,3"; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.sql.SQLException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r5
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m6', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from: {uri: 'direct:r5', steps: [{transacted: {}}, {to: 'bean:endpoint7'}, {to: 'mock:m8'}]}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {enrich: {constant: 'mock:m3', aggregationStrategy: strategy4}}
        - {to: 'direct:r5'}
        - {to: 'mock:m9'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m8', body: null}
    - {to: 'mock:m9', body: null}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m8', body: '1,3'}
    - {to: 'mock:m9', body: '1,3'}
    replies: [{body: null}, {body: '1,3'}]

- name: transactions 451
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - name: handled3
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at handled3"); }
  - name: onRedelivery4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery4"); exchange.headers.onRedelivery = true; }
  - {name: slip10, javascript: 'export function evaluate(exchange) { return "mock:m8,mock:m9"; }'}
  - {name: parts12, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - {name: join13, javascript: 'export function join(older, newer) { return newer.body; }'}
  - name: onPrepare14
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: strategy15, javascript: 'export function aggregate(older, newer) { return null; }'}
  - name: when16
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at when16"); return true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {method: {ref: handled3}}
      onRedeliveryRef: onRedelivery4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: r6
      from:
        uri: direct:r6
        steps:
        - {transacted: {}}
        - doTry:
            steps: [{routingSlip: {method: {ref: slip10}}}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
        - {to: 'mock:m11'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r6'}
        - split:
            method: {ref: parts12}
            aggregationStrategy: join13
            aggregationStrategyMethodName: join
            onPrepare: onPrepare14
            steps:
            - split:
                tokenize: {token: ','}
                aggregationStrategy: strategy15
                steps:
                - choice:
                    when: [{method: {ref: when16}, steps: [{to: 'mock:m17'}, {to: 'mock:m18'}]}]
                    otherwise: {steps: [{to: 'mock:m19'}]}
        - {to: 'mock:m20'}
  stubs:
    mock:m5: [{throw: 'java.io.IOException: at m5'}, {}]
    mock:m9: [{throw: 'java.sql.SQLException: at m9'}, {throw: 'java.net.ConnectException: at m9'}, {}]
    mock:m17: [{body: from m17}]
    mock:m18: [{body: from m18}]
    mock:m19: [{body: from m19}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m9'}
    - to: mock:m9
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m9'}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - to: mock:m9
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - to: mock:m11
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - to: mock:m17
      body: '2'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - to: mock:m18
      body: from m17
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - to: mock:m20
      body: '2'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m11', body: '3'}
    - {to: 'mock:m17', body: '2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m18', body: from m17, headers: {onPrepare: 'true'}}
    - {to: 'mock:m20', body: '2', headers: {onPrepare: 'true'}}
    replies:
    - body: '2'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
    - {body: '2', headers: {onPrepare: 'true'}}

- name: transactions 456
  beans: [{name: delay2, javascript: 'export function evaluate(exchange) { return 0; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay2}}}
  - onException:
      exception: [java.sql.SQLException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys4
            eager: false
            completionEager: true
            steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {'mock:m3': [{body: from m3}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2!'}, {to: 'mock:m6', body: '1,2!'}, {to: 'mock:m6', body: '3'}]
    replies: [{body: '1,2!'}, {body: '3'}]

- name: transactions 462
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: process3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at process3"); exchange.headers.process = true; }
  routes:
  - onException:
      exception: [java.io.IOException]
      onRedeliveryRef: onRedelivery1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{transacted: {}}, {process: {ref: process3}}, {to: 'mock:m4'}]}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '3', headers: {process: 'true'}}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: [org.apache.camel.RuntimeCamelException, 'java.sql.SQLException: at process3']
    - {body: '3', headers: {process: 'true'}}

- name: transactions 474
  beans:
  - name: while2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - name: setVariable4
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at setVariable4"); }
  - {name: filter5, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - beans: [{name: keys1, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys1
            completionEager: true
            steps:
            - loop:
                method: {ref: while2}
                doWhile: true
                copy: true
                steps: [{to: 'mock:m3'}, {setVariable: {name: value, method: {ref: setVariable4}}}]
            - {filter: {method: {ref: filter5}, steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}}
        - {to: 'mock:m8'}
  stubs:
    mock:m6: [{throw: 'java.net.ConnectException: at m6'}, {}]
    mock:m7: [{throw: 'java.lang.IllegalStateException: at m7'}, {throw: 'java.lang.IllegalStateException: at m7'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m3', body: '1,2'}, {to: 'mock:m6', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at setVariable4'}
    - {body: '3', exception: 'java.net.ConnectException: at m6'}

- name: transactions 477
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: key3
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at key3"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
  - beans: [{name: keys2, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer: {method: {ref: key3}, idempotentRepository: keys2, steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}
        - {to: 'mock:m6'}
  stubs: {'mock:m5': [{throw: 'java.net.ConnectException: at m5'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException

- name: transactions 482
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred = true;
      }
  - name: setHeader2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "set"; }
  - name: join7
    javascript: export function join(older, newer) { if (String(newer.body).includes("3")) return null; return newer.body; }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      onExceptionOccurredRef: onExceptionOccurred1
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader2}}}
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys4
            skipDuplicate: false
            removeOnFailure: false
            steps: [{filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m5'}]}}]
        - {to: 'mock:m6'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - enrich: {constant: 'direct:r3', aggregationStrategy: join7, aggregationStrategyMethodName: join}
        - {to: 'mock:m8'}
  stubs:
    mock:m5:
    - {throw: 'java.lang.IllegalStateException: at m5'}
    - {throw: 'java.lang.IllegalStateException: at m5'}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2'}, {to: 'mock:m6', body: '3'}, {to: 'mock:m8', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.IllegalStateException}
      exception: 'java.lang.IllegalStateException: at m5'
    - {body: '3'}

- name: transactions 498
  beans:
  - name: setProperty3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at setProperty3"); return "set"; }
  - {name: endpoint5, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  routes:
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - beans: [{name: keys2, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys2
            steps: [{setProperty: {name: value, method: {ref: setProperty3}}}, {to: 'mock:m4'}]
        - {to: 'bean:endpoint5'}
        - {to: 'mock:m6'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '3'}, {to: 'mock:m6', body: '1,3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.lang.NumberFormatException: at setProperty3'
    - {body: '1,3'}

- name: transactions 507
  beans: []
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{transacted: {}}, {enrich: {constant: 'mock:m1'}}, {to: 'mock:m2'}]}
  stubs: {'mock:m1': [{throw: 'java.io.IOException: at m1'}, {throw: 'java.sql.SQLException: at m1'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - to: mock:m1
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m1'}
    - {to: 'mock:m1', body: '3'}
    - to: mock:m1
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m1'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: ['org.apache.camel.RuntimeCamelException: java.sql.SQLException: at m1', 'java.sql.SQLException: at m1']
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: ['org.apache.camel.RuntimeCamelException: java.sql.SQLException: at m1', 'java.sql.SQLException: at m1']

- name: transactions 510
  beans:
  - name: clauseWhen2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at clauseWhen2"); return true; }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onExceptionOccurred3"); }
  - {name: key6, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: bean7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at bean7"); return "1,3"; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen2}}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - idempotentConsumer:
            method: {ref: key6}
            idempotentRepository: keys5
            completionEager: true
            steps: [{bean: {ref: bean7}}, {to: 'mock:m8'}]
        - {to: 'mock:m9'}
  stubs:
    mock:m4: [{throw: 'java.sql.SQLException: at m4'}, {throw: 'java.io.IOException: at m4'}, {}]
    mock:m8: [{throw: 'java.sql.SQLException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.processor.idempotent.NoMessageIdException

- name: transactions 512
  beans:
  - name: clauseWhen2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - name: onPrepare6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onPrepare6"); exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {method: {ref: clauseWhen2}}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - beans: [{name: keys4, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys4
            steps:
            - {enrich: {constant: 'mock:m5'}}
            - split: {tokenize: {token: ','}, onPrepare: onPrepare6, streaming: true, steps: [{to: 'mock:m7'}]}
        - {to: 'mock:m8'}
        - {to: 'mock:m9'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m5:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m5']}
    - {throw: 'java.sql.SQLException: at m5'}
    - {}
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}, {throw: 'java.lang.NumberFormatException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m1
      body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m5']}
    - {to: 'mock:m5', body: '3'}
    replies:
    - body: from m1
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.RuntimeException}
      exception: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m5']
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at m5'

- name: transactions 514
  beans: []
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]
        - {to: 'mock:m3'}
  stubs:
    mock:m1: [{throw: 'java.lang.IllegalStateException: at m1'}]
    mock:m2:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m2']}
    - {throw: 'java.io.IOException: at m2'}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m2', body: '3'}
    replies:
    - body: 1,2
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.RuntimeException: wrapped'
      - 'java.lang.RuntimeException: wrapped'
      - 'java.io.IOException: at m2'
    - body: '3'
      exception: ['org.apache.camel.RuntimeCamelException: java.io.IOException: at m2', 'java.io.IOException: at m2']

- name: transactions 518
  beans: []
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: r2
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m3', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from: {uri: 'direct:r2', steps: [{to: 'mock:m4'}, {to: 'mock:m5'}, {to: 'mock:m6'}]}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps: [{transacted: {}}, {routingSlip: {constant: 'direct:r2,mock:m7'}}, {to: 'mock:m8'}]
  stubs:
    mock:m1: [{body: from m1}]
    mock:m6: [{body: from m6}]
    mock:m7: [{throw: 'java.lang.NumberFormatException: at m7'}, {throw: 'java.net.ConnectException: at m7'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: from m6}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: from m6}
    replies:
    - body: from m6
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.lang.NumberFormatException: at m7'
      - 'java.lang.NumberFormatException: at m7'
    - body: from m6
      exception:
      - 'org.apache.camel.RuntimeCamelException: java.net.ConnectException: at m7'
      - 'java.net.ConnectException: at m7'

- name: transactions 524
  beans:
  - {name: continued2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: setProperty3
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at setProperty3"); }
  - {name: filter4, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: key6
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at key6"); }
  - name: parts7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at parts7"); return ["1", "2"]; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {method: {ref: continued2}}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty3}}}
  - beans: [{name: keys5, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - filter:
            method: {ref: filter4}
            steps:
            - idempotentConsumer:
                method: {ref: key6}
                idempotentRepository: keys5
                steps:
                - split:
                    method: {ref: parts7}
                    shareUnitOfWork: true
                    streaming: true
                    steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m8'}]
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{throw: 'java.lang.IllegalStateException: at m8'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m9', body: '1,2'}, {to: 'mock:m9', body: '3'}]
    replies: [{body: '1,2'}, {body: '3'}]

- name: transactions 534
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred =
      true; }
  - name: endpoint2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at endpoint2"); return "1,3"; }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onExceptionOccurred3"); }
  - name: onRedelivery5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onRedelivery5"); exchange.headers.onRedelivery = true; }
  - name: setHeader15
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint2'}]
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m17'}]}}
  - beans: [{name: keys12, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - beans: [{name: keys8, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r7
      from:
        uri: direct:r7
        steps:
        - idempotentConsumer:
            simple: ${body}
            idempotentRepository: keys8
            steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m6
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery5
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'direct:r7,mock:m11'}}
        - idempotentConsumer:
            constant: same
            idempotentRepository: keys12
            completionEager: true
            steps:
            - doTry:
                steps: [{to: 'mock:m14'}]
                doCatch:
                - exception: [java.lang.IllegalStateException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m13'}]
            - {setHeader: {name: value, method: {ref: setHeader15}}}
        - {to: 'mock:m16'}
  stubs: {'mock:m9': [{throw: 'java.io.IOException: at m9'}], 'mock:m16': [{body: from m16}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m17', body: '1,2'}
    - {to: 'mock:m17', body: '1,2'}
    - {to: 'mock:m17', body: '1,2'}
    - {to: 'mock:m17', body: '1,2!'}
    - {to: 'mock:m9', body: '1,2!'}
    - {to: 'mock:m9', body: 3!}
    - to: mock:m17
      body: 1,3
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m9'}
    - to: mock:m10
      body: 1,3
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m9'}
    - to: mock:m11
      body: 1,3
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m9'}
    - to: mock:m17
      body: 1,3
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m9'}
    - to: mock:m17
      body: 1,3
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m9'}
    - to: mock:m14
      body: 1,3
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m9'}
    - to: mock:m17
      body: 1,3
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m9'}
    - to: mock:m17
      body: 1,3
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m9'}
    - to: mock:m16
      body: 1,3
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m9'}
    replies:
    - {body: '1,2!', headers: {why: java.io.IOException}, exception: 'java.io.IOException: at endpoint2'}
    - {body: from m16, headers: {onExceptionOccurred: 'true', why: java.io.IOException}}

- name: transactions 538
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: clauseWhen2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at clauseWhen2"); return true; }
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred = true;
      }
  - {name: filter6, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: while7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.IllegalStateException", "at while7"); }
  - name: when8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at when8"); return true; }
  - {name: delay15, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: recipients21
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at recipients21"); }
  - name: onPrepare22
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at onPrepare22"); exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - beans: [{name: keys16, type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository}]
  - route:
      id: r13
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m14', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:r13
        steps:
        - filter:
            simple: ${body} contains '1'
            steps: [{setBody: {simple: '${body}!'}}, {delay: {method: {ref: delay15}}}]
        - idempotentConsumer: {simple: '${body}', idempotentRepository: keys16, eager: false, steps: [{to: 'mock:m17'}]}
        - {to: 'mock:m18'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - filter:
            method: {ref: filter6}
            steps:
            - loop:
                method: {ref: while7}
                doWhile: true
                steps:
                - choice:
                    when: [{method: {ref: when8}, steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]}]
                    otherwise: {steps: [{to: 'mock:m11'}]}
                - {to: 'mock:m12'}
            - {to: 'direct:r13'}
        - recipientList:
            method: {ref: recipients21}
            stopOnException: true
            shareUnitOfWork: true
            onPrepare: onPrepare22
        - {to: 'mock:m23'}
  stubs:
    mock:m11: [{throw: 'java.net.ConnectException: at m11'}]
    mock:m17: [{throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m17']}, {}]
    mock:m19: [{throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m19']}, {}]
    mock:m20: [{throw: 'java.lang.NumberFormatException: at m20'}]
    mock:m23: [{body: from m23}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m5
      body: 1,2
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at while7'}
    - to: mock:m5
      body: '3'
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at while7'}
    replies:
    - {body: '1,2', headers: {why: java.lang.IllegalStateException}}
    - {body: '3', headers: {why: java.lang.IllegalStateException}}

- name: transactions 549
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  routes:
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m2
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          retryWhileRef: retryWhile1
      from:
        uri: direct:in
        steps:
        - {transacted: {}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}
        - {to: 'mock:m7'}
  stubs: {'mock:m3': [{body: from m3}], 'mock:m4': [{body: from m4}], 'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m5', body: from m3}
    - {to: 'mock:m6', body: from m3}
    - {to: 'mock:m5', body: from m3}
    - {to: 'mock:m6', body: from m3}
    - {to: 'mock:m7', body: from m3}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: from m3}
    - {to: 'mock:m6', body: from m3}
    - {to: 'mock:m5', body: from m3}
    - {to: 'mock:m6', body: from m3}
    - {to: 'mock:m7', body: from m3}
    replies: [{body: from m7}, {body: from m7}]

- name: transactions 552
  beans:
  - {name: validate1, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.lang.LinkageError", "at retryWhile2"); }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: setHeader7
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at setHeader7"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate1}}}
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r8
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m9', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from: {uri: 'direct:r8', steps: [{transacted: {}}, {enrich: {constant: 'mock:m10'}}, {to: 'mock:m11'}]}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, retryWhileRef: retryWhile4}
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: value, method: {ref: setHeader7}}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
        - {to: 'direct:r8'}
        - {to: 'mock:m12'}
  stubs:
    mock:m3: [{throw: 'java.io.IOException: at m3'}, {throw: 'java.sql.SQLException: at m3'}]
    mock:m5: [{body: from m5}]
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m5
      body: 1,2
      headers: {why: org.apache.camel.CamelExecutionException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader7']
    - to: mock:m10
      body: from m5
      headers: {why: org.apache.camel.CamelExecutionException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader7']
    - to: mock:m11
      body: from m5
      headers: {why: org.apache.camel.CamelExecutionException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader7']
    - to: mock:m12
      body: from m11
      headers: {why: org.apache.camel.CamelExecutionException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader7']
    - to: mock:m5
      body: '3'
      headers: {why: org.apache.camel.CamelExecutionException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader7']
    - to: mock:m10
      body: from m5
      headers: {why: org.apache.camel.CamelExecutionException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader7']
    - to: mock:m11
      body: from m5
      headers: {why: org.apache.camel.CamelExecutionException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader7']
    - to: mock:m12
      body: from m11
      headers: {why: org.apache.camel.CamelExecutionException}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader7']
    replies:
    - {body: from m11, headers: {why: org.apache.camel.CamelExecutionException}}
    - {body: from m11, headers: {why: org.apache.camel.CamelExecutionException}}
