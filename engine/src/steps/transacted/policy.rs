//! Reads a transaction's settings from Spring's policy and transaction manager beans.

use crate::base::exchange::{TransactionScope, TransactionSettings};
use crate::model::definitions::{MANAGER_CLASS, SettingsSummary};
use crate::model::items::without_sigil;
use crate::runtime::endpoint::{Endpoint, EndpointUri};
use crate::steps::PlanContext;
use crate::{Code, Problem, Properties, Text, one_of};

/// The names that Spring Boot gives the managers that it makes. They need no declaration.
const DEFAULT_MANAGERS: [&str; 2] = ["transactionManager", "jmsTransactionManager"];
const MANAGER_OPTION: &str = "transactionManager";
const REQUIRED: &str = "PROPAGATION_REQUIRED";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Propagation {
    Required,
    Supports,
    Mandatory,
    RequiresNew,
    NotSupported,
    Never,
}

/// In the order of Spring's numbers for them.
const PROPAGATIONS: [(&str, Propagation); 6] = [
    (REQUIRED, Propagation::Required),
    ("PROPAGATION_SUPPORTS", Propagation::Supports),
    ("PROPAGATION_MANDATORY", Propagation::Mandatory),
    ("PROPAGATION_REQUIRES_NEW", Propagation::RequiresNew),
    ("PROPAGATION_NOT_SUPPORTED", Propagation::NotSupported),
    ("PROPAGATION_NEVER", Propagation::Never),
];

const ISOLATIONS: [(&str, Option<&str>); 5] = [
    ("ISOLATION_DEFAULT", None),
    ("ISOLATION_READ_UNCOMMITTED", Some("read uncommitted")),
    ("ISOLATION_READ_COMMITTED", Some("read committed")),
    ("ISOLATION_REPEATABLE_READ", Some("repeatable read")),
    ("ISOLATION_SERIALIZABLE", Some("serializable")),
];

pub(super) struct Policy {
    pub propagation: Propagation,
    pub settings: TransactionSettings,
}

impl Policy {
    fn required(scope: TransactionScope) -> Self {
        let settings = TransactionSettings { scope, isolation: None, policy: None, is_of_consumer: false };
        Self { propagation: Propagation::Required, settings }
    }

    pub fn of_step(cx: PlanContext<'_>) -> Option<Self> {
        let (beans, properties) = (&cx.planning.endpoints.declared.beans, cx.properties());
        let policy = match cx.has("ref") {
            true => Self::named(without_sigil(&cx.given::<Text>("ref")?), beans, properties),
            false => Self::unnamed(beans, properties),
        };
        policy.map_or_else(|problem| cx.refuse("ref", problem), Some)
    }

    /// The policy for the consumer's options `transacted` and `transactionManager`, if it has them.
    pub fn of_consumer(from: PlanContext<'_>, uri: &EndpointUri) -> Option<Self> {
        let endpoints = &from.planning.endpoints;
        endpoints.components.scheme(uri.scheme())?.consumer?.field(MANAGER_OPTION)?;
        // Planning the consumer reports any mistake.
        let (_, endpoint) = endpoints.components.for_consumer(uri, from.environment).ok()?;
        let mut policy = match manager_of(&endpoint, &endpoints.declared.beans) {
            Ok(Some(scope)) => Self::required(scope),
            Ok(None) => {
                endpoint.get::<bool>("transacted").ok()?.then(|| Self::required(TransactionScope::Broker))?
            }
            Err(problem) => return from.refuse("uri", problem),
        };
        policy.settings.is_of_consumer = true;
        Some(policy)
    }

    /// As in Camel: the only policy, or else the one called `PROPAGATION_REQUIRED`, or else the only manager.
    fn unnamed(beans: &SettingsSummary, properties: &Properties) -> Result<Self, Problem> {
        match (&of_class(beans, "TransactionPolicy")[..], &of_class(beans, "TransactionManager")[..]) {
            ([only], _) => Self::named(only, beans, properties),
            (policies, _) if policies.contains(&REQUIRED) => Self::named(REQUIRED, beans, properties),
            (_, []) => Ok(Self::required(TransactionScope::All)),
            (_, [only]) => Ok(Self::required(Self::of_bean(only, beans, properties)?.settings.scope)),
            (_, managers) => {
                for manager in managers {
                    Self::of_bean(manager, beans, properties)?;
                }
                let message = format!("there are several transaction managers: {}", managers.join(", "));
                Err(Problem::new(Code::MissingOption, message).help("name a policy with `ref`"))
            }
        }
    }

