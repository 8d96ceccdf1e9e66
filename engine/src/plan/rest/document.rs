//! The OpenAPI document that describes the operations, served at `apiContextPath`.

use serde_json::{Map, Value as Json, json};

use super::configuration::Configuration;
use super::operation::{Operation, allowable_values};
use super::{Answer, RestRoutes, Scope, joined, text_or_written};
use crate::model::Content;
use crate::model::syntax::Node;
use crate::steps::PlanContext;
use crate::{Problem, Text};

/// The keys of `apiProperty` that go into the document, each with its place below `info`.
const INFO: &[(&str, &[&str])] = &[
    ("api.title", &["title"]),
    ("api.description", &["description"]),
    ("api.termsOfService", &["termsOfService"]),
    ("api.contact.name", &["contact", "name"]),
    ("api.contact.url", &["contact", "url"]),
    ("api.contact.email", &["contact", "email"]),
    ("api.license.name", &["license", "name"]),
    ("api.license.url", &["license", "url"]),
    ("api.version", &["version"]),
];

pub(super) fn add(routes: &mut RestRoutes, configuration: &Configuration<'_>, operations: &[Operation<'_>]) {
    let cx = configuration.cx;
    let Some(path) = cx.given::<Text>("apiContextPath") else { return };
    let (mut document, allows_any_origin) = head(configuration);
    for operation in operations.iter().filter(|it| Scope(&[it.cx, it.rest]).is_on("apiDocs")) {
        describe_rest(operation.rest, &mut document);
        document["paths"][operation.path.as_str()][operation.method.as_str()] = describe(operation);
    }
    let (place, levels) = (cx.element.place_of("apiContextPath"), [cx]);
    let switched_on = [Some("matchOnUriPrefix"), allows_any_origin.then_some("enableCORS")];
    let options = switched_on.into_iter().flatten().map(|name| (name, Node::text(&place, "true")));
    let path = joined([configuration.context_path.as_str(), path.as_str()]);
    let from = configuration.endpoint(Scope(&levels), &place, "get", &path, options);
    let body = cx.planning.redact(&format!("{document:#}")).into();
    let answer = Answer { content_type: "application/json".into(), body };
    routes.push_answer(cx.planning, cx.given("apiContextRouteId"), from, answer);
}

/// The document without operations, and whether `apiProperty` asks for CORS.
fn head(configuration: &Configuration<'_>) -> (Json, bool) {
    let cx = configuration.cx;
    let mut document = json!({"openapi": "3.0.0", "info": {"title": "API", "version": "1.0"}});
    let (mut host, mut schemes) = (cx.given::<Text>("apiHost"), cx.get::<Text>("scheme"));
    let (mut base_path, mut cors) = (configuration.context_path.clone(), false);
    for (key, written) in cx.element.pairs("apiProperty") {
        let Some(value) = cx.resolve(written) else { continue };
        match key.as_str() {
            "host" => host = Some(value),
            "schemes" | "schemas" => schemes = value,
            "base.path" => base_path = value,
            "cors" => cors = value == "true",
            "openapi.version" if value.starts_with('3') => {
                document["openapi"] =
                    if value.len() == 3 { format!("{value}.0") } else { value.to_string() }.into();
            }
            "externalDocs.url" | "externalDocs.description" => {
                document["externalDocs"][key.trim_start_matches("externalDocs.")] = value.as_str().into();
            }
            _ => match INFO.iter().find(|(known, _)| *known == key.as_str()) {
                Some((_, path)) => {
                    *path.iter().fold(&mut document["info"], |json, key| &mut json[*key]) =
                        value.as_str().into();
                }
                None => {
                    let problem =
                        Problem::unsupported("`apiProperty`", key).help("the document is made without it");
                    cx.warn_at(&written.place, problem);
                }
            },
        }
    }
    let path = joined([base_path.as_str()]);
    document["servers"] = match host.filter(|host| !host.is_empty()) {
        Some(host) => {
            let url = |scheme| json!({"url": format!("{scheme}://{host}{}", path.trim_end_matches('/'))});
            items(&schemes).map(url).collect()
        }
        None => json!([{"url": path}]),
    };
    document["paths"] = json!({});
    (document, cors)
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}

