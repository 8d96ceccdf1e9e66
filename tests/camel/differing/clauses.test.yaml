observe: {headers: ['*'], properties: [CamelExceptionCaught, CamelFailureEndpoint, CamelFailureRouteId]}
tests:

- name: continued when a predicate cannot be evaluated
  routes:
  - onException: {exception: [java.lang.Exception], continued: {constant: 'true'}, steps: [{to: 'mock:clause'}]}
  - route:
      id: in
      from:
        uri: direct:in
        steps: [{filter: {simple: '${body.nothing} == 1', steps: [{to: 'mock:a'}]}}, {to: 'mock:after'}]
  send: [{to: 'direct:in', body: order}]
  expect:
    calls:
    - to: mock:clause
      body: order
      properties:
        CamelExceptionCaught:
        - org.apache.camel.language.bean.RuntimeBeanExpressionException
        - org.apache.camel.component.bean.MethodNotFoundException
        CamelFailureEndpoint: direct://in
        CamelFailureRouteId: in
    - to: mock:after
      body: order
      properties:
        CamelExceptionCaught:
        - org.apache.camel.language.bean.RuntimeBeanExpressionException
        - org.apache.camel.component.bean.MethodNotFoundException
        CamelFailureEndpoint: direct://in
        CamelFailureRouteId: in
    replies: [{body: order}]
