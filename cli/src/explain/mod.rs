mod exception_names;
mod mermaid;
mod phrases;
mod policy;
mod timeline;

use std::process::ExitCode;

use sarban_connectors::HttpServer;
use sarban_crds::bundle::Context;
use sarban_crds::manifests::Manifests;
use sarban_engine::explain::{Explanation, Question, RoutePolicy, StepOutline};
use sarban_engine::{Diagnostics, Engine, Message, Pattern, Problem};
use serde_json::json;

use crate::findings;
use crate::inputs::{InputArgs, property};

/// Shows what a route does about failures, or what becomes of one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sarban explain routes/
  sarban explain routes/ --exception java.net.ConnectException
  sarban explain routes/ --route orders --at 'http://billing*' \\
      --exception 'org.apache.camel.http.base.HttpOperationFailedException: busy' --detail statusCode=503
  sarban explain routes/ -e java.lang.RuntimeException --cause java.io.IOException --times 2
  sarban explain routes/ --route orders -o mermaid")]
pub struct Args {
    #[command(flatten)]
    inputs: InputArgs,
    /// Only the route with this id. With an exception, the message enters there
    #[arg(long, value_name = "ID")]
    route: Option<String>,
    /// What a step throws: a full class name, or `TYPE: message`. Without it, the whole policy is shown
    #[arg(short, long, value_name = "TYPE")]
    exception: Option<String>,
    /// The exception's cause. Repeat it for that one's cause
    #[arg(long, value_name = "TYPE", requires = "exception")]
    cause: Vec<String>,
    /// What a getter of the exception returns, such as statusCode=503 or responseHeaders.Retry-After=30
    #[arg(long, value_name = "NAME=VALUE", requires = "exception", value_parser = property)]
    detail: Vec<(String, String)>,
    /// The step's id, or an endpoint with `*` for any text [default: the first send to the outside]
    #[arg(long, alias = "step", value_name = "STEP", requires = "exception")]
    at: Option<String>,
    /// Lets the step succeed after this many failures [default: it never does]
    #[arg(long, value_name = "COUNT", requires = "exception", value_parser = clap::value_parser!(u16).range(1..=1000))]
    times: Option<u16>,
    /// The message's body, for routes whose path depends on it
    #[arg(long, value_name = "TEXT", requires = "exception")]
    body: Option<String>,
    /// A header of the message
    #[arg(long, value_name = "NAME=VALUE", requires = "exception", value_parser = property)]
    header: Vec<(String, String)>,
    /// The body with which another endpoint answers
    #[arg(long, value_name = "ENDPOINT=TEXT", requires = "exception", value_parser = property)]
    reply: Vec<(String, String)>,
    /// The form of the answer
    #[arg(short, long, value_name = "FORMAT", default_value = "text")]
    output: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Output {
    Text,
    Json,
    /// A flowchart of each route, with its failure paths
    Mermaid,
}

pub fn run(args: Args) -> ExitCode {
    let manifests = Manifests::read(&args.inputs.clone().into());
    let (engine, mut diagnostics) =
        (Engine::new(sarban_connectors::components(&HttpServer::new())), Diagnostics::default());
    let contexts = Vec::from_iter(manifests.contexts(&mut diagnostics).into_iter().map(|context| {
        (engine.policies(&context.definitions, &context.environment, &mut diagnostics), context)
    }));
    if diagnostics.has_errors() {
        eprintln!(
            "{}error: the routes cannot be loaded",
            findings::text(&manifests.findings(diagnostics), &std::io::stderr())
        );
        return ExitCode::FAILURE;
    }
    match render(&args, &engine, &contexts) {
        Ok(text) => crate::finish(&text, true),
        Err(problem) => {
            eprintln!("error: {}", phrases::plain(&problem.to_string()));
            ExitCode::from(2)
        }
    }
}

fn render(args: &Args, engine: &Engine, contexts: &[(Vec<RoutePolicy>, Context)]) -> Result<String, Problem> {
    let all = || contexts.iter().flat_map(|(routes, _)| routes);
    let is_selected = |route: &&RoutePolicy| args.route.as_ref().is_none_or(|id| route.id == *id);
    let routes = Vec::from_iter(all().filter(is_selected));
    if let Some(id) = args.route.as_ref().filter(|_| routes.is_empty()) {
        return Err(Problem::unknown("route", id, all().map(|route| route.id.as_str())));
    }
    let explanations = args.exception.is_some().then(|| explanations(args, engine, contexts)).transpose()?;
    Ok(match (args.output, explanations) {
        (Output::Text, None) => Vec::from_iter(routes.into_iter().map(policy::text)).join("\n"),
        (Output::Text, Some(all)) => Vec::from_iter(all.iter().map(timeline::text)).join("\n"),
        (Output::Json, None) => format!("{:#}", json!({"routes": routes})),
        (Output::Json, Some(all)) => format!("{:#}", json!({"explanations": all})),
        (Output::Mermaid, None) => mermaid::routes(&routes),
        (Output::Mermaid, Some(all)) => mermaid::explanations(&all),
    })
}

/// One explanation for each entry route that reaches the failing step.
fn explanations(
    args: &Args,
    engine: &Engine,
    contexts: &[(Vec<RoutePolicy>, Context)],
) -> Result<Vec<Explanation>, Problem> {
    let chain = exception_names::resolve(args.exception.iter().chain(&args.cause), engine, contexts)?;
    let (mut explanations, mut first_error) = (Vec::new(), None);
    for (routes, context) in contexts {
        let is_entered = |route: &&RoutePolicy| {
            args.route.as_ref().map_or_else(|| !is_called(route, routes), |id| route.id == *id)
        };
        for route in routes.iter().filter(is_entered) {
            match engine.explain(&context.definitions, &context.environment, &question(args, &chain, route)) {
                Ok(explanation) => explanations.push(explanation),
                Err(problem) => first_error = first_error.or(Some(problem)),
            }
        }
    }
    match first_error {
        _ if !explanations.is_empty() => Ok(explanations),
        Some(problem) => Err(problem),
        None => Err(Problem::invalid("each route here is called by another").help("name one with --route")),
    }
}

fn is_called(route: &RoutePolicy, routes: &[RoutePolicy]) -> bool {
    let scheme = route.from.as_ref().and_then(|from| from.split(':').next());
    let is_inner = matches!(scheme, Some("direct" | "direct-vm" | "seda" | "vm" | "kamelet"));
    is_inner
        && routes.iter().filter(|other| other.id != route.id).any(|other| {
            let lists =
                other.clauses.iter().filter_map(|clause| clause.steps.as_deref()).chain([&other.steps[..]]);
            other.handler.dead_letter == route.from
                || lists.flat_map(StepOutline::all).any(|step| step.detail == route.from)
        })
}

fn question(args: &Args, chain: &[String], route: &RoutePolicy) -> Question {
    let mut question = Question::default();
    question.route = route.id.clone();
    question.at = args.at.clone();
    question.attempts = vec![chain.to_vec(); args.times.map_or(1, usize::from)];
    question.attempts.extend(args.times.map(|_| Vec::new()));
    question.details = args.detail.clone();
    question.replies = args.reply.clone();
    question.message = Message::new(args.body.clone());
    args.header.iter().for_each(|(name, value)| question.message.headers.set(name.as_str(), value.as_str()));
    if route.from.as_deref().is_some_and(phrases::expects_reply) {
        question.pattern = Pattern::InOut;
    }
    question
}
