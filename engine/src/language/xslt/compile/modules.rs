//! Finds the files of a stylesheet, and lists their declarations by import precedence.

use std::collections::BTreeMap;

use bytes::Bytes;

use super::{XSLT, is_xslt, located};
use crate::language::xslt::read::{Dom, parse};
use crate::{Code, Environment, Problem, Text};

/// The most times that a stylesheet may include or import a file.
const MAX_INCLUSIONS: usize = 1000;

/// A top-level element, or the root of a stylesheet that is a literal result element.
#[derive(Clone, Copy)]
pub(super) struct Declaration<'d> {
    pub file: &'d Text,
    pub element: Dom<'d>,
    pub precedence: usize,
    /// The lowest precedence among what its stylesheet imports.
    pub lowest_import: usize,
}

pub(super) fn parsed<'d>(name: &str, text: &'d str) -> Result<roxmltree::Document<'d>, Problem> {
    parse(text).map_err(|reason| Problem::new(Code::Syntax, reason).in_file(name))
}

fn is_reference(element: &Dom) -> bool {
    is_xslt(*element, "include") || is_xslt(*element, "import")
}

/// The name of the file at `location`, and the texts of that file and of all that it includes and imports.
pub(super) fn texts(
    location: &str,
    files: &BTreeMap<Text, Bytes>,
) -> Result<(Text, BTreeMap<Text, String>), Problem> {
    let main = Environment::text_file(files, location)?;
    let (name, mut unread, mut texts) = (main.0.clone(), vec![main], BTreeMap::new());
    while let Some((name, text)) = unread.pop() {
        if texts.contains_key(&name) {
            continue;
        }
        for element in parsed(&name, &text)?.root_element().children().filter(is_reference) {
            let file = Environment::text_file(files, element.attribute("href").unwrap_or_default());
            let file = file.map_err(|problem| located(problem, &name, element))?;
            if unread.iter().all(|(known, _)| *known != file.0) {
                unread.push(file);
            }
        }
        texts.insert(name, text);
    }
    Ok((name, texts))
}

/// Fails for a version whose rules differ from those of 1.0.
pub(super) fn check_version(version: &str) -> Result<(), Problem> {
    match version.trim().parse::<f64>() {
        Ok(number) if number < 2.0 => Ok(()),
        Ok(_) => Err(Problem::new(
            Code::Unsupported,
            format!("the stylesheet is XSLT {version}, and Sarban runs 1.0"),
        )
        .help("rewrite it in XSLT 1.0; to change the number alone may change its results")),
        Err(_) => Err(Problem::invalid(format!("the version `{version}` is not a number"))),
    }
}

pub(super) struct Modules<'d> {
    documents: &'d BTreeMap<&'d Text, roxmltree::Document<'d>>,
    /// In the order of their precedence, from the lowest up.
    declarations: Vec<Declaration<'d>>,
    next_precedence: usize,
    open: Vec<&'d Text>,
    inclusions: usize,
}

impl<'d> Modules<'d> {
    pub fn declarations(
        main: &str,
        documents: &'d BTreeMap<&'d Text, roxmltree::Document<'d>>,
    ) -> Result<Vec<Declaration<'d>>, Problem> {
        let mut modules =
            Self { documents, declarations: Vec::new(), next_precedence: 0, open: Vec::new(), inclusions: 0 };
        modules.import(main).map(|()| modules.declarations)
    }

    fn import(&mut self, location: &str) -> Result<(), Problem> {
        let (lowest_import, mut own) = (self.next_precedence, Vec::new());
        self.include(location, &mut own)?;
        let precedence = self.next_precedence;
        self.next_precedence += 1;
        self.declarations.extend(own.into_iter().map(|(file, element)| Declaration {
            file,
            element,
            precedence,
            lowest_import,
        }));
        Ok(())
    }

    fn include(&mut self, location: &str, own: &mut Vec<(&'d Text, Dom<'d>)>) -> Result<(), Problem> {
        let name = Text::from(Environment::file_name(location));
        let Some((&file, document)) = self.documents.get_key_value(&name) else {
            return Err(Problem::unknown("file", &name, []));
        };
        let root = document.root_element();
        let is_whole = is_xslt(root, "stylesheet") || is_xslt(root, "transform");
        let version = if is_whole { root.attribute("version") } else { root.attribute((XSLT, "version")) };
        // The JDK takes any element that declares XSLT's namespace for a literal result element.
        let version = version.or(root.lookup_prefix(XSLT).filter(|_| !is_whole).map(|_| "1.0"));
        let missing = || Problem::invalid("expected an `xsl:stylesheet` with a `version`");
        version
            .ok_or_else(missing)
            .and_then(check_version)
            .map_err(|problem| located(problem, file, root))?;
        if !is_whole {
            own.push((file, root));
            return Ok(());
        }
        self.open.push(file);
        for element in root.children().filter(Dom::is_element) {
            if !is_reference(&element) {
                own.push((file, element));
                continue;
            }
            let location = element.attribute("href").unwrap_or_default();
            let refuse = |message| Err(located(Problem::invalid(message), file, element));
            self.inclusions += 1;
            if self.open.iter().any(|open| *open == Environment::file_name(location)) {
                return refuse(format!("`{location}` includes itself; files are known by their name alone"));
            } else if self.inclusions > MAX_INCLUSIONS {
                return refuse(format!(
                    "the stylesheet is over the limit of {MAX_INCLUSIONS} includes and imports"
                ));
            } else if is_xslt(element, "import") {
                self.import(location)?;
            } else {
                self.include(location, own)?;
            }
        }
        self.open.pop();
        Ok(())
    }
}
