observe: {headers: ['*']}
tests:

- name: tuning 577
  routes:
  - errorHandler:
      deadLetterChannel:
        deadLetterUri: mock:m1
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
  - onException:
      exception: [java.lang.RuntimeException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      handled: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.message}'}}, {to: 'mock:m2'}]
  - onException:
      exception: [java.lang.IllegalStateException]
      redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}
      continued: {constant: 'true'}
      steps: [{setHeader: {name: why, simple: '${exception.message}'}}, {to: 'mock:m3'}]
  - {route: {id: r6, from: {uri: 'direct:r6', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}]}}}
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize: {token: ','}
            shareUnitOfWork: true
            steps: [{setBody: {simple: '${body}!'}}, {to: 'mock:m4'}]
        - {recipientList: {constant: 'mock:m5,direct:r6', stopOnException: true}}
        - {to: 'mock:m9'}
  stubs:
    mock:m1: [{body: from m1}]
    mock:m4: [{throw: 'java.io.IOException: at m4'}]
    mock:m7: [{body: from m7}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m4', body: 1!}
    - to: mock:m4
      body: 1!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - to: mock:m4
      body: 1!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
    - {to: 'mock:m1', body: '1,2'}
    - {to: 'mock:m4', body: 2!}
    - to: mock:m4
      body: 2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - to: mock:m4
      body: 2!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
    - {to: 'mock:m1', body: from m1}
    - {to: 'mock:m4', body: 3!}
    - to: mock:m4
      body: 3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '2'}
    - to: mock:m4
      body: 3!
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '2', CamelRedeliveryMaxCounter: '2'}
    - {to: 'mock:m1', body: '3'}
    replies: [{body: '1,2'}, {body: '3'}]

- name: tuning 859
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
  - route:
      id: r5
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 0, redeliveryDelay: 0}}}
      from: {uri: 'direct:r5', steps: [{to: 'mock:m7'}, {to: 'mock:m8'}, {to: 'mock:m9'}]}
  - route:
      id: r4
      from:
        uri: direct:r4
        steps:
        - loadBalance:
            failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
            steps: [{to: 'direct:r5'}, {to: 'mock:m10'}]
        - split:
            tokenize: {token: ','}
            stopOnException: true
            steps: [{to: 'mock:m11'}, {setBody: {simple: '${body}!'}}]
        - {to: 'mock:m12'}
  - route:
      id: r13
      from:
        uri: direct:r13
        steps: [{multicast: {steps: [{to: 'mock:m14'}, {to: 'mock:m15'}]}}, {to: 'mock:m16'}]
  - route:
      id: r18
      errorHandler:
        deadLetterChannel:
          deadLetterUri: mock:m19
          useOriginalMessage: true
          redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
      from: {uri: 'direct:r18', steps: [{to: 'mock:m20'}, {to: 'mock:m21'}]}
  - route:
      id: r17
      errorHandler: {noErrorHandler: {}}
      from:
        uri: direct:r17
        steps: [{to: 'direct:r18'}, {recipientList: {constant: 'mock:m22,mock:m23'}}, {to: 'mock:m24'}]
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - {to: 'direct:r4'}
            - loadBalance:
                failoverLoadBalancer: {maximumFailoverAttempts: 2, inheritErrorHandler: true, roundRobin: true}
                steps: [{to: 'direct:r13'}, {to: 'direct:r17'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: why, simple: '${exception.message}'}}, {to: 'mock:m2'}]
            doFinally: {steps: [{to: 'mock:m3'}]}
        - {to: 'mock:m25'}
  stubs:
    mock:m6: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.IllegalStateException: at m6']}]
    mock:m10: [{throw: 'java.net.ConnectException: at m10'}]
    mock:m11: [{throw: 'java.sql.SQLException: at m11'}]
    mock:m12: [{body: from m12}]
    mock:m14: [{throw: ['java.lang.RuntimeException: wrapped', 'java.lang.NumberFormatException: at m14']}]
    mock:m15: [{body: from m15}]
    mock:m19: [{body: from m19}]
    mock:m22: [{throw: 'java.lang.NumberFormatException: at m22'}, {throw: 'java.io.IOException: at m22'}]
    mock:m24: [{body: from m24}]
  send: [{to: 'direct:in', body: '1,2'}, {to: 'direct:in', body: '3'}]
  expect:
    calls:
    - {to: 'mock:m7', body: '1,2'}
    - {to: 'mock:m8', body: '1,2'}
    - {to: 'mock:m9', body: '1,2'}
    - {to: 'mock:m11', body: '1'}
    - to: mock:m2
      body: 1,2
      headers:
        why: 'Multicast processing failed for number 0. Exchange[4C70EE19120BF73-0000000000000001]. Caused by: [java.sql.SQLException - at m11]'
    - to: mock:m3
      body: 1,2
      headers:
        why: 'Multicast processing failed for number 0. Exchange[4C70EE19120BF73-0000000000000001]. Caused by: [java.sql.SQLException - at m11]'
    - to: mock:m25
      body: 1,2
      headers:
        why: 'Multicast processing failed for number 0. Exchange[4C70EE19120BF73-0000000000000001]. Caused by: [java.sql.SQLException - at m11]'
    - {to: 'mock:m10', body: '3'}
    - {to: 'mock:m7', body: '3'}
    - {to: 'mock:m8', body: '3'}
    - {to: 'mock:m9', body: '3'}
    - {to: 'mock:m11', body: '3'}
    - to: mock:m2
      body: '3'
      headers:
        why: 'Multicast processing failed for number 0. Exchange[4C70EE19120BF73-0000000000000003]. Caused by: [java.sql.SQLException - at m11]'
    - to: mock:m3
      body: '3'
      headers:
        why: 'Multicast processing failed for number 0. Exchange[4C70EE19120BF73-0000000000000003]. Caused by: [java.sql.SQLException - at m11]'
    - to: mock:m25
      body: '3'
      headers:
        why: 'Multicast processing failed for number 0. Exchange[4C70EE19120BF73-0000000000000003]. Caused by: [java.sql.SQLException - at m11]'
    replies:
    - body: 1,2
      headers:
        why: 'Multicast processing failed for number 0. Exchange[4C70EE19120BF73-0000000000000001]. Caused by: [java.sql.SQLException - at m11]'
    - body: '3'
      headers:
        why: 'Multicast processing failed for number 0. Exchange[4C70EE19120BF73-0000000000000003]. Caused by: [java.sql.SQLException - at m11]'
