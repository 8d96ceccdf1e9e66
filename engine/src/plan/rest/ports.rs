//! Warns where Camel would listen on another address than the runner does.

use super::configuration::{Configuration, WITH_OWN_PORT};
use crate::model::is_listed;
use crate::plan::route::PlannedRoute;
use crate::steps::Planning;
use crate::{Code, Place, Problem, Text};

/// The port on which a Route's pod listens.
const POD_PORT: i64 = 8080;

pub(super) fn check_configuration(configuration: &Configuration<'_>) {
    let cx = configuration.cx;
    check_port(cx.planning, &cx.element.place_of("port"), cx.given("port"));
    if !is_listed(&configuration.component, WITH_OWN_PORT) {
        return;
    }
    check_host(cx.planning, &cx.element.place_of("host"), &cx.given::<Text>("host").unwrap_or_default());
    if cx.get::<Text>("scheme").eq_ignore_ascii_case("https") {
        let problem = Problem::new(Code::Unsupported, "Sarban does not serve HTTPS");
        cx.error("scheme", problem.help("use `http`, and end TLS at an Ingress or a mesh"));
    }
}

pub(super) fn check_endpoint(planning: &Planning<'_>, route: &PlannedRoute) {
    let Some(uri) =
        route.consumer.as_ref().map(|it| &it.uri).filter(|it| is_listed(it.scheme(), WITH_OWN_PORT))
    else {
        return;
    };
    let address = uri.path().split_once("://").map_or(uri.path().as_str(), |(_, address)| address);
    let authority = address.split('/').next().unwrap_or_default();
    let with_port =
        authority.rsplit_once(':').and_then(|(host, port)| Some((host, port.parse::<i64>().ok()?)));
    check_port(planning, &route.place, with_port.map(|(_, port)| port));
    check_host(planning, &route.place, with_port.map_or(authority, |(host, _)| host));
}

fn check_port(planning: &Planning<'_>, place: &Place, port: Option<i64>) {
    if let Some(port) = port.filter(|port| *port > 0 && *port != POD_PORT) {
        let message = format!(
            "port {port} is not opened: all routes share the runner's port, which is {POD_PORT} in a pod"
        );
        let help =
            format!("have callers use the Route's Service; outside a cluster, run with `--port {port}`");
        planning.warn(place, Problem::new(Code::Suspicious, message).help(help));
    }
}

fn check_host(planning: &Planning<'_>, place: &Place, host: &str) {
    if ["localhost", "127.0.0.1", "[::1]"].contains(&host) {
        let message =
            format!("`{host}` does not keep other hosts out: in a pod, the Route's Service leads here");
        let help = "write `0.0.0.0` if that is meant, and otherwise add a NetworkPolicy";
        planning.warn(place, Problem::new(Code::Suspicious, message).help(help));
    }
}
