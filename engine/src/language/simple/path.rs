//! Paths into a value, which Camel calls OGNL: `.name`, `.method(arguments)` and `[key]`.

use indexmap::IndexMap;

use super::methods::{self, Call, Method};
use super::predicate::literal;
use super::{Parser, Pattern, arguments, bracketed, unquoted};
use crate::convert::class_name;
use crate::language::{Expression, syntax};
use crate::{Exception, ExceptionType, Exchange, Problem, Text, Value};

pub(super) struct Path(Vec<Step>);

struct Step {
    /// Whether the step is written `?.` or `?[`. From this step on, a null makes the whole path null instead
    /// of failing.
    null_safe: bool,
    access: Access,
}

enum Access {
    Index(Expression),
    Member(Member),
}

struct Member {
    written: Text,
    /// The name without `get` or `is`.
    getter: Text,
    /// `None` if no built-in method has this name, so that it can only be a detail of an exception.
    method: Option<&'static Method>,
    arguments: Vec<Expression>,
    pattern: Option<Pattern>,
    /// Whether it may be the getter of a user's class, for which a map stands.
    may_be_field: bool,
    /// Whether it is written like `size()`, so that a map's own method comes before an entry of that name.
    is_plain_call: bool,
}

impl Parser<'_> {
    pub(super) fn path(&self, mut text: &str) -> Result<Path, Problem> {
        let mut steps = Vec::new();
        while !text.is_empty() {
            let null_safe = text.starts_with('?');
            let (access, rest) =
                self.access(&text[usize::from(null_safe)..]).map_err(|problem| self.at(text, problem))?;
            steps.push(Step { null_safe, access });
            text = rest;
        }
        Ok(Path(steps))
    }

    fn access<'t>(&self, text: &'t str) -> Result<(Access, &'t str), Problem> {
        if text.starts_with('[') || text.starts_with(".[") {
            let (key, rest) = bracketed(text.trim_start_matches('.'))?;
            return Ok((Access::Index(self.template(unquoted(key).unwrap_or(key))?), rest));
        }
        let text = text.strip_prefix('.').ok_or_else(|| syntax("expected `.`, `[` or `}`"))?;
        let (name, rest) =
            text.split_at(text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len()));
        if name.is_empty() {
            return Err(syntax("expected a name after `.`"));
        }
        let called = rest.starts_with('(');
        let (inside, rest) = if called { bracketed(rest)? } else { ("", rest) };
        let arguments: Vec<_> = arguments(inside.trim())
            .into_iter()
            .map(|it| self.java_argument(it))
            .collect::<Result<_, _>>()?;
        let getter = getter(name);
        let method = methods::find(name).or_else(|| methods::find(&getter));
        let is_plain_call = called && getter == name;
        let may_be_field = self.properties.maps_are_objects
            && arguments.is_empty()
            && !(is_plain_call && methods::is_lacking(name));
        match method {
            _ if may_be_field => {}
            Some(method) if called || !method.takes(1) || method.takes(0) => method.check(arguments.len())?,
            None if is_plain_call && !may_be_getter(name) => return Err(methods::unknown(name)),
            _ => {}
        }
        let pattern = arguments.first().filter(|_| method.is_some_and(Method::takes_pattern));
        let pattern = pattern.cloned().map(Pattern::new).transpose()?;
        let method = method.filter(|method| method.takes(arguments.len()));
        let written = name.into();
        let member = Member { written, getter, method, arguments, pattern, may_be_field, is_plain_call };
        Ok((Access::Member(member), rest))
    }

    /// Compiles a method's argument. Except for null and booleans it is text, quoted or not, which the method
    /// converts if it needs a number.
    fn java_argument(&self, text: &str) -> Result<Expression, Problem> {
        match literal(text) {
            Some(value @ (Value::Null | Value::Bool(_))) => Ok(Expression::constant(value)),
            _ => self.template(unquoted(text).unwrap_or(text)),
        }
    }
}

/// Whether some exception has a getter of this very name, such as `hasRedirectLocation`.
fn may_be_getter(name: &str) -> bool {
    !methods::is_lacking(name) && ExceptionType::getter_names().any(|it| it == name)
}

/// `statusCode` for `getStatusCode`, `SQLState` for `getSQLState`, and `empty` for `isEmpty`.
fn getter(name: &str) -> Text {
    let mut rest = name.strip_prefix("get").or(name.strip_prefix("is")).unwrap_or_default().chars();
    match rest.next().filter(char::is_ascii_uppercase) {
        Some(first) if rest.as_str().starts_with(|second: char| second.is_ascii_uppercase()) => {
            std::iter::once(first).chain(rest).collect()
        }
        Some(first) => std::iter::once(first.to_ascii_lowercase()).chain(rest).collect(),
        None => name.into(),
    }
}

/// The getters that the paths in `text` call on the exchange's exception and on its causes.
pub(crate) fn exception_getters(text: &str) -> Vec<Text> {
    const ROOTS: [&str; 3] = ["${exception", "$simple{exception", ".CamelExceptionCaught"];
    let paths =
        ROOTS.iter().flat_map(|root| text.match_indices(*root)).map(|(at, root)| &text[at + root.len()..]);
    let last_getter = |mut path: &str| loop {
        path = path.trim_start_matches('?').strip_prefix('.')?;
        let end = path.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(path.len());
        let name = getter(&path[..end]);
        if !matches!(name.as_str(), "cause" | "rootCause" | "mostSpecificCause") {
            return Some(name).filter(|name| !name.is_empty());
        }
        path = path[end..].trim_start_matches("()");
    };
    paths.filter_map(last_getter).collect()
}

