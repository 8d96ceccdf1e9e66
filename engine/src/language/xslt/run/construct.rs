//! The instructions that add to the result.

use super::{Done, Frame, Run};
use crate::language::xpath::node::XPathNode;
use crate::language::xpath::value::{Chars, XPathValue};
use crate::language::xslt::builder::{Builder, local_part, prefix_of};
use crate::language::xslt::compile::is_qualified_name;
use crate::language::xslt::document::{Document, Kind};
use crate::language::xslt::stylesheet::{Instruction, Name, Term};
use crate::language::xslt::{Dialect, failure, output};

fn text_kind(is_raw: bool) -> Kind {
    if is_raw { Kind::RawText } else { Kind::Text }
}

fn invalid_name(name: &str, what: &str) -> crate::Exception {
    failure(format!("`{name:.100}` cannot be the name of {what}"))
}

impl<'a> Run<'a> {
    pub(super) fn construct(
        &self,
        instruction: &'a Instruction,
        frame: &mut Frame<'a, '_>,
        out: &mut Builder,
    ) -> Done {
        match instruction {
            Instruction::Text { text, is_raw } => out.leaf(text_kind(*is_raw), "", text),
            Instruction::ValueOf { select, is_raw } => {
                out.leaf(text_kind(*is_raw), "", &self.context(frame).text(select)?)
            }
            Instruction::LiteralElement { name, uri, namespaces, attributes_first, body } => {
                out.start(name, uri, namespaces.iter().map(|(prefix, uri)| (prefix.as_str(), uri.as_str())));
                if *attributes_first {
                    out.put_attributes_first();
                }
                self.execute(body, frame, out)?;
                out.end();
            }
            Instruction::LiteralAttribute { name, uri, value } => {
                out.attribute(name, uri, &self.context(frame).text(value)?)
            }
            Instruction::Element(name, body) => {
                let (name, uri) = self.name(name, true, frame, out)?;
                out.start(&name, &uri, []);
                self.execute(body, frame, out)?;
                out.end();
            }
            Instruction::Copy(attribute_sets, body) => match frame.node.record().kind {
                Kind::Root => self.execute(body, frame, out)?,
                Kind::Element => {
                    out.start_copy(frame.node);
                    self.execute(attribute_sets, frame, out)?;
                    self.execute(body, frame, out)?;
                    out.end();
                }
                _ => out.copy(frame.node),
            },
            Instruction::CopyOf(select) => self.copy_of(select, frame, out)?,
            other => self.construct_leaf(other, frame, out)?,
        }
        Ok(())
    }

    /// These are apart from the others to keep their variables off the stack of a deep recursion.
    #[inline(never)]
    fn construct_leaf(
        &self,
        instruction: &'a Instruction,
        frame: &mut Frame<'a, '_>,
        out: &mut Builder,
    ) -> Done {
        match instruction {
            Instruction::Attribute(name, body) => {
                let (name, uri) = self.name(name, false, frame, out)?;
                out.attribute(&name, &uri, &self.text_of(body, frame)?);
            }
            Instruction::Comment(body) => out.leaf(Kind::Comment, "", &self.text_of(body, frame)?),
            Instruction::Processing(name, body) => {
                let name = self.context(frame).text(name)?;
                if !is_qualified_name(&name) || name.contains(':') || name.eq_ignore_ascii_case("xml") {
                    return Err(invalid_name(&name, "a processing instruction"));
                }
                out.leaf(Kind::Instruction, &name, &self.text_of(body, frame)?);
            }
            Instruction::Number(numbering) => out.text(&self.number(numbering, frame)?),
            Instruction::Message { terminates, body } => {
                let text = output::write_plain(&self.fragment(body, frame)?)?;
                let end = terminates.then(|| {
                    failure(format!("Termination forced by an xsl:message instruction: {text:.1000}"))
                });
                self.message.set(Some(text));
                return end.map_or(Ok(()), Err);
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(never)]
    fn copy_of(&self, select: &'a Term, frame: &Frame<'a, '_>, out: &mut Builder) -> Done {
        match self.context(frame).value(select)? {
            XPathValue::Nodes(nodes) => {
                for node in nodes.iter() {
                    out.copy(*node);
                    self.limits.built(out.bytes())?;
                }
            }
            XPathValue::Fragment(fragment) => out.copy(Document::root(&fragment)),
            other => out.text(&other.text()),
        }
        Ok(())
    }

    /// The qualified name and the namespace of a new element or attribute.
    #[inline(never)]
    fn name(
        &self,
        name: &'a Name,
        is_element: bool,
        frame: &Frame<'a, '_>,
        out: &Builder,
    ) -> Done<(Chars<'a>, Chars<'a>)> {
        let context = self.context(frame);
        let (name, uri, namespaces) = match name {
            Name::Fixed { name, uri } => return Ok((Chars::Borrowed(name), context.text(uri)?)),
            Name::Computed { name, uri, namespaces } => {
                (context.text(name)?, uri.as_ref().map(|uri| context.text(uri)).transpose()?, namespaces)
            }
        };
        if !is_qualified_name(&name) || &*name == "xmlns" || prefix_of(&name) == "xmlns" {
            return Err(invalid_name(&name, if is_element { "an element" } else { "an attribute" }));
        }
        let as_in_jdk = is_element && self.sheet.dialect == Dialect::Jdk;
        let declared =
            |prefix| namespaces.iter().find(|(known, _)| known == prefix).map(|(_, uri)| uri.as_str());
        let uri = match (uri, prefix_of(&name)) {
            (Some(uri), "") if as_in_jdk && !uri.is_empty() => {
                let number = self.generated_prefixes.replace(self.generated_prefixes.get() + 1);
                return Ok((Chars::Owned(format!("ns{number}:{}", local_part(&name))), uri));
            }
            // The JDK declares nothing for such an element, which so falls into the default namespace of the result.
            (_, "") if as_in_jdk => Chars::Owned(out.uri_of("").into()),
            (Some(uri), _) => uri,
            (None, "") => Chars::Borrowed(declared("").filter(|_| is_element).unwrap_or_default()),
            (None, prefix) => {
                let in_source = || frame.node.namespaces().into_iter().find(|it| it.name() == prefix);
                match declared(prefix).or_else(|| in_source().map(|it| it.value())) {
                    Some(uri) => Chars::Borrowed(uri),
                    None if !out.uri_of(prefix).is_empty() => Chars::Owned(out.uri_of(prefix).into()),
                    None => return Err(failure(format!("the prefix `{prefix:.100}` is not declared"))),
                }
            }
        };
        Ok((name, uri))
    }
}
