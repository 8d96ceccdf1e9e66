observe: {headers: [r*], properties: []}
tests:

- name: 'xpath: axes, comparisons and functions (1)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, xpath: {expression: count(//node()), resultType: java.lang.String}}}
        - setHeader: {name: r01, xpath: {expression: 'count(//b/following::*)', resultType: java.lang.String}}
        - setHeader: {name: r02, xpath: {expression: 'count(//c/preceding::node())', resultType: java.lang.String}}
        - setHeader: {name: r03, xpath: {expression: 'count(//@n/following::*)', resultType: java.lang.String}}
        - setHeader: {name: r04, xpath: {expression: 'name(//c/ancestor::*[last()])', resultType: java.lang.String}}
        - setHeader:
            name: r05
            xpath: {expression: 'name(//c/ancestor-or-self::*[2])', resultType: java.lang.String}
        - setHeader:
            name: r06
            xpath: {expression: '//b[2]/preceding-sibling::b[1]/@n', resultType: java.lang.String}
        - setHeader:
            name: r07
            xpath: {expression: '//b[1]/following-sibling::*[2]/@*', resultType: java.lang.String}
        - {setHeader: {name: r08, xpath: {expression: 'name(//@*[.=3])', resultType: java.lang.String}}}
        - setHeader: {name: r09, xpath: {expression: 'local-name(//@*[.=3])', resultType: java.lang.String}}
        - setHeader: {name: r10, xpath: {expression: 'namespace-uri(//@*[.=3])', resultType: java.lang.String}}
        - setHeader: {name: r11, xpath: {expression: count(//b | //c | //b), resultType: java.lang.String}}
        - setHeader: {name: r12, xpath: {expression: '//b[position() = last()]/@n', resultType: java.lang.String}}
        - setHeader: {name: r13, xpath: {expression: 'normalize-space(//b[2])', resultType: java.lang.String}}
        - setHeader: {name: r14, xpath: {expression: string-length(//b), resultType: java.lang.String}}
        - setHeader: {name: r15, xpath: {expression: 'substring-before(''a-b'',''-'')', resultType: java.lang.String}}
        - setHeader: {name: r16, xpath: {expression: 'substring-after(''a-b'',''-'')', resultType: java.lang.String}}
        - setHeader: {name: r17, xpath: {expression: 'substring(''12345'',0,3)', resultType: java.lang.String}}
        - setHeader: {name: r18, xpath: {expression: 'substring(''12345'',-1 div 0)', resultType: java.lang.String}}
        - {setHeader: {name: r19, xpath: {expression: //div div 2, resultType: java.lang.String}}}
        - {setHeader: {name: r20, xpath: {expression: //div * //div, resultType: java.lang.String}}}
        - {setHeader: {name: r21, xpath: {expression: 7 mod 2 + .5, resultType: java.lang.String}}}
        - {setHeader: {name: r22, xpath: {expression: //comment(), resultType: java.lang.String}}}
        - setHeader: {name: r23, xpath: {expression: //processing-instruction('pi'), resultType: java.lang.String}}
        - setHeader: {name: r24, xpath: {expression: 'count(//b[lang(''en'')])', resultType: java.lang.String}}
        - {setHeader: {name: r25, xpath: {expression: //@n > //div, resultType: java.lang.String}}}
        - {setHeader: {name: r26, xpath: {expression: //@n < //div, resultType: java.lang.String}}}
        - {setHeader: {name: r27, xpath: {expression: //@n != //@n, resultType: java.lang.String}}}
        - {setHeader: {name: r28, xpath: {expression: //none = false(), resultType: java.lang.String}}}
        - {setHeader: {name: r29, xpath: {expression: //none != 'a', resultType: java.lang.String}}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: <a xmlns:p="urn:p" xml:lang="en-GB"><b n="1">x<c>y</c>z</b><b n="2"> t  u </b><!--k--><p:d p:q="3"/><?pi v?><div>4</div></a>
    headers: {}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: '12'
        r01: '3'
        r02: '1'
        r03: '4'
        r04: a
        r05: b
        r06: '1'
        r07: '3'
        r08: p:q
        r09: q
        r10: urn:p
        r11: '3'
        r12: '2'
        r13: t u
        r14: '3'
        r15: a
        r16: b
        r17: '12'
        r18: '12345'
        r19: '2'
        r20: '16'
        r21: '1.5'
        r22: ''
        r23: v
        r24: '2'
        r25: 'false'
        r26: 'true'
        r27: 'true'
        r28: 'true'
        r29: 'false'

- name: 'xpath: axes, comparisons and functions (2)'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, xpath: {expression: '''1'' = 1.0', resultType: java.lang.String}}}
        - {setHeader: {name: r01, xpath: {expression: true() > false(), resultType: java.lang.String}}}
        - {setHeader: {name: r02, xpath: {expression: floor(-1.5), resultType: java.lang.String}}}
        - {setHeader: {name: r03, xpath: {expression: ceiling(-0.5), resultType: java.lang.String}}}
        - {setHeader: {name: r04, xpath: {expression: sum(//b), resultType: java.lang.String}}}
        - {setHeader: {name: r05, xpath: {expression: sum(//none), resultType: java.lang.String}}}
        - {setHeader: {name: r06, xpath: {expression: boolean('false'), resultType: java.lang.String}}}
        - setHeader: {name: r07, xpath: {expression: '//b[c][@n=1]/text()[2]', resultType: java.lang.String}}
        - setHeader: {name: r08, xpath: {expression: 'count(//b[1]/..//text())', resultType: java.lang.String}}
        - setHeader: {name: r09, xpath: {expression: 'count(/a/b[.=''xyz'']/self::b)', resultType: java.lang.String}}
        - {setHeader: {name: r10, xpath: {expression: '(//b)[last()]/@n', resultType: java.lang.String}}}
        - setHeader: {name: r11, xpath: {expression: 'count(//*[not(*)])', resultType: java.lang.String}}
        - setHeader:
            name: r12
            xpath: {expression: 'starts-with(//b,''xy'') and contains(//b,''z'') or false()', resultType: java.lang.String}
        - setHeader: {name: r13, xpath: {expression: 'concat(1,true(),1.50)', resultType: java.lang.String}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: <a xmlns:p="urn:p" xml:lang="en-GB"><b n="1">x<c>y</c>z</b><b n="2"> t  u </b><!--k--><p:d p:q="3"/><?pi v?><div>4</div></a>
    headers: {}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: 'true'
        r01: 'true'
        r02: '-2'
        r03: '0'
        r04: NaN
        r05: '0'
        r06: 'true'
        r07: z
        r08: '5'
        r09: '1'
        r10: '2'
        r11: '4'
        r12: 'true'
        r13: 1true1.5

- name: 'xpath: selects on a document'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, xpath: /order/item}}
        - {setHeader: {name: r01, xpath: '/order/item[1]'}}
        - {setHeader: {name: r02, xpath: /order/item/text()}}
        - {setHeader: {name: r03, xpath: /order/@id}}
        - {setHeader: {name: r04, xpath: //@price}}
        - {setHeader: {name: r05, xpath: /order/none}}
        - {setHeader: {name: r06, xpath: '/order/*[3]'}}
        - {setHeader: {name: r07, xpath: '/order/*[4]/*'}}
        - {setHeader: {name: r08, xpath: /order/h}}
        - {setHeader: {name: r09, xpath: /order/g}}
        - {setHeader: {name: r10, xpath: /order/g/text()}}
        - {setHeader: {name: r11, xpath: /order}}
        - {setHeader: {name: r12, xpath: /}}
        - {setHeader: {name: r13, xpath: /comment()}}
        - doTry:
            steps: [{setHeader: {name: r14, xpath: count(//item)}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r14, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r15, xpath: string(/order/@id)}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r15, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - doTry:
            steps: [{setHeader: {name: r16, xpath: /order/@id = 17}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r16, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {setHeader: {name: r17, xpath: '//item[@price > $n]'}}
        - {setHeader: {name: r18, xpath: '//item[@price = in:header(''n'') - 2]'}}
        - {setHeader: {name: r19, xpath: '//item[@price = $in:n - 2]'}}
        - {setHeader: {name: r20, xpath: '//item[@price = $none]'}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: |-
      <?xml version="1.0"?><!--c--><order id="17" xmlns:p="urn:p"><item z="&quot;&lt;'" price="5">a &amp; &gt;é</item>
      <item price="20">b<![CDATA[<c>]]></item><p:x p:a="1"><p:y/></p:x><d xmlns="urn:d"><e></e></d><f>false</f><g>7</g><h><i>1</i><i>2</i></h><?pi data?></order>
    headers: {n: 7}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: <item price="5" z="&quot;&lt;'">a &amp; &gt;é</item><item price="20">b<![CDATA[<c>]]></item>
        r01: <item price="5" z="&quot;&lt;'">a &amp; &gt;é</item>
        r02: a & >éb<c>
        r03: '17'
        r04: '520'
        r05: ''
        r06: <p:x xmlns:p="urn:p" p:a="1"><p:y/></p:x>
        r07: <e xmlns="urn:d"/>
        r08: <h><i>1</i><i>2</i></h>
        r09: <g>7</g>
        r10: '7'
        r11: |-
          <order xmlns:p="urn:p" id="17"><item price="5" z="&quot;&lt;'">a &amp; &gt;é</item>
          <item price="20">b<![CDATA[<c>]]></item><p:x p:a="1"><p:y/></p:x><d xmlns="urn:d"><e/></d><f>false</f><g>7</g><h><i>1</i><i>2</i></h><?pi data?></order>
        r12: |-
          <order xmlns:p="urn:p" id="17"><item price="5" z="&quot;&lt;'">a &amp; &gt;é</item>
          <item price="20">b<![CDATA[<c>]]></item><p:x p:a="1"><p:y/></p:x><d xmlns="urn:d"><e/></d><f>false</f><g>7</g><h><i>1</i><i>2</i></h><?pi data?></order>
        r13: ''
        r14: InvalidXPathException XPathExpressionException
        r15: InvalidXPathException XPathExpressionException
        r16: InvalidXPathException XPathExpressionException
        r17: <item price="20">b<![CDATA[<c>]]></item>
        r18: <item price="5" z="&quot;&lt;'">a &amp; &gt;é</item>
        r19: <item price="5" z="&quot;&lt;'">a &amp; &gt;é</item>
        r20: ''

- name: 'xpath: gives text on a document'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {setHeader: {name: r00, xpath: {expression: /order/item, resultType: java.lang.String}}}
        - setHeader: {name: r01, xpath: {expression: '/order/item[2]/text()', resultType: java.lang.String}}
        - {setHeader: {name: r02, xpath: {expression: /order/none, resultType: java.lang.String}}}
        - {setHeader: {name: r03, xpath: {expression: /order/h, resultType: java.lang.String}}}
        - {setHeader: {name: r04, xpath: {expression: 1 div 0, resultType: java.lang.String}}}
        - {setHeader: {name: r05, xpath: {expression: 0 div 0, resultType: java.lang.String}}}
        - {setHeader: {name: r06, xpath: {expression: 1 div 3, resultType: java.lang.String}}}
        - setHeader: {name: r07, xpath: {expression: 100000000000000000000 * 10, resultType: java.lang.String}}
        - {setHeader: {name: r08, xpath: {expression: '0.0000001', resultType: java.lang.String}}}
        - {setHeader: {name: r09, xpath: {expression: '-0', resultType: java.lang.String}}}
        - {setHeader: {name: r10, xpath: {expression: round(-0.5), resultType: java.lang.String}}}
        - {setHeader: {name: r11, xpath: {expression: round(2.5), resultType: java.lang.String}}}
        - {setHeader: {name: r12, xpath: {expression: 5 mod -2, resultType: java.lang.String}}}
        - setHeader: {name: r13, xpath: {expression: 'substring(''12345'',1.5,2.6)', resultType: java.lang.String}}
        - {setHeader: {name: r14, xpath: {expression: number(' 12 '), resultType: java.lang.String}}}
        - {setHeader: {name: r15, xpath: {expression: number('1e3'), resultType: java.lang.String}}}
        - {setHeader: {name: r16, xpath: {expression: number('+1'), resultType: java.lang.String}}}
        - doTry:
            steps:
            - {setHeader: {name: r17, xpath: {expression: /order/@id = 17, resultType: java.lang.String}}}
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r17, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - setHeader: {name: r18, xpath: {expression: 'count(/order/item[1]/@*)', resultType: java.lang.String}}
        - setHeader: {name: r19, xpath: {expression: 'name(/order/item[1]/@*[1])', resultType: java.lang.String}}
        - setHeader: {name: r20, xpath: {expression: 'count(/order/namespace::*)', resultType: java.lang.String}}
        - setHeader: {name: r21, xpath: {expression: 'name(//*[local-name()=''x''])', resultType: java.lang.String}}
        - {setHeader: {name: r22, xpath: {expression: $n, resultType: java.lang.String}}}
        - {setHeader: {name: r23, xpath: {expression: 'in:header(''k'')', resultType: java.lang.String}}}
        - setHeader: {name: r24, xpath: {expression: 'function:simple(''${header.k}'')', resultType: java.lang.String}}
        - setHeader: {name: r25, xpath: {expression: '//item[last()]/@price', resultType: java.lang.String}}
        - setHeader: {name: r26, xpath: {expression: '(//i)[2]/preceding::*[1]', resultType: java.lang.String}}
        - setHeader: {name: r27, xpath: {expression: 'translate(''abc'',''ab'',''X'')', resultType: java.lang.String}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: |-
      <?xml version="1.0"?><!--c--><order id="17" xmlns:p="urn:p"><item z="&quot;&lt;'" price="5">a &amp; &gt;é</item>
      <item price="20">b<![CDATA[<c>]]></item><p:x p:a="1"><p:y/></p:x><d xmlns="urn:d"><e></e></d><f>false</f><g>7</g><h><i>1</i><i>2</i></h><?pi data?></order>
    headers: {n: 7, k: a}
  expect:
    calls: []
    replies:
    - body: done
      headers:
        r00: a & >é
        r01: b<c>
        r02: ''
        r03: '12'
        r04: Infinity
        r05: NaN
        r06: '0.3333333333333333'
        r07: '1000000000000000000000'
        r08: '0.0000001'
        r09: '0'
        r10: '0'
        r11: '3'
        r12: '1'
        r13: '234'
        r14: '12'
        r15: NaN
        r16: NaN
        r17: 'true'
        r18: '2'
        r19: price
        r20: '2'
        r21: p:x
        r22: '7'
        r23: a
        r24: a
        r25: '20'
        r26: '1'
        r27: Xc

- name: 'xpath: tests on a document'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - {filter: {xpath: /order/f, steps: [{setHeader: {name: r00, constant: 'yes'}}]}}
        - {filter: {xpath: /order/f/text(), steps: [{setHeader: {name: r01, constant: 'yes'}}]}}
        - {filter: {xpath: string(/order/f), steps: [{setHeader: {name: r02, constant: 'yes'}}]}}
        - {filter: {xpath: count(/order/none), steps: [{setHeader: {name: r03, constant: 'yes'}}]}}
        - {filter: {xpath: string(/order/none), steps: [{setHeader: {name: r04, constant: 'yes'}}]}}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send:
  - to: direct:in
    body: |-
      <?xml version="1.0"?><!--c--><order id="17" xmlns:p="urn:p"><item z="&quot;&lt;'" price="5">a &amp; &gt;é</item>
      <item price="20">b<![CDATA[<c>]]></item><p:x p:a="1"><p:y/></p:x><d xmlns="urn:d"><e></e></d><f>false</f><g>7</g><h><i>1</i><i>2</i></h><?pi data?></order>
    headers: {}
  expect: {calls: [], replies: [{body: done, headers: {r00: 'yes', r01: 'yes', r02: 'yes'}}]}

- name: 'xpath: selects on the body "not xml"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, xpath: /a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: not xml, headers: {}}]
  expect: {calls: [], replies: [{body: done, headers: {r00: TypeConversionException SAXParseException}}]}

- name: 'xpath: selects on the body ""'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, xpath: /a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: '', headers: {}}]
  expect: {calls: [], replies: [{body: done, headers: {r00: TypeConversionException SAXParseException}}]}

- name: 'xpath: selects on the body null'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, xpath: /a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: null, headers: {}}]
  expect: {calls: [], replies: [{body: done, headers: {r00: ''}}]}

- name: 'xpath: selects on the body {"a": 1}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, xpath: /a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: {a: 1}, headers: {}}]
  expect:
    calls: []
    replies: [{body: done, headers: {r00: RuntimeCamelException NoTypeConversionAvailableException}}]

- name: 'xpath: selects on the body 5'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, xpath: /a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: 5, headers: {}}]
  expect:
    calls: []
    replies: [{body: done, headers: {r00: RuntimeCamelException NoTypeConversionAvailableException}}]

- name: 'xpath: selects on the body "<!DOCTYPE a [<!ENTITY x ''y''>]><a>&x;</a>"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{setHeader: {name: r00, xpath: /a}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: '<!DOCTYPE a [<!ENTITY x ''y''>]><a>&x;</a>', headers: {}}]
  expect: {calls: [], replies: [{body: done, headers: {r00: TypeConversionException SAXParseException}}]}

- name: 'xpath: tests on the body "not xml"'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{filter: {xpath: /a, steps: [{setHeader: {name: r00, constant: 'yes'}}]}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: not xml, headers: {}}]
  expect: {calls: [], replies: [{body: done, headers: {r00: TypeConversionException SAXParseException}}]}

- name: 'xpath: tests on the body null'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{filter: {xpath: /a, steps: [{setHeader: {name: r00, constant: 'yes'}}]}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setHeader: {name: r00, simple: '${exception.class.simpleName} ${exception?.cause?.class?.simpleName}'}
        - {removeHeaders: {pattern: '*', excludePattern: r*}}
        - {setBody: {constant: done}}
  send: [{to: 'direct:in', body: null, headers: {}}]
  expect: {calls: [], replies: [{body: done}]}

- name: 'split {xpath: //i}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {xpath: //i, steps: [{to: 'mock:a'}]}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: <i n="1">a</i>}, {to: 'mock:a', body: <i n="2"><b>c</b></i>}]
    replies: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>'}]

- name: 'split {xpath: //i/text()}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {xpath: //i/text(), steps: [{to: 'mock:a'}]}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: a}]
    replies: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>'}]

- name: 'split {xpath: //none}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{split: {xpath: //none, steps: [{to: 'mock:a'}]}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>'}]

- name: 'split {xpath: //i, steps: [{setBody: {xpath: {expression: concat(/i/@n,\|\,@n,\|\,name(.),\|\,count(//i)), resultType: String}}}, {to: mock:a}]}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            xpath: //i
            steps:
            - setBody: {xpath: {expression: 'concat(/i/@n,"|",@n,"|",name(.),"|",count(//i))', resultType: String}}
            - {to: 'mock:a'}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: 1|||1}, {to: 'mock:a', body: 2|||1}]
    replies: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>'}]

- name: 'split {xpath: {expression: //q:j, namespace: [{key: q, value: urn:p}]}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps:
        - split:
            xpath: {expression: '//q:j', namespace: [{key: q, value: 'urn:p'}]}
            steps: [{to: 'mock:a'}]
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect:
    calls: [{to: 'mock:a', body: '<p:j xmlns:p="urn:p">x</p:j>'}]
    replies: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>'}]

- name: 'setBody {xpath: {expression: //i/@n, resultType: Integer}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //i/@n, resultType: Integer}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: 'setBody {xpath: {expression: //i/@n, resultType: java.lang.Boolean}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: //i/@n, resultType: java.lang.Boolean}}}]
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: 'setBody {xpath: {expression: //i/@n, resultType: Double}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //i/@n, resultType: Double}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1.0'}]}

- name: 'setBody {xpath: {expression: //i/@n, resultType: org.w3c.dom.NodeList}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: //i/@n, resultType: org.w3c.dom.NodeList}}}]
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '12'}]}

- name: 'setBody {xpath: {expression: count(//i), resultType: Integer}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: count(//i), resultType: Integer}}}]
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: 'setBody {xpath: {expression: //i[1]/@n, resultType: Integer}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: '//i[1]/@n', resultType: Integer}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: 'setBody {xpath: {expression: count(//i), resultType: Boolean}}'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: count(//i), resultType: Boolean}}}]
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: 'setBody {xpath: {expression: //i[1]/@n, resultType: Boolean}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: '//i[1]/@n', resultType: Boolean}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: 'setBody {xpath: {expression: count(//i), resultType: Double}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: count(//i), resultType: Double}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2.0'}]}

- name: 'setBody {xpath: {expression: //i[1]/@n, resultType: Double}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: '//i[1]/@n', resultType: Double}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1.0'}]}

- name: 'setBody {xpath: {expression: count(//i), resultType: Long}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: count(//i), resultType: Long}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: 'setBody {xpath: {expression: //i[1]/@n, resultType: Long}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: '//i[1]/@n', resultType: Long}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: 'setBody {xpath: {expression: //i, resultQName: NUMBER}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //i, resultQName: NUMBER}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: NaN}]}

- name: 'setBody {xpath: {expression: //i, resultQName: STRING}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //i, resultQName: STRING}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a}]}

- name: 'setBody {xpath: {expression: //i, resultQName: BOOLEAN}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //i, resultQName: BOOLEAN}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: 'setBody {xpath: {expression: //i, resultQName: NODE}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //i, resultQName: NODE}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect: {calls: [], replies: [{body: <i n="1">a</i>}]}

- name: 'setBody {xpath: {expression: /o/i[1]/text(), source: header:h}} on "x" with a header'
  routes:
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '/o/i[1]/text()', source: 'header:h'}}}]
  send:
  - body: x
    headers: {h: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>'}
    to: direct:in
  expect:
    calls: []
    replies:
    - body: a
      headers: {h: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>'}

- name: 'setBody {xpath: {expression: /o, source: header:h}}'
  routes:
  - route:
      id: in
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: /o, source: 'header:h'}}}]}
  send: [{body: '<o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>', to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: <o xmlns:p="urn:p"><i n="1">a</i><i n="2"><b>c</b></i><p:j>x</p:j></o>
      exception: [org.apache.camel.RuntimeCamelException, org.apache.camel.NoSuchHeaderException]

- name: 'setBody {xpath: /a} on "no"'
  routes: [{route: {id: in, from: {uri: 'direct:in', steps: [{setBody: {xpath: /a}}]}}}]
  send: [{body: 'no', to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: 'no', exception: [org.apache.camel.TypeConversionException, org.xml.sax.SAXParseException]}]
