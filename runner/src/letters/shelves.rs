//! The stores of some engines, each with the routes that fill it.

use std::sync::Arc;

use sarban_engine::letters::{Letter, LetterStore, ReplayTarget};
use sarban_engine::{Engine, Exception, Redactor};

/// A store that several endpoints or Routes share is one shelf.
pub(super) struct Shelf {
    pub name: String,
    pub store: Arc<dyn LetterStore>,
    pub redactor: Redactor,
    entrances: Vec<ReplayTarget>,
}

/// The shelves, and a warning for each endpoint whose letters cannot be read.
pub(super) fn of(engines: &[Engine]) -> (Vec<Shelf>, Vec<String>) {
    let (mut shelves, mut unreadable) = (Vec::<Shelf>::new(), Vec::new());
    for endpoint in engines.iter().flat_map(Engine::dead_letter_endpoints) {
        let (redactor, store) = match endpoint.store {
            Ok(store) => (endpoint.redactor, store),
            Err(problem) => {
                let warning = format!("the dead letters of {} cannot be read: {problem}", endpoint.address);
                unreadable.push(endpoint.redactor.redact(&warning).into());
                continue;
            }
        };
        let is_same = |it: &Shelf| it.store.name() == store.name() && it.store.location() == store.location();
        let index = shelves.iter().position(is_same).unwrap_or_else(|| {
            let name = redactor.redact(&store.name()).into();
            shelves.push(Shelf { name, store: store.clone(), redactor, entrances: Vec::new() });
            shelves.len() - 1
        });
        let known = &mut shelves[index].entrances;
        for entrance in endpoint.entrances {
            if !known.iter().any(|it| it.route() == entrance.route() && it.route_id() == entrance.route_id())
            {
                known.push(entrance);
            }
        }
    }
    (shelves, unreadable)
}

impl Shelf {
    /// The routes that the letter may have entered by. There are none if it is another Route's.
    fn entrances_for(&self, letter: &Letter) -> impl Iterator<Item = &ReplayTarget> {
        let owner = letter.record.as_ref().and_then(|record| record.route.as_deref());
        self.entrances.iter().filter(move |it| owner.is_none() || it.route().as_deref() == owner)
    }

    pub fn owns(&self, letter: &Letter) -> bool {
        self.entrances_for(letter).next().is_some()
    }

    /// The route that is called `into`, else the one in the record, else the only one that takes messages in.
    pub fn entrance(&self, letter: &Letter, into: Option<&str>) -> Result<&ReplayTarget, String> {
        let all = Vec::from_iter(self.entrances_for(letter));
        let named = into.or(letter.record.as_ref().and_then(|record| record.from_route_id.as_deref()));
        let fits =
            |it: &&ReplayTarget| named.map_or(!it.is_inner() || all.len() == 1, |id| it.route_id() == id);
        let why = match (&Vec::from_iter(all.iter().copied().filter(fits))[..], named) {
            ([only], _) => return Ok(only),
            ([], Some(id)) => format!("no route `{id}` sends its failures here"),
            (_, Some(id)) => {
                return Err(format!("several Routes have a route `{id}`; choose one with --route"));
            }
            (_, None) => "nothing says which route took it in".into(),
        };
        let ids = Vec::from_iter(all.iter().map(|entrance| entrance.route_id()));
        Err(format!("{why}; choose with --into among {}", ids.join(", ")))
    }

    pub fn trouble(&self, exception: &Exception) -> String {
        let mut text = self.name.clone();
        for message in exception.chain().filter_map(Exception::message) {
            if !text.contains(message.as_str()) {
                text += &format!(": {message}");
            }
        }
        self.redactor.redact(&text).into()
    }
}
