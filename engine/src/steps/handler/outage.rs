//! `pauseOnOutage` as it is written, and which failures look like an outage.

use std::time::Duration;

use crate::runtime::outage::Timing;
use crate::steps::PlanContext;
use crate::{Exception, ExceptionType, Problem};

/// The types that mean "no connection", "a timeout" or "an open breaker", as an exception or as a cause.
const OUTAGE_TYPES: &[&str] = &[
    "io.github.resilience4j.circuitbreaker.CallNotPermittedException",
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
    "org.springframework.dao.DataAccessResourceFailureException",
    "org.springframework.dao.QueryTimeoutException",
    "org.springframework.transaction.CannotCreateTransactionException",
];

/// The HTTP statuses that mean "try again later", and the getters under which exceptions give a status.
const OUTAGE_STATUSES: [i64; 4] = [429, 502, 503, 504];
const STATUS_GETTERS: [&str; 2] = ["statusCode", "responseCode"];

pub(super) struct PauseOnOutage {
    /// Empty for the default.
    exceptions: Vec<ExceptionType>,
    pub timing: Timing,
}

impl PauseOnOutage {
    pub fn plan(cx: PlanContext<'_>) -> Self {
        let positive = |option| {
            if cx.given::<Duration>(option).is_some_and(|it| it.is_zero()) {
                cx.error(option, Problem::invalid("expected a duration above 0"));
            }
            cx.get::<Duration>(option).min(crate::LONGEST_WAIT)
        };
        let timing =
            Timing { probe_interval: positive("probeInterval"), give_up_after: positive("giveUpAfter") };
        Self { exceptions: cx.exception_types("exceptions"), timing }
    }

    pub fn matches(&self, exception: &Exception) -> bool {
        match self.exceptions.is_empty() {
            true => exception.chain().any(looks_like_outage),
            false => exception.involves(&self.exceptions),
        }
    }
}

fn looks_like_outage(exception: &Exception) -> bool {
    let mut statuses = STATUS_GETTERS.iter().filter_map(|getter| exception.detail(getter)?.to_integer());
    OUTAGE_TYPES.iter().any(|kind| exception.is_a(kind)) || statuses.any(|it| OUTAGE_STATUSES.contains(&it))
}
