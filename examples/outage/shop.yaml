# Puts each line of a request on the queue, as one order.
apiVersion: sarban.dev/v1alpha1
kind: Route
metadata:
  name: shop
spec:
  from:
    uri: platform-http:/orders
    steps:
      - removeHeaders: "*"
      - split:
          tokenize: "\n"
          steps:
            - to: {uri: "jms:queue:orders", pattern: InOnly}
      - setBody: {constant: queued}
  propertiesFrom:
    - secretRef: {name: broker}
