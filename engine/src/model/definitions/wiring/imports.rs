//! Spring's `<import>`. Every given file is loaded once anyway, so an import only has to name one of them.

use std::collections::{BTreeMap, BTreeSet};

use roxmltree::Node as Xml;

use crate::model::SpannedText;
use crate::model::definitions::xml::Loader;
use crate::model::definitions::{Definitions, spring};
use crate::{Code, Place, Problem, Text};

/// The most imports in all files together.
const MAX_IMPORTS: usize = 500;

#[derive(Clone, Debug, Default)]
pub(super) struct Imports {
    /// The names of the XML sources.
    sources: BTreeSet<Text>,
    /// The `resource` of each import.
    all: Vec<SpannedText>,
}

impl Loader<'_> {
    pub(super) fn import(&mut self, xml: Xml<'_, '_>, place: &Place) {
        let resource =
            self.required(xml, "resource", place).filter(|it| !spring::is_library_import(&it.text));
        self.definitions.wiring.imports.all.extend(resource);
    }
}

impl Definitions {
    pub(in crate::model::definitions) fn note_source(&mut self, name: &str) {
        self.wiring.imports.sources.insert(name.into());
    }

    /// Whether an `<import>` names the file at `path`.
    pub fn imports(&self, path: &str) -> bool {
        self.wiring.imports.all.iter().take(MAX_IMPORTS).any(|import| names(import, path))
    }
}

impl Imports {
    /// The imports that name no source, and the one that closes each cycle.
    pub fn problems(&self) -> Vec<(&SpannedText, Problem)> {
        if let Some(excess) = self.all.get(MAX_IMPORTS) {
            let message = format!("the files have over the limit of {MAX_IMPORTS} imports");
            return vec![(excess, Problem::new(Code::Limit, message))];
        }
        let (mut problems, mut edges) = (Vec::new(), BTreeMap::<&Text, Vec<_>>::new());
        for import in &self.all {
            let targets = Vec::from_iter(self.sources.iter().filter(|source| names(import, source)));
            if targets.is_empty() {
                let message = format!("the imported file `{}` is not among the given files", import.text);
                let help = "name it too, or add it to the Route's `sources`; nothing else is read or fetched";
                problems.push((import, Problem::new(Code::MissingReference, message).help(help)));
            }
            // A pattern may match the file that holds it.
            let is_other = |target: &&Text| !import.text.contains('*') || **target != import.place.source;
            let targets = targets.into_iter().filter(is_other).map(|target| (import, target));
            edges.entry(&import.place.source).or_default().extend(targets);
        }
        // A depth-first search, which takes each edge out of `edges` as it follows it.
        for start in &self.sources {
            let mut path = vec![start];
            while let Some(&file) = path.last() {
                match edges.get_mut(file).and_then(Vec::pop) {
                    None => drop(path.pop()),
                    Some((import, target)) if path.contains(&target) => {
                        let message = format!("the import of `{}` leads back to this file", import.text);
                        problems
                            .push((import, Problem::invalid(message).help("remove one import of the cycle")));
                    }
                    Some((_, target)) => path.push(target),
                }
            }
        }
        problems
    }
}

/// Whether `location`, as Spring reads it in the file that holds it, names the source called `source`.
///
/// The root of the class path is not known, so a `classpath:` location may start in any folder. A Route's `sources`
/// have no folders, so there only the file's name counts.
pub(super) fn names(location: &SpannedText, source: &str) -> bool {
    let text = location.text.trim();
    let (scheme, path) = text.split_once(':').unwrap_or(("", text));
    let label = source.strip_suffix(')').and_then(|it| it.rsplit_once(" (")).map(|(_, name)| name);
    let given = segments(label.unwrap_or(source));
    let ends_with = |wanted: &[&str]| (0..given.len()).any(|start| matches(wanted, &given[start..]));
    match scheme {
        "" | "file" | "classpath" | "classpath*" if label.is_some() => {
            segments(path).last().is_some_and(|name| ends_with(&[name]))
        }
        "" => {
            let folder = location.place.source.rsplit_once('/').map_or("", |(folder, _)| folder);
            matches(&segments(&format!("{folder}/{path}")), &given)
        }
        "file" => ends_with(&segments(path)),
        // The files may have been named from inside one of the location's folders.
        "classpath" | "classpath*" => {
            let wanted = segments(path);
            ends_with(&wanted) || matches(&wanted[wanted.len().saturating_sub(given.len())..], &given)
        }
        _ => false,
    }
}

fn segments(path: &str) -> Vec<&str> {
    let mut segments = Vec::new();
    for segment in path.split(['/', '\\']).filter(|it| !["", "."].contains(it)) {
        match segment == ".." && segments.last().is_some_and(|last| *last != "..") {
            true => drop(segments.pop()),
            false => segments.push(segment),
        }
    }
    segments
}

/// Matches a path against a pattern, in which `*` stands for part of a name and the first `**` for any folders.
fn matches(pattern: &[&str], path: &[&str]) -> bool {
    let each =
        |pattern: &[&str], path: &[&str]| pattern.iter().zip(path).all(|(it, name)| matches_name(it, name));
    match pattern.iter().position(|it| *it == "**").map(|at| (&pattern[..at], &pattern[at + 1..])) {
        Some((head, tail)) => {
            path.len() >= head.len() + tail.len()
                && each(head, path)
                && each(tail, &path[path.len() - tail.len()..])
        }
        None => pattern.len() == path.len() && each(pattern, path),
    }
}

fn matches_name(pattern: &str, name: &str) -> bool {
    let Some((head, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, tail) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inner = name.strip_prefix(head).and_then(|it| it.strip_suffix(tail));
    inner
        .and_then(|inner| middle.split('*').try_fold(inner, |rest, part| Some(rest.split_once(part)?.1)))
        .is_some()
}
