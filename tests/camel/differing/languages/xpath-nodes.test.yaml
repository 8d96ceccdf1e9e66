observe: {headers: [r*]}
tests:

- name: xpath //a/@id as java.util.List
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: //a/@id, resultType: java.util.List}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '[id="1", id="2"]'}]}

- name: split by xpath //a/@id
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {xpath: //a/@id, steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [{to: 'mock:part', body: ''}, {to: 'mock:part', body: ''}], replies: [{body: done}]}

- name: split by xpath //a/node()
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{split: {xpath: //a/node(), steps: [{to: 'mock:part'}]}}, {setBody: {simple: done}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect:
    calls: [{to: 'mock:part'}, {to: 'mock:part', body: <b>y</b>}, {to: 'mock:part', body: <c>}]
    replies:
    - body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
      exception: [org.apache.camel.TypeConversionException, java.lang.ClassCastException]
