//! Writes a tree as XML or HTML. The line breaks of `indent` are where the JDK puts them, mixed content included.

use super::escape::{Escaper, Place};
use super::{Method, Output, html};
use crate::Exception;
use crate::language::xpath::node::{XML_NAMESPACE, XPathNode};
use crate::language::xslt::document::{Document, Kind, Node};

type Written = Result<(), Exception>;

/// An open element, or the root.
#[derive(Clone, Copy)]
struct Open<'a> {
    node: Node<'a>,
    /// Absent if the output is XML.
    html: Option<&'static html::Element>,
    has_cdata: bool,
    /// Whether line breaks may be added to its content.
    is_indented: bool,
    /// How many of its children have been reached.
    children: usize,
}

struct Writer<'a, 'w> {
    output: &'w Output,
    escaper: &'w mut Escaper,
    is_html: bool,
    /// The spaces for each level, if the output is indented.
    indent: Option<usize>,
    open: Open<'a>,
    outer: Vec<Open<'a>>,
    needs_doctype: bool,
    end_of_empty_tag: &'static str,
    is_after_text: bool,
    is_after_block: bool,
}

pub(super) fn write(result: &Document, output: &Output, is_html: bool, escaper: &mut Escaper) -> Written {
    // Where only its first element makes the result HTML, the JDK ignores `indent`.
    let indents = (is_html && output.method.is_none()) || output.indents.unwrap_or(is_html);
    let amount = output.indent_amount.filter(|_| !output.is_saxon && output.method == Some(Method::Xml));
    let is_xhtml = output.doctype_public.as_ref().is_some_and(|id| id.starts_with("-//W3C//DTD XHTML"));
    let mut writer = Writer {
        output,
        escaper,
        is_html,
        indent: indents.then_some(amount.unwrap_or(if output.is_saxon { 3 } else { 4 })),
        open: Open { node: result.root(), html: None, has_cdata: false, is_indented: indents, children: 0 },
        outer: Vec::new(),
        needs_doctype: !is_html && output.doctype_system.is_some(),
        end_of_empty_tag: if is_xhtml { " />" } else { "/>" },
        is_after_text: false,
        is_after_block: false,
    };
    writer.prolog();
    let mut index = 1;
    while index < result.root().record().end {
        let node = result.root().at(index);
        index = node.record().content;
        match node.record().kind {
            Kind::Element => writer.start(node)?,
            Kind::Text | Kind::RawText => writer.text(node)?,
            _ => writer.remark(node),
        }
        while !writer.outer.is_empty() && writer.open.node.record().end == index {
            writer.end();
            writer.escaper.check_size()?;
        }
        writer.escaper.check_size()?;
    }
    if indents && !writer.is_after_text {
        writer.escaper.out.push('\n');
    }
    Ok(())
}

