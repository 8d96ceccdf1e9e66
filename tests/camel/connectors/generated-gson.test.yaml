tests:

- name: gson unseen 0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {json: {library: Gson, prettyPrint: false}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: '{"item": 0, "id": ["two\nlines"]}'
  - to: direct:in
    body: '{"Größe": {"item": "true"}, "order-line": "true", "id": {"a": []}, "name": 0}'
  - to: direct:in
    body: '{"Größe": ["-1.5", "tab\there", "7"], "b": {"name": "say \"hi\"", "Größe": ["7"], "order-line": "Ann Lee", "id": ["-1.5", null]}, "name": [4.0, "say \"hi\""], "item": {}}'
  - {to: 'direct:in', body: '[["Ann Lee", [], " pad "], [4.0], {"Größe": [""]}]'}
  - {to: 'direct:in', body: '{"order-line": 3000000000}'}
  - to: direct:in
    body: '{"name": {"b": [], "item": ["", "it''s", "x"], "id": "a<b&c>"}, "b": []}'
  - to: direct:in
    body: '{"Größe": {"a": "tab\there", "name": ["two\nlines", "two\nlines"], "order-line": -7}}'
  - {to: 'direct:in', body: '["say \"hi\""]'}
  - {to: 'direct:in', body: '{"b": "a<b&c>"}'}
  - to: direct:in
    body: '{"Größe": {"b": "é€", "Größe": "x", "name": [" pad ", 0, "é€"], "id": "-1.5"}, "name": [2.5], "b": {}}'
  expect:
    calls: []
    replies:
    - body: '{"item":0.0,"id":["two\nlines"]}'
      headers: {Content-Type: application/json}
    - body: '{"Größe":{"item":"true"},"order-line":"true","id":{"a":[]},"name":0.0}'
      headers: {Content-Type: application/json}
    - body: '{"Größe":["-1.5","tab\there","7"],"b":{"name":"say \"hi\"","Größe":["7"],"order-line":"Ann Lee","id":["-1.5",null]},"name":[4.0,"say \"hi\""],"item":{}}'
      headers: {Content-Type: application/json}
    - body: '[["Ann Lee",[]," pad "],[4.0],{"Größe":[""]}]'
      headers: {Content-Type: application/json}
    - {body: '{"order-line":3.0E9}', headers: {Content-Type: application/json}}
    - body: '{"name":{"b":[],"item":["","it''s","x"],"id":"a<b&c>"},"b":[]}'
      headers: {Content-Type: application/json}
    - body: '{"Größe":{"a":"tab\there","name":["two\nlines","two\nlines"],"order-line":-7.0}}'
      headers: {Content-Type: application/json}
    - {body: '["say \"hi\""]', headers: {Content-Type: application/json}}
    - {body: '{"b":"a<b&c>"}', headers: {Content-Type: application/json}}
    - body: '{"Größe":{"b":"é€","Größe":"x","name":[" pad ",0.0,"é€"],"id":"-1.5"},"name":[2.5],"b":{}}'
      headers: {Content-Type: application/json}

- name: gson unseen 1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {json: {library: Gson, prettyPrint: false}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [[it's, {}], a<b&c>]}
  - {to: 'direct:in', body: [Ann Lee]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [{}]}
  - {to: 'direct:in', body: {name: é€, Größe: [], id: say "hi", item: x}}
  - to: direct:in
    body: {id: 'true', Größe: {b: {item: é€, b: 2.5}, Größe: '7'}}
  - to: direct:in
    body:
      order-line: {name: 3000000000, item: '', a: 4.0}
      Größe: {order-line: é€, name: '7', b: 3000000000, item: é€}
      b: '7'
  - to: direct:in
    body:
      name: {id: "tab\there", Größe: [null], order-line: x}
      Größe: |-
        two
        lines
      order-line: 'true'
      a: x
  - to: direct:in
    body:
      b: {Größe: true}
      item: [{order-line: true, item: true, id: 2.5, Größe: '-1.5'}, '7']
      a: [4.0, {order-line: '', id: 'true'}, '7']
      Größe: []
  - to: direct:in
    body:
      Größe: |-
        two
        lines
      a: é€
  expect:
    calls: []
    replies:
    - body: '[["it\u0027s",{}],"a\u003cb\u0026c\u003e"]'
      headers: {Content-Type: application/json}
    - {body: '["Ann Lee"]', headers: {Content-Type: application/json}}
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '[{}]', headers: {Content-Type: application/json}}
    - body: '{"name":"é€","Größe":[],"id":"say \"hi\"","item":"x"}'
      headers: {Content-Type: application/json}
    - body: '{"id":"true","Größe":{"b":{"item":"é€","b":2.5},"Größe":"7"}}'
      headers: {Content-Type: application/json}
    - body: '{"order-line":{"name":3000000000,"item":"","a":4.0},"Größe":{"order-line":"é€","name":"7","b":3000000000,"item":"é€"},"b":"7"}'
      headers: {Content-Type: application/json}
    - body: '{"name":{"id":"tab\there","Größe":[null],"order-line":"x"},"Größe":"two\nlines","order-line":"true","a":"x"}'
      headers: {Content-Type: application/json}
    - body: '{"b":{"Größe":true},"item":[{"order-line":true,"item":true,"id":2.5,"Größe":"-1.5"},"7"],"a":[4.0,{"order-line":"","id":"true"},"7"],"Größe":[]}'
      headers: {Content-Type: application/json}
    - body: '{"Größe":"two\nlines","a":"é€"}'
      headers: {Content-Type: application/json}

- name: gson unseen 2
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {json: {library: Gson, prettyPrint: true}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: '{"item": [], "Größe": ["it''s", "7"]}'}
  - {to: 'direct:in', body: '["it''s", 4.0]'}
  - {to: 'direct:in', body: '{"a": [[], "a<b&c>"], "Größe": true}'}
  - to: direct:in
    body: '{"id": ["true"], "a": "two\nlines", "item": 4.0, "order-line": "x"}'
  - to: direct:in
    body: '{"Größe": {"a": ["true", "say \"hi\"", []], "item": true, "b": "7", "Größe": "tab\there"}, "id": {"id": {}, "a": [-7, true], "Größe": [2.5, [3000000000, "x"]], "item": " "}, "item": " pad "}'
  - to: direct:in
    body: '{"item": [], "b": 2.5, "a": {"order-line": 4.0, "id": ""}, "name": []}'
  - {to: 'direct:in', body: '{"b": 2.5}'}
  - {to: 'direct:in', body: '{"name": "7", "a": "true", "id": {}, "item": []}'}
  - {to: 'direct:in', body: '[]'}
  - to: direct:in
    body: '{"id": [true, "true", [true]], "name": {}, "a": {"Größe": "tab\there", "id": "x", "order-line": "7", "a": [2.5, "é€"]}}'
  expect:
    calls: []
    replies:
    - body: '{"item":[],"Größe":["it''s","7"]}'
      headers: {Content-Type: application/json}
    - {body: '["it''s",4.0]', headers: {Content-Type: application/json}}
    - {body: '{"a":[[],"a<b&c>"],"Größe":true}', headers: {Content-Type: application/json}}
    - body: '{"id":["true"],"a":"two\nlines","item":4.0,"order-line":"x"}'
      headers: {Content-Type: application/json}
    - body: '{"Größe":{"a":["true","say \"hi\"",[]],"item":true,"b":"7","Größe":"tab\there"},"id":{"id":{},"a":[-7.0,true],"Größe":[2.5,[3.0E9,"x"]],"item":" "},"item":" pad "}'
      headers: {Content-Type: application/json}
    - body: '{"item":[],"b":2.5,"a":{"order-line":4.0,"id":""},"name":[]}'
      headers: {Content-Type: application/json}
    - {body: '{"b":2.5}', headers: {Content-Type: application/json}}
    - body: '{"name":"7","a":"true","id":{},"item":[]}'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '{"id":[true,"true",[true]],"name":{},"a":{"Größe":"tab\there","id":"x","order-line":"7","a":[2.5,"é€"]}}'
      headers: {Content-Type: application/json}

- name: gson unseen 3
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {json: {library: Gson, prettyPrint: false}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: {order-line: {}, b: x, a: true}}
  - to: direct:in
    body:
      order-line: {name: say "hi"}
      item:
      - Ann Lee
      - |-
        two
        lines
      - {Größe: "tab\there", a: 3000000000, b: it's, order-line: "tab\there"}
      a: ' pad '
      name: {Größe: '7', order-line: [0, ' pad '], name: true}
  - {to: 'direct:in', body: [[it's, [say "hi", é€, say "hi"], 2.5]]}
  - {to: 'direct:in', body: [null]}
  - {to: 'direct:in', body: {Größe: {}, a: []}}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {}}
  - to: direct:in
    body:
      order-line: [{b: '-1.5', order-line: '', name: a<b&c>, a: ' '}, [[é€, true], 0], '-1.5']
  - {to: 'direct:in', body: {item: '-1.5', id: '-1.5', order-line: Ann Lee, Größe: null}}
  - to: direct:in
    body: {name: {item: it's, b: {}}, b: [a<b&c>], item: {name: 'true'}, order-line: "tab\there"}
  expect:
    calls: []
    replies:
    - {body: '{"order-line":{},"b":"x","a":true}', headers: {Content-Type: application/json}}
    - body: '{"order-line":{"name":"say \"hi\""},"item":["Ann Lee","two\nlines",{"Größe":"tab\there","a":3000000000,"b":"it\u0027s","order-line":"tab\there"}],"a":" pad ","name":{"Größe":"7","order-line":[0,"
        pad "],"name":true}}'
      headers: {Content-Type: application/json}
    - body: '[["it\u0027s",["say \"hi\"","é€","say \"hi\""],2.5]]'
      headers: {Content-Type: application/json}
    - {body: '[null]', headers: {Content-Type: application/json}}
    - {body: '{"Größe":{},"a":[]}', headers: {Content-Type: application/json}}
    - {body: '{}', headers: {Content-Type: application/json}}
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"order-line":[{"b":"-1.5","order-line":"","name":"a\u003cb\u0026c\u003e","a":" "},[["é€",true],0],"-1.5"]}'
      headers: {Content-Type: application/json}
    - body: '{"item":"-1.5","id":"-1.5","order-line":"Ann Lee"}'
      headers: {Content-Type: application/json}
    - body: '{"name":{"item":"it\u0027s","b":{}},"b":["a\u003cb\u0026c\u003e"],"item":{"name":"true"},"order-line":"tab\there"}'
      headers: {Content-Type: application/json}
