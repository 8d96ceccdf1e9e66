//! Makes one route from a template: it settles the parameters, copies the local beans and enforces the limits.

use super::built_in;
use super::call::Arguments;
use super::expander::{Expander, flat_route};
use crate::model::definitions::LocalProperties;
use crate::model::items::without_sigil;
use crate::model::syntax::{Form, Node};
use crate::model::{Content, Element, SpannedText, matches_name};
use crate::{Code, Place, Problem, Properties, Text, Unresolved, names_credential};

/// The most routes that templates and Kamelets may make.
pub(super) const MAX_ROUTES: usize = 1000;
/// The most bytes that those routes may take together, as [`size`] estimates them.
pub(super) const MAX_BYTES: usize = 32 << 20;
/// What [`size`] counts for each option and step.
const ENTRY_BYTES: usize = 256;

/// Stands for a hidden parameter in a local bean. It is hidden wherever a parameter can be.
const HIDDEN: &str = "{{env:(hidden parameter)}}";

pub(super) struct Made {
    pub route: Element,
    /// The parameters with their defaults, and the names of the local beans.
    pub local: LocalProperties,
    /// The parameters that the use gave.
    pub given: LocalProperties,
}

impl Expander<'_> {
    /// Resolves the values in the caller's properties. A `{{?placeholder}}` with no value counts as not given.
    pub(super) fn resolve_arguments(
        &mut self,
        arguments: &Arguments,
        properties: &Properties,
    ) -> LocalProperties {
        let mut resolved = LocalProperties::new();
        for (name, written) in arguments {
            let value = match properties.resolve(&written.text) {
                Ok(value) if written.is_left_out(&value) => continue,
                Ok(value) => Some(value),
                Err(Unresolved::Hidden) => None,
                Err(Unresolved::Invalid(problem)) => self.refuse(&written.place, problem),
            };
            resolved.retain(|(earlier, _)| earlier != name);
            resolved.push((name.clone(), value));
        }
        resolved
    }

    pub(super) fn is_over_limit(&self) -> bool {
        self.made.0 > MAX_ROUTES || self.made.1 > MAX_BYTES
    }

    /// Makes a route from the template `name`. `user` is the `templatedRoute`, which may have beans of its own.
    pub(super) fn instantiate(
        &mut self,
        name: &SpannedText,
        given: LocalProperties,
        user: Option<&Element>,
    ) -> Option<Made> {
        // The limit has been reported.
        if self.is_over_limit() {
            return None;
        }
        let mut local = given.clone();
        let mut route = match self.templates.get(&name.text).copied() {
            Some(template) => {
                self.used.push(name.text.clone());
                self.settle(template, name, &mut local)?;
                let mut route = flat_route(template);
                self.copy_beans(user.into_iter().chain([template]), &mut route, &mut local);
                route
            }
            None => self.built_in(name, &mut local)?,
        };
        let secrets = local.iter().filter(|(name, _)| holds_secret(name));
        // A switch such as `useDefaultCredentials` is no secret.
        let values = secrets.filter_map(|(_, value)| value.clone());
        self.secrets.extend(values.filter(|value| value.parse::<bool>().is_err()));
        local.push(("templateId".into(), Some(name.text.clone())));
        route.entries.retain(|(field, _)| field.name != "id");
        let longest = local.iter().filter_map(|(_, value)| value.as_ref()).map(|it| it.len()).max();
        self.made.0 += 1;
        self.made.1 += size(&route, longest.unwrap_or(0)) + longest.unwrap_or(0);
        let excess = match self.made {
            (routes, _) if routes > MAX_ROUTES => format!("{MAX_ROUTES} routes"),
            (_, bytes) if bytes > MAX_BYTES => format!("{} MiB", MAX_BYTES >> 20),
            _ => return route.has("from").then_some(Made { route, local, given }),
        };
        let message =
            format!("with this use of `{}`, templates expand to over the limit of {excess}", name.text);
        self.refuse(&name.place, Problem::new(Code::Limit, message))
    }

    fn built_in(&mut self, name: &SpannedText, local: &mut LocalProperties) -> Option<Element> {
        let Some(kamelet) = built_in::BuiltIn::called(&name.text) else {
            let known = self.templates.keys().map(|it| it.as_str()).chain(built_in::names());
            let problem = Problem::missing("Kamelet or route template", &name.text, known);
            let help = "add it to the routes; `sarban import --kamelets FOLDER` takes it from a catalogue";
            let help = problem.help.clone().unwrap_or_else(|| help.into());
            return self.refuse(&name.place, problem.help(help));
        };
        let missing = match kamelet.settle(&name.text, local) {
            Ok(missing) => missing,
            Err(problem) => return self.refuse(&name.place, problem),
        };
        self.require(name, missing, local)?;
        if let Some(bean) = super::fields::bean(&name.text, local) {
            let text = Text::from(format!("{}-{}", name.text, self.made.0 + 1));
            local.push((built_in::BEAN.into(), Some(text.clone())));
            self.rust_beans.push((SpannedText { text, place: name.place.clone() }, bean));
        }
        let place = name.place.key(name.text.clone());
        Some(flat_route(&kamelet.read(self.definitions.grammar, &place, local, self.diagnostics)?))
    }

    /// Adds the defaults to `local`, and notes the values of secret parameters.
    fn settle(&mut self, template: &Element, name: &SpannedText, local: &mut LocalProperties) -> Option<()> {
        let mut missing = Vec::new();
        for parameter in template.children("parameters") {
            let Some(key) = parameter.text("name").map(|it| &it.text) else { continue };
            let is =
                |option, value| parameter.text(option).is_some_and(|it| it.text.eq_ignore_ascii_case(value));
            let is_meant = |other: &Text| matches_name(other, key, &[]) || matches_name(key, other, &[]);
            match (local.iter().rfind(|(other, _)| is_meant(other)), parameter.text("defaultValue")) {
                (Some((other, _)), _) if other == key => {}
                (Some((_, value)), _) => local.push((key.clone(), value.clone())),
                (None, Some(default)) => {
                    let earlier = self.properties.with_local(local.clone());
                    local.extend(self.resolve_arguments(&vec![(key.clone(), default.clone())], &earlier));
                }
                (None, None) => missing.extend((!is("required", "false")).then(|| key.clone())),
            }
            let value = local.iter().rfind(|(other, _)| other == key).and_then(|(_, value)| value.clone());
            self.secrets.extend(value.filter(|_| is("secret", "true")));
        }
        self.require(name, missing, local)
    }

    /// Reports the required parameters that have no value, unless a Secret may hold them.
    fn require(&mut self, name: &SpannedText, missing: Vec<Text>, local: &mut LocalProperties) -> Option<()> {
        if missing.is_empty() || self.properties.may_hide() {
            local.extend(missing.into_iter().map(|key| (key, None)));
            return Some(());
        }
        let message = format!("`{}` needs a value for `{}`", name.text, missing.join("`, `"));
        let mut problem = Problem::new(Code::MissingProperty, message);
        problem.help = local.iter().find_map(|(given, _)| {
            crate::nearest(given, missing.iter().map(Text::as_str))
                .map(|it| format!("is `{given}` meant to be `{it}`?"))
        });
        self.refuse(&name.place, problem)
    }

    /// Gives the route its own copy of each local bean, under a name that no other route has.
    fn copy_beans<'e>(
        &mut self,
        holders: impl Iterator<Item = &'e Element>,
        route: &mut Element,
        local: &mut LocalProperties,
    ) {
        let mut copied = Vec::<(&Text, Text, &Node)>::new();
        for (_, content) in holders.flat_map(|holder| &holder.entries).filter(|it| it.0.name == "beans") {
            let Content::Unread(bean) = content else { continue };
            let Some(name) = bean.get("name").and_then(Node::as_text) else { continue };
            if !self.definitions.is_copied(bean) {
                local.push((name.clone(), Some(name.clone())));
                let is_users = self.definitions.java_beans.iter().any(|(other, _)| other == name);
                self.refused_beans.extend((!is_users).then(|| name.clone()));
            } else if copied.iter().all(|(other, ..)| *other != name) {
                let unique = Text::from(format!("{name}-{}", self.made.0 + 1));
                local.push((name.clone(), Some(unique.clone())));
                copied.push((name, unique, bean));
            }
        }
        let properties = self.properties.with_local(local.clone());
        for (name, unique, bean) in copied {
            rename_references(route, name, &unique);
            let entry = |(key, value): &(Text, Node)| match key.as_str() {
                "name" => (key.clone(), Node::text(&value.place, unique.clone())),
                "javascript" => (key.clone(), value.clone()),
                _ => (key.clone(), resolved(value, &properties)),
            };
            let copy = Node::map(&bean.place, bean.as_map().unwrap_or_default().iter().map(entry));
            self.made.1 += node_size(&copy);
            self.beans.push(copy);
        }
    }
}

