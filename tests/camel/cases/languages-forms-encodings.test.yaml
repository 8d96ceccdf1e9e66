observe: {headers: [r*]}
tests:

- name: unmarshal reads UTF-8 with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send: [{to: 'direct:in', body: "ï»¿{\"a\":\"Ã©â\x82¬\"}"}]
  expect: {calls: [], replies: [{body: '{a=é€}'}]}

- name: unmarshal reads UTF-16BE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send:
  - to: direct:in
    body: "þÿ\0{\0\"\0a\0\"\0:\0\"\0é ¬\0\"\0}"
  expect: {calls: [], replies: [{body: '{a=é€}'}]}

- name: unmarshal reads UTF-16BE
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send:
  - to: direct:in
    body: "\0{\0\"\0a\0\"\0:\0\"\0é ¬\0\"\0}"
  expect: {calls: [], replies: [{body: '{a=é€}'}]}

- name: unmarshal reads UTF-16LE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send:
  - to: direct:in
    body: "ÿþ{\0\"\0a\0\"\0:\0\"\0é\0¬ \"\0}\0"
  expect: {calls: [], replies: [{body: '{a=é€}'}]}

- name: unmarshal reads UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send:
  - to: direct:in
    body: "{\0\"\0a\0\"\0:\0\"\0é\0¬ \"\0}\0"
  expect: {calls: [], replies: [{body: '{a=é€}'}]}

- name: unmarshal reads UTF-32BE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send:
  - to: direct:in
    body: "\0\0þÿ\0\0\0{\0\0\0\"\0\0\0a\0\0\0\"\0\0\0:\0\0\0\"\0\0\0é\0\0 ¬\0\0\0\"\0\0\0}"
  expect: {calls: [], replies: [{body: '{a=é€}'}]}

- name: unmarshal reads UTF-32BE
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send:
  - to: direct:in
    body: "\0\0\0{\0\0\0\"\0\0\0a\0\0\0\"\0\0\0:\0\0\0\"\0\0\0é\0\0 ¬\0\0\0\"\0\0\0}"
  expect: {calls: [], replies: [{body: '{a=é€}'}]}

- name: unmarshal reads UTF-32LE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send:
  - to: direct:in
    body: "ÿþ\0\0{\0\0\0\"\0\0\0a\0\0\0\"\0\0\0:\0\0\0\"\0\0\0é\0\0\0¬ \0\0\"\0\0\0}\0\0\0"
  expect: {calls: [], replies: [{body: '{a=é€}'}]}

- name: unmarshal reads UTF-32LE
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send:
  - to: direct:in
    body: "{\0\0\0\"\0\0\0a\0\0\0\"\0\0\0:\0\0\0\"\0\0\0é\0\0\0¬ \0\0\"\0\0\0}\0\0\0"
  expect: {calls: [], replies: [{body: '{a=é€}'}]}

- name: unmarshal reads Latin-1
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {unmarshal: {json: {}}}]
  send: [{to: 'direct:in', body: '{"a":"é"}'}]
  expect:
    calls: []
    replies: [{body: '{"a":"�"}', exception: com.fasterxml.jackson.core.JsonParseException}]

- name: unmarshal reads UTF-8, said to be ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: ISO-8859-1}}
        - {unmarshal: {json: {}}}
  send: [{to: 'direct:in', body: '{"a":"Ã©"}'}]
  expect: {calls: [], replies: [{body: '{a=é}', headers: {CamelCharsetName: ISO-8859-1}}]}

- name: unmarshal reads UTF-16LE with a mark, said to be UTF-8
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-8}}
        - {unmarshal: {json: {}}}
  send:
  - to: direct:in
    body: "ÿþ{\0\"\0a\0\"\0:\0\"\0é\0\"\0}\0"
  expect: {calls: [], replies: [{body: '{a=é}', headers: {CamelCharsetName: UTF-8}}]}

- name: unmarshal reads UTF-8 with a mark, said to be ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: ISO-8859-1}}
        - {unmarshal: {json: {}}}
  send: [{to: 'direct:in', body: 'ï»¿{"a":"Ã©"}'}]
  expect: {calls: [], replies: [{body: '{a=é}', headers: {CamelCharsetName: ISO-8859-1}}]}

