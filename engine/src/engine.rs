//! The engine: it makes plans, runs one at a time, and keeps what outlives a plan.

use std::borrow::Cow;
use std::collections::HashMap;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::time::Duration;

use futures_util::FutureExt;
use indexmap::IndexMap;
use parking_lot::Mutex;
use tokio::sync::Semaphore;
use tokio::task::JoinHandle;
use tokio_util::sync::CancellationToken;

use crate::beans::Beans;
use crate::dsl::Routes;
use crate::endpoint::declared::Declared;
use crate::endpoint::{Components, ConsumerContext, EndpointUri, Stubs, seda};
use crate::explain::Guide;
use crate::letters::{self, DeadLetterEndpoint};
use crate::plan::{Planner, Purpose, Source};
use crate::run::{Activity, Context, Endpoints, Frame, Meter, Processor, Route};
use crate::status::{Counts, Outline, RouteStatus, Snapshot};
use crate::steps::BreakerHandle;
use crate::{Definitions, Diagnostics, Environment, Exception, Exchange, Plan, Text};

/// Runs the routes of one Camel context. Clones are handles on the same engine.
#[derive(Clone)]
pub struct Engine {
    components: Components,
    stubs: Option<Arc<dyn Stubs>>,
    guide: Option<Arc<Guide>>,
    queues: Arc<seda::Queues>,
    activity: Arc<Activity>,
    aside: Arc<Activity>,
    /// One permit for each message that consumers may yet take in.
    room: Arc<Semaphore>,
    stopping: CancellationToken,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    plan: Option<Plan>,
    consumers: Vec<Running>,
    /// Consumers that were told to stop, and may still be finishing messages.
    leaving: Vec<JoinHandle<()>>,
    /// Of every route that has run, so that the sums never fall.
    meters: IndexMap<Text, Arc<Meter>>,
    replaced_meters: Vec<(Text, Arc<Meter>)>,
}

struct Running {
    route_id: Text,
    uri: EndpointUri,
    inlet: ConsumerContext,
    task: JoinHandle<()>,
}

impl Engine {
    /// Needs no runtime and does no I/O.
    pub fn new(components: Components) -> Self {
        Self {
            components,
            stubs: None,
            guide: None,
            queues: Arc::default(),
            activity: Arc::default(),
            aside: Arc::default(),
            room: Arc::new(Semaphore::new(0)),
            stopping: CancellationToken::new(),
            state: Arc::default(),
        }
    }

    /// For tests: `stubs` stand in for endpoints, and only `seda:` consumers are started.
    #[must_use]
    pub fn stubbed(self, stubs: Arc<dyn Stubs>) -> Self {
        Self { stubs: Some(stubs), ..self }
    }

    /// `None` if `found` has an error afterwards, or if a value was hidden.
    pub fn plan(
        &self,
        definitions: &Definitions,
        environment: &Environment,
        found: &mut Diagnostics,
    ) -> Option<Plan> {
        Planner::run(self, &self.completed(definitions, found), environment, Purpose::Run, found).plan
    }

    /// Finds what [`Self::plan`] would, also where values are hidden and in what no route uses.
    pub fn check(
        &self,
        definitions: &Definitions,
        environment: &Environment,
        found: &mut Diagnostics,
    ) -> Outline {
        Planner::run(self, &self.completed(definitions, found), environment, Purpose::Check, found).outline
    }

    /// Runs a plan that this engine made, in place of the one before.
    ///
    /// Messages under way finish on the old plan. Consumers, queues and breakers that have not
    /// changed stay as they are, and counts go on.
    pub async fn deploy(&self, mut plan: Plan) {
        let context = plan.context.clone();
        let mut state = self.state.lock();
        self.resize_room(state.plan.as_ref().map_or(0, |before| before.most_under_way), plan.most_under_way);
        let mut old = std::mem::take(&mut state.consumers);
        for (route, source) in context.routes.iter().zip(std::mem::take(&mut plan.sources)) {
            let Some(source) = source.filter(|it| self.stubs.is_none() || it.uri.scheme() == seda::NAME)
            else {
                continue;
            };
            let same_settings = state.plan.as_ref().is_some_and(|before| {
                before
                    .context
                    .endpoints
                    .environment
                    .agrees_on(source.uri.scheme(), &context.endpoints.environment)
            });
            match old.iter().position(|it| same_settings && it.route_id == route.id && it.uri == source.uri) {
                Some(unchanged) => {
                    old[unchanged].inlet.lead_to(&context, route);
                    state.consumers.push(old.swap_remove(unchanged));
                }
                None => state.consumers.push(self.start_consumer(source, &context, route)),
            }
        }
        state.leaving.retain(|task| !task.is_finished());
        state.leaving.extend(old.into_iter().map(Running::stop));
        for route in context.routes.iter().chain([&context.caller]) {
            let earlier = state.meters.insert(route.id.clone(), route.meter.clone());
            // Two plans that were made before either was deployed each have a meter of their own.
            if let Some(earlier) = earlier.filter(|earlier| !Arc::ptr_eq(earlier, &route.meter)) {
                state.replaced_meters.push((route.id.clone(), earlier));
            }
        }
        if plan.verbose_start {
            for route in &plan.outline.routes {
                let (from, configurations) =
                    (route.from.as_deref().unwrap_or_default(), route.configurations.join(", "));
                tracing::info!(route = %route.id, "started from {from}, with the configurations [{configurations}]");
            }
        }
        state.plan = Some(plan);
    }

