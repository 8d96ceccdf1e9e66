tests:

- name: xml unseen 0
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {jacksonXml: {unmarshalType: java.util.LinkedHashMap}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: <item/>}
  - to: direct:in
    body: "<item xmlns:p=\"urn:p\">\n  <p:item id=\"7\"><![CDATA[]]></p:item>\n  <p:item><p:item p:n=\" pad \" id=\"\"><p:item>7</p:item><name a=\"é€\">say \"hi\"</name><a p:n=\"7\"><![CDATA[say \"hi\"\
      ]]></a><item>Ann Lee</item></p:item></p:item>\n  <name>tab\there</name>\n  <item a=\"Ann Lee\" id=\"two&#10;lines\"><a id=\"7\" a=\" \">say \"hi\"</a><name a=\"x\">Ann Lee</name></item>\n  </item>"
  - to: direct:in
    body: |-
      <b xmlns:p="urn:p">
        <p:item/>
        </b>
  - to: direct:in
    body: "<item a=\"é€\" xmlns:p=\"urn:p\"><p:item>\n  <p:item>tab\there</p:item>\n  <item>x</item>\n  <a id=\"é€\" p:n=\" \">a&lt;b&amp;c&gt;<!-- c -->z</a>\n  </p:item>text<p:item>\n  <b id=\"7\" p:n='say\
      \ \"hi\"'>say \"hi\"</b>\n  </p:item></item>"
  - {to: 'direct:in', body: <b id="it's"><b>it's<!-- c -->z</b></b>}
  - to: direct:in
    body: "<item xmlns:p=\"urn:p\"><item><a>-1.5</a><name p:n=\"\"><![CDATA[ pad ]]></name><b><b>x</b><name p:n=\"true\" id=\"-1.5\">tab\there</name><a a=\"\">-1.5</a><name a=\"x\" p:n=\"\">it's</name></b><name\
      \ p:n=\"-1.5\" id=\"7\">-1.5</name></item><p:item> </p:item><b>two\nlines</b><a p:n=\"\">é€</a>text</item>"
  - to: direct:in
    body: |-
      <name a="x" xmlns:p="urn:p"><item><p:item p:n="é€" id="-1.5">
        <item p:n=" pad ">7</item>
        <b/>
        <b a="Ann Lee"></b>
        </p:item><a p:n="Ann Lee"></a><a> pad <!-- c -->z</a><item a="tab&#9;here" p:n="a&lt;b&amp;c&gt;"><![CDATA[-1.5]]></item></item><name id="Ann Lee">
        </name><item><name p:n="">Ann Lee</name></item><a>x<!-- c -->z</a></name>
  - to: direct:in
    body: |-
      <a xmlns:p="urn:p"><b>
        <b id='say "hi"' p:n="two&#10;lines">7</b>
        <name a="true" id=""><item></item><b>Ann Lee</b>text<item id="é€" p:n=" pad ">a&lt;b&amp;c&gt;</item></name>
        </b></a>
  - {to: 'direct:in', body: <a>text<a id='say "hi"'>7<!-- c -->z</a>text</a>}
  - {to: 'direct:in', body: '<b xmlns:p="urn:p"/>'}
  expect:
    calls: []
    replies:
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"item":[{"id":"7"},{"item":{"n":" pad ","id":"","item":["7","Ann Lee"],"name":{"a":"é€","":"say \"hi\""},"a":{"n":"7","":"say \"hi\""}}},{"a":["Ann Lee",{"id":"7","a":" ","":"say \"hi\""}],"id":"two\nlines","name":{"a":"x","":"Ann
        Lee"}}],"name":"tab\there"}'
      headers: {Content-Type: application/json}
    - {body: '{"item":""}', headers: {Content-Type: application/json}}
    - body: '{"a":"é€","item":[{"item":["tab\there","x"],"a":{"id":"é€","n":" ","":"a<b&c>z"}},{"b":{"id":"7","n":"say \"hi\"","":"say \"hi\""}}],"":"text"}'
      headers: {Content-Type: application/json}
    - {body: '{"id":"it''s","b":"it''sz"}', headers: {Content-Type: application/json}}
    - body: '{"item":[{"a":"-1.5","name":[{"n":"","":" pad "},{"n":"-1.5","id":"7","":"-1.5"}],"b":{"b":"x","name":[{"n":"true","id":"-1.5","":"tab\there"},{"a":"x","n":"","":"it''s"}],"a":{"a":"","":"-1.5"}}},"
        "],"b":"two\nlines","a":{"n":"","":"é€"},"":"text"}'
      headers: {Content-Type: application/json}
    - body: '{"a":["x","xz"],"item":[{"item":[{"n":"é€","id":"-1.5","item":{"n":" pad ","":"7"},"b":["",{"a":"Ann Lee"}]},{"a":"tab\there","n":"a<b&c>","":"-1.5"}],"a":[{"n":"Ann Lee"}," pad z"]},{"name":{"n":"","":"Ann
        Lee"}}],"name":{"id":"Ann Lee"}}'
      headers: {Content-Type: application/json}
    - body: '{"b":{"b":{"id":"say \"hi\"","n":"two\nlines","":"7"},"name":{"a":"true","id":"","item":["",{"id":"é€","n":" pad ","":"a<b&c>"}],"b":"Ann Lee","":"text"}}}'
      headers: {Content-Type: application/json}
    - body: '{"":["text","text"],"a":{"id":"say \"hi\"","":"7z"}}'
      headers: {Content-Type: application/json}
    - {body: '{}', headers: {Content-Type: application/json}}

- name: xml unseen 1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {jacksonXml: {}}}]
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
    - body: <ArrayList><item>it's</item><item/><item>a&lt;b&amp;c></item></ArrayList>
      headers: {Content-Type: application/xml}
    - {body: <ArrayList><item>Ann Lee</item></ArrayList>, headers: {Content-Type: application/xml}}
    - {body: <ArrayList/>, headers: {Content-Type: application/xml}}
    - {body: <ArrayList><item/></ArrayList>, headers: {Content-Type: application/xml}}
    - body: <LinkedHashMap><name>é€</name><id>say "hi"</id><item>x</item></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: <LinkedHashMap><id>true</id><Größe><b><item>é€</item><b>2.5</b></b><Größe>7</Größe></Größe></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: <LinkedHashMap><order-line><name>3000000000</name><item></item><a>4.0</a></order-line><Größe><order-line>é€</order-line><name>7</name><b>3000000000</b><item>é€</item></Größe><b>7</b></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: "<LinkedHashMap><name><id>tab\there</id><Größe/><order-line>x</order-line></name><Größe>two\nlines</Größe><order-line>true</order-line><a>x</a></LinkedHashMap>"
      headers: {Content-Type: application/xml}
    - body: <LinkedHashMap><b><Größe>true</Größe></b><item><order-line>true</order-line><item>true</item><id>2.5</id><Größe>-1.5</Größe></item><item>7</item><a>4.0</a><a><order-line></order-line><id>true</id></a><a>7</a></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: |-
        <LinkedHashMap><Größe>two
        lines</Größe><a>é€</a></LinkedHashMap>
      headers: {Content-Type: application/xml}

- name: xml unseen 2
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {jacksonXml: {unmarshalType: java.util.LinkedHashMap}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |-
      <item>
        </item>
  - to: direct:in
    body: |-
      <a xmlns:p="urn:p"><name a="" p:n=" "><name p:n="-1.5" id="true"/></name><b p:n="Ann Lee"></b><p:item><![CDATA[two
      lines]]></p:item></a>
  - to: direct:in
    body: <name a="a&lt;b&amp;c&gt;" xmlns:p="urn:p"><p:item id="-1.5">true</p:item><p:item id="two&#10;lines" a='say "hi"'><a a=" " p:n="true"><item p:n="" a='say "hi"'>é€</item><item a="x" p:n=" pad ">
      </item><item a=" " id="é€">say "hi"</item></a><name a="it's" p:n='say "hi"'>true</name></p:item></name>
  - to: direct:in
    body: "<a id=\"Ann Lee\" xmlns:p=\"urn:p\">\n  <name><b>true<!-- c -->z</b><p:item>x</p:item><name><![CDATA[two\nlines]]></name><a>-1.5<!-- c -->z</a></name>\n  <a><b>tab\there</b></a>\n  <name id=\"\
      it's\"><![CDATA[ ]]></name>\n  </a>"
  - {to: 'direct:in', body: <item></item>}
  - to: direct:in
    body: |-
      <b a="it's" xmlns:p="urn:p"><item>
        </item><p:item><a id="two&#10;lines"><![CDATA[ ]]></a></p:item></b>
  - {to: 'direct:in', body: <item></item>}
  - to: direct:in
    body: |-
      <name id="é€">
        <name> pad </name>
        </name>
  - {to: 'direct:in', body: '<item><b id="é€"><![CDATA[x]]></b></item>'}
  - to: direct:in
    body: |-
      <a xmlns:p="urn:p"><a>-1.5</a><p:item id="tab&#9;here"> pad </p:item><p:item><name>é€</name><a><![CDATA[it's]]></a><name id=" pad " p:n=" ">true</name></p:item><b>two
      lines</b></a>
  expect:
    calls: []
    replies:
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"name":{"a":"","n":" ","name":{"n":"-1.5","id":"true"}},"b":{"n":"Ann Lee"},"item":"two\nlines"}'
      headers: {Content-Type: application/json}
    - body: '{"a":"a<b&c>","item":[{"id":"-1.5","":"true"},{"id":"two\nlines","a":["say \"hi\"",{"a":" ","n":"true","item":[{"n":"","a":"say \"hi\"","":"é€"},{"a":"x","n":" pad "},{"a":" ","id":"é€","":"say
        \"hi\""}]}],"name":{"a":"it''s","n":"say \"hi\"","":"true"}}]}'
      headers: {Content-Type: application/json}
    - body: '{"id":"Ann Lee","name":[{"b":"truez","item":"x","name":"two\nlines","a":"-1.5z"},{"id":"it''s"}],"a":{"b":"tab\there"}}'
      headers: {Content-Type: application/json}
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"a":"it''s","item":["\n  ",{"a":{"id":"two\nlines"}}]}'
      headers: {Content-Type: application/json}
    - {body: '{}', headers: {Content-Type: application/json}}
    - {body: '{"id":"é€","name":" pad "}', headers: {Content-Type: application/json}}
    - {body: '{"b":{"id":"é€","":"x"}}', headers: {Content-Type: application/json}}
    - body: '{"a":"-1.5","item":[{"id":"tab\there","":" pad "},{"name":["é€",{"id":" pad ","n":" ","":"true"}],"a":"it''s"}],"b":"two\nlines"}'
      headers: {Content-Type: application/json}

