observe: {headers: [r*]}
tests:

- name: java.io.StreamCorruptedException is a java.io.IOException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.io.StreamCorruptedException, message: boom}}]
            doCatch: [{exception: [java.io.IOException], steps: [{setBody: {simple: caught}}]}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: caught}]}

- name: java.nio.file.NotDirectoryException is a java.nio.file.FileSystemException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.nio.file.NotDirectoryException, message: boom}}]
            doCatch: [{exception: [java.nio.file.FileSystemException], steps: [{setBody: {simple: caught}}]}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: caught}]}

- name: java.security.InvalidKeyException is a java.security.GeneralSecurityException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.security.InvalidKeyException, message: boom}}]
            doCatch: [{exception: [java.security.GeneralSecurityException], steps: [{setBody: {simple: caught}}]}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: caught}]}

- name: javax.naming.NameNotFoundException is a javax.naming.NamingException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: javax.naming.NameNotFoundException, message: boom}}]
            doCatch: [{exception: [javax.naming.NamingException], steps: [{setBody: {simple: caught}}]}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: caught}]}

- name: java.util.InputMismatchException is a java.lang.RuntimeException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.util.InputMismatchException, message: boom}}]
            doCatch: [{exception: [java.lang.RuntimeException], steps: [{setBody: {simple: caught}}]}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: caught}]}

- name: java.sql.SQLFeatureNotSupportedException is a java.sql.SQLNonTransientException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.sql.SQLFeatureNotSupportedException, message: boom}}]
            doCatch: [{exception: [java.sql.SQLNonTransientException], steps: [{setBody: {simple: caught}}]}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: caught}]}

- name: org.apache.hc.core5.http.MalformedChunkCodingException is a java.io.IOException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - throwException: {exceptionType: org.apache.hc.core5.http.MalformedChunkCodingException, message: boom}
            doCatch: [{exception: [java.io.IOException], steps: [{setBody: {simple: caught}}]}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: caught}]}

- name: org.apache.camel.language.simple.SimpleAssertionException is a java.lang.RuntimeException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - throwException: {exceptionType: org.apache.camel.language.simple.SimpleAssertionException, message: boom}
            doCatch: [{exception: [java.lang.RuntimeException], steps: [{setBody: {simple: caught}}]}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: caught}]}

- name: ${exception.getSQLState()} of a java.sql.SQLException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.sql.SQLException, message: boom}}]
            doCatch:
            - {exception: [java.sql.SQLException], steps: [{setBody: {simple: '[${exception.getSQLState()}]'}}]}
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: ${exception.errorCode} of a java.sql.SQLException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.sql.SQLException, message: boom}}]
            doCatch: [{exception: [java.sql.SQLException], steps: [{setBody: {simple: '[${exception.errorCode}]'}}]}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[0]'}]}

- name: ${exception.getErrorCode()} of a java.sql.SQLException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.sql.SQLException, message: boom}}]
            doCatch:
            - {exception: [java.sql.SQLException], steps: [{setBody: {simple: '[${exception.getErrorCode()}]'}}]}
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[0]'}]}

- name: ${exception.nextException} of a java.sql.SQLException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.sql.SQLException, message: boom}}]
            doCatch:
            - {exception: [java.sql.SQLException], steps: [{setBody: {simple: '[${exception.nextException}]'}}]}
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: ${exception.sqlState} of a java.sql.SQLException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.sql.SQLException, message: boom}}]
            doCatch: [{exception: [java.sql.SQLException], steps: [{setBody: {simple: '[${exception.sqlState}]'}}]}]
  send: [{to: 'direct:in', body: x}]
  expect:
    calls: []
    replies:
    - body: x
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: ${exception.statusCode} of a java.sql.SQLException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.sql.SQLException, message: boom}}]
            doCatch: [{exception: [java.sql.SQLException], steps: [{setBody: {simple: '[${exception.statusCode}]'}}]}]
  send: [{to: 'direct:in', body: x}]
  expect:
    calls: []
    replies:
    - body: x
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: ${exception.suppressed.length} of a java.sql.SQLException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.sql.SQLException, message: boom}}]
            doCatch:
            - exception: [java.sql.SQLException]
              steps: [{setBody: {simple: '[${exception.suppressed.length}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[0]'}]}

- name: ${exception.localizedMessage} of a java.io.InterruptedIOException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.io.InterruptedIOException, message: boom}}]
            doCatch:
            - exception: [java.io.InterruptedIOException]
              steps: [{setBody: {simple: '[${exception.localizedMessage}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[boom]'}]}

- name: ${exception.file} of a java.nio.file.NoSuchFileException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.nio.file.NoSuchFileException, message: boom}}]
            doCatch:
            - exception: [java.nio.file.NoSuchFileException]
              steps: [{setBody: {simple: '[${exception.file}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[boom]'}]}

- name: ${exception.otherFile} of a java.nio.file.NoSuchFileException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.nio.file.NoSuchFileException, message: boom}}]
            doCatch:
            - exception: [java.nio.file.NoSuchFileException]
              steps: [{setBody: {simple: '[${exception.otherFile}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: ${exception.reason} of a java.nio.file.NoSuchFileException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.nio.file.NoSuchFileException, message: boom}}]
            doCatch:
            - exception: [java.nio.file.NoSuchFileException]
              steps: [{setBody: {simple: '[${exception.reason}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: ${exception.explanation} of a javax.naming.NamingException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: javax.naming.NamingException, message: boom}}]
            doCatch:
            - exception: [javax.naming.NamingException]
              steps: [{setBody: {simple: '[${exception.explanation}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[boom]'}]}

- name: ${exception.rootCause} of a javax.naming.NamingException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: javax.naming.NamingException, message: boom}}]
            doCatch:
            - exception: [javax.naming.NamingException]
              steps: [{setBody: {simple: '[${exception.rootCause}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: ${exception.exception} of a java.lang.ClassNotFoundException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.lang.ClassNotFoundException, message: boom}}]
            doCatch:
            - exception: [java.lang.ClassNotFoundException]
              steps: [{setBody: {simple: '[${exception.exception}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: ${exception.mesage} of a java.io.IOException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.io.IOException, message: boom}}]
            doCatch: [{exception: [java.io.IOException], steps: [{setBody: {simple: '[${exception.mesage}]'}}]}]
  send: [{to: 'direct:in', body: x}]
  expect:
    calls: []
    replies:
    - body: x
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: ${exception.getFoo()} of a java.io.IOException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.io.IOException, message: boom}}]
            doCatch: [{exception: [java.io.IOException], steps: [{setBody: {simple: '[${exception.getFoo()}]'}}]}]
  send: [{to: 'direct:in', body: x}]
  expect:
    calls: []
    replies:
    - body: x
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: ${exception.class.packageName} of a java.io.IOException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.io.IOException, message: boom}}]
            doCatch:
            - exception: [java.io.IOException]
              steps: [{setBody: {simple: '[${exception.class.packageName}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[java.io]'}]}

- name: the rootCause of an exception without that getter
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '[${exception.rootCause}]'}}]}]
  send: [{to: 'direct:in', body: x}]
  expect:
    calls: [{to: 'mock:a', body: x}]
    replies:
    - body: x
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException
