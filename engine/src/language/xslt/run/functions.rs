//! XSLT's variables and functions in an XPath.

use std::collections::HashMap;
use std::rc::Rc;

use super::number::Memo;
use super::patterns::ENTRY_BYTES;
use super::{Done, Run, Variable};
use crate::language::xpath::evaluate::{Context, Host, Need};
use crate::language::xpath::functions::Function;
use crate::language::xpath::node::{Axis, XPathNode};
use crate::language::xpath::value::{Chars, NodeSet, Nodes, XPathValue, put_in_order};
use crate::language::xslt::compile::{enquire, expand};
use crate::language::xslt::decimal_format::DecimalFormat;
use crate::language::xslt::document::{Document, Kind, Node};
use crate::language::xslt::read::read;
use crate::language::xslt::stylesheet::{Extension, Namespaces, Step, Term};
use crate::language::xslt::{Dialect, failure};
use crate::{Environment, Text};

pub(super) type KeyIndex<'a> = HashMap<Box<str>, Rc<[Node<'a>]>>;

#[derive(Clone, Copy)]
pub(super) struct Scope<'a, 'r> {
    pub run: &'r Run<'a>,
    pub current: Node<'a>,
    pub locals: &'r [Variable<'a>],
}

impl<'a> Host<'a> for Scope<'a, '_> {
    type Node = Node<'a>;
    type Extension = Extension;

    fn extension(
        context: &Context<'a, Self>,
        extension: &'a Extension,
        arguments: &'a [Term],
    ) -> Done<Variable<'a>> {
        match extension {
            Extension::Local(slot) => Ok(context.host.locals[*slot].clone()),
            Extension::Global(index) => context.host.run.global(*index),
            Extension::Current => Ok(XPathValue::Nodes(NodeSet::of(Some(context.host.current)))),
            function => call(context, function, arguments),
        }
    }

    fn as_nodes(&self, value: Variable<'a>) -> Done<NodeSet<Node<'a>>> {
        match value {
            XPathValue::Fragment(fragment) if self.run.sheet.dialect == Dialect::Saxon => {
                self.run.root_of(fragment)
            }
            XPathValue::Fragment(_) => {
                Err(failure("a result tree fragment is not a node set; use EXSLT's `node-set`"))
            }
            other => Err(failure(format!("a {} is not a node set", type_name(&other)))),
        }
    }

    /// In the JDK, an absolute path from a node of a fragment starts at the message.
    fn root(&self, node: Node<'a>) -> Node<'a> {
        let is_in_fragment = node.document.number as usize > self.run.sheet.files.len();
        if is_in_fragment && self.run.sheet.dialect == Dialect::Jdk { self.run.root } else { node.root() }
    }

    #[inline]
    fn spend(&self, visits: usize) -> Done {
        self.run.limits.spend(visits)
    }

    fn make_room(&self, bytes: usize) -> Done {
        self.run.limits.make_room(bytes)
    }
}

fn type_name(value: &Variable) -> &'static str {
    match value {
        XPathValue::Nodes(_) => "node-set",
        XPathValue::Text(_) => "string",
        XPathValue::Number(_) => "number",
        XPathValue::Boolean(_) => "boolean",
        XPathValue::Fragment(_) => "RTF",
    }
}

/// The item that `name` stands for among `known`.
fn named<'k, T>(what: &str, name: &str, namespaces: &Namespaces, known: &'k HashMap<Text, T>) -> Done<&'k T> {
    let found = expand(name, namespaces).and_then(|name| known.get(&name));
    found.ok_or_else(|| failure(format!("the stylesheet has no {what} `{name:.100}`")))
}

