tests:

- name: groovy 'a' == 97
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''a'' == 97'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy '5' > 3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''5'' > 3'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy (int) '5'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: (int) '5'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '53'}]}

- name: groovy def m = [:]; def k = 'a'; m["${k}"] = 1; m.containsKey("${k}")
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def m = [:]; def k = ''a''; m["${k}"] = 1; m.containsKey("${k}")'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: groovy def l = [1, 2]; l.each { l.add(it) }; l
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def l = [1, 2]; l.each { l.add(it) }; l'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.util.ConcurrentModificationException}]}

- name: groovy assert 1 == 2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: assert 1 == 2}}]}}}]
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: null, exception: org.codehaus.groovy.runtime.powerassert.PowerAssertionError}]

- name: groovy script exchangeProperties.q = 1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: '3'}}
        - {setVariable: {name: v, constant: x}}
        - {script: {groovy: exchangeProperties.q = 1}}
        - setBody: {simple: '${exchangeProperty.p}|${exchangeProperty.q}|${variable.v}|${variable.w}|${variable.x}'}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: 3||x||, headers: {digits: '12', n: '5', name: Ann}}]}
