//! Decides about one of Camel's options that its step or endpoint does not describe.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use super::Role;
use super::names::{self, CamelOption};
use super::rules::{RULES, Rule, Treatment};
use crate::model::{Shape, matches_name};
use crate::{Problem, Text};

/// The rules that name each owner. A dynamic HTTP send asks about every parameter of its query.
static BY_OWNER: LazyLock<HashMap<&str, Vec<&Rule>>> = LazyLock::new(|| {
    let mut rules = HashMap::<_, Vec<_>>::new();
    for rule in RULES {
        rule.owners.split(' ').skip(1).for_each(|owner| rules.entry(owner).or_default().push(rule));
    }
    rules
});

/// What becomes of an option with the value that it was given.
pub(crate) enum Verdict {
    /// It can have no effect here, for this reason.
    NoEffect(&'static str),
    /// Camel reads it only in the other role.
    OtherRole,
    /// Its value asks for what Sarban does anyway.
    SameBehaviour,
    /// The engine gives it this effect, for every component.
    ReadByEngine(&'static str),
    /// The component finds it among its undescribed options.
    ReadByComponent,
    Refused(Problem),
}

/// What takes options: an element, or an endpoint in one role.
pub(crate) struct Owner<'a> {
    /// The name that messages use.
    name: &'a str,
    aliases: &'static [&'static str],
    /// `None` for an element.
    role: Option<Role>,
    /// Whether it passes unknown options on, as HTTP does in a query.
    is_lenient: bool,
    lacking: &'static str,
}

impl<'a> Owner<'a> {
    pub fn element(shape: &Shape) -> Self {
        Self {
            name: shape.name,
            aliases: shape.aliases,
            role: None,
            is_lenient: false,
            lacking: shape.lacking,
        }
    }

    /// XML's `<camelContext>`, which has no shape.
    pub fn context() -> Self {
        Self::element(&Shape::new("camelContext", "", &[]))
    }

    /// An endpoint whose scheme is written `name`, and has all of `aliases`.
    pub fn endpoint(
        name: &'a str,
        aliases: &'static [&'static str],
        role: Role,
        is_lenient: bool,
        lacking: &'static str,
    ) -> Self {
        Self { name, aliases, role: Some(role), is_lenient, lacking }
    }

    /// `None` if `written` is not one of Camel's options. `value` is `None` unless it is a single one.
    pub fn verdict(&self, written: &str, value: Option<&Text>) -> Option<Verdict> {
        let is_written = |option: &CamelOption| match option.name.ends_with('.') {
            true => written.starts_with(option.name),
            false => matches_name(written, option.name, &[]),
        };
        let is_value = |wanted: &str| value.is_some_and(|it| it.trim().eq_ignore_ascii_case(wanted));
        let option = self.options().find(is_written)?;
        let applies = |rule: &&Rule| {
            self.is_in(rule)
                && names::options(rule.names).any(|it| is_written(&it) && it.default.is_none_or(is_value))
        };
        let help = match RULES.iter().find(applies).map(|rule| rule.treatment) {
            Some(Treatment::NoEffect(reason)) => return Some(Verdict::NoEffect(reason)),
            Some(Treatment::SameBehaviour) => return Some(Verdict::SameBehaviour),
            Some(Treatment::ReadByEngine(effect)) => return Some(Verdict::ReadByEngine(effect)),
            Some(Treatment::ReadByComponent) => return Some(Verdict::ReadByComponent),
            Some(Treatment::AlwaysRefused(help)) => help.into(),
            None if option.role.is_some() && option.role != self.role => return Some(Verdict::OtherRole),
            _ if option.default.is_some_and(is_value) => return Some(Verdict::SameBehaviour),
            Some(Treatment::Refused(help)) => help.into(),
            None => match option.default {
                Some(default) => format!("remove it if `{default}` will do, which is what Sarban does"),
                None => "remove it, and do that work in a step or a bean if the route needs it".into(),
            },
        };
        Some(Verdict::Refused(Problem::unsupported(&format!("`{}` option", self.name), written).help(help)))
    }

    /// The name of each of Camel's options, be it described or not.
    pub fn option_names(&self) -> BTreeSet<&'static str> {
        self.options().map(|option| option.name).collect()
    }

    /// The options that have no effect whatever their value, each with the reason.
    pub fn options_with_no_effect(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.option_names().into_iter().filter_map(|name| match self.verdict(name, None)? {
            Verdict::NoEffect(reason) => Some((name, reason)),
            _ => None,
        })
    }

    /// The values with which the option `name` asks for what Sarban does anyway.
    pub fn accepted_values(&self, name: &str) -> BTreeSet<&'static str> {
        let in_rules = RULES.iter().flat_map(|rule| names::options(rule.names));
        let values = self.options().chain(in_rules).filter(|it| it.name == name).filter_map(|it| it.default);
        values
            .filter(|it| matches!(self.verdict(name, Some(&Text::from(*it))), Some(Verdict::SameBehaviour)))
            .collect()
    }

    /// Camel's options: those of the catalogue, and then those that the shape or a rule adds. A name may repeat.
    fn options(&self) -> impl Iterator<Item = CamelOption> {
        let own_rules = || {
            let rules = self.names().filter_map(|name| BY_OWNER.get(name)).flatten();
            rules.filter(|rule| self.is_named_in(rule))
        };
        // A lenient component takes from its URI only what the written scheme has in its newest version. One that no
        // rule names may read any of its options itself.
        let names = match self.is_lenient {
            true => usize::from(own_rules().next().is_some()),
            false => usize::MAX,
        };
        let kind = if self.role.is_some() { "scheme" } else { "element" };
        let lines = self.names().map(move |name| names::line(&format!("{kind} {name}")));
        let listed = lines.filter(|line| !line.is_empty()).take(names).flat_map(names::options);
        let added = std::iter::once(self.lacking).chain(own_rules().map(|rule| rule.names));
        (listed.filter(|option| !(self.is_lenient && option.is_old)))
            .chain(added.flat_map(names::options).map(|option| CamelOption { default: None, ..option }))
    }

    fn names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        std::iter::once(self.name).chain(self.aliases.iter().map(|alias| -> &'a str { alias }))
    }

    fn is_in(&self, rule: &Rule) -> bool {
        self.owners_in(rule).any(|owner| owner == "*") || self.is_named_in(rule)
    }

    fn is_named_in(&self, rule: &Rule) -> bool {
        self.owners_in(rule).any(|owner| self.names().any(|name| name == owner))
    }

    /// The owners of `rule` that are of this one's kind and role.
    fn owners_in(&self, rule: &Rule) -> impl Iterator<Item = &'static str> + use<> {
        let (kind, owners) = rule.owners.split_once(' ').unwrap_or_default();
        let fits = self.role.map_or(kind == "element", |role| kind == "endpoint" || kind == role.word());
        if fits { owners } else { "" }.split_whitespace()
    }
}
