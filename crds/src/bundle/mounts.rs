//! The Secrets and ConfigMaps that a Route mounts, and the properties and files that they provide.

use std::collections::BTreeMap;

use bytes::Bytes;
use sarban_engine::syntax::Node;
use sarban_engine::{Code, Diagnostics, Environment, Place, Problem, Properties, Text};

use super::application::{Application, profile_of};
use super::{Bundle, check_object_name, named_objects, properties_file};

/// The data of a Secret or ConfigMap, by key.
pub type Entries = BTreeMap<String, Bytes>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MountKind {
    SecretProperties,
    ConfigMapProperties,
    /// A ConfigMap under `files`.
    Files,
}

/// An item of `propertiesFrom` or `files`, or an object that a placeholder names.
#[derive(Clone, Debug)]
pub struct Mount {
    pub kind: MountKind,
    pub name: String,
    /// Where the Route names it.
    pub place: Place,
}

impl Mount {
    /// The mount's folder, relative to the root of a runner's mounts.
    pub fn path(&self) -> String {
        let folder = match self.kind {
            MountKind::SecretProperties => "properties/secret",
            MountKind::ConfigMapProperties => "properties/configmap",
            MountKind::Files => "files",
        };
        format!("{folder}/{}", self.name)
    }

    /// Such as "Secret `billing`".
    pub fn describe(&self) -> String {
        let kind = if self.kind == MountKind::SecretProperties { "Secret" } else { "ConfigMap" };
        format!("{kind} `{}`", self.name)
    }

    fn read(item: &Node, choices: &[(&str, MountKind)]) -> Result<Self, Problem> {
        let mut given =
            choices.iter().filter_map(|(key, kind)| Some((item.get(key)?.get("name")?.as_text()?, *kind)));
        let (Some((name, kind)), None) = (given.next(), given.next()) else {
            let forms = Vec::from_iter(choices.iter().map(|(key, _)| format!("`{key}: {{name: ...}}`")));
            return Err(Problem::new(Code::MissingOption, format!("expected {}", forms.join(" or "))));
        };
        // The name becomes part of a path.
        check_object_name(name)?;
        Ok(Self { kind, name: name.to_string(), place: item.place.clone() })
    }

    /// `own` are the Route's own properties, which may choose the profile of an `application.*` file.
    fn add_entry(
        &self,
        (key, value): (&str, &[u8]),
        own: &[(Text, Text)],
        properties: &mut Properties,
        diagnostics: &mut Diagnostics,
    ) {
        let is_secret = self.kind == MountKind::SecretProperties;
        let mut set = |key: Text, value: Text| match is_secret {
            true => properties.set_secret(key, value),
            false => properties.set(key, value),
        };
        let place = Place::new(format!("{}, key {key}", self.describe()));
        if profile_of(key) == Some("") {
            let (mut application, mut read) = (Application::default(), Diagnostics::default());
            application.add(&place, value, "", &mut read);
            if key.to_ascii_lowercase().ends_with(".properties") {
                diagnostics.extend(read);
            } else {
                // Like any other key, it is also a property. A YAML parser's error may quote a Secret.
                str::from_utf8(value).into_iter().for_each(|text| set(key.into(), text.into()));
                for error in read.errors() {
                    let problem = Problem::new(Code::Syntax, "this cannot be read as properties in YAML");
                    diagnostics.warn(&error.place, problem);
                }
            }
            let pairs = match is_secret {
                true => application.literal(own),
                false => application.resolve(own, diagnostics).properties,
            };
            pairs.into_iter().for_each(|(key, value)| set(key, value));
        } else if key.ends_with(".properties") {
            properties_file::parse(&place, value, diagnostics)
                .into_iter()
                .for_each(|(key, value)| set(key, value));
        } else if let Ok(text) = std::str::from_utf8(value) {
            set(key.into(), text.into());
        } else {
            let message = format!("`{key}` of the {} is not text, so it is no property", self.describe());
            diagnostics.warn(&self.place, Problem::new(Code::Suspicious, message));
        }
    }
}

impl Bundle {
    /// What a runner's pod must mount, without duplicates. Malformed items are skipped; [`Self::check`]
    /// reports them.
    pub fn mounts(&self) -> Vec<Mount> {
        let mut mounts = self.read_mounts(&mut Diagnostics::default());
        mounts.extend(named_objects::mounts(&self.route, &mut Diagnostics::default()));
        let mut paths = std::collections::HashSet::new();
        mounts.retain(|mount| paths.insert(mount.path()));
        mounts
    }

    /// A later mount overrides an earlier one, and the Route's own `properties` override all mounts.
    pub(super) fn environment<'a>(
        &self,
        mut entries_of: impl FnMut(&Mount, &mut Diagnostics) -> Option<&'a Entries>,
        diagnostics: &mut Diagnostics,
    ) -> Environment {
        let mut environment = Environment { name: Some(self.route.name().into()), ..Environment::default() };
        for option in self.route.modelines() {
            for (key, value) in option.properties(diagnostics) {
                environment.properties.set(key, value);
            }
        }
        let own = self.route.spec.get("properties").and_then(Node::as_map).unwrap_or_default();
        let own =
            Vec::from_iter(own.iter().filter_map(|(key, it)| Some((key.clone(), it.as_text()?.clone()))));
        let listed = self.read_mounts(diagnostics);
        let mut named = named_objects::mounts(&self.route, diagnostics);
        named.retain(|mount| listed.iter().all(|other| other.path() != mount.path()));
        for (position, mount) in listed.iter().chain(&named).enumerate() {
            let Some(entries) = entries_of(mount, diagnostics) else { continue };
            named_objects::set_entries(mount.kind, &mount.name, entries, &mut environment.properties);
            for (key, value) in entries.iter().filter(|_| position < listed.len()) {
                if mount.kind == MountKind::Files {
                    environment.files.insert(key.into(), value.clone());
                } else {
                    mount.add_entry((key, value), &own, &mut environment.properties, diagnostics);
                }
            }
        }
        self.route.set_properties(&mut environment.properties, diagnostics);
        environment
    }

    /// The items of `propertiesFrom` and `files`.
    pub(crate) fn read_mounts(&self, diagnostics: &mut Diagnostics) -> Vec<Mount> {
        use MountKind::*;
        let fields: [(_, &[_]); 2] = [
            ("propertiesFrom", &[("secretRef", SecretProperties), ("configMapRef", ConfigMapProperties)]),
            ("files", &[("configMapRef", Files)]),
        ];
        let mut mounts = Vec::new();
        for (field, choices) in fields {
            for item in self.route.items(field) {
                match Mount::read(item, choices) {
                    Ok(mount) => mounts.push(mount),
                    Err(problem) => diagnostics.error(&item.place, problem),
                }
            }
        }
        mounts
    }
}
