//! `mustache:` and `velocity:`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use sarban_connectors::{HttpServer, components};
use sarban_engine::{Engine, Environment, Exchange, Message, Value};
use serde_json::Value as Json;

use crate::support::{assert_target_refused, failure, plan};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/camel/templates")
}

/// Sends the recorded message to `uri`. The file `t.vm` or `t.mustache` holds `template`. An error is a refusal at load.
async fn run(uri: &str, template: impl AsRef<[u8]>) -> Result<Exchange, String> {
    let mut environment = Environment::default();
    for file in fs::read_dir(folder().join("files")).unwrap().flatten() {
        environment
            .files
            .insert(file.file_name().to_string_lossy().into(), fs::read(file.path()).unwrap().into());
    }
    for name in ["t.vm", "t.mustache"] {
        environment.files.insert(name.into(), template.as_ref().to_vec().into());
    }
    let engine = Engine::new(components(&HttpServer::new()));
    let route =
        format!("- from: {{uri: direct:in, steps: [setProperty: {{name: p, constant: set}}, to: '{uri}']}}");
    engine.deploy(plan(&engine, &route, &environment)?).await;

    let text = fs::read(folder().join("message.json")).unwrap();
    let Value::Map(parts) = sarban_engine::convert::from_json(&text).unwrap() else { panic!() };
    let (Value::Map(headers), Value::Map(variables)) = (&parts["headers"], &parts["variables"]) else {
        panic!()
    };
    let mut exchange = Exchange::new(Message::new(parts["body"].clone()));
    headers.iter().for_each(|(name, value)| exchange.message.headers.set(name.clone(), value.clone()));
    variables.iter().for_each(|(name, value)| exchange.variables.set(name.clone(), value.clone()));
    engine.send("direct:in", &mut exchange).await;
    Ok(exchange)
}

async fn body(uri: &str, template: impl AsRef<[u8]>) -> String {
    let exchange = run(uri, template).await.unwrap();
    assert_eq!(failure(&exchange), "");
    exchange.message.body.to_string()
}

#[tokio::test]
async fn templates_give_what_the_java_libraries_were_recorded_to_give() {
    const AT_LOAD: [&str; 4] = [
        "ParseErrorException",
        "ResourceNotFoundException",
        "MustacheException",
        "MustacheNotFoundException",
    ];
    let file = env::var_os("SARBAN_CASES").map_or_else(|| folder().join("recorded.jsonl"), PathBuf::from);
    let (recorded, mut differences) = (fs::read_to_string(file).unwrap(), Vec::new());
    for case in recorded.lines().map(|line| serde_json::from_str::<Json>(line).unwrap()) {
        let uri = if case["scheme"] == "velocity" { "velocity:t.vm" } else { "mustache:t.mustache" };
        let seen = run(uri, case["template"].as_str().unwrap())
            .await
            .map(|it| (it.message.body.to_string(), it.exception));
        let agrees = match (&seen, case["exception"].as_str()) {
            (Ok((body, None)), None) => case["body"] == *body,
            (Ok((_, Some(thrown))), Some(expected)) => thrown.kind().name() == expected,
            (Err(_), Some(expected)) => AT_LOAD.iter().any(|kind| expected.ends_with(kind)),
            _ => false,
        };
        differences.extend((!agrees).then(|| format!("{case}\n  gave {:.400}", format!("{seen:?}"))));
    }
    let count = recorded.lines().count();
    assert!(
        differences.is_empty() && count > 0,
        "{} of {count} differ:\n{}",
        differences.len(),
        differences.join("\n")
    );
}

#[tokio::test]
async fn the_exchange_is_seen_only_if_it_is_allowed() {
    let template = r#"$exchange.properties.p $exchange.getProperty("p") $exchangeProperties.p $in.getHeader("KIND") $exchange.getIn().body.n"#;
    assert_eq!(
        body("velocity:classpath:a/t.vm?allowContextMapAll=true&contentCache=true", template).await,
        "set set set rush 7"
    );
    assert_eq!(body("velocity:t.vm", template).await, template);
    let template = "{{exchange.properties.p}} {{request.headers.kind}}";
    assert_eq!(body("mustache:t.mustache?allowContextMapAll=true", template).await, "set rush");
    assert_eq!(body("mustache:t.mustache", template).await, " ");
}

