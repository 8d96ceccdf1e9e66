//! Beans that only hold settings: components, connection factories, data sources and TLS parameters.
//!
//! Each is flattened, with the beans that it refers to, into endpoint options. A component's become the properties
//! `camel.component.NAME.*`. Any other bean's serve the endpoints that name it in one of the [`LINKS`].

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use serde_json::{Value as Json, json};

use super::classes::{self, Kind};
use super::transaction_classes::{self, MANAGER_CLASS};
use super::{class_of, without};
use crate::model::definitions::Definitions;
use crate::model::is_listed;
use crate::model::items::without_sigil;
use crate::model::syntax::Node;
use crate::{Code, Diagnostics, Environment, Place, Problem, Properties, Text};

/// The endpoint options that name a bean, each with what that bean is called in a message.
pub(crate) const LINKS: [(&str, &str); 3] = [
    ("dataSource", "data source"),
    ("connectionFactory", "connection factory"),
    ("sslContextParameters", "TLS parameters"),
];

/// The options that say where an endpoint connects to.
pub(crate) const CONNECTION: &str = "url brokerURL host addresses";

/// While routes are planned, a bean's options are the properties `sarban.beans.NAME.OPTION`. The property
/// `sarban.beans.NAME` says that it exists.
pub(crate) const BEAN_SETTINGS: &str = "sarban.beans.";

/// Camel's prefix for the properties that declare a bean, or override a declared one's.
const CAMEL_BEANS: &str = "camel.beans.";

/// The most references that are followed from one bean. This also ends a cycle.
const MAX_REFERENCES: usize = 32;

/// Options that need no further check, by scheme. An export declares a component only if it has others.
const PLAIN_OPTIONS: &[(&str, &str)] = &[
    (
        "jms activemq amqp",
        "brokerURL host port username password transacted concurrentConsumers connectionFactory",
    ),
    ("spring-rabbitmq rabbitmq", "addresses host port vhost username password connectionFactory"),
    ("sql", "url username password maxPoolSize dataSource"),
    ("kafka", "brokers"),
];

#[derive(Clone, Debug)]
pub(super) struct SettingsBean {
    /// Empty for a bean that only properties describe.
    class: Text,
    place: Place,
    pub(super) properties: Vec<(Text, Node)>,
}

impl SettingsBean {
    /// Reads `{type, constructors, properties}`. Any other key counts as a property, and so is refused by name.
    fn of(bean: &Node) -> Self {
        let class = class_of(bean).unwrap_or_default();
        let entries = |key| bean.get(key).and_then(Node::as_map).unwrap_or_default().to_vec();
        let mut arguments = entries("constructors");
        arguments.sort_by_key(|(key, _)| key.parse::<usize>().ok());
        let names = classes::constructor(class, arguments.len());
        let all_names = transaction_classes::constructor(class, arguments.len());
        let mut properties =
            Vec::from_iter(arguments.into_iter().enumerate().map(|(position, (key, value))| {
                let name = match value.as_text() {
                    _ if key.parse::<usize>().is_err() => key.as_str(),
                    _ if let Some(name) = all_names.and_then(|names| names.get(position)) => name,
                    Some(text) if !text.starts_with('#') => {
                        names.get(position).copied().unwrap_or("constructors")
                    }
                    _ => "configuration",
                };
                (Text::from(name), value)
            }));
        properties.extend(entries("properties"));
        let others = bean.as_map().unwrap_or_default().iter();
        properties.extend(others.filter(|(key, _)| !is_listed(key, "type constructors properties")).cloned());
        Self { class: class.into(), place: bean.place.clone(), properties }
    }

    fn kind(&self) -> Kind {
        Kind::of(&self.class).unwrap_or(Kind::Part)
    }
}

/// A bean's options, with those of the beans that it refers to.
#[derive(Default)]
struct Flat {
    options: IndexMap<Text, (Text, Place)>,
    /// The beans whose options were taken.
    taken: Vec<Text>,
    protocol: Option<&'static str>,
    /// The database that a data source's class is for, with its port.
    database: Option<(&'static str, &'static str)>,
}

