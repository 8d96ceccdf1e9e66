//! The JSON Schema of a manifest, for editors. Unlike a CRD's schema it can be recursive, so it covers
//! Camel's steps.

use serde_json::{Value as Json, json};

/// The schema, for completion and early warnings in an editor. Objects of other kinds are not checked.
pub fn editor_schema() -> Json {
    let mut camel = sarban_engine::reference::json_schema();
    let item = camel["items"].take();
    let options = |shape: &str| camel["definitions"][shape]["properties"].clone();
    let kinds = crate::definitions().into_iter().map(|definition| {
        let kind = definition.spec.names.kind.as_str();
        let mut spec =
            json!(definition.spec.versions[0].schema)["openAPIV3Schema"]["properties"]["spec"].take();
        forbid_unknown_keys(&mut spec);
        let camel_fields = match kind {
            "Route" => {
                json!({"from": {"$ref": "#/definitions/from"}, "routes": {"type": "array", "items": item}})
            }
            "RouteConfiguration" => options("routeConfiguration"),
            _ => options("errorHandler"),
        };
        for (name, field) in spec["properties"].as_object_mut().into_iter().flatten() {
            if let Some(schema) = camel_fields.get(name) {
                *field = json!({"description": field["description"], "allOf": [schema]});
            }
        }
        let is_kind = json!({"apiVersion": {"const": "sarban.dev/v1alpha1"}, "kind": {"const": kind}});
        json!({
            "if": {"properties": is_kind, "required": ["apiVersion", "kind"]},
            "then": {"properties": {"spec": spec}, "required": ["metadata", "spec"]},
        })
    });
    let kinds = Vec::from_iter(kinds);
    json!({
        "$schema": camel["$schema"],
        "title": "Sarban's resources",
        "type": "object",
        "allOf": kinds,
        "definitions": camel["definitions"],
    })
}

/// Sets `additionalProperties: false` throughout. A CRD keeps unknown keys so that the operator can report
/// them, but an editor should flag them at once.
fn forbid_unknown_keys(schema: &mut Json) {
    let Some(keywords) = schema.as_object_mut() else { return };
    keywords.retain(|keyword, _| !keyword.starts_with("x-kubernetes-") && keyword != "format");
    if let Some(Json::Object(properties)) = keywords.get_mut("properties") {
        properties.values_mut().for_each(forbid_unknown_keys);
        keywords.insert("additionalProperties".into(), false.into());
    }
    keywords.get_mut("items").into_iter().for_each(forbid_unknown_keys);
}
