observe: {headers: [r*]}
tests:

- name: compare "55500011100000012345" with 55500011100000012345.5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 55500011100000012345.5', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 55500011100000012345.5', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 55500011100000012345.5', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare "55500011100000012345" with '55500011100000012345.5'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''55500011100000012345.5''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''55500011100000012345.5''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''55500011100000012345.5''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'false', rLess: 'false'}

- name: compare BigInteger 55500011100000012345 with 55500011100000012399
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 55500011100000012399', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 55500011100000012399', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 55500011100000012399', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'false', rLess: 'false'}

- name: compare BigInteger 55500011100000012345 with '55500011100000012399'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''55500011100000012399''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''55500011100000012399''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''55500011100000012399''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'false', rLess: 'false'}

- name: compare BigInteger 55500011100000012345 with 55500011100000012345.5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 55500011100000012345.5', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 55500011100000012345.5', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 55500011100000012345.5', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'true', rGreater: 'false', rLess: 'true'}

- name: compare BigInteger 18446744073709551621 with 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '18446744073709551621'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '18446744073709551621', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare BigInteger 18446744073709551621 with 9223372036854775807
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 9223372036854775807', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 9223372036854775807', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 9223372036854775807', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '18446744073709551621'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '18446744073709551621', rEqual: 'false', rGreater: 'false', rLess: 'true'}

- name: compare 9007199254740993 with 9007199254740992.0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 9007199254740992.0', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 9007199254740992.0', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 9007199254740992.0', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 9007199254740993}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '9007199254740993', rEqual: 'true', rGreater: 'true', rLess: 'false'}}]

- name: compare 9007199254740993 with '9007199254740992.5'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''9007199254740992.5''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''9007199254740992.5''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''9007199254740992.5''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 9007199254740993}}]
  expect:
    calls: []
    replies:
    - {body: x, headers: {a: '9007199254740993', rEqual: 'false', rGreater: 'false', rLess: 'false'}}

- name: compare "9007199254740993" with 9007199254740992.0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 9007199254740992.0', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 9007199254740992.0', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 9007199254740992.0', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '9007199254740993'}}]
  expect:
    calls: []
    replies:
    - {body: x, headers: {a: '9007199254740993', rEqual: 'true', rGreater: 'false', rLess: 'false'}}

- name: compare "0.10000000000000000001" with 0.1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 0.1', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 0.1', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 0.1', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '0.10000000000000000001'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '0.10000000000000000001', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare "0.10000000000000000001" with 0.10000000000000000002
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 0.10000000000000000002', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 0.10000000000000000002', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 0.10000000000000000002', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '0.10000000000000000001'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '0.10000000000000000001', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare "0.10000000000000000001" with '0.10000000000000000002'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''0.10000000000000000002''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''0.10000000000000000002''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''0.10000000000000000002''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '0.10000000000000000001'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '0.10000000000000000001', rEqual: 'false', rGreater: 'false', rLess: 'false'}

- name: compare "-0" with 0.0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 0.0', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 0.0', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 0.0', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '-0'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '-0', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare 0.1 with 0.10000000000000000001
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 0.10000000000000000001', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 0.10000000000000000001', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 0.10000000000000000001', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 0.1}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '0.1', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare 1e+20 with 100000000000000000001
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 100000000000000000001', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 100000000000000000001', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 100000000000000000001', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 1.0e+20}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '1.0E20', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare BigInteger 55500011100000012345 with the header "55500011100000012399"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ${header.b}', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ${header.b}', resultType: java.lang.Boolean}}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ${header.b}', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345', b: '55500011100000012399'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers:
        a: '55500011100000012345'
        b: '55500011100000012399'
        rEqual: 'false'
        rGreater: 'false'
        rLess: 'false'

- name: compare "55500011100000012345.1" with the header "55500011100000012345.2"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ${header.b}', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ${header.b}', resultType: java.lang.Boolean}}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ${header.b}', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345.1', b: '55500011100000012345.2'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers:
        a: '55500011100000012345.1'
        b: '55500011100000012345.2'
        rEqual: 'false'
        rGreater: 'false'
        rLess: 'false'

- name: BigInteger 55500011100000012345 range '55500011100000012399..555000111000000123999'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setBody:
            simple:
              expression: ${header.a} range '55500011100000012399..555000111000000123999'
              resultType: java.lang.Boolean
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: BigInteger 55500011100000012345 >= 55500011100000012399
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setBody: {simple: {expression: '${header.a} >= 55500011100000012399', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: 5 in '1,55500011100000012399'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} in ''1,55500011100000012399''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '5'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: 5 in '1,55500011100000012345'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} in ''1,55500011100000012345''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '5'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: xpath reads a long number as java.math.BigInteger
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: /a/text(), resultType: java.math.BigInteger}}}]
  send: [{to: 'direct:in', body: <a>9007199254740993</a>}]
  expect: {calls: [], replies: [{body: '9007199254740992'}]}