- name: unmarshal reads UTF-16LE, said to be UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16LE}}
        - {unmarshal: {json: {}}}
  send: [{to: 'direct:in', body: "{\0\"\0a\0\"\0:\0\"\0é\0\"\0}\0"}]
  expect: {calls: [], replies: [{body: '{a=é}', headers: {CamelCharsetName: UTF-16LE}}]}

- name: unmarshal reads text beyond the exchange's charset
  routes: [{route: {from: {uri: 'direct:in', steps: [{unmarshal: {json: {}}}]}}}]
  send: [{to: 'direct:in', body: '{"a":"é€"}', headers: {CamelCharsetName: ISO-8859-1}}]
  expect: {calls: [], replies: [{body: '{a=é€}', headers: {CamelCharsetName: ISO-8859-1}}]}

- name: jsonpath reads UTF-8 with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send: [{to: 'direct:in', body: "ï»¿{\"a\":\"Ã©â\x82¬\"}"}]
  expect: {calls: [], replies: [{body: é€}]}

- name: jsonpath reads UTF-16BE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send:
  - to: direct:in
    body: "þÿ\0{\0\"\0a\0\"\0:\0\"\0é ¬\0\"\0}"
  expect: {calls: [], replies: [{body: é€}]}

- name: jsonpath reads UTF-16BE
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send:
  - to: direct:in
    body: "\0{\0\"\0a\0\"\0:\0\"\0é ¬\0\"\0}"
  expect: {calls: [], replies: [{body: é€}]}

- name: jsonpath reads UTF-16LE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send:
  - to: direct:in
    body: "ÿþ{\0\"\0a\0\"\0:\0\"\0é\0¬ \"\0}\0"
  expect: {calls: [], replies: [{body: é€}]}

- name: jsonpath reads UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send:
  - to: direct:in
    body: "{\0\"\0a\0\"\0:\0\"\0é\0¬ \"\0}\0"
  expect: {calls: [], replies: [{body: é€}]}

- name: jsonpath reads UTF-32BE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send:
  - to: direct:in
    body: "\0\0þÿ\0\0\0{\0\0\0\"\0\0\0a\0\0\0\"\0\0\0:\0\0\0\"\0\0\0é\0\0 ¬\0\0\0\"\0\0\0}"
  expect: {calls: [], replies: [{body: é€}]}

- name: jsonpath reads UTF-32BE
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send:
  - to: direct:in
    body: "\0\0\0{\0\0\0\"\0\0\0a\0\0\0\"\0\0\0:\0\0\0\"\0\0\0é\0\0 ¬\0\0\0\"\0\0\0}"
  expect: {calls: [], replies: [{body: é€}]}

- name: jsonpath reads UTF-32LE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send:
  - to: direct:in
    body: "ÿþ\0\0{\0\0\0\"\0\0\0a\0\0\0\"\0\0\0:\0\0\0\"\0\0\0é\0\0\0¬ \0\0\"\0\0\0}\0\0\0"
  expect: {calls: [], replies: [{body: é€}]}

- name: jsonpath reads UTF-32LE
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send:
  - to: direct:in
    body: "{\0\0\0\"\0\0\0a\0\0\0\"\0\0\0:\0\0\0\"\0\0\0é\0\0\0¬ \0\0\"\0\0\0}\0\0\0"
  expect: {calls: [], replies: [{body: é€}]}

- name: jsonpath reads Latin-1
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send: [{to: 'direct:in', body: '{"a":"é"}'}]
  expect: {calls: [], replies: [{body: �}]}

- name: jsonpath reads UTF-8, said to be ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: ISO-8859-1}}
        - {setBody: {jsonpath: $.a}}
  send: [{to: 'direct:in', body: '{"a":"Ã©"}'}]
  expect: {calls: [], replies: [{body: é, headers: {CamelCharsetName: ISO-8859-1}}]}

