observe: {headers: [r*]}
tests:

- name: jsonpath $.o[0:2:2].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[0:2:2].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: jsonpath $.o[
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o['}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[{n=a, p=5, t=[x, y]}, {n=b, p=12.5, t=[], z=null}]'}]}

- name: jsonpath $.o[?(@.z exists true)].n
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.z exists true)].n'}}]}}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath $.o[?(@.z exists false)].n
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.z exists false)].n'}}]}}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath $.o[?(@.t all ['x'])].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t all [''x''])].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath $.o[?(@.t all ['x','q'])].n
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.t all [''x'',''q''])].n'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath $.o[?(@.p type 'number')].n
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.p type ''number'')].n'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath $.o[?(@.n matches 'a')].n
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.n matches ''a'')].n'}}]}}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath $.o[?(@.n =~ 'a')].n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.n =~ ''a'')].n'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
  expect: {calls: [], replies: [{body: '[]'}]}
