//! What crosses from one namespace to another, and what does not.

use serde_json::{Value, json};

use crate::namespace::{Namespace, eventually, operator_namespace};
use crate::resources::{reply, resource, route};

/// An object in the chart's `policyNamespace`, which all tests share.
struct Shared(String);

impl Shared {
    fn apply(object: &Value) -> Self {
        Self::kubectl("apply", &object.to_string()).unwrap();
        Self(object.to_string())
    }

    fn users(&self) -> Value {
        let routes = Self::kubectl("get --output=jsonpath={..status.routes}", &self.0).unwrap();
        serde_json::from_str(&routes).unwrap_or_default()
    }

    fn kubectl(verb: &str, object: &str) -> Result<String, String> {
        let line = format!("{verb} --namespace={}-policy -f -", operator_namespace());
        crate::namespace::run("kubectl", &Vec::from_iter(line.split(' ')), object)
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        let _ = Self::kubectl("delete --ignore-not-found", &self.0);
    }
}

/// A configuration that answers every failure with `answer`.
fn handling(name: &str, answer: &str) -> Value {
    let clause = json!({"exception": ["java.lang.Exception"], "handled": {"constant": "true"}, "steps": reply(answer)});
    resource("RouteConfiguration", name, json!({"onException": [clause]}))
}

fn failing(spec: Value) -> Value {
    route(
        "orders",
        json!([{"throwException": {"exceptionType": "java.io.IOException", "message": "down"}}]),
        spec,
    )
}

#[test]
fn shared_policy_serves_every_namespace_and_a_local_one_of_the_same_name_wins() {
    let teams = ["team-a", "team-b"].map(Namespace::new);
    let spec = json!({"routeConfigurationId": "house-rules", "errorHandlerRef": "house-handler"});
    teams.iter().for_each(|team| team.apply(&failing(spec.clone())));
    teams[0].await_condition("sroute/orders", "Ready=False ReferenceNotFound");
    let handler =
        Shared::apply(&resource("ErrorHandler", "house-handler", json!({"defaultErrorHandler": {}})));
    let _first = Shared::apply(&handling("house-rules", "shared"));
    teams.iter().for_each(|team| team.await_reply("orders", "shared"));
    let users = teams.each_ref().map(|team| format!("{}/orders", team.0));
    eventually(json!(users), || handler.users());

    teams[1].apply(&handling("house-rules", "local"));
    let edited = Shared::apply(&handling("house-rules", "edited"));
    teams[0].await_reply("orders", "edited");
    teams[1].await_reply("orders", "local");
    eventually(json!([users[0]]), || edited.users());

    let _broken = Shared::apply(&handling("house-rules", "${nonsense}"));
    let message = teams[0].await_condition("sroute/orders", "Stalled=True InvalidSpec");
    assert!(message.contains("RouteConfiguration/house-rules is shared from namespace"), "{message}");
    assert_eq!(teams[0].post("orders", "ping").as_deref(), Ok("edited"));
    teams[1].await_running("orders");
}

#[test]
fn a_route_reaches_no_secret_of_another_namespace_not_even_through_shared_policy() {
    let team = Namespace::new("no-reach");
    let secret = json!({"apiVersion": "v1", "kind": "Secret", "metadata": {"name": "vault"}, "stringData": {"key": "theirs"}});
    let _shared = [Shared::apply(&secret), Shared::apply(&handling("tell-key", "{{key}}"))];
    let spec =
        |reference| json!({"routeConfigurationId": "tell-key", "propertiesFrom": [{"secretRef": reference}]});

    team.apply(&failing(spec(
        json!({"name": "vault", "namespace": format!("{}-policy", operator_namespace())}),
    )));
    let message = team.await_condition("sroute/orders", "Stalled=True InvalidSpec");
    assert!(message.contains("secretRef.namespace: unknown field"), "{message}");

    team.kubectl("create secret generic vault --from-literal=key=ours");
    team.apply(&failing(spec(json!({"name": "vault"}))));
    team.await_reply("orders", "ours");
}

mod alone {
    use super::*;
    use crate::installation::{self, Installation};

    /// RBAC allows a watch under `resourceNames` only if it selects that name. The operator logs each denial.
    #[test]
    fn the_operator_asks_for_no_secret_but_those_that_routes_mount() {
        let team = Namespace::new("by-name");
        let _installed = Installation::with(&["--set", "watchSecrets=false"]);
        for name in ["granted", "withheld", "unrelated"] {
            team.kubectl(&format!("create secret generic {name} --from-literal={name}=old"));
        }
        team.kubectl("create role one --verb=watch --resource=secrets --resource-name=granted");
        team.kubectl(&format!(
            "create rolebinding one --role=one --serviceaccount={}:sarban",
            operator_namespace()
        ));
        // Restart the operator, because an open watch keeps the permission that it started with.
        installation::kubectl("delete pods --selector=app.kubernetes.io/component=operator").unwrap();
        let sources = json!([{"secretRef": {"name": "granted"}}, {"secretRef": {"name": "withheld"}}]);
        team.apply(&route("orders", reply("{{granted}} {{withheld}}"), json!({"propertiesFrom": sources})));
        team.await_reply("orders", "old old");
        // This annotation shows that the operator has seen a version of the granted Secret.
        eventually(true, || team.get("pods").to_string().contains("sarban.dev/mounted"));

        let log = installation::kubectl(&format!("logs {}", installation::leader())).unwrap();
        let refusals =
            log.lines().filter(|line| line.contains("watch") && line.to_lowercase().contains("secret"));
        let entries = refusals.map(|line| line.parse::<Value>().unwrap());
        // Earlier tests' Routes may linger.
        let here = entries.filter(|it| it["namespace"].as_str().is_none_or(|namespace| namespace == team.0));
        assert_eq!(Vec::from_iter(here.map(|it| it["name"].clone())), ["withheld"], "{log}");
    }

    #[test]
    fn an_operator_limited_to_listed_namespaces_has_no_right_and_no_effect_elsewhere() {
        let [first, second, other] = ["listed-a", "listed-b", "unlisted"].map(Namespace::new);
        let _installed = Installation::with(&["--set", &format!("namespaces={{{},{}}}", first.0, second.0)]);
        // Until its pods have gone, the earlier operator may act on what it has cached.
        eventually(Ok(2), || installation::kubectl("get pods --output=name").map(|it| it.lines().count()));
        let _shared = Shared::apply(&handling("listed-rules", "shared"));
        for team in [&other, &first, &second] {
            team.apply(&failing(json!({"routeConfigurationId": "listed-rules"})));
        }
        for team in [&first, &second] {
            team.await_running("orders");
            team.await_reply("orders", "shared");
        }
        assert_eq!(other.get("sroute/orders")["status"], json!({"observedGeneration": -1}));
        assert_eq!(other.kubectl("get deployments --output=name"), "");

        let operator = format!("--as=system:serviceaccount:{}:sarban", operator_namespace());
        for (verb, kind) in [("list", "routes.sarban.dev"), ("create", "deployments"), ("watch", "secrets")] {
            let may =
                |team: &Namespace| team.try_kubectl(&["auth", "can-i", verb, kind, &operator], "").is_ok();
            assert_eq!([may(&first), may(&other)], [true, false], "{verb} {kind}");
        }
    }
}
