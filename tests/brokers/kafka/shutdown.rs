//! While the last broker of a cluster shuts down, its metadata first names no leader, and then no broker. That stalls
//! a client only now and then, so a proxy repeats those answers: most runs stall the producer, and many the consumer.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use serde_json::json;

use super::SHARED;
use super::broker::{PARTITIONS, component, text_of};
use crate::proxy::{Edit, Proxy};
use crate::routes::to;
use crate::runner::{Runner, eventually};
use crate::services::HOST;
use crate::store::Store;

/// Where the brokers begin in a Metadata response: after its size, its header and the throttle time.
const BROKERS: usize = 4 + 5 + 4;
/// The list's length, the broker's id and the name's length come before the first host name.
const HOST_NAME: usize = BROKERS + 1 + 4 + 1;

/// Of every four Metadata responses for `topic`, the third loses its leaders, and the fourth its broker too.
fn shutting_down(topic: &'static str, responses: Arc<AtomicUsize>) -> Edit {
    Box::new(move |bytes| {
        let is_one_response =
            bytes.first_chunk().is_some_and(|it| u32::from_be_bytes(*it) as usize + 4 == bytes.len());
        let has_broker = bytes.get(HOST_NAME..).is_some_and(|rest| rest.starts_with(HOST.as_bytes()));
        let name = bytes.windows(topic.len()).position(|it| it == topic.as_bytes());
        let Some(name) = name.filter(|_| is_one_response && has_broker) else { return };
        let turn = responses.fetch_add(1, SeqCst) % 4;
        if turn >= 2 {
            // The topic's id, a flag and the list's length follow the name.
            remove_leaders(&mut bytes[name + topic.len() + 16 + 1 + 1..]);
        }
        if turn == 3 {
            remove_broker(bytes);
        }
    })
}

fn remove_leaders(partitions: &mut [u8]) {
    const WITH_ONE_REPLICA: usize = 26;
    const LEADER_NOT_AVAILABLE: i16 = 5;
    for partition in partitions.chunks_exact_mut(WITH_ONE_REPLICA).take(PARTITIONS as usize) {
        partition[..2].copy_from_slice(&LEADER_NOT_AVAILABLE.to_be_bytes());
        partition[6..10].copy_from_slice(&(-1_i32).to_be_bytes());
    }
}

fn remove_broker(response: &mut Vec<u8>) {
    // The port, no rack and no tagged fields follow the name. A list's length is written plus one.
    response.splice(BROKERS..HOST_NAME + HOST.len() + 4 + 1 + 1, [1]);
    let size = response.len() as u32 - 4;
    response[..4].copy_from_slice(&size.to_be_bytes());
}

#[test]
fn a_consumer_and_a_producer_go_on_after_metadata_without_a_broker() {
    let [source, target] = ["unlisted_in", "unlisted_out"];
    [source, target].iter().for_each(|topic| SHARED.create(topic));
    let proxy = Proxy::to(SHARED.service.port(), &[]);
    let mut properties = SHARED.properties();
    properties.extend(component(&[("brokers", &proxy.address()), ("metadataMaxAgeMs", "50")]));
    let routes = json!([{"from": {"uri": SHARED.source(source), "steps": [to(&SHARED.target(target))]}}]);
    let runner = Runner::start(&routes, &properties);
    SHARED.write_to(source, 0, &["first"]);
    SHARED.await_records(target, 1);

    for (topic, report) in [(source, "keeps trying"), (target, "will connect anew")] {
        let responses = Arc::new(AtomicUsize::new(0));
        proxy.edit_answers(Some(shutting_down(topic, responses.clone())));
        let report = format!("{report}: the cluster has no broker left");
        eventually(&format!("the client of `{topic}` has stalled, or has outlasted 20 shutdowns"), || {
            runner.log().contains(&report) || responses.load(SeqCst) >= 4 * 20
        });
        proxy.edit_answers(None);
        SHARED.write_to(source, 0, &[topic]);
        eventually("the next record has arrived", || {
            SHARED.read(target).iter().any(|record| text_of(record) == topic)
        });
    }
    assert_eq!(runner.count("failures"), 0);
    runner.await_ready();
}
