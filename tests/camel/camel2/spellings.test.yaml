observe: {headers: ['*']}
tests:

- name: inOut waits for the reply of a queue
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <inOut uri="seda:work"/>
        <setHeader headerName="pattern"><simple>${exchange.pattern}</simple></setHeader>
        <to uri="mock:after"/>
      </route>
      <route><from uri="seda:work"/><transform><simple>done ${body}</simple></transform></route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:after', body: done order, headers: {id: '7', pattern: InOnly}}]
    replies: [{body: done order, headers: {id: '7', pattern: InOnly}}]

- name: inOut gets the failure of a queue
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <inOut uri="seda:work"/>
        <to uri="mock:after"/>
      </route>
      <route><from uri="seda:work"/><to uri="mock:a"/></route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:a', body: order, headers: {id: '7'}}]
    replies: [{body: order, headers: {id: '7'}, exception: 'java.io.IOException: down'}]

- name: inOnly does not wait for a queue
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <inOnly uri="seda:work"/>
        <setHeader headerName="pattern"><simple>${exchange.pattern}</simple></setHeader>
        <to uri="mock:after"/>
      </route>
      <route><from uri="seda:work"/><transform><simple>done ${body}</simple></transform></route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}, pattern: InOut}]
  expect:
    calls: [{to: 'mock:after', body: order, headers: {id: '7', pattern: InOut}}]
    replies: [{body: order, headers: {id: '7', pattern: InOut}}]

- name: inOnly and inOut set the pattern for one send
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <inOnly uri="direct:see"/>
        <inOut uri="direct:see"/>
      </route>
      <route><from uri="direct:see"/><setHeader headerName="pattern"><simple>${exchange.pattern}</simple></setHeader><to uri="mock:seen"/></route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:seen', body: order, headers: {id: '7', pattern: InOnly}}
    - {to: 'mock:seen', body: order, headers: {id: '7', pattern: InOut}}
    replies: [{body: order, headers: {id: '7', pattern: InOut}}]

- name: setOutHeader begins a new message
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <setOutHeader headerName="was"><simple>${body} ${header.id}</simple></setOutHeader>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:after', body: null, headers: {was: order 7}}]
    replies: [{body: null, headers: {was: order 7}}]

- name: a second setOutHeader drops the first
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <setOutHeader headerName="a"><simple>1</simple></setOutHeader>
        <setOutHeader headerName="b"><simple>${header.a}2</simple></setOutHeader>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}, pattern: InOut}]
  expect:
    calls: [{to: 'mock:after', body: null, headers: {b: '12'}}]
    replies: [{body: null, headers: {b: '12'}}]

- name: setOutHeader makes the reply
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <transform><constant>reply</constant></transform>
        <setOutHeader headerName="was"><simple>${body}</simple></setOutHeader>
      </route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}, pattern: InOut}]
  expect: {calls: [], replies: [{body: null, headers: {was: reply}}]}

- name: setOutHeader that fails leaves the message
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <doTry>
        <setOutHeader headerName="n"><simple>${bodyAs(java.lang.Integer)}</simple></setOutHeader>
        <doCatch><exception>java.lang.Exception</exception><to uri="mock:caught"/></doCatch></doTry>
      </route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:caught', body: order, headers: {id: '7'}}]
    replies: [{body: order, headers: {id: '7'}}]

- name: the out message is empty in a step
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <transform><constant>reply</constant></transform>
        <setHeader headerName="seen"><simple>[${out.body}] [${out.header.id}] [${out.headers.id}]</simple></setHeader>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}, pattern: InOut}]
  expect:
    calls: [{to: 'mock:after', body: reply, headers: {id: '7', seen: '[] [] []'}}]
    replies: [{body: reply, headers: {id: '7', seen: '[] [] []'}}]

- name: a bare when is a filter
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <when><simple>${body} == 'big'</simple><to uri="mock:big"/></when>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: big}, {to: 'direct:in', body: small}]
  expect:
    calls:
    - {to: 'mock:big', body: big}
    - {to: 'mock:after', body: big}
    - {to: 'mock:after', body: small}
    replies: [{body: big}, {body: small}]

- name: two bare whens both run
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <when><simple>${body} == 'big'</simple><to uri="mock:first"/></when>
        <when><simple>${body} == 'big'</simple><to uri="mock:second"/></when>
      </route>
      </routes>
  send: [{to: 'direct:in', body: big}, {to: 'direct:in', body: small}]
  expect:
    calls: [{to: 'mock:first', body: big}, {to: 'mock:second', body: big}]
    replies: [{body: big}, {body: small}]

