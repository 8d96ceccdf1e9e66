//! The operator's installation, for the tests that run alone.

use std::sync::LazyLock;

use serde_json::Value;

use crate::namespace::{eventually, operator_namespace, run, text};

pub const REPOSITORY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
pub const CHART: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../charts/sarban");

/// The Helm values that `e2e/with-cluster` installed the chart with, as JSON.
static VALUES: LazyLock<String> = LazyLock::new(|| {
    helm(&["get", "values", "sarban", "--output=json"], "").expect("the chart is installed")
});

/// Runs in the operator's namespace.
pub fn helm(args: &[&str], input: &str) -> Result<String, String> {
    run("helm", &[args, &["--namespace", &operator_namespace()]].concat(), input)
}

/// Runs in the operator's namespace. `line` is split at spaces.
pub fn kubectl(line: &str) -> Result<String, String> {
    run("kubectl", &Vec::from_iter(line.split(' ').chain(["--namespace", &operator_namespace()])), "")
}

/// The object, or null if it is not there.
pub fn get(object: &str) -> Value {
    let json = kubectl(&format!("get {object} --output=json")).unwrap_or_default();
    serde_json::from_str(&json).unwrap_or_default()
}

/// The names of the operator's pods that are ready and not terminating.
pub fn replicas() -> Vec<String> {
    let pods = get("pods --selector=app.kubernetes.io/component=operator");
    let serves = |pod: &&Value| {
        pod["metadata"]["deletionTimestamp"].is_null()
            && pod["status"]["containerStatuses"][0]["ready"] == true
    };
    let pods = pods["items"].as_array().into_iter().flatten();
    pods.filter(serves).map(|pod| text(&pod["metadata"]["name"]).into()).collect()
}

/// Waits until both replicas are ready and one holds the Lease, and names that one.
#[track_caller]
pub fn leader() -> String {
    let mut holder = String::new();
    eventually((2, true), || {
        holder = text(&get("lease/sarban")["spec"]["holderIdentity"]).into();
        let replicas = replicas();
        (replicas.len(), replicas.contains(&holder))
    });
    holder
}

/// A guard that restores the installation when it is dropped.
pub struct Installation(());

impl Installation {
    /// Only makes the guard, for a test that changes the installation itself.
    pub fn borrow() -> Self {
        LazyLock::force(&VALUES);
        Self(())
    }

    /// Upgrades it with these arguments to Helm, such as `["--set", "replicas=0"]`.
    #[track_caller]
    pub fn with(args: &[&str]) -> Self {
        let installation = Self::borrow();
        installation.upgrade(args).expect("the chart upgrades");
        installation
    }

    /// Upgrades from the original values, so the arguments of earlier upgrades no longer apply.
    pub fn upgrade(&self, args: &[&str]) -> Result<String, String> {
        let upgrade = ["upgrade", "--install", "sarban", CHART, "--values=-", "--wait", "--timeout=3m"];
        helm(&[&upgrade, args].concat(), &VALUES)
    }

    /// The chart's `image` value.
    pub fn image(&self) -> Value {
        serde_json::from_str::<Value>(&VALUES).expect("Helm prints JSON")["image"].take()
    }

    #[track_caller]
    pub fn uninstall(&self) {
        helm(&["uninstall", "sarban"], "").expect("the chart uninstalls");
        eventually(Ok(String::new()), || kubectl("get pods --output=name"));
        // The leader lost its permissions before it could release the Lease, and the next would wait for it
        // to expire.
        kubectl("delete lease/sarban --ignore-not-found").expect("the Lease can be deleted");
    }
}

impl Drop for Installation {
    fn drop(&mut self) {
        let restored = self.upgrade(&[]);
        if !std::thread::panicking() {
            restored.expect("the installation is restored");
        }
    }
}