impl Flat {
    fn is_plain_for(&self, scheme: &str) -> bool {
        let plain = PLAIN_OPTIONS.iter().find(|(schemes, _)| schemes.split(' ').any(|it| it == scheme));
        let is_plain = |(option, (value, _)): (&Text, &(Text, Place))| {
            plain.is_some_and(|(_, options)| is_listed(option, options)) && !value.starts_with("#{")
        };
        self.options.iter().all(is_plain)
    }

    fn under(&self, prefix: String) -> impl Iterator<Item = (Text, Text)> {
        self.options
            .iter()
            .map(move |(option, (value, _))| (format!("{prefix}.{option}").into(), value.clone()))
    }
}

/// The declared beans together with those of `camel.beans.*`.
struct Registry<'a> {
    beans: BTreeMap<Text, SettingsBean>,
    properties: &'a Properties,
}

impl<'a> Registry<'a> {
    fn new(definitions: &Definitions, properties: &'a Properties) -> Self {
        let mut beans = definitions.wiring.settings_beans.clone();
        for (key, rest) in properties.keys().filter_map(|key| Some((key, key.strip_prefix(CAMEL_BEANS)?))) {
            let (name, property) = rest.split_once('.').unwrap_or((rest, ""));
            let place = Place::new("properties").key(key.clone());
            if !beans.contains_key(name) {
                let declared = properties.get(&format!("{CAMEL_BEANS}{name}"));
                let bean = SettingsBean::of(&declaration(declared.map_or("", Text::as_str), &place));
                if declared.is_some() && !classes::holds_settings(&bean.class) {
                    continue;
                }
                beans.insert(name.into(), bean);
            }
            if let Some(bean) = beans.get_mut(name).filter(|_| !property.is_empty()) {
                // A placeholder stands for the value, so that a secret one stays secret.
                bean.properties.push((property.into(), Node::text(&place, format!("{{{{{key}}}}}"))));
            }
        }
        Self { beans, properties }
    }

    fn resolved(&self, text: &Text) -> Text {
        self.properties.resolve(text).unwrap_or_else(|_| text.clone())
    }

    fn flatten_all(&self) -> Vec<(&Text, Kind, Flat)> {
        Vec::from_iter(self.beans.iter().map(|(name, bean)| (name, bean.kind(), self.flatten(bean))))
    }

    fn flatten(&self, bean: &SettingsBean) -> Flat {
        self.flatten_after(bean, Vec::new())
    }

    fn flatten_after(&self, bean: &SettingsBean, taken: Vec<Text>) -> Flat {
        let mut flat = Flat { taken, ..Flat::default() };
        self.collect(bean, None, &mut flat);
        // A driver's own data sources may have the parts of the URL as properties.
        if ["serverName", "databaseName"].iter().any(|part| flat.options.contains_key(*part)) {
            let (vendor, usual_port) = flat.database.unwrap_or(("postgresql", "5432"));
            let mut take = |part: &str, default: &str| {
                flat.options.shift_remove(part).map_or_else(|| Text::from(default), |(value, _)| value)
            };
            let (host, port, database) =
                (take("serverName", "localhost"), take("port", usual_port), take("databaseName", ""));
            let url = format!("jdbc:{vendor}://{host}:{port}/{database}");
            flat.options.entry("url".into()).or_insert((url.into(), bean.place.clone()));
        }
        // A PKCS12 store and its key have one password.
        if let Some(password) = flat.options.shift_remove("keyPassword") {
            flat.options.entry("keyStorePassword".into()).or_insert(password);
        }
        flat
    }