/// Whether a parameter is secret by its name. The address of a token endpoint is not.
fn holds_secret(name: &str) -> bool {
    names_credential(name) && !name.to_ascii_lowercase().contains("endpoint")
}

/// `node` with its placeholders replaced, since a bean is planned outside the route that has the parameters.
fn resolved(node: &Node, properties: &Properties) -> Node {
    let place: &Place = &node.place;
    match &node.form {
        Form::Scalar { text, .. } if text.contains("{{") => match properties.resolve(text) {
            Ok(value) if value.is_empty() && text.starts_with("{{?") => {
                Node { place: place.clone(), form: Form::Null }
            }
            Ok(value) => Node::text(place, value.replace("{{", "\\{{")),
            Err(Unresolved::Hidden) => Node::text(place, HIDDEN),
            Err(Unresolved::Invalid(_)) => node.clone(),
        },
        Form::List(items) => Node::list(place, items.iter().map(|item| resolved(item, properties))),
        Form::Map(entries) => {
            let all = entries.iter().map(|(key, value)| (key, value, resolved(value, properties)));
            let given = all.filter(|(_, before, after)| before.is_null() || !after.is_null());
            Node::map(place, given.map(|(key, _, after)| (key.clone(), after)))
        }
        _ => node.clone(),
    }
}

