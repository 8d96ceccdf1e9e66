observe:
  headers: ['*']
  properties:
  - CamelAggregatedSize
  - CamelAggregatedCompletedBy
  - CamelAggregatedCorrelationKey
  - CamelAggregatedTimeout
  - CamelExceptionCaught
tests:

- name: groups complete by size, and each message goes on
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 2
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: b}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  - {to: 'direct:in', body: '4', headers: {k: b}}
  - {to: 'direct:in', body: '5', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - {to: 'mock:after', body: '2', headers: {k: b}}
    - {to: 'mock:after', body: '3', headers: {k: a}}
    - to: mock:group
      body: '13'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - {to: 'mock:after', body: '4', headers: {k: b}}
    - to: mock:group
      body: '24'
      headers: {k: b}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: b}
    - {to: 'mock:after', body: '5', headers: {k: a}}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: b}}
    - {body: '3', headers: {k: a}}
    - {body: '4', headers: {k: b}}
    - {body: '5', headers: {k: a}}

- name: the strategy UseLatest
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            completionSize: 2
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a, n: 1}}
  - {to: 'direct:in', body: '2', headers: {k: a, n: 2}}
  - {to: 'direct:in', body: '3', headers: {k: a, n: 3}}
  - {to: 'direct:in', body: '4', headers: {k: a, n: 4}}
  expect:
    calls:
    - to: mock:group
      body: '2'
      headers: {k: a, n: '2'}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '4'
      headers: {k: a, n: '4'}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a, n: '1'}}
    - {body: '2', headers: {k: a, n: '2'}}
    - {body: '3', headers: {k: a, n: '3'}}
    - {body: '4', headers: {k: a, n: '4'}}

- name: the strategy String
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 2
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a, n: 1}}
  - {to: 'direct:in', body: '2', headers: {k: a, n: 2}}
  - {to: 'direct:in', body: '3', headers: {k: a, n: 3}}
  - {to: 'direct:in', body: '4', headers: {k: a, n: 4}}
  expect:
    calls:
    - to: mock:group
      body: '12'
      headers: {k: a, n: '1'}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '34'
      headers: {k: a, n: '3'}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a, n: '1'}}
    - {body: '2', headers: {k: a, n: '2'}}
    - {body: '3', headers: {k: a, n: '3'}}
    - {body: '4', headers: {k: a, n: '4'}}

- name: a group keeps the headers of its first message, and no null body
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy'
            completionSize: 3
            steps: [{split: {simple: '${body}', steps: [{to: 'mock:item'}]}}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a, n: 1}}
  - {to: 'direct:in', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a, n: 3, last: true}}
  expect:
    calls:
    - to: mock:item
      body: '1'
      headers: {k: a, n: '1'}
      properties: {CamelAggregatedSize: '3', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:item
      body: '3'
      headers: {k: a, n: '1'}
      properties: {CamelAggregatedSize: '3', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a, n: '1'}}
    - {body: null, headers: {k: a}}
    - {body: '3', headers: {k: a, last: 'true', n: '3'}}

- name: a size from an expression beats the fixed one
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 3
            completionSizeExpression: {header: n}
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a, n: 2}}
  - {to: 'direct:in', body: '2', headers: {k: a, n: 9}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  - {to: 'direct:in', body: '4', headers: {k: a}}
  - {to: 'direct:in', body: '5', headers: {k: a}}
  - {to: 'direct:in', body: '6', headers: {k: b, n: 0}}
  - {to: 'direct:in', body: '7', headers: {k: c, n: 1}}
  expect:
    calls:
    - to: mock:group
      body: '12'
      headers: {k: a, n: '2'}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '345'
      headers: {k: a}
      properties: {CamelAggregatedSize: '3', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '7'
      headers: {k: c, n: '1'}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: c}
    replies:
    - {body: '1', headers: {k: a, n: '2'}}
    - {body: '2', headers: {k: a, n: '9'}}
    - {body: '3', headers: {k: a}}
    - {body: '4', headers: {k: a}}
    - {body: '5', headers: {k: a}}
    - {body: '6', headers: {k: b, n: '0'}}
    - {body: '7', headers: {k: c, n: '1'}}

- name: an eager size is read from the new message
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSizeExpression: {header: n}
            eagerCheckCompletion: true
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a, n: 9}}
  - {to: 'direct:in', body: '2', headers: {k: a, n: 2}}
  - {to: 'direct:in', body: '3', headers: {k: a, n: 9}}
  expect:
    calls:
    - to: mock:group
      body: '12'
      headers: {k: a, n: '9'}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a, n: '9'}}
    - {body: '2', headers: {k: a, n: '2'}}
    - {body: '3', headers: {k: a, n: '9'}}

