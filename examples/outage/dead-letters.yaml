# Waits while a backend is down. A message that is itself at fault goes to a queue of dead letters.
apiVersion: sarban.dev/v1alpha1
kind: ErrorHandler
metadata:
  name: dead-letters
spec:
  deadLetterChannel:
    deadLetterUri: jms:queue:orders.dead
    useOriginalMessage: true
    redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 100ms}
    pauseOnOutage: {}
