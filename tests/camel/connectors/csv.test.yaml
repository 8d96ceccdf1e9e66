observe: {headers: ['*']}
tests:

- name: csv reads lists
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{unmarshal: {csv: {}}}, {marshal: {json: {contentTypeHeader: false}}}]
  send:
  - to: direct:in
    body: "a,b\r\n\"1,5\",\"two\r\nlines\"\r\n\r\n,,\r\n\"say \"\"hi\"\"\",\r\n"
  - {to: 'direct:in', body: ''}
  - to: direct:in
    body: |2+

  expect:
    calls: []
    replies:
    - body: '[["a","b"],["1,5","two\r\nlines"],["","",""],["say \"hi\"",""]]'
    - {body: '[]'}
    - {body: '[]'}

- name: csv reads maps
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{unmarshal: {csv: {useMaps: true}}}, {marshal: {json: {contentTypeHeader: false}}}]
  send:
  - to: direct:in
    body: |
      id,name
      1,Ann
      2
      3,Bo,extra
  - to: direct:in
    body: |
      id,name
  - {to: 'direct:in', body: ''}
  expect:
    calls: []
    replies:
    - {body: '[{"id":"1","name":"Ann"},{"id":"2"},{"id":"3","name":"Bo"}]'}
    - {body: '[]'}
    - {body: '[]'}

- name: csv with names of its own
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {csv: {useOrderedMaps: true, header: 'x,y', skipHeaderRecord: true, delimiter: ;}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send:
  - to: direct:in
    body: |
      id;name
      1;Ann
  expect: {calls: [], replies: [{body: '[{"x":"1","y":"Ann"}]'}]}

- name: csv captures its header
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{unmarshal: {csv: {captureHeaderRecord: true}}}, {marshal: {json: {contentTypeHeader: false}}}]
  send:
  - to: direct:in
    body: |
      id,name
      1,Ann
  expect: {calls: [], replies: [{body: '[["1","Ann"]]', headers: {CamelCsvHeaderRecord: '[id, name]'}}]}

- name: csv fails on a misplaced quote
  routes: [{route: {from: {uri: 'direct:in', steps: [{unmarshal: {csv: {}}}]}}}]
  send:
  - to: direct:in
    body: |
      a,"b"c
  - to: direct:in
    body: |
      a
      "never closed
  expect:
    calls: []
    replies:
    - body: |
        a,"b"c
      exception: [java.io.UncheckedIOException, org.apache.commons.csv.CSVException]
    - body: |
        a
        "never closed
      exception: [java.io.UncheckedIOException, org.apache.commons.csv.CSVException]

- name: csv fails on a bad header
  routes: [{route: {from: {uri: 'direct:in', steps: [{unmarshal: {csv: {useMaps: true}}}]}}}]
  send:
  - to: direct:in
    body: |
      a,,c
      1,2,3
  - to: direct:in
    body: |
      "a"b
      1
  expect:
    calls: []
    replies:
    - body: |
        a,,c
        1,2,3
      exception: java.lang.IllegalArgumentException
    - body: |
        "a"b
        1
      exception: org.apache.commons.csv.CSVException

- name: csv is lenient as Excel
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {csv: {format: EXCEL, useMaps: true}}}
        - {marshal: {json: {contentTypeHeader: false}}}
  send:
  - to: direct:in
    body: |
      a,,c
      "1"x,2,"3
  expect:
    calls: []
    replies:
    - body: '[{"a":"1x","":"2","c":"3\n"}]'

- name: csv with lazyLoad is split row by row
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {csv: {lazyLoad: true, useMaps: true}}}
        - {split: {simple: '${body}', steps: [{to: 'mock:row'}], streaming: true}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: |
      id,name
      1,Ann
      2,Bo
  observe: {headers: ['*'], properties: [CamelSplitIndex, CamelSplitSize, CamelSplitComplete]}
  expect:
    calls:
    - to: mock:row
      body: '{id=1, name=Ann}'
      properties: {CamelSplitIndex: '0', CamelSplitComplete: 'false'}
    - to: mock:row
      body: '{id=2, name=Bo}'
      properties: {CamelSplitIndex: '1', CamelSplitSize: '2', CamelSplitComplete: 'true'}
    replies: [{body: done}]

- name: a row of csv fails alone
  routes:
  - {errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead'}}}
  - route:
      from:
        uri: direct:in
        steps: [{unmarshal: {csv: {}}}, {split: {simple: '${body}', steps: [{to: 'mock:row'}]}}]
  send:
  - to: direct:in
    body: |
      1,Ann
      2,Bo
  stubs: {'mock:row': [{throw: 'java.io.IOException: down'}, {}]}
  expect:
    calls:
    - {to: 'mock:row', body: '[1, Ann]'}
    - {to: 'mock:dead', body: '[1, Ann]'}
    - {to: 'mock:row', body: '[2, Bo]'}
    replies: [{body: '[[1, Ann], [2, Bo]]'}]

- name: csv writes lists and maps
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {csv: {}}}]}}}]
  send:
  - {to: 'direct:in', body: [[a, 1, null], {x: 'b,c', y: say "hi"}]}
  - {to: 'direct:in', body: {a: 1, b: 2}}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: null}
  expect:
    calls: []
    replies:
    - body: "a,1,\r\n\"b,c\",\"say \"\"hi\"\"\"\r\n"
    - body: "1,2\r\n"
    - {body: ''}
    - {body: ''}

- name: csv writes its header
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - marshal:
            csv:
              header: name,id
              delimiter: ;
              recordSeparator: |2+

  send: [{to: 'direct:in', body: [{id: 1, name: Ann, other: 2}, {id: 2}]}]
  expect:
    calls: []
    replies:
    - body: |
        name;id
        Ann;1
        ;2

- name: csv cannot write plain values
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {csv: {}}}]}}}]
  send: [{to: 'direct:in', body: [a, b]}, {to: 'direct:in', body: text}]
  expect:
    calls: []
    replies:
    - {body: '[a, b]', exception: org.apache.camel.NoTypeConversionAvailableException}
    - {body: text, exception: org.apache.camel.NoTypeConversionAvailableException}

- name: csv in the charset of the message
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {marshal: {csv: {}}}
        - {setHeader: {name: bytes, simple: '${bodyAs(byte[]).length}'}}
        - {unmarshal: {csv: {}}}
        - {setBody: {simple: '${body[0][0]}'}}
  send: [{to: 'direct:in', body: [[Größe]], headers: {CamelCharsetName: ISO-8859-1}}]
  expect:
    calls: []
    replies: [{body: Größe, headers: {CamelCharsetName: ISO-8859-1, bytes: '7'}}]

- name: csv by its endpoint
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {to: 'dataformat:csv:unmarshal?delimiter=;&useMaps=true'}
        - {marshal: {json: {contentTypeHeader: false}}}
  send:
  - to: direct:in
    body: |
      a;b
      1;2
  expect: {calls: [], replies: [{body: '[{"a":"1","b":"2"}]'}]}

- name: csv by its id
  routes:
  - {dataFormats: [{csv: {id: semi, delimiter: ;}}]}
  - route:
      from:
        uri: direct:in
        steps: [{unmarshal: {custom: {ref: semi}}}, {to: 'mock:read'}, {to: 'dataformat:semi:marshal'}]
  send:
  - to: direct:in
    body: |
      a;b
  expect:
    calls: [{to: 'mock:read', body: '[[a, b]]'}]
    replies:
    - body: "a;b\r\n"
