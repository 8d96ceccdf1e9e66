apiVersion: camel.apache.org/v1
kind: Pipe
metadata: {name: orders}
spec:
  source:
    ref: {apiVersion: camel.apache.org/v1, kind: Kamelet, name: webhook-source}
    properties: {subpath: in}
  sink:
    ref: {apiVersion: camel.apache.org/v1, kind: Kamelet, name: billing-sink}
    properties: {refused: "{{refused:bad}}"}
  errorHandler:
    sink:
      endpoint: {uri: "file:{{letters:/tmp/dead}}"}
      parameters: {maximumRedeliveries: 1, redeliveryDelay: 0}
---
apiVersion: camel.apache.org/v1
kind: Kamelet
metadata: {name: billing-sink}
spec:
  definition:
    required: [refused]
    properties:
      refused: {type: string}
      verb: {type: string, default: billed}
  template:
    from:
      uri: kamelet:source
      steps:
        - validate: {id: accept, simple: "${bodyAs(String)} != '{{refused}}'"}
        - setBody: {simple: "{{verb}} ${body}"}
