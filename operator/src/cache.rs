//! The operator's view of the cluster: Sarban's resources, and the objects that it made for them.

use std::fmt::Debug;
use std::sync::Arc;

use futures_util::StreamExt;
use futures_util::future::BoxFuture;
use k8s_openapi::api::apps::v1::Deployment;
use k8s_openapi::api::core::v1::{ConfigMap, Pod, Service};
use kube::core::PartialObjectMeta;
use kube::runtime::WatchStreamExt;
use kube::runtime::reflector::{self, ObjectRef, Store};
use kube::runtime::watcher::{self, Event};
use kube::{Api, Client, Resource, ResourceExt};
use sarban_crds::{ErrorHandler, Route, RouteConfiguration};
use serde::de::DeserializeOwned;

use crate::names;
use crate::stored::Stored;

pub type RouteKey = ObjectRef<Stored<Route>>;

pub struct Cache {
    pub routes: Store<Stored<Route>>,
    pub configurations: Store<Stored<RouteConfiguration>>,
    pub handlers: Store<Stored<ErrorHandler>>,
    pub bundles: Store<PartialObjectMeta<ConfigMap>>,
    pub services: Store<PartialObjectMeta<Service>>,
    pub deployments: Store<Deployment>,
    pub pods: Store<Pod>,
}

/// What a watch saw. The cache already holds it.
pub enum Change {
    /// A Route's metadata or status, or an object that was made for it.
    Route(RouteKey),
    /// A Route was created, edited or deleted.
    RouteSpec(RouteKey),
    /// A RouteConfiguration or ErrorHandler of this namespace. `spec` is false if only its metadata or status changed.
    Policy {
        namespace: String,
        spec: bool,
    },
    Pod(Box<Pod>),
    /// A watch started afresh, so anything may have changed.
    Anything,
}

impl Cache {
    /// The cache, and the watches that fill it while they are polled. They retry for ever.
    pub fn watch(
        client: &Client,
        tell: impl Fn(Change) + Send + Sync + 'static,
    ) -> (Self, Vec<BoxFuture<'static, ()>>) {
        let mut watches = Watches { client, tell: Arc::new(tell), all: Vec::new() };
        let owned = || watcher::Config::default().labels(names::OWNED);
        let cache = Self {
            routes: watches.add(watcher::Config::default(), |route: Stored<Route>, deleted| {
                let key = ObjectRef::from_obj(&route);
                Some(if deleted || route.is_edited() { Change::RouteSpec(key) } else { Change::Route(key) })
            }),
            configurations: watches.add(watcher::Config::default(), policy_change),
            handlers: watches.add(watcher::Config::default(), policy_change),
            bundles: watches.add(owned(), child_change),
            services: watches.add(owned(), child_change),
            deployments: watches.add(owned(), child_change),
            pods: watches.add(owned(), |pod, _| Some(Change::Pod(Box::new(pod)))),
        };
        (cache, watches.all)
    }

    /// Waits for every first list. Before that, a handler would seem missing and a pod gone.
    pub async fn filled(&self) {
        // These fail only if a watch was dropped, which ends the operator too.
        let _ = tokio::join!(
            self.routes.wait_until_ready(),
            self.configurations.wait_until_ready(),
            self.handlers.wait_until_ready(),
            self.bundles.wait_until_ready(),
            self.services.wait_until_ready(),
            self.deployments.wait_until_ready(),
            self.pods.wait_until_ready(),
        );
    }

    pub fn pods_of(&self, route: &RouteKey) -> Vec<Arc<Pod>> {
        let is_its = |pod: &Pod| {
            pod.metadata.namespace == route.namespace && names::route_of(&pod.metadata) == Some(&route.name)
        };
        let mut pods = self.pods.state_filter(is_its);
        pods.sort_by(|a, b| a.metadata.name.cmp(&b.metadata.name));
        pods
    }
}

/// The objects of one namespace, in the order of their names.
pub fn within<K: Resource<DynamicType = ()> + Clone>(store: &Store<K>, namespace: &str) -> Vec<Arc<K>> {
    let mut objects = store.state_filter(|object| object.meta().namespace.as_deref() == Some(namespace));
    objects.sort_by(|a, b| a.meta().name.cmp(&b.meta().name));
    objects
}

/// The Route that an object was made for.
pub fn owner(child: &impl Resource) -> Option<RouteKey> {
    Some(ObjectRef::new(names::route_of(child.meta())?).within(child.meta().namespace.as_ref()?))
}

fn child_change<K: Resource>(child: K, _deleted: bool) -> Option<Change> {
    owner(&child).map(Change::Route)
}

fn policy_change<K>(policy: Stored<K>, deleted: bool) -> Option<Change> {
    Some(Change::Policy { spec: deleted || policy.is_edited(), namespace: policy.metadata.namespace? })
}

struct Watches<'a> {
    client: &'a Client,
    tell: Arc<dyn Fn(Change) + Send + Sync>,
    all: Vec<BoxFuture<'static, ()>>,
}

impl Watches<'_> {
    /// `describe` is given each object that changed, and whether it was deleted.
    fn add<K>(&mut self, config: watcher::Config, describe: fn(K, bool) -> Option<Change>) -> Store<K>
    where
        K: Resource<DynamicType = ()> + Clone + Debug + DeserializeOwned + Send + Sync + 'static,
    {
        let (store, writer) = reflector::store();
        let tell = self.tell.clone();
        let events = watcher::watcher(Api::<K>::all(self.client.clone()), config)
            .default_backoff()
            .modify(|object| {
                // Each is as large as the object itself.
                object.meta_mut().managed_fields = None;
                object.annotations_mut().remove("kubectl.kubernetes.io/last-applied-configuration");
            })
            .reflect(writer);
        self.all.push(Box::pin(events.for_each(move |event| {
            let change = match event {
                Ok(Event::Apply(object)) => describe(object, false),
                Ok(Event::Delete(object)) => describe(object, true),
                Ok(Event::InitDone) => Some(Change::Anything),
                Ok(Event::Init | Event::InitApply(_)) => None,
                Err(error) => {
                    tracing::warn!(kind = %K::kind(&()), %error, "cannot watch; trying again");
                    None
                }
            };
            change.into_iter().for_each(&*tell);
            std::future::ready(())
        })));
        store
    }
}
