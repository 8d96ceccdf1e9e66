# Numbers and exceptions in routes. Camel's own answers are in ../camel/cases.
tests:
- name: another account does not match
  routes: [{from: {uri: "direct:in", steps: [{filter: {simple: "${header.a} == 55500011100000012345", steps: [{setBody: {constant: match}}]}}]}}]
  send: [{to: "direct:in", body: other, headers: {a: "55500011100000012399"}}]
  expect: {calls: [], replies: [{body: other}]}
- name: another account differs
  routes: [{from: {uri: "direct:in", steps: [{filter: {simple: "${header.a} != 55500011100000012345", steps: [{setBody: {constant: match}}]}}]}}]
  send: [{to: "direct:in", body: other, headers: {a: "55500011100000012399"}}]
  expect: {calls: [], replies: [{body: match}]}
- name: the lower number is less
  routes: [{from: {uri: "direct:in", steps: [{filter: {simple: "${header.a} < ${header.b}", steps: [{setBody: {constant: match}}]}}]}}]
  send: [{to: "direct:in", body: other, headers: {a: "55500011100000012345", b: "55500011100000012399"}}]
  expect: {calls: [], replies: [{body: match}]}
- name: a JDK exception keeps its parent
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: 'true'}
      steps:
      - {to: 'mock:io'}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - throwException: {exceptionType: java.io.StreamCorruptedException, message: boom}
  send:
  - {to: 'direct:a', body: 'x,y'}
  expect:
    calls:
    - {to: 'mock:io', body: 'x,y'}
    replies:
    - {body: 'x,y'}
- name: the getters of an HTTP failure follow from its details
  stubs:
    mock:a:
    - throw: "org.apache.camel.http.base.HttpOperationFailedException: moved"
      details: {statusCode: 302, statusText: Found, redirectLocation: /b}
  routes:
  - onException:
      exception: [org.apache.camel.CamelException]
      handled: true
      steps:
      - setBody:
          simple: >-
            ${exception.getStatusCode()} ${exception.httpResponseCode} ${exception.httpResponseStatus}
            ${exception.isRedirectError()} ${exception.hasRedirectLocation()}
  - from: {uri: "direct:in", steps: [{to: "mock:a"}]}
  send: [{to: "direct:in"}]
  expect: {replies: [{body: 302 302 Found true true}]}
- name: Spring's getters walk the causes
  stubs:
    mock:a:
    - throw: ["org.springframework.jdbc.BadSqlGrammarException: a", "java.sql.SQLException: b", "java.io.EOFException: c"]
  routes:
  - onException:
      exception: [org.springframework.dao.DataAccessException]
      handled: true
      steps:
      - setBody:
          simple: ${exception.getSQLException().message} ${exception.rootCause.message} ${exception.mostSpecificCause.message}
  - from: {uri: "direct:in", steps: [{to: "mock:a"}]}
  send: [{to: "direct:in"}]
  expect: {replies: [{body: b c c}]}
- name: a getter whose value is not known fails, and does not give null
  routes:
  - from:
      uri: direct:in
      steps:
      - doTry:
          steps: [{throwException: {exceptionType: org.apache.camel.http.base.HttpOperationFailedException}}]
          doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: "${exception.statusCode}"}}]}]
  send: [{to: "direct:in"}]
  expect: {replies: [{exception: org.apache.camel.language.bean.RuntimeBeanExpressionException}]}
- name: a getter of the exchange takes a default
  routes: [{from: {uri: "direct:in", steps: [{setBody: {simple: "${exchange.in.getHeader('a','x')}${exchange.getProperty('b','y')}"}}]}}]
  send: [{to: "direct:in", headers: {a: 1}}]
  expect: {replies: [{body: 1y}]}
