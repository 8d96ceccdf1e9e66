//! Numbers, encodings and exception types, where a recording of Camel cannot say what is right.

use sarban_engine::convert::{Charset, JavaType, convert};
use sarban_engine::endpoint::Components;
use sarban_engine::language::{LANGUAGES, Source, simple_predicate};
use sarban_engine::testing::TestBench;
use sarban_engine::{
    Definitions, Diagnostics, Engine, Environment, ExceptionType, ExceptionTypes, Exchange, FromText,
    Message, Properties, Value,
};

use crate::{read, test_files, tests_folder, tests_of};

#[test]
fn each_kind_of_language_recording_that_differs_is_in_the_manual() {
    let page = std::fs::read_to_string(tests_folder().join("../docs/languages.md")).unwrap();
    let files = test_files(&tests_folder().join("camel/differing/languages"));
    assert!(!files.is_empty());
    for (name, text) in files.iter().map(|file| read(file)) {
        let tests = tests_of(&name, &text);
        let row = format!("| `{}` | {} |", name.trim_end_matches(".test.yaml"), tests.len());
        assert!(page.contains(&row), "no row begins with {row}");
        for test in tests {
            assert!(
                !TestBench::default().run(&test).passed(),
                "`{}` agrees now: move it to cases/",
                test.name
            );
        }
    }
}

fn holds(condition: &str, a: Value, b: Value) -> bool {
    let mut exchange = Exchange::new(Message::default());
    exchange.message.headers.set("a", a);
    exchange.message.headers.set("b", b);
    let predicate = simple_predicate(condition, &Properties::default()).expect("the condition is valid");
    predicate.matches(&exchange).expect("the condition can be evaluated")
}

fn decimal(text: &str) -> Value {
    convert(&text.into(), JavaType::BigDecimal, None).expect("the text is a number")
}

#[test]
fn numbers_of_any_length_and_spelling_have_the_order_of_their_values() {
    let mut random = fastrand::Rng::with_seed(17);
    for _ in 0..300 {
        let a = random.i128(..) >> random.u32(1..127);
        let b = [a - 1, a, a + 1, -a, a / 10][random.usize(..5)];
        // The same power of ten divides both, so their order stays.
        let scale = random.usize(1..30);
        let pointed = |number: i128| {
            let digits = format!("{:0width$}", number.abs(), width = scale + 1);
            let (whole, fraction) = digits.split_at(digits.len() - scale);
            format!("{}{whole}.{fraction}", if number < 0 { "-" } else { "" })
        };
        let pairs = [
            (a.to_string().into(), b.to_string().into(), b.to_string()),
            (decimal(&pointed(a)), decimal(&format!("{b}00e-{}", scale + 2)), pointed(b)),
        ];
        for (left, right, literal) in pairs {
            for (operator, expected) in [("==", a == b), ("<", a < b), (">=", a >= b)] {
                for operand in ["${header.b}", literal.as_str()] {
                    let condition = format!("${{header.a}} {operator} {operand}");
                    assert_eq!(
                        holds(&condition, left.clone(), right.clone()),
                        expected,
                        "{left} {condition}"
                    );
                }
            }
            assert_eq!(holds(&format!("${{header.a}} in '{literal}'"), left, Value::Null), a == b, "{a} {b}");
        }
    }
}

#[test]
fn a_decimal_keeps_its_fraction_and_is_valid_json() {
    assert!(holds("${header.a} > 100", decimal("100.50"), Value::Null));
    assert!(holds("${header.a} != 100", decimal("100.50"), Value::Null));
    assert!(holds("${header.a} !range '1..100'", decimal("100.50"), Value::Null));
    assert!(holds("${header.a} == ${header.b}", decimal("-0.0"), decimal("0")));
    assert_eq!(["+007.50", ".5", "1e3"].map(|text| decimal(text).to_string()), ["7.50", "0.5", "1E+3"]);
    let whole = convert(&decimal("-555000111000000123.4575e3"), JavaType::BigInteger, None);
    assert_eq!(whole.unwrap().to_string(), "-555000111000000123457");
}

#[test]
fn a_number_that_ends_in_a_line_break_is_ordered_as_a_number() {
    let line = |text: &str| Value::from(format!("{text}\n").into_bytes());
    assert!(holds("${header.a} > ${header.b}", line("12"), "5".into()));
    assert!(holds("${header.a} < 55500011100000012399", line("55500011100000012345"), Value::Null));
}

