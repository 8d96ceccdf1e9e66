//! Detects edits to the Secrets and ConfigMaps that Routes mount, without reading their contents.
//!
//! Each object is watched by name in the Table format that `kubectl get` uses, with no object attached. A
//! metadata watch would leak values, because `kubectl apply` copies a Secret's data into an annotation.

use std::collections::HashMap;
use std::sync::{Arc, Weak};
use std::time::Duration;

use futures_util::StreamExt;
use kube::Client;
use kube::api::{WatchEvent, WatchParams};
use kube::core::{ListMeta, Request};
use parking_lot::Mutex;
use sarban_crds::bundle::{Mount, MountKind};
use serde::Deserialize;
use tokio::task::AbortHandle;

use crate::cache::Change;

const AS_TABLE: &str = "application/json;as=Table;v=v1;g=meta.k8s.io";
const RETRY: Duration = Duration::from_secs(2);
/// A long delay, because the permission to watch Secrets may be withheld on purpose.
const RETRY_FORBIDDEN: Duration = Duration::from_secs(300);

type Notify = Arc<dyn Fn(Change) + Send + Sync>;
type Version = Arc<Mutex<Option<String>>>;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Object {
    namespace: String,
    plural: &'static str,
    name: String,
}

/// The watch of one object. It stops when the last Route drops it.
pub struct MountWatch {
    version: Version,
    task: AbortHandle,
}

impl MountWatch {
    /// The object's `resourceVersion`, or `None` until the watch has reported it.
    pub fn version(&self) -> Option<String> {
        self.version.lock().clone()
    }
}

impl Drop for MountWatch {
    fn drop(&mut self) {
        self.task.abort();
    }
}

/// The running watches. Routes that mount the same object share one.
pub struct MountWatches {
    client: Client,
    notify: Notify,
    running: Mutex<HashMap<Object, Weak<MountWatch>>>,
}

impl MountWatches {
    pub fn new(client: Client, notify: Notify) -> Self {
        Self { client, notify, running: Mutex::default() }
    }

    /// Returns the watch of `mount`, and starts it if no other Route has.
    pub fn watch(&self, namespace: &str, mount: &Mount) -> Arc<MountWatch> {
        let plural = if mount.kind == MountKind::SecretProperties { "secrets" } else { "configmaps" };
        let object = Object { namespace: namespace.into(), plural, name: mount.name.clone() };
        let mut all = self.running.lock();
        if let Some(running) = all.get(&object).and_then(Weak::upgrade) {
            return running;
        }
        let version = Version::default();
        let task = tokio::spawn(watch_forever(
            self.client.clone(),
            object.clone(),
            version.clone(),
            self.notify.clone(),
        ));
        let running = Arc::new(MountWatch { version, task: task.abort_handle() });
        all.retain(|_, other| other.strong_count() > 0);
        all.insert(object, Arc::downgrade(&running));
        running
    }
}

async fn watch_forever(client: Client, object: Object, version: Version, notify: Notify) {
    let Object { namespace, plural, name } = &object;
    let on_version = |seen: Option<String>| {
        if std::mem::replace(&mut *version.lock(), seen.clone()) != seen {
            notify(Change::Mounted { namespace: namespace.clone(), name: name.clone() });
        }
    };
    loop {
        let outcome = watch(&client, &object, &on_version).await;
        let is_forbidden = matches!(&outcome, Err(kube::Error::Api(status)) if status.code == 403);
        match outcome {
            Ok(()) => {}
            Err(_) if is_forbidden => {
                tracing::info!(namespace, name, "may not watch {plural}, so an edit takes about a minute");
            }
            Err(error) => tracing::warn!(namespace, name, %error, "cannot watch {plural}; trying again"),
        }
        tokio::time::sleep(if is_forbidden { RETRY_FORBIDDEN } else { RETRY }).await;
    }
}

#[derive(Clone, Deserialize)]
struct Table {
    /// A table with one row has the `resourceVersion` of that row's object.
    metadata: ListMeta,
}

/// A watch begins with the object's current version, so no edit is missed between two watches.
async fn watch(client: &Client, object: &Object, on_version: impl Fn(Option<String>)) -> kube::Result<()> {
    let Object { namespace, plural, name } = object;
    let params = WatchParams::default().fields(&format!("metadata.name={name}")).disable_bookmarks();
    let request = Request::new(format!("/api/v1/namespaces/{namespace}/{plural}")).watch(&params, "");
    let uri = format!("{}&includeObject=None", request.map_err(kube::Error::BuildRequest)?.uri());
    let request = hyper::Request::get(uri).header("accept", AS_TABLE).body(Vec::new());
    let events = client.request_events::<Table>(request.map_err(kube::Error::HttpError)?).await?;
    let mut events = std::pin::pin!(events);
    while let Some(event) = events.next().await {
        match event? {
            WatchEvent::Added(row) | WatchEvent::Modified(row) => on_version(row.metadata.resource_version),
            WatchEvent::Error(status) => return Err(kube::Error::Api(status)),
            // The kubelet leaves the files of a deleted object as they are.
            WatchEvent::Deleted(_) | WatchEvent::Bookmark(_) => {}
        }
    }
    Ok(())
}
