//! Compiles the inside of `${...}`: the functions that read the exchange, properties and the environment.

use std::sync::LazyLock;

use super::path::Path;
use super::{Parser, arguments, bracketed, has_function, library, top_level, unquoted};
use crate::convert::{Charset, JavaType, body_text, class_name, convert, no_conversion};
use crate::language::lookup::{Store, body};
use crate::language::{Expression, Language, Source, jq, jsonpath, syntax, xpath};
use crate::{Code, Exception, Exchange, FromText, Problem, Text, Unresolved, Value};

type Reader = fn(&Exchange) -> Value;

/// The functions that take no arguments.
const NO_ARGUMENT_FUNCTIONS: &[(&str, Reader)] = &[
    ("id", |exchange| exchange.id().into()),
    ("exchangeId", |exchange| exchange.id().into()),
    ("routeId", |exchange| exchange.route_id().cloned().into()),
    ("fromRouteId", |exchange| exchange.from_route_id().cloned().into()),
    ("stepId", |exchange| exchange.property("CamelStepId").into()),
    ("camelId", |_| "camel-1".into()),
    ("hostname", |_| HOST_NAME.clone().into()),
    ("hostName", |_| HOST_NAME.clone().into()),
    ("threadName", |_| std::thread::current().name().into()),
    ("null", |_| Value::Null),
    ("messageHistory", |exchange| exchange.history().into()),
    ("messageTimestamp", |exchange| {
        exchange.message.headers.get("CamelMessageTimestamp").and_then(Value::to_integer).unwrap_or(0).into()
    }),
    ("bodyType", |exchange| match &exchange.message.body {
        Value::Null => Value::Null,
        body => Value::Class(class_name(body).into()),
    }),
    ("bodyOneLine", |exchange| body_text(exchange).map(|text| text.replace(['\r', '\n'], "")).into()),
    ("prettyBody", |exchange| library::pretty(&exchange.message.body, exchange)),
];

/// The names that [`Parser::function`] matches directly. They are listed here to suggest fixes for
/// misspellings.
const OTHER_FUNCTIONS: &str = "body bodyAs mandatoryBodyAs header headers headerAs exchangeProperty exchangeProperties \
    exchangePropertyAs variable variables variableAs exception exchange properties propertiesExist env sysenv file \
    date date-with-timezone jsonpath xpath jq bean";

const LACKING: &str = "a2a attachment attachments attachmentsContent attachmentsContentAs attachmentsContentAsText \
    attachmentsHeader attachmentsHeaderAs attachmentsKeys attachmentsSize camelContext clearAttachments function \
    htmlClean htmlDecode htmlParse listAdd listRemove load logExchange mapAdd mapRemove messageAs originalBody ref \
    routeGroup setHeader setVariable simpleJsonpath sys threadId type";

static HOST_NAME: LazyLock<Text> = LazyLock::new(|| {
    let name = std::fs::read_to_string("/proc/sys/kernel/hostname").or_else(|_| std::env::var("HOSTNAME"));
    name.as_deref().unwrap_or("localhost").trim().into()
});

