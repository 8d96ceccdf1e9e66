observe: {headers: ['*']}
tests:

- name: zipFile names its entry after the file
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {marshal: {zipFile: {}}}
        - {setHeader: {name: packed, header: CamelFileName}}
        - {unmarshal: {zipFile: {}}}
  send: [{to: 'direct:in', body: hello, headers: {CamelFileName: in/order.txt}}]
  expect:
    calls: []
    replies: [{body: hello, headers: {CamelFileName: order.txt, packed: order.txt.zip}}]

- name: zipFile keeps the folders
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {marshal: {zipFile: {preservePathElements: true}}}
        - {marshal: {base64: {}}}
        - {unmarshal: {base64: {}}}
        - {unmarshal: {zipFile: {usingIterator: true, allowEmptyDirectory: true}}}
        - {split: {simple: '${body}', steps: [{to: 'mock:entry'}], streaming: true}}
        - {setBody: {simple: done}}
  send: [{to: 'direct:in', body: hello, headers: {CamelFileName: in/today/order.txt}}]
  expect:
    calls:
    - {to: 'mock:entry', body: '', headers: {CamelFileName: in/, zipFileName: in/}}
    - {to: 'mock:entry', body: '', headers: {CamelFileName: in/today/, zipFileName: in/today/}}
    - to: mock:entry
      body: hello
      headers: {CamelFileName: in/today/order.txt, zipFileName: in/today/order.txt}
    replies: [{body: done, headers: {CamelFileName: order.txt.zip}}]

- name: zipFile reads one entry
  routes:
  - route: {from: {uri: 'direct:in', steps: [{unmarshal: {base64: {}}}, {unmarshal: {zipFile: {}}}]}}
  send:
  - to: direct:in
    body: UEsDBBQAAAAIAAU5pljxhmx6BQAAAAMAAAAFAAAAYS50eHTLz0sFAFBLAQIUAxQAAAAIAAU5pljxhmx6BQAAAAMAAAAFAAAAAAAAAAAAAACAAQAAAABhLnR4dFBLBQYAAAAAAQABADMAAAAoAAAAAAA=
  - to: direct:in
    body: UEsDBBQAAAgIAAU5plgAAAAAAgAAAAAAAAAPAAAAc3ViL0dyw7bDn2UudHh0AwBQSwECFAMUAAAICAAFOaZYAAAAAAIAAAAAAAAADwAAAAAAAAAAAAAAgAEAAAAAc3ViL0dyw7bDn2UudHh0UEsFBgAAAAABAAEAPQAAAC8AAAAAAA==
  expect:
    calls: []
    replies:
    - {body: one, headers: {CamelFileName: a.txt}}
    - {body: '', headers: {CamelFileName: sub/Größe.txt}}

