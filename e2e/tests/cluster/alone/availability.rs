//! Failover between the operator's replicas, and RBAC permissions.

use serde_json::json;

use crate::installation::{Installation, get, kubectl, leader, replicas};
use crate::namespace::{Namespace, eventually, operator_namespace, run};
use crate::resources::resource;

fn await_reconcile(namespace: &Namespace, name: &str) {
    namespace.apply(&resource("ErrorHandler", name, json!({"noErrorHandler": {}})));
    namespace.await_condition(&format!("shandler/{name}"), "Ready=True Valid");
}

fn evict(pod: &str) -> Result<String, String> {
    let path = format!("/api/v1/namespaces/{}/pods/{pod}/eviction", operator_namespace());
    let eviction = json!({"apiVersion": "policy/v1", "kind": "Eviction", "metadata": {"name": pod}});
    run("kubectl", &["create", "--raw", &path, "-f-"], &eviction.to_string())
}

#[test]
fn a_drain_takes_one_replica_at_a_time_and_the_standby_takes_over() {
    let namespace = Namespace::new("drain");
    let first = leader();
    let standby = replicas().into_iter().find(|pod| *pod != first).unwrap();
    await_reconcile(&namespace, "before");
    let logs = kubectl(&format!("logs {standby}")).unwrap();
    assert!(logs.contains("standing by") && !logs.contains(&namespace.0), "{logs}");

    // The quota blocks a replacement pod, so the PodDisruptionBudget allows no second eviction.
    let quota = kubectl("create quota full --hard=pods=0 --output=name").unwrap();
    eventually("0", || get(&quota)["status"]["hard"]["pods"].take());
    eventually(1, || get("pdb/sarban")["status"]["disruptionsAllowed"].take());
    evict(&first).unwrap();
    let second_eviction = evict(&standby);
    kubectl(&format!("delete {quota}")).unwrap();
    assert!(second_eviction.unwrap_err().contains("disruption budget"));
    await_reconcile(&namespace, "after");
    assert_ne!(leader(), first);
}

#[test]
fn a_leader_that_loses_the_lease_stops_and_a_silent_holder_is_replaced() {
    let namespace = Namespace::new("lost-lease");
    let first = leader();
    kubectl(r#"patch lease/sarban --type=merge --patch={"spec":{"holderIdentity":"dead-node"}}"#).unwrap();
    eventually(true, || {
        kubectl(&format!("logs {first} --previous")).is_ok_and(|it| it.contains("lost the Lease"))
    });
    await_reconcile(&namespace, "after");
    leader();
}

/// Whether the service account is allowed a request such as `list pods`.
fn may(account: &str, request: &str, namespace: &str) -> bool {
    let line = format!("auth can-i {request} --as=system:serviceaccount:{account} --namespace={namespace}");
    run("kubectl", &Vec::from_iter(line.split(' ')), "").is_ok()
}

#[test]
fn limited_to_listed_namespaces_the_operator_has_no_rights_elsewhere() {
    let (listed, other) = (Namespace::new("rights-listed"), Namespace::new("rights-other"));
    let own = operator_namespace();
    let operator = format!("{own}:sarban");
    let _installation =
        Installation::with(&[&format!("--set=namespaces={{{}}},networkPolicy.enabled=true", listed.0)]);
    assert_eq!(get("networkpolicy/sarban")["spec"]["policyTypes"], json!(["Ingress", "Egress"]));
    for (request, namespace, wanted) in [
        ("create deployments", &*listed.0, true),
        ("create deployments", &other.0, false),
        ("list routes.sarban.dev", &other.0, false),
        ("list errorhandlers", "sarban-e2e-policy", true),
        ("create deployments", "sarban-e2e-policy", false),
        ("get secrets", &listed.0, false),
        ("get secrets/sarban-webhook", &own, true),
        ("get secrets/other", &own, false),
        ("update leases/other", &own, false),
        ("patch validatingwebhookconfigurations/other", &own, false),
    ] {
        assert_eq!(may(&operator, request, namespace), wanted, "{request} in {namespace}");
    }
}

#[test]
fn the_built_in_roles_cover_the_three_kinds() {
    let namespace = Namespace::new("roles");
    for role in ["view", "edit"] {
        namespace
            .kubectl(&format!("create rolebinding {role} --clusterrole={role} --serviceaccount=a:{role}"));
    }
    for kind in ["routes.sarban.dev", "routeconfigurations", "errorhandlers"] {
        let requests =
            [format!("list {kind}"), format!("patch {kind}"), format!("patch {kind} --subresource=status")];
        let rights = |account| requests.each_ref().map(|request| may(account, request, &namespace.0));
        eventually([[true, false, false], [true, true, false]], || [rights("a:view"), rights("a:edit")]);
    }
}
