//! `scheduler:`, a message with no body at intervals, which can slow down while its route finds no work.

use std::sync::Arc;
use std::time::Duration;

use tokio::time::Instant;

use super::timer::{add_metadata, next_tick};
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{
    BoxFuture, Component, Consumer, ConsumerContext, Endpoint, NoEffect, Origin, Scheme,
};
use crate::{Exchange, FromText, LONGEST_WAIT, Message, Problem, Text, one_of, options};

/// The exchange property that a route sets to false if it found no work.
const FOUND_WORK: &str = "CamelSchedulerPolledMessages";

options! {
    struct Options {
        initial_delay: Duration =
            Field::new("initialDelay", Kind::Duration, "The wait before the first message.").default("1000"),
        delay: Duration = Field::new("delay", Kind::Duration, "The wait between two messages.").default("500"),
        unit: TimeUnit = Field::new("timeUnit", Kind::Text, "The unit of both delays, from `MILLISECONDS` to `DAYS`.")
            .default("MILLISECONDS"),
        is_fixed_delay: bool = Field::new(
            "useFixedDelay",
            Kind::Flag,
            "Counts `delay` from the end of a message. If false, it keeps to a fixed schedule.",
        )
        .default("true"),
        repeats: u64 = Field::new("repeatCount", Kind::Integer, "The number of firings; 0 means no limit.").default("0"),
        is_greedy: bool = Field::flag(
            "greedy",
            "Fires again at once, until the route sets the property `CamelSchedulerPolledMessages` to false.",
        ),
        idle_threshold: u32 = Field::new(
            "backoffIdleThreshold",
            Kind::Integer,
            "Backs off after this many messages in a row have set that property to false.",
        )
        .default("0"),
        multiplier: u32 =
            Field::new("backoffMultiplier", Kind::Integer, "How many times `delay` it waits when it backs off.").default("0"),
        metadata: bool = Field::flag(
            "includeMetadata",
            "Sets the properties `CamelTimerName` and `CamelTimerFiredTime`, and the header `CamelMessageTimestamp`.",
        ),
        _error_threshold: NoEffect = Field::new(
            "backoffErrorThreshold",
            Kind::Integer,
            "Has no effect: as in Camel, a failed message does not count as a failed poll.",
        ),
        _pool: NoEffect = Field::new("poolSize", Kind::Integer, "Has no effect: a waiting scheduler holds no thread.")
            .aliases(&["concurrentTasks"]),
        _synchronous: NoEffect = Field::new("synchronous", Kind::Flag, "Has no effect: each message is waited for."),
        _logging: NoEffect = Field::new("runLoggingLevel", Kind::Text, "Has no effect: firings are not logged."),
    }
}

/// The milliseconds in a unit.
#[derive(Clone)]
struct TimeUnit(u32);

impl FromText for TimeUnit {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let units = [
            ("MILLISECONDS", 1),
            ("SECONDS", 1000),
            ("MINUTES", 60_000),
            ("HOURS", 3_600_000),
            ("DAYS", 86_400_000),
        ];
        one_of(text, &units).map(Self)
    }
}

static SCHEME: Scheme = Scheme {
    names: &["scheduler"],
    path_options: &["name"],
    producer: None,
    consumer: Some(
        &Shape::new(
            "scheduler:NAME",
            "Makes a message with no body at intervals, one at a time, in each replica. For a schedule, use `cron:`.",
            &[Options::FIELDS],
        )
        .lacking(
            "scheduler scheduler.cron scheduler.timeZone schedulerProperties scheduledExecutorService startScheduler \
             pollStrategy sendEmptyMessageWhenIdle bridgeErrorHandler exceptionHandler exchangePattern",
        ),
    ),
    lenient: false,
    listens: false,
};

pub(super) struct Scheduler;

impl Component for Scheduler {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        let options = Options::read(endpoint)?;
        if options.delay.is_zero() {
            return Err(
                Problem::invalid("option `delay`: it must be more than 0").help("use `greedy` for no pause")
            );
        }
        if (options.idle_threshold > 0) && options.multiplier == 0 {
            return Err(Problem::invalid("`backoffIdleThreshold` needs `backoffMultiplier`"));
        }
        Ok(Arc::new(Firings { name: endpoint.required_path("a name")?.clone(), options }))
    }
}

struct Firings {
    name: Text,
    options: Options,
}

impl Firings {
    fn in_unit(&self, delay: Duration, times: u32) -> Duration {
        delay.saturating_mul(self.options.unit.0).saturating_mul(times).min(LONGEST_WAIT)
    }

    /// Sends one message when it is due, and returns whether the route found work.
    async fn fire(&self, due: &mut Instant, consumer: &ConsumerContext) -> Option<bool> {
        let admission = tokio::select! {
            biased;
            () = consumer.stopping() => return None,
            admission = next_tick(due, consumer) => admission,
        };
        let mut exchange = Exchange::new(Message::default());
        if self.options.metadata {
            add_metadata(&mut exchange, &self.name);
        }
        // A firing cannot be redelivered, and the engine has already logged and counted any failure.
        let _ = admission.process(&mut exchange, Origin::Transient).await;
        Some(!exchange.property(FOUND_WORK).is_some_and(|it| it.to_string().eq_ignore_ascii_case("false")))
    }

    async fn fire_all(&self, consumer: &ConsumerContext) -> Option<()> {
        let options = &self.options;
        let (mut due, mut idle) = (Instant::now() + self.in_unit(options.initial_delay, 1), 0_u32);
        for _ in 0..if options.repeats == 0 { u64::MAX } else { options.repeats } {
            let mut found_work = self.fire(&mut due, consumer).await?;
            while found_work && options.is_greedy {
                tokio::task::yield_now().await;
                found_work = self.fire(&mut due, consumer).await?;
            }
            idle = if found_work { 0 } else { idle.saturating_add(1) };
            let mut times = 1;
            if options.idle_threshold > 0 && idle >= options.idle_threshold {
                (idle, times) = (0, options.multiplier);
            }
            due = if options.is_fixed_delay { Instant::now() } else { due }
                + self.in_unit(options.delay, times);
        }
        Some(())
    }
}

impl Consumer for Firings {
    fn run(self: Arc<Self>, consumer: ConsumerContext) -> BoxFuture<'static, ()> {
        consumer.connected();
        Box::pin(async move {
            self.fire_all(&consumer).await;
        })
    }
}
