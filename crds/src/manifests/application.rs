//! The properties that plain Camel files bring with them: `application.*` files, and modelines.

use std::path::{Component, Path};

use sarban_engine::{Diagnostics, Place, Problem, Properties, Text};

use super::Manifests;
use super::inputs::File;
use super::kamelets::is_pipe;
use crate::bundle::application::{Application, profile_of};
use crate::bundle::modeline::{self, ModelineOption};
use crate::bundle::{MountKind, named_objects};

impl Manifests {
    /// Reads the `application.*` files that were found, and then the modelines. They serve plain Camel files, and the
    /// Pipes if `with_pipes` is set.
    pub(super) fn read_application(&mut self, mut files: Vec<File>, with_pipes: bool) {
        if self.camel_files.is_empty() && !(with_pipes && self.objects.camel_k.iter().any(is_pipe)) {
            return;
        }
        // A project's tests have properties of their own, which must not win.
        files.sort_by_key(|file| !file.is_in_tests());
        let mut application = Application::default();
        // Such a name may also be that of a Camel file, or of a Kubernetes object.
        for file in files.iter().filter(|file| !self.texts.contains_key(&file.place().source)) {
            let (name, mut read) = (file.name(), Diagnostics::default());
            let bytes = file.read(&mut read).unwrap_or_default();
            application.add(&file.place(), &bytes, profile_of(&name).unwrap_or_default(), &mut read);
            if name.eq_ignore_ascii_case("application.properties") {
                self.diagnostics.extend(read);
                continue;
            }
            // The file may be a template for a build, or have nothing to do with the routes.
            read.iter().for_each(|it| self.diagnostics.warn(&it.place, it.problem.clone()));
            self.passed_over.extend(read);
        }
        let mut from_modelines = Vec::new();
        for option in self.modelines() {
            let properties = match option.properties_file() {
                Some(path) => read_beside(&option.place, path, &mut self.modeline_warnings),
                None => option.properties(&mut self.modeline_warnings),
            };
            from_modelines.extend(properties);
        }
        let overrides = [&from_modelines[..], &self.given_properties].concat();
        let resolved = application.resolve(&overrides, &mut self.diagnostics);
        self.application_properties = [resolved.properties, from_modelines].concat();
        self.passed_over.extend(resolved.passed_over);
    }

    /// The options of the modelines in the plain Camel files.
    pub(super) fn modelines(&self) -> Vec<ModelineOption> {
        self.camel_files
            .iter()
            .flat_map(|file| modeline::options(&file.name, &self.texts[&file.name]))
            .collect()
    }

    /// Gives plain Camel files the Secrets and ConfigMaps among the manifests that their placeholders name.
    pub(super) fn set_named_objects(&self, properties: &mut Properties) {
        let values = self.application_properties.iter().chain(&self.given_properties).map(|it| it.1.as_str());
        let files =
            self.camel_files.iter().map(|it| &it.name).chain(self.kamelets().map(|it| &it.place.source));
        let texts =
            Vec::from_iter(files.filter_map(|it| self.texts.get(it)).map(String::as_str).chain(values));
        for (function, kind, objects) in [
            ("secret", MountKind::SecretProperties, &self.objects.secrets),
            ("configmap", MountKind::ConfigMapProperties, &self.objects.config_maps),
        ] {
            for object in objects {
                let reference = format!("{function}:{}/", object.name);
                if texts.iter().any(|text| text.contains(&reference)) {
                    named_objects::set_entries(kind, &object.name, &object.content, properties);
                }
            }
        }
    }
}

/// Reads the file of properties that a modeline names. It must lie in or below the folder of the modeline's file.
pub(super) fn read_beside(modeline: &Place, path: &str, diagnostics: &mut Diagnostics) -> Vec<(Text, Text)> {
    let folder = Path::new(".").join(modeline.source.as_str()).with_file_name("");
    let is_plain =
        Path::new(path).components().all(|it| matches!(it, Component::Normal(_) | Component::CurDir));
    let is_inside = |file: &Path| {
        file.canonicalize()
            .ok()
            .zip(folder.canonicalize().ok())
            .is_some_and(|(file, folder)| file.starts_with(folder))
    };
    let file = folder.join(path);
    if is_plain && file.is_file() && is_inside(&file) {
        return File::named(file).properties(&[], diagnostics);
    }
    let problem = Problem::invalid(format!("the modeline's `{path}` is not in the folder of this file"));
    diagnostics.warn(modeline, problem.help("move it there, or remove the option and use `--properties`"));
    Vec::new()
}
