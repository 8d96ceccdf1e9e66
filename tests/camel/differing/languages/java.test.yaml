observe: {headers: [r*]}
tests:

- name: ${exception.class.superclass} of a java.io.IOException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.io.IOException, message: boom}}]
            doCatch:
            - {exception: [java.io.IOException], steps: [{setBody: {simple: '[${exception.class.superclass}]'}}]}
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[class java.lang.Exception]'}]}

- name: ${exception.class.package.name} of a java.io.IOException
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.io.IOException, message: boom}}]
            doCatch:
            - exception: [java.io.IOException]
              steps: [{setBody: {simple: '[${exception.class.package.name}]'}}]
  send: [{to: 'direct:in', body: x}]
  expect: {calls: [], replies: [{body: '[java.io]'}]}

- name: simple ${header.l.stream().count()}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l.stream().count()}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '3', headers: {l: '[b, a, c]'}}]}

- name: simple ${header.l.toArray().length}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l.toArray().length}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '3', headers: {l: '[b, a, c]'}}]}

- name: simple ${header.l.add('d')}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l.add(''d'')}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: 'true', headers: {l: '[b, a, c, d]'}}]}

- name: simple ${header.m.put('a','b')}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.m.put(''a'',''b'')}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: null, headers: {m: '{k=v, o={p=[1, 2]}, a=b}'}}]}

- name: simple ${header.s.toCharArray().length}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.toCharArray().length}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: '11', headers: {s: Hello World}}]}

- name: simple ${header.s.lines().count()}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.lines().count()}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: '1', headers: {s: Hello World}}]}

- name: simple ${header.s.formatted(1)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.formatted(1)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: Hello World, headers: {s: Hello World}}]}

- name: simple ${header.s.intern()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.intern()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: Hello World, headers: {s: Hello World}}]}

- name: simple ${header.n.floatValue()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.n.floatValue()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '7.0', headers: {n: '7'}}]}

- name: simple ${header.n.shortValue()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.n.shortValue()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '7', headers: {n: '7'}}]}

- name: simple ${header.d.isNaN()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.d.isNaN()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: 'false', headers: {d: '2.5'}}]}

- name: simple ${headerAs(n,Short)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${headerAs(n,Short)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '7', headers: {n: '7'}}]}

- name: simple ${headerAs(l,java.util.Set)}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${headerAs(l,java.util.Set)}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '[a, b, c]', headers: {l: '[b, a, c]'}}]}

- name: condition ${header.s} is 'java.lang.Comparable'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.s} is ''java.lang.Comparable''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.s} is 'java.io.Serializable'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.s} is ''java.io.Serializable''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.l} is 'java.lang.Iterable'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.l} is ''java.lang.Iterable''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: 'true', headers: {l: '[b, a, c]'}}]}

- name: condition ${header.l} is 'java.util.Set'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: {expression: '${header.l} is ''java.util.Set''', resultType: java.lang.Boolean}}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: 'false', headers: {l: '[b, a, c]'}}]}
