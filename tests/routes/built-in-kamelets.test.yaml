# The expectations were recorded from Camel 4.18.0, with the Kamelets of its catalogue and camel-kafka on the class path.
observe: {headers: [a, b1, b2, n, Content-Type, CamelKafkaKey]}
tests:

- name: headers are inserted and dropped
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:insert-header-action', parameters: {name: n, value: '<${body}>'}}}
        - {to: {uri: 'kamelet:drop-header-action', parameters: {name: a}}}
        - {to: {uri: 'kamelet:drop-headers-action', parameters: {pattern: b*, excludePattern: b2}}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: m, headers: {a: '1', b1: '1', b2: '2'}}]
  expect:
    calls: [{to: 'mock:out', body: m, headers: {b2: '2', n: <m>}}]
    replies: [{body: m, headers: {b2: '2', n: <m>}}]

- name: the body is set
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: {uri: 'kamelet:set-body-action', parameters: {value: '<${body}>'}}}, {to: 'mock:out'}]
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [{to: 'mock:out', body: <m>}], replies: [{body: <m>}]}

- name: a header becomes the key
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: {uri: 'kamelet:set-kafka-key-action', parameters: {headerName: a}}}, {to: 'mock:out'}]
  send: [{to: 'direct:in', body: m, headers: {a: '1'}}]
  expect:
    calls: [{to: 'mock:out', body: m, headers: {CamelKafkaKey: '1', a: '1'}}]
    replies: [{body: m, headers: {CamelKafkaKey: '1', a: '1'}}]

- name: a field is inserted
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:insert-field-action', parameters: {field: c, value: '${header.n}'}}}
        - {to: 'mock:out'}
  send:
  - to: direct:in
    body: '{"a":1,"b":"x"}'
    headers: {Content-Type: application/json, n: '7'}
  - {to: 'direct:in', body: '[1]', headers: {Content-Type: application/json, n: '7'}}
  expect:
    calls:
    - to: mock:out
      body: '{"a":1,"b":"x","c":"7"}'
      headers: {Content-Type: application/json, n: '7'}
    - {to: 'mock:out', body: '[1,"7"]', headers: {Content-Type: application/json, n: '7'}}
    replies:
    - {body: '{"a":1,"b":"x","c":"7"}', headers: {Content-Type: application/json, n: '7'}}
    - {body: '[1,"7"]', headers: {Content-Type: application/json, n: '7'}}

- name: a field is dropped
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: {uri: 'kamelet:drop-field-action', parameters: {field: a}}}, {to: 'mock:out'}]
  send:
  - {to: 'direct:in', body: '{"a":1,"b":"x"}', headers: {Content-Type: application/json}}
  - {to: 'direct:in', body: '[1]', headers: {Content-Type: application/json}}
  expect:
    calls:
    - {to: 'mock:out', body: '{"b":"x"}', headers: {Content-Type: application/json}}
    - {to: 'mock:out', body: '[1]', headers: {Content-Type: application/json}}
    replies:
    - {body: '{"b":"x"}', headers: {Content-Type: application/json}}
    - {body: '[1]', headers: {Content-Type: application/json}}

- name: a body is hoisted
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: {uri: 'kamelet:hoist-field-action', parameters: {field: w}}}, {to: 'mock:out'}]
  send:
  - {to: 'direct:in', body: '{"a":1,"b":"x"}', headers: {Content-Type: application/json}}
  - {to: 'direct:in', body: text}
  expect:
    calls:
    - {to: 'mock:out', body: '{"w":{"a":1,"b":"x"}}', headers: {Content-Type: application/json}}
    - {to: 'mock:out', body: '{"w":"text"}', headers: {Content-Type: application/json}}
    replies:
    - {body: '{"w":{"a":1,"b":"x"}}', headers: {Content-Type: application/json}}
    - {body: '{"w":"text"}', headers: {Content-Type: application/json}}

- name: a field is extracted
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: {uri: 'kamelet:extract-field-action', parameters: {field: b}}}, {to: 'mock:out'}]
  send: [{to: 'direct:in', body: '{"a":1,"b":"x"}', headers: {Content-Type: application/json}}]
  expect:
    calls: [{to: 'mock:out', body: '"x"', headers: {Content-Type: application/json}}]
    replies: [{body: '"x"', headers: {Content-Type: application/json}}]

- name: a field is extracted without its quotes
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:extract-field-action', parameters: {field: b, trimField: 'true'}}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: '{"a":1,"b":"x"}', headers: {Content-Type: application/json}}]
  expect:
    calls: [{to: 'mock:out', body: x, headers: {Content-Type: application/json}}]
    replies: [{body: x, headers: {Content-Type: application/json}}]

- name: a field is extracted to a header
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - to:
            uri: kamelet:extract-field-action
            parameters: {field: b, headerOutput: 'true', headerOutputName: n}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: '{"a":1,"b":"x"}', headers: {Content-Type: application/json}}]
  expect:
    calls:
    - to: mock:out
      body: '{"a":1,"b":"x"}'
      headers: {Content-Type: application/json, n: x}
    replies: [{body: '{"a":1,"b":"x"}', headers: {Content-Type: application/json, n: x}}]