fn call<'a>(
    context: &Context<'a, Scope<'a, '_>>,
    function: &'a Extension,
    arguments: &'a [Term],
) -> Done<Variable<'a>> {
    let (run, node) = (context.host.run, context.node.unwrap_or(context.host.current));
    let text = |index: usize| context.text(&arguments[index]);
    let owned = |text: String| XPathValue::Text(Chars::Owned(text));
    Ok(match function {
        Extension::Remembered(memo) => {
            let key = (*memo, context.host.root(node).document.number);
            if let Some(known) = run.memory.borrow().paths.get(&key) {
                return Ok(known.clone());
            }
            let (value, bytes) = context.value(&arguments[0])?.shared();
            run.limits.keep(ENTRY_BYTES + bytes)?;
            run.memory.borrow_mut().paths.insert(key, value.clone());
            value
        }
        Extension::CountSiblings(step, memo) => {
            XPathValue::Number(count_siblings(context, node, step, *memo)? as f64)
        }
        Extension::Key(namespaces, key) => {
            let key = match key {
                Some(key) => *key,
                None => *named("key", &text(0)?, namespaces, &run.sheet.key_names)?,
            };
            let index = run.key_index(key, node.root())?;
            let look_up =
                |text: &str| Ok(index.get(text).map_or(NodeSet::of(None), |it| NodeSet::Shared(it.clone())));
            for_each_text(context, &arguments[1], look_up)?
        }
        Extension::Id => for_each_text(context, &arguments[0], |ids| {
            let found = ids.split_whitespace().filter_map(|id| node.document.ids.get(id));
            let mut nodes = Nodes::from_iter(found.map(|index| node.at(*index)));
            put_in_order(&mut nodes);
            Ok(NodeSet::Owned(nodes))
        })?,
        Extension::Document(own) => for_each_text(context, &arguments[0], |location| {
            run.document(if location.is_empty() { own } else { location }).map(|root| NodeSet::of(Some(root)))
        })?,
        Extension::FormatNumber(_, Some(format)) => owned(format.format(context.number(&arguments[0])?)),
        Extension::FormatNumber(namespaces, None) => {
            let name = if arguments.len() > 2 { text(2)? } else { Chars::Borrowed("") };
            let (pattern, symbols) =
                (text(1)?, named("decimal format", &name, namespaces, &run.sheet.symbols)?);
            let malformed = || failure(format!("`{:.100}` is not a pattern for `format-number`", &*pattern));
            owned(
                DecimalFormat::new(&pattern, symbols)
                    .ok_or_else(malformed)?
                    .format(context.number(&arguments[0])?),
            )
        }
        Extension::GenerateId => owned(match context.nodes(&arguments[0], Need::First)?.first() {
            Some(node) if node.document.number == 0 => format!("N{}", 0x10000 + node.index),
            Some(node) => format!("N{}D{}", node.index, node.document.number),
            None => String::new(),
        }),
        Extension::UnparsedEntityUri => XPathValue::Text(Chars::Borrowed(
            node.document.entities.get(&*text(0)?).map_or("", String::as_str),
        )),
        Extension::Enquiry(enquiry, namespaces) => {
            match enquire(*enquiry, &text(0)?, namespaces, run.sheet.dialect) {
                Some(Term::Text(text)) => owned(text.into()),
                Some(answer) => XPathValue::Boolean(matches!(answer, Term::Call(Function::True, _))),
                None => return Err(failure(format!("there is no system property `{:.100}`", &*text(0)?))),
            }
        }
        Extension::ObjectType => XPathValue::Text(Chars::Borrowed(type_name(&context.value(&arguments[0])?))),
        Extension::NodeSet => XPathValue::Nodes(match context.value(&arguments[0])? {
            XPathValue::Nodes(nodes) => nodes,
            XPathValue::Fragment(fragment) => run.root_of(fragment)?,
            other => {
                let mut out = run.new_builder();
                out.text(&other.text());
                NodeSet::of(run.root_of(Rc::new(out.finish()))?[0].children().next())
            }
        }),
        Extension::Local(_) | Extension::Global(_) | Extension::Current => {
            return Scope::extension(context, function, &[]);
        }
    })
}

/// The union of what `look_up` gives for the text of `argument`, or for that of each of its nodes.
fn for_each_text<'a>(
    context: &Context<'a, Scope<'a, '_>>,
    argument: &'a Term,
    look_up: impl Fn(&str) -> Done<NodeSet<Node<'a>>>,
) -> Done<Variable<'a>> {
    let nodes = match context.value(argument)? {
        XPathValue::Nodes(nodes) if nodes.len() != 1 => nodes,
        other => return look_up(&other.text()).map(XPathValue::Nodes),
    };
    let (mut all, mut seen) = (Nodes::new(), std::collections::HashSet::new());
    for node in nodes.iter() {
        let found = look_up(&context.text_of(*node)?)?;
        // Many nodes may name one large group of a key.
        if !matches!(&found, NodeSet::Shared(group) if !seen.insert(group.as_ptr())) {
            all.extend_from_slice(&found);
            context.host.spend(found.len())?;
            context.host.make_room(size_of_val(&all[..]))?;
        }
    }
    put_in_order(&mut all);
    Ok(XPathValue::Nodes(NodeSet::Owned(all)))
}

