observe: {headers: [r*]}
tests:

- name: compare "55500011100000012345" with 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 55500011100000012345', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare "55500011100000012345" with 55500011100000012399
  routes:
  - route:
      from:
        uri: direct:in
        steps:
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
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'false', rLess: 'true'}

- name: compare "55500011100000012345" with '55500011100000012399'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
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
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'false', rLess: 'true'}

- name: compare "55500011100000012345" with '055500011100000012345'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''055500011100000012345''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''055500011100000012345''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''055500011100000012345''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare "55500011100000012345" with 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'true', rLess: 'false'}

- name: compare "55500011100000012345" with 5.5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5.5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5.5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5.5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'true', rLess: 'false'}

- name: compare "55500011100000012345" with 55500011100000012345.0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 55500011100000012345.0', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 55500011100000012345.0', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 55500011100000012345.0', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare "55500011100000012345" with -55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == -55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < -55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > -55500011100000012345', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'true', rLess: 'false'}

- name: compare "55500011100000012345" with 9999999999999999999999999
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 9999999999999999999999999', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 9999999999999999999999999', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 9999999999999999999999999', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'false', rLess: 'true'}

- name: compare "55500011100000012345" with '9999999999999999999'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''9999999999999999999''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''9999999999999999999''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''9999999999999999999''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'true', rLess: 'false'}

- name: compare "55500011100000012345" with '100000000000000000000'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''100000000000000000000''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''100000000000000000000''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''100000000000000000000''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'false', rLess: 'true'}

- name: compare "-55500011100000012345" with -55500011100000012399
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == -55500011100000012399', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < -55500011100000012399', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > -55500011100000012399', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '-55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '-55500011100000012345', rEqual: 'false', rGreater: 'true', rLess: 'false'}

- name: compare "-55500011100000012345" with '-55500011100000012399'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''-55500011100000012399''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''-55500011100000012399''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''-55500011100000012399''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '-55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '-55500011100000012345', rEqual: 'false', rGreater: 'true', rLess: 'false'}

- name: compare "-55500011100000012345" with 0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 0', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 0', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 0', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '-55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '-55500011100000012345', rEqual: 'false', rGreater: 'false', rLess: 'true'}

- name: compare BigInteger 55500011100000012345 with 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 55500011100000012345', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare BigInteger 55500011100000012345 with '55500011100000012345'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''55500011100000012345''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''55500011100000012345''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''55500011100000012345''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare BigInteger 55500011100000012345 with 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'true', rLess: 'false'}

- name: compare BigInteger 55500011100000012345 with 5.5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5.5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5.5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5.5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', rEqual: 'false', rGreater: 'true', rLess: 'false'}

- name: compare 5 with 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 55500011100000012345', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare 5 with '55500011100000012345'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''55500011100000012345''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''55500011100000012345''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''55500011100000012345''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare 5 with 18446744073709551621
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 18446744073709551621', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 18446744073709551621', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 18446744073709551621', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare 5 with '4294967301'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''4294967301''', resultType: java.lang.Boolean}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''4294967301''', resultType: java.lang.Boolean}}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''4294967301''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare 5 with '5.0'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''5.0''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''5.0''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''5.0''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'false', rGreater: 'false', rLess: 'false'}}]

- name: compare 5 with '5.5'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''5.5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''5.5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''5.5''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare 9223372036854775807 with 9223372036854775808
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 9223372036854775808', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 9223372036854775808', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 9223372036854775808', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 9223372036854775807}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '9223372036854775807', rEqual: 'false', rGreater: 'false', rLess: 'true'}

- name: compare 9223372036854775807 with '9223372036854775808'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''9223372036854775808''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''9223372036854775808''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''9223372036854775808''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 9223372036854775807}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '9223372036854775807', rEqual: 'false', rGreater: 'false', rLess: 'true'}

- name: compare 9007199254740993 with 9007199254740992
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 9007199254740992', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 9007199254740992', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 9007199254740992', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 9007199254740993}}]
  expect:
    calls: []
    replies:
    - {body: x, headers: {a: '9007199254740993', rEqual: 'false', rGreater: 'true', rLess: 'false'}}

- name: compare 9007199254740993 with '9007199254740992'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == ''9007199254740992''', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < ''9007199254740992''', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > ''9007199254740992''', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 9007199254740993}}]
  expect:
    calls: []
    replies:
    - {body: x, headers: {a: '9007199254740993', rEqual: 'false', rGreater: 'true', rLess: 'false'}}

