//! Camel's XML, in each of its dialects, rewritten as the nodes that its YAML would give.
//!
//! The shapes determine whether a child element is an option, a clause, a language or a step. Any other
//! element is passed on unchanged, so that the reader reports it.

use indexmap::IndexMap;
use roxmltree::{Document, Node as Xml};

use super::{Definitions, ItemScope, spring, templates, wiring};
use crate::model::catalogue::{self, Category, Owner, Verdict};
use crate::model::items::{self, ITEMS, declared_scheme};
use crate::model::read::STRAY_TEXT;
use crate::model::syntax::{Excess, MAX_ATTRIBUTES, MAX_DEPTH, Node, check_tags};
use crate::model::{Field, Grammar, Kind, Shape, SpannedText, older};
use crate::{Code, Diagnostics, Place, Position, Problem, Text};

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub(super) fn load(definitions: &mut Definitions, source: &str, text: &str, diagnostics: &mut Diagnostics) {
    let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let file = XmlFile { grammar: definitions.grammar, root: Place::new(source), text, line_starts };
    if let Err(Excess { message, offset }) = check_tags(text, MAX_DEPTH, MAX_ATTRIBUTES) {
        return diagnostics.error(&file.at(offset, file.root.clone()), Problem::new(Code::Limit, message));
    }
    // A file pasted into a resource often has a blank line before its declaration.
    let blanked = blank_declaration(text);
    let document = match Document::parse(&blanked) {
        Ok(document) => document,
        Err(error) => {
            let position = Position { line: error.pos().row as usize, column: error.pos().col as usize };
            return diagnostics.error(
                &file.root.at(position),
                Problem::new(
                    Code::Syntax,
                    format!("invalid XML: {error}").replace(&format!(" at {}", error.pos()), ""),
                ),
            );
        }
    };
    Loader { file: &file, definitions, diagnostics }.item(
        document.root_element(),
        &file.root,
        &ItemScope::Context,
    );
}

/// Replaces the declaration with spaces, so that every position stays as it is.
fn blank_declaration(text: &str) -> String {
    match text.trim_start().strip_prefix("<?xml ").and(text.split_once("?>")) {
        Some((head, rest)) => {
            let blanks = head.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
            blanks.chain("  ".chars()).chain(rest.chars()).collect()
        }
        None => text.into(),
    }
}

/// An XML file that is being converted to nodes. It maps byte offsets to lines and columns.
pub(super) struct XmlFile<'a> {
    grammar: &'static dyn Grammar,
    root: Place,
    text: &'a str,
    line_starts: Vec<usize>,
}