    /// `store` is `keyStore` or `trustStore` inside the key or trust managers of TLS parameters.
    fn collect(&self, bean: &SettingsBean, store: Option<&'static str>, flat: &mut Flat) {
        flat.protocol = classes::native_protocol(&bean.class).or(flat.protocol);
        flat.database = classes::database_of(&bean.class).or(flat.database);
        if transaction_classes::is_manager(&bean.class) {
            return self.collect_manager(bean, flat);
        }
        if classes::is_of_other_vendor(&bean.class) {
            let option =
                if bean.kind() == Kind::DataSource { "driverClassName" } else { "providerClassName" };
            flat.options.insert(option.into(), (bean.class.clone(), bean.place.clone()));
        }
        let mut own = Vec::new();
        for (property, value) in &bean.properties {
            let option = classes::option_for(property);
            let inner_store = match option.as_str() {
                "keyManagers" => Some("keyStore"),
                "trustManagers" => Some("trustStore"),
                "keyStore" if store.is_some() => store,
                "transactionManager" | "transactionTemplate"
                    if transaction_classes::is_of_transactions(&bean.class) =>
                {
                    None
                }
                link if link == "configuration" || LINKS.iter().any(|(it, _)| *it == link) => None,
                _ => {
                    own.push((option, value));
                    continue;
                }
            };
            match value.as_text().map(|text| Text::from(without_sigil(&self.resolved(text)))) {
                None if value.get("type").is_some() && value.get("properties").is_some() => {
                    self.collect(&SettingsBean::of(value), inner_store, flat);
                }
                None => {
                    let properties = value.as_map().unwrap_or_default().to_vec();
                    let inner =
                        SettingsBean { class: Text::default(), place: value.place.clone(), properties };
                    self.collect(&inner, inner_store, flat);
                }
                Some(name) => match self.beans.get(&name).filter(|_| flat.taken.len() < MAX_REFERENCES) {
                    Some(named) => {
                        flat.taken.push(name);
                        self.collect(named, inner_store, flat);
                    }
                    None => drop(
                        flat.options.insert(option.into(), (format!("#{name}").into(), value.place.clone())),
                    ),
                },
            }
        }
        // A bean's own properties win over those of the beans that it refers to.
        for (option, value) in own.into_iter().filter(|(option, _)| !classes::has_no_effect(option)) {
            let text = value.as_text().cloned().unwrap_or_default();
            let option = match (option.as_str(), store) {
                ("resource", Some(store)) => format!("{store}Location"),
                ("password", Some(store)) => format!("{store}Password"),
                ("type", Some(store)) => format!("{store}Type"),
                ("transactionManager", _) if let Some(class) = class_of(value) => {
                    flat.options
                        .insert(option.into(), (format!("#class:{class}").into(), value.place.clone()));
                    continue;
                }
                ("keyStore" | "trustStore", None) => format!("{option}Location"),
                // If the driver is not known, the URL decides.
                ("driverClassName", _)
                    if self
                        .properties
                        .resolve(&text)
                        .ok()
                        .is_none_or(|it| classes::database_of(&it).is_some()) =>
                {
                    continue;
                }
                _ => option,
            };
            let text = if option.ends_with("StoreLocation") { self.store_location(text) } else { text };
            flat.options.insert(option.into(), (text, value.place.clone()));
        }
    }

    /// A transaction manager has its class, its own properties, and of its data source only the URL.
    fn collect_manager(&self, manager: &SettingsBean, flat: &mut Flat) {
        flat.options.insert(MANAGER_CLASS.into(), (manager.class.clone(), manager.place.clone()));
        let is_link =
            |(name, _): &(Text, Node)| LINKS.iter().any(|(link, _)| *link == classes::option_for(name));
        let (links, own) = manager.properties.iter().cloned().partition(is_link);
        let part =
            |properties| SettingsBean { class: Text::default(), place: manager.place.clone(), properties };
        // It goes on counting the references, so that a cycle ends.
        let linked = self.flatten_after(&part(links), flat.taken.clone()).options.shift_remove("url");
        flat.options.extend(linked.map(|url| ("url".into(), url)));
        self.collect(&part(own), None, flat);
    }

