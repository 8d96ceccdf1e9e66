//! The Java classes of transaction policies, transaction managers and repositories. Their beans only hold
//! settings.

/// The option under which a policy's or a manager's settings name the manager's class.
pub(crate) const MANAGER_CLASS: &str = "transactionManagerClass";

/// The packages with managers. Those of JTA are among them, so that they are refused where they are used.
const MANAGERS: [&str; 6] = [
    "org.springframework.",
    "com.atomikos.",
    "com.arjuna.",
    "bitronix.",
    "org.apache.geronimo.",
    "org.apache.aries.",
];

pub(super) fn is_manager(class: &str) -> bool {
    class.ends_with("TransactionManager") && MANAGERS.iter().any(|package| class.starts_with(package))
}

/// Whether it is a manager, a policy, or the template between the two.
pub(super) fn is_of_transactions(class: &str) -> bool {
    is_manager(class)
        || class == "org.springframework.transaction.support.TransactionTemplate"
        || (class.starts_with("org.apache.camel.") && class.ends_with(".SpringTransactionPolicy"))
}

pub(super) fn is_repository(class: &str) -> bool {
    class.starts_with("org.apache.camel.")
        && (class.ends_with("IdempotentRepository")
            || class.ends_with("MessageIdRepository")
            || class.ends_with("AggregationRepository"))
}

/// The properties that a constructor with that many arguments sets, if the class is one of these.
pub(super) fn constructor(class: &str, arguments: usize) -> Option<&'static [&'static str]> {
    let simple_name =
        class.rsplit('.').next().filter(|_| is_of_transactions(class) || is_repository(class))?;
    Some(match (simple_name, arguments) {
        ("SpringTransactionPolicy" | "TransactionTemplate", 1) => &["transactionManager"],
        ("DataSourceTransactionManager" | "JdbcTransactionManager", 1) => &["dataSource"],
        ("JmsTransactionManager", 1) => &["connectionFactory"],
        ("MemoryAggregationRepository", 1) => &["optimisticLocking"],
        (_, 3) if simple_name.ends_with("AggregationRepository") => {
            &["transactionManager", "repositoryName", "dataSource"]
        }
        ("MemoryIdempotentRepository", 1) => &["cacheSize"],
        ("JdbcOrphanLockAwareIdempotentRepository", 3) => &["dataSource", "processorName", "context"],
        (_, 3) if simple_name.starts_with("Jdbc") => &["dataSource", "transactionTemplate", "processorName"],
        (_, 2) if simple_name.starts_with("Jdbc") => &["dataSource", "processorName"],
        _ => return None,
    })
}