- name: a when inside otherwise and inside when is a filter
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <choice>
        <when><simple>${body} != null</simple><when><simple>${body} == 'big'</simple><to uri="mock:inner"/></when><to uri="mock:outer"/></when>
        <otherwise><when><simple>${body} == null</simple><to uri="mock:empty"/></when></otherwise>
        </choice>
      </route>
      </routes>
  send: [{to: 'direct:in', body: big}, {to: 'direct:in', body: small}, {to: 'direct:in'}]
  expect:
    calls:
    - {to: 'mock:inner', body: big}
    - {to: 'mock:outer', body: big}
    - {to: 'mock:outer', body: small}
    - {to: 'mock:empty', body: null}
    replies: [{body: big}, {body: small}, {body: null}]

- name: a failure inside a bare when meets the clause
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <onException><exception>java.io.IOException</exception><handled><constant>true</constant></handled><to uri="mock:handled"/></onException>
        <when><simple>${body} == 'big'</simple><to uri="mock:a"/></when>
        <to uri="mock:after"/>
      </route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: big}, {to: 'direct:in', body: small}]
  expect:
    calls:
    - {to: 'mock:a', body: big}
    - {to: 'mock:handled', body: big}
    - {to: 'mock:after', body: small}
    replies: [{body: big}, {body: small}]

- name: the steps inside throttle follow it
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <throttle timePeriodMillis="1000"><constant>3</constant><to uri="mock:a"/><to uri="mock:b"/></throttle>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: big}, {to: 'direct:in', body: small}]
  expect:
    calls:
    - {to: 'mock:a', body: big}
    - {to: 'mock:b', body: big}
    - {to: 'mock:after', body: big}
    - {to: 'mock:a', body: small}
    - {to: 'mock:b', body: small}
    - {to: 'mock:after', body: small}
    replies: [{body: big}, {body: small}]

- name: a rejected message skips the steps inside throttle
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <throttle timePeriodMillis="60000" rejectExecution="true"><constant>1</constant><to uri="mock:a"/></throttle>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: big}, {to: 'direct:in', body: small}]
  expect:
    calls: [{to: 'mock:a', body: big}, {to: 'mock:after', body: big}]
    replies:
    - {body: big}
    - {body: small, exception: org.apache.camel.processor.ThrottlerRejectedExecutionException}

- name: the steps inside delay follow it
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <delay><constant>1</constant><delay><constant>1</constant><to uri="mock:a"/></delay><when><simple>${body} == 'big'</simple><to uri="mock:big"/></when></delay>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: big}, {to: 'direct:in', body: small}]
  expect:
    calls:
    - {to: 'mock:a', body: big}
    - {to: 'mock:big', body: big}
    - {to: 'mock:after', body: big}
    - {to: 'mock:a', body: small}
    - {to: 'mock:after', body: small}
    replies: [{body: big}, {body: small}]

