//! The part of a reference page that accounts for the options of Camel's that a shape does not describe.

use std::collections::BTreeMap;

use crate::model::Shape;
use crate::model::catalogue::{self, Owner, Verdict};

/// Camel has these on every step, so the page names them once.
const GENERAL: [&str; 2] = ["customId", "inheritErrorHandler"];

/// What holds for all steps, for the top of a file and for `<camelContext>`.
pub(super) fn general_options() -> String {
    let mut items = Groups::default();
    catalogue::ignored_items().for_each(|(name, reason)| items.add(0, no_effect(reason), name));
    let context = Owner::context();
    let attributes = context.options_with_no_effect().map(|(name, _)| name);
    let values = context.option_names().into_iter().filter(|name| !context.accepted_values(name).is_empty());
    format!(
        "\nBelow each table are [Camel's other options](../camel-options.md). Every step also takes `customId`, which has no\n\
         effect, and `inheritErrorHandler=true`.\n\n\
         These items may stand at the top of a file:\n{}\n\
         These attributes may stand on `<camelContext>`:\n{}",
        items.list(),
        grouped(&context, attributes.chain(values)).list()
    )
}

pub(super) fn camel_options(shape: &Shape, owner: &Owner<'_>) -> String {
    let names = owner.option_names().into_iter();
    grouped(owner, names.filter(|name| shape.field(name).is_none() && !GENERAL.contains(name))).list()
}

fn grouped(owner: &Owner<'_>, names: impl Iterator<Item = &'static str>) -> Groups {
    let mut groups = Groups::default();
    for name in names {
        let values = Vec::from_iter(owner.accepted_values(name));
        match owner.verdict(name, None) {
            None | Some(Verdict::SameBehaviour) => {}
            Some(Verdict::ReadByEngine(effect)) => groups.add(0, effect.into(), name),
            Some(Verdict::ReadByComponent) => groups.add(0, "Read as the component's page says".into(), name),
            Some(Verdict::NoEffect(reason)) => groups.add(1, no_effect(reason), name),
            Some(Verdict::OtherRole) => groups.add(2, "Ignored in this role, as in Camel".into(), name),
            Some(Verdict::Refused(_)) if values.is_empty() => groups.add(4, "Not supported".into(), name),
            Some(Verdict::Refused(_)) => {
                groups.add(3, "Only with the value shown".into(), &format!("{name}={}", values.join("|")));
            }
        }
    }
    groups
}

fn no_effect(reason: &str) -> String {
    format!("No effect, since {reason}")
}

/// Names, by the rank and the title of their group.
#[derive(Default)]
struct Groups(BTreeMap<(u8, String), Vec<String>>);

impl Groups {
    fn add(&mut self, rank: u8, title: String, name: &str) {
        let wildcard = if name.ends_with('.') { "*" } else { "" };
        self.0.entry((rank, title)).or_default().push(format!("`{name}{wildcard}`"));
    }

    fn list(&self) -> String {
        let lines = self.0.iter().map(|((_, title), names)| format!("- {title}: {}.\n", names.join(", ")));
        String::from_iter((!self.0.is_empty()).then(|| "\n".to_owned()).into_iter().chain(lines))
    }
}