- name: jsonpath reads UTF-16LE with a mark, said to be UTF-8
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-8}}
        - {setBody: {jsonpath: $.a}}
  send:
  - to: direct:in
    body: "ÿþ{\0\"\0a\0\"\0:\0\"\0é\0\"\0}\0"
  expect: {calls: [], replies: [{body: é, headers: {CamelCharsetName: UTF-8}}]}

- name: jsonpath reads UTF-8 with a mark, said to be ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: ISO-8859-1}}
        - {setBody: {jsonpath: $.a}}
  send: [{to: 'direct:in', body: 'ï»¿{"a":"Ã©"}'}]
  expect: {calls: [], replies: [{body: é, headers: {CamelCharsetName: ISO-8859-1}}]}

- name: jsonpath reads UTF-16LE, said to be UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16LE}}
        - {setBody: {jsonpath: $.a}}
  send: [{to: 'direct:in', body: "{\0\"\0a\0\"\0:\0\"\0é\0\"\0}\0"}]
  expect: {calls: [], replies: [{body: é, headers: {CamelCharsetName: UTF-16LE}}]}

- name: jsonpath reads text beyond the exchange's charset
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {jsonpath: $.a}}]}}}]
  send: [{to: 'direct:in', body: '{"a":"é€"}', headers: {CamelCharsetName: ISO-8859-1}}]
  expect: {calls: [], replies: [{body: é€, headers: {CamelCharsetName: ISO-8859-1}}]}

- name: xpath reads UTF-8 with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send: [{to: 'direct:in', body: "ï»¿<r><a>Ã©â\x82¬</a></r>"}]
  expect: {calls: [], replies: [{body: é€}]}

- name: xpath reads UTF-16BE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "þÿ\0<\0r\0>\0<\0a\0>\0é ¬\0<\0/\0a\0>\0<\0/\0r\0>"
  expect: {calls: [], replies: [{body: é€}]}

- name: xpath reads UTF-16BE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "\0<\0?\0x\0m\0l\0 \0v\0e\0r\0s\0i\0o\0n\0=\0\"\01\0.\00\0\"\0 \0e\0n\0c\0o\0d\0i\0n\0g\0=\0\"\0U\0T\0F\0-\01\06\0B\0E\0\"\0?\0>\0<\0r\0>\0<\0a\0>\0é ¬\0<\0/\0a\0>\0<\0/\0r\0>"
  expect: {calls: [], replies: [{body: é€}]}

- name: xpath reads UTF-16LE with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "ÿþ<\0r\0>\0<\0a\0>\0é\0¬ <\0/\0a\0>\0<\0/\0r\0>\0"
  expect: {calls: [], replies: [{body: é€}]}

- name: xpath reads UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "<\0?\0x\0m\0l\0 \0v\0e\0r\0s\0i\0o\0n\0=\0\"\01\0.\00\0\"\0 \0e\0n\0c\0o\0d\0i\0n\0g\0=\0\"\0U\0T\0F\0-\01\06\0L\0E\0\"\0?\0>\0<\0r\0>\0<\0a\0>\0é\0¬ <\0/\0a\0>\0<\0/\0r\0>\0"
  expect: {calls: [], replies: [{body: é€}]}

- name: xpath reads UTF-32BE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "\0\0\0<\0\0\0?\0\0\0x\0\0\0m\0\0\0l\0\0\0 \0\0\0v\0\0\0e\0\0\0r\0\0\0s\0\0\0i\0\0\0o\0\0\0n\0\0\0=\0\0\0\"\0\0\01\0\0\0.\0\0\00\0\0\0\"\0\0\0 \0\0\0e\0\0\0n\0\0\0c\0\0\0o\0\0\0d\0\0\0i\0\0\0\
      n\0\0\0g\0\0\0=\0\0\0\"\0\0\0U\0\0\0T\0\0\0F\0\0\0-\0\0\03\0\0\02\0\0\0B\0\0\0E\0\0\0\"\0\0\0?\0\0\0>\0\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0 ¬\0\0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0\
      /\0\0\0r\0\0\0>"
  expect: {calls: [], replies: [{body: é€}]}

