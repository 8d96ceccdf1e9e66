observe: {headers: [r*], properties: []}
tests:

- name: 'jsonpath: steps, functions and filters (1)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, jsonpath: $.customer}}
        - {setHeader: {name: r01, jsonpath: $.items}}
        - {setHeader: {name: r02, jsonpath: '$.items[*].sku'}}
        - {setHeader: {name: r03, jsonpath: '$.items[0:1].sku'}}
        - {setHeader: {name: r04, jsonpath: '$.items[?(@.price > 10)]'}}
        - {setHeader: {name: r05, jsonpath: '$.items[?(@.price > 10)].sku'}}
        - {setHeader: {name: r06, jsonpath: '$.items[?(@.price > 100)].sku'}}
        - {setHeader: {name: r07, jsonpath: '$.items[?(@.price > 10)].sku[0]'}}
        - {setHeader: {name: r08, jsonpath: '$.items[?(@.price > 10)][0]'}}
        - {setHeader: {name: r09, jsonpath: $..sku}}
        - {setHeader: {name: r10, jsonpath: $..none}}
        - {setHeader: {name: r11, jsonpath: $.customer..*}}
        - {setHeader: {name: r12, jsonpath: '$..t[0]'}}
        - {setHeader: {name: r13, jsonpath: '$..[0]'}}
        - {setHeader: {name: r14, jsonpath: '$..[''sku'',''price'']'}}
        - {setHeader: {name: r15, jsonpath: '$..[?(@.sku)]'}}
        - {setHeader: {name: r16, jsonpath: '$..items[?(@.price > 1)].sku'}}
        - {setHeader: {name: r17, jsonpath: $.customer.*}}
        - {setHeader: {name: r18, jsonpath: '$.customer[''name'',''vip'']'}}
        - {setHeader: {name: r19, jsonpath: '$.customer[''name'',''none'']'}}
        - {setHeader: {name: r20, jsonpath: '$.items[*][''sku'',''q'']'}}
        - {setHeader: {name: r21, jsonpath: '$[''customer'',''items''].name'}}
        - {setHeader: {name: r22, jsonpath: $.note}}
        - doTry:
            steps: [{setHeader: {name: r23, jsonpath: $.note.x}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r23, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r24, jsonpath: $.none}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r24, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r25, jsonpath: $.none.x}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r25, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r26, jsonpath: '$.none[*]'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r26, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r27, jsonpath: '$.id[*]'}}
        - doTry:
            steps: [{setHeader: {name: r28, jsonpath: '$.id[0]'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r28, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r29, jsonpath: $.id.x}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r29, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: '{"id":17,"x-y":1,"customer":{"name":"n","vip":true,"tags":["p","q"]},"items":[{"sku":"a","price":5.5,"t":[1,2]},{"sku":"b","price":20,"q":"20","t":[]}],"note":null,"nums":[3,1,2],"e":[],"one":["x"],"no":false,"s":"","f":1.50,"big":12345678901234567890,"exp":1e3}'
    headers: {}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: '{name=n, vip=true, tags=[p, q]}'
        r01: '[{sku=a, price=5.5, t=[1, 2]}, {sku=b, price=20, q=20, t=[]}]'
        r02: '[a, b]'
        r03: '[a]'
        r04: '[{sku=b, price=20, q=20, t=[]}]'
        r05: '[b]'
        r06: '[]'
        r07: '[]'
        r08: '[]'
        r09: '[a, b]'
        r10: '[]'
        r11: '[n, true, [p, q], p, q]'
        r12: '[1]'
        r13: '[p, {sku=a, price=5.5, t=[1, 2]}, 1, 3, x]'
        r14: '[{sku=a, price=5.5}, {sku=b, price=20}]'
        r15: '[{sku=a, price=5.5, t=[1, 2]}, {sku=b, price=20, q=20, t=[]}]'
        r16: '[a, b]'
        r17: '[n, true, [p, q]]'
        r18: '{name=n, vip=true}'
        r19: '{name=n}'
        r20: '[{sku=a}, {sku=b, q=20}]'
        r21: '[n]'
        r23: ExpressionEvaluationException PathNotFoundException
        r24: ExpressionEvaluationException PathNotFoundException
        r25: ExpressionEvaluationException PathNotFoundException
        r26: ExpressionEvaluationException PathNotFoundException
        r27: '[]'
        r28: ExpressionEvaluationException PathNotFoundException
        r29: ExpressionEvaluationException PathNotFoundException

- name: 'jsonpath: steps, functions and filters (2)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, jsonpath: '$.note[0]'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r01, jsonpath: '$.note[*]'}}
        - doTry:
            steps: [{setHeader: {name: r02, jsonpath: $.items.sku}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r02, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r03, jsonpath: '$.items[5]'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r03, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r04, jsonpath: '$.items[5].sku'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r04, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r05, jsonpath: '$.items[*].q'}}
        - {setHeader: {name: r06, jsonpath: '$.items[*].none.x'}}
        - {setHeader: {name: r07, jsonpath: '$.items[*].t[0]'}}
        - {setHeader: {name: r08, jsonpath: '$.items[*].t[*]'}}
        - {setHeader: {name: r09, jsonpath: '$.items[*].sku[0]'}}
        - {setHeader: {name: r10, jsonpath: '$.nums[0,2]'}}
        - {setHeader: {name: r11, jsonpath: '$.nums[0,7]'}}
        - {setHeader: {name: r12, jsonpath: '$.nums[1:]'}}
        - {setHeader: {name: r13, jsonpath: '$.nums[-2:]'}}
        - {setHeader: {name: r14, jsonpath: '$.nums[:-1]'}}
        - {setHeader: {name: r15, jsonpath: '$.nums[0:-1]'}}
        - {setHeader: {name: r16, jsonpath: '$.nums[-2:3]'}}
        - {setHeader: {name: r17, jsonpath: '$.nums[5:]'}}
        - doTry:
            steps: [{setHeader: {name: r18, jsonpath: '$.nums[-9]'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r18, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r19, jsonpath: $.one}}
        - {setHeader: {name: r20, jsonpath: $.e}}
        - {setHeader: {name: r21, jsonpath: $.x-y}}
        - {setHeader: {name: r22, jsonpath: id}}
        - {setHeader: {name: r23, jsonpath: customer.name}}
        - {setHeader: {name: r24, jsonpath: $.f}}
        - {setHeader: {name: r25, jsonpath: $.big}}
        - {setHeader: {name: r26, jsonpath: $.exp}}
        - {setHeader: {name: r27, jsonpath: $.nums.sum()}}
        - {setHeader: {name: r28, jsonpath: $.nums.min()}}
        - {setHeader: {name: r29, jsonpath: $.nums.max()}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: '{"id":17,"x-y":1,"customer":{"name":"n","vip":true,"tags":["p","q"]},"items":[{"sku":"a","price":5.5,"t":[1,2]},{"sku":"b","price":20,"q":"20","t":[]}],"note":null,"nums":[3,1,2],"e":[],"one":["x"],"no":false,"s":"","f":1.50,"big":12345678901234567890,"exp":1e3}'
    headers: {f: id}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: ExpressionEvaluationException PathNotFoundException
        r01: '[]'
        r02: ExpressionEvaluationException PathNotFoundException
        r03: ExpressionEvaluationException PathNotFoundException
        r04: ExpressionEvaluationException PathNotFoundException
        r05: '[20]'
        r06: '[]'
        r07: '[1]'
        r08: '[1, 2]'
        r09: '[]'
        r10: '[3, 2]'
        r11: '[3]'
        r12: '[1, 2]'
        r13: '[1, 2]'
        r14: '[3, 1]'
        r15: '[]'
        r16: '[1, 2, 3, 1, 2]'
        r17: '[]'
        r18: ExpressionEvaluationException PathNotFoundException
        r19: '[x]'
        r20: '[]'
        r21: '1'
        r22: '17'
        r23: n
        r24: '1.5'
        r25: '12345678901234567890'
        r26: '1000.0'
        r27: '6.0'
        r28: '1.0'
        r29: '3.0'

- name: 'jsonpath: steps, functions and filters (3)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, jsonpath: $.nums.avg()}}
        - {setHeader: {name: r01, jsonpath: $.nums.stddev()}}
        - doTry:
            steps: [{setHeader: {name: r02, jsonpath: $.e.sum()}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r02, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r03, jsonpath: $.nums.first()}}
        - {setHeader: {name: r04, jsonpath: $.nums.last()}}
        - {setHeader: {name: r05, jsonpath: $.nums.index(1)}}
        - {setHeader: {name: r06, jsonpath: $.nums.size()}}
        - {setHeader: {name: r07, jsonpath: $.customer.length()}}
        - {setHeader: {name: r08, jsonpath: $.customer.keys()}}
        - {setHeader: {name: r09, jsonpath: $.customer.name.length()}}
        - {setHeader: {name: r10, jsonpath: '$.items[*].t.length()'}}
        - {setHeader: {name: r11, jsonpath: '$.items[?(@.price > 1)].length()'}}
        - {setHeader: {name: r12, jsonpath: $..sku.length()}}
        - {setHeader: {name: r13, jsonpath: $..price.sum()}}
        - doTry:
            steps: [{setHeader: {name: r14, jsonpath: '$.items[*].price.sum()'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r14, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r15, jsonpath: '$.sum($.items[*].price)'}}
        - {setHeader: {name: r16, jsonpath: $.max($.nums)}}
        - {setHeader: {name: r17, jsonpath: '$.concat($.customer.name,"-",$.id)'}}
        - {setHeader: {name: r18, jsonpath: $.customer.tags.concat()}}
        - {setHeader: {name: r19, jsonpath: $.nums.append(4)}}
        - {setHeader: {name: r20, jsonpath: '$.items[?(@.q)].sku'}}
        - {setHeader: {name: r21, jsonpath: '$.items[?(!@.q)].sku'}}
        - {setHeader: {name: r22, jsonpath: '$.items[?(!(@.price > 10))].sku'}}
        - {setHeader: {name: r23, jsonpath: '$.items[?(@.q == 20)].sku'}}
        - {setHeader: {name: r24, jsonpath: '$.items[?(@.price == ''20'')].sku'}}
        - {setHeader: {name: r25, jsonpath: '$.items[?(@.price === ''20'')].sku'}}
        - {setHeader: {name: r26, jsonpath: '$.items[?(@.price == 20.0)].sku'}}
        - {setHeader: {name: r27, jsonpath: '$.items[?(@.q > 10)].sku'}}
        - {setHeader: {name: r28, jsonpath: '$.items[?(@.sku > ''a'')].sku'}}
        - {setHeader: {name: r29, jsonpath: '$.items[?(@.q != ''20'')].sku'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: '{"id":17,"x-y":1,"customer":{"name":"n","vip":true,"tags":["p","q"]},"items":[{"sku":"a","price":5.5,"t":[1,2]},{"sku":"b","price":20,"q":"20","t":[]}],"note":null,"nums":[3,1,2],"e":[],"one":["x"],"no":false,"s":"","f":1.50,"big":12345678901234567890,"exp":1e3}'
    headers: {}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: '2.0'
        r01: '0.8164965809277263'
        r02: ExpressionEvaluationException JsonPathException
        r03: '3'
        r04: '2'
        r05: '1'
        r06: '3'
        r07: '3'
        r08: '[name, vip, tags]'
        r10: '[2, 0]'
        r11: '[3, 4]'
        r12: '0'
        r13: '25.5'
        r14: ExpressionEvaluationException JsonPathException
        r15: '25.5'
        r16: '3.0'
        r17: n-17
        r18: pq
        r19: '[3, 1, 2, 4]'
        r20: '[b]'
        r21: '[a]'
        r22: '[a]'
        r23: '[b]'
        r24: '[b]'
        r25: '[]'
        r26: '[b]'
        r27: '[]'
        r28: '[b]'
        r29: '[a]'

- name: 'jsonpath: steps, functions and filters (4)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, jsonpath: '$.items[?(@.q == null)].sku'}}
        - {setHeader: {name: r01, jsonpath: '$.items[?(@.q != null)].sku'}}
        - {setHeader: {name: r02, jsonpath: '$.items[?(@.sku == "a" || @.price > 10 && @.q == ''1'')].sku'}}
        - {setHeader: {name: r03, jsonpath: '$.items[?(@.sku nin [''a''])].sku'}}
        - {setHeader: {name: r04, jsonpath: '$.items[?(@.t size 2)].sku'}}
        - {setHeader: {name: r05, jsonpath: '$.items[?(@.t empty true)].sku'}}
        - {setHeader: {name: r06, jsonpath: '$.items[?(@.t contains 1)].sku'}}
        - {setHeader: {name: r07, jsonpath: '$.items[?(@.sku contains ''a'')].sku'}}
        - {setHeader: {name: r08, jsonpath: '$.items[?(@.t subsetof [1,2,3])].sku'}}
        - {setHeader: {name: r09, jsonpath: '$.items[?(@.t anyof [2,9])].sku'}}
        - {setHeader: {name: r10, jsonpath: '$.items[?(@.t noneof [2,9])].sku'}}
        - {setHeader: {name: r11, jsonpath: '$.items[?(1 in @.t)].sku'}}
        - {setHeader: {name: r12, jsonpath: '$.items[?(@.t.length() > 1)].sku'}}
        - {setHeader: {name: r13, jsonpath: '$.items[?(@.price > $.id)].sku'}}
        - {setHeader: {name: r14, jsonpath: '$.items[?(@.t == [1,2])].sku'}}
        - {setHeader: {name: r15, jsonpath: '$.items[?(@.price =~ /5.*/)].sku'}}
        - {setHeader: {name: r16, jsonpath: '$.items[?(@.sku == ''${header.k}'')].sku'}}
        - {setHeader: {name: r17, jsonpath: '$.items[?(@.price > ${header.n})].sku'}}
        - {setHeader: {name: r18, jsonpath: '$.items[?(@[''sku'']==''a'')].price'}}
        - {setHeader: {name: r19, jsonpath: '$.items[?(@.t[?(@ > 1)])].sku'}}
        - {setHeader: {name: r20, jsonpath: '$.items[?(@.t[?(@ > 1)] empty false)].sku'}}
        - {setHeader: {name: r21, jsonpath: '$.${header.f}'}}
        - {setHeader: {name: r22, jsonpath: '$.nums[?(@ > 1)]'}}
        - {setHeader: {name: r23, jsonpath: '$.customer[?(@.vip)].name'}}
        - {setHeader: {name: r24, jsonpath: '$[?(@.no)].id'}}
        - {setHeader: {name: r25, jsonpath: '$[?(@.note)].id'}}
        - {setHeader: {name: r26, jsonpath: '$[?(@.note == null)].id'}}
        - doTry:
            steps: [{setHeader: {name: r27, jsonpath: '$.id[?(@ > 1)]'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r27, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r28, jsonpath: '$.items.[0].sku'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: '{"id":17,"x-y":1,"customer":{"name":"n","vip":true,"tags":["p","q"]},"items":[{"sku":"a","price":5.5,"t":[1,2]},{"sku":"b","price":20,"q":"20","t":[]}],"note":null,"nums":[3,1,2],"e":[],"one":["x"],"no":false,"s":"","f":1.50,"big":12345678901234567890,"exp":1e3}'
    headers: {n: 7, k: a, f: id}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: '[]'
        r01: '[a, b]'
        r02: '[a]'
        r03: '[b]'
        r04: '[a]'
        r05: '[b]'
        r06: '[a]'
        r07: '[a]'
        r08: '[a, b]'
        r09: '[a]'
        r10: '[b]'
        r11: '[a]'
        r12: '[a]'
        r13: '[b]'
        r14: '[a]'
        r15: '[a]'
        r16: '[a]'
        r17: '[b]'
        r18: '[5.5]'
        r19: '[a, b]'
        r20: '[a]'
        r21: '17'
        r22: '[3, 2]'
        r23: '[n]'
        r24: '[17]'
        r25: '[17]'
        r26: '[17]'
        r27: ExpressionEvaluationException InvalidPathException
        r28: a

- name: 'jsonpath: with a result type'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - setHeader: {name: r00, jsonpath: {expression: '$.items[?(@.price > 10)].sku', resultType: java.lang.String}}
        - setHeader: {name: r01, jsonpath: {expression: '$.items[*].sku', resultType: java.lang.String}}
        - setHeader:
            name: r02
            jsonpath: {expression: '$.items[?(@.price > 100)].sku', resultType: java.lang.String}
        - {setHeader: {name: r03, jsonpath: {expression: $.one, resultType: java.lang.String}}}
        - {setHeader: {name: r04, jsonpath: {expression: $.customer, resultType: java.lang.String}}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: '{"id":17,"x-y":1,"customer":{"name":"n","vip":true,"tags":["p","q"]},"items":[{"sku":"a","price":5.5,"t":[1,2]},{"sku":"b","price":20,"q":"20","t":[]}],"note":null,"nums":[3,1,2],"e":[],"one":["x"],"no":false,"s":"","f":1.50,"big":12345678901234567890,"exp":1e3}'
    headers: {}
  expect:
    calls: []
    replies:
    - body: done
      headers: {r00: b, r01: '[a, b]', r02: '[]', r03: x, r04: '{name=n, vip=true, tags=[p, q]}'}

- name: 'jsonpath: as a condition'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {filter: {jsonpath: $.id, steps: [{setHeader: {name: r00, constant: 'yes'}}]}}
        - {filter: {jsonpath: $.no, steps: [{setHeader: {name: r01, constant: 'yes'}}]}}
        - {filter: {jsonpath: $.s, steps: [{setHeader: {name: r02, constant: 'yes'}}]}}
        - {filter: {jsonpath: $.e, steps: [{setHeader: {name: r03, constant: 'yes'}}]}}
        - {filter: {jsonpath: $.note, steps: [{setHeader: {name: r04, constant: 'yes'}}]}}
        - doTry:
            steps: [{filter: {jsonpath: $.none, steps: [{setHeader: {name: r05, constant: 'yes'}}]}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r05, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {filter: {jsonpath: $.customer, steps: [{setHeader: {name: r06, constant: 'yes'}}]}}
        - {filter: {jsonpath: $.customer.vip, steps: [{setHeader: {name: r07, constant: 'yes'}}]}}
        - {filter: {jsonpath: id == 17, steps: [{setHeader: {name: r08, constant: 'yes'}}]}}
        - filter: {jsonpath: customer.name == 'n', steps: [{setHeader: {name: r09, constant: 'yes'}}]}
        - filter: {jsonpath: 'items[*].price > 100', steps: [{setHeader: {name: r10, constant: 'yes'}}]}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: '{"id":17,"x-y":1,"customer":{"name":"n","vip":true,"tags":["p","q"]},"items":[{"sku":"a","price":5.5,"t":[1,2]},{"sku":"b","price":20,"q":"20","t":[]}],"note":null,"nums":[3,1,2],"e":[],"one":["x"],"no":false,"s":"","f":1.50,"big":12345678901234567890,"exp":1e3}'
    headers: {n: 7}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: 'yes'
        r05: ExpressionEvaluationException PathNotFoundException
        r06: 'yes'
        r07: 'yes'
        r09: 'yes'

- name: 'jsonpath: selects on the body "not json {"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, jsonpath: $.a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: 'not json {', headers: {}}]
  expect:
    calls: []
    replies: [{body: done, headers: {r00: ExpressionEvaluationException InvalidJsonException}}]

- name: 'jsonpath: selects on the body "hello"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, jsonpath: $.a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r01, jsonpath: $}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r01, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: hello, headers: {}}]
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: ExpressionEvaluationException InvalidJsonException
        r01: ExpressionEvaluationException InvalidJsonException

- name: 'jsonpath: selects on the body ""'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, jsonpath: $.a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: '', headers: {}}]
  expect:
    calls: []
    replies: [{body: done, headers: {r00: ExpressionEvaluationException IllegalArgumentException}}]

- name: 'jsonpath: selects on the body null'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, jsonpath: $.a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: null, headers: {}}]
  expect:
    calls: []
    replies: [{body: done, headers: {r00: ExpressionEvaluationException CamelExchangeException}}]

- name: 'jsonpath: selects on the body 5'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, jsonpath: $.a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: 5, headers: {}}]
  expect:
    calls: []
    replies: [{body: done, headers: {r00: ExpressionEvaluationException CamelExchangeException}}]

- name: 'jsonpath: selects on the body {"a": {"b": [1, 2]}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, jsonpath: $.a.b}}
        - doTry:
            steps: [{setHeader: {name: r01, jsonpath: $.a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r01, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: {a: {b: [1, 2]}}, headers: {}}]
  expect: {calls: [], replies: [{body: done, headers: {r00: '[1, 2]', r01: '{b=[1, 2]}'}}]}

- name: 'jsonpath: selects on the body "{''a'':1}"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, jsonpath: $.a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: '{''a'':1}', headers: {}}]
  expect:
    calls: []
    replies: [{body: done, headers: {r00: ExpressionEvaluationException InvalidJsonException}}]

- name: 'jsonpath: selects on the body "[{\"a\":1},{\"a\":2}]"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, jsonpath: '$[0].a'}}
        - {setHeader: {name: r01, jsonpath: $.length()}}
        - doTry:
            steps: [{setHeader: {name: r02, jsonpath: $.a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r02, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r03, jsonpath: '$[*].a'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: '[{"a":1},{"a":2}]', headers: {}}]
  expect:
    calls: []
    replies:
    - body: done
      headers: {r00: '1', r01: '2', r02: ExpressionEvaluationException PathNotFoundException, r03: '[1, 2]'}

- name: 'setBody {jsonpath: {expression: $.a, suppressExceptions: true, writeAsString: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: $.a, suppressExceptions: true, writeAsString: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '[{"b":1}, {"b":"x"}]'}]}

- name: 'setBody {jsonpath: {expression: $.m, suppressExceptions: true, writeAsString: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: $.m, suppressExceptions: true, writeAsString: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '{k="v", l=[1], n=null}'}]}

- name: 'setBody {jsonpath: {expression: $.s, suppressExceptions: true, writeAsString: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: $.s, suppressExceptions: true, writeAsString: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '"t,u"'}]}

- name: 'setBody {jsonpath: {expression: $.a[*].b, suppressExceptions: true, writeAsString: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: '$.a[*].b', suppressExceptions: true, writeAsString: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '[1, "x"]'}]}

- name: 'setBody {jsonpath: {expression: $.o, suppressExceptions: true, writeAsString: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: $.o, suppressExceptions: true, writeAsString: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '[{"c":true}]'}]}

- name: 'setBody {jsonpath: {expression: $.none, suppressExceptions: true, writeAsString: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: $.none, suppressExceptions: true, writeAsString: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: 'null'}]}

- name: 'setBody {jsonpath: {expression: $.m.n, suppressExceptions: true, writeAsString: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: $.m.n, suppressExceptions: true, writeAsString: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: 'null'}]}

- name: 'split {jsonpath: $.a}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {jsonpath: $.a, steps: [{to: 'mock:a'}]}}]}
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect:
    calls: [{to: 'mock:a', body: '{b=1}'}, {to: 'mock:a', body: '{b=x}'}]
    replies:
    - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'

- name: 'split {jsonpath: $.m}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {jsonpath: $.m, steps: [{to: 'mock:a'}]}}]}
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect:
    calls: [{to: 'mock:a', body: k=v}, {to: 'mock:a', body: 'l=[1]'}, {to: 'mock:a', body: n=null}]
    replies:
    - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'

- name: 'split {jsonpath: $.s}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {jsonpath: $.s, steps: [{to: 'mock:a'}]}}]}
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect:
    calls: [{to: 'mock:a', body: t}, {to: 'mock:a', body: u}]
    replies:
    - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'

- name: 'split {jsonpath: {expression: $.a, writeAsString: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{split: {jsonpath: {expression: $.a, writeAsString: true}, steps: [{to: 'mock:a'}]}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect:
    calls: [{to: 'mock:a', body: '{"b":1}'}, {to: 'mock:a', body: '{"b":"x"}'}]
    replies:
    - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'

- name: 'setBody {jsonpath: {expression: $.o, unpackArray: true}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: $.o, unpackArray: true}}}]}
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '{c=true}'}]}

- name: 'setBody {jsonpath: {expression: $.s, resultType: java.util.List}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: $.s, resultType: java.util.List}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '[t,u]'}]}

- name: 'setBody {jsonpath: {expression: $.a[?(@.b==1)].b, resultType: Integer}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: '$.a[?(@.b==1)].b', resultType: Integer}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '1'}]}

- name: 'setBody {jsonpath: {expression: $.a, suppressExceptions: true}} on "x{"'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: $.a, suppressExceptions: true}}}]}
  send: [{body: 'x{', to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: x{
      exception:
      - org.apache.camel.ExpressionEvaluationException
      - com.jayway.jsonpath.InvalidJsonException
      - com.fasterxml.jackson.core.JsonParseException

- name: 'setBody {jsonpath: {expression: $.a, suppressExceptions: true}} on null'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: $.a, suppressExceptions: true}}}]}
  send: [{body: null, to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null}]}

