//! `xslt:` and `xj:`: the results that tests/xslt/record took from Camel, the limits, and JSON.

use std::fs;
use std::path::PathBuf;

use sarban_engine::convert::{Charset, from_json};
use sarban_engine::endpoint::Components;
use sarban_engine::{Definitions, Diagnostics, Engine, Environment, Exchange, FromText, Message, Value};
use serde_json::json;

/// An engine with the route `direct:in`, or the reason why that does not load.
async fn deployed(steps: &str, environment: &Environment) -> Result<Engine, String> {
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    let routes =
        format!("- errorHandler: {{noErrorHandler: {{}}}}\n- from: {{uri: 'direct:in', steps: [{steps}]}}");
    definitions.add_source("routes.yaml", &routes, &mut diagnostics);
    let engine = Engine::new(Components::standard());
    let plan =
        engine.plan(&definitions, environment, &mut diagnostics).ok_or_else(|| diagnostics.to_string())?;
    engine.deploy(plan).await;
    Ok(engine)
}

/// The outcome of a case in the form of its recording, and the reason if it fails.
async fn replay(case: &serde_json::Value) -> (serde_json::Value, String) {
    let entries = |name: &str| case[name].as_object().cloned().unwrap_or_default();
    let mut environment = Environment::default();
    for (name, text) in entries("files") {
        environment.files.insert(name.into(), text.as_str().expect("a file's text").to_owned().into());
    }
    let steps = format!("to: 'xslt:main.xsl{}'", case["options"].as_str().unwrap_or_default());
    let engine = match deployed(&steps, &environment).await {
        Ok(engine) => engine,
        Err(reason) => return (json!({"refused": true}), reason),
    };
    let mut exchange = Exchange::new(Message::new(match (case["body"].as_str(), case["charset"].as_str()) {
        (Some(text), Some(charset)) => {
            Value::Bytes(Charset::from_text(charset).expect("a charset").encode(text))
        }
        (text, _) => text.into(),
    }));
    let values = |name| {
        entries(name).into_iter().map(|(key, it)| (key, from_json(it.to_string().as_bytes()).expect("JSON")))
    };
    values("headers").for_each(|(name, value)| exchange.message.headers.set(name, value));
    values("properties").for_each(|(name, value)| exchange.set_property(name, value));
    values("variables").for_each(|(name, value)| exchange.variables.set(name, value));
    engine.send("direct:in", &mut exchange).await;
    let mut outcome = match (&exchange.exception, &exchange.message.body) {
        (Some(exception), _) => json!({"exception": exception.kind().name().as_str()}),
        (None, Value::Bytes(bytes)) => {
            json!({"bytes": String::from_iter(bytes.iter().map(|it| char::from(*it)))})
        }
        (None, body) => json!({"body": body.to_text().as_deref()}),
    };
    if let Some(Value::Exception(warning)) = exchange.property("CamelXsltWarning") {
        outcome["warning"] = json!(warning.message().map(|it| it.as_str()));
    }
    (outcome, exchange.exception.map(|it| it.to_string()).unwrap_or_default())
}

#[tokio::test]
async fn the_recorded_cases_give_the_jdks_results() {
    let differing = fs::read_to_string(crate::tests_folder().join("xslt/differing.txt")).unwrap();
    let recorded = || crate::tests_folder().join("xslt/recorded");
    let folder = std::env::var_os("SARBAN_XSLT_CASES").map_or_else(recorded, PathBuf::from);
    let (mut count, mut surprises) = (0, Vec::new());
    for file in fs::read_dir(folder).unwrap() {
        for line in fs::read_to_string(file.unwrap().path()).unwrap().lines() {
            let case: serde_json::Value = serde_json::from_str(line).unwrap();
            let ((outcome, reason), name) = (replay(&case).await, case["name"].as_str().unwrap());
            count += 1;
            if (outcome != case["expect"]) != differing.lines().any(|line| line == name) {
                surprises.push(format!("{name}\n  JDK:    {}\n  Sarban: {outcome} {reason}", case["expect"]));
            }
        }
    }
    assert!(
        count > 0 && surprises.is_empty(),
        "{} of {count} cases:\n{}",
        surprises.len(),
        surprises.join("\n")
    );
}

