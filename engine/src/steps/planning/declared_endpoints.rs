//! Endpoints that are declared once under `beans`, and that routes call `SCHEME:bean:NAME`, and those that an
//! `endpoint` item names, which routes call `ref:NAME`.
//!
//! The name is replaced by the declared options before the component sees the URI. So a component handles only one
//! form, and a reload detects a changed declaration just as it does a changed URI.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::{PlanContext, Planning, bean_settings};
use crate::model::catalogue::{Role, Verdict};
use crate::model::definitions::SettingsSummary;
use crate::model::items::{DECLARED_ENDPOINT, NAMED_ENDPOINT};
use crate::model::{Element, Shape};
use crate::runtime::endpoint::{Components, EndpointUri, with_data_source};
use crate::{Code, Environment, Problem, Text};

type Options = Vec<(Text, Text)>;

const REF: &str = "ref";

/// How many `ref:` endpoints may lead to one another. This also ends a cycle.
const MAX_REFERENCES: usize = 8;

/// In both maps, `None` stands for a declaration with a reported mistake or a hidden value.
#[derive(Default)]
pub(crate) struct DeclaredEndpoints {
    /// The declared options, by scheme and name.
    options: BTreeMap<(Text, Text), Option<Options>>,
    /// What each `ref:NAME` stands for.
    named: BTreeMap<Text, Option<EndpointUri>>,
    pub beans: SettingsSummary,
}

impl DeclaredEndpoints {
    pub fn plan(planning: &Planning<'_>, beans: SettingsSummary) -> Self {
        let (mut declared, no_route) = (Self { beans, ..Self::default() }, Text::default());
        let report_twin = |element: &Element, name: &Text| {
            let message = format!("there are two endpoints called `{name}`");
            planning.error(&element.place, Problem::new(Code::Duplicate, message));
        };
        for element in planning.definitions.all(&NAMED_ENDPOINT) {
            let cx = PlanContext::new(planning, element, &no_route);
            if let Some(name) = cx.given::<Text>("id")
                && declared.named.insert(name.clone(), cx.uri("uri")).is_some()
            {
                report_twin(element, &name);
            }
        }
        for element in planning.definitions.all(&DECLARED_ENDPOINT) {
            let cx = PlanContext::new(planning, element, &no_route);
            let Some((scheme, name)) = cx.given::<Text>("scheme").zip(cx.given::<Text>("name")) else {
                continue;
            };
            let options = options(planning, &scheme, element);
            declared
                .named
                .entry(name.clone())
                .or_insert(EndpointUri::parse(&format!("{scheme}:bean:{name}")).ok());
            if declared.options.insert((scheme, name.clone()), options).is_some() {
                report_twin(element, &name);
            }
        }
        declared
    }

    /// Whether `uri` names a declaration that cannot be used. The caller need not report a further error.
    pub fn is_unusable(&self, uri: &EndpointUri) -> bool {
        key_in(uri).and_then(|key| self.options.get(&key)).is_some_and(Option::is_none)
            || name_in(uri).and_then(|name| self.named.get(name)).is_some_and(Option::is_none)
    }

    /// Whether a URI that starts with `scheme` is for this type to judge, and not for a component.
    pub fn serves(&self, scheme: &str) -> bool {
        scheme == REF || self.named.contains_key(scheme)
    }

