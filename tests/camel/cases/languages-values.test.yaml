observe: {headers: [r*], properties: []}
tests:

- name: 'split {tokenize: {token: |}} on "a|b|c"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: '|'}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: a|b|c, to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: a}
    - {to: 'mock:a', body: '|'}
    - {to: 'mock:a', body: b}
    - {to: 'mock:a', body: '|'}
    - {to: 'mock:a', body: c}
    replies: [{body: a|b|c}]

- name: 'split {tokenize: {token: .}} on "a.b"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: .}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: a.b, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: ''}, {to: 'mock:a', body: ''}], replies: [{body: a.b}]}

- name: 'split {tokenize: {token: \\|}} on "a|b"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: \|}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: a|b, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: a}, {to: 'mock:a', body: b}], replies: [{body: a|b}]}

- name: 'split {tokenize: {token: \\d+}} on "a1b22c"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: \d+}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: a1b22c, to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: a}, {to: 'mock:a', body: b}, {to: 'mock:a', body: c}]
    replies: [{body: a1b22c}]

- name: 'split {tokenize: {regex: true, token: \\d+}} on "a1b22c"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {regex: true, token: \d+}, steps: [{to: 'mock:a'}]}}]
  send: [{body: a1b22c, to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: a}, {to: 'mock:a', body: b}, {to: 'mock:a', body: c}]
    replies: [{body: a1b22c}]

- name: 'split {tokenize: {token: \\n}} on "a\nb\r\nc\n"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize:
              token: \n
            steps: [{to: 'mock:a'}]
  send:
  - body: "a\nb\r\nc\n"
    to: direct:in
  expect:
    calls: [{to: 'mock:a', body: a}, {to: 'mock:a', body: "b\r"}, {to: 'mock:a', body: c}]
    replies:
    - body: "a\nb\r\nc\n"

- name: 'split {tokenize: {token:  }} on "a b  c"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ' '}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: a b  c, to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: a}
    - {to: 'mock:a', body: b}
    - {to: 'mock:a', body: ''}
    - {to: 'mock:a', body: c}
    replies: [{body: a b  c}]

- name: 'split {tokenize: {token: , }} on "a, b"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ', '}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: 'a, b', to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: a}, {to: 'mock:a', body: b}], replies: [{body: 'a, b'}]}

- name: 'split {tokenize: {token:  , trim: false}} on "a b"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: ' ', trim: false}, steps: [{to: 'mock:a'}]}}]
  send: [{body: a b, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: a}, {to: 'mock:a', body: b}], replies: [{body: a b}]}

- name: 'split {tokenize: {token: ,}} on ",a,,b,,"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: ',a,,b,,', to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: a}
    - {to: 'mock:a', body: ''}
    - {to: 'mock:a', body: b}
    - {to: 'mock:a', body: ''}
    replies: [{body: ',a,,b,,'}]

- name: 'split {tokenize: {token: ,}} on ",,a"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: ',,a', to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: ''}, {to: 'mock:a', body: a}], replies: [{body: ',,a'}]}

- name: 'split {tokenize: {token: ,}} on ""'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: '', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: ''}]}

- name: 'split {tokenize: {token: ,}} on " "'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: ' ', to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: ' '}], replies: [{body: ' '}]}

- name: 'split {tokenize: {token: ,}} on ","'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: ',', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: ','}]}

- name: 'split {tokenize: {token: ,}} on null'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: null, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NullPointerException}]}

- name: 'split {tokenize: {token: ,}} on " a , b "'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: ' a , b ', to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: ' a '}, {to: 'mock:a', body: ' b '}]
    replies: [{body: ' a , b '}]

- name: 'split {tokenize: {token: ,}} on "f(a,b),c"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: 'f(a,b),c', to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: f(a}, {to: 'mock:a', body: b)}, {to: 'mock:a', body: c}]
    replies: [{body: 'f(a,b),c'}]

- name: 'split {tokenize: {token: ,}} on ["a,b", "c"]'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: ','}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: ['a,b', c], to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: '[a'}, {to: 'mock:a', body: b}, {to: 'mock:a', body: ' c]'}]
    replies: [{body: '[a,b, c]'}]

- name: 'split {tokenize: {token: 1}} on 12'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {tokenize: {token: '1'}, steps: [{to: 'mock:a'}]}}]}
  send: [{body: 12, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: '2'}], replies: [{body: '12'}]}

- name: 'split {tokenize: {group: 2, token: ,}} on "a,b,c,d,e"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {group: 2, token: ','}, steps: [{to: 'mock:a'}]}}]
  send: [{body: 'a,b,c,d,e', to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: 'a,b'}, {to: 'mock:a', body: 'c,d'}, {to: 'mock:a', body: e}]
    replies: [{body: 'a,b,c,d,e'}]

