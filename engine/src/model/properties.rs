//! `{{placeholders}}` and the values behind them.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::sync::Arc;

use crate::{Code, Problem, Redactor, Text};

/// How deep placeholders may refer to placeholders.
const MAX_DEPTH: usize = 16;
/// The most bytes, and the most look-ups, that one text may expand to.
const MAX_EXPANSION: usize = 1 << 20;
/// How many keys before and after a missing key, in sorted order, are searched for a suggestion. This bounds
/// the work when many keys are missing from a large set.
const MAX_NEIGHBOURS: usize = 100;

/// The values of `{{key}}`, `{{key:default}}`, `{{?key}}` and `{{env:NAME:default}}`.
///
/// `{{secret:NAME/KEY}}` and `{{configmap:NAME/KEY}}` read the property `NAME/KEY`, or else the one of that whole name.
#[derive(Clone, Default)]
pub struct Properties {
    values: Arc<BTreeMap<Text, Property>>,
    /// The properties of one route, already resolved. They win over `values`. `None` stands for a hidden value.
    local: Arc<BTreeMap<Text, Option<Text>>>,
    hidden: bool,
    pub(crate) hidden_files: bool,
    hidden_environment: bool,
    pub(crate) maps_are_objects: bool,
}

#[derive(Clone)]
struct Property {
    value: Text,
    secret: bool,
}

/// Why a text could not be resolved.
#[derive(Debug, PartialEq)]
pub enum Unresolved {
    /// The value may exist where this process cannot see it, such as in a Secret, so the text cannot be
    /// checked.
    Hidden,
    /// A placeholder has no value, is not supported, or exceeds a limit.
    Invalid(Problem),
}

impl Properties {
    /// Whether the routes read documents into classes of their own. A map's entries are then read as its getters.
    pub fn maps_are_objects(&self) -> bool {
        self.maps_are_objects
    }

    /// Sets a property, replacing an earlier value. The value may contain placeholders.
    pub fn set(&mut self, key: impl Into<Text>, value: impl Into<Text>) {
        Arc::make_mut(&mut self.values).insert(key.into(), Property { value: value.into(), secret: false });
    }

    /// Sets a secret property. Placeholders in its value are not expanded, and it is masked wherever the
    /// engine reports text.
    pub fn set_secret(&mut self, key: impl Into<Text>, value: impl Into<Text>) {
        Arc::make_mut(&mut self.values).insert(key.into(), Property { value: value.into(), secret: true });
    }

    /// Treats a missing key or file as hidden rather than as an error, for a check that cannot read Secrets.
    pub fn allow_hidden(&mut self) {
        self.hidden = true;
        self.allow_hidden_files();
    }

    /// Treats a missing file as hidden rather than as an error, for a check that sees every property but not
    /// the Route's files.
    pub fn allow_hidden_files(&mut self) {
        self.hidden_files = true;
    }

    /// Whether a value or a file that is absent here may still be there when the routes run.
    pub fn may_hide(&self) -> bool {
        self.hidden
    }

    /// Treats `{{env:...}}`, and a Secret or ConfigMap that was not given, as hidden. It is for a check outside
    /// the process that will run the routes.
    pub fn hide_environment(&mut self) {
        self.hidden_environment = true;
    }

    pub(crate) fn hides_environment(&self) -> bool {
        self.hidden_environment
    }

    /// The value as it was given, with its own placeholders unresolved.
    pub fn get(&self, key: &str) -> Option<&Text> {
        self.local.get(key).and_then(Option::as_ref).or_else(|| Some(&self.values.get(key)?.value))
    }

    /// The key of every property, including the secret ones.
    pub fn keys(&self) -> impl Iterator<Item = &Text> {
        self.local.keys().filter(|key| !self.values.contains_key(*key)).chain(self.values.keys())
    }

    /// These properties as one route sees them, with its own on top.
    pub(crate) fn with_local(&self, local: impl IntoIterator<Item = (Text, Option<Text>)>) -> Self {
        Self { local: Arc::new(local.into_iter().collect()), ..self.clone() }
    }

    /// A redactor that masks the values given to [`Self::set_secret`].
    pub fn redactor(&self) -> Redactor {
        Redactor::new(self.values.values().filter(|it| it.secret).map(|it| it.value.clone()))
    }