- name: fields are masked
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:mask-field-action', parameters: {fields: 'a,b', replacement: '0'}}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: '{"a":1,"b":"x"}', headers: {Content-Type: application/json}}]
  expect:
    calls: [{to: 'mock:out', body: '{"a":0,"b":"0"}', headers: {Content-Type: application/json}}]
    replies: [{body: '{"a":0,"b":"0"}', headers: {Content-Type: application/json}}]

- name: fields are renamed and left out
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:replace-field-action', parameters: {renames: 'a:c', disabled: b}}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: '{"a":1,"b":"x"}', headers: {Content-Type: application/json}}]
  expect:
    calls: [{to: 'mock:out', body: '{"c":1}', headers: {Content-Type: application/json}}]
    replies: [{body: '{"c":1}', headers: {Content-Type: application/json}}]

- name: JSON is read, changed and written
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: 'kamelet:json-deserialize-action'}
        - {to: {uri: 'kamelet:insert-field-action', parameters: {field: c, value: v}}}
        - {to: 'kamelet:json-serialize-action'}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: '{"a":1,"b":"x"}', headers: {Content-Type: application/json}}]
  expect:
    calls:
    - to: mock:out
      body: '{"a":1,"b":"x","c":"v"}'
      headers: {Content-Type: application/json}
    replies: [{body: '{"a":1,"b":"x","c":"v"}', headers: {Content-Type: application/json}}]

- name: a message needs a header
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{to: {uri: 'kamelet:has-header-filter-action', parameters: {name: a}}}, {to: 'mock:out'}]
  send: [{to: 'direct:in', body: 'yes', headers: {a: '1'}}, {to: 'direct:in', body: 'no'}]
  expect:
    calls: [{to: 'mock:out', body: 'yes', headers: {a: '1'}}]
    replies: [{body: 'yes', headers: {a: '1'}}, {body: 'no'}]

- name: a message needs a header with a value
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:has-header-filter-action', parameters: {name: a, value: x}}}
        - {to: 'mock:out'}
  send:
  - {to: 'direct:in', body: 'yes', headers: {a: x}}
  - {to: 'direct:in', body: 'no', headers: {a: y}}
  expect:
    calls: [{to: 'mock:out', body: 'yes', headers: {a: x}}]
    replies: [{body: 'yes', headers: {a: x}}, {body: 'no', headers: {a: y}}]

- name: a header must match
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:header-matches-filter-action', parameters: {headerName: a, regex: x.}}}
        - {to: 'mock:out'}
  send:
  - {to: 'direct:in', body: 'yes', headers: {a: xy}}
  - {to: 'direct:in', body: 'no', headers: {a: y}}
  expect:
    calls: [{to: 'mock:out', body: 'yes', headers: {a: xy}}]
    replies: [{body: 'yes', headers: {a: xy}}, {body: 'no', headers: {a: y}}]

- name: a topic must match
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:topic-name-matches-filter-action', parameters: {regex: x.}}}
        - {to: 'mock:out'}
  send:
  - {to: 'direct:in', body: 'yes', headers: {CamelKafkaTopic: xy}}
  - {to: 'direct:in', body: 'no', headers: {CamelKafkaTopic: y}}
  expect:
    calls: [{to: 'mock:out', body: 'yes', headers: {CamelKafkaTopic: xy}}]
    replies: [{body: 'yes', headers: {CamelKafkaTopic: xy}}, {body: 'no', headers: {CamelKafkaTopic: y}}]

- name: a tombstone is stopped
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{to: 'kamelet:is-tombstone-filter-action'}, {to: 'mock:out'}]}
  send: [{to: 'direct:in', body: 'yes'}, {to: 'direct:in', body: ''}]
  expect: {calls: [{to: 'mock:out', body: 'yes'}], replies: [{body: 'yes'}, {body: ''}]}

- name: a JSONPath predicate must hold
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:predicate-filter-action', parameters: {expression: '@.a == 1'}}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: '{"a":1,"b":"x"}'}, {to: 'direct:in', body: '{"a":2}'}]
  expect:
    calls: [{to: 'mock:out', body: '{"a":1,"b":"x"}'}]
    replies: [{body: '{"a":1,"b":"x"}'}, {body: '{"a":2}'}]

- name: a Simple predicate stops a message
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:simple-filter-action', parameters: {expression: '${body} == ''no'''}}}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: 'yes'}, {to: 'direct:in', body: 'no'}]
  expect: {calls: [{to: 'mock:out', body: 'yes'}], replies: [{body: 'yes'}, {body: 'no'}]}

- name: a message passes a delay, a throttle and the log
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {to: {uri: 'kamelet:delay-action', parameters: {milliseconds: '1'}}}
        - {to: {uri: 'kamelet:throttle-action', parameters: {messages: '5'}}}
        - {to: {uri: 'kamelet:log-action', parameters: {showHeaders: 'true'}}}
        - {to: 'kamelet:log-sink'}
        - {to: 'mock:out'}
  send: [{to: 'direct:in', body: m}]
  expect: {calls: [{to: 'mock:out', body: m}], replies: [{body: m}]}