#[tokio::test]
async fn options_kamelets_and_changed_headers_apply() {
    assert_eq!(body("velocity:t.vm?encoding=ISO-8859-1", b"\xe9 $body.getName()").await, "é Ada Lovelace");
    assert_eq!(
        body("mustache:t.mustache?startDelimiter=[[&endDelimiter=]]", "[[body.n]] {{a}}").await,
        "7 {{a}}"
    );
    assert_eq!(body("kamelet:velocity-template-action?template=file:/a/t.vm", "$body.n").await, "7");
    assert_eq!(body("kamelet:mustache-template-action?template=t.mustache", "{{body.n}}").await, "7");
    let exchange = run("velocity:t.vm", "#set($headers.KIND = 1)").await.unwrap();
    assert_eq!(exchange.message.headers.get("kind"), Some(&Value::Int(1)));
}

#[tokio::test]
async fn what_is_not_supported_is_refused_with_its_line() {
    let deep = "#if(true)".repeat(10_000);
    for (template, why) in [
        ("#evaluate($body.code)", "#evaluate"),
        ("#define($a)x#end", "#define"),
        ("#@block()x#end", "#@"),
        ("#parse($body.name)", "computed file name"),
        ("$body.name.hashCode()", "hashCode"),
        ("#set($l = $body.list)$l.add(1)", "$l"),
        ("$body.list.add(1)", "nested"),
        ("#foreach($i in $body.list)\n\n", "no `#end`"),
        (deep.as_str(), "limit of 64"),
    ] {
        let refusal = run("velocity:t.vm", format!("first\n{template}")).await.unwrap_err();
        assert!(refusal.contains("t.vm, line 2: ") && refusal.contains(why), "{refusal}");
    }
    for template in ["{{<base}}{{/base}}", "{{>*name}}", "{{#a}}".repeat(10_000).as_str()] {
        let refusal = run("mustache:t.mustache", format!("first\n{template}")).await.unwrap_err();
        assert!(refusal.contains("t.mustache, line 2: "), "{refusal}");
    }
    for scheme in ["mustache", "velocity"] {
        assert_target_refused(&format!("{scheme}:t?allowTemplateFromHeader=true"), "never run as a template");
        assert_target_refused(&format!("{scheme}:absent"), "absent");
    }
}

#[tokio::test]
async fn a_template_that_never_ends_or_grows_without_bound_fails_its_message() {
    let doubling = |step: &str| format!("#set($a = 'xx')#foreach($i in [1..1000])#set($a = {step})#end$a");
    let nested = "{{#body.list}}".repeat(30) + &"{{/body.list}}".repeat(30);
    for (uri, template, limit) in [
        ("velocity:t.vm", "#foreach($i in [1..2000000000])#end", "steps"),
        ("velocity:t.vm", doubling("\"$a$a\"").as_str(), "MiB"),
        ("velocity:t.vm", doubling("[$a, $a]").as_str(), "steps"),
        ("velocity:t.vm", doubling("[$a]").as_str(), "levels"),
        ("velocity:t.vm", "$body.name.repeat(20000000)", "MiB"),
        ("velocity:t.vm", "#parse('t.vm')", "10 files"),
        ("mustache:t.mustache", "{{>t}}", "levels"),
        ("mustache:t.mustache", nested.as_str(), "steps"),
    ] {
        let exchange = run(uri, template).await.unwrap();
        assert!(failure(&exchange).contains(limit), "{template}: {}", failure(&exchange));
        assert!(matches!(exchange.message.body, Value::Map(_)));
    }
    // This one is too long to run inline.
    let long = "#set($l = [])#foreach($i in [1..20000])#set($x = $l.add($i))#end$l.size()";
    assert_eq!(body("velocity:t.vm", long).await, "20000");
}
