//! Finds the data format that a step names, and reads its options.

use std::cell::Cell;

use super::PlanContext;
use crate::language::{Expression, METHOD, simple_template};
use crate::model::items::without_sigil;
use crate::model::java_class::is_users_class;
use crate::model::syntax::Node;
use crate::model::{Field, SpannedText, read};
use crate::runtime::data_format::Marshaller;
use crate::runtime::endpoint::OptionSource;
use crate::{Code, Problem, Text};

impl PlanContext<'_> {
    /// The step's data format. `None` if a mistake was reported, or the format or one of its values is hidden.
    pub fn marshaller(self) -> Option<Box<dyn Marshaller>> {
        let (name, node) = self.element.data_format()?;
        let named = match name == "custom" {
            true => Some(self.named_format(node)?),
            false => None,
        };
        let (name, node) = named.as_ref().map_or((name, node), |(name, options)| (name, options));
        self.marshaller_of(name, node)
    }

    /// The format that reads an archive, if this `split`'s expression is Camel's `ZipSplitter`.
    pub fn zip_splitter(self) -> Option<Option<Box<dyn Marshaller>>> {
        let call = self.element.child("expression").filter(|language| language.is(&METHOD.shape))?;
        let bean = call.text("ref").or(call.text("beanType"))?;
        let options = match self.planning.definitions.data_format(without_sigil(&bean.text)) {
            Ok((name, options)) if name == "zipFile" && options.get("usingIterator").is_some() => options,
            _ if bean.text.trim().ends_with("org.apache.camel.dataformat.zipfile.ZipSplitter") => {
                Node::map(&bean.place, [("usingIterator", Node::text(&bean.place, "true"))])
            }
            _ => return None,
        };
        Some(self.marshaller_of(&"zipFile".into(), &options))
    }

    /// The format that writes the archive of a `ZipAggregationStrategy`.
    pub fn zip_writer(self) -> Option<Box<dyn Marshaller>> {
        let place = self.element.place_of("aggregationStrategy");
        self.marshaller_of(
            &"zipFile".into(),
            &Node::map(&place, [("preservePathElements", Node::text(&place, "true"))]),
        )
    }

    fn marshaller_of(self, name: &Text, node: &Node) -> Option<Box<dyn Marshaller>> {
        let planning = self.planning;
        let format = match planning.endpoints.components.data_format(name) {
            Ok(format) => format,
            Err(_) if planning.assumed().is_some_and(|it| it.data_formats.contains(name)) => {
                planning.needs_hidden_value.set(true);
                return None;
            }
            Err(problem) => {
                planning.error(&node.place, problem);
                return None;
            }
        };
        let element =
            read(planning.definitions.grammar, format.shape(), node, &mut planning.diagnostics.borrow_mut());
        let options = FormatOptions {
            cx: self.at(&element),
            refused: Cell::new(None),
            is_unresolved: Cell::new(false),
        };
        let marshaller = format.marshaller(&options);
        if options.is_unresolved.get() {
            return None;
        }
        let class = element.shape.field("unmarshalType").and_then(|_| element.text("unmarshalType"));
        if let Some(class) =
            class.filter(|it| self.element.shape.name == "unmarshal" && is_users_class(&it.text))
        {
            let message = format!("the Java class `{}` is not made: each object becomes a map", class.text);
            let help = "`${body.name}` reads the entry `name`. The class's defaults, annotations and checks do not apply";
            options.cx.warn_in_check("unmarshalType", Problem::new(Code::Suspicious, message).help(help));
        }
        let place =
            options.refused.get().map_or_else(|| node.place.clone(), |option| element.place_of(option));
        marshaller.map_err(|problem| planning.error(&place, problem)).ok()
    }

    /// The entry of `dataFormats` that `custom` refers to.
    fn named_format(self, custom: &Node) -> Option<(Text, Node)> {
        let format = match SpannedText::of(custom.get("ref").unwrap_or(custom)) {
            Some(written) => self.planning.definitions.data_format(without_sigil(&self.resolve(&written)?)),
            None => Err(Problem::new(Code::MissingOption, "`custom` needs `ref`")),
        };
        let (name, options) = format.map_err(|problem| self.planning.error(&custom.place, problem)).ok()?;
        Some((name.clone(), options))
    }
}

struct FormatOptions<'a> {
    cx: PlanContext<'a>,
    /// The option whose value was refused, so that the problem gets its place.
    refused: Cell<Option<&'static str>>,
    /// Whether a placeholder was hidden or had no value. The format then saw incomplete options, so its result is
    /// ignored.
    is_unresolved: Cell<bool>,
}

impl OptionSource for FormatOptions<'_> {
    /// The items of a list are joined with commas.
    fn text_of(&self, field: &'static Field) -> Result<Option<Text>, Problem> {
        let mut items = Vec::new();
        for written in self.cx.element.texts(field.name) {
            match self.cx.resolve(written) {
                Some(text) => items.extend((!written.is_left_out(&text)).then_some(text)),
                None => self.is_unresolved.set(true),
            }
        }
        Ok((!items.is_empty()).then(|| items.join(",").into()))
    }

    fn template_of(&self, field: &'static Field) -> Result<Option<Expression>, Problem> {
        let text = self.text_of(field)?.or(field.default.map(Text::new_static));
        let compiled = text.map(|text| simple_template(&text, self.cx.properties())).transpose();
        compiled.map_err(|problem| self.invalid(field, problem))
    }

    fn missing(&self, field: &'static Field) -> Problem {
        Problem::new(Code::MissingOption, format!("`{}` needs `{}`", self.cx.element.shape.name, field.name))
    }

    fn invalid(&self, field: &'static Field, problem: Problem) -> Problem {
        self.refused.set(Some(field.name));
        problem.of_option(field.name)
    }
}
