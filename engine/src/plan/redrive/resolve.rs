//! Finds the store of each `redrive`, and refuses one whose letters could not be replayed.

use super::{StoreKey, key_of};
use crate::runtime::endpoint::EndpointUri;
use crate::steps::Planning;
use crate::steps::planning::{Purpose, RedrivePolicy, WrittenRedrive};
use crate::{Code, Problem, Text};

/// The redrive of the letters that the handler of one route writes.
pub(in crate::plan) struct PlannedRedrive {
    pub route_id: Text,
    pub store: StoreKey,
    pub policy: RedrivePolicy,
}

/// `consumers` gives the ids of the routes that consume a URI.
pub(in crate::plan) fn resolve(
    planning: &Planning<'_>,
    consumers: impl Fn(&EndpointUri) -> Vec<Text>,
) -> Vec<PlannedRedrive> {
    let planned = |written: WrittenRedrive| {
        let store = store_of(planning, &written, &consumers);
        let store = store.map_err(|problem| planning.error(&written.place, problem)).ok()??;
        Some(PlannedRedrive { route_id: written.route_id, store, policy: written.policy })
    };
    planning.redrives.take().into_iter().filter_map(planned).collect()
}

/// `None` if a check cannot tell, because it does not know a value, a route or a connector.
fn store_of(
    planning: &Planning<'_>,
    written: &WrittenRedrive,
    consumers: &impl Fn(&EndpointUri) -> Vec<Text>,
) -> Result<Option<StoreKey>, Problem> {
    let components = &planning.endpoints.components;
    let refusal =
        |reason: String| Problem::new(Code::Unsupported, format!("`redrive` cannot work: {reason}"));
    let reached = planning.sends.borrow().reached_from(&written.uri, &written.environment, consumers);
    let mut is_unknown = written.uri.leads_to_route()
        && (planning.needs_hidden_value.get()
            || planning.purpose != Purpose::Run && consumers(&written.uri).is_empty());
    let mut stores = Vec::new();
    for (uri, environment) in &reached {
        let known = components.for_producer(uri, environment).ok();
        let Some((component, endpoint)) = known.filter(|_| !components.assumed.contains(uri.scheme())) else {
            is_unknown = true;
            continue;
        };
        match component.letter_store(&endpoint) {
            Ok(Some(store)) if store.keeps_every_letter() => {
                let key = key_of(&*store);
                if !stores.contains(&key) {
                    stores.push(key);
                }
            }
            Ok(Some(store)) => {
                let problem = refusal(format!("{} may drop a letter that fails again", store.name()));
                return Err(problem.help("remove `fileExist=Ignore` or `on conflict do nothing`"));
            }
            Ok(None) => {}
            // A dead letter route may also send to a topic of alerts.
            Err(_) if reached.len() > 1 => {}
            Err(_) if planning.needs_hidden_value.get() => is_unknown = true,
            Err(problem) => {
                return Err(refusal(format!(
                    "the letters of {} cannot be listed: {problem}",
                    uri.shown_address()
                )));
            }
        }
    }
    if let [(first, _), (second, _), ..] = &stores[..] {
        let problem = refusal(format!("the channel sends to both {first} and {second}"));
        return Err(problem.help("let `deadLetterUri` lead to one store"));
    }
    if stores.is_empty() && !is_unknown {
        let problem =
            refusal(format!("{} leads to no store that can be listed", written.uri.shown_address()));
        return Err(problem
            .help("send dead letters to Kafka, a JMS or RabbitMQ queue, a folder, a bucket or a table"));
    }
    Ok(stores.pop())
}