const XSL: &str =
    "xmlns:x='http://www.w3.org/1999/XSL/Transform' xmlns:xj='http://camel.apache.org/component/xj'";

/// The file `main.xsl`, whose declarations begin on its second line.
fn stylesheet(declarations: &str) -> Environment {
    let text = format!("<x:stylesheet version='1.0' {XSL}>\n{declarations}</x:stylesheet>");
    with_file(Environment::default(), "main.xsl", &text)
}

fn with_file(mut environment: Environment, name: &str, text: &str) -> Environment {
    environment.files.insert(name.into(), text.to_owned().into());
    environment
}

fn at_root(content: &str) -> String {
    format!("<x:output method='text'/><x:template match='/'>{content}</x:template>")
}

/// The new body, or the exception as text.
async fn sent(engine: &Engine, body: &str) -> Result<String, String> {
    let mut exchange = Exchange::new(Message::new(body));
    engine.send("direct:in", &mut exchange).await;
    match &exchange.exception {
        Some(exception) => {
            assert_eq!(exchange.message.body, body.into());
            Err(exception.to_string())
        }
        None => Ok(exchange.message.body.to_text().expect("a body").to_string()),
    }
}

async fn transformed(uri: &str, declarations: &str, body: &str) -> Result<String, String> {
    sent(&deployed(&format!("to: '{uri}'"), &stylesheet(declarations)).await?, body).await
}

#[track_caller]
fn assert_fails<T>(result: Result<T, String>, reason: &str) {
    let error = result.err().unwrap_or_else(|| panic!("expected the failure `{reason}`"));
    assert!(error.contains(reason), "expected `{reason}` in: {error}");
}

#[tokio::test]
async fn what_would_run_by_other_rules_is_refused_with_its_line() {
    for (content, reason) in [
        ("<r x:version='2.0'/>", "main.xsl:2: the stylesheet is XSLT 2.0"),
        (
            "<x:value-of xmlns:j='java:a.B' select='j:c()'/>",
            "main.xsl:2: Sarban lacks the extension function `j:c`",
        ),
        ("\n<x:value-of select='upper-case(.)'/>", "main.xsl:3: unknown XPath 1.0 function `upper-case`"),
        ("<x:for-each-group select='*'/>", "main.xsl:2: XSLT 1.0 has no `x:for-each-group`"),
        (
            "<x:for-each select='*'><x:sort lang='sv'/></x:for-each>",
            "main.xsl:2: Sarban lacks the sort order of `sv`",
        ),
    ] {
        assert_fails(transformed("xslt:main.xsl", &at_root(content), "<a/>").await, reason);
    }
    let separated = at_root("<x:value-of select='*' separator=','/>");
    assert_fails(
        transformed("xslt-saxon:main.xsl", &separated, "<a/>").await,
        "has no `separator` in XSLT 1.0",
    );
    let newer = format!("\n\n<x:stylesheet version='3.0' {XSL}/>");
    let files = with_file(stylesheet("<x:import href='../lib/newer.xsl'/>"), "newer.xsl", &newer);
    assert_fails(
        deployed("to: 'xslt-saxon:main.xsl'", &files).await,
        "newer.xsl:3: the stylesheet is XSLT 3.0",
    );
    for (uri, reason) in [
        ("xslt:main.xsl?allowTemplateFromHeader=true", "a stylesheet cannot come from a message"),
        ("xslt:main.xsl?output=file", "file"),
        ("xslt:main.xsl?uriResolver=mine", "uriResolver"),
        ("xj:identity", "needs `transformDirection`"),
    ] {
        assert_fails(transformed(uri, "", "<a/>").await, reason);
    }
}