- name: xml unseen 3
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {jacksonXml: {}}}]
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
    - body: <LinkedHashMap><order-line/><b>x</b><a>true</a></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: "<LinkedHashMap><order-line><name>say \"hi\"</name></order-line><item>Ann Lee</item><item>two\nlines</item><item><Größe>tab\there</Größe><a>3000000000</a><b>it's</b><order-line>tab\there</order-line></item><a>\
        \ pad </a><name><Größe>7</Größe><order-line>0</order-line><order-line> pad </order-line><name>true</name></name></LinkedHashMap>"
      headers: {Content-Type: application/xml}
    - body: <ArrayList><item>it's</item><item>say "hi"</item><item>é€</item><item>say "hi"</item><item>2.5</item></ArrayList>
      headers: {Content-Type: application/xml}
    - {body: <ArrayList><item/></ArrayList>, headers: {Content-Type: application/xml}}
    - {body: <LinkedHashMap><Größe/></LinkedHashMap>, headers: {Content-Type: application/xml}}
    - {body: <LinkedHashMap/>, headers: {Content-Type: application/xml}}
    - {body: <LinkedHashMap/>, headers: {Content-Type: application/xml}}
    - body: <LinkedHashMap><order-line><b>-1.5</b><order-line></order-line><name>a&lt;b&amp;c></name><a> </a></order-line><order-line>é€</order-line><order-line>true</order-line><order-line>0</order-line><order-line>-1.5</order-line></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: <LinkedHashMap><item>-1.5</item><id>-1.5</id><order-line>Ann Lee</order-line><Größe/></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: "<LinkedHashMap><name><item>it's</item><b/></name><b>a&lt;b&amp;c></b><item><name>true</name></item><order-line>tab\there</order-line></LinkedHashMap>"
      headers: {Content-Type: application/xml}

