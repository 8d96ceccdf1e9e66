observe: {headers: ['*'], properties: [CamelExceptionCaught]}
tests:

- name: aggregate 0
  beans: [{name: handled1, javascript: 'export function evaluate(exchange) { return true; }'}]
  routes:
  - onException:
      exception: [java.lang.Exception]
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {routingSlip: {constant: 'mock:m6,mock:m7'}}
        - {to: 'mock:m8'}
  stubs:
    mock:m2: [{throw: 'java.lang.IllegalStateException: at m2'}, {throw: 'java.lang.IllegalStateException: at m2'}]
    mock:m3: [{body: from m3}]
    mock:m4: [{body: from m4}]
    mock:m6: [{throw: 'java.lang.IllegalStateException: at m6'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m6'}
    - {to: 'mock:m4', body: '1,23'}
    - {to: 'mock:m5', body: from m4}
    - {to: 'mock:m6', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m6'}
    replies:
    - {body: from m3, headers: {why: java.lang.IllegalStateException}}
    - {body: from m3, headers: {why: java.lang.IllegalStateException}}

- name: aggregate 2
  beans:
  - name: onRedelivery3
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at onRedelivery3"); exchange.headers.onRedelivery = true;
      }
  - name: process4
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at process4"); }
  - {name: strategy5, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - {name: strategy8, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process4}}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: BeforeConsumer, onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m12'}]}
        - aggregate:
            aggregationStrategy: strategy5
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - aggregate:
            aggregationStrategy: strategy8
            closeCorrelationKeyOnCompletion: 100
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
        - {to: 'mock:m11'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m11', body: '3'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m10', body: '1,2'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 9
  beans:
  - name: setBody3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at setBody3"); return "2,3"; }
  - name: strategy4
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.lang.LinkageError", "at strategy4"); return older ?? newer; }
  - {name: bean8, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setBody: {method: {ref: setBody3}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{bean: {ref: bean8}}]}}
        - aggregate:
            aggregationStrategy: strategy4
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  stubs:
    mock:m1: [{throw: 'java.lang.IllegalStateException: at m1'}]
    mock:m5: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m5']}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m7', body: '3'}, {to: 'mock:m5', body: '3'}]
    replies: [{body: '1,2', exception: 'java.lang.LinkageError: at strategy4'}, {body: '3'}]