- name: xpath reads UTF-32LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "<\0\0\0?\0\0\0x\0\0\0m\0\0\0l\0\0\0 \0\0\0v\0\0\0e\0\0\0r\0\0\0s\0\0\0i\0\0\0o\0\0\0n\0\0\0=\0\0\0\"\0\0\01\0\0\0.\0\0\00\0\0\0\"\0\0\0 \0\0\0e\0\0\0n\0\0\0c\0\0\0o\0\0\0d\0\0\0i\0\0\0n\0\0\0\
      g\0\0\0=\0\0\0\"\0\0\0U\0\0\0T\0\0\0F\0\0\0-\0\0\03\0\0\02\0\0\0L\0\0\0E\0\0\0\"\0\0\0?\0\0\0>\0\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0\0¬ \0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0\
      r\0\0\0>\0\0\0"
  expect: {calls: [], replies: [{body: é€}]}

- name: xpath reads Latin-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send: [{to: 'direct:in', body: <r><a>é</a></r>}]
  expect:
    calls: []
    replies:
    - body: <r><a>�</a></r>
      exception:
      - org.apache.camel.TypeConversionException
      - org.xml.sax.SAXParseException
      - com.sun.org.apache.xerces.internal.impl.io.MalformedByteSequenceException

- name: xpath reads UTF-8, said to be ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send: [{to: 'direct:in', body: <r><a>Ã©</a></r>}]
  expect: {calls: [], replies: [{body: é, headers: {CamelCharsetName: ISO-8859-1}}]}

- name: xpath reads UTF-16LE with a mark, said to be UTF-8
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-8}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "ÿþ<\0r\0>\0<\0a\0>\0é\0<\0/\0a\0>\0<\0/\0r\0>\0"
  expect: {calls: [], replies: [{body: é, headers: {CamelCharsetName: UTF-8}}]}

- name: xpath reads UTF-8 with a mark, said to be ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send: [{to: 'direct:in', body: ï»¿<r><a>Ã©</a></r>}]
  expect: {calls: [], replies: [{body: é, headers: {CamelCharsetName: ISO-8859-1}}]}

- name: xpath reads text beyond the exchange's charset
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: /r/a, resultType: String}}}]}
  send: [{to: 'direct:in', body: <r><a>é€</a></r>, headers: {CamelCharsetName: ISO-8859-1}}]
  expect: {calls: [], replies: [{body: é€, headers: {CamelCharsetName: ISO-8859-1}}]}

- name: jsonpath follows CamelJsonPathJsonEncoding
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {setBody: {jsonpath: $.a}}]
  send: [{to: 'direct:in', body: '{"a":"é"}', headers: {CamelJsonPathJsonEncoding: ISO-8859-1}}]
  expect: {calls: [], replies: [{body: é, headers: {CamelJsonPathJsonEncoding: ISO-8859-1}}]}

- name: xpath reads declared Latin-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send: [{to: 'direct:in', body: '<?xml version="1.0" encoding="ISO-8859-1"?><r><a>é</a></r>'}]
  expect: {calls: [], replies: [{body: é}]}

- name: xpath reads declared Latin-1, said to be UTF-8
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-8}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send: [{to: 'direct:in', body: '<?xml version="1.0" encoding="ISO-8859-1"?><r><a>é</a></r>'}]
  expect: {calls: [], replies: [{body: é, headers: {CamelCharsetName: UTF-8}}]}

- name: xpath reads an unknown encoding
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "<?xml version=\"1.0\" encoding=\"UTF-9\"?><r><a>Ã©â\x82¬</a></r>"
  expect:
    calls: []
    replies:
    - body: <?xml version="1.0" encoding="UTF-9"?><r><a>é€</a></r>
      exception: [org.apache.camel.TypeConversionException, 'java.io.UnsupportedEncodingException: UTF-9']

- name: xpath reads UTF-16LE that is declared as UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "<\0?\0x\0m\0l\0 \0v\0e\0r\0s\0i\0o\0n\0=\0\"\01\0.\00\0\"\0 \0e\0n\0c\0o\0d\0i\0n\0g\0=\0\"\0U\0T\0F\0-\01\06\0\"\0?\0>\0<\0r\0>\0<\0a\0>\0é\0¬ <\0/\0a\0>\0<\0/\0r\0>\0"
  expect: {calls: [], replies: [{body: é€}]}

