//! `application.properties` and `application.yaml`, as Spring Boot, Quarkus and Camel Main read them.
//!
//! The files are merged by profile, and their `${...}` become Camel's placeholders ([`references`]).
//! Diagnostics never quote a value, because it may be a secret.

mod references;
mod yaml;

use std::collections::{BTreeMap, BTreeSet};

use sarban_engine::{Code, Diagnostics, Place, Problem, Text};

use super::properties_file;

/// The keys that choose the profiles. The first that is set counts.
const ACTIVE: [&str; 4] =
    ["spring.profiles.active", "quarkus.profile", "camel.main.profile", "spring.profiles.default"];
const INCLUDED: &str = "spring.profiles.include";
/// The keys that confine a document to some profiles. The second is from before Spring Boot 2.4.
const CONDITIONS: [&str; 2] = ["spring.config.activate.on-profile", "spring.profiles"];
/// The prefixes of keys without which an application would behave differently, each group with what to do.
const UNSUPPORTED: [(&str, &str); 3] = [
    (
        "spring.config. spring.profiles.group. quarkus.config.locations quarkus.config.profile.",
        "name further files with `--properties`, and list each profile that is active",
    ),
    (
        "spring.security. quarkus.http.auth. quarkus.oidc. quarkus.security.",
        "check who calls in the route, or at a gateway in front of it",
    ),
    ("server.servlet.context-path quarkus.http.root-path", "put the prefix into the paths of the routes"),
];

type Pairs = Vec<(Text, Text)>;

/// The profile in a name such as `application-dev.yaml`, which is empty for `application.yaml`. `None` for
/// the name of any other file.
pub(crate) fn profile_of(file_name: &str) -> Option<&str> {
    let (stem, extension) = file_name.rsplit_once('.')?;
    let (first, profile) = stem.split_once('-').unwrap_or((stem, ""));
    let is_known = ["properties", "yaml", "yml"].iter().any(|known| extension.eq_ignore_ascii_case(known));
    (is_known && first.eq_ignore_ascii_case("application")).then_some(profile)
}

/// The problem with a key of Spring Boot or Quarkus that matters to the routes and has no effect.
pub(crate) fn unsupported(key: &str) -> Option<Problem> {
    let has_key = |prefixes: &str| prefixes.split(' ').any(|prefix| key.starts_with(prefix));
    let (_, help) = UNSUPPORTED.iter().find(|(prefixes, _)| has_key(prefixes))?;
    Some(Problem::new(Code::Unsupported, format!("`{key}` has no effect in Sarban")).help(*help))
}

/// The files of one application. A later file overrides an earlier one.
#[derive(Default)]
pub(crate) struct Application {
    entries: Vec<Entry>,
}

struct Entry {
    key: Text,
    value: Text,
    place: Place,
    is_yaml: bool,
    /// The profile in the file's name, or nothing.
    file_profile: Text,
    /// The profiles that its document or its `%` prefix asks for, or nothing.
    condition: Text,
    is_prefixed: bool,
}

/// The properties of the active profiles.
pub(crate) struct Resolved {
    pub properties: Pairs,
    /// Warnings about the values that were passed over, for an import.
    pub passed_over: Diagnostics,
}

impl Application {
    /// Adds a file that applies only under `profile`, or always if that is empty.
    pub fn add(&mut self, place: &Place, bytes: &[u8], profile: &str, diagnostics: &mut Diagnostics) {
        let is_yaml = !place.source.to_ascii_lowercase().ends_with(".properties");
        let documents = match is_yaml {
            true => yaml::documents(place, bytes, diagnostics),
            false => properties_file::documents(place, bytes, diagnostics),
        };
        for document in documents {
            let is_condition = |key: &str| CONDITIONS.contains(&key.split('[').next().unwrap_or_default());
            let (conditions, pairs): (Pairs, Pairs) =
                document.into_iter().partition(|it| is_condition(&it.0));
            let condition = conditions.into_iter().find(|it| !it.0.contains('[')).unwrap_or_default().1;
            if condition.contains('(') {
                let problem = Problem::new(Code::Unsupported, "a choice of profiles cannot have brackets");
                diagnostics.error(place, problem.help("write a document for each case"));
            }
            for (key, value) in pairs {
                let prefixed = key.strip_prefix('%').and_then(|rest| rest.split_once('.'));
                let (condition, key) = prefixed.unwrap_or((condition.as_str(), key.as_str()));
                self.entries.push(Entry {
                    key: key.into(),
                    value,
                    place: place.clone(),
                    is_yaml,
                    file_profile: profile.into(),
                    condition: condition.into(),
                    is_prefixed: prefixed.is_some(),
                });
            }
        }
    }

