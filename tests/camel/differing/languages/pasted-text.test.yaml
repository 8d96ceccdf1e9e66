observe: {headers: [r*]}
tests:

- name: jsonpath $.${header.path}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.${header.path}'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
    headers: {path: 'o[0].n'}
  expect: {calls: [], replies: [{body: a, headers: {path: 'o[0].n'}}]}

- name: jsonpath ${header.path}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '${header.path}'}}]}}}]
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
    headers: {path: $.max}
  expect: {calls: [], replies: [{body: '10', headers: {path: $.max}}]}

- name: jsonpath $.o[?(@.n == '${header.q}')].p
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.n == ''${header.q}'')].p'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
    headers: {q: q' || @.n != 'q}
  expect: {calls: [], replies: [{body: '[5, 12.5]', headers: {q: q' || @.n != 'q}}]}

- name: jsonpath $.o[?(@.n in [${header.names}])].p
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$.o[?(@.n in [${header.names}])].p'}}]}}
  send:
  - to: direct:in
    body: '{"o":[{"n":"a","p":5,"t":["x","y"]},{"n":"b","p":12.5,"t":[],"z":null}],"max":10,"a b":{"c":true}}'
    headers: {names: '''a'',''b'''}
  expect: {calls: [], replies: [{body: '[5, 12.5]', headers: {names: '''a'',''b'''}}]}
