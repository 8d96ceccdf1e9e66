//! What happens around an operation's route: the defaults and the validation of parameters, and JSON binding.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::{CONTENT_TYPE, RESPONSE_CODE, Scope};
use crate::model::openapi::Parameter;
use crate::runtime::{Action, Completion, CompletionMode, Frame, Processed, Route, Step};
use crate::steps::PlanContext;
use crate::{Code, Exception, Exchange, FromText, Problem, Text, Value, convert, one_of};

const JSON: &str = "application/json";
/// The internal property that is set if the request's `Accept` names XML and not JSON.
const WANTS_XML: &str = "rest.wantsXml";

#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    Off,
    Json,
    /// JSON, but XML passes as it is.
    Auto,
}

impl FromText for Mode {
    fn from_text(text: &str) -> Result<Self, Problem> {
        if ["xml", "json_xml"].iter().any(|mode| mode.eq_ignore_ascii_case(text.trim())) {
            return Err(Problem::unsupported("binding mode", text).help(
                "XML binding needs Java classes: use `json`, or `auto`, which leaves XML as text for `xpath`",
            ));
        }
        one_of(text, &[("off", Self::Off), ("json", Self::Json), ("auto", Self::Auto)])
    }
}

/// What the request's JSON must be to fit the operation's `type`.
#[derive(Clone, Copy, PartialEq)]
enum Expected {
    Any,
    Object,
    Array,
}

#[derive(Clone)]
pub(super) struct Binding {
    mode: Mode,
    expected: Expected,
    is_pretty: bool,
    skips_errors: bool,
    answers_no_content: bool,
    validates: bool,
    parameters: Vec<Parameter>,
    consumes: Option<Text>,
    produces: Option<Text>,
}

impl Binding {
    /// `None` if there is nothing to do.
    pub fn read(
        scope: Scope<'_>,
        mut parameters: Vec<Parameter>,
        consumes: Option<Text>,
        produces: Option<Text>,
    ) -> Option<Arc<Self>> {
        if scope.is_on("clientResponseValidation") {
            let problem = Problem::unsupported("option", "clientResponseValidation");
            scope.at("clientResponseValidation")?.error(
                "clientResponseValidation",
                problem.help("remove it, and check the reply with a `json-validator:` step"),
            );
        }
        let mode: Mode = scope.get("bindingMode").unwrap_or_default();
        let validates = scope.is_on("clientRequestValidation");
        parameters.retain(|it| ["query", "header", "body"].contains(&it.location.as_str()));
        if mode == Mode::Off && !validates && parameters.iter().all(|it| it.default.is_none()) {
            return None;
        }
        let binds = |_: &PlanContext<'_>| mode != Mode::Off;
        Some(Arc::new(Self {
            mode,
            expected: scope.at("type").filter(binds).map_or(Expected::Any, expected),
            is_pretty: scope.at("dataFormatProperty").filter(binds).is_some_and(read_format),
            skips_errors: scope.is_on("skipBindingOnErrorCode"),
            answers_no_content: scope.is_on("enableNoContentResponse"),
            validates,
            parameters,
            consumes,
            produces,
        }))
    }

    /// The same defaults and validation, with bodies left as they are.
    pub fn without_json(&self) -> Arc<Self> {
        Arc::new(Self { mode: Mode::Off, ..self.clone() })
    }

    pub fn attach(self: Arc<Self>, route: &mut Route) {
        if self.mode != Mode::Off {
            // Completions run in reverse order, so the reply is written after the route's own have changed it.
            route.completions.insert(0, self.clone());
        }
        let action = Action::non_atomic(move |exchange| self.read_request(exchange));
        route
            .steps
            .0
            .insert(0, Step { id: "restBinding".into(), action, uses_handler: true, intercepted: false });
    }

