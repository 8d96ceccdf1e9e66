observe: {headers: ['*']}
tests:

- name: gzip and back
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <marshal><gzip/></marshal><unmarshal><gzip/></unmarshal>
        </route>
      </routes>
  send: [{to: 'direct:in', body: hello}, {to: 'direct:in', body: ''}]
  expect: {calls: [], replies: [{body: hello}, {body: ''}]}

- name: gzip reads every member
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <convertBodyTo type="byte[]" charset="ISO-8859-1"/><unmarshal><gzip/></unmarshal>
        </route>
      </routes>
  send:
  - to: direct:in
    body: "\x1F\x8B\b\0\0\0\0\0\x02\x03ËHÍÉÉ\a\0\x86¦\x106\x05\0\0\0"
  - to: direct:in
    body: "\x1F\x8B\b\0\0\0\0\0\x02\x03ËHÍÉÉ\a\0\x86¦\x106\x05\0\0\0\x1F\x8B\b\0\0\0\0\0\x02\x03ËHÍÉÉ\a\0\x86¦\x106\x05\0\0\0"
  expect: {calls: [], replies: [{body: hello}, {body: hellohello}]}

- name: gzip fails on damaged data
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <convertBodyTo type="byte[]" charset="ISO-8859-1"/><doTry><unmarshal><gzip/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry>
        </route>
      </routes>
  send:
  - {to: 'direct:in', body: plain text here}
  - {to: 'direct:in', body: ''}
  - {to: 'direct:in', body: "\x1F\x8B\b\0\0\0\0\0\x02\x03ËHÍ"}
  - to: direct:in
    body: "\x1F\x8B\b\0\0\0\0\0\x02\x03ËHÍÉÉ\a\0\x86¦\x106\x05"
  - to: direct:in
    body: "\x1F\x8B\b\0\0\0\0\0\x02\x03ËHÍÉÉ\a\0\0\0\0\0\x05\0\0\0"
  expect:
    calls: []
    replies:
    - {body: java.util.zip.ZipException}
    - {body: java.io.EOFException}
    - {body: java.io.EOFException}
    - {body: java.io.EOFException}
    - {body: java.util.zip.ZipException}

- name: zip and back
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <marshal><zip compressionLevel="9"/></marshal><unmarshal><zip/></unmarshal>
        </route>
      </routes>
  send: [{to: 'direct:in', body: hello}, {to: 'direct:in', body: ''}]
  expect: {calls: [], replies: [{body: hello}, {body: ''}]}

- name: zip reads a zlib stream
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <convertBodyTo type="byte[]" charset="ISO-8859-1"/><unmarshal><zip/></unmarshal>
        </route>
      </routes>
  send: [{to: 'direct:in', body: "x\x9CËHÍÉÉ\a\0\x06,\x02\x15"}]
  expect: {calls: [], replies: [{body: hello}]}

- name: zip fails on damaged data
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
        <route>
          <from uri="direct:in"/>
          <convertBodyTo type="byte[]" charset="ISO-8859-1"/><doTry><unmarshal><zip/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry>
        </route>
      </routes>
  send:
  - {to: 'direct:in', body: plain text here}
  - {to: 'direct:in', body: ''}
  - {to: 'direct:in', body: "x\x9CËHÍÉÉ"}
  - {to: 'direct:in', body: "x\x9CËHÍÉÉ\a\0\0\0\0\0"}
  expect:
    calls: []
    replies:
    - {body: java.util.zip.ZipException}
    - {body: java.io.EOFException}
    - {body: java.io.EOFException}
    - {body: java.util.zip.ZipException}