    /// Room that is in use is taken away as it comes free.
    fn resize_room(&self, from: u32, to: u32) {
        self.room.add_permits(to.saturating_sub(from) as usize);
        let excess = from.saturating_sub(to);
        let in_use = excess - self.room.forget_permits(excess as usize) as u32;
        if in_use > 0 {
            tokio::spawn(self.room.clone().acquire_many_owned(in_use).map(|room| room.map(|it| it.forget())));
        }
    }

    /// Plans and deploys routes that were written in Rust. It returns the warnings, or else all findings.
    pub async fn start(&self, routes: Routes, environment: &Environment) -> Result<Diagnostics, Diagnostics> {
        let (mut definitions, mut found) = (Definitions::default(), Diagnostics::default());
        definitions.add_routes(routes, &mut found);
        let Some(plan) = self.plan(&definitions, environment, &mut found) else { return Err(found) };
        self.deploy(plan).await;
        Ok(found)
    }

    fn start_consumer(&self, source: Source, context: &Arc<Context>, route: &Arc<Route>) -> Running {
        let inlet = ConsumerContext::new(context, route, &self.room);
        let (consuming, watched) = (source.consumer.run(inlet.clone()), inlet.clone());
        let mut consuming = Box::pin(async move {
            if AssertUnwindSafe(consuming).catch_unwind().await.is_err() {
                watched.disconnected("an internal error ended the consumer; see the log");
            }
        });
        // Its first turn comes now, so that it is in place before the one that it replaces leaves.
        let ended = consuming.as_mut().now_or_never().is_some();
        let task = if ended { tokio::spawn(std::future::ready(())) } else { tokio::spawn(consuming) };
        Running { route_id: route.id.clone(), uri: source.uri, inlet, task }
    }

    /// Sends a message into the route that consumes `uri`, or else to that endpoint.
    pub async fn send(&self, uri: &str, exchange: &mut Exchange) {
        let _busy = self.activity.begin();
        if let Err(exception) = self.try_send(uri, exchange).await {
            exchange.exception = Some(exception);
        }
    }

    async fn try_send(&self, uri: &str, exchange: &mut Exchange) -> Result<(), Exception> {
        let context = self.state.lock().plan.as_ref().map(|plan| plan.context.clone());
        let context = context
            .ok_or_else(|| Exception::new("java.lang.IllegalStateException", "no plan is deployed"))?;
        let uri = EndpointUri::parse(uri).map_err(Exception::bad_endpoint)?;
        let route =
            [uri.to_string(), uri.address()].iter().find_map(|name| context.consumers.get(name.as_str()));
        let Some(route) = route.filter(|_| uri.scheme() != seda::NAME) else {
            let target = context.endpoints.target(&uri).map_err(Exception::bad_endpoint)?;
            return target.process(exchange, Frame::new(&context, &context.caller)).await;
        };
        let at = Frame::new(&context, &context.routes[*route]);
        exchange.trail.to_endpoint = Some(uri.to_string().into());
        Route::take_in(at, exchange).await;
        let _ = Route::settle(at, exchange);
        Ok(())
    }

    /// Where the plan that is deployed leaves its dead letters.
    pub fn dead_letter_endpoints(&self) -> Vec<DeadLetterEndpoint> {
        let running = self.state.lock().plan.as_ref().map(|plan| (plan.context.clone(), plan.sinks.clone()));
        running.map(|(context, sinks)| letters::endpoints(&context, &sinks, &self.room)).unwrap_or_default()
    }

    /// Resolves when no message is under way or queued.
    pub async fn idle(&self) {
        self.activity.idle().await;
    }

