observe: {headers: [r*]}
tests:

- name: simple ${split(${header.csv},',')}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${split(${header.csv},'','')}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {csv: 'a,b,c'}}]
  expect: {calls: [], replies: [{body: '[Ljava.lang.String;@148d0ee3', headers: {csv: 'a,b,c'}}]}

- name: simple ${split(${header.csv},',')[1]}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${split(${header.csv},'','')[1]}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {csv: 'a,b,c'}}]
  expect: {calls: [], replies: [{body: '[Ljava.lang.String;@6dc72d3f', headers: {csv: 'a,b,c'}}]}

- name: simple ${skip(1)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${skip(1)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: org.apache.camel.util.SkipIterator@27a19f88}]}

- name: simple ${collate(2)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${collate(2)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: org.apache.camel.support.GroupIterator@4253ca7d}]}

- name: simple ${skip(1)} on [1, 2]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${skip(1)}'}}]}}}]
  send: [{to: 'direct:in', body: [1, 2]}]
  expect: {calls: [], replies: [{body: org.apache.camel.util.SkipIterator@512db1b8}]}

- name: simple ${collate(2)} on [1, 2, 3]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${collate(2)}'}}]}}}]
  send: [{to: 'direct:in', body: [1, 2, 3]}]
  expect: {calls: [], replies: [{body: org.apache.camel.support.GroupIterator@5c53967d}]}