- name: xml unseen 4
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {jacksonXml: {unmarshalType: java.util.LinkedHashMap}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |-
      <name>
        </name>
  - to: direct:in
    body: |-
      <item id="it's" a="two&#10;lines"><name>
        <b> pad </b>
        <name>it's</name>
        </name><b></b></item>
  - to: direct:in
    body: "<b xmlns:p=\"urn:p\">\n  <name p:n=\" pad \">two\nlines</name>\n  <name>it's</name>\n  <p:item a=\"\">tab\there<!-- c -->z</p:item>\n  <a p:n=\"true\" a=\"é€\"><name></name><b p:n=\" pad \">\n\
      \  <p:item a=\"it's\">two\nlines</p:item>\n  <b a=\"two&#10;lines\" id=\"x\">tab\there</b>\n  <item>x</item>\n  <name><![CDATA[it's]]></name>\n  </b><a>tab\there</a></a>\n  </b>"
  - to: direct:in
    body: "<name>\n  <item><![CDATA[it's]]></item>\n  <a id=\" \" a=\"é€\">\n  <item id=\"7\">tab\there</item>\n  </a>\n  </name>"
  - {to: 'direct:in', body: <item/>}
  - to: direct:in
    body: |-
      <name><item>
        <name a="Ann Lee">a&lt;b&amp;c&gt;</name>
        <name a="-1.5"></name>
        </item></name>
  - to: direct:in
    body: |-
      <b>
        </b>
  - to: direct:in
    body: |-
      <item>
        </item>
  - to: direct:in
    body: |-
      <a id="-1.5" xmlns:p="urn:p">
        <b>true</b>
        <p:item><item id="x"> </item></p:item>
        <b id="Ann Lee" p:n="true">
        </b>
        <name id="é€" a="-1.5">
        <item><![CDATA[Ann Lee]]></item>
        <b p:n="-1.5">7</b>text<item><a id=" " a=" ">a&lt;b&amp;c&gt;</a><a p:n="a&lt;b&amp;c&gt;" id="-1.5">it's</a></item>
        </name>
        </a>
  - to: direct:in
    body: |-
      <a id="true">
        </a>
  expect:
    calls: []
    replies:
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"id":"it''s","a":"two\nlines","name":{"b":" pad ","name":"it''s"},"b":""}'
      headers: {Content-Type: application/json}
    - body: '{"name":[{"n":" pad ","":"two\nlines"},"it''s"],"item":{"a":"","":"tab\therez"},"a":{"n":"true","a":["é€","tab\there"],"name":"","b":{"n":" pad ","item":[{"a":"it''s","":"two\nlines"},"x"],"b":{"a":"two\nlines","id":"x","":"tab\there"},"name":"it''s"}}}'
      headers: {Content-Type: application/json}
    - body: '{"item":"it''s","a":{"id":" ","a":"é€","item":{"id":"7","":"tab\there"}}}'
      headers: {Content-Type: application/json}
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"item":{"name":[{"a":"Ann Lee","":"a<b&c>"},{"a":"-1.5"}]}}'
      headers: {Content-Type: application/json}
    - {body: '{}', headers: {Content-Type: application/json}}
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"id":"-1.5","b":["true",{"id":"Ann Lee","n":"true"}],"item":{"item":{"id":"x"}},"name":{"id":"é€","a":"-1.5","item":["Ann Lee",{"a":[{"id":" ","a":" ","":"a<b&c>"},{"n":"a<b&c>","id":"-1.5","":"it''s"}]}],"b":{"n":"-1.5","":"7"},"":"text"}}'
      headers: {Content-Type: application/json}
    - {body: '{"id":"true"}', headers: {Content-Type: application/json}}

