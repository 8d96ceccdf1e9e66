//! Producers with equal settings share one connection, however many destinations they have.

use std::sync::{Arc, Weak};

use sarban_engine::Exception;

use super::{Broker, Connection};

/// The clients that some producer still uses.
pub(crate) struct Clients<B: Broker>(parking_lot::Mutex<Vec<Weak<Client<B>>>>);

impl<B: Broker> Default for Clients<B> {
    fn default() -> Self {
        Self(parking_lot::Mutex::default())
    }
}

impl<B: Broker> Clients<B> {
    pub(crate) fn of(&self, broker: B) -> Arc<Client<B>> {
        let mut clients = self.0.lock();
        clients.retain(|client| client.strong_count() > 0);
        let known = clients.iter().filter_map(Weak::upgrade).find(|client| client.broker == broker);
        known.unwrap_or_else(|| {
            let client = Arc::new(Client { broker, connection: tokio::sync::Mutex::default() });
            clients.push(Arc::downgrade(&client));
            client
        })
    }
}

/// Connects at the first send, and again at the first one after the connection was lost.
pub(crate) struct Client<B: Broker> {
    broker: B,
    connection: tokio::sync::Mutex<Option<Arc<B::Connection>>>,
}

impl<B: Broker> Client<B> {
    pub(crate) async fn connection(&self) -> Result<Arc<B::Connection>, Exception> {
        let mut slot = self.connection.lock().await;
        let connection = match slot.take().filter(|connection| connection.is_open()) {
            Some(open) => open,
            None => Arc::new(self.broker.connect().await?),
        };
        Ok(slot.insert(connection).clone())
    }
}
