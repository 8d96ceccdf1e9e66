//! Connections to a broker.

use std::sync::Arc;

use sarban_engine::Exception;
use tokio::sync::Mutex;

/// The settings with which to connect to one broker.
pub trait Broker: Send + Sync + 'static {
    /// The connector's connection type.
    type Connection: Connection;

    /// Makes one attempt to connect and log in.
    fn connect(&self) -> impl Future<Output = Result<Self::Connection, Exception>> + Send;
}

/// A connection to a broker. Dropping it must close it, so that the broker redelivers unsettled messages.
pub trait Connection: Send + Sync + 'static {
    /// Whether the connection can still be used.
    fn is_open(&self) -> bool;

    /// Resolves with the cause when the connection has ended.
    fn lost(&self) -> impl Future<Output = Exception> + Send;

    /// Closes the connection, and waits for the broker to confirm that.
    fn close(&self) -> impl Future<Output = ()> + Send;
}

/// One connection for many producers. It is opened on first use, and again after it was lost.
pub struct SharedConnection<B: Broker> {
    broker: B,
    connection: Mutex<Option<Arc<B::Connection>>>,
}

impl<B: Broker> SharedConnection<B> {
    /// Stores the settings, and does not connect yet.
    pub fn new(broker: B) -> Self {
        Self { broker, connection: Mutex::default() }
    }

    /// Returns the open connection, connecting first if there is none.
    pub async fn get(&self) -> Result<Arc<B::Connection>, Exception> {
        let mut slot = self.connection.lock().await;
        let connection = match slot.take().filter(|connection| connection.is_open()) {
            Some(open) => open,
            None => Arc::new(self.broker.connect().await?),
        };
        Ok(slot.insert(connection).clone())
    }
}
