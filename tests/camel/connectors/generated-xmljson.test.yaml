tests:

- name: xmljson unseen 0
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><unmarshal><xmljson typeHints="YES" expandableProperties="a item"/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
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
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><id class=\"array\"><e type=\"string\">two\nlines</e></id><item type=\"number\">0</item></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe class=\"object\"><item type=\"string\">true</item></Größe><id class=\"object\"/><name type=\"number\">0</name><order-line type=\"string\"\
        >true</order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe class=\"array\"><e type=\"string\">-1.5</e><e type=\"string\">tab\there</e><e type=\"string\">7</e></Größe><b class=\"object\"><Größe\
        \ class=\"array\"><e type=\"string\">7</e></Größe><id class=\"array\"><e type=\"string\">-1.5</e><e class=\"object\" null=\"true\"/></id><name type=\"string\">say \"hi\"</name><order-line type=\"\
        string\">Ann Lee</order-line></b><item class=\"object\"/><name class=\"array\"><e type=\"number\">4.0</e><e type=\"string\">say \"hi\"</e></name></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><e class=\"array\"><e type=\"string\">Ann Lee</e><e class=\"array\"/><e type=\"string\"> pad </e></e><e class=\"array\"><e type=\"number\">4.0</e></e><e\
        \ class=\"object\"><Größe class=\"array\"><e type=\"string\"/></Größe></e></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><order-line type=\"number\">3000000000</order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><b class=\"array\"/><name class=\"object\"><b class=\"array\"/><id type=\"string\">a&lt;b&amp;c&gt;</id><item type=\"string\"/><item type=\"\
        string\">it's</item><item type=\"string\">x</item></name></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe class=\"object\"><a type=\"string\">tab\there</a><name class=\"array\"><e type=\"string\">two\nlines</e><e type=\"string\">two\nlines</e></name><order-line\
        \ type=\"number\">-7</order-line></Größe></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><e type=\"string\">say \"hi\"</e></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><b type=\"string\">a&lt;b&amp;c&gt;</b></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe class=\"object\"><Größe type=\"string\">x</Größe><b type=\"string\">é€</b><id type=\"string\">-1.5</id><name class=\"array\"><e type=\"\
        string\"> pad </e><e type=\"number\">0</e><e type=\"string\">é€</e></name></Größe><b class=\"object\"/><name class=\"array\"><e type=\"number\">2.5</e></name></o>\r\n"

- name: xmljson unseen 2
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><unmarshal><xmljson removeNamespacePrefixes="true" arrayName="all"/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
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
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe><e>it's</e><e>7</e></Größe><item/></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<all><e>it's</e><e>4.0</e></all>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>true</Größe><a><e/><e>a&lt;b&amp;c&gt;</e></a></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a>two\nlines</a><id><e>true</e></id><item>4.0</item><order-line>x</order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe><Größe>tab\there</Größe><a><e>true</e><e>say \"hi\"</e><e/></a><b>7</b><item>true</item></Größe><id><Größe><e>2.5</e><e><e>3000000000</e><e>x</e></e></Größe><a><e>-7</e><e>true</e></a><id/><item>\
        \ </item></id><item> pad </item></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a><id/><order-line>4.0</order-line></a><b>2.5</b><item/><name/></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><b>2.5</b></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a>true</a><id/><item/><name>7</name></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<all/>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a><Größe>tab\there</Größe><a><e>2.5</e><e>é€</e></a><id>x</id><order-line>7</order-line></a><id><e>true</e><e>true</e><e><e>true</e></e></id><name/></o>\r\
        \n"

- name: xmljson unseen 4
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><unmarshal><xmljson elementName="el"/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - {to: 'direct:in', body: '[["", "Ann Lee"], "7", [0]]'}
  - {to: 'direct:in', body: '[]'}
  - to: direct:in
    body: '[["", "say \"hi\""], {"Größe": "é€", "item": "a<b&c>", "b": 0}]'
  - {to: 'direct:in', body: '{}'}
  - {to: 'direct:in', body: '{"Größe": "say \"hi\""}'}
  - {to: 'direct:in', body: '["it''s"]'}
  - {to: 'direct:in', body: '{"order-line": ["7", "x", ["é€", "", "é€"]]}'}
  - {to: 'direct:in', body: '[{}]'}
  - to: direct:in
    body: '{"name": [], "item": [-7], "order-line": {"Größe": ["two\nlines", "tab\there", [-7, "tab\there"]], "name": {"a": "x"}}, "a": [["say \"hi\""]]}'
  - {to: 'direct:in', body: '{"item": [], "Größe": "Ann Lee", "name": ["true"]}'}
  expect:
    calls: []
    replies:
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><el><el/><el>Ann Lee</el></el><el>7</el><el><el>0</el></el></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a/>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><el><el/><el>say \"hi\"</el></el><el><Größe>é€</Größe><b>0</b><item>a&lt;b&amp;c&gt;</item></el></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o/>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>say \"hi\"</Größe></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><el>it's</el></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><order-line><el>7</el><el>x</el><el><el>é€</el><el/><el>é€</el></el></order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><el/></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a><el><el>say \"hi\"</el></el></a><item><el>-7</el></item><name/><order-line><Größe><el>two\nlines</el><el>tab\there</el><el><el>-7</el><el>tab\t\
        here</el></el></Größe><name><a>x</a></name></order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>Ann Lee</Größe><item/><name><el>true</el></name></o>\r\n"

