tests:

- name: csv unseen 0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: ''}
  - {to: 'direct:in', body: 'order-line,id,b'}
  - to: direct:in
    body: "name,Größe,id\r\ncr\r\nlf, pad ,\" \",Ann Lee\r\n\r\n#1,\" \",-1.5,\"a<b&c>\"\r\nit's, \"it's\" ,\"a|b\"\r\n\r\n"
  - to: direct:in
    body: "name,Größe,b\r\n\\N\r\n"
  - {to: 'direct:in', body: "id,a,name\r\rN/A,\"NULL\"\r\r\r"}
  - to: direct:in
    body: "Größe,item,name\r\r\"true\"\r-1.5,say \"hi\",7\r\"!\",\"#1\",,\" pad \"\r"
  - {to: 'direct:in', body: 'N/A,"-1.5"'}
  - to: direct:in
    body: "say \"hi\",!\rx, \"#1\" ,\"\\\",\"two\nlines\"\r"
  - to: direct:in
    body: " \"cr\r\nlf\" ,7"
  - to: direct:in
    body: |-
      é€,=1+1,"#1","=1+1"
      NULL,"N/A"
  expect:
    calls: []
    replies:
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '[["order-line","id","b"]]', headers: {Content-Type: application/json}}
    - body: '[["name","Größe","id"],["cr"],["lf"," pad "," ","Ann Lee"],["#1"," ","-1.5","a<b&c>"],["it''s"," \"it''s\" ","a|b"]]'
      headers: {Content-Type: application/json}
    - body: '[["name","Größe","b"],["\\N"]]'
      headers: {Content-Type: application/json}
    - {body: '[["id","a","name"],["N/A","NULL"]]', headers: {Content-Type: application/json}}
    - body: '[["Größe","item","name"],["true"],["-1.5","say \"hi\"","7"],["!","#1",""," pad "]]'
      headers: {Content-Type: application/json}
    - {body: '[["N/A","-1.5"]]', headers: {Content-Type: application/json}}
    - body: '[["say \"hi\"","!"],["x"," \"#1\" ","\\","two\nlines"]]'
      headers: {Content-Type: application/json}
    - {body: '[[" \"cr"],["lf\" ","7"]]', headers: {Content-Type: application/json}}
    - body: '[["é€","=1+1","#1","=1+1"],["NULL","N/A"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {format: EXCEL}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [[0, '', \], {a: 'a,b', name: =1+1}]}
  - {to: 'direct:in', body: [["tab\there", say "hi", "tab\there", 2.5]]}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - - "cr\r\nlf"
  - {to: 'direct:in', body: [[é€, \N, 3000000000]]}
  - {to: 'direct:in', body: [{order-line: a<b&c>, Größe: a;b}]}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - {Größe: 'true', a: \N, name: '-1.5'}
    - [2.5, '', =1+1, ' pad ']
    - [a;b, it's, \, '!']
  - {to: 'direct:in', body: []}
  - to: direct:in
    body: [{name: ' '}, [\, é€, '#1', \N], {item: N/A, Größe: 0}]
  expect:
    calls: []
    replies:
    - body: "0,,\\\r\n\"a,b\",=1+1\r\n"
    - body: "tab\there,\"say \"\"hi\"\"\",tab\there,2.5\r\n"
    - {body: ''}
    - body: "\"cr\r\nlf\"\r\n"
    - body: "é€,\\N,3000000000\r\n"
    - body: "a<b&c>,a;b\r\n"
    - {body: ''}
    - body: "true,\\N,-1.5\r\n2.5,,=1+1,\" pad \"\r\na;b,it's,\\,\"!\"\r\n"
    - {body: ''}
    - body: "\" \"\r\n\\,é€,\"#1\",\\N\r\nN/A,0\r\n"

- name: csv unseen 2
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: "\"a<b&c>\",,-1.5\ntwo\nlines,\" pad \",\"it's\"\n\nit's,=1+1,\"true\",\"cr\r\nlf\"\n"
  - to: direct:in
    body: |2+


  - to: direct:in
    body: "item,a,Größe\na;b,a,b,\\\n\"-1.5\",\"tab\there\"\n\"#1\",\"cr\r\nlf\",\"\\\",\\"
  - to: direct:in
    body: |2+


  - to: direct:in
    body: |-
      item,id,order-line

      "-1.5",it's
      -1.5,"Ann Lee",it's
  - to: direct:in
    body: "name,b,order-line\r#1,\"cr\r\nlf\",\r\r\r\r"
  - to: direct:in
    body: "a,b,\\,\" pad \",\r\n\r\na;b,NULL,\"NULL\",Ann Lee\r\n\r\n"
  - to: direct:in
    body: " \"N/A\" ,é€,\" \",\"\\\"\r\n pad ,tab\there,\r\n\"\",\"N/A\",\"=1+1\"\r\n\"\\\"\r\n\r\n"
  - {to: 'direct:in', body: "id,item,b\r\r"}
  - {to: 'direct:in', body: "\r"}
  expect:
    calls: []
    replies:
    - body: '[["a<b&c>","","-1.5"],["two"],["lines"," pad ","it''s"],["it''s","=1+1","true","cr\r\nlf"]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["item","a","Größe"],["a;b","a","b","\\"],["-1.5","tab\there"],["#1","cr\r\nlf","\\","\\"]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["item","id","order-line"],["-1.5","it''s"],["-1.5","Ann Lee","it''s"]]'
      headers: {Content-Type: application/json}
    - body: '[["name","b","order-line"],["#1","cr\r\nlf",""]]'
      headers: {Content-Type: application/json}
    - body: '[["a","b","\\"," pad ",""],["a;b","NULL","NULL","Ann Lee"]]'
      headers: {Content-Type: application/json}
    - body: '[[" \"N/A\" ","é€"," ","\\"],[" pad ","tab\there",""],["","N/A","=1+1"],["\\"]]'
      headers: {Content-Type: application/json}
    - {body: '[["id","item","b"]]', headers: {Content-Type: application/json}}
    - {body: '[]', headers: {Content-Type: application/json}}

- name: csv unseen 3
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: [[Ann Lee, -7], {Größe: a|b, id: ' ', b: '#1'}, [null, 'a,b']]
  - {to: 'direct:in', body: [{item: '#1'}, ['7', 'NULL', N/A, \]]}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body: [{a: 'true', Größe: true, item: 2.5}, {order-line: 0, name: say "hi", b: '-1.5'}]
  - {to: 'direct:in', body: [{id: \N, name: '!', Größe: =1+1}, {order-line: 4.0}]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[0, '7', '', 0], {Größe: true, a: '7', id: ' '}]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - body: "Ann Lee,-7\r\na|b,\" \",\"#1\"\r\n,\"a,b\"\r\n"
    - body: "\"#1\"\r\n7,NULL,N/A,\\\r\n"
    - {body: ''}
    - body: "true,true,2.5\r\n0,\"say \"\"hi\"\"\",-1.5\r\n"
    - body: "\\N,\"!\",=1+1\r\n4.0\r\n"
    - {body: ''}
    - body: "0,7,,0\r\ntrue,7,\" \"\r\n"
    - {body: ''}
    - {body: ''}
    - {body: ''}

- name: csv unseen 4
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {nullString: '', quoteMode: ALL_NON_NULL}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |-
      "a,b",a;b
      "#1"
      say "hi",true
  - to: direct:in
    body: |
      a<b&c>,a;b,a|b
      "é€"
  - to: direct:in
    body: "order-line,name,item\r\"Ann Lee\",cr\r\nlf"
  - to: direct:in
    body: "name,Größe,b\n!\n\"tab\there\", \"\" \n\n"
  - to: direct:in
    body: "b,a,name\nsay \"hi\", \"it's\" ,\"two\nlines\"\na;b,\"a|b\"\n\n\\,\"cr\r\nlf\",\"!\"\n\n"
  - {to: 'direct:in', body: "b,Größe,order-line\r\" pad \",\"!\",N/A,\"x\"\r"}
  - to: direct:in
    body: "two\nlines\n\"!\"\n\"N/A\",\"cr\r\nlf\",a|b,\"Ann Lee\"\n"
  - {to: 'direct:in', body: "a,order-line,id\r-1.5, \"a<b&c>\" \r\" pad \","}
  - to: direct:in
    body: "item,order-line,id\r\n\\N,\"a<b&c>\"\r\né€,\"tab\there\",-1.5\r\ntrue,cr\r\nlf\r\n\"tab\there\",=1+1,\"NULL\",NULL"
  - {to: 'direct:in', body: ''}
  expect:
    calls: []
    replies:
    - body: '[["a,b","a;b"],["#1"],["say \"hi\"","true"]]'
      headers: {Content-Type: application/json}
    - body: '[["a<b&c>","a;b","a|b"],["é€"]]'
      headers: {Content-Type: application/json}
    - body: '[["order-line","name","item"],["Ann Lee","cr"],["lf"]]'
      headers: {Content-Type: application/json}
    - body: '[["name","Größe","b"],["!"],["tab\there"," \"\" "]]'
      headers: {Content-Type: application/json}
    - body: '[["b","a","name"],["say \"hi\""," \"it''s\" ","two\nlines"],["a;b","a|b"],["\\","cr\r\nlf","!"]]'
      headers: {Content-Type: application/json}
    - body: '[["b","Größe","order-line"],[" pad ","!","N/A","x"]]'
      headers: {Content-Type: application/json}
    - body: '[["two"],["lines"],["!"],["N/A","cr\r\nlf","a|b","Ann Lee"]]'
      headers: {Content-Type: application/json}
    - body: '[["a","order-line","id"],["-1.5"," \"a<b&c>\" "],[" pad ",null]]'
      headers: {Content-Type: application/json}
    - body: '[["item","order-line","id"],["\\N","a<b&c>"],["é€","tab\there","-1.5"],["true","cr"],["lf"],["tab\there","=1+1","NULL","NULL"]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}

- name: csv unseen 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {format: EXCEL, nullString: N/A}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [{Größe: a;b, name: 0, b: true, id: 2.5}]}
  - {to: 'direct:in', body: [[a|b, 2.5, '-1.5']]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [{id: '!', order-line: true, name: -7}]}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body: [{Größe: 4.0, order-line: 4.0}, {id: é€}, {b: é€}]
  - to: direct:in
    body:
    - [' ']
    - {b: a|b, order-line: ' '}
    - - "cr\r\nlf"
      - 4.0
      - \
  - {to: 'direct:in', body: [[0], {name: 'NULL'}]}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - body: "a;b,0,true,2.5\r\n"
    - body: "a|b,2.5,-1.5\r\n"
    - {body: ''}
    - {body: ''}
    - body: "\"!\",true,-7\r\n"
    - {body: ''}
    - body: "4.0,4.0\r\né€\r\né€\r\n"
    - body: "\" \"\r\na|b,\" \"\r\n\"cr\r\nlf\",4.0,\\\r\n"
    - body: "0\r\nNULL\r\n"
    - {body: ''}