- name: a size that is no number fails the message
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSizeExpression: {header: n}
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a, n: many}}
  - {to: 'direct:in', body: '2', headers: {k: a, n: 1}}
  expect:
    calls:
    - to: mock:group
      body: '2'
      headers: {k: a, n: '1'}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - body: '1'
      headers: {k: a, n: many}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]
    - {body: '2', headers: {k: a, n: '1'}}

- name: a predicate sees the group
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${exchangeProperty.CamelAggregatedSize} == 2'}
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
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: predicate, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a predicate sees the first body of a list
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''2'''}
            completionSize: 3
            steps: [{split: {simple: '${body}', steps: [{to: 'mock:item'}]}}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:item
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '3', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:item
      body: '2'
      headers: {k: a}
      properties: {CamelAggregatedSize: '3', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:item
      body: '3'
      headers: {k: a}
      properties: {CamelAggregatedSize: '3', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a predicate sees the first body of a text
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} contains ''2'''}
            completionSize: 3
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '123'
      headers: {k: a}
      properties: {CamelAggregatedSize: '3', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a predicate sees the list so far
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy'
            completionPredicate: {simple: '${exchangeProperty.CamelGroupedExchange.size} == 2'}
            steps: [{split: {simple: '${body}', steps: [{to: 'mock:item'}]}}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:item
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: predicate, CamelAggregatedCorrelationKey: a}
    - to: mock:item
      body: '2'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: predicate, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: an eager predicate sees the new message
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionPredicate: {simple: '${body} == ''END'''}
            eagerCheckCompletion: true
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: END, headers: {k: a}}
  - {to: 'direct:in', body: END, headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: 1END
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: predicate, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: END
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: predicate, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: END, headers: {k: a}}
    - {body: END, headers: {k: a}}
    - {body: '2', headers: {k: a}}

- name: a timeout counts from the last message
  observe: {time: 200}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'mock:in'}
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionTimeout: 600
            completionTimeoutCheckerInterval: 10
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}, after: 400}
  - {to: 'direct:in', body: '3', headers: {k: b}, after: 1000}
  - {to: 'direct:in', body: '4', headers: {k: b}}
  expect:
    calls:
    - {to: 'mock:in', body: '1', headers: {k: a}}
    - {to: 'mock:in', after: 400, body: '2', headers: {k: a}}
    - to: mock:group
      after: 600
      body: '12'
      headers: {k: a}
      properties:
        CamelAggregatedSize: '2'
        CamelAggregatedCompletedBy: timeout
        CamelAggregatedCorrelationKey: a
        CamelAggregatedTimeout: '600'
    - {to: 'mock:in', after: 400, body: '3', headers: {k: b}}
    - {to: 'mock:in', after: 0, body: '4', headers: {k: b}}
    - to: mock:group
      after: 600
      body: '34'
      headers: {k: b}
      properties:
        CamelAggregatedSize: '2'
        CamelAggregatedCompletedBy: timeout
        CamelAggregatedCorrelationKey: b
        CamelAggregatedTimeout: '600'
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: b}}
    - {body: '4', headers: {k: b}}

- name: a timeout from an expression beats the fixed one
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionTimeout: 300
            completionTimeoutExpression: {header: t}
            completionTimeoutCheckerInterval: 10
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: b, t: 100}}
  expect:
    calls:
    - to: mock:group
      body: '2'
      headers: {k: b, t: '100'}
      properties:
        CamelAggregatedSize: '1'
        CamelAggregatedCompletedBy: timeout
        CamelAggregatedCorrelationKey: b
        CamelAggregatedTimeout: '100'
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties:
        CamelAggregatedSize: '1'
        CamelAggregatedCompletedBy: timeout
        CamelAggregatedCorrelationKey: a
        CamelAggregatedTimeout: '300'
    replies: [{body: '1', headers: {k: a}}, {body: '2', headers: {k: b, t: '100'}}]

