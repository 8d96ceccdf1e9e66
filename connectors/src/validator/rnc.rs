//! RELAX NG, in its compact syntax.

use std::sync::Arc;

use relax_ng::{
    Content, DatatypeRegistry, ExpandedName, ResolveError, SchemaResolver, SchemaSource, SchemaSyntax,
};
use roxmltree::{Document, Node};
use sarban_engine::Problem;
use sarban_engine::syntax::{MAX_ATTRIBUTES, check_tags};

use super::{MAX_DEPTH, MAX_FAULTS, Schema};
use crate::route_files::{RouteFile, RouteFiles};

pub(super) fn compile(file: RouteFile, files: &RouteFiles) -> Result<Schema, Problem> {
    let name = file.name.clone();
    let refuse = |why: String| Problem::invalid(why).in_file(&name);
    let schema =
        relax_ng::Schema::compile(&source(file), files).map_err(|error| refuse(error.to_string()))?;
    // The library notices an unknown datatype only while validating, so validate a dummy document now.
    if let Ok(any) = Document::parse("<any/>") {
        schema
            .validate(&DatatypeRegistry::new(), &Element(any.root_element()))
            .map_err(|error| refuse(error.to_string()))?;
    }
    Ok(Arc::new(move |text| {
        if let Err(excess) = check_tags(text, MAX_DEPTH, MAX_ATTRIBUTES) {
            return vec![excess.message];
        }
        let document = match Document::parse(text) {
            Ok(document) => document,
            Err(error) => return vec![format!("not well-formed XML: {error}")],
        };
        let shown = |fault: &relax_ng::ValidationError<usize>| {
            let at = document.text_pos_at(fault.location().copied().unwrap_or_default());
            format!("line {}, column {}: {}", at.row, at.col, fault.kind())
        };
        match schema.validate(&DatatypeRegistry::new(), &Element(document.root_element())) {
            Ok(faults) => faults.iter().take(MAX_FAULTS + 1).map(shown).collect(),
            Err(error) => vec![error.to_string()],
        }
    }))
}

fn source(file: RouteFile) -> SchemaSource {
    SchemaSource::new(file.text, file.name, SchemaSyntax::Compact)
}

impl SchemaResolver for RouteFiles {
    fn resolve(&self, href: &str, _base: &str) -> Result<SchemaSource, ResolveError> {
        self.read(href).map(source).map_err(|problem| ResolveError::new(problem.to_string()))
    }
}

struct Element<'a>(Node<'a, 'a>);

impl relax_ng::Element for Element<'_> {
    /// A byte offset. The line is computed only for an error, because that takes a pass over the text.
    type Location = usize;

    fn name(&self) -> ExpandedName {
        ExpandedName::new(self.0.tag_name().namespace().filter(|it| !it.is_empty()), self.0.tag_name().name())
    }

    fn attributes(&self) -> impl Iterator<Item = (ExpandedName, String)> {
        self.0.attributes().map(|it| (ExpandedName::new(it.namespace(), it.name()), it.value().into()))
    }

    /// Joins the text on either side of a comment, which a schema sees as one text.
    fn children(&self) -> impl Iterator<Item = Content<Self>> {
        let mut content = Vec::new();
        for child in self.0.children() {
            match (child.text().filter(|_| child.is_text()), content.last_mut()) {
                (Some(text), Some(Content::Text(before))) => before.push_str(text),
                (Some(text), _) => content.push(Content::Text(text.into())),
                (None, _) => content.extend(child.is_element().then_some(Content::Element(Self(child)))),
            }
        }
        content.into_iter()
    }

    fn location(&self) -> Option<usize> {
        Some(self.0.range().start)
    }

    fn namespace_bindings(&self) -> impl Iterator<Item = (String, String)> {
        self.0.namespaces().map(|it| (it.name().unwrap_or_default().into(), it.uri().into()))
    }
}
