//! Shares one client among the endpoints that have equal settings.

use std::sync::{Arc, Weak};

use parking_lot::Mutex;

/// Clients of type `C`, keyed by their settings `K`. A component keeps one as a field.
///
/// The cache holds weak references, so a client is dropped with the last endpoint that uses it. A reload
/// creates the new endpoints before it drops the old ones, so a client whose settings are unchanged survives.
pub struct ClientCache<K, C>(Mutex<Vec<(K, Weak<C>)>>);

impl<K, C> Default for ClientCache<K, C> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq, C> ClientCache<K, C> {
    /// Returns the live client with these settings, or else one that `create` makes.
    ///
    /// `create` runs under the cache's lock, and also during `sarban check`, so it must do no I/O.
    pub fn get_or_create(&self, settings: K, create: impl FnOnce(&K) -> C) -> Arc<C> {
        let mut clients = self.0.lock();
        clients.retain(|(_, client)| client.strong_count() > 0);
        let cached =
            clients.iter().filter(|(key, _)| *key == settings).find_map(|(_, client)| client.upgrade());
        cached.unwrap_or_else(|| {
            let client = Arc::new(create(&settings));
            clients.push((settings, Arc::downgrade(&client)));
            client
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_settings_share_a_client_while_it_is_in_use() {
        let cache = ClientCache::default();
        let first = cache.get_or_create("a", |_| 1);
        assert_eq!(*cache.get_or_create("a", |_| 2), 1);
        assert_eq!(*cache.get_or_create("b", |_| 3), 3);
        drop(first);
        assert_eq!(*cache.get_or_create("a", |_| 4), 4);
    }
}
