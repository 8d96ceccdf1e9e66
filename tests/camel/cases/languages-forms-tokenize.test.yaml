observe: {headers: [r*]}
tests:

- name: tokenize "a\r\nb\r\n" by token "\\r\\n"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - split:
            tokenize:
              token: \r\n
            steps: [{to: 'mock:part'}]
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "a\r\nb\r\n"
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}]
    replies: [{body: done}]

- name: tokenize "a\r\nb\nc" by token "\\r?\\n", regex true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - split:
            tokenize:
              token: \r?\n
              regex: true
            steps: [{to: 'mock:part'}]
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "a\r\nb\nc"
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}, {to: 'mock:part', body: c}]
    replies: [{body: done}]

- name: tokenize "a\n\nb" by token "\\n"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - split:
            tokenize:
              token: \n
            steps: [{to: 'mock:part'}]
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: |-
      a

      b
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: ''}, {to: 'mock:part', body: b}]
    replies: [{body: done}]

- name: tokenize "a\tb" by token "\\t"
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: \t}, steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send: [{to: 'direct:in', body: "a\tb"}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}]
    replies: [{body: done}]

- name: tokenize "a;b,c" by token "[;,]"
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: '[;,]'}, steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send: [{to: 'direct:in', body: 'a;b,c'}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}, {to: 'mock:part', body: c}]
    replies: [{body: done}]

- name: tokenize "a  b" by token "\\s+"
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: \s+}, steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send: [{to: 'direct:in', body: a  b}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}]
    replies: [{body: done}]

- name: tokenize "a::b" by token "::"
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: '::'}, steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send: [{to: 'direct:in', body: 'a::b'}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}]
    replies: [{body: done}]

- name: tokenize "a$b" by token "$"
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: $}, steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send: [{to: 'direct:in', body: a$b}]
  expect: {calls: [{to: 'mock:part', body: a$b}], replies: [{body: done}]}

- name: tokenize "aXbxc" by token "(?i)x"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: '(?i)x'}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: aXbxc}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}, {to: 'mock:part', body: c}]
    replies: [{body: done}]

- name: tokenize "a1b2" by token "(?<=\\d)", regex true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: '(?<=\d)', regex: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: a1b2}]
  expect:
    calls: [{to: 'mock:part', body: a1}, {to: 'mock:part', body: b2}]
    replies: [{body: done}]

- name: tokenize "a\ud83d\ude00b" by token "\ud83d\ude00"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: 😀}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: a😀b}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: b}]
    replies: [{body: done}]

- name: tokenize "h\na\nb\nc" by token "\\n", group 2, skipFirst true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - split:
            tokenize:
              token: \n
              group: 2
              skipFirst: true
            steps: [{to: 'mock:part'}]
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: |-
      h
      a
      b
      c
  expect:
    calls:
    - to: mock:part
      body: |-
        a
        b
    - {to: 'mock:part', body: c}
    replies: [{body: done}]

- name: tokenize "a;b;c" by token ";", group 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: ;, group: 5}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: a;b;c}]
  expect: {calls: [{to: 'mock:part', body: a;b;c}], replies: [{body: done}]}

- name: tokenize "h" by token ";", skipFirst true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: ;, skipFirst: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: h}]
  expect: {calls: [], replies: [{body: done}]}

- name: tokenize "a|b|c" by token "\\|", group 2
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: \|, group: 2}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: a|b|c}]
  expect:
    calls: [{to: 'mock:part', body: a\|b}, {to: 'mock:part', body: c}]
    replies: [{body: done}]

- name: tokenize "a;;b;c" by token ";", group 2
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: ;, group: 2}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: a;;b;c}]
  expect:
    calls: [{to: 'mock:part', body: a;}, {to: 'mock:part', body: b;c}]
    replies: [{body: done}]

- name: tokenize "[a][][b]" by token "[", endToken "]"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: '[', endToken: ']'}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '[a][][b]'}]
  expect:
    calls: [{to: 'mock:part', body: a}, {to: 'mock:part', body: ''}, {to: 'mock:part', body: b}]
    replies: [{body: done}]

- name: tokenize "[a[b]c]" by token "[", endToken "]"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: '[', endToken: ']'}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '[a[b]c]'}]
  expect: {calls: [{to: 'mock:part', body: 'a[b'}], replies: [{body: done}]}

- name: tokenize "[a" by token "[", endToken "]"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: '[', endToken: ']'}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '[a'}]
  expect: {calls: [{to: 'mock:part', body: a}], replies: [{body: done}]}

- name: tokenize "<a>1</a><a>2</a>" by token "<a>", endToken "</a>", includeTokens true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - split: {tokenize: {token: <a>, endToken: </a>, includeTokens: true}, steps: [{to: 'mock:part'}]}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: <a>1</a><a>2</a>}]
  expect:
    calls: [{to: 'mock:part', body: <a>1</a>}, {to: 'mock:part', body: <a>2</a>}]
    replies: [{body: done}]

- name: tokenize "[a][b][c]" by token "[", endToken "]", group 2
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: '[', endToken: ']', group: 2}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '[a][b][c]'}]
  expect:
    calls: [{to: 'mock:part', body: 'a[b'}, {to: 'mock:part', body: c}]
    replies: [{body: done}]

