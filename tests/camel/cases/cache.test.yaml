tests:

- name: caffeine-cache keeps a value until it is invalidated
  routes: [{route: {from: {uri: 'direct:in', steps: [{to: 'caffeine-cache:a'}]}}}]
  send:
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET, CamelCaffeineKey: k}, body: miss}
  - {to: 'direct:in', headers: {CamelCaffeineAction: PUT, CamelCaffeineKey: k}, body: one}
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET, CamelCaffeineKey: k}, body: x}
  - to: direct:in
    headers: {CamelCaffeineAction: PUT, CamelCaffeineKey: k, CamelCaffeineValue: two}
    body: x
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET, CamelCaffeineKey: k}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: INVALIDATE, CamelCaffeineKey: k}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET, CamelCaffeineKey: k}, body: miss}
  - {to: 'direct:in', headers: {CamelCaffeineAction: CLEANUP}}
  expect:
    calls: []
    replies:
    - body: miss
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: one
      headers:
        CamelCaffeineAction: PUT
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: one
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: x
      headers:
        CamelCaffeineAction: PUT
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
        CamelCaffeineValue: two
    - body: two
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: null
      headers:
        CamelCaffeineAction: INVALIDATE
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: miss
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: null
      headers:
        CamelCaffeineAction: CLEANUP
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'

- name: caffeine-cache is shared by name, and a header wins over an option
  routes:
  - {route: {from: {uri: 'direct:put', steps: [{to: 'caffeine-cache:a?action=PUT&key=k'}]}}}
  - {route: {from: {uri: 'direct:get', steps: [{to: 'caffeine-cache:a?action=GET&key=k'}]}}}
  - {route: {from: {uri: 'direct:other', steps: [{to: 'caffeine-cache:b?action=GET&key=k'}]}}}
  send:
  - {to: 'direct:put', headers: {}, body: {id: 7}}
  - {to: 'direct:get', headers: {}}
  - {to: 'direct:other', headers: {}, body: miss}
  - {to: 'direct:get', headers: {CamelCaffeineKey: j}, body: miss}
  - {to: 'direct:put', headers: {CamelCaffeineAction: GET}}
  expect:
    calls: []
    replies:
    - body: '{id=7}'
      headers: {CamelCaffeineActionHasResult: 'false', CamelCaffeineActionSucceeded: 'true'}
    - body: '{id=7}'
      headers: {CamelCaffeineActionHasResult: 'true', CamelCaffeineActionSucceeded: 'true'}
    - body: miss
      headers: {CamelCaffeineActionHasResult: 'false', CamelCaffeineActionSucceeded: 'true'}
    - body: miss
      headers: {CamelCaffeineActionHasResult: 'false', CamelCaffeineActionSucceeded: 'true', CamelCaffeineKey: j}
    - body: '{id=7}'
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'

- name: caffeine-cache works on many keys
  routes: [{route: {from: {uri: 'direct:in', steps: [{to: 'caffeine-cache:a'}]}}}]
  send:
  - {to: 'direct:in', headers: {CamelCaffeineAction: PUT_ALL}, body: {a: 1, b: 2, c: 3}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET_ALL, CamelCaffeineKeys: [a, z]}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET_ALL}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: INVALIDATE_ALL, CamelCaffeineKeys: [a, b]}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: AS_MAP}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: INVALIDATE_ALL, CamelCaffeineKeys: []}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET, CamelCaffeineKey: c}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: INVALIDATE_ALL}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: AS_MAP}}
  expect:
    calls: []
    replies:
    - body: '{a=1, b=2, c=3}'
      headers:
        CamelCaffeineAction: PUT_ALL
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
    - body: '{a=1}'
      headers:
        CamelCaffeineAction: GET_ALL
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKeys: '[a, z]'
    - body: '{}'
      headers:
        CamelCaffeineAction: GET_ALL
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
    - body: null
      headers:
        CamelCaffeineAction: INVALIDATE_ALL
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKeys: '[a, b]'
    - body: '{c=3}'
      headers:
        CamelCaffeineAction: AS_MAP
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKeys: '[c]'
    - body: null
      headers:
        CamelCaffeineAction: INVALIDATE_ALL
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKeys: '[]'
    - body: '3'
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: c
    - body: null
      headers:
        CamelCaffeineAction: INVALIDATE_ALL
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
    - body: '{}'
      headers:
        CamelCaffeineAction: AS_MAP
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKeys: '[]'

- name: caffeine-cache takes a number as the key of its text
  routes: [{route: {from: {uri: 'direct:in', steps: [{to: 'caffeine-cache:a'}]}}}]
  send:
  - {to: 'direct:in', headers: {CamelCaffeineAction: PUT, CamelCaffeineKey: 5}, body: five}
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET, CamelCaffeineKey: '5'}}
  expect:
    calls: []
    replies:
    - body: five
      headers:
        CamelCaffeineAction: PUT
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: '5'
    - body: five
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: '5'

- name: caffeine-cache fails without an action, a key or a value
  routes: [{route: {from: {uri: 'direct:in', steps: [{to: 'caffeine-cache:a'}]}}}]
  send:
  - {to: 'direct:in', headers: {CamelCaffeineKey: k}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: PUT, CamelCaffeineKey: k}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: get, CamelCaffeineKey: k}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: PUT_ALL}, body: text}
  expect:
    calls: []
    replies:
    - {body: null, headers: {CamelCaffeineKey: k}, exception: org.apache.camel.NoSuchHeaderException}
    - body: null
      headers: {CamelCaffeineAction: GET}
      exception: org.apache.camel.CamelExchangeException
    - body: null
      headers: {CamelCaffeineAction: PUT, CamelCaffeineKey: k}
      exception: org.apache.camel.CamelExchangeException
    - body: null
      headers:
        CamelCaffeineAction: get
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: text
      headers: {CamelCaffeineAction: PUT_ALL}
      exception: org.apache.camel.CamelExchangeException

- name: caffeine-cache converts to valueType
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{to: 'caffeine-cache:a?valueType=java.lang.Integer'}]}}}
  send:
  - {to: 'direct:in', headers: {CamelCaffeineAction: PUT, CamelCaffeineKey: k}, body: '007'}
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET, CamelCaffeineKey: k}}
  - {to: 'direct:in', headers: {CamelCaffeineAction: PUT, CamelCaffeineKey: k}, body: x}
  expect:
    calls: []
    replies:
    - body: '007'
      headers:
        CamelCaffeineAction: PUT
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: '7'
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: x
      headers: {CamelCaffeineAction: PUT, CamelCaffeineKey: k}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: caffeine-cache forgets after a time
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{to: 'caffeine-cache:a?evictionType=TIME_BASED&expireAfterWriteTime=1'}]}
  send:
  - {to: 'direct:in', headers: {CamelCaffeineAction: PUT, CamelCaffeineKey: k}, body: one}
  - {to: 'direct:in', headers: {CamelCaffeineAction: GET, CamelCaffeineKey: k}}
  - to: direct:in
    headers: {CamelCaffeineAction: GET, CamelCaffeineKey: k}
    body: miss
    after: 1300
  expect:
    calls: []
    replies:
    - body: one
      headers:
        CamelCaffeineAction: PUT
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: one
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'true'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
    - body: miss
      headers:
        CamelCaffeineAction: GET
        CamelCaffeineActionHasResult: 'false'
        CamelCaffeineActionSucceeded: 'true'
        CamelCaffeineKey: k