    /// The endpoint that `uri` names. Any other URI, and a name that is not known, is returned as it is.
    pub fn dereference<'a>(&self, uri: &'a EndpointUri) -> Cow<'a, EndpointUri> {
        let next = |uri: &EndpointUri| self.named.get(name_in(uri)?)?.clone();
        let last = std::iter::successors(next(uri), next).take(MAX_REFERENCES).last();
        last.map_or(Cow::Borrowed(uri), Cow::Owned)
    }

    fn unresolved(&self, uri: &EndpointUri) -> Problem {
        match name_in(uri) {
            None => Problem::invalid("`ref:` takes a name and no options")
                .help("give them where the endpoint is declared"),
            Some(name) if self.named.contains_key(name) => {
                let message = format!(
                    "`ref:` endpoints refer to each other in a circle, or over the limit of {MAX_REFERENCES} deep"
                );
                Problem::new(Code::Limit, message)
            }
            Some(name) => Problem::missing("named endpoint", name, [])
                .help(format!("declare it among the routes: `- endpoint: {{id: {name}, uri: ...}}`"))
                .suggesting(name, self.named.keys().map(Text::as_str)),
        }
    }

    /// `uri` with the options of the declaration that it names. Its own options win.
    pub fn expand<'a>(
        &self,
        uri: &'a EndpointUri,
        components: &Components,
        environment: &Environment,
    ) -> Result<Cow<'a, EndpointUri>, Problem> {
        if uri.scheme() == REF && components.find(REF).is_err() {
            return Err(self.unresolved(uri));
        }
        let expanded = self.with_declared_options(uri, components)?;
        let expanded = with_data_source(&expanded).map_or(expanded, Cow::Owned);
        bean_settings::check(&self.beans, &expanded, components, environment)?;
        Ok(expanded)
    }

    fn with_declared_options<'a>(
        &self,
        uri: &'a EndpointUri,
        components: &Components,
    ) -> Result<Cow<'a, EndpointUri>, Problem> {
        let key = key_in(uri)
            .filter(|(scheme, _)| components.find(scheme).is_ok_and(|it| it.has_declared_endpoints()));
        let Some(key @ (scheme, name)) = &key else { return Ok(Cow::Borrowed(uri)) };
        let Some(Some(declared)) = self.options.get(key) else {
            let known =
                self.options.keys().filter(|(other, _)| other == scheme).map(|(_, name)| name.as_str());
            let problem = Problem::unknown("endpoint", name, known);
            let how =
                || format!("declare it under `beans`: {{name: {name}, {scheme}Endpoint: {{address: ...}}}}");
            let help = problem.help.clone().unwrap_or_else(how);
            return Err(problem.help(help));
        };
        let mut expanded = uri.clone();
        expanded.set_path("");
        expanded.retain_options(|_, _| false);
        for (name, value) in declared.iter().chain(uri.options()) {
            expanded.push_option(name.clone(), value.clone());
        }
        Ok(Cow::Owned(expanded))
    }
}

/// The name in `ref:NAME`, in `ref` with the parameter `name`, or in a URI that is only a name.
fn name_in(uri: &EndpointUri) -> Option<&Text> {
    match (uri.scheme() == REF, uri.path().is_empty(), uri.options()) {
        (true, false, []) => Some(uri.path()),
        (true, true, [(option, name)]) if option == "name" => Some(name),
        (false, true, []) => Some(uri.scheme()),
        _ => None,
    }
}

fn key_in(uri: &EndpointUri) -> Option<(Text, Text)> {
    Some((uri.scheme().clone(), uri.path().strip_prefix("bean:")?.into()))
}

/// Resolves a declaration's options, and checks their names. Their values are checked where the endpoint is used.
fn options(planning: &Planning<'_>, scheme: &str, element: &Element) -> Option<Options> {
    let component = planning.endpoints.components.find(scheme).and_then(|component| {
        let refusal =
            || Problem::unsupported("declared endpoint of", scheme).help("write its options in the URI");
        component.has_declared_endpoints().then_some(component).ok_or_else(refusal)
    });
    let described = component.map_err(|problem| planning.error(&element.place, problem)).ok()?.scheme();
    let (roles, what) =
        (|| described.producer.into_iter().chain(described.consumer), format!("`{scheme}` option"));
    let options = element.pairs("options").map(|(name, written)| {
        if roles().any(|role| role.field(name).is_some()) {
            return Some((name.clone(), planning.resolve(written)?));
        }
        let value = planning.environment.properties.resolve(&written.text).ok();
        // An option that one role accepts is checked again where the endpoint is used.
        let verdict = |role| described.owner(scheme, role).verdict(name, value.as_ref());
        let problem = match (verdict(Role::Consumer), verdict(Role::Producer)) {
            (Some(Verdict::Refused(problem)), Some(Verdict::Refused(_)) | None)
            | (None, Some(Verdict::Refused(problem))) => problem,
            (None, None) => Problem::unknown(&what, name, roles().flat_map(Shape::fields).map(|it| it.name)),
            _ => return Some((name.clone(), planning.resolve(written)?)),
        };
        planning.error(&written.place, problem);
        None
    });
    // Collect all results first, so that one mistake does not hide the next.
    Vec::from_iter(options).into_iter().collect()
}
