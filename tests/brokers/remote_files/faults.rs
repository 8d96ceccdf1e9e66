//! Connections that stall, and replicas that share a folder.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use serde_json::json;

use super::server::FileServer;
use crate::proxy::Proxy;
use crate::queues::{from, numbers, once, set_body, texts};
use crate::routes::to;
use crate::runner::{Runner, eventually};
use crate::store::Store;

#[test]
fn a_consumer_gives_up_a_silent_connection_and_makes_another() {
    let server = FileServer::start("sftp");
    ["in", "out"].into_iter().for_each(|it| server.create(it));
    let proxy = Proxy::to(server.port(), &[]);
    let properties = server.properties_with(&[("port", &proxy.port.to_string()), ("timeout", "1s")]);
    let runner =
        Runner::start(&json!([from(&server.source("in"), &[to(&server.target("out"))])]), &properties);
    runner.await_ready();
    proxy.silence();
    server.put("in/a", "whole");
    assert_eq!(texts(&server, "out", 1), ["whole"]);
}

#[test]
fn an_upload_that_is_not_confirmed_has_no_name_and_leaves_nothing() {
    let server = FileServer::start("ftp");
    server.create("out");
    let (proxy, is_mute) = (Proxy::to(server.port(), &[]), Arc::new(AtomicBool::new(true)));
    let swallows = is_mute.clone();
    proxy.edit_answers(Some(Box::new(move |bytes| {
        let confirmation = bytes.windows(4).position(|it| it == b"226 ").filter(|_| swallows.load(SeqCst));
        bytes.truncate(confirmation.unwrap_or(usize::MAX));
    })));
    let policy = json!({"maximumRedeliveries": -1, "redeliveryDelay": "50"});
    let routes = json!([
        {"errorHandler": {"defaultErrorHandler": {"redeliveryPolicy": policy}}},
        once(&[set_body("whole"), to(&server.uri("out?fileName=a&timeout=1s"))]),
    ]);
    let runner = Runner::start(&routes, &server.properties_with(&[("port", &proxy.port.to_string())]));
    runner.await_count("failures", 1);
    assert!(!server.path("out/a").exists());
    is_mute.store(false, SeqCst);
    eventually("the file is there, and nothing else", || server.names("out") == ["a"]);
    assert_eq!(server.read("out/a"), "whole");
}

#[test]
fn replicas_that_lock_take_each_file_once_and_outlive_each_other() {
    let server = FileServer::start("sftp");
    ["in", "out", "slow"].into_iter().for_each(|it| server.create(it));
    let source = |folder: &str, timeout: &str| {
        format!("{}&readLock=rename&readLockTimeout={timeout}", server.source(folder))
    };
    let copy = to(&server.uri("out?fileName=${file:name}-${exchangeId}&forceWrites=false"));
    let routes = |step| {
        let pause = json!({"delay": {"constant": "10"}});
        json!([from(&source("in", "1h"), &[pause, copy.clone()]), from(&source("slow", "1s"), &[step])])
    };
    server.put("slow/a", "held");
    let first = Runner::start(&routes(json!({"delay": {"constant": "3600000"}})), &server.properties());
    eventually("the lock has been renewed", || !server.names("slow/.sarban-a.lock").is_empty());
    let renewal = server.names("slow/.sarban-a.lock");
    eventually("and again", || server.names("slow/.sarban-a.lock") != renewal);

    let second = Runner::start(&routes(json!({"log": "taken over"})), &server.properties());
    second.await_ready();
    server.publish("in", &numbers(100));
    eventually("all are taken", || server.names("in").is_empty());
    assert_eq!(server.take("out").len(), 100);

    first.kill();
    // A crash may also leave a lock whose file is gone.
    server.create("slow/.sarban-gone.lock");
    eventually("the file and the locks are gone", || server.names("slow").is_empty());
    assert!(second.log().contains("taken over"));
}