/// Points the references that name a local bean without a placeholder at its copy.
fn rename_references(element: &mut Element, name: &str, unique: &str) {
    for (field, content) in &mut element.entries {
        let written = match content {
            Content::Element(child) => {
                rename_references(child, name, unique);
                continue;
            }
            Content::Text(written) | Content::Pair(_, written) => written,
            _ => continue,
        };
        let is_reference = matches!(field.name, "ref" | "aggregationStrategy" | "onPrepare")
            || field.name.ends_with("Ref")
            || field.name == "parameters" && written.text.starts_with('#');
        let target = match written.text.strip_prefix("bean:") {
            Some(target) if field.name == "uri" => target,
            _ if is_reference => without_sigil(&written.text),
            _ => continue,
        };
        if let Some(rest) = target.strip_prefix(name).filter(|it| it.is_empty() || it.starts_with(['.', '?']))
        {
            let start = written.text.find(target).unwrap_or(0);
            written.text = format!("{}{unique}{rest}", &written.text[..start]).into();
        }
    }
}

/// Estimates the bytes of a route, if each placeholder stands for `longest` bytes.
fn size(element: &Element, longest: usize) -> usize {
    let of_content = |content: &Content| match content {
        Content::Text(it) | Content::Pair(_, it) => it.text.len() + it.text.matches("{{").count() * longest,
        Content::Element(child) => size(child, longest),
        Content::DataFormat(_, node) | Content::Unread(node) => node_size(node),
    };
    element.entries.iter().map(|(_, content)| ENTRY_BYTES + of_content(content)).sum()
}

fn node_size(node: &Node) -> usize {
    ENTRY_BYTES
        + match &node.form {
            Form::Null => 0,
            Form::Scalar { text, .. } => text.len(),
            Form::List(items) => items.iter().map(node_size).sum(),
            Form::Map(entries) => entries.iter().map(|(_, value)| node_size(value)).sum(),
        }
}