impl XmlFile<'_> {
    fn at(&self, offset: usize, place: Place) -> Place {
        let line = self.line_starts.partition_point(|start| *start <= offset);
        let before = self.text.get(self.line_starts[line - 1]..offset).unwrap_or_default();
        // Counting the characters of a file that is one long line would take quadratic time.
        let column = if before.len() > 1000 { before.len() } else { before.chars().count() } + 1;
        place.at(Position { line, column })
    }

    pub fn place(&self, element: Xml<'_, '_>, parent: &Place) -> Place {
        self.at(element.range().start, parent.key(name(element)))
    }

    pub fn attributes(&self, element: Xml<'_, '_>, place: &Place) -> Vec<(Text, Node)> {
        // Camel adds `customId` to the routes that it writes out. It only says that an `id` was given.
        let own = element
            .attributes()
            .filter(|it| it.namespace() != Some(SCHEMA_INSTANCE) && it.name() != "customId");
        own.map(|attribute| {
            let place = self.at(attribute.range().start, place.key(attribute.name()));
            (attribute.name().into(), Node::text(&place, attribute.value()))
        })
        .collect()
    }

    /// The node for an element of that shape.
    fn element(&self, xml: Xml<'_, '_>, shape: &Shape, parent: &Place) -> Node {
        let place = self.place(xml, parent);
        let (mut entries, mut steps) = (self.attributes(xml, &place), Vec::new());
        spring::expand_ref(shape, &mut entries);
        let takes_expression = shape.fields().any(|field| matches!(field.kind, Kind::Expression));
        for child in children(xml) {
            let key = name(child);
            let value = match (shape.field(key), self.grammar.language(key).filter(|_| takes_expression)) {
                (Some(field), _) => self.option(child, field.kind, &place),
                (None, Some(language)) => self.expression(child, language, &place),
                (None, None) if shape.data_format_field().is_some() => self.untyped(child, &place),
                (None, None) => match self.grammar.step(older::step_name(key)) {
                    Some(step) => self.element(child, step, &place),
                    None => self.unknown(child, &place),
                },
            };
            let is_option = shape.field(key).is_some()
                || (takes_expression
                    && steps.is_empty()
                    && (self.grammar.language(key).is_some() || self.grammar.lacks_language(key))
                    && self.grammar.step(key).is_none())
                || (self.grammar.step(older::step_name(key)).is_none()
                    && !catalogue::has(Category::Step, key)
                    && Owner::element(shape).verdict(key, None).is_some());
            if is_option || (shape.field("steps").is_none() && !older::held_steps(shape.name)) {
                entries.push((key.into(), value));
            } else {
                steps.push(Node::map(&value.place.clone(), [(key, value)]));
            }
        }
        entries.extend((!steps.is_empty()).then(|| ("steps".into(), Node::list(&place, steps))));
        let text = content(xml);
        if !text.trim().is_empty()
            || (shape.shorthand == Some("expression")
                && children(xml).next().is_none()
                && !xml.has_attribute("expression"))
        {
            entries.push(match shape.shorthand.filter(|option| !xml.has_attribute(*option)) {
                Some(option) => (option.into(), Node::text(&place, text)),
                None => (STRAY_TEXT.into(), Node::text(&self.place_of_text(xml, &place), text)),
            });
        }
        // A context's `trace` is the default of its routes.
        if name(xml) == "route" && shape.field("trace").is_some() && !xml.has_attribute("trace") {
            let trace =
                xml.ancestors().find_map(|it| it.attribute("trace")).filter(|it| it.trim() != "false");
            let trace = trace.map(|trace| wiring::with_camel_placeholders(&Node::text(&place, trace)));
            entries.extend(trace.map(|trace| ("trace".into(), trace)));
        }
        let node = Node::map(&place, entries);
        if std::ptr::eq(shape, &items::ERROR_HANDLER) { self.typed_handler(xml, node, parent) } else { node }
    }

    /// The place of the first character of the text directly inside `xml`, apart from white space.
    fn place_of_text(&self, xml: Xml<'_, '_>, place: &Place) -> Place {
        let mut texts = xml.children().filter(Xml::is_text);
        let Some(text) = texts.find(|it| it.text().is_some_and(|text| !text.trim().is_empty())) else {
            return place.clone();
        };
        let rest = self.text.get(text.range().start..).unwrap_or_default();
        self.at(self.text.len() - rest.trim_start().len(), place.clone())
    }

    fn option(&self, xml: Xml<'_, '_>, kind: Kind, parent: &Place) -> Node {
        let place = self.place(xml, parent);
        match kind {
            Kind::One(shape) | Kind::Many(shape) => self.element(xml, shape, parent),
            Kind::Pairs => Node::map(&place, self.attributes(xml, &place)),
            // Camel 2 has an expression inside `<completionSize>` and `<completionTimeout>`.
            Kind::Expression | Kind::SubExpression | Kind::Integer | Kind::Duration
                if children(xml).next().is_some() =>
            {
                let languages = children(xml).map(|child| match self.grammar.language(name(child)) {
                    Some(language) => (name(child), self.expression(child, language, &place)),
                    None => (name(child), self.unknown(child, &place)),
                });
                Node::map(&place, languages)
            }
            _ => self.text(xml, parent),
        }
    }

    /// The node for an expression. An XPath also gets the namespace declarations that are in scope.
    fn expression(&self, xml: Xml<'_, '_>, shape: &Shape, parent: &Place) -> Node {
        let node = self.element(xml, shape, parent);
        if shape.field("namespace").is_none() {
            return node;
        }
        let declared =
            xml.namespaces().filter_map(|it| Some((it.name()?, Node::text(&node.place, it.uri()))));
        let namespaces = ("namespace".into(), Node::map(&node.place, declared));
        Node::map(
            &node.place,
            std::iter::once(namespaces).chain(node.as_map().unwrap_or_default().iter().cloned()),
        )
    }

    /// Converts Spring's `<errorHandler type="DeadLetterChannel">`, which has the handler's options directly
    /// on it, to the nested form.
    fn typed_handler(&self, xml: Xml<'_, '_>, modern: Node, parent: &Place) -> Node {
        if children(xml).any(|child| items::ERROR_HANDLER.field(name(child)).is_some()) {
            return modern;
        }
        if let Some(inner) = children(xml).find(|child| name(*child).ends_with("TransactionErrorHandler")) {
            let handler = (name(inner).into(), self.element(inner, &items::DEFAULT_HANDLER, &modern.place));
            return Node::map(
                &modern.place,
                self.attributes(xml, &modern.place).into_iter().chain([handler]),
            );
        }
        let flat = self.element(xml, &items::DEAD_LETTER_CHANNEL, parent);
        let (outer, options): (Vec<_>, Vec<_>) = flat
            .as_map()
            .unwrap_or_default()
            .iter()
            .cloned()
            .partition(|(key, _)| key == "id" || key == "type");
        let mut kind = xml.attribute("type").unwrap_or("DefaultErrorHandler").trim().to_owned();
        if let Some(initial) = kind.get_mut(..1) {
            initial.make_ascii_lowercase();
        }
        let id = outer.into_iter().filter(|(key, _)| key == "id");
        Node::map(&flat.place, id.chain([(kind.into(), Node::map(&flat.place, options))]))
    }

    /// The node for an element whose shape is not known yet, such as a data format. Its attributes and
    /// children become options, and a repeated child becomes a list.
    pub fn untyped(&self, xml: Xml<'_, '_>, parent: &Place) -> Node {
        let place = self.place(xml, parent);
        let mut options = IndexMap::<&str, Vec<Node>>::new();
        for child in children(xml) {
            let is_text = child.attributes().len() + children(child).count() == 0;
            let value = if is_text { self.text(child, &place) } else { self.untyped(child, &place) };
            options.entry(name(child)).or_default().push(value);
        }
        let nested = options.into_iter().map(|(key, values)| match <[Node; 1]>::try_from(values) {
            Ok([only]) => (key.into(), only),
            Err(values) => (key.into(), Node::list(&place, values)),
        });
        let text = Some(content(xml)).filter(|text| !text.trim().is_empty());
        let text = text.map(|text| (STRAY_TEXT.into(), Node::text(&place, text)));
        Node::map(&place, self.attributes(xml, &place).into_iter().chain(nested).chain(text))
    }

    /// The node for an element that the reader will reject. Its contents are kept, so that an import can
    /// preserve them.
    fn unknown(&self, xml: Xml<'_, '_>, parent: &Place) -> Node {
        static ANY: Shape = Shape::new("", "", &[&[Field::new("steps", Kind::Steps, "")]]);
        match xml.attributes().len() + children(xml).count() {
            0 => self.text(xml, parent),
            _ => self.element(xml, &ANY, parent),
        }
    }

    pub fn text(&self, xml: Xml<'_, '_>, parent: &Place) -> Node {
        Node::text(&self.place(xml, parent), content(xml).trim())
    }
}