- name: xpath reads undeclared UTF-32BE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setBody: {xpath: {expression: /r/a, resultType: String}}}
  send:
  - to: direct:in
    body: "\0\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0 ¬\0\0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>"
  expect: {calls: [], replies: [{body: é€}]}

- name: xpath reads text that declares UTF-16
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {xpath: {expression: /r/a, resultType: String}}}]}
  send: [{to: 'direct:in', body: '<?xml version="1.0" encoding="UTF-16"?><r><a>é€</a></r>'}]
  expect: {calls: [], replies: [{body: é€}]}

- name: tokenize reads UTF-8 with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: "ï»¿Ã©,â\x82¬"}]
  expect:
    calls: [{to: 'mock:part', body: "\uFEFFé"}, {to: 'mock:part', body: €}]
    replies: [{body: done}]

- name: tokenize reads UTF-16LE with a mark, said to be UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: "ÿþé\0,\0¬ "}]
  expect:
    calls:
    - {to: 'mock:part', body: é, headers: {CamelCharsetName: UTF-16}}
    - {to: 'mock:part', body: €, headers: {CamelCharsetName: UTF-16}}
    replies: [{body: done, headers: {CamelCharsetName: UTF-16}}]

- name: tokenize reads UTF-16BE with a mark, said to be UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: "þÿ\0é\0, ¬"}]
  expect:
    calls:
    - {to: 'mock:part', body: é, headers: {CamelCharsetName: UTF-16}}
    - {to: 'mock:part', body: €, headers: {CamelCharsetName: UTF-16}}
    replies: [{body: done, headers: {CamelCharsetName: UTF-16}}]

- name: tokenize reads UTF-16LE with a mark, said to be UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16LE}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: "ÿþé\0,\0¬ "}]
  expect:
    calls:
    - {to: 'mock:part', body: "\uFEFFé", headers: {CamelCharsetName: UTF-16LE}}
    - {to: 'mock:part', body: €, headers: {CamelCharsetName: UTF-16LE}}
    replies: [{body: done, headers: {CamelCharsetName: UTF-16LE}}]

- name: tokenize reads UTF-32LE with a mark, said to be UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "ÿþ\0\0é\0\0\0,\0\0\0¬ \0\0"
  expect:
    calls:
    - {to: 'mock:part', body: é, headers: {CamelCharsetName: UTF-32}}
    - {to: 'mock:part', body: €, headers: {CamelCharsetName: UTF-32}}
    replies: [{body: done, headers: {CamelCharsetName: UTF-32}}]

- name: tokenize reads UTF-32BE with a mark, said to be UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "\0\0þÿ\0\0\0é\0\0\0,\0\0 ¬"
  expect:
    calls:
    - {to: 'mock:part', body: é, headers: {CamelCharsetName: UTF-32}}
    - {to: 'mock:part', body: €, headers: {CamelCharsetName: UTF-32}}
    replies: [{body: done, headers: {CamelCharsetName: UTF-32}}]

- name: tokenize reads UTF-32BE with a mark, said to be UTF-32BE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32BE}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "\0\0þÿ\0\0\0é\0\0\0,\0\0 ¬"
  expect:
    calls:
    - {to: 'mock:part', body: é, headers: {CamelCharsetName: UTF-32BE}}
    - {to: 'mock:part', body: €, headers: {CamelCharsetName: UTF-32BE}}
    replies: [{body: done, headers: {CamelCharsetName: UTF-32BE}}]

- name: tokenize reads UTF-32LE with a mark, said to be UTF-32LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32LE}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "ÿþ\0\0é\0\0\0,\0\0\0¬ \0\0"
  expect:
    calls:
    - {to: 'mock:part', body: é, headers: {CamelCharsetName: UTF-32LE}}
    - {to: 'mock:part', body: €, headers: {CamelCharsetName: UTF-32LE}}
    replies: [{body: done, headers: {CamelCharsetName: UTF-32LE}}]