fn count_siblings<'a>(
    context: &Context<'a, Scope<'a, '_>>,
    node: Node<'a>,
    step: &'a Step,
    memo: usize,
) -> Done<usize> {
    let counts = |sibling| Ok(step.tests(sibling) && context.all_hold(&step.predicates, sibling)?);
    let memo = Memo { number: memo, is_for_all: true };
    match step.axis {
        Axis::PrecedingSibling => {
            context.host.run.count(node.previous_siblings(), Some(memo), counts, |_| Ok(false))
        }
        _ => context.host.run.count(node.next_siblings(), Some(memo), counts, |_| Ok(false)),
    }
}

impl<'a> Run<'a> {
    /// The root of a fragment, which then lasts as long as the run.
    fn root_of(&self, fragment: Rc<Document>) -> Done<NodeSet<Node<'a>>> {
        let mut memory = self.memory.borrow_mut();
        if let Some(root) = memory.fragment_roots.get(&fragment.number) {
            return Ok(NodeSet::of(Some(*root)));
        }
        self.limits.keep(ENTRY_BYTES + fragment.bytes())?;
        let last = self.last_kept.get();
        let root = Document::root(last.document.get_or_init(|| fragment));
        self.last_kept.set(last.next.get_or_init(Box::default));
        memory.fragment_roots.insert(root.document.number, root);
        Ok(NodeSet::of(Some(root)))
    }

    /// One of the Route's files, which is parsed when the first message needs it.
    fn document(&self, location: &str) -> Done<Node<'a>> {
        let (sheet, name) = (self.sheet, Environment::file_name(location));
        let Some(index) = sheet.files.keys().position(|known| known == name) else {
            let reason =
                format!("`document()` reads only the Route's files, and `{name:.100}` is not among them");
            return Err(
                failure(&reason).caused_by(crate::Exception::new("java.io.FileNotFoundException", reason))
            );
        };
        if self.limits.is_brief() && sheet.documents[index].get().is_none() {
            return Err(self.limits.give_up("the file is not parsed yet"));
        }
        let document = sheet.documents[index].get_or_init(|| {
            let (_, text) = Environment::text_file(&sheet.files, name).map_err(|problem| problem.message)?;
            read(&text, index as u32 + 1, |element| sheet.strips(element))
        });
        // The parser's reason might quote a file that is a secret.
        document
            .as_ref()
            .map(Document::root)
            .map_err(|_| failure(format!("the file `{name}` is not XML within the limits")))
    }

    fn key_index(&self, key: usize, root: Node<'a>) -> Done<Rc<KeyIndex<'a>>> {
        let place = (key, root.document.number);
        if let Some(known) = self.memory.borrow().keys.get(&place) {
            return known.clone().ok_or_else(|| failure("a key depends on itself"));
        }
        self.limits.check_stack()?;
        self.memory.borrow_mut().keys.insert(place, None);
        let mut groups = HashMap::<Box<str>, Vec<Node>>::new();
        let mut add = |text: &str, node: Node<'a>| match groups.get_mut(text) {
            Some(group) if group.last().is_some_and(|last| last.index == node.index) => Ok(()),
            Some(group) => self.limits.keep(size_of::<Node>()).map(|()| group.push(node)),
            None => self
                .limits
                .keep(ENTRY_BYTES + text.len())
                .map(|()| drop(groups.insert(text.into(), vec![node]))),
        };
        // The JDK puts no attribute into a key.
        let is_left_out = |node: &Node| {
            node.is(Kind::Namespace) || (node.is(Kind::Attribute) && self.sheet.dialect == Dialect::Jdk)
        };
        for node in (0..root.record().end).map(|index| root.at(index)).filter(|node| !is_left_out(node)) {
            self.limits.spend(1)?;
            for (pattern, value) in &self.sheet.keys[key] {
                if self.matches(pattern, node, &[])? {
                    let context = Scope { run: self, current: node, locals: &[] }.at(node);
                    match context.value(value)? {
                        XPathValue::Nodes(nodes) => {
                            nodes.iter().try_for_each(|it| add(&context.text_of(*it)?, node))?
                        }
                        other => add(&other.text(), node)?,
                    }
                }
            }
        }
        let index =
            Rc::new(KeyIndex::from_iter(groups.into_iter().map(|(text, group)| (text, group.into()))));
        self.memory.borrow_mut().keys.insert(place, Some(index.clone()));
        Ok(index)
    }
}
