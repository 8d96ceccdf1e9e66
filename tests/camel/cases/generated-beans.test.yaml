observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: beans 0
  beans:
  - {name: validate2, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: process4, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: onPrepareFailure6
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure6"); }
  - {name: join8, javascript: 'export function join(older, newer) { return newer.body; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate2}}}
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r5
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m7
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure6
      from:
        uri: direct:r5
        steps:
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            aggregationStrategy: join8
            aggregationStrategyMethodName: join
            streaming: true
            steps: [{setBody: {simple: '${body}!'}}]
        - {to: 'mock:m9'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m11'}]}}
        - {process: {ref: process4}}
        - {to: 'direct:r5'}
        - {to: 'mock:m10'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: 2!, headers: {process: 'true'}}
    - {to: 'mock:m10', body: 2!, headers: {process: 'true'}}
    - {to: 'mock:m11', body: 2!, headers: {process: 'true'}}
    - {to: 'mock:m9', body: 3!, headers: {process: 'true'}}
    - {to: 'mock:m10', body: 3!, headers: {process: 'true'}}
    - {to: 'mock:m11', body: 3!, headers: {process: 'true'}}
    replies: [{body: 2!, headers: {process: 'true'}}, {body: 3!, headers: {process: 'true'}}]

- name: beans 1
  beans:
  - {name: delay2, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: parts3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return ["1", "2"]; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay2}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts3}
            streaming: true
            steps: [{filter: {simple: '${body} contains ''1''', steps: [{setBody: {simple: '${body}!'}}]}}]
        - {to: 'mock:m4'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '1,2'}, {to: 'mock:m4', body: '3'}]
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 2
  beans:
  - name: strategy1
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) return null; return newer; }
  - name: bean4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at bean4"); return "1,3"; }
  - name: process6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at process6"); exchange.headers.process = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{process: {ref: process6}}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            stopOnException: true
            aggregationStrategy: strategy1
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {bean: {ref: bean4}}
        - {to: 'mock:m5'}
  stubs: {'mock:m3': [{throw: 'java.sql.SQLException: at m3'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m2
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        process: 'true'
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at process6'}
    - to: mock:m3
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        process: 'true'
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at process6'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m3'}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        process: 'true'
      exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at m3']
    - {body: '3', exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at m3']}

- name: beans 3
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: throttle3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at throttle3"); return 100; }
  - {name: when4, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: slip11
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at slip11"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r5
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:r5
        steps:
        - doTry:
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
            doCatch:
            - exception: [java.net.ConnectException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
        - loop:
            constant: '2'
            doWhile: false
            steps: [{setBody: {simple: '${body}!'}}, {setBody: {simple: '${body}!'}}]
        - {to: 'mock:m9'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: AfterConsumer, onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m14'}]}
        - {throttle: {method: {ref: throttle3}}}
        - choice:
            when: [{method: {ref: when4}, steps: [{routingSlip: {method: {ref: slip11}}}]}]
            otherwise: {steps: [{to: 'mock:m12'}]}
        - {to: 'mock:m13'}
  stubs: {'mock:m10': [{body: from m10}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m14', body: '1,2'}]
    replies:
    - {body: '1,2', exception: org.apache.camel.RuntimeExchangeException}
    - {body: '3', exception: 'java.sql.SQLException: at slip11'}

- name: beans 4
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile1"); }
  - name: handled3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at handled3"); return true; }
  - name: onRedelivery4
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onRedelivery4"); }
  - {name: setProperty8, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: bean11
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at bean11"); return "1,3"; }
  - name: key12
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "k"; }
  - {name: throttle13, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.net.ConnectException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.io.IOException]
      handled: {method: {ref: handled3}}
      onRedeliveryRef: onRedelivery4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: r10
      from:
        uri: direct:r10
        steps:
        - {bean: {ref: bean11}}
        - {throttle: {method: {ref: throttle13}, correlationExpression: {method: {ref: key12}}}}
        - {to: 'mock:m14'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setProperty: {name: value, method: {ref: setProperty8}}}, {to: 'mock:m9'}]
            doCatch:
            - exception: [java.lang.NumberFormatException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
        - {to: 'direct:r10'}
        - {to: 'mock:m15'}
  stubs: {'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m9', body: '1,2'}, {to: 'mock:m9', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.NumberFormatException: at bean11'
    - body: 1,3
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', CamelRedeliveryMaxCounter: '1'}
      exception: java.lang.NullPointerException

- name: beans 5
  beans:
  - {name: validate1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onRedelivery2
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - {name: setHeader3, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: bean4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "1,3"; }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate1}}}
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader3}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m6'}]}}
        - {setBody: {simple: '${body}!'}}
        - {bean: {ref: bean4}}
        - {to: 'mock:m5'}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: null}
    - {to: 'mock:m6', body: from m5}
    - {to: 'mock:m5', body: '1,3'}
    - {to: 'mock:m6', body: from m5}
    replies: [{body: from m5}, {body: from m5}]

- name: beans 6
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred1"); }
  - name: delay4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at delay4"); return 0; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - route:
      id: r2
      from:
        uri: direct:r2
        steps: [{to: 'mock:m3'}, {delay: {method: {ref: delay4}}}, {to: 'mock:m5'}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred1
      from:
        uri: direct:in
        steps:
        - multicast: {stopOnException: true, shareUnitOfWork: true, steps: [{to: 'direct:r2'}, {to: 'mock:m6'}]}
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m7'}
  stubs:
    mock:m3: [{throw: 'java.sql.SQLException: at m3'}, {throw: 'java.lang.IllegalStateException: at m3'}, {}]
    mock:m6:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m6']}
    - {throw: 'java.net.ConnectException: at m6'}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m3'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m3'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m6']}
    replies:
    - {body: '1,2', exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at delay4']}
    - {body: '3', exception: [org.apache.camel.CamelExchangeException, 'java.net.ConnectException: at m6']}

- name: beans 7
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onRedelivery1"); }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: setVariable3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "set"; }
  - name: onRedelivery4
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - {name: validate5, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - onException:
      exception: [java.net.ConnectException]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      onExceptionOccurredRef: onExceptionOccurred2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable3}}}
  - onException:
      exception: [java.lang.Exception]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate5}}}
  - {route: {id: r7, from: {uri: 'direct:r7', steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]}}}
  - route:
      id: r6
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r6', steps: [{to: 'direct:r7'}, {to: 'mock:m10'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r6'}, {to: 'mock:m11'}]}}}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m11', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 8
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: process3
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at process3"); exchange.headers.process = true; }
  - name: validate5
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at validate5"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process3}}]
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{validate: {method: {ref: validate5}}}, {to: 'mock:m6'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: org.apache.camel.support.processor.PredicateValidationException}
    - {body: '3', exception: org.apache.camel.support.processor.PredicateValidationException}

- name: beans 9
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile1"); }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - {name: setVariable4, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - {onException: {exception: [java.io.IOException], handled: {constant: 'true'}}}
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable4}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m5'}
        - doTry:
            steps:
            - split: {tokenize: {token: ','}, shareUnitOfWork: true, streaming: true, steps: [{to: 'mock:m8'}]}
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true, sticky: true}
                steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
            - exception: [java.sql.SQLException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
        - {to: 'mock:m11'}
  stubs:
    mock:m5: [{throw: 'java.net.ConnectException: at m5'}]
    mock:m7: [{throw: 'java.lang.NumberFormatException: at m7'}, {}]
    mock:m8: [{body: from m8}]
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}, {throw: 'java.io.IOException: at m9'}]
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m2', body: '1,2', properties: {CamelExceptionCaught: 'java.net.ConnectException: at m5'}}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m2', body: '3', properties: {CamelExceptionCaught: 'java.net.ConnectException: at m5'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 10
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: onPrepare4
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onPrepare4"); }
  - {name: endpoint5, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {wireTap: {uri: 'mock:m3', onPrepare: onPrepare4}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'bean:endpoint5'}, {to: 'mock:m6'}]}
  stubs: {'mock:m2': [{throw: 'java.sql.SQLException: at m2'}], 'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m6', body: null}, {to: 'mock:m6', body: null}]
    replies: [{body: from m6}, {body: from m6}]

