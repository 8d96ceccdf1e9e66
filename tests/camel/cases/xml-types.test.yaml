tests:

- name: a Document is written without its declaration
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: org.w3c.dom.Document}}
        - {setHeader: {name: id, xpath: {expression: /a/@id, resultType: String}}}
  send:
  - to: direct:in
    body: |
      <?xml version="1.0" encoding="UTF-8"?>
      <a id="7">
       <b>é &amp; c</b></a>
  expect:
    calls: []
    replies:
    - body: |-
        <a id="7">
         <b>é &amp; c</b></a>
      headers: {id: '7'}

- name: a Document from bytes, twice, and as bytes
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]'}}
        - {convertBodyTo: {type: org.w3c.dom.Document}}
        - {convertBodyTo: {type: org.w3c.dom.Document}}
        - {setHeader: {name: id, xpath: {expression: /a/@id, resultType: String}}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: <a id="7"><b/></a>}]
  expect: {calls: [], replies: [{body: <a id="7"><b/></a>, headers: {id: '7'}}]}

- name: a Document in a property
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: d, simple: {expression: '${body}', resultType: org.w3c.dom.Document}}}
        - {setBody: {constant: x}}
        - {setBody: {exchangeProperty: d}}
        - {setHeader: {name: id, xpath: {expression: /a/@id, resultType: String}}}
  send: [{to: 'direct:in', body: <a id="7"/>}]
  expect: {calls: [], replies: [{body: <a id="7"/>, headers: {id: '7'}}]}

- name: a Document is split by XPath
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: org.w3c.dom.Document}}
        - {split: {xpath: /a/b, steps: [{to: 'mock:part'}]}}
  send: [{to: 'direct:in', body: <a><b>1</b><b>2</b></a>}]
  expect:
    calls: [{to: 'mock:part', body: <b>1</b>}, {to: 'mock:part', body: <b>2</b>}]
    replies: [{body: <a><b>1</b><b>2</b></a>}]

- name: a Document from text that is not XML
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: org.w3c.dom.Document}}]}}}]
  send: [{to: 'direct:in', body: <a><b></a>}]
  expect:
    calls: []
    replies:
    - body: <a><b></a>
      exception:
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.TypeConversionException
      - org.xml.sax.SAXParseException

- name: a Document with a DTD
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: org.w3c.dom.Document}}]}}}]
  send: [{to: 'direct:in', body: '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>'}]
  expect:
    calls: []
    replies:
    - body: <!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>
      exception:
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.TypeConversionException
      - org.xml.sax.SAXParseException

- name: a Document from a map
  routes: [{route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: org.w3c.dom.Document}}]}}}]
  send: [{to: 'direct:in', body: {a: 1}}]
  expect:
    calls: []
    replies:
    - body: '{a=1}'
      exception: [org.apache.camel.InvalidPayloadException, org.apache.camel.NoTypeConversionAvailableException]

- name: a StreamSource keeps its text
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{convertBodyTo: {type: javax.xml.transform.stream.StreamSource}}]}
  send: [{to: 'direct:in', body: '<?xml version="1.0"?><a id="7">é</a>'}]
  expect: {calls: [], replies: [{body: <a id="7">é</a>}]}

- name: a StreamSource is read by XPath
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: javax.xml.transform.stream.StreamSource}}
        - {setHeader: {name: id, xpath: {expression: /a/@id, resultType: String}}}
        - {setBody: {constant: x}}
  send: [{to: 'direct:in', body: <a id="7"/>}]
  expect: {calls: [], replies: [{body: x, headers: {id: '7'}}]}
