observe: {headers: [r*]}
tests:

- name: xpath /r/a[last()]/@id as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '/r/a[last()]/@id', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '2'}]}

- name: xpath //a[b]/text() as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '//a[b]/text()', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: x}]}

- name: xpath //a[not(b)] as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '//a[not(b)]', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: <c>}]}

- name: xpath //*[local-name()='n'] as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '//*[local-name()=''n'']', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '2.5'}]}

- name: xpath name(//*[namespace-uri()='urn:p']) as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: 'name(//*[namespace-uri()=''urn:p''])', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: 'p:n'}]}

- name: xpath count(//node()) as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: count(//node()), resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '12'}]}

- name: xpath count(//comment()) as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: count(//comment()), resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '0'}]}

- name: xpath //processing-instruction('pi') as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: //processing-instruction('pi'), resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: d}]}

- name: xpath sum(//@id) div 2 as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: sum(//@id) div 2, resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '1.5'}]}

- name: xpath 7 mod -2 as String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: 7 mod -2, resultType: String}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '1'}]}

- name: xpath 1 div 0 as String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: 1 div 0, resultType: String}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: Infinity}]}

- name: xpath 0 div 0 as String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: 0 div 0, resultType: String}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: NaN}]}

- name: xpath -0 as String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: '-0', resultType: String}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '0'}]}

- name: xpath 1000000 * 1000000 * 1000000 * 1000 as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: 1000000 * 1000000 * 1000000 * 1000, resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '1000000000000000000000'}]}

- name: xpath 0.1 + 0.2 as String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: 0.1 + 0.2, resultType: String}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '0.30000000000000004'}]}

- name: xpath round(-2.5) as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: round(-2.5), resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '-2'}]}

- name: xpath number('1e3') as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: number('1e3'), resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: NaN}]}

- name: xpath substring('12345',1.5,2.6) as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: 'substring(''12345'',1.5,2.6)', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '234'}]}

- name: xpath translate('abc','ab','X') as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: 'translate(''abc'',''ab'',''X'')', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: Xc}]}

- name: xpath normalize-space(' a  b ') as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: normalize-space(' a  b '), resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: a b}]}

- name: xpath concat(//a/@id,'-',//b) as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: 'concat(//a/@id,''-'',//b)', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: 1-y}]}

- name: xpath //a[@id=$h] as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '//a[@id=$h]', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
    headers: {h: '2'}
  expect: {calls: [], replies: [{body: <c>, headers: {h: '2'}}]}

- name: xpath //a[@id=in:header('h')]/@id as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '//a[@id=in:header(''h'')]/@id', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
    headers: {h: '2'}
  expect: {calls: [], replies: [{body: '2', headers: {h: '2'}}]}

- name: xpath //a[@id>1]/preceding-sibling::*[1]/@id as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '//a[@id>1]/preceding-sibling::*[1]/@id', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '1'}]}

- name: xpath //b/ancestor::*[last()]/m as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '//b/ancestor::*[last()]/m', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: t&}]}

- name: xpath (//a|//b)[2] as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '(//a|//b)[2]', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: y}]}

- name: xpath //a/@id = 2 as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: //a/@id = 2, resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: 'true'}]}

- name: xpath //a/@id != //a/@id as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: //a/@id != //a/@id, resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: 'true'}]}

- name: xpath boolean(//none) as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: boolean(//none), resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: 'false'}]}

- name: xpath lang('en') as String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: lang('en'), resultType: String}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: 'false'}]}

- name: xpath id('1') as String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: id('1'), resultType: String}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: ''}]}

- name: xpath $none as String
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: $none, resultType: String}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: ''}]}

- name: xpath function:simple('${header.h}') as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: 'function:simple(''${header.h}'')', resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: ''}]}

- name: xpath //a
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //a}}}]}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '<a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a>'}]}

- name: xpath //a/@id
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //a/@id}}}]}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '12'}]}

- name: xpath //m
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //m}}}]}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '<m>t<![CDATA[&]]></m>'}]}

- name: xpath //a[2]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: '//a[2]'}}}]}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '<a id="2"><![CDATA[<c>]]></a>'}]}

- name: xpath //*[local-name()='n']
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: '//*[local-name()=''n'']'}}}]}}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '<p:n xmlns:p="urn:p">2.5</p:n>'}]}

- name: xpath count(//a)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: count(//a)}}}]}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect:
    calls: []
    replies:
    - body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
      exception:
      - org.apache.camel.language.xpath.InvalidXPathException
      - javax.xml.xpath.XPathExpressionException
      - com.sun.org.apache.xpath.internal.XPathException

- name: xpath //none
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //none}}}]}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: ''}]}

- name: xpath //none as Integer
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //none, resultType: Integer}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: null}]}

- name: xpath //b as Integer
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //b, resultType: Integer}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: null}]}

- name: xpath //a as Boolean
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: //a, resultType: Boolean}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: 'true'}]}

- name: xpath //a[1] as org.w3c.dom.Node
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: '//a[1]', resultType: org.w3c.dom.Node}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: <a id="1">x<b>y</b></a>}]}

- name: xpath //a[1]/@id as byte[]
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: '//a[1]/@id', resultType: 'byte[]'}}}]}
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '1'}]}

- name: split by xpath //m
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {xpath: //m, steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [{to: 'mock:part', body: '<m>t<![CDATA[&]]></m>'}], replies: [{body: done}]}

- name: xpath //a/@id as String with saxon
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: //a/@id, resultType: String, saxon: false}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '1'}]}
