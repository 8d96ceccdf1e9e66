//! Connections to a broker.

use std::sync::Arc;
use std::time::Duration;

use sarban_engine::Exception;
use tokio::sync::Mutex;
use tokio::time::Instant;

/// How long producers use a connection before they open another, so that they follow DNS and rotated certificates.
const TIME_TO_LIVE: Duration = Duration::from_secs(300);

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
///
/// After five minutes its successor is opened in the background. Sends go on meanwhile, and also if that fails. The
/// old connection closes when its last user drops it.
pub struct SharedConnection<B: Broker> {
    broker: Arc<B>,
    current: Arc<Mutex<Option<Current<B>>>>,
}

struct Current<B: Broker> {
    connection: Arc<B::Connection>,
    renew_at: Instant,
}

impl<B: Broker> Current<B> {
    fn new(connection: B::Connection) -> Self {
        Self { connection: Arc::new(connection), renew_at: Instant::now() + TIME_TO_LIVE }
    }
}

impl<B: Broker> SharedConnection<B> {
    /// Stores the settings, and does not connect yet.
    pub fn new(broker: B) -> Self {
        Self { broker: Arc::new(broker), current: Arc::default() }
    }

    /// Returns the open connection, connecting first if there is none.
    pub async fn get(&self) -> Result<Arc<B::Connection>, Exception> {
        let mut slot = self.current.lock().await;
        let mut current = match slot.take().filter(|current| current.connection.is_open()) {
            Some(open) => open,
            None => Current::new(self.broker.connect().await?),
        };
        if current.renew_at <= Instant::now() {
            current.renew_at = Instant::now() + TIME_TO_LIVE;
            let (broker, shared) = (self.broker.clone(), self.current.clone());
            tokio::spawn(async move {
                if let Ok(successor) = broker.connect().await {
                    *shared.lock().await = Some(Current::new(successor));
                }
            });
        }
        Ok(slot.insert(current).connection.clone())
    }
}
