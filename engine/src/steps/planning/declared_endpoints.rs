//! Endpoints that are declared once under `beans`, and that routes call `SCHEME:bean:NAME`.
//!
//! The name is replaced by the declared options before the component sees the URI. So a component handles only one
//! form, and a reload detects a changed declaration just as it does a changed URI.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::{PlanContext, Planning};
use crate::model::catalogue::{Role, Verdict};
use crate::model::items::DECLARED_ENDPOINT;
use crate::model::{Element, Shape};
use crate::runtime::endpoint::{Components, EndpointUri};
use crate::{Code, Problem, Text};

type Options = Vec<(Text, Text)>;

/// The declared options, by scheme and name. `None` for a declaration with a reported mistake or a hidden value.
#[derive(Default)]
pub(crate) struct DeclaredEndpoints(BTreeMap<(Text, Text), Option<Options>>);

impl DeclaredEndpoints {
    pub fn plan(planning: &Planning<'_>) -> Self {
        let (mut declared, no_route) = (Self::default(), Text::default());
        for element in planning.all(&DECLARED_ENDPOINT) {
            let cx = PlanContext::new(planning, element, &no_route);
            let Some((scheme, name)) = cx.given::<Text>("scheme").zip(cx.given::<Text>("name")) else {
                continue;
            };
            let options = options(planning, &scheme, element);
            if declared.0.insert((scheme, name.clone()), options).is_some() {
                let message = format!("there are two endpoints called `{name}`");
                planning.error(&element.place, Problem::new(Code::Duplicate, message));
            }
        }
        declared
    }

    /// Whether `uri` names a declaration that cannot be used. The caller need not report a further error.
    pub fn is_unusable(&self, uri: &EndpointUri) -> bool {
        key_in(uri).and_then(|key| self.0.get(&key)).is_some_and(Option::is_none)
    }

    /// `uri` with the options of the declaration that it names. Its own options win.
    pub fn expand<'a>(
        &self,
        uri: &'a EndpointUri,
        components: &Components,
    ) -> Result<Cow<'a, EndpointUri>, Problem> {
        let key = key_in(uri)
            .filter(|(scheme, _)| components.find(scheme).is_ok_and(|it| it.has_declared_endpoints()));
        let Some(key @ (scheme, name)) = &key else { return Ok(Cow::Borrowed(uri)) };
        let Some(Some(declared)) = self.0.get(key) else {
            let known = self.0.keys().filter(|(other, _)| other == scheme).map(|(_, name)| name.as_str());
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