    /// The resolved value of `key`.
    pub fn lookup(&self, key: &str) -> Result<Option<Text>, Unresolved> {
        self.value(key, 0, &mut { MAX_EXPANSION })
    }

    /// Replaces each placeholder in `text`. `\{{` stands for `{{` itself.
    pub fn resolve(&self, text: &str) -> Result<Text, Unresolved> {
        self.expand(text, 0, &mut { MAX_EXPANSION })
    }

    fn expand(&self, text: &str, depth: usize, budget: &mut usize) -> Result<Text, Unresolved> {
        if depth > MAX_DEPTH {
            let message = format!(
                "placeholders refer to each other in a circle, or over the limit of {MAX_DEPTH} deep"
            );
            return Err(Unresolved::Invalid(Problem::new(Code::Limit, message)));
        }
        let (mut result, mut rest) = (String::new(), text);
        while let Some((before, after)) = rest.split_once("{{") {
            if let Some(before) = before.strip_suffix('\\') {
                result.extend([before, "{{"]);
                rest = after;
                continue;
            }
            let Some(end) = closing(after) else { break };
            let value = self.placeholder(&after[..end], depth + 1, budget)?;
            *budget = budget.checked_sub(value.len() + 1).ok_or_else(|| {
                let message = format!("placeholders expand to over the limit of {} MiB", MAX_EXPANSION >> 20);
                Unresolved::Invalid(Problem::new(Code::Limit, message))
            })?;
            result.extend([before, &value]);
            rest = &after[end + 2..];
        }
        result.push_str(rest);
        Ok(result.replace("\\}}", "}}").into())
    }

    fn placeholder(&self, inside: &str, depth: usize, budget: &mut usize) -> Result<Text, Unresolved> {
        let inside = self.expand(inside, depth, budget)?;
        let (optional, inside) = inside.strip_prefix('?').map_or((false, &*inside), |rest| (true, rest));
        let (negated, inside) = inside.strip_prefix('!').map_or((false, inside), |rest| (true, rest));
        let (key, default) = split_default(inside);
        let (value, default, missing) = match (key, default) {
            ("env", Some(_)) if self.hidden_environment => return Err(Unresolved::Hidden),
            ("env", Some(rest)) => {
                let (name, default) = split_default(rest);
                (environment(name), default, name)
            }
            ("secret" | "configmap", Some(rest)) => {
                let (entry, default) = split_default(rest);
                match self.object_entry(key, entry, depth, budget)? {
                    None if default.is_none() && !optional => return Err(missing_entry(key, entry)),
                    value => (value, default, entry),
                }
            }
            ("sys" | "service" | "bean" | "aws" | "azure" | "gcp" | "hashicorp", Some(_)) => {
                let problem = Problem::unsupported("placeholder function", key)
                    .help("give the value as a property; `propertiesFrom` reads Secrets and ConfigMaps");
                return Err(Unresolved::Invalid(problem));
            }
            _ => (self.value(key, depth, budget)?, default, key),
        };
        match value.or(default.map(Text::from)) {
            Some(value) if negated && value.eq_ignore_ascii_case("true") => Ok("false".into()),
            Some(value) if negated && value.eq_ignore_ascii_case("false") => Ok("true".into()),
            Some(value) => Ok(value),
            None if self.hidden => Err(Unresolved::Hidden),
            None if optional => Ok(Text::default()),
            None => Err(Unresolved::Invalid(self.missing(missing))),
        }
    }

    /// The value of `NAME/KEY` in a Secret or ConfigMap.
    fn object_entry(
        &self,
        function: &str,
        entry: &str,
        depth: usize,
        budget: &mut usize,
    ) -> Result<Option<Text>, Unresolved> {
        let Some((name, _)) = entry.split_once('/') else {
            let message = format!("expected `{{{{{function}:NAME/KEY}}}}`, found `{function}:{entry}`");
            return Err(Unresolved::Invalid(Problem::invalid(message)));
        };
        for key in [entry, format!("{function}:{entry}").as_str()] {
            if let Some(value) = self.value(key, depth, budget)? {
                return Ok(Some(value));
            }
        }
        let object = format!("{function}:{name}/");
        let next = self.values.range::<str, _>((Included(object.as_str()), Unbounded)).next();
        let is_seen = next.is_some_and(|(key, _)| key.starts_with(&object));
        if self.hidden_environment && !is_seen { Err(Unresolved::Hidden) } else { Ok(None) }
    }

