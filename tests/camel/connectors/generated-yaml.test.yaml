tests:

- name: yaml unseen 0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {yaml: {}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |
      id: .NaN
  - to: direct:in
    body: |
      Größe: "a\tb"
      id: 1:30
      order-line: >-
        a
        b
  - to: direct:in
    body: "Größe: \n  x: 08\na: \"a\\tb\"\nitem: \n  - 017\n  - 2024-5-6\nb: -0\n"
  - to: direct:in
    body: |
      a: '7'
      name: |
        a
        b
      name: |
        a
        b
  - to: direct:in
    body: "a: !!binary aGk=\nname: |\n  a\n  b\nname: \n  x: true\n"
  - to: direct:in
    body: "name: !!str 7\norder-line: \n  x: 2024-5-6\n"
  - to: direct:in
    body: "name: 0x1F\nGröße: >-\n  a\n  b\na: |\n  a\n  b\nb: \n  - 1:30\n  - 1e3\n"
  - to: direct:in
    body: "id: \n  x: -0\n"
  - to: direct:in
    body: |
      id: ''
  - to: direct:in
    body: |
      name: |
        a
        b
      name: 08
  expect:
    calls: []
    replies:
    - {body: '{"id":"NaN"}', headers: {Content-Type: application/json}}
    - body: '{"Größe":"a\tb","id":90,"order-line":"a b"}'
      headers: {Content-Type: application/json}
    - body: '{"Größe":{"x":"08"},"a":"a\tb","item":[15,"2024-5-6"],"b":0}'
      headers: {Content-Type: application/json}
    - body: '{"a":"7","name":"a\nb\n"}'
      headers: {Content-Type: application/json}
    - {body: '{"a":"aGk=","name":{"x":true}}', headers: {Content-Type: application/json}}
    - body: '{"name":"7","order-line":{"x":"2024-5-6"}}'
      headers: {Content-Type: application/json}
    - body: '{"name":31,"Größe":"a b","a":"a\nb\n","b":[90,1000.0]}'
      headers: {Content-Type: application/json}
    - {body: '{"id":{"x":0}}', headers: {Content-Type: application/json}}
    - {body: '{"id":""}', headers: {Content-Type: application/json}}
    - {body: '{"name":"08"}', headers: {Content-Type: application/json}}

- name: yaml unseen 1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {yaml: {prettyFlow: false}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body:
    - ['---', {}]
    - |
      end
  - {to: 'direct:in', body: ["tab\there"]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [{}]}
  - to: direct:in
    body:
      name: 'x #y'
      Größe: []
      id: |+
        a

        b

      item: say "hi"
  - to: direct:in
    body:
      id: many words many words many words many words many words many words many words many words many words many words many words many words end
      Größe: '='
  - {to: 'direct:in', body: {name: 0}}
  - to: direct:in
    body:
    - '2024-05-06'
    - {order-line: 'null', Größe: '1_000', b: ' '}
    - {order-line: 'null', b: 'a,b', id: '2024-05-06', name: ['*x', '1:30']}
  - to: direct:in
    body:
      name:
        id: '@x'
        Größe: true
        order-line:
        - |2-

          start
        - '---'
      Größe: x
      order-line: |2-

        start
      a: |
        end
  - {to: 'direct:in', body: [{Größe: true}]}
  expect:
    calls: []
    replies:
    - body: |
        - - '---'
          - {}
        - |
          end
    - body: |
        ["tab\there"]
    - body: |
        []
    - body: |
        - {}
    - body: |
        name: 'x #y'
        Größe: []
        id: |+
          a

          b

        item: say "hi"
    - body: |
        {id: many words many words many words many words many words many words many words
            many words many words many words many words many words end, Größe: =}
    - body: |
        {name: 0}
    - body: |
        - '2024-05-06'
        - {order-line: 'null', Größe: '1_000', b: ' '}
        - order-line: 'null'
          b: a,b
          id: '2024-05-06'
          name: ['*x', '1:30']
    - body: |
        name:
          id: '@x'
          Größe: true
          order-line:
          - |2-

            start
          - '---'
        Größe: x
        order-line: |2-

          start
        a: |
          end
    - body: |
        - {Größe: true}

- name: yaml unseen 3
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {yaml: {prettyFlow: false}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: {order-line: {}, b: say "hi", a: true}}
  - to: direct:in
    body: {order-line: {name: 'x:'}, item: ['No', '~', []], a: [], name: '1_000'}
  - to: direct:in
    body:
      item: {item: ['#x', '#x'], a: '1_000'}
      Größe:
      - 0
      - item: many words many words many words many words many words many words many words many words many words many words many words many words end
      id: [['<<', null, []]]
      a: {name: x, b: null}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {}}
  expect:
    calls: []
    replies:
    - body: |
        order-line: {}
        b: say "hi"
        a: true
    - body: |
        order-line: {name: 'x:'}
        item:
        - 'No'
        - '~'
        - []
        a: []
        name: '1_000'
    - body: |
        item:
          item: ['#x', '#x']
          a: '1_000'
        Größe:
        - 0
        - {item: many words many words many words many words many words many words many words
            many words many words many words many words many words end}
        id:
        - - '<<'
          - null
          - []
        a: {name: x, b: null}
    - body: |
        {}
    - body: |
        []
    - body: |
        []
    - body: |
        {}
    - body: |
        []
    - body: |
        {}
    - body: |
        {}

- name: yaml unseen 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {yaml: {prettyFlow: true}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [-7]}
  - {to: 'direct:in', body: {b: 0}}
  - to: direct:in
    body:
    - "a \nb"
    - 0
    - name: "a \nb"
      item: '- x'
      id: 'it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long '
      b: ['-1.5']
  - to: direct:in
    body: {Größe: {order-line: '#x', id: Ann Lee, Größe: '1:30'}}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {order-line: 😀}}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {id: [[], 4.0, ' '], order-line: []}}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - body: |
        [
          -7
        ]
    - body: |
        {
          b: 0
        }
    - body: "- \"a \\nb\"\n- 0\n- name: \"a \\nb\"\n  item: '- x'\n  id: 'it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s:\n    long it''s: long it''s: long it''s: long it''s:\
        \ long it''s: long '\n  b: [\n    '-1.5'\n  ]\n  \n"
    - body: |
        Größe: {
          order-line: '#x',
          id: Ann Lee,
          Größe: '1:30'
        }
    - body: |
        {
          }
    - body: |
        {
          }
    - body: |
        {
          order-line: 😀
        }
    - body: |
        {
          }
    - body: |
        id:
        - [
          ]
        - 4.0
        - ' '
        order-line: [
          ]
    - body: |
        [
          ]