- name: xmljson unseen 6
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><unmarshal><xmljson skipNamespaces="true" elementName="el" trimSpaces="true"/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - {to: 'direct:in', body: '{"id": "true", "Größe": "7"}'}
  - to: direct:in
    body: '{"a": " ", "order-line": {"item": 0, "order-line": "say \"hi\"", "b": ["-1.5", ""], "a": "it''s"}}'
  - {to: 'direct:in', body: '[[[], [" ", "", " "]]]'}
  - to: direct:in
    body: '{"item": ["", " "], "b": 4.0, "order-line": "7", "a": {"Größe": "true", "a": "", "item": [4.0, " pad ", -7], "id": ["say \"hi\"", "é€", "true"]}}'
  - to: direct:in
    body: '{"order-line": {"order-line": "a<b&c>", "id": []}, "a": {"Größe": ["Ann Lee"], "a": ["a<b&c>", "true"], "item": "a<b&c>"}, "Größe": "true", "item": [{"b": "it''s", "order-line": " "}]}'
  - {to: 'direct:in', body: '{"item": "x", "id": [], "name": []}'}
  - {to: 'direct:in', body: '[" pad "]'}
  - to: direct:in
    body: '{"item": {"a": "-1.5", "order-line": "", "item": "say \"hi\"", "b": "é€"}, "Größe": true, "a": {"id": " ", "b": ["a<b&c>", 3000000000, []]}}'
  - {to: 'direct:in', body: '{"b": true, "order-line": {}, "Größe": {}, "id": " "}'}
  - {to: 'direct:in', body: '[{"id": "x", "a": "Ann Lee"}, " ", "say \"hi\""]'}
  expect:
    calls: []
    replies:
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>7</Größe><id>true</id></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a> </a><order-line><a>it's</a><b><el>-1.5</el><el/></b><item>0</item><order-line>say \"hi\"</order-line></order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><el><el/><el><el> </el><el/><el> </el></el></el></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a><Größe>true</Größe><a/><id><el>say \"hi\"</el><el>é€</el><el>true</el></id><item><el>4.0</el><el> pad </el><el>-7</el></item></a><b>4.0</b><item><el/><el>\
        \ </el></item><order-line>7</order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>true</Größe><a><Größe><el>Ann Lee</el></Größe><a><el>a&lt;b&amp;c&gt;</el><el>true</el></a><item>a&lt;b&amp;c&gt;</item></a><item><el><b>it's</b><order-line>\
        \ </order-line></el></item><order-line><id/><order-line>a&lt;b&amp;c&gt;</order-line></order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><id/><item>x</item><name/></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><el> pad </el></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>true</Größe><a><b><el>a&lt;b&amp;c&gt;</el><el>3000000000</el><el/></b><id> </id></a><item><a>-1.5</a><b>é€</b><item>say \"hi\"</item><order-line/></item></o>\r\
        \n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe/><b>true</b><id> </id><order-line/></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><el><a>Ann Lee</a><id>x</id></el><el> </el><el>say \"hi\"</el></a>\r\n"