- name: compare "9007199254740993" with 9007199254740992
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 9007199254740992', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 9007199254740992', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 9007199254740992', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: '9007199254740993'}}]
  expect:
    calls: []
    replies:
    - {body: x, headers: {a: '9007199254740993', rEqual: 'false', rGreater: 'true', rLess: 'false'}}

- name: compare "3000000000" with 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '3000000000'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '3000000000', rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare "0.10000000000000000001" with 0.10000000000000000001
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
  send: [{to: 'direct:in', body: x, headers: {a: '0.10000000000000000001'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '0.10000000000000000001', rEqual: 'true', rGreater: 'false', rLess: 'false'}

- name: compare "5" with 5.5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5.5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5.5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5.5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '5'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare "5" with '5.5'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''5.5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''5.5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''5.5''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '5'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare "5" with 5.0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5.0', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5.0', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5.0', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '5'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare "5" with '5.0'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''5.0''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''5.0''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''5.0''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '5'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5', rEqual: 'false', rGreater: 'false', rLess: 'false'}}]

- name: compare 5.5 with '5'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''5''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5.5}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5.5', rEqual: 'false', rGreater: 'false', rLess: 'false'}}]

- name: compare 5.5 with 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5.5}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5.5', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare 5.5 with '5.50'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''5.50''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''5.50''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''5.50''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5.5}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5.5', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare "5.5" with 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '5.5'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5.5', rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare "5.5" with '5'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''5''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '5.5'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5.5', rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare "5.0" with 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '5.0'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5.0', rEqual: 'false', rGreater: 'false', rLess: 'false'}}]

- name: compare ".5" with '0.4'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''0.4''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''0.4''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''0.4''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '.5'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '.5', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare "5." with '10'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''10''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''10''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''10''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '5.'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '5.', rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare "-0" with '0'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''0''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''0''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''0''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '-0'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '-0', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare "1.50" with 1.5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 1.5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 1.5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 1.5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '1.50'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '1.50', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare "1.50" with '1.5'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''1.5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''1.5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''1.5''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '1.50'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '1.50', rEqual: 'false', rGreater: 'false', rLess: 'false'}}]

- name: compare "1.50" with 1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 1', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 1', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 1', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '1.50'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '1.50', rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare 0.1 with 0.1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 0.1', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 0.1', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 0.1', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 0.1}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '0.1', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare 0.1 with '0.1'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''0.1''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''0.1''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''0.1''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 0.1}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '0.1', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare 1e+20 with 100000000000000000000
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 100000000000000000000', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 100000000000000000000', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 100000000000000000000', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: 1.0e+20}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '1.0E20', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare 1e+20 with 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 1.0e+20}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '1.0E20', rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare "1d" with 1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 1', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 1', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 1', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 1d}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: 1d, rEqual: 'false', rGreater: 'false', rLess: 'false'}}]

- name: compare "1d" with '0'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''0''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''0''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''0''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 1d}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: 1d, rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare "1d" with 1.0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 1.0', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 1.0', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 1.0', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 1d}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: 1d, rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare "+5" with 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < 5', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '+5'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '+5', rEqual: 'true', rGreater: 'false', rLess: 'false'}}]

- name: compare "+5" with '5'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''5''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '+5'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '+5', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare "abc" with 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader:
            name: rEqual
            simple: {expression: '${header.a} == 55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rLess
            simple: {expression: '${header.a} < 55500011100000012345', resultType: java.lang.Boolean}
        - setHeader:
            name: rGreater
            simple: {expression: '${header.a} > 55500011100000012345', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: x, headers: {a: abc}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: abc, rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare "10" with '9'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''9''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''9''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''9''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '10'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '10', rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare "10" with '9.5'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''9.5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''9.5''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''9.5''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '10'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '10', rEqual: 'false', rGreater: 'true', rLess: 'false'}}]

