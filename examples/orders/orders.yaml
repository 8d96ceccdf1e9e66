# Takes orders over HTTP and charges them through billing, behind a circuit breaker.
apiVersion: sarban.dev/v1alpha1
kind: Route
metadata:
  name: orders
spec:
  routeConfigurationId: reject-*
  errorHandlerRef: dead-letters
  from:
    uri: platform-http:/orders
    steps:
      - filter:
          simple: "${body} == null || ${body} == ''"
          steps:
            - throwException:
                exceptionType: org.apache.camel.ValidationException
                message: an order needs a body
      - circuitBreaker:
          id: billing
          inheritErrorHandler: true
          resilience4jConfiguration:
            slidingWindowSize: 6
            minimumNumberOfCalls: 6
            permittedNumberOfCallsInHalfOpenState: 2
            waitDurationInOpenState: 15s
          steps:
            # As in Camel, a bridge adds the request's own path: this calls /charge/orders.
            - to: "{{billing.url}}?bridgeEndpoint=true"
  routes:
    - route:
        id: park
        from:
          uri: direct:park
          steps:
            # In production, send it somewhere that outlives the pod.
            - log: "Parked ${body}"
            - setHeader: {name: CamelHttpResponseCode, constant: "202"}
            - setBody: {constant: "parked, to be charged later"}
  properties:
    billing.url: http://billing/charge