    fn read_request(&self, exchange: &mut Exchange) -> Processed {
        for parameter in self.parameters.iter().filter(|it| it.location != "body") {
            if let (Some(default), None) = (&parameter.default, exchange.message.headers.get(&parameter.name))
            {
                exchange.message.headers.set(parameter.name.clone(), default.clone());
            }
        }
        // A letter lacks its credentials, and one that was turned away would count as replayed.
        let validates = self.validates && exchange.replay().is_none();
        if validates && let Some(reason) = self.fault(exchange) {
            turn_away(exchange, reason);
            return Ok(());
        }
        if is_xml([header(exchange, "Accept")]) {
            exchange.set_internal_property(WANTS_XML, true);
        }
        let content_type = header(exchange, CONTENT_TYPE);
        let binds = match self.mode {
            Mode::Off => false,
            Mode::Json => true,
            Mode::Auto => {
                !is_xml([content_type.clone(), self.consumes.clone()]) && !starts_like_xml(exchange)
            }
        };
        let is_checked = validates && content_type.is_some_and(|it| it.to_lowercase().starts_with(JSON));
        if !(binds || is_checked) || !has_text(&exchange.message.body) {
            return Ok(());
        }
        match convert::json_in(&exchange.message.body, exchange).and_then(|json| self.fitting(json)) {
            Ok(json) if binds => exchange.message.body = json,
            Ok(_) => {}
            Err(_) if validates => turn_away(exchange, "Invalid JSon payload."),
            Err(exception) => {
                exchange.message.headers.set(RESPONSE_CODE, 400);
                return Err(exception);
            }
        }
        Ok(())
    }

    /// Why the request is not valid, in the words that Camel's callers get.
    fn fault(&self, exchange: &Exchange) -> Option<&'static str> {
        let (headers, body) = (&exchange.message.headers, &exchange.message.body);
        let required = |location: &'static str| {
            self.parameters.iter().filter(move |it| it.required && it.location == location)
        };
        let lacks = |location| required(location).any(|it| headers.get(&it.name).is_none());
        let is_forbidden = |parameter: &Parameter| match headers.get(&parameter.name) {
            _ if parameter.allowed.is_empty() || parameter.location == "body" => false,
            Some(Value::Text(value)) => !parameter.allowed.contains(value),
            other => other.is_some(),
        };
        if lacks("query") {
            Some("Some of the required query parameters are missing.")
        } else if lacks("header") {
            Some("Some of the required HTTP headers are missing.")
        } else if self.parameters.iter().any(is_forbidden) {
            Some("Some of the query parameters or HTTP headers has a not-allowed value.")
        } else if required("body").next().is_some() && !has_text(body) && !matches!(body, Value::Map(_)) {
            Some("The request body is missing.")
        } else {
            None
        }
    }

    fn fitting(&self, json: Value) -> Result<Value, Exception> {
        let wanted = match (self.expected, &json) {
            (Expected::Any, _)
            | (_, Value::Null)
            | (Expected::Object, Value::Map(_))
            | (Expected::Array, Value::List(_)) => return Ok(json),
            (Expected::Object, _) => "object",
            (Expected::Array, _) => "array",
        };
        let kind = "com.fasterxml.jackson.databind.exc.MismatchedInputException";
        Err(Exception::new(kind, format!("the operation's `type` needs a JSON {wanted}")))
    }

    fn write_reply(&self, exchange: &mut Exchange) -> Processed {
        let status = exchange.message.headers.get(RESPONSE_CODE).and_then(Value::to_integer);
        let body = &exchange.message.body;
        if body.is_null() || (self.skips_errors && status.is_some_and(|status| status >= 300)) {
            return Ok(());
        }
        let content_type = header(exchange, CONTENT_TYPE).or_else(|| self.produces.clone());
        let wants_xml = self.mode == Mode::Auto && exchange.internal_property(WANTS_XML).is_some();
        let is_json = !wants_xml && content_type.is_none_or(|it| it.to_lowercase().contains("json"));
        // A map or a list has no other form that a caller could read.
        if !is_json && !matches!(body, Value::Map(_) | Value::List(_)) {
            return Ok(());
        }
        let json = convert::to_json(body, self.is_pretty)?;
        let message = &mut exchange.message;
        message.headers.set(CONTENT_TYPE, JSON);
        if self.answers_no_content && matches!(&json[..], b"[]" | b"{}") {
            message.headers.set(RESPONSE_CODE, 204);
            message.body = Value::Null;
        } else {
            message.body = json.into();
        }
        Ok(())
    }
}