- name: compare "10" with '9x'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setHeader: {name: rEqual, simple: {expression: '${header.a} == ''9x''', resultType: java.lang.Boolean}}
        - setHeader: {name: rLess, simple: {expression: '${header.a} < ''9x''', resultType: java.lang.Boolean}}
        - setHeader: {name: rGreater, simple: {expression: '${header.a} > ''9x''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '10'}}]
  expect:
    calls: []
    replies: [{body: x, headers: {a: '10', rEqual: 'false', rGreater: 'false', rLess: 'true'}}]

- name: compare "55500011100000012345" with the header "55500011100000012399"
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
        rLess: 'true'

- name: compare BigInteger 55500011100000012345 with the header BigInteger 55500011100000012399
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - {setHeader: {name: b, simple: '${headerAs(b,java.math.BigInteger)}'}}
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
        rLess: 'true'

- name: compare BigInteger 55500011100000012345 with the header 7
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
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345', b: 7}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345', b: '7', rEqual: 'false', rGreater: 'true', rLess: 'false'}

- name: '"55500011100000012345" in ''1,55500011100000012399'''
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} in ''1,55500011100000012399''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '55500011100000012345'}}]}

- name: '"55500011100000012345" in ''1,55500011100000012345'''
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} in ''1,55500011100000012345''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: '"55500011100000012345" range ''1..55500011100000012399'''
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} range ''1..55500011100000012399''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: '"55500011100000012345" range ''55500011100000012399..555000111000000123999'''
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            simple:
              expression: ${header.a} range '55500011100000012399..555000111000000123999'
              resultType: java.lang.Boolean
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '55500011100000012345'}}]}

- name: '"55500011100000012345" range ''1..10'''
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.a} range ''1..10''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '55500011100000012345'}}]}

- name: '"55500011100000012345" =~ 55500011100000012399'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} =~ 55500011100000012399', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '55500011100000012345'}}]}

- name: '"55500011100000012345" contains 55500011100000012345'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} contains 55500011100000012345', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: '"55500011100000012345" >= 55500011100000012399'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} >= 55500011100000012399', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '55500011100000012345'}}]}

- name: '"55500011100000012345" <= 55500011100000012345'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} <= 55500011100000012345', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: '"55500011100000012345" startsWith 55500011100000012345'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} startsWith 55500011100000012345', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: BigInteger 55500011100000012345 in '1,55500011100000012399'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setBody: {simple: {expression: '${header.a} in ''1,55500011100000012399''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '55500011100000012345'}}]}

- name: BigInteger 55500011100000012345 in '1,55500011100000012345'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setBody: {simple: {expression: '${header.a} in ''1,55500011100000012345''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: BigInteger 55500011100000012345 range '1..55500011100000012399'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setBody: {simple: {expression: '${header.a} range ''1..55500011100000012399''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: BigInteger 55500011100000012345 range '1..10'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - {setBody: {simple: {expression: '${header.a} range ''1..10''', resultType: java.lang.Boolean}}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '55500011100000012345'}}]}

- name: BigInteger 55500011100000012345 =~ 55500011100000012399
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setBody: {simple: {expression: '${header.a} =~ 55500011100000012399', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '55500011100000012345'}}]}

- name: BigInteger 55500011100000012345 contains 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setBody: {simple: {expression: '${header.a} contains 55500011100000012345', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: BigInteger 55500011100000012345 <= 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setBody: {simple: {expression: '${header.a} <= 55500011100000012345', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: BigInteger 55500011100000012345 startsWith 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: a, simple: '${headerAs(a,java.math.BigInteger)}'}}
        - setBody: {simple: {expression: '${header.a} startsWith 55500011100000012345', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: 5 range '1..55500011100000012399'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} range ''1..55500011100000012399''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '5'}}]}

- name: 5 range '55500011100000012399..555000111000000123999'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            simple:
              expression: ${header.a} range '55500011100000012399..555000111000000123999'
              resultType: java.lang.Boolean
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '5'}}]}

- name: 5 range '1..10'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.a} range ''1..10''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '5'}}]}

- name: 5 =~ 55500011100000012399
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} =~ 55500011100000012399', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '5'}}]}

- name: 5 contains 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} contains 55500011100000012345', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '5'}}]}

- name: 5 >= 55500011100000012399
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} >= 55500011100000012399', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '5'}}]}

- name: 5 <= 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} <= 55500011100000012345', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '5'}}]}

- name: 5 startsWith 55500011100000012345
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.a} startsWith 55500011100000012345', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: x, headers: {a: 5}}]
  expect: {calls: [], replies: [{body: 'false', headers: {a: '5'}}]}

- name: convert "55500011100000012345" to BigInteger
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.math.BigInteger}}]}}}]
  send: [{to: 'direct:in', body: '55500011100000012345'}]
  expect: {calls: [], replies: [{body: '55500011100000012345'}]}

