//! Tests of what recorded Camel cases cannot cover: errors at load, limits, jq, and deliberate differences
//! from Camel.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::{Exchange, Message, Value};

fn compile(language: &str, options: &[(&'static str, &str)]) -> Result<Expression, Problem> {
    let options = Vec::from_iter(options.iter().map(|(name, value)| (*name, Text::from(*value))));
    let (properties, exceptions) = (&Properties::default(), &ExceptionTypes::default());
    let source = Source { options: &options, namespaces: &[], properties, exceptions };
    match language {
        "condition" => simple::SIMPLE.predicate(&source).map(Expression::from),
        _ => LANGUAGES.iter().find(|it| it.shape.name == language).unwrap().expression(&source),
    }
}

fn exchange(body: &str) -> Exchange {
    let mut exchange = Exchange::new(Message::new(body));
    exchange.message.headers.set("Sku", "b' || @.sku != '");
    exchange.message.headers.set("code", "${body} {{key}}");
    exchange.message.headers.set("CamelFileName", "in.d/a.tar.gz");
    exchange
}

/// The text of the result, or else of the problem or the exception.
fn run(language: &str, text: &str, body: &str) -> String {
    match compile(language, &[("expression", text)]).map(|it| it.evaluate(&exchange(body))) {
        Ok(Ok(value)) => value.to_string(),
        Ok(Err(exception)) => exception.to_string(),
        Err(problem) => problem.to_string(),
    }
}

const ORDER: &str =
    r#"{"id": 12345678901234567890123, "items": [{"sku": "a", "n": 3}, {"sku": "b", "n": 5}]}"#;

#[test]
fn a_mistake_has_its_position_and_its_fix() {
    for (language, text, problem, position, help) in [
        ("simple", "é ${heder.a}", "unknown Simple function `heder`", 5, "; did you mean `header`?"),
        ("simple", "a ${body", "no `}` closes the `${`", 3, ""),
        (
            "simple",
            "${bean:a}",
            "a bean cannot be called here",
            3,
            "; set a header from it in an earlier step",
        ),
        ("simple", "${header.a.trimm()}", "unknown method `trimm`", 11, "; did you mean `trim`?"),
        ("simple", "${pad(a)}", "`pad` takes 2 to 3 arguments, found 1", 3, ""),
        (
            "simple",
            "${date:now:yyyyT}",
            "`T` is no letter of a date pattern",
            12,
            "; put text in quotes: 'T'",
        ),
        ("condition", "${body} contans 'a'", "unknown operator `contans`", 9, "; did you mean `contains`?"),
        ("condition", "${body} == 'a' xor 1", "expected `&&` or `||`, found `xor`", 16, ""),
        ("jsonpath", "$.a.lenght()", "unknown JSONPath function `lenght`", 5, "; did you mean `length`?"),
        ("jsonpath", "$.a[?(@.b > 1]", "expected `)`", 14, ""),
        ("xpath", "/a/p:b", "unknown namespace prefix `p`", 4, "; declare it under `namespace`"),
        ("xpath", "/a[cont(b)]", "unknown XPath 1.0 function `cont`", 4, "; did you mean `count`?"),
        ("jq", ".a | lenght", "unknown jq function `lenght`", 6, "; did you mean `length`?"),
        ("jq", "env", "Sarban does not support Camel's jq function `env`", 1, ""),
        ("jq", ".a | | .b", "invalid jq: expected term", 6, ""),
    ] {
        assert_eq!(
            run(language, text, ""),
            format!("{problem} at character {position} of the expression{help}")
        );
    }
}

#[test]
fn a_message_is_never_taken_for_code() {
    assert_eq!(run("simple", "${body.concat(${header.code})}", "a"), "a${body} {{key}}");
    assert_eq!(run("jsonpath", "$.items[?(@.sku == '${header.sku}')]", ORDER), "[]");
    assert_eq!(run("jsonpath", "$.items[?(@.sku == ${header.sku})]", ORDER), "[]");
    assert!(run("simple", "${env.${body}}", "HOME").contains("cannot depend on the message"));
}

#[test]
fn what_would_run_away_meets_a_limit() {
    let deep = |open: &str, close: &str| open.repeat(5000) + &close.repeat(5000);
    for (language, text, body) in [
        ("simple", deep("${val(", ")}"), String::new()),
        ("simple", format!("${{body}}{}", " ?: 1".repeat(5000)), String::new()),
        ("simple", "${pad(a,${body})}".into(), "9999999999".into()),
        ("simple", "${range(${body})}".into(), "9999999999".into()),
        ("jsonpath", format!("$[?{}]", deep("(", ")")), String::new()),
        ("jsonpath", "$.a".into(), deep("[", "]")),
        ("xpath", deep("(", ")"), String::new()),
        ("xpath", "/a".into(), deep("<a>", "</a>")),
        ("jq", deep("[", "]"), "1".into()),
        ("jq", "def f: 1 + f; try f catch 0".into(), "1".into()),
        ("jq", "last(range(infinite))".into(), "1".into()),
        ("jq", r#"try ("x" * .) catch 0"#.into(), "1000000000000".into()),
        ("jq", ". *= 1000000000000".into(), r#""x""#.into()),
        ("jq", "reduce range(99) as $_ (.; . + .)".into(), r#""x""#.into()),
        ("jq", "reduce range(99) as $_ (.; .a += .a)".into(), r#"{"a": "x"}"#.into()),
        ("jq", "reduce range(99) as $_ (. * 9999999; [., .])".into(), r#""x""#.into()),
        ("jq", "(. * 9999999) as $sign | [range(9999)] | join($sign)".into(), r#""x""#.into()),
        ("jq", "reduce range(99) as $_ (.; . * .)".into(), "3".into()),
        ("jq", "reduce range(99999) as $_ (.; {a: .})".into(), "1".into()),
        ("jq", r#""[" * 99999 | fromjson"#.into(), "1".into()),
    ] {
        let result = run(language, &text, &body);
        assert!(result.contains("limit"), "{text:.40}: {result:.200}");
    }
    assert!(VisitBudget::default().spend(VisitBudget::MAX_VISITS + 1).is_err());
}

#[test]
fn what_is_long_or_nested_but_within_the_limits_works() {
    let nested = "${header.a[".repeat(30) + &"]}".repeat(30);
    assert_eq!(run("simple", &nested, ""), "null");
    assert_eq!(run("condition", "${body} regex '^(a|b)*$'", &"a".repeat(1_100_000)), "true");
}

#[test]
fn jq_selects_and_reshapes() {
    for (program, expected) in [
        (".id", "12345678901234567890123"),
        (".items[].sku", "[a, b]"),
        (".items | map(.n) | add / length", "4"),
        (".none", "null"),
        (
            "{count: (.items | length), all: [.items[].sku]}",
            "{\n  \"count\" : 2,\n  \"all\" : [ \"a\", \"b\" ]\n}",
        ),
        (r#"[header("CODE"), header("none"; "x"), null] | join("/")"#, "${body} {{key}}/x/"),
        (r#"(.. | numbers) |= 0 | del(.items[0]) | tojson"#, r#"{"id":0,"items":[{"sku":"b","n":0}]}"#),
        (r#".items[0] | [.sku, .n, null] | @csv"#, r#""a",3,"#),
        (r#".items[0] | with_entries(.key |= ascii_upcase) | .SKU | IN("a", "b")"#, "true"),
        (r#".items[].n += (1, 2) | .items[0].n *= 2 | "\(.items[0].n * .items[1].n)""#, "[48, 70]"),
        (r#"{a: {b: 1}} * {a: {c: ("x" * 2)}} | tojson | fromjson | tojson"#, r#"{"a":{"b":1,"c":"xx"}}"#),
        ("0 | until(. >= 5000; . + 1)", "5000"),
        ("[range(3), [[4]]] | flatten(2) | tojson", "[0,1,2,4]"),
    ] {
        assert_eq!(run("jq", program, ORDER), expected, "{program}");
    }
    let parts = compile("jq", &[("expression", ".items")]).unwrap().parts(&exchange(ORDER)).unwrap();
    let parts = Vec::from_iter(parts.map(|part| crate::convert::to_json(&part, false).unwrap()));
    assert_eq!(parts, [r#"{"sku":"a","n":3}"#, r#"{"sku":"b","n":5}"#]);
}

#[test]
fn functions_that_no_recording_can_pin_down() {
    assert_eq!(run("simple", "${base64Decode(${base64Encode()})} ${base64Encode()}", "abc"), "abc YWJj");
    assert_eq!(run("simple", "${uuid(random).matches('.+-.+-4...-[89ab]...-.+')}", ""), "true");
    assert_eq!(run("simple", "${file:onlyname.noext}|${file:name.ext.single}", ""), "a|gz");
}

#[test]
fn an_xml_part_is_a_whole_element() {
    let tokenize = compile("tokenize", &[("token", "a"), ("xml", "true")]).unwrap();
    let parts = tokenize.evaluate(&exchange("<r><!-- <a/> --><a x='>'><a/><a>1</a></a></r>")).unwrap();
    assert_eq!(parts, vec![Value::from("<a x='>'><a/><a>1</a></a>")].into());
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "${", "}", "(", ")", "[", "]", "'", "\"", ",", ".", "..", "?", ":", "::", " ", " ? ", " : ", " ?: ", "\\", "é", "$", "@",
    "*", "/", "//", "-", "1", "a", "body", "header", "${body}", "${body.", "${header.", "date:now", "substring(", "split(",
    " == ", " && ", "[?(", "=~", "text()", "count(", "|", "<a>", "</a>", "<", ">",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_text_makes_a_language_panic(fragments in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..9)) {
        let text = fragments.concat();
        run("simple", &format!("${{{text}}}"), "é,(a");
        run("condition", &text, "é,(a");
        run("jsonpath", &format!("${text}"), ORDER);
        run("xpath", &text, "<a a='é'>1<a/></a>");
        let elements = compile("tokenize", &[("token", "a"), ("xml", "true"), ("inheritNamespaceTagName", "a")]).unwrap();
        prop_assert!(elements.evaluate(&exchange(&text)).is_ok());
    }
}