impl Completion for Binding {
    fn mode(&self) -> CompletionMode {
        CompletionMode::BeforeConsumer
    }

    fn run<'a>(self: Arc<Self>, exchange: &'a mut Exchange, _: Frame<'a>) -> BoxFuture<'a, ()> {
        if exchange.exception.is_none() {
            exchange.exception = self.write_reply(exchange).err();
        }
        Box::pin(std::future::ready(()))
    }
}

fn turn_away(exchange: &mut Exchange, reason: &str) {
    exchange.message.headers.set(RESPONSE_CODE, 400);
    exchange.message.body = reason.into();
    exchange.handling.stop();
}

fn header(exchange: &Exchange, name: &str) -> Option<Text> {
    exchange.message.headers.get(name)?.to_text()
}

/// Whether the first list of media types that names JSON or XML names only XML.
fn is_xml<const N: usize>(lists: [Option<Text>; N]) -> bool {
    let mut lists = lists.into_iter().flatten().map(|it| it.to_lowercase());
    lists.find(|it| it.contains("json") || it.contains("xml")).is_some_and(|it| !it.contains("json"))
}

fn starts_like_xml(exchange: &Exchange) -> bool {
    matches!(&exchange.message.body, Value::Bytes(bytes) if bytes.starts_with(b"<"))
}

/// Whether the body is text or bytes, and not blank. A form has already become a map.
fn has_text(body: &Value) -> bool {
    match body {
        Value::Bytes(bytes) => !bytes.trim_ascii().is_empty(),
        Value::Text(text) => !text.trim_ascii().is_empty(),
        _ => false,
    }
}

fn expected(operation: PlanContext<'_>) -> Expected {
    let Some(class) = operation.given::<Text>("type") else { return Expected::Any };
    let is_own = class.contains('.') && !class.starts_with("java.");
    if is_own {
        let message = format!("the Java class `{class}` is not made: each JSON object becomes a map");
        let help = "read a field with `${body[name]}`, and check the fields with `json-validator:`";
        operation.warn_in_check("type", Problem::new(Code::Suspicious, message).help(help));
    }
    match class.as_str() {
        class if class.ends_with("[]") => Expected::Array,
        class if is_own || class.ends_with("Map") => Expected::Object,
        _ => Expected::Any,
    }
}

/// Checks the data format and its properties, and returns whether replies are indented.
fn read_format(configuration: PlanContext<'_>) -> bool {
    if let Some(name) = configuration.given::<Text>("jsonDataFormat")
        && !["jackson", "json-jackson"].contains(&name.as_str())
    {
        configuration
            .error("jsonDataFormat", Problem::unsupported("JSON library", &name).help("use `jackson`"));
    }
    // These features concern the fields of Java classes, so they change nothing for maps.
    let is_moot =
        |feature: &str| ["FAIL_ON_UNKNOWN_PROPERTIES", "FAIL_ON_EMPTY_BEANS"].contains(&feature.trim());
    let mut is_pretty = false;
    for (key, written) in configuration.element.pairs("dataFormatProperty") {
        let Some(value) = configuration.resolve(written) else { continue };
        match key.strip_prefix("json.out.").unwrap_or(key) {
            "prettyPrint" => is_pretty = value.trim().eq_ignore_ascii_case("true"),
            "json.in.prettyPrint" | "mustBeJAXBElement" => {}
            "disableFeatures" | "json.in.disableFeatures" if value.split(',').all(is_moot) => {}
            key if key.starts_with("xml.") => {}
            _ => configuration.planning.error(
                &written.place,
                Problem::unsupported("`dataFormatProperty`", key)
                    .help("remove it, and shape the JSON with `jq`"),
            ),
        }
    }
    is_pretty
}
