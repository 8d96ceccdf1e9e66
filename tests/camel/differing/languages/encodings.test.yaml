observe: {headers: [r*]}
tests:

- name: unmarshal reads Latin-1, said to be ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: ISO-8859-1}}
        - {unmarshal: {json: {}}}
  send: [{to: 'direct:in', body: '{"a":"é"}'}]
  expect:
    calls: []
    replies:
    - body: '{"a":"é"}'
      headers: {CamelCharsetName: ISO-8859-1}
      exception: com.fasterxml.jackson.core.JsonParseException

- name: unmarshal reads text that starts with a mark
  routes: [{route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{to: 'direct:in', body: "\uFEFF{\"a\":\"é€\"}"}]
  expect:
    calls: []
    replies: [{body: "\uFEFF{\"a\":\"é€\"}", exception: com.fasterxml.jackson.core.JsonParseException}]

- name: jsonpath reads Latin-1, said to be ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: ISO-8859-1}}
        - {setBody: {jsonpath: $.a}}
  send: [{to: 'direct:in', body: '{"a":"é"}'}]
  expect: {calls: [], replies: [{body: �, headers: {CamelCharsetName: ISO-8859-1}}]}

- name: jsonpath reads text that starts with a mark
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a}}]}}}]
  send: [{to: 'direct:in', body: "\uFEFF{\"a\":\"é€\"}"}]
  expect:
    calls: []
    replies:
    - body: "\uFEFF{\"a\":\"é€\"}"
      exception:
      - org.apache.camel.ExpressionEvaluationException
      - com.jayway.jsonpath.InvalidJsonException
      - com.fasterxml.jackson.core.JsonParseException

- name: xpath reads UTF-32BE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "\0\0þÿ\0\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0 ¬\0\0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>"
  expect:
    calls: []
    replies:
    - body: "\0\0��\0\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0�\0\0 �\0\0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>"
      exception:
      - org.apache.camel.TypeConversionException
      - org.xml.sax.SAXParseException
      - com.sun.org.apache.xerces.internal.impl.io.MalformedByteSequenceException

- name: xpath reads UTF-32LE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "ÿþ\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0\0¬ \0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>\0\0\0"
  expect:
    calls: []
    replies:
    - body: "��\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0�\0\0\0� \0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>\0\0\0"
      exception: [org.apache.camel.TypeConversionException, org.xml.sax.SAXParseException]

- name: xpath reads Latin-1, said to be ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send: [{to: 'direct:in', body: <r><a>é</a></r>}]
  expect:
    calls: []
    replies:
    - body: <r><a>é</a></r>
      headers: {CamelCharsetName: ISO-8859-1}
      exception:
      - org.apache.camel.TypeConversionException
      - org.xml.sax.SAXParseException
      - com.sun.org.apache.xerces.internal.impl.io.MalformedByteSequenceException

- name: xpath reads UTF-16LE, said to be UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16LE}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "<\0r\0>\0<\0a\0>\0é\0<\0/\0a\0>\0<\0/\0r\0>\0"
  expect:
    calls: []
    replies:
    - body: <r><a>é</a></r>
      headers: {CamelCharsetName: UTF-16LE}
      exception: [org.apache.camel.TypeConversionException, org.xml.sax.SAXParseException]

- name: xpath reads text that starts with a mark
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: /r/a, resultType: String}}}]}
  send: [{to: 'direct:in', body: "\uFEFF<r><a>é€</a></r>"}]
  expect:
    calls: []
    replies:
    - body: "\uFEFF<r><a>é€</a></r>"
      exception: [org.apache.camel.TypeConversionException, org.xml.sax.SAXParseException]
