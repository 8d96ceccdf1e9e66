//! The options, headers and exceptions for files, which are the same for each protocol.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::time::{Duration, SystemTime};

use serde_json::{Value, json};

use super::server::FileServer;
use super::{assert_has, outcomes};
use crate::queues::{from, set_body, texts};
use crate::routes::{throw, to};
use crate::runner::{Runner, eventually};
use crate::store::Store;

#[test]
fn files_are_written_and_taken_on_sftp() {
    // Without OpenSSH's extensions, a file is replaced in several steps.
    let server = FileServer::denying("posix-rename,fsync");
    the_producer_has_camels_options(&server, ["0", "3"]);
    the_consumer_has_camels_options(&server);
    odd_names_stay_names(&server);
}

#[test]
fn files_are_written_and_taken_on_ftp() {
    let server = FileServer::start("ftp");
    the_producer_has_camels_options(&server, ["226", "553"]);
    the_consumer_has_camels_options(&server);
    odd_names_stay_names(&server);
}

fn send(server: &FileServer, rest: &str, name: &str, body: &str) -> Vec<Value> {
    vec![
        json!({"setHeader": {"name": "CamelFileName", "constant": name}}),
        set_body(body),
        to(&server.uri(rest)),
    ]
}

fn polling(server: &FileServer, folder: &str, options: &str, steps: &[Value]) -> Value {
    from(&server.uri(&format!("{folder}?initialDelay=0&delay=50&readLock=none&{options}")), steps)
}

fn the_producer_has_camels_options(server: &FileServer, [stored, denied]: [&str; 2]) {
    server.create("closed");
    server.permit("closed", 0o555);
    let produced = [set_body("${header.CamelFileNameProduced}"), to(&server.uri("out?fileName=produced"))];
    let cases = [
        send(server, "out", "a/b/c.txt", "first"),
        [&send(server, "out", "a/b/c.txt", "second")[..], &produced].concat(),
        send(server, "out?fileExist=Ignore", "a/b/c.txt", "third"),
        send(server, "out?fileExist=Append&appendChars=;", "log", "1"),
        send(server, "out?fileExist=Append&disconnect=true", "log", "2"),
        send(server, "out?tempPrefix=parts/&doneFileName=${file:name}.done", "größer", "3"),
        send(server, "out?tempFileName=${file:onlyname}&flatten=true", "x/direct", "4"),
        send(server, "out?fileExist=Fail", "a/b/c.txt", "fourth"),
        send(server, "out", "../outside", "5"),
        send(server, "closed", "a", "6"),
        send(server, "missing?autoCreate=false", "a", "7"),
    ];
    let outcomes = outcomes(&cases, &server.properties());
    assert_eq!(outcomes[..7], [stored; 7]);
    assert_has(&outcomes[7], "FailedException: File already exist: out/a/b/c.txt. Cannot write new file.");
    assert_has(&outcomes[8], "IllegalArgumentException: Cannot write file with name: ../outside");
    assert_has(&outcomes[9], &format!("{denied} GenericFileOperationFailedException"));
    assert_has(&outcomes[10], "missing/a");
    assert_eq!(server.names(""), ["closed", "out"]);
    assert_eq!(server.names("out"), ["a", "direct", "größer", "größer.done", "log", "parts", "produced"]);
    assert_eq!(server.names("out/a/b"), ["c.txt"]);
    let contents = ["a/b/c.txt", "log", "produced", "direct"].map(|name| server.read(&format!("out/{name}")));
    assert_eq!(contents, ["second", "1;2", "out/a/b/c.txt", "4"]);
}

fn the_consumer_has_camels_options(server: &FileServer) {
    ["in", "in/sub", "in/sub/done", "kept", "marked", "seen"].into_iter().for_each(|it| server.create(it));
    for path in
        ["in/sub/a.xml", "in/sub/done/a.xml", "in/bad.xml", "in/b.txt", "kept/k", "marked/m", "marked/n"]
    {
        server.put(path, path);
    }
    server.put("marked/m.done", "");
    let file = fs::File::options().write(true).open(server.path("in/sub/a.xml")).unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(1_600_000_007)).unwrap();
    let headers =
        "Name NameOnly NameConsumed Path RelativePath AbsolutePath Absolute Parent Length LastModified Host";
    let headers =
        Vec::from_iter(headers.split(' ').map(|name| format!("${{header.CamelFile{name}}}"))).join(" ");
    let note = to(&server.uri("seen?fileName=${exchangeId}"));
    let refuse = json!({"filter": {"simple": "${file:name} == 'bad.xml'", "steps": [throw("no")]}});
    let options = "recursive=true&includeExt=xml&move=done&moveFailed=../failed";
    let routes = json!([
        polling(server, "in", options, &[refuse, set_body(&headers), note.clone()]),
        polling(server, "kept", "", &[json!({"log": "took the kept file"})]),
        polling(server, "marked", "doneFileName=${file:name}.done", &[note]),
        polling(server, "made/here", "", &[throw("no")]),
    ]);
    let runner = Runner::start(&routes, &server.properties());
    eventually("a file with no `move` or `delete` is taken again", || {
        runner.log().matches("took the kept").count() > 2
    });
    let seen = texts(server, "seen", 2);
    eventually("the failed file has moved", || server.names("failed") == ["bad.xml"]);
    runner.await_ready();
    runner.terminate();

    let headers = "sub/a.xml a.xml sub/a.xml in/sub/a.xml sub/a.xml in/sub/a.xml false in/sub 12 1600000007000 127.0.0.1";
    assert_eq!(seen, ["marked/m", headers]);
    assert_eq!(server.names("seen"), [""; 0]);
    assert_eq!([server.names("in"), server.names("marked")], [["b.txt", "sub"], ["m", "n"]]);
    assert_eq!(
        [server.names("in/sub"), server.names("kept"), server.names("made")],
        [["done"], ["k"], ["here"]]
    );
    assert_eq!(server.read("in/sub/done/a.xml"), "in/sub/a.xml");
}

