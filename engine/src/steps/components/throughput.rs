//! `log:` with `groupSize` or `groupInterval`, which logs how many messages have come and not what they hold.

use std::num::NonZeroU32;
use std::sync::{Arc, Weak};
use std::time::Duration;

use parking_lot::Mutex;
use tokio::time::{Instant, MissedTickBehavior};

use crate::base::logging::Level;
use crate::model::{Field, Kind};
use crate::runtime::endpoint::{BoxFuture, Endpoint, Producer};
use crate::{Exception, Exchange, Problem, Text, options};

options! {
    pub(super) struct GroupOptions {
        size: Option<NonZeroU32> =
            Field::new("groupSize", Kind::Integer, "Logs only the count and the rate, after every so many messages."),
        interval: Option<Duration> = Field::new(
            "groupInterval",
            Kind::Duration,
            "Logs only the count and the rate, at this interval from the first message on.",
        ),
        delay: Duration =
            Field::new("groupDelay", Kind::Duration, "With `groupInterval`, the least wait before the first line.").default("0"),
        only_if_active: bool =
            Field::new("groupActiveOnly", Kind::Flag, "Logs nothing for an interval without messages.").default("true"),
    }
}

/// The producer, if the endpoint has one of the group options.
pub(super) fn producer(
    endpoint: &Endpoint<'_>,
    name: &Text,
    level: Level,
) -> Result<Option<Arc<dyn Producer>>, Problem> {
    let options = GroupOptions::read(endpoint)?;
    if options.interval.is_some_and(|interval| interval.is_zero()) {
        return Err(Problem::invalid("option `groupInterval`: it must be more than 0"));
    }
    if options.size.is_none() && options.interval.is_none() {
        return Ok(None);
    }
    let meter = Meter { name: name.clone(), level, options, counts: Mutex::default() };
    Ok(Some(Arc::new(Throughput(Arc::new(meter)))))
}

struct Throughput(Arc<Meter>);

struct Meter {
    name: Text,
    level: Level,
    options: GroupOptions,
    /// Absent before the first message.
    counts: Mutex<Option<Counts>>,
}

struct Counts {
    route: Option<Text>,
    total: u64,
    started: Instant,
    in_group: u64,
    group_started: Instant,
}

impl Meter {
    /// Logs the group, and begins the next.
    fn report(&self, counts: &mut Counts) {
        let now = Instant::now();
        let rate = |count: u64, since: Instant| count as f64 / (now - since).as_secs_f64().max(0.001);
        let line = format!(
            "received {} messages in {} ms, or {:.1} a second; {} so far, or {:.1} a second",
            counts.in_group,
            (now - counts.group_started).as_millis(),
            rate(counts.in_group, counts.group_started),
            counts.total,
            rate(counts.total, counts.started),
        );
        self.level.log(counts.route.as_deref(), Some(&self.name), &line);
        (counts.in_group, counts.group_started) = (0, now);
    }
}

/// Ends once the endpoint is no longer part of a plan.
async fn report_at_intervals(meter: Weak<Meter>, first: Instant, interval: Duration) {
    let mut ticks = tokio::time::interval_at(first, interval);
    ticks.set_missed_tick_behavior(MissedTickBehavior::Skip);
    loop {
        ticks.tick().await;
        let Some(meter) = meter.upgrade() else { return };
        let mut counts = meter.counts.lock();
        if let Some(counts) = counts.as_mut().filter(|it| it.in_group > 0 || !meter.options.only_if_active) {
            meter.report(counts);
        }
    }
}

impl Producer for Throughput {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        let (meter, options) = (&self.0, &self.0.options);
        let mut counts = meter.counts.lock();
        let counts = counts.get_or_insert_with(|| {
            let now = Instant::now();
            if let Some(interval) = options.interval.filter(|_| options.size.is_none()) {
                tokio::spawn(report_at_intervals(
                    Arc::downgrade(meter),
                    now + interval.max(options.delay),
                    interval,
                ));
            }
            Counts {
                route: exchange.route_id().cloned(),
                total: 0,
                started: now,
                in_group: 0,
                group_started: now,
            }
        });
        counts.total += 1;
        counts.in_group += 1;
        if options.size.is_some_and(|size| counts.in_group == u64::from(size.get())) {
            meter.report(counts);
        }
        Box::pin(std::future::ready(Ok(())))
    }
}
