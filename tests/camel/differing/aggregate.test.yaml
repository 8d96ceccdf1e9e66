observe:
  headers: ['*']
  properties:
  - CamelAggregatedSize
  - CamelAggregatedCompletedBy
  - CamelAggregatedCorrelationKey
  - CamelAggregatedTimeout
  - CamelExceptionCaught
tests:

- name: a named strategy method of aggregate fails
  beans:
  - name: b
    javascript: export function join(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.io.IOException", "bean failed"); return newer.body; }
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: b
            aggregationStrategyMethodName: join
            completionSize: 2
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '1'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', k: a}
      properties:
        CamelAggregatedSize: '2'
        CamelAggregatedCompletedBy: size
        CamelAggregatedCorrelationKey: a
        CamelExceptionCaught: [java.lang.reflect.InvocationTargetException, 'java.io.IOException: bean failed']
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: the bean of an eager completion predicate fails
  beans:
  - name: b
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "bean failed"); return false; }
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {method: {ref: b}}
            eagerCheckCompletion: true
            completionSize: 2
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '12'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: the bean of a completion predicate fails
  beans:
  - name: b
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "bean failed"); return false; }
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            completionPredicate: {method: {ref: b}}
            completionSize: 2
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls: []
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}
