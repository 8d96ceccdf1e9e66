//! `xsl:output`, and the methods `xml`, `html` and `text`, as the JDK writes them.

mod escape;
mod html;
mod markup;

use escape::Escaper;

use super::compile::is_qualified_name;
use super::document::{Document, Kind};
use super::read::{Dom, is_blank};
use crate::convert::Charset;
use crate::language::xpath::node::XPathNode;
use crate::{Exception, FromText, Problem, Text, one_of};

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Xml,
    Html,
    Text,
}

#[derive(Default)]
pub(super) struct Output {
    pub is_saxon: bool,
    pub charset: Charset,
    method: Option<Method>,
    version: Option<Text>,
    encoding: Option<Text>,
    omits_declaration: bool,
    standalone: Option<Text>,
    doctype_public: Option<Text>,
    doctype_system: Option<Text>,
    /// The namespace and local name of each.
    cdata_elements: Vec<(Text, Text)>,
    indents: Option<bool>,
    indent_amount: Option<usize>,
}

impl Output {
    /// Takes in an `xsl:output`, which outranks those before it.
    pub fn merge(&mut self, element: Dom) -> Result<(), Problem> {
        for attribute in element.attributes().filter(|it| !it.value().is_empty()) {
            let value = attribute.value().trim();
            match (attribute.namespace(), attribute.name()) {
                (None, "method") => {
                    let methods = [("xml", Method::Xml), ("html", Method::Html), ("text", Method::Text)];
                    self.method = Some(one_of(&value.to_lowercase(), &methods)?);
                }
                (None, "version") => self.version = Some(value.into()),
                (None, "encoding") => {
                    self.charset = Charset::from_text(value)?;
                    self.encoding = Some(match value.to_uppercase() {
                        name if name == "UTF8" => "UTF-8".into(),
                        name if name == "ISO-8859-1" => name.into(),
                        _ => value.into(),
                    });
                }
                (None, "omit-xml-declaration") => self.omits_declaration = value == "yes",
                (None, "standalone") => {
                    self.standalone = Some(if value == "yes" { "yes" } else { "no" }.into())
                }
                (None, "doctype-public") => self.doctype_public = Some(value.into()),
                (None, "doctype-system") => self.doctype_system = Some(value.into()),
                (None, "indent") => self.indents = Some(value == "yes"),
                (None, "cdata-section-elements") => {
                    for name in value.split_whitespace() {
                        let (prefix, local) =
                            name.split_once(':').map_or((None, name), |it| (Some(it.0), it.1));
                        let uri = element.lookup_namespace_uri(prefix);
                        if !is_qualified_name(name) || (prefix.is_some() && uri.is_none()) {
                            return Err(Problem::invalid(format!("`{name}` is not the name of an element")));
                        }
                        self.cdata_elements.push((uri.unwrap_or_default().into(), local.into()));
                    }
                }
                (Some("http://xml.apache.org/xalan" | "http://xml.apache.org/xslt"), "indent-amount") => {
                    let invalid = || Problem::invalid("`indent-amount` must be a number up to 255");
                    self.indent_amount = Some(value.parse::<u8>().map_err(|_| invalid())?.into());
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn encoding(&self) -> &str {
        self.encoding.as_deref().unwrap_or("UTF-8")
    }
}

pub(super) fn write(result: &Document, output: &Output) -> Result<String, Exception> {
    let first =
        result.root().children().find(|it| it.is(Kind::Element) || (it.is_text() && !is_blank(it.value())));
    let is_html = first.is_some_and(|it| it.name().eq_ignore_ascii_case("html") && it.namespace().is_empty());
    let mut escaper = Escaper::new(output.charset, result.text.len() * 3 / 2);
    match output.method.unwrap_or(if is_html { Method::Html } else { Method::Xml }) {
        Method::Text => escaper.plain(&result.root().text())?,
        method => markup::write(result, output, method == Method::Html, &mut escaper)?,
    }
    Ok(escaper.out)
}

/// The tree as XML with no declaration.
pub(super) fn write_plain(result: &Document) -> Result<String, Exception> {
    write(result, &Output { method: Some(Method::Xml), omits_declaration: true, ..Output::default() })
}
