//! Finds the service for a request, while consumers start and stop.
//!
//! If a service has the same claim as another of the same engine, it is a replacement from a reload, and
//! takes over at once. If the other belongs to another engine, they conflict: the later one is reported as
//! disconnected until the earlier one stops.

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
use super::cors::Cors;

/// Identifies one of the engines that share a server.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct EngineId(u64);

impl EngineId {
    pub(super) fn new() -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Self(MADE.fetch_add(1, Ordering::Relaxed))
    }
}

/// A service whose consumer is running.
pub(super) struct ActiveService {
    pub(super) service: Arc<Service>,
    pub(super) context: ConsumerContext,
    claims: Vec<String>,
    /// Among the services that match a request, the one with the lowest rank gets it.
    rank: (Vec<(u8, Reverse<usize>)>, [bool; 3]),
    requests: TaskTracker,
}

#[derive(Default)]
pub(super) struct Router(RwLock<Table>);

#[derive(Default)]
struct Table {
    /// The services that receive requests, sorted by rank, and the newest first among equals.
    serving: Vec<Arc<ActiveService>>,
    /// The services that conflict with another engine's, oldest first.
    waiting: Vec<Arc<ActiveService>>,
}

/// The service that was found for one request. Its consumer does not finish stopping while this is held.
pub(super) struct Match {
    pub(super) running: Arc<ActiveService>,
    /// The type among `produces` that the caller prefers.
    pub(super) reply_type: Option<Text>,
    _in_flight: TaskTrackerToken,
}

/// Why no service matches a request. Later variants are closer matches, and the closest is reported.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mismatch {
    Path,
    Method { allowed: Vec<Text> },
    ContentType,
    Accept,
}

impl Router {
    pub(super) fn find(&self, path: &str, request: &Parts, has_body: bool) -> Result<Match, Mismatch> {
        let header = |name: HeaderName| request.headers.get(name).and_then(|value| value.to_str().ok());
        let has_type = |service: &Service| match header(CONTENT_TYPE) {
            Some(content_type) => service.consumes.includes(content_type),
            // A `rest` definition applies `consumes` to its GET operations too, so a request without a body
            // needs no type.
            None => !has_body && !matches!(request.method, Method::POST | Method::PUT | Method::PATCH),
        };
        let mut mismatch = Mismatch::Path;
        for running in self.0.read().serving.iter().filter(|it| it.service.path.matches(path)) {
            let service = &*running.service;
            if !service.methods.is_empty() && !service.methods.contains(&request.method) {
                mismatch = mismatch.max(Mismatch::Method { allowed: Vec::new() });
                if let Mismatch::Method { allowed } = &mut mismatch {
                    allowed.extend(service.methods.iter().map(|method| Text::from(method.as_str())));
                }
            } else if !service.consumes.is_empty() && !has_type(service) {
                mismatch = mismatch.max(Mismatch::ContentType);
            } else {
                let reply_type = match service.produces.is_empty() {
                    true => None,
                    false => Some(service.produces.preferred(header(ACCEPT).unwrap_or("*/*"))),
                };
                if reply_type == Some(None) {
                    mismatch = Mismatch::Accept;
                    continue;
                }
                let reply_type = reply_type.flatten().filter(|it| !it.contains('*')).cloned();
                return Ok(Match {
                    running: running.clone(),
                    reply_type,
                    _in_flight: running.requests.token(),
                });
            }
        }
        Err(mismatch)
    }

    /// The CORS settings for `method` on `path`, whatever the media types. If no service takes the method, they are
    /// those of any on the path, so that a page can read the 405.
    pub(super) fn cors(&self, path: &str, method: &Method) -> Option<Arc<Cors>> {
        let table = self.0.read();
        let mut on_path = table.serving.iter().map(|it| &it.service).filter(|it| it.path.matches(path));
        match on_path.clone().find(|it| it.methods.is_empty() || it.methods.contains(method)) {
            Some(service) => service.cors.clone(),
            None => on_path.find_map(|service| service.cors.clone()),
        }
    }
}

impl Table {
    /// Serves `running`, unless another engine holds one of its claims.
    fn place(&mut self, running: Arc<ActiveService>) {
        let others = self.serving.iter().filter(|other| other.service.engine != running.service.engine);
        match others.flat_map(|other| &other.claims).find(|claim| running.claims.contains(claim)) {
            Some(claim) => {
                running
                    .context
                    .disconnected(format_args!("another Route on this port already serves {claim}"));
                self.waiting.push(running);
            }
            None => {
                running.context.connected();
                self.serving.insert(self.serving.partition_point(|other| other.rank < running.rank), running);
            }
        }
    }
}

/// Keeps a service in the router until it is dropped.
pub(super) struct Registration(Arc<ActiveService>);

pub(super) fn register(service: Arc<Service>, context: ConsumerContext) -> Registration {
    let unrestricted = [service.methods.is_empty(), service.consumes.is_empty(), service.produces.is_empty()];
    let (claims, rank) = (service.claims(), (service.path.rank(), unrestricted));
    let running = Arc::new(ActiveService { service, context, claims, rank, requests: TaskTracker::new() });
    running.service.server.router.0.write().place(running.clone());
    Registration(running)
}

impl Registration {
    /// Removes the service from the router, and waits for its requests in flight.
    pub(super) async fn deregister(self) {
        let requests = self.0.requests.clone();
        drop(self);
        requests.close();
        requests.wait().await;
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        let mut table = self.0.service.server.router.0.write();
        let is_other = |running: &Arc<ActiveService>| !Arc::ptr_eq(running, &self.0);
        table.serving.retain(is_other);
        for running in std::mem::take(&mut table.waiting).into_iter().filter(is_other) {
            table.place(running);
        }
    }
}