    /// Merges the files. `overrides` are the properties that will be set over the result, and may choose the
    /// profiles.
    pub fn resolve(&self, overrides: &[(Text, Text)], diagnostics: &mut Diagnostics) -> Resolved {
        let (merged, passed_over) = self.merge(overrides);
        let keys =
            BTreeSet::from_iter(merged.keys().copied().chain(overrides.iter().map(|it| it.0.as_str())));
        let mut properties = Vec::new();
        for Entry { key, value, place, .. } in merged.into_values() {
            if let Some(problem) = unsupported(key) {
                diagnostics.warn(place, problem);
            } else if ACTIVE.contains(&key.as_str()) && value.contains("${") {
                let message = format!("profiles are chosen at load, so only the default in `{key}` counts");
                let help = format!("choose others with `-p {key}=NAME`");
                diagnostics.warn(place, Problem::new(Code::Suspicious, message).help(help));
            }
            let value = references::translate(value, key, &keys).unwrap_or_else(|problem| {
                diagnostics.warn(place, problem);
                value.clone()
            });
            properties.push((key.clone(), value));
        }
        Resolved { properties, passed_over }
    }

    /// As [`Self::resolve`], but the values stay as they are written, as those of a Secret do.
    pub fn literal(&self, overrides: &[(Text, Text)]) -> Pairs {
        self.merge(overrides).0.into_values().map(|it| (it.key.clone(), it.value.clone())).collect()
    }

    fn merge(&self, overrides: &[(Text, Text)]) -> (BTreeMap<&str, &Entry>, Diagnostics) {
        let is_quarkus = self.entries.iter().any(|entry| entry.key.starts_with("quarkus."));
        let chosen = self.chosen_profiles(overrides);
        let active = match chosen.is_empty() {
            true => vec!["default".into(), "prod".into()],
            false => chosen.clone(),
        };
        // Only Quarkus runs under `prod` by default, and only Quarkus has the `%` prefix.
        let rank_of = |entry: &Entry| {
            let is_prefix_or_quarkus = is_quarkus || entry.is_prefixed;
            let active = &active[..if chosen.is_empty() && !is_prefix_or_quarkus { 1 } else { active.len() }];
            let file = rank(&entry.file_profile, active)?;
            Some((file.max(rank(&entry.condition, active)?), entry.is_yaml == is_quarkus))
        };
        let mut ranked = Vec::new();
        let mut inactive = BTreeMap::new();
        for entry in &self.entries {
            match rank_of(entry) {
                Some(rank) => ranked.push((rank, entry)),
                None => {
                    let profile =
                        if entry.condition.is_empty() { &entry.file_profile } else { &entry.condition };
                    inactive.entry(profile).or_insert(&entry.place);
                }
            }
        }
        let mut passed_over = Diagnostics::default();
        for (profile, place) in inactive {
            let message = format!("the profile `{profile}` is not active, so its properties are left out");
            let help = "to take them, choose it with `-p camel.main.profile=NAME`";
            passed_over.warn(place, Problem::new(Code::Suspicious, message).help(help));
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        let mut merged = BTreeMap::new();
        for (rank, entry) in ranked {
            if let Some((earlier_rank, earlier)) = merged.insert(entry.key.as_str(), (rank, entry))
                && earlier_rank == rank
                && earlier.place != entry.place
                && earlier.value != entry.value
            {
                let message = format!("`{}` has another value in {}, which is used", entry.key, entry.place);
                passed_over.warn(&earlier.place, Problem::new(Code::Duplicate, message));
            }
        }
        (merged.into_iter().map(|(key, (_, entry))| (key, entry)).collect(), passed_over)
    }

    /// The profiles that the properties ask for. A later one overrides an earlier one.
    fn chosen_profiles(&self, overrides: &[(Text, Text)]) -> Vec<Text> {
        let given = |key: &str| overrides.iter().rfind(|it| it.0 == key).map(|it| &it.1);
        let own = |key: &str| {
            let is_key = |it: &&Entry| it.key == key && it.file_profile.is_empty() && it.condition.is_empty();
            self.entries.iter().rfind(is_key).map(|it| &it.value)
        };
        let active = ACTIVE.into_iter().find_map(given).or_else(|| ACTIVE.into_iter().find_map(own));
        let lists = given(INCLUDED).or(own(INCLUDED)).into_iter().chain(active);
        let names = lists.flat_map(|list| references::default_of(list).split(','));
        names.map(str::trim).filter(|name| !name.is_empty()).map(Text::from).collect()
    }
}

/// How strongly a choice of profiles such as `dev,test` or `cloud & !eu` applies: 0 if it is empty, and more for
/// a later profile. `None` if it does not apply.
fn rank(condition: &str, active: &[Text]) -> Option<usize> {
    if condition.is_empty() {
        return Some(0);
    }
    let position = |name: &str| active.iter().rposition(|it| it == name.trim()).map(|position| position + 1);
    let term = |term: &str| match term.trim().strip_prefix('!') {
        Some(name) => position(name).is_none().then_some(1),
        None => position(term),
    };
    let all = |terms: &str| terms.split('&').try_fold(0, |most: usize, it| Some(most.max(term(it)?)));
    condition.split([',', '|']).filter_map(all).max()
}