- name: xml unseen 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {jacksonXml: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [-7]}
  - {to: 'direct:in', body: {b: 0}}
  - to: direct:in
    body:
    - say "hi"
    - 0
    - {name: 'true', item: true, id: é€, b: {order-line: true, b: it's, id: 4.0}}
  - {to: 'direct:in', body: []}
  - {to: 'direct:in', body: {id: ' pad '}}
  - to: direct:in
    body:
      b: true
      name: |-
        two
        lines
  - {to: 'direct:in', body: {item: {}}}
  - {to: 'direct:in', body: {id: [[], 4.0, ''], order-line: []}}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - Größe: {b: ' pad ', a: é€, id: say "hi", name: é€}
      a: say "hi"
      b: [a<b&c>]
  expect:
    calls: []
    replies:
    - {body: <ArrayList><item>-7</item></ArrayList>, headers: {Content-Type: application/xml}}
    - {body: <LinkedHashMap><b>0</b></LinkedHashMap>, headers: {Content-Type: application/xml}}
    - body: <ArrayList><item>say "hi"</item><item>0</item><item><name>true</name><item>true</item><id>é€</id><b><order-line>true</order-line><b>it's</b><id>4.0</id></b></item></ArrayList>
      headers: {Content-Type: application/xml}
    - {body: <ArrayList/>, headers: {Content-Type: application/xml}}
    - {body: <LinkedHashMap><id> pad </id></LinkedHashMap>, headers: {Content-Type: application/xml}}
    - body: |-
        <LinkedHashMap><b>true</b><name>two
        lines</name></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - {body: <LinkedHashMap><item/></LinkedHashMap>, headers: {Content-Type: application/xml}}
    - body: <LinkedHashMap><id>4.0</id><id></id></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - {body: <ArrayList/>, headers: {Content-Type: application/xml}}
    - body: <ArrayList><item><Größe><b> pad </b><a>é€</a><id>say "hi"</id><name>é€</name></Größe><a>say "hi"</a><b>a&lt;b&amp;c></b></item></ArrayList>
      headers: {Content-Type: application/xml}

- name: xml unseen 6
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {jacksonXml: {unmarshalType: java.util.LinkedHashMap}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |-
      <item a="-1.5" xmlns:p="urn:p"><item><item></item><name><![CDATA[Ann Lee]]></name></item><p:item id=" pad ">
        <item><a a="7">a&lt;b&amp;c&gt;</a><p:item id="a&lt;b&amp;c&gt;">Ann Lee</p:item></item>
        </p:item><p:item><a>two
      lines</a><item a="true" p:n="7">a&lt;b&amp;c&gt;</item><b p:n="true">a&lt;b&amp;c&gt;</b></p:item>text</item>
  - to: direct:in
    body: |-
      <item id="a&lt;b&amp;c&gt;" xmlns:p="urn:p"><b a="x">say "hi"<!-- c -->z</b><name><a><![CDATA[two
      lines]]></a><item>a&lt;b&amp;c&gt;</item><b id="7">
        <b> </b>
        </b></name><p:item a='say "hi"' id="é€"></p:item></item>
  - to: direct:in
    body: |-
      <name>
        <a><b>
        </b><item><![CDATA[true]]></item></a>
        </nam
  - to: direct:in
    body: |-
      <a>
        </a>
  - to: direct:in
    body: "<item id=\" \" a=\"x\" xmlns:p=\"urn:p\">\n  <a>\n  <b/>\n  <a p:n=\"tab&#9;here\" id=\"7\">tab\there</a>\n  <b>two\nlines</b>\n  <a><![CDATA[]]></a>\n  </a>\n  <name id=\"a&lt;b&amp;c&gt;\"\
      \ a=\"\">it's</name>\n  </item>"
  - {to: 'direct:in', body: <b/>}
  - to: direct:in
    body: |-
      <b>
        <b><![CDATA[Ann Lee]]></b>
        </b>
  - to: direct:in
    body: |-
      <item a="it's" xmlns:p="urn:p"><a><![CDATA[say "hi"]]></a><name p:n="Ann Lee">
        <name>it's</name>
        </name></item>
  - to: direct:in
    body: |-
      <item xmlns:p="urn:p">
        <b><![CDATA[é€]]></b>
        <name><name a="a&lt;b&amp;c&gt;" p:n="it's">it's</name><a><b>é€</b></a><b id="-1.5"> </b><a p:n="7">-1.5</a></name>
        <name>true</name>
        </item>
  - {to: 'direct:in', body: <a a="two&#10;lines"></a>}
  expect:
    calls: []
    replies:
    - body: '{"a":"-1.5","item":[{"item":"","name":"Ann Lee"},{"id":" pad ","item":{"a":{"a":"7","":"a<b&c>"},"item":{"id":"a<b&c>","":"Ann Lee"}}},{"a":"two\nlines","item":{"a":"true","n":"7","":"a<b&c>"},"b":{"n":"true","":"a<b&c>"}}],"":"text"}'
      headers: {Content-Type: application/json}
    - body: '{"id":"a<b&c>","b":{"a":"x","":"say \"hi\"z"},"name":{"a":"two\nlines","item":"a<b&c>","b":{"id":"7","b":" "}},"item":{"a":"say \"hi\"","id":"é€"}}'
      headers: {Content-Type: application/json}
    - {body: com.fasterxml.jackson.core.JsonParseException}
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"id":" ","a":["x",{"b":["","two\nlines"],"a":[{"n":"tab\there","id":"7","":"tab\there"},""]}],"name":{"id":"a<b&c>","a":"","":"it''s"}}'
      headers: {Content-Type: application/json}
    - {body: '{}', headers: {Content-Type: application/json}}
    - {body: '{"b":"Ann Lee"}', headers: {Content-Type: application/json}}
    - body: '{"a":["it''s","say \"hi\""],"name":{"n":"Ann Lee","name":"it''s"}}'
      headers: {Content-Type: application/json}
    - body: '{"b":"é€","name":[{"name":{"a":"a<b&c>","n":"it''s","":"it''s"},"a":[{"b":"é€"},{"n":"7","":"-1.5"}],"b":{"id":"-1.5"}},"true"]}'
      headers: {Content-Type: application/json}
    - body: '{"a":"two\nlines"}'
      headers: {Content-Type: application/json}

- name: xml unseen 7
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {jacksonXml: {include: NON_NULL, prettyPrint: true}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: [3000000000, [[Ann Lee]]]}
  - to: direct:in
    body:
      id: {}
      item: |-
        two
        lines
      a: ['-1.5', é€, x]
      order-line: {name: '7', a: '-1.5'}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: [{Größe: ' pad '}]}
  - {to: 'direct:in', body: [[], {name: say "hi"}, Ann Lee]}
  - to: direct:in
    body:
      id: {b: ' ', name: 'true', id: [2.5, true], Größe: -7}
      a: {item: -7, name: null, Größe: x, a: true}
      name: {}
      item: {name: 'true', b: 0, item: 2.5}
  - {to: 'direct:in', body: {order-line: -7}}
  - to: direct:in
    body:
      name:
        name: it's
        item: |-
          two
          lines
        a: |-
          two
          lines
      b: {Größe: {b: ' pad ', Größe: ' pad '}, b: [[0, ' '], 'true']}
      item: []
  - to: direct:in
    body:
      id: [x, {}]
      b: 2.5
      a: 'true'
      order-line: {order-line: '-1.5', item: ['true'], name: {order-line: a<b&c>}}
  - to: direct:in
    body:
      Größe: 4.0
      order-line: {Größe: Ann Lee}
      a: [' ', [' ', -7, 2.5], "tab\there"]
      id: ['7']
  expect:
    calls: []
    replies:
    - body: |
        <ArrayList>
          <item>3000000000</item>
          <item>Ann Lee</item>
        </ArrayList>
      headers: {Content-Type: application/xml}
    - body: |
        <LinkedHashMap>
          <id/>
          <item>two
        lines</item>
          <a>-1.5</a>
          <a>é€</a>
          <a>x</a>
          <order-line>
            <name>7</name>
            <a>-1.5</a>
          </order-line>
        </LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: |
        <LinkedHashMap/>
      headers: {Content-Type: application/xml}
    - body: |
        <ArrayList>
          <item>
            <Größe> pad </Größe>
          </item>
        </ArrayList>
      headers: {Content-Type: application/xml}
    - body: |
        <ArrayList>
          <item>
            <name>say "hi"</name>
          </item>
          <item>Ann Lee</item>
        </ArrayList>
      headers: {Content-Type: application/xml}
    - body: |
        <LinkedHashMap>
          <id>
            <b> </b>
            <name>true</name>
            <id>2.5</id>
            <id>true</id>
            <Größe>-7</Größe>
          </id>
          <a>
            <item>-7</item>
            <Größe>x</Größe>
            <a>true</a>
          </a>
          <name/>
          <item>
            <name>true</name>
            <b>0</b>
            <item>2.5</item>
          </item>
        </LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: |
        <LinkedHashMap>
          <order-line>-7</order-line>
        </LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: |
        <LinkedHashMap>
          <name>
            <name>it's</name>
            <item>two
        lines</item>
            <a>two
        lines</a>
          </name>
          <b>
            <Größe>
              <b> pad </b>
              <Größe> pad </Größe>
            </Größe>
            <b>0</b>
            <b> </b>
            <b>true</b>
          </b>
        </LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: |
        <LinkedHashMap>
          <id>x</id>
          <id/>
          <b>2.5</b>
          <a>true</a>
          <order-line>
            <order-line>-1.5</order-line>
            <item>true</item>
            <name>
              <order-line>a&lt;b&amp;c></order-line>
            </name>
          </order-line>
        </LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: "<LinkedHashMap>\n  <Größe>4.0</Größe>\n  <order-line>\n    <Größe>Ann Lee</Größe>\n  </order-line>\n  <a> </a>\n  <a> </a>\n  <a>-7</a>\n  <a>2.5</a>\n  <a>tab\there</a>\n  <id>7</id>\n</LinkedHashMap>\n"
      headers: {Content-Type: application/xml}

- name: xml unseen 8
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {jacksonXml: {unmarshalType: java.util.LinkedHashMap}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: |-
      <name xmlns:p="urn:p">
        <item id="tab&#9;here" p:n=""><item>
        <name>x</name>text<a>é€<!-- c -->z</a>
        <b p:n="two&#10;lines" id="7"><![CDATA[7]]></b>
        </item><name>é€</name><name p:n="tab&#9;here">two
      lines</name></item>
        <name>text<item><![CDATA[Ann Lee]]></item><p:item>a&lt;b&amp;c&gt;</p:item><a>true</a></name>
        <p:item>-1.5<!-- c -->z</p:item>
        </name>
  - to: direct:in
    body: |-
      <a id=" pad " a="Ann Lee" xmlns:p="urn:p">text<a p:n="x" a="x"></a><item>
        <a/>
        <b> </b>
        <b>it's<!-- c -->z</b>
        <p:item>say "hi"</p:item>
        </item><item>é€</item></a>
  - to: direct:in
    body: |-
      <name id="true">
        </name>
  - to: direct:in
    body: |-
      <b a=" " xmlns:p="urn:p" xmlns="urn:d"><b a="">
        <b><![CDATA[x]]></b>
        <b>7</b>
        <a>it's<!-- c -->z</a>
        </b><name>a&lt;b&amp;c&gt;</name></b>
  - to: direct:in
    body: "<a>\n  <item><![CDATA[tab\there]]></item>\n  </a>"
  - to: direct:in
    body: |-
      <name xmlns:p="urn:p"><item>it's<!-- c -->z</item><name id="x" p:n='say "hi"'><name>text<b a="7" id="x">two
      lines</b><p:item>two
      lines</p:item><a>two
      lines</a><name><![CDATA[x]]></name></name><b>say "hi"</b><a>a&lt;b&amp;c&gt;</a><b><![CDATA[say "hi"]]></b></name></name>
  - to: direct:in
    body: <p:item a="it's" xmlns:p="urn:p"><item><item>7</item></item><name>it's<!-- c -->z</name></p:item>
  - to: direct:in
    body: "<item id=\"\" a=\"x\" xmlns:p=\"urn:p\">\n  <item>\n  <a id=\"7\">tab\there</a>\n  <a p:n=\"7\">é€</a>\n  <p:item>two\nlines</p:item>\n  </item>\n  <item>7<!-- c -->z</item>\n  <b p:n=\"\" a='say\
      \ \"hi\"'>x<!-- c -->z</b>\n  </item>"
  - to: direct:in
    body: "<b>\n  <item><![CDATA[it's]]></item>\n  <b>\n  <name>tab\there</name>\n  <b a=\"x\"><name>two\nlines</name></b>\n  <b><name>tab\there</name><name>-1.5</name>text</b>\n  </b>\n  <item id=\"tab&#9;here\"\
      \ a=\" \">say \"hi\"</item>text</b>"
  - to: direct:in
    body: "<name a=\"Ann Lee\" xmlns:p=\"urn:p\">text<name>-1.5</name><p:item>x</p:item><item id=\"a&lt;b&amp;c&gt;\" p:n=\"tab&#9;here\"><p:item><![CDATA[ ]]></p:item><item>Ann Lee<!-- c -->z</item><p:item>tab\t\
      here</p:item></item></name>"
  expect:
    calls: []
    replies:
    - body: '{"item":[{"id":"tab\there","n":"","item":{"name":"x","":"text","a":"é€z","b":{"n":"two\nlines","id":"7","":"7"}},"name":["é€",{"n":"tab\there","":"two\nlines"}]},"-1.5z"],"name":{"":"text","item":["Ann
        Lee","a<b&c>"],"a":"true"}}'
      headers: {Content-Type: application/json}
    - body: '{"id":" pad ","a":["Ann Lee",{"n":"x","a":"x"}],"":"text","item":[{"a":"","b":[" ","it''sz"],"item":"say \"hi\""},"é€"]}'
      headers: {Content-Type: application/json}
    - {body: '{"id":"true"}', headers: {Content-Type: application/json}}
    - body: '{"a":" ","b":{"a":["","it''sz"],"b":["x","7"]},"name":"a<b&c>"}'
      headers: {Content-Type: application/json}
    - {body: '{"item":"tab\there"}', headers: {Content-Type: application/json}}
    - body: '{"item":"it''sz","name":{"id":"x","n":"say \"hi\"","name":{"":"text","b":{"a":"7","id":"x","":"two\nlines"},"item":"two\nlines","a":"two\nlines","name":"x"},"b":["say \"hi\"","say \"hi\""],"a":"a<b&c>"}}'
      headers: {Content-Type: application/json}
    - body: '{"a":"it''s","item":{"item":"7"},"name":"it''sz"}'
      headers: {Content-Type: application/json}
    - body: '{"id":"","a":"x","item":[{"a":[{"id":"7","":"tab\there"},{"n":"7","":"é€"}],"item":"two\nlines"},"7z"],"b":{"n":"","a":"say \"hi\"","":"xz"}}'
      headers: {Content-Type: application/json}
    - body: '{"item":["it''s",{"id":"tab\there","a":" ","":"say \"hi\""}],"b":{"name":"tab\there","b":[{"a":"x","name":"two\nlines"},{"name":["tab\there","-1.5"],"":"text"}]},"":"text"}'
      headers: {Content-Type: application/json}
    - body: '{"a":"Ann Lee","":"text","name":"-1.5","item":["x",{"id":"a<b&c>","n":"tab\there","item":[" ","Ann Leez","tab\there"]}]}'
      headers: {Content-Type: application/json}

- name: xml unseen 9
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {jacksonXml: {include: NON_NULL}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {a: 3000000000, id: {b: 'true'}, name: 2.5}}
  - {to: 'direct:in', body: {item: [x, ["tab\there", '']]}}
  - to: direct:in
    body:
      order-line: ['true', é€]
      id:
      - ''
      - ' '
      - |-
        two
        lines
      b: {}
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
    - []
    - [[it's, a<b&c>, say "hi"], {b: it's, Größe: true, order-line: true}]
    - {order-line: Ann Lee, b: 0}
  - to: direct:in
    body:
      name:
        b: |-
          two
          lines
        item: '7'
        name: 4.0
        Größe: []
      Größe: true
      id: x
      b: 4.0
  - to: direct:in
    body:
    - {}
    - - '7'
      - - true
        - '7'
        - - 'true'
          - |-
            two
            lines
  - to: direct:in
    body:
      id: ' '
      Größe:
        order-line: '7'
        item: |-
          two
          lines
      order-line: {}
  expect:
    calls: []
    replies:
    - {body: <LinkedHashMap/>, headers: {Content-Type: application/xml}}
    - body: <LinkedHashMap><a>3000000000</a><id><b>true</b></id><name>2.5</name></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: "<LinkedHashMap><item>x</item><item>tab\there</item><item></item></LinkedHashMap>"
      headers: {Content-Type: application/xml}
    - body: |-
        <LinkedHashMap><order-line>true</order-line><order-line>é€</order-line><id></id><id> </id><id>two
        lines</id><b/></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - {body: <LinkedHashMap/>, headers: {Content-Type: application/xml}}
    - {body: <ArrayList/>, headers: {Content-Type: application/xml}}
    - body: <ArrayList><item>it's</item><item>a&lt;b&amp;c></item><item>say "hi"</item><item><b>it's</b><Größe>true</Größe><order-line>true</order-line></item><item><order-line>Ann Lee</order-line><b>0</b></item></ArrayList>
      headers: {Content-Type: application/xml}
    - body: |-
        <LinkedHashMap><name><b>two
        lines</b><item>7</item><name>4.0</name></name><Größe>true</Größe><id>x</id><b>4.0</b></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: |-
        <ArrayList><item/><item>7</item><item>true</item><item>7</item><item>true</item><item>two
        lines</item></ArrayList>
      headers: {Content-Type: application/xml}
    - body: |-
        <LinkedHashMap><id> </id><Größe><order-line>7</order-line><item>two
        lines</item></Größe><order-line/></LinkedHashMap>
      headers: {Content-Type: application/xml}

- name: xml unseen 10
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {jacksonXml: {unmarshalType: java.util.LinkedHashMap}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: <item>text</item>}
  - to: direct:in
    body: |-
      <item id="it's">
        <name></name>
        <b><![CDATA[7]]></b>
        <a>true</a>
        <name><a>true</a></name>
        </item>
  - to: direct:in
    body: "<b xmlns:p=\"urn:p\">\n  <name>\n  <b p:n=\"it's\"><p:item>Ann Lee</p:item></b>\n  <item>Ann Lee</item>\n  <b><![CDATA[7]]></b>\n  </name>\n  <item p:n=\"a&lt;b&amp;c&gt;\" id=\"x\">tab\there</item>\n\
      \  </b>"
  - to: direct:in
    body: |-
      <b id="a&lt;b&amp;c&gt;" a=" " xmlns:p="urn:p">
        <name a="a&lt;b&amp;c&gt;" p:n="-1.5"><a id="x"/><name a=" pad ">it's<!-- c -->z</name><name>é€</name></name>
        <item><item>two
      lines</item>text<name>
        <a p:n="a&lt;b&amp;c&gt;" a="-1.5">it's</a>
        <p:item></p:item>
        </name><name p:n="two&#10;lines">Ann Lee</name></item>text</b>
  - to: direct:in
    body: |-
      <a a="" xmlns:p="urn:p">
        <name a="true">7</name>
        <b id="-1.5" a=" ">é€</b>
        <b> </b>
        <item><name>say "hi"<!-- c -->z</name><a>say "hi"</a></item>
        </a>
  - {to: 'direct:in', body: <item></item>}
  - {to: 'direct:in', body: <name></name>}
  - to: direct:in
    body: <name xmlns:p="urn:p"><name a=" pad "><p:item><![CDATA[a<b&c>]]></p:item><name><![CDATA[a<b&c>]]></name></name></name>
  - to: direct:in
    body: |-
      <a a="é€" id="7" xmlns:p="urn:p">
        <a a="7" p:n="a&lt;b&amp;c&gt;"> </a>
        </a>
  - to: direct:in
    body: "<b id=\"it's\" xmlns:p=\"urn:p\"><a><a>tab\there</a><a><![CDATA[7]]></a>text<b>it's</b></a><p:item>\n  </p:item><a>\n  <name a=\" pad \"> pad </name>\n  <name id=\" pad \" p:n=\"\">it's</name>text<item\
      \ id=\"it's\"><![CDATA[Ann Lee]]></item>\n  </a></b>"
  expect:
    calls: []
    replies:
    - {body: '{"":"text"}', headers: {Content-Type: application/json}}
    - body: '{"id":"it''s","name":["",{"a":"true"}],"b":"7","a":"true"}'
      headers: {Content-Type: application/json}
    - body: '{"name":{"b":[{"n":"it''s","item":"Ann Lee"},"7"],"item":"Ann Lee"},"item":{"n":"a<b&c>","id":"x","":"tab\there"}}'
      headers: {Content-Type: application/json}
    - body: '{"id":"a<b&c>","a":" ","name":{"a":["a<b&c>",{"id":"x"}],"n":"-1.5","name":[{"a":" pad ","":"it''sz"},"é€"]},"item":{"item":"two\nlines","":"text","name":[{"a":{"n":"a<b&c>","a":"-1.5","":"it''s"},"item":""},{"n":"two\nlines","":"Ann
        Lee"}]},"":"text"}'
      headers: {Content-Type: application/json}
    - body: '{"a":"","name":{"a":"true","":"7"},"b":[{"id":"-1.5","a":" ","":"é€"}," "],"item":{"name":"say \"hi\"z","a":"say \"hi\""}}'
      headers: {Content-Type: application/json}
    - {body: '{}', headers: {Content-Type: application/json}}
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"name":{"a":" pad ","item":"a<b&c>","name":"a<b&c>"}}'
      headers: {Content-Type: application/json}
    - body: '{"a":["é€",{"a":"7","n":"a<b&c>"}],"id":"7"}'
      headers: {Content-Type: application/json}
    - body: '{"id":"it''s","a":[{"a":["tab\there","7"],"":"text","b":"it''s"},{"name":[{"a":" pad ","":" pad "},{"id":" pad ","n":"","":"it''s"}],"":"text","item":{"id":"it''s","":"Ann Lee"}}],"item":"\n  "}'
      headers: {Content-Type: application/json}

- name: xml unseen 11
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {jacksonXml: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {Größe: Ann Lee, id: '7', order-line: ['7']}}
  - {to: 'direct:in', body: [[['true']]]}
  - {to: 'direct:in', body: {item: [[' pad ', true], é€, [' ', 'true']]}}
  - to: direct:in
    body:
    - - - 4.0
        - |-
          two
          lines
      - "tab\there"
    - 4.0
    - {a: say "hi", item: Ann Lee, order-line: '7', id: 'true'}
  - to: direct:in
    body:
      order-line: [say "hi", true, [say "hi", 0]]
      name: 'true'
      Größe: [['true', "tab\there"], [a<b&c>, '-1.5', -7], 2.5]
  - {to: 'direct:in', body: {name: Ann Lee, order-line: [], id: it's}}
  - {to: 'direct:in', body: {item: {name: é€}, name: [' ', x, {}]}}
  - {to: 'direct:in', body: {order-line: say "hi", a: [' pad '], id: "tab\there"}}
  - {to: 'direct:in', body: {}}
  expect:
    calls: []
    replies:
    - {body: <LinkedHashMap/>, headers: {Content-Type: application/xml}}
    - body: <LinkedHashMap><Größe>Ann Lee</Größe><id>7</id><order-line>7</order-line></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - {body: <ArrayList><item>true</item></ArrayList>, headers: {Content-Type: application/xml}}
    - body: <LinkedHashMap><item> pad </item><item>true</item><item>é€</item><item> </item><item>true</item></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: "<ArrayList><item>4.0</item><item>two\nlines</item><item>tab\there</item><item>4.0</item><item><a>say \"hi\"</a><item>Ann Lee</item><order-line>7</order-line><id>true</id></item></ArrayList>"
      headers: {Content-Type: application/xml}
    - body: "<LinkedHashMap><order-line>say \"hi\"</order-line><order-line>true</order-line><order-line>say \"hi\"</order-line><order-line>0</order-line><name>true</name><Größe>true</Größe><Größe>tab\t\
        here</Größe><Größe>a&lt;b&amp;c></Größe><Größe>-1.5</Größe><Größe>-7</Größe><Größe>2.5</Größe></LinkedHashMap>"
      headers: {Content-Type: application/xml}
    - body: <LinkedHashMap><name>Ann Lee</name><id>it's</id></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: <LinkedHashMap><item><name>é€</name></item><name> </name><name>x</name><name/></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: "<LinkedHashMap><order-line>say \"hi\"</order-line><a> pad </a><id>tab\there</id></LinkedHashMap>"
      headers: {Content-Type: application/xml}
    - {body: <LinkedHashMap/>, headers: {Content-Type: application/xml}}

- name: xml unseen 12
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {jacksonXml: {unmarshalType: java.util.LinkedHashMap}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: '<b xmlns:p="urn:p"><b id="true" p:n="tab&#9;here"> pad </b></b>'}
  - to: direct:in
    body: "<p:item id=\"tab&#9;here\" xmlns:p=\"urn:p\">text<item p:n=\" pad \">-1.5</item><item id=\"7\">tab\there</item></p:item>"
  - {to: 'direct:in', body: <item id="x"></item>}
  - to: direct:in
    body: |-
      <name a="é€" xmlns:p="urn:p">
        <item a=" pad " p:n="true"> pad </item>
        </name>
  - to: direct:in
    body: |-
      <a xmlns:p="urn:p">
        </a>
  - to: direct:in
    body: |-
      <name xmlns:p="urn:p"><b>
        <a><item id="true" p:n="7"><![CDATA[ pad ]]></item></a>
        <b id="é€">say "hi"</b>
        <a> </a>
        </b><a>true</a></name>
  - to: direct:in
    body: |-
      <a id="x" xmlns:p="urn:p"><a p:n="a&lt;b&amp;c&gt;"><![CDATA[two
      lines]]></a><a id="Ann Lee">
        <b>é€</b>
        <b id="a&lt;b&amp;c&gt;">it's</b>
        <a id="x">say "hi"</a>
        </a><name>é€<!-- c -->z</name><a><item>text<p:item p:n=" pad " id="it's">it's</p:item><p:item a="a&lt;b&amp;c&gt;" p:n="it's"><!-- c -->z</p:item></item><b><![CDATA[Ann Lee]]></b><p:item>é€</p:item></a></a>
  - to: direct:in
    body: |-
      <b><b>
        </b></b>
  - to: direct:in
    body: |-
      <item xmlns:p="urn:p">
        <a a="x"><name p:n="-1.5" a=" "><![CDATA[true]]></name></a>
        </item>
  - to: direct:in
    body: |-
      <a id="7">
        </a>
  expect:
    calls: []
    replies:
    - body: '{"b":{"id":"true","n":"tab\there","":" pad "}}'
      headers: {Content-Type: application/json}
    - body: '{"id":"tab\there","":"text","item":[{"n":" pad ","":"-1.5"},{"id":"7","":"tab\there"}]}'
      headers: {Content-Type: application/json}
    - {body: '{"id":"x"}', headers: {Content-Type: application/json}}
    - body: '{"a":"é€","item":{"a":" pad ","n":"true","":" pad "}}'
      headers: {Content-Type: application/json}
    - {body: '{}', headers: {Content-Type: application/json}}
    - body: '{"b":{"a":[{"item":{"id":"true","n":"7","":" pad "}}," "],"b":{"id":"é€","":"say \"hi\""}},"a":"true"}'
      headers: {Content-Type: application/json}
    - body: '{"id":"x","a":[{"n":"a<b&c>","":"two\nlines"},{"id":"Ann Lee","b":["é€",{"id":"a<b&c>","":"it''s"}],"a":{"id":"x","":"say \"hi\""}},{"item":[{"":"text","item":[{"n":" pad ","id":"it''s","":"it''s"},{"a":"a<b&c>","n":"it''s","":"z"}]},"é€"],"b":"Ann
        Lee"}],"name":"é€z"}'
      headers: {Content-Type: application/json}
    - body: '{"b":"\n  "}'
      headers: {Content-Type: application/json}
    - body: '{"a":{"a":"x","name":{"n":"-1.5","a":" ","":"true"}}}'
      headers: {Content-Type: application/json}
    - {body: '{"id":"7"}', headers: {Content-Type: application/json}}

- name: xml unseen 13
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {jacksonXml: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body:
      item: {order-line: 0, Größe: 4.0, b: []}
      name: say "hi"
      b: 0
      Größe: "tab\there"
  - {to: 'direct:in', body: {}}
  - {to: 'direct:in', body: {order-line: -7, id: '7', item: {b: [[' '], true]}}}
  - {to: 'direct:in', body: [['-1.5', it's, '7'], say "hi"]}
  - {to: 'direct:in', body: {order-line: [a<b&c>, 3000000000]}}
  - {to: 'direct:in', body: {item: "tab\there", b: []}}
  - {to: 'direct:in', body: {id: say "hi", item: '', a: it's}}
  - {to: 'direct:in', body: {id: {b: Ann Lee, a: '', order-line: '7', name: []}, b: 0}}
  - to: direct:in
    body:
      b:
        a:
        - |-
          two
          lines
        - a<b&c>
        item: '7'
      item:
        a: 0
        order-line: |-
          two
          lines
        Größe: ''
      a: [0]
      Größe: x
  - {to: 'direct:in', body: [{Größe: 0, name: []}]}
  expect:
    calls: []
    replies:
    - body: "<LinkedHashMap><item><order-line>0</order-line><Größe>4.0</Größe></item><name>say \"hi\"</name><b>0</b><Größe>tab\there</Größe></LinkedHashMap>"
      headers: {Content-Type: application/xml}
    - {body: <LinkedHashMap/>, headers: {Content-Type: application/xml}}
    - body: <LinkedHashMap><order-line>-7</order-line><id>7</id><item><b> </b><b>true</b></item></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: <ArrayList><item>-1.5</item><item>it's</item><item>7</item><item>say "hi"</item></ArrayList>
      headers: {Content-Type: application/xml}
    - body: <LinkedHashMap><order-line>a&lt;b&amp;c></order-line><order-line>3000000000</order-line></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: "<LinkedHashMap><item>tab\there</item></LinkedHashMap>"
      headers: {Content-Type: application/xml}
    - body: <LinkedHashMap><id>say "hi"</id><item></item><a>it's</a></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: <LinkedHashMap><id><b>Ann Lee</b><a></a><order-line>7</order-line></id><b>0</b></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: |-
        <LinkedHashMap><b><a>two
        lines</a><a>a&lt;b&amp;c></a><item>7</item></b><item><a>0</a><order-line>two
        lines</order-line><Größe></Größe></item><a>0</a><Größe>x</Größe></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: <ArrayList><item><Größe>0</Größe></item></ArrayList>
      headers: {Content-Type: application/xml}

- name: xml unseen 14
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{unmarshal: {jacksonXml: {unmarshalType: java.util.LinkedHashMap}}}, {marshal: {json: {}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - to: direct:in
    body: "<b a=\"tab&#9;here\" xmlns:p=\"urn:p\"><item p:n=\"é€\">tab\there</item><item><name><![CDATA[7]]></name><name id=\"true\"><name id=\"a&lt;b&amp;c&gt;\">-1.5</name></name><b>\n  <a id=\"it's\"\
      \ p:n='say \"hi\"'>it's</a>\n  <b id=\" \">tab\there</b>text</b></item></b>"
  - {to: 'direct:in', body: <name a="x"><a>-1.5</a></name>}
  - to: direct:in
    body: "<a xmlns:p=\"urn:p\">\n  <b><p:item><![CDATA[tab\there]]></p:item><b><![CDATA[é€]]></b></b>\n  <name id=\"\" a=\"a&lt;b&amp;c&gt;\">say \"hi\"</name>\n  <p:item>-1.5</p:item>\n  <b>Ann Lee</b>text</a>"
  - {to: 'direct:in', body: <a id="it's"><name>Ann Lee<!-- c -->z</name></a>}
  - {to: 'direct:in', body: <b/>}
  - to: direct:in
    body: "<name>\n  <a>tab\there</a>\n  </name>"
  - to: direct:in
    body: |-
      <b a='say "hi"' xmlns:p="urn:p"><name><![CDATA[Ann Lee]]></name>text<b><name>true<!-- c -->z</name><item>true</item><name id="it's">it's</name></b><name></name><b><a a="7" p:n=" ">
        </a><a>Ann Lee<!-- c -->z</a></b></b>
  - to: direct:in
    body: |-
      <p:item xmlns:p="urn:p"><name p:n="é€">
        <a a="two&#10;lines" id="a&lt;b&amp;c&gt;">é€<!-- c -->z</a>
        <a>Ann Lee</a>
        <b>say "hi"</b>
        <p:item>-1.5</p:item>
        </name>text<p:item><a p:n="é€" a="7"><![CDATA[say "hi"]]></a><item> </item><item> </item><a p:n=" pad ">é€</a></p:item><item a="é€">say "hi"</item></p:item>
  - to: direct:in
    body: "<a xmlns:p=\"urn:p\">\n  <p:item a=\"-1.5\">text<b>it's<!-- c -->z</b><name id=\"\" a=\" \">tab\there</name>text<a p:n=\" \">x</a><name a=\" pad \" id=\"7\">a&lt;b&amp;c&gt;</name>text</p:item>\n\
      \  <a a=\"-1.5\"><![CDATA[7]]></a>\n  <name>text<b id=\"x\" a=\"a&lt;b&amp;c&gt;\">7</b>\n  <p:item p:n='say \"hi\"' id=\"a&lt;b&amp;c&gt;\">é€</p:item>\n  <p:item><![CDATA[]]></p:item>\n  </name>\n\
      \  </a>"
  - to: direct:in
    body: |-
      <name>
        </name>
  expect:
    calls: []
    replies:
    - body: '{"a":"tab\there","item":[{"n":"é€","":"tab\there"},{"name":["7",{"id":"true","name":{"id":"a<b&c>","":"-1.5"}}],"b":{"a":{"id":"it''s","n":"say \"hi\"","":"it''s"},"b":{"id":" ","":"tab\there"},"":"text"}}]}'
      headers: {Content-Type: application/json}
    - {body: '{"a":["x","-1.5"]}', headers: {Content-Type: application/json}}
    - body: '{"b":[{"item":"tab\there","b":"é€"},"Ann Lee"],"name":{"id":"","a":"a<b&c>","":"say \"hi\""},"item":"-1.5","":"text"}'
      headers: {Content-Type: application/json}
    - {body: '{"id":"it''s","name":"Ann Leez"}', headers: {Content-Type: application/json}}
    - {body: '{}', headers: {Content-Type: application/json}}
    - {body: '{"a":"tab\there"}', headers: {Content-Type: application/json}}
    - body: '{"a":"say \"hi\"","name":["Ann Lee",""],"":"text","b":[{"name":["truez",{"id":"it''s","":"it''s"}],"item":"true"},{"a":[{"a":"7","n":" "},"Ann Leez"]}]}'
      headers: {Content-Type: application/json}
    - body: '{"name":{"n":"é€","a":[{"a":"two\nlines","id":"a<b&c>","":"é€z"},"Ann Lee"],"b":"say \"hi\"","item":"-1.5"},"":"text","item":[{"a":[{"n":"é€","a":"7","":"say \"hi\""},{"n":" pad ","":"é€"}],"item":["
        "," "]},{"a":"é€","":"say \"hi\""}]}'
      headers: {Content-Type: application/json}
    - body: '{"item":{"a":["-1.5",{"n":" ","":"x"}],"":["text","text","text"],"b":"it''sz","name":[{"id":"","a":" ","":"tab\there"},{"a":" pad ","id":"7","":"a<b&c>"}]},"a":{"a":"-1.5","":"7"},"name":{"":"text","b":{"id":"x","a":"a<b&c>","":"7"},"item":[{"n":"say
        \"hi\"","id":"a<b&c>","":"é€"},""]}}'
      headers: {Content-Type: application/json}
    - {body: '{}', headers: {Content-Type: application/json}}

- name: xml unseen 15
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{marshal: {jacksonXml: {include: NON_NULL}}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {simple: '${exception.class.name}'}}]}]
  send:
  - {to: 'direct:in', body: {name: {}}}
  - {to: 'direct:in', body: {id: '7', Größe: [it's, 0, '']}}
  - to: direct:in
    body:
    - ' pad '
    - {a: 'true', b: null, name: -7}
    - {b: x, id: 4.0, a: a<b&c>, name: ["tab\there", [say "hi"], 2.5]}
  - {to: 'direct:in', body: {b: "tab\there", order-line: it's}}
  - to: direct:in
    body:
      name:
        item: |-
          two
          lines
  - {to: 'direct:in', body: {order-line: [[]], a: say "hi"}}
  - {to: 'direct:in', body: []}
  - to: direct:in
    body:
      a: {Größe: [], b: ' '}
      id: |-
        two
        lines
      order-line: {b: {Größe: [], item: -7, a: a<b&c>}, Größe: ' ', item: 0}
  - {to: 'direct:in', body: ['-1.5']}
  - {to: 'direct:in', body: {Größe: '7'}}
  expect:
    calls: []
    replies:
    - {body: <LinkedHashMap><name/></LinkedHashMap>, headers: {Content-Type: application/xml}}
    - body: <LinkedHashMap><id>7</id><Größe>it's</Größe><Größe>0</Größe><Größe></Größe></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - body: "<ArrayList><item> pad </item><item><a>true</a><name>-7</name></item><item><b>x</b><id>4.0</id><a>a&lt;b&amp;c></a><name>tab\there</name><name>say \"hi\"</name><name>2.5</name></item></ArrayList>"
      headers: {Content-Type: application/xml}
    - body: "<LinkedHashMap><b>tab\there</b><order-line>it's</order-line></LinkedHashMap>"
      headers: {Content-Type: application/xml}
    - body: |-
        <LinkedHashMap><name><item>two
        lines</item></name></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - {body: <LinkedHashMap><a>say "hi"</a></LinkedHashMap>, headers: {Content-Type: application/xml}}
    - {body: <ArrayList/>, headers: {Content-Type: application/xml}}
    - body: |-
        <LinkedHashMap><a><b> </b></a><id>two
        lines</id><order-line><b><item>-7</item><a>a&lt;b&amp;c></a></b><Größe> </Größe><item>0</item></order-line></LinkedHashMap>
      headers: {Content-Type: application/xml}
    - {body: <ArrayList><item>-1.5</item></ArrayList>, headers: {Content-Type: application/xml}}
    - body: <LinkedHashMap><Größe>7</Größe></LinkedHashMap>
      headers: {Content-Type: application/xml}
