//! One run of a script: its variables, statements and limits.

mod expressions;
mod objects;
mod operators;

use self::objects::{Collection, Entries};
pub(super) use self::objects::{Helper, Object};
use super::GroovyScript;
use super::ast::{Statement, Variable};
use super::library::{Matcher, Slots};
use super::number::Number;
use crate::language::lookup::Store;
use crate::{Exception, ExceptionType, Exchange, Text, Value};

const MAX_STEPS: usize = 10_000_000;
const MAX_MEMORY: usize = 256 << 20;
const MAX_STACK: usize = 512 << 10;

/// The variables that every script has.
pub(super) const BINDINGS: [&str; 11] = [
    "body",
    "header",
    "headers",
    "variable",
    "variables",
    "exchangeProperty",
    "exchangeProperties",
    "exception",
    "exchange",
    "request",
    "log",
];

pub(super) type Outcome<T = Object> = Result<T, Exception>;

pub(super) enum Access<'a> {
    Read(&'a Exchange),
    Write(&'a mut Exchange),
}

/// Lists, maps and scopes are kept here and named by their position. So they may refer to each other in a circle, and
/// are all freed when the run ends.
pub(super) struct Run<'a> {
    pub script: &'a GroovyScript,
    pub access: Access<'a>,
    pub slots: Slots,
    pub builders: Vec<String>,
    pub matchers: Vec<Matcher>,
    /// Whether a list or a map was changed.
    pub has_changed: bool,
    lists: Vec<Collection<Vec<Object>>>,
    maps: Vec<Collection<Entries>>,
    /// The first holds the variables that were assigned without being declared.
    scopes: Vec<Scope<'a>>,
    scope: usize,
    /// The scopes up to this one may be held by a closure.
    last_captured: usize,
    steps: usize,
    memory: usize,
    stack_start: usize,
}

#[derive(Default)]
struct Scope<'a> {
    parent: usize,
    /// Each with the class that it was declared with.
    variables: Vec<(&'a str, Option<&'a Text>, Object)>,
}

/// How a statement ended. The value of the last statement is that of a script or a closure.
enum Flow {
    Next(Object),
    Break(Object),
    Continue,
    Return(Object),
}

fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// An exception of Groovy's own, or of another type that the engine may not know.
pub(super) fn unchecked(class: &str, message: impl Into<Text>) -> Exception {
    let parent = || ExceptionType::named("java.lang.RuntimeException").subtype(class);
    Exception::of(ExceptionType::known(class).unwrap_or_else(parent), Some(message.into()))
}

impl<'a> Run<'a> {
    pub fn script(script: &'a GroovyScript, access: Access<'a>, has_result: bool) -> Outcome<Value> {
        let mut run = Self {
            script,
            access,
            slots: Slots::default(),
            builders: Vec::new(),
            matchers: Vec::new(),
            has_changed: false,
            lists: Vec::new(),
            maps: Vec::new(),
            scopes: vec![Scope::default()],
            scope: 0,
            last_captured: 0,
            steps: 0,
            memory: 0,
            stack_start: stack_position(),
        };
        let body = run.read(None, "").unwrap_or_default();
        run.scopes[0].variables.push(("body", None, body));
        let result = run.block(&script.program.body).and_then(|flow| match flow {
            Flow::Next(value) | Flow::Return(value) if has_result => run.export(&value),
            _ => Ok(Value::Null),
        });
        let finished = run.finish();
        result.and_then(|value| finished.map(|()| value))
    }

