//! Selects and sorts the files that a consumer takes.

use std::cmp::Ordering;
use std::ffi::{OsStr, OsString};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::time::Duration;

use sarban_engine::language::{Expression, JavaRegex, Predicate, simple_predicate, simple_template};
use sarban_engine::{Exception, FromText, Problem, Properties, Text, one_of};

use super::listing::ListedFile;
use super::options::{ReadOptions, SelectionOptions};
use crate::file::folder::TEMP_PREFIX;
use crate::file::name::MAX_DEPTH;
use crate::file::record;
use crate::file::system::FileSystem;
use crate::option_types::Named;

pub(super) struct Filter {
    depths: RangeInclusive<usize>,
    hidden_files: bool,
    hidden_folders: bool,
    rules: Vec<Rule>,
    only_name: Option<Expression>,
    predicate: Option<Predicate>,
    min_length: u64,
    min_age: Duration,
    pub(super) done_file: Option<DoneFile>,
}

struct Rule {
    pattern: JavaRegex,
    /// Whether the pattern applies to the path below the folder, and not just to the file's name.
    on_path: bool,
    must_match: bool,
}

impl Filter {
    pub(super) fn new(
        options: &SelectionOptions,
        reading: &ReadOptions,
        properties: &Properties,
    ) -> Result<Self, Problem> {
        let kinds = [
            (&options.include, &options.exclude, any_case as fn(&str) -> String, false),
            (&options.include_ext, &options.exclude_ext, endings_regex, false),
            (&options.ant_include, &options.ant_exclude, ant_regex, true),
        ];
        let mut rules = Vec::new();
        for (include, exclude, to_regex, on_path) in kinds {
            for (option, must_match) in [(include, true), (exclude, false)] {
                let Named { name, value: Some(written), .. } = option else { continue };
                let pattern = JavaRegex::new(&format!("(?s){}", to_regex(written))).map_err(|_| {
                    Problem::invalid(format!("option `{name}`: `{written}` is not a regular expression"))
                        .help("for a pattern such as `*.xml`, use `antInclude`")
                })?;
                rules.push(Rule { pattern, on_path, must_match });
            }
        }
        let deepest = if options.recursive { (*options.max_depth.get()?).min(MAX_DEPTH + 1) } else { 1 };
        let depths = options.min_depth..=deepest;
        if depths.is_empty() {
            return Err(Problem::invalid("no file can be as deep as `minDepth`")
                .help("see `recursive` and `maxDepth`"));
        }
        Ok(Self {
            depths,
            hidden_files: options.include_hidden_files,
            hidden_folders: options.include_hidden_dirs,
            rules,
            only_name: options
                .file_name
                .as_ref()
                .map(|text| simple_template(text, properties))
                .transpose()?,
            predicate: options
                .filter_file
                .as_ref()
                .map(|text| simple_predicate(text, properties))
                .transpose()?,
            min_length: reading.read_lock_min_length,
            min_age: reading.read_lock_min_age,
            done_file: options.done_file_name.clone(),
        })
    }

    pub(super) fn should_enter(&self, folder: &Path, depth: usize) -> bool {
        let is_hidden = folder.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        depth <= *self.depths.end() && (self.hidden_folders || !is_hidden)
    }

    /// Whether the consumer should take `file`. Looking for a done file does blocking I/O.
    pub(super) fn accepts(
        &self,
        system: &dyn FileSystem,
        file: &ListedFile,
        depth: usize,
    ) -> Result<bool, Exception> {
        let name = file.only_name();
        let is_no_message =
            record::is_record(name) || name.starts_with(TEMP_PREFIX) || name.ends_with(".camelLock");
        let satisfies = |rule: &Rule| {
            rule.pattern
                .matches(if rule.on_path { &file.name } else { name })
                .is_ok_and(|it| it == rule.must_match)
        };
        let passes = !is_no_message
            && (self.hidden_files || !name.starts_with('.'))
            && self.depths.contains(&depth)
            && self.rules.iter().all(satisfies)
            && file.version.length >= self.min_length
            && file.version.modified.elapsed().unwrap_or_default() >= self.min_age
            && self
                .done_file
                .as_ref()
                .is_none_or(|done| !done.is_one(name) && system.exists(&done.of(file)).unwrap_or(false));
        if !passes {
            return Ok(false);
        }
        if let Some(only_name) = &self.only_name
            && only_name.evaluate_text(&file.exchange())?.as_deref() != Some(name)
        {
            return Ok(false);
        }
        self.predicate.as_ref().map_or(Ok(true), |predicate| predicate.matches(&file.exchange()))
    }
}

fn any_case(regex: &str) -> String {
    format!("(?i:{regex})")
}

fn literal(text: &str) -> String {
    String::from_iter(
        text.chars().flat_map(|it| r"\.+*?()|[]{}^$".contains(it).then_some('\\').into_iter().chain([it])),
    )
}

fn any_of(list: &str, to_regex: impl Fn(&str) -> String) -> String {
    Vec::from_iter(list.split(',').map(str::trim).map(to_regex)).join("|")
}

