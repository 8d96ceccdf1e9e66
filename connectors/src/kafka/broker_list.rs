//! Notices a client that has no broker left to connect to.
//!
//! The last broker of a cluster leaves itself out of its metadata while it shuts down. librdkafka removes the brokers
//! that an answer does not list, and has removed its bootstrap servers by then. Depending on which of its
//! threads is faster, it either starts again from those servers, or reports no error and never connects again. Such a
//! client must be replaced. Only its statistics show this state.

/// How often a client reports its statistics.
pub(super) const STATISTICS_INTERVAL_MS: u32 = 2000;

pub(super) const CAUSE: &str = "the cluster has no broker left";

/// Whether `statistics`, which is librdkafka's JSON, lists neither a bootstrap server nor a broker of the cluster.
pub(super) fn is_empty(statistics: &[u8]) -> bool {
    // A search is enough. Parsing would allocate for each partition.
    let statistics = String::from_utf8_lossy(statistics);
    ![r#""source":"configured""#, r#""source":"learned""#].iter().any(|source| statistics.contains(source))
}
