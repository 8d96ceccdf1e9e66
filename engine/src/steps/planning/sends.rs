//! Records where each route and bean sends, to find the endpoints that get failed messages.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use crate::runtime::Route;
use crate::runtime::endpoint::EndpointUri;
use crate::{Environment, Text};

#[derive(Default)]
pub(crate) struct Sends(Vec<SendEdge>);

struct SendEdge {
    /// The id of a route, or the name of a bean.
    sender: Text,
    /// Whether the send belongs to a dead letter channel or an `onException` clause.
    is_failure_path: bool,
    callee: Callee,
}

pub(crate) enum Callee {
    /// An endpoint, with the environment of the route that sends to it.
    Endpoint(EndpointUri, Arc<Environment>),
    Bean(Text),
}

/// An endpoint outside the plan that gets failed messages.
pub(crate) struct DeadLetterSink {
    pub uri: EndpointUri,
    pub environment: Arc<Environment>,
    /// The positions of the routes whose failed messages can reach it.
    pub routes: BTreeSet<usize>,
}

impl Sends {
    pub fn note(&mut self, sender: &Text, is_failure_path: bool, callee: Callee) {
        self.0.push(SendEdge { sender: sender.clone(), is_failure_path, callee });
    }

    /// The endpoints outside the plan that a message for `uri` reaches while no step fails. `consumers` gives the ids
    /// of the routes that consume a URI.
    pub fn reached_from(
        &self,
        uri: &EndpointUri,
        environment: &Arc<Environment>,
        consumers: impl Fn(&EndpointUri) -> Vec<Text>,
    ) -> Vec<(EndpointUri, Arc<Environment>)> {
        let first = Callee::Endpoint(uri.clone(), environment.clone());
        let (mut pending, mut seen, mut reached) = (vec![&first], HashSet::new(), Vec::new());
        while let Some(callee) = pending.pop() {
            let senders = match callee {
                Callee::Bean(name) => vec![name.clone()],
                Callee::Endpoint(uri, _) if uri.leads_to_route() => consumers(uri),
                Callee::Endpoint(uri, environment) => {
                    reached.push((uri.clone(), environment.clone()));
                    continue;
                }
            };
            for sender in senders.into_iter().filter(|sender| seen.insert(sender.clone())) {
                let edges = self.0.iter().filter(|edge| edge.sender == sender && !edge.is_failure_path);
                pending.extend(edges.map(|edge| &edge.callee));
            }
        }
        reached
    }

    pub fn sinks(&self, routes: &[Arc<Route>], consumers: &HashMap<Text, Vec<usize>>) -> Vec<DeadLetterSink> {
        let mut by_sender = HashMap::<&Text, Vec<&SendEdge>>::new();
        self.0.iter().for_each(|it| by_sender.entry(&it.sender).or_default().push(it));
        let mut sinks = Vec::<DeadLetterSink>::new();
        for (index, route) in routes.iter().enumerate() {
            // Visit each route and bean that a message can reach, noting whether it has failed by then.
            let (mut pending, mut seen) = (vec![(&route.id, false)], HashSet::from([(&route.id, false)]));
            while let Some((sender, has_failed)) = pending.pop() {
                for edge in by_sender.get(sender).into_iter().flatten() {
                    let has_failed = has_failed || edge.is_failure_path;
                    let next = match &edge.callee {
                        Callee::Bean(name) => vec![name],
                        Callee::Endpoint(uri, _) if uri.leads_to_route() => {
                            let called = consumers.get(uri.address().as_str()).into_iter().flatten();
                            called.map(|called| &routes[*called].id).collect()
                        }
                        Callee::Endpoint(uri, environment) if has_failed => {
                            let is_same = |sink: &&mut DeadLetterSink| {
                                sink.uri == *uri
                                    && (Arc::ptr_eq(&sink.environment, environment)
                                        || sink.environment.agrees_on(uri.scheme(), environment))
                            };
                            match sinks.iter_mut().find(is_same) {
                                Some(sink) => _ = sink.routes.insert(index),
                                None => sinks.push(DeadLetterSink {
                                    uri: uri.clone(),
                                    environment: environment.clone(),
                                    routes: [index].into(),
                                }),
                            }
                            Vec::new()
                        }
                        Callee::Endpoint(..) => Vec::new(),
                    };
                    pending.extend(
                        next.into_iter().map(|next| (next, has_failed)).filter(|next| seen.insert(*next)),
                    );
                }
            }
        }
        sinks
    }
}
