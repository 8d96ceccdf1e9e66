//! The reference pages, in Markdown.

use super::camel_options::{camel_options, general_options};
use super::{items, languages, steps, with_nested};
use crate::model::catalogue::{Owner, Role};
use crate::model::items::COMMON;
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::Components;

/// Every item, step, language and standard data format with its options.
pub fn steps_page() -> String {
    steps_page_for(&Components::standard())
}

/// Every item, step and language with its options, and the data formats of `components`.
pub fn steps_page_for(components: &Components) -> String {
    let mut page = String::from(
        "# Steps, items and languages\n\n\
         `sarban reference steps` writes this page from the descriptions that the loaders use. Names load in camelCase\n\
         and in kebab-case. Any single value may be a `{{placeholder}}`. A duration is milliseconds, or a text such as\n\
         `1m30s`. An expression is one language with its text, such as `simple: ${body}`.\n\n\
         Steps and their clauses also take these options, which the tables below leave out:\n",
    );
    page += &table(COMMON.iter());
    page += &general_options();
    let is_step = |shape: &&'static Shape| steps().any(|step| std::ptr::eq(step, *shape));
    let top = Vec::from_iter(with_nested(items()).into_iter().filter(|shape| !is_step(shape)));
    let own = with_nested(steps())
        .into_iter()
        .filter(|shape| !top.iter().any(|it| std::ptr::eq(*it, *shape)))
        .collect();
    for (title, shapes) in [
        ("Steps", own),
        ("Items at the top of a file", top),
        ("Languages", languages().collect()),
        ("Data formats", with_nested(components.data_formats())),
    ] {
        page += &format!("\n## {title}\n");
        page.extend(
            shapes
                .into_iter()
                .map(|shape| section(&format!("### {}", shape.name), shape, &Owner::element(shape))),
        );
    }
    page
}

/// Every scheme with its options.
pub fn endpoints_page(components: &Components) -> String {
    let mut page = String::from(
        "# Endpoint options\n\n\
         `sarban reference endpoints` writes this page from the descriptions that the loader uses. An option stands in\n\
         the URI's query or under `parameters`. The property `camel.component.SCHEME.OPTION` sets it for every endpoint\n\
         of a scheme. `RAW(...)` keeps a value in a URI from being decoded.\n",
    );
    for scheme in components.schemes() {
        page += &format!("\n## {}\n", scheme.names.join(", "));
        for (role, shape) in [(Role::Consumer, scheme.consumer), (Role::Producer, scheme.producer)] {
            let owner = scheme.owner(scheme.names.first().copied().unwrap_or_default(), role);
            page.extend(
                shape.map(|shape| section(&format!("### {} `{}`", role.word(), shape.name), shape, &owner)),
            );
        }
    }
    page
}

fn section(heading: &str, shape: &Shape, owner: &Owner<'_>) -> String {
    let mut section = format!("\n{heading}\n\n{}", shape.doc);
    section.extend(shape.shorthand.map(|field| format!(" A single value stands for `{field}`.")));
    section += "\n";
    section +=
        &table(shape.fields().filter(|field| {
            !COMMON.iter().any(|common| (common.name, common.doc) == (field.name, field.doc))
        }));
    section + &camel_options(shape, owner)
}

fn table<'a>(fields: impl Iterator<Item = &'a Field>) -> String {
    let rows = String::from_iter(fields.map(|field| {
        let names =
            Vec::from_iter(std::iter::once(&field.name).chain(field.aliases).map(|name| format!("`{name}`")));
        let default = match field.default {
            _ if field.required => "required".into(),
            Some(default) if !default.is_empty() => format!("`{default}`"),
            _ => String::new(),
        };
        format!(
            "| {} | {} | {default} | {} |\n",
            names.join(", "),
            kind(field.kind),
            field.doc.replace('|', "\\|")
        )
    }));
    if rows.is_empty() {
        rows
    } else {
        format!("\n| option | holds | default | meaning |\n| --- | --- | --- | --- |\n{rows}")
    }
}

fn kind(kind: Kind) -> String {
    let link = |shape: &Shape| format!("[{}](#{})", shape.name, shape.name.to_lowercase());
    match kind {
        Kind::Text => "text".into(),
        Kind::Flag => "boolean".into(),
        Kind::Integer => "integer".into(),
        Kind::Number => "number".into(),
        Kind::Duration => "duration".into(),
        Kind::Texts => "list of texts".into(),
        Kind::Pairs => "map".into(),
        Kind::Expression | Kind::SubExpression => "expression".into(),
        Kind::One(shape) => link(shape),
        Kind::Many(shape) => format!("list of {}", link(shape)),
        Kind::Steps => "steps".into(),
        Kind::DataFormat => "[data format](#data-formats)".into(),
    }
}
