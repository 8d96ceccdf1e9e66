//! The option `scheduler` of a polling consumer, which polls at the times of a cron schedule.

use sarban_engine::endpoint::{FromOption, OptionSource};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text, one_of};
use tokio::time::Instant;

pub(super) const SCHEDULER: Field = Field::new(
    "scheduler",
    Kind::Text,
    "`quartz` or `spring` polls at the times of `scheduler.cron`, in place of `initialDelay` and `delay`.",
)
.default("none");
pub(super) const CRON: Field = Field::new("scheduler.cron", Kind::Text, "The schedule, as for `cron:`.");
pub(super) const ZONE: Field = Field::new(
    "scheduler.timeZone",
    Kind::Text,
    "Such as `Europe/Berlin`. If absent, the pod's `TZ`, or UTC.",
);
pub(super) const BEAN: Field = Field::new(
    "schedulerProperties",
    Kind::Text,
    "`#NAME` of a `HashMap` bean with the properties `cron` and `timeZone`.",
);
pub(super) const TRIGGER: Field =
    Field::new("scheduler.triggerId", Kind::Text, "Has no effect: there is no job store.")
        .aliases(&["scheduler.triggerGroup"]);

/// The times of the polls. It is empty if they follow each other after a delay.
pub(super) struct Scheduler(Option<Times>);

#[cfg(feature = "cron")]
type Times = crate::cron::CronConsumer;
#[cfg(not(feature = "cron"))]
type Times = std::convert::Infallible;

#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    Quartz,
    /// Sunday is day 0 or 7, and not 1.
    Spring,
}

impl FromOption for Scheduler {
    fn from_option(source: &dyn OptionSource, field: &'static Field) -> Result<Self, Problem> {
        let (mut cron, mut zone) = (source.text_of(&CRON)?, source.text_of(&ZONE)?);
        if let Some(bean) = source.text_of(&BEAN)? {
            let missing = || {
                Problem::invalid(format!("`{bean}` is no `java.util.HashMap` bean with the property `cron`"))
            };
            for (name, value) in
                source.settings_of_bean(&bean).ok_or_else(|| source.invalid(&BEAN, missing()))?
            {
                match name.as_str() {
                    "cron" => cron = cron.or(Some(value)),
                    "timeZone" => zone = zone.or(Some(value)),
                    "triggerId" | "triggerGroup" => {}
                    _ => return Err(Problem::unsupported("scheduler property", &name)),
                }
            }
        }
        let dialects = [
            ("none", None),
            ("quartz", Some(Dialect::Quartz)),
            ("quartz2", Some(Dialect::Quartz)),
            ("spring", Some(Dialect::Spring)),
        ];
        let dialect =
            one_of(&Text::from_option(source, field)?, &dialects).map_err(|it| source.invalid(field, it))?;
        match (dialect, cron) {
            (None, None) if zone.is_none() => Ok(Self(None)),
            (None, _) => Err(Problem::invalid("a schedule needs `scheduler=quartz` or `scheduler=spring`")),
            (Some(_), None) => Err(source.missing(&CRON)),
            // A schedule under `parameters` or from a property may still have the `+` that a URI needs.
            (Some(dialect), Some(cron)) => {
                times(&cron.replace('+', " "), zone, dialect).map(|it| Self(Some(it)))
            }
        }
    }
}

#[cfg(feature = "cron")]
fn times(cron: &str, zone: Option<Text>, dialect: Dialect) -> Result<Times, Problem> {
    Times::with_weekdays(cron, zone, dialect == Dialect::Quartz)
}

#[cfg(not(feature = "cron"))]
fn times(_: &str, _: Option<Text>, _: Dialect) -> Result<Times, Problem> {
    Err(Problem::invalid("`scheduler` needs the Cargo feature `cron`"))
}

impl Scheduler {
    /// When the next poll is due. `None` if there is no schedule.
    #[cfg(feature = "cron")]
    pub fn next(&self) -> Option<Instant> {
        use std::time::Duration;
        /// The wait of a schedule that names no time in the future.
        const NEVER: Duration = Duration::from_secs(100 * 365 * 24 * 3600);
        /// Keeps a poll that ends just before its time, by another clock, from running twice.
        const MARGIN: Duration = Duration::from_millis(10);
        let times = self.0.as_ref()?;
        let now = times.now();
        let wait = times.after(&now).and_then(|due| Duration::try_from(now.duration_until(&due)).ok());
        Some(Instant::now() + wait.unwrap_or(NEVER) + MARGIN)
    }

    #[cfg(not(feature = "cron"))]
    pub fn next(&self) -> Option<Instant> {
        None
    }
}
