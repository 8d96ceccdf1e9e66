//! A compiled stylesheet. Every name of a variable, template, mode, key or attribute set has become an index.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::OnceLock;

use bytes::Bytes;

use super::Dialect;
use super::decimal_format::{DecimalFormat, Symbols};
use super::document::Document;
use super::output::Output;
use super::read::{Dom, preserves_space};
use crate::Text;
use crate::language::xpath::term;

pub(super) type Term = term::Term<Extension>;
pub(super) type Step = term::Step<Extension>;
pub(super) type Body = Vec<Instruction>;
/// Prefixes and their URIs.
pub(super) type Namespaces = Vec<(Text, Text)>;

#[derive(Default)]
pub(crate) struct Stylesheet {
    pub(super) dialect: Dialect,
    pub(super) templates: Vec<Template>,
    /// The default mode is the first.
    pub(super) modes: Vec<Mode>,
    pub(super) globals: Vec<Global>,
    /// The patterns and `use` expressions of each key.
    pub(super) keys: Vec<Vec<(Pattern, Term)>>,
    pub(super) key_names: HashMap<Text, usize>,
    pub(super) attribute_sets: Vec<Body>,
    /// By name. The default's is empty.
    pub(super) symbols: HashMap<Text, Symbols>,
    /// The rules of `strip-space` and `preserve-space`, the strongest first.
    pub(super) spaces: Vec<SpaceRule>,
    pub(super) output: Output,
    pub(super) files: BTreeMap<Text, Bytes>,
    /// What `document()` has read of `files`, in the same order. All messages share it.
    pub(super) documents: Vec<OnceLock<Result<Document, String>>>,
}

impl Stylesheet {
    pub(super) fn strips(&self, element: Dom) -> bool {
        let name = element.tag_name();
        let fits = |rule: &&SpaceRule| {
            rule.local.as_ref().is_none_or(|local| local == name.name())
                && rule.namespace.as_ref().is_none_or(|uri| uri == name.namespace().unwrap_or_default())
        };
        self.spaces.iter().find(fits).is_some_and(|rule| rule.strips) && !preserves_space(element)
    }
}

pub(super) struct SpaceRule {
    pub namespace: Option<Text>,
    pub local: Option<Text>,
    pub strips: bool,
}

/// XSLT's variables and functions in an XPath.
pub(super) enum Extension {
    /// A place among the template's variables in scope.
    Local(usize),
    Global(usize),
    Current,
    /// Has the namespaces with which to read the name of the key, and the key if that name is a literal.
    Key(Namespaces, Option<usize>),
    Id,
    /// Has the name of the stylesheet's own file.
    Document(Text),
    /// Has the format if its pattern and name are literals.
    FormatNumber(Namespaces, Option<Box<DecimalFormat>>),
    GenerateId,
    UnparsedEntityUri,
    /// `system-property`, `function-available` or `element-available`.
    Enquiry(Enquiry, Namespaces),
    NodeSet,
    ObjectType,
    /// An absolute path whose value depends on the document alone. It is evaluated once, even in a loop.
    Remembered(usize),
    /// `count(preceding-sibling::a)`, with a memo of earlier counts.
    CountSiblings(Box<Step>, usize),
}

#[derive(Clone, Copy)]
pub(super) enum Enquiry {
    SystemProperty,
    Function,
    Element,
}

pub(super) struct Template {
    pub body: Body,
    /// The import precedences that `apply-imports` chooses from.
    pub imports: Range<usize>,
}

pub(super) struct Global {
    /// The name under which a message can set it, if it is a parameter.
    pub parameter: Option<Text>,
    pub value: Binding,
}

/// The alternatives of a pattern.
pub(super) type Pattern = Vec<PathPattern>;

pub(super) struct PathPattern {
    /// The context, the root, or a call of `id` or `key`.
    pub start: Term,
    pub steps: Vec<Step>,
}

pub(super) struct Rule {
    pub pattern: PathPattern,
    pub template: usize,
    pub precedence: usize,
    pub priority: f64,
}

/// The template rules of one mode, the strongest first, and for each kind of node those that can match it.
#[derive(Default)]
pub(super) struct Mode {
    pub rules: Vec<Rule>,
    pub by_local_name: HashMap<Text, Vec<usize>>,
    pub for_any_name: Vec<usize>,
}

pub(super) enum Binding {
    Select(Term),
    Content(Body),
}

/// The parameters of a call, each with the number of its name.
pub(super) type Arguments = Vec<(usize, Binding)>;

pub(super) enum Instruction {
    Text {
        text: Text,
        is_raw: bool,
    },
    ValueOf {
        select: Term,
        is_raw: bool,
    },
    LiteralElement {
        name: Text,
        uri: Text,
        namespaces: Namespaces,
        attributes_first: bool,
        body: Body,
    },
    LiteralAttribute {
        name: Text,
        uri: Text,
        value: Term,
    },
    Element(Box<Name>, Body),
    Attribute(Box<Name>, Body),
    UseAttributeSet(usize),
    Comment(Body),
    /// `xsl:processing-instruction`.
    Processing(Term, Body),
    /// Has the attribute sets, which only the copy of an element gets, and the content.
    Copy(Body, Body),
    CopyOf(Term),
    /// The branches of `choose` or `if`.
    Choose(Vec<(Term, Body)>),
    ForEach {
        select: Term,
        sorts: Vec<Sort>,
        body: Body,
    },
    ApplyTemplates {
        select: Option<Term>,
        mode: usize,
        sorts: Vec<Sort>,
        arguments: Arguments,
    },
    ApplyImports,
    CallTemplate(usize, Arguments),
    /// Binds the next local variable. A parameter has the number of its name.
    Variable(Option<usize>, Binding),
    Number(Box<Numbering>),
    Message {
        terminates: bool,
        body: Body,
    },
}

/// The name of an `xsl:element` or `xsl:attribute`.
pub(super) enum Name {
    Fixed { name: Text, uri: Term },
    Computed { name: Term, uri: Option<Term>, namespaces: Namespaces },
}

pub(super) struct Sort {
    pub select: Term,
    pub data_type: Term,
    pub order: Term,
    pub case_order: Term,
    pub language: Term,
}

pub(super) struct Numbering {
    pub value: Option<Term>,
    pub level: Level,
    pub count: Option<Pattern>,
    pub from: Option<Pattern>,
    /// Absent if a pattern reads a local variable, since earlier counts then say nothing.
    pub memo: Option<usize>,
    pub format: Term,
    pub letter_value: Term,
    pub grouping_separator: Term,
    pub grouping_size: Term,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Level {
    Single,
    Multiple,
    Any,
}
