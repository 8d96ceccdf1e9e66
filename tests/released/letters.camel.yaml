# The released binary runs these routes to write dead letters, and today's binary to replay them.
# `{{dead}}` is the store. While `{{billing}}` is `down`, each order fails.

# Gives each file typed headers. A dead letter remembers the message as it enters the queue.
- route:
    id: intake
    from:
      uri: file:in?initialDelay=0&readLock=none&delete=true
      steps:
        - setProperty: {name: order, simple: "${header.CamelFileName}"}
        - removeHeaders: {pattern: "*"}
        - setHeader: {name: order, simple: "${exchangeProperty.order}"}
        - setHeader: {name: customer, constant: "Zoë 100%"}
        - setHeader: {name: items, constant: {expression: "3", resultType: java.lang.Integer}}
        - setHeader: {name: cents, constant: {expression: "1250", resultType: java.lang.Long}}
        - setHeader: {name: weight, constant: {expression: "0.5", resultType: java.lang.Double}}
        - setHeader: {name: gift, constant: {expression: "true", resultType: java.lang.Boolean}}
        - choice:
            when:
              - simple: "${header.order} == 'text'"
                steps: [{convertBodyTo: {type: String}}]
            otherwise:
              steps: [{convertBodyTo: {type: "byte[]"}}]
        - to: seda:orders

- route:
    id: orders
    errorHandler:
      deadLetterChannel:
        deadLetterUri: "{{dead}}"
        useOriginalMessage: true
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
    from:
      uri: seda:orders
      steps:
        - filter:
            simple: "'{{billing}}' == 'down'"
            steps:
              - setBody: {constant: changed}
              - throwException: {id: bill, exceptionType: java.io.IOException, message: "Zoë's bank is down"}
        # Writes down what has arrived: the body, and then its type and the headers with theirs.
        - to: file:arrived?fileName=${header.order}.body
        - setBody:
            simple: >-
              ${body.class.simpleName},
              ${header.customer.class.simpleName} ${header.customer},
              ${header.items.class.simpleName} ${header.items},
              ${header.cents.class.simpleName} ${header.cents},
              ${header.weight.class.simpleName} ${header.weight},
              ${header.gift.class.simpleName} ${header.gift}
        - to: file:arrived?fileName=${header.order}.types