- name: convert BigInteger 55500011100000012345 to Long
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: java.math.BigInteger}}, {convertBodyTo: {type: Long}}]
  send: [{to: 'direct:in', body: '55500011100000012345'}]
  expect: {calls: [], replies: [{body: '159778878871357497'}]}

- name: convert BigInteger 55500011100000012345 to Integer
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: java.math.BigInteger}}, {convertBodyTo: {type: Integer}}]
  send: [{to: 'direct:in', body: '55500011100000012345'}]
  expect: {calls: [], replies: [{body: '901564473'}]}

- name: convert BigInteger 55500011100000012345 to Double
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: java.math.BigInteger}}, {convertBodyTo: {type: Double}}]
  send: [{to: 'direct:in', body: '55500011100000012345'}]
  expect: {calls: [], replies: [{body: '5.550001110000001E19'}]}

- name: convert BigInteger -55500011100000012345 to Long
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: java.math.BigInteger}}, {convertBodyTo: {type: Long}}]
  send: [{to: 'direct:in', body: '-55500011100000012345'}]
  expect: {calls: [], replies: [{body: '-159778878871357497'}]}

- name: convert BigInteger -55500011100000012345 to Integer
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: java.math.BigInteger}}, {convertBodyTo: {type: Integer}}]
  send: [{to: 'direct:in', body: '-55500011100000012345'}]
  expect: {calls: [], replies: [{body: '-901564473'}]}

- name: convert BigInteger -55500011100000012345 to Double
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: java.math.BigInteger}}, {convertBodyTo: {type: Double}}]
  send: [{to: 'direct:in', body: '-55500011100000012345'}]
  expect: {calls: [], replies: [{body: '-5.550001110000001E19'}]}

- name: convert "1x3" to BigInteger
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.math.BigInteger}}]}}}]
  send: [{to: 'direct:in', body: 1x3}]
  expect:
    calls: []
    replies:
    - body: 1x3
      exception:
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.TypeConversionException
      - java.lang.NumberFormatException

- name: convert "+007" to BigInteger
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.math.BigInteger}}]}}}]
  send: [{to: 'direct:in', body: '+007'}]
  expect: {calls: [], replies: [{body: '7'}]}

- name: convert 1e+20 to BigInteger
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.math.BigInteger}}]}}}]
  send: [{to: 'direct:in', body: 1.0e+20}]
  expect: {calls: [], replies: [{body: '9223372036854775807'}]}

- name: convert 2.5 to BigInteger
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.math.BigInteger}}]}}}]
  send: [{to: 'direct:in', body: 2.5}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: convert " 1" to BigInteger
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.math.BigInteger}}]}}}]
  send: [{to: 'direct:in', body: ' 1'}]
  expect:
    calls: []
    replies:
    - body: ' 1'
      exception:
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.TypeConversionException
      - java.lang.NumberFormatException

- name: simple ${header.a}++ of a long number
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.a}++'}}]}}}]
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: simple ${abs(${header.a})} of a long number
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${abs(${header.a})}'}}]}}}]
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect:
    calls: []
    replies:
    - body: x
      headers: {a: '55500011100000012345'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: simple ${sum(${header.a},1)} of a long number
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${sum(${header.a},1)}'}}]}}}]
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: '1', headers: {a: '55500011100000012345'}}]}

- name: simple ${max(${header.a},1)} of a long number
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${max(${header.a},1)}'}}]}}}]
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: '1', headers: {a: '55500011100000012345'}}]}

- name: simple ${isNumeric(${header.a})} of a long number
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${isNumeric(${header.a})}'}}]}}}]
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {a: '55500011100000012345'}}]}

- name: 'simple ${header.a == 55500011100000012399 ? ''same'' : ''other''} of a long number'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: '${header.a == 55500011100000012399 ? ''same'' : ''other''}'}}]
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: other, headers: {a: '55500011100000012345'}}]}

- name: 'simple ${header.none} ?: 55500011100000012345 of a long number'
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.none} ?: 55500011100000012345'}}]}}
  send: [{to: 'direct:in', body: x, headers: {a: '55500011100000012345'}}]
  expect: {calls: [], replies: [{body: '55500011100000012345', headers: {a: '55500011100000012345'}}]}

- name: JSON [55500011100000012345,-55500011100000012399] in and out
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}, {marshal: {json: {}}}]}}}
  send: [{to: 'direct:in', body: '[55500011100000012345,-55500011100000012399]'}]
  expect:
    calls: []
    replies: [{body: '[55500011100000012345,-55500011100000012399]', headers: {Content-Type: application/json}}]

