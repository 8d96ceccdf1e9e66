//! Fills one store from the watches of several namespaces, or from one of the whole cluster.

use std::collections::{HashMap, HashSet};
use std::fmt::Debug;
use std::sync::Arc;

use futures_util::future::BoxFuture;
use futures_util::{StreamExt, stream};
use k8s_openapi::NamespaceResourceScope;
use kube::runtime::WatchStreamExt;
use kube::runtime::reflector::store::Writer;
use kube::runtime::reflector::{ObjectRef, Store};
use kube::runtime::watcher::{self, Event};
use kube::{Api, Client, Resource, ResourceExt};
use parking_lot::Mutex;
use serde::de::DeserializeOwned;

use crate::cache::Change;

/// The page size of lists. A page is parsed whole before its objects are trimmed, so this sets the peak
/// memory use.
const PAGE_SIZE: u32 = 50;

/// A namespace, or `None` for all.
pub type WatchScope = Option<String>;

/// For each scope, the number of watches that have not finished their initial list.
#[derive(Default)]
pub struct PendingLists(Mutex<HashMap<WatchScope, usize>>);

impl PendingLists {
    pub fn includes(&self, namespace: &str) -> bool {
        let pending_lists = self.0.lock();
        [None, Some(namespace.into())].iter().any(|scope| pending_lists.get(scope).is_some_and(|it| *it > 0))
    }
}

/// How one kind is cached.
pub struct WatchConfig<K> {
    /// A label selector, or empty for all objects.
    pub labels: &'static str,
    /// Drops what the operator never reads.
    pub trim: fn(&mut K),
    /// Maps a changed object, and whether it was deleted, to the change to announce.
    pub describe: fn(K, bool) -> Option<Change>,
}

pub struct Watches<'a> {
    pub client: &'a Client,
    pub notify: Arc<dyn Fn(Change) + Send + Sync>,
    pub pending_lists: Arc<PendingLists>,
    pub all: Vec<BoxFuture<'static, ()>>,
}

impl Watches<'_> {
    pub fn add<K>(&mut self, scopes: &[WatchScope], watch: WatchConfig<K>) -> Store<K>
    where
        K: Resource<DynamicType = (), Scope = NamespaceResourceScope>,
        K: Clone + Debug + DeserializeOwned + Send + Sync + 'static,
    {
        let config = watcher::Config::default().labels(watch.labels).page_size(PAGE_SIZE);
        let events = stream::select_all(scopes.iter().cloned().map(|scope| {
            *self.pending_lists.0.lock().entry(scope.clone()).or_default() += 1;
            let api = match &scope {
                Some(namespace) => Api::<K>::namespaced(self.client.clone(), namespace),
                None => Api::all(self.client.clone()),
            };
            let trim = move |object: &mut K| {
                // Each of these two is as large as the rest of the object.
                object.meta_mut().managed_fields = None;
                object.annotations_mut().remove("kubectl.kubernetes.io/last-applied-configuration");
                (watch.trim)(object);
            };
            let events = watcher::watcher(api, config.clone()).default_backoff().modify(trim);
            events.map(move |event| (scope.clone(), event)).boxed()
        }));
        let mut store_writer = StoreWriter::new(self.pending_lists.clone());
        let (store, notify) = (store_writer.writer.as_reader(), self.notify.clone());
        self.all.push(Box::pin(events.for_each(move |(scope, event)| {
            match event.map(|event| store_writer.apply(&scope, event)) {
                Ok(Event::Apply(object)) => (watch.describe)(object, false),
                Ok(Event::Delete(object)) => (watch.describe)(object, true),
                Ok(Event::InitDone) => Some(Change::Relisted),
                Ok(Event::Init | Event::InitApply(_)) => None,
                Err(error) => {
                    tracing::warn!(kind = %K::kind(&()), namespace = scope, %error, "cannot watch; trying again");
                    None
                }
            }
            .into_iter()
            .for_each(&*notify);
            std::future::ready(())
        })));
        store
    }
}

/// Writes watch events to a store. kube's reflector replaces the whole store after a list, which would drop
/// the objects of the other namespaces.
struct StoreWriter<K: Resource<DynamicType = ()> + Clone + 'static> {
    writer: Writer<K>,
    /// The objects received so far by each list in progress.
    listing: HashMap<WatchScope, HashSet<ObjectRef<K>>>,
    listed: HashSet<WatchScope>,
    pending_lists: Arc<PendingLists>,
}

impl<K: Resource<DynamicType = ()> + Clone> StoreWriter<K> {
    fn new(pending_lists: Arc<PendingLists>) -> Self {
        let mut writer = Writer::default();
        // Mark the store as ready at once. `PendingLists` tracks readiness for each namespace instead.
        writer.apply_watcher_event(&Event::InitDone);
        Self { writer, listing: HashMap::new(), listed: HashSet::new(), pending_lists }
    }

    /// Applies the event to the store, and returns it.
    fn apply(&mut self, scope: &WatchScope, event: Event<K>) -> Event<K> {
        match &event {
            Event::Apply(_) | Event::Delete(_) => self.writer.apply_watcher_event(&event),
            Event::Init => drop(self.listing.remove(scope)),
            Event::InitApply(object) => {
                self.listing.entry(scope.clone()).or_default().insert(ObjectRef::from_obj(object));
                self.writer.apply_watcher_event(&Event::Apply(object.clone()));
            }
            Event::InitDone => {
                let present = self.listing.remove(scope).unwrap_or_default();
                let is_gone = |object: &K| {
                    (scope.is_none() || object.meta().namespace == *scope)
                        && !present.contains(&ObjectRef::from_obj(object))
                };
                for gone in self.writer.as_reader().state_filter(is_gone) {
                    self.writer.apply_watcher_event(&Event::Delete(K::clone(&gone)));
                }
                if self.listed.insert(scope.clone()) {
                    self.pending_lists.0.lock().entry(scope.clone()).and_modify(|count| *count -= 1);
                }
            }
        }
        event
    }
}

#[cfg(test)]
mod tests {
    use k8s_openapi::api::core::v1::ConfigMap;
    use serde_json::{from_value, json};

    use super::*;

    #[test]
    fn a_list_replaces_only_the_objects_of_its_own_namespace() {
        let pending_lists =
            Arc::new(PendingLists(Mutex::new(["a", "b"].map(|it| (Some(it.into()), 1)).into())));
        let mut store_writer = StoreWriter::<ConfigMap>::new(pending_lists.clone());
        let mut list = |namespace: &str, names: &[&str]| {
            let object =
                |name| from_value(json!({"metadata": {"name": name, "namespace": namespace}})).unwrap();
            let objects = names.iter().map(|name| Event::InitApply(object(name)));
            for event in [Event::Init].into_iter().chain(objects).chain([Event::InitDone]) {
                store_writer.apply(&Some(namespace.into()), event);
            }
            let mut held =
                Vec::from_iter(store_writer.writer.as_reader().state().iter().map(|it| it.name_any()));
            held.sort();
            held
        };
        assert_eq!(list("a", &["a1", "a2"]), ["a1", "a2"]);
        assert_eq!(["a", "b"].map(|it| pending_lists.includes(it)), [false, true]);
        assert_eq!(list("b", &["b1"]), ["a1", "a2", "b1"]);
        assert_eq!(list("a", &["a2", "a3"]), ["a2", "a3", "b1"]);
        assert_eq!(["a", "b"].map(|it| pending_lists.includes(it)), [false, false]);
    }
}
