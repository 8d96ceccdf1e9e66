observe: {headers: [r*]}
tests:

- name: convertBodyTo with a charset, said to be UTF-8
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-8}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é}]
  expect: {calls: [], replies: [{body: �, headers: {CamelCharsetName: UTF-8}}]}

- name: condition ${header.s}
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s}', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: Hello World, headers: {s: Hello World}}]}

- name: tokenize "a;b;c" by token ";", group 2, groupDelimiter "\\n"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - split:
            tokenize:
              token: ;
              group: 2
              groupDelimiter: \n
            steps: [{to: 'mock:part'}]
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: a;b;c}]
  expect:
    calls:
    - to: mock:part
      body: a\nb
    - {to: 'mock:part', body: c}
    replies: [{body: done}]

- name: tokenize "[a][b]" by token "[", endToken "]", skipFirst true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: '[', endToken: ']', skipFirst: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '[a][b]'}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}]
    replies: [{body: done}]

- name: tokenize "<r xmlns=\"u\" xmlns:p=\"v\"><g><a>1</a><a p:x=\"1\"/></g></r>" by token "a", xml true, skipFirst true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true, skipFirst: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '<r xmlns="u" xmlns:p="v"><g><a>1</a><a p:x="1"/></g></r>'}]
  expect:
    calls: [{to: 'mock:part', body: <a>1</a>}, {to: 'mock:part', body: '<a p:x="1"/>'}]
    replies: [{body: done}]