- name: xmljson unseen 7
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><marshal><xmljson/></marshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - {to: 'direct:in', body: <item><b a=" ">say "hi"</b><name> </name></item>}
  - to: direct:in
    body: |-
      <b a="é€" id="7" xmlns:p="urn:p"><item id="a&lt;b&amp;c&gt;">7</item><p:item p:n="x">text</p:item><b>two
      lines</b></b>
  - {to: 'direct:in', body: <a>text</a>}
  - to: direct:in
    body: |-
      <b>
        </b>
  - to: direct:in
    body: |-
      <b>
        </b>
  - to: direct:in
    body: <item xmlns:p="urn:p"><name>say "hi"</name><a id="Ann Lee" p:n="two&#10;lines"><b id="-1.5" a="Ann Lee"><name><!-- c -->z</name></b></a><item></item></item>
  - to: direct:in
    body: |-
      <name a="" xmlns:p="urn:p">
        <p:item id="tab&#9;here" a="Ann Lee"><a><![CDATA[it's]]></a></p:item>
        <item> pad </item>
        <a/>
        <b p:n="a&lt;b&amp;c&gt;">it's</b>text</name>
  - to: direct:in
    body: |-
      <item>
        <item id='say "hi"'>true<!-- c -->z</item>
        <name>x</name>
        </item>
  - to: direct:in
    body: |-
      <b xmlns:p="urn:p"><p:item p:n="it's">two
      lines</p:item></b>
  - {to: 'direct:in', body: <b><name> </name></b>}
  expect:
    calls: []
    replies:
    - {body: '{"b":{"@a":" ","#text":"say \"hi\""},"name":" "}'}
    - body: '{"@xmlns:p":"urn:p","@a":"é€","@id":"7","item":{"@id":"a<b&c>","#text":"7"},"p:item":{"@p:n":"x","#text":"text"},"b":"two\nlines"}'
    - {body: '["text"]'}
    - {body: '[]'}
    - {body: '[]'}
    - body: '{"@xmlns:p":"urn:p","name":"say \"hi\"","a":{"@id":"Ann Lee","@p:n":"two\nlines","b":{"@id":"-1.5","@a":"Ann Lee","name":"z"}},"item":[]}'
    - body: '{"@xmlns:p":"urn:p","@a":"","p:item":{"@id":"tab\there","@a":"Ann Lee","a":"it''s"},"item":" pad ","a":[],"b":{"@p:n":"a<b&c>","#text":"it''s"},"#text":"text"}'
    - {body: '{"item":{"@id":"say \"hi\"","#text":["true","z"]},"name":"x"}'}
    - body: '{"@xmlns:p":"urn:p","p:item":{"@p:n":"it''s","#text":"two\nlines"}}'
    - {body: '{"name":" "}'}

- name: xmljson unseen 8
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><unmarshal><xmljson skipWhitespace="true"/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - to: direct:in
    body: '{"order-line": "a<b&c>", "name": null, "b": true, "Größe": {"b": "é€", "item": 0}}'
  - {to: 'direct:in', body: '{"Größe": {"Größe": 0}}'}
  - to: direct:in
    body: '{"name": 4.0, "id": {"order-line": "é€", "item": 2.5}, "Größe": ["-1.5", "é€"]}'
  - to: direct:in
    body: '{"id": {"Größe": -7, "b": null, "name": "true", "a": ["-1.5", [], "say \"hi\""]}, "order-line": {}, "item": null}'
  - to: direct:in
    body: '{"order-line": "é€", "a": "a<b&c>", "Größe": {"Größe": "say \"hi\"", "order-line": 3000000000, "id": 3000000000, "a": ""}, "b": [0, [3000000000]]}'
  - {to: 'direct:in', body: '{"id": {}, "Größe": []}'}
  - to: direct:in
    body: '{"id": "a<b&c>", "Größe": null, "b": {"Größe": "say \"hi\""}}'
  - to: direct:in
    body: '{"a": {"a": ["say \"hi\""], "name": "é€", "b": true, "Größe": 4.0}, "item": {"id": {"a": 3000000000, "Größe": "-1.5", "b": "tab\there"}}, "Größe": ["true", "x", "Ann Lee"]}'
  - {to: 'direct:in', body: '{}'}
  - {to: 'direct:in', body: '{"id": {}, "a": "it''s"}'}
  expect:
    calls: []
    replies:
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe><b>é€</b><item>0</item></Größe><b>true</b><name json_null=\"true\"/><order-line>a&lt;b&amp;c&gt;</order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe><Größe>0</Größe></Größe></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe><e>-1.5</e><e>é€</e></Größe><id><item>2.5</item><order-line>é€</order-line></id><name>4.0</name></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><id><Größe>-7</Größe><a><e>-1.5</e><e/><e>say \"hi\"</e></a><b json_null=\"true\"/><name>true</name></id><item json_null=\"true\"/><order-line/></o>\r\
        \n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe><Größe>say \"hi\"</Größe><a/><id>3000000000</id><order-line>3000000000</order-line></Größe><a>a&lt;b&amp;c&gt;</a><b><e>0</e><e><e>3000000000</e></e></b><order-line>é€</order-line></o>\r\
        \n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe/><id/></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe json_null=\"true\"/><b><Größe>say \"hi\"</Größe></b><id>a&lt;b&amp;c&gt;</id></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe><e>true</e><e>x</e><e>Ann Lee</e></Größe><a><Größe>4.0</Größe><a><e>say \"hi\"</e></a><b>true</b><name>é€</name></a><item><id><Größe>-1.5</Größe><a>3000000000</a><b>tab\t\
        here</b></id></item></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o/>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a>it's</a><id/></o>\r\n"

- name: xmljson unseen 9
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><marshal><xmljson expandableProperties="a item"/></marshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - {to: 'direct:in', body: <a></a>}
  - to: direct:in
    body: "<p:item id=\"Ann Lee\" xmlns:p=\"urn:p\"><a a=\"Ann Lee\"><item><a>-1.5</a>text<name a=\"\" p:n=\" \"><![CDATA[-1.5]]></name>text<a p:n=\" \" id=\"-1.5\">tab\there</a><a id=\"a&lt;b&amp;c&gt;\"\
      \ p:n=\"é€\">it's</a>text</item><p:item a=\"two&#10;lines\">it's</p:item></a><b p:n=\"x\" a=\"Ann Lee\"><a p:n=\"two&#10;lines\" a=\"é€\"> pad </a><item>two\nlines</item></b><name p:n=\"Ann Lee\"\
      >\n  <a>é€</a>\n  </name><a id=\"7\" p:n=\"two&#10;lines\">\n  <b>\n  </b>\n  <item><item a=\"tab&#9;here\" p:n=\"Ann Lee\">7</item><p:item>-1.5</p:item></item>\n  </a></p:item>"
  - to: direct:in
    body: |-
      <name a="é€" xmlns:p="urn:p" xmlns="urn:d"><item p:n='say "hi"'>
        <a p:n="-1.5">true</a>
        </item><name> </name></name>
  - to: direct:in
    body: <b xmlns:p="urn:p"><item id="7" a="7"><b a=""><b> pad </b><a> pad <!-- c -->z</a></b><a>say "hi"</a><name>say "hi"</name>text<a>é€</a></item><p:item><p:item id="a&lt;b&amp;c&gt;"><![CDATA[it's]]></p:item><b>x</b></p:item></b>
  - to: direct:in
    body: |-
      <name xmlns:p="urn:p"><item a="a&lt;b&amp;c&gt;">x</item><p:item p:n='say "hi"' a=""> </p:item><b p:n=" pad " id="x">
        </b><b>it's</b></name>
  - {to: 'direct:in', body: '<b xmlns:p="urn:p"><p:item> pad </p:item></b>'}
  - to: direct:in
    body: "<b a=\"7\" xmlns:p=\"urn:p\">\n  <b>it's</b>\n  <a>tab\there</a>\n  <p:item p:n=\"Ann Lee\" id=\"-1.5\">x</p:item>\n  </b>"
  - to: direct:in
    body: |-
      <p:item xmlns:p="urn:p">
        <name p:n="a&lt;b&amp;c&gt;"><item>a&lt;b&amp;c&gt;</item><name a="tab&#9;here"><![CDATA[say "hi"]]></name>text<b>say "hi"</b>text<a><a p:n="tab&#9;here" a="it's">x</a></a></name>
        <name p:n="é€" a="a&lt;b&amp;c&gt;"> </name>text<b><name id="Ann Lee" a="a&lt;b&amp;c&gt;">
        <b p:n="x">-1.5</b>text</name><p:item>
        <b a="two&#10;lines"><![CDATA[]]></b>
        </p:item><b>é€</b><p:item>two
      lines</p:item></b>text<item> pad </item>
        </p:item>
  - to: direct:in
    body: |-
      <item a=" pad " xmlns:p="urn:p">
        <a>-1.5</a>
        <b>
        </b>
        </item>
  - to: direct:in
    body: |-
      <a xmlns:p="urn:p"><name a="x">é€</name><a><a>text<name a="x">two
      lines</name>
        </a><b p:n="tab&#9;here" a=" ">
        <p:item a=""><![CDATA[ pad ]]></p:item>
        <a a=" "> </a>
        <name>Ann Lee</name>
        </b><a a="x" p:n=" pad "><![CDATA[-1.5]]></a></a><item a="" id="a&lt;b&amp;c&gt;"><name p:n="two&#10;lines" a="it's">Ann Lee</name><name p:n="7" id="two&#10;lines">text<name a="two&#10;lines"></name><p:item>two
      lines</p:item><p:item id="true">true</p:item><name>it's<!-- c -->z</name>text</name></item></a>
  expect:
    calls: []
    replies:
    - {body: 'null'}
    - body: '{"@xmlns:p":"urn:p","@id":"Ann Lee","a":[{"@a":"Ann Lee","item":{"a":["-1.5",{"@xmlns:p":"urn:p","@p:n":" ","@id":"-1.5","#text":"tab\there"},{"@xmlns:p":"urn:p","@id":"a<b&c>","@p:n":"é€","#text":"it''s"}],"#text":["text","text","text"],"name":{"@xmlns:p":"urn:p","@a":"","@p:n":"
        ","#text":"-1.5"}},"p:item":{"@xmlns:p":"urn:p","@a":"two\nlines","#text":"it''s"}},{"@id":"7","@p:n":"two\nlines","b":"\n  ","item":{"item":{"@xmlns:p":"urn:p","@a":"tab\there","@p:n":"Ann Lee","#text":"7"},"p:item":{"@xmlns:p":"urn:p","#text":"-1.5"}}}],"b":{"@p:n":"x","@a":"Ann
        Lee","a":{"@p:n":"two\nlines","@a":"é€","#text":" pad "},"item":"two\nlines"},"name":{"@p:n":"Ann Lee","a":"é€"}}'
    - body: '{"@xmlns":"urn:d","@xmlns:p":"urn:p","@a":"é€","item":{"@p:n":"say \"hi\"","a":{"@p:n":"-1.5","#text":"true"}},"name":{}}'
    - body: '{"@xmlns:p":"urn:p","item":{"@id":"7","@a":"7","b":{"@a":"","b":" pad ","a":[" pad ","z"]},"a":["say \"hi\"","é€"],"name":"say \"hi\"","#text":"text"},"p:item":{"p:item":{"@id":"a<b&c>","#text":"it''s"},"b":"x"}}'
    - body: '{"@xmlns:p":"urn:p","item":{"@a":"a<b&c>","#text":"x"},"p:item":{"@p:n":"say \"hi\"","@a":""},"b":[{"@p:n":" pad ","@id":"x"},"it''s"]}'
    - {body: '{"@xmlns:p":"urn:p","p:item":" pad "}'}
    - body: '{"@xmlns:p":"urn:p","@a":"7","b":"it''s","a":"tab\there","p:item":{"@p:n":"Ann Lee","@id":"-1.5","#text":"x"}}'
    - body: '{"@xmlns:p":"urn:p","name":[{"@p:n":"a<b&c>","item":"a<b&c>","name":{"@a":"tab\there","#text":"say \"hi\""},"#text":["text","text"],"b":"say \"hi\"","a":{"a":{"@xmlns:p":"urn:p","@p:n":"tab\there","@a":"it''s","#text":"x"}}},{"@p:n":"é€","@a":"a<b&c>"}],"#text":["text","text"],"b":{"name":{"@id":"Ann
        Lee","@a":"a<b&c>","b":{"@xmlns:p":"urn:p","@p:n":"x","#text":"-1.5"},"#text":"text"},"p:item":[{"@xmlns:p":"urn:p","b":{"@a":"two\nlines"}},{"@xmlns:p":"urn:p","#text":"two\nlines"}],"b":"é€"},"item":"
        pad "}'
    - body: '{"@xmlns:p":"urn:p","@a":" pad ","a":"-1.5","b":"\n  "}'
    - body: '{"@xmlns:p":"urn:p","name":{"@a":"x","#text":"é€"},"a":{"a":[{"#text":"text","name":{"@a":"x","#text":"two\nlines"}},{"@xmlns:p":"urn:p","@a":"x","@p:n":" pad ","#text":"-1.5"}],"b":{"@xmlns:p":"urn:p","@p:n":"tab\there","@a":"
        ","p:item":{"@a":"","#text":" pad "},"a":{"@a":" "},"name":"Ann Lee"}},"item":{"@a":"","@id":"a<b&c>","name":[{"@xmlns:p":"urn:p","@p:n":"two\nlines","@a":"it''s","#text":"Ann Lee"},{"@xmlns:p":"urn:p","@p:n":"7","@id":"two\nlines","#text":["text","text"],"name":[{"@a":"two\nlines"},["it''s","z"]],"p:item":["two\nlines",{"@id":"true","#text":"true"}]}]}}'

- name: xmljson unseen 10
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><unmarshal><xmljson forceTopLevelObject="true"/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - {to: 'direct:in', body: '{"a": [], "b": ["say \"hi\"", true, "a<b&c>"]}'}
  - {to: 'direct:in', body: '[]'}
  - to: direct:in
    body: '{"order-line": "Ann Lee", "name": {"id": "7"}, "item": {}, "id": []}'
  - {to: 'direct:in', body: '{"Größe": "-1.5"}'}
  - to: direct:in
    body: '{"b": "two\nlines", "name": ""}'
  - to: direct:in
    body: '[["x", "say \"hi\"", {"name": "-1.5", "a": "x", "Größe": "tab\there"}]]'
  - {to: 'direct:in', body: '["7"]'}
  - {to: 'direct:in', body: '{"order-line": 0, "name": " "}'}
  - {to: 'direct:in', body: '["tab\there"]'}
  - {to: 'direct:in', body: '{"Größe": "say \"hi\""}'}
  expect:
    calls: []
    replies:
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a/><b><e>say \"hi\"</e><e>true</e><e>a&lt;b&amp;c&gt;</e></b></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a/>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><id/><item/><name><id>7</id></name><order-line>Ann Lee</order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>-1.5</Größe></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><b>two\nlines</b><name/></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><e><e>x</e><e>say \"hi\"</e><e><Größe>tab\there</Größe><a>x</a><name>-1.5</name></e></e></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><e>7</e></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><name> </name><order-line>0</order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><e>tab\there</e></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>say \"hi\"</Größe></o>\r\n"

- name: xmljson unseen 11
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><marshal><xmljson/></marshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - to: direct:in
    body: <a><b>true<!-- c -->z</b><name>Ann Lee</name><b><![CDATA[é€]]></b><name>7</name>text</a>
  - to: direct:in
    body: "<name xmlns:p=\"urn:p\"><a a=\"tab&#9;here\" p:n=\"true\"><item>it's<!-- c -->z</item><b>tab\there</b>text<b id=\" pad \" a=\"7\"> pad </b></a><b p:n=\"it's\" a=\"\">true</b><name a=\"a&lt;b&amp;c&gt;\"\
      > </name><a> pad </a></name>"
  - {to: 'direct:in', body: <item a=" pad "/>}
  - to: direct:in
    body: <name xmlns:p="urn:p"><item p:n='say "hi"'><name>é€</name><a>it's</a><item p:n=" pad ">x</item></item><p:item a="x" id="true"></p:item><name p:n=""><p:item>Ann Lee</p:item><item><![CDATA[ pad
      ]]></item><name a="Ann Lee"><![CDATA[ pad ]]></name></name><p:item>-1.5</p:item></name>
  - to: direct:in
    body: |-
      <name xmlns:p="urn:p"><item a=" " p:n=" pad ">two
      lines</item>text</name>
  - to: direct:in
    body: |-
      <item>
        <item a="tab&#9;here">Ann Lee</item>
        <item/>
        </item>
  - to: direct:in
    body: |-
      <item a="Ann Lee" id="a&lt;b&amp;c&gt;" xmlns:p="urn:p">
        <b p:n="7" a=" "></b>
        </item>
  - to: direct:in
    body: "<b id=\"-1.5\" xmlns:p=\"urn:p\"><b><![CDATA[ pad ]]></b><name>\n  <name>-1.5</name>\n  <a>\n  <name>say \"hi\"</name>\n  </a>\n  <name p:n=\"7\" a=\"tab&#9;here\"><a p:n=\"\">tab\there</a><b\
      \ a=\" \" p:n=\"-1.5\">say \"hi\"</b><a p:n=\"é€\">x</a><b p:n=\"it's\">a&lt;b&amp;c&gt;</b></name>\n  </name>text</b>"
  - to: direct:in
    body: |-
      <a a="tab&#9;here" xmlns:p="urn:p"><a p:n=" pad "><b>say "hi"</b><a>two
      lines</a><a><![CDATA[Ann Lee]]></a><a a="x" id=""> </a></a><b p:n=" pad "><a p:n="é€" id="é€">
        <name>true<!-- c -->z</name>text</a>text<name><![CDATA[-1.5]]></name>text</b><b>
        <b><![CDATA[ ]]></b>
        <a>true</a>
        <item>é€</item>
        <b>
        <item>true</item>
        </b>
        </b></a>
  - to: direct:in
    body: "<p:item a=\" \" xmlns:p=\"urn:p\"><b>\n  <item p:n=\"x\" a=\"7\"/>\n  <b id=\"two&#10;lines\" p:n=\"true\">\n  <a a=\"é€\" p:n=\"it's\">a&lt;b&amp;c&gt;</a>\n  </b>\n  <b a=\"-1.5\" p:n=\"\"\
      >-1.5</b>\n  </b><b><a>tab\there</a></b></p:item>"
  expect:
    calls: []
    replies:
    - {body: '{"b":["true","z","é€"],"name":["Ann Lee","7"],"#text":"text"}'}
    - body: '{"@xmlns:p":"urn:p","a":[{"@a":"tab\there","@p:n":"true","item":["it''s","z"],"b":["tab\there",{"@id":" pad ","@a":"7","#text":" pad "}],"#text":"text"}," pad "],"b":{"@p:n":"it''s","@a":"","#text":"true"},"name":{"@a":"a<b&c>"}}'
    - {body: '{"@a":" pad "}'}
    - body: '{"@xmlns:p":"urn:p","item":{"@p:n":"say \"hi\"","name":"é€","a":"it''s","item":{"@p:n":" pad ","#text":"x"}},"p:item":[{"@a":"x","@id":"true"},"-1.5"],"name":{"@p:n":"","p:item":"Ann Lee","item":"
        pad ","name":{"@a":"Ann Lee","#text":" pad "}}}'
    - body: '{"@xmlns:p":"urn:p","item":{"@a":" ","@p:n":" pad ","#text":"two\nlines"},"#text":"text"}'
    - {body: '[{"@a":"tab\there","#text":"Ann Lee"},[]]'}
    - body: '{"@xmlns:p":"urn:p","@a":"Ann Lee","@id":"a<b&c>","b":{"@p:n":"7","@a":" "}}'
    - body: '{"@xmlns:p":"urn:p","@id":"-1.5","b":" pad ","name":{"name":["-1.5",{"@xmlns:p":"urn:p","@p:n":"7","@a":"tab\there","a":[{"@p:n":"","#text":"tab\there"},{"@p:n":"é€","#text":"x"}],"b":[{"@a":"
        ","@p:n":"-1.5","#text":"say \"hi\""},{"@p:n":"it''s","#text":"a<b&c>"}]}],"a":["say \"hi\""]},"#text":"text"}'
    - body: '{"@xmlns:p":"urn:p","@a":"tab\there","a":{"@p:n":" pad ","b":"say \"hi\"","a":["two\nlines","Ann Lee",{"@a":"x","@id":""}]},"b":[{"@p:n":" pad ","a":{"@p:n":"é€","@id":"é€","name":["true","z"],"#text":"text"},"#text":["text","text"],"name":"-1.5"},{"b":["
        ",["true"]],"a":"true","item":"é€"}]}'
    - body: '{"@xmlns:p":"urn:p","@a":" ","b":[{"item":{"@xmlns:p":"urn:p","@p:n":"x","@a":"7"},"b":[{"@xmlns:p":"urn:p","@id":"two\nlines","@p:n":"true","a":{"@a":"é€","@p:n":"it''s","#text":"a<b&c>"}},{"@xmlns:p":"urn:p","@a":"-1.5","@p:n":"","#text":"-1.5"}]},{"a":"tab\there"}]}'

- name: xmljson unseen 12
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><unmarshal><xmljson forceTopLevelObject="true"/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - to: direct:in
    body: '{"b": "say \"hi\"", "a": [[" pad "]], "name": 2.5, "Größe": ["", 3000000000, 3000000000]}'
  - to: direct:in
    body: '{"a": ["tab\there", "it''s", [0, "tab\there", "x"]], "item": true, "b": "say \"hi\""}'
  - to: direct:in
    body: '{"item": " pad ", "id": " pad ", "b": "é€", "name": []}'
  - to: direct:in
    body: '{"id": [[null, "true", ""], 3000000000, "two\nlines"], "Größe": "it''s", "a": "é€"}'
  - {to: 'direct:in', body: '{"id": "say \"hi\"", "a": ""}'}
  - {to: 'direct:in', body: '{"name": "say \"hi\""}'}
  - {to: 'direct:in', body: '{"id": {"name": 4.0}, "a": "x"}'}
  - to: direct:in
    body: '{"item": "-1.5", "name": 3000000000, "Größe": {"item": "two\nlines", "a": 2.5, "name": "two\nlines"}, "b": 0}'
  - to: direct:in
    body: '{"id": "two\nlines", "item": "Ann Lee", "b": "a<b&c>"}'
  - {to: 'direct:in', body: '[" "]'}
  expect:
    calls: []
    replies:
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe><e/><e>3000000000</e><e>3000000000</e></Größe><a><e><e> pad </e></e></a><b>say \"hi\"</b><name>2.5</name></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a><e>tab\there</e><e>it's</e><e><e>0</e><e>tab\there</e><e>x</e></e></a><b>say \"hi\"</b><item>true</item></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><b>é€</b><id> pad </id><item> pad </item><name/></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>it's</Größe><a>é€</a><id><e><e json_null=\"true\"/><e>true</e><e/></e><e>3000000000</e><e>two\nlines</e></id></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a/><id>say \"hi\"</id></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><name>say \"hi\"</name></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><a>x</a><id><name>4.0</name></id></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe><a>2.5</a><item>two\nlines</item><name>two\nlines</name></Größe><b>0</b><item>-1.5</item><name>3000000000</name></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><b>a&lt;b&amp;c&gt;</b><id>two\nlines</id><item>Ann Lee</item></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><e> </e></a>\r\n"

- name: xmljson unseen 13
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><marshal><xmljson expandableProperties="a item" arrayName="all"/></marshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - {to: 'direct:in', body: <item id=" pad "><a a="two&#10;lines"> pad </a></item>}
  - {to: 'direct:in', body: '<b xmlns:p="urn:p" xmlns="urn:d"></b>'}
  - to: direct:in
    body: |-
      <name id="x" xmlns:p="urn:p"><b><a>two
      lines</a>text</b><p:item p:n='say "hi"'>-1.5</p:item></name>
  - {to: 'direct:in', body: <b></b>}
  - to: direct:in
    body: |-
      <item id="7" xmlns:p="urn:p">
        <p:item> </p:item>
        <name a="-1.5" id="two&#10;lines">
        <a p:n=" "> </a>
        </name>
        </item>
  - {to: 'direct:in', body: <a/>}
  - {to: 'direct:in', body: <a a="a&lt;b&amp;c&gt;"></a>}
  - to: direct:in
    body: |-
      <b xmlns:p="urn:p">
        <a>text<a a=" " id="é€">-1.5</a><p:item/><p:item>é€</p:item>text</a>
        </b>
  - to: direct:in
    body: "<b xmlns:p=\"urn:p\"><item a=\"x\"></item>text<a a=\" pad \" p:n=\" pad \"/><b p:n=\" pad \" a=\"é€\">tab\there</b><a> pad </a></b>"
  - to: direct:in
    body: |-
      <a xmlns:p="urn:p" xmlns="urn:d">
        <b>x<!-- c -->z</b>
        <p:item a="true" p:n="it's"></p:item>
        <item p:n="-1.5" a="a&lt;b&amp;c&gt;">two
      lines</item>
        <name><![CDATA[ pad ]]></name>
        </a>
  expect:
    calls: []
    replies:
    - body: '{"@id":" pad ","a":{"@a":"two\nlines","#text":" pad "}}'
    - {body: 'null'}
    - body: '{"@xmlns:p":"urn:p","@id":"x","b":{"a":"two\nlines","#text":"text"},"p:item":{"@p:n":"say \"hi\"","#text":"-1.5"}}'
    - {body: 'null'}
    - body: '{"@xmlns:p":"urn:p","@id":"7","p:item":{},"name":{"@a":"-1.5","@id":"two\nlines","a":{"@xmlns:p":"urn:p","@p:n":" "}}}'
    - {body: 'null'}
    - {body: '{"@a":"a<b&c>"}'}
    - body: '{"@xmlns:p":"urn:p","a":{"#text":["text","text"],"a":{"@a":" ","@id":"é€","#text":"-1.5"},"p:item":[null,{"@xmlns:p":"urn:p","#text":"é€"}]}}'
    - body: '{"@xmlns:p":"urn:p","item":{"@a":"x"},"#text":"text","a":[{"@a":" pad ","@p:n":" pad "}," pad "],"b":{"@p:n":" pad ","@a":"é€","#text":"tab\there"}}'
    - body: '{"@xmlns":"urn:d","@xmlns:p":"urn:p","b":["x","z"],"p:item":{"@a":"true","@p:n":"it''s"},"item":{"@p:n":"-1.5","@a":"a<b&c>","#text":"two\nlines"},"name":" pad "}'

- name: xmljson unseen 14
  sources:
  - name: routes.xml
    content: <routes xmlns="http://camel.apache.org/schema/spring"><route><from uri="direct:in"/><doTry><unmarshal><xmljson skipNamespaces="true"/></unmarshal><doCatch><exception>java.lang.Exception</exception><setBody><simple>${exception.class.name}</simple></setBody></doCatch></doTry></route></routes>
  send:
  - {to: 'direct:in', body: '[4.0]'}
  - {to: 'direct:in', body: '{"order-line": 4.0, "id": "say \"hi\""}'}
  - {to: 'direct:in', body: '{}'}
  - {to: 'direct:in', body: '[true]'}
  - {to: 'direct:in', body: '{"order-line": {}}'}
  - to: direct:in
    body: '{"name": {"Größe": "Ann Lee"}, "order-line": " ", "Größe": []}'
  - {to: 'direct:in', body: '[2.5]'}
  - to: direct:in
    body: '{"id": {"b": "true", "name": {"id": "", "item": "a<b&c>"}, "a": "two\nlines"}}'
  - {to: 'direct:in', body: '{"name": "tab\there"}'}
  - {to: 'direct:in', body: '{"Größe": 4.0, "item": "true"}'}
  expect:
    calls: []
    replies:
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><e>4.0</e></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><id>say \"hi\"</id><order-line>4.0</order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o/>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><e>true</e></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><order-line/></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe/><name><Größe>Ann Lee</Größe></name><order-line> </order-line></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a><e>2.5</e></a>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><id><a>two\nlines</a><b>true</b><name><id/><item>a&lt;b&amp;c&gt;</item></name></id></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><name>tab\there</name></o>\r\n"
    - body: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<o><Größe>4.0</Größe><item>true</item></o>\r\n"
