observe: {headers: [r*]}
tests:

- name: tokenize "<r><a><a>1</a></a></r>" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: <r><a><a>1</a></a></r>}]
  expect: {calls: [{to: 'mock:part', body: <a><a>1</a>}], replies: [{body: done}]}

- name: tokenize "<r><!--<a>0</a>--><a>1</a></r>" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: <r><!--<a>0</a>--><a>1</a></r>}]
  expect:
    calls: [{to: 'mock:part', body: <a>0</a>}, {to: 'mock:part', body: <a>1</a>}]
    replies: [{body: done}]

- name: tokenize "<r><a><![CDATA[</a>]]></a></r>" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '<r><a><![CDATA[</a>]]></a></r>'}]
  expect: {calls: [{to: 'mock:part', body: '<a><![CDATA[</a>'}], replies: [{body: done}]}