- name: JSON [0.10000000000000000001] in and out
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}, {marshal: {json: {}}}]}}}
  send: [{to: 'direct:in', body: '[0.10000000000000000001]'}]
  expect: {calls: [], replies: [{body: '[0.1]', headers: {Content-Type: application/json}}]}

- name: JSON [55500011100000012345.5] in and out
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}, {marshal: {json: {}}}]}}}
  send: [{to: 'direct:in', body: '[55500011100000012345.5]'}]
  expect:
    calls: []
    replies: [{body: '[5.550001110000001E19]', headers: {Content-Type: application/json}}]

- name: JSON [1e400] in and out
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}, {marshal: {json: {}}}]}}}
  send: [{to: 'direct:in', body: '[1e400]'}]
  expect: {calls: [], replies: [{body: '["Infinity"]', headers: {Content-Type: application/json}}]}

- name: JSON [1.10,1e2,-0,-0.0] in and out
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}, {marshal: {json: {}}}]}}}
  send: [{to: 'direct:in', body: '[1.10,1e2,-0,-0.0]'}]
  expect: {calls: [], replies: [{body: '[1.1,100.0,0,-0.0]', headers: {Content-Type: application/json}}]}

- name: JSON [1e-400] in and out
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}, {marshal: {json: {}}}]}}}
  send: [{to: 'direct:in', body: '[1e-400]'}]
  expect: {calls: [], replies: [{body: '[0.0]', headers: {Content-Type: application/json}}]}

- name: JSON [1e999999999999] in and out
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}, {marshal: {json: {}}}]}}}
  send: [{to: 'direct:in', body: '[1e999999999999]'}]
  expect: {calls: [], replies: [{body: '["Infinity"]', headers: {Content-Type: application/json}}]}

- name: JSON with a number of 1001 digits
  routes:
  - route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}, {setBody: {simple: read}}]}}
  send:
  - to: direct:in
    body: '11111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111'
  expect:
    calls: []
    replies:
    - body: '11111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111'
      exception: com.fasterxml.jackson.core.exc.StreamConstraintsException

- name: long JSON numbers sort
  routes:
  - route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}, {setBody: {simple: '${sort()}'}}]}}
  send: [{to: 'direct:in', body: '[55500011100000012399,55500011100000012345]'}]
  expect: {calls: [], replies: [{body: '[55500011100000012345, 55500011100000012399]'}]}

- name: a long JSON number in a condition
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {json: {}}}
        - setBody: {simple: {expression: '${body[0]} == 55500011100000012399', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: '[55500011100000012345]'}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: jsonpath filter @.v == 55500011100000012345 on 55500011100000012345
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v == 55500011100000012345)].n'}}]}}
  send:
  - to: direct:in
    body: '[{"n":"a","v":55500011100000012345},{"n":"b","v":55500011100000012399}]'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath filter @.v != 55500011100000012345 on 55500011100000012345
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v != 55500011100000012345)].n'}}]}}
  send:
  - to: direct:in
    body: '[{"n":"a","v":55500011100000012345},{"n":"b","v":55500011100000012399}]'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath filter @.v > 55500011100000012345 on 55500011100000012345
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v > 55500011100000012345)].n'}}]}}
  send:
  - to: direct:in
    body: '[{"n":"a","v":55500011100000012345},{"n":"b","v":55500011100000012399}]'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath filter @.v == '55500011100000012345' on 55500011100000012345
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v == ''55500011100000012345'')].n'}}]}}
  send:
  - to: direct:in
    body: '[{"n":"a","v":55500011100000012345},{"n":"b","v":55500011100000012399}]'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath filter @.v in [55500011100000012399] on 55500011100000012345
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v in [55500011100000012399])].n'}}]}}
  send:
  - to: direct:in
    body: '[{"n":"a","v":55500011100000012345},{"n":"b","v":55500011100000012399}]'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath filter @.v < 55500011100000012345.5 on 55500011100000012345
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v < 55500011100000012345.5)].n'}}]}}
  send:
  - to: direct:in
    body: '[{"n":"a","v":55500011100000012345},{"n":"b","v":55500011100000012399}]'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath filter @.v === 55500011100000012399 on 55500011100000012345
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v === 55500011100000012399)].n'}}]}}
  send:
  - to: direct:in
    body: '[{"n":"a","v":55500011100000012345},{"n":"b","v":55500011100000012399}]'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath filter @.v > 5.55e19 on 55500011100000012345
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v > 5.55e19)].n'}}]}}}]
  send:
  - to: direct:in
    body: '[{"n":"a","v":55500011100000012345},{"n":"b","v":55500011100000012399}]'
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: jsonpath filter @.v == 55500011100000012345 on '55500011100000012345'
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v == 55500011100000012345)].n'}}]}}
  send:
  - to: direct:in
    body: '[{"n":"a","v":"55500011100000012345"},{"n":"b","v":"55500011100000012399"}]'
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath filter @.v == 9007199254740992.0 on 9007199254740993
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v == 9007199254740992.0)].n'}}]}}
  send: [{to: 'direct:in', body: '[{"n":"a","v":9007199254740993},{"n":"b","v":-9007199254740993}]'}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath filter @.v > 9007199254740992.5 on 9007199254740993
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v > 9007199254740992.5)].n'}}]}}
  send: [{to: 'direct:in', body: '[{"n":"a","v":9007199254740993},{"n":"b","v":-9007199254740993}]'}]
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath filter @.v == 9007199254740993 on 9007199254740993
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v == 9007199254740993)].n'}}]}}
  send: [{to: 'direct:in', body: '[{"n":"a","v":9007199254740993},{"n":"b","v":-9007199254740993}]'}]
  expect: {calls: [], replies: [{body: '[a]'}]}