- name: a group that times out can be discarded
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionTimeout: 100
            completionSize: 2
            discardOnCompletionTimeout: true
            completionTimeoutCheckerInterval: 10
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}, after: 400}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '23'
      headers: {k: a}
      properties:
        CamelAggregatedSize: '2'
        CamelAggregatedCompletedBy: size
        CamelAggregatedCorrelationKey: a
        CamelAggregatedTimeout: '100'
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: an interval completes all groups
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionInterval: 500
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: b}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '13'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: interval, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '2'
      headers: {k: b}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: interval, CamelAggregatedCorrelationKey: b}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: b}}
    - {body: '3', headers: {k: a}}

- name: a new group completes the others
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionOnNewCorrelationGroup: true
            completionSize: 9
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: b}}
  - {to: 'direct:in', body: '4', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '12'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: force, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '3'
      headers: {k: b}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: force, CamelAggregatedCorrelationKey: b}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: b}}
    - {body: '4', headers: {k: a}}

- name: a batch completes all its groups
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: CamelBatchSize, constant: '3'}}
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionFromBatchConsumer: true
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: b}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: b}}
  - {to: 'direct:in', body: '4', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '2'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: consumer, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '13'
      headers: {k: b}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: consumer, CamelAggregatedCorrelationKey: b}
    replies:
    - {body: '1', headers: {k: b}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: b}}
    - {body: '4', headers: {k: a}}

- name: a header completes all groups, and its message is left out
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 9
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {CamelAggregationCompleteAllGroups: true}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - {to: 'mock:after', body: '2'}
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: force, CamelAggregatedCorrelationKey: a}
    - {to: 'mock:after', body: '3', headers: {k: a}}
    replies: [{body: '1', headers: {k: a}}, {body: '2'}, {body: '3', headers: {k: a}}]

- name: a property completes all groups
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - filter:
            simple: ${body} == '2'
            steps: [{setProperty: {name: CamelAggregationCompleteAllGroups, constant: 'true'}}]
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 9
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - {to: 'mock:after', body: '2', headers: {k: a}}
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: force, CamelAggregatedCorrelationKey: a}
    - {to: 'mock:after', body: '3', headers: {k: a}}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a header completes all groups with its message
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 9
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a, CamelAggregationCompleteAllGroupsInclusive: true}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - {to: 'mock:after', body: '2', headers: {k: a}}
    - to: mock:group
      body: '12'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: force, CamelAggregatedCorrelationKey: a}
    - {to: 'mock:after', body: '3', headers: {k: a}}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: the property for the current group is not taken from a message
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: CamelAggregationCompleteCurrentGroup, constant: 'true'}}
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy'
            completionSize: 2
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '2'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a message without a key fails
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 1
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1'}
  - {to: 'direct:in', body: '2', headers: {k: ''}}
  - {to: 'direct:in', body: '3', headers: {k: ' '}}
  - {to: 'direct:in', body: '4', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '4', headers: {k: a}}
    - to: mock:group
      body: '4'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', exception: org.apache.camel.CamelExchangeException}
    - {body: '2', headers: {k: ''}, exception: org.apache.camel.CamelExchangeException}
    - {body: '3', headers: {k: ' '}, exception: org.apache.camel.CamelExchangeException}
    - {body: '4', headers: {k: a}}

- name: a message without a key can be ignored
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 1
            ignoreInvalidCorrelationKeys: true
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1'}, {to: 'direct:in', body: '2', headers: {k: a}}]
  expect:
    calls:
    - {to: 'mock:after', body: '1'}
    - {to: 'mock:after', body: '2', headers: {k: a}}
    - to: mock:group
      body: '2'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies: [{body: '1'}, {body: '2', headers: {k: a}}]