- name: tokenize reads UTF-32BE, said to be UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32}}
        - {split: {tokenize: {token: ','}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: "\0\0\0é\0\0\0,\0\0 ¬"}]
  expect:
    calls:
    - {to: 'mock:part', body: é, headers: {CamelCharsetName: UTF-32}}
    - {to: 'mock:part', body: €, headers: {CamelCharsetName: UTF-32}}
    replies: [{body: done, headers: {CamelCharsetName: UTF-32}}]

- name: XML tokenize reads UTF-8 with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: "ï»¿<r><a>Ã©â\x82¬</a></r>"}]
  expect: {calls: [{to: 'mock:part', body: <a>é€</a>}], replies: [{body: done}]}

- name: XML tokenize reads UTF-16LE with a mark, said to be UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "ÿþ<\0r\0>\0<\0a\0>\0é\0¬ <\0/\0a\0>\0<\0/\0r\0>\0"
  expect:
    calls: [{to: 'mock:part', body: <a>é€</a>, headers: {CamelCharsetName: UTF-16}}]
    replies: [{body: done, headers: {CamelCharsetName: UTF-16}}]

- name: XML tokenize reads UTF-16BE with a mark, said to be UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "þÿ\0<\0r\0>\0<\0a\0>\0é ¬\0<\0/\0a\0>\0<\0/\0r\0>"
  expect:
    calls: [{to: 'mock:part', body: <a>é€</a>, headers: {CamelCharsetName: UTF-16}}]
    replies: [{body: done, headers: {CamelCharsetName: UTF-16}}]

- name: XML tokenize reads UTF-16LE with a mark, said to be UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16LE}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "ÿþ<\0r\0>\0<\0a\0>\0é\0¬ <\0/\0a\0>\0<\0/\0r\0>\0"
  expect:
    calls: [{to: 'mock:part', body: <a>é€</a>, headers: {CamelCharsetName: UTF-16LE}}]
    replies: [{body: done, headers: {CamelCharsetName: UTF-16LE}}]

- name: XML tokenize reads UTF-32LE with a mark, said to be UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "ÿþ\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0\0¬ \0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>\0\0\0"
  expect:
    calls: [{to: 'mock:part', body: <a>é€</a>, headers: {CamelCharsetName: UTF-32}}]
    replies: [{body: done, headers: {CamelCharsetName: UTF-32}}]

- name: XML tokenize reads UTF-32BE with a mark, said to be UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "\0\0þÿ\0\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0 ¬\0\0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>"
  expect:
    calls: [{to: 'mock:part', body: <a>é€</a>, headers: {CamelCharsetName: UTF-32}}]
    replies: [{body: done, headers: {CamelCharsetName: UTF-32}}]

- name: XML tokenize reads UTF-32BE with a mark, said to be UTF-32BE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32BE}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "\0\0þÿ\0\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0 ¬\0\0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>"
  expect:
    calls: [{to: 'mock:part', body: <a>é€</a>, headers: {CamelCharsetName: UTF-32BE}}]
    replies: [{body: done, headers: {CamelCharsetName: UTF-32BE}}]

- name: XML tokenize reads UTF-32LE with a mark, said to be UTF-32LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32LE}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "ÿþ\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0\0¬ \0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>\0\0\0"
  expect:
    calls: [{to: 'mock:part', body: <a>é€</a>, headers: {CamelCharsetName: UTF-32LE}}]
    replies: [{body: done, headers: {CamelCharsetName: UTF-32LE}}]

- name: XML tokenize reads UTF-32BE, said to be UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: "\0\0\0<\0\0\0r\0\0\0>\0\0\0<\0\0\0a\0\0\0>\0\0\0é\0\0 ¬\0\0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0<\0\0\0/\0\0\0r\0\0\0>"
  expect:
    calls: [{to: 'mock:part', body: <a>é€</a>, headers: {CamelCharsetName: UTF-32}}]
    replies: [{body: done, headers: {CamelCharsetName: UTF-32}}]

- name: convertBodyTo String reads UTF-8 with a mark
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}, {convertBodyTo: {type: String}}]
  send: [{to: 'direct:in', body: "ï»¿Ã©â\x82¬"}]
  expect: {calls: [], replies: [{body: "\uFEFFé€"}]}

