//! References to a bean by its Java class: `#class:com.acme.Audit`, `#type:com.acme.Audit` or `com.acme.Audit`.

use super::items::without_sigil;
use crate::{Code, FromText, Problem, Text};

/// The packages of Java, Camel and their libraries. Camel's examples are applications, so they are not listed.
const LIBRARIES: &str = "java. javax. jakarta. org.springframework. io.quarkus. com.fasterxml. org.apache.activemq. \
    org.apache.commons. org.apache.cxf. org.apache.kafka. org.apache.qpid. org.apache.camel.builder. \
    org.apache.camel.component. org.apache.camel.converter. org.apache.camel.dataformat. org.apache.camel.impl. \
    org.apache.camel.language. org.apache.camel.model. org.apache.camel.processor. org.apache.camel.spi. \
    org.apache.camel.spring. org.apache.camel.support. org.apache.camel.throttling. org.apache.camel.util.";

/// Whether a document that is read into `class`, or into an array of it, would be an object of the user's.
pub(crate) fn is_users_class(class: &str) -> bool {
    let class = class.trim().trim_end_matches("[]");
    let is_builtin = crate::convert::JavaType::from_text(class).is_ok();
    !class.is_empty()
        && !is_builtin
        && !LIBRARIES.split_whitespace().any(|package| class.starts_with(package))
}

/// A reference that names a class.
pub(crate) struct ClassReference<'a> {
    pub class: &'a str,
    /// The method that follows the class, with its arguments.
    pub method: Option<&'a str>,
    /// The arguments of a constructor, or `#` and a factory method. Empty if there are none.
    pub construction: &'a str,
}

impl<'a> ClassReference<'a> {
    /// Without a prefix, only a name with two packages counts as a class, since `orders.Take` may be a method.
    pub fn parse(reference: &'a str) -> Option<Self> {
        let reference = without_sigil(reference);
        let marked = ["class:", "type:"].iter().find_map(|prefix| reference.strip_prefix(prefix));
        let text = marked.unwrap_or(reference);
        let path = text.split(|it: char| !it.is_alphanumeric() && !"_$.".contains(it)).next()?;
        let segments = Vec::from_iter(path.split('.'));
        let packages = segments.iter().take_while(|it| !it.starts_with(char::is_uppercase)).count();
        let classes = segments[packages..].iter().take_while(|it| it.starts_with(char::is_uppercase)).count();
        if segments.contains(&"") || marked.is_none() && (packages < 2 || classes == 0) {
            return None;
        }
        let (class, rest) = text.split_at(segments[..packages + classes].join(".").len());
        let method = rest.strip_prefix("::").or(rest.strip_prefix('.'));
        let construction = if method.is_some() { "" } else { rest };
        (construction.is_empty() || construction.starts_with(['(', '#'])).then_some(Self {
            class,
            method,
            construction,
        })
    }

    /// Whether the class is a library's, and not the user's own.
    pub fn is_library(&self) -> bool {
        LIBRARIES.split_whitespace().any(|package| self.class.starts_with(package))
    }

    /// The name of the bean that stands for the class: `audit` for `com.acme.Audit`.
    pub fn bean_name(&self) -> Text {
        let mut name = self.class.rsplit(['.', '$']).next().unwrap_or_default().to_owned();
        name.get_mut(..1).into_iter().for_each(str::make_ascii_lowercase);
        name.into()
    }

    /// The error for a class that no bean stands for.
    pub fn without_bean(&self) -> Problem {
        let (class, name) = (self.class, self.bean_name());
        if !self.construction.is_empty() {
            return Problem::new(
                Code::Unsupported,
                format!("the Java class `{class}` cannot be constructed here"),
            )
            .help("write a bean under `beans` that holds the arguments, and refer to it by name");
        }
        let problem = match self.is_library() {
            true => Problem::new(Code::Unsupported, format!("the library class `{class}` cannot run here")),
            false => Problem::unknown("bean", &name, []),
        };
        problem.help(format!("in place of `{class}`, add under `beans`: {{name: {name}, javascript: ...}}"))
    }
}