- name: tokenize "#a#b#" by token "#", endToken "#"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: '#', endToken: '#'}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '#a#b#'}]
  expect: {calls: [], replies: [{body: done}]}

- name: tokenize "<r><a>1</a><a/><a x='1'/></r>" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: <r><a>1</a><a/><a x='1'/></r>}]
  expect:
    calls:
    - {to: 'mock:part', body: <a>1</a>}
    - {to: 'mock:part', body: <a/>}
    - {to: 'mock:part', body: <a x='1'/>}
    replies: [{body: done}]

- name: tokenize "<r><ab>1</ab><a>2</a></r>" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: <r><ab>1</ab><a>2</a></r>}]
  expect: {calls: [{to: 'mock:part', body: <a>2</a>}], replies: [{body: done}]}

- name: tokenize "<r><p:a xmlns:p='u'>1</p:a></r>" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '<r><p:a xmlns:p=''u''>1</p:a></r>'}]
  expect: {calls: [{to: 'mock:part', body: '<p:a xmlns:p=''u''>1</p:a>'}], replies: [{body: done}]}

- name: tokenize "<r><a x='>'>1</a></r>" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: <r><a x='>'>1</a></r>}]
  expect: {calls: [{to: 'mock:part', body: <a x='>'>1</a>}], replies: [{body: done}]}

- name: tokenize "<r><a\n>1</a\n></r>" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: |-
      <r><a
      >1</a
      ></r>
  expect:
    calls:
    - to: mock:part
      body: |-
        <a
        >1</a
        >
    replies: [{body: done}]

- name: tokenize "<r><a>1" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: <r><a>1}]
  expect: {calls: [], replies: [{body: done}]}

- name: tokenize "none" by token "a", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: none}]
  expect: {calls: [], replies: [{body: done}]}

- name: tokenize "<r xmlns=\"u\" xmlns:p=\"v\"><g><a>1</a><a p:x=\"1\"/></g></r>" by token "a", xml true, inheritNamespaceTagName "r"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - split: {tokenize: {token: a, xml: true, inheritNamespaceTagName: r}, steps: [{to: 'mock:part'}]}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '<r xmlns="u" xmlns:p="v"><g><a>1</a><a p:x="1"/></g></r>'}]
  expect:
    calls:
    - {to: 'mock:part', body: '<a xmlns="u" xmlns:p="v">1</a>'}
    - {to: 'mock:part', body: '<a p:x="1" xmlns="u" xmlns:p="v"/>'}
    replies: [{body: done}]

- name: tokenize "<r xmlns=\"u\" xmlns:p=\"v\"><g><a>1</a><a p:x=\"1\"/></g></r>" by token "a", xml true, inheritNamespaceTagName "*"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - split: {tokenize: {token: a, xml: true, inheritNamespaceTagName: '*'}, steps: [{to: 'mock:part'}]}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '<r xmlns="u" xmlns:p="v"><g><a>1</a><a p:x="1"/></g></r>'}]
  expect:
    calls:
    - {to: 'mock:part', body: '<r xmlns="u" xmlns:p="v"><g><a>1</a></g></r>'}
    - {to: 'mock:part', body: '<r xmlns="u" xmlns:p="v"><g><a p:x="1"/></g></r>'}
    replies: [{body: done}]

- name: tokenize "<r xmlns=\"u\" xmlns:p=\"v\"><g><a>1</a><a p:x=\"1\"/></g></r>" by token "a", xml true, inheritNamespaceTagName "none"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - split: {tokenize: {token: a, xml: true, inheritNamespaceTagName: none}, steps: [{to: 'mock:part'}]}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '<r xmlns="u" xmlns:p="v"><g><a>1</a><a p:x="1"/></g></r>'}]
  expect:
    calls: [{to: 'mock:part', body: <a>1</a>}, {to: 'mock:part', body: '<a p:x="1"/>'}]
    replies: [{body: done}]

- name: tokenize "<r xmlns=\"u\" xmlns:p=\"v\"><g><a>1</a><a p:x=\"1\"/></g></r>" by token "a", xml true, group 2
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: a, xml: true, group: 2}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '<r xmlns="u" xmlns:p="v"><g><a>1</a><a p:x="1"/></g></r>'}]
  expect: {calls: [{to: 'mock:part', body: '<a>1</a><a p:x="1"/>'}], replies: [{body: done}]}

- name: tokenize "<r xmlns=\"u\" xmlns:p=\"v\"><g><a>1</a><a p:x=\"1\"/></g></r>" by token "<a>", xml true
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: <a>, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '<r xmlns="u" xmlns:p="v"><g><a>1</a><a p:x="1"/></g></r>'}]
  expect:
    calls: [{to: 'mock:part', body: <a>1</a>}, {to: 'mock:part', body: '<a p:x="1"/>'}]
    replies: [{body: done}]

- name: tokenize as the body
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {tokenize: {token: ','}}}, {setBody: {simple: '${join(+)}'}}]
  send: [{to: 'direct:in', body: 'a,b'}]
  expect: {calls: [], replies: [{body: a+b}]}

- name: XML tokenize with a token from a header
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {token: '${header.t}', xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: <r><a>1</a></r>, headers: {t: a}}]
  expect:
    calls: [{to: 'mock:part', body: <a>1</a>, headers: {t: a}}]
    replies: [{body: done, headers: {t: a}}]
