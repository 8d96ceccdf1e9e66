//! Templated routes, which are written as `templatedRoute` or declared by `camel.routeTemplate[N].*` properties.

use std::collections::BTreeMap;

use super::call::{Arguments, reference_to};
use super::expander::{Expander, set_text};
use super::instantiate::Made;
use super::uses::TEMPLATED_PREFIXES;
use crate::model::definitions::Instance;
use crate::model::items::TEMPLATED_ROUTE;
use crate::model::{Element, SpannedText, matches_name};
use crate::{Code, Definitions, Place, Problem, Text, Unresolved};

impl Expander<'_> {
    pub fn replace_templated_routes(&mut self, all: &mut Definitions) {
        let mut instances = Vec::new();
        for element in all.elements_mut().filter(|it| it.is(&TEMPLATED_ROUTE)) {
            let pair = |it: &Element| Some((it.text("name")?.text.clone(), it.text("value")?.clone()));
            let arguments = element.children("parameters").filter_map(pair).collect();
            let Some(template) = element.text("routeTemplateRef") else { continue };
            let made =
                self.templated(&element.place, template, element.text("routeId"), arguments, Some(element));
            if let Some((route, instance)) = made {
                *element = route;
                instances.push(instance);
            }
        }
        for (place, mut arguments) in self.declared_by_properties() {
            let mut take =
                |option| arguments.extract_if(.., |(key, _)| matches_name(key, option, &[])).last();
            let (template, id) = (take("templateId"), take("routeId").map(|(_, id)| id));
            let Some((_, template)) = template else {
                self.refuse::<()>(
                    &place,
                    Problem::new(Code::MissingOption, "a templated route needs `templateId`"),
                );
                continue;
            };
            if let Some((route, instance)) = self.templated(&place, &template, id.as_ref(), arguments, None) {
                all.push_element(route);
                instances.push(instance);
            }
        }
        all.instances.extend(instances);
    }

    fn declared_by_properties(&self) -> Vec<(Place, Arguments)> {
        let mut routes = BTreeMap::<&str, Arguments>::new();
        for key in self.properties.keys() {
            let rest = TEMPLATED_PREFIXES.iter().find_map(|prefix| key.strip_prefix(prefix));
            if let Some((index, name)) = rest.and_then(|rest| rest.split_once("].")) {
                routes.entry(index).or_default().push((name.into(), reference_to(key)));
            }
        }
        let place = |index: &str| Place::new("properties").key(format!("camel.routeTemplate[{index}]"));
        routes.into_iter().map(|(index, arguments)| (place(index), arguments)).collect()
    }

    fn templated(
        &mut self,
        place: &Place,
        template: &SpannedText,
        id: Option<&SpannedText>,
        arguments: Arguments,
        written: Option<&Element>,
    ) -> Option<(Element, Instance)> {
        let text: Text = match self.properties.resolve(&template.text) {
            Ok(text) => text,
            Err(Unresolved::Hidden) => {
                let problem = Problem::new(
                    Code::Unsupported,
                    "the name of a template cannot come from a Secret or `env:`",
                );
                return self.refuse(&template.place, problem.help("give it under `properties`"));
            }
            Err(Unresolved::Invalid(problem)) => return self.refuse(&template.place, problem),
        };
        let name = SpannedText { text, place: template.place.clone() };
        let given = self.resolve_arguments(&arguments, self.properties);
        let Made { mut route, local, .. } = self.instantiate(&name, given, written)?;
        route.place = place.clone();
        // Without `routeId`, the template's route may have an id that depends on the parameters.
        let own_id = self.templates.get(&name.text).and_then(|it| it.child("route")?.text("id"));
        if let Some(id) = id.or(own_id.filter(|id| id.text.contains("{{"))) {
            set_text(&mut route, "id", &id.text);
        }
        let owns_handler = route.has("errorHandler") || route.has("errorHandlerRef");
        let outer = Vec::new();
        Some((route, Instance { place: place.clone(), local, outer, owns_handler }))
    }
}
