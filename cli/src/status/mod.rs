//! `sarban status`: lists or watches a cluster's Routes, and prints a [`Report`] for each.

mod print;
mod report;

use std::collections::BTreeMap;
use std::io::{IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use futures_util::StreamExt;
use kube::api::{ApiResource, DynamicObject};
use kube::runtime::WatchStreamExt;
use kube::runtime::watcher::{self, Event};
use kube::{Api, ResourceExt};
use sarban_crds::Route;
use tokio::time::{MissedTickBehavior, interval, sleep};

use self::report::Report;
use crate::cluster::ClusterArgs;
use crate::inputs::Output;
use crate::table;

/// How long the first list may take.
const LIST_TIMEOUT: Duration = Duration::from_secs(30);
/// A watch prints at most this often.
const REFRESH_INTERVAL: Duration = Duration::from_millis(500);
const CLEAR_SCREEN: &str = "\x1b[H\x1b[2J";

/// Shows the health of a cluster's Routes, failing ones first
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// One Route, to show in detail
    #[arg(conflicts_with_all = ["all_namespaces", "failing"])]
    route: Option<String>,
    /// Look in every namespace
    #[arg(short = 'A', long)]
    all_namespaces: bool,
    /// Leave out the Routes that do not fail
    #[arg(long)]
    failing: bool,
    /// Keep running, and print again at each change
    #[arg(short, long)]
    watch: bool,
    /// With --watch, JSON comes as one document a line
    #[arg(short, long, value_name = "FORMAT", default_value = "text")]
    output: Output,
    #[command(flatten)]
    cluster: ClusterArgs,
}

const EXAMPLES: &str = "\
Examples:
  sarban status -A --failing
  sarban status -n shop --watch
  sarban status -n shop orders
  sarban status -A -o json | jq -r '.routes[] | select(.health == \"NotReady\") | .name'
  ln -s \"$(command -v sarban)\" ~/.local/bin/kubectl-sarban && kubectl sarban status

Exit status: 0 if no Route that is shown fails, 1 if one does or the cluster cannot be read.";

pub fn run(args: Args) -> ExitCode {
    let shown = sarban_runner::runtime().map_err(|error| error.to_string()).and_then(|runtime| {
        let shown = runtime.block_on(show(&args));
        // A DNS look-up that hangs must not delay the exit.
        runtime.shutdown_background();
        shown
    });
    shown.unwrap_or_else(|message| {
        eprintln!("error: {}", table::safe(&message));
        ExitCode::FAILURE
    })
}

/// By namespace and name.
type Reports = BTreeMap<(String, String), Report>;

async fn show(args: &Args) -> Result<ExitCode, String> {
    let client = args.cluster.client().await?;
    let namespace = Some(client.default_namespace().to_owned()).filter(|_| !args.all_namespaces);
    let scope = namespace.as_ref().map_or("any namespace".into(), |it| format!("the namespace {it}"));
    // Untyped, so that a Route whose spec cannot be read still shows.
    let kind = ApiResource::erase::<Route>(&());
    let api: Api<DynamicObject> = match &namespace {
        Some(namespace) => Api::namespaced_with(client, namespace, &kind),
        None => Api::all_with(client, &kind),
    };
    let field_selector = args.route.as_ref().map(|name| format!("metadata.name={name}"));
    let config = watcher::Config { field_selector, ..watcher::Config::default() };
    let mut events = std::pin::pin!(watcher::watcher(api, config).default_backoff());
    let mut deadline = std::pin::pin!(sleep(LIST_TIMEOUT));
    let mut refresh = interval(REFRESH_INTERVAL);
    refresh.set_missed_tick_behavior(MissedTickBehavior::Delay);

    let (mut listing, mut known, mut printed) = (Reports::new(), None::<Reports>, String::new());
    loop {
        let event = tokio::select! {
            Some(event) = events.next() => event,
            () = &mut deadline, if known.is_none() => {
                return Err(format!("the cluster gave no list of Routes within {LIST_TIMEOUT:?}"));
            }
            _ = refresh.tick(), if known.is_some() => {
                let page = page(args, known.as_ref().unwrap_or(&listing), &scope);
                if page != printed && print_again(&page, args.output).is_err() {
                    return Ok(ExitCode::SUCCESS);
                }
                printed = page;
                continue;
            }
        };
        let key = |route: &DynamicObject| (route.namespace().unwrap_or_default(), route.name_any());
        match (event, &mut known) {
            (Err(error), None) => return Err(explain(&error)),
            (Err(error), Some(_)) => {
                eprintln!("warning: {}; trying again", table::safe(&explain(&error)));
            }
            (Ok(Event::Init), _) => listing.clear(),
            (Ok(Event::InitApply(route)), _) => drop(listing.insert(key(&route), Report::of(&route))),
            (Ok(Event::InitDone), _) if args.watch => known = Some(std::mem::take(&mut listing)),
            (Ok(Event::InitDone), _) if args.route.is_some() && listing.is_empty() => {
                return Err(empty_message(args, &scope));
            }
            (Ok(Event::InitDone), _) => {
                let is_healthy = !listing.values().any(Report::fails);
                return Ok(crate::finish(&page(args, &listing, &scope), is_healthy));
            }
            (Ok(Event::Apply(route)), Some(known)) => drop(known.insert(key(&route), Report::of(&route))),
            (Ok(Event::Delete(route)), Some(known)) => drop(known.remove(&key(&route))),
            (Ok(Event::Apply(_) | Event::Delete(_)), None) => {}
        }
    }
}

fn page(args: &Args, reports: &Reports, scope: &str) -> String {
    let mut shown = Vec::from_iter(reports.values().filter(|report| report.fails() || !args.failing));
    shown.sort_by_key(|report| report.health);
    match (args.output, shown.first()) {
        (Output::Json, one) => {
            let document = match args.route {
                Some(_) => serde_json::json!(one),
                None => serde_json::json!({"routes": shown}),
            };
            if args.watch { format!("{document}\n") } else { format!("{document:#}\n") }
        }
        (Output::Text, None) => table::safe(&empty_message(args, scope)) + "\n",
        (Output::Text, Some(one)) if args.route.is_some() => print::detail(one),
        (Output::Text, Some(_)) => print::overview(&shown, args.all_namespaces),
    }
}

fn empty_message(args: &Args, scope: &str) -> String {
    match &args.route {
        Some(name) => format!("there is no Route `{name}` in {scope}"),
        None if args.failing => format!("No Route fails in {scope}."),
        None => format!("There is no Route in {scope}."),
    }
}

fn print_again(page: &str, output: Output) -> std::io::Result<()> {
    let mut out = std::io::stdout().lock();
    match output {
        Output::Text if out.is_terminal() => write!(out, "{CLEAR_SCREEN}{page}"),
        Output::Text => writeln!(out, "{page}"),
        Output::Json => write!(out, "{page}"),
    }
}

fn explain(error: &watcher::Error) -> String {
    match error {
        watcher::Error::InitialListFailed(kube::Error::Api(status)) if status.is_not_found() => {
            "this cluster does not know Sarban's Routes; install the chart, or choose another --context"
                .into()
        }
        watcher::Error::InitialListFailed(kube::Error::Api(status))
        | watcher::Error::WatchStartFailed(kube::Error::Api(status)) => status.message.clone(),
        _ => {
            let causes = std::iter::successors(Some(error as &dyn std::error::Error), |it| it.source());
            format!("cannot reach the cluster: {}", causes.last().unwrap_or(error))
        }
    }
}
