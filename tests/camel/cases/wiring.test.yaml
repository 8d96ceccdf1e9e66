tests:

- name: throwException takes an exception bean
  routes: []
  sources:
  - name: own.yaml
    content: |
      - beans:
        - {name: refusal, type: java.lang.IllegalStateException, constructors: {'0': closed today}}
      - from: {uri: 'direct:a', steps: [{throwException: {ref: refusal}}]}
  send: [{to: 'direct:a', body: 'x,y'}]
  expect: {calls: [], replies: [{body: 'x,y', exception: 'java.lang.IllegalStateException: closed today'}]}

- name: a clause matches an exception bean by its parent
  routes: []
  sources:
  - name: routes.xml
    content: |
      <camel>
        <bean name="missing" type="java.io.FileNotFoundException">
          <constructors><constructor index="0" value="no file here"/></constructors>
        </bean>
        <route>
          <from uri="direct:a"/>
          <onException>
            <exception>java.io.IOException</exception>
            <handled><constant>true</constant></handled>
            <setBody><simple>${exception.message}</simple></setBody>
          </onException>
          <throwException ref="missing"/>
        </route>
      </camel>
  send: [{to: 'direct:a', body: order}]
  expect: {calls: [], replies: [{body: no file here}]}

- name: a named data format reads and writes, and fails on bad input
  routes: []
  sources:
  - name: own.yaml
    content: |
      - dataFormats:
        - json: {id: plain, library: Jackson}
      - from:
          uri: direct:a
          steps:
          - unmarshal: {custom: plain}
          - marshal: {custom: {ref: plain}}
          - convertBodyTo: {type: java.lang.String}
          - to: mock:out
  send: [{to: 'direct:a', body: '{ "a" : [1, 2] }'}, {to: 'direct:a', body: not json}]
  expect:
    calls: [{to: 'mock:out', body: '{"a":[1,2]}', headers: {Content-Type: application/json}}]
    replies:
    - {body: '{"a":[1,2]}', headers: {Content-Type: application/json}}
    - {body: not json, exception: com.fasterxml.jackson.core.JsonParseException}
