# Takes orders from a queue and charges them through billing.
apiVersion: sarban.dev/v1alpha1
kind: Route
metadata:
  name: orders
spec:
  errorHandlerRef: dead-letters
  from:
    uri: jms:queue:orders
    steps:
      # A call that hangs is not seen as an outage until it times out.
      - to: http://billing/charge?connectTimeout=1000&responseTimeout=3000
  propertiesFrom:
    - secretRef: {name: broker} # camel.component.jms.brokerURL, .username and .password