- name: 'setBody {jsonpath: {expression: $.a, suppressExceptions: true}} on ""'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: $.a, suppressExceptions: true}}}]}
  send: [{body: '', to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: ''
      exception: [org.apache.camel.ExpressionEvaluationException, java.lang.IllegalArgumentException]

- name: 'setBody {jsonpath: {expression: $.none[*], suppressExceptions: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: '$.none[*]', suppressExceptions: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '[]'}]}

- name: 'setBody {jsonpath: {expression: $.a[*].none, suppressExceptions: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: '$.a[*].none', suppressExceptions: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '[]'}]}

- name: 'setBody {jsonpath: {expression: $.a[9], suppressExceptions: true}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: '$.a[9]', suppressExceptions: true}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: null}]}

- name: 'setBody {jsonpath: {expression: $.a[*].none, option: DEFAULT_PATH_LEAF_TO_NULL}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {jsonpath: {expression: '$.a[*].none', option: DEFAULT_PATH_LEAF_TO_NULL}}}]
  send:
  - body: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect: {calls: [], replies: [{body: '[null, null]'}]}

- name: 'setBody {jsonpath: {expression: $.s, source: header:h}} on "x" with a header'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {jsonpath: {expression: $.s, source: 'header:h'}}}]}
  send:
  - body: x
    headers:
      h: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
    to: direct:in
  expect:
    calls: []
    replies:
    - body: t,u
      headers:
        h: '{"a":[{"b":1},{"b":"x"}],"o":[{"c":true}],"m":{"k":"v","l":[1],"n":null},"s":"t,u"}'
