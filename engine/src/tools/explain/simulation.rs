//! Simulates one failure on the real engine.

use std::sync::Arc;
use std::time::Duration;

use indexmap::IndexMap;

use super::fault_injector::{Failing, FaultInjector, SimulatedEndpoints};
use super::step_path::{Search, StepPath};
use super::{Event, Explanation, RoutePolicy, StepOutline, Throttling};
use crate::base::logging::clipped;
use crate::steps::planning::Purpose;
use crate::steps::planning::outline::Source;
use crate::tools::testing::{Thrown, UriPattern, acknowledge, on_virtual_clock};
use crate::{
    Definitions, Diagnostics, Engine, Environment, Exception, ExceptionTypes, Exchange, Message, Pattern,
    Problem, Redactor, Value,
};

/// Ends a loop that neither waits nor sends.
const MAX_REAL_TIME: Duration = Duration::from_secs(20);

/// A failure to explain.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Question {
    /// The id of the route that the message enters.
    pub route: String,
    /// A step's id, `ROUTE/ID` for a step of a called route or Kamelet, or an endpoint, in which `*` stands for any text. Without one, it is the first step
    /// that sends to the outside, or else the first step.
    pub at: Option<String>,
    /// What each attempt throws: `type` or `type: message`, and then its causes. An attempt with no entries succeeds.
    /// The last attempt repeats.
    pub attempts: Vec<Vec<String>>,
    /// What the exception's getters return, as in `${exception.statusCode}`. A name such as
    /// `responseHeaders.Retry-After` gives an entry of a map.
    pub details: Vec<(String, String)>,
    /// Pairs of an endpoint pattern and the body that it replies with. Other endpoints leave the message as it is.
    pub replies: Vec<(String, String)>,
    /// The message that enters the route.
    pub message: Message,
    /// Whether the sender expects a reply.
    pub pattern: Pattern,
}

impl Engine {
    /// Describes each route's steps and error handling. Hidden values are skipped, as in [`Self::check`].
    pub fn policies(
        &self,
        definitions: &Definitions,
        environment: &Environment,
        diagnostics: &mut Diagnostics,
    ) -> Vec<RoutePolicy> {
        self.run_planner(definitions, environment, Purpose::Describe, diagnostics).policies
    }

    /// Simulates what happens to a message if a step fails. Beans run, and no outside endpoint is called. This blocks
    /// the calling thread.
    pub fn explain(
        &self,
        definitions: &Definitions,
        environment: &Environment,
        question: &Question,
    ) -> Result<Explanation, Problem> {
        let mut diagnostics = Diagnostics::default();
        let planned = self.run_planner(definitions, environment, Purpose::Describe, &mut diagnostics);
        let (routes, types) = (
            &planned.policies,
            planned.plan.as_ref().ok_or_else(|| unplanned(&diagnostics))?.exception_types(),
        );
        let entry = routes.iter().find(|route| route.id == question.route);
        let entry = entry
            .ok_or_else(|| Problem::unknown("route", &question.route, routes.iter().map(|it| &*it.id)))?;
        let (failing, at, path) = locate(entry, routes, question.at.as_deref())?;
        let script = Vec::from_iter(question.attempts.iter().map(|chain| exception(chain, question, types)));
        // A consumer that `keepOpen` suspends would never take the message.
        let is_kept_open = entry
            .route_policies
            .iter()
            .any(|it| matches!(it.throttling, Throttling::Exceptions { keep_open: true, .. }));
        let may_pause = !is_kept_open
            && entry.source == Source::Durable
            && routes.iter().any(|it| it.handler.pause_on_outage.is_some());
        for path in std::iter::once(StepPath::default()).chain(path) {
            let steered = !path.along.is_empty();
            let injector = FaultInjector::new(
                failing.clone(),
                script.clone(),
                path,
                routes,
                definitions.redactor(environment),
            );
            let explanation =
                self.simulate(Arc::new(injector), definitions, environment, question, may_pause)?;
            if explanation.attempts > 0 {
                let (route, from) = (entry.id.clone(), entry.from.clone().unwrap_or_default());
                return Ok(Explanation { route, from, at, steered, ..explanation });
            }
        }
        let problem = Problem::invalid(format!("no message of the route `{}` reaches {at}", entry.id));
        Err(problem.help("if the message decides where it goes, give a body or headers"))
    }

