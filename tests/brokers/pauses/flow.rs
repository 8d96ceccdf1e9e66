//! Numbered messages from several sources, which one runner sends to the backend side by side.

use std::collections::{BTreeSet, HashSet};
use std::io::Write;

use lapin::types::{AMQPValue, FieldTable};
use serde_json::{Value, json};

use super::backend::Backend;
use crate::folders::Folders;
use crate::kafka::broker::PARTITIONS;
use crate::queues::numbers;
use crate::routes::{consuming, control_bus, dead_letter_channel, to};
use crate::runner::{Runner, eventually};
use crate::store::Store;
use crate::{jms, kafka, rabbitmq, sql};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Kafka,
    Artemis,
    Classic,
    /// A quorum queue of RabbitMQ, with its delivery limit.
    Quorum(i32),
    Folder,
    Table,
}

pub struct Flow {
    pub backend: Backend,
    pub sources: Vec<(Kind, String)>,
    /// The value of `pauseOnOutage` for a source.
    pub pause: fn(Kind) -> Value,
    folders: Folders,
}

impl Flow {
    /// Creates a queue of each kind, whose name ends in `name`.
    pub fn new(name: &str, kinds: &[Kind]) -> Self {
        std::thread::scope(|scope| {
            for kind in kinds.iter().filter(|kind| **kind != Kind::Folder) {
                scope.spawn(move || server(*kind).name());
            }
        });
        let label = |kind| match kind {
            Kind::Kafka => "kafka",
            Kind::Artemis => "artemis",
            Kind::Classic => "classic",
            Kind::Quorum(_) => "quorum",
            Kind::Folder => "folder",
            Kind::Table => "table",
        };
        let sources = Vec::from_iter(kinds.iter().map(|kind| (*kind, format!("{}_{name}", label(*kind)))));
        let flow = Self { backend: Backend::start(), sources, pause: |_| json!({}), folders: Folders::new() };
        for (kind, queue) in &flow.sources {
            flow.store(*kind).create(&format!("{queue}_dead"));
            let Kind::Quorum(limit) = kind else {
                flow.store(*kind).create(queue);
                continue;
            };
            let mut arguments = FieldTable::default();
            arguments.insert("x-queue-type".into(), AMQPValue::LongString("quorum".into()));
            arguments.insert("x-delivery-limit".into(), AMQPValue::LongInt(*limit));
            rabbitmq::SHARED.declare(queue, arguments);
        }
        flow
    }

    pub fn store(&self, kind: Kind) -> &dyn Store {
        if kind == Kind::Folder { &self.folders } else { server(kind) }
    }

    /// Publishes the numbers from `first` to before `end`. In Kafka, a number's remainder is its partition.
    pub fn publish(&self, first: usize, end: usize) {
        let bodies = &numbers(end)[first..];
        for (kind, queue) in &self.sources {
            if *kind != Kind::Kafka {
                self.store(*kind).publish(queue, bodies);
                continue;
            }
            for partition in 0..PARTITIONS {
                let own =
                    (first..).zip(bodies).filter(|(number, _)| *number as i32 % PARTITIONS == partition);
                kafka::SHARED.write_to(queue, partition, &Vec::from_iter(own.map(|(_, body)| body)));
            }
        }
    }

    /// Another `version` changes the steps and not their effect.
    pub fn routes(&self, replica: &str, version: usize) -> Value {
        let route = |(kind, queue): &(Kind, String)| {
            let store = self.store(*kind);
            let mut handler = dead_letter_channel(&store.target(&format!("{queue}_dead")), 2, "10");
            handler["deadLetterChannel"]["pauseOnOutage"] = (self.pause)(*kind);
            let steps = [
                json!({"setProperty": {"name": "version", "constant": version}}),
                json!({"removeHeaders": {"pattern": "*"}}),
                to(&format!("http://{}/{queue}/{replica}", self.backend.address)),
            ];
            consuming(store, queue, &handler, &steps)
        };
        self.sources.iter().map(route).chain([control_bus()]).collect()
    }

    pub fn start(&self, replica: &str) -> Runner {
        let properties = self.sources.iter().flat_map(|(kind, _)| self.store(*kind).properties());
        Runner::start(&self.routes(replica, 0), &Vec::from_iter(BTreeSet::from_iter(properties)))
    }

    /// Waits until the backend has refused that many calls of the replica for each source that `is_wanted`.
    pub fn await_refusals(&self, replica: &str, least: usize, is_wanted: impl Fn(Kind) -> bool) {
        for (_, queue) in self.sources.iter().filter(|(kind, _)| is_wanted(*kind)) {
            eventually(&format!("{replica} has called for {queue}"), || {
                self.backend.refusals(queue, replica) >= least
            });
        }
    }

    /// The accepted numbers without their repetitions, once there are that many.
    pub fn await_accepted(&self, queue: &str, count: usize) -> Vec<usize> {
        let distinct = || {
            let mut seen = HashSet::new();
            self.backend.lane(queue, |lane| {
                Vec::from_iter(lane.accepted.iter().copied().filter(|it| seen.insert(*it)))
            })
        };
        eventually(&format!("{count} messages of {queue} have arrived"), || {
            self.backend.lane(queue, |lane| lane.accepted.len() >= count) && distinct().len() >= count
        });
        distinct()
    }

    /// Removes and returns the numbers of the dead letters.
    pub fn take_letters(&self, kind: Kind, queue: &str) -> Vec<usize> {
        let letters = self.store(kind).take(&format!("{queue}_dead"));
        letters.into_iter().map(|letter| String::from_utf8(letter.body).unwrap().parse().unwrap()).collect()
    }
}

fn server(kind: Kind) -> &'static dyn Store {
    match kind {
        Kind::Kafka => &*kafka::SHARED,
        Kind::Artemis => &*jms::SHARED,
        Kind::Classic | Kind::Quorum(_) => &*rabbitmq::SHARED,
        Kind::Table => &*sql::SHARED,
        Kind::Folder => panic!("a folder has no server"),
    }
}

pub fn is_in_order(kind: Kind, accepted: &[usize]) -> bool {
    let partitions = if kind == Kind::Kafka { PARTITIONS as usize } else { 1 };
    (0..partitions).all(|partition| accepted.iter().filter(|it| *it % partitions == partition).is_sorted())
}

/// What the runner's status says of the source of a route.
pub fn backlog(runner: &Runner, route_id: &str) -> Option<usize> {
    let status = runner.status();
    let entry = status["backlogs"].as_array()?.iter().find(|it| it["routeId"] == route_id)?;
    Some(entry["messages"].as_u64()? as usize)
}

/// Writes to standard error directly, because the test harness shows `eprintln!` only for a failed test.
pub fn report(text: &str) {
    std::io::stderr().write_all(format!("pauses: {text}\n").as_bytes()).unwrap();
}