- name: yaml unseen 7
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {yaml: {prettyFlow: false}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [3000000000, [['No']]]}
  - to: direct:in
    body:
      id: {}
      item: ' pad '
      a: {id: []}
      order-line:
        item: null
        name: {Größe: '012', a: [0, 2.5, 4.0], id: '1_000'}
        Größe: null
  - to: direct:in
    body:
    - a: many words many words many words many words many words many words many words many words many words many words many words many words end
      id: '? x'
      order-line:
      - |+
        a

        b

      - "a \nb"
      - '7'
  - {to: 'direct:in', body: {}}
  - to: direct:in
    body:
    - "tab\there"
    - Größe: ['[x]']
      id: |-
        two
        lines
      order-line: null
      name: a<b&c>
  - {to: 'direct:in', body: {order-line: {}}}
  - to: direct:in
    body:
      name: a<b&c>
      b:
      - Ann Lee
      - |-
        two
        lines
      - {}
      item: ['No']
  - {to: 'direct:in', body: {Größe: {}, name: 😀}}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - body: |
        - 3000000000
        - - ['No']
    - body: |
        id: {}
        item: ' pad '
        a:
          id: []
        order-line:
          item: null
          name:
            Größe: '012'
            a: [0, 2.5, 4.0]
            id: '1_000'
          Größe: null
    - body: |
        - a: many words many words many words many words many words many words many words
            many words many words many words many words many words end
          id: '? x'
          order-line:
          - |+
            a

            b

          - "a \nb"
          - '7'
    - body: |
        {}
    - body: |
        - "tab\there"
        - Größe: ['[x]']
          id: |-
            two
            lines
          order-line: null
          name: a<b&c>
    - body: |
        order-line: {}
    - body: |
        name: a<b&c>
        b:
        - Ann Lee
        - |-
          two
          lines
        - {}
        item: ['No']
    - body: |
        Größe: {}
        name: 😀
    - body: |
        {}
    - body: |
        []

- name: yaml unseen 9
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {yaml: {prettyFlow: true}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: {}}
  - to: direct:in
    body:
      a: 3000000000
      id: {b: '7'}
      name:
      - -7
      - 3000000000
      - |-
        two
        lines
  - {to: 'direct:in', body: [{}, {}]}
  - to: direct:in
    body:
      order-line: ['2024-05-06', '.5']
      id: ' '
      b:
        a: 'it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long '
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - []
    - - - '='
        - |
          end
        - |+
          a

          b

      - {b: '---', Größe: true, order-line: true}
    - {order-line: 'yes', b: 0}
  - to: direct:in
    body:
      name:
        b: a,b
        item: {item: null, id: '? x', b: '1:30'}
        name: 4.0
        Größe: ['null', '? x']
      Größe: [{order-line: '2024-05-06'}, [[2.5, '=', '0x1F'], '<<'], 'null']
      id: '1_000'
      b: |2-

        start
  - {to: 'direct:in', body: {}}
  expect:
    calls: []
    replies:
    - body: |
        {
          }
    - body: |
        a: 3000000000
        id: {
          b: '7'
        }
        name:
        - -7
        - 3000000000
        - |-
          two
          lines
    - body: |
        - {
          }
        - {
          }
    - body: |
        order-line: [
          '2024-05-06',
          '.5'
        ]
        id: ' '
        b: {
          a: 'it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s:
            long it''s: long it''s: long it''s: long it''s: long it''s: long '
        }
    - body: |
        {
          }
    - body: |
        {
          }
    - body: |
        [
          ]
    - body: |
        - [
          ]
        - - - =
            - |
              end
            - |+
              a

              b

          - {
            b: '---',
            Größe: true,
            order-line: true
          }
        - {
          order-line: 'yes',
          b: 0
        }
    - body: "name:\n  b: a,b\n  item: {\n    item: null,\n    id: '? x',\n    b: '1:30'\n  }\n  name: 4.0\n  Größe: [\n    'null',\n    '? x'\n  ]\n  \nGröße:\n- {\n  order-line: '2024-05-06'\n}\n- - [\n\
        \    2.5,\n    =,\n    '0x1F'\n  ]\n  - '<<'\n- 'null'\nid: '1_000'\nb: |2-\n\n  start\n"
    - body: |
        {
          }

