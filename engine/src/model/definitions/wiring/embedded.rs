//! ActiveMQ's `vm:` brokers, which run inside the JVM. An import turns each one's address into a property.

use super::classes::option_for;
use crate::model::definitions::Definitions;
use crate::model::syntax::{Form, Node};
use crate::{Code, Diagnostics, Place, Problem, Text};

/// The property that stands for the broker of `url`, if that is a `vm:` broker.
fn property_for(url: &str) -> Option<String> {
    let url = url.trim();
    let url = url.strip_prefix("failover:").map_or(url, |list| list.trim_start_matches(['/', '(']));
    let name = url.strip_prefix("vm:")?.trim_start_matches('/');
    let name =
        name.split(|it: char| !it.is_ascii_alphanumeric() && it != '-').next().filter(|it| !it.is_empty());
    Some(format!("broker.{}.url", name.unwrap_or("localhost")))
}

fn replace(url: &mut Text, place: &Place, todo: &mut Diagnostics) {
    if let Some(key) = property_for(url) {
        *url = format!("{{{{{key}}}}}").into();
        let message = format!("this broker ran inside the JVM, so its address is now the property `{key}`");
        let help = "run a broker that serves AMQP, and set that property to amqp://HOST:5672";
        todo.error(place, Problem::new(Code::MissingProperty, message).help(help));
    }
}

/// Replaces the address in a bean's property, or in a bean that it holds.
fn replace_in(name: &str, value: &mut Node, todo: &mut Diagnostics) {
    match &mut value.form {
        // An argument of an inner bean's constructor is named by its position.
        Form::Scalar { text, .. } if option_for(name) == "brokerURL" || name.parse::<usize>().is_ok() => {
            replace(text, &value.place, todo);
        }
        Form::Map(entries) => entries.iter_mut().for_each(|(name, value)| replace_in(name, value, todo)),
        _ => {}
    }
}

impl Definitions {
    /// Puts a placeholder in the place of each `vm:` broker's address, in the beans and in `properties`, and notes in
    /// `todo` that it needs a value. `place` is where the properties come from.
    pub fn replace_embedded_brokers(
        &mut self,
        properties: &mut Vec<(Text, Text)>,
        place: &Place,
        todo: &mut Diagnostics,
    ) {
        for (name, value) in self.wiring.settings_beans.values_mut().flat_map(|bean| &mut bean.properties) {
            replace_in(name, value, todo);
        }
        // Any other property that begins with `vm:` names an endpoint of Camel 2.
        let is_broker = |(key, value): &(Text, Text)| {
            let key = key.to_ascii_lowercase();
            let is_of_broker = ["broker", "activemq", "artemis", "jms"].iter().any(|word| key.contains(word));
            is_of_broker && key.ends_with("url") && property_for(value).is_some()
        };
        let mut defaults = self.wiring.placeholders.values();
        defaults.retain(|default| is_broker(default) && properties.iter().all(|(key, _)| *key != default.0));
        properties.extend(defaults);
        properties.iter_mut().filter(|it| is_broker(it)).for_each(|(_, url)| replace(url, place, todo));
    }
}