/// SFTP can carry a line break in a name, and FTP bytes that are not UTF-8. What the protocol cannot carry is reported.
fn odd_names_stay_names(server: &FileServer) {
    ["odd", "copied", "sent"].into_iter().for_each(|it| server.create(it));
    server.put("victim", "kept");
    let names = ["-la", "a b", "é{x}*?", "a..b"];
    names.iter().for_each(|name| server.put(&format!("odd/{name}"), name));
    server.put("odd/next", "latin");
    fs::rename(server.path("odd/next"), server.path("odd").join(OsStr::from_bytes(b"caf\xe9"))).unwrap();
    server.put("odd/two\nlines", "lines");
    std::os::unix::fs::symlink("../victim", server.path("odd/link")).unwrap();
    let routes = json!([polling(server, "odd", "delete=true", &[to(&server.uri("copied"))])]);
    let runner = Runner::start(&routes, &server.properties());
    let mut taken = texts(server, "copied", 5);
    let (odd_one, reason) = if server.scheme == "sftp" { ("lines", "not UTF-8") } else { ("latin", "lines") };
    eventually("the status names the other", || runner.status().to_string().contains(reason));
    runner.terminate();
    taken.retain(|body| !names.contains(&&**body));
    assert_eq!((taken, server.names("odd").len()), (vec![odd_one.into()], 2));

    let name = "a\r\nDELE victim";
    let outcomes =
        outcomes(&[send(server, "sent", name, "1"), send(server, "sent", "a\0b", "2")], &server.properties());
    assert_has(&outcomes[1], "NUL");
    if server.scheme == "sftp" {
        assert_eq!(server.names("sent"), [name]);
    } else {
        assert_has(&outcomes[0], "CR, LF");
        assert_eq!(server.names("sent"), [""; 0]);
    }
    assert_eq!(server.read("victim"), "kept");
}

#[test]
fn sftp_sets_permissions_and_ftp_converts_text_only_if_told() {
    let sftp = FileServer::start("sftp");
    sftp.put("a", "old");
    assert_eq!(outcomes(&[send(&sftp, "?chmod=604", "a", "1")], &sftp.properties()), ["0"]);
    assert_eq!(sftp.path("a").metadata().unwrap().permissions().mode() & 0o777, 0o604);

    let ftp = FileServer::start("ftp");
    ["in", "out"].into_iter().for_each(|it| ftp.create(it));
    let cases = [send(&ftp, "out", "binary", "a\r\nb"), send(&ftp, "in?binary=false", "text", "a\r\nb\nc")];
    assert_eq!(outcomes(&cases, &ftp.properties()), ["226"; 2]);
    let routes =
        json!([polling(&ftp, "in", "noop=true&binary=false&passiveMode=false", &[to(&ftp.uri("out"))])]);
    let _runner = Runner::start(&routes, &ftp.properties());
    assert_eq!(texts(&ftp, "out", 2), ["a\r\nb", "a\nb\nc"]);
    assert_eq!(ftp.read("in/text"), "a\nb\nc");
}

#[test]
fn an_account_that_may_not_rename_or_lock_is_told_so() {
    let server = FileServer::denying("rename,posix-rename,mkdir");
    server.create("out");
    server.put("out/a", "old");
    let cases =
        [send(&server, "out", "a", "new"), send(&server, "out?tempFileName=${file:onlyname}", "b", "direct")];
    let outcomes = outcomes(&cases, &server.properties());
    assert_has(&outcomes[0], "Permission denied");
    assert_eq!(server.names("out"), ["a", "b"]);
    assert_eq!([server.read("out/a"), server.read("out/b")], ["old", "direct"]);

    let routes = json!([from(&format!("{}&readLock=rename", server.source("out")), &[to("mock:a")])]);
    let runner = Runner::start(&routes, &server.properties());
    eventually("the status says why", || {
        runner.status().to_string().contains("no folder can be made to lock it")
    });
    assert_eq!(runner.count("total"), 0);
}
