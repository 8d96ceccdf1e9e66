# An invalid request is the caller's mistake: answer 400, and do not try again.
apiVersion: sarban.dev/v1alpha1
kind: RouteConfiguration
metadata:
  name: reject-invalid
spec:
  onException:
    - exception: [org.apache.camel.ValidationException]
      handled: {constant: "true"}
      redeliveryPolicy: {maximumRedeliveries: 0}
      steps:
        - setHeader: {name: CamelHttpResponseCode, constant: "400"}
        - setBody: {simple: "${exception.message}"}
