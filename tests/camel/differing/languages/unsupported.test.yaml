observe: {headers: [r*]}
tests:

- name: simple ${hash(${body},SHA3-256)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${hash(${body},SHA3-256)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 5bdd67c7dbf035673c49b3a44464830a8451db1cedca430b04004c9e3a9904f7}]}

- name: simple ${sys.no.such}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${sys.no.such}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${sys.file.separator}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${sys.file.separator}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: /}]}

- name: simple ${type:java.lang.Integer.MAX_VALUE}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${type:java.lang.Integer.MAX_VALUE}'}}]}}
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '2147483647'}]}

- name: simple ${type:org.apache.camel.Exchange.FILE_NAME}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${type:org.apache.camel.Exchange.FILE_NAME}'}}]}
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: CamelFileName}]}

- name: simple ${ref:none}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${ref:none}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${camelContext.version.isEmpty()}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${camelContext.version.isEmpty()}'}}]}}
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: simple ${routeGroup}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${routeGroup}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${originalBody}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${originalBody}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${variable.global:none}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${variable.global:none}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${setHeader(a,1)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${setHeader(a,1)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null, headers: {a: '1'}}]}

- name: simple ${setVariable(a,1)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${setVariable(a,1)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${listAdd(${header.l},d)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${listAdd(${header.l},d)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '[b, a, c, d]', headers: {l: '[b, a, c, d]'}}]}

- name: simple ${mapAdd(${header.m},a,1)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${mapAdd(${header.m},a,1)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect:
    calls: []
    replies: [{body: '{k=v, o={p=[1, 2]}, a=1}', headers: {m: '{k=v, o={p=[1, 2]}, a=1}'}}]

- name: simple ${attachments.size}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${attachments.size}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '0'}]}

- name: simple ${simpleJsonpath(header:j,a.b)}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${simpleJsonpath(header:j,a.b)}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {j: '{"a":{"b":1}}'}}]
  expect: {calls: [], replies: [{body: '1', headers: {j: '{"a":{"b":1}}'}}]}

- name: simple with an $init block
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            simple: |-
              $init{
              $who := 'me';
              }init$
              Hello $who
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: Hello me}]}

- name: simple with nested
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: {expression: '${body}', nested: true}}}]}}
  send: [{to: 'direct:in', body: '${header.n}', headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '7', headers: {n: '7'}}]}

- name: jsonpath $[?(@['a b'] == {"c":true})].max
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@[''a b''] == {"c":true})].max'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[10]'}]}

- name: jsonpath $.length($.o)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.length($.o)}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '3'}]}

- name: jsonpath $..n with option AS_PATH_LIST
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: $..n, option: AS_PATH_LIST}}}]}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[$[''o''][0][''n''], $[''o''][1][''n'']]'}]}

- name: xpath current()/r/m as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: current()/r/m, resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: t&}]}

- name: xpath generate-id(/r) = generate-id(/r) as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: generate-id(/r) = generate-id(/r), resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: 'true'}]}

- name: xpath //a/@id as String with logNamespaces
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: //a/@id, resultType: String, logNamespaces: true}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '1'}]}
