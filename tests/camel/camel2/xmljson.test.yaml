observe: {headers: ['*']}
tests:

- name: xmljson marshals XML as JSON
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <marshal><xmljson/></marshal>
        </route>
      </routes>
  send:
  - to: direct:in
    body: <books><book id="1"><title>A</title><author>X</author><author>Y</author></book><book id="2"><title>B</title></book></books>
  - {to: 'direct:in', body: <a><b>1</b><c/></a>}
  expect:
    calls: []
    replies:
    - {body: '[{"@id":"1","title":"A","author":["X","Y"]},{"@id":"2","title":"B"}]'}
    - {body: '{"b":"1","c":[]}'}

- name: xmljson with the options of its manual
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <marshal><xmljson forceTopLevelObject="true" trimSpaces="true" skipNamespaces="true" removeNamespacePrefixes="true" encoding="UTF-8"/></marshal>
        </route>
      </routes>
  send: [{to: 'direct:in', body: '<p:a xmlns:p="urn:p"><p:b> 1 </p:b><c>2</c></p:a>'}]
  expect: {calls: [], replies: [{body: '{"a":{"b":"1","c":"2"}}'}]}

- name: xmljson reads type hints
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <marshal><xmljson typeHints="YES"/></marshal>
        </route>
      </routes>
  send:
  - to: direct:in
    body: <o><n type="number">7</n><f type="number">1.5</f><b type="boolean">true</b><l class="array"><e>x</e></l><z class="object" null="true"/></o>
  expect: {calls: [], replies: [{body: '{"n":7,"f":1.5,"b":true,"l":["x"],"z":null}'}]}

- name: xmljson unmarshals JSON as XML
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <unmarshal><xmljson rootName="shop" elementName="book" expandableProperties="author"/></unmarshal>
        </route>
      </routes>
  send:
  - to: direct:in
    body: '[{"@id":"1","title":"A & B","author":["X","Y"]},{"@xmlns":"urn:d","@n":"a\"\n","#text":"t"}]'
  expect:
    calls: []
    replies:
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<shop><book id=\"1\"><author>X</author><author>Y</author><title>A &amp; B</title></book><book n=\"a&quot;&#x0A;\" xmlns=\"urn:d\">t</book></shop>\r\
        \n"

- name: xmljson fails on malformed input
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <doTry><unmarshal><xmljson/></unmarshal><setBody><constant>a</constant></setBody><marshal><xmljson/></marshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry>
        </route>
      </routes>
  send: [{to: 'direct:in', body: '{"a":'}, {to: 'direct:in', body: '7'}, {to: 'direct:in', body: '{}'}]
  expect:
    calls: []
    replies:
    - {body: net.sf.json.JSONException}
    - {body: net.sf.json.JSONException}
    - {body: net.sf.json.JSONException}
