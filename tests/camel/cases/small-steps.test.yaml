observe: {headers: ['*']}
tests:

- name: a precondition picks the first branch that holds
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - choice:
            precondition: true
            when:
            - {simple: '''{{mode}}'' == ''a''', steps: [{to: 'mock:when1'}]}
            - {simple: '''{{mode}}'' == ''b''', steps: [{to: 'mock:when2'}]}
            - {simple: 'true', steps: [{to: 'mock:when3'}]}
            otherwise: {steps: [{to: 'mock:otherwise'}]}
        - {to: 'mock:after'}
  properties: {mode: b}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:when2', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: a precondition cannot see the message
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - choice:
            precondition: true
            when: [{simple: '${body} == ''order''', steps: [{to: 'mock:when1'}]}]
            otherwise: {steps: [{to: 'mock:otherwise'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:otherwise', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: a precondition may pick no branch
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - choice:
            precondition: true
            when: [{simple: '${properties:absent:no} == ''yes''', steps: [{to: 'mock:when1'}]}]
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:after', body: order, headers: {id: '7'}}]
    replies: [{body: order, headers: {id: '7'}}]

- name: a branch that a precondition leaves out is not loaded
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - choice:
            precondition: true
            when: [{simple: '${propertiesExist:target}', steps: [{to: '{{target}}'}]}]
            otherwise: {steps: [{to: 'mock:otherwise'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:otherwise', body: order, headers: {id: '7'}}]
    replies: [{body: order, headers: {id: '7'}}]

- name: a precondition of an optional property that is absent
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - choice:
            precondition: true
            when: [{simple: '{{?absent}}', steps: [{to: 'mock:when1'}]}]
            otherwise: {steps: [{to: 'mock:otherwise'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:otherwise', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: a precondition of an optional property that is set
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - choice:
            precondition: true
            when: [{simple: '{{?flag}}', steps: [{to: 'mock:when1'}]}]
            otherwise: {steps: [{to: 'mock:otherwise'}]}
        - {to: 'mock:after'}
  properties: {flag: 'true'}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:when1', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: a precondition that compares an absent optional property
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - choice:
            precondition: true
            when: [{simple: '''{{?absent}}'' == ''''', steps: [{to: 'mock:when1'}]}]
            otherwise: {steps: [{to: 'mock:otherwise'}]}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:when1', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: a failure in the branch of a precondition is retried alone
  routes:
  - route:
      errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}}
      from:
        uri: direct:in
        steps:
        - choice:
            precondition: true
            when: [{simple: 'true', steps: [{to: 'mock:when1'}]}]
            otherwise: {steps: [{to: 'mock:otherwise'}]}
        - {to: 'mock:after'}
  stubs: {'mock:when1': [{throw: 'java.io.IOException: down'}, {}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:when1', body: order, headers: {id: '7'}}
    - to: mock:when1
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', id: '7'}
    - to: mock:after
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', id: '7'}
    replies:
    - body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', id: '7'}

- name: nodePrefixId goes before the id of a step
  routes:
  - route:
      id: orders
      nodePrefixId: eu-
      from:
        uri: direct:in
        steps: [{step: {id: check, steps: [{setBody: {simple: '${routeId} ${stepId}'}}]}}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect: {calls: [], replies: [{body: orders eu-check, headers: {id: '7'}}]}

- name: script drops the value
  routes:
  - route: {from: {uri: 'direct:in', steps: [{script: {simple: 'other ${body}'}}, {to: 'mock:after'}]}}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:after', body: order, headers: {id: '7'}}]
    replies: [{body: order, headers: {id: '7'}}]

- name: script fails as its expression does
  routes:
  - route: {from: {uri: 'direct:in', steps: [{script: {simple: '${bodyAs(Integer)}'}}, {to: 'mock:after'}]}}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: []
    replies:
    - body: order
      headers: {id: '7'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: script keeps what a bean changes, and drops what it returns
  routes: []
  beans:
  - name: audit
    javascript: export function evaluate(exchange) { exchange.headers.seen = "yes"; return "dropped"; }
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  sources:
  - name: routes.xml
    content: <route><from uri="direct:in"/><script><method ref="audit"/></script><to uri="mock:after"/></route>
  expect:
    calls: [{to: 'mock:after', body: order, headers: {id: '7', seen: 'yes'}}]
    replies: [{body: order, headers: {id: '7', seen: 'yes'}}]

- name: script fails as its bean does
  routes: []
  beans:
  - name: price
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "no price"); }
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  sources:
  - name: routes.xml
    content: <route><from uri="direct:in"/><script><method ref="price"/></script><to uri="mock:after"/></route>
  expect:
    calls: []
    replies: [{body: order, headers: {id: '7'}, exception: 'java.io.IOException: no price'}]

- name: simple calls a bean in each spelling
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: '${bean:price} ${bean:price.evaluate} ${bean:price::evaluate} ${bean:price?method=evaluate}'}
  beans: [{name: price, javascript: 'export function evaluate(exchange) { return 12; }'}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect: {calls: [], replies: [{body: 12 12 12 12, headers: {id: '7'}}]}

- name: simple follows a path from what a bean returns
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${bean:name.evaluate.toUpperCase()}'}}]}}
  beans: [{name: name, javascript: 'export function evaluate(exchange) { return "ada"; }'}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect: {calls: [], replies: [{body: ADA, headers: {id: '7'}}]}

- name: a condition calls a bean
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{filter: {simple: '${bean:price} > 10', steps: [{to: 'mock:dear'}]}}, {toD: 'mock:${bean:price}'}]
  beans: [{name: price, javascript: 'export function evaluate(exchange) { return 12; }'}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:dear', body: order, headers: {id: '7'}}
    - {to: 'mock:12', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: a bean that simple calls fails
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setHeader: {name: price, simple: 'is ${bean:price}'}}, {to: 'mock:after'}]
  beans:
  - name: price
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "no price"); }
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: []
    replies: [{body: order, headers: {id: '7'}, exception: 'java.io.IOException: no price'}]

- name: a bean that a condition calls fails
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{filter: {simple: '${bean:price} == null', steps: [{to: 'mock:free'}]}}, {to: 'mock:after'}]
  beans:
  - name: price
    javascript: export function evaluate(exchange) { throw new Exception("java.io.IOException", "no price"); }
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: []
    replies: [{body: order, headers: {id: '7'}, exception: 'java.io.IOException: no price'}]

- name: language sets the body
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {to: 'language:simple:got+${body}%20%26 ${header.id}'}
        - {to: 'mock:a'}
        - {to: 'language:header:id'}
        - {to: 'mock:b'}
        - {to: 'language:constant:+fixed+'}
        - {to: 'mock:c'}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:a', body: got order & 7, headers: {id: '7'}}
    - {to: 'mock:b', body: '7', headers: {id: '7'}}
    - {to: 'mock:c', body: ' fixed ', headers: {id: '7'}}
    replies: [{body: ' fixed ', headers: {id: '7'}}]

- name: language without transform leaves the body
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{to: 'language:simple:other?transform=false'}, {to: 'mock:after'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:after', body: order, headers: {id: '7'}}]
    replies: [{body: order, headers: {id: '7'}}]

- name: language with a resultType
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {to: 'language:header:id?resultType=java.lang.Integer'}
        - {setBody: {simple: '${body.class.simpleName}'}}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect: {calls: [], replies: [{body: Integer, headers: {id: '7'}}]}

- name: language fails as its expression does
  routes:
  - route: {from: {uri: 'direct:in', steps: [{to: 'language:simple:${bodyAs(Integer)}'}, {to: 'mock:after'}]}}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: []
    replies:
    - body: order
      headers: {id: '7'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: language ignores a script in a header
  routes: [{route: {from: {uri: 'direct:in', steps: [{to: 'language:simple:own'}]}}}]
  send: [{to: 'direct:in', headers: {CamelLanguageScript: foreign}}]
  expect: {calls: [], replies: [{body: own, headers: {CamelLanguageScript: foreign}}]}

- name: language named in parameters
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{to: {uri: language, parameters: {languageName: simple, resourceUri: 'got-${body}'}}}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect: {calls: [], replies: [{body: got-order, headers: {id: '7'}}]}

- name: convertHeaderTo converts in place
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertHeaderTo: {name: id, type: java.lang.Integer}}
        - {setBody: {simple: '${header.id.class.simpleName}'}}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect: {calls: [], replies: [{body: Integer, headers: {id: '7'}}]}

- name: convertHeaderTo keeps the result under another name
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertHeaderTo: {name: id, toName: number, type: java.lang.Long}}
        - {setBody: {simple: '${header.id.class.simpleName} ${header.number.class.simpleName}'}}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect: {calls: [], replies: [{body: String Long, headers: {id: '7', number: '7'}}]}

- name: convertHeaderTo passes over an absent header
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertHeaderTo: {name: absent, type: java.lang.Integer}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:after', body: order, headers: {id: '7'}}]
    replies: [{body: order, headers: {id: '7'}}]

- name: convertHeaderTo passes over an absent header that is not mandatory
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertHeaderTo: {name: absent, type: java.lang.Integer, mandatory: false}}
        - {to: 'mock:after'}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:after', body: order, headers: {id: '7'}}]
    replies: [{body: order, headers: {id: '7'}}]

- name: convertHeaderTo fails for a bad number
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertHeaderTo: {name: id, type: java.lang.Integer}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order, headers: {id: seven}}]
  expect:
    calls: []
    replies:
    - body: order
      headers: {id: seven}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: convertHeaderTo fails for a type with no conversion
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertHeaderTo: {name: id, type: java.util.Map}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: []
    replies:
    - {body: order, headers: {id: '7'}, exception: org.apache.camel.NoTypeConversionAvailableException}

- name: convertHeaderTo that is not mandatory meets a type with no conversion
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertHeaderTo: {name: id, type: java.util.Map, mandatory: false}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect: {calls: [{to: 'mock:after', body: order}], replies: [{body: order}]}

- name: convertVariableTo converts in place
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setVariable: {name: n, constant: '7'}}
        - {convertVariableTo: {name: n, type: java.lang.Long}}
        - {setBody: {simple: '${variable.n.class.simpleName}'}}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect: {calls: [], replies: [{body: Long, headers: {id: '7'}}]}

- name: convertVariableTo fails for an absent variable
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertVariableTo: {name: n, type: java.lang.Long}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: []
    replies: [{body: order, headers: {id: '7'}, exception: org.apache.camel.NoSuchVariableException}]

- name: sort orders the parts of a text
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{sort: {tokenize: ','}}, {split: {simple: '${body}', steps: [{to: 'mock:item'}]}}]
  send: [{to: 'direct:in', body: 'pear,Zoo,apple,10,9'}]
  expect:
    calls:
    - {to: 'mock:item', body: '10'}
    - {to: 'mock:item', body: '9'}
    - {to: 'mock:item', body: Zoo}
    - {to: 'mock:item', body: apple}
    - {to: 'mock:item', body: pear}
    replies: [{body: '[10, 9, Zoo, apple, pear]'}]

- name: sort orders a list of numbers
  routes: [{route: {from: {uri: 'direct:in', steps: [{sort: {simple: '${body}'}}]}}}]
  send:
  - {to: 'direct:in', body: [10, 9, -1]}
  - {to: 'direct:in', body: [b, null, a]}
  - {to: 'direct:in', body: []}
  expect: {calls: [], replies: [{body: '[-1, 9, 10]'}, {body: '[null, a, b]'}, {body: '[]'}]}

- name: sort meets a body that is no list
  routes: [{route: {from: {uri: 'direct:in', steps: [{sort: {simple: '${body}'}}]}}}]
  send: [{to: 'direct:in', body: 'b,a'}, {to: 'direct:in'}, {to: 'direct:in', body: 7}]
  expect:
    calls: []
    replies:
    - {body: 'b,a', exception: java.lang.NullPointerException}
    - {body: null, exception: java.lang.NullPointerException}
    - {body: '7', exception: java.lang.NullPointerException}

- name: sort meets items of different types
  routes: [{route: {from: {uri: 'direct:in', steps: [{sort: {simple: '${body}'}}]}}}]
  send: [{to: 'direct:in', body: [1, a]}]
  expect: {calls: [], replies: [{body: '[1, a]', exception: java.lang.ClassCastException}]}
