//! Where routes come from: a pod's volumes, or manifests on a laptop.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use sarban_crds::bundle::{Bundle, Context, Entries, Mount};
use sarban_crds::manifests::{Finding, Inputs, Manifests};
use sarban_engine::{Code, Diagnostics, Place, Problem, Severity};

#[derive(Clone, Debug)]
pub enum Source {
    /// A bundle's file, and the folder below which its Secrets and ConfigMaps are mounted.
    Bundle {
        file: PathBuf,
        mounts: PathBuf,
    },
    Manifests(Inputs),
}

/// What a source held at one moment.
#[derive(Default)]
pub(crate) struct Reading {
    pub contexts: Vec<Context>,
    pub found: Diagnostics,
    /// The folders of the bundle's mounts, whether they exist or not.
    pub mounted: Vec<PathBuf>,
    manifests: Option<Manifests>,
}

impl Source {
    pub(crate) fn read(&self) -> Reading {
        let mut reading = Reading::default();
        match self {
            Self::Manifests(inputs) => {
                let manifests = Manifests::read(inputs);
                reading.contexts = manifests.contexts(&mut reading.found);
                reading.manifests = Some(manifests);
            }
            Self::Bundle { file, mounts } => {
                let bytes =
                    fs::read(file).map_err(|error| Problem::invalid(format!("cannot read this: {error}")));
                match bytes.and_then(|bytes| Bundle::from_json(&bytes)) {
                    Ok(bundle) => reading.add_bundle(&bundle, mounts),
                    Err(problem) => reading.found.error(&Place::new(file.to_string_lossy()), problem),
                }
            }
        }
        reading
    }

    /// The files whose change calls for a new reading.
    pub(crate) fn files(&self, mounted: &[PathBuf]) -> Vec<PathBuf> {
        match self {
            // A pipe can be read only once.
            Self::Manifests(inputs) if inputs.paths.iter().chain(&inputs.property_files).any(is_pipe) => {
                Vec::new()
            }
            Self::Manifests(inputs) => inputs.files(),
            Self::Bundle { file, .. } => {
                let entries = mounted.iter().flat_map(|folder| keys_in(folder).unwrap_or_default());
                entries.chain(mounted.iter().cloned()).chain([file.clone()]).collect()
            }
        }
    }
}

impl Reading {
    fn add_bundle(&mut self, bundle: &Bundle, root: &Path) {
        let mut entries = HashMap::new();
        for mount in bundle.mounts() {
            let folder = root.join(mount.path());
            match entries_in(&folder) {
                Ok(read) => drop(entries.insert(mount.path(), read)),
                Err(error) => {
                    let message =
                        format!("cannot read the {} in {}: {error}", mount.describe(), folder.display());
                    self.found.error(&mount.place, Problem::invalid(message));
                }
            }
            self.mounted.push(folder);
        }
        self.contexts.push(bundle.context(|mount: &Mount, _| entries.get(&mount.path()), &mut self.found));
    }

    /// All that was found, also while planning.
    pub fn findings(&self) -> Vec<Finding> {
        if let Some(manifests) = &self.manifests {
            return manifests.findings(self.found.clone());
        }
        let in_pod = |mut diagnostic: sarban_engine::Diagnostic| {
            // The operator found every name that it could see, so a mounted property gave this one.
            if diagnostic.problem.code == Code::MissingReference {
                diagnostic.severity = Severity::Error;
                diagnostic.problem.help =
                    Some("only the Route's own `properties` can choose a resource".into());
            }
            Finding { diagnostic, line: None }
        };
        self.found.iter().cloned().map(in_pod).collect()
    }
}

fn is_pipe(path: impl AsRef<Path>) -> bool {
    fs::metadata(path).is_ok_and(|it| !it.is_file() && !it.is_dir())
}

/// The kubelet's own entries start with `..`, and a link to a removed key may dangle for a moment.
fn keys_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut keys = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if !entry.file_name().as_encoded_bytes().starts_with(b"..") && entry.path().is_file() {
            keys.push(entry.path());
        }
    }
    keys.sort();
    Ok(keys)
}

fn entries_in(folder: &Path) -> io::Result<Entries> {
    let entry = |path: PathBuf| {
        Ok((path.file_name().unwrap_or_default().to_string_lossy().into_owned(), fs::read(&path)?.into()))
    };
    keys_in(folder)?.into_iter().map(entry).collect()
}