impl Parser<'_> {
    pub(super) fn function(&self, text: &str) -> Result<Expression, Problem> {
        if let Some(ternary) = self.ternary(text, true)? {
            return Ok(ternary);
        }
        let text = text.strip_prefix("in.").unwrap_or(text);
        let (name, rest) =
            text.split_at(text.find(|it: char| !it.is_alphanumeric() && it != '-').unwrap_or(text.len()));
        let after_colon =
            || rest.strip_prefix([':', '.']).ok_or_else(|| syntax(format!("expected `:` after `{name}`")));
        match name {
            "body" => Ok(self.path(rest)?.of_plain_value()?.from(body())),
            "header" | "headers" => self.stored(Store::Header, name, rest),
            "exchangeProperty" | "exchangeProperties" | "property" => {
                self.stored(Store::Property, name, rest)
            }
            "variable" | "variables" => self.stored(Store::Variable, name, rest),
            "headerAs" => self.stored_as(Store::Header, rest),
            "exchangePropertyAs" => self.stored_as(Store::Property, rest),
            "variableAs" => self.stored_as(Store::Variable, rest),
            "bodyAs" | "mandatoryBodyAs" => {
                let ([kind], rest) = fixed_arguments(rest, "a type")?;
                let kind = JavaType::from_text(kind)?;
                let body = if name == "bodyAs" { body().converted(Some(kind)) } else { mandatory_body(kind) };
                Ok(self.path(rest)?.of_plain_value()?.from(body))
            }
            "exception" if matches!(rest, ".stacktrace" | ".stackTrace") => {
                Ok(Expression::infallible(|exchange| exchange.last_exception().map(Exception::trace)))
            }
            // A fast path: nearly every dead letter route reads this, and a general path would look up the
            // getter each time.
            "exception" if rest == ".message" => Ok(Expression::infallible(|exchange| {
                exchange.last_exception().and_then(Exception::message).cloned()
            })),
            "exception" => Ok(self
                .path(rest)?
                .from(Expression::infallible(|exchange| exchange.last_exception().cloned()))),
            "exchange" => self.path(rest)?.of_exchange(),
            "messageHistory" if matches!(rest, "(true)" | "(false)") => self.function(name),
            "properties" => self.property(after_colon()?),
            "propertiesExist" => {
                let key = after_colon()?;
                let exists = self.properties.get(key.trim_start_matches('!')).is_some();
                Ok(Expression::constant((exists != key.starts_with('!')).into()))
            }
            "env" | "sysenv" => {
                let name = fixed_name(after_colon()?)?;
                let names = [name.to_uppercase(), name.to_uppercase().replace(['-', '.'], "_"), name.into()];
                Ok(Expression::infallible(move |_| names.iter().find_map(|name| std::env::var(name).ok())))
            }
            "jsonpath" => self.query(&jsonpath::JSONPATH, rest),
            "xpath" => self.query(&xpath::XPATH, rest),
            "jq" => self.query(&jq::JQ, rest),
            "bean" => self.bean(after_colon()?),
            // Camel 2 makes the OUT message the current one before each step, so a step finds none.
            "out" if rest.starts_with(".body") || rest.starts_with(".header") => {
                Ok(Expression::infallible(|_| Value::Null))
            }
            "file" => file(after_colon()?),
            "date" => self.date(after_colon()?, false),
            "date-with-timezone" => self.date(after_colon()?, true),
            _ => match NO_ARGUMENT_FUNCTIONS.iter().find(|(known, _)| *known == name) {
                Some((_, read)) => Ok(self.path(rest)?.of_plain_value()?.from(Expression::infallible(*read))),
                None => self.call(name, rest)?.ok_or_else(|| unknown(name, text)),
            },
        }
    }

    fn stored(&self, store: Store, function: &str, text: &str) -> Result<Expression, Problem> {
        let all = Expression::infallible(move |exchange| store.all(exchange));
        if function.ends_with('s') && matches!(text, "" | ".size" | ".size()") {
            return Ok(self.path(text)?.from(all));
        }
        let named = |name| store.named(self.template(unquoted(name).unwrap_or(name))?);
        if text.starts_with('[') {
            let (name, rest) = bracketed(text)?;
            return Ok(self.path(rest)?.from(named(name)?));
        }
        let key =
            text.strip_prefix('?').unwrap_or(text).strip_prefix(['.', ':']).filter(|key| !key.is_empty());
        let key = key.ok_or_else(|| syntax(format!("expected a name, as in `{function}.name`")))?;
        let Some((end, _)) = top_level(key).find(|(_, it)| matches!(it, '.' | '[' | '?')) else {
            return named(key);
        };
        let walked = match self.path(&key[end..]) {
            Ok(path) => path.from(named(&key[..end])?),
            Err(problem) if key.contains(['(', '[', ' ']) => return Err(problem),
            Err(_) => return named(key),
        };
        if key.contains('(') || has_function(key) {
            return Ok(walked);
        }
        // In `header.a.b` the name may be `a.b`, so that is tried first.
        Ok(named(key)?
            .then(move |value, exchange| if value.is_null() { walked.evaluate(exchange) } else { Ok(value) }))
    }

    fn stored_as(&self, store: Store, text: &str) -> Result<Expression, Problem> {
        let ([name, kind], rest) = fixed_arguments(text, "a name and a type")?;
        let value = store.named(self.template(name)?)?.converted(Some(JavaType::from_text(kind)?));
        Ok(self.path(rest)?.of_plain_value()?.from(value))
    }

    /// Compiles a call of another language, whose arguments are `(expression)` or `(header:name,expression)`.
    fn query(&self, language: &Language, text: &str) -> Result<Expression, Problem> {
        let inside = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let inside = inside.ok_or_else(|| syntax("expected an expression in parentheses"))?;
        let is_source = |name: &str| {
            ["header:", "property:", "exchangeProperty:", "variable:"].iter().any(|it| name.starts_with(it))
        };
        let (source, inside) =
            inside.split_once(',').filter(|(name, _)| is_source(name)).unwrap_or(("body", inside));
        let expression = unquoted(inside).unwrap_or(inside).replace("\\}", "}");
        let options = [("source", source.into()), ("expression", expression.into())];
        // The other language may contain Simple again, which would restart the depth count and escape the
        // nesting limit.
        if ["jsonpath(", "xpath("].iter().any(|nested| inside.contains(nested)) {
            return Err(syntax("one query cannot stand inside another"));
        }
        language.expression(&Source {
            options: &options,
            namespaces: &[],
            properties: self.properties,
            exceptions: self.exceptions,
        })
    }

    /// Compiles what follows `bean:`, which is `name`, `name.method`, `name::method` or `name?method=method`. A path
    /// may follow the method.
    fn bean(&self, text: &str) -> Result<Expression, Problem> {
        let Some(beans) = self.beans else {
            let problem = Problem::new(Code::Unsupported, "a bean cannot be called here");
            return Err(problem.help("set a header from it in an earlier step"));
        };
        let head = text.split('(').next().unwrap_or_default();
        if head.contains("?scope=") || text.contains("&scope=") {
            return Err(Problem::unsupported("`bean` option", "scope"));
        }
        let separator = ["?method=", "::", "."].into_iter().find(|separator| head.contains(separator));
        let Some((name, call)) = separator.and_then(|separator| text.split_once(separator)) else {
            return beans.call(text, None, self.properties);
        };
        let end =
            top_level(call).find(|(_, it)| matches!(it, '.' | '[' | '?')).map_or(call.len(), |(at, _)| at);
        let value = beans.call(name, Some(&call[..end]), self.properties)?;
        Ok(self.path(&call[end..])?.of_plain_value()?.from(value))
    }

    /// Compiles the `key` or `key:default` of `${properties:...}`.
    fn property(&self, text: &str) -> Result<Expression, Problem> {
        let (key, default) = match top_level(text).find(|(_, it)| *it == ':') {
            Some((colon, _)) => (&text[..colon], Some(&text[colon + 1..])),
            None => (text, None),
        };
        let key = fixed_name(key)?;
        let value = match (self.properties.lookup(key), default) {
            (Ok(None), Some(default)) => return self.template(default),
            (Ok(None), None) => self.properties.resolve(&format!("{{{{{key}}}}}")),
            (found, _) => found.map(Option::unwrap_or_default),
        };
        match value {
            Ok(value) => Ok(Expression::constant(value.into())),
            // Routes with hidden values are only checked, never run.
            Err(Unresolved::Hidden) => Ok(Expression::infallible(|_| Value::Null)),
            Err(Unresolved::Invalid(problem)) => Err(problem),
        }
    }
}