#[tokio::test]
async fn saxon_reads_a_fragment_as_nodes_and_sorts_by_code_point() {
    let content = "<x:variable name='f'><v>a</v><v>B</v></x:variable>\
        <x:for-each select='$f/v'><x:sort/><x:value-of select='.'/></x:for-each>";
    assert_eq!(
        transformed("xslt-saxon:classpath:x/main.xsl", &at_root(content), "<a/>").await.unwrap(),
        "Ba"
    );
}

/// A template that calls itself for ever, after `content`, with `next` as its parameter.
fn endless(content: &str, next: &str) -> String {
    format!(
        "<x:template match='/' name='t'><x:param name='p' select='string(.)'/>{content}\
         <x:call-template name='t'><x:with-param name='p' select='{next}'/></x:call-template></x:template>"
    )
}

#[tokio::test]
async fn recursion_and_growth_without_end_fail_the_message() {
    let body = format!("<a>{}</a>", "x".repeat(1 << 20));
    let nested =
        format!("{}<x:apply-templates select='/'/>{}", "<x:if test='1'>".repeat(150), "</x:if>".repeat(150));
    for (declarations, reason) in [
        (endless("", "1"), "over the limit of 10000 levels"),
        (endless("", "concat($p, $p)"), "limit of 256 MiB"),
        (endless("<x:value-of select='$p'/>", "$p"), "limit of 256 MiB"),
        (endless("<x:variable name='v'><x:copy-of select='.'/></x:variable>", "1"), "limit of 256 MiB"),
        (at_root(&nested), "too deep for its stack"),
        (
            format!(
                "<x:variable name='v'><x:apply-templates select='/'/></x:variable>{}",
                at_root("<x:copy-of select='$v'/>")
            ),
            "depends on itself",
        ),
    ] {
        assert_fails(transformed("xslt:main.xsl?timeout=10m", &declarations, &body).await, reason);
    }
}

#[tokio::test]
async fn a_transformation_that_never_ends_holds_up_no_other() {
    // Each element applies the template to all that follow it, which takes two to the power of their number.
    let declarations = "<x:output method='text'/><x:template match='b'><x:apply-templates select='following-sibling::b'/></x:template>";
    let body = format!("<a>{}</a>", "<b/>".repeat(80));
    assert_fails(transformed("xslt:main.xsl?timeout=50", declarations, &body).await, "passed its `timeout`");
    let engine = deployed("to: 'xslt:main.xsl?timeout=10m'", &stylesheet(declarations)).await.unwrap();
    tokio::select! {
        biased;
        endless = sent(&engine, &body) => panic!("{endless:?}"),
        short = sent(&engine, "<a>short</a>") => assert_eq!(short.unwrap(), "short"),
    }
}

#[tokio::test]
async fn a_string_loop_may_go_thousands_of_levels_deep() {
    let declarations = "<x:output method='text'/><x:template match='/' name='t'><x:param name='p' select='string(.)'/>\
        <x:if test='$p'><x:variable name='rest'><x:call-template name='t'>\
        <x:with-param name='p' select='substring($p, 2)'/></x:call-template></x:variable>\
        <x:value-of select='concat($rest, substring($p, 1, 1))'/></x:if></x:template>";
    let reversed =
        transformed("xslt:main.xsl?timeout=10m", declarations, &format!("<a>{}</a>", "ab".repeat(4000)))
            .await;
    assert_eq!(reversed.unwrap(), "ba".repeat(4000));
}

