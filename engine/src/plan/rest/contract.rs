//! `openApi`: a route for each operation of a contract, which leads to `direct:OPERATION_ID`.

use super::binding::Binding;
use super::configuration::Configuration;
use super::{Additions, Answer, RESPONSE_CODE, RestRoutes, Scope, joined, route_element};
use crate::model::openapi::{Contract, Operation};
use crate::model::syntax::Node;
use crate::plan::route::PlannedRoute;
use crate::runtime::Action;
use crate::steps::planning::Reference;
use crate::steps::{PlanContext, Planning};
use crate::{Code, FromText, Place, Problem, Text, Value, one_of};

#[derive(Clone, Copy, Default)]
enum IfMissing {
    #[default]
    Fail,
    Ignore,
    Mock,
}

impl FromText for IfMissing {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("fail", Self::Fail), ("ignore", Self::Ignore), ("mock", Self::Mock)])
    }
}

/// The route that an operation of a contract needs, and what to do without it.
pub(super) struct Implementation {
    operation: Operation,
    if_missing: IfMissing,
    place: Place,
}

pub(super) fn add(
    routes: &mut RestRoutes,
    configuration: &Configuration<'_>,
    rest: PlanContext<'_>,
    cx: PlanContext<'_>,
) {
    let (planning, place) = (cx.planning, &cx.element.place_of("specification"));
    // The operator may not see the contract. A route in its place tells it that the Route needs a Service.
    let mut note_hidden = || {
        planning.needs_hidden_value.set(true);
        let path = format!("/unseen-contract-{}", routes.len());
        let from = configuration.endpoint(Scope(&[]), place, "get", &path, None);
        routes.push_answer(planning, None, from, Answer::default());
    };
    let Some((name, text)) = cx.element.text("specification").and_then(|it| planning.file(it)) else {
        if planning.needs_hidden_value.get() {
            note_hidden();
        }
        return;
    };
    let contract = match Contract::read(&planning.environment.files, &name, place) {
        Ok(contract) => contract,
        Err(error) if error.1.subject("file").is_some_and(|it| planning.environment.may_hide_file(it)) => {
            return note_hidden();
        }
        Err(error) => return planning.error(&error.0, error.1),
    };
    let base =
        if configuration.context_path.is_empty() { &contract.base_path } else { &configuration.context_path };
    let (levels, if_missing) = ([rest, configuration.cx], cx.get("missingOperation"));
    let (scope, prefix) = (Scope(&levels), cx.get::<Text>("routeId"));
    for operation in &contract.operations {
        let list = |types: &[Text]| (!types.is_empty()).then(|| Text::from(types.join(",")));
        let (consumes, produces) = (list(&operation.consumes), list(&operation.produces));
        let media = [("consumes", &consumes), ("produces", &produces)];
        let media = media.into_iter().filter_map(|(name, it)| Some((name, Node::text(place, it.clone()?))));
        let path = joined([base.as_str(), operation.path.as_str()]);
        let from = configuration.endpoint(scope, &operation.place, operation.method, &path, media);
        let to = Node::map(place, [("to", Node::text(place, format!("direct:{}", operation.id)))]);
        let route =
            route_element(planning, Some(format!("{prefix}-{}", operation.id).into()), from, Some(to));
        let binding = Binding::read(scope, operation.parameters.clone(), consumes, produces);
        let implementation =
            Some(Implementation { operation: operation.clone(), if_missing, place: place.clone() });
        routes.push(route, Additions { binding, answer: None, implementation });
    }
    if let Some(path) =
        cx.given::<Text>("apiContextPath").or_else(|| configuration.cx.given("apiContextPath"))
    {
        let content_type = if text.trim_start().starts_with('{') { "application/json" } else { "text/yaml" };
        let from = configuration.endpoint(scope, place, "get", &joined([base.as_str(), path.as_str()]), None);
        routes.push_answer(
            planning,
            None,
            from,
            Answer { content_type: content_type.into(), body: text.into() },
        );
    }
}

impl Implementation {
    /// What answers in place of the operation's route, if there is no such route.
    pub fn stand_in(&self, planning: &Planning<'_>, routes: &[PlannedRoute]) -> Option<Action> {
        let Operation { id, method, path, example, .. } = &self.operation;
        let address = format!("direct:{id}");
        if routes.iter().any(|it| it.outline.from.is_none() || it.addresses.iter().any(|it| *it == address)) {
            return None;
        }
        planning.references.borrow_mut().retain(|(reference, place)| {
            *place != self.place || !matches!(reference, Reference::Consumer(it) if *it == address)
        });
        let message = format!("no route consumes {address}, for {} {path}", method.to_uppercase());
        match self.if_missing {
            IfMissing::Fail => {
                let help = "add the route, or set `missingOperation` to `ignore` or `mock`";
                planning.error(&self.place, Problem::new(Code::MissingReference, message).help(help));
                None
            }
            IfMissing::Ignore => {
                let help = "its callers get their request back, and nothing is done";
                planning.warn(&self.place, Problem::new(Code::Suspicious, message).help(help));
                Some(Action::instant(|_| Ok(())))
            }
            IfMissing::Mock if ["post", "put", "patch", "delete"].contains(method) => {
                Some(Action::instant(|exchange| {
                    exchange.message.headers.set(RESPONSE_CODE, 200);
                    Ok(())
                }))
            }
            IfMissing::Mock => Some(match example.clone() {
                Some((content_type, body)) => Answer { content_type, body: body.into() }.into_action(),
                None => Action::instant(|exchange| {
                    exchange.message.body = Value::Null;
                    Ok(())
                }),
            }),
        }
    }
}
