//! Beans that are exceptions, for `throwException ref`.

use super::class_of;
use crate::model::definitions::Definitions;
use crate::model::items::without_sigil;
use crate::model::syntax::Node;
use crate::model::{Content, Element, SpannedText, is_listed};
use crate::{Diagnostics, ExceptionType, Problem, Text};

pub(crate) struct ExceptionBean {
    pub class: SpannedText,
    pub message: Option<SpannedText>,
    /// The bean's properties.
    pub details: Vec<(Text, SpannedText)>,
}

/// Makes an exception bean of each bean that a step inside `element` throws.
pub(in crate::model::definitions) fn note_thrown(
    definitions: &mut Definitions,
    element: &Element,
    diagnostics: &mut Diagnostics,
) {
    for (field, content) in &element.entries {
        match content {
            Content::Element(inner) => note_thrown(definitions, inner, diagnostics),
            Content::Text(reference) if field.name == "ref" && element.shape.name == "throwException" => {
                let name = without_sigil(&reference.text);
                definitions.wiring.thrown.insert(name.into());
                if let Some(bean) = definitions.wiring.own_beans.remove(name) {
                    definitions.java_beans.retain(|(other, _)| other != name);
                    definitions.add_exception_bean(&bean, diagnostics);
                }
            }
            _ => {}
        }
    }
}

impl Definitions {
    /// Adds a bean if it is an exception, and returns whether it is. A class's name does not tell, so a bean of an
    /// unknown class is one only if a step throws it.
    pub(super) fn add_exception_bean(&mut self, bean: &Node, diagnostics: &mut Diagnostics) -> bool {
        let Some((name, class)) = bean.get("name").and_then(Node::as_text).zip(class_of(bean)) else {
            return false;
        };
        if ExceptionType::known(class).is_none() && !self.wiring.thrown.contains(name) {
            self.wiring.own_beans.insert(name.clone(), bean.clone());
            return false;
        }
        let is_text = |(_, value): &(Text, Node)| value.as_text().is_some();
        let is_message =
            |argument: &(Text, Node)| argument.1.as_text().is_some_and(|text| !text.starts_with("#bean:"));
        let mut kept = Vec::new();
        for (key, value) in bean.as_map().unwrap_or_default() {
            let is_supported = match (key.as_str(), value.as_map()) {
                ("properties", Some([])) => continue,
                ("constructors", Some(arguments)) => arguments.len() <= 1 && arguments.iter().all(is_message),
                ("properties", Some(properties)) => properties.iter().all(is_text),
                (key, _) => is_listed(key, "name type scope lazyInit"),
            };
            if !is_supported {
                let help =
                    "give the exception at most one constructor argument, its message, and text properties";
                diagnostics
                    .error(&value.place, Problem::unsupported("exception bean option", key).help(help));
            }
            kept.push((key.clone(), value.clone()));
        }
        self.wiring.exception_beans.insert(name.clone(), Node::map(&bean.place, kept));
        true
    }

    pub(crate) fn exception_bean(&self, name: &str) -> Result<ExceptionBean, Problem> {
        let all = &self.wiring.exception_beans;
        let bean = all.get(name).ok_or_else(|| {
            let help = format!(
                "declare it under `beans`: {{name: {name}, type: CLASS, constructors: {{0: MESSAGE}}}}"
            );
            Problem::missing("exception bean", name, [])
                .help(help)
                .suggesting(name, all.keys().map(Text::as_str))
        })?;
        let texts = |key| {
            let entries = bean.get(key).and_then(Node::as_map).unwrap_or_default().iter();
            entries.filter_map(|(key, value)| Some((key.clone(), SpannedText::of(value)?)))
        };
        Ok(ExceptionBean {
            class: SpannedText { text: class_of(bean).unwrap_or_default().into(), place: bean.place.clone() },
            message: texts("constructors").next().map(|(_, message)| message),
            details: texts("properties").collect(),
        })
    }
}
