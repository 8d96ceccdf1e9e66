observe: {headers: [r*]}
tests:

- name: simple ${header.l.reversed()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l.reversed()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {l: '[b, a, c]'}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${header.l.hashCode()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l.hashCode()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {l: '[b, a, c]'}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${header.s.hashCode()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.hashCode()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {s: Hello World}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${header.s.nothing()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.nothing()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {s: Hello World}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${body.nothing}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body.nothing}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${body.nothing()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body.nothing()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${headerAs(t,Character)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${headerAs(t,Character)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {t: '42'}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {t: '42'}
      exception: [org.apache.camel.TypeConversionException, java.lang.IllegalArgumentException]

- name: simple ${headerAs(s,com.acme.Order)}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${headerAs(s,com.acme.Order)}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {s: Hello World}
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.ClassNotFoundException: com.acme.Order']

- name: simple ${bodyAs(StringBuilder)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${bodyAs(StringBuilder)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception: [org.apache.camel.CamelExecutionException, 'java.lang.ClassNotFoundException: StringBuilder']

- name: simple ${properties:none}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${properties:none}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception: [org.apache.camel.RuntimeCamelException, java.lang.IllegalArgumentException]

- name: simple ${messageAs(org.apache.camel.Message).body}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${messageAs(org.apache.camel.Message).body}'}}]}
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.AmbiguousMethodCallException

- name: simple ${exchange.externalRedelivered}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${exchange.externalRedelivered}'}}]}}
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.AmbiguousMethodCallException

- name: 'simple ${body.a} on {"a": 1}'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body.a}'}}]}}}]
  send: [{to: 'direct:in', body: {a: 1}}]
  expect:
    calls: []
    replies:
    - body: '{a=1}'
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: condition ${header.d} range '1.5..3.5'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.d} range ''1.5..3.5''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {d: '2.5'}
      exception: org.apache.camel.language.simple.types.SimpleIllegalSyntaxException

- name: condition ${header.s} regex '('
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} regex ''(''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - {body: order-17, headers: {s: Hello World}, exception: java.util.regex.PatternSyntaxException}

- name: condition ${header.s} !is 'com.acme.Order'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.s} !is ''com.acme.Order''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {s: Hello World}
      exception: org.apache.camel.language.simple.types.SimpleIllegalSyntaxException

- name: jsonpath $.o[::2].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[::2].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.InvalidPathException]

- name: jsonpath $.a b.c
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a b.c}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.InvalidPathException]

- name: jsonpath $.o[?(@.p >)]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.p >)]'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.InvalidPathException]

- name: jsonpath $.o[(@.length-1)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[(@.length-1)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.InvalidPathException]

- name: jsonpath $.o[?(@.p > 1),?(@.p < 9)].n
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.p > 1),?(@.p < 9)].n'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.InvalidPathException]

- name: jsonpath $.o.nothing()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.o.nothing()}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.InvalidPathException]

- name: jsonpath $.o[*].z with option REQUIRE_PROPERTIES
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: '$.o[*].z', option: REQUIRE_PROPERTIES}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.PathNotFoundException]

- name: xpath //a/@id as String with documentType
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {xpath: {expression: //a/@id, resultType: String, documentType: org.xml.sax.InputSource}}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect:
    calls: []
    replies:
    - body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
      exception: [org.apache.camel.RuntimeCamelException, org.apache.camel.NoTypeConversionAvailableException]

- name: tokenize "a*b" by token "*"
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: '*'}, steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send: [{to: 'direct:in', body: a*b}]
  expect: {calls: [], replies: [{body: a*b, exception: java.util.regex.PatternSyntaxException}]}

- name: tokenize "a(b" by token "("
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: (}, steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send: [{to: 'direct:in', body: a(b}]
  expect: {calls: [], replies: [{body: a(b, exception: java.util.regex.PatternSyntaxException}]}

- name: tokenize "a;b;c" by token ";", group 0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: ;, group: 0}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: a;b;c}]
  expect: {calls: [], replies: [{body: a;b;c, exception: org.apache.camel.RuntimeExchangeException}]}
