//! Suggests a fix for a reference that matches nothing. The engine cannot, because it only sees the resources
//! that did match.

use sarban_engine::{Code, Problem, Properties, Text};

use super::{Kind, Resource};

/// The names and ids by which routes can refer to the shared resources.
#[derive(Clone, Debug, Default)]
pub(crate) struct Suggestions {
    handlers: Vec<Text>,
    /// Each configuration's name and id. A default configuration has no id.
    configurations: Vec<(Text, Option<Text>)>,
}

impl Suggestions {
    pub fn of<'a>(shared: impl IntoIterator<Item = &'a Resource>) -> Self {
        let mut names = Self::default();
        for resource in shared {
            let name = resource.name().into();
            match resource.kind() {
                Kind::ErrorHandler => names.handlers.push(name),
                Kind::RouteConfiguration => {
                    names.configurations.push((name, resource.configuration_id(&Properties::default())));
                }
                Kind::Route => {}
            }
        }
        // Sorted, so that a tie between two suggestions always ends the same way and the status stays stable.
        names.handlers.sort();
        names.configurations.sort();
        names
    }

    pub fn add_help(&self, problem: &mut Problem) {
        if problem.code == Code::MissingReference && problem.help.is_none() {
            problem.help = self.help(problem);
        }
    }

    fn help(&self, problem: &Problem) -> Option<String> {
        let configuration = problem.subject("route configuration");
        let wanted = configuration.or(problem.subject("error handler"))?;
        let known = if configuration.is_some() {
            match self.configurations.iter().find(|(name, id)| name == wanted && id.as_ref() != Some(name)) {
                Some((_, Some(id))) => return Some(format!("the resource of that name has the id `{id}`")),
                Some((_, None)) => {
                    return Some("the resource of that name is for routes that name none".into());
                }
                None => Vec::from_iter(self.configurations.iter().filter_map(|(_, id)| id.as_deref())),
            }
        } else {
            self.handlers.iter().map(Text::as_str).collect()
        };
        match known.contains(&wanted) {
            true => Some("that one is in another namespace".into()),
            false => problem.clone().suggesting(wanted, known).help,
        }
    }
}
