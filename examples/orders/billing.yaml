# Stands in for a backend. Set "healthy" to false, and it answers 503.
apiVersion: sarban.dev/v1alpha1
kind: Route
metadata:
  name: billing
spec:
  from:
    uri: platform-http:/charge/orders
    steps:
      - choice:
          when:
            - simple: "'{{healthy}}' == 'true'"
              steps:
                - setBody: {constant: charged}
          otherwise:
            steps:
              - setHeader: {name: CamelHttpResponseCode, constant: "503"}
              - setBody: {constant: billing is down}
  properties:
    healthy: true
