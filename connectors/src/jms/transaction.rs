//! The sends of one message to one broker, as a local transaction of AMQP.

use std::sync::Arc;
use std::time::Duration;

use fe2o3_amqp::transaction::{OwnedTransaction, TransactionDischarge};
use fe2o3_amqp::types::primitives::Value as Amqp;
use sarban_engine::endpoint::{BoxFuture, Transaction, TransactionResource};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, Text, options};
use tokio::sync::Mutex;
use tokio::time::timeout;

use super::connection::{Connection, Settings};
use super::destination::Destination;
use super::failure;
use super::message::AmqpMessage;
use crate::kit::queue::{Connection as _, SharedConnection};

options! {
    pub(super) struct TransactionOptions {
        transacted: bool = Field::flag(
            "transacted",
            "Under `from`, the route's JMS sends commit or roll back together, and a failed message returns to the \
             broker. Under `to`, the send joins the route's transaction, whatever its manager.",
        ),
        // The engine reads the bean, and begins the transaction.
        transaction_manager: Option<Text> = Field::new(
            "transactionManager",
            Kind::Text,
            "`#NAME` of a transaction manager bean. Under `from`, the route runs in a transaction of that manager.",
        ),
    }
}

impl TransactionOptions {
    pub(super) fn is_transacted(&self) -> bool {
        self.transacted || self.transaction_manager.is_some()
    }
}

pub(super) struct Enlisted {
    broker: Arc<SharedConnection<Settings>>,
    time_limit: Duration,
    state: Mutex<State>,
}

#[derive(Default)]
enum State {
    Unused,
    Open(Arc<Connection>, Box<OwnedTransaction>),
    /// A send has failed or was cut off, so the broker may or may not have its message.
    #[default]
    Lost,
}

fn lost() -> Exception {
    failure::other("the transaction is lost, because a send in it has failed")
}

impl Enlisted {
    pub(super) fn in_transaction(
        transaction: &Transaction,
        broker: &Arc<SharedConnection<Settings>>,
        time_limit: Duration,
    ) -> Result<Arc<Self>, Exception> {
        let make = || Self { broker: broker.clone(), time_limit, state: Mutex::new(State::Unused) };
        transaction.enlist(|it: &Self| Arc::ptr_eq(&it.broker, broker), make)
    }

    pub(super) async fn send(&self, to: &Destination, message: AmqpMessage<Amqp>) -> Result<(), Exception> {
        let mut state = self.state.lock().await;
        if matches!(*state, State::Unused) {
            let connection = self.broker.get().await?;
            let transaction = Box::new(connection.begin().await?);
            *state = State::Open(connection, transaction);
        }
        let State::Open(connection, transaction) = std::mem::take(&mut *state) else { return Err(lost()) };
        let sent = connection.post(&transaction, to, message).await?;
        *state = State::Open(connection, transaction);
        sent
    }

    async fn end(&self, commits: bool) -> Result<(), Exception> {
        let state = std::mem::take(&mut *self.state.lock().await);
        let (connection, mut transaction) = match state {
            State::Unused => return Ok(()),
            State::Open(connection, transaction) => (connection, transaction),
            State::Lost => return Err(lost()),
        };
        let failed =
            |cause: String| failure::other(format!("cannot commit at {}: {cause}", connection.server));
        // Dropping the transaction closes its link, with no wait for the broker.
        let ended = timeout(self.time_limit, transaction.discharge(!commits)).await;
        let ended = ended.map_err(|_| failed("no answer".into()).with_outage(true))?;
        ended.map_err(|error| failed(error.to_string()).with_outage(!connection.is_open()))
    }
}

impl TransactionResource for Enlisted {
    fn commit(&self) -> BoxFuture<'_, Result<(), Exception>> {
        Box::pin(self.end(true))
    }

    fn rollback(&self) -> BoxFuture<'_, ()> {
        // A broker that cannot be told rolls back by itself.
        Box::pin(async { drop(self.end(false).await) })
    }

    fn is_broken(&self) -> bool {
        self.state.try_lock().is_ok_and(|state| match &*state {
            State::Unused => false,
            State::Open(connection, _) => !connection.is_open(),
            State::Lost => true,
        })
    }

    /// After the databases, so that a consumer finds the rows that a message speaks of.
    fn commit_order(&self) -> u8 {
        1
    }
}
