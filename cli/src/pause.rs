//! `sarban pause` and `sarban resume`: set `spec.paused`, and wait until the pods have followed.

use std::io::Write;
use std::process::ExitCode;
use std::time::Duration;

use kube::Api;
use kube::api::{ApiResource, DynamicObject, Patch, PatchParams};
use sarban_crds::conditions::{PAUSED, REQUESTED};
use sarban_crds::{Route, RouteStatus};
use serde::Deserialize;
use serde_json::json;
use tokio::time::{Instant, sleep, timeout, timeout_at};

use crate::cluster::ClusterArgs;
use crate::table::safe;

/// How long the API server may take to accept the change.
const REQUEST_TIMEOUT: Duration = Duration::from_secs(30);
/// How long the pods have to follow. It covers the kubelet's own refresh of their volumes.
const WAIT_TIMEOUT: Duration = Duration::from_secs(120);
const POLL_INTERVAL: Duration = Duration::from_millis(250);

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The names of the Routes
    #[arg(required = true, value_name = "ROUTE")]
    routes: Vec<String>,
    /// Only set spec.paused. Otherwise wait up to two minutes for every pod to follow
    #[arg(long)]
    no_wait: bool,
    #[command(flatten)]
    cluster: ClusterArgs,
}

const EXAMPLES: &str = "\
Examples:
  sarban pause -n shop orders
  sarban resume -n shop orders mail

Exit status: 0 if every Route has followed, and otherwise 1.";

pub fn run(args: &Args, paused: bool) -> ExitCode {
    let errors = sarban_runner::runtime().map_err(|error| error.to_string()).and_then(|runtime| {
        let errors = runtime.block_on(set_all(args, paused));
        // A DNS look-up that hangs must not delay the exit.
        runtime.shutdown_background();
        errors
    });
    let errors = errors.unwrap_or_else(|error| vec![error]);
    errors.iter().for_each(|error| eprintln!("error: {}", safe(error)));
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Changes every Route before it waits for any. Returns the error of each Route that has not followed.
async fn set_all(args: &Args, paused: bool) -> Result<Vec<String>, String> {
    // Untyped, so that a Route whose spec cannot be read can be paused too.
    let api = Api::default_namespaced_with(args.cluster.client().await?, &ApiResource::erase::<Route>(&()));
    let (mut changed, mut errors) = (Vec::new(), Vec::new());
    for name in &args.routes {
        match set(&api, name, paused).await {
            Ok(()) => changed.push(name),
            Err(error) => errors.push(format!("{name}: {error}")),
        }
    }
    let deadline = Instant::now() + WAIT_TIMEOUT;
    for name in changed {
        let outcome = match args.no_wait {
            true => Ok(format!("spec.paused is {paused}")),
            false => wait(&api, name, paused, deadline).await,
        };
        match outcome {
            // A closed pipe is not a failure.
            Ok(outcome) => drop(writeln!(std::io::stdout(), "{}", safe(&format!("{name}: {outcome}")))),
            Err(error) => errors.push(format!("{name}: spec.paused is {paused}, but {error}")),
        }
    }
    Ok(errors)
}

async fn set(api: &Api<DynamicObject>, name: &str, paused: bool) -> Result<(), String> {
    let params = PatchParams { field_manager: Some("sarban-pause".into()), ..PatchParams::default() };
    let patch = Patch::Merge(json!({"spec": {"paused": paused}}));
    let patched = timeout(REQUEST_TIMEOUT, api.patch(name, &params, &patch)).await;
    patched.map_err(|_| "the cluster does not answer")?.map(drop).map_err(|error| explain(&error))
}

/// Waits until the `Paused` condition shows the change, and describes it.
async fn wait(
    api: &Api<DynamicObject>,
    name: &str,
    paused: bool,
    deadline: Instant,
) -> Result<String, String> {
    let mut obstacle = String::from("the operator has not seen that; is it running?");
    let followed = async {
        loop {
            let route = api
                .get(name)
                .await
                .map_err(|error| format!("its status cannot be read: {}", explain(&error)))?;
            let status = RouteStatus::deserialize(&route.data["status"]).unwrap_or_default();
            let condition = status.conditions.iter().find(|it| it.type_ == PAUSED);
            match condition.filter(|it| it.observed_generation == route.metadata.generation) {
                _ if route.data["spec"]["paused"] != paused => {
                    return Err("somebody has changed it since".to_owned());
                }
                Some(it) if (it.reason == REQUESTED) != paused => {
                    obstacle = format!("not every pod has followed: {}", it.message);
                }
                Some(_) if paused => return Ok("paused".to_owned()),
                Some(it) if it.status == "True" => return Ok(format!("resumed. {}", it.message)),
                Some(_) => return Ok("resumed".to_owned()),
                None => {}
            }
            sleep(POLL_INTERVAL).await;
        }
    };
    let followed = timeout_at(deadline.max(Instant::now() + POLL_INTERVAL * 4), followed).await;
    followed.unwrap_or(Err(obstacle))
}

fn explain(error: &kube::Error) -> String {
    match error {
        kube::Error::Api(status) => status.message.clone(),
        _ => {
            let causes = std::iter::successors(Some(error as &dyn std::error::Error), |it| it.source());
            format!("cannot reach the cluster: {}", causes.last().unwrap_or(error))
        }
    }
}
