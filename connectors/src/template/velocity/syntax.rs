//! A compiled Velocity template.

use std::collections::HashMap;

use sarban_engine::language::JavaMethod;
use sarban_engine::{Text, Value};

pub(super) struct Compiled {
    /// The template's own file, and then those that `#parse` names.
    pub files: Vec<Vec<Node>>,
    pub macros: HashMap<Text, Macro>,
}

pub(super) struct Macro {
    /// Each with its default value.
    pub parameters: Vec<(Text, Option<Expr>)>,
    pub body: Vec<Node>,
}

pub(super) enum Node {
    Text(String),
    /// With the number of backslashes before it.
    Reference(Reference, usize),
    Set(Text, Expr),
    /// `#set` of an entry or an item, as a call of `put` or `set`.
    Evaluate(Expr),
    If(Vec<(Expr, Vec<Node>)>, Vec<Node>),
    Foreach {
        variable: Text,
        items: Expr,
        body: Vec<Node>,
        if_empty: Vec<Node>,
    },
    /// If no macro has that name, `written` is printed.
    Call {
        name: Text,
        arguments: Vec<Expr>,
        written: String,
    },
    /// A position among the files.
    Parse(usize),
    Break,
    Stop,
}

pub(super) struct Reference {
    pub variable: Text,
    pub path: Vec<Access>,
    /// What follows `|`.
    pub alternative: Option<Box<Expr>>,
    pub is_quiet: bool,
    pub written: Text,
}

pub(super) enum Access {
    Property(Text),
    Index(Expr),
    /// A getter is named without its `get` or `is`. One that is no method of Java reads an entry of a map.
    Method {
        name: Text,
        java: Option<JavaMethod>,
        arguments: Vec<Expr>,
    },
    /// A method that changes a list or a map. It follows its variable directly.
    Change(Change, Vec<Expr>),
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    Add,
    AddAll,
    Put,
    Remove,
}

pub(super) enum Expr {
    Constant(Value),
    /// Text in double quotes that has references or directives.
    Text(Vec<Node>),
    Reference(Reference),
    List(Vec<Expr>),
    Range(Box<[Expr; 2]>),
    Map(Vec<[Expr; 2]>),
    Not(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}