fn endings_regex(list: &str) -> String {
    any_of(list, |ending| format!(r"(?i:.*\.{})", literal(ending.trim_start_matches('.'))))
}

/// Translates Ant patterns. `?` and `*` match within one name, and `**` matches any number of folders.
fn ant_regex(list: &str) -> String {
    any_of(list, |pattern| {
        let part = |part: &str| match part {
            "**/" => "(?:.*/)?".into(),
            "**" => ".*".into(),
            _ => literal(part).replace(r"\*", "[^/]*").replace(r"\?", "[^/]"),
        };
        pattern.split_inclusive('/').map(part).collect()
    })
}

/// Camel's `doneFileName`.
#[derive(Clone)]
pub(super) enum DoneFile {
    Fixed(Text),
    Around { prefix: Text, suffix: Text, keeps_extension: bool },
}

impl FromText for DoneFile {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let spelled = text.replace("$simple{", "${");
        let around =
            [("${file:name}", true), ("${file:name.noext}", false)].into_iter().find_map(|(name, keeps)| {
                let (prefix, suffix) = spelled.split_once(name)?;
                Some((prefix, suffix, keeps))
            });
        let rest = around.map_or(spelled.clone(), |(prefix, suffix, _)| [prefix, suffix].concat());
        if rest.is_empty() || rest.contains("${") || rest.contains('/') {
            return Err(Problem::invalid(format!(
                "expected a name such as `ready` or `${{file:name}}.done`, found `{text}`"
            )));
        }
        Ok(around.map_or(Self::Fixed(text.into()), |(prefix, suffix, keeps_extension)| Self::Around {
            prefix: prefix.into(),
            suffix: suffix.into(),
            keeps_extension,
        }))
    }
}

impl DoneFile {
    pub(super) fn of(&self, file: &ListedFile) -> PathBuf {
        file.path.with_file_name(match self {
            Self::Fixed(fixed) => OsString::from(fixed.as_str()),
            Self::Around { prefix, suffix, keeps_extension } => {
                let stem = if *keeps_extension { file.path.file_name() } else { file.path.file_stem() };
                OsString::from_iter([
                    OsStr::new(prefix.as_str()),
                    stem.unwrap_or_default(),
                    OsStr::new(suffix.as_str()),
                ])
            }
        })
    }

    fn is_one(&self, name: &str) -> bool {
        match self {
            Self::Fixed(fixed) => name == fixed,
            Self::Around { prefix, suffix, .. } => name.starts_with(&**prefix) && name.ends_with(&**suffix),
        }
    }
}

/// Camel's `sortBy`. Ties are sorted by name.
pub(super) struct Order(Vec<SortKey>);

struct SortKey {
    by: By,
    reversed: bool,
    ignores_case: bool,
}

#[derive(Clone, Copy)]
enum By {
    Text(fn(&ListedFile) -> &str),
    Modified,
    Length,
}

impl FromText for Order {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let choices = [
            ("file:name", By::Text(|file| &file.name)),
            ("file:onlyname", By::Text(ListedFile::only_name)),
            ("file:ext", By::Text(|file| file.only_name().split_once('.').unwrap_or_default().1)),
            ("file:modified", By::Modified),
            ("file:size", By::Length),
            ("file:length", By::Length),
        ];
        let key = |text: &str| {
            let bare =
                text.replace("reverse:", "").replace("ignoreCase:", "").replace("${", "").replace('}', "");
            let (reversed, ignores_case) = (text.contains("reverse:"), text.contains("ignoreCase:"));
            Ok(SortKey { by: one_of(&bare, &choices)?, reversed, ignores_case })
        };
        text.split(';').map(key).collect::<Result<_, _>>().map(Self)
    }
}

impl Order {
    pub(super) fn compare(&self, one: &ListedFile, other: &ListedFile) -> Ordering {
        let by_key = |key: &SortKey| {
            let order = match key.by {
                By::Text(text) if key.ignores_case => {
                    text(one).to_lowercase().cmp(&text(other).to_lowercase())
                }
                By::Text(text) => text(one).cmp(text(other)),
                By::Modified => one.version.modified.cmp(&other.version.modified),
                By::Length => one.version.length.cmp(&other.version.length),
            };
            if key.reversed { order.reverse() } else { order }
        };
        self.0.iter().map(by_key).find(|order| order.is_ne()).unwrap_or_else(|| one.name.cmp(&other.name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ant_patterns_keep_to_their_folders() {
        let paths = ["a.xml", "ab.txt", "in/a.xml", "in/deep/b.xml", "inner/axxml"];
        let matching = |patterns| {
            let regex = JavaRegex::new(&ant_regex(patterns)).unwrap();
            Vec::from_iter(paths.into_iter().filter(|path| regex.matches(path).unwrap()))
        };
        assert_eq!(matching("*.xml"), ["a.xml"]);
        assert_eq!(matching("**/a.xml"), ["a.xml", "in/a.xml"]);
        assert_eq!(matching("in/**"), ["in/a.xml", "in/deep/b.xml"]);
        assert_eq!(matching("a?.txt, in/*/*"), ["ab.txt", "in/deep/b.xml"]);
    }
}
