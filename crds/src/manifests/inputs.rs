//! From what the user named to a list of files.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use sarban_engine::syntax::MAX_BYTES;
use sarban_engine::{Code, Diagnostics, Place, Problem, Text};

use crate::bundle::properties_file;

/// How many files and folders a search may meet.
const MAX_ENTRIES: usize = 100_000;
/// Folders that hold what tools made, often as copies of the user's files.
const BUILD_FOLDERS: [&str; 2] = ["node_modules", "target"];
const MANIFEST_ENDINGS: &[&str] = &[".yaml", ".yml", ".xml", ".json"];
const COMPANION_ENDINGS: &[&str] =
    &[".json", ".xsd", ".rnc", ".wsdl", ".sql", ".js", ".mjs", ".pem", ".crt", ".key"];

/// The files, folders and properties that a command was given.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    pub paths: Vec<PathBuf>,
    /// In Java's format. A later file beats an earlier one.
    pub property_files: Vec<PathBuf>,
    /// These beat every other source.
    pub properties: Vec<(String, String)>,
}

pub(super) struct File {
    path: PathBuf,
    /// Whether the user named it. One that was only met in a folder may be anything.
    pub named: bool,
}

impl Inputs {
    /// The files that a reading would open now.
    pub fn files(&self) -> Vec<PathBuf> {
        let files =
            self.manifest_files(&mut Diagnostics::default()).into_iter().chain(self.companion_candidates());
        files.map(|file| file.path).chain(self.property_files.iter().cloned()).collect()
    }

    /// The files that were named, and the `*.test.yaml` of the folders.
    pub fn test_files(&self, found: &mut Diagnostics) -> Vec<PathBuf> {
        self.search(found)
            .into_iter()
            .filter(|file| file.named || file.is_test())
            .map(|file| file.path)
            .collect()
    }

    /// Those of `property_files` and then `properties`, so that a later one is meant to win.
    pub fn given_properties(&self, found: &mut Diagnostics) -> Vec<(Text, Text)> {
        let mut given = Vec::new();
        for path in &self.property_files {
            given.extend(File { path: path.clone(), named: true }.properties(found));
        }
        given.extend(self.properties.iter().map(|(key, value)| (key.into(), value.into())));
        given
    }

    pub(super) fn manifest_files(&self, found: &mut Diagnostics) -> Vec<File> {
        let is_manifest = |file: &File| file.ends_with(MANIFEST_ENDINGS) || !file.may_be_companion();
        self.search(found).into_iter().filter(|file| is_manifest(file) && !file.is_test()).collect()
    }

    /// Those in the folders, and those beside a file that was named.
    pub(super) fn companion_candidates(&self) -> Vec<File> {
        let named = self.paths.iter().filter(|path| path.is_file());
        let folders = BTreeSet::from_iter(named.map(|path| Path::new(".").join(path).with_file_name("")));
        let beside = folders.iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
        let beside = BTreeSet::from_iter(beside.filter(|path| path.is_file()))
            .into_iter()
            .map(|path| File { path, named: false });
        self.search(&mut Diagnostics::default())
            .into_iter()
            .chain(beside)
            .filter(File::may_be_companion)
            .collect()
    }

    /// Source code that may hold routes.
    pub(super) fn programs(&self) -> Vec<File> {
        let is_program = |file: &File| file.ends_with(&[".java", ".groovy", ".kt", ".kts"]);
        Vec::from_iter(
            self.search_for(is_program, &mut Diagnostics::default()).into_iter().filter(is_program),
        )
    }

    fn search(&self, found: &mut Diagnostics) -> Vec<File> {
        let may_matter = |file: &File| {
            file.ends_with(MANIFEST_ENDINGS)
                || file.may_be_companion()
                || file.name().eq_ignore_ascii_case("application.properties")
        };
        self.search_for(may_matter, found)
    }

    /// Each file once: in the order named, and within a folder by name.
    fn search_for(&self, is_wanted: fn(&File) -> bool, found: &mut Diagnostics) -> Vec<File> {
        let mut search = Search { is_wanted, files: Vec::new(), seen: HashSet::new(), entries: 0, found };
        self.paths.iter().for_each(|path| search.visit(path, true));
        if search.entries > MAX_ENTRIES {
            let message = format!("the folders hold over the limit of {MAX_ENTRIES} files");
            search
                .found
                .error(&self.place(), Problem::new(Code::Limit, message).help("name a smaller folder"));
        }
        search.files
    }

    pub(super) fn place(&self) -> Place {
        Place::new(Vec::from_iter(self.paths.iter().map(|path| path.to_string_lossy())).join(", "))
    }
}

impl File {
    pub fn place(&self) -> Place {
        place_of(&self.path)
    }

    pub fn name(&self) -> Cow<'_, str> {
        self.path.file_name().unwrap_or_default().to_string_lossy()
    }

    pub fn may_be_companion(&self) -> bool {
        self.ends_with(COMPANION_ENDINGS)
    }

    pub fn ends_with(&self, endings: &[&str]) -> bool {
        let name = self.path.to_string_lossy().to_lowercase();
        endings.iter().any(|ending| name.ends_with(ending))
    }

    /// One byte past the limit is enough for the decoder to refuse it.
    pub fn read(&self, found: &mut Diagnostics) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        let read =
            fs::File::open(&self.path).and_then(|it| it.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
        read.map(|_| bytes).map_err(|error| found.error(&self.place(), unreadable(error))).ok()
    }

    pub fn properties(&self, found: &mut Diagnostics) -> Vec<(Text, Text)> {
        properties_file::parse(&self.place(), &self.read(found).unwrap_or_default(), found)
    }

    fn is_test(&self) -> bool {
        self.ends_with(&[".test.yaml", ".test.yml"])
    }
}

struct Search<'a> {
    is_wanted: fn(&File) -> bool,
    files: Vec<File>,
    /// Real paths, so that a link neither repeats a file nor leads in a circle.
    seen: HashSet<PathBuf>,
    entries: usize,
    found: &'a mut Diagnostics,
}

impl Search<'_> {
    fn visit(&mut self, path: &Path, named: bool) {
        self.entries += 1;
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        if self.entries > MAX_ENTRIES || !named && name.starts_with('.') {
            return;
        }
        if path.is_dir() {
            if (named || !BUILD_FOLDERS.contains(&name.as_str())) && self.is_new(path) {
                self.enter(path);
            }
            return;
        }
        let file = File { path: path.into(), named };
        if (named || (self.is_wanted)(&file) && path.is_file()) && self.is_new(path) {
            self.files.push(file);
        }
    }

    fn enter(&mut self, folder: &Path) {
        let paths =
            fs::read_dir(folder).and_then(|all| all.map(|it| Ok(it?.path())).collect::<io::Result<Vec<_>>>());
        match paths {
            Ok(mut paths) => {
                paths.sort();
                paths.iter().for_each(|path| self.visit(path, false));
            }
            Err(error) => self.found.error(&place_of(folder), unreadable(error)),
        }
    }

    fn is_new(&mut self, path: &Path) -> bool {
        self.seen.insert(path.canonicalize().unwrap_or_else(|_| path.into()))
    }
}

fn place_of(path: &Path) -> Place {
    Place::new(path.to_string_lossy())
}

fn unreadable(error: io::Error) -> Problem {
    Problem::invalid(format!("cannot read this: {error}"))
}
