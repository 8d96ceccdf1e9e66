observe: {headers: [r*]}
tests:

- name: convert text to BigDecimal
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.math.BigDecimal}}]}}}]
  send: [{to: 'direct:in', body: '1.50'}]
  expect:
    calls: []
    replies:
    - body: '1.50'
      exception: [org.apache.camel.InvalidPayloadException, org.apache.camel.NoTypeConversionAvailableException]

- name: xpath reads a long number as java.math.BigDecimal
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: /a/text(), resultType: java.math.BigDecimal}}}]
  send: [{to: 'direct:in', body: <a>9007199254740993</a>}]
  expect: {calls: [], replies: [{body: null}]}

- name: ${exception.SQLState} of a java.sql.SQLException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.sql.SQLException, message: boom}}]
            doCatch: [{exception: [java.sql.SQLException], steps: [{setBody: {simple: '[${exception.SQLState}]'}}]}]
  send: [{to: 'direct:in', body: x}]
  expect:
    calls: []
    replies:
    - body: x
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${header[m][k]}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header[m][k]}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: null, headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${headers[m][o]}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${headers[m][o]}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: null, headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${header.s.equals('Hello World')}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.equals(''Hello World'')}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {s: Hello World}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${header.s.toUpperCase}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.toUpperCase}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {s: Hello World}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.CamelExecutionException
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.NoTypeConversionAvailableException

- name: simple ${header.s.bytes.length}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.bytes.length}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {s: Hello World}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.AmbiguousMethodCallException

- name: simple ${exchange.in.body}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${exchange.in.body}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.AmbiguousMethodCallException

- name: simple ${exchange.message.headers.size()}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${exchange.message.headers.size()}'}}]}}
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.AmbiguousMethodCallException

- name: simple ${exchange.getProperty('none','fallback')}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${exchange.getProperty(''none'',''fallback'')}'}}]}
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.ParameterBindingException
      - org.apache.camel.NoTypeConversionAvailableException

- name: simple ${exchange.in.getHeader('none','fallback')}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${exchange.in.getHeader(''none'',''fallback'')}'}}]}
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.AmbiguousMethodCallException

- name: condition ${header.neg} range '-5..0'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.neg} range ''-5..0''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {neg: -3}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {neg: '-3'}
      exception: org.apache.camel.language.simple.types.SimpleIllegalSyntaxException