impl Path {
    /// Rejects unknown members at load, for a path that starts at text, a number, a list or a map. Only
    /// exceptions, and maps that stand for objects, have members that are unknown until run time.
    pub(super) fn of_plain_value(self) -> Result<Self, Problem> {
        for step in &self.0 {
            if let Access::Member(Member { method: None, may_be_field: false, written, .. }) = &step.access {
                return Err(methods::unknown(written));
            }
        }
        Ok(self)
    }

    /// Removes the first step if it is a member, and gives its getter's name and its arguments.
    pub(super) fn take_getter(&mut self) -> (Text, Vec<Expression>) {
        let Some(Step { access: Access::Member(member), .. }) = self.0.first() else {
            return Default::default();
        };
        let taken = (member.getter.clone(), member.arguments.clone());
        self.0.remove(0);
        taken
    }

    /// Follows the path from the value of `root`. A null root gives null.
    pub(super) fn from(self, root: Expression) -> Expression {
        if self.0.is_empty() {
            return root;
        }
        root.then(move |mut value, exchange| {
            let (mut null_safe, mut is_of_exception) = (true, false);
            for (index, step) in self.0.iter().enumerate() {
                if value.is_null() {
                    return if null_safe {
                        Ok(value)
                    } else {
                        Err(failure("a step of the path follows a null"))
                    };
                }
                if let Value::Json(tree) = &value {
                    value = Value::clone(tree);
                }
                null_safe = step.null_safe || (null_safe && index > 0);
                is_of_exception |= matches!(value, Value::Exception(_));
                value = match &step.access {
                    Access::Index(key) => {
                        item(&value, &key.evaluate_text(exchange)?.unwrap_or_default(), null_safe)
                    }
                    Access::Member(member) => member.of(&value, is_of_exception, exchange),
                }
                .map_err(|cause| failure(&cause.to_string()).caused_by(cause))?;
            }
            Ok(value)
        })
    }
}

fn failure(reason: &str) -> Exception {
    Exception::new(
        "org.apache.camel.language.bean.RuntimeBeanExpressionException",
        format!("cannot follow the path: {reason}"),
    )
}

/// The entry of a map, or the item of a list by number, `last` or `last-N`.
fn item(value: &Value, key: &str, null_safe: bool) -> Result<Value, Exception> {
    let position = |length: usize| match key.strip_prefix("last") {
        Some("") => length.checked_sub(1),
        Some(back) => length.checked_sub(1)?.checked_sub(back.trim().strip_prefix('-')?.trim().parse().ok()?),
        None => key.parse().ok(),
    };
    let found = match value {
        Value::Map(entries) => Some(entries.get(key).cloned().unwrap_or_default()),
        Value::List(items) => position(items.len()).and_then(|at| items.get(at)).cloned(),
        Value::Nodes(nodes) => position(nodes.len()).and_then(|at| nodes.get(at)).cloned().map(Value::Text),
        _ => None,
    };
    found.or(null_safe.then_some(Value::Null)).ok_or_else(|| {
        Exception::new(
            "java.lang.IndexOutOfBoundsException",
            format!("this {} has no item [{key}]", class_name(value)),
        )
    })
}

impl Member {
    /// The entry for this getter.
    fn field<'a>(&self, entries: &'a IndexMap<Text, Value>) -> Option<&'a Value> {
        let alike =
            || entries.iter().find(|(key, _)| crate::convert::is_field(key, &self.getter)).map(|it| it.1);
        entries.get(&self.getter).or_else(|| entries.get(&self.written)).or_else(alike)
    }

    /// If `is_of_exception`, a map stands for a Java object that an exception holds, and its keys are getters.
    fn of(&self, value: &Value, is_of_exception: bool, exchange: &Exchange) -> Result<Value, Exception> {
        if let Value::Exception(exception) = value
            && let Some(detail) = exception.detail(&self.getter)
        {
            return Ok(detail.clone());
        }
        let object =
            if let Value::Map(entries) = value { self.may_be_field.then_some(entries) } else { None };
        let field = object.and_then(|entries| self.field(entries));
        if let Some(field) = field.filter(|_| !self.is_plain_call) {
            return Ok(field.clone());
        }
        let call = Call { arguments: &self.arguments, pattern: self.pattern.as_ref(), exchange };
        let by_getter = || match value {
            Value::Exception(exception) => exception.derived(&self.getter),
            Value::Map(entries) if is_of_exception => entries.get(&self.getter).cloned(),
            // A field that the document lacks is null.
            _ => object.map(|_| field.cloned().unwrap_or_default()),
        };
        self.method
            .map(|method| method.call(value, &call))
            .transpose()?
            .flatten()
            .or_else(by_getter)
            .ok_or_else(|| {
                let message = match value {
                    Value::Exception(exception) if exception.kind().has_getter(&self.getter) => {
                        format!("this {} has no value for `{}`", class_name(value), self.written)
                    }
                    _ => format!("{} has no method `{}`", class_name(value), self.written),
                };
                Exception::new("org.apache.camel.component.bean.MethodNotFoundException", message)
                    .with_detail("methodName", self.written.clone())
            })
    }
}