- name: a message without a key is retried and dead-lettered
  order: any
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
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 1
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1'}]
  expect:
    calls:
    - to: mock:dead
      body: '1'
      properties: {CamelExceptionCaught: org.apache.camel.CamelExchangeException}
    replies: [{body: '1'}]

- name: a closed key is refused
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 1
            closeCorrelationKeyOnCompletion: 100
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: b}}
  expect:
    calls:
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '3'
      headers: {k: b}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: b}
    replies:
    - {body: '1', headers: {k: a}}
    - body: '2'
      headers: {k: a}
      exception: org.apache.camel.processor.aggregate.ClosedCorrelationKeyException
    - {body: '3', headers: {k: b}}

- name: a key is closed by a timeout too
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionTimeout: 100
            closeCorrelationKeyOnCompletion: 0
            completionTimeoutCheckerInterval: 10
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}, after: 400}
  expect:
    calls:
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties:
        CamelAggregatedSize: '1'
        CamelAggregatedCompletedBy: timeout
        CamelAggregatedCorrelationKey: a
        CamelAggregatedTimeout: '100'
    replies:
    - {body: '1', headers: {k: a}}
    - body: '2'
      headers: {k: a}
      exception: org.apache.camel.processor.aggregate.ClosedCorrelationKeyException

