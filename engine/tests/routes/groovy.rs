//! What a recording cannot show of Groovy: refusals, limits, and bodies that are bytes.

use sarban_engine::language::{Expression, LANGUAGES, Source};
use sarban_engine::{ExceptionTypes, Exchange, Message, Problem, Properties, Value};

use crate::{as_json, read, tests_folder};

fn compile(script: &str) -> Result<Expression, Problem> {
    let (properties, exceptions) = (&Properties::default(), &ExceptionTypes::default());
    let source =
        Source { options: &[("expression", script.into())], namespaces: &[], properties, exceptions };
    LANGUAGES.iter().find(|it| it.shape.name == "groovy").expect("the language exists").expression(&source)
}

/// The script's result or its exception, as text.
fn outcome(script: &str, body: impl Into<Value>) -> String {
    let script = compile(script).unwrap_or_else(|problem| panic!("{script}: {problem}"));
    script.evaluate(&Exchange::new(Message::new(body))).map_or_else(|it| it.to_string(), |it| it.to_string())
}

fn scripts_of(file: &str) -> Vec<String> {
    let suite = as_json(&read(&tests_folder().join("camel").join(file)).1);
    let steps =
        suite["tests"].as_array().into_iter().flatten().map(|it| &it["routes"][0]["route"]["from"]["steps"]);
    steps.filter_map(|steps| steps[0]["setBody"]["groovy"].as_str()).map(String::from).collect()
}

#[test]
fn what_is_absent_is_refused_at_load_with_its_place() {
    for (script, expected) in [
        ("new XmlSlurper().parseText(body)", "Groovy class `XmlSlurper` at character 5"),
        ("def a = 1\nimport java.nio.file.Files", "Groovy class `java.nio.file.Files` in line 2"),
        ("OrderService.isGold(body)", "Groovy class `OrderService`"),
        ("'ls'.execute()", "Groovy method `execute`"),
        ("System.getenv('A')", "Groovy method `System.getenv`"),
        ("body.trim(1)", "Groovy method `trim(_)`"),
        ("exchange.context.name", "Groovy property `context`"),
        ("def m = exchange.in; m.getAttachments()", "Groovy method `getAttachments`"),
        ("new java.text.SimpleDateFormat('y').parse(body)", "Groovy method `parse`"),
        ("def f = new java.text.SimpleDateFormat('y'); f.setLenient(false)", "Groovy method `setLenient`"),
        ("def s = new StringBuilder(); s.setLength(0)", "Groovy method `setLength`"),
        ("new Date().year", "Groovy property `year`"),
        ("log.getName()", "Groovy method `getName`"),
        ("camelContext.name", "Groovy variable `camelContext`"),
        ("heders.a", "did you mean `headers`?"),
        ("body ==~ /(/", "at character 10"),
        ("String.format('%tY', 1)", "Groovy format `t`"),
        ("request.setHeader('a', 1)", "cannot change the message here"),
        ("headers.remove('a')", "cannot change the message here"),
        ("body.items[0].price = 1", "cannot change the message here"),
        ("1 +", "expected a value"),
        (&"(".repeat(10_000), "limit of 250 levels"),
        (&"1+".repeat(10_000), "limit of 250 levels"),
        (&"\"${".repeat(10_000), "limit of 250 levels"),
        (&"if (1) ".repeat(10_000), "limit of 250 levels"),
    ] {
        let problem = compile(script).expect_err(script).to_string();
        assert!(problem.contains(expected), "{script}: {problem}");
    }
    let refused = scripts_of("differing/languages/groovy-refused.test.yaml");
    assert!(refused.len() > 10 && refused.iter().all(|script| compile(script).is_err()));
}