- name: convertBodyTo String reads UTF-16LE with a mark, said to be UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: "ÿþé\0¬ "}]
  expect: {calls: [], replies: [{body: é€, headers: {CamelCharsetName: UTF-16}}]}

- name: convertBodyTo String reads UTF-16BE with a mark, said to be UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: "þÿ\0é ¬"}]
  expect: {calls: [], replies: [{body: é€, headers: {CamelCharsetName: UTF-16}}]}

- name: convertBodyTo String reads UTF-16LE with a mark, said to be UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16LE}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: "ÿþé\0¬ "}]
  expect: {calls: [], replies: [{body: "\uFEFFé€", headers: {CamelCharsetName: UTF-16LE}}]}

- name: convertBodyTo String reads UTF-32LE with a mark, said to be UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: "ÿþ\0\0é\0\0\0¬ \0\0"}]
  expect: {calls: [], replies: [{body: é€, headers: {CamelCharsetName: UTF-32}}]}

- name: convertBodyTo String reads UTF-32BE with a mark, said to be UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: "\0\0þÿ\0\0\0é\0\0 ¬"}]
  expect: {calls: [], replies: [{body: é€, headers: {CamelCharsetName: UTF-32}}]}

- name: convertBodyTo String reads UTF-32BE with a mark, said to be UTF-32BE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32BE}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: "\0\0þÿ\0\0\0é\0\0 ¬"}]
  expect: {calls: [], replies: [{body: é€, headers: {CamelCharsetName: UTF-32BE}}]}

- name: convertBodyTo String reads UTF-32LE with a mark, said to be UTF-32LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32LE}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: "ÿþ\0\0é\0\0\0¬ \0\0"}]
  expect: {calls: [], replies: [{body: é€, headers: {CamelCharsetName: UTF-32LE}}]}

- name: convertBodyTo String reads UTF-32BE, said to be UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-32}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: "\0\0\0é\0\0 ¬"}]
  expect: {calls: [], replies: [{body: é€, headers: {CamelCharsetName: UTF-32}}]}

- name: XML tokenize reads declared Latin-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {split: {tokenize: {token: a, xml: true}, steps: [{to: 'mock:part'}]}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: '<?xml version="1.0" encoding="ISO-8859-1"?><r><a>é</a></r>'}]
  expect: {calls: [{to: 'mock:part', body: <a>�</a>}], replies: [{body: done}]}

- name: convertBodyTo String reads UTF-8 with a mark, said to be UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {setHeader: {name: CamelCharsetName, constant: UTF-16}}
        - {convertBodyTo: {type: String}}
  send: [{to: 'direct:in', body: 'ï»¿ab '}]
  expect: {calls: [], replies: [{body: 뽡戠, headers: {CamelCharsetName: UTF-16}}]}

- name: convertBodyTo writes '\x80\u011f' in ISO-8859-9
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-9}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: "\x80ğ"}]
  expect: {calls: [], replies: [{body: "\x80ð"}]}

- name: convertBodyTo writes '\x81' in windows-1252
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: windows-1252}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: "\x81"}]
  expect: {calls: [], replies: [{body: '?'}]}

- name: convertBodyTo writes 'a\U0001f600b' in ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: a😀b}]
  expect: {calls: [], replies: [{body: 'a?b'}]}

- name: convertBodyTo writes '\u65e5\u672c' in Shift_JIS
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: Shift_JIS}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: 日本}]
  expect: {calls: [], replies: [{body: "\x93ú\x96{"}]}

- name: convertBodyTo writes '\u4e2d\u20ac' in GB2312
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: GB2312}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: 中€}]
  expect: {calls: [], replies: [{body: 'ÖÐ?'}]}

- name: convertBodyTo writes '\xe9' in ISO_8859_1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO_8859_1}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é}]
  expect: {calls: [], replies: [{body: é}]}

- name: convertBodyTo writes '\xe9' in IBM367
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: IBM367}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é}]
  expect: {calls: [], replies: [{body: '?'}]}