- name: 'split {tokenize: {group: 2, skipFirst: true, token: ,}} on "a,b,c,d,e"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {group: 2, skipFirst: true, token: ','}, steps: [{to: 'mock:a'}]}}]
  send: [{body: 'a,b,c,d,e', to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: 'b,c'}, {to: 'mock:a', body: 'd,e'}]
    replies: [{body: 'a,b,c,d,e'}]

- name: 'split {tokenize: {skipFirst: true, token: ,}} on "a,b,c"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {skipFirst: true, token: ','}, steps: [{to: 'mock:a'}]}}]
  send: [{body: 'a,b,c', to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: b}, {to: 'mock:a', body: c}], replies: [{body: 'a,b,c'}]}

- name: 'split {tokenize: {group: 2, groupDelimiter: +, token: ,}} on "a,b,c"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {group: 2, groupDelimiter: +, token: ','}, steps: [{to: 'mock:a'}]}}]
  send: [{body: 'a,b,c', to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: a+b}, {to: 'mock:a', body: c}], replies: [{body: 'a,b,c'}]}

- name: 'split {tokenize: {group: 2, token: \\n}} on "a\nb\nc"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            tokenize:
              group: 2
              token: \n
            steps: [{to: 'mock:a'}]
  send:
  - body: |-
      a
      b
      c
    to: direct:in
  expect:
    calls:
    - to: mock:a
      body: |-
        a
        b
    - {to: 'mock:a', body: c}
    replies:
    - body: |-
        a
        b
        c

- name: 'split {tokenize: {group: 2, regex: true, token: \\d}} on "a1b2c"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {group: 2, regex: true, token: \d}, steps: [{to: 'mock:a'}]}}]
  send: [{body: a1b2c, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: a\db}, {to: 'mock:a', body: c}], replies: [{body: a1b2c}]}

- name: 'split {tokenize: {group: ${header.n}, token: ,}} on "a,b,c" with a header'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {group: '${header.n}', token: ','}, steps: [{to: 'mock:a'}]}}]
  send: [{body: 'a,b,c', headers: {n: 2}, to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: 'a,b', headers: {n: '2'}}
    - {to: 'mock:a', body: c, headers: {n: '2'}}
    replies: [{body: 'a,b,c', headers: {n: '2'}}]

- name: 'split {tokenize: {token: ${header.t}}} on "a;b" with a header'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {token: '${header.t}'}, steps: [{to: 'mock:a'}]}}]
  send: [{body: a;b, headers: {t: ;}, to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: a, headers: {t: ;}}, {to: 'mock:a', body: b, headers: {t: ;}}]
    replies: [{body: a;b, headers: {t: ;}}]

- name: 'split {tokenize: {source: header:h, token: ,}} on "x" with a header'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {source: 'header:h', token: ','}, steps: [{to: 'mock:a'}]}}]
  send: [{body: x, headers: {h: 'a,b'}, to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: a, headers: {h: 'a,b'}}
    - {to: 'mock:a', body: b, headers: {h: 'a,b'}}
    replies: [{body: x, headers: {h: 'a,b'}}]

- name: 'split {tokenize: {source: header:h, token: ,}} on "x"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {source: 'header:h', token: ','}, steps: [{to: 'mock:a'}]}}]
  send: [{body: x, to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: x
      exception: [org.apache.camel.RuntimeCamelException, org.apache.camel.NoSuchHeaderException]

- name: 'split {tokenize: {endToken: ], token: [}} on "x[a]y[b][]z[c"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {tokenize: {endToken: ']', token: '['}, steps: [{to: 'mock:a'}]}}]
  send: [{body: 'x[a]y[b][]z[c', to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:a', body: a}
    - {to: 'mock:a', body: b}
    - {to: 'mock:a', body: ''}
    - {to: 'mock:a', body: c}
    replies: [{body: 'x[a]y[b][]z[c'}]

- name: 'split {tokenize: {endToken: ], includeTokens: true, token: [}} on "x[a]y[b]"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {split: {tokenize: {endToken: ']', includeTokens: true, token: '['}, steps: [{to: 'mock:a'}]}}
  send: [{body: 'x[a]y[b]', to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: '[a]'}, {to: 'mock:a', body: '[b]'}]
    replies: [{body: 'x[a]y[b]'}]

- name: 'split {simple: ${body}} on "a,b"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {simple: '${body}', steps: [{to: 'mock:a'}]}}]}
  send: [{body: 'a,b', to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: a}, {to: 'mock:a', body: b}], replies: [{body: 'a,b'}]}

- name: 'split {simple: ${body}} on " "'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {simple: '${body}', steps: [{to: 'mock:a'}]}}]}
  send: [{body: ' ', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: ' '}]}