- name: aggregate 22
  beans:
  - {name: strategy4, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - {name: key5, javascript: 'export function evaluate(exchange) { return "k"; }'}
  - name: interceptSendToEndpoint9
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at interceptSendToEndpoint9"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - interceptSendToEndpoint:
      uri: mock:none
      onWhen: {method: {ref: interceptSendToEndpoint9}}
      steps: [{to: 'mock:m10'}]
  - {route: {id: r1, from: {uri: 'direct:r1', steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r1'}
        - aggregate:
            aggregationStrategy: strategy4
            correlationExpression: {method: {ref: key5}}
            completionSize: 1
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - {to: 'mock:m8'}
  stubs:
    mock:m2: [{throw: 'java.lang.NumberFormatException: at m2'}]
    mock:m6: [{throw: 'java.io.IOException: at m6'}, {throw: 'java.lang.NumberFormatException: at m6'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m2', body: '1,2'}, {to: 'mock:m2', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.lang.NumberFormatException: at m2'}
    - {body: '3', exception: 'java.lang.NumberFormatException: at m2'}

- name: aggregate 32
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onExceptionOccurred1"); }
  - name: slip4
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at slip4"); }
  routes:
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
  - route:
      id: r5
      from:
        uri: direct:r5
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - {to: 'mock:m8'}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps: [{routingSlip: {method: {ref: slip4}}}, {to: 'direct:r5'}, {to: 'mock:m9'}]
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect: {calls: [], replies: [{body: '1,2'}, {body: '3'}]}

- name: aggregate 33
  beans: []
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            eagerCheckCompletion: true
            ignoreInvalidCorrelationKeys: true
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]
        - {to: 'mock:m3'}
  stubs: {'mock:m1': [{throw: 'java.net.ConnectException: at m1'}, {}], 'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 43
  beans:
  - name: when1
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - {name: key4, javascript: 'export function evaluate(exchange) { return "k"; }'}
  - name: interceptSendToEndpoint9
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at interceptSendToEndpoint9"); return true; }
  routes:
  - interceptSendToEndpoint:
      uri: mock:none
      onWhen: {method: {ref: interceptSendToEndpoint9}}
      steps: [{to: 'mock:m10'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - method: {ref: when1}
              steps:
              - loadBalance:
                  failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false}
                  steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
              - aggregate:
                  aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
                  completionPredicate: {simple: '${body} contains ''3'''}
                  eagerCheckCompletion: true
                  discardOnAggregationFailure: true
                  correlationExpression: {method: {ref: key4}}
                  completionSize: 2
                  steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
            otherwise: {steps: [{to: 'mock:m7'}]}
        - {to: 'mock:m8'}
  stubs:
    mock:m2: [{body: from m2}]
    mock:m3: [{body: from m3}]
    mock:m6: [{body: from m6}]
    mock:m10: [{throw: 'java.net.ConnectException: at m10'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m8', body: from m2}
    replies: [{body: '1,2'}, {body: from m2}]

- name: aggregate 45
  beans:
  - name: strategy1
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.sql.SQLException", "at strategy1"); return older ?? newer; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy1
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {to: 'mock:m4'}
  stubs: {'mock:m2': [{body: from m2}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m4', body: '3'}, {to: 'mock:m2', body: '3'}, {to: 'mock:m3', body: from m2}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: [org.apache.camel.CamelExchangeException, 'java.sql.SQLException: at strategy1']
    - {body: '3'}

- name: aggregate 57
  beans:
  - name: onPrepareFailure1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onPrepareFailure1"); exchange.headers.onPrepareFailure = true; }
  - name: strategy2
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) return null; return older ?? newer; }
  - name: setVariable6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "set"; }
  - name: setProperty9
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at setProperty9"); return "set"; }
  - name: process11
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at process11"); exchange.headers.process = true; }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - route:
      id: r8
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r8
        steps:
        - {setBody: {simple: '${body}!'}}
        - {setProperty: {name: value, method: {ref: setProperty9}}}
        - {to: 'mock:m10'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy2
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - doTry:
            steps:
            - {to: 'direct:r8'}
            - loop: {constant: '2', doWhile: false, steps: [{process: {ref: process11}}, {to: 'mock:m12'}]}
            doCatch:
            - exception: [java.lang.NumberFormatException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
            - exception: [java.lang.RuntimeException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {setVariable: {name: value, method: {ref: setVariable6}}}
            doFinally: {steps: [{to: 'mock:m7'}]}
        - {to: 'mock:m13'}
  stubs:
    mock:m5: [{throw: 'java.net.ConnectException: at m5'}]
    mock:m7: [{body: from m7}]
    mock:m12: [{body: from m12}]
    mock:m13: [{body: from m13}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m7
      body: 3!
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at setProperty9'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: org.apache.camel.CamelExchangeException
    - {body: from m7, exception: 'java.sql.SQLException: at setProperty9'}

- name: aggregate 64
  beans:
  - {name: setHeader1, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - {name: strategy2, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: key3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "k"; }
  - name: slip8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at slip8"); return "mock:m6,mock:m7"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setHeader: {name: value, method: {ref: setHeader1}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy2
            eagerCheckCompletion: true
            correlationExpression: {method: {ref: key3}}
            completionSize: 1
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {routingSlip: {method: {ref: slip8}}}
        - {to: 'mock:m9'}
  stubs:
    mock:m4: [{throw: 'java.io.IOException: at m4'}, {throw: 'java.net.ConnectException: at m4'}]
    mock:m9: [{body: from m9}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m4
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: 'java.io.IOException: at m4'}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: org.apache.camel.CamelExchangeException
    - {body: from m9}

- name: aggregate 67
  beans: [{name: strategy2, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}]
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy2
            eagerCheckCompletion: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {to: 'mock:m5'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m3:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m3']}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m3']}
    - {}
    mock:m4: [{body: from m4}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m3', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m3']}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 72
  beans:
  - {name: parts2, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: strategy3
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) return null; return older; }
  - {name: parts5, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - {name: strategy6, javascript: 'export function aggregate(older, newer) { return newer; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - route:
      id: r10
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m11', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
      from: {uri: 'direct:r10', steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {split: {method: {ref: parts2}, aggregationStrategy: strategy3, steps: [{to: 'mock:m4'}]}}
        - split:
            method: {ref: parts5}
            aggregationStrategy: strategy6
            steps:
            - aggregate:
                aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
                discardOnAggregationFailure: true
                correlationExpression: {constant: k}
                completionSize: 1
                steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
            - {routingSlip: {constant: 'mock:m9,direct:r10'}}
        - {to: 'mock:m14'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m4: [{body: from m4}]
    mock:m7: [{throw: 'java.lang.IllegalStateException: at m7'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m4', body: '1'}
    - {to: 'mock:m4', body: '2'}
    - {to: 'mock:m7', body: '1'}
    - to: mock:m1
      body: '1'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m7'}
    - {to: 'mock:m9', body: '1'}
    - {to: 'mock:m12', body: '1'}
    - {to: 'mock:m13', body: '1'}
    - {to: 'mock:m9', body: '2'}
    - {to: 'mock:m12', body: '2'}
    - {to: 'mock:m13', body: '2'}
    - {to: 'mock:m14', body: '2'}
    - {to: 'mock:m7', body: '2'}
    - {to: 'mock:m8', body: '2'}
    - {to: 'mock:m4', body: '1'}
    - {to: 'mock:m4', body: '2'}
    - {to: 'mock:m7', body: '1'}
    - {to: 'mock:m8', body: '1'}
    - {to: 'mock:m9', body: '1'}
    - {to: 'mock:m12', body: '1'}
    - {to: 'mock:m13', body: '1'}
    - {to: 'mock:m7', body: '2'}
    - {to: 'mock:m8', body: '2'}
    - {to: 'mock:m9', body: '2'}
    - {to: 'mock:m12', body: '2'}
    - {to: 'mock:m13', body: '2'}
    - {to: 'mock:m14', body: '2'}
    replies: [{body: '2'}, {body: '2'}]

- name: aggregate 73
  beans:
  - name: continued1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at continued1"); return true; }
  - name: strategy3
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) return null; return older ?? newer; }
  - name: key4
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at key4"); }
  - {name: when7, javascript: 'export function evaluate(exchange) { return null; }'}
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {method: {ref: continued1}}
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy3
            correlationExpression: {method: {ref: key4}}
            completionSize: 2
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - choice:
            when:
            - method: {ref: when7}
              steps:
              - loadBalance:
                  failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, sticky: true}
                  steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
            otherwise: {steps: [{to: 'mock:m10'}]}
        - {to: 'mock:m11'}
  stubs: {'mock:m8': [{body: from m8}], 'mock:m10': [{throw: 'java.net.ConnectException: at m10'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: org.apache.camel.CamelExchangeException
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: org.apache.camel.CamelExchangeException

- name: aggregate 76
  beans: [{name: throttle1, javascript: 'export function evaluate(exchange) { return 100; }'}]
  routes:
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m5'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {loop: {constant: '2', doWhile: false, steps: [{throttle: {method: {ref: throttle1}}}]}}
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {to: 'mock:m4'}
  stubs:
    mock:m2: [{throw: 'java.sql.SQLException: at m2'}, {}]
    mock:m3: [{body: from m3}]
    mock:m5: [{body: from m5}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m4', body: from m5}
    - {to: 'mock:m2', body: from m53}
    - {to: 'mock:m4', body: '3'}
    replies: [{body: from m5}, {body: '3'}]

- name: aggregate 107
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: key3
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at key3"); }
  - name: key6
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at key6"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.lang.Exception]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - {onException: {exception: [java.lang.NumberFormatException], handled: {constant: 'true'}}}
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            discardOnAggregationFailure: true
            correlationExpression: {method: {ref: key3}}
            completionSize: 2
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            correlationExpression: {method: {ref: key6}}
            completionSize: 1
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {to: 'mock:m9'}
  stubs:
    mock:m4:
    - {throw: 'java.lang.NumberFormatException: at m4'}
    - {throw: 'java.lang.NumberFormatException: at m4'}
    - {}
    mock:m5: [{body: from m5}]
    mock:m8: [{body: from m8}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m2
      body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.CamelExchangeException
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    - to: mock:m2
      body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.CamelExchangeException
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.CamelExchangeException
      exception: org.apache.camel.CamelExchangeException
    - body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.CamelExchangeException
      exception: org.apache.camel.CamelExchangeException

- name: aggregate 114
  beans:
  - name: setHeader2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: value, method: {ref: setHeader2}}}
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {to: 'mock:m5'}
  stubs:
    mock:m1: [{throw: 'java.sql.SQLException: at m1'}, {throw: 'java.lang.IllegalStateException: at m1'}]
    mock:m4: [{body: from m4}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2', headers: {value: set}}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m3', body: '1,23', headers: {value: set}}
    - {to: 'mock:m4', body: '1,23', headers: {value: set}}
    replies: [{body: '1,2', headers: {value: set}}, {body: '3'}]

- name: aggregate 115
  beans:
  - name: strategy1
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.sql.SQLException", "at strategy1"); return older ?? newer; }
  - name: onPrepare2
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: strategy7
    javascript: export function aggregate(older, newer) { throw new Exception("java.io.IOException", "at strategy7"); }
  routes:
  - route:
      id: r5
      from:
        uri: direct:r5
        steps:
        - {split: {tokenize: {token: ','}, stopOnException: true, steps: [{to: 'mock:m6'}]}}
        - aggregate:
            aggregationStrategy: strategy7
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  - {route: {id: r4, from: {uri: 'direct:r4', steps: [{to: 'direct:r5'}, {to: 'mock:m11'}]}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            aggregationStrategy: strategy1
            onPrepare: onPrepare2
            steps: [{to: 'mock:m3'}, {to: 'direct:r4'}]
        - {to: 'mock:m12'}
        - {to: 'mock:m13'}
  stubs: {'mock:m3': [{throw: 'java.io.IOException: at m3'}, {throw: 'java.io.IOException: at m3'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m3', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m6', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at strategy1'}
    - {body: '3', headers: {onPrepare: 'true'}, exception: 'java.io.IOException: at m3'}

- name: aggregate 122
  beans:
  - {name: when1, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: catchWhen3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - {name: transform4, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: key8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "k"; }
  - {name: interceptFrom13, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - {interceptFrom: {onWhen: {method: {ref: interceptFrom13}}, steps: [{to: 'mock:m14'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: AfterConsumer, onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m15'}]}
        - choice:
            when:
            - method: {ref: when1}
              steps:
              - doTry:
                  steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
                  doCatch:
                  - exception: [java.sql.SQLException]
                    steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
                  - exception: [java.net.ConnectException]
                    onWhen: {method: {ref: catchWhen3}}
                    steps:
                    - {setHeader: {name: why, simple: '${exception.class.name}'}}
                    - {transform: {method: {ref: transform4}}}
                  doFinally: {steps: [{to: 'mock:m5'}]}
              - aggregate:
                  aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
                  ignoreInvalidCorrelationKeys: true
                  correlationExpression: {method: {ref: key8}}
                  completionSize: 2
                  steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
            otherwise: {steps: [{to: 'mock:m11'}]}
        - {to: 'mock:m12'}
  stubs:
    mock:m2: [{throw: 'java.lang.NumberFormatException: at m2'}, {}]
    mock:m7: [{body: from m7}]
    mock:m9: [{throw: 'java.sql.SQLException: at m9'}]
    mock:m10: [{body: from m10}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m14', body: '1,2'}
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m15', body: '1,2'}
    - {to: 'mock:m14', body: '3'}
    - {to: 'mock:m11', body: '3'}
    - {to: 'mock:m12', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 126
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onRedelivery1"); }
  - name: onPrepareFailure7
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: slip14
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at slip14"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - route:
      id: r6
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure7
      from:
        uri: direct:r6
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
        - {to: 'mock:m11'}
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - filter:
            simple: ${body} contains '1'
            steps: [{split: {tokenize: {token: ','}, streaming: true, steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]}}]
        - {routingSlip: {constant: 'mock:m5,direct:r6'}}
        - {to: 'mock:m12'}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{routingSlip: {method: {ref: slip14}}}, {to: 'mock:m15'}, {to: 'mock:m16'}]
  stubs:
    mock:m3: [{throw: 'java.io.IOException: at m3'}, {throw: 'java.net.ConnectException: at m3'}]
    mock:m8:
    - {throw: 'java.sql.SQLException: at m8'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m8']}
    - {}
    mock:m12: [{body: from m12}]
    mock:m13: [{throw: 'java.lang.IllegalStateException: at m13'}, {throw: 'java.io.IOException: at m13'}, {}]
    mock:m15: [{throw: 'java.sql.SQLException: at m15'}]
    mock:m16: [{body: from m16}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at slip14'}
    - {body: '3', exception: 'java.io.IOException: at slip14'}

- name: aggregate 131
  beans:
  - name: key3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "k"; }
  - name: times7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at times7"); return 2; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: r2
      from:
        uri: direct:r2
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            closeCorrelationKeyOnCompletion: 100
            ignoreInvalidCorrelationKeys: true
            discardOnAggregationFailure: true
            correlationExpression: {method: {ref: key3}}
            completionSize: 2
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r2'}
        - split:
            tokenize: {token: ','}
            streaming: true
            steps: [{loop: {method: {ref: times7}, doWhile: false, copy: true, steps: [{to: 'mock:m8'}]}}]
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{throw: 'java.lang.IllegalStateException: at m8'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m8', body: '1'}
    - to: mock:m1
      body: '1'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - {to: 'mock:m8', body: '2'}
    - to: mock:m1
      body: '2'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m8'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at m8'}
    - {body: '3', exception: org.apache.camel.NoTypeConversionAvailableException}

- name: aggregate 132
  beans:
  - name: onPrepare9
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: onPrepare12
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at onPrepare12"); exchange.headers.onPrepare = true; }
  - name: key15
    javascript: export function evaluate(exchange) { throw new Exception("java.sql.SQLException", "at key15"); }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: r3
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from: {uri: 'direct:r3', steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}
  - route:
      id: r6
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r6
        steps:
        - doTry:
            steps: [{to: 'mock:m10'}, {wireTap: {uri: 'mock:m11', onPrepare: onPrepare12}}]
            doCatch:
            - exception: [java.lang.RuntimeException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
            - exception: [java.lang.Exception]
              onWhen: {simple: '${body} contains ''1'''}
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {wireTap: {uri: 'mock:m8', onPrepare: onPrepare9}}
        - {to: 'mock:m13'}
  - route:
      id: r14
      from:
        uri: direct:r14
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            correlationExpression: {method: {ref: key15}}
            completionSize: 1
            steps: [{to: 'mock:m16'}, {to: 'mock:m17'}]
        - {to: 'mock:m18'}
        - {to: 'mock:m19'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {mode: AfterConsumer, steps: [{to: 'mock:m21'}]}}
        - {to: 'direct:r3'}
        - {loop: {constant: '2', doWhile: false, steps: [{to: 'direct:r6'}, {to: 'direct:r14'}]}}
        - {to: 'mock:m20'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m5: [{body: from m5}]
    mock:m10: [{throw: 'java.io.IOException: at m10'}]
    mock:m17: [{body: from m17}]
    mock:m18: [{throw: 'java.io.IOException: at m18'}, {throw: 'java.lang.IllegalStateException: at m18'}]
    mock:m21: [{body: from m21}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: from m4}
    - {to: 'mock:m10', body: from m5}
    - {to: 'mock:m1', body: '1,2', properties: {CamelExceptionCaught: 'java.io.IOException: at m10'}}
    - {to: 'mock:m21', body: '1,2', properties: {CamelExceptionCaught: 'java.io.IOException: at m10'}}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: from m4}
    - {to: 'mock:m10', body: from m5}
    - {to: 'mock:m1', body: '3', properties: {CamelExceptionCaught: 'java.io.IOException: at m10'}}
    - {to: 'mock:m21', body: '3', properties: {CamelExceptionCaught: 'java.io.IOException: at m10'}}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 146
  beans:
  - name: strategy1
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at strategy1"); return older ?? newer; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - {onException: {exception: [java.net.ConnectException], continued: {constant: 'true'}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy1
            completionPredicate: {simple: '${body} contains ''3'''}
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m4'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m4', body: 3!}, {to: 'mock:m2', body: '3'}, {to: 'mock:m3', body: '3'}]
    replies:
    - body: 1,2
      exception: [org.apache.camel.CamelExchangeException, 'java.net.ConnectException: at strategy1']
    - {body: 3!}

- name: aggregate 158
  beans:
  - name: strategy4
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at strategy4"); return older ?? newer; }
  - name: onPrepare11
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onPrepare11"); }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - route:
      id: r3
      from:
        uri: direct:r3
        steps:
        - aggregate:
            aggregationStrategy: strategy4
            completionPredicate: {simple: '${body} contains ''3'''}
            eagerCheckCompletion: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  - route:
      id: r8
      from:
        uri: direct:r8
        steps:
        - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m9'}]}}
        - loop:
            constant: '2'
            doWhile: false
            copy: true
            steps: [{wireTap: {uri: 'mock:m10', onPrepare: onPrepare11}}, {setBody: {simple: '${body}!'}}]
        - {to: 'mock:m12'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, roundRobin: true}
            steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, roundRobin: true}
            steps: [{to: 'direct:r3'}, {to: 'direct:r8'}]
        - {to: 'mock:m13'}
  stubs:
    mock:m1: [{throw: 'java.net.ConnectException: at m1'}, {throw: 'java.io.IOException: at m1'}, {}]
    mock:m2: [{throw: 'java.io.IOException: at m2'}, {}]
    mock:m12: [{body: from m12}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - to: mock:m7
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at strategy4']
    - to: mock:m5
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at strategy4']
    - to: mock:m13
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at strategy4']
    - to: mock:m6
      body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.lang.NumberFormatException: at strategy4']
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at m1'}
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}

- name: aggregate 164
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onRedelivery1"); }
  - name: onPrepareFailure2
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        onPrepareFailureRef: onPrepareFailure2
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            eagerCheckCompletion: true
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: from m4}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: from m4}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 165
  beans: []
  routes:
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: BeforeConsumer, onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m5'}]}
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            eagerCheckCompletion: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {to: 'mock:m4'}
  stubs: {'mock:m4': [{body: from m4}], 'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m2', body: '1,23'}
    - {to: 'mock:m3', body: '1,23'}
    replies: [{body: from m4}, {body: from m4}]

- name: aggregate 168
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile4"); }
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile4}}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            closeCorrelationKeyOnCompletion: 100
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m8'}
  stubs:
    mock:m3: [{throw: 'java.sql.SQLException: at m3'}]
    mock:m5:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m5']}
    - {throw: 'java.io.IOException: at m5'}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m8', body: '1,2!'}, {to: 'mock:m6', body: '1,2'}, {to: 'mock:m7', body: '1,2'}]
    replies:
    - {body: '1,2!'}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.processor.aggregate.ClosedCorrelationKeyException

- name: aggregate 178
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.LinkageError", "at retryWhile2"); }
  - name: key6
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at key6"); return "k"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m3
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        onExceptionOccurredRef: onExceptionOccurred1
        retryWhileRef: retryWhile2
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      errorHandler:
        deadLetterChannel: {deadLetterUri: 'mock:m5', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            closeCorrelationKeyOnCompletion: 100
            eagerCheckCompletion: true
            ignoreInvalidCorrelationKeys: true
            discardOnAggregationFailure: true
            correlationExpression: {method: {ref: key6}}
            completionSize: 2
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2'}
    - to: mock:m5
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at key6'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 186
  beans:
  - {name: endpoint1, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - name: onRedelivery3
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: strategy9
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.sql.SQLException", "at strategy9"); return newer; }
  - {name: key12, javascript: 'export function evaluate(exchange) { return "k"; }'}
  - {name: throttle15, javascript: 'export function evaluate(exchange) { return 100; }'}
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'bean:endpoint1'}]
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - {interceptFrom: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m19'}]}}
  - route:
      id: r6
      from:
        uri: direct:r6
        steps: [{loop: {constant: '2', doWhile: false, steps: [{to: 'mock:m7'}]}}, {to: 'mock:m8'}]
  - route:
      id: r11
      from:
        uri: direct:r11
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            discardOnAggregationFailure: true
            correlationExpression: {method: {ref: key12}}
            completionSize: 2
            steps: [{to: 'mock:m13'}, {to: 'mock:m14'}]
        - {throttle: {method: {ref: throttle15}}}
        - {to: 'mock:m16'}
  - {route: {id: r10, from: {uri: 'direct:r10', steps: [{to: 'direct:r11'}, {to: 'mock:m17'}]}}}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m4
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery3
      from:
        uri: direct:in
        steps:
        - recipientList: {constant: 'mock:m5,direct:r6', shareUnitOfWork: true, aggregationStrategy: strategy9}
        - {enrich: {constant: 'direct:r10'}}
        - {to: 'mock:m18'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m5:
    - {throw: 'java.lang.IllegalStateException: at m5'}
    - {throw: 'java.lang.IllegalStateException: at m5'}
    - {}
    mock:m13: [{throw: 'java.lang.NumberFormatException: at m13'}, {throw: 'java.net.ConnectException: at m13'}]
    mock:m18: [{body: from m18}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m19', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at m5'}
    - {to: 'mock:m19', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy9'}
    - to: mock:m5
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy9'}
    - to: mock:m4
      body: 1,2
      headers: {onRedelivery: 'true'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at strategy9'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m13', body: '3'}
    - {to: 'mock:m16', body: '3'}
    - {to: 'mock:m17', body: '3'}
    - {to: 'mock:m18', body: '3'}
    replies: [{body: from m4, headers: {onRedelivery: 'true'}}, {body: from m18}]

- name: aggregate 193
  beans:
  - {name: continued2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred = true;
      }
  - name: setVariable4
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at setVariable4"); return "set"; }
  - name: handled5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at handled5"); return true; }
  - {name: setBody6, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - {name: filter7, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: parts8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return ["1", "2"]; }
  - name: strategy9
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return older; }
  - {name: strategy10, javascript: 'export function aggregate(older, newer) { return null; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {method: {ref: continued2}}
      onExceptionOccurredRef: onExceptionOccurred3
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable4}}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {method: {ref: handled5}}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setBody: {method: {ref: setBody6}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - filter:
            method: {ref: filter7}
            steps:
            - split:
                method: {ref: parts8}
                aggregationStrategy: strategy9
                steps:
                - aggregate:
                    aggregationStrategy: strategy10
                    discardOnAggregationFailure: true
                    correlationExpression: {constant: k}
                    completionSize: 2
                    steps: [{to: 'mock:m11'}, {to: 'mock:m12'}]
        - {to: 'mock:m13'}
  stubs:
    mock:m1:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']}
    - {throw: 'java.sql.SQLException: at m1'}
    mock:m11:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m11']}
    - {throw: 'java.sql.SQLException: at m11'}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m13', body: '1,2'}
    - to: mock:m1
      body: '1'
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    - to: mock:m1
      body: '2'
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    - {to: 'mock:m13', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 196
  beans: [{name: strategy2, javascript: 'export function aggregate(older, newer) { return null; }'}]
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy2
            completionPredicate: {simple: '${body} contains ''3'''}
            eagerCheckCompletion: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {to: 'mock:m5'}
  stubs: {'mock:m1': [{throw: 'java.sql.SQLException: at m1'}, {throw: 'java.sql.SQLException: at m1'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: org.apache.camel.CamelExchangeException
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: org.apache.camel.CamelExchangeException

- name: aggregate 197
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - name: continued2
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at continued2"); }
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred = true;
      }
  - name: setProperty5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.IllegalStateException", "at setProperty5"); return "set"; }
  - name: strategy6
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return newer; }
  - name: onPrepare7
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at onPrepare7"); exchange.headers.onPrepare = true; }
  - name: strategy8
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at strategy8"); return older ?? newer; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      continued: {method: {ref: continued2}}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty5}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: strategy6
            onPrepare: onPrepare7
            steps:
            - choice:
                when:
                - simple: ${body} contains '1'
                  steps:
                  - aggregate:
                      aggregationStrategy: strategy8
                      completionPredicate: {simple: '${body} contains ''3'''}
                      closeCorrelationKeyOnCompletion: 100
                      discardOnAggregationFailure: true
                      correlationExpression: {constant: k}
                      completionSize: 2
                      steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
                otherwise: {steps: [{to: 'mock:m11'}]}
        - {to: 'mock:m12'}
  stubs: {'mock:m9': [{body: from m9}], 'mock:m12': [{body: from m12}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m11', body: '2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m11', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m12', body: '3', headers: {onPrepare: 'true'}}
    replies: [{body: from m12}, {body: from m12, headers: {onPrepare: 'true'}}]

- name: aggregate 201
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: bean2
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at bean2"); return "1,3"; }
  - name: recipients5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "mock:m3,mock:m4"; }
  - name: times6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return 2; }
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean2}}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {recipientList: {method: {ref: recipients5}, shareUnitOfWork: true}}
        - loop:
            method: {ref: times6}
            doWhile: false
            steps:
            - aggregate:
                aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
                ignoreInvalidCorrelationKeys: true
                correlationExpression: {constant: k}
                completionSize: 1
                steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {to: 'mock:m9'}
  stubs: {'mock:m3': [{body: from m3}], 'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: from m7}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: from m7}
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.NoTypeConversionAvailableException
    - {body: '3'}

- name: aggregate 206
  beans:
  - {name: strategy6, javascript: 'export function aggregate(older, newer) { return null; }'}
  - name: key7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at key7"); return "k"; }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: r3
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from: {uri: 'direct:r3', steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {recipientList: {constant: 'mock:m2,direct:r3', shareUnitOfWork: true}}
        - aggregate:
            aggregationStrategy: strategy6
            completionPredicate: {simple: '${body} contains ''3'''}
            eagerCheckCompletion: true
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {method: {ref: key7}}
            completionSize: 2
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  stubs:
    mock:m1: [{throw: 'java.lang.IllegalStateException: at m1'}]
    mock:m2: [{throw: 'java.lang.IllegalStateException: at m2'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at m2'}
    - {body: '3', exception: 'java.lang.NumberFormatException: at key7'}

- name: aggregate 210
  beans:
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - {name: key4, javascript: 'export function evaluate(exchange) { return "k"; }'}
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m8'}]}}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery2}
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m3'}
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            eagerCheckCompletion: true
            discardOnAggregationFailure: true
            correlationExpression: {method: {ref: key4}}
            completionSize: 1
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  stubs: {'mock:m6': [{body: from m6}], 'mock:m7': [{body: from m7}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m7', body: '3'}
    replies: [{body: from m7}, {body: from m7}]

- name: aggregate 218
  beans:
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred3
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at onExceptionOccurred3"); exchange.headers.onExceptionOccurred = true;
      }
  - name: key5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at key5"); return "k"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            correlationExpression: {method: {ref: key5}}
            completionSize: 2
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - {recipientList: {constant: 'mock:m8,mock:m9', shareUnitOfWork: true}}
        - {to: 'mock:m10'}
  stubs:
    mock:m6: [{throw: 'java.net.ConnectException: at m6'}]
    mock:m7: [{body: from m7}]
    mock:m8: [{throw: 'java.net.ConnectException: at m8'}]
    mock:m9: [{body: from m9}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m8', body: '1,2'}
    - to: mock:m1
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m8'}
    - {to: 'mock:m9', body: '1,2'}
    - to: mock:m1
      body: '3'
      headers: {why: org.apache.camel.CamelExchangeException}
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    replies:
    - {body: '1,2', headers: {why: java.net.ConnectException}}
    - {body: '3', headers: {why: org.apache.camel.CamelExchangeException}}

- name: aggregate 221
  beans:
  - name: interceptSendToEndpoint5
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - name: onPrepare7
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onPrepare7"); exchange.headers.onPrepare = true; }
  routes:
  - interceptSendToEndpoint:
      uri: mock:m1
      onWhen: {method: {ref: interceptSendToEndpoint5}}
      steps: [{wireTap: {uri: 'mock:m6', onPrepare: onPrepare7}}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            closeCorrelationKeyOnCompletion: 100
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]
        - {to: 'mock:m3'}
        - {to: 'mock:m4'}
  stubs:
    mock:m1: [{throw: 'java.lang.IllegalStateException: at m1'}]
    mock:m3: [{throw: 'java.io.IOException: at m3'}]
    mock:m6: [{body: from m6}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m3', body: '1,2'}, {to: 'mock:m3', body: '3'}, {to: 'mock:m1', body: '3'}]
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at m3'}
    - {body: '3', exception: 'java.io.IOException: at m3'}

- name: aggregate 226
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onRedelivery2"); }
  - name: key3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at key3"); return "k"; }
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            eagerCheckCompletion: true
            discardOnAggregationFailure: true
            correlationExpression: {method: {ref: key3}}
            completionSize: 1
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m4: [{throw: 'java.sql.SQLException: at m4'}]
    mock:m5: [{body: from m5}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m6', body: '1,2'}, {to: 'mock:m4', body: '1,2'}]
    replies:
    - {body: '1,2'}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.CamelExchangeException

- name: aggregate 243
  beans:
  - {name: continued1, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: throttle2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at throttle2"); return 100; }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile3"); }
  - name: strategy4
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at strategy4"); return older ?? newer; }
  routes:
  - onException:
      exception: [java.sql.SQLException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      continued: {method: {ref: continued1}}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {throttle: {method: {ref: throttle2}}}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}, retryWhileRef: retryWhile3}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy4
            closeCorrelationKeyOnCompletion: 100
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  stubs: {'mock:m5': [{throw: 'java.lang.NumberFormatException: at m5'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m7', body: '1,2'}, {to: 'mock:m7', body: '3'}, {to: 'mock:m5', body: '3'}]
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 248
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - {name: key3, javascript: 'export function evaluate(exchange) { return "k"; }'}
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {constant: 'true'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m2
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery1
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            correlationExpression: {method: {ref: key3}}
            completionSize: 2
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {'mock:m2': [{body: from m2}], 'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: from m4}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 254
  beans: [{name: strategy2, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}]
  routes:
  - onException:
      exception: [java.lang.NumberFormatException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy2
            closeCorrelationKeyOnCompletion: 100
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m5'}
  stubs: {'mock:m3': [{body: from m3}], 'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m5', body: '1,2!'}, {to: 'mock:m3', body: '1,2'}, {to: 'mock:m4', body: from m3}]
    replies:
    - {body: '1,2!'}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.processor.aggregate.ClosedCorrelationKeyException

- name: aggregate 257
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - {name: handled2, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: strategy4, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {method: {ref: handled2}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy4
            ignoreInvalidCorrelationKeys: true
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m6', body: '1,2'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 258
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - {name: throttle3, javascript: 'export function evaluate(exchange) { return 100; }'}
  - name: clauseWhen4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return false; }
  - name: while6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.IllegalStateException", "at while6"); }
  - name: catchWhen8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.sql.SQLException", "at catchWhen8"); return true; }
  - name: validate9
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at validate9"); }
  - name: onPrepare11
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: catchWhen14
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) return null; return true; }
  - name: throttle17
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at throttle17"); return 100; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {throttle: {method: {ref: throttle3}}}
  - onException:
      exception: [java.lang.Exception]
      onWhen: {method: {ref: clauseWhen4}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: '${body}!'}}
        - loop:
            method: {ref: while6}
            doWhile: true
            steps:
            - doTry:
                steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m10'}]
                doCatch:
                - exception: [java.lang.RuntimeException]
                  onWhen: {simple: '${body} contains ''1'''}
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m7'}]
                - exception: [java.net.ConnectException]
                  onWhen: {method: {ref: catchWhen8}}
                  steps:
                  - {setHeader: {name: why, simple: '${exception.class.name}'}}
                  - {validate: {method: {ref: validate9}}}
            - split:
                tokenize: {token: ','}
                onPrepare: onPrepare11
                steps:
                - aggregate:
                    aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
                    completionPredicate: {simple: '${body} contains ''3'''}
                    correlationExpression: {constant: k}
                    completionSize: 1
                    steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]
                - doTry:
                    steps: [{to: 'mock:m18'}]
                    doCatch:
                    - exception: [java.lang.IllegalStateException]
                      onWhen: {method: {ref: catchWhen14}}
                      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m15'}]
                    - exception: [java.lang.RuntimeException]
                      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m16'}]
                    doFinally: {steps: [{throttle: {method: {ref: throttle17}}}]}
        - {to: 'mock:m19'}
  stubs:
    mock:m7: [{throw: 'java.sql.SQLException: at m7'}, {throw: 'java.lang.NumberFormatException: at m7'}, {}]
    mock:m10: [{body: from m10}]
    mock:m12: [{throw: 'java.net.ConnectException: at m12'}, {throw: 'java.net.ConnectException: at m12'}, {}]
    mock:m13: [{body: from m13}]
    mock:m15: [{body: from m15}]
    mock:m18: [{throw: 'java.sql.SQLException: at m18'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m10', body: '1,2!!'}
    - {to: 'mock:m18', body: from m10, headers: {onPrepare: 'true'}}
    - {to: 'mock:m12', body: from m10, headers: {onPrepare: 'true'}}
    replies:
    - {body: from m10, exception: 'java.lang.IllegalStateException: at while6'}
    - {body: 3!, headers: {why: java.lang.IllegalStateException}}

- name: aggregate 260
  beans:
  - name: onPrepare1
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: key3, javascript: 'export function evaluate(exchange) { return "k"; }'}
  routes:
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - split: {tokenize: {token: ','}, onPrepare: onPrepare1, streaming: true, steps: [{to: 'mock:m2'}]}
        - filter:
            simple: ${body} contains '1'
            steps:
            - aggregate:
                aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
                correlationExpression: {method: {ref: key3}}
                completionSize: 1
                steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs:
    mock:m2: [{throw: 'java.lang.IllegalStateException: at m2'}]
    mock:m4: [{throw: 'java.lang.NumberFormatException: at m4'}, {throw: 'java.sql.SQLException: at m4'}, {}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m2', body: '1', headers: {onPrepare: 'true'}}
    - {to: 'mock:m2', body: '2', headers: {onPrepare: 'true'}}
    - {to: 'mock:m2', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - {body: '1,2', exception: 'java.lang.IllegalStateException: at m2'}
    - {body: '3', exception: 'java.lang.IllegalStateException: at m2'}

- name: aggregate 275
  beans:
  - {name: continued2, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: onRedelivery3
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onRedelivery3"); }
  - name: onExceptionOccurred4
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onExceptionOccurred4"); }
  - name: strategy6
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return older ?? newer; }
  - name: strategy12
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at strategy12"); return older ?? newer; }
  - {name: key13, javascript: 'export function evaluate(exchange) { return "k"; }'}
  routes:
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.io.IOException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      continued: {method: {ref: continued2}}
      onRedeliveryRef: onRedelivery3
      onExceptionOccurredRef: onExceptionOccurred4
  - route:
      id: r5
      from:
        uri: direct:r5
        steps:
        - aggregate:
            aggregationStrategy: strategy6
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {multicast: {stopOnException: true, steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]}}
        - {to: 'mock:m11'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r5'}
        - aggregate:
            aggregationStrategy: strategy12
            eagerCheckCompletion: true
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {method: {ref: key13}}
            completionSize: 1
            steps: [{to: 'mock:m14'}, {to: 'mock:m15'}]
        - {to: 'mock:m16'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m8: [{body: from m8}]
    mock:m9: [{throw: 'java.net.ConnectException: at m9'}, {throw: 'java.sql.SQLException: at m9'}, {}]
    mock:m14: [{body: from m14}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.CamelExchangeException
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.CamelExchangeException

- name: aggregate 281
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred
      = true; }
  - name: key3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return "k"; }
  routes:
  - onException:
      exception: [java.lang.Exception]
      continued: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      onExceptionOccurredRef: onExceptionOccurred2
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            discardOnAggregationFailure: true
            correlationExpression: {method: {ref: key3}}
            completionSize: 2
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m6
      body: 1,2
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 282
  beans:
  - name: onPrepareFailure2
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: parts6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at parts6"); return ["1", "2"]; }
  - name: strategy7
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.NumberFormatException", "at strategy7"); }
  - name: onPrepare8
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at onPrepare8"); exchange.headers.onPrepare = true; }
  routes:
  - onException:
      exception: [java.io.IOException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure2
          retryWhileRef: retryWhile3
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            eagerCheckCompletion: true
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - split:
            method: {ref: parts6}
            shareUnitOfWork: true
            aggregationStrategy: strategy7
            onPrepare: onPrepare8
            steps: [{setBody: {simple: '${body}!'}}]
        - {to: 'mock:m9'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        onPrepareFailure: 'true'
        why: java.io.IOException
      properties: {CamelExceptionCaught: 'java.io.IOException: at parts6'}
    - to: mock:m1
      body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        onPrepareFailure: 'true'
        why: java.io.IOException
      properties: {CamelExceptionCaught: 'java.io.IOException: at parts6'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        onPrepareFailure: 'true'
        why: java.io.IOException
      exception: 'java.io.IOException: at parts6'
    - body: '3'
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        onPrepareFailure: 'true'
        why: java.io.IOException
      exception: 'java.io.IOException: at parts6'

- name: aggregate 300
  beans:
  - {name: when3, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: strategy7, javascript: 'export function aggregate(older, newer) { return null; }'}
  - {name: validate10, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: filter11
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return true; }
  - name: onPrepare12
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - {name: slip17, javascript: 'export function evaluate(exchange) { return "direct:r2,mock:m16"; }'}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
  - route:
      id: r4
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m5
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      from:
        uri: direct:r4
        steps: [{setBody: {simple: '${body}!'}}, {setBody: {simple: '${body}!'}}, {to: 'mock:m6'}]
  - route:
      id: r2
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:r2
        steps:
        - choice:
            when:
            - method: {ref: when3}
              steps:
              - {to: 'direct:r4'}
              - aggregate:
                  aggregationStrategy: strategy7
                  correlationExpression: {constant: k}
                  completionSize: 2
                  steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
            otherwise: {steps: [{validate: {method: {ref: validate10}}}]}
        - filter:
            method: {ref: filter11}
            steps:
            - multicast:
                stopOnException: true
                shareUnitOfWork: true
                onPrepare: onPrepare12
                steps: [{to: 'mock:m13'}, {to: 'mock:m14'}]
        - {to: 'mock:m15'}
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{routingSlip: {method: {ref: slip17}}}, {to: 'mock:m18'}]}
  stubs: {'mock:m13': [{body: from m13}], 'mock:m14': [{throw: 'java.lang.IllegalStateException: at m14'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2!!'}
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    - {to: 'mock:m6', body: 3!!}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    replies:
    - {body: '1,2', exception: org.apache.camel.CamelExchangeException}
    - {body: '3', exception: org.apache.camel.CamelExchangeException}

- name: aggregate 303
  beans:
  - name: strategy2
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) return null; return older ?? newer; }
  - name: key3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at key3"); return "k"; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy2
            correlationExpression: {method: {ref: key3}}
            completionSize: 2
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.CamelExchangeException
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: org.apache.camel.CamelExchangeException

- name: aggregate 304
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile1"); }
  - name: clauseWhen3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return true; }
  - name: onRedelivery5
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onRedelivery5"); }
  - name: strategy8
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return older ?? newer; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        retryWhileRef: retryWhile1
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      onRedeliveryRef: onRedelivery5
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m7'}
        - aggregate:
            aggregationStrategy: strategy8
            completionPredicate: {simple: '${body} contains ''3'''}
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
        - {to: 'mock:m11'}
  stubs:
    mock:m6: [{body: from m6}]
    mock:m7: [{body: from m7}]
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}, {throw: 'java.lang.NumberFormatException: at m9'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m7', body: '1,2'}, {to: 'mock:m7', body: '3'}]
    replies:
    - {body: from m7, exception: org.apache.camel.CamelExchangeException}
    - {body: from m7, exception: org.apache.camel.CamelExchangeException}

- name: aggregate 316
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onExceptionOccurred1"); }
  - {name: filter3, javascript: 'export function evaluate(exchange) { return false; }'}
  - {name: validate4, javascript: 'export function evaluate(exchange) { return true; }'}
  - {name: strategy5, javascript: 'export function aggregate(older, newer) { return null; }'}
  - name: key6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at key6"); return "k"; }
  routes:
  - route:
      id: r9
      from: {uri: 'direct:r9', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m10'}, {to: 'mock:m11'}]}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onExceptionOccurredRef: onExceptionOccurred1
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m2'}
        - loop:
            constant: '2'
            doWhile: false
            copy: true
            steps:
            - filter:
                method: {ref: filter3}
                steps: [{split: {tokenize: {token: ','}, steps: [{validate: {method: {ref: validate4}}}]}}]
            - filter:
                simple: ${body} contains '1'
                steps:
                - aggregate:
                    aggregationStrategy: strategy5
                    correlationExpression: {method: {ref: key6}}
                    completionSize: 1
                    steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
                - {to: 'direct:r9'}
        - {to: 'mock:m12'}
  stubs: {'mock:m7': [{throw: 'java.io.IOException: at m7'}, {}], 'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m2', body: '1,2'}, {to: 'mock:m2', body: '3'}, {to: 'mock:m12', body: '3'}]
    replies: [{body: '1,2', exception: org.apache.camel.CamelExchangeException}, {body: '3'}]

- name: aggregate 324
  beans:
  - name: strategy2
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) return null; return older ?? newer; }
  - name: key3
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at key3"); }
  routes:
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy2
            correlationExpression: {method: {ref: key3}}
            completionSize: 2
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
        - {to: 'mock:m7'}
  stubs:
    mock:m4:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']}
    - {throw: 'java.sql.SQLException: at m4'}
    - {}
    mock:m6: [{throw: 'java.net.ConnectException: at m6'}, {throw: 'java.lang.NumberFormatException: at m6'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: org.apache.camel.CamelExchangeException}
    - {body: '3', exception: org.apache.camel.CamelExchangeException}

- name: aggregate 327
  beans:
  - name: strategy1
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.NumberFormatException", "at strategy1"); }
  - name: key2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at key2"); return "k"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy1
            closeCorrelationKeyOnCompletion: 100
            discardOnAggregationFailure: true
            correlationExpression: {method: {ref: key2}}
            completionSize: 2
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {to: 'mock:m5'}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m5', body: '3'}]
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1'}
      exception: org.apache.camel.CamelExchangeException
    - {body: '3'}

- name: aggregate 334
  beans:
  - name: onPrepareFailure2
    javascript: export function process(exchange) { exchange.headers.onPrepareFailure = true; }
  - {name: strategy5, javascript: 'export function aggregate(older, newer) { return newer; }'}
  - name: while6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.lang.IllegalStateException", "at while6"); }
  - {name: strategy7, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: key8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.net.ConnectException", "at key8"); return "k"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.net.ConnectException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m3
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure2
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m4'}
        - split:
            tokenize: {token: ','}
            stopOnException: true
            aggregationStrategy: strategy5
            steps:
            - loop:
                method: {ref: while6}
                doWhile: true
                steps:
                - aggregate:
                    aggregationStrategy: strategy7
                    correlationExpression: {method: {ref: key8}}
                    completionSize: 2
                    steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
        - {to: 'mock:m11'}
  stubs: {'mock:m4': [{throw: 'java.lang.NumberFormatException: at m4'}], 'mock:m9': [{body: from m9}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m4', body: '1,2'}
    - to: mock:m3
      body: 1,2
      headers: {onPrepareFailure: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    - {to: 'mock:m4', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {onPrepareFailure: 'true'}
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m4'}
    replies:
    - {body: '1,2', headers: {onPrepareFailure: 'true'}}
    - {body: '3', headers: {onPrepareFailure: 'true'}}

- name: aggregate 338
  beans:
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - name: join4
    javascript: export function join(older, newer) { if (String(newer.body).includes("1")) throw new Exception("java.lang.IllegalStateException", "at join4"); return newer.body; }
  - name: onPrepare5
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onPrepare5"); exchange.headers.onPrepare = true; }
  - name: strategy10
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) throw new Exception("java.lang.LinkageError", "at strategy10"); return older; }
  - name: while12
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; throw new Exception("java.lang.NumberFormatException", "at while12"); }
  - {name: strategy16, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - {name: recipients23, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: strategy24, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: onPrepare25
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at onPrepare25"); exchange.headers.onPrepare = true; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - onException:
      exception: [java.net.ConnectException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r9
      from:
        uri: direct:r9
        steps:
        - split:
            tokenize: {token: ','}
            stopOnException: true
            shareUnitOfWork: true
            aggregationStrategy: strategy10
            streaming: true
            steps: [{to: 'mock:m11'}, {setBody: {simple: '${body}!'}}]
        - {loop: {method: {ref: while12}, doWhile: true, steps: [{to: 'mock:m13'}]}}
        - {to: 'mock:m14'}
  - route:
      id: r19
      from: {uri: 'direct:r19', steps: [{to: 'mock:m20'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m21'}]}
  - route:
      id: r15
      from:
        uri: direct:r15
        steps:
        - aggregate:
            aggregationStrategy: strategy16
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m17'}, {to: 'mock:m18'}]
        - {to: 'direct:r19'}
        - {to: 'mock:m22'}
  - route:
      id: r7
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r7
        steps:
        - {enrich: {constant: 'mock:m8', aggregateOnException: true}}
        - recipientList:
            method: {ref: recipients23}
            stopOnException: true
            shareUnitOfWork: true
            aggregationStrategy: strategy24
            onPrepare: onPrepare25
        - {to: 'mock:m26'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            stopOnException: true
            aggregationStrategy: join4
            aggregationStrategyMethodName: join
            onPrepare: onPrepare5
            steps: [{to: 'mock:m6'}, {to: 'direct:r7'}]
        - {to: 'mock:m27'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m6: [{body: from m6}]
    mock:m11: [{throw: 'java.sql.SQLException: at m11'}, {throw: 'java.sql.SQLException: at m11'}]
    mock:m22: [{body: from m22}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m6
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at onPrepare5'}
    - to: mock:m8
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at onPrepare5'}
    - to: mock:m26
      body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
      properties: {CamelExceptionCaught: 'java.sql.SQLException: at onPrepare5'}
    - {to: 'mock:m6', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m8', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m26', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m27', body: '3', headers: {onPrepare: 'true'}}
    replies:
    - body: 1,2
      exception: [java.lang.reflect.InvocationTargetException, 'java.lang.IllegalStateException: at join4']
    - {body: '3', headers: {onPrepare: 'true'}}

- name: aggregate 343
  beans:
  - name: onExceptionOccurred1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred1"); exchange.headers.onExceptionOccurred
      = true; }
  - name: strategy3
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.sql.SQLException", "at strategy3"); return older ?? newer; }
  routes:
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      onExceptionOccurredRef: onExceptionOccurred1
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy3
            eagerCheckCompletion: true
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs:
    mock:m2:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m2']}
    - {throw: 'java.net.ConnectException: at m2'}
    mock:m4:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m4']}
    - {throw: 'java.net.ConnectException: at m4'}
    - {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m6', body: '1,2'}, {to: 'mock:m6', body: '3'}]
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 350
  beans:
  - name: handled1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at handled1"); return true; }
  - name: strategy6
    javascript: export function aggregate(older, newer) { throw new Exception("java.sql.SQLException", "at strategy6"); }
  - {name: interceptFrom10, javascript: 'export function evaluate(exchange) { return true; }'}
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - {interceptFrom: {onWhen: {method: {ref: interceptFrom10}}, steps: [{to: 'mock:m11'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - aggregate:
                aggregationStrategy: strategy6
                completionPredicate: {simple: '${body} contains ''3'''}
                eagerCheckCompletion: true
                discardOnAggregationFailure: true
                correlationExpression: {constant: k}
                completionSize: 2
                steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
            doCatch:
            - exception: [java.sql.SQLException]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
            doFinally: {steps: [{to: 'mock:m5'}]}
        - {to: 'mock:m9'}
  stubs:
    mock:m3: [{throw: 'java.sql.SQLException: at m3'}, {}]
    mock:m4: [{body: from m4}]
    mock:m8: [{body: from m8}]
    mock:m11: [{body: from m11}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m11', body: '1,2'}
    - {to: 'mock:m5', body: from m11}
    - {to: 'mock:m9', body: from m11}
    - {to: 'mock:m11', body: '3'}
    - {to: 'mock:m5', body: from m11}
    - {to: 'mock:m9', body: from m11}
    replies: [{body: from m11}, {body: from m11}]

- name: aggregate 354
  beans:
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - name: transform3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return "2,3"; }
  - {name: strategy4, javascript: 'export function aggregate(older, newer) { return null; }'}
  - name: key5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "k"; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - onException:
      exception: [java.lang.RuntimeException]
      onRedeliveryRef: onRedelivery2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform3}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy4
            completionPredicate: {simple: '${body} contains ''3'''}
            closeCorrelationKeyOnCompletion: 100
            eagerCheckCompletion: true
            correlationExpression: {method: {ref: key5}}
            completionSize: 1
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - {to: 'mock:m8'}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: org.apache.camel.CamelExchangeException}
    - {body: '3', exception: org.apache.camel.CamelExchangeException}

- name: aggregate 361
  beans: []
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            ignoreInvalidCorrelationKeys: true
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]
        - {to: 'mock:m3'}
  stubs: {'mock:m1': [{throw: 'java.lang.IllegalStateException: at m1'}, {}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m1', body: '3'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 366
  beans:
  - name: onRedelivery1
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at onExceptionOccurred2"); exchange.headers.onExceptionOccurred =
      true; }
  - {name: strategy5, javascript: 'export function aggregate(older, newer) { return null; }'}
  - name: parts8
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return ["1", "2"]; }
  - name: onPrepare9
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onPrepare9"); }
  - name: delay10
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.net.ConnectException", "at delay10"); return 0; }
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery1
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy5
            completionPredicate: {simple: '${body} contains ''3'''}
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - split:
            method: {ref: parts8}
            onPrepare: onPrepare9
            streaming: true
            steps:
            - {filter: {simple: '${body} contains ''1''', steps: [{setBody: {simple: '${body}!'}}]}}
            - {delay: {method: {ref: delay10}}}
        - {to: 'mock:m11'}
  stubs:
    mock:m3:
    - {throw: 'java.net.ConnectException: at m3'}
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m3']}
    - {}
    mock:m7: [{body: from m7}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - body: 1,2
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: org.apache.camel.CamelExchangeException
    - body: '3'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
      exception: org.apache.camel.CamelExchangeException

- name: aggregate 371
  beans:
  - name: onRedelivery2
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at onRedelivery2"); exchange.headers.onRedelivery = true;
      }
  - {name: join11, javascript: 'export function join(older, newer) { return newer.body; }'}
  - name: parts14
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return ["1", "2"]; }
  - name: strategy15
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return older ?? newer; }
  - name: retryWhile18
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; return null; }
  - name: parts19
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.NumberFormatException", "at parts19"); return ["1", "2"]; }
  - name: strategy20
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 2) return null; return newer; }
  - name: onPrepare21
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: retryWhile25
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: strategy29
    javascript: export function aggregate(older, newer) { throw new Exception("java.sql.SQLException", "at strategy29"); }
  routes:
  - route:
      id: r1
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m3
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery2
      from:
        uri: direct:r1
        steps:
        - {split: {tokenize: {token: ','}, stopOnException: true, steps: [{to: 'mock:m4'}]}}
        - {to: 'mock:m5'}
        - {to: 'mock:m6'}
  - route:
      id: r10
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r10
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: join11
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]
        - split:
            method: {ref: parts14}
            aggregationStrategy: strategy15
            streaming: true
            steps: [{setBody: {simple: '${body}!'}}]
        - {to: 'mock:m16'}
  - route:
      id: r24
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m26
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          retryWhileRef: retryWhile25
      from: {uri: 'direct:r24', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m27'}]}
  - route:
      id: r17
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, retryWhileRef: retryWhile18}
      from:
        uri: direct:r17
        steps:
        - split:
            method: {ref: parts19}
            aggregationStrategy: strategy20
            onPrepare: onPrepare21
            steps: [{to: 'mock:m22'}, {to: 'mock:m23'}]
        - {to: 'direct:r24'}
        - {to: 'mock:m28'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop:
            constant: '2'
            doWhile: false
            steps:
            - {to: 'direct:r1'}
            - choice:
                when:
                - simple: ${body} contains '1'
                  steps:
                  - aggregate:
                      aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
                      completionPredicate: {simple: '${body} contains ''3'''}
                      discardOnAggregationFailure: true
                      correlationExpression: {constant: k}
                      completionSize: 2
                      steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
                otherwise: {steps: [{to: 'mock:m9'}]}
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            streaming: true
            steps:
            - {setBody: {simple: '${body}!'}}
            - recipientList: {constant: 'direct:r10,direct:r17', shareUnitOfWork: true, aggregationStrategy: strategy29}
        - {to: 'mock:m30'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}, {}]
    mock:m7: [{throw: 'java.sql.SQLException: at m7'}, {throw: 'java.lang.IllegalStateException: at m7'}]
    mock:m13: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m13']}, {}]
    mock:m22: [{throw: 'java.lang.IllegalStateException: at m22'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m4', body: '1'}
    - {to: 'mock:m4', body: '2'}
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m5
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m6
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m4
      body: '1'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m4
      body: '2'
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m5
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m6
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m7
      body: 1,21,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m12
      body: 1!
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m13
      body: 1!
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m12
      body: 2!
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m13
      body: 2!
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - to: mock:m16
      body: 2!
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      properties: {CamelExceptionCaught: 'java.lang.NumberFormatException: at m5'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m12', body: 3!}
    - {to: 'mock:m13', body: 3!}
    - {to: 'mock:m16', body: 3!}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '1'
        onRedelivery: 'true'
      exception: 'java.sql.SQLException: at strategy29'
    - {body: '3', exception: 'java.sql.SQLException: at strategy29'}

- name: aggregate 388
  beans: []
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            closeCorrelationKeyOnCompletion: 100
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m1'}, {to: 'mock:m2'}]
        - {setBody: {simple: '${body}!'}}
        - {to: 'mock:m3'}
  stubs: {'mock:m1': [{body: from m1}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2!'}
    - {to: 'mock:m3', body: 3!}
    - {to: 'mock:m1', body: '1,23'}
    - {to: 'mock:m2', body: from m1}
    replies: [{body: '1,2!'}, {body: 3!}]

- name: aggregate 397
  beans:
  - {name: parts2, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  - name: onRedelivery6
    javascript: export function process(exchange) { exchange.headers.onRedelivery = true; }
  - name: interceptFrom13
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.IllegalStateException", "at interceptFrom13"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - {interceptFrom: {onWhen: {method: {ref: interceptFrom13}}, steps: [{to: 'mock:m14'}]}}
  - route:
      id: r5
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m7
          redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
          onRedeliveryRef: onRedelivery6
      from:
        uri: direct:r5
        steps:
        - {to: 'mock:m8'}
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            closeCorrelationKeyOnCompletion: 100
            eagerCheckCompletion: true
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
        - {to: 'mock:m11'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts2}
            steps:
            - {enrich: {constant: 'mock:m3', aggregateOnException: true}}
            - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m4'}]}}
        - {to: 'direct:r5'}
        - {to: 'mock:m12'}
  stubs:
    mock:m3: [{throw: 'java.net.ConnectException: at m3'}, {}]
    mock:m7: [{throw: 'java.lang.NumberFormatException: at m7'}]
    mock:m10: [{body: from m10}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m1
      body: 1,2
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at interceptFrom13'}
    - to: mock:m1
      body: '3'
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at interceptFrom13'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 400
  beans:
  - name: times6
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at times6"); return 2; }
  - name: validate8
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at validate8"); return true; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
  - onException:
      exception: [java.lang.IllegalStateException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m1'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            eagerCheckCompletion: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - doTry:
            steps:
            - doTry:
                steps:
                - loop:
                    method: {ref: times6}
                    doWhile: false
                    steps: [{to: 'mock:m7'}, {validate: {method: {ref: validate8}}}]
                - {to: 'mock:m9'}
                doCatch:
                - exception: [java.io.IOException]
                  onWhen: {simple: '${body} contains ''1'''}
                  steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
            doCatch:
            - exception: [java.sql.SQLException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
        - {to: 'mock:m10'}
  stubs:
    mock:m1: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m1']}]
    mock:m5: [{body: from m5}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m2', body: '1,2'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m2', body: '3'}
    - {to: 'mock:m3', body: '3'}
    replies:
    - {body: '1,2', exception: org.apache.camel.NoTypeConversionAvailableException}
    - {body: '3', exception: org.apache.camel.NoTypeConversionAvailableException}

- name: aggregate 417
  beans:
  - {name: strategy1, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - {name: key2, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: recipients7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.lang.LinkageError", "at recipients7"); return "mock:m5,mock:m6"; }
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: strategy1
            completionPredicate: {simple: '${body} contains ''3'''}
            closeCorrelationKeyOnCompletion: 100
            correlationExpression: {method: {ref: key2}}
            completionSize: 1
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {recipientList: {method: {ref: recipients7}}}
        - {to: 'mock:m8'}
  stubs:
    mock:m3: [{throw: 'java.lang.NumberFormatException: at m3'}, {}]
    mock:m5: [{throw: 'java.lang.NumberFormatException: at m5'}, {throw: 'java.io.IOException: at m5'}, {}]
    mock:m6: [{throw: 'java.lang.NumberFormatException: at m6'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: org.apache.camel.CamelExchangeException}
    - {body: '3', exception: org.apache.camel.CamelExchangeException}

- name: aggregate 419
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.lang.IllegalStateException", "at retryWhile1"); }
  - name: key3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "at key3"); return "k"; }
  routes:
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            correlationExpression: {method: {ref: key3}}
            completionSize: 1
            steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m2
      body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        CamelRedeliveryMaxCounter: '1'
        why: org.apache.camel.CamelExchangeException
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m4', body: '3'}
    - {to: 'mock:m5', body: from m4}
    replies:
    - body: 1,2
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        CamelRedeliveryMaxCounter: '1'
        why: org.apache.camel.CamelExchangeException
      exception: org.apache.camel.CamelExchangeException
    - {body: '3'}

- name: aggregate 426
  beans:
  - name: onExceptionOccurred2
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: retryWhile4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; throw new Exception("java.io.IOException", "at retryWhile4"); }
  - name: onExceptionOccurred5
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onExceptionOccurred5"); }
  - name: delay6
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at delay6"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.NumberFormatException]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile4}}
      continued: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred5
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay6}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]
        - {to: 'mock:m9'}
  stubs: {'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 428
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { throw new Exception("java.io.IOException", "at onPrepareFailure1"); }
  - {name: handled3, javascript: 'export function evaluate(exchange) { return true; }'}
  - name: strategy5
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at strategy5"); return older; }
  - name: onPrepare6
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 1) throw new Exception("java.lang.NumberFormatException", "at onPrepare6"); exchange.headers.onPrepare = true; }
  - {name: bean10, javascript: 'export function evaluate(exchange) { return "1,3"; }'}
  - name: strategy11
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at strategy11"); return older ?? newer; }
  - name: key12
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.lang.LinkageError", "at key12"); return "k"; }
  - name: setProperty15
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "set"; }
  - name: intercept17
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at intercept17"); }
  - name: endpoint18
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return null; return "1,3"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m2
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
        onPrepareFailureRef: onPrepareFailure1
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {method: {ref: handled3}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - {intercept: {onWhen: {method: {ref: intercept17}}, steps: [{to: 'bean:endpoint18'}]}}
  - route: {id: r8, from: {uri: 'direct:r8', steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m9'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - multicast:
            stopOnException: true
            shareUnitOfWork: true
            aggregationStrategy: strategy5
            onPrepare: onPrepare6
            steps: [{to: 'mock:m7'}, {to: 'direct:r8'}]
        - doTry:
            steps:
            - aggregate:
                aggregationStrategy: strategy11
                closeCorrelationKeyOnCompletion: 100
                ignoreInvalidCorrelationKeys: true
                discardOnAggregationFailure: true
                correlationExpression: {method: {ref: key12}}
                completionSize: 1
                steps: [{to: 'mock:m13'}, {to: 'mock:m14'}]
            - {setProperty: {name: value, method: {ref: setProperty15}}}
            doCatch:
            - exception: [java.lang.RuntimeException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {bean: {ref: bean10}}]
        - {to: 'mock:m16'}
  stubs:
    mock:m13: [{throw: 'java.sql.SQLException: at m13'}, {throw: 'java.lang.IllegalStateException: at m13'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at onPrepareFailure1'}
    - {body: '3', exception: 'java.io.IOException: at onPrepareFailure1'}

- name: aggregate 430
  beans:
  - name: clauseWhen1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return null; return false; }
  - name: onRedelivery2
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onRedelivery2"); }
  - name: onPrepare4
    javascript: export function process(exchange) { exchange.headers.onPrepare = true; }
  - name: onExceptionOccurred5
    javascript: export function process(exchange) { exchange.headers.onExceptionOccurred = true; }
  - name: delay6
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at delay6"); }
  - name: retryWhile7
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return false; }
  - name: strategy19
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at strategy19"); return older ?? newer; }
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      onWhen: {method: {ref: clauseWhen1}}
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery2
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {wireTap: {uri: 'mock:m3', onPrepare: onPrepare4}}
  - onException:
      exception: [java.io.IOException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      onExceptionOccurredRef: onExceptionOccurred5
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {delay: {method: {ref: delay6}}}
  - route:
      id: r12
      from: {uri: 'direct:r12', steps: [{to: 'mock:m13'}, {to: 'mock:m14'}, {to: 'mock:m15'}]}
  - route:
      id: r9
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r9
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''3'''}
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m10'}, {to: 'mock:m11'}]
        - {to: 'direct:r12'}
        - {to: 'mock:m16'}
  - route:
      id: r18
      from:
        uri: direct:r18
        steps:
        - multicast:
            shareUnitOfWork: true
            aggregationStrategy: strategy19
            steps: [{to: 'mock:m20'}, {to: 'mock:m21'}]
        - {multicast: {shareUnitOfWork: true, steps: [{to: 'mock:m22'}, {to: 'mock:m23'}]}}
        - {to: 'mock:m24'}
  - route:
      id: in
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m8
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          retryWhileRef: retryWhile7
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            streaming: true
            steps:
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: false, roundRobin: true}
                steps: [{to: 'direct:r9'}, {to: 'mock:m17'}]
            - {to: 'direct:r18'}
        - {to: 'mock:m25'}
  stubs:
    mock:m3: [{body: from m3}]
    mock:m8: [{body: from m8}]
    mock:m10: [{throw: ['java.lang.RuntimeException: wrapped', 'java.net.ConnectException: at m10']}]
    mock:m17: [{throw: 'java.sql.SQLException: at m17'}, {throw: 'java.lang.IllegalStateException: at m17'}]
    mock:m21: [{throw: 'java.lang.NumberFormatException: at m21'}, {throw: 'java.sql.SQLException: at m21'}]
    mock:m22: [{throw: 'java.lang.NumberFormatException: at m22'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m10', body: '1'}
    - {to: 'mock:m13', body: '1'}
    - {to: 'mock:m14', body: '1'}
    - {to: 'mock:m15', body: '1'}
    - {to: 'mock:m16', body: '1'}
    - {to: 'mock:m20', body: '1'}
    - {to: 'mock:m21', body: '1'}
    - {to: 'mock:m17', body: '2'}
    - {to: 'mock:m13', body: '2'}
    - {to: 'mock:m14', body: '2'}
    - {to: 'mock:m15', body: '2'}
    - {to: 'mock:m16', body: '2'}
    - {to: 'mock:m20', body: '2'}
    - {to: 'mock:m21', body: '2'}
    - {to: 'mock:m10', body: '2'}
    - {to: 'mock:m17', body: '3'}
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m13', body: '3'}
    - {to: 'mock:m14', body: '3'}
    - {to: 'mock:m15', body: '3'}
    - {to: 'mock:m16', body: '3'}
    - {to: 'mock:m20', body: '3'}
    replies:
    - {body: '1,2', exception: 'java.sql.SQLException: at m21'}
    - {body: '3', exception: 'java.lang.IllegalStateException: at strategy19'}

- name: aggregate 441
  beans:
  - {name: clauseWhen1, javascript: 'export function evaluate(exchange) { return null; }'}
  - {name: transform2, javascript: 'export function evaluate(exchange) { return "2,3"; }'}
  - name: parts3
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) return null; return ["1", "2"]; }
  routes:
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {method: {ref: clauseWhen1}}
      continued: {constant: 'true'}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {transform: {method: {ref: transform2}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            method: {ref: parts3}
            shareUnitOfWork: true
            steps:
            - aggregate:
                aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
                ignoreInvalidCorrelationKeys: true
                correlationExpression: {constant: k}
                completionSize: 1
                steps: [{to: 'mock:m4'}, {to: 'mock:m5'}]
        - {to: 'mock:m6'}
  stubs: {'mock:m4': [{throw: 'java.lang.IllegalStateException: at m4'}, {throw: 'java.io.IOException: at m4'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m6', body: '1,2'}
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m4', body: '1'}
    - {to: 'mock:m4', body: '2'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: aggregate 454
  beans:
  - name: onRedelivery2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.lang.IllegalStateException", "at onRedelivery2"); exchange.headers.onRedelivery = true; }
  - {name: strategy6, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - name: key7
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) return null; return "k"; }
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - onException:
      exception: [java.net.ConnectException]
      onRedeliveryRef: onRedelivery2
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - onException:
      exception: [java.sql.SQLException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m5'}
        - aggregate:
            aggregationStrategy: strategy6
            closeCorrelationKeyOnCompletion: 100
            correlationExpression: {method: {ref: key7}}
            completionSize: 1
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  stubs:
    mock:m5:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m5']}
    - {throw: 'java.net.ConnectException: at m5'}
    - {}
    mock:m8: [{body: from m8}]
    mock:m9: [{body: from m9}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m5']}
    - {to: 'mock:m5', body: '3'}
    - to: mock:m3
      body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m5'}
    replies:
    - {body: '1,2', headers: {why: java.lang.RuntimeException}}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.net.ConnectException}
      exception: 'java.net.ConnectException: at m5'

- name: aggregate 456
  beans:
  - name: retryWhile3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.lang.NumberFormatException", "at retryWhile3"); }
  - name: setProperty4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.sql.SQLException", "at setProperty4"); return "set"; }
  - name: strategy5
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("3")) return null; return newer; }
  - {name: strategy6, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
  - {name: key7, javascript: 'export function evaluate(exchange) { return null; }'}
  - name: delay12
    javascript: export function evaluate(exchange) { throw new Exception("java.lang.NumberFormatException", "at delay12"); }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}
  - onException:
      exception: [java.sql.SQLException]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      retryWhile: {method: {ref: retryWhile3}}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setProperty: {name: value, method: {ref: setProperty4}}}
  - route:
      id: r11
      from: {uri: 'direct:r11', steps: [{delay: {method: {ref: delay12}}}, {to: 'mock:m13'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            aggregationStrategy: strategy5
            steps:
            - choice:
                when:
                - simple: ${body} contains '1'
                  steps:
                  - aggregate:
                      aggregationStrategy: strategy6
                      closeCorrelationKeyOnCompletion: 100
                      ignoreInvalidCorrelationKeys: true
                      correlationExpression: {method: {ref: key7}}
                      completionSize: 2
                      steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
                otherwise: {steps: [{to: 'mock:m10'}]}
        - {to: 'direct:r11'}
        - {to: 'mock:m14'}
  stubs: {'mock:m8': [{body: from m8}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m10', body: '2'}, {to: 'mock:m10', body: '3'}]
    replies:
    - body: '2'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', why: java.lang.NumberFormatException}
      exception: 'java.sql.SQLException: at setProperty4'
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0', why: java.lang.NumberFormatException}
      exception: 'java.sql.SQLException: at setProperty4'

- name: aggregate 461
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onRedelivery1"); exchange.headers.onRedelivery = true; }
  - name: catchWhen4
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at catchWhen4"); return true; }
  - name: onPrepare8
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.io.IOException", "at onPrepare8"); exchange.headers.onPrepare = true; }
  - name: onRedelivery10
    javascript: export function process(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.lang.IllegalStateException", "at onRedelivery10"); exchange.headers.onRedelivery =
      true; }
  - name: setBody12
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at setBody12"); return "2,3"; }
  - {name: strategy14, javascript: 'export function aggregate(older, newer) { return null; }'}
  - name: setHeader20
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at setHeader20"); return "set"; }
  - name: onPrepare22
    javascript: export function process(exchange) { if (String(exchange.body).includes("1")) throw new Exception("java.net.ConnectException", "at onPrepare22"); exchange.headers.onPrepare = true; }
  - name: validate24
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "at validate24"); }
  - name: slip33
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at slip33"); return "mock:m31,mock:m32"; }
  - name: setHeader34
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.io.IOException", "at setHeader34"); return "set"; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
  - route:
      id: r9
      errorHandler:
        defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery10}
      from:
        uri: direct:r9
        steps: [{to: 'mock:m11'}, {setBody: {method: {ref: setBody12}}}, {to: 'mock:m13'}]
  - route:
      id: r19
      from:
        uri: direct:r19
        steps: [{setHeader: {name: value, method: {ref: setHeader20}}}, {to: 'mock:m21'}]
  - route:
      id: r17
      from:
        uri: direct:r17
        steps:
        - {recipientList: {constant: 'mock:m18,direct:r19', shareUnitOfWork: true, onPrepare: onPrepare22}}
        - doTry:
            steps:
            - {filter: {simple: '${body} contains ''1''', steps: [{to: 'mock:m25'}, {to: 'mock:m26'}]}}
            - aggregate:
                aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
                correlationExpression: {constant: k}
                completionSize: 2
                steps: [{to: 'mock:m27'}, {to: 'mock:m28'}]
            doCatch:
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m23'}]
            - exception: [java.net.ConnectException]
              steps:
              - {setHeader: {name: why, simple: '${exception.class.name}'}}
              - {validate: {method: {ref: validate24}}}
        - {to: 'mock:m29'}
  - route:
      id: r30
      from:
        uri: direct:r30
        steps:
        - {routingSlip: {method: {ref: slip33}}}
        - {setHeader: {name: value, method: {ref: setHeader34}}}
        - {to: 'mock:m35'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - {split: {tokenize: {token: ','}, onPrepare: onPrepare8, steps: [{to: 'direct:r9'}]}}
            - aggregate:
                aggregationStrategy: strategy14
                discardOnAggregationFailure: true
                correlationExpression: {constant: k}
                completionSize: 2
                steps: [{to: 'mock:m15'}, {to: 'mock:m16'}]
            doCatch:
            - exception: [java.lang.RuntimeException]
              onWhen: {method: {ref: catchWhen4}}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
            - exception: [java.lang.Exception]
              onWhen: {simple: '${body} contains ''1'''}
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m6'}]
            doFinally: {steps: [{to: 'mock:m7'}]}
        - {routingSlip: {constant: 'direct:r17,direct:r30'}}
        - {to: 'mock:m36'}
  stubs:
    mock:m5: [{body: from m5}]
    mock:m15: [{throw: 'java.lang.NumberFormatException: at m15'}, {throw: 'java.lang.IllegalStateException: at m15'}]
    mock:m18: [{throw: 'java.net.ConnectException: at m18'}, {throw: 'java.sql.SQLException: at m18'}]
    mock:m25:
    - {throw: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m25']}
    - {throw: 'java.sql.SQLException: at m25'}
    - {}
    mock:m26: [{throw: 'java.lang.NumberFormatException: at m26'}]
    mock:m31: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m31']}]
    mock:m32: [{throw: 'java.lang.IllegalStateException: at m32'}, {throw: 'java.sql.SQLException: at m32'}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m3
      body: '1'
      headers: {why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare8'}
    - to: mock:m3
      body: '1'
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at setBody12'}
    - to: mock:m13
      body: '1'
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at setBody12'}
    - to: mock:m3
      body: '2'
      headers: {why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare8'}
    - to: mock:m13
      body: 2,3
      headers: {why: java.io.IOException}
      properties: {CamelExceptionCaught: 'java.io.IOException: at onPrepare8'}
    - to: mock:m6
      body: 1,2
      headers: {why: org.apache.camel.CamelExchangeException}
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    - to: mock:m7
      body: 1,2
      headers: {why: org.apache.camel.CamelExchangeException}
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    - to: mock:m3
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at onPrepare22'}
    - to: mock:m3
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at onPrepare22'}
    - to: mock:m25
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at onPrepare22'}
    - to: mock:m3
      body: 1,2
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m25']}
    - to: mock:m31
      body: 1,2
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.sql.SQLException: at m25']}
    - to: mock:m31
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '1'
        CamelRedeliveryMaxCounter: '2'
        why: java.lang.RuntimeException
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m31']}
    - to: mock:m31
      body: 1,2
      headers:
        CamelRedelivered: 'true'
        CamelRedeliveryCounter: '2'
        CamelRedeliveryMaxCounter: '2'
        why: java.lang.RuntimeException
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m31']}
    - to: mock:m2
      body: 1,2
      headers: {why: java.lang.RuntimeException}
      properties: {CamelExceptionCaught: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m31']}
    - {to: 'mock:m11', body: '3', headers: {onPrepare: 'true'}}
    - {to: 'mock:m13', body: '2,3', headers: {onPrepare: 'true'}}
    - to: mock:m7
      body: '3'
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    replies:
    - {body: '1,2', headers: {why: java.lang.RuntimeException}}
    - {body: '3', exception: org.apache.camel.CamelExchangeException}

- name: aggregate 498
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) return true; return null; }
  - name: strategy4
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) return null; return older ?? newer; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - aggregate:
                aggregationStrategy: strategy4
                closeCorrelationKeyOnCompletion: 100
                ignoreInvalidCorrelationKeys: true
                discardOnAggregationFailure: true
                correlationExpression: {constant: k}
                completionSize: 1
                steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
            - {setBody: {simple: '${body}!'}}
            doCatch:
            - exception: [java.io.IOException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
            - exception: [java.lang.IllegalStateException]
              steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m3'}]
        - {to: 'mock:m7'}
  stubs: {'mock:m3': [{body: from m3}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: [{to: 'mock:m7', body: 3!}, {to: 'mock:m5', body: '3'}, {to: 'mock:m6', body: '3'}]
    replies: [{body: '1,2', exception: org.apache.camel.CamelExchangeException}, {body: 3!}]

- name: aggregate 507
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.sql.SQLException", "at onRedelivery1"); }
  - name: retryWhile2
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) return true; throw new Exception("java.sql.SQLException", "at retryWhile2"); }
  - name: onRedelivery3
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.NumberFormatException", "at onRedelivery3"); exchange.headers.onRedelivery = true;
      }
  - name: strategy7
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at strategy7"); return older ?? newer; }
  - {name: key8, javascript: 'export function evaluate(exchange) { return "k"; }'}
  routes:
  - errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
        onRedeliveryRef: onRedelivery1
        retryWhileRef: retryWhile2
  - onException:
      exception: [java.sql.SQLException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - onException:
      exception: [java.lang.Exception]
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m5'}]
  - {intercept: {onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m12'}]}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'mock:m6'}
        - aggregate:
            aggregationStrategy: strategy7
            eagerCheckCompletion: true
            correlationExpression: {method: {ref: key8}}
            completionSize: 2
            steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
        - {to: 'mock:m11'}
  stubs:
    mock:m5: [{body: from m5}]
    mock:m9: [{throw: 'java.lang.NumberFormatException: at m9'}, {}]
    mock:m12: [{body: from m12}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m12', body: '1,2'}
    - {to: 'mock:m6', body: from m12}
    - {to: 'mock:m12', body: from m12}
    - to: mock:m5
      body: from m12
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.CamelExchangeException
      properties:
        CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.net.ConnectException: at strategy7']
    - {to: 'mock:m6', body: '3'}
    - {to: 'mock:m11', body: '3'}
    replies:
    - body: from m5
      headers:
        CamelRedelivered: 'false'
        CamelRedeliveryCounter: '0'
        why: org.apache.camel.CamelExchangeException
      exception: [org.apache.camel.CamelExchangeException, 'java.net.ConnectException: at strategy7']
    - {body: '3'}

- name: aggregate 513
  beans:
  - name: strategy1
    javascript: export function aggregate(older, newer) { throw new Exception("java.lang.LinkageError", "at strategy1"); }
  routes:
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
      handled: {constant: 'true'}
  - route:
      id: in
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:in
        steps:
        - onCompletion: {mode: BeforeConsumer, onWhen: {simple: '${body} contains ''1'''}, steps: [{to: 'mock:m5'}]}
        - aggregate:
            aggregationStrategy: strategy1
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m2'}, {to: 'mock:m3'}]
        - {to: 'mock:m4'}
  stubs: {'mock:m2': [{body: from m2}], 'mock:m3': [{body: from m3}], 'mock:m4': [{body: from m4}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls: []
    replies:
    - {body: '1,2', exception: 'java.lang.LinkageError: at strategy1'}
    - {body: '3', exception: 'java.lang.LinkageError: at strategy1'}

- name: aggregate 515
  beans:
  - name: onRedelivery1
    javascript: export function process(exchange) { throw new Exception("java.lang.LinkageError", "at onRedelivery1"); }
  - name: strategy5
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) return null; return older ?? newer; }
  - name: join8
    javascript: let calls = 0; export function join(older, newer) { if (++calls <= 1) return null; return newer.body; }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, onRedeliveryRef: onRedelivery1}
  - route:
      id: r2
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}
      from: {uri: 'direct:r2', steps: [{to: 'mock:m3'}, {setBody: {simple: '${body}!'}}, {to: 'mock:m4'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - loop:
            constant: '2'
            doWhile: false
            steps:
            - {to: 'direct:r2'}
            - aggregate:
                aggregationStrategy: strategy5
                correlationExpression: {constant: k}
                completionSize: 2
                steps: [{to: 'mock:m6'}, {to: 'mock:m7'}]
        - multicast:
            shareUnitOfWork: true
            aggregationStrategy: join8
            aggregationStrategyMethodName: join
            steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
        - {to: 'mock:m11'}
  stubs: {'mock:m3': [{body: from m3}], 'mock:m10': [{throw: 'java.lang.NumberFormatException: at m10'}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: from m3!}
    - {to: 'mock:m3', body: from m3!}
    - {to: 'mock:m4', body: from m3!}
    - {to: 'mock:m9', body: from m3!}
    - {to: 'mock:m10', body: from m3!}
    - {to: 'mock:m6', body: from m3!}
    - {to: 'mock:m7', body: from m3!}
    - {to: 'mock:m3', body: '3'}
    - {to: 'mock:m4', body: from m3!}
    - {to: 'mock:m3', body: from m3!}
    - {to: 'mock:m4', body: from m3!}
    - {to: 'mock:m9', body: from m3!}
    - {to: 'mock:m10', body: from m3!}
    - {to: 'mock:m6', body: from m3!}
    - {to: 'mock:m7', body: from m3!}
    replies:
    - {body: from m3!, exception: 'java.lang.NumberFormatException: at m10'}
    - {body: from m3!, exception: 'java.lang.NumberFormatException: at m10'}

- name: aggregate 517
  beans:
  - name: onExceptionOccurred3
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onExceptionOccurred3"); }
  - name: when5
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.IllegalStateException", "at when5"); return true; }
  - {name: setProperty6, javascript: 'export function evaluate(exchange) { return "set"; }'}
  - {name: process7, javascript: 'export function process(exchange) { exchange.headers.process = true; }'}
  - name: onPrepareFailure9
    javascript: export function process(exchange) { if (String(exchange.body).includes("3")) throw new Exception("java.lang.LinkageError", "at onPrepareFailure9"); exchange.headers.onPrepareFailure = true;
      }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:m1', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      handled: {constant: 'true'}
      onExceptionOccurredRef: onExceptionOccurred3
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m4'}]
  - route:
      id: r11
      from:
        uri: direct:r11
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, sticky: true}
            steps: [{to: 'mock:m12'}, {to: 'mock:m13'}]
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            closeCorrelationKeyOnCompletion: 100
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m14'}, {to: 'mock:m15'}]
        - {to: 'mock:m16'}
  - route:
      id: r8
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure9
      from: {uri: 'direct:r8', steps: [{routingSlip: {constant: 'mock:m10,direct:r11'}}, {to: 'mock:m17'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - choice:
            when:
            - method: {ref: when5}
              steps: [{setProperty: {name: value, method: {ref: setProperty6}}}]
            otherwise: {steps: [{process: {ref: process7}}]}
        - {to: 'direct:r8'}
        - {to: 'mock:m18'}
  stubs:
    mock:m4: [{body: from m4}]
    mock:m12: [{throw: 'java.net.ConnectException: at m12'}]
    mock:m14: [{throw: 'java.sql.SQLException: at m14'}, {throw: 'java.lang.NumberFormatException: at m14'}]
    mock:m16: [{body: from m16}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m10', body: '1,2'}
    - {to: 'mock:m12', body: '1,2'}
    - to: mock:m4
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at m12'}
    - to: mock:m2
      body: '3'
      headers: {why: java.lang.IllegalStateException}
      properties: {CamelExceptionCaught: 'java.lang.IllegalStateException: at when5'}
    replies:
    - {body: from m4, headers: {why: java.net.ConnectException}}
    - {body: '3', headers: {why: java.lang.IllegalStateException}}

- name: aggregate 520
  beans:
  - name: onPrepareFailure1
    javascript: export function process(exchange) { throw new Exception("java.lang.IllegalStateException", "at onPrepareFailure1"); }
  - {name: strategy2, javascript: 'export function aggregate(older, newer) { return older ?? newer; }'}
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
        - aggregate:
            aggregationStrategy: strategy2
            completionPredicate: {simple: '${body} contains ''3'''}
            ignoreInvalidCorrelationKeys: true
            discardOnAggregationFailure: true
            correlationExpression: {constant: k}
            completionSize: 2
            steps: [{to: 'mock:m3'}, {to: 'mock:m4'}]
        - {to: 'mock:m5'}
  stubs: {'mock:m4': [{body: from m4}], 'mock:m5': [{body: from m5}]}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m3', body: '1,2'}
    - {to: 'mock:m4', body: '1,2'}
    replies: [{body: from m5}, {body: from m5}]

- name: aggregate 535
  beans:
  - name: retryWhile1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 0) return true; return null; }
  - name: setVariable3
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 2) throw new Exception("java.lang.NumberFormatException", "at setVariable3"); return "set"; }
  - name: onPrepareFailure4
    javascript: export function process(exchange) { throw new Exception("java.net.ConnectException", "at onPrepareFailure4"); }
  - name: strategy6
    javascript: let calls = 0; export function aggregate(older, newer) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at strategy6"); return older ?? newer; }
  - name: key7
    javascript: export function evaluate(exchange) { throw new Exception("java.net.ConnectException", "at key7"); }
  routes:
  - errorHandler:
      defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}, retryWhileRef: retryWhile1}
  - onException:
      exception: [java.net.ConnectException]
      onWhen: {simple: '${body} contains ''1'''}
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.Exception]
      onWhen: {simple: '${body} contains ''1'''}
      steps:
      - {setHeader: {name: why, simple: '${exception.class.name}'}}
      - {setVariable: {name: value, method: {ref: setVariable3}}}
  - route:
      id: r5
      from:
        uri: direct:r5
        steps:
        - aggregate:
            aggregationStrategy: strategy6
            closeCorrelationKeyOnCompletion: 100
            ignoreInvalidCorrelationKeys: true
            correlationExpression: {method: {ref: key7}}
            completionSize: 1
            steps: [{to: 'mock:m8'}, {to: 'mock:m9'}]
        - {to: 'mock:m10'}
  - route:
      id: in
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
          onPrepareFailureRef: onPrepareFailure4
      from: {uri: 'direct:in', steps: [{to: 'direct:r5'}, {to: 'mock:m11'}]}
  stubs: {}
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - to: mock:m2
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at key7'}
    - to: mock:m10
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at key7'}
    - to: mock:m11
      body: 1,2
      headers: {why: java.net.ConnectException}
      properties: {CamelExceptionCaught: 'java.net.ConnectException: at key7'}
    replies:
    - {body: '1,2', headers: {why: java.net.ConnectException}}
    - body: '3'
      headers: {CamelRedelivered: 'false', CamelRedeliveryCounter: '0'}
      exception: 'java.net.ConnectException: at key7'

- name: aggregate 536
  beans:
  - name: handled1
    javascript: let calls = 0; export function evaluate(exchange) { if (++calls <= 1) throw new Exception("java.net.ConnectException", "at handled1"); return true; }
  - name: process2
    javascript: let calls = 0; export function process(exchange) { if (++calls <= 2) throw new Exception("java.net.ConnectException", "at process2"); exchange.headers.process = true; }
  - name: onRedelivery3
    javascript: export function process(exchange) { throw new Exception("java.lang.NumberFormatException", "at onRedelivery3"); }
  - {name: parts8, javascript: 'export function evaluate(exchange) { return ["1", "2"]; }'}
  routes:
  - onException:
      exception: [java.lang.RuntimeException]
      handled: {method: {ref: handled1}}
      steps: [{setHeader: {name: why, simple: '${exception.class.name}'}}, {process: {ref: process2}}]
  - onException:
      exception: [java.lang.IllegalStateException]
      handled: {constant: 'true'}
      onRedeliveryRef: onRedelivery3
  - route:
      id: r4
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r4
        steps:
        - aggregate:
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            eagerCheckCompletion: true
            correlationExpression: {constant: k}
            completionSize: 1
            steps: [{to: 'mock:m5'}, {to: 'mock:m6'}]
        - {to: 'mock:m7'}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'direct:r4'}
        - split:
            method: {ref: parts8}
            shareUnitOfWork: true
            streaming: true
            steps: [{to: 'mock:m9'}, {to: 'mock:m10'}]
        - {to: 'mock:m11'}
  stubs:
    mock:m5: [{throw: 'java.io.IOException: at m5'}, {throw: 'java.net.ConnectException: at m5'}]
    mock:m9: [{throw: 'java.net.ConnectException: at m9'}, {throw: 'java.io.IOException: at m9'}]
    mock:m10: [{body: from m10}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  order: any
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m9', body: '1'}
    - {to: 'mock:m9', body: '2'}
    - {to: 'mock:m5', body: '1,2'}
    - {to: 'mock:m5', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m9', body: '1'}
    - {to: 'mock:m9', body: '2'}
    replies:
    - {body: '1,2', exception: 'java.io.IOException: at m9'}
    - {body: '3', exception: 'java.io.IOException: at m9'}