    /// Stops taking messages, and waits for those under way. Returns how many had not ended in time.
    pub async fn stop(&self, patience: Duration) -> usize {
        self.stopping.cancel();
        let (queues, mut tasks) = {
            let mut state = self.state.lock();
            let (queues, outer): (Vec<_>, Vec<_>) =
                state.consumers.drain(..).partition(|it| it.uri.scheme() == seda::NAME);
            (queues, Vec::from_iter(state.leaving.drain(..).chain(outer.into_iter().map(Running::stop))))
        };
        // Queues keep their consumers to the end, since the messages under way may still fill them.
        let drained = async {
            futures_util::future::join_all(&mut tasks).await;
            self.idle().await;
        };
        let _ = tokio::time::timeout(patience, drained).await;
        let abandoned = self.activity.count();
        tasks.into_iter().chain(queues.into_iter().map(Running::stop)).for_each(|task| task.abort());
        abandoned
    }

    pub fn status(&self) -> Snapshot {
        let state = self.state.lock();
        let mut snapshot = Snapshot { under_way: self.activity.count(), ..Snapshot::default() };
        let meters =
            || state.meters.iter().chain(state.replaced_meters.iter().map(|(id, meter)| (id, meter)));
        meters().for_each(|(_, meter)| meter.add_to(&mut snapshot.messages));
        snapshot.last_exhausted = meters().filter_map(|(_, meter)| meter.last_exhausted()).max();
        snapshot.last_failure = meters().filter_map(|(id, it)| it.last_failure(id)).max_by_key(|it| it.time);
        let Some(plan) = &state.plan else { return snapshot };
        snapshot.breakers = plan.breakers.iter().map(BreakerHandle::status).collect();
        let consumers = HashMap::<_, _>::from_iter(state.consumers.iter().map(|it| (&it.route_id, it)));
        for (route, outline) in plan.context.routes.iter().zip(&plan.outline.routes) {
            let mut messages = Counts::default();
            route.meter.add_to(&mut messages);
            let consumer = consumers.get(&route.id);
            let disconnected = consumer.and_then(|consumer| consumer.inlet.disconnection());
            let blocked = consumer.map(|consumer| consumer.inlet.blockages()).unwrap_or_default();
            snapshot.routes.push(RouteStatus { outline: outline.clone(), messages, disconnected, blocked });
        }
        snapshot
    }
}

/// For `explain`.
impl Engine {
    /// An engine like this one that shares no state with it.
    pub(crate) fn guided(&self, guide: Arc<Guide>) -> Self {
        Self { guide: Some(guide), ..Self::new(self.components.clone()) }
    }

    pub(crate) fn guide(&self) -> Option<&Arc<Guide>> {
        self.guide.as_ref()
    }

    /// Sends a message into a route as its consumer would.
    pub(crate) async fn enter(&self, route_id: &str, exchange: &mut Exchange) {
        let Some(context) = self.state.lock().plan.as_ref().map(|plan| plan.context.clone()) else { return };
        for route in context.routes.iter().filter(|route| route.id == route_id) {
            Route::take_in(Frame::new(&context, route), exchange).await;
        }
    }
}

/// What a new plan takes over from the engine.
impl Engine {
    pub(crate) fn endpoints(&self, environment: &Environment) -> Endpoints {
        Endpoints {
            components: self.components.clone(),
            environment: environment.clone(),
            beans: Beans::default(),
            declared: Declared::default(),
            queues: self.queues.clone(),
            stubs: self.stubs.clone(),
            intercepted: Vec::new(),
        }
    }

    /// `definitions` with what the components include.
    pub(crate) fn completed<'a>(
        &self,
        definitions: &'a Definitions,
        found: &mut Diagnostics,
    ) -> Cow<'a, Definitions> {
        let mut all = Cow::Borrowed(definitions);
        self.components.included.iter().for_each(|routes| all.to_mut().add_routes(routes.clone(), found));
        all
    }

    pub(crate) fn meter(&self, route_id: &str) -> Arc<Meter> {
        self.state.lock().meters.get(route_id).cloned().unwrap_or_default()
    }

    /// The running breaker that is the same as `planned`, or else `planned`.
    pub(crate) fn breaker(&self, planned: BreakerHandle) -> BreakerHandle {
        let state = self.state.lock();
        state
            .plan
            .iter()
            .flat_map(|plan| &plan.breakers)
            .find(|it| it.is_like(&planned))
            .cloned()
            .unwrap_or(planned)
    }

    pub(crate) fn activity(&self) -> &Arc<Activity> {
        &self.activity
    }

    pub(crate) fn aside(&self) -> &Arc<Activity> {
        &self.aside
    }

    pub(crate) fn stopping(&self) -> &CancellationToken {
        &self.stopping
    }
}

impl Running {
    fn stop(self) -> JoinHandle<()> {
        self.inlet.stop();
        self.task
    }
}