- name: a failure of the group does not reach the sender
  stubs: {'mock:group': [{throw: 'java.io.IOException: down'}]}
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 2
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - {to: 'mock:after', body: '2', headers: {k: a}}
    - to: mock:group
      body: '12'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - {to: 'mock:after', body: '3', headers: {k: a}}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a group is retried and dead-lettered
  stubs: {'mock:group': [{throw: 'java.io.IOException: down'}]}
  order: any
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
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 2
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - {to: 'mock:after', body: '2', headers: {k: a}}
    - to: mock:group
      body: '12'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '12'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', k: a}
      properties:
        CamelAggregatedSize: '2'
        CamelAggregatedCompletedBy: size
        CamelAggregatedCorrelationKey: a
        CamelExceptionCaught: 'java.io.IOException: down'
    - to: mock:dead
      body: '12'
      headers: {k: a}
      properties:
        CamelAggregatedSize: '2'
        CamelAggregatedCompletedBy: size
        CamelAggregatedCorrelationKey: a
        CamelExceptionCaught: 'java.io.IOException: down'
    - {to: 'mock:after', body: '3', headers: {k: a}}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a group that timed out is dead-lettered
  stubs: {'mock:group': [{throw: 'java.io.IOException: down'}]}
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
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionTimeout: 200
            completionTimeoutCheckerInterval: 10
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '123'
      headers: {k: a}
      properties:
        CamelAggregatedSize: '3'
        CamelAggregatedCompletedBy: timeout
        CamelAggregatedCorrelationKey: a
        CamelAggregatedTimeout: '200'
    - to: mock:group
      body: '123'
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', k: a}
      properties:
        CamelAggregatedSize: '3'
        CamelAggregatedCompletedBy: timeout
        CamelAggregatedCorrelationKey: a
        CamelAggregatedTimeout: '200'
        CamelExceptionCaught: 'java.io.IOException: down'
    - to: mock:dead
      body: '123'
      headers: {k: a}
      properties:
        CamelAggregatedSize: '3'
        CamelAggregatedCompletedBy: timeout
        CamelAggregatedCorrelationKey: a
        CamelAggregatedTimeout: '200'
        CamelExceptionCaught: 'java.io.IOException: down'
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: the original message of a group is the group
  stubs: {'mock:group': [{throw: 'java.io.IOException: down'}]}
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:dead
        redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}
        useOriginalMessage: true
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 2
            steps: [{setBody: {constant: changed}}, {to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: changed
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: changed
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', k: a}
      properties:
        CamelAggregatedSize: '2'
        CamelAggregatedCompletedBy: size
        CamelAggregatedCorrelationKey: a
        CamelExceptionCaught: 'java.io.IOException: down'
    - to: mock:dead
      body: '12'
      headers: {k: a}
      properties:
        CamelAggregatedSize: '2'
        CamelAggregatedCompletedBy: size
        CamelAggregatedCorrelationKey: a
        CamelExceptionCaught: 'java.io.IOException: down'
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a clause continues a group
  stubs: {'mock:group': [{throw: 'java.io.IOException: down'}]}
  routes:
  - {onException: {exception: [java.io.IOException], continued: {constant: 'true'}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 2
            steps: [{to: 'mock:group'}, {to: 'mock:next'}]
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
    - to: mock:next
      body: '12'
      headers: {k: a}
      properties:
        CamelAggregatedSize: '2'
        CamelAggregatedCompletedBy: size
        CamelAggregatedCorrelationKey: a
        CamelExceptionCaught: 'java.io.IOException: down'
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a doTry around the step does not catch the group's failure
  stubs: {'mock:group': [{throw: 'java.io.IOException: down'}]}
  order: any
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - aggregate:
                correlationExpression: {header: k}
                aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
                completionSize: 2
                steps: [{to: 'mock:group'}]
            - {to: 'mock:after'}
            doCatch: [{exception: [java.lang.Exception], steps: [{to: 'mock:caught'}]}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - {to: 'mock:after', body: '2', headers: {k: a}}
    - to: mock:group
      body: '12'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - {to: 'mock:after', body: '3', headers: {k: a}}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a stop ends only the group
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 1
            steps: [{to: 'mock:group'}, {stop: {}}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1', headers: {k: a}}]
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies: [{body: '1', headers: {k: a}}]

- name: onCompletion runs for the messages
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {onCompletion: {steps: [{to: 'mock:done'}]}}
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 2
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:done', body: '1', headers: {k: a}}
    - {to: 'mock:done', body: '2', headers: {k: a}}
    - to: mock:group
      body: '12'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies: [{body: '1', headers: {k: a}}, {body: '2', headers: {k: a}}]

- name: parts of a split are grouped
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            steps:
            - aggregate:
                correlationExpression: {header: k}
                aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
                completionSize: 2
                completionPredicate: {simple: '${exchangeProperty.CamelSplitComplete}'}
                eagerCheckCompletion: true
                steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: '1,2,3,4,5', headers: {k: a}}]
  expect:
    calls:
    - {to: 'mock:after', body: '1,2,3,4,5', headers: {k: a}}
    - to: mock:group
      body: '12'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '34'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '5'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: predicate, CamelAggregatedCorrelationKey: a}
    replies: [{body: '1,2,3,4,5', headers: {k: a}}]

- name: groups are grouped again
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 2
            steps:
            - aggregate:
                correlationExpression: {header: k}
                aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
                completionSize: 2
                steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '0', headers: {k: a}}
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  - {to: 'direct:in', body: '4', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '0123'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '0', headers: {k: a}}
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}
    - {body: '4', headers: {k: a}}

- name: groups run in parallel
  stubs: {'mock:slow': [{delay: 400}, {}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 1
            parallelProcessing: true
            steps: [{to: 'mock:slow'}, {to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}, after: 100}
  expect:
    calls:
    - to: mock:slow
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:slow
      body: '2'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '2'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies: [{body: '1', headers: {k: a}}, {body: '2', headers: {k: a}}]

- name: groups run one at a time
  stubs: {'mock:slow': [{delay: 400}, {}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 1
            steps: [{to: 'mock:slow'}, {to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}, after: 100}
  expect:
    calls:
    - to: mock:slow
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:slow
      body: '2'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: '2'
      headers: {k: a}
      properties: {CamelAggregatedSize: '1', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies: [{body: '1', headers: {k: a}}, {body: '2', headers: {k: a}}]

- name: a bean joins the messages
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { if (older) older.headers.last = newer.body; return older ?? newer; }
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: b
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
      headers: {k: a, last: '2'}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a bean that returns null fails the message
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) return null; return older ?? newer; }
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: b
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
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}, exception: org.apache.camel.CamelExchangeException}
    - {body: '3', headers: {k: a}}

- name: a bean that fails leaves the group open
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.io.IOException", "bean failed"); return older ?? newer; }
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: b
            completionSize: 2
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - {to: 'mock:after', body: '3', headers: {k: a}}
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - body: '2'
      headers: {k: a}
      exception: [org.apache.camel.CamelExchangeException, 'java.io.IOException: bean failed']
    - {body: '3', headers: {k: a}}

- name: a message whose bean fails is dead-lettered alone
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.io.IOException", "bean failed"); return older ?? newer; }
  order: any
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
            completionSize: 2
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:dead
      body: '2'
      headers: {k: a}
      properties: {CamelExceptionCaught: [org.apache.camel.CamelExchangeException, 'java.io.IOException: bean failed']}
    - to: mock:group
      body: '1'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a bean that fails can discard the group
  beans:
  - name: b
    javascript: export function aggregate(older, newer) { if (String(newer.body).includes("2")) throw new Exception("java.io.IOException", "bean failed"); return older ?? newer; }
  order: any
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: b
            completionSize: 2
            discardOnAggregationFailure: true
            steps: [{to: 'mock:group'}]
        - {to: 'mock:after'}
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  - {to: 'direct:in', body: '4', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  expect:
    calls:
    - {to: 'mock:after', body: '1', headers: {k: a}}
    - {to: 'mock:after', body: '2', headers: {k: a}}
    - {to: 'mock:after', body: '3', headers: {k: a}}
    - {to: 'mock:after', body: '4', headers: {k: a}}
    - to: mock:group
      body: '3'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - {to: 'mock:after', body: '2', headers: {k: a}}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}
    - {body: '4', headers: {k: a}}
    - {body: '2', headers: {k: a}}

- name: a named method joins bodies
  beans: [{name: b, javascript: 'export function join(older, newer) { return newer.body; }'}]
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {header: k}
            aggregationStrategy: b
            aggregationStrategyMethodName: join
            completionSize: 3
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '3'
      headers: {k: a}
      properties: {CamelAggregatedSize: '3', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}}
    - {body: '3', headers: {k: a}}

- name: a key from a bean that fails
  beans:
  - name: b
    javascript: export function evaluate(exchange) { if (String(exchange.body).includes("2")) throw new Exception("java.io.IOException", "bean failed"); return "a"; }
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - aggregate:
            correlationExpression: {method: {ref: b}}
            aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy'
            completionSize: 2
            steps: [{to: 'mock:group'}]
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: a}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: '13'
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: a}, exception: org.apache.camel.CamelExchangeException}
    - {body: '3', headers: {k: a}}

