observe: {headers: ['*']}
tests:

- name: base64 ends each line of 76 with CR LF
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {base64: {}}}]}}}]
  send:
  - {to: 'direct:in', body: ''}
  - {to: 'direct:in', body: a}
  - {to: 'direct:in', body: ab}
  - {to: 'direct:in', body: é€}
  - {to: 'direct:in', body: 'The quick brown fox jumps over the lazy dog, and then it does so once more.'}
  expect:
    calls: []
    replies:
    - {body: ''}
    - body: "YQ==\r\n"
    - body: "YWI=\r\n"
    - body: "w6nigqw=\r\n"
    - body: "VGhlIHF1aWNrIGJyb3duIGZveCBqdW1wcyBvdmVyIHRoZSBsYXp5IGRvZywgYW5kIHRoZW4gaXQg\r\nZG9lcyBzbyBvbmNlIG1vcmUu\r\n"

- name: base64 with its own lines
  routes:
  - route: {from: {uri: 'direct:in', steps: [{marshal: {base64: {lineLength: 10, lineSeparator: '|'}}}]}}
  send: [{to: 'direct:in', body: abcdefghijklm}]
  expect: {calls: [], replies: [{body: YWJjZGVm|Z2hpamts|bQ==|}]}

- name: base64 with no lines
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {marshal: {base64: {lineLength: 0}}}
        - {to: 'mock:zero'}
        - {unmarshal: {base64: {}}}
        - {marshal: {base64: {lineSeparator: ''}}}
        - {to: 'mock:empty'}
        - {unmarshal: {base64: {}}}
        - {marshal: {base64: {lineLength: 1}}}
  send: [{to: 'direct:in', body: 'The quick brown fox jumps over the lazy dog, and then it does so once more.'}]
  expect:
    calls:
    - to: mock:zero
      body: VGhlIHF1aWNrIGJyb3duIGZveCBqdW1wcyBvdmVyIHRoZSBsYXp5IGRvZywgYW5kIHRoZW4gaXQgZG9lcyBzbyBvbmNlIG1vcmUu
    - to: mock:empty
      body: VGhlIHF1aWNrIGJyb3duIGZveCBqdW1wcyBvdmVyIHRoZSBsYXp5IGRvZywgYW5kIHRoZW4gaXQgZG9lcyBzbyBvbmNlIG1vcmUu
    replies:
    - body: VGhlIHF1aWNrIGJyb3duIGZveCBqdW1wcyBvdmVyIHRoZSBsYXp5IGRvZywgYW5kIHRoZW4gaXQgZG9lcyBzbyBvbmNlIG1vcmUu

- name: base64 for URLs
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {base64: {urlSafe: true}}}]}}}]
  send:
  - {to: 'direct:in', body: '??>>~~~?'}
  - {to: 'direct:in', body: 'The quick brown fox jumps over the lazy dog, and then it does so once more.'}
  expect:
    calls: []
    replies:
    - body: "Pz8-Pn5-fj8\r\n"
    - body: "VGhlIHF1aWNrIGJyb3duIGZveCBqdW1wcyBvdmVyIHRoZSBsYXp5IGRvZywgYW5kIHRoZW4gaXQg\r\nZG9lcyBzbyBvbmNlIG1vcmUu\r\n"

- name: base64 reads either alphabet, and skips what is no digit
  routes: [{route: {from: {uri: 'direct:in', steps: [{unmarshal: {base64: {}}}]}}}]
  send:
  - {to: 'direct:in', body: SGk=}
  - {to: 'direct:in', body: SGk}
  - {to: 'direct:in', body: Pz8-Pn5-fj8}
  - to: direct:in
    body: "Pz8+Pn5+fj8=\r\n"
  - to: direct:in
    body: |-
      "SG Vs
      bG8="
  - {to: 'direct:in', body: SGk=SGk=}
  - {to: 'direct:in', body: SGVsb}
  - {to: 'direct:in', body: '***'}
  - {to: 'direct:in', body: ''}
  expect:
    calls: []
    replies:
    - {body: Hi}
    - {body: Hi}
    - {body: '??>>~~~?'}
    - {body: '??>>~~~?'}
    - {body: Hello}
    - {body: Hi}
    - {body: Hel}
    - {body: ''}
    - {body: ''}

