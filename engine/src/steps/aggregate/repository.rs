//! The bean that `aggregationRepository` names, and what it does with a group that keeps failing.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, SystemTime};

use crate::base::exchange::next_serial;
use crate::model::items::{REPOSITORY_BEAN, without_sigil};
use crate::runtime::endpoint::{AggregationStore, EndpointUri};
use crate::runtime::{Ending, Frame, Processor, Target};
use crate::steps::PlanContext;
use crate::{Code, Exception, Exchange, Failure, Problem, Text, Value};

const OPTION: &str = "aggregationRepository";
const IN_MEMORY: &str = "processor.aggregate.MemoryAggregationRepository";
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
        let written = cx.given::<Text>(OPTION)?;
        let bean = cx.shared(&written, &REPOSITORY_BEAN);
        if bean.and_then(|bean| bean.given("class")).unwrap_or(written.clone()).trim().ends_with(IN_MEMORY) {
            return Some(None);
        }
        let Some(bean) = bean else {
            let problem = Problem::missing("aggregation repository", without_sigil(&written), []);
            let help =
                "declare a bean of org.apache.camel.processor.aggregate.jdbc.PostgresAggregationRepository";
            return cx.refuse(OPTION, problem.help(help));
        };
        let repository = Self::in_database(cx, bean)?;
        Some(cx.planning.endpoints.stubs.is_none().then_some(repository))
    }

    fn in_database(cx: PlanContext<'_>, bean: PlanContext<'_>) -> Option<Self> {
        if !bean.has("repositoryName") {
            return bean
                .refuse("id", Problem::new(Code::MissingOption, "the repository needs `repositoryName`"));
        }
        let name = bean.given::<Text>("repositoryName")?;
        if !cx.planning.aggregation_repositories.borrow_mut().insert(name.clone()) {
            let problem = Problem::new(
                Code::Duplicate,
                format!("two steps keep their groups in the repository `{name}`"),
            );
            return cx.refuse(OPTION, problem.help("give each a bean with a `repositoryName` of its own"));
        }
        if !bean.get::<bool>("useRecovery") {
            let problem = Problem::new(
                Code::Unsupported,
                "without `useRecovery`, a crash would lose a completed group",
            );
            bean.error("useRecovery", problem.help("remove it"));
        }
        let dead_letter = match bean.get::<i64>("maximumRedeliveries") {
            ..=0 => None,
            _ if !bean.has("deadLetterUri") => {
                let problem =
                    Problem::new(Code::MissingOption, "`maximumRedeliveries` needs `deadLetterUri`");
                return bean.refuse("maximumRedeliveries", problem);
            }
            limit => Some((limit, bean.on_failure_path().target("deadLetterUri")?)),
        };
        let store = store(bean, &name).map_or_else(|problem| bean.refuse("repositoryName", problem), Some)?;
        let recovery: Duration = bean.get("recoveryInterval");
        let poll_interval = recovery.min(cx.get("completionTimeoutCheckerInterval")).max(MIN_POLL_INTERVAL);
        Some(Self { name, store, poll_interval, lease: (recovery * 2).max(MIN_LEASE), dead_letter })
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

/// Asks the `sql` component for the store, as for the endpoint `sql:NAME?dataSource=#BEAN`.
fn store(bean: PlanContext<'_>, name: &Text) -> Result<Arc<dyn AggregationStore>, Problem> {
    let (endpoints, mut uri) = (&bean.planning.endpoints, EndpointUri::parse("sql:repository")?);
    uri.set_path(name.clone());
    if let Some(source) = bean.given::<Text>("dataSource") {
        uri.push_option("dataSource", format!("#{}", without_sigil(&source)));
    }
    let uri = endpoints.declared.expand(&uri, &endpoints.components, bean.environment)?;
    let (component, endpoint) = endpoints.components.for_producer(&uri, bean.environment)?;
    component.aggregation_store(&endpoint)
}