#[test]
fn a_script_that_passes_a_limit_fails_its_message() {
    for (script, expected) in [
        ("def s = 'x' * 1000000; while (true) try { s == s } catch (e) { }", "10000000 steps"),
        ("(0..2000000000).each { }", "10000000 steps"),
        ("def f(n) { f(n + 1) }\nf(0)", "KiB of stack"),
        ("def l = []; l << l; l.toString()", "KiB of stack"),
        ("def l = []; l << l; l", "limit of"),
        ("def s = 'x' * 1000000; def l = []; while (true) l << s", "256 MiB"),
        ("def l = []; l[2000000000] = 1", "256 MiB"),
        ("'xx' * 2000000000", "256 MiB"),
        ("def n = 2G; while (true) n *= n", "4000 digits"),
        ("9 ** 2000000000", "4000 digits"),
        ("1.5.setScale(2000000000)", "4000 digits"),
    ] {
        let failure = outcome(script, Value::Null);
        assert!(failure.contains(expected), "{script}: {failure}");
    }
    assert_eq!(outcome("def sum(n) { n == 0 ? 0 : n + sum(n - 1) }\nsum(20)", Value::Null), "210");
}

#[test]
fn bytes_have_the_methods_of_text() {
    let script = r#"[body.toUpperCase(), body == 'é1', "<$body>", body + '!', body.text, body.length, body =~ /\d/ ? 1 : 0]"#;
    assert_eq!(outcome(script, "é1".as_bytes().to_vec()), "[É1, true, <é1>, é1!, é1, 3, 1]");
}

#[test]
fn bytes_are_text_as_a_key_and_in_a_range() {
    assert_eq!(outcome("[[ab: 1][body], body[0..0]]", b"ab".to_vec()), "[1, a]");
}

#[test]
fn json_is_read_in_the_encoding_of_its_bytes() {
    let (script, marked) = ("new groovy.json.JsonSlurper().parse(body)[0]", "\u{feff}[\"é\"]");
    assert_eq!(outcome(script, marked.as_bytes().to_vec()), "é");
    assert_eq!(outcome(script, Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes))), "é");
    assert!(outcome(script, b"[\"\xe9\"]".to_vec()).contains("byte 3 is not valid UTF-8"));
}

#[test]
fn a_variable_has_the_methods_of_what_it_holds_now() {
    for (script, expected) in [
        ("def d = new Date(0); d = d.format('yyyy'); d.length()", "4"),
        ("def s = new StringBuilder(' a'); s += 'b'; s.trim()", "ab"),
        ("def s = new StringBuilder('a'); [s.contains('a'), s.class.simpleName]", "[true, StringBuilder]"),
        ("log.isTraceEnabled() || log.traceEnabled", "false"),
    ] {
        assert_eq!(outcome(script, Value::Null), expected);
    }
}

#[test]
fn a_map_has_the_getters_of_the_class_that_it_stands_for() {
    let order = Value::from(&serde_json::json!({"orderId": 7, "paid": true}));
    assert_eq!(outcome("[body.getOrderId(), body.isPaid(), body.getNote()]", order), "[7, true, null]");
}

#[test]
fn a_damaged_script_never_panics() {
    let mut random = fastrand::Rng::with_seed(18);
    let scripts = scripts_of("cases/languages-groovy.test.yaml");
    // Without loops, no damage makes a script run to its limit.
    let scripts = Vec::from_iter(scripts.iter().filter(|it| !it.contains("while") && !it.contains("for (")));
    let mut loaded = 0;
    for _ in 0..3000 {
        let mut letters = Vec::from_iter(scripts[random.usize(..scripts.len())].chars());
        let other = Vec::from_iter(scripts[random.usize(..scripts.len())].chars());
        let at = random.usize(..letters.len());
        letters
            .splice(at..at + usize::from(random.bool()), random.choice(other).filter(|_| random.u8(..4) > 0));
        if let Ok(script) = compile(&String::from_iter(letters)) {
            loaded += 1;
            drop(script.evaluate(&Exchange::new(Message::new("order-17"))));
        }
    }
    assert!(loaded > 300, "{loaded}");
}
