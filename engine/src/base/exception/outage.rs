//! Which failures `pauseOnOutage` takes for an outage, unless it is given a list of its own.

use super::Exception;

/// The types that mean "no connection", "a timeout" or "an open breaker", as an exception or as a cause.
const OUTAGE_TYPES: &[&str] = &[
    "io.github.resilience4j.circuitbreaker.CallNotPermittedException",
    "io.netty.handler.timeout.ReadTimeoutException",
    "java.io.InterruptedIOException",
    "java.net.SocketException",
    "java.net.UnknownHostException",
    "java.net.http.HttpTimeoutException",
    "java.sql.SQLRecoverableException",
    "java.sql.SQLTimeoutException",
    "java.sql.SQLTransientConnectionException",
    "java.util.concurrent.TimeoutException",
    "org.apache.camel.ExchangeTimedOutException",
    "org.apache.hc.core5.http.ConnectionClosedException",
    "org.apache.hc.core5.http.NoHttpResponseException",
    "org.apache.kafka.common.errors.NotEnoughReplicasException",
    "org.apache.kafka.common.errors.TimeoutException",
    "org.eclipse.microprofile.faulttolerance.exceptions.CircuitBreakerOpenException",
    "org.eclipse.microprofile.faulttolerance.exceptions.TimeoutException",
    "org.springframework.amqp.AmqpConnectException",
    "org.springframework.amqp.AmqpTimeoutException",
    "org.springframework.amqp.core.AmqpReplyTimeoutException",
    "org.springframework.dao.DataAccessResourceFailureException",
    "org.springframework.dao.QueryTimeoutException",
    "org.springframework.transaction.CannotCreateTransactionException",
];

/// The HTTP statuses that mean "try again later", and the getters under which exceptions give a status.
const OUTAGE_STATUSES: [i64; 4] = [429, 502, 503, 504];
const STATUS_GETTERS: [&str; 2] = ["statusCode", "responseCode"];

impl Exception {
    /// Says whether the server is down, where the type does not tell. Camel raises the same type for a lost connection
    /// and for a wrong password, for example. It overrides the type and the causes.
    #[must_use]
    pub fn with_outage(self, is_outage: bool) -> Self {
        self.modified(|occurrence| occurrence.is_outage = Some(is_outage))
    }

    /// Whether it means that a server is down or overloaded, and not that the message or a setting is wrong.
    pub fn is_outage(&self) -> bool {
        self.chain().find_map(|it| it.0.is_outage).unwrap_or_else(|| self.chain().any(looks_like_outage))
    }
}

fn looks_like_outage(exception: &Exception) -> bool {
    let mut statuses = STATUS_GETTERS.iter().filter_map(|getter| exception.detail(getter)?.to_integer());
    OUTAGE_TYPES.iter().any(|kind| exception.is_a(kind)) || statuses.any(|it| OUTAGE_STATUSES.contains(&it))
}
