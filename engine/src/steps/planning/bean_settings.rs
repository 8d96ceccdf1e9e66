//! Checks the settings that an endpoint takes from beans. A bean that no endpoint uses has no effect, so it is not
//! checked.

use crate::model::definitions::{CONNECTION, LINKS, SettingsSummary};
use crate::model::{Shape, is_listed};
use crate::runtime::endpoint::{Components, Endpoint, EndpointUri, Link, component_prefix};
use crate::{Code, Environment, Problem, Text};

/// The components that can serve under another name.
const RENAMABLE: &str = "jms activemq amqp rabbitmq spring-rabbitmq kafka sql";

/// The names of the beans that Spring Boot and Quarkus make from an application's main settings.
const DEFAULT_BEANS: &str =
    "dataSource default connectionFactory jmsConnectionFactory rabbitConnectionFactory";

/// Each name of a component bean that is not its scheme, with that scheme.
pub(crate) fn aliases(beans: &SettingsSummary) -> Vec<(Text, Text)> {
    let renamed = beans.components.iter().filter(|(name, scheme)| name != scheme && is_renamable(scheme));
    renamed.map(|(name, scheme)| (name.clone(), scheme.clone())).collect()
}

fn is_renamable(scheme: &str) -> bool {
    RENAMABLE.split(' ').any(|it| it == scheme)
}

pub(crate) fn check(
    beans: &SettingsSummary,
    uri: &EndpointUri,
    components: &Components,
    environment: &Environment,
) -> Result<(), Problem> {
    let (name, properties) = (uri.scheme(), &environment.properties);
    let declared = beans.components.get(name);
    // The class `HttpComponent` also serves `https`, and no class has a hyphen in its name.
    let is_own_name = |scheme: &Text| name.replace('-', "").starts_with(scheme.as_str());
    if let Some(scheme) = declared.filter(|scheme| !is_renamable(scheme) && !is_own_name(scheme)) {
        return Err(match components.find(scheme) {
            Ok(_) => {
                Problem::new(Code::Unsupported, format!("the component `{scheme}` cannot be called `{name}`"))
                    .help(format!("write `{scheme}:` in its place"))
            }
            Err(_) => Problem::unsupported("component", scheme),
        });
    }
    let Some(scheme) = components.scheme(name) else { return Ok(()) };
    let roles = Vec::from_iter(scheme.producer.into_iter().chain(scheme.consumer));
    let checker = Checker { beans, uri, roles: &roles, environment };
    if declared.is_some() {
        checker.options(name, &component_prefix(uri))?;
    }
    for link in roles.iter().take(1).flat_map(|role| Link::all(uri, role, properties)) {
        if link.exists(properties) {
            checker.options(&link.bean, &link.prefix())?;
            let inner =
                LINKS.iter().find_map(|(option, _)| properties.get(&format!("{}{option}", link.prefix())));
            if let Some(inner) = inner.filter(|_| !properties.may_hide()) {
                return Err(no_settings(link.description, inner.trim_start_matches('#')));
            }
        } else if !(properties.may_hide()
            || (is_listed(&link.bean, DEFAULT_BEANS) && checker.has_connection()))
        {
            return Err(no_settings(link.description, &link.bean));
        }
    }
    Ok(())
}

fn no_settings(description: &str, bean: &str) -> Problem {
    Problem::new(Code::MissingProperty, format!("no settings are given for the {description} `{bean}`"))
        .help(format!("declare that bean, or set its options as the properties camel.beans.{bean}.OPTION"))
}

struct Checker<'a> {
    beans: &'a SettingsSummary,
    uri: &'a EndpointUri,
    roles: &'a [&'static Shape],
    environment: &'a Environment,
}

impl Checker<'_> {
    fn has_connection(&self) -> bool {
        let prefix = component_prefix(self.uri);
        let options = self.environment.properties.keys().filter_map(|key| key.strip_prefix(&prefix));
        options
            .filter_map(|option| self.roles.first()?.field(option))
            .any(|it| is_listed(it.name, CONNECTION))
    }

    /// Refuses the first property under `prefix` that the component cannot honour.
    fn options(&self, bean: &str, prefix: &str) -> Result<(), Problem> {
        let properties = &self.environment.properties;
        for (key, option) in properties.keys().filter_map(|key| Some((key, key.strip_prefix(prefix)?))) {
            let value = properties.lookup(key).ok().flatten().unwrap_or_default();
            let unsupported = |message: String| Problem::new(Code::Unsupported, message);
            let problem = match option {
                "driverClassName" => unsupported(format!(
                    "`{bean}` uses `{value}`, and Sarban connects only to PostgreSQL, MySQL and MariaDB"
                )),
                "providerClassName" => {
                    unsupported(format!("`{bean}` uses `{value}`, and Sarban speaks only AMQP 1.0"))
                }
                _ if properties.get(key).is_some_and(|it| it.starts_with("#{") && it.ends_with('}')) => {
                    Problem::unsupported("language", "spel")
                }
                _ if self.accepts(option, value.clone())? => continue,
                _ => Problem::unsupported(&format!("`{}` option", self.uri.scheme()), option),
            };
            let place = self
                .beans
                .places
                .get(key)
                .map_or_else(|| format!("in `{key}`"), |place| format!("at {place}"));
            return Err(
                problem.help(format!("the bean `{bean}` has this setting {place}; change or remove it"))
            );
        }
        Ok(())
    }

    /// Whether a producer or a consumer would take the option in its URI.
    fn accepts(&self, option: &str, value: Text) -> Result<bool, Problem> {
        let mut uri = EndpointUri::parse(self.uri.scheme())?;
        uri.push_option(option, value);
        Ok(self.roles.iter().any(|role| Endpoint::new(&uri, role, false, self.environment).is_ok()))
    }
}