    fn named(name: &str, beans: &SettingsSummary, properties: &Properties) -> Result<Self, Problem> {
        let policies = of_class(beans, "TransactionPolicy");
        let mut policy = match PROPAGATIONS.iter().find(|(known, _)| *known == name) {
            _ if policies.contains(&name) => Self::of_bean(name, beans, properties)?,
            Some((_, propagation)) => {
                Self { propagation: *propagation, ..Self::required(TransactionScope::All) }
            }
            None => {
                let known = policies.into_iter().chain(PROPAGATIONS.map(|(name, _)| name));
                return Err(Problem::unknown("transaction policy", name, known));
            }
        };
        policy.settings.policy = Some(name.into());
        Ok(policy)
    }

    /// Reads a policy or a manager. The settings of a policy include those of its template and its manager.
    fn of_bean(name: &str, beans: &SettingsSummary, properties: &Properties) -> Result<Self, Problem> {
        let (mut policy, mut url) = (Self::required(TransactionScope::All), None);
        for (option, value) in beans.options(name, properties) {
            match (option, value.as_deref()) {
                ("url", _) => url = value,
                (_, None) => {}
                (MANAGER_CLASS, Some(class)) => policy.settings.scope = scope_of_class(class)?,
                (MANAGER_OPTION, Some(absent)) => policy.settings.scope = scope_of_absent(absent)?,
                ("propagationBehaviorName" | "propagationBehavior", Some(text)) => {
                    policy.propagation =
                        match text.parse().ok().and_then(|number: usize| PROPAGATIONS.get(number)) {
                            Some((_, propagation)) => *propagation,
                            None if ["PROPAGATION_NESTED", "6"].contains(&text) => {
                                return Err(Problem::unsupported("propagation", "PROPAGATION_NESTED"));
                            }
                            None => one_of(text, &PROPAGATIONS)?,
                        }
                }
                ("isolationLevelName", Some(text)) => policy.settings.isolation = one_of(text, &ISOLATIONS)?,
                ("timeout" | "defaultTimeout", Some("-1")) | ("readOnly", Some("false")) => {}
                _ => {
                    let help =
                        format!("remove it from the bean `{name}`, or from the bean that this refers to");
                    return Err(Problem::unsupported("transaction option", option).help(help));
                }
            }
        }
        if let TransactionScope::Database(any) = &mut policy.settings.scope {
            *any = url;
        }
        Ok(policy)
    }
}

/// What the endpoint's `transactionManager` covers, if it names one.
pub(crate) fn manager_of(
    endpoint: &Endpoint<'_>,
    beans: &SettingsSummary,
) -> Result<Option<TransactionScope>, Problem> {
    let Some(written) = endpoint.given(MANAGER_OPTION)? else { return Ok(None) };
    let (name, properties) = (without_sigil(&written), &endpoint.environment().properties);
    Ok(Some(match written.trim().strip_prefix("#class:") {
        Some(class) => scope_of_class(class)?,
        None if of_class(beans, "TransactionManager").contains(&name) => {
            Policy::of_bean(name, beans, properties)?.settings.scope
        }
        None => scope_of_absent(name)?,
    }))
}

fn of_class<'a>(beans: &'a SettingsSummary, ending: &str) -> Vec<&'a str> {
    beans.classes.iter().filter(|(_, class)| class.ends_with(ending)).map(|(name, _)| name.as_str()).collect()
}

fn scope_of_class(class: &str) -> Result<TransactionScope, Problem> {
    match class.rsplit('.').next().unwrap_or_default() {
        "DataSourceTransactionManager" | "JdbcTransactionManager" => Ok(TransactionScope::Database(None)),
        "JmsTransactionManager" => Ok(TransactionScope::Broker),
        _ => {
            let message =
                format!("the transaction manager `{class}` is not supported: Sarban has no XA, JTA or JPA");
            Err(Problem::new(Code::Unsupported, message).help(
                "use a `DataSourceTransactionManager` or a `JmsTransactionManager`, and `idempotentConsumer` \
                 against duplicates",
            ))
        }
    }
}

fn scope_of_absent(reference: &str) -> Result<TransactionScope, Problem> {
    match without_sigil(reference) {
        name if DEFAULT_MANAGERS.contains(&name) => Ok(TransactionScope::All),
        name => Err(Problem::missing("transaction manager", name, []).help(
            "declare it as a `DataSourceTransactionManager` or a `JmsTransactionManager`; there is no XA",
        )),
    }
}
