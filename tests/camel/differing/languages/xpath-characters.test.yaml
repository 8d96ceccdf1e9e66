observe: {headers: [r*]}
tests:

- name: xpath string-length('😀') as String
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {xpath: {expression: string-length('😀'), resultType: String}}}]
  send:
  - to: direct:in
    body: <r xmlns:p="urn:p"><a id="1">x<b>y</b></a><a id="2"><![CDATA[<c>]]></a><p:n>2.5</p:n><m>t<![CDATA[&]]></m><!--c--><?pi d?></r>
  expect: {calls: [], replies: [{body: '2'}]}