- name: 'split {simple: ${body}} on "a, b,"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {simple: '${body}', steps: [{to: 'mock:a'}]}}]}
  send: [{body: 'a, b,', to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: a}, {to: 'mock:a', body: ' b'}], replies: [{body: 'a, b,'}]}

- name: 'split {simple: ${body}} on "a;b"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {simple: '${body}', steps: [{to: 'mock:a'}]}}]}
  send: [{body: a;b, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: a;b}], replies: [{body: a;b}]}

- name: 'split {simple: ${body}} on {"j": 2, "k": 1}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {simple: '${body}', steps: [{to: 'mock:a'}]}}]}
  send: [{body: {j: 2, k: 1}, to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: j=2}, {to: 'mock:a', body: k=1}]
    replies: [{body: '{j=2, k=1}'}]

- name: 'split {simple: ${body}} on 5'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {simple: '${body}', steps: [{to: 'mock:a'}]}}]}
  send: [{body: 5, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: '5'}], replies: [{body: '5'}]}

- name: 'split {simple: ${body}} on [["a"], null, "b,c"]'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {simple: '${body}', steps: [{to: 'mock:a'}]}}]}
  send: [{body: [[a], null, 'b,c'], to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: '[a]'}, {to: 'mock:a', body: 'b,c'}]
    replies: [{body: '[[a], null, b,c]'}]

- name: 'split {simple: ${body}, steps: [{setBody: {simple: ${body.key}:${body.value}}}, {to: mock:a}]} on {"k": 1}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split: {simple: '${body}', steps: [{setBody: {simple: '${body.key}:${body.value}'}}, {to: 'mock:a'}]}
  send: [{body: {k: 1}, to: 'direct:in'}]
  expect: {calls: [{to: 'mock:a', body: 'k:1'}], replies: [{body: '{k=1}'}]}

- name: 'setBody {simple: {expression: ${body} > 5, resultType: java.lang.Boolean}} on "7"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${body} > 5', resultType: java.lang.Boolean}}}]
  send: [{body: '7', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: 'setBody {simple: {expression: ${body}, resultType: Boolean}} on "x"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {simple: {expression: '${body}', resultType: Boolean}}}]}
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: x}]}

- name: 'setBody {simple: {expression: ${body}, resultType: Integer}} on "x"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {simple: {expression: '${body}', resultType: Integer}}}]}
  send: [{body: x, to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: x, exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]}]

- name: 'setBody {simple: {expression: ${body}, resultType: java.util.Map}} on "x"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${body}', resultType: java.util.Map}}}]
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null}]}

- name: 'setBody {constant: {expression: 5, resultType: Double}} on "x"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {constant: {expression: '5', resultType: Double}}}]}
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '5.0'}]}

- name: 'setBody {constant:  a } on "x"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {constant: ' a '}}]}}}]
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a}]}

- name: 'setBody {constant: {expression:  a , trim: false}} on "x"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {constant: {expression: ' a ', trim: false}}}]}
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: ' a '}]}

- name: 'setBody {simple:  ${body} \n} on " x "'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - setBody:
            simple: " ${body} \n"
  send: [{body: ' x ', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: ' x '}]}

- name: 'setBody {simple: {expression: ${body}, trimResult: true}} on " x "'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {simple: {expression: '${body}', trimResult: true}}}]}
  send: [{body: ' x ', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: x}]}

- name: 'setBody {constant: a\\nb ${body}} on "x"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - setBody:
            constant: a\nb ${body}
  send: [{body: x, to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: a\nb ${body}

- name: 'setBody {constant: } on "x"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {constant: ''}}]}}}]
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: ''}]}

- name: 'setBody {simple: } on "x"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {simple: ''}}]}}}]
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: ''}]}

- name: 'setBody {simple: a\\\\nb} on "x"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - setBody:
            simple: a\\nb
  send: [{body: x, to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: |-
        a\
        b

- name: 'setBody {header: ${body}} on "h" with a header'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {header: '${body}'}}]}}}]
  send: [{body: h, headers: {h: v}, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: v, headers: {h: v}}]}

- name: 'setBody {header: none} on "h"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {header: none}}]}}}]
  send: [{body: h, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null}]}

- name: 'setProperty {constant: 1, name: p}, setBody {simple: ${header.p}} on "x"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setProperty: {constant: '1', name: p}}, {setBody: {simple: '${header.p}'}}]
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: 'setProperty {constant: 1, name: p}, setBody {header: p} on "x"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setProperty: {constant: '1', name: p}}, {setBody: {header: p}}]
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: 'convertBodyTo {type: Integer} on "x"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: Integer}}]}}}]
  send: [{body: x, to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: x
      exception:
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.TypeConversionException
      - java.lang.NumberFormatException

- name: 'convertBodyTo {type: java.util.Map} on "x"'
  routes:
  - route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.util.Map}}]}}
  send: [{body: x, to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: x
      exception: [org.apache.camel.InvalidPayloadException, org.apache.camel.NoTypeConversionAvailableException]

- name: 'convertBodyTo {type: Integer} on null'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: Integer}}]}}}]
  send: [{body: null, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null}]}

