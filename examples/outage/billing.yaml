# Stands in for a backend. It refuses an order that it cannot read. Scale it to zero, and it is down.
apiVersion: sarban.dev/v1alpha1
kind: Route
metadata:
  name: billing
spec:
  from:
    uri: platform-http:/charge
    steps:
      - choice:
          when:
            - simple: "${body} startsWith 'order'"
              steps:
                - log: "charged ${body}"
          otherwise:
            steps:
              - setHeader: {name: CamelHttpResponseCode, constant: "400"}
              - setBody: {constant: this is not an order}