- name: jsonpath filter @.v == 0.1 on '0.10000000000000000001'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v == 0.1)].n'}}]}}}]
  send: [{to: 'direct:in', body: '[{"n":"a","v":0.10000000000000000001},{"n":"b","v":0.1}]'}]
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: jsonpath filter @.v > 0.1 on '0.10000000000000000001'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v > 0.1)].n'}}]}}}]
  send: [{to: 'direct:in', body: '[{"n":"a","v":0.10000000000000000001},{"n":"b","v":0.1}]'}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath filter @.v == 0.10000000000000000001 on '0.10000000000000000001'
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v == 0.10000000000000000001)].n'}}]}}
  send: [{to: 'direct:in', body: '[{"n":"a","v":0.10000000000000000001},{"n":"b","v":0.1}]'}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: jsonpath filter @.v < -55500011100000012345 on -55500011100000012345
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: '$[?(@.v < -55500011100000012345)].n'}}]}}
  send:
  - to: direct:in
    body: '[{"n":"a","v":-55500011100000012345},{"n":"b","v":-55500011100000012399}]'
  expect: {calls: [], replies: [{body: '[b]'}]}

- name: jsonpath reads 55500011100000012345
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.v}}]}}}]
  send: [{to: 'direct:in', body: '{"v":55500011100000012345}'}]
  expect: {calls: [], replies: [{body: '55500011100000012345'}]}

- name: jsonpath reads 0.10000000000000000001
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.v}}]}}}]
  send: [{to: 'direct:in', body: '{"v":0.10000000000000000001}'}]
  expect: {calls: [], replies: [{body: '0.1'}]}

- name: jsonpath reads 55500011100000012345.50
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.v}}]}}}]
  send: [{to: 'direct:in', body: '{"v":55500011100000012345.50}'}]
  expect: {calls: [], replies: [{body: '5.550001110000001E19'}]}

- name: jsonpath reads 1234567890123456.7
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.v}}]}}}]
  send: [{to: 'direct:in', body: '{"v":1234567890123456.7}'}]
  expect: {calls: [], replies: [{body: '1.2345678901234568E15'}]}

- name: jsonpath reads 12345678901234567.8
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.v}}]}}}]
  send: [{to: 'direct:in', body: '{"v":12345678901234567.8}'}]
  expect: {calls: [], replies: [{body: '1.2345678901234568E16'}]}

- name: jsonpath reads 1.10
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.v}}]}}}]
  send: [{to: 'direct:in', body: '{"v":1.10}'}]
  expect: {calls: [], replies: [{body: '1.1'}]}

- name: xpath reads a long number as String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: /a/text(), resultType: String}}}]}
  send: [{to: 'direct:in', body: <a>9007199254740993</a>}]
  expect: {calls: [], replies: [{body: '9007199254740993'}]}

- name: xpath reads a long number as Long
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: /a/text(), resultType: Long}}}]}
  send: [{to: 'direct:in', body: <a>9007199254740993</a>}]
  expect: {calls: [], replies: [{body: '9007199254740992'}]}
