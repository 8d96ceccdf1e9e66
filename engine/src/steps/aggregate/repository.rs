//! The bean that `aggregationRepository` names, and what it does with a group that keeps failing.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, SystemTime};

use crate::base::exchange::next_serial;
use crate::model::definitions::BEAN_SETTINGS;
use crate::model::items::without_sigil;
use crate::model::{Shape, is_listed};
use crate::runtime::endpoint::{AggregationStore, EndpointUri};
use crate::runtime::{Ending, Frame, Processor, Target};
use crate::steps::PlanContext;
use crate::steps::planning::bean_settings;
use crate::{Code, Exception, Exchange, Failure, FromText, Problem, Text, Unresolved, Value};

const OPTION: &str = "aggregationRepository";
const IN_MEMORY: &str = "MemoryAggregationRepository";
const IN_DATABASE: &str = "JdbcAggregationRepository PostgresAggregationRepository \
    ClusteredJdbcAggregationRepository ClusteredPostgresAggregationRepository";
/// Each change is one statement that checks the version, any replica recovers any group, and lists and maps are kept.
const NO_EFFECT: &str = "transactionManager propagationBehavior propagationBehaviorName optimisticLocking instanceId \
    recoveryByInstance allowSerializedHeaders returnOldExchange";
const HELP: &str =
    "declare a bean of org.apache.camel.processor.aggregate.jdbc.PostgresAggregationRepository";
const RECOVERY_INTERVAL: Duration = Duration::from_secs(5);
/// Shorter times would keep the database busy, and let a lease end between two renewals.
const MIN_POLL_INTERVAL: Duration = Duration::from_millis(10);
const MIN_LEASE: Duration = Duration::from_secs(2);

pub(super) struct Repository {
    pub name: Text,
    pub store: Arc<dyn AggregationStore>,
    /// How often it is asked for groups that are due.
    pub poll_interval: Duration,
    /// How long a completed group is left to its replica after the last sign of life.
    pub lease: Duration,
    /// `maximumRedeliveries`, with the endpoint that then gets the group.
    dead_letter: Option<(i64, Target)>,
}

impl Repository {
    /// The inner `None` is for groups in memory. A route test has them there whatever the bean says.
    pub fn plan(cx: PlanContext<'_>) -> Option<Option<Self>> {
        if !cx.has(OPTION) {
            return Some(None);
        }
        let repository = Self::of_bean(cx, &cx.given::<Text>(OPTION)?);
        let repository = repository.map_or_else(|problem| cx.refuse(OPTION, problem), Some)?;
        Some(repository.filter(|_| cx.planning.endpoints.stubs.is_none()))
    }

