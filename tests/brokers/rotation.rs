//! Certificates that are replaced while the runner runs.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::queues::{Broker, await_unready, texts};
use crate::rabbitmq::SHARED as RABBITMQ;
use crate::routes::{consuming, to};
use crate::runner::{Runner, eventually};
use crate::sql::SHARED as TABLES;
use crate::store::Store;

/// A PEM file of an authority that has signed nothing, until it is replaced.
pub struct TrustStore(TempDir);

impl TrustStore {
    pub fn new() -> Self {
        let folder = TempDir::new().unwrap();
        let arguments = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -subj /CN=old -keyout key -out ca.crt";
        let made = Command::new("openssl").args(arguments.split(' ')).current_dir(&folder).output().unwrap();
        assert!(made.status.success(), "{made:?}");
        Self(folder)
    }

    pub fn path(&self) -> String {
        self.0.path().join("ca.crt").display().to_string()
    }

    pub fn replace(&self, authority: &std::path::Path) {
        fs::copy(authority, self.0.path().join("next")).unwrap();
        fs::rename(self.0.path().join("next"), self.path()).unwrap();
    }
}

#[test]
fn the_systems_authorities_are_read_again_when_they_change() {
    let store = TrustStore::new();
    let url = format!("url=RAW({}?sslmode=require)", TABLES.url());
    let routes = json!([
        {"from": {"uri": format!("sql:select 1?{url}"), "steps": [{"log": "polled a row"}]}},
        {"from": {"uri": "timer:send?period=100", "steps": [to(&format!("sql:select 1?{url}")), {"log": "sent a query"}]}},
    ]);
    let runner = Runner::start_with(&[("SSL_CERT_FILE", &store.path())], &routes, &TABLES.properties());
    await_unready(&runner, "invalid peer certificate");
    runner.await_count("failed", 1);
    store.replace(&TABLES.server.file("ca.crt"));
    eventually("both are connected", || {
        ["polled a row", "sent a query"].iter().all(|it| runner.log().contains(it))
    });
}

#[test]
fn a_reload_brings_a_changed_file_to_consumers_and_producers() {
    ["rotating", "rotated"].into_iter().for_each(|queue| RABBITMQ.create(queue));
    RABBITMQ.publish("rotating", &[b"a".into()]);
    let routes = json!([consuming(&*RABBITMQ, "rotating", &Value::Null, &[to(&RABBITMQ.target("rotated"))])]);
    let manifests = |authority: String| {
        let (metadata, files) =
            (json!({"name": "rotating"}), json!([{"configMapRef": {"name": "rotating"}}]));
        json!({"apiVersion": "v1", "kind": "List", "items": [
            {"apiVersion": "v1", "kind": "ConfigMap", "metadata": metadata, "data": {"ca.crt": authority}},
            {"apiVersion": "sarban.dev/v1alpha1", "kind": "Route", "metadata": metadata, "spec": {"routes": routes, "files": files}},
        ]})
    };
    let port = RABBITMQ.tls_port().to_string();
    let tls =
        RABBITMQ.properties_with(&[("port", &port), ("useSsl", "true"), ("trustedCertificates", "ca.crt")]);
    let runner = Runner::start(&manifests(fs::read_to_string(TrustStore::new().path()).unwrap()), &tls);
    await_unready(&runner, "invalid peer certificate");
    runner.replace_routes(&manifests(fs::read_to_string(RABBITMQ.service().file("ca.crt")).unwrap()));
    assert_eq!(texts(&*RABBITMQ, "rotated", 1), ["a"]);
}