/// With a walk of the list for each item, any one of these would outlast the test's limit on time.
#[tokio::test]
async fn positions_siblings_keys_and_numbers_cost_no_walk_for_each_item() {
    const ITEMS: usize = 30_000;
    let declarations = "<x:output method='text'/><x:key name='k' match='i' use='@k'/>\
        <x:template match='l'><x:apply-templates select='i'><x:sort select='position()' data-type='number' order='descending'/>\
        </x:apply-templates></x:template><x:template match='i[1]'>first</x:template>\
        <x:template match='i'><x:number/>,<x:number level='any'/>,<x:value-of select='concat(\
        count(preceding-sibling::i), boolean(following-sibling::i), preceding-sibling::i[@k][1]/@k,\
        count(key(\"k\", @k)[1] | .), /l/end)'/>;</x:template>";
    let body = format!("<l>{}<end>!</end></l>", "<i k='k'/>".repeat(ITEMS));
    let text = transformed("xslt:main.xsl?timeout=2m", declarations, &body).await.unwrap();
    assert!(
        text.starts_with("30000,30000,29999falsek2!;") && text.ends_with(";2,2,1truek2!;first"),
        "{text:.100}"
    );
}

#[tokio::test]
async fn nothing_is_read_but_the_routes_files() {
    let outside = crate::tests_folder().join("camel/pom.xml");
    let files =
        with_file(stylesheet(&at_root("<x:value-of select='document(a)'/>")), "codes.xml", "<c>inside</c>");
    let engine = deployed("to: 'xslt:main.xsl'", &files).await.unwrap();
    assert_eq!(sent(&engine, "<a>data/codes.xml</a>").await.unwrap(), "inside");
    assert_fails(
        sent(&engine, &format!("<a>file:{}</a>", outside.display())).await,
        "reads only the Route's files",
    );
    let external = format!("<!DOCTYPE a [<!ENTITY e SYSTEM 'file:{}'>]><a>&e;</a>", outside.display());
    assert_fails(sent(&engine, &external).await, "the input is not XML");
}

#[tokio::test]
async fn entity_bombs_and_deep_nesting_fail_the_message() {
    let engine = deployed("to: 'xslt:main.xsl'", &stylesheet("")).await.unwrap();
    let levels =
        (1..10).map(|level| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10)));
    let deep = "<a>".repeat(100_000);
    for (body, reason) in [
        (
            format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{}]><a>&e9;</a>", String::from_iter(levels)),
            "entity reference loop",
        ),
        (
            format!("<!DOCTYPE a [<!ENTITY e '{}'>]><a>{}</a>", "x".repeat(50_000), "&e;".repeat(50_000)),
            "64 MiB",
        ),
        (deep.clone(), "200 levels"),
        (format!("<!DOCTYPE a [<!ENTITY e '<!--'>]>{deep}"), "200 levels"),
        (format!("<!DOCTYPE a [<!ENTITY e '{deep}'>]><a>&e;</a>"), "200 levels"),
        (format!("<!DOCTYPE a SYSTEM '<!--'>{deep}"), "the DTD is malformed"),
    ] {
        assert_fails(sent(&engine, &body).await, reason);
    }
}

#[tokio::test]
async fn a_messages_text_stays_text() {
    let declarations = "<x:output omit-xml-declaration='yes' cdata-section-elements='c'/><x:template match='/'>\
        <r x:exclude-result-prefixes='xj'><x:comment><x:value-of select='.'/></x:comment><c><x:value-of select='.'/></c></r></x:template>";
    let text = transformed("xslt:main.xsl", declarations, "<a>---&gt;]]&gt;</a>").await.unwrap();
    assert_eq!(text, "<r><!--- - ->]]>--><c><![CDATA[--->]]]]><![CDATA[>]]></c></r>");
    let number = "<x:template match='/'><r><n xj:type='int'><x:value-of select='.'/></n></r></x:template>";
    let uri = "xj:main.xsl?transformDirection=XML2JSON";
    assert_fails(transformed(uri, number, "<a>1, \"admin\": true</a>").await, "is not of that type");
}

