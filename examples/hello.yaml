# With no cluster:  sarban run examples/hello.yaml
#                   curl localhost:8080/hello?name=Ada
#                   curl localhost:8080/hello          # fails, and localhost:9090/status counts it
apiVersion: sarban.dev/v1alpha1
kind: Route
metadata:
  name: hello
spec:
  from:
    uri: platform-http:/hello
    steps:
      - filter:
          simple: "${header.name} == null"
          steps:
            - throwException:
                exceptionType: java.lang.IllegalArgumentException
                message: no name was given
      - setBody:
          simple: "{{greeting}}, ${header.name}"
  properties:
    greeting: Hello