- name: csv unseen 6
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - unmarshal:
                csv:
                  recordSeparator: |2+

            - {marshal: {json: {}}}
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: "\"#1\",a;b,\"a|b\",\"two\nlines\"\r\n=1+1\r\n\r\n"
  - to: direct:in
    body: "\"cr\r\nlf\",\r=1+1,\" pad \"\r"
  - to: direct:in
    body: "\"two\nlines\",x,\"NULL\"\r\"#1\"\r=1+1, \r"
  - to: direct:in
    body: "two\nlines,x,true\r\"\",say \"hi\",\"say \"\"hi\"\"\", pad \rcr\r\nlf,a;b,\"a,b\",a|b\r\r\r"
  - to: direct:in
    body: |2+



  - to: direct:in
    body: "a,Größe,b\r\n\"\",-1.5,-1.5\r\n\r\n"
  - to: direct:in
    body: "\r\na,b,\"a,b\",!,true\r\n\"cr\r\nlf\""
  - to: direct:in
    body: "\"x\"\r7,a<b&c>,two\nlines,\"\"\r\"a<b&c>\"\r\"x\", "
  - to: direct:in
    body: |+
      item,a,order-line

  - to: direct:in
    body: |
      b,name,a
      "\N","NULL"," "
      a|b
       ,"true",#1,\
  expect:
    calls: []
    replies:
    - body: '[["#1","a;b","a|b","two\nlines"],["=1+1"]]'
      headers: {Content-Type: application/json}
    - body: '[["cr\r\nlf",""],["=1+1"," pad "]]'
      headers: {Content-Type: application/json}
    - body: '[["two\nlines","x","NULL"],["#1"],["=1+1"," "]]'
      headers: {Content-Type: application/json}
    - body: '[["two"],["lines","x","true"],["","say \"hi\"","say \"hi\""," pad "],["cr"],["lf","a;b","a,b","a|b"]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["a","Größe","b"],["","-1.5","-1.5"]]'
      headers: {Content-Type: application/json}
    - body: '[["a","b","a,b","!","true"],["cr\r\nlf"]]'
      headers: {Content-Type: application/json}
    - body: '[["x"],["7","a<b&c>","two"],["lines",""],["a<b&c>"],["x"," "]]'
      headers: {Content-Type: application/json}
    - {body: '[["item","a","order-line"]]', headers: {Content-Type: application/json}}
    - body: '[["b","name","a"],["\\N","NULL"," "],["a|b"],[" ","true","#1","\\"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 7
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {format: MYSQL, delimiter: "\t"}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [{id: null, item: \N}, [' ', a;b, it's, \N]]}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - b: |-
        two
        lines
      id: it's
      name: a|b
      a: 3000000000
    - [\, true, Ann Lee, null]
    - {name: ' pad ', Größe: it's}
  - {to: 'direct:in', body: [{order-line: x}, [say "hi"], [N/A]]}
  - {to: 'direct:in', body: [{id: a<b&c>, b: it's, order-line: 2.5, a: \}]}
  - {to: 'direct:in', body: [[say "hi", N/A], [null, a|b], ['#1', true]]}
  - to: direct:in
    body: [['true', '7', 2.5, \N], {order-line: ' ', item: 2.5}, {item: 2.5, order-line: ''}]
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - [null, '-1.5', 3000000000, \]
    - {a: \N, item: '', b: 0, name: 3000000000}
    - - x
      - "cr\r\nlf"
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - body: "\\N\t\\\\N\n \ta;b\tit's\t\\\\N\n"
    - {body: ''}
    - body: "two\\nlines\tit's\ta|b\t3000000000\n\\\\\ttrue\tAnn Lee\t\\N\n pad \tit's\n"
    - body: |
        x
        say "hi"
        N/A
    - body: "a<b&c>\tit's\t2.5\t\\\\\n"
    - body: "say \"hi\"\tN/A\n\\N\ta|b\n#1\ttrue\n"
    - body: "true\t7\t2.5\t\\\\N\n \t2.5\n2.5\t\n"
    - {body: ''}
    - body: "\\N\t-1.5\t3000000000\t\\\\\n\\\\N\t\t0\t3000000000\nx\tcr\\r\\nlf\n"
    - {body: ''}

- name: csv unseen 8
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - {unmarshal: {csv: {useOrderedMaps: true, allowMissingColumnNames: true}}}
            - {marshal: {json: {}}}
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: "name,Größe,id\n\"=1+1\",say \"hi\",x,\"tab\there\"\n pad ,é€\n,\"\\N\",NULL"
  - {to: 'direct:in', body: "order-line,name,item\r\r\\N,\"a,b\"\r7,\"say \"\"hi\"\"\"\r\"\\\",-1.5, pad "}
  - to: direct:in
    body: "b,name,id\r-1.5, \"it's\" ,\"a|b\",\"two\nlines\"\r\r\r\r"
  - {to: 'direct:in', body: "Größe,b,name\r\"a|b\",\"N/A\",\"N/A\",tab\there\r\r"}
  - to: direct:in
    body: |2-
       pad ,
      two
      lines,"N/A"

      "a|b",a<b&c>
  - to: direct:in
    body: |+
      "a|b","two
      lines"

      "-1.5", "a;b" ,"a,b"

  - {to: 'direct:in', body: "b,name,order-line\r\r\rsay \"hi\"\r"}
  - to: direct:in
    body: "b,item,Größe\r-1.5,\"Ann Lee\",it's\r \"cr\r\nlf\" ,Ann Lee\r\"!\", pad ,\" pad \"\r"
  - to: direct:in
    body: "a<b&c>,\"=1+1\", \"=1+1\" \n"
  - to: direct:in
    body: " pad ,\"-1.5\",a,b\nit's,\"\\N\",\"é€\"\n pad \n\"x\"\n"
  expect:
    calls: []
    replies:
    - body: '[{"name":"=1+1","Größe":"say \"hi\"","id":"x"},{"name":" pad ","Größe":"é€"},{"name":"","Größe":"\\N","id":"NULL"}]'
      headers: {Content-Type: application/json}
    - body: '[{"order-line":"\\N","name":"a,b"},{"order-line":"7","name":"say \"hi\""},{"order-line":"\\","name":"-1.5","item":" pad "}]'
      headers: {Content-Type: application/json}
    - body: '[{"b":"-1.5","name":" \"it''s\" ","id":"a|b"}]'
      headers: {Content-Type: application/json}
    - body: '[{"Größe":"a|b","b":"N/A","name":"N/A"}]'
      headers: {Content-Type: application/json}
    - body: '[{" pad ":"two"},{" pad ":"lines","":"N/A"},{" pad ":"a|b","":"a<b&c>"}]'
      headers: {Content-Type: application/json}
    - body: '[{"a|b":"-1.5","two\nlines":" \"a;b\" "}]'
      headers: {Content-Type: application/json}
    - {body: '[{"b":"say \"hi\""}]', headers: {Content-Type: application/json}}
    - body: '[{"b":"-1.5","item":"Ann Lee","Größe":"it''s"},{"b":" \"cr"},{"b":"lf\" ","item":"Ann Lee"},{"b":"!","item":" pad ","Größe":" pad "}]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[{" pad ":"it''s","-1.5":"\\N","a":"é€"},{" pad ":" pad "},{" pad ":"x"}]'
      headers: {Content-Type: application/json}

- name: csv unseen 9
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {quoteMode: NONE, escape: \, format: RFC4180}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: []}
  - to: direct:in
    body: [[a<b&c>, '-1.5', -7], {a: 3000000000, Größe: true, name: say "hi", id: '7'}]
  - {to: 'direct:in', body: [['7', N/A, a<b&c>], [3000000000]]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[x, ' ', 4.0, '-1.5'], {id: a;b}, {Größe: 2.5}]}
  - {to: 'direct:in', body: [[4.0], ['-1.5', 0]]}
  - to: direct:in
    body:
    - - "cr\r\nlf"
      - true
    - [é€, \N, '', '#1']
  - {to: 'direct:in', body: [[2.5, '7', a;b, 2.5], [0, '#1', 0], {item: 4.0}]}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - {body: ''}
    - body: "a<b&c>,-1.5,-7\r\n3000000000,true,say \"hi\",7\r\n"
    - body: "7,N/A,a<b&c>\r\n3000000000\r\n"
    - {body: ''}
    - {body: ''}
    - body: "x, ,4.0,-1.5\r\na;b\r\n2.5\r\n"
    - body: "4.0\r\n-1.5,0\r\n"
    - body: "cr\\r\\nlf,true\r\né€,\\\\N,,#1\r\n"
    - body: "2.5,7,a;b,2.5\r\n0,#1,0\r\n4.0\r\n"
    - {body: ''}

- name: csv unseen 10
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: "\"x\",\"\\\"\r\"NULL\",\\,\"#1\",a<b&c>\r \"\\\" \r"}
  - {to: 'direct:in', body: "name,b,a\r"}
  - to: direct:in
    body: "\"a,b\"\r\n"
  - to: direct:in
    body: "\" pad \"\r\ntab\there,\"!\"\r\n\"a,b\"\r\n"
  - {to: 'direct:in', body: ' ,x'}
  - {to: 'direct:in', body: ''}
  - {to: 'direct:in', body: 'order-line,id,item'}
  - to: direct:in
    body: |-
      name,order-line,b
      Ann Lee,true, ,"#1"
  - to: direct:in
    body: "b,name,Größe\r\n ,\"it's\",\"a<b&c>\"\r\n\r\n\"-1.5\", ,\"a<b&c>\""
  - {to: 'direct:in', body: "a,id,order-line\r\"!\",\"say \"\"hi\"\"\"\r\r\r"}
  expect:
    calls: []
    replies:
    - body: '[["x","\\"],["NULL","\\","#1","a<b&c>"],[" \"\\\" "]]'
      headers: {Content-Type: application/json}
    - {body: '[["name","b","a"]]', headers: {Content-Type: application/json}}
    - {body: '[["a,b"]]', headers: {Content-Type: application/json}}
    - {body: '[[" pad "],["tab\there","!"],["a,b"]]', headers: {Content-Type: application/json}}
    - {body: '[[" ","x"]]', headers: {Content-Type: application/json}}
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '[["order-line","id","item"]]', headers: {Content-Type: application/json}}
    - body: '[["name","order-line","b"],["Ann Lee","true"," ","#1"]]'
      headers: {Content-Type: application/json}
    - body: '[["b","name","Größe"],[" ","it''s","a<b&c>"],["-1.5"," ","a<b&c>"]]'
      headers: {Content-Type: application/json}
    - body: '[["a","id","order-line"],["!","say \"hi\""]]'
      headers: {Content-Type: application/json}

- name: csv unseen 11
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [{a: N/A}, {b: -7, Größe: 'true', item: it's}]}
  - {to: 'direct:in', body: [['-1.5', -7, 'a,b']]}
  - to: direct:in
    body:
    - - it's
      - |-
        two
        lines
    - Größe: |-
        two
        lines
      id: 'true'
      order-line: "cr\r\nlf"
    - [' pad ', =1+1, a;b, '!']
  - to: direct:in
    body:
    - - "cr\r\nlf"
      - \
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [{item: N/A, name: N/A, b: '#1'}, [null, \N, true]]}
  - to: direct:in
    body: [{name: 'NULL', id: true, Größe: 3000000000, a: a<b&c>}, [it's], [3000000000, -7]]
  - {to: 'direct:in', body: []}
  - to: direct:in
    body: [{name: '#1'}, {order-line: 'NULL', item: "tab\there"}, [it's, 'NULL', 0, =1+1]]
  - {to: 'direct:in', body: [[say "hi"]]}
  expect:
    calls: []
    replies:
    - body: "N/A\r\n-7,true,it's\r\n"
    - body: "-1.5,-7,\"a,b\"\r\n"
    - body: "it's,\"two\nlines\"\r\n\"two\nlines\",true,\"cr\r\nlf\"\r\n\" pad \",=1+1,a;b,\"!\"\r\n"
    - body: "\"cr\r\nlf\",\\\r\n"
    - {body: ''}
    - body: "N/A,N/A,\"#1\"\r\n,\\N,true\r\n"
    - body: "NULL,true,3000000000,a<b&c>\r\nit's\r\n3000000000,-7\r\n"
    - {body: ''}
    - body: "\"#1\"\r\nNULL,tab\there\r\nit's,NULL,0,=1+1\r\n"
    - body: "\"say \"\"hi\"\"\"\r\n"

- name: csv unseen 12
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {format: RFC4180}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: 'name,id,b'}
  - {to: 'direct:in', body: ''}
  - to: direct:in
    body: "Größe,id,item\r\n\"say \"hi\"\",\"!\",NULL,NULL"
  - to: direct:in
    body: "say \"hi\"\n\"7\", \" pad \" \n"
  - to: direct:in
    body: "Größe,name,id\n\n\"7\",a|b,cr\r\nlf\n ,\"a<b&c>\",\"x\"\n"
  - to: direct:in
    body: "item,a,order-line\r\n=1+1,\"\\\", \"7\" \r\n!,=1+1,\"a,b\", \"#1\" \r\ntrue,a|b\r\nN/A, \"NULL\" ,\"true\"\r\n\r\n"
  - {to: 'direct:in', body: "name,id,order-line\r\\N,\\,\"NULL\"\r\r\r"}
  - to: direct:in
    body: "\"true\",a,b\r\n\\,\"NULL\",x\r\n\"7\",two\nlines,\"Ann Lee\",\"a|b\""
  - to: direct:in
    body: |
      item,Größe,b
       " " ,true,"=1+1","Ann Lee"
      "a<b&c>"
      "a;b",true,-1.5,"-1.5"
  - {to: 'direct:in', body: "é€,\"\",7,\"NULL\"\rsay \"hi\"\r7\r\\,\"a,b\"\r"}
  expect:
    calls: []
    replies:
    - {body: '[["name","id","b"]]', headers: {Content-Type: application/json}}
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: java.io.UncheckedIOException}
    - body: '[["say \"hi\""],["7"," \" pad \" "]]'
      headers: {Content-Type: application/json}
    - body: '[["Größe","name","id"],[""],["7","a|b","cr"],["lf"],[" ","a<b&c>","x"]]'
      headers: {Content-Type: application/json}
    - body: '[["item","a","order-line"],["=1+1","\\"," \"7\" "],["!","=1+1","a,b"," \"#1\" "],["true","a|b"],["N/A"," \"NULL\" ","true"],[""]]'
      headers: {Content-Type: application/json}
    - body: '[["name","id","order-line"],["\\N","\\","NULL"],[""],[""]]'
      headers: {Content-Type: application/json}
    - body: '[["true","a","b"],["\\","NULL","x"],["7","two"],["lines","Ann Lee","a|b"]]'
      headers: {Content-Type: application/json}
    - body: '[["item","Größe","b"],[" \" \" ","true","=1+1","Ann Lee"],["a<b&c>"],["a;b","true","-1.5","-1.5"]]'
      headers: {Content-Type: application/json}
    - body: '[["é€","","7","NULL"],["say \"hi\""],["7"],["\\","a,b"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 13
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {escape: \, format: EXCEL}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[\N, 2.5, \N], {name: 'NULL'}, ['-1.5', '!', ' ']]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [['a,b']]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[say "hi", 3000000000, true]]}
  - {to: 'direct:in', body: [{b: Ann Lee}]}
  - {to: 'direct:in', body: [[' pad ', a;b, '-1.5'], [' ']]}
  expect:
    calls: []
    replies:
    - {body: ''}
    - body: "\"\\\\N\",2.5,\"\\\\N\"\r\nNULL\r\n-1.5,\"!\",\" \"\r\n"
    - {body: ''}
    - {body: ''}
    - {body: ''}
    - body: "\"a,b\"\r\n"
    - {body: ''}
    - body: "\"say \\\"hi\\\"\",3000000000,true\r\n"
    - body: "Ann Lee\r\n"
    - body: "\" pad \",a;b,-1.5\r\n\" \"\r\n"

- name: csv unseen 14
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {quote: '''', format: TDF}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: "Größe\tb\ta\ra,b\rtwo\nlines\tcr\r\nlf\tN/A\r"
  - to: direct:in
    body: "order-line\tname\tGröße\r\n\r\n\r\n"
  - to: direct:in
    body: "item\tname\torder-line\n'NULL'\n\n"
  - to: direct:in
    body: "order-line\tGröße\tname\n\n\n"
  - to: direct:in
    body: "tab\there\t'cr\r\nlf'\r\n'N/A'\t' '\r\n"
  - to: direct:in
    body: "\r\n\r\n"
  - to: direct:in
    body: "id\tb\ta\r\n'a;b'\t'N/A'\t!\r\n-1.5\t'two\nlines'\t\\\r\ntwo\nlines\r\n'a|b'\tNULL\r\n"
  - to: direct:in
    body: "b\tGröße\torder-line\r\n'tab\there'\ta;b\tcr\r\nlf\tAnn Lee"
  - {to: 'direct:in', body: "Größe\torder-line\ta\r\r"}
  - to: direct:in
    body: "name\tb\tGröße\r\na,b\t\\\r\n"
  expect:
    calls: []
    replies:
    - body: '[["Größe","b","a"],["a,b"],["two"],["lines","cr"],["lf","N/A"]]'
      headers: {Content-Type: application/json}
    - {body: '[["order-line","name","Größe"]]', headers: {Content-Type: application/json}}
    - {body: '[["item","name","order-line"],["NULL"]]', headers: {Content-Type: application/json}}
    - {body: '[["order-line","Größe","name"]]', headers: {Content-Type: application/json}}
    - body: '[["tab","here","cr\r\nlf"],["N/A"," "]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["id","b","a"],["a;b","N/A","!"],["-1.5","two\nlines","\\"],["two"],["lines"],["a|b","NULL"]]'
      headers: {Content-Type: application/json}
    - body: '[["b","Größe","order-line"],["tab\there","a;b","cr"],["lf","Ann Lee"]]'
      headers: {Content-Type: application/json}
    - {body: '[["Größe","order-line","a"]]', headers: {Content-Type: application/json}}
    - body: '[["name","b","Größe"],["a,b","\\"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 15
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {delimiter: "\t"}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [[N/A, '7', 'a,b', it's]]}
  - {to: 'direct:in', body: [{order-line: 0}]}
  - {to: 'direct:in', body: [[\, a<b&c>], {name: '', a: 4.0, b: null}]}
  - to: direct:in
    body:
    - - x
      - |-
        two
        lines
    - [\, '#1', 2.5, '-1.5']
    - {Größe: null, b: "tab\there", name: =1+1}
  - {to: 'direct:in', body: [{order-line: say "hi", b: \}, [a<b&c>, 2.5, '!', a|b]]}
  - {to: 'direct:in', body: [[a<b&c>, N/A]]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [{name: 'NULL'}]}
  - {to: 'direct:in', body: [[Ann Lee, x], {b: 'NULL', a: '-1.5'}]}
  - {to: 'direct:in', body: [{Größe: 0, item: '', a: \, name: 'true'}, [0]]}
  expect:
    calls: []
    replies:
    - body: "N/A\t7\ta,b\tit's\r\n"
    - body: "0\r\n"
    - body: "\\\ta<b&c>\r\n\"\"\t4.0\t\r\n"
    - body: "x\t\"two\nlines\"\r\n\\\t\"#1\"\t2.5\t-1.5\r\n\t\"tab\there\"\t=1+1\r\n"
    - body: "\"say \"\"hi\"\"\"\t\\\r\na<b&c>\t2.5\t\"!\"\ta|b\r\n"
    - body: "a<b&c>\tN/A\r\n"
    - {body: ''}
    - body: "NULL\r\n"
    - body: "Ann Lee\tx\r\nNULL\t-1.5\r\n"
    - body: "0\t\t\\\ttrue\r\n0\r\n"

- name: csv unseen 16
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {escape: \, header: 'a,b,id'}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |-
      order-line,b,Größe

      "a<b&c>",7
      !
  - {to: 'direct:in', body: "\" pad \",a;b\r\r"}
  - {to: 'direct:in', body: "name,item,a\r"}
  - to: direct:in
    body: "Größe,order-line,name\r\n\r\n"
  - to: direct:in
    body: "\"é€\",\\,\"say \"\"hi\"\"\",\\\n \n ,it's"
  - to: direct:in
    body: "a,id,Größe\r\n\"tab\there\", ,\"say \"\"hi\"\"\",a|b\r\né€,it's,\r\n\r\n"
  - to: direct:in
    body: "\r\n"
  - {to: 'direct:in', body: "\\\rx, \"\\\" ,N/A\r"}
  - to: direct:in
    body: "name,b,item\r\ntab\there\r\ntab\there,\"!\",tab\there\r\n\"cr\r\nlf\",\"!\",true"
  - to: direct:in
    body: "a<b&c>,Ann Lee\r\n\"\", ,NULL,-1.5\r\n\" \""
  expect:
    calls: []
    replies:
    - body: '[["order-line","b","Größe"],["a<b&c>","7"],["!"]]'
      headers: {Content-Type: application/json}
    - {body: '[[" pad ","a;b"]]', headers: {Content-Type: application/json}}
    - {body: '[["name","item","a"]]', headers: {Content-Type: application/json}}
    - {body: '[["Größe","order-line","name"]]', headers: {Content-Type: application/json}}
    - body: '[["é€",",\"say \"\"hi\"\"\"","\n "],[" ","it''s"]]'
      headers: {Content-Type: application/json}
    - body: '[["a","id","Größe"],["tab\there"," ","say \"hi\"","a|b"],["é€","it''s",""]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '[["\rx"," \"\" ","N/A"]]', headers: {Content-Type: application/json}}
    - body: '[["name","b","item"],["tab\there"],["tab\there","!","tab\there"],["cr\r\nlf","!","true"]]'
      headers: {Content-Type: application/json}
    - body: '[["a<b&c>","Ann Lee"],[""," ","NULL","-1.5"],[" "]]'
      headers: {Content-Type: application/json}

- name: csv unseen 17
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {delimiter: ;}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: [[0, -7, 3000000000], {b: a|b, a: null, item: é€}, {item: 2.5}]
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [{Größe: 3000000000}]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [{a: Ann Lee, b: '-1.5'}, {a: ' ', b: 'true'}, [true]]}
  - to: direct:in
    body:
    - {Größe: \, a: '7'}
    - a: a,b
      item: \
      id: x
      Größe: "cr\r\nlf"
  - to: direct:in
    body: [[-7, -7], {b: 4.0, a: 2.5, id: 'a,b', order-line: é€}, [true, 3000000000, ' ', -7]]
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[3000000000, \, 0]]}
  expect:
    calls: []
    replies:
    - body: "0;-7;3000000000\r\na|b;;é€\r\n2.5\r\n"
    - {body: ''}
    - body: "3000000000\r\n"
    - {body: ''}
    - body: "Ann Lee;-1.5\r\n\" \";true\r\ntrue\r\n"
    - body: "\\;7\r\na,b;\\;x;\"cr\r\nlf\"\r\n"
    - body: "-7;-7\r\n4.0;2.5;a,b;é€\r\ntrue;3000000000;\" \";-7\r\n"
    - {body: ''}
    - {body: ''}
    - body: "3000000000;\\;0\r\n"

- name: csv unseen 18
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {delimiter: "\t"}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: "a|b\t\" \"\t\"x\"\r\nsay \"hi\"\t\"say \"\"hi\"\"\"\té€\r\n\r\n"
  - to: direct:in
    body: " pad \ta;b\r\n!\r\n\r\n\r\n"
  - to: direct:in
    body: "id\tGröße\tname\rit's\t!\t\"say \"\"hi\"\"\"\t\"cr\r\nlf\"\r\"#1\"\tAnn Lee\ra<b&c>\t \ttrue\r\"true\"\r\r"
  - {to: 'direct:in', body: "\r\r"}
  - to: direct:in
    body: "name\tb\titem\r\n\"-1.5\"\ttrue\té€\t\"#1\"\r\n-1.5\ttrue\t\"NULL\"\r\na;b\t\"Ann Lee\"\t pad \r\n"
  - to: direct:in
    body: "\"it's\"\r\n\r\n\"N/A\"\r\n\r\n"
  - to: direct:in
    body: "\n\"a|b\"\t\"\\N\"\t=1+1\nNULL\t\"!\"\n\n"
  - to: direct:in
    body: " \"it's\" \t\"\\\"\t!\r\n-1.5\t\"=1+1\"\r\n \"\\N\" \t-1.5\t \r\nsay \"hi\"\t\"a<b&c>\"\t\"tab\there\""
  - to: direct:in
    body: "id\torder-line\ta\n\tx\n\"a<b&c>\"\n#1\t!\tN/A\t\"a<b&c>\"\n\n"
  - to: direct:in
    body: "order-line\tid\ta\r\n\r\n\r\n"
  expect:
    calls: []
    replies:
    - body: '[["a|b"," ","x"],["say \"hi\"","say \"hi\"","é€"]]'
      headers: {Content-Type: application/json}
    - {body: '[[" pad ","a;b"],["!"]]', headers: {Content-Type: application/json}}
    - body: '[["id","Größe","name"],["it''s","!","say \"hi\"","cr\r\nlf"],["#1","Ann Lee"],["a<b&c>"," ","true"],["true"]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["name","b","item"],["-1.5","true","é€","#1"],["-1.5","true","NULL"],["a;b","Ann Lee"," pad "]]'
      headers: {Content-Type: application/json}
    - {body: '[["it''s"],["N/A"]]', headers: {Content-Type: application/json}}
    - {body: '[["a|b","\\N","=1+1"],["NULL","!"]]', headers: {Content-Type: application/json}}
    - body: '[[" \"it''s\" ","\\","!"],["-1.5","=1+1"],[" \"\\N\" ","-1.5"," "],["say \"hi\"","a<b&c>","tab\there"]]'
      headers: {Content-Type: application/json}
    - body: '[["id","order-line","a"],["","x"],["a<b&c>"],["#1","!","N/A","a<b&c>"]]'
      headers: {Content-Type: application/json}
    - {body: '[["order-line","id","a"]]', headers: {Content-Type: application/json}}

- name: csv unseen 19
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {quoteMode: ALL, nullString: '', trailingDelimiter: true}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: [{name: Ann Lee, id: 2.5, b: 'NULL', item: a|b}, [2.5, true, =1+1]]
  - {to: 'direct:in', body: [{name: \N}]}
  - to: direct:in
    body:
    - {id: \N, a: 4.0, item: 'true'}
    - {name: a|b, id: null, Größe: \N, b: 4.0}
    - {name: Ann Lee}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - [3000000000]
    - Größe: a|b
      name: "cr\r\nlf"
      id: 2.5
      b: ' '
  - {to: 'direct:in', body: [{item: say "hi"}]}
  - to: direct:in
    body: [[Ann Lee, 4.0, '-1.5'], [0, 2.5], {a: null, item: '!', b: -7, id: -7}]
  - {to: 'direct:in', body: [[null, 0, 3000000000, 'a,b']]}
  - to: direct:in
    body: [{item: '#1', Größe: 2.5, name: it's}, {b: null, name: '#1'}]
  - {to: 'direct:in', body: [{Größe: 'true', name: null}]}
  expect:
    calls: []
    replies:
    - body: "\"Ann Lee\",\"2.5\",\"NULL\",\"a|b\",\r\n\"2.5\",\"true\",\"=1+1\",\r\n"
    - body: "\"\\N\",\r\n"
    - body: "\"\\N\",\"4.0\",\"true\",\r\n\"a|b\",\"\",\"\\N\",\"4.0\",\r\n\"Ann Lee\",\r\n"
    - {body: ''}
    - body: "\"3000000000\",\r\n\"a|b\",\"cr\r\nlf\",\"2.5\",\" \",\r\n"
    - body: "\"say \"\"hi\"\"\",\r\n"
    - body: "\"Ann Lee\",\"4.0\",\"-1.5\",\r\n\"0\",\"2.5\",\r\n\"\",\"!\",\"-7\",\"-7\",\r\n"
    - body: "\"\",\"0\",\"3000000000\",\"a,b\",\r\n"
    - body: "\"#1\",\"2.5\",\"it's\",\r\n\"\",\"#1\",\r\n"
    - body: "\"true\",\"\",\r\n"

- name: csv unseen 20
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {quoteMode: NONE, escape: \, quote: ''''}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: "a|b,\r#1,'say \"hi\"',true\r\r"}
  - to: direct:in
    body: |2+


  - {to: 'direct:in', body: "b,Größe,name\r-1.5,=1+1,'\\',it's\ra|b, 'N/A' ,true"}
  - {to: 'direct:in', body: "item,Größe,a\r7,a<b&c>,'a,b','é€'\r'true', pad \r"}
  - to: direct:in
    body: "item,name,order-line\r\n7\r\nN/A,'a;b','a<b&c>','two\nlines'"
  - to: direct:in
    body: "'a|b',it's,\\N\r\n\r\n\r\n"
  - to: direct:in
    body: "b,Größe,order-line\r\n'\\',a|b,,a,b\r\n\r\n"
  - {to: 'direct:in', body: "name,order-line,Größe\r"}
  - to: direct:in
    body: "order-line,b,name\r'-1.5',NULL,'two\nlines',=1+1\r\r,'tab\there'"
  - to: direct:in
    body: "'tab\there',it's\r\ntwo\nlines,Ann Lee\r\n"
  expect:
    calls: []
    replies:
    - body: '[["a|b",""],["#1","say \"hi\"","true"]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: java.io.UncheckedIOException}
    - body: '[["item","Größe","a"],["7","a<b&c>","a,b","é€"],["true"," pad "]]'
      headers: {Content-Type: application/json}
    - body: '[["item","name","order-line"],["7"],["N/A","a;b","a<b&c>","two\nlines"]]'
      headers: {Content-Type: application/json}
    - {body: '[["a|b","it''s","\\N"]]', headers: {Content-Type: application/json}}
    - {body: java.io.UncheckedIOException}
    - {body: '[["name","order-line","Größe"]]', headers: {Content-Type: application/json}}
    - body: '[["order-line","b","name"],["-1.5","NULL","two\nlines","=1+1"],["","tab\there"]]'
      headers: {Content-Type: application/json}
    - body: '[["tab\there","it''s"],["two"],["lines","Ann Lee"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 21
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {nullString: ''}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body:
    - [\N, '-1.5', true]
    - - |-
        two
        lines
      - N/A
      - a|b
  - {to: 'direct:in', body: [[null], {order-line: "tab\there", b: '#1', id: '7'}]}
  - {to: 'direct:in', body: [[Ann Lee, -7, x], {item: '!'}]}
  - to: direct:in
    body:
    - b: |-
        two
        lines
      a: ''
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [{item: 'true', b: '', order-line: true, a: ' '}]}
  - {to: 'direct:in', body: [{b: a<b&c>}, [3000000000], {b: 2.5}]}
  - {to: 'direct:in', body: [{b: it's, Größe: null, name: 4.0}]}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - body: "\\N,-1.5,true\r\n\"two\nlines\",N/A,a|b\r\n"
    - body: "\r\ntab\there,\"#1\",7\r\n"
    - body: "Ann Lee,-7,x\r\n\"!\"\r\n"
    - body: "\"two\nlines\",\r\n"
    - {body: ''}
    - {body: ''}
    - body: "true,,true,\" \"\r\n"
    - body: "a<b&c>\r\n3000000000\r\n2.5\r\n"
    - body: "it's,,4.0\r\n"
    - {body: ''}

- name: csv unseen 22
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {ignoreSurroundingSpaces: true}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |
      Größe,item,a
      "\N",é€
  - {to: 'direct:in', body: ''}
  - to: direct:in
    body: "it's,7,\"tab\there\",cr\r\nlf\n"
  - to: direct:in
    body: "name,b,Größe\r\"say \"\"hi\"\"\",\"a<b&c>\",\"two\nlines\"\r#1,\"two\nlines\"\r,Ann Lee,\" \""
  - {to: 'direct:in', body: "name,Größe,b\ré€\r\"a<b&c>\",true"}
  - to: direct:in
    body: |+
      item,Größe,a


  - {to: 'direct:in', body: "id,name,b\r\"a;b\"\r ,-1.5,a,b,\"=1+1\"\r!\r\r"}
  - to: direct:in
    body: "\"\",\\N,\"a|b\",!\r\n\"=1+1\",\"two\nlines\",7"
  - to: direct:in
    body: "\"\\N\",é€,a,b\r\n,7,\\\r\n\r\nsay \"hi\"\r\n"
  - {to: 'direct:in', body: ''}
  expect:
    calls: []
    replies:
    - body: '[["Größe","item","a"],["\\N","é€"]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["it''s","7","tab\there","cr"],["lf"]]'
      headers: {Content-Type: application/json}
    - body: '[["name","b","Größe"],["say \"hi\"","a<b&c>","two\nlines"],["#1","two\nlines"],["","Ann Lee"," "]]'
      headers: {Content-Type: application/json}
    - body: '[["name","Größe","b"],["é€"],["a<b&c>","true"]]'
      headers: {Content-Type: application/json}
    - {body: '[["item","Größe","a"]]', headers: {Content-Type: application/json}}
    - body: '[["id","name","b"],["a;b"],["","-1.5","a","b","=1+1"],["!"]]'
      headers: {Content-Type: application/json}
    - body: '[["","\\N","a|b","!"],["=1+1","two\nlines","7"]]'
      headers: {Content-Type: application/json}
    - body: '[["\\N","é€","a","b"],["","7","\\"],["say \"hi\""]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}

- name: csv unseen 23
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {quoteMode: NON_NUMERIC, delimiter: "\t"}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: [{Größe: '-1.5'}, ['', 0, 0], {id: a<b&c>, Größe: 4.0}]
  - {to: 'direct:in', body: [{b: ' pad ', item: 3000000000}]}
  - to: direct:in
    body:
    - {a: '#1', name: N/A, id: ' '}
    - {item: '', Größe: é€, id: 2.5}
    - ['!', 2.5, 4.0, ' ']
  - {to: 'direct:in', body: [[2.5, x]]}
  - to: direct:in
    body:
    - - |-
        two
        lines
      - a<b&c>
      - é€
    - {b: 4.0}
  - {to: 'direct:in', body: [{item: "tab\there", a: '!'}]}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - order-line: Ann Lee
      a: "cr\r\nlf"
      id: -7
      name: é€
    - [' pad ', N/A]
    - {a: -7}
  - {to: 'direct:in', body: [{a: a|b, order-line: =1+1}, [a|b, 'a,b', a|b]]}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - body: "\"-1.5\"\r\n\"\"\t0\t0\r\n\"a<b&c>\"\t4.0\r\n"
    - body: "\" pad \"\t3000000000\r\n"
    - body: "\"#1\"\t\"N/A\"\t\" \"\r\n\"\"\t\"é€\"\t2.5\r\n\"!\"\t2.5\t4.0\t\" \"\r\n"
    - body: "2.5\t\"x\"\r\n"
    - body: "\"two\nlines\"\t\"a<b&c>\"\t\"é€\"\r\n4.0\r\n"
    - body: "\"tab\there\"\t\"!\"\r\n"
    - {body: ''}
    - body: "\"Ann Lee\"\t\"cr\r\nlf\"\t-7\t\"é€\"\r\n\" pad \"\t\"N/A\"\r\n-7\r\n"
    - body: "\"a|b\"\t\"=1+1\"\r\n\"a|b\"\t\"a,b\"\t\"a|b\"\r\n"
    - {body: ''}

- name: csv unseen 24
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - {unmarshal: {csv: {useOrderedMaps: true, quote: '''', quoteMode: ALL}}}
            - {marshal: {json: {}}}
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: "b,item,Größe\rsay \"hi\"\r\r"}
  - to: direct:in
    body: "id,order-line,Größe\r\na,b,two\nlines\r\n\r\n"
  - {to: 'direct:in', body: "item,Größe,a\r ,'\\N'\r\r"}
  - {to: 'direct:in', body: "id,order-line,b\r\r\r\r"}
  - to: direct:in
    body: |
      a,b
  - to: direct:in
    body: "'é€',x\r\nit's,'7',tab\there\r\n 'a<b&c>' ,'\\N',cr\r\nlf\r\n"
  - to: direct:in
    body: |2+

  - {to: 'direct:in', body: ''}
  - to: direct:in
    body: "order-line,a,name\r\n\r\n'tab\there', ' pad ' \r\n"
  - to: direct:in
    body: "order-line,Größe,a\r\n"
  expect:
    calls: []
    replies:
    - {body: '[{"b":"say \"hi\""}]', headers: {Content-Type: application/json}}
    - body: '[{"id":"a","order-line":"b","Größe":"two"},{"id":"lines"}]'
      headers: {Content-Type: application/json}
    - {body: '[{"item":" ","Größe":"\\N"}]', headers: {Content-Type: application/json}}
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[{"é€":"it''s","x":"7"},{"é€":" ''a<b&c>'' ","x":"\\N"},{"é€":"lf"}]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[{"order-line":"tab\there","a":" '' pad '' "}]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}

- name: csv unseen 25
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {quoteDisabled: true}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[é€, =1+1]]}
  - to: direct:in
    body: [{id: \, Größe: \N, b: é€}, {b: a<b&c>, id: =1+1}]
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[' '], {b: a<b&c>, id: 3000000000}, [-7, Ann Lee]]}
  - to: direct:in
    body:
    - - 2.5
      - "cr\r\nlf"
    - {b: 3000000000, id: a<b&c>}
    - {Größe: '#1'}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[a;b], [Ann Lee, Ann Lee], [true, 3000000000]]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[\N, a;b, Ann Lee], [\, 4.0, 'a,b', a<b&c>]]}
  expect:
    calls: []
    replies:
    - {body: ''}
    - body: "é€,=1+1\r\n"
    - body: "\\,\\N,é€\r\na<b&c>,=1+1\r\n"
    - {body: ''}
    - body: " \r\na<b&c>,3000000000\r\n-7,Ann Lee\r\n"
    - body: "2.5,cr\r\nlf\r\n3000000000,a<b&c>\r\n#1\r\n"
    - {body: ''}
    - body: "a;b\r\nAnn Lee,Ann Lee\r\ntrue,3000000000\r\n"
    - {body: ''}
    - body: "\\N,a;b,Ann Lee\r\n\\,4.0,a,b,a<b&c>\r\n"

- name: csv unseen 26
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {delimiter: '|', quoteMode: ALL}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: "\r\"a;b\"|\"a<b&c>\"|a,b|a|b\r|true|=1+1"}
  - to: direct:in
    body: "Größe|item|name\r\n\"é€\""
  - to: direct:in
    body: "é€|N/A\r\n\r\n"
  - to: direct:in
    body: "b|id|a\r\n"
  - to: direct:in
    body: |+
      a|item|b

  - to: direct:in
    body: "a;b|\"two\nlines\"\r\n-1.5|say \"hi\"|#1\r\n\"NULL\"|a;b| \" pad \" |tab\there\r\na|b"
  - {to: 'direct:in', body: Größe|name|b}
  - to: direct:in
    body: |+
      name|item|b

      "\N"

  - {to: 'direct:in', body: "a|b|id\r"}
  - {to: 'direct:in', body: "Größe|a|b\r\"a<b&c>\"\r|é€|\"!\""}
  expect:
    calls: []
    replies:
    - body: '[["a;b","a<b&c>","a,b","a","b"],["","true","=1+1"]]'
      headers: {Content-Type: application/json}
    - body: '[["Größe","item","name"],["é€"]]'
      headers: {Content-Type: application/json}
    - {body: '[["é€","N/A"]]', headers: {Content-Type: application/json}}
    - {body: '[["b","id","a"]]', headers: {Content-Type: application/json}}
    - {body: '[["a","item","b"]]', headers: {Content-Type: application/json}}
    - body: '[["a;b","two\nlines"],["-1.5","say \"hi\"","#1"],["NULL","a;b"," \" pad \" ","tab\there"],["a","b"]]'
      headers: {Content-Type: application/json}
    - {body: '[["Größe","name","b"]]', headers: {Content-Type: application/json}}
    - {body: '[["name","item","b"],["\\N"]]', headers: {Content-Type: application/json}}
    - {body: '[["a","b","id"]]', headers: {Content-Type: application/json}}
    - body: '[["Größe","a","b"],["a<b&c>"],["","é€","!"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 27
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {trailingDelimiter: true, quoteDisabled: true, ignoreSurroundingSpaces: true}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [['7', é€], [null, it's, '7', x], {id: 'NULL', b: x}]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [['#1', true, \, -7], [-7, a<b&c>, '!'], {Größe: true}]}
  - {to: 'direct:in', body: [[é€, -7, "tab\there", \], {name: '7', id: null}]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [["tab\there"], [''], {a: "tab\there"}]}
  - {to: 'direct:in', body: [{item: é€, b: \N, Größe: true}]}
  - {to: 'direct:in', body: [[3000000000], {order-line: 2.5}]}
  - to: direct:in
    body: [{item: 'true', Größe: true, name: 3000000000, id: 4.0}, [\]]
  - to: direct:in
    body:
    - item: null
      name: "tab\there"
      b: |-
        two
        lines
      order-line: a<b&c>
    - - |-
        two
        lines
      - é€
  expect:
    calls: []
    replies:
    - body: "7,é€,\r\n,it's,7,x,\r\nNULL,x,\r\n"
    - {body: ''}
    - body: "#1,true,\\,-7,\r\n-7,a<b&c>,!,\r\ntrue,\r\n"
    - body: "é€,-7,tab\there,\\,\r\n7,,\r\n"
    - {body: ''}
    - body: "tab\there,\r\n,\r\ntab\there,\r\n"
    - body: "é€,\\N,true,\r\n"
    - body: "3000000000,\r\n2.5,\r\n"
    - body: "true,true,3000000000,4.0,\r\n\\,\r\n"
    - body: ",tab\there,two\nlines,a<b&c>,\r\ntwo\nlines,é€,\r\n"

- name: csv unseen 28
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {delimiter: ;}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: "name;order-line;Größe\r\n\r\nit's;é€;=1+1;say \"hi\"\r\n"
  - {to: 'direct:in', body: ''}
  - to: direct:in
    body: |+
      name;id;order-line

      a,b;Ann Lee;a|b;""
      "";"a<b&c>";"say ""hi"""


  - to: direct:in
    body: "item;id;Größe\r\n\r\ncr\r\nlf;-1.5;\"Ann Lee\";é€\r\n\\N;\"\";Ann Lee; pad "
  - to: direct:in
    body: "\"cr\r\nlf\";NULL;\"é€\"\r\rx;é€;\"a<b&c>\";a|b\r"
  - {to: 'direct:in', body: "\r"}
  - to: direct:in
    body: "id;b;a\r\n\"cr\r\nlf\";Ann Lee;N/A\r\n\"two\nlines\";\"\";\\;tab\there\r\n\"#1\";a,b;a;b\r\n\r\n"
  - {to: 'direct:in', body: "\r\r\r"}
  - {to: 'direct:in', body: item;Größe;order-line}
  - to: direct:in
    body: "Größe;b;order-line\rtab\there;7;N/A;cr\r\nlf\r"
  expect:
    calls: []
    replies:
    - body: '[["name","order-line","Größe"],["it''s","é€","=1+1","say \"hi\""]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["name","id","order-line"],["a,b","Ann Lee","a|b",""],["","a<b&c>","say \"hi\""]]'
      headers: {Content-Type: application/json}
    - body: '[["item","id","Größe"],["cr"],["lf","-1.5","Ann Lee","é€"],["\\N","","Ann Lee"," pad "]]'
      headers: {Content-Type: application/json}
    - body: '[["cr\r\nlf","NULL","é€"],["x","é€","a<b&c>","a|b"]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["id","b","a"],["cr\r\nlf","Ann Lee","N/A"],["two\nlines","","\\","tab\there"],["#1","a,b","a","b"]]'
      headers: {Content-Type: application/json}
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '[["item","Größe","order-line"]]', headers: {Content-Type: application/json}}
    - body: '[["Größe","b","order-line"],["tab\there","7","N/A","cr"],["lf"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 29
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: [{item: é€, Größe: 3000000000, b: 3000000000}, {b: 0, id: 4.0}]
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - item: '7'
      b: =1+1
      Größe: "cr\r\nlf"
    - [true, "tab\there"]
    - [-7]
  - {to: 'direct:in', body: []}
  - to: direct:in
    body: [{name: Ann Lee, id: '', item: \N, Größe: \}, [-7, a<b&c>, ' '], [Ann Lee]]
  - to: direct:in
    body:
    - {b: 'NULL', name: ' '}
    - {id: -7, Größe: '!'}
    - {b: '', Größe: \, a: '7'}
  - to: direct:in
    body:
    - [N/A, -7, it's, x]
    - - '!'
      - true
      - true
      - "cr\r\nlf"
    - [' ', true, 'NULL']
  - to: direct:in
    body:
    - - "tab\there"
      - |-
        two
        lines
      - \
    - [4.0]
  - {to: 'direct:in', body: [[2.5, -7, '!', a<b&c>]]}
  - {to: 'direct:in', body: [["tab\there", 3000000000, "tab\there", ' ']]}
  expect:
    calls: []
    replies:
    - body: "é€,3000000000,3000000000\r\n0,4.0\r\n"
    - {body: ''}
    - body: "7,=1+1,\"cr\r\nlf\"\r\ntrue,tab\there\r\n-7\r\n"
    - {body: ''}
    - body: "Ann Lee,,\\N,\\\r\n-7,a<b&c>,\" \"\r\nAnn Lee\r\n"
    - body: "NULL,\" \"\r\n-7,\"!\"\r\n\"\",\\,7\r\n"
    - body: "N/A,-7,it's,x\r\n\"!\",true,true,\"cr\r\nlf\"\r\n\" \",true,NULL\r\n"
    - body: "tab\there,\"two\nlines\",\\\r\n4.0\r\n"
    - body: "2.5,-7,\"!\",a<b&c>\r\n"
    - body: "tab\there,3000000000,tab\there,\" \"\r\n"

- name: csv unseen 30
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - {unmarshal: {csv: {commentMarker: '#', quoteMode: NONE, escape: \}}}
            - {marshal: {json: {}}}
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: "\r\r"}
  - to: direct:in
    body: "a,id,b\r\n\"N/A\"\r\nN/A,a;b,two\nlines,-1.5"
  - to: direct:in
    body: "\r\n\"say \"\"hi\"\"\",\"7\", pad ,é€\r\n"
  - to: direct:in
    body: "a,Größe,b\r\r\"a|b\",\"é€\"\r\"NULL\",=1+1, \"-1.5\" ,tab\there\rNULL,\"\\\"\r"
  - {to: 'direct:in', body: "order-line,Größe,b\r\"NULL\"\r"}
  - {to: 'direct:in', body: "\\,\"true\"\r"}
  - {to: 'direct:in', body: "a,order-line,item\r\r"}
  - to: direct:in
    body: "id,b,order-line\n\"cr\r\nlf\",it's,two\nlines,\" pad \""
  - to: direct:in
    body: "name,id,b\r\n \r\n\"#1\",two\nlines,x,\"it's\"\r\n"
  - to: direct:in
    body: "b,id,name\r\n\r\ntrue,\"#1\",a<b&c>,a<b&c>"
  expect:
    calls: []
    replies:
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["a","id","b"],["N/A"],["N/A","a;b","two"],["lines","-1.5"]]'
      headers: {Content-Type: application/json}
    - body: '[["say \"hi\"","7"," pad ","é€"]]'
      headers: {Content-Type: application/json}
    - {body: java.io.UncheckedIOException}
    - body: '[["order-line","Größe","b"],["NULL"]]'
      headers: {Content-Type: application/json}
    - {body: '[[",\"true\""]]', headers: {Content-Type: application/json}}
    - {body: '[["a","order-line","item"]]', headers: {Content-Type: application/json}}
    - body: '[["id","b","order-line"],["cr\r\nlf","it''s","two"],["lines"," pad "]]'
      headers: {Content-Type: application/json}
    - body: '[["name","id","b"],[" "],["#1","two"],["lines","x","it''s"]]'
      headers: {Content-Type: application/json}
    - body: '[["b","id","name"],["true","#1","a<b&c>","a<b&c>"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 31
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {useOrderedMaps: true, allowMissingColumnNames: true}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [[é€]]}
  - to: direct:in
    body:
    - Größe: '!'
      id: \
      name: |-
        two
        lines
    - {id: -7}
    - {a: \N, id: =1+1, b: ' pad ', item: it's}
  - {to: 'direct:in', body: [['NULL', 4.0, 4.0, 'true'], [' ', -7]]}
  - {to: 'direct:in', body: [[4.0, 'true', 'true'], {a: '!'}, [-7, it's, \N, \N]]}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - Größe: '!'
      order-line: |-
        two
        lines
    - {b: true, a: it's, Größe: '!'}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [{order-line: 'NULL'}, [a|b, \N, ''], {name: '7'}]}
  - {to: 'direct:in', body: [[-7, ' ', 'NULL'], {Größe: '7', name: -7}, [2.5, x, ' pad ']]}
  expect:
    calls: []
    replies:
    - body: "é€\r\n"
    - body: "\"!\",\\,\"two\nlines\"\r\n-7\r\n\\N,=1+1,\" pad \",it's\r\n"
    - body: "NULL,4.0,4.0,true\r\n\" \",-7\r\n"
    - body: "4.0,true,true\r\n\"!\"\r\n-7,it's,\\N,\\N\r\n"
    - {body: ''}
    - body: "\"!\",\"two\nlines\"\r\ntrue,it's,\"!\"\r\n"
    - {body: ''}
    - {body: ''}
    - body: "NULL\r\na|b,\\N,\r\n7\r\n"
    - body: "-7,\" \",NULL\r\n7,-7\r\n2.5,x,\" pad \"\r\n"

- name: csv unseen 32
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {delimiter: '|', format: EXCEL}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: "a|item|order-line\r\n |it's| pad |\"!\"\r\n\r\n\\N|\"#1\"|\"Ann Lee\"|\\N\r\n\r\n"
  - to: direct:in
    body: "id|Größe|item\rtab\there\r=1+1|\"\\N\"|\"7\"\r\"true\"|\" \"|a<b&c>|!\r"
  - {to: 'direct:in', body: "item|a|id\r\rNULL|\"-1.5\"|é€"}
  - to: direct:in
    body: " |a<b&c>|\r\na,b|\"x\"|\"a,b\"|!\r\n pad \r\n\"!\"|a<b&c>|NULL\r\n"
  - {to: 'direct:in', body: "item|Größe|b\r7|\"N/A\"|-1.5|é€\r\"say \"\"hi\"\"\"| |x"}
  - to: direct:in
    body: "item|id|name\n\"say \"\"hi\"\"\"|\" pad \"|\"é€\"\n pad |tab\there\n\n\"\\N\"|\"\\\"| \"NULL\" |Ann Lee\n"
  - to: direct:in
    body: "order-line|name|b\r\n\r\n"
  - to: direct:in
    body: "name|a|id\nNULL|two\nlines|\"NULL\"|\" pad \"\n\"a;b\"| pad |\" \"|cr\r\nlf\nAnn Lee|\"tab\there\"|\"a<b&c>\"|\"N/A\"\n"
  - {to: 'direct:in', body: "b|name|item\r"}
  - {to: 'direct:in', body: '"it''s"|7|\'}
  expect:
    calls: []
    replies:
    - body: '[["a","item","order-line"],[" ","it''s"," pad ","!"],[""],["\\N","#1","Ann Lee","\\N"],[""]]'
      headers: {Content-Type: application/json}
    - body: '[["id","Größe","item"],["tab\there"],["=1+1","\\N","7"],["true"," ","a<b&c>","!"]]'
      headers: {Content-Type: application/json}
    - body: '[["item","a","id"],[""],["NULL","-1.5","é€"]]'
      headers: {Content-Type: application/json}
    - body: '[[" ","a<b&c>",""],["a,b","x","a,b","!"],[" pad "],["!","a<b&c>","NULL"]]'
      headers: {Content-Type: application/json}
    - body: '[["item","Größe","b"],["7","N/A","-1.5","é€"],["say \"hi\""," ","x"]]'
      headers: {Content-Type: application/json}
    - body: '[["item","id","name"],["say \"hi\""," pad ","é€"],[" pad ","tab\there"],[""],["\\N","\\"," \"NULL\" ","Ann Lee"]]'
      headers: {Content-Type: application/json}
    - {body: '[["order-line","name","b"],[""]]', headers: {Content-Type: application/json}}
    - body: '[["name","a","id"],["NULL","two"],["lines","NULL"," pad "],["a;b"," pad "," ","cr"],["lf"],["Ann Lee","tab\there","a<b&c>","N/A"]]'
      headers: {Content-Type: application/json}
    - {body: '[["b","name","item"]]', headers: {Content-Type: application/json}}
    - {body: '[["it''s","7","\\"]]', headers: {Content-Type: application/json}}

- name: csv unseen 33
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {commentMarker: '#', header: 'a,b,id'}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [[=1+1, 0]]}
  - {to: 'direct:in', body: [{order-line: 2.5}, {b: ' pad ', name: '', item: 4.0}]}
  - {to: 'direct:in', body: [{name: =1+1, order-line: '', item: Ann Lee}]}
  - to: direct:in
    body:
    - - Ann Lee
      - "cr\r\nlf"
      - '-1.5'
      - x
    - {order-line: say "hi"}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[x, 4.0, it's, 'NULL']]}
  - to: direct:in
    body:
    - [\N, '7', '7', ' pad ']
    - id: é€
      a: |-
        two
        lines
      name: -7
    - a: a<b&c>
      item: |-
        two
        lines
  - to: direct:in
    body: [{order-line: 'a,b', name: 4.0, item: "tab\there"}, {id: =1+1, order-line: '7'}]
  - {to: 'direct:in', body: [[it's, \N, ' '], [0]]}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - body: "a,b,id\r\n=1+1,0\r\n"
    - body: "a,b,id\r\n,,\r\n,\" pad \",\r\n"
    - body: "a,b,id\r\n,,\r\n"
    - body: "a,b,id\r\nAnn Lee,\"cr\r\nlf\",-1.5,x\r\n,,\r\n"
    - body: "a,b,id\r\n"
    - body: "a,b,id\r\nx,4.0,it's,NULL\r\n"
    - body: "a,b,id\r\n\\N,7,7,\" pad \"\r\n\"two\nlines\",,é€\r\na<b&c>,,\r\n"
    - body: "a,b,id\r\n,,\r\n,,=1+1\r\n"
    - body: "a,b,id\r\nit's,\\N,\" \"\r\n0\r\n"
    - body: "a,b,id\r\n"

- name: csv unseen 34
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {format: RFC4180}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: ''}
  - {to: 'direct:in', body: 'b,name,order-line'}
  - to: direct:in
    body: "-1.5,\"-1.5\"\r\"a;b\",\\\rx\r pad ,\"two\nlines\",=1+1\r\r"
  - {to: 'direct:in', body: 'b,name,a'}
  - {to: 'direct:in', body: 'a,item,id'}
  - {to: 'direct:in', body: \N}
  - to: direct:in
    body: "b,a,id\r\n\" pad \"\r\n\" pad \",\"\\N\",7,\"7\"\r\n"
  - to: direct:in
    body: "a,id,b\n \" pad \" \n\" pad \",\" \",x,\"two\nlines\"\n\"a;b\",NULL,\" \""
  - {to: 'direct:in', body: 'name,a,Größe'}
  - to: direct:in
    body: " \"\\N\" ,tab\there,\ncr\r\nlf"
  expect:
    calls: []
    replies:
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '[["b","name","order-line"]]', headers: {Content-Type: application/json}}
    - body: '[["-1.5","-1.5"],["a;b","\\"],["x"],[" pad ","two\nlines","=1+1"],[""]]'
      headers: {Content-Type: application/json}
    - {body: '[["b","name","a"]]', headers: {Content-Type: application/json}}
    - {body: '[["a","item","id"]]', headers: {Content-Type: application/json}}
    - {body: '[["\\N"]]', headers: {Content-Type: application/json}}
    - body: '[["b","a","id"],[" pad "],[" pad ","\\N","7","7"]]'
      headers: {Content-Type: application/json}
    - body: '[["a","id","b"],[" \" pad \" "],[" pad "," ","x","two\nlines"],["a;b","NULL"," "]]'
      headers: {Content-Type: application/json}
    - {body: '[["name","a","Größe"]]', headers: {Content-Type: application/json}}
    - body: '[[" \"\\N\" ","tab\there",""],["cr"],["lf"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 35
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - marshal:
                csv:
                  trailingDelimiter: true
                  ignoreSurroundingSpaces: true
                  useOrderedMaps: true
                  allowMissingColumnNames: true
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [{b: '#1'}, [2.5]]}
  - {to: 'direct:in', body: [['true']]}
  - to: direct:in
    body:
    - [null, 2.5, 0]
    - order-line: a<b&c>
      a: |-
        two
        lines
      b: null
    - ["tab\there", Ann Lee, null]
  - to: direct:in
    body:
    - - |-
        two
        lines
      - "cr\r\nlf"
      - a,b
      - 2.5
    - [a<b&c>, '-1.5']
  - {to: 'direct:in', body: [[0, é€], {a: '!', item: é€}, ['7', ' pad ']]}
  - to: direct:in
    body:
    - {a: "tab\there", id: 'a,b', Größe: ' pad ', order-line: x}
    - - |-
        two
        lines
      - '-1.5'
      - null
      - 4.0
    - {id: 4.0, item: x}
  - to: direct:in
    body: [{item: null, Größe: 0, id: say "hi", a: \}, [\N, true, 2.5, -7]]
  - {to: 'direct:in', body: [[true, '7', say "hi"]]}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - body: "\"#1\",\r\n2.5,\r\n"
    - body: "true,\r\n"
    - body: ",2.5,0,\r\na<b&c>,\"two\nlines\",,\r\ntab\there,Ann Lee,,\r\n"
    - body: "\"two\nlines\",\"cr\r\nlf\",\"a,b\",2.5,\r\na<b&c>,-1.5,\r\n"
    - body: "0,é€,\r\n\"!\",é€,\r\n7,\" pad \",\r\n"
    - body: "tab\there,\"a,b\",\" pad \",x,\r\n\"two\nlines\",-1.5,,4.0,\r\n4.0,x,\r\n"
    - body: ",0,\"say \"\"hi\"\"\",\\,\r\n\\N,true,2.5,-7,\r\n"
    - body: "true,7,\"say \"\"hi\"\"\",\r\n"
    - {body: ''}
    - {body: ''}

- name: csv unseen 36
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps:
            - unmarshal:
                csv:
                  recordSeparator: |2+

                  quoteDisabled: true
            - {marshal: {json: {}}}
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |+
      a,name,id

  - to: direct:in
    body: |2+


  - to: direct:in
    body: "id,name,item\nN/A,7,\"tab\there\",true\n \"é€\" ,\\\na,b\n\"a<b&c>\",a<b&c>,Ann Lee\n"
  - to: direct:in
    body: "a,Größe,name\r\n\r\n"
  - to: direct:in
    body: |+
      name,item,a

  - {to: 'direct:in', body: "\"a|b\"\r\"\\N\"\r\"é€\"\r"}
  - to: direct:in
    body: "a,Größe,item\nit's\nsay \"hi\",a,b,\"!\"\ntab\there,\\N,\\N\n\n\n"
  - {to: 'direct:in', body: 'name,item,Größe'}
  - to: direct:in
    body: "Größe,item,a\r\n pad ,cr\r\nlf,\" \"\r\n\r\n"
  - to: direct:in
    body: "Größe,a,b\r\\N,a|b, \"x\" ,\\\r\r\"7\"\rAnn Lee,\"\\N\",\"cr\r\nlf\",Ann Lee\r\r"
  expect:
    calls: []
    replies:
    - {body: '[["a","name","id"]]', headers: {Content-Type: application/json}}
    - {body: '[]', headers: {Content-Type: application/json}}
    - body: '[["id","name","item"],["N/A","7","\"tab\there\"","true"],[" \"é€\" ","\\"],["a","b"],["\"a<b&c>\"","a<b&c>","Ann Lee"]]'
      headers: {Content-Type: application/json}
    - {body: '[["a","Größe","name"]]', headers: {Content-Type: application/json}}
    - {body: '[["name","item","a"]]', headers: {Content-Type: application/json}}
    - body: '[["\"a|b\""],["\"\\N\""],["\"é€\""]]'
      headers: {Content-Type: application/json}
    - body: '[["a","Größe","item"],["it''s"],["say \"hi\"","a","b","\"!\""],["tab\there","\\N","\\N"]]'
      headers: {Content-Type: application/json}
    - {body: '[["name","item","Größe"]]', headers: {Content-Type: application/json}}
    - body: '[["Größe","item","a"],[" pad ","cr"],["lf","\" \""]]'
      headers: {Content-Type: application/json}
    - body: '[["Größe","a","b"],["\\N","a|b"," \"x\" ","\\"],["\"7\""],["Ann Lee","\"\\N\"","\"cr"],["lf\"","Ann Lee"]]'
      headers: {Content-Type: application/json}

- name: csv unseen 37
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: [[4.0, 2.5], [N/A, say "hi", 'a,b']]}
  - to: direct:in
    body:
    - ['!']
    - Größe: ' '
      item: "cr\r\nlf"
      order-line: é€
    - [3000000000]
  - {to: 'direct:in', body: [['', '!', Ann Lee], [' ', '']]}
  - to: direct:in
    body: [[0, 0, 2.5], {order-line: a<b&c>, item: -7, name: x}, {Größe: 'NULL'}]
  - to: direct:in
    body:
    - item: "cr\r\nlf"
      order-line: N/A
      a: a,b
      Größe: '!'
  - to: direct:in
    body:
    - [3000000000, null, null, '!']
    - - 0
      - a,b
      - 'NULL'
      - "cr\r\nlf"
  - {to: 'direct:in', body: [{a: it's, Größe: 'NULL', name: Ann Lee}]}
  - {to: 'direct:in', body: [{item: a;b, order-line: é€, a: it's}]}
  - {to: 'direct:in', body: []}
  expect:
    calls: []
    replies:
    - {body: ''}
    - body: "4.0,2.5\r\nN/A,\"say \"\"hi\"\"\",\"a,b\"\r\n"
    - body: "\"!\"\r\n\" \",\"cr\r\nlf\",é€\r\n3000000000\r\n"
    - body: "\"\",\"!\",Ann Lee\r\n\" \",\r\n"
    - body: "0,0,2.5\r\na<b&c>,-7,x\r\nNULL\r\n"
    - body: "\"cr\r\nlf\",N/A,\"a,b\",\"!\"\r\n"
    - body: "3000000000,,,\"!\"\r\n0,\"a,b\",NULL,\"cr\r\nlf\"\r\n"
    - body: "it's,NULL,Ann Lee\r\n"
    - body: "a;b,é€,it's\r\n"
    - {body: ''}

- name: csv unseen 38
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {csv: {delimiter: "\t", escape: \}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |2+

  - to: direct:in
    body: "é€\t\"Ann Lee\"\t pad \t\"!\"\n"
  - {to: 'direct:in', body: "Größe\tb\ta\rx\t \"a<b&c>\" \t\"x\"\r"}
  - {to: 'direct:in', body: "item\ta\tb\r \"a;b\" \t\\N\tit's\r \"7\" \rN/A\t \"x\" \ta|b\tAnn Lee\r"}
  - to: direct:in
    body: "a\tid\tb\rNULL\t \"a,b\" \ta|b\rtwo\nlines\t\"NULL\"\r\"Ann Lee\"\t\"\\N\"\r\"\\\"\t\\N\r\r"
  - to: direct:in
    body: "Größe\tb\torder-line\r\n\"a;b\"\ttab\there\t\\N\t\" \"\r\n"
  - to: direct:in
    body: "name\tGröße\torder-line\r\"#1\"\t7\ttab\there\t\"a|b\"\ra<b&c>\tx\tit's\ra<b&c>\ttab\there\r\"é€\"\t\t\"!\""
  - to: direct:in
    body: "name\tb\ta\n\n\t#1\t pad \n\" pad \"\na;b\t\"a<b&c>\"\tNULL"
  - to: direct:in
    body: "\\N\t\"=1+1\"\tsay \"hi\"\r\n \t\"Ann Lee\"\t7\t\"7\"\r\n\r\n"
  - to: direct:in
    body: "b\ta\tid\n"
  expect:
    calls: []
    replies:
    - {body: '[]', headers: {Content-Type: application/json}}
    - {body: '[["é€","Ann Lee"," pad ","!"]]', headers: {Content-Type: application/json}}
    - body: '[["Größe","b","a"],["x"," \"a<b&c>\" ","x"]]'
      headers: {Content-Type: application/json}
    - body: '[["item","a","b"],[" \"a;b\" ","\\N","it''s"],[" \"7\" "],["N/A"," \"x\" ","a|b","Ann Lee"]]'
      headers: {Content-Type: application/json}
    - {body: java.io.UncheckedIOException}
    - body: '[["Größe","b","order-line"],["a;b","tab","here","\\N"," "]]'
      headers: {Content-Type: application/json}
    - body: '[["name","Größe","order-line"],["#1","7","tab","here","a|b"],["a<b&c>","x","it''s"],["a<b&c>","tab","here"],["é€","","!"]]'
      headers: {Content-Type: application/json}
    - body: '[["name","b","a"],["","#1"," pad "],[" pad "],["a;b","a<b&c>","NULL"]]'
      headers: {Content-Type: application/json}
    - body: '[["\\N","=1+1","say \"hi\""],[" ","Ann Lee","7","7"]]'
      headers: {Content-Type: application/json}
    - {body: '[["b","a","id"]]', headers: {Content-Type: application/json}}

- name: csv unseen 39
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {csv: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [[it's, ' pad ', 0]]}
  - {to: 'direct:in', body: [['a,b', é€]]}
  - to: direct:in
    body: [{b: null, name: 0, Größe: x}, [N/A], {b: null, Größe: 4.0, item: -7}]
  - {to: 'direct:in', body: [{id: '-1.5', name: 0, b: a;b}]}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - - "cr\r\nlf"
      - true
    - {item: N/A, Größe: a<b&c>}
  - {to: 'direct:in', body: [[say "hi"], [\, Ann Lee]]}
  - {to: 'direct:in', body: [{order-line: 4.0}, ['-1.5']]}
  - to: direct:in
    body: [{Größe: it's, name: a;b}, ["tab\there", '#1'], [0, "tab\there", 2.5, 0]]
  - {to: 'direct:in', body: [[' ', null, 2.5, 'true'], {a: \N, name: '-1.5'}, [\]]}
  expect:
    calls: []
    replies:
    - body: "it's,\" pad \",0\r\n"
    - body: "\"a,b\",é€\r\n"
    - body: ",0,x\r\nN/A\r\n,4.0,-7\r\n"
    - body: "-1.5,0,a;b\r\n"
    - {body: ''}
    - body: "\"cr\r\nlf\",true\r\nN/A,a<b&c>\r\n"
    - body: "\"say \"\"hi\"\"\"\r\n\\,Ann Lee\r\n"
    - body: "4.0\r\n-1.5\r\n"
    - body: "it's,a;b\r\ntab\there,\"#1\"\r\n0,tab\there,2.5,0\r\n"
    - body: "\" \",,2.5,true\r\n\\N,-1.5\r\n\\\r\n"