- name: beans of Camel's classes in XML
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{to: 'direct:xml'}]}}}]
  sources:
  - name: routes.xml
    content: |
      <camel xmlns="http://camel.apache.org/schema/xml-io">
        <bean name="lines" type="org.apache.camel.processor.aggregate.StringAggregationStrategy">
          <properties><property key="delimiter" value=";"/></properties>
        </bean>
        <bean name="groups" type="org.apache.camel.processor.aggregate.MemoryAggregationRepository"/>
        <route>
          <from uri="direct:xml"/>
          <aggregate aggregationStrategy="lines" aggregationRepository="groups" completionSize="2">
            <correlationExpression><header>k</header></correlationExpression>
            <to uri="mock:group"/>
          </aggregate>
        </route>
      </camel>
  send:
  - {to: 'direct:in', body: '1', headers: {k: a}}
  - {to: 'direct:in', body: '2', headers: {k: b}}
  - {to: 'direct:in', body: '3', headers: {k: a}}
  - {to: 'direct:in', body: '4', headers: {k: b}}
  - {to: 'direct:in', body: '5', headers: {k: a}}
  expect:
    calls:
    - to: mock:group
      body: 1;3
      headers: {k: a}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: a}
    - to: mock:group
      body: 2;4
      headers: {k: b}
      properties: {CamelAggregatedSize: '2', CamelAggregatedCompletedBy: size, CamelAggregatedCorrelationKey: b}
    replies:
    - {body: '1', headers: {k: a}}
    - {body: '2', headers: {k: b}}
    - {body: '3', headers: {k: a}}
    - {body: '4', headers: {k: b}}
    - {body: '5', headers: {k: a}}