/// Rejects a name that depends on the message. Properties and environment variables hold secrets, so message
/// data must not select one.
fn fixed_name(name: &str) -> Result<&str, Problem> {
    if has_function(name) {
        let message = "the name of a property or environment variable cannot depend on the message";
        return Err(Problem::new(Code::Unsupported, message));
    }
    Ok(name)
}

fn unknown(name: &str, text: &str) -> Problem {
    if LACKING.split_whitespace().any(|lacking| lacking == name) {
        return Problem::unsupported("Simple function", name);
    }
    if name.is_empty() {
        let problem = syntax("expected the name of a function");
        return if text.starts_with(' ') { problem.help("remove the space after `${`") } else { problem };
    }
    let known = NO_ARGUMENT_FUNCTIONS
        .iter()
        .map(|(name, _)| *name)
        .chain(OTHER_FUNCTIONS.split_whitespace())
        .chain(library::names());
    Problem::unknown("Simple function", name, known)
}

/// The `N` arguments in the parentheses that `text` begins with, and what follows.
fn fixed_arguments<'t, const N: usize>(
    text: &'t str,
    what: &str,
) -> Result<([&'t str; N], &'t str), Problem> {
    let expected = || syntax(format!("expected {what} in parentheses"));
    let (inside, rest) = if text.starts_with('(') { bracketed(text)? } else { return Err(expected()) };
    let arguments: [&str; N] = arguments(inside).try_into().map_err(|_| expected())?;
    Ok((arguments.map(|argument| unquoted(argument).unwrap_or(argument)), rest))
}

fn mandatory_body(to: JavaType) -> Expression {
    Expression::from_fn(move |exchange| {
        let converted = match &exchange.message.body {
            Value::Null => Err(no_conversion(&Value::Null, to.name())),
            body => convert(body, to, Charset::of(exchange)),
        };
        converted.map_err(|cause| {
            let message = format!("there is no body of type {}", to.name());
            let invalid =
                Exception::new("org.apache.camel.InvalidPayloadException", &message).caused_by(cause);
            Exception::new("org.apache.camel.CamelExecutionException", message).caused_by(invalid)
        })
    })
}

/// `${file:...}` reads the headers that a file consumer sets.
fn file(what: &str) -> Result<Expression, Problem> {
    const HEADERS: &[(&str, &str)] = &[
        ("parent", "CamelFileParent"),
        ("path", "CamelFilePath"),
        ("absolute", "CamelFileAbsolute"),
        ("absolute.path", "CamelFileAbsolutePath"),
        ("length", "CamelFileLength"),
        ("size", "CamelFileLength"),
        ("modified", "CamelFileLastModified"),
    ];
    const NAMES: &str = "name name.noext name.noext.single name.ext name.ext.single ext onlyname onlyname.noext \
        onlyname.noext.single";
    let header = |exchange: &Exchange, name| exchange.message.headers.get(name).cloned().unwrap_or_default();
    if let Some((_, name)) = HEADERS.iter().find(|(known, _)| *known == what) {
        return Ok(Expression::infallible(move |exchange| header(exchange, name)));
    }
    if !NAMES.split_whitespace().any(|known| known == what) {
        let known = NAMES.split_whitespace().chain(HEADERS.iter().map(|(known, _)| *known));
        return Err(Problem::unknown("file function", what, known));
    }
    let has = |word| what.split('.').any(|it| it == word);
    let [only, stem, extension, single] = ["onlyname", "noext", "ext", "single"].map(has);
    Ok(Expression::infallible(move |exchange| {
        let own = only.then(|| header(exchange, "CamelFileNameOnly").to_text()).flatten();
        let path = own.or_else(|| header(exchange, "CamelFileName").to_text())?;
        let start = path.rfind(['/', '\\']).map_or(0, |slash| slash + 1);
        let dot =
            if single { path[start..].rfind('.') } else { path[start..].find('.') }.map(|dot| start + dot);
        if extension {
            return dot.map(|dot| Text::from(&path[dot + 1..]));
        }
        Some(path[if only { start } else { 0 }..dot.filter(|_| stem).unwrap_or(path.len())].into())
    }))
}

impl Path {
    /// Compiles a path that starts at `${exchange}`. Only the getters that routes commonly use are supported.
    fn of_exchange(mut self) -> Result<Expression, Problem> {
        let (mut getter, mut arguments) = self.take_getter();
        if matches!(getter.as_str(), "in" | "message") {
            (getter, arguments) = self.take_getter();
        }
        let root = match (getter.as_str(), arguments.first().cloned()) {
            ("", _) => Expression::infallible(|exchange| format!("Exchange[{}]", exchange.id())),
            ("exchangeId" | "messageId", None) => Expression::infallible(Exchange::id),
            ("fromRouteId", None) => Expression::infallible(|exchange| exchange.from_route_id().cloned()),
            ("pattern", None) => Expression::infallible(|exchange| format!("{:?}", exchange.pattern)),
            ("exception", None) => Expression::infallible(|exchange| exchange.exception.clone()),
            ("failed", None) => Expression::infallible(|exchange| exchange.exception.is_some()),
            ("rollbackOnly", None) => Expression::infallible(|exchange| exchange.handling.is_rollback_only()),
            ("routeStop", None) => Expression::infallible(|exchange| exchange.handling.is_stopped()),
            ("transacted", None) => Expression::infallible(Exchange::is_transacted),
            ("body", None) => body(),
            ("headers", None) => Expression::infallible(|exchange| Store::Header.all(exchange)),
            ("properties" | "allProperties", None) => {
                Expression::infallible(|exchange| Store::Property.all(exchange))
            }
            ("variables", None) => Expression::infallible(|exchange| Store::Variable.all(exchange)),
            ("header", Some(name)) => Store::Header.named(name)?,
            ("property", Some(name)) => Store::Property.named(name)?,
            ("variable", Some(name)) => Store::Variable.named(name)?,
            (other, _) => return Err(Problem::unsupported("Simple function", &format!("exchange.{other}"))),
        };
        // As in `getHeader(name, default)`.
        let Some(default) = arguments.get(1).cloned() else { return Ok(self.from(root)) };
        Ok(self.from(root.then(
            move |value, exchange| if value.is_null() { default.evaluate(exchange) } else { Ok(value) },
        )))
    }
}