pub(super) fn name<'a>(xml: Xml<'a, '_>) -> &'a str {
    xml.tag_name().name()
}

pub(super) fn children<'a, 'i>(xml: Xml<'a, 'i>) -> impl Iterator<Item = Xml<'a, 'i>> {
    xml.children().filter(Xml::is_element)
}

fn content(xml: Xml<'_, '_>) -> String {
    xml.children().filter(Xml::is_text).filter_map(|text| text.text()).collect()
}

/// Finds a file's top-level items inside wrapper elements such as `<beans>` and `<camelContext>`.
pub(super) struct Loader<'a> {
    pub file: &'a XmlFile<'a>,
    pub definitions: &'a mut Definitions,
    pub diagnostics: &'a mut Diagnostics,
}

impl Loader<'_> {
    pub fn item(&mut self, xml: Xml<'_, '_>, parent: &Place, scope: &ItemScope) {
        let place = self.file.place(xml, parent);
        match name(xml) {
            "description" => {}
            _ if self.wiring(xml, parent, scope) => {}
            "beans" | "blueprint" | "camel" | "routes" | "routeConfigurations" | "rests" => {
                self.wrapper_attributes(xml, &place);
                children(xml).for_each(|child| self.item(child, &place, scope));
            }
            "routeTemplates" | "templatedRoutes" => {
                children(xml).for_each(|child| self.item(child, &place, scope))
            }
            "routeContext" | "routeConfigurationContext" | "routeTemplateContext" | "restContext" => {
                if let Some(id) = self.required(xml, "id", &place) {
                    children(xml)
                        .for_each(|child| self.item(child, &place, &ItemScope::Group(id.text.clone())));
                    self.definitions.groups.push(id);
                }
            }
            "routeContextRef"
            | "routeConfigurationContextRef"
            | "routeTemplateContextRef"
            | "restContextRef" => {
                let wanted = self.required(xml, "ref", &place);
                self.definitions.wanted_groups.extend(wanted);
            }
            "bean" => spring::add_xml_bean(self.definitions, self.file, xml, parent, self.diagnostics),
            key if let Some(scheme) = declared_scheme(key) => {
                spring::add_xml_endpoint(self.definitions, scheme, self.file, xml, parent, self.diagnostics);
            }
            key => {
                let node = match ITEMS.iter().find(|shape| shape.is_called(key)) {
                    Some(shape) if templates::is_template_item(shape) => templates::with_xml_beans(
                        self.file.element(xml, shape, parent),
                        shape,
                        self.file,
                        xml,
                    ),
                    Some(shape) => self.file.element(xml, shape, parent),
                    None => self.file.unknown(xml, parent),
                };
                let node = spring::with_placeholders(xml, node);
                let named = key == "errorHandler" && xml.has_attribute("id");
                self.definitions.add_item(
                    key,
                    &node,
                    if named { ItemScope::Named } else { scope.clone() },
                    self.diagnostics,
                );
            }
        }
    }

    pub fn wrapper_attributes(&mut self, xml: Xml<'_, '_>, place: &Place) {
        for (key, value) in self.file.attributes(xml, place) {
            match (key.as_str(), value.as_text().map_or("", |text| text.trim())) {
                // These are ignored: they match what Sarban does anyway, or only control when a container
                // creates its beans.
                ("debug" | "backlogTrace" | "useBreadcrumb" | "useMDCLogging", "false")
                | ("autoStartup", "true")
                | ("id" | "default-lazy-init" | "default-activation", _) => {}
                ("trace", _) => {} // Each route takes it as its default.
                ("errorHandlerRef", _) => self.definitions.context_handler_ref = SpannedText::of(&value),
                (_, text) if wiring::reads_attribute(xml, &key, text) => {}
                _ if let Some(verdict) = Owner::context().verdict(&key, value.as_text()) => {
                    if let Verdict::Refused(problem) = verdict {
                        self.diagnostics.error(&value.place, problem);
                    }
                }
                _ => self.definitions.refuse_option(name(xml), &key, &value, self.diagnostics),
            }
        }
    }

    pub fn required(&mut self, xml: Xml<'_, '_>, attribute: &str, place: &Place) -> Option<SpannedText> {
        let value =
            xml.attribute(attribute).map(|text| SpannedText { text: text.into(), place: place.clone() });
        if value.is_none() {
            self.diagnostics.error(
                place,
                Problem::new(Code::MissingOption, format!("`{}` needs `{attribute}`", name(xml))),
            );
        }
        value
    }
}