    /// A resource on Java's class path is one of the Route's files, which are known by name.
    fn store_location(&self, text: Text) -> Text {
        match self.resolved(&text).split_once(':') {
            Some(("file", path)) if path.starts_with('/') => {
                format!("/{}", path.trim_start_matches('/')).into()
            }
            Some(("file" | "classpath", path)) => path.rsplit('/').next().unwrap_or_default().into(),
            _ => text,
        }
    }
}

/// Reads `#class:NAME` or `#class:NAME('argument', ...)`.
fn declaration(text: &str, place: &Place) -> Node {
    let (class, arguments) = text.trim().trim_end_matches(')').split_once('(').unwrap_or((text, ""));
    let arguments = arguments.split(['\'', '"']).skip(1).step_by(2).enumerate();
    let arguments = arguments.map(|(position, text)| (position.to_string(), Node::text(place, text)));
    Node::map(place, [("type", Node::text(place, class)), ("constructors", Node::map(place, arguments))])
}

/// Each scheme that has no connection of its own, with the option and the position of the only bean that can serve it.
fn autowired(all: &[(&Text, Kind, Flat)], given: &Properties) -> Vec<(Text, &'static str, usize)> {
    let taken = BTreeSet::from_iter(
        all.iter().filter(|(_, kind, _)| kind.autowiring().is_some()).flat_map(|(.., flat)| &flat.taken),
    );
    let mut wired = Vec::new();
    for kind in [Kind::DataSource, Kind::JmsConnections, Kind::RabbitConnections] {
        let candidates = (0..all.len()).filter(|at| all[*at].1 == kind && !taken.contains(all[*at].0));
        let (Ok([only]), Some((link, schemes))) =
            (<[usize; 1]>::try_from(Vec::from_iter(candidates)), kind.autowiring())
        else {
            continue;
        };
        let aliases = all.iter().filter_map(|(name, kind, _)| match kind {
            Kind::Component(scheme) if schemes.contains(&scheme.as_str()) => Some(name.as_str()),
            _ => None,
        });
        for scheme in BTreeSet::from_iter(schemes.iter().copied().chain(aliases)) {
            let prefix = format!("camel.component.{scheme}.");
            let declared =
                all.iter().filter(|(name, kind, _)| *name == scheme && matches!(kind, Kind::Component(_)));
            let mut options = (declared.flat_map(|(.., flat)| flat.options.keys()).map(Text::as_str))
                .chain(given.keys().filter_map(|key| key.strip_prefix(&prefix)))
                .map(classes::option_for);
            if !options.any(|option| option == link || is_listed(&option, CONNECTION)) {
                wired.push((Text::from(scheme), link, only));
            }
        }
    }
    wired
}

/// Drops each default that `given` has too, in whatever spelling.
fn not_overridden(mut defaults: Vec<(Text, Text)>, given: &Properties) -> Vec<(Text, Text)> {
    let canonical = |key: &str| match key.rsplit_once('.').filter(|_| key.starts_with("camel.")) {
        Some((prefix, option)) => format!("{prefix}.{}", classes::option_for(option)),
        None => key.into(),
    };
    let keys = BTreeSet::from_iter(given.keys().map(|key| canonical(key)));
    defaults.retain(|(key, _)| !keys.contains(&canonical(key)));
    defaults
}

fn with_defaults(defaults: Vec<(Text, Text)>, given: &Properties) -> Properties {
    let mut all = given.clone();
    not_overridden(defaults, given).into_iter().for_each(|(key, value)| all.set(key, value));
    all
}

/// What the planner needs to know of the beans, besides their properties.
#[derive(Default)]
pub(crate) struct SettingsSummary {
    /// The scheme that each component bean's class serves, by the bean's name.
    pub components: BTreeMap<Text, Text>,
    /// Where each property was written, by its key.
    pub places: BTreeMap<Text, Place>,
    /// The class of each bean, by its name.
    pub classes: BTreeMap<Text, Text>,
    names: BTreeSet<Text>,
}