/// Sets each key of `json` to the option that it is paired with, if that is given.
fn copy(cx: PlanContext<'_>, json: &mut Json, pairs: &[(&str, &str)]) {
    for (key, option) in pairs {
        if let Some(value) = cx.given::<Text>(option).filter(|it| !it.is_empty()) {
            json[*key] = value.as_str().into();
        }
    }
}

fn add_once(list: &mut Json, item: Json, is_same: impl Fn(&Json, &Json) -> bool) {
    match list {
        Json::Array(items) if items.iter().any(|known| is_same(known, &item)) => {}
        Json::Array(items) => items.push(item),
        _ => *list = json!([item]),
    }
}

fn tags(rest: PlanContext<'_>) -> Vec<String> {
    items(&rest.given("tag").unwrap_or_else(|| text_or_written(rest, "path"))).map(String::from).collect()
}

fn describe_rest(rest: PlanContext<'_>, document: &mut Json) {
    for name in tags(rest) {
        let mut tag = json!({"name": name});
        copy(rest, &mut tag, &[("description", "description")]);
        add_once(&mut document["tags"], tag, |one, other| one["name"] == other["name"]);
    }
    for (_, content) in rest.element.children("securityDefinitions").flat_map(|it| &it.entries) {
        if let Content::Element(login) = content {
            let key = text_or_written(rest.at(login), "key");
            document["components"]["securitySchemes"][key.as_str()] = security_scheme(rest.at(login));
        }
    }
    for security in rest.children("securityRequirements") {
        add_once(&mut document["security"], requirement(security), Json::eq);
    }
}

fn requirement(security: PlanContext<'_>) -> Json {
    let (key, scopes) = (text_or_written(security, "key"), text_or_written(security, "scopes"));
    json!({key.as_str(): Vec::from_iter(items(&scopes))})
}

fn security_scheme(cx: PlanContext<'_>) -> Json {
    let (mut scheme, own): (Json, &[(&str, &str)]) = match cx.element.shape.name {
        "apiKey" => {
            let elsewhere =
                [("inQuery", "query"), ("inCookie", "cookie")].into_iter().find(|it| cx.get(it.0));
            (json!({"type": "apiKey", "in": elsewhere.map_or("header", |it| it.1)}), &[("name", "name")])
        }
        "basicAuth" => (json!({"type": "http", "scheme": "basic"}), &[]),
        "bearerToken" => (json!({"type": "http", "scheme": "bearer"}), &[("bearerFormat", "format")]),
        "openIdConnect" => (json!({"type": "openIdConnect"}), &[("openIdConnectUrl", "url")]),
        "oauth2" => (json!({"type": "oauth2", "flows": flows(cx)}), &[]),
        other => (json!({"type": other}), &[]),
    };
    copy(cx, &mut scheme, own);
    copy(cx, &mut scheme, &[("description", "description")]);
    scheme
}

fn flows(cx: PlanContext<'_>) -> Json {
    let written = text_or_written(cx, "flow");
    let name = match written.as_str() {
        "application" => "clientCredentials",
        "" if !cx.has("tokenUrl") => "implicit",
        "" | "accessCode" => "authorizationCode",
        name => name,
    };
    let mut flow = json!({"scopes": resolved_pairs(cx, "scopes")});
    copy(cx, &mut flow, &["authorizationUrl", "tokenUrl", "refreshUrl"].map(|it| (it, it)));
    json!({name: flow})
}

fn resolved_pairs(cx: PlanContext<'_>, option: &str) -> Map<String, Json> {
    let pairs = cx.element.pairs(option);
    pairs.filter_map(|(key, value)| Some((key.to_string(), cx.resolve(value)?.as_str().into()))).collect()
}

