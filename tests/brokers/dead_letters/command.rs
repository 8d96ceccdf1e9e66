//! The filters, errors and output of `sarban dead-letters`, tested on folders.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};

use sarban_crds::bundle::{Bundle, Kind, Resource};
use serde_json::{Value, json};

use super::fixture::{CommandOutput, Fixture, id_of};
use crate::queues::set_body;
use crate::routes::{throw, to};
use crate::runner::eventually;

/// Writes files into a folder of the fixture, and returns the folder's URI.
fn folder(fixture: &Fixture, name: &str, files: &[(&str, &str)]) -> String {
    for (file, body) in files {
        let path = fixture.path(name).join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, body).unwrap();
    }
    format!("file:{}", fixture.path(name).display())
}

fn route(id: &str, from: &str, dead: &str, steps: &[Value]) -> Value {
    let from =
        if from.starts_with("file:") { format!("{from}?initialDelay=0&readLock=none") } else { from.into() };
    let handler = json!({"deadLetterChannel": {"deadLetterUri": dead}});
    json!({"route": {"id": id, "errorHandler": handler, "from": {"uri": from, "steps": steps}}})
}

#[test]
fn letters_are_grouped_filtered_and_shown_and_a_changed_one_is_named() {
    let fixture = Fixture::new(Vec::new());
    let dead = folder(&fixture, "dead", &[]);
    let orders = folder(&fixture, "orders", &[("a.txt", "one\u{1b}[2J"), ("b.txt", "one\u{1b}[2J")]);
    let name = set_body("${header.CamelFileName}");
    let check =
        json!({"filter": {"simple": "{{strict:true}} == true", "steps": [throw("no\u{1b}[2J\nway")]}});
    let bills = folder(&fixture, "bills", &[("c.txt", "two")]);
    let mut bills = route("bills", &bills, &dead, &[set_body("bill"), fixture.to_backend()]);
    bills["route"]["properties"] = json!({"sarban.recordReceivedMessage": false});
    fixture.write(&json!([route("orders", &orders, &dead, &[check, name, fixture.to_backend()]), bills]));
    fixture.fail(3);

    let list = fixture.run("list");
    list.assert(
        0,
        &["3 letters in file:", "orders/throwException1", "GenericFileOperationFailedException < NoSuchFile"],
    );
    let total = |filter| fixture.json(&format!("list {filter}"), 0)["total"].as_u64().unwrap();
    let filters = [
        "--exception java.io.IOException",
        "--exception FileSystemException",
        "--route-id bills",
        "--unchanged",
        "--until 1h",
        "--since 2020-01-01",
    ];
    assert_eq!(filters.map(total), [3, 1, 1, 2, 0, 3]);
    let letter = &fixture.json("list --route orders", 0)["letters"][0];
    let shown = fixture.run(&format!("show {}", id_of(letter)));
    shown.assert(0, &["java.io.IOException: no", "as it first came in", "CamelFileName: ", "Body (7 bytes)"]);
    assert!(!(list.out + &shown.out).contains('\u{1b}'));

    fixture.start_backend();
    let rehearsal = fixture.run("replay --all --dry-run");
    rehearsal.assert(0, &["warning: 1 letter: only a changed body was kept", "3 letters would be replayed"]);
    fixture.run("replay --unchanged -p strict=false").assert(0, &["2 letters: 2 delivered"]);
    assert_eq!((fixture.arrived(), fixture.letters().len()), (vec!["a.txt".into(), "b.txt".into()], 1));
}

#[test]
fn nothing_is_changed_without_a_clear_choice() {
    let fixture = Fixture::new(Vec::new());
    let (dead, alerts) =
        (folder(&fixture, "dead", &[("a", "one")]), folder(&fixture, "alerts", &[("b", "two")]));
    let steps = [fixture.to_backend()];
    fixture.write(&json!([
        route("one", "timer:one", &dead, &steps),
        route("two", "timer:two", &dead, &steps),
        route("three", "timer:three", &alerts, &steps),
        route("four", "timer:four", &format!("{dead}/all?fileExist=Append"), &steps),
    ]));
    fixture.start_backend();
    fixture.run("purge --yes").assert(2, &["--all"]);
    fixture.run("replay --all --rate 0").assert(2, &["over 0"]);
    fixture.run("list --since soon").assert(2, &["expected a time"]);
    fixture.run("purge --all --yes").assert(1, &["several stores", "joins the messages in one file"]);
    fixture.run("purge --all --yes --store file:x").assert(1, &["there is no store `file:x`"]);
    fixture.run("purge --id 17 --yes").assert(1, &["there is no letter `17`"]);
    fixture.run("show 17").assert(1, &["there is no letter `17`"]);
    for answer in ["", "n\n", "\n"] {
        fixture.answer(&format!("purge --all --store {dead}"), answer).assert(1, &["nothing was purged"]);
    }
    fixture.run(&format!("purge --all --dry-run --store {dead}")).assert(0, &["1 letter would be purged"]);
    fixture
        .run(&format!("replay --all --store {dead}"))
        .assert(1, &["choose with --into among one, two", "1 kept"]);
    fixture.run(&format!("replay --all --store {dead} --into three")).assert(1, &["no route `three` sends"]);
    assert_eq!((fixture.letters().len(), fixture.arrived().len()), (2, 0));
    fixture.run(&format!("replay --all --store {dead} --into two")).assert(0, &["1 delivered"]);
}