impl SettingsSummary {
    /// The options of a bean that is no component. A value is absent if it is hidden or cannot be resolved.
    pub fn options<'a>(&'a self, name: &str, properties: &Properties) -> Vec<(&'a str, Option<Text>)> {
        let prefix = format!("{BEAN_SETTINGS}{name}.");
        let option =
            |key: &'a Text| Some((key.strip_prefix(&prefix)?, properties.lookup(key).ok().flatten()));
        self.places.keys().filter_map(option).collect()
    }

    /// Whether the property belongs to one of the beans.
    pub fn owns(&self, key: &str) -> bool {
        let name = key.strip_prefix(CAMEL_BEANS).and_then(|rest| rest.split('.').next());
        name.is_some_and(|name| self.names.contains(name)) || self.places.contains_key(key)
    }
}

impl Definitions {
    /// Adds a bean if its class only holds settings, and returns whether it does.
    pub(super) fn add_settings_bean(&mut self, bean: &Node) -> bool {
        let Some(class) = class_of(bean).filter(|class| classes::holds_settings(class)) else { return false };
        // A map holds settings only if it is a schedule. Any other may be there for a route to call.
        if classes::is_map(class) && bean.get("properties").and_then(|it| it.get("cron")).is_none() {
            return false;
        }
        let name = bean.get("name").and_then(Node::as_text).cloned().unwrap_or_else(|| {
            let simple_name = class.rsplit('.').next().unwrap_or_default();
            format!("{simple_name}{}", self.wiring.settings_beans.len() + 1).into()
        });
        let mut added = SettingsBean::of(bean);
        // Several resources may declare one component. Otherwise the later bean replaces the earlier, as in Spring.
        if let Some(earlier) =
            self.wiring.settings_beans.remove(&name).filter(|_| added.properties.len() <= 1)
        {
            added = if earlier.class == added.class { earlier } else { added };
        }
        self.wiring.settings_beans.insert(name, added);
        true
    }

    /// Adds `sslContextParameters` or `keyStoreParameters`, which are short for a bean.
    pub(super) fn add_tls_settings(&mut self, key: &str, options: &Node, diagnostics: &mut Diagnostics) {
        let Some(id) = options.get("id") else {
            self.unread.push(Node::map(&options.place, [(key, Node::map::<Text>(&options.place, []))]));
            let problem = Problem::new(Code::MissingOption, format!("`{key}` needs `id`"));
            return diagnostics.error(&options.place, problem);
        };
        let class = if key == "keyStoreParameters" { "KeyStoreParameters" } else { "SSLContextParameters" };
        let class = Node::text(&options.place, format!("org.apache.camel.support.jsse.{class}"));
        let entries = [("name", id.clone()), ("type", class), ("properties", without(options, "id"))];
        self.add_settings_bean(&Node::map(&options.place, entries));
    }

    /// The environment with the properties that the definitions supply. Its own win over those.
    pub(crate) fn with_settings(
        &self,
        environment: &Environment,
        diagnostics: &mut Diagnostics,
    ) -> (Environment, SettingsSummary) {
        let given = with_defaults(self.wiring.placeholders.values(), &environment.properties);
        let registry = Registry::new(self, &given);
        let (all, mut summary, mut defaults) =
            (registry.flatten_all(), SettingsSummary::default(), Vec::new());
        for (name, kind, flat) in &all {
            let prefix = match kind {
                Kind::Component(scheme) => {
                    summary.components.insert((*name).clone(), scheme.into());
                    format!("camel.component.{name}")
                }
                _ => {
                    defaults.push((format!("{BEAN_SETTINGS}{name}").into(), Text::default()));
                    format!("{BEAN_SETTINGS}{name}")
                }
            };
            summary.names.insert((*name).clone());
            summary.classes.insert((*name).clone(), registry.beans[*name].class.clone());
            for ((key, value), (_, place)) in flat.under(prefix).zip(flat.options.values()) {
                summary.places.insert(key.clone(), place.clone());
                defaults.push((key, value));
            }
            if let Some((protocol, (url, place))) = flat.protocol.zip(flat.options.get("brokerURL"))
                && ["tcp://", "ssl://"].iter().any(|scheme| registry.resolved(url).contains(scheme))
            {
                let message = format!("Java speaks {protocol} to this URL, and Sarban speaks only AMQP 1.0");
                let help = "name a port of the broker that serves AMQP, as amqp://HOST:5672";
                diagnostics.warn(place, Problem::new(Code::Unsupported, message).help(help));
            }
        }
        for (scheme, link, bean) in autowired(&all, &given) {
            let key = Text::from(format!("camel.component.{scheme}.{link}"));
            summary.places.insert(key.clone(), registry.beans[all[bean].0].place.clone());
            defaults.push((key, format!("#{}", all[bean].0).into()));
        }
        (Environment { properties: with_defaults(defaults, &given), ..environment.clone() }, summary)
    }