- name: zipFile fails on several entries, on none and on what is no archive
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {base64: {}}}, {unmarshal: {zipFile: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
        - {removeHeaders: {pattern: '*'}}
  send:
  - to: direct:in
    body: UEsDBBQAAAAIAAU5pljxhmx6BQAAAAMAAAAFAAAAYS50eHTLz0sFAFBLAwQUAAAACAAFOaZYAAAAAAIAAAAAAAAABAAAAHN1Yi8DAFBLAwQUAAAACAAFOaZYZorKEQUAAAADAAAACQAAAHN1Yi9iLnR4dCspzwcAUEsBAhQDFAAAAAgABTmmWPGGbHoFAAAAAwAAAAUAAAAAAAAAAAAAAIABAAAAAGEudHh0UEsBAhQDFAAAAAgABTmmWAAAAAACAAAAAAAAAAQAAAAAAAAAAAAAAIABKAAAAHN1Yi9QSwECFAMUAAAACAAFOaZYZorKEQUAAAADAAAACQAAAAAAAAAAAAAAgAFMAAAAc3ViL2IudHh0UEsFBgAAAAADAAMAnAAAAHgAAAAAAA==
  - {to: 'direct:in', body: UEsFBgAAAAAAAAAAAAAAAAAAAAAAAA==}
  - {to: 'direct:in', body: dGhpcyBpcyBubyBhcmNoaXZlLCBidXQgb25seSBzb21lIHRleHQ=}
  expect:
    calls: []
    replies:
    - {body: java.lang.IllegalStateException}
    - {body: java.lang.IllegalStateException}
    - {body: java.util.zip.ZipException}

- name: zipFile fails over its limit
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {base64: {}}}, {unmarshal: {zipFile: {maxDecompressedSize: 10}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
        - {removeHeaders: {pattern: '*'}}
  send:
  - to: direct:in
    body: UEsDBBQAAAAIAAU5pljGx4SmDAAAAAoAAAABAAAAYTMwNDI2MTUzt7AEAFBLAQIUAxQAAAAIAAU5pljGx4SmDAAAAAoAAAABAAAAAAAAAAAAAACAAQAAAABhUEsFBgAAAAABAAEALwAAACsAAAAAAA==
  - to: direct:in
    body: UEsDBBQAAAAIAAU5plgBXRaaDQAAAAsAAAABAAAAYTMwNDI2MTUzt7BMBABQSwECFAMUAAAACAAFOaZYAV0Wmg0AAAALAAAAAQAAAAAAAAAAAAAAgAEAAAAAYVBLBQYAAAAAAQABAC8AAAAsAAAAAAA=
  expect: {calls: [], replies: [{body: 0123456789}, {body: java.io.IOException}]}

- name: zipFile with usingIterator is split entry by entry
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {base64: {}}}
        - {unmarshal: {zipFile: {usingIterator: true}}}
        - {split: {simple: '${body}', steps: [{to: 'mock:entry'}], streaming: true}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: UEsDBBQAAAAIAAU5pljxhmx6BQAAAAMAAAAFAAAAYS50eHTLz0sFAFBLAwQUAAAACAAFOaZYAAAAAAIAAAAAAAAABAAAAHN1Yi8DAFBLAwQUAAAACAAFOaZYZorKEQUAAAADAAAACQAAAHN1Yi9iLnR4dCspzwcAUEsBAhQDFAAAAAgABTmmWPGGbHoFAAAAAwAAAAUAAAAAAAAAAAAAAIABAAAAAGEudHh0UEsBAhQDFAAAAAgABTmmWAAAAAACAAAAAAAAAAQAAAAAAAAAAAAAAIABKAAAAHN1Yi9QSwECFAMUAAAACAAFOaZYZorKEQUAAAADAAAACQAAAAAAAAAAAAAAgAFMAAAAc3ViL2IudHh0UEsFBgAAAAADAAMAnAAAAHgAAAAAAA==
    headers: {CamelFileName: all.zip, kept: 'yes'}
  observe: {headers: ['*'], properties: [CamelSplitIndex, CamelSplitSize, CamelSplitComplete]}
  expect:
    calls:
    - to: mock:entry
      body: one
      headers: {CamelFileName: a.txt, kept: 'yes', zipFileName: a.txt}
      properties: {CamelSplitIndex: '0', CamelSplitComplete: 'false'}
    - to: mock:entry
      body: two
      headers: {CamelFileName: sub/b.txt, kept: 'yes', zipFileName: sub/b.txt}
      properties: {CamelSplitIndex: '1', CamelSplitSize: '2', CamelSplitComplete: 'true'}
    replies: [{body: done, headers: {CamelFileName: all.zip, kept: 'yes'}}]

- name: an entry of zipFile fails alone
  routes:
  - {errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead'}}}
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {base64: {}}}
        - {unmarshal: {zipFile: {usingIterator: true}}}
        - {split: {simple: '${body}', steps: [{to: 'mock:entry'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: UEsDBBQAAAAIAAU5pljxhmx6BQAAAAMAAAAFAAAAYS50eHTLz0sFAFBLAwQUAAAACAAFOaZYAAAAAAIAAAAAAAAABAAAAHN1Yi8DAFBLAwQUAAAACAAFOaZYZorKEQUAAAADAAAACQAAAHN1Yi9iLnR4dCspzwcAUEsBAhQDFAAAAAgABTmmWPGGbHoFAAAAAwAAAAUAAAAAAAAAAAAAAIABAAAAAGEudHh0UEsBAhQDFAAAAAgABTmmWAAAAAACAAAAAAAAAAQAAAAAAAAAAAAAAIABKAAAAHN1Yi9QSwECFAMUAAAACAAFOaZYZorKEQUAAAADAAAACQAAAAAAAAAAAAAAgAFMAAAAc3ViL2IudHh0UEsFBgAAAAADAAMAnAAAAHgAAAAAAA==
  stubs: {'mock:entry': [{throw: 'java.io.IOException: down'}, {}]}
  expect:
    calls:
    - {to: 'mock:entry', body: one, headers: {CamelFileName: a.txt, zipFileName: a.txt}}
    - {to: 'mock:dead', body: one, headers: {CamelFileName: a.txt, zipFileName: a.txt}}
    - {to: 'mock:entry', body: two, headers: {CamelFileName: sub/b.txt, zipFileName: sub/b.txt}}
    replies: [{body: done}]

- name: ZipSplitter as a bean
  routes:
  - {beans: [{name: entries, type: org.apache.camel.dataformat.zipfile.ZipSplitter}]}
  - route:
      from:
        uri: direct:in
        steps:
        - {unmarshal: {base64: {}}}
        - {split: {ref: entries, streaming: true, steps: [{to: 'mock:entry'}]}}
        - {setBody: {simple: done}}
  send:
  - to: direct:in
    body: UEsDBBQAAAAIAAU5pljxhmx6BQAAAAMAAAAFAAAAYS50eHTLz0sFAFBLAwQUAAAACAAFOaZYAAAAAAIAAAAAAAAABAAAAHN1Yi8DAFBLAwQUAAAACAAFOaZYZorKEQUAAAADAAAACQAAAHN1Yi9iLnR4dCspzwcAUEsBAhQDFAAAAAgABTmmWPGGbHoFAAAAAwAAAAUAAAAAAAAAAAAAAIABAAAAAGEudHh0UEsBAhQDFAAAAAgABTmmWAAAAAACAAAAAAAAAAQAAAAAAAAAAAAAAIABKAAAAHN1Yi9QSwECFAMUAAAACAAFOaZYZorKEQUAAAADAAAACQAAAAAAAAAAAAAAgAFMAAAAc3ViL2IudHh0UEsFBgAAAAADAAMAnAAAAHgAAAAAAA==
  expect:
    calls:
    - {to: 'mock:entry', body: one, headers: {CamelFileName: a.txt, zipFileName: a.txt}}
    - {to: 'mock:entry', body: two, headers: {CamelFileName: sub/b.txt, zipFileName: sub/b.txt}}
    replies: [{body: done}]

- name: zipFile cannot pack a map
  routes: [{route: {from: {uri: 'direct:in', steps: [{marshal: {zipFile: {}}}]}}}]
  send: [{to: 'direct:in', body: {a: 1}}]
  expect:
    calls: []
    replies: [{body: '{a=1}', exception: org.apache.camel.NoTypeConversionAvailableException}]