    fn simulate(
        &self,
        injector: Arc<FaultInjector>,
        definitions: &Definitions,
        environment: &Environment,
        question: &Question,
        is_durable: bool,
    ) -> Result<Explanation, Problem> {
        let replies =
            question.replies.iter().map(|(endpoint, body)| Ok((UriPattern::parse(endpoint)?, body.into())));
        let stubs = SimulatedEndpoints {
            injector: injector.clone(),
            replies: replies.collect::<Result<_, Problem>>()?,
        };
        let engine = self.with_overrides(injector.clone()).stubbed(Arc::new(stubs));
        let mut diagnostics = Diagnostics::default();
        let plan =
            engine.plan(definitions, environment, &mut diagnostics).ok_or_else(|| unplanned(&diagnostics))?;
        let (route, mut exchange) = (question.route.clone(), Exchange::new(question.message.clone()));
        exchange.pattern = question.pattern;
        exchange.observers.add(injector.clone());
        let watched = injector.clone();
        let ended = on_virtual_clock(MAX_REAL_TIME, async move |overdue| {
            engine.simulate_stores(&plan);
            engine.deploy(plan).await;
            watched.begin();
            let play = async {
                if is_durable {
                    let pending = engine.send_durably(&route, &mut exchange).await;
                    engine.idle().await;
                    acknowledge(pending, &mut exchange).await;
                } else {
                    engine.send_to_route(&route, &mut exchange).await;
                    engine.idle().await;
                }
            };
            let ended = tokio::select! {
                biased;
                () = watched.overflow.notified() => None,
                () = overdue.cancelled() => None,
                () = play => Some(exchange),
            };
            watched.end_pause(true);
            if let Some(schedule) = engine.simulated_schedule().await.filter(|_| ended.is_some()) {
                watched.note_redrive(schedule);
            }
            ended
        });
        let ended = ended.map_err(Problem::invalid)?.flatten();
        Ok(summary(&injector, ended.as_ref(), &definitions.redactor(environment)))
    }
}

fn unplanned(diagnostics: &Diagnostics) -> Problem {
    match diagnostics.errors().next() {
        Some(first) => Problem::new(first.problem.code, first.to_string()),
        None => Problem::invalid("the routes need a value that only a Secret has"),
    }
}

