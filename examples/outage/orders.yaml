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
      - to: http://billing/charge
  propertiesFrom:
    - secretRef: {name: broker} # camel.component.jms.brokerURL, .username and .password