- name: 'convertBodyTo {type: Boolean} on "x"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: Boolean}}]}}}]
  send: [{body: x, to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: x
      exception: [org.apache.camel.InvalidPayloadException, org.apache.camel.NoTypeConversionAvailableException]

- name: 'convertBodyTo {type: Integer} on " 5"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: Integer}}]}}}]
  send: [{body: ' 5', to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: ' 5'
      exception:
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.TypeConversionException
      - java.lang.NumberFormatException

- name: 'convertBodyTo {type: Double} on " 5 "'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: Double}}]}}}]
  send: [{body: ' 5 ', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '5.0'}]}

- name: 'convertBodyTo {type: java.util.List} on "a,b"'
  routes:
  - route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.util.List}}]}}
  send: [{body: 'a,b', to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: a,b
      exception: [org.apache.camel.InvalidPayloadException, org.apache.camel.NoTypeConversionAvailableException]

- name: 'convertBodyTo {type: byte[]} on 5'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: 'byte[]'}}]}}}]
  send: [{body: 5, to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: '5'
      exception: [org.apache.camel.InvalidPayloadException, org.apache.camel.NoTypeConversionAvailableException]

- name: 'convertBodyTo {type: Long} on "5.0"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: Long}}]}}}]
  send: [{body: '5.0', to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: '5.0'
      exception:
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.TypeConversionException
      - java.lang.NumberFormatException

- name: 'convertBodyTo {type: java.io.InputStream} on "x"'
  routes:
  - route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.io.InputStream}}]}}
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: x}]}

- name: 'convertBodyTo {type: Float} on "1.5"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{convertBodyTo: {type: Float}}]}}}]
  send: [{body: '1.5', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1.5'}]}

- name: 'unmarshal {json: {}} on ""'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{body: '', to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: '', exception: com.fasterxml.jackson.databind.exc.MismatchedInputException}]

- name: 'unmarshal {json: {}} on "{"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{body: '{', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{', exception: com.fasterxml.jackson.core.io.JsonEOFException}]}

- name: 'unmarshal {json: {}} on "{\"a\":1} x"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{body: '{"a":1} x', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{a=1}'}]}

- name: 'unmarshal {json: {}} on "[1,]"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{body: '[1,]', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1,]', exception: com.fasterxml.jackson.core.JsonParseException}]}

- name: 'unmarshal {json: {}} on "x"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{body: x, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: x, exception: com.fasterxml.jackson.core.JsonParseException}]}

- name: 'unmarshal {json: {}} on "\"s\""'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{body: '"s"', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: s}]}

- name: 'unmarshal {json: {}}'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{body: '{"a":1.0e2,"b":1e400,"a":-0}', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{a=0, b=Infinity}'}]}

- name: 'unmarshal {json: {}} on "null"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{body: 'null', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null}]}

- name: 'unmarshal {json: {}} on "01"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{body: '01', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '01', exception: com.fasterxml.jackson.core.JsonParseException}]}

- name: 'marshal {json: {prettyPrint: true}} on "s"'
  routes:
  - route: {id: in, from: {uri: 'direct:in', steps: [{marshal: {json: {prettyPrint: true}}}]}}
  send: [{body: s, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '"s"', headers: {Content-Type: application/json}}]}

- name: 'marshal {json: {prettyPrint: true}} on null'
  routes:
  - route: {id: in, from: {uri: 'direct:in', steps: [{marshal: {json: {prettyPrint: true}}}]}}
  send: [{body: null, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'null', headers: {Content-Type: application/json}}]}

- name: 'marshal {json: {prettyPrint: true}}'
  routes:
  - route: {id: in, from: {uri: 'direct:in', steps: [{marshal: {json: {prettyPrint: true}}}]}}
  send: [{body: {a: [1, {b: []}, {}], c: {d: 1.0e+20, e: "é\x01/"}}, to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: |-
        {
          "a" : [ 1, {
            "b" : [ ]
          }, { } ],
          "c" : {
            "d" : 1.0E20,
            "e" : "é\u0001/"
          }
        }
      headers: {Content-Type: application/json}

- name: 'convertBodyTo {type: byte[]}, marshal {json: {}} on "abcd"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{convertBodyTo: {type: 'byte[]'}}, {marshal: {json: {}}}]}
  send: [{body: abcd, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '"YWJjZA=="', headers: {Content-Type: application/json}}]}