/// Finds what must fail. Also returns its label for the user, and the path to it if one is known.
fn locate(
    entry: &RoutePolicy,
    routes: &[RoutePolicy],
    at: Option<&str>,
) -> Result<(Failing, String, Option<StepPath>), Problem> {
    let search = |is_goal: &dyn Fn(&StepOutline) -> bool| {
        Search::from(entry, routes, is_goal).map(|(step, path)| (step.clone(), path))
    };
    if let Some(endpoint) = at.filter(|at| at.contains(':')) {
        let pattern = UriPattern::parse(endpoint)?;
        let path = search(&|step| step.sends.iter().any(|uri| pattern.matches(uri))).map(|(_, path)| path);
        return Ok((
            Failing::Endpoint(Arc::new(pattern)),
            crate::base::redact::mask_credentials(endpoint).into(),
            path,
        ));
    }
    let own = at.and_then(|id| step_called(entry, id)).or_else(|| {
        let (route, id) = at?.rsplit_once('/')?;
        step_called(routes.iter().find(|it| it.id == route)?, id)
    });
    let located = match (at, own) {
        (_, Some(own)) => {
            Some((own.clone(), search(&|step| step.place == own.place).map(|it| it.1).unwrap_or_default()))
        }
        (Some(id), None) => search(&|step| step.id.as_deref() == Some(id)),
        (None, None) => {
            search(&|step| step.sends.iter().any(|uri| !uri.leads_to_route() && uri.scheme() != "log"))
                .or_else(|| search(&|_| true))
        }
    };
    let (step, path) = located.ok_or_else(|| {
        Problem::unknown(
            "step",
            at.unwrap_or_default(),
            StepOutline::all(&entry.steps).filter_map(|it| it.id.as_deref()),
        )
    })?;
    let holds = |route: &&RoutePolicy| StepOutline::all(&route.steps).any(|it| it.place == step.place);
    let asked =
        at.and_then(|at| routes.iter().find(|it| at.rsplit_once('/').is_some_and(|(id, _)| it.id == id)));
    // A Kamelet's route has a generated id, which the user needs in order to find the step.
    let holder = asked.into_iter().chain(routes).find(holds).filter(|it| it.id != entry.id);
    let kamelet = holder.filter(|it| it.from.as_ref().is_some_and(|from| from.starts_with("kamelet:")));
    let inside = kamelet.map(|it| format!("{}/", it.id)).unwrap_or_default();
    let detail = step.detail.map(|detail| format!(" ({detail})")).unwrap_or_default();
    let endpoint = step.sends.first().filter(|_| step.kind == "to").map(|uri| uri.to_string().into());
    Ok((
        Failing::Step(step.place, endpoint),
        format!("step {inside}{}{detail}", step.id.unwrap_or_default()),
        Some(path),
    ))
}

fn step_called<'a>(route: &'a RoutePolicy, id: &str) -> Option<&'a StepOutline> {
    StepOutline::all(&route.steps).find(|step| step.id.as_deref() == Some(id))
}

fn exception(chain: &[String], question: &Question, types: &ExceptionTypes) -> Option<Exception> {
    let links = chain
        .iter()
        .rev()
        .map(|link| Thrown::parse(link))
        .map(|it| Exception::of(types.resolve(&it.kind), it.message));
    let outermost = links.reduce(|cause, outer| outer.caused_by(cause))?;
    Some(question.details.iter().fold(outermost, |exception, (name, text)| {
        let value = text.parse().map_or_else(|_| text.as_str().into(), Value::integer);
        let Some((getter, key)) = name.split_once('.') else { return exception.with_detail(name, value) };
        let mut entries = match exception.detail(getter) {
            Some(Value::Map(entries)) => entries.as_ref().clone(),
            _ => IndexMap::new(),
        };
        entries.insert(key.into(), value);
        exception.with_detail(getter, Value::Map(Arc::new(entries)))
    }))
}

fn summary(injector: &FaultInjector, ended: Option<&Exchange>, redactor: &Redactor) -> Explanation {
    let journal = injector.take_journal();
    let events = || journal.timeline.iter().map(|entry| &entry.event);
    let waited_ms =
        events().map(|event| if let Event::Waited { wait_ms } = event { *wait_ms } else { 0 }).sum();
    let after_last =
        Vec::from_iter(events().rev().take_while(|event| !matches!(event, Event::Attempt { .. })));
    let sent = after_last.into_iter().rev().filter_map(|event| match event {
        Event::Sent { to } if ended.is_some() => Some(to.clone()),
        _ => None,
    });
    let reply = ended.and_then(crate::convert::body_text);
    Explanation {
        attempts: journal.attempts,
        waited_ms,
        paused_ms: journal.paused_ms,
        endless: ended.is_none(),
        destinations: sent.collect(),
        failure: injector.shown(ended.and_then(|exchange| exchange.exception.as_ref())),
        acknowledged: ended
            .is_some_and(|exchange| exchange.exception.is_none() && !exchange.handling.is_rollback_only()),
        reply: reply.map(|reply| clipped(&redactor.redact(&reply), 1000)),
        response_code: ended.and_then(|it| it.message.headers.get("CamelHttpResponseCode")?.to_integer()),
        timeline: journal.timeline,
        ..Explanation::default()
    }
}