- name: beans 11
  beans: []
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {recipientList: {constant: 'mock:m1,mock:m2', stopOnException: true, shareUnitOfWork: true}}
        - {to: 'mock:m3'}
  stubs: {'mock:m1': [{throw: 'java.net.ConnectException: at m1'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies:
    - {body: '1,2', exception: [org.apache.camel.CamelExchangeException, 'java.net.ConnectException: at m1']}
    - {body: '3'}

- name: beans 12
  beans:
  - name: onPrepare3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onPrepare3"); exchange.headers.onPrepare = true; }
  - {name: throttle5, javascript: 'export function evaluate(exchange) { return 100; }'}
  routes:
  - route:
      id: r4
      from:
        uri: direct:r4
        steps: [{throttle: {method: {ref: throttle5}}}, {to: 'mock:m6'}, {to: 'mock:m7'}]
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - {split: {tokenize: {token: ','}, onPrepare: onPrepare3, steps: [{to: 'direct:r4'}]}}
        - {to: 'mock:m8'}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'mock:m1'}, {to: 'direct:r2'}, {to: 'mock:m9'}]}
  stubs:
    mock:m1: [{throw: 'java.lang.NumberFormatException: at m1'}]
    mock:m6: [{throw: 'java.lang.IllegalStateException: at m6'}, {throw: 'java.lang.IllegalStateException: at m6'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m1', body: '1,2'}, {to: 'mock:m1', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.lang.NumberFormatException: at m1'}
    - {body: '3', exception: 'java.lang.NumberFormatException: at m1'}

- name: beans 13
  beans:
  - name: setVariable1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at setVariable1"); return "set"; }
  - name: onPrepareFailure2
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - {name: uri5, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable1}}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m3
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure2
      from: {uri: 'direct:in', steps: [{enrich: {method: {ref: uri5}}}, {to: 'mock:m6'}]}
  stubs:
    mock:m3: [{throw: 'java.net.ConnectException: at m3'}, {throw: 'java.net.ConnectException: at m3'}]
    mock:m4:
    - {throw: 'java.io.IOException: at m4'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m6', body: '1,2'}, {to: 'mock:m6', body: '3'}]
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 14
  beans: []
  routes:
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:in', steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m2', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 15
  beans:
  - {name: slip3, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: parts4
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at parts4"); }
  - name: strategy5
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.io.IOException", "at strategy5"); return newer; }
  - name: onPrepare6
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at onPrepare6"); exchange.headers.onPrepare = true; }
  - name: uri10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at uri10"); return "direct:r7"; }
  - name: join11
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at join11"); return newer.body; }
  routes:
  - route:
      id: r7
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r7', steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {routingSlip: {method: {ref: slip3}}}
        - split:
            method: {ref: parts4}
            aggregationStrategy: strategy5
            steps:
            - split:
                tokenize: {token: ','}
                onPrepare: onPrepare6
                steps:
                - enrich:
                    method: {ref: uri10}
                    aggregationStrategy: join11
                    aggregationStrategyMethodName: join
                    aggregateOnException: true
            - {to: 'mock:m12'}
        - {to: 'mock:m13'}
  stubs: {'mock:m12': [{body: from m12}], 'mock:m13': [{body: from m13}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at parts4'}
    - {body: '3', exception: 'java.io.IOException: at parts4'}

- name: beans 16
  beans:
  - name: recipients4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at recipients4"); return "mock:m2,mock:m3"; }
  - name: onPrepare5
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onPrepare5"); }
  routes:
  - route:
      id: r1
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r1
        steps:
        - {recipientList: {method: {ref: recipients4}, onPrepare: onPrepare5}}
        - {to: 'mock:m6'}
        - {to: 'mock:m7'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'direct:r1,mock:m8'}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
        - {to: 'mock:m11'}
  stubs:
    mock:m8: [{body: from m8}]
    mock:m10: [{throw: 'java.net.ConnectException: at m10'}, {throw: 'java.lang.NumberFormatException: at m10'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m2', body: '1,2'}, {to: 'mock:m3', body: '1,2'}]
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at onPrepare5'}
    - {body: '3', exception: 'java.lang.NumberFormatException: at recipients4'}

- name: beans 17
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - route:
      id: r4
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m2'}
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - loadBalance:
                  failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, sticky: true}
                  steps: [{to: 'mock:m3'}, {to: 'direct:r4'}]
              - {to: 'mock:m7'}
            otherwise: {steps: [{to: 'mock:m8'}]}
        - {to: 'mock:m9'}
  stubs:
    mock:m2: [{throw: 'java.lang.IllegalStateException: at m2'}]
    mock:m5: [{body: from m5}]
    mock:m7: [{throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}]
    mock:m9: [{body: from m9}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    - {to: 'mock:m2', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onExceptionOccurred: 'true'
      exception: 'java.lang.IllegalStateException: at m2'
    - body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onExceptionOccurred: 'true'
      exception: 'java.lang.IllegalStateException: at m2'

- name: beans 18
  beans:
  - {name: recipients5, javascript: 'export function evaluate(exchange) { return "mock:m3,mock:m4"; }'}
  - name: strategy6
    javascript: export function aggregate(older, newer) { throw new Exception("java.sql.SQLException", "at strategy6"); }
  - name: completionWhen10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return false; }
  routes:
  - route:
      id: r1
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m2', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from:
        uri: direct:r1
        steps:
        - filter:
            simple: ${body} contains '1'
            steps:
            - recipientList: {method: {ref: recipients5}, stopOnException: true, aggregationStrategy: strategy6}
            - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m7'}]}}
        - {to: 'mock:m8'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: AfterConsumer, onWhen: {method: {ref: completionWhen10}}, steps: [{to: 'mock:m11'}]}
        - {to: 'direct:r1'}
        - {to: 'mock:m9'}
  stubs: {'mock:m7': [{throw: 'java.io.IOException: at m7'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m2
      body: 1,2
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy6'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 19
  beans:
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - {name: when4, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: delay5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at delay5"); return 0; }
  - {name: process7, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: onPrepare10
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onPrepare10"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - route: {id: r6, from: {uri: 'direct:r6', steps: [{process: {ref: process7}}, {to: 'mock:m8'}]}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m3
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred2
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - method: {ref: when4}
              steps:
              - {filter: {simple: '${body} contains ''1''', steps: [{delay: {method: {ref: delay5}}}]}}
              - {recipientList: {constant: 'direct:r6,mock:m9', onPrepare: onPrepare10}}
            otherwise: {steps: [{to: 'mock:m11'}]}
        - {to: 'mock:m12'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m11', body: '3'}
    - {to: 'mock:m12', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 20
  beans:
  - name: handled1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at handled1"); return true; }
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onRedelivery2"); }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onExceptionOccurred4"); exchange.headers.onExceptionOccurred
      = true; }
  - name: setHeader6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at setHeader6"); return "set"; }
  - {name: when10, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: slip13, javascript: 'export function evaluate(exchange) { return "mock:m11,mock:m12"; }'}
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {method: {ref: handled1}}
      onRedeliveryRef: onRedelivery2
  - route:
      id: r3
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m5
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred4
      from:
        uri: direct:r3
        steps:
        - {setHeader: {name: value, method: {ref: setHeader6}}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {to: 'mock:m9'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r3'}
        - choice:
            when: [{method: {ref: when10}, steps: [{routingSlip: {method: {ref: slip13}}}]}]
            otherwise: {steps: [{to: 'mock:m14'}]}
        - {to: 'mock:m15'}
  stubs:
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}]
    mock:m9: [{body: from m9}]
    mock:m11:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m11']}
    - {throw: 'java.lang.IllegalStateException: at m11'}
    mock:m14: [{throw: 'java.io.IOException: at m14'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m5
      body: 1,2
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at setHeader6'}
    - {to: 'mock:m7', body: '3', headers: {value: set}}
    - {to: 'mock:m9', body: '3', headers: {value: set}}
    - {to: 'mock:m14', body: from m9, headers: {value: set}}
    replies:
    - {body: '1,2'}
    - body: from m9
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', value: set}
      exception: 'java.io.IOException: at m14'

- name: beans 21
  beans:
  - name: clauseWhen1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at clauseWhen1"); return true; }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 22
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - {name: endpoint3, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: setVariable4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  - name: onPrepareFailure6
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: uri9
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at uri9"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint3'}]
  - onException:
      exception: [java.net.ConnectException]
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable4}}}
  - route:
      id: r5
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m7
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure6
      from: {uri: 'direct:r5', steps: [{enrich: {method: {ref: uri9}}}, {to: 'mock:m10'}]}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r5'}, {to: 'mock:m11'}]}
  stubs: {'mock:m8': [{throw: 'java.io.IOException: at m8'}], 'mock:m11': [{body: from m11}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m7
      body: 1,2
      headers: {onPrepareFailure: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at uri9'}
    - to: mock:m7
      body: '3'
      headers: {onPrepareFailure: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at uri9'}
    replies:
    - {body: '1,2', headers: {onPrepareFailure: 'true'}}
    - {body: '3', headers: {onPrepareFailure: 'true'}}

- name: beans 23
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onRedelivery2"); }
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred
      = true; }
  - name: onExceptionOccurred5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred5"); exchange.headers.onExceptionOccurred
      = true; }
  - name: setVariable10
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at setVariable10"); return "set"; }
  - name: setHeader11
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at setHeader11"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.sql.SQLException]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.net.ConnectException]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred5
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
  - route:
      id: r9
      from:
        uri: direct:r9
        steps:
        - {setVariable: {name: value, method: {ref: setVariable10}}}
        - {setHeader: {name: value, method: {ref: setHeader11}}}
        - {to: 'mock:m12'}
  - route:
      id: r8
      from:
        uri: direct:r8
        steps:
        - {loop: {constant: '2', doWhile: false, copy: true, steps: [{setBody: {simple: '${body}!'}}]}}
        - {to: 'direct:r9'}
        - {to: 'mock:m13'}
  - route:
      id: r7
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r7', steps: [{to: 'direct:r8'}, {to: 'mock:m14'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r7'}, {to: 'mock:m15'}]}}}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m6
      body: 1,2!
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at setVariable10'}
    replies:
    - {body: '1,2!', headers: {why: java.net.ConnectException}}
    - body: 3!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', CamelRedeliveryMaxCounter: '2'}
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader11']

- name: beans 24
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: while3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - {name: when6, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: validate7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at validate7"); return true; }
  - {name: endpoint8, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - {name: validate9, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - onException:
      exception: [java.net.ConnectException]
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {loop: {method: {ref: while3}, doWhile: true, steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}
        - choice:
            when:
            - method: {ref: when6}
              steps: [{validate: {method: {ref: validate7}}}, {to: 'bean:endpoint8'}]
            otherwise: {steps: [{validate: {method: {ref: validate9}}}]}
        - {to: 'mock:m10'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m10', body: '1,3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.support.processor.PredicateValidationException
    - {body: '1,3'}

- name: beans 25
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onExceptionOccurred1"); }
  - name: setHeader3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at setHeader3"); return "set"; }
  - name: join5
    javascript: export function join(older, newer) { throw new Exception("java.sql.SQLException", "at join5"); }
  - name: onPrepare6
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: strategy9, javascript: 'export function aggregate(older, newer) { return newer; }'}
  - name: onPrepareFailure14
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure14"); exchange.headers.onPrepareFailure =
      true; }
  - name: setBody17
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at setBody17"); return "2,3"; }
  - name: recipients24
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "direct:r12,mock:m23"; }
  routes:
  - route:
      id: r13
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m15
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure14
      from:
        uri: direct:r13
        steps: [{to: 'mock:m16'}, {setBody: {method: {ref: setBody17}}}, {to: 'mock:m18'}]
  - route:
      id: r12
      from:
        uri: direct:r12
        steps:
        - {to: 'direct:r13'}
        - doTry:
            steps: [{to: 'mock:m21'}]
            doCatch:
            - exception: [java.lang.NumberFormatException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m19'}]
            doFinally: {steps: [{to: 'mock:m20'}]}
        - {to: 'mock:m22'}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred1
      from:
        uri: direct:in
        steps:
        - loop:
            constant: '2'
            doWhile: false
            steps:
            - doTry:
                steps:
                - multicast:
                    aggregationStrategy: join5
                    aggregationStrategyMethodName: join
                    onPrepare: onPrepare6
                    steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
                - multicast:
                    shareUnitOfWork: true
                    aggregationStrategy: strategy9
                    steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]
                doCatch:
                - exception: [java.net.ConnectException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
                - exception: [java.lang.Exception]
                  steps:
                  - {setHeader: {name: why, simple: '${exception.class.name}'}}
                  - {setHeader: {name: value, method: {ref: setHeader3}}}
                doFinally: {steps: [{to: 'mock:m4'}]}
            - {recipientList: {method: {ref: recipients24}}}
        - {enrich: {constant: 'mock:m25'}}
        - {to: 'mock:m26'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m8: [{throw: 'java.lang.IllegalStateException: at m8'}, {}]
    mock:m10: [{throw: 'java.sql.SQLException: at m10'}]
    mock:m16: [{body: from m16}]
    mock:m18: [{body: from m18}]
    mock:m19: [{body: from m19}]
    mock:m20: [{body: from m20}]
    mock:m21: [{body: from m21}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m8', body: '1,2', headers: {onPrepare: 'true'}}
    - to: mock:m4
      body: 1,2
      headers: {onPrepare: 'true', why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at setHeader3'}
    - to: mock:m7
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at setHeader3'}
    - to: mock:m8
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at setHeader3'}
    - to: mock:m4
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m7
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m8
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m4
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m16
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m18
      body: 2,3
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: 'java.io.IOException: at setBody17'}
    - to: mock:m21
      body: from m18
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: 'java.io.IOException: at setBody17'}
    - to: mock:m20
      body: from m21
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: 'java.io.IOException: at setBody17'}
    - to: mock:m22
      body: from m20
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: 'java.io.IOException: at setBody17'}
    - to: mock:m23
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m25
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m26
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - {to: 'mock:m7', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m8', body: '3', headers: {onPrepare: 'true'}}
    - to: mock:m4
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m16
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m18
      body: 2,3
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m21
      body: from m18
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m20
      body: from m21
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m22
      body: from m20
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m23
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m7
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m8
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m4
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m16
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m18
      body: 2,3
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m21
      body: from m18
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m20
      body: from m21
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m22
      body: from m20
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m23
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m25
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    - to: mock:m26
      body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}
      properties: {CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        value: set
        why: java.lang.reflect.InvocationTargetException
    - body: '3'
      headers: {onPrepare: 'true', value: set, why: java.lang.reflect.InvocationTargetException}

- name: beans 26
  beans:
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: setHeader6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at setHeader6"); return "set"; }
  - {name: process8, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: transform9
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at transform9"); }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: r4
      from:
        uri: direct:r4
        steps: [{to: 'mock:m5'}, {setHeader: {name: value, method: {ref: setHeader6}}}, {to: 'mock:m7'}]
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
        - {to: 'direct:r4'}
        - choice:
            when:
            - simple: ${body} contains '1'
              steps: [{setBody: {simple: '${body}!'}}, {process: {ref: process8}}]
            otherwise: {steps: [{transform: {method: {ref: transform9}}}]}
        - {to: 'mock:m10'}
  stubs: {'mock:m10': [{body: from m10}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m7', body: '1,2', headers: {value: set}}
    - {to: 'mock:m10', body: '1,2!', headers: {process: 'true', value: set}}
    - {to: 'mock:m5', body: '3'}
    replies:
    - {body: from m10, headers: {process: 'true', value: set}}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.io.IOException: at setHeader6'

- name: beans 27
  beans: []
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from: {uri: 'direct:in', steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]}
  stubs:
    mock:m1: [{throw: 'java.lang.NumberFormatException: at m1'}, {throw: 'java.lang.IllegalStateException: at m1'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - to: mock:m1
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m1'}
    - {to: 'mock:m1', body: '3'}
    - to: mock:m1
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m1'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.IllegalStateException: at m1'
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.IllegalStateException: at m1'

- name: beans 28
  beans: []
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {to: 'mock:m5'}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r2'}, {to: 'mock:m6'}]}}}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m3: [{throw: 'java.lang.IllegalStateException: at m3'}]
    mock:m4: [{throw: 'java.lang.IllegalStateException: at m4'}, {throw: 'java.sql.SQLException: at m4'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - {to: 'mock:m1', body: '1,2', properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    - to: mock:m4
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    - {to: 'mock:m1', body: '3', properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}}
    replies: [{body: from m1}, {body: from m1}]

- name: beans 29
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true;
      }
  routes:
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure1
      from: {uri: 'direct:in', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 30
  beans:
  - name: parts5
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at parts5"); }
  - name: strategy6
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at strategy6"); return older ?? newer; }
  - name: onPrepare7
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onPrepare7"); exchange.headers.onPrepare = true; }
  - name: setHeader10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  - {name: transform11, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - name: catchWhen14
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at catchWhen14"); }
  - {name: endpoint16, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r9
      from:
        uri: direct:r9
        steps:
        - {setHeader: {name: value, method: {ref: setHeader10}}}
        - {transform: {method: {ref: transform11}}}
        - {to: 'mock:m12'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {multicast: {steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}}
        - split:
            tokenize: {token: ','}
            steps:
            - split:
                method: {ref: parts5}
                stopOnException: true
                aggregationStrategy: strategy6
                onPrepare: onPrepare7
                steps:
                - loadBalance:
                    failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, sticky: true}
                    steps: [{to: 'mock:m8'}, {to: 'direct:r9'}]
                - doTry:
                    steps: [{to: 'mock:m17'}]
                    doCatch:
                    - exception: [java.lang.RuntimeException]
                      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m13'}]
                    - exception: [java.net.ConnectException]
                      onWhen: {method: {ref: catchWhen14}}
                      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m15'}]
                    doFinally: {steps: [{to: 'bean:endpoint16'}]}
            - {to: 'mock:m18'}
        - {to: 'mock:m19'}
  stubs:
    mock:m4: [{throw: 'java.lang.IllegalStateException: at m4'}, {throw: 'java.sql.SQLException: at m4'}]
    mock:m12: [{body: from m12}]
    mock:m15: [{throw: 'java.lang.IllegalStateException: at m15'}, {throw: 'java.net.ConnectException: at m15'}, {}]
    mock:m18: [{throw: 'java.lang.IllegalStateException: at m18'}, {throw: 'java.sql.SQLException: at m18'}]
    mock:m19: [{body: from m19}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies:
    - {body: '1,2', headers: {why: java.lang.IllegalStateException}}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at m4'

- name: beans 31
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onRedelivery1"); }
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - {name: setProperty3, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - {name: setBody5, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.io.IOException]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty3}}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m4', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps: [{setBody: {method: {ref: setBody5}}}, {to: 'mock:m6'}, {to: 'mock:m7'}]
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: null}
    - {to: 'mock:m7', body: null}
    - {to: 'mock:m6', body: null}
    - {to: 'mock:m7', body: null}
    replies: [{body: null}, {body: null}]

- name: beans 32
  beans:
  - name: process2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at process2"); exchange.headers.process = true; }
  - name: setProperty4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at setProperty4"); return "set"; }
  - name: times5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at times5"); return 2; }
  - {name: process6, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: while9
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: uri13
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at uri13"); return "mock:m12"; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - choice:
                when:
                - simple: ${body} contains '1'
                  steps:
                  - split:
                      tokenize: {token: ','}
                      streaming: true
                      steps: [{setProperty: {name: value, method: {ref: setProperty4}}}]
                  - loop:
                      method: {ref: times5}
                      doWhile: false
                      copy: true
                      steps: [{process: {ref: process6}}, {to: 'mock:m7'}]
                otherwise: {steps: [{to: 'mock:m8'}]}
            - loop:
                method: {ref: while9}
                doWhile: true
                steps:
                - loadBalance:
                    failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
                    steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]
            doCatch:
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process2}}]
            doFinally: {steps: [{to: 'mock:m3'}]}
        - {enrich: {method: {ref: uri13}}}
        - {to: 'mock:m14'}
  stubs:
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}]
    mock:m10: [{body: from m10}]
    mock:m12: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m12']}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m3
      body: 1,2
      properties: {CamelExceptionCaught: org.apache.camel.NoTypeConversionAvailableException}
    - {to: 'mock:m8', body: '3'}
    - to: mock:m3
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    replies:
    - {body: '1,2', exception: org.apache.camel.NoTypeConversionAvailableException}
    - {body: '3', exception: 'java.lang.NumberFormatException: at m8'}

- name: beans 33
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onRedelivery5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery5"); exchange.headers.onRedelivery = true; }
  - name: setBody6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at setBody6"); return "2,3"; }
  - name: parts7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return ["1", "2"]; }
  - name: onPrepare8
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        onExceptionOccurredRef: onExceptionOccurred2
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery5
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setBody: {method: {ref: setBody6}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts7}
            shareUnitOfWork: true
            onPrepare: onPrepare8
            streaming: true
            steps: [{setBody: {simple: '${body}!'}}]
        - {to: 'mock:m9'}
        - {to: 'mock:m10'}
  stubs:
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}, {throw: 'java.net.ConnectException: at m9'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2'}
    - to: mock:m9
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m9'}
    - to: mock:m4
      body: 1,2
      headers: {onExceptionOccurred: 'true', why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - {to: 'mock:m9', body: '3'}
    - to: mock:m9
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - to: mock:m9
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - to: mock:m3
      body: '3'
      headers: {onExceptionOccurred: 'true', onRedelivery: 'true'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    replies:
    - {body: '1,2', headers: {onExceptionOccurred: 'true', why: java.net.ConnectException}}
    - {body: '3', headers: {onExceptionOccurred: 'true', onRedelivery: 'true'}}

- name: beans 34
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred =
      true; }
  - name: filter3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at filter3"); return false; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            stopOnException: true
            streaming: true
            steps: [{filter: {method: {ref: filter3}, steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}]
        - {to: 'mock:m6'}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.net.ConnectException: at filter3']
    - body: '3'
      exception: [org.apache.camel.CamelExchangeException, 'java.net.ConnectException: at filter3']

- name: beans 35
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure =
      true; }
  - name: clauseWhen2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return true; }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile4}
      from:
        uri: direct:in
        steps: [{multicast: {steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}, {to: 'mock:m7'}]
  stubs:
    mock:m3: [{body: from m3}]
    mock:m5: [{throw: 'java.io.IOException: at m5'}, {throw: 'java.lang.IllegalStateException: at m5'}, {}]
    mock:m6: [{throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m6']}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - to: mock:m5
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m5'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', CamelRedeliveryMaxCounter: '1'}
      exception: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m6']
    - {body: '3'}

- name: beans 36
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred1"); }
  - name: onRedelivery3
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at onRedelivery3"); exchange.headers.onRedelivery = true;
      }
  - {name: transform4, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: validate7, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform4}}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m5', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps: [{to: 'mock:m6'}, {validate: {method: {ref: validate7}}}, {to: 'mock:m8'}]
  stubs:
    mock:m6: [{throw: 'java.lang.IllegalStateException: at m6'}, {throw: 'java.net.ConnectException: at m6'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - to: mock:m5
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m6'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m5', body: '3', properties: {CamelExceptionCaught: 'java.net.ConnectException: at m6'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 37
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: handled3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at handled3"); return true; }
  - name: onPrepare5
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at onPrepare5"); exchange.headers.onPrepare = true; }
  - name: delay6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return 0; }
  - name: catchWhen8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return true; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {method: {ref: handled3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            onPrepare: onPrepare5
            steps: [{delay: {method: {ref: delay6}}}, {to: 'mock:m7'}]
        - doTry:
            steps: [{setBody: {simple: '${body}!'}}, {setBody: {simple: '${body}!'}}]
            doCatch:
            - exception: [java.io.IOException]
              onWhen: {method: {ref: catchWhen8}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  stubs: {'mock:m10': [{body: from m10}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1', headers: {onPrepare: 'true'}}
    - {to: 'mock:m7', body: '2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m10', body: '1,2!!'}
    replies: [{body: from m10}, {body: '3', exception: 'java.io.IOException: at onPrepare5'}]

- name: beans 38
  beans: [{name: join4, javascript: 'export function join(older, newer) { return newer.body; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r6
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r6
        steps:
        - {split: {tokenize: {token: ','}, streaming: true, steps: [{to: 'mock:m7'}]}}
        - {to: 'mock:m8'}
        - {to: 'mock:m9'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - multicast:
            aggregationStrategy: join4
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:m5'}, {to: 'direct:r6'}]
        - {to: 'mock:m10'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m7:
    - {throw: 'java.lang.NumberFormatException: at m7'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m7']}
    - {}
    mock:m8: [{throw: 'java.io.IOException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m7', body: '1'}
    - to: mock:m2
      body: '1'
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m7'}
    - {to: 'mock:m7', body: '2'}
    - to: mock:m7
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m7']}
    - to: mock:m8
      body: 1,2
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m7']}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m8'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m8'}
    - {to: 'mock:m10', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 39
  beans: []
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - {route: {id: r3, from: {uri: 'direct:r3', steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m2', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r3'}, {to: 'mock:m6'}]}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 40
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: parts3
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at parts3"); }
  - name: strategy4
    javascript: export function aggregate(older, newer) { throw new Exception("java.net.ConnectException", "at strategy4"); }
  - name: slip7
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at slip7"); }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts3}
            shareUnitOfWork: true
            aggregationStrategy: strategy4
            streaming: true
            steps: [{routingSlip: {method: {ref: slip7}}}]
        - {to: 'mock:m8'}
  stubs:
    mock:m5: [{throw: 'java.lang.IllegalStateException: at m5'}, {throw: 'java.io.IOException: at m5'}, {}]
    mock:m6: [{throw: 'java.io.IOException: at m6'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.net.ConnectException: at parts3'
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.net.ConnectException: at parts3'

- name: beans 41
  beans: [{name: uri2, javascript: 'export function evaluate(exchange) { return "mock:m1"; }'}]
  routes:
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:in', steps: [{enrich: {method: {ref: uri2}}}, {to: 'mock:m3'}]}
  stubs: {'mock:m1': [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - to: mock:m1
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']}
    - to: mock:m1
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']}
    - {to: 'mock:m1', body: '3'}
    - to: mock:m1
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']}
    - to: mock:m1
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']

- name: beans 42
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: process3
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at process3"); exchange.headers.process = true; }
  - {name: clauseWhen4, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process3}}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {method: {ref: clauseWhen4}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:in', steps: [{recipientList: {constant: 'mock:m6,mock:m7'}}, {to: 'mock:m8'}]}
  stubs:
    mock:m7: [{throw: 'java.io.IOException: at m7'}, {throw: 'java.sql.SQLException: at m7'}, {}]
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m7'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    replies:
    - body: 1,2
      headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}
      exception: 'java.io.IOException: at process3'
    - {body: from m8}

- name: beans 43
  beans:
  - name: slip8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at slip8"); return "direct:r4,mock:m7"; }
  - name: strategy12
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) return null; return older ?? newer; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - {route: {id: r4, from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}}
  - route:
      id: r9
      from:
        uri: direct:r9
        steps: [{setBody: {simple: '${body}!'}}, {setBody: {simple: '${body}!'}}, {to: 'mock:m10'}]
  - route:
      id: r3
      from:
        uri: direct:r3
        steps: [{routingSlip: {method: {ref: slip8}}}, {enrich: {constant: 'direct:r9'}}, {to: 'mock:m11'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {recipientList: {constant: 'mock:m2,direct:r3', aggregationStrategy: strategy12}}
        - filter:
            simple: ${body} contains '1'
            steps:
            - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m13'}]}}
            - {loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m14'}]}}
        - {to: 'mock:m15'}
  stubs:
    mock:m7: [{throw: 'java.sql.SQLException: at m7'}, {throw: 'java.lang.IllegalStateException: at m7'}]
    mock:m10: [{body: from m10}]
    mock:m13: [{throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m13']}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at slip8'}
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at slip8'}
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at slip8'}
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m7'}
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m7'}
    - {to: 'mock:m13', body: '1,2'}
    - to: mock:m13
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m13']}
    - to: mock:m13
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m13']}
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m13']}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - to: mock:m7
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m7'}
    - to: mock:m7
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m7'}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m7'}
    - {to: 'mock:m15', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 44
  beans:
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred = true; }
  - name: delay3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at delay3"); return 0; }
  - name: transform6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at transform6"); return "2,3"; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay3}}}
  - intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{transform: {method: {ref: transform6}}}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '3'}, {to: 'mock:m5', body: '3'}]
    replies: [{body: '1,2', headers: {why: java.lang.IllegalStateException}}, {body: '3'}]

- name: beans 45
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.io.IOException", "at retryWhile2"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}}
  stubs: {'mock:m4': [{throw: 'java.net.ConnectException: at m4'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m4'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m4'}
    - to: mock:m3
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m4'}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m4'}
    replies:
    - {body: '1,2', headers: {why: java.net.ConnectException}}
    - {body: '3', headers: {why: java.net.ConnectException}}

- name: beans 46
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure
      = true; }
  - name: parts3
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at parts3"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure1
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - split: {method: {ref: parts3}, stopOnException: true, streaming: true, steps: [{to: 'mock:m4'}]}
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
        - {to: 'mock:m5'}
  stubs: {'mock:m2': [{throw: 'java.sql.SQLException: at m2'}, {throw: 'java.lang.NumberFormatException: at m2'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.lang.NumberFormatException: at parts3'}
    - {body: '3', exception: 'java.lang.NumberFormatException: at parts3'}

- name: beans 47
  beans:
  - name: bean5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at bean5"); return "1,3"; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: r3
      from: {uri: 'direct:r3', steps: [{to: 'mock:m4'}, {bean: {ref: bean5}}, {to: 'mock:m6'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m2'}, {to: 'direct:r3'}]
        - {multicast: {shareUnitOfWork: true, steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}}
        - {to: 'mock:m9'}
  stubs:
    mock:m2: [{throw: 'java.io.IOException: at m2'}]
    mock:m6: [{body: from m6}]
    mock:m7: [{throw: 'java.net.ConnectException: at m7'}, {throw: 'java.lang.IllegalStateException: at m7'}]
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m6
      body: 1,3
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at bean5'}
    - to: mock:m7
      body: from m6
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at bean5'}
    - to: mock:m1
      body: from m6
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m7'}
    - to: mock:m8
      body: from m6
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at bean5'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '1,3'}
    - {to: 'mock:m7', body: from m6}
    - to: mock:m7
      body: from m6
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m7'}
    - to: mock:m1
      body: from m6
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m7'}
    - {to: 'mock:m8', body: from m6}
    replies: [{body: from m6}, {body: from m6}]

- name: beans 48
  beans:
  - name: setVariable2
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at setVariable2"); }
  - name: validate3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at validate3"); return true; }
  - name: strategy4
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at strategy4"); return newer; }
  - {name: setVariable5, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: onPrepare8
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: catchWhen9, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: setBody11, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - name: process12
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at process12"); }
  - {name: intercept14, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - {intercept: {onWhen: {method: {ref: intercept14}}, steps: [{to: 'mock:m15'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop:
            constant: '2'
            doWhile: false
            copy: true
            steps:
            - choice:
                when:
                - simple: ${body} contains '1'
                  steps: [{setVariable: {name: value, method: {ref: setVariable2}}}]
                otherwise: {steps: [{validate: {method: {ref: validate3}}}]}
            - split:
                tokenize: {token: ','}
                aggregationStrategy: strategy4
                streaming: true
                steps: [{setVariable: {name: value, method: {ref: setVariable5}}}, {to: 'mock:m6'}]
        - doTry:
            steps: [{setBody: {simple: '${body}!'}}, {process: {ref: process12}}]
            doCatch:
            - exception: [java.lang.RuntimeException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {wireTap: {uri: 'mock:m7', onPrepare: onPrepare8}}
            - exception: [java.lang.NumberFormatException]
              onWhen: {method: {ref: catchWhen9}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m10'}]
            doFinally: {steps: [{setBody: {method: {ref: setBody11}}}]}
        - {to: 'mock:m13'}
  stubs:
    mock:m6:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m6']}
    - {throw: 'java.io.IOException: at m6'}
    - {}
    mock:m15: [{body: from m15}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at setVariable2'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: org.apache.camel.support.processor.PredicateValidationException}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m6']}
    - to: mock:m1
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at strategy4'}
    - {to: 'mock:m6', body: '3'}
    - to: mock:m13
      body: 2,3
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at process12'}
    - to: mock:m7
      body: 3!
      headers: {onPrepare: 'true', why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at process12'}
    replies: [{body: '1,2'}, {body: '2,3', headers: {why: java.lang.NumberFormatException}}]

- name: beans 49
  beans:
  - name: clauseWhen2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at clauseWhen2"); return true; }
  - name: endpoint3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "1,3"; }
  - {name: delay4, javascript: 'export function evaluate(exchange) { return 0; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint3'}]
  - onException:
      exception: [java.lang.RuntimeException]
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay4}}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{routingSlip: {constant: 'mock:m5,mock:m6'}}, {to: 'mock:m7'}]}
  stubs: {'mock:m5': [{throw: 'java.io.IOException: at m5'}, {throw: 'java.net.ConnectException: at m5'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m1', body: '1,2', properties: {CamelExceptionCaught: 'java.io.IOException: at m5'}}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m1', body: '3', properties: {CamelExceptionCaught: 'java.net.ConnectException: at m5'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 50
  beans:
  - name: filter1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at filter1"); return true; }
  - {name: setHeader2, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - {route: {id: r8, from: {uri: 'direct:r8', steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]}}}
  - route:
      id: r6
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r6
        steps:
        - loop: {constant: '2', doWhile: false, steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m7'}]}
        - {routingSlip: {constant: 'direct:r8,mock:m11'}}
        - {to: 'mock:m12'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - filter:
                  method: {ref: filter1}
                  steps: [{setHeader: {name: value, method: {ref: setHeader2}}}, {to: 'mock:m3'}]
              - {to: 'mock:m4'}
            otherwise: {steps: [{to: 'mock:m5'}]}
        - {to: 'direct:r6'}
        - {to: 'mock:m13'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m5: [{throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m5']}]
    mock:m9: [{throw: 'java.io.IOException: at m9'}, {throw: 'java.lang.NumberFormatException: at m9'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.lang.NumberFormatException: at filter1'}
    - {body: '3', exception: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m5']}

- name: beans 51
  beans:
  - name: onPrepareFailure1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true; }
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - name: onPrepareFailure3
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred2
          onPrepareFailureRef: onPrepareFailure3
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, sticky: true}
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m6', body: from m4}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: from m4}
    replies: [{body: from m4}, {body: from m4}]

- name: beans 52
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: throttle4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at throttle4"); return 100; }
  - name: onRedelivery5
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onRedelivery5"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {throttle: {method: {ref: throttle4}}}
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
        - {setBody: {simple: '${body}!'}}
        - {multicast: {shareUnitOfWork: true, steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}}
        - {to: 'mock:m9'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m7: [{throw: 'java.io.IOException: at m7'}, {throw: 'java.lang.NumberFormatException: at m7'}, {}]
    mock:m8: [{throw: 'java.io.IOException: at m8'}, {}]
    mock:m9: [{body: from m9}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2!'}
    - to: mock:m7
      body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m7'}
    - to: mock:m6
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m7'}
    - {to: 'mock:m8', body: '1,2!'}
    - to: mock:m8
      body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m8'}
    - to: mock:m6
      body: 1,2
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at onRedelivery5'}
    - {to: 'mock:m7', body: 3!}
    - {to: 'mock:m8', body: 3!}
    - {to: 'mock:m9', body: 3!}
    replies: [{body: '1,2'}, {body: from m9}]

- name: beans 53
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery1"); }
  - name: strategy4
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at strategy4"); return older; }
  - name: onPrepare5
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'mock:m2,mock:m3'}}
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            aggregationStrategy: strategy4
            onPrepare: onPrepare5
            streaming: true
            steps:
            - choice:
                when:
                - simple: ${body} contains '1'
                  steps:
                  - filter: {simple: '${body} contains ''1''', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m6'}]}
                  - {split: {tokenize: {token: ','}, steps: [{to: 'mock:m7'}]}}
                otherwise: {steps: [{to: 'mock:m8'}]}
        - {to: 'mock:m9'}
  stubs:
    mock:m2: [{throw: 'java.net.ConnectException: at m2'}, {throw: 'java.io.IOException: at m2'}]
    mock:m6: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m6']}]
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m2', body: '1,2'}, {to: 'mock:m2', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.net.ConnectException: at m2'}
    - {body: '3', exception: 'java.io.IOException: at m2'}

- name: beans 54
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at onRedelivery1"); exchange.headers.onRedelivery = true;
      }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onExceptionOccurred2"); }
  - {name: setProperty3, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: onPrepareFailure4
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: onPrepare5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at onPrepare5"); exchange.headers.onPrepare = true; }
  - name: onPrepare8
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onPrepare8"); }
  - name: onRedelivery10
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onRedelivery10"); exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred11
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred11"); }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      onRedeliveryRef: onRedelivery1
      onExceptionOccurredRef: onExceptionOccurred2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty3}}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
  - route:
      id: r9
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery10
          onExceptionOccurredRef: onExceptionOccurred11
      from: {uri: 'direct:r9', steps: [{to: 'mock:m12'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m13'}]}
  - route:
      id: r7
      from:
        uri: direct:r7
        steps:
        - multicast: {shareUnitOfWork: true, onPrepare: onPrepare8, steps: [{to: 'direct:r9'}, {to: 'mock:m14'}]}
        - {to: 'mock:m15'}
  - route:
      id: r6
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r6', steps: [{to: 'direct:r7'}, {to: 'mock:m16'}]}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure4
      from:
        uri: direct:in
        steps:
        - {multicast: {onPrepare: onPrepare5, steps: [{to: 'direct:r6'}, {to: 'mock:m17'}]}}
        - {to: 'mock:m18'}
  stubs: {'mock:m14': [{body: from m14}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m17', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m17', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2
      headers: {onPrepare: 'true'}
      exception: 'java.lang.NumberFormatException: at onPrepare8'
    - body: '3'
      headers: {onPrepare: 'true'}
      exception: 'java.lang.NumberFormatException: at onPrepare8'

- name: beans 55
  beans:
  - name: handled1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at handled1"); return true; }
  - {name: process2, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: clauseWhen3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at clauseWhen3"); return true; }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at onExceptionOccurred4"); exchange.headers.onExceptionOccurred
      = true; }
  - name: setVariable7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "set"; }
  - name: recipients11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "mock:m9,mock:m10"; }
  - {name: strategy12, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: strategy16
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.sql.SQLException", "at strategy16"); return older ?? newer; }
  - name: completionWhen18
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at completionWhen18"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process2}}]
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen3}}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: r13
      from:
        uri: direct:r13
        steps: [{enrich: {constant: 'mock:m14', aggregateOnException: true}}, {to: 'mock:m15'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: BeforeConsumer, onWhen: {method: {ref: completionWhen18}}, steps: [{to: 'mock:m19'}]}
        - doTry:
            steps: [{recipientList: {method: {ref: recipients11}, aggregationStrategy: strategy12}}]
            doCatch:
            - exception: [java.lang.RuntimeException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
            - exception: [java.lang.NumberFormatException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {setVariable: {name: value, method: {ref: setVariable7}}}
            doFinally: {steps: [{to: 'mock:m8'}]}
        - {enrich: {constant: 'direct:r13', aggregationStrategy: strategy16}}
        - {to: 'mock:m17'}
  stubs:
    mock:m9: [{throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m9']}, {}]
    mock:m10: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m10']}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m14', body: '1,2'}
    - {to: 'mock:m15', body: '1,2'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - to: mock:m6
      body: '3'
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m9']}
    - to: mock:m8
      body: '3'
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m9']}
    - to: mock:m14
      body: '3'
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m9']}
    - to: mock:m15
      body: '3'
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m9']}
    - to: mock:m17
      body: '3'
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m9']}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.io.IOException: at completionWhen18'
    - body: '3'
      headers: {why: java.lang.RuntimeException}
      exception: 'java.io.IOException: at completionWhen18'

- name: beans 56
  beans:
  - name: clauseWhen2
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at clauseWhen2"); }
  - {name: handled3, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: key7, javascript: 'export function evaluate(exchange) { return "k"; }'}
  - name: throttle8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at throttle8"); return 100; }
  - name: completionWhen11
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen2}}
      handled: {method: {ref: handled3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r5
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r5
        steps:
        - {to: 'mock:m6'}
        - {throttle: {method: {ref: throttle8}, correlationExpression: {method: {ref: key7}}}}
        - {to: 'mock:m9'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: AfterConsumer, onWhen: {method: {ref: completionWhen11}}, steps: [{to: 'mock:m12'}]}
        - {to: 'direct:r5'}
        - {to: 'mock:m10'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m4:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m4']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m12', body: '3'}
    replies: [{body: '1,2', exception: org.apache.camel.RuntimeExchangeException}, {body: '3'}]

- name: beans 57
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:in', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}
  stubs: {'mock:m2': [{throw: 'java.lang.IllegalStateException: at m2'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - {body: '3'}

- name: beans 58
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: parts5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return ["1", "2"]; }
  - name: uri13
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at uri13"); return "mock:m12"; }
  - name: strategy14
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at strategy14"); return older ?? newer; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - {route: {id: r8, from: {uri: 'direct:r8', steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]}}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m4', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts5}
            streaming: true
            steps:
            - doTry:
                steps: [{enrich: {constant: 'mock:m7', aggregateOnException: true}}]
                doCatch:
                - exception: [java.lang.Exception]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
            - {recipientList: {constant: 'direct:r8,mock:m11'}}
        - {enrich: {method: {ref: uri13}, aggregationStrategy: strategy14, aggregateOnException: true}}
        - {to: 'mock:m15'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m9: [{throw: 'java.sql.SQLException: at m9'}]
    mock:m11:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m11']}
    - {throw: 'java.lang.NumberFormatException: at m11'}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1'}
    - {to: 'mock:m9', body: '1'}
    - to: mock:m3
      body: '1'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m9'}
    - {to: 'mock:m11', body: '1'}
    - to: mock:m11
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m11']}
    - to: mock:m11
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m11'}
    - to: mock:m4
      body: '1'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m11'}
    - {to: 'mock:m7', body: '2'}
    - {to: 'mock:m9', body: '2'}
    - to: mock:m3
      body: '2'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m9'}
    - {to: 'mock:m11', body: '2'}
    - to: mock:m11
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m11'}
    - to: mock:m11
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m11'}
    - to: mock:m4
      body: '2'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m11'}
    - to: mock:m3
      body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.CamelExchangeException
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at strategy14']}
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at m9'}
    - body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.CamelExchangeException
      exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at strategy14']

- name: beans 59
  beans:
  - {name: handled1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onExceptionOccurred3"); }
  - name: setBody11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at setBody11"); return "2,3"; }
  - name: times14
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at times14"); return 2; }
  - name: when15
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at when15"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - {route: {id: r7, from: {uri: 'direct:r7', steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]}}}
  - route:
      id: r6
      from:
        uri: direct:r6
        steps:
        - {to: 'direct:r7'}
        - doTry:
            steps: [{to: 'mock:m12'}]
            doCatch:
            - exception: [java.io.IOException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m10'}]
            doFinally: {steps: [{setBody: {method: {ref: setBody11}}}]}
        - {to: 'mock:m13'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {recipientList: {constant: 'mock:m5,direct:r6', stopOnException: true, shareUnitOfWork: true}}
        - loop:
            method: {ref: times14}
            doWhile: false
            steps:
            - choice:
                when: [{method: {ref: when15}, steps: [{to: 'mock:m16'}]}]
                otherwise: {steps: [{to: 'mock:m17'}]}
        - {to: 'mock:m18'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m8: [{body: from m8}]
    mock:m12:
    - {throw: 'java.lang.NumberFormatException: at m12'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m12']}
    mock:m17: [{throw: 'java.lang.IllegalStateException: at m17'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: from m8}
    - {to: 'mock:m12', body: from m8}
    - to: mock:m2
      body: from m8
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m12'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: from m8}
    - {to: 'mock:m12', body: from m8}
    - to: mock:m2
      body: 2,3
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m12']}
    replies:
    - {body: from m8, headers: {why: java.lang.NumberFormatException}}
    - {body: '2,3', headers: {why: java.lang.RuntimeException}}

- name: beans 60
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.net.ConnectException", "at retryWhile2"); }
  - name: onRedelivery4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onRedelivery4"); exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast: {stopOnException: true, shareUnitOfWork: true, steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m8'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2!'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: 3!}
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 61
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure =
      true; }
  - name: setProperty6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - route: {id: r3, from: {uri: 'direct:r3', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m4'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - loadBalance:
                  failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
                  steps: [{to: 'direct:r3'}, {to: 'mock:m5'}]
            otherwise: {steps: [{setProperty: {name: value, method: {ref: setProperty6}}}]}
        - {multicast: {stopOnException: true, steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}}
        - {to: 'mock:m9'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}, {}]
    mock:m7:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m7']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2!'}
    - {to: 'mock:m7', body: from m4}
    - to: mock:m2
      body: from m4
      headers: {onPrepareFailure: 'true'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}
    - {to: 'mock:m7', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {onPrepareFailure: 'true'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m7']}
    replies:
    - {body: from m4, headers: {onPrepareFailure: 'true'}}
    - {body: '3', headers: {onPrepareFailure: 'true'}}

- name: beans 62
  beans: []
  routes:
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - {multicast: {steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}}
        - doTry:
            steps: [{setBody: {simple: '${body}!'}}]
            doCatch:
            - exception: [java.lang.RuntimeException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
        - {to: 'mock:m5'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m5', body: '1,2!'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: 3!}
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 63
  beans:
  - name: times1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at times1"); return 2; }
  - {name: completionWhen7, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: setProperty8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at setProperty8"); return "set"; }
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: BeforeConsumer
            onWhen: {method: {ref: completionWhen7}}
            steps: [{setProperty: {name: value, method: {ref: setProperty8}}}]
        - loop:
            method: {ref: times1}
            doWhile: false
            steps:
            - doTry:
                steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
                doCatch:
                - exception: [java.lang.NumberFormatException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
                - exception: [java.lang.Exception]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
        - {to: 'mock:m6'}
  stubs:
    mock:m4: [{throw: 'java.lang.NumberFormatException: at m4'}, {throw: 'java.sql.SQLException: at m4'}, {}]
    mock:m5: [{throw: 'java.lang.IllegalStateException: at m5'}, {}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: org.apache.camel.NoTypeConversionAvailableException}
    - {body: '3', exception: org.apache.camel.NoTypeConversionAvailableException}

- name: beans 64
  beans: [{name: handled2, javascript: 'export function evaluate(exchange) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {method: {ref: handled2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m8'}]}}
        - {loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}
        - {to: 'mock:m7'}
  stubs: {'mock:m1': [{body: from m1}], 'mock:m5': [{body: from m5}], 'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: from m5}
    - {to: 'mock:m5', body: from m6}
    - {to: 'mock:m6', body: from m5}
    - {to: 'mock:m7', body: from m6}
    - {to: 'mock:m8', body: from m6}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: from m5}
    - {to: 'mock:m5', body: from m6}
    - {to: 'mock:m6', body: from m5}
    - {to: 'mock:m7', body: from m6}
    - {to: 'mock:m8', body: from m6}
    replies: [{body: from m6}, {body: from m6}]

- name: beans 65
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - {name: strategy3, javascript: 'export function aggregate(older, newer) { return older; }'}
  - name: parts4
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at parts4"); }
  - {name: strategy5, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: throttle8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return 100; }
  routes:
  - onException: {exception: [java.lang.Exception], continued: {constant: 'true'}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.lang.RuntimeException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r7
      from: {uri: 'direct:r7', steps: [{throttle: {method: {ref: throttle8}}}, {to: 'mock:m9'}]}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            aggregationStrategy: strategy3
            steps:
            - split:
                method: {ref: parts4}
                stopOnException: true
                shareUnitOfWork: true
                aggregationStrategy: strategy5
                streaming: true
                steps: [{to: 'mock:m6'}]
        - {to: 'direct:r7'}
        - {to: 'mock:m10'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m2
      body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.RuntimeExchangeException
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.RuntimeExchangeException
      exception: org.apache.camel.RuntimeExchangeException
    - {body: '3'}

- name: beans 66
  beans:
  - name: clauseWhen2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return true; }
  - name: onExceptionOccurred4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred4"); exchange.headers.onExceptionOccurred
      = true; }
  - name: when5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at when5"); return true; }
  - name: onPrepare7
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at onPrepare7"); exchange.headers.onPrepare = true; }
  - name: setHeader9
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at setHeader9"); return "set"; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred4
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - method: {ref: when5}
              steps: [{wireTap: {uri: 'mock:m6', onPrepare: onPrepare7}}, {to: 'mock:m8'}]
            otherwise: {steps: [{setHeader: {name: value, method: {ref: setHeader9}}}]}
        - {to: 'mock:m10'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m6: [{body: from m6}]
    mock:m8: [{throw: 'java.sql.SQLException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at when5'}
    - body: '3'
      exception: [org.apache.camel.RuntimeCamelException, 'java.net.ConnectException: at onPrepare7']

- name: beans 67
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - name: onPrepare10
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at onPrepare10"); exchange.headers.onPrepare = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - route:
      id: r1
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile2}
      from:
        uri: direct:r1
        steps:
        - {multicast: {steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true, sticky: true}
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'direct:r1,mock:m8'}}
        - doTry:
            steps:
            - {multicast: {onPrepare: onPrepare10, steps: [{to: 'mock:m11'}, {to: 'mock:m12'}]}}
            - {setBody: {simple: '${body}!'}}
            doCatch:
            - exception: [java.sql.SQLException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m9'}]
        - {to: 'mock:m13'}
  stubs:
    mock:m3: [{throw: 'java.lang.NumberFormatException: at m3'}]
    mock:m4: [{throw: 'java.net.ConnectException: at m4'}, {throw: 'java.sql.SQLException: at m4'}]
    mock:m5: [{throw: 'java.lang.IllegalStateException: at m5'}, {throw: 'java.lang.IllegalStateException: at m5'}]
    mock:m6: [{throw: 'java.lang.IllegalStateException: at m6'}, {}]
    mock:m12: [{throw: 'java.lang.NumberFormatException: at m12'}]
    mock:m13: [{body: from m13}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.net.ConnectException: at m4'
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.sql.SQLException: at m4'

- name: beans 68
  beans:
  - name: clauseWhen2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return false; }
  - name: onRedelivery3
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: delay4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at delay4"); return 0; }
  - name: clauseWhen5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return false; }
  - name: onExceptionOccurred6
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onExceptionOccurred6"); }
  - {name: setProperty9, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay4}}}
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {method: {ref: clauseWhen5}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred6
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{multicast: {shareUnitOfWork: true, steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]}}]
            doCatch:
            - exception: [java.net.ConnectException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m8'}]
            - exception: [java.lang.RuntimeException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {setProperty: {name: value, method: {ref: setProperty9}}}
        - {to: 'mock:m12'}
  stubs:
    mock:m10: [{throw: 'java.io.IOException: at m10'}]
    mock:m11: [{body: from m11}]
    mock:m12: [{body: from m12}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m11', body: '3'}
    replies:
    - {body: from m11, exception: 'java.io.IOException: at m10'}
    - {body: from m11, exception: 'java.io.IOException: at m10'}

- name: beans 70
  beans:
  - name: transform1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at transform1"); return "2,3"; }
  - {name: clauseWhen2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: handled3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at handled3"); return true; }
  - name: onRedelivery4
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at onRedelivery4"); exchange.headers.onRedelivery = true; }
  - name: throttle6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return 100; }
  - name: when7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return true; }
  - name: strategy8
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return newer; }
  - {name: strategy9, javascript: 'export function aggregate(older, newer) { return null; }'}
  - {name: delay12, javascript: 'export function evaluate(exchange) { return 0; }'}
  - name: bean14
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at bean14"); return "1,3"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform1}}}
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen2}}
      handled: {method: {ref: handled3}}
      onRedeliveryRef: onRedelivery4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: BeforeConsumer
            onWhen: {simple: '${body} contains ''1'''}
            steps: [{bean: {ref: bean14}}]
        - {throttle: {method: {ref: throttle6}}}
        - choice:
            when:
            - method: {ref: when7}
              steps:
              - split:
                  tokenize: {token: ','}
                  aggregationStrategy: strategy8
                  steps: [{setBody: {simple: '${body}!'}}]
              - split:
                  tokenize: {token: ','}
                  aggregationStrategy: strategy9
                  streaming: true
                  steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]
            otherwise: {steps: [{delay: {method: {ref: delay12}}}]}
        - {to: 'mock:m13'}
  stubs:
    mock:m5: [{body: from m5}]
    mock:m11: [{throw: 'java.lang.NumberFormatException: at m11'}, {throw: 'java.io.IOException: at m11'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m13', body: '1,2'}, {to: 'mock:m13', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.lang.IllegalStateException: at bean14'
    - {body: '3'}

- name: beans 71
  beans:
  - name: onPrepareFailure1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true;
      }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m3'}]}}, {to: 'mock:m4'}]
  stubs: {'mock:m3': [{body: from m3}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m3', body: from m3}
    - {to: 'mock:m4', body: from m3}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m3', body: from m3}
    - {to: 'mock:m4', body: from m3}
    replies: [{body: from m3}, {body: from m3}]

- name: beans 72
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - {name: handled3, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {method: {ref: handled3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r5
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m6', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from: {uri: 'direct:r5', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}, {to: 'mock:m9'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r5'}, {to: 'mock:m10'}]}}}
  stubs:
    mock:m8: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m8']}]
    mock:m10: [{body: from m10}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m8']}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m8']}
    - to: mock:m4
      body: 1,2
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m8']}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m8']}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m8']}
    - to: mock:m4
      body: '3'
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m8']}
    replies:
    - {body: '1,2', headers: {why: java.lang.RuntimeException}}
    - {body: '3', headers: {why: java.lang.RuntimeException}}

- name: beans 73
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {constant: 'true'}
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {routingSlip: {constant: 'mock:m6,mock:m7'}}
        - {to: 'mock:m8'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m6: [{throw: 'java.sql.SQLException: at m6'}, {}]
    mock:m7: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m7']}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m6'}
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m6'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m7']
    - {body: '3'}

- name: beans 74
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.net.ConnectException", "at retryWhile1"); }
  - name: continued2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - name: onPrepare6
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at onPrepare6"); exchange.headers.onPrepare = true; }
  - {name: delay7, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {method: {ref: continued2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - {wireTap: {uri: 'mock:m5', onPrepare: onPrepare6}}
        - {delay: {method: {ref: delay7}}}
        - {to: 'mock:m8'}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'direct:r4'}, {to: 'mock:m9'}, {to: 'mock:m10'}]}
  stubs:
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}, {throw: 'java.sql.SQLException: at m9'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - to: mock:m9
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m9'}
    - {to: 'mock:m5', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - {body: '1,2', exception: 'java.lang.LinkageError: at onPrepare6'}
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.sql.SQLException: at m9'

- name: beans 75
  beans:
  - name: clauseWhen1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  routes:
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m4'}]}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:m5'}]}}
        - {to: 'mock:m6'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1'}
    - {to: 'mock:m5', body: '2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 76
  beans:
  - name: bean2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at bean2"); return "1,3"; }
  - name: join8
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 2) return null; return newer.body; }
  - name: onPrepare9
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: delay13, javascript: 'export function evaluate(exchange) { return 0; }'}
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean2}}]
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
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{delay: {method: {ref: delay13}}}]}}
        - recipientList:
            constant: direct:r3,mock:m7
            stopOnException: true
            shareUnitOfWork: true
            aggregationStrategy: join8
            aggregationStrategyMethodName: join
            onPrepare: onPrepare9
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]
        - {to: 'mock:m12'}
  stubs:
    mock:m5: [{throw: 'java.sql.SQLException: at m5'}, {throw: 'java.sql.SQLException: at m5'}, {}]
    mock:m7: [{throw: 'java.lang.IllegalStateException: at m7'}, {}]
    mock:m10: [{throw: 'java.io.IOException: at m10'}]
    mock:m11:
    - {throw: 'java.sql.SQLException: at m11'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m11']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2!', headers: {onPrepare: 'true'}}
    - {to: 'mock:m6', body: '1,2!', headers: {onPrepare: 'true'}}
    - {to: 'mock:m7', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m4', body: 3!, headers: {onPrepare: 'true'}}
    - {to: 'mock:m6', body: 3!, headers: {onPrepare: 'true'}}
    - {to: 'mock:m7', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m10', body: 3!, headers: {onPrepare: 'true'}}
    - {to: 'mock:m11', body: 3!, headers: {onPrepare: 'true'}}
    replies:
    - {body: '1,3', headers: {onPrepare: 'true', why: java.lang.IllegalStateException}}
    - body: 3!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', onPrepare: 'true'}
      exception: 'java.sql.SQLException: at m11'

- name: beans 77
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - {name: transform2, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - name: setHeader3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at setHeader3"); return "set"; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform2}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setHeader: {name: value, method: {ref: setHeader3}}}, {to: 'mock:m4'}]
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '3', headers: {value: set}}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      exception: 'java.lang.NumberFormatException: at setHeader3'
    - {body: '3', headers: {value: set}}

- name: beans 78
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onRedelivery1"); }
  - name: clauseWhen3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at clauseWhen3"); return false; }
  - name: continued4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at continued4"); return true; }
  - name: onExceptionOccurred5
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred5"); exchange.headers.onExceptionOccurred
      = true; }
  - name: recipients9
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at recipients9"); return "mock:m7,mock:m8"; }
  - name: onPrepare10
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at onPrepare10"); exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      onRedeliveryRef: onRedelivery1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {method: {ref: clauseWhen3}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {method: {ref: continued4}}
      onExceptionOccurredRef: onExceptionOccurred5
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {recipientList: {method: {ref: recipients9}, stopOnException: true, onPrepare: onPrepare10}}
        - {to: 'mock:m11'}
        - {to: 'mock:m12'}
  stubs:
    mock:m7: [{body: from m7}]
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}, {throw: 'java.sql.SQLException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at recipients9'}
    - {body: '3', exception: 'java.sql.SQLException: at recipients9'}

- name: beans 79
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onPrepareFailure2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure2"); exchange.headers.onPrepareFailure = true;
      }
  - name: setProperty4
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at setProperty4"); }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        onPrepareFailureRef: onPrepareFailure2
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: BeforeConsumer, onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m6'}]}
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m3'}]}]
            otherwise: {steps: [{setProperty: {name: value, method: {ref: setProperty4}}}]}
        - {to: 'mock:m5'}
  stubs:
    mock:m3: [{throw: 'java.sql.SQLException: at m3'}, {throw: 'java.lang.NumberFormatException: at m3'}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m3', body: '1,2!'}, {to: 'mock:m6', body: '1,2!'}]
    replies:
    - {body: from m6, exception: 'java.sql.SQLException: at m3'}
    - {body: '3', exception: 'java.io.IOException: at setProperty4'}

- name: beans 80
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: onRedelivery2
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - name: onPrepareFailure4
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at onPrepareFailure4"); exchange.headers.onPrepareFailure = true;
      }
  - name: strategy5
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.NumberFormatException", "at strategy5"); }
  - {name: when6, javascript: 'export function evaluate(exchange) { return false; }'}
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m9'}]}}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure4
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            stopOnException: true
            aggregationStrategy: strategy5
            steps:
            - choice:
                when:
                - method: {ref: when6}
                  steps: [{setBody: {simple: '${body}!'}}, {setBody: {simple: '${body}!'}}]
                otherwise: {steps: [{to: 'mock:m7'}]}
        - {to: 'mock:m8'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m9', body: '1'}
    - {to: 'mock:m9', body: '1'}
    - {to: 'mock:m7', body: '1'}
    - to: mock:m9
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    - to: mock:m9
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    - to: mock:m9
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    - to: mock:m7
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    - to: mock:m9
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    - to: mock:m9
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    - to: mock:m9
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    - to: mock:m7
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    - {to: 'mock:m7', body: '3'}
    - to: mock:m7
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    - to: mock:m7
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy5'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: 'java.lang.NumberFormatException: at strategy5'
    - body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepareFailure: 'true'
      exception: 'java.lang.NumberFormatException: at strategy5'

- name: beans 81
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: endpoint3
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at endpoint3"); }
  - name: onRedelivery4
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred5
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred5"); }
  - name: retryWhile6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return false; }
  - name: delay12
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at delay12"); return 0; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.io.IOException]
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint3'}]
  - intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{delay: {method: {ref: delay12}}}]}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery4
          onExceptionOccurredRef: onExceptionOccurred5
          retryWhileRef: retryWhile6
      from:
        uri: direct:in
        steps:
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}]
            otherwise: {steps: [{to: 'mock:m9'}]}
        - filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m10'}, {setBody: {simple: '${body}!'}}]}
        - {to: 'mock:m11'}
  stubs:
    mock:m7: [{throw: 'java.io.IOException: at m7'}]
    mock:m10: [{throw: 'java.lang.IllegalStateException: at m10'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m7'}
    - to: mock:m8
      body: 1,2
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m7'}
    - to: mock:m10
      body: 1,2
      headers: {onExceptionOccurred: 'true', why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m7'}
    - to: mock:m10
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        onExceptionOccurred: 'true'
        onRedelivery: 'true'
        why: java.io.IOException
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m10'}
    - to: mock:m10
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        onExceptionOccurred: 'true'
        onRedelivery: 'true'
        why: java.io.IOException
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m10'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m11', body: '3'}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        onExceptionOccurred: 'true'
        onRedelivery: 'true'
        why: java.io.IOException
      exception: 'java.lang.IllegalStateException: at m10'
    - {body: '3'}

- name: beans 82
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: clauseWhen2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at clauseWhen2"); return true; }
  - name: setProperty7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at setProperty7"); return "set"; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r5
      from:
        uri: direct:r5
        steps: [{to: 'mock:m6'}, {setProperty: {name: value, method: {ref: setProperty7}}}, {to: 'mock:m8'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'direct:r5'}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: from m8}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at setProperty7'
    - {body: from m8}

- name: beans 83
  beans: []
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]}
  stubs: {'mock:m1': [{body: from m1}], 'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: from m1}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m2', body: from m1}
    replies: [{body: from m2}, {body: from m2}]

- name: beans 84
  beans:
  - name: join7
    javascript: export function join(older, newer) { if (String(newer.body).includes("1")) return null; return newer.body; }
  routes:
  - {route: {id: r4, from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}}
  - route:
      id: r3
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r3
        steps:
        - enrich: {constant: 'direct:r4', aggregationStrategy: join7, aggregationStrategyMethodName: join}
        - {to: 'mock:m8'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, sticky: true}
            steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]
        - {to: 'direct:r3'}
        - {to: 'mock:m9'}
  stubs:
    mock:m1: [{throw: 'java.lang.IllegalStateException: at m1'}, {throw: 'java.net.ConnectException: at m1'}]
    mock:m2: [{body: from m2}]
    mock:m5:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m5']}
    - {throw: 'java.lang.NumberFormatException: at m5'}
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m5', body: from m2}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m5', body: from m2}
    replies:
    - {body: from m2, exception: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m5']}
    - {body: from m2, exception: 'java.lang.NumberFormatException: at m5'}

- name: beans 85
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred = true;
      }
  - {name: validate4, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        onExceptionOccurredRef: onExceptionOccurred2
  - {onException: {exception: [java.lang.Exception], continued: {constant: 'true'}}}
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate4}}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'mock:m5'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m6'}]}
  stubs:
    mock:m5:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m5']}
    - {throw: 'java.io.IOException: at m5'}
    - {}
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m5']}
    - to: mock:m6
      body: 1,2!
      headers: {onRedelivery: 'true'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m5'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: 3!}
    replies: [{body: from m6, headers: {onRedelivery: 'true'}}, {body: from m6}]

- name: beans 86
  beans:
  - {name: filter2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: endpoint3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at endpoint3"); return "1,3"; }
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m1'}
        - filter: {method: {ref: filter2}, steps: [{setBody: {simple: '${body}!'}}, {to: 'bean:endpoint3'}]}
        - {to: 'mock:m4'}
  stubs:
    mock:m1: [{throw: 'java.io.IOException: at m1'}, {throw: 'java.net.ConnectException: at m1'}]
    mock:m4: [{body: from m4}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m1', body: '1,2'}, {to: 'mock:m1', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at m1'}
    - {body: '3', exception: 'java.net.ConnectException: at m1'}

- name: beans 87
  beans:
  - name: onPrepare2
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {multicast: {onPrepare: onPrepare2, steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}}
        - {to: 'mock:m5'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m4', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m5', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m3', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m4', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m5', body: '3', headers: {onPrepare: 'true'}}
    replies: [{body: '1,2', headers: {onPrepare: 'true'}}, {body: '3', headers: {onPrepare: 'true'}}]

- name: beans 88
  beans:
  - name: interceptSendToEndpoint4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at interceptSendToEndpoint4"); return true; }
  - name: throttle5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at throttle5"); return 100; }
  - name: transform6
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at transform6"); }
  routes:
  - interceptSendToEndpoint:
      uri: mock:none
      onWhen: {method: {ref: interceptSendToEndpoint4}}
      steps: [{throttle: {method: {ref: throttle5}}}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: AfterConsumer
            onWhen: {simple: '${body} contains ''1'''}
            steps: [{transform: {method: {ref: transform6}}}]
        - {multicast: {steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]}}
        - {to: 'mock:m3'}
  stubs: {'mock:m3': [{body: from m3}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies: [{body: from m3}, {body: from m3}]

- name: beans 89
  beans:
  - name: delay2
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at delay2"); }
  routes:
  - route:
      id: r1
      from: {uri: 'direct:r1', steps: [{delay: {method: {ref: delay2}}}, {to: 'mock:m3'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r1'}, {to: 'mock:m4'}]}}}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at delay2']
    - {body: '3', exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at delay2']}

- name: beans 90
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  routes:
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m2
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred1
      from: {uri: 'direct:in', steps: [{enrich: {constant: 'mock:m3'}}, {to: 'mock:m4'}]}
  stubs:
    mock:m2: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m2']}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 91
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
  - onException:
      exception: [java.net.ConnectException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:in', steps: [{to: 'mock:m4'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m5'}]}
  stubs: {'mock:m3': [{body: from m3}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2!'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: 3!}
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 92
  beans:
  - name: parts5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at parts5"); return ["1", "2"]; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - {enrich: {constant: 'mock:m4', aggregateOnException: true}}
        - {split: {method: {ref: parts5}, streaming: true, steps: [{to: 'mock:m6'}]}}
        - {to: 'mock:m7'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m9'}]}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
            steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]
        - {to: 'direct:r3'}
        - {to: 'mock:m8'}
  stubs:
    mock:m1: [{throw: 'java.lang.NumberFormatException: at m1'}, {throw: 'java.sql.SQLException: at m1'}, {}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m6
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at parts5'}
    - to: mock:m6
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at parts5'}
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at parts5'}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at parts5'}
    - to: mock:m9
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at parts5'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '1'}
    - {to: 'mock:m6', body: '2'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {body: '3'}

- name: beans 93
  beans: []
  routes:
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m1
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      from: {uri: 'direct:in', steps: [{routingSlip: {constant: 'mock:m2,mock:m3'}}, {to: 'mock:m4'}]}
  stubs:
    mock:m3: [{throw: 'java.net.ConnectException: at m3'}, {throw: 'java.lang.NumberFormatException: at m3'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m1', body: '1,2', properties: {CamelExceptionCaught: 'java.net.ConnectException: at m3'}}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 94
  beans: []
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - route:
      id: r1
      from: {uri: 'direct:r1', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}, {to: 'mock:m4'}]}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r1'}, {to: 'mock:m5'}]}
  stubs:
    mock:m2:
    - {throw: 'java.lang.IllegalStateException: at m2'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m2']}
    mock:m3: [{body: from m3}]
    mock:m4: [{body: from m4}]
    mock:m5: [{body: from m5}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    - to: mock:m2
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m2']}
    - {to: 'mock:m2', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m2']}
    - to: mock:m2
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m2']}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m2']
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m2']

- name: beans 95
  beans:
  - name: handled1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at handled1"); return true; }
  - name: onRedelivery2
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - {name: strategy3, javascript: 'export function aggregate(older, newer) { return null; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {method: {ref: handled1}}
      onRedeliveryRef: onRedelivery2
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {multicast: {aggregationStrategy: strategy3, steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}
        - {to: 'mock:m6'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 96
  beans:
  - {name: handled2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred = true;
      }
  - name: onRedelivery4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onRedelivery4"); exchange.headers.onRedelivery = true; }
  - name: completionWhen10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at completionWhen10"); return true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {method: {ref: handled2}}
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m5
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery4
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: AfterConsumer, onWhen: {method: {ref: completionWhen10}}, steps: [{to: 'mock:m11'}]}
        - {to: 'mock:m6'}
        - split: {tokenize: {token: ','}, stopOnException: true, steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{throw: 'java.sql.SQLException: at m8'}, {throw: 'java.lang.NumberFormatException: at m8'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1'}
    - {to: 'mock:m8', body: '1'}
    - to: mock:m8
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m8'}
    - to: mock:m5
      body: '1'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - to: mock:m11
      body: '1'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - to: mock:m5
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - to: mock:m11
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    replies: [{body: '1'}, {body: '3'}]

- name: beans 97
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - {route: {id: r5, from: {uri: 'direct:r5', steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}}}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r5'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m8'}]}
  stubs: {'mock:m1': [{body: from m1}], 'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2!'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: 3!}
    replies: [{body: from m8}, {body: from m8}]

- name: beans 98
  beans:
  - name: onRedelivery3
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onExceptionOccurred4"); exchange.headers.onExceptionOccurred = true; }
  - {name: filter5, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: setHeader10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  - name: setHeader12
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "set"; }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - interceptSendToEndpoint:
      uri: mock:none
      onWhen: {simple: '${body} contains ''1'''}
      steps: [{setHeader: {name: value, method: {ref: setHeader12}}}]
  - route:
      id: r7
      from: {uri: 'direct:r7', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m8'}, {to: 'mock:m9'}]}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery3
          onExceptionOccurredRef: onExceptionOccurred4
      from:
        uri: direct:in
        steps:
        - filter:
            method: {ref: filter5}
            steps:
            - {multicast: {shareUnitOfWork: true, steps: [{to: 'mock:m6'}, {to: 'direct:r7'}]}}
            - {setHeader: {name: value, method: {ref: setHeader10}}}
        - {to: 'mock:m11'}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m8', body: '1,2!'}
    - {to: 'mock:m9', body: '1,2!'}
    - {to: 'mock:m11', body: '1,2!', headers: {value: set}}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m8', body: 3!}
    - {to: 'mock:m9', body: 3!}
    - {to: 'mock:m11', body: 3!}
    replies: [{body: '1,2!', headers: {value: set}}, {body: 3!}]

- name: beans 99
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onPrepare4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onPrepare4"); exchange.headers.onPrepare = true; }
  - name: when5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at when5"); return true; }
  - name: endpoint6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at endpoint6"); return "1,3"; }
  - {name: throttle7, javascript: 'export function evaluate(exchange) { return 100; }'}
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.lang.IllegalStateException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {wireTap: {uri: 'mock:m3', onPrepare: onPrepare4}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when: [{method: {ref: when5}, steps: [{to: 'bean:endpoint6'}]}]
            otherwise: {steps: [{throttle: {method: {ref: throttle7}}}]}
        - {to: 'mock:m8'}
  stubs: {'mock:m3': [{body: from m3}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      exception: 'java.lang.LinkageError: at onRedelivery1'
    - body: '3'
      headers: {onRedelivery: 'true', why: org.apache.camel.CamelExecutionException}
      exception: [org.apache.camel.RuntimeCamelException, 'java.lang.IllegalStateException: at onPrepare4']

- name: beans 100
  beans:
  - name: clauseWhen1
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at clauseWhen1"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r4
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m5', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from: {uri: 'direct:r4', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m6'}]}
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - filter:
            simple: ${body} contains '1'
            steps:
            - {to: 'direct:r4'}
            - doTry:
                steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m8'}]
                doCatch:
                - exception: [java.lang.IllegalStateException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
        - {to: 'mock:m9'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r3'}, {to: 'mock:m10'}]}
  stubs:
    mock:m2: [{throw: 'java.lang.NumberFormatException: at m2'}, {throw: 'java.lang.NumberFormatException: at m2'}]
    mock:m7: [{throw: 'java.net.ConnectException: at m7'}, {throw: 'java.io.IOException: at m7'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2!'}
    - {to: 'mock:m8', body: '1,2!!'}
    - {to: 'mock:m9', body: '1,2!!'}
    - {to: 'mock:m10', body: '1,2!!'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    replies: [{body: '1,2!!'}, {body: '3'}]

- name: beans 101
  beans:
  - {name: handled2, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: setVariable6, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {method: {ref: handled2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r4
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m5
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      from:
        uri: direct:r4
        steps: [{setVariable: {name: value, method: {ref: setVariable6}}}, {to: 'mock:m7'}, {to: 'mock:m8'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r4'}, {to: 'mock:m9'}]}}}
  stubs: {'mock:m1': [{body: from m1}], 'mock:m5': [{body: from m5}], 'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: from m7}
    - {to: 'mock:m9', body: from m7}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: from m7}
    - {to: 'mock:m9', body: from m7}
    replies: [{body: from m7}, {body: from m7}]

- name: beans 102
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: while2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - {name: setProperty3, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: slip6, javascript: 'export function evaluate(exchange) { return "mock:m4,mock:m5"; }'}
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop:
            method: {ref: while2}
            doWhile: true
            steps: [{setProperty: {name: value, method: {ref: setProperty3}}}, {setBody: {simple: '${body}!'}}]
        - {routingSlip: {method: {ref: slip6}}}
        - {to: 'mock:m7'}
  stubs:
    mock:m4: [{throw: 'java.io.IOException: at m4'}]
    mock:m5:
    - {throw: 'java.lang.IllegalStateException: at m5'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m5']}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '1,2'}, {to: 'mock:m4', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', onPrepareFailure: 'true'}
      exception: 'java.io.IOException: at m4'
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', onPrepareFailure: 'true'}
      exception: 'java.io.IOException: at m4'

- name: beans 103
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: strategy4
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("3")) return null; return newer; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - multicast:
            stopOnException: true
            shareUnitOfWork: true
            aggregationStrategy: strategy4
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  stubs:
    mock:m5: [{throw: 'java.io.IOException: at m5'}, {throw: 'java.io.IOException: at m5'}]
    mock:m6: [{throw: 'java.sql.SQLException: at m6'}]
    mock:m7: [{body: from m7}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2'}, {to: 'mock:m5', body: '3'}]
    replies:
    - {body: '1,2', exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: at m5']}
    - {body: '3', exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: at m5']}

- name: beans 104
  beans:
  - name: when3
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at when3"); }
  - name: strategy6
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at strategy6"); return older ?? newer; }
  routes:
  - {onException: {exception: [java.io.IOException], handled: {constant: 'true'}}}
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m2', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: BeforeConsumer, onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m9'}]}
        - choice:
            when:
            - method: {ref: when3}
              steps: [{to: 'mock:m4'}, {enrich: {constant: 'mock:m5', aggregationStrategy: strategy6}}]
            otherwise: {steps: [{to: 'mock:m7'}]}
        - {to: 'mock:m8'}
  stubs: {'mock:m7': [{body: from m7}], 'mock:m9': [{throw: 'java.io.IOException: at m9'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.lang.IllegalStateException
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at when3'}
    - to: mock:m9
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.lang.IllegalStateException
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at when3'}
    - to: mock:m2
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at when3'}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        why: java.lang.IllegalStateException
      exception: 'java.lang.IllegalStateException: at when3'
    - {body: '3'}

- name: beans 105
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: parts3
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at parts3"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {split: {method: {ref: parts3}, steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}
        - {enrich: {constant: 'mock:m6', aggregateOnException: true}}
        - {to: 'mock:m7'}
  stubs:
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}, {throw: 'java.lang.NumberFormatException: at m5'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.net.ConnectException: at parts3'}
    - {body: '3', exception: 'java.net.ConnectException: at parts3'}

- name: beans 106
  beans:
  - name: endpoint1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at endpoint1"); return "1,3"; }
  - {name: endpoint2, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - name: interceptSendToEndpoint4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at interceptSendToEndpoint4"); return true; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint1'}]
  - {onException: {exception: [java.lang.Exception], continued: {constant: 'true'}}}
  - interceptSendToEndpoint: {uri: 'mock:none', onWhen: {method: {ref: interceptSendToEndpoint4}}, steps: [{to: 'mock:m5'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'bean:endpoint2'}, {to: 'mock:m3'}]}}}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m3', body: '1,3'}, {to: 'mock:m3', body: '1,3'}]
    replies: [{body: '1,3'}, {body: '1,3'}]

- name: beans 107
  beans:
  - {name: handled1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery2"); }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onExceptionOccurred3"); }
  - name: when9
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at when9"); }
  - {name: parts10, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {method: {ref: handled1}}
      onRedeliveryRef: onRedelivery2
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - {to: 'mock:m5'}
              - multicast: {stopOnException: true, shareUnitOfWork: true, steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}
            otherwise: {steps: [{to: 'mock:m8'}]}
        - choice:
            when:
            - method: {ref: when9}
              steps:
              - split:
                  method: {ref: parts10}
                  stopOnException: true
                  streaming: true
                  steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m11'}]
            otherwise: {steps: [{to: 'mock:m12'}]}
        - {to: 'mock:m13'}
  stubs:
    mock:m6: [{throw: 'java.net.ConnectException: at m6'}, {throw: 'java.lang.NumberFormatException: at m6'}, {}]
    mock:m7: [{throw: 'java.io.IOException: at m7'}, {throw: 'java.sql.SQLException: at m7'}]
    mock:m12:
    - {throw: 'java.io.IOException: at m12'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m12']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2'}, {to: 'mock:m6', body: '1,2'}, {to: 'mock:m8', body: '3'}]
    replies:
    - {body: '1,2', exception: [org.apache.camel.CamelExchangeException, 'java.net.ConnectException: at m6']}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at when9'

- name: beans 108
  beans:
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred = true;
      }
  - name: throttle4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return 100; }
  - name: completionWhen6
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at completionWhen6"); }
  - name: validate7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: BeforeConsumer
            onWhen: {method: {ref: completionWhen6}}
            steps: [{validate: {method: {ref: validate7}}}]
        - {throttle: {method: {ref: throttle4}}}
        - {to: 'mock:m5'}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m3
      body: 1,2
      headers: {why: org.apache.camel.RuntimeExchangeException}
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    - to: mock:m5
      body: 1,2
      headers: {why: org.apache.camel.RuntimeExchangeException}
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    - {to: 'mock:m5', body: '3'}
    replies:
    - body: from m5
      headers: {why: org.apache.camel.RuntimeExchangeException}
      exception: 'java.lang.IllegalStateException: at completionWhen6'
    - {body: from m5, exception: 'java.lang.IllegalStateException: at completionWhen6'}

- name: beans 109
  beans:
  - name: handled1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.sql.SQLException", "at handled1"); return true; }
  - name: strategy3
    javascript: export function aggregate(older, newer) { throw new Exception("java.sql.SQLException", "at strategy3"); }
  - name: onExceptionOccurred7
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onExceptionOccurred7"); }
  - name: validate8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return true; }
  - {name: setHeader9, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r6
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred7
      from:
        uri: direct:r6
        steps:
        - {validate: {method: {ref: validate8}}}
        - {setHeader: {name: value, method: {ref: setHeader9}}}
        - {to: 'mock:m10'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {multicast: {aggregationStrategy: strategy3, steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'direct:r6'}, {to: 'mock:m11'}]
        - {to: 'mock:m12'}
  stubs:
    mock:m5: [{body: from m5}]
    mock:m10: [{body: from m10}]
    mock:m11: [{throw: 'java.net.ConnectException: at m11'}, {throw: 'java.lang.NumberFormatException: at m11'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '1,2'}, {to: 'mock:m4', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at strategy3'}
    - {body: '3', exception: 'java.sql.SQLException: at strategy3'}

- name: beans 110
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - {name: delay5, javascript: 'export function evaluate(exchange) { return 0; }'}
  - name: onPrepare7
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at onPrepare7"); exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        retryWhileRef: retryWhile2
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      onExceptionOccurredRef: onExceptionOccurred4
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay5}}}
  - route:
      id: r6
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:r6
        steps:
        - multicast: {stopOnException: true, onPrepare: onPrepare7, steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]}
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m10'}
  - route:
      id: r11
      from:
        uri: direct:r11
        steps: [{routingSlip: {constant: 'mock:m12,mock:m13'}}, {to: 'mock:m14'}, {to: 'mock:m15'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{recipientList: {constant: 'direct:r6,direct:r11', stopOnException: true}}, {to: 'mock:m16'}]
  stubs:
    mock:m8: [{throw: 'java.sql.SQLException: at m8'}, {}]
    mock:m9:
    - {throw: 'java.lang.NumberFormatException: at m9'}
    - {throw: 'java.lang.IllegalStateException: at m9'}
    - {}
    mock:m13: [{body: from m13}]
    mock:m15: [{body: from m15}]
    mock:m16: [{body: from m16}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2', headers: {onPrepare: 'true'}}
    - to: mock:m8
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m8'}
    - {to: 'mock:m9', body: '1,2', headers: {onPrepare: 'true'}}
    - to: mock:m9
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m9'}
    replies:
    - body: 1,2
      exception:
      - org.apache.camel.CamelExchangeException
      - org.apache.camel.CamelExchangeException
      - 'java.lang.IllegalStateException: at m9'
    - {body: '3', exception: 'java.lang.LinkageError: at onPrepare7'}

- name: beans 111
  beans:
  - {name: endpoint2, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - name: endpoint3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "1,3"; }
  - name: filter5
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at filter5"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint2'}]
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint3'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - {filter: {method: {ref: filter5}, steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}}
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
                steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
        - {to: 'mock:m10'}
  stubs:
    mock:m6: [{throw: 'java.io.IOException: at m6'}, {throw: 'java.io.IOException: at m6'}]
    mock:m7: [{throw: 'java.lang.IllegalStateException: at m7'}, {throw: 'java.lang.NumberFormatException: at m7'}]
    mock:m8: [{throw: 'java.io.IOException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.lang.NumberFormatException: at filter5'}
    - {body: '3', exception: 'java.lang.NumberFormatException: at filter5'}

- name: beans 112
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.net.ConnectException", "at retryWhile2"); }
  - name: onRedelivery3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onRedelivery3"); exchange.headers.onRedelivery = true; }
  - name: endpoint4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "1,3"; }
  - name: setProperty7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "set"; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      onRedeliveryRef: onRedelivery3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint4'}]
  - interceptSendToEndpoint:
      uri: mock:none
      onWhen: {simple: '${body} contains ''1'''}
      steps: [{setProperty: {name: value, method: {ref: setProperty7}}}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 113
  beans:
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred = true;
      }
  - name: when4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at when4"); return true; }
  - name: parts6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at parts6"); return ["1", "2"]; }
  - name: join7
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at join7"); return newer.body; }
  - name: onPrepare8
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r5
      from:
        uri: direct:r5
        steps:
        - split:
            method: {ref: parts6}
            aggregationStrategy: join7
            aggregationStrategyMethodName: join
            onPrepare: onPrepare8
            steps: [{setBody: {simple: '${body}!'}}]
        - {to: 'mock:m9'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when: [{method: {ref: when4}, steps: [{to: 'direct:r5'}]}]
            otherwise: {steps: [{to: 'mock:m10'}]}
        - {to: 'mock:m11'}
        - {to: 'mock:m12'}
  stubs:
    mock:m10: [{throw: 'java.net.ConnectException: at m10'}]
    mock:m11: [{throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m11']}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at when4'
    - body: 1!
      headers: {onPrepare: 'true'}
      exception: [java.lang.reflect.InvocationTargetException, 'java.lang.IllegalStateException: at join7']

- name: beans 114
  beans: []
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: r2
      from: {uri: 'direct:r2', steps: [{to: 'mock:m3'}, {to: 'mock:m4'}, {to: 'mock:m5'}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'direct:r2'}, {to: 'mock:m6'}, {to: 'mock:m7'}]}
  stubs:
    mock:m3: [{throw: 'java.lang.NumberFormatException: at m3'}, {}]
    mock:m6: [{throw: 'java.io.IOException: at m6'}, {throw: 'java.lang.IllegalStateException: at m6'}]
    mock:m7: [{body: from m7}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.lang.NumberFormatException: at m3'
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.io.IOException: at m6'

- name: beans 115
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onRedelivery3
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery3"); }
  - {name: clauseWhen5, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onExceptionOccurred6
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at onExceptionOccurred6"); exchange.headers.onExceptionOccurred
      = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen5}}
      onExceptionOccurredRef: onExceptionOccurred6
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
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
            steps: [{to: 'mock:m8'}, {setBody: {simple: '${body}!'}}]
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{throw: 'java.sql.SQLException: at m8'}, {throw: 'java.io.IOException: at m8'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m8', body: '1'}, {to: 'mock:m8', body: '3'}]
    replies:
    - {body: '1,2', exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at m8']}
    - {body: '3', exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: at m8']}

- name: beans 116
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at onRedelivery1"); exchange.headers.onRedelivery = true;
      }
  - {name: setHeader2, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader2}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m3'}]}}
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m4'}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m3', body: '1,2'}, {to: 'mock:m4', body: '1,2!'}, {to: 'mock:m4', body: 3!}]
    replies: [{body: from m4}, {body: from m4}]

- name: beans 117
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - name: onRedelivery2
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: endpoint5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "1,3"; }
  - name: parts6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at parts6"); return ["1", "2"]; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.sql.SQLException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'bean:endpoint5'}
        - {split: {method: {ref: parts6}, steps: [{setBody: {simple: '${body}!'}}]}}
        - {to: 'mock:m7'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m7
      body: 1,3
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at parts6'}
    - {to: 'mock:m7', body: null}
    replies:
    - body: 1,3
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
    - {body: null}

- name: beans 118
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.sql.SQLException", "at retryWhile2"); }
  - name: strategy4
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at strategy4"); return older ?? newer; }
  - name: setHeader10
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at setHeader10"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      continued: {constant: 'true'}
  - route:
      id: r3
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r3
        steps:
        - multicast:
            stopOnException: true
            shareUnitOfWork: true
            aggregationStrategy: strategy4
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r3'}
        - loop:
            constant: '2'
            doWhile: false
            steps:
            - doTry:
                steps: [{setHeader: {name: value, method: {ref: setHeader10}}}]
                doCatch:
                - exception: [java.sql.SQLException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m8'}]
                - exception: [java.lang.IllegalStateException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m9'}]
        - {to: 'mock:m11'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m6: [{throw: 'java.sql.SQLException: at m6'}, {}]
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - to: mock:m5
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at strategy4'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at strategy4'}
    - to: mock:m5
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at m6']}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at m6']}
    - to: mock:m7
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at m6']}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader10']
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setHeader10']

- name: beans 119
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile3"); }
  - name: filter5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at filter5"); return true; }
  - name: bean8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "1,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r6
      from: {uri: 'direct:r6', steps: [{to: 'mock:m7'}, {bean: {ref: bean8}}, {to: 'mock:m9'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{filter: {method: {ref: filter5}, steps: [{to: 'direct:r6'}]}}, {to: 'mock:m10'}]
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at filter5']}
    - to: mock:m9
      body: 1,3
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at filter5']}
    - to: mock:m10
      body: 1,3
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at filter5']}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m9', body: null}
    - {to: 'mock:m10', body: null}
    replies:
    - body: 1,3
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - {body: null}

- name: beans 120
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onRedelivery1"); }
  - name: onPrepareFailure2
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onPrepareFailure2"); exchange.headers.onPrepareFailure =
      true; }
  - name: handled4
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at handled4"); }
  - name: when6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return true; }
  - name: strategy7
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) return null; return older; }
  - {name: setVariable11, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: bean14
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at bean14"); return "1,3"; }
  - name: filter17
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at filter17"); return true; }
  - name: uri19
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at uri19"); return "mock:m18"; }
  - {name: filter21, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        onPrepareFailureRef: onPrepareFailure2
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.Exception]
      handled: {method: {ref: handled4}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: r10
      from:
        uri: direct:r10
        steps:
        - {setVariable: {name: value, method: {ref: setVariable11}}}
        - {to: 'mock:m12'}
        - {to: 'mock:m13'}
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
              - choice:
                  when:
                  - method: {ref: when6}
                    steps:
                    - multicast:
                        stopOnException: true
                        shareUnitOfWork: true
                        aggregationStrategy: strategy7
                        steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
                    - {to: 'direct:r10'}
                  otherwise: {steps: [{bean: {ref: bean14}}]}
              - {to: 'mock:m15'}
            otherwise: {steps: [{to: 'mock:m16'}]}
        - filter:
            method: {ref: filter17}
            steps:
            - choice:
                when:
                - simple: ${body} contains '1'
                  steps: [{enrich: {method: {ref: uri19}, aggregateOnException: true}}]
                otherwise: {steps: [{to: 'mock:m20'}]}
            - filter:
                simple: ${body} contains '1'
                steps: [{filter: {method: {ref: filter21}, steps: [{setBody: {simple: '${body}!'}}]}}]
        - {to: 'mock:m22'}
  stubs:
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}, {}]
    mock:m15: [{throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m15']}]
    mock:m16: [{throw: 'java.lang.NumberFormatException: at m16'}]
    mock:m20: [{body: from m20}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m16', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.net.ConnectException: at bean14'}
    - {body: '3', exception: 'java.lang.NumberFormatException: at m16'}

- name: beans 121
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onRedelivery1"); }
  - {name: endpoint2, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: onPrepare3
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at onPrepare3"); exchange.headers.onPrepare = true; }
  - {name: parts5, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: onPrepare6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onPrepare6"); exchange.headers.onPrepare = true; }
  - {name: endpoint10, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - {name: parts11, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: join12
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 2) return null; return newer.body; }
  - {name: strategy16, javascript: 'export function aggregate(older, newer) { return newer; }'}
  - name: onPrepare19
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onPrepare19"); }
  - {name: completionWhen21, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: setBody22
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at setBody22"); }
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      onRedeliveryRef: onRedelivery1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint2'}]
  - route:
      id: r13
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r13', steps: [{to: 'mock:m14'}, {to: 'mock:m15'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: AfterConsumer
            onWhen: {method: {ref: completionWhen21}}
            steps: [{setBody: {method: {ref: setBody22}}}]
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            onPrepare: onPrepare3
            steps:
            - {to: 'mock:m4'}
            - split:
                method: {ref: parts5}
                stopOnException: true
                onPrepare: onPrepare6
                streaming: true
                steps:
                - {to: 'mock:m7'}
                - choice:
                    when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]}]
                    otherwise: {steps: [{to: 'bean:endpoint10'}]}
        - split:
            method: {ref: parts11}
            stopOnException: true
            aggregationStrategy: join12
            aggregationStrategyMethodName: join
            steps:
            - choice:
                when:
                - simple: ${body} contains '1'
                  steps:
                  - {enrich: {constant: 'direct:r13', aggregationStrategy: strategy16}}
                  - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m17'}]}}
                otherwise: {steps: [{wireTap: {uri: 'mock:m18', onPrepare: onPrepare19}}]}
        - {to: 'mock:m20'}
  stubs: {'mock:m4': [{throw: 'java.sql.SQLException: at m4'}], 'mock:m20': [{body: from m20}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m4', body: '1', headers: {onPrepare: 'true'}}
    - {to: 'mock:m4', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - {body: '1,2', exception: 'java.net.ConnectException: at onPrepare3'}
    - {body: '3', exception: 'java.sql.SQLException: at m4'}

- name: beans 122
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.sql.SQLException", "at retryWhile1"); }
  - {name: clauseWhen3, javascript: 'export function evaluate(exchange) { return false; }'}
  - name: bean4
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at bean4"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {method: {ref: clauseWhen3}}
      handled: {constant: 'true'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m6'}]}}
        - {bean: {ref: bean4}}
        - {to: 'mock:m5'}
  stubs: {'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at bean4'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at bean4'}
    replies:
    - body: from m6
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.lang.NumberFormatException: at bean4'
    - body: from m6
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.lang.NumberFormatException: at bean4'

- name: beans 123
  beans: [{name: transform2, javascript: 'export function evaluate(exchange) { return null; }'}]
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{transform: {method: {ref: transform2}}}, {to: 'mock:m3'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m3', body: null}, {to: 'mock:m3', body: null}]
    replies: [{body: null}, {body: null}]

- name: beans 124
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onExceptionOccurred2"); }
  - {name: setVariable3, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: onPrepare8
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onPrepare8"); }
  - {name: bean11, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - name: recipients15
    javascript: export function evaluate(exchange) { return "direct:r7,mock:m14"; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      onExceptionOccurredRef: onExceptionOccurred2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable3}}}
  - route:
      id: r10
      from:
        uri: direct:r10
        steps: [{setBody: {simple: '${body}!'}}, {bean: {ref: bean11}}, {to: 'mock:m12'}]
  - route:
      id: r7
      from:
        uri: direct:r7
        steps:
        - split:
            tokenize: {token: ','}
            stopOnException: true
            shareUnitOfWork: true
            onPrepare: onPrepare8
            steps: [{to: 'mock:m9'}]
        - {to: 'direct:r10'}
        - {to: 'mock:m13'}
  - route:
      id: r4
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r4
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, sticky: true}
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {recipientList: {method: {ref: recipients15}}}
        - {to: 'mock:m16'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r4'}, {to: 'mock:m17'}]}
  stubs:
    mock:m5: [{throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m5']}]
    mock:m13: [{body: from m13}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m5']}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m6', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.lang.LinkageError: at onPrepare8'}
    - {body: '3', exception: 'java.lang.LinkageError: at onPrepare8'}

- name: beans 125
  beans:
  - name: clauseWhen2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at clauseWhen2"); return true; }
  - name: onPrepare4
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.sql.SQLException", "at onPrepare4"); exchange.headers.onPrepare = true; }
  - name: process6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at process6"); exchange.headers.process = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r5
      from: {uri: 'direct:r5', steps: [{process: {ref: process6}}, {to: 'mock:m7'}, {to: 'mock:m8'}]}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - multicast: {stopOnException: true, onPrepare: onPrepare4, steps: [{to: 'direct:r5'}, {to: 'mock:m9'}]}
        - {to: 'mock:m10'}
  stubs:
    mock:m7: [{throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}]
    mock:m9: [{throw: 'java.io.IOException: at m9'}]
    mock:m10: [{body: from m10}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m7
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepare: 'true'
        process: 'true'
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at process6'}
    - to: mock:m7
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
        process: 'true'
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}
    - to: mock:m1
      body: 1,2
      headers: {onPrepare: 'true', process: 'true', why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at onPrepare4'}
    replies:
    - {body: '1,2', headers: {onPrepare: 'true', process: 'true', why: java.lang.RuntimeException}}
    - body: '3'
      exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at onPrepare4']

- name: beans 126
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: bean3
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at bean3"); }
  - {name: transform4, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean3}}]
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform4}}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}}
  stubs: {'mock:m5': [{throw: 'java.lang.IllegalStateException: at m5'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m5'}
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m5'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - {body: '3'}

- name: beans 127
  beans:
  - name: handled1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - name: onRedelivery2
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {method: {ref: handled1}}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}}
  stubs: {'mock:m4': [{body: from m4}], 'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: from m4}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: from m4}
    replies: [{body: from m5}, {body: from m5}]

- name: beans 128
  beans:
  - name: strategy4
    javascript: export function aggregate(older, newer) { throw new Exception("java.io.IOException", "at strategy4"); }
  - {name: filter5, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: bean6, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - name: setHeader7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return "set"; }
  - name: strategy9
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at strategy9"); return newer; }
  - name: onPrepare10
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onPrepare10"); exchange.headers.onPrepare = true; }
  routes:
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - loop:
            constant: '2'
            doWhile: false
            steps:
            - {enrich: {constant: 'mock:m3', aggregationStrategy: strategy4}}
            - filter:
                method: {ref: filter5}
                steps: [{bean: {ref: bean6}}, {setHeader: {name: value, method: {ref: setHeader7}}}]
        - {to: 'mock:m8'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - recipientList: {constant: 'mock:m1,direct:r2', aggregationStrategy: strategy9, onPrepare: onPrepare10}
        - {to: 'mock:m11'}
  stubs:
    mock:m1: [{throw: 'java.lang.IllegalStateException: at m1'}, {throw: 'java.io.IOException: at m1'}]
    mock:m3:
    - {throw: 'java.net.ConnectException: at m3'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m3']}
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m1', body: '3', headers: {onPrepare: 'true'}}]
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at onPrepare10'}
    - {body: '3', exception: 'java.lang.IllegalStateException: at strategy9'}

- name: beans 129
  beans:
  - name: onPrepareFailure1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true;
      }
  - {name: validate2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: catchWhen16
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at catchWhen16"); return true; }
  - {name: process17, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - {name: when18, javascript: 'export function evaluate(exchange) { return false; }'}
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate2}}}
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m22'}]}}
  - route:
      id: r4
      from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}, {to: 'mock:m7'}]}
  - route:
      id: r8
      from: {uri: 'direct:r8', steps: [{to: 'mock:m9'}, {to: 'mock:m10'}, {to: 'mock:m11'}]}
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'direct:r4'}, {to: 'direct:r8'}]
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]
        - {to: 'mock:m14'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r3'}
        - doTry:
            steps:
            - choice:
                when: [{method: {ref: when18}, steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m19'}]}]
                otherwise: {steps: [{to: 'mock:m20'}]}
            doCatch:
            - exception: [java.sql.SQLException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m15'}]
            - exception: [java.lang.IllegalStateException]
              onWhen: {method: {ref: catchWhen16}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process17}}]
        - {to: 'mock:m21'}
  stubs:
    mock:m6: [{throw: 'java.net.ConnectException: at m6'}]
    mock:m12: [{throw: 'java.lang.NumberFormatException: at m12'}, {throw: 'java.sql.SQLException: at m12'}, {}]
    mock:m20: [{throw: 'java.io.IOException: at m20'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m22', body: '1,2'}
    - {to: 'mock:m22', body: '1,2'}
    - {to: 'mock:m22', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m22', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m13', body: '1,2'}
    - {to: 'mock:m14', body: '1,2'}
    - {to: 'mock:m20', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m11', body: '3'}
    - {to: 'mock:m12', body: '3'}
    - {to: 'mock:m13', body: '3'}
    - {to: 'mock:m14', body: '3'}
    - {to: 'mock:m20', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at m20'}
    - {body: '3', exception: 'java.io.IOException: at m20'}

- name: beans 130
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: onRedelivery2
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at onRedelivery2"); exchange.headers.onRedelivery = true;
      }
  - name: endpoint4
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at endpoint4"); }
  - name: setVariable6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  - name: catchWhen8
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at catchWhen8"); }
  - name: setProperty10
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at setProperty10"); return "set"; }
  - name: setProperty12
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at setProperty12"); return "set"; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint4'}]
  - route:
      id: r5
      from:
        uri: direct:r5
        steps:
        - {setVariable: {name: value, method: {ref: setVariable6}}}
        - doTry:
            steps: [{loop: {constant: '2', doWhile: false, copy: true, steps: [{setBody: {simple: '${body}!'}}]}}]
            doCatch:
            - exception: [java.sql.SQLException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
            - exception: [java.lang.NumberFormatException]
              onWhen: {method: {ref: catchWhen8}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m9'}]
            doFinally: {steps: [{setProperty: {name: value, method: {ref: setProperty10}}}]}
        - {to: 'mock:m11'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r5'}
        - {setProperty: {name: value, method: {ref: setProperty12}}}
        - {to: 'mock:m13'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', onPrepareFailure: 'true'}
      exception: 'java.io.IOException: at setProperty10'
    - body: 3!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', onPrepareFailure: 'true'}
      exception: 'java.io.IOException: at setProperty10'

- name: beans 131
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onPrepareFailure1"); }
  - name: transform4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "2,3"; }
  - {name: slip10, javascript: 'export function evaluate(exchange) { return "mock:m8,mock:m9"; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.lang.NumberFormatException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform4}}}
  - {route: {id: r5, from: {uri: 'direct:r5', steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: 'direct:r5'}, {routingSlip: {method: {ref: slip10}}}, {to: 'mock:m11'}]
  stubs:
    mock:m2: [{body: from m2}]
    mock:m7: [{body: from m7}]
    mock:m8: [{throw: 'java.lang.IllegalStateException: at m8'}, {throw: 'java.sql.SQLException: at m8'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: from m7}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: from m7}
    - to: mock:m8
      body: from m7
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m8'}
    - to: mock:m9
      body: from m7
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m8'}
    - to: mock:m11
      body: from m7
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m8'}
    replies:
    - {body: from m7, exception: 'java.lang.LinkageError: at onPrepareFailure1'}
    - body: from m7
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}

- name: beans 132
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return false; }
  - name: setVariable4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at setVariable4"); return "set"; }
  - {name: when5, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: throttle12, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: recipients14
    javascript: export function evaluate(exchange) { return "direct:r9,direct:r11"; }
  routes:
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable4}}}
  - route:
      id: r6
      from: {uri: 'direct:r6', steps: [{to: 'mock:m7'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m8'}]}
  - route:
      id: r9
      from: {uri: 'direct:r9', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m10'}]}
  - route:
      id: r11
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r11', steps: [{throttle: {method: {ref: throttle12}}}, {to: 'mock:m13'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - method: {ref: when5}
              steps: [{to: 'direct:r6'}, {recipientList: {method: {ref: recipients14}}}]
            otherwise: {steps: [{to: 'mock:m15'}]}
        - {to: 'mock:m16'}
  stubs:
    mock:m7: [{throw: 'java.net.ConnectException: at m7'}, {throw: 'java.net.ConnectException: at m7'}, {}]
    mock:m16: [{body: from m16}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m7'}
    - {to: 'mock:m7', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m7'}
    replies:
    - {body: '1,2', headers: {why: java.net.ConnectException}}
    - {body: '3', headers: {why: java.net.ConnectException}}

- name: beans 133
  beans:
  - name: clauseWhen1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return true; }
  - name: onRedelivery3
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery3}
      from: {uri: 'direct:in', steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}
  stubs: {'mock:m2': [{body: from m2}], 'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    replies: [{body: from m5}, {body: from m5}]

- name: beans 134
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: bean4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at bean4"); return "1,3"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {method: {ref: clauseWhen1}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m3', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{bean: {ref: bean4}}, {to: 'mock:m5'}]}
  stubs: {'mock:m3': [{body: from m3}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2', properties: {CamelExceptionCaught: 'java.sql.SQLException: at bean4'}}
    - {to: 'mock:m3', body: '3', properties: {CamelExceptionCaught: 'java.sql.SQLException: at bean4'}}
    replies: [{body: from m3}, {body: from m3}]

- name: beans 135
  beans: []
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m8'}]}}
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps: [{loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m3'}]}}]
            otherwise: {steps: [{to: 'mock:m4'}]}
        - {to: 'mock:m5'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
            steps: [{to: 'direct:r2'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  stubs:
    mock:m3: [{throw: 'java.net.ConnectException: at m3'}, {}]
    mock:m4: [{throw: 'java.net.ConnectException: at m4'}, {}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: from m6}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: from m6}
    replies: [{body: from m6}, {body: from m6}]

- name: beans 137
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred =
      true; }
  - name: parts4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at parts4"); return ["1", "2"]; }
  - name: strategy5
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.IllegalStateException", "at strategy5"); }
  - {name: validate6, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: join7, javascript: 'export function join(older, newer) { return newer.body; }'}
  - name: onPrepare8
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: process9
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at process9"); }
  routes:
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - split:
                method: {ref: parts4}
                shareUnitOfWork: true
                aggregationStrategy: strategy5
                steps: [{validate: {method: {ref: validate6}}}]
            - split:
                tokenize: {token: ','}
                aggregationStrategy: join7
                aggregationStrategyMethodName: join
                onPrepare: onPrepare8
                steps: [{process: {ref: process9}}, {to: 'mock:m10'}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
        - {to: 'mock:m11'}
  stubs: {'mock:m10': [{throw: 'java.net.ConnectException: at m10'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m2
      body: 1,2
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at parts4'}
    - to: mock:m11
      body: 1,2
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at parts4'}
    - to: mock:m2
      body: '3'
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at strategy5'}
    - to: mock:m11
      body: '3'
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at strategy5'}
    replies:
    - {body: '1,2', headers: {why: java.lang.IllegalStateException}}
    - {body: '3', headers: {why: java.lang.IllegalStateException}}

- name: beans 138
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: interceptSendToEndpoint6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at interceptSendToEndpoint6"); return true; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - interceptSendToEndpoint: {uri: 'mock:none', onWhen: {method: {ref: interceptSendToEndpoint6}}, steps: [{to: 'mock:m7'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {recipientList: {constant: 'mock:m2,mock:m3', stopOnException: true}}
        - {to: 'mock:m4'}
        - {to: 'mock:m5'}
  stubs:
    mock:m2:
    - {throw: 'java.lang.IllegalStateException: at m2'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m2']}
    mock:m7: [{throw: 'java.sql.SQLException: at m7'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m2', body: '1,2'}, {to: 'mock:m2', body: '3'}]
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.IllegalStateException: at m2']
    - body: '3'
      exception:
      - org.apache.camel.CamelExchangeException
      - 'java.lang.RuntimeException: wrapped'
      - 'java.sql.SQLException: at m2'

- name: beans 139
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: clauseWhen4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at clauseWhen4"); return false; }
  - name: retryWhile5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - name: handled6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - name: onRedelivery7
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onRedelivery7"); }
  - name: while8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - name: onRedelivery10
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery10"); exchange.headers.onRedelivery = true; }
  - {name: bean15, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.io.IOException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {method: {ref: clauseWhen4}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile5}}
      handled: {method: {ref: handled6}}
      onRedeliveryRef: onRedelivery7
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m22'}]}}
  - route:
      id: r9
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m11
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery10
      from: {uri: 'direct:r9', steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]}
  - route:
      id: r14
      from:
        uri: direct:r14
        steps:
        - doTry:
            steps: [{setBody: {simple: '${body}!'}}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean15}}]
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m16'}]
            doFinally: {steps: [{to: 'mock:m17'}]}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true, sticky: true}
            steps: [{to: 'mock:m18'}, {to: 'mock:m19'}]
        - {to: 'mock:m20'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m23'}]}}
        - {loop: {method: {ref: while8}, doWhile: true, copy: true, steps: [{to: 'direct:r9'}]}}
        - {to: 'direct:r14'}
        - {to: 'mock:m21'}
  stubs:
    mock:m12:
    - {throw: 'java.lang.IllegalStateException: at m12'}
    - {throw: 'java.lang.IllegalStateException: at m12'}
    - {}
    mock:m13: [{body: from m13}]
    mock:m18: [{throw: 'java.lang.IllegalStateException: at m18'}, {throw: 'java.net.ConnectException: at m18'}, {}]
    mock:m19:
    - {throw: 'java.io.IOException: at m19'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m19']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m22', body: '1,2'}
    - {to: 'mock:m22', body: '1,2'}
    - {to: 'mock:m12', body: '1,2'}
    - to: mock:m11
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m12'}
    - to: mock:m23
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m12'}
    - {to: 'mock:m17', body: 3!}
    - {to: 'mock:m18', body: 3!}
    - to: mock:m2
      body: 3!
      headers: {onExceptionOccurred: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m18'}
    - to: mock:m23
      body: 3!
      headers: {onExceptionOccurred: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m18'}
    replies: [{body: '1,2'}, {body: 3!, headers: {onExceptionOccurred: 'true'}}]

- name: beans 140
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.LinkageError", "at retryWhile1"); }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - {name: delay5, javascript: 'export function evaluate(exchange) { return 0; }'}
  - name: onPrepare8
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onPrepare8"); exchange.headers.onPrepare = true; }
  - {name: strategy17, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: onPrepare18
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile4}}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay5}}}
  - route:
      id: r6
      from:
        uri: direct:r6
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps: [{setBody: {simple: '${body}!'}}, {wireTap: {uri: 'mock:m7', onPrepare: onPrepare8}}]
            otherwise: {steps: [{to: 'mock:m9'}]}
        - {to: 'mock:m10'}
  - route:
      id: r11
      from:
        uri: direct:r11
        steps:
        - doTry:
            steps: [{to: 'mock:m14'}, {to: 'mock:m15'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m12'}]
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m13'}]
        - {to: 'mock:m16'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - recipientList:
            constant: direct:r6,direct:r11
            shareUnitOfWork: true
            aggregationStrategy: strategy17
            onPrepare: onPrepare18
        - {to: 'mock:m19'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m9:
    - {throw: 'java.net.ConnectException: at m9'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m9']}
    mock:m12: [{body: from m12}]
    mock:m16: [{body: from m16}]
    mock:m19: [{body: from m19}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m3
      body: 1,2!
      headers: {onPrepare: 'true', why: org.apache.camel.RuntimeCamelException}
      properties: {CamelExceptionCaught: [org.apache.camel.RuntimeCamelException, 'java.sql.SQLException: at onPrepare8']}
    - {to: 'mock:m14', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m15', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m16', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m9', body: '3', headers: {onPrepare: 'true'}}
    - to: mock:m3
      body: '3'
      headers: {onExceptionOccurred: 'true', onPrepare: 'true', why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m9'}
    - {to: 'mock:m14', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m15', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m16', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - {body: from m3, headers: {onPrepare: 'true', why: org.apache.camel.RuntimeCamelException}}
    - body: from m3
      headers: {onExceptionOccurred: 'true', onPrepare: 'true', why: java.net.ConnectException}

- name: beans 141
  beans: []
  routes:
  - route:
      id: r1
      from:
        uri: direct:r1
        steps:
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m2'}]}]
            otherwise: {steps: [{to: 'mock:m3'}]}
        - {to: 'mock:m4'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'direct:r1,mock:m5'}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true, sticky: true}
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - {to: 'mock:m8'}
  stubs: {'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m8', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 142
  beans:
  - name: handled1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - name: onPrepare4
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: completionWhen8, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: bean9, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.RuntimeException]
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {wireTap: {uri: 'mock:m3', onPrepare: onPrepare4}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: BeforeConsumer
            onWhen: {method: {ref: completionWhen8}}
            steps: [{bean: {ref: bean9}}]
        - {routingSlip: {constant: 'mock:m5,mock:m6'}}
        - {to: 'mock:m7'}
  stubs:
    mock:m5: [{throw: 'java.lang.IllegalStateException: at m5'}]
    mock:m6: [{throw: 'java.io.IOException: at m6'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m6
      body: 1,2
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m5'}
    - to: mock:m6
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        why: java.lang.IllegalStateException
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - to: mock:m7
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        why: java.lang.IllegalStateException
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - to: mock:m3
      body: 1,2
      headers: {onPrepare: 'true', why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m5'}
    - {to: 'mock:m5', body: '3'}
    - to: mock:m6
      body: '3'
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m5'}
    - to: mock:m7
      body: '3'
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m5'}
    - to: mock:m3
      body: '3'
      headers: {onPrepare: 'true', why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m5'}
    replies:
    - body: 1,3
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        why: java.lang.IllegalStateException
    - {body: '1,3', headers: {why: java.lang.IllegalStateException}}

- name: beans 143
  beans:
  - name: intercept4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at intercept4"); return true; }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - {intercept: {onWhen: {method: {ref: intercept4}}, steps: [{to: 'mock:m5'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}}}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m5', body: from m2}
    - {to: 'mock:m3', body: from m2}
    replies:
    - {body: from m2}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.net.ConnectException: at intercept4'

- name: beans 144
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure1"); }
  - name: onPrepareFailure5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at onPrepareFailure5"); exchange.headers.onPrepareFailure = true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.net.ConnectException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r4
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure5
      from: {uri: 'direct:r4', steps: [{to: 'mock:m6'}, {to: 'mock:m7'}, {to: 'mock:m8'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r4'}, {to: 'mock:m9'}]}}}
  stubs: {'mock:m7': [{throw: 'java.net.ConnectException: at m7'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {onPrepareFailure: 'true', why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m7'}
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at onPrepareFailure5'}
    - {body: '3', headers: {onPrepareFailure: 'true', why: java.net.ConnectException}}

- name: beans 145
  beans:
  - name: throttle2
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at throttle2"); }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.LinkageError", "at retryWhile3"); }
  - name: setHeader7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "set"; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {throttle: {method: {ref: throttle2}}}
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {setHeader: {name: value, method: {ref: setHeader7}}}
        - {to: 'mock:m8'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m5: [{body: from m5}]
    mock:m6:
    - {throw: 'java.lang.NumberFormatException: at m6'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m6']}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m8', body: from m5}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m8', body: from m5}
    replies: [{body: from m5}, {body: from m5}]

- name: beans 146
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.io.IOException", "at retryWhile3"); }
  - name: times6
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at times6"); }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m12'}]}}
        - {to: 'mock:m5'}
        - loop:
            method: {ref: times6}
            doWhile: false
            copy: true
            steps:
            - doTry:
                steps: [{to: 'mock:m10'}]
                doCatch:
                - exception: [java.sql.SQLException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
                - exception: [java.io.IOException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m8'}]
                doFinally: {steps: [{to: 'mock:m9'}]}
        - {to: 'mock:m11'}
  stubs:
    mock:m7: [{throw: 'java.lang.IllegalStateException: at m7'}]
    mock:m10: [{throw: 'java.io.IOException: at m10'}, {throw: 'java.lang.IllegalStateException: at m10'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m12
      body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: org.apache.camel.NoTypeConversionAvailableException}
    - {to: 'mock:m5', body: '3'}
    - to: mock:m12
      body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      properties: {CamelExceptionCaught: org.apache.camel.NoTypeConversionAvailableException}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.NoTypeConversionAvailableException
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.NoTypeConversionAvailableException

- name: beans 147
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred = true; }
  - name: handled3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at handled3"); return true; }
  - {name: uri6, javascript: 'export function evaluate(exchange) { return "mock:m5"; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.Exception]
      handled: {method: {ref: handled3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m8'}]}}
        - {enrich: {method: {ref: uri6}, aggregateOnException: true}}
        - {to: 'mock:m7'}
  stubs: {'mock:m2': [{body: from m2}], 'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m7', body: from m5}
    - {to: 'mock:m8', body: from m5}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m7', body: from m5}
    - {to: 'mock:m8', body: from m5}
    replies: [{body: from m5}, {body: from m5}]

- name: beans 148
  beans:
  - {name: bean1, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - {name: strategy6, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: onPrepare7
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onPrepare7"); exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean1}}]
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m3'}
        - recipientList:
            constant: mock:m4,mock:m5
            stopOnException: true
            aggregationStrategy: strategy6
            onPrepare: onPrepare7
        - {to: 'mock:m8'}
  stubs: {'mock:m5': [{throw: 'java.lang.NumberFormatException: at m5'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m5', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at onPrepare7']
    - body: '3'
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at m5']

- name: beans 149
  beans:
  - name: when3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at when3"); return true; }
  - name: onExceptionOccurred5
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onExceptionOccurred5"); exchange.headers.onExceptionOccurred
      = true; }
  - {name: strategy7, javascript: 'export function aggregate(older, newer) { return null; }'}
  - name: onExceptionOccurred10
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - {name: endpoint17, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - name: when19
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at when19"); return true; }
  - name: recipients26
    javascript: export function evaluate(exchange) { return "mock:m24,mock:m25"; }
  - name: setHeader28
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "set"; }
  - {name: throttle33, javascript: 'export function evaluate(exchange) { return 100; }'}
  - name: uri35
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "direct:r30"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r9
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m11
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred10
      from: {uri: 'direct:r9', steps: [{to: 'mock:m12'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m13'}]}
  - route:
      id: r4
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m6
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred5
      from:
        uri: direct:r4
        steps:
        - multicast:
            stopOnException: true
            aggregationStrategy: strategy7
            steps: [{to: 'mock:m8'}, {to: 'direct:r9'}]
        - {to: 'mock:m14'}
        - {to: 'mock:m15'}
  - route:
      id: r16
      from:
        uri: direct:r16
        steps:
        - doTry:
            steps: [{to: 'mock:m18'}]
            doCatch:
            - exception: [java.sql.SQLException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint17'}]
        - choice:
            when: [{method: {ref: when19}, steps: [{setBody: {simple: '${body}!'}}]}]
            otherwise: {steps: [{to: 'mock:m20'}]}
        - {to: 'mock:m21'}
  - route:
      id: r30
      from:
        uri: direct:r30
        steps:
        - filter:
            simple: ${body} contains '1'
            steps: [{to: 'mock:m31'}, {loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m32'}]}}]
        - {throttle: {method: {ref: throttle33}}}
        - {to: 'mock:m34'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - method: {ref: when3}
              steps:
              - loadBalance:
                  failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
                  steps: [{to: 'direct:r4'}, {to: 'direct:r16'}]
              - doTry:
                  steps:
                  - {recipientList: {method: {ref: recipients26}, shareUnitOfWork: true}}
                  - choice:
                      when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m27'}]}]
                      otherwise: {steps: [{setHeader: {name: value, method: {ref: setHeader28}}}]}
                  doCatch:
                  - exception: [java.lang.NumberFormatException]
                    steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m22'}]
                  - exception: [java.lang.Exception]
                    steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m23'}]
            otherwise: {steps: [{to: 'mock:m29'}]}
        - {enrich: {method: {ref: uri35}}}
        - {to: 'mock:m36'}
  stubs:
    mock:m8: [{throw: 'java.sql.SQLException: at m8'}, {throw: 'java.lang.NumberFormatException: at m8'}, {}]
    mock:m12: [{throw: 'java.lang.NumberFormatException: at m12'}]
    mock:m14: [{throw: 'java.sql.SQLException: at m14'}, {throw: 'java.sql.SQLException: at m14'}]
    mock:m18: [{throw: 'java.lang.IllegalStateException: at m18'}, {}]
    mock:m22: [{throw: 'java.io.IOException: at m22'}, {throw: 'java.lang.IllegalStateException: at m22'}]
    mock:m29: [{throw: 'java.lang.NumberFormatException: at m29'}]
    mock:m32: [{throw: 'java.net.ConnectException: at m32'}, {throw: 'java.lang.IllegalStateException: at m32'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '3'}
    - to: mock:m1
      body: '3'
      headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m8'}
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at when3']
    - {body: '3', headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}}

- name: beans 150
  beans:
  - name: throttle1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at throttle1"); return 100; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {throttle: {method: {ref: throttle1}}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}}}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 151
  beans:
  - name: handled2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at handled2"); return true; }
  - name: onExceptionOccurred6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred6"); exchange.headers.onExceptionOccurred
      = true; }
  - name: retryWhile7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {method: {ref: handled2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r5
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred6
          retryWhileRef: retryWhile7
      from:
        uri: direct:r5
        steps:
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m8'}]}]
            otherwise: {steps: [{to: 'mock:m9'}]}
        - {to: 'mock:m10'}
        - {to: 'mock:m11'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m4'}, {to: 'direct:r5'}]
        - {to: 'mock:m12'}
        - {to: 'mock:m13'}
  stubs:
    mock:m3:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m3']}
    - {throw: 'java.net.ConnectException: at m3'}
    - {}
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m13', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m12', body: '3'}
    - {to: 'mock:m13', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 152
  beans:
  - {name: recipients8, javascript: 'export function evaluate(exchange) { return "direct:r5,mock:m7"; }'}
  routes:
  - {route: {id: r2, from: {uri: 'direct:r2', steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}}}
  - route: {id: r5, from: {uri: 'direct:r5', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m6'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {recipientList: {constant: 'mock:m1,direct:r2'}}
        - filter: {simple: '${body} contains ''1''', steps: [{recipientList: {method: {ref: recipients8}}}]}
        - {to: 'mock:m9'}
  stubs:
    mock:m1: [{throw: 'java.sql.SQLException: at m1'}, {throw: 'java.net.ConnectException: at m1'}, {}]
    mock:m3:
    - {throw: 'java.lang.IllegalStateException: at m3'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m3']}
    - {}
    mock:m4: [{body: from m4}]
    mock:m6: [{body: from m6}]
    mock:m7:
    - {throw: 'java.io.IOException: at m7'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at m3'}
    - {body: '3', exception: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m3']}

- name: beans 153
  beans: []
  routes:
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m2: [{throw: 'java.net.ConnectException: at m2'}, {throw: 'java.lang.IllegalStateException: at m2'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m2'}
    - to: mock:m2
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    - {to: 'mock:m2', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    - to: mock:m2
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m2'}
    replies: [{body: from m1}, {body: from m1}]

- name: beans 154
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return false; }
  - name: filter5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return false; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {multicast: {stopOnException: true, steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}}
        - {filter: {method: {ref: filter5}, steps: [{setBody: {simple: '${body}!'}}]}}
        - {to: 'mock:m6'}
  stubs:
    mock:m4: [{throw: 'java.lang.IllegalStateException: at m4'}, {throw: 'java.net.ConnectException: at m4'}, {}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m4'}
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m4'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies:
    - body: from m6
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
    - {body: from m6}

- name: beans 155
  beans: []
  routes:
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m10'}]}}
  - route: {id: r1, from: {uri: 'direct:r1', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m2'}]}}
  - route:
      id: r4
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m6'}]}
  - route:
      id: r3
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r3', steps: [{to: 'direct:r4'}, {to: 'mock:m7'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m11'}]}}
        - {loop: {constant: '2', doWhile: false, copy: true, steps: [{to: 'direct:r1'}]}}
        - {multicast: {steps: [{to: 'direct:r3'}, {to: 'mock:m8'}]}}
        - {to: 'mock:m9'}
  stubs:
    mock:m5:
    - {throw: 'java.lang.NumberFormatException: at m5'}
    - {throw: 'java.lang.NumberFormatException: at m5'}
    - {}
    mock:m8: [{throw: 'java.lang.IllegalStateException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m2', body: '1,2!'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m2', body: '1,2!'}
    - {to: 'mock:m10', body: '1,2!'}
    - {to: 'mock:m10', body: '1,2!'}
    - {to: 'mock:m5', body: '1,2!'}
    - {to: 'mock:m8', body: '1,2!'}
    - to: mock:m11
      body: 1,2!
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - {to: 'mock:m2', body: 3!}
    - {to: 'mock:m2', body: 3!}
    - {to: 'mock:m5', body: 3!}
    - {to: 'mock:m8', body: 3!}
    - to: mock:m11
      body: 3!
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    replies:
    - {body: '1,2!', exception: 'java.lang.IllegalStateException: at m8'}
    - {body: 3!, exception: 'java.lang.IllegalStateException: at m8'}

- name: beans 156
  beans: []
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - interceptSendToEndpoint: {uri: 'mock:m2', onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m4'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}}}
  stubs:
    mock:m2: [{throw: 'java.lang.NumberFormatException: at m2'}, {throw: 'java.io.IOException: at m2'}]
    mock:m4: [{throw: 'java.lang.NumberFormatException: at m4'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - {to: 'mock:m2', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m2'}
    - {to: 'mock:m1', body: '3', properties: {CamelExceptionCaught: 'java.io.IOException: at m2'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 157
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred1"); }
  - name: clauseWhen3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at clauseWhen3"); return false; }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile4"); }
  - name: handled5
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at handled5"); }
  - name: onRedelivery6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery6"); exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {method: {ref: clauseWhen3}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile4}}
      handled: {method: {ref: handled5}}
      onRedeliveryRef: onRedelivery6
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
  - {onException: {exception: [java.io.IOException], handled: {constant: 'true'}}}
  - {route: {id: r8, from: {uri: 'direct:r8', steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]}}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r8'}, {to: 'mock:m11'}]}}}
  stubs:
    mock:m7: [{body: from m7}]
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}, {throw: 'java.sql.SQLException: at m9'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2'}
    - to: mock:m9
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m9'}
    - to: mock:m9
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m9'}
    - {to: 'mock:m2', body: '1,2', properties: {CamelExceptionCaught: 'java.sql.SQLException: at m9'}}
    - {to: 'mock:m9', body: '3'}
    - to: mock:m9
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m9'}
    - to: mock:m9
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m9'}
    - {to: 'mock:m2', body: '3', properties: {CamelExceptionCaught: 'java.sql.SQLException: at m9'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 158
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.net.ConnectException", "at retryWhile2"); }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred4"); exchange.headers.onExceptionOccurred
      = true; }
  - name: interceptSendToEndpoint10
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at interceptSendToEndpoint10"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.io.IOException]
      onExceptionOccurredRef: onExceptionOccurred4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - interceptSendToEndpoint:
      uri: mock:none
      onWhen: {method: {ref: interceptSendToEndpoint10}}
      steps: [{to: 'mock:m11'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: 'mock:m6'}, {routingSlip: {constant: 'mock:m7,mock:m8'}}, {to: 'mock:m9'}]
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 159
  beans:
  - {name: clauseWhen2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - name: onRedelivery4
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at onRedelivery4"); exchange.headers.onRedelivery = true; }
  - {name: filter6, javascript: 'export function evaluate(exchange) { return false; }'}
  - {name: setBody7, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - name: process8
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at process8"); }
  - name: process10
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at process10"); exchange.headers.process = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - filter:
            method: {ref: filter6}
            steps:
            - {filter: {simple: '${body} contains ''1''', steps: [{setBody: {method: {ref: setBody7}}}]}}
            - filter: {simple: '${body} contains ''1''', steps: [{process: {ref: process8}}, {to: 'mock:m9'}]}
        - {process: {ref: process10}}
        - {to: 'mock:m11'}
  stubs: {'mock:m9': [{throw: 'java.lang.IllegalStateException: at m9'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m11', body: '1,2', headers: {process: 'true'}}]
    replies:
    - {body: '1,2', headers: {process: 'true'}}
    - {body: '3', exception: 'java.io.IOException: at process10'}

- name: beans 160
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: onRedelivery2
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - {name: setBody4, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  routes:
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setBody: {method: {ref: setBody4}}}
  - route:
      id: r5
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r5', steps: [{to: 'mock:m6'}, {to: 'mock:m7'}, {to: 'mock:m8'}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}!'}}, {to: 'direct:r5'}, {to: 'mock:m9'}]}
  stubs: {'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2!'}
    - {to: 'mock:m7', body: '1,2!'}
    - {to: 'mock:m8', body: from m7}
    - {to: 'mock:m9', body: from m7}
    - {to: 'mock:m6', body: 3!}
    - {to: 'mock:m7', body: 3!}
    - {to: 'mock:m8', body: from m7}
    - {to: 'mock:m9', body: from m7}
    replies: [{body: from m7}, {body: from m7}]

- name: beans 161
  beans:
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onExceptionOccurred2"); }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.io.IOException", "at retryWhile3"); }
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
  - route:
      id: r1
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m4
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred2
          retryWhileRef: retryWhile3
      from: {uri: 'direct:r1', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r1'}, {to: 'mock:m7'}]}}}
  stubs:
    mock:m5:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m5']}
    - {throw: 'java.sql.SQLException: at m5'}
    mock:m7: [{body: from m7}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m4
      body: 1,2
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m5']}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m4', body: '3', properties: {CamelExceptionCaught: 'java.sql.SQLException: at m5'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 162
  beans:
  - name: parts1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return ["1", "2"]; }
  - name: onPrepare2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onPrepare2"); exchange.headers.onPrepare = true; }
  - {name: recipients5, javascript: 'export function evaluate(exchange) { return "mock:m3,mock:m4"; }'}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts1}
            shareUnitOfWork: true
            onPrepare: onPrepare2
            streaming: true
            steps:
            - {recipientList: {method: {ref: recipients5}, shareUnitOfWork: true}}
            - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m6'}
  stubs: {'mock:m4': [{body: from m4}], 'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m3', body: '2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m4', body: '2', headers: {onPrepare: 'true'}}
    replies: [{body: from m6}, {body: '3', exception: 'java.lang.IllegalStateException: at onPrepare2'}]

- name: beans 163
  beans:
  - name: setProperty1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at setProperty1"); return "set"; }
  - {name: bean2, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - {name: endpoint9, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  routes:
  - onException:
      exception: [java.sql.SQLException]
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty1}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'bean:endpoint9'}]}}
        - doTry:
            steps:
            - {enrich: {constant: 'mock:m4'}}
            - doTry:
                steps: [{to: 'mock:m7'}]
                doCatch:
                - exception: [java.lang.NumberFormatException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
                doFinally: {steps: [{to: 'mock:m6'}]}
            doCatch:
            - exception: [java.lang.RuntimeException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean2}}]
            - exception: [java.lang.NumberFormatException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m8'}
  stubs: {'mock:m7': [{throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - to: mock:m6
      body: 1,2
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}
    - to: mock:m8
      body: 1,3!
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m8', body: 3!}
    replies: [{body: '1,3', headers: {why: java.lang.RuntimeException}}, {body: '1,3'}]

- name: beans 164
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: filter7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at filter7"); return false; }
  - name: transform9
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.sql.SQLException", "at transform9"); return "2,3"; }
  - {name: bean14, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - onException:
      exception: [java.lang.Exception]
      onRedeliveryRef: onRedelivery1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r6
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r6
        steps:
        - filter:
            method: {ref: filter7}
            steps: [{loop: {constant: '2', doWhile: false, copy: true, steps: [{to: 'mock:m8'}]}}]
        - choice:
            when:
            - simple: ${body} contains '1'
              steps: [{transform: {method: {ref: transform9}}}, {to: 'mock:m10'}]
            otherwise: {steps: [{to: 'mock:m11'}]}
        - {to: 'mock:m12'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{bean: {ref: bean14}}]}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {routingSlip: {constant: 'mock:m5,direct:r6'}}
        - {to: 'mock:m13'}
  stubs:
    mock:m3: [{throw: 'java.net.ConnectException: at m3'}, {throw: 'java.io.IOException: at m3'}]
    mock:m4: [{throw: 'java.io.IOException: at m4'}]
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}]
    mock:m11: [{throw: 'java.io.IOException: at m11'}, {throw: 'java.io.IOException: at m11'}]
    mock:m12: [{body: from m12}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at m4'}
    - {body: '3', exception: 'java.io.IOException: at m4'}

- name: beans 165
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - {name: setProperty2, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: transform3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "2,3"; }
  - {name: recipients6, javascript: 'export function evaluate(exchange) { return "mock:m4,mock:m5"; }'}
  - name: onPrepare7
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: setVariable9
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.LinkageError", "at setVariable9"); return "set"; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty2}}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform3}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion:
            mode: BeforeConsumer
            onWhen: {simple: '${body} contains ''1'''}
            steps: [{setVariable: {name: value, method: {ref: setVariable9}}}]
        - {setBody: {simple: '${body}!'}}
        - recipientList:
            method: {ref: recipients6}
            stopOnException: true
            shareUnitOfWork: true
            onPrepare: onPrepare7
        - {to: 'mock:m8'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2!', headers: {onPrepare: 'true'}}
    - {to: 'mock:m5', body: '1,2!', headers: {onPrepare: 'true'}}
    - {to: 'mock:m8', body: '1,2!', headers: {onPrepare: 'true'}}
    - {to: 'mock:m4', body: 3!, headers: {onPrepare: 'true'}}
    - {to: 'mock:m5', body: 3!, headers: {onPrepare: 'true'}}
    - {to: 'mock:m8', body: 3!, headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', onPrepare: 'true'}
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setVariable9']
    - {body: 3!, headers: {onPrepare: 'true'}}

- name: beans 166
  beans:
  - {name: parts1, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: while2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.net.ConnectException", "at while2"); }
  - name: while4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: while5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return false; }
  - name: delay6
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at delay6"); }
  - name: recipients10
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at recipients10"); return "mock:m8,mock:m9"; }
  - {name: strategy11, javascript: 'export function aggregate(older, newer) { return older; }'}
  routes:
  - route:
      id: r7
      from:
        uri: direct:r7
        steps:
        - recipientList: {method: {ref: recipients10}, shareUnitOfWork: true, aggregationStrategy: strategy11}
        - {to: 'mock:m12'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts1}
            streaming: true
            steps: [{loop: {method: {ref: while2}, doWhile: true, steps: [{to: 'mock:m3'}]}}]
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            steps:
            - loop:
                method: {ref: while4}
                doWhile: true
                steps:
                - {loop: {method: {ref: while5}, doWhile: true, steps: [{delay: {method: {ref: delay6}}}]}}
                - {setBody: {simple: '${body}!'}}
            - {to: 'direct:r7'}
        - {to: 'mock:m13'}
  stubs: {'mock:m9': [{throw: 'java.io.IOException: at m9'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m3', body: '1'}]
    replies:
    - {body: '1,2', exception: 'java.net.ConnectException: at while2'}
    - {body: '3', exception: 'java.net.ConnectException: at while2'}

- name: beans 167
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred = true;
      }
  - {name: continued2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred
      = true; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      continued: {method: {ref: continued2}}
      onExceptionOccurredRef: onExceptionOccurred3
  - route:
      id: r4
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r4
        steps: [{to: 'mock:m5'}, {routingSlip: {constant: 'mock:m6,mock:m7'}}, {to: 'mock:m8'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r4'}, {to: 'mock:m9'}]}
  stubs:
    mock:m6: [{throw: 'java.sql.SQLException: at m6'}, {throw: 'java.sql.SQLException: at m6'}, {}]
    mock:m7: [{throw: 'java.io.IOException: at m7'}, {throw: 'java.io.IOException: at m7'}, {}]
    mock:m9: [{body: from m9}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at m6'}
    - {body: '3', exception: 'java.sql.SQLException: at m6'}

- name: beans 168
  beans:
  - {name: filter9, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: setHeader10
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at setHeader10"); }
  - name: setHeader14
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at setHeader14"); return "set"; }
  - {name: process16, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: onPrepare20
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at onPrepare20"); exchange.headers.onPrepare = true;
      }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - {onException: {exception: [java.lang.RuntimeException], handled: {constant: 'true'}}}
  - {route: {id: r6, from: {uri: 'direct:r6', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}}}
  - route:
      id: r5
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r5
        steps:
        - {to: 'direct:r6'}
        - filter:
            method: {ref: filter9}
            steps: [{setHeader: {name: value, method: {ref: setHeader10}}}, {to: 'mock:m11'}]
        - {to: 'mock:m12'}
  - route:
      id: r13
      from:
        uri: direct:r13
        steps: [{setHeader: {name: value, method: {ref: setHeader14}}}, {to: 'mock:m15'}]
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - {recipientList: {constant: 'mock:m4,direct:r5', shareUnitOfWork: true}}
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'direct:r13'}]}]
            otherwise: {steps: [{process: {ref: process16}}]}
        - {to: 'mock:m17'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'mock:m2,direct:r3'}}
        - {recipientList: {constant: 'mock:m18,mock:m19', onPrepare: onPrepare20}}
        - {to: 'mock:m21'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m4:
    - {throw: 'java.io.IOException: at m4'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m4']}
    - {}
    mock:m7: [{body: from m7}]
    mock:m12: [{body: from m12}]
    mock:m18: [{body: from m18}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m4', body: from m2}
    - {to: 'mock:m1', body: from m2, properties: {CamelExceptionCaught: 'java.io.IOException: at m4'}}
    - {to: 'mock:m7', body: from m2}
    - {to: 'mock:m8', body: from m7}
    - {to: 'mock:m12', body: from m7}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m4', body: from m2}
    - to: mock:m1
      body: from m2
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m4']}
    - {to: 'mock:m7', body: from m2}
    - {to: 'mock:m8', body: from m7}
    - {to: 'mock:m12', body: from m7}
    replies: [{body: from m2}, {body: from m2}]

- name: beans 169
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - {name: key3, javascript: 'export function evaluate(exchange) { return "k"; }'}
  - name: throttle4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at throttle4"); return 100; }
  - name: process6
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at process6"); exchange.headers.process = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.RuntimeException]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            streaming: true
            steps:
            - {throttle: {method: {ref: throttle4}, correlationExpression: {method: {ref: key3}}}}
            - {to: 'mock:m5'}
        - {process: {ref: process6}}
        - {to: 'mock:m7'}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1'}
    - {to: 'mock:m5', body: '2'}
    - to: mock:m7
      body: 1,2
      headers: {onRedelivery: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at process6'}
    - {to: 'mock:m1', body: '3', properties: {CamelExceptionCaught: 'java.io.IOException: at throttle4'}}
    replies: [{body: '1,2', headers: {onRedelivery: 'true'}}, {body: '3'}]

- name: beans 170
  beans:
  - {name: when3, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: key4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at key4"); return "k"; }
  - {name: throttle5, javascript: 'export function evaluate(exchange) { return 100; }'}
  - name: onPrepare7
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop:
            constant: '2'
            doWhile: false
            copy: true
            steps:
            - choice:
                when:
                - method: {ref: when3}
                  steps: [{throttle: {method: {ref: throttle5}, correlationExpression: {method: {ref: key4}}}}]
                otherwise: {steps: [{to: 'mock:m6'}]}
        - {multicast: {onPrepare: onPrepare7, steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]}}
        - {to: 'mock:m10'}
  stubs:
    mock:m8:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m8']}
    - {throw: 'java.lang.NumberFormatException: at m8'}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2', headers: {onPrepare: 'true'}}
    - to: mock:m8
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m8']}
    - to: mock:m2
      body: 1,2
      headers: {onPrepare: 'true', why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m8'}
    - {to: 'mock:m9', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m10', body: '1,2', headers: {onPrepare: 'true'}}
    replies:
    - {body: '1,2', headers: {onPrepare: 'true'}}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: java.lang.NullPointerException

- name: beans 171
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onRedelivery1"); }
  - name: intercept8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - {intercept: {onWhen: {method: {ref: intercept8}}, steps: [{to: 'mock:m9'}]}}
  - {route: {id: r4, from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m2'}
        - {multicast: {shareUnitOfWork: true, steps: [{to: 'mock:m3'}, {to: 'direct:r4'}]}}
        - {to: 'mock:m7'}
  stubs: {'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m9', body: from m6}
    - {to: 'mock:m7', body: from m6}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m9', body: from m6}
    - {to: 'mock:m7', body: from m6}
    replies: [{body: from m6}, {body: from m6}]

- name: beans 172
  beans:
  - name: setVariable1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "set"; }
  - name: onPrepare3
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: onPrepare5
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onPrepare5"); }
  - name: onPrepare11
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onPrepare11"); }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable1}}}
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - split:
                  tokenize: {token: ','}
                  stopOnException: true
                  onPrepare: onPrepare3
                  streaming: true
                  steps: [{wireTap: {uri: 'mock:m4', onPrepare: onPrepare5}}]
            otherwise: {steps: [{to: 'mock:m6'}]}
        - {to: 'mock:m7'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r2'}
        - split:
            tokenize: {token: ','}
            streaming: true
            steps:
            - {routingSlip: {constant: 'mock:m8,mock:m9'}}
            - {wireTap: {uri: 'mock:m10', onPrepare: onPrepare11}}
        - {to: 'mock:m12'}
  stubs:
    mock:m6: [{body: from m6}]
    mock:m8: [{throw: 'java.lang.IllegalStateException: at m8'}, {throw: 'java.lang.NumberFormatException: at m8'}]
    mock:m9:
    - {throw: 'java.io.IOException: at m9'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m9']}
    - {}
    mock:m10: [{body: from m10}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m6', body: '3'}, {to: 'mock:m7', body: from m6}, {to: 'mock:m8', body: from m6}]
    replies:
    - body: 1,2
      exception:
      - org.apache.camel.CamelExchangeException
      - org.apache.camel.RuntimeCamelException
      - 'java.io.IOException: at onPrepare5'
    - {body: from m6, exception: 'java.lang.IllegalStateException: at m8'}

- name: beans 173
  beans:
  - name: clauseWhen1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {method: {ref: clauseWhen1}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {multicast: {shareUnitOfWork: true, steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}}
        - {to: 'mock:m6'}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 174
  beans:
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - {name: endpoint3, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - name: onRedelivery5
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.sql.SQLException", "at onRedelivery5"); exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint3'}]
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - interceptSendToEndpoint: {uri: 'mock:m4', onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m8'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m6
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery5
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m7'}]}
  stubs:
    mock:m1: [{throw: 'java.io.IOException: at m1'}, {throw: 'java.sql.SQLException: at m1'}]
    mock:m4: [{body: from m4}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m7', body: '1,2!'}, {to: 'mock:m7', body: 3!}]
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 175
  beans:
  - name: parts1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at parts1"); return ["1", "2"]; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {split: {method: {ref: parts1}, steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m2'}]}}
        - {to: 'mock:m3'}
        - {to: 'mock:m4'}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: 1!}
    - {to: 'mock:m2', body: 2!}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.net.ConnectException: at parts1'
    - {body: '3'}

- name: beans 176
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return false; }'}
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.net.ConnectException", "at retryWhile2"); }
  - name: key4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at key4"); return "k"; }
  - name: throttle5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at throttle5"); return 100; }
  - name: recipients11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "mock:m6,direct:r7"; }
  - name: onPrepare12
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at onPrepare12"); exchange.headers.onPrepare = true;
      }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m14'}]}}
  - route:
      id: r7
      from: {uri: 'direct:r7', steps: [{routingSlip: {constant: 'mock:m8,mock:m9'}}, {to: 'mock:m10'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {throttle: {method: {ref: throttle5}, correlationExpression: {method: {ref: key4}}}}
        - recipientList:
            method: {ref: recipients11}
            stopOnException: true
            shareUnitOfWork: true
            onPrepare: onPrepare12
        - {to: 'mock:m13'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m14', body: '1,2'}
    - to: mock:m6
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    - to: mock:m8
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    - to: mock:m9
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    - to: mock:m10
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    - to: mock:m13
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: java.lang.NullPointerException
    - body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'

- name: beans 177
  beans:
  - name: join4
    javascript: export function join(older, newer) { if (String(newer.body).includes("3")) throw new Exception("java.net.ConnectException", "at join4"); return newer.body; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: r2
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m3', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from:
        uri: direct:r2
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - multicast:
                  stopOnException: true
                  aggregationStrategy: join4
                  aggregationStrategyMethodName: join
                  steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
            otherwise: {steps: [{to: 'mock:m7'}]}
        - {to: 'mock:m8'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m10'}]}}
        - {to: 'direct:r2'}
        - {to: 'mock:m9'}
  stubs:
    mock:m5: [{body: from m5}]
    mock:m6: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m6']}]
    mock:m7: [{throw: 'java.lang.IllegalStateException: at m7'}, {throw: 'java.io.IOException: at m7'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m6']}
    - to: mock:m3
      body: 1,2
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m6']}
    - to: mock:m10
      body: 1,2
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m6']}
    - {to: 'mock:m7', body: '3'}
    - to: mock:m7
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m7'}
    - {to: 'mock:m3', body: '3', properties: {CamelExceptionCaught: 'java.io.IOException: at m7'}}
    - {to: 'mock:m10', body: '3', properties: {CamelExceptionCaught: 'java.io.IOException: at m7'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 178
  beans:
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onExceptionOccurred2"); }
  - name: clauseWhen4
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at clauseWhen4"); }
  - name: retryWhile5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - {name: slip9, javascript: 'export function evaluate(exchange) { return "mock:m7,mock:m8"; }'}
  - name: strategy12
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at strategy12"); return older; }
  - name: onPrepare13
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onPrepare13"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {method: {ref: clauseWhen4}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile5}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {routingSlip: {method: {ref: slip9}}}
        - recipientList: {constant: 'mock:m10,mock:m11', aggregationStrategy: strategy12, onPrepare: onPrepare13}
        - {to: 'mock:m14'}
  stubs:
    mock:m8: [{throw: 'java.lang.IllegalStateException: at m8'}, {throw: 'java.lang.IllegalStateException: at m8'}]
    mock:m10: [{throw: 'java.io.IOException: at m10'}, {throw: 'java.lang.NumberFormatException: at m10'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at m8'}
    - {body: '3', exception: 'java.lang.IllegalStateException: at m8'}

- name: beans 179
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.io.IOException", "at retryWhile1"); }
  - name: bean4
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at bean4"); }
  - name: transform6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "2,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.io.IOException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean4}}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{transform: {method: {ref: transform6}}}]}}
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m5'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2!'}, {to: 'mock:m5', body: 3!}]
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 180
  beans:
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - {name: setBody8, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r5
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m6', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:r5
        steps:
        - doTry:
            steps: [{to: 'mock:m9'}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
            - exception: [java.sql.SQLException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {setBody: {method: {ref: setBody8}}}
        - {to: 'mock:m10'}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred3
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            steps: [{enrich: {constant: 'mock:m4'}}, {to: 'direct:r5'}]
        - {to: 'mock:m11'}
  stubs: {'mock:m9': [{body: from m9}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1'}
    - {to: 'mock:m9', body: '1'}
    - {to: 'mock:m10', body: from m9}
    - {to: 'mock:m4', body: '2'}
    - {to: 'mock:m9', body: '2'}
    - {to: 'mock:m10', body: from m9}
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: from m9}
    - {to: 'mock:m11', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 181
  beans:
  - {name: process1, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onExceptionOccurred2"); }
  - name: endpoint3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.sql.SQLException", "at endpoint3"); return "1,3"; }
  - {name: interceptSendToEndpoint7, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: validate8
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at validate8"); }
  - name: process9
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at process9"); exchange.headers.process = true; }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process1}}]
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint3'}]
  - interceptSendToEndpoint:
      uri: mock:m5
      onWhen: {method: {ref: interceptSendToEndpoint7}}
      steps: [{validate: {method: {ref: validate8}}}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{process: {ref: process9}}]}}
        - doTry:
            steps: [{setBody: {simple: '${body}!'}}]
            doCatch:
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
            - exception: [java.lang.NumberFormatException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m6', body: '1,2!'}, {to: 'mock:m6', body: 3!}]
    replies:
    - body: 1,2!
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at process9'
    - {body: 3!, headers: {process: 'true'}}

- name: beans 182
  beans: []
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m4'}]}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}}}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m2: [{throw: 'java.io.IOException: at m2'}, {throw: 'java.net.ConnectException: at m2'}, {}]
    mock:m4: [{throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m4']}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '1,2'}, {to: 'mock:m2', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m4']
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.io.IOException: at m2'

- name: beans 183
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - {name: parts4, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: onPrepare5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at onPrepare5"); exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m3'}
        - split:
            method: {ref: parts4}
            steps:
            - {setBody: {simple: '${body}!'}}
            - split:
                tokenize: {token: ','}
                stopOnException: true
                onPrepare: onPrepare5
                steps: [{setBody: {simple: '${body}!'}}, {setBody: {simple: '${body}!'}}]
        - {to: 'mock:m6'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m3', body: '1,2'}, {to: 'mock:m3', body: '3'}, {to: 'mock:m6', body: '3'}]
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at onPrepare5']
    - {body: '3'}

- name: beans 184
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return false; }
  - {name: strategy4, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: times5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return 2; }
  - {name: delay6, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            aggregationStrategy: strategy4
            steps:
            - filter:
                simple: ${body} contains '1'
                steps:
                - loop: {method: {ref: times5}, doWhile: false, steps: [{delay: {method: {ref: delay6}}}]}
        - {to: 'mock:m7'}
  stubs: {'mock:m3': [{body: from m3}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m7', body: '3'}]
    replies:
    - body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: org.apache.camel.NoTypeConversionAvailableException
    - {body: '3'}

- name: beans 185
  beans:
  - name: clauseWhen1
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at clauseWhen1"); }
  - name: handled2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onPrepare5
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onPrepare5"); }
  routes:
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {method: {ref: handled2}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            onPrepare: onPrepare5
            streaming: true
            steps: [{setBody: {simple: '${body}!'}}]
        - {to: 'mock:m6'}
        - {to: 'mock:m7'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at onPrepare5'}
    - {body: '3', exception: 'java.lang.IllegalStateException: at onPrepare5'}

- name: beans 186
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile1"); }
  - name: continued3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at continued3"); return true; }
  - name: onPrepare5
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onPrepare5"); }
  - name: process6
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at process6"); }
  - name: throttle7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at throttle7"); return 100; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {method: {ref: continued3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - filter:
            simple: ${body} contains '1'
            steps:
            - split:
                tokenize: {token: ','}
                stopOnException: true
                onPrepare: onPrepare5
                steps: [{process: {ref: process6}}]
        - {throttle: {method: {ref: throttle7}}}
        - {to: 'mock:m8'}
  stubs: {'mock:m2': [{throw: 'java.io.IOException: at m2'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at onPrepare5']
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', CamelRedeliveryMaxCounter: '1'}
      exception: org.apache.camel.RuntimeExchangeException

- name: beans 187
  beans:
  - name: handled1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return true; }
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred = true;
      }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r5
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r5', steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}
  - {route: {id: r8, from: {uri: 'direct:r8', steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r5'}, {to: 'direct:r8'}, {to: 'mock:m11'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m11', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 188
  beans:
  - name: throttle2
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at throttle2"); }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - {onException: {exception: [java.lang.RuntimeException], handled: {constant: 'true'}}}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{throttle: {method: {ref: throttle2}}}, {to: 'mock:m3'}]}
  stubs:
    mock:m1:
    - {throw: 'java.io.IOException: at m1'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect: {calls: [], replies: [{body: '1,2'}, {body: '3'}]}

- name: beans 189
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'mock:m3'}, {to: 'mock:m4'}, {to: 'mock:m5'}]}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    replies: [{body: from m5}, {body: from m5}]

- name: beans 190
  beans:
  - name: endpoint1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "1,3"; }
  - name: clauseWhen2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at clauseWhen2"); return true; }
  - name: while4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.sql.SQLException", "at while4"); }
  - {name: setProperty6, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint1'}]
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen2}}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop:
            method: {ref: while4}
            doWhile: true
            steps: [{to: 'mock:m5'}, {setProperty: {name: value, method: {ref: setProperty6}}}]
        - {to: 'mock:m7'}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at while4'
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at while4'

- name: beans 191
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred = true; }
  - {name: parts4, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: join5
    javascript: export function join(older, newer) { throw new Exception("java.sql.SQLException", "at join5"); }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts4}
            stopOnException: true
            aggregationStrategy: join5
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:m6'}]
        - {to: 'mock:m7'}
  stubs:
    mock:m3: [{throw: 'java.sql.SQLException: at m3'}, {throw: 'java.sql.SQLException: at m3'}]
    mock:m7: [{body: from m7}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1'}
    - {to: 'mock:m6', body: '2'}
    - {to: 'mock:m6', body: '1'}
    - {to: 'mock:m6', body: '2'}
    replies:
    - body: 1,2
      exception: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']
    - body: '3'
      exception: [java.lang.reflect.InvocationTargetException, 'java.sql.SQLException: at join5']

- name: beans 192
  beans:
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
  - onException:
      exception: [java.lang.NumberFormatException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m4
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          retryWhileRef: retryWhile3
      from:
        uri: direct:in
        steps:
        - {multicast: {shareUnitOfWork: true, steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}]
            otherwise: {steps: [{to: 'mock:m9'}]}
        - {to: 'mock:m10'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m6: [{throw: 'java.io.IOException: at m6'}]
    mock:m7: [{throw: 'java.io.IOException: at m7'}]
    mock:m9: [{body: from m9}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m4', body: '1,2', properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - {to: 'mock:m4', body: '3', properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}}
    replies: [{body: from m4}, {body: from m4}]

- name: beans 193
  beans: []
  routes:
  - onException:
      exception: [java.sql.SQLException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m2'}]}}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m2', body: '1,2!'}, {to: 'mock:m2', body: 3!}]
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 194
  beans:
  - name: key1
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at key1"); }
  - name: throttle2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return 100; }
  routes:
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m4'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {throttle: {method: {ref: throttle2}, correlationExpression: {method: {ref: key1}}}}
        - {to: 'mock:m3'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '1,2'}]
    replies:
    - {body: '1,2', exception: java.lang.NullPointerException}
    - {body: '3', exception: java.lang.NullPointerException}

- name: beans 195
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return false; }'}
  - {name: when5, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: delay6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return 0; }
  - name: recipients11
    javascript: export function evaluate(exchange) { return "direct:r4,mock:m10"; }
  - name: strategy12
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.lang.LinkageError", "at strategy12"); return newer; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen1}}
      continued: {constant: 'true'}
  - route: {id: r2, from: {uri: 'direct:r2', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m3'}]}}
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - choice:
            when: [{method: {ref: when5}, steps: [{delay: {method: {ref: delay6}}}, {to: 'mock:m7'}]}]
            otherwise: {steps: [{to: 'mock:m8'}]}
        - {to: 'mock:m9'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m14'}]}}
        - {to: 'direct:r2'}
        - {recipientList: {method: {ref: recipients11}, aggregationStrategy: strategy12}}
        - {to: 'mock:m13'}
  stubs: {'mock:m9': [{body: from m9}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2!'}
    - {to: 'mock:m7', body: '1,2!'}
    - {to: 'mock:m9', body: '1,2!'}
    - {to: 'mock:m10', body: '1,2!'}
    - {to: 'mock:m3', body: 3!}
    - {to: 'mock:m7', body: 3!}
    - {to: 'mock:m9', body: 3!}
    - {to: 'mock:m10', body: 3!}
    - {to: 'mock:m13', body: 3!}
    - {to: 'mock:m14', body: 3!}
    replies: [{body: '1,2!', exception: 'java.lang.LinkageError: at strategy12'}, {body: 3!}]

- name: beans 196
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - name: parts7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return ["1", "2"]; }
  - {name: strategy8, javascript: 'export function aggregate(older, newer) { return null; }'}
  - {name: parts13, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: transform14
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at transform14"); }
  routes:
  - route:
      id: r12
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r12
        steps:
        - split:
            method: {ref: parts13}
            stopOnException: true
            shareUnitOfWork: true
            steps: [{setBody: {simple: '${body}!'}}, {transform: {method: {ref: transform14}}}]
        - {to: 'mock:m15'}
  - route:
      id: r6
      from:
        uri: direct:r6
        steps:
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - split:
                  method: {ref: parts7}
                  aggregationStrategy: strategy8
                  streaming: true
                  steps: [{to: 'mock:m9'}]
            otherwise: {steps: [{to: 'mock:m10'}]}
        - {routingSlip: {constant: 'mock:m11,direct:r12'}}
        - {to: 'mock:m16'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m3
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery1
          onExceptionOccurredRef: onExceptionOccurred2
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'mock:m4,mock:m5'}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'direct:r6'}, {to: 'mock:m17'}]
        - {to: 'mock:m18'}
  stubs:
    mock:m9: [{throw: 'java.lang.IllegalStateException: at m9'}]
    mock:m11: [{throw: 'java.lang.IllegalStateException: at m11'}, {throw: 'java.lang.NumberFormatException: at m11'}]
    mock:m17: [{throw: 'java.io.IOException: at m17'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m17', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m11', body: '3'}
    - {to: 'mock:m17', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.LinkageError: at onRedelivery1'
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.LinkageError: at onExceptionOccurred2'

- name: beans 197
  beans:
  - name: recipients6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at recipients6"); return "mock:m3,direct:r4"; }
  - {name: completionWhen9, javascript: 'export function evaluate(exchange) { return false; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: r4
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from: {uri: 'direct:r4', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m5'}]}
  - route:
      id: r2
      from: {uri: 'direct:r2', steps: [{recipientList: {method: {ref: recipients6}}}, {to: 'mock:m7'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: AfterConsumer, onWhen: {method: {ref: completionWhen9}}, steps: [{to: 'mock:m10'}]}
        - {to: 'direct:r2'}
        - {to: 'mock:m8'}
  stubs: {'mock:m1': [{body: from m1}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at recipients6'}
    - to: mock:m5
      body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at recipients6'}
    - to: mock:m7
      body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at recipients6'}
    - to: mock:m8
      body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at recipients6'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: 3!}
    - {to: 'mock:m7', body: 3!}
    - {to: 'mock:m8', body: 3!}
    replies:
    - body: 1,2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
    - {body: 3!}

- name: beans 198
  beans:
  - name: transform2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at transform2"); return "2,3"; }
  - name: delay3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at delay3"); return 0; }
  - name: onPrepare6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onPrepare6"); exchange.headers.onPrepare = true; }
  - {name: throttle7, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - route:
      id: r1
      from:
        uri: direct:r1
        steps:
        - doTry:
            steps:
            - doTry:
                steps: [{throttle: {method: {ref: throttle7}}}]
                doCatch:
                - exception: [java.lang.RuntimeException]
                  onWhen: {simple: '${body} contains ''1'''}
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
                - exception: [java.lang.IllegalStateException]
                  steps:
                  - {setHeader: {name: why, simple: '${exception.class.name}'}}
                  - {wireTap: {uri: 'mock:m5', onPrepare: onPrepare6}}
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {transform: {method: {ref: transform2}}}
            doFinally: {steps: [{delay: {method: {ref: delay3}}}]}
        - {to: 'mock:m8'}
        - {to: 'mock:m9'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r1'}, {to: 'mock:m10'}, {to: 'mock:m11'}]}
  stubs:
    mock:m8: [{throw: 'java.io.IOException: at m8'}, {}]
    mock:m10: [{throw: 'java.io.IOException: at m10'}, {}]
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m4
      body: 1,2
      headers: {why: org.apache.camel.RuntimeExchangeException}
      properties: {CamelExceptionCaught: org.apache.camel.RuntimeExchangeException}
    replies:
    - body: 1,2
      headers: {why: org.apache.camel.RuntimeExchangeException}
      exception: 'java.net.ConnectException: at delay3'
    - body: '3'
      headers: {why: org.apache.camel.RuntimeExchangeException}
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at transform2']

- name: beans 199
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred = true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}}}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 200
  beans:
  - name: onPrepare1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onPrepare1"); exchange.headers.onPrepare = true; }
  - name: catchWhen5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - name: transform7
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at transform7"); }
  - name: onPrepare9
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onPrepare9"); }
  - name: validate10
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at validate10"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - route:
      id: r3
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r3
        steps:
        - doTry:
            steps: [{to: 'mock:m8'}]
            doCatch:
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
            - exception: [java.lang.RuntimeException]
              onWhen: {method: {ref: catchWhen5}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
            doFinally: {steps: [{transform: {method: {ref: transform7}}}]}
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            onPrepare: onPrepare9
            streaming: true
            steps: [{validate: {method: {ref: validate10}}}]
        - {to: 'mock:m11'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m13'}]}}
        - split:
            tokenize: {token: ','}
            stopOnException: true
            shareUnitOfWork: true
            onPrepare: onPrepare1
            streaming: true
            steps:
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
                steps: [{to: 'mock:m2'}, {to: 'direct:r3'}]
        - {to: 'mock:m12'}
  stubs:
    mock:m2: [{throw: 'java.sql.SQLException: at m2'}, {throw: 'java.io.IOException: at m2'}, {}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m2
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at onPrepare1'}
    - to: mock:m8
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at onPrepare1'}
    - to: mock:m2
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at onPrepare1'}
    - {to: 'mock:m13', body: '1,2'}
    - {to: 'mock:m8', body: '3', headers: {onPrepare: 'true'}}
    - to: mock:m8
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at transform7'}
    - {to: 'mock:m2', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m12', body: '3'}
    - {to: 'mock:m13', body: '3'}
    replies:
    - {body: '1,2', exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: at m2']}
    - {body: '3'}

- name: beans 201
  beans:
  - name: clauseWhen1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at clauseWhen1"); return true; }
  - name: validate2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - name: recipients5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at recipients5"); return "mock:m3,mock:m4"; }
  - name: onPrepare6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onPrepare6"); exchange.headers.onPrepare = true; }
  - name: process8
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at process8"); exchange.headers.process = true; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate2}}}
  - route:
      id: r7
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r7', steps: [{process: {ref: process8}}, {to: 'mock:m9'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {recipientList: {method: {ref: recipients5}, onPrepare: onPrepare6}}
        - {to: 'direct:r7'}
        - {to: 'mock:m10'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.io.IOException: at onPrepare6'
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at recipients5']

- name: beans 202
  beans:
  - name: when5
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at when5"); }
  - name: endpoint7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at endpoint7"); return "1,3"; }
  routes:
  - route:
      id: r1
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from: {uri: 'direct:r1', steps: [{routingSlip: {constant: 'mock:m2,mock:m3'}}, {to: 'mock:m4'}]}
  - route:
      id: r6
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r6
        steps: [{setBody: {simple: '${body}!'}}, {to: 'bean:endpoint7'}, {to: 'mock:m8'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r1'}
        - filter:
            simple: ${body} contains '1'
            steps:
            - choice:
                when: [{method: {ref: when5}, steps: [{to: 'direct:r6'}, {to: 'mock:m9'}]}]
                otherwise: {steps: [{to: 'mock:m10'}]}
        - {to: 'mock:m11'}
  stubs:
    mock:m3:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m3']}
    - {throw: 'java.net.ConnectException: at m3'}
    - {}
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}]
    mock:m10: [{throw: 'java.lang.IllegalStateException: at m10'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m3']}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m11', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.net.ConnectException: at m3'
    - {body: '3'}

- name: beans 203
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: onRedelivery3
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at onRedelivery3"); exchange.headers.onRedelivery = true;
      }
  - name: process11
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at process11"); }
  - {name: recipients14, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: strategy15
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) return null; return newer; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - route:
      id: r6
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r6', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}
  - route:
      id: r9
      from: {uri: 'direct:r9', steps: [{to: 'mock:m10'}, {process: {ref: process11}}, {to: 'mock:m12'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m4
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery3
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true, sticky: true}
            steps: [{to: 'mock:m5'}, {to: 'direct:r6'}]
        - recipientList: {method: {ref: recipients14}, shareUnitOfWork: true, aggregationStrategy: strategy15}
        - {to: 'mock:m16'}
  stubs: {'mock:m4': [{body: from m4}], 'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m16', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m16', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 204
  beans: []
  routes:
  - onException:
      exception: [java.lang.Exception]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {to: 'mock:m4'}
  stubs: {'mock:m1': [{body: from m1}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 205
  beans:
  - name: onPrepareFailure1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true;
      }
  - name: handled2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at handled2"); return true; }
  - name: onRedelivery3
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at onRedelivery3"); exchange.headers.onRedelivery = true;
      }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: when6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at when6"); return true; }
  - name: throttle10
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at throttle10"); }
  - name: process11
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at process11"); }
  - {name: process13, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {method: {ref: handled2}}
      onRedeliveryRef: onRedelivery3
      onExceptionOccurredRef: onExceptionOccurred4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{process: {ref: process13}}]}}
  - route:
      id: r7
      from: {uri: 'direct:r7', steps: [{to: 'mock:m8'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m9'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when: [{method: {ref: when6}, steps: [{to: 'direct:r7'}]}]
            otherwise: {steps: [{throttle: {method: {ref: throttle10}}}]}
        - {process: {ref: process11}}
        - {to: 'mock:m12'}
  stubs: {'mock:m9': [{body: from m9}], 'mock:m12': [{body: from m12}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m8
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        process: 'true'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at when6'}
    - to: mock:m9
      body: 1,2!
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        process: 'true'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at when6'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: 3!}
    replies:
    - body: from m9
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        process: 'true'
      exception: 'java.io.IOException: at process11'
    - body: from m9
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.io.IOException: at process11'

- name: beans 206
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile1"); }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile3"); }
  - name: onExceptionOccurred4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred4"); exchange.headers.onExceptionOccurred
      = true; }
  - name: setHeader5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at setHeader5"); return "set"; }
  - {name: strategy6, javascript: 'export function aggregate(older, newer) { return null; }'}
  - name: onPrepare9
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      onExceptionOccurredRef: onExceptionOccurred4
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader5}}}
  - {route: {id: r11, from: {uri: 'direct:r11', steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            stopOnException: true
            aggregationStrategy: strategy6
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {multicast: {onPrepare: onPrepare9, steps: [{to: 'mock:m10'}, {to: 'direct:r11'}]}}
        - {to: 'mock:m14'}
  stubs:
    mock:m2: [{throw: 'java.sql.SQLException: at m2'}, {throw: 'java.lang.IllegalStateException: at m2'}, {}]
    mock:m10: [{body: from m10}]
    mock:m12: [{body: from m12}]
    mock:m14: [{body: from m14}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m10', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m12', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m13', body: from m12, headers: {onPrepare: 'true'}}
    - {to: 'mock:m14', body: from m12, headers: {onPrepare: 'true'}}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m10', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m12', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m13', body: from m12, headers: {onPrepare: 'true'}}
    - {to: 'mock:m14', body: from m12, headers: {onPrepare: 'true'}}
    replies:
    - {body: from m14, headers: {onPrepare: 'true'}}
    - {body: from m14, headers: {onPrepare: 'true'}}

- name: beans 207
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: onRedelivery2
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - {name: uri8, javascript: 'export function evaluate(exchange) { return "direct:r5"; }'}
  - name: slip11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "mock:m9,mock:m10"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {method: {ref: clauseWhen1}}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r5
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:r5', steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}
  - route:
      id: r4
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r4
        steps:
        - {enrich: {method: {ref: uri8}, aggregateOnException: true}}
        - {routingSlip: {method: {ref: slip11}}}
        - {to: 'mock:m12'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, roundRobin: true}
            steps: [{to: 'direct:r4'}, {to: 'mock:m13'}]
        - {to: 'mock:m14'}
  stubs:
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}, {throw: 'java.net.ConnectException: at m9'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m14', body: '1,2'}
    - {to: 'mock:m13', body: '3'}
    - {to: 'mock:m14', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 208
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: throttle3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at throttle3"); return 100; }
  - name: delay7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at delay7"); return 0; }
  - name: onExceptionOccurred10
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onRedelivery16
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred17
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onExceptionOccurred17"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {throttle: {method: {ref: throttle3}}}
  - route:
      id: r9
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m11
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred10
      from: {uri: 'direct:r9', steps: [{to: 'mock:m12'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m13'}]}
  - route:
      id: r5
      from:
        uri: direct:r5
        steps:
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m6'}, {delay: {method: {ref: delay7}}}]}]
            otherwise: {steps: [{to: 'mock:m8'}]}
        - {to: 'direct:r9'}
        - {to: 'mock:m14'}
  - route:
      id: r15
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m18
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery16
          onExceptionOccurredRef: onExceptionOccurred17
      from:
        uri: direct:r15
        steps:
        - {enrich: {constant: 'mock:m19'}}
        - doTry:
            steps: [{to: 'mock:m21'}]
            doCatch:
            - exception: [java.lang.RuntimeException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m20'}]
        - {to: 'mock:m22'}
  - route:
      id: r4
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r4', steps: [{to: 'direct:r5'}, {to: 'direct:r15'}, {to: 'mock:m23'}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'direct:r4'}, {to: 'mock:m24'}, {to: 'mock:m25'}]}
  stubs:
    mock:m8: [{throw: 'java.io.IOException: at m8'}]
    mock:m12: [{throw: 'java.sql.SQLException: at m12'}, {}]
    mock:m21: [{throw: 'java.lang.NumberFormatException: at m21'}, {}]
    mock:m23: [{body: from m23}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {onPrepareFailure: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at delay7'}
    - {to: 'mock:m8', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {onPrepareFailure: 'true'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m8'}
    replies:
    - {body: '1,2', headers: {onPrepareFailure: 'true'}}
    - {body: '3', headers: {onPrepareFailure: 'true'}}

- name: beans 209
  beans:
  - name: strategy4
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.LinkageError", "at strategy4"); }
  - name: onPrepare5
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at onPrepare5"); exchange.headers.onPrepare = true; }
  - {name: setBody6, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - {name: setVariable8, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - intercept:
      onWhen: {simple: '${body} contains ''1'''}
      steps: [{setVariable: {name: value, method: {ref: setVariable8}}}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {enrich: {constant: 'mock:m1', aggregateOnException: true}}
        - filter:
            simple: ${body} contains '1'
            steps:
            - recipientList: {constant: 'mock:m2,mock:m3', aggregationStrategy: strategy4, onPrepare: onPrepare5}
            - filter:
                simple: ${body} contains '1'
                steps: [{setBody: {simple: '${body}!'}}, {setBody: {method: {ref: setBody6}}}]
        - {to: 'mock:m7'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m3: [{throw: 'java.io.IOException: at m3'}, {throw: 'java.io.IOException: at m3'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: from m1, headers: {onPrepare: 'true'}}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m2', body: from m1, headers: {onPrepare: 'true'}}
    replies:
    - {body: from m1, exception: 'java.lang.LinkageError: at strategy4'}
    - {body: from m1, exception: 'java.lang.LinkageError: at strategy4'}

- name: beans 210
  beans:
  - name: delay1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at delay1"); return 0; }
  - name: times2
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at times2"); }
  - name: process3
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at process3"); exchange.headers.process = true; }
  - {name: endpoint4, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  routes:
  - onException:
      exception: [java.io.IOException]
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay1}}}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - loop:
            method: {ref: times2}
            doWhile: false
            steps: [{process: {ref: process3}}, {to: 'bean:endpoint4'}]
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m5'}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.NoTypeConversionAvailableException
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.NoTypeConversionAvailableException

- name: beans 211
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile2"); }
  - {name: setProperty5, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: catchWhen6, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: AfterConsumer, onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m13'}]}
        - {setProperty: {name: value, method: {ref: setProperty5}}}
        - choice:
            when:
            - simple: ${body} contains '1'
              steps:
              - doTry:
                  steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
                  doCatch:
                  - exception: [java.lang.IllegalStateException]
                    onWhen: {method: {ref: catchWhen6}}
                    steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
                  doFinally: {steps: [{to: 'mock:m8'}]}
            otherwise: {steps: [{to: 'mock:m11'}]}
        - {to: 'mock:m12'}
  stubs: {'mock:m11': [{throw: 'java.lang.NumberFormatException: at m11'}, {}], 'mock:m12': [{body: from m12}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m13', body: from m12}
    - {to: 'mock:m11', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m11'}
    replies: [{body: from m12}, {body: '3', headers: {why: java.lang.NumberFormatException}}]

- name: beans 212
  beans:
  - name: join1
    javascript: export function join(older, newer) { throw new Exception("java.net.ConnectException", "at join1"); }
  - name: filter2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at filter2"); return true; }
  - name: process4
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at process4"); exchange.headers.process = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            steps:
            - split:
                tokenize: {token: ','}
                aggregationStrategy: join1
                aggregationStrategyMethodName: join
                steps: [{filter: {method: {ref: filter2}, steps: [{to: 'mock:m3'}, {process: {ref: process4}}]}}]
        - {to: 'mock:m5'}
  stubs:
    mock:m3:
    - {throw: 'java.lang.IllegalStateException: at m3'}
    - {throw: 'java.lang.IllegalStateException: at m3'}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '2'}
    - to: mock:m3
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m3'}
    - {to: 'mock:m3', body: '3'}
    - to: mock:m5
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at process4'}
    replies: [{body: '1,2', exception: 'java.lang.IllegalStateException: at m3'}, {body: '3'}]

- name: beans 213
  beans:
  - name: throttle1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return 100; }
  - {name: join4, javascript: 'export function join(older, newer) { return newer.body; }'}
  - name: strategy10
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.NumberFormatException", "at strategy10"); }
  - {name: validate11, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onPrepare13
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onPrepare13"); exchange.headers.onPrepare = true; }
  - name: onPrepare15
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onPrepare15"); }
  - {name: strategy18, javascript: 'export function aggregate(older, newer) { return newer; }'}
  - name: onPrepare19
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onPrepare19"); exchange.headers.onPrepare = true; }
  - {name: transform28, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - {name: validate31, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {throttle: {method: {ref: throttle1}}}
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - multicast:
            aggregationStrategy: join4
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  - route:
      id: r8
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m9', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:r8
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: strategy10
            steps: [{validate: {method: {ref: validate11}}}, {to: 'mock:m12'}]
        - split:
            tokenize: {token: ','}
            onPrepare: onPrepare13
            steps: [{setBody: {simple: '${body}!'}}, {setBody: {simple: '${body}!'}}]
        - {to: 'mock:m14'}
  - route:
      id: r16
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m17', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:r16
        steps:
        - multicast:
            aggregationStrategy: strategy18
            onPrepare: onPrepare19
            steps: [{to: 'mock:m20'}, {to: 'mock:m21'}]
        - {to: 'mock:m22'}
        - {to: 'mock:m23'}
  - route:
      id: r2
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r2
        steps:
        - {recipientList: {constant: 'direct:r3,direct:r8', onPrepare: onPrepare15}}
        - {to: 'direct:r16'}
        - {to: 'mock:m24'}
  - route:
      id: r27
      from:
        uri: direct:r27
        steps:
        - {transform: {method: {ref: transform28}}}
        - doTry:
            steps: [{validate: {method: {ref: validate31}}}]
            doCatch:
            - exception: [java.net.ConnectException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m29'}]
            doFinally: {steps: [{to: 'mock:m30'}]}
        - {to: 'mock:m32'}
  - route:
      id: r25
      from: {uri: 'direct:r25', steps: [{to: 'mock:m26'}, {to: 'direct:r27'}, {to: 'mock:m33'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r2'}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'direct:r25'}, {to: 'mock:m34'}]
        - {to: 'mock:m35'}
  stubs:
    mock:m5: [{throw: 'java.net.ConnectException: at m5'}]
    mock:m7: [{body: from m7}]
    mock:m17: [{body: from m17}]
    mock:m20: [{body: from m20}]
    mock:m21: [{throw: 'java.io.IOException: at m21'}, {throw: 'java.sql.SQLException: at m21'}]
    mock:m30: [{body: from m30}]
    mock:m33: [{body: from m33}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m12
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at onPrepare15'}
    - to: mock:m12
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy10'}
    - to: mock:m9
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at strategy10'}
    replies:
    - body: 1,2
      headers: {why: java.lang.IllegalStateException}
      exception: org.apache.camel.RuntimeExchangeException
    - {body: '3', exception: 'java.lang.IllegalStateException: at onPrepare15'}

- name: beans 214
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: handled2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: bean4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "1,3"; }
  - name: setProperty5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return "set"; }
  - name: join7
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at join7"); return newer.body; }
  - {name: setProperty12, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen1}}
      handled: {method: {ref: handled2}}
  - onException:
      exception: [java.net.ConnectException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - {route: {id: r8, from: {uri: 'direct:r8', steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - multicast:
                stopOnException: true
                aggregationStrategy: join7
                aggregationStrategyMethodName: join
                steps: [{to: 'direct:r8'}, {to: 'mock:m11'}]
            doCatch:
            - exception: [java.io.IOException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean4}}]
            - exception: [java.net.ConnectException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {setProperty: {name: value, method: {ref: setProperty5}}}
            doFinally: {steps: [{to: 'mock:m6'}]}
        - {setProperty: {name: value, method: {ref: setProperty12}}}
        - {to: 'mock:m13'}
  stubs: {'mock:m3': [{body: from m3}], 'mock:m10': [{body: from m10}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m11', body: '1,2'}
    - to: mock:m6
      body: 1,2
      properties:
        CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.lang.NumberFormatException: at join7']
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m11', body: '3'}
    - to: mock:m6
      body: '3'
      properties:
        CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.lang.NumberFormatException: at join7']
    replies:
    - body: 1,2
      exception: [java.lang.reflect.InvocationTargetException, 'java.lang.NumberFormatException: at join7']
    - body: '3'
      exception: [java.lang.reflect.InvocationTargetException, 'java.lang.NumberFormatException: at join7']

- name: beans 215
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onPrepareFailure3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onPrepareFailure3"); exchange.headers.onPrepareFailure = true; }
  - name: onRedelivery5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onRedelivery5"); exchange.headers.onRedelivery = true; }
  - name: while9
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - name: onExceptionOccurred11
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onExceptionOccurred11"); }
  - name: setVariable13
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at setVariable13"); return "set"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m4
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        onExceptionOccurredRef: onExceptionOccurred2
        onPrepareFailureRef: onPrepareFailure3
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery5
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
  - route:
      id: r10
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m12
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred11
      from:
        uri: direct:r10
        steps:
        - {setVariable: {name: value, method: {ref: setVariable13}}}
        - {to: 'mock:m14'}
        - {to: 'mock:m15'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {enrich: {constant: 'mock:m8'}}
        - loop:
            method: {ref: while9}
            doWhile: true
            steps:
            - {to: 'direct:r10'}
            - {split: {tokenize: {token: ','}, steps: [{setBody: {simple: '${body}!'}}]}}
        - {to: 'mock:m16'}
  stubs:
    mock:m6: [{throw: 'java.lang.IllegalStateException: at m6'}, {}]
    mock:m12: [{body: from m12}]
    mock:m14: [{throw: 'java.io.IOException: at m14'}, {throw: 'java.lang.NumberFormatException: at m14'}]
    mock:m16: [{body: from m16}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m8', body: '1,2'}, {to: 'mock:m8', body: '3'}, {to: 'mock:m16', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      exception: 'java.lang.LinkageError: at onExceptionOccurred11'
    - {body: from m16}

- name: beans 216
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: validate3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at validate3"); return true; }
  - name: onRedelivery4
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onRedelivery4"); }
  - name: onExceptionOccurred5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onExceptionOccurred5"); exchange.headers.onExceptionOccurred = true; }
  - name: onPrepareFailure6
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: retryWhile7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile7"); }
  - name: process8
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at process8"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - onException:
      exception: [java.io.IOException]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate3}}}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery4
          onExceptionOccurredRef: onExceptionOccurred5
          onPrepareFailureRef: onPrepareFailure6
          retryWhileRef: retryWhile7
      from:
        uri: direct:in
        steps:
        - filter: {simple: '${body} contains ''1''', steps: [{process: {ref: process8}}, {to: 'mock:m9'}]}
        - {to: 'mock:m10'}
  stubs: {'mock:m1': [{body: from m1}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m10', body: '3'}]
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        CamelRedeliveryMaxCounter: '2'
        onPrepareFailure: 'true'
      exception: 'java.sql.SQLException: at process8'
    - {body: '3'}

- name: beans 217
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred =
      true; }
  - {name: filter4, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: parts6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at parts6"); return ["1", "2"]; }
  - name: onPrepare7
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: transform8, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - {name: validate10, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: retryWhile18
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: throttle24
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at throttle24"); }
  - name: recipients31
    javascript: export function evaluate(exchange) { return "direct:r17,mock:m30"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - route:
      id: r5
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r5
        steps:
        - split:
            method: {ref: parts6}
            onPrepare: onPrepare7
            steps: [{transform: {method: {ref: transform8}}}, {to: 'mock:m9'}]
        - doTry:
            steps: [{setBody: {simple: '${body}!'}}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {validate: {method: {ref: validate10}}}
            doFinally: {steps: [{to: 'mock:m11'}]}
        - {to: 'mock:m12'}
  - route:
      id: r13
      from:
        uri: direct:r13
        steps:
        - {split: {tokenize: {token: ','}, shareUnitOfWork: true, steps: [{to: 'mock:m14'}]}}
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{setBody: {simple: '${body}!'}}]}]
            otherwise: {steps: [{to: 'mock:m15'}]}
        - {to: 'mock:m16'}
  - {route: {id: r20, from: {uri: 'direct:r20', steps: [{to: 'mock:m21'}, {to: 'mock:m22'}]}}}
  - route:
      id: r23
      from: {uri: 'direct:r23', steps: [{throttle: {method: {ref: throttle24}}}, {to: 'mock:m25'}]}
  - {route: {id: r26, from: {uri: 'direct:r26', steps: [{to: 'mock:m27'}, {to: 'mock:m28'}]}}}
  - route:
      id: r17
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m19
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          retryWhileRef: retryWhile18
      from:
        uri: direct:r17
        steps:
        - filter:
            simple: ${body} contains '1'
            steps:
            - {to: 'direct:r20'}
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
                steps: [{to: 'direct:r23'}, {to: 'direct:r26'}]
        - {to: 'mock:m29'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m3
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      from:
        uri: direct:in
        steps:
        - filter:
            method: {ref: filter4}
            steps: [{multicast: {stopOnException: true, steps: [{to: 'direct:r5'}, {to: 'direct:r13'}]}}]
        - {recipientList: {method: {ref: recipients31}, stopOnException: true}}
        - {to: 'mock:m32'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m11: [{body: from m11}]
    mock:m12: [{body: from m12}]
    mock:m14: [{throw: 'java.sql.SQLException: at m14'}, {throw: 'java.io.IOException: at m14'}, {}]
    mock:m15: [{throw: 'java.lang.NumberFormatException: at m15'}]
    mock:m16: [{body: from m16}]
    mock:m21: [{throw: 'java.lang.NumberFormatException: at m21'}]
    mock:m28: [{body: from m28}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m3
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at parts6'}
    - {to: 'mock:m9', body: '2,3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m9', body: '2,3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m11', body: 3!}
    - {to: 'mock:m12', body: from m11}
    - {to: 'mock:m14', body: '3'}
    - to: mock:m14
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m14'}
    - to: mock:m2
      body: '3'
      headers: {onExceptionOccurred: 'true'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m14'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 218
  beans:
  - {name: strategy4, javascript: 'export function aggregate(older, newer) { return older; }'}
  - name: onPrepare5
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: strategy6
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at strategy6"); return newer; }
  - name: onPrepare7
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - recipientList:
            constant: mock:m2,mock:m3
            stopOnException: true
            aggregationStrategy: strategy4
            onPrepare: onPrepare5
        - split:
            tokenize: {token: ','}
            aggregationStrategy: strategy6
            onPrepare: onPrepare7
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  stubs:
    mock:m2: [{throw: 'java.lang.IllegalStateException: at m2'}, {throw: 'java.io.IOException: at m2'}]
    mock:m8: [{throw: 'java.sql.SQLException: at m8'}, {}]
    mock:m10: [{body: from m10}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m2', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.IllegalStateException: at m2']
    - {body: '3', exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: at m2']}

- name: beans 219
  beans:
  - name: clauseWhen1
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at clauseWhen1"); }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: setVariable6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at setVariable6"); return "set"; }
  - name: recipients9
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "direct:r5,mock:m8"; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {method: {ref: clauseWhen1}}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r5
      from:
        uri: direct:r5
        steps: [{setVariable: {name: value, method: {ref: setVariable6}}}, {to: 'mock:m7'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: 'mock:m4'}, {recipientList: {method: {ref: recipients9}}}, {to: 'mock:m10'}]
  stubs: {'mock:m3': [{body: from m3}], 'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m10', body: from m8}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m10', body: '3'}
    replies: [{body: from m8}, {body: '3'}]

- name: beans 220
  beans:
  - name: clauseWhen2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at clauseWhen2"); return true; }
  - name: handled3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - {name: setVariable5, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: onRedelivery6
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: parts17
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return ["1", "2"]; }
  - name: onPrepare18
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: filter21
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at filter21"); return false; }
  - name: recipients24
    javascript: export function evaluate(exchange) { return "direct:r11,direct:r14"; }
  - name: join25
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at join25"); return newer.body; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {method: {ref: clauseWhen2}}
      handled: {method: {ref: handled3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable5}}}
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m27'}]}}
  - {route: {id: r11, from: {uri: 'direct:r11', steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]}}}
  - route:
      id: r14
      from:
        uri: direct:r14
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, roundRobin: true, sticky: true}
            steps: [{to: 'mock:m15'}, {to: 'mock:m16'}]
        - split:
            method: {ref: parts17}
            onPrepare: onPrepare18
            steps:
            - doTry:
                steps: [{setBody: {simple: '${body}!'}}]
                doCatch:
                - exception: [java.io.IOException]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m19'}]
                doFinally: {steps: [{to: 'mock:m20'}]}
            - filter: {method: {ref: filter21}, steps: [{to: 'mock:m22'}, {setBody: {simple: '${body}!'}}]}
        - {to: 'mock:m23'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m7
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery6
      from:
        uri: direct:in
        steps:
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{routingSlip: {constant: 'mock:m8,mock:m9'}}]}]
            otherwise: {steps: [{to: 'mock:m10'}]}
        - recipientList:
            method: {ref: recipients24}
            shareUnitOfWork: true
            aggregationStrategy: join25
            aggregationStrategyMethodName: join
        - {to: 'mock:m26'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m8: [{throw: 'java.sql.SQLException: at m8'}, {throw: 'java.sql.SQLException: at m8'}]
    mock:m9: [{body: from m9}]
    mock:m12: [{throw: 'java.io.IOException: at m12'}, {throw: 'java.sql.SQLException: at m12'}]
    mock:m16: [{body: from m16}]
    mock:m19: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m19']}]
    mock:m22: [{throw: 'java.sql.SQLException: at m22'}, {}]
    mock:m27: [{body: from m27}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m27', body: '1,2'}
    - {to: 'mock:m10', body: from m27}
    - {to: 'mock:m12', body: from m27}
    - to: mock:m12
      body: from m27
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m12'}
    - to: mock:m12
      body: from m27
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m12'}
    - to: mock:m1
      body: from m27
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m12'}
    - {to: 'mock:m15', body: from m27}
    - {to: 'mock:m23', body: from m27}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m12', body: '3'}
    - to: mock:m12
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m12'}
    - to: mock:m12
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m12'}
    - {to: 'mock:m1', body: '3', properties: {CamelExceptionCaught: 'java.sql.SQLException: at m12'}}
    - {to: 'mock:m15', body: '3'}
    - {to: 'mock:m23', body: '3'}
    replies:
    - body: from m1
      exception: [java.lang.reflect.InvocationTargetException, 'java.lang.IllegalStateException: at join25']
    - {body: '3'}

- name: beans 221
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onRedelivery4
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery4"); }
  - name: parts5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.sql.SQLException", "at parts5"); return ["1", "2"]; }
  - name: join6
    javascript: export function join(older, newer) { if (String(newer.body).includes("3")) throw new Exception("java.net.ConnectException", "at join6"); return newer.body; }
  - name: delay7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return 0; }
  - name: setBody8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at setBody8"); return "2,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.sql.SQLException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts5}
            stopOnException: true
            shareUnitOfWork: true
            aggregationStrategy: join6
            aggregationStrategyMethodName: join
            steps: [{delay: {method: {ref: delay7}}}, {setBody: {method: {ref: setBody8}}}]
        - {to: 'mock:m9'}
        - {to: 'mock:m10'}
  stubs: {'mock:m9': [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m9']}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m3
      body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        onExceptionOccurred: 'true'
        why: java.sql.SQLException
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at parts5'}
    replies:
    - body: 1,2
      exception: [java.lang.reflect.InvocationTargetException, 'java.net.ConnectException: at join6']
    - body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        onExceptionOccurred: 'true'
        why: java.sql.SQLException
      exception: 'java.sql.SQLException: at parts5'

- name: beans 222
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: strategy3
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at strategy3"); return newer; }
  - name: onPrepare4
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onPrepare4"); }
  - {name: strategy8, javascript: 'export function aggregate(older, newer) { return newer; }'}
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            aggregationStrategy: strategy3
            onPrepare: onPrepare4
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {enrich: {constant: 'mock:m7', aggregationStrategy: strategy8, aggregateOnException: true}}
        - {to: 'mock:m9'}
  stubs: {'mock:m9': [{body: from m9}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m5
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare4'}
    - to: mock:m5
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare4'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare4'}
    - to: mock:m7
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare4'}
    - to: mock:m9
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare4'}
    replies:
    - {body: '1,2', exception: 'java.net.ConnectException: at strategy3'}
    - body: from m9
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}

- name: beans 223
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onPrepareFailure1"); }
  - name: onPrepare5
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m2
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      from:
        uri: direct:in
        steps: [{recipientList: {constant: 'mock:m3,mock:m4', onPrepare: onPrepare5}}, {to: 'mock:m6'}]
  stubs:
    mock:m3: [{throw: 'java.io.IOException: at m3'}, {throw: 'java.io.IOException: at m3'}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2', headers: {onPrepare: 'true'}}
    - to: mock:m3
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.io.IOException: at m3'}
    - to: mock:m2
      body: 1,2
      headers: {onPrepare: 'true'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m3'}
    - {to: 'mock:m4', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m3', body: '3', headers: {onPrepare: 'true'}}
    - to: mock:m3
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.io.IOException: at m3'}
    - to: mock:m2
      body: '3'
      headers: {onPrepare: 'true'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m3'}
    - {to: 'mock:m4', body: '3', headers: {onPrepare: 'true'}}
    replies: [{body: '1,2', headers: {onPrepare: 'true'}}, {body: '3', headers: {onPrepare: 'true'}}]

- name: beans 224
  beans:
  - name: handled2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at handled2"); return true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {method: {ref: handled2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.sql.SQLException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            steps:
            - loop:
                constant: '2'
                doWhile: false
                steps: [{loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m5'}]}}]
        - {to: 'mock:m6'}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1'}
    - {to: 'mock:m5', body: '1'}
    - {to: 'mock:m5', body: '1'}
    - {to: 'mock:m5', body: '1'}
    - {to: 'mock:m5', body: '2'}
    - {to: 'mock:m5', body: '2'}
    - {to: 'mock:m5', body: '2'}
    - {to: 'mock:m5', body: '2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 225
  beans:
  - name: setBody1
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at setBody1"); }
  - name: strategy5
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.NumberFormatException", "at strategy5"); }
  - name: onPrepare6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onPrepare6"); exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.io.IOException]
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setBody: {method: {ref: setBody1}}}
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {routingSlip: {constant: 'mock:m3,mock:m4'}}
        - multicast:
            aggregationStrategy: strategy5
            onPrepare: onPrepare6
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {to: 'mock:m9'}
  stubs:
    mock:m4:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']}
    - {throw: 'java.net.ConnectException: at m4'}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m2
      body: 1,2
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at setBody1'}
    replies:
    - {body: '1,2', headers: {why: java.lang.RuntimeException}}
    - body: '3'
      headers: {why: java.lang.IllegalStateException}
      exception: 'java.lang.IllegalStateException: at setBody1'

- name: beans 226
  beans: []
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m2', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 227
  beans:
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - name: onRedelivery7
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: times9
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at times9"); return 2; }
  - name: setHeader10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "set"; }
  - name: process11
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at process11"); }
  - name: recipients15
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at recipients15"); return "direct:r6,mock:m14"; }
  routes:
  - onException:
      exception: [java.lang.Exception]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
  - route:
      id: r3
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r3', steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}
  - route:
      id: r6
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery7}
      from:
        uri: direct:r6
        steps:
        - {to: 'mock:m8'}
        - loop:
            method: {ref: times9}
            doWhile: false
            copy: true
            steps:
            - loop:
                constant: '2'
                doWhile: false
                steps: [{setHeader: {name: value, method: {ref: setHeader10}}}, {process: {ref: process11}}]
            - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m12'}]}}
        - {to: 'mock:m13'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r3'}
        - {recipientList: {method: {ref: recipients15}, shareUnitOfWork: true}}
        - {to: 'mock:m16'}
  stubs:
    mock:m4:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']}
    - {throw: 'java.lang.NumberFormatException: at m4'}
    mock:m8: [{body: from m8}]
    mock:m12:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m12']}
    - {throw: 'java.io.IOException: at m12'}
    - {}
    mock:m16: [{body: from m16}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m1
      body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m1
      body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.NumberFormatException}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.RuntimeException}
      exception: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.NumberFormatException}
      exception: 'java.lang.NumberFormatException: at m4'

- name: beans 228
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - {name: recipients6, javascript: 'export function evaluate(exchange) { return "mock:m4,mock:m5"; }'}
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      onRedeliveryRef: onRedelivery1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{recipientList: {method: {ref: recipients6}}}, {to: 'mock:m7'}]}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m7', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 229
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.io.IOException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{routingSlip: {constant: 'mock:m4,mock:m5'}}, {to: 'mock:m6'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 230
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onExceptionOccurred1"); }
  - {name: process2, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: strategy8
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) return null; return older ?? newer; }
  - name: onPrepare11
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: catchWhen13
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at catchWhen13"); return true; }
  - name: setProperty14
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at setProperty14"); }
  - {name: process16, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: recipients19
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at recipients19"); }
  - name: onPrepare20
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process2}}]
  - onException:
      exception: [java.io.IOException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r15
      from: {uri: 'direct:r15', steps: [{process: {ref: process16}}, {to: 'mock:m17'}]}
  - route:
      id: r21
      from:
        uri: direct:r21
        steps:
        - doTry:
            steps: [{to: 'mock:m24'}, {to: 'mock:m25'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m22'}]
            doFinally: {steps: [{to: 'mock:m23'}]}
        - {to: 'mock:m26'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - {multicast: {stopOnException: true, steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}}
            - filter:
                simple: ${body} contains '1'
                steps:
                - multicast:
                    shareUnitOfWork: true
                    aggregationStrategy: strategy8
                    steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
            doCatch:
            - exception: [java.net.ConnectException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
            doFinally: {steps: [{to: 'mock:m5'}]}
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            onPrepare: onPrepare11
            streaming: true
            steps:
            - doTry:
                steps: [{recipientList: {method: {ref: recipients19}, onPrepare: onPrepare20}}]
                doCatch:
                - exception: [java.lang.Exception]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m12'}]
                - exception: [java.sql.SQLException]
                  onWhen: {method: {ref: catchWhen13}}
                  steps:
                  - {setHeader: {name: why, simple: '${exception.class.name}'}}
                  - {setProperty: {name: value, method: {ref: setProperty14}}}
            - {to: 'direct:r21'}
        - {to: 'mock:m27'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m4: [{body: from m4}]
    mock:m6:
    - {throw: 'java.lang.IllegalStateException: at m6'}
    - {throw: 'java.lang.NumberFormatException: at m6'}
    - {}
    mock:m7: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m7']}]
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}]
    mock:m10: [{throw: 'java.io.IOException: at m10'}, {}]
    mock:m12: [{body: from m12}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - to: mock:m5
      body: 1,2
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.IllegalStateException: at m6']
    - {to: 'mock:m6', body: '3'}
    - to: mock:m5
      body: '3'
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at m6']
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.IllegalStateException: at m6']
    - body: '3'
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at m6']

- name: beans 231
  beans:
  - name: onRedelivery3
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at onRedelivery3"); exchange.headers.onRedelivery = true; }
  - name: while5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.net.ConnectException", "at while5"); }
  - name: recipients8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at recipients8"); return "mock:m6,mock:m7"; }
  - {name: strategy9, javascript: 'export function aggregate(older, newer) { return newer; }'}
  - name: endpoint10
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at endpoint10"); return "1,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop:
            method: {ref: while5}
            doWhile: true
            steps:
            - recipientList:
                method: {ref: recipients8}
                stopOnException: true
                shareUnitOfWork: true
                aggregationStrategy: strategy9
            - {to: 'bean:endpoint10'}
        - {to: 'mock:m11'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m6:
    - {throw: 'java.sql.SQLException: at m6'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m6']}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m1', body: '1,2', properties: {CamelExceptionCaught: 'java.sql.SQLException: at m6'}}
    - to: mock:m4
      body: '3'
      headers: {onRedelivery: 'true', why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at while5'}
    - to: mock:m11
      body: from m4
      headers: {onRedelivery: 'true', why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at while5'}
    replies:
    - {body: '1,2', exception: 'java.net.ConnectException: at while5'}
    - {body: from m4, headers: {onRedelivery: 'true', why: java.net.ConnectException}}

- name: beans 232
  beans: []
  routes:
  - onException:
      exception: [java.net.ConnectException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m4'}]}}
        - {to: 'mock:m2'}
        - {to: 'mock:m3'}
  stubs:
    mock:m2: [{throw: 'java.lang.IllegalStateException: at m2'}, {throw: 'java.io.IOException: at m2'}, {}]
    mock:m3: [{body: from m3}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at m2'}
    - {body: '3', exception: 'java.io.IOException: at m2'}

- name: beans 233
  beans:
  - name: when1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at when1"); return true; }
  - name: transform3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at transform3"); return "2,3"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when: [{method: {ref: when1}, steps: [{to: 'mock:m2'}]}]
            otherwise: {steps: [{transform: {method: {ref: transform3}}}]}
        - {to: 'mock:m4'}
  stubs:
    mock:m2:
    - {throw: 'java.io.IOException: at m2'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m2']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m2', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at when1'}
    - {body: '3', exception: 'java.io.IOException: at m2'}

- name: beans 234
  beans:
  - {name: when3, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: interceptSendToEndpoint7, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - interceptSendToEndpoint: {uri: 'mock:m1', onWhen: {method: {ref: interceptSendToEndpoint7}}, steps: [{to: 'mock:m8'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m2'}
        - choice:
            when: [{method: {ref: when3}, steps: [{to: 'mock:m4'}]}]
            otherwise: {steps: [{to: 'mock:m5'}]}
        - {to: 'mock:m6'}
  stubs:
    mock:m1:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m1']}
    - {throw: 'java.lang.NumberFormatException: at m1'}
    mock:m4: [{throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m4']}]
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 235
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - {name: handled3, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {method: {ref: handled3}}
      onExceptionOccurredRef: onExceptionOccurred4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m10'}]}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, roundRobin: true}
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {filter: {simple: '${body} contains ''1''', steps: [{setBody: {simple: '${body}!'}}]}}
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{throw: 'java.lang.NumberFormatException: at m8'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m9', body: '1,2!'}
    - {to: 'mock:m10', body: '1,2!'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    replies: [{body: '1,2!'}, {body: '3'}]

- name: beans 236
  beans: []
  routes:
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m2'}]}
  stubs: {'mock:m1': [{throw: 'java.lang.NumberFormatException: at m1'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m2', body: '1,2!'}, {to: 'mock:m2', body: 3!}]
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 237
  beans:
  - name: bean1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at bean1"); return "1,3"; }
  - name: onPrepareFailure2
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.sql.SQLException", "at onPrepareFailure2"); exchange.headers.onPrepareFailure = true;
      }
  - name: catchWhen3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - {name: setBody4, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: catchWhen5, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: strategy7, javascript: 'export function aggregate(older, newer) { return newer; }'}
  - name: onPrepare8
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onPrepare8"); exchange.headers.onPrepare = true; }
  - name: when14
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return false; }
  - name: setVariable16
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "set"; }
  - name: parts18
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return ["1", "2"]; }
  - name: bean19
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at bean19"); return "1,3"; }
  - {name: bean20, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  routes:
  - onException:
      exception: [java.sql.SQLException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean1}}]
  - route:
      id: r9
      from:
        uri: direct:r9
        steps:
        - {setBody: {simple: '${body}!'}}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
            steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]
        - {to: 'mock:m12'}
  - route:
      id: r15
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r15
        steps: [{setVariable: {name: value, method: {ref: setVariable16}}}, {to: 'mock:m17'}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure2
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - multicast:
                aggregationStrategy: strategy7
                onPrepare: onPrepare8
                steps: [{to: 'direct:r9'}, {to: 'mock:m13'}]
            - choice:
                when:
                - method: {ref: when14}
                  steps:
                  - {to: 'direct:r15'}
                  - {split: {method: {ref: parts18}, streaming: true, steps: [{bean: {ref: bean19}}]}}
                otherwise: {steps: [{bean: {ref: bean20}}]}
            doCatch:
            - exception: [java.lang.Exception]
              onWhen: {method: {ref: catchWhen3}}
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {setBody: {method: {ref: setBody4}}}
            - exception: [java.io.IOException]
              onWhen: {method: {ref: catchWhen5}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
        - {to: 'mock:m21'}
  stubs: {'mock:m11': [{throw: 'java.io.IOException: at m11'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m13', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m21', body: '1,3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m10', body: 3!, headers: {onPrepare: 'true'}}
    - {to: 'mock:m12', body: 3!, headers: {onPrepare: 'true'}}
    - {to: 'mock:m13', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m21', body: '1,3', headers: {onPrepare: 'true'}}
    replies: [{body: '1,3', headers: {onPrepare: 'true'}}, {body: '1,3', headers: {onPrepare: 'true'}}]

- name: beans 238
  beans: []
  routes:
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - {multicast: {stopOnException: true, steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}}
        - {to: 'mock:m4'}
  stubs:
    mock:m2: [{throw: 'java.net.ConnectException: at m2'}]
    mock:m3: [{body: from m3}]
    mock:m4: [{body: from m4}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m1', body: '1,2', properties: {CamelExceptionCaught: 'java.net.ConnectException: at m2'}}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m1', body: '3', properties: {CamelExceptionCaught: 'java.net.ConnectException: at m2'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 239
  beans:
  - name: onPrepareFailure1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true;
      }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - {name: handled4, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onExceptionOccurred5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred5"); exchange.headers.onExceptionOccurred = true;
      }
  - {name: when6, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: bean7, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {method: {ref: handled4}}
      onExceptionOccurredRef: onExceptionOccurred5
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when: [{method: {ref: when6}, steps: [{bean: {ref: bean7}}]}]
            otherwise: {steps: [{to: 'mock:m8'}]}
        - {to: 'mock:m9'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m8: [{throw: 'java.lang.IllegalStateException: at m8'}, {throw: 'java.lang.IllegalStateException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m9
      body: 1,2
      headers: {onExceptionOccurred: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - {to: 'mock:m8', body: '3'}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m9
      body: '3'
      headers: {onExceptionOccurred: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    replies:
    - {body: '1,2', headers: {onExceptionOccurred: 'true'}}
    - {body: '3', headers: {onExceptionOccurred: 'true'}}

- name: beans 240
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.net.ConnectException", "at retryWhile1"); }
  - {name: when2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onPrepareFailure6
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onPrepareFailure6"); }
  - {name: parts8, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: strategy9
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at strategy9"); return older ?? newer; }
  - {name: validate11, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: transform12
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at transform12"); return "2,3"; }
  - name: recipients15
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at recipients15"); return "direct:r10,mock:m14"; }
  - {name: strategy16, javascript: 'export function aggregate(older, newer) { return newer; }'}
  - name: recipients27
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at recipients27"); return "direct:r21,mock:m26"; }
  - name: strategy28
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.lang.LinkageError", "at strategy28"); return newer; }
  - {name: setBody30, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - route:
      id: r10
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r10
        steps:
        - {validate: {method: {ref: validate11}}}
        - {transform: {method: {ref: transform12}}}
        - {to: 'mock:m13'}
  - route:
      id: r5
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m7
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure6
      from:
        uri: direct:r5
        steps:
        - split:
            method: {ref: parts8}
            stopOnException: true
            aggregationStrategy: strategy9
            streaming: true
            steps:
            - {recipientList: {method: {ref: recipients15}, shareUnitOfWork: true}}
            - split:
                tokenize: {token: ','}
                shareUnitOfWork: true
                aggregationStrategy: strategy16
                streaming: true
                steps: [{to: 'mock:m17'}, {to: 'mock:m18'}]
        - {to: 'mock:m19'}
  - route:
      id: r21
      from:
        uri: direct:r21
        steps:
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m22'}, {to: 'mock:m23'}]}]
            otherwise: {steps: [{to: 'mock:m24'}]}
        - {to: 'mock:m25'}
  - route:
      id: r20
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r20
        steps:
        - recipientList: {method: {ref: recipients27}, shareUnitOfWork: true, aggregationStrategy: strategy28}
        - choice:
            when:
            - simple: ${body} contains '1'
              steps: [{filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m29'}]}}]
            otherwise: {steps: [{setBody: {method: {ref: setBody30}}}]}
        - {to: 'mock:m31'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when: [{method: {ref: when2}, steps: [{to: 'mock:m3'}]}]
            otherwise: {steps: [{to: 'mock:m4'}]}
        - {multicast: {steps: [{to: 'direct:r5'}, {to: 'direct:r20'}]}}
        - {to: 'mock:m32'}
  stubs:
    mock:m7: [{body: from m7}]
    mock:m14: [{throw: 'java.lang.IllegalStateException: at m14'}]
    mock:m18: [{throw: 'java.net.ConnectException: at m18'}]
    mock:m23: [{body: from m23}]
    mock:m24: [{throw: 'java.io.IOException: at m24'}, {throw: 'java.lang.IllegalStateException: at m24'}]
    mock:m29: [{throw: 'java.sql.SQLException: at m29'}, {throw: 'java.net.ConnectException: at m29'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m7
      body: '1'
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at transform12'}
    - to: mock:m14
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at recipients15'}
    - to: mock:m7
      body: '1'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m14'}
    - to: mock:m22
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at recipients27'}
    - to: mock:m23
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at recipients27'}
    - to: mock:m25
      body: from m23
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at recipients27'}
    - {to: 'mock:m3', body: '3'}
    - to: mock:m13
      body: 2,3
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at transform12'}
    - {to: 'mock:m14', body: '1'}
    - to: mock:m14
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m14'}
    - to: mock:m7
      body: '1'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m14'}
    - {to: 'mock:m24', body: '3'}
    - {to: 'mock:m26', body: '3'}
    - {to: 'mock:m31', body: '2,3'}
    replies: [{body: '1,2', exception: 'java.lang.LinkageError: at strategy28'}, {body: from m7}]

- name: beans 241
  beans:
  - name: slip7
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at slip7"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - route:
      id: r2
      from: {uri: 'direct:r2', steps: [{to: 'mock:m3'}, {to: 'mock:m4'}, {to: 'mock:m5'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps: [{setBody: {simple: '${body}!'}}, {routingSlip: {method: {ref: slip7}}}, {to: 'mock:m8'}]
  stubs:
    mock:m3: [{body: from m3}]
    mock:m4: [{throw: 'java.lang.NumberFormatException: at m4'}]
    mock:m6:
    - {throw: 'java.lang.NumberFormatException: at m6'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m6']}
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m1
      body: 1,2!
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at slip7'}
    - to: mock:m1
      body: 3!
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at slip7'}
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 242
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onPrepareFailure2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onPrepareFailure2"); exchange.headers.onPrepareFailure = true;
      }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile3"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m4
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
        onPrepareFailureRef: onPrepareFailure2
        retryWhileRef: retryWhile3
  - route:
      id: r7
      from:
        uri: direct:r7
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, sticky: true}
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m5'}
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
            steps: [{to: 'mock:m6'}, {to: 'direct:r7'}]
        - {to: 'mock:m11'}
  stubs: {'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m11', body: from m6}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m11', body: from m6}
    replies: [{body: from m6}, {body: from m6}]

- name: beans 243
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred = true;
      }
  - {name: filter5, javascript: 'export function evaluate(exchange) { return false; }'}
  - name: filter9
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at filter9"); }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - {filter: {method: {ref: filter5}, steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}}
        - {to: 'mock:m8'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'mock:m3'}, {to: 'direct:r4'}]
        - {filter: {method: {ref: filter9}, steps: [{setBody: {simple: '${body}!'}}]}}
        - {to: 'mock:m10'}
  stubs:
    mock:m3:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m3']}
    - {throw: 'java.sql.SQLException: at m3'}
    mock:m6: [{throw: 'java.io.IOException: at m6'}, {throw: 'java.io.IOException: at m6'}]
    mock:m7:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}
    - {throw: 'java.io.IOException: at m7'}
    - {}
    mock:m10: [{body: from m10}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m3'}
    - to: mock:m2
      body: '3'
      headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at filter9'}
    - to: mock:m10
      body: '3'
      headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at filter9'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1'}
      exception: 'java.lang.LinkageError: at onExceptionOccurred1'
    - {body: from m10, headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}}

- name: beans 244
  beans:
  - {name: handled1, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: setProperty2, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: setBody4
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.LinkageError", "at setBody4"); }
  - name: transform6
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at transform6"); }
  - name: strategy9
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return older ?? newer; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {method: {ref: handled1}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty2}}}
  - route:
      id: r5
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r5', steps: [{transform: {method: {ref: transform6}}}, {to: 'mock:m7'}]}
  - route:
      id: r3
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r3
        steps:
        - {filter: {simple: '${body} contains ''1''', steps: [{setBody: {method: {ref: setBody4}}}]}}
        - {recipientList: {constant: 'direct:r5,mock:m8', aggregationStrategy: strategy9}}
        - {to: 'mock:m10'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r3'}, {to: 'mock:m11'}]}
  stubs: {'mock:m7': [{body: from m7}], 'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m8', body: '3'}, {to: 'mock:m10', body: '3'}, {to: 'mock:m11', body: '3'}]
    replies: [{body: '1,2', headers: {why: org.apache.camel.CamelExecutionException}}, {body: '3'}]

- name: beans 245
  beans: [{name: setBody1, javascript: 'export function evaluate(exchange) { return "2,3"; }'}]
  routes:
  - onException:
      exception: [java.net.ConnectException]
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setBody: {method: {ref: setBody1}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, roundRobin: true}
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m4'}]}}
        - {to: 'mock:m5'}
  stubs: {'mock:m2': [{throw: 'java.net.ConnectException: at m2'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 246
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery1"); }
  - name: onRedelivery3
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at onRedelivery3"); exchange.headers.onRedelivery = true;
      }
  - name: setHeader4
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at setHeader4"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
  - onException:
      exception: [java.net.ConnectException]
      onRedeliveryRef: onRedelivery3
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader4}}}
  - route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m5'}]}}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2!'}, {to: 'mock:m5', body: 3!}]
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 247
  beans:
  - {name: filter2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: catchWhen6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at catchWhen6"); return true; }
  - name: throttle9
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return 100; }
  - name: strategy14
    javascript: export function aggregate(older, newer) { throw new Exception("java.io.IOException", "at strategy14"); }
  - {name: filter15, javascript: 'export function evaluate(exchange) { return false; }'}
  - name: validate16
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at validate16"); return true; }
  - name: slip19
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at slip19"); return "mock:m17,mock:m18"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - {enrich: {constant: 'mock:m5'}}
        - doTry:
            steps: [{throttle: {method: {ref: throttle9}}}]
            doCatch:
            - exception: [java.lang.Exception]
              onWhen: {method: {ref: catchWhen6}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
            doFinally: {steps: [{to: 'mock:m8'}]}
        - {to: 'mock:m10'}
  - route:
      id: r13
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r13
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: strategy14
            steps: [{filter: {method: {ref: filter15}, steps: [{validate: {method: {ref: validate16}}}]}}]
        - {routingSlip: {method: {ref: slip19}}}
        - {to: 'mock:m20'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - filter:
            method: {ref: filter2}
            steps: [{to: 'mock:m3'}, {multicast: {steps: [{to: 'direct:r4'}, {to: 'mock:m11'}]}}]
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
            steps: [{to: 'mock:m12'}, {to: 'direct:r13'}]
        - {to: 'mock:m21'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}]
    mock:m7: [{body: from m7}]
    mock:m18: [{throw: 'java.lang.IllegalStateException: at m18'}, {throw: 'java.net.ConnectException: at m18'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m5', body: from m3}
    - to: mock:m5
      body: from m3
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m1
      body: from m3
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - {to: 'mock:m11', body: from m3}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: from m3}
    - to: mock:m5
      body: from m3
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m1
      body: from m3
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - {to: 'mock:m11', body: from m3}
    replies: [{body: from m3}, {body: from m3}]

- name: beans 248
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred
      = true; }
  - name: onPrepare5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onPrepare5"); exchange.headers.onPrepare = true; }
  - name: slip11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "mock:m9,mock:m10"; }
  - name: onPrepare12
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: setBody14
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at setBody14"); return "2,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.IllegalStateException]
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r13
      from:
        uri: direct:r13
        steps: [{setBody: {method: {ref: setBody14}}}, {to: 'mock:m15'}, {to: 'mock:m16'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {multicast: {onPrepare: onPrepare5, steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}}
        - doTry:
            steps:
            - {routingSlip: {method: {ref: slip11}}}
            - split:
                tokenize: {token: ','}
                onPrepare: onPrepare12
                streaming: true
                steps: [{to: 'direct:r13'}, {to: 'mock:m17'}]
            doCatch:
            - exception: [java.lang.NumberFormatException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m8'}]
        - {to: 'mock:m18'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m8: [{body: from m8}]
    mock:m10: [{throw: 'java.io.IOException: at m10'}]
    mock:m18: [{body: from m18}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at onPrepare5'}
    - to: mock:m7
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at onPrepare5'}
    - to: mock:m15
      body: 2,3
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at onPrepare5'}
    - to: mock:m16
      body: 2,3
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at onPrepare5'}
    - to: mock:m17
      body: 2,3
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at onPrepare5'}
    - to: mock:m15
      body: 2,3
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at onPrepare5'}
    - to: mock:m16
      body: 2,3
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at onPrepare5'}
    - to: mock:m17
      body: 2,3
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at onPrepare5'}
    - to: mock:m18
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at onPrepare5'}
    - {to: 'mock:m6', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m7', body: '3', headers: {onPrepare: 'true'}}
    - to: mock:m2
      body: '3'
      headers: {onExceptionOccurred: 'true', onPrepare: 'true'}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setBody14']
    - to: mock:m18
      body: '3'
      headers: {onPrepare: 'true'}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExecutionException, 'java.lang.LinkageError: at setBody14']
    replies:
    - body: from m18
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - {body: from m18, headers: {onPrepare: 'true'}}

- name: beans 249
  beans:
  - name: clauseWhen3
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at clauseWhen3"); }
  - {name: setHeader4, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: parts5, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: onPrepare8
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onPrepare8"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.NumberFormatException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen3}}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader4}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: '${body}!'}}
        - split:
            method: {ref: parts5}
            shareUnitOfWork: true
            streaming: true
            steps: [{to: 'mock:m6'}, {wireTap: {uri: 'mock:m7', onPrepare: onPrepare8}}]
        - {to: 'mock:m9'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m6', body: '1'}
    - {to: 'mock:m6', body: '2'}
    - {to: 'mock:m6', body: '1'}
    - {to: 'mock:m6', body: '2'}
    replies:
    - body: 1,2!
      exception: [org.apache.camel.RuntimeCamelException, 'java.sql.SQLException: at onPrepare8']
    - body: 3!
      exception: [org.apache.camel.RuntimeCamelException, 'java.sql.SQLException: at onPrepare8']

- name: beans 251
  beans:
  - name: clauseWhen1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at clauseWhen1"); return true; }
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onRedelivery2"); }
  - name: endpoint3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "1,3"; }
  - {name: catchWhen5, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {method: {ref: clauseWhen1}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint3'}]
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - interceptSendToEndpoint: {uri: 'mock:m4', onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m10'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:m7'}]
            doCatch:
            - exception: [java.sql.SQLException]
              onWhen: {method: {ref: catchWhen5}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
        - {to: 'mock:m8'}
        - {to: 'mock:m9'}
  stubs:
    mock:m4: [{throw: 'java.io.IOException: at m4'}, {}]
    mock:m7: [{throw: 'java.io.IOException: at m7'}]
    mock:m8:
    - {throw: 'java.io.IOException: at m8'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m8']}
    mock:m9: [{body: from m9}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m7', body: '1,2'}, {to: 'mock:m7', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at m7'}
    - {body: '3', exception: 'java.io.IOException: at m7'}

- name: beans 252
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: onRedelivery3
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery3"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m5'}]}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2!'}, {to: 'mock:m5', body: 3!}]
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 253
  beans:
  - {name: handled1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onRedelivery3
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onRedelivery3"); }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at onExceptionOccurred4"); exchange.headers.onExceptionOccurred
      = true; }
  - name: onRedelivery6
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at onRedelivery6"); exchange.headers.onRedelivery = true;
      }
  - name: onPrepareFailure7
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onPrepareFailure7"); exchange.headers.onPrepareFailure = true; }
  - name: throttle8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at throttle8"); return 100; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.net.ConnectException]
      onRedeliveryRef: onRedelivery3
      onExceptionOccurredRef: onExceptionOccurred4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery6
          onPrepareFailureRef: onPrepareFailure7
      from: {uri: 'direct:in', steps: [{throttle: {method: {ref: throttle8}}}, {to: 'mock:m9'}]}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m9', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.RuntimeExchangeException
    - {body: '3'}

- name: beans 254
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - name: filter10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at filter10"); return true; }
  - name: process15
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at process15"); exchange.headers.process = true; }
  - {name: slip22, javascript: 'export function evaluate(exchange) { return "mock:m16,direct:r17"; }'}
  routes:
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
  - route:
      id: r4
      from:
        uri: direct:r4
        steps: [{filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m5'}]}}, {to: 'mock:m6'}]
  - route:
      id: r7
      from:
        uri: direct:r7
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {filter: {method: {ref: filter10}, steps: [{to: 'mock:m11'}]}}
        - {to: 'mock:m12'}
  - route:
      id: r17
      from:
        uri: direct:r17
        steps:
        - loop:
            constant: '2'
            doWhile: false
            steps: [{to: 'mock:m18'}, {enrich: {constant: 'mock:m19', aggregateOnException: true}}]
        - {to: 'mock:m20'}
        - {to: 'mock:m21'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m3
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            steps:
            - multicast: {stopOnException: true, shareUnitOfWork: true, steps: [{to: 'direct:r4'}, {to: 'direct:r7'}]}
            - choice:
                when:
                - simple: ${body} contains '1'
                  steps: [{setBody: {simple: '${body}!'}}, {routingSlip: {constant: 'mock:m13,mock:m14'}}]
                otherwise: {steps: [{process: {ref: process15}}]}
        - {routingSlip: {method: {ref: slip22}}}
        - {to: 'mock:m23'}
  stubs:
    mock:m9: [{throw: 'java.net.ConnectException: at m9'}, {throw: 'java.net.ConnectException: at m9'}]
    mock:m11: [{body: from m11}]
    mock:m12: [{body: from m12}]
    mock:m19: [{throw: 'java.lang.NumberFormatException: at m19'}, {throw: 'java.lang.NumberFormatException: at m19'}]
    mock:m20:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m20']}
    - {throw: 'java.lang.IllegalStateException: at m20'}
    mock:m21: [{body: from m21}]
    mock:m23: [{body: from m23}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1'}
    - {to: 'mock:m6', body: '1'}
    - {to: 'mock:m8', body: '1'}
    - {to: 'mock:m6', body: '2'}
    - {to: 'mock:m8', body: '2'}
    - {to: 'mock:m11', body: '2'}
    - {to: 'mock:m12', body: from m11}
    - {to: 'mock:m13', body: from m12!}
    - {to: 'mock:m14', body: from m12!}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m11', body: '3'}
    - {to: 'mock:m12', body: from m11}
    - {to: 'mock:m13', body: from m12!}
    - {to: 'mock:m14', body: from m12!}
    - {to: 'mock:m16', body: '3'}
    - {to: 'mock:m18', body: '3'}
    - {to: 'mock:m19', body: '3'}
    - to: mock:m3
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m19'}
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at filter10']
    - {body: '3', exception: 'java.lang.NumberFormatException: at m19'}

- name: beans 255
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onRedelivery1"); }
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred = true;
      }
  - name: parts4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at parts4"); return ["1", "2"]; }
  - {name: parts5, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - {name: strategy6, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: setHeader13
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at setHeader13"); return "set"; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r11
      from:
        uri: direct:r11
        steps: [{to: 'mock:m12'}, {setHeader: {name: value, method: {ref: setHeader13}}}, {to: 'mock:m14'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts4}
            shareUnitOfWork: true
            steps:
            - split:
                method: {ref: parts5}
                shareUnitOfWork: true
                aggregationStrategy: strategy6
                streaming: true
                steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - doTry:
            steps:
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
                steps: [{to: 'mock:m10'}, {to: 'direct:r11'}]
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
                steps: [{to: 'mock:m15'}, {to: 'mock:m16'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m9'}]
        - {to: 'mock:m17'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m7: [{throw: 'java.sql.SQLException: at m7'}, {throw: 'java.sql.SQLException: at m7'}]
    mock:m10: [{throw: 'java.io.IOException: at m10'}, {throw: 'java.net.ConnectException: at m10'}]
    mock:m12: [{throw: 'java.io.IOException: at m12'}]
    mock:m16: [{throw: 'java.lang.IllegalStateException: at m16'}, {throw: 'java.lang.NumberFormatException: at m16'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1'}
    - {to: 'mock:m7', body: '2'}
    - {to: 'mock:m7', body: '1'}
    - {to: 'mock:m7', body: '2'}
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at m7'}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.io.IOException: at parts4'

- name: beans 256
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: handled3
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at handled3"); }
  - name: setBody4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at setBody4"); return "2,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {method: {ref: handled3}}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setBody: {method: {ref: setBody4}}}
  - route:
      id: r5
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r5', steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{enrich: {constant: 'direct:r5'}}, {to: 'mock:m8'}]}
  stubs: {'mock:m2': [{body: from m2}], 'mock:m6': [{throw: 'java.io.IOException: at m6'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - {to: 'mock:m2', body: '1,2', properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}}
    - {to: 'mock:m6', body: '3'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}
    - {to: 'mock:m2', body: '3', properties: {CamelExceptionCaught: 'java.io.IOException: at m6'}}
    replies: [{body: from m2}, {body: from m2}]

- name: beans 257
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onPrepare3
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onPrepare3"); exchange.headers.onPrepare = true; }
  - name: bean4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "1,3"; }
  - {name: slip7, javascript: 'export function evaluate(exchange) { return "mock:m5,mock:m6"; }'}
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {wireTap: {uri: 'mock:m2', onPrepare: onPrepare3}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {loop: {constant: '2', doWhile: false, steps: [{bean: {ref: bean4}}]}}
        - {routingSlip: {method: {ref: slip7}}}
        - {to: 'mock:m8'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m5: [{throw: 'java.net.ConnectException: at m5'}, {throw: 'java.sql.SQLException: at m5'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m5', body: '1,3'}, {to: 'mock:m5', body: '1,3'}]
    replies:
    - body: 1,3
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.net.ConnectException: at m5'
    - body: 1,3
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at m5'

- name: beans 258
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile1"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.net.ConnectException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true}
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {'mock:m2': [{body: from m2}], 'mock:m5': [{body: from m5}], 'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: from m6}, {body: from m6}]

- name: beans 259
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onExceptionOccurred2"); }
  - name: setProperty3
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at setProperty3"); }
  - name: endpoint5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at endpoint5"); return "1,3"; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        onExceptionOccurredRef: onExceptionOccurred2
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty3}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop: {constant: '2', doWhile: false, copy: true, steps: [{to: 'mock:m4'}, {to: 'bean:endpoint5'}]}
        - {to: 'mock:m6'}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m4', body: '1,2'}, {to: 'mock:m4', body: '3'}]
    replies:
    - body: from m4
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at endpoint5'
    - body: from m4
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.sql.SQLException: at endpoint5'

- name: beans 260
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.sql.SQLException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - {name: continued3, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: validate4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at validate4"); return true; }
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      continued: {method: {ref: continued3}}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {validate: {method: {ref: validate4}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m5'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2!'}, {to: 'mock:m5', body: 3!}]
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 261
  beans:
  - name: onPrepareFailure1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile2"); }
  - name: clauseWhen4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - name: retryWhile5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile5"); }
  - name: handled6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return true; }
  - {name: uri11, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
        retryWhileRef: retryWhile2
  - onException:
      exception: [java.io.IOException]
      onWhen: {method: {ref: clauseWhen4}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile5}}
      handled: {method: {ref: handled6}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {multicast: {stopOnException: true, steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]}}
        - {enrich: {method: {ref: uri11}}}
        - {to: 'mock:m12'}
  stubs:
    mock:m9:
    - {throw: 'java.sql.SQLException: at m9'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m9']}
    - {}
    mock:m10: [{throw: 'java.sql.SQLException: at m10'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    replies:
    - {body: '1,2', exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at m9']}
    - body: '3'
      exception:
      - org.apache.camel.CamelExchangeException
      - 'java.lang.RuntimeException: wrapped'
      - 'java.net.ConnectException: at m9'

- name: beans 262
  beans:
  - {name: filter5, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: key6
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at key6"); }
  - name: throttle7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at throttle7"); return 100; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r3
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m4', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from:
        uri: direct:r3
        steps:
        - filter:
            method: {ref: filter5}
            steps:
            - {throttle: {method: {ref: throttle7}, correlationExpression: {method: {ref: key6}}}}
            - {to: 'mock:m8'}
        - {to: 'mock:m9'}
        - {to: 'mock:m10'}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r3'}, {to: 'mock:m11'}]}}}
  stubs:
    mock:m2: [{throw: 'java.sql.SQLException: at m2'}, {}]
    mock:m8: [{throw: 'java.sql.SQLException: at m8'}]
    mock:m9:
    - {throw: 'java.lang.IllegalStateException: at m9'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m9']}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2', properties: {CamelExceptionCaught: java.lang.NullPointerException}}
    - {to: 'mock:m4', body: '3', properties: {CamelExceptionCaught: java.lang.NullPointerException}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 263
  beans:
  - name: strategy2
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.net.ConnectException", "at strategy2"); return older; }
  - name: onPrepare3
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: parts5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at parts5"); return ["1", "2"]; }
  - name: strategy6
    javascript: export function aggregate(older, newer) { throw new Exception("java.net.ConnectException", "at strategy6"); }
  - {name: setVariable7, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - {name: setVariable8, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: throttle12
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return 100; }
  - name: uri16
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at uri16"); return "mock:m15"; }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - split:
            method: {ref: parts5}
            shareUnitOfWork: true
            aggregationStrategy: strategy6
            steps:
            - {setVariable: {name: value, method: {ref: setVariable7}}}
            - {setVariable: {name: value, method: {ref: setVariable8}}}
        - {to: 'mock:m9'}
  - route:
      id: r11
      from: {uri: 'direct:r11', steps: [{throttle: {method: {ref: throttle12}}}, {to: 'mock:m13'}]}
  - route:
      id: r10
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r10
        steps:
        - multicast: {stopOnException: true, shareUnitOfWork: true, steps: [{to: 'direct:r11'}, {to: 'mock:m14'}]}
        - {enrich: {method: {ref: uri16}}}
        - {to: 'mock:m17'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: AfterConsumer, onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m19'}]}
        - multicast:
            shareUnitOfWork: true
            aggregationStrategy: strategy2
            onPrepare: onPrepare3
            steps: [{to: 'direct:r4'}, {to: 'direct:r10'}]
        - {to: 'mock:m18'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m14: [{throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m14']}]
    mock:m15: [{throw: 'java.lang.IllegalStateException: at m15'}, {}]
    mock:m19: [{body: from m19}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m19', body: '1,2'}]
    replies:
    - {body: '1,2', exception: 'java.net.ConnectException: at strategy2'}
    - {body: '3', exception: java.lang.NullPointerException}

- name: beans 264
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.io.IOException", "at retryWhile1"); }
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred = true;
      }
  - {name: join6, javascript: 'export function join(older, newer) { return newer.body; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - enrich:
            constant: mock:m5
            aggregationStrategy: join6
            aggregationStrategyMethodName: join
            aggregateOnException: true
        - {to: 'mock:m7'}
  stubs: {'mock:m4': [{body: from m4}], 'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m7', body: '3'}
    replies: [{body: from m7}, {body: from m7}]

- name: beans 265
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile1"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {simple: '${body} contains ''1'''}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r6
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m7', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'direct:r6', steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]}
  - route:
      id: r13
      from: {uri: 'direct:r13', steps: [{to: 'mock:m14'}, {to: 'mock:m15'}, {to: 'mock:m16'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m18'}]}}
        - doTry:
            steps: [{routingSlip: {constant: 'direct:r6,mock:m10'}}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
            - exception: [java.lang.NumberFormatException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
            doFinally: {steps: [{to: 'mock:m5'}]}
        - doTry:
            steps: [{to: 'direct:r13'}]
            doCatch:
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m11'}]
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m12'}]
        - {to: 'mock:m17'}
  stubs:
    mock:m8: [{throw: 'java.io.IOException: at m8'}, {throw: 'java.lang.IllegalStateException: at m8'}]
    mock:m10: [{throw: 'java.lang.NumberFormatException: at m10'}, {throw: 'java.lang.NumberFormatException: at m10'}]
    mock:m14: [{throw: 'java.lang.NumberFormatException: at m14'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m8'}
    - to: mock:m7
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m5
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m18
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - {to: 'mock:m8', body: '3'}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m7
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m5
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m18
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 266
  beans:
  - name: continued1
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at continued1"); }
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - name: onPrepareFailure4
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: retryWhile5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - name: onRedelivery8
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at onRedelivery8"); exchange.headers.onRedelivery = true;
      }
  - name: uri11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "direct:r7"; }
  routes:
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {method: {ref: continued1}}
      onExceptionOccurredRef: onExceptionOccurred2
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m13'}]}}
  - route:
      id: r7
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery8}
      from: {uri: 'direct:r7', steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m6
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure4
          retryWhileRef: retryWhile5
      from: {uri: 'direct:in', steps: [{enrich: {method: {ref: uri11}}}, {to: 'mock:m12'}]}
  stubs:
    mock:m6: [{throw: 'java.sql.SQLException: at m6'}]
    mock:m13: [{throw: 'java.lang.IllegalStateException: at m13'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m13', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {onPrepareFailure: 'true', why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m13'}
    - {to: 'mock:m12', body: '3'}
    replies:
    - {body: '1,2', headers: {onPrepareFailure: 'true', why: java.lang.IllegalStateException}}
    - {body: '3'}

- name: beans 267
  beans: [{name: transform1, javascript: 'export function evaluate(exchange) { return "2,3"; }'}]
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform1}}}
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}}}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 268
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.io.IOException", "at retryWhile1"); }
  - name: setVariable2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at setVariable2"); return "set"; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.net.ConnectException]
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable2}}}
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            stopOnException: true
            streaming: true
            steps: [{to: 'mock:m4'}, {setBody: {simple: '${body}!'}}]
        - {to: 'mock:m5'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1'}
    - {to: 'mock:m4', body: '2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 269
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.sql.SQLException", "at retryWhile2"); }
  - name: onRedelivery3
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        retryWhileRef: retryWhile2
  - onException:
      exception: [java.lang.NumberFormatException]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{recipientList: {constant: 'mock:m5,mock:m6'}}, {to: 'mock:m7'}]}
  stubs: {'mock:m5': [{body: from m5}], 'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    replies: [{body: from m7}, {body: from m7}]

- name: beans 270
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: endpoint4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return "1,3"; }
  - name: strategy7
    javascript: export function aggregate(older, newer) { throw new Exception("java.net.ConnectException", "at strategy7"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{recipientList: {constant: 'mock:m5,mock:m6', aggregationStrategy: strategy7}}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
            - exception: [java.net.ConnectException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint4'}]
        - {to: 'mock:m8'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m8
      body: null
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at strategy7'}
    - {to: 'mock:m5', body: '3'}
    - to: mock:m8
      body: 1,3
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at strategy7'}
    replies:
    - {body: null, headers: {why: java.net.ConnectException}}
    - {body: '1,3', headers: {why: java.net.ConnectException}}

- name: beans 271
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return false; }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: handled5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at handled5"); return true; }
  - name: filter6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return true; }
  - name: uri13
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at uri13"); return "direct:r10"; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.IllegalStateException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile4}}
      handled: {method: {ref: handled5}}
  - route: {id: r8, from: {uri: 'direct:r8', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m9'}]}}
  - route:
      id: r10
      from:
        uri: direct:r10
        steps: [{filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m11'}]}}, {to: 'mock:m12'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - filter:
            method: {ref: filter6}
            steps: [{routingSlip: {constant: 'mock:m7,direct:r8'}}, {enrich: {method: {ref: uri13}}}]
        - {to: 'mock:m14'}
  stubs:
    mock:m1: [{throw: 'java.net.ConnectException: at m1'}, {}]
    mock:m7: [{throw: 'java.io.IOException: at m7'}, {}]
    mock:m11: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m11']}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m14', body: '1,2'}, {to: 'mock:m7', body: '3'}]
    replies:
    - {body: '1,2'}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.io.IOException: at m7'

- name: beans 272
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onExceptionOccurred1"); }
  - name: parts4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return ["1", "2"]; }
  - name: strategy5
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return older; }
  - name: onPrepare6
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: delay8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at delay8"); return 0; }
  - {name: catchWhen9, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: validate11
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at validate11"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred1
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - split:
                method: {ref: parts4}
                stopOnException: true
                shareUnitOfWork: true
                aggregationStrategy: strategy5
                onPrepare: onPrepare6
                steps: [{to: 'mock:m7'}, {setBody: {simple: '${body}!'}}]
            - doTry:
                steps: [{setBody: {simple: '${body}!'}}, {validate: {method: {ref: validate11}}}]
                doCatch:
                - exception: [java.lang.Exception]
                  steps:
                  - {setHeader: {name: why, simple: '${exception.class.name}'}}
                  - {delay: {method: {ref: delay8}}}
                - exception: [java.lang.IllegalStateException]
                  onWhen: {method: {ref: catchWhen9}}
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m10'}]
            doCatch:
            - exception: [java.lang.NumberFormatException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
            - exception: [java.sql.SQLException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
        - {to: 'mock:m12'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m3: [{body: from m3}]
    mock:m7:
    - {throw: 'java.lang.NumberFormatException: at m7'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m7']}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: []
    replies:
    - body: 1,2!
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      exception: 'java.io.IOException: at delay8'
    - body: 3!
      headers: {why: org.apache.camel.support.processor.PredicateValidationException}
      exception: 'java.io.IOException: at delay8'

- name: beans 273
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true, sticky: true}
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {to: 'mock:m4'}
  stubs: {'mock:m3': [{throw: 'java.net.ConnectException: at m3'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 274
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onRedelivery3
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: setHeader4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at setHeader4"); return "set"; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader4}}}
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 275
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: strategy5
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at strategy5"); return older; }
  - {name: setProperty13, javascript: 'export function evaluate(exchange) { return "set"; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - route:
      id: r9
      from: {uri: 'direct:r9', steps: [{to: 'mock:m10'}, {to: 'mock:m11'}, {to: 'mock:m12'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - split:
                tokenize: {token: ','}
                aggregationStrategy: strategy5
                steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
            - {recipientList: {constant: 'mock:m8,direct:r9'}}
            doCatch:
            - exception: [java.lang.RuntimeException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
        - {setProperty: {name: value, method: {ref: setProperty13}}}
        - {to: 'mock:m14'}
  stubs:
    mock:m7: [{throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m7']}, {}]
    mock:m11: [{throw: 'java.net.ConnectException: at m11'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1'}
    - {to: 'mock:m7', body: '1'}
    - to: mock:m3
      body: 1,2
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at strategy5'}
    - to: mock:m14
      body: 1,2
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at strategy5'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    replies:
    - {body: '1,2', headers: {why: java.lang.IllegalStateException}}
    - {body: '3', exception: 'java.lang.IllegalStateException: at strategy5'}

- name: beans 276
  beans:
  - {name: times2, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: throttle5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return 100; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop:
            method: {ref: times2}
            doWhile: false
            steps:
            - doTry:
                steps: [{throttle: {method: {ref: throttle5}}}, {to: 'mock:m6'}]
                doCatch:
                - exception: [java.lang.Exception]
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
                doFinally: {steps: [{to: 'mock:m4'}]}
        - {to: 'mock:m7'}
  stubs: {'mock:m6': [{body: from m6}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: org.apache.camel.NoTypeConversionAvailableException}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: org.apache.camel.NoTypeConversionAvailableException}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 277
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); }
  - name: onPrepareFailure2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at onPrepareFailure2"); exchange.headers.onPrepareFailure = true; }
  - name: onExceptionOccurred5
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.io.IOException", "at onExceptionOccurred5"); exchange.headers.onExceptionOccurred =
      true; }
  - name: onRedelivery7
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onRedelivery7"); }
  - {name: catchWhen9, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: filter11
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at filter11"); return true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
        onPrepareFailureRef: onPrepareFailure2
  - onException:
      exception: [java.lang.IllegalStateException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.net.ConnectException]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred5
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
  - route:
      id: r12
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:r12', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m13'}]}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery7}
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - filter: {method: {ref: filter11}, steps: [{to: 'direct:r12'}, {setBody: {simple: '${body}!'}}]}
            doCatch:
            - exception: [java.sql.SQLException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m8'}]
            - exception: [java.io.IOException]
              onWhen: {method: {ref: catchWhen9}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m10'}]
        - {to: 'mock:m14'}
  stubs:
    mock:m3:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m3']}
    - {throw: 'java.lang.IllegalStateException: at m3'}
    mock:m4: [{throw: 'java.sql.SQLException: at m4'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m13', body: 3!}, {to: 'mock:m14', body: 3!!}]
    replies: [{body: '1,2', exception: 'java.lang.IllegalStateException: at filter11'}, {body: 3!!}]

- name: beans 278
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred =
      true; }
  - name: strategy5
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.io.IOException", "at strategy5"); return older; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - route:
      id: r4
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r4
        steps:
        - {split: {tokenize: {token: ','}, aggregationStrategy: strategy5, steps: [{to: 'mock:m6'}]}}
        - {to: 'mock:m7'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m3', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r4'}, {to: 'mock:m8'}]}
  stubs: {'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1'}
    - to: mock:m6
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at strategy5'}
    - {to: 'mock:m3', body: '1,2', properties: {CamelExceptionCaught: 'java.io.IOException: at strategy5'}}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    replies: [{body: '1,2'}, {body: from m8}]

- name: beans 279
  beans:
  - {name: setProperty1, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty1}}}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred2
      from: {uri: 'direct:in', steps: [{to: 'mock:m3'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m4'}]}
  stubs: {'mock:m3': [{throw: 'java.sql.SQLException: at m3'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m3'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m3'}
    - {to: 'mock:m3', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m3'}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m3'}
    replies:
    - {body: '1,2', headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}}
    - {body: '3', headers: {onExceptionOccurred: 'true', why: java.sql.SQLException}}

- name: beans 280
  beans:
  - name: onExceptionOccurred1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred = true;
      }
  - name: onPrepareFailure2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at onPrepareFailure2"); exchange.headers.onPrepareFailure = true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
        onPrepareFailureRef: onPrepareFailure2
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:m6'}]
            doCatch:
            - exception: [java.lang.NumberFormatException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
            doFinally: {steps: [{to: 'mock:m5'}]}
        - {to: 'mock:m7'}
  stubs:
    mock:m5: [{body: from m5}]
    mock:m6: [{throw: 'java.net.ConnectException: at m6'}, {throw: 'java.sql.SQLException: at m6'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m6'}
    - to: mock:m5
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m6'}
    - to: mock:m7
      body: from m5
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m6'}
    - {to: 'mock:m6', body: '3'}
    - to: mock:m4
      body: '3'
      headers: {why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m6'}
    - to: mock:m5
      body: '3'
      headers: {why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m6'}
    - to: mock:m7
      body: from m5
      headers: {why: java.sql.SQLException}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m6'}
    replies:
    - {body: from m5, headers: {why: java.net.ConnectException}}
    - {body: from m5, headers: {why: java.sql.SQLException}}

- name: beans 281
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile2"); }
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred = true;
      }
  - name: parts5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return ["1", "2"]; }
  - name: setVariable10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.sql.SQLException", "at setVariable10"); return "set"; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r7
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m8
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      from:
        uri: direct:r7
        steps:
        - {to: 'mock:m9'}
        - {setVariable: {name: value, method: {ref: setVariable10}}}
        - {to: 'mock:m11'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts5}
            stopOnException: true
            shareUnitOfWork: true
            streaming: true
            steps: [{to: 'mock:m6'}, {recipientList: {constant: 'direct:r7,mock:m12', stopOnException: true}}]
        - {to: 'mock:m13'}
  stubs:
    mock:m4: [{throw: 'java.lang.NumberFormatException: at m4'}, {throw: 'java.io.IOException: at m4'}]
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}]
    mock:m9: [{throw: 'java.io.IOException: at m9'}, {throw: 'java.sql.SQLException: at m9'}]
    mock:m13: [{body: from m13}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m13', body: '1,2'}, {to: 'mock:m6', body: '1'}, {to: 'mock:m9', body: '1'}]
    replies: [{body: from m13}, {body: '3', exception: 'java.lang.LinkageError: at onExceptionOccurred3'}]

- name: beans 282
  beans: []
  routes:
  - route:
      id: r3
      from: {uri: 'direct:r3', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m4'}, {to: 'mock:m5'}]}
  - route:
      id: r1
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m2', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:r1
        steps:
        - {split: {tokenize: {token: ','}, steps: [{setBody: {simple: '${body}!'}}, {to: 'direct:r3'}]}}
        - {to: 'mock:m6'}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{routingSlip: {constant: 'direct:r1,mock:m7'}}, {to: 'mock:m8'}]}
  stubs:
    mock:m4:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m4']}
    - {throw: 'java.net.ConnectException: at m4'}
    - {}
    mock:m5: [{body: from m5}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: 1!!}
    - {to: 'mock:m4', body: 2!!}
    - {to: 'mock:m4', body: 3!!}
    - {to: 'mock:m5', body: 3!!}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    replies: [{body: '1,2', exception: 'java.net.ConnectException: at m4'}, {body: '3'}]

- name: beans 283
  beans:
  - name: onPrepare6
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onPrepare6"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: BeforeConsumer, steps: [{to: 'mock:m8'}]}}
        - choice:
            when: [{simple: '${body} contains ''1''', steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}]
            otherwise: {steps: [{wireTap: {uri: 'mock:m5', onPrepare: onPrepare6}}]}
        - {to: 'mock:m7'}
  stubs:
    mock:m1:
    - {throw: 'java.lang.IllegalStateException: at m1'}
    - {throw: 'java.lang.NumberFormatException: at m1'}
    - {}
    mock:m3: [{throw: 'java.io.IOException: at m3'}, {throw: 'java.lang.NumberFormatException: at m3'}, {}]
    mock:m4:
    - {throw: 'java.lang.NumberFormatException: at m4'}
    - {throw: 'java.lang.IllegalStateException: at m4'}
    - {}
    mock:m5: [{body: from m5}]
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m3', body: '1,2'}, {to: 'mock:m8', body: '1,2'}, {to: 'mock:m8', body: '3'}]
    replies:
    - {body: from m8, exception: 'java.io.IOException: at m3'}
    - body: from m8
      exception: [org.apache.camel.RuntimeCamelException, 'java.lang.IllegalStateException: at onPrepare6']

- name: beans 284
  beans:
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  routes:
  - onException:
      exception: [java.io.IOException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery2}
      from: {uri: 'direct:in', steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: beans 285
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: strategy7
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.sql.SQLException", "at strategy7"); return newer; }
  - {name: strategy11, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: r6
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:r6
        steps:
        - {split: {tokenize: {token: ','}, aggregationStrategy: strategy7, steps: [{to: 'mock:m8'}]}}
        - {to: 'mock:m9'}
        - {to: 'mock:m10'}
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - {recipientList: {constant: 'mock:m5,direct:r6', aggregationStrategy: strategy11}}
        - {to: 'mock:m12'}
        - {to: 'mock:m13'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m2
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          retryWhileRef: retryWhile1
      from: {uri: 'direct:in', steps: [{recipientList: {constant: 'mock:m3,direct:r4'}}, {to: 'mock:m14'}]}
  stubs:
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}, {throw: 'java.io.IOException: at m5'}, {}]
    mock:m8: [{throw: 'java.net.ConnectException: at m8'}, {throw: 'java.lang.IllegalStateException: at m8'}]
    mock:m9: [{body: from m9}]
    mock:m12: [{throw: 'java.lang.IllegalStateException: at m12'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - {to: 'mock:m8', body: '1'}
    - to: mock:m8
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m8'}
    - to: mock:m8
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - {to: 'mock:m8', body: '2'}
    - to: mock:m8
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m8
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m8
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy7'}
    - to: mock:m8
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m8
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy7'}
    - to: mock:m8
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m8
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy7'}
    - to: mock:m8
      body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy7'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - to: mock:m8
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - {to: 'mock:m12', body: '3'}
    - to: mock:m12
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m12'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.io.IOException: at m5'
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: 'java.lang.IllegalStateException: at m12'

- name: beans 286
  beans:
  - name: validate4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at validate4"); return true; }
  - {name: transform6, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - name: bean8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "1,3"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.NumberFormatException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - {validate: {method: {ref: validate4}}}
        - loop:
            constant: '2'
            doWhile: false
            steps: [{to: 'mock:m5'}, {transform: {method: {ref: transform6}}}]
        - {to: 'mock:m7'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, roundRobin: true, sticky: true}
            steps: [{to: 'mock:m2'}, {to: 'direct:r3'}]
        - {bean: {ref: bean8}}
        - {to: 'mock:m9'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m5: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m5']}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m9', body: '1,3'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m9', body: null}
    replies: [{body: '1,3'}, {body: null}]

- name: beans 287
  beans:
  - {name: bean4, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: validate5, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: r1
      from:
        uri: direct:r1
        steps:
        - split:
            tokenize: {token: ','}
            stopOnException: true
            shareUnitOfWork: true
            streaming: true
            steps: [{to: 'mock:m2'}, {setBody: {simple: '${body}!'}}]
        - doTry:
            steps: [{validate: {method: {ref: validate5}}}, {setBody: {simple: '${body}!'}}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
            - exception: [java.lang.RuntimeException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean4}}]
        - {to: 'mock:m6'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r1'}, {to: 'mock:m7'}]}
  stubs:
    mock:m2: [{throw: 'java.lang.NumberFormatException: at m2'}]
    mock:m3: [{throw: 'java.io.IOException: at m3'}, {throw: 'java.net.ConnectException: at m3'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m2', body: '1'}
    - to: mock:m2
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m2'}
    - {to: 'mock:m2', body: '3'}
    - to: mock:m2
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m2'}
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at m2']
    - body: '3'
      exception: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at m2']

- name: beans 288
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - name: continued3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return true; }
  - {name: strategy6, javascript: 'export function aggregate(older, newer) { return null; }'}
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen1}}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      continued: {method: {ref: continued3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m5', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - multicast:
            stopOnException: true
            aggregationStrategy: strategy6
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {to: 'mock:m9'}
  stubs: {'mock:m4': [{body: from m4}], 'mock:m9': [{body: from m9}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    replies: [{body: from m9}, {body: from m9}]

- name: beans 289
  beans:
  - name: bean1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at bean1"); return "1,3"; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: endpoint3
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at endpoint3"); }
  - name: interceptSendToEndpoint10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at interceptSendToEndpoint10"); return true; }
  - name: setProperty11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "set"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean1}}]
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint3'}]
  - interceptSendToEndpoint:
      uri: mock:none
      onWhen: {method: {ref: interceptSendToEndpoint10}}
      steps: [{setProperty: {name: value, method: {ref: setProperty11}}}]
  - {route: {id: r4, from: {uri: 'direct:r4', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {loop: {constant: '2', doWhile: false, steps: [{to: 'direct:r4'}]}}
        - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}}
        - {to: 'mock:m9'}
  stubs:
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}]
    mock:m7: [{throw: 'java.lang.IllegalStateException: at m7'}, {throw: 'java.sql.SQLException: at m7'}]
    mock:m8: [{throw: 'java.lang.NumberFormatException: at m8'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m5', body: '1,2'}, {to: 'mock:m5', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.NumberFormatException}
      exception: 'java.net.ConnectException: at bean1'
    - body: 1,3
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.NumberFormatException}
      exception: 'java.lang.NumberFormatException: at m5'

- name: beans 290
  beans: []
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:m3'}]
            doCatch:
            - exception: [java.net.ConnectException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
        - {to: 'mock:m4'}
        - {to: 'mock:m5'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m4: [{throw: 'java.sql.SQLException: at m4'}, {throw: 'java.sql.SQLException: at m4'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m4
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    - to: mock:m4
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at m4'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: 'java.sql.SQLException: at m4'
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: 'java.sql.SQLException: at m4'

- name: beans 291
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - name: onExceptionOccurred2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - name: onRedelivery4
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery4
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {loop: {constant: '2', doWhile: false, steps: [{setBody: {simple: '${body}!'}}]}}
        - {to: 'mock:m6'}
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m6', body: '1,2!!'}, {to: 'mock:m6', body: 3!!}]
    replies: [{body: '1,2!!'}, {body: 3!!}]

- name: beans 292
  beans: [{name: endpoint3, javascript: 'export function evaluate(exchange) { return "1,3"; }'}]
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - route:
      id: r2
      from:
        uri: direct:r2
        steps: [{setBody: {simple: '${body}!'}}, {to: 'bean:endpoint3'}, {to: 'mock:m4'}]
  - {route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:r2'}, {to: 'mock:m5'}]}}}
  stubs: {'mock:m1': [{body: from m1}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: '1,3'}
    - {to: 'mock:m5', body: '1,3'}
    - {to: 'mock:m4', body: '1,3'}
    - {to: 'mock:m5', body: '1,3'}
    replies: [{body: '1,3'}, {body: '1,3'}]

- name: beans 293
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onPrepareFailure1"); }
  - name: join2
    javascript: export function join(older, newer) { throw new Exception("java.io.IOException", "at join2"); }
  - name: delay7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return 0; }
  - name: onPrepare10
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at onPrepare10"); exchange.headers.onPrepare = true; }
  - name: onPrepare13
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onPrepare13"); exchange.headers.onPrepare = true; }
  - {name: catchWhen17, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - route:
      id: r6
      from:
        uri: direct:r6
        steps:
        - doTry:
            steps: [{wireTap: {uri: 'mock:m9', onPrepare: onPrepare10}}, {to: 'mock:m11'}]
            doCatch:
            - exception: [java.lang.NumberFormatException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {delay: {method: {ref: delay7}}}
            - exception: [java.lang.RuntimeException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m8'}]
        - {to: 'mock:m12'}
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - {to: 'mock:m4'}
        - {recipientList: {constant: 'mock:m5,direct:r6', onPrepare: onPrepare13}}
        - {to: 'mock:m14'}
  - route:
      id: r21
      from: {uri: 'direct:r21', steps: [{to: 'mock:m22'}, {to: 'mock:m23'}, {to: 'mock:m24'}]}
  - route:
      id: r25
      from: {uri: 'direct:r25', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m26'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            aggregationStrategy: join2
            aggregationStrategyMethodName: join
            steps: [{to: 'direct:r3'}, {to: 'mock:m15'}]
        - doTry:
            steps:
            - loop:
                constant: '2'
                doWhile: false
                steps:
                - {routingSlip: {constant: 'mock:m19,mock:m20'}}
                - {multicast: {steps: [{to: 'direct:r21'}, {to: 'direct:r25'}]}}
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m16'}]
            - exception: [java.lang.RuntimeException]
              onWhen: {method: {ref: catchWhen17}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m18'}]
        - {to: 'mock:m27'}
  stubs:
    mock:m4: [{throw: 'java.lang.IllegalStateException: at m4'}]
    mock:m5: [{throw: 'java.net.ConnectException: at m5'}, {throw: 'java.io.IOException: at m5'}, {}]
    mock:m14: [{body: from m14}]
    mock:m15: [{throw: 'java.lang.IllegalStateException: at m15'}, {}]
    mock:m19: [{throw: 'java.lang.IllegalStateException: at m19'}, {throw: 'java.sql.SQLException: at m19'}]
    mock:m20: [{throw: 'java.sql.SQLException: at m20'}]
    mock:m23: [{throw: 'java.lang.NumberFormatException: at m23'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - to: mock:m4
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - {to: 'mock:m15', body: '1,2'}
    - to: mock:m15
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m15'}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m4
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - to: mock:m4
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m4'}
    - {to: 'mock:m15', body: '3'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: [java.lang.reflect.InvocationTargetException, 'java.io.IOException: at join2']
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: [java.lang.reflect.InvocationTargetException, 'java.io.IOException: at join2']

- name: beans 294
  beans:
  - name: onPrepare1
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at onPrepare1"); exchange.headers.onPrepare = true; }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onExceptionOccurred4"); }
  - name: onPrepare8
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.io.IOException", "at onPrepare8"); exchange.headers.onPrepare = true; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - route:
      id: r3
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred4
      from: {uri: 'direct:r3', steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast: {shareUnitOfWork: true, onPrepare: onPrepare1, steps: [{to: 'mock:m2'}, {to: 'direct:r3'}]}
        - {wireTap: {uri: 'mock:m7', onPrepare: onPrepare8}}
        - {to: 'mock:m9'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}, {}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m2', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m5', body: '3', headers: {onPrepare: 'true'}}
    - to: mock:m5
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m6
      body: '3'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    replies:
    - {body: '1,2', exception: 'java.lang.NumberFormatException: at onPrepare1'}
    - body: from m6
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onPrepare: 'true'
      exception: [org.apache.camel.RuntimeCamelException, 'java.io.IOException: at onPrepare8']

- name: beans 295
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: setProperty12
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - {route: {id: r5, from: {uri: 'direct:r5', steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]}}}
  - {route: {id: r8, from: {uri: 'direct:r8', steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: BeforeConsumer, steps: [{setProperty: {name: value, method: {ref: setProperty12}}}]}
        - {to: 'direct:r5'}
        - {to: 'direct:r8'}
        - {to: 'mock:m11'}
  stubs: {'mock:m2': [{body: from m2}], 'mock:m10': [{body: from m10}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m11', body: from m10}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m11', body: from m10}
    replies: [{body: from m10}, {body: from m10}]

- name: beans 296
  beans:
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - {name: when6, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: setBody12
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at setBody12"); return "2,3"; }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile2}}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{setBody: {method: {ref: setBody12}}}]}
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - {to: 'mock:m5'}
        - choice:
            when:
            - method: {ref: when6}
              steps:
              - loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m7'}, {setBody: {simple: '${body}!'}}]}
            otherwise: {steps: [{to: 'mock:m8'}]}
        - {to: 'mock:m9'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from: {uri: 'direct:in', steps: [{to: 'direct:r4'}, {to: 'mock:m10'}, {to: 'mock:m11'}]}
  stubs:
    mock:m1: [{throw: 'java.io.IOException: at m1'}, {}]
    mock:m3: [{body: from m3}]
    mock:m7: [{body: from m7}]
    mock:m8: [{throw: 'java.net.ConnectException: at m8'}, {}]
    mock:m10:
    - {throw: 'java.net.ConnectException: at m10'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.io.IOException: at m10']}
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m7', body: from m7!}
    - {to: 'mock:m9', body: from m7!}
    - {to: 'mock:m10', body: from m7!}
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at setBody12'}
    - {body: from m7!, exception: 'java.net.ConnectException: at m10'}

- name: beans 297
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onRedelivery2"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
  - route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m3'}]}}
  stubs: {'mock:m1': [{body: from m1}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m3', body: '1,2!'}, {to: 'mock:m3', body: 3!}]
    replies: [{body: '1,2!'}, {body: 3!}]

- name: beans 298
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onRedelivery2"); }
  - name: clauseWhen4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at clauseWhen4"); return false; }
  - name: onRedelivery5
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onRedelivery5"); }
  - name: strategy7
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at strategy7"); return older; }
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen4}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery5
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - multicast:
            stopOnException: true
            aggregationStrategy: strategy7
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  stubs: {'mock:m3': [{throw: 'java.net.ConnectException: at m3'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls: [{to: 'mock:m8', body: '1,2'}, {to: 'mock:m8', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.net.ConnectException: at strategy7'}
    - {body: '3', exception: 'java.net.ConnectException: at strategy7'}

- name: beans 299
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred =
      true; }
  - name: onRedelivery3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onRedelivery3"); exchange.headers.onRedelivery = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.lang.Exception]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.sql.SQLException]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps: [{loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m6'}]}}, {to: 'mock:m7'}]
  stubs: {'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]
