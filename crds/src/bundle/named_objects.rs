//! The Secrets and ConfigMaps that `{{secret:NAME/KEY}}` and `{{configmap:NAME/KEY}}` name.

use std::collections::BTreeSet;

use sarban_engine::{Code, Definitions, Diagnostics, Problem, Properties};
use serde_json::json;

use super::{Entries, Mount, MountKind, Resource, check_object_name};

/// The most objects that the placeholders of one Route may name.
const MAX_OBJECTS: usize = 32;
const FUNCTIONS: [(&str, MountKind); 2] =
    [("secret", MountKind::SecretProperties), ("configmap", MountKind::ConfigMapProperties)];

/// The objects that the Route's own placeholders name. A shared resource must not make a pod mount anything, so
/// those are not searched.
pub(super) fn mounts(route: &Resource, diagnostics: &mut Diagnostics) -> Vec<Mount> {
    let spec = route.spec.to_json();
    let written = spec.to_string();
    if FUNCTIONS.iter().all(|(function, _)| names(function, &written).is_empty()) {
        return Vec::new();
    }
    // Search what was read, since a comment in a source may name an object that is long gone.
    let mut definitions = Definitions::default();
    route.define(&mut definitions, &mut Diagnostics::default());
    let exported = definitions.export();
    let handlers = Vec::from_iter(exported.handlers.into_iter().map(|(_, handler)| handler));
    let modelines = route.modelines();
    let assignments = Vec::from_iter(modelines.iter().filter_map(|option| option.property()));
    let read = json!([
        exported.items,
        exported.configurations,
        exported.beans,
        handlers,
        spec["properties"],
        assignments
    ])
    .to_string();
    let mut mounts = Vec::new();
    for (function, kind) in FUNCTIONS {
        let mount = |name: &str| Mount { kind, name: name.into(), place: route.spec.place.clone() };
        mounts.extend(names(function, &read).into_iter().map(mount));
    }
    if mounts.len() > MAX_OBJECTS {
        let message = format!("placeholders name over the limit of {MAX_OBJECTS} Secrets and ConfigMaps");
        diagnostics.error(&route.spec.place, Problem::new(Code::Limit, message));
        mounts.clear();
    }
    mounts
}

/// The valid names that follow `{{function:` in `text`. They become parts of paths.
fn names<'a>(function: &str, text: &'a str) -> BTreeSet<&'a str> {
    let mut names = BTreeSet::new();
    for start in ["{{", "{{?", "{{!"].map(|open| format!("{open}{function}:")) {
        for (at, _) in text.match_indices(start.as_str()).filter(|(at, _)| !text[..*at].ends_with('\\')) {
            let rest = &text[at + start.len()..];
            let end = rest.find(['/', '{', '}']).filter(|end| rest[*end..].starts_with('/'));
            names.extend(end.map(|end| &rest[..end]).filter(|name| check_object_name(name).is_ok()));
        }
    }
    names
}

/// Makes the entries of an object available to the placeholders that name it.
pub(crate) fn set_entries(kind: MountKind, name: &str, entries: &Entries, properties: &mut Properties) {
    for (key, value) in entries {
        match (kind, str::from_utf8(value)) {
            (MountKind::SecretProperties, Ok(text)) => {
                properties.set_secret(format!("secret:{name}/{key}"), text)
            }
            (MountKind::ConfigMapProperties, Ok(text)) => {
                properties.set(format!("configmap:{name}/{key}"), text)
            }
            _ => {}
        }
    }
}