    fn value(&self, key: &str, depth: usize, budget: &mut usize) -> Result<Option<Text>, Unresolved> {
        if let Some(local) = self.local.get(key) {
            return local.clone().map(Some).ok_or(Unresolved::Hidden);
        }
        match self.values.get(key) {
            Some(Property { value, secret: false }) => self.expand(value, depth, budget).map(Some),
            other => Ok(other.map(|property| property.value.clone())),
        }
    }

    fn missing(&self, key: &str) -> Problem {
        let before = self.values.range::<str, _>((Unbounded, Excluded(key))).rev().take(MAX_NEIGHBOURS);
        let after = self.values.range::<str, _>((Included(key), Unbounded)).take(MAX_NEIGHBOURS);
        Problem::new(Code::MissingProperty, format!("property `{key}` has no value"))
            .help(format!("set it, or give a default: {{{{{key}:value}}}}"))
            .suggesting(
                key,
                before.chain(after).map(|(known, _)| known).chain(self.local.keys()).map(Text::as_str),
            )
    }
}

fn missing_entry(function: &str, entry: &str) -> Unresolved {
    let problem = Problem::new(Code::MissingProperty, format!("`{function}:{entry}` has no value"));
    Unresolved::Invalid(problem.help(format!(
        "add the key to that object, and list the object under the Route's `propertiesFrom`; \
         outside a cluster, name its manifest or give `-p {entry}=VALUE`"
    )))
}

fn split_default(text: &str) -> (&str, Option<&str>) {
    text.split_once(':').map_or((text, None), |(key, default)| (key, Some(default)))
}

/// As in Camel, `db.host` also finds `DB_HOST`.
fn environment(name: &str) -> Option<Text> {
    let names = [name.to_owned(), name.to_uppercase().replace(['-', '.'], "_")];
    names.iter().find_map(|name| std::env::var(name).ok()).map(Text::from)
}

/// The offset of the `}}` that ends a placeholder, past any nested in it.
fn closing(text: &str) -> Option<usize> {
    let (bytes, mut open, mut at) = (text.as_bytes(), 0, 0);
    while let Some(pair) = bytes.get(at..at + 2) {
        match pair {
            b"}}" if open == 0 => return Some(at),
            b"}}" => (open, at) = (open - 1, at + 2),
            b"{{" => (open, at) = (open + 1, at + 2),
            _ => at += 1,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn properties() -> Properties {
        let mut properties = Properties::default();
        for (key, value) in
            [("stage", "prod"), ("prod.url", "http://{{stage}}"), ("on", "true"), ("a", "{{a}}")]
        {
            properties.set(key, value);
        }
        properties.set_secret("password", "x{{stage}}");
        properties
    }

    #[test]
    fn placeholders_nest_default_and_escape() {
        let resolve = |text| properties().resolve(text).unwrap();
        assert_eq!(resolve("{{{{stage}}.url}}/{{none:a:b}}{{?none}}"), "http://prod/a:b");
        assert_eq!(resolve(r"{{!on}} \{{stage\}} {{open"), "false {{stage}} {{open");
        assert_eq!(resolve("{{password}} {{env:SARBAN_NO_SUCH_NAME:7}}"), "x{{stage}} 7");
    }

    #[test]
    fn a_near_miss_is_found_among_many_keys() {
        let mut properties = properties();
        (0..5000).for_each(|number| properties.set(format!("queue.{number}"), "a"));
        let Err(Unresolved::Invalid(problem)) = properties.resolve("{{stages}}") else { panic!() };
        assert!(problem.to_string().ends_with("did you mean `stage`?"));
    }

    #[test]
    fn a_missing_key_is_named_unless_it_may_be_hidden() {
        let mut properties = properties();
        let Err(Unresolved::Invalid(problem)) = properties.resolve("{{stag}}") else { panic!() };
        assert_eq!(problem.to_string(), "property `stag` has no value; did you mean `stage`?");
        assert!(
            matches!(properties.resolve("{{a}}"), Err(Unresolved::Invalid(it)) if it.code == Code::Limit)
        );
        properties.allow_hidden();
        assert_eq!(properties.resolve("{{stag}}"), Err(Unresolved::Hidden));
    }
}