- name: base64 of a map or of nothing
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {base64: {}}}]}}}]
  send: [{to: 'direct:in', body: {a: 1}}, {to: 'direct:in', body: null}]
  expect:
    calls: []
    replies:
    - {body: '{a=1}', exception: org.apache.camel.NoTypeConversionAvailableException}
    - {body: null, exception: org.apache.camel.NoTypeConversionAvailableException}

- name: base64 by its endpoint
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {to: 'dataformat:base64:marshal?lineLength=8&lineSeparator=.'}
        - {to: 'mock:written'}
        - {to: 'dataformat:base64:unmarshal'}
  send: [{to: 'direct:in', body: hello world}]
  expect: {calls: [{to: 'mock:written', body: aGVsbG8g.d29ybGQ=.}], replies: [{body: hello world}]}

- name: json by its endpoint
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {to: 'dataformat:jackson:unmarshal'}
        - {setBody: {simple: '${body[a]}'}}
        - {to: 'dataformat:jackson:marshal?prettyPrint=true'}
  send: [{to: 'direct:in', body: '{"a":{"b":1}}'}, {to: 'direct:in', body: '{"a"'}]
  expect:
    calls: []
    replies:
    - body: |-
        {
          "b" : 1
        }
      headers: {Content-Type: application/json}
    - {body: '{"a"', exception: com.fasterxml.jackson.core.io.JsonEOFException}

- name: json leaves out null entries
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {json: {include: NON_NULL}}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      name: Ann
      note: null
      tags: []
      empty: ''
      address: {zip: null, city: Ulm}
      blank: {x: null}
      items: [null, a]
  expect:
    calls: []
    replies:
    - body: '{"id":7,"name":"Ann","tags":[],"empty":"","address":{"city":"Ulm"},"blank":{},"items":[null,"a"]}'
      headers: {Content-Type: application/json}

- name: json leaves out empty entries
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {json: {include: NON_EMPTY}}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      name: Ann
      note: null
      tags: []
      empty: ''
      address: {zip: null, city: Ulm}
      blank: {x: null}
      items: [null, a]
  expect:
    calls: []
    replies:
    - body: '{"id":7,"name":"Ann","address":{"city":"Ulm"},"items":[null,"a"]}'
      headers: {Content-Type: application/json}

- name: json sorts and indents by its features
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - marshal:
            json: {enableFeatures: 'ORDER_MAP_ENTRIES_BY_KEYS,INDENT_OUTPUT', disableFeatures: FAIL_ON_EMPTY_BEANS}
  send: [{to: 'direct:in', body: {b: 1, a: {z: 1, y: 2}}}]
  expect:
    calls: []
    replies:
    - body: |-
        {
          "a" : {
            "y" : 2,
            "z" : 1
          },
          "b" : 1
        }
      headers: {Content-Type: application/json}

