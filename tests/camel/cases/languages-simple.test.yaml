observe: {headers: [r*], properties: []}
tests:

- name: 'simple: the exception, with functions, paths and postfix operators'
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - {setHeader: {name: r00, simple: '${exception}'}}
              - {setHeader: {name: r01, simple: '${exception.cause}'}}
              - {setHeader: {name: r02, simple: '${exception.class}'}}
              - {setHeader: {name: r03, simple: '${exception.cause.cause}'}}
              - {setHeader: {name: r04, simple: '${exception.getMessage()}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {}}]
  expect:
    calls: [{to: 'mock:a', body: order-17}]
    replies:
    - body: done
      headers:
        r00: 'java.lang.RuntimeException: outer'
        r01: 'java.io.IOException: down'
        r02: class java.lang.RuntimeException
        r04: outer

- name: 'simple: ${exception.cause.cause.message} fails'
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - doTry:
                  steps: [{setHeader: {name: r00, simple: '${exception.cause.cause.message}'}}]
                  doCatch:
                  - exception: [java.lang.Exception]
                    steps:
                    - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {}}]
  expect:
    calls: [{to: 'mock:a', body: order-17}]
    replies: [{body: done, headers: {r00: 'RuntimeBeanExpressionException '}}]

- name: 'simple: ${exception.statusCode} fails'
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - doTry:
                  steps: [{setHeader: {name: r00, simple: '${exception.statusCode}'}}]
                  doCatch:
                  - exception: [java.lang.Exception]
                    steps:
                    - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {}}]
  expect:
    calls: [{to: 'mock:a', body: order-17}]
    replies: [{body: done, headers: {r00: RuntimeBeanExpressionException MethodNotFoundException}}]

