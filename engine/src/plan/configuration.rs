//! Route configurations, and which of them a route picks.

use super::draft::Draft;
use super::handling::{Handling, ScopedPolicy};
use crate::language::{NamePattern, simple_predicate};
use crate::model::items::{CONFIGURATION, ERROR_HANDLER, ON_COMPLETION, ON_EXCEPTION, POLICIES};
use crate::model::{Element, SpannedText};
use crate::steps::handler::{Clause, Owner};
use crate::steps::planning::outline::RoutePolicy;
use crate::steps::{PlanContext, Planning};
use crate::{Code, Exchange, Message, Problem, Properties, Text, steps};

pub(super) struct Configuration<'a> {
    pub element: &'a Element,
    pub label: Text,
    id: Option<Text>,
    is_active: bool,
}

pub(super) struct Configurations<'a>(Vec<Configuration<'a>>);

impl<'a> Configurations<'a> {
    pub fn read_all(planning: &Planning<'a>) -> Self {
        let mut all: Vec<Configuration<'a>> = Vec::new();
        let no_route = Text::default();
        for element in planning.definitions.all(&CONFIGURATION) {
            let cx = PlanContext::new(planning, element, &no_route);
            let (id, is_active) = (cx.given::<Text>("id"), precondition_holds(cx));
            if let Some(id) = id.as_ref().filter(|_| is_active)
                && all.iter().any(|other| other.is_active && other.id.as_ref() == Some(id))
            {
                cx.error(
                    "id",
                    Problem::new(Code::Duplicate, format!("there are two configurations with the id `{id}`")),
                );
            }
            let label = cx.given("name").or(id.clone()).unwrap_or(Text::new_static("<default>"));
            all.push(Configuration { element, label, id, is_active });
        }
        Self(all)
    }

    /// The configurations that `routeConfigurationId` names, in its order. Without it, the default ones: those with
    /// no id, or with the id `*`.
    pub fn picked(
        &self,
        planning: &Planning<'_>,
        properties: &Properties,
        asked: Option<&SpannedText>,
    ) -> Vec<&Configuration<'a>> {
        let Some(asked) = asked else {
            return self
                .0
                .iter()
                .filter(|it| it.is_active && it.id.as_deref().is_none_or(|id| id == "*"))
                .collect();
        };
        let mut picked: Vec<&Configuration<'a>> = Vec::new();
        for wanted in
            planning.resolve_in(properties, asked).iter().flat_map(|list| list.split(',')).map(str::trim)
        {
            let pattern = NamePattern::new(wanted);
            let matches = Vec::from_iter(
                self.0.iter().filter(|it| it.id.as_ref().is_some_and(|id| pattern.matches(id))),
            );
            let mut assumed = planning.assumed().into_iter().flat_map(|it| &it.configurations);
            if matches.is_empty() && !assumed.any(|id| pattern.matches(id)) {
                let known = self.0.iter().filter_map(|it| it.id.as_deref());
                planning.warn(&asked.place, Problem::missing("route configuration", wanted, known));
            }
            for configuration in matches.into_iter().filter(|it| it.is_active) {
                if !picked.iter().any(|earlier| std::ptr::eq(*earlier, configuration)) {
                    picked.push(configuration);
                }
            }
        }
        picked
    }

    /// The labels of the default configurations that have a dead letter channel.
    pub fn default_channels(&self, planning: &Planning<'_>) -> Vec<Text> {
        let has_channel = |it: &&Configuration<'_>| {
            handler_of(planning, &planning.environment.properties, it.element)
                .is_some_and(|it| it.has("deadLetterChannel"))
        };
        self.picked(planning, &planning.environment.properties, None)
            .into_iter()
            .filter(has_channel)
            .map(|it| it.label.clone())
            .collect()
    }

    /// Plans the configurations and handlers that no route uses, only to report their mistakes. Each is described as
    /// a route with no steps.
    pub fn check_unused(&self, planning: &Planning<'_>, drafts: &[Draft<'_>]) -> Vec<RoutePolicy> {
        let (no_route, mut described) = (Text::default(), Vec::new());
        let mut describe =
            |cx: PlanContext<'_>, handler, clauses: &[ScopedPolicy<'_>]| {
                let planned = Handling::plan(cx, handler, String::new, clauses).described;
                described.extend(planned.map(|(handler, clauses)| {
                    RoutePolicy::without_steps(&cx.element.place, handler, clauses)
                }));
            };
        let is_used = |element| drafts.iter().any(|draft| draft.uses(element));
        for handler in planning.definitions.all(&ERROR_HANDLER).filter(|handler| !is_used(handler)) {
            describe(PlanContext::new(planning, handler, &no_route), Some(handler), &[]);
        }
        for configuration in self.0.iter().filter(|it| it.is_active && !is_used(it.element)) {
            let cx = PlanContext::new(planning, configuration.element, &no_route);
            let scoped = |cx| ScopedPolicy { cx, owner: Owner::Configuration, label: &configuration.label };
            describe(
                cx,
                handler_of(planning, cx.properties(), cx.element),
                &Vec::from_iter(cx.children("onException").map(scoped)),
            );
            POLICIES
                .iter()
                .filter(|field| field.name != ON_EXCEPTION.name)
                .flat_map(|field| cx.children(field.name))
                .for_each(check_policy);
        }
        let is_policy = |element: &&Element| POLICIES.iter().any(|field| field.name == element.shape.name);
        for policy in planning.definitions.elements().filter(is_policy).filter(|_| drafts.is_empty()) {
            check_policy(PlanContext::new(planning, policy, &no_route));
        }
        described
    }
}

fn check_policy(policy: PlanContext<'_>) {
    if policy.element.is(&ON_EXCEPTION) {
        Clause::plan(policy, Owner::Configuration);
    } else if policy.element.is(&ON_COMPLETION) {
        steps::OnCompletion::plan(policy);
    } else {
        steps::plan_intercept([policy]);
    }
}

/// The `errorHandler` that a route or a configuration holds or refers to.
pub(super) fn handler_of<'a, 'd: 'a>(
    planning: &Planning<'d>,
    properties: &Properties,
    holder: &'a Element,
) -> Option<&'a Element> {
    let (inline, reference) = (holder.child("errorHandler"), holder.text("errorHandlerRef"));
    if let (Some(_), Some(reference)) = (inline, reference) {
        planning
            .error(&reference.place, Problem::invalid("give `errorHandler` or `errorHandlerRef`, not both"));
    }
    inline.or_else(|| planning.handler_called(properties, reference?))
}

/// Whether the `precondition` is true. One that cannot be evaluated counts as true, so that its element is still
/// checked.
pub(super) fn precondition_holds(cx: PlanContext<'_>) -> bool {
    let Some(text) = cx.given::<Text>("precondition") else { return true };
    let evaluated = simple_predicate(&text, cx.properties()).and_then(|predicate| {
        predicate
            .matches(&Exchange::new(Message::default()))
            .map_err(|failure| Problem::invalid(failure.to_string()))
    });
    evaluated.map_err(|problem| cx.error("precondition", problem)).unwrap_or(true)
}
