# Tries a failed step twice more, then hands the message to a route that parks it.
apiVersion: sarban.dev/v1alpha1
kind: ErrorHandler
metadata:
  name: dead-letters
spec:
  deadLetterChannel:
    deadLetterUri: direct:park
    useOriginalMessage: true
    redeliveryPolicy:
      maximumRedeliveries: 2
      redeliveryDelay: 100ms
      useExponentialBackOff: true