- name: convertBodyTo writes '\u0e01\u20ac' in TIS-620
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: TIS-620}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: ก€}]
  expect: {calls: [], replies: [{body: '¡?'}]}

- name: convertBodyTo writes US-ASCII
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: US-ASCII}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: '??'}]}

- name: convertBodyTo writes ISO-8859-1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: 'é?'}]}

- name: convertBodyTo writes windows-1252
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: windows-1252}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "é\x80"}]}

- name: convertBodyTo writes ISO-8859-9
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-9}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: 'é?'}]}

- name: convertBodyTo writes ISO-8859-15
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-15}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: é¤}]}

- name: convertBodyTo writes Shift_JIS
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: Shift_JIS}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: '??'}]}

- name: convertBodyTo writes UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: UTF-16}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "þÿ\0é ¬"}]}

- name: convertBodyTo writes UTF-16LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: UTF-16LE}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "é\0¬ "}]}

- name: convertBodyTo writes UTF-32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: UTF-32}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "\0\0\0é\0\0 ¬"}]}

- name: convertBodyTo writes UTF-32LE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: UTF-32LE}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "é\0\0\0¬ \0\0"}]}

- name: convertBodyTo writes UnicodeLittle
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: UnicodeLittle}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "ÿþé\0¬ "}]}

- name: convertBodyTo writes x-UTF-16LE-BOM
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: x-UTF-16LE-BOM}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "ÿþé\0¬ "}]}

- name: convertBodyTo writes UTF8
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: UTF8}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "Ã©â\x82¬"}]}

- name: convertBodyTo writes Cp1252
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: Cp1252}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "é\x80"}]}

- name: convertBodyTo writes UTF_16BE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: UTF_16BE}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: "\0é ¬"}]}

- name: convertBodyTo String with a charset that lacks a character
  routes:
  - route: {from: {uri: 'direct:in', steps: [{convertBodyTo: {type: String, charset: US-ASCII}}]}}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: é€}]}

- name: convertBodyTo InputStream with a charset that lacks a character
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{convertBodyTo: {type: java.io.InputStream, charset: US-ASCII}}]}
  send: [{to: 'direct:in', body: é€}]
  expect: {calls: [], replies: [{body: '??'}]}

- name: convertBodyTo follows an exchange's charset that lacks a character
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]'}}, {convertBodyTo: {type: String, charset: ISO-8859-1}}]
  send: [{to: 'direct:in', body: é€, headers: {CamelCharsetName: ISO-8859-1}}]
  expect: {calls: [], replies: [{body: 'é?', headers: {CamelCharsetName: ISO-8859-1}}]}

- name: convertBodyTo writes empty UTF-16
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{convertBodyTo: {type: 'byte[]', charset: UTF-16}}, {setBody: {simple: '${body.length}'}}]
  send: [{to: 'direct:in', body: ''}]
  expect: {calls: [], replies: [{body: '0'}]}

- name: convertBodyTo reads bytes that are not UTF-8
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {convertBodyTo: {type: 'byte[]', charset: ISO-8859-1}}
        - {convertBodyTo: {type: String, charset: UTF-8}}
  send: [{to: 'direct:in', body: aéb}]
  expect: {calls: [], replies: [{body: a�b}]}

- name: marshal under another charset
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {marshal: {json: {}}}
        - {removeHeader: {name: CamelCharsetName}}
        - {convertBodyTo: {type: String, charset: ISO-8859-1}}
  send: [{to: 'direct:in', body: {a: é€}, headers: {CamelCharsetName: ISO-8859-1}}]
  expect:
    calls: []
    replies: [{body: "{\"a\":\"Ã©â\x82¬\"}", headers: {Content-Type: application/json}}]

- name: marshal and unmarshal under another charset
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{marshal: {json: {}}}, {unmarshal: {json: {}}}]}}}
  send: [{to: 'direct:in', body: {a: é}, headers: {CamelCharsetName: ISO-8859-1}}]
  expect:
    calls: []
    replies: [{body: '{a=é}', headers: {CamelCharsetName: ISO-8859-1, Content-Type: application/json}}]