#[tokio::test]
async fn xj_turns_xml_into_json() {
    let engine = deployed("to: 'kamelet:xj-identity-action?direction=XML2JSON'", &Environment::default())
        .await
        .unwrap();
    for (xml, json) in [
        ("<a/>", "{}"),
        ("<a>t</a>", r##"{"#text":"t"}"##),
        ("<a k='1'> <b>\"x\"</b> <c/> </a>", r#"{"k":"1","b":"\"x\"","c":""}"#),
        ("<a><b k='1'>t</b></a>", r##"{"b":{"k":"1","#text":"t"}}"##),
        ("<a><l><v>1</v><v>2</v></l></a>", r#"{"l":["1","2"]}"#),
        ("<a><v>1</v><w>2</w><v>3</v></a>", r#"{"w":"2","v":["1","3"]}"#),
    ] {
        assert_eq!(sent(&engine, xml).await.unwrap(), json);
    }
    assert_fails(sent(&engine, "{}").await, "the input is not XML");
}

#[tokio::test]
async fn xj_turns_json_into_xml_and_back() {
    let to_xml = "to: 'xj:identity?transformDirection=JSON2XML'";
    let engine = deployed(to_xml, &Environment::default()).await.unwrap();
    assert_eq!(
        sent(&engine, r#"{"a b": [1.50, "<"]}"#).await.unwrap(),
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\
         <object xmlns:xj=\"http://camel.apache.org/component/xj\" xj:type=\"object\">\
         <object xj:name=\"a b\" xj:type=\"array\"><object xj:type=\"float\">1.50</object>\
         <object xj:type=\"string\">&lt;</object></object></object>"
    );
    assert_fails(sent(&engine, "{\"a\": ").await, "the input is not JSON");
    assert_fails(sent(&engine, &("[".repeat(50_000) + &"]".repeat(50_000))).await, "200 levels");
    let both = format!("{to_xml}, to: 'xj:identity?transformDirection=XML2JSON'");
    let engine = deployed(&both, &Environment::default()).await.unwrap();
    let json = r#"{"s":"é\n","e":"","i":-7,"f":1e3,"b":false,"n":null,"o":{},"l":[[],[1],{"k":"v"}]}"#;
    assert_eq!(sent(&engine, json).await.unwrap(), json);
}

#[tokio::test]
async fn xj_runs_a_stylesheet_in_either_direction() {
    let files = stylesheet(
        "<x:output omit-xml-declaration='yes'/><x:template match='/object'><x:element name='name'>\
         <x:value-of select='*[@xj:name = \"name\"]'/></x:element></x:template>\
         <x:template match='/a'><r><n xj:name='2 n' xj:type='int'><x:value-of select='count(*)'/></n>\
         <l xj:type='array'><v xj:type='boolean'>true</v></l></r></x:template>",
    );
    let step = |direction: &str| {
        format!("to: 'kamelet:xj-template-action?direction={direction}&template=file:///main.xsl'")
    };
    let engine = deployed(&step("JSON2XML"), &files).await.unwrap();
    assert_eq!(sent(&engine, r#"{"id": 1, "name": "Zoë"}"#).await.unwrap(), "<name>Zoë</name>");
    let engine = deployed(&step("XML2JSON"), &files).await.unwrap();
    assert_eq!(sent(&engine, "<a><b/><b/></a>").await.unwrap(), r#"{"2 n":2,"l":[true]}"#);
}

#[tokio::test]
async fn only_the_jdks_expressions_lose_text_on_the_descendant_axes() {
    let count = stylesheet(&at_root("<x:value-of select='count(.//node())'/>"));
    let pattern = stylesheet("<x:output method='text'/><x:template match='a//node()'>!</x:template>");
    for (scheme, environment, expected) in
        [("xslt", &count, "1"), ("xslt-saxon", &count, "2"), ("xslt", &pattern, "!")]
    {
        let engine = deployed(&format!("to: '{scheme}:main.xsl'"), environment).await.unwrap();
        assert_eq!(sent(&engine, "<a>b</a>").await.unwrap(), expected);
    }
}