    /// Counts work. Everything that recurses calls this, so it also guards the stack.
    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS {
            let message = format!("the Groovy script passed its limit of {MAX_STEPS} steps");
            return Err(Exception::new("dev.sarban.ScriptTimeoutException", message));
        }
        let limit = match self.memory > MAX_MEMORY {
            true => format!("{} MiB", MAX_MEMORY >> 20),
            false if self.stack_start.abs_diff(stack_position()) <= MAX_STACK => return Ok(()),
            false => format!("{} KiB of stack", MAX_STACK >> 10),
        };
        Err(Exception::new(
            "dev.sarban.ScriptMemoryException",
            format!("the Groovy script passed its limit of {limit}"),
        ))
    }

    /// Counts memory that stays in use until the run ends.
    pub fn keep(&mut self, bytes: usize) -> Outcome<()> {
        self.memory = self.memory.saturating_add(bytes);
        self.spend(0)
    }

    fn in_scope<T>(&mut self, parent: usize, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let (outer, own) = (self.scope, self.scopes.len());
        self.scopes.push(Scope { parent, variables: Vec::new() });
        self.scope = own;
        let result = self.spend(1).and_then(|()| work(self));
        self.scope = outer;
        if self.last_captured < own {
            self.scopes.truncate(own);
        } else {
            self.memory += self.scopes[own].variables.iter().map(|it| it.2.bytes() * 2).sum::<usize>()
                + size_of::<Scope>();
        }
        result
    }

    fn declare(&mut self, variable: &'a Variable, value: Object) -> Outcome {
        let value = self.as_declared(value, variable.class.as_ref())?;
        self.scopes[self.scope].variables.push((&variable.name, variable.class.as_ref(), value.clone()));
        Ok(value)
    }

    fn as_declared(&mut self, value: Object, class: Option<&Text>) -> Outcome {
        match class {
            Some(class) => self.cast(value, class, false),
            None => Ok(value),
        }
    }

    fn find(&self, name: &str) -> Option<(usize, usize)> {
        let mut outwards =
            std::iter::successors(Some(self.scope), |it| (*it > 0).then(|| self.scopes[*it].parent));
        outwards.find_map(|scope| {
            Some((scope, self.scopes[scope].variables.iter().rposition(|it| it.0 == name)?))
        })
    }

    fn variable(&self, name: &str) -> Outcome {
        Ok(match name {
            _ if let Some((scope, position)) = self.find(name) => {
                self.scopes[scope].variables[position].2.clone()
            }
            "header" | "headers" => Object::Store(Store::Header),
            "variable" | "variables" => Object::Store(Store::Variable),
            "exchangeProperty" | "exchangeProperties" => Object::Store(Store::Property),
            "exception" => self.exchange().last_exception().map(|it| Object::Plain(it.clone().into())).into(),
            "exchange" => Object::Helper(Helper::Exchange),
            "request" => Object::Helper(Helper::Message),
            "log" => Object::Helper(Helper::Log),
            _ => {
                return Err(unchecked(
                    "groovy.lang.MissingPropertyException",
                    format!("No such property: {name}"),
                ));
            }
        })
    }

    fn assign(&mut self, name: &'a str, value: Object) -> Outcome<()> {
        match self.find(name) {
            Some((scope, position)) => {
                let class = self.scopes[scope].variables[position].1;
                self.scopes[scope].variables[position].2 = self.as_declared(value, class)?;
            }
            None => self.scopes[0].variables.push((name, None, value)),
        }
        Ok(())
    }

    /// Calls a closure. As in Groovy, a map's entry or a lone list is spread over parameters that would be left over.
    pub fn call_closure(&mut self, closure: &Object, arguments: &[Object]) -> Outcome {
        let Object::Closure { function, scope } = closure else {
            return Err(self.missing_method(closure, "call", arguments));
        };
        let function = &self.script.program.functions[*function];
        let (parameters, mut values) = (&function.parameters, Vec::new());
        for argument in arguments {
            match argument {
                Object::Entry(_) if parameters.len() == arguments.len() + 1 => {
                    values.extend(<[Object; 2]>::from(self.pair(argument)?));
                }
                Object::List(_) if arguments.len() == 1 && parameters.len() > 1 => {
                    values = self.items(argument)?
                }
                _ => values.push(argument.clone()),
            }
        }
        let required = parameters.iter().filter(|it| it.value.is_none()).count();
        if values.len() > parameters.len() || values.len() < required && parameters.len() > 1 {
            return Err(self.missing_method(closure, "call", arguments));
        }
        self.in_scope(*scope, |run| {
            let (mut spare, mut values) = (values.len().saturating_sub(required), values.into_iter());
            for parameter in parameters {
                let value = match &parameter.value {
                    Some(default) if spare == 0 => run.evaluate(default)?,
                    default => {
                        spare -= usize::from(default.is_some());
                        values.next().unwrap_or_default()
                    }
                };
                run.declare(parameter, value)?;
            }
            match run.statements(&function.body)? {
                Flow::Next(value) | Flow::Return(value) => run.as_declared(value, function.returns.as_ref()),
                Flow::Break(_) | Flow::Continue => Ok(Object::Null),
            }
        })
    }

    pub fn parameter_count(&self, closure: &Object) -> usize {
        match closure {
            Object::Closure { function, .. } => self.script.program.functions[*function].parameters.len(),
            _ => 0,
        }
    }

    fn block(&mut self, statements: &'a [Statement]) -> Outcome<Flow> {
        self.in_scope(self.scope, |run| run.statements(statements))
    }

    fn statements(&mut self, statements: impl IntoIterator<Item = &'a Statement>) -> Outcome<Flow> {
        let mut last = Object::Null;
        for statement in statements {
            last = match self.statement(statement)? {
                Flow::Next(value) => value,
                Flow::Break(_) if matches!(statement, Statement::Break) => return Ok(Flow::Break(last)),
                other => return Ok(other),
            };
        }
        Ok(Flow::Next(last))
    }

    fn statement(&mut self, statement: &'a Statement) -> Outcome<Flow> {
        match statement {
            Statement::Expression(value) => self.evaluate(value).map(Flow::Next),
            Statement::Return(value) => self.evaluate(value).map(Flow::Return),
            Statement::Break => Ok(Flow::Break(Object::Null)),
            Statement::Continue => Ok(Flow::Continue),
            Statement::If(condition, then, otherwise) => {
                let holds = self.holds(condition)?;
                self.block(if holds { then } else { otherwise })
            }
            // Kept apart, so that the usual statements take little stack.
            _ => self.longer_statement(statement),
        }
    }

    fn longer_statement(&mut self, statement: &'a Statement) -> Outcome<Flow> {
        let mut result = Object::Null;
        match statement {
            Statement::Declare(variables) => {
                for variable in variables {
                    let value = match (&variable.value, variable.class.as_deref()) {
                        (Some(value), _) => self.evaluate(value)?,
                        (None, Some("int" | "long" | "double")) => Object::Number(Number::Int(0)),
                        (None, _) => Object::Null,
                    };
                    result = self.declare(variable, value)?;
                }
            }
            Statement::Destructure(variables, value) => {
                result = self.evaluate(value)?;
                let mut items = self.items(&result)?.into_iter();
                for variable in variables {
                    self.declare(variable, items.next().unwrap_or_default())?;
                }
            }
            Statement::ForEach(variable, items, body) => {
                let items = self.evaluate(items)?;
                for item in self.items(&items)? {
                    match self.in_scope(self.scope, |run| {
                        run.declare(variable, item).and_then(|_| run.statements(body))
                    })? {
                        Flow::Break(_) => break,
                        flow @ Flow::Return(_) => return Ok(flow),
                        Flow::Next(_) | Flow::Continue => {}
                    }
                }
            }
            Statement::Loop { start, condition, next, body } => {
                return self.in_scope(self.scope, |run| {
                    run.statements(start)?;
                    while run.holds(condition)? {
                        match run.block(body)? {
                            Flow::Break(_) => break,
                            flow @ Flow::Return(_) => return Ok(flow),
                            Flow::Next(_) | Flow::Continue => drop(run.evaluate_all(next)?),
                        }
                    }
                    Ok(Flow::Next(Object::Null))
                });
            }
            Statement::Switch(value, cases) => {
                let value = self.evaluate(value)?;
                let mut first = cases.iter().position(|(case, _)| case.is_none()).unwrap_or(cases.len());
                for (position, case) in
                    cases.iter().enumerate().filter_map(|(at, it)| Some((at, it.0.as_ref()?)))
                {
                    let case = self.evaluate(case)?;
                    if self.is_case(&case, &value)? {
                        first = position;
                        break;
                    }
                }
                match self
                    .in_scope(self.scope, |run| run.statements(cases[first..].iter().flat_map(|it| &it.1)))?
                {
                    Flow::Break(value) => result = value,
                    other => return Ok(other),
                }
            }
            Statement::Try { body, catches, finally } => {
                let flow = self.block(body).or_else(|thrown| {
                    let catch =
                        catches.iter().find(|catch| catch.classes.iter().any(|class| thrown.is_a(class)));
                    let Some(catch) = catch else { return Err(thrown) };
                    self.in_scope(self.scope, |run| {
                        run.scopes[run.scope].variables.push((
                            &catch.name,
                            None,
                            Object::Plain(thrown.into()),
                        ));
                        run.statements(&catch.body)
                    })
                });
                return self
                    .block(finally)
                    .and_then(|last| if let Flow::Next(_) = last { flow } else { Ok(last) });
            }
            Statement::Throw(value) => {
                let thrown =
                    self.evaluate(value).and_then(|it| self.cast(it, "java.lang.Throwable", false))?;
                return Err(thrown.into_exception().unwrap_or_else(|| objects::null_pointer("throw")));
            }
            Statement::Assert(condition, message) if !self.holds(condition)? => {
                let class = "org.codehaus.groovy.runtime.powerassert.PowerAssertionError";
                let message = self.evaluate(message).and_then(|it| self.show(&it))?;
                return Err(Exception::of(
                    ExceptionType::named("java.lang.AssertionError").subtype(class),
                    Some(message),
                ));
            }
            _ => {}
        }
        Ok(Flow::Next(result))
    }
}
