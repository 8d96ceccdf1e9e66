//! Runs a stylesheet on one document. This file has templates, variables and the instructions that steer.

mod construct;
mod functions;
mod number;
mod patterns;
mod sort;

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use functions::{KeyIndex, Scope};
pub(super) use sort::sort_rule;

use super::builder::Builder;
use super::document::{Document, Kind, Node};
use super::limits::Limits;
use super::stylesheet::{Arguments, Binding, Instruction, Sort, Stylesheet, Term};
use super::{Dialect, failure};
use crate::language::xpath::evaluate::{Context, Need};
use crate::language::xpath::node::XPathNode;
use crate::language::xpath::value::{Chars, NodeSet, XPathValue};
use crate::{Exception, Value};

/// How deep templates may call each other.
const MAX_DEPTH: usize = 10_000;

type Variable<'a> = XPathValue<'a, Node<'a>>;
type Done<T = ()> = Result<T, Exception>;

/// Builds the result. `parameters` has a value or null for each global variable.
pub(super) fn run(
    sheet: &Stylesheet,
    source: &Document,
    parameters: &[Value],
    limits: &Limits,
    message: &mut Option<String>,
) -> Done<Document> {
    let kept = Kept::default();
    let run = Run {
        sheet,
        root: source.root(),
        parameters,
        limits,
        last_kept: Cell::new(&kept),
        documents: Cell::new(sheet.files.len() as u32),
        depth: Cell::new(0),
        generated_prefixes: Cell::new(0),
        message: Cell::new(None),
        globals: RefCell::new(Vec::from_iter(sheet.globals.iter().map(|_| Global::Unread))),
        memory: RefCell::default(),
    };
    let mut out = Builder::new(0);
    out.copies_inherit_namespace = sheet.dialect == Dialect::Jdk;
    out.reserve(source.records.len().min(4096), source.text.len().min(1 << 16));
    let result = run.apply(run.root, 1, 1, 0, &[], &mut out);
    *message = run.message.take();
    result.map(|()| out.finish())
}

/// A list of the fragments that have become node sets. It only grows, so that nodes can borrow from it.
#[derive(Default)]
struct Kept {
    document: OnceCell<Rc<Document>>,
    next: OnceCell<Box<Kept>>,
}

impl Drop for Kept {
    fn drop(&mut self) {
        let mut next = self.next.take();
        while let Some(mut kept) = next {
            next = kept.next.take();
        }
    }
}

#[derive(Clone)]
enum Global<'a> {
    Unread,
    Evaluating,
    Known(Variable<'a>),
}

/// What a run has found out, and need not find again. A `u32` is the number of a document, and a `u64` a node's id.
#[derive(Default)]
struct Memory<'a> {
    fragment_roots: HashMap<u32, Node<'a>>,
    /// `None` while the index is being made.
    keys: HashMap<(usize, u32), Option<Rc<KeyIndex<'a>>>>,
    paths: HashMap<(usize, u32), Variable<'a>>,
    counts: HashMap<(usize, u64), usize>,
    /// What the step of a pattern, known by its address, selects below a parent.
    selected: HashMap<(usize, u64), Rc<[Node<'a>]>>,
}

struct Run<'a> {
    sheet: &'a Stylesheet,
    root: Node<'a>,
    parameters: &'a [Value],
    limits: &'a Limits,
    last_kept: Cell<&'a Kept>,
    /// The number of the newest document.
    documents: Cell<u32>,
    depth: Cell<usize>,
    generated_prefixes: Cell<usize>,
    message: Cell<Option<String>>,
    globals: RefCell<Vec<Global<'a>>>,
    memory: RefCell<Memory<'a>>,
}

/// The state of one call of a template.
struct Frame<'a, 'f> {
    node: Node<'a>,
    position: usize,
    size: usize,
    /// The template and the mode of the current template rule.
    rule: Option<(usize, usize)>,
    passed: &'f [(usize, Variable<'a>)],
    locals: Vec<Variable<'a>>,
}

impl<'a> Frame<'a, '_> {
    fn at(node: Node<'a>) -> Self {
        Self { node, position: 1, size: 1, rule: None, passed: &[], locals: Vec::new() }
    }

    /// The same place, with no variables.
    fn called<'f>(&self, passed: &'f [(usize, Variable<'a>)]) -> Frame<'a, 'f> {
        Frame {
            node: self.node,
            position: self.position,
            size: self.size,
            rule: self.rule,
            passed,
            locals: Vec::new(),
        }
    }
}

impl<'a> Run<'a> {
    fn context<'r>(&'r self, frame: &'r Frame<'a, '_>) -> Context<'a, Scope<'a, 'r>> {
        let host = Scope { run: self, current: frame.node, locals: &frame.locals };
        Context { node: Some(frame.node), position: frame.position, size: frame.size, host }
    }