impl<'a> Writer<'a, '_> {
    fn put<const N: usize>(&mut self, parts: [&str; N]) {
        parts.into_iter().for_each(|part| self.escaper.out.push_str(part));
    }

    fn new_line(&mut self, depth: usize) {
        self.escaper.out.push('\n');
        self.escaper.out.extend(std::iter::repeat_n(' ', depth * self.indent.unwrap_or(0)));
    }

    fn may_indent(&self) -> bool {
        self.open.is_indented && !self.outer.is_empty()
    }

    fn prolog(&mut self) {
        let output = self.output;
        if self.is_html && (output.doctype_system.is_some() || output.doctype_public.is_some()) {
            self.doctype("html");
        } else if !self.is_html && !output.omits_declaration {
            let version = output.version.as_deref().unwrap_or("1.0");
            self.put(["<?xml version=\"", version, "\" encoding=\"", output.encoding(), "\""]);
            if let Some(standalone) = &output.standalone {
                self.put([" standalone=\"", standalone, "\""]);
            }
            let ends_line = self.indent.is_some()
                && (output.standalone.is_some() || self.needs_doctype || output.is_saxon);
            self.put([if ends_line { "?>\n" } else { "?>" }]);
        }
    }

    fn doctype(&mut self, name: &str) {
        let Output { doctype_public: public, doctype_system: system, .. } = self.output;
        self.put(["<!DOCTYPE ", name, if public.is_some() { " PUBLIC" } else { " SYSTEM" }]);
        for id in public.iter().chain(system) {
            let quote = if id.contains('"') { "'" } else { "\"" };
            self.put([" ", quote, id, quote]);
        }
        self.put([">\n"]);
    }

    fn start(&mut self, element: Node<'a>) -> Written {
        let html = self.is_html.then(|| html::Element::called(element.name()));
        if std::mem::take(&mut self.needs_doctype) {
            self.doctype(element.name());
        }
        self.open.children += 1;
        if self.may_indent()
            && html.is_none_or(|it| !it.is_inline || (self.is_after_block && !self.is_after_text))
        {
            self.new_line(self.outer.len());
        }
        self.is_after_block = html.map_or(self.is_after_block, |it| !it.is_inline);
        self.is_after_text = false;
        self.put(["<", element.name()]);
        self.tag_parts(element, html)?;
        let is_closed = html.is_none() && element.children().next().is_none();
        self.put([if is_closed { self.end_of_empty_tag } else { ">" }]);
        let space = self
            .indent
            .filter(|_| !self.is_html && !element.record().attributes_first)
            .and_then(|_| element.attribute(XML_NAMESPACE, "space"));
        let is_it = |(uri, local): &(crate::Text, crate::Text)| {
            local == element.local_name() && uri == element.namespace()
        };
        let opened = Open {
            node: element,
            html,
            has_cdata: !self.is_html && self.output.cdata_elements.iter().any(is_it),
            is_indented: space.map_or(self.open.is_indented, |space| space != "preserve"),
            children: 0,
        };
        self.outer.push(std::mem::replace(&mut self.open, opened));
        if html.is_some() && element.name().eq_ignore_ascii_case("head") {
            if self.may_indent() {
                self.new_line(self.outer.len());
            }
            let encoding = self.output.encoding();
            self.put(["<META http-equiv=\"Content-Type\" content=\"text/html; charset=", encoding, "\">"]);
        }
        Ok(())
    }

    /// Writes attributes and declarations in the JDK's order.
    fn tag_parts(&mut self, element: Node, html: Option<&html::Element>) -> Written {
        let is_first = self.output.method.is_none() && self.outer.is_empty();
        let rank = |part: &Node| match part.is(Kind::Attribute) {
            true if element.record().attributes_first => 0,
            false if is_first && part.name() == element.prefix() => 1,
            _ => 2,
        };
        for turn in 0..3 {
            element
                .tag_parts()
                .filter(|part| rank(part) == turn)
                .try_for_each(|part| self.tag_part(part, html))?;
        }
        Ok(())
    }

    fn tag_part(&mut self, part: Node, html: Option<&html::Element>) -> Written {
        let (name, value) = (part.name(), part.value());
        match part.is(Kind::Namespace) {
            true if name == "xml" => return Ok(()),
            true => self.put([if name.is_empty() { " xmlns" } else { " xmlns:" }, name]),
            false => self.put([" ", name]),
        }
        let place = match html {
            Some(html) if html.has_flag(name) && (value.is_empty() || value.eq_ignore_ascii_case(name)) => {
                return Ok(());
            }
            Some(html) if html.has_address_in(name) => Place::HtmlAddress,
            Some(_) => Place::HtmlAttribute,
            None => Place::XmlAttribute,
        };
        self.put(["=\""]);
        self.escaper.escaped(value, place).map(|()| self.put(["\""]))
    }

    fn end(&mut self) {
        let Open { node, html, children, .. } = self.open;
        let has_content =
            node.children().next().is_some() || (html.is_some() && node.name().eq_ignore_ascii_case("head"));
        let breaks = html.is_none_or(|it| !it.is_inline || (self.is_after_block && !self.is_after_text));
        if has_content && breaks && self.may_indent() && (children > 1 || !self.is_after_text) {
            self.new_line(self.outer.len() - 1);
        }
        if has_content || html.is_some_and(|it| !it.is_empty) {
            self.put(["</", node.name(), ">"]);
        }
        self.is_after_block = html.map_or(self.is_after_block, |it| !it.is_inline);
        self.is_after_text = false;
        self.open = self.outer.pop().unwrap_or(self.open);
    }

    fn text(&mut self, node: Node) -> Written {
        let mut text = node.value();
        let is_in_script = self.open.html.is_some_and(|it| it.is_raw);
        // Escaped and raw text side by side count as one child.
        if self.may_indent() && !self.is_after_text && !is_in_script {
            let has_sibling = self.open.children > 0 || node.next_siblings().any(|it| !it.is_text());
            let breaks = if self.open.has_cdata { self.open.children > 1 } else { has_sibling };
            self.open.children += usize::from(!self.open.has_cdata);
            if breaks && (!self.is_html || self.is_after_block) {
                self.new_line(self.outer.len());
                text = text.trim_start_matches('\n');
                if text.is_empty() {
                    return Ok(());
                }
            }
        }
        self.is_after_text = true;
        if is_in_script || node.is(Kind::RawText) {
            self.put([text]);
            Ok(())
        } else if self.open.has_cdata {
            self.escaper.cdata(text)
        } else {
            self.escaper.escaped(text, if self.is_html { Place::HtmlText } else { Place::XmlText })
        }
    }

    /// A comment or a processing instruction. Spaces keep its text from ending it early.
    fn remark(&mut self, node: Node) {
        self.open.children += 1;
        if self.may_indent() {
            self.new_line(self.outer.len());
        }
        self.is_after_text &= self.outer.is_empty();
        let text = node.value();
        if node.is(Kind::Comment) {
            let end = if text.ends_with('-') { " -->" } else { "-->" };
            return self.put(["<!--", &text.replace("--", "- -").replace("--", "- -"), end]);
        }
        self.put(["<?", node.name(), if text.is_empty() || text.starts_with(' ') { "" } else { " " }]);
        match self.is_html {
            true => self.put([text, if self.outer.is_empty() { ">\n" } else { ">" }]),
            false => self.put([&text.replace("?>", "? >"), "?>"]),
        }
    }
}