- name: json with useList
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {json: {useList: true, unmarshalType: java.util.Map}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send:
  - {to: 'direct:in', body: '[{"a":1},null]'}
  - {to: 'direct:in', body: '{"a":1}'}
  - {to: 'direct:in', body: '[1]'}
  - {to: 'direct:in', body: 'null'}
  expect:
    calls: []
    replies:
    - {body: '[{"a":1},null]'}
    - {body: '{"a":1}', exception: com.fasterxml.jackson.databind.exc.MismatchedInputException}
    - {body: '[1]', exception: com.fasterxml.jackson.databind.exc.MismatchedInputException}
    - {body: 'null'}

- name: json with collectionType
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {json: {collectionType: java.util.LinkedList}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send: [{to: 'direct:in', body: '[1,"a"]'}, {to: 'direct:in', body: '7'}]
  expect:
    calls: []
    replies:
    - {body: '[1,"a"]'}
    - {body: '7', exception: com.fasterxml.jackson.databind.exc.MismatchedInputException}

- name: json takes a single value for a list
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {json: {useList: true, enableFeatures: ACCEPT_SINGLE_VALUE_AS_ARRAY}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send: [{to: 'direct:in', body: '{"a":1}'}, {to: 'direct:in', body: '[2]'}]
  expect: {calls: [], replies: [{body: '[{"a":1}]'}, {body: '[2]'}]}

- name: json into a map
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {json: {unmarshalType: java.util.Map}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send:
  - {to: 'direct:in', body: '{"a":1}'}
  - {to: 'direct:in', body: '[1]'}
  - {to: 'direct:in', body: '7'}
  expect:
    calls: []
    replies:
    - {body: '{"a":1}'}
    - {body: '[1]', exception: com.fasterxml.jackson.databind.exc.MismatchedInputException}
    - {body: '7', exception: com.fasterxml.jackson.databind.exc.MismatchedInputException}

- name: json into a list
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {json: {unmarshalType: java.util.List}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send: [{to: 'direct:in', body: '[1]'}, {to: 'direct:in', body: '{"a":1}'}]
  expect:
    calls: []
    replies:
    - {body: '[1]'}
    - {body: '{"a":1}', exception: com.fasterxml.jackson.databind.exc.MismatchedInputException}

- name: json writes a date as text
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{unmarshal: {yaml: {}}}, {marshal: {json: {disableFeatures: WRITE_DATES_AS_TIMESTAMPS}}}]
  send: [{to: 'direct:in', body: 'at: 2024-05-06T07:08:09.25Z'}]
  expect:
    calls: []
    replies: [{body: '{"at":"2024-05-06T07:08:09.250+00:00"}', headers: {Content-Type: application/json}}]

- name: Gson reads doubles and writes no nulls
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {json: {library: Gson}}}
        - {to: 'mock:read'}
        - {marshal: {json: {library: Gson, prettyPrint: true}}}
  send: [{to: 'direct:in', body: '{"n":1,"x":null,"s":"<a=''b''>","l":[[],{}]}'}]
  expect:
    calls: [{to: 'mock:read', body: '{n=1.0, x=null, s=<a=''b''>, l=[[], {}]}'}]
    replies:
    - body: |-
        {
          "n": 1.0,
          "s": "\u003ca\u003d\u0027b\u0027\u003e",
          "l": [
            [],
            {}
          ]
        }
      headers: {Content-Type: application/json}

- name: Gson fails on malformed JSON
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {json: {library: Gson}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send: [{to: 'direct:in', body: '{"a":'}, {to: 'direct:in', body: '[1,2'}]
  expect:
    calls: []
    replies: [{body: com.google.gson.JsonSyntaxException}, {body: com.google.gson.JsonSyntaxException}]

- name: jacksonXml reads attributes, children and text
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {jacksonXml: {unmarshalType: java.util.LinkedHashMap}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send:
  - to: direct:in
    body: |-
      <?xml version="1.0"?>
      <order id="7"><item sku="a">one</item><item sku="b">two</item><note/></order>
  - {to: 'direct:in', body: <a>just text</a>}
  - to: direct:in
    body: <a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><b xsi:nil="true"/><c xsi:nil="false">x</c><d xsi:type="t">y</d></a>
  expect:
    calls: []
    replies:
    - {body: '{"id":"7","item":[{"sku":"a","":"one"},{"sku":"b","":"two"}],"note":""}'}
    - {body: '{"":"just text"}'}
    - {body: '{"b":null,"c":"x","d":{"type":"t","":"y"}}'}

- name: jacksonXml reads a map by default
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{unmarshal: {jacksonXml: {}}}, {setBody: {simple: '${body[customer][name]} ${body[item].size()}'}}]
  send:
  - to: direct:in
    body: <order><customer><name>Ann</name></customer><item>1</item><item>2</item></order>
  expect: {calls: [], replies: [{body: Ann 2}]}

- name: jacksonXml with useList
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {jacksonXml: {useList: true, unmarshalType: java.util.LinkedHashMap}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send:
  - {to: 'direct:in', body: <all><one><a>1</a></one><one a="2"/></all>}
  - {to: 'direct:in', body: <all/>}
  expect: {calls: [], replies: [{body: '[{"a":"1"},{"a":"2"}]'}, {body: '[]'}]}

- name: jacksonXml reads a tree
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {jacksonXml: {unmarshalType: com.fasterxml.jackson.databind.JsonNode}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send: [{to: 'direct:in', body: <a><b>1</b><b>2</b></a>}]
  expect: {calls: [], replies: [{body: '{"b":["1","2"]}'}]}

- name: jacksonXml fails on what is not XML
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {jacksonXml: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: <a><b></a>}
  - {to: 'direct:in', body: text}
  - {to: 'direct:in', body: ''}
  - {to: 'direct:in', body: <a>&nope;</a>}
  expect:
    calls: []
    replies:
    - {body: com.fasterxml.jackson.core.JsonParseException}
    - {body: com.fasterxml.jackson.core.JsonParseException}
    - {body: com.fasterxml.jackson.core.JsonParseException}
    - {body: com.fasterxml.jackson.core.JsonParseException}

- name: jacksonXml writes a map, a list and a text
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {jacksonXml: {}}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      name: Ann
      note: null
      tags: []
      empty: ''
      address: {zip: null, city: Ulm}
      blank: {x: null}
      items: [null, a]
  - {to: 'direct:in', body: [a, {b: 1}]}
  - {to: 'direct:in', body: a<b}
  - {to: 'direct:in', body: 7}
  - to: direct:in
    body:
      t: ">a]]>b\r\n"
  expect:
    calls: []
    replies:
    - body: <LinkedHashMap><id>7</id><name>Ann</name><note/><empty></empty><address><zip/><city>Ulm</city></address><blank><x/></blank><items/><items>a</items></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: <ArrayList><item>a</item><item><b>1</b></item></ArrayList>
      headers: {Content-Type: application/xml}
    - {body: <String>a&lt;b</String>, headers: {Content-Type: application/xml}}
    - {body: <Integer>7</Integer>, headers: {Content-Type: application/xml}}
    - body: |-
        <LinkedHashMap><t>&gt;a]]&gt;b&#xd;
        </t></LinkedHashMap>
      headers: {Content-Type: application/xml}

- name: jacksonXml writes JSON as XML
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{unmarshal: {json: {}}}, {marshal: {jacksonXml: {prettyPrint: true, contentTypeHeader: false}}}]
  send: [{to: 'direct:in', body: '{"a":[1,2],"b":{"c":true}}'}]
  expect:
    calls: []
    replies:
    - body: |
        <LinkedHashMap>
          <a>1</a>
          <a>2</a>
          <b>
            <c>true</c>
          </b>
        </LinkedHashMap>

- name: yaml reads anchors and merges
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{unmarshal: {yaml: {}}}, {marshal: {json: {contentTypeHeader: false}}}]
  send:
  - to: direct:in
    body: |
      base: &b {x: 1, y: no}
      use: {<<: *b, x: 2}
      list: [*b, &s text, *s]
  - to: direct:in
    body: |
      - 1
      - a
  - {to: 'direct:in', body: plain}
  - to: direct:in
    body: |
      ---
      a: 1
      ...
  expect:
    calls: []
    replies:
    - body: '{"base":{"x":1,"y":false},"use":{"x":2,"y":false},"list":[{"x":1,"y":false},"text","text"]}'
    - {body: '[1,"a"]'}
    - {body: '"plain"'}
    - {body: '{"a":1}'}

- name: yaml reads an empty document as null
  routes:
  - route: {from: {uri: 'direct:in', steps: [{unmarshal: {yaml: {}}}, {setBody: {simple: '[${body}]'}}]}}
  send:
  - {to: 'direct:in', body: ''}
  - to: direct:in
    body: |
      # nothing
  expect: {calls: [], replies: [{body: '[]'}, {body: '[]'}]}

- name: yaml fails on malformed documents
  routes: [{route: {from: {uri: 'direct:in', steps: [{unmarshal: {yaml: {}}}]}}}]
  send:
  - {to: 'direct:in', body: 'a: [1'}
  - {to: 'direct:in', body: 'a: "x'}
  - {to: 'direct:in', body: 'a: b: c'}
  - {to: 'direct:in', body: 'a: *nope'}
  - to: direct:in
    body: |
      a: 1
      ---
      b: 2
  - {to: 'direct:in', body: 'a: !local x'}
  - to: direct:in
    body: |-
      a: &a [1]
      b: [*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,]
  - to: direct:in
    body: '[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]'
  expect:
    calls: []
    replies:
    - {body: 'a: [1', exception: org.yaml.snakeyaml.parser.ParserException}
    - {body: 'a: "x', exception: org.yaml.snakeyaml.scanner.ScannerException}
    - {body: 'a: b: c', exception: org.yaml.snakeyaml.scanner.ScannerException}
    - {body: 'a: *nope', exception: org.yaml.snakeyaml.composer.ComposerException}
    - body: |
        a: 1
        ---
        b: 2
      exception: org.yaml.snakeyaml.composer.ComposerException
    - {body: 'a: !local x', exception: org.yaml.snakeyaml.constructor.ConstructorException}
    - body: |-
        a: &a [1]
        b: [*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,]
      exception: org.yaml.snakeyaml.error.YAMLException
    - body: '[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]'
      exception: org.yaml.snakeyaml.error.YAMLException

- name: yaml writes blocks and brackets
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {yaml: {}}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      name: Ann
      note: null
      tags: []
      empty: ''
      address: {zip: null, city: Ulm}
      blank: {x: null}
      items: [null, a]
  - {to: 'direct:in', body: text}
  - {to: 'direct:in', body: 7}
  - {to: 'direct:in', body: null}
  - to: direct:in
    body:
    - 'yes'
    - '1.0'
    - |-
      a
      b
  - to: direct:in
    body:
      long: The quick brown fox jumps over the lazy dog, and then it does so once more. The quick brown fox jumps over the lazy dog, and then it does so once more.
      list:
      - The
      - quick
      - brown
      - fox
      - jumps
      - over
      - the
      - lazy
      - dog,
      - and
      - then
      - it
      - does
      - so
      - once
      - more.
      - The
      - quick
      - brown
      - fox
      - jumps
      - over
      - the
      - lazy
      - dog,
      - and
      - then
      - it
      - does
      - so
      - once
      - more.
  expect:
    calls: []
    replies:
    - body: |
        id: 7
        name: Ann
        note: null
        tags: []
        empty: ''
        address: {zip: null, city: Ulm}
        blank: {x: null}
        items: [null, a]
    - body: |
        text
    - body: |
        7
    - body: |
        null
    - body: |
        - 'yes'
        - '1.0'
        - |-
          a
          b
    - body: |
        long: The quick brown fox jumps over the lazy dog, and then it does so once more.
          The quick brown fox jumps over the lazy dog, and then it does so once more.
        list: [The, quick, brown, fox, jumps, over, the, lazy, 'dog,', and, then, it, does,
          so, once, more., The, quick, brown, fox, jumps, over, the, lazy, 'dog,', and, then,
          it, does, so, once, more.]

- name: yaml writes dates and bytes
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{unmarshal: {yaml: {}}}, {marshal: {yaml: {}}}]}}}
  send:
  - to: direct:in
    body: |
      at: 2024-05-06
      raw: !!binary aGk=
      in: [2024-05-06T07:08:09.25Z, .inf]
  expect:
    calls: []
    replies:
    - body: |
        at: 2024-05-06T00:00:00Z
        raw: !!binary |-
          aGk=
        in: [!!timestamp '2024-05-06T07:08:09.250Z', .inf]

- name: a failure of a format is redelivered and dead-lettered
  routes:
  - errorHandler:
      deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}}
  - {route: {from: {uri: 'direct:in', steps: [{unmarshal: {yaml: {}}}, {to: 'mock:out'}]}}}
  send: [{to: 'direct:in', body: 'a: [1'}]
  expect: {calls: [{to: 'mock:dead', body: 'a: [1'}], replies: [{body: 'a: [1'}]}
