//! `aggregate`, which joins the messages that have the same key into a group, and runs its steps on each whole group.
//!
//! [`rules`] joins one message to a [`group`] and decides whether that is complete. Open groups are in [`memory`], where
//! they hold the receipts of their [`members`], or in a [`repository`]. Completed ones wait in the [`outbox`].

mod group;
mod keys;
mod members;
mod memory;
mod open_groups;
mod outbox;
mod repository;
mod rules;
mod shape;
mod stored;

use std::num::NonZeroU32;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock, Weak};
use std::time::Duration;

use futures_util::future::BoxFuture;
use parking_lot::Mutex;
use tokio::time::Instant;

use self::keys::Keys;
use self::memory::Memory;
use self::outbox::Outbox;
use self::repository::Repository;
use self::rules::{Rules, take_flag};
pub(super) use self::shape::AGGREGATE;
use self::stored::Stored;
use super::PlanContext;
use crate::runtime::{
    Action, Context, Continuation, Frame, OwnedFrame, Pipeline, Processed, Processor, Route,
};
use crate::status::AggregationStatus;
use crate::{Exchange, Text};

/// The properties that limit the open groups of one step.
pub(crate) const OPEN_GROUPS: &str = "sarban.limits.openGroups";
pub(crate) const GROUPED_MIB: &str = "sarban.limits.groupedMiB";

const COMPLETE_ALL: &str = "CamelAggregationCompleteAllGroups";
const COMPLETE_ALL_INCLUSIVE: &str = "CamelAggregationCompleteAllGroupsInclusive";

fn plan(cx: PlanContext<'_>, id: &Text) -> Option<Action> {
    let (steps, rules, repository) = (cx.required_steps(), Rules::plan(cx), Repository::plan(cx));
    let limit = |key, default| {
        cx.planning.setting::<NonZeroU32>(key).map_or(default, |(limit, _)| limit.get() as usize)
    };
    let limits =
        Limits { groups: limit(OPEN_GROUPS, 10_000), bytes: limit(GROUPED_MIB, 32).saturating_mul(1 << 20) };
    let (rules, repository) = (rules?, repository?);
    let shared = || Shared {
        route_id: cx.route_id.clone(),
        step_id: id.clone(),
        keys: Mutex::new(Keys::new(cx.given("closeCorrelationKeyOnCompletion"))),
        outbox: Outbox::new(cx.get("parallelProcessing") || cx.has("executorService")),
        deployed: Mutex::default(),
        started: OnceLock::new(),
        completed_early: AtomicU64::new(0),
    };
    let groups = match repository {
        Some(repository) => {
            let settings = (cx.resolved_options(), repository.name.clone());
            Groups::Stored(cx.state(id, settings, |_| Stored::new(shared())), repository)
        }
        None => Groups::Memory(cx.state(id, cx.resolved_options(), |_| Memory::new(shared()))),
    };
    let step = Arc::new(Aggregate { rules, steps, limits, groups });
    cx.planning.continuations.borrow_mut().push(step.clone());
    Some(Action::waiting(step))
}

/// The step as one plan has it.
struct Aggregate {
    rules: Rules,
    steps: Pipeline,
    limits: Limits,
    groups: Groups,
}

#[derive(Clone, Copy)]
struct Limits {
    groups: usize,
    bytes: usize,
}

enum Groups {
    Memory(Arc<Memory>),
    Stored(Arc<Stored>, Repository),
}

/// The state that the step has wherever its groups are. It outlives a reload.
struct Shared {
    route_id: Text,
    step_id: Text,
    keys: Mutex<Keys>,
    outbox: Outbox,
    /// The latest plan. The references are weak, since the plan owns this state.
    deployed: Mutex<(Weak<Aggregate>, Weak<Context>, Weak<Route>)>,
    /// When the first `completionInterval` began.
    started: OnceLock<Instant>,
    /// How many groups were completed because of a limit.
    completed_early: AtomicU64,
}

impl Shared {
    /// Where a group runs that no message has completed.
    fn deployed(&self) -> Option<(Arc<Aggregate>, OwnedFrame)> {
        let (step, context, route) = self.deployed.lock().clone();
        Some((step.upgrade()?, Frame::new(&context.upgrade()?, &route.upgrade()?).owned()))
    }

    fn until_next_tick(&self, interval: Duration) -> Duration {
        let elapsed = self.started.get_or_init(Instant::now).elapsed();
        interval - Duration::from_nanos((elapsed.as_nanos() % interval.as_nanos()) as u64)
    }

    /// Counts a group that a limit has completed. It warns of the 1st, 2nd, 4th and so on.
    fn note_early_completion(&self, cause: &str) {
        let count = self.completed_early.fetch_add(1, Ordering::Relaxed) + 1;
        if count.is_power_of_two() {
            let step = &self.step_id;
            tracing::warn!(route = %self.route_id, "{step} has completed a group early ({count} so far), since {cause}");
        }
    }

    fn status(&self, open_groups: usize, bytes: usize) -> AggregationStatus {
        AggregationStatus {
            id: self.step_id.clone(),
            route_id: self.route_id.clone(),
            open_groups,
            bytes,
            completed_early: self.completed_early.load(Ordering::Relaxed),
        }
    }
}

impl Aggregate {
    fn shared(&self) -> &Shared {
        match &self.groups {
            Groups::Memory(memory) => memory.shared(),
            Groups::Stored(stored, _) => stored.shared(),
        }
    }

    async fn complete_all(self: &Arc<Self>, at: Frame<'_>) -> Processed {
        match &self.groups {
            Groups::Memory(memory) => {
                memory.complete_all(self, at);
                Ok(())
            }
            Groups::Stored(_, repository) => stored::complete_others(self, repository, "", at).await,
        }
    }

    async fn take(self: &Arc<Self>, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        // A hook has failed before this step.
        if exchange.exception.is_some() {
            return Ok(());
        }
        self.shared().outbox.wait_for_room(self, exchange, at).await;
        if take_flag(exchange, COMPLETE_ALL) {
            return self.complete_all(at).await;
        }
        let Some(key) = self.rules.key(exchange)? else { return Ok(()) };
        let completes_all = take_flag(exchange, COMPLETE_ALL_INCLUSIVE);
        match &self.groups {
            Groups::Memory(memory) => memory.add(self, &key, exchange, at).await?,
            Groups::Stored(stored, repository) => stored.add(self, repository, &key, exchange, at).await?,
        }
        if completes_all { self.complete_all(at).await } else { Ok(()) }
    }
}

impl Processor for Arc<Aggregate> {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            match self.take(exchange, at).await {
                Err(error) if !error.is_a("java.lang.Exception") => exchange.fail_in_callback(error),
                taken => taken?,
            }
            Ok(())
        })
    }
}

impl Continuation for Aggregate {
    fn ids(&self) -> (&Text, &Text) {
        (&self.shared().route_id, &self.shared().step_id)
    }

    fn steps(&self) -> &Pipeline {
        &self.steps
    }

    fn attach(self: Arc<Self>, context: &Arc<Context>, route: &Arc<Route>) {
        self.shared().started.get_or_init(Instant::now);
        *self.shared().deployed.lock() =
            (Arc::downgrade(&self), Arc::downgrade(context), Arc::downgrade(route));
    }
}