- name: yaml unseen 11
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {yaml: {prettyFlow: false}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {Größe: 'No', id: '1:30', order-line: ['1e3']}}
  - {to: 'direct:in', body: [[['- x']]]}
  - to: direct:in
    body:
    - [['012', true], '[x]', [é€, 'a,b']]
    - - - 4.0
        - 'it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long '
      - '012'
  - {to: 'direct:in', body: [['~'], 'x:', 'No']}
  - to: direct:in
    body:
      id: {}
      item: true
      a: |
        end
      order-line: {}
  - to: direct:in
    body:
      item: |2-

        start
      order-line: 0
      a: '~'
      Größe: {item: 2.5, b: []}
  - to: direct:in
    body: {name: {name: 'a: b', id: ' pad '}, id: {order-line: ['7'], id: ' ', a: '@x'}, b: '1:30'}
  - to: direct:in
    body: {id: [['true'], ''], name: {Größe: ['012'], name: '1e3'}, a: ['[x]', 'a,b'], b: '='}
  - {to: 'direct:in', body: {}}
  expect:
    calls: []
    replies:
    - body: |
        {}
    - body: |
        Größe: 'No'
        id: '1:30'
        order-line: ['1e3']
    - body: |
        - - ['- x']
    - body: |
        - - ['012', true]
          - '[x]'
          - [é€, 'a,b']
        - - [4.0, 'it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long
              it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long ']
          - '012'
    - body: |
        - ['~']
        - 'x:'
        - 'No'
    - body: |
        id: {}
        item: true
        a: |
          end
        order-line: {}
    - body: |
        item: |2-

          start
        order-line: 0
        a: '~'
        Größe:
          item: 2.5
          b: []
    - body: |
        name: {name: 'a: b', id: ' pad '}
        id:
          order-line: ['7']
          id: ' '
          a: '@x'
        b: '1:30'
    - body: |
        id:
        - ['true']
        - ''
        name:
          Größe: ['012']
          name: '1e3'
        a: ['[x]', 'a,b']
        b: =
    - body: |
        {}

- name: yaml unseen 13
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {yaml: {prettyFlow: true}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body:
      item: {order-line: 0, Größe: 4.0, b: []}
      name: |2-

        start
      b: 0
      Größe: x
  - {to: 'direct:in', body: {a: '- x'}}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {name: {b: [['-1.5'], true]}}}
  - {to: 'direct:in', body: [['- x', '=', '1_000'], 'x:']}
  - {to: 'direct:in', body: {order-line: ['? x', 3000000000]}}
  - {to: 'direct:in', body: {item: '1e3', b: 4.0}}
  - to: direct:in
    body:
      order-line:
        order-line: "a \nb"
        a: it's
        name: ''
        Größe: 0
      id: 2.5
      name: [[], 0]
  - to: direct:in
    body:
      b:
        a:
        - many words many words many words many words many words many words many words many words many words many words many words many words end
        - '? x'
        item: '1_000'
      item:
        a: 0
        order-line: 'it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long '
        Größe: ' '
      a: [0]
      Größe: it's
  - {to: 'direct:in', body: [{Größe: 0, name: []}]}
  expect:
    calls: []
    replies:
    - body: |
        item:
          order-line: 0
          Größe: 4.0
          b: [
            ]
        name: |2-

          start
        b: 0
        Größe: x
    - body: |
        {
          a: '- x'
        }
    - body: |
        {
          }
    - body: |
        name:
          b:
          - [
            '-1.5'
          ]
          - true
    - body: |
        - [
          '- x',
          =,
          '1_000'
        ]
        - 'x:'
    - body: |
        order-line: [
          '? x',
          3000000000
        ]
    - body: |
        {
          item: '1e3',
          b: 4.0
        }
    - body: |
        order-line:
          order-line: "a \nb"
          a: it's
          name: ''
          Größe: 0
        id: 2.5
        name:
        - [
          ]
        - 0
    - body: |
        b:
          a: [
            many words many words many words many words many words many words many words many
              words many words many words many words many words end,
            '? x'
          ]
          item: '1_000'
        item: {
          a: 0,
          order-line: 'it''s: long it''s: long it''s: long it''s: long it''s: long it''s:
            long it''s: long it''s: long it''s: long it''s: long it''s: long it''s: long ',
          Größe: ' '
        }
        a: [
          0
        ]
        Größe: it's
    - body: |
        - Größe: 0
          name: [
            ]