    fn of_bean(cx: PlanContext<'_>, written: &str) -> Result<Option<Self>, Problem> {
        let (beans, bean) = (&cx.planning.endpoints.declared.beans, without_sigil(written));
        let class = written.trim().strip_prefix("#class:").or(beans.classes.get(bean).map(Text::as_str));
        let class = class.ok_or_else(|| Problem::missing("aggregation repository", bean, []).help(HELP))?;
        let class = class.rsplit('.').next().unwrap_or_default();
        let mut options = beans.options(bean, cx.properties());
        options.retain(|(option, _)| !is_listed(option, NO_EFFECT));
        let refuse_rest = |rest: &[(&str, Option<Text>)], shape: Option<&Shape>| match rest
            .iter()
            .find(|(option, _)| shape.is_none_or(|shape| shape.field(option).is_none()))
        {
            Some((option, _)) => Err(Problem::unsupported(&format!("`{class}` option"), option)
                .help(format!("remove it from the bean `{bean}`"))),
            None => Ok(()),
        };
        if class == IN_MEMORY {
            return refuse_rest(&options, None).map(|()| None);
        } else if !is_listed(class, IN_DATABASE) {
            return Err(Problem::unsupported("aggregation repository", class).help(HELP));
        }
        let has_url = options.iter().any(|(option, _)| *option == "url");
        // The inner `None` is a value that a check cannot see.
        let mut take = |wanted: &str| -> Result<Option<Option<Text>>, Problem> {
            let Some(position) = options.iter().position(|(option, _)| *option == wanted) else {
                return Ok(None);
            };
            options.remove(position);
            match cx.properties().lookup(&format!("{BEAN_SETTINGS}{bean}.{wanted}")) {
                Err(Unresolved::Invalid(problem)) => Err(problem),
                value => Ok(Some(value.ok().flatten())),
            }
        };
        let missing =
            |option: &str| Problem::new(Code::MissingOption, format!("the bean `{bean}` needs `{option}`"));
        let Some(name) = take("repositoryName")?.ok_or_else(|| missing("repositoryName"))? else {
            cx.planning.needs_hidden_value.set(true);
            return Ok(None);
        };
        if take("useRecovery")?.flatten().is_some_and(|it| bool::from_text(&it).ok() != Some(true)) {
            let message = "without `useRecovery`, a crash would lose a completed group";
            return Err(
                Problem::new(Code::Unsupported, message).help(format!("remove it from the bean `{bean}`"))
            );
        }
        let recovery = take("recoveryInterval")?
            .flatten()
            .map_or(Ok(RECOVERY_INTERVAL), |it| Duration::from_text(&it))?;
        let limit = take("maximumRedeliveries")?.flatten().map_or(Ok(0), |it| i64::from_text(&it))?;
        let dead_letter = match take("deadLetterUri")? {
            None if limit > 0 => return Err(missing("deadLetterUri")),
            Some(Some(uri)) if limit > 0 => {
                cx.on_failure_path().target_at(&EndpointUri::parse(&uri)?, &cx.element.place_of(OPTION))
            }
            _ => None,
        };

        // The bean has the settings of its data source, or else only the name of one that is not declared.
        let (components, mut uri) = (&cx.planning.endpoints.components, EndpointUri::parse("sql")?);
        uri.set_path(name.clone());
        match take("dataSource")?.flatten() {
            None if has_url => uri.push_option("dataSource", bean),
            undeclared => {
                undeclared.into_iter().for_each(|source| uri.push_option("dataSource", source));
                bean_settings::check(beans, &uri, components, cx.environment)?;
            }
        }
        let (component, endpoint) = components.for_producer(&uri, cx.environment)?;
        refuse_rest(&options, component.scheme().producer)?;
        let store = component.aggregation_store(&endpoint)?;
        if !cx.planning.aggregation_repositories.borrow_mut().insert(name.to_lowercase().into()) {
            let message = format!("two steps keep their groups in the repository `{name}`");
            return Err(Problem::new(Code::Duplicate, message)
                .help("give each a bean with a `repositoryName` of its own"));
        }
        let poll_interval = recovery.min(cx.get("completionTimeoutCheckerInterval")).max(MIN_POLL_INTERVAL);
        let (lease, dead_letter) = ((recovery * 2).max(MIN_LEASE), dead_letter.map(|target| (limit, target)));
        Ok(Some(Self { name, store, poll_interval, lease, dead_letter }))
    }

    /// Whether a group that is handed over for that time has used up its redeliveries.
    pub fn is_exhausted(&self, deliveries: i64) -> bool {
        self.dead_letter.as_ref().is_some_and(|(limit, _)| deliveries - 1 > *limit)
    }

    pub fn mark_as_recovered(&self, deliveries: i64, group: &mut Exchange) {
        let headers = &mut group.message.headers;
        headers.set("CamelRedelivered", true);
        headers.set("CamelRedeliveryCounter", Value::integer(deliveries - 1));
        if let Some((limit, _)) = &self.dead_letter {
            headers.set("CamelRedeliveryMaxCounter", Value::integer(*limit));
        }
    }

    /// Sends the group to `deadLetterUri`, with a failure record by which it replays. A refusal is left on the group.
    pub async fn send_dead_letter(
        &self,
        step_id: &Text,
        deliveries: i64,
        group: &mut Exchange,
        at: Frame<'_>,
    ) {
        let Some((_, target)) = &self.dead_letter else { return };
        let (route, attempts) = (at.route, u32::try_from(deliveries - 1).unwrap_or(u32::MAX));
        let message = format!("the group has failed or was left unfinished {attempts} times");
        group.handling.enter_handler(Failure {
            route_id: route.id.clone(),
            step_id: step_id.clone(),
            endpoint: None,
            exception: Exception::new("org.apache.camel.CamelExchangeException", message),
            attempts,
            time: SystemTime::now(),
            serial: next_serial(),
            context_name: route.environment.name.clone(),
            from_route_id: Some(route.id.clone()),
            unnamed_from: route.has_generated_id().then(|| route.from.clone()),
            first: group.as_received(),
            records_received: if group.omits_received || route.omits_received {
                false.into()
            } else {
                OnceLock::new()
            },
            must_be_stored: true,
            is_for_dead_letter_channel: true,
            packed_record: None,
            redactor: at.context.redactor.clone(),
        });
        group.handling.replace_left_over(group.message.headers.clone());
        match target.process(group, at).await {
            Err(refusal) => group.exception = Some(refusal),
            Ok(()) if group.exception.is_none() => route.meter.exhausted(Ending::DeadLettered),
            Ok(()) => {}
        }
    }
}
