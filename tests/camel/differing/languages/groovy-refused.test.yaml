tests:

- name: groovy new groovy.json.JsonSlurper().setType(groovy.json.JsonParserType.LAX).parseText('[1]')
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'new groovy.json.JsonSlurper().setType(groovy.json.JsonParserType.LAX).parseText(''[1]'')'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1]'}]}

- name: groovy java.time.LocalDate.of(2024, 1, 2).plusDays(1)
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'java.time.LocalDate.of(2024, 1, 2).plusDays(1)'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2024-01-03'}]}

- name: groovy new File('a.txt').name
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: new File('a.txt').name}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a.txt}]}

- name: 'groovy class Point { int x }; new Point(x: 1).x'
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'class Point { int x }; new Point(x: 1).x'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: 'groovy [a: 1].with { a + 1 }'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[a: 1].with { a + 1 }'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: groovy [1, 2].stream().count()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[1, 2].stream().count()'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: groovy ['a'].collect(String::toUpperCase)
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[''a''].collect(String::toUpperCase)'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[A]'}]}

- name: groovy 1.5f + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1.5f + 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2.5'}]}

- name: groovy 'a' as char
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''a'' as char'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a}]}

- name: groovy [:].withDefault { 0 }.a
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[:].withDefault { 0 }.a'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '0'}]}

- name: groovy [[1, 2], [3, 4]].transpose()
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[[1, 2], [3, 4]].transpose()'}}]}}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[1, 3], [2, 4]]'}]}

- name: groovy 'abc'.tr('a', 'x')
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''abc''.tr(''a'', ''x'')'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: xbc}]}

- name: groovy def n = 0; do { n++ } while (n < 2); n
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def n = 0; do { n++ } while (n < 2); n'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: groovy 'a' === 'a'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''a'' === ''a'''}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy def f = { a, b -> a + b }; f.curry(1)(2)
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def f = { a, b -> a + b }; f.curry(1)(2)'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3'}]}

- name: groovy exchange.context.version.isEmpty()
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: exchange.context.version.isEmpty()}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: groovy camelContext.resolvePropertyPlaceholders('a')
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: '3'}}
        - {setVariable: {name: v, constant: x}}
        - {setBody: {groovy: camelContext.resolvePropertyPlaceholders('a')}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a}]}

- name: groovy Eval.me('1 + 1')
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: Eval.me('1 + 1')}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}
