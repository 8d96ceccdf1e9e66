observe: {headers: [r*]}
tests:

- name: jsonpath $.o[*].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[*].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: jsonpath $.o.*.n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.o.*.n}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: jsonpath $..n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $..n}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: jsonpath $..[0].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$..[0].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[-1:].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[-1:].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath $.o[0,1]['n','p']
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[0,1][''n'',''p'']'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[{n=a, p=5}, {n=b, p=12.5}]'}]}

- name: jsonpath $['a b'].c
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[''a b''].c'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: 'true'}]}

- name: jsonpath $["a b"]["c"]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$["a b"]["c"]'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: 'true'}]}

- name: jsonpath o[0].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: 'o[0].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: a}]}

- name: jsonpath $.o[2]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[2]'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.PathNotFoundException]

- name: jsonpath $.o[0].t[5]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[0].t[5]'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.PathNotFoundException]

- name: jsonpath $.o[1].z
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[1].z'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: null}]}

- name: jsonpath $.o[1].z.y
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[1].z.y'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.PathNotFoundException]

- name: jsonpath $.o[?(@.p < $.max)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.p < $.max)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.z)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.z)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath $.o[?(!@.z)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(!@.z)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.z == null)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.z == null)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath $.o[?(@.z != null)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.z != null)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.n =~ /A/i)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.n =~ /A/i)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.t size 2)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t size 2)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.t empty true)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t empty true)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath $.o[?(@.t contains 'x')].n
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t contains ''x'')].n'}}]}}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?('x' in @.t)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(''x'' in @.t)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.t == ['x','y'])].n
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t == [''x'',''y''])].n'}}]}}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.t subsetof ['x','y','z'])].n
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t subsetof [''x'',''y'',''z''])].n'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: jsonpath $.o[?(@.t.length() > 1)].n
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t.length() > 1)].n'}}]}}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.t[0] == 'x')].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t[0] == ''x'')].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.t[?(@ == 'x')] empty false)].n
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t[?(@ == ''x'')] empty false)].n'}}]}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.n == 'a' || @.p > 10 && @.n == 'c')].n
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.n == ''a'' || @.p > 10 && @.n == ''c'')].n'}}]}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(!(@.p > 10))].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(!(@.p > 10))].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.n > 5)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.n > 5)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath $.o[?(@.p == '5')].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.p == ''5'')].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.p == 5.0)].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.p == 5.0)].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@.p>5)][?(@.n=='b')].n
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.p>5)][?(@.n==''b'')].n'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath $.o[?(@.n IN ['a'])].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.n IN [''a''])].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath $.o[?(@['n'] == "a")].p
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@[''n''] == "a")].p'}}]}}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[5]'}]}

- name: jsonpath $.o[?(@.p > 1)].n.length()
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.p > 1)].n.length()'}}]}}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[null, null]'}]}

- name: jsonpath $.o[?(@.p > 1)][0]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.p > 1)][0]'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath $.o.length()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.o.length()}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '2'}]}

- name: jsonpath $.o[0].keys()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[0].keys()'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[n, p, t]'}]}

- name: jsonpath $..p.sum()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $..p.sum()}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '17.5'}]}

- name: jsonpath $..p.max()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $..p.max()}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '12.5'}]}

- name: jsonpath $.o[*].p.sum()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[*].p.sum()'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies:
    - body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
      exception: [org.apache.camel.ExpressionEvaluationException, com.jayway.jsonpath.JsonPathException]

- name: jsonpath $.sum($.o[*].p)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.sum($.o[*].p)'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '17.5'}]}

- name: jsonpath $.max($.max,20)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.max($.max,20)'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '20.0'}]}

- name: jsonpath $.concat($.o[0].n,"-",$.o[1].n)
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.concat($.o[0].n,"-",$.o[1].n)'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: a-b}]}

- name: jsonpath $.o[0].t.first()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[0].t.first()'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: x}]}

- name: jsonpath $.o[0].t.index(1)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[0].t.index(1)'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: y}]}

- name: jsonpath $.o[0].t.append("z")
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[0].t.append("z")'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[x, y, z]'}]}

- name: jsonpath $.o[0].n.length()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[0].n.length()'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: null}]}

- name: jsonpath $.*
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.*}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[[{n=a, p=5, t=[x, y]}, {n=b, p=12.5, t=[], z=null}], 10, {c=true}]'}]}

- name: jsonpath $
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect:
    calls: []
    replies: [{body: '{o=[{n=a, p=5, t=[x, y]}, {n=b, p=12.5, t=[], z=null}], max=10, a b={c=true}}'}]

- name: jsonpath $.o[?(@.n == '${header.n}')].p
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.n == ''${header.n}'')].p'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
    headers: {n: a}
  expect: {calls: [], replies: [{body: '[5]', headers: {n: a}}]}

- name: jsonpath $.o[0] with writeAsString True
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: '$.o[0]', writeAsString: true}}}]}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '{n="a", p=5, t=["x","y"]}'}]}

- name: jsonpath $.o[*].t with writeAsString True
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: '$.o[*].t', writeAsString: true}}}]}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[["x","y"], []]'}]}

- name: jsonpath $.max with resultType String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: $.max, resultType: String}}}]}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '10'}]}

- name: jsonpath $.o[0] with resultType String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: '$.o[0]', resultType: String}}}]}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '{n=a, p=5, t=[x, y]}'}]}

- name: jsonpath $.o[0].t with resultType String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: '$.o[0].t', resultType: String}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[x, y]'}]}

- name: jsonpath $.a on {a:1}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a}}]}}}]
  send: [{to: 'direct:in', body: '{a:1}'}]
  expect:
    calls: []
    replies:
    - body: '{a:1}'
      exception:
      - org.apache.camel.ExpressionEvaluationException
      - com.jayway.jsonpath.InvalidJsonException
      - com.fasterxml.jackson.core.JsonParseException

- name: jsonpath $.a on {"a":1,}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a}}]}}}]
  send: [{to: 'direct:in', body: '{"a":1,}'}]
  expect:
    calls: []
    replies:
    - body: '{"a":1,}'
      exception:
      - org.apache.camel.ExpressionEvaluationException
      - com.jayway.jsonpath.InvalidJsonException
      - com.fasterxml.jackson.core.JsonParseException

- name: jsonpath $.a on {"a":1,"a":2}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a}}]}}}]
  send: [{to: 'direct:in', body: '{"a":1,"a":2}'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: jsonpath $.a on {"a":NaN}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a}}]}}}]
  send: [{to: 'direct:in', body: '{"a":NaN}'}]
  expect:
    calls: []
    replies:
    - body: '{"a":NaN}'
      exception:
      - org.apache.camel.ExpressionEvaluationException
      - com.jayway.jsonpath.InvalidJsonException
      - com.fasterxml.jackson.core.JsonParseException

- name: jsonpath $.a on {"a":01}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a}}]}}}]
  send: [{to: 'direct:in', body: '{"a":01}'}]
  expect:
    calls: []
    replies:
    - body: '{"a":01}'
      exception:
      - org.apache.camel.ExpressionEvaluationException
      - com.jayway.jsonpath.InvalidJsonException
      - com.fasterxml.jackson.core.JsonParseException

- name: jsonpath $.a on {"a":"\ud83d\ude00"}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a}}]}}}]
  send: [{to: 'direct:in', body: '{"a":"\ud83d\ude00"}'}]
  expect: {calls: [], replies: [{body: 😀}]}

- name: jsonpath $.a on {"a":1} x
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a}}]}}}]
  send: [{to: 'direct:in', body: '{"a":1} x'}]
  expect: {calls: [], replies: [{body: '1'}]}