- name: a delay with steps is one branch of a multicast
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <multicast>
        <delay><constant>1</constant><setBody><constant>changed</constant></setBody><to uri="mock:a"/></delay>
        <to uri="mock:b"/>
        </multicast>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:a', body: changed, headers: {id: '7'}}
    - {to: 'mock:b', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: a throttle with steps is one target of a load balancer
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <loadBalance><roundRobin/>
        <throttle><constant>9</constant><to uri="mock:a"/><to uri="mock:b"/></throttle>
        <to uri="mock:c"/>
        </loadBalance>
      </route>
      </routes>
  send: [{to: 'direct:in', body: big}, {to: 'direct:in', body: small}]
  expect:
    calls: [{to: 'mock:a', body: big}, {to: 'mock:b', body: big}, {to: 'mock:c', body: small}]
    replies: [{body: big}, {body: small}]

- name: only the failed step inside throttle is retried
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <onException><exception>java.io.IOException</exception><redeliveryPolicy maximumRedeliveries="1" redeliveryDelay="0"/></onException>
        <throttle><constant>9</constant><to uri="mock:before"/><to uri="mock:a"/></throttle>
        <to uri="mock:after"/>
      </route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:before', body: order, headers: {id: '7'}}
    - {to: 'mock:a', body: order, headers: {id: '7'}}
    - to: mock:a
      body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', id: '7'}
    replies:
    - body: order
      headers: {CamelRedelivered: 'true', CamelRedeliveryCounter: '1', CamelRedeliveryMaxCounter: '1', id: '7'}
      exception: 'java.io.IOException: down'

- name: doCatch that is not handled passes the failure on
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <doTry><to uri="mock:a"/>
        <doCatch><exception>java.io.IOException</exception><handled><constant>false</constant></handled><to uri="mock:caught"/><transform><constant>sorry</constant></transform></doCatch>
        <doCatch><exception>java.lang.Exception</exception><to uri="mock:later"/></doCatch>
        <doFinally><to uri="mock:finally"/></doFinally></doTry>
        <to uri="mock:after"/>
      </route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:a', body: order, headers: {id: '7'}}
    - {to: 'mock:caught', body: order, headers: {id: '7'}}
    - {to: 'mock:finally', body: sorry, headers: {id: '7'}}
    replies: [{body: sorry, headers: {id: '7'}, exception: 'java.io.IOException: down'}]

- name: handled in doCatch is evaluated before its steps
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <doTry><to uri="mock:a"/>
        <doCatch><exception>java.io.IOException</exception><handled><simple>${body} == 'big'</simple></handled><setBody><constant>big</constant></setBody><to uri="mock:caught"/></doCatch>
        </doTry>
        <to uri="mock:after"/>
      </route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: big}, {to: 'direct:in', body: small}]
  expect:
    calls:
    - {to: 'mock:a', body: big}
    - {to: 'mock:caught', body: big}
    - {to: 'mock:after', body: big}
    - {to: 'mock:a', body: small}
    - {to: 'mock:caught', body: big}
    replies: [{body: big}, {body: big, exception: 'java.io.IOException: down'}]

- name: handled in doCatch sees the exception
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <doTry><to uri="mock:a"/>
        <doCatch><exception>java.io.IOException</exception><handled><simple>${exception.message} == 'down'</simple></handled><to uri="mock:caught"/></doCatch>
        </doTry>
        <to uri="mock:after"/>
      </route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:a', body: order, headers: {id: '7'}}
    - {to: 'mock:caught', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: a new failure in a doCatch that is not handled wins
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <doTry><to uri="mock:a"/>
        <doCatch><exception>java.io.IOException</exception><handled><constant>false</constant></handled><to uri="mock:b"/></doCatch>
        </doTry>
      </route>
      </routes>
  stubs:
    mock:a: [{throw: 'java.io.IOException: down'}]
    mock:b: [{throw: 'java.lang.IllegalStateException: worse'}]
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:a', body: order, headers: {id: '7'}}
    - {to: 'mock:b', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}, exception: 'java.lang.IllegalStateException: worse'}]

- name: an outer doCatch gets what an inner one did not handle
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <doTry>
        <doTry><to uri="mock:a"/>
        <doCatch><exception>java.io.IOException</exception><handled><constant>false</constant></handled><to uri="mock:inner"/></doCatch>
        </doTry>
        <to uri="mock:between"/>
        <doCatch><exception>java.io.IOException</exception><to uri="mock:outer"/></doCatch>
        </doTry>
        <to uri="mock:after"/>
      </route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:a', body: order, headers: {id: '7'}}
    - {to: 'mock:inner', body: order, headers: {id: '7'}}
    - {to: 'mock:outer', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: no clause gets what a doCatch did not handle
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <onException><exception>java.io.IOException</exception><handled><constant>true</constant></handled><to uri="mock:clause"/></onException>
        <doTry><to uri="mock:a"/>
        <doCatch><exception>java.io.IOException</exception><handled><constant>false</constant></handled><to uri="mock:caught"/></doCatch>
        </doTry>
        <to uri="mock:after"/>
      </route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:a', body: order, headers: {id: '7'}}
    - {to: 'mock:caught', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}, exception: 'java.io.IOException: down'}]

- name: stop in a doCatch that is not handled keeps the failure
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <doTry><to uri="mock:a"/>
        <doCatch><exception>java.io.IOException</exception><handled><constant>false</constant></handled><to uri="mock:caught"/><stop/></doCatch>
        </doTry>
        <to uri="mock:after"/>
      </route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:a', body: order, headers: {id: '7'}}
    - {to: 'mock:caught', body: order, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}, exception: 'java.io.IOException: down'}]