- name: 'simple: functions, paths and postfix operators (1)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${header.a.b}'}}
        - {setHeader: {name: r01, simple: '${header[a.b]}'}}
        - {setHeader: {name: r02, simple: '${header[''a.b'']}'}}
        - {setHeader: {name: r03, simple: '${header:s}'}}
        - {setHeader: {name: r04, simple: '${header.m[k]}'}}
        - {setHeader: {name: r05, simple: '${header.m[''k'']}'}}
        - doTry:
            steps: [{setHeader: {name: r06, simple: '${header.m.k}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r06, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r07, simple: '${header.m[none]}'}}
        - doTry:
            steps: [{setHeader: {name: r08, simple: '${header.m[none][x]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r08, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r09, simple: '${header.m.get(''k'')}'}}
        - {setHeader: {name: r10, simple: '${header.m.get(k)}'}}
        - {setHeader: {name: r11, simple: '${header.m.size}'}}
        - {setHeader: {name: r12, simple: '${header.m.keySet()}'}}
        - doTry:
            steps: [{setHeader: {name: r13, simple: '${header.l[5]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r13, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r14, simple: '${header.l[last-1]}'}}
        - {setHeader: {name: r15, simple: '${header.l?[5]}'}}
        - doTry:
            steps: [{setHeader: {name: r16, simple: '${header.l.get(5)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r16, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r17, simple: '${header.l.contains(''a'')}'}}
        - {setHeader: {name: r18, simple: '${header.l.isEmpty}'}}
        - {setHeader: {name: r19, simple: '${header.l.empty}'}}
        - doTry:
            steps: [{setHeader: {name: r20, simple: '${header.s[0]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r20, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r21, simple: '${header.csv[1]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r21, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r22, simple: '${body[0]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r22, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r23, simple: '${body[x]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r23, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r24, simple: '${header.none.length()}'}}
        - {setHeader: {name: r25, simple: '${header.none[0]}'}}
        - doTry:
            steps: [{setHeader: {name: r26, simple: '${header.m[none].length()}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r26, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r27, simple: '${header.m[none]?.length()}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r27, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r28, simple: '${body.length}'}}
        - doTry:
            steps: [{setHeader: {name: r29, simple: '${body.substring(50)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r29, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers: {s: Hello World, empty: '', csv: 'a,b', l: [a, b, 3], m: {k: v, n: 1}, a.b: dot}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: dot
        r01: dot
        r02: dot
        r03: Hello World
        r04: v
        r05: v
        r06: RuntimeBeanExpressionException MethodNotFoundException
        r08: 'RuntimeBeanExpressionException '
        r09: v
        r10: v
        r11: '2'
        r12: '[k, n]'
        r13: RuntimeBeanExpressionException IndexOutOfBoundsException
        r14: b
        r16: RuntimeBeanExpressionException IndexOutOfBoundsException
        r17: 'true'
        r18: 'false'
        r19: 'false'
        r20: RuntimeBeanExpressionException IndexOutOfBoundsException
        r21: RuntimeBeanExpressionException IndexOutOfBoundsException
        r22: RuntimeBeanExpressionException IndexOutOfBoundsException
        r23: RuntimeBeanExpressionException IndexOutOfBoundsException
        r26: 'RuntimeBeanExpressionException '
        r27: 'RuntimeBeanExpressionException '
        r28: '8'
        r29: RuntimeBeanExpressionException StringIndexOutOfBoundsException

- name: 'simple: functions, paths and postfix operators (2)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${body.substring(${header.n})}'}}
        - {setHeader: {name: r01, simple: '${body.charAt(1)}'}}
        - {setHeader: {name: r02, simple: '${body.replaceAll(''\d'',''x'')}'}}
        - {setHeader: {name: r03, simple: '${body.replaceAll("(\d)", "<$1>")}'}}
        - {setHeader: {name: r04, simple: '${body.split(''-'').length}'}}
        - doTry:
            steps: [{setHeader: {name: r05, simple: '${body.split(''-'')[5]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r05, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r06, simple: '${body.split("-")[last]}'}}
        - {setHeader: {name: r07, simple: '${body.class}'}}
        - {setHeader: {name: r08, simple: '${body.getClass().getName()}'}}
        - {setHeader: {name: r09, simple: '${header.n.toString().length()}'}}
        - {setHeader: {name: r10, simple: '${header.n.intValue()}'}}
        - {setHeader: {name: r11, simple: '${header.s.replace('' '','''')}'}}
        - {setHeader: {name: r12, simple: '${header.s.indexOf(''o'')}'}}
        - {setHeader: {name: r13, simple: '${header.s.concat(${body})}'}}
        - {setHeader: {name: r14, simple: '${header.n}++'}}
        - {setHeader: {name: r15, simple: '${header.n}--'}}
        - {setHeader: {name: r16, simple: '${header.num}++ x'}}
        - {setHeader: {name: r17, simple: 'a ${header.n}++'}}
        - doTry:
            steps: [{setHeader: {name: r18, simple: '${header.s}++'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r18, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r19, simple: '${header.none}++'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r19, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - setHeader:
            name: r20
            simple: a\nb\tc\\d \} \q
        - {setHeader: {name: r21, simple: '''${body}'' "x"'}}
        - {setHeader: {name: r22, simple: '${null}'}}
        - {setHeader: {name: r23, simple: 'x${null}'}}
        - {setHeader: {name: r24, simple: '${header.none}${header.none}'}}
        - doTry:
            steps: [{setHeader: {name: r25, simple: '${bodyAs(Integer)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r25, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r26, simple: '${bodyAs(String).length()}'}}
        - {setHeader: {name: r27, simple: '${bodyAs(byte[])}'}}
        - doTry:
            steps: [{setHeader: {name: r28, simple: '${headerAs(s,Integer)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r28, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r29, simple: '${headerAs(s,Boolean)}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7, s: Hello World, num: '12'}}]
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: '7'
        r01: r
        r02: order-xx
        r03: order-<1><7>
        r04: '2'
        r05: RuntimeBeanExpressionException IndexOutOfBoundsException
        r06: '17'
        r07: class java.lang.String
        r08: java.lang.String
        r09: '1'
        r10: '7'
        r11: HelloWorld
        r12: '4'
        r13: Hello Worldorder-17
        r14: '8'
        r15: '6'
        r16: 13 x
        r17: a 8
        r18: TypeConversionException NumberFormatException
        r19: RuntimeCamelException CamelExchangeException
        r20: "a\nb\tc\\\\d } \\q"
        r21: '''order-17'' "x"'
        r23: x
        r24: ''
        r25: TypeConversionException NumberFormatException
        r26: '8'
        r27: order-17
        r28: TypeConversionException NumberFormatException

- name: 'simple: functions, paths and postfix operators (3)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: prop}}
        - {setVariable: {name: v, constant: var}}
        - {setHeader: {name: r00, simple: '${headerAs(d,Integer)}'}}
        - doTry:
            steps: [{setHeader: {name: r01, simple: '${headerAs(ds,Integer)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r01, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r02, simple: '${headerAs(ds,Double)}'}}
        - {setHeader: {name: r03, simple: '${headerAs(n,Double)}'}}
        - {setHeader: {name: r04, simple: '${headerAs(n,Boolean)}'}}
        - {setHeader: {name: r05, simple: '${headerAs(t,Integer)}'}}
        - {setHeader: {name: r06, simple: '${headerAs(none,int)}'}}
        - {setHeader: {name: r07, simple: '${headerAs(big,Integer)}'}}
        - {setHeader: {name: r08, simple: '${headerAs(csv,java.util.List)}'}}
        - {setHeader: {name: r09, simple: '${headerAs(s,java.util.Map)}'}}
        - {setHeader: {name: r10, simple: '${headerAs(m,java.util.List)}'}}
        - {setHeader: {name: r11, simple: '${headerAs(l,Integer)}'}}
        - {setHeader: {name: r12, simple: '${headerAs(n,byte[])}'}}
        - doTry:
            steps: [{setHeader: {name: r13, simple: '${headerAs(empty,Integer)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r13, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r14, simple: '${mandatoryBodyAs(Integer)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r14, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r15, simple: '${bodyType}'}}
        - {setHeader: {name: r16, simple: '${exchange.pattern}'}}
        - {setHeader: {name: r17, simple: '${exchange.getIn().getBody()}'}}
        - {setHeader: {name: r18, simple: '${exchangeProperty[p]}'}}
        - {setHeader: {name: r19, simple: '${exchangeProperty.p.length()}'}}
        - {setHeader: {name: r20, simple: '${variable[v]}'}}
        - {setHeader: {name: r21, simple: '${variables.v}'}}
        - {setHeader: {name: r22, simple: '${propertiesExist:none}'}}
        - {setHeader: {name: r23, simple: '${header.none} ?: ''dflt'''}}
        - {setHeader: {name: r24, simple: '${header.empty} ?: ${body}'}}
        - {setHeader: {name: r25, simple: '${header.z} ?: 5'}}
        - {setHeader: {name: r26, simple: '${header.s} ?: ''dflt'''}}
        - {setHeader: {name: r27, simple: '${header.n > 5 ? ''big'' : ''small''}'}}
        - {setHeader: {name: r28, simple: '${header.n} > 5 ? ''big'' : ''small'''}}
        - {setHeader: {name: r29, simple: '${header.n > 9 ? ''a'' : header.n > 5 ? ''b'' : ''c''}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      empty: ''
      csv: a,b
      d: 2.5
      ds: '2.50'
      t: true
      z: 0
      l: [a, b, 3]
      m: {k: v, n: 1}
      big: 5000000000
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: '2'
        r01: TypeConversionException NumberFormatException
        r02: '2.5'
        r03: '7.0'
        r04: 'true'
        r07: '705032704'
        r13: TypeConversionException NumberFormatException
        r14: CamelExecutionException InvalidPayloadException
        r15: class java.lang.String
        r16: InOnly
        r17: order-17
        r18: prop
        r19: '4'
        r20: var
        r21: var
        r22: 'false'
        r23: dflt
        r24: order-17
        r25: '5'
        r26: Hello World
        r27: big
        r28: '7 > 5 ? ''big'' : ''small'''
        r29: b

- name: 'simple: functions, paths and postfix operators (4)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${header.s} ~> ${uppercase()} ~> ${length()}'}}
        - {setHeader: {name: r01, simple: '${header.none} ?~> ${uppercase()}'}}
        - {setHeader: {name: r02, simple: '${iif(${header.n} > 5,big,small)}'}}
        - {setHeader: {name: r03, simple: '${iif(${header.n} > 5, ''big'', ${body})}'}}
        - {setHeader: {name: r04, simple: '${abs(${header.neg})}'}}
        - {setHeader: {name: r05, simple: '${abs(${header.d})}'}}
        - {setHeader: {name: r06, simple: '${ceil(${header.d})}'}}
        - {setHeader: {name: r07, simple: '${floor(${header.ds})}'}}
        - {setHeader: {name: r08, simple: '${sum(1,2,${header.n})}'}}
        - {setHeader: {name: r09, simple: '${sum(${header.d},1)}'}}
        - {setHeader: {name: r10, simple: '${max(1,${header.num})}'}}
        - {setHeader: {name: r11, simple: '${min(1,${header.l})}'}}
        - {setHeader: {name: r12, simple: '${average(1,2)}'}}
        - {setHeader: {name: r13, simple: '${capitalize(''hello big world'')}'}}
        - {setHeader: {name: r14, simple: '${concat(${body},${header.s},_)}'}}
        - {setHeader: {name: r15, simple: '${concat(x)}'}}
        - {setHeader: {name: r16, simple: '${concat(''a'',''b'','' '')}'}}
        - {setHeader: {name: r17, simple: '${convertTo(${header.num},Integer)}'}}
        - {setHeader: {name: r18, simple: '${contains(${header.s},''world'')}'}}
        - {setHeader: {name: r19, simple: '${contains(17)}'}}
        - {setHeader: {name: r20, simple: '${distinct(a,b,a)}'}}
        - {setHeader: {name: r21, simple: '${reverse(${header.l})}'}}
        - {setHeader: {name: r22, simple: '${reverse(a,b)}'}}
        - {setHeader: {name: r23, simple: '${sort(${header.csv})}'}}
        - {setHeader: {name: r24, simple: '${sort(${header.csv},true)}'}}
        - {setHeader: {name: r25, simple: '${empty(map)}'}}
        - {setHeader: {name: r26, simple: '${newEmpty(list)}'}}
        - {setHeader: {name: r27, simple: '${empty(string)}'}}
        - {setHeader: {name: r28, simple: '${forEach(${header.l},''x${body}'')}'}}
        - {setHeader: {name: r29, simple: '${forEach(${header.csv},${uppercase()})}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      num: '12'
      csv: a,b
      d: 2.5
      ds: '2.50'
      l: [a, b, 3]
      neg: -3
      big: 5000000000
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: '11'
        r02: big
        r03: '''big'''
        r04: '3'
        r05: '2'
        r06: '3'
        r07: '2'
        r08: '10'
        r09: '3'
        r10: '12'
        r11: '1'
        r12: '1'
        r13: Hello Big World
        r14: order-17_Hello World
        r15: order-17x
        r16: a b
        r17: '12'
        r18: 'true'
        r19: 'true'
        r20: '[a, b]'
        r21: '[3, b, a]'
        r22: '[b, a]'
        r23: '[order-17]'
        r24: '[b, a]'
        r25: '{}'
        r26: '[]'
        r27: ''
        r28: '[xa, xb, x3]'
        r29: '[A, B]'

- name: 'simple: functions, paths and postfix operators (5)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${hash(${body})}'}}
        - {setHeader: {name: r01, simple: '${isAlpha(abc)}'}}
        - {setHeader: {name: r02, simple: '${isAlphaNumeric()}'}}
        - {setHeader: {name: r03, simple: '${isNumeric(${header.num})}'}}
        - {setHeader: {name: r04, simple: '${isNumeric(${header.neg})}'}}
        - {setHeader: {name: r05, simple: '${isEmpty(${header.empty})}'}}
        - {setHeader: {name: r06, simple: '${isEmpty(${header.none})}'}}
        - {setHeader: {name: r07, simple: '${isEmpty(${header.el})}'}}
        - {setHeader: {name: r08, simple: '${isEmpty('' '')}'}}
        - {setHeader: {name: r09, simple: '${join()}'}}
        - {setHeader: {name: r10, simple: '${join(;,id=,${header.l})}'}}
        - {setHeader: {name: r11, simple: '${join(''&'','''',${header.csv})}'}}
        - {setHeader: {name: r12, simple: '${length()}'}}
        - {setHeader: {name: r13, simple: '${length(${header.l})}'}}
        - {setHeader: {name: r14, simple: '${length(${header.none})}'}}
        - {setHeader: {name: r15, simple: '${length(${header.big})}'}}
        - {setHeader: {name: r16, simple: '${size()}'}}
        - {setHeader: {name: r17, simple: '${size(${header.l})}'}}
        - {setHeader: {name: r18, simple: '${size(${header.m})}'}}
        - {setHeader: {name: r19, simple: '${size(${header.none})}'}}
        - {setHeader: {name: r20, simple: '${list(a,''b c'',1,${header.n})}'}}
        - {setHeader: {name: r21, simple: '${map(a,1,b,${header.n})}'}}
        - {setHeader: {name: r22, simple: '${lowercase(${header.s})}'}}
        - {setHeader: {name: r23, simple: '${uppercase(''a,b'')}'}}
        - {setHeader: {name: r24, simple: '${uppercase(${header.none})}'}}
        - {setHeader: {name: r25, simple: '${trim(${header.sp})}|'}}
        - {setHeader: {name: r26, simple: '${normalizeWhitespace(${header.sp})}'}}
        - {setHeader: {name: r27, simple: '${not(${header.t})}'}}
        - {setHeader: {name: r28, simple: '${not(${header.n} > 9)}'}}
        - {setHeader: {name: r29, simple: '${pad(${body},10,*)}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      num: '12'
      empty: ''
      csv: a,b
      t: true
      l: [a, b, 3]
      el: []
      m: {k: v, n: 1}
      sp: ' x  y '
      neg: -3
      big: 5000000000
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: 72a90ea3da8b5dd01bde2f27314e02e217f935182ea573a7ff9b5f5060ef996b
        r01: 'true'
        r02: 'false'
        r03: 'true'
        r04: 'false'
        r05: 'true'
        r06: 'true'
        r07: 'true'
        r08: 'true'
        r09: order-17
        r10: id=a;id=b;id=3
        r11: a&b
        r12: '8'
        r13: '9'
        r15: '10'
        r16: '1'
        r17: '3'
        r18: '2'
        r19: '0'
        r20: '[a, b c, 1, 7]'
        r21: '{a=1, b=7}'
        r22: hello world
        r23: A,B
        r25: x  y|
        r26: x y
        r27: 'false'
        r28: 'true'
        r29: order-17**

- name: 'simple: functions, paths and postfix operators (6)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${pad(${body},-10,''0'')}'}}
        - {setHeader: {name: r01, simple: '${pad(a,3)}|'}}
        - {setHeader: {name: r02, simple: '${quote()}'}}
        - {setHeader: {name: r03, simple: '${quote(''"a"'')}'}}
        - {setHeader: {name: r04, simple: '${safeQuote(${header.n})}'}}
        - {setHeader: {name: r05, simple: '${safeQuote(${header.s})}'}}
        - {setHeader: {name: r06, simple: '${safeQuote(${header.l})}'}}
        - {setHeader: {name: r07, simple: '${unquote("''a''")}'}}
        - {setHeader: {name: r08, simple: '${range(1,4)}'}}
        - {setHeader: {name: r09, simple: '${range(3)}'}}
        - {setHeader: {name: r10, simple: '${random(5,6)}'}}
        - {setHeader: {name: r11, simple: '${replace(-,+)}'}}
        - {setHeader: {name: r12, simple: '${replace(o,&quot;,${header.s})}'}}
        - {setHeader: {name: r13, simple: '${replace(World,&empty;,${header.s})}'}}
        - {setHeader: {name: r14, simple: '${substring(2)}'}}
        - {setHeader: {name: r15, simple: '${substring(-2)}'}}
        - {setHeader: {name: r16, simple: '${substring(1,2)}'}}
        - {setHeader: {name: r17, simple: '${substring(1,-2,${header.s})}'}}
        - {setHeader: {name: r18, simple: '${substring(50)}'}}
        - {setHeader: {name: r19, simple: '${substringAfter(-)}'}}
        - {setHeader: {name: r20, simple: '${substringBefore(${header.s},'' '')}'}}
        - {setHeader: {name: r21, simple: '${substringAfter(${header.s},zz)}'}}
        - {setHeader: {name: r22, simple: '${substringBetween(${header.s},H,W)}'}}
        - {setHeader: {name: r23, simple: '${substringBetween(r,-)}'}}
        - {setHeader: {name: r24, simple: '${kindOfType(${header.n})}'}}
        - {setHeader: {name: r25, simple: '${kindOfType(${header.l})}'}}
        - {setHeader: {name: r26, simple: '${kindOfType(${header.m})}'}}
        - {setHeader: {name: r27, simple: '${kindOfType(${header.none})}'}}
        - {setHeader: {name: r28, simple: '${val(${header.n})}'}}
        - doTry:
            steps: [{setHeader: {name: r29, simple: '${throwException(boom)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r29, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers: {n: 7, s: Hello World, l: [a, b, 3], m: {k: v, n: 1}}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: 00order-17
        r01: a  |
        r02: '"order-17"'
        r03: '"a"'
        r04: '7'
        r05: '"Hello World"'
        r06: '"[a, b, 3]"'
        r07: a
        r08: '[1, 2, 3]'
        r09: '[1, 2]'
        r10: '5'
        r11: order+17
        r12: Hell" W"rld
        r13: 'Hello '
        r14: der-17
        r15: order-
        r16: rder-
        r17: ello Wor
        r18: ''
        r19: '17'
        r20: Hello
        r22: 'ello '
        r23: der
        r24: number
        r25: array
        r26: array
        r27: 'null'
        r28: '7'
        r29: 'IllegalArgumentException '

- name: 'simple: functions, paths and postfix operators (7)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, simple: '${throwException(''boom'',java.io.IOException)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r01, simple: '${assert(${header.n} == 1,''no'')}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r01, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r02, simple: '${toJson(${header.m})}'}}
        - {setHeader: {name: r03, simple: '${toJson(${header.s})}'}}
        - {setHeader: {name: r04, simple: '${toPrettyJson(${header.m})}'}}
        - doTry:
            steps: [{setHeader: {name: r05, simple: '${date:header.s:yyyy}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r05, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r06, simple: '${date:header.none:yyyy}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r06, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r07, simple: '${date:header.n:yyyy}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r07, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r08, simple: '${date-with-timezone:header.big:Asia/Tokyo:HH:mm z}'}}
        - {setHeader: {name: r09, simple: '${date-with-timezone:header.big:GMT+8:HH:mm z}'}}
        - {setHeader: {name: r10, simple: '${messageTimestamp}'}}
        - {setHeader: {name: r11, simple: '${file:name}'}}
        - {setHeader: {name: r12, simple: '${file:name.ext}'}}
        - {setHeader: {name: r13, simple: '${file:size}'}}
        - {setHeader: {name: r14, simple: '${env.NOPE}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers: {n: 7, s: Hello World, m: {k: v, n: 1}, big: 5000000000}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: RuntimeCamelException IOException
        r01: 'SimpleAssertionException '
        r02: '{"k":"v","n":1}'
        r03: Hello World
        r04: "{\n\t\"k\": \"v\",\n\t\"n\": 1\n}\n"
        r05: 'IllegalArgumentException '
        r06: 'IllegalArgumentException '
        r07: 'IllegalArgumentException '
        r08: 05:53 JST
        r09: 04:53 GMT+08:00
        r10: '0'

- name: 'simple: a list as the body'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${join()}'}}
        - {setHeader: {name: r01, simple: '${body.size}'}}
        - doTry:
            steps: [{setHeader: {name: r02, simple: '${body[-1]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r02, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r03, simple: '${body[last-5]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r03, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r04, simple: '${body[x]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r04, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r05, simple: '${body?[7]}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: [a, b, c], headers: {}}]
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: a,b,c
        r01: '3'
        r02: RuntimeBeanExpressionException IndexOutOfBoundsException
        r03: RuntimeBeanExpressionException IndexOutOfBoundsException
        r04: RuntimeBeanExpressionException IndexOutOfBoundsException

- name: 'simple: a null body'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${body.length()}'}}
        - doTry:
            steps: [{setHeader: {name: r01, simple: '${body[0]}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r01, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r02, simple: '${mandatoryBodyAs(String)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r02, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r03, simple: '${bodyOneLine}'}}
        - {setHeader: {name: r04, simple: '${uppercase()}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: null, headers: {}}]
  expect:
    calls: []
    replies: [{body: done, headers: {r02: CamelExecutionException InvalidPayloadException}}]

- name: 'simple: the exception, with conditions'
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - filter:
                  simple: ${exception} is 'java.lang.Exception'
                  steps: [{setHeader: {name: r00, constant: 'yes'}}]
              - filter:
                  simple: ${exception.class} == 'java.lang.RuntimeException'
                  steps: [{setHeader: {name: r01, constant: 'yes'}}]
              - filter:
                  simple: ${exception.class} == 'class java.lang.RuntimeException'
                  steps: [{setHeader: {name: r02, constant: 'yes'}}]
              - filter: {simple: '${exception} contains ''outer''', steps: [{setHeader: {name: r03, constant: 'yes'}}]}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {}}]
  expect:
    calls: [{to: 'mock:a', body: order-17}]
    replies: [{body: done, headers: {r00: 'yes', r01: 'yes', r02: 'yes'}}]

- name: 'simple: conditions (1)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {filter: {simple: '${header.z}', steps: [{setHeader: {name: r00, constant: 'yes'}}]}}
        - {filter: {simple: '${header.fs}', steps: [{setHeader: {name: r01, constant: 'yes'}}]}}
        - {filter: {simple: '${header.el}', steps: [{setHeader: {name: r02, constant: 'yes'}}]}}
        - {filter: {simple: '${header.m}', steps: [{setHeader: {name: r03, constant: 'yes'}}]}}
        - {filter: {simple: '${header.sp}', steps: [{setHeader: {name: r04, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ts} == true', steps: [{setHeader: {name: r05, constant: 'yes'}}]}}
        - {filter: {simple: '${header.t} == ''TRUE''', steps: [{setHeader: {name: r06, constant: 'yes'}}]}}
        - {filter: {simple: '${header.s} == true', steps: [{setHeader: {name: r07, constant: 'yes'}}]}}
        - {filter: {simple: '${header.s} == false', steps: [{setHeader: {name: r08, constant: 'yes'}}]}}
        - {filter: {simple: '${header.lead} == 7', steps: [{setHeader: {name: r09, constant: 'yes'}}]}}
        - {filter: {simple: '${header.lead} == ''7''', steps: [{setHeader: {name: r10, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} == ''007''', steps: [{setHeader: {name: r11, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} == 7.0', steps: [{setHeader: {name: r12, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} == 7.5', steps: [{setHeader: {name: r13, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} < 7.5', steps: [{setHeader: {name: r14, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} >= 7.5', steps: [{setHeader: {name: r15, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} == 2', steps: [{setHeader: {name: r16, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} > 2', steps: [{setHeader: {name: r17, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} == ''2.50''', steps: [{setHeader: {name: r18, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} == 2.5', steps: [{setHeader: {name: r19, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} == ''2.5''', steps: [{setHeader: {name: r20, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} > 2', steps: [{setHeader: {name: r21, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} > ''10''', steps: [{setHeader: {name: r22, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} < 10', steps: [{setHeader: {name: r23, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} < 10.5', steps: [{setHeader: {name: r24, constant: 'yes'}}]}}
        - {filter: {simple: '${header.num} > ''9''', steps: [{setHeader: {name: r25, constant: 'yes'}}]}}
        - {filter: {simple: '${header.num} == 12.0', steps: [{setHeader: {name: r26, constant: 'yes'}}]}}
        - {filter: {simple: '${header.num} > 9.5', steps: [{setHeader: {name: r27, constant: 'yes'}}]}}
        - {filter: {simple: '${header.s} > 5', steps: [{setHeader: {name: r28, constant: 'yes'}}]}}
        - {filter: {simple: '${header.s} < 5', steps: [{setHeader: {name: r29, constant: 'yes'}}]}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      num: '12'
      d: 2.5
      ds: '2.50'
      t: true
      ts: 'TRUE'
      fs: 'false'
      z: 0
      el: []
      m: {k: v, n: 1}
      sp: ' x  y '
      lead: '007'
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: 'yes'
        r03: 'yes'
        r04: 'yes'
        r05: 'yes'
        r06: 'yes'
        r08: 'yes'
        r09: 'yes'
        r10: 'yes'
        r11: 'yes'
        r12: 'yes'
        r13: 'yes'
        r15: 'yes'
        r16: 'yes'
        r18: 'yes'
        r19: 'yes'
        r21: 'yes'
        r23: 'yes'
        r24: 'yes'
        r25: 'yes'
        r26: 'yes'
        r27: 'yes'
        r28: 'yes'

- name: 'simple: conditions (2)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {filter: {simple: '${header.n} > ''abc''', steps: [{setHeader: {name: r00, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} < ''abc''', steps: [{setHeader: {name: r01, constant: 'yes'}}]}}
        - {filter: {simple: '${header.s} > ''Abc''', steps: [{setHeader: {name: r02, constant: 'yes'}}]}}
        - {filter: {simple: '${header.empty} < 5', steps: [{setHeader: {name: r03, constant: 'yes'}}]}}
        - {filter: {simple: '${header.empty} == 0', steps: [{setHeader: {name: r04, constant: 'yes'}}]}}
        - filter: {simple: '${header.empty} == null', steps: [{setHeader: {name: r05, constant: 'yes'}}]}
        - {filter: {simple: '${header.none} < 1', steps: [{setHeader: {name: r06, constant: 'yes'}}]}}
        - {filter: {simple: '${header.none} <= 1', steps: [{setHeader: {name: r07, constant: 'yes'}}]}}
        - {filter: {simple: '${header.none} >= 1', steps: [{setHeader: {name: r08, constant: 'yes'}}]}}
        - filter: {simple: '${header.none} <= null', steps: [{setHeader: {name: r09, constant: 'yes'}}]}
        - filter: {simple: '${header.none} >= ${header.none}', steps: [{setHeader: {name: r10, constant: 'yes'}}]}
        - filter: {simple: '${header.n} > ${header.none}', steps: [{setHeader: {name: r11, constant: 'yes'}}]}
        - {filter: {simple: '${header.none} == ''''', steps: [{setHeader: {name: r12, constant: 'yes'}}]}}
        - filter: {simple: '${header.none} == ''null''', steps: [{setHeader: {name: r13, constant: 'yes'}}]}
        - {filter: {simple: '${header.none} != ''x''', steps: [{setHeader: {name: r14, constant: 'yes'}}]}}
        - filter: {simple: '${header.none} contains ''x''', steps: [{setHeader: {name: r15, constant: 'yes'}}]}
        - filter: {simple: '${header.none} !contains ''x''', steps: [{setHeader: {name: r16, constant: 'yes'}}]}
        - filter:
            simple: ${header.none} contains ${header.none}
            steps: [{setHeader: {name: r17, constant: 'yes'}}]
        - filter: {simple: '${header.none} startsWith ''x''', steps: [{setHeader: {name: r18, constant: 'yes'}}]}
        - filter: {simple: '${header.none} !startsWith ''x''', steps: [{setHeader: {name: r19, constant: 'yes'}}]}
        - filter: {simple: '${header.none} regex ''.*''', steps: [{setHeader: {name: r20, constant: 'yes'}}]}
        - filter: {simple: '${header.none} !regex ''.*''', steps: [{setHeader: {name: r21, constant: 'yes'}}]}
        - filter: {simple: '${header.none} in ''a,b''', steps: [{setHeader: {name: r22, constant: 'yes'}}]}
        - filter: {simple: '${header.none} !in ''a,b''', steps: [{setHeader: {name: r23, constant: 'yes'}}]}
        - filter: {simple: '${header.none} range ''1..5''', steps: [{setHeader: {name: r24, constant: 'yes'}}]}
        - filter: {simple: '${header.none} !range ''1..5''', steps: [{setHeader: {name: r25, constant: 'yes'}}]}
        - filter: {simple: '${header.none} is ''String''', steps: [{setHeader: {name: r26, constant: 'yes'}}]}
        - filter: {simple: '${header.none} !is ''String''', steps: [{setHeader: {name: r27, constant: 'yes'}}]}
        - filter: {simple: '${header.s} range ''1..5''', steps: [{setHeader: {name: r28, constant: 'yes'}}]}
        - filter: {simple: '${header.d} range ''1..2''', steps: [{setHeader: {name: r29, constant: 'yes'}}]}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7, s: Hello World, empty: '', d: 2.5}}]
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r01: 'yes'
        r02: 'yes'
        r03: 'yes'
        r09: 'yes'
        r10: 'yes'
        r14: 'yes'
        r16: 'yes'
        r17: 'yes'
        r19: 'yes'
        r21: 'yes'
        r23: 'yes'
        r25: 'yes'
        r27: 'yes'
        r29: 'yes'

- name: 'simple: conditions (3)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - {filter: {simple: '${header.n} in ''6, 7''', steps: [{setHeader: {name: r00, constant: 'yes'}}]}}
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {filter: {simple: '${header.n} in 7', steps: [{setHeader: {name: r01, constant: 'yes'}}]}}
        - doTry:
            steps:
            - filter: {simple: '${header.n} in ${header.l}', steps: [{setHeader: {name: r02, constant: 'yes'}}]}
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r02, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {filter: {simple: '''a'' in ${header.l}', steps: [{setHeader: {name: r03, constant: 'yes'}}]}}
        - filter: {simple: '${header.l} contains ''a''', steps: [{setHeader: {name: r04, constant: 'yes'}}]}
        - filter: {simple: '${header.l} contains 3', steps: [{setHeader: {name: r05, constant: 'yes'}}]}
        - filter: {simple: '${header.l} contains ''3''', steps: [{setHeader: {name: r06, constant: 'yes'}}]}
        - filter: {simple: '${header.l} contains '',''', steps: [{setHeader: {name: r07, constant: 'yes'}}]}
        - {filter: {simple: '${header.l} ~~ ''A''', steps: [{setHeader: {name: r08, constant: 'yes'}}]}}
        - filter: {simple: '${header.m} contains ''k''', steps: [{setHeader: {name: r09, constant: 'yes'}}]}
        - filter: {simple: '${header.n} contains 7', steps: [{setHeader: {name: r10, constant: 'yes'}}]}
        - filter: {simple: '${header.n} startsWith 7', steps: [{setHeader: {name: r11, constant: 'yes'}}]}
        - filter: {simple: '${header.l} startsWith ''a''', steps: [{setHeader: {name: r12, constant: 'yes'}}]}
        - filter: {simple: '${header.l} == ''[a, b, 3]''', steps: [{setHeader: {name: r13, constant: 'yes'}}]}
        - filter: {simple: '${header.s} starts with ''Hello''', steps: [{setHeader: {name: r14, constant: 'yes'}}]}
        - filter: {simple: '${header.s} not contains ''x''', steps: [{setHeader: {name: r15, constant: 'yes'}}]}
        - filter: {simple: '${header.s} == "Hello World"', steps: [{setHeader: {name: r16, constant: 'yes'}}]}
        - filter:
            simple: ${header.s} == 'Hello ${header.none}World'
            steps: [{setHeader: {name: r17, constant: 'yes'}}]
        - {filter: {simple: '${header.n}  ==  7', steps: [{setHeader: {name: r18, constant: 'yes'}}]}}
        - filter: {simple: '${header.t} && ${header.n} == 7', steps: [{setHeader: {name: r19, constant: 'yes'}}]}
        - filter: {simple: '${header.n} == 7 && ${header.t}', steps: [{setHeader: {name: r20, constant: 'yes'}}]}
        - {filter: {simple: '${header.n}++ == 8', steps: [{setHeader: {name: r21, constant: 'yes'}}]}}
        - {filter: {simple: '${header.neg} == -3', steps: [{setHeader: {name: r22, constant: 'yes'}}]}}
        - filter: {simple: '${header.big} > 4000000000', steps: [{setHeader: {name: r23, constant: 'yes'}}]}
        - filter: {simple: '${header.l} is ''java.util.List''', steps: [{setHeader: {name: r24, constant: 'yes'}}]}
        - {filter: {simple: '${header.t} > false', steps: [{setHeader: {name: r25, constant: 'yes'}}]}}
        - {filter: {simple: '${header.t} == 1', steps: [{setHeader: {name: r26, constant: 'yes'}}]}}
        - filter: {simple: '${header.none} ?: ''a'' == ''a''', steps: [{setHeader: {name: r27, constant: 'yes'}}]}
        - filter:
            simple: '${header.n > 5 ? ''true'' : ''false''}'
            steps: [{setHeader: {name: r28, constant: 'yes'}}]
        - filter: {simple: '${header.n} > 5 ? true : false', steps: [{setHeader: {name: r29, constant: 'yes'}}]}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      t: true
      l: [a, b, 3]
      m: {k: v, n: 1}
      neg: -3
      big: 5000000000
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: TypeConversionException NumberFormatException
        r01: 'yes'
        r02: TypeConversionException NumberFormatException
        r03: 'yes'
        r04: 'yes'
        r05: 'yes'
        r08: 'yes'
        r10: 'yes'
        r11: 'yes'
        r13: 'yes'
        r14: 'yes'
        r15: 'yes'
        r16: 'yes'
        r17: 'yes'
        r18: 'yes'
        r19: 'yes'
        r20: 'yes'
        r21: 'yes'
        r22: 'yes'
        r23: 'yes'
        r24: 'yes'
        r25: 'yes'
        r26: 'yes'
        r27: 'yes'
        r28: 'yes'
        r29: 'yes'

- name: 'simple: conditions (4)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {filter: {simple: '${header.n > 5}', steps: [{setHeader: {name: r00, constant: 'yes'}}]}}
        - filter: {simple: '${body} regex ''^order-\d{2}$''', steps: [{setHeader: {name: r01, constant: 'yes'}}]}
        - filter: {simple: '${body} regex ''^\w{5}.*''', steps: [{setHeader: {name: r02, constant: 'yes'}}]}
        - {filter: {simple: '''a''', steps: [{setHeader: {name: r03, constant: 'yes'}}]}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: done, headers: {r01: 'yes', r02: 'yes', r03: 'yes'}}]}

- name: 'simple: the exception, with conditions across types'
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - filter:
                  simple: '${exception} == ''java.lang.RuntimeException: outer'''
                  steps: [{setHeader: {name: r00, constant: 'yes'}}]
              - filter:
                  simple: '${exception} contains ''java.lang.RuntimeException: outer'''
                  steps: [{setHeader: {name: r01, constant: 'yes'}}]
              - filter: {simple: '${exception} startsWith ''java''', steps: [{setHeader: {name: r02, constant: 'yes'}}]}
              - filter: {simple: '${exception} regex ''.*outer''', steps: [{setHeader: {name: r03, constant: 'yes'}}]}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {}}]
  expect:
    calls: [{to: 'mock:a', body: order-17}]
    replies: [{body: done, headers: {r00: 'yes', r01: 'yes', r02: 'yes', r03: 'yes'}}]

- name: 'simple: conditions across types (1)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {filter: {simple: '${header.blank}', steps: [{setHeader: {name: r00, constant: 'yes'}}]}}
        - {filter: {simple: '${header.em}', steps: [{setHeader: {name: r01, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} > 6.5', steps: [{setHeader: {name: r02, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} <= 6.5', steps: [{setHeader: {name: r03, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} < 3', steps: [{setHeader: {name: r04, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} >= 2', steps: [{setHeader: {name: r05, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} > 2.1', steps: [{setHeader: {name: r06, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} > ''2''', steps: [{setHeader: {name: r07, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} > ''2.1''', steps: [{setHeader: {name: r08, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} == ''2''', steps: [{setHeader: {name: r09, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} != 2', steps: [{setHeader: {name: r10, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} > ''6.5''', steps: [{setHeader: {name: r11, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} < ''7.5''', steps: [{setHeader: {name: r12, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} == ''7.0''', steps: [{setHeader: {name: r13, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} == ''7.5''', steps: [{setHeader: {name: r14, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} == ''abc''', steps: [{setHeader: {name: r15, constant: 'yes'}}]}}
        - {filter: {simple: '${header.n} != ''abc''', steps: [{setHeader: {name: r16, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} == ''abc''', steps: [{setHeader: {name: r17, constant: 'yes'}}]}}
        - {filter: {simple: '${header.d} > ''abc''', steps: [{setHeader: {name: r18, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} == 2', steps: [{setHeader: {name: r19, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} > 2.4', steps: [{setHeader: {name: r20, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} > ''2.6''', steps: [{setHeader: {name: r21, constant: 'yes'}}]}}
        - {filter: {simple: '${header.ds} < ''10.5''', steps: [{setHeader: {name: r22, constant: 'yes'}}]}}
        - filter: {simple: '${header.ds} > ${header.d}', steps: [{setHeader: {name: r23, constant: 'yes'}}]}
        - filter: {simple: '${header.d} > ${header.n}', steps: [{setHeader: {name: r24, constant: 'yes'}}]}
        - filter: {simple: '${header.n} < ${header.d}', steps: [{setHeader: {name: r25, constant: 'yes'}}]}
        - {filter: {simple: '${header.num} == 12.5', steps: [{setHeader: {name: r26, constant: 'yes'}}]}}
        - {filter: {simple: '${header.s} == 5', steps: [{setHeader: {name: r27, constant: 'yes'}}]}}
        - {filter: {simple: '${header.s} == 5.5', steps: [{setHeader: {name: r28, constant: 'yes'}}]}}
        - {filter: {simple: '${header.s} > 5.5', steps: [{setHeader: {name: r29, constant: 'yes'}}]}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers: {n: 7, s: Hello World, num: '12', d: 2.5, ds: '2.50', em: {}, blank: '  '}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r01: 'yes'
        r02: 'yes'
        r04: 'yes'
        r05: 'yes'
        r06: 'yes'
        r08: 'yes'
        r11: 'yes'
        r12: 'yes'
        r16: 'yes'
        r20: 'yes'
        r22: 'yes'
        r29: 'yes'

- name: 'simple: conditions across types (2)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {filter: {simple: '${header.n} == true', steps: [{setHeader: {name: r00, constant: 'yes'}}]}}
        - {filter: {simple: '${header.z} == false', steps: [{setHeader: {name: r01, constant: 'yes'}}]}}
        - {filter: {simple: '${header.t} == ''yes''', steps: [{setHeader: {name: r02, constant: 'yes'}}]}}
        - {filter: {simple: '${header.t} != ''no''', steps: [{setHeader: {name: r03, constant: 'yes'}}]}}
        - {filter: {simple: '${header.s} != false', steps: [{setHeader: {name: r04, constant: 'yes'}}]}}
        - filter: {simple: '${header.empty} == false', steps: [{setHeader: {name: r05, constant: 'yes'}}]}
        - filter: {simple: '${header.fs} == ${header.t}', steps: [{setHeader: {name: r06, constant: 'yes'}}]}
        - filter: {simple: '${header.n} < 5000000000', steps: [{setHeader: {name: r07, constant: 'yes'}}]}
        - filter: {simple: '${header.n} == ${header.big}', steps: [{setHeader: {name: r08, constant: 'yes'}}]}
        - {filter: {simple: '${header.big} > 7', steps: [{setHeader: {name: r09, constant: 'yes'}}]}}
        - {filter: {simple: '${header.big} > 7.5', steps: [{setHeader: {name: r10, constant: 'yes'}}]}}
        - filter: {simple: '${header.big} == ''5000000000''', steps: [{setHeader: {name: r11, constant: 'yes'}}]}
        - {filter: {simple: '${header.l} == 5', steps: [{setHeader: {name: r12, constant: 'yes'}}]}}
        - {filter: {simple: '${header.l} > 5', steps: [{setHeader: {name: r13, constant: 'yes'}}]}}
        - filter: {simple: '${header.l} == ${header.l}', steps: [{setHeader: {name: r14, constant: 'yes'}}]}
        - {filter: {simple: '${header.el} == ''[]''', steps: [{setHeader: {name: r15, constant: 'yes'}}]}}
        - doTry:
            steps:
            - {filter: {simple: '${header.n} in ''a,7''', steps: [{setHeader: {name: r16, constant: 'yes'}}]}}
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r16, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {filter: {simple: '${header.n} in ''7,a''', steps: [{setHeader: {name: r17, constant: 'yes'}}]}}
        - filter: {simple: '${header.lead} in ''7,8''', steps: [{setHeader: {name: r18, constant: 'yes'}}]}
        - filter: {simple: '${header.s} in ''a, Hello World''', steps: [{setHeader: {name: r19, constant: 'yes'}}]}
        - filter: {simple: '${header.s} in ''a,Hello World''', steps: [{setHeader: {name: r20, constant: 'yes'}}]}
        - filter: {simple: '${header.empty} in ''a,,b''', steps: [{setHeader: {name: r21, constant: 'yes'}}]}
        - filter: {simple: '${header.d} in ''2.5,3''', steps: [{setHeader: {name: r22, constant: 'yes'}}]}
        - filter: {simple: '${header.t} in ''true,false''', steps: [{setHeader: {name: r23, constant: 'yes'}}]}
        - {filter: {simple: '${header.n} =~ 7', steps: [{setHeader: {name: r24, constant: 'yes'}}]}}
        - filter: {simple: '${header.none} =~ null', steps: [{setHeader: {name: r25, constant: 'yes'}}]}
        - {filter: {simple: '${header.s} !=~ ''x''', steps: [{setHeader: {name: r26, constant: 'yes'}}]}}
        - filter: {simple: '${header.s} contains ''''', steps: [{setHeader: {name: r27, constant: 'yes'}}]}
        - filter: {simple: '${header.s} contains null', steps: [{setHeader: {name: r28, constant: 'yes'}}]}
        - filter: {simple: '${header.l} contains ${header.n}', steps: [{setHeader: {name: r29, constant: 'yes'}}]}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      empty: ''
      d: 2.5
      t: true
      fs: 'false'
      z: 0
      l: [a, b, 3]
      el: []
      big: 5000000000
      lead: '007'
      x: <a><b>1</b><c/></a>
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: 'yes'
        r01: 'yes'
        r03: 'yes'
        r05: 'yes'
        r07: 'yes'
        r09: 'yes'
        r10: 'yes'
        r11: 'yes'
        r13: 'yes'
        r14: 'yes'
        r15: 'yes'
        r16: TypeConversionException NumberFormatException
        r17: 'yes'
        r18: 'yes'
        r20: 'yes'
        r21: 'yes'
        r22: 'yes'
        r23: 'yes'
        r24: 'yes'
        r25: 'yes'
        r26: 'yes'
        r27: 'yes'

- name: 'simple: conditions across types (3)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - filter: {simple: '${header.m} contains ''k=v''', steps: [{setHeader: {name: r00, constant: 'yes'}}]}
        - filter: {simple: '${header.csv} contains '',''', steps: [{setHeader: {name: r01, constant: 'yes'}}]}
        - filter:
            simple: ${header.csv.split(',')} contains 'a'
            steps: [{setHeader: {name: r02, constant: 'yes'}}]
        - filter: {simple: '${header.m.keySet()} contains ''k''', steps: [{setHeader: {name: r03, constant: 'yes'}}]}
        - filter:
            simple: ${header.none} startsWith ${header.none}
            steps: [{setHeader: {name: r04, constant: 'yes'}}]
        - filter: {simple: '${header.l} endsWith '']''', steps: [{setHeader: {name: r05, constant: 'yes'}}]}
        - filter: {simple: '${header.l} regex ''.*''', steps: [{setHeader: {name: r06, constant: 'yes'}}]}
        - filter: {simple: '${header.num} range ''10..20''', steps: [{setHeader: {name: r07, constant: 'yes'}}]}
        - filter: {simple: '${header.ds} range ''1..5''', steps: [{setHeader: {name: r08, constant: 'yes'}}]}
        - filter:
            simple: ${header.n} range '${header.z}..${header.num}'
            steps: [{setHeader: {name: r09, constant: 'yes'}}]
        - filter: {simple: '${header.s} regex ${header.s}', steps: [{setHeader: {name: r10, constant: 'yes'}}]}
        - filter: {simple: '${header.d} is ''Double''', steps: [{setHeader: {name: r11, constant: 'yes'}}]}
        - filter: {simple: '${header.n} is ''java.lang.Number''', steps: [{setHeader: {name: r12, constant: 'yes'}}]}
        - filter: {simple: '${header.s} contains '' && ''', steps: [{setHeader: {name: r13, constant: 'yes'}}]}
        - {filter: {simple: '${header.s} != ''a"b''', steps: [{setHeader: {name: r14, constant: 'yes'}}]}}
        - filter: {simple: '${header.s} != "a''b"', steps: [{setHeader: {name: r15, constant: 'yes'}}]}
        - filter: {simple: '${body.charAt(1)} == ''r''', steps: [{setHeader: {name: r16, constant: 'yes'}}]}
        - filter:
            simple: ${header.s.length} > 5 && ${header.s.length()} < 20
            steps: [{setHeader: {name: r17, constant: 'yes'}}]
        - {filter: {simple: 'true == ${header.t}', steps: [{setHeader: {name: r18, constant: 'yes'}}]}}
        - filter: {simple: '${header.s} not in ''a''', steps: [{setHeader: {name: r19, constant: 'yes'}}]}
        - filter: {simple: '${header.s} ends with ''d''', steps: [{setHeader: {name: r20, constant: 'yes'}}]}
        - filter: {simple: '${header.s} not regex ''a''', steps: [{setHeader: {name: r21, constant: 'yes'}}]}
        - {filter: {simple: '${header.n} == +7', steps: [{setHeader: {name: r22, constant: 'yes'}}]}}
        - filter:
            simple: ${header.s} regex '\w+\s\p{Alpha}+'
            steps: [{setHeader: {name: r23, constant: 'yes'}}]
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      num: '12'
      csv: a,b
      d: 2.5
      ds: '2.50'
      t: true
      z: 0
      l: [a, b, 3]
      m: {k: v, n: 1}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: 'yes'
        r01: 'yes'
        r02: 'yes'
        r03: 'yes'
        r04: 'yes'
        r05: 'yes'
        r06: 'yes'
        r07: 'yes'
        r08: 'yes'
        r09: 'yes'
        r10: 'yes'
        r11: 'yes'
        r12: 'yes'
        r14: 'yes'
        r15: 'yes'
        r16: 'yes'
        r17: 'yes'
        r18: 'yes'
        r19: 'yes'
        r20: 'yes'
        r21: 'yes'
        r22: 'yes'
        r23: 'yes'

- name: 'simple: the exception, with methods and the edges of functions'
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - {setHeader: {name: r00, simple: '${exception?.cause?.cause?.message}'}}
              - {setHeader: {name: r01, simple: '${exception.cause?.cause?.message}'}}
              - {setHeader: {name: r02, simple: '${exception.localizedMessage}'}}
              - {setHeader: {name: r03, simple: '${exception.class.canonicalName}'}}
              - {setHeader: {name: r04, simple: '${exception.message.length()}'}}
              - {setHeader: {name: r05, simple: '${exception.toString()}'}}
              - {setHeader: {name: r06, simple: '${kindOfType(${exception})}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {}}]
  expect:
    calls: [{to: 'mock:a', body: order-17}]
    replies:
    - body: done
      headers:
        r02: outer
        r03: java.lang.RuntimeException
        r04: '5'
        r05: 'java.lang.RuntimeException: outer'
        r06: object

- name: 'simple: ${exception.cause.cause?.message} fails'
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - doTry:
                  steps: [{setHeader: {name: r00, simple: '${exception.cause.cause?.message}'}}]
                  doCatch:
                  - exception: [java.lang.Exception]
                    steps:
                    - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {}}]
  expect:
    calls: [{to: 'mock:a', body: order-17}]
    replies: [{body: done, headers: {r00: 'RuntimeBeanExpressionException '}}]

- name: 'simple: methods and the edges of functions (1)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${header.s.equalsIgnoreCase(''hello world'')}'}}
        - {setHeader: {name: r01, simple: '${header.s.startsWith(''H'')}'}}
        - {setHeader: {name: r02, simple: '${header.s.substring(1, 3)}'}}
        - {setHeader: {name: r03, simple: '${header.s.substring(''1'')}'}}
        - {setHeader: {name: r04, simple: '${header.s.indexOf(''o'',5)}'}}
        - {setHeader: {name: r05, simple: '${header.s.lastIndexOf(''o'')}'}}
        - {setHeader: {name: r06, simple: '${header.s.contains(lo)}'}}
        - doTry:
            steps: [{setHeader: {name: r07, simple: '${header.s.contains(null)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r07, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r08, simple: '${header.s.replace(''o'',''0'')}'}}
        - {setHeader: {name: r09, simple: '${header.s.replace("o", "")}'}}
        - {setHeader: {name: r10, simple: '${header.s.replaceFirst(''o'',''0'')}'}}
        - {setHeader: {name: r11, simple: '${header.s.matches(''H.*'')}'}}
        - {setHeader: {name: r12, simple: '${header.s.isBlank()}'}}
        - {setHeader: {name: r13, simple: '${header.s.blank}'}}
        - {setHeader: {name: r14, simple: '${header.s.compareTo(''A'')}'}}
        - {setHeader: {name: r15, simple: '${header.s.repeat(2)}'}}
        - {setHeader: {name: r16, simple: '${header.s.getBytes()}'}}
        - {setHeader: {name: r17, simple: '${header.s.getBytes(''UTF-8'')}'}}
        - {setHeader: {name: r18, simple: '${header.s.split('' '',1)[0]}'}}
        - {setHeader: {name: r19, simple: '${header.s.split('''')[0]}'}}
        - {setHeader: {name: r20, simple: '${header.s.split('' '')[0].length()}'}}
        - {setHeader: {name: r21, simple: '${header.s.split(''\.'')[0]}'}}
        - {setHeader: {name: r22, simple: '${header.s.replace(''.'',''-'').toLowerCase()}'}}
        - {setHeader: {name: r23, simple: '${header.s.replace('','','')'')}'}}
        - {setHeader: {name: r24, simple: '${header.l.contains(3)}'}}
        - {setHeader: {name: r25, simple: '${header.l.indexOf(''b'')}'}}
        - {setHeader: {name: r26, simple: '${header.l.get(0).toUpperCase()}'}}
        - {setHeader: {name: r27, simple: '${header.l[0].toUpperCase()}'}}
        - {setHeader: {name: r28, simple: '${header.l.subList(0,2)}'}}
        - {setHeader: {name: r29, simple: '${header.l.toString()}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World, l: [a, b, 3], blank: '  '}}]
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: 'true'
        r01: 'true'
        r02: el
        r03: ello World
        r04: '7'
        r05: '7'
        r06: 'true'
        r07: RuntimeBeanExpressionException NullPointerException
        r08: Hell0 W0rld
        r09: Hell Wrld
        r10: Hell0 World
        r11: 'true'
        r12: 'false'
        r13: 'false'
        r14: '7'
        r15: Hello WorldHello World
        r16: Hello World
        r17: Hello World
        r18: Hello World
        r19: H
        r20: '5'
        r21: Hello World
        r22: hello world
        r23: Hello World
        r24: 'false'
        r25: '1'
        r26: A
        r27: A
        r28: '[a, b]'
        r29: '[a, b, 3]'

- name: 'simple: methods and the edges of functions (2)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: prop}}
        - {setHeader: {name: r00, simple: '${header.l.class.name}'}}
        - {setHeader: {name: r01, simple: '${header.m.class.simpleName}'}}
        - {setHeader: {name: r02, simple: '${header.m.containsKey(''k'')}'}}
        - {setHeader: {name: r03, simple: '${header.m.values()}'}}
        - {setHeader: {name: r04, simple: '${header.m.entrySet()}'}}
        - {setHeader: {name: r05, simple: '${header.m.getOrDefault(''z'',''y'')}'}}
        - doTry:
            steps: [{setHeader: {name: r06, simple: '${header.m.get(''z'')?.length()}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r06, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r07, simple: '${header.m.get(''z'').length()}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r07, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r08, simple: '${header.m?[z]?.length()}'}}
        - {setHeader: {name: r09, simple: '${header.m?[z].length()}'}}
        - {setHeader: {name: r10, simple: '${header.m?[z][y]}'}}
        - {setHeader: {name: r11, simple: '${header.m?.get(''z'')?.length()}'}}
        - {setHeader: {name: r12, simple: '${header.m?.get(''z'').length()}'}}
        - {setHeader: {name: r13, simple: '${header.ll[1][a]}'}}
        - {setHeader: {name: r14, simple: '${header.ll[0].get(''a'')}'}}
        - doTry:
            steps: [{setHeader: {name: r15, simple: '${header.ll[last][a].x}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r15, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r16, simple: '${header[s].length()}'}}
        - {setHeader: {name: r17, simple: '${header[m].size()}'}}
        - {setHeader: {name: r18, simple: '${headers.m[k]}'}}
        - {setHeader: {name: r19, simple: '${header.d.intValue()}'}}
        - {setHeader: {name: r20, simple: '${header.d}++'}}
        - {setHeader: {name: r21, simple: '${header.big}++'}}
        - {setHeader: {name: r22, simple: 'x++ ${body}++x'}}
        - {setHeader: {name: r23, simple: '${body}--x'}}
        - {setHeader: {name: r24, simple: '${header.n} ++'}}
        - {setHeader: {name: r25, simple: '${header.n}-- ${header.n}'}}
        - {setHeader: {name: r26, simple: '${exchange.properties[p]}'}}
        - {setHeader: {name: r27, simple: '${exchange.getProperty(''p'')}'}}
        - {setHeader: {name: r28, simple: '${header.none} ?: ${header.none} ?: ''z'''}}
        - {setHeader: {name: r29, simple: '${header.fs} ?: ''x'''}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      d: 2.5
      fs: 'false'
      z: 0
      l: [a, b, 3]
      m: {k: v, n: 1}
      big: 5000000000
      ll: [{a: 1}, {a: null}]
      x: <a><b>1</b><c/></a>
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: java.util.ArrayList
        r01: LinkedHashMap
        r02: 'true'
        r03: '[v, 1]'
        r04: '[k=v, n=1]'
        r05: y
        r06: 'RuntimeBeanExpressionException '
        r07: 'RuntimeBeanExpressionException '
        r14: '1'
        r15: 'RuntimeBeanExpressionException '
        r16: '11'
        r17: '2'
        r18: v
        r19: '2'
        r20: '3.0'
        r21: '5000000001'
        r22: x++ order-17++x
        r23: order-17--x
        r24: 7 ++
        r25: 6 7
        r26: prop
        r27: prop
        r28: z
        r29: 'false'

- name: 'simple: methods and the edges of functions (3)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${header.el} ?: ''x'''}}
        - {setHeader: {name: r01, simple: '${header.none} ?: 5'}}
        - {setHeader: {name: r02, simple: '${header.none} ?: true'}}
        - {setHeader: {name: r03, simple: 'a ? b : c'}}
        - {setHeader: {name: r04, simple: '${header.n > 5 ? ${body} : ''x''}'}}
        - {setHeader: {name: r05, simple: '${header.s contains ''H'' ? ''a b'' : ''x:y''}'}}
        - {setHeader: {name: r06, simple: '${header.n < 5 ? ''a'' : null}'}}
        - {setHeader: {name: r07, simple: '${header.s} ~> ${substring(1)} ~> ${concat(${body},x)}'}}
        - {setHeader: {name: r08, simple: '${header.s} ~> ${concat($param,x)}'}}
        - {setHeader: {name: r09, simple: '${size(${header.csv})}'}}
        - {setHeader: {name: r10, simple: '${size(${header.empty})}'}}
        - {setHeader: {name: r11, simple: '${sum(${header.csv})}'}}
        - {setHeader: {name: r12, simple: '${sum(a)}'}}
        - {setHeader: {name: r13, simple: '${sum(''1,2'')}'}}
        - {setHeader: {name: r14, simple: '${max(${header.none})}'}}
        - {setHeader: {name: r15, simple: '${abs(${header.none})}'}}
        - doTry:
            steps: [{setHeader: {name: r16, simple: '${abs(a)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r16, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r17, simple: '${ceil(a)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r17, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r18, simple: '${distinct(${header.csv},a)}'}}
        - {setHeader: {name: r19, simple: '${sort(${header.l})}'}}
        - {setHeader: {name: r20, simple: '${sort(true)}'}}
        - {setHeader: {name: r21, simple: '${list()}'}}
        - {setHeader: {name: r22, simple: '${list(${header.none},1)}'}}
        - {setHeader: {name: r23, simple: '${join(|,'''',${header.q})}'}}
        - {setHeader: {name: r24, simple: '${forEach(${header.q},''<${body}>'')}'}}
        - {setHeader: {name: r25, simple: '${forEach(${header.m},''<${body}>'')}'}}
        - {setHeader: {name: r26, simple: '${forEach(${header.empty},''<${body}>'')}'}}
        - {setHeader: {name: r27, simple: '${forEach('',a,'',''<${body}>'')}'}}
        - {setHeader: {name: r28, simple: '${forEach(''a,,b'',''<${body}>'')}'}}
        - {setHeader: {name: r29, simple: '${forEach(''(a,b),c'',''<${body}>'')}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      empty: ''
      csv: a,b
      l: [a, b, 3]
      el: []
      m: {k: v, n: 1}
      q: a,'b,c',"d,e",,f(g,h), i
      x: <a><b>1</b><c/></a>
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: x
        r01: '5'
        r02: 'true'
        r03: 'a ? b : c'
        r04: order-17
        r05: a b
        r07: ello Worldx
        r08: Hello Worldx
        r09: '1'
        r10: '1'
        r13: '3'
        r16: TypeConversionException NumberFormatException
        r17: TypeConversionException NumberFormatException
        r18: '[a, b]'
        r19: '[order-17]'
        r20: '[order-17]'
        r21: '[]'
        r22: '[null, 1]'
        r23: a|'b|c'|"d|e"||f(g,h)| i
        r24: '[<a>, <''b>, <c''>, <"d>, <e">, <>, <f(g,h)>, < i>]'
        r25: '[<k=v>, <n=1>]'
        r26: '[]'
        r27: '[<a>]'
        r28: '[<a>, <>, <b>]'
        r29: '[<(a,b)>, <c>]'

- name: 'simple: methods and the edges of functions (4)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${filter(${header.l},${isAlpha()})}'}}
        - {setHeader: {name: r01, simple: '${filter(${header.l},${length()} > 0)}'}}
        - {setHeader: {name: r02, simple: '${concat(${header.none},a,-)}'}}
        - {setHeader: {name: r03, simple: '${concat(a, b)}'}}
        - {setHeader: {name: r04, simple: '${iif(${header.t},1,${null})}'}}
        - {setHeader: {name: r05, simple: '${iif(${header.none},a,null)}'}}
        - {setHeader: {name: r06, simple: '${not()}'}}
        - {setHeader: {name: r07, simple: '${not(${header.none})}'}}
        - {setHeader: {name: r08, simple: '${isEmpty(${header.em})}'}}
        - {setHeader: {name: r09, simple: '${isAlpha(${header.empty})}'}}
        - {setHeader: {name: r10, simple: '${isNumeric(${header.none})}'}}
        - {setHeader: {name: r11, simple: '${replace(a,b,${header.none})}'}}
        - {setHeader: {name: r12, simple: '${replace( ,_,${header.s})}'}}
        - {setHeader: {name: r13, simple: '${replace('' '',''_'',${header.s})}'}}
        - {setHeader: {name: r14, simple: '${substring(${header.n})}'}}
        - {setHeader: {name: r15, simple: '${substring(0,3)}'}}
        - {setHeader: {name: r16, simple: '${substring(5,5)}'}}
        - {setHeader: {name: r17, simple: '${substringBetween(${header.s},o)}'}}
        - {setHeader: {name: r18, simple: '${substringBefore(zz)}'}}
        - {setHeader: {name: r19, simple: '${pad(${header.n},3,0)}'}}
        - {setHeader: {name: r20, simple: '${pad(${header.none},3,0)}'}}
        - {setHeader: {name: r21, simple: '${capitalize(''hello-big wORLD'')}'}}
        - {setHeader: {name: r22, simple: '${kindOfType(${header.s})}'}}
        - {setHeader: {name: r23, simple: '${kindOfType(${header.t})}'}}
        - {setHeader: {name: r24, simple: '${safeQuote(${header.none})}'}}
        - {setHeader: {name: r25, simple: '${convertTo(${header.s},Boolean)}'}}
        - {setHeader: {name: r26, simple: '${convertTo(${header.num},Integer).toString()}'}}
        - {setHeader: {name: r27, simple: '${pretty(${header.j})}'}}
        - {setHeader: {name: r28, simple: '${pretty(${header.x})}'}}
        - {setHeader: {name: r29, simple: '${pretty(${header.s})}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 7
      s: Hello World
      num: '12'
      empty: ''
      t: true
      l: [a, b, 3]
      em: {}
      j: '{"a":[1,2],"b":{"c":null},"e":[]}'
      x: <a><b>1</b><c/></a>
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: '[a, b]'
        r01: '[a, b, 3]'
        r02: a
        r03: ab
        r04: '1'
        r05: 'null'
        r06: 'false'
        r07: 'true'
        r08: 'true'
        r09: 'false'
        r10: 'false'
        r12: Hello_World
        r13: Hello_World
        r14: '7'
        r15: order
        r16: ''
        r19: '700'
        r21: Hello-big WORLD
        r22: string
        r23: boolean
        r26: '12'
        r27: "{\n\t\"a\": [\n\t\t1,\n\t\t2\n\t],\n\t\"b\": {\n\t\t\"c\": null\n\t},\n\t\"e\": [\n\t\t\n\t]\n}\n"
        r28: |-
          <a>
            <b>
              1
            </b>
            <c>
            </c>
          </a>
        r29: Hello World

- name: 'simple: methods and the edges of functions (5)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, simple: '${toJson(${header.l})}'}}
        - {setHeader: {name: r01, simple: '${toJson(${header.n})}'}}
        - {setHeader: {name: r02, simple: '${toPrettyJson(${header.l})}'}}
        - {setHeader: {name: r03, simple: '${toPrettyJson(${header.j})}'}}
        - {setHeader: {name: r04, simple: '${range(0,0)}'}}
        - {setHeader: {name: r05, simple: '${range(5,1)}'}}
        - doTry:
            steps: [{setHeader: {name: r06, simple: '${random(5,5)}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r06, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r07, simple: '${date:file:yyyy}'}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r07, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r08, simple: '${stepId}'}}
        - {setHeader: {name: r09, simple: '${xpath(header:x,/a/b/text())}'}}
        - {setHeader: {name: r10, simple: '${xpath(header:x,/a/b)}'}}
        - {setHeader: {name: r11, simple: '$${body}'}}
        - {setHeader: {name: r12, simple: '\${body}'}}
        - {setHeader: {name: r13, simple: '${body}}'}}
        - {setHeader: {name: r14, simple: '{"a":{"b":"${body}"}}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers: {n: 7, l: [a, b, 3], j: '{"a":[1,2],"b":{"c":null},"e":[]}', x: <a><b>1</b><c/></a>}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: '["a","b",3]'
        r01: '7'
        r02: "[\n\t\"a\",\n\t\"b\",\n\t3\n]\n"
        r03: '{"a":[1,2],"b":{"c":null},"e":[]}'
        r06: 'IllegalArgumentException '
        r07: 'IllegalArgumentException '
        r09: '1'
        r10: <b>1</b>
        r11: $order-17
        r12: \order-17
        r13: order-17}
        r14: '{"a":{"b":"order-17"}}'

- name: 'simple: the exception, with files, zones and text beyond ASCII'
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: prop}}
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps: [{setHeader: {name: r00, simple: '${exchangeProperty.CamelExceptionCaught.cause.message}'}}]
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {}}]
  expect: {calls: [{to: 'mock:a', body: order-17}], replies: [{body: done, headers: {r00: down}}]}

- name: 'simple: files, zones and text beyond ASCII (1)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: prop}}
        - {setHeader: {name: r00, simple: '${file:name}'}}
        - {setHeader: {name: r01, simple: '${file:name.noext}'}}
        - {setHeader: {name: r02, simple: '${file:name.noext.single}'}}
        - {setHeader: {name: r03, simple: '${file:name.ext}'}}
        - {setHeader: {name: r04, simple: '${file:name.ext.single}'}}
        - {setHeader: {name: r05, simple: '${file:ext}'}}
        - {setHeader: {name: r06, simple: '${file:onlyname}'}}
        - {setHeader: {name: r07, simple: '${file:onlyname.noext}'}}
        - {setHeader: {name: r08, simple: '${file:onlyname.noext.single}'}}
        - {setHeader: {name: r09, simple: '${date-with-timezone:header.big:UTC:YYYY-ww W yyyy-MM-dd EEE}'}}
        - setHeader: {name: r10, simple: '${date-with-timezone:header.big-1d:America/New_York:YYYY-ww W dd z Z XXX X}'}
        - {setHeader: {name: r11, simple: '${date-with-timezone:header.big+1h-30m:GMT-0330:HH:mm z}'}}
        - {setHeader: {name: r12, simple: '${header.u.length()}'}}
        - {setHeader: {name: r13, simple: '${header.u.substring(1,3)}'}}
        - {setHeader: {name: r14, simple: '${header.u.indexOf(''x'')}'}}
        - {setHeader: {name: r15, simple: '${header.m[a b]}'}}
        - {setHeader: {name: r16, simple: '${header.nl.replaceAll(''b$'',''c'')}'}}
        - setHeader:
            name: r17
            simple: ${header.nl.replace('\n',';')}
        - {setHeader: {name: r18, simple: '${header.s.replaceAll(''(?i)O\b'',''\$'')}'}}
        - {setHeader: {name: r19, simple: '${header.s.replaceAll('''',''-'')}'}}
        - {setHeader: {name: r20, simple: '${sort(${header.l},false)}'}}
        - {setHeader: {name: r21, simple: '${sum(${header.l})}'}}
        - {setHeader: {name: r22, simple: '${header.zero} ?: ''x'''}}
        - {setHeader: {name: r23, simple: '${header.s.split(''o'').length}'}}
        - {setHeader: {name: r24, simple: '${body.substring(${body.indexOf(''-'')})}'}}
        - {setHeader: {name: r25, simple: '${body.startsWith(''o'')}'}}
        - {setHeader: {name: r26, simple: '${header.l.contains(${header.n})}'}}
        - {setHeader: {name: r27, simple: '${header.l.size()}++'}}
        - {setHeader: {name: r28, simple: '${properties:none:a:b}'}}
        - {setHeader: {name: r29, simple: '${exchangeProperty.none.message}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 17
      s: Hello World
      CamelFileName: in.d/a.tar.gz
      big: 1798761600000
      l: [3, 1, 2]
      u: é😀x
      m: {a b: 1}
      nl: |
        a
        b
      zero: '0'
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: in.d/a.tar.gz
        r01: in.d/a
        r02: in.d/a.tar
        r03: tar.gz
        r04: gz
        r05: tar.gz
        r06: a.tar.gz
        r07: a
        r08: a.tar
        r09: 2027-01 1 2027-01-01 Fri
        r10: 2027-01 5 30 EST -0500 -05:00 -05
        r11: 21:00 GMT-03:30
        r12: '4'
        r13: 😀
        r14: '3'
        r15: '1'
        r16: |
          a
          c
        r17: a;b;
        r18: Hell$ World
        r19: -H-e-l-l-o- -W-o-r-l-d-
        r20: '[1, 2, 3]'
        r21: '6'
        r22: '0'
        r23: '3'
        r24: '-17'
        r25: 'true'
        r26: 'false'
        r27: '4'
        r28: a:b

- name: 'simple: files, zones and text beyond ASCII (2)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: prop}}
        - {setVariable: {name: v, constant: var}}
        - {setHeader: {name: r00, simple: '${variable.v.toUpperCase()}'}}
        - {setHeader: {name: r01, simple: '${variableAs(v,String)}'}}
        - {setHeader: {name: r02, simple: '${in.headers.s}'}}
        - {setHeader: {name: r03, simple: '${in.headers[s]}'}}
        - {setHeader: {name: r04, simple: '${header.S}'}}
        - {setHeader: {name: r05, simple: '${header.p}'}}
        - {setHeader: {name: r06, simple: '${uppercase(${substring(0,3)})}'}}
        - {setHeader: {name: r07, simple: '${headerAs(n,String)}'}}
        - {setHeader: {name: r08, simple: '${bodyAs(String).substring(1).toUpperCase()}'}}
        - {setHeader: {name: r09, simple: '${header.s.toLowerCase().split('' '')[1]}'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 17, s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: VAR
        r01: var
        r02: Hello World
        r03: Hello World
        r04: Hello World
        r05: prop
        r06: ORDER
        r07: '17'
        r08: RDER-17
        r09: world

- name: 'simple: the exception, with conditions on numbers, text and exceptions'
  stubs: {'mock:a': [{throw: ['java.lang.RuntimeException: outer', 'java.io.IOException: down']}]}
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{to: 'mock:a'}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - filter:
                  simple: ${exception.message} contains 'out'
                  steps: [{setHeader: {name: r00, constant: 'yes'}}]
              - filter:
                  simple: ${exception.cause} is 'java.io.IOException'
                  steps: [{setHeader: {name: r01, constant: 'yes'}}]
              - filter:
                  simple: ${exception} !is 'java.io.IOException'
                  steps: [{setHeader: {name: r02, constant: 'yes'}}]
              - {filter: {simple: '${exception} != null', steps: [{setHeader: {name: r03, constant: 'yes'}}]}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: order-17, headers: {}}]
  expect:
    calls: [{to: 'mock:a', body: order-17}]
    replies: [{body: done, headers: {r00: 'yes', r01: 'yes', r02: 'yes', r03: 'yes'}}]

- name: 'simple: conditions on numbers, text and exceptions'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - filter: {simple: '${header.n} contains 7', steps: [{setHeader: {name: r00, constant: 'yes'}}]}
        - {filter: {simple: '${header.n} ~~ 7', steps: [{setHeader: {name: r01, constant: 'yes'}}]}}
        - filter: {simple: '${header.n} contains ''1''', steps: [{setHeader: {name: r02, constant: 'yes'}}]}
        - filter: {simple: '${header.n} endsWith 7', steps: [{setHeader: {name: r03, constant: 'yes'}}]}
        - filter: {simple: '${header.n} regex ''\d+''', steps: [{setHeader: {name: r04, constant: 'yes'}}]}
        - {filter: {simple: '${header.n} in ''1,17''', steps: [{setHeader: {name: r05, constant: 'yes'}}]}}
        - filter: {simple: '${header.n} == ${header.n}', steps: [{setHeader: {name: r06, constant: 'yes'}}]}
        - {filter: {simple: '${header.f} == false', steps: [{setHeader: {name: r07, constant: 'yes'}}]}}
        - {filter: {simple: '${header.f} != true', steps: [{setHeader: {name: r08, constant: 'yes'}}]}}
        - filter: {simple: '${header.s} !startsWith ''H''', steps: [{setHeader: {name: r09, constant: 'yes'}}]}
        - filter: {simple: '${header.s} !endsWith ''H''', steps: [{setHeader: {name: r10, constant: 'yes'}}]}
        - filter: {simple: '${header.s} !~~ ''hello''', steps: [{setHeader: {name: r11, constant: 'yes'}}]}
        - filter: {simple: '${header.n} !range ''1..5''', steps: [{setHeader: {name: r12, constant: 'yes'}}]}
        - filter: {simple: '${header.l} contains 1', steps: [{setHeader: {name: r13, constant: 'yes'}}]}
        - filter: {simple: '${header.l.size()} >= 3', steps: [{setHeader: {name: r14, constant: 'yes'}}]}
        - filter:
            simple: ${header.nl} contains '\n'
            steps: [{setHeader: {name: r15, constant: 'yes'}}]
        - filter: {simple: '${header.nl} regex ''a.b.''', steps: [{setHeader: {name: r16, constant: 'yes'}}]}
        - filter: {simple: '${header.none} == ${header.none}', steps: [{setHeader: {name: r17, constant: 'yes'}}]}
        - {filter: {simple: '${header.none} =~ ''a''', steps: [{setHeader: {name: r18, constant: 'yes'}}]}}
        - {filter: {simple: '${header.none} ~~ ''a''', steps: [{setHeader: {name: r19, constant: 'yes'}}]}}
        - filter: {simple: '${header.none} endsWith ''a''', steps: [{setHeader: {name: r20, constant: 'yes'}}]}
        - {filter: {simple: '${header.s} < ''Z''', steps: [{setHeader: {name: r21, constant: 'yes'}}]}}
        - filter: {simple: '${body} != null && ${body} != ''''', steps: [{setHeader: {name: r22, constant: 'yes'}}]}
        - filter:
            simple: ${header.n} > 1 && ${header.none} == null || ${header.f}
            steps: [{setHeader: {name: r23, constant: 'yes'}}]
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: order-17
    headers:
      n: 17
      s: Hello World
      l: [3, 1, 2]
      nl: |
        a
        b
      f: 'false'
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r03: 'yes'
        r04: 'yes'
        r05: 'yes'
        r06: 'yes'
        r07: 'yes'
        r08: 'yes'
        r10: 'yes'
        r12: 'yes'
        r13: 'yes'
        r14: 'yes'
        r17: 'yes'
        r21: 'yes'
        r22: 'yes'
        r23: 'yes'