#[test]
fn an_exponent_has_a_limit() {
    assert!(holds("${header.a} > ${header.b}", decimal("1e9999"), decimal("9e9998")));
    for text in ["1e10000", "1e-10000", "1e99999999999999999999", "NaN", "1d", "."] {
        let failure = convert(&text.into(), JavaType::BigDecimal, None).unwrap_err();
        assert_eq!(failure.kind().simple_name(), "TypeConversionException", "{text}");
    }
}

#[test]
fn jq_reads_every_unicode_encoding_and_keeps_long_numbers() {
    let (properties, exceptions) = (&Properties::default(), &ExceptionTypes::default());
    let options = [("expression", ".[] | select(.id == 55500011100000012399) | .name".into())];
    let source = Source { options: &options, namespaces: &[], properties, exceptions };
    let jq = LANGUAGES.iter().find(|it| it.shape.name == "jq").unwrap().expression(&source).unwrap();
    let json = r#"[{"id": 55500011100000012345, "name": "a"}, {"id": 55500011100000012399, "name": "é😀"}]"#;
    for name in ["UTF-8", "UTF-16BE", "UTF-16LE", "UTF-32BE", "UTF-32LE"] {
        for mark in ["", "\u{feff}"] {
            let body = Charset::from_text(name).unwrap().encode(&format!("{mark}{json}"));
            assert_eq!(jq.evaluate(&Exchange::new(Message::new(body))).unwrap(), "é😀".into(), "{name}");
        }
    }
}

#[test]
fn every_listed_exception_type_is_found_and_descends_from_throwable() {
    let lines = Vec::from_iter(include_str!("../../src/base/exception/known.txt").lines());
    assert!(lines.len() > 1000);
    for name in lines.iter().filter_map(|line| line.split(' ').next()) {
        let kind = ExceptionType::known(name).unwrap_or_else(|| panic!("{name} is out of order"));
        assert_eq!(kind.ancestry().last().unwrap().name(), "java.lang.Throwable", "{name}");
    }
}

#[test]
fn a_bare_exception_name_means_the_usual_type() {
    let near = |name| ExceptionTypes::default().near_miss(name).unwrap();
    assert_eq!(near("TimeoutException"), "java.util.concurrent.TimeoutException");
    assert_eq!(near("ValidationException"), "org.apache.camel.ValidationException");
    assert_eq!(near("DuplicateKeyException"), "org.springframework.dao.DuplicateKeyException");
    assert_eq!(near("java.io.StreamCorupptedException"), "java.io.StreamCorruptedException");
}

#[test]
fn a_getter_that_no_exception_has_is_found_at_load() {
    let warnings = |path: &str, other_step: &str| {
        let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
        let routes = format!("- from: {{uri: 'direct:in', steps: [{{log: '${{{path}}}'}}, {other_step}]}}");
        definitions.add_source("routes.yaml", &routes, &mut diagnostics);
        Engine::new(Components::standard()).check(&definitions, &Environment::default(), &mut diagnostics);
        assert!(!diagnostics.has_errors(), "{diagnostics}");
        diagnostics.to_string()
    };
    let details = "{throwException: {exceptionType: a.B, details: {orderId: 7}}}";
    let script = "{setBody: {js: '1'}}";
    for (path, other_step, expected) in [
        ("exception.cause?.getSqlState()", "stop", "did you mean `SQLState`?"),
        ("exchangeProperty.CamelExceptionCaught.statusCod", "stop", "did you mean `statusCode`?"),
        ("exception.invoiceKey", details, "no exception has the getter `invoiceKey`"),
        ("exception.mesage", script, "did you mean `message`?"),
    ] {
        assert!(warnings(path, other_step).contains(expected), "{path}: {}", warnings(path, other_step));
    }
    for (path, other_step) in [
        ("exception.getCause().getSQLState()", "stop"),
        ("exception.hasRedirectLocation()", "stop"),
        ("exception.class.simpleName", "stop"),
        ("exception.orderId", details),
        ("exception.orderId", script),
    ] {
        assert!(!warnings(path, other_step).contains("getter"), "{path}");
    }
}