- name: direct-vm is not direct
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <to uri="direct-vm:work"/>
        <to uri="mock:after"/>
      </route>
      <route><from uri="direct-vm:work"/><to uri="mock:vm"/><to uri="direct:work"/></route>
      <route><from uri="direct:work"/><transform><simple>done ${body}</simple></transform></route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:vm', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: done order, headers: {id: '7'}}
    replies: [{body: done order, headers: {id: '7'}}]

- name: direct-vm gives the caller its failure
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <to uri="direct-vm:work"/>
        <to uri="mock:after"/>
      </route>
      <route><from uri="direct-vm:work"/><to uri="mock:a"/></route>
      </routes>
  stubs: {'mock:a': [{throw: 'java.io.IOException: down'}]}
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls: [{to: 'mock:a', body: order, headers: {id: '7'}}]
    replies: [{body: order, headers: {id: '7'}, exception: 'java.io.IOException: down'}]

- name: vm is not seda
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <inOut uri="vm:work"/>
        <to uri="mock:after"/>
      </route>
      <route><from uri="vm:work"/><to uri="mock:vm"/><to uri="seda:work"/></route>
      <route><from uri="seda:work"/><transform><simple>done ${body}</simple></transform></route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  expect:
    calls:
    - {to: 'mock:vm', body: order, headers: {id: '7'}}
    - {to: 'mock:after', body: done order, headers: {id: '7'}}
    replies: [{body: done order, headers: {id: '7'}}]

- name: vm does not wait for a one-way message
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <to uri="vm:work"/>
        <to uri="mock:after"/>
      </route>
      <route><from uri="vm:work"/><setBody><constant>queued</constant></setBody><to uri="mock:vm"/></route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  order: any
  expect:
    calls:
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    - {to: 'mock:vm', body: queued, headers: {id: '7'}}
    replies: [{body: order, headers: {id: '7'}}]

- name: and and or join conditions
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <filter><simple>${body} == 'big' and ${header.id} == '7' or ${body} == 'small' </simple><to uri="mock:passed"/></filter>
      </route>
      </routes>
  send:
  - {to: 'direct:in', body: big}
  - {to: 'direct:in', body: small}
  - {to: 'direct:in', body: big, headers: {id: '7'}}
  expect:
    calls: [{to: 'mock:passed', body: small}, {to: 'mock:passed', body: big, headers: {id: '7'}}]
    replies: [{body: big}, {body: small}, {body: big, headers: {id: '7'}}]

- name: headerName gives a language its input
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <split><tokenize token="," headerName="items"/><to uri="mock:item"/></split>
        <setBody><xpath headerName="order" resultType="java.lang.String">/order/@id</xpath></setBody>
      </route>
      </routes>
  send: [{to: 'direct:in', body: x, headers: {items: 'a,b', order: <order id='7'/>}}]
  expect:
    calls:
    - {to: 'mock:item', body: a, headers: {items: 'a,b', order: <order id='7'/>}}
    - {to: 'mock:item', body: b, headers: {items: 'a,b', order: <order id='7'/>}}
    replies: [{body: '7', headers: {items: 'a,b', order: <order id='7'/>}}]

- name: wireTap with a body of its own
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <wireTap uri="mock:tap"><body><simple>about ${body}</simple></body><setHeader headerName="kind"><simple>note on ${body}</simple></setHeader></wireTap>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  order: any
  expect:
    calls:
    - {to: 'mock:after', body: order, headers: {id: '7'}}
    - {to: 'mock:tap', body: about order, headers: {id: '7', kind: note on about order}}
    replies: [{body: order, headers: {id: '7'}}]

- name: wireTap with a body and no copy
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <wireTap uri="mock:tap" copy="false"><body><simple>about [${body}]</simple></body></wireTap>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  order: any
  expect:
    calls: [{to: 'mock:after', body: order, headers: {id: '7'}}, {to: 'mock:tap', body: 'about []'}]
    replies: [{body: order, headers: {id: '7'}}]

- name: wireTap whose body fails
  sources:
  - name: routes.xml
    content: |
      <routes xmlns="http://camel.apache.org/schema/spring">
      <route><from uri="direct:in"/>
        <wireTap uri="mock:tap"><body><simple>${bodyAs(java.lang.Integer)}</simple></body></wireTap>
        <to uri="mock:after"/>
      </route>
      </routes>
  send: [{to: 'direct:in', body: order, headers: {id: '7'}}]
  order: any
  expect:
    calls: []
    replies: [{body: order, headers: {id: '7'}, exception: org.apache.camel.TypeConversionException}]
