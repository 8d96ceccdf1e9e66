//! `rest-openapi:`, a `rest:` producer whose method, path, query and media types come from a contract.

use std::sync::Arc;

use sarban_engine::endpoint::{BoxFuture, Component, Endpoint, EndpointUri, Producer, Scheme};
use sarban_engine::model::{Field, Shape};
use sarban_engine::openapi::Contract;
use sarban_engine::{Exception, Exchange, Place, Problem, Text};

use super::call::Call;
use super::{ONE_IMPLEMENTATION, PRODUCER, Rest, joined, text};

static SCHEME: Scheme = Scheme {
    names: &["rest-openapi"],
    path_options: &[],
    producer: Some(
        &Shape::new(
            "rest-openapi:CONTRACT#OPERATION_ID",
            "Calls an operation of an OpenAPI 3 contract. Its path and query parameters come from headers, \
             variables or options of their names. The options of `http` apply too.",
            &[&[
                text("specificationUri", "The contract among the Route's files, where the URI names none.")
                    .default("openapi.json"),
                text("operationId", "The operation, where the URI names none."),
                text("host", "The server, in place of the contract's first."),
                text("basePath", "The path before the operation's, in place of that server's."),
                text("consumes", "The `Accept` header, in place of the types of the operation's responses."),
                text("produces", "The `Content-Type` header, in place of the first type of its request."),
                text("componentName", ONE_IMPLEMENTATION),
                Field::flag("requestValidationEnabled", "Only false."),
            ]],
        )
        .lacking("clientRequestValidation clientResponseValidation"),
    ),
    consumer: None,
    lenient: true,
    listens: false,
};

pub(super) struct RestOpenApi(pub(super) Rest);

impl Component for RestOpenApi {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        if endpoint.get("requestValidationEnabled")? {
            let problem = Problem::unsupported("option", "requestValidationEnabled=true");
            return Err(problem.help("check the body with a `json-validator:` step"));
        }
        let (environment, path) = (endpoint.environment(), endpoint.uri().path().as_str());
        let (file, id) = path.rsplit_once('#').unwrap_or(("", path));
        let or_option =
            |part: &str, option| if part.is_empty() { endpoint.get(option) } else { Ok(Text::from(part)) };
        let (file, id) = (or_option(file, "specificationUri")?, or_option(id, "operationId")?);
        let nowhere = Place::new("");
        let contract = match Contract::read(&environment.files, &file, &nowhere).map_err(|error| *error) {
            Ok(contract) => contract,
            Err((_, problem)) if problem.subject("file").is_some_and(|it| environment.may_hide_file(it)) => {
                return Ok(Arc::new(Unchecked));
            }
            Err((place, problem)) if place == nowhere => return Err(problem),
            Err((place, problem)) => return Err(problem.in_file(&place.to_string())),
        };
        let Some(operation) = contract.operations.iter().find(|it| it.id == id) else {
            return Err(Problem::unknown(
                "operation",
                &id,
                contract.operations.iter().map(|it| it.id.as_str()),
            ));
        };

        let mut uri = EndpointUri::parse("rest:")?;
        let accepted = (!operation.produces.is_empty()).then(|| Text::from(operation.produces.join(", ")));
        let defaults = [
            ("host", contract.origin.clone()),
            ("consumes", accepted),
            ("produces", operation.consumes.first().cloned()),
        ];
        for (name, default) in defaults {
            endpoint.given(name)?.or(default).into_iter().for_each(|value| uri.push_option(name, value));
        }
        let (mut path, mut query) =
            (operation.path.to_string(), form_urlencoded::Serializer::new(String::new()));
        let mut others = Vec::from_iter(endpoint.undescribed());
        for parameter in &operation.parameters {
            let name = parameter.name.as_str();
            let mut fixed = || others.extract_if(.., |it| it.0 == name).last().map(|it| it.1.to_string());
            let template = format!("{{{name}{}}}", if parameter.required { "" } else { "?" });
            match parameter.location.as_str() {
                "query" => _ = query.append_pair(name, &fixed().unwrap_or(template)),
                "path" if let Some(value) = fixed() => path = path.replace(&format!("{{{name}}}"), &value),
                _ => {}
            }
        }
        uri.push_option("queryParameters", query.finish());
        others.into_iter().for_each(|(name, value)| uri.push_option(name.clone(), value.clone()));
        let rest = Endpoint::new(&uri, &PRODUCER, true, environment)?;
        let base = endpoint
            .given("basePath")?
            .or(rest.given("contextPath")?)
            .unwrap_or_else(|| contract.base_path.clone());
        Ok(Arc::new(Call::new(&self.0.client, &rest, operation.method, &joined(&base, &path))?))
    }
}

/// The producer in a check that cannot see the contract. Such a plan is never run.
struct Unchecked;

impl Producer for Unchecked {
    fn send<'a>(&'a self, _: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async {
            Err(Exception::new("java.lang.IllegalStateException", "the contract was not read"))
        })
    }
}
