//! What a consumer does with its connection while its rows are in the route: it counts the rows that wait, and keeps the
//! session from ending as idle, which would free its lock.

use std::pin::pin;
use std::time::Duration;

use sarban_engine::Exception;
use sarban_engine::endpoint::ConsumerContext;
use tokio::time::sleep;

use super::connection::Connection;
use super::failure::Failure;
use super::limit;
use crate::kit::BacklogMeter;

const MAX_COUNTED: usize = 100_000;
pub(super) const PING_INTERVAL: Duration = Duration::from_secs(5);

pub(super) struct Backlog {
    /// `None` if no statement marks the rows, so that they do not wait, or if they cannot be counted.
    count: Option<String>,
    meter: BacklogMeter,
    is_queue: bool,
}

impl Backlog {
    pub fn of(query: &str, is_queue: bool) -> Self {
        let unlimited = limit::split(query).map(|(query, _)| query);
        let query = limit::without_lock(unlimited.as_deref().unwrap_or(query));
        let count =
            format!("select count(*) from (select 1 as one from ({query}\n) q limit {MAX_COUNTED}) c");
        Self { count: is_queue.then_some(count), meter: BacklogMeter::default(), is_queue }
    }

    /// Notes that the query has given no row.
    pub fn set_empty(&self, context: &ConsumerContext) {
        if self.is_queue {
            self.meter.set(context, 0);
        }
    }

    /// Awaits `work`. If the connection is lost while the consumer is on hold, it drops `work` and fails, since another
    /// replica may now take the same rows.
    pub async fn during<T>(
        &mut self,
        connection: &mut Connection,
        context: &ConsumerContext,
        work: impl Future<Output = T>,
    ) -> Result<T, Exception> {
        let mut work = pin!(work);
        loop {
            let counts = tokio::select! {
                biased;
                output = &mut work => return Ok(output),
                () = self.meter.due(context), if self.count.is_some() => true,
                () = sleep(PING_INTERVAL) => false,
            };
            let is_alive = {
                // A statement that was cut off would leave the connection unfit.
                let mut visit = pin!(self.visit(connection, context, counts));
                tokio::select! {
                    is_alive = &mut visit => is_alive,
                    output = &mut work => {
                        visit.await;
                        return Ok(output);
                    }
                }
            };
            if !is_alive && context.is_on_hold() {
                let lost = Failure::Io(std::io::Error::other("the connection was lost during a pause"));
                return Err(lost.to_statement_exception(connection.dialect, "select 1"));
            }
        }
    }

    /// Returns whether the server still answers.
    async fn visit(&mut self, connection: &mut Connection, context: &ConsumerContext, counts: bool) -> bool {
        let Some(sql) = self.count.take_if(|_| counts) else { return connection.is_alive().await };
        let mut is_countable = false;
        let counting = async {
            // The query may call a function that removes what it returns.
            connection.command("start transaction read only").await.ok()?;
            let counted = connection.rows(&sql, &[]).await;
            connection.command("rollback").await.ok()?;
            is_countable = counted.is_ok();
            u64::try_from(counted.ok()?.first()?.first()?.to_integer()?).ok()
        };
        self.meter.measure(context, counting).await;
        self.count = is_countable.then_some(sql);
        !connection.is_lost()
    }
}
