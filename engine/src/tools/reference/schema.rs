//! The JSON Schema of a Camel YAML file, in camelCase.

use serde_json::{Map, Value as Json, json};

use super::{items, languages, steps, with_nested};
use crate::model::catalogue::Owner;
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::Components;

const SCALAR: [&str; 3] = ["string", "number", "boolean"];

/// The JSON Schema of a Camel YAML file, for completion and early warnings in editors. `sarban check` checks more.
pub fn json_schema() -> Json {
    json_schema_for(&Components::standard())
}

/// [`json_schema`], with the data formats of `components`.
pub fn json_schema_for(components: &Components) -> Json {
    let shapes = with_nested(items().chain(steps()).chain(languages()).chain(components.data_formats()));
    let mut definitions =
        Map::from_iter(shapes.into_iter().map(|shape| (shape.name.into(), of_shape(shape, components))));
    let mut items = by_name(items());
    items.insert("beans".into(), json!({"type": "array", "items": {"type": "object", "required": ["name"]}}));
    let mut expressions = by_name(languages());
    expressions.insert("expression".into(), reference("any-expression"));
    // Clauses such as `doCatch` may be written among the steps of their owner.
    let mut all_steps = by_name(steps());
    let owners = steps().chain([&crate::model::items::FROM]).flat_map(Shape::fields);
    all_steps
        .extend(owners.filter(|field| is_clause(field)).map(|field| (field.name.into(), of_field(field))));
    definitions.insert("any-step".into(), json!({"anyOf": [exactly_one(all_steps), {"const": "stop"}]}));
    definitions.insert("any-expression".into(), exactly_one(expressions));
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "Camel YAML as Sarban runs it",
        "type": "array",
        "items": exactly_one(items),
        "definitions": definitions,
    })
}

fn is_clause(field: &Field) -> bool {
    matches!(field.kind, Kind::One(shape) | Kind::Many(shape) if shape.field("steps").is_some())
}

fn reference(name: &str) -> Json {
    json!({"$ref": format!("#/definitions/{name}")})
}

fn by_name(shapes: impl Iterator<Item = &'static Shape>) -> Map<String, Json> {
    shapes
        .flat_map(|shape| names(shape.name, shape.aliases).map(|name| (name, reference(shape.name))))
        .collect()
}

fn names(name: &'static str, aliases: &'static [&'static str]) -> impl Iterator<Item = String> {
    std::iter::once(name).chain(aliases.iter().copied()).map(String::from)
}

fn exactly_one(properties: Map<String, Json>) -> Json {
    json!({"type": "object", "properties": properties, "additionalProperties": false, "minProperties": 1, "maxProperties": 1})
}

fn of_shape(shape: &'static Shape, components: &Components) -> Json {
    let fields =
        shape.fields().flat_map(|field| names(field.name, field.aliases).map(|name| (name, of_field(field))));
    let mut properties = Map::from_iter(fields);
    let owner = Owner::element(shape);
    for (name, reason) in owner.options_with_no_effect() {
        properties.entry(name).or_insert_with(|| json!({"description": format!("Has no effect: {reason}.")}));
    }
    for name in owner.option_names() {
        let values = Vec::from_iter(owner.accepted_values(name));
        if !values.is_empty() {
            properties
                .entry(name)
                .or_insert_with(|| json!({"description": format!("Only `{}`.", values.join("`, `"))}));
        }
    }
    if shape.fields().any(|field| matches!(field.kind, Kind::Expression)) {
        properties.extend(by_name(languages()));
    }
    if shape.data_format_field().is_some() {
        properties.extend(by_name(components.data_formats()));
    }
    let must_be_named = |field: &&Field| {
        field.required
            && field.aliases.is_empty()
            && !matches!(field.kind, Kind::Expression | Kind::DataFormat)
    };
    let required = Vec::from_iter(shape.fields().filter(must_be_named).map(|field| field.name));
    let mut types = vec!["object"];
    types.extend(shape.shorthand.into_iter().flat_map(|_| SCALAR));
    types.extend(shape.fields().all(|field| !field.required).then_some("null"));
    json!({"description": shape.doc, "type": types, "properties": properties, "required": required, "additionalProperties": false})
}

/// Text is allowed for every single value, since it may be quoted or a `{{placeholder}}`.
fn of_field(field: &Field) -> Json {
    let one_or_list = |item: Json| json!({"anyOf": [item, {"type": "array", "items": item}]});
    let mut schema = match field.kind {
        Kind::Text => json!({"type": SCALAR}),
        Kind::Flag => json!({"type": ["boolean", "string"]}),
        Kind::Integer | Kind::Duration => json!({"type": ["integer", "string"]}),
        Kind::Number => json!({"type": ["number", "string"]}),
        Kind::Texts => one_or_list(json!({"type": "string"})),
        Kind::Pairs => one_or_list(json!({"type": "object", "additionalProperties": {"type": SCALAR}})),
        Kind::Expression => json!({"allOf": [reference("any-expression")]}),
        Kind::SubExpression => {
            json!({"anyOf": [reference("any-expression"), {"type": ["boolean", "string"]}]})
        }
        Kind::One(shape) => json!({"allOf": [reference(shape.name)]}),
        Kind::Many(shape) => {
            one_or_list(json!({"anyOf": [reference(shape.name), exactly_one(by_name([shape].into_iter()))]}))
        }
        Kind::DataFormat => json!({"type": "object", "minProperties": 1, "maxProperties": 1}),
        Kind::Steps => json!({"type": "array", "items": reference("any-step")}),
    };
    schema["description"] = field.doc.into();
    if let Some(default) = field.default {
        schema["default"] = default.parse().unwrap_or_else(|_| default.into());
    }
    schema
}