    fn global(&self, index: usize) -> Done<Variable<'a>> {
        match &self.globals.borrow()[index] {
            Global::Known(value) => return Ok(value.clone()),
            Global::Evaluating => return Err(failure("a global variable depends on itself")),
            Global::Unread => self.limits.check_stack()?,
        }
        self.globals.borrow_mut()[index] = Global::Evaluating;
        let (value, bytes) = match &self.parameters[index] {
            Value::Null => self.value(&self.sheet.globals[index].value, &mut Frame::at(self.root))?,
            Value::Bool(flag) => (XPathValue::Boolean(*flag), 0),
            Value::Int(number) => (XPathValue::Number((*number).into()), 0),
            Value::Long(number) if number.unsigned_abs() <= 1 << 53 => {
                (XPathValue::Number(*number as f64), 0)
            }
            Value::Double(number) => (XPathValue::Number(*number), 0),
            Value::Text(text) => (XPathValue::Text(Chars::Borrowed(text)), 0),
            other => XPathValue::Text(Chars::Owned(other.to_text().unwrap_or_default().into())).shared(),
        };
        self.globals.borrow_mut()[index] = Global::Known(value.clone());
        self.limits.keep(bytes).map(|()| value)
    }

    /// The value of a variable or parameter, and its size.
    fn value(&self, binding: &'a Binding, frame: &mut Frame<'a, '_>) -> Done<(Variable<'a>, usize)> {
        match binding {
            Binding::Select(select) => Ok(self.context(frame).value(select)?.shared()),
            Binding::Content(body) => {
                let fragment = self.fragment(body, frame)?;
                let bytes = fragment.bytes();
                Ok((XPathValue::Fragment(Rc::new(fragment)), bytes))
            }
        }
    }

    fn held_value(&self, binding: &'a Binding, frame: &mut Frame<'a, '_>) -> Done<Variable<'a>> {
        let (value, bytes) = self.value(binding, frame)?;
        self.limits.hold(bytes + size_of::<Variable>()).map(|()| value)
    }

    fn new_builder(&self) -> Builder {
        self.documents.set(self.documents.get().wrapping_add(1));
        Builder::new(self.documents.get())
    }

    fn fragment(&self, body: &'a [Instruction], frame: &mut Frame<'a, '_>) -> Done<Document> {
        let mut out = self.new_builder();
        self.limits.aside(|| self.execute(body, frame, &mut out)).map(|()| out.finish())
    }

    /// The text that the content of an attribute, a comment or a processing instruction gives.
    fn text_of(&self, body: &'a [Instruction], frame: &mut Frame<'a, '_>) -> Done<Chars<'a>> {
        match body {
            [Instruction::Text { text, .. }] => Ok(Chars::Borrowed(text)),
            [Instruction::ValueOf { select, .. }] => self.context(frame).text(select),
            _ => Ok(Chars::Owned(self.fragment(body, frame)?.root().text().into_owned())),
        }
    }

    fn arguments(
        &self,
        arguments: &'a Arguments,
        frame: &mut Frame<'a, '_>,
    ) -> Done<Vec<(usize, Variable<'a>)>> {
        arguments.iter().map(|(name, binding)| Ok((*name, self.held_value(binding, frame)?))).collect()
    }

    fn nested(&self, work: impl FnOnce() -> Done) -> Done {
        if self.depth.get() == MAX_DEPTH {
            return Err(failure(format!("templates call each other over the limit of {MAX_DEPTH} levels")));
        }
        self.limits.check_stack()?;
        self.depth.set(self.depth.get() + 1);
        work().map(|()| self.depth.set(self.depth.get() - 1))
    }

    fn apply(
        &self,
        node: Node<'a>,
        position: usize,
        size: usize,
        mode: usize,
        passed: &[(usize, Variable<'a>)],
        out: &mut Builder,
    ) -> Done {
        let frame = Frame { node, position, size, rule: None, passed, locals: Vec::new() };
        self.apply_among(frame, mode, 0..usize::MAX, out)
    }

    /// Runs the strongest rule with one of these precedences, or else the built-in rule.
    fn apply_among(
        &self,
        mut frame: Frame<'a, '_>,
        mode: usize,
        precedences: Range<usize>,
        out: &mut Builder,
    ) -> Done {
        let node = frame.node;
        if let Some(template) = self.rule_for(node, mode, precedences)? {
            frame.rule = Some((template, mode));
            return self.nested(|| self.execute(&self.sheet.templates[template].body, &mut frame, out));
        }
        match node.record().kind {
            Kind::Root | Kind::Element => {
                self.nested(|| self.apply_to_children(node, mode, frame.passed, out))
            }
            Kind::Text | Kind::RawText | Kind::Attribute => {
                out.text(node.value());
                self.limits.built(out.bytes())
            }
            Kind::Namespace | Kind::Comment | Kind::Instruction => Ok(()),
        }
    }

    fn apply_to_children(
        &self,
        node: Node<'a>,
        mode: usize,
        passed: &[(usize, Variable<'a>)],
        out: &mut Builder,
    ) -> Done {
        let size = node.children().count();
        (1..)
            .zip(node.children())
            .try_for_each(|(position, child)| self.apply(child, position, size, mode, passed, out))
    }

    /// The nodes that a loop goes through, in its order.
    fn selection(
        &self,
        select: Option<&'a Term>,
        sorts: &'a [Sort],
        frame: &Frame<'a, '_>,
    ) -> Done<NodeSet<Node<'a>>> {
        let context = self.context(frame);
        let nodes = match select {
            Some(select) => context.nodes(select, Need::All)?,
            None => NodeSet::Owned(frame.node.children().collect()),
        };
        let nodes = if sorts.is_empty() { nodes } else { self.sorted(&nodes, sorts, &context)? };
        self.limits
            .hold(if matches!(nodes, NodeSet::Owned(_)) { size_of_val(&*nodes) } else { 0 })
            .map(|()| nodes)
    }

    fn execute(&self, body: &'a [Instruction], frame: &mut Frame<'a, '_>, out: &mut Builder) -> Done {
        self.limits.check_stack()?;
        let (locals, held_outside) = (frame.locals.len(), self.limits.held());
        for instruction in body {
            let held = self.limits.held();
            if self.control(instruction, frame, out)? {
                self.limits.release_to(held);
            }
            self.limits.built(out.bytes())?;
        }
        frame.locals.truncate(locals);
        self.limits.release_to(held_outside);
        Ok(())
    }

    /// Runs an instruction. Returns false if it has bound a variable, whose memory is then still held.
    fn control(
        &self,
        instruction: &'a Instruction,
        frame: &mut Frame<'a, '_>,
        out: &mut Builder,
    ) -> Done<bool> {
        match instruction {
            Instruction::Variable(parameter, binding) => {
                let passed =
                    parameter.and_then(|name| frame.passed.iter().rfind(|(known, _)| *known == name));
                let value = match passed {
                    Some((_, value)) => value.clone(),
                    None => self.held_value(binding, frame)?,
                };
                frame.locals.push(value);
                return Ok(false);
            }
            Instruction::Choose(branches) => self.choose(branches, frame, out),
            Instruction::ForEach { select, sorts, body } => self.for_each(select, sorts, body, frame, out),
            Instruction::ApplyTemplates { select, mode, sorts, arguments } => {
                let passed = self.arguments(arguments, frame)?;
                if select.is_none() && sorts.is_empty() {
                    return self.apply_to_children(frame.node, *mode, &passed, out).map(|()| true);
                }
                let nodes = self.selection(select.as_ref(), sorts, frame)?;
                (1..)
                    .zip(nodes.iter())
                    .try_for_each(|(at, node)| self.apply(*node, at, nodes.len(), *mode, &passed, out))
            }
            Instruction::ApplyImports => {
                let (template, mode) =
                    frame.rule.ok_or_else(|| failure("`xsl:apply-imports` has no current rule"))?;
                self.apply_among(frame.called(&[]), mode, self.sheet.templates[template].imports.clone(), out)
            }
            Instruction::CallTemplate(template, arguments) => {
                let passed = self.arguments(arguments, frame)?;
                self.nested(|| {
                    self.execute(&self.sheet.templates[*template].body, &mut frame.called(&passed), out)
                })
            }
            Instruction::UseAttributeSet(set) => {
                self.execute(&self.sheet.attribute_sets[*set], &mut frame.called(&[]), out)
            }
            other => self.construct(other, frame, out),
        }
        .map(|()| true)
    }

    fn choose(
        &self,
        branches: &'a [(Term, Vec<Instruction>)],
        frame: &mut Frame<'a, '_>,
        out: &mut Builder,
    ) -> Done {
        for (test, body) in branches {
            if self.context(frame).boolean(test)? {
                return self.execute(body, frame, out);
            }
        }
        Ok(())
    }

    fn for_each(
        &self,
        select: &'a Term,
        sorts: &'a [Sort],
        body: &'a [Instruction],
        frame: &mut Frame<'a, '_>,
        out: &mut Builder,
    ) -> Done {
        let nodes = self.selection(Some(select), sorts, frame)?;
        let outer = (frame.node, frame.position, frame.size);
        for (position, node) in (1..).zip(nodes.iter()) {
            (frame.node, frame.position, frame.size) = (*node, position, nodes.len());
            self.limits.spend(1)?;
            self.execute(body, frame, out)?;
        }
        (frame.node, frame.position, frame.size) = outer;
        Ok(())
    }
}
