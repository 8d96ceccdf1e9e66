//! Rewrites the routes of each recorded case as Camel XML, which must give the recorded result too.
//!
//! The rewriting follows Camel's XML schema and uses none of the engine's descriptions of steps, so
//! a mistake in those cannot cancel itself out.

use serde_json::{Value as Json, json};

use crate::{as_json, assert_all_pass, read, recordings, test_files, tests_of};

const LANGUAGES: [&str; 9] =
    ["simple", "constant", "header", "exchangeProperty", "variable", "tokenize", "xpath", "jsonpath", "jq"];

#[test]
fn the_recorded_cases_give_the_same_results_from_xml() {
    let suites = test_files(&recordings()).into_iter().map(|file| read(&file));
    assert_all_pass(suites.flat_map(|(name, text)| {
        let mut suite = as_json(&text);
        for test in suite["tests"].as_array_mut().unwrap() {
            let routes = test.as_object_mut().unwrap().remove("routes").unwrap();
            let source = json!({"name": "rewritten.xml", "content": context(items(&routes))});
            test["sources"] = [source].into_iter().chain(items(&test["sources"]).to_vec()).collect();
        }
        tests_of(&name, &suite.to_string())
    }));
}

fn items(list: &Json) -> &[Json] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn entries(map: &Json) -> impl Iterator<Item = (&str, &Json)> {
    map.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value))
}

/// A context names its handler by reference, as Spring XML has it.
fn context(routes: &[Json]) -> String {
    let (mut reference, mut content) = ("", String::new());
    for (name, value) in routes.iter().flat_map(entries) {
        if name == "beans" {
            content.extend(items(value).iter().map(shared_settings));
            continue;
        }
        if name != "errorHandler" {
            content += &element(name, value);
            continue;
        }
        for (kind, options) in entries(value) {
            let mut handler = options.clone();
            handler["id"] = "shared".into();
            handler["type"] = (kind[..1].to_uppercase() + &kind[1..]).into();
            content += &element(name, &handler);
            reference = r#" errorHandlerRef="shared""#;
        }
    }
    format!(
        r#"<camelContext xmlns="http://camel.apache.org/schema/spring"{reference}>{content}</camelContext>"#
    )
}

/// Where YAML declares a bean of `...Resilience4jConfigurationDefinition`, a context has an element of that name.
/// Any other bean is written as Spring has it.
fn shared_settings(bean: &Json) -> String {
    let class = bean["type"].as_str().and_then(|it| it.rsplit('.').next()?.strip_suffix("Definition"));
    let Some(class) = class else {
        let properties =
            entries(&bean["properties"]).map(|(name, value)| json!({"name": name, "value": value}));
        return element(
            "bean",
            &json!({"id": bean["name"], "class": bean["type"], "property": Json::from_iter(properties)}),
        );
    };
    let mut settings = bean["properties"].clone();
    settings["id"] = bean["name"].clone();
    element(&(class[..1].to_lowercase() + &class[1..]), &settings)
}

fn element(name: &str, value: &Json) -> String {
    match value {
        Json::Array(list) if name == "steps" => {
            list.iter().flat_map(entries).map(|(step, options)| element(step, options)).collect()
        }
        Json::Array(list) if name == "headers" => list.iter().map(|it| element("setHeader", it)).collect(),
        // YAML may repeat a list's name in each item: `onException: [{onException: {...}}]`.
        Json::Array(list) => list.iter().map(|item| element(name, item.get(name).unwrap_or(item))).collect(),
        Json::Object(_) if name == "from" => {
            format!(r#"<from uri="{}"/>{}"#, escape(&value["uri"]), element("steps", &value["steps"]))
        }
        Json::Object(_) => {
            let (mut attributes, mut content) = (String::new(), String::new());
            for (key, option) in entries(value) {
                if key == "expression" && LANGUAGES.contains(&name) {
                    content += &escape(option);
                } else if option.is_object() || option.is_array() || LANGUAGES.contains(&key) {
                    content += &element(key, option);
                } else {
                    attributes += &format!(r#" {key}="{}""#, escape(option));
                }
            }
            format!("<{name}{attributes}>{content}</{name}>\n")
        }
        _ if name == "to" || name == "toD" => format!(r#"<{name} uri="{}"/>"#, escape(value)),
        _ => format!("<{name}>{}</{name}>", escape(value)),
    }
}

fn escape(value: &Json) -> String {
    let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\n', "&#10;")
}
