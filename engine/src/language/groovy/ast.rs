//! The tree of a script. A class is kept as its full name.

use super::run::Object;
use crate::{ExceptionType, Text};

pub(super) struct Program {
    pub body: Vec<Statement>,
    /// Every closure and method of the script.
    pub functions: Vec<Function>,
    /// The name of each method, with its position in `functions`.
    pub methods: Vec<(Text, usize)>,
}

pub(super) struct Function {
    pub parameters: Vec<Variable>,
    pub body: Vec<Statement>,
    /// The class that a method is declared to return.
    pub returns: Option<Text>,
}

pub(super) struct Variable {
    pub name: Text,
    pub class: Option<Text>,
    /// The first value of a variable, or the default of a parameter.
    pub value: Option<Expr>,
}

pub(super) enum Statement {
    Expression(Expr),
    Declare(Vec<Variable>),
    /// `def (a, b) = list`.
    Destructure(Vec<Variable>, Expr),
    If(Expr, Vec<Statement>, Vec<Statement>),
    ForEach(Variable, Expr, Vec<Statement>),
    /// `while`, and the `for` that has three parts.
    Loop {
        start: Vec<Statement>,
        condition: Expr,
        next: Vec<Expr>,
        body: Vec<Statement>,
    },
    /// The case without an expression is `default`.
    Switch(Expr, Vec<(Option<Expr>, Vec<Statement>)>),
    Try {
        body: Vec<Statement>,
        catches: Vec<Catch>,
        finally: Vec<Statement>,
    },
    Throw(Expr),
    Assert(Expr, Expr),
    Return(Expr),
    Break,
    Continue,
}

pub(super) struct Catch {
    pub classes: Vec<Text>,
    pub name: Text,
    pub body: Vec<Statement>,
}

pub(super) enum Expr {
    Constant(Object),
    /// Text with `${...}` in it.
    Template(Vec<Expr>),
    Name(Text),
    List(Vec<Expr>),
    /// An entry without a key is `*: map`.
    Map(Vec<(Option<Expr>, Expr)>),
    /// `*list`, in a list or among arguments.
    Spread(Box<Expr>),
    /// A position in [`Program::functions`].
    Closure(usize),
    Unary(&'static str, Box<Expr>),
    Binary(&'static str, Box<Expr>, Box<Expr>),
    /// `a ? b : c`.
    Conditional(Box<[Expr; 3]>),
    /// `operator` is that of `+=` and its like. `gives_old` is set for `a++` and `a--`.
    Assign {
        target: Box<Expr>,
        operator: Option<&'static str>,
        value: Box<Expr>,
        gives_old: bool,
    },
    /// A property, or with `arguments` a method.
    Member {
        target: Box<Expr>,
        link: Link,
        name: Text,
        arguments: Option<Vec<Expr>>,
    },
    Index {
        target: Box<Expr>,
        link: Link,
        index: Box<Expr>,
    },
    /// A call of one of the script's methods, or of a closure in a variable.
    Call(Text, Vec<Expr>),
    /// A static method such as `Math.max`, a constructor such as `Date.new`, or `println`.
    Static(Text, Vec<Expr>),
    NewException(ExceptionType, Vec<Expr>),
    /// `is_as` tells `x as T`, which also parses text, from `(T) x`.
    Cast {
        value: Box<Expr>,
        class: Text,
        is_as: bool,
    },
}

/// `.`, `?.` or `*.`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Link {
    Plain,
    Safe,
    Spread,
}

impl Expr {
    pub const NULL: Self = Self::Constant(Object::Null);

    pub fn text(text: impl Into<Text>) -> Self {
        Self::Constant(Object::Text(text.into()))
    }

    pub fn as_text(&self) -> Option<&Text> {
        match self {
            Self::Constant(Object::Text(text)) => Some(text),
            _ => None,
        }
    }
}