fn describe(operation: &Operation<'_>) -> Json {
    let (cx, mut json) = (operation.cx, json!({}));
    let media = |option| Scope(&[cx, operation.rest]).get::<Text>(option);
    for tag in tags(operation.rest) {
        add_once(&mut json["tags"], tag.into(), Json::eq);
    }
    copy(cx, &mut json, &[("summary", "description"), ("operationId", "routeId"), ("operationId", "id")]);
    let class = cx.given::<Text>("type");
    if class.is_some() {
        json["requestBody"] =
            json!({"content": content(media("consumes"), class.clone(), Map::new()), "required": true});
    }
    for (parameter, declared) in &operation.parameters {
        let (name, location) = (parameter.name.as_str(), parameter.location.as_str());
        let mut described = declared.map_or_else(|| json!({"schema": {"type": "string"}}), value);
        let examples = declared.map(|it| resolved_pairs(it, "examples")).unwrap_or_default();
        match (location, declared) {
            ("body", Some(declared)) => {
                let class = class.clone().or_else(|| declared.optional("dataType"));
                let content = content(media("consumes"), class, examples);
                json["requestBody"] = json!({"content": content, "required": parameter.required});
                copy(*declared, &mut json["requestBody"], &[("description", "description")]);
            }
            ("formData", _) => {
                let form = media("consumes").unwrap_or_else(|| "application/x-www-form-urlencoded".into());
                let schema = &mut json["requestBody"]["content"][form.as_str()]["schema"];
                schema["type"] = "object".into();
                schema["properties"][name] = described["schema"].take();
            }
            _ => {
                (described["name"], described["in"]) = (name.into(), location.into());
                described["required"] = (parameter.required || location == "path").into();
                if let Some(default) = &parameter.default {
                    described["schema"]["default"] = default.as_str().into();
                }
                if let Some(example) = examples.into_values().next() {
                    described["example"] = example;
                }
                add_once(&mut json["parameters"], described, Json::eq);
            }
        }
    }
    json["responses"] = responses(cx, media("produces"));
    for security in cx.children("security") {
        add_once(&mut json["security"], requirement(security), Json::eq);
    }
    if cx.get("deprecated") {
        json["deprecated"] = true.into();
    }
    json
}

fn responses(operation: PlanContext<'_>, produces: Option<Text>) -> Json {
    let mut responses = Json::Null;
    if let Some(class) = operation.given("outType") {
        responses["200"] =
            json!({"description": "OK", "content": content(produces.clone(), Some(class), Map::new())});
    }
    for cx in operation.children("responseMessage") {
        let response = &mut responses[cx.get::<Text>("code").as_str()];
        response["description"] = text_or_written(cx, "message").as_str().into();
        let (class, examples) = (cx.given("responseModel"), resolved_pairs(cx, "examples"));
        if class.is_some() || !examples.is_empty() {
            response["content"] =
                content(cx.given("contentType").or_else(|| produces.clone()), class, examples);
        }
        for header in cx.children("header") {
            let mut described = value(header);
            copy(header, &mut described, &[("example", "example")]);
            response["headers"][text_or_written(header, "name").as_str()] = described;
        }
    }
    if responses.is_null() { json!({"default": {"description": ""}}) } else { responses }
}

fn content(media_types: Option<Text>, class: Option<Text>, examples: Map<String, Json>) -> Json {
    let mut content = json!({});
    if let Some(class) = class {
        for media_type in items(media_types.as_deref().unwrap_or("application/json")) {
            content[media_type]["schema"] = schema(&class);
        }
    }
    for (media_type, example) in examples {
        content[media_type.as_str()]["example"] = example;
    }
    content
}

/// Describes a parameter, or a header of a response.
fn value(cx: PlanContext<'_>) -> Json {
    let (data_type, allowed) = (cx.get::<Text>("dataType"), allowable_values(cx));
    let is_array = data_type.eq_ignore_ascii_case("array");
    let mut own = schema(&if is_array { cx.get("arrayType") } else { data_type });
    copy(cx, &mut own, &[("format", "dataFormat")]);
    if !allowed.is_empty() {
        own["enum"] = allowed.iter().map(Text::as_str).collect();
    }
    let mut described =
        json!({"schema": if is_array { json!({"type": "array", "items": own}) } else { own }});
    copy(cx, &mut described, &[("description", "description")]);
    described
}

/// The schema of a Java class or a plain type. The fields of a class are not known, so it is any object.
fn schema(class: &str) -> Json {
    let item = class.trim_end_matches("[]");
    let name = item.rsplit(['.', '$']).next().unwrap_or_default();
    let own = match name.to_lowercase().as_str() {
        "string" => json!({"type": "string"}),
        "int" | "integer" | "long" | "short" => json!({"type": "integer"}),
        "number" | "float" | "double" | "bigdecimal" => json!({"type": "number"}),
        "boolean" => json!({"type": "boolean"}),
        "file" => json!({"type": "string", "format": "binary"}),
        "list" | "arraylist" => json!({"type": "array", "items": {}}),
        _ => json!({"type": "object", "title": name}),
    };
    if item == class { own } else { json!({"type": "array", "items": own}) }
}
