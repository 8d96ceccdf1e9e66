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

#[cfg(test)]
mod tests {
    use std::sync::mpsc::{Sender, channel};
    use std::time::Duration;

    use rdkafka::producer::FutureProducer;
    use rdkafka::{ClientConfig, ClientContext};

    struct Listener(Sender<bool>);

    impl ClientContext for Listener {
        fn stats_raw(&self, statistics: &[u8]) {
            let _ = self.0.send(super::is_empty(statistics));
        }
    }

    #[test]
    fn the_clients_own_statistics_tell_whether_it_has_a_broker() {
        let closed_port = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        for (servers, is_empty) in [(String::new(), true), (closed_port.to_string(), false)] {
            let (listener, reports) = channel();
            let mut config = ClientConfig::new();
            config.set("bootstrap.servers", servers).set("statistics.interval.ms", "20");
            let _client: FutureProducer<_> = config.create_with_context(Listener(listener)).unwrap();
            // An outage, in which the client keeps replacing its bootstrap server, is not taken for the stall.
            for _ in 0..20 {
                assert_eq!(reports.recv_timeout(Duration::from_secs(60)), Ok(is_empty));
            }
        }
    }
}
