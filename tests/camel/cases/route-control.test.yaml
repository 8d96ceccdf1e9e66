tests:

- name: a route that does not start by itself is stopped until it is started
  routes:
  - {route: {id: b, autoStartup: false, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  - {to: 'controlbus:route?routeId=b&action=start', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls: [{to: 'mock:b', body: m}, {to: 'mock:a', body: m}]
    replies:
    - {body: Stopped}
    - {body: m, exception: org.apache.camel.component.direct.DirectConsumerNotAvailableException}
    - {body: m}
    - {body: Started}
    - {body: m}

- name: a stopped route is started again
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=b&action=stop', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  - {to: 'controlbus:route?routeId=b&action=start', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls: [{to: 'mock:b', body: m}, {to: 'mock:a', body: m}]
    replies:
    - {body: m}
    - {body: Stopped}
    - {body: m, exception: org.apache.camel.component.direct.DirectConsumerNotAvailableException}
    - {body: m}
    - {body: Started}
    - {body: m}

- name: a suspended route is resumed
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=b&action=suspend', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  - {to: 'controlbus:route?routeId=b&action=resume', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls: [{to: 'mock:b', body: m}, {to: 'mock:a', body: m}]
    replies:
    - {body: m}
    - {body: Suspended}
    - {body: m, exception: org.apache.camel.component.direct.DirectConsumerNotAvailableException}
    - {body: m}
    - {body: Started}
    - {body: m}

- name: start resumes a suspended route
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=b&action=suspend', body: m}
  - {to: 'controlbus:route?routeId=b&action=start', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls: [{to: 'mock:b', body: m}, {to: 'mock:a', body: m}]
    replies: [{body: m}, {body: m}, {body: Started}, {body: m}]

- name: resume starts a stopped route
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=b&action=stop', body: m}
  - {to: 'controlbus:route?routeId=b&action=resume', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls: [{to: 'mock:b', body: m}, {to: 'mock:a', body: m}]
    replies: [{body: m}, {body: m}, {body: Started}, {body: m}]

- name: resume starts a route that has never run
  routes:
  - {route: {id: b, autoStartup: false, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=b&action=resume', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls: [{to: 'mock:b', body: m}, {to: 'mock:a', body: m}]
    replies: [{body: m}, {body: Started}, {body: m}]

- name: a stopped route is suspended
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=b&action=stop', body: m}
  - {to: 'controlbus:route?routeId=b&action=suspend', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls: []
    replies:
    - {body: m}
    - {body: m}
    - {body: Suspended}
    - {body: m, exception: org.apache.camel.component.direct.DirectConsumerNotAvailableException}

- name: a suspended route is stopped
  routes: [{route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}]
  send:
  - {to: 'controlbus:route?routeId=b&action=suspend', body: m}
  - {to: 'controlbus:route?routeId=b&action=stop', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  expect: {calls: [], replies: [{body: m}, {body: m}, {body: Stopped}]}

- name: actions that change nothing are harmless
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=b&action=start', body: m}
  - {to: 'controlbus:route?routeId=b&action=resume', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  - {to: 'controlbus:route?routeId=b&action=stop', body: m}
  - {to: 'controlbus:route?routeId=b&action=stop', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  expect:
    calls: [{to: 'mock:b', body: m}, {to: 'mock:a', body: m}]
    replies:
    - {body: m}
    - {body: m}
    - {body: Started}
    - {body: m}
    - {body: m}
    - {body: m}
    - {body: Stopped}

- name: fail stops the route
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=b&action=fail', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m}
  - {to: 'direct:a', body: m}
  - {to: 'controlbus:route?routeId=b&action=start', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls: [{to: 'mock:b', body: m}, {to: 'mock:a', body: m}]
    replies:
    - {body: m}
    - {body: Stopped}
    - {body: m, exception: org.apache.camel.component.direct.DirectConsumerNotAvailableException}
    - {body: m}
    - {body: m}

- name: restart waits between the stop and the start
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {to: 'mock:before'}
        - {to: 'controlbus:route?routeId=b&action=restart&restartDelay=600'}
        - {to: 'mock:a'}
        - {to: 'controlbus:route?routeId=b&action=status'}
        - {to: 'direct:b?block=false'}
  send: [{to: 'direct:a', body: m}]
  observe: {time: 300}
  expect:
    calls:
    - {to: 'mock:before', body: m}
    - {to: 'mock:a', after: 600, body: m}
    - {to: 'mock:b', after: 0, body: Started}
    replies: [{body: Started}]

- name: an action on an unknown route leaves the message as it is
  routes: [{route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}]
  send:
  - {to: 'controlbus:route?routeId=none&action=status', body: m}
  - {to: 'controlbus:route?routeId=none&action=start', body: m}
  - {to: 'controlbus:route?routeId=none&action=stop', body: m}
  expect: {calls: [], replies: [{body: m}, {body: m}, {body: m}]}

- name: current is the route that the message is in
  routes:
  - route:
      id: b
      from:
        uri: direct:b
        steps:
        - {to: 'controlbus:route?routeId=current&action=status'}
        - {to: 'mock:b'}
        - {to: 'controlbus:route?routeId=current&action=suspend&async=true'}
        - {delay: {constant: 300}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'direct:a', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m, after: 1500}
  expect:
    calls: [{to: 'mock:b', body: Started}, {to: 'mock:a', body: Started}]
    replies: [{body: Started}, {body: Suspended}]

- name: an asynchronous status gives no answer
  routes: [{route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}]
  send: [{to: 'controlbus:route?routeId=b&action=status&async=true', body: m}]
  expect: {calls: [], replies: [{body: m}]}

- name: a call waits for a stopped route until its timeout
  routes:
  - {route: {id: b, autoStartup: false, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - doTry:
            steps: [{to: 'mock:before'}, {to: 'direct:b?timeout=1000'}]
            doCatch:
            - exception: [org.apache.camel.component.direct.DirectConsumerNotAvailableException]
              steps: [{to: 'mock:gave-up'}]
  send: [{to: 'direct:a', body: m}]
  observe: {time: 500}
  expect:
    calls: [{to: 'mock:before', body: m}, {to: 'mock:gave-up', after: 1000, body: m}]
    replies: [{body: m}]

- name: a call that waits goes on when the route starts
  routes:
  - {route: {id: b, autoStartup: false, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route:
      id: a
      from:
        uri: direct:a
        steps: [{to: 'mock:before'}, {to: 'seda:starter'}, {to: 'direct:b'}, {to: 'mock:a'}]
  - route:
      id: s
      from:
        uri: seda:starter
        steps: [{delay: {constant: 500}}, {to: 'mock:starting'}, {to: 'controlbus:route?routeId=b&action=start'}]
  send: [{to: 'direct:a', body: m}]
  expect:
    calls:
    - {to: 'mock:before', body: m}
    - {to: 'mock:starting', body: m}
    - {to: 'mock:b', body: m}
    - {to: 'mock:a', body: m}
    replies: [{body: m}]

- name: a call that needs no consumer passes a stopped route
  routes:
  - {route: {id: b, autoStartup: false, from: {uri: 'direct:b', steps: [{to: 'mock:b'}]}}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false&failIfNoConsumers=false'}, {to: 'mock:a'}]}
  send: [{to: 'direct:a', body: m}]
  expect: {calls: [{to: 'mock:a', body: m}], replies: [{body: m}]}

- name: a queue keeps its messages while its route is stopped
  routes:
  - {route: {id: b, autoStartup: false, from: {uri: 'seda:b', steps: [{to: 'mock:b'}]}}}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'seda:b'}, {to: 'mock:a'}]}}}
  send:
  - {to: 'direct:a', body: '1'}
  - {to: 'direct:a', body: '2'}
  - {to: 'controlbus:route?routeId=b&action=start', body: m, after: 200}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '2'}
    replies: [{body: '1'}, {body: '2'}, {body: m}]

- name: a queue keeps its messages while its route is suspended
  routes:
  - {route: {id: b, from: {uri: 'seda:b', steps: [{to: 'mock:b'}]}}}
  - {route: {id: a, from: {uri: 'direct:a', steps: [{to: 'seda:b'}, {to: 'mock:a'}]}}}
  send:
  - {to: 'controlbus:route?routeId=b&action=suspend', body: m}
  - {to: 'direct:a', body: '1', after: 1500}
  - {to: 'direct:a', body: '2', after: 300}
  - {to: 'controlbus:route?routeId=b&action=resume', body: m, after: 200}
  - {to: 'controlbus:route?routeId=b&action=status', body: m, after: 1500}
  expect:
    calls:
    - {to: 'mock:a', body: '1'}
    - {to: 'mock:a', body: '2'}
    - {to: 'mock:b', body: '1'}
    - {to: 'mock:b', body: '2'}
    replies: [{body: m}, {body: '1'}, {body: '2'}, {body: m}, {body: Started}]

- name: a queue whose route is stopped has no consumer
  routes:
  - {route: {id: b, autoStartup: false, from: {uri: 'seda:b', steps: [{to: 'mock:b'}]}}}
  - route:
      id: a
      from: {uri: 'direct:a', steps: [{to: 'seda:b?failIfNoConsumers=true'}, {to: 'mock:a'}]}
  send: [{to: 'direct:a', body: m}]
  expect:
    calls: []
    replies: [{body: m, exception: org.apache.camel.component.seda.SedaConsumerNotAvailableException}]

- name: stop waits for the message under way
  routes:
  - route:
      id: b
      from: {uri: 'seda:b', steps: [{to: 'mock:begun'}, {delay: {constant: 800}}, {to: 'mock:ended'}]}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {to: 'seda:b'}
        - {delay: {constant: 300}}
        - {to: 'controlbus:route?routeId=b&action=stop'}
        - {to: 'controlbus:route?routeId=b&action=status'}
        - {to: 'mock:a'}
  send: [{to: 'direct:a', body: m}]
  expect:
    calls: [{to: 'mock:begun', body: m}, {to: 'mock:ended', body: m}, {to: 'mock:a', body: Stopped}]
    replies: [{body: Stopped}]

- name: stop lets a queue run empty
  routes:
  - {route: {id: b, from: {uri: 'seda:b', steps: [{delay: {constant: 300}}, {to: 'mock:b'}]}}}
  - route:
      id: a
      from:
        uri: direct:a
        steps:
        - {to: 'seda:b'}
        - {to: 'seda:b'}
        - {to: 'seda:b'}
        - {to: 'controlbus:route?routeId=b&action=stop'}
        - {to: 'controlbus:route?routeId=b&action=status'}
        - {to: 'mock:a'}
  send: [{to: 'direct:a', body: m}]
  expect:
    calls:
    - {to: 'mock:b', body: m}
    - {to: 'mock:b', body: m}
    - {to: 'mock:b', body: m}
    - {to: 'mock:a', body: Stopped}
    replies: [{body: Stopped}]

- name: a route takes the place of another on the same endpoint
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:old'}]}}}
  - {route: {id: c, autoStartup: false, from: {uri: 'direct:b', steps: [{to: 'mock:new'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'direct:a', body: m}
  - {to: 'controlbus:route?routeId=b&action=stop', body: m}
  - {to: 'controlbus:route?routeId=c&action=start', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls:
    - {to: 'mock:old', body: m}
    - {to: 'mock:a', body: m}
    - {to: 'mock:new', body: m}
    - {to: 'mock:a', body: m}
    replies: [{body: m}, {body: m}, {body: m}, {body: m}]

- name: a route does not start while another has its endpoint
  routes:
  - {route: {id: b, from: {uri: 'direct:b', steps: [{to: 'mock:old'}]}}}
  - {route: {id: c, autoStartup: false, from: {uri: 'direct:b', steps: [{to: 'mock:new'}]}}}
  - route: {id: a, from: {uri: 'direct:a', steps: [{to: 'direct:b?block=false'}, {to: 'mock:a'}]}}
  send:
  - {to: 'controlbus:route?routeId=c&action=start', body: m}
  - {to: 'controlbus:route?routeId=c&action=status', body: m}
  - {to: 'direct:a', body: m}
  expect:
    calls: [{to: 'mock:old', body: m}, {to: 'mock:a', body: m}]
    replies: [{body: m}, {body: Stopped}, {body: m}]

- name: a route stops itself in the background
  routes:
  - route:
      id: b
      from:
        uri: direct:b
        steps:
        - {to: 'controlbus:route?routeId=current&action=stop&async=true'}
        - {delay: {constant: 300}}
        - {to: 'mock:b'}
  send:
  - {to: 'direct:b', body: m}
  - {to: 'controlbus:route?routeId=b&action=status', body: m, after: 1800}
  expect: {calls: [{to: 'mock:b', body: m}], replies: [{body: m}, {body: Stopped}]}