    /// The properties that stand for the defaults of placeholders, the property files that were read and the beans that
    /// only hold settings. Those that `given` overrides are left out.
    pub fn export_properties(&self, given: &Properties) -> Vec<(Text, Text)> {
        let mut exported = self.wiring.placeholders.values();
        let properties = with_defaults(exported.clone(), given);
        let registry = Registry::new(self, &properties);
        let all = registry.flatten_all();
        let values =
            properties.keys().filter_map(|key| properties.get(key)).map(|value| json!(value.as_str()));
        let text = Json::from_iter(self.elements().map(|it| it.to_item()).chain(values)).to_string();
        let is_named = |name: &str| {
            ["#", "#bean:", "=", "\"", "jdbc:"].iter().any(|it| text.contains(&format!("{it}{name}")))
        };
        let is_declared = |name: &Text| self.wiring.settings_beans.contains_key(name);
        let mut inlined =
            BTreeSet::from_iter(all.iter().filter(|it| is_declared(it.0)).flat_map(|it| &it.2.taken));
        // A component may name the manager that a policy has taken its settings from.
        inlined.retain(|name| !transaction_classes::is_manager(&registry.beans[*name].class));
        let mut linked = BTreeSet::new();
        for (scheme, link, bean) in autowired(&all, &properties) {
            let (name, _, flat) = &all[bean];
            if !is_declared(name) || ![':', '"'].iter().any(|end| text.contains(&format!("\"{scheme}{end}")))
            {
                continue;
            }
            if flat.is_plain_for(&scheme) && !is_named(name) {
                exported.extend(flat.under(format!("camel.component.{scheme}")));
                inlined.insert(*name);
            } else {
                exported.push((format!("camel.component.{scheme}.{link}").into(), format!("#{name}").into()));
                linked.insert(*name);
            }
        }
        for (name, kind, flat) in all.iter().filter(|it| is_declared(it.0)) {
            if matches!(kind, Kind::Component(_)) {
                exported.extend(flat.under(format!("camel.component.{name}")));
            } else if !inlined.contains(name) || linked.contains(name) || is_named(name) {
                let (key, class) = (format!("{CAMEL_BEANS}{name}"), &registry.beans[*name].class);
                exported.push((key.as_str().into(), format!("#class:{class}").into()));
                exported.extend(flat.under(key));
            }
        }
        not_overridden(exported, given)
    }

    /// The component beans that an export must still declare: for another name, or so that their options are checked.
    pub(super) fn component_declarations(&self) -> Vec<Json> {
        let properties = with_defaults(self.wiring.placeholders.values(), &Properties::default());
        let registry = Registry::new(self, &properties);
        let is_needed = |(name, bean): &(&Text, &SettingsBean)| match bean.kind() {
            Kind::Component(scheme) => {
                let is_same = |(schemes, _): &(&str, &str)| {
                    [name.as_str(), &scheme].iter().all(|one| schemes.split(' ').any(|it| it == *one))
                };
                !(**name == scheme || PLAIN_OPTIONS.iter().any(is_same))
                    || !registry.flatten(bean).is_plain_for(name)
            }
            _ => false,
        };
        let needed = self.wiring.settings_beans.iter().filter(is_needed);
        needed.map(|(name, bean)| json!({"name": name.as_str(), "type": bean.class.as_str()})).collect()
    }
}
