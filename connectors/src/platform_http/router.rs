//! Finds the service for a request, while consumers come and go.
//!
//! Within one engine, a service with another's claim is its replacement, and takes over at once.
//! Between engines it is a clash: the later service waits, disconnected, until the earlier leaves.

use std::cmp::Reverse;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use http::header::{ACCEPT, CONTENT_TYPE};
use http::request::Parts;
use http::{HeaderName, Method};
use parking_lot::RwLock;
use sarban_engine::Text;
use sarban_engine::endpoint::{Consumer, ConsumerContext};
use tokio_util::task::TaskTracker;
use tokio_util::task::task_tracker::TaskTrackerToken;

use super::Service;

/// One engine among those that share a server.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Tenant(u64);

impl Tenant {
    pub(super) fn new() -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Self(MADE.fetch_add(1, Ordering::Relaxed))
    }
}

/// A service whose consumer is running.
pub(super) struct Running {
    pub(super) service: Arc<Service>,
    pub(super) inlet: ConsumerContext,
    claims: Vec<String>,
    /// Of the services that match a request, the least takes it.
    rank: (Vec<(u8, Reverse<usize>)>, [bool; 3]),
    requests: TaskTracker,
}

#[derive(Default)]
pub(super) struct Router(RwLock<Table>);

#[derive(Default)]
struct Table {
    /// By rank, and the newest first among equals.
    serving: Vec<Arc<Running>>,
    /// In the order of their coming.
    waiting: Vec<Arc<Running>>,
}

/// The service of one request. Its consumer does not end while this is held.
pub(super) struct Match {
    pub(super) running: Arc<Running>,
    /// The type among `produces` that the caller prefers.
    pub(super) reply_type: Option<Text>,
    _under_way: TaskTrackerToken,
}

/// Why no service takes a request. A later variant is a nearer miss.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Miss {
    Path,
    Method { allowed: Vec<Text> },
    ContentType,
    Accept,
}

impl Router {
    pub(super) fn find(&self, path: &str, request: &Parts, has_body: bool) -> Result<Match, Miss> {
        let header = |name: HeaderName| request.headers.get(name).and_then(|value| value.to_str().ok());
        let has_type = |service: &Service| match header(CONTENT_TYPE) {
            Some(content_type) => service.consumes.includes(content_type),
            // A `rest` gives its `consumes` to its GET operations too.
            None => !has_body && !matches!(request.method, Method::POST | Method::PUT | Method::PATCH),
        };
        let mut miss = Miss::Path;
        for running in self.0.read().serving.iter().filter(|it| it.service.path.matches(path)) {
            let service = &*running.service;
            if !service.methods.is_empty() && !service.methods.contains(&request.method) {
                miss = miss.max(Miss::Method { allowed: Vec::new() });
                if let Miss::Method { allowed } = &mut miss {
                    allowed.extend(service.methods.iter().map(|method| Text::from(method.as_str())));
                }
            } else if !service.consumes.is_empty() && !has_type(service) {
                miss = miss.max(Miss::ContentType);
            } else {
                let reply_type = match service.produces.is_empty() {
                    true => None,
                    false => Some(service.produces.preferred(header(ACCEPT).unwrap_or("*/*"))),
                };
                if reply_type == Some(None) {
                    miss = Miss::Accept;
                    continue;
                }
                let reply_type = reply_type.flatten().filter(|it| !it.contains('*')).cloned();
                return Ok(Match {
                    running: running.clone(),
                    reply_type,
                    _under_way: running.requests.token(),
                });
            }
        }
        Err(miss)
    }
}

impl Table {
    /// Serves `running`, unless another engine holds one of its claims.
    fn place(&mut self, running: Arc<Running>) {
        let others = self.serving.iter().filter(|other| other.service.tenant != running.service.tenant);
        match others.flat_map(|other| &other.claims).find(|claim| running.claims.contains(claim)) {
            Some(claim) => {
                running.inlet.disconnected(format_args!("another Route on this port already serves {claim}"));
                self.waiting.push(running);
            }
            None => {
                running.inlet.connected();
                self.serving.insert(self.serving.partition_point(|other| other.rank < running.rank), running);
            }
        }
    }
}

/// A service's place in the router, which it gives up when this is dropped.
pub(super) struct Entry(Arc<Running>);

pub(super) fn enter(service: Arc<Service>, inlet: ConsumerContext) -> Entry {
    let unrestricted = [service.methods.is_empty(), service.consumes.is_empty(), service.produces.is_empty()];
    let (claims, rank) = (service.claims(), (service.path.vagueness(), unrestricted));
    let running = Arc::new(Running { service, inlet, claims, rank, requests: TaskTracker::new() });
    running.service.server.router.0.write().place(running.clone());
    Entry(running)
}

impl Entry {
    /// Takes no more requests, and waits for those already taken.
    pub(super) async fn leave(self) {
        let requests = self.0.requests.clone();
        drop(self);
        requests.close();
        requests.wait().await;
    }
}

impl Drop for Entry {
    fn drop(&mut self) {
        let mut table = self.0.service.server.router.0.write();
        let is_other = |running: &Arc<Running>| !Arc::ptr_eq(running, &self.0);
        table.serving.retain(is_other);
        for running in std::mem::take(&mut table.waiting).into_iter().filter(is_other) {
            table.place(running);
        }
    }
}