#[test]
fn a_route_leaves_alone_what_is_not_its_own() {
    let fixture = Fixture::new(Vec::new());
    let others = [("notes.txt", ""), ("done/a.xml", ""), ("failed/readme", ""), ("failed/.sarban-1.xml", "")];
    let dead = folder(&fixture, "data", &others) + "?fileName=failed/${exchangeId}.xml";
    let resource = |name: &str| {
        let spec =
            json!({"routes": [route("in", "timer:once?delay=0&repeatCount=1", &dead, &[throw("no")])]});
        json!({"apiVersion": "sarban.dev/v1alpha1", "kind": "Route", "metadata": {"name": name}, "spec": spec})
    };
    fixture.write(
        &json!({"apiVersion": "v1", "kind": "List", "items": [resource("orders"), resource("bills")]}),
    );
    fixture.fail(2);
    assert_eq!(fixture.letters().len(), 2);
    fixture.run("purge --route orders --all --yes").assert(0, &["1 purged"]);
    fixture.run("list --route orders").assert(0, &["No letters", "also holds 1 of other Routes"]);
    assert!(others.iter().all(|(name, _)| fixture.path("data").join(name).exists()));
}

#[test]
fn a_letter_stays_where_its_successor_replaces_it_or_is_not_written() {
    for (option, ending, replays) in [("Override", "returned", 1), ("Ignore", "kept", 0), ("Fail", "kept", 0)]
    {
        let fixture = Fixture::new(Vec::new());
        let dead = format!("{}?fileExist={option}", folder(&fixture, "dead", &[]));
        fixture.write(&json!([route(
            "orders",
            &folder(&fixture, "in", &[("a", "one")]),
            &dead,
            &[throw("no")]
        )]));
        fixture.fail(1);
        assert_eq!(fixture.json("replay --all", 1)[ending], 1, "{option}");
        assert_eq!(fixture.letters()[0]["record"]["replays"], replays, "{option}");
    }
}

#[test]
fn an_interrupted_replay_finishes_the_letter_that_is_under_way() {
    let fixture = Fixture::new(Vec::new());
    let dead = folder(&fixture, "dead", &[("a", "one"), ("b", "two")]);
    let steps =
        [to(&folder(&fixture, "begun", &[])), json!({"delay": {"constant": "3000"}}), fixture.to_backend()];
    fixture.write(&json!([route("orders", "direct:in", &dead, &steps)]));
    fixture.start_backend();
    let replay = fixture.start("replay --all");
    eventually("a letter is under way", || fixture.path("begun/a").exists());
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", replay.id())]).status().unwrap().success()
    );
    CommandOutput::of(replay).assert(1, &["interrupted", "2 letters: 1 delivered, 1 not reached"]);
    assert_eq!((fixture.arrived(), fixture.letters().len()), (vec!["one".into()], 1));
}

/// Kills the process when the test ends.
struct Pod(std::process::Child);

impl Drop for Pod {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

#[test]
fn a_runner_serves_letters_on_loopback_only_and_not_over_http() {
    let fixture = Fixture::new(Vec::new());
    let dead = folder(&fixture, "dead", &[("a", "one")]);
    let spec = json!({"routes": [route("in", "direct:in", &dead, &[throw("no")])]});
    fs::write(
        fixture.path("bundle.json"),
        Bundle::assemble(&Resource::new(Kind::Route, "orders", &spec), []).to_json(),
    )
    .unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_sarban"));
    command.args(["runner", "--host", "127.0.0.2", "--port", "0", "--admin-port", "0", "--bundle"]);
    let mut pod = Pod(command.arg(fixture.path("bundle.json")).stdout(Stdio::piped()).spawn().unwrap());
    let mut log = BufReader::new(pod.0.stdout.take().unwrap()).lines().map(Result::unwrap);
    let address =
        log.find_map(|line| Some(line.split_once("dead letters are served on ")?.1.to_owned())).unwrap();
    assert!(address.starts_with("127.0.0.1:"), "{address}");

    let ask = |bytes: String| {
        let (mut stream, mut answer) = (TcpStream::connect(&address).unwrap(), String::new());
        stream.write_all(bytes.as_bytes()).unwrap();
        // The runner may refuse by closing the connection or by resetting it.
        let _ = stream.read_to_string(&mut answer);
        answer
    };
    let filter = json!({"ids": [], "stores": [], "exceptions": [], "routes": [], "unchanged": false});
    let purge = |filter: &Value| {
        format!("\0sarban dead-letters 1\n{}\n", json!({"action": "purge", "filter": filter}))
    };
    let http =
        format!("POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: {}\r\n\r\n", purge(&filter).len());
    assert_eq!(ask(http + &purge(&filter)), "");
    let mut newer = filter.clone();
    newer["colour"] = json!("red");
    assert!(ask(purge(&newer)).contains("unknown field `colour`"));
    assert!(fixture.path("dead/a").exists());
    assert!(ask(purge(&filter)).contains(r#""ending":"removed""#));
    assert!(!fixture.path("dead/a").exists());
}
