//! Collects the dead letter stores of some engines, each with the routes that write to it.

use std::sync::Arc;

use sarban_engine::letters::{Letter, LetterStore, ReplayTarget};
use sarban_engine::{Engine, Exception, Redactor};

/// A dead letter store and its replay targets. Endpoints and Routes that use the same store share one of
/// these.
pub(super) struct DeadLetterStore {
    pub name: String,
    pub backend: Arc<dyn LetterStore>,
    pub redactor: Redactor,
    targets: Vec<ReplayTarget>,
}

/// Returns the stores, and a warning for each endpoint whose letters cannot be read.
pub(super) fn collect(engines: &[Engine]) -> (Vec<DeadLetterStore>, Vec<String>) {
    let (mut stores, mut unreadable) = (Vec::<DeadLetterStore>::new(), Vec::new());
    for endpoint in engines.iter().flat_map(Engine::dead_letter_endpoints) {
        let (redactor, store) = match endpoint.store {
            Ok(store) => (endpoint.redactor, store),
            Err(problem) => {
                let warning = format!("the dead letters of {} cannot be read: {problem}", endpoint.address);
                unreadable.push(endpoint.redactor.redact(&warning).into());
                continue;
            }
        };
        let is_same = |it: &DeadLetterStore| {
            it.backend.name() == store.name() && it.backend.location() == store.location()
        };
        let index = stores.iter().position(is_same).unwrap_or_else(|| {
            let name = redactor.redact(&store.name()).into();
            stores.push(DeadLetterStore { name, backend: store.clone(), redactor, targets: Vec::new() });
            stores.len() - 1
        });
        let known = &mut stores[index].targets;
        for target in endpoint.entrances {
            if !known.iter().any(|it| it.route() == target.route() && it.route_id() == target.route_id()) {
                known.push(target);
            }
        }
    }
    (stores, unreadable)
}

impl DeadLetterStore {
    /// The routes that may have received the letter's message. Empty if the letter belongs to another Route.
    fn targets_for(&self, letter: &Letter) -> impl Iterator<Item = &ReplayTarget> {
        let owner = letter.record.as_ref().and_then(|record| record.route.as_deref());
        self.targets.iter().filter(move |it| owner.is_none() || it.route().as_deref() == owner)
    }

    pub fn owns(&self, letter: &Letter) -> bool {
        self.targets_for(letter).next().is_some()
    }

    /// The route to replay into: the one called `into`, else the one in the failure record, else the only one
    /// that consumes from outside. A route that had no id of its own is found by what it consumes.
    pub fn replay_target(&self, letter: &Letter, into: Option<&str>) -> Result<&ReplayTarget, String> {
        let all = Vec::from_iter(self.targets_for(letter));
        let named = into.or(letter.record.as_ref().and_then(|record| record.from_route_id.as_deref()));
        let fits =
            |it: &&ReplayTarget| named.map_or(!it.is_inner() || all.len() == 1, |id| it.route_id() == id);
        let fitting = Vec::from_iter(all.iter().copied().filter(fits));
        let has_source = |wanted| move |it: &&ReplayTarget| it.has_source_of(letter) == Some(wanted);
        let has_moved = into.is_none() && !fitting.iter().any(has_source(true));
        let reason = match (
            &Vec::from_iter(all.iter().copied().filter(has_source(true)))[..],
            &fitting[..],
            named,
        ) {
            ([only], ..) if has_moved => return Ok(only),
            (_, [only], Some(id)) if has_moved && all.len() > 1 && has_source(false)(only) => {
                format!(
                    "the route `{id}` now consumes another endpoint than the one that the message came from"
                )
            }
            (_, [only], _) => return Ok(only),
            (_, [], Some(id)) => format!("no route `{id}` sends its failures here"),
            (.., Some(id)) => {
                return Err(format!("several Routes have a route `{id}`; choose one with --route"));
            }
            (.., None) => "nothing says which route took it in".into(),
        };
        let ids = Vec::from_iter(all.iter().map(|target| target.route_id()));
        Err(format!("{reason}; choose with --into among {}", ids.join(", ")))
    }

    pub fn describe_error(&self, exception: &Exception) -> String {
        let mut text = self.name.clone();
        for message in exception.chain().filter_map(Exception::message) {
            if !text.contains(message.as_str()) {
                text += &format!(": {message}");
            }
        }
        self.redactor.redact(&text).into()
    }
}
