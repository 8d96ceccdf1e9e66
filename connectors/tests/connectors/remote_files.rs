//! What `sftp:`, `ftp:` and `ftps:` accept at load. `tests/brokers` runs them on real servers.

use sarban_connectors::{HttpServer, components};
use sarban_engine::{Engine, Environment};

use crate::support::{assert_refused, assert_target_refused, plan};

#[test]
fn camels_spellings_load() {
    let engine = Engine::new(components(&HttpServer::new()));
    for endpoint in [
        "uri: 'ftp:files.invalid?username=a&password=b'",
        "uri: 'ftp://a%40b:c%2Fd@files.invalid:2121//in/box/?passiveMode=true&binary=true&stepwise=false'",
        "uri: 'ftps://[::1]:990/in?isImplicit=true&securityProtocol=TLSv1.2&execProt=P&execPbsz=0'",
        "uri: 'sftp://a@files.invalid/in?binary=true&separator=UNIX&maximumReconnectAttempts=0&disconnect=true'",
        "uri: 'sftp://a@files.invalid/in?knownHostsUri=file:/keys/hosts&privateKeyFile=/keys/id&soTimeout=0'",
        "uri: sftp, parameters: {host: files.invalid, port: 22, directoryName: in, username: a}",
    ] {
        let routes = format!("- from: {{{endpoint}, steps: [to: {{{endpoint}}}]}}");
        assert_eq!(plan(&engine, &routes, &Environment::default()).err(), None);
    }
}

#[test]
fn mistakes_are_refused_without_quoting_a_password() {
    for (uri, why) in [
        ("ftp:/in", "needs a host"),
        ("ftp://files.invalid:0/in", "needs HOST or HOST:PORT"),
        ("ftp://a:hunter/2@files.invalid/in", "needs HOST or HOST:PORT"),
        ("ftp:a:hunter@files.invalid/in?colour=red", "colour"),
        ("ftps://files.invalid/in?execProt=C", "always protected"),
        ("sftp://files.invalid/in", "`username`"),
        ("sftp://a@files.invalid/in?hostKeyFingerprint=12:34", "SHA256:"),
        ("sftp://a@files.invalid/in?strictHostKeyChecking=ask", "strictHostKeyChecking"),
        ("sftp://a@files.invalid/in?knownHostsUri=http://files.invalid/hosts", "absolute path"),
        ("sftp://a@files.invalid/in?privateKey=hunter&privateKeyFile=/id", "only one of"),
    ] {
        assert!(!assert_target_refused(uri, why).contains("hunter"), "{uri}");
    }
    for (options, why) in
        [("preMove=busy", "readLock=rename"), ("readLock=rename&readLockTimeout=0", "at least 1s")]
    {
        assert_refused(&format!("- from: {{uri: 'ftp://files.invalid/in?{options}', steps: [stop]}}"), why);
    }
}
