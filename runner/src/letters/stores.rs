//! Collects the dead letter stores of some engines, each with the routes that write to it.

use std::sync::Arc;
use std::time::SystemTime;

use sarban_engine::letters::{Letter, LetterStore, Redrive, ReplayTarget};
use sarban_engine::{Engine, Exception, Redactor, Text};

/// A dead letter store and its replay targets. Endpoints and Routes that use the same store share one of
/// these.
pub(super) struct DeadLetterStore {
    pub name: String,
    pub backend: Arc<dyn LetterStore>,
    pub redactor: Redactor,
    targets: Vec<ReplayTarget>,
    /// Each with the name of its Route.
    redrives: Vec<(Option<Text>, Arc<Redrive>)>,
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
            stores.push(DeadLetterStore {
                name,
                backend: store.clone(),
                redactor,
                targets: Vec::new(),
                redrives: Vec::new(),
            });
            stores.len() - 1
        });
        let route = endpoint.entrances.first().and_then(ReplayTarget::route);
        stores[index].redrives.extend(endpoint.redrive.map(|redrive| (route, redrive)));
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

    pub fn replay_target(&self, letter: &Letter, into: Option<&str>) -> Result<&ReplayTarget, String> {
        ReplayTarget::choose(&Vec::from_iter(self.targets_for(letter)), letter, into)
    }

    /// When a redrive will replay the letter, or why none will. `None` if the store has no redrive.
    pub fn next_redrive(&self, letter: &Letter) -> Option<Result<SystemTime, String>> {
        // Each Route that shares the store has its own, which knows only its own letters.
        let owner = letter.record.as_ref().and_then(|record| record.route.as_deref());
        let (_, redrive) =
            self.redrives.iter().find(|(route, _)| owner.is_none() || route.as_deref() == owner)?;
        Some(redrive.due(letter))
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
